//! What every use case works with.

use std::path::Path;
use std::sync::Arc;

use texts::diagnostic::Diagnostic;
use texts::library::Library;
use worksheet::{Language, Work, remark};

use crate::limits::Limits;
use crate::profile::{self, Folder, Profile};
use crate::works;

/// The templates and a department's profile, with all that has been parsed of them so far. The default has no profile.
#[derive(Clone)]
pub struct Engine {
    pub library: Arc<Library>,
    pub(crate) sheets: sheets::Context,
    pub profile: Arc<Profile>,
    /// None leaves only the limits of the reader itself.
    pub limits: Option<Limits>,
}

impl Engine {
    /// Reads the profile at `path` and the files that it names; gives every fault in them at once.
    pub fn with_profile(path: &Path, folder: &impl Folder) -> Result<Engine, Vec<Diagnostic>> {
        profile::load(path, folder).map(|(library, profile)| Engine::new(library, profile.into()))
    }

    /// This engine with more own works. One of them takes the place of the profile's work with the same id.
    pub fn with_works(&self, works: &[&'static Work]) -> Engine {
        let mut department = self.library.department.clone();
        department.own_works.retain(|known| works.iter().all(|work| work.id.to_lowercase() != known.id.to_lowercase()));
        department.own_works.extend(works);
        department.own_works.sort_by_key(|work| work.course());
        let library = Library::new(department, self.library.templates.clone());
        Engine { limits: self.limits, ..Engine::new(library, self.profile.clone()) }
    }

    /// The works of the books, and then those in the profile's folder.
    pub fn works(&self) -> impl Iterator<Item = &'static Work> {
        self.sheets.works()
    }

    /// The same engine, writing its documents in `language`; with None, in each course's own. It shares all caches.
    pub fn in_language(&self, language: Option<Language>) -> Engine {
        let mut engine = self.clone();
        engine.sheets.language = language;
        engine
    }

    /// The language that documents are asked for in.
    pub fn report_language(&self) -> Option<Language> {
        self.sheets.language
    }

    /// A work as this engine prints it. Every use case does this itself for the works that it is given.
    pub fn edition(&self, work: &'static Work) -> &'static Work {
        self.library.edition(work, self.report_language())
    }

    /// A warning if an edition is not in the language that was asked for.
    pub(crate) fn untranslated(&self, work: &Work) -> Option<Diagnostic> {
        let asked = self.report_language().filter(|asked| *asked != work.language)?;
        let lack = remark("edition-missing").with("work", work.id.to_owned()).with("asked", asked.code().to_owned());
        Some(Diagnostic::warning(lack.with("own", work.language.code().to_owned())))
    }

    /// The one of [`Engine::works`] with this id, or an error that suggests the nearest.
    pub fn work(&self, id: &str) -> Result<&'static Work, Diagnostic> {
        works::find_among(&self.library.department.own_works, id)
    }

    /// The works of a workbook: those that `names` give, in that order, or else the whole course. A name is a number in
    /// the course, or else whatever `find` takes, such as the id of a work of another course.
    pub fn chosen_works<E: From<Diagnostic>>(
        &self,
        course: &str,
        names: &[String],
        find: impl Fn(&str) -> Result<&'static Work, E>,
    ) -> Result<Vec<&'static Work>, E> {
        works::chosen_works(&Vec::from_iter(self.works()), course, names, find)
    }

    fn new(library: Library, profile: Arc<Profile>) -> Engine {
        let library = Arc::new(library);
        let sheets = sheets::Context::new(library.clone()).with_conventions(profile.conventions.clone());
        let language = profile.report_language;
        Engine { sheets, library, profile, limits: None }.in_language(language)
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new(Library::default(), Arc::default())
    }
}
