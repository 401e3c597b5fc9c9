//! The page: its files, its words and its list of works.

use axum::Extension;
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use engine::variants::has_x;
use include_dir::{Dir, include_dir};
use serde_json::{Map, Value, json};
use texts::messages::{format_message, message_ids};
use worksheet::{Language, Work};

use super::Visit;
use super::reply::{self, Refusal};

static PAGE: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/src/web/page");

pub(super) async fn file(Extension(visit): Extension<Visit>, uri: Uri) -> Response {
    let name = uri.path().strip_prefix("/assets/").unwrap_or("index.html");
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    match PAGE.get_file(name) {
        Some(file) => ([(header::CONTENT_TYPE, kind)], file.contents()).into_response(),
        None => Refusal::new(StatusCode::NOT_FOUND, "web-no-route").response(&visit),
    }
}

/// What the page needs before it can show anything.
pub(super) async fn start(Extension(visit): Extension<Visit>) -> Response {
    let described = |work: &'static Work| {
        let text = visit.server.engine.library.text(work)?;
        let mut json = engine::json::work(work, &text);
        json["course"] = text.course.clone().into();
        json["hasVariants"] = work.variants.is_some().into();
        json["isOwn"] = work.definition.is_some().into();
        json["hasX"] = has_x(work).into();
        Ok::<_, Refusal>(json)
    };
    match visit.server.engine.works().map(described).collect::<Result<Vec<_>, _>>() {
        Ok(works) => {
            let start = json!({
                "language": visit.language.code(),
                "words": words(visit.language),
                "works": works,
                "isStaff": visit.is_staff,
                "getsAnswers": visit.gets_answers(),
                "references": Language::ALL.map(|language| format_message("form-references", language)),
            });
            reply::json(&start, false)
        }
        Err(refusal) => refusal.response(&visit),
    }
}

/// The messages of `page.ftl`, by their ids without `page-`.
fn words(language: Language) -> Map<String, Value> {
    message_ids()
        .filter_map(|id| Some((id.strip_prefix("page-")?.to_owned(), format_message(id, language).into())))
        .collect()
}
