//! Lab 2.4: two like pumps in series and in parallel, against one.

use worksheet::{Calculation, Chart, Column, Expr, Inputs, Quantity, Series, Table, Work, columns, remark, root};

use super::centrifugal::{self, Duty, Review};
use super::common::GAUGE;
use super::maker::{self, Expected, Rating, Trust, naming, overlay};
use super::pump_stand::{
    Curves, FLOW, FLOW_METER, INLET_BORE, LONE, METER_COLUMNS, MOTOR_EFFICIENCY, REFERENCES, Test, computed, curves,
    flow, measured,
};
use crate::laws::catalogue::Pump;
use crate::laws::evidence::{Agreement, Margin};
use crate::laws::flow::pipe_velocity;
use crate::laws::metering::{self, OTHER_CALIBRATION};

const SINGLE: Test = Test {
    runs: Series::new("single", 7),
    motor_power: LONE.motor_power.renamed("N_э1"),
    outlet: LONE.outlet.renamed("p_н1"),
    inlet: LONE.inlet.renamed("p_в1"),
    power: LONE.power.renamed("N_н1"),
    inlet_velocity: LONE.inlet_velocity.renamed("υ_в1"),
    outlet_velocity: LONE.outlet_velocity.renamed("υ_н1"),
    head: LONE.head.renamed("H_н1"),
};
const SERIES: Test = Test {
    runs: Series::new("series", 7).at_least(0),
    power: LONE.power.twin("joint_power", "N_{н(1+2)}"),
    inlet_velocity: LONE.inlet_velocity.twin("joint_inlet_velocity", "υ_в"),
    outlet_velocity: LONE.outlet_velocity.twin("joint_outlet_velocity", "υ_н"),
    head: LONE.head.twin("joint_head", "H_{н(1+2)}"),
    ..SINGLE
};
const PARALLEL: Test = Test { runs: Series::new("parallel", 7).at_least(0), ..SERIES };
const SECOND_MOTOR: Quantity = LONE.motor_power.twin("second_motor_power", "N_э2");
const SECOND_INLET: Quantity = GAUGE.twin("second_inlet_pressure", "p_в2");
const MEAN_INLET: Quantity = GAUGE.twin("mean_inlet_pressure", "p_в");

const THEORY_FLOW: Quantity = FLOW.twin("theoretical_flow", "Q_т");
const THEORY_HEAD: Quantity = LONE.head.twin("theoretical_head", "H_т");
const THEORY_POWER: Quantity = LONE.power.twin("theoretical_power", "N_т");
const BASE_FLOW: Quantity = FLOW.twin("base_flow", "Q_1");
const BASE_HEAD: Quantity = LONE.head.twin("base_head", "H_1");
const SERIES_HEAD: Quantity = LONE.head.twin("series_head", "H_посл");
const PARALLEL_FLOW: Quantity = FLOW.twin("parallel_flow", "Q_пар");
const HEAD_GAIN: Quantity = Quantity::new("head_gain", "k_H", "");
const FLOW_GAIN: Quantity = Quantity::new("flow_gain", "k_Q", "");

/// Two pumps of one make differ by a few per cent, and the pipes between them take a little more.
const DOUBLING: Margin = Margin { own: 0.05, usual: 0.1 };

const PAIR: &[Column] = columns![
    METER_COLUMNS,
    [
        measured(SERIES.motor_power),
        measured(SECOND_MOTOR),
        measured(SERIES.outlet),
        measured(SERIES.inlet),
        measured(SECOND_INLET),
        FLOW.either().under("measured"),
        computed(SERIES.power),
        computed(SERIES.inlet_velocity),
        computed(SERIES.outlet_velocity),
        computed(SERIES.head),
    ]
];
const TABLES: &[Table] = &[
    metering::RIG,
    Table::of("single", SINGLE.runs, columns![METER_COLUMNS, SINGLE.columns()]).across(),
    Table::of("series", SERIES.runs, PAIR).across(),
    Table::of("parallel", PARALLEL.runs, PAIR).across(),
    OTHER_CALIBRATION,
];

pub(super) const WORK: Work = Work::lab("hydraulics/2.4", solve, sample)
    .simulated_by(|work, rig| FLOW_METER.resample(work, rig))
    .with_tables(TABLES)
    .with_results(&[SINGLE.head, SERIES.head, HEAD_GAIN, FLOW_GAIN])
    .with_references(REFERENCES);

