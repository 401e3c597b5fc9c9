//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    let flows = [48.924, 48.523, 48.523, 47.74, 47.358, 46.612, 45.537, 44.51].map(|flow| flow * 1e-6);
    assert_values(&solution, FLOW, &flows);
    assert_values(&solution, LOAD, &[3209.3, 4689.2, 6169.1, 7649.1, 9004.3, 10484.0, 11964.0, 13444.0]);
    assert_values(&solution, FORCE, &[2905.1, 4533.0, 6013.0, 7640.9, 9245.5, 10873.0, 12353.0, 13981.0]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn the_rod_is_thinner_than_the_piston() {
    assert_eq!(errors(&WORK, &sample().with(ROD, "70")), [("must-be-below", "rod_diameter", None)]);
}

#[test]
fn warns_of_forces_that_cannot_balance() {
    let inputs = sample().with_cell(CAP, RUNS.row(0), "0.1").with_cell(CAP, RUNS.row(7), "1.85");
    assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["cylinder-no-force", "cylinder-imbalance"]);
}

#[test]
fn the_change_of_speed_names_no_run() {
    let solution = printed(&WORK, &sample());
    let line = solution.steps_of(SPEED_CHANGE.id).next().unwrap().text(worksheet::Language::Russian);
    assert!(line.contains("|υкон − υнач|"), "{line}");
    // 19 cm in 12,1 s and in 13,3 s.
    assert_values(&exact(&WORK, &sample()), SPEED_CHANGE, &[1.0 - 12.1 / 13.3]);
}

#[test]
fn the_areas_of_another_cylinder_do_not_pass_in_silence() {
    let warnings = |inputs: Inputs| ids(&printed(&WORK, &inputs).warnings);
    let bare = || sample().without(BORE).without(ROD);
    assert_eq!(warnings(bare().with(CAP_AREA, "12.56").with(ROD_AREA, "9.42")), ["cylinder-not-the-stands"]);
    assert!(warnings(bare().with(CAP_AREA, "31").with(ROD_AREA, "26")).is_empty());
    assert!(warnings(sample().with(CAP_AREA, "12.56")).is_empty());
    let mut scribbled = bare();
    scribbled.insert(CAP_AREA.id, None, worksheet::Entry::Unreadable("?".to_owned()));
    assert!(warnings(scribbled).is_empty());
}

#[test]
fn a_run_far_off_the_curve_is_named() {
    for (index, time) in [(0, "86"), (2, "86"), (2, "0.86")] {
        let warnings = printed(&WORK, &sample().with_cell(TIME, RUNS.row(index), time)).warnings;
        let told = Vec::from_iter(warnings.iter().map(|warning| (warning.id, warning.row)));
        assert_eq!(told, [("machine-stray-run", Some(RUNS.row(index)))], "{time}");
    }
}

#[test]
fn the_speed_may_fall_or_stay_but_not_rise() {
    let timed = |times: [&str; 8]| sample().with_rows(RUNS, &[TIME], &times);
    let level = timed(["12.1", "12.0", "12.2", "12.1", "11.9", "12.1", "12.0", "12.0"]);
    assert_eq!((said(&WORK, &level, "course.speed.shape"), warned(&WORK, &level)), ("level".into(), vec![]));
    let rising = timed(["13.3", "13.0", "12.7", "12.5", "12.4", "12.2", "12.2", "12.1"]);
    assert_eq!(warned(&WORK, &rising), ["course-unexpected"]);
    // A stopwatch that errs by a second cannot show that rise.
    assert_eq!(said(&WORK, &rising.with_error(TIME, "1"), "course.speed.shape"), "level");
}
