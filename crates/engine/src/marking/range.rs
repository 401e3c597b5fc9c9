//! The values that an honest student may get for each step.

use std::f64::consts::PI;

use worksheet::{Basis, Mistakes, Number, Operand, Origin, Solution, Step};

/// How well a value is read off a chart.
const CHART_READING: f64 = 0.05;
/// How far handbooks differ from a book's table.
const HANDBOOKS: f64 = 0.02;
/// A looked-up value may be rounded to two figures where that changes it less than this, as 998 to 1000.
const ROUND_CONSTANT: f64 = 0.005;

/// An interval, in SI.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    fn at(value: f64) -> Range {
        Range { low: value, high: value }
    }

    fn with(self, value: f64) -> Range {
        Range { low: self.low.min(value), high: self.high.max(value) }
    }

    fn around(value: f64, share: f64) -> Range {
        Range::at(value * (1.0 - share)).with(value * (1.0 + share))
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

/// For each step, what it may come to: with π as 3,14 or in full, each earlier value rounded or not, and any value
/// from a table's range. A step among `mistakes` passes that value on.
pub(super) fn honest(solution: &Solution, mistakes: &Mistakes) -> Vec<Range> {
    let (mut results, mut passed): (Vec<Range>, Vec<Range>) = Default::default();
    for step in &solution.steps {
        let result = result(step, &passed);
        let factor = step.value.unit.factor();
        let rounded = |si: f64, digits| Number::significant(si / factor, digits).value() * factor;
        let onward = match (mistakes.get(&(step.quantity.id, step.row)), step.formula()) {
            (Some(&mistake), _) => match half_unit(mistake / factor, 3) * factor {
                half if result.distance(mistake) <= half => result.with(mistake),
                // A wrong value may have been carried on with digits that the sheet does not show.
                half => Range { low: mistake - half, high: mistake + half },
            },
            (None, Some(_)) => result.with(rounded(result.low, 3)).with(rounded(result.high, 3)),
            (None, None) => {
                let round = Some(rounded(step.value.si, 2))
                    .filter(|round| (round / step.value.si - 1.0).abs() < ROUND_CONSTANT);
                result.with(rounded(result.low, 3)).with(rounded(result.high, 3)).with(round.unwrap_or(result.low))
            }
        };
        results.push(result);
        passed.push(onward);
    }
    results
}

/// What a student may write for a value that was looked up: more than what later steps may silently assume.
pub(super) fn written(step: &Step, result: Range) -> Range {
    if matches!(step.origin, Origin::Computed(_) | Origin::Replaced)
        || step.quantity.content == worksheet::Content::Count
    {
        return result;
    }
    let is_read_off = matches!(step.origin, Origin::Taken(_)) && !step.is_exact();
    let near = Range::around(step.value.si, if is_read_off { CHART_READING } else { HANDBOOKS });
    let (low, high) = step.table_range().filter(|_| !is_calibration(step)).unwrap_or((near.low, near.high));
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

fn result(step: &Step, passed: &[Range]) -> Range {
    let formula = match (&step.origin, step.table_range()) {
        (Origin::Middle(..), Some((low, high))) => return Range { low, high },
        (Origin::Computed(formula) | Origin::Between(_, formula), _) => formula,
        _ => return Range::at(step.value.si),
    };
    let range = |operand: &Operand| match operand.step {
        Some(index) => passed[index],
        None if operand.quantity.id == worksheet::PI.id => Range::at(operand.value.si).with(PI),
        None => Range::at(operand.value.si),
    };
    let key = |operand: &Operand| (operand.quantity.id, operand.row, operand.step);
    let mut loose: Vec<&Operand> =
        formula.operands().into_iter().filter(|operand| range(operand).low < range(operand).high).collect();
    loose.sort_by_key(|operand| key(operand));
    loose.dedup_by_key(|operand| key(operand));
    // Over such short ranges a formula only rises or only falls with each operand, so two corners hold its extremes.
    let with_one = |one: &Operand, value: f64| {
        formula.evaluate_with(&|operand| if key(operand) == key(one) { value } else { operand.value.si })
    };
    let rises: Vec<_> =
        loose.iter().map(|one| (key(one), with_one(one, range(one).high) >= with_one(one, range(one).low))).collect();
    let corner = |upper: bool| {
        formula.evaluate_with(&|operand| match rises.iter().find(|(known, _)| *known == key(operand)) {
            Some((_, rises)) if *rises == upper => range(operand).high,
            _ => range(operand).low,
        })
    };
    Range::at(formula.si()).with(corner(false)).with(corner(true))
}
