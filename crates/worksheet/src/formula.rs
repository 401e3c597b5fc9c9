//! The expression tree, and its value.

use std::sync::Arc;

use crate::dimension::Dimension;
use crate::{Derivation, Quantity, Row, Unit, Value};

/// A reading, a constant of the book or an earlier step, as a formula uses it.
#[derive(Clone, Debug)]
pub struct Operand {
    pub quantity: Quantity,
    pub row: Option<Row>,
    pub value: Value,
    /// Its index among the solution's steps, where it is one.
    pub step: Option<usize>,
    /// Without the subscript of its row.
    pub symbol: String,
    /// The subscript that names its row, and whether it is printed inside that row too.
    pub(crate) index: Option<(String, bool)>,
    /// A reading or a sum of readings: a sum of such keeps its decimal places.
    pub(crate) measured: bool,
    /// Whether rounding changed it.
    pub(crate) rounded: bool,
}

impl Operand {
    /// Its symbol as seen from `row`.
    pub(crate) fn symbol_in(&self, row: Option<Row>) -> String {
        match &self.index {
            Some((index, always)) if *always || row != self.row => crate::symbol::indexed(&self.symbol, index),
            _ => self.symbol.clone(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Cbrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Log10,
    Ln,
    Exp,
    Abs,
}

impl Function {
    pub(crate) fn apply(self, x: f64) -> f64 {
        // The sine of a straight angle is zero, not the error of π.
        let clean = |ratio: f64| if ratio.abs() < 1e-15 && x.abs() > 1.0 { 0.0 } else { ratio };
        match self {
            Function::Sqrt => x.sqrt(),
            Function::Cbrt => x.cbrt(),
            Function::Sin => clean(x.sin()),
            Function::Cos => clean(x.cos()),
            Function::Tan => clean(x.sin()) / clean(x.cos()),
            Function::Asin => x.asin(),
            Function::Acos => x.acos(),
            Function::Atan => x.atan(),
            Function::Log10 => x.log10(),
            Function::Ln => x.ln(),
            Function::Exp => x.exp(),
            Function::Abs => x.abs(),
        }
    }

    /// The power to which it raises its argument's unit; none if it takes a pure number.
    pub fn power(self) -> Option<f64> {
        match self {
            Function::Sqrt => Some(0.5),
            Function::Cbrt => Some(1.0 / 3.0),
            Function::Abs => Some(1.0),
            _ => None,
        }
    }

    pub(crate) fn gives_angle(self) -> bool {
        matches!(self, Function::Asin | Function::Acos | Function::Atan)
    }

    pub(crate) fn takes_angle(self) -> bool {
        matches!(self, Function::Sin | Function::Cos | Function::Tan)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
    Min,
    Max,
}

impl Operation {
    pub(crate) fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            _ if left.is_nan() || right.is_nan() => f64::NAN,
            Operation::Add => decimal_sum(left, right),
            Operation::Subtract => decimal_sum(left, -right),
            Operation::Multiply => left * right,
            Operation::Divide => left / right,
            Operation::Raise => left.powf(right),
            Operation::Min => left.min(right),
            Operation::Max => left.max(right),
        }
    }
}

/// Adds without the binary noise that a difference of near values brings to the front.
fn decimal_sum(left: f64, right: f64) -> f64 {
    let (sum, size) = (left + right, left.abs().max(right.abs()));
    if sum.abs() >= size / 8.0 || !size.is_normal() {
        return sum;
    }
    let grain = 10_f64.powi(size.log10().floor() as i32 - 13);
    (sum / grain).round() * grain + 0.0
}

#[derive(Clone, Debug)]
pub enum Term {
    Operand(Operand),
    /// A number of the formula itself.
    Constant(Value),
    Negated(Formula),
    Binary(Operation, Formula, Formula),
    Call(Function, Formula),
    /// A symbol in the formula, and its terms in the substitution.
    Named(String, Formula),
    /// The pure number that the value is in this unit.
    NumberIn(Unit, Formula),
    /// A pure number, taken in this unit.
    WithUnit(Unit, Formula),
}

#[derive(Debug)]
struct Node {
    term: Term,
    si: f64,
    /// None after a mismatch.
    dimension: Option<Dimension>,
    derivation: Option<Box<Derivation>>,
}

/// An expression that can be kept: the formula of a step.
#[derive(Clone, Debug)]
pub struct Formula(Arc<Node>);

impl Formula {
    pub(crate) fn new(term: Term) -> Formula {
        let si = evaluate(&term, &|operand| operand.value.si, &Formula::si);
        Formula(Arc::new(Node { si, dimension: dimension(&term), term, derivation: None }))
    }

    /// The same on the page, with what stands behind it.
    pub(crate) fn derived(self, derivation: Derivation) -> Formula {
        let Node { si, dimension, .. } = *self.0;
        Formula(Arc::new(Node { term: self.term().clone(), si, dimension, derivation: Some(Box::new(derivation)) }))
    }

    /// The same value under other symbols.
    pub(crate) fn rewritten(&self, term: Term, derivation: Option<Derivation>) -> Formula {
        let Node { si, dimension, .. } = *self.0;
        Formula(Arc::new(Node { term, si, dimension, derivation: derivation.map(Box::new) }))
    }

    /// What the value depends on beyond the printed formula.
    pub fn derivation(&self) -> Option<&Derivation> {
        self.0.derivation.as_deref()
    }

    /// The value in SI, before rounding.
    pub fn si(&self) -> f64 {
        self.0.si
    }

    /// The value in SI of the printed formula with other values, in SI, for the operands.
    pub fn evaluate_with(&self, value: &dyn Fn(&Operand) -> f64) -> f64 {
        evaluate(self.term(), value, &|inner| inner.evaluate_with(value))
    }

    /// The operands from left to right, each as often as it stands.
    pub fn operands(&self) -> Vec<&Operand> {
        let mut found = Vec::new();
        self.visit(&mut |part| found.extend(part.operand()));
        found
    }

    pub fn operand(&self) -> Option<&Operand> {
        if let Term::Operand(operand) = self.term() { Some(operand) } else { None }
    }

    /// What tells this node from every other that is alive.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub fn term(&self) -> &Term {
        &self.0.term
    }

    pub fn dimension(&self) -> Option<Dimension> {
        self.0.dimension
    }

    /// Calls `visitor` on this formula and on every part of it.
    pub(crate) fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Formula)) {
        visitor(self);
        match self.term() {
            Term::Operand(_) | Term::Constant(_) => {}
            Term::Binary(_, left, right) => [left, right].into_iter().for_each(|side| side.visit(visitor)),
            Term::Negated(inner)
            | Term::Call(_, inner)
            | Term::Named(_, inner)
            | Term::NumberIn(_, inner)
            | Term::WithUnit(_, inner) => inner.visit(visitor),
        }
    }

    /// The terms of a sum, whatever their signs; the formula itself if it is no sum.
    pub(crate) fn addends(&self) -> Vec<&Formula> {
        match self.term() {
            Term::Binary(Operation::Add | Operation::Subtract | Operation::Min | Operation::Max, left, right) => {
                [left.addends(), right.addends()].concat()
            }
            Term::Negated(inner) | Term::Named(_, inner) | Term::Call(Function::Abs, inner) => inner.addends(),
            _ => vec![self],
        }
    }
}

