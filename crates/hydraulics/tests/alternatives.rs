//! Whichever way its numbers take a method, it uses only formulas that it has declared.

use std::collections::BTreeSet;

use worksheet::{Content, Decision, Entry, Inputs, Number, Rounding, Solution, Step, Work};

/// A formula, by the ids of its result and of its operands. A sum over more rows is the same formula.
type Shape = (&'static str, BTreeSet<&'static str>);

fn shape(step: &Step) -> Option<Shape> {
    Some((step.quantity.id, step.formula()?.operands().iter().map(|operand| operand.quantity.id).collect()))
}

/// The formulas of a solution, with those of every course that it declares and did not take.
fn declared(solution: &Solution) -> BTreeSet<Shape> {
    let cases: Vec<Solution> = solution.cases().into_iter().map(|case| case.solution).collect();
    let steps = cases.iter().chain([solution]).flat_map(|solution| &solution.steps);
    steps
        .flat_map(|step| step.alternatives().into_iter().chain([step.clone()]))
        .filter_map(|step| shape(&step))
        .collect()
}

/// The sample with each quantity in turn made smaller and greater, and some of the work's variants.
fn other_numbers(work: &Work, sample: &Inputs) -> Vec<Inputs> {
    let ids: BTreeSet<&str> = sample.iter().map(|(id, ..)| id).collect();
    let scaled = |id: &str, factor: f64| {
        let mut inputs = sample.clone();
        for (id, row, entry) in sample.iter().filter(|(own, ..)| *own == id) {
            if let Entry::Number(number, unit) = entry {
                inputs.insert(id, row, Entry::Number(Number::significant(number.value() * factor, 3), *unit));
            }
        }
        inputs
    };
    let numbers = ids.into_iter().filter(|id| work.quantity(id).is_some_and(|it| it.content == Content::Number));
    let changed = numbers.flat_map(|id| [-1.0, 0.1, 0.5, 2.0, 10.0].map(|factor| scaled(id, factor)));
    let variants = work.variants.map(|variants| variants.all()).unwrap_or_default();
    let step = variants.len() / 40 + 1;
    changed.chain(variants.into_iter().step_by(step).map(Inputs::of_variant)).collect()
}

#[test]
fn other_numbers_lead_to_no_undeclared_formula() {
    let mut undeclared = BTreeSet::new();
    for work in hydraulics::works() {
        let mut sample = work.complete(&(work.sample)()).unwrap();
        sample.variant = None;
        let first = work.variants.map(|variants| Inputs::of_variant(variants.all()[0]));
        let models: Vec<Solution> =
            first.iter().chain([&sample]).filter_map(|it| work.solve(it, Rounding::Printed).ok()).collect();
        let known: BTreeSet<Shape> = models.iter().flat_map(declared).collect();
        // The other course of a settled decision is declared, and is not followed.
        let is_followed = |decision: &Decision| {
            let mut taken = models.iter().flat_map(|model| &model.decisions);
            !work.settled.contains(&decision.id) || taken.any(|it| (it.id, it.answer) == (decision.id, decision.answer))
        };
        for solution in other_numbers(work, &sample).iter().filter_map(|it| work.solve(it, Rounding::Printed).ok()) {
            let shapes = solution.steps.iter().filter_map(shape).filter(|_| solution.decisions.iter().all(is_followed));
            undeclared
                .extend(shapes.filter(|shape| !known.contains(shape)).map(|shape| format!("{} {shape:?}", work.id)));
        }
    }
    assert!(undeclared.is_empty(), "{}", Vec::from_iter(undeclared).join("\n"));
}
