//! The cells of a workbook before it is written: where each stands, what it holds, and its value.

use worksheet::Number;

use super::code::{Code, Datum, Id};
use crate::write::digits_format;
use crate::write::form::pen::Look;

/// In the order of the tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sheet {
    Form,
    Steps,
    Charts,
    Tables,
    Working,
    Checks,
    /// Hidden. It lists the cells of the form that hold results, and has what only the checks need.
    Cells,
}

/// The rows at the top of a sheet that its title and notes take.
pub(super) const HEAD: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    pub sheet: Sheet,
    pub row: u32,
    pub column: u16,
}

impl Place {
    pub(super) fn down(self, rows: usize) -> Place {
        Place { row: self.row + rows as u32, ..self }
    }

    pub(super) fn right(self, columns: usize) -> Place {
        Place { column: self.column.saturating_add(columns as u16), ..self }
    }
}

impl Sheet {
    pub(super) fn at(self, (row, column): (u32, u16)) -> Place {
        Place { sheet: self, row, column }
    }
}

pub(super) struct Cell {
    pub place: Place,
    pub code: Code,
    pub look: Look,
    pub format: String,
    /// The last column that it covers.
    pub last: Option<u16>,
}

/// Prose that takes no part in the calculation.
pub(super) struct Label {
    pub place: Place,
    pub last: u16,
    pub prose: String,
    pub look: Look,
}

#[derive(Default)]
pub(super) struct Model {
    pub cells: Vec<Cell>,
    pub values: Vec<Datum>,
    pub labels: Vec<Label>,
    /// By sheet, the rows or columns that are taken.
    taken: [u32; 7],
}

impl Model {
    pub(super) fn put(&mut self, place: Place, code: impl Into<Code>) -> Id {
        let code = code.into();
        self.values.push(code.value(&self.values));
        self.cells.push(Cell { place, code, look: Look::Computed, format: "General".to_owned(), last: None });
        self.cells.len() - 1
    }

    /// One cell under another.
    pub(super) fn column(&mut self, first: Place, codes: impl IntoIterator<Item = Code>) -> Vec<Id> {
        codes.into_iter().enumerate().map(|(index, code)| self.put(first.down(index), code)).collect()
    }

    pub(super) fn label(&mut self, place: Place, prose: impl Into<String>, look: Look) {
        self.wide_label(place, 1, prose, look);
    }

    pub(super) fn wide_label(&mut self, place: Place, columns: u16, prose: impl Into<String>, look: Look) {
        self.labels.push(Label { place, last: place.column + columns - 1, prose: prose.into(), look });
    }

    pub(super) fn headings(&mut self, first: Place, headings: impl IntoIterator<Item = String>) {
        for (index, heading) in headings.into_iter().enumerate() {
            self.label(first.right(index), heading, Look::Heading);
        }
    }

    /// The first cell of so many free rows, on a sheet that is filled downwards.
    pub(super) fn rows(&mut self, sheet: Sheet, count: usize) -> Place {
        self.taken[sheet as usize] += count as u32;
        sheet.at((HEAD + self.taken[sheet as usize] - count as u32, 0))
    }

    /// The first cell of so many free columns, on a sheet whose blocks stand side by side.
    pub(super) fn columns(&mut self, sheet: Sheet, count: usize) -> Place {
        self.taken[sheet as usize] += count as u32;
        sheet.at((HEAD, 0)).right(self.taken[sheet as usize] as usize - count)
    }

    /// The values of all cells, each as `amend` leaves it for those that follow.
    pub(super) fn recalculate(&self, mut amend: impl FnMut(Id, Datum) -> Datum) -> Vec<Datum> {
        let mut values = Vec::with_capacity(self.cells.len());
        for (id, cell) in self.cells.iter().enumerate() {
            values.push(amend(id, cell.code.value(&values)));
        }
        values
    }
}

/// The format that shows a number with its zeros, and any later one with all its digits.
pub(in crate::write) fn open_format(number: Number) -> String {
    match digits_format(number) {
        _ if number.power().is_some() => format!("0.{}###E+00", "0".repeat(number.digits().max(2) as usize - 1)),
        code if number.place() < 0 && number.plain().ends_with('0') => code + "######",
        _ => "General".to_owned(),
    }
}
