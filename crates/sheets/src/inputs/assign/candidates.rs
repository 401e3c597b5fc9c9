//! The quantities that each column of a block may hold, scored by all that stands around it.

use std::collections::HashSet;

use worksheet::Role;

use super::tables::{group_overlap, home_table, is_caseless, own_score};
use crate::inputs::meaning::{self, Effect};
use crate::inputs::value::{self, Setting};
use crate::layout::block::{Block, Column, Datum};
use crate::parse::qualifier::Qualifier;
use crate::parse::spelling::{same_word, words};
use crate::parse::term::Terms;
use crate::parse::unit::{self, UnitMatch};
use crate::vocabulary::weights::*;
use crate::vocabulary::{Fit, Slot, Vocabulary, Wording};

/// A fit, and its score among the other headings of the block.
pub(super) struct Candidate {
    pub fit: Fit,
    /// Of the heading alone.
    pub own: i32,
    pub total: i32,
    /// The words of its label change the value, or rule it out.
    pub is_qualified: bool,
}

pub(super) fn candidates_of(block: &Block, vocabulary: &Vocabulary, used: &HashSet<usize>) -> Vec<Vec<Candidate>> {
    let caseless = is_caseless(block);
    let home = home_table(block, vocabulary, used);
    let is_single = block.stated || block.flipped && block.lines.len() == 1;
    let candidate = |column: &Column, fit: &Fit| {
        let slot = &vocabulary.slots[fit.slot];
        let effect = meaning::effect(&column.label, slot, vocabulary);
        if effect == Effect::Another || fit.named < SURE && !is_borne_out(column, fit, slot, &effect) {
            return None;
        }
        let is_foreign =
            |qualifier: &Qualifier| column.label.qualifiers.has(*qualifier) && !slot.qualifiers.has(*qualifier);
        let is_qualified = effect != Effect::None
            || !slot.is_read()
                && [
                    Qualifier::Vacuum,
                    Qualifier::VacuumGauge,
                    Qualifier::Absolute,
                    Qualifier::Radius,
                    Qualifier::Vertical,
                ]
                .iter()
                .any(is_foreign);
        // Two of the book's tables may share one line of headings, and then their order tells them apart.
        let is_shared = {
            let series = |other: &Fit| vocabulary.slots[other.slot].series().filter(|_| other.score() == fit.score());
            column.fits.iter().filter_map(series).any(|other| slot.series().is_some_and(|own| own != other))
                && block.columns.iter().filter(|other| other.text == column.text).count() > 1
        };
        let in_table = match (home, slot.table) {
            _ if is_shared => HOME_TABLE_BONUS,
            (_, Some(table)) if block.row_table == Some(table.id) && slot.series().is_some() => HOME_SERIES_BONUS,
            (Some(home), Some(table)) if home.id == table.id => HOME_TABLE_BONUS,
            (Some(home), Some(table)) if home.series == table.series => HOME_SERIES_BONUS,
            _ => 0,
        };
        // Among the runs of one series, a lone column of another is less likely than a single value.
        let is_stray = in_table == 0 && slot.series().is_some() && home.is_some_and(|home| home.series.is_some()) && {
            let others = block.columns.iter().filter(|other| other.position != column.position);
            others.flat_map(|other| &other.fits).all(|other| vocabulary.slots[other.slot].series() != slot.series())
        };
        let scale = fit.unit.as_ref().and_then(|(_, matched)| matched.scale());
        let in_its_unit = scale.is_some_and(|scale| scale.unit == slot.quantity.unit());
        // The unit beside a value tells t from T as well as one in the heading does.
        let beside = column.unit_of_values().filter(|_| fit.unit.is_none() && slot.quantity.is_numeric());
        let own = own_score(fit, caseless)
            + if fit.wording == Wording::Kindred { by_size(column, fit, slot) } else { 0 }
            + match beside.map(|text| unit::resolve(text, slot.quantity)) {
                Some(UnitMatch::Like(_)) => UNIT_BONUS,
                Some(UnitMatch::Unlike) if column.fits.len() > 1 => -WRONG_UNIT_BESIDE_COST,
                _ => 0,
            };
        let total = own + in_table + (GROUP_AGREEMENT * group_overlap(column, slot)) as i32
            - LONE_COLUMN_COST * i32::from(is_stray)
            + BOOK_UNIT_BONUS * i32::from(in_its_unit)
            + SINGLE_VALUE_BONUS * i32::from(is_single && slot.series().is_none())
            - EXTRA_COST * i32::from(slot.is_extra)
            - VARYING_COST
                * i32::from(slot.series().is_some() && is_listed_above_runs(block, column, slot, vocabulary))
            - VARYING_COST * i32::from(slot.series().is_none() && varies_in_runs(column, slot, vocabulary))
            - FILLED_COST * i32::from(!is_shared && used.contains(&fit.slot))
            - FILLED_ELSEWHERE_COST
                * i32::from(in_table < HOME_TABLE_BONUS && home.is_some() && used.contains(&fit.slot))
            + REQUIRED_BONUS * i32::from(fit.named < FAIR && slot.is_required())
            + by_context(block, column, slot)
            - QUALIFIED_COST * i32::from(is_qualified);
        Some(Candidate { fit: fit.clone(), own, total, is_qualified })
    };
    let of_column = |(index, column): (usize, &Column)| {
        let fits = column.fits.iter().filter(|_| index > 0 || !counts_the_runs(column));
        let fits = fits.filter(|fit| column.fits.len() == 1 || !is_half_a_curve(block, column, fit, vocabulary));
        let named =
            named_table(column, vocabulary).and_then(|id| vocabulary.work.tables.iter().find(|table| table.id == id));
        let is_beside = |slot: &Slot| {
            named
                .zip(slot.table)
                .is_some_and(|(named, own)| own.id != named.id && own.series == named.series && slot.is_read())
        };
        let fits = fits.filter(|fit| !is_beside(&vocabulary.slots[fit.slot]));
        let mut candidates: Vec<Candidate> = fits.filter_map(|fit| candidate(column, fit)).collect();
        candidates.sort_by_key(|candidate| candidate.fit.slot);
        candidates
    };
    block.columns.iter().enumerate().map(of_column).collect()
}

