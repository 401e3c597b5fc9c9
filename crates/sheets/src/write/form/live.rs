//! The form of a solved work, as the first sheet of its calculation. It has only the cells that hold something, and
//! tells where they stand.

use std::collections::{BTreeMap, HashMap};

use rust_xlsxwriter::{Workbook, XlsxError};
use texts::text::Text;
use worksheet::symbol::indexed;
use worksheet::{Column, Entry, Number, Quantity, Role, Row, Series, Solution, Table, Unit};

use super::pen::{Look, Pen, VALUE, WIDTH};
use super::{Prefilled, Writer};
use crate::vocabulary::slots;
use crate::write::calculation::model::open_format;

/// A quantity's id and a row.
pub(in crate::write) type Key = (&'static str, Option<Row>);
/// A row and a column.
type At = (u32, u16);

pub(in crate::write) struct Reading {
    pub quantity: Quantity,
    pub row: Option<Row>,
    /// Its place among the repeats of its cell.
    pub repeat: Option<usize>,
    pub entry: Entry,
}

#[derive(Default)]
pub(in crate::write) struct Layout {
    /// The cell of each reading, and of each repeat.
    pub inputs: HashMap<(Key, Option<usize>), At>,
    /// The cells that are left for formulas, with the unit of their heading.
    pub results: Vec<(Key, Unit, At)>,
    /// The empty cells of tables.
    pub blanks: Vec<At>,
    pub variant: Vec<(At, Entry)>,
    /// The row that is left for the state of the calculation.
    pub banner: u32,
    pub last_row: u32,
    /// How many cells hold a number.
    pub numbers: usize,
}

pub(super) struct Live<'a> {
    solution: &'a Solution,
    readings: Vec<Reading>,
    pub layout: Layout,
}

/// Writes the sheet, and gives its layout and the options of its lists.
pub(in crate::write) fn write(
    file: &mut Workbook,
    form: &Prefilled,
    text: &Text,
    solution: &Solution,
    readings: Vec<Reading>,
) -> Result<(Layout, Vec<String>), XlsxError> {
    let mut options = Vec::new();
    let pen = Pen::new(crate::write::add_sheet(file, Some(&form.work.id.replace('/', " ")))?, &mut options);
    let live = Some(Live { solution, readings, layout: Layout::default() });
    let mut writer = Writer { pen, form, text, written: Vec::new(), live };
    writer.sheet()?;
    let layout = writer.live.map(|live| live.layout).unwrap_or_default();
    let layout = Layout { last_row: writer.pen.row, numbers: writer.pen.numbers, ..layout };
    Ok((layout, options))
}

/// A number format that shows a unit too, which the reader then takes with the number.
pub(in crate::write) fn with_unit(format: String, unit: &str) -> String {
    if unit.is_empty() { format } else { format!("{format}\" {}\"", unit.replace('"', "")) }
}

impl Live<'_> {
    fn has(&self, form: &Prefilled, id: &'static str, row: Option<Row>) -> bool {
        form.inputs.get(id, row).is_some() || self.solution.result(id, row).is_some()
    }

    /// The rows up to the last that holds something.
    pub(super) fn rows(&self, form: &Prefilled, table: &Table, series: Series) -> usize {
        let own = self.solution.rows(table).last().map_or(0, |row| row.index + 1);
        let has_readings =
            table.columns.iter().any(|column| form.inputs.iter().any(|(id, ..)| id == column.quantity.id));
        if has_readings { own.max(form.inputs.rows(series)) } else { own }
    }

    /// The columns of a table that hold something. `usual` are those that a blank form has.
    pub(super) fn columns(&self, form: &Prefilled, table: &Table, usual: &[Column]) -> Vec<Column> {
        let Some(series) = table.series else { return table.columns.to_vec() };
        let rows = self.rows(form, table, series);
        let holds = |column: &&Column| {
            let id = column.quantity.id;
            let is_common =
                column.role == Role::Computed && usual.contains(column) && self.solution.result(id, None).is_some();
            (0..rows).any(|index| is_common || self.has(form, id, Some(series.row(index))))
        };
        table.columns.iter().filter(holds).copied().collect()
    }

    /// The lines of a list that hold something, and have not been written above.
    pub(super) fn lines(&self, form: &Prefilled, columns: &[Column]) -> Vec<Column> {
        let is_new =
            |id| !self.layout.inputs.contains_key(&((id, None), None)) || self.solution.result(id, None).is_some();
        columns.iter().filter(|it| self.has(form, it.quantity.id, None) && is_new(it.quantity.id)).copied().collect()
    }
}

