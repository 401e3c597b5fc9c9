//! A department's own works: the file of one, and a folder of them.

use std::path::{Path, PathBuf};

use texts::diagnostic::{Diagnostic, Place};
use workfile::{Picture, limits};
use worksheet::{Remark, Work, remark};

use super::{EntryKind, Folder};
use crate::works::is_file;

pub use workfile::starter;

/// The most works in a profile's folder.
const MOST_WORKS: usize = 200;
/// The most entries of a folder that are looked through.
const MOST_ENTRIES: usize = 100_000;

/// The work in the file at `path`, or every fault of that file. Only its scheme is read beside it.
pub fn load(path: &Path, files: &impl Folder) -> Result<&'static Work, Vec<Diagnostic>> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    workfile::load(&files.read(path, limits::FILE_BYTES)?, &path.display().to_string(), |parts| {
        picture(files, folder, parts)
    })
}

/// Each part of the path is looked for in its folder's list, so that none is a link that leads out of it.
fn picture(files: &impl Folder, folder: &Path, parts: &[&str]) -> Result<Picture, Remark> {
    let fault = |id| remark(id).with("found", parts.join("/")).with("limit", limits::PICTURE_BYTES >> 20);
    let mut path = PathBuf::from(folder);
    for part in parts {
        let entries = files.list(&path, MOST_ENTRIES).unwrap_or_default();
        match entries.iter().find(|entry| entry.name == **part).map(|entry| &entry.kind) {
            Some(EntryKind::File | EntryKind::Folder) => path.push(part),
            Some(EntryKind::Other) => return Err(fault("own-scheme-outside")),
            None => return Err(fault("own-scheme-missing")),
        }
    }
    let bytes = files.read(&path, limits::PICTURE_BYTES).ok().filter(|bytes| bytes.len() <= limits::PICTURE_BYTES);
    let picture =
        bytes.and_then(|bytes| Some(Picture { extension: documents::typeset::picture_format(&bytes)?, bytes }));
    picture.ok_or_else(|| fault("own-scheme-unreadable"))
}

/// The works that stand directly in a folder, in the order of their files' names. The `profile` may stand there too.
pub(super) fn in_folder(
    files: &impl Folder,
    folder: &Path,
    profile: &Path,
    errors: &mut Vec<Diagnostic>,
) -> Vec<&'static Work> {
    let entries = files.list(folder, MOST_ENTRIES).map_err(|error| errors.push(error)).unwrap_or_default();
    let names = entries.iter().map(|entry| entry.name.to_string_lossy());
    let mut paths: Vec<PathBuf> =
        names.filter(|name| is_file(name) && !name.starts_with('.')).map(|name| folder.join(&*name)).collect();
    let named = |path: &Path| PathBuf::from_iter(path.components().filter(|part| part.as_os_str() != "."));
    paths.retain(|path| named(path) != named(profile));
    paths.sort();
    if paths.len() > MOST_WORKS {
        errors.push(Diagnostic::error(remark("profile-too-many").with("limit", MOST_WORKS)).at(Place::path(folder)));
        return Vec::new();
    }
    let mut works: Vec<&'static Work> = Vec::new();
    for path in paths {
        match load(&path, files) {
            Ok(work) if works.iter().any(|known| known.id.to_lowercase() == work.id.to_lowercase()) => {
                errors.push(
                    Diagnostic::error(remark("own-id-taken").with("found", work.id.to_owned())).at(Place::path(&path)),
                );
            }
            Ok(work) => works.push(work),
            Err(faults) => errors.extend(faults),
        }
    }
    // A course's works stand together in every list.
    works.sort_by_key(|work| work.course());
    works
}
