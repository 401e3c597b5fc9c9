//! TOML values of the expected kinds, each with its line.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use worksheet::{Number, Remark, Unit, remark};

use crate::faults::{Faults, excerpt, nearest, too_many, unknown};
use crate::{limits, syntax};

pub(super) type Item<'a> = Spanned<DeValue<'a>>;

/// Words that a teacher may try for a key, and the key.
const SYNONYMS: [(&str, &[&str]); 9] = [
    ("given", &["constants", "inputs", "parameters"]),
    ("default", &["value"]),
    ("findings", &["conclusion", "conclusions", "verdicts"]),
    ("scheme", &["picture", "image", "figure"]),
    ("when", &["if", "condition", "cases"]),
    ("otherwise", &["else"]),
    ("name", &["description", "title", "caption"]),
    ("formula", &["equation", "solve", "root", "fit", "expression"]),
    ("usual", &["range", "usually"]),
];

/// A text and its line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    pub text: String,
    pub line: usize,
}

/// The entries of a table, under the keys that it may have.
pub(super) struct Keys<'t, 'a> {
    entries: Vec<(&'static str, &'t Item<'a>)>,
    pub line: usize,
}

impl<'t, 'a> Keys<'t, 'a> {
    pub(super) fn get(&self, key: &str) -> Option<&'t Item<'a>> {
        self.entries.iter().find(|(known, _)| *known == key).map(|(_, item)| *item)
    }
}

pub(super) struct Reader<'r, 'f> {
    source: &'r str,
    /// The offset of each line feed.
    breaks: Vec<usize>,
    pub faults: &'r mut Faults<'f>,
}

impl<'r, 'f> Reader<'r, 'f> {
    pub(super) fn new(source: &'r str, faults: &'r mut Faults<'f>) -> Reader<'r, 'f> {
        Reader { source, breaks: source.match_indices('\n').map(|(at, _)| at).collect(), faults }
    }

    pub(super) fn line(&self, span: Range<usize>) -> usize {
        self.breaks.partition_point(|at| *at < span.start) + 1
    }

    pub(super) fn fail(&mut self, item: &Item<'_>, fault: impl Into<Remark>) {
        self.faults.add(self.line(item.span()), fault);
    }

    /// `found`, or else an error that says what was expected of `item`.
    pub(super) fn expect<T>(&mut self, found: Option<T>, expected: impl Into<Remark>, item: &Item<'_>) -> Option<T> {
        if found.is_none() {
            let written = excerpt(self.source.get(item.span()).unwrap_or_default());
            self.fail(item, remark("own-value").with("found", written).with("expected", expected.into()));
        }
        found
    }

