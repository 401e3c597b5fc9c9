//! Errors of measurement: as they are stated for readings, and as they reach the results.

mod bars;
mod estimate;
mod measured;
mod propagation;
mod reading;
mod working;

pub use estimate::Estimate;
pub use propagation::{Contribution, Errors};
pub use reading::{ReadingError, Scatter, StatedError};
pub use working::Working;

use crate::{Number, Unit, Value};

/// An error in `unit`, to two figures if the first is 1 or 2 and otherwise to one. Its `si` stays in full.
pub fn rounded_error(si: f64, unit: Unit) -> Value {
    let amount = si / unit.factor();
    let two = Number::significant(amount, 2);
    let is_small = two.shifted(-two.magnitude()).value() < 3.0;
    Value { number: if is_small { two } else { Number::significant(amount, 1) }, unit, si }
}
