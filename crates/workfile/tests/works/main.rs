//! Works from files: what they compute, and what is said of their faults.

mod examples;
mod faults;
mod formulas;

use texts::diagnostic::Diagnostic;
use workfile::Picture;
use worksheet::{Rounding, Solution, Work};

const HEAD: &str = "format = 1\nid = \"own/test\"\nkind = \"lab\"\nlanguage = \"ru\"\ntitle = \"Опыт\"\n";

fn load(source: &str) -> Result<&'static Work, Vec<Diagnostic>> {
    workfile::load(source.as_bytes(), "work.toml", |_| Ok(Picture { extension: "svg", bytes: Vec::new() }))
}

#[track_caller]
fn loaded(source: &str) -> &'static Work {
    load(source).unwrap_or_else(|faults| panic!("{:#?}", Vec::from_iter(faults.iter().map(told))))
}

/// A file of the source tree.
fn file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn told(fault: &Diagnostic) -> String {
    fault.text(worksheet::Language::English, &Default::default())
}

fn sample(work: &'static Work, rounding: Rounding) -> Solution {
    work.solve(&work.definition.unwrap().sample().unwrap(), rounding).unwrap()
}

/// The steps of a quantity have these values in SI.
#[track_caller]
fn assert_values(solution: &Solution, id: &str, expected: impl IntoIterator<Item = f64>) {
    let (found, expected) = (Vec::from_iter(solution.steps_of(id).map(|step| step.value.si)), Vec::from_iter(expected));
    let is_near = |(found, expected): (&f64, &f64)| (found - expected).abs() <= 1e-6 * expected.abs();
    assert!(
        found.len() == expected.len() && found.iter().zip(&expected).all(is_near),
        "{id}: {found:?}, not {expected:?}"
    );
}
