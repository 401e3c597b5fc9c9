//! The columns of a work with the words and symbols that name them, and how well a heading fits each.

mod index;
pub(super) mod slots;
pub(super) mod variant;

use worksheet::{Quantity, Role, Row, Series, Table, Work};

use crate::parse::heading::{Heading, Reading, without_item_number};
use crate::parse::spelling::{Distance, Symbol, has_all_of, is_part_of, overlap, skeleton, words};
use crate::parse::unit::{self, Suit};
use index::Index;

// The scale on which a heading's fit is scored.
/// The symbol, as the book has it.
const EXACT: i32 = 100;
/// The name, word for word.
pub(super) const FULL_NAME: i32 = 97;
/// Either of these, perhaps with a remark in brackets.
pub(super) const LITERAL: i32 = EXACT - REMARK_COST;
/// The name with other endings, or the symbol in plain letters.
pub(super) const CLOSE: i32 = EXACT - PLAIN_COST;
/// A fit of at least this is a heading beyond doubt.
pub(super) const SURE: i32 = 76;
/// A fit below this is reported when it is used.
pub(super) const FAIR: i32 = 62;
/// The most that a heading scores by its symbol and its unit.
pub(super) const BEST: i32 = EXACT + UNIT_BONUS;

/// For a unit of the right kind.
pub(super) const UNIT_BONUS: i32 = 6;
const REMARK_COST: i32 = 5;
const PLAIN_COST: i32 = 8;
const CASE_COST: i32 = 16;
const WRONG_UNIT_COST: i32 = 50;

/// A column of one of the work's tables, or a value that stands in none.
#[derive(Debug)]
pub(super) struct Slot {
    pub quantity: Quantity,
    pub role: Role,
    pub table: Option<&'static Table>,
    /// Its heading in our form, for messages.
    pub heading: String,
    pub symbols: Vec<Symbol>,
    pub names: Vec<Vec<String>>,
    /// The words of the heading above it, in each spelling.
    pub groups: Vec<Vec<String>>,
    pub options: Vec<Spelt>,
}

impl Slot {
    pub(super) fn series(&self) -> Option<Series> {
        self.table?.series
    }

    pub(super) fn is_read(&self) -> bool {
        self.role != Role::Computed
    }

    pub(super) fn is_required(&self) -> bool {
        self.role == Role::Input && self.quantity.default.is_none()
    }

    /// How near a heading that fits nothing comes to this slot's symbol or name, from 0 to 1.
    pub(super) fn nearness(&self, heading: &Heading) -> f64 {
        let near = |reading: &Reading| {
            let typed = reading.symbol.to_lowercase();
            let symbols = self
                .symbols
                .iter()
                .map(|symbol| strsim::normalized_damerau_levenshtein(&typed, &symbol.text.to_lowercase()));
            let names = self.names.iter().map(|name| {
                strsim::normalized_damerau_levenshtein(&reading.words.concat(), &name.concat())
                    .max(overlap(&reading.words, name))
            });
            let likeness = symbols.chain(names).fold(0.0, f64::max);
            match reading.unit.as_ref().map(|text| unit::resolve(text, self.quantity)) {
                Some(Suit::Like(_)) => 0.3 + 0.7 * likeness,
                Some(Suit::Unlike) => 0.4 * likeness,
                _ => 0.8 * likeness,
            }
        };
        heading.readings.iter().map(near).fold(0.0, f64::max)
    }

    /// The option that `text` names: in full, or by words that only one option has.
    pub(super) fn option(&self, text: &str) -> Option<&'static str> {
        if text.len() > 400 || self.options.is_empty() {
            return None;
        }
        let text = without_item_number(text);
        let (typed, seen) = (words(text), skeleton(text));
        let only = |test: &dyn Fn(&Spelt) -> bool| {
            let mut fitting = self.options.iter().filter(|spelt| test(spelt)).map(|spelt| spelt.id);
            fitting.next().filter(|first| fitting.all(|other| other == *first))
        };
        let is_denial =
            |words: &[String]| words.iter().any(|word| matches!(word.as_str(), "не" | "нет" | "ні" | "без"));
        let like = |test: &dyn Fn(&[String]) -> bool| {
            only(&|spelt| is_denial(&spelt.words) == is_denial(&typed) && test(&spelt.words))
        };
        only(&|spelt| spelt.skeleton == seen)
            .or_else(|| like(&|name| !typed.is_empty() && name.concat() == typed.concat()))
            .or_else(|| like(&|name| is_part_of(&typed, name)))
            .or_else(|| like(&|name| has_all_of(&typed, name)))
            .or_else(|| like(&|name| typed.len() > 1 && overlap(&typed, name) == 1.0))
            .or_else(|| like(&|name| is_misspelt(&typed.concat(), &name.concat())))
    }
}

