//! A work's calculation, as text or as JSON.

use texts::diagnostic::Diagnostic;
use texts::messages::plain_text;
use texts::text::{Sentences, Text, capitalized};
use worksheet::{Rounding, Solution};

use crate::task::Task;
use crate::{Engine, Host, json};

/// How a result is written where it is not a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// Lines for a person.
    Text,
    /// One object on one line.
    Json,
}

impl Engine {
    /// The calculation of a task; None if its data have errors. Those and its warnings go to the host.
    pub fn solve(
        &self,
        task: &Task,
        rounding: Rounding,
        notation: Notation,
        host: &impl Host,
    ) -> Result<Option<String>, Diagnostic> {
        let Some(solution) = solution(task, rounding, host) else { return Ok(None) };
        let text = self.library.text(task.work)?;
        Ok(Some(match notation {
            Notation::Text => lines(&solution, &text)?,
            Notation::Json => json::solution(&solution, &text)?,
        }))
    }
}

/// The solution, unless the task has errors. Those and its warnings go to the host.
pub(crate) fn solution(task: &Task, rounding: Rounding, host: &impl Host) -> Option<Solution> {
    let (solution, warnings) = task.solve(rounding).map_err(|errors| host.diagnose(errors)).ok()?;
    host.diagnose(warnings);
    Some(solution)
}

/// The calculation and the conclusion as plain text.
fn lines(solution: &Solution, text: &Text) -> Result<String, Diagnostic> {
    let sentences = Sentences { text, work: solution.work, solution: Some(solution) };
    let mut lines = vec![format!("{}: {}", solution.work.id, plain_text(&text.title))];
    for steps in solution.steps.chunk_by(|one, next| one.row == next.row) {
        lines.push(String::new());
        if let Some(row) = steps[0].row {
            let series = sentences.entry(&text.series, row.series)?;
            lines.push(plain_text(&capitalized(&format!("{} {}", series.name, sentences.row_name(row)))));
        }
        lines.extend(steps.iter().map(|step| step.text(solution.work.language)));
    }
    lines.push(String::new());
    for finding in &solution.findings {
        lines.push(plain_text(&sentences.of(&text.findings, finding)?));
    }
    Ok(lines.join("\n").replace(|character: char| character != '\n' && character.is_control(), " "))
}
