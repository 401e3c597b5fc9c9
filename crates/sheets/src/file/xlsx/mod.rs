//! xlsx and xlsm, streamed cell by cell so that a far cell costs nothing.

mod formatting;
mod pictures;

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::format::{Code, Format, iso_date, serial_date};
use super::grid::{Address, Cell};
use super::{Archive, Book, Refusal, part};
use crate::limits::Limit;
use formatting::{Shared, SheetFormatting};

/// Each style takes hundreds of bytes in memory and five in the file. Excel itself stops at 65 490 styles.
const MAX_STYLE_TAGS: usize = 500_000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], archive: &mut Archive, book: &mut Book) -> Result<(), Refusal> {
    if part(archive, "xl/styles.xml").is_ok_and(|styles| styles.matches('<').count() > MAX_STYLE_TAGS) {
        return Err(Refusal::Past(Limit::Unpacked));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let shared = Shared::read(archive);
    let mut formulas = Formulas::default();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet {
            continue;
        }
        book.start_sheet(Some(&sheet.name), sheet.visible != SheetVisible::Visible)?;
        let formatting = shared.sheet(archive, &sheet.name, &mut book.hidden)?;
        read_values(&mut workbook, &sheet.name, &formatting, &mut formulas, book)?;
        for range in workbook.merge_cells_by_sheet_name(&sheet.name)? {
            book.merge(Address::new(range.start.0, range.start.1), Address::new(range.end.0, range.end.1))?;
        }
    }
    pictures::read(archive, &shared, book);
    // Libraries that cannot calculate store 0 for every formula and ask for a calculation on opening.
    if !formulas.calculated && part(archive, "xl/workbook.xml").is_ok_and(|xml| xml.contains("fullCalcOnLoad=\"1\"")) {
        for (sheet, at) in formulas.zeros {
            book.sheets[sheet].cells.entry(at).and_modify(|cell| *cell = Cell::Uncalculated);
        }
    }
    Ok(())
}

/// What the stored results of a workbook's formulas are.
#[derive(Default)]
struct Formulas {
    zeros: Vec<(usize, Address)>,
    /// Some result is not zero.
    calculated: bool,
}

fn read_values(
    workbook: &mut Workbook,
    name: &str,
    formatting: &SheetFormatting,
    formulas: &mut Formulas,
    book: &mut Book,
) -> Result<(), Refusal> {
    let mut cells = workbook.worksheet_cells_reader(name)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id()? {
        let (row, column) = cell.get_position();
        let at = Address::new(row, column);
        let (font, is_formula) = (formatting.font(style), formatting.is_formula(at));
        let format = |value| {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            format.map(|format| Code::parse(&format.format_code).format(value)).unwrap_or_default()
        };
        let mut put_number =
            |value| book.put_number(at, value, &Format { clock: None, ..format(value) }, font, is_formula);
        match (cell.get_value(), formatting.rich_text(at)) {
            (DataRef::Empty, _) if is_formula => book.put(at, Cell::Uncalculated, font)?,
            (DataRef::Empty, _) => {}
            (DataRef::Int(value), _) => put_number(*value as f64)?,
            (DataRef::Float(value), _) => put_number(*value)?,
            (DataRef::String(_) | DataRef::SharedString(_), Some(rich)) if !rich.is_all_in(font) => {
                book.put_rich(at, rich, font)?
            }
            (DataRef::String(text), _) => book.put_text(at, text, font)?,
            (DataRef::SharedString(text), _) => book.put_text(at, text, font)?,
            (DataRef::Bool(value), _) => book.put_text(at, if *value { "TRUE" } else { "FALSE" }, font)?,
            (DataRef::DateTime(time), _) if time.is_duration() || !(2.0..2e6).contains(&time.as_f64()) => {
                let (days, format) = (time.as_f64(), format(time.as_f64()));
                book.put(
                    at,
                    if format.clock.is_some() { format.cell(days) } else { Cell::Date(serial_date(days)) },
                    font,
                )?;
            }
            (DataRef::DateTime(time), _) => {
                let (year, month, day, ..) = time.to_ymd_hms_milli();
                book.put(at, Cell::Date(format!("{day:02}.{month:02}.{year}")), font)?;
            }
            (DataRef::DateTimeIso(text) | DataRef::DurationIso(text), _) => book.put(at, iso_date(text), font)?,
            (DataRef::Error(error), _) => book.put(at, Cell::Error(error.to_string()), font)?,
        }
        match cell.get_value() {
            DataRef::Float(0.0) if is_formula => formulas.zeros.push((book.sheets.len() - 1, at)),
            DataRef::Empty => {}
            _ => formulas.calculated |= is_formula,
        }
    }
    Ok(())
}

impl From<XlsxError> for Refusal {
    fn from(error: XlsxError) -> Self {
        if matches!(error, XlsxError::Password) { Self::Password } else { Self::Damaged }
    }
}
