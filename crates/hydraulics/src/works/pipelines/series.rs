//! Short pipes in series: directly, pipe by pipe, and by the equivalent pipe.

mod line;

use worksheet::{Basis, Calculation, Expr, Inputs, Quantity, Table, Work, piecewise, remark, sum};

use super::approximations::*;
use super::equivalent::{self, EQUIVALENT_DIAMETER, Extra, Solved};
use super::head_lines::{HeadLines, drawn, in_a_row, lettered};
use super::pipe::*;
use super::section_ends::*;
use super::sought::{self, Gap, SOUGHT_PIPE, Size};
use super::unknown::*;
use crate::laws::flow::velocity_head;
use line::{Line, Run, Section};

pub(super) const ENDS: Quantity = Quantity::choice("ends", &["sections", "free", "submerged"]);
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
    "pressure_drop",
]);
/// Of the entrance to a pipe: from the tank, or from the pipe before. It refers to this pipe's velocity.
const JOINT: Quantity = Quantity::new("joint_coefficient", "ζ_вх", "").loss_coefficient().not_negative();
const TRIAL_JOINT: Quantity = JOINT.twin("trial_joint_coefficient", "ζ_вх");
const TRIAL_RESISTANCE: Quantity = Quantity::new("trial_resistance", "ζ_с", "");
const ALL_FRICTION: Quantity = FRICTION_LOSS.twin("all_friction_losses", "Σh_l");
const ALL_LOCAL: Quantity = LOCAL_LOSS.twin("all_local_losses", "Σh_м");
const ALL_COEFFICIENTS: Quantity = LOCAL_SUM.twin("all_local_coefficients", "ζ_э");
const START_LEVEL: Quantity = Quantity::new("start_level", "H_н", "m");
const END_LEVEL: Quantity = Quantity::new("end_level", "H_к", "m");
/// The coefficient of a sharp-edged entrance from a tank.
const ENTRANCE: f64 = 0.5;

