//! The workbooks that the program writes, and what they have in common.

pub(super) mod calculation;
pub mod cells;
pub(super) mod copy;
pub(super) mod form;

use std::io::{self, Read as _};
use std::sync::LazyLock;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};
use worksheet::{Number, remark};

use texts::diagnostic::Diagnostic;

/// The width of every column, in characters.
const COLUMN_WIDTH: usize = 14;
/// The most that Excel keeps in a cell.
const MOST_LETTERS: usize = 32_767;
/// A number with more decimal places is shown with a power of ten.
const MOST_PLACES: i32 = 12;

/// The colours of a form. The page tells its cells by them, in saved forms too, so they must not change.
mod colour {
    pub(super) const HEADING: u32 = 0xe8eef5;
    pub(super) const REQUIRED: u32 = 0xffe699;
    pub(super) const OPTIONAL: u32 = 0xfffbe6;
    pub(super) const COMPUTED: u32 = 0xf2f2f2;
    pub(super) const NOTE_INK: u32 = 0x666666;
    pub(super) const ALERT_INK: u32 = 0xb00020;
}

/// An empty workbook with a fixed date, so that the same contents give the same bytes.
fn workbook() -> Result<Workbook, XlsxError> {
    let mut book = Workbook::new();
    book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    Ok(book)
}

/// The bytes of the workbook that `fill` fills.
pub fn save(fill: impl FnOnce(&mut Workbook) -> Result<(), XlsxError>) -> Result<Vec<u8>, Diagnostic> {
    let saved = workbook().and_then(|mut book| fill(&mut book).and_then(|()| book.save_to_buffer()));
    saved.map_err(|error| Diagnostic::error(remark("sheet-cannot-write").with("reason", error.to_string())))
}

/// Whether a workbook is as [`save`] left it: a spreadsheet program would have put its own date in place of ours.
pub fn is_as_saved(bytes: &[u8]) -> bool {
    our_properties().is_some_and(|ours| properties(bytes).as_deref() == Some(ours))
}

/// The part of a workbook that holds its dates.
const PROPERTIES: &str = "docProps/core.xml";

fn our_properties() -> Option<&'static str> {
    static OURS: LazyLock<Option<String>> = LazyLock::new(|| properties(&save(|_| Ok(())).ok()?));
    OURS.as_deref()
}

fn properties(workbook: &[u8]) -> Option<String> {
    let mut archive = zip::ZipArchive::new(io::Cursor::new(workbook)).ok()?;
    io::read_to_string(archive.by_name(PROPERTIES).ok()?.take(1 << 16)).ok()
}

/// A sheet with columns wide enough for headings. A name that only another format allows gives way to the default.
fn add_sheet<'a>(book: &'a mut Workbook, name: Option<&str>) -> Result<&'a mut Worksheet, XlsxError> {
    let sheet = book.add_worksheet().set_column_range_width(0, 40, COLUMN_WIDTH as f64)?;
    let _ = name.map(|name| sheet.set_name(name));
    Ok(sheet)
}

/// The number format that shows a number's own digits, and no others.
pub fn digits_format(number: Number) -> String {
    let places = |count: i32| if count > 0 { format!("0.{}", "0".repeat(count as usize)) } else { "0".to_owned() };
    let is_huge = number.place() > 0 && number.power().is_some();
    if is_huge || number.place() < -MOST_PLACES {
        places(number.digits() as i32 - 1) + "E+00"
    } else {
        places(-number.place())
    }
}

/// Writes a cell as the stored number that it was, if there is one, and else as text.
fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    text: &str,
    number: Option<Number>,
    format: Format,
) -> Result<(), XlsxError> {
    match number {
        Some(number) => {
            sheet.write_number_with_format(row, column, number.value(), &format.set_num_format(digits_format(number)))
        }
        None => {
            let text: String = text.chars().take(MOST_LETTERS).collect();
            sheet.write_string_with_format(row, column, text, &format)
        }
    }
    .map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_shows_a_numbers_own_digits() {
        for (number, code) in
            [("12.50", "0.00"), ("7", "0"), ("1.35e5", "0"), ("2.10e9", "0.00E+00"), ("4.5e-20", "0.0E+00")]
        {
            assert_eq!(digits_format(Number::of(number)), code, "{number}");
        }
    }
}
