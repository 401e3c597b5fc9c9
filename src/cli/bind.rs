//! `hydrolab bind`.

use std::path::PathBuf;

use engine::Host;
use engine::bind::Request;
use engine::report::Options;
use texts::diagnostic::Place;

use super::arguments::{Precision, named_work};
use super::{Context, Failure, files, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE|FOLDER", required = true)]
    files: Vec<PathBuf>,
    #[arg(long)]
    work: Option<String>,
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    #[arg(long)]
    brief: bool,
    #[command(flatten)]
    precision: Precision,
    #[arg(short, long, value_name = "FILE.pdf")]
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
        };
        let Some(pdf) = context.engine.bind(&request, context)? else { return Ok(()) };
        context.diagnose(pdf.warnings.into_iter().map(|warning| warning.at(Place::path(&self.output))));
        output::spare_inputs(&self.output, found.iter().map(|file| &file.path))?;
        context.diagnose(output::write_pdf(&self.output, &pdf.bytes)?);
        context.console.print(self.output.display());
        Ok(())
    }
}
