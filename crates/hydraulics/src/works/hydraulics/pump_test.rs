//! Lab 2.2: the head, power and efficiency of a centrifugal pump against its flow.

use worksheet::{
    Axis, Calculation, Chart, Expr, Inputs, Mark, Number, Quantity, Remark, Series, Table, Work, columns, remark,
};

use super::centrifugal::{DENSITY, Duty, Review};
use super::common::{GAUGE, TEMPERATURE};
use super::maker::{
    self, Check, Comparison, Expected, HEAD_CHECK, RATED_FLOW, RATED_HEAD, RATED_POWER, TOLERANCE, Trust, naming,
    overlay, verdict,
};
use crate::laws::calibration::{Calibration, Curve};
use crate::laws::catalogue::{self, Pump};
use crate::laws::characteristic::{Characteristic, PARABOLA};
use crate::laws::evidence::{Outcome, undoubted};
use crate::laws::flow::circle_area;
use crate::laws::metering::{self, METER, Meter, THROTTLE};
use crate::laws::water;

const RUNS: Series = Series::new("runs", 5);

const MARKING: Quantity = Quantity::text("marking");
const ANALOGUE: Quantity = Quantity::text("analogue");
const NOMINAL_FLOW: Quantity = Quantity::new("nominal_flow", "Q_ном", "m3/h").positive();
const NOMINAL_HEAD: Quantity = Quantity::new("nominal_head", "H_ном", "m").positive();
const NOMINAL_EFFICIENCY: Quantity =
    Quantity::new("nominal_efficiency", "η_макс", "%").efficiency().between(0.1, 100.0).usually(10.0, 95.0);
const NOMINAL_SPEED: Quantity = Quantity::new("nominal_speed", "n_ном", "rpm").positive();
const NOMINAL_POWER: Quantity = Quantity::new("nominal_power", "N_ном", "hp").positive();
const INLET_BORE: Quantity =
    Quantity::new("inlet_diameter", "d_{в.п}", "mm").diameter().positive().usually(10.0, 500.0);
const OUTLET_BORE: Quantity = INLET_BORE.twin("outlet_diameter", "d_{н.п}");
const IMPELLER: Quantity = Quantity::new("impeller_diameter", "D_к", "mm").diameter().positive();

const STATIC_HEAD: Quantity = Quantity::new("static_head", "H_г", "cm");
const SUCTION_LIFT: Quantity = Quantity::new("suction_lift", "H_в", "cm");
const DELIVERY_LIFT: Quantity = Quantity::new("delivery_lift", "H_н", "cm");
const TANK_PRESSURE: Quantity = Quantity::new("tank_pressure", "p_{∇1}", "Pa");
const EXIT_PRESSURE: Quantity = Quantity::new("exit_pressure", "p_{∇2}", "Pa");
const GAUGE_RISE: Quantity = Quantity::new("gauge_rise", "Δh", "cm").usually(-200.0, 300.0);
const INLET_AREA: Quantity = Quantity::new("inlet_area", "S_1", "dm2");
const OUTLET_AREA: Quantity = Quantity::new("outlet_area", "S_2", "dm2");
const FACTOR: Quantity = Quantity::new("velocity_head_factor", "A", "s2/dm5");
const CORIOLIS: Quantity = Quantity::new("coriolis", "α", "").positive().by_default("1.1");
const WEIGHT: Quantity = Quantity::new("specific_weight", "γ", "N/m3").positive().usually(9000.0, 11_000.0);

const OPENING: Quantity = Quantity::new("opening", "φ", "deg").not_negative();
const VOLUME: Quantity = Quantity::new("volume", "V", "l").not_negative().usually(0.0, 5000.0);
const TIME: Quantity = Quantity::new("time", "t", "s").not_negative();
const FLOW: Quantity = Quantity::new("flow", "Q", "l/s").not_negative().usually(0.0, 150.0);
const COUNTER: Meter = Meter {
    volume: VOLUME,
    time: TIME,
    flow: FLOW,
    calibration: Calibration { series: Series::new("meter_points", 6).at_least(0), ..THROTTLE },
    ..METER
};
const OUTLET: Quantity = GAUGE.twin("outlet_pressure", "p_м");
const INLET: Quantity = GAUGE.twin("inlet_pressure", "p_в");
const PRESSURE_RISE: Quantity = Quantity::new("pressure_rise", "Δp_м", "kPa");
const PRESSURE_HEAD: Quantity = Quantity::new("pressure_head_rise", "ΔH_p", "m");
const VELOCITY_HEAD: Quantity = Quantity::new("velocity_head_rise", "ΔH_υ", "m");
const HEAD: Quantity = Quantity::new("head", "H", "m");
const PHASE_POWER: Quantity = Quantity::new("phase_power", "N_W", "W").positive().usually(20.0, 50_000.0);
const MOTOR_POWER: Quantity = Quantity::new("motor_power", "N_1", "W").positive().usually(60.0, 150_000.0);
const MOTOR_EFFICIENCY: Quantity = Quantity::new("motor_efficiency", "η_э", "").efficiency().between(0.01, 1.0);
const POWER: Quantity = Quantity::new("power", "N", "W").positive().usually(30.0, 150_000.0);
const USEFUL_POWER: Quantity = Quantity::new("useful_power", "N_п", "W");
const EFFICIENCY: Quantity = Quantity::new("efficiency", "η", "%").efficiency();
/// Of the pump and its motor together: all that can be told where nothing is known of the motor.
const SET_EFFICIENCY: Quantity = EFFICIENCY.twin("set_efficiency", "η_агр");

