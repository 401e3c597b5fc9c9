//! Decides which quantity each column of a block holds.

use std::cmp::Reverse;
use std::collections::HashSet;

use worksheet::{Role, Table};

use super::meaning::{self, Effect};
use super::value::{self, Setting};
use crate::layout::block::{Block, Column, Datum};
use crate::parse::qualifier::Qualifier;
use crate::parse::spelling::{overlap, skeleton, words};
use crate::parse::term::Terms;
use crate::parse::unit::{self, Suit};
use crate::vocabulary::weights::*;
use crate::vocabulary::{Fit, Slot, Vocabulary, Wording};

/// What was decided about a column.
#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Holds(Fit),
    /// It fits the slot of the column with this index just as well.
    Rivals(Fit, usize),
    /// It fits these slots equally.
    Ambiguous(Vec<usize>),
    /// It would give a quantity by way of a qualifier, and another column gives that as it is.
    Superseded,
    Extra,
}

/// A fit, and its score among the other headings of the block.
struct Candidate {
    fit: Fit,
    /// Of the heading alone.
    own: i32,
    total: i32,
    /// The words of its label change the value, or rule it out.
    is_qualified: bool,
}

/// A verdict for each column. `used` are the slots that earlier tables have filled.
pub(super) fn assign(block: &Block, vocabulary: &Vocabulary, used: &HashSet<usize>) -> Vec<Verdict> {
    let candidates = candidates_of(block, vocabulary, used);
    let slot = |candidate: &Candidate| &vocabulary.slots[candidate.fit.slot];
    let mut verdicts = vec![Verdict::Extra; block.columns.len()];
    let mut holders: Vec<(usize, &Candidate)> = Vec::new();
    let mut open: Vec<usize> = (0..candidates.len()).filter(|&index| !candidates[index].is_empty()).collect();
    while !open.is_empty() {
        let holder = |candidate: &Candidate| {
            holders.iter().find(|(_, held)| is_same_place(vocabulary, &held.fit, &candidate.fit)).copied()
        };
        let choices = open.iter().map(|&index| {
            let free: Vec<&Candidate> =
                candidates[index].iter().filter(|candidate| holder(candidate).is_none()).collect();
            let (best, ambiguous) = choose(block, index, &free, vocabulary);
            (index, best, ambiguous)
        });
        // A column that cannot choose waits, since another may take one of its slots.
        let next = choices.max_by_key(|(index, best, ambiguous)| {
            (ambiguous.is_empty(), best.map(|candidate| candidate.total), Reverse(*index))
        });
        let Some((index, best, ambiguous)) = next else { break };
        open.retain(|&other| other != index);
        let column = &block.columns[index];
        let top = candidates[index]
            .iter()
            .max_by_key(|candidate| candidate.own)
            .filter(|top| best.is_none_or(|best| best.own < top.own));
        let rival = top.and_then(|top| Some((top, holder(top)?))).filter(|(top, (_, held))| {
            let in_earnest = top.own >= SURE || top.own >= FAIR && top.fit.unit.is_some();
            let has_nothing_else = best.is_none_or(|best| best.own < FAIR && top.own >= SURE);
            in_earnest && !top.fit.has_bad_unit() && (has_nothing_else || held.own <= top.own + RIVAL_MARGIN)
        });
        match (rival, best) {
            (Some((top, (other, _))), _) if block.columns[other].data.is_empty() && !column.data.is_empty() => {
                holders.retain(|(held, _)| *held != other);
                holders.push((index, top));
                (verdicts[other], verdicts[index]) = (Verdict::Extra, Verdict::Holds(top.fit.clone()));
            }
            (Some((top, (_, held))), _) if top.is_qualified && !held.is_qualified => {
                verdicts[index] = Verdict::Superseded
            }
            (Some((top, (other, _))), _) if slot(top).is_read() && has_values(column, slot(top)) => {
                verdicts[index] = Verdict::Rivals(top.fit.clone(), other);
            }
            (None, Some(best)) if ambiguous.is_empty() => {
                holders.push((index, best));
                verdicts[index] = Verdict::Holds(best.fit.clone());
            }
            (None, Some(best)) if !column.data.is_empty() && best.own >= FAIR - PLAIN_COST => {
                verdicts[index] = Verdict::Ambiguous(ambiguous)
            }
            _ => {}
        }
    }
    name_choices_by_their_options(block, vocabulary, &mut verdicts);
    verdicts
}

fn has_values(column: &Column, slot: &Slot) -> bool {
    if slot.quantity.is_numeric() { column.has_numbers() } else { !column.data.is_empty() }
}

