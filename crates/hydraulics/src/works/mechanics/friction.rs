//! Lab 5: the friction factor of a steel pipe, as measured and by the formula of its zone.

use worksheet::{Axis, Calculation, Chart, Expr, Inputs, Quantity, Series, Table, Trace, Work, columns, remark};

use super::accuracy::{self, PIEZOMETER, REPEATS, STOPWATCH, VOLUME_METER, repeat};
use super::largest;
use super::pipe::{self, CRITICAL, FLOW, REYNOLDS, ROUGHNESS, STATE, TEMPERATURE, TIME, VELOCITY, VESSEL};
use super::pipe::{VISCOSITY, VOLUME, Wall, ZONES};
use crate::laws::evidence::{Agreement, Margin};
use crate::laws::flow::{pipe_velocity, reynolds_number};
use crate::laws::friction::{blasius, measured_factor};
use crate::laws::loss::{self, LOSS_METHOD, Taps};
use crate::laws::metering::sample::{Bench, G, NU, flow_at};
use crate::laws::metering::{self, OTHER_CALIBRATION, water_density};
use crate::laws::section::{SECTION, Section};
use crate::laws::{rounds, water};
use crate::numerics::sampled;

const RUNS: Series = Series::new("runs", 3);

const DIAMETER: Quantity = pipe::DIAMETER.by_default("15.5");
const LENGTH: Quantity = Quantity::new("length", "L", "m").positive().usually(0.5, 100.0).by_default("15");
/// The piezometers are numbered as on the book's scheme.
const LEVEL_5: Quantity = Quantity::new("level_5", "H_5", "m");
const LEVEL_6: Quantity = LEVEL_5.twin("level_6", "H_6");
const LEVEL_8: Quantity = LEVEL_5.twin("level_8", "H_8");
const LEVEL_9: Quantity = LEVEL_5.twin("level_9", "H_9");
const TOTAL_LOSS: Quantity = Quantity::new("total_loss", "h_w", "m").positive().usually(0.001, 15.0);
const LOCAL_LOSS: Quantity = Quantity::new("local_loss", "h_м", "m").not_negative();
const FRICTION_LOSS: Quantity = Quantity::new("friction_loss", "h_д", "m").positive();
const MEASURED: Quantity = Quantity::new("measured_factor", "λ_д", "").friction_factor();
const COMPUTED: Quantity = Quantity::new("computed_factor", "λ_р", "").friction_factor();
const DEVIATION: Quantity = Quantity::new("deviation", "δ_λ", "%").comparison();

const PIPES: Series = Series::new("pipes", 0).at_least(0);
const SIZES: [Quantity; 2] = [DIAMETER.twin("pipe_diameter", "d_i"), ROUGHNESS.twin("pipe_roughness", "k_i")];
const MEANS: [Quantity; 2] =
    [MEASURED.twin("mean_factor", "λ_{д. сер}"), MEASURED.twin("mean_computed_factor", "λ_{р. сер}")];

/// A straight stretch between two instruments has no local loss to take off.
const STRAIGHT: Taps = Taps { loss: FRICTION_LOSS, ..loss::TAPS };
const BORE: Section = Section { diameter: DIAMETER, ..SECTION };
/// What tells one pipe from another.
const DESCRIPTION: [Quantity; 7] = [DIAMETER, BORE.outer, BORE.wall, BORE.area, LENGTH, STATE, ROUGHNESS];

const SUMMARY: Table =
    Table::of("pipes", PIPES, &[SIZES[0].computed(), SIZES[1].computed(), MEANS[0].computed(), MEANS[1].computed()])
        .instead_of(&[]);
