use worksheet::Inputs;

use super::*;
use crate::testing::*;

#[test]
fn matches_a_separate_calculation() {
    let flows = [(COUNTER.flow, 1.07991), (THROTTLE_METER.flow, 1.122), (WEIR_FLOW, 1.09551), (VESSEL_FLOW, 1.10481)];
    let shares = [(COUNTER_DEVIATION, -0.022533), (THROTTLE_DEVIATION, 0.015561), (VESSEL_ERROR, 0.014837)];
    let solution = exact(&DRIVES, &sample());
    for (step, expected) in flows.map(|(step, litres)| (step, litres / 1000.0)).into_iter().chain(shares) {
        assert_values(&solution, step, &[expected]);
    }
    assert_values(&solution, FLOW_ERROR, &[1.63924e-5]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn later_runs_take_the_constants_of_the_first() {
    let row = RUNS.row(1);
    let cells = [(WATER_LEVEL, "35.42"), (START_LEVEL, "0"), (END_LEVEL, "400"), (FILL_TIME, "40.0")];
    let solution =
        printed(&WORK, &cells.into_iter().fold(sample(), |inputs, (cell, text)| inputs.with_cell(cell, row, text)));
    assert_eq!(digits(&solution, WEIR_HEAD), ["5,72", "6,00"]);
    assert_eq!(digits(&solution, VESSEL_VOLUME), ["45,96", "48,00"]);
    assert_eq!(ids(&solution.warnings), ["meters-not-all"]);
}

#[test]
fn doubts_a_weir_outside_its_range() {
    let solution = printed(&WORK, &sample().with_cell(WATER_LEVEL, RUNS.row(0), "33.0"));
    assert_eq!(ids(&solution.warnings), ["meters-thomson-range", "meters-far-apart"]);
}

#[test]
fn water_stands_above_the_crest_and_rises_in_the_vessel() {
    let inputs = sample().with_rows(RUNS, &[WATER_LEVEL, END_LEVEL], &["29.0 | 40"]);
    assert_eq!(
        errors(&WORK, &inputs),
        [("must-be-above", "water_level", Some(0)), ("must-be-above", "end_level", Some(0))]
    );
}

#[test]
fn the_errors_of_volume_and_time_may_be_the_students_own() {
    // 45,96 l · 0,2 s / (41,6 s)² + 0,1 l / 41,6 s.
    let inputs = sample().with(VOLUME_ERROR, "0.1").with(TIME_ERROR, "0.2");
    assert_values(&exact(&WORK, &inputs), FLOW_ERROR, &[7.7154e-6]);
}

#[test]
fn thomsons_formula_is_not_applied_to_another_notch_in_silence() {
    let warnings = |kind| ids(&printed(&WORK, &sample().with(WEIR_KIND, kind)).warnings);
    assert_eq!(warnings("Прямоугольный"), ["meters-other-weir"]);
    assert!(warnings("прямоугольный треугольник").is_empty());
}

#[test]
fn each_instrument_may_be_another_rigs() {
    // 0,98 · π · (1,15 cm)² · √(2 · 981 · 34,5/(1 − (23/40)⁴)) cm/s; 45,88 kg of water at 20 °C are 45,96 l.
    let inputs = sample().without(THROTTLE.argument).without(THROTTLE.value).without(END_LEVEL).without(START_LEVEL);
    let inputs = inputs.with(metering::INLET, "40").with(metering::THROAT, "23").with(VOLUME_ERROR, "0.05");
    let columns = [COUNTER_START, COUNTER_END, METER.net, READING, ROTAMETER.flow];
    let solution = exact(&WORK, &inputs.with_rows(RUNS, &columns, &["120 | 170 | 45.88 | 55 | 1.1"]));
    for (flow, expected) in
        [(COUNTER.flow, 1.0799), (THROTTLE_METER.flow, 1.1219), (VESSEL_FLOW, 1.1048), (ROTAMETER.flow, 1.1)]
    {
        assert_values(&solution, flow, &[expected / 1000.0]);
    }
}

#[test]
fn instruments_are_ranked_and_failed_only_beyond_the_errors() {
    let is = |inputs: &Inputs, id, flag| finding(&printed(&WORK, inputs), id).arg(flag) == Some(&true.into());
    let slow = sample().with_cell(COUNTER.time, RUNS.row(0), "50");
    assert!(!is(&sample(), "ranking", "differ") && is(&sample(), "instrument", "within"));
    assert!(is(&slow, "ranking", "differ") && !is(&slow, "instrument", "within"));
}

#[test]
fn the_sample_has_the_instruments_of_a_rig() {
    let points = [metering::READING_POINT, THROTTLE.value];
    let rig = Inputs::new().with(metering::INLET, "40").with(metering::THROAT, "20").with(WEIR_WIDTH, "10");
    let rig = rig.with_rows(THROTTLE.series, &points, &["10 | 0.2", "100 | 0.9"]);
    let solution = printed(&WORK, &simulate(&WORK, rig.with_rows(RUNS, &[VESSEL_AREA], &["20", "20"])).unwrap());
    assert_eq!(ids(&solution.warnings), [""; 0]);
    for flow in [COUNTER.flow, THROTTLE_METER.flow, RECTANGULAR_FLOW, ROTAMETER.flow] {
        let (own, truth) = (values(&solution, flow), values(&solution, VESSEL_FLOW));
        assert!(own.len() == 2 && own.iter().zip(truth).all(|(own, truth)| (own / truth - 1.0).abs() < 0.03));
    }
}
