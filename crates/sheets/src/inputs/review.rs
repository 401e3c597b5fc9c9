//! Holds a solution against what its sheet left unread. A value from the book never stands in for one that may well
//! be on the sheet, nor water for another liquid.

use worksheet::{Basis, Cell, Entry, Kind, Origin, Quantity, Role, Solution, Value, remark};

use super::filled::Filled;
use super::ledger::Aside;
use crate::file::source::excerpt;
use crate::parse::mention::Amount;
use crate::parse::qualifier::Qualifier;
use crate::vocabulary::Slot;
use texts::diagnostic::Diagnostic;

/// So many unread values are held against the solution.
const MOST_UNREAD: usize = 50;
/// With no usual range, a value within this factor of the book's may be meant for it.
const LIKELY_FACTOR: f64 = 30.0;

/// A number that a solution rests on and the sheet does not give.
struct Fallback {
    quantity: Quantity,
    value: Value,
    /// It comes from a variant or a profile, which the user chose, not from a default or a table.
    is_chosen: bool,
    is_per_run: bool,
}

impl Filled {
    /// The errors and warnings of a sheet that gave `solution`. `set` are the quantities that were given apart from it.
    pub fn review(&self, solution: &Solution, set: &[&str]) -> Vec<Diagnostic> {
        let mut fallbacks = self.fallbacks(solution);
        fallbacks.retain(|fallback| !set.contains(&fallback.quantity.id));
        let unread = self.ledger.asides.iter().filter(|aside| aside.is_unread()).take(MOST_UNREAD);
        let displaced = unread.filter_map(|aside| self.displaced(aside, &fallbacks, solution));
        let mut found: Vec<Diagnostic> = displaced.chain(self.taken_for_water(&fallbacks)).collect();
        found.dedup_by(|later, earlier| later.place == earlier.place);
        let is_replaced = |warning: &&Diagnostic| found.iter().any(|error| error.place == warning.place);
        let warnings: Vec<Diagnostic> =
            self.problems.iter().chain(&self.near_misses).filter(|it| !is_replaced(it)).cloned().collect();
        warnings
            .into_iter()
            .chain(self.unused_singles(solution))
            .chain(found)
            .map(|diagnostic| diagnostic.of(self.work))
            .collect()
    }

    /// Warns of each single value that gave way to a column of other values.
    fn unused_singles(&self, solution: &Solution) -> impl Iterator<Item = Diagnostic> {
        let is_asked =
            |id| solution.readings[..solution.asked].iter().any(|it| it.quantity.id == id && it.row.is_none());
        let singles = self.inputs.iter().filter(move |(id, row, _)| row.is_none() && !is_asked(*id));
        singles.filter_map(|(id, _, entry)| {
            let mut column = self.inputs.iter().filter(|(other, row, _)| *other == id && row.is_some()).peekable();
            let is_replaced = column.peek().is_some() && column.all(|(.., other)| other != entry);
            let warning = remark("sheet-single-unused").about(self.slot(id)?.quantity).based_on(Basis::Inputs);
            let spot = self.cells.spots.get(&(id, None)).filter(|_| is_replaced)?;
            Some(Diagnostic::warning(warning).at(self.names.cell(*spot)))
        })
    }

    fn fallbacks(&self, solution: &Solution) -> Vec<Fallback> {
        let readings = solution.readings[..solution.asked].iter().filter_map(|reading| {
            let Cell::Value(value) = reading.cell else { return None };
            let (quantity, is_per_run) = (reading.quantity, reading.row.is_some());
            Some(Fallback { quantity, value, is_chosen: !reading.by_default, is_per_run })
        });
        let is_looked_up = |step: &&worksheet::Step| {
            let is_from_table = |slot: &Slot| slot.role == Role::Reference || step.formula().is_none();
            !matches!(step.origin, Origin::Replaced) && self.slot(step.quantity.id).is_some_and(is_from_table)
        };
        let steps = solution.steps.iter().filter(is_looked_up).map(|step| Fallback {
            quantity: step.quantity,
            value: step.value,
            is_chosen: false,
            is_per_run: step.row.is_some(),
        });
        let mut seen = std::collections::HashSet::new();
        readings.chain(steps).filter(|it| seen.insert(it.quantity.id) && !self.gives(it.quantity.id)).collect()
    }

