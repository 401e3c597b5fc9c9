//! Moodle's assignments: the names in its archive of submissions, and its offline grading worksheet.

use std::borrow::Cow;

use texts::diagnostic::{Diagnostic, Place};
use worksheet::remark;

use crate::Input;
use crate::names::safe;

/// Our comments start so, by which a later run tells them from a teacher's.
const SIGNATURE: &str = "hydrolab: ";

/// The headings of the worksheet, in Moodle's English, Russian and Ukrainian.
const IDENTIFIER: [&str; 3] = ["identifier", "идентификатор", "ідентифікатор"];
const FULL_NAME: [&str; 5] = ["full name", "полное имя", "повне ім", "повна назва", "прізвище"];
const GRADE: [&str; 3] = ["grade", "оценка", "оцінка"];
const MAXIMUM: [&str; 2] = ["maximum", "максимальн"];
const SCALE: [&str; 2] = ["scale", "шкала"];
const CHANGEABLE: [&str; 3] = ["grade can be", "оценка может", "оцінка може"];
const COMMENTS: [&str; 4] = ["feedback comments", "отзыв", "відгук", "коментар"];
const NO: [&str; 3] = ["no", "нет", "ні"];

/// Whose a file of the archive is: `Full Name_123456_assignsubmission_file`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Participant {
    pub name: String,
    /// It holds within one assignment.
    pub id: u64,
    /// What follows the number, by which Moodle takes a file back.
    ending: String,
}

impl Participant {
    /// The participant that a folder or a file is named for, and the rest of the name.
    pub(super) fn of(name: &str) -> Option<(Participant, &str)> {
        let (start, end) = name.split_once("_assignsubmission_")?;
        let (name, id) = start.rsplit_once('_')?;
        let (plugin, rest) = end.split_once('_').unwrap_or((end, ""));
        let ending = format!("assignsubmission_{}{}", safe(plugin), if plugin == end { "" } else { "_" });
        Some((Participant { name: name.replace('_', " "), id: id.parse().ok()?, ending }, rest))
    }

    /// The outermost, since a student may have packed somebody's folder into their own.
    pub(super) fn in_path(path: &[String]) -> Option<Participant> {
        path.iter().find_map(|part| Some(Participant::of(part)?.0))
    }

    /// Moodle finds the number after the first underscore, so the name may have none.
    pub(super) fn folder(&self) -> String {
        format!("{}_{}_{}", safe(&self.name).replace('_', " "), self.id, self.ending)
    }
}

/// What is entered for one participant.
pub(super) struct Grade {
    /// In per cent. None where nothing could be marked.
    pub score: Option<f64>,
    pub has_passed: bool,
    pub comment: String,
}

pub(super) struct Worksheet {
    file: String,
    head: Vec<String>,
    rows: Vec<Vec<String>>,
    identifier: usize,
    grade: usize,
}

impl Worksheet {
    pub(super) fn read(file: &dyn Input) -> Result<Worksheet, Diagnostic> {
        let (bytes, file) = (file.bytes()?, file.name().into_owned());
        let unknown = || Diagnostic::error("grades-unknown").at(Place::file(&file));
        // Excel saves a CSV in the system's code page, and with semicolons.
        let text = str::from_utf8(&bytes).map_or_else(|_| encoding_rs::WINDOWS_1251.decode(&bytes).0, Cow::from);
        let text = text.trim_start_matches('\u{feff}');
        let first = text.lines().next().filter(|_| bytes.len() <= sheets::MAX_FILE_BYTES).ok_or_else(unknown)?;
        let delimiter = [b'\t', b';', b','].into_iter().max_by_key(|it| first.matches(char::from(*it)).count());
        let mut reader = csv::ReaderBuilder::new();
        let reader = reader.has_headers(false).delimiter(delimiter.unwrap_or(b',')).from_reader(text.as_bytes());
        let rows = reader.into_records().map(|row| Some(row.ok()?.iter().map(str::to_owned).collect()));
        let mut rows: Vec<Vec<String>> =
            rows.collect::<Option<_>>().filter(|rows: &Vec<_>| !rows.is_empty()).ok_or_else(unknown)?;
        let head = rows.remove(0);
        let column = |names: [&str; 3]| head.iter().position(|it| names.contains(&it.trim().to_lowercase().as_str()));
        let (identifier, grade) = column(IDENTIFIER).zip(column(GRADE)).ok_or_else(unknown)?;
        Ok(Worksheet { file, head, rows, identifier, grade })
    }

