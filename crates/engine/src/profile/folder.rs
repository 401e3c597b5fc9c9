//! The files that a profile names. They are read once, here: a template can reach nothing else.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use texts::built_in;
use texts::department::Logo;
use texts::diagnostic::{Diagnostic, Place, line_at};
use texts::text;
use toml::de::DeValue;
use worksheet::remark;

use super::parse::{File, Item};
use super::unknown_key;
use crate::output::{io_fault, read_up_to};

const LARGEST_FILE_MIB: usize = 10;
/// Far more than there are templates to override: a larger folder was named by mistake.
const MOST_FILES: usize = 1000;

fn read(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let limit = LARGEST_FILE_MIB << 20;
    let bytes = read_up_to(path, limit)?;
    match bytes.len() > limit {
        true => {
            Err(Diagnostic::error(remark("profile-too-large").with("limit", LARGEST_FILE_MIB)).at(Place::path(path)))
        }
        false => Ok(bytes),
    }
}

pub(super) fn read_text(path: &Path) -> Result<String, Diagnostic> {
    let text =
        String::from_utf8(read(path)?).map_err(|_| Diagnostic::error("profile-encoding").at(Place::path(path)))?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(&text).to_owned())
}

pub(super) fn logo(path: &Path) -> Result<Logo, Diagnostic> {
    let bytes = read(path)?;
    let extension = match &bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xff, 0xd8, ..] => "jpg",
        other if String::from_utf8_lossy(other).contains("<svg") => "svg",
        _ => return Err(Diagnostic::error("profile-logo").at(Place::path(path))),
    };
    Ok(Logo { extension, bytes })
}

/// The templates under `root` by their paths, each checked. Hidden files are passed over, and links refused.
pub(super) fn templates(root: &Path, errors: &mut Vec<Diagnostic>) -> HashMap<String, String> {
    let (mut found, mut folders, mut count) = (HashMap::new(), vec![(root.to_owned(), String::new())], 0);
    while let Some((folder, prefix)) = folders.pop() {
        let entries =
            fs::read_dir(&folder).and_then(|entries| entries.take(MOST_FILES + 1).collect::<Result<Vec<_>, _>>());
        let mut entries =
            entries.map_err(|error| errors.push(io_fault("cannot-read", &folder, &error))).unwrap_or_default();
        entries.retain(|entry| !is_hidden(&entry.file_name().to_string_lossy()));
        entries.sort_by_key(fs::DirEntry::file_name);
        count += entries.len();
        if count > MOST_FILES {
            errors.push(Diagnostic::error(remark("profile-too-many").with("limit", MOST_FILES)).at(Place::path(root)));
            break;
        }
        for entry in entries {
            let (path, name) = (entry.path(), format!("{prefix}{}", entry.file_name().to_string_lossy()));
            match entry.file_type() {
                Ok(kind) if kind.is_dir() => folders.push((path, name + "/")),
                Ok(kind) if kind.is_file() => match checked(&path, &name) {
                    Ok(source) => drop(found.insert(name, source)),
                    Err(faults) => errors.extend(faults),
                },
                _ => errors.push(Diagnostic::error("profile-link").at(Place::path(&path))),
            }
        }
    }
    found
}

fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || ["thumbs.db", "desktop.ini"].contains(&name.to_lowercase().as_str())
}

fn checked(path: &Path, name: &str) -> Result<String, Vec<Diagnostic>> {
    let shown = path.display().to_string();
    let known: Vec<&str> = built_in::template_paths().filter(|name| !name.starts_with("messages")).collect();
    // An override may bring files of its own to import, but not a near miss of one of ours.
    let near = known.iter().any(|known| strsim::damerau_levenshtein(known, name) <= 2);
    if !known.contains(&name) && (near || !name.starts_with("typst/")) {
        let error = unknown_key(name, known);
        return Err(Diagnostic::error(worksheet::Remark { id: "profile-template-unknown", ..error.remark })
            .at(Place::path(path))
            .into());
    }
    let source = read_text(path)?;
    match name.rsplit('.').next() {
        Some("toml") => text_file(&source, &shown)?,
        Some("j2") => jinja(&source).map_err(|error| Diagnostic::template(&shown, error.line(), error.to_string()))?,
        Some("typ") => typst_file(&source, &shown)?,
        _ => {}
    }
    Ok(source)
}

fn jinja(source: &str) -> Result<(), minijinja::Error> {
    minijinja::Environment::new().template_from_str(source).map(drop)
}

fn typst_file(source: &str, shown: &str) -> Result<(), Diagnostic> {
    let root = typst::syntax::parse(source);
    let mut nodes = vec![typst::syntax::LinkedNode::new(&root)];
    while let Some(node) = nodes.pop() {
        if node.kind().is_error() {
            let reason =
                node.errors_and_warnings().0.first().map(|error| error.message.to_string()).unwrap_or_default();
            return Err(Diagnostic::template(shown, Some(line_at(source, node.offset())), reason));
        }
        nodes.extend(node.children().rev());
    }
    Ok(())
}

/// Checks the keys of a work's text, the kinds of its values, and the syntax of its sentences.
fn text_file(source: &str, shown: &str) -> Result<(), Vec<Diagnostic>> {
    let (mut file, table) = File::parse(source, shown)?;
    for (key, item) in file.known(&table, &text::KEYS.map(|(key, _)| key)) {
        match text::shape(key) {
            Some(text::Shape::Sentences) => {
                file.table(item).into_iter().flatten().for_each(|(_, entry)| strings(&mut file, entry, false));
            }
            Some(text::Shape::Entries(fields)) => {
                for (_, entry) in file.table(item).into_iter().flatten() {
                    let fields =
                        if entry.get_ref().is_table() { file.section(entry, fields) } else { vec![("", entry)] };
                    fields
                        .into_iter()
                        .for_each(|(name, field)| strings(&mut file, field, ["aliases", "parts"].contains(&name)));
                }
            }
            shape => strings(&mut file, item, shape == Some(text::Shape::List)),
        }
    }
    if file.errors.is_empty() { Ok(()) } else { Err(file.errors) }
}

fn strings(file: &mut File<'_>, item: &Item<'_>, listed: bool) {
    match item.get_ref() {
        DeValue::Array(items) if listed => items.iter().for_each(|item| strings(file, item, false)),
        _ if listed => drop(file.expect(None::<()>, "profile-expects-list", item)),
        _ => {
            if let Some(Err(error)) = file.text(item).map(|sentence| jinja(&sentence)) {
                file.fail(Diagnostic::template("", None, error.to_string()), item.span());
            }
        }
    }
}
