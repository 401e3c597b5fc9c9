//! Collects the inputs of a work from its blocks, with the cell of each and the reason for each that is unreadable.

mod checks;
mod doubts;
mod parts;

use std::collections::{BTreeMap, HashMap, HashSet};

use worksheet::{Arg, Content, Entry, Inputs, Kind, Meaning, Quantity, Remark, Role, Row, remark};

use super::filled::{Answer, Cells, Key, Strip};
use super::ledger::{Aside, Ledger};
use super::meaning::{self, Effect};
use super::runs::{self, Assigned, Runs};
use super::value::{self, Setting};
use crate::file::grid::Address;
use crate::file::source::{Source, Spot, excerpt};
use crate::layout::block::{Block, Column, Datum};
use crate::layout::label::Part;
use crate::parse::signs::is_blank;
use crate::parse::{number, unit};
use crate::usage::{Reason, Use};
use crate::vocabulary::weights::{BEST, FAIR, SURE};
use crate::vocabulary::{Fit, Slot, Vocabulary, Wording};
use texts::diagnostic::Diagnostic;

/// Two values that differ by this share are one, in two units.
const SAME: f64 = 1e-9;

#[derive(Default)]
pub(crate) struct Gathered {
    pub inputs: Inputs,
    pub(super) cells: Cells,
    pub answers: Vec<Answer>,
    pub problems: Vec<Diagnostic>,
    pub(super) ledger: Ledger,
    /// The cells that name a liquid which the work does not expect, with its name.
    pub(super) liquids: Vec<(Spot, String)>,
    /// The columns that were taken for the student's own results by a heading that may as well be a reading's.
    pub(super) doubtful_results: Vec<Aside>,
    /// Whether two sheets give different values for one cell of the work.
    pub sheets_disagree: bool,
    /// How many columns stand in tables that were passed over as another work's.
    pub foreign_columns: usize,
    /// The sum of the fits of all headings.
    pub explained: i32,
    /// How many numbers stand under those headings, or number the runs.
    pub numbers: usize,
    /// The slots that are read and have a value.
    pub filled: HashSet<usize>,
}

impl Gathered {
    /// How many single values are given twice, or cannot be read.
    pub(crate) fn faulty_singles(&self) -> usize {
        self.cells.faults.keys().filter(|(_, row)| row.is_none()).count()
    }

    /// How many headings it does not read, and how many of those have numbers.
    pub(crate) fn unread(&self) -> (usize, usize) {
        let of = |reason| self.ledger.asides.iter().filter(move |aside| aside.reason == reason);
        let numbered = of(Reason::Unknown).filter(|aside| aside.has_numbers).count();
        (of(Reason::Unknown).count() + of(Reason::Superseded).count(), numbered + self.foreign_columns)
    }
}

struct Gatherer<'a> {
    source: &'a Source,
    vocabulary: &'a Vocabulary,
    found: Gathered,
    /// How well the heading of each entry fits.
    scores: HashMap<Key, i32>,
    /// The cells that give a value otherwise than another cell of their sheet does.
    clashes: HashSet<Spot>,
    stated_answers: Vec<Answer>,
    /// The atmospheric pressure that the sheet gives, in pascals.
    atmosphere: Option<f64>,
    repeats: BTreeMap<Key, Vec<parts::Repeat>>,
    /// The quantities that have repeated readings. Another column of one of them holds the student's own mean.
    repeated: HashSet<&'static str>,
}

pub(crate) fn gather(source: &Source, vocabulary: &Vocabulary, blocks: &[Block]) -> Gathered {
    let (found, foreign) = gather_from(source, vocabulary, &blocks.iter().collect::<Vec<_>>());
    if foreign.is_empty() {
        return found;
    }
    let own: Vec<&Block> =
        blocks.iter().filter(|block| !foreign.iter().any(|other| std::ptr::eq(*other, *block))).collect();
    let (mut without, _) = gather_from(source, vocabulary, &own);
    // A table that alone gives a required reading is this work's after all.
    if found.filled.difference(&without.filled).any(|&slot| vocabulary.slots[slot].is_required()) {
        return found;
    }
    for block in foreign {
        without.foreign_columns += block.columns.iter().filter(|column| column.has_numbers()).count();
        let aside = Aside::new(Reason::ForeignTable, Spot { sheet: block.sheet, at: block.top_left() }, "");
        let data = block.columns.iter().flat_map(|column| column.data.values().map(|datum| datum.at));
        without.ledger.set_aside(aside, block.columns.iter().map(|column| column.at).chain(data));
    }
    without
}

