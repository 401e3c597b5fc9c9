//! How well a heading fits each of a work's quantities, on the scale of `weights`.

use worksheet::{Kind, Meaning, Role, Row};

use super::weights::*;
use super::{Fit, Slot, Vocabulary, Wording};
use crate::parse::heading::{Heading, Pair, Reading};
use crate::parse::spelling::{Distance, has_all_of, is_part_of, overlap, skeleton};
use crate::parse::term::Terms;
use crate::parse::unit;

/// One way in which a reading of a heading names a slot.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    named: i32,
    case_cost: i32,
    row: Option<Row>,
    repeat: Option<usize>,
    wording: Wording,
}

impl Way {
    fn of(named: i32) -> Self {
        Self { named, ..Self::default() }
    }

    /// The same liberties, taken from another score than that of the exact symbol.
    fn from(self, base: i32) -> Self {
        Self { named: self.named - EXACT + base, ..self }
    }
}

impl Vocabulary {
    /// The slots that a heading may name, each by the reading that suits it best.
    pub(crate) fn fits(&self, heading: &Heading) -> Vec<Fit> {
        let best = |index: usize| {
            heading.readings.iter().filter_map(|reading| self.fit(index, reading)).max_by_key(Fit::score)
        };
        let mut fits: Vec<Fit> = self.index.candidates(heading, &self.slots).into_iter().filter_map(best).collect();
        // What the book's rig lacks needs a heading beyond doubt.
        let in_book = |id| self.slots.iter().any(|slot| !slot.is_extra && slot.quantity.id == id);
        let is_welcome = |fit: &Fit| fit.named >= SURE || in_book(self.slots[fit.slot].quantity.id);
        fits.retain(is_welcome);
        // With no unit, «μ» is the pure number whose own symbol that is, sooner than a viscosity that has it for an alias.
        let quantity = |fit: &Fit| self.slots[fit.slot].quantity;
        let is_own = |fit: &Fit| heading.readings.iter().any(|reading| reading.symbol == quantity(fit).symbol);
        let is_pure = |fit: &Fit| quantity(fit).unit().id().is_empty();
        if fits.iter().any(|fit| fit.unit.is_none() && is_pure(fit) && is_own(fit)) {
            let aliased = fits.iter_mut().filter(|fit| fit.unit.is_none() && !is_pure(fit) && !is_own(fit));
            aliased.for_each(|fit| fit.named -= QUALIFIED_COST);
        }
        if !heading.is_unit && fits.iter().all(|fit| !fit.is_sure()) {
            for paraphrase in self.paraphrases(heading).into_iter().filter(is_welcome) {
                match fits.iter_mut().find(|fit| fit.slot == paraphrase.slot) {
                    Some(known) if known.score() < paraphrase.score() => *known = paraphrase,
                    Some(_) => {}
                    None => fits.push(paraphrase),
                }
            }
            self.tell_sides(heading, &mut fits);
        }
        fits
    }

    /// «Уровень слева» is the first of a table's two rows, and «после поворота» the second.
    fn tell_sides(&self, heading: &Heading, fits: &mut [Fit]) {
        let Some(whole) = heading.readings.first().filter(|_| !fits.is_empty()) else { return };
        let terms = Terms::of(&whole.words);
        for fit in fits {
            let slot = &self.slots[fit.slot];
            let series = slot.series().filter(|series| series.indexed && series.usual == 2 && fit.row.is_none());
            if let Some((series, index)) = series.zip(terms.side(&slot.terms)) {
                (fit.row, fit.named) = (Some(series.row(index)), fit.named + SIDE_BONUS);
            }
        }
    }

