//! Files that appear whole or not at all, under names that are safe on any system.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read as _, Write as _};
use std::path::Path;

use texts::diagnostic::{Diagnostic, Place};
use unicode_normalization::UnicodeNormalization;
use worksheet::{Work, remark};

/// Leaves room for a number and an extension within the 255 bytes that file systems allow.
const LONGEST_STEM_BYTES: usize = 180;

/// Writes beside the target and then renames, so that a failed run harms no earlier file.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let attempt = || -> io::Result<()> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.prefix(".hydrolab-").suffix(".tmp").tempfile_in(folder)?;
        file.write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    attempt().map_err(|error| io_fault("cannot-write", path, &error))
}

/// An error if writing to `path` would replace any of `inputs`.
pub fn spare_inputs(path: &Path, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), Diagnostic> {
    let target = path.canonicalize().ok();
    match inputs.into_iter().any(|input| target.is_some() && input.as_ref().canonicalize().ok() == target) {
        true => Err(Diagnostic::error("output-is-input").at(Place::path(path))),
        false => Ok(()),
    }
}

/// As [`write`], but an earlier file that may hold a person's work is first copied to `NAME.bak`, with a warning.
/// `is_ours` tells by its contents that it does not.
pub fn write_keeping(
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

/// A PDF under a name that the user typed, where a slip may have put a sheet's name.
pub fn write_pdf(path: &Path, bytes: &[u8]) -> Result<Option<Diagnostic>, Diagnostic> {
    write_keeping(path, bytes, is_pdf)
}

pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes.starts_with(b"%PDF")
}

/// A file of a `--source` folder. Typst code ends in a checksum, by which the next run tells whether it was edited.
pub fn write_source(path: &Path, bytes: &[u8]) -> Result<Option<Diagnostic>, Diagnostic> {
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

/// A file's contents, cut one byte past `limit`: enough to tell that it is too large.
pub fn read_up_to(path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    let read = fs::File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| io_fault("cannot-read", path, &error))
}

/// A failure of the system at a path.
pub fn io_fault(id: &'static str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(remark(id).with("reason", error.to_string())).at(Place::path(path))
}

/// The stem of a file that is named for a work.
pub fn work_stem(work: &Work) -> String {
    work.id.replace('/', "-")
}

/// Gives out the stems of file names, each once, even where a file system ignores case.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// A safe stem made of the parts that are not empty.
    pub fn claim(&mut self, parts: &[&str]) -> String {
        let parts: Vec<&str> = parts.iter().copied().filter(|part| !part.trim().is_empty()).collect();
        let stem = safe(&parts.join(" - "));
        let numbered = (2..).map(|number| format!("{stem} ({number})"));
        [stem.clone()].into_iter().chain(numbered).find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }
}

/// A name that stays in its folder, is not hidden, and is lawful on Windows.
fn safe(name: &str) -> String {
    let unlawful =
        |sign: char| sign.is_control() || "<>:\"/\\|?*".contains(sign) || ('\u{202a}'..='\u{202e}').contains(&sign);
    let name: String = name.nfc().map(|sign| if unlawful(sign) { '_' } else { sign }).collect();
    let name = name[..name.floor_char_boundary(LONGEST_STEM_BYTES)].replace("..", "_");
    let name = name.trim_start_matches(['.', ' ', '-']).trim_end_matches(['.', ' ']);
    let base = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let numbered = |prefix| {
        base.strip_prefix(prefix).is_some_and(|rest| rest.chars().count() == 1 && rest.chars().all(char::is_numeric))
    };
    let device = ["", "CON", "PRN", "AUX", "NUL"].contains(&base.as_str()) || numbered("COM") || numbered("LPT");
    format!("{}{name}", if device { "_" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_in_their_folder_and_suit_windows() {
        let cases = [
            ("../../etc/x", "____etc_x"),
            ("con.1", "_con.1"),
            ("LPT1", "_LPT1"),
            ("a:b? ", "a_b_"),
            (".", "_"),
            ("-rf", "rf"),
        ];
        for (name, expected) in cases {
            assert_eq!(safe(name), expected);
        }
        assert_eq!(safe(&"я".repeat(300)), "я".repeat(90));
    }

    #[test]
    fn namesakes_get_different_files() {
        let mut names = Names::default();
        let claimed = ["Анна", "анна", "Анна"].map(|name| names.claim(&["1.5", "", name]));
        assert_eq!(claimed, ["1.5 - Анна", "1.5 - анна (2)", "1.5 - Анна (3)"]);
    }

    #[test]
    fn a_failed_write_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("taken.pdf")).unwrap();
        assert!(write(&folder.path().join("taken.pdf"), b"new").is_err());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
