//! An opened file, and the places in it.

use std::collections::HashSet;
use std::mem;
use std::sync::Arc;

use worksheet::{Remark, remark};

use super::grid::{Address, Cell, Grid};
use super::skipped::{self, Gaps, Skipped};
use super::{Refusal, typing};
use crate::limits::{Limit, MAX_SHEETS};
use crate::parse::number;
use texts::diagnostic::{Diagnostic, Place};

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
    gaps: Vec<Arc<Gaps>>,
}

impl Names {
    fn new(file: String, grids: &[Grid]) -> Self {
        let sheets = grids.iter().map(|grid| (grid.name.clone(), grid.start)).collect();
        Self { file, sheets, gaps: grids.iter().map(|grid| grid.gaps.clone()).collect() }
    }

    pub(crate) fn file(&self) -> Place {
        Place::file(&self.file)
    }

    pub(crate) fn sheet(&self, sheet: usize) -> Place {
        let (name, start) = self.sheets.get(sheet).cloned().unwrap_or_default();
        Place { sheet: name, cell: start.map(|at| self.address(Spot { sheet, at }).to_string()), ..self.file() }
    }

    /// Where the cell stands in the file, in which skipped rows and columns count.
    pub(crate) fn address(&self, spot: Spot) -> Address {
        self.gaps.get(spot.sheet).map_or(spot.at, |gaps| gaps.in_file(spot.at))
    }

    pub(crate) fn cell(&self, spot: Spot) -> Place {
        Place { cell: Some(self.address(spot).to_string()), ..self.sheet(spot.sheet) }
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
        // In English a comma parts thousands, so a lone `1,450` is asked about.
        let cells = || grids.iter().flat_map(|grid| grid.cells.values()).map(Cell::text);
        let is_english = || {
            cells().any(|text| {
                text.split(' ').any(|word| word.len() > 3 && word.bytes().all(|it| it.is_ascii_lowercase()))
            }) && !cells().any(|text| text.contains(worksheet::latin::is_cyrillic))
        };
        let mark = mark.or_else(|| (marks.is_empty() && is_english()).then_some('.'));
        Ok(Self { names: Names::new(file_name.to_owned(), &grids), grids, mark })
    }

    /// The same file as a person reads it: with no gap where a row or a column is skipped.
    pub(crate) fn closed_up(mut self) -> Self {
        for grid in &mut self.grids {
            grid.gaps = Arc::new(Gaps::close(grid));
        }
        Self { names: Names::new(self.names.file, &self.grids), ..self }.respelt()
    }

    /// The same file with the numbers that only their place shows to be numbers spelt as such.
    pub(crate) fn respelt(mut self) -> Self {
        self.grids.iter_mut().for_each(typing::respell);
        self
    }

    /// The same file with each sheet cut into parts. The first part keeps all that the sheet skips.
    pub(crate) fn split(self, parts: impl Fn(Grid) -> Vec<Grid>) -> Result<Self, Diagnostic> {
        let cut = |mut grid: Grid| {
            let (mut skipped, gaps, unrounded) =
                (mem::take(&mut grid.skipped), grid.gaps.clone(), grid.unrounded.clone());
            let results = grid.results.clone();
            let whole = move |part| Grid {
                results: results.clone(),
                skipped: mem::take(&mut skipped),
                gaps: gaps.clone(),
                unrounded: unrounded.clone(),
                ..part
            };
            parts(grid).into_iter().map(whole)
        };
        let grids: Vec<Grid> = self.grids.into_iter().flat_map(cut).collect();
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

    /// The first row of the file's sheet under all its cells, those of its other parts too.
    pub(crate) fn free_row(&self, sheet: usize) -> u32 {
        let parts = self.grids.iter().enumerate().filter(|(_, grid)| grid.name == self.grids[sheet].name);
        let ends = parts.flat_map(|(sheet, grid)| {
            let filled = grid.cells.keys().next_back().into_iter().chain(grid.merges.values());
            filled.map(move |&at| self.names.address(Spot { sheet, at })).chain(grid.skipped.iter().map(|one| one.at))
        });
        ends.map(|at| at.row.saturating_add(1)).max().unwrap_or(0)
    }

    /// Each cell, or part of one, that is hidden or struck out.
    pub(crate) fn skipped(&self) -> impl Iterator<Item = (Place, &Skipped)> {
        let all =
            self.grids.iter().enumerate().flat_map(|(sheet, grid)| grid.skipped.iter().map(move |one| (sheet, one)));
        all.map(|(sheet, one)| (Place { cell: Some(one.at.to_string()), ..self.names.sheet(sheet) }, one))
    }

    /// The warnings that name them.
    pub(crate) fn skipped_warnings(&self) -> Vec<Diagnostic> {
        let of_sheet = |(sheet, grid)| {
            let place = move |at: Address| Place { cell: Some(at.to_string()), ..self.names.sheet(sheet) };
            skipped::warnings(grid).into_iter().map(move |(at, remark)| Diagnostic::warning(remark).at(place(at)))
        };
        self.grids.iter().enumerate().flat_map(of_sheet).collect()
    }

    /// All the digits of a computed cell that shows fewer.
    pub(crate) fn unrounded(&self, spot: Spot) -> Option<&Cell> {
        self.grids[spot.sheet].unrounded.get(&self.names.address(spot))
    }

    /// Whether a cell holds the result of a formula that we wrote, and so nothing that the user gives.
    pub(crate) fn is_our_result(&self, spot: Spot) -> bool {
        self.grids[spot.sheet].results.contains(&self.names.address(spot))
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
    let short: String =
        text.chars().take(80).map(|character| if character == '\n' { ' ' } else { character }).collect();
    if short.len() < text.len() { short + "…" } else { short }
}
