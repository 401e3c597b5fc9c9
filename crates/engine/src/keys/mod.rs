//! An instructor's key: the given data, the checkpoints and the answers of each variant.

mod lines;
mod spreadsheet;

use std::collections::HashMap;

use documents::key::{Key, Line};
use documents::typeset::Project;
use sheets::roster::Student;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Kind, Number, Rounding, Variant, Work, remark};

use crate::host::{Stage, UNLIMITED, run_jobs, typeset};
use crate::names::{Names, safe, variant_stem, work_stem};
use crate::source::{Named, Setting};
use crate::task::Task;
use crate::variants::{Choice, Dealt, OwnVariants};
use crate::{Engine, Host, Input, json};

/// The id of the error for a lab whose key is asked for without readings.
pub const NEEDS_SHEET: &str = "keys-needs-sheet";

/// Which variants of a work a key is for.
pub struct Request<'a> {
    pub work: &'static Work,
    /// A sheet with what all variants share.
    pub sheet: Option<&'a dyn Input>,
    pub settings: &'a [Setting],
    /// The instructor's own table of variants, in place of the book's.
    pub variants: Option<&'a dyn Input>,
    /// One value of the variants' parameter, in place of each in turn.
    pub x: Option<Number>,
    pub roster: Option<&'a [Student]>,
    /// The numbers or codes of the variants to keep; empty for all.
    pub only: &'a [u32],
    pub rounding: Rounding,
}

/// The variants of one work that are handed out.
pub struct Assignment<'a> {
    engine: &'a Engine,
    work: &'static Work,
    rounding: Rounding,
    dealt: Dealt,
}

/// A key's files by their names, and the warnings about them.
#[derive(Default)]
pub struct Files {
    pub named: Vec<(String, Vec<u8>)>,
    pub warnings: Vec<Diagnostic>,
    key: Option<Key>,
}

impl Engine {
    /// Chooses the variants. A student who gets none is an error for the host, and the rest go on.
    pub fn assign(&self, request: &Request<'_>, host: &impl Host) -> Result<Assignment<'_>, Vec<Diagnostic>> {
        let &Request { work, x, roster, only, rounding, .. } = request;
        let work = self.edition(work);
        host.diagnose(self.untranslated(work));
        let mut base = self.shared_task(request, host)?;
        let mut own = request.variants.map(|file| OwnVariants::read(file, work, self)).transpose()?;
        own.iter_mut().for_each(|own| own.prevail_over(&mut base));
        host.diagnose(own.iter().flat_map(|own| own.warnings.clone()));
        let in_group = |student: &Student| {
            let mut student = student.clone();
            student.group = student.group_name().to_owned();
            student
        };
        let roster = roster.map(|roster| Vec::from_iter(roster.iter().map(in_group)));
        let mut dealt = Choice { x, roster: roster.as_deref(), own: own.as_ref() }.deal(&base)?;
        host.diagnose(dealt.errors.drain(..));
        if let Some(table) = request.variants {
            // What a setting or the profile gave keeps its own place.
            host.diagnose(common_errors(&dealt.tasks, rounding).map(|error| error.or_at(Place::file(table.name()))));
        }
        let number = |task: &Task| match task.inputs.variant? {
            Variant::Coded { code, .. } => Some(code.into()),
            Variant::Numbered { number, .. } | Variant::Own { number } => Some(number),
        };
        let unknown = only.iter().filter(|wanted| dealt.tasks.iter().all(|task| number(task) != Some(**wanted)));
        host.diagnose(
            unknown.map(|number| Diagnostic::error(remark("variants-unknown").with("number", *number as usize))),
        );
        dealt.tasks.retain(|task| only.is_empty() || number(task).is_some_and(|number| only.contains(&number)));
        // Each group keeps together, under its name.
        let mut groups: Vec<String> = Vec::new();
        for task in dealt.tasks.iter().filter(|_| roster.is_some()) {
            groups.extend((!groups.contains(&task.cover.group)).then(|| task.cover.group.clone()));
        }
        dealt.tasks.sort_by_key(|task| groups.iter().position(|group| *group == task.cover.group));
        Ok(Assignment { engine: self, work, rounding, dealt })
    }

    /// The data that all variants share. They are nobody's, and a lab's readings must be sound, since a fault of
    /// theirs would be a fault of every variant.
    fn shared_task(&self, request: &Request<'_>, host: &impl Host) -> Result<Task, Vec<Diagnostic>> {
        let (work, has_own) = (request.work, request.variants.is_some());
        let fault = |id| Vec::from(Diagnostic::error(remark(id).with("work", work.id.to_owned())));
        let mut base = match request.sheet {
            _ if work.variants.is_none() && !has_own => return Err(fault("keys-no-variants")),
            Some(sheet) => self.tasks_of(sheet, Some(work))?.remove(0),
            None if work.kind == Kind::Lab && !has_own => return Err(fault(NEEDS_SHEET)),
            None => Task::new(work, Inputs::new(), self),
        };
        self.apply(request.settings, &mut base)?;
        base.cover.students.clear();
        if work.kind == Kind::Lab && base.sheet.is_some() {
            // What the sheet does not give at all, a table of variants may.
            let is_absent = |error: &Diagnostic| {
                error.remark.about.is_some_and(|about| base.inputs.iter().all(|(id, ..)| id != about.id))
                    && error.place.cell.is_none()
            };
            match base.solve(request.rounding) {
                Err(errors) if has_own && errors.iter().all(is_absent) => {}
                solved => host.diagnose(solved?.1),
            }
        }
        Ok(base)
    }
}

/// The errors of the first variant where none has a solution, as in a table that lacks a column.
fn common_errors(tasks: &[Task], rounding: Rounding) -> impl Iterator<Item = Diagnostic> + use<> {
    let errors: Option<Vec<_>> = tasks.iter().map(|task| task.solve(rounding).err()).collect();
    errors.into_iter().flatten().take(1).flatten()
}

impl Assignment<'_> {
    /// Hands `print` the full solution of each variant as a line of JSON, until it gives false.
    pub fn json(&self, host: &impl Host, mut print: impl FnMut(String) -> bool) {
        let line = |task: &Task| json::of_key(task, self.rounding, &*self.engine.library.text(task.work)?);
        run_jobs(host, None, &self.dealt.tasks, UNLIMITED, line, |_, line| match line {
            Ok(line) => print(line),
            Err(error) => {
                host.diagnose([error]);
                false
            }
        });
    }

