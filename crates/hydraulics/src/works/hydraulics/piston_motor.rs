//! Lab 2.8b, and 2.2b of `drives`: an axial-piston motor under a growing load, at two settings of its flow.

use worksheet::{
    Axis, Calculation, Chart, Column, Expr, Inputs, Quantity, Remark, Series, Table, Work, columns, remark,
};

use super::oil_meter::{METER_RIG, OIL_METER};
use super::tachometer::{self, DISPLAY, PULSES};
use crate::laws::characteristic::{Characteristic, LINE, change, extremes};
use crate::laws::evidence::{Agreement, Course, Margin, Shape, is_doubted, undoubted};
use crate::laws::metering::{Meter, OTHER_CALIBRATION};

const RUNS: Series = Series::new("runs", 8);

const SUPPLY: Quantity = Quantity::new("supply_pressure", "p_{нагн.м}", "MPa").between(0.0, 1000.0).usually(0.0, 25.0);
const RETURN: Quantity = SUPPLY.twin("return_pressure", "p_{сл.м}");
const LOAD_PRESSURE: Quantity = SUPPLY.twin("load_pressure", "p_н2");
const SPEED: Quantity = Quantity::new("speed", "n_м", "1/s").not_negative().usually(0.0, 100.0);
const VOLUME: Quantity = Quantity::new("volume", "V_м", "cm3").positive().usually(50.0, 100_000.0);
const LEAKED: Quantity = Quantity::new("leaked_volume", "V_{у.м}", "cm3").not_negative();
const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(1.0, 3600.0);
const FLOW: Quantity = Quantity::new("flow", "Q_м", "cm3/s").positive();
const COUNTER: Meter = Meter { volume: VOLUME, time: TIME, flow: FLOW, ..OIL_METER };
const LEAKAGE: Quantity = Quantity::new("leakage", "Q_{у.м}", "cm3/s").not_negative();
const VOLUMETRIC: Quantity = Quantity::new("volumetric_efficiency", "η_{о.м}", "%").efficiency();
const PRESSURE_DROP: Quantity = Quantity::new("pressure_drop", "Δp_м", "MPa");
const TORQUE: Quantity = Quantity::new("torque", "M_м", "N*m");
const LOAD: Quantity = Quantity::new("load_torque", "M_нагр", "N*m");
const FLOW_CHANGE: Quantity = Quantity::new("flow_change", "δ_Q", "%").comparison();
const SPEED_CHANGE: Quantity = FLOW_CHANGE.twin("speed_change", "δ_n");

const DISPLACEMENT: Quantity = Quantity::new("displacement", "q_{о.м}", "cm3").positive().by_default("11.2");
const LOAD_DISPLACEMENT: Quantity = DISPLACEMENT.twin("load_displacement", "q_{о.н2}").by_default("10");
const LOAD_EFFICIENCY: Quantity =
    Quantity::new("load_efficiency", "η_н2", "").efficiency().between(0.01, 1.0).by_default("0.8");
const RATED_VOLUMETRIC: Quantity =
    Quantity::new("rated_volumetric_efficiency", "η_{о.ном}", "%").efficiency().between(1.0, 100.0).by_default("91");

/// Flows that differ this many times come from different settings of the regulator.
const OTHER_SETTING: f64 = 1.25;
/// The flow may differ this many times from what the shaft's speed displaces before that is suspicious.
const MOST_MISMATCH: f64 = 1.5;
/// The shares by which sound runs may scatter: in flow, speed and torque, and in volumetric efficiency.
const SCATTER: f64 = 0.02;
const LEAKAGE_SCATTER: f64 = 0.003;
/// A passport's efficiency is a least value, so only the error of measurement may excuse a lower one.
const PASSPORT: Margin = Margin { own: 0.0, usual: 0.0 };
/// With more settings than this, their runs share one chart.
const MOST_CHARTS: usize = 4;

/// A book's table, with the two torques in its own order.
macro_rules! results {
    ($first:expr, $second:expr) => {
        Table::of("results", RUNS, columns![READINGS, COUNTER.columns_without_weir(), rest($first, $second)])
    };
}

const READINGS: [Column; 7] = [
    SUPPLY.input(),
    RETURN.input(),
    LOAD_PRESSURE.input(),
    DISPLAY.optional(),
    SPEED.either(),
    VOLUME.input(),
    LEAKED.input(),
];

const fn rest(first: Quantity, second: Quantity) -> [Column; 6] {
    [TIME.input(), FLOW.either(), LEAKAGE.either(), VOLUMETRIC.computed(), first.computed(), second.computed()]
}

const fn work(id: &'static str, tables: &'static [Table]) -> Work {
    let references = &[PULSES, DISPLACEMENT, LOAD_DISPLACEMENT, LOAD_EFFICIENCY, RATED_VOLUMETRIC];
    Work::lab(id, solve, sample)
        .simulated_by(|work, rig| super::oil_meter::resample(COUNTER, work, rig))
        .with_results(&[SPEED, FLOW, VOLUMETRIC, TORQUE])
        .with_tables(tables)
        .with_references(references)
}