/// The one table of runs that a word above a column names, if the column fits a quantity of it. Several of the book's
/// tables may stand in one, each under its instrument's name.
fn named_table(column: &Column, vocabulary: &Vocabulary) -> Option<&'static str> {
    let only_title = |word: &String| {
        let having = vocabulary.titles.iter().filter(|title| title.words.iter().any(|own| same_word(word, own)));
        let mut tables = having.map(|title| title.table);
        tables.next().filter(|first| word.chars().count() > 4 && tables.all(|other| other == *first))
    };
    let named = column.above.iter().filter(|_| column.fits.len() > 1).find_map(only_title)?;
    let is_its = |slot: &Slot| slot.is_read() && slot.table.is_some_and(|it| it.id == named && it.series.is_some());
    column.fits.iter().any(|fit| is_its(&vocabulary.slots[fit.slot])).then_some(named)
}

/// Whether a line with one value, among runs that go across the page, is of a quantity that may be single.
fn is_listed_above_runs(block: &Block, column: &Column, slot: &Slot, vocabulary: &Vocabulary) -> bool {
    let is_single = |other: &Slot| other.quantity.id == slot.quantity.id && other.series().is_none() && other.is_read();
    block.flipped
        && block.lines.len() > 1
        && column.data.len() == 1
        && column.fits.iter().any(|fit| is_single(&vocabulary.slots[fit.slot]))
}

/// Whether a column has several values of a quantity that may be single, or may be given for each run.
fn varies_in_runs(column: &Column, slot: &Slot, vocabulary: &Vocabulary) -> bool {
    let mut texts = column.data.values().map(|datum| datum.cell.text());
    let is_in_runs =
        |other: &Slot| other.quantity.id == slot.quantity.id && other.series().is_some() && other.is_read();
    texts.next().is_some_and(|first| texts.any(|text| text != first))
        && column.fits.iter().any(|fit| is_in_runs(&vocabulary.slots[fit.slot]))
}