/// What the blocks give, and those of them that seem to be another work's.
fn gather_from<'b>(source: &Source, vocabulary: &Vocabulary, blocks: &[&'b Block]) -> (Gathered, Vec<&'b Block>) {
    let all = runs::number(blocks, vocabulary);
    let repeated = all.iter().flat_map(Assigned::held).filter(|(_, fit)| fit.repeat.is_some());
    let mut gatherer = Gatherer {
        repeats: BTreeMap::new(),
        repeated: repeated.map(|(_, fit)| vocabulary.slots[fit.slot].quantity.id).collect(),
        source,
        vocabulary,
        found: Gathered::default(),
        scores: HashMap::new(),
        clashes: HashSet::new(),
        stated_answers: Vec::new(),
        atmosphere: blocks.iter().flat_map(|block| &block.columns).find_map(meaning::atmosphere),
    };
    // A doubtful heading, or one with a qualifier, gets only what no sure one gives.
    for sure in [true, false] {
        for assigned in &all {
            for (column, fit) in assigned.held() {
                let effect = meaning::effect(&column.label, &vocabulary.slots[fit.slot], vocabulary);
                if (fit.score() >= FAIR && effect == Effect::None) == sure {
                    gatherer.column(assigned, Held { column, fit, effect: &effect });
                }
            }
        }
    }
    gatherer.put_repeats();
    gatherer.place_answers();
    all.iter().for_each(|assigned| gatherer.check(assigned));
    let foreign = all.iter().filter(|assigned| gatherer.is_foreign(assigned)).map(|assigned| assigned.block).collect();
    (gatherer.found, foreign)
}

/// A column, the quantity that it holds, and what its label does to its values.
#[derive(Clone, Copy)]
struct Held<'a> {
    column: &'a Column,
    fit: &'a Fit,
    effect: &'a Effect,
}

impl Held<'_> {
    /// The score by which it gives way to another column of its quantity.
    fn rank(&self) -> i32 {
        if *self.effect == Effect::None { self.fit.score() } else { self.fit.score().min(FAIR - 1) }
    }
}

