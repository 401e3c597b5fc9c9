//! How much work one file may ask for. More would hold a worker for too long, and take too much of the memory that
//! all requests share. The command line has no such bounds.

use std::sync::{Mutex, MutexGuard, PoisonError};

use axum::http::StatusCode;
use documents::typeset::Document;
use engine::task::Task;
use texts::diagnostic::Diagnostic;
use typst::diag::SourceResult;
use typst_layout::PagedDocument;
use worksheet::{Entry, remark};

use super::Server;
use super::reply::Refusal;

const MOST_READINGS: usize = 2000;
const MOST_LETTERS: usize = 200_000;
const MOST_REPORTS: usize = 200;
/// A document with more source is long. Readings do not bound it: a pipe of two readings may fill two pages.
const LONG_SOURCE_BYTES: usize = 256 << 10;
/// typst's cache holds the last few documents, and several longer ones would outweigh the largest in the making.
const MOST_CACHED_PAGES: usize = 60;

/// Refuses the works of a file if together they are past a bound.
pub(super) fn check(tasks: &[Task]) -> Result<(), Refusal> {
    let total = |count: fn(&Task) -> usize| tasks.iter().map(count).sum::<usize>();
    if total(|task| task.inputs.iter().count()) > MOST_READINGS
        || total(letters) > MOST_LETTERS
        || total(|task| task.cover.authors().count()) > MOST_REPORTS
    {
        let limits = remark("web-too-much").with("values", MOST_READINGS).with("letters", MOST_LETTERS);
        return Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, limits.with("reports", MOST_REPORTS)));
    }
    Ok(())
}

fn letters(task: &Task) -> usize {
    let cover = &task.cover;
    let fields = [&cover.university, &cover.department, &cover.group, &cover.teacher, &cover.date, &cover.conclusion];
    let entries =
        task.inputs.iter().filter_map(|(.., entry)| if let Entry::Text(text) = entry { Some(text) } else { None });
    fields.into_iter().chain(&cover.students).chain(entries).map(|text| text.chars().count()).sum()
}

/// Long documents are laid out one at a time, since a page takes over a megabyte.
#[derive(Default)]
pub(super) struct LongDocuments(Mutex<()>);

impl LongDocuments {
    /// Waits for the turn of a long document. A short one needs none.
    fn turn(&self, document: &Document) -> Option<MutexGuard<'_, ()>> {
        (document.source_bytes() > LONG_SOURCE_BYTES).then(|| self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// As [`Document::compile`], but a long document waits for its turn, and leaves nothing in typst's cache.
pub(super) fn compile<T>(
    document: &Document,
    server: &Server,
    export: impl FnOnce(&PagedDocument) -> SourceResult<T>,
) -> Result<T, Diagnostic> {
    let _turn = server.long_documents.turn(document);
    let (made, pages) = document.compile(&server.engine.library, |laid| Ok((export(laid)?, laid.pages().len())))?;
    if pages > MOST_CACHED_PAGES {
        comemo::evict(0);
    }
    Ok(made)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_document_holds_up_long_ones_alone_even_if_it_panics() {
        let of_bytes = |count| Document::default().with_main("a".repeat(count));
        let (turns, long) = (LongDocuments::default(), of_bytes(LONG_SOURCE_BYTES + 1));
        let failed = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let _turn = turns.turn(&long);
            panic!("planted");
        }));
        assert!(failed.is_err());
        let _turn = turns.turn(&long).unwrap();
        assert!(matches!(turns.0.try_lock(), Err(std::sync::TryLockError::WouldBlock)));
        assert!(turns.turn(&of_bytes(LONG_SOURCE_BYTES)).is_none());
    }
}
