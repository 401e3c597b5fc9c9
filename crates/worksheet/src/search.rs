//! Solving an equation in one unknown. Every loop here has a bound.

use crate::derivation::Derivation;
use crate::{Expr, Formula, Unit, constant};

/// A zero of `function` between two arguments at which its signs differ; None if they do not.
pub fn root(function: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> Option<f64> {
    let (first, last) = (function(low), function(high));
    if first == 0.0 {
        return Some(low);
    }
    if (first * last).is_nan() || first * last > 0.0 {
        return None;
    }
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        if middle == low || middle == high {
            break;
        }
        if function(middle) * first > 0.0 { low = middle } else { high = middle }
    }
    Some(high)
}

/// The zero of `function` that is nearest to `guess` and has its sign.
pub fn root_near(function: impl Fn(f64) -> f64, guess: f64) -> Option<f64> {
    let mut ratios = (-14..2).map(|power| 1.0 + 4_f64.powi(power));
    ratios.find_map(|ratio| root(&function, guess / ratio, guess * ratio))
}

/// A formula in one unknown. A search tries it at many values, so it is built once, from the laws that are printed.
#[derive(Clone, Debug)]
pub struct Relation {
    formula: Formula,
    unit: Unit,
}

impl Relation {
    /// `law` is given the unknown, a quantity of the kind of `unit`. Its value means nothing yet, so the law must
    /// choose between formulas by [`crate::piecewise`].
    pub fn new(unit: Unit, law: impl FnOnce(Expr) -> Expr) -> Relation {
        let unknown = constant(1, unit.si().id()).derived(Derivation::Unknown);
        Relation { formula: law(unknown).formula(), unit }
    }

    /// The value at an argument, both in SI.
    pub fn at(&self, argument: f64) -> f64 {
        self.formula.at(argument)
    }

    /// The argument at which the relation gives `value`, which a search has `found`, in SI.
    pub fn solved(&self, value: Expr, found: f64) -> Expr {
        Expr::unprinted(found, self.unit, Derivation::Root { law: self.formula.clone(), value: value.formula() })
    }
}
