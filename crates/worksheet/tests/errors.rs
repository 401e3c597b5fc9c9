//! Errors of measurement. The expected values are worked out by hand in each test.

use worksheet::{
    Calculation, Entry, Inputs, Language, Number, Quantity, Relation, Rounding, Series, Solution, StatedError, Table,
    Unit, Value, Work, numerical, remark, rounded_error,
};

const RUNS: Series = Series::new("runs", 2);
const SIDE: Quantity = Quantity::new("side", "a", "m").positive();
const TIME: Quantity = Quantity::new("time", "t", "s").positive();
const AREA: Quantity = Quantity::new("area", "S", "m2");
const SPEED: Quantity = Quantity::new("speed", "υ", "m/s");
const LENGTH: Quantity = Quantity::new("length", "l", "m");

fn method(calc: &Calculation) {
    let side = calc.given(SIDE);
    let area = calc.step(AREA, side.squared());
    let speeds = calc.each_row(RUNS, |_| {
        calc.conclude(remark("run").with("time", calc.given(TIME)));
        calc.step(SPEED, area / (side * calc.given(TIME)))
    });
    if let [first, second] = calc.sound(RUNS, speeds.clone())[..] {
        calc.conclude(if calc.agree(first, second, 0.2) { "same" } else { "different" });
        calc.conclude(if calc.exceeds(first, second, 0.2) { "faster" } else { "no-faster" });
    }
    let table = [(1, 10), (3, 20), (5, 60)].map(|(x, y)| (Number::from(x), Number::from(y)));
    calc.look_up(LENGTH.twin("tabled", "l"), side, &table, ("m", "m"), "table");
    let square = Relation::new(LENGTH.unit(), |length| length * side);
    calc.found(LENGTH.twin("root", "l"), square.solved(4 * area, 4.0 * side.si()), "search");
    calc.found(LENGTH.twin("fit", "l"), numerical(side.si().powi(3), [side], |x| Some(x[0].powi(3))), "fit");
    calc.step(LENGTH, ((side - worksheet::constant(2, "m")).abs() * worksheet::constant(1, "m")).sqrt());
}

static WORK: Work =
    Work::lab("test/1", method, Inputs::new).with_tables(&[Table::of("runs", RUNS, &[SIDE.input(), TIME.input()])]);

fn readings() -> Inputs {
    Inputs::new().with(SIDE, "2.0").with_rows(RUNS, &[TIME], &["10.0", "11.0"])
}

fn solved(inputs: &Inputs) -> Solution {
    WORK.solve(inputs, Rounding::Exact).unwrap()
}

fn error(inputs: &Inputs, id: &str) -> Option<f64> {
    let solution = solved(inputs);
    solution.errors().of_step(solution.steps.iter().position(|step| step.quantity.id == id).unwrap())
}

#[track_caller]
fn assert_error(inputs: &Inputs, id: &str, expected: f64) {
    let found = error(inputs, id).unwrap();
    assert!((found / expected - 1.0).abs() < 2e-3, "{id}: {found}, not {expected}");
}

fn findings(inputs: &Inputs) -> Vec<&'static str> {
    solved(inputs).findings.iter().map(|finding| finding.id).collect()
}

#[test]
fn a_reading_that_enters_twice_counts_once() {
    let inputs = readings().with_error(SIDE, "0.06").with_error(TIME, "0.4");
    assert_error(&inputs, "area", 0.24);
    // υ = a/t, and 3 % with 4 % is 5 %.
    assert_error(&inputs, "speed", 0.01);
}

#[test]
fn a_value_has_no_error_where_no_reading_behind_it_has_one() {
    assert_eq!((error(&readings(), "speed"), error(&readings().with_error(TIME, "0.4"), "area")), (None, None));
}

