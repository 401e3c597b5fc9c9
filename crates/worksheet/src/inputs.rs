//! What a sheet, a variant or the command line gives to a work.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Number, Quantity, Row, Series, StatedError, Unit, Value, Variant};

/// What one cell holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    /// As it was written, in the unit it was written in.
    Number(Number, Unit),
    /// Free text, or the id of an option.
    Text(String),
    /// Something that could not be read. It is an error unless the work computes that cell afresh.
    Unreadable(String),
}

impl Entry {
    /// Whether it is `other`, perhaps in another unit or rounded to three figures.
    pub(crate) fn is_rounding_of(&self, other: &Entry) -> bool {
        let (Entry::Number(number, unit), Entry::Number(exact, its_unit)) = (self, other) else { return self == other };
        let exact = its_unit.convert(*exact, *unit).map_or(its_unit.to_si(*exact) / unit.factor(), Number::value);
        let half_place = 0.5 * Number::new(1, number.place()).value();
        (number.value() - exact).abs() <= half_place.min(0.005 * exact.abs()) * (1.0 + 1e-9)
    }

    /// The number, on the scale of `unit` where it can be brought there digit for digit.
    pub(crate) fn value_in(&self, unit: Unit) -> Option<Value> {
        let Entry::Number(number, own) = *self else { return None };
        let converted = own.convert(number, unit).filter(|_| own.dimension() == unit.dimension());
        Some(converted.map_or(Value::new(number, own), |number| Value::new(number, unit)))
    }
}

/// A quantity's id and a row.
type Address = (&'static str, Option<Row>);

/// The entries of one work. A row with no entry of its own takes the single value of that quantity.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inputs {
    entries: BTreeMap<Address, Entry>,
    /// The cells that were read several times. The entry of each is the mean.
    repeats: BTreeMap<Address, Vec<Entry>>,
    errors: BTreeMap<Address, StatedError>,
    doubted: BTreeSet<Row>,
    /// Gives whatever the entries do not.
    pub variant: Option<Variant>,
}

impl Inputs {
    pub fn new() -> Inputs {
        Inputs::default()
    }

    pub fn of_variant(variant: Variant) -> Inputs {
        Inputs { variant: Some(variant), ..Inputs::default() }
    }

    pub fn insert(&mut self, id: &'static str, row: Option<Row>, entry: Entry) {
        self.repeats.remove(&(id, row));
        self.entries.insert((id, row), entry);
    }

    /// Gives a cell the readings that were taken one after another. Its entry is their mean.
    pub fn insert_repeats(&mut self, id: &'static str, row: Option<Row>, repeats: Vec<Entry>) {
        let Some(first) = repeats.first() else { return };
        let unreadable = repeats.iter().find(|entry| !matches!(entry, Entry::Number(..)));
        let entry = match (unreadable, first) {
            (None, &Entry::Number(_, unit)) if repeats.len() > 1 => {
                let values: Vec<Value> = repeats.iter().filter_map(|entry| entry.value_in(unit)).collect();
                let mean = values.iter().map(|value| value.amount() * value.unit.factor() / unit.factor()).sum::<f64>();
                let digits = values.iter().map(|value| value.number.digits()).fold(crate::DIGITS, u32::max);
                Entry::Number(Number::significant(mean / values.len() as f64, digits), unit)
            }
            _ => unreadable.unwrap_or(first).clone(),
        };
        self.insert(id, row, entry);
        if repeats.len() > 1 {
            self.repeats.insert((id, row), repeats);
        }
    }

    /// The repeated readings of exactly this cell; none where it was read once.
    pub fn repeats(&self, id: &'static str, row: Option<Row>) -> &[Entry] {
        self.repeats.get(&(id, row)).map_or(&[], Vec::as_slice)
    }

    /// States the error of one cell, or with no row that of every reading of the quantity.
    pub fn state_error(&mut self, id: &'static str, row: Option<Row>, error: StatedError) {
        self.errors.insert((id, row), error);
    }

    /// The error that holds for a cell: its own, or else its quantity's.
    pub fn stated_error(&self, id: &'static str, row: Option<Row>) -> Option<StatedError> {
        self.find_error(id, row).map(|(_, error)| error)
    }

    pub(crate) fn find_error(&self, id: &'static str, row: Option<Row>) -> Option<(Option<Row>, StatedError)> {
        [row, None].into_iter().find_map(|row| Some((row, *self.errors.get(&(id, row))?)))
    }

    pub fn stated_errors(&self) -> impl Iterator<Item = (&'static str, Option<Row>, StatedError)> {
        self.errors.iter().map(|((id, row), error)| (*id, *row, *error))
    }

