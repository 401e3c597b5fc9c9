//! A work as a file fills it, and the way back from the solver's remarks to the cells.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use worksheet::{Arg, Basis, Entry, Inputs, Kind, Quantity, Remark, Row, Variant, Work, remark};

use super::account::Record;
use super::gather::Gathered;
use super::ledger::{Aside, Ledger};
use crate::file::grid::Address;
use crate::file::source::{Names, Source, Spot, excerpt};
use crate::parse::heading::Heading;
use crate::parse::{number, signature};
use crate::usage::{Reason, Use};
use crate::vocabulary::variant::{self, CODE, GIVEN_NAME, NUMBER, PARAMETER};
use crate::vocabulary::{Slot, Vocabulary};
use texts::cover::Cover;
use texts::diagnostic::{Diagnostic, Place};

pub(super) type Key = (&'static str, Option<Row>);

/// A heading this near to a quantity's is offered for it.
const NEAR: f64 = 0.45;
/// One this near is likely a misspelling, even where the quantity is optional.
pub(super) const VERY_NEAR: f64 = 0.74;
/// So many headings, and so many loose texts, are searched for a misspelling.
const MOST_TEXTS: usize = 200;
/// So many unread columns are offered for a quantity that is missing.
const MOST_OFFERED: usize = 6;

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
    /// Where each of its repeated readings does.
    pub repeats: HashMap<Key, Vec<Spot>>,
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
    /// The first row under all that its sheet holds.
    pub free_row: u32,
    /// Warnings of headings that are nearly a required quantity's. Where that is missing, its error says the same.
    pub(super) near_misses: Vec<Diagnostic>,
    pub(super) ledger: Ledger,
    pub(super) liquids: Vec<(Spot, String)>,
    /// Every filled cell of its sheets.
    pub(super) texts: Vec<(Spot, String)>,
    /// The cells of its file that are hidden or struck out.
    pub(crate) skipped: Vec<Record>,
    pub(super) names: Names,
    pub(super) vocabulary: Arc<Vocabulary>,
    pub(super) cells: Cells,
    sheet: usize,
}

impl Filled {
    /// `sheets` start with the work's own.
    pub(crate) fn new(
        source: &Source,
        sheets: &[usize],
        vocabulary: Arc<Vocabulary>,
        found: Gathered,
        cover: Cover,
    ) -> Self {
        let Gathered { inputs, cells, answers, problems, ledger, liquids, .. } = found;
        let (work, names, sheet, near_misses) = (vocabulary.work, source.names.clone(), sheets[0], Vec::new());
        let of_sheet = |&sheet: &usize| {
            source.grids[sheet].cells.iter().map(move |(&at, cell)| (Spot { sheet, at }, cell.words()))
        };
        let texts = sheets.iter().flat_map(of_sheet).collect();
        let mut filled = Self {
            work,
            inputs,
            cover,
            problems,
            answers,
            free_row: source.free_row(sheet),
            near_misses,
            ledger,
            liquids,
            texts,
            skipped: Vec::new(),
            names,
            vocabulary,
            cells,
            sheet,
        };
        filled.take_variant();
        filled.warn_of_asides();
        filled.problems.iter_mut().for_each(|problem| problem.work = Some(work));
        filled
    }

    pub fn sheet_name(&self) -> Option<String> {
        self.names.sheet(self.sheet).sheet
    }

    pub(super) fn gives(&self, id: &str) -> bool {
        self.inputs.iter().any(|(known, ..)| known == id)
    }

    /// A slot in which the quantity is read.
    pub(super) fn slot(&self, id: &str) -> Option<&Slot> {
        self.vocabulary.slots.iter().find(|slot| slot.quantity.id == id && slot.is_read())
    }

    /// The slots that are read, and that the sheet has no heading for.
    pub(super) fn lacking(&self) -> impl Iterator<Item = &Slot> {
        let is_lacking = |slot: &&Slot| slot.is_read() && !self.cells.strips.contains_key(slot.quantity.id);
        self.vocabulary.slots.iter().filter(is_lacking)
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
        let is_signed = code.is_some() && name.is_none();
        let signed = if let [only] = &self.cover.students[..] { signature::given_name(only) } else { None };
        let signed = signed.filter(|_| is_signed).map(str::to_owned);
        let name = name.or(signed.clone().map(Entry::Text));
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
            Ok(variant) => {
                self.inputs.variant = Some(variant);
                let warning = signed.map(|name| Diagnostic::warning(remark("sheet-name-signed").with("name", name)));
                self.problems.extend(warning.map(|warning| warning.at(self.place_of(&remark("variant-code")))));
            }
            Err(fault) if is_signed && fault.id == "variant-name" && is_whole() => {}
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
        let repeat = |quantity: Quantity| {
            let Some(Arg::Number(number)) = remark.arg("repeat") else { return None };
            self.cells.repeats.get(&(quantity.id, remark.row))?.get((*number as usize).checked_sub(1)?).copied()
        };
        let spot =
            field.or(remark.about).and_then(|quantity| repeat(quantity).or_else(|| self.spot(quantity.id, remark.row)));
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
        let mut seen = HashSet::new();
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
            if key.is_none_or(|key| seen.insert(key)) {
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
        let is_loose = |(spot, text): &&(Spot, String)| {
            let uses = self.ledger.uses.get(spot).into_iter().flatten();
            let is_unread = |used: &Use| matches!(used, Use::Aside(Reason::Text | Reason::Unknown | Reason::Mention));
            text.len() < 200 && number::parse(text).is_err() && uses.into_iter().all(is_unread)
        };
        let unread = || self.ledger.asides.iter().filter(|aside| aside.is_unread()).take(MOST_TEXTS);
        let loose = self.texts.iter().filter(is_loose).take(MOST_TEXTS).map(|(spot, text)| (spot, text));
        let texts = unread().map(|aside| (&aside.spot, &aside.text)).chain(loose);
        let texts: Vec<_> = texts.map(|(spot, text)| (slot.nearness(&Heading::parse(text)), spot, text)).collect();
        let nearest = texts.into_iter().rev().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(it, ..)| *it >= NEAR);
        let might_be = |aside: &&Aside| {
            !self.likeness(aside, slot).is_other_kind && nearest.is_none_or(|(_, spot, _)| *spot != aside.spot)
        };
        let named = |aside: &Aside| {
            format!("«{}» ({})", excerpt(&aside.text), self.names.cell(aside.spot).cell.unwrap_or_default())
        };
        let others: Vec<String> = unread().filter(might_be).take(MOST_OFFERED).map(named).collect();
        let lacking = |id| {
            let error = remark(id).about(quantity).with("heading", slot.heading.clone());
            error.with("count", others.len()).with("unread", others.clone())
        };
        Some(match nearest {
            Some((_, spot, text)) => {
                Diagnostic::error(lacking("sheet-no-heading-but-near").with("found", excerpt(text)))
                    .at(self.names.cell(*spot))
            }
            None => Diagnostic::error(lacking("sheet-no-heading")).at(self.names.sheet(self.sheet)),
        })
    }
}
