//! A second look at the readings that lie outside their usual ranges.

use super::mend::{Change, Mend};
use super::{Search, Trial};
use crate::{Arg, Entry, Inputs, Quantity, Remark, Row, Solution};

pub(super) fn is_unusual(warning: &Remark) -> bool {
    matches!(warning.id, "unusual" | "unusual-unit")
}

/// How much nearer a mend brings its readings to the middles of their usual ranges, as a logarithm of odds.
pub(super) fn preference(mend: &Mend) -> f64 {
    let of_change = |Change { quantity, written, likely }| {
        let (low, high) = quantity.usual.filter(|(low, _)| *low > 0.0)?;
        // The range is taken to hold two standard deviations on each side.
        let distance = |si: f64| 4.0 * (si / quantity.unit().factor() / (low * high).sqrt()).ln() / (high / low).ln();
        Some((distance(written.si).powi(2) - distance(likely.si).powi(2)) / 2.0).filter(|odds| odds.is_finite())
    };
    mend.changes().filter_map(of_change).sum::<f64>().clamp(-3.0, 3.0)
}

/// Drops the warnings of readings that the work's own checks bear out, and names another unit only where the whole
/// column would be usual in it.
pub(super) fn review(search: &Search, inputs: &Inputs, solution: &mut Solution) {
    let mut quantities: Vec<Quantity> =
        solution.warnings.iter().filter(|it| is_unusual(it)).filter_map(|it| it.about).collect();
    quantities.sort_by_key(|quantity| quantity.id);
    quantities.dedup_by_key(|quantity| quantity.id);
    let failures = |trial: &Trial| trial.objections().filter(|objection| !is_unusual(objection)).count();
    let Some(written) = quantities.first().and_then(|_| search.trial(inputs.clone())) else { return };
    for quantity in quantities {
        let is_own =
            |warning: &Remark| is_unusual(warning) && warning.about.is_some_and(|about| about.id == quantity.id);
        let rows: Vec<Option<Row>> = solution.warnings.iter().filter(|it| is_own(it)).map(|it| it.row).collect();
        let fails_when_shifted = |power: i32| {
            let mut shifted = inputs.clone();
            for row in &rows {
                if let Some(Entry::Number(number, unit)) = inputs.get(quantity.id, *row) {
                    shifted.insert(quantity.id, *row, Entry::Number(number.shifted(power), *unit));
                }
            }
            let trial = search.trial(shifted);
            trial.is_some_and(|trial| !trial.errors.is_empty() || failures(&trial) > failures(&written))
        };
        let has_failed = |row: Option<Row>| written.objections().any(|it| !is_unusual(it) && it.row == row);
        if fails_when_shifted(1) && fails_when_shifted(-1) {
            solution.warnings.retain(|warning| !is_own(warning) || has_failed(warning.row));
        }
        for warning in solution.warnings.iter_mut().filter(|warning| is_own(warning)) {
            let Some(Arg::Value(meant, _)) = warning.arg("meant") else { continue };
            let fits = |entry: &Entry| match entry {
                Entry::Number(number, unit) => {
                    quantity.doubt(&Entry::Number(*number, meant.unit)).is_none() || *unit == meant.unit
                }
                _ => true,
            };
            let column = || inputs.iter().filter(|(id, ..)| *id == quantity.id);
            // A heading's unit is that of the whole column, so most of the column would be unusual.
            if 2 * rows.len() <= column().count() && column().count() > 1 || !column().all(|(.., entry)| fits(entry)) {
                warning.id = "unusual";
            }
        }
    }
}
