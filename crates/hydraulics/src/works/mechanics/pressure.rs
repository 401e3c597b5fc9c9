//! Lab 2: the kinds and units of pressure, the basic equation of hydrostatics and Pascal's law.

use worksheet::{Axis, Calculation, Chart, Expr, Inputs, Quantity, Series, Table, Trace, Work, remark};

use super::accuracy::{self, BAROMETER, MANOMETER, Measured, REPEATS, VACUUM_GAUGE, repeat};
use super::largest;
use super::pipe::DENSITY;
use crate::laws::characteristic::extremes;
use crate::laws::evidence::{Agreement, Margin, Outcome};
use crate::laws::flow::deviation;

const RUNS: Series = Series::new("runs", 4);
const KINDS: Series = Series::new("kinds", 5).at_least(0);

const ATMOSPHERIC: Quantity = Quantity::new("atmospheric", "P_атм", "mmHg").positive().usually(600.0, 810.0);
const GAUGE: Quantity = Quantity::new("gauge_pressure", "P_м", "kgf/cm2").not_negative().usually(0.0, 250.0);
const VACUUM: Quantity = Quantity::new("vacuum", "P_в", "mmHg").not_negative().usually(1.0, 760.0);
const KIND: Quantity =
    Quantity::choice("kind", &["atmospheric", "gauge", "vacuum", "absolute-above", "absolute-below"]);
const IN_UNITS: [Quantity; 7] = [
    // The other units come from this one, so it must not be rounded twice.
    Quantity::new("in_pascals", "P", "Pa").with_spare_digits(5),
    Quantity::new("in_kilopascals", "P", "kPa"),
    Quantity::new("in_megapascals", "P", "MPa"),
    Quantity::new("in_bars", "P", "bar"),
    Quantity::new("in_technical_atmospheres", "P", "kgf/cm2"),
    Quantity::new("in_water_column", "P", "mH2O"),
    Quantity::new("in_mercury_column", "P", "mmHg"),
];

const UPPER_DEPTH: Quantity = Quantity::new("depth_1", "h_1", "m").positive().usually(0.05, 5.0);
const LOWER_DEPTH: Quantity = UPPER_DEPTH.twin("depth_2", "h_2");
const SURFACE: Quantity = Quantity::new("manometer_1", "M_1", "kgf/cm2").not_negative().usually(0.0, 10.0);
const UPPER: Quantity = SURFACE.twin("manometer_2", "M_2");
const LOWER: Quantity = SURFACE.twin("manometer_3", "M_3");
const UPPER_PRESSURE: Quantity = Quantity::new("pressure_2", "P_2", "kgf/cm2").with_digits(4);
const LOWER_PRESSURE: Quantity = UPPER_PRESSURE.twin("pressure_3", "P_3");
const UPPER_DEVIATION: Quantity = Quantity::new("deviation_2", "δ_2", "%").comparison();
const LOWER_DEVIATION: Quantity = UPPER_DEVIATION.twin("deviation_3", "δ_3");
const RISES: [Quantity; 3] = [
    Quantity::new("rise_1", "ΔM_1", "kgf/cm2"),
    Quantity::new("rise_2", "ΔM_2", "kgf/cm2"),
    Quantity::new("rise_3", "ΔM_3", "kgf/cm2"),
];

/// What the water over the second and the third manometer adds: by the equation, and by their readings.
const COLUMNS: [Quantity; 2] =
    [Quantity::new("column_2", "ΔP_2", "kgf/cm2"), Quantity::new("column_3", "ΔP_3", "kgf/cm2")];
const EXCESSES: [Quantity; 2] =
    [Quantity::new("excess_2", "ΔM_{2–1}", "kgf/cm2"), Quantity::new("excess_3", "ΔM_{3–1}", "kgf/cm2")];

const STAND: Table = Table::list("stand", &[ATMOSPHERIC.input(), GAUGE.input(), VACUUM.input()]);
const CONVERSIONS: Table = Table::of(
    "units",
    KINDS,
    &[
        KIND.computed(),
        IN_UNITS[0].computed(),
        IN_UNITS[1].computed(),
        IN_UNITS[2].computed(),
        IN_UNITS[3].computed(),
        IN_UNITS[4].computed(),
        IN_UNITS[5].computed(),
        IN_UNITS[6].computed(),
    ],
);
const RIG: Table = Table::list("rig", &[UPPER_DEPTH.input(), LOWER_DEPTH.input()]);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[
        SURFACE.input().under("manometers"),
        UPPER.input().under("manometers"),
        LOWER.input().under("manometers"),
        UPPER_PRESSURE.computed().under("computed"),
        LOWER_PRESSURE.computed().under("computed"),
        UPPER_DEVIATION.computed().under("deviations"),
        LOWER_DEVIATION.computed().under("deviations"),
    ],
);

