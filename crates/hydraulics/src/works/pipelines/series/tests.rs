use super::super::equivalent::*;
use super::*;
use crate::testing::*;

#[test]
fn gives_the_books_example_by_both_methods() {
    let solution = printed(&WORK, &sample());
    assert_eq!(digits(&solution, END_PRESSURE), ["1,99"]);
    assert_eq!(digits(&solution, EQUIVALENT_PRESSURE), ["1,99"]);
    assert_eq!(digits(&solution, VELOCITY), ["1,13", "1,63", "2,55"]);
    assert_eq!(digits(&solution, JOINT), ["0,153", "0,180"]);
    assert_eq!(digits(&solution, FRICTION_LOSS)[0], "0,234");
    assert!(solution.warnings.is_empty());
}

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, FRICTION_LOSS, &[0.23516, 0.41932, 0.80681]);
    assert_values(&solution, HEAD, &[1.8074]);
    assert_values(&solution, EQUIVALENT_DIAMETER, &[0.12072]);
    assert_values(&solution, EQUIVALENT_HEAD, &[1.6919]);
    // The book's second way: 20·(100/150)⁵ + 15·(100/125)⁵ + 10.
    assert_values(&exact(&WORK, &sample().with(EQUIVALENT_DIAMETER, "100")), EQUIVALENT_LENGTH, &[17.549]);
}

#[test]
fn the_levels_rise_to_the_head() {
    let solution = exact(&WORK, &sample());
    assert!((value(&solution, START_LEVEL) - 1.8074).abs() < 1e-3);
}

#[test]
fn finds_the_flow_or_any_diameter_from_two_pressures() {
    let both = sample().with(END_PRESSURE, "1.9858301");
    assert_values(&exact(&WORK, &both.clone().without(FLOW)), FLOW, &[0.020]);
    for (index, expected) in [(1, 0.125), (2, 0.100)] {
        let inputs = both.clone().with_cell(DIAMETER, PIPES.row(index), "");
        assert_values(&exact(&WORK, &inputs), DIAMETER, &[expected]);
        printed(&WORK, &inputs);
    }
}

#[test]
fn finds_whichever_end_value_is_empty() {
    let lifted = sample().with(START_ELEVATION, "0").with(END_ELEVATION, "10");
    assert_values(&exact(&WORK, &lifted), END_PRESSURE, &[2e6 - 7840.0 * (10.0 + 1.8074)]);
    let backwards = lifted.clone().without(START_PRESSURE).with(END_PRESSURE, "0");
    assert_values(&exact(&WORK, &backwards), START_PRESSURE, &[7840.0 * (10.0 + 1.8074)]);
    assert_values(&exact(&WORK, &lifted.without(START_PRESSURE)), PRESSURE_DROP, &[7840.0 * (10.0 + 1.8074)]);
    let level = sample().with(END_PRESSURE, "1.9").with(START_ELEVATION, "0");
    assert_values(&exact(&WORK, &level), END_ELEVATION, &[1e5 / 7840.0 - 1.8074]);
}

#[test]
fn explains_a_problem_with_no_solution() {
    let uphill = sample().without(FLOW).with(END_PRESSURE, "2.1");
    assert_eq!(errors(&WORK, &uphill), [("pipeline-no-head", "end_pressure", None)]);
    let starved = sample().with(END_PRESSURE, "1.995").with_cell(DIAMETER, PIPES.row(0), "");
    assert_eq!(errors(&WORK, &starved), [("pipeline-head-spent", "head", None)]);
    let torn = sample().with(START_ELEVATION, "0").with(END_ELEVATION, "300");
    assert_eq!(errors(&WORK, &torn), [("pipeline-torn", "end_pressure", None)]);
    let twice = sample().without(FLOW).with(END_PRESSURE, "1.9").with(HEAD, "3");
    assert_eq!(errors(&WORK, &twice), [("pipeline-head-twice", "head", None)]);
}

#[test]
fn a_bare_head_is_that_of_a_tank() {
    let inputs = Inputs::new().with(HEAD, "5").with_rows(PIPES, &[LENGTH, DIAMETER, FRICTION], &["10 | 100 | 0.03"]);
    let solution = exact(&WORK, &inputs);
    // Q = S·√(2gH/(λl/d + 0,5 + 1))
    assert_values(&solution, FLOW, &[0.036633]);
    assert_eq!(ids(&solution.warnings), ["pipeline-ends-assumed"]);
}

#[test]
fn an_outlet_into_the_air_has_no_pressure() {
    let free = sample().with(ENDS, "free");
    assert_eq!(ids(&printed(&WORK, &free).warnings), ["pipeline-open-end"]);
    assert!(printed(&WORK, &free.without(START_PRESSURE).with(END_PRESSURE, "0")).warnings.is_empty());
}
