//! A problem whose answer is typed among its data, on a sheet that does not say what was to be found.

use std::cmp::Reverse;

use sheets::Answer;
use texts::diagnostic::Diagnostic;
use worksheet::{Entry, Remark, Role, remark};

use super::{Mark, Marked, Status, mark_answers, written};
use crate::task::Task;

/// The solver's error that everything is given.
const NOTHING_SOUGHT: &str = "pipeline-no-unknown";
/// Its error that a value is given which other data fix.
const GIVEN_TWICE: &str = "pipeline-head-twice";
/// So many cells are tried as the answer. Each takes several solvings.
const MOST_TRIED: usize = 30;

/// The choice by which a sheet names its unknown, by that quantity's id.
const SOUGHT: &str = "sought";
/// These are the answer only where the sheet says so, or leaves them empty.
const NEVER_GUESSED: [&str; 2] = ["length", "friction_factor"];

/// Whether the sheet names this quantity as the one to find.
pub(super) fn is_sought(task: &Task, id: &str) -> bool {
    matches!(task.inputs.get(SOUGHT, None), Some(Entry::Text(named)) if named == id)
}

/// Marks a task that failed with `errors`, if taking its answer out of the inputs mends them.
pub(super) fn mark(mut task: Task, answers: &[Answer], errors: &[Diagnostic]) -> Option<Marked> {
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
    let columns = || task.work.tables.iter().flat_map(|table| table.columns);
    let may_be_sought = |answer: &&Answer| {
        answer.entry.is_some()
            && !NEVER_GUESSED.contains(&answer.quantity.id)
            && columns().any(|column| column.role == Role::Either && column.quantity.id == answer.quantity.id)
    };
    let trials = answers.iter().filter(may_be_sought).take(MOST_TRIED).filter_map(|answer| {
        let mut task = task.clone();
        task.inputs.remove(answer.quantity.id, answer.row);
        Some((mark_answers(&task, answers).ok()?, answer))
    });
    trials.max_by_key(|(marked, answer)| support(marked, answer)).map(|(marked, answer)| with_warning(marked, answer))
}

/// How well the sheet bears out a choice of the unknown, the weightiest evidence first.
fn support(marked: &Marked, answer: &Answer) -> impl Ord + use<> {
    let [correct, carried, empty] =
        [Status::Correct, Status::Carried, Status::Empty].map(|status| marked.count(status));
    // The cell on trial proves nothing by coming near: a diameter always does.
    let is_near = |mark: &&Mark| mark.status == Status::Rounding && mark.answer.cell != answer.cell;
    let rounding = marked.marks.iter().filter(is_near).count();
    // Approximations of a flow, say, get marks under no other choice.
    let explained = marked.marks.len() - empty;
    // Given data are round as a rule, and an answer has three figures.
    let looks_computed = written(answer).is_some_and(|value| value.number.digits() >= 3 && value.number.place() < 0);
    (explained, correct + carried + rounding, correct, looks_computed, Reverse(empty))
}

fn with_warning(mut marked: Marked, answer: &Answer) -> Marked {
    let assumed = Remark { row: answer.row, ..remark("mark-answer-assumed").about(answer.quantity) };
    let place = marked.task.sheet.as_ref().map(|sheet| sheet.place_of(&assumed)).unwrap_or_default();
    marked.warnings.push(Diagnostic::warning(assumed).at(place).of(marked.task.work));
    marked
}
