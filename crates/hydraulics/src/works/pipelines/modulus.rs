//! A long pipe, which loses head to friction alone: h = Q²·l/K².

use worksheet::{Calculation, Expr, Quantity, Remark, Table, ratio, remark};

use super::approximations::*;
use super::equivalent::Solved;
use super::head_lines;
use super::pipe::*;
use super::unknown::Unknown;
use crate::laws::friction::shifrinson;

pub(super) const MODULUS: Quantity = Quantity::new("modulus", "K", "l/s").positive();
pub(super) const SPECIFIC_RESISTANCE: Quantity = Quantity::new("specific_resistance", "A", "s2/m6");
const TRIAL_MODULUS: Quantity = MODULUS.twin("trial_modulus", "K");
const NEEDED_MODULUS: Quantity = MODULUS.twin("needed_modulus", "K_тр");

pub(super) const PIPE_TABLE: Table = Table::of(
    "pipes",
    PIPES,
    &[LENGTH.input(), DIAMETER.either(), ROUGHNESS.optional(), FRICTION.reference(), MODULUS.reference()],
);

/// The factors of friction that real pipes have.
const REAL_FACTORS: std::ops::RangeInclusive<f64> = 0.005..=0.2;

#[derive(Clone, Copy)]
pub(super) enum LongPipe {
    /// The sheet gives its modulus and no diameter. That fixes its loss, but neither its velocity nor its factor.
    ByModulus { length: Expr, modulus: Expr },
    /// Its diameter is given or sought. It is rated at once where the flow does not change its factor.
    ByDiameter { pipe: Pipe, rating: Option<Rating> },
}

#[derive(Clone, Copy)]
pub(super) struct Rating {
    factor: Expr,
    modulus: Expr,
}

/// A long pipe at its known flow.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub length: Expr,
    modulus: Expr,
    pub loss: Expr,
    /// None for a pipe that has no diameter.
    pub solved: Option<Solved>,
}

/// Reads every pipe and what is sought, and computes the moduli that do not depend on the flow. None after an error.
pub(super) fn read_problem(calc: &Calculation) -> Option<(Vec<LongPipe>, Unknown)> {
    calc.stage("preparation");
    let viscosity = viscosity(calc);
    let all_given = !calc.each_row(PIPES, |_| calc.has(MODULUS)).contains(&false);
    calc.note(remark("moduli").with("zoned", viscosity.is_some()).with("given", all_given));
    let pipes = calc.each_row(PIPES, |_| LongPipe::read(calc, viscosity));
    let sizes: Vec<Option<Expr>> = pipes.iter().map(LongPipe::size).collect();
    Some((pipes, Unknown::read(calc, &sizes, true)?))
}

fn loss_by_modulus(flow: Expr, length: Expr, modulus: Expr) -> Expr {
    flow.squared() * length / modulus.squared()
}

impl Rating {
    fn of_factor(calc: &Calculation, factor: Expr, diameter: Expr) -> Rating {
        let resistance = 8 * factor / (calc.g() * calc.pi().squared() * diameter.pow(5));
        let resistance = calc.step(SPECIFIC_RESISTANCE, resistance);
        // A problem may give it, from tables that we lack.
        if let Some(written) =
            calc.claimed(SPECIFIC_RESISTANCE).filter(|own| (own.si / resistance.si() - 1.0).abs() > 0.1)
        {
            calc.warn(remark("pipeline-resistance-afresh").with("written", written).at(resistance));
        }
        Rating { factor, modulus: calc.step(MODULUS, 1 / resistance.sqrt()) }
    }

    fn of_modulus(calc: &Calculation, modulus: Expr, diameter: Expr) -> Rating {
        let factor = calc.step(FRICTION, calc.g() * calc.pi().squared() * diameter.pow(5) / (8 * modulus.squared()));
        if !REAL_FACTORS.contains(&factor.si()) {
            calc.warn(remark("pipeline-odd-modulus").with("modulus", modulus).with("factor", factor).at(modulus));
        }
        Rating { factor, modulus }
    }
}

impl LongPipe {
    /// Reads the pipe of the row at hand.
    fn read(calc: &Calculation, viscosity: Option<Expr>) -> LongPipe {
        if let Some(modulus) = calc.optional(MODULUS) {
            let length = calc.given(LENGTH);
            let Some(diameter) = calc.optional(DIAMETER) else { return LongPipe::ByModulus { length, modulus } };
            let rating = Rating::of_modulus(calc, modulus, diameter);
            let pipe = Pipe { length, diameter: Some(diameter), law: Law::Fixed(rating.factor) };
            return LongPipe::ByDiameter { pipe, rating: Some(rating) };
        }
        let pipe = Pipe::read(calc, viscosity, true);
        let rating = pipe.diameter.and_then(|diameter| {
            let factor = match pipe.law {
                Law::Fixed(factor) => factor,
                Law::Quadratic { roughness } => calc.step(FRICTION, shifrinson(roughness / diameter)),
                Law::Laminar { .. } | Law::Zoned { .. } => return None,
            };
            Some(Rating::of_factor(calc, factor, diameter))
        });
        LongPipe::ByDiameter { pipe, rating }
    }

