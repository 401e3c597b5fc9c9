//! A work as a file fills it, and the way back from the solver's remarks to the cells.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use worksheet::{Basis, Entry, Inputs, Kind, Quantity, Remark, Row, Variant, Work, remark};

use super::gather::{Gathered, Unread};
use crate::cover::Cover;
use crate::diagnostic::{Diagnostic, Place};
use crate::file::grid::Address;
use crate::file::source::{Names, Source, Spot, excerpt};
use crate::parse::heading::Heading;
use crate::parse::number;
use crate::vocabulary::variant::{self, CODE, GIVEN_NAME, NUMBER, PARAMETER};
use crate::vocabulary::{Slot, Vocabulary};

pub(super) type Key = (&'static str, Option<Row>);

/// A heading this near to a quantity's is offered for it.
const NEAR: f64 = 0.45;
/// One this near is likely a misspelling, even where the quantity is optional.
const VERY_NEAR: f64 = 0.74;
/// So many headings, and so many loose texts, are searched for a misspelling.
const MOST_TEXTS: usize = 200;
/// So many columns that are not read get a warning each.
const MOST_WARNINGS: usize = 50;

/// A cell in a column that the work computes or looks up.
#[derive(Clone, Debug)]
pub struct Answer {
    pub quantity: Quantity,
    pub row: Option<Row>,
    pub sheet: Option<String>,
    pub cell: Address,
    /// What the student wrote there.
    pub entry: Option<Entry>,
}

/// The cells of one column, filled or not.
#[derive(Clone, Debug)]
pub(super) struct Strip {
    pub sheet: usize,
    pub flipped: bool,
    pub is_read: bool,
    pub cells: Vec<(Option<Row>, Address)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    /// Where each entry stands.
    pub spots: HashMap<Key, Spot>,
    /// Why an entry is unreadable. It is an error only if the work needs that entry.
    pub faults: HashMap<Key, Diagnostic>,
    pub strips: HashMap<&'static str, Vec<Strip>>,
}

/// One work, as read from a file.
#[derive(Clone, Debug)]
pub struct Filled {
    pub work: &'static Work,
    pub inputs: Inputs,
    pub cover: Cover,
    /// The reader's own warnings and errors. With an error among them there must be no report.
    pub problems: Vec<Diagnostic>,
    pub answers: Vec<Answer>,
    cells: Cells,
    names: Names,
    sheet: usize,
    vocabulary: Arc<Vocabulary>,
    /// Texts that could be misspelt headings.
    unread: Vec<(Spot, String)>,
}

impl Filled {
    pub(crate) fn new(
        source: &Source,
        sheets: &[usize],
        vocabulary: Arc<Vocabulary>,
        found: Gathered,
        cover: Cover,
    ) -> Self {
        let Gathered { inputs, cells, answers, problems, unread, .. } = found;
        let (work, names, sheet) = (vocabulary.work, source.names.clone(), sheets[0]);
        let texts = unread.iter().take(MOST_TEXTS).map(|unread| (unread.spot, unread.text.clone())).collect();
        let mut filled =
            Self { work, inputs, cover, problems, answers, cells, names, sheet, vocabulary, unread: texts };
        filled.take_variant();
        for unread in unread.iter().filter(|unread| unread.has_numbers).take(MOST_WARNINGS) {
            filled.problems.extend(filled.not_read(unread).map(|warning| source.warning(unread.spot, warning)));
        }
        filled.problems.iter_mut().for_each(|problem| problem.work = Some(work));
        filled
    }

    /// The warning of numbers that are not read. None where the error of a missing heading will point to them.
    fn not_read(&self, unread: &Unread) -> Option<Remark> {
        let heading = Heading::parse(&unread.text);
        let is_lacking = |slot: &&Slot| slot.is_read() && !self.cells.strips.contains_key(slot.quantity.id);
        let lacking = self.vocabulary.slots.iter().filter(is_lacking);
        let nearest = lacking.map(|slot| (slot.nearness(&heading), slot)).max_by(|a, b| a.0.total_cmp(&b.0));
        let told = |id| remark(id).with("found", excerpt(&unread.text));
        match nearest.filter(|(nearness, _)| *nearness >= VERY_NEAR) {
            Some((_, slot)) if slot.is_required() => None,
            Some((_, slot)) => {
                Some(told("sheet-unread-but-near").about(slot.quantity).with("heading", slot.heading.clone()))
            }
            None => Some(told("sheet-unread")),
        }
    }

    /// Adds the texts of a sheet that stand in no table to those that could be misspelt headings.
    pub(crate) fn with_loose_texts(mut self, texts: impl Iterator<Item = (Spot, String)>) -> Self {
        self.unread.extend(texts.take(MOST_TEXTS));
        self
    }

    /// Moves the variant's fields from the entries to the variant.
    fn take_variant(&mut self) {
        let [code, name, number, x] = variant::ALL.map(|field| self.inputs.remove(field.id, None));
        if let Some(fault) = variant::ALL.iter().find_map(|field| self.cells.faults.get(&(field.id, None))) {
            let remark = Remark { about: None, ..fault.remark.clone() };
            return self.problems.push(Diagnostic { remark, ..fault.clone() });
        }
        let text = |entry: Option<Entry>| if let Some(Entry::Text(text)) = entry { text } else { String::new() };
        let numeral = |entry| if let Some(Entry::Number(number, _)) = entry { Some(number) } else { None };
        let variant = match (code, numeral(number), numeral(x)) {
            (Some(code), ..) => Variant::coded(number::without_zero_fraction(&text(Some(code))), &text(name)),
            (_, Some(number), x) if number.value().fract() == 0.0 && number.value() >= 0.0 => {
                Ok(Variant::Numbered { number: number.value() as u32, x })
            }
            (_, Some(_), _) => Err(remark("variant-needs-number")),
            _ => return,
        };
        let is_given = |slot: &Slot| self.inputs.iter().any(|(id, ..)| id == slot.quantity.id);
        let is_whole =
            || self.vocabulary.slots.iter().filter(|slot| slot.is_required() && slot.series().is_none()).all(is_given);
        match variant {
            // Beside data that are all there, a number without its x is only a label.
            Ok(variant @ Variant::Numbered { x: None, .. })
                if self.work.kind == Kind::Practical
                    && self.work.complete(&Inputs::of_variant(variant)).is_err()
                    && is_whole() => {}
            Ok(variant) => self.inputs.variant = Some(variant),
            Err(fault) => self.problems.push(Diagnostic::error(fault.clone()).at(self.place_of(&fault))),
        }
    }

    /// The sheet and cell that a remark of the solver is about, as far as the file has them.
    pub fn place_of(&self, remark: &Remark) -> Place {
        let field = match remark.id {
            "variant-code" | "variant-needs-code" => Some(CODE),
            "variant-name" => Some(GIVEN_NAME),
            "variant-needs-x" | "variant-x-outside" => Some(PARAMETER),
            "variant-unknown" | "variant-needs-number" => Some(NUMBER),
            _ => None,
        };
        let spot = field.or(remark.about).and_then(|quantity| self.spot(quantity.id, remark.row));
        spot.map_or_else(|| self.names.sheet(self.sheet), |spot| self.names.cell(spot))
    }

    fn spot(&self, id: &'static str, row: Option<Row>) -> Option<Spot> {
        if let Some(spot) = [row, None].iter().find_map(|row| self.cells.spots.get(&(id, *row))) {
            return Some(*spot);
        }
        let mut strips: Vec<&Strip> = self.cells.strips.get(id)?.iter().collect();
        strips.sort_by_key(|strip| !strip.is_read);
        let at = |strip: &Strip, row| {
            strip.cells.iter().find(|(own, _)| *own == row).map(|&(_, at)| Spot { sheet: strip.sheet, at })
        };
        // A run that the table lacks would stand after its last.
        let beyond = |strip: &&Strip| {
            let &(last, at) = strip.cells.last()?;
            let (last, row) = last.zip(row).filter(|(last, row)| last.series == row.series)?;
            let more = row.index.checked_sub(last.index)? as u32;
            let at = if strip.flipped {
                Address::new(at.row, at.column + more)
            } else {
                Address::new(at.row + more, at.column)
            };
            Some(Spot { sheet: strip.sheet, at })
        };
        let first = || strips.iter().filter(|_| row.is_none()).find_map(|strip| at(strip, strip.cells.first()?.0));
        [row, None]
            .into_iter()
            .find_map(|row| strips.iter().find_map(|strip| at(strip, row)))
            .or_else(|| strips.iter().rev().find_map(beyond))
            .or_else(first)
    }

    /// The solver's errors with their cells, and with the cause where the reader knows it. Each fault comes once.
    pub fn explain(&self, errors: Vec<Remark>) -> Vec<Diagnostic> {
        let mut told = HashSet::new();
        let mut explained = Vec::new();
        for error in errors {
            let cause = error.about.and_then(|quantity| match error.id {
                "unreadable" | "unknown-option" => self.cells.faults.get(&(quantity.id, error.row)).cloned(),
                "missing" | "too-few-rows" if self.spot(quantity.id, error.row).is_none() => {
                    self.no_column(quantity, error.row)
                }
                _ => None,
            });
            let cause = cause.map(|cause| Diagnostic { remark: cause.remark.based_on(Basis::Inputs), ..cause });
            let key = cause.as_ref().map(|cause| {
                // Two tables that disagree do so in every row.
                let cell = cause.place.cell.clone().filter(|_| cause.remark.id != "sheet-two-values");
                (cause.remark.id, error.about.map(|quantity| quantity.id), cell)
            });
            if key.is_none_or(|key| told.insert(key)) {
                explained.push(
                    cause.unwrap_or_else(|| Diagnostic::error(error.clone()).at(self.place_of(&error))).of(self.work),
                );
            }
        }
        explained
    }

    fn no_column(&self, quantity: Quantity, row: Option<Row>) -> Option<Diagnostic> {
        let slots = || self.vocabulary.slots.iter().filter(|slot| slot.quantity.id == quantity.id);
        let in_series = |slot: &&Slot| slot.series().map(|series| series.id) == row.map(|row| row.series);
        let slot = slots().find(in_series).or_else(|| slots().next())?;
        let texts = self.unread.iter().map(|(spot, text)| (slot.nearness(&Heading::parse(text)), spot, text));
        let nearest = texts.rev().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(nearness, ..)| *nearness >= NEAR);
        let lacking = |id| remark(id).about(quantity).with("heading", slot.heading.clone());
        Some(match nearest {
            Some((_, spot, text)) => {
                Diagnostic::error(lacking("sheet-no-heading-but-near").with("found", excerpt(text)))
                    .at(self.names.cell(*spot))
            }
            None => Diagnostic::error(lacking("sheet-no-heading")).at(self.names.sheet(self.sheet)),
        })
    }
}
