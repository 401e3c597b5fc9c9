//! The workbook while it is built, and the cells of its readings.

use std::collections::HashMap;

use texts::messages::plain_text;
use texts::text::{Sentences, capitalized};
use worksheet::journal::Journal;
use worksheet::symbol::escape;
use worksheet::{Cell, Content, Entry, Quantity, Row, Solution, Unit};

use super::code::{Code, Id};
use super::model::{Model, Place, Sheet};
use crate::write::form::live::Key;
use crate::write::form::pen::Look;

/// The most columns that a line of working takes.
const LONGEST_LINE: u16 = 100;

/// A reading or a constant, which the user may change.
pub(super) struct Input {
    pub quantity: Quantity,
    pub row: Option<Row>,
    /// Its place among the repeats of its cell.
    pub repeat: Option<usize>,
    pub entry: Entry,
    pub cell: Id,
    /// The count of steps that were made before the method took it.
    pub steps_before: usize,
}

/// A formula whose value, times `scale`, is in SI. So readings enter a formula in their own units.
#[derive(Clone)]
pub(super) struct Scaled {
    pub code: Code,
    pub scale: f64,
}

impl Scaled {
    pub(super) fn new(code: Code, scale: f64) -> Scaled {
        Scaled { code, scale }
    }

    /// The formula for the value in a unit of this size.
    pub(super) fn at_scale(self, scale: f64) -> Code {
        self.code.times(self.scale / scale)
    }
}

/// The cells of a step.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub unrounded: Id,
    pub result: Id,
    /// Whether no formula gives it.
    pub is_fixed: bool,
}

/// A cell that must keep its value, or else the steps from `steps_before` on may not be the report's.
pub(super) struct Guard {
    pub prose: String,
    pub cell: Id,
    pub steps_before: usize,
}

/// Points in two columns.
#[derive(Clone)]
pub(super) struct Block {
    pub x: Vec<Id>,
    pub y: Vec<Id>,
    pub scales: (f64, f64),
}

pub(super) struct Book<'a> {
    pub solution: &'a Solution,
    pub journal: &'a Journal,
    pub sentences: Sentences<'a>,
    pub model: Model,
    /// In the order in which the method took them.
    pub inputs: Vec<Input>,
    pub by_key: HashMap<Key, Vec<usize>>,
    pub lines: Vec<Line>,
    pub guards: Vec<Guard>,
    /// What the formula at hand is for, as prose.
    pub subject: String,
    /// The sheet that its parts go to, and the next cell there.
    pub scratch: (Sheet, Option<Place>),
    /// The cell that stands for the unknown, within a search.
    pub unknown: Option<Id>,
    /// The cells that stand for steps, within an approximation that is not the report's last.
    pub shifted: HashMap<usize, Option<Id>>,
    /// The cells of the approximations beyond the report's last, by that one and how far beyond it they are.
    pub further: HashMap<(Row, i32), Vec<Id>>,
    /// By the address of a formula.
    pub translated: HashMap<usize, Scaled>,
    /// The addresses of the formulas whose recipes are being followed.
    pub following: Vec<usize>,
    /// By what tells one set of points from another.
    pub blocks: HashMap<Vec<u64>, Block>,
    /// By the first cell of a block and the powers.
    pub fits: HashMap<(Id, Vec<i32>), Vec<Id>>,
}

