//! Lab 8: the test of a centrifugal pump. Two such pumps and their network are in [`super::network`].

use worksheet::{Calculation, Chart, Expr, Inputs, Mark, Point, Quantity, Series, Table};
use worksheet::{Unit, Value, Variant, Work, columns, remark};

use super::accuracy::{self, AMMETER, MANOMETER, VACUUM_GAUGE, VOLTMETER};
use super::network::{self, Pump};
use super::pipe::{self, CRITICAL, DENSITY, TEMPERATURE, VESSEL, VISCOSITY};
use crate::laws::characteristic::{Characteristic, JOINED, PARABOLA};
use crate::laws::evidence::Course;
use crate::laws::metering::{self, Meter, OTHER_CALIBRATION};

const RUNS: Series = Series::new("runs", 6);

// The first run is made with the valve shut.
const VOLUME: Quantity = pipe::VOLUME.not_negative().usually(0.0, 0.9);
const TIME: Quantity = pipe::TIME.not_negative().usually(0.0, 3600.0);
pub(super) const FLOW: Quantity = pipe::FLOW.not_negative().usually(0.0, 0.03);
const METER: Meter = Meter { volume: VOLUME, time: TIME, flow: FLOW, ..VESSEL };
const GAUGE: Quantity = Quantity::new("gauge_pressure", "P_м", "kgf/cm2").not_negative().usually(0.0, 16.0);
const VACUUM: Quantity = Quantity::new("vacuum", "P_в", "mmHg").between(0.0, 780.0);
const CURRENT: Quantity = Quantity::new("current", "I", "A").positive().usually(0.1, 100.0);
const VOLTAGE: Quantity = Quantity::new("voltage", "U", "V").positive().usually(100.0, 420.0);
const ELEVATION: Quantity = Quantity::new("gauge_elevation", "ΔZ", "m").usually(-2.0, 2.0);
const POWER_FACTOR: Quantity = Quantity::new("power_factor", "cos φ", "").between(0.1, 1.0).by_default("0.9");
const MOTOR_EFFICIENCY: Quantity = POWER_FACTOR.twin("motor_efficiency", "η_дв").efficiency().by_default("0.85");
pub(super) const HEAD: Quantity = Quantity::new("head", "H", "m");
const USEFUL_POWER: Quantity = Quantity::new("useful_power", "N_н", "W");
const SHAFT_POWER: Quantity = Quantity::new("shaft_power", "N_в", "W");
const EFFICIENCY: Quantity = Quantity::new("efficiency", "η_н", "%").efficiency();
const PARALLEL_FLOW: Quantity = FLOW.twin("parallel_flow", "Q_парал");
const SERIES_HEAD: Quantity = HEAD.twin("series_head", "H_послід");

const READINGS: Table = Table::of(
    "readings",
    RUNS,
    columns![
        [VOLUME.input()],
        METER.columns_with_stop(),
        [TIME.input(), GAUGE.input(), VACUUM.input(), CURRENT.input(), VOLTAGE.input()]
    ],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[FLOW.either(), HEAD.computed(), USEFUL_POWER.computed(), SHAFT_POWER.computed(), EFFICIENCY.computed()],
);
const COUPLINGS: Table =
    Table::of("couplings", RUNS, &[FLOW.computed(), HEAD.computed(), PARALLEL_FLOW.computed(), SERIES_HEAD.computed()]);

pub(super) const WORK: Work = Work::lab("mechanics/8", solve, sample)
    .simulated_by(|work, rig| METER.resample(work, rig))
    .in_ukrainian()
    .with_results(&[FLOW, HEAD, SHAFT_POWER, EFFICIENCY])
    .with_tables(&[
        metering::RIG,
        READINGS,
        RESULTS,
        COUPLINGS,
        network::GIVEN,
        network::CURVE,
        instruments!(MANOMETER, VACUUM_GAUGE, AMMETER, VOLTMETER),
        repeats!(GAUGE),
        OTHER_CALIBRATION,
    ])
    .with_references(&[DENSITY, POWER_FACTOR, MOTOR_EFFICIENCY, ELEVATION, TEMPERATURE, VISCOSITY, CRITICAL])
    .with_variants(network::VARIANTS)
    .with_key(&network::CHECKPOINTS, &network::ANSWERS);

/// The working part of the curve ends where the efficiency is 2 to 3 % less than the best; this is the middle.
const WORKING_SHARE: f64 = 0.975;
/// The share by which the heads or the powers of sound runs may scatter.
const SCATTER: f64 = 0.02;
/// The head may rise with the flow by this share: curves do rise before they fall.
const HUMP: f64 = 0.1;

