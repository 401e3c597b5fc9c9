//! The files that a profile names. They are read once, here: a template can reach nothing else.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::Path;

use texts::built_in;
use texts::department::Logo;
use texts::diagnostic::{Diagnostic, Place};
use texts::text;
use toml::de::DeValue;
use worksheet::remark;

use super::parse::{File, Item};
use super::unknown_key;

const LARGEST_FILE_MIB: usize = 10;
/// Far more than there are templates to override: a larger folder was named by mistake.
const MOST_FILES: usize = 1000;

/// Where a front keeps a profile and the files beside it.
pub trait Folder {
    /// A file's contents. Of one past `limit`, one byte more than that is enough.
    fn read(&self, path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic>;

    /// What stands directly in a folder, in any order. Of more than `limit` entries, one more than that is enough.
    fn list(&self, path: &Path, limit: usize) -> Result<Vec<Entry>, Diagnostic>;
}

pub struct Entry {
    pub name: OsString,
    pub kind: EntryKind,
}

pub enum EntryKind {
    File,
    Folder,
    /// A link or a device.
    Other,
}

fn read(files: &impl Folder, path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let limit = LARGEST_FILE_MIB << 20;
    let bytes = files.read(path, limit)?;
    match bytes.len() > limit {
        true => {
            Err(Diagnostic::error(remark("profile-too-large").with("limit", LARGEST_FILE_MIB)).at(Place::path(path)))
        }
        false => Ok(bytes),
    }
}

pub(super) fn read_text(files: &impl Folder, path: &Path) -> Result<String, Diagnostic> {
    let text = String::from_utf8(read(files, path)?)
        .map_err(|_| Diagnostic::error("profile-encoding").at(Place::path(path)))?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(&text).to_owned())
}

pub(super) fn logo(files: &impl Folder, path: &Path) -> Result<Logo, Diagnostic> {
    let bytes = read(files, path)?;
    let extension = match &bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xff, 0xd8, ..] => "jpg",
        other if String::from_utf8_lossy(other).contains("<svg") => "svg",
        _ => return Err(Diagnostic::error("profile-logo").at(Place::path(path))),
    };
    Ok(Logo { extension, bytes })
}

/// The templates under `root` by their paths, each checked. Hidden files are passed over, and links refused.
pub(super) fn templates(files: &impl Folder, root: &Path, errors: &mut Vec<Diagnostic>) -> HashMap<String, String> {
    let (mut found, mut folders, mut count) = (HashMap::new(), vec![(root.to_owned(), String::new())], 0);
    while let Some((folder, prefix)) = folders.pop() {
        let mut entries = files.list(&folder, MOST_FILES).map_err(|error| errors.push(error)).unwrap_or_default();
        entries.retain(|entry| !is_hidden(&entry.name.to_string_lossy()));
        entries.sort_by(|one, other| one.name.cmp(&other.name));
        count += entries.len();
        if count > MOST_FILES {
            errors.push(Diagnostic::error(remark("profile-too-many").with("limit", MOST_FILES)).at(Place::path(root)));
            break;
        }
        for entry in entries {
            let (path, name) = (folder.join(&entry.name), format!("{prefix}{}", entry.name.to_string_lossy()));
            match entry.kind {
                EntryKind::Folder => folders.push((path, name + "/")),
                EntryKind::File => match checked(files, &path, &name) {
                    Ok(source) => drop(found.insert(name, source)),
                    Err(faults) => errors.extend(faults),
                },
                EntryKind::Other => errors.push(Diagnostic::error("profile-link").at(Place::path(&path))),
            }
        }
    }
    found
}

fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || ["thumbs.db", "desktop.ini"].contains(&name.to_lowercase().as_str())
}

fn checked(files: &impl Folder, path: &Path, name: &str) -> Result<String, Vec<Diagnostic>> {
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
    let source = read_text(files, path)?;
    match name.rsplit('.').next() {
        Some("toml") => text_file(&source, &shown)?,
        Some("j2") => jinja(&source).map_err(|error| Diagnostic::template(&shown, error.line(), error.to_string()))?,
        Some("typ") => documents::typeset::check_syntax(&source, &shown)?,
        _ => {}
    }
    Ok(source)
}

fn jinja(source: &str) -> Result<(), minijinja::Error> {
    minijinja::Environment::new().template_from_str(source).map(drop)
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
