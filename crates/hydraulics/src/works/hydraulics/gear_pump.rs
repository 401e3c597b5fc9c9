//! Lab 2.8a, and 2.2a of `drives`: the flow, power and efficiency of a gear pump against its pressure.

use worksheet::{
    Calculation, Chart, Column, Expr, Inputs, Quantity, Series, Table, Trace, Work, columns, journal, remark,
};

use super::centrifugal::warn_of_signs;
use super::common::GAUGE;
use super::maker::{TOLERANCE, Trust, sum_up, verdict};
use super::oil_meter::{METER_RIG, OIL_METER};
use super::tachometer::{self, DISPLAY, PULSES};
use crate::laws::characteristic::{Characteristic, JOINED, LINE, PARABOLA, change, check_strays, extremes};
use crate::laws::evidence::{Course, Shape, undoubted};
use crate::laws::metering::{Meter, OTHER_CALIBRATION};

const RUNS: Series = Series::new("runs", 5);

const VOLUME: Quantity = Quantity::new("volume", "V_н", "cm3").not_negative().usually(50.0, 100_000.0);
const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(1.0, 3600.0);
const INLET: Quantity = GAUGE.twin("inlet_pressure", "p_в");
const OUTLET: Quantity = Quantity::new("outlet_pressure", "p_м", "MPa").between(0.0, 1000.0).usually(0.0, 25.0);
const SPEED: Quantity = Quantity::new("speed", "n_н", "1/s").positive().usually(5.0, 100.0);
const WATTMETER: Quantity = Quantity::new("wattmeter", "N_W", "div").positive().usually(1.0, 300.0);
const DIVISION: Quantity = Quantity::new("wattmeter_division", "c_W", "W").positive().by_default("25");
const MOTOR_POWER: Quantity = Quantity::new("motor_power", "N_э", "W").positive().usually(50.0, 10_000.0);
const FLOW: Quantity = Quantity::new("flow", "Q_н", "cm3/s").not_negative();
const MEASURED_FLOW: Quantity = FLOW.twin("measured_flow", "Q_изм");
const COUNTER: Meter = Meter { volume: VOLUME, time: TIME, flow: MEASURED_FLOW, ..OIL_METER };
const PRESSURE_RISE: Quantity = Quantity::new("pressure_rise", "Δp_н", "MPa");
const USEFUL_POWER: Quantity = Quantity::new("useful_power", "N_п", "W");
const POWER: Quantity = Quantity::new("power", "N_з", "W");
const EFFICIENCY: Quantity = Quantity::new("efficiency", "η_н", "%").efficiency();

const NOMINAL_SPEED: Quantity = SPEED.twin("nominal_speed", "n_ном").by_default("32");
const MOTOR_EFFICIENCY: Quantity =
    Quantity::new("motor_efficiency", "η_э", "").efficiency().between(0.01, 1.0).by_default("0.797");
const DISPLACEMENT: Quantity = Quantity::new("displacement", "q_о", "cm3").positive().by_default("10");
const RATED_VOLUMETRIC: Quantity =
    Quantity::new("rated_volumetric_efficiency", "η_{о.ном}", "%").efficiency().between(1.0, 100.0).by_default("92");
const RATED_EFFICIENCY: Quantity = RATED_VOLUMETRIC.twin("rated_efficiency", "η_ном").by_default("80");
const THEORETICAL_FLOW: Quantity = FLOW.twin("theoretical_flow", "Q_т");
const FLOW_CHANGE: Quantity = Quantity::new("flow_change", "δ_Q", "%").comparison();
const VOLUMETRIC: Quantity = Quantity::new("volumetric_efficiency", "η_о", "%").efficiency();
const FIRST_VOLUMETRIC: Quantity = VOLUMETRIC.twin("first_volumetric_efficiency", "η_{о.нач}");
const ACTUAL_EFFICIENCY: Quantity = EFFICIENCY.twin("actual_efficiency", "η_факт");
const SPEED_CHANGE: Quantity = FLOW_CHANGE.twin("speed_change", "δ_n");
const VOLUMETRIC_DEVIATION: Quantity = FLOW_CHANGE.twin("volumetric_deviation", "δ_о");
const EFFICIENCY_DEVIATION: Quantity = FLOW_CHANGE.twin("efficiency_deviation", "δ_η");

