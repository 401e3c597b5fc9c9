//! Guessing how a wrong value came about, by trying the usual mistakes on its formula.

use std::collections::HashSet;

use worksheet::{Formula, Meaning, Operand, Remark, Row, Solution, Step, remark};

/// How near a tried mistake must come to the student's value, which has its own rounding in it.
const NEAR: f64 = 0.008;
/// How many steps back a mistake is looked for, through those that the sheet does not show.
const DEPTH: usize = 3;

pub(super) type Shown = HashSet<(&'static str, Option<Row>)>;

struct Trial<'a> {
    solution: &'a Solution,
    shown: &'a Shown,
}

impl<'a> Trial<'a> {
    /// The formula behind an operand that the student worked out on the side.
    fn behind(&self, operand: &Operand, depth: usize) -> Option<&'a Formula> {
        let is_hidden = depth > 0 && !self.shown.contains(&(operand.quantity.id, operand.row));
        self.solution.steps[operand.step.filter(|_| is_hidden)?].formula()
    }

    fn suspects(&self, formula: &'a Formula, depth: usize, found: &mut Vec<&'a Operand>) {
        for operand in formula.operands() {
            if found.iter().all(|known| (known.quantity.id, known.row) != (operand.quantity.id, operand.row)) {
                found.push(operand);
                self.behind(operand, depth).into_iter().for_each(|behind| self.suspects(behind, depth - 1, found));
            }
        }
    }

    /// The formula's value with `si` for the suspect.
    fn with(&self, formula: &Formula, depth: usize, suspect: &Operand, si: f64) -> f64 {
        formula.evaluate_with(&|operand| match self.behind(operand, depth) {
            _ if (operand.quantity.id, operand.row) == (suspect.quantity.id, suspect.row) => si,
            Some(behind) => self.with(behind, depth - 1, suspect, si),
            None => operand.value.si,
        })
    }
}

/// The likeliest mistake that gives `written`, in SI, for a step. `power` is the power of ten by which it is off, if any.
pub(super) fn guess(
    solution: &Solution,
    step: &Step,
    shown: &Shown,
    written: f64,
    power: Option<i32>,
) -> Option<Remark> {
    let explains = |value: f64| (value - written).abs() <= NEAR * written.abs();
    let trial = Trial { solution, shown };
    let mut suspects = Vec::new();
    step.formula().into_iter().for_each(|formula| trial.suspects(formula, DEPTH, &mut suspects));
    let tried = |id, values: &dyn Fn(&Operand) -> Vec<f64>| {
        let formula = step.formula()?;
        let fits = |suspect: &&&Operand| {
            values(suspect).into_iter().any(|si| explains(trial.with(formula, DEPTH, suspect, si)))
        };
        let suspect = suspects.iter().find(fits)?;
        Some(
            remark(id).about(suspect.quantity).with("unit", suspect.value.unit.name(solution.work.language).to_owned()),
        )
    };
    let whole = |id, factors: &[f64]| factors.iter().any(|factor| explains(step.value.si * factor)).then(|| remark(id));
    // The number goes into the formula as it stands, as if it were in SI.
    let unconverted = || {
        tried("slip-unconverted", &|one| {
            Vec::from_iter((one.value.unit.factor() != 1.0).then(|| one.value.si / one.value.unit.factor()))
        })
    };
    if let Some(power) = power {
        let in_si = whole("slip-result-in-si", &[step.value.unit.factor()]);
        return in_si.or_else(unconverted).or_else(|| Some(remark("slip-power").with("power", f64::from(power))));
    }
    let only = |wanted: bool, values: Vec<f64>| if wanted { values } else { Vec::new() };
    let is_diameter = |one: &Operand| one.quantity.meaning == Some(Meaning::Diameter);
    let is_pure = |one: &Operand| one.value.unit.id().is_empty();
    let has_like = |one: &Operand| suspects.iter().filter(|other| other.value.unit == one.value.unit).count() > 1;
    whole("slip-sign", &[-1.0])
        .or_else(|| tried("slip-radius", &|one| only(is_diameter(one), vec![one.value.si * 2.0, one.value.si / 2.0])))
        .or_else(|| tried("slip-left-out", &|one| only(is_pure(one), vec![1.0])))
        // A term in megapascals that is taken for pascals vanishes too, but nobody converts one of two like terms.
        .or_else(|| tried("slip-left-out", &|one| only(has_like(one), vec![0.0])))
        .or_else(unconverted)
        .or_else(|| whole("slip-result-in-si", &[step.value.unit.factor()]))
        .or_else(|| whole("slip-two", &[2.0, 0.5]))
        .or_else(|| whole("slip-time", &[60.0, 1.0 / 60.0, 3600.0, 1.0 / 3600.0]))
        .or_else(|| tried("slip-left-out", &|one| vec![0.0, 1.0, one.value.unit.factor()]))
        .or_else(|| {
            tried("slip-square", &|one| vec![one.value.si.sqrt(), (one.value.si * one.value.unit.factor()).sqrt()])
        })
        .or_else(|| tried("slip-operand-sign", &|one| vec![-one.value.si]))
}
