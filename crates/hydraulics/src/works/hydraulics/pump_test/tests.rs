//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

const FLOWS: [f64; 5] = [0.0068493, 0.0052083, 0.0035088, 0.0018605, 0.0];

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, FACTOR, &[20983.0]);
    assert_values(&solution, FLOW, &FLOWS);
    assert_values(&solution, HEAD, &[15.302, 18.047, 20.08, 20.812, 19.924]);
    assert_values(&solution, POWER, &[1595.8, 1430.0, 1180.6, 931.25, 619.5]);
    assert_values(&solution, EFFICIENCY, &[0.6443, 0.6448, 0.58544, 0.40788, 0.0]);
    assert_values(&solution, BEST_EFFICIENCY, &[0.64875]);
    assert_values(&solution, HEAD_CHECK.tested, &[18.497]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn the_shut_valve_needs_no_time_however_it_is_written() {
    let shut = RUNS.row(4);
    let no_volume = || sample().with_cell(VOLUME, shut, "");
    for inputs in [sample().with_cell(TIME, shut, "0"), no_volume().with_cell(FLOW, shut, "0"), no_volume()] {
        assert_values(&exact(&WORK, &inputs), FLOW, &FLOWS);
    }
    assert_eq!(errors(&WORK, &sample().with_cell(TIME, RUNS.row(1), "0")), [("must-be-positive", "time", Some(1))]);
}

#[test]
fn the_shaft_power_comes_from_whatever_the_sheet_has() {
    let bare = || sample().without(MOTOR.argument).without(MOTOR.value);
    assert_values(&exact(&WORK, &bare().with(MOTOR_EFFICIENCY, "0.8")), POWER, &[1596.0, 1440.0, 1212.0, 984.0, 696.0]);
    let read = bare().with_rows(RUNS, &[POWER], &["1600", "1430", "1180", "930", "620"]);
    assert_eq!(digits(&printed(&WORK, &read), POWER), ["1600", "1430", "1180", "930", "620"]);
    assert_eq!(errors(&WORK, &read.with_cell(POWER, RUNS.row(2), "")), [("pump-shaft-power", "power", Some(2))]);
}

#[test]
fn with_nothing_known_of_the_motor_the_efficiency_is_that_of_the_set() {
    let solution = exact(&WORK, &sample().without(MOTOR.argument).without(MOTOR.value));
    assert_values(&solution, SET_EFFICIENCY, &[0.51537, 0.51227, 0.45623, 0.30882, 0.0]);
    assert!(values(&solution, EFFICIENCY).is_empty());
    assert_eq!(ids(&solution.warnings), ["pump-motor-unknown"]);
    assert_eq!(ids(&solution.findings), ["with-motor", "passport"]);
}

#[test]
fn warns_of_a_vacuum_without_its_minus() {
    let inputs = sample().with_rows(RUNS, &[INLET], &["48", "31", "18", "10", "7"]);
    assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["pump-vacuum-sign"]);
}

#[test]
fn a_pump_outside_the_catalogue_is_compared_with_its_passport() {
    let unlisted = sample().without(ANALOGUE);
    assert_eq!(ids(&printed(&WORK, &unlisted).findings), ["course", "best", "passport", "efficiency", "verdict"]);
    let unknown = unlisted.without(NOMINAL_HEAD).without(NOMINAL_EFFICIENCY);
    assert_eq!(ids(&printed(&WORK, &unknown).findings), ["course", "best", "nothing-to-compare"]);
}

#[test]
fn an_efficiency_above_one_points_to_the_power_that_was_read() {
    let inputs = sample().without(PHASE_POWER).with_rows(RUNS, &[MOTOR_POWER], &["700", "1800", "1515", "1230", "870"]);
    let warnings = printed(&WORK, &inputs).warnings;
    assert_eq!((ids(&warnings), warnings[0].about), (vec!["pump-above-unity"], Some(MOTOR_POWER)));
}

