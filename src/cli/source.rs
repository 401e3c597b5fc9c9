//! Where a command's data come from: sheets, a sample, a variant and `--set`.

use std::path::PathBuf;

use worksheet::{Inputs, Number, Rounding, Variant, Work};

use super::{Context, Failure};
use crate::diagnostic::Diagnostic;
use crate::task::{Task, find_work};

/// A work named in the call.
pub(super) fn named_work(id: &str) -> Result<&'static Work, Failure> {
    find_work(id).map_err(Failure::Call)
}

/// A number with a decimal comma or point.
pub(super) fn decimal(text: &str) -> Result<Number, String> {
    Number::parse(&text.trim().replace(',', ".")).ok_or_else(|| "expected a number, such as 5 or 1,5".to_owned())
}

pub(super) fn rounding(exact: bool) -> Rounding {
    if exact { Rounding::Exact } else { Rounding::Printed }
}

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Source {
    /// The work, such as hydraulics/1.5, where no sheet says it
    #[arg(long)]
    work: Option<String>,
    /// Take this work's sample in place of a sheet
    #[arg(long, value_name = "WORK", conflicts_with_all = ["work", "files"])]
    sample: Option<String>,
    /// The last two digits of the student's code
    #[arg(long, requires = "name", conflicts_with_all = ["variant", "x"])]
    code: Option<String>,
    /// The student's given name, whose first letter picks the variant
    #[arg(long, requires = "code")]
    name: Option<String>,
    /// The number of the variant
    #[arg(long, value_name = "NUMBER")]
    variant: Option<u32>,
    /// The variant's parameter, which the teacher sets
    #[arg(long, value_parser = decimal, allow_hyphen_values = true)]
    x: Option<Number>,
}

/// A task, and the stem of the file that it came from.
pub(super) struct Named {
    pub task: Task,
    pub stem: String,
}

impl Source {
    /// The tasks of the files, or the one task that the flags give.
    pub(super) fn tasks(&self, _files: &[PathBuf], context: &Context) -> Result<Vec<Named>, Failure> {
        let mut task = match (&self.sample, &self.work) {
            (Some(id), _) => Task::sample(named_work(id)?, &context.library)?,
            (_, Some(id)) => Task::new(named_work(id)?, Inputs::new()),
            _ => return Err(Failure::Call(Diagnostic::error("nothing-given"))),
        };
        task.inputs.variant = self.chosen_variant()?.or(task.inputs.variant);
        Ok(vec![Named { stem: task.work.id.replace('/', "-"), task }])
    }

    fn chosen_variant(&self) -> Result<Option<Variant>, Diagnostic> {
        match (&self.code, &self.name, self.variant) {
            (Some(code), Some(name), _) => Variant::coded(code, name).map(Some).map_err(Diagnostic::error),
            (.., number) => Ok(number.map(|number| Variant::Numbered { number, x: self.x })),
        }
    }
}
