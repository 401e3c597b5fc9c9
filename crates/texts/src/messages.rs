//! Errors, warnings and the words of the interface, from the catalogues in `templates/messages/`.

use std::sync::{LazyLock, OnceLock};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use worksheet::latin::lettered;
use worksheet::symbol::{escape, plain, prose};
use worksheet::{Arg, Language, Locale, Number, Quantity, Remark};

use crate::built_in;
use crate::text::{Text, capitalized, equation};

/// Stands for a value that is not a number: one that an earlier error spoilt, or one that is withheld.
const UNKNOWN: &str = "…";

type Catalogue = FluentBundle<FluentResource>;

fn catalogue(language: Language) -> &'static Catalogue {
    static CATALOGUES: [OnceLock<Catalogue>; 3] = [const { OnceLock::new() }; 3];
    CATALOGUES[language as usize].get_or_init(|| {
        let mut catalogue = Catalogue::new_concurrent(language.code().parse().into_iter().collect());
        catalogue.set_use_isolating(false);
        for source in sources(language) {
            catalogue
                .add_resource_overriding(FluentResource::try_new(source.to_owned()).unwrap_or_else(|(read, _)| read));
        }
        catalogue
    })
}

fn sources(language: Language) -> impl Iterator<Item = &'static str> {
    let folder = format!("messages/{}/", language.code());
    built_in::template_paths().filter(move |path| path.starts_with(&folder)).filter_map(built_in::template)
}

/// The id of every message. All languages have the same.
pub fn message_ids() -> impl Iterator<Item = &'static str> {
    static IDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let entries = sources(Language::English).flat_map(str::lines);
        let entries = entries.filter(|line| line.starts_with(|first: char| first.is_ascii_lowercase()));
        entries.filter_map(|line| line.split(' ').next()).collect()
    });
    IDS.iter().copied()
}

/// A message as prose in the notation of [`worksheet::symbol`].
#[derive(Debug)]
pub struct Message {
    pub text: String,
    /// Empty where the catalogue gives none.
    pub remedy: String,
}

impl Message {
    /// The message that a remark names; its bare id if the catalogue lacks it. `text` names quantities and options.
    ///
    /// A message sees each argument, `$row`, and `$quantity` for what the remark is about. A value `$x` comes with
    /// `$x-eq`, which has its symbol too.
    pub fn new(remark: &Remark, language: Language, text: Option<&Text>) -> Message {
        let catalogue = catalogue(language);
        let locale = locale(language, text);
        let mut args = FluentArgs::new();
        args.set("row", remark.row.map_or(String::new(), |row| (row.index + 1).to_string()));
        args.set("quantity", remark.about.map_or("—".to_owned(), |quantity| described(&quantity, text)));
        for (name, arg) in &remark.args {
            match arg {
                Arg::Number(count) if count.fract() == 0.0 => args.set(*name, FluentValue::from(*count)),
                _ => args.set(*name, argument(arg, language, text)),
            }
            if let Arg::Value(_, symbol) | Arg::Withheld(symbol) = arg {
                let stated = match (arg, symbol.as_str()) {
                    (Arg::Value(value, _), _) if !value.is_spoilt() => equation(symbol, *value, locale),
                    (_, "") => UNKNOWN.to_owned(),
                    _ => format!("${symbol}$\u{a0}=\u{a0}{UNKNOWN}"),
                };
                args.set(format!("{name}-eq"), stated);
            }
        }
        let Some(message) = catalogue.get_message(remark.id) else {
            return Message { text: remark.id.to_owned(), remedy: String::new() };
        };
        let name = remark.about.map(|quantity| described(&quantity, text));
        let format = |pattern| catalogue.format_pattern(pattern, Some(&args), &mut Vec::new()).into_owned();
        let remedy = message.get_attribute("remedy").map(|remedy| format(remedy.value())).unwrap_or_default();
        let text = message.value().map(format).unwrap_or_default().replace("….", UNKNOWN);
        // An English message that starts in lower case starts with a quantity's name, or else with what a user typed.
        let is_named = language != Language::English
            || text.starts_with(worksheet::latin::is_cyrillic)
            || name.is_some_and(|name| text.starts_with(&name));
        Message { text: if remedy.is_empty() || !is_named { text } else { capitalized(&text) }, remedy }
    }
}

/// A message as plain text, for a label or a line of output.
pub fn format_message(remark: impl Into<Remark>, language: Language) -> String {
    plain_text(&Message::new(&remark.into(), language, None).text)
}

/// Prose on one line, with no formatting.
pub fn plain_text(text: &str) -> String {
    plain(&prose(text))
}

/// A quantity by its name and symbol.
fn described(quantity: &Quantity, text: Option<&Text>) -> String {
    // An English sheet may be solved for a report in the course's language.
    let latin = text.filter(|text| text.is_english).map(|text| lettered(quantity.symbol, &text.subscripts));
    match (text.map(|text| text.name(quantity)), latin.as_deref().unwrap_or(quantity.symbol)) {
        (name, "") => name.unwrap_or(quantity.id).to_owned(),
        (Some(name), symbol) => format!("{name} ${symbol}$"),
        (None, symbol) => format!("${symbol}$"),
    }
}

/// A message quotes the numbers of a report, so it has the report's decimal sign in every language.
fn locale(language: Language, text: Option<&Text>) -> Locale {
    Locale { language, decimal_separator: if text.is_some_and(|text| text.is_english) { '.' } else { ',' } }
}

fn argument(arg: &Arg, language: Language, text: Option<&Text>) -> String {
    let locale = locale(language, text);
    match arg {
        Arg::Withheld(_) => UNKNOWN.to_owned(),
        Arg::Value(value, _) if value.is_spoilt() => UNKNOWN.to_owned(),
        Arg::Value(value, _) => value.text(locale),
        Arg::Number(number) if number.fract() == 0.0 => Number::shortest(*number).text(locale),
        Arg::Number(number) => Number::significant(*number, 3).text(locale),
        Arg::Text(found) => escape(found),
        Arg::Word(id) => text.map_or(*id, |text| text.option(id)).to_owned(),
        Arg::Quantity(quantity) => described(quantity, text),
        Arg::Flag(flag) => flag.to_string(),
        Arg::List(items) => items.iter().map(|item| argument(item, language, text)).collect::<Vec<_>>().join(", "),
        Arg::Record(inner) => Message::new(inner, language, text).text,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// Each message's id, and that id with `.remedy` where it has one.
    fn entries(language: Language) -> Vec<String> {
        let (mut entries, mut id) = (Vec::new(), "");
        for line in sources(language).flat_map(str::lines) {
            if line.starts_with(|first: char| first.is_ascii_lowercase()) {
                id = line.split(' ').next().unwrap();
                entries.push(id.to_owned());
            } else if line.trim_start().starts_with(".remedy") {
                entries.push(format!("{id}.remedy"));
            }
        }
        entries
    }

    #[test]
    fn every_language_has_every_message_once() {
        let english: BTreeSet<_> = entries(Language::English).into_iter().collect();
        for language in Language::ALL {
            let mut seen = BTreeSet::new();
            let twice: Vec<_> = entries(language).into_iter().filter(|entry| !seen.insert(entry.clone())).collect();
            assert!(twice.is_empty(), "{language:?} has twice: {twice:?}");
            assert_eq!(seen.symmetric_difference(&english).collect::<Vec<_>>(), [""; 0], "{language:?}");
            for source in sources(language) {
                assert_eq!(FluentResource::try_new(source.to_owned()).err().map(|(_, errors)| errors), None);
            }
        }
    }
}
