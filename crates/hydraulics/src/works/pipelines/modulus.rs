//! A long pipe, which loses h = Q²·l/K² to friction. Local resistances, where it has any, count as a length of pipe.

use worksheet::{Calculation, Column, Expr, Quantity, Remark, ratio, remark};

use super::approximations::*;
use super::equivalent::Solved;
use super::head_lines;
use super::pipe::*;
use super::sought::{self, Gap, SOUGHT, SOUGHT_PIPE, Size};
use super::unknown::{Unknown, diameter_formula, friction_left};
use crate::laws::flow::velocity_head;
use crate::laws::friction::shifrinson;

pub(super) const MODULUS: Quantity = Quantity::new("modulus", "K", "l/s").positive();
pub(super) const SPECIFIC_RESISTANCE: Quantity = Quantity::new("specific_resistance", "A", "s2/m6");
const TRIAL_MODULUS: Quantity = MODULUS.twin("trial_modulus", "K");
const NEEDED_MODULUS: Quantity = MODULUS.twin("needed_modulus", "K_тр");
pub(super) const REDUCED_LENGTH: Quantity = LENGTH.twin("reduced_length", "l_пр");
const TRIAL_LENGTH: Quantity = LENGTH.twin("trial_reduced_length", "l_пр");
pub(super) const WHOLE_LOSS: Quantity = Quantity::new("loss", "h", "m");

/// The columns that `long` and `parallel` share.
pub(super) const PROBLEM_COLUMNS: [Column; 4] =
    [SOUGHT.optional(), SOUGHT_PIPE.optional(), HEAD.either(), FLOW.either()];
pub(super) const LIQUID_COLUMNS: [Column; 4] =
    [TEMPERATURE.optional(), VISCOSITY.reference(), DYNAMIC_VISCOSITY.optional(), DENSITY.reference()];
pub(super) const LONG_PIPE_COLUMNS: [Column; 9] = [
    LENGTH.either(),
    DIAMETER.either(),
    OUTER_DIAMETER.optional(),
    WALL_THICKNESS.optional(),
    super::section::WIDTH.optional().extra(),
    super::section::HEIGHT.optional().extra(),
    ROUGHNESS.optional(),
    FRICTION.reference(),
    MODULUS.reference(),
];

#[derive(Clone, Copy)]
pub(super) enum LongPipe {
    /// The sheet gives its modulus and no diameter. That fixes its loss, but neither its velocity nor its factor.
    ByModulus { length: Expr, modulus: Expr, is_sought: bool },
    /// Its diameter is given or sought.
    ByDiameter(RatedPipe),
}

#[derive(Clone, Copy)]
pub(super) struct RatedPipe {
    pipe: Pipe,
    /// Σζ, unless it is zero.
    local: Option<Expr>,
    /// It is there at once where the flow does not change the factor, as is the conveyance.
    rating: Option<Rating>,
    conveyance: Option<Conveyance>,
    /// It is there where finding the length or the factor took it.
    velocity: Option<Expr>,
}

#[derive(Clone, Copy)]
struct Rating {
    factor: Expr,
    modulus: Expr,
}

/// What ties a pipe's flow to its loss: Q = K·√(h/l). The length includes that of the local resistances.
#[derive(Clone, Copy)]
pub(super) struct Conveyance {
    pub modulus: Expr,
    pub length: Expr,
}

/// A long pipe at its known flow.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub length: Expr,
    modulus: Expr,
    local: Option<Expr>,
    pub loss: Expr,
    /// The value of whatever was sought of this pipe.
    pub found: Option<Expr>,
    /// None for a pipe that has no diameter.
    pub solved: Option<Solved>,
}

/// Reads every pipe and what is sought, and computes the moduli that do not depend on the flow. None after an error.
pub(super) fn read_problem(calc: &Calculation) -> Option<(Vec<LongPipe>, Unknown)> {
    calc.stage("preparation");
    let viscosity = Liquid::read(calc).viscosity;
    let gap = Gap::find(calc, sought::is_datum(calc, HEAD));
    let all_given = !calc.each_row(PIPES, |_| calc.has(MODULUS)).contains(&false);
    let has_local = calc.each_row(PIPES, |_| calc.claimed(LOCAL_SUM).is_some_and(|sum| sum.si > 0.0)).contains(&true);
    calc.note(remark("moduli").with("zoned", viscosity.is_some()).with("given", all_given).with("local", has_local));
    let pipes = calc.each_row(PIPES, |index| LongPipe::read(calc, viscosity, Gap::size_of(gap, index)));
    Some((pipes, Unknown::read(calc, gap)?))
}

