//! From blocks to a work's inputs. `assign` gives each column its quantity, `runs` numbers the rows, `repeats` tells repeated readings, and `gather` reads
//! each cell's `value` with the `meaning` of its label, keeping a `ledger` of the cells. `sweep` adds the cells that no
//! block took, among which may be the `errors` of instruments and what is `sought`. A heading that is still unknown may be settled by `elimination`. What is `filled` then leads from the solver's remarks back to the cells, gives their `account`, and can
//! `review` a solution against what was left unread.

pub(super) mod account;
mod assign;
pub(super) mod elimination;
mod errors;
pub(super) mod filled;
pub(super) mod gather;
mod ledger;
pub(super) mod listed_errors;
pub(super) mod meaning;
pub(crate) mod photos;
mod repeats;
mod review;
mod runs;
mod sought;
pub(super) mod sweep;
pub(super) mod value;
