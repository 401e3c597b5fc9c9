//! The staff's check of a group's files.

use engine::Input;
use engine::check::Options;
use engine::input::File;
use engine::solve::Notation;
use engine::term::{FEEDBACK, GRADES, REGISTER, Receiver, Request, Returned, Submission};
use texts::diagnostic::Diagnostic;

use crate::job::{Files, Job};
use crate::reply::Refusal;
use crate::staff::{parameter, roster};
use crate::upload::{STUDENT_FILE, Upload, bad_field};
use crate::visit::Visit;

/// The register's sheets, for the page to show. It is not offered to be saved.
const VIEW: &str = "register.json";

/// The students' files reach the client in the archive of feedback.
struct Packed;

impl Receiver for Packed {
    fn wants_files(&self) -> bool {
        true
    }

    fn file(&mut self, _: Option<&str>, _: &str, _: &Returned) -> Result<Option<Diagnostic>, Diagnostic> {
        Ok(None)
    }

    fn marks(&mut self, _: &str) -> bool {
        true
    }
}

/// The files come in `file-1`, `file-2` and so on. `listing` is a file of JSON that gives each its path and its time.
pub(crate) fn check(visit: &Visit, upload: &Upload, job: &Job) -> Result<Files, Refusal> {
    let listing = upload.file("listing").map(|file| serde_json::from_slice::<Vec<(String, i64)>>(&file.bytes));
    let listing = listing.transpose().map_err(|_| bad_field("listing"))?.unwrap_or_default();
    let mut files: Vec<File<'_>> = (1..).map_while(|number| upload.file(&format!("{STUDENT_FILE}{number}"))).collect();
    files.iter_mut().zip(&listing).for_each(|(file, (path, _))| file.name = path);
    if files.is_empty() {
        return Err(bad_field("file-1"));
    }
    let submissions = files.iter().enumerate().map(|(index, file)| Submission {
        input: file,
        path: file.name.split('/').filter(|part| !part.is_empty()).map(str::to_owned).collect(),
        modified: listing.get(index).map(|(_, time)| (*time).clamp(0, 1 << 40)),
        is_named: false,
    });
    let [variants, grades, earlier] = ["variants", "grades", "register"].map(|field| upload.file(field));
    let [variants, grades, earlier] =
        [&variants, &grades, &earlier].map(|it| it.as_ref().map(|file| file as &dyn Input));
    let (work, roster) = (upload.work(&visit.engine)?, roster(upload, job)?);
    let request = Request {
        submissions: &Vec::from_iter(submissions),
        options: Options { work, variants, variant: None, language: visit.language, hints: upload.has("hints") },
        notation: Notation::Text,
        roster: roster.as_deref(),
        x: parameter(upload, "x")?,
        grades,
        earlier,
        packs_all: true,
    };
    let Some(summary) = visit.engine.check_group(&request, job, &mut Packed)? else { return Ok(Files::new()) };
    let (register, view) = (summary.xlsx()?, summary.json().to_string().into_bytes());
    let files =
        [(REGISTER, Some(register)), (FEEDBACK, summary.feedback), (GRADES, summary.grades), (VIEW, Some(view))];
    Ok(files.into_iter().filter_map(|(name, bytes)| Some((name.to_owned(), bytes?))).collect())
}
