//! Answers: JSON, files and refusals.

use std::io::Write as _;

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use engine::json::FORMAT;
use engine::{keys, limits, workbook};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};
use texts::diagnostic::{Diagnostic, Severity};
use texts::messages::format_message;
use worksheet::Remark;

use super::Visit;

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/// More messages than this help nobody.
const MOST_MESSAGES: usize = 500;
/// The engine's messages that the page words in its own way, each with the id of that wording.
const REWORDED: [(&str, &str); 2] = [(keys::NEEDS_SHEET, "web-key-needs-sheet"), (workbook::LACKS_X, "web-no-x")];

/// Why a request is not done.
#[derive(Debug)]
pub(super) struct Refusal {
    pub status: StatusCode,
    diagnostics: Vec<Diagnostic>,
}

impl<T: Into<Vec<Diagnostic>>> From<T> for Refusal {
    fn from(errors: T) -> Refusal {
        let diagnostics: Vec<Diagnostic> = errors.into();
        let is_too_much = diagnostics.iter().any(|error| error.remark.id == limits::TOO_MUCH);
        let status = if is_too_much { StatusCode::PAYLOAD_TOO_LARGE } else { StatusCode::UNPROCESSABLE_ENTITY };
        Refusal { status, diagnostics }
    }
}

impl Refusal {
    pub(super) fn new(status: StatusCode, remark: impl Into<Remark>) -> Refusal {
        Refusal { status, diagnostics: Diagnostic::error(remark).into() }
    }

    pub(super) fn busy() -> Refusal {
        Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "web-busy")
    }

    pub(super) fn json(&self, visit: &Visit) -> Value {
        visit.with_diagnostics(&self.diagnostics, json!({}))
    }

    pub(super) fn response(&self, visit: &Visit) -> Response {
        let mut response = (self.status, axum::Json(self.json(visit))).into_response();
        let (name, value) = match self.status {
            StatusCode::SERVICE_UNAVAILABLE => (header::RETRY_AFTER, "5"),
            StatusCode::UNAUTHORIZED => (header::WWW_AUTHENTICATE, "Bearer"),
            _ => return response,
        };
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}

impl Visit {
    /// The object `answer` with the `errors`, the `warnings` and any `notes` among these, in the client's language.
    pub(super) fn with_diagnostics(&self, diagnostics: &[Diagnostic], mut answer: Value) -> Value {
        let entry = |diagnostic: &Diagnostic| {
            let mut diagnostic = diagnostic.clone();
            if let Some((_, own)) = REWORDED.iter().find(|(id, _)| *id == diagnostic.remark.id) {
                diagnostic.remark.id = own;
            }
            let (message, place) = (diagnostic.message(self.language, &self.server.engine.library), &diagnostic.place);
            // Some remedies name a flag of the command line, and have another wording for the page.
            let own =
                Remark { id: "web-remedy", ..diagnostic.remark.clone() }.with("of", diagnostic.remark.id.to_owned());
            let remedy =
                Some(format_message(own, self.language)).filter(|own| !own.is_empty()).unwrap_or(message.remedy);
            json!({
                "id": diagnostic.remark.id,
                "message": message.text,
                "remedy": remedy,
                "file": place.file,
                "sheet": place.sheet,
                "cell": place.cell,
            })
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

/// JSON that may be large: pages as SVG shrink several times.
pub(super) fn json(value: &Value, takes_gzip: bool) -> Response {
    let (text, kind) = (value.to_string(), (header::CONTENT_TYPE, "application/json"));
    let pack = || {
        let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
        packer.write_all(text.as_bytes()).and_then(|()| packer.finish()).ok()
    };
    match takes_gzip.then(pack).flatten() {
        Some(packed) => ([kind, (header::CONTENT_ENCODING, "gzip")], packed).into_response(),
        None => ([kind], text).into_response(),
    }
}

/// A PDF or an xlsx file to save. Nothing of its name reaches the header unescaped.
pub(super) fn download(name: &str, bytes: Vec<u8>) -> Response {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-_".contains(&byte);
    let escape = |byte: u8| if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") };
    let ascii: String = name
        .chars()
        .map(|character| if u8::try_from(character).is_ok_and(is_plain) { character } else { '_' })
        .collect();
    let disposition =
        format!("attachment; filename=\"{ascii}\"; filename*=UTF-8''{}", name.bytes().map(escape).collect::<String>());
    let kind = if name.ends_with(".pdf") { "application/pdf" } else { XLSX };
    ([(header::CONTENT_TYPE, kind), (header::CONTENT_DISPOSITION, &disposition)], bytes).into_response()
}
