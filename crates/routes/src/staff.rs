//! What the staff may ask for: keys and workbooks.

use engine::names::work_stem;
use engine::packer::Packer;
use engine::source::students;
use engine::workbook::{Paper, Parameters};
use engine::{Host, Input, keys, workbook};
use http::StatusCode;
use sheets::roster::Student;
use texts::diagnostic::Diagnostic;
use worksheet::{Number, Rounding, remark};

use crate::job::{Files, Job};
use crate::reply::Refusal;
use crate::upload::{Upload, bad_field};
use crate::visit::Visit;

/// Named workbooks are held in memory until all are made.
const MOST_WORKBOOKS: usize = 60;
/// So are the students' own handouts.
const MOST_HANDOUTS: usize = 500;

/// The group's list, if one was sent.
pub(crate) fn roster(upload: &Upload, job: &Job) -> Result<Option<Vec<Student>>, Diagnostic> {
    upload.file("roster").map(|file| students(&file, job)).transpose()
}

pub(crate) fn parameter(upload: &Upload, field: &str) -> Result<Option<Number>, Refusal> {
    let refusal = |x: &str| Refusal::new(StatusCode::BAD_REQUEST, remark("web-x").with("found", x.to_owned()));
    upload.text(field)?.map(|x| Number::parse(&x.replace(',', ".")).ok_or_else(|| refusal(x))).transpose()
}

pub(crate) fn keys(visit: &Visit, upload: &Upload, job: &Job) -> Result<Files, Refusal> {
    let work = upload.work(&visit.engine)?.ok_or_else(|| bad_field("work"))?;
    let (sheet, variants, roster) = (upload.file("sheet"), upload.file("variants"), roster(upload, job)?);
    let request = keys::Request {
        work,
        sheet: sheet.as_ref().map(|file| file as &dyn Input),
        settings: &[],
        variants: variants.as_ref().map(|file| file as &dyn Input),
        x: parameter(upload, "x")?,
        roster: roster.as_deref(),
        only: &[],
        rounding: Rounding::Printed,
    };
    let assignment = visit.engine.assign(&request, job)?;
    let (mut files, mut handouts) = (assignment.files(job)?, None::<Packer>);
    match roster.as_ref().is_some_and(|roster| roster.len() > MOST_HANDOUTS) {
        true => job.diagnose([Diagnostic::warning(remark("web-too-many-handouts").with("limit", MOST_HANDOUTS))]),
        false => assignment.handouts(&files, job, |name, pdf| handouts.get_or_insert_default().add(&name, &pdf)),
    }
    let handouts = handouts.map(Packer::finish).transpose()?;
    files.named.extend(handouts.map(|bytes| (format!("{}-slips.zip", work_stem(work)), bytes)));
    job.diagnose(files.warnings);
    Ok(files.named)
}

/// A work's parameter comes in a field such as `x-1.8`.
pub(crate) fn workbook(visit: &Visit, upload: &Upload, job: &Job) -> Result<Files, Refusal> {
    let required = |field| upload.text(field)?.ok_or_else(|| bad_field(field));
    let (engine, names) = (&visit.engine, Vec::from_iter(required("works")?.split(',').map(str::to_owned)));
    let works = engine.chosen_works(required("course")?, &names, |id| engine.work(id))?;
    let paper = if upload.text("paper")? == Some("a5") { Paper::A5 } else { Paper::A4 };
    let course = works[0].course();
    let is_set =
        |field| upload.text(field).map(|value| value.is_some_and(|value| !matches!(value, "" | "0" | "false")));
    let (compact, booklet) = (is_set("compact")?, is_set("booklet")?);
    let request = workbook::Request { works, paper, compact, booklet, date: job.today()? };
    let Some(roster) = roster(upload, job)? else {
        if upload.has("variants") {
            return Err(Diagnostic::error("web-variants-need-roster").into());
        }
        let Some(pdf) = engine.workbook(&request, job)? else { return Ok(Files::new()) };
        job.diagnose(pdf.warnings);
        return Ok(vec![(format!("{course}.pdf"), pdf.bytes)]);
    };
    if roster.len() > MOST_WORKBOOKS {
        return Err(Diagnostic::error(remark("web-too-many-workbooks").with("limit", MOST_WORKBOOKS)).into());
    }
    let mut parameters = Parameters::default();
    for work in &request.works {
        if let Some(x) = parameter(upload, &format!("x-{}", work.number()))? {
            parameters.add(work, x)?;
        }
    }
    if let Some(table) = upload.file("variants") {
        parameters.add_table(&request.works, &table, engine, job)?;
    }
    let archive = engine.workbook_archive(&request, &request.group(&roster, &parameters, job), course, job)?;
    Ok(Vec::from_iter(archive.map(|bytes| (format!("{course}.zip"), bytes))))
}
