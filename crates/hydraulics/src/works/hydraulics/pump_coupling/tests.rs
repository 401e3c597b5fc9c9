//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, SINGLE.head, &[13.393, 15.724, 17.931, 19.103, 20.062, 20.199, 19.682]);
    assert_values(&solution, SINGLE.power, &[1098.8, 1033.2, 926.6, 811.8, 680.6, 549.4, 434.6]);
    let series = [26.203, 30.858, 35.207, 37.699, 39.806, 40.241, 39.315];
    let parallel = [13.165, 15.672, 17.829, 19.091, 20.048, 20.167, 19.702];
    assert_values(&solution, SERIES.head, &[series, parallel].concat());
    let series = [1.9958, 1.6844, 1.3447, 1.0191, 0.66525, 0.3397, 0.0];
    let parallel = [1.9533, 1.6419, 1.3234, 0.9908, 0.65817, 0.32555, 0.0];
    assert_values(&solution, SERIES.inlet_velocity, &[series, parallel].concat());
    assert_values(&solution, HEAD_GAIN, &[1.9542]);
    assert_values(&solution, FLOW_GAIN, &[1.9226]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn theory_doubles_the_catalogue_point() {
    // Appendix 16: 18,8 m and 0,88 kW at 9 m³/h.
    let solution = exact(&WORK, &sample());
    assert_values(&solution, THEORY_HEAD, &[37.6]);
    assert_values(&solution, THEORY_FLOW, &[0.005]);
    assert_values(&solution, THEORY_POWER, &[1760.0, 1760.0]);
}

#[test]
fn names_a_coupling_that_was_not_tested() {
    assert_eq!(ids(&printed(&WORK, &SINGLE.sample()).warnings), ["pump-coupling-absent"; 2]);
}

#[test]
fn a_pump_outside_the_catalogue_is_an_error() {
    assert_eq!(errors(&WORK, &sample().with(centrifugal::PUMP, "К 1/1")), [("pump-not-listed", "pump", None)]);
}

#[test]
fn parallel_pumps_are_compared_at_a_head_that_they_reached() {
    let columns = [PARALLEL.motor_power, SECOND_MOTOR, PARALLEL.outlet, PARALLEL.inlet, SECOND_INLET, FLOW];
    let test = |outlets: [i32; 3]| {
        let rows = [(outlets[0], 26), (outlets[1], 14), (outlets[2], 0)]
            .map(|(outlet, flow)| format!("1.5 | 1.5 | {outlet} | -5 | -5 | {flow}"));
        let inputs = SINGLE.sample().with_rows(PARALLEL.runs, &columns, &rows.each_ref().map(String::as_str));
        ids(&printed(&WORK, &inputs).findings)
    };
    // One pump gives about 16,3 m at 11,4 m³/h; these tests end at 16,9 m and at 27,1 m.
    assert!(test([140, 175, 183]).contains(&"parallel-gain"));
    assert!(test([240, 275, 283]).contains(&"no-parallel-gain"));
}

#[test]
fn a_second_pump_that_adds_nothing_is_not_put_down_to_losses() {
    assert_eq!(said(&WORK, &sample(), "series-gain.test.outcome"), "agrees");
    let alone = ["107.9 | 50", "134.5 | 50", "159.8 | 50", "174.0 | 50", "185.2 | 50", "187.6 | 50", "182.9 | 50"];
    let inputs = sample().with_rows(SERIES.runs, &[SERIES.outlet, SERIES.inlet], &alone);
    assert_eq!(said(&WORK, &inputs, "series-gain.test.gross"), "true");
    assert!(warned(&WORK, &inputs).contains(&"pump-gain-far-off"));
}

#[test]
fn a_stand_may_have_a_counter_in_place_of_its_flow_meter() {
    // A litre in 3,6 s is a cubic metre in an hour.
    let volumes = ["142 | 36", "120 | 36", "96 | 36", "71 | 36", "48 | 36", "23 | 36", "0 | 0"];
    let inputs = SINGLE.sample().without(FLOW).with_rows(SINGLE.runs, &[metering::VOLUME, metering::TIME], &volumes);
    assert_values(&exact(&WORK, &inputs), SINGLE.head, &values(&exact(&WORK, &SINGLE.sample()), SINGLE.head));
}
