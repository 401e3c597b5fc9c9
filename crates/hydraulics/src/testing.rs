//! What the tests of the works share.

use worksheet::{Arg, Inputs, Language, Quantity, Remark, Rounding, Solution, Work};

/// Solves as a report does, and checks that every printed line is true.
pub(crate) fn printed(work: &'static Work, inputs: &Inputs) -> Solution {
    let solution = solved(work, inputs, Rounding::Printed);
    assert_true_lines(&solution);
    solution
}

/// Solves with nothing rounded between steps.
pub(crate) fn exact(work: &'static Work, inputs: &Inputs) -> Solution {
    let solution = solved(work, inputs, Rounding::Exact);
    for step in &solution.steps {
        let again = step.unrounded.recompute(&|operand| operand.value.si);
        let (id, si) = (step.quantity.id, step.unrounded.si());
        assert!(
            (again - si).abs() <= 1e-8 * si.abs() + 1e-14,
            "{}: {id} is {si}, and {again} by what it keeps",
            work.id
        );
    }
    solution
}

fn solved(work: &'static Work, inputs: &Inputs, rounding: Rounding) -> Solution {
    work.solve(inputs, rounding).unwrap_or_else(|errors| panic!("{} {:?}: {errors:?}", work.id, inputs.variant))
}

pub(crate) fn assert_true_lines(solution: &Solution) {
    if let Some(step) = solution.steps.iter().find(|step| !step.is_true()) {
        panic!("{} {:?}: untrue line {}", solution.work.id, solution.inputs.variant, step.text(Language::English));
    }
}

/// The values in SI of a quantity's steps.
pub(crate) fn values(solution: &Solution, quantity: Quantity) -> Vec<f64> {
    solution.steps_of(quantity.id).map(|step| step.value.si).collect()
}

/// The value in SI of a quantity's last step.
pub(crate) fn value(solution: &Solution, quantity: Quantity) -> f64 {
    values(solution, quantity).pop().unwrap_or_else(|| panic!("no step {}", quantity.id))
}

/// The printed numbers of a quantity's steps, with plain spaces.
pub(crate) fn digits(solution: &Solution, quantity: Quantity) -> Vec<String> {
    solution
        .steps_of(quantity.id)
        .map(|step| step.value.number.text(Language::Russian).replace('\u{a0}', " "))
        .collect()
}

/// Checks a quantity's steps against values in SI, to two parts in a thousand.
#[track_caller]
pub(crate) fn assert_values(solution: &Solution, quantity: Quantity, expected: &[f64]) {
    let found = values(solution, quantity);
    let near = found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() <= 0.002 * expected.abs());
    assert!(near && found.len() == expected.len(), "{}: {found:?}, expected {expected:?}", quantity.id);
}

/// The first finding with this id.
#[track_caller]
pub(crate) fn finding<'a>(solution: &'a Solution, id: &str) -> &'a Remark {
    solution.findings.iter().find(|finding| finding.id == id).unwrap_or_else(|| panic!("no finding {id}"))
}

/// The ids of remarks.
pub(crate) fn ids(remarks: &[Remark]) -> Vec<&'static str> {
    remarks.iter().map(|remark| remark.id).collect()
}

/// A flag or a word of the last finding with an id, by a path such as `verdict.test.outcome`.
#[track_caller]
pub(crate) fn said(work: &'static Work, inputs: &Inputs, path: &str) -> String {
    let solution = printed(work, inputs);
    let mut names = path.split('.');
    let id = names.next().unwrap_or_default();
    let finding =
        solution.findings.iter().rfind(|finding| finding.id == id).map(|finding| Arg::Record(finding.clone()));
    let arg =
        names.fold(finding, |arg, name| if let Arg::Record(record) = arg? { record.arg(name).cloned() } else { None });
    match arg {
        Some(Arg::Flag(flag)) => flag.to_string(),
        Some(Arg::Word(word)) => word.to_owned(),
        Some(Arg::Text(text)) => text,
        other => panic!("{path} is {other:?} among {:?}", ids(&solution.findings)),
    }
}

/// The ids of the warnings.
pub(crate) fn warned(work: &'static Work, inputs: &Inputs) -> Vec<&'static str> {
    ids(&printed(work, inputs).warnings)
}

/// The errors of bad inputs: each one's id, the id of its quantity and the index of its row.
pub(crate) fn errors(work: &'static Work, inputs: &Inputs) -> Vec<(&'static str, &'static str, Option<usize>)> {
    let errors = work.solve(inputs, Rounding::Printed).expect_err("the inputs are bad");
    let brief = |error: &Remark| (error.id, error.about.map_or("", |about| about.id), error.row.map(|row| row.index));
    errors.iter().map(brief).collect()
}
