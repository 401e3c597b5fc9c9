//! `hydrolab bind`.

use std::path::PathBuf;

use engine::Host;
use engine::bind::Request;
use engine::format::{Exported, Format};
use engine::report::Options;
use texts::diagnostic::Place;

use super::arguments::{Precision, format_among, named_work};
use super::{Context, Failure, files, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE|FOLDER", required = true)]
    files: Vec<PathBuf>,
    #[arg(long)]
    work: Option<String>,
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = format_among(Format::OF_VOLUMES))]
    format: Vec<Format>,
    #[arg(long)]
    brief: bool,
    #[command(flatten)]
    precision: Precision,
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let work = self.work.as_deref().map(|id| named_work(id, context)).transpose()?;
        let found = files::find(&self.files, context);
        let request = Request {
            files: &files::inputs(&found),
            lacks_files: context.console.has_failed(),
            work,
            student: self.student.as_deref(),
            options: Options { rounding: self.precision.rounding(), brief: self.brief },
            formats: &self.formats(),
        };
        for Exported { format, bytes, warnings } in context.engine.bind(&request, context)? {
            let path = self.path(format);
            context.diagnose(warnings.into_iter().map(|warning| warning.at(Place::path(&path))));
            output::spare_inputs(&path, found.iter().map(|file| &file.path))?;
            context.diagnose(output::write_keeping(&path, &bytes, |earlier| format.is_unedited(earlier))?);
            context.console.print(path.display());
        }
        Ok(())
    }

    /// The format that the output's extension names.
    fn named_format(&self) -> Option<Format> {
        let format = Format::from_extension(self.output.extension()?.to_str()?);
        format.filter(|format| Format::OF_VOLUMES.contains(format))
    }

    fn formats(&self) -> Vec<Format> {
        match self.format.is_empty() {
            true => vec![self.named_format().unwrap_or_default()],
            false => Format::OF_VOLUMES.iter().copied().filter(|format| self.format.contains(format)).collect(),
        }
    }

    /// With `--format`, each file has the extension of its own format.
    fn path(&self, format: Format) -> PathBuf {
        match self.named_format() {
            named if self.format.is_empty() || named == Some(format) => self.output.clone(),
            Some(_) => self.output.with_extension(format.extension()),
            None => self.output.with_added_extension(format.extension()),
        }
    }
}
