//! What a sheet holds but does not show as valid: hidden and struck-out cells. They are kept aside with the reason.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use worksheet::{Remark, remark};

use super::grid::{Address, Grid};
use crate::parse::number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    HiddenSheet,
    HiddenRow,
    HiddenColumn,
    /// Its number format shows nothing.
    HiddenCell,
    StruckOut,
    /// The rest of the cell is read.
    StruckWords,
}

impl Reason {
    /// The reason in a few words.
    pub(crate) fn remark(self) -> Remark {
        remark(match self {
            Self::HiddenSheet => "skipped-hidden-sheet",
            Self::HiddenRow => "skipped-hidden-row",
            Self::HiddenColumn => "skipped-hidden-column",
            Self::HiddenCell => "skipped-hidden-cell",
            Self::StruckOut => "skipped-struck-out",
            Self::StruckWords => "skipped-struck-words",
        })
    }
}

/// A cell, or some words of one, that is not read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Skipped {
    /// As in the file, even after the grid is closed up.
    pub at: Address,
    pub text: String,
    pub reason: Reason,
}

/// Rows, or columns, as ranges from the first to the last.
#[derive(Default)]
pub(super) struct Ranges(Vec<(u32, u32)>);

impl Ranges {
    pub(super) fn add(&mut self, first: u32, last: u32) {
        self.0.push((first, last));
    }

    fn join(&mut self) {
        self.0.sort_unstable();
        self.0.dedup_by(|next, known| {
            let touches = next.0 <= known.1.saturating_add(1);
            if touches {
                known.1 = known.1.max(next.1);
            }
            touches
        });
    }

    /// The first line from `line` on that is in none of the joined ranges.
    fn first_outside(&self, line: u32) -> u32 {
        let before = self.0[..self.0.partition_point(|range| range.0 <= line)].last();
        before.map_or(line, |range| line.max(range.1.saturating_add(1)))
    }
}

/// The lines of a sheet that are hidden, filtered out, folded into a group or of no size.
#[derive(Default)]
pub(super) struct Hidden {
    pub rows: Ranges,
    pub columns: Ranges,
}

/// A row or a column smaller than this, in points, shows nothing.
pub(super) const LEAST_SIZE: f64 = 1.6;
/// Excel measures a column in digits, each about so many points wide.
pub(super) const DIGIT_WIDTH: f64 = 5.25;

/// Moves aside the cells of hidden lines, and the labels of struck-out runs.
pub(super) fn set_aside(grid: &mut Grid, mut hidden: Hidden) {
    hidden.rows.join();
    hidden.columns.join();
    let shown = |at: Address| Address::new(hidden.rows.first_outside(at.row), hidden.columns.first_outside(at.column));
    // A form is known by its mark, in sight or not.
    let unseen: Vec<_> = grid.cells.extract_if(.., |&at, cell| shown(at) != at && !is_mark(cell.text())).collect();
    for (at, cell) in unseen {
        let first = shown(at);
        match grid.merges.remove(&at) {
            // A merged cell shows as long as any part of it does.
            Some(last) if first.row <= last.row && first.column <= last.column && !grid.cells.contains_key(&first) => {
                grid.cells.insert(first, cell);
                grid.merges.insert(first, last);
            }
            _ => {
                let reason = if first.row == at.row { Reason::HiddenColumn } else { Reason::HiddenRow };
                grid.skipped.push(Skipped { at, text: cell.words(), reason });
            }
        }
    }
    for at in [false, true].into_iter().flat_map(|across| labels_of_struck_runs(grid, across)).collect::<Vec<_>>() {
        let text = grid.cells.remove(&at).map(|cell| cell.words());
        grid.skipped.extend(text.map(|text| Skipped { at, text, reason: Reason::StruckOut }));
    }
    grid.skipped.sort_by_key(|skipped| skipped.at);
}

pub(super) fn is_mark(text: &str) -> bool {
    text.starts_with("hydrolab ") && text.contains(" form ")
}

/// The number and the name that are left of each run whose readings are all struck out.
fn labels_of_struck_runs(grid: &Grid, across: bool) -> Vec<Address> {
    let turn = |at: Address| if across { at.flipped() } else { at };
    let is_number = |text: &str| number::parse(text).is_ok();
    let mut struck: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    for skipped in grid.skipped.iter().filter(|one| one.reason == Reason::StruckOut && is_number(&one.text)) {
        struck.entry(turn(skipped.at).row).or_default().push(turn(skipped.at).column);
    }
    let numbers = grid.cells.iter().filter(|(at, cell)| struck.contains_key(&turn(**at).row) && is_number(cell.text()));
    let numbers: BTreeSet<Address> = numbers.map(|(at, _)| turn(*at)).collect();
    let mut all = Vec::new();
    for (row, columns) in struck.into_iter().filter(|(_, columns)| columns.len() > 1) {
        let first = columns.into_iter().min().unwrap_or(0);
        let is_label = |at: &Address| {
            grid.cells.get(&turn(*at)).is_some_and(|cell| {
                let text = cell.text();
                text.parse::<u8>().is_ok() || !across && !is_number(text) && !text.contains(['=', ':'])
            })
        };
        let before = (first.saturating_sub(if across { 1 } else { 2 })..first).rev();
        let labels: Vec<Address> = before.map(|column| Address::new(row, column)).take_while(is_label).collect();
        let mut left = numbers.range(Address::new(row, 0)..Address::new(row + 1, 0));
        if left.all(|at| labels.last() == Some(at)) {
            all.extend(labels.into_iter().map(turn));
        }
    }
    all
}

