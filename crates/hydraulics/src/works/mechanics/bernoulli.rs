//! Lab 4: Bernoulli's equation along a pipe of changing section, by piezometers and Pitot tubes.

use worksheet::{
    Axis, Basis, Calculation, Chart, Expr, Inputs, Mark, Quantity, Series, Table, Trace, Work, columns, remark,
};

use super::accuracy::{self, PIEZOMETER, REPEATS, repeat};
use super::largest;
use super::pipe::{self, CRITICAL, DIAMETER, FLOW, REYNOLDS, TEMPERATURE, VELOCITY, VESSEL, VISCOSITY};
use crate::laws::calibration::Calibration;
use crate::laws::characteristic::extremes;
use crate::laws::evidence::{Agreement, Course, Margin};
use crate::laws::flow::{deviation, pipe_velocity, reynolds_number, velocity_head};
use crate::laws::metering::sample::{Bench, G, flow_at};
use crate::laws::metering::{self, Meter};
use crate::laws::rounds::{self, RUNS, Round, is_real};
use crate::laws::section::{self, SECTION};

const SECTIONS: Series = Series::new("sections", 3).at_least(2).indexed().read_in(RUNS);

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

const FASTEST: Quantity = VELOCITY.twin("greatest_velocity", "V_max");
const BORE: section::Section = section::Section { diameter: DIAMETER, ..SECTION };

const METERING: Table = Table::list(
    "metering",
    columns![
        METER.columns(),
        [DROP.optional(), FLOW.either(), VESSEL.volume.optional(), VESSEL.time.optional(), TEMPERATURE.optional()],
        [pipe::DENSITY.optional().extra()],
    ],
);
/// The readings of several flows.
const FLOWS: Table = Table::of(
    "flows",
    RUNS,
    columns![
        METER.columns(),
        [DROP.optional(), VESSEL.volume.optional(), VESSEL.time.optional(), FLOW.either(), TEMPERATURE.optional()]
    ],
)
.instead_of(&["metering"]);
const SUMMARY: Table =
    Table::of("summary", RUNS, &[FASTEST.computed(), TOTAL_LOSS.computed(), PITOT_LOSS.computed()]).instead_of(&[]);
const CALIBRATION: Table = Table::of(
    "calibration",
    ELBOW.series,
    columns![METER.calibration_columns(), [ELBOW.argument.input(), ELBOW.value.input()]],
);
const RESULTS: Table = Table::of(
    "results",
    SECTIONS,
    columns![
        BORE.columns(),
        [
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
        ]
    ],
)
.across();

pub(super) const WORK: Work = Work::lab("mechanics/4", solve, sample)
    .in_ukrainian()
    .with_tables(&[
        METERING,
        RESULTS,
        CALIBRATION,
        metering::RIG,
        FLOWS,
        SUMMARY,
        instruments!(PIEZOMETER),
        repeats!(PIEZOMETRIC),
    ])
    .with_references(&[FIRST_LENGTH, SECOND_LENGTH, WHOLE_LENGTH, VISCOSITY, CORIOLIS, CRITICAL])
    .with_results(&[ENERGY, TOTAL_LOSS])
    .simulated_by(simulate);

/// Those of the book's rig, in millimetres.
const DIAMETERS: [i32; 3] = [40, 25, 40];
/// A Pitot tube takes the velocity at one point, which on the axis is a fifth above the mean.
const PITOT_MARGIN: Margin = Margin { own: 0.4, usual: 0.5 };
/// The fall of a piezometer in a contraction exceeds the gain of the velocity head by the loss.
const EXCHANGE: Margin = Margin { own: 0.4, usual: 0.5 };
/// The tubes are read to so many metres.
const DIVISION: f64 = 0.001;

#[derive(Clone, Copy)]
struct Section {
    diameter: Expr,
    piezometric: Expr,
    pitot: Expr,
    velocity: Expr,
    /// αV²/2g.
    kinetic: Expr,
    energy: Expr,
    position: Option<Expr>,
    /// Whether verdicts may rest on it.
    is_sound: bool,
}

