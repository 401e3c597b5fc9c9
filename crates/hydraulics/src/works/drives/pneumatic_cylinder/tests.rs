//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

fn loaded_only() -> Inputs {
    let mut inputs = sample();
    for (quantity, index) in [SUPPLY, LOADER, CAP, ROD_SIDE, TIME]
        .into_iter()
        .flat_map(|quantity| (10..15).map(move |index| (quantity, index)))
    {
        inputs.remove(quantity.id, Some(RUNS.row(index)));
    }
    inputs
}

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, LOAD, &[[47.1; 5], [62.8; 5], [0.0; 5]].concat());
    let forces = [
        [68.477, 69.143, 69.758, 70.424, 71.039],
        [84.667, 85.496, 86.162, 86.777, 87.443],
        [11.718, 12.384, 13.0, 13.665, 14.331],
    ];
    assert_values(&solution, FORCE, &forces.concat());
    assert_values(&solution, CONDUCTANCE, &[6.6174e-11]);
    let mut speeds = [0.025089; 15];
    (speeds[0], speeds[5], speeds[6]) = (0.025037, 0.020947, 0.02498);
    assert_values(&solution, THEORETICAL, &speeds);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn a_given_conductance_needs_no_unloaded_runs() {
    // 10 cm³/(s·bar) · 1 bar over 2,6376 cm².
    let solution = exact(&WORK, &loaded_only().with(CONDUCTANCE, "10"));
    assert!((value(&solution, THEORETICAL) / 0.037913 - 1.0).abs() < 1e-4);
}

#[test]
fn with_neither_there_is_no_theory() {
    let solution = printed(&WORK, &loaded_only());
    assert_eq!((ids(&solution.warnings), values(&solution, THEORETICAL)), (vec!["pneumatic-no-conductance"], vec![]));
}

#[test]
fn without_the_supply_pressure_the_runs_are_grouped_by_that_in_the_cylinder() {
    let solution = exact(&WORK, &sample().without(SUPPLY));
    assert_eq!(ids(&solution.warnings), ["pneumatic-no-supply"]);
    // From no load to 2 bar, at about 2,9 bar and at about 4,9.
    assert_values(&solution, SPEED_CHANGE, &[1.0 - 4.02 / 4.98, 1.0 - 3.96 / 4.01]);
    assert_eq!(errors(&WORK, &sample().with_cell(SUPPLY, RUNS.row(3), "")), [("missing", "supply_pressure", Some(3))]);
}

#[test]
fn the_model_is_tested_only_by_runs_that_did_not_fix_it() {
    let verdict =
        |inputs: &Inputs| ["circular", "test.outcome"].map(|arg| said(&WORK, inputs, &format!("agreement.{arg}")));
    assert_eq!(verdict(&sample()), ["false", "agrees"]);
    assert_eq!(verdict(&sample().with_cell(TIME, RUNS.row(7), "5.2")), ["false", "differs"]);
    assert_eq!(verdict(&sample().without(LOADER).with(LOADER, "0"))[0], "true");
}

#[test]
fn a_wrong_course_at_a_middle_supply_pressure_is_told() {
    assert_eq!(warned(&WORK, &sample().with_cell(TIME, RUNS.row(7), "3.5")), ["course-unexpected"]);
}
