//! A department's own work, read from its file. `docs/own-works.md` describes the format.
//!
//! Each stage uses only those above it.
//!
//! | Stage | Does |
//! |---|---|
//! | `limits`, `faults` | What a file may not exceed, and the list of its faults with their lines |
//! | `syntax` | Parses a symbol, a unit or a formula, and prints a formula back |
//! | `read` | Takes the TOML apart, key by key |
//! | `plan` | The checked work, as data |
//! | `check` | Resolves symbols, checks dimensions and orders the steps, which gives the plan |
//! | `words` | Writes the work's text |
//! | `run` | Follows the plan in a calculation |
//! | `build` | Makes the [`Work`], once for each content |
//!
//! This crate is a part of the `hydrolab` program, not a library for other programs: see that crate's README for
//! what stays stable.

#![doc(hidden)]

mod build;
mod check;
mod faults;
pub mod limits;
mod plan;
mod read;
mod run;
mod syntax;
mod words;

use texts::diagnostic::Diagnostic;
use worksheet::{Language, Remark, Rounding, Work};

pub use build::Picture;
use build::Version;
use faults::Faults;

/// A small work to start from, with comments in `language`.
pub fn starter(language: Language) -> &'static str {
    match language {
        Language::English => include_str!("../starter/en.toml"),
        Language::Russian => include_str!("../starter/ru.toml"),
        Language::Ukrainian => include_str!("../starter/uk.toml"),
    }
}

/// The work in a file, or every fault of the file, in the order of their lines.
///
/// `picture` is asked for the scheme, by the parts of a path that stays within the file's folder. Nothing else is read.
pub fn load(
    bytes: &[u8],
    file_name: &str,
    picture: impl FnOnce(&[&str]) -> Result<Picture, Remark>,
) -> Result<&'static Work, Vec<Diagnostic>> {
    let mut faults = Faults::new(file_name);
    let Some((source, draft)) = read::draft(bytes, &mut faults) else { return Err(faults.into_sorted()) };
    let picture = draft.scheme.as_ref().and_then(|scheme| {
        let parts: Vec<&str> = scheme.path.iter().map(String::as_str).collect();
        faults.take(picture(&parts), scheme.line)
    });
    let own = version(&draft, &mut faults);
    // Its faults would mostly be those of the original again.
    let english = draft.english.as_deref().filter(|_| faults.is_empty()).map(|draft| version(draft, &mut faults));
    let work = faults.is_empty().then(|| build::work(source, own, english, picture));
    let Some(work) = work.and_then(|work| faults.take(work, 1)) else { return Err(faults.into_sorted()) };
    // A sample is the teacher's own test of the formulas.
    let sample = work.definition.and_then(|definition| definition.sample());
    for error in sample.and_then(|sample| work.solve(&sample, Rounding::Printed).err()).unwrap_or_default() {
        faults.add_of(work, draft.line_of(error.about.map(|about| about.symbol)), error);
    }
    if faults.is_empty() { Ok(work) } else { Err(faults.into_sorted()) }
}

fn version<'a>(draft: &'a read::Draft, faults: &mut Faults<'_>) -> Version<'a> {
    let plan = check::plan(draft, faults);
    Version { draft, text: words::text(draft, &plan, faults), plan }
}
