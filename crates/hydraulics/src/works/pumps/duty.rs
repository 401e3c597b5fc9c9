//! A pump's duty: its head from the gauges, its powers and efficiencies, a change of speed, and the limit of suction.

use worksheet::{
    Calculation, Chart, Expr, Inputs, Mark, Quantity, Record, Table, Trace, Value, Work, constant, remark,
};

use super::powers::{self, INPUT_POWER, MOTOR_EFFICIENCY, SHAFT_POWER};
use crate::laws::flow::{pipe_velocity, velocity_head};
use crate::laws::water;
use crate::numerics::plotted;

const MOUNTING: Quantity = Quantity::choice("mounting", &["surface", "submersible"]).by_default("surface");
const FLOW: Quantity = Quantity::new("flow", "Q", "m3/h").positive();
const OUTLET_PRESSURE: Quantity =
    Quantity::new("outlet_pressure", "p_н", "kgf/cm2").between(-1.1, 1000.0).usually(0.0, 100.0);
const INLET_PRESSURE: Quantity = Quantity::new("inlet_pressure", "p_вс", "kgf/cm2").between(-1.1, 1000.0);
const INLET_VACUUM: Quantity = Quantity::new("inlet_vacuum", "p_вак", "kgf/cm2").between(-1.1, 1.1);
const GAUGE_HEIGHT: Quantity = Quantity::new("gauge_height", "Δz", "m");
const OUTLET_BORE: Quantity = Quantity::new("outlet_bore", "d_н", "mm").diameter().positive().usually(10.0, 2000.0);
const INLET_BORE: Quantity = OUTLET_BORE.twin("inlet_bore", "d_вс");
const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/dm3").positive().usually(0.5, 14.0).by_default("1.0");
const SPECIFIC_WEIGHT: Quantity = Quantity::new("specific_weight", "γ_ж", "N/m3").positive().usually(5000.0, 140_000.0);

const OUTLET_HEAD: Quantity = Quantity::new("outlet_head", "H_н", "m");
const INLET_HEAD: Quantity = OUTLET_HEAD.twin("inlet_head", "H_вс");
const OUTLET_VELOCITY: Quantity = Quantity::new("outlet_velocity", "v_н", "m/s");
const INLET_VELOCITY: Quantity = OUTLET_VELOCITY.twin("inlet_velocity", "v_вс");
const OUTLET_DYNAMIC_HEAD: Quantity = OUTLET_HEAD.twin("outlet_dynamic_head", "H_{d н}");
const INLET_DYNAMIC_HEAD: Quantity = OUTLET_HEAD.twin("inlet_dynamic_head", "H_{d вс}");
const HEAD: Quantity = Quantity::new("head", "H", "m").positive();

const USEFUL_POWER: Quantity = Quantity::new("useful_power", "P_3", "kW");
const USEFUL_HORSEPOWER: Quantity = Quantity::new("useful_horsepower", "P_{3 (л.с.)}", "hp");
const PUMP_EFFICIENCY: Quantity =
    Quantity::new("pump_efficiency", "η_г", "%").efficiency().between(1.0, 100.0).usually(10.0, 93.0);
const UNIT_EFFICIENCY: Quantity = Quantity::new("unit_efficiency", "η_агр", "%").efficiency();

const SPEED: Quantity = Quantity::new("speed", "n", "rpm").positive().usually(200.0, 10_000.0);
const NEW_SPEED: Quantity = SPEED.twin("new_speed", "n_x");
const NEW_FLOW: Quantity = FLOW.twin("new_flow", "Q_x");
const NEW_HEAD: Quantity = HEAD.twin("new_head", "H_x");
const NEW_POWER: Quantity = SHAFT_POWER.twin("new_shaft_power", "P_{2x}");

const TEMPERATURE: Quantity = Quantity::new("temperature", "t", "degC").between(0.0, 150.0);
const ALTITUDE: Quantity = Quantity::new("altitude", "z", "m").between(-500.0, 6000.0).by_default("0");
const ATMOSPHERE: Quantity =
    Quantity::new("atmospheric_pressure", "p_b", "kPa").between(40.0, 110.0).with_spare_digits(4);
const VAPOUR_PRESSURE: Quantity = Quantity::new("vapour_pressure", "p_v", "kPa").positive();
const WATER_DENSITY: Quantity = Quantity::new("water_density", "ρ_t", "kg/m3").positive();
const SUCTION_LIMIT: Quantity = Quantity::new("suction_limit", "H_пред", "m");
const SUCTION_DROP: Quantity = Quantity::new("suction_drop", "ΔH", "m");
const SUCTION_RESERVE: Quantity = Quantity::new("suction_reserve", "NPSH", "m");

