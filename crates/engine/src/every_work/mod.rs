//! What must hold for every work. `WORK=pumps cargo test --workspace every_work` narrows it to the ids with that start.

mod english;
mod errors;
mod figures;
mod live;
mod makeup;
mod pages;
mod practicals;
mod readings;
mod sources;
mod tree;
mod words;

use std::panic::{AssertUnwindSafe, catch_unwind};

use documents::document::report::Report;
use documents::tree::{Block, Body, Inline, Prose, Section};
use documents::typeset::Project;
use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use worksheet::{Language, Rounding, Solution, Work};

use crate::Engine;
use crate::task::Task;

type Verdict = Result<(), String>;

/// Checks each work in its course's language and in English, and fails with the faults of all.
fn check(each: impl Fn(&'static Work, &Engine) -> Verdict) {
    check_in(&[None, Some(Language::English)], each);
}

/// For what no word has a part in.
fn check_once(each: impl Fn(&'static Work, &Engine) -> Verdict) {
    check_in(&[None], each);
}

fn check_in(languages: &[Option<Language>], each: impl Fn(&'static Work, &Engine) -> Verdict) {
    let (start, mut faults) = (std::env::var("WORK").unwrap_or_default(), Vec::new());
    for engine in languages.iter().map(|language| Engine::default().in_language(*language)) {
        for work in hydraulics::works().filter(|work| work.id.starts_with(&start)).map(|work| engine.edition(work)) {
            let verdict = catch_unwind(AssertUnwindSafe(|| each(work, &engine))).unwrap_or(Err("panicked".to_owned()));
            faults.extend(verdict.err().map(|fault| format!("{} ({}): {fault}", work.id, work.language.code())));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn none(faults: Vec<String>) -> Verdict {
    if faults.is_empty() { Ok(()) } else { Err(faults.join("; ")) }
}

fn worded(diagnostics: impl Into<Vec<Diagnostic>>) -> String {
    diagnostics.into().iter().map(|diagnostic| diagnostic.text(Language::English, &Engine::default().library)).collect()
}

fn document(solution: &Solution, engine: &Engine) -> Result<Project, String> {
    let report = Report { solution, cover: &Cover::default(), student: "", brief: false };
    report.document(&engine.library).and_then(|document| Project::new(&document, &engine.library)).map_err(worded)
}

/// The sample of a work, and the sections of its report.
fn sample_report(work: &'static Work, engine: &Engine) -> Result<(Solution, Vec<Section>), String> {
    let task = Task::sample(work, engine).map_err(worded)?;
    let solution = task.solve(Rounding::Printed).map_err(worded)?.0;
    let report = Report { solution: &solution, cover: &task.cover, student: "", brief: false };
    match report.document(&engine.library).map_err(worded)?.body {
        Body::Report { sections, .. } => Ok((solution, sections)),
        _ => Err("not a report".to_owned()),
    }
}

/// The words of some prose, with ordinary spaces.
fn plain(prose: &Prose) -> String {
    let text = |inline: &Inline| match inline {
        Inline::Text(span) => worksheet::symbol::plain(std::slice::from_ref(span)),
        Inline::Number(label) | Inline::Reference(label) => label.number.clone(),
        Inline::Space(_) => String::new(),
    };
    prose.0.iter().map(text).collect::<String>().replace('\u{a0}', " ")
}

/// The paragraphs and the items of lists.
fn paragraphs(section: &Section) -> Vec<String> {
    let of_block = |block: &Block| match block {
        Block::Paragraph(_, text) => vec![plain(text)],
        Block::List(list) => list.items.iter().map(plain).collect(),
        _ => Vec::new(),
    };
    section.blocks.iter().flat_map(of_block).collect()
}

fn true_lines(solution: &Solution) -> Verdict {
    let untrue = solution.steps.iter().filter(|step| !step.is_true());
    none(untrue.map(|step| format!("untrue line {}", step.text(Language::English))).collect())
}