fn loss_by_modulus(flow: Expr, length: Expr, modulus: Expr) -> Expr {
    flow.squared() * length / modulus.squared()
}

/// λ·K² is the first of these over the second.
fn section_terms(calc: &Calculation, pipe: Pipe, diameter: Expr) -> (Expr, Option<i32>) {
    match pipe.area {
        Some(area) => (2 * calc.g() * diameter * area.squared(), None),
        None => (calc.g() * calc.pi().squared() * diameter.pow(5), Some(8)),
    }
}

/// K² for a factor, or the factor for a K²: their product is fixed by the section.
fn over(calc: &Calculation, pipe: Pipe, diameter: Expr, divisor: Expr) -> Expr {
    let (section, times) = section_terms(calc, pipe, diameter);
    section / times.map_or(divisor, |times| times * divisor)
}

impl Rating {
    fn of_factor(calc: &Calculation, pipe: Pipe, factor: Expr, diameter: Expr) -> Rating {
        let (section, times) = section_terms(calc, pipe, diameter);
        let resistance = calc.step(SPECIFIC_RESISTANCE, times.map_or(factor, |times| times * factor) / section);
        // A problem may give it, from tables that we lack.
        if let Some(written) =
            calc.claimed(SPECIFIC_RESISTANCE).filter(|own| (own.si / resistance.si() - 1.0).abs() > 0.1)
        {
            calc.warn(remark("pipeline-resistance-afresh").with("written", written).at(resistance));
        }
        Rating { factor, modulus: calc.step(MODULUS, 1 / resistance.sqrt()) }
    }

    fn of_modulus(calc: &Calculation, pipe: Pipe, modulus: Expr, diameter: Expr) -> Rating {
        let factor = calc.step(FRICTION, over(calc, pipe, diameter, modulus.squared()));
        if !REAL_FACTORS.contains(&factor.si()) {
            calc.warn(remark("pipeline-odd-modulus").with("modulus", modulus).with("factor", factor).at(modulus));
        }
        Rating { factor, modulus }
    }
}

impl RatedPipe {
    fn long(calc: &Calculation, pipe: Pipe, local: Option<Expr>, rating: Option<Rating>) -> LongPipe {
        let mut rated = RatedPipe { pipe, local, rating, conveyance: None, velocity: None };
        rated.conveyance = rating.zip(pipe.diameter).filter(|_| pipe.sought.is_none()).map(|(rating, diameter)| {
            let reduced = rated.reduced_length(rating.factor, diameter).map(|sum| calc.step(REDUCED_LENGTH, sum));
            Conveyance { modulus: rating.modulus, length: reduced.unwrap_or(pipe.length) }
        });
        LongPipe::ByDiameter(rated)
    }

    /// The length of a plain pipe that loses as much. None where there are no local resistances.
    fn reduced_length(&self, factor: Expr, diameter: Expr) -> Option<Expr> {
        Some(self.pipe.length + self.local? * diameter / factor)
    }

    fn rating_at(&self, calc: &Calculation, velocity: Expr, diameter: Expr) -> Rating {
        let factor = || self.pipe.factor(calc, velocity, diameter);
        self.rating.unwrap_or_else(|| Rating::of_factor(calc, self.pipe, factor(), diameter))
    }

    /// Finds the length or the factor at which the pipe spends `head` on `flow`.
    fn fit(mut self, calc: &Calculation, diameter: Expr, head: Expr, flow: Expr) -> Option<RatedPipe> {
        let velocity = self.pipe.velocity(calc, flow, diameter);
        let left = friction_left(calc, head, self.local.map(|local| local * velocity_head(calc, velocity)))?;
        let rating = if self.pipe.sought == Some(Size::Length) {
            let rating = self.rating_at(calc, velocity, diameter);
            self.pipe.length = calc.step(LENGTH, left * rating.modulus.squared() / flow.squared());
            rating
        } else {
            let modulus = calc.step(MODULUS, flow * (self.pipe.length / left).sqrt());
            let factor = found_factor(calc, over(calc, self.pipe, diameter, modulus.squared()));
            self.pipe.law = Law::Fixed(factor);
            Rating { factor, modulus }
        };
        Some(RatedPipe { rating: Some(rating), velocity: Some(velocity), ..self })
    }