    pub fn states_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether the row is kept out of fits and verdicts.
    pub fn is_doubted(&self, row: Row) -> bool {
        self.doubted.contains(&row)
    }

    pub fn doubted(&self) -> impl Iterator<Item = Row> {
        self.doubted.iter().copied()
    }

    pub fn remove(&mut self, id: &'static str, row: Option<Row>) -> Option<Entry> {
        self.repeats.remove(&(id, row));
        self.entries.remove(&(id, row))
    }

    /// Gives a quantity one value for every row.
    pub fn replace(&mut self, id: &'static str, entry: Entry) {
        self.entries.retain(|(known, _), _| *known != id);
        self.repeats.retain(|(known, _), _| *known != id);
        self.insert(id, None, entry);
    }

    /// The entry of exactly this cell.
    pub fn get(&self, id: &'static str, row: Option<Row>) -> Option<&Entry> {
        self.entries.get(&(id, row))
    }

    /// The entry that holds in `row`, and the row it stands in.
    pub fn find(&self, id: &'static str, row: Option<Row>) -> Option<(Option<Row>, &Entry)> {
        [row, None].into_iter().find_map(|row| Some((row, self.get(id, row)?)))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, Option<Row>, &Entry)> {
        self.entries.iter().map(|((id, row), entry)| (*id, *row, entry))
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty() && self.variant.is_none()
    }

    /// The count of rows up to the last that has an entry.
    pub fn rows(&self, series: Series) -> usize {
        let rows = self.entries.keys().filter_map(|(_, row)| row.filter(|row| row.series == series.id));
        rows.map(|row| row.index + 1).max().unwrap_or(0)
    }

    /// Takes from `base` the cells for which these inputs give nothing.
    pub fn fill_from(&mut self, base: &Inputs) {
        let lacking: Vec<_> = base.iter().filter(|(id, row, _)| self.find(id, *row).is_none()).collect();
        for (id, row, entry) in lacking {
            self.insert(id, row, entry.clone());
        }
    }

    /// Adds a single value in the quantity's own unit, or its text or option.
    pub fn with(self, quantity: Quantity, text: &str) -> Inputs {
        self.written(quantity, None, text)
    }

    pub fn with_number(mut self, quantity: Quantity, number: Number) -> Inputs {
        self.insert(quantity.id, None, Entry::Number(number, quantity.unit()));
        self
    }

    /// Adds the value of one row.
    pub fn with_cell(self, quantity: Quantity, row: Row, text: &str) -> Inputs {
        self.written(quantity, Some(row), text)
    }

    /// Adds a table: one string a row, its cells parted by `|`. An empty cell gives no entry.
    pub fn with_rows(mut self, series: Series, columns: &[Quantity], rows: &[&str]) -> Inputs {
        for (index, line) in rows.iter().enumerate() {
            assert_eq!(line.split('|').count(), columns.len(), "the row {line:?} does not fit its columns");
            for (quantity, cell) in columns.iter().zip(line.split('|')) {
                self = self.written(*quantity, Some(series.row(index)), cell.trim());
            }
        }
        self
    }

    /// Adds the repeated readings of one cell, in the quantity's own unit.
    pub fn with_repeats(mut self, quantity: Quantity, row: Row, texts: &[&str]) -> Inputs {
        let repeats = texts.iter().map(|text| Entry::Number(Number::of(text), quantity.unit()));
        self.insert_repeats(quantity.id, Some(row), repeats.collect());
        self
    }

    /// States the error of every reading of a quantity, in its own unit.
    pub fn with_error(mut self, quantity: Quantity, text: &str) -> Inputs {
        self.state_error(quantity.id, None, StatedError::Absolute(Value::new(Number::of(text), quantity.unit())));
        self
    }

    pub fn with_doubted(mut self, row: Row) -> Inputs {
        self.doubted.insert(row);
        self
    }

    pub fn without_doubts(self) -> Inputs {
        Inputs { doubted: BTreeSet::new(), ..self }
    }

    /// Drops a quantity from every row.
    pub fn without(mut self, quantity: Quantity) -> Inputs {
        self.entries.retain(|(id, _), _| *id != quantity.id);
        self.repeats.retain(|(id, _), _| *id != quantity.id);
        self
    }

    fn written(mut self, quantity: Quantity, row: Option<Row>, text: &str) -> Inputs {
        match (text, quantity.is_numeric()) {
            ("", _) => drop(self.remove(quantity.id, row)),
            (_, true) => self.insert(quantity.id, row, Entry::Number(Number::of(text), quantity.unit())),
            (_, false) => self.insert(quantity.id, row, Entry::Text(text.to_owned())),
        }
        self
    }
}
