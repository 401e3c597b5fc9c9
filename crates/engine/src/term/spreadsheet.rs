//! The register as a workbook.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Worksheet, XlsxError};
use texts::diagnostic::Diagnostic;

use super::earlier::STATE_SHEET;
use super::tables::{Cell, Table};

/// Below the 32 767 that Excel keeps in a cell.
const MOST_LETTERS: usize = 30_000;
/// Excel's last column.
const MOST_COLUMNS: usize = 16_384;
/// The height of a line of text, and the most that Excel allows a row.
const LINE_POINTS: f64 = 15.0;
const TALLEST_POINTS: f64 = 409.0;

pub(super) fn xlsx(tables: &[Table], state: &[String]) -> Result<Vec<u8>, Diagnostic> {
    sheets::save(|book| {
        for table in tables {
            write(book.add_worksheet().set_name(&table.name)?, table)?;
        }
        let hidden = book.add_worksheet().set_name(STATE_SHEET)?.set_hidden(true);
        for (row, line) in (0..).zip(state) {
            // A spreadsheet program may trim or tidy spaces, so JSON spells them out.
            let spelt =
                |it: char| if it.is_whitespace() || it == '_' { format!("\\u{:04x}", it as u32) } else { it.into() };
            let letters: Vec<char> = line.chars().map(spelt).collect::<String>().chars().collect();
            hidden.write_row(row, 0, letters.chunks(MOST_LETTERS).map(String::from_iter))?;
        }
        Ok(())
    })
}

fn write(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let plain = Format::new().set_text_wrap().set_align(FormatAlign::Top).set_border(FormatBorder::Hair);
    let put = |sheet: &mut Worksheet, (row, column), cell: &Cell, format: &Format| {
        let format = cell.colour.map_or(format.clone(), |colour| format.clone().set_background_color(colour));
        match cell.number {
            Some(number) => sheet.write_number_with_format(row, column, number, &format),
            None => sheet.write_string_with_format(
                row,
                column,
                String::from_iter(cell.text.chars().take(MOST_LETTERS)),
                &format,
            ),
        }
        .map(drop)
    };
    let columns = || (0..).take(table.head.len().min(MOST_COLUMNS));
    for (column, (heading, width)) in columns().zip(&table.head) {
        put(sheet, (0, column), heading, &plain.clone().set_bold())?;
        sheet.set_column_width(column, *width)?;
    }
    for (row, cells) in (1..).zip(&table.rows) {
        columns().zip(cells).try_for_each(|(column, cell)| put(sheet, (row, column), cell, &plain))?;
    }
    // Not every program fits a row to its wrapped text.
    let head = Vec::from_iter(table.head.iter().map(|(heading, _)| heading.clone()));
    for (row, cells) in (0..).zip([&head].into_iter().chain(&table.rows)) {
        let lines = cells.iter().zip(&table.head).map(|(cell, (_, width))| lines(&cell.text, *width)).max();
        sheet.set_row_height(row, (LINE_POINTS * lines.unwrap_or(1) as f64).min(TALLEST_POINTS))?;
    }
    if table.frozen > 0 {
        sheet.set_freeze_panes(1, table.frozen)?.autofilter(
            0,
            0,
            table.rows.len() as u32,
            columns().last().unwrap_or(0),
        )?;
    }
    sheet.set_landscape().set_paper_size(9).set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0).map(drop)
}

/// How many lines a text takes in a column so many characters wide, with room for words that do not fit a line's end.
fn lines(text: &str, width: u8) -> usize {
    let wrapped = |letters: usize| if letters <= width.into() { 1 } else { (letters * 6 / 5).div_ceil(width.into()) };
    text.split('\n').map(|line| wrapped(line.chars().count())).sum()
}
