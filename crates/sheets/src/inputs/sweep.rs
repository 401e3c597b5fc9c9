//! Accounts for every cell that no block has taken, and for what a statement leaves of its cell.

use std::collections::{BTreeMap, HashMap};

use worksheet::{Entry, Kind, remark};

use super::gather::Gathered;
use super::ledger::Aside;
use super::meaning::{self, Effect};
use crate::file::grid::{Address, Cell, Grid};
use crate::file::source::{Source, Spot, excerpt};
use crate::layout::block::{Block, Column};
use crate::layout::front::Front;
use crate::limits::MAX_RUNS;
use crate::parse::heading::Heading;
use crate::parse::mention::{Amount, amounts};
use crate::parse::qualifier::{Qualifier, Qualifiers};
use crate::parse::signs::{NOTE_SIGN, is_blank, is_summary, is_year};
use crate::parse::spelling::words;
use crate::parse::{number, unit};
use crate::usage::{Reason, Use};
use crate::vocabulary::{Slot, Vocabulary};

/// So far from a number its label is looked for, through other numbers and units.
const REACH: u32 = 60;

pub(crate) struct Sweep<'a> {
    pub source: &'a Source,
    pub fronts: &'a [Front],
    pub vocabulary: &'a Vocabulary,
    pub blocks: &'a [Block],
    pub found: &'a mut Gathered,
}

impl Sweep<'_> {
    /// One of the work's own sheets.
    pub(crate) fn sheet(&mut self, sheet: usize) {
        let grid = &self.source.grids[sheet];
        let texts = self.title_page_and_notes(sheet);
        if self.fronts[sheet].mark.is_none() {
            self.take_choices(sheet, &texts);
        }
        let mut clauses: HashMap<Address, Vec<&str>> = HashMap::new();
        for column in self.blocks.iter().filter(|block| block.sheet == sheet).flat_map(|block| &block.columns) {
            clauses.entry(column.at).or_default().extend(column.clause.as_deref());
        }
        let mut numbers: BTreeMap<Option<Address>, Vec<Address>> = BTreeMap::new();
        for (at, cell) in texts {
            let spot = Spot { sheet, at };
            self.note_liquid(spot, cell);
            let stated = clauses.get(&at).filter(|clauses| !clauses.is_empty());
            match (self.found.ledger.uses.get(&spot), stated) {
                (Some(uses), None) if uses.contains(&Use::RunNumber) => self.note_rejection(spot, cell.text()),
                (Some(_), None) => {}
                (Some(_), Some(clauses)) => {
                    let rest = clauses.iter().fold(cell.text().to_owned(), |rest, clause| rest.replace(clause, "; "));
                    self.weigh(spot, &rest);
                }
                (None, _) if is_counted(grid, at) => self.found.ledger.note(spot, Use::RunNumber),
                (None, _) if is_number(cell) => numbers.entry(label_of(grid, at)).or_default().push(at),
                (None, _) => self.weigh(spot, cell.text()),
            }
        }
        for (label, cells) in numbers {
            self.set_numbers_aside(sheet, label, cells);
        }
        for &at in grid.cells.keys() {
            self.found.ledger.uses.entry(Spot { sheet, at }).or_insert_with(|| vec![Use::Aside(Reason::Text)]);
        }
    }

    /// A sheet that holds no work. It is told of once, if it has numbers and `warns`.
    pub(crate) fn spare_sheet(&mut self, sheet: usize, warns: bool) {
        let cells = self.title_page_and_notes(sheet);
        let first = cells.iter().find(|(_, cell)| is_number(cell) || !amounts(cell.text()).is_empty());
        let aside = first.map(|&(at, cell)| Aside::new(Reason::OtherSheet, Spot { sheet, at }, cell.text()));
        self.found.ledger.asides.extend(aside.filter(|_| warns));
        cells.iter().for_each(|&(at, _)| self.found.ledger.note(Spot { sheet, at }, Use::Aside(Reason::OtherSheet)));
    }
}

