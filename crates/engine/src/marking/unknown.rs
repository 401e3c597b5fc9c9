//! A problem whose answer is typed among its data, on a sheet that does not say what was to be found.

use std::cmp::Reverse;

use sheets::Answer;
use texts::diagnostic::Diagnostic;
use worksheet::{Entry, Remark, remark};

use super::own_results::{Prior, candidates};
use super::{Mark, Marked, Status, mark_answers};
use crate::Engine;
use crate::task::Task;

/// The solver's error that everything is given.
const NOTHING_SOUGHT: &str = "pipeline-no-unknown";
/// Its error that a value is given which other data fix.
const GIVEN_TWICE: &str = "pipeline-head-twice";
/// The cells that are tried as the answer, times the cells of the sheet. Each trial takes several solvings.
const BUDGET: usize = 600;
/// So many are tried on any sheet.
const FEWEST_TRIED: usize = 3;

/// The choice by which a sheet names its unknown, by that quantity's id.
const SOUGHT: &str = "sought";
/// These are the answer only where the sheet says so, or leaves them empty.
const NEVER_GUESSED: [&str; 2] = ["length", "friction_factor"];

/// Whether the sheet names this quantity as the one to find.
pub(super) fn is_sought(task: &Task, id: &str) -> bool {
    matches!(task.inputs.get(SOUGHT, None), Some(Entry::Text(named)) if named == id)
}

/// Whether the errors say that the sheet leaves nothing to find.
pub(super) fn is_among_data(errors: &[Diagnostic]) -> bool {
    errors.iter().any(|error| [NOTHING_SOUGHT, GIVEN_TWICE].contains(&error.remark.id))
}

/// Marks a task that failed with `errors`, if taking its answer out of the inputs mends them.
pub(super) fn mark(mut task: Task, answers: &[Answer], errors: &[Diagnostic], engine: &Engine) -> Option<Marked> {
    let find =
        |errors: &[Diagnostic], id| errors.iter().find(|error| error.remark.id == id).map(|error| error.remark.clone());
    if let Some(twice) = find(errors, GIVEN_TWICE) {
        let derived = twice.about?.id;
        task.inputs.remove(derived, twice.row);
        match mark_answers(&task, answers) {
            Ok(marked) if task.inputs.get(SOUGHT, None).is_some() => return Some(marked),
            Ok(marked) => {
                return Some(with_warning(marked, answers.iter().find(|answer| answer.quantity.id == derived)?));
            }
            Err(errors) => find(&errors, NOTHING_SOUGHT)?,
        }
    } else {
        find(errors, NOTHING_SOUGHT)?
    };
    let prior = Prior::of(&task, engine);
    let mut cells = candidates(&task, answers);
    cells.retain(|answer| !NEVER_GUESSED.contains(&answer.quantity.id));
    // Of a long table's diameters, only those that look most like answers are tried.
    cells.sort_by_cached_key(|answer| (answer.row.is_some(), Reverse(prior.looks_computed(answer))));
    let trials = cells.into_iter().take(FEWEST_TRIED.max(BUDGET / answers.len().max(1))).filter_map(|answer| {
        let mut task = task.clone();
        task.inputs.remove(answer.quantity.id, answer.row);
        Some((mark_answers(&task, answers).ok()?, answer))
    });
    let (marked, answer) = trials.max_by_key(|(marked, answer)| support(marked, answer, &prior))?;
    Some(with_warning(marked, answer))
}

/// How well the sheet bears out a choice of the unknown, the weightiest evidence first.
fn support(marked: &Marked, answer: &Answer, prior: &Prior) -> impl Ord + use<> {
    let [correct, carried, empty] =
        [Status::Correct, Status::Carried, Status::Empty].map(|status| marked.count(status));
    // The cell on trial proves nothing by coming near: a diameter always does.
    let is_near = |mark: &&Mark| mark.status == Status::Rounding && mark.answer.cell != answer.cell;
    let rounding = marked.marks.iter().filter(is_near).count();
    // Approximations of a flow, say, get marks under no other choice.
    let explained = marked.marks.len() - empty;
    // Cells that follow from a wrong answer would be correct if that were given, so they count no less when carried.
    (explained, correct + carried + rounding, prior.looks_computed(answer), correct, Reverse(empty))
}

fn with_warning(mut marked: Marked, answer: &Answer) -> Marked {
    let assumed = Remark { row: answer.row, ..remark("mark-answer-assumed").about(answer.quantity) };
    let place = marked.task.sheet.as_ref().map(|sheet| sheet.place_of(&assumed)).unwrap_or_default();
    marked.warnings.push(Diagnostic::warning(assumed).at(place).of(marked.task.work));
    marked
}
