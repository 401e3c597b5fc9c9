//! What anyone may ask for: a form, a report and the check of their own calculation.

use engine::Input;
use engine::check::{self, Checked};
use engine::format::{Exported, Format};
use engine::input::File;
use engine::marking::Status;
use engine::names::{Names, work_stem};
use engine::report::{self, Draft, authors};
use engine::task::Task;
use http::HeaderValue;
use serde_json::{Value, json};
use sheets::{cells, naming};
use texts::diagnostic::Diagnostic;
use worksheet::Rounding;

use crate::reply::{self, Refusal, Response};
use crate::upload::{Upload, bad_field};
use crate::visit::Visit;
use crate::{attachments, bounds};

const MOST_PREVIEWED_PAGES: usize = 60;

/// Whether answers are withheld, by the server or at the student's wish.
fn with_hints(visit: &Visit, upload: &Upload) -> bool {
    upload.has("hints") || !visit.gets_answers
}

/// The blank form of a work, or its sample.
fn new_form(visit: &Visit, upload: &Upload) -> Result<(String, Vec<u8>), Refusal> {
    let (work, engine) = (upload.work(&visit.engine)?.ok_or_else(|| bad_field("work"))?, &visit.engine);
    Ok((work_stem(work) + ".xlsx", if upload.has("sample") { engine.sample(work)? } else { engine.form(&[work])? }))
}

/// A form to fill in, or the page's cells as a file.
pub(crate) fn form(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let (name, bytes) = match upload.has("cells") {
        true => upload.sheet().map(|file| (file_name(&file, &[], "xlsx"), file.bytes.into_owned()))?,
        false => new_form(visit, upload)?,
    };
    Ok(reply::download(&name, bytes))
}

/// The cells and the photos of a file, or the cells of a work's form.
pub(crate) fn cells(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let tabs = match upload.file("sheet") {
        Some(file) => cells::show(&file.bytes, file.name)?,
        None => new_form(visit, upload).and_then(|(name, bytes)| Ok(cells::show(&bytes, &name)?))?,
    };
    let photos = upload.file("sheet").map(|file| attachments::of_file(&file)).transpose()?.unwrap_or_default();
    Ok(reply::json(&json!({"sheets": tabs, "photos": photos})))
}

/// What each cell of a file was taken for. The errors and warnings come with the report or the check.
pub(crate) fn read(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let (mut works, mut room) = (Vec::new(), cells::MOST_CELLS);
    for account in visit.engine.read(&upload.sheet()?, upload.work(&visit.engine)?) {
        let account = if with_hints(visit, upload) { account.without_answers() } else { account };
        let cells: Vec<_> = account.cells(visit.language)?.take(room).collect();
        room -= cells.len();
        works.extend(account.work.map(|work| json!({"work": work.id, "cells": cells})));
    }
    Ok(reply::json(&json!({"works": works})))
}

/// The results and the messages of a sheet that is still being typed.
pub(crate) fn live(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let live = visit.engine.live(&upload.sheet()?, upload.work(&visit.engine)?, with_hints(visit, upload));
    Ok(reply::json(&visit.with_diagnostics(&live.diagnostics, json!({"values": live.values}))))
}

/// The quantities that a cell may be given, and what the cell's `text` says already.
pub(crate) fn choices(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let (work, text) =
        (upload.work(&visit.engine)?.ok_or_else(|| bad_field("work"))?, upload.text("text")?.unwrap_or_default());
    let (stated, unit) = (naming::stated(text, work), naming::heading_unit(text, work));
    let answer = json!({"choices": visit.engine.choices(work)?, "stated": stated, "unit": unit});
    Ok(reply::json(&answer))
}

fn file_name(file: &File<'_>, more: &[&str], extension: &str) -> String {
    format!("{}.{extension}", Names::default().claim(&[&[file.stem()], more].concat()))
}

/// The report that the field `report` counts from 1, or the first.
fn chosen<'a>(tasks: &'a [Task], upload: &Upload) -> Result<(&'a Task, &'a str), Refusal> {
    let index = upload.text("report")?.map_or(Some(0), |number| number.parse::<usize>().ok()?.checked_sub(1));
    index.and_then(|index| authors(tasks).nth(index)).ok_or_else(|| bad_field("report"))
}

