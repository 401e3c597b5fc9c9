//! A short pipe of one section: its head, flow, diameter, length or factor of friction, or a value at one of its ends.

mod ends;
#[cfg(test)]
mod tests;

use worksheet::{Calculation, Chart, Expr, Inputs, Mark, Quantity, Station, Table, Work, remark};

use super::approximations::*;
use super::equivalent::Solved;
use super::fittings::*;
use super::head_lines::{HeadLines, drawn, lettered};
use super::pipe::*;
use super::section::SHAPE_TABLE;
use super::section_ends::{END_ELEVATION, END_PRESSURE, START_ELEVATION, START_PRESSURE};
use super::sought::{self, Gap, Size};
use super::unknown::*;
use crate::laws::flow::{circle_area, velocity_head};
pub(super) use ends::OUTLET;
use ends::{ACTING_HEAD, Ends};

const SOUGHT: Quantity = sought::choice(&[
    "head",
    "flow",
    "diameter",
    "length",
    "friction_factor",
    "start_pressure",
    "end_pressure",
    "start_elevation",
    "end_elevation",
]);
const ROUND_AREA: Quantity = Quantity::new("area", "S", "cm2");
const DISCHARGE: Quantity = Quantity::new("discharge_coefficient", "μ", "");
const TRIAL_DISCHARGE: Quantity = DISCHARGE.twin("trial_discharge_coefficient", "μ");

