//! `hydrolab solve`.

use std::path::PathBuf;

use engine::source::Named;

use super::arguments::{Precision, notation};
use super::source::Source;
use super::{Context, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    precision: Precision,
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        for Named { task, .. } in self.source.tasks(&self.files, None, context)? {
            if let Some(solution) =
                context.engine.solve(&task, self.precision.rounding(), notation(self.json), context)?
            {
                context.console.print(solution);
            }
        }
        Ok(())
    }
}
