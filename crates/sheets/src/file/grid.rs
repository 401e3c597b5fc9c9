//! The cells of a sheet, whatever file they came from. Only filled cells are stored.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::skipped::{Gaps, Skipped};

/// The position of a cell, counted from zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub row: u32,
    pub column: u32,
}

impl Address {
    pub(crate) const fn new(row: u32, column: u32) -> Self {
        Self { row, column }
    }

    /// How many cells the range from this cell to `last` covers.
    pub(crate) fn cells_to(self, last: Self) -> u64 {
        (u64::from(last.row.abs_diff(self.row)) + 1) * (u64::from(last.column.abs_diff(self.column)) + 1)
    }

    /// The cells of that range, row by row.
    pub(crate) fn range_to(self, last: Self) -> impl Iterator<Item = Self> {
        (self.row..=last.row).flat_map(move |row| (self.column..=last.column).map(move |column| Self::new(row, column)))
    }

    /// The cell of a name such as `F3` or `$F$3`.
    pub(crate) fn parse(name: &str) -> Option<Self> {
        let name = name.replace('$', "").to_ascii_uppercase();
        let (letters, digits) = name
            .split_at(name.find(|character: char| !character.is_ascii_uppercase()).filter(|at| (1..4).contains(at))?);
        let column = letters.bytes().fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
        Some(Self::new(digits.parse::<u32>().ok()?.checked_sub(1)?, column - 1))
    }

    /// The same cell on a sheet whose rows and columns have changed places.
    pub(crate) const fn flipped(self) -> Self {
        Self::new(self.column, self.row)
    }
}

/// The name that a spreadsheet gives the cell: `F3`.
impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = Vec::new();
        let mut rest = u64::from(self.column) + 1;
        while rest > 0 {
            letters.push(char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        write!(out, "{}{}", letters.iter().rev().collect::<String>(), u64::from(self.row) + 1)
    }
}

/// What a cell holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    /// A stored number, written with a decimal point and the zeros and unit that its format shows: `12.50`, `5 %`.
    Number(String),
    Text(String),
    /// A date or a time of day, as a person would write it.
    Date(String),
    /// An error value such as `#DIV/0!`.
    Error(String),
    /// A formula whose result the file does not hold.
    Uncalculated,
}

impl Cell {
    /// A cell of typed text, or nothing when the text is blank.
    pub(crate) fn typed(text: &str) -> Option<Self> {
        let text = clean(text);
        if is_error_value(&text) { Some(Self::Error(text)) } else { (!text.is_empty()).then_some(Self::Text(text)) }
    }

    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Number(text) | Self::Text(text) | Self::Date(text) | Self::Error(text) => text,
            Self::Uncalculated => "",
        }
    }

    /// The text as a person would type it: a stored number takes a decimal comma.
    pub(crate) fn words(&self) -> String {
        if let Self::Number(number) = self { number.replace('.', ",") } else { self.text().to_owned() }
    }
}

/// Text files hold error values as plain text, in the language of the program that saved them.
fn is_error_value(text: &str) -> bool {
    const VALUES: [&str; 17] = [
        "#DIV/0!",
        "#N/A",
        "#NAME?",
        "#NULL!",
        "#NUM!",
        "#REF!",
        "#VALUE!",
        "#SPILL!",
        "#CALC!",
        "#ДЕЛ/0!",
        "#Н/Д",
        "#ИМЯ?",
        "#ПУСТО!",
        "#ЧИСЛО!",
        "#ССЫЛКА!",
        "#ЗНАЧ!",
        "#ЗНАЧЕН!",
    ];
    VALUES.contains(&text)
}

/// Text without the characters that cannot be seen, with ordinary spaces, digits and line ends, and with letters composed.
pub(crate) fn clean(text: &str) -> String {
    let visible = text.replace("_x000D_", "").replace("\r\n", "\n");
    let plain = visible.chars().filter_map(|letter| match letter {
        '\n' | '\r' | '\u{b}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}' => None,
        '０'..='９' => char::from_digit(letter as u32 - '０' as u32, 10),
        _ if letter.is_whitespace() => Some(' '),
        _ => (!letter.is_control()).then_some(letter),
    });
    plain.nfc().collect::<String>().trim().to_owned()
}

/// One sheet of a workbook, or the whole of a text file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    /// A text file's only sheet has no name.
    pub name: Option<String>,
    pub hidden: bool,
    /// Where it starts, if it is one of several works on a sheet.
    pub start: Option<Address>,
    pub cells: BTreeMap<Address, Cell>,
    /// The first and last cell of each merged range.
    pub merges: BTreeMap<Address, Address>,
    /// How many fields each line has, in a file where commas part the fields and could be decimal commas too.
    pub comma_fields: BTreeMap<u32, u32>,
    /// What is hidden or struck out, in reading order.
    pub skipped: Vec<Skipped>,
    /// The files of the pictures that lie on it, each with the cell of its top left corner.
    pub pictures: Vec<(Address, Arc<[u8]>)>,
    /// The lines that were closed up, by which an address here differs from the file's.
    pub gaps: Arc<Gaps>,
    /// All the digits of each computed cell that shows fewer, by its address in the file.
    pub unrounded: Arc<BTreeMap<Address, Cell>>,
    /// The cells that hold the results of our own formulas, by their addresses in the file.
    pub results: Arc<BTreeSet<Address>>,
}
