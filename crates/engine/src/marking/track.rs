//! One way through a work, and whether a written value lies on it.

use std::borrow::Cow;
use std::collections::HashMap;

use sheets::Answer;
use worksheet::{Cell, Entry, Mistakes, Number, Operand, Solution, Step, Value};

use super::range::{self, Carried, Departures, Range, Ranges, half_unit};
use super::{Key, written};

/// A value that is cut short, or one off in its third figure, lies within this many half units of that figure.
const LAST_FIGURE: f64 = 3.0;
/// A value rounded to fewer figures counts as that while it is off by less than this share.
const COARSE: f64 = 0.05;
/// A value with the wrong power of ten has the right digits while they are off by less than this share.
const SAME_DIGITS: f64 = 0.15;
/// A spreadsheet leaves less than this of a difference of equal numbers, in the result's own unit.
const RESIDUE: f64 = 1e-9;
/// No result of a work is as small as this, unless it is zero.
const ZERO: f64 = 1e-12;

pub(super) struct Track<'a> {
    pub solution: Cow<'a, Solution>,
    pub ranges: Ranges,
    /// The index of the last step of each cell.
    last: HashMap<Key, usize>,
}

impl<'a> Track<'a> {
    pub(super) fn right(solution: &'a Solution) -> Track<'a> {
        Track::new(Cow::Borrowed(solution), &Departures::default(), false)
    }

    /// The two ways in which a student may go on from the departures. One keeps to the formulas of the right solution,
    /// even where a result is impossible; the other takes each choice anew.
    pub(super) fn carrying(right: &'a Solution, departures: &Departures) -> [Track<'a>; 2] {
        [Track::new(Cow::Borrowed(right), departures, true), Track::choosing_anew(right, departures)]
    }

    pub(super) fn choosing_anew(right: &Solution, departures: &Departures) -> Track<'a> {
        let key = |step: &Step| (step.quantity.id, step.row);
        let mut in_order = Vec::from_iter(&departures.steps);
        in_order.sort_by_key(|(index, _)| **index);
        let by_key: HashMap<Key, Carried> =
            in_order.into_iter().map(|(index, carried)| (key(&right.steps[*index]), *carried)).collect();
        let value = |carried: &Carried| match *carried {
            Carried::Written(si) => si,
            Carried::Inferred(range) => range.middle(),
        };
        let mistakes: Mistakes = by_key.iter().map(|(key, carried)| (*key, value(carried))).collect();
        let solution = right.with_mistakes(mistakes);
        let steps = solution.steps.iter().enumerate();
        let steps = steps.filter_map(|(index, step)| Some((index, *by_key.get(&key(step))?))).collect();
        Track::new(Cow::Owned(solution), &Departures { steps, ..Departures::default() }, false)
    }

