//! What must hold for every work. `WORK=pumps cargo test --workspace every_work` narrows it to the ids with that start.

mod errors;
mod pages;
mod practicals;
mod readings;
mod tree;
mod words;

use std::panic::{AssertUnwindSafe, catch_unwind};

use documents::document::report::Report;
use documents::typeset::Project;
use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use worksheet::{Language, Solution, Work};

use crate::Engine;

type Verdict = Result<(), String>;

/// Checks each work, and fails with the faults of all.
fn check(each: impl Fn(&'static Work, &Engine) -> Verdict) {
    let (engine, start) = (Engine::default(), std::env::var("WORK").unwrap_or_default());
    let fault = |work: &'static Work| {
        let verdict = catch_unwind(AssertUnwindSafe(|| each(work, &engine))).unwrap_or(Err("panicked".to_owned()));
        verdict.err().map(|fault| format!("{}: {fault}", work.id))
    };
    let faults: Vec<String> =
        hydraulics::works().filter(|work| work.id.starts_with(&start)).filter_map(fault).collect();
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

fn true_lines(solution: &Solution) -> Verdict {
    let untrue = solution.steps.iter().filter(|step| !step.is_true());
    none(untrue.map(|step| format!("untrue line {}", step.text(Language::English))).collect())
}
