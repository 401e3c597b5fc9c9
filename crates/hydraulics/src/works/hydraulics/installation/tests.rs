use std::collections::BTreeMap;

use worksheet::{Cell, Quantity, Solution, Variant};

use super::super::variant_table::checks::reading;
use super::*;
use crate::laws::catalogue;
use crate::testing::{assert_values, digits, errors, exact, ids, printed, value};

fn of_variant(number: u32, x: i32) -> Inputs {
    Inputs::of_variant(Variant::Numbered { number, x: Some(x.into()) })
}

/// The marking, and the counts in parallel and in series.
fn pumps(solution: &Solution) -> (String, f64, f64) {
    match [PUMP, IN_PARALLEL, IN_SERIES].map(|quantity| solution.result(quantity.id, None)) {
        [Some(Cell::Text(name)), Some(Cell::Value(parallel)), Some(Cell::Value(series))] => {
            (name.clone(), parallel.si, series.si)
        }
        _ => panic!("no pump for {:?}", solution.inputs.variant),
    }
}

#[track_caller]
fn assert_digits(solution: &Solution, expected: &[(Quantity, &str)]) {
    let found: Vec<_> =
        expected.iter().map(|(quantity, _)| (quantity.id, digits(solution, *quantity).join(" "))).collect();
    assert_eq!(found, expected.iter().map(|(quantity, text)| (quantity.id, text.to_string())).collect::<Vec<_>>());
}

#[test]
fn the_books_example_up_to_its_chart() {
    let solution = printed(&WORK, &sample());
    assert_digits(
        &solution,
        &[
            (TRIAL_AREA, "0,550"),
            (TRIAL_BORE, "83,7"),
            (SUCTION.area, "0,723"),
            (DISCHARGE.area, "0,385"),
            (SUCTION.velocity, "0,761"),
            (DISCHARGE.velocity, "1,43"),
            (SUCTION.reynolds, "63 500"),
            (DISCHARGE.reynolds, "87 000"),
            (SUCTION.friction, "0,0259"),
            (DISCHARGE.friction, "0,0267"),
            (SUCTION.loss, "0,391"),
            (DISCHARGE.loss, "1,91"),
            (TOTAL_LOSS, "2,30"),
            (DESIGN_HEAD, "23,3"),
            (RESISTANCE, "0,0760"),
            (NETWORK_HEAD, "21,0 21,3 22,2 23,7 25,9 28,6 30,2"),
        ],
    );
    assert_eq!(pumps(&solution), ("К 20/30а".into(), 1.0, 1.0));
    assert_values(&solution, WORKING_FLOW, &[0.006283]);
    assert!(solution.warnings.is_empty());
}

/// The book has 61,6 for 61,55, and above 0,0258 for 0,02586.
#[test]
fn the_books_example_with_the_values_that_it_reads_off_its_chart() {
    let readings = [
        (WORKING_FLOW, "6.3"),
        (WORKING_HEAD, "24.1"),
        (WORKING_EFFICIENCY, "0.65"),
        (AT_DESIGN.margin, "2.5"),
        (AT_WORKING.margin, "2.9"),
        (THROTTLED_HEAD, "25.5"),
        (THROTTLED_EFFICIENCY, "0.64"),
    ];
    let inputs = readings.into_iter().fold(sample(), |inputs, (quantity, text)| inputs.with(quantity, text));
    assert_digits(
        &printed(&WORK, &inputs),
        &[
            (AT_DESIGN.height, "6,93"),
            (WORKING_SUCTION_LOSS, "0,513"),
            (AT_WORKING.height, "6,40"),
            (HIGHEST_LEVEL, "16,4"),
            (WORKING_POWER, "2,29"),
            (THROTTLED_POWER, "2,15"),
            (TRIMMED_IMPELLER, "141"),
            (TRIM, "13,0"),
            (SPECIFIC_SPEED, "61,5"),
            (TRIMMED_EFFICIENCY, "0,646"),
            (TRIMMED_POWER, "1,95"),
            (REDUCED_SPEED, "2532"),
            (SPEED_RATIO, "0,873"),
            (SLOWED_EFFICIENCY, "0,637"),
            (SLOWED_POWER, "1,97"),
        ],
    );
}