pub(super) const WORK: Work = Work::lab("mechanics/2", solve, sample)
    .in_ukrainian()
    .with_results(&[UPPER_PRESSURE, LOWER_PRESSURE])
    .with_tables(&[STAND, CONVERSIONS, RIG, RESULTS, instruments!(MANOMETER, BAROMETER, VACUUM_GAUGE), repeats!(LOWER)])
    .with_references(&[DENSITY]);

/// A rise of pressure is shown while its error is well below the rise itself.
const RISE: Margin = Margin { own: 0.05, usual: 0.4 };
/// The share of the rise with depth that manometers of unknown class may miss, beside the rounding of their readings.
const UNRATED: f64 = 0.25;
/// With more runs than this, a line for each would hide the points.
const MOST_LINES: usize = 6;

struct Run {
    index: usize,
    readings: [Expr; 3],
    /// At the same three levels. That on the surface is the reading.
    computed: [Expr; 3],
    deviations: [Expr; 2],
}

fn solve(calc: &Calculation) {
    MANOMETER.rate(calc, &[SURFACE, UPPER, LOWER]);
    BAROMETER.rate(calc, &[ATMOSPHERIC]);
    VACUUM_GAUGE.rate(calc, &[VACUUM]);
    let stand = convert_units(calc);

    calc.stage("hydrostatics");
    let depths = [calc.given(UPPER_DEPTH), calc.given(LOWER_DEPTH)];
    if depths[1].si() <= depths[0].si() {
        calc.error(remark("depths-out-of-order").with("upper", depths[0]).with("lower", depths[1]).at(depths[1]));
    }
    let runs = calc.each_row(RUNS, |index| {
        let readings @ [surface, upper, lower] = [SURFACE, UPPER, LOWER].map(|manometer| calc.given(manometer));
        let upper_pressure = calc.step(UPPER_PRESSURE, surface + column(calc, depths[0]));
        let lower_pressure = calc.step(LOWER_PRESSURE, surface + column(calc, depths[1]));
        let upper_deviation = calc.step(UPPER_DEVIATION, deviation(upper, upper_pressure));
        let lower_deviation = calc.step(LOWER_DEVIATION, deviation(lower, lower_pressure));
        for pair in readings.windows(2).filter(|pair| pair[1].si() < pair[0].si()) {
            calc.warn(remark("pressure-falls-with-depth").with("above", pair[0]).with("below", pair[1]).at(pair[1]));
        }
        let computed = [surface, upper_pressure, lower_pressure];
        Run { index, readings, computed, deviations: [upper_deviation, lower_deviation] }
    });
    if calc.failed() {
        return;
    }
    calc.chart(chart(&runs, depths));

    let runs = calc.sound(RUNS, runs);
    check_hydrostatics(calc, &runs, depths);
    super::rests_on_order(runs.iter().map(|run| run.readings[0]));
    check_pascal(calc, &runs);

    let level = |level: usize| runs.iter().map(move |run| (run.readings[0].si(), run.readings[level]));
    let manometers = [MANOMETER.read_at(UPPER, level(1)), MANOMETER.read_at(LOWER, level(2)).with_repeats(calc)];
    accuracy::state_intervals(calc, manometers.into_iter().chain(stand).collect());
}

/// The pressure of a column of water, as formula 2.5 has it.
fn column(calc: &Calculation, depth: Expr) -> Expr {
    ((calc.given(DENSITY) * calc.g() * depth).number_in("Pa") / 98_100).with_unit("kgf/cm2")
}

/// The last place of the readings in SI: the finest, since a spreadsheet drops zeros.
fn resolution(runs: &[Run]) -> f64 {
    let place = |reading: Expr| 10_f64.powi(reading.printed().number.place()) * reading.printed().unit.factor();
    runs.iter().flat_map(|run| run.readings).map(place).fold(f64::MAX, f64::min)
}