    /// The error of an unread value that may be meant for a quantity which the solution took elsewhere, or did without.
    fn displaced(&self, aside: &Aside, fallbacks: &[Fallback], solution: &Solution) -> Option<Diagnostic> {
        let may_be = |fallback: &&Fallback| {
            let Some(slot) = self.slot(fallback.quantity.id) else { return false };
            let likeness = self.likeness(aside, slot);
            let is_its_size = || is_likely(aside, slot.quantity, fallback.value);
            let is_same = |amount: Amount| {
                amount.unit.is_some_and(|unit| Value::new(amount.number, unit).si == fallback.value.si)
            };
            (fallback.is_per_run || !aside.varies)
                && !aside.amount.is_some_and(is_same)
                && (likeness.is_named && !likeness.is_other_kind
                    || !fallback.is_chosen && (likeness.is_kin || likeness.is_same_kind && is_its_size()))
        };
        let error =
            |id, slot: &Slot| self.about_aside(id, aside).about(slot.quantity).with("heading", slot.heading.clone());
        let nearest = fallbacks.iter().filter(may_be).min_by_key(|fallback| {
            self.slot(fallback.quantity.id).is_none_or(|slot| !self.likeness(aside, slot).is_named)
        });
        let error = match nearest {
            Some(fallback) => error("sheet-displaced", self.slot(fallback.quantity.id)?).with("value", fallback.value),
            None => error("sheet-omitted", self.lacking().find(|slot| self.would_count(aside, slot, solution))?),
        };
        Some(Diagnostic::error(error).at(self.names.cell(aside.spot)))
    }

    /// Whether a problem that was solved without an optional value comes out otherwise with the unread one in its place.
    /// A problem has too many lengths for one to be known by its unit alone.
    fn would_count(&self, aside: &Aside, slot: &Slot, solution: &Solution) -> bool {
        let Some((number, unit)) = aside.amount.and_then(|amount| Some((amount.number, amount.unit?))) else {
            return false;
        };
        let (likeness, entry) = (self.likeness(aside, slot), Entry::Number(number, unit));
        let is_likely = likeness.is_same_kind && (likeness.is_named || unit.si().id() != "m");
        if self.work.kind != Kind::Practical || slot.role != Role::Optional || aside.varies || !is_likely {
            return false;
        }
        let mut inputs = solution.inputs.clone();
        inputs.replace(slot.quantity.id, entry.clone());
        let differs = |other: Solution| {
            let is_changed = |step: &worksheet::Step| {
                other.result(step.quantity.id, step.row) != solution.result(step.quantity.id, step.row)
            };
            solution.steps.iter().any(is_changed)
        };
        solution.inputs.iter().all(|(id, ..)| id != slot.quantity.id)
            && slot.quantity.doubt(&entry).is_none()
            && self.work.solve(&inputs, solution.rounding).is_ok_and(differs)
    }

    /// The error of a liquid that the sheet names, where the solution has taken a property of its own liquid.
    fn taken_for_water(&self, fallbacks: &[Fallback]) -> Option<Diagnostic> {
        let (spot, word) = self.liquids.first()?;
        let is_of_liquid = |slot: &&Slot| {
            ["kg/m3", "N/m3", "m2/s", "Pa*s"].contains(&slot.quantity.unit().si().id())
                || slot.qualifiers.has(Qualifier::Vapour)
        };
        let mut slots = fallbacks.iter().filter_map(|fallback| self.slot(fallback.quantity.id));
        let message = |id| remark(id).with("words", excerpt(word));
        let needs_water = || self.vocabulary.slots.iter().all(|slot| !is_of_liquid(&slot));
        let diagnostic = match slots.find(is_of_liquid) {
            Some(slot) => Diagnostic::error(
                message("sheet-other-liquid").about(slot.quantity).with("heading", slot.heading.clone()),
            ),
            None if needs_water() => Diagnostic::warning(message("sheet-liquid-unread").based_on(Basis::Inputs)),
            None => return None,
        };
        Some(diagnostic.at(self.names.cell(*spot)))
    }
}

/// Whether an unread amount, in a unit of the quantity's kind, is a value that the quantity could have.
fn is_likely(aside: &Aside, quantity: Quantity, fallback: Value) -> bool {
    let Some((number, unit)) = aside.amount.and_then(|amount| Some((amount.number, amount.unit?))) else {
        return false;
    };
    let ratio = (unit.to_si(number) / fallback.si).abs();
    quantity.doubt(&Entry::Number(number, unit)).is_none()
        && (quantity.usual.is_some() || fallback.si == 0.0 || (1.0 / LIKELY_FACTOR..=LIKELY_FACTOR).contains(&ratio))
}