#[test]
fn errors_pass_through_a_table_a_root_and_a_fit() {
    let inputs = readings().with_error(SIDE, "0.01");
    assert_error(&inputs, "tabled", 0.05);
    assert_error(&inputs, "root", 0.04);
    assert_error(&inputs, "fit", 0.12);
    // The root of 0 ± 0,01 reaches 0,1.
    assert_error(&inputs, "length", 0.1);
    // On a line of the table, the slope is the mean of 5 and 20.
    assert_error(&inputs.with(SIDE, "3"), "tabled", 0.125);
}

#[test]
fn each_way_to_state_an_error_gives_its_size() {
    let value = |number, unit| Value::new(Number::of(number), Unit::named(unit));
    let class = StatedError::Class { class: Number::of("0.5"), range: value("4", "m") };
    let absolute = StatedError::Absolute(value("2", "cm"));
    for stated in [absolute, StatedError::Relative(1.into()), StatedError::Division(value("40", "mm")), class] {
        let mut inputs = readings();
        inputs.state_error(SIDE.id, None, stated);
        assert_error(&inputs, "area", 0.08);
    }
}

#[test]
fn repeats_are_averaged_once_and_add_their_scatter() {
    let inputs = readings().with_repeats(TIME, RUNS.row(0), &["52.1", "56.4", "58.0"]);
    let solution = solved(&inputs);
    let lines: Vec<_> =
        solution.steps_of("time").map(|step| step.text(Language::English).replace('\u{a0}', " ")).collect();
    assert_eq!(lines, ["t = (t1 + t2 + t3)/3 = (52.1 s + 56.4 s + 58.0 s)/3 = 55.5 s"]);
    assert_eq!(error(&inputs, "time"), None);
    // s = 3,051 and t = 4,303 give 7,580; with 5 s of the instrument, 9,081.
    assert_error(&inputs.with_error(TIME, "5"), "time", 9.081);
}

#[test]
fn a_bad_repeat_and_a_bad_error_are_errors() {
    let faults = |inputs: Inputs| WORK.solve(&inputs, Rounding::Printed).unwrap_err();
    let [fault] = &faults(readings().with_repeats(TIME, RUNS.row(1), &["9", "-1", "9"]))[..] else { panic!() };
    assert_eq!((fault.id, fault.row, fault.arg("repeat")), ("must-be-positive", Some(RUNS.row(1)), Some(&2.0.into())));
    let mut inputs = readings().with_error(SIDE, "-1");
    inputs.state_error(TIME.id, None, StatedError::Absolute(Value::new(1.into(), Unit::named("kg"))));
    assert_eq!(faults(inputs).iter().map(|fault| fault.id).collect::<Vec<_>>(), ["error-negative", "error-wrong-unit"]);
}

#[test]
fn a_new_entry_drops_the_repeats() {
    let mut inputs = readings().with_repeats(TIME, RUNS.row(0), &["1", "2"]);
    inputs.replace(TIME.id, Entry::Number(5.into(), TIME.unit()));
    assert!(inputs.repeats(TIME.id, Some(RUNS.row(0))).is_empty());
}

#[test]
fn values_agree_within_their_errors_or_else_within_the_share() {
    assert_eq!(findings(&readings())[2..], ["same", "no-faster"]);
    assert_eq!(findings(&readings().with_error(TIME, "1"))[2..], ["same", "no-faster"]);
    // The side is common to both, so its large error does not hide their difference.
    assert_eq!(findings(&readings().with_error(TIME, "0.1").with_error(SIDE, "1"))[2..], ["different", "faster"]);
}

#[test]
fn a_doubted_run_gives_no_finding() {
    assert_eq!(findings(&readings().with_doubted(RUNS.row(0))), ["run"]);
}

#[test]
fn an_error_has_two_figures_only_where_it_starts_with_one_or_two() {
    let printed = [0.0149, 0.0294, 0.0296, 34.0, 0.96].map(|si| rounded_error(si, Unit::named("")).number.plain());
    assert_eq!(printed, ["0.015", "0.029", "0.03", "30", "1"]);
}