const BEST_EFFICIENCY: Quantity = Quantity::new("best_efficiency", "η_опт", "%").efficiency();
const BEST_FLOW: Quantity = Quantity::new("best_flow", "Q_опт", "l/s");
const ZONE_FROM: Quantity = BEST_FLOW.twin("zone_from", "Q_min");
const ZONE_TO: Quantity = BEST_FLOW.twin("zone_to", "Q_max");
const RATED_EFFICIENCY: Quantity = NOMINAL_EFFICIENCY.twin("rated_efficiency", "η_зав");
const EFFICIENCY_DEVIATION: Quantity = Quantity::new("efficiency_deviation", "δ_η", "%").comparison();
const PASSPORT_CHECK: Check = Check {
    tested: HEAD_CHECK.tested.twin("head_at_nominal_flow", "H_{оп.ном}"),
    deviation: HEAD_CHECK.deviation.twin("nominal_head_deviation", "δ_ном"),
};
/// The working zone is where the efficiency is at least this share of its highest.
const ZONE_SHARE: f64 = 0.9;

const MOTOR: Calibration = Calibration {
    series: Series::new("calibration", 5).at_least(0),
    argument: Quantity::new("calibration_input", "N_1", "W").not_negative(),
    value: Quantity::new("calibration_output", "N_2", "W").not_negative(),
};

const PASSPORT: Table = Table::list(
    "passport",
    &[
        MARKING.optional(),
        ANALOGUE.optional(),
        NOMINAL_FLOW.optional(),
        NOMINAL_HEAD.optional(),
        NOMINAL_EFFICIENCY.optional(),
        NOMINAL_SPEED.optional(),
        NOMINAL_POWER.optional(),
        INLET_BORE.input(),
        OUTLET_BORE.input(),
        IMPELLER.optional(),
    ],
);
const RIG: Table = Table::list(
    "rig",
    &[
        STATIC_HEAD.optional(),
        SUCTION_LIFT.optional(),
        DELIVERY_LIFT.optional(),
        TANK_PRESSURE.optional(),
        EXIT_PRESSURE.optional(),
        GAUGE_RISE.input(),
        FACTOR.computed(),
        TEMPERATURE.optional(),
    ],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    columns![
        [OPENING.optional(), VOLUME.optional()],
        COUNTER.columns_with_stop(),
        [
            TIME.optional(),
            FLOW.either(),
            OUTLET.input(),
            INLET.input(),
            PRESSURE_HEAD.computed(),
            VELOCITY_HEAD.computed(),
            HEAD.computed(),
            PHASE_POWER.optional(),
            MOTOR_POWER.either(),
            MOTOR_EFFICIENCY.optional(),
            POWER.either(),
            EFFICIENCY.computed(),
        ]
    ],
);
const CALIBRATION: Table = Table::of("calibration", MOTOR.series, &[MOTOR.argument.input(), MOTOR.value.input()]);
const METER_POINTS: Table = Table::of("meter_points", COUNTER.calibration.series, &COUNTER.calibration_columns());

pub(super) const WORK: Work = Work::lab("hydraulics/2.2", solve, sample)
    .simulated_by(|work, rig| COUNTER.resample(work, rig))
    .with_results(&[FLOW, HEAD, POWER, EFFICIENCY])
    .with_tables(&[PASSPORT, RIG, metering::RIG, RESULTS, CALIBRATION, METER_POINTS])
    .with_references(&[CORIOLIS, DENSITY, WEIGHT, RATED_FLOW, RATED_HEAD, RATED_POWER, RATED_EFFICIENCY, TOLERANCE]);

