//! Tables that are repeated for each value of one quantity, with that value stated above: `p3 = 1,5 бар`,
//! `p3 = 2,0 бар`. Side by side or one under another, they are one table with a column more.

use super::block::{Block, Column};
use crate::vocabulary::weights::BARE_LETTER;
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// So many rows may lie between a statement and the runs that it is about.
const MAX_DISTANCE: u32 = 4;

pub(super) fn unfold(blocks: Vec<Block>, vocabulary: &Vocabulary) -> Vec<Block> {
    let slot_of = |block: &Block| {
        let column = &block.columns[0];
        let fit = column
            .fits
            .first()
            .filter(|fit| block.stated && !block.is_answer && !column.data.is_empty() && fit.row.is_none())?;
        vocabulary.slots[fit.slot].series().map(|_| fit.slot)
    };
    let is_over = |statement: &Block, table: &Block| {
        let (at, mut positions) = (statement.columns[0].at, table.columns.iter().map(|column| column.position));
        let is_near = at.row < table.first_row && table.first_row - at.row <= MAX_DISTANCE;
        !table.stated && !table.flipped && is_near && positions.any(|position| position.abs_diff(at.column) <= 1)
    };
    let statements = || blocks.iter().enumerate().filter(|(_, block)| slot_of(block).is_some()).take(200);
    let heads: Vec<(usize, usize)> = statements()
        .filter_map(|(index, head)| Some((index, blocks.iter().position(|table| is_over(head, table))?)))
        .collect();
    let repeated = |slot: &Option<usize>| heads.iter().filter(|(head, _)| slot_of(&blocks[*head]) == *slot).count() > 1;
    let Some(slot) = heads.iter().map(|(head, _)| slot_of(&blocks[*head])).find(repeated) else { return blocks };
    let heads: Vec<_> = heads.into_iter().filter(|(head, _)| slot_of(&blocks[*head]) == slot).collect();

    let mut unfolded = Vec::new();
    let mut continues = false;
    for (index, block) in blocks.iter().enumerate().filter(|(index, _)| heads.iter().all(|(head, _)| head != index)) {
        let mut own: Vec<&Column> =
            heads.iter().filter(|(_, table)| *table == index).map(|(head, _)| &blocks[*head].columns[0]).collect();
        own.sort_by_key(|head| head.position);
        if own.is_empty() {
            unfolded.push(block.clone());
        }
        for (count, head) in own.iter().enumerate() {
            let first = if own.len() > 1 { head.position } else { 0 };
            let end = own.get(count + 1).map_or(u32::MAX, |next| next.position);
            let mut part = part(block, head, own[0].position.min(first), first..end);
            mend_misprint(&mut part, vocabulary);
            unfolded.push(Block { continues, ..part });
            continues = true;
        }
    }
    unfolded
}

/// The columns before `shared` and those in `own`, with the stated value in each line that `own` fills.
fn part(block: &Block, head: &Column, shared: u32, own: std::ops::Range<u32>) -> Block {
    let mut part = block.clone();
    part.columns.retain(|column| column.position < shared || own.contains(&column.position));
    let is_filled = |row| {
        block
            .columns
            .iter()
            .any(|column| own.contains(&column.position) && !column.is_index && column.data.contains_key(&row))
    };
    part.lines.retain(|line| is_filled(line.row));
    let data = part.lines.iter().filter_map(|line| Some((line.row, head.data.values().next()?.clone()))).collect();
    part.columns.push(Column { data, ..head.clone() });
    part
}

/// A book prints the stated quantity's symbol over the first column too. That column can only hold the one reading
/// of its kind that has no other; the doubtful fit gets it a warning.
fn mend_misprint(part: &mut Block, vocabulary: &Vocabulary) {
    let best: Vec<Option<usize>> = part.columns.iter().map(|column| column.fits.first().map(|fit| fit.slot)).collect();
    let [Some(first), .., Some(stated)] = best[..] else { return };
    let own = &vocabulary.slots[stated];
    let is_like =
        |slot: &Slot| slot.table == own.table && slot.is_read() && slot.quantity.unit().is_like(own.quantity.unit());
    let mut lacking =
        (0..vocabulary.slots.len()).filter(|&at| is_like(&vocabulary.slots[at]) && !best.contains(&Some(at)));
    if let (true, Some(slot), None) = (first == stated, lacking.next(), lacking.next()) {
        part.columns[0].fits = vec![Fit { slot, named: BARE_LETTER, ..part.columns[0].fits[0].clone() }];
    }
}
