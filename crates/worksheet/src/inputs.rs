//! What a sheet, a variant or the command line gives to a work.

use std::collections::BTreeMap;

use crate::{Number, Quantity, Row, Series, Unit, Variant};

/// What one cell holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    /// As it was written, in the unit it was written in.
    Number(Number, Unit),
    /// Free text, or the id of an option.
    Text(String),
    /// Something that could not be read. It is an error unless the work computes that cell afresh.
    Unreadable(String),
}

/// The entries of one work. A row with no entry of its own takes the single value of that quantity.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inputs {
    entries: BTreeMap<(&'static str, Option<Row>), Entry>,
    /// Gives whatever the entries do not.
    pub variant: Option<Variant>,
}

impl Inputs {
    pub fn new() -> Inputs {
        Inputs::default()
    }

    pub fn of_variant(variant: Variant) -> Inputs {
        Inputs { variant: Some(variant), ..Inputs::default() }
    }

    pub fn insert(&mut self, id: &'static str, row: Option<Row>, entry: Entry) {
        self.entries.insert((id, row), entry);
    }

    pub fn remove(&mut self, id: &'static str, row: Option<Row>) -> Option<Entry> {
        self.entries.remove(&(id, row))
    }

    /// Gives a quantity one value for every row.
    pub fn replace(&mut self, id: &'static str, entry: Entry) {
        self.entries.retain(|(known, _), _| *known != id);
        self.insert(id, None, entry);
    }

    /// The entry of exactly this cell.
    pub fn get(&self, id: &'static str, row: Option<Row>) -> Option<&Entry> {
        self.entries.get(&(id, row))
    }

    /// The entry that holds in `row`, and the row it stands in.
    pub fn find(&self, id: &'static str, row: Option<Row>) -> Option<(Option<Row>, &Entry)> {
        [row, None].into_iter().find_map(|row| Some((row, self.get(id, row)?)))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, Option<Row>, &Entry)> {
        self.entries.iter().map(|((id, row), entry)| (*id, *row, entry))
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty() && self.variant.is_none()
    }

    /// The count of rows up to the last that has an entry.
    pub fn rows(&self, series: Series) -> usize {
        let rows = self.entries.keys().filter_map(|(_, row)| row.filter(|row| row.series == series.id));
        rows.map(|row| row.index + 1).max().unwrap_or(0)
    }

    /// Takes from `base` the cells for which these inputs give nothing.
    pub fn fill_from(&mut self, base: &Inputs) {
        let lacking: Vec<_> = base.iter().filter(|(id, row, _)| self.find(id, *row).is_none()).collect();
        for (id, row, entry) in lacking {
            self.insert(id, row, entry.clone());
        }
    }

    /// Adds a single value in the quantity's own unit, or its text or option.
    pub fn with(self, quantity: Quantity, text: &str) -> Inputs {
        self.written(quantity, None, text)
    }

    pub fn with_number(mut self, quantity: Quantity, number: Number) -> Inputs {
        self.insert(quantity.id, None, Entry::Number(number, quantity.unit()));
        self
    }

    /// Adds the value of one row.
    pub fn with_cell(self, quantity: Quantity, row: Row, text: &str) -> Inputs {
        self.written(quantity, Some(row), text)
    }

    /// Adds a table: one string a row, its cells parted by `|`. An empty cell gives no entry.
    pub fn with_rows(mut self, series: Series, columns: &[Quantity], rows: &[&str]) -> Inputs {
        for (index, line) in rows.iter().enumerate() {
            assert_eq!(line.split('|').count(), columns.len(), "the row {line:?} does not fit its columns");
            for (quantity, cell) in columns.iter().zip(line.split('|')) {
                self = self.written(*quantity, Some(series.row(index)), cell.trim());
            }
        }
        self
    }

    /// Drops a quantity from every row.
    pub fn without(mut self, quantity: Quantity) -> Inputs {
        self.entries.retain(|(id, _), _| *id != quantity.id);
        self
    }

    fn written(mut self, quantity: Quantity, row: Option<Row>, text: &str) -> Inputs {
        match (text, quantity.is_numeric()) {
            ("", _) => drop(self.remove(quantity.id, row)),
            (_, true) => self.insert(quantity.id, row, Entry::Number(Number::of(text), quantity.unit())),
            (_, false) => self.insert(quantity.id, row, Entry::Text(text.to_owned())),
        }
        self
    }
}
