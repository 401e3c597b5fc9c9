//! The alternatives that a method declares, and what a solution keeps of them.

use worksheet::{Calculation, Inputs, Language, Quantity, Question, Rounding, Solution, Step, Work, piecewise, root};

const SHAPE: Quantity = Quantity::choice("shape", &["square", "rectangle"]);
const SIDE: Quantity = Quantity::new("side", "a", "m");
const OTHER: Quantity = Quantity::new("other", "b", "m");
const AREA: Quantity = Quantity::new("area", "S", "m2");
const SIZE: Quantity = Quantity::new("size", "l", "m");

fn method(calc: &Calculation) {
    let side = calc.given(SIDE);
    calc.by_option(SHAPE, calc.choice(SHAPE), |shape| match shape {
        "square" => calc.step(AREA, side.squared()),
        _ => calc.branch("long", side.above(5), |is_long| {
            calc.step(AREA, if is_long { side } else { 2 * side } * calc.given(OTHER))
        }),
    });
    calc.step(SIZE, piecewise([("small", side.below(1), 2 * side)], ("large", side / 2)));
}

static WORK: Work = Work::lab("test/1", method, Inputs::new).with_references(&[SHAPE, SIDE, OTHER]);

fn square() -> Solution {
    WORK.solve(&Inputs::new().with(SHAPE, "square").with(SIDE, "3"), Rounding::Printed).unwrap()
}

fn formula(step: &Step) -> String {
    step.definition()[1].text(Language::English).replace(' ', "")
}

#[test]
fn every_course_is_a_case_even_one_that_opens_on_another() {
    let solution = square();
    let [decision] = &solution.decisions[..] else { panic!("{:?}", solution.decisions) };
    assert!(matches!(decision.question, Question::Option(_)) && decision.steps == (0..1));
    let cases = solution.cases();
    assert!(cases.iter().all(|case| case.governs(0) && !case.governs(1)));
    let found: Vec<_> = cases.iter().map(|case| (case.option.unwrap(), formula(&case.solution.steps[0]))).collect();
    let expected = [("square", "a^2"), ("rectangle", "2a·b"), ("rectangle", "a·b")];
    assert_eq!(found, expected.map(|(option, formula)| (option, formula.to_owned())));
}

#[test]
fn a_step_keeps_its_other_formulas_with_their_conditions() {
    let step = &square().steps[1];
    assert_eq!((formula(step), formula(&step.alternatives()[0])), ("a/2".to_owned(), "2a".to_owned()));
    assert_eq!(step.unrounded.evaluate_with(&|_| 0.5), 0.25);
    assert_eq!(step.unrounded.recompute(&|_| 0.5), 1.0);
}

#[test]
fn a_root_is_found_only_between_unlike_signs() {
    assert!((root(|x| x * x - 2.0, 0.0, 2.0).unwrap() - std::f64::consts::SQRT_2).abs() < 1e-14);
    assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0), None);
    assert_eq!(root(|_| f64::NAN, -1.0, 1.0), None);
}
