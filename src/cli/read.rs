//! `hydrolab read`.

use std::path::PathBuf;

use engine::Host;

use super::arguments::{named_work, notation};
use super::{Context, Failure, files};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[arg(long)]
    work: Option<String>,
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let work = self.work.as_deref().map(|id| named_work(id, context)).transpose()?;
        for file in files::find(&self.files, context) {
            for account in context.engine.read(&file, work) {
                let is_read = context.console.print(account.written(notation(self.json), context.console.language)?);
                context.diagnose(account.diagnostics);
                if !is_read {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}
