//! A work's words, from `templates/text/`.

mod citation;
mod sentence;

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use toml::{Table, Value};
use worksheet::latin::{Subscripts, is_cyrillic};
use worksheet::{Entry, Glossary, Inputs, Language, Quantity, Series, Work};

use crate::diagnostic::{Diagnostic, line_at};
use crate::templates::Templates;
pub use sentence::{Sentences, equation};

/// How many files one text may extend, one through another.
const DEEPEST: usize = 5;

/// Ends the id of the sentence that words several like findings at once.
const TOGETHER: &str = "-together";

/// What a key of a text file holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Prose,
    List,
    Sentences,
    /// Tables with these fields. A bare string stands for the first.
    Entries(&'static [&'static str]),
}

const NAMES: Shape = Shape::Entries(&["name", "heading", "hint", "lead", "aliases"]);
const CAPTIONS: Shape = Shape::Entries(&["caption", "lead", "readings", "file", "parts"]);

/// The keys of a text file: `extends`, and the fields of [`Text`] that hold words.
pub const KEYS: [(&str, Shape); 28] = [
    ("extends", Shape::Prose),
    ("course", Shape::Prose),
    ("title", Shape::Prose),
    ("theory", Shape::Prose),
    ("rig", Shape::Prose),
    ("book_tables", Shape::List),
    ("aim", Shape::List),
    ("procedure", Shape::List),
    ("questions", Shape::List),
    ("bibliography", Shape::List),
    ("books", Shape::Sentences),
    ("quantities", NAMES),
    ("options", NAMES),
    ("series", NAMES),
    ("groups", NAMES),
    ("tables", CAPTIONS),
    ("charts", CAPTIONS),
    ("figures", CAPTIONS),
    ("words", Shape::Sentences),
    ("stages", Shape::Sentences),
    ("notes", Shape::Sentences),
    ("findings", Shape::Sentences),
    ("labels", Shape::Sentences),
    ("sources", Shape::Sentences),
    ("sample", Shape::Sentences),
    ("subscripts", Shape::Sentences),
    ("tags", Shape::Sentences),
    ("entries", Shape::Sentences),
];

pub fn shape(key: &str) -> Option<Shape> {
    KEYS.iter().find(|(known, _)| *known == key).map(|(_, shape)| *shape)
}