pub(super) const WORK: Work = work("hydraulics/2.8b", &[METER_RIG, results!(TORQUE, LOAD), OTHER_CALIBRATION]);
pub(in crate::works) const DRIVES: Work = work("drives/2.2b", &[METER_RIG, results!(LOAD, TORQUE), OTHER_CALIBRATION]);

struct Run {
    number: usize,
    /// None if the tachometer was not read: no formula of the lab needs it.
    speed: Option<Expr>,
    flow: Expr,
    volumetric: Expr,
    torque: Expr,
    load: Expr,
    is_possible: bool,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let has_speeds = calc.has_any(SPEED) || calc.has_any(DISPLAY);
    let runs = calc.each_row(RUNS, |index| {
        let (supply, back) = (calc.given(SUPPLY), calc.given(RETURN));
        calc.require_at_least(supply, back);
        let displacement = calc.given(DISPLACEMENT);
        let speed = has_speeds.then(|| tachometer::speed(calc, SPEED));
        let flow = COUNTER.measure(calc);
        let leakage = match calc.has(LEAKAGE) && !(calc.has(LEAKED) && calc.has(TIME)) {
            true => calc.given(LEAKAGE),
            false => calc.step(LEAKAGE, calc.given(LEAKED) / calc.given(TIME)),
        };
        let volumetric = calc.step(VOLUMETRIC, (flow / (flow + leakage)).percent());
        let pressure_drop = calc.step(PRESSURE_DROP, supply - back);
        let torque = calc.step(TORQUE, 0.159 * displacement * pressure_drop);
        let pumped = 0.159 * calc.given(LOAD_DISPLACEMENT) * calc.given(LOAD_PRESSURE);
        let load = calc.step(LOAD, pumped * calc.given(LOAD_EFFICIENCY));

        let mut is_possible = load.si() <= torque.si();
        if !is_possible {
            calc.warn(remark("motor-overloaded").with("load", load).with("torque", torque).about(LOAD_PRESSURE));
        }
        if let Some((speed, displaced)) = speed.map(|speed| (speed, displacement * speed))
            && (displaced.si() > MOST_MISMATCH * flow.si() || flow.si() > MOST_MISMATCH * displaced.si())
        {
            is_possible = false;
            let warning = remark("motor-speed-mismatch").with("flow", flow).with("speed", speed);
            let tachometer = if calc.has(DISPLAY) { DISPLAY } else { SPEED };
            calc.warn(warning.with("displaced", displaced.printed_in("cm3/s")).about(tachometer));
        }
        Run { number: index + 1, speed, flow, volumetric, torque, load, is_possible }
    });
    if calc.failed() {
        return;
    }

    let settings = settings(calc, &runs);
    if let Some(run) = settings.iter().find_map(|runs| jump(&undoubted(calc, runs, |run| run.flow))) {
        calc.warn(remark("motor-settings-mixed").about(VOLUME).in_row(RUNS.row(run.number - 1)));
    }
    let mut speeds = Chart::new("load", LOAD, SPEED);
    for (index, runs) in settings.iter().enumerate() {
        let (first, last) = (runs.first().map(|run| run.number), runs.last().map(|run| run.number));
        let named = |id| {
            remark(id).with("series", (settings.len() > 1).then_some(index + 1)).with("first", first).with("last", last)
        };
        conclude(calc, runs, named);
        let curve = |value: fn(&Run) -> Expr| {
            Characteristic::of_runs(calc, runs.iter().map(|run| (run.load, value(run))), LINE)
        };
        // A roomy scale keeps the flow below the efficiency, which is as level.
        let most = runs.iter().map(|run| run.flow.si()).fold(0.0, f64::max);
        calc.chart(
            Chart::new(named("characteristics"), LOAD, Axis::of(FLOW).including(1.3 * most))
                .axis(VOLUMETRIC)
                .axis(TORQUE)
                .trace(curve(|run| run.flow).trace("flow"))
                .trace(curve(|run| run.volumetric).trace("volumetric").on_axis(1))
                .trace(curve(|run| run.torque).trace("torque").on_axis(2)),
        );
        let turning = runs.iter().filter_map(|run| Some((run.load, run.speed?)));
        speeds = speeds.trace(Characteristic::of_runs(calc, turning, LINE).trace(named("speed")));
    }
    if has_speeds {
        calc.chart(speeds)
    } else {
        calc.warn(remark("motor-no-speed").about(SPEED))
    }
    let sound = undoubted(calc, &runs, |run| run.flow);
    if let Some(worst) = sound.iter().min_by(|left, right| left.volumetric.si().total_cmp(&right.volumetric.si())) {
        let rated = calc.given(RATED_VOLUMETRIC);
        let test = Agreement::of(calc, worst.volumetric, rated, PASSPORT);
        let is_slow = sound.iter().any(|run| run.flow.si() > OTHER_SETTING * worst.flow.si());
        let finding = remark("volumetric").with("least", worst.volumetric).with("run", worst.number);
        calc.conclude(finding.with("rated", rated).with("test", test.record()).with("slow", is_slow));
    }
}

