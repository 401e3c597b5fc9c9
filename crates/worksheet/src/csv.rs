//! Embedded data files.

use std::sync::Arc;

use crate::Number;

/// A table in the plainest CSV: a line of headings, commas, no quoting, and `#` before a comment line.
///
/// The files are part of the source, so a wrong heading or number panics and a test finds it.
#[derive(Clone, Copy, Debug)]
pub struct Csv(&'static str);

impl Csv {
    pub const fn new(text: &'static str) -> Csv {
        Csv(text)
    }

    pub fn rows(self) -> impl Iterator<Item = Record> {
        let mut lines = self.0.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        let headings: Arc<[&str]> = lines.next().unwrap_or_default().split(',').collect();
        lines.map(move |line| Record { headings: headings.clone(), cells: line.split(',').collect() })
    }

    /// The first row whose cell under `heading` is `key`.
    pub fn find(self, heading: &str, key: &str) -> Option<Record> {
        self.rows().find(|row| row.text(heading) == key)
    }

    /// The pairs of two columns, without the rows that lack one.
    pub fn pairs(self, x: &str, y: &str) -> Vec<(Number, Number)> {
        self.rows().filter_map(|row| row.optional(x).zip(row.optional(y))).collect()
    }
}

/// One line of a [`Csv`].
#[derive(Clone, Debug)]
pub struct Record {
    headings: Arc<[&'static str]>,
    cells: Vec<&'static str>,
}

impl Record {
    pub fn text(&self, heading: &str) -> &'static str {
        let column = self.headings.iter().position(|known| *known == heading);
        self.cells.get(column.unwrap_or_else(|| panic!("no column {heading:?}"))).map_or("", |cell| cell.trim())
    }

    pub fn number(&self, heading: &str) -> Number {
        Number::of(self.text(heading))
    }

    /// The number of a cell that may be empty.
    pub fn optional(&self, heading: &str) -> Option<Number> {
        (!self.text(heading).is_empty()).then(|| self.number(heading))
    }
}
