//! One student's reports, bound in a volume with contents.

use documents::docx;
use documents::typeset::Project;
use documents::workbook::volume::Volume;
use texts::diagnostic::Diagnostic;
use worksheet::{Work, remark};

use crate::format::{Exported, Format};
use crate::host::typeset;
use crate::report::Options;
use crate::task::Task;
use crate::{Engine, Host, Input, solve};

pub struct Request<'a> {
    pub files: &'a [&'a dyn Input],
    /// Whether the front has failed to find some of the files that were meant.
    pub lacks_files: bool,
    /// The work of the sheets that do not name theirs.
    pub work: Option<&'static Work>,
    /// The name on the title page; None for the one student whom all the sheets name.
    pub student: Option<&'a str>,
    pub options: Options,
    /// Among [`Format::OF_VOLUMES`].
    pub formats: &'a [Format],
}

impl Engine {
    /// The volume in each format, with the reports in the order of their courses. No files after a cancel.
    pub fn bind(&self, request: &Request<'_>, host: &impl Host) -> Result<Vec<Exported>, Diagnostic> {
        let (named, all_read) = self.read_all(request.files, request.work, host);
        if host.is_cancelled() {
            return Ok(Vec::new());
        }
        let mut tasks: Vec<Task> = named.into_iter().map(|named| named.task).collect();
        tasks.sort_by_key(|task| self.works().take_while(|work| work.id != task.work.id).count());
        let solved = |task: &Task| Some((solve::solution(task, request.options.rounding, host)?, task.cover.clone()));
        let reports: Vec<_> = tasks.iter().filter_map(solved).collect();
        // A volume that lacked a report could be handed in unnoticed.
        if request.lacks_files || !all_read || reports.len() < tasks.len() {
            return Err(Diagnostic::error("volume-incomplete"));
        }
        let student = request.student.map_or_else(|| common_student(&tasks, host), str::to_owned);
        let document =
            Volume { reports: &reports, student: &student, brief: request.options.brief }.document(&self.library)?;
        let export = |&format: &Format| {
            let (bytes, warnings) = if format == Format::Docx {
                docx::export(&document, &self.library)?
            } else {
                let project = Project::new(&document, &self.library)?;
                (project.pdf(&self.library)?, project.warnings().collect())
            };
            Ok(Exported { format, bytes, warnings })
        };
        typeset(host, || request.formats.iter().map(export).collect()).unwrap_or(Ok(Vec::new()))
    }
}

/// The one student who is in every brigade; no name, with a warning, if the sheets name people but leave that open.
fn common_student(tasks: &[Task], host: &impl Host) -> String {
    let brigades: Vec<&Vec<String>> =
        tasks.iter().map(|task| &task.cover.students).filter(|names| !names.is_empty()).collect();
    let Some(first) = brigades.first() else { return String::new() };
    let mut common = first.iter().filter(|name| brigades.iter().all(|brigade| brigade.contains(name)));
    if let (Some(only), None) = (common.next(), common.next()) {
        return only.clone();
    }
    host.diagnose([Diagnostic::warning(remark("volume-whose").with("name", first[0].clone()))]);
    String::new()
}
