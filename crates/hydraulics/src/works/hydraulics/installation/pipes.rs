//! The choice of standard pipes, and the head that they lose.

use worksheet::{Calculation, Expr, Number, constant, journal, remark};

use super::Site;
use super::quantities::*;
use crate::laws::assortment::{self, Side, StandardPipe, recommended_velocities};
use crate::laws::flow::{circle_area, pipe_velocity, reynolds_number, velocity_head};
use crate::laws::{fittings, friction, water};
use crate::works::hydraulics::station::rated;

/// First guesses of the velocity, м/с. The second serves the flows for which the first finds no suction pipe.
const TRIAL_VELOCITIES: [f64; 2] = [1.0, 1.2];
/// The nominal bore of the smallest foot valve, мм.
const LEAST_SUCTION: f64 = 40.0;
/// Room above the static pressure for the losses, which are not yet known when a plastic pipe's wall is chosen.
const PRESSURE_ALLOWANCE: f64 = 1.3;

#[derive(Clone, Copy)]
struct Pipe {
    bore: Expr,
    velocity: Expr,
    /// None for a bore of the student's own.
    standard: Option<StandardPipe>,
}

#[derive(Clone, Copy)]
pub(super) struct Pipes {
    suction: Pipe,
    discharge: Pipe,
    plastic: bool,
}

/// The standard pipes for one side of the pump.
struct Stock {
    side: Side,
    line: &'static Line,
    pipes: Vec<StandardPipe>,
}

impl Stock {
    /// The pipes that keep the book's condition, the nearest first: no narrower than `bore` for suction, and no wider
    /// for discharge.
    fn beyond(&self, bore: f64) -> Vec<StandardPipe> {
        let pipes = self.pipes.iter().copied();
        match self.side {
            Side::Suction => pipes.filter(|pipe| pipe.bore() >= bore).collect(),
            Side::Discharge => pipes.rev().filter(|pipe| pipe.bore() <= bore).collect(),
        }
    }

    /// The nearest such pipe in which the velocity is a recommended one.
    fn suitable(&self, calc: &Calculation, flow: Expr, bore: f64) -> Option<StandardPipe> {
        self.beyond(bore).into_iter().find(|pipe| {
            let velocity = pipe_velocity(calc, flow, rated(pipe.bore(), "mm", "d")).printed().si;
            let (low, high) = recommended_velocities(self.side, pipe.nominal, velocity);
            (low..=high).contains(&velocity)
        })
    }

    fn nearest(&self, calc: &Calculation, flow: Expr, bore: f64) -> Option<StandardPipe> {
        let distance = |pipe: &StandardPipe| (pipe.bore() - bore).abs();
        (self.suitable(calc, flow, bore).or_else(|| self.beyond(bore).first().copied()))
            .or_else(|| self.pipes.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b))))
    }

    /// Takes the pipe that the student names or the nearest one, and checks the velocity in it.
    fn lay(&self, calc: &Calculation, flow: Expr, trial_bore: Expr) -> Pipe {
        let named = calc.optional(self.line.bore);
        journal::chosen_for([named.unwrap_or(flow)]);
        let standard = match named {
            Some(bore) => self.pipes.iter().copied().find(|pipe| (pipe.bore() - bore.amount("mm")).abs() < 0.05),
            None => self.nearest(calc, flow, trial_bore.amount("mm")),
        };
        let suction = self.side == Side::Suction;
        let bore = match standard {
            Some(pipe) => {
                let (outer, wall) =
                    (rated(pipe.outer, "mm", "D"), constant(Number::to_place(pipe.wall, -1), "mm").named("δ"));
                let choice = remark("pipe").with("suction", suction).with("named", named.is_some());
                let rating = pipe.rating.map(|rating| rated(rating, "MPa", "PN"));
                calc.note(choice.with("outer", outer).with("wall", wall).with("rating", rating));
                let bore = self.line.bore;
                calc.step(if pipe.rating.is_some() { bore.with_spare_digits(4) } else { bore }, outer - 2 * wall)
            }
            None => calc.replaced(self.line.bore).unwrap_or(trial_bore),
        };
        let area = calc.step(self.line.area, circle_area(calc, bore));
        let pipe = Pipe { bore, velocity: calc.step(self.line.velocity, flow / area), standard };

        let velocity = pipe.velocity.printed().number.value();
        let (low, high) = recommended_velocities(self.side, pipe.nominal().amount("mm"), velocity);
        let [low_limit, high_limit] = [low, high].map(|limit| constant(Number::to_place(limit, -1), "m/s"));
        let sentence = |id| remark(id).with("velocity", pipe.velocity).with("low", low_limit).with("high", high_limit);
        let within = (low..=high).contains(&velocity);
        calc.note(sentence("velocity").with("within", within));
        if !within {
            calc.warn(
                sentence(if velocity < low { "installation-too-slow" } else { "installation-too-fast" })
                    .with("bore", bore),
            );
        }
        pipe
    }
}

impl Pipe {
    fn nominal(self) -> Expr {
        self.standard.map_or(self.bore, |pipe| rated(pipe.nominal, "mm", "d_у"))
    }
}