#[test]
fn each_run_that_lacks_its_minus_is_named() {
    let solution = printed(&WORK, &sample().with_rows(RUNS, &[INLET], &["-48", "31", "-18", "10", "-7"]));
    let [warning] = &solution.warnings[..] else { panic!("{:?}", ids(&solution.warnings)) };
    assert_eq!((warning.row, warning.arg("others")), (Some(RUNS.row(1)), Some(&vec![4_usize].into())));
    // A pump below its tank has a pressure at small flows.
    assert!(printed(&WORK, &sample().with_rows(RUNS, &[INLET], &["-30", "-13", "0", "8", "11"])).warnings.is_empty());
}

fn with_gauge(readings: [&str; 5]) -> Inputs {
    sample().with_rows(RUNS, &[OUTLET], &readings)
}

#[test]
fn only_a_drooping_head_is_called_usual() {
    assert_eq!(said(&WORK, &sample(), "course.droops"), "true");
    let reversed = ["186", "191", "174", "138", "90"];
    for gauge in [["90", "138", "174", "191", "1860"], ["90", "138", "17", "191", "186"], reversed] {
        assert_eq!(said(&WORK, &with_gauge(gauge), "course.droops"), "false", "{gauge:?}");
        assert_eq!(said(&WORK, &with_gauge(gauge), "verdict.agrees"), "false");
        assert!(!warned(&WORK, &with_gauge(gauge)).is_empty());
    }
    assert_eq!(said(&WORK, &sample().with_rows(RUNS, &[PHASE_POWER], &["600"; 5]), "course.climbs"), "false");
}

#[test]
fn a_doubted_run_stays_out_of_the_curves_and_the_verdict() {
    let inputs = with_gauge(["90", "138", "174", "191", "1860"]).with_doubted(RUNS.row(4));
    assert_eq!([said(&WORK, &inputs, "course.droops"), said(&WORK, &inputs, "verdict.agrees")], ["true"; 2]);
}

#[test]
fn wear_is_blamed_only_for_a_head_that_is_somewhat_low() {
    let verdict = |inputs: Inputs| {
        ["no_minus", "test.above", "test.gross"].map(|arg| said(&WORK, &inputs, &format!("verdict.{arg}")))
    };
    assert_eq!(verdict(with_gauge(["62", "106", "140", "155", "151"])), ["false", "false", "false"]);
    assert_eq!(verdict(with_gauge(["120", "172", "210", "230", "225"])), ["false", "true", "false"]);
    assert_eq!(verdict(with_gauge(["20", "55", "80", "95", "95"])), ["false", "false", "true"]);
    assert_eq!(verdict(sample().with_rows(RUNS, &[INLET], &["48", "31", "18", "10", "7"]))[0], "true");
}

#[test]
fn a_coarse_gauge_decides_nothing() {
    assert_eq!(said(&WORK, &sample().with_error(OUTLET, "2"), "verdict.test.outcome"), "agrees");
    assert_eq!(said(&WORK, &sample().with_error(OUTLET, "80"), "verdict.test.outcome"), "undecided");
}

#[test]
fn the_flow_may_come_from_any_meter_and_each_can_show_a_shut_valve() {
    let bare = || sample().without(VOLUME).without(OPENING);
    let weighed = bare().with_rows(RUNS, &[COUNTER.net], &["100", "100", "60", "40", "0"]);
    let counted = ["0 | 100", "100 | 200", "200 | 260", "260 | 300", "300 | 300"];
    let counted = bare().with_rows(RUNS, &[metering::COUNTER_START, metering::COUNTER_END], &counted);
    let floats = bare().without(TIME).with_rows(RUNS, &[metering::READING], &["68.5", "52.1", "35.1", "18.6", "0"]);
    let points = [metering::READING_POINT, THROTTLE.value];
    for inputs in [weighed, counted, floats.with_rows(COUNTER.calibration.series, &points, &["10 | 1", "80 | 8"])] {
        assert_values(&exact(&WORK, &inputs), FLOW, &FLOWS);
    }
}
