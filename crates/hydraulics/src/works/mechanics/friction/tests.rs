use super::*;
use crate::testing::*;

fn runs(columns: &[Quantity], rows: &[&str]) -> Inputs {
    Inputs::new().with(TEMPERATURE, "20").with_rows(RUNS, columns, rows)
}

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, REYNOLDS, &[4021.5, 6661.0, 9789.7]);
    assert_values(&solution, MEASURED, &[0.048249, 0.04426, 0.044419]);
    assert_values(&solution, COMPUTED, &[0.046314, 0.043619, 0.042103]);
    assert_values(&solution, DEVIATION, &[0.040112, 0.014478, 0.05214]);
}

#[test]
fn each_zone_has_its_formula() {
    // d/kₑ = 155, so the zones part at Re = 2320, 6200 and 77 500; these flows give 1644, 4109, 16 437 and 82 186.
    let rows = ["2e-5 | 0.02 | 0", "5e-5 | 0.14 | 0", "2e-4 | 2 | 0", "1e-3 | 14 | 0"];
    let solution = exact(&WORK, &runs(&[FLOW, TOTAL_LOSS, LOCAL_LOSS], &rows).with(ROUGHNESS, "0.1"));
    assert_values(&solution, COMPUTED, &[0.038936, 0.039518, 0.035286, 0.031175]);
}

#[test]
fn losses_may_come_from_the_piezometers() {
    let solution = printed(&WORK, &runs(&[FLOW, LEVEL_5, LEVEL_6, LEVEL_9], &["8e-5 | 0.945 | 0.400 | 0.492"]));
    assert_eq!(digits(&solution, FRICTION_LOSS), ["0,453"]);
}

#[test]
fn each_run_may_have_its_own_temperature() {
    let rows = ["8e-5 | 0.5 | 0.1 | 10", "8e-5 | 0.5 | 0.1 | 30"];
    let inputs = Inputs::new().with_rows(RUNS, &[FLOW, TOTAL_LOSS, LOCAL_LOSS, TEMPERATURE], &rows);
    assert_values(&exact(&WORK, &inputs), VISCOSITY, &[1.3e-6, 0.8e-6]);
}

#[test]
fn the_local_loss_is_a_part_of_the_whole() {
    let inputs = sample().with_cell(LOCAL_LOSS, RUNS.row(1), "0.6");
    assert_eq!(errors(&WORK, &inputs), [("must-be-above", "total_loss", Some(1))]);
}

#[test]
fn water_of_unknown_temperature_has_one_centistokes() {
    let solution = exact(&WORK, &sample().without(TEMPERATURE));
    assert_values(&solution, REYNOLDS, &[4262.8, 7060.7, 10_377.0]);
    assert_eq!(ids(&solution.warnings), ["water-temperature-unknown"]);
}

#[test]
fn roughness_is_not_blamed_for_a_laminar_run() {
    // Re is 1300, and the loss is over twice that of 64/Re.
    let slow = sample().with_cell(TIME, RUNS.row(0), "300").with_cell(TOTAL_LOSS, RUNS.row(0), "0.075");
    let solution = printed(&WORK, &slow);
    let agreement = solution.findings.iter().find(|finding| finding.id == "agreement").unwrap();
    assert_eq!(["holds", "rough"].map(|flag| agreement.arg(flag)), [Some(&false.into()); 2]);
}

#[test]
fn two_straight_pipes_are_compared() {
    // λ = 2g·d·h/(L·V²) with V = 0,9952 and 0,8737 m/s.
    let inputs =
        runs(&[DIAMETER, FLOW, FRICTION_LOSS], &["16 | 2e-4 | 0.195", "27 | 5e-4 | 0.070"]).with(LENGTH, "1.5");
    let solution = exact(&WORK, &inputs);
    assert_values(&solution, MEANS[0], &[0.041202, 0.032383]);
    assert_eq!(finding(&solution, "pipes").arg("differ"), Some(&true.into()));
    let alike = printed(&WORK, &inputs.with_cell(FRICTION_LOSS, RUNS.row(1), "0.088"));
    assert_eq!(finding(&alike, "pipes").arg("differ"), Some(&false.into()));
}

#[test]
fn a_doubted_run_does_not_spoil_the_verdict() {
    let holds = |inputs: Inputs| finding(&printed(&WORK, &inputs), "agreement").arg("holds") == Some(&true.into());
    let slip = sample().with_cell(TOTAL_LOSS, RUNS.row(1), "5.45");
    assert!(holds(sample()) && !holds(slip.clone()) && holds(slip.with_doubted(RUNS.row(1))));
}
