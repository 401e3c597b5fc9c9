//! Lab 1.2, and 1.1 of `drives`: a pressure, or several, measured by liquid and dial gauges, each with its error.

mod samples;

use worksheet::{Axis, Calculation, Chart, Expr, Quantity, Series, Table, Trace, Work, constant, remark};

use super::common::BAROMETER;
use crate::laws::evidence::Course;
use crate::laws::rounds::RUNS;
use crate::laws::{liquids, water};
use samples::{sample, simulate};

const GAUGES: Series = Series::new("gauges", 2);

const KIND: Quantity = Quantity::choice("gauge", &["liquid-gauge", "dial-gauge"]);
const LIQUID: Quantity = Quantity::choice("liquid", &liquids::WEIGHED).or_text();
const OPEN_LEVEL: Quantity = Quantity::new("open_level", "∇_а", "mm").usually(-3000.0, 3000.0);
const TANK_LEVEL: Quantity = OPEN_LEVEL.twin("tank_level", "∇_p");
const COLUMN: Quantity = Quantity::new("column", "h", "mm");
const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(600.0, 14_000.0);
const PRESSURE: Quantity = Quantity::new("gauge_pressure", "p_и", "Pa");
const ERROR: Quantity = Quantity::new("absolute_error", "Δp", "Pa");
const RELATIVE_ERROR: Quantity = Quantity::new("relative_error", "δ_p", "%").positive().usually(0.05, 10.0);
const ATMOSPHERIC: Quantity = Quantity::new("atmospheric_pressure", "p_атм", "kPa").positive().usually(80.0, 110.0);
const ABSOLUTE: Quantity = Quantity::new("absolute_pressure", "p_абс", "kPa");
const TEMPERATURE: Quantity = Quantity::new("temperature", "T", "degC").between(0.0, 100.0).by_default("20");
const COLUMN_ERROR: Quantity = Quantity::new("column_error", "Δh", "mm").positive().by_default("2");
// A dial gauge in the row of a liquid one, where each row is a pressure.
const DIAL: Quantity = PRESSURE.twin("dial_pressure", "p_м");
const DIAL_CLASS: Quantity = RELATIVE_ERROR.twin("dial_relative_error", "δ_м");
const DIAL_ERROR: Quantity = ERROR.twin("dial_error", "Δp_м");

const TAKEN: Quantity = PRESSURE.twin("taken_pressure", "p_прин");
const GAP: Quantity = PRESSURE.twin("gauges_gap", "Δ_пр").comparison();
const ALLOWED: Quantity = PRESSURE.twin("allowed_gap", "Δ_доп");
const RUN_ABSOLUTE: Quantity = ABSOLUTE.twin("run_absolute_pressure", "p_{абс. i}");

const SUMMARY: Table =
    Table::of("summary", RUNS, &[TAKEN.computed(), RUN_ABSOLUTE.computed(), GAP.computed(), ALLOWED.computed()])
        .instead_of(&[]);
const AIR: Table = Table::list("air", &[BAROMETER.input()]);
const RESULTS: Table = Table::of(
    "results",
    GAUGES,
    &[
        KIND.computed(),
        LIQUID.optional(),
        OPEN_LEVEL.optional(),
        TANK_LEVEL.optional(),
        COLUMN.either(),
        DENSITY.reference(),
        PRESSURE.either(),
        ERROR.computed(),
        RELATIVE_ERROR.either(),
        DIAL.optional().serving("layout", &["in-one-row"]),
        DIAL_CLASS.optional().serving("layout", &["in-one-row"]),
        DIAL_ERROR.computed().extra(),
        ATMOSPHERIC.either(),
        ABSOLUTE.computed(),
    ],
);

pub(super) const WORK: Work = Work::lab("hydraulics/1.2", |calc| solve(calc, density_in_the_room), sample)
    .with_tables(&[AIR, RESULTS, SUMMARY])
    .with_results(&[PRESSURE, ABSOLUTE])
    .simulated_by(simulate)
    .with_references(&[TEMPERATURE, COLUMN_ERROR]);

pub(in crate::works) const DRIVES: Work =
    Work::lab("drives/1.1", |calc| solve(calc, |calc| liquids::density_at_20(calc, DENSITY, LIQUID)), sample)
        .with_tables(&[AIR, RESULTS, SUMMARY])
        .with_results(&[PRESSURE, ABSOLUTE])
        .simulated_by(simulate)
        .with_references(&[COLUMN_ERROR]);

