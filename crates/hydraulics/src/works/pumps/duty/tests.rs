use worksheet::{Entry, Number, Unit};

use super::*;
use crate::testing::{assert_values, digits, errors, exact, ids, printed, value};

fn by_head(flow: &str, head: &str) -> Inputs {
    Inputs::new().with(FLOW, flow).with(HEAD, head)
}

#[test]
fn a_surface_pump_worked_separately() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, HEAD, &[31.466]);
    assert_values(&solution, USEFUL_POWER, &[1543.4]);
    assert_values(&solution, PUMP_EFFICIENCY, &[0.6380]);
    assert_values(&solution, UNIT_EFFICIENCY, &[0.5232]);
    assert_values(&solution, NEW_HEAD, &[21.551]);
    assert_values(&solution, NEW_POWER, &[1371.1]);
    assert_values(&solution, ATMOSPHERE, &[94_322.0]);
    assert_values(&solution, SUCTION_LIMIT, &[9.3924]);
    assert_values(&solution, SUCTION_RESERVE, &[6.2244]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn a_submersible_pump_adds_the_gauges_height_and_the_whole_dynamic_head() {
    let inputs = sample().with(MOUNTING, "submersible").without(INLET_PRESSURE).without(INLET_BORE);
    assert_eq!(errors(&WORK, &inputs), [("missing", "gauge_height", None)]);
    assert_values(&exact(&WORK, &inputs.with(GAUGE_HEIGHT, "12")), HEAD, &[40.298]);
}

#[test]
fn the_references_three_liquids_all_have_30_metres_of_head() {
    for (density, pressure) in [("0.7", "2.1"), ("1.0", "3.0"), ("13.6", "40.8")] {
        let inputs = Inputs::new().with(FLOW, "10").with(INLET_PRESSURE, "0").with(OUTLET_PRESSURE, pressure);
        assert_eq!(digits(&printed(&WORK, &inputs.with(DENSITY, density)), HEAD), ["30,0"]);
    }
}

/// By the reference, 27 м³/ч at 10 м are 270/270 = 1 л. с. and 270/367 кВт, and take 2 or 1,67 л. с. at 50 or 60 %.
#[test]
fn the_references_powers() {
    for (efficiency, horsepower) in [("50", 2.0), ("60", 1.667)] {
        let solution = exact(&WORK, &by_head("27", "10").with(PUMP_EFFICIENCY, efficiency));
        assert_values(&solution, USEFUL_POWER, &[270_000.0 / 367.0]);
        assert_values(&solution, SHAFT_POWER, &[736.0 * horsepower]);
        assert_eq!(digits(&solution, USEFUL_HORSEPOWER), ["1,00"]);
    }
}

#[test]
fn twice_the_speed_gives_two_four_and_eight_times() {
    let solution =
        printed(&WORK, &by_head("36", "10").with(SHAFT_POWER, "1.5").with(SPEED, "1450").with(NEW_SPEED, "2900"));
    assert_values(&solution, NEW_FLOW, &[0.02]);
    assert_values(&solution, NEW_HEAD, &[40.0]);
    assert_values(&solution, NEW_POWER, &[12_000.0]);
}

/// The reference rests on older steam tables: it is within 2 cm up to 100 °С, and within 1 % above.
#[test]
fn the_references_loss_of_suction_by_temperature() {
    let table = [0.121, 0.22, 0.387, 0.675, 1.147, 1.888, 3.014, 4.67, 7.035, 10.33, 14.83, 20.85, 28.744, 38.97];
    for (tens, expected) in (1..).zip(table) {
        let found = value(&exact(&WORK, &by_head("10", "10").with(TEMPERATURE, &format!("{tens}0"))), SUCTION_DROP);
        assert!((found - expected).abs() < f64::max(0.02, 0.01 * expected), "{tens}0 °C: {found}");
    }
}

/// 100 US gallons a minute are 6,309 л/с, 43,5 psi are 299,9 кПа, and 62,4 lb/ft³ are 999,6 кг/м³.
#[test]
fn imperial_units() {
    let mut inputs = Inputs::new().with(INLET_PRESSURE, "0");
    for (quantity, number, unit) in
        [(FLOW, "100", "амер. галл./мин"), (OUTLET_PRESSURE, "43.5", "фунт/кв.дюйм"), (DENSITY, "62.4", "lb/ft3")]
    {
        inputs.insert(quantity.id, None, Entry::Number(Number::of(number), Unit::parse(unit).unwrap()));
    }
    assert_values(&exact(&WORK, &inputs), USEFUL_POWER, &[1892.2]);
    assert_eq!(digits(&printed(&WORK, &inputs), HEAD), ["30,6"]);
}

#[test]
fn impossible_and_doubtful_readings() {
    assert_eq!(errors(&WORK, &sample().with(INPUT_POWER, "1.2"))[0].0, "pumps-power-from-nothing");
    assert_eq!(errors(&WORK, &sample().with(INLET_PRESSURE, "3.5"))[0].0, "duty-no-head");
    assert_eq!(errors(&WORK, &sample().without(SPEED)), [("missing", "speed", None)]);
    assert_eq!(ids(&printed(&WORK, &sample().with(TEMPERATURE, "95")).warnings), ["duty-boils"]);
    assert_eq!(ids(&printed(&WORK, &sample().with(DENSITY, "0.7")).warnings), ["duty-not-water"]);
}

/// At 90 °C water has 965,3 kg/m³ (IAPWS-97), so 2,25 kgf/cm² are 23,30 m.
#[test]
fn hot_water_is_lighter_unless_its_density_is_given() {
    let hot = Inputs::new().with(FLOW, "18").with(OUTLET_PRESSURE, "2.75").with(INLET_PRESSURE, "0.5");
    let hot = hot.with(TEMPERATURE, "90");
    assert_values(&exact(&WORK, &hot), HEAD, &[23.30]);
    assert_values(&exact(&WORK, &hot.clone().with(DENSITY, "1.0")), HEAD, &[22.49]);
    assert_values(&exact(&WORK, &hot.with(SPECIFIC_WEIGHT, "9500")), HEAD, &[23.23]);
}

/// At 600 m the air has 94,3 kPa, and water at 60 °C boils at 19,9 kPa: the limit is a vacuum of 0,759 kgf/cm².
#[test]
fn the_inlet_boils_by_its_pressure_whatever_its_velocity_head() {
    let warnings = |inputs: Inputs, pressure| ids(&printed(&WORK, &inputs.with(INLET_PRESSURE, pressure)).warnings);
    let warm = || sample().with(TEMPERATURE, "60");
    assert_eq!((warnings(warm(), "-0.77"), warnings(warm(), "-0.75")), (vec!["duty-boils"], vec![]));
    let plain = || sample().without(TEMPERATURE).without(ALTITUDE);
    assert_eq!((warnings(plain(), "-1.02"), warnings(plain(), "-0.95")), (vec!["duty-boils"], vec![]));
}

#[test]
fn a_vacuum_gauge_adds_to_the_head() {
    for vacuum in ["0.4", "-0.4"] {
        let inputs = Inputs::new().with(FLOW, "30").with(OUTLET_PRESSURE, "3").with(INLET_VACUUM, vacuum);
        assert_values(&exact(&WORK, &inputs), HEAD, &[34.0]);
    }
}