const RIG: Table = Table::list(
    "rig",
    columns![
        BORE.columns(),
        [DIAMETER.optional(), LENGTH.optional(), TEMPERATURE.input(), STATE.optional(), ROUGHNESS.reference()],
        [pipe::DENSITY.optional().extra(), LOSS_METHOD.optional().extra()],
    ],
);
/// A column that a blank table loses where the rig measures the loss in another way.
const fn on_books_loop(column: worksheet::Column) -> worksheet::Column {
    worksheet::Column { extra: false, ..column.serving(LOSS_METHOD.id, &["by-loop"]) }
}

const LEVELS: Table = Table::of(
    "levels",
    RUNS,
    &[
        on_books_loop(LEVEL_5.optional()),
        on_books_loop(LEVEL_6.optional()),
        on_books_loop(LEVEL_8.optional()),
        on_books_loop(LEVEL_9.optional()),
        TEMPERATURE.optional(),
    ],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    columns![
        BORE.columns(),
        [LENGTH.optional().extra(), STATE.optional().extra(), ROUGHNESS.reference().extra()],
        VESSEL.columns(),
        [VOLUME.input(), TIME.input()],
        STRAIGHT.columns(),
        [
            on_books_loop(TOTAL_LOSS.either()),
            on_books_loop(LOCAL_LOSS.either()),
            FLOW.either(),
            VELOCITY.computed(),
            REYNOLDS.computed(),
            FRICTION_LOSS.either(),
            MEASURED.computed(),
            COMPUTED.computed(),
            DEVIATION.computed(),
        ]
    ],
);

pub(super) const WORK: Work = Work::lab("mechanics/5", solve, sample)
    .in_ukrainian()
    .with_tables(&[
        RIG,
        RESULTS,
        LEVELS,
        metering::RIG,
        OTHER_CALIBRATION,
        SUMMARY,
        instruments!(STOPWATCH, VOLUME_METER, PIEZOMETER),
        repeats!(TIME),
    ])
    .with_references(&[VISCOSITY, CRITICAL])
    .with_results(&[REYNOLDS, MEASURED])
    .simulated_by(simulate);

/// The formulas themselves, with a roughness from a table, are no closer than this.
const MARGIN: Margin = Margin { own: 0.1, usual: 0.15 };
/// A measured factor that is this many times off is a slip, not an old pipe.
const SLIP: f64 = 3.0;

struct Run {
    volume: Option<Expr>,
    time: Option<Expr>,
    level: Option<Expr>,
    /// The loss that was read.
    total: Expr,
    is_sound: bool,
    reynolds: Expr,
    zone: &'static str,
    measured: Expr,
    computed: Expr,
    deviation: Expr,
}

struct Pipe {
    diameter: Expr,
    wall: Wall,
    runs: Vec<Run>,
}

