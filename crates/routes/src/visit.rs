//! Who asks, and how messages are worded for them.

use std::sync::Arc;

use engine::json::FORMAT;
use engine::{Engine, keys, workbook};
use serde_json::{Value, json};
use texts::diagnostic::{Diagnostic, Severity};
use texts::messages::format_message;
use worksheet::{Language, Remark};

/// More messages than this help nobody.
const MOST_MESSAGES: usize = 500;
/// The engine's messages that the page words in its own way, each with the id of that wording.
const REWORDED: [(&str, &str); 2] = [(keys::NEEDS_SHEET, "web-key-needs-sheet"), (workbook::LACKS_X, "web-no-x")];

/// Who asks, and whom.
#[derive(Clone)]
pub struct Visit {
    pub engine: Arc<Engine>,
    pub language: Language,
    pub is_staff: bool,
    /// Whether the client may see the solution of its own sheet.
    pub gets_answers: bool,
    /// Whether the program runs for this client alone.
    pub is_owner: bool,
}

impl Visit {
    /// The object `answer` with the `errors`, the `warnings` and any `notes` among these, in the client's language.
    pub(crate) fn with_diagnostics(&self, diagnostics: &[Diagnostic], mut answer: Value) -> Value {
        let entry = |diagnostic: &Diagnostic| {
            let mut diagnostic = diagnostic.clone();
            if let Some((_, own)) = REWORDED.iter().find(|(id, _)| *id == diagnostic.remark.id) {
                diagnostic.remark.id = own;
            }
            let (message, place) = (diagnostic.message(self.language, &self.engine.library), &diagnostic.place);
            // Some remedies name a flag of the command line, and have another wording for the page.
            let own =
                Remark { id: "web-remedy", ..diagnostic.remark.clone() }.with("of", diagnostic.remark.id.to_owned());
            let remedy =
                Some(format_message(own, self.language)).filter(|own| !own.is_empty()).unwrap_or(message.remedy);
            let mut entry = json!({
                "id": diagnostic.remark.id,
                "message": message.text,
                "remedy": remedy,
                "file": place.file,
                "sheet": place.sheet,
                "cell": place.cell,
            });
            if let Some(line) = place.line {
                entry["line"] = line.into();
            }
            entry
        };
        answer["format"] = FORMAT.into();
        for (field, severity) in
            [("errors", Severity::Error), ("warnings", Severity::Warning), ("notes", Severity::Note)]
        {
            let own = diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
            let own: Vec<Value> = own.take(MOST_MESSAGES).map(entry).collect();
            if severity != Severity::Note || !own.is_empty() {
                answer[field] = own.into();
            }
        }
        answer
    }
}