/// The words of one work: its language's file, then its course's, then what it extends, then its own. An English
/// edition has the same files under `en/` over all those.
///
/// Every string is prose in the notation of [`worksheet::symbol`]; sentences are MiniJinja templates too.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Text {
    pub course: String,
    pub title: String,
    /// The numbers that the book gives the work's tables. They tell apart two books' sheets of one lab.
    pub book_tables: Vec<String>,
    pub aim: Vec<String>,
    pub theory: String,
    /// The rig of a lab, or the statement of a problem.
    pub rig: String,
    pub procedure: Vec<String>,
    pub questions: Vec<String>,
    /// The descriptions of its sources, in the order of their numbers. A file may give ids of `[books]` in their place.
    pub bibliography: Vec<String>,
    pub words: HashMap<String, String>,
    pub quantities: HashMap<String, Name>,
    pub options: HashMap<String, Name>,
    pub series: HashMap<String, Name>,
    pub groups: HashMap<String, Name>,
    pub tables: HashMap<String, Caption>,
    pub charts: HashMap<String, Caption>,
    pub figures: HashMap<String, Caption>,
    pub stages: HashMap<String, String>,
    pub notes: HashMap<String, String>,
    pub findings: HashMap<String, String>,
    pub labels: HashMap<String, String>,
    pub sources: HashMap<String, String>,
    /// The sample's entries that are prose, by quantity.
    pub sample: HashMap<String, String>,
    /// For an English edition: the Latin subscripts, the Latin for the tags on schemes, and the English for the texts
    /// among the sample's inputs that are not in `sample`.
    pub subscripts: Subscripts,
    pub tags: BTreeMap<String, String>,
    pub entries: BTreeMap<String, String>,
    /// Whether its words are English, and its numbers have a decimal point.
    #[serde(skip)]
    pub is_english: bool,
    /// Whether any of its files is a department's.
    pub is_overridden: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Name {
    /// As it stands inside a sentence.
    pub name: String,
    /// Over a column, in place of the symbol or the name.
    pub heading: Option<String>,
    /// For the cell of a form.
    pub hint: Option<String>,
    /// Before a step, in place of the name.
    pub lead: Option<String>,
    /// Other names and symbols that a sheet may use.
    pub aliases: Vec<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Caption {
    pub caption: String,
    /// The sentence that refers to it by its number `n`.
    pub lead: Option<String>,
    /// The caption of a table's readings alone.
    pub readings: Option<String>,
    /// A figure's file under `typst/schemes/`, without the extension.
    pub file: String,
    /// The names of a figure's numbered parts.
    pub parts: Vec<String>,
}

impl Text {
    /// Its citations count the sources from `listed` on.
    pub(crate) fn load(templates: &Templates, work: &Work, listed: &[String]) -> Result<Text, Diagnostic> {
        Text::in_language(templates, work, work.language, listed)
    }

    /// `language` is English or the work's own.
    pub(crate) fn in_language(
        templates: &Templates,
        work: &Work,
        language: Language,
        listed: &[String],
    ) -> Result<Text, Diagnostic> {
        let is_english = language == Language::English;
        let english = |name: &str| Some(format!("en/{name}")).filter(|it| templates.layers(&path(it)).next().is_some());
        let course = format!("{}/course", work.course());
        if let Some(definition) = work.definition {
            // A department may add a work to a course of ours.
            let course = if is_english { english(&course) } else { Some(course) };
            let course = course.and_then(|name| layer(templates, &name).ok());
            let layers = [Some(parse(definition.text(), work.id)?), course, Some(layer(templates, language.code())?)];
            return Ok(Text { is_english, ..Text::merged(layers.into_iter().flatten().collect(), work.id, listed)? });
        }
        let (mut names, mut layers) = (Vec::new(), Vec::new());
        let mut next = Some(work.id.to_owned());
        while let Some(name) = next.take().filter(|_| layers.len() < DEEPEST) {
            let mut layer = layer(templates, &name)?;
            next = layer.remove("extends").and_then(|name| name.as_str().map(str::to_owned));
            layers.push(layer);
            names.push(name);
        }
        layers.push(layer(templates, &course)?);
        layers.push(layer(templates, work.course_language().code())?);
        if is_english {
            let names = names.iter().chain([&course]).filter_map(|name| english(name)).chain(["en".to_owned()]);
            layers.splice(..0, names.map(|name| layer(templates, &name)).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(Text { is_english, ..Text::merged(layers, work.id, listed)? })
    }

    /// The words of the file `name`, which belongs to no work, over those of a language.
    pub fn of_file(templates: &Templates, name: &str, language: Language) -> Result<Text, Diagnostic> {
        let text = Text::merged(vec![layer(templates, name)?, layer(templates, language.code())?], name, &[])?;
        Ok(Text { is_english: language == Language::English, ..text })
    }

    /// What an edition with these words prints for the Cyrillic of its `original`.
    pub(crate) fn glossary(self, original: &Text) -> Glossary {
        let prose = original.sample.iter().filter_map(|(id, text)| Some((text.clone(), self.sample.get(id)?.clone())));
        // A sheet gives them back with ordinary spaces.
        let prose = prose.flat_map(|(text, english)| [(text.replace('\u{a0}', " "), english.clone()), (text, english)]);
        Glossary { entries: prose.chain(self.entries).collect(), subscripts: self.subscripts }
    }

    /// `layers` go from the uppermost down.
    fn merged(layers: Vec<Table>, name: &str, listed: &[String]) -> Result<Text, Diagnostic> {
        let mut merged = layers.into_iter().rev().fold(Table::new(), merge);
        citation::number(&mut merged, listed)
            .map_err(|id| Diagnostic::template(&path(name), None, format!("no entry `{id}` in [books]")))?;
        merged.try_into().map_err(|error: toml::de::Error| Diagnostic::template(&path(name), None, error.to_string()))
    }

    /// The name of a quantity, as it stands inside a sentence; its id where the text has none.
    pub fn name<'a>(&'a self, quantity: &Quantity) -> &'a str {
        self.quantities.get(quantity.id).map_or(quantity.id, |name| &name.name)
    }

    /// What stands over a quantity's column, without the unit.
    pub fn heading(&self, quantity: &Quantity) -> String {
        match self.quantities.get(quantity.id).and_then(|name| name.heading.clone()) {
            Some(heading) => heading,
            None if quantity.symbol.is_empty() => capitalized(self.name(quantity)),
            None => format!("${}$", quantity.symbol),
        }
    }

    /// What stands over the column of row numbers.
    pub fn series_heading(&self, series: &Series) -> &str {
        let number = if self.is_english { "No." } else { "№" };
        self.series.get(series.id).map_or(number, |name| name.heading.as_ref().unwrap_or(&name.name))
    }

    pub fn option<'a>(&'a self, id: &'a str) -> &'a str {
        self.options.get(id).map_or(id, |name| &name.name)
    }

    /// A word or a phrase of the language's own file.
    pub fn word<'a>(&'a self, id: &'a str) -> &'a str {
        self.words.get(id).map_or(id, String::as_str)
    }

    /// The work's sample, with the entries that are prose.
    pub fn sample(&self, work: &Work) -> Inputs {
        let mut inputs = work.definition.and_then(|definition| definition.sample()).unwrap_or_else(work.sample);
        for quantity in work.quantities() {
            if let Some(text) = self.sample.get(quantity.id) {
                inputs.insert(quantity.id, None, Entry::Text(text.clone()));
            }
        }
        let mut inputs = work.translated(inputs);
        let label = |(id, row, entry): (_, _, &Entry)| match entry {
            Entry::Text(text) => Some((id, row, work.label(text))),
            _ => None,
        };
        for (id, row, text) in inputs.iter().filter_map(label).collect::<Vec<_>>() {
            inputs.insert(id, row, Entry::Text(text));
        }
        inputs
    }
}

/// The text with its first letter in upper case, unless it starts with a symbol: a Greek letter, a Latin one in a
/// Cyrillic text, or one that is no English word.
pub fn capitalized(text: &str) -> String {
    let word = text.split([' ', '\u{a0}', '-', '\'', '’', ',', ':']).next().unwrap_or_default();
    let is_english = (word.len() > 1 || text.starts_with("a "))
        && word.bytes().all(|letter| letter.is_ascii_lowercase())
        && !text.contains(is_cyrillic);
    let mut letters = text.chars();
    match letters.next() {
        Some(first) if is_cyrillic(first) || is_english => first.to_uppercase().chain(letters).collect(),
        _ => text.to_owned(),
    }
}

fn path(name: &str) -> String {
    format!("text/{name}.toml")
}

/// A built-in file, with a department's changes to it.
fn layer(templates: &Templates, name: &str) -> Result<Table, Diagnostic> {
    let path = path(name);
    let layers: Vec<Table> = templates.layers(&path).map(|source| parse(source, &path)).collect::<Result<_, _>>()?;
    let mark = (layers.len() > 1).then(|| Table::from_iter([("is_overridden".to_owned(), true.into())]));
    layers.into_iter().rev().chain(mark).reduce(merge).ok_or_else(|| Diagnostic::template(&path, None, "no such file"))
}

/// One file, with each bare string widened to the table that it stands for.
fn parse(source: &str, path: &str) -> Result<Table, Diagnostic> {
    let mut layer: Table = source.parse().map_err(|error: toml::de::Error| {
        let line = error.span().map(|span| line_at(source, span.start));
        Diagnostic::template(path, line, error.message())
    })?;
    for (section, entries) in &mut layer {
        let Some(Shape::Entries(&[field, ..])) = shape(section) else { continue };
        for (_, entry) in entries.as_table_mut().into_iter().flatten().filter(|(_, entry)| entry.is_str()) {
            *entry = Value::Table(Table::from_iter([(field.to_owned(), entry.clone())]));
        }
    }
    Ok(layer)
}

fn merge(mut base: Table, over: Table) -> Table {
    // Whoever rewords a finding is not bypassed by the older wording of several together.
    base.retain(|key, _| key.strip_suffix(TOGETHER).is_none_or(|single| !over.contains_key(single)));
    for (key, value) in over {
        let merged = match (base.get_mut(&key), value) {
            (Some(Value::Table(old)), Value::Table(new)) => Value::Table(merge(std::mem::take(old), new)),
            (_, value) => value,
        };
        base.insert(key, merged);
    }
    base
}
