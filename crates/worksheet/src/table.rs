//! The tables of a work, as its book prints them.

use crate::Quantity;
use crate::layout::Way;

/// The most rows that one series may have.
pub const MOST_ROWS: usize = 1000;

/// A set of like rows: runs, sections, pipes, approximations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Series {
    pub id: &'static str,
    /// The rows that a blank table has.
    pub usual: usize,
    pub least: usize,
    /// Whether symbols carry the row's number, as the sections of a pipe do.
    pub indexed: bool,
    /// Where the rows are places on the rig: the id of the series of runs, in each of which they are all read.
    pub read_in: Option<&'static str>,
    /// Whether the rows are the computed points of a curve, of which a report works out one.
    pub is_curve: bool,
}

impl Series {
    pub const fn new(id: &'static str, usual: usize) -> Series {
        Series { id, usual, least: 1, indexed: false, read_in: None, is_curve: false }
    }

    /// Fewer rows are an error. Zero makes the whole series optional.
    pub const fn at_least(self, least: usize) -> Series {
        Series { least, ..self }
    }

    pub const fn curve(self) -> Series {
        Series { is_curve: true, ..self }
    }

    pub const fn indexed(self) -> Series {
        Series { indexed: true, ..self }
    }

    /// The rows are places on the rig, so a blank table has as many as the profile gives, for each of its `runs`.
    pub const fn read_in(self, runs: Series) -> Series {
        Series { read_in: Some(runs.id), ..self }
    }

    pub const fn row(self, index: usize) -> Row {
        Row { series: self.id, index }
    }
}

/// One row of a series, counted from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row {
    pub series: &'static str,
    pub index: usize,
}

/// Who fills a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The student must.
    Input,
    /// The student may: one of several instruments, a remark, a constant with a default.
    Optional,
    /// A reference table does, unless the student does.
    Reference,
    /// The work computes it where its readings are there, and reads it otherwise.
    Either,
    /// The work does, whatever the student wrote.
    Computed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    pub quantity: Quantity,
    pub role: Role,
    /// The id of a heading over several neighbouring columns.
    pub group: Option<&'static str>,
    /// Whether the book's rig lacks it. It is read like any other, and left out of blank tables unless called for.
    pub extra: bool,
    pub way: Option<Way>,
}

impl Column {
    pub const fn extra(self) -> Column {
        Column { extra: true, ..self }
    }

    /// An extra column that a blank table has where the rig measures `choice` in one of these ways.
    pub const fn serving(self, choice: &'static str, options: &'static [&'static str]) -> Column {
        Column { way: Some(Way { choice, options }), ..self.extra() }
    }

    pub const fn under(self, group: &'static str) -> Column {
        Column { group: Some(group), ..self }
    }
}

impl Quantity {
    const fn column(self, role: Role) -> Column {
        Column { quantity: self, role, group: None, extra: false, way: None }
    }

    pub const fn input(self) -> Column {
        self.column(Role::Input)
    }

    pub const fn optional(self) -> Column {
        self.column(Role::Optional)
    }

    pub const fn reference(self) -> Column {
        self.column(Role::Reference)
    }

    pub const fn either(self) -> Column {
        self.column(Role::Either)
    }

    pub const fn computed(self) -> Column {
        self.column(Role::Computed)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Table {
    pub id: &'static str,
    /// None for a list of single values.
    pub series: Option<Series>,
    pub columns: &'static [Column],
    /// Whether the rows of the series run across the page.
    pub across: bool,
    /// For a table that the book lacks: the ids of those whose place it takes in a form, once it has a value.
    pub instead_of: Option<&'static [&'static str]>,
}

impl Table {
    /// A list of single values.
    pub const fn list(id: &'static str, columns: &'static [Column]) -> Table {
        Table { id, series: None, columns, across: false, instead_of: None }
    }

    /// A table with one line for each row of `series`.
    pub const fn of(id: &'static str, series: Series, columns: &'static [Column]) -> Table {
        Table { id, series: Some(series), columns, across: false, instead_of: None }
    }

    pub const fn across(self) -> Table {
        Table { across: true, ..self }
    }

    pub const fn instead_of(self, tables: &'static [&'static str]) -> Table {
        Table { instead_of: Some(tables), ..self }
    }

    /// Whether the student fills any of it.
    pub fn takes_input(&self) -> bool {
        self.columns.iter().any(|column| column.role != Role::Computed)
    }
}