    /// The key as a PDF, the handouts if there are students, and the key as a spreadsheet. There are no files where
    /// there are no variants, or after a cancel.
    pub fn files(&self, host: &impl Host) -> Result<Files, Diagnostic> {
        if self.dealt.tasks.is_empty() {
            return Ok(Files::default());
        }
        let key = self.key(host)?;
        let Some(files) = typeset(host, || self.export(&key)) else { return Ok(Files::default()) };
        Ok(Files { key: Some(key), ..files? })
    }

    /// Hands `deliver` each student's own handout with its path: the name, in the group's folder if there are several.
    pub fn handouts(
        &self,
        files: &Files,
        host: &impl Host,
        mut deliver: impl FnMut(String, Vec<u8>) -> Result<(), Diagnostic>,
    ) {
        let Some(key) = files.key.as_ref().filter(|key| key.has_students()) else { return };
        let (library, has_groups) = (&self.engine.library, key.groups().len() > 1);
        let make =
            |line: &Line| Project::new(&key.handouts(std::slice::from_ref(line), library)?, library)?.pdf(library);
        let mut names: HashMap<String, Names> = HashMap::new();
        run_jobs(host, Some(Stage::Typesetting), &key.lines, UNLIMITED, make, |line, pdf| {
            let folder = if has_groups && !line.group.is_empty() { safe(&line.group) + "/" } else { String::new() };
            let name = names.entry(folder.to_lowercase()).or_default().claim(&[&line.student]);
            host.diagnose(pdf.and_then(|pdf| deliver(format!("{folder}{name}.pdf"), pdf)).err());
            true
        });
    }

    /// The variants that the key in `files` has solved, for a full report of each.
    pub fn into_solved(self, files: &Files) -> Vec<Named> {
        let solved = self
            .dealt
            .tasks
            .into_iter()
            .zip(files.key.iter().flat_map(Key::solved))
            .filter(|(_, is_solved)| *is_solved);
        solved.map(|(task, _)| Named { stem: variant_stem(task.work, task.inputs.variant), task }).collect()
    }

    fn key(&self, host: &impl Host) -> Result<Key, Diagnostic> {
        let text = self.engine.library.text(self.work)?;
        let (columns, mut lines) = (lines::columns(self.work), Vec::new());
        let solve = |task: &Task| lines::line(task, &columns, self.rounding, &text);
        run_jobs(host, Some(Stage::Solving), &self.dealt.tasks, UNLIMITED, solve, |_, line| {
            lines.push(line);
            true
        });
        Ok(Key { work: self.work, columns, lines, left_out: self.dealt.left_out.clone() }.without_empty_columns())
    }

    fn export(&self, key: &Key) -> Result<Files, Diagnostic> {
        let library = &self.engine.library;
        let name = |ending: &str| format!("{}-{ending}", work_stem(key.work));
        let mut files = Files::default();
        let handouts = key.has_students().then(|| key.handouts(&key.lines, library)).transpose()?;
        for (ending, document) in [("key.pdf", Some(key.document(library)?)), ("slips.pdf", handouts)] {
            let Some(document) = document else { continue };
            let project = Project::new(&document, library)?;
            files.warnings.extend(project.warnings().map(|warning| warning.at(Place::file(name(ending)))));
            files.named.push((name(ending), project.pdf(library)?));
        }
        files.named.push((name("key.xlsx"), spreadsheet::xlsx(key, library)?));
        if key.faulty() > 0 {
            let faulty = remark("keys-faulty").with("work", key.work.id.to_owned()).with("count", key.faulty());
            files.warnings.push(Diagnostic::warning(faulty.with("total", key.lines.len())));
        }
        Ok(files)
    }
}