fn solve(calc: &Calculation) {
    STOPWATCH.rate(calc, &[TIME]);
    VOLUME_METER.rate(calc, &[VOLUME]);
    PIEZOMETER
        .rate(calc, &[LEVEL_5, LEVEL_6, LEVEL_9, TOTAL_LOSS, LOCAL_LOSS, STRAIGHT.first_head, STRAIGHT.last_head]);
    let groups = rounds::alike(calc, RUNS, &DESCRIPTION);
    let stage = |number: usize| calc.stage(remark("pipe").with("number", (groups.len() > 1).then_some(number)));
    stage(1);
    // The book's table has no column for the temperature.
    let viscosity = || {
        if !calc.has_any(TEMPERATURE) && !calc.has(VISCOSITY) {
            calc.warn(remark("water-temperature-unknown").about(TEMPERATURE));
            return pipe::usual_viscosity(calc);
        }
        calc.replaced(VISCOSITY).unwrap_or_else(|| water::viscosity(calc, VISCOSITY, calc.given(TEMPERATURE)))
    };
    let temperature = || calc.optional(TEMPERATURE).map(Expr::si);
    let by_runs =
        !calc.has(VISCOSITY) && calc.each_row(RUNS, |_| temperature()).iter().any(|own| *own != temperature());
    let (mut common, mut pipes) = (None, Vec::new());
    for (rows, number) in groups.iter().zip(1..) {
        if number > 1 {
            stage(number);
        }
        let sizes = || (BORE.diameter(calc).named(DIAMETER.symbol), calc.given(LENGTH).named(LENGTH.symbol));
        let (diameter, length) = rounds::described(calc, RUNS, rows, &DESCRIPTION, sizes);
        common = common.or_else(|| (!by_runs).then(viscosity));
        let wall = rounds::described(calc, RUNS, rows, &DESCRIPTION, || Wall::of(calc, diameter));
        if groups.len() == 1 {
            calc.stage("runs");
        }
        let run = |index: &usize| {
            calc.in_row(RUNS, *index, || run(calc, diameter, length, wall, || common.unwrap_or_else(viscosity)))
        };
        pipes.push(Pipe { diameter, wall, runs: rows.iter().map(run).collect() });
    }
    if calc.failed() {
        return;
    }

    calc.scheme(
        remark("scheme").with("way", calc.in_row(RUNS, 0, || VESSEL.way(calc))).with("straight", !is_loop(calc)),
    );
    calc.chart(chart(&pipes));
    match &pipes[..] {
        [only] => conclude(calc, only, None),
        several => compare(calc, several),
    }
    let runs: Vec<&Run> = pipes.iter().flat_map(|pipe| &pipe.runs).collect();
    let times = STOPWATCH.read(TIME, runs.iter().filter_map(|run| run.time)).with_repeats(calc);
    let volumes = VOLUME_METER.read(VOLUME, runs.iter().filter_map(|run| run.volume));
    let heads = match calc.has_any(LEVEL_5) {
        true => PIEZOMETER.read(LEVEL_5, runs.iter().filter_map(|run| run.level)),
        false => {
            PIEZOMETER.read(if is_loop(calc) { TOTAL_LOSS } else { FRICTION_LOSS }, runs.iter().map(|run| run.total))
        }
    };
    accuracy::state_intervals(calc, vec![times, volumes, heads]);
}

/// Whether the losses are those of the book's loop, which has fittings too.
fn is_loop(calc: &Calculation) -> bool {
    let has_any = |readings: &[Quantity]| readings.iter().any(|reading| calc.has_any(*reading));
    has_any(&[TOTAL_LOSS, LEVEL_5])
        || !has_any(&STRAIGHT.columns().map(|column| column.quantity)) && !has_any(&[FRICTION_LOSS, LOSS_METHOD])
}

fn run(calc: &Calculation, diameter: Expr, length: Expr, wall: Wall, viscosity: impl Fn() -> Expr) -> Run {
    let flow = VESSEL.measure(calc);
    let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
    let (total, loss) = if is_loop(calc) {
        let (total, local) = (drop_to_outlet(calc, TOTAL_LOSS, LEVEL_5), drop_to_outlet(calc, LOCAL_LOSS, LEVEL_9));
        calc.require_above(total, local);
        (total, calc.step(FRICTION_LOSS, total - local))
    } else {
        if calc.has(LOCAL_LOSS) {
            calc.error(remark("missing").about(TOTAL_LOSS));
        }
        let loss = STRAIGHT.measure(calc, water_density);
        (loss, loss)
    };
    let measured = calc.step(MEASURED, measured_factor(calc, loss, length, diameter, velocity));
    let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, viscosity()));
    let zone = wall.name_zone(calc, reynolds);
    let computed = calc.step(COMPUTED, wall.factor(reynolds));
    let deviation = calc.step(DEVIATION, ((measured - computed) / measured).percent());
    if !(1.0 / SLIP..SLIP).contains(&(measured.si() / computed.si())) {
        calc.warn(remark("friction-factor-far-off").with("measured", measured).with("computed", computed).at(total));
    }
    let (volume, time, level) = (calc.optional(VOLUME), calc.optional(TIME), calc.optional(LEVEL_5));
    let is_sound = !calc.row().is_some_and(|row| calc.is_doubted(row));
    Run { volume, time, level, total, is_sound, reynolds, zone, measured, computed, deviation }
}

