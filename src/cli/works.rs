//! The commands that need no data: `works`, `form` and `sample`.

use super::{Context, Failure};
use crate::document::kind_id;
use crate::json;
use crate::messages::{plain_text, say};

#[derive(clap::Args)]
pub(super) struct Works {
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

impl Works {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        for work in hydraulics::works() {
            let text = context.library.text(work)?;
            let line = match self.json {
                true => json::work(work, &text).to_string(),
                false => {
                    let kind =
                        say(worksheet::remark("label-kind").with("kind", kind_id(work.kind)), context.console.language);
                    format!("{:<22} {kind:<13} {}", work.id, plain_text(&text.title))
                }
            };
            if !context.console.print(line) {
                break;
            }
        }
        Ok(())
    }
}
