//! The code and the message catalogues name the same messages. That every language has them all is tested in `texts`.

use std::collections::BTreeSet;

use texts::messages::message_ids;

use super::{code, files};

const PACKAGES: [&str; 9] =
    ["worksheet", "hydraulics", "texts", "workfile", "sheets", "documents", "engine", "routes", "hydrolab"];
/// The packages in which a remark may name a sentence of a work's text, in place of a message.
const WITH_SENTENCES: [&str; 4] = ["worksheet", "hydraulics", "workfile", "documents"];
/// The calls whose first argument is always a message.
const CALLS: [&str; 6] = ["::error(", "::warning(", "::note(", ".error(", ".warn(", "format_message("];
/// A first word that so many messages share, such as `sheet-`, marks an id wherever it stands.
const FAMILY: usize = 8;

/// Each string that could be an id, with the code before it.
fn literals(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.match_indices('"').filter_map(|(start, _)| {
        let rest = &text[start + 1..];
        let end = rest.find(|character: char| !matches!(character, 'a'..='z' | '0'..='9' | '-'))?;
        let is_id =
            rest.starts_with(char::is_alphabetic) && rest[end..].starts_with('"') && !rest[..end].ends_with('-');
        is_id.then(|| (text[..start].trim_end(), &rest[..end]))
    })
}

/// The ids in `text` that name a message which has no text. `keys` are those of the works' texts.
fn lacking<'a>(text: &'a str, has_sentences: bool, keys: &BTreeSet<&str>) -> Vec<&'a str> {
    let family = |id: &str| id.split_once('-').map(|(first, _)| first.to_owned());
    let is_message = |(before, id): &(&str, &str)| {
        let call = before.strip_suffix("remark(").map(str::trim_end);
        let is_of_family = || {
            let count = message_ids().filter(|known| id.contains('-') && family(known) == family(id)).count();
            // Quantities and the alternatives of a method have ids too.
            let callee = before.rsplit(' ').next().unwrap();
            count >= FAMILY && !keys.contains(id) && !callee.contains("Quantity::") && !callee.ends_with(".when(")
        };
        CALLS.iter().any(|name| call.unwrap_or(before).ends_with(name))
            || call.is_some() && !has_sentences
            || is_of_family()
    };
    literals(text).filter(is_message).map(|(_, id)| id).filter(|id| message_ids().all(|known| known != *id)).collect()
}

#[test]
fn every_message_that_the_code_names_has_text() {
    let texts = files("templates/text", "toml");
    let lines = texts.iter().flat_map(|(_, text)| text.lines());
    let keys: BTreeSet<&str> = lines.filter_map(|line| Some(line.split_once(" = ")?.0)).collect();
    let mut faults = Vec::new();
    for package in PACKAGES {
        for (path, text) in code(package) {
            let ids = lacking(&text, WITH_SENTENCES.contains(&package), &keys);
            faults.extend(ids.iter().map(|id| format!("{package}: {}: {id}", path.display())));
        }
    }
    assert!(faults.is_empty(), "templates/messages lacks {faults:#?}");
}

#[test]
fn a_planted_id_is_found_however_it_is_named() {
    let planted = r#"Diagnostic::error("one"); calc.warn(
        remark("two").about(FLOW)); let id = if a { "sheet-three" } else { "work-unknown" }; remark("four"); f("five")"#;
    assert_eq!(lacking(planted, false, &BTreeSet::new()), ["one", "two", "sheet-three", "four"]);
    assert_eq!(lacking(planted, true, &BTreeSet::new()), ["one", "two", "sheet-three"]);
}

#[test]
fn every_message_is_named_by_the_code() {
    let sources: Vec<_> = PACKAGES.into_iter().flat_map(code).collect();
    let named: BTreeSet<&str> = sources.iter().flat_map(|(_, text)| literals(text)).map(|(_, id)| id).collect();
    // The page is handed its words as a whole, and the help has a test of its own.
    let own = message_ids().filter(|id| !id.starts_with("page-") && !id.starts_with("help-"));
    assert_eq!(own.filter(|id| !named.contains(id)).collect::<Vec<_>>(), [""; 0]);
}
