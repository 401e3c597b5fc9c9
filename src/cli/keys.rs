//! `hydrolab keys`.

use std::path::{Path, PathBuf};

use engine::keys::{self, Choice, Dealt};
use engine::task::Task;
use engine::{batch, json, output};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Kind, Number, Variant, Work, remark};

use super::arguments::{Precision, Values, decimal, named_works};
use super::files::{self, Named};
use super::report::{Style, write_reports};
use super::source::variant_stem;
use super::{Context, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The works, such as hydraulics/1.8
    #[arg(value_name = "WORK", required = true)]
    works: Vec<String>,
    /// One value of the variants' parameter [default: each in turn]
    #[arg(long, value_parser = decimal, allow_hyphen_values = true)]
    x: Option<Number>,
    /// The group's list: a key in its order, and a task slip for each student
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Only this variant number, or these last two digits of a code (repeatable)
    #[arg(long, value_name = "NUMBER")]
    variant: Vec<u32>,
    /// Your own table of variants, in place of the book's
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    /// A sheet with what all variants share, such as the pump test of mechanics/8
    #[arg(long, value_name = "FILE")]
    sheet: Option<PathBuf>,
    #[command(flatten)]
    values: Values,
    /// Also write the full solution of each variant
    #[arg(long, requires = "output")]
    worked: bool,
    #[command(flatten)]
    precision: Precision,
    /// The folder for the keys
    #[arg(short, long, value_name = "FOLDER", required_unless_present = "json")]
    output: Option<PathBuf>,
    /// Print each full solution as one JSON object a line
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let works = named_works(&self.works)?;
        let roster = self.roster.as_deref().map(|path| files::roster(path, context)).transpose()?;
        for work in works {
            let choice = Choice { x: self.x, roster: roster.as_deref(), own: None };
            context.tell(self.key(work, choice, context).err().unwrap_or_default());
        }
        Ok(())
    }

    fn key(&self, work: &'static Work, choice: Choice<'_>, context: &Context) -> Result<(), Vec<Diagnostic>> {
        let dealt = self.deal(work, choice, context)?;
        if self.json {
            self.print(&dealt.tasks, context);
        }
        match &self.output {
            Some(folder) if !dealt.tasks.is_empty() => self.write(work, &dealt, folder, context),
            _ => Ok(()),
        }
    }

    fn deal(&self, work: &'static Work, choice: Choice<'_>, context: &Context) -> Result<Dealt, Vec<Diagnostic>> {
        let fault = |id| Vec::from(Diagnostic::error(remark(id).with("work", work.id.to_owned())));
        let mut base = match &self.sheet {
            _ if work.variants.is_none() && self.variants.is_none() => return Err(fault("keys-no-variants")),
            Some(path) => {
                Task::read(&files::bytes(path)?, &path.display().to_string(), Some(work), &context.engine)?.remove(0)
            }
            None if work.kind == Kind::Lab && self.variants.is_none() => return Err(fault("keys-needs-sheet")),
            None => Task::new(work, Inputs::new(), &context.engine),
        };
        self.values.apply(&mut base, context)?;
        context.tell(keys::share(&mut base, self.precision.rounding())?);
        let own = self.variants.as_deref().map(|path| files::own_variants(path, work, context)).transpose()?;
        let mut dealt = Choice { own: own.as_ref(), ..choice }.deal(&base)?;
        context.tell(dealt.errors.drain(..));
        let tasks = &mut dealt.tasks;
        if let Some(path) = &self.variants {
            // What a flag or the profile gave keeps its own place.
            let errors = keys::common_errors(tasks, self.precision.rounding());
            context.tell(errors.map(|error| error.or_at(Place::path(path))));
        }
        let number = |task: &Task| match task.inputs.variant? {
            Variant::Coded { code, .. } => Some(code.into()),
            Variant::Numbered { number, .. } | Variant::Own { number } => Some(number),
        };
        let unknown = self.variant.iter().filter(|wanted| tasks.iter().all(|task| number(task) != Some(**wanted)));
        context
            .tell(unknown.map(|number| Diagnostic::error(remark("variants-unknown").with("number", *number as usize))));
        tasks.retain(|task| {
            self.variant.is_empty() || number(task).is_some_and(|number| self.variant.contains(&number))
        });
        Ok(dealt)
    }

    fn print(&self, tasks: &[Task], context: &Context) {
        let line =
            |task: &Task| json::of_key(task, self.precision.rounding(), &*context.engine.library.text(task.work)?);
        batch::run(tasks, context.jobs, line, |_, line| match line {
            Ok(line) => context.console.print(line),
            Err(error) => {
                context.tell([error]);
                false
            }
        });
    }

    fn write(
        &self,
        work: &'static Work,
        dealt: &Dealt,
        folder: &Path,
        context: &Context,
    ) -> Result<(), Vec<Diagnostic>> {
        let (library, stem) = (&context.engine.library, output::work_stem(work));
        context.console.start_progress(dealt.tasks.len());
        let key = keys::solve(work, dealt, self.precision.rounding(), library, context.jobs, || {
            context.console.advance();
            true
        })?;
        let files = keys::files(&key, library)?;
        for (name, bytes) in &files.named {
            let (path, inputs) = (folder.join(name), [&self.roster, &self.variants, &self.sheet]);
            output::spare_inputs(&path, inputs.into_iter().flatten())?;
            let is_ours = |earlier: &[u8]| output::is_pdf(earlier) || sheets::is_as_saved(earlier);
            context.tell(output::write_keeping(&path, bytes, is_ours)?);
            if !self.json {
                context.console.print(path.display());
            }
        }
        context.tell(files.warnings);
        if self.worked {
            let solved = dealt.tasks.iter().zip(key.solved()).filter(|(_, is_solved)| *is_solved);
            let named: Vec<Named> =
                solved.map(|(task, _)| Named { stem: variant_stem(task), task: task.clone() }).collect();
            let style = Style { rounding: self.precision.rounding(), brief: false, source: false, quiet: true };
            write_reports(&named, style, &folder.join(format!("{stem}-worked")), context);
        }
        Ok(())
    }
}
