//! Which columns and how many rows a blank table has on a given rig.
//!
//! A work reads more than its book's rig gives. Forms and workbooks show the book's columns, and others only where
//! the inputs, such as a department's profile, call for them.

use crate::{Column, Entry, Inputs, Role, Series, Table, Work};

/// The ways of measuring one thing that a column serves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Way {
    /// What is measured. A choice of this id, where the work has one, names the rig's way.
    pub choice: &'static str,
    /// The ids of the ways. A value in an extra column calls for the first, unless another is called for.
    pub options: &'static [&'static str],
}

/// Joins arrays of columns into one constant. An extra column gives way to the book's own column of its quantity.
#[macro_export]
macro_rules! columns {
    ($($part:expr),+ $(,)?) => {{
        const PARTS: &[&[$crate::Column]] = &[$(&$part),+];
        const JOINED: [$crate::Column; $crate::layout::count(PARTS)] = $crate::layout::join(PARTS);
        &JOINED
    }};
}

const fn is_same(one: &str, other: &str) -> bool {
    let (one, other, mut at) = (one.as_bytes(), other.as_bytes(), 0);
    while at < one.len() && at < other.len() && one[at] == other[at] {
        at += 1;
    }
    at == one.len() && at == other.len()
}

/// The column at this place of all the parts.
const fn nth(parts: &[&[Column]], mut index: usize) -> Option<Column> {
    let mut part = 0;
    while part < parts.len() {
        if index < parts[part].len() {
            return Some(parts[part][index]);
        }
        index -= parts[part].len();
        part += 1;
    }
    None
}

/// The column of the same quantity that is the book's where this one is extra, or the reverse.
const fn twin(parts: &[&[Column]], column: Column) -> Option<Column> {
    let mut index = 0;
    while let Some(other) = nth(parts, index) {
        if other.extra != column.extra && is_same(other.quantity.id, column.quantity.id) {
            return Some(other);
        }
        index += 1;
    }
    None
}

/// For [`columns!`].
pub const fn count(parts: &[&[Column]]) -> usize {
    let (mut index, mut count) = (0, 0);
    while let Some(column) = nth(parts, index) {
        count += (!column.extra || twin(parts, column).is_none()) as usize;
        index += 1;
    }
    count
}

/// For [`columns!`].
pub const fn join<const COUNT: usize>(parts: &[&[Column]]) -> [Column; COUNT] {
    let (mut joined, mut index, mut count) = ([nth(parts, 0).expect("a column"); COUNT], 0, 0);
    while let Some(column) = nth(parts, index) {
        index += 1;
        joined[count] = match twin(parts, column) {
            Some(_) if column.extra => continue,
            Some(extra) => Column { way: extra.way, ..column },
            None => column,
        };
        count += 1;
    }
    joined
}

impl Table {
    /// Whether the inputs have a value in one of this column's own cells.
    fn has_own(&self, column: &Column, inputs: &Inputs) -> bool {
        let series = self.series.map(|series| series.id);
        inputs.iter().any(|(id, row, _)| id == column.quantity.id && row.map(|row| row.series) == series)
    }

    /// The tables that the book lacks come together, once their series has a row.
    fn is_wanted(&self, inputs: &Inputs) -> bool {
        self.instead_of.is_none() || self.series.is_some_and(|series| inputs.rows(series) > 0)
    }
}

impl Work {
    /// Whether a column only lets each row have its own value of what a list holds once.
    pub fn is_listed_too(&self, table: &Table, column: &Column) -> bool {
        let mut listed = self.tables.iter().filter(|table| table.series.is_none()).flat_map(|table| table.columns);
        column.extra
            && table.series.is_some()
            && table.instead_of.is_none()
            && listed.any(|other| other.quantity.id == column.quantity.id)
    }

    /// The columns that a blank table has on the rig of these inputs. A column with a value is always among them.
    pub fn columns_for(&self, table: &Table, inputs: &Inputs) -> Vec<Column> {
        let replaces = |other: &Table| other.instead_of.is_some_and(|ids| ids.contains(&table.id));
        let is_idle =
            !table.is_wanted(inputs) || self.tables.iter().any(|other| replaces(other) && other.is_wanted(inputs));
        let is_shown = |column: &&Column| {
            if table.has_own(column, inputs) {
                return true;
            }
            if is_idle || self.is_listed_too(table, column) {
                return false;
            }
            match column.way.map(|way| (way, self.ways(way.choice, inputs))) {
                Some((way, called)) if !called.is_empty() => way.options.iter().any(|option| called.contains(option)),
                _ => !column.extra,
            }
        };
        table.columns.iter().filter(is_shown).copied().collect()
    }

