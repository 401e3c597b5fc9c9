//! A department's profile and own works that come with a request, each file in a field such as
//! `department/works/darcy.toml`. They hold for that request alone.
//!
//! `profile.toml` takes the place of the front's own profile. Any other TOML file beside it is one more work.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Write as _};
use std::path::{Component, Path};
use std::sync::{Arc, Mutex, PoisonError};

use engine::Engine;
use engine::profile::{Entry, EntryKind, Folder, own_works, starter};
use engine::works::is_file;
use http::StatusCode;
use serde_json::json;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Kind, Language, Work, remark};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::reply::{self, Refusal, Response};
use crate::upload::{Upload, bad_field};
use crate::visit::Visit;

const PREFIX: &str = "department/";
const PROFILE: &str = "profile.toml";
/// Names the other files to the static site, whose host may not list its folders.
const LIST: &str = "department.txt";

/// By their paths, with forward slashes.
#[derive(PartialEq)]
struct Files(BTreeMap<String, Vec<u8>>);

/// A path as [`Files`] has it. One that leads outside keeps its `..`, and so names no file.
fn key(path: &Path) -> String {
    let parts = path.components().filter(|part| *part != Component::CurDir);
    parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/").replace('\\', "/")
}

impl Folder for Files {
    fn read(&self, path: &Path, _limit: usize) -> Result<Vec<u8>, Diagnostic> {
        let path = key(path);
        self.0.get(&path).cloned().ok_or_else(|| Diagnostic::error("department-no-file").at(Place::file(path)))
    }

    fn list(&self, path: &Path, _limit: usize) -> Result<Vec<Entry>, Diagnostic> {
        let folder = key(path);
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let inside = self.0.keys().filter_map(|path| path.strip_prefix(&prefix));
        let names: BTreeSet<_> =
            inside.map(|rest| rest.split_once('/').map_or((rest, false), |(name, _)| (name, true))).collect();
        if names.is_empty() {
            return Err(Diagnostic::error("department-no-folder").at(Place::file(folder)));
        }
        let kind = |is_folder| if is_folder { EntryKind::Folder } else { EntryKind::File };
        Ok(names.into_iter().map(|(name, is_folder)| Entry { name: name.into(), kind: kind(is_folder) }).collect())
    }
}

impl Files {
    fn of(upload: &Upload) -> Result<Files, Refusal> {
        let mut files = BTreeMap::new();
        for (path, bytes) in upload.with_prefix(PREFIX) {
            if path.contains(['\\', ':', '\n']) || path.split('/').any(|part| ["", ".", ".."].contains(&part)) {
                return Err(bad_field(&format!("{PREFIX}{path}")));
            }
            files.insert(path.to_owned(), bytes.to_vec());
        }
        Ok(Files(files))
    }

