//! Values that come in parts: with an error or a second size, with a count, or as several readings of one thing.

use worksheet::{Entry, Number, Quantity, Role, Row, Unit, remark};

use super::{Gatherer, Held, unreadable};
use crate::file::grid::Cell;
use crate::file::source::{Spot, excerpt};
use crate::inputs::errors::{self, Figure};
use crate::inputs::filled::Key;
use crate::inputs::meaning::Effect;
use crate::inputs::value;
use crate::layout::block::Datum;
use crate::parse::compound::Second;
use crate::parse::mention::Amount;
use crate::usage::{Reason, Use};
use crate::vocabulary::{PIPE_SIZES, SECTION_SIDES, Slot};
use texts::diagnostic::Diagnostic;

/// One of the repeated readings of a cell.
pub(super) struct Repeat {
    index: usize,
    spot: Spot,
    entry: Entry,
}

impl Gatherer<'_> {
    /// Gives the work all that one filled cell holds.
    pub(super) fn take(
        &mut self,
        row: Option<Row>,
        datum: &Datum,
        spot: Spot,
        held: Held,
        entry: Result<Entry, Diagnostic>,
    ) {
        let mut quantity = self.vocabulary.slots[held.fit.slot].quantity;
        let mut entry = entry;
        if let (Some((second, written)), Ok(Entry::Number(_, unit))) = (&datum.second, &entry) {
            let taken = match second {
                Second::Tolerance(text) => self.take_tolerance(quantity, row, text, *unit).map(|()| quantity),
                Second::Size(text) => self.take_size(quantity, row, (text, *unit), datum, spot, held),
            };
            match taken {
                Some(first) => quantity = first,
                None => {
                    entry = Err(self.source.error(spot, value::fault(&Cell::Text(written.clone())).about(quantity)))
                }
            }
        }
        if let Effect::Count(counter, count) = *held.effect {
            let count = Entry::Number(Number::from(count as i32), Unit::named(""));
            self.note_and_put((counter.id, row), counter, Ok(count), datum, spot, held);
        }
        match held.fit.repeat {
            Some(index) => self.take_repeat((quantity.id, row), quantity, entry, datum, spot, index),
            None => self.note_and_put((quantity.id, row), quantity, entry, datum, spot, held),
        }
    }

    fn note(&mut self, spot: Spot, quantity: Quantity, row: Option<Row>, entry: &Result<Entry, Diagnostic>) {
        let reading = |entry| Use::Reading { quantity, row, entry };
        // What the work can compute is at fault only if the work then cannot.
        let is_computed = |slot: &Slot| slot.quantity.id == quantity.id && slot.role == Role::Either;
        let unread = if self.vocabulary.slots.iter().any(is_computed) {
            Use::OwnResult { quantity, row }
        } else {
            Use::Aside(Reason::Faulty)
        };
        self.found.ledger.note(spot, entry.clone().map_or(unread, reading));
    }

    fn note_and_put(
        &mut self,
        key: Key,
        quantity: Quantity,
        entry: Result<Entry, Diagnostic>,
        datum: &Datum,
        spot: Spot,
        held: Held,
    ) {
        self.note(spot, quantity, key.1, &entry);
        self.put(key, quantity, entry, datum, spot, held.rank());
    }

    fn take_tolerance(&mut self, quantity: Quantity, row: Option<Row>, text: &str, unit: Unit) -> Option<()> {
        let error = errors::stated(Figure::Error, Amount::parse(text, None)?, quantity, unit)?;
        self.found.inputs.state_error(quantity.id, row, error);
        Some(())
    }

    /// Takes the second number of `57×3,5`, and gives the quantity that the first then is.
    fn take_size(
        &mut self,
        quantity: Quantity,
        row: Option<Row>,
        (text, unit): (&str, Unit),
        datum: &Datum,
        spot: Spot,
        held: Held,
    ) -> Option<Quantity> {
        let ids = match quantity.id {
            id if id == SECTION_SIDES[0] => SECTION_SIDES,
            id if id == PIPE_SIZES[0] || id == "diameter" => PIPE_SIZES,
            _ => return None,
        };
        let (first, second) = (self.vocabulary.work.quantity(ids[0])?, self.vocabulary.work.quantity(ids[1])?);
        let amount = Amount::parse(text, None)?;
        let entry = Entry::Number(amount.number, amount.unit.unwrap_or(unit));
        self.note_and_put((second.id, row), second, Ok(entry), datum, spot, held);
        Some(first)
    }

    fn take_repeat(
        &mut self,
        key: Key,
        quantity: Quantity,
        entry: Result<Entry, Diagnostic>,
        datum: &Datum,
        spot: Spot,
        index: usize,
    ) {
        self.note(spot, quantity, key.1, &entry);
        let entry = entry.unwrap_or_else(|fault| {
            self.found.cells.faults.insert(key, fault);
            unreadable(datum)
        });
        self.repeats.entry(key).or_default().push(Repeat { index, spot, entry });
    }

    /// Gives each cell its repeated readings. Two could as well be a first and a last reading, so they are told of.
    pub(super) fn put_repeats(&mut self) {
        let mut warned = Vec::new();
        for (key, mut repeats) in std::mem::take(&mut self.repeats) {
            repeats.sort_by_key(|repeat| repeat.index);
            let (id, row) = key;
            let first = repeats[0].spot;
            if let (2, Some(quantity), false) = (repeats.len(), self.vocabulary.work.quantity(id), warned.contains(&id))
            {
                let other = self.source.names.address(repeats[1].spot).to_string();
                self.warn(first, remark("sheet-two-repeats").about(quantity).with("other", excerpt(&other)));
            }
            warned.push(id);
            self.found.cells.spots.insert(key, first);
            self.found.cells.repeats.insert(key, repeats.iter().map(|repeat| repeat.spot).collect());
            self.found.inputs.insert_repeats(id, row, repeats.into_iter().map(|repeat| repeat.entry).collect());
        }
    }
}
