//! What a key shows of each variant.

use std::collections::BTreeSet;

use documents::key::{Line, Part};
use texts::messages::Message;
use texts::text::Text;
use worksheet::{Cell, Entry, Inputs, Kind, Quantity, Rounding, Row, Solution, Value, Work};

use crate::task::Task;

/// All that a key of this work may show. A lab that names no answers has its results for them, and any other work
/// its single values.
pub(super) fn columns(work: &Work) -> Vec<(Quantity, Part)> {
    let mut columns: Vec<(Quantity, Part)> = Vec::new();
    for quantity in work.quantities() {
        if columns.iter().all(|(known, _)| known.id != quantity.id) {
            columns.push((quantity, Part::Given));
        }
    }
    columns.extend(work.checkpoints.iter().map(|quantity| (*quantity, Part::Checkpoint)));
    columns.extend(work.answers.iter().map(|quantity| (*quantity, Part::Answer)));
    if work.answers.is_empty() && !work.results.is_empty() {
        columns.extend(work.results.iter().map(|quantity| (*quantity, Part::Answer)));
    } else if work.answers.is_empty() {
        let is_lab = work.kind == Kind::Lab;
        let tables = work.tables.iter().filter(|table| table.series.is_none() || is_lab);
        for quantity in tables.flat_map(|table| table.columns).map(|column| column.quantity) {
            if columns.iter().all(|(known, part)| known.id != quantity.id || *part != Part::Answer) {
                columns.push((quantity, Part::Answer));
            }
        }
    }
    columns
}

pub(super) fn line(task: &Task, columns: &[(Quantity, Part)], rounding: Rounding, text: &Text) -> Line {
    let inputs = task.work.complete(&task.inputs).unwrap_or_default();
    let (solution, diagnostics) =
        task.solve(rounding).map_or_else(|errors| (None, errors), |(solution, warnings)| (Some(solution), warnings));
    let cell = |(quantity, part): &(Quantity, Part)| match part {
        Part::Given => given(&inputs, quantity, None),
        _ => result(solution.as_ref()?, quantity),
    };
    let readings = solution.iter().flat_map(|solution| &solution.readings);
    let assumed = readings.filter(|it| it.by_default && it.quantity.id != worksheet::PI.id);
    Line {
        assumed: assumed.map(|it| (it.quantity, it.cell.clone())).collect(),
        variant: task.inputs.variant,
        student: task.cover.students.join(", "),
        group: task.cover.group.clone(),
        cells: columns.iter().map(cell).collect(),
        rows: rows(task.work, &inputs),
        faults: diagnostics
            .iter()
            .map(|fault| Message::new(&fault.remark, task.work.language, Some(text)).text)
            .collect(),
        is_solved: solution.is_some(),
    }
}

/// The given data of each row, in the order of the work's tables.
fn rows(work: &Work, inputs: &Inputs) -> Vec<(Row, Vec<(Quantity, Cell)>)> {
    let mut rows = Vec::from_iter(inputs.iter().filter_map(|(_, row, _)| row).collect::<BTreeSet<_>>());
    rows.sort_by_key(|row| work.tables.iter().position(|table| table.series.is_some_and(|it| it.id == row.series)));
    let cells = |row| {
        let mut met = BTreeSet::new();
        let quantities = work.quantities().filter(|quantity| met.insert(quantity.id));
        quantities.filter_map(|quantity| Some((quantity, given(inputs, &quantity, Some(row))?))).collect()
    };
    rows.into_iter().map(|row| (row, cells(row))).collect()
}

fn given(inputs: &Inputs, quantity: &Quantity, row: Option<Row>) -> Option<Cell> {
    Some(match (inputs.get(quantity.id, row)?, quantity.content) {
        (Entry::Number(number, unit), _) => {
            let own = unit.is_like(quantity.unit()).then(|| unit.convert(*number, quantity.unit())).flatten();
            Cell::Value(own.map_or(Value::new(*number, *unit), |number| Value::new(number, quantity.unit())))
        }
        (Entry::Text(text), worksheet::Content::Choice(options))
            if let Some(option) = options.iter().find(|option| *option == text) =>
        {
            Cell::Word(option)
        }
        (Entry::Text(text) | Entry::Unreadable(text), _) => Cell::Text(text.clone()),
    })
}

/// The single value of a quantity, or that of a problem's last approximation, or those of all a lab's runs.
fn result(solution: &Solution, quantity: &Quantity) -> Option<Cell> {
    let work = solution.work;
    let of_rows = || match &solution.steps_of(quantity.id).collect::<Vec<_>>()[..] {
        runs @ [_, _, ..] if work.kind == Kind::Lab && work.answers.is_empty() => {
            Some(Cell::Text(Vec::from_iter(runs.iter().map(|step| step.value.number.text(work.language))).join("; ")))
        }
        steps => Some(Cell::Value(steps.last()?.value)),
    };
    solution.result(quantity.id, None).cloned().or_else(of_rows)
}
