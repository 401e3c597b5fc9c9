//! Answers: JSON, files and refusals.

use engine::limits;
use http::{HeaderValue, StatusCode, header};
use serde_json::{Value, json};
use texts::diagnostic::Diagnostic;
use worksheet::Remark;

use crate::visit::Visit;

/// The media type of a file, by its extension.
const MEDIA_TYPES: [(&str, &str); 4] = [
    (".pdf", "application/pdf"),
    (".docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    (".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    (".zip", "application/zip"),
];

pub type Response = http::Response<Vec<u8>>;

/// Why a request is not done.
#[derive(Debug)]
pub struct Refusal {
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
    pub fn new(status: StatusCode, remark: impl Into<Remark>) -> Refusal {
        Refusal { status, diagnostics: Diagnostic::error(remark).into() }
    }

    pub fn busy() -> Refusal {
        Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "web-busy")
    }

    pub(crate) fn json(&self, visit: &Visit) -> Value {
        visit.with_diagnostics(&self.diagnostics, json!({}))
    }

    pub fn response(&self, visit: &Visit) -> Response {
        let mut response = json(&self.json(visit));
        *response.status_mut() = self.status;
        let (name, value) = match self.status {
            StatusCode::SERVICE_UNAVAILABLE => (header::RETRY_AFTER, "5"),
            StatusCode::UNAUTHORIZED => (header::WWW_AUTHENTICATE, "Bearer"),
            _ => return response,
        };
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}

fn response(media_type: &'static str, bytes: Vec<u8>) -> Response {
    let mut response = Response::new(bytes);
    response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}

pub(crate) fn json(value: &Value) -> Response {
    response("application/json", value.to_string().into_bytes())
}

/// A file to save. Nothing of its name reaches the header unescaped.
pub(crate) fn download(name: &str, bytes: Vec<u8>) -> Response {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-_".contains(&byte);
    let escape = |byte: u8| if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") };
    let ascii: String = name
        .chars()
        .map(|character| if u8::try_from(character).is_ok_and(is_plain) { character } else { '_' })
        .collect();
    let disposition =
        format!("attachment; filename=\"{ascii}\"; filename*=UTF-8''{}", name.bytes().map(escape).collect::<String>());
    let known = MEDIA_TYPES.iter().find(|(extension, _)| name.ends_with(extension));
    let mut response = response(known.map_or("application/octet-stream", |(_, media_type)| media_type), bytes);
    let disposition = HeaderValue::try_from(disposition).expect("plain ASCII");
    response.headers_mut().insert(header::CONTENT_DISPOSITION, disposition);
    response
}
