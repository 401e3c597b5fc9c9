//! Expected values come from a separate calculation, in `scripts/expected_values`.

use super::*;
use crate::testing::*;

fn with_runs(rows: &[&str]) -> Inputs {
    sample().without(INLET).without(OUTLET).without(OBSERVED).with_rows(RUNS, &[INLET, OUTLET], rows)
}

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, HEAD, &[17.853, 17.883, 17.832, 11.062, 16.147, 16.995, 17.761, 17.853]);
    assert_values(&solution, MARGIN, &[9.169, 6.6772, 4.1038, 1.6223, 1.8674, 2.3882, 3.2664, 5.3497]);
    assert_values(&solution, FULL_HEAD, &[17.836]);
    assert_values(&solution, FIRST, &[2.944]);
    assert_values(&solution, SECOND, &[1.8674]);
    assert_values(&solution, ALLOWED, &[3.2384]);
    // Appendix 16: 3,0 m at 9,0 m³/h and 3,2 m at 10,8.
    assert_values(&solution, RATED, &[3.1111]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn invents_no_margin_that_the_runs_did_not_reach() {
    let level = printed(&WORK, &with_runs(&["-10 | 153", "-35 | 128", "-60 | 103"]));
    assert_eq!((ids(&level.warnings), values(&level, FIRST)), (vec!["cavitation-not-reached"], vec![]));
    let sagging = printed(&WORK, &with_runs(&["-10 | 153", "-60 | 103", "-75 | 80"]));
    assert_eq!((ids(&sagging.warnings), values(&sagging, SECOND)), (vec!["cavitation-no-breakdown"], vec![]));
}

#[test]
fn the_margins_coincide_where_the_head_drops_at_once() {
    let solution = printed(&WORK, &with_runs(&["-10 | 153", "-70 | 93", "-80 | 10"]));
    assert_eq!(digits(&solution, FIRST), digits(&solution, SECOND));
}

#[test]
fn an_early_dip_is_not_the_onset() {
    let solution = exact(&WORK, &sample().with_cell(OUTLET, RUNS.row(1), "125.0"));
    assert!((2.9..3.1).contains(&value(&solution, FIRST)));
}

#[test]
fn a_vacuum_cannot_exceed_the_atmosphere() {
    let inputs = sample().with_cell(INLET, RUNS.row(3), "-101");
    assert_eq!(errors(&WORK, &inputs), [("cavitation-below-zero", "inlet_pressure", Some(3))]);
}

#[test]
fn a_vacuum_without_its_minus_is_told_and_gives_no_level_head() {
    let rows = ["8 | 158 | absent", "58 | 107 | absent", "88 | 15 | present"];
    let solution = printed(&WORK, &with_runs(&[]).with_rows(RUNS, &[INLET, OUTLET, OBSERVED], &rows));
    assert_eq!(ids(&solution.warnings), ["pump-no-head", "pump-vacuum-sign", "cavitation-not-reached"]);
    assert_eq!(solution.findings[0].arg("level"), Some(&false.into()));
}

#[test]
fn one_high_reading_does_not_end_the_level_part() {
    // The heads are 1,21 m + Δp/ρg: 19,08, then 18,67 four times, and 18,06 at a margin of 1,88 m.
    let rows = ["-5 | 170", "-30 | 141", "-55 | 116", "-61 | 110", "-72 | 99", "-80 | 85", "-92 | 20"];
    let solution = exact(&WORK, &with_runs(&rows));
    assert_values(&solution, FULL_HEAD, &[18.67]);
    assert!((1.9..2.7).contains(&value(&solution, FIRST)));
    let spike = exact(&WORK, &sample().with_cell(OUTLET, RUNS.row(1), "140.3"));
    assert_values(&spike, FULL_HEAD, &[(17.853 + 17.853 + 17.832 + 17.761) / 4.0]);
}

#[test]
fn a_margin_is_vouched_for_only_after_a_level_part() {
    assert_eq!(said(&WORK, &sample(), "allowed.suspect"), "false");
    let sloping = with_runs(&["-10 | 153", "-35 | 105", "-60 | 60", "-80 | 10"]);
    assert_eq!(said(&WORK, &sloping, "allowed.suspect"), "true");
    assert_eq!(warned(&WORK, &sloping), ["cavitation-no-level"]);
    for one_margin in [&["-10 | 153"][..], &["-60 | 103", "-60 | 103", "-60 | 40"]] {
        assert_eq!(ids(&printed(&WORK, &with_runs(one_margin)).findings), ["no-curve"]);
    }
}

#[test]
fn the_flow_may_come_from_a_tank() {
    let tank = sample().without(FLOW).with(metering::TANK_AREA, "25").with(metering::TANK_RISE, "40");
    assert_values(&exact(&WORK, &tank.with(metering::TIME, "36")), FLOW, &[0.1 / 36.0]);
}
