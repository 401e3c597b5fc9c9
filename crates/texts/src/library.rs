//! All that documents and messages are worded from: the templates, and what a department has set.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};

use worksheet::Work;
use worksheet::symbol::escape;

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
        let text = Arc::new(self.text_citing(work, &[])?);
        texts.insert(work.identity(), text.clone());
        Ok(text)
    }

    /// The words of a work in a document whose list of sources starts with `sources`.
    pub fn text_citing(&self, work: &Work, sources: &[String]) -> Result<Text, Diagnostic> {
        let mut text = Text::load(&self.templates, work, sources)?;
        if let Some(own) = self.department.questions.get(work.id) {
            text.questions = own.iter().map(|question| escape(question)).collect();
        }
        if !self.department.discipline.is_empty() {
            text.course = escape(&self.department.discipline);
        }
        Ok(text)
    }

    /// The list of sources of a document with these works, as prose: theirs, each once, and then the department's.
    pub fn sources(&self, works: &[&Work]) -> Result<Vec<String>, Diagnostic> {
        let mut all = Vec::new();
        for work in works {
            all.extend(self.text(work)?.bibliography.iter().cloned());
        }
        all.extend(self.department.sources.iter().map(|source| escape(source)));
        let mut seen = HashSet::new();
        all.retain(|source| seen.insert(source.clone()));
        Ok(all)
    }
}