impl Gatherer<'_> {
    fn column(&mut self, assigned: &Assigned, held: Held) {
        let Held { column, fit, .. } = held;
        let (block, slot) = (assigned.block, &self.vocabulary.slots[fit.slot]);
        let (id, heading) = (slot.quantity.id, Spot { sheet: block.sheet, at: column.at });
        let is_given = || {
            self.scores
                .iter()
                .any(|((known, row), score)| *known == id && *score >= FAIR && (row.is_none() || fit.row.is_none()))
        };
        if held.rank() < FAIR && slot.is_read() && is_given() {
            return self.found.ledger.set_column_aside(Reason::Superseded, block.sheet, column);
        }
        // `μ = 0,05 Па·с` is not the work's own μ.
        if block.stated && !block.is_answer && !slot.is_read() && fit.has_bad_unit() {
            return self.found.ledger.set_column_aside(Reason::Unknown, block.sheet, column);
        }
        self.found.explained += fit.score().min(BEST);
        self.note_label(block, column, slot.quantity);
        if block.is_answer && slot.role == Role::Either {
            return self.answer(block, held);
        }
        let is_mean = fit.repeat.is_none() && self.repeated.contains(id);
        let is_read = slot.is_read() && !is_mean;
        let cells = self.cells(assigned, column, fit);
        let mut strip = Strip { sheet: block.sheet, cells: Vec::new(), flipped: block.flipped, is_read };
        for (row, line, counts) in cells {
            let dash = self.dash(block, block.address(line, column.position), slot);
            // A question mark stands for the number that is to be found.
            let is_filled = |datum: &&Datum| datum.cell.text() != "?" || !slot.quantity.is_numeric();
            let datum = column.data.get(&line).filter(is_filled).or(dash.as_ref());
            let spot =
                Spot { sheet: block.sheet, at: datum.map_or(block.address(line, column.position), |datum| datum.at) };
            strip.cells.push((row, spot.at));
            let is_read = is_read && !self.source.is_our_result(spot);
            let entry = datum.map(|datum| self.entry(datum, heading, held));
            if is_mean || fit.repeat.is_none() && matches!(slot.role, Role::Computed | Role::Either | Role::Reference) {
                let entry = datum.map(|datum| self.answer_entry(datum, heading, held));
                let sheet = self.source.grids[block.sheet].name.clone();
                self.found.answers.push(Answer {
                    quantity: slot.quantity,
                    row,
                    sheet,
                    cell: self.source.names.address(spot),
                    entry,
                });
            }
            match (entry, datum) {
                (Some(entry), Some(datum)) if is_read && counts => {
                    self.found.filled.insert(fit.slot);
                    // Two equal values of most things are one, but two bends are two.
                    let is_again = self.found.cells.spots.get(&(id, row)).is_some_and(|first| *first != spot);
                    if is_again
                        && row.is_none()
                        && column.data.len() == 1
                        && slot.quantity.meaning == Some(Meaning::LossCoefficient)
                    {
                        self.warn(spot, remark("sheet-fitting-again").about(slot.quantity));
                    }
                    self.take(row, datum, spot, held, entry);
                }
                (_, Some(datum)) if is_read && dash.is_none() => {
                    self.found.ledger.note(spot, Use::Aside(Reason::Faulty));
                    self.warn(spot, remark("sheet-run-without-readings").with("found", excerpt(datum.cell.text())));
                }
                (_, Some(_)) if !is_read => {
                    self.found.ledger.note(spot, Use::OwnResult { quantity: slot.quantity, row })
                }
                _ => {}
            }
        }
        self.found.cells.strips.entry(id).or_default().push(strip);
        self.set_the_rest_aside(heading, held);
        if !slot.is_read() && fit.named < SURE && !block.is_answer {
            self.found.doubtful_results.push(Aside::of_column(Reason::Unknown, block.sheet, column));
        }
        if is_read && !column.data.is_empty() {
            self.doubt_heading(held, heading);
        } else if (fit.wording == Wording::Paraphrase || fit.named < FAIR) && column.has_numbers() {
            // It may as well be a value that the work would otherwise take from the book.
            let aside = Aside::of_column(Reason::LeftOver, block.sheet, column);
            self.found.ledger.asides.extend((!block.is_answer && fit.named < FAIR).then_some(aside));
            self.warn(
                heading,
                remark("sheet-result-guessed").about(slot.quantity).with("found", excerpt(&column.text)),
            );
        } else if let Some(words) = column.alternative.as_ref().filter(|_| block.stated) {
            let [found, meant] = [" ", ": "].map(|mark| excerpt(&format!("{}{mark}{words}", column.text)));
            let unread = remark("sheet-unread-but-near").about(slot.quantity).with("found", found);
            self.warn(heading, unread.with("heading", meant));
        }
    }

    fn note_label(&mut self, block: &Block, column: &Column, quantity: Quantity) {
        let spot = |at| Spot { sheet: block.sheet, at };
        if !block.stated || column.data.is_empty() {
            self.found.ledger.note(spot(column.at), Use::Heading(quantity));
        }
        for part in column.label.parts.iter().filter(|part| part.is_own && part.at != column.at) {
            self.found.ledger.note(spot(part.at), Use::Label(quantity));
        }
    }

    /// The numbers of a column that gave no entry. One pressure may stand in several units, each rounded its own way.
    fn set_the_rest_aside(&mut self, heading: Spot, held: Held) {
        /// By so much a value in another unit may differ.
        const ROUNDING: f64 = 0.03;
        let slot = &self.vocabulary.slots[held.fit.slot];
        for datum in held.column.data.values().filter(|datum| datum.is_value) {
            let spot = Spot { at: datum.at, ..heading };
            if self.found.ledger.uses.contains_key(&spot) {
                continue;
            }
            let both = self.found.inputs.get(slot.quantity.id, held.fit.row).zip(self.entry(datum, heading, held).ok());
            if !slot.is_read() {
                self.found.ledger.note(spot, Use::OwnResult { quantity: slot.quantity, row: None });
            } else if both.is_some_and(|(known, entry)| agree(known, &entry, ROUNDING)) {
                self.found.ledger.note(spot, Use::Aside(Reason::Repeat));
            } else {
                self.found.ledger.set_aside(Aside::new(Reason::Stray, spot, datum.cell.text()), [datum.at]);
            }
        }
    }

    /// A stated answer, of a quantity that could as well be given. It is marked, and is no input.
    fn answer(&mut self, block: &Block, held: Held) {
        let Held { column, fit, .. } = held;
        let Some(datum) = column.data.values().next() else { return };
        let (quantity, spot) = (self.vocabulary.slots[fit.slot].quantity, Spot { sheet: block.sheet, at: column.at });
        let entry = Some(self.answer_entry(datum, spot, held));
        let sheet = self.source.grids[block.sheet].name.clone();
        self.stated_answers.push(Answer {
            quantity,
            row: fit.row,
            sheet,
            cell: self.source.names.address(spot),
            entry,
        });
        self.found.ledger.note(Spot { at: datum.at, ..spot }, Use::OwnResult { quantity, row: fit.row });
        self.doubt_heading(held, spot);
    }

    /// An answer is marked with all its digits, which the student's next formula took.
    fn answer_entry(&self, datum: &Datum, heading: Spot, held: Held) -> Entry {
        let whole = self.source.unrounded(Spot { at: datum.at, ..heading }).filter(|cell| !cell.text().contains('='));
        let whole = whole.map(|cell| Datum { cell: cell.clone(), ..datum.clone() });
        self.entry(whole.as_ref().unwrap_or(datum), heading, held).unwrap_or_else(|_| unreadable(datum))
    }

    /// Puts each stated answer in place of the empty cell that it is for.
    fn place_answers(&mut self) {
        for mut answer in self.stated_answers.drain(..) {
            let is_its = |cell: &mut Answer| {
                cell.entry.is_none()
                    && cell.quantity.id == answer.quantity.id
                    && answer.row.is_none_or(|row| cell.row == Some(row))
            };
            let empty: Vec<Answer> = self.found.answers.extract_if(.., is_its).collect();
            answer.row = empty.first().map_or(answer.row, |cell| cell.row);
            self.found.answers.push(answer);
        }
    }

    /// A dash leaves a cell empty, unless it is one of the options there.
    fn dash(&self, block: &Block, at: Address, slot: &Slot) -> Option<Datum> {
        let cell = self.source.grids[block.sheet].cells.get(&at)?;
        let is_option = is_blank(cell.text()) && slot.option(cell.text()).is_some();
        is_option.then(|| Datum::new(at, cell.clone(), false))
    }

    /// The work's row for each of the column's lines, and whether that line is a measured run.
    fn cells(&self, assigned: &Assigned, column: &Column, fit: &Fit) -> Vec<(Option<Row>, u32, bool)> {
        let (block, slot) = (assigned.block, &self.vocabulary.slots[fit.slot]);
        let per_run = |series: &'static str, runs: &Runs| {
            let row = |index| Some(Row { series, index: runs.offset + index });
            let rows = if runs.rows.is_empty() { &[column.next_row][..] } else { &runs.rows };
            rows.iter().enumerate().map(|(index, &line)| (row(index), line, index < runs.measured)).collect()
        };
        let own = slot.series().filter(|_| fit.row.is_none()).and_then(|series| assigned.runs.get_key_value(series.id));
        if let Some((series, runs)) = own.filter(|(_, runs)| !runs.common && !is_listed_below(block, column)) {
            return per_run(series, runs);
        }
        // What the work looks up in each run, such as a density, may have a column among the runs.
        let is_looked_up = slot.table.is_none() && slot.quantity.default.is_none() && slot.quantity.is_numeric();
        let texts: HashSet<&str> = column.data.values().map(|datum| datum.cell.text()).collect();
        if let (Some((series, runs)), 1) = (assigned.runs.iter().next(), assigned.runs.len())
            && is_looked_up
            && (texts.len() > 1 || !slot.is_read() && runs.rows.len() > 1)
        {
            return per_run(series, runs);
        }
        let wide = fit.row.filter(|_| column.data.len() > 1 && self.vocabulary.work.kind == Kind::Lab);
        let lines = || single_lines(block, column, slot).into_iter().map(|line| (fit.row, line, true)).collect();
        wide.and_then(|row| assigned.wide_rows(column, fit, row, self.vocabulary)).unwrap_or_else(lines)
    }

    /// What the surroundings of a cell say of its number.
    fn setting<'s>(&self, datum: &'s Datum, held: Held<'s>) -> Setting<'s> {
        let of = |datum: &'s Datum| Setting {
            unit: datum.unit.as_deref().or(held.fit.unit_text()),
            ..Setting::under(held.fit, self.source.mark)
        };
        let quantity = self.vocabulary.slots[held.fit.slot].quantity;
        let mut values = held.column.data.values().filter(|_| held.fit.power != 0);
        let first = values
            .find(|first| first.is_value && first.cell.text().contains(|character| ('1'..='9').contains(&character)));
        let power = first.map_or(held.fit.power, |first| value::meant_power(&first.cell, quantity, of(first)));
        Setting { power, ..of(datum) }
    }

    /// A fault of the heading's unit or words points to the heading.
    fn entry(&self, datum: &Datum, heading: Spot, held: Held) -> Result<Entry, Diagnostic> {
        let slot = &self.vocabulary.slots[held.fit.slot];
        let written = value::entry(&datum.cell, slot, self.setting(datum, held)).map_err(|fault| {
            let of_heading = fault.arg("units").is_some() && datum.unit.is_none() && !has_own_unit(datum);
            self.source.error(if of_heading { heading } else { Spot { at: datum.at, ..heading } }, fault)
        })?;
        let is_negative = |datum: &Datum| number::parse(datum.cell.text()).is_ok_and(|it| it.digits.starts_with('-'));
        let has_minus = *held.effect != Effect::None && held.column.data.values().any(is_negative);
        held.effect.apply(written, slot, self.atmosphere, has_minus).map_err(|fault| {
            let said = |part: &&Part| matches!(fault.arg("words"), Some(Arg::Text(word)) if part.text.contains(word));
            let at = held.column.label.parts.iter().find(said).map_or(heading.at, |part| part.at);
            self.source.error(Spot { at, ..heading }, fault)
        })
    }

    fn put(
        &mut self,
        key: Key,
        quantity: Quantity,
        entry: Result<Entry, Diagnostic>,
        datum: &Datum,
        spot: Spot,
        score: i32,
    ) {
        let (id, row) = key;
        if let Some((known, &first)) = self.found.inputs.get(id, row).zip(self.found.cells.spots.get(&key)) {
            // One table may name a stretch «1–2», and a later one its sections.
            if let (Entry::Text(old), Ok(Entry::Text(new)), Content::Text) = (known, &entry, quantity.content)
                && ![old, new].iter().any(|text| text.contains(char::is_alphabetic))
            {
                return self.found.inputs.insert(id, row, Entry::Text(new.clone()));
            }
            let gives_way = score < FAIR && self.scores[&key] > score;
            if !gives_way
                && !self.found.cells.faults.contains_key(&key)
                && !entry.is_ok_and(|entry| agree(known, &entry, SAME))
            {
                self.found.sheets_disagree |= first.sheet != spot.sheet;
                self.clashes.extend([first, spot].into_iter().filter(|_| first.sheet == spot.sheet));
                self.spoil(key, self.given_twice("sheet-two-values", quantity, first, spot));
            }
            return;
        }
        self.scores.insert(key, score);
        self.found.cells.spots.insert(key, spot);
        match entry {
            Ok(entry) => self.found.inputs.insert(id, row, entry),
            Err(fault) => {
                self.found.inputs.insert(id, row, unreadable(datum));
                self.found.cells.faults.insert(key, fault);
            }
        }
    }

    fn spoil(&mut self, (id, row): Key, fault: Diagnostic) {
        self.found.inputs.insert(id, row, Entry::Unreadable(String::new()));
        self.found.cells.faults.insert((id, row), fault);
    }

    fn given_twice(&self, id: &'static str, quantity: Quantity, first: Spot, second: Spot) -> Diagnostic {
        let name = |spot: Spot| self.source.grids[spot.sheet].name.as_ref();
        let sheet = name(first).filter(|_| name(first) != name(second));
        let at = self.source.names.address(first);
        let other = sheet.map_or(at.to_string(), |sheet| format!("{sheet}!{at}"));
        self.source.error(second, remark(id).about(quantity).with("other", other))
    }

    fn warn(&mut self, spot: Spot, remark: Remark) {
        let warning = self.source.warning(spot, remark);
        if self.found.problems.last().is_none_or(|last| last.place != warning.place || last.remark != warning.remark) {
            self.found.problems.push(warning);
        }
    }
}