fn is_same_place(vocabulary: &Vocabulary, one: &Fit, other: &Fit) -> bool {
    let (a, b) = (&vocabulary.slots[one.slot], &vocabulary.slots[other.slot]);
    let same_cells = a.quantity.id == b.quantity.id && a.is_read() && b.is_read() && a.series() == b.series();
    (one.row, one.repeat) == (other.row, other.repeat) && (one.slot == other.slot || same_cells)
}

/// The best of a column's candidates, and the slots among which it cannot choose.
fn choose<'b>(
    block: &Block,
    index: usize,
    free: &[&'b Candidate],
    vocabulary: &Vocabulary,
) -> (Option<&'b Candidate>, Vec<usize>) {
    let slot = |candidate: &Candidate| &vocabulary.slots[candidate.fit.slot];
    let best = free.iter().map(|candidate| candidate.total).max();
    let equal: Vec<&Candidate> = free.iter().copied().filter(|candidate| Some(candidate.total) == best).collect();
    let [first, _, ..] = equal[..] else { return (equal.first().copied(), Vec::new()) };
    let column = &block.columns[index];
    let twins = || block.columns.iter().filter(|other| skeleton(&other.text) == skeleton(&column.text));
    // Where the book itself repeats a symbol, its columns come in the book's order.
    let one_symbol = equal
        .iter()
        .all(|candidate| skeleton(slot(candidate).quantity.symbol) == skeleton(slot(first).quantity.symbol));
    if one_symbol && twins().count() > 1 {
        return (Some(first), Vec::new());
    }
    let mut read: Vec<&Candidate> = equal.iter().copied().filter(|candidate| slot(candidate).is_read()).collect();
    read.dedup_by_key(|candidate| slot(candidate).quantity.id);
    let computed = equal.iter().copied().find(|candidate| !slot(candidate).is_read());
    let slots = |candidates: &[&Candidate]| candidates.iter().map(|candidate| candidate.fit.slot).collect();
    let required: Vec<&Candidate> = read.iter().copied().filter(|candidate| slot(candidate).is_required()).collect();
    match read[..] {
        _ if column.data.is_empty() && computed.is_some() && !one_symbol => (computed, Vec::new()),
        [] => (Some(first), Vec::new()),
        [_] if computed.is_some() && twins().filter(|twin| !twin.data.is_empty()).count() > 1 => {
            (Some(first), slots(&equal))
        }
        [only] => (Some(only), Vec::new()),
        _ if one_symbol && required.len() == 1 => (Some(required[0]), Vec::new()),
        // Tables with like headings come in the book's order too.
        [one, other, ..] if one_symbol && !block.stated && slot(one).table != slot(other).table => {
            (Some(one), Vec::new())
        }
        _ => (Some(first), slots(&read)),
    }
}

