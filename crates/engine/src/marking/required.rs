//! The results that a work is done for, where the sheet has no cell for them.

use std::collections::HashSet;

use sheets::{Address, Answer};
use worksheet::{Arg, Cell, Role, Solution, Step};

use super::{Key, Mark, Marked, Status};

/// Adds an empty mark for each, with a cell under all that the sheet holds.
pub(super) fn with_left_out(mut marked: Marked) -> Marked {
    let Some(sheet) = marked.task.sheet.clone() else { return marked };
    let solution = &marked.solution;
    let mut shown: HashSet<Key> = HashSet::new();
    for answer in sheet.answers.iter().chain(marked.marks.iter().map(|mark| &mark.answer)) {
        shown.insert((answer.quantity.id, answer.row));
        shown.extend(solution.original(answer.quantity.id, answer.row).map(|it| (it.quantity.id, it.row)));
    }
    let required = required(solution);
    let mut steps: Vec<&Step> = solution.steps.iter().rev().collect();
    steps.retain(|step| {
        let id = step.quantity.id;
        let is_given = solution.reading(id, step.row).is_some() || shown.contains(&(id, None));
        required.contains(id) && has_column(solution, step) && !is_given && shown.insert((id, step.row))
    });
    let first = sheet.answers.iter().filter(|answer| answer.sheet == sheet.sheet_name()).map(|it| it.cell.row + 1);
    let first = first.fold(sheet.free_row, u32::max).saturating_add(1);
    let left_out = (first..).zip(steps.into_iter().rev()).map(|(row, step)| {
        let cell = Address { row, column: 0 };
        Mark {
            answer: Answer { quantity: step.quantity, row: step.row, sheet: sheet.sheet_name(), cell, entry: None },
            status: Status::Empty,
            expected: Cell::Value(step.value),
            step: Some(step.clone()),
            mistake: None,
            is_left_out: true,
        }
    });
    marked.marks.extend(left_out.collect::<Vec<_>>());
    let is_lacking = |mark: &Mark| mark.status == Status::Empty && required.contains(mark.answer.quantity.id);
    marked.lacks_results = marked.marks.iter().any(is_lacking);
    marked
}

/// The ids of a lab's results and a practical's answers. Where no table holds any, of what its conclusion quotes.
fn required(solution: &Solution) -> HashSet<&'static str> {
    let named: HashSet<_> = solution.work.results.iter().chain(solution.work.answers).map(|it| it.id).collect();
    if solution.steps.iter().any(|step| named.contains(step.quantity.id) && has_column(solution, step)) {
        return named;
    }
    let quoted = solution.findings.iter().flat_map(|finding| &finding.args).filter_map(|(_, arg)| match arg {
        Arg::Value(value, symbol) => Some((symbol.as_str(), value.si.to_bits())),
        _ => None,
    });
    let quoted: HashSet<_> = quoted.collect();
    let is_quoted = |step: &&Step| quoted.contains(&(step.symbol.as_str(), step.value.si.to_bits()));
    solution.steps.iter().filter(is_quoted).map(|step| step.quantity.id).collect()
}

/// Whether the book's own tables ask the student for this step.
fn has_column(solution: &Solution, step: &Step) -> bool {
    let tables = solution.work.tables.iter().filter(|table| table.instead_of.is_none() || step.row.is_some());
    let mut tables = tables.filter(|table| table.series.map(|series| series.id) == step.row.map(|row| row.series));
    tables.any(|table| {
        let mut columns = table.columns.iter().filter(|column| column.quantity.id == step.quantity.id);
        columns.any(|column| matches!(column.role, Role::Computed | Role::Either) && !column.extra)
    })
}
