//! A result with its error, and the choice of the results that a report states so.

use std::collections::{HashMap, HashSet};

use super::{Errors, rounded_error};
use crate::{Block, Derivation, Locale, Number, Quantity, Role, Solution, Step, Unit, Value};

/// A work that names none has this many main results at most.
const MOST_RESULTS: usize = 5;

/// A value that ends at the same place as its error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: Number,
    pub error: Number,
    pub unit: Unit,
}

impl Estimate {
    /// `error` is in SI. An error finer than the step's printed figures calls for more of them, and those come from
    /// `exact`, the same step with nothing rounded before it.
    pub fn of(step: &Step, exact: &Step, error: f64) -> Estimate {
        let unit = step.value.unit;
        let error = rounded_error(error, unit).number;
        let value = match error == Number::ZERO {
            true => step.value.number,
            false if error.place() < step.value.number.place() => {
                Number::to_place(exact.value.si / unit.factor(), error.place())
            }
            false => Number::to_place(step.unrounded.si() / unit.factor(), error.place()),
        };
        Estimate { value, error, unit }
    }

    /// Such as `1420 ± 30`, or `(2,08 ± 0,03)·10⁻⁵`.
    pub fn numbers(self, locale: impl Into<Locale>) -> String {
        let locale = locale.into();
        let larger = if self.value.value().abs() < self.error.value() { self.error } else { self.value };
        let power = larger.power();
        let digits = |number: Number| {
            let number = number.shifted(-power.unwrap_or(0));
            let plain = || number.plain().replace('.', &locale.decimal_separator.to_string()).replace('-', "−");
            if number.power().is_some() { plain() } else { number.text(locale) }
        };
        let pair = format!("{}\u{a0}±\u{a0}{}", digits(self.value), digits(self.error));
        match larger.text(locale).split_once('·') {
            Some((_, ten)) => format!("({pair})·{ten}"),
            None => pair,
        }
    }

    /// The numbers and the unit, such as `(26,4 ± 0,2) с`.
    pub fn text(self, locale: impl Into<Locale>) -> String {
        let locale = locale.into();
        let (numbers, unit) = (self.numbers(locale), Value::new(Number::ZERO, self.unit).text(locale));
        match &unit[1..] {
            unit if unit.is_empty() || numbers.starts_with('(') => numbers + unit,
            unit => format!("({numbers}){unit}"),
        }
    }
}

impl Errors {
    /// The steps of each main result that have errors, by their indices. The main results are those that the work
    /// names, or else the tabulated results that its charts show or that nothing else is computed from.
    pub fn main_results(&self, solution: &Solution) -> Vec<Vec<usize>> {
        let (mut order, mut steps) = (Vec::<Quantity>::new(), HashMap::<&str, Vec<usize>>::new());
        for (index, step) in solution.steps.iter().enumerate() {
            if self.of_step(index).is_some_and(|error| error > 0.0) && !solution.is_mean(step) {
                order.extend((!steps.contains_key(step.quantity.id)).then_some(step.quantity));
                steps.entry(step.quantity.id).or_default().push(index);
            }
        }
        let has_errors = |named: &&[Quantity]| named.iter().any(|result| steps.contains_key(result.id));
        let named = [solution.work.results, solution.work.answers].into_iter().find(has_errors);
        let chosen = named.map_or_else(|| last_results(solution, order), <[Quantity]>::to_vec);
        chosen.iter().filter_map(|quantity| steps.remove(quantity.id)).collect()
    }
}

fn last_results(solution: &Solution, mut results: Vec<Quantity>) -> Vec<Quantity> {
    let is_worked_out = |step: &Step| {
        step.formula().is_some() || matches!(step.unrounded.derivation(), Some(Derivation::Numerical { .. }))
    };
    let columns = || solution.work.tables.iter().flat_map(|table| table.columns);
    let is_tabulated =
        |id| columns().any(|it| it.quantity.id == id && matches!(it.role, Role::Computed | Role::Either));
    results.retain(|result| !result.comparison && solution.steps_of(result.id).any(is_worked_out));
    if results.iter().any(|result| is_tabulated(result.id)) {
        results.retain(|result| is_tabulated(result.id));
    }
    let is_result = |id| results.iter().any(|result| result.id == id);
    // What a result is made from, through any steps that are no results. A mean over the runs uses up none of them.
    let mut used = HashSet::new();
    for step in solution.steps.iter().rev().filter(|step| !step.quantity.comparison) {
        if is_result(step.quantity.id) || used.contains(step.quantity.id) {
            let operands =
                step.unrounded.all_operands().into_iter().filter(|it| step.row.is_some() || it.row.is_none());
            used.extend(operands.map(|operand| operand.quantity.id).filter(|id| *id != step.quantity.id));
        }
    }
    let charts =
        solution.blocks.iter().filter_map(|block| if let Block::Chart(chart) = block { Some(chart) } else { None });
    let drawn: HashSet<&str> = charts.flat_map(|chart| &chart.y).map(|axis| axis.symbol).collect();
    results.retain(|result| !used.contains(result.id) || drawn.contains(result.symbol));
    // What was found in each run comes before what was found once, and what is drawn before the rest.
    let mut ranked = results.clone();
    ranked.sort_by_key(|it| (!drawn.contains(it.symbol), solution.steps_of(it.id).all(|step| step.row.is_none())));
    ranked.truncate(MOST_RESULTS);
    results.retain(|result| ranked.contains(result));
    results
}
