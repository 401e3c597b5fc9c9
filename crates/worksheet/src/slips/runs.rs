//! What the other runs say of a mend: whether the reading, and the results that follow from it, come into line.

use std::collections::HashMap;

use super::mend::Mend;
use super::trend::{Expectation, Line};
use crate::{Cell, Content, Operand, Row, Solution};

/// A row is compared with this many of its neighbours at most.
pub(super) const WINDOW: usize = 24;

/// Logarithms of the odds that the mended reading is the true one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    /// That of the column which speaks most for the mend, less that of the one which speaks most against it. The columns
    /// of a run follow from one another, so their evidence does not add up.
    pub net: f64,
    /// The sum over the columns, which serves only to compare mends.
    pub total: f64,
}

/// The readings or the results of one quantity in the rows of a series.
struct Column {
    id: &'static str,
    /// In SI; NaN where a row has none.
    values: Vec<f64>,
    /// The index of each row's step. Empty for readings.
    steps: Vec<Option<usize>>,
}

/// One series of a solution.
struct Runs<'a> {
    solution: &'a Solution,
    columns: Vec<Column>,
    /// The steps of each row, with the readings and steps that each is made from.
    steps: Vec<Vec<(usize, Vec<&'a Operand>)>>,
}

/// Each mend with its evidence. A single value has no other runs, and so has none.
pub(super) fn weigh(solution: &Solution, mends: Vec<Mend>) -> Vec<(Mend, Evidence)> {
    let (mut weighed, mut series) = (Vec::new(), HashMap::new());
    for mends in mends.chunk_by(|one, next| one.row == next.row) {
        let Some(row) = mends[0].row else {
            weighed.extend(mends.iter().map(|mend| (*mend, Evidence::default())));
            continue;
        };
        let runs = series.entry(row.series).or_insert_with(|| Runs::of(solution, row.series));
        let lines = runs.lines(row.index);
        let mut expected = HashMap::new();
        weighed.extend(mends.iter().map(|mend| (*mend, runs.evidence(row, mend, &lines, &mut expected))));
    }
    weighed
}

impl<'a> Runs<'a> {
    fn of(solution: &'a Solution, series: &'static str) -> Runs<'a> {
        let index = |row: Option<Row>| row.filter(|row| row.series == series).map(|row| row.index);
        let count = solution.inputs.iter().filter_map(|(_, row, _)| index(row)).max().map_or(0, |last| last + 1);
        let mut runs = Runs { solution, columns: Vec::new(), steps: vec![Vec::new(); count] };
        for reading in solution.readings.iter().filter(|reading| reading.quantity.content == Content::Number) {
            if let (Some(row), Cell::Value(value)) = (index(reading.row), &reading.cell) {
                runs.column(reading.quantity.id, false).values[row] = value.si;
            }
        }
        // A result that draws on another row would carry a slip there, and is no witness.
        let mut joins_rows = vec![false; solution.steps.len()];
        for (at, step) in solution.steps.iter().enumerate() {
            let (own, operands) = (index(step.row), step.unrounded.all_operands());
            joins_rows[at] = operands.iter().any(|operand| {
                index(operand.row).is_some_and(|row| Some(row) != own) || operand.step.is_some_and(|at| joins_rows[at])
            });
            let Some(row) = own.filter(|row| *row < count && !joins_rows[at]) else { continue };
            runs.steps[row].push((at, operands));
            if !step.quantity.comparison {
                let column = runs.column(step.quantity.id, true);
                (column.values[row], column.steps[row]) = (step.value.si, Some(at));
            }
        }
        runs
    }

    fn column(&mut self, id: &'static str, is_result: bool) -> &mut Column {
        let count = self.steps.len();
        let known = self.columns.iter().position(|column| column.id == id && column.steps.is_empty() != is_result);
        let at = known.unwrap_or_else(|| {
            let steps = vec![None; if is_result { count } else { 0 }];
            self.columns.push(Column { id, values: vec![f64::NAN; count], steps });
            self.columns.len() - 1
        });
        &mut self.columns[at]
    }

    /// Each column as seen from a row, and last the numbers of the rows.
    fn lines(&self, row: usize) -> Vec<Line> {
        let end = self.steps.len().min(row.saturating_sub(WINDOW / 2) + WINDOW + 1);
        let others = || (end.saturating_sub(WINDOW + 1)..end).filter(move |other| *other != row);
        let line =
            |column: &Column| Line::new(others().map(|other| column.values[other]).collect(), column.values[row]);
        let order = Line::even(others().map(|other| other as f64).collect(), row as f64);
        self.columns.iter().map(line).chain([order]).collect()
    }

    /// The row's values with the mend, by the indices of the columns that it changes.
    fn changed(&self, row: Row, mend: &Mend) -> Vec<(usize, f64)> {
        let reading = |id| mend.changes().find(|change| change.quantity.id == id).map(|change| change.likely.si);
        let mut steps: Vec<(usize, f64)> = Vec::new();
        for (at, operands) in &self.steps[row.index] {
            let new = |operand: &Operand| match operand.step {
                Some(step) => steps.iter().find(|(known, _)| *known == step).map(|(_, si)| *si),
                None => reading(operand.quantity.id).filter(|_| operand.row == Some(row)),
            };
            if operands.iter().any(|operand| new(operand).is_some()) {
                let formula = &self.solution.steps[*at].unrounded;
                steps.push((*at, formula.recompute(&|operand| new(operand).unwrap_or(operand.value.si))));
            }
        }
        let value = |column: &Column| match column.steps.get(row.index) {
            Some(step) => steps.iter().find(|(at, _)| Some(*at) == *step).map(|(_, si)| *si),
            None => reading(column.id),
        };
        self.columns.iter().enumerate().filter_map(|(index, column)| Some((index, value(column)?))).collect()
    }

    /// `expected` keeps, for the next mends of the same cells, what the unchanged columns expect of each changed one.
    fn evidence(&self, row: Row, mend: &Mend, lines: &[Line], expected: &mut Expected) -> Evidence {
        let changed = self.changed(row, mend);
        let cells = (mend.change.quantity.id, mend.partner.map(|partner| partner.quantity.id));
        let expectations = expected.entry(cells).or_insert_with(|| {
            let is_witness = |index: &usize| changed.iter().all(|(changed, _)| changed != index);
            let witnesses: Vec<&Line> = (0..lines.len()).filter(is_witness).map(|index| &lines[index]).collect();
            changed.iter().map(|(index, _)| Expectation::of(&lines[*index], &witnesses)).collect()
        });
        let odds =
            changed.iter().zip(&*expectations).filter_map(|((_, si), expected)| Some(expected.as_ref()?.odds(*si)));
        let (best, worst, total) = odds
            .fold((0_f64, 0_f64, 0.0), |(best, worst, total), odds| (best.max(odds), worst.min(odds), total + odds));
        Evidence { net: best + worst, total }
    }
}

type Expected = HashMap<(&'static str, Option<&'static str>), Vec<Option<Expectation>>>;