pub(super) fn choose(calc: &Calculation, site: Site) -> Pipes {
    let plastic = calc.choice(MATERIAL) == "polyethylene";
    let steel = assortment::steel();
    let with_foot_valve = steel.iter().copied().filter(|pipe| pipe.nominal >= LEAST_SUCTION).collect();
    let suction = Stock { side: Side::Suction, line: &SUCTION, pipes: with_foot_valve };
    let pipes = if plastic { plastic_pipes(calc, site) } else { steel };
    let discharge = Stock { side: Side::Discharge, line: &DISCHARGE, pipes };

    let bore_of = |area: Expr| (4 * area / calc.pi()).sqrt();
    let serves = |velocity: &f64| {
        let bore = bore_of(site.flow / rated(*velocity, "m/s", "υ")).amount("mm");
        [&suction, &discharge].iter().all(|stock| stock.suitable(calc, site.flow, bore).is_some())
    };
    journal::chosen_for([site.flow]);
    let trial = TRIAL_VELOCITIES.into_iter().find(serves).unwrap_or(TRIAL_VELOCITIES[0]);
    let source = remark("velocity-table").with("second", trial != TRIAL_VELOCITIES[0]);
    let area = calc.step(TRIAL_AREA, site.flow / calc.take(TRIAL_VELOCITY, Number::shortest(trial), source));
    let bore = calc.step(TRIAL_BORE, bore_of(area));
    calc.note("pipe-rule");

    let [suction, discharge] = [suction, discharge].map(|stock| stock.lay(calc, site.flow, bore));
    let finding =
        remark("pipes").with("suction", suction.bore).with("discharge", discharge.bore).with("plastic", plastic);
    calc.conclude(finding.with("suction_velocity", suction.velocity).with("discharge_velocity", discharge.velocity));
    Pipes { suction, discharge, plastic }
}

/// Of each size, the polyethylene pipe with the thinnest wall that bears the pressure, or else the thickest.
fn plastic_pipes(calc: &Calculation, site: Site) -> Vec<StandardPipe> {
    let all = assortment::polyethylene();
    if calc.has(DISCHARGE.bore) {
        return all;
    }
    let pressure = calc.optional(RATING).unwrap_or_else(|| {
        let lift = site.specific_weight * (site.geometric_head - site.suction_height);
        calc.step(EXPECTED_PRESSURE, PRESSURE_ALLOWANCE * (site.upper_pressure + lift))
    });
    journal::chosen_for([pressure]);
    let bears = |pipe: &&StandardPipe| pipe.rating.is_some_and(|rating| rating >= pressure.amount("MPa") - 1e-9);
    all.chunk_by(|a, b| a.outer == b.outer)
        .filter_map(|size| size.iter().find(bears).or(size.last()))
        .copied()
        .collect()
}

impl Pipes {
    /// The head lost in the suction pipe, a short one, and in the discharge pipe, a long one.
    pub(super) fn losses(self, calc: &Calculation, [suction_length, discharge_length]: [Expr; 2]) -> [Expr; 2] {
        let Pipes { suction, discharge, plastic } = self;
        let viscosity = water::viscosity(calc, VISCOSITY, calc.given(TEMPERATURE));
        let friction_factor = |line: &Line, pipe: Pipe, material| {
            let reynolds = calc.step(line.reynolds, reynolds_number(pipe.velocity, pipe.bore, viscosity));
            calc.branch("laminar", reynolds.below(2300), |is_laminar| {
                if is_laminar {
                    return calc.step(line.friction, friction::laminar(reynolds));
                }
                let roughness = friction::roughness(calc, line.roughness, material);
                calc.step(line.friction, friction::altshul(reynolds, roughness / pipe.bore))
            })
        };

        let factor = friction_factor(&SUCTION, suction, "steel-used");
        let valve = fittings::foot_valve(calc, VALVE_LOSS, suction.nominal());
        let bend = calc.by_option(BEND_KIND, calc.choice(BEND_KIND), |kind| match kind {
            "sharp" => fittings::sharp_bend(calc, BEND_LOSS, constant(90, "deg")),
            _ => fittings::smooth_bend(
                calc,
                BEND_LOSS,
                suction.bore,
                calc.step(BEND_RADIUS, 1.5 * suction.nominal()),
                None,
            ),
        });
        let resistance = factor * (suction_length / suction.bore) + valve + calc.given(BENDS) * bend;
        let suction_loss = calc.step(SUCTION.loss, resistance * velocity_head(calc, suction.velocity));

        let factor = friction_factor(&DISCHARGE, discharge, if plastic { "polyethylene" } else { "steel-used" });
        let allowance = calc.middle(ALLOWANCE, "1.1", "1.2", "allowance");
        let along =
            friction::darcy_loss(calc, allowance * factor, discharge_length, discharge.bore, discharge.velocity);
        [suction_loss, calc.step(DISCHARGE.loss, along)]
    }

    /// Checks a plastic pipe against the highest pressure after the gate valve, that of the working point.
    pub(super) fn check_rating(self, calc: &Calculation, site: Site, working_head: Expr) {
        let Some(rating) = self.discharge.standard.and_then(|pipe| pipe.rating) else { return };
        let rating = rated(rating, "MPa", "PN");
        let pressure = calc
            .step(WORKING_PRESSURE, site.lower_pressure + site.specific_weight * (working_head - site.suction_height));
        let sentence = |id| remark(id).with("pressure", pressure).with("rating", rating);
        if pressure.si() <= rating.si() {
            calc.note(sentence("rating-holds"));
        } else {
            calc.warn(sentence("installation-pipe-too-weak"));
        }
    }
}