/// The rows and columns that were taken out of a grid, each as the line that now stands in its place.
#[derive(Debug, Default)]
pub(crate) struct Gaps {
    rows: Vec<u32>,
    columns: Vec<u32>,
}

impl Gaps {
    /// Takes out the lines that skipping has emptied, so that a table holds together as it does for the eye.
    pub(super) fn close(grid: &mut Grid) -> Self {
        let emptied = |line: fn(Address) -> u32, hidden: Reason| {
            let skipped = grid.skipped.iter().filter(|one| [hidden, Reason::StruckOut].contains(&one.reason));
            let mut lines: BTreeSet<u32> = skipped.map(|one| line(one.at)).collect();
            grid.cells.keys().for_each(|at| _ = lines.remove(&line(*at)));
            Vec::from_iter(lines)
        };
        let (rows, columns) = (emptied(|at| at.row, Reason::HiddenRow), emptied(|at| at.column, Reason::HiddenColumn));
        if rows.is_empty() && columns.is_empty() {
            return Self::default();
        }
        let up = |gone: &[u32], line: u32| line - gone.partition_point(|gone| *gone < line) as u32;
        let seen = |at: Address| Address::new(up(&rows, at.row), up(&columns, at.column));
        let merges = mem::take(&mut grid.merges).into_iter().filter(|(first, _)| grid.cells.contains_key(first));
        let end = |last: Address| Address::new(up(&rows, last.row + 1) - 1, up(&columns, last.column + 1) - 1);
        grid.merges = merges.map(|(first, last)| (seen(first), end(last))).collect();
        grid.cells = mem::take(&mut grid.cells).into_iter().map(|(at, cell)| (seen(at), cell)).collect();
        let places = |gone: Vec<u32>| gone.into_iter().zip(0..).map(|(line, before)| line - before).collect();
        Self { rows: places(rows), columns: places(columns) }
    }

    /// Where a cell of the closed grid stands in the file.
    pub(super) fn in_file(&self, at: Address) -> Address {
        let down = |gaps: &[u32], line: u32| line.saturating_add(gaps.partition_point(|gap| *gap <= line) as u32);
        Address::new(down(&self.rows, at.row), down(&self.columns, at.column))
    }
}

/// One warning for each reason on a sheet, with the first cell that it is about.
pub(super) fn warnings(grid: &Grid) -> Vec<(Address, Remark)> {
    let mut by_reason: BTreeMap<Reason, Vec<&Skipped>> = BTreeMap::new();
    grid.skipped.iter().for_each(|skipped| by_reason.entry(skipped.reason).or_default().push(skipped));
    let warning = |(reason, cells): (Reason, Vec<&Skipped>)| {
        let id = match reason {
            Reason::HiddenSheet => "sheet-hidden-sheet",
            Reason::HiddenRow | Reason::HiddenColumn | Reason::HiddenCell => "sheet-hidden",
            Reason::StruckOut | Reason::StruckWords => "sheet-struck-out",
        };
        let found = cells.iter().take(8).map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("; ");
        let named = remark(id).with("why", reason.remark()).with("cells", ranges(&cells));
        (cells[0].at, named.with("found", super::source::excerpt(&found)))
    };
    by_reason.into_iter().map(warning).collect()
}

/// The names of cells: each of a few, and of many the stretches along rows or along columns.
fn ranges(cells: &[&Skipped]) -> Vec<String> {
    const MOST: usize = 12;
    let stretches = |turn: fn(Address) -> Address| {
        let mut places: Vec<Address> = cells.iter().map(|cell| turn(cell.at)).collect();
        places.sort_unstable();
        let joins =
            |one: &Address, next: &Address| cells.len() > MOST && *next == Address::new(one.row, one.column + 1);
        places.chunk_by(joins).map(|line| (turn(line[0]), turn(line[line.len() - 1]))).collect::<Vec<_>>()
    };
    let (along, down) = (stretches(|at| at), stretches(Address::flipped));
    let all = if down.len() < along.len() { down } else { along };
    let name =
        |(first, last): &(Address, Address)| if first == last { first.to_string() } else { format!("{first}:{last}") };
    all.iter().take(MOST).map(name).chain((all.len() > MOST).then(|| "…".to_owned())).collect()
}
