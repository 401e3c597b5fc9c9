//! Marking the values that students computed in their sheets: one file, or a group's with a register.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use serde_json::Value;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Language, Variant, Work};

use crate::host::{Stage, UNLIMITED, run_jobs};
use crate::marking::register::{self, Line};
use crate::marking::{Feedback, Marked};
use crate::solve::Notation;
use crate::task::Task;
use crate::variants::OwnVariants;
use crate::{Engine, Host, Input};

#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// The work of the sheets that do not name theirs.
    pub work: Option<&'static Work>,
    /// The instructor's own table of variants.
    pub variants: Option<&'a dyn Input>,
    /// The number of the variant in that table, in place of the sheet's.
    pub variant: Option<u32>,
    pub language: Language,
    /// Whether the answers are withheld.
    pub hints: bool,
}

/// The instructor's table as each work reads it, so that a group's sheets read it once.
type Tables = Mutex<BTreeMap<&'static str, Result<OwnVariants, Vec<Diagnostic>>>>;

/// One file, marked.
pub struct Checked<'a> {
    feedback: Feedback<'a>,
    name: Cow<'a, str>,
    bytes: Cow<'a, [u8]>,
    /// The marks of each work, or why it has none.
    works: Vec<Result<Marked, Vec<Diagnostic>>>,
}

/// Where the results of a group's files go, in the order of the files.
pub trait Receiver {
    /// Whether marked copies are to be made.
    fn wants_copies(&self) -> bool;

    /// Takes the marked copy of the file with this index. An error is entered in the register.
    fn copy(&mut self, index: usize, xlsx: Vec<u8>) -> Result<Option<Diagnostic>, Diagnostic>;

    /// Takes the marks of one work. Gives false if no more are read, which ends a check that makes no copies.
    fn marks(&mut self, marks: &str) -> bool;
}

/// A line for each marked work, and for each that could not be marked.
pub struct Register {
    lines: Vec<Line>,
    language: Language,
}

/// What one file of a group comes to.
#[derive(Default)]
struct Outcome {
    marks: Vec<String>,
    copy: Option<Vec<u8>>,
    diagnostics: Vec<Diagnostic>,
    register: Vec<Line>,
}

