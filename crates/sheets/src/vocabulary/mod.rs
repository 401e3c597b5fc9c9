//! The columns of a work with the words and symbols that name them, and how well a heading fits each.

mod index;
mod kindred;
mod paraphrase;
mod score;
pub(super) mod slots;
pub(super) mod variant;
pub(super) mod weights;

use std::sync::LazyLock;

use worksheet::{Quantity, Role, Row, Series, Table, Work};

use crate::parse::heading::{Heading, Reading, without_item_number};
use crate::parse::lexicon::{Lexicon, NEUTRAL};
use crate::parse::qualifier::{self, Qualifier, Qualifiers};
use crate::parse::spelling::{Symbol, has_all_of, is_part_of, overlap, same_word, skeleton, words};
use crate::parse::term::{Term, Terms};
use crate::parse::unit::{self, UnitMatch};
use index::Index;
use kindred::Kindred;
use weights::{LITERAL, LOOSE_UNIT_COST, SURE, UNIT_BONUS, WRONG_UNIT_COST};

/// The ids of the quantities that `57×3,5` gives a pipe, and `200×100` a rectangular section.
pub(super) const PIPE_SIZES: [&str; 2] = ["outer_diameter", "wall_thickness"];
pub(super) const SECTION_SIDES: [&str; 2] = ["section_width", "section_height"];

/// A column of one of the work's tables, or a value that stands in none.
#[derive(Debug)]
pub(super) struct Slot {
    pub quantity: Quantity,
    pub role: Role,
    /// Whether it is a column that the book's rig lacks.
    pub is_extra: bool,
    pub table: Option<&'static Table>,
    /// Its heading in our form, for messages.
    pub heading: String,
    pub symbols: Vec<Symbol>,
    kindred: Vec<Kindred>,
    pub names: Vec<Vec<String>>,
    /// The ideas of its names and symbols, and those of its table's title and the heading above it.
    pub terms: Terms,
    pub context: Terms,
    /// What its own name and symbol say of it.
    pub qualifiers: Qualifiers,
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

    /// The book's symbols, and then those with another letter.
    fn all_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().chain(self.kindred.iter().map(|kindred| &kindred.symbol))
    }

    /// Whether a skeleton is its symbol, perhaps with a row's number or, if `is_scaled`, a power of ten after it.
    pub(super) fn is_spelt(&self, typed: &str, is_scaled: bool) -> bool {
        let is_tail = |character: char| character.is_ascii_digit() || is_scaled && !character.is_alphabetic();
        let spellings = [typed, typed.trim_end_matches(is_tail), score::without_mean(typed)];
        self.all_symbols().any(|symbol| spellings.iter().any(|typed| symbol.distance(typed).is_some()))
    }

    fn words(&self) -> impl Iterator<Item = &String> {
        self.names.iter().chain(&self.groups).flatten()
    }

    /// Whether any of its names, or the heading above it, has the word or starts with it.
    pub(super) fn knows(&self, word: &str) -> bool {
        self.words().any(|own| same_word(word, own) || word.chars().count() >= 3 && own.starts_with(word))
            || Term::of(word).is_some_and(|term| self.terms.has(&term))
    }

    pub(super) fn has_word(&self, wanted: Qualifier) -> bool {
        self.words().any(|word| qualifier::of_word(word) == Some(wanted))
    }

    /// Whether the word is the noun of one of its names: the first that is no adjective and says something.
    pub(super) fn is_called(&self, word: &str) -> bool {
        let is_adjective =
            |word: &str| ["ый", "ий", "ой", "ая", "ое", "ее", "на", "ні"].iter().any(|it| word.ends_with(it));
        let is_noun = |word: &&String| word.ends_with("ина") || !is_adjective(word) && !NEUTRAL.has(word);
        self.names.iter().filter_map(|name| name.iter().find(is_noun)).any(|noun| same_word(word, noun))
    }

    /// The option whose whole name stands among the words of a text; of several, the longest.
    pub(super) fn option_among(&self, typed: &[String]) -> Option<&'static str> {
        let is_telling = |spelt: &&Spelt| spelt.words.iter().any(|word| word.chars().count() > 3);
        let named = || self.options.iter().filter(is_telling).filter(|spelt| has_all_of(typed, &spelt.words));
        let best = named().max_by_key(|spelt| spelt.words.len()).filter(|_| !is_denial(typed))?;
        named().all(|other| other.id == best.id || other.words.len() < best.words.len()).then_some(best.id)
    }

    /// The only option that a cell's few letters start, as «л» does «ламинарный».
    pub(super) fn option_by_initials(&self, text: &str) -> Option<&'static str> {
        let typed = words(text);
        self.only_option(&|spelt| {
            typed.len() == 1
                && spelt.skeleton != skeleton(spelt.id)
                && spelt.words.first().is_some_and(|it| it.starts_with(&typed[0]))
        })
    }

    fn only_option(&self, test: &dyn Fn(&Spelt) -> bool) -> Option<&'static str> {
        let mut fitting = self.options.iter().filter(|spelt| test(spelt)).map(|spelt| spelt.id);
        fitting.next().filter(|first| fitting.all(|other| other == *first))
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
                Some(UnitMatch::Like(_)) => 0.3 + 0.7 * likeness,
                Some(UnitMatch::Unlike) => 0.4 * likeness,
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
        let like = |test: &dyn Fn(&[String]) -> bool| {
            self.only_option(&|spelt| is_denial(&spelt.words) == is_denial(&typed) && test(&spelt.words))
        };
        self.only_option(&|spelt| spelt.skeleton == seen)
            .or_else(|| like(&|name| !typed.is_empty() && name.concat() == typed.concat()))
            .or_else(|| like(&|name| is_part_of(&typed, name)))
            .or_else(|| like(&|name| has_all_of(&typed, name)))
            .or_else(|| like(&|name| typed.len() > 1 && overlap(&typed, name) == 1.0))
            .or_else(|| like(&|name| is_misspelt(&typed.concat(), &name.concat())))
            .or_else(|| like(&|name| is_cut_short(&typed, name)))
    }
}

