//! The choice of standard pipes, and the head that they lose.

use worksheet::{Expr, Number, Sheet, constant, remark};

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
    fn suitable(&self, sheet: &Sheet, flow: Expr, bore: f64) -> Option<StandardPipe> {
        self.beyond(bore).into_iter().find(|pipe| {
            let velocity = pipe_velocity(sheet, flow, rated(pipe.bore(), "mm", "d")).printed().si;
            let (low, high) = recommended_velocities(self.side, pipe.nominal, velocity);
            (low..=high).contains(&velocity)
        })
    }

    fn nearest(&self, sheet: &Sheet, flow: Expr, bore: f64) -> Option<StandardPipe> {
        let distance = |pipe: &StandardPipe| (pipe.bore() - bore).abs();
        (self.suitable(sheet, flow, bore).or_else(|| self.beyond(bore).first().copied()))
            .or_else(|| self.pipes.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b))))
    }

    /// Takes the pipe that the student names or the nearest one, and checks the velocity in it.
    fn lay(&self, sheet: &Sheet, flow: Expr, trial_bore: Expr) -> Pipe {
        let named = sheet.optional(self.line.bore);
        let standard = match named {
            Some(bore) => self.pipes.iter().copied().find(|pipe| (pipe.bore() - bore.amount("mm")).abs() < 0.05),
            None => self.nearest(sheet, flow, trial_bore.amount("mm")),
        };
        let suction = self.side == Side::Suction;
        let bore = match standard {
            Some(pipe) => {
                let (outer, wall) =
                    (rated(pipe.outer, "mm", "D"), constant(Number::to_place(pipe.wall, -1), "mm").named("δ"));
                let choice = remark("pipe").with("suction", suction).with("named", named.is_some());
                let rating = pipe.rating.map(|rating| rated(rating, "MPa", "PN"));
                sheet.note(choice.with("outer", outer).with("wall", wall).with("rating", rating));
                let bore = self.line.bore;
                sheet.step(if pipe.rating.is_some() { bore.with_digits(4) } else { bore }, outer - 2 * wall)
            }
            None => sheet.replaced(self.line.bore).unwrap_or(trial_bore),
        };
        let area = sheet.step(self.line.area, circle_area(sheet, bore));
        let pipe = Pipe { bore, velocity: sheet.step(self.line.velocity, flow / area), standard };

        let velocity = pipe.velocity.printed().number.value();
        let (low, high) = recommended_velocities(self.side, pipe.nominal().amount("mm"), velocity);
        let [low_limit, high_limit] = [low, high].map(|limit| constant(Number::to_place(limit, -1), "m/s"));
        let sentence = |id| remark(id).with("velocity", pipe.velocity).with("low", low_limit).with("high", high_limit);
        let within = (low..=high).contains(&velocity);
        sheet.note(sentence("velocity").with("within", within));
        if !within {
            sheet.warn(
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

pub(super) fn choose(sheet: &Sheet, site: Site) -> Pipes {
    let plastic = sheet.choice(MATERIAL) == "polyethylene";
    let steel = assortment::steel();
    let with_foot_valve = steel.iter().copied().filter(|pipe| pipe.nominal >= LEAST_SUCTION).collect();
    let suction = Stock { side: Side::Suction, line: &SUCTION, pipes: with_foot_valve };
    let pipes = if plastic { plastic_pipes(sheet, site) } else { steel };
    let discharge = Stock { side: Side::Discharge, line: &DISCHARGE, pipes };

    let bore_of = |area: Expr| (4 * area / sheet.pi()).sqrt();
    let serves = |velocity: &f64| {
        let bore = bore_of(site.flow / rated(*velocity, "m/s", "υ")).amount("mm");
        [&suction, &discharge].iter().all(|stock| stock.suitable(sheet, site.flow, bore).is_some())
    };
    let trial = TRIAL_VELOCITIES.into_iter().find(serves).unwrap_or(TRIAL_VELOCITIES[0]);
    let source = remark("velocity-table").with("second", trial != TRIAL_VELOCITIES[0]);
    let area = sheet.step(TRIAL_AREA, site.flow / sheet.take(TRIAL_VELOCITY, Number::shortest(trial), source));
    let bore = sheet.step(TRIAL_BORE, bore_of(area));
    sheet.note("pipe-rule");

    let [suction, discharge] = [suction, discharge].map(|stock| stock.lay(sheet, site.flow, bore));
    let finding =
        remark("pipes").with("suction", suction.bore).with("discharge", discharge.bore).with("plastic", plastic);
    sheet.conclude(finding.with("suction_velocity", suction.velocity).with("discharge_velocity", discharge.velocity));
    Pipes { suction, discharge, plastic }
}

/// Of each size, the polyethylene pipe with the thinnest wall that bears the pressure, or else the thickest.
fn plastic_pipes(sheet: &Sheet, site: Site) -> Vec<StandardPipe> {
    let all = assortment::polyethylene();
    if sheet.has(DISCHARGE.bore) {
        return all;
    }
    let pressure = sheet.optional(RATING).unwrap_or_else(|| {
        let lift = site.specific_weight * (site.geometric_head - site.suction_height);
        sheet.step(EXPECTED_PRESSURE, PRESSURE_ALLOWANCE * (site.upper_pressure + lift))
    });
    let bears = |pipe: &&StandardPipe| pipe.rating.is_some_and(|rating| rating >= pressure.amount("MPa") - 1e-9);
    all.chunk_by(|a, b| a.outer == b.outer)
        .filter_map(|size| size.iter().find(bears).or(size.last()))
        .copied()
        .collect()
}

impl Pipes {
    /// The head lost in the suction pipe, a short one, and in the discharge pipe, a long one.
    pub(super) fn losses(self, sheet: &Sheet, [suction_length, discharge_length]: [Expr; 2]) -> [Expr; 2] {
        let Pipes { suction, discharge, plastic } = self;
        let viscosity = water::viscosity(sheet, VISCOSITY, sheet.given(TEMPERATURE));
        let friction_factor = |line: &Line, pipe: Pipe, material| {
            let reynolds = sheet.step(line.reynolds, reynolds_number(pipe.velocity, pipe.bore, viscosity));
            if reynolds.si() < 2300.0 {
                return sheet.step(line.friction, friction::laminar(reynolds));
            }
            let roughness = friction::roughness(sheet, line.roughness, material);
            sheet.step(line.friction, friction::altshul(reynolds, roughness / pipe.bore))
        };

        let factor = friction_factor(&SUCTION, suction, "steel-used");
        let valve = fittings::foot_valve(sheet, VALVE_LOSS, suction.nominal());
        let bend = match sheet.choice(BEND_KIND) {
            "sharp" => fittings::sharp_bend(sheet, BEND_LOSS, constant(90, "deg")),
            _ => fittings::smooth_bend(
                sheet,
                BEND_LOSS,
                suction.bore,
                sheet.step(BEND_RADIUS, 1.5 * suction.nominal()),
                None,
            ),
        };
        let resistance = factor * (suction_length / suction.bore) + valve + sheet.given(BENDS) * bend;
        let suction_loss = sheet.step(SUCTION.loss, resistance * velocity_head(sheet, suction.velocity));

        let factor = friction_factor(&DISCHARGE, discharge, if plastic { "polyethylene" } else { "steel-used" });
        let allowance = sheet.middle(ALLOWANCE, "1.1", "1.2", "allowance");
        let along =
            friction::darcy_loss(sheet, allowance * factor, discharge_length, discharge.bore, discharge.velocity);
        [suction_loss, sheet.step(DISCHARGE.loss, along)]
    }

    /// Checks a plastic pipe against the highest pressure after the gate valve, that of the working point.
    pub(super) fn check_rating(self, sheet: &Sheet, site: Site, working_head: Expr) {
        let Some(rating) = self.discharge.standard.and_then(|pipe| pipe.rating) else { return };
        let rating = rated(rating, "MPa", "PN");
        let pressure = sheet
            .step(WORKING_PRESSURE, site.lower_pressure + site.specific_weight * (working_head - site.suction_height));
        let sentence = |id| remark(id).with("pressure", pressure).with("rating", rating);
        if pressure.si() <= rating.si() {
            sheet.note(sentence("rating-holds"));
        } else {
            sheet.warn(sentence("installation-pipe-too-weak"));
        }
    }
}
