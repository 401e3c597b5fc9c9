//! Lab 2.8a, and 2.2a of `drives`: the flow, power and efficiency of a gear pump against its pressure.

use worksheet::{Calculation, Chart, Column, Expr, Inputs, Quantity, Series, Table, Trace, Work, remark};

use super::centrifugal::warn_of_signs;
use super::common::GAUGE;
use super::maker::{TOLERANCE, sum_up, verdict};
use super::tachometer::{self, DISPLAY, PULSES};
use crate::laws::characteristic::{Characteristic, LINE, PARABOLA, change, check_strays, detour, ends, extremes};

const RUNS: Series = Series::new("runs", 5);

const VOLUME: Quantity = Quantity::new("volume", "V_н", "cm3").not_negative().usually(50.0, 100_000.0);
const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(1.0, 3600.0);
const INLET: Quantity = GAUGE.twin("inlet_pressure", "p_в");
const OUTLET: Quantity = Quantity::new("outlet_pressure", "p_м", "MPa").between(0.0, 1000.0).usually(0.0, 25.0);
const SPEED: Quantity = Quantity::new("speed", "n_н", "1/s").positive().usually(5.0, 100.0);
const WATTMETER: Quantity = Quantity::new("wattmeter", "N_W", "div").positive().usually(1.0, 300.0);
const DIVISION: Quantity = Quantity::new("wattmeter_division", "c_W", "W").positive().by_default("25");
const MOTOR_POWER: Quantity = Quantity::new("motor_power", "N_э", "W").positive().usually(50.0, 10_000.0);
const FLOW: Quantity = Quantity::new("flow", "Q_н", "cm3/s");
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
const VOLUMETRIC_DEVIATION: Quantity = FLOW_CHANGE.twin("volumetric_deviation", "δ_о");
const EFFICIENCY_DEVIATION: Quantity = FLOW_CHANGE.twin("efficiency_deviation", "δ_η");

/// The counter may show this many times what the gears displace before that is suspicious.
const MOST_FILLING: f64 = 1.05;
/// A speed this far from the nominal one changes the book's flow enough to be named.
const OFF_SPEED: f64 = 0.1;

/// The columns of a book's table, with its own symbol for the rise of pressure.
const fn columns(pressure_rise: Quantity) -> [Column; 13] {
    [
        VOLUME.input(),
        TIME.input(),
        INLET.input(),
        OUTLET.input(),
        DISPLAY.optional(),
        SPEED.either(),
        WATTMETER.optional(),
        MOTOR_POWER.either(),
        FLOW.computed(),
        pressure_rise.computed(),
        USEFUL_POWER.computed(),
        POWER.computed(),
        EFFICIENCY.computed(),
    ]
}