impl Engine {
    /// Marks each work of a file.
    pub fn check<'a>(&'a self, file: &'a dyn Input, options: Options<'_>) -> Result<Checked<'a>, Vec<Diagnostic>> {
        self.check_with(file, options, &Tables::default())
    }

    /// Marks a group's files. A bad one does not stop the rest.
    pub fn check_all(
        &self,
        files: &[&dyn Input],
        options: Options<'_>,
        notation: Notation,
        host: &impl Host,
        receiver: &mut impl Receiver,
    ) -> Register {
        let (tables, wants_copies) = (Tables::default(), receiver.wants_copies());
        let summary = |diagnostics: &[Diagnostic]| {
            let text = |diagnostic: &Diagnostic| diagnostic.message(options.language, &self.library).text;
            diagnostics.iter().map(text).collect::<Vec<_>>().join(" ")
        };
        let fail = |outcome: &mut Outcome, file: &dyn Input, errors: Vec<Diagnostic>| {
            outcome.register.push(Line::failed(file.stem(), summary(&errors)));
            outcome.diagnostics.extend(errors);
        };
        let fill = |outcome: &mut Outcome, file: &dyn Input| -> Result<(), Vec<Diagnostic>> {
            let checked = self.check_with(file, options, &tables)?;
            for work in &checked.works {
                match work {
                    Ok(marked) => {
                        outcome.marks.push(checked.written(marked, notation)?);
                        outcome.register.push(Line::marked(file.stem(), marked, summary(&marked.warnings)));
                        outcome.diagnostics.extend(marked.warnings.clone());
                    }
                    Err(errors) => fail(outcome, file, errors.clone()),
                }
            }
            outcome.copy = (wants_copies && checked.has_marks()).then(|| checked.copy()).transpose()?;
            Ok(())
        };
        let check = |file: &&dyn Input| {
            let mut outcome = Outcome::default();
            if let Err(errors) = fill(&mut outcome, *file) {
                fail(&mut outcome, *file, errors);
            }
            outcome
        };
        let (mut lines, mut index) = (Vec::new(), 0);
        run_jobs(host, Some(Stage::Marking), files, UNLIMITED, check, |file, mut outcome| {
            match outcome.copy.take().map_or(Ok(None), |copy| receiver.copy(index, copy)) {
                Ok(warning) => outcome.diagnostics.extend(warning),
                Err(error) => fail(&mut outcome, *file, error.into()),
            }
            index += 1;
            host.diagnose(outcome.diagnostics);
            lines.extend(outcome.register);
            outcome.marks.iter().all(|marks| receiver.marks(marks)) || wants_copies
        });
        let tables = tables.into_inner().unwrap_or_else(PoisonError::into_inner);
        host.diagnose(tables.into_values().flatten().flat_map(|own| own.warnings));
        Register { lines, language: options.language }
    }

    fn check_with<'a>(
        &'a self,
        file: &'a dyn Input,
        options: Options<'_>,
        tables: &Tables,
    ) -> Result<Checked<'a>, Vec<Diagnostic>> {
        let (bytes, name) = (file.bytes()?, file.name());
        let feedback = Feedback { engine: self, language: options.language, hints: options.hints };
        let mark = |task| feedback.mark(self.in_own_variant(task, &name, options, tables)?);
        let works = Task::read(&bytes, &name, options.work, self)?.into_iter().map(mark).collect();
        Ok(Checked { feedback, name, bytes, works })
    }

    /// The task with the data of its variant in the instructor's table, if there is one.
    fn in_own_variant(
        &self,
        task: Task,
        file_name: &str,
        options: Options<'_>,
        tables: &Tables,
    ) -> Result<Task, Vec<Diagnostic>> {
        let Some(table) = options.variants else { return Ok(task) };
        let mut tables = tables.lock().unwrap_or_else(PoisonError::into_inner);
        let own = tables.entry(task.work.id).or_insert_with(|| OwnVariants::read(table, task.work, self));
        let own = own.as_ref().map_err(Clone::clone)?;
        let task = match (options.variant, task.inputs.variant) {
            (Some(number), _) | (_, Some(Variant::Numbered { number, .. })) => own.task(&task, number),
            _ => Err(Diagnostic::error("variants-sheet-needs-number")),
        };
        Ok(task.map_err(|error| error.at(Place::file(file_name)))?)
    }
}

impl Checked<'_> {
    /// Whether any work of the file could be marked.
    pub fn has_marks(&self) -> bool {
        self.works.iter().any(Result::is_ok)
    }

    /// The warnings of the works that are marked, and the errors of the others.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let of_works =
            self.works.iter().map(|work| work.as_ref().map_or_else(|errors| errors, |marked| &marked.warnings));
        of_works.flatten().cloned().collect()
    }

    /// An object for each work that is marked.
    pub fn json(&self) -> Result<Vec<Value>, Diagnostic> {
        self.works.iter().flatten().map(|marked| self.feedback.json(marked, &self.name)).collect()
    }

    /// The file as xlsx, with its marks as colours and notes.
    pub fn copy(&self) -> Result<Vec<u8>, Diagnostic> {
        let mut annotations = Vec::new();
        for marked in self.works.iter().flatten() {
            annotations.extend(self.feedback.annotations(marked)?);
        }
        sheets::annotated_copy(&self.bytes, &self.name, &annotations)
    }

    fn written(&self, marked: &Marked, notation: Notation) -> Result<String, Diagnostic> {
        match notation {
            Notation::Text => self.feedback.lines(marked, &self.name),
            Notation::Json => Ok(self.feedback.json(marked, &self.name)?.to_string()),
        }
    }
}

impl Register {
    pub fn xlsx(&self) -> Result<Vec<u8>, Diagnostic> {
        register::xlsx(&self.lines, self.language)
    }
}
