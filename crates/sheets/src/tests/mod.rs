//! Tests of the reader and the form, from the bytes of a file to the inputs and the messages.

mod account;
mod books;
mod english;
mod files;
mod formatting;
mod forms;
mod fuzz;
mod instruments;
mod layouts;
mod messages;
mod photos;
mod random;
mod recognition;
mod statements;
mod strays;
mod variants;
mod wording;
mod writing;

use worksheet::{Entry, Inputs, Language, Rounding, Work};

use super::{Filled, read};
use crate::Context;
use texts::diagnostic::Diagnostic;

fn work(id: &str) -> &'static Work {
    hydraulics::work(id).unwrap()
}

fn context() -> &'static Context {
    static CONTEXT: std::sync::LazyLock<Context> = std::sync::LazyLock::new(Context::default);
    &CONTEXT
}

fn library() -> &'static texts::library::Library {
    &context().library
}

fn messages(diagnostics: &[Diagnostic]) -> Vec<String> {
    diagnostics.iter().map(|diagnostic| diagnostic.text(Language::English, library())).collect()
}

/// The only work of a file.
fn only(bytes: &[u8], id: Option<&str>) -> Filled {
    let mut all =
        read(bytes, "test", id.map(work), context()).unwrap_or_else(|errors| panic!("{:#?}", messages(&errors)));
    assert_eq!(all.len(), 1);
    all.remove(0)
}

/// Each entry as `id[row]=value unit`.
fn entries(inputs: &Inputs) -> Vec<String> {
    let entry = |(id, row, entry): (&str, Option<worksheet::Row>, &Entry)| {
        let series =
            |row: worksheet::Row| if row.series == "runs" { String::new() } else { format!("{} ", row.series) };
        let row = row.map_or(String::new(), |row| format!("[{}{}]", series(row), row.index + 1));
        match entry {
            Entry::Number(number, unit) => format!("{id}{row}={} {}", number.plain(), unit.id()).trim_end().to_owned(),
            Entry::Text(text) => format!("{id}{row}={}", text.replace('\u{a0}', " ")),
            Entry::Unreadable(text) => format!("{id}{row}?{text}"),
        }
    };
    inputs.iter().map(entry).collect()
}

/// Everything that the reader and the solver have to say about a work.
fn diagnostics(filled: &Filled) -> Vec<Diagnostic> {
    match filled.work.solve(&filled.inputs, Rounding::Printed) {
        Ok(solution) => filled.review(&solution, &[]),
        Err(errors) => [filled.problems.clone(), filled.explain(errors)].concat(),
    }
}

/// The id and the cell of each message.
fn brief(filled: &Filled) -> Vec<String> {
    let brief = |told: &Diagnostic| format!("{} {}", told.remark.id, told.place.cell.as_deref().unwrap_or("-"));
    diagnostics(filled).iter().map(brief).collect()
}

fn errors(filled: &Filled) -> Vec<Diagnostic> {
    diagnostics(filled).into_iter().filter(Diagnostic::is_error).collect()
}

/// A work from lines whose cells are parted by `|`.
fn typed(sheet: &str, id: &str) -> Filled {
    only(writing::text(&writing::rows(sheet), b';').as_bytes(), Some(id))
}

/// The id of the message with which a file is refused.
fn refusal(bytes: &[u8], id: Option<&str>) -> &'static str {
    read(bytes, "test", id.map(work), context()).map(drop).unwrap_err()[0].remark.id
}

fn assert_has(filled: &Filled, expected: &str) {
    let read = entries(&filled.inputs);
    assert!(expected.split("; ").all(|entry| read.iter().any(|other| other == entry)), "{read:?}");
}

/// What was lost, and what came that was not written.
fn differences(read: &Inputs, written: &Inputs) -> Vec<String> {
    let (read, written) = (entries(read), entries(written));
    let lost = written.iter().filter(|entry| !read.contains(entry)).map(|entry| format!("lost {entry}"));
    lost.chain(read.iter().filter(|entry| !written.contains(entry)).map(|entry| format!("got {entry}"))).collect()
}
