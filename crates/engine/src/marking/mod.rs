//! Marks the values that a student computed, cell by cell. One mistake is marked once: the work is solved again with
//! the student's wrong values, and what agrees with that is carried.
//!
//! | Module | Finds |
//! |---|---|
//! | `unknown`, `own_results` | Which cells are answers, where they stand among the data |
//! | `range`, `track` | What a step may honestly come to, on one way through the work |
//! | `marker` | The status of each cell |
//! | `hidden` | A slip in a step that the sheet does not show |
//! | `mistake` | The likely cause |
//! | `required` | The results that the sheet leaves out |
//! | `rig` | The sheet's values that are not the profile's |

mod hidden;
mod marker;
mod mistake;
mod own_results;
mod range;
mod required;
pub(crate) mod rig;
#[cfg(test)]
mod tests;
mod track;
mod unknown;
mod withheld;
mod words;

use sheets::Answer;
use texts::diagnostic::Diagnostic;
use worksheet::{Cell, Entry, Kind, Remark, Role, Rounding, Row, Solution, Step, Table, Value, Work};

use crate::Engine;
use crate::task::Task;
use marker::Marker;
pub use words::Feedback;

/// A quantity's id and a row.
type Key = (&'static str, Option<Row>);

/// In the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Empty,
    Correct,
    Carried,
    Rounding,
    Unit,
    Wrong,
}

impl Status {
    /// In the order in which they are counted.
    pub const ALL: [Status; 6] =
        [Status::Correct, Status::Carried, Status::Rounding, Status::Unit, Status::Wrong, Status::Empty];

    pub fn id(self) -> &'static str {
        match self {
            Status::Empty => "empty",
            Status::Correct => "correct",
            Status::Carried => "carried",
            Status::Rounding => "rounding",
            Status::Unit => "unit",
            Status::Wrong => "wrong",
        }
    }

    /// Whether the cell holds a mistake of its own.
    pub fn is_fault(self) -> bool {
        matches!(self, Status::Rounding | Status::Unit | Status::Wrong)
    }
}

pub struct Mark {
    pub answer: Answer,
    pub status: Status,
    pub expected: Cell,
    /// The step that gives the cell, unless it holds a word.
    pub step: Option<Step>,
    pub mistake: Option<Remark>,
    /// Whether the sheet has no cell for this result. The answer's cell is then where the marked copy lists it.
    pub is_left_out: bool,
}

/// One work of one sheet, marked.
pub struct Marked {
    pub task: Task,
    /// The right solution of the student's data.
    pub(crate) solution: Solution,
    /// In the order of the sheet.
    pub marks: Vec<Mark>,
    pub warnings: Vec<Diagnostic>,
    /// Whether any result that the work is done for is empty.
    pub lacks_results: bool,
}

impl Marked {
    pub fn count(&self, status: Status) -> usize {
        self.marks.iter().filter(|mark| mark.status == status).count()
    }

    fn faults(&self) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(|mark| mark.status.is_fault())
    }
}

/// Marks a task that was read from a sheet. Bad readings are errors, as for a report.
fn mark(task: Task, engine: &Engine) -> Result<Marked, Vec<Diagnostic>> {
    let mut answers = task.sheet.as_ref().map(|sheet| sheet.answers.clone()).unwrap_or_default();
    // A reference value that stands among the given data replaces the table's, and is no answer.
    answers.retain(|answer| {
        unknown::is_sought(&task, answer.quantity.id) || !is_among_given(task.work, answer.quantity.id)
    });
    let task = without_looked_up(task, &answers, engine);
    let marked = match mark_answers(&task, &answers) {
        Err(errors) if unknown::is_among_data(&errors) => unknown::mark(task, &answers, &errors, engine).ok_or(errors),
        first => own_results::reconsider(&task, &answers, first, engine),
    };
    marked.map(required::with_left_out)
}

fn mark_answers(task: &Task, answers: &[Answer]) -> Result<Marked, Vec<Diagnostic>> {
    let (examined, warnings) = task.solve(Rounding::Printed)?;
    // The student's means and fits take in every run, doubted or not.
    let with_all_runs = |rounding| task.work.solve(&task.inputs, rounding).ok();
    let doubted = examined.inputs.doubted().next();
    let printed = doubted.and_then(|_| with_all_runs(Rounding::Printed)).unwrap_or(examined);
    let exact = with_all_runs(Rounding::Exact).unwrap_or_else(|| printed.clone());
    let mut marks = Marker::new(&printed, &exact, answers).marks();
    marks.sort_by(|one, other| (&one.answer.sheet, one.answer.cell).cmp(&(&other.answer.sheet, other.answer.cell)));
    marks.dedup_by(|one, other| (&one.answer.sheet, one.answer.cell) == (&other.answer.sheet, other.answer.cell));
    Ok(Marked { task: task.clone(), solution: printed, marks, warnings, lacks_results: false })
}

fn key_of(answer: &Answer) -> Key {
    (answer.quantity.id, answer.row)
}

/// The student's number, where it is one of the right kind.
fn written(answer: &Answer) -> Option<Value> {
    let Some(Entry::Number(number, unit)) = &answer.entry else { return None };
    unit.is_like(answer.quantity.unit()).then(|| Value::new(*number, *unit))
}

/// Whether a quantity is a constant, or stands only in tables that compute nothing.
fn is_among_given(work: &Work, id: &str) -> bool {
    let has = |table: &Table| table.columns.iter().any(|column| column.quantity.id == id);
    let computes = |table: &Table| {
        // What is looked up for each run of a lab is the student's own work.
        let is_of_runs = work.kind == Kind::Lab && table.series.is_some();
        table.columns.iter().any(|column| {
            column.role == Role::Computed || column.role == Role::Either && (is_of_runs || column.quantity.id == id)
        })
    };
    let is_in_key = work.checkpoints.iter().chain(work.answers).any(|quantity| quantity.id == id);
    !is_in_key && !work.tables.iter().any(|table| has(table) && computes(table))
}

/// Takes out the values that the student looked up, so that they are checked and not believed. One without which
/// the work cannot be solved stays.
fn without_looked_up(mut task: Task, answers: &[Answer], engine: &Engine) -> Task {
    let columns = task.work.tables.iter().flat_map(|table| table.columns);
    for column in columns.filter(|column| column.role == Role::Reference && column.quantity.default.is_none()) {
        if answers.iter().any(|answer| answer.quantity.id == column.quantity.id && answer.entry.is_some()) {
            let mut inputs = task.inputs.clone().without(column.quantity);
            engine.library.department.fill(task.work, &mut inputs);
            let errors = |inputs| task.work.solve(inputs, Rounding::Printed).err().unwrap_or_default();
            let before = errors(&task.inputs);
            if errors(&inputs).iter().all(|error| before.contains(error)) {
                task.inputs = inputs;
            }
        }
    }
    task
}
