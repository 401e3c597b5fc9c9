//! A request's fields and files.

use std::borrow::Cow;
use std::collections::BTreeMap;

use engine::Engine;
use engine::input::File;
use engine::term::archive::MAX_ARCHIVE_BYTES;
use http::StatusCode;
use sheets::{MAX_FILE_BYTES, cells};
use worksheet::{Work, remark};

use crate::reply::Refusal;

/// What the fields of a group's files start with.
pub(crate) const STUDENT_FILE: &str = "file-";
/// The page's cells as JSON, which take several times their size once parsed.
const LARGEST_CELLS_BYTES: usize = 4 << 20;
/// Enough for a department's own works and their schemes.
const MOST_FIELDS: usize = 512;
/// The longest field that is not a file, and the longest name.
const LONGEST_TEXT: usize = 2000;
const LONGEST_FILE_NAME: usize = 200;

#[derive(Default)]
pub struct Upload {
    /// The file name and the bytes of each field.
    fields: BTreeMap<String, (String, Vec<u8>)>,
}

pub fn too_large(limit_bytes: usize) -> Refusal {
    Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, remark("web-too-large").with("limit", limit_bytes >> 20))
}

pub fn malformed() -> Refusal {
    Refusal::new(StatusCode::BAD_REQUEST, "web-malformed")
}

pub(crate) fn bad_field(name: &str) -> Refusal {
    Refusal::new(StatusCode::BAD_REQUEST, remark("web-field").with("name", name.to_owned()))
}

impl Upload {
    /// Adds a field. `path` is what the client calls a file.
    pub fn add(&mut self, name: &str, path: Option<&str>, bytes: Vec<u8>) -> Result<(), Refusal> {
        if name.len() >= LONGEST_TEXT {
            return Err(malformed());
        }
        let limit = if name.starts_with(STUDENT_FILE) { MAX_ARCHIVE_BYTES } else { MAX_FILE_BYTES };
        if bytes.len() > limit {
            return Err(too_large(limit));
        }
        let file_name = path.and_then(|path| path.rsplit(['/', '\\']).next()).filter(|name| !name.is_empty());
        let file_name = file_name.unwrap_or(name).chars().take(LONGEST_FILE_NAME).collect();
        if self.fields.len() == MOST_FIELDS || self.fields.insert(name.to_owned(), (file_name, bytes)).is_some() {
            return Err(bad_field(name));
        }
        Ok(())
    }

    pub(crate) fn file(&self, field: &str) -> Option<File<'_>> {
        self.fields.get(field).map(|(name, bytes)| File { name, bytes: Cow::Borrowed(bytes) })
    }

    /// A field's text, unless it is absent or blank.
    pub(crate) fn text(&self, field: &str) -> Result<Option<&str>, Refusal> {
        let Some((_, bytes)) = self.fields.get(field) else { return Ok(None) };
        let text =
            str::from_utf8(bytes).ok().filter(|text| text.len() <= LONGEST_TEXT).ok_or_else(|| bad_field(field))?;
        Ok(Some(text.trim()).filter(|text| !text.is_empty()))
    }

    /// The fields whose names start with `prefix`, each by the rest of its name.
    pub(crate) fn with_prefix<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = (&'a str, &'a [u8])> {
        self.fields.iter().filter_map(move |(name, (_, bytes))| Some((name.strip_prefix(prefix)?, bytes.as_slice())))
    }

    pub(crate) fn has(&self, field: &str) -> bool {
        self.fields.contains_key(field)
    }

    pub(crate) fn work(&self, engine: &Engine) -> Result<Option<&'static Work>, Refusal> {
        Ok(self.text("work")?.map(|id| engine.work(id)).transpose()?)
    }

    /// The file in `sheet`, or one made of the page's `cells`.
    pub(crate) fn sheet(&self) -> Result<File<'_>, Refusal> {
        let Some(File { name, bytes }) = self.file("cells") else {
            return self.file("sheet").ok_or_else(|| bad_field("sheet"));
        };
        if bytes.len() > LARGEST_CELLS_BYTES {
            return Err(too_large(LARGEST_CELLS_BYTES));
        }
        let tabs: Vec<cells::Tab> = serde_json::from_slice(&bytes).map_err(|_| bad_field("cells"))?;
        Ok(File { name, bytes: cells::file(&tabs)?.into() })
    }
}