/// The counter may show this many times what the gears displace before that is suspicious.
const MOST_FILLING: f64 = 1.05;
/// The share by which the flows of sound runs may scatter.
const SCATTER: f64 = 0.015;
/// A speed this far from the nominal one changes the book's flow enough to be named, and undone for the verdict.
const OFF_SPEED: f64 = 0.05;

/// A book's table, with its own symbol for the rise of pressure.
macro_rules! results {
    ($pressure_rise:expr) => {
        Table::of("results", RUNS, columns![[VOLUME.input()], COUNTER.columns_without_weir(), rest($pressure_rise)])
    };
}

const fn rest(pressure_rise: Quantity) -> [Column; 13] {
    [
        TIME.input(),
        MEASURED_FLOW.either().extra(),
        INLET.input(),
        OUTLET.input(),
        DISPLAY.optional(),
        SPEED.either(),
        WATTMETER.optional(),
        MOTOR_POWER.either(),
        FLOW.either(),
        pressure_rise.computed(),
        USEFUL_POWER.computed(),
        POWER.computed(),
        EFFICIENCY.computed(),
    ]
}

const fn work(id: &'static str, tables: &'static [Table]) -> Work {
    Work::lab(id, solve, sample)
        .simulated_by(|work, rig| super::oil_meter::resample(COUNTER, work, rig))
        .with_tables(tables)
        .with_results(&[FLOW, USEFUL_POWER, EFFICIENCY, VOLUMETRIC])
        .with_references(&[
            PULSES,
            DIVISION,
            NOMINAL_SPEED,
            MOTOR_EFFICIENCY,
            DISPLACEMENT,
            RATED_VOLUMETRIC,
            RATED_EFFICIENCY,
            TOLERANCE,
        ])
}

pub(super) const WORK: Work = work("hydraulics/2.8a", &[METER_RIG, results!(PRESSURE_RISE), OTHER_CALIBRATION]);
pub(in crate::works) const DRIVES: Work =
    work("drives/2.2a", &[METER_RIG, results!(PRESSURE_RISE.renamed("p_н")), OTHER_CALIBRATION]);

struct Run {
    inlet: Expr,
    speed: Expr,
    flow: Expr,
    /// The reading that a warning about the flow points to.
    reading: Expr,
    /// Whether the flow was multiplied by the ratio of the speeds, as the book does.
    is_scaled: bool,
    pressure: Expr,
    useful_power: Expr,
    efficiency: Expr,
    /// What the counter showed, as a share of what the gears displaced.
    filling: Expr,
    is_possible: bool,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let pressure_rise = calc.work().quantity(PRESSURE_RISE.id).unwrap_or(PRESSURE_RISE);
    let runs = calc.each_row(RUNS, |_| {
        let (outlet, inlet) = (calc.given(OUTLET), calc.given(INLET));
        calc.require_at_least(outlet, inlet);
        let speed = tachometer::speed(calc, SPEED);
        if speed.si() == 0.0 {
            calc.error(remark("must-be-positive").with("value", calc.given(DISPLAY)).about(DISPLAY));
        }
        let (wattmeter, drawn) = match tachometer::is_raw(calc, WATTMETER, MOTOR_POWER) {
            true => (WATTMETER, calc.step(MOTOR_POWER, calc.given(DIVISION) * calc.given(WATTMETER))),
            false => (MOTOR_POWER, calc.given(MOTOR_POWER)),
        };
        let Delivery { flow, filling, reading, is_scaled } = delivery(calc, speed);
        let pressure = calc.step(pressure_rise, outlet - inlet);
        let useful_power = calc.step(USEFUL_POWER, flow * pressure);
        let power = calc.step(POWER, drawn * calc.given(MOTOR_EFFICIENCY));
        let efficiency = calc.step(EFFICIENCY, (useful_power / power).percent());

        if useful_power.si() > power.si() {
            calc.warn(remark("pump-above-unity").with("useful", useful_power).with("power", power).about(wattmeter));
        }
        let is_possible = useful_power.si() <= power.si() && filling.si() <= MOST_FILLING;
        Run { inlet, reading, is_scaled, speed, flow, pressure, useful_power, efficiency, filling, is_possible }
    });
    if calc.failed() {
        return;
    }
    warn_of_signs(calc, runs.iter().map(|run| run.inlet));
    let has_stray = check_strays(calc, runs.iter().map(|run| (run.pressure, run.flow, run.reading)));

