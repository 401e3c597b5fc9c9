//! Turns a solution and its words into Typst source.

pub(crate) mod calculation;
pub(crate) mod formula;
pub(crate) mod grid;
pub(crate) mod markup;
pub mod page;
pub(crate) mod pictures;
pub mod report;
pub mod tables;
pub(crate) mod title;
pub(crate) mod writer;

use minijinja::{Environment, UndefinedBehavior};
use worksheet::{Kind, Work};

use crate::diagnostic::Diagnostic;
use crate::library::Library;
use crate::text::Text;

/// The instructions that a document's template may take: a department's own cannot loop for ever.
const FUEL: u64 = 20_000_000;

/// Fills the template of a whole document.
pub(crate) fn skeleton(library: &Library, path: &str, context: minijinja::Value) -> Result<String, Diagnostic> {
    let source = library.file(path).ok_or_else(|| Diagnostic::template(path, None, "no such file"))?;
    let mut jinja = Environment::new();
    jinja.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    jinja.set_fuel(Some(FUEL));
    jinja.render_str(source, context).map_err(|error| Diagnostic::template(path, error.line(), error.to_string()))
}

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
