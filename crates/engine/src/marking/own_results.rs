//! Cells that the work reads where they are filled, and computes where they are not. A student's own result there is
//! to be marked: it must neither stop the work nor put the blame on a given value.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use sheets::Answer;
use texts::diagnostic::Diagnostic;
use worksheet::{Basis, Inputs, Remark, Role, Rounding, Solution};

use super::{Key, Marked, key_of, mark_answers, written};
use crate::Engine;
use crate::task::Task;

type Outcome = Result<Marked, Vec<Diagnostic>>;

/// The `first` outcome, unless it is a refusal, or faults or doubts such a cell. Then each value that follows from the others is
/// taken for a result, those that look computed first.
pub(super) fn reconsider(task: &Task, answers: &[Answer], first: Outcome, engine: &Engine) -> Outcome {
    let candidates = candidates(task, answers);
    // A value that was believed leaves the data behind it unused, or disagrees with them.
    let objections = |marked: &Marked| {
        let is_at =
            |remark: &Remark, answer: &&Answer| remark.about.is_some_and(|it| (it.id, remark.row) == key_of(answer));
        let objects = |remark: &&Remark| {
            remark.id == "given-unused"
                || remark.basis != Basis::Inputs && candidates.iter().any(|it| is_at(remark, it))
        };
        marked.warnings.iter().map(|warning| &warning.remark).filter(objects).count()
    };
    let is_suspect = |marked: &Marked| {
        let is_read = |answer: &Answer| marked.solution.reading(answer.quantity.id, answer.row).is_some();
        marked.faults().any(|mark| is_read(&mark.answer) && is_either(task, &mark.answer)) || objections(marked) > 0
    };
    if candidates.is_empty() || first.as_ref().is_ok_and(|marked| !is_suspect(marked)) {
        return first;
    }
    let prior = Prior::of(task, engine);
    let mut columns: BTreeMap<&str, Vec<&Answer>> = BTreeMap::new();
    candidates.iter().for_each(|&answer| columns.entry(answer.quantity.id).or_default().push(answer));
    let mut columns = Vec::from_iter(columns.into_values());
    columns.sort_by_cached_key(|column| Reverse(column.iter().map(|answer| prior.looks_computed(answer)).max()));
    let (mut inputs, mut results) = (task.inputs.clone(), Vec::new());
    let attempt = |inputs: &Inputs| task.work.attempt(inputs, Rounding::Printed);
    let Some((_, mut errors)) = attempt(&inputs) else { return first };
    for column in columns {
        let cells: Vec<Key> = column.into_iter().map(key_of).collect();
        let Some((solution, _)) = attempt(&without(&inputs, &cells)) else { continue };
        let cells: Vec<Key> = cells.into_iter().filter(|cell| is_computed(&solution, cell)).collect();
        let fewer = without(&inputs, &cells);
        let Some((solution, left)) = attempt(&fewer) else { continue };
        let is_lack = |error: &Remark| error.id == "missing" && !errors.contains(error);
        if results.iter().chain(&cells).all(|cell| is_computed(&solution, cell)) && !left.iter().any(is_lack) {
            (inputs, errors) = (fewer, left);
            results.extend(cells);
        }
    }
    let without_results = |results: &[Key]| {
        let mut task = task.clone();
        task.inputs = without(&task.inputs, results);
        mark_answers(&task, answers)
    };
    let mut second = without_results(&results);
    // The work may also choose a value where none is given, as a pipe's bore. A given one is then no wrong result.
    let mut ids = Vec::from_iter(results.iter().rev().map(|(id, _)| *id));
    ids.dedup();
    for id in ids {
        let Ok(marked) = &second else { break };
        if marked.faults().any(|mark| mark.answer.quantity.id == id) {
            let others = Vec::from_iter(results.iter().copied().filter(|(known, _)| *known != id));
            let is_better = |given: &Marked| {
                given.faults().count() < marked.faults().count() && objections(given) <= objections(marked)
            };
            if let Some(given) = without_results(&others).ok().filter(is_better) {
                (second, results) = (Ok(given), others);
            }
        }
    }
    match (first, second) {
        (Ok(first), Ok(second)) => {
            let is_better =
                second.faults().count() <= first.faults().count() || objections(&second) < objections(&first);
            Ok(if is_better { second } else { first })
        }
        (first, second) => second.or(first),
    }
}

/// The filled cells that the task takes as inputs, though the work might compute them.
pub(super) fn candidates<'a>(task: &Task, answers: &'a [Answer]) -> Vec<&'a Answer> {
    let is_input = |answer: &Answer| task.inputs.get(answer.quantity.id, answer.row).is_some();
    answers.iter().filter(|answer| answer.entry.is_some() && is_either(task, answer) && is_input(answer)).collect()
}

fn is_either(task: &Task, answer: &Answer) -> bool {
    let mut columns = task.work.tables.iter().flat_map(|table| table.columns);
    columns.any(|column| column.role == Role::Either && column.quantity.id == answer.quantity.id)
}

fn without(inputs: &Inputs, cells: &[Key]) -> Inputs {
    let mut inputs = inputs.clone();
    cells.iter().for_each(|(id, row)| drop(inputs.remove(id, *row)));
    inputs
}

fn is_computed(solution: &Solution, (id, row): &Key) -> bool {
    solution.result(id, *row).is_some()
}

/// What tells a result from a given value, before any calculation.
pub(super) struct Prior {
    /// The quantities that the work's sample gives.
    usually_given: HashSet<&'static str>,
}

impl Prior {
    pub(super) fn of(task: &Task, engine: &Engine) -> Prior {
        let sample = Task::sample(task.work, engine).ok().and_then(|it| task.work.complete(&it.inputs).ok());
        Prior { usually_given: sample.iter().flat_map(Inputs::iter).map(|(id, ..)| id).collect() }
    }

    /// The greater, the likelier a result: it is impossible as a datum, or has three figures where data are round, or
    /// is what such problems usually ask for.
    pub(super) fn looks_computed(&self, answer: &Answer) -> (bool, u32, bool, u32) {
        let number = written(answer).map(|value| value.number);
        let is_impossible = answer.entry.as_ref().and_then(|entry| answer.quantity.doubt(entry));
        let is_impossible = is_impossible.is_some_and(|doubt| !doubt.id.starts_with("unusual"));
        // Whole numbers such as 125 and 2900 are as round as 1,2.
        let is_round = |value: f64| value % 5.0 == 0.0;
        let digits =
            number.map_or(0, |it| if is_round(it.value()) { it.trimmed().digits().min(2) } else { it.digits() });
        (is_impossible, digits.min(3), !self.usually_given.contains(answer.quantity.id), digits)
    }
}
