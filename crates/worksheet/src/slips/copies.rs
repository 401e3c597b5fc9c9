//! Runs whose readings repeat those of another run digit for digit.

use std::collections::{BTreeMap, HashMap};

use super::finding;
use crate::{Cell, Reading, Remark, Row, Solution};

/// Two honest runs may agree in fewer readings than this, or in fewer digits, not counting zeros at the ends.
const LEAST_READINGS: usize = 2;
const LEAST_DIGITS: u32 = 5;
/// In a longer table some runs agree by chance, and only a copy of the row above is noted.
const LONG: usize = 30;

pub(super) fn find(solution: &Solution) -> Vec<Remark> {
    let mut rows: BTreeMap<Row, Vec<&Reading>> = BTreeMap::new();
    for reading in &solution.readings {
        reading.row.into_iter().for_each(|row| rows.entry(row).or_default().push(reading));
    }
    let mut lengths: HashMap<&str, usize> = HashMap::new();
    rows.keys().for_each(|row| *lengths.entry(row.series).or_default() += 1);
    let (mut last_rows, mut copies) = (HashMap::new(), Vec::new());
    for (row, mut readings) in rows {
        let digits = |reading: &&Reading| match reading.cell {
            Cell::Value(value) => Some(value.number.trimmed().digits()),
            _ => None,
        };
        let (count, sum) = readings.iter().filter_map(digits).fold((0, 0), |(count, sum), own| (count + 1, sum + own));
        let Some(about) = readings.iter().find(|reading| digits(reading).is_some()).map(|it| it.quantity) else {
            continue;
        };
        readings.sort_by_key(|reading| reading.quantity.id);
        let cells: Vec<String> = readings.iter().map(|it| format!("{} {:?}", it.quantity.id, it.cell)).collect();
        let earlier = last_rows.insert((row.series, cells), row);
        let is_telling = |earlier: &Row| lengths[row.series] <= LONG || earlier.index + 1 == row.index;
        let Some(first) = earlier.filter(is_telling) else { continue };
        // Each section of a pipe may well have the sizes of another.
        let is_run =
            solution.work.tables.iter().filter_map(|table| table.series).any(|it| it.id == row.series && !it.indexed);
        if is_run && count >= LEAST_READINGS && sum >= LEAST_DIGITS {
            copies.push(finding("copied-run", about, Some(row)).with("first", first.index + 1));
        }
    }
    copies
}