struct Run {
    gauge: Expr,
    vacuum: Expr,
    current: Expr,
    voltage: Expr,
    flow: Expr,
    head: Expr,
    power: Expr,
    efficiency: Expr,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    for (instrument, quantity) in [(MANOMETER, GAUGE), (VACUUM_GAUGE, VACUUM), (AMMETER, CURRENT), (VOLTMETER, VOLTAGE)]
    {
        instrument.rate(calc, &[quantity]);
    }
    let runs = calc.each_row(RUNS, |_| run(calc));
    let network = network::read(calc);
    if calc.failed() {
        return;
    }
    calc.show(RESULTS);
    let pump = characterize(calc, &runs);
    network::couple(calc, &pump, network, COUPLINGS);

    let of = |reading: fn(&Run) -> Expr| runs.iter().map(move |run| (run.flow.si(), reading(run)));
    // The mains do not depend on the valve, so every run reads the same voltage again.
    let voltages = VOLTMETER.read_at(VOLTAGE, runs.iter().map(|run| ((), run.voltage)));
    let gauges = MANOMETER.read_at(GAUGE, of(|run| run.gauge)).with_repeats(calc);
    let (vacua, currents) =
        (VACUUM_GAUGE.read_at(VACUUM, of(|run| run.vacuum)), AMMETER.read_at(CURRENT, of(|run| run.current)));
    accuracy::state_intervals(calc, vec![gauges, vacua, currents, voltages]);
}

fn run(calc: &Calculation) -> Run {
    let [gauge, vacuum, current, voltage] = [GAUGE, VACUUM, CURRENT, VOLTAGE].map(|reading| calc.given(reading));
    let flow = METER.measure_or_stop(calc, false, "no-flow");
    let weight = calc.given(DENSITY) * calc.g();
    let lift = (gauge + vacuum) / weight;
    let head = calc.step(HEAD, calc.optional(ELEVATION).map_or(lift, |elevation| elevation + lift));
    let useful = calc.step(USEFUL_POWER, weight * flow * head);
    let power = calc.step(SHAFT_POWER, current * voltage * calc.given(POWER_FACTOR) * calc.given(MOTOR_EFFICIENCY));
    let efficiency = calc.step(EFFICIENCY, (useful / power).percent());
    if efficiency.si() >= 1.0 {
        calc.error(remark("pump-gives-more-than-it-takes").with("useful", useful).with("shaft", power).at(current));
    }
    calc.step(PARALLEL_FLOW, 2 * flow);
    calc.step(SERIES_HEAD, 2 * head);
    Run { gauge, vacuum, current, voltage, flow, head, power, efficiency }
}

/// Draws the three curves and concludes on them.
fn characterize(calc: &Calculation, all: &[Run]) -> Pump {
    let mut runs = calc.sound(RUNS, all);
    runs.sort_by(|left, right| left.flow.si().total_cmp(&right.flow.si()));
    let mut is_usual = true;
    for pair in runs.windows(2).filter(|pair| pair[1].head.si() > (1.0 + HUMP) * pair[0].head.si()) {
        is_usual = false;
        let warning = remark("pump-head-rises-with-flow").with("before", pair[0].head).with("after", pair[1].head);
        calc.warn(warning.at(pair[1].gauge));
    }
    let curve =
        |of: fn(&Run) -> Expr, powers| Characteristic::of_runs(calc, all.iter().map(|run| (run.flow, of(run))), powers);
    let heads = curve(|run| run.head, PARABOLA);
    // The efficiency starts from zero: a cubic where the runs are enough, else a parabola if the head has one too.
    let arch: &[i32] = [(5, &[1, 2, 3][..]), (3, &[1, 2])]
        .iter()
        .find(|arch| heads.settings() >= arch.0)
        .map_or(JOINED, |arch| arch.1);
    let efficiencies = curve(|run| run.efficiency, arch);
    let zone = working_part(&efficiencies.samples()).filter(|_| heads.settings() >= 3);
    let powers = curve(|run| run.power, PARABOLA);
    let is_fitted = [&heads, &powers, &efficiencies].into_iter().all(Characteristic::is_fitted);
    let chart = Chart::new(remark("pump").with("fitted", is_fitted), FLOW.in_unit("l/s"), HEAD)
        .axis(SHAFT_POWER)
        .axis(EFFICIENCY)
        .trace(heads.trace("head"))
        .trace(powers.trace("power").on_axis(1))
        .trace(efficiencies.trace("efficiency").on_axis(2));
    let mark = zone.map(|(from, to)| Mark::Zone { label: "working-part".into(), from, to });
    calc.chart(mark.into_iter().fold(chart, Chart::mark));

    let state = |run: &Run| {
        remark("run").with("flow", run.flow.printed_in("l/s")).with("head", run.head).with("power", run.power)
    };
    let course = |of: fn(&Run) -> Expr| Course::of(calc, runs.iter().map(|run| (run.flow, of(run))), SCATTER);
    let (Some(head), Some(power), [first, .., last]) = (course(|run| run.head), course(|run| run.power), &runs[..])
    else {
        calc.conclude("no-curve");
        return Pump { heads, is_usual: false };
    };
    // A head that jumps has its warning already.
    is_usual = is_usual && head.confirms(calc, Course::droops);
    let climbs = power.confirms(calc, Course::climbs);
    let finding = remark("curves").with("first", state(first)).with("last", state(last)).with("falls", is_usual);
    calc.conclude(finding.with("head", head.record()).with("power", power.record()).with("climbs", climbs));
    let best = runs.iter().max_by(|left, right| left.efficiency.si().total_cmp(&right.efficiency.si()));
    if let Some(best) = best.filter(|best| best.efficiency.si() > 0.0) {
        let litres = |flow| Value::rounded(flow, Unit::named("l/s"));
        let zone = zone.filter(|_| is_usual && climbs).map(|(from, to)| vec![litres(from), litres(to)]);
        let finding = remark("best").with("run", state(best)).with("efficiency", best.efficiency).with("zone", zone);
        calc.conclude(finding.with("at_end", [first, last].iter().any(|end| end.flow.si() == best.flow.si())));
    }
    Pump { heads, is_usual }
}

