//! Lab 4: Bernoulli's equation along a pipe of changing section, by piezometers and Pitot tubes.

use worksheet::{Axis, Basis, Calculation, Chart, Expr, Inputs, Mark, Quantity, Series, Table, Trace, Work, remark};

use super::accuracy::{self, PIEZOMETER, REPEATS, repeat};
use super::largest;
use super::pipe::{self, CRITICAL, DIAMETER, FLOW, REYNOLDS, TEMPERATURE, VELOCITY, VESSEL, VISCOSITY};
use crate::laws::calibration::Calibration;
use crate::laws::characteristic::extremes;
use crate::laws::flow::{deviation, pipe_velocity, reynolds_number, velocity_head};
use crate::laws::metering::Meter;

const SECTIONS: Series = Series::new("sections", 3).at_least(2).indexed();

const DROP: Quantity = Quantity::new("elbow_drop", "h_дм", "mm").positive();
const ELBOW: Calibration = Calibration {
    series: Series::new("calibration", 6).at_least(0),
    argument: Quantity::new("calibration_drop", "h_тар", "mm").not_negative(),
    value: Quantity::new("calibration_flow", "Q_тар", "m3/s").not_negative(),
};
/// The elbow has one differential manometer, so only its drop is read.
const METER: Meter = Meter { level_drop: DROP, calibration: ELBOW, ..VESSEL };
const FIRST_LENGTH: Quantity = Quantity::new("length_1", "L_1", "mm").positive().by_default("120");
const SECOND_LENGTH: Quantity = FIRST_LENGTH.twin("length_2", "L_2").by_default("335");
const WHOLE_LENGTH: Quantity = Quantity::new("length_3", "L_3", "mm").positive();
const POSITION: Quantity = Quantity::new("position", "l", "mm").not_negative();
const PIEZOMETRIC: Quantity = Quantity::new("piezometric_head", "H_п", "m").usually(-1.0, 5.0);
const PITOT: Quantity = PIEZOMETRIC.twin("pitot_head", "H_Піто");
const KINETIC: Quantity = Quantity::new("velocity_head", "h_ш", "m");
const CORIOLIS: Quantity = Quantity::new("coriolis", "α", "").between(1.0, 3.0);
const CORRECTED: Quantity = Quantity::new("corrected_velocity_head", "h_к", "m");
const ENERGY: Quantity = Quantity::new("total_head", "E", "m");
const DEVIATION: Quantity = Quantity::new("deviation", "δ", "%").comparison();
const LOSS: Quantity = Quantity::new("loss", "h", "m");
const TOTAL_LOSS: Quantity = Quantity::new("total_loss", "h_Σ", "m");
const PITOT_LOSS: Quantity = Quantity::new("pitot_loss", "h_Піто", "m");

const METERING: Table = Table::list(
    "metering",
    &[DROP.optional(), FLOW.either(), VESSEL.volume.optional(), VESSEL.time.optional(), TEMPERATURE.optional()],
);
const CALIBRATION: Table = Table::of("calibration", ELBOW.series, &[ELBOW.argument.input(), ELBOW.value.input()]);
const RESULTS: Table = Table::of(
    "results",
    SECTIONS,
    &[
        DIAMETER.reference(),
        POSITION.optional(),
        PIEZOMETRIC.input(),
        PITOT.input(),
        VELOCITY.computed(),
        REYNOLDS.computed(),
        KINETIC.computed(),
        ENERGY.computed(),
        DEVIATION.computed(),
        LOSS.computed(),
    ],
)
.across();

pub(super) const WORK: Work = Work::lab("mechanics/4", solve, sample)
    .in_ukrainian()
    .with_tables(&[METERING, RESULTS, CALIBRATION, instruments!(PIEZOMETER), repeats!(PIEZOMETRIC)])
    .with_references(&[FIRST_LENGTH, SECOND_LENGTH, WHOLE_LENGTH, VISCOSITY, CORIOLIS, CRITICAL]);

/// Those of the book's rig, in millimetres.
const DIAMETERS: [i32; 3] = [40, 25, 40];
/// The share by which the computed energy may differ from the Pitot tube's.
const TOLERANCE: f64 = 0.05;
/// A chart has room for the names of this many sections.
const MOST_MARKS: usize = 12;

struct Section {
    piezometric: Expr,
    pitot: Expr,
    velocity: Expr,
    energy: Expr,
    deviation: Expr,
    position: Option<Expr>,
}

