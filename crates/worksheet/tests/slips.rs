//! The search for slips, on a small lab with synthetic readings: a loss of head that grows as the square of the flow.

use worksheet::{
    Arg, Calculation, Inputs, Quantity, Remark, Rounding, Series, Solution, Table, Work, constant, mean, remark,
};

const RUNS: Series = Series::new("runs", 4);
const FLOW: Quantity = Quantity::new("flow", "Q", "").positive();
const BEFORE: Quantity = Quantity::new("before", "H_1", "cm").usually(-100.0, 500.0);
const AFTER: Quantity = Quantity::new("after", "H_2", "cm");
const SIZE: Quantity = Quantity::new("size", "a", "").positive();
const FACTOR: Quantity = Quantity::new("factor", "k", "cm");

fn method(calc: &Calculation) {
    let factors = calc.each_row(RUNS, |_| {
        let factor = calc.step(FACTOR, (calc.given(BEFORE) - calc.given(AFTER)) / calc.given(FLOW).squared());
        if !calc.agree(factor, calc.given(SIZE) * constant(1, "cm"), 0.5) {
            calc.warn("far-from-theory");
        }
        factor
    });
    calc.conclude(remark("mean").with("factor", mean(calc.sound(RUNS, factors)).map(|mean| mean.printed_in("cm"))));
}

static WORK: Work = Work::lab("test/1", method, Inputs::new).with_tables(&[
    Table::list("rig", &[SIZE.input()]),
    Table::of("runs", RUNS, &[FLOW.input(), BEFORE.input(), AFTER.input()]),
]);

fn runs(rows: &[&str]) -> Inputs {
    Inputs::new().with(SIZE, "2").with_rows(RUNS, &[FLOW, BEFORE, AFTER], rows)
}

fn sound() -> Inputs {
    runs(&["2.0 | 48.1 | 40.1", "3.0 | 60.2 | 42.2", "4.0 | 76.4 | 44.4", "5.0 | 96.3 | 46.3", "6.0 | 120.5 | 48.5"])
}

fn examined(inputs: &Inputs) -> Solution {
    WORK.examine(inputs, Rounding::Printed).unwrap()
}

fn number(remark: &Remark, name: &str) -> String {
    if let Some(Arg::Value(value, _)) = remark.arg(name) { value.number.plain() } else { String::new() }
}

/// Each warning as its id, quantity, row from 1 and likely value.
fn warnings(inputs: &Inputs) -> Vec<String> {
    let brief = |warning: &Remark| {
        let (about, row) = (warning.about.map_or("-", |about| about.id), warning.row.map_or(0, |row| row.index + 1));
        format!("{} {about} {row} {}", warning.id, number(warning, "likely")).trim().to_owned()
    };
    examined(inputs).warnings.iter().map(brief).collect()
}

#[test]
fn a_comma_a_sign_and_a_swap_are_each_named_with_the_likely_value() {
    let row = RUNS.row(2);
    assert!(warnings(&sound()).is_empty());
    assert_eq!(warnings(&sound().with_cell(BEFORE, row, "764")), ["slip before 3 76.4"]);
    assert_eq!(warnings(&sound().with_cell(FLOW, row, "0.040")), ["slip flow 3 4.0"]);
    assert_eq!(warnings(&sound().with_cell(AFTER, row, "-44.4")), ["slip after 3 44.4"]);
    assert_eq!(
        warnings(&sound().with_cell(BEFORE, row, "44.4").with_cell(AFTER, row, "76.4")),
        ["slip-swap after 3 44.4"]
    );
}

#[test]
fn a_slip_is_not_corrected_and_its_run_stays_out_of_the_verdict() {
    let solution = examined(&sound().with_cell(FLOW, RUNS.row(0), "0.2"));
    assert_eq!(solution.steps[0].value.number.plain(), "200");
    assert_eq!(number(&solution.findings[0], "factor"), "2.00");
    assert_eq!(solution.inputs.doubted().collect::<Vec<_>>(), [RUNS.row(0)]);
}

#[test]
fn one_slip_does_not_hide_another() {
    let two = sound().with_cell(FLOW, RUNS.row(1), "30").with_cell(AFTER, RUNS.row(3), "4.63");
    assert_eq!(warnings(&two), ["slip flow 2 3.0", "slip after 4 46.3"]);
}

#[test]
fn a_single_value_is_named_where_its_mend_ends_every_objection() {
    assert_eq!(warnings(&sound().with(SIZE, "20"))[0], "slip-single size 0 2.0");
    // No comma mends this one.
    assert!(warnings(&sound().with(SIZE, "6")).iter().all(|warning| warning.starts_with("far-from-theory")));
}

#[test]
fn a_far_run_whose_readings_bear_each_other_out_is_sound_and_has_no_other_unit() {
    let far = runs(&["2.0 | 48.1 | 40.1", "3.0 | 60.2 | 42.2", "4.0 | 76.4 | 44.4", "35.0 | 2495 | 45.0"]);
    assert_eq!(WORK.solve(&far, Rounding::Printed).unwrap().warnings[0].id, "unusual-unit");
    assert!(warnings(&far).is_empty());
}

#[test]
fn an_impossible_reading_gets_its_likely_value_too() {
    let errors = WORK.examine(&sound().with_cell(FLOW, RUNS.row(1), "-3.0"), Rounding::Printed).unwrap_err();
    assert_eq!((errors[0].id, errors[1].id, &*number(&errors[1], "likely")), ("must-be-positive", "slip", "3.0"));
}

#[test]
fn repeats_are_their_own_witnesses() {
    let repeated = |repeats| warnings(&sound().with_repeats(AFTER, RUNS.row(0), repeats));
    assert!(repeated(&["40.1", "40.6", "39.5"]).is_empty());
    assert_eq!(repeated(&["40.1", "406", "39.5"]), ["slip-repeat after 1 40.6"]);
    assert_eq!(repeated(&["40.1", "12.3", "67.9"])[0], "repeats-apart after 1");
}

#[test]
fn a_copied_run_is_noted() {
    let copied = runs(&["2.0 | 48.1 | 40.1", "3.0 | 60.2 | 42.2", "2.0 | 48.1 | 40.1"]);
    assert_eq!(warnings(&copied), ["copied-run before 3"]);
}

#[test]
fn slips_are_found_among_a_thousand_runs() {
    let line = |index: u32| {
        let (flow, after) = (1.0 + f64::from(index * 37 % 1000) / 100.0, 40.0 + f64::from(index % 17) / 10.0);
        format!("{flow:.2} | {:.1} | {after:.1}", after + 2.0 * flow * flow)
    };
    let lines: Vec<String> = (0..1000).map(line).collect();
    let long = runs(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(warnings(&long).is_empty());
    let slipped =
        [0, 170, 340, 510, 680, 850].into_iter().fold(long, |long, at| long.with_cell(AFTER, RUNS.row(at), "4.00"));
    assert_eq!(warnings(&slipped), [1, 171, 341, 511, 681, 851].map(|row| format!("slip after {row} 40.0")));
}
