//! Marking the values that a student computed in one file.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use serde_json::Value;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Language, Variant, Work};

use crate::marking::{Feedback, Marked};
use crate::task::Task;
use crate::variants::OwnVariants;
use crate::{Engine, Input};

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
#[derive(Default)]
pub(crate) struct OwnTables(Mutex<BTreeMap<&'static str, Result<OwnVariants, Vec<Diagnostic>>>>);

impl OwnTables {
    pub(crate) fn with<T>(
        &self,
        table: &dyn Input,
        work: &'static Work,
        engine: &Engine,
        take: impl FnOnce(&OwnVariants) -> Result<T, Diagnostic>,
    ) -> Result<T, Vec<Diagnostic>> {
        let mut tables = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let own = tables.entry(work.id).or_insert_with(|| OwnVariants::read(table, work, engine));
        Ok(take(own.as_ref().map_err(Clone::clone)?)?)
    }

    pub(crate) fn warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().flatten().flat_map(|own| own.warnings)
    }
}

/// One file, marked.
pub struct Checked<'a> {
    pub(crate) feedback: Feedback<'a>,
    pub(crate) name: Cow<'a, str>,
    pub(crate) bytes: Cow<'a, [u8]>,
    /// The marks of each work, or why it has none.
    pub(crate) works: Vec<Result<Marked, Vec<Diagnostic>>>,
}

impl Engine {
    /// Marks each work of a file.
    pub fn check<'a>(&'a self, file: &'a dyn Input, options: Options<'_>) -> Result<Checked<'a>, Vec<Diagnostic>> {
        let (bytes, name, tables) = (file.bytes()?, file.name(), OwnTables::default());
        let feedback = Feedback { engine: self, language: options.language, hints: options.hints };
        let mark = |task| feedback.mark(self.in_own_variant(task, &name, options, &tables)?);
        let works = Task::read(&bytes, &name, options.work, self)?.into_iter().map(mark).collect();
        Ok(Checked { feedback, name, bytes, works })
    }

    /// The task with the data of its variant in the instructor's table, if there is one.
    pub(crate) fn in_own_variant(
        &self,
        task: Task,
        file_name: &str,
        options: Options<'_>,
        tables: &OwnTables,
    ) -> Result<Task, Vec<Diagnostic>> {
        let Some(table) = options.variants else { return Ok(task) };
        tables.with(table, task.work, self, |own| {
            let task = match (options.variant, task.inputs.variant) {
                (Some(number), _) | (_, Some(Variant::Numbered { number, .. })) => own.task(&task, number),
                _ => Err(Diagnostic::error("variants-sheet-needs-number")),
            };
            task.map_err(|error| error.at(Place::file(file_name)))
        })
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
}
