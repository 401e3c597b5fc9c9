//! Carries the readings' errors through the formulas.
//!
//! Each step keeps its derivative by every reading behind it that has an error, so a reading that enters twice counts
//! once. Printed formulas are differentiated exactly; look-ups, roots and fits by central differences.

use std::collections::{BTreeMap, HashMap};

use super::ReadingError;
use crate::formula::{Operation, Term};
use crate::{Derivation, Formula, Function, Operand, Points, Row, Solution, extended};

/// The step of a central difference, as a share of the value.
const STEP: f64 = 1e-6;

/// Derivatives by the indices of readings.
type Gradient = BTreeMap<usize, f64>;

/// What one reading adds to the error of a result.
#[derive(Clone, Copy, Debug)]
pub struct Contribution {
    pub reading: ReadingError,
    /// The result's derivative by the reading, in SI.
    pub derivative: f64,
}

impl Contribution {
    /// Its term in the sum of squares, before it is squared. In SI.
    pub fn si(&self) -> f64 {
        (self.derivative * self.reading.si()).abs()
    }
}

/// The errors of a solution's steps. Where the inputs state no error, nothing has one.
#[derive(Clone, Debug, Default)]
pub struct Errors {
    readings: Vec<ReadingError>,
    known: HashMap<(&'static str, Option<Row>), Option<usize>>,
    steps: Vec<Gradient>,
    /// The gradients of fits, which many steps may share. Each holds its formula, so that the address stays its own.
    fits: HashMap<usize, (Formula, Gradient)>,
}

impl Solution {
    pub fn errors(&self) -> Errors {
        let mut errors = Errors::default();
        errors.catch_up(self);
        errors
    }
}

impl Errors {
    /// The error in SI of the step with this index. None where no reading behind it has one.
    pub fn of_step(&self, index: usize) -> Option<f64> {
        self.size(self.steps.get(index)?)
    }

    /// The readings behind a step that have errors, in the order in which the steps first use them.
    pub fn contributions(&self, step: usize) -> Vec<Contribution> {
        let contribution = |(reading, derivative): (&usize, &f64)| Contribution {
            reading: self.readings[*reading],
            derivative: *derivative,
        };
        self.steps.get(step).into_iter().flatten().map(contribution).collect()
    }

    /// The readings that have errors and that some step uses.
    pub fn readings(&self) -> &[ReadingError] {
        &self.readings
    }

    /// The error in SI of a formula over the solution's readings and steps.
    pub(crate) fn of_formula(&mut self, solution: &Solution, formula: &Formula) -> Option<f64> {
        self.catch_up(solution);
        let gradient = solution.inputs.states_errors().then(|| self.gradient(solution, formula))?;
        self.size(&gradient)
    }

    /// The derivative of a formula by a reading. None where it does not depend on it.
    pub(super) fn derivative(&mut self, solution: &Solution, formula: &Formula, by: &ReadingError) -> Option<f64> {
        let index = (*self.known.get(&(by.quantity.id, by.row))?)?;
        self.gradient(solution, formula).get(&index).copied()
    }

    /// Takes in the steps that were made since the last call.
    fn catch_up(&mut self, solution: &Solution) {
        if solution.inputs.states_errors() {
            for step in &solution.steps[self.steps.len()..] {
                let gradient = self.gradient(solution, &step.unrounded);
                self.steps.push(gradient);
            }
        }
    }

    fn size(&self, gradient: &Gradient) -> Option<f64> {
        let squares = gradient.iter().map(|(reading, derivative)| (derivative * self.readings[*reading].si()).powi(2));
        Some(squares.sum::<f64>().sqrt()).filter(|size| !gradient.is_empty() && size.is_finite())
    }

    fn gradient(&mut self, solution: &Solution, formula: &Formula) -> Gradient {
        let mut gradient = Gradient::new();
        self.add(solution, formula, 1.0, &mut gradient);
        gradient
    }

