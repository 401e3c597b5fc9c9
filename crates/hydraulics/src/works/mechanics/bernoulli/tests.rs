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

fn holds(inputs: &Inputs, id: &str) -> bool {
    finding(&printed(&WORK, inputs), id).arg("holds") == Some(&true.into())
}

#[test]
fn the_pitot_tubes_are_tested_on_the_velocity_head_and_not_on_the_whole() {
    // These are within 5 % of the energy in every section, yet in the wide ones they show no velocity head at all.
    let blind = sample().with_rows(SECTIONS, &[PITOT], &["0.815", "0.802", "0.705"]);
    assert!(holds(&sample(), "pitot") && !holds(&blind, "pitot"));
}

#[test]
fn a_level_that_does_not_fall_shows_no_exchange() {
    assert!(holds(&sample(), "exchange"));
    assert!(!holds(&sample().with_cell(PIEZOMETRIC, SECTIONS.row(1), "0.814"), "exchange"));
}

#[test]
fn several_flows_share_the_books_pipe() {
    let levels = ["0.815 | 0.838", "0.662 | 0.802", "0.705 | 0.728", "0.850 | 0.856", "0.812 | 0.847", "0.822 | 0.828"];
    let inputs = Inputs::new().with_rows(SECTIONS, &[PIEZOMETRIC, PITOT], &levels);
    let solution = exact(&WORK, &inputs.with_rows(RUNS, &[FLOW], &["0.00075", "0.000375"]));
    assert_values(&solution, TOTAL_LOSS, &[0.110, 0.028]);
    assert!(ids(&solution.findings).contains(&"loss-by-flow"));
}