impl<'a> Sweep<'a> {
    /// Notes the cells that are never read for a work, and gives the others.
    fn title_page_and_notes(&mut self, sheet: usize) -> Vec<(Address, &'a Cell)> {
        let (front, mut others) = (&self.fronts[sheet], Vec::new());
        for (&at, cell) in &self.source.grids[sheet].cells {
            let spot = Spot { sheet, at };
            let is_note = matches!(cell, Cell::Text(text) if is_blank(text) || text.starts_with(NOTE_SIGN));
            match &front.mark {
                Some(mark) if mark.at == at => self.found.ledger.note(spot, Use::FormMark),
                _ if front.cells.contains(&at) => self.found.ledger.note(spot, Use::TitlePage),
                _ if is_note && !self.found.ledger.uses.contains_key(&spot) => {
                    self.found.ledger.note(spot, Use::Aside(Reason::Note));
                }
                _ => others.push((at, cell)),
            }
        }
        others
    }

    /// A choice that the sheet leaves open may be made in passing: «Круглая крышка», «вытекает под уровень».
    fn take_choices(&mut self, sheet: usize, cells: &[(Address, &Cell)]) {
        let missed = std::cell::LazyCell::new(|| self.found.missed(self.vocabulary));
        let is_open = |slot: &&Slot| {
            let is_made = self.found.cells.strips.contains_key(slot.quantity.id);
            let is_free =
                slot.quantity.open && !slot.is_required() && slot.options.iter().all(|it| it.id == slot.options[0].id);
            !slot.options.is_empty()
                && slot.quantity.id != super::sought::SOUGHT
                && !is_free
                && slot.is_read()
                && !is_made
                && (slot.series().is_none() || slot.quantity.default.is_some() || missed.contains(&slot.quantity))
        };
        let open: Vec<&Slot> = self.vocabulary.slots.iter().filter(is_open).collect();
        for slot in open {
            // A choice of each row is open only where the method cannot do without it.
            let is_missed = slot.series().is_some() && slot.quantity.default.is_none();
            let named = |&(at, cell): &(Address, &Cell)| {
                let uses = self.found.ledger.uses.get(&Spot { sheet, at }).map_or(&[][..], Vec::as_slice);
                let is_name = uses.iter().any(|it| matches!(it, Use::Reading { entry: Entry::Text(_), .. }));
                let is_free =
                    uses.is_empty() || (slot.is_required() || slot.quantity.default.is_some() || is_missed) && !is_name;
                // «Модуль упругости воды» is a quantity's own name, and chooses no liquid.
                let named: Vec<&str> = uses.iter().filter_map(Use::quantity).map(|quantity| quantity.id).collect();
                let own = || self.vocabulary.slots.iter().filter(|other| named.contains(&other.quantity.id));
                let mut typed = words(cell.text());
                typed.retain(|word| own().all(|other| !other.knows(word)));
                let option = (is_free && !self.vocabulary.is_title(&typed)).then(|| slot.option_among(&typed))??;
                Some((Spot { sheet, at }, cell.text().to_owned(), option))
            };
            let is_title = |text: &String| {
                self.blocks.iter().any(|block| {
                    let is_its = |column: &Column| {
                        column.fits.iter().any(|fit| self.vocabulary.slots[fit.slot].table == slot.table)
                    };
                    block.titles.first() == Some(text) && block.columns.iter().all(is_its)
                })
            };
            let mut all: Vec<_> = cells.iter().filter_map(named).collect();
            // The title of its own table outweighs the words elsewhere.
            if is_missed && all.iter().any(|(_, text, _)| is_title(text)) {
                all.retain(|(_, text, _)| is_title(text));
            }
            let Some((spot, text, option)) = all.iter().find(|(.., option)| Some(*option) != slot.quantity.default)
            else {
                continue;
            };
            let is_needed = slot.is_required() || slot.quantity.default.is_some() || is_missed || is_title(text);
            let is_taken = is_needed && all.iter().all(|(.., other)| other == option);
            if is_taken {
                let (quantity, entry) = (slot.quantity, Entry::Text((*option).to_owned()));
                self.found.inputs.insert(quantity.id, None, entry.clone());
                self.found.cells.spots.insert((quantity.id, None), *spot);
                self.found.ledger.note(*spot, Use::Reading { quantity, row: None, entry });
            }
            let warning = remark(if is_taken { "sheet-choice-taken" } else { "sheet-choice-unread" });
            let warning = warning.about(slot.quantity).with("found", excerpt(text)).with("option", *option);
            self.found.problems.push(self.source.warning(*spot, warning.with("heading", slot.heading.clone())));
        }
    }

