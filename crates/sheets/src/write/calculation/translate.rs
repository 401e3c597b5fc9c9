//! From the expression tree of a step to a formula over cells.

use worksheet::journal::Recipe;
use worksheet::{Alternative, Condition, Derivation, Formula, Function, Operand, Operation, Term};

use super::book::{Book, Scaled};
use super::code::{Code, call};

/// A longer formula gives its parts cells of their own. Excel takes 8192 letters and 64 levels.
const LONGEST: usize = 60;
/// A longer part gets a cell where a formula would repeat it.
const LONGEST_REPEATED: usize = 5;

impl Book<'_> {
    /// None where no formula gives the value.
    pub(super) fn translate(&mut self, formula: &Formula) -> Option<Scaled> {
        if let Some(known) = self.translated.get(&formula.address()) {
            return Some(known.clone());
        }
        // Within its own recipe, as the greatest of several is, a value stands for itself.
        let recipe = self.journal.recipe(formula).filter(|_| !self.following.contains(&formula.address()));
        let mut scaled = match (recipe, formula.derivation()) {
            (Some(recipe), _) => {
                self.following.push(formula.address());
                let scaled = self.by_recipe(recipe);
                self.following.pop();
                scaled?
            }
            (None, None) => self.term(formula)?,
            (None, Some(Derivation::Alternatives { all, .. })) => self.piecewise(all)?,
            (None, Some(Derivation::LookUp { at, points })) => self.look_up(at, points)?.value,
            (None, Some(Derivation::Root { law, value })) => self.root(law, value, formula.si())?,
            (None, Some(Derivation::Unknown)) => Scaled::new(Code::Cell(self.unknown?), 1.0),
            (None, Some(Derivation::Numerical { .. })) => return None,
        };
        if scaled.code.size() > LONGEST {
            scaled.code = self.part(scaled.code);
        }
        self.translated.insert(formula.address(), scaled.clone());
        Some(scaled)
    }

    /// As [`Book::translate`], for a value that will stand several times.
    pub(super) fn repeated(&mut self, formula: &Formula) -> Option<Scaled> {
        let mut scaled = self.translate(formula)?;
        if scaled.code.size() > LONGEST_REPEATED {
            scaled.code = self.part(scaled.code);
            self.translated.insert(formula.address(), scaled.clone());
        }
        Some(scaled)
    }

    pub(super) fn operand(&self, operand: &Operand) -> Option<Scaled> {
        match operand.step {
            Some(step) => {
                let cell = self.shifted.get(&step).copied().unwrap_or(self.lines.get(step).map(|line| line.result));
                Some(Scaled::new(Code::Cell(cell?), operand.value.unit.factor()))
            }
            None => self.reading((operand.quantity.id, operand.row)).into_iter().next(),
        }
    }

    fn by_recipe(&mut self, recipe: &Recipe) -> Option<Scaled> {
        match recipe {
            Recipe::Shifted { formula, last, by } => self.shifted_by(formula, *last, *by),
            Recipe::Same(formula) => self.translate(formula),
            Recipe::Floor(inner) => Some(Scaled::new(call("INT", [self.translate(inner)?.at_scale(1.0)]), 1.0)),
            Recipe::Along { points, at } => {
                let (block, at) = (self.points(points)?, self.repeated(at)?);
                Some(self.along(&block, at).0)
            }
            Recipe::Coefficient { points, powers, power } => {
                let block = self.points(points)?;
                self.coefficient(&block, powers, *power)
            }
            Recipe::Reaching { points, level, greatest } => self.reaching(points, level.as_ref(), *greatest),
        }
    }

    fn term(&mut self, formula: &Formula) -> Option<Scaled> {
        Some(match formula.term() {
            Term::Operand(operand) => self.operand(operand)?,
            Term::Constant(value) if value.is_spoilt() => return None,
            Term::Constant(value) => Scaled::new(value.amount().into(), value.unit.factor()),
            Term::Named(_, inner) => self.translate(inner)?,
            Term::Negated(inner) => {
                let Scaled { code, scale } = self.translate(inner)?;
                Scaled::new(Code::Negated(Box::new(code)), scale)
            }
            Term::NumberIn(unit, inner) => Scaled::new(self.translate(inner)?.at_scale(unit.factor()), 1.0),
            Term::WithUnit(unit, inner) => Scaled::new(self.translate(inner)?.at_scale(1.0), unit.factor()),
            Term::Call(function, inner) => function_of(*function, self.translate(inner)?, formula.si()),
            Term::Binary(operation, left, right) => {
                let (left, right) = (self.translate(left)?, self.translate(right)?);
                operation_on(*operation, left, right)
            }
        })
    }

    fn piecewise(&mut self, all: &[Alternative]) -> Option<Scaled> {
        let tests = self.tests(all)?;
        let values: Vec<Scaled> = all.iter().map(|it| self.translate(&it.formula)).collect::<Option<_>>()?;
        let scale = values.first()?.scale;
        Some(Scaled::new(first_that_holds(tests, values.into_iter().map(|value| value.at_scale(scale)))?, scale))
    }

    /// The name of the alternative that holds.
    pub(super) fn alternative(&mut self, all: &[Alternative]) -> Option<Code> {
        first_that_holds(self.tests(all)?, all.iter().map(|alternative| self.option(alternative.id)))
    }

    fn tests(&mut self, all: &[Alternative]) -> Option<Vec<Code>> {
        all.iter().map(|alternative| self.condition(&alternative.condition)).collect()
    }

    pub(super) fn condition(&mut self, condition: &Condition) -> Option<Code> {
        let mut compare = |operator, left: &Formula, right: &Formula| {
            let (left, right, _) = on_one_scale(self.repeated(left)?, self.repeated(right)?);
            Some(left.op(operator, right))
        };
        match condition {
            Condition::Less(left, right) => compare("<", left, right),
            Condition::AtMost(left, right) => compare("<=", left, right),
            Condition::Equal(left, right) => compare("=", left, right),
            Condition::Not(inner) => Some(call("NOT", [self.condition(inner)?])),
            Condition::Both(first, second) => Some(joined("AND", self.condition(first)?, self.condition(second)?)),
            Condition::Fact(holds) => Some(Code::Number(f64::from(u8::from(*holds)))),
        }
    }
}