const fn work(id: &'static str, tables: &'static [Table]) -> Work {
    Work::lab(id, solve, sample).with_tables(tables).with_references(&[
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

pub(super) const WORK: Work = work("hydraulics/2.8a", &[Table::of("results", RUNS, &columns(PRESSURE_RISE))]);
pub(in crate::works) const DRIVES: Work =
    work("drives/2.2a", &[Table::of("results", RUNS, &columns(PRESSURE_RISE.renamed("p_н")))]);

struct Run {
    inlet: Expr,
    time: Expr,
    speed: Expr,
    flow: Expr,
    pressure: Expr,
    useful_power: Expr,
    efficiency: Expr,
    /// What the counter showed, as a share of what the gears displaced.
    filling: Expr,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let pressure_rise = calc.work().quantity(PRESSURE_RISE.id).unwrap_or(PRESSURE_RISE);
    let runs = calc.each_row(RUNS, |_| {
        let (volume, time) = (calc.given(VOLUME), calc.given(TIME));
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
        let flow = calc.step(FLOW, volume * speed / (time * calc.given(NOMINAL_SPEED)));
        let pressure = calc.step(pressure_rise, outlet - inlet);
        let useful_power = calc.step(USEFUL_POWER, flow * pressure);
        let power = calc.step(POWER, drawn * calc.given(MOTOR_EFFICIENCY));
        let efficiency = calc.step(EFFICIENCY, (useful_power / power).percent());

        if useful_power.si() > power.si() {
            calc.warn(remark("pump-above-unity").with("useful", useful_power).with("power", power).about(wattmeter));
        }
        // The formula is printed outside the runs, and names none.
        let displaced = calc.given(DISPLACEMENT) * speed.named(SPEED.symbol) * time.named(TIME.symbol);
        let filling = volume.named(VOLUME.symbol) / displaced;
        if filling.si() > MOST_FILLING {
            let displaced = displaced.printed_in("cm3");
            calc.warn(remark("gear-pump-overfilled").with("volume", volume).with("displaced", displaced).at(volume));
        }
        Run { inlet, time, speed, flow, pressure, useful_power, efficiency, filling }
    });
    if calc.failed() {
        return;
    }
    warn_of_signs(calc, runs.iter().map(|run| run.inlet));
    let has_stray = check_strays(calc, runs.iter().map(|run| (run.pressure, run.flow, run.time)));

    calc.stage("comparison");
    let theoretical = calc.step(THEORETICAL_FLOW, calc.given(DISPLACEMENT) * calc.given(NOMINAL_SPEED));
    conclude(calc, &runs, has_stray);
    let against = |value: fn(&Run) -> Expr| runs.iter().map(move |run| (run.pressure, value(run)));
    let flows = Characteristic::fitted(against(|run| run.flow), LINE).or_joined();
    let ceiling = flows.span().map_or(Vec::new(), |(_, to)| vec![(0.0, theoretical.si()), (to, theoretical.si())]);
    calc.chart(
        Chart::new("characteristics", pressure_rise, FLOW)
            .axis(USEFUL_POWER)
            .axis(EFFICIENCY)
            .trace(flows.trace("flow"))
            .trace(
                Characteristic::fitted(against(|run| run.useful_power), PARABOLA).or_joined().trace("power").on_axis(1),
            )
            .trace(Characteristic::joined(against(|run| run.efficiency)).trace("efficiency").smooth().on_axis(2))
            .trace(Trace::line("theoretical-flow", ceiling)),
    );
}

fn conclude(calc: &Calculation, runs: &[Run], has_stray: bool) {
    let span = extremes(runs, |run| run.pressure);
    match span {
        Some((light, heavy)) => calc.conclude(
            remark("course")
                .with("pressure", ends(light.pressure, heavy.pressure))
                .with("flow", change(calc, FLOW_CHANGE, light.flow.named("Q_нач"), heavy.flow.named("Q_кон")))
                .with("power", ends(light.useful_power, heavy.useful_power))
                .with("peak", detour(light.useful_power, heavy.useful_power, runs.iter().map(|run| run.useful_power)))
                .with("doubted", has_stray),
        ),
        None => calc.conclude("no-curve"),
    }
    let best = runs.iter().max_by(|left, right| left.efficiency.si().total_cmp(&right.efficiency.si()));
    let (Some(heavy), Some(best)) = (span.map(|(_, heavy)| heavy).or(runs.first()), best) else { return };
    let volumetric = calc.step(VOLUMETRIC, heavy.filling.percent());
    let volumetric = verdict(calc, VOLUMETRIC_DEVIATION, volumetric, calc.given(RATED_VOLUMETRIC));
    let overall = verdict(calc, EFFICIENCY_DEVIATION, best.efficiency.named("η_макс"), calc.given(RATED_EFFICIENCY));
    calc.conclude(remark("volumetric").with("pressure", heavy.pressure).with("efficiency", volumetric.record));
    calc.conclude(remark("efficiency").with("pressure", best.pressure).with("efficiency", overall.record));
    sum_up(calc, [Some(volumetric.agrees), Some(overall.agrees)]);
    let nominal = calc.given(NOMINAL_SPEED);
    if (best.speed.si() / nominal.si() - 1.0).abs() > OFF_SPEED {
        calc.conclude(remark("off-speed").with("speed", best.speed).with("nominal", nominal));
    }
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