const GIVEN: Table = Table::list(
    "given",
    &[
        SOUGHT.optional(),
        OUTLET.optional(),
        HEAD.either(),
        FLOW.either(),
        DIAMETER.either(),
        OUTER_DIAMETER.optional(),
        WALL_THICKNESS.optional(),
        LENGTH.either(),
        ROUGHNESS.optional(),
        FRICTION.reference(),
        LOCAL_SUM.either(),
        TEMPERATURE.optional(),
        VISCOSITY.reference(),
        DYNAMIC_VISCOSITY.optional(),
        DENSITY.reference(),
        START_PRESSURE.either(),
        END_PRESSURE.either(),
        START_ELEVATION.either(),
        END_ELEVATION.either(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        ACTING_HEAD.computed(),
        VELOCITY.computed(),
        REYNOLDS.computed(),
        ZONE.computed(),
        VELOCITY_HEAD.computed(),
        FRICTION_LOSS.computed(),
        LOCAL_LOSS.computed(),
        DISCHARGE.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/short", solve, sample)
    .with_tables(&[GIVEN, SHAPE_TABLE, FITTING_TABLE, KIND_TABLE, ONE_PIPE_TRIALS, RESULTS])
    .with_references(&[ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER, LIQUID, SPECIFIC_WEIGHT]);

fn solve(calc: &Calculation) {
    calc.stage("preparation");
    let liquid = Liquid::read(calc);
    let ends = Ends::read(calc, &liquid);
    let gap = Gap::find(calc, ends.has_head());
    let mut pipe = Pipe::read(calc, liquid.viscosity, false, Gap::size_of(gap, 0));
    let mut fittings = Fittings::read(calc);
    fittings.lay(calc, pipe.length);
    let Some(unknown) = Unknown::with_head(calc, gap, || ends.head(calc)) else { return };
    let local = fittings.sum(calc);
    calc.note(ends.balance());
    check_exit(calc, ends.outlet != "sections");

    let found = match (unknown, pipe.diameter) {
        (Unknown::Flow { head }, Some(diameter)) => find_flow(calc, pipe, &ends, local, head).zip(Some(diameter)),
        (Unknown::Size { head, flow, .. }, None) => Some(flow).zip(find_diameter(calc, pipe, &ends, local, head, flow)),
        _ => unknown.flow().zip(pipe.diameter),
    };
    let Some((flow, diameter)) = found else { return };

    calc.stage(unknown.remark("losses"));
    let velocity = pipe.velocity(calc, flow, diameter);
    let mut factor = pipe.factor(calc, velocity, diameter);
    let kinetic = calc.step(VELOCITY_HEAD, velocity_head(calc, velocity));
    if let Unknown::Size { size: Size::Length | Size::Friction, head, .. } = unknown {
        let Some(left) = friction_left(calc, head, Some(ends.with_exit(local) * kinetic)) else { return };
        factor = pipe.fit(calc, factor, left, diameter, kinetic);
        fittings.lay(calc, pipe.length);
    }
    let friction = calc.step(FRICTION_LOSS, factor * (pipe.length / diameter) * kinetic);
    let local_loss = calc.step(LOCAL_LOSS, local * kinetic);
    let whole = friction + local_loss + kinetic;
    let head =
        unknown.close_as(calc, ends.acting(), if ends.outlet == "sections" { friction + local_loss } else { whole });
    calc.step(DISCHARGE, discharge(pipe, &ends, factor, diameter, local));
    let lost = if ends.outlet == "submerged" { local_loss + kinetic } else { local_loss };
    let share = calc.step(LOCAL_SHARE, (lost / (friction + lost)).percent());
    calc.note(remark("speed").with("velocity", velocity));
    unknown.conclude(calc, head, flow, Solved { pipe, diameter, velocity, factor }.found());
    ends.complete(calc, head);
    calc.conclude(remark("local-share").with("share", share));

    calc.stage("head-lines");
    let lines = remark("head-lines").with("placed", fittings.placed).with("outlet", ends.outlet);
    calc.note(lines.with("pressed", calc.has(END_PRESSURE) || ends.outlet == "sections"));
    calc.chart(head_lines(&fittings, pipe.length, [whole, friction, kinetic]));
    let scheme = ends.describe(unknown.remark("scheme")).with("pipes", vec![drawn(pipe, diameter)]);
    let (shares, kinds): (Vec<_>, Vec<_>) = fittings.places.iter().map(|place| (place.share, place.kind)).unzip();
    calc.scheme(scheme.with("fittings", shares).with("fitting_symbols", kinds));
}

/// The head along a pipe: it falls evenly by friction, and at once at each resistance.
fn head_lines(fittings: &Fittings, length: Expr, [head, friction, kinetic]: [Expr; 3]) -> Chart {
    let share = |distance: Option<Expr>, share: f64| distance.map_or(share.into(), |distance| distance / length);
    let mut places = Vec::from_iter(fittings.places.iter().map(|it| (share(it.distance, it.share), it.coefficient)));
    places.sort_by(|one, other| one.0.si().total_cmp(&other.0.si()));
    let (mut lines, mut passed) = (HeadLines::from_head(head), Expr::from(0));
    for (share, coefficient) in places.into_iter().chain([(1.into(), 0.into())]) {
        // The piezometric line starts at the entrance even where no resistance stands there.
        if share.si() > 0.0 && passed.si() == 0.0 {
            lines.advance(0.0, 0.0, kinetic);
        }
        if share.si() > passed.si() {
            lines.advance((share - passed) * length, (share - passed) * friction, kinetic);
        }
        lines.advance(0.0, coefficient * kinetic, kinetic);
        passed = share;
    }
    lines.chart().mark(pipe_with(fittings, length.si()))
}

/// The pipe under the chart, with its ends and its resistances named as on the scheme.
fn pipe_with(fittings: &Fittings, length: f64) -> Mark {
    let station = |share: f64, name| Station { x: share * length, bore: 1.0, name: Some(name) };
    let mut stations: Vec<Station> =
        [0.0, 1.0].into_iter().zip(lettered()).map(|(end, name)| station(end, name)).collect();
    for (number, place) in (1..).zip(&fittings.places) {
        let unnamed = if fittings.places.len() == 1 { "Σζ".to_owned() } else { format!("ζ_{{{number}}}") };
        let term = place.coefficient.named(place.kind.map_or(&*unnamed, |kind| kind.symbol));
        stations.push(station(place.share, remark("fitting").with("term", term)));
    }
    stations.sort_by(|one, other| one.x.total_cmp(&other.x));
    Mark::Pipe { label: remark(""), stations }
}

/// The pipeline's coefficient of discharge.
fn discharge(pipe: Pipe, ends: &Ends, factor: Expr, diameter: Expr, local: Expr) -> Expr {
    1 / ends.with_exit(factor * (pipe.length / diameter) + local).sqrt()
}

fn find_flow(calc: &Calculation, pipe: Pipe, ends: &Ends, local: Expr, head: Expr) -> Option<Expr> {
    let diameter = pipe.diameter?;
    let root = Root::require(calc, FLOW, |flow| pipe.loss(calc, flow, diameter, ends.with_exit(local)), head)?;
    calc.stage("flow");
    let area = pipe.area.unwrap_or_else(|| calc.step(ROUND_AREA, circle_area(calc, diameter)));
    let flow = |before: Option<Expr>| {
        let factor = pipe.trial_factor(calc, before.zip(Some(diameter)), None);
        calc.step(TRIAL_DISCHARGE, discharge(pipe, ends, factor, diameter, local)) * area * (2 * calc.g() * head).sqrt()
    };
    if !pipe.depends_on_flow() {
        return Some(calc.step(FLOW, flow(None)));
    }
    let settled = approximate(calc, |before| Some(calc.step(TRIAL_FLOW, flow(before))));
    calc.show(ONE_PIPE_TRIALS);
    Some(root.settle(calc, FLOW, settled))
}

fn find_diameter(calc: &Calculation, pipe: Pipe, ends: &Ends, local: Expr, head: Expr, flow: Expr) -> Option<Expr> {
    let root = Root::require(calc, DIAMETER, |bore| pipe.loss(calc, flow, bore, ends.with_exit(local)), head)?;
    calc.stage("diameter");
    calc.note("diameter-equation");
    let settled = approximate(calc, |before| {
        let friction = pipe.trial_factor(calc, Some(flow).zip(before), None) * pipe.length;
        let resistance = before.map_or(friction, |diameter| friction + ends.with_exit(local) * diameter);
        Some(calc.step(TRIAL_DIAMETER, diameter_formula(calc, flow, head, resistance)))
    });
    calc.show(ONE_PIPE_TRIALS);
    Some(root.settle(calc, DIAMETER, settled))
}

fn sample() -> Inputs {
    let given = Inputs::new().with(OUTLET, "free").with(HEAD, "6.0").with(DIAMETER, "50").with(LENGTH, "25");
    let given = given.with(ROUGHNESS, "0.10").with(TEMPERATURE, "20");
    sample_fittings(given, &["вход | 0.5 | 0", "задвижка | 2.1 | 10", "кран | 3.0 | 20"])
}
