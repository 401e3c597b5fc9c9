//! The commands that need no data: `works`, `form` and `sample`.

use std::path::{Path, PathBuf};

use engine::{Host, json};
use texts::messages::{format_message, plain_text};

use super::arguments::named_works;
use super::{Context, Failure, output};

#[derive(clap::Args)]
pub(super) struct Works {
    #[arg(long)]
    json: bool,
}

impl Works {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        for work in context.engine.works() {
            let text = context.engine.library.text(context.engine.edition(work))?;
            let line = match self.json {
                true => json::work(work, &text).to_string(),
                false => {
                    let kind = format_message(
                        worksheet::remark("label-kind").with("kind", json::kind_id(work.kind)),
                        context.console.language,
                    );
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

#[derive(clap::Args)]
pub(super) struct Form {
    #[arg(value_name = "WORK", required = true)]
    works: Vec<String>,
    #[arg(short, long, value_name = "FILE.xlsx")]
    output: PathBuf,
}

impl Form {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        write_form(&context.engine.form(&named_works(&self.works, context)?)?, &self.output, context)
    }
}

#[derive(clap::Args)]
pub(super) struct Sample {
    #[arg(value_name = "WORK")]
    works: Vec<String>,
    #[arg(short, long, value_name = "FOLDER", default_value = ".")]
    output: PathBuf,
}

impl Sample {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let mut works = named_works(&self.works, context)?;
        if works.is_empty() {
            works.extend(context.engine.works().filter(|work| work.has_sample()));
        }
        works.into_iter().try_for_each(|work| {
            let path = self.output.join(PathBuf::from_iter(engine::names::sample_path(work)));
            write_form(&context.engine.sample(work)?, &path, context)
        })
    }
}

fn write_form(xlsx: &[u8], path: &Path, context: &Context) -> Result<(), Failure> {
    context.diagnose(output::write_keeping(path, xlsx, |_| false)?);
    context.console.print(path.display());
    Ok(())
}