/// Parts the runs by the setting of the flow regulator, which the book's table does not record. A new setting starts
/// where the load stops going its way, up or down, and the flow is far from that of the run before, or of the
/// setting's first run.
fn settings<'a>(calc: &Calculation, all: &'a [Run]) -> Vec<&'a [Run]> {
    let runs: Vec<&Run> = all.iter().filter(|run| !is_doubted(calc, run.flow)).collect();
    let far = |one: &Run, other: &Run| (one.flow / other.flow).ln().abs().above(OTHER_SETTING.ln()).holds();
    let falls = runs.windows(2).filter(|pair| pair[1].load.compare(pair[0].load).is_lt()).count();
    let (mut settings, mut start, mut first) = (Vec::new(), 0, 0);
    for (index, run) in runs.iter().enumerate().skip(1) {
        let before = runs[index - 1];
        let is_falling =
            if index - start > 1 { before.load.si() < runs[start].load.si() } else { 2 * falls >= runs.len() };
        // A setting with a rising load may start lower than the falling one ends.
        let starts_rise = runs.get(index + 1).is_some_and(|next| next.load.si() > run.load.si())
            && jump(&runs[index - 1..=index]).is_some();
        let turns = if is_falling {
            run.load.si() >= before.load.si() || starts_rise
        } else {
            run.load.si() <= before.load.si()
        };
        if turns && (far(run, before) || far(run, runs[start])) {
            settings.push(&all[first..run.number - 1]);
            (start, first) = (index, run.number - 1);
        }
    }
    settings.push(&all[first..]);
    if settings.len() > MOST_CHARTS { vec![all] } else { settings }
}

/// The heavier of two neighbouring runs, if its flow is far the greater. Within one setting a load does not raise it.
fn jump<'a>(runs: &[&'a Run]) -> Option<&'a Run> {
    let mut pairs = runs.windows(2).filter_map(|pair| extremes(pair, |run| run.load));
    pairs.find(|(light, heavy)| heavy.flow.si() > OTHER_SETTING * light.flow.si()).map(|(_, heavy)| *heavy)
}

fn conclude(calc: &Calculation, runs: &[Run], named: impl Fn(&'static str) -> Remark) {
    let runs = undoubted(calc, runs, |run| run.flow);
    let course = |of: fn(&Run) -> Option<Expr>, scatter| {
        Course::of(calc, runs.iter().filter_map(|run| Some((run.load, of(run)?))), scatter)
    };
    let (flow, torque) = (course(|run| Some(run.flow), SCATTER), course(|run| Some(run.torque), SCATTER));
    let (Some(flow), Some(torque), Some(volumetric)) =
        (flow, torque, course(|run| Some(run.volumetric), LEAKAGE_SCATTER))
    else {
        return calc.conclude(named("no-curve"));
    };
    let (speed, is_mixed) = (course(|run| run.speed, SCATTER), jump(&runs).is_some());
    let mut falling = [&flow, &volumetric].into_iter().chain(&speed);
    let is_usual = !is_mixed
        && torque.confirms(calc, |torque| torque.shape == Shape::Rising)
        && falling.all(|course| course.confirms(calc, Course::never_rises));
    calc.stage(named("load"));
    calc.conclude(
        named("course")
            .with("load", flow.span())
            .with("flow", flow.record().with("by", change(calc, FLOW_CHANGE, "Q", &flow)))
            .with(
                "speed",
                speed.as_ref().map(|speed| speed.record().with("by", change(calc, SPEED_CHANGE, "n", speed))),
            )
            .with("volumetric", volumetric.record())
            .with("torque", torque.record())
            .with("doubted", is_mixed)
            .with("usual", is_usual)
            .with("suspect", runs.iter().any(|run| !run.is_possible)),
    );
}

fn sample() -> Inputs {
    Inputs::new().with_rows(
        RUNS,
        &[SUPPLY, RETURN, LOAD_PRESSURE, DISPLAY, VOLUME, LEAKED, TIME],
        &[
            "1.30 | 0.30 | 0.60 | 32.0 | 5000 |  42 | 27.8",
            "2.35 | 0.30 | 1.50 | 31.4 | 5000 |  83 | 28.3",
            "3.50 | 0.30 | 2.50 | 30.8 | 5000 | 131 | 28.9",
            "4.65 | 0.25 | 3.50 | 30.0 | 5000 | 184 | 29.6",
            "1.00 | 0.15 | 0.50 | 16.2 | 3000 |  41 | 32.9",
            "2.15 | 0.15 | 1.50 | 15.6 | 3000 |  96 | 34.1",
            "3.30 | 0.15 | 2.50 | 15.0 | 3000 | 158 | 35.5",
            "4.45 | 0.10 | 3.50 | 14.4 | 3000 | 226 | 37.0",
        ],
    )
}

#[cfg(test)]
mod tests;
