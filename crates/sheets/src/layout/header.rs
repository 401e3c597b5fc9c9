//! A line of headings, with the levels above it and the units that may stand in a row of their own.

use std::cmp::Reverse;

use super::block::Column;
use super::finder::Finder;
use super::page::{Page, Token};
use crate::file::grid::Address;
use crate::parse::signs::run_title_number;
use crate::parse::spelling::{skeleton, words};
use crate::parse::unit;
use crate::vocabulary::Fit;
use crate::vocabulary::weights::{AGREEMENT_BONUS, CLOSE, FAIR, FULL_NAME, SURE, UPPER_LEVEL_COST};

/// So many empty columns may stand inside a table.
const MAX_GAP: u32 = 2;
/// So many rows may stand above the last row of headings.
const MAX_LEVELS: u32 = 3;
/// No table is wider. It bounds the search on a sheet that is all text.
const MAX_WIDTH: u32 = 150;

/// A text that has its row to itself and more words than this is a title, not a heading above a column.
const MAX_GROUP_WORDS: usize = 3;

/// The headings that end in `row`.
pub(super) struct Header<'f, 'a> {
    pub finder: &'f Finder<'a>,
    pub page: &'f Page<'a>,
    pub row: u32,
}

/// A cell of a column's heading.
#[derive(Clone, Copy)]
struct Level<'f, 'a> {
    at: Address,
    token: &'f Token<'a>,
    /// It stands to the left, and only seems to span this column.
    borrowed: bool,
}

impl<'f, 'a> Header<'f, 'a> {
    fn seen(&self, row: u32, column: u32) -> Option<(Address, &'f Token<'a>)> {
        self.finder.seen(self.page, row, column)
    }

    /// The text cells of a column from the last row of headings upward.
    fn levels(&self, column: u32) -> Vec<Level<'f, 'a>> {
        let rows = (self.row.saturating_sub(MAX_LEVELS)..=self.row).rev();
        let free = rows.take_while(|&row| self.page.seen(row, column).is_none() || self.seen(row, column).is_some());
        // An empty row parts a table from what is above it; an empty column may be all that is left of a merge.
        let is_filled = |row: u32| {
            self.page.seen(row, column).is_some()
                || self
                    .page
                    .tokens
                    .range(Address::new(row, column.saturating_sub(8))..=Address::new(row, column + 8))
                    .next()
                    .is_some()
        };
        let cells =
            free.take_while(|&row| self.page.flipped || is_filled(row)).filter_map(|row| self.seen(row, column));
        // A text with a number beside it is an item of a list.
        let is_item = |at: Address| {
            let mut after =
                (column + 1..column + 4).map_while(|next| self.page.seen(at.row, next)).map(|(_, token)| token);
            let before = column.checked_sub(1).and_then(|before| self.page.seen(at.row, before));
            at.row < self.row
                && (before.is_some_and(|(_, it)| it.is_value)
                    || after.find(|token| !token.is_unit).is_some_and(|token| token.is_value))
        };
        let cells = cells.take_while(|(at, token)| !token.is_value && (self.page.flipped || !is_item(*at)));
        let mut levels: Vec<_> = cells.map(|(at, token)| Level { at, token, borrowed: false }).collect();
        levels.dedup_by_key(|level| level.at);
        // Over an empty cell, a text that is alone in its row is a title.
        if self.seen(self.row, column).is_none() && levels.first().is_some_and(|level| self.is_alone(level)) {
            levels.clear();
        }
        levels
    }

    fn is_alone(&self, level: &Level) -> bool {
        let Address { row, column } = level.at;
        let near = Address::new(row, column.saturating_sub(8))..=Address::new(row, column + 8);
        let has_unit = level.token.fits.iter().any(|fit| fit.is_sure() && fit.unit.is_some());
        !has_unit && self.page.tokens.range(near).count() == 1
    }

