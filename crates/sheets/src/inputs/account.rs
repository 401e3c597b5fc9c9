//! The finished account of a sheet: what each filled cell was taken for, and the warnings that follow from it.

use worksheet::{Basis, Entry, Quantity, Remark, Row, Solution, Value, remark};

use super::filled::{Filled, VERY_NEAR};
use super::ledger::Aside;
use super::meaning::{self, Effect};
use crate::file::source::{Spot, excerpt};
use crate::parse::heading::Heading;
use crate::parse::qualifier::{Qualifier, Qualifiers};
use crate::parse::spelling::words;
use crate::usage::{Reason, Use};
use crate::vocabulary::Slot;
use texts::diagnostic::{Diagnostic, Place};

/// So many things that are set aside get a warning each. One more warning counts the rest.
const MOST_WARNINGS: usize = 50;
/// So many quantities are offered for an unread value.
const MOST_OFFERED: usize = 3;

/// Kinds of quantity that a person may give in place of each other, by the ids of their SI units.
const KIN: [[&str; 2]; 3] = [["kg/m3", "N/m3"], ["m2/s", "Pa*s"], ["m2/s", "degE"]];

/// One filled cell, and what it was taken for.
#[derive(Clone, Debug)]
pub struct Record {
    pub place: Place,
    pub text: String,
    pub uses: Vec<Use>,
}

/// How an unread value resembles a quantity.
#[derive(Default)]
pub(super) struct Likeness {
    /// Its label has the quantity's noun, or nearly its symbol.
    pub is_named: bool,
    pub is_same_kind: bool,
    /// Its unit is of a kind that gives the quantity, as a specific weight gives a density.
    pub is_kin: bool,
    pub is_other_kind: bool,
}

impl Filled {
    /// Every filled cell of the work's sheets, in reading order, and then what is hidden or struck out.
    pub fn account(&self) -> impl Iterator<Item = Record> {
        let shown = self.texts.iter().map(|(spot, text)| Record {
            place: self.names.cell(*spot),
            text: text.clone(),
            uses: self.ledger.uses.get(spot).cloned().unwrap_or_default(),
        });
        shown.chain(self.skipped.iter().cloned())
    }

    /// Adds a warning for each thing that is set aside and could matter.
    pub(super) fn warn_of_asides(&mut self) {
        let asides = self.ledger.asides.iter().filter(|aside| aside.has_numbers && aside.reason.warning().is_some());
        let mut asides: Vec<&Aside> = asides.collect();
        asides.sort_by_key(|aside| (aside.spot.sheet, aside.spot.at));
        asides.dedup_by(|later, earlier| (later.spot, &later.text) == (earlier.spot, &earlier.text));
        let at = |aside: &Aside, warning: Remark| {
            Diagnostic::warning(warning.based_on(Basis::Inputs)).at(self.names.cell(aside.spot))
        };
        let (mut near_misses, mut warnings) = (Vec::new(), Vec::new());
        for aside in asides.iter().take(MOST_WARNINGS) {
            let (warning, is_missed) = self.warning(aside);
            if is_missed { &mut near_misses } else { &mut warnings }.push(at(aside, warning));
        }
        if let Some(next) = asides.get(MOST_WARNINGS) {
            warnings.push(at(next, remark("sheet-more-unread").with("count", asides.len() - MOST_WARNINGS)));
        }
        self.problems.append(&mut warnings);
        self.near_misses = near_misses;
    }

    /// A message that quotes what is set aside. Where that is a label and its value, it names the other's cell too.
    pub(super) fn about_aside(&self, id: &'static str, aside: &Aside) -> Remark {
        let mut others = aside.cells.iter().filter(|at| **at != aside.spot.at && aside.cells.len() <= 4);
        let other = others.next().map(|&at| format!(" ({})", self.names.address(Spot { at, ..aside.spot })));
        remark(id).with("found", excerpt(&aside.text)).with("other", other.unwrap_or_default())
    }

