//! The languages of reports and messages.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    English,
    Russian,
    Ukrainian,
}

impl Language {
    pub const ALL: [Language; 3] = [Language::English, Language::Russian, Language::Ukrainian];

    /// The two-letter code.
    pub fn code(self) -> &'static str {
        match self {
            Language::English => "en",
            Language::Russian => "ru",
            Language::Ukrainian => "uk",
        }
    }

    pub fn of_code(code: &str) -> Option<Language> {
        Language::ALL.into_iter().find(|language| language.code() == code)
    }

    /// A heading or the name of an axis with its unit, if it has one: «Q, л/с», “Q (L/s)”.
    pub fn with_unit(self, label: &str, unit: &str) -> String {
        match self {
            _ if unit.is_empty() || label.is_empty() => format!("{label}{unit}"),
            Language::English => format!("{label} ({unit})"),
            _ => format!("{label}, {unit}"),
        }
    }

    /// What stands between a symbol and its meaning, or a name and its value.
    pub fn dash(self) -> &'static str {
        if self == Language::English { ": " } else { " — " }
    }

    /// A title in quotation marks.
    pub fn quoted(self, text: &str) -> String {
        if self == Language::English { format!("“{text}”") } else { format!("«{text}»") }
    }

    /// A work's kind with its number: «Лабораторная работа № 2», “Experiment 2”.
    pub fn numbered(self, kind: &str, number: &str) -> String {
        if self == Language::English { format!("{kind}\u{a0}{number}") } else { format!("{kind} № {number}") }
    }
}
