//! What a value depends on beyond its printed formula: the formulas that were not chosen, a table, an equation, a fit.
//!
//! Printing sees none of it. [`Formula::recompute`] follows it, so a result can be traced to every reading.

use std::fmt;
use std::sync::Arc;

use crate::formula::{Term, evaluate};
use crate::{Condition, Expr, Formula, Operand, Unit, Value, root_near};

/// One of the formulas for a value.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub id: &'static str,
    /// It is tried only where those before it fail. That of the last always holds.
    pub condition: Condition,
    pub formula: Formula,
}

#[derive(Debug)]
pub enum Derivation {
    /// The first whose condition holds is the one printed.
    Alternatives { all: Vec<Alternative>, taken: usize },
    /// Linear interpolation between points whose arguments rise.
    LookUp { at: Formula, points: Points },
    /// The argument at which `law` gives `value`.
    Root { law: Formula, value: Formula },
    /// The argument within the `law` of a root.
    Unknown,
    /// A method that no formula states, such as a fit or a sum over strips.
    Numerical { operands: Vec<Formula>, method: Method },
}

#[derive(Debug)]
pub enum Points {
    Tabulated(Vec<(Value, Value)>),
    /// Readings or steps.
    Measured(Vec<(Formula, Formula)>),
}

/// Takes the operands in SI. None where it has no result.
type Procedure = dyn Fn(&[f64]) -> Option<f64> + Send + Sync;

#[derive(Clone)]
pub struct Method(Arc<Procedure>);

impl Method {
    pub(crate) fn apply(&self, operands: &[f64]) -> Option<f64> {
        self.0(operands)
    }
}

impl fmt::Debug for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Method")
    }
}

/// The formula of the first of `cases` whose condition holds, or else the `last`. Each has an id.
pub fn piecewise(cases: impl IntoIterator<Item = (&'static str, Condition, Expr)>, last: (&'static str, Expr)) -> Expr {
    let cases = cases.into_iter().chain([(last.0, Condition::Fact(true), last.1)]);
    let all: Vec<_> =
        cases.map(|(id, condition, formula)| Alternative { id, condition, formula: formula.formula() }).collect();
    let taken = all.iter().take_while(|alternative| !alternative.condition.is_met()).count();
    Expr::of(all[taken].formula.clone().derived(Derivation::Alternatives { all, taken }))
}

/// The value `si` that a numerical `method` gives for the `operands`, for [`crate::Calculation::found`].
///
/// Only the changes of what `method` gives count, so it may be a finer one than that which found the value.
pub fn numerical(
    si: f64,
    operands: impl IntoIterator<Item = Expr>,
    method: impl Fn(&[f64]) -> Option<f64> + Send + Sync + 'static,
) -> Expr {
    let operands = operands.into_iter().map(Expr::formula).collect();
    Expr::unprinted(si, Unit::named(""), Derivation::Numerical { operands, method: Method(Arc::new(method)) })
}

impl Expr {
    /// The id of the formula that [`piecewise`] chose; empty for any other expression.
    pub fn alternative(self) -> &'static str {
        match self.formula().derivation() {
            Some(Derivation::Alternatives { all, taken }) => all[*taken].id,
            _ => "",
        }
    }

    pub(crate) fn derived(self, derivation: Derivation) -> Expr {
        Expr::of(self.formula().derived(derivation))
    }

    /// A value that prints as a bare number.
    pub(crate) fn unprinted(si: f64, unit: Unit, derivation: Derivation) -> Expr {
        Expr::of(Formula::new(Term::Constant(Value { si, ..Value::rounded(si, unit) })).derived(derivation))
    }
}

impl Formula {
    /// The value in SI with other values, in SI, for the operands. Unlike [`Formula::evaluate_with`], it chooses
    /// between formulas anew, and repeats each look-up, search and fit. Spoilt where one of those fails.
    pub fn recompute(&self, value: &dyn Fn(&Operand) -> f64) -> f64 {
        recompute(self, value, f64::NAN)
    }

