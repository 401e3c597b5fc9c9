//! How numbers and units are written for a reader.

use crate::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Locale {
    /// Names the units.
    pub language: Language,
    pub decimal_separator: char,
}

/// The decimal comma of the books. Messages keep it in every language, since they quote the numbers of a report.
impl From<Language> for Locale {
    fn from(language: Language) -> Locale {
        Locale { language, decimal_separator: ',' }
    }
}
