//! A sheet as one work sees it: which cells are values, and which could be its headings.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::grid::{Address, Cell, Grid};
use super::heading::{Heading, without_item_number};
use super::number::{self, Flaw};
use super::spelling::{same_word, words};
use super::unit;
use super::vocabulary::{Fit, Vocabulary};

/// A cell that starts with this sign is never read. The form's hints have it.
pub(super) const NOTE_SIGN: char = '›';

/// Parsed headings by their text, shared by all the works that are tried on a file.
#[derive(Default)]
pub(super) struct Headings(RefCell<HashMap<String, Rc<Heading>>>);

impl Headings {
    /// Beyond this many, the texts of a file are not headings that repeat, and are not worth their memory.
    const MAX_KEPT: usize = 5000;

    pub(super) fn get(&self, text: &str) -> Rc<Heading> {
        let mut known = self.0.borrow_mut();
        if let Some(heading) = known.get(text) {
            return heading.clone();
        }
        let heading = Rc::new(Heading::parse(text));
        if known.len() < Self::MAX_KEPT {
            known.insert(text.to_owned(), heading.clone());
        }
        heading
    }
}

/// A filled cell.
#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub cell: &'a Cell,
    /// A number, or something that was meant to be one.
    pub is_value: bool,
    pub is_unit: bool,
    pub fits: Rc<[Fit]>,
}

impl<'a> Token<'a> {
    pub(super) fn new(cell: &'a Cell, vocabulary: &Vocabulary, headings: &Headings) -> Self {
        let Cell::Text(text) = cell else { return Self { cell, is_value: true, is_unit: false, fits: Rc::default() } };
        let starts_as_number = match number::parse(text) {
            Ok(number) if number.unit.is_empty() => {
                return Self { cell, is_value: true, is_unit: false, fits: Rc::default() };
            }
            Ok(number) => number.unit.chars().count() <= 12 || unit::parse(number.unit).is_some(),
            Err(flaw) => flaw != Flaw::Words && without_item_number(text) == text && text.len() < 40,
        };
        let is_unit = unit::parse(text).is_some();
        let fits: Rc<[Fit]> = vocabulary.fits(&headings.get(text)).into();
        let digits = text.bytes().filter(u8::is_ascii_digit).count();
        let mostly_digits = digits > 0 && digits + 2 >= text.chars().count() && fits.is_empty() && digits > 1;
        let is_value =
            !is_unit && (starts_as_number || mostly_digits) && !fits.iter().any(Fit::is_sure) || is_ditto(text);
        Self { cell, is_value, is_unit, fits: if is_value { Rc::default() } else { fits } }
    }

    pub(super) fn text(&self) -> &'a str {
        self.cell.text()
    }

    pub(super) fn is_heading(&self) -> bool {
        self.fits.iter().any(Fit::is_sure)
    }
}

/// A dash or a line to write on: the cell is as good as empty.
pub(super) fn is_blank(text: &str) -> bool {
    text.chars().all(|sign| "-−–—‐_….".contains(sign) || sign == ' ')
}

/// A mark that repeats the cell above.
pub(super) fn is_ditto(text: &str) -> bool {
    matches!(text.trim_matches(['-', '–', '—', ' ']), "//" | "\"" | "''" | "»" | "〃" | "то же" | "То же" | "те саме")
}

fn starts_with_any(text: &str, known: &[&str]) -> bool {
    text.len() < 100
        && words(text).first().is_some_and(|first| known.iter().any(|word| same_word(first, &words(word)[0])))
}

/// Whether a heading stands over the numbers or names of the rows, not over readings.
pub(super) fn is_index_heading(text: &str) -> bool {
    const WORDS: [&str; 18] = [
        "номер",
        "опыт",
        "сечение",
        "сечения",
        "параметр",
        "величина",
        "точка",
        "участок",
        "замер",
        "измерение",
        "показатель",
        "наименование",
        "дослід",
        "переріз",
        "ділянка",
        "найменування",
        "run",
        "no",
    ];
    text.starts_with(['№', '#']) || text.ends_with("п/п") || starts_with_any(text, &WORDS)
}

/// Whether a row holds a mean or a total of the rows above it.
pub(super) fn is_summary(text: &str) -> bool {
    starts_with_any(
        text,
        &[
            "среднее",
            "средн",
            "ср",
            "итого",
            "всего",
            "сумма",
            "середнє",
            "разом",
            "усього",
            "mean",
            "average",
            "total",
        ],
    )
}

pub(super) fn is_continuation(text: &str) -> bool {
    starts_with_any(text, &["продолжение", "окончание", "продовження", "закінчення", "кінець"])
}

pub(super) fn is_value_label(text: &str) -> bool {
    starts_with_any(text, &["значение", "значення", "value", "показание", "отсчет"])
}

/// The cells that are not yet read, turned so that runs go down.
pub(super) struct Page<'a> {
    pub flipped: bool,
    pub tokens: BTreeMap<Address, Token<'a>>,
    /// The first cell of the merged range that covers a cell.
    covered: HashMap<Address, Address>,
}

impl<'a> Page<'a> {
    /// Merged cells beyond this many, on a sheet, count as empty.
    const MAX_COVERED: usize = 50_000;

    pub(super) fn new(grid: &Grid, tokens: &BTreeMap<Address, Token<'a>>, flipped: bool) -> Self {
        let turn = |at: Address| if flipped { at.flipped() } else { at };
        let ranges = grid.merges.iter().filter(|(first, last)| {
            let size = u64::from(last.row - first.row + 1) * u64::from(last.column - first.column + 1);
            tokens.contains_key(first) && size <= 2000
        });
        let covered = ranges.flat_map(|(&first, &last)| {
            let cells = (first.row..=last.row)
                .flat_map(move |row| (first.column..=last.column).map(move |column| Address::new(row, column)));
            cells.map(move |at| (turn(at), turn(first)))
        });
        let tokens = tokens.iter().map(|(&at, token)| (turn(at), token.clone())).collect();
        Self { flipped, tokens, covered: covered.take(Self::MAX_COVERED).collect() }
    }

    /// From this page's rows and columns to the sheet's, or back.
    pub(super) fn turn(&self, at: Address) -> Address {
        if self.flipped { at.flipped() } else { at }
    }

    /// The last row of the cell, which may be merged.
    pub(super) fn bottom(&self, at: Address) -> u32 {
        (at.row + 1..)
            .take_while(|&row| self.covered.get(&Address::new(row, at.column)) == Some(&at))
            .last()
            .unwrap_or(at.row)
    }

    /// What a person sees at a place, and the cell that holds it: another one, in a merged range.
    pub(super) fn seen(&self, row: u32, column: u32) -> Option<(Address, &Token<'a>)> {
        let at = Address::new(row, column);
        let at = if self.tokens.contains_key(&at) { at } else { *self.covered.get(&at)? };
        Some((at, self.tokens.get(&at)?))
    }
}