/// The last test always holds.
fn first_that_holds(tests: Vec<Code>, values: impl DoubleEndedIterator<Item = Code>) -> Option<Code> {
    let mut cases = tests.into_iter().rev().zip(values.rev());
    let last = cases.next()?.1;
    Some(cases.fold(last, |otherwise, (test, value)| call("IF", [test, value, otherwise])))
}

/// `MAX(a,b,c)` for `MAX(MAX(a,b),c)`.
fn joined(function: &'static str, left: Code, right: Code) -> Code {
    match left {
        Code::Call(own, mut arguments) if own == function => {
            arguments.push(right);
            Code::Call(function, arguments)
        }
        _ => call(function, [left, right]),
    }
}

/// A number of the formula gives way to the unit of a cell.
fn on_one_scale(left: Scaled, right: Scaled) -> (Code, Code, f64) {
    let scale = if matches!(left.code, Code::Number(_)) { right.scale } else { left.scale };
    (left.at_scale(scale), right.at_scale(scale), scale)
}

/// A value to be raised to a power, and the scale of the result. It stays in its unit if that gives a round factor.
fn base(value: Scaled, power: f64) -> (Code, f64) {
    let decades = value.scale.log10() * power;
    match (decades - decades.round()).abs() < 1e-9 {
        true => (value.code, 10_f64.powi(decades.round() as i32)),
        false => (value.at_scale(1.0), 1.0),
    }
}

fn operation_on(operation: Operation, left: Scaled, right: Scaled) -> Scaled {
    let (code, scale) = match operation {
        Operation::Multiply if left.code == Code::Number(0.0) => (left.code, right.scale),
        Operation::Multiply => (left.code.op("*", right.code), left.scale * right.scale),
        Operation::Divide => (left.code.op("/", right.code), left.scale / right.scale),
        Operation::Raise => {
            let exponent = right.at_scale(1.0);
            let (code, scale) = match exponent.is_constant() {
                true => base(left, exponent.value(&[]).number()),
                false => (left.at_scale(1.0), 1.0),
            };
            (code.op("^", exponent), scale)
        }
        Operation::Add | Operation::Subtract | Operation::Min | Operation::Max => {
            let (left, right, scale) = on_one_scale(left, right);
            let code = match operation {
                Operation::Add => left.op("+", right),
                Operation::Subtract => left.op("-", right),
                Operation::Min => joined("MIN", left, right),
                _ => joined("MAX", left, right),
            };
            (code, scale)
        }
    };
    Scaled::new(code, scale)
}

/// `si` is the value that it has now.
fn function_of(function: Function, inner: Scaled, si: f64) -> Scaled {
    let name = match function {
        Function::Abs => return Scaled::new(call("ABS", [inner.code]), inner.scale),
        Function::Sqrt => {
            let (code, scale) = base(inner, 0.5);
            return Scaled::new(call("SQRT", [code]), scale);
        }
        Function::Cbrt => {
            let ((code, scale), third) = (base(inner, 1.0 / 3.0), Code::from(1.0).op("/", 3.0));
            let root = match si < 0.0 {
                true => call("SIGN", [code.clone()]).op("*", call("ABS", [code]).op("^", third)),
                false => code.op("^", third),
            };
            return Scaled::new(root, scale);
        }
        Function::Sin => "SIN",
        Function::Cos => "COS",
        Function::Tan => "TAN",
        Function::Asin => "ASIN",
        Function::Acos => "ACOS",
        Function::Atan => "ATAN",
        Function::Log10 => "LOG10",
        Function::Ln => "LN",
        Function::Exp => "EXP",
    };
    let code = call(name, [inner.at_scale(1.0)]);
    // The cosine of a right angle is zero, not the error of π.
    let is_noise = si == 0.0 && matches!(function, Function::Sin | Function::Cos | Function::Tan);
    Scaled::new(if is_noise { call("ROUND", [code, 14.0.into()]) } else { code }, 1.0)
}