/// Whether a column would be one of a curve's two, with no other beside it: «Q по графику» is a flow, not the chart.
fn is_half_a_curve(block: &Block, column: &Column, fit: &Fit, vocabulary: &Vocabulary) -> bool {
    let slot = &vocabulary.slots[fit.slot];
    let Some(table) = slot.table.filter(|_| slot.series().is_some_and(|series| series.least == 0)) else {
        return false;
    };
    let is_partner =
        |other: &Slot| other.table.is_some_and(|its| its.id == table.id) && other.quantity.id != slot.quantity.id;
    let beside = block.columns.iter().filter(|other| other.position != column.position).flat_map(|other| &other.fits);
    // One point is no curve either, where the work has the same heading over a single reading.
    let is_single = |other: &Fit| {
        let rival = &vocabulary.slots[other.slot];
        other.score() >= fit.score() && rival.is_read() && rival.series() != slot.series()
    };
    let is_one_point = column.data.len() == 1 && column.fits.iter().any(is_single);
    // A calibration has extra columns for the scales of other instruments.
    matches!(table.columns.iter().filter(|column| !column.extra).count(), 0 | 2)
        && table.instead_of.is_none()
        && table.columns.iter().all(|column| column.quantity.is_numeric() && column.role != Role::Computed)
        && fit.row.is_none()
        && (is_one_point
            || !beside.filter(|other| other.score() >= FAIR).any(|other| is_partner(&vocabulary.slots[other.slot])))
}

/// Whether the values and the other words of a column agree with a doubtful heading.
fn is_borne_out(column: &Column, fit: &Fit, slot: &Slot, effect: &Effect) -> bool {
    let Some(first) = column.data.values().next() else { return fit.wording != Wording::Paraphrase };
    if !slot.quantity.is_numeric() {
        let is_option = |datum: &Datum| slot.option(datum.cell.text()).is_some();
        return slot.options.is_empty()
            || column.data.values().any(is_option)
            || !first.is_value && (slot.quantity.open || fit.named >= FAIR);
    }
    let unit = column.unit_of_values().or(fit.unit_text()).map(|text| unit::resolve(text, slot.quantity));
    let is_of_error = slot.qualifiers.has(Qualifier::Error) && !column.label.qualifiers.has(Qualifier::Error);
    let is_sound = match fit.wording {
        Wording::Paraphrase => {
            let has_unit = unit.map_or(slot.quantity.unit().si().id().is_empty(), |unit| unit.scale().is_some());
            has_unit && column.has_numbers() && !matches!(effect, Effect::Refusal(_))
        }
        _ => unit != Some(UnitMatch::Unlike) && (column.has_numbers() || fit.named >= FAIR && first.cell.text() == "?"),
    };
    is_sound && !(is_of_error && fit.named < FAIR)
}

/// What the headings above a column, and the title over its block, say for a quantity or against it.
fn by_context(block: &Block, column: &Column, slot: &Slot) -> i32 {
    if column.fits.len() < 2 {
        return 0;
    }
    let title = block.titles.first().filter(|_| !block.flipped).map(|title| words(title)).unwrap_or_default();
    let beside = column.label.parts.iter().skip(1).filter(|_| block.stated).flat_map(|part| words(&part.text));
    let (above, title) =
        (Terms::of(&column.above.iter().cloned().chain(beside).collect::<Vec<_>>()), Terms::of(&title));
    let is_shared = |term: &&_| slot.terms.has(term) || slot.context.has(term);
    let mut shared = above.all.iter().filter(is_shared).count();
    // Like tables have their titles weighed as a whole.
    if column.fits.iter().all(|fit| fit.named < FULL_NAME) {
        shared += title.all.iter().filter(is_shared).count();
    }
    CONTEXT_BONUS * if above.oppose(&slot.terms) { -1 } else { shared.min(MOST_CONTEXT) as i32 }
}

/// `D = 10 мм` is a diameter, and `D = 0,2 мм` a roughness typed without its Greek letter.
fn by_size(column: &Column, fit: &Fit, slot: &Slot) -> i32 {
    let Some(datum) = column.data.values().next() else { return 0 };
    let setting = Setting { unit: datum.unit.as_deref().or(fit.unit_text()), ..Setting::under(fit, None) };
    let entry = value::numeric(&datum.cell, slot.quantity, setting);
    if entry.is_ok_and(|entry| slot.quantity.doubt(&entry).is_none()) { KINDRED_BONUS } else { -KINDRED_BONUS }
}

/// An `N` over 1, 2, 3 is a number sign, not a power.
pub(crate) fn counts_the_runs(column: &Column) -> bool {
    let counts = column.data.values().enumerate().all(|(index, datum)| datum.cell.text() == (index + 1).to_string());
    matches!(column.text.as_str(), "N" | "n" | "i") && column.data.len() > 1 && counts
}