/// One spelling of an option.
#[derive(Debug)]
pub(super) struct Spelt {
    pub id: &'static str,
    pub skeleton: String,
    pub words: Vec<String>,
}

fn is_denial(words: &[String]) -> bool {
    static DENIALS: LazyLock<Lexicon> = LazyLock::new(|| Lexicon::new("не нет ні без no not non without"));
    words.iter().any(|word| DENIALS.has(word))
}

/// The first words of a name, each cut to three letters or more: «лам.», «цил. внеш.».
fn is_cut_short(typed: &[String], name: &[String]) -> bool {
    let starts = |word: &String| word.chars().count() >= 3 && name.iter().any(|full| full.starts_with(word));
    !typed.is_empty() && typed.iter().all(starts)
}

/// One wrong letter in a long word, but not at its start, where `не` and `роз` change the sense.
fn is_misspelt(typed: &str, right: &str) -> bool {
    right.chars().count() >= 8
        && typed.chars().take(3).eq(right.chars().take(3))
        && strsim::osa_distance(typed, right) == 1
}

/// How a heading names a quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wording {
    /// By the book's symbol or the words of a name.
    #[default]
    Known,
    /// By another usual letter.
    Kindred,
    /// In other words.
    Paraphrase,
}

/// How well a heading fits a slot.
#[derive(Clone, Debug)]
pub(super) struct Fit {
    pub slot: usize,
    /// Of the symbol or name alone, out of 100.
    pub named: i32,
    pub wording: Wording,
    /// What the case of its letters took from that.
    pub case_cost: i32,
    pub unit: Option<(String, UnitMatch)>,
    pub power: i32,
    /// The row that the symbol's index names: `z7`.
    pub row: Option<Row>,
    /// Which of several readings in one run it names, from zero: `t2`.
    pub repeat: Option<usize>,
}

impl Fit {
    pub(super) fn of(slot: usize, named: i32) -> Self {
        Self { slot, named, wording: Wording::Known, case_cost: 0, unit: None, power: 0, row: None, repeat: None }
    }

    pub(super) fn score(&self) -> i32 {
        self.named
            + match self.unit {
                None => 0,
                Some((_, UnitMatch::Like(_))) => UNIT_BONUS,
                Some((_, UnitMatch::Loosely(_))) => -LOOSE_UNIT_COST,
                Some((_, UnitMatch::Unlike | UnitMatch::Unknown)) => -WRONG_UNIT_COST,
            }
    }

    /// The unit as it is written.
    pub(super) fn unit_text(&self) -> Option<&str> {
        self.unit.as_ref().map(|(text, _)| text.as_str())
    }

    pub(super) fn has_bad_unit(&self) -> bool {
        self.unit.as_ref().is_some_and(|(_, matched)| matched.scale().is_none())
    }

    /// Whether the cell is a heading for certain, though its unit may be wrong.
    pub(super) fn is_sure(&self) -> bool {
        self.score() >= SURE || self.named >= LITERAL && matches!(self.unit, Some((_, UnitMatch::Unlike)))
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
    /// The words of the work's title, and of its course's.
    pub title: Vec<String>,
    pub course: Vec<String>,
    /// The numbers of its tables in the book.
    pub book_tables: Vec<String>,
    index: Index,
}

impl Vocabulary {
    pub(super) fn caption(&self, table: &Table) -> &str {
        self.titles.iter().find(|title| title.table == table.id).map_or(table.id, |title| &title.text)
    }

    /// Whether `typed` has the very words of a table's title.
    pub(super) fn has_title(&self, typed: &[String]) -> bool {
        self.titles.iter().any(|title| title.words == typed)
    }

    /// Whether `typed` is the title of the work or of a table, perhaps with a number or a few words more.
    pub(super) fn is_title(&self, typed: &[String]) -> bool {
        let is_in = |title: &[String]| has_all_of(typed, title) && typed.len() <= title.len() + 4;
        self.titles.iter().map(|title| &title.words).chain([&self.title]).any(|title| is_in(title))
    }

    /// Whether the work's titles, or the names of its runs, have a word that qualifies nothing.
    pub(super) fn knows(&self, word: &str) -> bool {
        let titles = self.titles.iter().map(|title| &title.words).chain([&self.title]);
        qualifier::of_word(word).is_none()
            && titles.chain(&self.index_headings).flatten().any(|own| same_word(word, own))
    }

    pub(super) fn names_have(&self, word: &str) -> bool {
        self.slots.iter().any(|slot| slot.knows(word))
    }

    pub(super) fn has_option_with(&self, wanted: Qualifier) -> bool {
        let options = self.slots.iter().flat_map(|slot| &slot.options);
        options.flat_map(|option| &option.words).any(|word| qualifier::of_word(word) == Some(wanted))
    }

    /// Whether `text` is the very name of an option.
    pub(super) fn has_option(&self, text: &str) -> bool {
        self.index.options.contains(&skeleton(text))
    }

    pub(super) fn is_numeric(&self, fit: &Fit) -> bool {
        self.slots[fit.slot].quantity.is_numeric()
    }
}