    /// The value in SI of the `law` of a [root](Derivation::Root) at an argument.
    pub fn at(&self, unknown: f64) -> f64 {
        recompute(self, &|operand| operand.value.si, unknown)
    }

    /// The readings and steps that [`Formula::recompute`] may ask for, printed or not.
    pub fn all_operands(&self) -> Vec<&Operand> {
        let mut operands = Vec::new();
        self.visit_leaves(&mut |_, operand| operands.push(operand));
        operands
    }

    /// Calls `visitor` on each of the readings and steps that it rests on, with the formula that is that operand alone.
    pub fn visit_leaves<'a>(&'a self, visitor: &mut dyn FnMut(&'a Formula, &'a Operand)) {
        let parts: Vec<&Formula> = match (self.derivation(), self.term()) {
            (Some(Derivation::Alternatives { all, .. }), _) => all.iter().map(|other| &other.formula).collect(),
            (Some(Derivation::LookUp { at, points: Points::Measured(points) }), _) => {
                points.iter().flat_map(|(x, y)| [x, y]).chain([at]).collect()
            }
            (Some(Derivation::LookUp { at, .. }), _) => vec![at],
            (Some(Derivation::Root { law, value }), _) => vec![law, value],
            (Some(Derivation::Numerical { operands, .. }), _) => operands.iter().collect(),
            (Some(Derivation::Unknown), _) | (None, Term::Constant(_)) => return,
            (None, Term::Operand(operand)) => return visitor(self, operand),
            (None, Term::Binary(_, left, right)) => vec![left, right],
            (None, Term::Negated(inner) | Term::Call(_, inner) | Term::Named(_, inner)) => vec![inner],
            (None, Term::NumberIn(_, inner) | Term::WithUnit(_, inner)) => vec![inner],
        };
        parts.into_iter().for_each(|part| part.visit_leaves(visitor));
    }
}

/// `unknown` is the argument of the law that the formula is a part of.
pub(crate) fn recompute(formula: &Formula, value: &dyn Fn(&Operand) -> f64, unknown: f64) -> f64 {
    let part = |inner: &Formula| recompute(inner, value, unknown);
    let result = match formula.derivation() {
        None => return evaluate(formula.term(), value, &part),
        Some(Derivation::Unknown) => return unknown,
        Some(Derivation::Alternatives { all, .. }) => {
            all.iter().find(|alternative| alternative.condition.holds_with(&part)).map(|chosen| part(&chosen.formula))
        }
        Some(Derivation::LookUp { at, points }) => {
            let line: Vec<(f64, f64)> = match points {
                Points::Tabulated(points) => points.iter().map(|(x, y)| (x.si, y.si)).collect(),
                Points::Measured(points) => points.iter().map(|(x, y)| (part(x), part(y))).collect(),
            };
            extended(&line, part(at))
        }
        Some(Derivation::Root { law, value: wanted }) => {
            let wanted = part(wanted);
            root_near(|argument| recompute(law, value, argument) - wanted, formula.si())
        }
        Some(Derivation::Numerical { operands, method }) => {
            let with = |value: &dyn Fn(&Formula) -> f64| method.apply(&operands.iter().map(value).collect::<Vec<_>>());
            with(&part).zip(with(&Formula::si)).map(|(new, old)| formula.si() + (new - old))
        }
    };
    result.unwrap_or(f64::NAN)
}

/// The ordinate of a broken line whose abscissas rise; beyond it, that of its nearest segment, so that it has a slope
/// at its ends too. None if it has no points.
pub fn extended(line: &[(f64, f64)], x: f64) -> Option<f64> {
    if line.len() < 2 {
        return line.first().map(|only| only.1);
    }
    let right = line.partition_point(|point| point.0 < x).clamp(1, line.len() - 1);
    let ((x0, y0), (x1, y1)) = (line[right - 1], line[right]);
    Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
}
