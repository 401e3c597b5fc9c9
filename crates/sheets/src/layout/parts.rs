//! Several works on one sheet. Each starts at its form's mark or at its title, and is then read as a sheet of its own.

use super::front::{self, Mark};
use crate::file::grid::{Address, Cell, Grid};
use crate::parse::number;
use crate::parse::signs::work_number;

/// The parts of a sheet, whose cells keep their addresses. What stands above the first work is a part too.
pub(crate) fn split(grid: Grid) -> Vec<Grid> {
    let starts = starts(&grid);
    if starts.len() < 2 {
        return vec![grid];
    }
    let Grid { name, hidden, cells, merges, comma_fields, .. } = grid;
    let part = |start| Grid { name: name.clone(), hidden, start, ..Grid::default() };
    let mut parts: Vec<Grid> = starts.iter().map(|&start| part(Some(start))).collect();
    parts.insert(0, part(None));
    let index = |at| owner(&starts, at).map_or(0, |index| index + 1);
    for (at, cell) in cells {
        let part = &mut parts[index(at)];
        part.cells.insert(at, cell);
        part.merges.extend(merges.get_key_value(&at));
        part.comma_fields.extend(comma_fields.get_key_value(&at.row));
    }
    parts.retain(|part| !part.cells.is_empty());
    parts
}

/// The start to which a cell belongs: the nearest above it, and of several in one row the nearest to its left.
fn owner(starts: &[Address], at: Address) -> Option<usize> {
    let row = starts[starts.partition_point(|start| start.row <= at.row).checked_sub(1)?].row;
    let leftmost = starts.partition_point(|start| start.row < row);
    let passed = starts.partition_point(|start| *start <= Address::new(row, at.column));
    Some(passed.saturating_sub(1).max(leftmost))
}

/// In reading order. A form is never cut, whatever is typed into it.
fn starts(grid: &Grid) -> Vec<Address> {
    let marks: Vec<Address> =
        grid.cells.iter().filter_map(|(&at, cell)| Some(Mark::parse(at, cell.text())?.at)).collect();
    if marks.is_empty() { titles(grid) } else { marks }
}

/// The titles of different works that have a row to themselves and numbers under them.
fn titles(grid: &Grid) -> Vec<Address> {
    let cells: Vec<(&Address, &Cell)> = grid.cells.iter().collect();
    let of_row = |row: &[(&Address, &Cell)]| -> Option<Vec<(Address, String)>> {
        row.iter().map(|(at, cell)| Some((**at, work_number(cell.text())?))).collect()
    };
    let mut titles: Vec<_> = cells.chunk_by(|one, next| one.0.row == next.0.row).filter_map(of_row).flatten().collect();
    if titles.len() < 2 {
        return Vec::new();
    }
    // A conclusion may start like a title.
    let front = front::read(grid).cells;
    titles.retain(|(at, _)| !front.contains(at));
    let starts: Vec<Address> = titles.iter().map(|(at, _)| *at).collect();
    let mut has_numbers = vec![false; starts.len()];
    let gives_number = |cell: &Cell| number::parse(cell.text()).is_ok() || cell.text().contains('=');
    for (at, _) in cells.iter().filter(|(at, cell)| !front.contains(at) && gives_number(cell)) {
        owner(&starts, **at).into_iter().for_each(|index| has_numbers[index] = true);
    }
    let mut titles: Vec<_> =
        titles.into_iter().zip(has_numbers).filter_map(|(title, has)| has.then_some(title)).collect();
    titles.dedup_by(|later, earlier| later.1 == earlier.1);
    titles.into_iter().map(|(at, _)| at).collect()
}
