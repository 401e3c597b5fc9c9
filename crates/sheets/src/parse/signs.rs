//! Signs and words that mean the same in every work's tables.

use std::sync::LazyLock;

use super::spelling::{same_word, words};

/// A cell that starts with this sign is never read. The form's hints have it.
pub(crate) const NOTE_SIGN: char = '›';

/// A dash or a line to write on: the cell is as good as empty.
pub(crate) fn is_blank(text: &str) -> bool {
    text.chars().all(|sign| "-−–—‐_….".contains(sign) || sign == ' ')
}

/// A mark that repeats the cell above.
pub(crate) fn is_ditto(text: &str) -> bool {
    matches!(
        text.trim_matches(['-', '–', '—', ' ']),
        "//" | "\"" | "''" | "»" | "〃" | "то же" | "То же" | "те саме" | "ditto"
    )
}

/// Words that give a text a meaning when it starts with one of them.
struct Openers(LazyLock<Vec<String>>);

impl Openers {
    fn open(&self, text: &str) -> bool {
        let first = text.split_whitespace().next().filter(|_| text.len() < 100).map(words).unwrap_or_default();
        first.first().is_some_and(|first| self.0.iter().any(|word| same_word(first, word)))
    }
}

/// Whether a heading stands over the numbers or names of the rows, not over readings.
pub(crate) fn is_index_heading(text: &str) -> bool {
    static WORDS: Openers = Openers(LazyLock::new(|| {
        words(
            "номер опыт сечение параметр величина точка участок замер измерение показатель наименование \
             дослід переріз ділянка найменування run no trial test reading observation obs measurement sl sr serial \
             point station parameter quantity variable item",
        )
    }));
    let is_serial = text.ends_with("п/п") || text.replace([' ', '.'], "").eq_ignore_ascii_case("sno");
    text.starts_with(['№', '#']) || is_serial || WORDS.open(text) && text.split(' ').count() <= 3
}

/// Whether a row holds a mean or a total of the rows above it.
pub(crate) fn is_summary(text: &str) -> bool {
    static WORDS: Openers = Openers(LazyLock::new(|| {
        words(
            "среднее ср итого всего сумма середнє разом усього mean average total avg \
             ave sum",
        )
    }));
    WORDS.open(text)
}

pub(crate) fn is_continuation(text: &str) -> bool {
    static WORDS: Openers = Openers(LazyLock::new(|| {
        words(
            "продолжение окончание продовження закінчення кінець \
             continued contd",
        )
    }));
    WORDS.open(text)
}

pub(crate) fn is_value_label(text: &str) -> bool {
    static WORDS: Openers = Openers(LazyLock::new(|| words("значение значення value показание отсчет reading")));
    WORDS.open(text)
}

/// The number in a work's title: `Лабораторная работа № 5`, `Робота 1.7а. Тертя`, `ЛР2`.
pub(crate) fn work_number(text: &str) -> Option<String> {
    const KINDS: [&str; 6] = ["", "лабораторная", "практическая", "лабораторна", "практична", "лаб"];
    let (name, rest) = text.split_at(text.find(|sign: char| sign.is_ascii_digit()).filter(|at| *at < 60)?);
    // The books put the number first: «1.5. Лабораторная работа».
    let after = rest.trim_start_matches(|sign: char| !sign.is_whitespace()).trim_start();
    let first_two = after.match_indices(' ').nth(1).map_or(after, |(at, _)| &after[..at]);
    let name = if name.is_empty() { first_two } else { name };
    let name: String = name.chars().filter(|sign| sign.is_alphabetic()).flat_map(char::to_lowercase).collect();
    let kind = name.strip_suffix("работа").or_else(|| name.strip_suffix("робота"));
    let english = name.strip_suffix("no").unwrap_or(&name);
    let is_title = matches!(name.as_str(), "лр" | "пр" | "лаб" | "лаба" | "лабораторная")
        || matches!(english, "lab" | "laboratory" | "labwork" | "laboratorywork" | "experiment" | "practicalwork")
        || kind.is_some_and(|kind| KINDS.contains(&kind));
    let number = rest.split(|sign: char| !sign.is_alphanumeric() && sign != '.').next()?;
    is_title.then(|| number.trim_end_matches('.').to_owned())
}

/// The number in the title of one run's table: `Опыт 2`, `Серия № 3 (кран открыт)`.
pub(crate) fn run_title_number(text: &str) -> Option<usize> {
    static WORDS: Openers = Openers(LazyLock::new(|| words("опыт серия режим замер дослід серія run trial test")));
    let number = text.split(|sign: char| !sign.is_ascii_digit()).find(|digits| !digits.is_empty())?;
    WORDS.open(text).then(|| number.parse().ok())?
}

/// The number in a table's title: `Таблица 1.16 – Результаты`.
pub(crate) fn table_number(text: &str) -> Option<&str> {
    let rest = ["Табл", "табл", "ТАБЛ", "Table", "TABLE"].iter().find_map(|start| text.strip_prefix(start))?;
    let number = &rest[rest.find(|sign: char| sign.is_ascii_digit()).filter(|at| *at < 14)?..];
    Some(number.split(|sign: char| !sign.is_ascii_digit() && sign != '.').next()?.trim_end_matches('.'))
}

/// Whether a text gives the answer to a problem, or announces it.
pub(crate) fn is_answer(text: &str) -> bool {
    static WORDS: Openers = Openers(LazyLock::new(|| words("ответ відповідь answer")));
    WORDS.open(&text[..text.floor_char_boundary(40)])
}

/// `2026 г.`, which is no mass.
pub(crate) fn is_year(text: &str) -> bool {
    let digits = text.trim_end_matches(['г', '.', ' ']);
    digits.len() < text.len() && digits.parse().is_ok_and(|year: u32| (1900..2100).contains(&year))
}
