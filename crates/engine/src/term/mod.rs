//! A group's files, marked: feedback for each student, and the term's register.
//!
//! | Module | Does |
//! |---|---|
//! | `archive`, `moodle` | Lists the files, and reads Moodle's names and its grading worksheet |
//! | `people`, `whose` | Finds each file's students |
//! | `assigned`, `readings` | Gives a practical its student's variant, and compares labs' readings |
//! | `attempt` | Marks one file |
//! | `register`, `placing`, `earlier` | Keeps each student's last attempts, with what the register before it held |
//! | `tables`, `spreadsheet`, `grades` | Writes the register and the grades |

pub mod archive;
mod assigned;
mod attempt;
mod earlier;
mod grades;
mod moodle;
mod people;
mod placing;
mod readings;
mod register;
mod spreadsheet;
mod tables;
mod whose;

use std::collections::HashMap;

use serde_json::Value;
use sheets::roster::Student;
use texts::diagnostic::Diagnostic;
use worksheet::Number;

use crate::check::{Options, OwnTables};
use crate::host::{Stage, UNLIMITED, run_jobs};
use crate::names::{Names, safe};
use crate::packer::Packer;
use crate::solve::Notation;
use crate::{Engine, Host, Input};
use archive::File;
pub use archive::Submission;
use attempt::Examiner;
use moodle::Worksheet;
use people::{People, Person};
use tables::Table;

/// The names of the files that sum up a group.
pub const REGISTER: &str = "register.xlsx";
pub const FEEDBACK: &str = "feedback.zip";
pub const GRADES: &str = "grades.csv";

pub struct Request<'a> {
    pub submissions: &'a [Submission<'a>],
    pub options: Options<'a>,
    pub notation: Notation,
    pub roster: Option<&'a [Student]>,
    /// The parameter of the variants that the roster assigns.
    pub x: Option<Number>,
    /// Moodle's offline grading worksheet.
    pub grades: Option<&'a dyn Input>,
    /// The register of an earlier run, which this one carries on.
    pub earlier: Option<&'a dyn Input>,
    /// Whether the archive of feedback takes that of loose files too.
    pub packs_all: bool,
}

/// A file for a student: a marked copy, or the reasons why there is none.
pub struct Returned {
    /// What its name ends with, before the extension.
    pub kind: &'static str,
    pub extension: &'static str,
    pub bytes: Vec<u8>,
}

/// Where the results of a group's files go, in the order of the files.
pub trait Receiver {
    /// Whether the students' files are to be made.
    fn wants_files(&self) -> bool;

    /// Takes what is returned for the file with this stem. `folder` is a safe name of the archive that it came in.
    /// Gives a warning, or an error that is entered in the register.
    fn file(&mut self, folder: Option<&str>, stem: &str, file: &Returned) -> Result<Option<Diagnostic>, Diagnostic>;

    /// Takes the marks of one work. Gives false if no more are read, which ends a check that makes no files.
    fn marks(&mut self, marks: &str) -> bool;
}

/// What sums up a group.
pub struct Summary {
    tables: Vec<Table>,
    /// What a later run needs of this one.
    state: Vec<String>,
    /// Whether the earlier register could not be carried on, so that it holds what this one does not.
    pub lost_earlier: bool,
    /// The students' files in the form that Moodle takes back.
    pub feedback: Option<Vec<u8>>,
    /// The grading worksheet, filled in.
    pub grades: Option<Vec<u8>>,
}

