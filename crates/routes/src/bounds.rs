//! How much work one file may ask for. More would hold a worker for too long, and take too much of the memory that
//! all requests share. The command line has no such bounds.

use std::sync::{Mutex, MutexGuard, PoisonError};

use engine::limits::Limits;
use engine::report::{Draft, Pages, clear_layout_cache};
use texts::diagnostic::Diagnostic;

/// For a front that serves many users at once.
pub const LIMITS: Limits = Limits { readings: 2000, letters: 200_000, reports: 200 };
/// A document with more source is long. Readings do not bound it: a pipe of two readings may fill two pages.
const LONG_SOURCE_BYTES: usize = 256 << 10;
/// typst's cache holds the last few documents, and several longer ones would outweigh the largest in the making.
const MOST_CACHED_PAGES: usize = 60;

/// Long documents are laid out one at a time, since a page takes over a megabyte.
#[derive(Default)]
struct LongDocuments(Mutex<()>);

impl LongDocuments {
    /// Waits for the turn of a long document. A short one needs none.
    fn turn(&self, source_bytes: usize) -> Option<MutexGuard<'_, ()>> {
        (source_bytes > LONG_SOURCE_BYTES).then(|| self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// Exports a report. A long one waits for its turn, and leaves nothing in typst's cache.
pub(crate) fn export<T>(
    draft: &Draft<'_>,
    export: impl FnOnce() -> Result<Pages<T>, Diagnostic>,
) -> Result<Pages<T>, Diagnostic> {
    static LONG_DOCUMENTS: LongDocuments = LongDocuments(Mutex::new(()));
    let _turn = LONG_DOCUMENTS.turn(draft.source_bytes());
    let pages = export()?;
    if pages.count > MOST_CACHED_PAGES {
        clear_layout_cache();
    }
    Ok(pages)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_document_holds_up_long_ones_alone_even_if_it_panics() {
        let (turns, long) = (LongDocuments::default(), LONG_SOURCE_BYTES + 1);
        let failed = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let _turn = turns.turn(long);
            panic!("planted");
        }));
        assert!(failed.is_err());
        let _turn = turns.turn(long).unwrap();
        assert!(matches!(turns.0.try_lock(), Err(std::sync::TryLockError::WouldBlock)));
        assert!(turns.turn(LONG_SOURCE_BYTES).is_none());
    }
}
