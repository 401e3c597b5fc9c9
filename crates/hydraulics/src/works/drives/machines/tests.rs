//! Expected values come from a separate calculation with NumPy.

use super::*;
use crate::testing::*;

#[test]
fn the_centrifugal_pump_matches_a_separate_calculation() {
    let solution = exact(&CENTRIFUGAL_PUMP, &LONE.sample());
    assert_values(&solution, LONE.head, &[13.393, 15.724, 17.931, 19.103, 20.062, 20.199, 19.682]);
    assert_eq!(ids(&printed(&CENTRIFUGAL_PUMP, &LONE.sample()).findings), ["course", "catalogue", "verdict"]);
}

#[test]
fn the_displacement_machines_keep_this_books_symbols() {
    let solve = |work: &'static Work| exact(work, &(work.sample)());
    let pump = solve(&GEAR_PUMP);
    assert_values(&pump, gear_pump::PRESSURE_RISE, &[0.614e6, 1.614e6, 2.813e6, 4.013e6, 5.212e6]);
    assert!(pump.steps_of("pressure_rise").all(|step| step.symbol == "p_н"));
    assert_values(&solve(&PISTON_MOTOR), piston_motor::LOAD, &[0.7632, 1.908, 3.18, 4.452, 0.636, 1.908, 3.18, 4.452]);
    assert_values(&solve(&CYLINDER), cylinder::ROD_AREA, &[26.25e-4]);
}
