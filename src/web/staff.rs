//! What the staff may ask for: keys and workbooks.

use std::io::{Cursor, Write as _};

use documents::document::page::Paper;
use documents::workbook::{Owner, Workbook};
use engine::batch;
use engine::keys::{self, Choice, OwnVariants};
use engine::output::Names;
use engine::task::Task;
use engine::workbook::chosen_works;
use sheets::roster::{self, Student};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Kind, Number, Rounding, Work, remark};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::reply::Refusal;
use super::stream::Progress;
use super::upload::{Upload, bad_field};
use super::{Visit, student};
use crate::date::today;

/// Named workbooks are held in memory until all are made.
const MOST_WORKBOOKS: usize = 60;

/// The group's list, if one was sent. Its bad rows are told, and the others go on.
fn read_roster(upload: &Upload, progress: &mut Progress) -> Result<Option<Vec<Student>>, Refusal> {
    let Some(file) = upload.file("roster") else { return Ok(None) };
    let (students, errors) = roster::read(&file.bytes, file.name)?;
    progress.told.extend(errors);
    Ok(Some(students))
}

fn parameter(upload: &Upload, field: &str) -> Result<Option<Number>, Refusal> {
    upload.text(field)?.map(|x| Number::parse(&x.replace(',', ".")).ok_or_else(|| bad_field(field))).transpose()
}

pub(super) fn keys(visit: &Visit, upload: &Upload, progress: &mut Progress) -> Result<(), Refusal> {
    let (work, engine) = (upload.work()?.ok_or_else(|| bad_field("work"))?, &visit.server.engine);
    let own =
        upload.file("variants").map(|file| OwnVariants::read(&file.bytes, file.name, work, engine)).transpose()?;
    let mut base = match upload.file("sheet") {
        Some(file) => student::tasks(visit, upload, &file)?.remove(0),
        None if work.kind == Kind::Lab && own.is_none() => return Err(Diagnostic::error("web-key-needs-sheet").into()),
        None => Task::new(work, Inputs::new(), engine),
    };
    progress.told.extend(keys::share(&mut base, Rounding::Printed)?);
    let roster = read_roster(upload, progress)?;
    let dealt = Choice { x: parameter(upload, "x")?, roster: roster.as_deref(), own: own.as_ref() }.deal(&base)?;
    progress.told.extend(dealt.errors.clone());
    let mut solved = 0;
    let key = keys::solve(work, &dealt, Rounding::Printed, &engine.library, visit.server.jobs, || {
        solved += 1;
        progress.tell("solving", solved, dealt.tasks.len())
    })?;
    if dealt.tasks.is_empty() || !progress.tell("typesetting", 0, 0) {
        return Ok(());
    }
    let files = keys::files(&key, &engine.library)?;
    progress.files = files.named;
    progress.told.extend(files.warnings);
    Ok(())
}

pub(super) fn workbook(visit: &Visit, upload: &Upload, progress: &mut Progress) -> Result<(), Refusal> {
    let required = |field| upload.text(field)?.ok_or_else(|| bad_field(field));
    let works =
        chosen_works(required("course")?, &required("works")?.split(',').map(str::to_owned).collect::<Vec<_>>())?;
    let paper = if upload.text("paper")? == Some("a5") { Paper::A5 } else { Paper::A4 };
    let (course, engine) = (works[0].course(), &visit.server.engine);
    let blank = Workbook { works, paper, date: today()?, owner: Owner::default() };
    let Some(roster) = read_roster(upload, progress)? else {
        progress.tell("typesetting", 0, 0);
        let (pdf, warnings) = blank.pdf(&engine.library)?;
        progress.told.extend(warnings);
        progress.files.push((format!("{course}.pdf"), pdf));
        return Ok(());
    };
    let owners = owners(&roster, &blank.works, upload, progress)?;
    let (mut archive, mut names, mut done) = (ZipWriter::new(Cursor::new(Vec::new())), Names::default(), 0);
    let typeset = |(_, owner): &(&str, Owner)| Workbook { owner: owner.clone(), ..blank.clone() }.pdf(&engine.library);
    let cannot_write = |reason: String| Diagnostic::error(remark("cannot-write").with("reason", reason));
    progress.tell("typesetting", 0, owners.len());
    // One at a time, since a whole course takes hundreds of megabytes to lay out.
    batch::run(&owners, 1, typeset, |(student, _), made| {
        let name = names.claim(&[course, student]) + ".pdf";
        let packed = made.and_then(|(pdf, warnings)| {
            let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
            let written = archive.start_file(&name, stored).and_then(|()| Ok(archive.write_all(&pdf)?));
            written.map_err(|error| cannot_write(error.to_string()))?;
            Ok(warnings.into_iter().map(|warning| warning.at(Place::file(&name))).collect())
        });
        progress.told.extend(packed.unwrap_or_else(|error| vec![error]));
        done += 1;
        progress.tell("typesetting", done, owners.len())
    });
    let bytes = archive.finish().map_err(|error| cannot_write(error.to_string()))?.into_inner();
    progress.files.extend((done > 0).then(|| (format!("{course}.zip"), bytes)));
    Ok(())
}

/// Each student by name, with their variants. A work's parameter comes in a field such as `x-1.8`.
fn owners<'a>(
    roster: &'a [Student],
    works: &[&'static Work],
    upload: &Upload,
    progress: &mut Progress,
) -> Result<Vec<(&'a str, Owner)>, Refusal> {
    if roster.len() > MOST_WORKBOOKS {
        return Err(Diagnostic::error(remark("web-too-many-workbooks").with("limit", MOST_WORKBOOKS)).into());
    }
    let mut parameters = Vec::new();
    for work in works {
        if let Some(x) = parameter(upload, &format!("x-{}", work.number()))? {
            keys::check_x(work, x)?;
            parameters.push((work.id, x));
        }
    }
    let x = |work: &Work| parameters.iter().find(|(id, _)| *id == work.id).map(|(_, x)| *x);
    let owner = |student: &'a Student| {
        let owner = engine::workbook::owner(student, works, x).map_err(|error| progress.told.push(error)).ok()?;
        Some((student.name.as_str(), owner))
    };
    let owners: Vec<_> = roster.iter().filter_map(owner).collect();
    for work in works.iter().filter(|work| owners.iter().any(|(_, owner)| owner.lacks_x(work))) {
        progress.told.push(Diagnostic::warning(remark("web-no-x").with("work", work.number().to_owned())));
    }
    Ok(owners)
}
