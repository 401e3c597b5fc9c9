//! All the words that stand by a value: its heading, the headings above, a remark, and the cells on either side.

use std::collections::HashSet;

use super::block::{Block, Column};
use crate::file::grid::{Address, Cell, Grid};
use crate::parse::mention::amounts;
use crate::parse::qualifier::{Qualifier, Qualifiers};
use crate::parse::signs::{NOTE_SIGN, is_blank};
use crate::parse::{number, unit};

/// So many cells on either side of a single value may tell of it.
const REACH: u32 = 4;

/// A whole number in this range may count things. A larger one is an angle or a size.
const COUNTS: std::ops::RangeInclusive<f64> = 2.0..=20.0;

/// One cell's share of a label.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub at: Address,
    pub text: String,
    /// It surely tells of this column. A heading that only seems to span it may not.
    pub is_own: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub parts: Vec<Part>,
    /// What its own parts say, and the units of its values.
    pub qualifiers: Qualifiers,
    /// What the other parts say.
    pub nearby: Qualifiers,
}

impl Label {
    pub(super) fn add(&mut self, at: Address, text: &str, is_own: bool) {
        let text = &text[..text.floor_char_boundary(1200)];
        self.parts.push(Part { at, text: text.to_owned(), is_own });
    }
}

/// Gives each single value the words beside it, and each label its qualifiers. `reserved` cells are the title page's.
pub(super) fn complete(blocks: &mut [Block], grid: &Grid, reserved: &HashSet<Address>) {
    let columns = || blocks.iter().flat_map(|block| &block.columns).filter(|column| !column.data.is_empty());
    let claimed: HashSet<Address> =
        columns().flat_map(|column| column.data.values().map(|datum| datum.at).chain([column.at])).collect();
    let is_free = |at: &Address, cell: &Cell| {
        matches!(cell, Cell::Text(text) if !text.starts_with(NOTE_SIGN) && number::parse(text).is_err())
            && !claimed.contains(at)
            && !reserved.contains(at)
    };
    for block in blocks {
        for column in &mut block.columns {
            if (block.stated || block.flipped) && column.data.len() == 1 {
                add_sides(column, grid, &is_free, &claimed);
            }
            qualify(column);
        }
    }
}

fn add_sides(column: &mut Column, grid: &Grid, is_free: &dyn Fn(&Address, &Cell) -> bool, claimed: &HashSet<Address>) {
    let Some(datum) = column.data.values_mut().next() else { return };
    let Address { row, column: place } = datum.at;
    let left = grid.cells.range(Address::new(row, place.saturating_sub(REACH))..datum.at).rev();
    let left = left.filter(|(at, _)| **at != column.at).take_while(|(at, cell)| is_free(at, cell));
    let right = grid.cells.range(Address::new(row, place + 1)..=Address::new(row, place + REACH));
    for (&at, cell) in left.chain(right.take_while(|(at, cell)| is_free(at, cell))) {
        let text = cell.text();
        let is_unit = unit::parse(text).is_some();
        let has_no_unit = || number::parse(datum.cell.text()).is_ok_and(|written| written.unit.is_empty());
        if is_unit && at.column == place + 1 && datum.at == column.at && has_no_unit() {
            datum.unit.get_or_insert_with(|| text.to_owned());
        }
        // Between two values, words introduce the second, and a unit ends the first.
        let leads_on = at.column > place && claimed.contains(&Address::new(row, at.column + 1));
        let is_foreign = if is_unit { at.column < column.at.column } else { leads_on };
        if !is_foreign && !is_blank(text) && column.label.parts.iter().all(|part| part.at != at) {
            column.label.add(at, text, true);
        }
    }
}

fn qualify(column: &mut Column) {
    let Label { parts, qualifiers, nearby } = &mut column.label;
    for (index, part) in parts.iter().enumerate() {
        if part.is_own { &mut *qualifiers } else { &mut *nearby }.extend(qualifiers_of(&part.text, index == 0));
    }
    let unit = |text| number::parse(text).ok().map(|written| written.unit);
    for datum in column.data.values().take(1) {
        let units = unit(datum.cell.text()).into_iter().chain(datum.unit.as_deref());
        units.for_each(|unit| qualifiers.extend(Qualifiers::of(unit)));
    }
}

/// A remark with an amount of its own tells of that amount: `(наружный 32 мм)`. A count tells of the value.
fn qualifiers_of(text: &str, is_heading: bool) -> Qualifiers {
    let mut found = Qualifiers::default();
    for (index, piece) in text.split(['(', ')', ';']).enumerate() {
        let (amounts, own) = (amounts(piece), Qualifiers::of(piece));
        match amounts.iter().find(|(amount, _)| amount.unit.is_none_or(|unit| unit.id().is_empty())) {
            Some((amount, written)) if amount.number.place() == 0 && COUNTS.contains(&amount.number.value()) => {
                found.add(Qualifier::Count, written);
            }
            _ => {}
        }
        if is_heading && index == 0
            || amounts.iter().all(|(amount, _)| amount.unit.is_none() && amount.number.place() == 0)
        {
            found.extend(own);
        }
    }
    found
}