    /// The first and last column of the headings around `column`.
    pub(super) fn span(&self, column: u32) -> (u32, u32) {
        let reach = |step: i32| {
            let (mut edge, mut next) = (column, column);
            while let Some(further) =
                next.checked_add_signed(step).filter(|further| further.abs_diff(edge) <= MAX_GAP + 1)
            {
                next = further;
                if self.seen(self.row, next).is_some_and(|(_, token)| token.is_value)
                    || next.abs_diff(column) > MAX_WIDTH
                {
                    break;
                }
                if !self.levels(next).is_empty() {
                    edge = next;
                }
            }
            edge
        };
        (reach(-1), reach(1))
    }

    /// Parts a span where one table ends and the next begins.
    pub(super) fn pieces(&self, first: u32, last: u32) -> Vec<(u32, u32)> {
        let mut starts = vec![first];
        let mut piece: Vec<Column> = Vec::new();
        let mut pause = None;
        for column in self.columns(first, last) {
            let after_gap = piece.last().is_some_and(|before| column.position > before.position + 1);
            let has_values =
                (1..3).any(|down| self.seen(self.row + down, column.position).is_some_and(|(at, _)| at.row > self.row));
            let is_title = !has_values && !column.fits.iter().any(Fit::is_sure);
            // «Опыт 1» under a list or over it heads a row of another table.
            let is_run = |it: &Column| !it.fits.iter().any(Fit::is_sure) && run_title_number(&it.text).is_some();
            let is_run = self.page.flipped && is_run(&column) != piece.last().is_some_and(is_run);
            let is_read = column
                .fits
                .first()
                .is_some_and(|fit| fit.is_sure() && self.finder.vocabulary.slots[fit.slot].is_read());
            let has_its_slot =
                |other: &&Column| is_read && other.fits.first().is_some_and(|fit| fit.slot == column.fits[0].slot);
            let twin =
                piece.iter().rev().filter(has_its_slot).find(|other| skeleton(&other.text) == skeleton(&column.text));
            let cut = if column.is_index
                && piece.iter().any(|other| other.is_index)
                && piece.iter().any(|other| !other.fits.is_empty())
                || after_gap && (column.is_index || is_title || is_run)
            {
                Some(column.position)
            } else {
                let pause = if after_gap { Some(column.position) } else { pause };
                twin.and_then(|twin| pause.filter(|&pause| pause > twin.position))
            };
            if let Some(cut) = cut {
                piece.retain(|other| other.position >= cut);
                starts.push(cut);
            }
            if after_gap || is_title {
                pause = Some(column.position);
            }
            piece.push(column);
        }
        let ends = starts.iter().skip(1).map(|next| next - 1).chain([last]);
        starts.iter().copied().zip(ends).collect()
    }

    pub(super) fn columns(&self, first: u32, last: u32) -> Vec<Column> {
        let mut columns = Vec::new();
        let mut before: Vec<Level> = Vec::new();
        for position in first..=last {
            let mut levels = self.levels(position);
            let Some(top) = levels.last().map(|level| level.at.row) else {
                before.clear();
                continue;
            };
            // A text file keeps a merged heading in its first cell alone.
            let spanning = before.iter().skip(1).filter(|level| level.at.row < top);
            levels.extend(spanning.map(|level| Level { borrowed: true, ..*level }));
            // A cell merged over several columns heads the first of them.
            if levels[0].at.column == position {
                let key = (self.page.flipped, levels.iter().map(|level| (level.at, level.borrowed)).collect());
                let mut known = self.finder.columns.borrow_mut();
                columns.push(Column { position, ..known.entry(key).or_insert_with(|| self.column(&levels)).clone() });
            }
            before = levels;
        }
        columns
    }

