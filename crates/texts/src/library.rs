//! All that documents and messages are worded from: the templates, and what a department has set.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};

use worksheet::symbol::escape;
use worksheet::{Glossary, Language, Work};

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
    editions: Mutex<HashMap<(&'static str, usize), &'static Work>>,
}

impl Library {
    pub fn new(department: Department, templates: Templates) -> Library {
        Library { department, templates, texts: Mutex::default(), editions: Mutex::default() }
    }

    /// The template that holds.
    pub fn file(&self, path: &str) -> Option<&str> {
        self.templates.layers(path).next()
    }

    /// The work in `language`, if it can be had in that, or else in its own.
    pub fn edition(&self, work: &'static Work, language: Option<Language>) -> &'static Work {
        let work = work.original();
        let translation = work.definition.map_or(Some(work), |definition| definition.translation());
        let Some(translation) = translation.filter(|_| language == Some(Language::English)) else { return work };
        let mut editions = self.editions.lock().unwrap_or_else(PoisonError::into_inner);
        editions.entry(work.identity()).or_insert_with(|| {
            // A fault in the texts comes out when the edition's words are asked for.
            let texts =
                Text::in_language(&self.templates, translation, Language::English, &[]).ok().zip(self.text(work).ok());
            work.in_english(translation, texts.map_or_else(Glossary::default, |(english, own)| english.glossary(&own)))
        })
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
