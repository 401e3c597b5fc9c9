//! What a step prints. The expected lines were worked out apart from the code.

use worksheet::{Calculation, Entry, Inputs, Language, Number, Quantity, Rounding, Solution, Unit, Work, ratio};

const D: Quantity = Quantity::new("d", "d", "mm").positive().usually(5.0, 100.0);
const L: Quantity = Quantity::new("l", "l", "m");
const Q: Quantity = Quantity::new("q", "Q", "l/s");
const ANGLE: Quantity = Quantity::new("angle", "α", "deg");
const S: Quantity = Quantity::new("s", "S", "cm2");
const H: Quantity = Quantity::new("h", "H", "m");

fn inputs() -> Inputs {
    Inputs::new().with(D, "25").with(L, "1.50").with(Q, "2.0").with(ANGLE, "30")
}

fn attempt(method: fn(&Calculation), inputs: &Inputs, rounding: Rounding) -> Result<Solution, Vec<&'static str>> {
    let work = Box::leak(Box::new(Work::lab("test/1", method, Inputs::new).with_references(&[D, L, Q, ANGLE, H])));
    work.solve(inputs, rounding).map_err(|errors| errors.iter().map(|error| error.id).collect())
}

fn lines(method: fn(&Calculation), inputs: &Inputs) -> Vec<String> {
    let solution = attempt(method, inputs, Rounding::Printed).unwrap();
    let line = |step: &worksheet::Step| {
        assert!(step.is_true());
        step.text(Language::English).replace('\u{a0}', " ")
    };
    solution.steps.iter().map(line).collect()
}

fn area(calc: &Calculation) {
    let area = calc.step(S, calc.pi() * calc.given(D).squared() / 4);
    calc.step(Quantity::new("v", "v", "m/s"), calc.given(Q) / area);
}

#[test]
fn mixed_units_are_converted_in_sight() {
    let expected = [
        "S = (π · d^2)/4 = (3.14 · (25 mm)^2)/4 = (3.14 · (2.5 cm)^2)/4 = 4.91 cm²",
        "v = Q/S = (2.0 L/s)/(4.91 cm²) = (0.0020 m³/s)/(0.000491 m²) = 4.07 m/s",
    ];
    assert_eq!(lines(area, &inputs()), expected);
}

#[test]
fn a_step_takes_printed_values_unless_exact() {
    let velocity = |rounding| attempt(area, &inputs(), rounding).unwrap().steps.pop().unwrap();
    assert_eq!(velocity(Rounding::Printed).arithmetic().unwrap(), "0.002 / 0.000491");
    assert!((velocity(Rounding::Exact).value.si - 4.076_433).abs() < 1e-6);
}

#[test]
fn a_reading_in_an_odd_unit_keeps_its_digits() {
    let mut inputs = inputs();
    inputs.insert(Q.id, None, Entry::Number(Number::of("7.0"), Unit::named("m3/h")));
    assert_eq!(lines(area, &inputs)[1], "v = Q/S = (7.0 m³/h)/(4.91 cm²) = (0.001944 m³/s)/(0.000491 m²) = 3.96 m/s");
}

#[test]
fn a_sum_of_readings_keeps_their_places() {
    let sum = |calc: &Calculation| _ = calc.step(H, calc.given(L) - calc.given(D));
    assert_eq!(lines(sum, &inputs()), ["H = l − d = 1.50 m − 25 mm = 1.50 m − 0.025 m = 1.475 m"]);
}

#[test]
fn a_value_subtracted_from_a_near_one_carries_a_spare_digit() {
    let near = |calc: &Calculation| {
        let head = calc.step(H, calc.given(L) * calc.given(ANGLE).cos());
        calc.step(H.twin("drop", "h"), calc.given(L) - head);
    };
    let expected = ["H = l · cos(α) = 1.50 m · cos(30°) = 1.299 m", "h = l − H = 1.50 m − 1.299 m = 0.201 m"];
    assert_eq!(lines(near, &inputs()), expected);
}

