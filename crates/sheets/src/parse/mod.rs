//! What the text of one cell may mean, whatever the work.

pub(super) mod compound;
pub(super) mod heading;
pub(super) mod lexicon;
pub(super) mod mention;
pub(super) mod number;
pub(super) mod qualifier;
pub(super) mod signature;
pub(super) mod signs;
pub(super) mod spelling;
pub(super) mod statement;
pub(super) mod term;
pub(super) mod unit;