    /// The diameter at which the pipe in row `index` spends `head` on `flow`.
    fn find_diameter(&self, calc: &Calculation, index: usize, head: Expr, flow: Expr) -> Option<Expr> {
        let RatedPipe { pipe, local, .. } = *self;
        let root = Root::require(calc, DIAMETER, |bore| pipe.loss(calc, flow, bore, local.unwrap_or(0.into())), head)?;
        let needed = local.is_none().then(|| calc.step(NEEDED_MODULUS, flow * (pipe.length / head).sqrt()));
        let diameter = |before: Option<Expr>| {
            let factor = pipe.trial_factor(calc, Some(flow).zip(before), None);
            let Some(needed) = needed else {
                let friction = factor * pipe.length;
                let resistance = local.zip(before).map_or(friction, |(local, bore)| friction + local * bore);
                return diameter_formula(calc, flow, head, resistance);
            };
            (8 * factor * needed.squared() / (calc.g() * calc.pi().squared())).pow(ratio(1, 5))
        };
        if let (Law::Fixed(_), None) = (pipe.law, local) {
            return Some(calc.in_row(PIPES, index, || calc.step(DIAMETER, diameter(None))));
        }
        let settled = approximate(calc, |before| Some(calc.step(TRIAL_DIAMETER, diameter(before))));
        calc.show(TRIALS);
        Some(calc.in_row(PIPES, index, || root.settle(calc, DIAMETER, settled)))
    }
}

impl LongPipe {
    /// Reads the pipe of the row at hand.
    fn read(calc: &Calculation, viscosity: Option<Expr>, sought: Option<Size>) -> LongPipe {
        let local = calc.optional(LOCAL_SUM).filter(|local| local.si() != 0.0);
        // Beside a sought diameter or factor, a modulus is the student's own result.
        if calc.has(MODULUS) && matches!(sought, None | Some(Size::Length)) {
            let (modulus, length) = (calc.given(MODULUS), read_length(calc, sought));
            let Some(section) = read_section(calc, sought) else {
                if let Some(local) = local {
                    calc.error(remark("pipeline-local-needs-diameter").at(local));
                }
                return LongPipe::ByModulus { length, modulus, is_sought: sought.is_some() };
            };
            let pipe = Pipe {
                length,
                diameter: Some(section.diameter),
                area: section.area,
                law: Law::Fixed(spoilt()),
                sought,
            };
            let rating = Rating::of_modulus(calc, pipe, modulus, section.diameter);
            return RatedPipe::long(calc, Pipe { law: Law::Fixed(rating.factor), ..pipe }, local, Some(rating));
        }
        let pipe = Pipe::read(calc, viscosity, true, sought);
        let rating = pipe.diameter.filter(|_| sought != Some(Size::Friction)).and_then(|diameter| {
            let factor = match pipe.law {
                Law::Fixed(factor) => factor,
                Law::Quadratic { roughness } => calc.step(FRICTION, shifrinson(roughness / diameter)),
                Law::Laminar { .. } | Law::Zoned { .. } => return None,
            };
            Some(Rating::of_factor(calc, pipe, factor, diameter))
        });
        RatedPipe::long(calc, pipe, local, rating)
    }

    /// None while it depends on an unknown flow or size.
    pub fn conveyance(&self) -> Option<Conveyance> {
        match *self {
            LongPipe::ByModulus { modulus, length, .. } => Some(Conveyance { modulus, length }),
            LongPipe::ByDiameter(rated) => rated.conveyance,
        }
    }

    /// The head that a flow spends, with no step on the page. None while the diameter is sought.
    pub fn loss(&self, calc: &Calculation, flow: Expr) -> Option<Expr> {
        match *self {
            LongPipe::ByModulus { length, modulus, .. } => Some(loss_by_modulus(flow, length, modulus)),
            LongPipe::ByDiameter(RatedPipe { pipe, local, .. }) => {
                Some(pipe.loss(calc, flow, pipe.diameter?, local.unwrap_or(0.into())))
            }
        }
    }

