//! `hydrolab keys`.

use std::path::PathBuf;

use engine::Host;
use engine::format::Format;
use engine::keys::Request;
use engine::names::work_stem;
use engine::report::{Options, Outputs};
use engine::source::students;
use texts::diagnostic::Diagnostic;
use worksheet::Number;

use super::arguments::{Precision, Values, decimal, named_works};
use super::files::Found;
use super::report::Batch;
use super::{Context, Failure, earlier_key, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "WORK", required = true)]
    works: Vec<String>,
    #[arg(long, value_parser = decimal, allow_hyphen_values = true)]
    x: Option<Number>,
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    #[arg(long, value_name = "NUMBER")]
    variant: Vec<u32>,
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    #[arg(long, value_name = "FILE")]
    sheet: Option<PathBuf>,
    #[command(flatten)]
    values: Values,
    #[arg(long, requires = "output")]
    worked: bool,
    #[command(flatten)]
    precision: Precision,
    #[arg(short, long, value_name = "FOLDER", required_unless_present = "json")]
    output: Option<PathBuf>,
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let works = named_works(&self.works, context)?;
        let [roster, variants, sheet] = self.inputs().map(|path| path.as_deref().map(Found::at));
        let roster = roster.map(|file| students(&file, context)).transpose()?;
        for work in works {
            let request = Request {
                work,
                sheet: sheet.as_ref().map(Found::as_input),
                settings: &self.values.settings(),
                variants: variants.as_ref().map(Found::as_input),
                x: self.x,
                roster: roster.as_deref(),
                only: &self.variant,
                rounding: self.precision.rounding(),
            };
            context.diagnose(self.key(&request, context).err().unwrap_or_default());
        }
        Ok(())
    }

    fn inputs(&self) -> [&Option<PathBuf>; 3] {
        [&self.roster, &self.variants, &self.sheet]
    }

    fn key(&self, request: &Request<'_>, context: &Context) -> Result<(), Vec<Diagnostic>> {
        let assignment = context.engine.assign(request, context)?;
        if self.json {
            assignment.json(context, |line| context.console.print(line));
        }
        let Some(folder) = &self.output else { return Ok(()) };
        let (mut files, stem) = (assignment.files(context)?, work_stem(request.work));
        let inputs = Vec::from_iter(self.inputs().into_iter().flatten());
        context.diagnose(earlier_key::set_aside(folder, &stem, &files.named, &inputs)?);
        for (name, bytes) in &files.named {
            let path = folder.join(name);
            output::spare_inputs(&path, &inputs)?;
            let is_ours = |earlier: &[u8]| Format::Pdf.is_unedited(earlier) || sheets::is_as_saved(earlier);
            context.diagnose(output::write_keeping(&path, bytes, is_ours)?);
            if !self.json {
                context.console.print(path.display());
            }
        }
        context.diagnose(files.warnings.drain(..));
        let slips = folder.join(format!("{stem}-slips"));
        assignment.handouts(&files, context, |name, pdf| {
            output::write_pdf(&slips.join(name), &pdf).map(|kept| context.diagnose(kept))
        });
        if self.worked {
            let batch = Batch {
                options: Options { rounding: request.rounding, brief: false },
                outputs: Outputs { formats: &[Format::Pdf], source: false },
                inputs: &[],
                quiet: true,
            };
            batch.write(assignment.into_solved(&files), &folder.join(format!("{stem}-worked")), context);
        }
        Ok(())
    }
}
