//! All that typst can see: the document's own files, the templates and the fonts. It never reaches the disk.

use std::collections::{BTreeMap, HashMap};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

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
static MAIN_ID: LazyLock<FileId> =
    LazyLock::new(|| RootedPath::new(VirtualRoot::Project, VirtualPath::new(MAIN).expect("a plain name")).intern());
/// The templates as last parsed, shared by all documents.
static PARSED: LazyLock<Mutex<HashMap<FileId, Source>>> = LazyLock::new(Mutex::default);

pub(super) struct World<'a> {
    project: &'a Project,
    library: &'a Library,
    /// Empty until it is loaded.
    main: Mutex<Source>,
    /// The pictures that the document has asked for since they were last taken, by path.
    pictures: Mutex<BTreeMap<String, Bytes>>,
    /// The templates that the document has asked for, by path.
    used: Mutex<BTreeMap<String, Source>>,
}

impl<'a> World<'a> {
    pub(super) fn new(project: &'a Project, library: &'a Library) -> World<'a> {
        World { project, library, main: Mutex::new(empty_main()), pictures: Mutex::default(), used: Mutex::default() }
    }

    pub(super) fn main_bytes(&self) -> usize {
        self.project.main.len()
    }

    pub(super) fn load_main(&self) {
        *locked(&self.main) = Source::new(*MAIN_ID, self.project.main.clone());
    }

    /// Puts all the code in one place, so that the same code gives equal content wherever it stands, in any document.
    /// An error then has no line.
    pub(super) fn load_main_without_places(&self) {
        let mut root = typst::syntax::parse(&self.project.main);
        root.synthesize(empty_main().root().span());
        *locked(&self.main) = Source::with_root(*MAIN_ID, self.project.main.clone(), root);
    }

    pub(super) fn unload_main(&self) {
        *locked(&self.main) = empty_main();
    }

    pub(super) fn take_pictures(&self) -> BTreeMap<String, Bytes> {
        std::mem::take(&mut locked(&self.pictures))
    }

    pub(super) fn has_pictures(&self, pictures: &BTreeMap<String, Bytes>) -> bool {
        pictures.iter().all(|(path, bytes)| self.project.files.get(path) == Some(bytes))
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

fn empty_main() -> Source {
    Source::new(*MAIN_ID, String::new())
}

fn locked<T>(value: &Mutex<T>) -> MutexGuard<'_, T> {
    value.lock().unwrap_or_else(PoisonError::into_inner)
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
        *MAIN_ID
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == *MAIN_ID {
            return Ok(locked(&self.main).clone());
        }
        let path = path(id)?;
        let mut used = locked(&self.used);
        if let Some(source) = used.get(path) {
            return Ok(source.clone());
        }
        let text = self.library.file(path).ok_or_else(|| FileError::NotFound(path.into()))?;
        let mut parsed = locked(&PARSED);
        let known = parsed.get(&id).filter(|source| source.text() == text).cloned();
        let source = known.unwrap_or_else(|| Source::new(id, text.to_owned()));
        parsed.insert(id, source.clone());
        used.insert(path.to_owned(), source.clone());
        Ok(source)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        match self.project.files.get_key_value(path(id)?) {
            Some((path, bytes)) => {
                locked(&self.pictures).insert(path.clone(), bytes.clone());
                Ok(bytes.clone())
            }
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
