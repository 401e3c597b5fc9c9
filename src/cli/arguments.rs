//! The arguments that several commands take.

use engine::task::{Task, find_work};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Number, Rounding, Work};

use super::usage::Expected;
use super::{Context, Failure};

/// A work named in the call.
pub(super) fn named_work(id: &str) -> Result<&'static Work, Failure> {
    find_work(id).map_err(Failure::Call)
}

pub(super) fn named_works(ids: &[String]) -> Result<Vec<&'static Work>, Failure> {
    ids.iter().map(|id| named_work(id)).collect()
}

/// A number with a decimal comma or point.
pub(super) fn decimal(text: &str) -> Result<Number, Expected> {
    Number::parse(&text.trim().replace(',', ".")).ok_or(Expected("call-expects-number"))
}

fn assignment(text: &str) -> Result<(String, String), Expected> {
    let parts = text.split_once('=').filter(|(name, value)| !name.trim().is_empty() && !value.trim().is_empty());
    let (name, value) = parts.ok_or(Expected("call-expects-assignment"))?;
    Ok((name.to_owned(), value.to_owned()))
}

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Precision {
    /// Round nothing between steps
    #[arg(long)]
    exact: bool,
}

impl Precision {
    pub(super) fn rounding(&self) -> Rounding {
        if self.exact { Rounding::Exact } else { Rounding::Printed }
    }
}

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Values {
    /// Give or replace a value, by its symbol, name or id: d=35мм (repeatable)
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

impl Values {
    /// Lays the values over a task's own.
    pub(super) fn apply(&self, task: &mut Task, context: &Context) -> Result<(), Vec<Diagnostic>> {
        let set = |(name, value): &(String, String)| {
            task.set(name, value, Place::file(format!("--set {name}={value}")), &context.engine).err()
        };
        let errors: Vec<Diagnostic> = self.set.iter().filter_map(set).collect();
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }
}