#[test]
fn variants_worked_separately() {
    let cases = [
        (7, 5, ("К 90/35", 1.0, 1.0), [0.210, 0.159, 26.956, 0.030796, 3.2887, 11309.0, 11039.0, 11254.0]),
        (8, 25, ("К 90/55", 2.0, 1.0), [0.261, 0.210, 45.731, 0.061666, 2.7672, 38965.0, 36661.0, 37237.0]),
        (1, 13, ("К 20/30а", 2.0, 1.0), [0.150, 0.127, 16.902, 0.018206, 4.4542, 4962.0, 4246.0, 4284.0]),
        (3, 0, ("К 20/30", 1.0, 1.0), [0.096, 0.083, 28.823, 0.006289, 6.4772, 2662.0, 2577.0, 2624.0]),
    ];
    let quantities = [
        SUCTION.bore,
        DISCHARGE.bore,
        DESIGN_HEAD,
        WORKING_FLOW,
        AT_WORKING.height,
        THROTTLED_POWER,
        TRIMMED_POWER,
        SLOWED_POWER,
    ];
    for (number, x, (name, parallel, series), expected) in cases {
        let solution = exact(&WORK, &of_variant(number, x));
        assert_eq!(pumps(&solution), (name.into(), parallel, series));
        quantities.into_iter().zip(expected).for_each(|(quantity, value)| assert_values(&solution, quantity, &[value]));
    }
}

#[test]
fn every_variant_has_true_lines_and_a_pump_that_reaches_the_design_point() {
    for material in ["steel", "polyethylene"] {
        let mut failed_checks = BTreeMap::new();
        for variant in VARIANTS.all() {
            let solution = printed(&WORK, &Inputs::of_variant(variant).with(MATERIAL, material));
            let flow = reading(&solution, DESIGN_FLOW);
            let (name, parallel, series) = pumps(&solution);
            let head = catalogue::pump(&name).unwrap().head.at(1000.0 * flow / parallel).unwrap() * series;
            let design_head = value(&solution, DESIGN_HEAD);
            assert!(head >= design_head - 1e-9 && head <= 1.5 * design_head, "{variant:?}");
            assert!(value(&solution, WORKING_FLOW) >= flow, "{variant:?}");
            assert!(value(&solution, WORKING_HEAD) >= design_head, "{variant:?}");
            assert!(value(&solution, SUCTION.bore) >= value(&solution, TRIAL_BORE), "{variant:?}");
            assert!(value(&solution, DISCHARGE.bore) <= value(&solution, TRIAL_BORE), "{variant:?}");
            assert!(value(&solution, SLOWED_POWER) > 9790.0 * flow * design_head, "{variant:?}");
            let cavitates = value(&solution, AT_WORKING.height).min(value(&solution, AT_DESIGN.height)) < 3.5;
            assert_eq!(ids(&solution.warnings).contains(&"installation-cavitates"), cavitates, "{variant:?}");
            ids(&solution.warnings).into_iter().for_each(|id| *failed_checks.entry(id).or_insert(0) += 1);
        }
        let expected = [
            "installation-cavitates",
            "installation-too-slow",
            "installation-trim-too-deep",
            "installation-pipe-too-weak",
        ];
        assert!(failed_checks.keys().all(|id| expected.contains(id)), "{material}: {failed_checks:?}");
    }
}

/// Variant 3 expects 1,3·(0,05 + 0,162) = 0,275 МПа and needs under 87,4 мм: the 90 × 2,8 pipe of PN 3,2.
#[test]
fn a_polyethylene_pipe_has_the_thinnest_wall_that_bears_the_pressure() {
    let inputs = of_variant(3, 0).with(MATERIAL, "polyethylene");
    assert_values(&printed(&WORK, &inputs), DISCHARGE.bore, &[0.0844]);
    let thin = printed(&WORK, &inputs.with(RATING, "0.25").with(UPPER_PRESSURE, "0.1"));
    assert!(ids(&thin.warnings).contains(&"installation-pipe-too-weak"));
}

#[test]
fn a_named_pump_is_taken_and_judged() {
    let with = |name| printed(&WORK, &sample().with(PUMP, name));
    assert_eq!(pumps(&with("км 20/30")), ("К 20/30".into(), 1.0, 1.0));
    assert_eq!(ids(&with("К 20/30б").warnings), ["station-falls-short"]);
    assert_eq!(ids(&with("К 8/18").warnings), ["station-too-weak"]);
    assert!(ids(&with("К 45/55").warnings).contains(&"station-outside-range"));
    assert_eq!(errors(&WORK, &sample().with(PUMP, "К 20/31")), [("station-unknown-pump", "pump", None)]);
}

#[test]
fn hot_water_lowers_a_vacuum_height_too() {
    // At 60 °С: (98 − 19,92)/9,645 − 9,76 = −1,665 м.
    assert_values(&exact(&WORK, &of_variant(7, 5).with(TEMPERATURE, "60")), SITE_CORRECTION, &[-1.665]);
}