    /// The ways of measuring one thing that the inputs name, or that their extra columns call for.
    fn ways<'a>(&self, choice: &'static str, inputs: &'a Inputs) -> Vec<&'a str> {
        if let Some(Entry::Text(named)) = inputs.get(choice, None) {
            return vec![named];
        }
        let extra = self.tables.iter().flat_map(|table| table.columns).filter(|column| column.extra);
        let filled = extra.filter(|column| inputs.iter().any(|(id, ..)| id == column.quantity.id));
        let mut served: Vec<Way> = filled.filter_map(|column| column.way).filter(|way| way.choice == choice).collect();
        served.sort_by_key(|way| way.options.len());
        let mut called = Vec::new();
        for way in served {
            if !way.options.iter().any(|option| called.contains(option)) {
                called.extend(way.options.first());
            }
        }
        called
    }

    /// The rows that a blank table has on the rig of these inputs.
    pub fn rows_for(&self, series: Series, inputs: &Inputs) -> usize {
        let given = inputs.rows(series);
        let Some(runs) = series.read_in else { return series.usual.max(given) };
        let places = if given < series.least { series.usual } else { given };
        let columns = self.tables.iter().filter(|table| table.series == Some(series)).flat_map(|table| table.columns);
        let mut readings = columns.filter(|column| column.role == Role::Input && column.way.is_none());
        let is_read = readings.all(|column| inputs.iter().any(|(id, ..)| id == column.quantity.id));
        if is_read { places } else { (places * inputs.rows(Series::new(runs, 1)).max(1)).min(crate::MOST_ROWS) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Quantity;

    const RUNS: Series = Series::new("runs", 3);
    const TAPS: Series = Series::new("taps", 7).at_least(2).read_in(RUNS);
    const MASS: Quantity = Quantity::new("mass", "m", "kg");
    const VOLUME: Quantity = Quantity::new("volume", "V", "l");
    const TIME: Quantity = Quantity::new("time", "t", "s");
    const HEAD: Quantity = Quantity::new("head", "H", "m");
    const PLACE: Quantity = Quantity::new("place", "L", "m");
    const METHOD: Quantity = Quantity::choice("method", &["weighed", "measured"]);
    const WAYS: [Column; 3] = [
        MASS.optional().serving("method", &["weighed"]),
        VOLUME.optional().serving("method", &["measured"]),
        TIME.optional().serving("method", &["measured", "weighed"]),
    ];
    const FLOW: Table = Table::list("flow", columns![WAYS, [MASS.input(), TIME.input(), METHOD.optional().extra()]]);
    const FLOWS: Table = Table::of("flows", RUNS, FLOW.columns).instead_of(&["flow"]);
    const HEADS: Table = Table::of("heads", TAPS, &[PLACE.input(), HEAD.input()]);
    const WORK: Work = Work::lab("test/1", |_| {}, Inputs::new).with_tables(&[FLOW, FLOWS, HEADS]);

    fn shown(table: Table, inputs: &Inputs) -> Vec<&'static str> {
        WORK.columns_for(&table, inputs).iter().map(|column| column.quantity.id).collect()
    }

    #[test]
    fn another_way_takes_the_place_of_the_books() {
        assert_eq!(shown(FLOW, &Inputs::new()), ["mass", "time"]);
        assert_eq!(shown(FLOW, &Inputs::new().with(TIME, "60")), ["mass", "time"]);
        assert_eq!(shown(FLOW, &Inputs::new().with(VOLUME, "10")), ["volume", "time"]);
        assert_eq!(shown(FLOW, &Inputs::new().with(METHOD, "measured")), ["volume", "time", "method"]);
        assert!(shown(FLOWS, &Inputs::new().with(VOLUME, "10")).is_empty());
    }

    #[test]
    fn the_rig_sets_the_rows_and_each_run_has_them_all() {
        let rig = Inputs::new().with_rows(TAPS, &[PLACE], &["0", "1", "2"]);
        assert_eq!((WORK.rows_for(TAPS, &Inputs::new()), WORK.rows_for(TAPS, &rig)), (7, 3));
        let twice = rig.with_rows(RUNS, &[VOLUME], &["10", "20"]);
        assert_eq!(WORK.rows_for(TAPS, &twice), 6);
        assert_eq!((shown(FLOW, &twice), shown(FLOWS, &twice)), (vec![], vec!["volume", "time"]));
    }
}
