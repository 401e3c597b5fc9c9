//! The files that a call names: sheets, one by one or by their folders, rosters and tables of variants.

use std::borrow::Cow;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use engine::term::archive::{MAX_ARCHIVE_BYTES, SPREADSHEETS, is_litter};
use engine::{Host, Input};
use sheets::MAX_FILE_BYTES;
use texts::diagnostic::{Diagnostic, Place};

use super::Context;
use super::disk::{io_fault, read_up_to};

/// A file, and the stem for what is made from it.
pub(super) struct Found {
    pub path: PathBuf,
    pub stem: String,
}

impl Found {
    pub(super) fn at(path: &Path) -> Found {
        Found { path: path.to_owned(), stem: stem(path) }
    }

    pub(super) fn as_input(&self) -> &dyn Input {
        self
    }
}

impl Input for Found {
    fn name(&self) -> Cow<'_, str> {
        self.path.to_string_lossy()
    }

    fn stem(&self) -> &str {
        &self.stem
    }

    fn bytes(&self) -> Result<Cow<'_, [u8]>, Diagnostic> {
        let limit = if has_extension(&self.path, "zip") { MAX_ARCHIVE_BYTES } else { MAX_FILE_BYTES };
        read_up_to(&self.path, limit).map(Cow::Owned)
    }
}

pub(super) fn inputs(files: &[Found]) -> Vec<&dyn Input> {
    files.iter().map(Found::as_input).collect()
}

/// The files themselves, and the spreadsheets in the folders and their subfolders.
pub(super) fn find(paths: &[PathBuf], context: &Context) -> Vec<Found> {
    paths
        .iter()
        .flat_map(|path| find_all(path, is_spreadsheet, context))
        .filter(|file| paths.contains(&file.path) || is_spreadsheet(&file.path))
        .collect()
}

/// The file itself, or all the files in a folder and its subfolders. It is an error if none of those `is_wanted`.
pub(super) fn find_all(path: &Path, is_wanted: fn(&Path) -> bool, context: &Context) -> Vec<Found> {
    if !path.is_dir() {
        return vec![Found::at(path)];
    }
    let mut found = Vec::new();
    search(path, "", &mut found, context);
    if !found.iter().any(|file| is_wanted(&file.path)) {
        context.diagnose([Diagnostic::error("folder-without-sheets").at(Place::path(path))]);
    }
    found
}

fn search(folder: &Path, prefix: &str, found: &mut Vec<Found>, context: &Context) {
    let mut entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(error) => return context.diagnose([io_fault("cannot-read", folder, &error)]),
    };
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if is_litter(&name) {
            continue;
        }
        // A link to a folder is not followed: it could lead in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search(&path, &format!("{prefix}{name}-"), found, context);
        } else if !path.is_dir() {
            found.push(Found { stem: format!("{prefix}{}", stem(&path)), path });
        }
    }
}

/// Whether `file` is one of `paths`, or a spreadsheet in one of them that is a folder.
pub(super) fn is_among(file: &Path, paths: &[&Path]) -> bool {
    let Ok(target) = file.canonicalize() else { return false };
    let mut paths = paths.iter().filter_map(|path| path.canonicalize().ok());
    paths.any(|path| path == target || target.starts_with(&path) && is_spreadsheet(file))
}

pub(super) fn is_spreadsheet(path: &Path) -> bool {
    SPREADSHEETS.iter().any(|extension| has_extension(path, extension)) && !path.is_dir()
}

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// A spreadsheet that is misnamed `.pdf` keeps its whole name, or its report would replace it.
fn stem(path: &Path) -> String {
    let stem = if has_extension(path, "pdf") { path.file_name() } else { path.file_stem() };
    stem.unwrap_or_default().to_string_lossy().into_owned()
}
