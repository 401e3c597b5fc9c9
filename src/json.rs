//! Works and solutions as JSON. No field names a file or a cell, so the same readings give the same text.

use serde::Serialize;
use serde_json::{Value, json};
use worksheet::symbol::{plain, symbol};
use worksheet::{Number, Remark, Row, Solution, Step, Variant, Work};

use crate::diagnostic::Diagnostic;
use crate::document::kind_id;
use crate::messages::{Message, plain_text};
use crate::text::{Sentences, Text};

/// The version of the format. Fields are only ever added to it.
pub(crate) const FORMAT: u32 = 1;

#[derive(Serialize)]
struct SolutionJson {
    format: u32,
    work: &'static str,
    variant: Value,
    steps: Vec<StepJson>,
    findings: Vec<RemarkJson>,
    warnings: Vec<RemarkJson>,
}

#[derive(Serialize)]
struct StepJson {
    id: &'static str,
    row: Option<usize>,
    symbol: String,
    printed: String,
    value: f64,
    unit: &'static str,
    si: f64,
    arithmetic: Option<String>,
}

#[derive(Serialize)]
struct RemarkJson {
    id: &'static str,
    row: Option<usize>,
    text: String,
}

pub(crate) fn work(work: &Work, text: &Text) -> Value {
    json!({"id": work.id, "kind": kind_id(work.kind), "title": plain_text(&text.title)})
}

/// A solution on one line. Its sentences are in the course's language.
pub(crate) fn solution(solution: &Solution, text: &Text) -> Result<String, Diagnostic> {
    let work = solution.work;
    let sentences = Sentences { text, work, solution: Some(solution) };
    let said =
        |remark: &Remark, text: String| RemarkJson { id: remark.id, row: row(remark.row), text: plain_text(&text) };
    let findings = solution.findings.iter().map(|finding| Ok(said(finding, sentences.of(&text.findings, finding)?)));
    let warning = |warning| said(warning, Message::new(warning, work.language, Some(text)).text);
    let json = SolutionJson {
        format: FORMAT,
        work: work.id,
        variant: solution.inputs.variant.map_or(Value::Null, variant),
        steps: solution.steps.iter().map(|each| step(each, work)).collect(),
        findings: findings.collect::<Result<_, Diagnostic>>()?,
        warnings: solution.warnings.iter().map(warning).collect(),
    };
    Ok(serde_json::to_string(&json).expect("plain data always serializes"))
}

pub(crate) fn variant(variant: Variant) -> Value {
    let number = |x: Number| if x.value().fract() == 0.0 { json!(x.value() as i64) } else { json!(x.value()) };
    match variant {
        Variant::Coded { code, letter, .. } => json!({"code": format!("{code:02}"), "letter": letter}),
        Variant::Numbered { number: which, x } => json!({"number": which, "x": x.map(number)}),
    }
}

fn row(row: Option<Row>) -> Option<usize> {
    row.map(|row| row.index + 1)
}

fn step(step: &Step, work: &Work) -> StepJson {
    StepJson {
        id: step.quantity.id,
        row: row(step.row),
        symbol: plain(&symbol(&step.symbol)),
        printed: step.value.number.to_string(),
        value: step.value.amount(),
        unit: step.value.unit.name(work.language),
        si: step.value.si,
        arithmetic: step.arithmetic(),
    }
}
