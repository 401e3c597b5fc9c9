//! The error of one reading: the instrument's, and the scatter of its repeats.

use crate::{Cell, Entry, Number, Quantity, Remark, Row, Solution, Unit, Value, remark};

/// Student's t at a confidence of 0,95, for 1 to 30 degrees of freedom.
const STUDENT: [f64; 30] = [
    12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23, 2.20, 2.18, 2.16, 2.14, 2.13, 2.12, 2.11, 2.10, 2.09,
    2.09, 2.08, 2.07, 2.07, 2.06, 2.06, 2.06, 2.05, 2.05, 2.05, 2.04,
];

/// An instrument's error, as a sheet or a profile states it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StatedError {
    Absolute(Value),
    /// In per cent of the reading.
    Relative(Number),
    /// The division of a scale. The error is half of it.
    Division(Value),
    /// The error is `class` per cent of the `range`.
    Class {
        class: Number,
        range: Value,
    },
}

impl StatedError {
    /// The error of a reading, both in SI.
    pub fn of(self, reading: f64) -> f64 {
        match self {
            StatedError::Absolute(error) => error.si,
            StatedError::Relative(share) => share.value() / 100.0 * reading.abs(),
            StatedError::Division(division) => division.si / 2.0,
            StatedError::Class { class, range } => class.value() / 100.0 * range.si,
        }
    }

    /// Why it cannot be the error of this quantity.
    pub fn fault(self, quantity: Quantity) -> Option<Remark> {
        let in_percent = |number| Value::new(number, Unit::named("%"));
        let (size, share) = match self {
            StatedError::Absolute(size) | StatedError::Division(size) => (Some(size), None),
            StatedError::Relative(share) => (None, Some(in_percent(share))),
            StatedError::Class { class, range } => (Some(range), Some(in_percent(class))),
        };
        let unfit = size.filter(|size| size.unit.dimension() != quantity.unit().dimension());
        let negative = size.into_iter().chain(share).find(|value| value.si < 0.0);
        let (id, value) = unfit.map(|size| ("error-wrong-unit", size)).or(negative.map(|it| ("error-negative", it)))?;
        let example = Value::new(Number::from(1), quantity.unit());
        Some(remark(id).based_on(crate::Basis::Inputs).with("value", value).with("example", example).about(quantity))
    }
}

/// What the repeats of a reading add to its error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scatter {
    pub count: usize,
    /// The standard deviation of one repeat, in SI.
    pub deviation: f64,
    /// Student's t at a confidence of 0,95.
    pub student: f64,
}

impl Scatter {
    fn of(repeats: &[f64]) -> Option<Scatter> {
        let (count, freedom) = (repeats.len(), repeats.len().checked_sub(1).filter(|freedom| *freedom > 0)?);
        let mean = repeats.iter().sum::<f64>() / count as f64;
        let deviation = (repeats.iter().map(|repeat| (repeat - mean).powi(2)).sum::<f64>() / freedom as f64).sqrt();
        // Beyond the table, the first two terms of t's series in 1/freedom are right to the second decimal.
        let student = STUDENT.get(freedom - 1).copied().unwrap_or(1.96 + 2.4 / freedom as f64);
        Some(Scatter { count, deviation, student })
    }

    /// The error of the mean, in SI.
    pub fn error(self) -> f64 {
        self.student * self.deviation / (self.count as f64).sqrt()
    }
}

/// A reading that has an error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ReadingError {
    pub quantity: Quantity,
    pub row: Option<Row>,
    /// The reading, or the mean of its repeats.
    pub value: Value,
    pub stated: Option<StatedError>,
    pub scatter: Option<Scatter>,
}

impl ReadingError {
    /// None for a cell that was not read, or has neither a stated error nor repeats.
    pub(super) fn of(solution: &Solution, id: &'static str, row: Option<Row>) -> Option<ReadingError> {
        let reading = solution.reading(id, row)?;
        let (quantity, Cell::Value(value)) = (reading.quantity, reading.cell.clone()) else { return None };
        let stated = solution.inputs.stated_error(id, row).filter(|stated| stated.fault(quantity).is_none());
        let si = |entry: &Entry| Some(entry.value_in(quantity.unit())?.si);
        let scatter = Scatter::of(&solution.inputs.repeats(id, row).iter().filter_map(si).collect::<Vec<_>>());
        (stated.is_some() || scatter.is_some()).then_some(ReadingError { quantity, row, value, stated, scatter })
    }

    /// The instrument's part, in SI.
    pub fn of_instrument(&self) -> f64 {
        self.stated.map_or(0.0, |stated| stated.of(self.value.si))
    }

    /// The whole error, in SI.
    pub fn si(&self) -> f64 {
        self.of_instrument().hypot(self.scatter.map_or(0.0, Scatter::error))
    }
}