fn solve(calc: &Calculation) {
    calc.stage("single");
    let single = SINGLE.single(calc);
    let series = coupled(calc, SERIES, |flow, power| {
        // The second pump draws from the tank and feeds the first.
        let (first, second) = (calc.given(SERIES.inlet), calc.given(SECOND_INLET));
        if first.si() < second.si() {
            calc.warn(remark("pump-series-inlets").with("first", first).with("second", second).at(first));
        }
        SERIES.run(calc, flow, power, second, pipe_velocity(calc, flow, calc.given(INLET_BORE)))
    });
    let parallel = coupled(calc, PARALLEL, |flow, power| {
        let suction = calc.step(MEAN_INLET, (calc.given(PARALLEL.inlet) + calc.given(SECOND_INLET)) / 2);
        let velocity = 2 * flow / (calc.pi() * calc.given(INLET_BORE).squared());
        PARALLEL.run(calc, flow, power, suction, velocity)
    });
    let Some(pump) = centrifugal::stand_pump(calc).filter(|_| !calc.failed()) else { return };

    let alone = Review::of(calc, &single).conclude(calc);
    let trust = [&series, &parallel].map(|runs| Review::of(calc, runs).trust.max(alone));
    let [single, series, parallel] = [single, series, parallel].map(|runs| curves(calc, &runs));
    gains(calc, &single, [&series, &parallel], trust);
    compare(calc, pump, [&single, &series, &parallel], trust[0].max(trust[1]));
}

/// The runs of two pumps. `run` takes their flow and their joint power.
fn coupled(calc: &Calculation, test: Test, run: impl Fn(Expr, Expr) -> Duty) -> Vec<Duty> {
    if calc.rows(test.runs) == 0 {
        calc.warn(remark("pump-coupling-absent").with("coupling", test.runs.id));
        return Vec::new();
    }
    calc.stage(test.runs.id);
    calc.each_row(test.runs, |_| {
        let drawn = calc.given(test.motor_power) + calc.given(SECOND_MOTOR);
        let power = calc.step(test.power, drawn * calc.given(MOTOR_EFFICIENCY));
        run(flow(calc), power)
    })
}

/// What the second pump adds by the test itself: head at one flow in series, flow at one head in parallel.
fn gains(calc: &Calculation, single: &Curves, [series, parallel]: [&Curves; 2], trust: [Trust; 2]) {
    let doubling = |id, gain: Expr, trust: Trust| {
        let test = Agreement::of(calc, gain, 2.into(), DOUBLING);
        if test.is_gross() {
            calc.warn(remark("pump-gain-far-off").with("gain", gain));
        }
        remark(id).with("gain", gain).with("test", test.record()).with("suspect", trust != Trust::Full)
    };
    let Some(most) = single.head.reach() else { return };
    // Far to the right the curves are steep, so a head fixes its flow well. The parallel test must reach twice as far.
    let reach = [series.head.reach(), parallel.head.reach().map(|reach| 0.45 * reach)];
    let Some(reach) = reach.into_iter().flatten().reduce(Expr::min) else { return };
    let furthest = reach.min(0.8 * most);
    // The parallel test must come down to the head at that flow.
    let lowest = parallel.head.line().last().map_or(0.0, |end| 1.02 * end.1);
    let mut flows = (10..=20).rev().map(|twentieths| furthest * twentieths / 20);
    let flow = flows.find(|flow| single.head.at(flow.si()).is_some_and(|head| head > lowest)).unwrap_or(furthest);
    let Some(head) = single.head.read(flow).filter(|head| head.si() > 0.0) else { return };

    calc.stage("gains");
    let base_flow = calc.found(BASE_FLOW, flow, "base-flow");
    let on_curve = |at: Expr| remark("test-curve").with("at", at);
    let base_head = calc.found(BASE_HEAD, single.head.read(base_flow).unwrap_or(head), on_curve(base_flow));
    if let Some(head) = series.head.read(base_flow).or(series.head.read(flow)) {
        let head = calc.found(SERIES_HEAD, head, on_curve(base_flow));
        let gain = calc.step(HEAD_GAIN, head / base_head);
        calc.conclude(doubling("series-gain", gain, trust[0]).with("flow", base_flow));
    }
    let line = parallel.head.line();
    let falls = line.windows(2).rfind(|pair| pair[0].1 >= base_head.si() && pair[1].1 < base_head.si());
    let excess = |flow| parallel.head.at(flow).map_or(f64::NAN, |head| head - base_head.si());
    if let Some(flow) = falls.and_then(|pair| root(excess, pair[0].0, pair[1].0)) {
        let flow = calc.found(PARALLEL_FLOW, parallel.head.crossing(base_head, flow), on_curve(base_head));
        let gain = calc.step(FLOW_GAIN, flow / base_flow);
        calc.conclude(doubling("parallel-gain", gain, trust[1]).with("head", base_head));
    } else if !line.is_empty() {
        calc.conclude(remark("no-parallel-gain").with("head", base_head));
    }
}