    /// What the cell at `depth` of a heading may name, alone or together with the cell above it.
    fn fits_of_level(&self, levels: &[Level], depth: usize) -> Vec<Fit> {
        let (below, level, above) = (&levels[..depth], &levels[depth], &levels[depth + 1..]);
        let mut fits = level.token.fits.to_vec();
        if !below.iter().all(|lower| lower.token.is_unit) {
            // Over other words, a heading counts only if it is sure and this column's own, and then for less.
            let is_own = !level.borrowed && !self.is_alone(level) && below.iter().all(|lower| !lower.token.is_index);
            // «Время t» over `t2` heads one of several readings.
            let is_narrowed = |fit: &Fit| {
                below
                    .iter()
                    .flat_map(|it| it.token.fits.iter())
                    .any(|it| it.slot == fit.slot && (it.repeat.is_some() || it.row.is_some()))
            };
            fits.retain(|fit| is_own && fit.is_sure() && !is_narrowed(fit));
            fits.iter_mut().for_each(|fit| fit.named -= UPPER_LEVEL_COST);
            return fits;
        }
        // A full name, or a symbol under its own name, needs no help from the cell above it.
        let is_full_name = |level: &Level| level.token.fits.iter().any(|fit| fit.named == FULL_NAME);
        let is_complete = is_full_name(level)
            || levels.iter().any(|other| !other.borrowed && is_full_name(other)) && level.token.is_heading();
        // «Q, л/с» over «опытный», or «Номер сечения» over «начального», is one heading in two cells.
        if let Some(upper) = above.first().filter(|upper| !is_complete && upper.token.text().len() < 200) {
            let name = upper.token.text().rsplit_once(',').map_or(upper.token.text(), |(name, _)| name);
            let joined = self.finder.fits(format!("{name} {}", level.token.text()));
            let is_telling = |fit: &&Fit| {
                fit.named >= CLOSE
                    || !level.token.is_heading()
                        && !level.token.is_unit
                        && !level.token.is_index
                        && !self.is_alone(upper)
            };
            let joined = joined.iter().filter(is_telling).filter(|fit| !upper.token.names(fit.slot));
            fits.extend(joined.cloned());
        }
        fits
    }

    /// A fit of the cell at `depth`, with the unit and the support that the heading's other cells give it.
    fn among_levels(&self, fit: Fit, levels: &[Level], depth: usize) -> Fit {
        let (below, above) = (&levels[..depth], &levels[depth + 1..]);
        let slot = &self.finder.vocabulary.slots[fit.slot];
        // Under a name, a lone `t` is its symbol, not a tonne.
        let is_symbol_below = depth == 1 && levels[0].token.fits.iter().any(|lower| lower.slot == fit.slot);
        let own = below.iter().find(|lower| lower.token.is_unit && !is_symbol_below);
        let shared = || {
            let mut units = above.iter().flat_map(|upper| self.units_in(upper));
            units.find(|text| unit::resolve(text, slot.quantity).scale().is_some())
        };
        let unit = own.map(|lower| lower.token.text().to_owned()).or_else(shared);
        let mut fit = unit.map_or(fit.clone(), |text| fit.with_unit(&text, slot));
        if above.iter().any(|upper| !upper.borrowed && upper.token.names(fit.slot)) {
            fit.named += AGREEMENT_BONUS;
        }
        fit
    }

