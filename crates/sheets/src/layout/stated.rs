//! The values and choices that a cell states within its text.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::sync::LazyLock;

use super::block::{Column, Datum};
use super::page::Token;
use crate::file::grid::{Address, Cell, Grid};
use crate::parse::compound::{self, Second, after_plus_minus};
use crate::parse::heading::HeadingCache;
use crate::parse::lexicon::Lexicon;
use crate::parse::mention::amounts;
use crate::parse::qualifier::{self, Qualifier, Qualifiers};
use crate::parse::signs::is_blank;
use crate::parse::spelling::words;
use crate::parse::statement::{self, Statement};
use crate::parse::{number, unit};
use crate::vocabulary::weights::{CLOSE, FAIR, FULL_NAME, SURE};
use crate::vocabulary::{Fit, PIPE_SIZES, SECTION_SIDES, Vocabulary};

/// A column for each thing that the cell at `at` states.
pub(super) fn columns(
    grid: &Grid,
    at: Address,
    token: &Token,
    vocabulary: &Vocabulary,
    headings: &HeadingCache,
) -> Vec<Column> {
    let is_note = is_note(grid, at);
    if awaits_value(grid, at, token.text()) {
        return Vec::new();
    }
    let is_free = is_note || heads_nothing(grid, at) || is_over_run_numbers(grid, at) && !token.text().contains(", ");
    let columns = values(at, token.text(), is_free, vocabulary, headings);
    if is_note && columns.is_empty() { Vec::from_iter(chosen(grid, at, token, vocabulary, headings)) } else { columns }
}

/// Whether a cell stands over the row that numbers a table's runs from 1, so that the number under it is not its value.
fn is_over_run_numbers(grid: &Grid, at: Address) -> bool {
    let row = grid.cells.range(Address::new(at.row + 1, 0)..Address::new(at.row + 2, 0));
    let numbers: Vec<&str> = row.map(|(_, cell)| cell.text()).filter(|text| number::parse(text).is_ok()).collect();
    let is_counted =
        numbers.iter().zip(1..).all(|(text, count)| number::without_zero_fraction(text) == count.to_string());
    numbers.len() > 1 && is_counted && amounts(grid.cells[&at].text()).iter().any(|(amount, _)| amount.unit.is_some())
}

/// Whether a label ends in its only equals sign, and the value stands in the next cell.
fn awaits_value(grid: &Grid, at: Address, text: &str) -> bool {
    let next = grid.cells.get(&Address::new(at.row, at.column + 1));
    text.find('=') == Some(text.len() - 1) && next.is_some_and(|next| number::parse(next.text()).is_ok())
}

/// Whether a cell has its row to itself and no number under it, so that it heads nothing.
fn is_note(grid: &Grid, at: Address) -> bool {
    let row = grid.cells.range(Address::new(at.row, 0)..Address::new(at.row + 1, 0));
    let under = grid.cells.get(&Address::new(at.row + 1, at.column));
    let has_neighbour = row.take(2).count() > 1;
    !has_neighbour && under.is_none_or(|cell| !number::parse(cell.text()).is_ok_and(|number| number.unit.is_empty()))
}

/// Whether no number or unit follows a cell, either way.
fn heads_nothing(grid: &Grid, at: Address) -> bool {
    let next = [Address::new(at.row + 1, at.column), Address::new(at.row, at.column + 1)];
    let mut texts = next.iter().filter_map(|at| grid.cells.get(at)).map(Cell::text);
    texts.all(|text| number::parse(text).is_err() && unit::parse(text).is_none())
}

