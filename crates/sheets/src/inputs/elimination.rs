//! Headings that are known only by elimination: the work cannot be solved without a quantity, and one unread value has
//! its kind of unit and a word of its name. Each is reported when it is used.

use worksheet::{Quantity, Rounding};

use super::gather::Gathered;
use super::ledger::Aside;
use super::meaning::{self, Effect};
use crate::file::source::Spot;
use crate::parse::heading::Heading;
use crate::parse::qualifier::Qualifiers;
use crate::parse::spelling::words;
use crate::parse::term::Terms;
use crate::usage::Reason;
use crate::vocabulary::{Slot, Vocabulary, variant};

/// So many unread values are tried. A sheet with more is hardly this work's.
const MOST_UNREAD: usize = 30;

pub(crate) struct Guess {
    pub quantity: Quantity,
    pub spot: Spot,
    /// As it is written, and without its unit.
    pub text: String,
    pub name: String,
}

impl Gathered {
    /// The quantities that the work's method asks for, and the sheet has no heading of.
    pub(crate) fn missed(&self, vocabulary: &Vocabulary) -> Vec<Quantity> {
        if variant::ALL.iter().any(|field| self.inputs.get(field.id, None).is_some()) {
            return Vec::new();
        }
        let errors = vocabulary.work.solve(&self.inputs, Rounding::Exact).err().unwrap_or_default();
        let mut missed: Vec<Quantity> = Vec::new();
        for error in &errors {
            let is_new = |it: &Quantity| {
                !self.cells.strips.get(it.id).is_some_and(|all| all.iter().any(|strip| strip.is_read))
                    && !missed.contains(it)
            };
            missed.extend(error.about.filter(is_new));
        }
        missed
    }

    /// The pairs of a missed quantity and an unread value in which each suits the other best.
    pub(crate) fn guesses(&self, vocabulary: &Vocabulary) -> Vec<Guess> {
        let is_unread =
            |aside: &&Aside| aside.has_numbers && matches!(aside.reason, Reason::Unknown | Reason::Superseded);
        let unread: Vec<&Aside> = self.ledger.asides.iter().chain(&self.doubtful_results).filter(is_unread).collect();
        if unread.is_empty() || unread.len() > MOST_UNREAD {
            return Vec::new();
        }
        let slot = |it: &Quantity| vocabulary.slots.iter().find(|slot| slot.quantity.id == it.id && slot.is_read());
        let missed: Vec<&Slot> = self.missed(vocabulary).iter().filter_map(slot).collect();
        let pair = |slot: &&'_ Slot, aside: &Aside| {
            let heading = Heading::parse(&aside.text);
            let name = heading.unit().and_then(|unit| aside.text.rsplit_once(unit)).map_or(&*aside.text, |it| it.0);
            let name = name.trim_end_matches([',', ' ', '(', '[', ':']).to_owned();
            let score = likeness(&name, aside, slot, vocabulary)?;
            Some((score, Guess { quantity: slot.quantity, spot: aside.spot, text: aside.text.clone(), name }))
        };
        let mut pairs: Vec<_> =
            missed.iter().flat_map(|slot| unread.iter().filter_map(|aside| pair(slot, aside))).collect();
        pairs.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
        let mut guesses = Vec::new();
        while !pairs.is_empty() {
            let (score, best) = pairs.remove(0);
            // One heading over several tables names one quantity.
            pairs.retain(|(_, other)| (other.quantity, &other.name) != (best.quantity, &best.name));
            let rivals = pairs.extract_if(.., |(_, other)| other.quantity == best.quantity || other.name == best.name);
            if rivals.map(|(other, _)| other).max().is_none_or(|other| other < score) {
                guesses.push(best);
            }
        }
        guesses
    }
}

/// How many ideas a heading shares with a quantity's names. None if too few, or if anything rules the quantity out.
fn likeness(name: &str, aside: &Aside, slot: &Slot, vocabulary: &Vocabulary) -> Option<usize> {
    let (kind, typed) = (slot.quantity.unit().si().id(), Terms::of(&words(name)));
    let shared = typed.shared_with(&slot.terms);
    let is_ruled_out = aside.amount?.unit?.si().id() != kind
        || typed.oppose(&slot.terms)
        || kind == "m" && typed.name_another_length(&slot.terms)
        || meaning::effect_of(&Qualifiers::of(&aside.label), slot, vocabulary) != Effect::None;
    let has_noun = typed.all.first().is_some_and(|noun| slot.terms.has(noun));
    (!is_ruled_out && shared > 0 && (has_noun || 2 * shared >= typed.all.len())).then_some(shared)
}