impl<'a> Book<'a> {
    pub(super) fn new(solution: &'a Solution, journal: &'a Journal, sentences: Sentences<'a>) -> Book<'a> {
        let mut book = Book {
            solution,
            journal,
            sentences,
            model: Model::default(),
            inputs: Vec::new(),
            by_key: HashMap::new(),
            lines: Vec::new(),
            guards: Vec::new(),
            subject: String::new(),
            scratch: (Sheet::Working, None),
            unknown: None,
            shifted: HashMap::new(),
            further: HashMap::new(),
            translated: HashMap::new(),
            following: Vec::new(),
            blocks: HashMap::new(),
            fits: HashMap::new(),
        };
        // The method may have glanced at a cell that it never read.
        for (id, row, entry) in solution.inputs.iter() {
            let is_unread = solution.reading(id, row).is_none() && solution.result(id, row).is_none();
            if let Some(quantity) = solution.work.quantity(id).filter(|_| is_unread) {
                book.add_input(quantity, row, None, entry.clone(), 0);
            }
        }
        for (index, reading) in solution.readings.iter().enumerate() {
            let steps_before = journal.steps.partition_point(|made| made.readings <= index);
            let repeats = solution.repeats(reading.quantity, reading.row);
            for (repeat, value) in repeats.iter().enumerate() {
                let entry = Entry::Number(value.number, value.unit);
                book.add_input(reading.quantity, reading.row, Some(repeat), entry, steps_before);
            }
            let entry = match &reading.cell {
                _ if !repeats.is_empty() => continue,
                Cell::Value(value) => Entry::Number(value.number, value.unit),
                Cell::Word(option) => Entry::Text((*option).to_owned()),
                Cell::Text(text) => Entry::Text(text.clone()),
            };
            book.add_input(reading.quantity, reading.row, None, entry, steps_before);
        }
        book
    }

    fn add_input(&mut self, quantity: Quantity, row: Option<Row>, repeat: Option<usize>, entry: Entry, before: usize) {
        // The form gives it its place.
        let cell = self.model.put(Sheet::Form.at((0, 0)), self.shown(quantity, &entry));
        self.by_key.entry((quantity.id, row)).or_default().push(self.inputs.len());
        self.inputs.push(Input { quantity, row, repeat, entry, cell, steps_before: before });
    }

    /// An entry as its cell holds it.
    pub(super) fn shown(&self, quantity: Quantity, entry: &Entry) -> Code {
        match entry {
            Entry::Number(number, _) => Code::Number(number.value()),
            Entry::Text(id) if matches!(quantity.content, Content::Choice(_)) => self.option(id),
            Entry::Text(text) | Entry::Unreadable(text) => Code::Text(text.clone()),
        }
    }

    pub(super) fn option(&self, id: &str) -> Code {
        Code::Text(plain_text(self.sentences.text.option(id)))
    }

    /// The cells of a reading: one, or one for each repeat.
    pub(super) fn reading(&self, key: Key) -> Vec<Scaled> {
        let scaled = |index: &usize| {
            let input = &self.inputs[*index];
            let scale = if let Entry::Number(_, unit) = input.entry { unit.factor() } else { 1.0 };
            Scaled::new(Code::Cell(input.cell), scale)
        };
        self.by_key.get(&key).into_iter().flatten().map(scaled).collect()
    }

    pub(super) fn word(&self, id: &'static str) -> String {
        self.sentences.text.word(id).to_owned()
    }

    pub(super) fn unit_name(&self, unit: Unit) -> &'static str {
        unit.name(self.solution.work.language)
    }

    /// A quantity by its name and symbol, and its row, as prose.
    pub(super) fn named(&self, quantity: Quantity, row: Option<Row>) -> String {
        let symbol = if quantity.symbol.is_empty() { String::new() } else { format!(" ${}$", quantity.symbol) };
        let row = row.map_or(String::new(), |row| format!(" ({})", self.row_name(row)));
        format!("{}{symbol}{row}", capitalized(self.sentences.text.name(&quantity)))
    }

    pub(super) fn row_name(&self, row: Row) -> String {
        let series = self.sentences.text.series.get(row.series).map_or("", |series| &series.name);
        format!("{series} {}", escape(&self.solution.row_name(row))).trim().to_owned()
    }

    /// Starts on the formula for something else.
    pub(super) fn turn_to(&mut self, subject: String) {
        (self.subject, self.scratch.1) = (subject, None);
    }

    /// Gives a part of the formula at hand a cell of its own.
    pub(super) fn part(&mut self, code: Code) -> Code {
        if matches!(code, Code::Cell(_) | Code::Number(_)) {
            return code;
        }
        let place = self.scratch.1.filter(|place| place.column < LONGEST_LINE).unwrap_or_else(|| {
            let first = self.model.rows(self.scratch.0, 1);
            self.model.label(first, self.subject.clone(), Look::Label);
            first.right(1)
        });
        self.scratch.1 = Some(place.right(1));
        Code::Cell(self.model.put(place, code))
    }

    /// The first cell of so many rows of working, under a caption and headings.
    pub(super) fn working(&mut self, word: &'static str, headings: Vec<String>, rows: usize) -> Place {
        let top = self.model.rows(self.scratch.0, rows + 4).down(1);
        self.model.wide_label(top, 6, format!("{}: {}", self.subject, self.word(word)), Look::Caption);
        self.model.headings(top.down(1).right(1), headings);
        top.down(2).right(1)
    }
}
