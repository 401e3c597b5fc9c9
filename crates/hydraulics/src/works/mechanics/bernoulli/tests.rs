
use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    // Q = 0,748 l/s between the points of the calibration; ν = 1,06 cSt; α = 1,06.
    let solution = exact(&WORK, &sample());
    assert_values(&solution, REYNOLDS, &[22_473.3, 35_957.2, 22_473.3]);
    assert_values(&solution, KINETIC, &[0.018077, 0.118468, 0.018077]);
    assert_values(&solution, ENERGY, &[0.834161, 0.787576, 0.724161]);
    assert_values(&solution, LOSS, &[0.046585, 0.063415]);
    assert_values(&solution, TOTAL_LOSS, &[0.110]);
}

#[test]
fn laminar_flow_doubles_the_velocity_head() {
    let solution = printed(&WORK, &sample().without(DROP).with(FLOW, "6e-5"));
    assert_values(&solution, CORIOLIS, &[2.0, 1.06]);
}

#[test]
fn warns_of_energy_that_rises_and_of_swapped_tubes() {
    let solution = printed(&WORK, &sample().with_cell(PIEZOMETRIC, SECTIONS.row(2), "0.800"));
    assert_eq!(ids(&solution.warnings), ["pitot-below-piezometer", "energy-rises"]);
}

#[test]
fn another_rig_needs_its_diameters() {
    let inputs =
        Inputs::new().with(FLOW, "0.0007").with_rows(SECTIONS, &[PIEZOMETRIC, PITOT], &["0.8|0.82", "0.6|0.7"]);
    assert_eq!(errors(&WORK, &inputs), [("missing", "diameter", Some(0)), ("missing", "diameter", Some(1))]);
}