#[test]
fn signs_and_powers_get_their_brackets() {
    let signed = |calc: &Calculation| {
        let length = calc.given(L);
        calc.step(H, 2 * length - (length - length.cubed().abs().pow(ratio(1, 3))) * -calc.given(ANGLE).sin());
    };
    let expected =
        "H = 2l − (l − |l^3|^(1/3)) · (−sin(α)) = 2 · (−8 m) − (−8 m − |(−8 m)^3|^(1/3)) · (−sin(30°)) = −24.0 m";
    assert_eq!(lines(signed, &inputs().with(L, "-8")), [expected]);
}

#[test]
fn an_empirical_formula_takes_values_in_its_own_units() {
    let empirical = |calc: &Calculation| _ = calc.step(H, (0.5 * calc.given(D).number_in("cm").sqrt()).with_unit("cm"));
    assert_eq!(lines(empirical, &inputs()), ["H = 0.5 · √(d) = 0.5 · √(2.5 cm) = 0.791 cm = 0.00791 m"]);
}

#[test]
fn tables_interpolate_inside_their_range_unless_replaced() {
    let look_up = |calc: &Calculation| {
        let points = [(Number::of("20"), Number::of("1.0")), (Number::of("40"), Number::of("3.0"))];
        calc.look_up(H, calc.given(D), &points, ("mm", "m"), "table");
    };
    assert_eq!(lines(look_up, &inputs()), ["H = 1.0 m + (3.0 m − 1.0 m) · (25 mm − 20 mm)/(40 mm − 20 mm) = 1.50 m"]);
    assert_eq!(attempt(look_up, &inputs().with(D, "41"), Rounding::Printed).unwrap_err(), ["outside-table"]);
    assert_eq!(lines(look_up, &inputs().with(D, "41").with(H, "3.2")), ["H = 3.2 m"]);
}

#[test]
fn unlike_dimensions_and_division_by_zero_are_errors() {
    let errors = |method| attempt(method, &inputs(), Rounding::Printed).unwrap_err();
    assert_eq!(errors(|calc| _ = calc.step(H, calc.given(L) + calc.given(Q))), ["dimension-mismatch"]);
    assert_eq!(errors(|calc| _ = calc.step(S, calc.given(L))), ["dimension-mismatch"]);
    assert_eq!(errors(|calc| _ = calc.step(H, calc.given(L) / 0)), ["cannot-compute"]);
}

#[test]
fn a_value_that_looks_like_another_unit_is_kept_with_a_warning() {
    let solution = attempt(area, &inputs().with(D, "0.025"), Rounding::Printed).unwrap();
    assert_eq!(solution.warnings[0].id, "unusual-unit");
    assert_eq!(solution.steps[0].value.number.text(Language::Russian), "4,91·10⁻⁶");
}

#[test]
fn a_value_that_only_changes_its_unit_is_rounded_once() {
    let method = |calc: &Calculation| {
        let pressure = calc.given(Quantity::new("p", "p", "Pa").by_default("176520"));
        calc.step(Quantity::new("in_mercury", "P", "mmHg"), pressure);
    };
    let lines = lines(method, &inputs()).into_iter().map(|line| line.replace(char::is_whitespace, ""));
    assert_eq!(lines.collect::<Vec<_>>(), ["P=p=176520Pa=1320mmHg"]);
}

#[test]
fn the_unit_that_was_meant_is_the_nearest_that_fits() {
    let method = |calc: &Calculation| {
        calc.given(Quantity::new("q", "p", "MPa").usually(0.0, 25.0));
    };
    let mut inputs = Inputs::new();
    inputs.insert("q", None, Entry::Number(Number::of("30"), Unit::named("MPa")));
    let warnings = attempt(method, &inputs, Rounding::Printed).unwrap().warnings;
    assert_eq!(warnings[0].arg("meant"), Some(&worksheet::Value::new(Number::of("30"), Unit::named("bar")).into()));
}
