//! `hydrolab workbook`.

use std::path::{Path, PathBuf};

use documents::document::page::Paper;
use documents::workbook::{Owner, Workbook};
use engine::batch;
use engine::keys::{check_x, has_x};
use engine::output::{self, Names};
use engine::workbook::{chosen_works, owner};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Number, Work, remark};

use super::arguments::decimal;
use super::usage::Expected;
use super::{Context, Failure, files};
use crate::date::today;

/// Laying out a whole course takes hundreds of megabytes.
const MOST_AT_ONCE: usize = 2;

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
    /// The course: hydraulics, drives, mechanics, pipelines or pumps
    course: String,
    /// The works to print, in their order: 1.5,1.6,1.7a [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    works: Vec<String>,
    /// A group's list: make a named workbook for each student, with that student's variant data
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The variants' parameter, for all works or for one: 2 or 1.9=1,5 (repeatable)
    #[arg(long, value_name = "[WORK=]X", requires = "roster", value_parser = parameter, allow_hyphen_values = true)]
    x: Vec<Parameter>,
    /// The size of the paper
    #[arg(long, default_value = "a4", ignore_case = true)]
    paper: Size,
    /// The PDF to write. With --roster, each student's name is added to its name
    #[arg(short, long, value_name = "FILE.pdf")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let works = chosen_works(&self.course, &self.works).map_err(Failure::Call)?;
        let paper = if matches!(self.paper, Size::A5) { Paper::A5 } else { Paper::A4 };
        let blank = Workbook { works, paper, date: today().map_err(Failure::Call)?, owner: Owner::default() };
        let orders = match &self.roster {
            Some(roster) => self.named(roster, &blank.works, context)?,
            None => vec![(Owner::default(), self.output.clone())],
        };
        let write = |(owner, path): &(Owner, PathBuf)| {
            let (pdf, warnings) = Workbook { owner: owner.clone(), ..blank.clone() }.pdf(&context.engine.library)?;
            output::spare_inputs(path, &self.roster)?;
            let kept = output::write_pdf(path, &pdf)?;
            Ok(warnings.into_iter().map(|warning| warning.at(Place::path(path))).chain(kept).collect::<Vec<_>>())
        };
        context.console.start_progress(orders.len());
        batch::run(&orders, context.jobs.min(MOST_AT_ONCE), write, |(_, path), written: Result<_, Diagnostic>| {
            match written {
                Ok(warnings) => {
                    context.tell(warnings);
                    context.console.print(path.display());
                }
                Err(error) => context.tell([error]),
            }
            context.console.advance();
            true
        });
        Ok(())
    }

    /// Each student with the path of their workbook. One whose variant cannot be told is named, and the rest go on.
    fn named(
        &self,
        roster: &Path,
        works: &[&'static Work],
        context: &Context,
    ) -> Result<Vec<(Owner, PathBuf)>, Failure> {
        let parameters = self.parameters(works)?;
        let x = |work: &Work| parameters.iter().find(|(id, _)| *id == work.id).map(|(_, x)| *x);
        let is_pdf = self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"));
        let (folder, stem) = match (self.output.parent(), self.output.file_stem()) {
            (Some(folder), Some(stem)) if is_pdf => (folder, stem.to_string_lossy()),
            _ => (self.output.as_path(), works[0].course().into()),
        };
        let (mut names, mut orders) = (Names::default(), Vec::new());
        for student in files::roster(roster, context)? {
            match owner(&student, works, x) {
                Ok(owner) => orders.push((owner, folder.join(names.claim(&[&stem, &student.name]) + ".pdf"))),
                Err(error) => context.tell([error]),
            }
        }
        let lacking = works.iter().filter(|work| orders.iter().any(|(owner, _)| owner.lacks_x(work)));
        context.tell(
            lacking.map(|work| Diagnostic::warning(remark("workbook-no-x").with("work", work.number().to_owned()))),
        );
        Ok(orders)
    }

    /// The x of each work that has one, checked against its range.
    fn parameters(&self, works: &[&'static Work]) -> Result<Vec<(&'static str, Number)>, Failure> {
        let (mut parameters, mut given) = (Vec::new(), self.x.clone());
        // A work's own value comes before the common one.
        given.sort_by_key(|(work, _)| work.is_none());
        for (name, x) in given {
            let meant = match &name {
                Some(name) => chosen_works(&self.course, std::slice::from_ref(name)).map_err(Failure::Call)?,
                None => works.iter().copied().filter(|work| has_x(work)).collect(),
            };
            for work in meant {
                if parameters.iter().any(|(id, _)| *id == work.id) {
                    continue;
                }
                check_x(work, x)?;
                parameters.push((work.id, x));
            }
        }
        Ok(parameters)
    }
}