fn density_in_the_room(calc: &Calculation) -> Expr {
    match calc.optional_choice(LIQUID) {
        Some("water") => water::density(calc, DENSITY, calc.given(TEMPERATURE)),
        _ => liquids::density(calc, DENSITY, LIQUID),
    }
}

#[derive(Clone, Copy)]
struct Measurement {
    kind: &'static str,
    row: usize,
    pressure: Expr,
    error: Expr,
    relative: Expr,
}

fn has_tubes(calc: &Calculation) -> bool {
    [OPEN_LEVEL, TANK_LEVEL, COLUMN].into_iter().any(|reading| calc.has(reading))
}

fn is_dial(calc: &Calculation) -> bool {
    let own = |quantity| calc.peek(quantity, calc.row()).is_some();
    !has_tubes(calc) && (!calc.has(LIQUID) || !own(LIQUID) && (own(PRESSURE) || own(DIAL)))
}

/// The rows of each pressure. Another begins where a row has both gauges, or where the same gauges come again: in
/// turn, or all of one kind and then all of the other. Dial gauges alone are taken for different instruments.
fn pressures(calc: &Calculation) -> Vec<Vec<usize>> {
    let gauges = calc.each_row(GAUGES, |_| (!is_dial(calc)).then(|| calc.peek(LIQUID, calc.row())));
    let (count, half) = (gauges.len(), gauges.len() / 2);
    let is_paired = calc.each_row(GAUGES, |_| has_tubes(calc) && calc.peek(DIAL, calc.row()).is_some()).contains(&true);
    let is_same =
        |rows: &[Option<_>]| rows.iter().all(|gauge| *gauge == rows[0] || *gauge == Some(None) && rows[0].is_some());
    let repeats = |period: &usize| count.is_multiple_of(*period) && gauges[*period..] == gauges[..count - period];
    if is_paired || count > 1 && gauges[0].is_some() && is_same(&gauges) {
        (0..count).map(|row| vec![row]).collect()
    } else if let Some(period) = (2..=half).find(repeats).filter(|_| !is_same(&gauges)) {
        (0..count).step_by(period).map(|start| (start..start + period).collect()).collect()
    } else if half > 1 && count == 2 * half && !is_same(&gauges) && gauges.chunks(half).all(is_same) {
        (0..half).map(|row| vec![row, row + half]).collect()
    } else {
        vec![(0..count).collect()]
    }
}

fn solve(calc: &Calculation, density: fn(&Calculation) -> Expr) {
    calc.stage("gauges");
    calc.note("gauges");
    let pressures = pressures(calc);
    let is_alone = pressures.len() == 1;
    if !is_alone {
        calc.note(remark("several-pressures").with("paired", pressures[0].len() == 1));
    }
    let mut runs: Vec<Vec<Measurement>> = Vec::new();
    for (rows, run) in pressures.iter().zip(1..) {
        for (row, gauge) in rows.iter().zip(1..).filter(|_| !is_alone && rows.len() > 1) {
            calc.name_row(GAUGES.row(*row), format!("{run}.{gauge}"));
        }
        runs.push(
            rows.iter().flat_map(|row| calc.in_row(GAUGES, *row, || gauges_of_row(calc, *row, density))).collect(),
        );
    }
    let gauges = runs.first().map_or(&[][..], Vec::as_slice);
    let dials = gauges.iter().filter(|gauge| gauge.kind == "dial-gauge").count();
    let scheme = remark("scheme").with("dials", dials).with("tubes", gauges.len() - dials);
    calc.scheme(scheme.with("vacuum", gauges.first().is_some_and(|gauge| gauge.pressure.si() < 0.0)));
    let first_with = |quantity| calc.each_row(GAUGES, |_| calc.has(quantity)).into_iter().position(|has| has);
    if let Some(index) =
        first_with(PRESSURE).filter(|_| runs.iter().flatten().all(|gauge| gauge.kind == "liquid-gauge"))
    {
        calc.warn(remark("pressure-no-dial").about(PRESSURE).in_row(GAUGES.row(index)));
    }

    calc.stage("absolute");
    let barometer = match first_with(ATMOSPHERIC).filter(|_| !calc.has(BAROMETER)) {
        Some(index) => calc.in_row(GAUGES, index, || calc.given(ATMOSPHERIC)).named(ATMOSPHERIC.symbol),
        None => calc.given(BAROMETER),
    };
    let air = calc.step(ATMOSPHERIC, barometer);
    if let [gauges] = &runs[..] {
        for (gauge, number) in gauges.iter().zip(1_usize..) {
            let finding =
                remark("gauge").with("kind", gauge.kind).with("pressure", gauge.pressure).with("number", number);
            calc.conclude(
                finding.with("error", gauge.error).with("relative", gauge.relative).in_row(GAUGES.row(gauge.row)),
            );
        }
        return at_one_pressure(calc, gauges, air, None);
    }
    for (index, gauges) in runs.iter().enumerate() {
        calc.in_row(RUNS, index, || at_one_pressure(calc, gauges, air, Some(index + 1)));
    }
    if !calc.failed() {
        compare_pressures(calc, &runs);
    }
}

