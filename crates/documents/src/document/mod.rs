//! Turns a solution and its words into the tree of a document.

pub(crate) mod calculation;
mod ending;
mod errors;
pub(crate) mod frame;
mod passage;
mod photos;
pub(crate) mod pictures;
pub mod report;
pub mod tables;
pub(crate) mod title;
pub(crate) mod writer;

use worksheet::{Kind, Work};

use texts::text::Text;

/// The id of a kind of work, as the texts and the JSON have it.
pub fn kind_id(kind: Kind) -> &'static str {
    match kind {
        Kind::Lab => "lab",
        Kind::Practical => "practical",
        Kind::Descriptive => "descriptive",
    }
}

/// A phrase that differs between labs, practicals and descriptive works.
pub(crate) fn kind_word<'a>(text: &'a Text, id: &'a str, work: &Work) -> &'a str {
    text.words.get(&format!("{id}-{}", kind_id(work.kind))).map_or(id, String::as_str)
}
