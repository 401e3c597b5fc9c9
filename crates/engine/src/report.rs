//! Students' reports: one at a time, or a whole batch.

use documents::document::report::Report;
use documents::docx;
use documents::tree::Document;
pub use documents::typeset::warm_up;
use documents::typeset::{self, Project};
use texts::cover::Photo;
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use typst_svg::SvgOptions;
use worksheet::{Rounding, Solution};

use crate::format::{Exported, Format};
use crate::host::{Stage, UNLIMITED, run_jobs};
use crate::names::Names;
use crate::source::Named;
use crate::task::Task;
use crate::{Engine, Host};

#[derive(Clone, Copy)]
pub struct Options {
    pub rounding: Rounding,
    /// Whether each formula is written out for one row alone.
    pub brief: bool,
}

/// What is written for each report of a batch.
#[derive(Clone, Copy)]
pub struct Outputs<'a> {
    pub formats: &'a [Format],
    /// Whether its Typst source is written too.
    pub source: bool,
}

/// A report that is solved and written, and not yet laid out.
pub struct Draft<'a> {
    library: &'a Library,
    document: Document,
    project: Project,
    sheets: &'a sheets::Context,
    form: sheets::Prefilled,
    solution: Solution,
}

/// What a draft was exported as.
pub struct Pages<T> {
    pub output: T,
    pub count: usize,
}

/// Files by their paths in a folder.
pub type Files = Vec<(String, Vec<u8>)>;

/// What came of one report of a batch.
pub struct Outcome {
    /// The name of its files without an extension. No other report of the batch has it.
    pub stem: String,
    /// The warnings about its data, or its errors. Those of a brigade's data come with its first report alone.
    pub diagnostics: Vec<Diagnostic>,
    /// One for each format that could be written, in the order asked.
    pub files: Vec<Exported>,
    /// If it was asked for, a folder in which stock typst compiles `main.typ`.
    pub source: Files,
}

/// The reports that these tasks make: one for each member of each brigade.
pub fn authors(tasks: &[Task]) -> impl Iterator<Item = (&Task, &str)> {
    tasks.iter().flat_map(|task| task.cover.authors().map(move |student| (task, student)))
}

/// Frees what typst keeps of the last few documents to lay out the next one faster.
pub fn clear_layout_cache() {
    comemo::evict(0);
}

impl Engine {
    /// Adds a student's photos, and sentences for the conclusion, to those that the sheet has.
    pub fn attach(&self, task: &mut Task, photos: Vec<Photo>, addition: &str) -> Result<(), Diagnostic> {
        task.cover.photos.extend(photos);
        task.cover.addition = format!("{}\n{addition}", task.cover.addition).trim().to_owned();
        self.limits.map_or(Ok(()), |limits| limits.check([(&task.inputs, &task.cover)].into_iter()))
    }

    /// The report of one member of a task's brigade, and the warnings about its data.
    pub fn report(
        &self,
        task: &Task,
        student: &str,
        options: Options,
    ) -> Result<(Draft<'_>, Vec<Diagnostic>), Vec<Diagnostic>> {
        let (solution, warnings) = task.solve(options.rounding)?;
        Ok((self.draft(solution, task, student, options)?, warnings))
    }

    /// Makes the report of each member of each task's brigade, and hands them to `deliver` in order. A task with
    /// errors does not stop the rest.
    pub fn reports(
        &self,
        mut tasks: Vec<Named>,
        options: Options,
        outputs: Outputs<'_>,
        host: &impl Host,
        mut deliver: impl FnMut(Outcome),
    ) {
        tasks.iter_mut().for_each(|named| named.task.lighten(options.rounding));
        let (mut names, mut orders) = (Names::default(), Vec::new());
        for Named { task, stem } in &tasks {
            for (index, student) in task.cover.authors().enumerate() {
                orders.push(Order { task, student, stem: names.claim(&[stem, student]), first_of_brigade: index == 0 });
            }
        }
        let make = |order: &Order<'_>| {
            let mut outcome =
                Outcome { stem: order.stem.clone(), diagnostics: Vec::new(), files: Vec::new(), source: Vec::new() };
            let made = self.make(order, options, outputs, &mut outcome);
            outcome.diagnostics.extend(made.err());
            outcome
        };
        run_jobs(host, Some(Stage::Typesetting), &orders, UNLIMITED, make, |_, outcome| {
            deliver(outcome);
            true
        });
    }

    fn make(
        &self,
        order: &Order<'_>,
        options: Options,
        outputs: Outputs<'_>,
        outcome: &mut Outcome,
    ) -> Result<(), Diagnostic> {
        let (solution, diagnostics) = match order.task.solve(options.rounding) {
            Ok((solution, warnings)) => (Some(solution), warnings),
            Err(errors) => (None, errors),
        };
        outcome.diagnostics.extend(diagnostics.into_iter().filter(|_| order.first_of_brigade));
        let Some(solution) = solution else { return Ok(()) };
        let draft = self.draft(solution, order.task, order.student, options)?;
        for format in outputs.formats {
            match draft.export(*format) {
                Ok(file) => outcome.files.push(file),
                Err(error) => outcome.diagnostics.push(error),
            }
        }
        if outputs.source && !outcome.files.is_empty() {
            outcome.source = draft.project.source(&self.library)?;
        }
        Ok(())
    }

    fn draft(&self, solution: Solution, task: &Task, student: &str, options: Options) -> Result<Draft<'_>, Diagnostic> {
        let report = Report { solution: &solution, cover: &task.cover, student, brief: options.brief };
        let document = report.document(&self.library)?;
        let (project, form) = (Project::new(&document, &self.library)?, task.clone().into_form());
        Ok(Draft { library: &self.library, project, document, sheets: &self.sheets, form, solution })
    }
}

/// One report of a batch.
struct Order<'a> {
    task: &'a Task,
    student: &'a str,
    stem: String,
    first_of_brigade: bool,
}

impl Draft<'_> {
    /// What cannot be printed.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.project.warnings()
    }

    /// The length of its Typst source, by which a front can tell that its layout will be costly.
    pub fn source_bytes(&self) -> usize {
        self.project.source_bytes()
    }

    pub fn export(&self, format: Format) -> Result<Exported, Diagnostic> {
        let (bytes, warnings) = match format {
            Format::Pdf => (self.pdf()?.output, self.warnings().collect()),
            Format::Xlsx => (sheets::calculation(&self.form, &self.solution, self.sheets)?, Vec::new()),
            Format::Docx => docx::export(&self.document, self.library)?,
        };
        Ok(Exported { format, bytes, warnings })
    }

    pub fn pdf(&self) -> Result<Pages<Vec<u8>>, Diagnostic> {
        self.project.compile(self.library, |laid| Ok(Pages { output: typeset::pdf(laid)?, count: laid.pages().len() }))
    }

    /// No more than `limit` first pages, each as SVG.
    pub fn svg(&self, limit: usize) -> Result<Pages<Vec<String>>, Diagnostic> {
        self.project.compile(self.library, |laid| {
            let output = laid
                .pages()
                .iter()
                .take(limit)
                .map(|page| typst_svg::svg(&typeset::outlined(page), &SvgOptions::default()));
            Ok(Pages { output: output.collect(), count: laid.pages().len() })
        })
    }
}