/// Whether a column is an item of a list that follows, after an empty row, a table whose runs go across the page.
fn is_listed_below(block: &Block, column: &Column) -> bool {
    let last_of_table = block.columns.iter().filter(|other| other.data.len() > 1).map(|other| other.position).max();
    let has_gap = |last| (last..column.position).any(|position| block.columns.iter().all(|it| it.position != position));
    block.flipped
        && column.data.keys().eq(block.lines.first().map(|line| &line.row))
        && last_of_table.is_some_and(has_gap)
}

/// The lines that give a single value: all that are filled, since they must agree, unless one is plainly meant.
fn single_lines(block: &Block, column: &Column, slot: &Slot) -> Vec<u32> {
    let in_unit = |own: bool| {
        let is_own = |text: &String| unit::parse(text).is_some_and(|scale| scale.unit == slot.quantity.unit());
        column
            .data
            .iter()
            .find(|(_, datum)| datum.unit.as_ref().is_some_and(|text| !own || is_own(text)))
            .map(|(line, _)| *line)
    };
    let named = block.lines.iter().find(|line| line.is_the_value).map(|line| line.row);
    let first =
        column.data.keys().next().copied().or(block.lines.first().map(|line| line.row)).unwrap_or(column.next_row);
    let numbers: Vec<u32> = column.data.iter().filter(|(_, datum)| datum.is_value).map(|(line, _)| *line).collect();
    // The same pressure may be written in several units, each rounded its own way.
    match named.or_else(|| in_unit(true)).or_else(|| in_unit(false)) {
        Some(line) => vec![line],
        None if slot.quantity.is_numeric() && slot.is_read() && !numbers.is_empty() => numbers,
        None => vec![first],
    }
}

fn has_own_unit(datum: &Datum) -> bool {
    number::parse(datum.cell.text()).is_ok_and(|written| !written.unit.is_empty())
}

fn unreadable(datum: &Datum) -> Entry {
    Entry::Unreadable(excerpt(datum.cell.text()))
}

fn agree(one: &Entry, other: &Entry, tolerance: f64) -> bool {
    let (Entry::Number(a, a_unit), Entry::Number(b, b_unit)) = (one, other) else { return one == other };
    let (a, b) = (a_unit.to_si(*a), b_unit.to_si(*b));
    (a - b).abs() <= tolerance * a.abs()
}