/// The fall from a piezometer to the last one, or that loss as it is given.
fn drop_to_outlet(calc: &Calculation, loss: Quantity, level: Quantity) -> Expr {
    let both = calc.has(level) && calc.has(LEVEL_6);
    calc.branch("levels", both || (calc.has(level) && !calc.has(loss)), |by_levels| {
        if !by_levels {
            return calc.given(loss);
        }
        let (level, outlet) = (calc.given(level), calc.given(LEVEL_6));
        calc.require_at_least(level, outlet);
        calc.step(loss, level - outlet)
    })
}

fn conclude(calc: &Calculation, pipe: &Pipe, number: Option<usize>) {
    let runs: Vec<&Run> = pipe.runs.iter().filter(|run| run.is_sound).collect();
    if number.is_some() && !runs.is_empty() {
        calc.conclude(remark("pipe").with("number", number).with("diameter", pipe.diameter));
    }
    for zone in ZONES {
        let within: Vec<&Run> = runs.iter().copied().filter(|run| run.zone == zone).collect();
        let range = |of: fn(&Run) -> Expr| {
            let low = within.iter().map(|run| of(run)).min_by(|left, right| left.si().total_cmp(&right.si()));
            remark("range").with("low", low).with("high", largest(within.iter().map(|run| of(run))))
        };
        if !within.is_empty() {
            let finding = remark("zone").with("zone", zone).with("count", within.len());
            let finding =
                finding.with("reynolds", range(|run| run.reynolds)).with("measured", range(|run| run.measured));
            calc.conclude(finding.with("computed", range(|run| run.computed)));
        }
    }
    let test = |run: &&Run| Agreement::of(calc, run.measured, run.computed, MARGIN);
    let worst = runs.iter().max_by(|left, right| left.deviation.si().abs().total_cmp(&right.deviation.si().abs()));
    if let Some((worst, test)) = worst.zip(Agreement::worst(runs.iter().map(test))) {
        let finding = remark("agreement").with("worst", worst.deviation).with("roughness", pipe.wall.roughness);
        // No wall loses less than a smooth one.
        let rough = ZONES[2..].contains(&worst.zone) && worst.measured.si() > 0.9 * blasius(worst.reynolds).si();
        calc.conclude(finding.with("holds", test.agrees()).with("test", test.record()).with("rough", rough));
    }
}

/// A line of the table and a paragraph for each pipe, and whether their factors differ.
fn compare(calc: &Calculation, pipes: &[Pipe]) {
    calc.stage("pipes");
    let summarise = |index: usize, pipe: &Pipe| {
        conclude(calc, pipe, Some(index + 1));
        SIZES.into_iter().zip([pipe.diameter, pipe.wall.roughness]).for_each(|(cell, size)| calc.copy(cell, size));
        let mean = |of: fn(&Run) -> Expr| worksheet::mean(pipe.runs.iter().filter(|run| run.is_sound).map(of));
        let measured = calc.step(MEANS[0], mean(|run| run.measured)?);
        calc.step(MEANS[1], mean(|run| run.computed)?);
        Some((index + 1, measured))
    };
    let mut means: Vec<_> = pipes
        .iter()
        .enumerate()
        .filter_map(|(index, pipe)| calc.in_row(PIPES, index, || summarise(index, pipe)))
        .collect();
    means.sort_by(|left, right| left.1.si().total_cmp(&right.1.si()));
    if let [(least, low), .., (most, high)] = means[..] {
        let finding = remark("pipes").with("low", low).with("high", high).with("least", least).with("most", most);
        calc.conclude(finding.with("differ", calc.exceeds(high, low, 0.05)));
    }
}

