//! What shows the calculation and its state: the cells of the book's tables, and the notes beside the steps.

use std::collections::HashMap;

use texts::messages::plain_text;
use worksheet::{Cell, Entry, Value};

use super::book::Book;
use super::charts::Series;
use super::checks::Status;
use super::code::{Code, Datum, Id, call, range};
use super::model::{Sheet, open_format};
use super::steps::{Filled, NOTE, significant};
use crate::Address;
use crate::write::form::live::{Key, Layout, with_unit};
use crate::write::form::pen::{Look, WIDTH};

/// The most cells that one function is given.
const MOST_ARGUMENTS: usize = 200;

/// A cell that turns red when it may be out of date.
pub(super) struct Watched {
    pub cell: Id,
    /// None if any change of a reading may outdate it.
    pub steps_before: Option<usize>,
    /// Whether no formula gives it.
    pub is_fixed: bool,
}

/// A result in the book's tables, with its row on the hidden sheet.
pub(super) struct Shown {
    watched: Watched,
    twin: Id,
}

impl Book<'_> {
    /// Gives the readings their places, fills the results in, and watches the form for what no formula takes.
    /// `form` is the name of its sheet, as a formula has it.
    pub(super) fn fill_form(&mut self, layout: &Layout, fills: &[Filled], form: &str) -> Vec<Shown> {
        let name = |(row, column): (u32, u16)| format!("{form}!{}", Address::new(row, column.into()));
        for input in &self.inputs {
            let place = layout.inputs.get(&((input.quantity.id, input.row), input.repeat));
            self.model.cells[input.cell].place = Sheet::Form.at(place.copied().unwrap_or_default());
        }
        let (steps, fills) =
            (self.last_steps(), fills.iter().map(|fill| (fill.key, fill)).collect::<HashMap<Key, _>>());
        let first = self.model.rows(Sheet::Cells, layout.results.len()).right(1);
        let stated = self.solution.stated();
        let (mut shown, mut overtyped) = (Vec::new(), Vec::new());
        for (index, (key, unit, at)) in layout.results.iter().enumerate() {
            let (code, steps_before, is_fixed) = match (fills.get(key), steps.get(key), self.reading(*key).pop()) {
                (Some(fill), ..) => (
                    fill.code.clone(),
                    Some(fill.steps_before).filter(|_| !fill.is_unchecked),
                    fill.is_fixed || fill.is_unchecked,
                ),
                (_, Some((step, cell)), _) => (Code::Cell(*cell), Some(*step), self.lines[*step].is_fixed),
                (.., reading) => (reading.map_or("–".into(), |reading| reading.code), Some(self.lines.len()), false),
            };
            let entry = self.by_key.get(key).map(|inputs| &self.inputs[inputs[0]].entry);
            let value = match (self.solution.cell(key.0, key.1), entry) {
                (Some(Cell::Value(value)), _) => Some(*value),
                (None, Some(Entry::Number(number, unit))) => Some(Value::new(*number, *unit)),
                _ => None,
            };
            // A table shows no spare digits.
            let short = value.map(|value| stated.value(value)).filter(|short| Some(*short) != value);
            let short = short.filter(|_| matches!(code, Code::Cell(_)));
            let code = short
                .map_or(code.clone(), |short| significant(&code, |it| it, f64::from(short.number.digits()).into()));
            let value = short.map(|short| Value::new(short.number, short.unit)).or(value);
            let format = value.map_or(open_format(0.into()), |value| {
                with_unit(self.format(value), if value.unit == *unit { "" } else { self.unit_name(value.unit) })
            });
            // The reader knows our own cells by this list: see `file::calculation`.
            let address = Datum::Text(Address::new(at.0, at.1.into()).to_string());
            self.model.put(
                first.down(index).right(3),
                Code::Written(format!("ADDRESS(ROW({0}),COLUMN({0}),4)", name(*at)), address),
            );
            let twin = self.model.put(first.down(index).right(4), code.clone());
            // A user's text stands in a cell, never in a formula.
            let cell = self.model.put(Sheet::Form.at(*at), if code.is_constant() { Code::Cell(twin) } else { code });
            for id in [twin, cell] {
                self.model.cells[id].format.clone_from(&format);
            }
            let is_other = call("IF", [Code::Cell(cell).op("=", Code::Cell(twin)), 0.0.into(), 1.0.into()]);
            overtyped.push(self.model.put(first.down(index), call("IFERROR", [is_other, 1.0.into()])));
            shown.push(Shown { watched: Watched { cell, steps_before, is_fixed }, twin });
        }
        if !overtyped.is_empty() {
            self.watch(self.word("xlsx-overtyped"), call("SUM", [range(&overtyped)]), 0);
        }

        let results = shown.iter().filter(|it| matches!(self.model.values[it.twin], Datum::Number(_))).count();
        let numbers = format!("COUNT({form}!$A${}:$ZZ${})", layout.banner + 2, layout.last_row + 200);
        self.watch(
            self.word("xlsx-numbers"),
            Code::Written(numbers, Datum::Number((layout.numbers + results) as f64)),
            0,
        );
        for blanks in layout.blanks.chunks(MOST_ARGUMENTS) {
            let blanks = format!("COUNTA({})", blanks.iter().copied().map(name).collect::<Vec<_>>().join(","));
            self.watch(self.word("xlsx-blanks"), Code::Written(blanks, Datum::Number(0.0)), 0);
        }
        for (at, text) in &layout.variant {
            let datum = match text {
                Entry::Number(number, _) => Datum::Number(number.value()),
                Entry::Text(text) | Entry::Unreadable(text) => Datum::Text(text.clone()),
            };
            self.watch(self.word("xlsx-variant"), Code::Written(name(*at), datum), 0);
        }
        shown
    }

    /// Writes the banners, the notes of the steps and the names of the charts' series, all of which follow the checks.
    pub(super) fn tell_status(
        &mut self,
        status: Status,
        layout: &Layout,
        shown: Vec<Shown>,
        series: &[Series],
    ) -> Vec<Watched> {
        let banner = || Code::Cell(status.banner);
        let sign = Code::Text(format!("{} ", crate::parse::signs::NOTE_SIGN));
        self.banner(Sheet::Form.at((layout.banner, 0)), WIDTH - 1, sign.op("&", banner()));
        self.banner(Sheet::Steps.at((2, 0)), NOTE, banner());
        if !series.is_empty() {
            self.banner(Sheet::Charts.at((2, 0)), super::charts::PICTURE_COLUMNS as u16 - 1, banner());
        }
        let mut watched: Vec<Watched> = shown.into_iter().map(|shown| shown.watched).collect();
        for (index, step) in self.solution.steps.iter().enumerate() {
            let line = self.lines[index];
            let [stale, source] =
                [self.word("xlsx-stale"), self.source(step, line)].map(|it| Code::Text(plain_text(&it)));
            let place = self.model.cells[line.result].place.right(2);
            let note = self.model.put(place, call("IF", [status.is_stale(index), stale, source]));
            self.model.cells[note].look = Look::Note;
            watched.push(Watched { cell: line.result, steps_before: Some(index), is_fixed: line.is_fixed });
        }
        for series in series {
            let mut code = series.legend.clone();
            if series.is_fixed {
                let warned =
                    code.clone().op("&", Code::Text(format!(" {}", plain_text(&self.word("xlsx-fixed-line")))));
                code = call("IF", [status.is_changed(), warned, code]);
            }
            self.banner(series.top, series.top.column + 1, code);
        }
        watched
    }
}
