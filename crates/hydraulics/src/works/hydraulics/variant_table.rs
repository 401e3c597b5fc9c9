//! The book's tables of variants. A column is headed by its quantity's id, and is in that quantity's unit.

#[cfg(test)]
pub(super) mod checks;

use worksheet::{Csv, Inputs, Record, Role, Table};

pub(super) struct VariantTable {
    csv: Csv,
    /// Its `input` columns are those of the file.
    given: Table,
}

impl VariantTable {
    pub(super) const fn new(csv: &'static str, given: Table) -> VariantTable {
        VariantTable { csv: Csv::new(csv), given }
    }

    /// The data of the three rows that a code and a letter choose.
    pub(super) fn coded(&self, code: u8, letter: char) -> Inputs {
        let keys = [("tens", (code / 10).to_string()), ("units", (code % 10).to_string()), ("letter", letter.into())];
        let chosen = |row: &&Record| keys.iter().any(|(by, key)| row.text("by") == *by && row.text("key") == key);
        self.csv.rows().filter(chosen).fold(Inputs::new(), |inputs, row| self.add(inputs, row))
    }

    /// The row of a variant, counted from one.
    pub(super) fn numbered(&self, number: u32) -> &Record {
        &self.csv.rows().as_slice()[number as usize - 1]
    }

    /// Adds the cells that a row has.
    pub(super) fn add(&self, inputs: Inputs, row: &Record) -> Inputs {
        let columns = self.given.columns.iter().filter(|column| column.role == Role::Input);
        let cells = columns.map(|column| (column.quantity, row.text(column.quantity.id)));
        cells.filter(|(_, text)| !text.is_empty()).fold(inputs, |inputs, (quantity, text)| inputs.with(quantity, text))
    }
}
