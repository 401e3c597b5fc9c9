//! `hydrolab check`.

use std::path::PathBuf;

use engine::check::{Options, Receiver};
use engine::names::Names;
use engine::{Host, Input};
use texts::diagnostic::Diagnostic;

use super::arguments::{named_work, notation};
use super::console::Console;
use super::files::{self, Found};
use super::{Context, Failure, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE|FOLDER", required = true)]
    files: Vec<PathBuf>,
    #[arg(long)]
    work: Option<String>,
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    #[arg(long, value_name = "NUMBER", requires = "variants")]
    variant: Option<u32>,
    #[arg(long)]
    hints: bool,
    #[arg(long)]
    json: bool,
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub(super) fn run(self, context: &Context) -> Result<(), Failure> {
        let work = self.work.as_deref().map(|id| named_work(id, context)).transpose()?;
        let (earlier, sheets): (Vec<_>, _) =
            files::find(&self.files, context).into_iter().partition(|file| self.is_earlier_result(file));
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
        let copies = found.iter().filter_map(|file| path(&[&file.stem, "marked"])).collect();
        let variants = self.variants.as_deref().map(Found::at);
        let options = Options {
            work,
            variants: variants.as_ref().map(Found::as_input),
            variant: self.variant,
            language: context.console.language,
            hints: self.hints,
        };
        let mut results = Results { copies, console: &context.console };
        let register =
            context.engine.check_all(&files::inputs(&found), options, notation(self.json), context, &mut results);
        if let Some(path) = register_path {
            context.diagnose(output::write_keeping(&path, &register.xlsx()?, sheets::is_as_saved)?);
        }
        Ok(())
    }

    /// Whether a folder's search came upon a copy or a register that an earlier call wrote and nobody has saved since.
    fn is_earlier_result(&self, file: &Found) -> bool {
        let path = &file.path;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_output = |folder: &PathBuf| folder.join(&*name).canonicalize().ok() == path.canonicalize().ok();
        (name == "register.xlsx" || name.ends_with(" - marked.xlsx"))
            && self.files.iter().all(|named| named != path)
            && self.output.as_ref().is_some_and(is_output)
            && file.bytes().is_ok_and(|bytes| sheets::is_as_saved(&bytes))
    }
}

/// Prints the marks, and writes the marked copies.
struct Results<'a> {
    /// The path of each file's copy; empty without an output folder.
    copies: Vec<PathBuf>,
    console: &'a Console,
}

impl Receiver for Results<'_> {
    fn wants_copies(&self) -> bool {
        !self.copies.is_empty()
    }

    fn copy(&mut self, index: usize, xlsx: Vec<u8>) -> Result<Option<Diagnostic>, Diagnostic> {
        output::write_keeping(&self.copies[index], &xlsx, sheets::is_as_saved)
    }

    fn marks(&mut self, marks: &str) -> bool {
        self.console.print(marks)
    }
}