    calc.stage("comparison");
    let theoretical = calc.step(THEORETICAL_FLOW, calc.given(DISPLACEMENT) * calc.given(NOMINAL_SPEED));
    let sound = undoubted(calc, &runs, |run| run.flow);
    let is_suspect = has_stray || sound.iter().any(|run| !run.is_possible);
    let is_usual = describe(calc, &sound, is_suspect);
    compare(calc, &sound, if is_usual { Trust::Full } else { Trust::Suspect });
    let against = |value: fn(&Run) -> Expr| runs.iter().map(move |run| (run.pressure, value(run)));
    let flows = Characteristic::of_runs(calc, against(|run| run.flow), LINE);
    let ceiling = flows.span().map_or(Vec::new(), |(_, to)| vec![(0.0, theoretical.si()), (to, theoretical.si())]);
    calc.chart(
        Chart::new("characteristics", pressure_rise, FLOW)
            .axis(USEFUL_POWER)
            .axis(EFFICIENCY)
            .trace(flows.trace("flow"))
            .trace(Characteristic::of_runs(calc, against(|run| run.useful_power), PARABOLA).trace("power").on_axis(1))
            .trace(
                Characteristic::of_runs(calc, against(|run| run.efficiency), JOINED)
                    .trace("efficiency")
                    .smooth()
                    .on_axis(2),
            )
            .trace(Trace::line("theoretical-flow", ceiling)),
    );
}

/// See [`Run`].
struct Delivery {
    flow: Expr,
    filling: Expr,
    reading: Expr,
    is_scaled: bool,
}

/// The flow by the book's formula, from its counter or from any other meter. A flow that is only given stays as it is.
fn delivery(calc: &Calculation, speed: Expr) -> Delivery {
    // The formula of the filling is printed outside the runs, and names none.
    let displaced = calc.given(DISPLACEMENT) * speed.named(SPEED.symbol);
    let is_counted = calc.has(VOLUME) && calc.has(TIME);
    let is_given = calc.has(FLOW)
        && !is_counted
        && !COUNTER.quantities().any(|other| other != VOLUME && other != TIME && calc.has(other));
    if !is_given && COUNTER.way(calc) == "by-volume" {
        let (volume, time) = (calc.given(VOLUME), calc.given(TIME));
        let flow = calc.step(FLOW, volume * speed / (time * calc.given(NOMINAL_SPEED)));
        let displaced = displaced * time.named(TIME.symbol);
        let filling = volume.named(VOLUME.symbol) / displaced;
        if filling.si() > MOST_FILLING {
            let displaced = displaced.printed_in("cm3");
            calc.warn(remark("gear-pump-overfilled").with("volume", volume).with("displaced", displaced).at(volume));
        }
        return Delivery { flow, filling, reading: time, is_scaled: true };
    }
    let (measured, symbol) =
        if is_given { (calc.given(FLOW), FLOW.symbol) } else { (COUNTER.measure(calc), MEASURED_FLOW.symbol) };
    let flow = if is_given { measured } else { calc.step(FLOW, measured * speed / calc.given(NOMINAL_SPEED)) };
    let filling = measured.named(symbol) / displaced;
    if filling.si() > MOST_FILLING {
        let warning = remark("gear-pump-flow-too-high").with("flow", measured);
        calc.warn(warning.with("displaced", displaced.printed_in("cm3/s")).at(measured));
    }
    Delivery { flow, filling, reading: measured, is_scaled: !is_given }
}

