//! What anyone may ask for: a form, a report and the check of their own calculation.

use axum::http::HeaderValue;
use axum::response::Response;
use documents::document::report::Report;
use documents::typeset::{self, Document};
use engine::marking::{Marked, Status, Telling};
use engine::output::{Names, work_stem};
use engine::task::Task;
use serde_json::{Value, json};
use sheets::cells;
use texts::diagnostic::Diagnostic;
use typst_svg::SvgOptions;
use worksheet::{Inputs, Rounding};

use super::reply::{self, Refusal};
use super::upload::{File, Upload, bad_field};
use super::{Visit, bounds};

const MOST_PREVIEWED_PAGES: usize = 60;

/// The blank form of a work, or its sample. Neither holds a computed value.
fn new_form(visit: &Visit, upload: &Upload) -> Result<(String, Vec<u8>), Refusal> {
    let (work, engine) = (upload.work()?.ok_or_else(|| bad_field("work"))?, &visit.server.engine);
    let task = if upload.has("sample") { Task::sample(work, engine)? } else { Task::new(work, Inputs::new(), engine) };
    Ok((work_stem(work) + ".xlsx", sheets::form(&[task.into_form()], &engine.sheets)?))
}

/// A form to fill in, or the page's cells as a file.
pub(super) fn form(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let (name, bytes) = match upload.has("cells") {
        true => upload.sheet().map(|file| (file_name(&file, &[], "xlsx"), file.bytes.into_owned()))?,
        false => new_form(visit, upload)?,
    };
    Ok(reply::download(&name, bytes))
}

/// The cells of a file, or of a work's form.
pub(super) fn cells(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let tabs = match upload.file("sheet") {
        Some(file) => cells::show(&file.bytes, file.name)?,
        None => new_form(visit, upload).and_then(|(name, bytes)| Ok(cells::show(&bytes, &name)?))?,
    };
    Ok(reply::json(&json!({"sheets": tabs}), upload.takes_gzip))
}

fn file_name(file: &File<'_>, more: &[&str], extension: &str) -> String {
    let stem = file.name.rsplit_once('.').map_or(file.name, |(stem, _)| stem);
    format!("{}.{extension}", Names::default().claim(&[&[stem], more].concat()))
}

/// The works of a file, within the server's bounds.
pub(super) fn tasks(visit: &Visit, upload: &Upload, file: &File<'_>) -> Result<Vec<Task>, Refusal> {
    let tasks = Task::read(&file.bytes, file.name, upload.work()?, &visit.server.engine)?;
    bounds::check(&tasks)?;
    Ok(tasks)
}

/// The reports of a file: one for each member of each work's brigade.
fn members(tasks: &[Task]) -> impl Iterator<Item = (&Task, &str)> {
    tasks.iter().flat_map(|task| task.cover.authors().map(move |student| (task, student)))
}

/// The report that the field `report` counts from 1, or the first.
fn chosen<'a>(tasks: &'a [Task], upload: &Upload) -> Result<(&'a Task, &'a str), Refusal> {
    let index = upload.text("report")?.map_or(Some(0), |number| number.parse::<usize>().ok()?.checked_sub(1));
    index.and_then(|index| members(tasks).nth(index)).ok_or_else(|| bad_field("report"))
}

fn document(
    visit: &Visit,
    upload: &Upload,
    task: &Task,
    student: &str,
) -> Result<(Document, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (solution, mut warnings) = task.solve(Rounding::Printed)?;
    let report = Report { solution: &solution, cover: &task.cover, student, brief: upload.has("brief") };
    let document = report.document(&visit.server.engine.library)?;
    warnings.extend(document.warnings());
    Ok((document, warnings))
}

pub(super) fn report(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let file = upload.sheet()?;
    let tasks = tasks(visit, upload, &file)?;
    let (task, student) = chosen(&tasks, upload)?;
    let (document, warnings) = document(visit, upload, task, student)?;
    let work = if tasks.len() > 1 { work_stem(task.work) } else { String::new() };
    let pdf = bounds::compile(&document, &visit.server, typeset::pdf)?;
    let mut response = reply::download(&file_name(&file, &[&work, student], "pdf"), pdf);
    response.headers_mut().insert("hydrolab-reports", HeaderValue::from(members(&tasks).count()));
    response.headers_mut().insert("hydrolab-warnings", HeaderValue::from(warnings.len()));
    Ok(response)
}

/// The file's reports by name, and the pages of one as SVG. With errors there are no pages, but another work of the
/// file may still be chosen.
pub(super) fn preview(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let tasks = tasks(visit, upload, &upload.sheet()?)?;
    let (task, student) = chosen(&tasks, upload)?;
    let drawn = document(visit, upload, task, student).and_then(|(document, warnings)| {
        let (pages, count) = bounds::compile(&document, &visit.server, |laid| {
            let shown = laid.pages().iter().take(MOST_PREVIEWED_PAGES);
            Ok((shown.map(|page| typst_svg::svg(page, &SvgOptions::default())).collect(), laid.pages().len()))
        })?;
        Ok((pages, count, warnings))
    });
    let (pages, count, told): (Vec<String>, _, _) = drawn.unwrap_or_else(|errors| (Vec::new(), 0, errors));
    let reports: Value =
        members(&tasks).map(|(task, student)| json!({"work": task.work.id, "student": student})).collect();
    Ok(reply::json(
        &visit.said(&told, json!({"reports": reports, "pages": pages, "pageCount": count})),
        upload.takes_gzip,
    ))
}

/// The marks of each work of the file that can be marked, how to tell them, and what else is to be said.
fn marks<'a>(
    visit: &'a Visit,
    upload: &Upload,
    file: &File<'_>,
) -> Result<(Vec<Marked>, Telling<'a>, Vec<Diagnostic>), Refusal> {
    let (mut all, mut told) = (Vec::new(), Vec::new());
    let hints = upload.has("hints") || !visit.gets_answers();
    let telling = Telling { engine: &visit.server.engine, language: visit.language, hints };
    for task in tasks(visit, upload, file)? {
        match telling.mark(task) {
            Ok(marked) => {
                told.extend(marked.warnings.clone());
                all.push(marked);
            }
            Err(errors) => told.extend(errors),
        }
    }
    if all.is_empty() {
        return Err(told.into());
    }
    Ok((all, telling, told))
}

pub(super) fn check(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let file = upload.sheet()?;
    let (all, telling, told) = marks(visit, upload, &file)?;
    let works = all.iter().map(|marked| telling.json(marked, file.name)).collect::<Result<Vec<_>, _>>()?;
    let statuses = Status::ALL.map(|status| json!({"id": status.id(), "name": status.name(visit.language)}));
    Ok(reply::json(&visit.said(&told, json!({"works": works, "statuses": statuses})), upload.takes_gzip))
}

/// The file with its marks as colours and notes.
pub(super) fn marked(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let file = upload.sheet()?;
    let (all, telling, _) = marks(visit, upload, &file)?;
    let mut annotations = Vec::new();
    for marked in &all {
        annotations.extend(telling.annotations(marked)?);
    }
    Ok(reply::download(
        &file_name(&file, &["marked"], "xlsx"),
        sheets::annotated_copy(&file.bytes, file.name, &annotations)?,
    ))
}
