//! Warns of each liberty that was taken with a heading, and of each word of its label that was left over.

use worksheet::{Entry, Remark, Value, remark};

use super::{Gatherer, Held, has_own_unit};
use crate::file::source::{Spot, excerpt};
use crate::inputs::ledger::Aside;
use crate::inputs::meaning::{self, Change, Effect};
use crate::inputs::value;
use crate::layout::block::Datum;
use crate::parse::mention::amounts;
use crate::usage::Reason;
use crate::vocabulary::Wording;
use crate::vocabulary::weights::FAIR;

impl Gatherer<'_> {
    pub(super) fn doubt_heading(&mut self, held: Held, heading: Spot) {
        let Held { column, fit, effect } = held;
        let slot = &self.vocabulary.slots[fit.slot];
        let about = |id| {
            remark(id).about(slot.quantity).with("found", excerpt(&column.text)).with("heading", slot.heading.clone())
        };
        // D is taken for Δ, though it could be a diameter.
        let has_rival = column
            .fits
            .iter()
            .any(|other| other.wording == Wording::Kindred && other.slot != fit.slot && other.score() == fit.score());
        let is_guess =
            (fit.score() < FAIR || fit.wording == Wording::Paraphrase || has_rival && fit.wording == Wording::Known)
                && !fit.has_bad_unit();
        let left_over =
            if slot.quantity.is_numeric() { meaning::left_over(column, fit, self.vocabulary) } else { Vec::new() };
        let label =
            |at| column.label.parts.iter().rfind(|part| part.at == at).map_or(String::new(), |part| part.text.clone());
        for (at, words) in left_over
            .into_iter()
            .filter(|_| !matches!(effect, Effect::Refusal(_) | Effect::Count(..)) && !fit.has_bad_unit())
        {
            let spot = Spot { at, ..heading };
            for (amount, _) in amounts(&words) {
                // The warning below tells of it, and the review of the solution weighs it.
                self.found.ledger.asides.push(Aside {
                    amount: Some(amount),
                    label: label(at),
                    ..Aside::new(Reason::LeftOver, spot, &words)
                });
            }
            if !is_guess || at != heading.at {
                self.warn(spot, about("sheet-words-left-over").with("words", excerpt(&words)));
            }
        }
        if let Some((written, datum)) = column.misspelt.as_ref().zip(column.data.values().next()) {
            self.warn(
                heading,
                about("sheet-spaced-comma").with("written", excerpt(written)).with("value", datum.cell.words()),
            );
        }
        let doubt = if is_guess { Some(about("sheet-heading-guessed")) } else { self.doubt_of_unit(held, &about) };
        doubt.into_iter().for_each(|doubt| self.warn(heading, doubt));
        let said = |word: &str| column.label.parts.iter().find(|part| part.text.contains(word)).map(|part| part.at);
        let at = if let Effect::Change(_, word) = effect { said(word).unwrap_or(heading.at) } else { heading.at };
        if let Some(message) = self.conversion(held, heading, at != heading.at, &about) {
            self.warn(Spot { at, ..heading }, message);
        }
    }

    fn doubt_of_unit(&self, held: Held, about: &dyn Fn(&'static str) -> Remark) -> Option<Remark> {
        let Held { column, fit, .. } = held;
        let quantity = self.vocabulary.slots[fit.slot].quantity;
        let is_zero = |datum: &Datum| datum.cell.text() == "0" && quantity.unit().si().id() != "K";
        let has_no_unit =
            |datum: &Datum| datum.is_value && datum.unit.is_none() && !has_own_unit(datum) && !is_zero(datum);
        let is_rescaled =
            |datum: &Datum| has_no_unit(datum) && value::implied_unit(datum.cell.text(), quantity) != quantity.unit();
        let unit = quantity.unit().name(self.vocabulary.work.language);
        if !column.data.values().any(has_no_unit) {
            None
        } else if fit.unit.is_none() && column.data.values().any(is_rescaled) {
            Some(about(if unit.is_empty() { "sheet-read-as-percent" } else { "sheet-read-as-fraction" }))
        } else if fit.unit.is_none() && !unit.is_empty() {
            Some(about("sheet-no-unit").with("unit", unit.to_owned()))
        } else {
            column.alternative.as_ref().map(|other| about("sheet-two-in-one").with("other", excerpt(other)))
        }
    }

    /// Tells how the first value was read, where the report will not show its digits as they are written, or where
    /// the word that changes it `is_apart` from the heading.
    fn conversion(
        &self,
        held: Held,
        heading: Spot,
        is_apart: bool,
        about: &dyn Fn(&'static str) -> Remark,
    ) -> Option<Remark> {
        let datum = held.column.data.values().find(|datum| datum.is_value)?;
        let message = match held.effect {
            Effect::Count(_, count) => return Some(about("sheet-counted").with("count", *count as usize)),
            Effect::Change(change, word) if *change != Change::Negate || is_apart => {
                about("sheet-converted").with("words", excerpt(word))
            }
            _ if self.setting(datum, held).power != held.fit.power => about("sheet-power-reversed"),
            _ => return None,
        };
        let Ok(Entry::Number(number, unit)) = self.entry(datum, heading, held) else { return None };
        Some(message.with("written", excerpt(&datum.cell.words())).with("value", Value::new(number, unit)))
    }
}
