//! The values that an honest student may get for each step.

use std::collections::HashMap;
use std::f64::consts::PI;

use worksheet::{Basis, Mistakes, Number, Operand, Origin, Solution, Step};

/// How well a value is read off a chart.
const CHART_READING: f64 = 0.05;
/// How far handbooks differ from a book's table.
const HANDBOOKS: f64 = 0.02;
/// A looked-up value may be rounded to two figures where that changes it less than this, as 998 to 1000.
const ROUND_CONSTANT: f64 = 0.005;

/// How well a look-up or a search is repeated from the student's own values.
const FOUND_AGAIN: f64 = 0.005;
/// So many operands of one formula are varied one by one.
const MOST_APART: usize = 24;

/// An interval, in SI.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub(super) fn at(value: f64) -> Range {
        Range { low: value, high: value }
    }

    pub(super) fn with(self, value: f64) -> Range {
        Range { low: self.low.min(value), high: self.high.max(value) }
    }

    fn around(value: f64, share: f64) -> Range {
        Range::at(value * (1.0 - share)).with(value * (1.0 + share))
    }

    pub(super) fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    pub(super) fn width(self) -> f64 {
        self.high - self.low
    }

    /// How far a value lies outside. Infinitely far if the range is spoilt.
    pub(super) fn distance(self, value: f64) -> f64 {
        if (self.low + self.high).is_finite() {
            (value - value.max(self.low).min(self.high)).abs()
        } else {
            f64::INFINITY
        }
    }
}

/// What the student went on with in place of a step or a reading, in SI.
#[derive(Clone, Copy)]
pub(super) enum Carried {
    /// The sheet shows it.
    Written(f64),
    /// Later cells show that it lay in this range.
    Inferred(Range),
}

/// The student's values for steps, by their indices, and for readings that are copied into other cells.
#[derive(Clone, Default)]
pub(super) struct Departures {
    pub steps: HashMap<usize, Carried>,
    pub readings: Mistakes,
}

/// For each step, what it may come to and what it passes on.
pub(super) struct Ranges {
    pub results: Vec<Range>,
    pub passed: Vec<Range>,
}

/// The ranges with π as 3,14 or in full, each earlier value rounded or not, and any value from a table's range.
/// `is_stale` says that the solution was not made with the departures, so its look-ups and searches are done again.
pub(super) fn honest(solution: &Solution, departures: &Departures, is_stale: bool) -> Ranges {
    let (mut results, mut passed): (Vec<Range>, Vec<Range>) = Default::default();
    for (index, step) in solution.steps.iter().enumerate() {
        let result = result(step, &passed, &departures.readings, is_stale);
        let factor = step.value.unit.factor();
        let rounded = |si: f64, digits| Number::significant(si / factor, digits).value() * factor;
        let rounded_or_not = |range: Range| range.with(rounded(range.low, 3)).with(rounded(range.high, 3));
        let onward = match (departures.steps.get(&index), step.formula()) {
            (Some(&Carried::Inferred(range)), _) => range,
            (Some(&Carried::Written(mistake)), _) => match half_unit(mistake / factor, 3) * factor {
                half if result.distance(mistake) <= half => result.with(mistake),
                // A wrong value may have been carried on with digits that the sheet does not show.
                half => Range { low: mistake - half, high: mistake + half },
            },
            _ if !result.middle().is_finite() => result,
            (None, Some(_)) => rounded_or_not(result),
            (None, None) => {
                let round = Some(rounded(result.middle(), 2))
                    .filter(|round| (round / result.middle() - 1.0).abs() < ROUND_CONSTANT);
                rounded_or_not(result).with(round.unwrap_or(result.low))
            }
        };
        results.push(result);
        passed.push(onward);
    }
    Ranges { results, passed }
}

/// What a student may write for a value that was looked up: more than what later steps may silently assume.
pub(super) fn written(step: &Step, result: Range) -> Range {
    if matches!(step.origin, Origin::Computed(_) | Origin::Replaced)
        || step.quantity.content == worksheet::Content::Count
    {
        return result;
    }
    let is_read_off = matches!(step.origin, Origin::Taken(_)) && !step.is_exact();
    let found = if result.distance(step.value.si) > 0.0 { result.middle() } else { step.value.si };
    let near = Range::around(found, if is_read_off { CHART_READING } else { HANDBOOKS });
    let lines = step.table_range().filter(|_| !is_calibration(step) && found == step.value.si);
    let (low, high) = lines.unwrap_or((near.low, near.high));
    near.with(low).with(high).with(result.low).with(result.high)
}

/// A rig's curve is given by few points, and the value at the nearest of them is not a reading of it.
fn is_calibration(step: &Step) -> bool {
    matches!(&step.origin, Origin::Between(source, _) if source.basis == Basis::Calibration)
}

/// Half a unit of the last of so many significant figures.
pub(super) fn half_unit(amount: f64, digits: u32) -> f64 {
    if amount == 0.0 { 0.0 } else { 0.5 * 10_f64.powi(Number::significant(amount, digits).place()) }
}

fn result(step: &Step, passed: &[Range], readings: &Mistakes, is_stale: bool) -> Range {
    let range = |operand: &Operand| match operand.step {
        Some(index) => passed[index],
        None if operand.quantity.id == worksheet::PI.id => Range::at(operand.value.si).with(PI),
        None => Range::at(*readings.get(&(operand.quantity.id, operand.row)).unwrap_or(&operand.value.si)),
    };
    // The solution's own value, wherever the student may have taken that.
    let usual = |operand: &Operand| match range(operand) {
        range if range.distance(operand.value.si) == 0.0 || !is_stale => operand.value.si,
        range => range.middle(),
    };
    let has_moved = || is_stale && step.unrounded.all_operands().iter().any(|one| usual(one) != one.value.si);
    let formula = match (&step.origin, step.table_range()) {
        (Origin::Middle(..), Some((low, high))) => return Range { low, high },
        (Origin::Computed(formula), _) => formula,
        _ if has_moved() => {
            let ends = [step.unrounded.recompute(&|it| range(it).low), step.unrounded.recompute(&|it| range(it).high)];
            return Range::around(step.unrounded.recompute(&usual), FOUND_AGAIN).with(ends[0]).with(ends[1]);
        }
        (Origin::Between(_, formula), _) => formula,
        _ => return Range::at(step.value.si),
    };
    let mut loose = formula.operands();
    loose.retain(|operand| range(operand).low < range(operand).high);
    // The like terms of a long sum move together, which keeps the cost in step with its length.
    let is_long = loose.len() > MOST_APART;
    let key = |operand: &Operand| (operand.quantity.id, if is_long { None } else { Some((operand.row, operand.step)) });
    loose.sort_by_key(|operand| key(operand));
    loose.dedup_by_key(|operand| key(operand));
    let end = |operand: &Operand, upper: bool| if upper { range(operand).high } else { range(operand).low };
    // Over such short ranges a formula only rises or only falls with each operand, so two corners hold its extremes.
    let with_one = |one: &Operand, upper: bool| {
        formula.evaluate_with(&|operand| if key(operand) == key(one) { end(operand, upper) } else { usual(operand) })
    };
    let rises: Vec<_> = loose.iter().map(|one| (key(one), with_one(one, true) >= with_one(one, false))).collect();
    let corner = |upper: bool| {
        formula.evaluate_with(&|operand| {
            end(operand, rises.iter().any(|(known, rises)| *known == key(operand) && *rises == upper))
        })
    };
    Range::at(formula.evaluate_with(&usual)).with(corner(false)).with(corner(true))
}