/// Tests a rise of pressure. `unrated` in SI stands for its error where the manometers have none stated.
fn test_rise(calc: &Calculation, measured: Expr, due: Expr, unrated: f64) -> Agreement {
    let error = calc.error_of(measured).and(calc.error_of(measured - due)).map_or(unrated, |error| error.si);
    Agreement::within(measured.si(), due.si(), Some(error), RISE)
}

/// The pressure on the surface is many times what the water adds to it, so the test is of that addition alone.
fn check_hydrostatics(calc: &Calculation, runs: &[Run], depths: [Expr; 2]) {
    let Some(first) = runs.first() else { return };
    calc.stage("depth");
    calc.note("depth");
    let due = [0, 1].map(|level| calc.step(COLUMNS[level], column(calc, depths[level])));
    let excess = |run: &Run, level: usize| calc.step(EXCESSES[level], run.readings[level + 1] - run.readings[0]);
    let excesses: Vec<[Expr; 2]> =
        runs.iter().map(|run| calc.in_row(RUNS, run.index, || [0, 1].map(|level| excess(run, level)))).collect();
    let rounding = resolution(runs);
    let [upper, lower] = [0, 1].map(|level| {
        let all = || excesses.iter().map(move |both| both[level]);
        let tests = all().map(|excess| test_rise(calc, excess, due[level], rounding + UNRATED * due[level].si()));
        let ends = [f64::lt, f64::gt].map(|beats| all().reduce(|a, b| if beats(&b.si(), &a.si()) { b } else { a }));
        let record = remark("level").with("due", due[level]).with("least", ends[0]).with("most", ends[1]);
        (tests.map(|test| test.outcome).max().unwrap_or(Outcome::Undecided), record)
    });
    // The deepest manometer decides, unless the other one contradicts it.
    let outcome = if upper.0 == Outcome::Differs { upper.0 } else { lower.0 };
    let rises = excesses.iter().any(|both| both[1].si() > 0.0);
    if outcome == Outcome::Differs || !rises {
        let level = usize::from(lower.0 == Outcome::Differs || !rises);
        let miss = |both: &&[Expr; 2]| (both[level].si() - due[level].si()).abs();
        let worst = excesses.iter().zip(runs).max_by(|a, b| miss(&a.0).total_cmp(&miss(&b.0)));
        let (both, run) = worst.unwrap_or((&excesses[0], first));
        let warning = remark("pressure-rise-unconfirmed").with("rise", both[level]).with("due", due[level]);
        calc.warn(warning.at(run.readings[level + 1]));
    }
    let finding = remark("hydrostatics").with("worst", largest(runs.iter().flat_map(|run| run.deviations)));
    let finding = finding.with("holds", outcome == Outcome::Agrees).with("outcome", outcome.id());
    let error = calc.error_of(excesses[0][1]);
    let finding = finding.with("close", error.is_none()).with("error", error).with("rises", rises);
    calc.conclude(finding.with("linear", upper.0 == Outcome::Agrees).with("upper", upper.1).with("lower", lower.1));
}

/// Compares every run with that of the least pressure on the surface, and works out the one of the greatest.
fn check_pascal(calc: &Calculation, runs: &[Run]) {
    let Some((low, high)) = extremes(runs, |run| run.readings[0]) else { return calc.conclude("one-pressure") };
    calc.stage("pascal");
    calc.note(remark("pascal").with("low", low.readings[0]).with("high", high.readings[0]));
    let reading = |run: &Run, level: usize, end| run.readings[level].named(format!("M_{{{} {end}}}", level + 1));
    let rises =
        [0, 1, 2].map(|level| calc.step(RISES[level], reading(high, level, "max") - reading(low, level, "min")));
    // Four readings are rounded.
    let rounding = 2.0 * resolution(runs);
    let outcome = |run: &Run| {
        let rise = |level: usize| run.readings[level] - low.readings[level];
        let [second, third] = [1, 2].map(|level| test_rise(calc, rise(level), rise(0), rounding).outcome);
        second.max(third)
    };
    let raised = || runs.iter().filter(|run| run.readings[0].si() > low.readings[0].si());
    let odd = [high].into_iter().chain(raised()).find(|run| outcome(run) == Outcome::Differs);
    if let Some(run) = odd {
        calc.warn(remark("pressure-not-passed-on").with("other", low.index + 1).at(run.readings[0]));
    }
    let outcome = outcome(odd.unwrap_or(high));
    let finding = remark("pascal").with("rises", rises.to_vec()).with("holds", outcome == Outcome::Agrees);
    let odd = odd.filter(|run| run.index != high.index).map(|run| run.index + 1);
    calc.conclude(finding.with("outcome", outcome.id()).with("odd", odd));
}