    /// The warning, and whether the error of a missing heading will say the same if the work cannot do without it.
    fn warning(&self, aside: &Aside) -> (Remark, bool) {
        let message = |id| self.about_aside(id, aside);
        let plain = message(aside.reason.warning().unwrap_or_default());
        if !aside.is_unread() {
            return (plain, false);
        }
        let heading = Heading::parse(&aside.text);
        let nearest = self.lacking().map(|slot| (slot.nearness(&heading), slot)).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, slot)) = nearest.filter(|(nearness, _)| *nearness >= VERY_NEAR) {
            let near = message("sheet-unread-but-near").about(slot.quantity).with("heading", slot.heading.clone());
            return (near, slot.is_required());
        }
        let could_be = |slot: &&Slot| {
            let likeness = self.likeness(aside, slot);
            likeness.is_same_kind || likeness.is_kin || likeness.is_named && !likeness.is_other_kind
        };
        let mut offered: Vec<&Slot> = self.lacking().filter(could_be).collect();
        offered.sort_by(|one, other| other.nearness(&heading).total_cmp(&one.nearness(&heading)));
        let mut headings: Vec<String> = offered.iter().map(|slot| format!("«{}»", slot.heading)).collect();
        headings.dedup();
        headings.truncate(MOST_OFFERED);
        (plain.with("count", headings.len()).with("headings", headings), false)
    }

    pub(super) fn likeness(&self, aside: &Aside, slot: &Slot) -> Likeness {
        let said = Qualifiers::of(&aside.text);
        let is_incidental = match meaning::effect_of(&said, slot, &self.vocabulary) {
            Effect::Another => said.any(&[Qualifier::Relative, Qualifier::Dynamic]).is_none(),
            Effect::Refusal(refusal) => refusal.id == "sheet-atmospheric",
            Effect::None | Effect::Change(..) | Effect::Count(..) => false,
        };
        if is_incidental || !slot.quantity.is_numeric() {
            return Likeness::default();
        }
        let own = slot.quantity.unit().si().id();
        let kind = aside
            .amount
            .and_then(|amount| amount.unit)
            .map(|unit| if unit.id() == "%" && !own.is_empty() { "%" } else { unit.si().id() })
            .filter(|id| !id.is_empty());
        let is_kin = kind.is_some_and(|kind| KIN.contains(&[own, kind]) || KIN.contains(&[kind, own]));
        Likeness {
            is_named: words(&aside.text).iter().any(|word| slot.is_called(word))
                || slot.nearness(&Heading::parse(&aside.text)) >= VERY_NEAR,
            is_same_kind: kind == Some(own),
            is_kin,
            is_other_kind: kind.is_some_and(|kind| kind != own) && !is_kin,
        }
    }
}

impl Use {
    /// Its name in JSON.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Heading(_) => "heading",
            Self::Label(_) => "label",
            Self::Reading { .. } => "reading",
            Self::OwnResult { .. } => "own-result",
            Self::Error(_) => "error",
            Self::RunNumber => "run-number",
            Self::TitlePage => "title-page",
            Self::FormMark => "mark",
            Self::Aside(_) => "aside",
        }
    }

    pub fn quantity(&self) -> Option<Quantity> {
        match self {
            Self::Heading(quantity) | Self::Label(quantity) | Self::Error(quantity) => Some(*quantity),
            Self::Reading { quantity, .. } | Self::OwnResult { quantity, .. } => Some(*quantity),
            _ => None,
        }
    }

    /// The use in words. A `solution` tells which readings the calculation did without.
    pub fn remark(&self, solution: Option<&Solution>) -> Remark {
        let of = |id, quantity: &Quantity, row: &Option<Row>| {
            let run = row.map_or(0, |row| row.index + 1);
            remark(id).about(*quantity).with("run", run)
        };
        match self {
            Self::Heading(quantity) => remark("account-heading").about(*quantity),
            Self::Label(quantity) => remark("account-label").about(*quantity),
            Self::Reading { quantity, row, entry } => {
                let is_idle = |solution: &Solution| {
                    let mut asked = solution.readings[..solution.asked].iter();
                    quantity.is_numeric()
                        && solution.work.quantity(quantity.id).is_some()
                        && !asked.any(|reading| (reading.quantity.id, reading.row) == (quantity.id, *row))
                };
                let message = match solution.filter(|solution| is_idle(solution)) {
                    Some(solution) if solution.result(quantity.id, *row).is_some() => {
                        return of("account-own-result", quantity, row);
                    }
                    Some(_) => of("account-printed-only", quantity, row),
                    None => of("account-reading", quantity, row),
                };
                match (entry, quantity.content) {
                    (Entry::Number(number, unit), _) => message.with("value", Value::new(*number, *unit)),
                    (Entry::Text(text), worksheet::Content::Choice(options)) if options.contains(&text.as_str()) => {
                        message.with("value", options.iter().copied().find(|option| option == text))
                    }
                    (Entry::Text(text) | Entry::Unreadable(text), _) => message.with("value", excerpt(text)),
                }
            }
            Self::OwnResult { quantity, row } => of("account-own-result", quantity, row),
            Self::Error(quantity) => remark("account-error").about(*quantity),
            Self::RunNumber => remark("account-run-number"),
            Self::TitlePage => remark("account-title-page"),
            Self::FormMark => remark("account-form-mark"),
            Self::Aside(reason) => remark(Reason::message(*reason)),
        }
    }
}
