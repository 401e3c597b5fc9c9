//! `hydrolab new`.

use std::path::PathBuf;

use engine::profile::own_works;
use texts::diagnostic::{Diagnostic, Place};

use super::{Context, Failure, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(short, long, value_name = "FILE.toml", default_value = "work.toml")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        if self.output.exists() {
            return Err(Diagnostic::error("own-exists").at(Place::path(&self.output)).into());
        }
        output::write(&self.output, own_works::starter(context.console.language).as_bytes())?;
        context.console.print(self.output.display());
        Ok(())
    }
}
