//! A diagnostic in the user's language.

use worksheet::{Language, remark};

use crate::diagnostic::Severity;
use crate::diagnostic::{Diagnostic, Place};
use crate::library::Library;
use crate::messages::{Message, format_message, plain_text};

impl Place {
    fn text(&self, language: Language) -> String {
        let part = |id, name: Option<String>| name.map(|name| format_message(remark(id).with("name", name), language));
        let line = self.line.map(|line| line.to_string());
        let parts = [
            self.file.clone(),
            part("label-sheet", self.sheet.clone()),
            part("label-cell", self.cell.clone()),
            part("label-line", line),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

impl Diagnostic {
    /// What is wrong and what to do, as plain text.
    pub fn message(&self, language: Language, library: &Library) -> Message {
        let text = self.work.and_then(|work| library.text(work).ok());
        let message = Message::new(&self.remark, language, text.as_deref());
        Message { text: plain_text(&message.text), remedy: plain_text(&message.remedy) }
    }

    /// The whole of it, for a terminal. Control characters from a user's file do not reach the terminal.
    pub fn text(&self, language: Language, library: &Library) -> String {
        let Message { text, remedy } = self.message(language, library);
        let label = match self.severity {
            Severity::Error => "label-error",
            Severity::Warning => "label-warning",
            Severity::Note => "label-note",
        };
        let label = format_message(label, language);
        let first = [label, self.place.text(language), text].into_iter().filter(|part| !part.is_empty());
        let lines = [first.collect::<Vec<_>>().join(": "), remedy].into_iter().filter(|line| !line.is_empty());
        lines.map(|line| line.replace(char::is_control, " ")).collect::<Vec<_>>().join("\n  ")
    }
}
