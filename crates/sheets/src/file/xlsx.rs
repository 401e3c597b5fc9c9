//! xlsx and xlsm, streamed cell by cell so that a far cell costs nothing.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::format::{Format, iso_date, serial_date};
use super::grid::{Address, Cell};
use super::{Archive, Book, Refusal, part};
use crate::limits::{Limit, MAX_CELLS};

/// Each style takes hundreds of bytes in memory and five in the file. Excel itself stops at 65 490 styles.
const MAX_STYLE_TAGS: usize = 500_000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], archive: &mut Archive, book: &mut Book) -> Result<(), Refusal> {
    if part(archive, "xl/styles.xml").is_ok_and(|styles| styles.matches('<').count() > MAX_STYLE_TAGS) {
        return Err(Refusal::Past(Limit::Unpacked));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut zeros = Vec::new();
    let mut calculated = false;
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet {
            continue;
        }
        book.start_sheet(Some(&sheet.name), sheet.visible != SheetVisible::Visible)?;
        read_values(&mut workbook, &sheet.name, book)?;
        let mut cells = workbook.worksheet_cells_reader(&sheet.name)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata()? {
            let at = Address::new(cell.pos.0, cell.pos.1);
            match cell.value {
                _ if cell.formula.is_none() => {}
                DataRef::Empty => book.put(at, Cell::Uncalculated)?,
                DataRef::Float(0.0) if zeros.len() < MAX_CELLS => zeros.push((book.sheets.len() - 1, at)),
                _ => calculated = true,
            }
        }
        drop(cells);
        for range in workbook.merge_cells_by_sheet_name(&sheet.name)? {
            book.merge(Address::new(range.start.0, range.start.1), Address::new(range.end.0, range.end.1))?;
        }
    }
    // Libraries that cannot calculate store 0 for every formula and ask for a calculation on opening.
    if !calculated && part(archive, "xl/workbook.xml").is_ok_and(|xml| xml.contains("fullCalcOnLoad=\"1\"")) {
        for (sheet, at) in zeros {
            book.sheets[sheet].cells.insert(at, Cell::Uncalculated);
        }
    }
    Ok(())
}

fn read_values(workbook: &mut Workbook, name: &str, book: &mut Book) -> Result<(), Refusal> {
    let mut cells = workbook.worksheet_cells_reader(name)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id()? {
        let (row, column) = cell.get_position();
        let at = Address::new(row, column);
        let format = || {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            format.map_or_else(Format::default, |format| Format { date: false, ..Format::parse(&format.format_code) })
        };
        match cell.get_value() {
            DataRef::Empty => {}
            DataRef::Int(value) => book.put(at, format().cell(*value as f64))?,
            DataRef::Float(value) => book.put(at, format().cell(*value))?,
            DataRef::String(text) => book.put_text(at, text)?,
            DataRef::SharedString(text) => book.put_text(at, text)?,
            DataRef::Bool(value) => book.put_text(at, if *value { "TRUE" } else { "FALSE" })?,
            DataRef::DateTime(time) if time.is_duration() || !(2.0..2e6).contains(&time.as_f64()) => {
                book.put(at, Cell::Date(serial_date(time.as_f64())))?;
            }
            DataRef::DateTime(time) => {
                let (year, month, day, ..) = time.to_ymd_hms_milli();
                book.put(at, Cell::Date(format!("{day:02}.{month:02}.{year}")))?;
            }
            DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => book.put(at, iso_date(text))?,
            DataRef::Error(error) => book.put(at, Cell::Error(error.to_string()))?,
        }
    }
    Ok(())
}

impl From<XlsxError> for Refusal {
    fn from(error: XlsxError) -> Self {
        if matches!(error, XlsxError::Password) { Self::Password } else { Self::Damaged }
    }
}
