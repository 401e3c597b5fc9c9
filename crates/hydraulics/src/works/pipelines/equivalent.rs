//! The one pipe that loses as much as several in series.

use worksheet::{Calculation, Condition, Expr, Quantity, piecewise, ratio, remark};

use super::pipe::*;
use super::sought::Size;
use super::unknown::Unknown;
use crate::laws::flow::{circle_area, deviation, pipe_velocity, velocity_head};

pub(super) const EQUIVALENT_DIAMETER: Quantity = DIAMETER.twin("equivalent_diameter", "d_э");
pub(super) const EQUIVALENT_LENGTH: Quantity = LENGTH.twin("equivalent_length", "l_э");
const EQUIVALENT_VELOCITY: Quantity = VELOCITY.twin("equivalent_velocity", "υ_э");
const EQUIVALENT_ROUGHNESS: Quantity = ROUGHNESS.twin("equivalent_roughness", "Δ_э");
const EQUIVALENT_REYNOLDS: Quantity = REYNOLDS.twin("equivalent_reynolds", "Re_э");
const EQUIVALENT_FRICTION: Quantity = FRICTION.twin("equivalent_friction_factor", "λ_э");
pub(super) const EQUIVALENT_HEAD: Quantity = Quantity::new("equivalent_head", "H_э", "m");
const EQUIVALENT_FLOW: Quantity = FLOW.twin("equivalent_flow", "Q_э");
const DEVIATION: Quantity = Quantity::new("equivalent_deviation", "δ_э", "%").comparison();

/// A pipe of the series, as solved.
#[derive(Clone, Copy)]
pub(super) struct Solved {
    pub pipe: Pipe,
    pub diameter: Expr,
    pub velocity: Expr,
    pub factor: Expr,
}

impl Solved {
    /// The value of whatever was sought of this pipe.
    pub fn found(&self) -> Option<Expr> {
        self.pipe.sought.map(|size| match size {
            Size::Diameter => self.diameter,
            Size::Length => self.pipe.length,
            Size::Friction => self.factor,
        })
    }
}

/// What the equivalent pipe spends beside friction.
#[derive(Clone, Copy)]
pub(super) enum Extra {
    /// These local coefficients, and its velocity head.
    Local(Option<Expr>),
    /// Friction times this allowance.
    Allowance(Option<Expr>),
}

/// Solves the problem again for the equivalent pipe, and compares. Gives its head.
pub(super) fn compare(
    calc: &Calculation,
    pipes: &[Solved],
    extra: Extra,
    unknown: Unknown,
    (head, flow): (Expr, Expr),
) -> Expr {
    calc.stage("equivalent");
    let whole = total(pipes.iter().map(|solved| solved.pipe.length));
    let (length, diameter) = match calc.optional(EQUIVALENT_DIAMETER) {
        Some(diameter) => {
            calc.note("equivalent-by-diameter");
            let terms = pipes.iter().map(|solved| solved.pipe.length * (diameter / solved.diameter).pow(5));
            (calc.step(EQUIVALENT_LENGTH, total(terms)), diameter)
        }
        None => {
            calc.note("equivalent-by-length");
            let length = calc.step(EQUIVALENT_LENGTH, whole);
            let terms = total(pipes.iter().map(|solved| solved.pipe.length / solved.diameter.pow(5)));
            (length, calc.step(EQUIVALENT_DIAMETER, (length / terms).pow(ratio(1, 5))))
        }
    };
    let velocity = calc.step(EQUIVALENT_VELOCITY, pipe_velocity(calc, flow, diameter));
    let pipe = Pipe { length, diameter: Some(diameter), area: None, law: mean_law(calc, pipes, whole), sought: None };
    let factor = pipe.factor_as(calc, [EQUIVALENT_REYNOLDS, EQUIVALENT_FRICTION], velocity, diameter);
    let friction = factor * (length / diameter);
    let resistance = match extra {
        Extra::Local(local) => local.map_or(friction, |local| friction + local) + 1,
        Extra::Allowance(allowance) => allowance.map_or(friction, |allowance| allowance * friction),
    };
    let equivalent = calc.step(EQUIVALENT_HEAD, resistance * velocity_head(calc, velocity));
    let (value, reference) = if let Unknown::Flow { .. } = unknown {
        let area = circle_area(calc, diameter);
        (calc.step(EQUIVALENT_FLOW, area * (2 * calc.g() * head / resistance).sqrt()), flow)
    } else {
        (equivalent, head)
    };
    // A diffuser may regain as much head as the pipes lose, and then there is nothing to compare with.
    if reference.si() > 0.0 {
        let deviation = calc.step(DEVIATION, deviation(value, reference));
        let verdict = |id| remark(id).with("value", value).with("deviation", deviation);
        calc.note(verdict("equivalent"));
        calc.conclude(verdict("equivalent"));
    }
    equivalent
}

/// The law of the equivalent pipe: roughness, or else the factor itself, averaged over the length.
fn mean_law(calc: &Calculation, pipes: &[Solved], whole: Expr) -> Law {
    let mean = |quantity, values: Vec<Expr>| {
        let are_alike = values[1..].iter().map(|value| value.equals(values[0])).fold(true.into(), Condition::and);
        let weighted = total(values.iter().zip(pipes).map(|(value, of)| *value * of.pipe.length)) / whole;
        calc.step(quantity, piecewise([("alike", are_alike, values[0])], ("weighted", weighted)))
    };
    match (pipes.iter().map(|solved| solved.pipe.roughness()).collect(), pipes[0].pipe.law) {
        (Some(all), Law::Zoned { viscosity, .. }) => {
            Law::Zoned { roughness: mean(EQUIVALENT_ROUGHNESS, all), viscosity }
        }
        (Some(all), _) => Law::Quadratic { roughness: mean(EQUIVALENT_ROUGHNESS, all) },
        (None, _) => Law::Fixed(mean(EQUIVALENT_FRICTION, pipes.iter().map(|solved| solved.factor).collect())),
    }
}
