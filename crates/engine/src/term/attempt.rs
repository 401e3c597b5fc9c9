//! One file of a group, marked, and the little that is kept of it.

use texts::diagnostic::{Diagnostic, Place};
use texts::messages::{Message, format_message, plain_text};
use worksheet::{Remark, Work, remark};

use super::archive::File;
use super::people::People;
use super::readings::Readings;
use super::register::{Entry, Fault, Outcome};
use super::{Request, Returned, assigned, whose};
use crate::check::{Checked, OwnTables};
use crate::marking::{Feedback, Mark, Marked, Status, rig};
use crate::task::Task;
use crate::{Engine, Input};

/// So many faults of one attempt are listed in the register.
const MOST_FAULTS: usize = 50;
/// So many letters of a message are.
const MOST_LETTERS: usize = 2000;

/// One work of one file.
pub(super) struct Attempt {
    /// An index among the files.
    pub file: usize,
    pub work: Option<&'static Work>,
    /// Whether it is a sheet of that work, marked or not.
    pub is_recognised: bool,
    /// The names and the group that the sheet gives.
    pub names: Vec<String>,
    pub group: String,
    /// The warnings of its readings, or why it has no marks.
    pub remarks: String,
    /// Whether the marks hold for one student alone, whose variant it is.
    pub is_personal: bool,
    pub entry: Entry,
}

/// What one file comes to.
#[derive(Default)]
pub(super) struct Examined {
    pub marks: Vec<String>,
    pub returned: Vec<Returned>,
    pub diagnostics: Vec<Diagnostic>,
    pub attempts: Vec<Attempt>,
}

pub(super) struct Examiner<'a> {
    pub engine: &'a Engine,
    pub request: &'a Request<'a>,
    /// Those of the roster.
    pub people: &'a People,
    pub own_tables: &'a OwnTables,
    pub wants_files: bool,
}

