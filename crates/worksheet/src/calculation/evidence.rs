//! What a verdict rests on: the errors of values, and the runs that are not in doubt.

use crate::{Calculation, Expr, Quantity, Row, Series, StatedError, Value, rounded_error};

impl Calculation {
    /// The error of a value, in the unit in which it prints. None where no reading behind it has one.
    pub fn error_of(&self, value: Expr) -> Option<Value> {
        Some(rounded_error(self.error_in_si(value)?, value.printed().unit))
    }

    /// Whether two values differ by no more than the error of their difference. Where that is not known, by no more
    /// than `share` of `expected`.
    pub fn agree(&self, value: Expr, expected: Expr, share: f64) -> bool {
        (value - expected).si().abs() <= self.margin(value, expected, share)
    }

    /// Whether `value` is above `other` by more than they may differ and still [agree](Calculation::agree).
    pub fn exceeds(&self, value: Expr, other: Expr, share: f64) -> bool {
        (value - other).si() > self.margin(value, other, share)
    }

    fn margin(&self, value: Expr, other: Expr, share: f64) -> f64 {
        let margin = self.error_in_si(value - other).filter(|error| *error > 0.0).unwrap_or(share * other.si().abs());
        // A difference that is just the margin on paper is within it.
        margin * (1.0 + 1e-9)
    }

    fn error_in_si(&self, value: Expr) -> Option<f64> {
        self.propagated.borrow_mut().of_formula(&self.solution.borrow(), &value.formula())
    }

    /// Gives the readings of a quantity the error that the work finds by its book's own rule, unless the inputs state one.
    pub fn state_error(&self, quantity: Quantity, error: Expr) {
        let inputs = &mut self.solution.borrow_mut().inputs;
        if inputs.stated_error(quantity.id, None).is_none() && error.si().is_finite() {
            let error = Value::new(crate::Number::shortest(error.amount(quantity.unit().id())), quantity.unit());
            inputs.state_error(quantity.id, None, StatedError::Absolute(error));
            self.propagated.take();
        }
    }

    /// Whether a reading of this row looks like a slip. Such a row is computed, but stays out of fits and verdicts.
    pub fn is_doubted(&self, row: Row) -> bool {
        self.solution.borrow().inputs.is_doubted(row)
    }

    /// What [`Calculation::each_row`] gave, without the doubted rows.
    pub fn sound<T>(&self, series: Series, rows: impl IntoIterator<Item = T>) -> Vec<T> {
        let sound = rows.into_iter().enumerate().filter(|(index, _)| !self.is_doubted(series.row(*index)));
        sound.map(|(_, row)| row).collect()
    }
}
