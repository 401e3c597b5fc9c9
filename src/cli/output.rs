//! Files that appear whole or not at all.

use std::fs;
use std::io::{self, Write as _};
use std::path::Path;

use engine::format::Format;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::remark;

use super::disk::{io_fault, write_fault};

/// Writes beside the target and then renames, so that a failed run harms no earlier file.
pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let attempt = || -> io::Result<_> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        // tempfile hands its paths to Windows as they are, and only a canonical one may pass 260 characters.
        let long = cfg!(windows).then(|| Some(folder.canonicalize().ok()?.join(path.file_name()?))).flatten();
        let (folder, path) =
            (long.as_deref().and_then(Path::parent).unwrap_or(folder), long.as_deref().unwrap_or(path));
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.prefix(".hydrolab-").suffix(".tmp").tempfile_in(folder)?;
        file.write_all(bytes).map(|()| (file, path.to_owned()))
    };
    // A file that another program holds open is denied only here.
    let (file, target) = attempt().map_err(|error| write_fault(path, &error))?;
    file.persist(target).map(drop).map_err(|failure| io_fault("cannot-write", path, &failure.error))
}

/// An error if writing to `path` would replace any of `inputs`.
pub(super) fn spare_inputs(path: &Path, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), Diagnostic> {
    let target = path.canonicalize().ok();
    match inputs.into_iter().any(|input| target.is_some() && input.as_ref().canonicalize().ok() == target) {
        true => Err(Diagnostic::error("output-is-input").at(Place::path(path))),
        false => Ok(()),
    }
}

/// As [`write`], but an earlier file that may hold a person's work is first copied to `NAME.bak`, with a warning.
/// `is_ours` tells by its contents that it does not.
pub(super) fn write_keeping(
    path: &Path,
    bytes: &[u8],
    is_ours: impl FnOnce(&[u8]) -> bool,
) -> Result<Option<Diagnostic>, Diagnostic> {
    if path.is_dir() {
        return Err(Diagnostic::error("output-is-folder").at(Place::path(path)));
    }
    let earlier = path.is_file().then(|| fs::read(path)).transpose();
    let earlier = earlier.map_err(|error| io_fault("cannot-read", path, &error))?;
    let mut warning = None;
    if let Some(earlier) = earlier.filter(|earlier| !earlier.is_empty() && earlier != bytes && !is_ours(earlier)) {
        let endings = ["bak".to_owned()].into_iter().chain((2..).map(|number| format!("{number}.bak")));
        let copy = endings.map(|ending| path.with_added_extension(ending)).find(|copy| !copy.exists());
        let copy = copy.unwrap_or_default();
        write(&copy, &earlier)?;
        warning = Some(Diagnostic::warning(remark("output-kept").with("copy", copy.display().to_string())));
    }
    write(path, bytes).map(|()| warning.map(|warning| warning.at(Place::path(path))))
}

/// As [`write_keeping`], for a PDF.
pub(super) fn write_pdf(path: &Path, bytes: &[u8]) -> Result<Option<Diagnostic>, Diagnostic> {
    write_keeping(path, bytes, |earlier| Format::Pdf.is_unedited(earlier))
}

/// A file of a `--source` folder. Typst code ends in a checksum, by which the next run tells whether it was edited.
pub(super) fn write_source(path: &Path, bytes: &[u8]) -> Result<Option<Diagnostic>, Diagnostic> {
    if path.extension().is_none_or(|extension| extension != "typ") {
        return write(path, bytes).map(|()| None);
    }
    let seal = |code: &[u8]| {
        let mut sum = flate2::Crc::new();
        sum.update(code);
        format!("\n// hydrolab {:08x}\n", sum.sum()).into_bytes()
    };
    let is_sealed = |earlier: &[u8]| {
        let (code, end) = earlier.split_at(earlier.len().saturating_sub(seal(b"").len()));
        end == seal(code)
    };
    write_keeping(path, &[bytes, &seal(bytes)].concat(), is_sealed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("taken.pdf")).unwrap();
        assert!(write(&folder.path().join("taken.pdf"), b"new").is_err());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
