//! `hydrolab report`.

use std::path::{Path, PathBuf};

use documents::document::report::Report;
use documents::typeset;
use engine::batch;
use engine::output::{self, Names};
use engine::task::Task;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::Rounding;

use super::arguments::Precision;
use super::files::Named;
use super::source::Source;
use super::{Context, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Filled sheets, or folders of them
    #[arg(value_name = "FILE|FOLDER")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    data: Source,
    /// The group's list: a report for each student, in the student's variant
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "variant"])]
    roster: Option<PathBuf>,
    /// Write each formula out for the first run alone
    #[arg(long)]
    brief: bool,
    #[command(flatten)]
    precision: Precision,
    /// Also write a folder whose main.typ compiles with stock typst
    #[arg(long)]
    source: bool,
    /// The folder for the reports
    #[arg(short, long, value_name = "FOLDER", default_value = ".")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        if context.jobs > 1 {
            // Without the thread, the first document does this itself.
            let _ = std::thread::Builder::new().spawn(typeset::warm_up);
        }
        let mut tasks = self.data.tasks(&self.files, self.roster.as_deref(), context)?;
        let style = Style { rounding: self.precision.rounding(), brief: self.brief, source: self.source, quiet: false };
        tasks.iter_mut().for_each(|named| named.task.lighten(style.rounding));
        write_reports(&tasks, style, &self.output, context);
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub rounding: Rounding,
    pub brief: bool,
    pub source: bool,
    /// Whether paths and warnings go untold, as those of a key's thousands of solutions do.
    pub quiet: bool,
}

/// One report to write.
struct Order<'a> {
    task: &'a Task,
    student: &'a str,
    /// Without the extension.
    path: PathBuf,
    /// A brigade is told of its readings once.
    first_of_brigade: bool,
}

/// Writes a report for each member of each task's brigade, on all cores, and prints the paths. A task with errors
/// does not stop the rest.
pub(super) fn write_reports(tasks: &[Named], style: Style, folder: &Path, context: &Context) {
    let mut names = Names::default();
    let mut orders = Vec::new();
    for Named { task, stem } in tasks {
        for (index, student) in task.cover.authors().enumerate() {
            orders.push(Order {
                task,
                student,
                path: folder.join(names.claim(&[stem, student])),
                first_of_brigade: index == 0,
            });
        }
    }
    context.console.start_progress(orders.len());
    batch::run(
        &orders,
        context.jobs,
        |order| order.write(style, context),
        |order, (path, diagnostics)| {
            // What came from no file is told under its report's name, where there are several.
            let named = |told: Diagnostic| if orders.len() > 1 { told.or_at(Place::path(&order.path)) } else { told };
            context.tell(diagnostics.into_iter().filter(|told| told.is_error() || !style.quiet).map(named));
            if let Some(path) = path.filter(|_| !style.quiet) {
                context.console.print(path.display());
            }
            context.console.advance();
            true
        },
    );
}

impl Order<'_> {
    /// The report's path if it was written, and what is to be said.
    fn write(&self, style: Style, context: &Context) -> (Option<PathBuf>, Vec<Diagnostic>) {
        let once = |diagnostics| if self.first_of_brigade { diagnostics } else { Vec::new() };
        let (solution, mut diagnostics) = match self.task.solve(style.rounding) {
            Ok((solution, warnings)) => (solution, once(warnings)),
            Err(errors) => return (None, once(errors)),
        };
        let report = Report { solution: &solution, cover: &self.task.cover, student: self.student, brief: style.brief };
        let written = report.document(&context.engine.library).and_then(|document| {
            let path = self.path.with_added_extension("pdf");
            diagnostics.extend(document.warnings().map(|warning| warning.at(Place::path(&path))));
            output::write(&path, &document.pdf(&context.engine.library)?)?;
            if style.source {
                for (name, bytes) in document.source(&context.engine.library)? {
                    diagnostics.extend(output::write_source(&self.path.join(name), &bytes)?);
                }
            }
            Ok(path)
        });
        (written.map_err(|error| diagnostics.push(error)).ok(), diagnostics)
    }
}
