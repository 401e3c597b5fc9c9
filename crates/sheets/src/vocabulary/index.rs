//! Narrows the slots of a work to the few that a heading could name, before each is scored.

use std::collections::{BTreeMap, BTreeSet};

use super::Slot;
use crate::parse::heading::Heading;

#[derive(Debug, Default)]
pub(super) struct Index {
    /// The slot and the number of each symbol, by the letters that it may start with.
    symbols: BTreeMap<char, Vec<(usize, usize)>>,
    /// The slot and the number of each name, by the stems of its words.
    names: BTreeMap<Stem, Vec<(usize, usize)>>,
    /// The skeletons of all options.
    pub options: BTreeSet<String>,
}

/// The first three letters of a word: two forms of one word share at least these.
type Stem = [Option<char>; 3];

fn stem(word: &str) -> Stem {
    let mut letters = word.chars();
    [letters.next(), letters.next(), letters.next()]
}

impl Index {
    pub(super) fn new(slots: &[Slot]) -> Self {
        fn add(list: &mut Vec<(usize, usize)>, item: (usize, usize)) {
            if list.last() != Some(&item) {
                list.push(item);
            }
        }
        let mut index = Self::default();
        for (at, slot) in slots.iter().enumerate() {
            for (number, symbol) in slot.all_symbols().enumerate() {
                symbol.initials().for_each(|letter| add(index.symbols.entry(letter).or_default(), (at, number)));
            }
            for (number, name) in slot.names.iter().enumerate() {
                name.iter().for_each(|word| add(index.names.entry(stem(word)).or_default(), (at, number)));
            }
            index.options.extend(slot.options.iter().map(|option| option.skeleton.clone()));
        }
        index
    }

    pub(super) fn candidates(&self, heading: &Heading, slots: &[Slot]) -> BTreeSet<usize> {
        let starting =
            |typed: &str| typed.chars().next().and_then(|first| self.symbols.get(&first)).into_iter().flatten();
        let mut found = BTreeSet::new();
        for reading in &heading.readings {
            // A short symbol may lack the book's index, or have a row's number for one.
            let is_short =
                reading.symbol.chars().count() <= 5 || reading.symbol.ends_with(|last: char| last.is_ascii_digit());
            found.extend(
                starting(&reading.symbol).filter(|_| is_short && reading.symbol.len() < 16).map(|(slot, _)| slot),
            );
            for pair in reading.pairs.iter().filter(|pair| pair.symbol.chars().count() <= 3) {
                found.extend(starting(&pair.symbol).map(|(slot, _)| slot));
                let named = pair.words.first().and_then(|word| self.names.get(&stem(word)));
                found.extend(named.into_iter().flatten().map(|(slot, _)| slot));
            }
            for typed in reading.pairs.iter().map(|pair| &pair.symbol).chain([&reading.symbol]) {
                let spelt = starting(typed).filter(|&&(slot, symbol)| {
                    slots[slot].all_symbols().nth(symbol).is_some_and(|it| it.distance(typed).is_some())
                });
                found.extend(spelt.map(|(slot, _)| slot));
            }
            let mut shared: Vec<_> =
                reading.words.iter().filter_map(|word| self.names.get(&stem(word))).flatten().collect();
            shared.sort_unstable();
            for hits in shared.chunk_by(|one, next| one == next) {
                let &(slot, name) = hits[0];
                let (typed, named) = (reading.words.len(), slots[slot].names[name].len());
                if hits.len() >= typed.min(named) || hits.len() * 100 >= (typed + named) * 33 {
                    found.insert(slot);
                }
            }
        }
        found
    }
}
