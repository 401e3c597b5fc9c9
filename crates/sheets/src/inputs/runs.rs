//! Numbers the runs of each block, so that tables which share a series agree on them.

use std::collections::{HashMap, HashSet};

use worksheet::{Row, Series, Table};

use super::assign::{Verdict, assign, guessed_by_order};
use super::repeats;
use crate::layout::block::{Block, Column, Line};
use crate::parse::signs::is_continuation;
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// The id of the series that has a row for each flow.
const FLOWS: &str = "runs";

/// A block whose columns have their quantities.
pub(super) struct Assigned<'a> {
    pub block: &'a Block,
    pub verdicts: Vec<Verdict>,
    /// The table that it is taken for by the book's order alone, and another that suits it as well.
    pub guessed: Option<[&'static Table; 2]>,
    /// By the id of a series.
    pub runs: HashMap<&'static str, Runs>,
}

/// Where the runs of one series stand in one block.
#[derive(Clone, Debug, Default)]
pub(super) struct Runs {
    /// The index of the first: not zero in a table that continues another.
    pub offset: usize,
    /// The row of each, in the block's own direction.
    pub rows: Vec<u32>,
    /// How many have readings. The rest have only the words that were printed in the blank table.
    pub measured: usize,
    /// The block gives one value for all runs.
    pub common: bool,
}

impl Assigned<'_> {
    pub(super) fn held(&self) -> impl Iterator<Item = (&Column, &Fit)> {
        let both = self.block.columns.iter().zip(&self.verdicts);
        both.filter_map(|(column, verdict)| if let Verdict::Holds(fit) = verdict { Some((column, fit)) } else { None })
    }

    fn of<'s>(&'s self, series: &'s str, vocabulary: &'s Vocabulary) -> impl Iterator<Item = (&'s Column, &'s Slot)> {
        let slots =
            self.held().filter(|(_, fit)| fit.row.is_none()).map(|(column, fit)| (column, &vocabulary.slots[fit.slot]));
        slots.filter(move |(_, slot)| slot.series().is_some_and(|own| own.id == series))
    }

    /// The rows of a column such as `H2` in a table of several flows, whose sections follow one another in the work. With
    /// the sections down the table, it is the second flow's column, and else the second section's. None for one flow.
    pub(super) fn wide_rows(
        &self,
        column: &Column,
        fit: &Fit,
        row: Row,
        vocabulary: &Vocabulary,
    ) -> Option<Vec<(Option<Row>, u32, bool)>> {
        let has_flows =
            vocabulary.slots.iter().filter_map(Slot::series).any(|series| !series.indexed && series.id == FLOWS);
        let numbered = self.held().filter(|(_, other)| other.slot == fit.slot).filter_map(|(_, other)| other.row);
        let width = numbered.map(|other| other.index + 1).max().filter(|width| *width > 1 && has_flows)?;
        let is_down = self.of(row.series, vocabulary).next().is_some();
        let lines: Vec<u32> = self.block.lines.iter().map(|line| line.row).collect();
        let index = |line: usize| if is_down { row.index * lines.len() + line } else { line * width + row.index };
        let rows = lines.iter().enumerate().filter(|(_, line)| column.data.contains_key(line));
        Some(rows.map(|(line, &at)| (Some(Row { index: index(line), ..row }), at, true)).collect())
    }

    fn reads(&self, series: &str, vocabulary: &Vocabulary) -> bool {
        self.of(series, vocabulary).any(|(column, slot)| slot.is_read() && !column.data.is_empty())
    }

    fn lines(&self, series: &str, vocabulary: &Vocabulary) -> Vec<&Line> {
        let columns: Vec<_> = self.of(series, vocabulary).collect();
        // In a table of two series side by side, the numbers of the longer are no runs of the shorter.
        let is_run =
            |line: &&Line| line.labelled || columns.iter().any(|(column, _)| column.data.contains_key(&line.row));
        // Beside a longer series, each cell of a section may be merged over several lines.
        let is_merged = |line: &&Line| {
            let mut cells = columns
                .iter()
                .filter_map(|(column, _)| Some((column.position, column.data.get(&line.row)?.at)))
                .peekable();
            let is_above = |(position, at)| {
                self.block.lines.iter().any(|it| it.row < line.row && self.block.address(it.row, position) == at)
            };
            columns.iter().any(|(_, slot)| slot.series().is_some_and(|it| it.indexed))
                && cells.peek().is_some()
                && cells.all(is_above)
        };
        let mut lines: Vec<&Line> = self.block.lines.iter().filter(is_run).filter(|line| !is_merged(line)).collect();
        let mut numbers: Vec<_> = lines.iter().map(|line| line.number).collect();
        numbers.sort();
        if numbers.iter().enumerate().all(|(index, number)| *number == Some(index + 1)) {
            lines.sort_by_key(|line| line.number);
        }
        lines
    }
}

/// Assigns the columns of each block, and numbers its runs.
pub(super) fn number<'a>(blocks: &[&'a Block], vocabulary: &Vocabulary) -> Vec<Assigned<'a>> {
    let mut used = HashSet::new();
    let mut all: Vec<Assigned> = Vec::new();
    for &block in blocks {
        let goes_on = block.continues
            || block.titles.iter().take(2).any(|title| is_continuation(title))
            || block.lines.first().is_some_and(|line| line.number > Some(1));
        let avoided = match goes_on {
            true => continued(all.last(), &used, vocabulary),
            // An answer belongs to a table that is filled already.
            false if block.is_answer => HashSet::new(),
            false => used.clone(),
        };
        let verdicts = assign(block, vocabulary, &avoided);
        let mut assigned = Assigned { block, verdicts, guessed: None, runs: HashMap::new() };
        if !goes_on && !block.stated {
            assigned.guessed = guessed_by_order(block, &assigned.held().collect::<Vec<_>>(), vocabulary);
        }
        let series: Vec<Series> = assigned.held().filter_map(|(_, fit)| vocabulary.slots[fit.slot].series()).collect();
        for series in series {
            if !assigned.runs.contains_key(series.id) {
                let runs = runs(&assigned, series.id, &all, goes_on, vocabulary);
                assigned.runs.insert(series.id, runs);
            }
        }
        used.extend(
            assigned.held().filter(|(column, _)| !block.stated && !column.data.is_empty()).map(|(_, fit)| fit.slot),
        );
        all.push(assigned);
    }
    repeats::settle(&mut all, vocabulary);
    for series in vocabulary.work.tables.iter().filter_map(|table| table.series) {
        align(&mut all, series, vocabulary);
    }
    all
}

