//! Writes the cells into the file.

use rust_xlsxwriter::{ConditionalFormatFormula, Format, FormatAlign, Formula, Note, Workbook, Worksheet, XlsxError};
use texts::messages::plain_text;

use super::book::Book;
use super::charts::Series;
use super::checks::Status;
use super::code::{Code, Datum, Id};
use super::model::{Cell, HEAD, Sheet};
use super::results::Watched;
use crate::Address;
use crate::file::calculation;
use crate::write::form::pen::{Look, Pen};
use crate::write::{add_sheet, colour, write_cell};

/// Names for two cells of the checks, since a rule of colouring may not point to another sheet.
const FIRST_STALE: &str = "first_stale_step";
const CHANGED: &str = "changed_readings";
const STALE_FILL: u32 = 0xffc7ce;
/// The height of a banner's row, in points.
const BANNER_HEIGHT: f64 = 46.0;

/// The sheets after the form: the words for the name and the note of each, and the widths of its first columns.
const SHEETS: [(Sheet, &str, &str, &[u8]); 6] = [
    (Sheet::Steps, "xlsx-sheet-steps", "xlsx-about-steps", &[6, 40, 40, 15, 13, 11, 40]),
    (Sheet::Charts, "xlsx-sheet-charts", "xlsx-about-charts", &[]),
    (Sheet::Tables, "xlsx-sheet-tables", "xlsx-about-tables", &[]),
    (Sheet::Working, "xlsx-sheet-working", "xlsx-about-working", &[44]),
    (Sheet::Checks, "xlsx-sheet-checks", "xlsx-about-checks", &[76, 16, 16, 20]),
    (Sheet::Cells, "xlsx-sheet-cells", "xlsx-about-cells", &[44]),
];

pub(super) fn quoted(sheet: &str) -> String {
    format!("'{}'", sheet.replace('\'', "''"))
}