impl Examiner<'_> {
    pub(super) fn examine(&self, file: &File<'_>, index: usize) -> Examined {
        let (mut examined, mut refusals) = (Examined::default(), Vec::new());
        if let Err(errors) = self.mark(file, index, &mut examined, &mut refusals) {
            let work = errors.iter().find_map(|error| error.work).or(self.request.options.work);
            examined.attempts.push(self.refused(Attempt::of(file, index, work), &errors));
            refusals.extend(errors.clone());
            examined.diagnostics.extend(errors);
        }
        if self.wants_files && !refusals.is_empty() {
            examined.returned.push(self.letter(file, refusals));
        }
        examined
    }

    fn mark(
        &self,
        file: &File<'_>,
        index: usize,
        examined: &mut Examined,
        refusals: &mut Vec<Diagnostic>,
    ) -> Result<(), Vec<Diagnostic>> {
        let (bytes, name, options) = (file.bytes()?, file.name(), self.request.options);
        let feedback = Feedback { engine: self.engine, language: options.language, hints: options.hints };
        let mut works = Vec::new();
        for task in Task::read(&bytes, &name, options.work, self.engine)? {
            let (names, group) = (task.cover.students.clone(), task.cover.group.clone());
            let owner = whose::find(file, &names, &group, self.people, None).owners.first().copied();
            let student = self.request.roster.zip(owner).map(|(roster, owner)| &roster[owner]);
            let mut attempt =
                Attempt { is_recognised: true, names, group, ..Attempt::of(file, index, Some(task.work)) };
            let assigned = assigned::task(task, student, self.request, (self.engine, self.own_tables), &name);
            let marked = assigned.and_then(|(task, note)| {
                attempt.entry.notes.extend(note.map(|note| format_message(note, options.language)));
                attempt.is_personal = student.is_some() && task.inputs.variant.is_some();
                feedback.mark(task)
            });
            match marked {
                Ok(marked) => {
                    examined.marks.push(feedback.written(&marked, &name, self.request.notation)?);
                    examined.attempts.push(self.marked(attempt, &marked, feedback)?);
                    examined.diagnostics.extend(marked.warnings.clone());
                    works.push(Ok(marked));
                }
                Err(errors) => {
                    examined.attempts.push(self.refused(attempt, &errors));
                    refusals.extend(errors.clone());
                    examined.diagnostics.extend(errors);
                }
            }
        }
        if self.wants_files && !works.is_empty() {
            let bytes = Checked { feedback, name, bytes, works }.copy()?;
            examined.returned.push(Returned { kind: "marked", extension: "xlsx", bytes });
        }
        Ok(())
    }

    /// The diagnostics on one line.
    pub(super) fn told(&self, diagnostics: &[Diagnostic]) -> String {
        self.joined(diagnostics, |_| String::new())
    }

    fn joined(&self, diagnostics: &[Diagnostic], start: impl Fn(&Diagnostic) -> String) -> String {
        let text = |it: &Diagnostic| start(it) + &it.message(self.request.options.language, &self.engine.library).text;
        diagnostics.iter().map(text).collect::<Vec<_>>().join(" ").chars().take(MOST_LETTERS).collect()
    }

    fn with_cells(&self, diagnostics: &[Diagnostic]) -> String {
        self.joined(diagnostics, |it| it.place.cell.as_ref().map(|cell| format!("{cell}: ")).unwrap_or_default())
    }

    fn refused(&self, mut attempt: Attempt, errors: &[Diagnostic]) -> Attempt {
        attempt.remarks = self.told(errors);
        attempt.entry.outcome = Outcome::Unread(self.with_cells(errors));
        attempt
    }

    fn marked(&self, mut attempt: Attempt, marked: &Marked, feedback: Feedback<'_>) -> Result<Attempt, Diagnostic> {
        let (work, language) = (marked.task.work, feedback.language);
        let text = self.engine.library.text(work)?;
        let worded = |remark: &Remark| plain_text(&Message::new(remark, language, Some(&text)).text);
        // The register is the teacher's, so it withholds nothing.
        let fault = |mark: &Mark| Fault {
            cell: mark.answer.cell.to_string(),
            quantity: worded(&remark("register-quantity-name").about(mark.answer.quantity)),
            status: mark.status.id().to_owned(),
            note: Feedback { hints: false, ..feedback }.note(mark, &text, work.language).chars().take(400).collect(),
            cause: mark.mistake.as_ref().map(worded).unwrap_or_default(),
        };
        let entry = &mut attempt.entry;
        let faults = marked.marks.iter().filter(|mark| mark.status.is_fault() || mark.is_left_out);
        entry.faults = faults.take(MOST_FAULTS).map(fault).collect();
        entry.outcome =
            Outcome::Marked { counts: Status::ALL.map(|it| marked.count(it)), lacks_results: marked.lacks_results };
        entry.variant = marked.task.inputs.variant.map(assigned::label).unwrap_or_default();
        let readings = |inputs| Readings::of(inputs, &marked.solution, self.engine);
        entry.readings = marked.task.sheet.as_ref().map(|sheet| readings(&sheet.inputs)).unwrap_or_default();
        let on_rig = Task::sample(work, self.engine).ok().map(|sample| sample.inputs);
        let samples: Vec<_> = on_rig.into_iter().flat_map(|on_rig| [on_rig, text.sample(work)]).collect();
        if let Some(shared) = samples.iter().filter_map(|sample| entry.readings.shared(&readings(sample))).max() {
            entry
                .notes
                .push(worded(&remark("note-sample").with("shared", shared).with("count", entry.readings.count())));
        }
        let of_rig = marked.warnings.iter().filter(|warning| warning.remark.id == rig::DIFFERS);
        entry.notes.extend(of_rig.map(|warning| self.with_cells(std::slice::from_ref(warning))));
        attempt.remarks = self.told(&marked.warnings);
        Ok(attempt)
    }

    /// Tells the student why a file, or a work in it, has no marks. It names no folder of the teacher's.
    fn letter(&self, file: &File<'_>, refusals: Vec<Diagnostic>) -> Returned {
        let (language, name) = (self.request.options.language, file.path.last().cloned().unwrap_or_default());
        let mut lines = vec![format_message(remark("term-refused").with("file", name.clone()), language)];
        for refusal in refusals {
            let place = Place { file: Some(name.clone()), ..refusal.place.clone() };
            lines.push(refusal.at(place).text(language, &self.engine.library));
        }
        // Notepad tells UTF-8 by its first character.
        let text = format!("\u{feff}{}\n", lines.join("\n\n")).replace('\n', "\r\n");
        Returned { kind: "feedback", extension: "txt", bytes: text.into_bytes() }
    }
}

impl Attempt {
    fn of(file: &File<'_>, index: usize, work: Option<&'static Work>) -> Attempt {
        Attempt {
            file: index,
            work,
            is_recognised: false,
            names: Vec::new(),
            group: String::new(),
            remarks: String::new(),
            is_personal: false,
            entry: Entry { file: file.path.join("/"), ..Entry::default() },
        }
    }
}
