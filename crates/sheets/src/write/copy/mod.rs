//! The annotated copy of a student's file.

mod in_place;
mod notes;
mod xml;

use std::collections::HashMap;

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Note, Worksheet, XlsxError};
use worksheet::Number;

use super::{add_sheet, save, write_cell};
use crate::file::grid::{Address, Cell, Grid};
use crate::file::source::Source;
use texts::diagnostic::Diagnostic;

/// Excel's last row and column.
const LAST: Address = Address::new(1_048_575, 16_383);

/// A colour and a note for one cell.
pub struct Annotation {
    pub sheet: Option<String>,
    pub cell: Address,
    pub colour: u32,
    pub note: String,
    /// The text for a cell that is empty.
    pub label: Option<String>,
}

/// Any readable file as xlsx, with the annotations. An xlsx keeps all that it has. Of any other file the values carry
/// over, each in its cell, and what it hides or strikes out is struck out.
pub fn annotated_copy(bytes: &[u8], file_name: &str, annotations: &[Annotation]) -> Result<Vec<u8>, Diagnostic> {
    let source = Source::open(bytes, file_name)?;
    if let Some(copy) = in_place::annotated(bytes, annotations) {
        return Ok(copy);
    }
    save(|book| {
        for grid in source.sheets().into_iter().map(|index| &source.grids[index]) {
            let sheet = add_sheet(book, grid.name.as_deref())?;
            let own = annotations.iter().filter(|annotation| annotation.sheet == grid.name);
            copy(sheet, grid, &own.map(|annotation| (annotation.cell, annotation)).collect())?;
        }
        Ok(())
    })
}

fn copy(sheet: &mut Worksheet, grid: &Grid, annotations: &HashMap<Address, &Annotation>) -> Result<(), XlsxError> {
    let fits = |at: &Address| at.row <= LAST.row && at.column <= LAST.column;
    for (first, last) in grid.merges.iter().filter(|(_, last)| fits(last)) {
        // Ranges that overlap, or that cover a whole sheet, stay unmerged.
        if first.cells_to(*last) <= 1000 {
            let _ = sheet.merge_range(first.row, first.column as u16, last.row, last.column as u16, "", &Format::new());
        }
    }
    for skipped in grid.skipped.iter().filter(|skipped| fits(&skipped.at) && !grid.cells.contains_key(&skipped.at)) {
        let format = Format::new().set_font_strikethrough();
        write_cell(sheet, (skipped.at.row, skipped.at.column as u16), &skipped.text, None, format)?;
    }
    let mut places: Vec<Address> = grid.cells.keys().chain(annotations.keys()).copied().filter(fits).collect();
    places.sort();
    places.dedup();
    for at in places {
        let (row, column, annotation) = (at.row, at.column as u16, annotations.get(&at));
        let has_neighbour = grid.cells.contains_key(&Address::new(at.row, at.column + 1));
        let mut format = Format::new().set_align(FormatAlign::VerticalCenter);
        if has_neighbour {
            format = format.set_text_wrap();
        }
        if let Some(annotation) = annotation {
            format = format.set_background_color(annotation.colour).set_border(FormatBorder::Thin);
        }
        let cell = grid.cells.get(&at);
        let number = if let Some(Cell::Number(number)) = cell { Number::parse(number) } else { None };
        let label = annotation.and_then(|annotation| annotation.label.as_deref()).unwrap_or_default();
        write_cell(sheet, (row, column), cell.map_or(label, Cell::text), number, format)?;
        if let Some(annotation) = annotation.filter(|annotation| !annotation.note.is_empty()) {
            sheet.insert_note(
                row,
                column,
                &Note::new(&annotation.note).add_author_prefix(false).set_width(320).set_height(130),
            )?;
        }
    }
    Ok(())
}