fn chart(pipes: &[Pipe]) -> Chart {
    let factors = Axis::of(MEASURED.renamed("λ")).logarithmic().including(0.02).including(0.08);
    let mut chart = Chart::new("factor", Axis::of(REYNOLDS).logarithmic(), factors);
    for (Pipe { wall, runs, .. }, number) in pipes.iter().zip(1_usize..) {
        let points = |of: fn(&Run) -> Expr| runs.iter().map(|run| (run.reynolds.si(), of(run).si())).collect();
        let powers = || runs.iter().map(|run| run.reynolds.si().log10());
        let (from, to) = (powers().fold(f64::MAX, f64::min) - 0.05, powers().fold(f64::MIN, f64::max) + 0.05);
        let curve = sampled(|power| wall.factor(10_f64.powf(power).into()).si(), from, to, 120);
        let curve = curve.into_iter().map(|(power, factor)| (10_f64.powf(power), factor)).collect();
        let label = |id| remark(id).with("number", (pipes.len() > 1).then_some(number));
        chart = chart
            .trace(Trace::points(label("measured"), points(|run| run.measured)))
            .trace(Trace::points(label("computed"), points(|run| run.computed)).with_line(curve));
    }
    chart
}

/// Turbulent runs a little above Altshul's formula, on the book's loop unless the rig names its instruments.
fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    bench.read(TEMPERATURE, None, 20.0, 1.0);
    let rows = bench.rows(RUNS, RUNS.usual);
    let bores: Vec<f64> = rows.iter().map(|row| bench.bore(BORE, *row).unwrap_or(0.0155)).collect();
    let wanted =
        |(index, row): (usize, &Option<worksheet::Row>)| (*row, flow_at(0.35 + 0.2 * (index % 3) as f64, bores[index]));
    let flows = VESSEL.simulate(&mut bench, &rows.iter().enumerate().map(wanted).collect::<Vec<_>>(), "by-volume");
    let way = bench.option(LOSS_METHOD).map(str::to_owned);
    for ((row, bore), flow) in rows.into_iter().zip(bores).zip(flows) {
        let state = bench.option(STATE).and_then(|state| pipe::STEEL_ROUGHNESS.rows().find(|row| row.key() == state));
        let listed = state.map_or(0.225e-3, |row| (row.number("low").value() + row.number("high").value()) / 2000.0);
        let speed = flow / flow_at(1.0, bore);
        let factor =
            1.03 * 0.11 * (68.0 * NU / (speed * bore) + bench.si(ROUGHNESS, row).unwrap_or(listed) / bore).powf(0.25);
        let kinetic = speed * speed / (2.0 * G);
        let fall = factor * bench.si(LENGTH, row).unwrap_or(15.0) / bore * kinetic;
        match &way {
            Some(way) => STRAIGHT.simulate(&mut bench, row, fall, way),
            None => {
                let local = bench.read(LOCAL_LOSS, row, 9.0 * kinetic, 0.001);
                bench.read(TOTAL_LOSS, row, fall + local, 0.001);
            }
        }
    }
    Some(bench.0)
}

fn sample() -> Inputs {
    Inputs::new()
        .with(TEMPERATURE, "18")
        .with(STATE, "used")
        .with_rows(
            RUNS,
            &[VOLUME, TIME, TOTAL_LOSS, LOCAL_LOSS],
            &["0.0050 | 96.4 | 0.214 | 0.034", "0.0050 | 58.2 | 0.545 | 0.092", "0.0050 | 39.6 | 1.180 | 0.198"],
        )
        .with_rows(REPEATS, &[repeat(TIME)], &["39.6", "40.2", "39.4"])
        .with(STOPWATCH.limit, "0.2")
        .with(VOLUME_METER.class, "2.0")
        .with(VOLUME_METER.scale, "0.01")
        .with(PIEZOMETER.class, "0.2")
        .with(PIEZOMETER.scale, "1.5")
}

#[cfg(test)]
mod tests;
