//! Each sample makes clean pages.

use documents::tree::Page;
use documents::typeset::{self, proof};
use worksheet::{Kind, Rounding, Solution, Step};

use super::{Verdict, check, document, english, makeup, none, sample_report, true_lines, worded};
use crate::Engine;
use crate::task::Task;

/// How far a hyphen or a comma may hang into the margin, in millimetres.
const OVERHANG: f64 = 2.0;

pub(super) fn clean_pages(solution: &Solution, engine: &Engine) -> Verdict {
    proofread(solution, engine, |_| Vec::new())
}

/// As [`clean_pages`], with the faults that `more` finds.
fn proofread(solution: &Solution, engine: &Engine, more: impl Fn(&[proof::Run]) -> Vec<String>) -> Verdict {
    let document = document(solution, engine)?;
    let runs =
        document.compile(&engine.library, |pages| typeset::pdf(pages).map(|_| proof::runs(pages))).map_err(worded)?;
    let [left, right, ..] = Page::standard(solution.work.language).margins;
    let outside =
        |run: &proof::Run| run.left < left - OVERHANG || run.right > 210.0 - right + OVERHANG || run.baseline > 290.0;
    let mut faults = Vec::from_iter(document.warnings().map(worded));
    faults.extend(
        runs.iter()
            .filter(|run| run.lacks_glyph || outside(run))
            .map(|run| format!("{:?} on page {} is cut or lacks a glyph", run.text, run.page)),
    );
    let printed: String = runs.iter().map(|run| run.text.as_str()).collect();
    // Of a curve one point is worked out, and its table has the results of the rest.
    let curves: Vec<_> =
        solution.work.tables.iter().filter_map(|table| table.series).filter(|it| it.is_curve).collect();
    let is_worked = |step: &&Step| step.row.is_none_or(|row| curves.iter().all(|curve| curve.id != row.series));
    let worked = solution.steps.iter().filter(is_worked);
    let unprinted = worked.filter(|step| !printed.contains(&step.value.number.significand(solution.work.language)));
    faults.extend(more(&runs));
    faults.extend(unprinted.map(|step| format!("{} is not printed", step.quantity.id)));
    none(faults)
}

#[test]
fn the_sample_goes_through_form_and_reader_to_true_lines_on_clean_pages() {
    check(|work, engine| {
        let form =
            sheets::form(&[Task::sample(work, engine).map_err(worded)?.into_form()], &engine.sheets).map_err(worded)?;
        let task = Task::read(&form, "sample.xlsx", None, engine).map_err(worded)?.remove(0);
        let (solution, warnings) = task.solve(Rounding::Printed).map_err(worded)?;
        // A book's own example may fail one of the book's checks; made-up readings must not.
        if work.synthetic && !warnings.is_empty() {
            return Err(worded(warnings));
        }
        if solution.findings.is_empty() && work.kind != Kind::Descriptive {
            return Err("no conclusion".to_owned());
        }
        true_lines(&solution)?;
        let sections = sample_report(work, engine)?.1;
        proofread(&solution, engine, |runs| [makeup::faults(runs, &sections), english::cyrillic(work, runs)].concat())
    });
}
