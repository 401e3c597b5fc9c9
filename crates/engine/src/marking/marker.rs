//! The status of each cell.

use std::collections::{HashMap, HashSet};

use sheets::Answer;
use worksheet::{Cell, Origin, Row, Solution, Value};

use super::range::{Carried, Departures};
use super::track::{Track, is_misrounded, power_off, result};
use super::{Key, Mark, Status, hidden, key_of, mistake, written};

pub(super) struct Marker<'a> {
    pub printed: &'a Solution,
    /// In the order of the calculation, with the copies of a value after the value.
    answers: Vec<Answer>,
    /// With the right values, rounded and not, since a choice between formulas may differ; and with those of the
    /// student's that are right.
    pub right: Vec<Track<'a>>,
    /// With all the student's values, and with the wrong ones alone.
    pub carried: Vec<Track<'a>>,
    /// All that the sheet shows of the steps.
    pub shown: Departures,
}

impl<'a> Marker<'a> {
    pub(super) fn new(printed: &'a Solution, exact: &'a Solution, answers: &[Answer]) -> Marker<'a> {
        let mut right = vec![Track::right(printed), Track::right(exact)];
        let mut answers = in_their_rows(answers, &right[0]);
        answers.sort_by_cached_key(|answer| (right[0].index(answer).unwrap_or(usize::MAX), is_copy(printed, answer)));
        let (fitting, others): (Vec<&Answer>, Vec<&Answer>) =
            answers.iter().partition(|answer| right.iter().any(|track| track.gives(answer)));
        // The student goes on with whatever stands in the sheet.
        let shown = departures(&right[0], answers.iter().rev());
        let wrong = departures(&right[0], others.iter().rev().copied());
        // A wrong copy leads astray only what is computed from the copy.
        let copied = departures(&right[0], fitting.iter().chain(others.iter()).copied());
        let has_copies = others.iter().any(|answer| answer.entry.is_some() && is_copy(printed, answer));
        let honest = departures(&right[0], fitting.into_iter().rev());
        right.push(Track::choosing_anew(printed, &honest));
        let ways = [&shown, &wrong].into_iter().chain(has_copies.then_some(&copied));
        let carried = ways.flat_map(|departures| Track::carrying(printed, departures)).collect();
        Marker { printed, answers, right, carried, shown }
    }

    /// The marks, with each slip marked once and its likely cause.
    pub(super) fn marks(&self) -> Vec<Mark> {
        let mut marks = self.statuses();
        hidden::excuse(self, &mut marks);
        for mark in marks.iter_mut().filter(|mark| matches!(mark.status, Status::Unit | Status::Wrong)) {
            mark.mistake = self.cause(&mark.answer).or(mark.mistake.take());
        }
        marks
    }

    /// The marks by the cells alone.
    fn statuses(&self) -> Vec<Mark> {
        let mut marks: Vec<Mark> = self.answers.iter().filter_map(|answer| self.mark(answer)).collect();
        let original = |answer: &Answer| self.right[0].index(answer).ok_or_else(|| original(self.printed, answer));
        // A value that a table repeats need be written only once.
        let filled: HashSet<_> = self.answers.iter().filter(|it| it.entry.is_some()).map(original).collect();
        let mut listed = HashSet::new();
        marks.retain(|mark| {
            let original = original(&mark.answer);
            mark.status != Status::Empty || !filled.contains(&original) && listed.insert(original)
        });
        // One wrong number may be copied wherever that value stands.
        let mut met = HashSet::new();
        for mark in &mut marks {
            let (Some(written), Cell::Value(expected)) = (written(&mark.answer), &mark.expected) else { continue };
            let id = mark.step.as_ref().map_or(mark.answer.quantity.id, |step| step.quantity.id);
            let bits = |value: Value| Value::rounded(value.si, expected.unit).si.to_bits();
            if !met.insert((id, bits(*expected), bits(written))) && mark.status.is_fault() {
                mark.status = Status::Carried;
            }
        }
        marks
    }

    /// None for a cell that this work does not fill, and for one of the data.
    fn mark(&self, answer: &Answer) -> Option<Mark> {
        let expected = result(self.printed, answer)?.clone();
        let step = self.right[0].step(answer).map(|(step, _)| step.clone());
        let is_read = step.as_ref().is_some_and(|step| matches!(step.origin, Origin::Replaced))
            || self.printed.reading(answer.quantity.id, answer.row).is_some();
        let is_right = self.right.iter().any(|track| track.gives(answer));
        if is_read && is_right && step.as_ref().is_none_or(|step| step.formula().is_none()) {
            return None;
        }
        let trials = || self.tracks().filter_map(|track| Some((written(answer)?, track.step(answer)?)));
        let status = if answer.entry.is_none() {
            Status::Empty
        } else if is_right {
            Status::Correct
        } else if self.carried.iter().any(|track| track.gives(answer)) {
            Status::Carried
        } else if trials().any(|(written, (step, range))| is_misrounded(written, step, range)) {
            Status::Rounding
        } else if trials().any(|(written, (step, range))| power_off(written, step, range).is_some()) {
            Status::Unit
        } else {
            Status::Wrong
        };
        Some(Mark { answer: answer.clone(), status, expected, step, mistake: None, is_left_out: false })
    }

    fn tracks(&self) -> impl Iterator<Item = &Track<'a>> {
        self.carried.iter().chain(&self.right)
    }

    fn cause(&self, answer: &Answer) -> Option<worksheet::Remark> {
        let written = written(answer)?;
        let power = self.tracks().filter_map(|track| track.step(answer));
        let power = { power }.find_map(|(step, range)| power_off(written, step, range));
        let track = &self.carried[0];
        mistake::guess(track, &self.shown, track.index(answer)?, written, power)
    }
}