    fn fit(&self, index: usize, reading: &Reading) -> Option<Fit> {
        let slot = &self.slots[index];
        let by_name = slot.names.iter().filter_map(|name| by_name(&reading.words, name, reading.unqualified));
        let by_pair = reading.pairs.iter().filter_map(|pair| self.by_pair(slot, pair, reading));
        let ways = by_symbol(slot, &reading.symbol).into_iter().chain(by_pair).chain(by_name.map(Way::of));
        let way =
            ways.max().or_else(|| self.numbered(slot, &reading.symbol)).or_else(|| self.by_letter(slot, reading))?;
        let unit = match &reading.unit {
            Some(_) if !slot.quantity.is_numeric() => return None,
            unit => unit.as_ref().map(|text| (text.clone(), unit::resolve(text, slot.quantity))),
        };
        let Way { named, case_cost, row, repeat, wording } = way;
        let named = named - if reading.shortened { REMARK_COST } else { 0 };
        let fit = Fit { slot: index, named, wording, case_cost, unit, power: reading.power, row, repeat };
        let floor = if fit.has_bad_unit() { if slot.is_required() { SURE } else { LITERAL } } else { LEAST };
        (named >= floor).then_some(fit)
    }

    /// A symbol and a name, of which at least one is the slot's.
    fn by_pair(&self, slot: &Slot, pair: &Pair, reading: &Reading) -> Option<Way> {
        let agreement = slot.names.iter().map(|name| overlap(&pair.words, name)).fold(0.0, f64::max);
        let agreeing = |base: i32, agreement: f64| base + (NAME_AGREEMENT * agreement) as i32;
        if let Some(way) =
            by_symbol(slot, &pair.symbol).filter(|way| way.wording == Wording::Known || way.named >= SAME_LETTER)
        {
            return Some(way.from(match (agreement > 0.0, pair.symbol_first) {
                (true, _) => agreeing(SYMBOL_AND_NAME, agreement),
                (false, false) if reading.unit.is_some() => SYMBOL_WITH_UNIT,
                (false, false) => SYMBOL_LAST,
                (false, true) => SYMBOL_FIRST,
            }));
        }
        if let Some(way) = self.numbered(slot, &pair.symbol) {
            return (agreement > 0.0).then(|| Way { named: agreeing(way.named, agreement), ..way });
        }
        if pair.symbol.chars().count() > 3 || !slot.quantity.is_numeric() {
            return None;
        }
        // «m тары»: the letter stands for the name's first word.
        let is_letter = slot.all_symbols().any(|symbol| pair.symbol.chars().eq(symbol.text.chars().take(1)));
        let rests = slot.names.iter().filter_map(|name| name.get(1..)).filter(|rest| is_part_of(&pair.words, rest));
        let spelt_out = rests.map(|rest| agreeing(INDEX_IN_WORDS, overlap(&pair.words, rest)));
        // «Время τ»: the name is ours, and the letter is no other quantity's of this kind.
        let is_others = |other: &Slot| {
            other.quantity.id != slot.quantity.id
                && other.quantity.unit().is_like(slot.quantity.unit())
                && other.symbols.iter().any(|symbol| symbol.distance(&pair.symbol) == Some(Distance::default()))
        };
        let is_symbol = pair.symbol.starts_with(|first: char| first.is_alphabetic() && !('А'..='ї').contains(&first));
        let names = slot.names.iter().filter_map(|name| by_name(&pair.words, name, true));
        let renamed = names.max().filter(|_| is_symbol && !self.slots.iter().any(is_others));
        let spelt_out = spelt_out
            .filter(|_| is_letter && (pair.symbol_first || slot.quantity.meaning == Some(Meaning::LossCoefficient)));
        spelt_out.chain(renamed.map(|named| named - OWN_SYMBOL_COST)).max().map(Way::of)
    }

