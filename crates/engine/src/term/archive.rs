//! The files that a group hands in: loose, or inside zip archives. Nothing is unpacked to a disk.

use std::borrow::Cow;
use std::io::{Cursor, Read as _};
use std::sync::Arc;

use sheets::MAX_FILE_BYTES;
use texts::diagnostic::{Diagnostic, Place};
use unicode_normalization::UnicodeNormalization as _;
use worksheet::remark;
use zip::ZipArchive;
use zip::result::ZipError;

use super::moodle::Participant;
use crate::Input;

/// The size of an archive, in bytes.
pub const MAX_ARCHIVE_BYTES: usize = 512 << 20;
/// The entries of an archive, with those of the archives inside it.
const MOST_ENTRIES: usize = 10_000;
/// The spreadsheets of an archive together, unpacked.
const MOST_UNPACKED_BYTES: u64 = 2048 << 20;
/// The archives inside one together, which are held in memory.
const MOST_INNER_BYTES: u64 = 256 << 20;
/// Moodle's archive holds a student's own, and that may hold one more.
const MOST_LEVELS: usize = 3;
/// The folders above a file.
const MOST_FOLDERS: usize = 20;

/// The endings of the files that are read. A file that is named outright may have any.
pub const SPREADSHEETS: [&str; 7] = ["xlsx", "xlsm", "xls", "ods", "fods", "csv", "tsv"];

/// A file as a front finds it.
pub struct Submission<'a> {
    /// An archive's may be as long as [`MAX_ARCHIVE_BYTES`].
    pub input: &'a dyn Input,
    /// The folders above it that may name its student or its work, and last its own name.
    pub path: Vec<String>,
    /// When it was last changed, in seconds of the local time since 1970, as archives keep it.
    pub modified: Option<i64>,
    /// Whether the user chose this very file, so that it is read whatever its ending.
    pub is_named: bool,
}

/// One file of one student or brigade.
pub(super) struct File<'a> {
    name: String,
    stem: String,
    pub path: Vec<String>,
    pub modified: Option<i64>,
    /// The stem of the archive that it came in.
    pub archive: Option<String>,
    pub participant: Option<Participant>,
    content: Content<'a>,
}

enum Content<'a> {
    Loose(&'a dyn Input),
    Packed(Archive<'a>, usize),
    /// Why it is not read.
    Unread(Diagnostic),
}

#[derive(Clone)]
struct Shared<'a>(Arc<Cow<'a, [u8]>>);

impl AsRef<[u8]> for Shared<'_> {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

type Archive<'a> = ZipArchive<Cursor<Shared<'a>>>;

impl Input for File<'_> {
    fn name(&self) -> Cow<'_, str> {
        Cow::Borrowed(&self.name)
    }

    fn stem(&self) -> &str {
        &self.stem
    }

    fn bytes(&self) -> Result<Cow<'_, [u8]>, Diagnostic> {
        match &self.content {
            Content::Loose(input) => input.bytes(),
            Content::Packed(archive, index) => {
                unpack(&mut archive.clone(), *index, MAX_FILE_BYTES as u64, &self.name).map(Cow::Owned)
            }
            Content::Unread(why) => Err(why.clone()),
        }
    }
}

impl File<'_> {
    /// The file's own name without its ending, and without what Moodle puts before it.
    pub(super) fn own_stem(&self) -> &str {
        let name = self.path.last().map_or("", String::as_str);
        without_ending(Participant::of(name).map_or(name, |(_, rest)| rest))
    }
}

fn has_ending(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// Whether a file or a folder is one that a system or a spreadsheet program leaves about.
pub fn is_litter(name: &str) -> bool {
    name.starts_with(['.', '~']) || ["__macosx", "thumbs.db", "desktop.ini"].contains(&name.to_lowercase().as_str())
}

fn without_ending(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The files in order, each archive replaced by what it holds. One that cannot be opened stays, with the reason.
pub(super) fn files<'a>(submissions: &[Submission<'a>]) -> Vec<File<'a>> {
    let mut files = Vec::new();
    for Submission { input, path, modified, is_named } in submissions {
        let (name, own) = (input.name().into_owned(), path.last().map_or("", String::as_str));
        let file = |content| File {
            name: name.clone(),
            stem: input.stem().to_owned(),
            path: path.clone(),
            modified: *modified,
            archive: None,
            participant: Participant::in_path(path),
            content,
        };
        if has_ending(own, &["zip"]) {
            let mut opener = Opener { files: Vec::new(), entries: 0, unpacked: 0, inner: 0, stem: input.stem() };
            match input.bytes().and_then(|bytes| opener.open(bytes, &name, path, &[], 1)) {
                Ok(true) => files.extend(opener.files),
                Ok(false) => files.push(file(Content::Loose(*input))),
                Err(error) if *is_named => files.push(file(Content::Unread(error))),
                Err(error) => files.push(file(Content::Unread(Diagnostic::warning(error.remark).at(error.place)))),
            }
        } else if *is_named || has_ending(own, &SPREADSHEETS) {
            files.push(file(Content::Loose(*input)));
        } else {
            files.push(file(foreign(&name)));
        }
    }
    files
}

fn foreign<'a>(name: &str) -> Content<'a> {
    Content::Unread(Diagnostic::warning("term-not-a-spreadsheet").at(Place::file(name)))
}

/// Opens one archive, and counts what it holds against the limits.
struct Opener<'a, 'b> {
    files: Vec<File<'a>>,
    entries: usize,
    unpacked: u64,
    inner: u64,
    stem: &'b str,
}

