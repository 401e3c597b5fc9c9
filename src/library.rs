//! The templates: those built into the program, and a department's own over them, with its profile.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use include_dir::{Dir, include_dir};
use worksheet::Work;

use crate::diagnostic::Diagnostic;
use crate::profile::Profile;
use crate::sheet::Vocabularies;
use crate::text::Text;

pub(crate) static TEMPLATES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// Every template by its path under `templates/`. Nothing here touches the disk.
#[derive(Default)]
pub(crate) struct Library {
    pub profile: Arc<Profile>,
    pub vocabularies: Vocabularies,
    overrides: HashMap<String, String>,
    texts: Mutex<HashMap<&'static str, Arc<Text>>>,
}

impl Library {
    /// `overrides` maps paths with forward slashes to their contents.
    pub(crate) fn new(profile: Profile, overrides: HashMap<String, String>) -> Library {
        Library { profile: Arc::new(profile), overrides, ..Library::default() }
    }

    /// The template that holds.
    pub(crate) fn file(&self, path: &str) -> Option<&str> {
        self.layers(path).next()
    }

    /// The department's template, if there is one, and then the built-in one.
    pub(crate) fn layers(&self, path: &str) -> impl Iterator<Item = &str> + use<'_> {
        let own = self.overrides.get(path).map(String::as_str);
        own.into_iter().chain(TEMPLATES.get_file(path).and_then(|file| file.contents_utf8()))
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
