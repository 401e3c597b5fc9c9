//! All that documents and messages are worded from: the templates, and what a department has set.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use worksheet::Work;

use crate::department::Department;
use crate::diagnostic::Diagnostic;
use crate::templates::Templates;
use crate::text::Text;

/// The default has the built-in templates, and no department.
#[derive(Default)]
pub struct Library {
    pub department: Department,
    pub templates: Templates,
    texts: Mutex<HashMap<(&'static str, usize), Arc<Text>>>,
}

impl Library {
    pub fn new(department: Department, templates: Templates) -> Library {
        Library { department, templates, texts: Mutex::default() }
    }

    /// The template that holds.
    pub fn file(&self, path: &str) -> Option<&str> {
        self.templates.layers(path).next()
    }

    /// The words of a work, read once.
    pub fn text(&self, work: &Work) -> Result<Arc<Text>, Diagnostic> {
        let mut texts = self.texts.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(text) = texts.get(&work.identity()) {
            return Ok(text.clone());
        }
        let text = Arc::new(Text::load(&self.templates, work)?);
        texts.insert(work.identity(), text.clone());
        Ok(text)
    }
}
