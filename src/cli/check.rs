//! `hydrolab check`.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use engine::check::Options;
use engine::names::Names;
use engine::source::students;
use engine::term::{FEEDBACK, GRADES, REGISTER, Receiver, Request, Returned, Submission};
use engine::{Host, Input};
use texts::diagnostic::Diagnostic;
use worksheet::Number;

use super::arguments::{decimal, named_work, notation};
use super::console::Console;
use super::files::{self, Found};
use super::{Context, Failure, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE|FOLDER|ARCHIVE.zip", required = true)]
    files: Vec<PathBuf>,
    #[arg(long)]
    work: Option<String>,
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    #[arg(long, requires = "roster", value_parser = decimal, allow_hyphen_values = true)]
    x: Option<Number>,
    #[arg(long, value_name = "FILE")]
    variants: Option<PathBuf>,
    #[arg(long, value_name = "NUMBER", requires = "variants")]
    variant: Option<u32>,
    #[arg(long, value_name = "WORKSHEET.csv", requires = "output")]
    grades: Option<PathBuf>,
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
        let [roster, variants, grades] = self.lists().map(|path| path.as_deref().map(Found::at));
        let roster = roster.map(|file| students(&file, context)).transpose()?;
        let found = self.find(context);
        let submissions: Vec<_> = found.iter().map(|(root, file)| submission(root, file)).collect();
        let inputs = found.iter().map(|(_, file)| &file.path).chain(self.lists().into_iter().flatten());
        let mut results = Results::new(self.output.as_deref(), inputs, &context.console);
        let is_group = found.len() > 1 || roster.is_some() || self.files.iter().any(|it| it.is_dir() || is_archive(it));
        let register = results.path(None, &[REGISTER]).filter(|_| is_group);
        let earlier = register.as_deref().filter(|path| path.is_file()).map(Found::at);
        let request = Request {
            submissions: &submissions,
            options: Options {
                work,
                variants: variants.as_ref().map(Found::as_input),
                variant: self.variant,
                language: context.console.language,
                hints: self.hints,
            },
            notation: notation(self.json),
            roster: roster.as_deref(),
            x: self.x,
            grades: grades.as_ref().map(Found::as_input),
            earlier: earlier.as_ref().map(Found::as_input),
            packs_all: false,
        };
        let Some(summary) = context.engine.check_group(&request, context, &mut results)? else { return Ok(()) };
        let write = |path: &Path, bytes: &[u8], is_ours: &dyn Fn(&[u8]) -> bool| {
            context.diagnose(output::write_keeping(path, bytes, is_ours).unwrap_or_else(Some));
        };
        if let Some(path) = register {
            write(&path, &summary.xlsx()?, &|earlier| sheets::is_as_saved(earlier) && !summary.lost_earlier);
        }
        // The last ones may be of another assignment, and not yet uploaded.
        for (name, bytes) in [(FEEDBACK, &summary.feedback), (GRADES, &summary.grades)] {
            results
                .path(None, &[name])
                .zip(bytes.as_ref())
                .into_iter()
                .for_each(|(path, bytes)| write(&path, bytes, &|_| false));
        }
        Ok(())
    }

    /// The files that are read beside the students'.
    fn lists(&self) -> [&Option<PathBuf>; 3] {
        [&self.roster, &self.variants, &self.grades]
    }

    /// Each of the students' files, with the argument that leads to it.
    fn find(&self, context: &Context) -> Vec<(&Path, Found)> {
        let lists = Vec::from_iter(self.lists().into_iter().flatten().filter_map(|path| path.canonicalize().ok()));
        let is_list =
            |path: &Path| files::has_extension(path, "toml") || path.canonicalize().is_ok_and(|it| lists.contains(&it));
        let mut found = Vec::new();
        for root in &self.files {
            let all = files::find_all(root, |path| files::is_spreadsheet(path) || is_archive(path), context);
            found.extend(
                all.into_iter().filter(|file| file.path == *root || !is_list(&file.path)).map(|file| (&**root, file)),
            );
        }
        let (earlier, others): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|(root, file)| file.path != *root && self.is_earlier_result(file));
        if others.is_empty() { earlier } else { others }
    }

    /// Whether a file is one that an earlier call wrote. A marked copy that somebody has saved since is a new attempt.
    fn is_earlier_result(&self, file: &Found) -> bool {
        let folder = self.output.as_ref().and_then(|folder| folder.canonicalize().ok());
        let Some((path, folder)) = file.path.canonicalize().ok().zip(folder) else { return false };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_summary = path.parent() == Some(&folder) && [REGISTER, FEEDBACK, GRADES].contains(&&*name);
        let is_returned = name.contains(" - feedback") && name.ends_with(".txt")
            || name.contains(" - marked") && file.bytes().is_ok_and(|bytes| sheets::is_as_saved(&bytes));
        is_summary || path.starts_with(&folder) && (is_returned || name.ends_with(".bak"))
    }
}