fn is_copy(solution: &Solution, answer: &Answer) -> bool {
    solution.original(answer.quantity.id, answer.row).is_some()
}

/// The cell that a cell repeats, or else itself.
fn original(solution: &Solution, answer: &Answer) -> Key {
    solution.original(answer.quantity.id, answer.row).map_or(key_of(answer), |it| (it.quantity.id, it.row))
}

/// What the answers put in place of steps and readings. Of several cells for one value, the last counts.
fn departures<'b>(right: &Track<'_>, answers: impl Iterator<Item = &'b Answer>) -> Departures {
    let mut departures = Departures::default();
    for (answer, written) in answers.filter_map(|answer| Some((answer, written(answer)?))) {
        match right.index(answer) {
            Some(index) => drop(departures.steps.insert(index, Carried::Written(written.si))),
            None if is_copy(&right.solution, answer) => {
                departures.readings.insert(original(&right.solution, answer), written.si);
            }
            None => {}
        }
    }
    departures
}

/// The answers, with each that is found from two rows, as the loss on a stretch is, in the row where the work has it.
fn in_their_rows(answers: &[Answer], right: &Track<'_>) -> Vec<Answer> {
    let solution = &*right.solution;
    let filled: HashSet<Key> = answers.iter().filter(|answer| answer.entry.is_some()).map(key_of).collect();
    let moved = |answer: &Answer| {
        let row =
            answer.row.filter(|_| answer.entry.is_some() && solution.cell(answer.quantity.id, answer.row).is_none())?;
        let beside = [row.index.checked_add(1), row.index.checked_sub(1)].into_iter().flatten();
        let mut beside = beside.map(|index| Answer { row: Some(Row { index, ..row }), ..answer.clone() });
        beside.find(|other| {
            !filled.contains(&key_of(other)) && right.index(other).is_some_and(|step| reads(solution, step, row, 1))
        })
    };
    let moves: HashMap<Key, Answer> = answers.iter().filter_map(|it| Some((key_of(it), moved(it)?))).collect();
    answers.iter().map(|answer| moves.get(&key_of(answer)).unwrap_or(answer).clone()).collect()
}

/// Whether a step takes a value of `row`, itself or through so many steps before it.
fn reads(solution: &Solution, step: usize, row: Row, depth: usize) -> bool {
    solution.steps[step].unrounded.operands().iter().any(|operand| {
        operand.row == Some(row) || depth > 0 && operand.step.is_some_and(|step| reads(solution, step, row, depth - 1))
    })
}
