//! A number with its unit.

use crate::{Locale, Number, Unit};

/// A printed number with its unit, and the value in SI that later steps take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub number: Number,
    pub unit: Unit,
    /// Equal to the printed number, unless nothing is rounded between steps. See [`Value::is_spoilt`].
    pub si: f64,
}

impl Value {
    pub fn new(number: Number, unit: Unit) -> Value {
        Value { number, unit, si: unit.to_si(number) }
    }

    /// `si` in `unit`, to three significant figures.
    pub fn rounded(si: f64, unit: Unit) -> Value {
        Value::new(Number::significant(si / unit.factor(), crate::DIGITS), unit)
    }

    /// Whether a bad reading or a mistake before it left it with no number. Its `si` is then NaN, so that whatever is
    /// computed from it is spoilt too; a NaN in a value means nothing else.
    pub fn is_spoilt(self) -> bool {
        self.si.is_nan()
    }

    pub(crate) fn spoilt(unit: Unit) -> Value {
        Value { number: Number::ZERO, unit, si: f64::NAN }
    }

    /// Whether the printed number is all of the value.
    pub fn is_as_printed(self) -> bool {
        self.unit.to_si(self.number) == self.si
    }

    /// The value in its own unit.
    pub fn amount(self) -> f64 {
        if self.is_as_printed() { self.number.value() } else { self.si / self.unit.factor() }
    }

    /// The number and the unit, which never part at the end of a line.
    pub fn text(self, locale: impl Into<Locale>) -> String {
        let locale = locale.into();
        let number = self.number.text(locale);
        match self.unit.name(locale.language) {
            name @ ("" | "°") => format!("{number}{name}"),
            name => format!("{number}\u{a0}{}", name.replace(' ', "\u{a0}")),
        }
    }
}
