//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

const EFFICIENCIES: [f64; 5] = [0.51646, 0.69879, 0.76381, 0.78924, 0.77724];

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, FLOW, &[318.43e-6, 310.56e-6, 302.97e-6, 293.9e-6, 285.25e-6]);
    assert_values(&solution, PRESSURE_RISE, &[0.614e6, 1.614e6, 2.813e6, 4.013e6, 5.212e6]);
    assert_values(&solution, POWER, &[378.58, 717.3, 1115.8, 1494.4, 1912.8]);
    assert_values(&solution, EFFICIENCY, &EFFICIENCIES);
    assert_values(&solution, VOLUMETRIC, &[0.92579]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn converted_readings_are_not_converted_again() {
    let converted = ["32.2 | 475", "32.0 | 900", "31.8 | 1400", "31.6 | 1875", "31.4 | 2400"];
    let inputs = sample().without(DISPLAY).without(WATTMETER).with_rows(RUNS, &[SPEED, MOTOR_POWER], &converted);
    assert_values(&exact(&WORK, &inputs), EFFICIENCY, &EFFICIENCIES);
    assert_eq!(errors(&WORK, &inputs.with_cell(SPEED, RUNS.row(2), "")), [("missing", "speed", Some(2))]);
}

#[test]
fn warns_of_more_oil_or_power_than_the_pump_can_give() {
    let inputs = sample().with_cell(TIME, RUNS.row(0), "12").with_cell(WATTMETER, RUNS.row(4), "60");
    assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["gear-pump-overfilled", "pump-above-unity"]);
}

#[test]
fn drives_keeps_its_own_symbol_for_the_rise_of_pressure() {
    let solution = exact(&DRIVES, &sample());
    assert_values(&solution, EFFICIENCY, &EFFICIENCIES);
    assert!(solution.steps_of(PRESSURE_RISE.id).map(|step| &step.symbol).eq(["p_н"; 5]));
}

#[test]
fn a_run_far_off_the_curve_is_named() {
    assert_eq!(ids(&printed(&WORK, &sample().with_cell(TIME, RUNS.row(2), "700")).warnings), ["machine-stray-run"]);
}

#[test]
fn leaks_are_told_from_a_shaft_that_slows() {
    assert_eq!(said(&WORK, &sample(), "course.filling.shape"), "falling");
    // The same volume for each turn of the shaft: 17,0 s · 64 = 18,1 s · 60.
    let slowing = ["17.0 | 64", "17.3 | 63", "17.5 | 62", "17.8 | 61", "18.1 | 60"];
    let inputs = sample().with_rows(RUNS, &[TIME, DISPLAY], &slowing);
    let shapes = ["flow", "speed", "filling"].map(|course| said(&WORK, &inputs, &format!("course.{course}.shape")));
    assert_eq!(shapes, ["falling", "falling", "level"]);
}

#[test]
fn a_flow_that_grows_with_the_pressure_passes_no_verdict() {
    assert_eq!(said(&WORK, &sample(), "verdict.agrees"), "true");
    let reversed = sample().with_rows(RUNS, &[TIME], &["17.8", "17.2", "16.8", "16.4", "16.1"]);
    assert_eq!([said(&WORK, &reversed, "course.usual"), said(&WORK, &reversed, "verdict.agrees")], ["false"; 2]);
}

#[test]
fn a_flow_meter_may_stand_for_the_counter() {
    let (bare, flows) = (|| sample().without(VOLUME).without(TIME), ["316.5", "310.6", "304.9", "297.6", "290.7"]);
    assert_values(&exact(&WORK, &bare().with_rows(RUNS, &[MEASURED_FLOW], &flows)), EFFICIENCY, &EFFICIENCIES);
    assert_values(&exact(&WORK, &bare().with_rows(RUNS, &[FLOW], &flows)), VOLUMETRIC, &[290.7 / 314.0]);
}

#[test]
fn a_slow_shaft_is_not_taken_for_a_bad_pump() {
    // Three quarters of the sample's speeds and powers, and the same volume for each turn.
    let rows = ["21.1 | 48.3 | 14.2", "21.5 | 48.0 | 27", "21.9 | 47.7 | 42", "22.4 | 47.4 | 56.2", "22.9 | 47.1 | 72"];
    let slow = sample().with_rows(RUNS, &[TIME, DISPLAY, WATTMETER], &rows);
    assert_values(&exact(&WORK, &slow), ACTUAL_EFFICIENCY, &[5000.0 / 22.4 * 4.013 / (56.2 * 25.0 * 0.797)]);
    assert_eq!(said(&WORK, &slow, "verdict.agrees"), "true");
}
