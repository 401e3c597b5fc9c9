//! The templates: those built into the program, and a department's own over them.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use include_dir::{Dir, include_dir};
use worksheet::Work;

use crate::diagnostic::Diagnostic;
use crate::text::Text;

pub(crate) static TEMPLATES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// Every template by its path under `templates/`. Nothing here touches the disk.
#[derive(Default)]
pub(crate) struct Library {
    overrides: HashMap<String, String>,
    texts: Mutex<HashMap<&'static str, Arc<Text>>>,
}

impl Library {
    /// `overrides` maps paths with forward slashes to their contents.
    pub(crate) fn new(overrides: HashMap<String, String>) -> Library {
        Library { overrides, texts: Mutex::default() }
    }

    pub(crate) fn file(&self, path: &str) -> Option<Cow<'_, str>> {
        match self.overrides.get(path) {
            Some(own) => Some(Cow::Borrowed(own)),
            None => Some(String::from_utf8_lossy(TEMPLATES.get_file(path)?.contents())),
        }
    }

    /// The words of a work, read once.
    pub(crate) fn text(&self, work: &Work) -> Result<Arc<Text>, Diagnostic> {
        let mut texts = self.texts.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(text) = texts.get(work.id) {
            return Ok(text.clone());
        }
        let text = Arc::new(Text::load(self, work)?);
        texts.insert(work.id, text.clone());
        Ok(text)
    }
}