    /// Keeps the name of a liquid that the work does not expect, in case water's properties are then taken for it.
    fn note_liquid(&mut self, spot: Spot, cell: &Cell) {
        let uses = self.found.ledger.uses.get(&spot).into_iter().flatten();
        let is_chosen = uses.into_iter().any(|it| matches!(it, Use::Reading { entry: Entry::Text(_), .. }));
        let said = Qualifiers::of(cell.text());
        let is_news = |word: &&str| !words(word).iter().all(|word| self.vocabulary.names_have(word));
        // A lab's mercury is in its gauges.
        let is_mercury = |word: &&str| {
            self.vocabulary.work.kind != Kind::Lab
                && !["ртутн", "mercury"].iter().any(|it| word.to_lowercase().starts_with(it))
        };
        let mercury = said.words(Qualifier::GaugeLiquid).filter(is_mercury);
        let word = said.words(Qualifier::Liquid).chain(mercury).find(is_news).filter(|_| !is_chosen);
        self.found.liquids.extend(word.map(|word| (spot, word.to_owned())));
    }

    fn note_rejection(&mut self, spot: Spot, text: &str) {
        if Qualifiers::of(text).has(Qualifier::Rejected) {
            self.found.ledger.set_aside(Aside::new(Reason::Qualifier, spot, text), [spot.at]);
        }
    }

    /// Sets aside the amounts in a text, and its words if they could change a value that was read.
    fn weigh(&mut self, spot: Spot, text: &str) {
        if self.vocabulary.is_title(&words(text)) || is_summary(text) {
            return;
        }
        let mentioned = amounts(text);
        for (amount, _) in &mentioned {
            let aside = Aside::new(Reason::Mention, spot, text.trim_matches([';', ',', '.', ' ']));
            self.found.ledger.set_aside(Aside { amount: Some(*amount), ..aside }, [spot.at]);
        }
        let said = Qualifiers::of(text);
        let changes = |slot: &usize| {
            let effect = meaning::effect_of(&said, &self.vocabulary.slots[*slot], self.vocabulary);
            matches!(effect, Effect::Change(..) | Effect::Count(..) | Effect::Refusal(_))
        };
        // A formula such as `Рабс = Ратм + Рм` says nothing of the values.
        if mentioned.is_empty()
            && !text.contains('=')
            && (said.has(Qualifier::Rejected) || self.found.filled.iter().any(changes))
        {
            self.found.ledger.set_aside(Aside::new(Reason::Qualifier, spot, text), [spot.at]);
        }
    }

