//! A column of the user's own words, such as the names of fittings, holds no headings.
//!
//! Under `Наименование | ζ` the rows «ζвх | 0,5» and «Выход | 1» look like a list of single values, since the work
//! has those too. The line of headings above them says that they are rows of its table.

use std::collections::BTreeMap;

use worksheet::{Content, Role};

use super::page::Token;
use crate::file::grid::Address;
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// The lines of symbols and units that may stand between a table's names and its first row.
const HEADER_LINES: u32 = 2;
/// How far from the column of words its column of numbers is looked for.
const REACH: u32 = 4;

/// Takes from the cells of such columns their likeness to a kind of the numbers beside them, or to a choice, which
/// no number answers. They keep any other, since a list may follow a table with no gap.
pub(super) fn unmark(tokens: &mut BTreeMap<Address, Token>, vocabulary: &Vocabulary) {
    for flipped in [false, true] {
        let turn = |at: Address| if flipped { at.flipped() } else { at };
        let (mut found, mut heads) = (Vec::new(), Vec::new());
        for (&at, token) in tokens.iter() {
            let Some(words) = sure_slots(token, vocabulary).find(|slot| is_of_words(slot)) else { continue };
            let seen = |row, column| tokens.get(&turn(Address::new(row, column)));
            let Address { row: top, column } = turn(at);
            let is_partner = |slot: &&Slot| {
                slot.series() == words.series() && slot.role == Role::Input && slot.quantity.is_numeric()
            };
            let partner = |beside| Some((beside, sure_slots(seen(top, beside)?, vocabulary).find(is_partner)?));
            let mut near = column.saturating_sub(REACH)..=column.saturating_add(REACH);
            let Some((beside, numbers)) = near.find_map(partner) else { continue };
            let has_number = |row: &u32| seen(*row, beside).is_some_and(|token| token.is_value);
            let rows = (top + 1..).skip_while(|row| *row <= top + HEADER_LINES && !has_number(row));
            let cells: Vec<Address> = rows.take_while(has_number).map(|row| turn(Address::new(row, column))).collect();
            // Across a gap, the heading of the numbers may be another table's.
            let is_bound = beside.abs_diff(column) == 1;
            heads.extend((is_bound && !cells.is_empty()).then_some(at));
            found.extend(cells.into_iter().map(|cell| (cell, numbers, is_bound)));
        }
        for at in heads {
            tokens.entry(at).and_modify(|token| token.in_words_of = Some(flipped));
        }
        for (at, numbers, is_bound) in found {
            let Some(token) = tokens.get_mut(&at) else { continue };
            let is_kept = |fit: &&Fit| {
                let quantity = vocabulary.slots[fit.slot].quantity;
                let index = quantity.symbol.strip_prefix(numbers.quantity.symbol);
                quantity.is_numeric() && !index.is_some_and(|index| index.starts_with('_'))
            };
            token.fits = token.fits.iter().filter(is_kept).cloned().collect();
            if is_bound && !token.is_heading() {
                token.in_words_of = Some(flipped);
            }
        }
    }
}

fn sure_slots<'a>(token: &Token, vocabulary: &'a Vocabulary) -> impl Iterator<Item = &'a Slot> {
    token.fits.iter().filter(|fit| fit.is_sure()).map(|fit| &vocabulary.slots[fit.slot])
}

fn is_of_words(slot: &Slot) -> bool {
    slot.quantity.content == Content::Text && slot.series().is_some()
}

#[cfg(test)]
mod tests {
    use crate::Context;

    /// The ids of what is read from a short pipe's sheet, each with the number of its row.
    fn read(sheet: &str) -> Vec<String> {
        let work = hydraulics::work("pipelines/short");
        let filled = crate::read(sheet.as_bytes(), "test", work, &Context::default()).unwrap().remove(0);
        assert!(filled.problems.is_empty(), "{sheet}");
        let name = |(id, row, _): (&str, Option<worksheet::Row>, _)| {
            row.map_or(id.to_owned(), |row| format!("{id}{}", row.index + 1))
        };
        filled.inputs.iter().map(name).collect()
    }

    #[test]
    fn the_names_in_a_table_are_not_single_values() {
        let rows =
            ["fitting1", "fitting2", "fitting3", "local_coefficient1", "local_coefficient2", "local_coefficient3"];
        for table in [
            "№;Наименование;ζ\n1;ζвх;0,5\n2;ζкр;3\n3;ζкр;3",
            "Сопротивление;ζ\nКран;3\nПоворот;0,3\nВыход;1",
            "№;Наименование;Коэффициент местного сопротивления\n;;ζ\n1;Выход;1\n2;ζвх;0,5\n3;ζдиф;0,3",
            "Наименование;ζвх;ζкр;ζдиф\nζ;0,5;3;0,3",
        ] {
            assert_eq!(read(table), rows, "{table}");
        }
    }

    #[test]
    fn a_table_may_share_its_two_columns_with_a_list() {
        let (list, table) = ("H, м;6\nl, м;50\nd, мм;100\n", "Наименование;ζ\nВход;0,5\nДиффузор;0,25\n");
        let all = ["diameter", "fitting1", "fitting2", "head", "length", "local_coefficient1", "local_coefficient2"];
        for gap in ["", ";\n"] {
            for sheet in [[list, table].join(gap), [table, list].join(gap)] {
                assert_eq!(read(&sheet), all, "{sheet}");
            }
        }
    }

    #[test]
    fn a_list_apart_from_the_table_keeps_its_symbols() {
        let read = read("№;Наименование;ζ\n1;диффузор;0,3\n\nζвх;0,5\nξкр;3\nH, м;4");
        assert_eq!(read, ["cock_coefficient", "entrance_coefficient", "fitting1", "head", "local_coefficient1"]);
    }
}
