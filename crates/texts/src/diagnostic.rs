//! An error or a warning, with its place.

use std::path::Path;

use worksheet::{Remark, Work, remark};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// It says what was done, and asks for nothing.
    Note,
}

/// As much of a place as is known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub file: Option<String>,
    pub sheet: Option<String>,
    /// Such as `F3`.
    pub cell: Option<String>,
    pub line: Option<usize>,
}

impl Place {
    pub fn file(name: impl Into<String>) -> Place {
        Place { file: Some(name.into()), ..Place::default() }
    }

    pub fn path(path: &Path) -> Place {
        Place::file(path.display().to_string())
    }
}

/// The number of the line on which a byte stands.
pub fn line_at(source: &str, byte: usize) -> usize {
    source.bytes().take(byte).filter(|byte| *byte == b'\n').count() + 1
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Names a message of the catalogues.
    pub remark: Remark,
    pub place: Place,
    /// The work whose text names the remark's quantities and options.
    pub work: Option<&'static Work>,
}

impl Diagnostic {
    pub fn error(remark: impl Into<Remark>) -> Diagnostic {
        Diagnostic { severity: Severity::Error, remark: remark.into(), place: Place::default(), work: None }
    }

    pub fn warning(remark: impl Into<Remark>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(remark) }
    }

    pub fn note(remark: impl Into<Remark>) -> Diagnostic {
        Diagnostic { severity: Severity::Note, ..Diagnostic::error(remark) }
    }

    /// A fault in the template at `path`.
    pub fn template(path: &str, line: Option<usize>, reason: impl Into<String>) -> Diagnostic {
        Diagnostic::error(remark("template-broken").with("reason", reason.into()))
            .at(Place { line, ..Place::file(path) })
    }

    pub fn at(self, place: Place) -> Diagnostic {
        Diagnostic { place, ..self }
    }

    /// As [`Diagnostic::at`], unless it has a place already.
    pub fn or_at(self, place: Place) -> Diagnostic {
        if self.place == Place::default() { self.at(place) } else { self }
    }

    pub fn of(self, work: &'static Work) -> Diagnostic {
        Diagnostic { work: Some(work), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(only: Diagnostic) -> Vec<Diagnostic> {
        vec![only]
    }
}
