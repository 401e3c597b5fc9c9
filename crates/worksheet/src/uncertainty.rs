//! Errors of measurement: as they are stated for readings, and as they reach the results.

mod bars;
mod estimate;
mod propagation;
mod reading;
mod working;

pub use estimate::Estimate;
pub use propagation::{Contribution, Errors};
pub use reading::{ReadingError, Scatter, StatedError};
pub use working::Working;

use crate::{Content, Kind, Number, Quantity, Role, Rounding, Unit, Value, Work};

impl Work {
    /// The quantities whose errors a form or a profile asks for: what a lab measures and then computes with.
    pub fn measured(&'static self) -> Vec<Quantity> {
        let sample = (self.kind == Kind::Lab).then(|| self.solve(&(self.sample)(), Rounding::Exact).ok());
        let Some(sample) = sample else { return Vec::new() };
        let steps = sample.iter().flat_map(|sample| &sample.steps).filter(|step| !step.quantity.comparison);
        let used: Vec<&str> = steps
            .flat_map(|step| step.unrounded.all_operands())
            .filter(|it| it.step.is_none())
            .map(|it| it.quantity.id)
            .collect();
        let is_in_sample =
            |id| sample.as_ref().is_some_and(|sample| sample.inputs.iter().any(|(known, ..)| known == id));
        let mut measured: Vec<Quantity> = Vec::new();
        // An optional series holds a calibration, or other data of the rig.
        for table in self.tables.iter().filter(|table| table.series.is_none_or(|series| series.least > 0)) {
            for column in table.columns.iter().filter(|column| column.quantity.content == Content::Number) {
                let quantity = column.quantity;
                let is_measured = match column.role {
                    Role::Computed | Role::Reference => false,
                    _ if is_in_sample(quantity.id) => used.contains(&quantity.id),
                    Role::Input => true,
                    Role::Optional => table.series.is_some() && quantity.default.is_none(),
                    Role::Either => false,
                };
                let has_scale = !matches!(quantity.unit().id(), "" | "%");
                if is_measured && has_scale && measured.iter().all(|known| known.id != quantity.id) {
                    measured.push(quantity);
                }
            }
        }
        measured
    }
}

/// An error in `unit`, to two figures if the first is 1 or 2 and otherwise to one. Its `si` stays in full.
pub fn rounded_error(si: f64, unit: Unit) -> Value {
    let amount = si / unit.factor();
    let two = Number::significant(amount, 2);
    let is_small = two.shifted(-two.magnitude()).value() < 3.0;
    Value { number: if is_small { two } else { Number::significant(amount, 1) }, unit, si }
}