/// Sets each test against the catalogue's curves, added up as the theory of coupling says.
fn compare(calc: &Calculation, pump: &Pump, tests: [&Curves; 3], trust: Trust) {
    calc.stage("comparison");
    let one = maker::rating(calc, pump);
    let is_fitted = tests.iter().all(|test| test.head.is_fitted() || test.head.settings() == 0);
    let mut heads = Chart::new(naming("heads", pump).with("fitted", is_fitted), FLOW, LONE.head.renamed("H"));
    let mut powers = Chart::new(naming("powers", pump), FLOW, LONE.power.renamed("N"));
    let mut checks = Vec::new();
    // How many times the flow and the head of one pump each coupling gives.
    for (test, (coupling, flows, lifts)) in
        tests.into_iter().zip([("single", 1, 1), ("series", 1, 2), ("parallel", 2, 1)])
    {
        if test.head.line().is_empty() {
            continue;
        }
        let named = |id| naming(id, pump).with("coupling", coupling);
        let times =
            |count: i32, quantity, value: Expr| if count > 1 { calc.step(quantity, count * value) } else { value };
        calc.note(named("theory"));
        let rated = Rating {
            flow: times(flows, THEORY_FLOW, one.flow),
            head: times(lifts, THEORY_HEAD, one.head),
            power: times(flows * lifts, THEORY_POWER, one.power),
        };
        let expected = Expected { rated, heads: pump.head.scaled(flows, lifts) };
        checks.extend(expected.compare(calc, named("catalogue"), &test.head, &test.power));
        heads = heads.trace(test.head.trace(named("tested"))).trace(overlay(named("theory"), &expected.heads, "m"));
        let theory = pump.power.scaled(flows, flows * lifts);
        powers = powers.trace(test.power.trace(named("tested"))).trace(overlay(named("theory"), &theory, "kW"));
    }
    maker::sum_up(calc, &checks, trust);
    calc.chart(heads);
    calc.chart(powers);
}

fn sample() -> Inputs {
    let columns = [SERIES.motor_power, SECOND_MOTOR, SERIES.outlet, SERIES.inlet, SECOND_INLET, FLOW];
    let series = [
        "1.33 | 1.35 | 233.8 | 112.6 | -14.0 | 14.1",
        "1.25 | 1.27 | 283.1 | 139.0 | -11.2 | 11.9",
        "1.12 | 1.14 | 329.4 | 163.5 |  -8.3 |  9.5",
        "0.99 | 1.01 | 356.3 | 178.1 |  -6.4 |  7.2",
        "0.82 | 0.84 | 379.0 | 189.7 |  -4.8 |  4.7",
        "0.68 | 0.69 | 384.2 | 192.8 |  -4.1 |  2.4",
        "0.52 | 0.54 | 375.5 | 188.6 |  -3.8 |  0",
    ];
    let parallel = [
        "1.32 | 1.34 |  92.4 | -13.4 | -13.9 | 27.6",
        "1.23 | 1.25 | 124.7 | -10.7 | -11.0 | 23.2",
        "1.11 | 1.12 | 152.6 |  -8.1 |  -8.4 | 18.7",
        "0.98 | 0.99 | 170.3 |  -6.2 |  -6.4 | 14.0",
        "0.82 | 0.83 | 183.5 |  -4.8 |  -5.0 |  9.3",
        "0.67 | 0.68 | 186.9 |  -4.0 |  -4.2 |  4.6",
        "0.53 | 0.54 | 183.1 |  -3.8 |  -3.8 |  0",
    ];
    SINGLE.sample().with_rows(SERIES.runs, &columns, &series).with_rows(PARALLEL.runs, &columns, &parallel)
}

#[cfg(test)]
mod tests;
