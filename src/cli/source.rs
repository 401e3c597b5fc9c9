//! Where a command's data come from: sheets, a sample, a variant and `--set`.

use std::path::{Path, PathBuf};

use engine::source::{Amendments, Base, Named, coded_variant};
use texts::diagnostic::Diagnostic;
use worksheet::{Number, Variant};

use super::arguments::{Values, decimal, named_work};
use super::files::{self, Found};
use super::{Context, Failure};

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Source {
    #[arg(long)]
    work: Option<String>,
    #[arg(long, value_name = "WORK", conflicts_with_all = ["work", "files"])]
    sample: Option<String>,
    #[arg(long, requires = "name", conflicts_with_all = ["variant", "x"])]
    code: Option<String>,
    #[arg(long, requires = "code")]
    name: Option<String>,
    #[arg(long, value_name = "NUMBER")]
    variant: Option<u32>,
    #[arg(long, value_parser = decimal, allow_hyphen_values = true)]
    x: Option<Number>,
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "x"])]
    pub variants: Option<PathBuf>,
    #[command(flatten)]
    values: Values,
}

impl Source {
    /// The tasks of the files, or the one task that the flags give; with a roster, that task for each student.
    pub(super) fn tasks(
        &self,
        files: &[PathBuf],
        roster: Option<&Path>,
        context: &Context,
    ) -> Result<Vec<Named>, Failure> {
        let work = self.work.as_deref().map(|id| named_work(id, context)).transpose()?;
        let variant = match (&self.code, &self.name) {
            (Some(code), Some(name)) => Some(coded_variant(code, name)?),
            _ => self.variant.map(|number| Variant::Numbered { number, x: self.x }),
        };
        let found = files::find(files, context);
        let base = match (&self.sample, work) {
            _ if !files.is_empty() => Base::Files { files: &files::inputs(&found), work },
            (Some(id), _) => Base::Sample(named_work(id, context)?),
            (_, Some(work)) => Base::Blank(work),
            _ => return Err(Failure::Call(Diagnostic::error("nothing-given"))),
        };
        let [variants, roster] = [self.variants.as_deref(), roster].map(|path| path.map(Found::at));
        let amendments = Amendments {
            settings: &self.values.settings(),
            variant,
            x: self.x,
            name: self.name.as_deref(),
            variants: variants.as_ref().map(Found::as_input),
            roster: roster.as_ref().map(Found::as_input),
        };
        Ok(context.engine.tasks(base, &amendments, context)?)
    }
}
