//! Tables that are repeated for each value of some quantities, with those values stated above: `p3 = 1,5 бар`,
//! `p3 = 2,0 бар`. Side by side or one under another, they are one table with more columns.

use std::collections::BTreeMap;

use super::block::{Block, Column};
use crate::parse::signs::run_title_number;
use crate::vocabulary::weights::{BARE_LETTER, FAIR};
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// So many rows may lie between a statement and the runs that it is about.
const MAX_DISTANCE: u32 = 6;
/// So many single values are tried.
const MAX_HEADS: usize = 400;

/// A single value that stands over a table.
struct Head {
    /// Its block and its column there.
    place: (usize, usize),
    id: &'static str,
    /// With only the fits that could be a table's column.
    column: Column,
}

pub(super) fn unfold(mut blocks: Vec<Block>, vocabulary: &Vocabulary) -> Vec<Block> {
    continue_runs(&mut blocks);
    let tables = heads(&blocks, vocabulary);
    let is_head = |place| tables.values().flatten().any(|head| head.place == place);
    let mut unfolded = Vec::new();
    let mut continues = false;
    for (index, block) in blocks.iter().enumerate() {
        let Some(heads) = tables.get(&index) else {
            let columns = block.columns.iter().enumerate().filter(|(column, _)| !is_head((index, *column)));
            let columns: Vec<Column> = columns.map(|(_, column)| column.clone()).collect();
            unfolded.extend((!columns.is_empty()).then(|| Block { columns, ..block.clone() }));
            continue;
        };
        // Where one quantity is stated again further along the table, another part of it begins.
        let firsts = heads.iter().filter(|head| head.id == heads[0].id);
        let mut starts: Vec<u32> = firsts.map(|head| head.column.at.column).collect();
        starts.sort_unstable();
        starts.dedup();
        let shared = if starts.len() > 1 { starts[0] } else { 0 };
        starts[0] = shared;
        for (count, &first) in starts.iter().enumerate() {
            let own = first..starts.get(count + 1).copied().unwrap_or(u32::MAX);
            let stated = heads.iter().map(|head| &head.column).filter(|head| own.contains(&head.at.column));
            let mut part = part(block, &stated.collect::<Vec<_>>(), shared, own.clone());
            mend_misprint(&mut part, vocabulary);
            unfolded.push(Block { continues, ..part });
            continues = true;
        }
    }
    unfolded
}

/// A table under «Опыт 2» goes on from the one before it that has the same headings.
fn continue_runs(blocks: &mut [Block]) {
    let headings = |block: &Block| block.columns.last().map(|column| column.text.clone());
    for index in 1..blocks.len() {
        let is_later = blocks[index].titles.iter().take(3).any(|title| run_title_number(title) > Some(1));
        let is_again = || blocks[..index].iter().any(|it| !it.stated && headings(it) == headings(&blocks[index]));
        blocks[index].continues |= is_later && is_again();
    }
}

/// The values over each table, of the quantities that stand over tables more than once.
fn heads(blocks: &[Block], vocabulary: &Vocabulary) -> BTreeMap<usize, Vec<Head>> {
    let is_list = |block: &Block| block.stated || block.flipped && block.lines.len() == 1;
    let lists = blocks.iter().enumerate().filter(|(_, block)| is_list(block) && !block.is_answer);
    let columns =
        lists.flat_map(|(index, block)| block.columns.iter().enumerate().map(move |(at, it)| ((index, at), it)));
    let head = |(place, column): ((usize, usize), &Column)| {
        let best =
            column.fits.first().filter(|fit| !column.data.is_empty() && fit.row.is_none() && fit.repeat.is_none())?;
        let is_column = |fit: &&Fit| {
            let slot = &vocabulary.slots[fit.slot];
            fit.score() >= best.score().max(FAIR) && slot.series().is_some() && slot.is_read()
        };
        let fits: Vec<Fit> = column.fits.iter().filter(is_column).cloned().collect();
        let id = vocabulary.slots[fits.first()?.slot].quantity.id;
        let table = blocks.iter().position(|table| !is_list(table) && is_over(column, table))?;
        Some((table, Head { place, id, column: Column { fits, ..column.clone() } }))
    };
    let all: Vec<(usize, Head)> = columns.take(MAX_HEADS).filter_map(head).collect();
    let places: Vec<_> = all.iter().map(|(table, head)| (head.id, *table, head.column.at.column)).collect();
    let mut tables: BTreeMap<usize, Vec<Head>> = BTreeMap::new();
    for (table, head) in all {
        let is_elsewhere = |&(id, other, column): &(&str, usize, u32)| {
            id == head.id && (other, column) != (table, head.column.at.column)
        };
        if places.iter().any(is_elsewhere) {
            tables.entry(table).or_default().push(head);
        }
    }
    tables
}

fn is_over(head: &Column, table: &Block) -> bool {
    let (at, corner) = (head.at, table.top_left());
    let first_row = if table.flipped { corner.row } else { table.first_row };
    let positions = || table.columns.iter().map(|column| column.position);
    let (left, right) = match table.flipped {
        true => (Some(corner.column), table.lines.last().map(|line| line.row)),
        false => (positions().min(), positions().max()),
    };
    let is_near = at.row < first_row && first_row - at.row <= MAX_DISTANCE;
    is_near && left <= Some(at.column + 1) && Some(at.column.saturating_sub(1)) <= right
}

/// The columns before `shared` and those in `own`, with the stated values in each line that `own` fills.
fn part(block: &Block, heads: &[&Column], shared: u32, own: std::ops::Range<u32>) -> Block {
    let mut part = block.clone();
    let is_own = |column: &Column| block.flipped || own.contains(&column.position);
    part.columns.retain(|column| column.position < shared || is_own(column));
    let is_filled = |row| block.columns.iter().any(|it| is_own(it) && !it.is_index && it.data.contains_key(&row));
    part.lines.retain(|line| is_filled(line.row));
    let end = block.columns.iter().map(|column| column.position + 1).max().unwrap_or(0);
    for (head, position) in heads.iter().zip(end..) {
        let data = part.lines.iter().filter_map(|line| Some((line.row, head.data.values().next()?.clone()))).collect();
        part.columns.push(Column { data, position, ..(*head).clone() });
    }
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