/// Table 2.1, as far as the readings of the stand go.
fn convert_units(calc: &Calculation) -> Vec<Measured> {
    let [atmospheric, gauge, vacuum] = [ATMOSPHERIC, GAUGE, VACUUM].map(|pressure| calc.optional(pressure));
    for pressure in [ATMOSPHERIC, GAUGE, VACUUM].into_iter().filter(|pressure| !calc.has(*pressure)) {
        calc.warn(remark("stand-reading-missing").about(pressure));
    }
    if let Some((vacuum, atmospheric)) = vacuum.zip(atmospheric) {
        calc.require_below(vacuum, atmospheric);
    }
    if atmospheric.or(gauge).or(vacuum).is_none() {
        return Vec::new();
    }

    calc.stage("units");
    let mut rows = 0..;
    let mut convert = |kind, symbol: &str, pressure: Option<Expr>| {
        let pressure = pressure?;
        calc.in_row(KINDS, rows.next()?, || {
            calc.state(KIND, kind);
            calc.note(remark("kind").with("kind", kind));
            let pascals = calc.step_as(IN_UNITS[0], symbol, pressure);
            let reading = Some(pressure).filter(|_| !kind.starts_with("absolute"));
            for &quantity in &IN_UNITS[1..] {
                match reading.filter(|reading| reading.printed().unit == quantity.unit()) {
                    Some(reading) => calc.copy(quantity, reading),
                    None => drop(calc.step_as(quantity, symbol, pascals)),
                }
            }
            Some(pascals)
        })
    };
    let air = convert("atmospheric", ATMOSPHERIC.symbol, atmospheric);
    let (excess, lack) = (convert("gauge", GAUGE.symbol, gauge), convert("vacuum", VACUUM.symbol, vacuum));
    let above = convert("absolute-above", "P_абс", air.zip(excess).map(|(air, excess)| air + excess));
    let below = convert("absolute-below", "P_абс", air.zip(lack).map(|(air, lack)| air - lack));
    calc.show(CONVERSIONS);
    if let Some(air) = air {
        let kilopascals = |pressure: Option<Expr>| pressure.map(|pressure| pressure.printed_in("kPa"));
        let finding = remark("stand").with("air", air.printed_in("kPa"));
        calc.conclude(finding.with("above", kilopascals(above)).with("below", kilopascals(below)));
    }
    vec![BAROMETER.read(ATMOSPHERIC, atmospheric), VACUUM_GAUGE.read(VACUUM, vacuum)]
}

fn chart(runs: &[Run], depths: [Expr; 2]) -> Chart {
    let points = |pressures: [Expr; 3]| [0.0, depths[0].si(), depths[1].si()].into_iter().zip(pressures.map(Expr::si));
    let all = |of: fn(&Run) -> [Expr; 3]| runs.iter().flat_map(|run| points(of(run))).collect();
    let chart = Chart::new("depth", UPPER_DEPTH.renamed("h"), Axis::of(UPPER_PRESSURE.renamed("P")).tight());
    let chart = chart.trace(Trace::points("measured", all(|run| run.readings)));
    if runs.len() > MOST_LINES {
        return chart.trace(Trace::points("computed", all(|run| run.computed)));
    }
    runs.iter().enumerate().fold(chart, |chart, (index, run)| {
        chart.trace(Trace::line(remark("computed-run").in_row(RUNS.row(index)), points(run.computed).collect()))
    })
}

fn sample() -> Inputs {
    Inputs::new()
        .with(ATMOSPHERIC, "748")
        .with(GAUGE, "1.20")
        .with(VACUUM, "210")
        .with(UPPER_DEPTH, "0.85")
        .with(LOWER_DEPTH, "1.70")
        .with_rows(
            RUNS,
            &[SURFACE, UPPER, LOWER],
            &["1.50 | 1.60 | 1.66", "1.20 | 1.28 | 1.38", "0.80 | 0.90 | 0.96", "0.40 | 0.48 | 0.58"],
        )
        .with_rows(REPEATS, &[repeat(LOWER)], &["1.66", "1.68", "1.66", "1.70"])
        .with(MANOMETER.class, "1.0")
        .with(MANOMETER.scale, "2.5")
        .with(BAROMETER.class, "0.2")
        .with(BAROMETER.scale, "800")
        .with(VACUUM_GAUGE.class, "2.5")
        .with(VACUUM_GAUGE.scale, "760")
}

