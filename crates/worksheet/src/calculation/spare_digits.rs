//! The extra digits of values that are later subtracted from near ones.

use std::collections::BTreeMap;

use super::journal;
use crate::formula::{Operation, Term};
use crate::{Expr, Formula, Operand, Quantity, Value, piecewise};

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
            journal::note_spare_digits(|| asked(part, [left, right]));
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

/// The rule of [`SpareDigits::note`] for one sum, as a formula for each quantity that it may ask for digits.
fn asked(sum: &Formula, sides: [&Formula; 2]) -> Vec<(&'static str, Expr)> {
    if sides.iter().all(|side| side.si().abs() <= sum.si().abs()) {
        return Vec::new();
    }
    let size = |formula: &Formula| Expr::of(formula.clone()).abs();
    let (larger, difference) = (size(sides[0]).max(size(sides[1])), size(sum));
    let is_near = || difference.below((NEAR * larger).min(Expr::from(10).pow(journal::floor(larger.log10()))));
    let of_term = |term: &Formula| {
        let operand = term.operand().filter(|operand| operand.step.is_some() && !operand.measured)?;
        let cases = [
            ("", size(term).at_most(larger / 10), 0.into()),
            ("", difference.below(VERY_NEAR * larger), (MOST as i32).into()),
            ("", is_near(), 1.into()),
        ];
        Some((operand.quantity.id, piecewise(cases, ("", 0.into()))))
    };
    sum.addends().into_iter().filter_map(of_term).collect()
}
