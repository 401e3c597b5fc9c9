//! Reading from the disk.

use std::fs;
use std::io::{self, Read as _};
use std::path::Path;

use engine::profile::{Entry, EntryKind, Folder};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::remark;

/// A file's contents, cut one byte past `limit`: enough to tell that it is too large.
pub(super) fn read_up_to(path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    let read = fs::File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| io_fault("cannot-read", path, &error))
}

/// A failure of the system at a path.
pub(super) fn io_fault(id: &'static str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(remark(id).with("reason", error.to_string())).at(Place::path(path))
}

/// The errors after which no other file can be written either.
pub(super) const DISK_FULL: &str = "output-disk-full";
pub(super) const READ_ONLY: &str = "output-read-only";

/// A failure to make a new file or folder at `path`.
pub(super) fn write_fault(path: &Path, error: &io::Error) -> Diagnostic {
    use io::ErrorKind::{PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull};

    let folder = Place::path(path.ancestors().skip(1).find(|folder| folder.is_dir()).unwrap_or(Path::new(".")));
    match error.kind() {
        StorageFull | QuotaExceeded => Diagnostic::error(DISK_FULL).at(folder),
        ReadOnlyFilesystem | PermissionDenied => Diagnostic::error(READ_ONLY).at(folder),
        _ => io_fault("cannot-write", path, error),
    }
}

pub(super) struct Disk;

impl Folder for Disk {
    fn read(&self, path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic> {
        read_up_to(path, limit)
    }

    fn list(&self, path: &Path, limit: usize) -> Result<Vec<Entry>, Diagnostic> {
        let entry = |entry: fs::DirEntry| {
            let kind = match entry.file_type() {
                Ok(kind) if kind.is_dir() => EntryKind::Folder,
                Ok(kind) if kind.is_file() => EntryKind::File,
                _ => EntryKind::Other,
            };
            Entry { name: entry.file_name(), kind }
        };
        let entries = fs::read_dir(path).and_then(|all| all.take(limit + 1).map(|found| found.map(entry)).collect());
        entries.map_err(|error| io_fault("cannot-read", path, &error))
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_is_told_from_a_read_only_folder() {
        let errors = [
            io::ErrorKind::StorageFull.into(),
            io::ErrorKind::ReadOnlyFilesystem.into(),
            io::ErrorKind::NotADirectory.into(),
        ];
        let ids = errors.map(|error| write_fault(Path::new("a.pdf"), &error).remark.id);
        assert_eq!(ids, [DISK_FULL, READ_ONLY, "cannot-write"]);
    }

    #[test]
    fn a_link_among_the_templates_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let profile = folder.path().join("p.toml");
        fs::write(&profile, "format = 1\ntemplates = \"t\"\n").unwrap();
        fs::create_dir_all(folder.path().join("t/typst")).unwrap();
        std::os::unix::fs::symlink(&profile, folder.path().join("t/typst/outside.txt")).unwrap();
        assert_eq!(engine::Engine::with_profile(&profile, &Disk).err().unwrap()[0].remark.id, "profile-link");
    }
}
