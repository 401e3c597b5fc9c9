//! The formats in which a report is written.

use texts::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Pdf,
    Docx,
    /// The calculation alone, in live formulas.
    Xlsx,
}

impl Format {
    pub const ALL: &[Format] = &[Format::Pdf, Format::Docx, Format::Xlsx];
    /// Those in which a volume is written.
    pub const OF_VOLUMES: &[Format] = &[Format::Pdf, Format::Docx];

    /// The extension of its files, which is also its name in `--format`.
    pub fn extension(self) -> &'static str {
        match self {
            Format::Pdf => "pdf",
            Format::Docx => "docx",
            Format::Xlsx => "xlsx",
        }
    }

    pub fn from_extension(extension: &str) -> Option<Format> {
        Format::ALL.iter().copied().find(|format| format.extension().eq_ignore_ascii_case(extension))
    }

    /// Whether a file is of this format and holds nobody's own work, so that a new one may replace it with no backup.
    pub fn is_unedited(self, bytes: &[u8]) -> bool {
        match self {
            Format::Pdf => documents::typeset::is_unedited(bytes),
            Format::Docx => documents::docx::is_unedited(bytes),
            Format::Xlsx => sheets::is_as_saved(bytes),
        }
    }
}

/// A document in one format.
pub struct Exported {
    pub format: Format,
    pub bytes: Vec<u8>,
    /// What this format could not hold. They have no place, since the front names the file.
    pub warnings: Vec<Diagnostic>,
}
