use worksheet::Inputs;

use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    // 998,3 kg/m³; 748 mm Hg is 99 725 Pa.
    let solution = exact(&WORK, &sample());
    assert_values(&solution, PRESSURE, &[4152.4, 4200.0]);
    assert_values(&solution, ERROR, &[19.587, 105.0]);
    assert_values(&solution, RELATIVE_ERROR, &[0.004717, 0.025]);
    assert!((value(&solution, ABSOLUTE) - 103_877.5).abs() < 1.0);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn takes_the_dial_where_a_short_column_of_mercury_is_worse() {
    let row = GAUGES.row(0);
    let inputs = sample().with_cell(LIQUID, row, "mercury").with_cell(OPEN_LEVEL, row, "219");
    assert!((value(&exact(&WORK, &inputs), ABSOLUTE) - 103_925.1).abs() < 1.0);
    assert_eq!(digits(&printed(&WORK, &inputs), DENSITY), ["13 558"]);
    assert_eq!(digits(&printed(&DRIVES, &inputs), DENSITY), ["13 546"]);
}

#[test]
fn a_vacuum_has_a_positive_error() {
    let inputs = sample().with_rows(GAUGES, &[OPEN_LEVEL, TANK_LEVEL, PRESSURE], &["188 | 612 |", "| | -4200"]);
    let solution = printed(&DRIVES, &inputs);
    assert_eq!(
        (digits(&solution, ERROR), digits(&solution, ABSOLUTE)),
        (vec!["19,6".into(), "105".into()], vec!["95,6".into()])
    );
}

#[test]
fn an_unlisted_liquid_needs_its_density() {
    let inputs = sample().with_cell(LIQUID, GAUGES.row(0), "antifreeze");
    assert_eq!(errors(&WORK, &inputs), [("unknown-option", "liquid", Some(0))]);
    assert_values(&exact(&WORK, &inputs.with_cell(DENSITY, GAUGES.row(0), "1075")), PRESSURE, &[4471.4, 4200.0]);
}

#[test]
fn reads_the_air_in_kilopascals_from_its_column() {
    let inputs = sample().without(BAROMETER);
    assert_eq!(errors(&WORK, &inputs), [("missing", "barometer", None)]);
    assert_values(&exact(&WORK, &inputs.with_cell(ATMOSPHERIC, GAUGES.row(0), "99.0")), ABSOLUTE, &[103_152.0]);
}

#[test]
fn a_dial_written_in_the_row_of_the_tubes_is_not_dropped_in_silence() {
    let columns = [LIQUID, OPEN_LEVEL, TANK_LEVEL, PRESSURE, RELATIVE_ERROR];
    let inputs = Inputs::new().with(BAROMETER, "748").with_rows(GAUGES, &columns, &["water | 612 | 188 | 4200 | 2.5"]);
    assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["pressure-no-dial"]);
    assert!(printed(&WORK, &inputs.without(PRESSURE)).warnings.is_empty());
}

#[test]
fn doubts_gauges_that_disagree_and_refuses_level_tubes() {
    let kilopascals = sample().with_cell(PRESSURE, GAUGES.row(1), "4.2");
    assert_eq!(ids(&printed(&WORK, &kilopascals).warnings), ["pressure-gauges-disagree"]);
    let level = sample().with_cell(OPEN_LEVEL, GAUGES.row(0), "188");
    assert_eq!(errors(&WORK, &level), [("pressure-no-column", "open_level", Some(0))]);
}

#[test]
fn several_pressures_may_stand_in_any_of_three_layouts() {
    // Columns of 200 and 400 mm of water, under 99 725 Pa.
    let rows = |columns: &[Quantity], rows: &[&str]| {
        Inputs::new()
            .with(BAROMETER, "748")
            .with(LIQUID, "water")
            .with(RELATIVE_ERROR, "2.5")
            .with_rows(GAUGES, columns, rows)
    };
    for inputs in [
        rows(&[COLUMN, DIAL], &["200 | 2000", "400 | 4200"]),
        rows(&[COLUMN, PRESSURE], &["200 |", "| 2000", "400 |", "| 4200"]),
        rows(&[COLUMN, PRESSURE], &["200 |", "400 |", "| 2000", "| 4200"]),
    ] {
        let solution = exact(&WORK, &inputs);
        let absolute = values(&solution, ABSOLUTE);
        assert!((absolute[0] - 101_683.8).abs() < 1.0 && (absolute[1] - 103_642.4).abs() < 1.0, "{absolute:?}");
        let verdict = finding(&solution, "agreement-in-runs");
        assert_eq!([verdict.arg("agreed"), verdict.arg("others")], [Some(&vec![1.0].into()), Some(&vec![2.0].into())]);
    }
}

#[test]
fn gauges_agree_only_within_their_errors() {
    let agree = |dial| {
        let solution = printed(&WORK, &sample().with_cell(PRESSURE, GAUGES.row(1), dial));
        finding(&solution, "agreement").arg("agree") == Some(&true.into())
    };
    assert!(agree("4200") && !agree("4350"));
}

#[test]
fn the_sample_has_the_gauges_of_a_rig() {
    let rig = Inputs::new().with_rows(GAUGES, &[LIQUID, RELATIVE_ERROR], &["water |", "mercury |", " | 1.5"]);
    let solution = printed(&WORK, &simulate(&WORK, rig).unwrap());
    assert_eq!(ids(&solution.findings).iter().filter(|id| **id == "gauge").count(), 3);
    assert!(solution.warnings.is_empty() && values(&solution, PRESSURE).iter().all(|it| (it - 4200.0).abs() < 150.0));
    let thrice = Inputs::new().with(DIAL_CLASS, "2.5").with_rows(GAUGES, &[LIQUID], &["water"; 3]);
    assert_eq!(printed(&WORK, &simulate(&WORK, thrice).unwrap()).rows(&SUMMARY).len(), 3);
}
