//! What the page needs before it can show anything: its words and its list of works.

use engine::format::Format;
use engine::variants::has_x;
use serde_json::{Map, Value, json};
use texts::messages::{format_message, message_ids};
use worksheet::{Language, Work};

use crate::reply::{self, Refusal, Response};
use crate::visit::Visit;

pub fn start(visit: &Visit) -> Result<Response, Refusal> {
    let described = |work: &'static Work| {
        let text = visit.engine.library.text(work)?;
        let mut json = engine::json::work(work, &text);
        json["course"] = text.course.clone().into();
        json["hasVariants"] = work.variants.is_some().into();
        json["isOwn"] = work.definition.is_some().into();
        json["hasX"] = has_x(work).into();
        json["series"] = json!(visit.engine.series(work)?);
        Ok::<_, Refusal>(json)
    };
    Ok(reply::json(&json!({
        "language": visit.language.code(),
        "words": words(visit.language),
        "works": visit.engine.works().map(described).collect::<Result<Vec<_>, _>>()?,
        "isStaff": visit.is_staff,
        "getsAnswers": visit.gets_answers,
        "formWords": engine::form::words(),
        "reportLanguage": if visit.engine.report_language() == Some(Language::English) { "en" } else { "course" },
        "formats": Vec::from_iter(Format::ALL.iter().map(|format| format.extension())),
    })))
}

/// The messages of `page.ftl`, by their ids without `page-`.
fn words(language: Language) -> Map<String, Value> {
    message_ids()
        .filter_map(|id| Some((id.strip_prefix("page-")?.to_owned(), format_message(id, language).into())))
        .collect()
}