/// The pipe at one flow.
struct Run {
    number: Option<usize>,
    flow: Expr,
    sections: Vec<Section>,
    /// The whole loss, unless it rests on a doubted reading.
    loss: Option<Expr>,
}

fn solve(calc: &Calculation) {
    PIEZOMETER.rate(calc, &[PIEZOMETRIC, PITOT]);
    let readings: Vec<Quantity> = METER.quantities().chain([TEMPERATURE]).collect();
    let rounds = rounds::rounds(calc, SECTIONS, POSITION, &readings);
    if rounds.len() > 1 {
        calc.note("several-flows");
    }
    let (mut runs, mut positions) = (Vec::<Run>::new(), None);
    for round in &rounds {
        let (flow, viscosity) = round.within(calc, || {
            calc.stage(remark("sections").with("run", round.number));
            (METER.measure(calc), pipe::viscosity(calc))
        });
        let sections = sections(calc, round, flow, viscosity, runs.first().map_or(&[], |first| &first.sections));
        if runs.is_empty() {
            positions = self::positions(calc, &sections);
        }
        let loss = if calc.failed() { None } else { find_losses(calc, round, &sections) };
        if !calc.failed() {
            conclude(calc, round, &sections);
        }
        runs.push(Run { number: round.number, flow, sections, loss });
    }
    let fastest = runs.iter().max_by(|left, right| left.flow.si().total_cmp(&right.flow.si()));
    let Some(fastest) = fastest.filter(|_| !calc.failed()) else { return };

    let bores: Vec<f64> = fastest.sections.iter().map(|section| section.diameter.si()).collect();
    calc.scheme(remark("scheme").with("way", rounds[0].within(calc, || METER.way(calc))).with("bores", bores));
    calc.chart(chart(fastest, positions));
    if runs.len() > 1 {
        let points = || runs.iter().filter_map(|run| Some((run.flow, run.loss?)));
        let mut drawn: Vec<_> = points().map(|(flow, loss)| (flow.si(), loss.si())).collect();
        drawn.sort_by(|left, right| left.0.total_cmp(&right.0));
        if let Some(course) = Course::of(calc, points(), 0.03) {
            calc.chart(Chart::new("losses", FLOW, TOTAL_LOSS).trace(Trace::joined("runs", drawn)));
            calc.conclude(remark("loss-by-flow").with("flows", course.span()).with("loss", course.record()));
        }
    }
    let all = |of: fn(&Section) -> Expr| runs.iter().flat_map(|run| &run.sections).map(of);
    let levels = PIEZOMETER.read(PIEZOMETRIC, all(|section| section.piezometric));
    accuracy::state_intervals(
        calc,
        vec![levels.with_repeats(calc), PIEZOMETER.read(PITOT, all(|section| section.pitot))],
    );
}

/// The energy in the sections of a round. Sizes that it lacks are those of the `first` round, which is empty in that.
fn sections(calc: &Calculation, round: &Round, flow: Expr, viscosity: Expr, first: &[Section]) -> Vec<Section> {
    let (mut laminar, mut turbulent) = (None, None);
    let mut section = |place: usize, row: usize| {
        let (piezometric, pitot, known) = (calc.given(PIEZOMETRIC), calc.given(PITOT), first.get(place));
        let on_rig = round.rows.len() == DIAMETERS.len() && !BORE.is_given(calc);
        let diameter = rounds::size(calc, DIAMETER, BORE.is_given(calc), known.map(|known| known.diameter), || {
            if on_rig { calc.take(DIAMETER, DIAMETERS[place], "rig") } else { BORE.diameter(calc) }
        });
        let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
        let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, viscosity));
        let kinetic = calc.step(KINETIC, velocity_head(calc, velocity));
        let coriolis = match reynolds.si() < calc.given(CRITICAL).si() {
            true => *laminar
                .get_or_insert_with(|| calc.take(CORIOLIS, 2, remark("laminar-profile").based_on(Basis::Constant))),
            false => *turbulent.get_or_insert_with(|| calc.middle(CORIOLIS, "1.04", "1.08", "turbulent-profile")),
        };
        let kinetic = calc.step(CORRECTED, coriolis.named(CORIOLIS.symbol) * kinetic);
        let energy = calc.step(ENERGY, piezometric + kinetic);
        let size = if pitot.si() < 0.0 { ((energy - pitot) / pitot).abs().percent() } else { deviation(energy, pitot) };
        calc.step(DEVIATION, size);
        if pitot.si() < piezometric.si() {
            let warning = remark("pitot-below-piezometer").with("pitot", pitot).with("level", piezometric);
            calc.warn(warning.with("section", round.name(place + 1)).at(pitot));
        }
        let position = (calc.has_any(POSITION) && known.is_none()).then(|| calc.given(POSITION));
        let is_sound = !round.is_doubted(calc) && !calc.is_doubted(SECTIONS.row(row));
        Section { diameter, piezometric, pitot, velocity, kinetic, energy, position, is_sound }
    };
    round.rows.clone().enumerate().map(|(place, row)| calc.in_row(SECTIONS, row, || section(place, row))).collect()
}

