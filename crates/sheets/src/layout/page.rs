//! A sheet as one work sees it: which cells are values, and which could be its headings.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use crate::file::grid::{Address, Cell, Grid};
use crate::parse::compound::{self, after_plus_minus};
use crate::parse::heading::{HeadingCache, without_item_number};
use crate::parse::number::{self, Flaw};
use crate::parse::signs::{is_ditto, is_index_heading};
use crate::parse::statement::DIAMETER_SIGNS;
use crate::parse::unit;
use crate::vocabulary::weights::{CLOSE, FULL_NAME};
use crate::vocabulary::{Fit, Vocabulary, Wording};

/// A filled cell.
#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub cell: &'a Cell,
    /// A number, or something that was meant to be one.
    pub is_value: bool,
    pub is_unit: bool,
    /// It heads the numbers or names of the runs.
    pub is_index: bool,
    /// It is the title of one of the work's tables.
    pub is_title: bool,
    /// Whether the table is flipped in whose column of words it stands. It heads nothing the other way.
    pub in_words_of: Option<bool>,
    pub fits: Rc<[Fit]>,
}

impl<'a> Token<'a> {
    pub(super) fn new(cell: &'a Cell, vocabulary: &Vocabulary, headings: &HeadingCache) -> Self {
        let value = Self {
            cell,
            is_value: true,
            is_unit: false,
            is_index: false,
            is_title: false,
            in_words_of: None,
            fits: Rc::default(),
        };
        let Cell::Text(text) = cell else { return value };
        let unsigned = after_plus_minus(text).filter(|rest| number::parse(rest).is_ok());
        if unsigned.is_some() || !text.starts_with(DIAMETER_SIGNS) && compound::split(text).is_some() {
            return value;
        }
        let starts_as_number = match number::parse(text) {
            Ok(number) if number.unit.is_empty() => return value,
            Ok(number) => {
                number.unit.chars().count() <= 12 && !text.contains('=') || unit::parse(number.unit).is_some()
            }
            Err(flaw) => flaw != Flaw::Words && without_item_number(text) == text && text.len() < 40,
        };
        let heading = headings.get(text);
        let (is_unit, mut fits) = (heading.is_unit, vocabulary.fits(&heading));
        let typed = heading.readings.first().map_or(&[][..], |whole| &whole.words);
        // «Тарировка расходомера» is a title, for all its likeness to «расход».
        let is_title = vocabulary.has_title(typed);
        if is_title {
            fits.retain(|fit| fit.named >= FULL_NAME);
        }
        let is_sure = fits.iter().any(Fit::is_sure);
        let digits = text.bytes().filter(u8::is_ascii_digit).count();
        let mostly_digits = digits > 1
            && digits + 2 >= text.chars().count()
            && fits.iter().all(|fit| fit.wording == Wording::Paraphrase)
            && !text.contains('=')
            && !text.starts_with(DIAMETER_SIGNS);
        if !is_unit && (starts_as_number || mostly_digits) && !is_sure || is_ditto(text) {
            return value;
        }
        let has_unit = heading.unit().is_some() && text.contains([',', '('])
            || fits.iter().any(|fit| fit.unit.is_some() && !fit.has_bad_unit());
        let is_index = !is_sure
            && !vocabulary.has_option(text)
            && !has_unit
            && (digits == 0 && is_index_heading(text)
                || !typed.is_empty() && vocabulary.index_headings.iter().any(|known| known == typed));
        Self {
            cell,
            is_value: false,
            is_unit,
            is_index,
            is_title,
            in_words_of: None,
            fits: if is_index { Rc::default() } else { fits.into() },
        }
    }

    pub(super) fn heading(cell: &'a Cell, fit: Fit) -> Self {
        let fits = Rc::new([fit]);
        Self { cell, is_value: false, is_unit: false, is_index: false, is_title: false, in_words_of: None, fits }
    }

    pub(super) fn text(&self) -> &'a str {
        self.cell.text()
    }

    /// Whether it is the slot's own symbol or name.
    pub(super) fn names(&self, slot: usize) -> bool {
        self.fits.iter().any(|fit| fit.slot == slot && fit.named >= CLOSE)
    }

    pub(super) fn is_heading(&self) -> bool {
        self.fits.iter().any(Fit::is_sure)
    }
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
        let ranges =
            grid.merges.iter().filter(|(first, last)| tokens.contains_key(first) && first.cells_to(**last) <= 2000);
        let covered = ranges.flat_map(|(&first, &last)| first.range_to(last).map(move |at| (turn(at), turn(first))));
        let filled = tokens.iter().filter(|(at, token)| token.text() != "?" || !stands_for_number(tokens, **at));
        let tokens = filled.map(|(&at, token)| (turn(at), token.clone())).collect();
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

/// Whether a question mark stands among numbers. Elsewhere it may be a heading: Windows-1251 leaves no more of `λ`.
fn stands_for_number(tokens: &BTreeMap<Address, Token>, at: Address) -> bool {
    let is_value = |down: i32, right: i32| {
        let at = Address::new(at.row.checked_add_signed(down)?, at.column.checked_add_signed(right)?);
        tokens.get(&at).map(|token| token.is_value)
    };
    let [above, left, right, below] =
        [(-1, 0), (0, -1), (0, 1), (1, 0)].map(|(down, right)| is_value(down, right) == Some(true));
    let is_under_headings = [is_value(-1, 0), is_value(-1, 1)] == [Some(false); 2];
    above || left || right && (below || is_under_headings)
}