fn solve(calc: &Calculation) {
    let motor = MOTOR.curve(calc);
    let knows_motor = !motor.is_empty() || calc.has_any(MOTOR_EFFICIENCY) || calc.has_any(POWER);
    calc.stage("runs");
    let inlet_area = calc.step(INLET_AREA, circle_area(calc, calc.given(INLET_BORE)));
    let outlet_area = calc.step(OUTLET_AREA, circle_area(calc, calc.given(OUTLET_BORE)));
    let narrowing = 1 / outlet_area.squared() - 1 / inlet_area.squared();
    let factor = calc.step(FACTOR, calc.given(CORIOLIS) / (2 * calc.g()) * narrowing);
    let density = match calc.optional(TEMPERATURE) {
        Some(temperature) => water::density(calc, DENSITY, temperature),
        None => calc.given(DENSITY),
    };
    let weight = calc.replaced(WEIGHT).unwrap_or_else(|| calc.step(WEIGHT, density * calc.g()));

    let runs = calc.each_row(RUNS, |_| {
        let is_shut = calc.optional(OPENING).is_some_and(|opening| opening.si() == 0.0);
        let flow = COUNTER.measure_or_stop(calc, is_shut, "valve-shut");
        let (outlet, suction) = (calc.given(OUTLET), calc.given(INLET));
        let pressure_rise = calc.step(PRESSURE_RISE, outlet - suction);
        let pressure_head = calc.step(PRESSURE_HEAD, pressure_rise / weight);
        let velocity_head = calc.step(VELOCITY_HEAD, factor * flow.squared());
        let head = calc.step(HEAD, calc.given(GAUGE_RISE) + pressure_head + velocity_head);
        let power = if knows_motor { shaft_power(calc, &motor) } else { drawn_power(calc) };
        let useful_power = calc.step(USEFUL_POWER, weight * flow * head);
        let efficiency =
            calc.step(if knows_motor { EFFICIENCY } else { SET_EFFICIENCY }, (useful_power / power).percent());
        let wattmeter = [PHASE_POWER, MOTOR_POWER].into_iter().find(|power| calc.has(*power)).unwrap_or(POWER);
        (Duty::checked(calc, [flow, head, power], [suction, outlet], density, wattmeter), efficiency)
    });
    if !calc.failed() {
        let review = Review::of(calc, &runs.iter().map(|(run, _)| *run).collect::<Vec<_>>());
        if knows_motor { characteristics(calc, &runs, review) } else { characteristics_with_motor(calc, &runs, review) }
    }
}

/// What the motor takes from the mains.
fn drawn_power(calc: &Calculation) -> Expr {
    match calc.optional(MOTOR_POWER).filter(|_| !calc.has(PHASE_POWER)) {
        Some(power) => power,
        None => calc.step(MOTOR_POWER, 3 * calc.given(PHASE_POWER)),
    }
}

/// By the motor's calibration, by its efficiency, or as the student read it off the motor's chart.
fn shaft_power(calc: &Calculation, motor: &Curve) -> Expr {
    if calc.has(POWER) && !calc.has(PHASE_POWER) && !calc.has(MOTOR_POWER) {
        return calc.given(POWER);
    }
    let drawn = drawn_power(calc);
    let by_efficiency = motor.is_empty() && calc.has(MOTOR_EFFICIENCY);
    if let Some(power) =
        calc.when("motor-efficiency", by_efficiency, || calc.step(POWER, drawn * calc.given(MOTOR_EFFICIENCY)))
    {
        return power;
    }
    if motor.is_empty() && !calc.has(POWER) {
        calc.error(remark("pump-shaft-power").about(POWER));
        return drawn;
    }
    let power = motor.read(calc, POWER, drawn);
    calc.require_below(power, drawn);
    power
}

struct Curves {
    head: Characteristic,
    power: Characteristic,
    efficiency: Characteristic,
}

impl Curves {
    fn fitted(calc: &Calculation, runs: &[(Duty, Expr)]) -> Curves {
        // The efficiency starts from the origin. A cubic needs a point to spare, or it follows the scatter.
        let flowing = undoubted(calc, runs, |(run, _)| run.head).iter().filter(|(run, _)| run.flow.si() > 0.0).count();
        let arch: &[i32] = if flowing > 3 { &[1, 2, 3] } else { &[1, 2] };
        Curves {
            head: Characteristic::of_runs(calc, runs.iter().map(|(run, _)| (run.flow, run.head)), PARABOLA),
            power: Characteristic::of_runs(calc, runs.iter().map(|(run, _)| (run.flow, run.power)), PARABOLA),
            efficiency: Characteristic::of_runs(
                calc,
                runs.iter().map(|(run, efficiency)| (run.flow, *efficiency)),
                arch,
            ),
        }
    }

