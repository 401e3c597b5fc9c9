//! Where the data of a use case come from: sheets, a sample, a variant, a roster and single values.

use std::collections::BTreeMap;

use sheets::roster::{self, Student};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Number, Variant, Work};

use crate::host::{UNLIMITED, run_jobs};
use crate::names::{variant_stem, work_stem};
use crate::task::Task;
use crate::variants::{Choice, OwnVariants};
use crate::{Engine, Host, Input};

/// What the tasks start from.
pub enum Base<'a> {
    /// `work` is that of the sheets that do not name theirs.
    Files {
        files: &'a [&'a dyn Input],
        work: Option<&'static Work>,
    },
    Sample(&'static Work),
    /// No data but those of the profile.
    Blank(&'static Work),
}

/// A value that the user gives beside the sheet.
pub struct Setting {
    /// A quantity's symbol, name or id.
    pub name: String,
    pub value: String,
    /// Where messages say that it stands.
    pub place: Place,
}

/// What is laid over the data of each task.
#[derive(Default)]
pub struct Amendments<'a> {
    pub settings: &'a [Setting],
    pub variant: Option<Variant>,
    /// The parameter of the variant.
    pub x: Option<Number>,
    /// The name that picked the variant. A full one goes on a title page that names nobody.
    pub name: Option<&'a str>,
    /// The instructor's own table of variants.
    pub variants: Option<&'a dyn Input>,
    /// Makes one task for each student of a group.
    pub roster: Option<&'a dyn Input>,
}

/// A task, and the stem for the files that are made from it.
pub struct Named {
    pub task: Task,
    pub stem: String,
}

/// The variant of the student with this code and this given or full name.
pub fn coded_variant(code: &str, name: &str) -> Result<Variant, Diagnostic> {
    Variant::coded(code, roster::given_name(name).unwrap_or(name)).map_err(Diagnostic::error)
}

/// The students of a roster. The host is told which columns were used, and which rows were not.
pub fn students(file: &dyn Input, host: &impl Host) -> Result<Vec<Student>, Diagnostic> {
    let (students, diagnostics) = roster::read(&file.bytes()?, &file.name())?;
    host.diagnose(diagnostics);
    Ok(students)
}

impl Engine {
    /// The works of a spreadsheet: at least one. `work` is that of the sheets that do not name theirs.
    pub fn tasks_of(&self, file: &dyn Input, work: Option<&'static Work>) -> Result<Vec<Task>, Vec<Diagnostic>> {
        Task::read(&file.bytes()?, &file.name(), work, self)
    }

    /// The amended tasks of `base`. The errors of one file or one student go to the host, and the rest go on.
    pub fn tasks(
        &self,
        base: Base<'_>,
        amendments: &Amendments<'_>,
        host: &impl Host,
    ) -> Result<Vec<Named>, Diagnostic> {
        let alone = |task: Task| vec![Named { stem: work_stem(task.work), task }];
        let bases = match base {
            Base::Files { files, work } => self.read_all(files, work, host).0,
            Base::Sample(work) => alone(Task::sample(work, self)?),
            Base::Blank(work) => alone(Task::new(work, Inputs::new(), self)),
        };
        let students = amendments.roster.map(|roster| students(roster, host)).transpose()?;
        let mut named = Vec::new();
        for Named { task, stem } in bases {
            let tasks =
                self.amended(task, amendments, students.as_deref(), host).map_err(|errors| host.diagnose(errors));
            let stem = |task: &Task| match base {
                Base::Blank(_) => variant_stem(task.work, task.inputs.variant),
                _ => stem.clone(),
            };
            named.extend(tasks.into_iter().flatten().map(|task| Named { stem: stem(&task), task }));
        }
        let works: BTreeMap<_, _> = named.iter().map(|named| (named.task.work.id, named.task.work)).collect();
        host.diagnose(works.values().filter_map(|work| self.untranslated(work)));
        // Where there are several tasks, another may use the value.
        if let [only] = &named[..] {
            host.diagnose(only.task.idle_values());
        }
        Ok(named)
    }

    /// The tasks of the files in order, and whether every file was read. The errors of the others go to the host.
    pub(crate) fn read_all(
        &self,
        files: &[&dyn Input],
        work: Option<&'static Work>,
        host: &impl Host,
    ) -> (Vec<Named>, bool) {
        let (mut named, mut count) = (Vec::new(), 0);
        let read = |file: &&dyn Input| self.tasks_of(*file, work);
        run_jobs(host, None, files, UNLIMITED, read, |file, tasks| {
            match tasks {
                Ok(tasks) => {
                    let has_several = tasks.iter().any(|task| task.work.id != tasks[0].work.id);
                    named.extend(tasks.into_iter().map(|task| {
                        let work = if has_several { format!(" - {}", work_stem(task.work)) } else { String::new() };
                        Named { stem: format!("{}{work}", file.stem()), task }
                    }));
                    count += 1;
                }
                Err(errors) => host.diagnose(errors),
            }
            true
        });
        (named, count == files.len())
    }

    /// Lays the values over a task's own.
    pub(crate) fn apply(&self, settings: &[Setting], task: &mut Task) -> Result<(), Vec<Diagnostic>> {
        let set = |Setting { name, value, place }: &Setting| task.set(name, value, place.clone(), self).err();
        let errors: Vec<Diagnostic> = settings.iter().filter_map(set).collect();
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    fn amended(
        &self,
        mut task: Task,
        amendments: &Amendments<'_>,
        roster: Option<&[Student]>,
        host: &impl Host,
    ) -> Result<Vec<Task>, Vec<Diagnostic>> {
        self.apply(amendments.settings, &mut task)?;
        let own = amendments.variants.map(|file| OwnVariants::read(file, task.work, self)).transpose()?;
        host.diagnose(own.iter().flat_map(|own| own.warnings.clone()));
        let x = amendments.x.or(if let Some(Variant::Numbered { x, .. }) = task.inputs.variant { x } else { None });
        if roster.is_some() {
            let dealt = Choice { x, roster, own: own.as_ref() }.deal(&task)?;
            host.diagnose(dealt.errors);
            return Ok(dealt.tasks);
        }
        task.inputs.variant = match (amendments.variant.or(task.inputs.variant), own) {
            (Some(Variant::Numbered { number, .. }), Some(own)) => return Ok(vec![own.task(&task, number)?]),
            (_, Some(_)) => return Err(Diagnostic::error("variants-needs-number").into()),
            (Some(Variant::Numbered { number, .. }), _) => Some(Variant::Numbered { number, x }),
            _ if amendments.x.is_some() => return Err(Diagnostic::error("x-without-variant").into()),
            (other, _) => other,
        };
        if task.cover.students.is_empty() {
            let full_name = amendments.name.filter(|name| roster::given_name(name).is_some());
            task.cover.students.extend(full_name.map(str::to_owned));
        }
        Ok(vec![task])
    }
}
