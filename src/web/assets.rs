//! The page's files.

use axum::Extension;
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use include_dir::{Dir, include_dir};
use routes::Refusal;

use super::Client;

static PAGE: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/src/web/page");

pub(super) async fn file(Extension(client): Extension<Client>, uri: Uri) -> Response {
    let name = uri.path().strip_prefix("/assets/").unwrap_or("index.html");
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    match PAGE.get_file(name) {
        Some(file) => ([(header::CONTENT_TYPE, kind)], file.contents()).into_response(),
        None => client.refuse(&Refusal::new(StatusCode::NOT_FOUND, "web-no-route")),
    }
}