    fn chart(&self, id: impl Into<Remark>) -> Chart {
        self.chart_of(id, POWER, EFFICIENCY)
    }

    fn chart_of(&self, id: impl Into<Remark>, power: Quantity, efficiency: Quantity) -> Chart {
        // A roomy scale keeps the power below the efficiency, whose curve has much the same shape.
        let most = self.power.line().iter().map(|point| point.1).fold(0.0, f64::max);
        let is_fitted = [&self.head, &self.power, &self.efficiency].into_iter().all(Characteristic::is_fitted);
        Chart::new(id.into().with("fitted", is_fitted), FLOW, HEAD)
            .axis(Axis::of(power).including(2.0 * most))
            .axis(efficiency)
            .trace(self.head.trace("head"))
            .trace(self.power.trace("power").on_axis(1))
            .trace(self.efficiency.trace("efficiency").on_axis(2))
    }
}

/// The power and the efficiency are those of the pump with its motor, so only the head is compared with the maker's.
fn characteristics_with_motor(calc: &Calculation, runs: &[(Duty, Expr)], review: Review) {
    calc.warn(remark("pump-motor-unknown").about(MOTOR_EFFICIENCY));
    let curves = Curves::fitted(calc, runs);
    let best =
        undoubted(calc, runs, |run| run.1).into_iter().max_by(|left, right| left.1.si().total_cmp(&right.1.si()));
    let Some((course, (best, efficiency))) = review.course.zip(best) else { return calc.conclude("no-curve") };
    calc.conclude(Remark { id: "with-motor", ..course }.with("efficiency", *efficiency).with("best", best.flow));
    let mut chart = curves.chart_of("with-motor", MOTOR_POWER, SET_EFFICIENCY);
    if let Some(pump) = listed_pump(calc) {
        chart = chart.trace(overlay("rated-head", &pump.head, "m"));
    }
    calc.chart(chart);
    if let Some(nominal) = nominal_duty(calc, &curves) {
        calc.stage("comparison");
        compare_with_passport(calc, &curves, nominal);
    }
}

fn characteristics(calc: &Calculation, runs: &[(Duty, Expr)], review: Review) {
    let curves = Curves::fitted(calc, runs);
    let line = curves.efficiency.line();
    let peak = line.iter().max_by(|left, right| left.1.total_cmp(&right.1)).filter(|peak| peak.1 > 0.0);
    let (has_curve, trust) = (review.course.is_some(), review.conclude(calc));
    let Some(&peak) = peak.filter(|_| has_curve) else {
        return calc.chart(curves.chart("characteristics"));
    };

    calc.stage("zone");
    let (top_flow, top) = curves.efficiency.peak(peak);
    let best = calc.found(BEST_EFFICIENCY, top, "peak");
    let best_flow = calc.found(BEST_FLOW, top_flow, "peak");
    let samples = curves.efficiency.samples();
    let zone = || samples.iter().filter(|point| point.1 >= ZONE_SHARE * peak.1).map(|point| point.0);
    let edge =
        |quantity, flow, is_last| calc.found(quantity, curves.efficiency.edge(ZONE_SHARE * top, flow, is_last), "zone");
    let from = edge(ZONE_FROM, zone().fold(peak.0, f64::min), false);
    let to = edge(ZONE_TO, zone().fold(peak.0, f64::max), true);
    let finding = remark("best").with("efficiency", best).with("flow", best_flow).with("from", from).with("to", to);
    let finding = finding.with("rising", line.last() == Some(&peak)).with("falling", line.first() == Some(&peak));
    let has_peak = line.first() != Some(&peak) && line.last() != Some(&peak);
    let is_open = [line.first(), line.last()].into_iter().flatten().any(|end| end.1 >= ZONE_SHARE * peak.1);
    calc.conclude(finding.with("open", is_open).with("suspect", trust != Trust::Full));
    let zone = Mark::Zone { label: remark("zone"), from: from.si(), to: to.si() };
    calc.chart(curves.chart("characteristics").mark(zone));

    compare(calc, &curves, best, has_peak, trust);
}