/// The least and the greatest flow at which the efficiency is near its best.
fn working_part(efficiency: &[Point]) -> Option<(f64, f64)> {
    let top = efficiency.iter().map(|point| point.1).fold(0.0, f64::max);
    let mut working =
        efficiency.iter().filter(|point| top > 0.0 && point.1 >= WORKING_SHARE * top).map(|point| point.0);
    working.next().zip(working.next_back()).filter(|(from, to)| from < to)
}

pub(super) fn sample() -> Inputs {
    let inputs = Inputs::of_variant(Variant::Numbered { number: 7, x: None }).with_rows(
        RUNS,
        &[VOLUME, TIME, GAUGE, VACUUM, CURRENT, VOLTAGE],
        &[
            "0     |      | 2.10 |  15 | 1.10 | 222",
            "0.010 | 55.2 | 2.02 |  25 | 1.28 | 220",
            "0.020 | 55.8 | 1.80 |  45 | 1.44 | 221",
            "0.030 | 55.4 | 1.44 |  80 | 1.58 | 219",
            "0.040 | 55.6 | 0.92 | 130 | 1.68 | 220",
            "0.050 | 55.4 | 0.25 | 190 | 1.75 | 218",
        ],
    );
    let instruments =
        [(MANOMETER, "2.5", "4"), (VACUUM_GAUGE, "1.0", "760"), (AMMETER, "2.5", "2"), (VOLTMETER, "2.0", "250")];
    instruments.into_iter().fold(inputs, |inputs, (instrument, class, scale)| {
        inputs.with(instrument.class, class).with(instrument.scale, scale)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, HEAD, &[21.197, 20.533, 18.605, 15.482, 10.964, 5.0813]);
        assert_values(&solution, EFFICIENCY, &[0.0, 0.16939, 0.26871, 0.31071, 0.27366, 0.15415]);
    }

    #[test]
    fn only_the_run_with_no_flow_may_take_no_time() {
        assert_eq!(values(&printed(&WORK, &sample().with_cell(TIME, RUNS.row(0), "0")), FLOW)[0], 0.0);
        assert_eq!(errors(&WORK, &sample().with_cell(TIME, RUNS.row(1), "0")), [("must-be-positive", "time", Some(1))]);
    }

    #[test]
    fn refuses_an_efficiency_above_one() {
        let inputs = sample().with_cell(CURRENT, RUNS.row(3), "0.4");
        assert_eq!(errors(&WORK, &inputs), [("pump-gives-more-than-it-takes", "current", Some(3))]);
    }

    #[test]
    fn two_runs_give_no_curve() {
        let rows = ["0 | 2.1 | 15 | 1.1 | 220", "0.0005 | 1.4 | 80 | 1.6 | 220"];
        let inputs = Inputs::new().with_rows(RUNS, &[FLOW, GAUGE, VACUUM, CURRENT, VOLTAGE], &rows);
        let solution = printed(&WORK, &inputs);
        assert_eq!(ids(&solution.warnings), ["pump-curve-undefined"]);
    }

    #[test]
    fn a_head_that_drops_at_once_is_not_typical() {
        assert_eq!(
            [said(&WORK, &sample(), "curves.falls"), said(&WORK, &sample(), "gains.suspect")],
            ["true", "false"]
        );
        let slip = sample().with_cell(GAUGE, RUNS.row(0), "12.0");
        assert_eq!([said(&WORK, &slip, "curves.falls"), said(&WORK, &slip, "gains.suspect")], ["false", "true"]);
        assert_eq!(said(&WORK, &slip.with_doubted(RUNS.row(0)), "curves.falls"), "true");
    }

    #[test]
    fn the_water_may_be_weighed() {
        let weighed = sample().without(VOLUME).with_rows(RUNS, &[METER.net], &["0", "10", "20", "30", "40", "50"]);
        assert_values(&exact(&WORK, &weighed), FLOW, &values(&exact(&WORK, &sample()), FLOW));
    }
}
