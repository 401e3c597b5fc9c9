//! The files that a call names: sheets, one by one or by their folders, rosters and tables of variants.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use engine::batch;
use engine::keys::OwnVariants;
use engine::output::{io_fault, read_up_to, work_stem};
use engine::task::Task;
use sheets::MAX_FILE_BYTES;
use sheets::roster::{self, Student};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::Work;

use super::Context;

/// What a folder is searched for. A file that is named outright may have any name.
const EXTENSIONS: [&str; 7] = ["xlsx", "xlsm", "xls", "ods", "fods", "csv", "tsv"];

/// A file, and the stem for what is made from it.
pub(super) struct Found {
    pub path: PathBuf,
    pub stem: String,
}

/// A task, and the stem of the file that it came from.
pub(super) struct Named {
    pub task: Task,
    pub stem: String,
}

/// The tasks of all files, in order. A bad file is told of, and the rest go on.
pub(super) fn read(paths: &[PathBuf], work: Option<&'static Work>, context: &Context) -> Vec<Named> {
    let files = find(paths, context);
    let read = |file: &Found| Task::read(&bytes(&file.path)?, &file.path.display().to_string(), work, &context.engine);
    let mut named = Vec::new();
    batch::run(&files, context.jobs, read, |file, tasks| {
        match tasks {
            Ok(tasks) => {
                let has_several = tasks.iter().any(|task| task.work.id != tasks[0].work.id);
                named.extend(tasks.into_iter().map(|task| {
                    let work = if has_several { format!(" - {}", work_stem(task.work)) } else { String::new() };
                    Named { stem: format!("{}{work}", file.stem), task }
                }));
            }
            Err(errors) => context.tell(errors),
        }
        true
    });
    named
}

/// The students of a roster. Its rows without a name are told of.
pub(super) fn roster(path: &Path, context: &Context) -> Result<Vec<Student>, Diagnostic> {
    let (students, errors) = roster::read(&bytes(path)?, &path.display().to_string())?;
    context.tell(errors);
    Ok(students)
}

/// An instructor's own table of variants.
pub(super) fn own_variants(
    path: &Path,
    work: &'static Work,
    context: &Context,
) -> Result<OwnVariants, Vec<Diagnostic>> {
    OwnVariants::read(&bytes(path)?, &path.display().to_string(), work, &context.engine)
}

/// The contents of a spreadsheet; of one that is too large, just enough for the reader to say so.
pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    read_up_to(path, MAX_FILE_BYTES)
}

/// The files themselves, and the spreadsheets in the folders and their subfolders.
pub(super) fn find(paths: &[PathBuf], context: &Context) -> Vec<Found> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Found { path: path.clone(), stem: stem(path) });
            continue;
        }
        let before = found.len();
        search(path, "", &mut found, context);
        if found.len() == before {
            context.tell([Diagnostic::error("folder-without-sheets").at(Place::path(path))]);
        }
    }
    found
}

fn search(folder: &Path, prefix: &str, found: &mut Vec<Found>, context: &Context) {
    let mut entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(error) => return context.tell([io_fault("cannot-read", folder, &error)]),
    };
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        // Excel and LibreOffice keep a lock file beside an open workbook.
        if name.starts_with(['.', '~']) || name == "__MACOSX" {
            continue;
        }
        // A link to a folder is not followed: it could lead in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search(&path, &format!("{prefix}{name}-"), found, context);
        } else if EXTENSIONS.iter().any(|extension| has_extension(&path, extension)) && !path.is_dir() {
            found.push(Found { stem: format!("{prefix}{}", stem(&path)), path });
        }
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// A spreadsheet that is misnamed `.pdf` keeps its whole name, or its report would replace it.
fn stem(path: &Path) -> String {
    let stem = if has_extension(path, "pdf") { path.file_name() } else { path.file_stem() };
    stem.unwrap_or_default().to_string_lossy().into_owned()
}