impl Engine {
    /// Marks a group's files. A bad one does not stop the rest. None after a cancel.
    pub fn check_group(
        &self,
        request: &Request<'_>,
        host: &impl Host,
        receiver: &mut impl Receiver,
    ) -> Result<Option<Summary>, Diagnostic> {
        let worksheet = request.grades.map(Worksheet::read).transpose()?;
        let (files, mut people) = (archive::files(request.submissions), People::default());
        for student in request.roster.into_iter().flatten() {
            people.add(Person { name: student.name.clone(), group: student.group_name().to_owned() });
        }
        let (own_tables, wants_files) = (OwnTables::default(), receiver.wants_files());
        let examiner = Examiner { engine: self, request, people: &people, own_tables: &own_tables, wants_files };
        let (mut attempts, mut feedback) = (Vec::new(), Feedback::default());
        let indices = Vec::from_iter(0..files.len());
        let examine = |index: &usize| examiner.examine(&files[*index], *index);
        run_jobs(host, Some(Stage::Marking), &indices, UNLIMITED, examine, |index, mut outcome| {
            let file = &files[*index];
            for returned in std::mem::take(&mut outcome.returned) {
                let is_packed = request.packs_all || file.archive.is_some() || file.participant.is_some();
                let packed = if is_packed { feedback.add(file, &returned) } else { Ok(()) };
                match packed
                    .and_then(|()| receiver.file(file.archive.as_deref().map(safe).as_deref(), file.stem(), &returned))
                {
                    Ok(warning) => outcome.diagnostics.extend(warning),
                    Err(error) => {
                        outcome.attempts.iter_mut().for_each(|attempt| {
                            attempt.remarks += &format!(" {}", examiner.told(std::slice::from_ref(&error)))
                        });
                        outcome.diagnostics.push(error);
                    }
                }
            }
            host.diagnose(outcome.diagnostics);
            attempts.extend(outcome.attempts);
            outcome.marks.iter().all(|marks| receiver.marks(marks)) || wants_files
        });
        if host.is_cancelled() {
            return Ok(None);
        }
        host.diagnose(own_tables.warnings());

        let earlier = request.earlier.map(earlier::read).transpose().map_err(|warning| host.diagnose([warning]));
        let lost_earlier = earlier.is_err();
        let mut register = earlier.ok().flatten().unwrap_or_default();
        let placed = register.enter(request, people, &files, &mut attempts);
        host.diagnose(placed.warnings(&files, &attempts));
        let rule = &self.profile.rule;
        let grades = worksheet.and_then(|worksheet| {
            let grader =
                grades::Grader { register: &register, files: &files, attempts: &attempts, placed: &placed, rule };
            let filled = grader.fill(worksheet, request.options.language).map_err(|error| host.diagnose([error]));
            filled.map(|(bytes, warnings)| (host.diagnose(warnings), bytes).1).ok()
        });
        let (tables, state) = tables::all(self, request, &register, &files, &attempts, &placed);
        let feedback = feedback.packer.map(Packer::finish).transpose()?;
        Ok(Some(Summary { tables, state, lost_earlier, feedback, grades }))
    }
}

/// The archive of feedback. Moodle's students have the folders that they had in its own archive.
#[derive(Default)]
struct Feedback {
    packer: Option<Packer>,
    /// The names that are taken in each folder.
    names: HashMap<String, Names>,
}

impl Feedback {
    fn add(&mut self, file: &File<'_>, returned: &Returned) -> Result<(), Diagnostic> {
        let (folder, stem) = match &file.participant {
            Some(participant) => (participant.folder() + "/", file.own_stem()),
            None => (String::new(), file.stem()),
        };
        // Moodle passes over a name that starts so.
        let name =
            self.names.entry(folder.to_lowercase()).or_default().claim(&[stem.trim_start_matches('~'), returned.kind]);
        self.packer.get_or_insert_default().add(&format!("{folder}{name}.{}", returned.extension), &returned.bytes)
    }
}

impl Summary {
    pub fn xlsx(&self) -> Result<Vec<u8>, Diagnostic> {
        spreadsheet::xlsx(&self.tables, &self.state)
    }

    /// The register's sheets for a page, each with its `name`, `head` and `rows`. A cell has a `text` and a `colour`.
    pub fn json(&self) -> Value {
        let mut tables = Vec::from_iter(&self.tables);
        tables.sort_by_key(|table| !table.is_main);
        tables.into_iter().map(Table::json).collect()
    }
}