#[cfg(test)]
mod tests {
    use worksheet::{Arg, Entry, Language, Number, Unit};

    use super::*;
    use crate::testing::*;

    fn holds(inputs: &Inputs) -> Vec<bool> {
        let solution = printed(&WORK, inputs);
        solution.findings.iter().filter_map(|finding| Some(*finding.arg("holds")? == Arg::Flag(true))).collect()
    }

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, IN_UNITS[0], &[99_725.0, 117_680.0, 27_998.0, 217_405.0, 71_727.0]);
        assert_values(&solution, LOWER_PRESSURE, &[163_771.0, 134_351.0, 95_125.0, 55_898.0]);
        assert_values(&solution, UPPER_DEVIATION, &[0.009464, 0.003891, 0.016949, 0.010309]);
    }

    #[test]
    fn a_faulty_manometer_breaks_both_laws() {
        assert_eq!(holds(&sample()), [true, true]);
        assert_eq!(holds(&sample().with_cell(LOWER, RUNS.row(0), "1.95")), [false, false]);
    }

    #[test]
    fn the_stand_may_be_left_out_with_a_warning() {
        let solution = printed(&WORK, &sample().without(VACUUM));
        assert_eq!(ids(&solution.warnings), ["stand-reading-missing"]);
        assert_eq!(values(&solution, IN_UNITS[0]).len(), 3);
    }

    #[test]
    fn refuses_a_vacuum_beyond_the_atmosphere_and_depths_out_of_order() {
        let inputs = sample().with(VACUUM, "750").with(LOWER_DEPTH, "0.85");
        assert_eq!(
            errors(&WORK, &inputs),
            [("must-be-below", "vacuum", None), ("depths-out-of-order", "depth_2", None)]
        );
    }

    #[test]
    fn a_result_that_ends_in_zero_is_printed_once() {
        // 0,3 · 98 066,5 = 29 419,95.
        let mut inputs = sample();
        inputs.replace(VACUUM.id, Entry::Number(Number::of("0.3"), Unit::named("kgf/cm2")));
        let solution = printed(&WORK, &inputs);
        let step = solution.steps_of(IN_UNITS[0].id).nth(2).unwrap();
        assert_eq!(step.text(Language::English).matches("420").count(), 1);
    }

    #[test]
    fn the_rise_with_depth_is_tested_and_not_the_whole_pressure() {
        let shallow = |rows: &[&str]| {
            let inputs = Inputs::new().with(UPPER_DEPTH, "0.3").with(LOWER_DEPTH, "0.6");
            inputs.with_rows(RUNS, &[SURFACE, UPPER, LOWER], rows).with(MANOMETER.scale, "2.5")
        };
        let outcome = |inputs: &Inputs| said(&WORK, inputs, "hydrostatics.outcome");
        let (level, rising) = (["1.5 | 1.5 | 1.5", "1.2 | 1.2 | 1.2"], ["1.50 | 1.53 | 1.56", "1.20 | 1.23 | 1.26"]);
        let rated = |rows: &[&str], class| shallow(rows).with(MANOMETER.class, class);
        assert_eq!(
            [rated(&rising, "1"), rated(&level, "1"), rated(&rising, "4")].each_ref().map(outcome),
            ["agrees", "differs", "undecided"]
        );
        assert_eq!([shallow(&rising), shallow(&level)].each_ref().map(outcome), ["agrees", "undecided"]);
        for inputs in [rated(&level, "1"), rated(&level, "4"), shallow(&level)] {
            assert!(warned(&WORK, &inputs).contains(&"pressure-rise-unconfirmed"));
        }
    }

    #[test]
    fn pascals_law_is_tested_in_every_run_and_needs_a_clear_change() {
        assert!(!holds(&sample().with_cell(UPPER, RUNS.row(2), "0.80"))[1]);
        let slight = ["1.50 | 1.58 | 1.66", "1.48 | 1.58 | 1.66", "1.50 | 1.58 | 1.66", "1.48 | 1.58 | 1.66"];
        assert_eq!(
            said(&WORK, &sample().with_rows(RUNS, &[SURFACE, UPPER, LOWER], &slight), "pascal.outcome"),
            "undecided"
        );
    }
}