/// Concludes how the flow went with the pressure, and why. False if that goes against the theory, or cannot be told.
///
/// The book's flow holds the shaft's speed twice, so only the volumetric efficiency tells of the leaks.
fn describe(calc: &Calculation, runs: &[&Run], is_suspect: bool) -> bool {
    let course = |of: fn(&Run) -> Expr| Course::of(calc, runs.iter().map(|run| (run.pressure, of(run))), SCATTER);
    let all = [|run: &Run| run.flow, |run: &Run| run.useful_power, |run: &Run| run.speed, |run: &Run| run.filling];
    let [Some(flow), Some(power), Some(speed), Some(filling)] = all.map(course) else {
        calc.conclude("no-curve");
        return !is_suspect;
    };
    let is_usual = !is_suspect && flow.confirms(calc, |flow| flow.never_rises() && filling.never_rises());
    let finding = remark("course").with("pressure", flow.span()).with("power", power.record());
    let finding = finding.with("flow", flow.record().with("by", change(calc, FLOW_CHANGE, "Q", &flow)));
    let finding = finding.with("peak", (power.shape == Shape::Peaked).then(|| power.most()));
    let finding = finding.with("speed", speed.record().with("by", change(calc, SPEED_CHANGE, "n", &speed)));
    let first = calc.step(FIRST_VOLUMETRIC, filling.ends().0.percent());
    let leaks = filling.record().with("first", first).with("last", filling.to().printed_in("%"));
    calc.conclude(
        finding
            .with("filling", leaks)
            .with("scaled", runs.iter().all(|run| run.is_scaled))
            .with("usual", is_usual)
            .with("doubted", is_suspect),
    );
    is_usual
}

/// Sets both efficiencies against the passport.
fn compare(calc: &Calculation, runs: &[&Run], trust: Trust) {
    let best = runs.iter().max_by(|left, right| left.efficiency.si().total_cmp(&right.efficiency.si()));
    let heavy = extremes(runs, |run| run.pressure).map(|(_, heavy)| heavy).or(runs.first());
    let (Some(heavy), Some(best)) = (heavy, best) else { return };
    journal::picked(heavy.pressure, runs.iter().map(|run| run.pressure));
    let volumetric = calc.step(VOLUMETRIC, heavy.filling.percent());
    let is_overfilled = volumetric.si() > 1.0;
    let volumetric = verdict(calc, VOLUMETRIC_DEVIATION, volumetric, calc.given(RATED_VOLUMETRIC));
    let (nominal, highest) = (calc.given(NOMINAL_SPEED), best.efficiency.named("η_макс"));
    journal::picked(best.efficiency, runs.iter().map(|run| run.efficiency));
    let is_off = best.is_scaled && (best.speed / nominal - 1).abs().above(OFF_SPEED).holds();
    let actual = calc
        .when("off-speed", is_off, || calc.step(ACTUAL_EFFICIENCY, highest * nominal / best.speed.named(SPEED.symbol)));
    let overall = verdict(calc, EFFICIENCY_DEVIATION, actual.unwrap_or(highest), calc.given(RATED_EFFICIENCY));
    if is_off {
        calc.conclude(remark("off-speed").with("speed", best.speed).with("nominal", nominal));
    }
    calc.conclude(remark("volumetric").with("pressure", heavy.pressure).with("efficiency", volumetric.record));
    calc.conclude(
        remark("efficiency")
            .with("pressure", best.pressure)
            .with("efficiency", overall.record)
            .with("scaled", is_off.then_some(highest)),
    );
    let trust = if is_overfilled || actual.is_some_and(|actual| actual.si() > 1.0) { Trust::Suspect } else { trust };
    // An efficiency that still grows at the last run may reach the passport's at a higher pressure.
    let subject = if best.pressure.si() == heavy.pressure.si() { "growing" } else { "efficiency" };
    sum_up(calc, &[("volumetric", volumetric.test), (subject, overall.test)], trust);
}

fn sample() -> Inputs {
    Inputs::new().with_rows(
        RUNS,
        &[VOLUME, TIME, INLET, OUTLET, DISPLAY, WATTMETER],
        &[
            "5000 | 15.8 | -14 | 0.60 | 64.4 | 19",
            "5000 | 16.1 | -14 | 1.60 | 64.0 | 36",
            "5000 | 16.4 | -13 | 2.80 | 63.6 | 56",
            "5000 | 16.8 | -13 | 4.00 | 63.2 | 75",
            "5000 | 17.2 | -12 | 5.20 | 62.8 | 96",
        ],
    )
}

#[cfg(test)]
mod tests;
