//! `hydrolab bind`.

use std::path::PathBuf;

use documents::workbook::volume::Volume;
use engine::task::Task;
use engine::{batch, output};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::remark;

use super::arguments::{Precision, named_work};
use super::{Context, Failure, files};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Filled sheets, or folders of them
    #[arg(value_name = "FILE|FOLDER", required = true)]
    files: Vec<PathBuf>,
    /// The work, such as hydraulics/1.5, where no sheet says it
    #[arg(long)]
    work: Option<String>,
    /// The name on the title page [default: the one student whom all the sheets name]
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    /// Write each formula out for the first run alone
    #[arg(long)]
    brief: bool,
    #[command(flatten)]
    precision: Precision,
    /// The PDF to write
    #[arg(short, long, value_name = "FILE.pdf")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let work = self.work.as_deref().map(named_work).transpose()?;
        let mut tasks: Vec<Task> =
            files::read(&self.files, work, context).into_iter().map(|named| named.task).collect();
        tasks.sort_by_key(|task| hydraulics::works().position(|work| work.id == task.work.id));
        let mut reports = Vec::new();
        for task in &tasks {
            match task.solve(self.precision.rounding()) {
                Ok((solution, warnings)) => {
                    context.tell(warnings);
                    reports.push((solution, task.cover.clone()));
                }
                Err(errors) => context.tell(errors),
            }
        }
        // A volume that lacked a report could be handed in unnoticed.
        if context.console.has_failed() {
            return Err(Diagnostic::error("volume-incomplete").into());
        }
        let student = self.student.clone().unwrap_or_else(|| common_student(&tasks, context));
        let document =
            Volume { reports: &reports, student: &student, brief: self.brief }.document(&context.engine.library)?;
        context.tell(document.warnings().map(|warning| warning.at(Place::path(&self.output))));
        let inputs: Vec<PathBuf> = files::find(&self.files, context).into_iter().map(|found| found.path).collect();
        output::spare_inputs(&self.output, &inputs)?;
        context.tell(output::write_pdf(&self.output, &batch::alone(|| document.pdf(&context.engine.library))?)?);
        context.console.print(self.output.display());
        Ok(())
    }
}

/// The one student who is in every brigade; no name, with a warning, if the sheets name people but leave that open.
fn common_student(tasks: &[Task], context: &Context) -> String {
    let brigades: Vec<&Vec<String>> =
        tasks.iter().map(|task| &task.cover.students).filter(|names| !names.is_empty()).collect();
    let Some(first) = brigades.first() else { return String::new() };
    let mut common = first.iter().filter(|name| brigades.iter().all(|brigade| brigade.contains(name)));
    if let (Some(only), None) = (common.next(), common.next()) {
        return only.clone();
    }
    context.tell([Diagnostic::warning(remark("volume-whose").with("name", first[0].clone()))]);
    String::new()
}