pub(crate) fn evaluate(term: &Term, leaf: &dyn Fn(&Operand) -> f64, part: &dyn Fn(&Formula) -> f64) -> f64 {
    match term {
        Term::Operand(operand) => leaf(operand),
        Term::Constant(value) => value.si,
        Term::Negated(inner) => 0.0 - part(inner),
        Term::Binary(operation, left, right) => operation.apply(part(left), part(right)),
        Term::Call(function, inner) => function.apply(part(inner)),
        Term::Named(_, inner) => part(inner),
        Term::NumberIn(unit, inner) => part(inner) / unit.factor(),
        Term::WithUnit(unit, inner) => part(inner) * unit.factor(),
    }
}

fn dimension(term: &Term) -> Option<Dimension> {
    let pure = Dimension::default();
    let expect = |formula: &Formula, expected: Dimension, result| (formula.dimension()? == expected).then_some(result);
    match term {
        Term::Operand(Operand { value, .. }) | Term::Constant(value) => Some(value.unit.dimension()),
        Term::Negated(inner) | Term::Named(_, inner) => inner.dimension(),
        Term::Binary(operation, left, right) => {
            let first = left.dimension()?;
            match operation {
                Operation::Multiply => Some(first.times(right.dimension()?, 1.0)),
                Operation::Divide => Some(first.times(right.dimension()?, -1.0)),
                Operation::Raise if first == pure => expect(right, pure, pure),
                Operation::Raise => expect(right, pure, pure.times(first, right.si())),
                _ => expect(right, first, first),
            }
        }
        Term::Call(function, inner) => match function.power() {
            Some(power) => Some(pure.times(inner.dimension()?, power)),
            None => expect(inner, pure, pure),
        },
        Term::NumberIn(unit, inner) => expect(inner, unit.dimension(), pure),
        Term::WithUnit(unit, inner) => expect(inner, pure, unit.dimension()),
    }
}
