//! `hydrolab report`.

use std::path::{Path, PathBuf};

use engine::Host;
use engine::format::{Exported, Format};
use engine::report::{self, Options, Outcome, Outputs};
use engine::source::Named;
use texts::diagnostic::{Diagnostic, Place};

use super::arguments::{Precision, format_among};
use super::source::Source;
use super::{Context, Failure, files, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE|FOLDER")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    data: Source,
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "variant"])]
    roster: Option<PathBuf>,
    #[arg(long, value_delimiter = ',', default_value = "pdf", ignore_case = true, value_parser = format_among(Format::ALL))]
    format: Vec<Format>,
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
        let formats = Vec::from_iter(Format::ALL.iter().copied().filter(|format| self.format.contains(format)));
        let inputs = self.files.iter().chain(&self.roster).chain(&self.data.variants).map(PathBuf::as_path);
        let outputs = Outputs { formats: &formats, source: self.source };
        Batch { options, outputs, inputs: &Vec::from_iter(inputs), quiet: false }.write(tasks, &self.output, context);
        Ok(())
    }
}

/// How a folder of reports is written.
pub(super) struct Batch<'a> {
    pub options: Options,
    pub outputs: Outputs<'a>,
    /// The files and folders that were read. No report replaces a file of theirs.
    pub inputs: &'a [&'a Path],
    /// Whether paths and warnings are left unprinted, as those of a key's thousands of solutions are.
    pub quiet: bool,
}

impl Batch<'_> {
    /// Writes a report for each member of each task's brigade, and prints the paths.
    pub(super) fn write(&self, tasks: Vec<Named>, folder: &Path, context: &Context) {
        let has_several = tasks.iter().flat_map(|named| named.task.cover.authors()).count() > 1;
        context.engine.reports(tasks, self.options, self.outputs, context, |mut outcome| {
            let stem = folder.join(&outcome.stem);
            let written = self.save(&mut outcome, &stem);
            // What came from no file stands under its report's name, where there are several.
            let placed =
                |diagnostic: Diagnostic| if has_several { diagnostic.or_at(Place::path(&stem)) } else { diagnostic };
            let shown = outcome.diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error() || !self.quiet);
            context.diagnose(shown.map(placed));
            for path in written.iter().filter(|_| !self.quiet) {
                context.console.print(path.display());
            }
        });
    }

    /// Writes the files of a report, and gives their paths. The warnings and errors are added to its own.
    fn save(&self, outcome: &mut Outcome, stem: &Path) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for Exported { format, bytes, warnings } in outcome.files.drain(..) {
            let path = self.path(stem, format);
            outcome.diagnostics.extend(warnings.into_iter().map(|warning| warning.or_at(Place::path(&path))));
            let written = output::write_keeping(&path, &bytes, |earlier| format.is_unedited(earlier));
            paths.extend(written.is_ok().then_some(path));
            outcome.diagnostics.extend(written.unwrap_or_else(Some));
        }
        let source = outcome.source.iter().filter(|_| !paths.is_empty()).try_for_each(|(name, bytes)| {
            output::write_source(&stem.join(name), bytes).map(|kept| outcome.diagnostics.extend(kept))
        });
        outcome.diagnostics.extend(source.err());
        paths
    }

    /// `NAME.xlsx`, or `NAME.report.xlsx` where that is an input.
    fn path(&self, stem: &Path, format: Format) -> PathBuf {
        let mut path = stem.with_added_extension(format.extension());
        while files::is_among(&path, self.inputs) {
            path = path.with_extension("report").with_added_extension(format.extension());
        }
        path
    }
}
