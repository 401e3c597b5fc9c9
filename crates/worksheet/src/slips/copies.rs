//! Runs whose readings repeat those of another run digit for digit.

use std::collections::{BTreeMap, HashMap};

use super::finding;
use crate::{Cell, Reading, Remark, Row, Solution};

/// Two honest runs may agree in fewer readings than this, or in fewer digits, not counting zeros at the ends.
const LEAST_READINGS: usize = 2;
const LEAST_DIGITS: u32 = 5;

pub(super) fn find(solution: &Solution) -> Vec<Remark> {
    let mut rows: BTreeMap<Row, Vec<&Reading>> = BTreeMap::new();
    for reading in &solution.readings {
        reading.row.into_iter().for_each(|row| rows.entry(row).or_default().push(reading));
    }
    let (mut first_rows, mut copies) = (HashMap::new(), Vec::new());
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
        let first = *first_rows.entry((row.series, cells)).or_insert(row);
        // Each section of a pipe may well have the sizes of another.
        let is_run =
            solution.work.tables.iter().filter_map(|table| table.series).any(|it| it.id == row.series && !it.indexed);
        if first != row && is_run && count >= LEAST_READINGS && sum >= LEAST_DIGITS {
            copies.push(finding("copied-run", about, Some(row)).with("first", first.index + 1));
        }
    }
    copies
}