    /// Adds `weight` times the gradient of `formula` to `sum`.
    fn add(&mut self, solution: &Solution, formula: &Formula, weight: f64, sum: &mut Gradient) {
        match formula.derivation() {
            None => self.add_printed(solution, formula, weight, sum),
            Some(Derivation::Unknown) => {}
            Some(Derivation::Alternatives { all, taken }) => self.add(solution, &all[*taken].formula, weight, sum),
            Some(Derivation::LookUp { at, points: Points::Tabulated(points) }) => {
                let line: Vec<_> = points.iter().map(|(x, y)| (x.si, y.si)).collect();
                self.add_numerical(solution, &[at], &|at| extended(&line, at[0]), weight, sum);
            }
            Some(Derivation::LookUp { at, points: Points::Measured(points) }) => {
                let next = points.partition_point(|point| point.0.si() < at.si());
                let near = &points[next.saturating_sub(2)..points.len().min(next + 2)];
                let operands: Vec<_> = [at].into_iter().chain(near.iter().flat_map(|(x, y)| [x, y])).collect();
                let read = |values: &[f64]| {
                    extended(&values[1..].chunks(2).map(|pair| (pair[0], pair[1])).collect::<Vec<_>>(), values[0])
                };
                self.add_numerical(solution, &operands, &read, weight, sum);
            }
            Some(Derivation::Root { .. }) => {
                let mut leaves: Vec<&Formula> = Vec::new();
                formula.visit_leaves(&mut |leaf, operand| {
                    if !leaves.iter().any(|known| is_leaf_of(known, operand)) {
                        leaves.push(leaf);
                    }
                });
                let solve = |values: &[f64]| {
                    let place = |operand: &Operand| leaves.iter().position(|leaf| is_leaf_of(leaf, operand));
                    Some(formula.recompute(&|operand| place(operand).map_or(operand.value.si, |place| values[place])))
                };
                self.add_numerical(solution, &leaves, &solve, weight, sum);
            }
            Some(Derivation::Numerical { operands, method }) => {
                if !self.fits.contains_key(&formula.address()) {
                    let (operands, mut own): (Vec<_>, _) = (operands.iter().collect(), Gradient::new());
                    self.add_numerical(solution, &operands, &|values| method.apply(values), 1.0, &mut own);
                    self.fits.insert(formula.address(), (formula.clone(), own));
                }
                add_scaled(&self.fits[&formula.address()].1, weight, sum);
            }
        }
    }

    fn add_printed(&mut self, solution: &Solution, formula: &Formula, weight: f64, sum: &mut Gradient) {
        let value = formula.si();
        let (first, second) = match formula.term() {
            Term::Constant(_) => return,
            Term::Operand(operand) => return self.add_operand(solution, operand, weight, sum),
            Term::Negated(inner) => ((inner, -1.0), None),
            Term::Named(_, inner) => ((inner, 1.0), None),
            Term::NumberIn(unit, inner) => ((inner, 1.0 / unit.factor()), None),
            Term::WithUnit(unit, inner) => ((inner, unit.factor()), None),
            Term::Call(function, inner) => {
                let slope = self.finite(solution, slope(*function, inner.si(), value), inner, |x| function.apply(x));
                ((inner, slope), None)
            }
            Term::Binary(operation, left, right) => {
                let (x, y) = (left.si(), right.si());
                let (by_left, by_right) = match operation {
                    Operation::Add => (1.0, 1.0),
                    Operation::Subtract => (1.0, -1.0),
                    Operation::Multiply => (y, x),
                    Operation::Divide => (1.0 / y, -value / y),
                    Operation::Raise => {
                        let by_base = self.finite(solution, y * x.powf(y - 1.0), left, |x| x.powf(y));
                        (by_base, if x > 0.0 { value * x.ln() } else { 0.0 })
                    }
                    Operation::Min | Operation::Max => {
                        return self.add(solution, if value == x { left } else { right }, weight, sum);
                    }
                };
                ((left, by_left), Some((right, by_right)))
            }
        };
        for (part, slope) in [first].into_iter().chain(second) {
            self.add(solution, part, weight * slope, sum);
        }
    }