fn gauges_of_row(calc: &Calculation, row: usize, density: fn(&Calculation) -> Expr) -> Vec<Measurement> {
    let gauge = if is_dial(calc) { dial_gauge(calc, row) } else { liquid_gauge(calc, row, density) };
    let has_dial_rows = || calc.each_row(GAUGES, |_| is_dial(calc)).contains(&true);
    if gauge.kind == "dial-gauge" || !calc.has_any(DIAL) || !calc.has(DIAL) && has_dial_rows() {
        calc.state(KIND, gauge.kind);
        return vec![gauge];
    }
    // A relative error that differs from row to row is the student's own result for the liquid gauge.
    let written = calc.each_row(GAUGES, |_| calc.claimed(RELATIVE_ERROR));
    let is_passport = !calc.has(DIAL_CLASS) && written.iter().all(|error| error.is_some() && *error == written[0]);
    let relative = calc.given(if is_passport { RELATIVE_ERROR } else { DIAL_CLASS }).named(DIAL_CLASS.symbol);
    let pressure = calc.given(DIAL);
    let error = calc.step(DIAL_ERROR, size(pressure) * (relative / constant(100, "%")));
    vec![gauge, Measurement { kind: "dial-gauge", row, pressure, error, relative }]
}

/// The absolute pressure by the best of the gauges, and whether the others agree with that.
fn at_one_pressure(calc: &Calculation, gauges: &[Measurement], air: Expr, run: Option<usize>) {
    let is_sound = |gauge: &Measurement| !calc.is_doubted(GAUGES.row(gauge.row));
    let rank = |gauge: &Measurement| (!is_sound(gauge), gauge.relative.si());
    let least = gauges
        .iter()
        .enumerate()
        .min_by(|left, right| rank(left.1).partial_cmp(&rank(right.1)).unwrap_or(std::cmp::Ordering::Equal));
    let Some((chosen, &best)) = least else { return };
    let count = gauges.iter().filter(|gauge| is_sound(gauge)).count();
    let choice =
        |id| remark(id).with("number", chosen + 1).with("kind", best.kind).with("count", count).with("run", run);
    calc.note(choice("best").with("relative", best.relative.named(RELATIVE_ERROR.symbol)));
    let absolute = calc.step(ABSOLUTE, best.pressure.named(PRESSURE.symbol) + air);
    if absolute.si() <= 0.0 {
        calc.error(remark("pressure-below-vacuum").with("pressure", best.pressure).with("air", air).at(best.pressure));
    }
    let rows = gauges.iter().map(|gauge| gauge.row);
    for row in rows {
        calc.in_row(GAUGES, row, || {
            [(ATMOSPHERIC, air), (ABSOLUTE, absolute)].map(|(cell, value)| calc.copy(cell, value))
        });
    }
    let others = || gauges.iter().enumerate().filter(|(index, gauge)| *index != chosen && is_sound(gauge));
    if run.is_some() {
        calc.copy(TAKEN, best.pressure);
        calc.copy(RUN_ABSOLUTE, absolute);
        let beyond = |gauge: &Measurement| (gauge.pressure - best.pressure).si().abs() - gauge.error.si();
        if let Some((_, worst)) = others().max_by(|left, right| beyond(left.1).total_cmp(&beyond(right.1))) {
            let plain = |value: Expr, symbol: &str| value.named(symbol);
            calc.step(GAP, (plain(worst.pressure, "p″") - plain(best.pressure, "p′")).abs());
            calc.step(ALLOWED, plain(worst.error, "Δp″") + plain(best.error, "Δp′"));
        }
    } else if count > 0 {
        let finding = choice("absolute").with("absolute", absolute).with("air", air);
        calc.conclude(finding.with("vacuum", best.pressure.si() < -best.error.si()));
    }
    others().for_each(|(index, gauge)| compare(calc, index, *gauge, chosen, best, run.is_none()));
}

