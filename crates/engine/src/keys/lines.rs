//! What a key shows of each variant.

use documents::key::{Line, Part};
use texts::messages::Message;
use texts::text::Text;
use worksheet::{Cell, Entry, Inputs, Quantity, Rounding, Solution, Value, Work};

use crate::task::Task;

/// All that a key of this work may show. A work that names no answers has its single values for them.
pub(super) fn columns(work: &Work) -> Vec<(Quantity, Part)> {
    let mut columns: Vec<(Quantity, Part)> = Vec::new();
    for quantity in work.quantities() {
        if columns.iter().all(|(known, _)| known.id != quantity.id) {
            columns.push((quantity, Part::Given));
        }
    }
    columns.extend(work.checkpoints.iter().map(|quantity| (*quantity, Part::Checkpoint)));
    columns.extend(work.answers.iter().map(|quantity| (*quantity, Part::Answer)));
    if work.answers.is_empty() {
        let lists = work.tables.iter().filter(|table| table.series.is_none()).flat_map(|table| table.columns);
        columns.extend(lists.map(|column| (column.quantity, Part::Answer)));
    }
    columns
}

pub(super) fn line(task: &Task, columns: &[(Quantity, Part)], rounding: Rounding, text: &Text) -> Line {
    let inputs = task.work.complete(&task.inputs).unwrap_or_default();
    let (solution, diagnostics) =
        task.solve(rounding).map_or_else(|errors| (None, errors), |(solution, warnings)| (Some(solution), warnings));
    let cell = |(quantity, part): &(Quantity, Part)| match part {
        Part::Given => given(&inputs, quantity),
        _ => result(solution.as_ref()?, quantity),
    };
    let readings = solution.iter().flat_map(|solution| &solution.readings);
    let assumed = readings.filter(|it| (it.by_default || it.row.is_some()) && it.quantity.id != worksheet::PI.id);
    Line {
        assumed: assumed.map(|it| (it.quantity, it.row.map(|row| row.index + 1), it.cell.clone())).collect(),
        variant: task.inputs.variant,
        student: task.cover.students.join(", "),
        group: task.cover.group.clone(),
        cells: columns.iter().map(cell).collect(),
        faults: diagnostics
            .iter()
            .map(|fault| Message::new(&fault.remark, task.work.language, Some(text)).text)
            .collect(),
        is_solved: solution.is_some(),
    }
}

fn given(inputs: &Inputs, quantity: &Quantity) -> Option<Cell> {
    Some(match (inputs.get(quantity.id, None)?, quantity.content) {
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

/// The single value of a quantity, or that of its last approximation.
fn result(solution: &Solution, quantity: &Quantity) -> Option<Cell> {
    solution
        .result(quantity.id, None)
        .cloned()
        .or_else(|| Some(Cell::Value(solution.steps_of(quantity.id).last()?.value)))
}
