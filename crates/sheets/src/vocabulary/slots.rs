//! Builds a work's vocabulary from its tables and its text.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use worksheet::{Column, Content, Kind, Quantity, Role, Table, Work};

use super::index::Index;
use super::variant::{self, VariantField};
use super::{Slot, Spelt, Title, Vocabulary, kindred};
use crate::conventions::Conventions;
use crate::parse::heading::Heading;
use crate::parse::qualifier::Qualifiers;
use crate::parse::spelling::{Symbol, skeleton, words};
use crate::parse::term::{Term, Terms};
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::messages::plain_text;
use texts::text::{Name, Text};

/// The values that may be replaced, or checked, though they stand in no table.
pub(crate) fn outside_tables(work: &Work) -> Vec<Column> {
    let constants = [work.gravity, worksheet::PI].into_iter().filter(|_| work.kind != Kind::Descriptive);
    let references = work.references.iter().copied().chain(constants).map(Quantity::reference);
    let results = work.checkpoints.iter().chain(work.answers).map(|quantity| quantity.computed());
    let mut columns: Vec<Column> = Vec::new();
    for column in references.chain(results) {
        let mut known = work.tables.iter().flat_map(|table| table.columns).filter(|other| !other.extra).chain(&columns);
        let covers = |other: &Column| other.role != Role::Computed || column.role == Role::Computed;
        if !known.any(|other| other.quantity.id == column.quantity.id && covers(other)) {
            columns.push(column);
        }
    }
    columns
}

/// What stands over a column in our form, as prose.
pub(crate) fn heading(work: &Work, text: &Text, quantity: &Quantity) -> String {
    with_unit(&text.heading(quantity), work, quantity)
}

pub(crate) fn with_unit(label: &str, work: &Work, quantity: &Quantity) -> String {
    work.language.with_unit(label, quantity.unit().name(work.language))
}

