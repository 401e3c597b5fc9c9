//! What the reader and the forms know beside the file itself.

use std::sync::Arc;

use worksheet::{Language, Work};

use crate::conventions::Conventions;
use crate::vocabulary::Vocabulary;
use crate::vocabulary::slots::Vocabularies;
use texts::diagnostic::Diagnostic;
use texts::library::Library;

/// One serves any number of files, on any number of threads. The default has the built-in templates.
#[derive(Clone, Default)]
pub struct Context {
    pub(crate) library: Arc<Library>,
    pub(crate) conventions: Arc<Conventions>,
    /// The language in which documents are asked for; None for each course's own.
    pub language: Option<Language>,
    vocabularies: Arc<Vocabularies>,
}

impl Context {
    pub fn new(library: Arc<Library>) -> Context {
        Context { library, ..Context::default() }
    }

    pub fn with_conventions(self, conventions: Conventions) -> Context {
        Context { conventions: Arc::new(conventions), vocabularies: Arc::default(), ..self }
    }

    /// The works of the books, and then the department's own.
    pub fn works(&self) -> impl Iterator<Item = &'static Work> {
        hydraulics::works().chain(self.library.department.own_works.iter().copied())
    }

    pub(crate) fn vocabulary(&self, work: &'static Work) -> Result<Arc<Vocabulary>, Diagnostic> {
        self.vocabularies.of(work, &self.library, &self.conventions)
    }
}