/// A column for each value that a text states. In a cell that `is_free`, and so heads nothing, a number
/// needs no equals sign.
fn values(at: Address, text: &str, is_free: bool, vocabulary: &Vocabulary, headings: &HeadingCache) -> Vec<Column> {
    let column = |statement: Statement| {
        let mended = statement::without_space_after_comma(statement.value);
        let whole = mended.as_deref().unwrap_or(statement.value);
        let (first, second) = compound::split(whole).unzip();
        let stated = first.as_deref().or(after_plus_minus(whole)).unwrap_or(whole);
        let value = statement::without_remark(stated);
        let written = number::parse(value);
        let unit = written.as_ref().ok().and_then(|written| statement::first_unit(written.unit));
        let unit = unit.or(number::stopwatch(value, false).map(|_| "с"));
        let is_measure = is_free && unit.is_some() && !amounts(statement.clause).is_empty();
        // `10⁵ Па` is a value, unless a line to write on stands before it.
        let is_unit = unit::parse(value).is_some() && (written.is_err() || text.contains("__") || text.contains('…'));
        let blank = is_blank(value) || is_unit && !statement.bare;
        let is_value = value.chars().take(2).any(|character| character.is_ascii_digit()) || written.is_ok();
        let is_pure =
            |fit: &Fit| vocabulary.slots[fit.slot].quantity.unit().si().id().is_empty() && value.contains([',', '.']);
        let suits = |fit: &Fit| match vocabulary.is_numeric(fit) {
            true if statement.bare && !is_free => false,
            true if statement.bare && !is_measure => {
                fit.named >= CLOSE || fit.score() >= FAIR && (unit.is_some() || is_pure(fit))
            }
            true => is_value || blank && fit.is_sure(),
            false => fit.is_sure() && (!statement.bare || fit.named >= CLOSE),
        };
        let with_unit = |fit: Fit| unit.map_or(fit.clone(), |unit| fit.with_unit(unit, &vocabulary.slots[fit.slot]));
        let fits = statement.labels.iter().flat_map(|label| vocabulary.fits(&headings.get(label)));
        let is_kept = |fit: &Fit| suits(fit) && (!fit.has_bad_unit() || fit.named >= CLOSE);
        let mut fits: Vec<Fit> = fits.map(with_unit).filter(is_kept).collect();
        // Some labels are known only together with a unit: `pвак = 15 кПа`, `Нагрузка p3 = 2 бар`.
        if let (Some(unit), true) =
            (unit, fits.is_empty() || !statement.bare && fits.iter().all(|fit| fit.score() < FAIR))
        {
            let heading = headings.get(&format!("{}, {unit}", statement.labels[statement.labels.len() - 1]));
            fits.extend(vocabulary.fits(&heading).into_iter().filter(is_kept));
        }
        if matches!(second, Some(Second::Size(_)))
            && fits.iter().all(|fit| !vocabulary.is_numeric(fit) || !fit.is_sure())
        {
            fits = Vec::from_iter(sized(statement.labels[0], vocabulary).map(with_unit));
        }
        fits.sort_by_key(|fit| Reverse(fit.score()));
        let mut seen = HashSet::new();
        fits.retain(|fit| seen.insert(fit.slot));
        let numeric = fits.first().is_none_or(|fit| vocabulary.is_numeric(fit));
        let cell = Cell::typed(if numeric { value } else { statement.value }).filter(|_| !blank || !numeric);
        let label = statement.labels[0];
        let is_statement = !fits.is_empty()
            || written.is_ok() && label.len() < 100 && (is_measure || !statement.bare && text.contains('='));
        let remark = stated.strip_prefix(value).filter(|_| numeric).map(str::trim);
        let second = second.filter(|_| numeric).map(|second| (second, whole.to_owned()));
        let datum = cell.map(|cell| Datum { second, ..Datum::new(at, cell, is_value) });
        let mut column = Column { clause: Some(statement.clause.to_owned()), ..Column::stated(at, label, fits, datum) };
        column.misspelt = mended.as_ref().filter(|_| numeric).map(|_| statement.value.to_owned());
        remark.into_iter().filter(|remark| !remark.is_empty()).for_each(|remark| column.label.add(at, remark, true));
        is_statement.then_some(column)
    };
    statement::parse(text).into_iter().filter_map(column).collect()
}

/// The quantity that the first number of «Труба 57×3,5» or «Сечение 200×100» is.
fn sized(label: &str, vocabulary: &Vocabulary) -> Option<Fit> {
    static SECTIONS: LazyLock<Lexicon> =
        LazyLock::new(|| Lexicon::new("сечени* канал* короб* воздуховод* прямоугольн*"));
    let is_section = words(label).iter().any(|word| SECTIONS.has(word));
    let id = if is_section {
        SECTION_SIDES[0]
    } else {
        Qualifiers::of(label).word(Qualifier::Pipe).map(|_| PIPE_SIZES[0])?
    };
    let slot = vocabulary.slots.iter().position(|slot| slot.quantity.id == id && slot.is_read())?;
    Some(Fit::of(slot, SURE))
}

/// The choice that a note states with no mark between its name and the option: `Материал чугун`. Other words may be a
/// name of the user's own or mere prose, so they are kept for a warning and not read.
fn chosen(grid: &Grid, at: Address, token: &Token, vocabulary: &Vocabulary, headings: &HeadingCache) -> Option<Column> {
    let under = grid.cells.get(&Address::new(at.row + 1, at.column)).map_or("", Cell::text);
    statement::word_splits(token.text()).into_iter().find_map(|(label, value)| {
        let is_single = |fit: &Fit| {
            let slot = &vocabulary.slots[fit.slot];
            fit.named >= CLOSE
                && !vocabulary.is_numeric(fit)
                && slot.is_read()
                && slot.series().is_none_or(|series| series.least == 0)
        };
        let fit = vocabulary.fits(&headings.get(label)).into_iter().find(is_single)?;
        let slot = &vocabulary.slots[fit.slot];
        // Over an option, or over a lone word, the note is a heading.
        let is_liquid = slot.quantity.open && qualifier::of_word(value) == Some(Qualifier::Liquid);
        if slot.option(value).is_none() && !is_liquid {
            let is_word = !under.is_empty() && under.chars().all(char::is_alphabetic);
            let may_head = token.is_heading() || slot.option(under).is_some() || is_word;
            let may_name = slot.quantity.open && fit.named >= FULL_NAME && value.split(' ').count() <= 2;
            let unread = Column { alternative: Some(value.to_owned()), ..Column::stated(at, label, vec![fit], None) };
            return (may_name && !may_head).then_some(unread);
        }
        let datum = Datum::new(at, Cell::typed(value)?, false);
        (!vocabulary.has_option(under)).then(|| Column::stated(at, label, vec![fit], Some(datum)))
    })
}