fn solve(calc: &Calculation) {
    calc.stage("sections");
    let flow = METER.measure(calc);
    let viscosity = pipe::viscosity(calc);
    let books_rig = calc.rows(SECTIONS) == DIAMETERS.len();
    let (mut laminar, mut turbulent) = (None, None);

    let sections = calc.each_row(SECTIONS, |index| {
        let (piezometric, pitot) = (calc.given(PIEZOMETRIC), calc.given(PITOT));
        let on_rig = books_rig && !calc.has(DIAMETER);
        let diameter = if on_rig { calc.take(DIAMETER, DIAMETERS[index], "rig") } else { calc.given(DIAMETER) };
        let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
        let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, viscosity));
        let kinetic = calc.step(KINETIC, velocity_head(calc, velocity));
        let coriolis = match reynolds.si() < calc.given(CRITICAL).si() {
            true => *laminar
                .get_or_insert_with(|| calc.take(CORIOLIS, 2, remark("laminar-profile").based_on(Basis::Constant))),
            false => *turbulent.get_or_insert_with(|| calc.middle(CORIOLIS, "1.04", "1.08", "turbulent-profile")),
        };
        let corrected = calc.step(CORRECTED, coriolis.named(CORIOLIS.symbol) * kinetic);
        let energy = calc.step(ENERGY, piezometric + corrected);
        let size = if pitot.si() < 0.0 { ((energy - pitot) / pitot).abs().percent() } else { deviation(energy, pitot) };
        let deviation = calc.step(DEVIATION, size);
        if pitot.si() < piezometric.si() {
            calc.warn(remark("pitot-below-piezometer").with("pitot", pitot).with("level", piezometric).at(pitot));
        }
        let position = calc.has_any(POSITION).then(|| calc.given(POSITION));
        Section { piezometric, pitot, velocity, energy, deviation, position }
    });
    let positions = positions(calc, &sections);
    if calc.failed() {
        return;
    }

    calc.stage("losses");
    find_losses(calc, &sections);
    calc.chart(chart(&sections, positions));
    if let Some((slow, fast)) = extremes(&sections, |section| section.velocity) {
        let finding = remark("exchange").with("slow", slow.velocity).with("fast", fast.velocity);
        let finding = finding.with("wide", slow.piezometric).with("narrow", fast.piezometric);
        calc.conclude(finding.with("holds", fast.piezometric.si() < slow.piezometric.si()));
    }
    if let Some(worst) = largest(sections.iter().map(|section| section.deviation)) {
        calc.conclude(remark("pitot").with("worst", worst).with("holds", worst.si() <= TOLERANCE));
    }

    let levels = PIEZOMETER.read(PIEZOMETRIC, sections.iter().map(|section| section.piezometric));
    let pitot = PIEZOMETER.read(PITOT, sections.iter().map(|section| section.pitot));
    accuracy::state_intervals(calc, vec![levels.with_repeats(calc), pitot]);
}

/// The distances from the first section in metres: the sheet's, or those of the book's rig.
fn positions(calc: &Calculation, sections: &[Section]) -> Option<Vec<f64>> {
    let given: Vec<Expr> = sections.iter().filter_map(|section| section.position).collect();
    given.windows(2).for_each(|pair| calc.require_above(pair[1], pair[0]));
    if !given.is_empty() {
        return Some(given.into_iter().map(Expr::si).collect());
    }
    (sections.len() == DIAMETERS.len()).then(|| {
        let first = calc.given(FIRST_LENGTH);
        let whole = calc.optional(WHOLE_LENGTH).filter(|_| !calc.has(SECOND_LENGTH));
        let whole = whole.unwrap_or_else(|| first + calc.given(SECOND_LENGTH));
        calc.require_above(whole, first);
        vec![0.0, first.si(), whole.si()]
    })
}

fn find_losses(calc: &Calculation, sections: &[Section]) {
    let [first, .., last] = sections else { return };
    let mut falls = true;
    for (pair, to) in sections.windows(2).zip(2..) {
        let between = format!("h_{{{}–{to}}}", to - 1);
        let loss = calc.in_row(SECTIONS, to - 1, || calc.step_as(LOSS, between, pair[0].energy - pair[1].energy));
        if loss.si() < 0.0 {
            falls = false;
            let warning = remark("energy-rises").with("before", pair[0].energy).with("after", pair[1].energy);
            calc.warn(warning.at(pair[1].piezometric));
        }
    }
    calc.stage("whole-pipe");
    let total = calc.step_as(TOTAL_LOSS, format!("h_{{1–{}}}", sections.len()), first.energy - last.energy);
    let by_pitot = calc.step(PITOT_LOSS, first.pitot - last.pitot);
    let finding = remark("losses").with("first", first.energy).with("last", last.energy).with("total", total);
    calc.conclude(finding.with("pitot", by_pitot).with("holds", falls));
}

fn chart(sections: &[Section], positions: Option<Vec<f64>>) -> Chart {
    let axis = if positions.is_some() { POSITION } else { Quantity::count("section", "№") };
    let positions = positions.unwrap_or_else(|| (1..=sections.len()).map(|number| number as f64).collect());
    let line = |label, of: fn(&Section) -> Expr| {
        Trace::joined(label, positions.iter().zip(sections).map(|(x, section)| (*x, of(section).si())).collect())
    };
    let chart = Chart::new("lines", axis, Axis::of(ENERGY.renamed("H")).tight())
        .trace(line("pitot-line", |section| section.pitot))
        .trace(line("energy-line", |section| section.energy))
        .trace(line("piezometric-line", |section| section.piezometric));
    let named =
        |(index, x): (usize, &f64)| Mark::Vertical { label: remark("section").in_row(SECTIONS.row(index)), x: *x };
    positions.iter().enumerate().take(MOST_MARKS).map(named).fold(chart, Chart::mark)
}

fn sample() -> Inputs {
    Inputs::new()
        .with(DROP, "46")
        .with(TEMPERATURE, "18")
        .with_rows(
            ELBOW.series,
            &[ELBOW.argument, ELBOW.value],
            &["10 | 0.00035", "20 | 0.00049", "40 | 0.00070", "60 | 0.00086", "80 | 0.00099"],
        )
        .with_rows(SECTIONS, &[PIEZOMETRIC, PITOT], &["0.815 | 0.838", "0.662 | 0.802", "0.705 | 0.728"])
        .with_rows(REPEATS, &[repeat(PIEZOMETRIC)], &["0.662", "0.665", "0.660", "0.661"])
        .with(PIEZOMETER.class, "0.2")
        .with(PIEZOMETER.scale, "1.0")
}

#[cfg(test)]
mod tests;
