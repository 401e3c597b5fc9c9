//! What the text of one cell may mean, whatever the work.

pub(super) mod heading;
pub(super) mod number;
pub(super) mod signs;
pub(super) mod spelling;
pub(super) mod statement;
pub(super) mod unit;
