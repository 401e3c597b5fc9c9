use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, FLOW, &[0.00050676]);
    assert_values(&solution, TOTAL_HEAD, &[0.74627, 0.74006, 0.73027, 0.72241, 0.67627, 0.65906, 0.64927]);
    assert_values(&solution, PRESSURE_HEAD, &[0.544, 0.5195, 0.451, 0.2945, 0.427, 0.4985, 0.537]);
    assert_values(&solution, GEOMETRIC_SLOPE, &[0.15, 0.15]);
    assert_values(&solution, PIEZOMETRIC_SLOPE, &[1.3381, -0.47179]);
    assert_values(&solution, HYDRAULIC_SLOPE, &[0.11362, 0.18754]);
}

#[test]
fn a_rising_total_head_is_a_warning() {
    assert!(printed(&WORK, &sample()).warnings.is_empty());
    let solution = printed(&WORK, &sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(5), "66.0"));
    assert_eq!(ids(&solution.warnings), ["total-head-rises"]);
}

#[test]
fn the_axis_is_drawn_through_its_ends_whatever_is_written_between() {
    let solution = exact(&WORK, &sample().with_cell(ELEVATION, SECTIONS.row(1), "50"));
    assert_values(&solution, ELEVATION, &[0.1695, 0.159, 0.1485, 0.129, 0.1095]);
}

#[test]
fn a_throat_at_the_end_leaves_one_stretch() {
    let solution = printed(&WORK, &sample().with_cell(AREA, SECTIONS.row(6), "2.0"));
    assert_eq!(digits(&solution, LENGTH), ["60"]);
}

#[test]
fn a_second_flow_under_the_first_is_one_error() {
    let sections = ["8 | 0 | 18 | 72", "2 | 20 | | 44", "8 | 60 | 9 | 62"].repeat(2);
    let inputs = Inputs::new().with_rows(SECTIONS, &[AREA, DISTANCE, ELEVATION, POTENTIAL_HEAD], &sections);
    assert_eq!(errors(&WORK, &inputs), [("venturi-second-flow", "distance", Some(3))]);
}

#[test]
fn sections_must_follow_the_stream_and_both_ends_need_a_height() {
    let inputs = sample().with_cell(DISTANCE, SECTIONS.row(2), "7").with_cell(ELEVATION, SECTIONS.row(6), "");
    assert_eq!(errors(&WORK, &inputs), [("must-be-above", "distance", Some(2)), ("missing", "elevation", Some(6))]);
}

#[test]
fn a_rise_within_a_division_is_none() {
    let solution = exact(&WORK, &sample());
    let (totals, kinetic) = (values(&solution, TOTAL_HEAD), values(&solution, VELOCITY_HEAD));
    for (rise, count) in [(0.0005, 0), (0.002, 1)] {
        let level = format!("{:.2}", 100.0 * (totals[5] + rise - kinetic[6]));
        assert_eq!(exact(&WORK, &sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(6), &level)).warnings.len(), count);
    }
}

/// Five sections at 0,15, 0,22 and 0,30 l/s, with the sizes written once.
fn three_flows() -> Inputs {
    let heads = "60 58.6 50.2 56 57.6 70 67 49 61.5 65 85 79.4 46 69 75.6".split(' ').collect::<Vec<_>>();
    let sizes = ["4.91 | 0 | 0", "2.54 | 10 |", "1.13 | 20 |", "2.54 | 35 |", "4.91 | 50 | 0"];
    Inputs::new().with_rows(SECTIONS, &[AREA, DISTANCE, ELEVATION], &sizes).with_rows(
        SECTIONS,
        &[POTENTIAL_HEAD],
        &heads,
    )
}

const THREE: [&str; 3] = ["0.15", "0.22", "0.30"];

#[test]
fn the_flows_may_stand_once_each_or_on_every_line() {
    let on_every_line: Vec<&str> = THREE.iter().flat_map(|flow| [*flow; 5]).collect();
    let on_first_lines: Vec<&str> = THREE.iter().flat_map(|flow| [*flow, "", "", "", ""]).collect();
    for flows in [&THREE[..], &on_every_line, &on_first_lines] {
        // The end sections are alike, so each loss is the difference of their piezometers.
        let solution = exact(&WORK, &three_flows().with_rows(RUNS, &[FLOW], flows));
        assert_values(&solution, WHOLE_LOSS, &[0.024, 0.050, 0.094]);
        assert_eq!(solution.rows(&FLOWS).len(), 3);
        assert_eq!(ids(&solution.findings), ["exchange-in-runs", "energy-in-runs", "loss-by-flow"]);
    }
    let uneven = three_flows().with_rows(RUNS, &[FLOW], &THREE[..2]);
    assert_eq!(errors(&WORK, &uneven), [("flows-uneven", "flow", Some(1))]);
}

#[test]
fn the_growth_of_the_loss_is_judged_without_a_doubted_run() {
    let usual = |inputs: Inputs| finding(&printed(&WORK, &inputs), "loss-by-flow").arg("usual") == Some(&true.into());
    let inputs = three_flows().with_rows(RUNS, &[FLOW], &THREE);
    let slip = inputs.clone().with_cell(POTENTIAL_HEAD, SECTIONS.row(14), "7.56");
    assert!(usual(inputs) && !usual(slip.clone()) && usual(slip.with_doubted(SECTIONS.row(14))));
}

#[test]
fn the_exchange_of_heads_needs_a_fall_of_the_right_size() {
    let outcome = |level| {
        let solution = printed(&WORK, &sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(3), level));
        let Some(worksheet::Arg::Record(test)) = finding(&solution, "narrowing").arg("test") else { panic!("no test") };
        test.arg("outcome").cloned()
    };
    // The velocity head gains 25,7 cm, and the first piezometer shows 72,4 cm.
    assert_eq!(outcome("44.3"), Some("agrees".to_owned().into()));
    assert_eq!(
        [outcome("70.0"), outcome("20.0")],
        [const { None }; 2].map(|_: Option<()>| Some("differs".to_owned().into()))
    );
}

#[test]
fn a_loss_within_the_error_is_not_claimed() {
    let lost = |inputs: Inputs| finding(&printed(&WORK, &inputs), "energy").arg("lost") == Some(&true.into());
    assert!(lost(sample()) && !lost(sample().with_error(POTENTIAL_HEAD, "8")));
}

#[test]
fn gauges_give_the_potential_head_above_the_axis() {
    // 5,33 kPa is 54,4 cm of water, over an axis at 18,0 cm.
    let inputs = sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(0), "").with_cell(PRESSURE, SECTIONS.row(0), "5.33");
    assert_values(&exact(&WORK, &inputs), POTENTIAL_HEAD, &[0.7242]);
}

#[test]
fn the_head_recovers_only_where_the_last_piezometer_stands_above_the_throat() {
    let recovers =
        |level| said(&WORK, &sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(6), level), "widening.recovers");
    // The throat's shows 44,3 cm.
    assert_eq!([recovers("62.7"), recovers("44.3"), recovers("40.0")], ["true", "false", "false"]);
}

#[test]
fn the_losses_before_and_after_the_throat_differ_only_beyond_the_scale() {
    let differ = |inputs: Inputs| said(&WORK, &inputs, "losses.differ");
    // 2,4 cm is lost before the throat and 7,3 cm after it; with the last level 4,9 cm higher the two are equal.
    assert_eq!(differ(sample()), "true");
    assert_eq!(differ(sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(6), "67.6")), "false");
}
