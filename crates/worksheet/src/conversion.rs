//! Which units a substitution is brought to before it is worked out.

use crate::formula::{Operation, Term};
use crate::{Formula, Operand, Unit};

/// A rule that gives each unit of a substitution the unit to convert it to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum System {
    AsGiven,
    /// SI, with angles left in degrees and the factor 100 % as it is.
    Common,
    /// Units of the result's kind go to the result's unit.
    LikeResult(Unit),
    /// Units are built on this length, the kilogram and the second.
    Length(f64),
    Si,
}

fn same(left: f64, right: f64) -> bool {
    (left / right - 1.0).abs() < 1e-9
}

impl System {
    /// The system that gives `result` with the fewest conversions, or else one that gives SI. The flag tells which.
    pub(crate) fn choose(formula: &Formula, result: Unit) -> (System, bool) {
        let angle = if result.id() == "deg" { result.factor() } else { 1.0 };
        let gives = |system: &System, factor| system.scale(formula, angle).is_some_and(|scale| same(scale, factor));
        let (given, common) = (System::AsGiven, System::Common);
        let direct = [given, common, System::LikeResult(result), System::Length(0.01), System::Length(0.001)];
        let direct = direct.into_iter().filter(|system| gives(system, result.factor()));
        // Operands that are all in SI stay so, and the result alone is converted.
        let direct = direct.filter(|system| *system == given || !gives(&given, 1.0));
        match direct.min_by_key(|system| system.conversions(formula)) {
            Some(system) => (system, true),
            None => {
                let system = [given, common].into_iter().find(|system| gives(system, 1.0)).unwrap_or(System::Si);
                (system, result.factor() == 1.0)
            }
        }
    }

    /// None if the table has no such unit. `fixed` is a number of the formula itself.
    pub(crate) fn target(self, unit: Unit, fixed: bool) -> Option<Unit> {
        let with_factor = |factor| match same(unit.factor(), factor) {
            true => Some(unit),
            false => Unit::all().chain([unit.si()]).find(|other| other.is_like(unit) && same(other.factor(), factor)),
        };
        match self {
            System::AsGiven => Some(unit),
            System::Si => with_factor(1.0),
            _ if unit.id() == "deg" || (fixed && unit.id() == "%") => Some(unit),
            System::Common => with_factor(1.0),
            System::LikeResult(result) if unit.is_like(result) && !unit.id().is_empty() => with_factor(result.factor()),
            System::LikeResult(_) => Some(unit),
            System::Length(length) => with_factor(length.powf(unit.dimension().length())),
        }
    }

    fn conversions(self, formula: &Formula) -> usize {
        let mut count = 0;
        formula.visit(&mut |part| {
            if let Term::Operand(Operand { value, .. }) | Term::Constant(value) = part.term() {
                count += usize::from(self.target(value.unit, part.operand().is_none()) != Some(value.unit));
            }
        });
        count
    }

    /// The size in SI of the unit in which a calculator, fed the bare numbers, gives the result. None if the bare
    /// numbers make no sense, as in a sum of metres and millimetres. An arc tangent comes in units of `angle`.
    fn scale(self, formula: &Formula, angle: f64) -> Option<f64> {
        let part = |inner: &Formula| self.scale(inner, angle);
        let pure = |inner: &Formula| same(part(inner)?, 1.0).then_some(1.0);
        match formula.term() {
            Term::Operand(operand) => Some(self.target(operand.value.unit, false)?.factor()),
            Term::Constant(value) => Some(self.target(value.unit, true)?.factor()),
            Term::Negated(inner) | Term::Named(_, inner) => part(inner),
            Term::NumberIn(_, inner) if inner.operand().is_some() => Some(1.0),
            Term::NumberIn(unit, inner) => Some(part(inner)? / unit.factor()),
            Term::WithUnit(unit, inner) => Some(pure(inner)? * self.target(*unit, true)?.factor()),
            Term::Call(function, inner) if function.gives_angle() => pure(inner).map(|_| angle),
            Term::Call(function, inner) => match function.power() {
                Some(power) => Some(part(inner)?.powf(power)),
                None if function.takes_angle() && same(part(inner)?, 1_f64.to_radians()) => Some(1.0),
                None => pure(inner),
            },
            Term::Binary(operation, left, right) => {
                let first = part(left)?;
                match operation {
                    Operation::Multiply => Some(first * part(right)?),
                    Operation::Divide => Some(first / part(right)?),
                    Operation::Raise => pure(right).map(|_| first.powf(right.si())),
                    _ => same(first, part(right)?).then_some(first),
                }
            }
        }
    }
}
