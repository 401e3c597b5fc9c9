//! How numbers and units are written for a reader.

use crate::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Locale {
    /// Names the units.
    pub language: Language,
    pub decimal_separator: char,
}

impl Locale {
    /// The sign of a product of numbers. A dot would be lost among decimal points.
    pub fn times(self) -> char {
        if self.decimal_separator == '.' { '×' } else { '·' }
    }
}

/// A decimal point in English, and the comma of the books otherwise.
impl From<Language> for Locale {
    fn from(language: Language) -> Locale {
        Locale { language, decimal_separator: if language == Language::English { '.' } else { ',' } }
    }
}
