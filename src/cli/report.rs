//! `hydrolab report`.

use std::path::{Path, PathBuf};

use engine::Host;
use engine::report::{self, Options, Outcome};
use engine::source::Named;
use texts::diagnostic::{Diagnostic, Place};

use super::arguments::Precision;
use super::source::Source;
use super::{Context, Failure, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE|FOLDER")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    data: Source,
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "variant"])]
    roster: Option<PathBuf>,
    #[arg(long)]
    brief: bool,
    #[command(flatten)]
    precision: Precision,
    #[arg(long)]
    source: bool,
    #[arg(short, long, value_name = "FOLDER", default_value = ".")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        if context.jobs > 1 {
            // Without the thread, the first document does this itself.
            let _ = std::thread::Builder::new().spawn(report::warm_up);
        }
        let tasks = self.data.tasks(&self.files, self.roster.as_deref(), context)?;
        let options = Options { rounding: self.precision.rounding(), brief: self.brief };
        Batch { options, source: self.source, quiet: false }.write(tasks, &self.output, context);
        Ok(())
    }
}

/// How a folder of reports is written.
pub(super) struct Batch {
    pub options: Options,
    pub source: bool,
    /// Whether paths and warnings are left unprinted, as those of a key's thousands of solutions are.
    pub quiet: bool,
}

impl Batch {
    /// Writes a report for each member of each task's brigade, and prints the paths.
    pub(super) fn write(&self, tasks: Vec<Named>, folder: &Path, context: &Context) {
        let has_several = tasks.iter().flat_map(|named| named.task.cover.authors()).count() > 1;
        context.engine.reports(tasks, self.options, self.source, context, |mut outcome| {
            let stem = folder.join(&outcome.stem);
            let written = save(&mut outcome, &stem).map_err(|error| outcome.diagnostics.push(error));
            // What came from no file stands under its report's name, where there are several.
            let placed =
                |diagnostic: Diagnostic| if has_several { diagnostic.or_at(Place::path(&stem)) } else { diagnostic };
            let shown = outcome.diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error() || !self.quiet);
            context.diagnose(shown.map(placed));
            if let (Ok(Some(path)), false) = (written, self.quiet) {
                context.console.print(path.display());
            }
        });
    }
}

/// Writes the files of a report, if it has any, and gives the path of its PDF. The warnings are added to its own.
fn save(outcome: &mut Outcome, stem: &Path) -> Result<Option<PathBuf>, Diagnostic> {
    let Some(pdf) = outcome.pdf.take() else { return Ok(None) };
    let path = stem.with_added_extension("pdf");
    outcome.diagnostics.extend(pdf.warnings.into_iter().map(|warning| warning.at(Place::path(&path))));
    output::write(&path, &pdf.bytes)?;
    for (name, bytes) in &outcome.source {
        outcome.diagnostics.extend(output::write_source(&stem.join(name), bytes)?);
    }
    Ok(Some(path))
}
