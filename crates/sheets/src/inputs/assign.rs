//! Decides which quantity each column of a block holds.

mod candidates;
mod tables;

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::layout::block::{Block, Column};
use crate::parse::spelling::skeleton;
use crate::vocabulary::weights::{FAIR, PLAIN_COST, RIVAL_MARGIN, SURE};
use crate::vocabulary::{Fit, Slot, Vocabulary};
pub(super) use candidates::counts_the_runs;
use candidates::{Candidate, candidates_of};
pub(super) use tables::guessed_by_order;

/// What was decided about a column.
#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Holds(Fit),
    /// It fits the slot of the column with this index just as well.
    Rivals(Fit, usize),
    /// It fits these slots equally.
    Ambiguous(Vec<usize>),
    /// It would give a quantity by way of a qualifier, and another column gives that as it is.
    Superseded,
    Extra,
}

/// A verdict for each column. `used` are the slots that earlier tables have filled.
pub(super) fn assign(block: &Block, vocabulary: &Vocabulary, used: &HashSet<usize>) -> Vec<Verdict> {
    let candidates = candidates_of(block, vocabulary, used);
    let slot = |candidate: &Candidate| &vocabulary.slots[candidate.fit.slot];
    let mut verdicts = vec![Verdict::Extra; block.columns.len()];
    let mut holders: Vec<(usize, &Candidate)> = Vec::new();
    let mut open: Vec<usize> = (0..candidates.len()).filter(|&index| !candidates[index].is_empty()).collect();
    while !open.is_empty() {
        let holder = |candidate: &Candidate| {
            holders.iter().find(|(_, held)| is_same_place(vocabulary, &held.fit, &candidate.fit)).copied()
        };
        let choices = open.iter().map(|&index| {
            let free: Vec<&Candidate> =
                candidates[index].iter().filter(|candidate| holder(candidate).is_none()).collect();
            let (best, ambiguous) = choose(block, index, &free, vocabulary);
            (index, best, ambiguous)
        });
        // A column that cannot choose waits, since another may take one of its slots.
        let next = choices.max_by_key(|(index, best, ambiguous)| {
            (ambiguous.is_empty(), best.map(|candidate| candidate.total), Reverse(*index))
        });
        let Some((index, best, ambiguous)) = next else { break };
        open.retain(|&other| other != index);
        let column = &block.columns[index];
        let top = candidates[index]
            .iter()
            .max_by_key(|candidate| candidate.own)
            .filter(|top| best.is_none_or(|best| best.own < top.own));
        let rival = top.and_then(|top| Some((top, holder(top)?))).filter(|(top, (_, held))| {
            let in_earnest = top.own >= SURE || top.own >= FAIR && top.fit.unit.is_some();
            let has_nothing_else = best.is_none_or(|best| best.own < FAIR && top.own >= SURE);
            in_earnest && !top.fit.has_bad_unit() && (has_nothing_else || held.own <= top.own + RIVAL_MARGIN)
        });
        match (rival, best) {
            (Some((top, (other, _))), _) if block.columns[other].data.is_empty() && !column.data.is_empty() => {
                holders.retain(|(held, _)| *held != other);
                holders.push((index, top));
                (verdicts[other], verdicts[index]) = (Verdict::Extra, Verdict::Holds(top.fit.clone()));
            }
            (Some((top, (_, held))), _) if top.is_qualified && !held.is_qualified => {
                verdicts[index] = Verdict::Superseded
            }
            (Some((top, (other, _))), _) if slot(top).is_read() && has_values(column, slot(top)) => {
                verdicts[index] = Verdict::Rivals(top.fit.clone(), other);
            }
            (None, Some(best)) if ambiguous.is_empty() => {
                holders.push((index, best));
                verdicts[index] = Verdict::Holds(best.fit.clone());
            }
            (None, Some(best)) if !column.data.is_empty() && best.own >= FAIR - PLAIN_COST => {
                verdicts[index] = Verdict::Ambiguous(ambiguous)
            }
            _ => {}
        }
    }
    name_choices_by_their_options(block, vocabulary, &mut verdicts);
    verdicts
}

