//! Which of the book's tables a block is.

use std::collections::HashSet;

use worksheet::Table;

use super::is_same_place;
use crate::layout::block::{Block, Column};
use crate::parse::spelling::{overlap, words};
use crate::parse::term::Terms;
use crate::vocabulary::weights::*;
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// Whether the headings are all in one case, which then tells nothing.
pub(super) fn is_caseless(block: &Block) -> bool {
    let named = || block.columns.iter().filter(|column| !column.fits.is_empty());
    let letters = || named().flat_map(|column| column.text.chars());
    let changed = named().any(|column| column.fits.iter().all(|fit| fit.case_cost > 0));
    changed && named().count() > 1 && (!letters().any(char::is_lowercase) || !letters().any(char::is_uppercase))
}

/// The book's table that the block most resembles; of equals, the first.
pub(super) fn home_table(block: &Block, vocabulary: &Vocabulary, used: &HashSet<usize>) -> Option<&'static Table> {
    let likeness = Likeness::new(block, vocabulary);
    let score = |table: &&'static Table| likeness.to(table, used);
    vocabulary.work.tables.iter().rev().max_by_key(score).filter(|table| !block.stated && score(table) > 0)
}

/// The table that a block was taken for and another that suits it as well, where only their order tells them apart.
pub(crate) fn guessed_by_order(
    block: &Block,
    held: &[(&Column, &Fit)],
    vocabulary: &Vocabulary,
) -> Option<[&'static Table; 2]> {
    let (likeness, unused) = (Likeness::new(block, vocabulary), HashSet::new());
    let slot = |fit: &Fit| &vocabulary.slots[fit.slot];
    let rival = |column: &Column, fit: &Fit, other: &Fit| {
        let (own, table) = (slot(fit).table?, slot(other).table?);
        let is_free = held.iter().all(|(_, taken)| !is_same_place(vocabulary, taken, other));
        let is_equal = slot(other).is_read()
            && own.id != table.id
            && own.series.is_some() == table.series.is_some()
            && other.score() >= fit.score()
            && group_overlap(column, slot(other)) >= group_overlap(column, slot(fit));
        (is_free && is_equal && likeness.to(table, &unused) >= likeness.to(own, &unused)).then_some([own, table])
    };
    let mut readings = held.iter().filter(|(column, fit)| slot(fit).is_read() && !column.data.is_empty());
    readings.find_map(|(column, fit)| column.fits.iter().find_map(|other| rival(column, fit, other)))
}

/// How well the headings above a column agree with that above the slot, from 0 to 1.
pub(super) fn group_overlap(column: &Column, slot: &Slot) -> f64 {
    slot.groups.iter().map(|group| overlap(&column.above, group)).fold(0.0, f64::max)
}

/// How much a block resembles each of the book's tables.
struct Likeness<'a> {
    block: &'a Block,
    vocabulary: &'a Vocabulary,
    titles: Vec<Vec<String>>,
    caseless: bool,
}

impl<'a> Likeness<'a> {
    fn new(block: &'a Block, vocabulary: &'a Vocabulary) -> Self {
        let titles = block.titles.iter().map(|title| without_table_number(words(title))).collect();
        Self { block, vocabulary, titles, caseless: is_caseless(block) }
    }

    /// By the headings, the required ones that the block lacks, and the title. `used` slots count for less.
    fn to(&self, table: &Table, used: &HashSet<usize>) -> i32 {
        let (columns, slots) = (&self.block.columns, &self.vocabulary.slots);
        let is_its = |slot: &Slot| slot.table.is_some_and(|own| own.id == table.id);
        let best = |column: &Column| {
            // Of two tables with one heading, a filled column more likely belongs to that which reads it.
            let is_reading = |fit: &Fit| !column.data.is_empty() && slots[fit.slot].is_read();
            let score = |fit: &Fit| {
                own_score(fit, self.caseless) + READING_BONUS * i32::from(is_reading(fit))
                    - FILLED_COLUMN_COST * i32::from(used.contains(&fit.slot))
            };
            column.fits.iter().filter(|fit| is_its(&slots[fit.slot])).map(score).max()
        };
        let headings: i32 = columns.iter().filter_map(best).sum();
        if headings == 0 {
            return 0;
        }
        let is_headed = |index: usize| columns.iter().flat_map(|column| &column.fits).any(|fit| fit.slot == index);
        let lacking =
            slots.iter().enumerate().filter(|(index, slot)| is_its(slot) && slot.is_required() && !is_headed(*index));
        let is_extra = table.columns.iter().all(|column| column.extra);
        headings
            - EXTRA_TABLE_COST * i32::from(is_extra)
            - LACKING_COLUMN_COST * lacking.count().min(MOST_LACKING) as i32
            + self.by_title(table)
    }

    fn by_title(&self, table: &Table) -> i32 {
        let known = &self.vocabulary.titles;
        let own = || known.iter().filter(|title| title.table == table.id);
        let shared =
            self.titles.iter().flat_map(|typed| own().map(|title| overlap(typed, &title.words))).fold(0.0, f64::max);
        // A word that only this table's title has tells it from its like: «параллельное».
        let is_telling = |word: &String| {
            let mut having =
                known.iter().filter(|title| overlap(std::slice::from_ref(word), &title.words) > 0.0).peekable();
            word.chars().count() > 5 && having.peek().is_some() && having.all(|title| title.table == table.id)
        };
        let nearest = self.titles.first().map(|title| Terms::of(title)).unwrap_or_default();
        let ideas = own().map(|title| nearest.shared_with(&Terms::of(&title.words))).max().unwrap_or(0);
        (TITLE_AGREEMENT * shared) as i32
            + CONTEXT_BONUS * ideas.min(MOST_CONTEXT) as i32
            + TELLING_WORD_BONUS * i32::from(self.titles.iter().take(4).flatten().any(is_telling))
    }
}

pub(super) fn own_score(fit: &Fit, caseless: bool) -> i32 {
    fit.score() + if caseless { fit.case_cost } else { 0 }
}

fn without_table_number(mut title: Vec<String>) -> Vec<String> {
    title.retain(|word| {
        !word.starts_with("таблиц")
            && *word != words("table")[0]
            && !word.starts_with(|first: char| first.is_ascii_digit())
    });
    title
}
