//! `hydrolab profile`.

use std::path::PathBuf;

use super::source::named_work;
use super::{Context, Failure};
use crate::diagnostic::{Diagnostic, Place};
use crate::output;
use crate::profile::starter;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The works whose rigs it describes [default: every lab]
    #[arg(value_name = "WORK")]
    works: Vec<String>,
    /// The file to write; it must not exist yet
    #[arg(short, long, value_name = "FILE.toml", default_value = "profile.toml")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let named = self.works.iter().map(|id| named_work(id).map(|work| work.id)).collect::<Result<Vec<_>, _>>()?;
        let wanted = |work: &&worksheet::Work| {
            named.contains(&work.id) || (named.is_empty() && work.kind == worksheet::Kind::Lab)
        };
        let works: Vec<_> = hydraulics::works().filter(wanted).collect();
        if self.output.exists() {
            return Err(Diagnostic::error("profile-exists").at(Place::file(self.output.display().to_string())).into());
        }
        output::write(&self.output, starter::write(&works, &context.library, context.console.language)?.as_bytes())?;
        context.console.print(self.output.display());
        Ok(())
    }
}