impl<'a> Opener<'a, '_> {
    /// False for a workbook that is named as an archive. `path` is the archive's own, and `inside` is the part of that
    /// within the outermost archive.
    fn open(
        &mut self,
        bytes: Cow<'a, [u8]>,
        name: &str,
        path: &[String],
        inside: &[String],
        level: usize,
    ) -> Result<bool, Diagnostic> {
        let past = |id, limit: usize| Diagnostic::error(remark(id).with("limit", limit)).at(Place::file(name));
        if bytes.len() > MAX_ARCHIVE_BYTES {
            return Err(past("archive-too-large", MAX_ARCHIVE_BYTES >> 20));
        }
        let mut archive = ZipArchive::new(Cursor::new(Shared(Arc::new(bytes)))).map_err(|error| fault(&error, name))?;
        if ["[Content_Types].xml", "META-INF/manifest.xml"].iter().any(|part| archive.index_for_name(part).is_some()) {
            return Ok(false);
        }
        self.entries += archive.len();
        if self.entries > MOST_ENTRIES {
            return Err(past("archive-too-many", MOST_ENTRIES));
        }
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).map_err(|error| fault(&error, name))?;
            let parts = parts(entry.name_raw());
            if !entry.is_dir() && !parts.is_empty() && !parts.iter().any(|part| is_litter(part)) {
                entries.push((parts, index, entry.size(), entry.last_modified().and_then(seconds)));
            }
        }
        if entries.is_empty() {
            return Err(Diagnostic::error("archive-empty").at(Place::file(name)));
        }
        entries.sort();
        for (parts, index, size, modified) in entries {
            let (name, own) = (format!("{name}/{}", parts.join("/")), &parts[parts.len() - 1]);
            let (path, inside) = ([path, &parts].concat(), [inside, &parts].concat());
            let refused = |id, limit: usize| {
                Content::Unread(Diagnostic::error(remark(id).with("limit", limit)).at(Place::file(&name)))
            };
            let content = if inside.len() > MOST_FOLDERS + 1 {
                refused("archive-too-many-folders", MOST_FOLDERS)
            } else if has_ending(own, &SPREADSHEETS) {
                self.unpacked += size.min(MAX_FILE_BYTES as u64);
                Content::Packed(archive.clone(), index)
            } else if !has_ending(own, &["zip"]) {
                foreign(&name)
            } else if level == MOST_LEVELS {
                refused("archive-too-deep", MOST_LEVELS)
            } else if self.inner.saturating_add(size) > MOST_INNER_BYTES {
                refused("archive-too-large", (MOST_INNER_BYTES >> 20) as usize)
            } else {
                self.inner += size;
                let (before, bytes) = (self.entries, unpack(&mut archive, index, size, &name));
                match bytes.and_then(|bytes| self.open(Cow::Owned(bytes), &name, &path, &inside, level + 1)) {
                    Ok(true) => continue,
                    Ok(false) => Content::Packed(archive.clone(), index),
                    Err(error) => {
                        // One student's archive does not use up the room of the others.
                        self.entries = before;
                        Content::Unread(error)
                    }
                }
            };
            let (participant, archive) = (Participant::in_path(&path), Some(self.stem.to_owned()));
            self.files.push(File { name, stem: stem(&inside), path, modified, archive, participant, content });
        }
        if level == 1 && self.unpacked > MOST_UNPACKED_BYTES {
            return Err(past("archive-unpacks-too-large", (MOST_UNPACKED_BYTES >> 20) as usize));
        }
        Ok(true)
    }
}

/// The folders and the name of an entry. Windows writes names in code page 866, and may part them with backslashes.
fn parts(name: &[u8]) -> Vec<String> {
    let name = str::from_utf8(name).map_or_else(|_| encoding_rs::IBM866.decode_without_bom_handling(name).0, Cow::from);
    let parts = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
    parts.map(|part| part.nfc().filter(|character| !character.is_control()).collect()).collect()
}

/// The path in one word, with the student's name alone for Moodle's folder.
fn stem(path: &[String]) -> String {
    let plain = |part: &String| Participant::of(part).map_or(part.clone(), |(who, rest)| [&who.name, rest].join("-"));
    let parts: Vec<String> = path.iter().map(|part| plain(part).trim_end_matches('-').to_owned()).collect();
    without_ending(&parts.join("-")).to_owned()
}

/// None for the date that an archive gives a file whose own is unknown.
fn seconds(time: zip::DateTime) -> Option<i64> {
    let [month, day, hour, minute, second] =
        [time.month(), time.day(), time.hour(), time.minute(), time.second()].map(|part| part as i8);
    let time = jiff::civil::DateTime::new(time.year() as i16, month, day, hour, minute, second, 0).ok()?;
    (time.year() > 1980).then(|| time.duration_since(jiff::civil::date(1970, 1, 1).into()).as_secs())
}

/// An entry, cut one byte past `limit`. One that is longer than the archive says is damaged.
fn unpack(archive: &mut Archive<'_>, index: usize, limit: u64, name: &str) -> Result<Vec<u8>, Diagnostic> {
    let (entry, mut bytes) = (archive.by_index(index).map_err(|error| fault(&error, name))?, Vec::new());
    let size = entry.size();
    let read = entry.take(size.min(limit) + 1).read_to_end(&mut bytes);
    let is_whole = read.is_ok_and(|length| length as u64 <= size);
    if is_whole { Ok(bytes) } else { Err(Diagnostic::error("archive-damaged").at(Place::file(name))) }
}

fn fault(error: &ZipError, name: &str) -> Diagnostic {
    let is_locked =
        matches!(error, ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword);
    Diagnostic::error(if is_locked { "archive-password" } else { "archive-damaged" }).at(Place::file(name))
}