    fn column(&self, levels: &[Level]) -> Column {
        let leaf = levels[0];
        let mut found: Vec<(Fit, Level)> = Vec::new();
        for (depth, level) in levels.iter().enumerate() {
            let fits = self.fits_of_level(levels, depth).into_iter();
            found.extend(fits.map(|fit| (self.among_levels(fit, levels, depth), *level)));
        }
        // Under «Давление, бар», «на напоре» is no head.
        let has_unit =
            levels.iter().skip(1).take(1).any(|upper| self.finder.headings.get(upper.token.text()).unit().is_some());
        let is_unitless = |fit: &Fit| self.finder.vocabulary.slots[fit.slot].quantity.unit().id().is_empty();
        let lacks_unit = |fit: &Fit| has_unit && !self.page.flipped && fit.unit.is_none() && !is_unitless(fit);
        found.retain(|(fit, _)| !fit.has_bad_unit() && !lacks_unit(fit) || fit.named >= SURE);
        let is_index = leaf.token.is_index && found.iter().all(|(fit, _)| !fit.is_sure())
            || found.is_empty() && levels.iter().take(2).any(|level| !level.borrowed && level.token.is_index);
        found.retain(|_| !is_index);
        found.sort_by_key(|(fit, _)| Reverse(fit.score()));
        let named = found
            .first()
            .map_or_else(|| *levels.iter().find(|level| !level.token.is_unit).unwrap_or(&leaf), |(_, level)| *level);
        let above = levels.iter().filter(|level| level.at != named.at && level.token.text().len() < 400);
        let best = found.first().map(|(fit, _)| fit.slot);
        let is_own = |level: &&Level| {
            level.at == named.at
                || !level.borrowed && (level.token.is_unit || level.token.fits.iter().any(|fit| Some(fit.slot) == best))
        };
        let mut column = Column {
            next_row: self.page.bottom(leaf.at) + 1,
            cells: levels.iter().filter(is_own).map(|level| self.page.turn(level.at)).collect(),
            at: self.page.turn(named.at),
            text: named.token.text().chars().take(200).collect(),
            above: above.flat_map(|level| words(level.token.text())).collect(),
            alternative: self.finder.headings.get(named.token.text()).alternative.clone(),
            is_index,
            ..Column::default()
        };
        column.label.add(column.at, named.token.text(), true);
        for level in levels.iter().filter(|level| level.at != named.at) {
            let is_title = !self.page.flipped && level.at.row < named.at.row && self.is_alone(level);
            if !is_title || level.token.text().split(' ').count() <= MAX_GROUP_WORDS {
                column.label.add(self.page.turn(level.at), level.token.text(), !level.borrowed && !is_title);
            }
        }
        for (fit, _) in found {
            if column.fits.iter().all(|better| better.slot != fit.slot) {
                column.fits.push(fit);
            }
        }
        column
    }

    /// The units that an upper heading may give to those under it.
    fn units_in(&self, level: &Level) -> Vec<String> {
        let heading = self.finder.headings.get(level.token.text());
        let own = (level.token.is_unit && !level.borrowed).then(|| level.token.text().to_owned());
        // The `L` of «Длина L» is its symbol.
        let written = heading.readings.iter().filter_map(|reading| reading.unit.clone());
        own.into_iter().chain(written.filter(|text| !text.is_ascii() || text.len() > 1)).collect()
    }

    /// Whether values can follow the heading: not when another heading does, or it belongs to a table that runs
    /// the other way.
    pub(super) fn is_live(&self, column: &Column) -> bool {
        let vocabulary = self.finder.vocabulary;
        if self.page.seen(self.row, column.position).is_some_and(|(_, own)| own.in_words_of == Some(!self.page.flipped))
        {
            return false;
        }
        let Some((at, next)) = self.page.seen(self.row + 1, column.position) else { return true };
        let Some(fit) = column.fits.first() else {
            let is_unit = self.seen(self.row, column.position).is_some_and(|(_, own)| own.is_unit);
            // Two units in a line stand under the headings of a table that runs the other way.
            return if next.is_unit { column.is_index || !is_unit && !next.is_heading() } else { !next.is_heading() };
        };
        let slot = &vocabulary.slots[fit.slot];
        if at.row <= self.row || next.is_index {
            false
        } else if slot.quantity.is_numeric() {
            !next.is_heading() && !next.is_unit
        } else {
            let beside = [at.column.saturating_sub(1), at.column + 1].map(|column| self.seen(at.row, column));
            let among_values = beside.iter().flatten().any(|(_, token)| token.is_value) && self.has_neighbour(column);
            let is_of_numbers = |fit: &Fit| !slot.options.is_empty() && fit.unit.is_some() && fit.score() >= FAIR;
            slot.option(next.text()).is_some()
                || !next.fits.iter().any(is_of_numbers)
                    && (among_values || next.fits.iter().all(|fit| fit.score() < FULL_NAME))
        }
    }

    fn has_neighbour(&self, column: &Column) -> bool {
        let beside = [column.position.checked_sub(1), Some(column.position + 1)];
        beside.into_iter().flatten().filter_map(|other| self.seen(self.row, other)).any(|(_, token)| token.is_heading())
    }
}