/// Whether the piezometers fall as the velocity head grows, and whether the Pitot tubes show that head.
fn conclude(calc: &Calculation, round: &Round, sections: &[Section]) {
    let sound: Vec<Section> = sections.iter().copied().filter(|section| section.is_sound).collect();
    // Two readings are no finer than their scale.
    let test = |measured: Expr, expected: Expr, margin: Margin| {
        Agreement::of(
            calc,
            measured,
            expected,
            Margin { usual: margin.usual.max(DIVISION / expected.si().abs()), ..margin },
        )
    };
    if let Some((slow, fast)) = extremes(&sound, |section| section.velocity) {
        // The widest section before the narrowest, since beyond it the losses hide the exchange.
        let before = sound.iter().take_while(|section| section.velocity.si() < fast.velocity.si());
        let upstream = before.min_by(|left, right| left.velocity.si().total_cmp(&right.velocity.si()));
        let slow = upstream.unwrap_or(slow);
        let (fall, gain) = (slow.piezometric - fast.piezometric, fast.kinetic - slow.kinetic);
        let finding = remark("exchange").with("slow", slow.velocity).with("fast", fast.velocity);
        let finding =
            finding.with("wide", slow.piezometric).with("narrow", fast.piezometric).with("gain", gain.printed());
        let test = upstream.map(|_| test(fall, gain, EXCHANGE).record());
        calc.conclude(finding.with("holds", is_real(calc, fall, DIVISION)).with("test", test));
    }
    let tests =
        sound.iter().map(|section| (section, test(section.pitot - section.piezometric, section.kinetic, PITOT_MARGIN)));
    let tests: Vec<_> = tests.filter(|(section, _)| section.kinetic.si() > 2.0 * DIVISION).collect();
    let Some(worst) = Agreement::worst(tests.iter().map(|test| test.1)) else {
        return sound.first().into_iter().for_each(|_| calc.conclude("pitot-untested"));
    };
    if let Some((section, _)) = tests.iter().find(|test| test.1.excess == worst.excess) {
        let finding =
            remark("pitot").with("shown", (section.pitot - section.piezometric).printed()).with("run", round.number);
        calc.conclude(
            finding.with("computed", section.kinetic).with("test", worst.record()).with("holds", worst.agrees()),
        );
    }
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

/// Gives the whole loss, unless it rests on a doubted reading.
fn find_losses(calc: &Calculation, round: &Round, sections: &[Section]) -> Option<Expr> {
    let [first, .., last] = sections else { return None };
    calc.stage(remark("losses").with("run", round.number));
    let between = |from: usize, to: usize| format!("h_{{{}–{}}}", round.name(from), round.name(to));
    let mut falls = true;
    for (pair, to) in sections.windows(2).zip(2..) {
        let loss = calc.in_row(SECTIONS, round.rows.start + to - 1, || {
            calc.step_as(LOSS, between(to - 1, to), pair[0].energy - pair[1].energy)
        });
        if is_real(calc, -loss, 0.0) && pair.iter().all(|section| section.is_sound) {
            falls = false;
            let warning = remark("energy-rises").with("before", pair[0].energy).with("after", pair[1].energy);
            calc.warn(warning.at(pair[1].piezometric));
        }
    }
    let (total, by_pitot) = round.within(calc, || {
        calc.stage(remark("whole-pipe").with("run", round.number));
        if let Some(fastest) =
            largest(sections.iter().map(|section| section.velocity)).filter(|_| round.number.is_some())
        {
            calc.copy(FASTEST, fastest);
        }
        let total = calc.step_as(TOTAL_LOSS, between(1, sections.len()), first.energy - last.energy);
        (total, calc.step(PITOT_LOSS, first.pitot - last.pitot))
    });
    (first.is_sound && last.is_sound).then(|| {
        let finding = remark("losses").with("first", first.energy).with("last", last.energy).with("total", total);
        let finding = finding.with("run", round.number).with("lost", is_real(calc, total, DIVISION));
        calc.conclude(finding.with("pitot", by_pitot).with("holds", falls));
        total
    })
}

fn chart(Run { sections, number, .. }: &Run, positions: Option<Vec<f64>>) -> Chart {
    let axis = if positions.is_some() { POSITION } else { Quantity::count("section", "№") };
    let positions = positions.unwrap_or_else(|| (1..=sections.len()).map(|number| number as f64).collect());
    let line = |label, of: fn(&Section) -> Expr| {
        Trace::joined(label, positions.iter().zip(sections).map(|(x, section)| (*x, of(section).si())).collect())
    };
    let chart = Chart::new(remark("lines").with("run", *number), axis, Axis::of(ENERGY.renamed("H")).tight())
        .trace(line("pitot-line", |section| section.pitot))
        .trace(line("energy-line", |section| section.energy))
        .trace(line("piezometric-line", |section| section.piezometric));
    let station = |(number, (x, section)): (usize, (&f64, &Section))| worksheet::Station {
        x: *x,
        bore: section.diameter.si(),
        name: Some(remark("section").with("number", number)),
    };
    let stations = (1..).zip(positions.iter().zip(sections)).map(station).collect();
    chart.mark(Mark::Pipe { label: remark(""), stations })
}

/// The book's pipe where the rig has none of its own, with a little friction and Borda's loss in each expansion.
fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let places = bench.rows(SECTIONS, DIAMETERS.len());
    let of_book = |place: usize| Some(f64::from(*DIAMETERS.get(place)?) / 1000.0);
    let bores = places.iter().enumerate().map(|(place, row)| bench.bore(BORE, *row).or(of_book(place)));
    let bores: Vec<f64> = bores.collect::<Option<_>>()?;
    let runs = Some(bench.rows(RUNS, 0)).filter(|runs| !runs.is_empty()).unwrap_or(vec![None]);
    let most = flow_at(1.5, bores.iter().copied().fold(f64::MAX, f64::min));
    let share = |index: usize| (index + 2) as f64 / (runs.len() + 1) as f64;
    let wanted: Vec<_> = runs.iter().enumerate().map(|(index, row)| (*row, most * share(index))).collect();
    bench.read(TEMPERATURE, None, 20.0, 1.0);
    for (run, flow) in METER.simulate(&mut bench, &wanted, "by-throttle").into_iter().enumerate() {
        let (speed, mut total) = (|place: usize| flow / flow_at(1.0, bores[place]), 0.85);
        for (before, place) in [0].into_iter().chain(0..).zip(0..bores.len()) {
            total -=
                (0.25 * speed(place) * speed(before) + (speed(before) - speed(place)).max(0.0).powi(2)) / (2.0 * G);
            let (row, kinetic) = (Some(SECTIONS.row(run * bores.len() + place)), speed(place).powi(2) / (2.0 * G));
            bench.read(PIEZOMETRIC, row, total - 1.06 * kinetic, DIVISION);
            bench.read(PITOT, row, total + 0.12 * kinetic, DIVISION);
        }
    }
    Some(bench.0)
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
