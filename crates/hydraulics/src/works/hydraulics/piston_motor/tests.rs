//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    let flows = [179.86, 176.68, 173.01, 168.92, 91.185, 87.977, 84.507, 81.081].map(|flow| flow * 1e-6);
    assert_values(&solution, FLOW, &flows);
    assert_values(&solution, VOLUMETRIC, &[0.99167, 0.98367, 0.97447, 0.96451, 0.98652, 0.96899, 0.94997, 0.92994]);
    assert_values(&solution, TORQUE, &[1.7808, 3.6506, 5.6986, 7.8355, 1.5137, 3.5616, 5.6095, 7.7465]);
    assert_values(&solution, LOAD, &[0.7632, 1.908, 3.18, 4.452, 0.636, 1.908, 3.18, 4.452]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn each_setting_of_the_regulator_has_its_own_finding() {
    assert_values(&exact(&WORK, &sample()), FLOW_CHANGE, &[0.060811, 0.11081]);
    assert_eq!(
        values(
            &exact(&WORK, &sample().without(VOLUME).without(TIME).with(VOLUME, "4000").with(TIME, "30")),
            FLOW_CHANGE
        ),
        [0.0]
    );
}

#[test]
fn warns_of_a_tachometer_that_was_not_halved() {
    let inputs = sample().with_cell(DISPLAY, RUNS.row(0), "").with_cell(SPEED, RUNS.row(0), "32");
    assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["motor-speed-mismatch"]);
}

#[test]
fn a_sheet_with_no_tachometer_loses_only_the_load_characteristic() {
    let solution = exact(&WORK, &sample().without(DISPLAY));
    assert_eq!(ids(&solution.warnings), ["motor-no-speed"]);
    assert_values(&solution, FLOW_CHANGE, &[1.0 - 27.8 / 29.6, 1.0 - 32.9 / 37.0]);
    assert!(values(&solution, SPEED_CHANGE).is_empty());
    assert_eq!(errors(&WORK, &sample().with_cell(DISPLAY, RUNS.row(1), "")), [("missing", "tachometer", Some(1))]);
}

#[test]
fn settings_that_alternate_are_told_of() {
    let rows = ["1.6 | 0.4 | 1 | 20 | 6800", "1.4 | 0.2 | 1 | 10 | 3400", "2.7 | 0.4 | 2 | 19.5 | 6600"];
    let inputs = Inputs::new().with_rows(RUNS, &[SUPPLY, RETURN, LOAD_PRESSURE, SPEED, VOLUME], &rows);
    assert_eq!(ids(&printed(&WORK, &inputs.with(LEAKED, "60").with(TIME, "30")).warnings), ["motor-settings-mixed"]);
}

#[test]
fn settings_are_parted_where_the_load_is_lowered_too() {
    let rows = [
        "4.2 | 3 | 17.5 | 4000 | 20.1",
        "1.9 | 1 | 18.6 | 4000 | 19.0",
        "0.8 | 0.1 | 19.0 | 4000 | 18.7",
        "4.0 | 3 |  8.2 | 2000 | 21.5",
        "1.7 | 1 |  9.1 | 2000 | 19.5",
        "0.6 | 0 |  9.5 | 2000 | 18.7",
    ];
    for order in [[0, 1, 2, 3, 4, 5], [0, 1, 2, 5, 4, 3], [2, 1, 0, 3, 4, 5]] {
        let columns = [SUPPLY, LOAD_PRESSURE, SPEED, VOLUME, TIME];
        let inputs = Inputs::new().with_rows(RUNS, &columns, &order.map(|index| rows[index]));
        let solution = exact(&WORK, &inputs.with(RETURN, "0.2").with(LEAKED, "60"));
        assert_values(&solution, FLOW_CHANGE, &[1.0 - 18.7 / 20.1, 1.0 - 18.7 / 21.5]);
        assert!(solution.warnings.is_empty(), "{order:?}");
    }
}

#[test]
fn the_course_is_judged_between_the_ends_too() {
    assert_eq!(said(&WORK, &sample(), "course.usual"), "true");
    let inputs = sample().with_cell(LEAKED, RUNS.row(5), "960");
    assert_eq!(
        [said(&WORK, &inputs, "course.volumetric.shape"), said(&WORK, &inputs, "course.usual")],
        ["dipped", "false"]
    );
    assert_eq!(said(&WORK, &inputs.with_doubted(RUNS.row(5)), "course.usual"), "true");
}

#[test]
fn both_flows_may_be_given() {
    let inputs = sample().without(VOLUME).without(LEAKED).without(TIME).without(DISPLAY);
    assert_values(&exact(&WORK, &inputs.with(FLOW, "95").with(LEAKAGE, "5")), VOLUMETRIC, &[0.95; 8]);
}
