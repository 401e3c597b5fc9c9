//! The files that go in and come out.

use std::borrow::Cow;

use texts::diagnostic::Diagnostic;

/// A user's file. Its bytes are asked for by the job that reads it, so that a long batch never holds them all.
pub trait Input: Sync {
    /// What messages call it.
    fn name(&self) -> Cow<'_, str>;

    /// What the names of the files that are made from it start with.
    fn stem(&self) -> &str;

    /// Of a file past [`sheets::MAX_FILE_BYTES`], one byte more than that is enough.
    fn bytes(&self) -> Result<Cow<'_, [u8]>, Diagnostic>;
}

/// A file in memory.
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: Cow<'a, [u8]>,
}

impl Input for File<'_> {
    fn name(&self) -> Cow<'_, str> {
        self.name.into()
    }

    fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(self.name, |(stem, _)| stem)
    }

    fn bytes(&self) -> Result<Cow<'_, [u8]>, Diagnostic> {
        Ok(Cow::Borrowed(&self.bytes))
    }
}

/// A typeset document.
pub struct Pdf {
    pub bytes: Vec<u8>,
    /// What could not be printed. They have no place, since the front names the file.
    pub warnings: Vec<Diagnostic>,
}