const GIVEN: Table = Table::list(
    "given",
    &[
        SOUGHT.optional(),
        SOUGHT_PIPE.optional(),
        ENDS.optional(),
        HEAD.either(),
        FLOW.either(),
        START_PRESSURE.either(),
        END_PRESSURE.either(),
        START_ELEVATION.either(),
        END_ELEVATION.either(),
        DENSITY.reference(),
        VISCOSITY.reference(),
        DYNAMIC_VISCOSITY.optional(),
        TEMPERATURE.optional(),
    ],
);
const PIPE_TABLE: Table = Table::of(
    "pipes",
    PIPES,
    &[
        LENGTH.either(),
        DIAMETER.either(),
        OUTER_DIAMETER.optional(),
        WALL_THICKNESS.optional(),
        ROUGHNESS.optional(),
        FRICTION.reference(),
        JOINT.reference(),
        LOCAL_SUM.optional(),
    ],
);
const RESULTS: Table = Table::of(
    "results",
    PIPES,
    &[
        VELOCITY.computed(),
        REYNOLDS.computed(),
        VELOCITY_HEAD.computed(),
        FRICTION_LOSS.computed(),
        LOCAL_LOSS.computed(),
        START_LEVEL.computed(),
        END_LEVEL.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/series", solve, sample)
    .with_tables(&[GIVEN, PIPE_TABLE, TRIALS, RESULTS])
    .with_references(&[EQUIVALENT_DIAMETER, ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER, LIQUID, SPECIFIC_WEIGHT])
    .sample_from_book();

/// Pressures belong to sections, and a bare head to a tank, as in the book. Elevations alone may be of either.
fn usual_ends(calc: &Calculation, ends: &Ends) -> &'static str {
    if ends.has_pressures() {
        "sections"
    } else if calc.has(START_ELEVATION) || calc.has(END_ELEVATION) {
        calc.choice(ENDS)
    } else {
        calc.warn(remark("pipeline-ends-assumed").about(ENDS));
        "free"
    }
}

fn solve(calc: &Calculation) {
    calc.stage("preparation");
    let liquid = Liquid::read(calc);
    let ends = Ends::read(calc, &liquid);
    let gap = Gap::find(calc, ends.has_head());
    let sections = calc.each_row(PIPES, |index| Section {
        pipe: Pipe::read(calc, liquid.viscosity, false, Gap::size_of(gap, index)),
        own: calc.optional(LOCAL_SUM).filter(|own| own.si() != 0.0),
        joint: calc.optional(JOINT),
    });
    let kind = calc.optional_choice(ENDS).unwrap_or_else(|| usual_ends(calc, &ends));
    if kind == "free" {
        ends.check_open_end(calc);
    }
    if calc.failed() {
        return;
    }
    calc.note(remark("balance").with("ends", kind));
    let Some(unknown) = Unknown::with_head(calc, gap, || ends.head(calc)) else { return };

    let mut line = Line { calc, sections, from_tank: kind != "sections" };
    (0..line.sections.len()).for_each(|index| line.join(index));
    let Some((flow, runs)) = line.solve(unknown) else { return };

    calc.stage(unknown.remark("head"));
    let local_loss = |index: usize| Some(calc.step(LOCAL_LOSS, line.sections[index].local()? * runs[index].kinetic));
    let locals: Vec<_> = (0..runs.len()).map(|index| calc.in_row(PIPES, index, || local_loss(index))).collect();
    let friction = calc.step(ALL_FRICTION, total(runs.iter().map(|run| run.friction)));
    let local = sum(locals.iter().flatten().copied()).map(|losses| calc.step(ALL_LOCAL, losses));
    let spent = local.map_or(friction, |local| friction + local) + runs[runs.len() - 1].kinetic;
    let head = unknown.close(calc, if line.from_tank { spent } else { spent - runs[0].kinetic });
    note_speed(calc, runs.iter().map(|run| run.solved.velocity), runs.len());
    unknown.conclude(calc, head, flow, unknown.pipe().and_then(|pipe| runs[pipe].solved.found()));
    let exit = (kind == "submerged").then(|| runs[runs.len() - 1].kinetic);
    let share = sum([local, exit].into_iter().flatten())
        .map(|lost| calc.step(LOCAL_SHARE, (lost / (friction + lost)).percent()));
    let weight = ends.complete(calc, head);
    calc.conclude(remark("local-share").with("share", share));

    if runs.len() > 1 {
        let coefficients = sum(line.sections.iter().flat_map(|section| [section.joint, section.own]).flatten());
        let solved: Vec<Solved> = runs.iter().map(|run| run.solved).collect();
        let extra = Extra::Local(coefficients.map(|all| all.named(ALL_COEFFICIENTS.symbol)));
        let equivalent = equivalent::compare(calc, &solved, extra, unknown, (head, flow));
        if let (Some(weight), Unknown::Head { .. }) = (weight, unknown) {
            ends.repeat(calc, weight, equivalent);
        }
    }
    draw_levels(calc, &runs, &locals, spent);
    let drawn: Vec<_> = runs.iter().map(|run| drawn(run.solved.pipe, run.solved.diameter)).collect();
    calc.scheme(ends.describe(unknown.remark("scheme")).with("ends", kind).with("pipes", drawn));
}

/// The piezometric levels at both ends of each pipe, above that of the last section, and their chart.
fn draw_levels(calc: &Calculation, runs: &[Run], locals: &[Option<Expr>], spent: Expr) {
    calc.stage("head-lines");
    calc.note("levels");
    // Going upstream only adds losses, so no level is a small difference of large heads.
    let mut downstream: Option<(Expr, usize)> = None;
    for (index, run) in runs.iter().enumerate().rev() {
        calc.in_row(PIPES, index, || {
            let end = match downstream {
                Some((level, next)) => {
                    let level = locals[next].map_or(level, |local| level + local);
                    calc.step(END_LEVEL, level + runs[next].kinetic - run.kinetic)
                }
                None => calc.accept(END_LEVEL, 0, remark("datum").based_on(Basis::Convention)),
            };
            downstream = Some((calc.step(START_LEVEL, end + run.friction), index));
        });
    }
    let mut lines = HeadLines::from_head(spent);
    for (run, local) in runs.iter().zip(locals) {
        lines.advance(0, local.unwrap_or(0.into()), run.kinetic);
        lines.advance(run.solved.pipe.length, run.friction, run.kinetic);
    }
    calc.show(RESULTS);
    let pipes = runs.iter().map(|run| (run.solved.pipe.length.si(), run.solved.diameter.si()));
    calc.chart(lines.chart().mark(in_a_row(remark(""), pipes, lettered())));
}

fn sample() -> Inputs {
    let given = Inputs::new().with(ENDS, "sections").with(FLOW, "20").with(START_PRESSURE, "2.00");
    given.with(DENSITY, "800").with(VISCOSITY, "0.09").with_rows(
        PIPES,
        &[LENGTH, DIAMETER, ROUGHNESS],
        &["20 | 150 | 0.06", "15 | 125 | 0.06", "10 | 100 | 0.06"],
    )
}

#[cfg(test)]
mod tests;
