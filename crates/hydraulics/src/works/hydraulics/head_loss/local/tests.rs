use worksheet::Inputs;

use super::*;
use crate::laws::metering::{FLOW, TIME};
use crate::testing::*;

#[test]
fn an_expansion_matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, TOTAL_HEAD, &[0.83374, 0.72131]);
    assert_values(&solution, FRICTION, &[0.0266, 0.00425]);
    assert_values(&solution, MEASURED, &[0.081586]);
    assert_values(&solution, COEFFICIENT, &[3.7589]);
    assert_values(&solution, COMPUTED, &[0.065975]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn each_fitting_takes_its_coefficient() {
    let bend = |kind, angle| bend_sample().with(KIND, kind).with(ANGLE, angle).with(RADIUS, "4.2");
    let narrowing = sample().with(KIND, "contraction").with_cell(DIAMETER, ENDS.row(0), "3.6");
    for (inputs, expected) in [
        (bend("sharp-bend", "45"), 0.35),
        (bend("smooth-bend", "90"), 0.14541),
        (bend("smooth-bend", "45"), 0.072704),
        (bend("plug-valve", "25"), 4.0),
        (bend("gate-valve", "").with(CLOSURE, "0.5"), 2.1),
        (bend("tee", "").with(COEFFICIENT, "1.5"), 1.5),
        (narrowing.with_cell(DIAMETER, ENDS.row(1), "2.1"), 0.32986),
    ] {
        assert_values(&exact(&DRIVES, &inputs), COEFFICIENT, &[expected]);
    }
}

#[test]
fn manometers_give_heads() {
    let gauged = bend_sample().without(HEAD).with_rows(ENDS, &[PRESSURE], &["7.0", "5.2"]);
    assert_values(&exact(&DRIVES, &gauged), WHOLE_LOSS, &[0.18382]);
}

#[test]
fn sizes_may_stand_one_line_a_stretch() {
    let sizes = ["2.1 | 100", "3.6 | 100", " | ", " | "];
    assert_values(&exact(&WORK, &sample().with_rows(TAPS, &[TAP_DIAMETER, LENGTH], &sizes)), SLOPE, &[0.266, 0.017]);
}

#[test]
fn friction_is_never_taken_from_a_pipe_of_another_diameter() {
    let inputs = sample().with_cell(DIAMETER, ENDS.row(1), "5.0");
    assert_eq!(errors(&WORK, &inputs), [("no-stretch-of-diameter", "diameter", Some(1))]);
}

#[test]
fn readings_at_a_second_flow_do_not_pass_in_silence() {
    let taps = ["1 | 2.1 | 120 | 98.5", "2 | | | 75.8", "1 | 2.1 | 120 | 120", "2 | | | 80"];
    let inputs = bend_sample().with_rows(TAPS, &[TAP, TAP_DIAMETER, LENGTH, TAP_HEAD], &taps);
    assert!(ids(&printed(&WORK, &inputs).warnings).contains(&"stretch-twice"));
    let inputs = inputs.with_rows(ENDS, &[DIAMETER, REACH, HEAD], &["2.1 | 12 | 72.0", "2.1 | 20 | 53.5"].repeat(2));
    let third = ["diameter", "potential_head", "reach"].map(|id| ("fitting-has-two-sections", id, Some(2)));
    assert_eq!(errors(&WORK, &inputs), third);
}

#[test]
fn a_gain_of_head_is_a_warning() {
    let solution = printed(&WORK, &sample().with_cell(HEAD, ENDS.row(1), "80"));
    assert_eq!(ids(&solution.warnings), ["local-loss-not-positive"]);
}

/// A bend and a valve in a pipe of 16 mm, each at 0,15 and 0,30 l/s.
fn in_lines() -> Inputs {
    let rows =
        ["sharp-bend | 90 | 0.15 | 116.9", " | | 0.30 | 107.5", "вентиль | | 0.15 | 104.4", "вентиль | | 0.30 | 57.4"];
    let inputs = Inputs::new().with(DIAMETER, "1.6").with(ACROSS.first_head, "120");
    inputs.with_rows(RUNS, &[KIND, ANGLE, FLOW, ACROSS.last_head], &rows)
}

fn is_set(finding: &Remark, flag: &str) -> bool {
    finding.arg(flag) == Some(&true.into())
}

#[test]
fn several_fittings_at_several_flows_need_no_stretch() {
    // υ²/2g is 2,840 and 11,36 cm.
    let solution = exact(&WORK, &in_lines());
    assert_values(&solution, MEASURED_COEFFICIENT, &[1.0917, 1.1005, 5.4936, 5.5112]);
    assert_values(&solution, verdicts::MEAN, &[1.0961, 5.5024]);
    assert_eq!(ids(&solution.findings), ["fitting", "fitting", "ranking"]);
    assert!(is_set(finding(&solution, "ranking"), "differ") && solution.warnings.is_empty());
    assert_values(&exact(&WORK, &in_lines().with_doubted(RUNS.row(3))), verdicts::MEAN, &[1.0961, 5.4936]);
    let alike = in_lines().with_rows(RUNS, &[ACROSS.last_head], &["116.9", "107.5", "116.8", "107.2"]);
    assert!(!is_set(finding(&printed(&WORK, &alike), "ranking"), "differ"));
}

#[test]
fn a_stretch_in_the_line_takes_its_friction_off() {
    let inputs = in_lines().with(STRETCH_LENGTH, "100").with(REACHES[0], "5").with(REACHES[1], "15");
    let inputs = inputs.with_rows(RUNS, &[STRETCH_LOSS], &["6", "22", "6", "22"]);
    assert_values(&exact(&WORK, &inputs), MEASURED, &[0.019, 0.081, 0.144, 0.582]);
}

#[test]
fn the_books_tables_may_be_repeated_for_each_flow() {
    // The second flow is half the first, and its losses a quarter.
    let inputs = bend_sample().without(TIME).with_rows(RUNS, &[TIME], &["40.0", "80.0"]);
    let inputs = inputs.with_rows(TAPS, &[TAP_HEAD], &["98.5", "75.8", "55.675", "50"]);
    let solution = exact(&WORK, &inputs.with_rows(ENDS, &[HEAD], &["72.0", "53.5", "44.625", "40"]));
    assert_values(&solution, MEASURED, &[0.12447, 0.031117]);
}

#[test]
fn the_handbook_is_confirmed_only_by_a_coefficient_near_it() {
    let outcome = |inputs: Inputs| {
        let solution = printed(&WORK, &inputs);
        let Some(worksheet::Arg::Record(test)) = finding(&solution, "agreement").arg("test") else { panic!("no test") };
        test.arg("outcome").cloned()
    };
    let is = |outcome: &str| Some(outcome.to_owned().into());
    assert_eq!(outcome(bend_sample()), is("agrees"));
    assert_eq!(outcome(bend_sample().with_cell(HEAD, ENDS.row(1), "45")), is("differs"));
    assert_eq!(outcome(bend_sample().with_error(HEAD, "6")), is("undecided"));
}

#[test]
fn a_cause_is_offered_only_where_it_is_at_work() {
    let cause = |inputs: Inputs, path: &str| said(&WORK, &inputs, path) == "true";
    // The friction beside the bend is 6,1 cm: less than the 12,4 cm lost in it, and more than 3,9 cm.
    assert!(!cause(bend_sample(), "agreement.residue"));
    assert!(cause(bend_sample().with_cell(HEAD, ENDS.row(1), "62"), "agreement.residue"));
    let bend = in_lines().with_rows(RUNS, &[KIND, ANGLE], &["sharp-bend | 90"; 4]);
    assert!(cause(bend.clone(), "fitting.with_friction") && !cause(bend_sample(), "agreement.with_friction"));
    // In a pipe of 16 mm, 0,15 l/s is Re = 11 900, and 0,10 l/s is 7900.
    assert!(!cause(bend.clone(), "fitting.slow") && cause(bend.with_cell(FLOW, RUNS.row(2), "0.10"), "fitting.slow"));
}

#[test]
fn a_stretch_may_stand_in_one_line_and_take_the_bore_beside_it() {
    let lines = ["100 | 96.0 | 69.4", "100 | 69.8 | 68.1"];
    let bare = [TAP, TAP_DIAMETER, LENGTH, TAP_HEAD].into_iter().fold(sample(), Inputs::without);
    let inputs = bare.with_rows(TAPS, &[LENGTH, STRETCH_HEADS[0], STRETCH_HEADS[1]], &lines);
    assert_values(&exact(&WORK, &inputs), MEASURED, &[0.081586]);
    let inputs = inputs.without(DIAMETER).with_rows(TAPS, &[TAP_DIAMETER], &["2.1", "3.6"]);
    assert_values(&printed(&WORK, &inputs), SLOPE, &[0.266, 0.017]);
    assert_values(&exact(&WORK, &inputs), MEASURED, &[0.081586]);
}
