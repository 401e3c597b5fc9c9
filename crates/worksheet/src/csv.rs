//! Embedded data files.

use std::sync::{Arc, OnceLock};

use csv::{ReaderBuilder, StringRecord, Trim};

use crate::Number;

/// A table in CSV, with a line of headings and `#` before a comment line. It is read once, when it is first used, so
/// it belongs in a `static`.
///
/// The files are part of the source, so a wrong heading or number panics and a test finds it.
#[derive(Debug)]
pub struct Csv {
    text: &'static str,
    records: OnceLock<Vec<Record>>,
}

impl Csv {
    pub const fn new(text: &'static str) -> Csv {
        Csv { text, records: OnceLock::new() }
    }

    pub fn rows(&self) -> std::slice::Iter<'_, Record> {
        self.records.get_or_init(|| read(self.text).expect("an embedded table is well formed")).iter()
    }

    /// The row whose first cell is `key`.
    pub fn row(&self, key: &str) -> &Record {
        self.rows().find(|row| row.key() == key).unwrap_or_else(|| panic!("no row {key:?}"))
    }

    /// The pairs of two columns, without the rows that lack one.
    pub fn pairs(&self, x: &str, y: &str) -> Vec<(Number, Number)> {
        self.rows().filter_map(|row| row.optional(x).zip(row.optional(y))).collect()
    }
}

fn read(text: &str) -> csv::Result<Vec<Record>> {
    let mut reader = ReaderBuilder::new().comment(Some(b'#')).trim(Trim::All).from_reader(text.as_bytes());
    let headings = Arc::new(reader.headers()?.clone());
    let record = |cells: StringRecord| {
        let numbers = cells.iter().map(Number::parse).collect();
        Record { headings: headings.clone(), cells, numbers }
    };
    reader.records().map(|cells| cells.map(record)).collect()
}

/// One line of a [`Csv`].
#[derive(Debug)]
pub struct Record {
    headings: Arc<StringRecord>,
    cells: StringRecord,
    numbers: Vec<Option<Number>>,
}

impl Record {
    /// The first cell.
    pub fn key(&self) -> &str {
        &self.cells[0]
    }

    pub fn text(&self, heading: &str) -> &str {
        &self.cells[self.column(heading)]
    }

    pub fn number(&self, heading: &str) -> Number {
        self.optional(heading).unwrap_or_else(|| panic!("no number under {heading:?} in {:?}", self.cells))
    }

    /// The number of a cell that may be empty.
    pub fn optional(&self, heading: &str) -> Option<Number> {
        let column = self.column(heading);
        let (text, number) = (&self.cells[column], self.numbers[column]);
        assert!(number.is_some() || text.is_empty(), "{text:?} is not a number");
        number
    }

    fn column(&self, heading: &str) -> usize {
        self.headings.iter().position(|known| known == heading).unwrap_or_else(|| panic!("no column {heading:?}"))
    }
}
