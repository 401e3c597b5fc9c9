//! An opened file, and the places in it.

use std::collections::HashSet;

use worksheet::{Remark, remark};

use super::Refusal;
use super::grid::{Address, Cell, Grid};
use crate::diagnostic::{Diagnostic, Place};
use crate::limits::{Limit, MAX_SHEETS};
use crate::parse::number;

/// A cell of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    pub sheet: usize,
    pub at: Address,
}

/// The names by which messages point into a file.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    file: String,
    /// The name of each sheet, and its start if it is a part of one.
    sheets: Vec<(Option<String>, Option<Address>)>,
}

impl Names {
    fn new(file: String, grids: &[Grid]) -> Self {
        Self { file, sheets: grids.iter().map(|grid| (grid.name.clone(), grid.start)).collect() }
    }

    pub(crate) fn file(&self) -> Place {
        Place::file(&self.file)
    }

    pub(crate) fn sheet(&self, sheet: usize) -> Place {
        let (sheet, start) = self.sheets.get(sheet).cloned().unwrap_or_default();
        Place { sheet, cell: start.map(|at| at.to_string()), ..self.file() }
    }

    pub(crate) fn cell(&self, spot: Spot) -> Place {
        Place { cell: Some(spot.at.to_string()), ..self.sheet(spot.sheet) }
    }
}

pub(crate) struct Source {
    pub names: Names,
    pub grids: Vec<Grid>,
    /// The decimal mark of the numbers that the file keeps as text, where they agree on one.
    pub mark: Option<char>,
}

impl Source {
    pub(crate) fn open(bytes: &[u8], file_name: &str) -> Result<Self, Diagnostic> {
        let grids = super::open(bytes).map_err(|refusal| refused(refusal, file_name))?;
        let texts = grids.iter().flat_map(|grid| grid.cells.values()).filter(|cell| matches!(cell, Cell::Text(_)));
        let numbers = texts.filter_map(|cell| number::parse(cell.text()).ok());
        let marks: Vec<char> =
            numbers.filter(|number| !number.could_be_thousands).filter_map(|number| number.mark).collect();
        let mark =
            marks.first().copied().filter(|_| marks.len() > 1 && marks.iter().collect::<HashSet<_>>().len() == 1);
        Ok(Self { names: Names::new(file_name.to_owned(), &grids), grids, mark })
    }

    /// The same file with each sheet cut into parts.
    pub(crate) fn split(self, parts: impl Fn(Grid) -> Vec<Grid>) -> Result<Self, Diagnostic> {
        let grids: Vec<Grid> = self.grids.into_iter().flat_map(parts).collect();
        if grids.len() > MAX_SHEETS {
            return Err(refused(Refusal::Past(Limit::Sheets), &self.names.file));
        }
        Ok(Self { names: Names::new(self.names.file, &grids), grids, mark: self.mark })
    }

    /// The sheets to read. Hidden ones count only where nothing else has a cell.
    pub(crate) fn sheets(&self) -> Vec<usize> {
        let filled = || self.grids.iter().enumerate().filter(|(_, grid)| !grid.cells.is_empty());
        let any_shown = filled().any(|(_, grid)| !grid.hidden);
        filled().filter(|(_, grid)| !grid.hidden || !any_shown).map(|(index, _)| index).collect()
    }

    pub(crate) fn error(&self, spot: Spot, remark: Remark) -> Diagnostic {
        Diagnostic::error(remark).at(self.names.cell(spot))
    }

    pub(crate) fn warning(&self, spot: Spot, remark: Remark) -> Diagnostic {
        Diagnostic::warning(remark).at(self.names.cell(spot))
    }
}

fn refused(refusal: Refusal, file_name: &str) -> Diagnostic {
    let mut place = Place::file(file_name);
    let remark = match refusal {
        Refusal::Empty => remark("sheet-empty"),
        Refusal::Password => remark("sheet-password"),
        Refusal::Damaged => remark("sheet-damaged"),
        Refusal::OpenQuote(at) => {
            place.cell = Some(at.to_string());
            remark("sheet-open-quote")
        }
        Refusal::Foreign(Some(format)) => remark("sheet-other-format").with("format", format.to_owned()),
        Refusal::Foreign(None) => remark("sheet-not-a-spreadsheet"),
        Refusal::Past(limit) => remark(limit.message().0).with("limit", limit.message().1),
    };
    Diagnostic::error(remark).at(place)
}

/// A cell's text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let short: String = text.chars().take(80).map(|sign| if sign == '\n' { ' ' } else { sign }).collect();
    if short.len() < text.len() { short + "…" } else { short }
}
