//! A heading in the student's own words, which shares ideas with a quantity's names and no wording. Such a fit is
//! always reported, and holds only with a unit of the right kind.

use super::weights::{PARAPHRASE, PARAPHRASE_IDEA, PARAPHRASE_SHARE};
use super::{Fit, Slot, Vocabulary, Wording};
use crate::parse::heading::{Heading, Reading};
use crate::parse::term::Terms;
use crate::parse::unit;

/// A text with more ideas than this is a sentence.
const MOST_TERMS: usize = 7;
/// So many shared ideas count.
const MOST_SHARED: usize = 3;

impl Vocabulary {
    pub(super) fn paraphrases(&self, heading: &Heading) -> Vec<Fit> {
        let unit = heading.unit();
        let is_plain = |reading: &&Reading| reading.unit.as_deref() == unit;
        let readings: Vec<(&Reading, Terms)> =
            heading.readings.iter().filter(is_plain).map(|reading| (reading, Terms::of(&reading.words))).collect();
        let fit = |(index, slot): (usize, &Slot)| {
            let scored = readings.iter().filter_map(|(reading, terms)| Some((score(terms, slot)?, reading.power)));
            let (named, power) = scored.max()?;
            let unit = unit.map(|text| (text.to_owned(), unit::resolve(text, slot.quantity)));
            let fit = Fit { wording: Wording::Paraphrase, unit, power, ..Fit::of(index, named) };
            (!fit.has_bad_unit()).then_some(fit)
        };
        self.slots.iter().enumerate().filter(|(_, slot)| slot.quantity.is_numeric()).filter_map(fit).collect()
    }
}

fn score(typed: &Terms, slot: &Slot) -> Option<i32> {
    let ideas = typed.shared_with(&slot.terms);
    if ideas == 0 || typed.all.len() > MOST_TERMS || typed.oppose(&slot.terms) {
        return None;
    }
    let has_letter = typed.letters.iter().any(|letter| slot.terms.letters.contains(letter));
    let (shared, all) = (ideas + usize::from(has_letter), typed.all.len() + usize::from(!typed.letters.is_empty()));
    // A pure number has no unit to vouch for it, and a length's unit says little.
    let is_enough = match slot.quantity.unit().si().id() {
        "" => shared * 3 >= all * 2,
        "m" => {
            shared * 2 >= all
                && (shared > 1 || typed.letters.is_empty() && !typed.name_another_thing(&slot.terms))
                && !typed.name_another_length(&slot.terms)
                && !typed.name_another_place(&slot.terms)
        }
        _ => shared * 3 >= all,
    };
    let share = (PARAPHRASE_SHARE * shared as f64 / all as f64) as i32;
    is_enough.then(|| PARAPHRASE + share + PARAPHRASE_IDEA * shared.min(MOST_SHARED) as i32)
}
