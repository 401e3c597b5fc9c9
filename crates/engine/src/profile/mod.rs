//! A department's profile: its names, its page style, its rigs and its own templates.

mod conventions;
mod folder;
mod instruments;
pub mod own_works;
mod parse;
mod publishing;
mod rule;
pub mod starter;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::Path;

use texts::diagnostic::{Diagnostic, Place};
use texts::library::Library;
use texts::templates::Templates;
use worksheet::{Language, Work};

pub use folder::{Entry, EntryKind, Folder};
pub use rule::Rule;

/// The version of the file's format.
const FORMAT: u32 = 1;

/// What is known of the file itself. What it sets is a [`texts::department::Department`].
#[derive(Debug, Default)]
pub struct Profile {
    /// Where each value stands, by work and quantity.
    places: HashMap<(&'static str, &'static str), Place>,
    /// How the department's students head their sheets.
    pub(crate) conventions: sheets::Conventions,
    pub rule: Rule,
    /// The language of documents; None for each course's own.
    pub(crate) report_language: Option<Language>,
    /// Lists that may not say what was meant.
    pub warnings: Vec<Diagnostic>,
    /// Impossible and unusual values, for the commands that print them without solving. They are no errors here, since
    /// the profile still serves its other works.
    pub doubts: Vec<Diagnostic>,
}

/// Reads a profile and the files that it names; gives every fault in them at once.
pub(crate) fn load(path: &Path, files: &impl Folder) -> Result<(Library, Profile), Vec<Diagnostic>> {
    let source = folder::read_text(files, path)?;
    let beside = |name: &str| path.parent().unwrap_or(Path::new("")).join(name);
    let own_works = |name: &str, errors: &mut _| own_works::in_folder(files, &beside(name), path, errors);
    let parse::Parsed { profile, mut department, logo, templates, mut errors } =
        parse::parse(&source, &path.display().to_string(), own_works)?;
    department.logo =
        logo.and_then(|logo| folder::logo(files, &beside(&logo)).map_err(|error| errors.push(error)).ok());
    let overrides = templates.map(|name| folder::templates(files, &beside(&name), &mut errors)).unwrap_or_default();
    if errors.is_empty() { Ok((Library::new(department, Templates::new(overrides)), profile)) } else { Err(errors) }
}

impl Profile {
    /// The line of the profile that gave a quantity its value.
    pub(crate) fn place_of(&self, work: &Work, id: &'static str) -> Option<Place> {
        self.places.get(&(work.id, id)).or_else(|| self.places.get(&("", id))).cloned()
    }
}

/// The error for a key that is none of `known`, with the nearest of them.
fn unknown_key<'a>(key: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
    let nearest = known.into_iter().min_by_key(|known| strsim::damerau_levenshtein(key, known)).unwrap_or_default();
    Diagnostic::error(worksheet::remark("profile-key").with("key", key.to_owned()).with("nearest", nearest.to_owned()))
}
