//! What the page shows of a sheet that is not yet whole.

use worksheet::{Cell, Rounding};

use super::{none, worded};
use crate::live::Results;
use crate::task::Task;

/// A spare digit may move a result, and a deviation the more so.
fn is_near(one: &Cell, other: &Cell) -> bool {
    match (one, other) {
        (Cell::Value(one), Cell::Value(other)) => {
            let slack = if one.unit.id() == "%" { 2.0 * one.unit.factor() } else { 0.03 * one.si.abs() };
            (one.si - other.si).abs() <= slack
        }
        _ => one == other,
    }
}

#[test]
fn a_missing_reading_hides_results_and_changes_none() {
    super::check_once(|work, engine| {
        let sample = Task::sample(work, engine).map_err(worded)?;
        let whole = work.solve(&sample.inputs, Rounding::Printed).map_err(|errors| format!("{errors:?}"))?;
        let columns = work.tables.iter().flat_map(|table| table.columns.iter().map(move |column| (table, column)));
        let cells: Vec<_> = columns
            .flat_map(|(table, column)| {
                whole.rows(table).into_iter().map(Some).chain([None]).map(|row| (column.quantity.id, row))
            })
            .collect();
        let mut faults = Vec::new();
        for (left_out, run, _) in sample.inputs.iter().filter(|(_, row, _)| row.is_none_or(|row| row.index == 1)) {
            let mut task = sample.clone();
            task.inputs.remove(left_out, run);
            let (Some(results), diagnostics) = Results::of(&task) else { continue };
            for &(id, row) in cells.iter().filter(|_| diagnostics.iter().any(|it| it.is_error())) {
                let (shown, right) = (results.get(id, row), whole.cell(id, row));
                if shown.zip(right).is_some_and(|(shown, right)| !is_near(shown, right)) {
                    faults.push(format!("without {left_out}, {id} of run {:?}", row.map(|row| row.index + 1)));
                }
            }
        }
        none(faults)
    });
}
