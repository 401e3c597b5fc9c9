//! `hydrolab check`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use engine::batch;
use engine::keys::OwnVariants;
use engine::marking::Telling;
use engine::marking::register::{self, Line};
use engine::output::{self, Names};
use engine::task::Task;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Variant, Work};

use super::arguments::named_work;
use super::files::{self, Found};
use super::{Context, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Sheets with the computed columns filled in, or folders of them
    #[arg(value_name = "FILE|FOLDER", required = true)]
    files: Vec<PathBuf>,
    /// The work, such as hydraulics/1.5, where no sheet says it
    #[arg(long)]
    work: Option<String>,
    /// The instructor's own table of variants, in place of the book's
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    /// The number of the variant
    #[arg(long, value_name = "NUMBER", requires = "variants")]
    variant: Option<u32>,
    /// Point to each cell and its formula, and withhold the answers
    #[arg(long)]
    hints: bool,
    /// Print one JSON object a work
    #[arg(long)]
    json: bool,
    /// Write a marked copy of each file here, and a register for a folder or several files
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

/// The instructor's table as each work reads it, so that a folder of sheets reads it once.
type Tables = Mutex<HashMap<&'static str, Result<OwnVariants, Vec<Diagnostic>>>>;

/// What one file comes to.
#[derive(Default)]
struct Outcome {
    printed: Vec<String>,
    told: Vec<Diagnostic>,
    register: Vec<Line>,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let work = self.work.as_deref().map(named_work).transpose()?;
        let (earlier, sheets): (Vec<_>, _) =
            files::find(&self.files, context).into_iter().partition(|file| self.is_earlier_result(&file.path));
        let found = if sheets.is_empty() { earlier } else { sheets };
        let mut names = Names::default();
        // What is written must not take the place of what is read.
        if let Some(folder) = self.output.as_ref().and_then(|folder| folder.canonicalize().ok()) {
            let inside = found
                .iter()
                .filter_map(|file| file.path.canonicalize().ok())
                .filter(|path| path.parent() == Some(&folder));
            inside.for_each(|path| drop(names.claim(&[&path.file_stem().unwrap_or_default().to_string_lossy()])));
        }
        let mut path = |parts: &[&str]| self.output.as_ref().map(|folder| folder.join(names.claim(parts) + ".xlsx"));
        let register_path =
            path(&["register"]).filter(|_| found.len() > 1 || self.files.iter().any(|file| file.is_dir()));
        let jobs: Vec<(&Found, Option<PathBuf>)> =
            found.iter().map(|file| (file, path(&[&file.stem, "marked"]))).collect();
        let (mut register, tables) = (Vec::new(), Tables::default());
        context.console.start_progress(jobs.len());
        let check = |(file, copy): &(&Found, Option<PathBuf>)| {
            let mut outcome = Outcome::default();
            if let Err(errors) = self.check(file, work, copy.as_deref(), &tables, context, &mut outcome) {
                outcome.fail(file, errors, context);
            }
            outcome
        };
        batch::run(&jobs, context.jobs, check, |_, outcome| {
            context.tell(outcome.told);
            register.extend(outcome.register);
            context.console.advance();
            outcome.printed.iter().all(|line| context.console.print(line)) || self.output.is_some()
        });
        if let Some(path) = register_path {
            let register = register::xlsx(&register, context.console.language)?;
            context.tell(output::write_keeping(&path, &register, sheets::is_as_saved)?);
        }
        Ok(())
    }

    /// Whether a folder's search came upon a copy or a register that an earlier call wrote and nobody has saved since.
    fn is_earlier_result(&self, path: &Path) -> bool {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_output = |folder: &PathBuf| folder.join(&*name).canonicalize().ok() == path.canonicalize().ok();
        (name == "register.xlsx" || name.ends_with(" - marked.xlsx"))
            && self.files.iter().all(|named| named != path)
            && self.output.as_ref().is_some_and(is_output)
            && files::bytes(path).is_ok_and(|bytes| sheets::is_as_saved(&bytes))
    }

    fn check(
        &self,
        file: &Found,
        work: Option<&'static Work>,
        copy: Option<&Path>,
        tables: &Tables,
        context: &Context,
        outcome: &mut Outcome,
    ) -> Result<(), Vec<Diagnostic>> {
        let (bytes, name) = (files::bytes(&file.path)?, file.path.display().to_string());
        let telling = Telling { engine: &context.engine, language: context.console.language, hints: self.hints };
        let mut annotations = Vec::new();
        for task in Task::read(&bytes, &name, work, &context.engine)? {
            match self.in_own_variant(task, &file.path, tables, context).and_then(|task| telling.mark(task)) {
                Ok(marked) => {
                    outcome.printed.push(if self.json {
                        telling.json(&marked, &name)?.to_string()
                    } else {
                        telling.lines(&marked, &name)?
                    });
                    outcome.register.push(Line::marked(&file.stem, &marked, summary(&marked.warnings, context)));
                    annotations.extend(telling.annotations(&marked)?);
                    outcome.told.extend(marked.warnings);
                }
                Err(errors) => outcome.fail(file, errors, context),
            }
        }
        if let Some(path) = copy.filter(|_| !outcome.printed.is_empty()) {
            let marked = sheets::annotated_copy(&bytes, &name, &annotations)?;
            outcome.told.extend(output::write_keeping(path, &marked, sheets::is_as_saved)?);
        }
        Ok(())
    }

    /// The task with the data of its variant in the instructor's table, if there is one.
    fn in_own_variant(
        &self,
        task: Task,
        file: &Path,
        tables: &Tables,
        context: &Context,
    ) -> Result<Task, Vec<Diagnostic>> {
        let Some(table) = &self.variants else { return Ok(task) };
        let mut tables = tables.lock().unwrap_or_else(PoisonError::into_inner);
        let own = tables.entry(task.work.id).or_insert_with(|| files::own_variants(table, task.work, context));
        let own = own.as_ref().map_err(Clone::clone)?;
        let task = match (self.variant, task.inputs.variant) {
            (Some(number), _) | (_, Some(Variant::Numbered { number, .. })) => own.task(&task, number),
            _ => Err(Diagnostic::error("variants-sheet-needs-number")),
        };
        Ok(task.map_err(|error| error.at(Place::path(file)))?)
    }
}

impl Outcome {
    fn fail(&mut self, file: &Found, errors: Vec<Diagnostic>, context: &Context) {
        self.register.push(Line::failed(&file.stem, summary(&errors, context)));
        self.told.extend(errors);
    }
}

fn summary(diagnostics: &[Diagnostic], context: &Context) -> String {
    let text = |diagnostic: &Diagnostic| diagnostic.message(context.console.language, &context.engine.library).text;
    diagnostics.iter().map(text).collect::<Vec<_>>().join(" ")
}
