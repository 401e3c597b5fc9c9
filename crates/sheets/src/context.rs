//! What the reader and the forms know beside the file itself.

use std::sync::Arc;

use worksheet::Work;

use crate::conventions::Conventions;
use crate::vocabulary::Vocabulary;
use crate::vocabulary::slots::Vocabularies;
use texts::diagnostic::Diagnostic;
use texts::library::Library;

/// One serves any number of files, on any number of threads. The default has the built-in templates.
#[derive(Default)]
pub struct Context {
    pub(crate) library: Arc<Library>,
    pub(crate) conventions: Conventions,
    vocabularies: Vocabularies,
}

impl Context {
    pub fn new(library: Arc<Library>) -> Context {
        Context { library, ..Context::default() }
    }

    pub fn with_conventions(self, conventions: Conventions) -> Context {
        Context { conventions, vocabularies: Vocabularies::default(), ..self }
    }

    /// The works of the books, and then the department's own.
    pub fn works(&self) -> impl Iterator<Item = &'static Work> {
        hydraulics::works().chain(self.library.department.own_works.iter().copied())
    }

    pub(crate) fn vocabulary(&self, work: &'static Work) -> Result<Arc<Vocabulary>, Diagnostic> {
        self.vocabularies.of(work, &self.library, &self.conventions)
    }
}
