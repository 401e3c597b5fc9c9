//! The other letters that people use for a kind of quantity: V for a volume that the book calls W, D for d.

use worksheet::{Quantity, Role};

use super::weights::{OTHER_LETTER, SAME_LETTER};
use crate::parse::qualifier::{Qualifier, Qualifiers};
use crate::parse::spelling::Symbol;

/// By the id of the SI unit. A length has too many meanings to be here.
const LETTERS: [(&str, &str); 7] =
    [("m3", "VW"), ("s", "tτ"), ("K", "tTθ"), ("m2", "SFωΩA"), ("m3/s", "Qq"), ("N", "PFR"), ("kg", "mMG")];

/// A quantity's symbol with another letter in place of its first.
#[derive(Debug)]
pub(crate) struct Kindred {
    pub symbol: Symbol,
    pub score: i32,
}

/// `own` are the qualifiers in the quantity's name.
pub(super) fn of(quantity: &Quantity, role: Role, own: &Qualifiers) -> Vec<Kindred> {
    let (letter, index) = quantity.symbol.split_at(quantity.symbol.find('_').unwrap_or(quantity.symbol.len()));
    let kind = quantity.unit().si().id();
    let (letters, score) = match (kind, letter) {
        ("m", _) if role == Role::Computed => return Vec::new(),
        ("m", "d" | "D") if own.has(Qualifier::Diameter) => ("dDØø⌀∅", SAME_LETTER),
        // The sign of a level is on no keyboard.
        ("m", "∇") => ("∇V", OTHER_LETTER),
        ("m", "l" | "L") => ("lL", SAME_LETTER),
        _ => (LETTERS.iter().find(|(unit, _)| *unit == kind).map_or("", |(_, letters)| letters), OTHER_LETTER),
    };
    let others = letters.chars().map(String::from).filter(|other| other != letter);
    let is_usual = letter.chars().count() == 1 && letters.contains(letter);
    others.filter(|_| is_usual).map(|other| Kindred { symbol: Symbol::new(&(other + index)), score }).collect()
}