    pub(super) fn place(&self) -> Place {
        Place::file(&self.file)
    }

    fn column(&self, starts: &[&str]) -> Option<usize> {
        self.head.iter().position(|it| starts.iter().any(|start| it.trim().to_lowercase().starts_with(start)))
    }

    /// The number and the name in each row. Blind marking gives no names.
    pub(super) fn participants(&self) -> Vec<(Option<u64>, &str)> {
        let name = self.column(&FULL_NAME);
        let id =
            |row: &[String]| row[self.identifier].trim().rsplit(|it: char| !it.is_ascii_digit()).next()?.parse().ok();
        self.rows.iter().map(|row| (id(row), name.map_or("", |name| row[name].as_str()))).collect()
    }

    /// The worksheet with a grade for each row that has one, and the warnings. Every other cell stays as it is.
    pub(super) fn filled(mut self, grades: Vec<Option<Grade>>) -> (Vec<u8>, Vec<Diagnostic>) {
        let [name, maximum, scale, changeable] =
            [&FULL_NAME[..], &MAXIMUM, &SCALE, &CHANGEABLE].map(|it| self.column(it));
        let comments = self.column(&COMMENTS).filter(|column| *column > self.grade);
        let (mut locked, mut replaced, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
        for (row, grade) in self.rows.iter_mut().zip(grades).filter_map(|(row, grade)| Some((row, grade?))) {
            let who = row[name.unwrap_or(self.identifier)].clone();
            if changeable.is_some_and(|column| NO.contains(&row[column].trim().to_lowercase().as_str())) {
                locked.push(who);
                continue;
            }
            let by_maximum = |score| in_points(score, &row[maximum?]);
            // Of a scale's items, the lowest comes first.
            let by_scale = || match row[scale?].lines().collect::<Vec<_>>()[..] {
                [failed, passed] => Some(if grade.has_passed { passed } else { failed }.to_owned()),
                _ => None,
            };
            match grade.score.map(|score| by_maximum(score).or_else(by_scale)) {
                Some(Some(new)) => {
                    let old = std::mem::replace(&mut row[self.grade], new);
                    let is_other = !["", "-", &row[self.grade]].contains(&old.trim());
                    replaced.extend(is_other.then(|| format!("{who} ({old})")));
                }
                Some(None) => unknown.push(who),
                None => {}
            }
            if let Some(column) = comments.filter(|it| row[*it].trim().is_empty() || row[*it].contains(SIGNATURE)) {
                // Moodle shows a comment as HTML.
                let text = grade.comment.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
                let own = row[column].split(SIGNATURE).next().unwrap_or_default();
                row[column] = format!("{own}{SIGNATURE}{text}");
            }
        }
        let lists = [("grades-locked", locked), ("grades-replaced", replaced), ("grades-scale", unknown)];
        let warning = |(id, names): (_, Vec<String>)| {
            (!names.is_empty()).then(|| Diagnostic::warning(remark(id).with("names", names)).at(self.place()))
        };
        let mut csv = csv::Writer::from_writer(Vec::from("\u{feff}"));
        // Rows of one length are written to memory, which cannot fail.
        let _ = [&self.head].into_iter().chain(&self.rows).try_for_each(|row| csv.write_record(row));
        (csv.into_inner().unwrap_or_default(), lists.into_iter().filter_map(warning).collect())
    }
}

/// A score as a share of the greatest grade, with the decimal mark that the site writes.
fn in_points(score: f64, maximum: &str) -> Option<String> {
    let greatest: f64 = maximum.trim().replace(',', ".").parse().ok().filter(|it: &f64| it.is_finite() && *it > 0.0)?;
    let points = format!("{:.2}", score / 100.0 * greatest);
    Some(if maximum.contains(',') { points.replace('.', ",") } else { points })
}