fn is_archive(path: &Path) -> bool {
    files::has_extension(path, "zip")
}

/// Of the folders above a file, those from the one that the call names may say whose it is.
fn submission<'a>(root: &Path, file: &'a Found) -> Submission<'a> {
    let is_named = file.path == root;
    let above = root.ancestors().nth(if is_named { 2 } else { 1 }).unwrap_or(Path::new(""));
    let path = file.path.strip_prefix(above).unwrap_or(&file.path).components();
    let path = path.filter(|part| matches!(part, std::path::Component::Normal(_)));
    let local_seconds = |time| {
        let time = jiff::Timestamp::try_from(time).ok()?;
        Some(time.as_second() + i64::from(jiff::tz::TimeZone::system().to_offset(time).seconds()))
    };
    Submission {
        input: file,
        path: path.map(|part| part.as_os_str().to_string_lossy().into_owned()).collect(),
        modified: fs::metadata(&file.path).and_then(|about| about.modified()).ok().and_then(local_seconds),
        is_named,
    }
}

/// Prints the marks, and writes the students' files.
struct Results<'a> {
    output: Option<&'a Path>,
    /// What is written must not take the place of what is read.
    inputs: Vec<PathBuf>,
    names: HashMap<String, Names>,
    console: &'a Console,
}

impl<'a> Results<'a> {
    fn new<'b>(output: Option<&'a Path>, inputs: impl Iterator<Item = &'b PathBuf>, console: &'a Console) -> Self {
        let inputs = inputs.filter_map(|path| path.canonicalize().ok()).collect();
        Results { output, inputs, names: HashMap::new(), console }
    }

    /// A free path for the file whose name has these parts, the last with its extension. None with no output folder.
    fn path(&mut self, folder: Option<&str>, parts: &[&str]) -> Option<PathBuf> {
        let (last, first) = parts.split_last()?;
        let (last, extension) = last.rsplit_once('.')?;
        let (output, names) = (self.output?, self.names.entry(folder.unwrap_or_default().to_lowercase()).or_default());
        let folder = folder.map_or(output.to_owned(), |folder| output.join(folder));
        let mut paths =
            std::iter::repeat_with(|| folder.join(format!("{}.{extension}", names.claim(&[first, &[last]].concat()))));
        paths.find(|path| !path.canonicalize().is_ok_and(|path| self.inputs.contains(&path)))
    }
}

impl Receiver for Results<'_> {
    fn wants_files(&self) -> bool {
        self.output.is_some()
    }

    fn file(&mut self, folder: Option<&str>, stem: &str, file: &Returned) -> Result<Option<Diagnostic>, Diagnostic> {
        let Some(path) = self.path(folder, &[stem, &format!("{}.{}", file.kind, file.extension)]) else {
            return Ok(None);
        };
        output::write_keeping(&path, &file.bytes, sheets::is_as_saved)
    }

    fn marks(&mut self, marks: &str) -> bool {
        self.console.print(marks)
    }
}