/// How each gauge's error changes with the pressure, and in which runs the gauges agree.
fn compare_pressures(calc: &Calculation, runs: &[Vec<Measurement>]) {
    let is_sound = |gauge: &&Measurement| !calc.is_doubted(GAUGES.row(gauge.row));
    let mut chart = Chart::new("errors", Axis::of(PRESSURE), RELATIVE_ERROR);
    for (place, first) in runs[0].iter().enumerate() {
        let own = || runs.iter().filter_map(|run| run.get(place));
        let mut points: Vec<_> = own().map(|gauge| (gauge.pressure.si(), gauge.relative.si())).collect();
        points.sort_by(|left, right| left.0.total_cmp(&right.0));
        let about = |id| remark(id).with("number", place + 1).with("kind", first.kind);
        chart = chart.trace(Trace::joined(about("gauge"), points));
        let sizes =
            own().filter(is_sound).map(|gauge| (Expr::from(gauge.pressure.abs().printed_in("Pa")), gauge.relative));
        if let Some(course) = Course::of(calc, sizes, 0.01) {
            calc.conclude(about("error-by-pressure").with("pressures", course.span()).with("error", course.record()));
        }
    }
    calc.chart(chart);
    let (mut agreed, mut others) = (Vec::new(), Vec::new());
    for (run, number) in runs.iter().zip(1_usize..) {
        let sound: Vec<&Measurement> = run.iter().filter(is_sound).collect();
        let agree = |one: &Measurement, other: &Measurement| {
            (one.pressure - other.pressure).si().abs() <= (one.error + other.error).si()
        };
        match sound.iter().all(|one| sound.iter().all(|other| agree(one, other))) {
            _ if sound.len() < 2 => {}
            true => agreed.push(number),
            false => others.push(number),
        }
    }
    calc.conclude(remark("agreement-in-runs").with("agreed", agreed).with("others", others));
}

fn liquid_gauge(calc: &Calculation, row: usize, density: fn(&Calculation) -> Expr) -> Measurement {
    calc.note(remark("liquid-gauge").with("liquid", calc.optional_choice(LIQUID)));
    let density = density(calc);
    let column = match calc.has(COLUMN) && !(calc.has(OPEN_LEVEL) && calc.has(TANK_LEVEL)) {
        true => calc.given(COLUMN),
        false => calc.step(COLUMN, calc.given(OPEN_LEVEL) - calc.given(TANK_LEVEL)),
    };
    if column.si() == 0.0 {
        calc.error(remark("pressure-no-column").about(if calc.has(OPEN_LEVEL) { OPEN_LEVEL } else { COLUMN }));
    }
    let pressure = calc.step(PRESSURE, density * calc.g() * column);
    let error = calc.step(ERROR, density * calc.g() * calc.given(COLUMN_ERROR));
    let relative = calc.step(RELATIVE_ERROR, (error / size(pressure)).percent());
    Measurement { kind: "liquid-gauge", row, pressure, error, relative }
}

fn dial_gauge(calc: &Calculation, row: usize) -> Measurement {
    calc.note("dial-gauge");
    let read = |quantity, twin, source| match calc.has(twin) {
        true => calc.restate(twin, source),
        false => calc.restate(quantity, source),
    };
    let (pressure, relative) = (read(PRESSURE, DIAL, "dial"), read(RELATIVE_ERROR, DIAL_CLASS, "passport"));
    let error = calc.step(ERROR, size(pressure) * (relative / constant(100, "%")));
    Measurement { kind: "dial-gauge", row, pressure, error, relative }
}

/// The size of a pressure, with bars only round a vacuum.
fn size(pressure: Expr) -> Expr {
    if pressure.si() < 0.0 { pressure.abs() } else { pressure }
}

/// Two gauges on one tank agree if their readings lie within the sum of their errors.
fn compare(calc: &Calculation, index: usize, gauge: Measurement, chosen: usize, best: Measurement, concludes: bool) {
    let (gap, allowed) = ((gauge.pressure - best.pressure).abs(), gauge.error + best.error);
    let pair = |id| {
        let numbers = remark(id).with("number", index + 1).with("best", chosen + 1);
        numbers.with("gap", gap.printed_in("Pa")).with("allowed", allowed.printed_in("Pa"))
    };
    if gap.si() > (3.0 * allowed.si()).max(0.1 * best.pressure.si().abs()) {
        calc.warn(pair("pressure-gauges-disagree").at(gauge.pressure));
    } else if concludes {
        calc.conclude(pair("agreement").with("agree", gap.si() <= allowed.si()));
    }
}

#[cfg(test)]
mod tests;
