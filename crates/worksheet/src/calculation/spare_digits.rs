//! The extra digits of values that are later subtracted from near ones.

use std::collections::BTreeMap;

use crate::formula::{Operation, Term};
use crate::{Formula, Operand, Quantity, Value};

/// Two values are near when their difference is less than this part of the larger.
const NEAR: f64 = 0.3;
/// Below this part, one extra digit is not enough.
const VERY_NEAR: f64 = 0.01;
const MOST: u32 = 2;

/// By quantity, not by step, so that a column of a table keeps one precision.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct SpareDigits(BTreeMap<&'static str, u32>);

impl SpareDigits {
    pub(super) fn of(&self, quantity: Quantity) -> u32 {
        self.0.get(quantity.id).copied().unwrap_or(0)
    }

    /// Notes what the operands of a step need. A sum that `has_spare` digits needs its terms as fine as itself.
    pub(super) fn note(&mut self, formula: &Formula, result: Value, has_spare: bool) {
        formula.visit(&mut |part| {
            let Term::Binary(Operation::Add | Operation::Subtract, left, right) = part.term() else { return };
            let (larger, difference) = (left.si().abs().max(right.si().abs()), part.si().abs());
            if difference < NEAR * larger && difference.log10().floor() < larger.log10().floor() {
                let digits = if difference < VERY_NEAR * larger { MOST } else { 1 };
                let leading = part.addends().into_iter().filter(|term| term.si().abs() > larger / 10.0);
                leading.filter_map(Formula::operand).for_each(|operand| self.ask(operand, digits));
            }
        });
        if has_spare {
            let grain = |value: Value| (10_f64.powi(value.number.place()) * value.unit.factor()).log10();
            for operand in formula.addends().into_iter().filter_map(Formula::operand) {
                let lacking = (grain(operand.value) - grain(result)).round();
                if lacking > 0.0 {
                    let has = operand.value.number.digits().saturating_sub(crate::DIGITS);
                    self.ask(operand, MOST.min(has + lacking as u32));
                }
            }
        }
    }

    fn ask(&mut self, operand: &Operand, digits: u32) {
        if operand.rounded && digits > self.of(operand.quantity) {
            self.0.insert(operand.quantity.id, digits);
        }
    }
}
