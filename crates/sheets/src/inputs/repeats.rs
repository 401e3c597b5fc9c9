//! Decides what numbered symbols such as t1, t2, t3 are, where the work has one t: repeated readings if they are alike,
//! the values of several runs if they stand outside a table, and else nothing that the work knows.

use std::collections::BTreeMap;

use super::assign::Verdict;
use super::runs::Assigned;
use crate::layout::block::Column;
use crate::parse::mention::Amount;
use crate::vocabulary::Vocabulary;

/// Two readings of one thing differ by less than this share.
const SCATTER: f64 = 0.25;

pub(super) fn settle(all: &mut [Assigned], vocabulary: &Vocabulary) {
    let mut groups: BTreeMap<&str, Vec<(usize, usize)>> = BTreeMap::new();
    for (block, assigned) in all.iter().enumerate() {
        for (column, verdict) in assigned.verdicts.iter().enumerate() {
            if let Verdict::Holds(fit) = verdict
                && fit.repeat.is_some()
            {
                groups.entry(vocabulary.slots[fit.slot].quantity.id).or_default().push((block, column));
            }
        }
    }
    for group in groups.into_values() {
        let columns: Vec<&Column> = group.iter().map(|&(block, column)| &all[block].block.columns[column]).collect();
        if are_alike(&columns) {
            continue;
        }
        for &(block, column) in &group {
            let is_single = all[block].block.stated || all[block].block.flipped && all[block].block.lines.len() == 1;
            let verdict = &mut all[block].verdicts[column];
            let Verdict::Holds(fit) = verdict else { continue };
            let own = vocabulary.slots[fit.slot].quantity.id;
            let mut slots = vocabulary.slots.iter().enumerate().filter(|(_, it)| it.quantity.id == own && it.is_read());
            let runs = slots.find_map(|(index, slot)| Some((index, slot.series()?)));
            match runs.zip(fit.repeat.take()).filter(|_| is_single && group.len() > 1) {
                Some(((slot, series), index)) => (fit.slot, fit.row) = (slot, Some(series.row(index))),
                None => *verdict = Verdict::Extra,
            }
        }
    }
}

/// Whether in most lines most values are near another. One may be mistyped, and is then told of by the work.
fn are_alike(columns: &[&Column]) -> bool {
    let value = |column: &Column, line: usize| {
        let amount = Amount::parse(column.data.values().nth(line)?.cell.text(), None)?;
        Some(amount.number.value())
    };
    let is_alike = |line: &usize| {
        let values: Vec<f64> = columns.iter().filter_map(|column| value(column, *line)).collect();
        let near = |one: f64| values.iter().filter(|other| (**other - one).abs() <= SCATTER * one.abs()).count();
        values.iter().any(|one| near(*one) > 1 && 2 * near(*one) > values.len())
    };
    let lines = columns.iter().map(|column| column.data.len()).max().unwrap_or(0).min(20);
    columns.len() > 1 && 2 * (0..lines).filter(is_alike).count() >= lines
}