    fn new(solution: Cow<'a, Solution>, departures: &Departures, is_stale: bool) -> Track<'a> {
        let last = solution.steps.iter().enumerate().map(|(index, step)| ((step.quantity.id, step.row), index));
        Track { last: last.collect(), ranges: range::honest(&solution, departures, is_stale), solution }
    }

    /// The index of the step that fills a cell, or whose value the cell repeats.
    pub(super) fn index(&self, answer: &Answer) -> Option<usize> {
        let id = answer.quantity.id;
        let row = [answer.row, None].into_iter().find(|row| self.solution.result(id, *row).is_some())?;
        self.last.get(&(id, row)).copied().or_else(|| self.solution.original(id, row)?.step)
    }

    /// That step, and what may be written for it.
    pub(super) fn step(&self, answer: &Answer) -> Option<(&Step, Range)> {
        let index = self.index(answer)?;
        let step = &self.solution.steps[index];
        Some((step, range::written(step, self.ranges.results[index])))
    }

    /// A table may repeat in each row what the work finds from one of them, as the absolute pressure by the best gauge.
    /// The student may as well find it from each row's own values.
    fn in_own_row(&self, answer: &Answer, step: &Step) -> Option<Range> {
        let row = answer.row.filter(|row| step.quantity.id == answer.quantity.id && step.row != Some(*row))?;
        let formula = step.formula().filter(|_| self.solution.original(answer.quantity.id, Some(row)).is_some())?;
        let range = |operand: &Operand| {
            let is_of_rows = operand.row.is_some_and(|other| other.series == row.series);
            let own = self.last.get(&(operand.quantity.id, Some(row))).copied().filter(|_| is_of_rows);
            own.or(operand.step).map_or(Range::at(operand.value.si), |step| self.ranges.passed[step])
        };
        let ends = [formula.evaluate_with(&|it| range(it).low), formula.evaluate_with(&|it| range(it).high)];
        Some(Range::at(ends[0]).with(ends[1]))
    }

    /// Whether the student's entry is what this track gives.
    pub(super) fn gives(&self, answer: &Answer) -> bool {
        match (result(&self.solution, answer), &answer.entry, written(answer).zip(self.step(answer))) {
            (.., Some((written, (step, range)))) => [Some(range), self.in_own_row(answer, step)]
                .into_iter()
                .flatten()
                .any(|it| agrees(written, step, it, 1.0)),
            (Some(Cell::Word(word)), Some(Entry::Text(text)), _) => word == text,
            (Some(Cell::Text(own)), Some(Entry::Text(text)), _) => letters(own) == letters(text),
            (Some(Cell::Value(value)), ..) => written(answer).is_some_and(|written| is_same(written, *value)),
            _ => false,
        }
    }
}

pub(super) fn result<'a>(solution: &'a Solution, answer: &Answer) -> Option<&'a Cell> {
    [answer.row, None].into_iter().find_map(|row| solution.result(answer.quantity.id, row))
}

/// Whether two values agree to three figures.
fn is_same(written: Value, value: Value) -> bool {
    Value::rounded(written.si, value.unit) == Value::rounded(value.si, value.unit)
        || value.si == 0.0 && (written.si / value.unit.factor()).abs() < RESIDUE
}

/// Whether a written value is what the step may come to, within `slack` half units of its third figure.
fn agrees(written: Value, step: &Step, range: Range, slack: f64) -> bool {
    let size = range.low.abs().max(range.high.abs()).min(written.si.abs().max(range.low.abs().min(range.high.abs())));
    let mut half = half_unit(size / written.unit.factor(), 3);
    if step.is_exact() && step.formula().is_some() {
        half = half.min(0.5 * 10_f64.powi(written.number.trimmed().place()));
    }
    let factor = step.value.unit.factor();
    range.distance(written.si) <= half * written.unit.factor() * slack * (1.0 + 1e-9) + 1e-12 * size
        || range.distance(0.0) < ZERO * factor && written.si.abs() < RESIDUE * factor
}

/// Whether a written value is the right one, cut short or rounded too coarsely.
pub(super) fn is_misrounded(written: Value, step: &Step, range: Range) -> bool {
    let own = 0.5 * 10_f64.powi(written.number.trimmed().place()) * written.unit.factor();
    agrees(written, step, range, LAST_FIGURE) || range.distance(written.si) <= own.min(COARSE * written.si.abs())
}

/// The power of ten by which a written value is off, if that is all that is wrong with it.
pub(super) fn power_off(written: Value, step: &Step, range: Range) -> Option<i32> {
    let value = if range.distance(step.value.si) > 0.0 { range.middle() } else { step.value.si };
    let power = (written.si / value).log10().round();
    let power = (power.is_finite() && power != 0.0).then_some(power as i32)?;
    let shifted = Value::new(Number::shifted(written.number, -power), written.unit);
    // Within a wide range, as that of a deviation, any digits would pass.
    let is_near = (shifted.si / value - 1.0).abs() <= SAME_DIGITS;
    (is_near && agrees(shifted, step, range, 1.0)).then_some(power)
}

/// A text without its case, spaces and punctuation.
fn letters(text: &str) -> String {
    text.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