fn candidates_of(block: &Block, vocabulary: &Vocabulary, used: &HashSet<usize>) -> Vec<Vec<Candidate>> {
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
            || !slot.is_read() && [Qualifier::Vacuum, Qualifier::Radius, Qualifier::Vertical].iter().any(is_foreign);
        // Two of the book's tables may share one line of headings, and then their order tells them apart.
        let is_shared = {
            let series = |other: &Fit| vocabulary.slots[other.slot].series().filter(|_| other.score() == fit.score());
            column.fits.iter().filter_map(series).any(|other| slot.series().is_some_and(|own| own != other))
                && block.columns.iter().filter(|other| other.text == column.text).count() > 1
        };
        let in_table = match (home, slot.table) {
            _ if is_shared => HOME_TABLE_BONUS,
            (Some(home), Some(table)) if home.id == table.id => HOME_TABLE_BONUS,
            (Some(home), Some(table)) if home.series == table.series => HOME_SERIES_BONUS,
            _ => 0,
        };
        // Among the runs of one series, a lone column of another is less likely than a single value.
        let is_stray = in_table == 0 && slot.series().is_some() && home.is_some_and(|home| home.series.is_some()) && {
            let others = block.columns.iter().filter(|other| other.position != column.position);
            others.flat_map(|other| &other.fits).all(|other| vocabulary.slots[other.slot].series() != slot.series())
        };
        let scale = fit.unit.as_ref().and_then(|(_, suit)| suit.scale());
        let in_its_unit = scale.is_some_and(|scale| scale.unit == slot.quantity.unit());
        // The unit beside a value tells t from T as well as one in the heading does.
        let beside = column.unit_of_values().filter(|_| fit.unit.is_none() && slot.quantity.is_numeric());
        let own = own_score(fit, caseless)
            + if fit.wording == Wording::Kindred { by_size(column, fit, slot) } else { 0 }
            + match beside.map(|text| unit::resolve(text, slot.quantity)) {
                Some(Suit::Like(_)) => UNIT_BONUS,
                Some(Suit::Unlike) if column.fits.len() > 1 => -WRONG_UNIT_BESIDE_COST,
                _ => 0,
            };
        let total = own + in_table + (GROUP_AGREEMENT * group_overlap(column, slot)) as i32
            - LONE_COLUMN_COST * i32::from(is_stray)
            + BOOK_UNIT_BONUS * i32::from(in_its_unit)
            + SINGLE_VALUE_BONUS * i32::from(is_single && slot.series().is_none())
            - EXTRA_COST * i32::from(slot.is_extra)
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
        let mut candidates: Vec<Candidate> = fits.filter_map(|fit| candidate(column, fit)).collect();
        candidates.sort_by_key(|candidate| candidate.fit.slot);
        candidates
    };
    block.columns.iter().enumerate().map(of_column).collect()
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
    table.columns.len() == 2
        && table.columns.iter().all(|column| column.quantity.is_numeric() && column.role != Role::Computed)
        && fit.row.is_none()
        && !beside.filter(|other| other.score() >= FAIR).any(|other| is_partner(&vocabulary.slots[other.slot]))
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
        _ => unit != Some(Suit::Unlike) && (column.has_numbers() || fit.named >= FAIR && first.cell.text() == "?"),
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
pub(super) fn counts_the_runs(column: &Column) -> bool {
    let counts = column.data.values().enumerate().all(|(index, datum)| datum.cell.text() == (index + 1).to_string());
    matches!(column.text.as_str(), "N" | "n" | "i") && column.data.len() > 1 && counts
}

/// Whether the headings are all in one case, which then tells nothing.
fn is_caseless(block: &Block) -> bool {
    let named = || block.columns.iter().filter(|column| !column.fits.is_empty());
    let letters = || named().flat_map(|column| column.text.chars());
    let changed = named().any(|column| column.fits.iter().all(|fit| fit.case_cost > 0));
    changed && named().count() > 1 && (!letters().any(char::is_lowercase) || !letters().any(char::is_uppercase))
}

/// The book's table that the block most resembles; of equals, the first.
fn home_table(block: &Block, vocabulary: &Vocabulary, used: &HashSet<usize>) -> Option<&'static Table> {
    let likeness = Likeness::new(block, vocabulary);
    let score = |table: &&'static Table| likeness.to(table, used);
    vocabulary.work.tables.iter().rev().max_by_key(score).filter(|table| !block.stated && score(table) > 0)
}

/// The table that a block was taken for and another that suits it as well, where only their order tells them apart.
pub(super) fn told_by_order(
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
fn group_overlap(column: &Column, slot: &Slot) -> f64 {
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
        headings - LACKING_COLUMN_COST * lacking.count().min(MOST_LACKING) as i32 + self.by_title(table)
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

fn own_score(fit: &Fit, caseless: bool) -> i32 {
    fit.score() + if caseless { fit.case_cost } else { 0 }
}

fn without_table_number(mut title: Vec<String>) -> Vec<String> {
    title.retain(|word| !word.starts_with("таблиц") && !word.starts_with(|first: char| first.is_ascii_digit()));
    title
}

/// A column under an unknown heading is a choice's if it holds nothing but that choice's options.
fn name_choices_by_their_options(block: &Block, vocabulary: &Vocabulary, verdicts: &mut [Verdict]) {
    for (index, column) in block.columns.iter().enumerate() {
        let held: Vec<usize> = verdicts
            .iter()
            .filter_map(|verdict| if let Verdict::Holds(fit) = verdict { Some(fit.slot) } else { None })
            .collect();
        if !matches!(verdicts[index], Verdict::Extra) || column.data.is_empty() || column.has_numbers() {
            continue;
        }
        let is_it = |(at, slot): &(usize, &Slot)| {
            let is_near =
                slot.series().is_some() && held.iter().any(|&other| vocabulary.slots[other].table == slot.table);
            is_near
                && slot.is_read()
                && !held.contains(at)
                && column.data.values().all(|datum| slot.option(datum.cell.text()).is_some())
        };
        if let Some((slot, _)) = vocabulary.slots.iter().enumerate().find(is_it) {
            verdicts[index] = Verdict::Holds(Fit::of(slot, SURE));
        }
    }
}
