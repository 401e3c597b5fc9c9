//! `hydrolab workbook`.

use std::path::{Path, PathBuf};

use engine::Host;
use engine::input::Pdf;
use engine::source::students;
use engine::variants::has_x;
use engine::workbook::{Paper, Parameters, Request};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Number, Work};

use super::arguments::{decimal, named_work};
use super::files::Found;
use super::usage::Expected;
use super::{Context, Failure, output};
use crate::date::today;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Size {
    A4,
    A5,
}

/// A value of x, and the work that it is for where it is not for all.
type Parameter = (Option<String>, Number);

fn parameter(text: &str) -> Result<Parameter, Expected> {
    let (work, x) = text.split_once('=').map_or((None, text), |(work, x)| (Some(work.to_owned()), x));
    Ok((work, decimal(x)?))
}

#[derive(clap::Args)]
pub(super) struct Arguments {
    course: String,
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    works: Vec<String>,
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    #[arg(long, value_name = "[WORK=]X", requires = "roster", value_parser = parameter, allow_hyphen_values = true)]
    x: Vec<Parameter>,
    #[arg(long, value_name = "[WORK=]FILE", requires = "roster")]
    variants: Vec<String>,
    #[arg(long, default_value = "a4", default_value_if("booklet", "true", "a5"), ignore_case = true)]
    paper: Size,
    #[arg(long)]
    compact: bool,
    #[arg(long)]
    booklet: bool,
    #[arg(short, long, value_name = "FILE.pdf")]
    output: PathBuf,
}

/// A fault in the choice of works is one of the call, unless it lies in a work's file.
struct Unchosen(Failure);

impl From<Diagnostic> for Unchosen {
    fn from(error: Diagnostic) -> Unchosen {
        Unchosen(Failure::Call(error))
    }
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let works = self.chosen(&self.works, context)?;
        let paper = if matches!(self.paper, Size::A5) { Paper::A5 } else { Paper::A4 };
        if self.booklet && paper != Paper::A5 {
            return Err(Failure::Call(Diagnostic::error("workbook-booklet-paper")));
        }
        let Arguments { compact, booklet, .. } = self;
        let request = Request { works, paper, compact, booklet, date: today().map_err(Failure::Call)? };
        let Some(roster) = &self.roster else {
            let pdf = context.engine.workbook(&request, context)?;
            return Ok(pdf.map_or(Ok(()), |pdf| self.save(&self.output, pdf, context))?);
        };
        let parameters = self.parameters(&request.works, context)?;
        let group = request.group(&students(&Found::at(roster), context)?, &parameters, context);
        let is_pdf = self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"));
        let (folder, stem) = match (self.output.parent(), self.output.file_stem()) {
            (Some(folder), Some(stem)) if is_pdf => (folder, stem.to_string_lossy()),
            _ => (self.output.as_path(), request.works[0].course().into()),
        };
        context
            .engine
            .workbooks(&request, &group, &stem, context, |name, pdf| self.save(&folder.join(name), pdf, context));
        Ok(())
    }

    fn chosen(&self, names: &[String], context: &Context) -> Result<Vec<&'static Work>, Failure> {
        let find = |name: &str| named_work(name, context).map_err(Unchosen);
        context.engine.chosen_works(&self.course, names, find).map_err(|Unchosen(failure)| failure)
    }

    fn save(&self, path: &Path, pdf: Pdf, context: &Context) -> Result<(), Diagnostic> {
        output::spare_inputs(path, &self.roster)?;
        let kept = output::write_pdf(path, &pdf.bytes)?;
        context.diagnose(pdf.warnings.into_iter().map(|warning| warning.at(Place::path(path))).chain(kept));
        context.console.print(path.display());
        Ok(())
    }

    /// The x of each work that has one, checked against its range, and the own tables of variants.
    fn parameters(&self, works: &[&'static Work], context: &Context) -> Result<Parameters, Failure> {
        let (mut parameters, mut given) = (Parameters::default(), self.x.clone());
        // A work's own value comes before the common one.
        given.sort_by_key(|(work, _)| work.is_none());
        for (name, x) in given {
            let meant = match &name {
                Some(name) => self.chosen(std::slice::from_ref(name), context)?,
                None => works.iter().copied().filter(|work| has_x(work)).collect(),
            };
            meant.into_iter().try_for_each(|work| parameters.add(work, x))?;
        }
        for given in &self.variants {
            let (meant, table) = match given.split_once('=').filter(|_| !Path::new(given).exists()) {
                Some((name, table)) => (self.chosen(&[name.to_owned()], context)?, table),
                None => (works.to_vec(), given.as_str()),
            };
            parameters.add_table(&meant, &Found::at(Path::new(table)), &context.engine, context)?;
        }
        Ok(parameters)
    }
}
