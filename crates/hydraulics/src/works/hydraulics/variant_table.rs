//! The book's tables of variants. A column is headed by its quantity's id, and is in that quantity's unit.

use std::sync::OnceLock;

use worksheet::{Csv, Inputs, Record, Table};

pub(super) struct VariantTable {
    csv: Csv,
    /// Its `input` columns are those of the file.
    given: Table,
    rows: OnceLock<Vec<Record>>,
}

impl VariantTable {
    pub(super) const fn new(csv: &'static str, given: Table) -> VariantTable {
        VariantTable { csv: Csv::new(csv), given, rows: OnceLock::new() }
    }

    /// The data of the three rows that a code and a letter choose.
    pub(super) fn coded(&self, code: u8, letter: char) -> Inputs {
        let keys = [("tens", (code / 10).to_string()), ("units", (code % 10).to_string()), ("letter", letter.into())];
        let chosen = |row: &&Record| keys.iter().any(|(by, key)| row.text("by") == *by && row.text("key") == key);
        self.rows().iter().filter(chosen).fold(Inputs::new(), |inputs, row| self.add(inputs, row))
    }

    /// The row of a variant, counted from one.
    pub(super) fn numbered(&self, number: u32) -> &Record {
        &self.rows()[number as usize - 1]
    }

    /// Adds the cells that a row has.
    pub(super) fn add(&self, inputs: Inputs, row: &Record) -> Inputs {
        let columns = self.given.columns.iter().filter(|column| column.role == worksheet::Role::Input);
        let cells = columns.map(|column| (column.quantity, row.text(column.quantity.id)));
        cells.filter(|(_, text)| !text.is_empty()).fold(inputs, |inputs, (quantity, text)| inputs.with(quantity, text))
    }

    fn rows(&self) -> &[Record] {
        self.rows.get_or_init(|| self.csv.rows().collect())
    }
}

/// Solves every variant of a work as a report does, with true lines and no warning, and gives their count.
#[cfg(test)]
pub(super) fn check_every_variant(work: &'static worksheet::Work, check: impl Fn(&worksheet::Solution)) -> usize {
    let variants = work.variants.expect("a practical has variants").all();
    for variant in &variants {
        let solution = crate::testing::printed(work, &Inputs::of_variant(*variant));
        assert!(solution.warnings.is_empty(), "{variant:?}: {:?}", solution.warnings);
        check(&solution);
    }
    variants.len()
}

/// The value in SI of a single reading.
#[cfg(test)]
pub(super) fn reading(solution: &worksheet::Solution, quantity: worksheet::Quantity) -> f64 {
    match solution.cell(quantity.id, None) {
        Some(worksheet::Cell::Value(value)) => value.si,
        other => panic!("{} is {other:?}", quantity.id),
    }
}

/// Checks a result of a variant against a separate calculation, to a share of the latter.
#[cfg(test)]
#[track_caller]
pub(super) fn assert_close(solution: &worksheet::Solution, found: f64, expected: f64, share: f64) {
    assert!((found / expected - 1.0).abs() <= share, "{:?}: {found}, expected {expected}", solution.inputs.variant);
}