    /// A misspelt key is an error, and is then read as the key that was meant, so that it causes no others.
    pub(super) fn keys<'t, 'a>(&mut self, table: &'t DeTable<'a>, line: usize, known: &[&'static str]) -> Keys<'t, 'a> {
        let (mut entries, mut guessed) = (Vec::new(), Vec::new());
        for (key, item) in table {
            let found: &str = key.get_ref();
            if let Some(key) = known.iter().find(|known| **known == found) {
                entries.push((*key, item));
                continue;
            }
            let synonym = SYNONYMS.iter().find(|(key, others)| known.contains(key) && others.contains(&found));
            let meant = synonym.map_or_else(|| nearest(found, known.iter().copied()), |(key, _)| key);
            let is_near = strsim::damerau_levenshtein(&excerpt(found).to_lowercase(), meant) <= 2;
            let keys: Vec<String> = known.iter().map(|key| (*key).to_owned()).collect();
            let id = if is_near || synonym.is_some() { "own-key" } else { "own-key-foreign" };
            self.faults.add(self.line(key.span()), unknown(id, found, [meant]).with("keys", keys));
            guessed.extend(is_near.then_some((meant, item)));
        }
        entries.extend(guessed);
        Keys { entries, line }
    }

    pub(super) fn table<'t, 'a>(&mut self, item: &'t Item<'a>, known: &[&'static str]) -> Option<Keys<'t, 'a>> {
        let table = self.expect(item.get_ref().as_table(), "own-expects-table", item)?;
        Some(self.keys(table, self.line(item.span()), known))
    }

    pub(super) fn required<'t, 'a>(&mut self, keys: &Keys<'t, 'a>, key: &'static str) -> Option<&'t Item<'a>> {
        if keys.get(key).is_none() {
            self.faults.add(keys.line, remark("own-key-missing").with("key", key));
        }
        keys.get(key)
    }

    /// The items of a list. One that stands alone is a list of one.
    pub(super) fn list<'t, 'a>(&mut self, item: Option<&'t Item<'a>>, limit: usize) -> Vec<&'t Item<'a>> {
        let Some(item) = item else { return Vec::new() };
        let items = item.get_ref().as_array().map_or(vec![item], |items| items.iter().collect());
        if items.len() > limit {
            self.fail(item, too_many(limit));
        }
        items.into_iter().take(limit).collect()
    }

    pub(super) fn text(&mut self, item: Option<&Item<'_>>) -> Option<Line> {
        let item = item?;
        let text = self.expect(item.get_ref().as_str(), "own-expects-text", item)?;
        // TOML drops the line feed after the opening quotes.
        let opening = self.source.get(item.span()).unwrap_or_default().trim_start_matches(['"', '\'']);
        let line = self.line(item.span()) + usize::from(opening.starts_with(['\r', '\n']));
        Some(Line { text: text.to_owned(), line })
    }

    /// A text that a report may repeat for each run.
    pub(super) fn sentence(&mut self, item: Option<&Item<'_>>) -> Option<Line> {
        let text = Some(self.text(item)?).filter(|line| line.text.chars().count() <= limits::PHRASE_CHARACTERS);
        self.expect(text, remark("own-expects-shorter").with("limit", limits::PHRASE_CHARACTERS), item?)
    }

    /// A text on one line, unless it is empty.
    pub(super) fn phrase(&mut self, item: Option<&Item<'_>>) -> Option<String> {
        let words = self
            .sentence(item)?
            .text
            .split([' ', '\t', '\r', '\n'])
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        Some(words).filter(|words| !words.is_empty())
    }

    pub(super) fn phrases(&mut self, item: Option<&Item<'_>>) -> Vec<String> {
        self.list(item, limits::ITEMS).into_iter().filter_map(|item| self.phrase(Some(item))).collect()
    }

    /// The one of `options` that a text names.
    pub(super) fn choice<T: Copy>(&mut self, item: Option<&Item<'_>>, options: &[(&str, T)]) -> Option<T> {
        let text = self.text(item)?.text;
        let chosen = options.iter().find(|(name, _)| *name == text.trim().to_lowercase()).map(|(_, option)| *option);
        let names: Vec<String> = options.iter().map(|(name, _)| (*name).to_owned()).collect();
        self.expect(chosen, remark("own-expects-one-of").with("options", names), item?)
    }

    pub(super) fn flag(&mut self, item: Option<&Item<'_>>) -> bool {
        item.and_then(|item| self.expect(item.get_ref().as_bool(), "own-expects-flag", item)).unwrap_or_default()
    }

    /// A number as it is written, in quotes or not, and its unit if it has one.
    pub(super) fn number(&mut self, item: &Item<'_>) -> Option<(Number, Option<Unit>)> {
        let number = match item.get_ref() {
            DeValue::String(text) => syntax::value(text),
            DeValue::Integer(_) | DeValue::Float(_) => {
                Number::parse(&self.source[item.span()].replace('_', "")).map(|number| (number, None))
            }
            _ => None,
        };
        self.expect(number, "own-expects-number", item)
    }

    /// As [`Reader::list`], with an error for `[51,2, 53,2]`, which TOML takes for four numbers.
    pub(super) fn numbers<'t, 'a>(&mut self, item: &'t Item<'a>, limit: usize) -> Vec<&'t Item<'a>> {
        let items = self.list(Some(item), limit);
        let gap = |pair: &[&Item<'_>]| pair[1].span().start.saturating_sub(pair[0].span().end);
        let is_joined = |pair: &[&Item<'_>]| pair.iter().all(|item| item.get_ref().is_integer()) && gap(pair) == 1;
        if items.windows(2).any(is_joined) && items.windows(2).any(|pair| gap(pair) > 1) {
            self.fail(item, "own-decimal-commas");
            return Vec::new();
        }
        items
    }
}
