//! Works and solutions as JSON. No field names a file or a cell, so the same readings give the same text.

pub use documents::document::kind_id;
use serde::Serialize;
use serde_json::{Value, json};
use texts::diagnostic::Diagnostic;
use texts::messages::{Message, plain_text};
use texts::text::{Sentences, Text};
use worksheet::symbol::{plain, symbol};
use worksheet::{Number, Remark, Rounding, Row, Solution, Step, Variant, Work};

use crate::task::Task;

/// The version of the format. Fields are only ever added to it.
pub const FORMAT: u32 = 1;

#[derive(Default, Serialize)]
struct SolutionJson {
    format: u32,
    work: &'static str,
    variant: Value,
    steps: Vec<StepJson>,
    findings: Vec<RemarkJson>,
    warnings: Vec<RemarkJson>,
    /// In a key by a roster.
    #[serde(skip_serializing_if = "Option::is_none")]
    student: Option<String>,
    /// In a key, for a variant that has no solution.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    errors: Vec<RemarkJson>,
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
    /// In SI. None where no reading behind the step has a stated error.
    error: Option<f64>,
    arithmetic: Option<String>,
}

#[derive(Serialize)]
struct RemarkJson {
    id: &'static str,
    row: Option<usize>,
    text: String,
}

pub fn work(work: &Work, text: &Text) -> Value {
    json!({"id": work.id, "kind": kind_id(work.kind), "title": plain_text(&text.title)})
}

/// A solution on one line. Its sentences are in the course's language.
pub(crate) fn solution(solution: &Solution, text: &Text) -> Result<String, Diagnostic> {
    Ok(SolutionJson::solved(solution, text)?.line())
}

/// One variant of a key, on one line.
pub(crate) fn of_key(task: &Task, rounding: Rounding, text: &Text) -> Result<String, Diagnostic> {
    let json = match task.solve(rounding) {
        Ok((solution, _)) => SolutionJson::solved(&solution, text)?,
        Err(errors) => {
            let errors = errors.iter().map(|error| RemarkJson::message(&error.remark, task.work, text)).collect();
            SolutionJson { errors, ..SolutionJson::empty(task.work, task.inputs.variant) }
        }
    };
    Ok(SolutionJson { student: task.cover.students.first().cloned(), ..json }.line())
}

impl SolutionJson {
    fn empty(work: &'static Work, chosen: Option<Variant>) -> SolutionJson {
        SolutionJson {
            format: FORMAT,
            work: work.id,
            variant: chosen.map_or(Value::Null, variant),
            ..SolutionJson::default()
        }
    }

    fn solved(solution: &Solution, text: &Text) -> Result<SolutionJson, Diagnostic> {
        let (work, errors) = (solution.work, solution.errors());
        let sentences = Sentences { text, work, solution: Some(solution) };
        let finding = |finding| Ok(RemarkJson::new(finding, &sentences.of(&text.findings, finding)?));
        Ok(SolutionJson {
            steps: solution
                .steps
                .iter()
                .enumerate()
                .map(|(index, each)| step(each, errors.of_step(index), work))
                .collect(),
            findings: solution.findings.iter().map(finding).collect::<Result<_, Diagnostic>>()?,
            warnings: solution.warnings.iter().map(|warning| RemarkJson::message(warning, work, text)).collect(),
            ..SolutionJson::empty(work, solution.inputs.variant)
        })
    }

    fn line(&self) -> String {
        serde_json::to_string(self).expect("plain data always serializes")
    }
}

impl RemarkJson {
    fn new(remark: &Remark, prose: &str) -> RemarkJson {
        RemarkJson { id: remark.id, row: row(remark.row), text: plain_text(prose) }
    }

    fn message(remark: &Remark, work: &Work, text: &Text) -> RemarkJson {
        RemarkJson::new(remark, &Message::new(remark, work.language, Some(text)).text)
    }
}

fn variant(variant: Variant) -> Value {
    let number = |x: Number| if x.value().fract() == 0.0 { json!(x.value() as i64) } else { json!(x.value()) };
    match variant {
        Variant::Coded { code, letter, .. } => json!({"code": format!("{code:02}"), "letter": letter}),
        Variant::Own { number } => json!({"number": number, "x": null}),
        Variant::Numbered { number: which, x } => json!({"number": which, "x": x.map(number)}),
    }
}

fn row(row: Option<Row>) -> Option<usize> {
    row.map(|row| row.index + 1)
}

fn step(step: &Step, error: Option<f64>, work: &Work) -> StepJson {
    StepJson {
        id: step.quantity.id,
        row: row(step.row),
        symbol: plain(&symbol(&step.symbol)),
        printed: step.value.number.text(work.language),
        value: step.value.amount(),
        unit: step.value.unit.name(work.language),
        si: step.value.si,
        error,
        arithmetic: step.arithmetic(),
    }
}
