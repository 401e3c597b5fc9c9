//! From blocks to a work's inputs. `assign` gives each column its quantity, `runs` numbers the rows, and `gather` reads
//! each cell's `value`. What is `filled` then leads from the solver's remarks back to the cells.

mod assign;
pub(super) mod filled;
pub(super) mod gather;
mod runs;
pub(super) mod value;
