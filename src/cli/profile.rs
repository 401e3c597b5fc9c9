//! `hydrolab profile`.

use std::path::PathBuf;

use engine::profile::starter;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Kind, Work};

use super::arguments::named_works;
use super::{Context, Failure, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "WORK")]
    works: Vec<String>,
    #[arg(short, long, value_name = "FILE.toml", default_value = "profile.toml")]
    output: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let named = named_works(&self.works, context)?;
        let wanted = |work: &&Work| match named.is_empty() {
            true => work.kind == Kind::Lab,
            false => named.iter().any(|named| named.id == work.id),
        };
        let mut works: Vec<_> = context.engine.works().filter(wanted).collect();
        let files = named.iter().filter(|named| context.engine.works().all(|work| work.id != named.id));
        works.extend(files);
        if self.output.exists() {
            return Err(Diagnostic::error("profile-exists").at(Place::path(&self.output)).into());
        }
        output::write(
            &self.output,
            starter::write(&works, &context.engine.library, context.console.language)?.as_bytes(),
        )?;
        context.console.print(self.output.display());
        Ok(())
    }
}
