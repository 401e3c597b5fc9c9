//! The formatting that bears on how a cell is read. It goes to the page with the cell and comes back into the file, so
//! an edit elsewhere changes neither the cell's value nor its warning.

use std::collections::HashSet;

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Worksheet, XlsxError};
use serde::{Deserialize, Serialize};
use worksheet::Number;

use super::{Cells, Shown};
use crate::file::grid::{Cell, Grid};
use crate::file::skipped::Reason;
use crate::write::{digits_format, write_cell};

/// So many cells of a hidden sheet are shown.
const MOST_OF_HIDDEN_SHEET: usize = 200;

/// Why a cell is not read.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Skip {
    HiddenSheet,
    HiddenRow,
    HiddenColumn,
    HiddenCell,
    StruckOut,
}

/// The page drops it from a cell that is typed into.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Formatting {
    skipped: Option<Skip>,
    /// The words that are struck out beside the cell's text.
    struck: Option<String>,
    /// All the digits of a computed number that shows fewer.
    unrounded: Option<String>,
    /// It is a date or a time of day, though `1:30` as a text would be a stopwatch's reading.
    date: bool,
}

/// Notes the formatting of a grid's cells, and adds those that are skipped.
pub(super) fn apply(grid: &Grid, cells: &mut Cells) {
    for (at, cell) in cells.iter_mut() {
        let (unrounded, date) = (grid.unrounded.get(at).map(Cell::words), matches!(grid.cells[at], Cell::Date(_)));
        cell.formatting =
            (unrounded.is_some() || date).then(|| Formatting { unrounded, date, ..Formatting::default() });
    }
    for one in grid.skipped.iter().take(if grid.hidden { MOST_OF_HIDDEN_SHEET } else { usize::MAX }) {
        let cell = cells.entry(one.at).or_default();
        let formatting = cell.formatting.get_or_insert_default();
        let skip = match one.reason {
            Reason::HiddenSheet => Skip::HiddenSheet,
            Reason::HiddenRow => Skip::HiddenRow,
            Reason::HiddenColumn => Skip::HiddenColumn,
            Reason::HiddenCell => Skip::HiddenCell,
            Reason::StruckOut => Skip::StruckOut,
            Reason::StruckWords => {
                formatting.struck = Some(one.text.clone());
                continue;
            }
        };
        // A merged cell may have moved into the place of a skipped one.
        if !grid.cells.contains_key(&one.at) {
            (formatting.skipped, cell.text) = (Some(skip), one.text.clone());
        }
    }
}

fn skip_of(cell: &Shown) -> Option<Skip> {
    cell.formatting.as_ref()?.skipped
}

/// What a sheet hides. A line, or the sheet, comes into sight once one of its cells is typed into.
pub(super) struct Hidden {
    pub sheet: bool,
    rows: HashSet<u32>,
    columns: HashSet<u32>,
}

impl Hidden {
    pub(super) fn of(cells: &[Shown]) -> Hidden {
        let lines = |skip, line: fn(&Shown) -> u32| {
            let mut lines: HashSet<u32> = cells.iter().filter(|cell| skip_of(cell) == Some(skip)).map(line).collect();
            let read = cells.iter().filter(|cell| skip_of(cell).is_none() && !cell.text.is_empty());
            read.for_each(|cell| _ = lines.remove(&line(cell)));
            lines
        };
        Hidden {
            sheet: !lines(Skip::HiddenSheet, |_| 0).is_empty(),
            rows: lines(Skip::HiddenRow, |cell| cell.row),
            columns: lines(Skip::HiddenColumn, |cell| cell.column),
        }
    }

    pub(super) fn write(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        sheet.set_hidden(self.sheet);
        self.rows.iter().try_for_each(|&row| sheet.set_row_hidden(row).map(drop))?;
        let mut columns = self.columns.iter().filter_map(|&column| u16::try_from(column).ok());
        columns.try_for_each(|column| sheet.set_column_hidden(column).map(drop))
    }

    fn covers(&self, cell: &Shown) -> bool {
        self.sheet || self.rows.contains(&cell.row) || self.columns.contains(&cell.column)
    }
}

/// Writes a cell's value with its formatting. A skipped cell that can no longer be hidden is struck out.
pub(super) fn write(
    cell: &Shown,
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    format: Format,
    hidden: &Hidden,
) -> Result<(), XlsxError> {
    let Formatting { skipped, struck, unrounded, date } = cell.formatting.clone().unwrap_or_default();
    let as_text = format.clone().set_num_format("@");
    let is_struck = skipped == Some(Skip::StruckOut) || skipped.is_some() && !hidden.covers(cell);
    let (number, whole) = (measure(&cell.text), unrounded.as_deref().and_then(measure));
    let moment = date.then(|| moment(&cell.text)).flatten();
    match (number, struck, moment) {
        (Some((number, "")), ..) if skipped == Some(Skip::HiddenCell) => {
            sheet.write_number_with_format(row, column, number.value(), &format.set_num_format(";;;")).map(drop)
        }
        _ if is_struck => write_cell(sheet, (row, column), &cell.text, None, as_text.set_font_strikethrough()),
        (_, Some(words), _) if !cell.text.is_empty() && !words.is_empty() => {
            let (plain, struck) = (Format::new(), Format::new().set_font_strikethrough());
            let runs = [(&plain, &*format!("{} ", cell.text)), (&struck, &*words)];
            sheet.write_rich_string_with_format(row, column, &runs, &as_text).map(drop)
        }
        (.., Some((moment, code))) => {
            sheet.write_datetime_with_format(row, column, moment, &format.set_num_format(code)).map(drop)
        }
        (Some((number, unit)), ..) if cell.stored => {
            let suffix = if unit.is_empty() { String::new() } else { format!("\" {unit}\"") };
            let format = format.set_num_format(digits_format(number) + &suffix);
            match whole.map(|(whole, _)| whole.value().to_string()) {
                // Only a formula's result counts as its format shows it.
                Some(whole) => {
                    sheet.write_formula_with_format(row, column, Formula::new(&whole).set_result(whole), &format)
                }
                None => sheet.write_number_with_format(row, column, number.value(), &format),
            }
            .map(drop)
        }
        _ => write_cell(sheet, (row, column), unrounded.as_deref().unwrap_or(&cell.text), None, as_text),
    }
}

/// A stored number, and the unit that its format shows.
fn measure(text: &str) -> Option<(Number, &str)> {
    let (number, unit) = text.split_once(' ').unwrap_or((text, ""));
    Some((Number::parse(&number.replace(',', "."))?, unit)).filter(|_| !unit.contains('"') && unit.len() < 100)
}

/// A date or a time as the reader words it, and a format that shows it so.
fn moment(text: &str) -> Option<(ExcelDateTime, &'static str)> {
    if let [day, month, year] = text.split('.').collect::<Vec<_>>()[..] {
        let date = ExcelDateTime::from_ymd(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?);
        return Some((date.ok()?, "dd.mm.yyyy"));
    }
    let (hours, minutes, seconds, code) = match text.split(':').collect::<Vec<_>>()[..] {
        [hours, minutes] => (hours, minutes, 0.0, "h:mm"),
        [hours, minutes, seconds] => (hours, minutes, seconds.replace(',', ".").parse().ok()?, "h:mm:ss"),
        _ => return None,
    };
    Some((ExcelDateTime::from_hms(hours.parse().ok()?, minutes.parse().ok()?, seconds).ok()?, code))
}