/// Sets the test against the catalogue, where it lists the pump or its analogue, and against the passport.
fn compare(calc: &Calculation, curves: &Curves, best: Expr, has_peak: bool, trust: Trust) {
    let (pump, nominal) = (listed_pump(calc), nominal_duty(calc, curves));
    if pump.is_none() && nominal.is_none() && !calc.has(NOMINAL_EFFICIENCY) {
        return calc.conclude("nothing-to-compare");
    }
    calc.stage("comparison");
    let mut checks = pump.map_or(Vec::new(), |pump| compare_with_catalogue(calc, curves, pump));
    checks.extend(nominal.and_then(|nominal| compare_with_passport(calc, curves, nominal)));
    let listed = |pump: &Pump| {
        let highest = pump.efficiency.points.iter().map(|point| point.1).fold(0.0, f64::max);
        calc.take(RATED_EFFICIENCY, Number::shortest(highest), naming("catalogue-peak", pump))
    };
    if let Some(expected) = calc.optional(NOMINAL_EFFICIENCY).or_else(|| pump.map(listed)) {
        let efficiency = verdict(calc, EFFICIENCY_DEVIATION, best, expected);
        // The efficiency alone does not show that the characteristics agree, and a peak that was not reached is no fault.
        let is_unreached = efficiency.test.excess < 0.0 && !has_peak;
        if !is_unreached && (!checks.is_empty() || efficiency.test.outcome == Outcome::Differs) {
            checks.push(("efficiency", efficiency.test));
        }
        calc.conclude(remark("efficiency").with("efficiency", efficiency.record).with("unreached", is_unreached));
    }
    maker::sum_up(calc, &checks, trust);
}

fn listed_pump(calc: &Calculation) -> Option<&'static Pump> {
    [MARKING, ANALOGUE].into_iter().find_map(|marking| catalogue::pump(&calc.optional_text(marking)?))
}

/// The passport's flow and head, if the test reached that flow.
fn nominal_duty(calc: &Calculation, curves: &Curves) -> Option<(Expr, Expr)> {
    let nominal = calc.optional(NOMINAL_FLOW).zip(calc.optional(NOMINAL_HEAD));
    nominal.filter(|(flow, _)| curves.head.at(flow.si()).is_some())
}

fn compare_with_passport(calc: &Calculation, curves: &Curves, (flow, head): (Expr, Expr)) -> Option<Comparison> {
    let head = PASSPORT_CHECK.at(calc, &curves.head, flow, head)?;
    calc.conclude(remark("passport").with("flow", flow).with("head", head.record));
    Some(("head", head.test))
}

fn compare_with_catalogue(calc: &Calculation, curves: &Curves, pump: &Pump) -> Vec<Comparison> {
    let checks = Expected::of(calc, pump).compare(calc, naming("catalogue", pump), &curves.head, &curves.power);
    let chart = curves.chart(naming("catalogue", pump)).trace(overlay("rated-head", &pump.head, "m"));
    let chart = chart.trace(overlay("rated-power", &pump.power, "kW").on_axis(1));
    calc.chart(chart.trace(overlay("rated-efficiency", &pump.efficiency, "%").on_axis(2)));
    checks
}

fn sample() -> Inputs {
    Inputs::new()
        .with(MARKING, "2К-9")
        .with(ANALOGUE, "К 20/18")
        .with(NOMINAL_FLOW, "20")
        .with(NOMINAL_HEAD, "18")
        .with(NOMINAL_EFFICIENCY, "68")
        .with(NOMINAL_SPEED, "2900")
        .with(NOMINAL_POWER, "2.0")
        .with(INLET_BORE, "50")
        .with(OUTLET_BORE, "40")
        .with(IMPELLER, "129")
        .with(STATIC_HEAD, "135")
        .with(SUCTION_LIFT, "60")
        .with(DELIVERY_LIFT, "75")
        .with(TANK_PRESSURE, "100000")
        .with(EXIT_PRESSURE, "100000")
        .with(GAUGE_RISE, "25")
        .with_rows(
            RUNS,
            &[OPENING, VOLUME, TIME, OUTLET, INLET, PHASE_POWER],
            &[
                "90 | 100 | 14.6 |  90 | -48 | 665",
                "50 | 100 | 19.2 | 138 | -31 | 600",
                "40 |  60 | 17.1 | 174 | -18 | 505",
                "35 |  40 | 21.5 | 191 | -10 | 410",
                " 0 |   0 |      | 186 |  -7 | 290",
            ],
        )
        .with_rows(
            MOTOR.series,
            &[MOTOR.argument, MOTOR.value],
            &["600 | 390", "1000 | 730", "1400 | 1080", "1800 | 1430", "2200 | 1770"],
        )
}

#[cfg(test)]
mod tests;