impl Writer<'_> {
    /// In place of the legend of a blank form.
    pub(super) fn live_head(&mut self) -> Result<(), XlsxError> {
        for (look, word) in [(Look::Required, "xlsx-legend-input"), (Look::Computed, "xlsx-legend-formula")] {
            self.pen.text(0, 0, "", look)?;
            self.pen.note(1, WIDTH - 1, self.text.word(word))?;
            self.pen.end_row(1)?;
        }
        self.live.iter_mut().for_each(|live| live.layout.banner = self.pen.row);
        self.pen.end_row(1)
    }

    /// Notes what a cell is for, and tells whether that has written it.
    pub(super) fn live_cell(
        &mut self,
        at: u16,
        quantity: &Quantity,
        row: Option<Row>,
        look: Look,
    ) -> Result<bool, XlsxError> {
        let Some(live) = &mut self.live else { return Ok(false) };
        let (key, place, entry) = ((quantity.id, row), (self.pen.row, at), self.form.inputs.get(quantity.id, row));
        if entry.is_some() && look != Look::Computed && !live.layout.inputs.contains_key(&(key, None)) {
            live.layout.inputs.insert((key, None), place);
            let Some(Entry::Number(number, unit)) = entry else { return Ok(false) };
            self.reading(at, quantity, *number, *unit)?;
            return Ok(true);
        }
        let is_common = look == Look::Computed && live.solution.result(quantity.id, None).is_some();
        match [(live.has(self.form, quantity.id, row), key), (is_common, (quantity.id, None))]
            .into_iter()
            .find(|it| it.0)
        {
            Some((_, key)) => live.layout.results.push((key, quantity.unit(), place)),
            None => live.layout.blanks.push(place),
        }
        self.pen.blank(at, Look::Computed).map(|()| true)
    }

    /// A number in any unit stays a number, for the formulas to take.
    fn reading(&mut self, at: u16, quantity: &Quantity, number: Number, unit: Unit) -> Result<(), XlsxError> {
        let unit = if unit == quantity.unit() { "" } else { unit.name(self.form.work.language) };
        self.pen.formatted_number(at, number, Look::Required, with_unit(open_format(number), unit))
    }

    /// The readings that the book's tables have no cell for: repeats, and a run's own value of a constant.
    pub(super) fn loose_readings(&mut self) -> Result<(), XlsxError> {
        let Some(live) = &mut self.live else { return Ok(()) };
        let mut loose = std::mem::take(&mut live.readings);
        loose.retain(|it| !live.layout.inputs.contains_key(&((it.quantity.id, it.row), it.repeat)));
        let mut by_series: BTreeMap<Option<&str>, Vec<Reading>> = BTreeMap::new();
        loose.into_iter().for_each(|it| by_series.entry(it.row.map(|row| row.series)).or_default().push(it));
        for (series, readings) in by_series {
            self.pen.caption(self.text.word("xlsx-more-readings"))?;
            let mut tables = self.form.work.tables.iter().filter_map(|table| table.series);
            match tables.find(|own| Some(own.id) == series) {
                Some(series) => self.loose_table(series, &readings)?,
                None => {
                    for reading in &readings {
                        self.pen.prose(0, VALUE - 1, &self.loose_heading(reading), Look::Label)?;
                        self.loose_cell(VALUE, reading)?;
                        self.pen.end_row(1)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn loose_table(&mut self, series: Series, readings: &[Reading]) -> Result<(), XlsxError> {
        let mut columns: Vec<(&str, Option<usize>)> = Vec::new();
        self.pen.prose(0, 0, self.text.series_heading(&series), Look::Heading)?;
        for reading in readings {
            if !columns.contains(&(reading.quantity.id, reading.repeat)) {
                columns.push((reading.quantity.id, reading.repeat));
                self.pen.prose(
                    columns.len() as u16,
                    columns.len() as u16,
                    &self.loose_heading(reading),
                    Look::Heading,
                )?;
            }
        }
        self.pen.end_row(1)?;
        for index in 0..readings.iter().filter_map(|reading| reading.row).map(|row| row.index + 1).max().unwrap_or(0) {
            self.pen.number(0, Number::new(index as i64 + 1, 0), Look::Heading)?;
            for (at, column) in (1..).zip(&columns) {
                let is_its =
                    |it: &&Reading| it.row == Some(series.row(index)) && (it.quantity.id, it.repeat) == *column;
                match readings.iter().find(is_its) {
                    Some(reading) => self.loose_cell(at, reading)?,
                    None => self.pen.blank(at, Look::Computed)?,
                }
            }
            self.pen.end_row(1)?;
        }
        Ok(())
    }

    fn loose_heading(&self, Reading { quantity, repeat, .. }: &Reading) -> String {
        let numbered = |repeat: usize| format!("${}$", indexed(quantity.symbol, &(repeat + 1).to_string()));
        slots::with_unit(&repeat.map_or_else(|| self.text.heading(quantity), numbered), self.form.work, quantity)
    }

    fn loose_cell(&mut self, at: u16, Reading { quantity, row, repeat, entry }: &Reading) -> Result<(), XlsxError> {
        let Entry::Number(number, unit) = entry else { return self.cell(at, at, quantity, *row, Look::Required) };
        let place = (self.pen.row, at);
        self.live.iter_mut().for_each(|live| _ = live.layout.inputs.insert(((quantity.id, *row), *repeat), place));
        self.reading(at, quantity, *number, *unit)
    }
}
