//! The sheets of a file while it is read. Every format adds its cells here, so the limits are kept in one place, and
//! formatting means the same in each.

use std::mem;
use std::sync::Arc;

use super::Refusal;
use super::format::{Format, without_long_fractions};
use super::grid::{Address, Cell, Grid, clean};
use super::rich::{self, Font, RichText, Script};
use super::skipped::{self, Hidden, Reason, Skipped};
use crate::limits::{Limit, MAX_CELLS, MAX_SHEETS, MAX_TEXT_BYTES};
use crate::parse::unit;

/// The hidden sheet on which a form keeps its lists of options.
pub(crate) const OPTIONS_SHEET: &str = "options";

#[derive(Default)]
pub(super) struct Book {
    pub sheets: Vec<Grid>,
    /// How many cells and merged ranges all sheets have.
    pub cells: usize,
    /// Of the sheet being read.
    pub hidden: Hidden,
    text_bytes: usize,
}

impl Book {
    pub(super) fn start_sheet(&mut self, name: Option<&str>, hidden: bool) -> Result<(), Refusal> {
        if self.sheets.len() == MAX_SHEETS {
            return Err(Refusal::Past(Limit::Sheets));
        }
        self.end_sheet();
        let name = name.map(|name| name.chars().take(100).collect());
        self.sheets.push(Grid { name, hidden, ..Grid::default() });
        Ok(())
    }

    fn end_sheet(&mut self) {
        let hidden = mem::take(&mut self.hidden);
        if let Some(sheet) = self.sheets.last_mut() {
            skipped::set_aside(sheet, hidden);
        }
    }

    pub(super) fn finish(mut self) -> Result<Vec<Grid>, Refusal> {
        self.end_sheet();
        super::calculation::set_apart(&mut self.sheets);
        if self.sheets.iter().all(|sheet| sheet.cells.is_empty() && sheet.skipped.is_empty()) {
            return Err(Refusal::Empty);
        }
        let mut shown =
            self.sheets.iter().filter(|sheet| !sheet.hidden).flat_map(|sheet| sheet.cells.values()).peekable();
        if shown.peek().is_some() {
            let is_form = shown.any(|cell| skipped::is_mark(cell.text()));
            let is_ours = |sheet: &Grid| is_form && sheet.name.as_deref() == Some(OPTIONS_SHEET);
            for sheet in self.sheets.iter_mut().filter(|sheet| sheet.hidden && !is_ours(sheet)) {
                let cells = mem::take(&mut sheet.cells).into_iter();
                sheet.skipped.extend(cells.map(|(at, cell)| Skipped {
                    at,
                    text: cell.words(),
                    reason: Reason::HiddenSheet,
                }));
                sheet.skipped.iter_mut().for_each(|skipped| skipped.reason = Reason::HiddenSheet);
                sheet.skipped.sort_by_key(|skipped| skipped.at);
            }
        }
        Ok(self.sheets)
    }

    /// The sheet being read, once there is room for one more thing in it.
    fn spend(&mut self, at: Address, text_bytes: usize) -> Result<&mut Grid, Refusal> {
        self.cells += 1;
        self.text_bytes += text_bytes;
        if self.cells > MAX_CELLS {
            return Err(Refusal::Past(Limit::Cells));
        }
        if self.text_bytes > MAX_TEXT_BYTES {
            return Err(Refusal::Past(Limit::Text));
        }
        // No program writes this far out, and the rest of the reader may then add to an address freely.
        if at.row.max(at.column) > u32::MAX / 4 {
            return Err(Refusal::Damaged);
        }
        self.sheets.last_mut().ok_or(Refusal::Damaged)
    }

    fn skip(&mut self, at: Address, text: String, reason: Reason) -> Result<(), Refusal> {
        self.spend(at, text.len())?.skipped.push(Skipped { at, text, reason });
        Ok(())
    }

    /// A cell that is in one font all through.
    pub(super) fn put(&mut self, at: Address, cell: Cell, font: Font) -> Result<(), Refusal> {
        if font.struck {
            return self.skip(at, cell.words(), Reason::StruckOut);
        }
        let sheet = self.spend(at, cell.text().len())?;
        // An exponent may have a cell of its own, after the one that ends in its ten.
        let before = at.column.checked_sub(1).filter(|_| font.script == Script::Raised);
        let ten = before.and_then(|column| sheet.cells.get_mut(&Address::new(at.row, column)));
        match ten.filter(|ten| ten.text().ends_with("10")).and_then(|ten| Some((rich::exponent(cell.text())?, ten))) {
            Some((exponent, ten)) => *ten = Cell::Text(ten.words() + &exponent),
            None => _ = sheet.cells.insert(at, cell),
        }
        Ok(())
    }

    fn put_rounded(&mut self, at: Address, shown: Option<Cell>, whole: Cell, font: Font) -> Result<(), Refusal> {
        let Some(shown) = shown else { return self.put(at, whole, font) };
        self.put(at, shown, font)?;
        self.sheets
            .last_mut()
            .into_iter()
            .for_each(|sheet| _ = Arc::make_mut(&mut sheet.unrounded).insert(at, whole.clone()));
        Ok(())
    }

    pub(super) fn put_number(
        &mut self,
        at: Address,
        value: f64,
        format: &Format,
        font: Font,
        is_formula: bool,
    ) -> Result<(), Refusal> {
        if format.is_blank && value != 0.0 {
            return self.skip(at, format.cell(value).words(), Reason::HiddenCell);
        }
        self.put_rounded(at, format.rounded(value, is_formula), format.cell(value), font)
    }

    pub(super) fn put_text(&mut self, at: Address, text: &str, font: Font) -> Result<(), Refusal> {
        match Cell::typed(text) {
            Some(cell) => {
                self.text_bytes += text.len().saturating_sub(cell.text().len());
                self.put_rounded(at, without_long_fractions(cell.text()).map(Cell::Text), cell, font)
            }
            None if text.len() > 100 => self.spend(at, text.len()).map(drop),
            None => Ok(()),
        }
    }

    /// `font` is the cell's own.
    pub(super) fn put_rich(&mut self, at: Address, rich: &RichText, font: Font) -> Result<(), Refusal> {
        if rich.is_all_in(font) {
            return self.put_text(at, &rich.text, font);
        }
        let (kept, struck) = rich.read(font);
        self.text_bytes += rich.text.len().saturating_sub(kept.len() + struck.len());
        if !struck.is_empty() {
            // A number that is struck out takes its unit along.
            let rest = clean(&kept);
            if rest.is_empty()
                || struck.starts_with(|first: char| first.is_ascii_digit()) && unit::parse(&rest).is_some()
            {
                return self.skip(at, clean(&rich.text), Reason::StruckOut);
            }
            self.skip(at, clean(&struck), Reason::StruckWords)?;
        }
        self.put_text(at, &kept, Font::default())
    }

    pub(super) fn merge(&mut self, first: Address, last: Address) -> Result<(), Refusal> {
        if first.row <= last.row && first.column <= last.column && first != last {
            self.spend(last, 0)?.merges.insert(first, last);
        }
        Ok(())
    }
}