    fn set_numbers_aside(&mut self, sheet: usize, label: Option<Address>, cells: Vec<Address>) {
        let grid = &self.source.grids[sheet];
        let text = |at: &Address| grid.cells.get(at).map_or("", Cell::text);
        let spot = |at| Spot { sheet, at };
        let amount = |at: &Address, headed: Option<&str>| {
            let beside = Some(text(&Address::new(at.row, at.column + 1))).filter(|next| unit::parse(next).is_some());
            Amount::parse(text(at), beside.or(headed))
        };
        let is_free = |at: &Address| !self.found.ledger.uses.contains_key(&spot(*at));
        match label {
            _ if cells.len() == 1 && text(&cells[0]) == "1" && is_beside_reading(self.found, spot(cells[0])) => {
                self.found.ledger.note(spot(cells[0]), Use::RunNumber);
            }
            Some(label) if text(&label).starts_with(NOTE_SIGN) => {
                cells.iter().for_each(|&at| self.found.ledger.note(spot(at), Use::Aside(Reason::Note)));
            }
            Some(label) if is_summary(text(&label)) => {
                cells.iter().for_each(|&at| self.found.ledger.note(spot(at), Use::Aside(Reason::Summary)));
            }
            Some(label) if is_free(&label) => {
                // A list may have a name before the symbol.
                let name = label.column.checked_sub(1).map(|column| Address::new(label.row, column));
                let name =
                    name.filter(|at| label.row == cells[0].row && grid.cells.get(at).is_some_and(|it| !is_number(it)));
                let aside = Aside {
                    label: [name.as_ref().map_or("", text), text(&label)].join(" "),
                    amount: amount(&cells[0], Heading::parse(text(&label)).unit()),
                    varies: cells.iter().any(|at| text(at) != text(&cells[0])),
                    ..Aside::new(Reason::Unknown, spot(if cells.len() > 1 { label } else { cells[0] }), text(&label))
                };
                self.found.ledger.set_aside(aside, cells.into_iter().chain([label]));
            }
            _ => {
                for at in cells {
                    let aside = Aside::new(Reason::Unlabelled, spot(at), &grid.cells[&at].words());
                    self.found.ledger.set_aside(Aside { amount: amount(&at, None), ..aside }, [at]);
                }
            }
        }
    }
}

/// Whether a cell stands in a count from 1, along its row or down its column.
fn is_counted(grid: &Grid, at: Address) -> bool {
    let count = |at: Option<Address>| number::without_zero_fraction(grid.cells.get(&at?)?.text()).parse::<i32>().ok();
    let Some(own) = count(Some(at)).filter(|own| (1..=MAX_RUNS as i32).contains(own)) else { return false };
    let is_counted = |down: i32, right: i32| {
        let moved = |by: i32| {
            Some(Address::new(at.row.checked_add_signed(by * down)?, at.column.checked_add_signed(by * right)?))
        };
        [1, 2, own - 1]
            .into_iter()
            .filter(|number| *number > 0)
            .all(|number| count(moved(number - own)) == Some(number))
    };
    is_counted(0, 1) || is_counted(1, 0)
}

fn is_beside_reading(found: &Gathered, spot: Spot) -> bool {
    let Address { row, column } = spot.at;
    let uses = |at| found.ledger.uses.get(&Spot { at, ..spot }).into_iter().flatten();
    let mut near = [Address::new(row, column + 1), Address::new(row + 1, column)].into_iter().flat_map(uses);
    near.any(|used| matches!(used, Use::Reading { .. }))
}

fn is_number(cell: &Cell) -> bool {
    let is_measure = |written: number::Written| written.unit.is_empty() || unit::parse(written.unit).is_some();
    match cell {
        Cell::Number(_) => true,
        Cell::Text(text) => number::parse(text).is_ok_and(is_measure) && !is_year(text),
        Cell::Date(_) | Cell::Error(_) | Cell::Uncalculated => false,
    }
}

/// The words that head a number's column, or else its row. Of two, those with a unit are the heading.
fn label_of(grid: &Grid, at: Address) -> Option<Address> {
    let first_words = |step: &dyn Fn(u32) -> Option<Address>| {
        let mut cells = (1..=REACH).map_while(|far| grid.cells.get_key_value(&step(far)?));
        cells.find(|(_, cell)| !is_number(cell)).map(|(at, cell)| (*at, cell.text()))
    };
    let above = first_words(&|far| Some(Address::new(at.row.checked_sub(far)?, at.column)));
    let left = first_words(&|far| Some(Address::new(at.row, at.column.checked_sub(far)?)));
    match (above, left) {
        (Some((above, text)), Some(_)) if text.starts_with(NOTE_SIGN) || Heading::parse(text).unit().is_some() => {
            Some(above)
        }
        _ => left.or(above).map(|(at, _)| at),
    }
}