    /// A symbol with a number for its index: that of a row, or in a lab that of a repeated reading.
    fn numbered(&self, slot: &Slot, typed: &str) -> Option<Way> {
        let letters = typed.trim_end_matches(|character: char| character.is_ascii_digit());
        let Ok(number) = typed[letters.len()..].parse::<u8>() else {
            let mean = Some(without_mean(typed)).filter(|letters| *letters != typed && slot.is_read());
            return mean.and_then(|letters| by_symbol(slot, letters)).map(|way| way.from(NUMBERED));
        };
        let index = usize::from(number.checked_sub(1)?);
        let way = by_symbol(slot, letters).filter(|way| way.named >= CLOSE || way.wording == Wording::Kindred)?;
        let way = Way { named: way.named.max(CLOSE), ..way }.from(NUMBERED);
        let is_measured =
            self.work.kind == Kind::Lab && matches!(slot.role, Role::Input | Role::Optional | Role::Either);
        match slot.series().filter(|series| series.indexed) {
            Some(series) => Some(Way { row: Some(series.row(index)), ..way }),
            None => is_measured.then_some(Way { repeat: Some(index), ..way }),
        }
    }

    /// A symbol without the index that the book gives it, or with a qualifier for an index.
    fn by_letter(&self, slot: &Slot, reading: &Reading) -> Option<Way> {
        let is_meant = slot.is_required() || slot.is_read() && reading.unqualified;
        // A column of a problem's pipes that is headed «ζ» has no unit to show that it is a symbol.
        let is_of_pipes =
            slot.quantity.meaning == Some(Meaning::LossCoefficient) && slot.is_read() && slot.series().is_some();
        let (letter, _) =
            slot.quantity.symbol.split_once('_').filter(|_| is_meant && reading.unit.is_some() || is_of_pipes)?;
        let typed = reading.symbol.to_lowercase();
        let is_rival = |other: &Slot| {
            other.quantity.unit().is_like(slot.quantity.unit())
                && other.quantity.id != slot.quantity.id
                && (other.is_read() || !reading.unqualified && !is_of_pipes)
                && skeleton(other.quantity.symbol).to_lowercase().starts_with(&typed)
        };
        (skeleton(letter).to_lowercase() == typed && !self.slots.iter().any(is_rival)).then(|| Way::of(BARE_LETTER))
    }
}

fn by_symbol(slot: &Slot, typed: &str) -> Option<Way> {
    let own = slot.symbols.iter().filter_map(|symbol| symbol.distance(typed)).min().map(|distance| {
        let case_cost = i32::from(distance.case) * CASE_COST;
        Way { case_cost, ..Way::of(EXACT - i32::from(distance.plain) * PLAIN_COST - case_cost) }
    });
    let kindred = slot.kindred.iter().filter(|kindred| kindred.symbol.distance(typed) == Some(Distance::default()));
    kindred
        .map(|kindred| Way { wording: Wording::Kindred, ..Way::of(kindred.score) })
        .chain(own)
        .max_by_key(|way| way.named)
}

/// A skeleton without the index of a mean: `tср`.
pub(super) fn without_mean(typed: &str) -> &str {
    ["ср", "сред", "сер", "avg", "av", "mean"]
        .iter()
        .find_map(|index| typed.strip_suffix(&skeleton(index)))
        .unwrap_or(typed)
}

/// `is_strict` takes no words that the name lacks.
fn by_name(typed: &[String], name: &[String], is_strict: bool) -> Option<i32> {
    let shared = overlap(typed, name);
    let share = |base: i32| Some(base + (SHARED_WORDS * shared) as i32);
    if !typed.is_empty() && typed == name {
        Some(FULL_NAME)
    } else if shared == 1.0 {
        Some(CLOSE)
    } else if typed.len() < 2 && typed.iter().all(|word| word.chars().count() < 4) {
        None
    } else if is_part_of(typed, name) {
        share(if is_part_of(&typed[..1], &name[..1]) { START_OF_NAME } else { PART_OF_NAME })
    } else if is_strict {
        None
    } else if has_all_of(typed, name) && typed.len() <= name.len() + 4 {
        share(NAME_AND_MORE)
    } else if shared > 0.66 {
        share(MOST_OF_NAME)
    } else {
        None
    }
}