    pub fn length(&self) -> Expr {
        match self {
            LongPipe::ByModulus { length, .. } => *length,
            LongPipe::ByDiameter { pipe, .. } => pipe.length,
        }
    }

    /// None while it depends on an unknown flow or diameter.
    pub fn modulus(&self) -> Option<Expr> {
        match self {
            LongPipe::ByModulus { modulus, .. } => Some(*modulus),
            LongPipe::ByDiameter { rating, .. } => rating.map(|rating| rating.modulus),
        }
    }

    /// What says how wide it is: its diameter, or else its modulus. None where the diameter is sought.
    pub fn size(&self) -> Option<Expr> {
        match self {
            LongPipe::ByModulus { modulus, .. } => Some(*modulus),
            LongPipe::ByDiameter { pipe, .. } => pipe.diameter,
        }
    }

    /// The head that a flow spends, with no step on the page. None while the diameter is sought.
    pub fn loss(&self, calc: &Calculation, flow: Expr) -> Option<Expr> {
        match *self {
            LongPipe::ByModulus { length, modulus } => Some(loss_by_modulus(flow, length, modulus)),
            LongPipe::ByDiameter { pipe, .. } => Some(pipe.loss(calc, flow, pipe.diameter?, 0.into())),
        }
    }

    /// The modulus for an approximation, at the flow of the one before.
    pub fn trial_modulus(&self, calc: &Calculation, before: Option<Expr>, number: usize) -> Option<Expr> {
        let LongPipe::ByDiameter { pipe, rating: None } = self else { return self.modulus() };
        let diameter = pipe.diameter?;
        let factor = pipe.trial_factor(calc, before.zip(Some(diameter)), Some(number));
        let formula = (calc.g() * calc.pi().squared() * diameter.pow(5) / (8 * factor)).sqrt();
        Some(trial_step(calc, TRIAL_MODULUS, Some(number), formula))
    }

    /// The steps of the row at hand at a known flow. None if the diameter is sought and not yet `found`.
    pub fn run(&self, calc: &Calculation, flow: Expr, found: Option<Expr>) -> Option<Run> {
        let (modulus, solved) = match *self {
            LongPipe::ByModulus { modulus, .. } => (modulus, None),
            LongPipe::ByDiameter { pipe, rating } => {
                let diameter = pipe.diameter.or(found)?;
                let velocity = velocity(calc, flow, diameter);
                let Rating { factor, modulus } =
                    rating.unwrap_or_else(|| Rating::of_factor(calc, pipe.factor(calc, velocity, diameter), diameter));
                (modulus, Some(Solved { pipe, diameter, velocity, factor }))
            }
        };
        let length = self.length();
        Some(Run { length, modulus, loss: calc.step(FRICTION_LOSS, loss_by_modulus(flow, length, modulus)), solved })
    }

    /// The diameter at which the pipe in row `index` spends `head` on `flow`.
    pub fn find_diameter(&self, calc: &Calculation, index: usize, head: Expr, flow: Expr) -> Option<Expr> {
        let LongPipe::ByDiameter { pipe, .. } = self else { return None };

        let root = Root::require(calc, DIAMETER, |bore| pipe.loss(calc, flow, bore, 0.into()), head)?;
        let needed = calc.step(NEEDED_MODULUS, flow * (pipe.length / head).sqrt());
        let diameter = |before: Option<Expr>| {
            let factor = pipe.trial_factor(calc, Some(flow).zip(before), None);
            (8 * factor * needed.squared() / (calc.g() * calc.pi().squared())).pow(ratio(1, 5))
        };
        if let Law::Fixed(_) = pipe.law {
            return Some(calc.in_row(PIPES, index, || calc.step(DIAMETER, diameter(None))));
        }
        let settled = approximate(calc, |before| Some(calc.step(TRIAL_DIAMETER, diameter(before))));
        calc.show(TRIALS);
        Some(calc.in_row(PIPES, index, || root.settle(calc, DIAMETER, settled)))
    }
}

impl Run {
    /// The pipe for a drawing. One with no diameter is drawn as wide as its modulus makes it at λ = 0,03.
    pub fn drawn(&self) -> Remark {
        let Some(Solved { pipe, diameter, .. }) = self.solved else {
            let bore = 0.3 * self.modulus.si().powf(0.4);
            return remark("pipe").with("length", self.length).with("diameter", bore).with("modulus", self.modulus);
        };
        head_lines::drawn(pipe, diameter)
    }
}
