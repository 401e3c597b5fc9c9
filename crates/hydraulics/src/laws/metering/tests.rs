use worksheet::{Inputs, Work};

use super::*;
use crate::testing::*;

const READINGS: Table = Table::list("flow", columns![METER.columns(), [FLOW.either()]]);
const WORK: Work =
    Work::lab("test/meter", |calc| _ = METER.measure(calc), Inputs::new).with_tables(&[READINGS, RIG, CALIBRATION]);

fn of(cells: &[(Quantity, &str)]) -> Inputs {
    cells.iter().fold(Inputs::new(), |inputs, (quantity, text)| inputs.with(*quantity, text))
}

fn levels() -> Inputs {
    of(&[(UPPER_LEVEL, "62.0"), (LOWER_LEVEL, "47.0")])
}

fn calibrated(points: &[&str]) -> Inputs {
    levels().with_rows(THROTTLE.series, &[THROTTLE.argument, THROTTLE.value], points)
}

fn flow(inputs: Inputs) -> Vec<String> {
    digits(&printed(&WORK, &inputs), FLOW)
}

#[test]
fn takes_the_instrument_that_the_sheet_has() {
    assert_eq!(flow(of(&[(VOLUME, "10"), (TIME, "16.0"), (FLOW, "9")])), ["0,625"]);
    assert_eq!(flow(calibrated(&["20 | 0.70", "10 | 0.50"]).with(FLOW, "9")), ["0,600"]);
    assert_eq!(flow(calibrated(&["5 | 0.35", "10 | 0.50"]).with(FLOW, "0.61")), ["0,61"]);
    assert_eq!(flow(levels().with(FLOW, "0.61")), ["0,61"]);
    assert_eq!(flow(of(&[(FLOW, "0.6")])), ["0,6"]);
}

#[test]
fn ten_litres_in_twenty_seconds_are_one_flow_in_any_vessel() {
    for cells in [
        &[(COUNTER_START, "1234.5"), (COUNTER_END, "1244.5")][..],
        &[(TANK_AREA, "4"), (TANK_RISE, "25")],
        &[(TANK_AREA, "4"), (TANK_START, "5"), (TANK_END, "30")],
        &[(METER.tare, "0.5"), (METER.gross, "10.483")],
        &[(METER.net, "9.983")],
    ] {
        assert_eq!(flow(of(cells).with(TIME, "20")), ["0,500"], "{cells:?}");
    }
}

#[test]
fn any_scale_is_read_between_its_points_or_as_the_student_read_it() {
    for (reading, point) in SCALES {
        let points = Inputs::new().with_rows(THROTTLE.series, &[point, THROTTLE.value], &["40 | 0.2", "60 | 0.3"]);
        assert_eq!(flow(points.with(reading, "44")), ["0,220"]);
        assert_eq!(flow(of(&[(reading, "44"), (FLOW, "0.23")])), ["0,23"]);
    }
}

#[test]
fn a_venturi_and_a_weir_need_no_calibration() {
    // 0,98 · 3,14 cm² · √(2 · 981 · 15/(1 − 1/16)) cm/s; 1,4 · 0,1^2,5; 0,42 · 0,2 · √19,62 · 0,1^1,5.
    assert_eq!(flow(levels().with(INLET, "40").with(THROAT, "20")), ["0,545"]);
    assert_eq!(flow(of(&[(PRESSURE_DROP, "1.469"), (INLET, "40"), (THROAT, "20")])), ["0,545"]);
    assert_eq!(flow(of(&[(CREST, "20"), (SURFACE, "30")])), ["4,43"]);
    assert_eq!(flow(of(&[(WEIR_HEAD, "10"), (WEIR_WIDTH, "20")])), ["11,8"]);
}

#[test]
fn the_rigs_way_settles_between_two_and_is_not_passed_over_in_silence() {
    let both = calibrated(&["20 | 0.70", "10 | 0.50"]).with(VOLUME, "10").with(TIME, "16.0");
    assert_eq!(
        (flow(both.clone()), flow(both.clone().with(METHOD, "by-throttle"))),
        (vec!["0,625".into()], vec!["0,600".into()])
    );
    assert_eq!(ids(&printed(&WORK, &both.with(METHOD, "by-weir")).warnings), ["flow-other-way"]);
}

#[test]
fn never_invents_a_flow() {
    let fault = |inputs: Inputs| errors(&WORK, &inputs).into_iter().map(|error| (error.0, error.1)).next().unwrap();
    assert_eq!(fault(Inputs::new()), ("flow-missing", "flow"));
    assert_eq!(fault(of(&[(VOLUME, "10")])), ("missing", "meter_time"));
    assert_eq!(fault(of(&[(TANK_RISE, "10"), (TIME, "20")])), ("missing", "meter_tank_area"));
    assert_eq!(fault(of(&[(COUNTER_START, "20"), (COUNTER_END, "10"), (TIME, "20")])), ("must-be-above", "meter_end"));
    assert_eq!(fault(levels().with(INLET, "20").with(THROAT, "40")), ("must-be-below", "meter_throat"));
    assert_eq!(fault(levels()).0, "calibration-missing");
    assert_eq!(fault(of(&[(READING, "44")])).0, "calibration-missing");
    assert_eq!(fault(calibrated(&["5 | 0.35", "10 | 0.50"])).0, "outside-table");
    assert_eq!(fault(calibrated(&["15 | 0.6"])).0, "calibration-one-point");
    assert_eq!(fault(calibrated(&["10 | 0.5", "10 | 0.6", "20 | 0.7"])).0, "calibration-twice");
}

#[test]
fn the_sample_of_every_lab_follows_the_way_of_its_rig() {
    let readings = [
        ("by-counter", COUNTER_END),
        ("by-weighing", METER.gross),
        ("by-rotameter", READING),
        ("by-venturi", THROAT),
        ("by-weir", SURFACE),
    ];
    let mut faults = Vec::new();
    for work in crate::works().filter(|work| work.quantity(METHOD.id).is_some()) {
        for (way, reading) in readings.into_iter().filter(|(_, reading)| work.quantity(reading.id).is_some()) {
            let sample = work.simulate.and_then(|simulate| simulate(work, Inputs::new().with(METHOD, way)));
            let is_read = sample.as_ref().is_some_and(|sample| sample.iter().any(|(id, ..)| id == reading.id));
            let solved = sample.map(|sample| work.solve(&sample, worksheet::Rounding::Printed));
            let said =
                solved.map(|solved| solved.map_or_else(|errors| ids(&errors), |solution| ids(&solution.warnings)));
            // A V-notch is too large for the flow of some rigs, and the report says so.
            if !is_read || said.iter().flatten().any(|id| *id != "notch-head-outside") {
                faults.push((work.id, way, said));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