/// The slots that a continuation should keep away from: those of every table but the one before it.
fn continued(before: Option<&Assigned>, used: &HashSet<usize>, vocabulary: &Vocabulary) -> HashSet<usize> {
    let Some(before) = before else { return used.clone() };
    let tables: Vec<_> = before.held().map(|(_, fit)| vocabulary.slots[fit.slot].table).collect();
    (0..vocabulary.slots.len()).filter(|&slot| !tables.contains(&vocabulary.slots[slot].table)).collect()
}

fn runs(
    assigned: &Assigned,
    series: &'static str,
    earlier: &[Assigned],
    goes_on: bool,
    vocabulary: &Vocabulary,
) -> Runs {
    let block = assigned.block;
    let lines = assigned.lines(series, vocabulary);
    let columns: Vec<_> = assigned.of(series, vocabulary).filter(|(_, slot)| slot.is_read()).collect();
    let numeric = || columns.iter().filter(|(_, slot)| slot.quantity.is_numeric());
    // A formula that was dragged below the last run gives zero or an error, and makes no run.
    let is_reading =
        |slot: &Slot, text: &str| slot.role != worksheet::Role::Either || !(text == "0" || text.starts_with('#'));
    let has_reading = |line: &&Line| {
        numeric()
            .any(|(column, slot)| column.data.get(&line.row).is_some_and(|datum| is_reading(slot, datum.cell.text())))
    };
    let last = lines.iter().rposition(has_reading);
    let measured = last.filter(|_| numeric().any(|(_, slot)| slot.is_required())).map_or(lines.len(), |last| last + 1);

    let shares_a_column = |other: &&Assigned| {
        let is_ours = |slot: &Slot| columns.iter().any(|(_, ours)| ours.quantity.id == slot.quantity.id);
        !other.block.stated
            && other.of(series, vocabulary).any(|(column, slot)| !column.data.is_empty() && is_ours(slot))
    };
    let offset = earlier.iter().rev().find(shares_a_column).map_or(0, |before| {
        let end = before.runs[series].offset + before.runs[series].measured;
        let last_row = before.block.lines.last().map_or(0, |line| line.row);
        // The headings are repeated in the middle of a long table, as at the top of a new page.
        let interrupts = (before.block.sheet, before.block.flipped) == (block.sheet, block.flipped)
            && block.first_row == last_row + 2
            && before
                .block
                .columns
                .iter()
                .map(|column| &column.text)
                .eq(block.columns.iter().map(|column| &column.text));
        match lines.first().and_then(|line| line.number) {
            _ if block.continues => end,
            Some(number) if number > 1 && goes_on => end,
            None if goes_on || interrupts => end,
            _ => 0,
        }
    });
    Runs { offset, rows: lines.iter().map(|line| line.row).collect(), measured, common: false }
}

/// Settles the blocks that give fewer runs than the series has.
fn align(all: &mut [Assigned], series: Series, vocabulary: &Vocabulary) {
    let is_list = |assigned: &Assigned| {
        let across = assigned.of(series.id, vocabulary).any(|(_, slot)| slot.table.is_some_and(|table| table.across));
        let numbered = assigned.block.lines.iter().any(|line| line.number.is_some());
        assigned.block.stated || assigned.block.flipped && assigned.block.lines.len() == 1 && !across && !numbered
    };
    let tables = all.iter().filter(|assigned| assigned.reads(series.id, vocabulary) && !is_list(assigned));
    let count =
        tables.filter_map(|assigned| assigned.runs.get(series.id)).map(|runs| runs.offset + runs.measured).max();
    let has_indexed =
        all.iter().flat_map(Assigned::held).any(|(_, fit)| fit.row.is_some_and(|row| row.series == series.id));
    for assigned in all {
        let (is_list, block) = (is_list(assigned), assigned.block);
        let numbered = block.lines.iter().any(|line| line.labelled || line.number.is_some());
        let Some(runs) = assigned.runs.get_mut(series.id) else { continue };
        let is_single = runs.offset == 0 && !numbered && (runs.rows == [block.first_row] || is_list);
        runs.common = match count {
            // With no table at all, single values are the only run of a series that needs one.
            None => is_list && (series.least == 0 || has_indexed),
            Some(count) => is_list || is_single && count > 1,
        };
        // A row with only its name here may have its readings in another table.
        runs.measured = runs.measured.max(runs.rows.len().min(count.unwrap_or(0).saturating_sub(runs.offset)));
        // Values given in some rows only keep their rows.
        let extent = runs.rows.last().map_or(0, |last| (last + 1).saturating_sub(block.first_row) as usize);
        if !runs.common
            && !numbered
            && runs.offset == 0
            && runs.rows.len() < extent
            && Some(extent) <= count
            && runs.measured == runs.rows.len()
        {
            runs.rows = (block.first_row..).take(extent).collect();
            runs.measured = extent;
        }
    }
}
