//! `hydrolab solve`.

use std::path::PathBuf;

use engine::json;
use texts::diagnostic::Diagnostic;
use texts::messages::plain_text;
use texts::text::{Sentences, Text, capitalized};
use worksheet::Solution;

use super::arguments::Precision;
use super::files::Named;
use super::source::Source;
use super::{Context, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Filled sheets, or folders of them
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    precision: Precision,
    /// Print one JSON object a work
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        for Named { task, .. } in self.source.tasks(&self.files, None, context)? {
            match task.solve(self.precision.rounding()) {
                Ok((solution, warnings)) => {
                    context.tell(warnings);
                    let text = context.engine.library.text(task.work)?;
                    context.console.print(if self.json {
                        json::solution(&solution, &text)?
                    } else {
                        lines(&solution, &text)?
                    });
                }
                Err(errors) => context.tell(errors),
            }
        }
        Ok(())
    }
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
    Ok(lines.join("\n").replace(|sign: char| sign != '\n' && sign.is_control(), " "))
}