/// Each work's vocabulary, built once: the sheets of a batch all keep theirs.
#[derive(Default)]
pub(crate) struct Vocabularies(Mutex<HashMap<(&'static str, usize), Arc<Vocabulary>>>);

impl Vocabularies {
    pub(crate) fn of(
        &self,
        work: &'static Work,
        library: &Library,
        conventions: &Conventions,
    ) -> Result<Arc<Vocabulary>, Diagnostic> {
        let mut built = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = built.get(&work.identity()) {
            return Ok(known.clone());
        }
        let new = Arc::new(Vocabulary::new(work, library, conventions)?);
        built.insert(work.identity(), new.clone());
        Ok(new)
    }
}

impl Vocabulary {
    pub(crate) fn new(work: &'static Work, library: &Library, conventions: &Conventions) -> Result<Self, Diagnostic> {
        let (text, original) = (library.text(work)?, work.edition.map(|_| library.text(work.original())).transpose()?);
        Ok(Vocabulary::bilingual(work, &text, original.as_deref(), conventions))
    }

    /// An edition is also read by the symbols and names of its `original`.
    fn bilingual(work: &'static Work, text: &Text, original: Option<&Text>, conventions: &Conventions) -> Self {
        let slot = |table, column: Column| {
            let id = column.quantity.id;
            let symbol = original.and(work.original().quantity(id)).map(|quantity| quantity.symbol.to_owned());
            let names = original.and_then(|text| text.quantities.get(id)).into_iter().flat_map(wordings);
            let others: Vec<String> =
                symbol.filter(|it| it != column.quantity.symbol).into_iter().chain(names).collect();
            let own = conventions.headings_of(work, &column.quantity).chain(others.iter().map(String::as_str));
            slot(work, text, table, column, own)
        };
        let in_tables =
            work.tables.iter().flat_map(|table| table.columns.iter().map(move |column| (Some(table), *column)));
        let columns = in_tables.chain(outside_tables(work).into_iter().map(|column| (None, column)));
        let mut slots: Vec<Slot> = columns.map(|(table, column)| slot(table, column)).collect();
        slots.extend(variant::fields(work).iter().map(|VariantField { quantity, names, .. }| Slot {
            heading: variant::label(names, work.language).to_owned(),
            names: names.iter().map(|name| words(name)).collect(),
            ..slot(None, quantity.optional())
        }));
        let captions = work.tables.iter().filter_map(|table| Some((table.id, text.tables.get(table.id)?)));
        let titles = captions.flat_map(|(table, title)| {
            let texts = [&title.caption].into_iter().chain(&title.readings).map(|title| plain_text(title));
            texts.map(move |text| Title { table, words: words(&text), text })
        });
        let series = work.tables.iter().filter_map(|table| text.series.get(table.series?.id));
        Self {
            work,
            index: Index::new(&slots),
            slots,
            titles: titles.collect(),
            title: words(&plain_text(&text.title)),
            course: words(&plain_text(&text.course)),
            book_tables: text.book_tables.clone(),
            index_headings: series.flat_map(wordings).map(|name| words(&name)).collect(),
        }
    }
}

/// A name, its heading and its aliases, as plain text.
fn wordings(name: &Name) -> impl Iterator<Item = String> {
    [&name.name].into_iter().chain(&name.heading).chain(&name.aliases).map(|wording| plain_text(wording))
}

/// `own` are a department's headings for it.
fn slot<'a>(
    work: &Work,
    text: &Text,
    table: Option<&'static Table>,
    column: Column,
    own: impl Iterator<Item = &'a str>,
) -> Slot {
    let quantity = column.quantity;
    let entry = text.quantities.get(quantity.id);
    let others = entry.into_iter().flat_map(|entry| entry.heading.iter().chain(&entry.aliases));
    let others: Vec<String> = others.map(|other| plain_text(other)).chain(own.map(without_unit)).collect();
    let qualifiers = Qualifiers::of(&format!("{} {}", entry.map_or("", |entry| &entry.name), quantity.symbol));
    let is_wording = |other: &&str| {
        other.chars().count() > 5
            && other
                .chars()
                .all(|letter| matches!(letter, 'А'..='ї' | ' ') || text.is_english && letter.is_ascii_alphabetic())
    };
    let symbols =
        [quantity.symbol].into_iter().chain(others.iter().map(String::as_str).filter(|other| !is_wording(other)));
    let names = entry.map(|entry| plain_text(&entry.name)).into_iter().chain(others.iter().cloned());
    // An alias may be both a name and a symbol: «λ по графику».
    let is_name = |name: &Vec<String>| name.iter().any(|word| word.chars().count() > 3) || quantity.symbol.is_empty();
    let group = column.group.and_then(|id| text.groups.get(id));
    let spellings = |id: &'static str| {
        let known = text.options.get(id).into_iter().flat_map(wordings);
        known.chain([id.to_owned()]).map(move |name| Spelt { id, skeleton: skeleton(&name), words: words(&name) })
    };
    let kindred = kindred::of(&quantity, column.role, &qualifiers);
    let caption = table.and_then(|table| text.tables.get(table.id)).map(|title| plain_text(&title.caption));
    let context = caption.into_iter().chain(group.into_iter().flat_map(wordings)).flat_map(|text| words(&text));
    Slot {
        terms: terms(&quantity, names.clone(), &kindred),
        context: Terms::of(&context.collect::<Vec<_>>()),
        quantity,
        role: column.role,
        is_extra: column.extra || table.is_some_and(|table| table.instead_of.is_some()),
        table,
        heading: plain_text(&heading(work, text, &quantity)),
        symbols: symbols.filter(|symbol| !symbol.is_empty() && symbol.chars().count() <= 24).map(Symbol::new).collect(),
        kindred,
        qualifiers,
        names: names.map(|name| words(&name)).filter(is_name).collect(),
        groups: group.into_iter().flat_map(wordings).map(|name| words(&name)).collect(),
        options: if let Content::Choice(options) = quantity.content {
            options.iter().copied().flat_map(spellings).collect()
        } else {
            Vec::new()
        },
    }
}

/// A sheet gives the unit of its own values.
fn without_unit(heading: &str) -> String {
    let label = Heading::parse(heading).unit().and_then(|unit| heading.strip_suffix(unit).map(str::to_owned));
    label
        .filter(|label| label.trim_end().ends_with(','))
        .as_deref()
        .unwrap_or(heading)
        .trim_end_matches([',', ' '])
        .to_owned()
}

fn terms(quantity: &Quantity, names: impl Iterator<Item = String>, kindred: &[kindred::Kindred]) -> Terms {
    let all: Vec<String> = names.chain([quantity.symbol.to_owned()]).flat_map(|name| words(&name)).collect();
    let mut terms = Terms::of(&all);
    terms.add(Term::of_kind(quantity.unit().si().id()));
    terms.add(quantity.symbol.matches(|character: char| character.is_ascii_digit()).next_back().and_then(Term::of));
    let symbols = kindred.iter().map(|kindred| kindred.symbol.text.as_str()).chain([quantity.symbol]);
    terms.letters = symbols.filter_map(|symbol| words(symbol).first()?.chars().next()).collect();
    terms
}
