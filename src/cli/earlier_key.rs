//! A new key takes the names of the last one, which may be another group's. That one is moved aside whole.

use std::fs;
use std::path::{Path, PathBuf};

use texts::diagnostic::{Diagnostic, Place};
use worksheet::remark;

use super::disk::{io_fault, write_fault};
use super::output::spare_inputs;

/// What a key's files and folders are called, after the work.
const PARTS: [&str; 5] = ["key.pdf", "key.xlsx", "slips.pdf", "slips", "worked"];
const FOLDER: &str = "earlier";

/// Moves the work's key in `folder` to `earlier/WORK-N`, unless the `new` files are the same key. Gives a note.
pub(super) fn set_aside(
    folder: &Path,
    stem: &str,
    new: &[(String, Vec<u8>)],
    inputs: &[&PathBuf],
) -> Result<Option<Diagnostic>, Diagnostic> {
    let names = PARTS.map(|part| format!("{stem}-{part}"));
    let old = |name: &String| fs::read(folder.join(name)).ok().filter(|bytes| bytes.starts_with(b"%PDF"));
    let differs = |name: &String| old(name).is_some_and(|old| !new.contains(&(name.clone(), old)));
    let has_lost_its_key = old(&names[0]).is_none() && folder.join(&names[3]).is_dir();
    if new.is_empty() || !(differs(&names[0]) || differs(&names[2]) || has_lost_its_key) {
        return Ok(None);
    }
    let present = Vec::from_iter(names.iter().filter(|name| folder.join(name).exists()));
    present.iter().try_for_each(|name| spare_inputs(&folder.join(name), inputs))?;
    let mut numbered = (1..).map(|number| folder.join(FOLDER).join(format!("{stem}-{number}")));
    let aside = numbered.find(|aside| !aside.exists()).unwrap_or_default();
    fs::create_dir_all(&aside).map_err(|error| write_fault(&aside, &error))?;
    for name in present {
        let path = folder.join(name);
        fs::rename(&path, aside.join(name)).map_err(|error| io_fault("cannot-write", &path, &error))?;
    }
    let note = Diagnostic::note(remark("keys-set-aside").with("folder", aside.display().to_string()));
    Ok(Some(note.at(Place::path(&folder.join(&names[0])))))
}
