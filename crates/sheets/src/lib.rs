//! Spreadsheets: the reader, which takes a work's inputs from any sheet laid out like the book's tables, and the
//! workbooks that the program writes.
//!
//! Reading goes down this table. Each stage uses only those above it.
//!
//! | Stage | From | To |
//! |---|---|---|
//! | `file` | bytes in any format, within the `limits` | sparse grids of cells |
//! | `parse` | the text of one cell | a number, a unit, a heading or a statement |
//! | `vocabulary` | a work's tables and text | the columns that a heading may name, and how well it fits each |
//! | `layout` | a grid and a vocabulary | the title page, and blocks of headings with their values |
//! | `inputs` | blocks | the work's inputs, each with its cell, and an account of every other cell |
//! | `recognise` | all sheets, tried with each work, and the `hints` in their titles | the works that the file holds |
//!
//! `listing` opens rosters and tables of variants with the first three stages. `write` makes the form, the marked copy,
//! the calculation in live formulas and the cells of the web page.

mod context;
mod conventions;
mod file;
mod hints;
mod inputs;
mod layout;
mod limits;
mod listing;
pub mod naming;
mod parse;
mod recognise;
pub mod roster;
#[cfg(test)]
mod tests;
mod usage;
pub mod variants;
mod vocabulary;
mod write;

use worksheet::Work;

pub use context::Context;
pub use conventions::Conventions;
pub use file::grid::Address;
pub use inputs::account::Record;
pub use inputs::filled::{Answer, Filled};
pub use limits::MAX_FILE_BYTES;
use listing::{Field, Listing};
pub use listing::{Headings, all_cells};
use texts::diagnostic::{Diagnostic, Place};
pub use usage::{Reason, Use};
pub use write::calculation::calculation;
pub use write::copy::{Annotation, annotated_copy};
pub use write::form::{Prefilled, form};
pub use write::{cells, digits_format, is_as_saved, save};

/// The works that a file holds: at least one. `work` is the work of sheets that do not name theirs, and the only one
/// that is read where they do.
pub fn read(
    bytes: &[u8],
    file_name: &str,
    work: Option<&'static Work>,
    context: &Context,
) -> Result<Vec<Filled>, Vec<Diagnostic>> {
    let mut source = file::source::Source::open(bytes, file_name)?;
    let photos = inputs::photos::take(&mut source);
    let mut source = source.closed_up().split(layout::parts::split)?;
    let listed_errors = inputs::listed_errors::take(&mut source);
    let skipped = source.skipped_warnings();
    let mut works =
        recognise::works(&source, context, work).map_err(|error| [vec![error], skipped.clone()].concat())?;
    let owner =
        |works: &[Filled], place: &Place| works.iter().position(|it| it.sheet_name() == place.sheet).unwrap_or(0);
    for line in listed_errors {
        let owner = owner(&works, line.place());
        let text = context.library.text(works[owner].work).map_err(|error| vec![error])?;
        line.state(&mut works[owner], &text);
    }
    for photo in photos {
        let owner = owner(&works, &photo.place);
        photo.add_to(&mut works[owner]);
    }
    for warning in skipped {
        let owner = owner(&works, &warning.place);
        works[owner].problems.push(warning);
    }
    for (place, cell) in source.skipped() {
        let (owner, uses) = (owner(&works, &place), vec![Use::Aside(Reason::Skipped(cell.reason))]);
        works[owner].skipped.push(Record { place, text: cell.text.clone(), uses });
    }
    Ok(works)
}
