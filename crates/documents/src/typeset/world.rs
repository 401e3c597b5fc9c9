//! All that typst can see: the document's own files, the templates and the fonts. It never reaches the disk.

use std::collections::{BTreeMap, HashMap};
use std::sync::{LazyLock, Mutex, PoisonError};

use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{LibraryExt, WorldExt};

use super::fonts::FONTS;
use super::{MAIN, Project};
use texts::diagnostic::Diagnostic;
use texts::library::Library;

static STANDARD: LazyLock<LazyHash<typst::Library>> = LazyLock::new(|| LazyHash::new(typst::Library::default()));
static BOOK: LazyLock<LazyHash<FontBook>> = LazyLock::new(|| LazyHash::new(FontBook::from_fonts(FONTS.iter())));
/// The templates as last parsed, shared by all documents.
static PARSED: LazyLock<Mutex<HashMap<FileId, Source>>> = LazyLock::new(Mutex::default);

pub(super) struct World<'a> {
    project: &'a Project,
    library: &'a Library,
    main: Source,
    /// The templates that the document has asked for, by path.
    used: Mutex<BTreeMap<String, Source>>,
}

impl<'a> World<'a> {
    pub(super) fn new(project: &'a Project, library: &'a Library) -> World<'a> {
        let id = RootedPath::new(VirtualRoot::Project, VirtualPath::new(MAIN).expect("a plain name")).intern();
        World { project, library, main: Source::new(id, project.main.clone()), used: Mutex::default() }
    }

    pub(super) fn into_used(self) -> BTreeMap<String, Source> {
        self.used.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// The first of typst's errors, at its file and line.
    pub(super) fn fault(&self, errors: &[SourceDiagnostic]) -> Diagnostic {
        let Some(error) = errors.first() else { return Diagnostic::template(MAIN, None, "") };
        let source = error.span.id().and_then(|id| typst::World::source(self, id).ok());
        let line = source
            .as_ref()
            .zip(self.range(error.span))
            .and_then(|(source, range)| source.lines().byte_to_line(range.start));
        let hints = error.hints.iter().map(|hint| format!("; {}", hint.v));
        let path = error.span.id().map_or(MAIN, |id| id.get().vpath().get_without_slash());
        Diagnostic::template(path, line.map(|line| line + 1), format!("{}{}", error.message, hints.collect::<String>()))
    }
}

fn path(id: FileId) -> FileResult<&'static str> {
    match id.get().root() {
        VirtualRoot::Project => Ok(id.get().vpath().get_without_slash()),
        _ => Err(FileError::AccessDenied),
    }
}

impl typst::World for World<'_> {
    fn library(&self) -> &LazyHash<typst::Library> {
        &STANDARD
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &BOOK
    }

    fn main(&self) -> FileId {
        self.main.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.main.id() {
            return Ok(self.main.clone());
        }
        let path = path(id)?;
        let mut used = self.used.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(source) = used.get(path) {
            return Ok(source.clone());
        }
        let text = self.library.file(path).ok_or_else(|| FileError::NotFound(path.into()))?;
        let mut parsed = PARSED.lock().unwrap_or_else(PoisonError::into_inner);
        let known = parsed.get(&id).filter(|source| source.text() == text).cloned();
        let source = known.unwrap_or_else(|| Source::new(id, text.to_owned()));
        parsed.insert(id, source.clone());
        used.insert(path.to_owned(), source.clone());
        Ok(source)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        match self.project.files.get(path(id)?) {
            Some(bytes) => Ok(bytes.clone()),
            None => Ok(Bytes::from_string(self.source(id)?.text().to_owned())),
        }
    }

    fn font(&self, index: usize) -> Option<Font> {
        FONTS.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
