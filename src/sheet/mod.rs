//! Spreadsheets: the reader, which takes a work's inputs from any sheet laid out like the book's tables, and the form.
//!
//! Reading goes through these steps, each in its own module:
//! 1. `file` turns bytes into sparse grids of cells, within the `limits`.
//! 2. `front` takes the form's mark, the title page's fields and the conclusion.
//! 3. `block` finds tables and stated values by the headings that fit the work's `vocabulary`.
//! 4. `assign` gives each column its quantity, `runs` numbers the rows, and `gather` reads the cells.
//! 5. `recognise` does this for each sheet, and for each work if none is named.

mod assign;
mod block;
pub(crate) mod cells;
mod copy;
mod file;
mod filled;
mod form;
mod front;
mod gather;
mod grid;
mod header;
mod heading;
mod index;
mod limits;
mod lines;
mod listing;
mod number;
mod page;
mod recognise;
mod runs;
mod slots;
mod source;
mod spelling;
mod statement;
#[cfg(test)]
mod tests;
mod unfold;
mod unit;
mod value;
mod vocabulary;

use worksheet::Work;

use crate::diagnostic::Diagnostic;
use crate::library::Library;
pub(crate) use copy::{Annotation, annotated_copy, digits_format, save};
pub(crate) use filled::{Answer, Filled};
pub(crate) use form::{Prefilled, form};
#[cfg(test)]
pub(crate) use grid::Address;
pub(crate) use limits::MAX_FILE_BYTES;
pub(crate) use listing::{Field, Headings, Listing, Named};
pub(crate) use slots::Vocabularies;

/// The works that a file holds: at least one. `work` is the work of sheets that do not name theirs, and the only one
/// that is read where they do.
pub(crate) fn read(
    bytes: &[u8],
    file_name: &str,
    work: Option<&'static Work>,
    library: &Library,
) -> Result<Vec<Filled>, Vec<Diagnostic>> {
    let source = source::Source::open(bytes, file_name)?;
    Ok(recognise::Workbook::read(&source, library, work)?)
}