/// One spelling of an option.
#[derive(Debug)]
pub(super) struct Spelt {
    pub id: &'static str,
    pub skeleton: String,
    pub words: Vec<String>,
}

/// One wrong letter in a long word, but not at its start, where `не` and `роз` change the sense.
fn is_misspelt(typed: &str, right: &str) -> bool {
    right.chars().count() >= 8
        && typed.chars().take(3).eq(right.chars().take(3))
        && strsim::osa_distance(typed, right) == 1
}

/// How well a heading fits a slot.
#[derive(Clone, Debug)]
pub(super) struct Fit {
    pub slot: usize,
    /// Of the symbol or name alone, out of 100.
    pub named: i32,
    /// What the case of its letters took from that.
    pub case_cost: i32,
    pub unit: Option<(String, Suit)>,
    pub power: i32,
    /// The row that the symbol's index names: `z7`.
    pub row: Option<Row>,
}

impl Fit {
    pub(super) fn score(&self) -> i32 {
        self.named
            + match self.unit {
                None => 0,
                Some((_, Suit::Like(_))) => UNIT_BONUS,
                Some((_, Suit::Loosely(_))) => -20,
                Some((_, Suit::Unlike | Suit::Unknown)) => -WRONG_UNIT_COST,
            }
    }

    /// The unit as it is written.
    pub(super) fn unit_text(&self) -> Option<&str> {
        self.unit.as_ref().map(|(text, _)| text.as_str())
    }

    pub(super) fn has_bad_unit(&self) -> bool {
        self.unit.as_ref().is_some_and(|(_, suit)| suit.scale().is_none())
    }

    /// Whether the cell is a heading for certain, though its unit may be wrong.
    pub(super) fn is_sure(&self) -> bool {
        self.score() >= SURE || self.named >= LITERAL && matches!(self.unit, Some((_, Suit::Unlike)))
    }

    /// The same fit with a unit that stands outside the heading's cell.
    pub(super) fn with_unit(&self, text: &str, slot: &Slot) -> Self {
        let unit = slot.quantity.is_numeric().then(|| (text.to_owned(), unit::resolve(text, slot.quantity)));
        Self { unit: self.unit.clone().or(unit), ..self.clone() }
    }
}

/// A caption of one of the work's tables.
#[derive(Debug)]
pub(super) struct Title {
    pub table: &'static str,
    pub text: String,
    pub words: Vec<String>,
}

#[derive(Debug)]
pub(super) struct Vocabulary {
    pub work: &'static Work,
    pub slots: Vec<Slot>,
    pub titles: Vec<Title>,
    /// The words of the headings over the numbers of runs.
    pub index_headings: Vec<Vec<String>>,
    index: Index,
}

impl Vocabulary {
    /// The slots that a heading may name, each by the reading that suits it best.
    pub(super) fn fits(&self, heading: &Heading) -> Vec<Fit> {
        let best = |index: usize| {
            heading.readings.iter().filter_map(|reading| self.fit(index, reading)).max_by_key(Fit::score)
        };
        self.index.candidates(heading, &self.slots).into_iter().filter_map(best).collect()
    }

