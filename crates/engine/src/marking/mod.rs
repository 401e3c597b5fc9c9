//! Marks the values that a student computed, cell by cell. One mistake is marked once: the work is solved again with
//! the student's wrong values, and what agrees with that is carried.

mod mistake;
mod range;
pub mod register;
#[cfg(test)]
mod tests;
mod unknown;
mod withheld;
mod words;

use sheets::Answer;
use texts::diagnostic::Diagnostic;
use worksheet::{
    Cell, Entry, Kind, Mistakes, Number, Origin, Remark, Role, Rounding, Row, Solution, Step, Table, Value, Work,
};

use crate::Engine;
use crate::task::Task;
use range::{Range, half_unit};
pub use words::Feedback;

/// A value that is cut short, or one off in its third figure, lies within this many half units of that figure.
const LAST_FIGURE: f64 = 3.0;
/// A value rounded to fewer figures counts as that while it is off by less than this share.
const COARSE: f64 = 0.05;
/// A value with the wrong power of ten has the right digits while they are off by less than this share.
const SAME_DIGITS: f64 = 0.15;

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
}

pub struct Mark {
    pub answer: Answer,
    pub status: Status,
    pub expected: Cell,
    /// The step that gives the cell, unless it holds a word.
    pub step: Option<Step>,
    pub mistake: Option<Remark>,
}

/// One work of one sheet, marked.
pub struct Marked {
    pub task: Task,
    /// In the order of the sheet.
    pub marks: Vec<Mark>,
    pub warnings: Vec<Diagnostic>,
}

impl Marked {
    pub fn count(&self, status: Status) -> usize {
        self.marks.iter().filter(|mark| mark.status == status).count()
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
    mark_answers(&task, &answers).or_else(|errors| unknown::mark(task, &answers, &errors).ok_or(errors))
}

fn mark_answers(task: &Task, answers: &[Answer]) -> Result<Marked, Vec<Diagnostic>> {
    let (examined, warnings) = task.solve(Rounding::Printed)?;
    // The student's means and fits take in every run, doubted or not.
    let with_all_runs = |rounding| task.work.solve(&task.inputs, rounding).ok();
    let doubted = examined.inputs.doubted().next();
    let printed = doubted.and_then(|_| with_all_runs(Rounding::Printed)).unwrap_or(examined);
    let exact = with_all_runs(Rounding::Exact).unwrap_or_else(|| printed.clone());
    let mut marks = Marker::new(&printed, exact, answers).marks(answers);
    marks.sort_by(|one, other| (&one.answer.sheet, one.answer.cell).cmp(&(&other.answer.sheet, other.answer.cell)));
    marks.dedup_by(|one, other| (&one.answer.sheet, one.answer.cell) == (&other.answer.sheet, other.answer.cell));
    Ok(Marked { task: task.clone(), marks, warnings })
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

/// One way through the work, and what each of its steps may honestly come to.
struct Track {
    solution: Solution,
    ranges: Vec<Range>,
}

impl Track {
    fn new(solution: Solution, mistakes: &Mistakes) -> Track {
        Track { ranges: range::honest(&solution, mistakes), solution }
    }

    /// The step that fills a cell, and what may be written for it.
    fn step(&self, answer: &Answer) -> Option<(&Step, Range)> {
        let steps = &self.solution.steps;
        let own =
            |row: Option<Row>| steps.iter().rposition(|step| (step.quantity.id, step.row) == (answer.quantity.id, row));
        // A cell may repeat another step's value; a single cell may hold what each row looks up alike.
        let copied = || steps.iter().rposition(|step| result(&self.solution, answer) == Some(&Cell::Value(step.value)));
        let index = own(answer.row).or_else(|| own(None)).or_else(copied)?;
        Some((&steps[index], range::written(&steps[index], self.ranges[index])))
    }
}

fn result<'a>(solution: &'a Solution, answer: &Answer) -> Option<&'a Cell> {
    [answer.row, None].into_iter().find_map(|row| solution.result(answer.quantity.id, row))
}

/// The student's number, where it is one of the right kind.
fn written(answer: &Answer) -> Option<Value> {
    let Some(Entry::Number(number, unit)) = &answer.entry else { return None };
    unit.is_like(answer.quantity.unit()).then(|| Value::new(*number, *unit))
}

/// Whether a written value is what the step may come to, within `slack` half units of its third figure.
fn agrees(written: Value, step: &Step, range: Range, slack: f64) -> bool {
    let size = range.low.abs().max(range.high.abs()).min(written.si.abs().max(range.low.abs().min(range.high.abs())));
    let mut half = half_unit(size / written.unit.factor(), 3);
    if step.is_exact() && step.formula().is_some() {
        half = half.min(0.5 * 10_f64.powi(written.number.trimmed().place()));
    }
    range.distance(written.si) <= half * written.unit.factor() * slack * (1.0 + 1e-9) + 1e-12 * size
}