const GIVEN: Table = Table::list(
    "given",
    &[
        MOUNTING.optional(),
        FLOW.input(),
        OUTLET_PRESSURE.optional(),
        INLET_PRESSURE.optional(),
        GAUGE_HEIGHT.optional(),
        OUTLET_BORE.optional(),
        INLET_BORE.optional(),
        DENSITY.optional(),
        SPEED.optional(),
        NEW_SPEED.optional(),
        TEMPERATURE.optional(),
        ALTITUDE.optional(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        HEAD.either(),
        INPUT_POWER.either(),
        SHAFT_POWER.either(),
        USEFUL_POWER.computed(),
        MOTOR_EFFICIENCY.either(),
        PUMP_EFFICIENCY.either(),
        UNIT_EFFICIENCY.computed(),
        NEW_FLOW.computed(),
        NEW_HEAD.computed(),
        NEW_POWER.computed(),
        SUCTION_LIMIT.computed(),
        SUCTION_RESERVE.computed(),
    ],
);

pub(super) const WORK: Work = Work::practical("pumps/duty", solve, sample)
    .with_settled(&[WARM])
    .with_tables(&[GIVEN, RESULTS])
    .with_references(&[ATMOSPHERE, VAPOUR_PRESSURE, WATER_DENSITY, INLET_VACUUM, SPECIFIC_WEIGHT])
    .with_key(&[HEAD], &[USEFUL_POWER, PUMP_EFFICIENCY, UNIT_EFFICIENCY]);

/// No real pump is more efficient.
const BEST_EFFICIENCY: f64 = 0.93;
/// The reference's 1 kg/dm³ is for water no warmer than this, °C.
const COLD: f64 = 20.0;
/// The vapour pressure of such water, and the pressure of the standard atmosphere, Pa.
const COLD_VAPOUR: f64 = 2339.0;
const SEA_LEVEL: f64 = 101_325.0;

#[derive(Clone, Copy)]
struct Liquid {
    weight: Expr,
    /// The density of water at its temperature, where the weight comes from that.
    warm_water: Option<Expr>,
}

/// The decision whether water is too warm for the density that the book takes.
const WARM: &str = "warm-water";

impl Liquid {
    fn read(calc: &Calculation) -> Liquid {
        if calc.has(SPECIFIC_WEIGHT) && !calc.has(DENSITY) {
            return Liquid { weight: calc.given(SPECIFIC_WEIGHT), warm_water: None };
        }
        let warm = calc.optional(TEMPERATURE).filter(|warmth| !calc.has(DENSITY) && warmth.above(COLD).holds());
        let warm_water = calc.when(WARM, warm.is_some(), || {
            calc.stage("liquid");
            water::density(calc, WATER_DENSITY, calc.given(TEMPERATURE))
        });
        Liquid { weight: warm_water.unwrap_or_else(|| calc.given(DENSITY)) * calc.g(), warm_water }
    }
}

/// The inlet of a surface pump.
#[derive(Clone, Copy)]
struct Inlet {
    /// The reading, which may be a vacuum with no minus, and the gauge pressure in SI.
    reading: Expr,
    pressure: f64,
    head: Expr,
    dynamic_head: Option<Expr>,
}

impl Inlet {
    /// Warns, and tells, if the pressure is no higher than the vapour's. The velocity head does not keep water liquid.
    fn check_boiling(self, calc: &Calculation, atmosphere: f64, vapour: f64) -> bool {
        let boils = atmosphere + self.pressure <= vapour;
        if boils {
            let [absolute, vapour] =
                [atmosphere + self.pressure, vapour].map(|si| Value::rounded(si, ATMOSPHERE.unit()));
            calc.warn(remark("duty-boils").with("absolute", absolute).with("vapour", vapour).at(self.reading));
        }
        boils
    }
}

fn solve(calc: &Calculation) {
    let submersible = calc.choice(MOUNTING) == "submersible";
    calc.scheme(remark(if submersible { "submersible" } else { "scheme" }).with("submersible", submersible));
    let flow = calc.given(FLOW);
    let liquid = Liquid::read(calc);
    let specific_weight = liquid.weight;
    let (head, inlet) = match calc.has(HEAD) && !calc.has(OUTLET_PRESSURE) {
        true => (calc.given(HEAD), None),
        false => measured_head(calc, flow, specific_weight, submersible),
    };

    calc.stage("powers");
    let useful = calc.step(USEFUL_POWER, specific_weight * flow * head);
    calc.step(USEFUL_HORSEPOWER, powers::horsepower(useful));
    calc.conclude(remark("duty").with("flow", flow).with("head", head).with("useful", useful));
    let shaft = efficiencies(calc, useful);

    if calc.has(NEW_SPEED) {
        change_speed(calc, flow, head, shaft);
    }
    if calc.has(TEMPERATURE) || calc.has(ALTITUDE) {
        suction(calc, liquid, inlet);
    } else if let Some(inlet) = inlet {
        let atmosphere = calc.optional(ATMOSPHERE).map_or(SEA_LEVEL, Expr::si);
        inlet.check_boiling(calc, atmosphere, calc.optional(VAPOUR_PRESSURE).map_or(COLD_VAPOUR, Expr::si));
    }
}

/// The pump's head, and for a surface pump its inlet.
fn measured_head(calc: &Calculation, flow: Expr, specific_weight: Expr, submersible: bool) -> (Expr, Option<Inlet>) {
    calc.stage("head");
    let dynamic_head = |bore, velocity, head| {
        let velocity = calc.step(velocity, pipe_velocity(calc, flow, calc.given(bore)));
        calc.step(head, velocity_head(calc, velocity))
    };
    let at_outlet = || dynamic_head(OUTLET_BORE, OUTLET_VELOCITY, OUTLET_DYNAMIC_HEAD);
    let outlet = calc.step(OUTLET_HEAD, calc.given(OUTLET_PRESSURE) / specific_weight);
    let (head, inlet) = if submersible {
        (outlet + at_outlet() + calc.given(GAUGE_HEIGHT), None)
    } else {
        // A vacuum is below the atmosphere with or without its minus.
        let vacuum = calc.optional(INLET_VACUUM).filter(|_| !calc.has(INLET_PRESSURE));
        let reading = vacuum.unwrap_or_else(|| calc.given(INLET_PRESSURE));
        let pressure = if vacuum.is_some() && reading.above(0).holds() { -reading } else { reading };
        let below = calc.step(INLET_HEAD, pressure / specific_weight);
        let inlet = Inlet { reading, pressure: pressure.si(), head: below, dynamic_head: None };
        let head = calc.optional(GAUGE_HEIGHT).map_or(outlet - below, |height| outlet - below + height);
        if calc.has(OUTLET_BORE) || calc.has(INLET_BORE) {
            let (after, before) = (at_outlet(), dynamic_head(INLET_BORE, INLET_VELOCITY, INLET_DYNAMIC_HEAD));
            (head + after - before, Some(Inlet { dynamic_head: Some(before), ..inlet }))
        } else {
            calc.note("equal-bores");
            (head, Some(inlet))
        }
    };
    let head = calc.step(HEAD, head);
    if head.si() <= 0.0 {
        calc.error(remark("duty-no-head").with("head", head).about(OUTLET_PRESSURE));
    }
    let sentence = remark("head").with("submersible", submersible).with("higher", head.si() > outlet.si());
    calc.note(sentence.with("flooded", inlet.is_some_and(|inlet| inlet.pressure >= 0.0)));
    (head, inlet)
}

/// Finds whichever of the powers and efficiencies follow from those given. Gives the shaft power, if it does.
fn efficiencies(calc: &Calculation, useful: Expr) -> Option<Expr> {
    let [input, shaft, motor, pump] =
        [INPUT_POWER, SHAFT_POWER, MOTOR_EFFICIENCY, PUMP_EFFICIENCY].map(|given| calc.optional(given));
    let by_motor = shaft.is_none() && input.is_some() && motor.is_some();
    let by_pump = shaft.is_none() && !by_motor;
    let shaft = shaft.or_else(|| Some(calc.step(SHAFT_POWER, if by_motor { input? * motor? } else { useful / pump? })));
    let pump = match shaft {
        Some(shaft) if !by_pump => Some(powers::efficiency(calc, PUMP_EFFICIENCY, useful, shaft)),
        _ => pump,
    };
    let motor = match (input, shaft) {
        (Some(input), Some(shaft)) if !by_motor => Some(powers::efficiency(calc, MOTOR_EFFICIENCY, shaft, input)),
        _ => motor,
    };
    let input = input.or_else(|| Some(calc.step(INPUT_POWER, shaft? / motor?)));
    let whole = input.map(|input| powers::efficiency(calc, UNIT_EFFICIENCY, useful, input));

    let sentence = remark("efficiencies").with("pump", pump).with("motor", motor).with("whole", whole);
    let sentence = sentence.with("shaft", shaft).with("input", input);
    if let Some(pump) = pump.filter(|pump| pump.si() > BEST_EFFICIENCY && !by_pump) {
        calc.warn(remark("duty-too-efficient").with("efficiency", pump));
    }
    calc.note(sentence.clone());
    if shaft.is_some() || input.is_some() {
        calc.conclude(sentence);
    }
    shaft
}

fn change_speed(calc: &Calculation, flow: Expr, head: Expr, shaft: Option<Expr>) {
    calc.stage("speed");
    let (speed, new_speed) = (calc.given(SPEED), calc.given(NEW_SPEED));
    let ratio = new_speed / speed;
    let new_flow = calc.step(NEW_FLOW, flow * ratio);
    let new_head = calc.step(NEW_HEAD, head * ratio.squared());
    let new_power = shaft.map(|shaft| calc.step(NEW_POWER, shaft * ratio.cubed()));
    calc.note(remark("speed").with("faster", ratio.si() > 1.0).with("factor", ratio.cubed().printed()));
    let finding = remark("speed").with("speed", new_speed).with("flow", new_flow).with("head", new_head);
    calc.conclude(finding.with("power", new_power));

    let reach = 1.1 * ratio.max(1);
    let parabola = plotted(|at| head * (at / flow).squared(), worksheet::constant(0, "m3/s"), reach * flow, 40);
    let mark = |speed: Expr, flow: Expr, head: Expr| Mark::Point {
        label: remark("duty").with("speed", speed),
        at: (flow.si(), head.si()),
        axis: 0,
    };
    let chart = Chart::new("similar", FLOW, HEAD).trace(Trace::line("parabola", parabola));
    calc.chart(chart.mark(mark(speed, flow, head)).mark(mark(new_speed, new_flow, new_head)));
}

/// The height to which the atmosphere can lift water before it boils.
fn suction(calc: &Calculation, liquid: Liquid, inlet: Option<Inlet>) {
    calc.stage("suction");
    let (temperature, altitude) = (calc.given(TEMPERATURE), calc.given(ALTITUDE));
    // The standard atmosphere (ISO 2533) stands in for the reference's chart.
    let standard = constant("101.325", "kPa") * (1 - altitude / constant(44_330, "m")).pow(5.256);
    let atmosphere = calc.replaced(ATMOSPHERE).unwrap_or_else(|| {
        calc.note("standard-atmosphere");
        calc.step(ATMOSPHERE, standard)
    });
    let vapour = water::vapour_pressure(calc, VAPOUR_PRESSURE, temperature);
    let density = liquid.warm_water.unwrap_or_else(|| water::density(calc, WATER_DENSITY, temperature));
    let limit = calc.step(SUCTION_LIMIT, (atmosphere - vapour) / (density * calc.g()));
    let drop = calc.step(SUCTION_DROP, constant("10.33", "m") - limit);

    let own_density = liquid.weight / calc.g();
    let is_water = (own_density / density - 1).abs().below(0.1).holds();
    if !is_water && !calc.failed() {
        calc.warn(remark("duty-not-water").with("density", own_density.printed_in("kg/dm3")).about(DENSITY));
    }
    let inlet = inlet.filter(|_| is_water);
    let reserve = inlet.map(|inlet| {
        let above_vapour = limit + inlet.head;
        calc.step(SUCTION_RESERVE, inlet.dynamic_head.map_or(above_vapour, |dynamic| above_vapour + dynamic))
    });
    let boils = inlet.is_some_and(|inlet| inlet.check_boiling(calc, atmosphere.si(), vapour.si()));
    let sentence = remark("suction").with("temperature", temperature).with("limit", limit).with("drop", drop);
    let sentence = sentence.with("reserve", reserve).with("boils", boils);
    calc.note(sentence.clone());
    calc.conclude(sentence);
    calc.chart(suction_chart(calc, atmosphere, temperature, limit));
}

/// The limit of suction against the temperature, under this atmosphere.
fn suction_chart(calc: &Calculation, atmosphere: Expr, temperature: Expr, limit: Expr) -> Chart {
    let hottest = temperature.si().max(90.0) + 10.0;
    let limit_at = |row: &Record| {
        let [celsius, vapour, density] =
            ["temperature", "vapour pressure", "density"].map(|column| row.number(column).value());
        let height =
            || (atmosphere - Expr::from(vapour).with_unit("kPa")) / (Expr::from(density).with_unit("kg/m3") * calc.g());
        (celsius <= hottest).then(|| (celsius, height().si()))
    };
    let curve =
        Trace::line(remark("limit").with("atmosphere", atmosphere), water::WATER.rows().filter_map(limit_at).collect());
    let here = Mark::Point { label: remark("here").with("limit", limit), at: (temperature.si(), limit.si()), axis: 0 };
    Chart::new("suction", TEMPERATURE, SUCTION_LIMIT).trace(curve).mark(here)
}

fn sample() -> Inputs {
    Inputs::new()
        .with(FLOW, "18.0")
        .with(OUTLET_PRESSURE, "2.75")
        .with(INLET_PRESSURE, "-0.35")
        .with(OUTLET_BORE, "40")
        .with(INLET_BORE, "50")
        .with(INPUT_POWER, "2.95")
        .with(MOTOR_EFFICIENCY, "82")
        .with(SPEED, "2900")
        .with(NEW_SPEED, "2400")
        .with(TEMPERATURE, "20")
        .with(ALTITUDE, "600")
}

#[cfg(test)]
mod tests;
