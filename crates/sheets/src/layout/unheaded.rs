//! A line of options with no heading of its own, as the kinds of nozzle over their columns with an empty corner.

use std::collections::BTreeMap;

use super::page::Token;
use crate::file::grid::{Address, Cell};
use crate::vocabulary::weights::SURE;
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// A table's headings take so many lines more than one.
const HEADER_LINES: u32 = 3;
static NO_TEXT: Cell = Cell::Text(String::new());

/// Puts the heading of their choice into the empty cell before such options, where a line of headings goes on from it.
pub(super) fn head(tokens: &mut BTreeMap<Address, Token>, vocabulary: &Vocabulary) {
    let is_choice = |(_, slot): &(usize, &Slot)| slot.is_read() && slot.series().is_some() && !slot.options.is_empty();
    let choices: Vec<(usize, &Slot)> = vocabulary.slots.iter().enumerate().filter(is_choice).collect();
    let mut corners = Vec::new();
    for flipped in [false, true].into_iter().filter(|_| !choices.is_empty()) {
        let turn = |at: Address| if flipped { at.flipped() } else { at };
        let seen = |row, column| tokens.get(&turn(Address::new(row, column)));
        for &at in tokens.iter().filter(|(_, token)| !token.is_value).map(|(at, _)| at) {
            let Address { row: first, column } = turn(at);
            let Some(row) = first.checked_sub(1).filter(|row| seen(*row, column).is_none()) else { continue };
            let Some(beside) = seen(row, column + 1).filter(|token| !token.fits.is_empty()) else { continue };
            let has_values = |row: &u32| seen(*row, column + 1).is_some_and(|token| token.is_value);
            let words: Vec<_> = (first..).take_while(has_values).map(|row| seen(row, column)).collect();
            // In a text file, a heading that was merged downward stands some rows higher.
            let above = || {
                (row.saturating_sub(HEADER_LINES)..row)
                    .filter_map(|row| seen(row, column))
                    .flat_map(|token| token.fits.iter())
            };
            let is_it = |(_, slot): &&(usize, &Slot)| {
                let is_option = |token: &Option<&Token>| token.is_some_and(|token| slot.option(token.text()).is_some());
                beside.fits.iter().any(|fit| vocabulary.slots[fit.slot].series() == slot.series())
                    && above().all(|fit| !fit.is_sure() || vocabulary.slots[fit.slot].quantity != slot.quantity)
                    && words.len() > 1
                    && 2 * words.iter().filter(|token| is_option(token)).count() > words.len()
            };
            corners.extend(choices.iter().find(is_it).map(|(slot, _)| (turn(Address::new(row, column)), *slot)));
        }
    }
    for (at, slot) in corners {
        tokens.insert(at, Token::heading(&NO_TEXT, Fit::of(slot, SURE)));
    }
}