impl Book<'_> {
    /// The form is the workbook's first sheet already.
    pub(super) fn write(
        &self,
        file: &mut Workbook,
        status: Status,
        watched: &[Watched],
        series: &[Series],
    ) -> Result<(), XlsxError> {
        let mut names = vec![quoted(&file.worksheet_from_index(0)?.name())];
        names.extend(SHEETS.map(|(_, name, ..)| quoted(self.sentences.text.word(name))));
        for (name, cell) in [(FIRST_STALE, status.first_stale), (CHANGED, status.changed)] {
            let place = self.model.cells[cell].place;
            file.define_name(name, &format!("={}!$B${}", names[place.sheet as usize], place.row + 1))?;
        }
        self.write_cells(file.worksheet_from_index(0)?, Sheet::Form, &names, watched)?;
        for (which, name, about, widths) in SHEETS {
            if self.model.cells.iter().all(|cell| cell.place.sheet != which) {
                continue;
            }
            let sheet = add_sheet(file, None)?.set_name(self.word(name))?.set_hidden(which == Sheet::Cells);
            for (column, width) in (0..).zip(widths) {
                sheet.set_column_width(column, *width)?;
            }
            let last = match which {
                Sheet::Steps | Sheet::Checks => widths.len() as u16 - 1,
                _ => 7,
            };
            let mut options = Vec::new();
            let mut pen = Pen::new(sheet, &mut options);
            pen.prose(0, last - 1, &format!("{}. {}", self.word(name), self.sentences.text.title), Look::Caption)?;
            pen.text(last, last, &calculation::mark(self.solution.work, which == Sheet::Cells), Look::Note)?;
            pen.row = 1;
            pen.prose(0, last, &self.word(about), Look::Note)?;
            for label in self.model.labels.iter().filter(|label| label.place.sheet == which) {
                pen.row = label.place.row;
                match label.prose.is_empty() {
                    true => pen.blank(label.place.column, label.look)?,
                    false => pen.prose(label.place.column, label.last, &label.prose, label.look)?,
                }
            }
            sheet.set_row_height(0, 38)?.set_row_height(1, 40)?;
            self.write_cells(sheet, which, &names, watched)?;
            match which {
                Sheet::Steps => _ = sheet.set_repeat_rows(HEAD, HEAD)?,
                Sheet::Tables => _ = sheet.set_row_height(HEAD, 42)?,
                Sheet::Charts => self.draw(sheet, series)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn write_cells(
        &self,
        sheet: &mut Worksheet,
        which: Sheet,
        names: &[String],
        watched: &[Watched],
    ) -> Result<(), XlsxError> {
        let name = |first: Id, last: Id| {
            let [from, to] = [first, last].map(|id| self.model.cells[id].place);
            let [start, end] = [from, to].map(|place| Address::new(place.row, place.column.into()));
            let prefix = if from.sheet == which { String::new() } else { format!("{}!", names[from.sheet as usize]) };
            if first == last { format!("{prefix}{start}") } else { format!("{prefix}{start}:{end}") }
        };
        let alarm = Format::new().set_font_color(colour::ALERT_INK).set_background_color(STALE_FILL);
        let rule = |rule: String, format: &Format| ConditionalFormatFormula::new().set_rule(&*rule).set_format(format);
        // The form has written the readings, which are the first cells.
        let cells = self.model.cells.iter().zip(&self.model.values).skip(self.inputs.len());
        for (cell, value) in cells.filter(|(cell, _)| cell.place.sheet == which) {
            write(sheet, cell, value, &name)?;
            let (row, column) = (cell.place.row, cell.place.column);
            if cell.last.is_some() && column == 0 {
                sheet.set_row_height(row, BANNER_HEIGHT)?;
                sheet.add_conditional_format(row, 0, row, 0, &rule(format!("={FIRST_STALE}<1000000"), &alarm))?;
                let notice = Format::new().set_background_color(colour::REQUIRED);
                sheet.add_conditional_format(row, 0, row, 0, &rule(format!("={CHANGED}>0"), &notice))?;
            }
        }
        for Watched { cell, steps_before, is_fixed } in watched {
            let (place, value) = (self.model.cells[*cell].place, &self.model.values[*cell]);
            if place.sheet != which {
                continue;
            }
            let is_stale = match steps_before {
                Some(steps) => format!("={FIRST_STALE}<={}", steps + 1),
                None => format!("={CHANGED}>0"),
            };
            let sign = if let Datum::Text(_) = value { "@\" (?)\"" } else { "General\" (?)\"" };
            let rule = rule(is_stale, &alarm.clone().set_num_format(sign));
            sheet.add_conditional_format(place.row, place.column, place.row, place.column, &rule)?;
            if *is_fixed {
                let note = Note::new(plain_text(&self.word("xlsx-fixed"))).add_author_prefix(false).set_width(260);
                sheet.insert_note(place.row, place.column, &note.set_author("hydrolab"))?;
            }
        }
        Ok(())
    }
}

fn write(sheet: &mut Worksheet, cell: &Cell, value: &Datum, name: &dyn Fn(Id, Id) -> String) -> Result<(), XlsxError> {
    let (row, column) = (cell.place.row, cell.place.column);
    let mut format = cell.look.format().set_num_format(&cell.format);
    if let Some(last) = cell.last {
        format = format.set_align(FormatAlign::Left);
        sheet.merge_range(row, column, row, last, "", &format)?;
    }
    let stored = match (&cell.code, value) {
        (Code::Text(text), _) => return write_cell(sheet, (row, column), text, None, format),
        (Code::Number(number), _) if number.is_finite() => {
            return sheet.write_number_with_format(row, column, *number, &format).map(drop);
        }
        (Code::Number(_), _) => return Ok(()),
        (_, Datum::Text(text)) => text.clone(),
        (_, Datum::Number(number)) if number.is_nan() => "#NUM!".to_owned(),
        // Fifteen digits, in which the mathematics of every platform agrees.
        (_, Datum::Number(number)) => Code::from(*number).text(name),
    };
    sheet
        .write_formula_with_format(row, column, Formula::new(cell.code.text(name)).set_result(stored), &format)
        .map(drop)
}