/// Whether a written value is the right one, cut short or rounded too coarsely.
fn is_misrounded(written: Value, step: &Step, range: Range) -> bool {
    let own = 0.5 * 10_f64.powi(written.number.trimmed().place()) * written.unit.factor();
    agrees(written, step, range, LAST_FIGURE) || range.distance(written.si) <= own.min(COARSE * written.si.abs())
}

/// The power of ten by which a written value is off, if that is all that is wrong with it.
fn power_off(written: Value, step: &Step, range: Range) -> Option<i32> {
    let power = (written.si / step.value.si).log10().round();
    let power = (power.is_finite() && power != 0.0).then_some(power as i32)?;
    let shifted = Value::new(Number::shifted(written.number, -power), written.unit);
    // Within a wide range, as that of a deviation, any digits would pass.
    let is_near = (shifted.si / step.value.si - 1.0).abs() <= SAME_DIGITS;
    (is_near && agrees(shifted, step, range, 1.0)).then_some(power)
}

struct Marker<'a> {
    printed: &'a Solution,
    /// With the right values, rounded and not: a choice between formulas may differ.
    right: [Track; 2],
    shown: mistake::Shown,
}

impl<'a> Marker<'a> {
    fn new(printed: &'a Solution, exact: Solution, answers: &[Answer]) -> Marker<'a> {
        let shown = answers
            .iter()
            .filter(|answer| answer.entry.is_some())
            .map(|answer| (answer.quantity.id, answer.row))
            .collect();
        Marker {
            printed,
            right: [printed.clone(), exact].map(|solution| Track::new(solution, &Mistakes::new())),
            shown,
        }
    }

    fn marks(&self, answers: &[Answer]) -> Vec<Mark> {
        // The student goes on with whatever stands in the sheet.
        let own = |answer: &Answer| {
            let (step, _) = self.right[0].step(answer).filter(|(step, _)| step.quantity.id == answer.quantity.id)?;
            Some(((step.quantity.id, step.row), written(answer)?.si))
        };
        let is_right = |answer: &&Answer| self.fits(answer, &self.right);
        let honest: Mistakes = answers.iter().filter(is_right).filter_map(own).collect();
        let all: Mistakes = answers.iter().filter_map(own).collect();
        let wrong: Mistakes = answers.iter().filter(|answer| !is_right(answer)).filter_map(own).collect();
        let [honest, wrong, all] =
            [honest, wrong, all].map(|mistakes| Track::new(self.printed.with_mistakes(mistakes.clone()), &mistakes));
        let (honest, carried) = ([honest], [all, wrong]);
        answers.iter().filter_map(|answer| self.mark(answer, &honest, &carried)).collect()
    }

    /// Whether the student's entry is what any of the tracks gives.
    fn fits(&self, answer: &Answer, tracks: &[Track]) -> bool {
        tracks.iter().any(|track| {
            match (result(&track.solution, answer), &answer.entry, written(answer).zip(track.step(answer))) {
                (.., Some((written, (step, range)))) => agrees(written, step, range, 1.0),
                (Some(Cell::Word(word)), Some(Entry::Text(text)), _) => word == text,
                (Some(Cell::Text(own)), Some(Entry::Text(text)), _) => letters(own) == letters(text),
                (Some(Cell::Value(value)), ..) => written(answer).is_some_and(|written| {
                    Value::rounded(written.si, value.unit) == Value::rounded(value.si, value.unit)
                }),
                _ => false,
            }
        })
    }

    /// None for a cell that this work does not fill.
    fn mark(&self, answer: &Answer, honest: &[Track], carried: &[Track]) -> Option<Mark> {
        let expected = result(self.printed, answer)?.clone();
        let step = self.right[0].step(answer).map(|(step, _)| step.clone());
        let is_given = step.as_ref().is_some_and(|step| matches!(step.origin, Origin::Replaced))
            || self.printed.reading(answer.quantity.id, answer.row).is_some();
        if is_given && self.fits(answer, &self.right) && step.as_ref().is_none_or(|step| step.formula().is_none()) {
            return None;
        }
        let trials = || {
            carried.iter().chain(&self.right).filter_map(|track| Some((track, written(answer)?, track.step(answer)?)))
        };
        let power = trials().find_map(|(_, written, (step, range))| power_off(written, step, range));
        let status = if answer.entry.is_none() {
            Status::Empty
        } else if self.fits(answer, &self.right) || self.fits(answer, honest) {
            Status::Correct
        } else if self.fits(answer, carried) {
            Status::Carried
        } else if trials().any(|(_, written, (step, range))| is_misrounded(written, step, range)) {
            Status::Rounding
        } else if power.is_some() {
            Status::Unit
        } else {
            Status::Wrong
        };
        let guess = |(track, written, (step, _)): (&Track, Value, (&Step, Range))| {
            mistake::guess(&track.solution, step, &self.shown, written.si, power)
        };
        let mistake = matches!(status, Status::Unit | Status::Wrong).then(|| trials().next().and_then(guess)).flatten();
        Some(Mark { answer: answer.clone(), status, expected, step, mistake })
    }
}

/// A text without its case, spaces and punctuation.
fn letters(text: &str) -> String {
    text.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