fn has_values(column: &Column, slot: &Slot) -> bool {
    if slot.quantity.is_numeric() { column.has_numbers() } else { !column.data.is_empty() }
}

fn is_same_place(vocabulary: &Vocabulary, one: &Fit, other: &Fit) -> bool {
    let (a, b) = (&vocabulary.slots[one.slot], &vocabulary.slots[other.slot]);
    let same_cells = a.quantity.id == b.quantity.id && a.is_read() && b.is_read() && a.series() == b.series();
    (one.row, one.repeat) == (other.row, other.repeat) && (one.slot == other.slot || same_cells)
}

/// The best of a column's candidates, and the slots among which it cannot choose.
fn choose<'b>(
    block: &Block,
    index: usize,
    free: &[&'b Candidate],
    vocabulary: &Vocabulary,
) -> (Option<&'b Candidate>, Vec<usize>) {
    let slot = |candidate: &Candidate| &vocabulary.slots[candidate.fit.slot];
    let best = free.iter().map(|candidate| candidate.total).max();
    let equal: Vec<&Candidate> = free.iter().copied().filter(|candidate| Some(candidate.total) == best).collect();
    let [first, _, ..] = equal[..] else { return (equal.first().copied(), Vec::new()) };
    let column = &block.columns[index];
    let twins = || block.columns.iter().filter(|other| skeleton(&other.text) == skeleton(&column.text));
    // Where the book itself repeats a symbol, its columns come in the book's order.
    let one_symbol = equal
        .iter()
        .all(|candidate| skeleton(slot(candidate).quantity.symbol) == skeleton(slot(first).quantity.symbol));
    if one_symbol && twins().count() > 1 {
        return (Some(first), Vec::new());
    }
    let mut read: Vec<&Candidate> = equal.iter().copied().filter(|candidate| slot(candidate).is_read()).collect();
    read.dedup_by_key(|candidate| slot(candidate).quantity.id);
    let computed = equal.iter().copied().find(|candidate| !slot(candidate).is_read());
    let slots = |candidates: &[&Candidate]| candidates.iter().map(|candidate| candidate.fit.slot).collect();
    let required: Vec<&Candidate> = read.iter().copied().filter(|candidate| slot(candidate).is_required()).collect();
    match read[..] {
        _ if column.data.is_empty() && computed.is_some() && !one_symbol => (computed, Vec::new()),
        [] => (Some(first), Vec::new()),
        [_] if computed.is_some() && twins().filter(|twin| !twin.data.is_empty()).count() > 1 => {
            (Some(first), slots(&equal))
        }
        [only] => (Some(only), Vec::new()),
        _ if one_symbol && required.len() == 1 => (Some(required[0]), Vec::new()),
        // Tables with like headings come in the book's order too.
        [one, other, ..] if one_symbol && !block.stated && slot(one).table != slot(other).table => {
            (Some(one), Vec::new())
        }
        _ => (Some(first), slots(&read)),
    }
}

/// A column under an unknown heading is a choice's if it holds nothing but that choice's options.
fn name_choices_by_their_options(block: &Block, vocabulary: &Vocabulary, verdicts: &mut [Verdict]) {
    for (index, column) in block.columns.iter().enumerate() {
        let held: Vec<usize> = verdicts
            .iter()
            .filter_map(|verdict| if let Verdict::Holds(fit) = verdict { Some(fit.slot) } else { None })
            .collect();
        if !matches!(verdicts[index], Verdict::Extra) || column.data.is_empty() || column.has_numbers() {
            continue;
        }
        let is_it = |(at, slot): &(usize, &Slot)| {
            let is_near =
                slot.series().is_some() && held.iter().any(|&other| vocabulary.slots[other].table == slot.table);
            is_near
                && slot.is_read()
                && !held.contains(at)
                && column.data.values().all(|datum| slot.option(datum.cell.text()).is_some())
        };
        if let Some((slot, _)) = vocabulary.slots.iter().enumerate().find(is_it) {
            verdicts[index] = Verdict::Holds(Fit::of(slot, SURE));
        }
    }
}