/// A report, and the warnings about its data.
fn draft<'a>(
    visit: &'a Visit,
    upload: &Upload,
    task: &Task,
    student: &str,
) -> Result<(Draft<'a>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let options = report::Options { rounding: Rounding::Printed, brief: upload.has("brief") };
    visit.engine.report(&attachments::added(task, &visit.engine, upload)?, student, options)
}

pub(crate) fn report(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let format = upload.text("format")?.map_or(Some(Format::default()), Format::from_extension);
    let (format, file) = (format.ok_or_else(|| bad_field("format"))?, upload.sheet()?);
    let tasks = visit.engine.tasks_of(&file, upload.work(&visit.engine)?)?;
    let (task, student) = chosen(&tasks, upload)?;
    let (draft, warnings) = draft(visit, upload, task, student)?;
    let work = if tasks.len() > 1 { work_stem(task.work) } else { String::new() };
    let exported = match format {
        Format::Pdf => {
            let bytes = bounds::export(&draft, || draft.pdf())?.output;
            Exported { format, bytes, warnings: draft.warnings().collect() }
        }
        // No other format lays out the pages, which is what takes the memory.
        _ => draft.export(format)?,
    };
    // A report must not be saved over the sheet that it was made from.
    let ending = if format.extension() == "xlsx" { "report.xlsx" } else { format.extension() };
    let mut response = reply::download(&file_name(&file, &[&work, student], ending), exported.bytes);
    response.headers_mut().insert("hydrolab-reports", HeaderValue::from(authors(&tasks).count()));
    response.headers_mut().insert("hydrolab-warnings", HeaderValue::from(warnings.len() + exported.warnings.len()));
    Ok(response)
}

/// The file's reports by name, and the pages of one as SVG. With errors there are no pages, but another work of the
/// file may still be chosen.
pub(crate) fn preview(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let tasks = visit.engine.tasks_of(&upload.sheet()?, upload.work(&visit.engine)?)?;
    let (task, student) = chosen(&tasks, upload)?;
    let drawn = draft(visit, upload, task, student).and_then(|(draft, mut warnings)| {
        warnings.extend(draft.warnings());
        let pages = bounds::export(&draft, || draft.svg(MOST_PREVIEWED_PAGES))?;
        Ok((pages.output, pages.count, warnings))
    });
    let (pages, count, diagnostics) = drawn.unwrap_or_else(|errors| (Vec::new(), 0, errors));
    let reports: Value =
        authors(&tasks).map(|(task, student)| json!({"work": task.work.id, "student": student})).collect();
    let answer = json!({"reports": reports, "pages": pages, "pageCount": count});
    Ok(reply::json(&visit.with_diagnostics(&diagnostics, answer)))
}

/// The marks of a file, of which at least one work can be marked.
fn checked<'a>(visit: &'a Visit, upload: &Upload, file: &'a File<'_>) -> Result<Checked<'a>, Refusal> {
    let options = check::Options {
        work: upload.work(&visit.engine)?,
        variants: None,
        variant: None,
        language: visit.language,
        hints: with_hints(visit, upload),
    };
    let checked = visit.engine.check(file, options)?;
    if checked.has_marks() { Ok(checked) } else { Err(checked.diagnostics().into()) }
}

pub(crate) fn check(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let file = upload.sheet()?;
    let checked = checked(visit, upload, &file)?;
    let statuses = Status::ALL.map(|status| json!({"id": status.id(), "name": status.name(visit.language)}));
    let answer = json!({"works": checked.json()?, "statuses": statuses});
    Ok(reply::json(&visit.with_diagnostics(&checked.diagnostics(), answer)))
}

/// The file with its marks as colours and notes.
pub(crate) fn marked(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let file = upload.sheet()?;
    let copy = checked(visit, upload, &file)?.copy()?;
    Ok(reply::download(&file_name(&file, &["marked"], "xlsx"), copy))
}
