//! Where a command's data come from: sheets, a sample, a variant and `--set`.

use std::path::{Path, PathBuf};

use engine::keys::Choice;
use engine::output::work_stem;
use engine::task::Task;
use sheets::roster::{self, Student};
use texts::diagnostic::Diagnostic;
use worksheet::{Inputs, Number, Variant};

use super::arguments::{Values, decimal, named_work};
use super::files::{self, Named};
use super::{Context, Failure};

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Source {
    /// The work, such as hydraulics/1.5, where no sheet says it
    #[arg(long)]
    work: Option<String>,
    /// Take this work's sample in place of a sheet
    #[arg(long, value_name = "WORK", conflicts_with_all = ["work", "files"])]
    sample: Option<String>,
    /// The last two digits of the student's code
    #[arg(long, requires = "name", conflicts_with_all = ["variant", "x"])]
    code: Option<String>,
    /// The student's given or full name; the given name's first letter picks the variant
    #[arg(long, requires = "code")]
    name: Option<String>,
    /// The number of the variant
    #[arg(long, value_name = "NUMBER")]
    variant: Option<u32>,
    /// The variant's parameter, which the teacher sets
    #[arg(long, value_parser = decimal, allow_hyphen_values = true)]
    x: Option<Number>,
    /// The instructor's own table of variants, in place of the book's
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "x"])]
    variants: Option<PathBuf>,
    #[command(flatten)]
    values: Values,
}

/// The stem of a file that is named for its work and variant.
pub(super) fn variant_stem(task: &Task) -> String {
    let variant = match task.inputs.variant {
        Some(Variant::Coded { code, initial, .. }) => format!("-{code:02}-{initial}"),
        Some(Variant::Numbered { number, x: Some(x) }) => format!("-{number:02}-x{}", x.plain()),
        Some(Variant::Numbered { number, .. } | Variant::Own { number }) => format!("-{number:02}"),
        None => String::new(),
    };
    work_stem(task.work) + &variant
}

impl Source {
    /// The tasks of the files, or the one task that the flags give; with a roster, that task for each student.
    pub(super) fn tasks(
        &self,
        files: &[PathBuf],
        roster: Option<&Path>,
        context: &Context,
    ) -> Result<Vec<Named>, Failure> {
        let work = self.work.as_deref().map(named_work).transpose()?;
        let variant = self.chosen_variant()?;
        let alone = |task: Task| vec![Named { stem: work_stem(task.work), task }];
        let bases = match (&self.sample, work) {
            _ if !files.is_empty() => files::read(files, work, context),
            (Some(id), _) => alone(Task::sample(named_work(id)?, &context.engine)?),
            (_, Some(work)) => alone(Task::new(work, Inputs::new(), &context.engine)),
            _ => return Err(Failure::Call(Diagnostic::error("nothing-given"))),
        };
        let students = roster.map(|path| files::roster(path, context)).transpose()?;
        let is_named_for_variant = files.is_empty() && self.sample.is_none();
        let mut named = Vec::new();
        for Named { task, stem } in bases {
            let tasks =
                self.amended(task, variant, students.as_deref(), context).map_err(|errors| context.tell(errors));
            let stem = |task: &Task| if is_named_for_variant { variant_stem(task) } else { stem.clone() };
            named.extend(tasks.into_iter().flatten().map(|task| Named { stem: stem(&task), task }));
        }
        // Where there are several tasks, another may use the value.
        if let [only] = &named[..] {
            context.tell(only.task.idle_values());
        }
        Ok(named)
    }

    /// Lays the flags over a task's own data.
    fn amended(
        &self,
        mut task: Task,
        variant: Option<Variant>,
        roster: Option<&[Student]>,
        context: &Context,
    ) -> Result<Vec<Task>, Vec<Diagnostic>> {
        self.values.apply(&mut task, context)?;
        let own = self.variants.as_deref().map(|path| files::own_variants(path, task.work, context)).transpose()?;
        let x = self.x.or(if let Some(Variant::Numbered { x, .. }) = task.inputs.variant { x } else { None });
        if roster.is_some() {
            let dealt = Choice { x, roster, own: own.as_ref() }.deal(&task)?;
            context.tell(dealt.errors);
            return Ok(dealt.tasks);
        }
        task.inputs.variant = match (variant.or(task.inputs.variant), own) {
            (Some(Variant::Numbered { number, .. }), Some(own)) => return Ok(vec![own.task(&task, number)?]),
            (_, Some(_)) => return Err(Diagnostic::error("variants-needs-number").into()),
            (Some(Variant::Numbered { number, .. }), _) => Some(Variant::Numbered { number, x }),
            _ if self.x.is_some() => return Err(Diagnostic::error("x-without-variant").into()),
            (other, _) => other,
        };
        // A full name goes on the title page too.
        if task.cover.students.is_empty() {
            task.cover.students.extend(self.name.clone().filter(|name| roster::given_name(name).is_some()));
        }
        Ok(vec![task])
    }

    fn chosen_variant(&self) -> Result<Option<Variant>, Diagnostic> {
        match (&self.code, &self.name, self.variant) {
            (Some(code), Some(name), _) => {
                Variant::coded(code, roster::given_name(name).unwrap_or(name)).map(Some).map_err(Diagnostic::error)
            }
            (.., number) => Ok(number.map(|number| Variant::Numbered { number, x: self.x })),
        }
    }
}