    fn fit(&self, index: usize, reading: &Reading) -> Option<Fit> {
        let slot = &self.slots[index];
        let by_symbol = |typed: &str| slot.symbols.iter().filter_map(|symbol| symbol.distance(typed)).min();
        let costs = |distance: Distance| (i32::from(distance.plain) * PLAIN_COST, i32::from(distance.case) * CASE_COST);
        let mut ways = Vec::new();
        if let Some((plain, case)) = by_symbol(&reading.symbol).map(costs) {
            ways.push((EXACT - plain - case, case, None));
        }
        for pair in &reading.pairs {
            let Some((plain, case)) = by_symbol(&pair.symbol).map(costs) else { continue };
            let agreement = slot.names.iter().map(|name| overlap(&pair.words, name)).fold(0.0, f64::max);
            let base = match (agreement > 0.0, pair.symbol_first) {
                (true, _) => 80 + (24.0 * agreement) as i32,
                // With a name of another's choosing, a symbol counts beside its unit; a sentence may end in a letter.
                (false, false) if reading.unit.is_some() => 66,
                (false, false) => 54,
                (false, true) => 46,
            };
            ways.push((base - plain - case, case, None));
        }
        ways.extend(slot.names.iter().filter_map(|name| by_name(&reading.words, name)).map(|score| (score, 0, None)));
        if ways.is_empty() {
            ways.extend(self.by_letter(slot, reading));
        }
        let (named, case_cost, row) = ways.into_iter().max()?;
        let unit = match &reading.unit {
            Some(_) if !slot.quantity.is_numeric() => return None,
            unit => unit.as_ref().map(|text| (text.clone(), unit::resolve(text, slot.quantity))),
        };
        let named = named - if reading.shortened { REMARK_COST } else { 0 };
        let fit = Fit { slot: index, named, case_cost, unit, power: reading.power, row };
        let floor = if fit.has_bad_unit() { if slot.is_required() { SURE } else { LITERAL } } else { 40 };
        (named >= floor).then_some(fit)
    }

    /// A symbol with a row's number as its index, or without the index that the book gives it.
    fn by_letter(&self, slot: &Slot, reading: &Reading) -> Option<(i32, i32, Option<Row>)> {
        let symbol = slot.symbols.first()?;
        if let Some(series) = slot.series().filter(|series| series.indexed) {
            let number = reading.symbol.strip_prefix(&symbol.text).and_then(|number| number.parse::<u8>().ok());
            if let Some(index) = number.and_then(|number| number.checked_sub(1)) {
                return Some((70, 0, Some(series.row(index.into()))));
            }
        }
        let (letter, _) = slot
            .quantity
            .symbol
            .split_once('_')
            .filter(|_| slot.is_required() && reading.unit.is_some() && reading.symbol.len() <= 6)?;
        let is_like = |other: &&Slot| {
            other.quantity.unit().is_like(slot.quantity.unit()) && other.quantity.id != slot.quantity.id
        };
        let typed = reading.symbol.to_lowercase();
        let fits = skeleton(letter).to_lowercase() == typed;
        let alone = || {
            !self
                .slots
                .iter()
                .filter(is_like)
                .any(|other| skeleton(other.quantity.symbol).to_lowercase().starts_with(&typed))
        };
        (fits && alone()).then_some((50, 0, None))
    }

    pub(super) fn caption(&self, table: &Table) -> &str {
        self.titles.iter().find(|title| title.table == table.id).map_or(table.id, |title| &title.text)
    }

    /// Whether `typed` has the very words of a table's title.
    pub(super) fn has_title(&self, typed: &[String]) -> bool {
        self.titles.iter().any(|title| title.words == typed)
    }

    /// Whether `text` is the very name of an option.
    pub(super) fn has_option(&self, text: &str) -> bool {
        self.index.options.contains(&skeleton(text))
    }

    pub(super) fn is_numeric(&self, fit: &Fit) -> bool {
        self.slots[fit.slot].quantity.is_numeric()
    }
}

fn by_name(typed: &[String], name: &[String]) -> Option<i32> {
    let shared = overlap(typed, name);
    let share = |base: f64, more: f64| Some((base + more * shared) as i32);
    if !typed.is_empty() && typed == name {
        Some(FULL_NAME)
    } else if shared == 1.0 {
        Some(CLOSE)
    } else if typed.len() < 2 && typed.iter().all(|word| word.chars().count() < 4) {
        None
    } else if is_part_of(typed, name) {
        share(if is_part_of(&typed[..1], &name[..1]) { 56.0 } else { 48.0 }, 22.0)
    } else if has_all_of(typed, name) && typed.len() <= name.len() + 4 {
        share(40.0, 22.0)
    } else if shared > 0.66 {
        share(36.0, 22.0)
    } else {
        None
    }
}