    /// `base` with these files, or every fault in them.
    fn engine(&self, base: &Engine) -> Result<Engine, Vec<Diagnostic>> {
        let profile = self.0.contains_key(PROFILE).then(|| Engine::with_profile(Path::new(PROFILE), self));
        let (own, mut errors) = match profile.transpose() {
            Ok(own) => (own, Vec::new()),
            Err(errors) => (None, errors),
        };
        let mut works: Vec<&'static Work> = Vec::new();
        for path in self.0.keys().filter(|path| !path.contains('/') && *path != PROFILE && is_file(path)) {
            // The profile may name its own folder as that of the works.
            if errors.iter().any(|error| error.place.file.as_deref().is_some_and(|file| key(file.as_ref()) == *path)) {
                continue;
            }
            match own_works::load(Path::new(path), self) {
                Ok(work) if works.iter().any(|known| known.id.to_lowercase() == work.id.to_lowercase()) => {
                    let taken = remark("own-id-taken").with("found", work.id.to_owned());
                    errors.push(Diagnostic::error(taken).at(Place::file(path)));
                }
                Ok(work) => works.push(work),
                Err(faults) => errors.extend(faults),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let mut engine = own.as_ref().unwrap_or(base).with_works(&works);
        engine.limits = base.limits;
        Ok(engine)
    }
}

/// The last files that were loaded, since a page sends the same ones with each request.
struct Loaded {
    base: Arc<Engine>,
    files: Files,
    engine: Arc<Engine>,
}

impl Visit {
    /// With the department's files of a request, and with its `report_lang`: `en`, or `course` for each course's own.
    pub(crate) fn as_asked(&self, upload: &Upload) -> Result<Visit, Refusal> {
        let visit = applied(self, upload)?;
        let language = match upload.text("report_lang")? {
            None => return Ok(visit),
            Some("course") => None,
            Some("en") => Some(Language::English),
            Some(_) => return Err(bad_field("report_lang")),
        };
        Ok(Visit { engine: Arc::new(visit.engine.in_language(language)), ..visit })
    }
}

/// The visit as the request's own files make it.
fn applied(visit: &Visit, upload: &Upload) -> Result<Visit, Refusal> {
    static LAST: Mutex<Option<Loaded>> = Mutex::new(None);
    if upload.with_prefix(PREFIX).next().is_none() {
        return Ok(visit.clone());
    }
    // A work is never freed, so not everyone may add one.
    if !visit.is_staff {
        return Err(Refusal::new(StatusCode::FORBIDDEN, "department-staff-only"));
    }
    let files = Files::of(upload)?;
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let engine = match last.as_ref().filter(|last| Arc::ptr_eq(&last.base, &visit.engine) && last.files == files) {
        Some(last) => last.engine.clone(),
        None => {
            let engine = Arc::new(files.engine(&visit.engine)?);
            // A template is a program, which could hold a shared server's worker for ever.
            if !visit.is_owner && files.0.contains_key(PROFILE) && engine.library.templates.has_overrides() {
                return Err(Diagnostic::error("department-templates").at(Place::file(PROFILE)).into());
            }
            *last = Some(Loaded { base: visit.engine.clone(), files, engine: engine.clone() });
            engine
        }
    };
    Ok(Visit { engine, ..visit.clone() })
}

/// What is doubtful in files that have no errors, and the id of the work in the file that `open` names.
pub(crate) fn check(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let files = Files::of(upload)?;
    let work = upload.text("open")?.and_then(|path| own_works::load(Path::new(path), &files).ok());
    let profile = Some(&visit.engine.profile).filter(|_| files.0.contains_key(PROFILE));
    let doubts = profile.into_iter().flat_map(|profile| profile.warnings.iter().chain(&profile.doubts)).cloned();
    Ok(reply::json(&visit.with_diagnostics(&Vec::from_iter(doubts), json!({"work": work.map(|work| work.id)}))))
}

/// A work to start from, or a profile if the field `profile` is there.
pub(crate) fn starter(visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    if !upload.has("profile") {
        return Ok(reply::download("work.toml", own_works::starter(visit.language).into()));
    }
    let labs: Vec<_> =
        visit.engine.works().filter(|work| work.kind == Kind::Lab && work.definition.is_none()).collect();
    Ok(reply::download(PROFILE, starter::write(&labs, &visit.engine.library, visit.language)?.into_bytes()))
}

/// The files and their list, to be unpacked beside the site's `index.html`.
pub(crate) fn archive(_: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    let Files(mut files) = Files::of(upload)?;
    files.remove(LIST);
    files.insert(LIST.to_owned(), files.keys().flat_map(|path| [path, "\n"]).collect::<String>().into_bytes());
    let pack = || {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, bytes) in &files {
            archive.start_file(path, SimpleFileOptions::DEFAULT)?;
            archive.write_all(bytes)?;
        }
        archive.finish()
    };
    let archive = pack().map_err(|_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "web-failed"))?;
    Ok(reply::download("department.zip", archive.into_inner()))
}