/// The parabola through the design point of variant 5 meets its pump's curve at 16,0 l/s: the wheel is 218 · 15/16,0 mm.
#[test]
fn the_wheel_that_is_advised_reaches_the_design_point() {
    let solution = printed(&WORK, &of_variant(5, 5));
    assert_digits(&solution, &[(TRIMMED_IMPELLER, "190"), (SIMILAR_IMPELLER, "204")]);
    for variant in VARIANTS.all() {
        let solution = exact(&WORK, &Inputs::of_variant(variant));
        let (name, parallel, series) = pumps(&solution);
        let pump = catalogue::pump(&name).unwrap();
        let flow = 1000.0 * reading(&solution, DESIGN_FLOW) / parallel;
        let wheel = 1000.0 * value(&solution, SIMILAR_IMPELLER) / pump.impeller;
        for share in [wheel, 60.0 * value(&solution, SIMILAR_SPEED) / pump.speed] {
            let head = series * share * share * pump.head.at(flow / share).unwrap();
            assert!((head / value(&solution, DESIGN_HEAD) - 1.0).abs() < 1e-6, "{variant:?}");
        }
        let is_too_deep = value(&solution, SIMILAR_TRIM) > value(&solution, TRIM_LIMIT);
        assert_eq!(ids(&solution.warnings).contains(&"installation-trim-too-deep"), is_too_deep);
    }
}

/// From 4 l/s on, H = 36 − 1,5·Q and NPSH = 0,5·Q. The network is 21 + 0,0760·Q², and meets it at 7,30 l/s.
fn own_pump() -> Inputs {
    let curve = ["10 | 21 | 60 | 5", "0 | 32 | 0 |", "4 | 30 | 66 | 2"];
    let pump = sample().with(PUMP, "NM 40/16").with(PUMP_SPEED, "2900").with(IMPELLER, "160");
    pump.with_rows(CURVE_POINTS, &[CURVE_FLOW, CURVE_HEAD, CURVE_EFFICIENCY, CURVE_NPSH], &curve)
}

#[test]
fn a_pump_of_its_own_curve_takes_formula_2_9() {
    let solution = exact(&WORK, &own_pump());
    assert_values(&solution, WORKING_FLOW, &[0.00730]);
    // (98 − 1,704)/9,81 − 0,391 − 2,75 − 0,5.
    assert_values(&solution, AT_DESIGN.height, &[6.175]);
    // 0,7702·Q² = 36 − 1,5·Q at 5,932 l/s.
    assert_values(&solution, SIMILAR_IMPELLER, &[0.14835]);
    assert!(printed(&WORK, &own_pump()).warnings.is_empty());
    // The catalogue's pump too, with one NPSH for both points: 9,816 − 0,391 − 3 − 1.
    assert_values(&exact(&WORK, &sample().with(CURVE_NPSH, "3").with(NPSH_RESERVE, "1")), AT_DESIGN.height, &[5.425]);
}

#[test]
fn an_own_pump_is_solved_as_far_as_its_data_allow() {
    let warnings = |inputs: Inputs| ids(&printed(&WORK, &inputs).warnings);
    assert_eq!(warnings(own_pump().without(CURVE_NPSH)), ["installation-no-suction-curve"]);
    assert_eq!(warnings(own_pump().without(IMPELLER)), ["installation-no-trim"]);
    assert_eq!(warnings(own_pump().without(CURVE_EFFICIENCY)), ["station-no-efficiency"]);
    assert_eq!(warnings(own_pump().without(PUMP_SPEED).with(PUMP, "К 20/30а"))[0], "station-curve-unused");
    let by_power = own_pump().without(CURVE_EFFICIENCY).with_rows(CURVE_POINTS, &[CURVE_POWER], &["3", "1", "2"]);
    assert_values(&exact(&WORK, &by_power), CURVE_EFFICIENCY, &[0.6867, 0.0, 0.5886]);
    let twice = own_pump().with_cell(CURVE_FLOW, CURVE_POINTS.row(2), "10");
    assert_eq!(errors(&WORK, &twice), [("station-curve-twice", "curve_flow", Some(2))]);
}

#[test]
fn a_copy_of_the_catalogues_table_is_no_own_pump() {
    let curve = &catalogue::pump("К 20/30а").unwrap().head;
    let rows: Vec<String> = curve.points.iter().map(|(flow, head)| format!("{flow} | {head}")).collect();
    let rows: Vec<&str> = rows.iter().map(String::as_str).collect();
    let solution = printed(&WORK, &sample().with_rows(CURVE_POINTS, &[CURVE_FLOW, CURVE_HEAD], &rows));
    assert!(pumps(&solution).0 == "К 20/30а" && solution.warnings.is_empty());
}

#[test]
fn tasks_with_no_pump_are_explained() {
    assert_eq!(ids(&printed(&WORK, &sample().with(UPPER_LEVEL, "300")).warnings), ["station-no-pump"]);
    assert_eq!(errors(&WORK, &sample().with(UPPER_LEVEL, "1")), [("installation-needs-no-pump", "upper_level", None)]);
}
