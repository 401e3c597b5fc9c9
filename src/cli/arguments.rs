//! The arguments that several commands take.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use engine::format::Format;
use engine::profile::own_works;
use engine::solve::Notation;
use engine::source::Setting;
use texts::diagnostic::Place;
use worksheet::{Number, Rounding, Work};

use super::disk::Disk;
use super::usage::Expected;
use super::{Context, Failure};

/// A work named in the call, by its id or by the path of its file.
pub(super) fn named_work(id: &str, context: &Context) -> Result<&'static Work, Failure> {
    match engine::works::is_file(id) {
        true => Ok(own_works::load(Path::new(id), &Disk)?),
        false => context.engine.work(id).map_err(Failure::Call),
    }
}

pub(super) fn named_works(ids: &[String], context: &Context) -> Result<Vec<&'static Work>, Failure> {
    ids.iter().map(|id| named_work(id, context)).collect()
}

/// A number with a decimal comma or point.
pub(super) fn decimal(text: &str) -> Result<Number, Expected> {
    Number::parse(&text.trim().replace(',', ".")).ok_or(Expected("call-expects-number"))
}

/// Takes one of `formats` by its extension.
pub(super) fn format_among(formats: &[Format]) -> impl TypedValueParser<Value = Format> + use<> {
    PossibleValuesParser::new(formats.iter().map(|format| format.extension()))
        .map(|name| Format::from_extension(&name).unwrap_or_default())
}

pub(super) fn notation(json: bool) -> Notation {
    if json { Notation::Json } else { Notation::Text }
}

fn assignment(text: &str) -> Result<(String, String), Expected> {
    let parts = text.split_once('=').filter(|(name, value)| !name.trim().is_empty() && !value.trim().is_empty());
    let (name, value) = parts.ok_or(Expected("call-expects-assignment"))?;
    Ok((name.to_owned(), value.to_owned()))
}

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Precision {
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
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

impl Values {
    pub(super) fn settings(&self) -> Vec<Setting> {
        let setting = |(name, value): &(String, String)| Setting {
            name: name.clone(),
            value: value.clone(),
            place: Place::file(format!("--set {name}={value}")),
        };
        self.set.iter().map(setting).collect()
    }
}