    /// The slope itself, unless it is infinite as that of a root at zero. Then that of the chord across the argument's error.
    fn finite(&mut self, solution: &Solution, slope: f64, argument: &Formula, function: impl Fn(f64) -> f64) -> f64 {
        if slope.is_finite() {
            return slope;
        }
        let (gradient, x) = (self.gradient(solution, argument), argument.si());
        let error = self.size(&gradient).filter(|error| *error > 0.0);
        error.map_or(0.0, |error| (function(x + error) - function(x)) / error)
    }

    fn add_operand(&mut self, solution: &Solution, operand: &Operand, weight: f64, sum: &mut Gradient) {
        if let Some(step) = operand.step {
            return add_scaled(&self.steps[step], weight, sum);
        }
        let (id, row, readings) = (operand.quantity.id, operand.row, &mut self.readings);
        let index = self.known.entry((id, row)).or_insert_with(|| {
            readings.push(ReadingError::of(solution, id, row)?);
            Some(readings.len() - 1)
        });
        if let Some(index) = index {
            *sum.entry(*index).or_default() += weight;
        }
    }

    /// As [`Errors::add`], for the value that `method` gives for the `operands`.
    fn add_numerical(
        &mut self,
        solution: &Solution,
        operands: &[&Formula],
        method: &dyn Fn(&[f64]) -> Option<f64>,
        weight: f64,
        sum: &mut Gradient,
    ) {
        let mut values: Vec<f64> = operands.iter().map(|operand| operand.si()).collect();
        for (index, operand) in operands.iter().enumerate() {
            let gradient = self.gradient(solution, operand);
            let Some(error) = self.size(&gradient) else { continue };
            let (own, step) = (values[index], STEP * values[index].abs().max(error));
            let mut at = |shift: f64| {
                values[index] = own + shift;
                Some((shift, method(&values).filter(|value| value.is_finite())?))
            };
            // At the edge of the method's range, the difference is taken on the side that is left.
            let ends = at(-step).or_else(|| at(0.0)).zip(at(step).or_else(|| at(0.0)));
            values[index] = own;
            let slope =
                ends.filter(|(low, high)| low.0 < high.0).map(|(low, high)| (high.1 - low.1) / (high.0 - low.0));
            add_scaled(&gradient, weight * slope.unwrap_or(0.0), sum);
        }
    }
}

fn add_scaled(gradient: &Gradient, weight: f64, sum: &mut Gradient) {
    for (reading, derivative) in gradient {
        *sum.entry(*reading).or_default() += weight * derivative;
    }
}

/// The derivative of a function that has this `value` at `x`.
fn slope(function: Function, x: f64, value: f64) -> f64 {
    match function {
        Function::Sqrt => 0.5 / value,
        Function::Cbrt => 1.0 / (3.0 * value * value),
        Function::Sin => x.cos(),
        Function::Cos => -x.sin(),
        Function::Tan => 1.0 + value * value,
        Function::Asin => 1.0 / (1.0 - x * x).sqrt(),
        Function::Acos => -1.0 / (1.0 - x * x).sqrt(),
        Function::Atan => 1.0 / (1.0 + x * x),
        Function::Log10 => std::f64::consts::LOG10_E / x,
        Function::Ln => 1.0 / x,
        Function::Exp => value,
        Function::Abs => 1_f64.copysign(x),
    }
}

fn is_leaf_of(leaf: &Formula, operand: &Operand) -> bool {
    let identity = |operand: &Operand| (operand.step, operand.quantity.id, operand.row);
    leaf.operand().is_some_and(|own| identity(own) == identity(operand))
}
