//! Where a command's data come from: sheets, a sample, a variant and `--set`.

use std::path::PathBuf;

use worksheet::{Inputs, Number, Rounding, Variant, Work};

use super::{Context, Failure, files};
use crate::diagnostic::{Diagnostic, Place};
use crate::task::{Task, find_work};

/// A work named in the call.
pub(super) fn named_work(id: &str) -> Result<&'static Work, Failure> {
    find_work(id).map_err(Failure::Call)
}

/// A number with a decimal comma or point.
pub(super) fn decimal(text: &str) -> Result<Number, String> {
    Number::parse(&text.trim().replace(',', ".")).ok_or_else(|| "expected a number, such as 5 or 1,5".to_owned())
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let parts = text.split_once('=').filter(|(name, value)| !name.trim().is_empty() && !value.trim().is_empty());
    let (name, value) = parts.ok_or_else(|| "expected NAME=VALUE, such as d=35мм".to_owned())?;
    Ok((name.to_owned(), value.to_owned()))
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
    /// Give or replace a value, by its symbol, name or id: d=35мм (repeatable)
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

/// A task, and the stem of the file that it came from.
pub(super) struct Named {
    pub task: Task,
    pub stem: String,
}

impl Source {
    /// The tasks of the files, or the one task that the flags give.
    pub(super) fn tasks(&self, files: &[PathBuf], context: &Context) -> Result<Vec<Named>, Failure> {
        let work = self.work.as_deref().map(named_work).transpose()?;
        let variant = self.chosen_variant()?;
        let alone = |task: Task| vec![Named { stem: task.work.id.replace('/', "-"), task }];
        let mut tasks = match (&self.sample, work) {
            _ if !files.is_empty() => files::read(files, work, context),
            (Some(id), _) => alone(Task::sample(named_work(id)?, &context.library)?),
            (_, Some(work)) => alone(Task::new(work, Inputs::new(), &context.library)),
            _ => return Err(Failure::Call(Diagnostic::error("nothing-given"))),
        };
        tasks.retain_mut(|Named { task, .. }| {
            let errors = self.amend(task, variant, context);
            let is_sound = errors.is_empty();
            context.tell(errors);
            is_sound
        });
        Ok(tasks)
    }

    /// Lays the flags over a task's own data.
    fn amend(&self, task: &mut Task, variant: Option<Variant>, context: &Context) -> Vec<Diagnostic> {
        let own_x = if let Some(Variant::Numbered { x, .. }) = task.inputs.variant { x } else { None };
        task.inputs.variant = match variant.or(task.inputs.variant) {
            Some(Variant::Numbered { number, .. }) => Some(Variant::Numbered { number, x: self.x.or(own_x) }),
            _ if self.x.is_some() => return vec![Diagnostic::error("x-without-variant")],
            other => other,
        };
        let mut set = |(name, value): &(String, String)| {
            let fault = task.set(name, value, &context.library).err()?;
            Some(fault.at(Place::file(format!("--set {name}={value}"))))
        };
        self.set.iter().filter_map(&mut set).collect()
    }

    fn chosen_variant(&self) -> Result<Option<Variant>, Diagnostic> {
        match (&self.code, &self.name, self.variant) {
            (Some(code), Some(name), _) => Variant::coded(code, name).map(Some).map_err(Diagnostic::error),
            (.., number) => Ok(number.map(|number| Variant::Numbered { number, x: self.x })),
        }
    }
}
