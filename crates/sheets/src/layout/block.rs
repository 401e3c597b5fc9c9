//! A block: a line of headings with the values that follow them, or one value stated in a text.

use std::collections::{BTreeMap, HashSet};

use super::label::Label;
use crate::file::grid::{Address, Cell};
use crate::parse::compound::{self, Second};
use crate::parse::number;
use crate::usage::Reason;
use crate::vocabulary::{Fit, Vocabulary};

/// A filled cell under a heading.
#[derive(Clone, Debug)]
pub(crate) struct Datum {
    pub at: Address,
    pub cell: Cell,
    pub is_value: bool,
    /// A unit that stands in a cell of its own, beside this one or at the head of its line.
    pub unit: Option<String>,
    /// The second number of `26,4 ± 0,2` or `57×3,5`, and the whole as it is written. `cell` has the first.
    pub second: Option<(Second, String)>,
}

impl Datum {
    pub(crate) fn new(at: Address, cell: Cell, is_value: bool) -> Self {
        Self { at, cell, is_value, unit: None, second: None }
    }

    /// Of a cell that should hold a number.
    pub(super) fn parted(self) -> Self {
        let Some((first, second)) = compound::split(self.cell.text()) else { return self };
        Self { cell: Cell::Text(first), second: Some((second, self.cell.text().to_owned())), ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Column {
    /// Its place in the block's own direction.
    pub position: u32,
    /// The row right after its own heading, in that direction.
    pub next_row: u32,
    /// The cell of its heading.
    pub at: Address,
    /// The cells that name it or give its unit. A title above is not among them, since another block may need it.
    pub cells: Vec<Address>,
    pub text: String,
    /// The best first.
    pub fits: Vec<Fit>,
    /// The words of the headings above it.
    pub above: Vec<String>,
    /// What else its heading says, which is not read.
    pub alternative: Option<String>,
    pub label: Label,
    /// A stated value as it is written, where it was read otherwise.
    pub misspelt: Option<String>,
    /// The share of its cell's text that a stated value takes.
    pub clause: Option<String>,
    /// It numbers or names the runs.
    pub is_index: bool,
    /// By the row of the line.
    pub data: BTreeMap<u32, Datum>,
}

/// A row of values: one run, as a rule.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    /// In the block's own direction.
    pub row: u32,
    /// The run's number, where the table has a column for it.
    pub number: Option<usize>,
    /// It has a number or a name.
    pub labelled: bool,
    /// The cell of the words that stand for its number.
    pub name: Option<Address>,
    /// It has only words, and may be a note.
    pub wordy: bool,
    /// It is headed «Значение», beside other lines such as an error or a limit.
    pub is_the_value: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub sheet: usize,
    pub flipped: bool,
    /// A value stated in a line of text.
    pub stated: bool,
    /// It is stated after «Ответ».
    pub is_answer: bool,
    /// The id of the table to which the values that are stated in its row belong, if they belong to one.
    pub row_table: Option<&'static str>,
    /// Its runs follow those of the block before it.
    pub continues: bool,
    /// The row after the headings, in the block's own direction.
    pub first_row: u32,
    pub columns: Vec<Column>,
    pub lines: Vec<Line>,
    /// The texts above it, the nearest first.
    pub titles: Vec<String>,
    /// The rows of numbers under its columns that are no runs. The first cell of each tells most of it.
    pub asides: Vec<(Reason, Vec<Address>)>,
}

impl Column {
    /// Of a value that stands in one cell with its label.
    pub(super) fn stated(at: Address, label: &str, fits: Vec<Fit>, datum: Option<Datum>) -> Column {
        let data = datum.map(|datum| (at.row, datum)).into_iter().collect();
        let text = label.to_owned();
        let mut column = Column { position: at.column, next_row: at.row, at, text, fits, data, ..Column::default() };
        column.label.add(at, label, true);
        column
    }

    /// How many of its cells are numbers or options, which no other text is mistaken for.
    pub(super) fn solid(&self, vocabulary: &Vocabulary) -> usize {
        let slot = self.fits.first().map(|fit| &vocabulary.slots[fit.slot]);
        let is_option = |datum: &Datum| slot.is_some_and(|slot| slot.option(datum.cell.text()).is_some());
        self.data.values().filter(|datum| datum.is_value || is_option(datum)).count()
    }

    pub(crate) fn has_numbers(&self) -> bool {
        self.data.values().any(|datum| datum.is_value)
    }

    /// The unit that stands with its first value.
    pub(crate) fn unit_of_values(&self) -> Option<&str> {
        let datum = self.data.values().next()?;
        let own = number::parse(datum.cell.text()).ok().map(|written| written.unit).filter(|unit| !unit.is_empty());
        own.or(datum.unit.as_deref())
    }
}

impl Block {
    pub(crate) fn address(&self, row: u32, position: u32) -> Address {
        if self.flipped { Address::new(position, row) } else { Address::new(row, position) }
    }

    /// The first cell of its headings.
    pub(crate) fn top_left(&self) -> Address {
        self.columns.iter().map(|column| column.at).min().unwrap_or_default()
    }

    /// How much the block explains: more is better. Words count last, since any heading has words beside it.
    pub(crate) fn weight(&self, vocabulary: &Vocabulary) -> [usize; 5] {
        let named = || self.columns.iter().filter(|column| !column.fits.is_empty());
        let sure = || named().filter(|column| column.fits.iter().any(Fit::is_sure));
        let solid = |column: &Column| column.solid(vocabulary);
        let is_solid = |column: &&Column| solid(column) > 0;
        let filled = named().filter(|column| !column.data.is_empty()).count();
        // A name and its symbol side by side are one heading of a list, not two of a table.
        let in_line: HashSet<usize> =
            sure().filter(|column| column.next_row == self.first_row).map(|column| column.fits[0].slot).collect();
        let solids = [sure().filter(is_solid).count(), named().filter(is_solid).count()];
        let is_common = |slot: &usize| sure().all(|column| column.fits.iter().any(|fit| fit.slot == *slot));
        let distinct = if in_line.iter().any(is_common) { 1 } else { in_line.len() };
        let headings = if solids[1] > 0 { sure().count() } else { distinct };
        [solids[0], solids[1], headings, named().map(solid).sum(), filled]
    }
}