    /// The conveyance for an approximation, at the flow of the one before.
    pub fn trial(&self, calc: &Calculation, before: Option<Expr>, number: usize) -> Option<Conveyance> {
        let LongPipe::ByDiameter(rated @ RatedPipe { pipe, rating: None, .. }) = self else { return self.conveyance() };
        let diameter = pipe.diameter?;
        let factor = pipe.trial_factor(calc, before.zip(Some(diameter)), Some(number));
        let step = |quantity, formula| trial_step(calc, quantity, Some(number), formula);
        let modulus = step(TRIAL_MODULUS, over(calc, *pipe, diameter, factor).sqrt());
        let length = rated.reduced_length(factor, diameter).map_or(pipe.length, |sum| step(TRIAL_LENGTH, sum));
        Some(Conveyance { modulus, length })
    }

    /// The pipe in row `index`, with the size that is sought of it such that it spends `head` on `flow`.
    pub fn completed(self, calc: &Calculation, index: usize, head: Expr, flow: Expr) -> Option<LongPipe> {
        match self {
            LongPipe::ByModulus { modulus, is_sought, .. } => {
                let length = calc.in_row(PIPES, index, || calc.step(LENGTH, head * modulus.squared() / flow.squared()));
                Some(LongPipe::ByModulus { length, modulus, is_sought })
            }
            LongPipe::ByDiameter(mut rated) => {
                match rated.pipe.diameter {
                    Some(diameter) => rated = calc.in_row(PIPES, index, || rated.fit(calc, diameter, head, flow))?,
                    None => rated.pipe.diameter = Some(rated.find_diameter(calc, index, head, flow)?),
                }
                Some(LongPipe::ByDiameter(rated))
            }
        }
    }

    /// The steps of the row at hand at a known flow. None while the diameter is sought.
    pub fn run(&self, calc: &Calculation, flow: Expr) -> Option<Run> {
        let friction = |length, modulus| calc.step(FRICTION_LOSS, loss_by_modulus(flow, length, modulus));
        let rated = match *self {
            LongPipe::ByModulus { length, modulus, is_sought } => {
                let (loss, found) = (friction(length, modulus), is_sought.then_some(length));
                return Some(Run { length, modulus, local: None, loss, found, solved: None });
            }
            LongPipe::ByDiameter(rated) => rated,
        };
        let RatedPipe { pipe, local, .. } = rated;
        let diameter = pipe.diameter?;
        let velocity = rated.velocity.unwrap_or_else(|| pipe.velocity(calc, flow, diameter));
        let Rating { factor, modulus } = rated.rating_at(calc, velocity, diameter);
        let friction = friction(pipe.length, modulus);
        let local_loss = local.map(|local| calc.step(LOCAL_LOSS, local * velocity_head(calc, velocity)));
        let loss = local_loss.map_or(friction, |local| calc.step(WHOLE_LOSS, friction + local));
        let solved = Solved { pipe, diameter, velocity, factor };
        Some(Run { length: pipe.length, modulus, local, loss, found: solved.found(), solved: Some(solved) })
    }
}

impl Run {
    /// The pipe for a drawing. One with no diameter is drawn as wide as its modulus makes it at λ = 0,03.
    pub fn drawn(&self) -> Remark {
        let Some(Solved { pipe, diameter, .. }) = self.solved else {
            let (_, bore) = self.outline();
            let drawn = remark("pipe").with("length", self.length).with("diameter", bore).with("modulus", self.modulus);
            return drawn.with("length_sought", self.found.is_some());
        };
        head_lines::drawn(pipe, diameter).with("local", self.local)
    }

    /// Its length and its bore in a drawing. A pipe with no diameter is as wide as its modulus suggests.
    pub fn outline(&self) -> (f64, f64) {
        (self.length.si(), self.solved.map_or(0.3 * self.modulus.si().powf(0.4), |solved| solved.diameter.si()))
    }

    pub fn has_local_losses(&self) -> bool {
        self.local.is_some()
    }
}
