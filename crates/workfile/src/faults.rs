//! The faults of one file.

use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Remark, Work, remark};

/// Past this many, a list is of no help.
const MOST: usize = 200;

pub(crate) struct Faults<'a> {
    file: &'a str,
    found: Vec<Diagnostic>,
}

impl<'a> Faults<'a> {
    pub(crate) fn new(file: &'a str) -> Faults<'a> {
        Faults { file, found: Vec::new() }
    }

    pub(crate) fn add(&mut self, line: usize, fault: impl Into<Remark>) {
        self.push(line, Diagnostic::error(fault));
    }

    /// A fault whose words name quantities of the work.
    pub(crate) fn add_of(&mut self, work: &'static Work, line: usize, fault: Remark) {
        self.push(line, Diagnostic::error(fault).of(work));
    }

    fn push(&mut self, line: usize, fault: Diagnostic) {
        let is_known = self.found.iter().any(|known| known.place.line == Some(line) && known.remark == fault.remark);
        if !is_known && self.found.len() < MOST {
            self.found.push(fault.at(Place { line: Some(line), ..Place::file(self.file) }));
        }
    }

    /// The value, or None once its fault is noted.
    pub(crate) fn take<T>(&mut self, result: Result<T, Remark>, line: usize) -> Option<T> {
        result.map_err(|fault| self.add(line, fault)).ok()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    pub(crate) fn into_sorted(mut self) -> Vec<Diagnostic> {
        self.found.sort_by_key(|fault| fault.place.line);
        self.found
    }
}

/// The start of what a user wrote, for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let text = text.trim();
    text.char_indices().nth(60).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// The one of `known` that is spelt most like `found`.
pub(crate) fn nearest<'a>(found: &str, known: impl IntoIterator<Item = &'a str>) -> &'a str {
    let found = excerpt(found).to_lowercase();
    let distance = |name: &&str| {
        let name = name.to_lowercase();
        (strsim::damerau_levenshtein(&found, &name), name.chars().next() != found.chars().next())
    };
    known.into_iter().min_by_key(distance).unwrap_or_default()
}

/// The fault `id` of a name that is none of `known`, with the nearest of them.
pub(crate) fn unknown<'a>(id: &'static str, found: &str, known: impl IntoIterator<Item = &'a str>) -> Remark {
    remark(id).with("found", excerpt(found)).with("nearest", nearest(found, known).to_owned())
}

pub(crate) fn too_many(limit: usize) -> Remark {
    remark("own-too-many").with("limit", limit)
}
