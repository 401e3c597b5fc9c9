//! The register: students by works, each with the attempt that counts.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use texts::messages::format_message;
use worksheet::Language;

use super::people::{Person, letters_and_digits};
use super::readings::Readings;
use crate::marking::Status;
use crate::profile::Rule;

/// So many replaced or unread files are remembered.
const MOST_LISTED: usize = 10;

/// The teacher's own cells are read from the sheet that shows them, and the rest is kept as JSON. A later release must
/// still read it, so a new field needs a default.
#[derive(Default)]
pub(super) struct Register {
    pub rows: Vec<Row>,
    /// The headings of the columns that the teacher has added.
    pub added: Vec<String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Row {
    pub person: Person,
    /// By the id of the work.
    pub entries: BTreeMap<String, Entry>,
    /// The other files that could not be read, with the reasons.
    pub unread: BTreeMap<String, String>,
    /// The teacher's own marks by work, notes, and cells under the added headings.
    #[serde(skip)]
    pub own_marks: BTreeMap<String, String>,
    #[serde(skip)]
    pub own_note: String,
    #[serde(skip)]
    pub own_cells: BTreeMap<String, String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Entry {
    pub file: String,
    pub outcome: Outcome,
    pub standing: Standing,
    pub variant: String,
    /// Facts for the teacher.
    pub notes: Vec<String>,
    pub faults: Vec<Fault>,
    pub readings: Readings,
    /// The names of all for whom the file counts.
    pub brigade: Vec<String>,
    /// The files of the attempts that it replaces.
    pub replaced: Vec<String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) enum Outcome {
    #[default]
    Absent,
    /// With the reason.
    Unread(String),
    /// The counts are in the order of [`Status::ALL`].
    Marked { counts: [usize; Status::ALL.len()], lacks_results: bool },
}

/// A file replaces an earlier one unless that stands higher.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Standing {
    #[default]
    None,
    /// A photo, say.
    NoSheet,
    /// Another member of the brigade handed it in.
    Partners,
    Own,
}

/// A cell with a mistake, in words.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Fault {
    pub cell: String,
    pub quantity: String,
    /// Its id.
    pub status: String,
    pub note: String,
    pub cause: String,
}

/// A score in per cent, and whether it passes.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub score: Option<f64>,
    pub has_passed: bool,
}

impl Entry {
    /// None where no cell could be marked.
    pub(super) fn verdict(&self, rule: &Rule) -> Option<Verdict> {
        let Outcome::Marked { counts, lacks_results } = self.outcome else { return None };
        let points = |status| match status {
            Status::Correct => 1.0,
            Status::Carried => rule.carried,
            Status::Rounding => rule.rounding,
            Status::Unit => rule.unit,
            Status::Wrong | Status::Empty => 0.0,
        };
        let total: f64 = Status::ALL.into_iter().zip(counts).map(|(status, count)| points(status) * count as f64).sum();
        let cells = Some(counts.iter().sum::<usize>()).filter(|cells| *cells > 0)?;
        let score = (100.0 * total / cells as f64).round();
        Some(Verdict { score: Some(score), has_passed: score >= rule.pass && !(lacks_results && rule.all_results) })
    }
}

impl Row {
    /// By the teacher's own mark, if that is a score or the word for a pass or a fail; or else by the rule.
    pub(super) fn verdict(&self, work: &str, rule: &Rule) -> Option<Verdict> {
        let by_rule = self.entries.get(work).and_then(|entry| entry.verdict(rule));
        let Some(own) = self.own_marks.get(work) else { return by_rule };
        let says =
            |id| Language::ALL.iter().any(|it| letters_and_digits(&format_message(id, *it)) == letters_and_digits(own));
        match number(own.trim_end_matches(['%', ' '])).filter(|score| (0.0..=100.0).contains(score)) {
            Some(score) => Some(Verdict { score: Some(score), has_passed: score >= rule.pass }),
            None if says("register-pass") || says("register-fail") => {
                Some(Verdict { score: by_rule.and_then(|verdict| verdict.score), has_passed: says("register-pass") })
            }
            None => by_rule,
        }
    }

    pub(super) fn note_unread(&mut self, entry: &Entry) {
        if let (Outcome::Unread(reason), true) = (&entry.outcome, self.unread.len() < MOST_LISTED) {
            self.unread.insert(entry.file.clone(), reason.clone());
        }
    }

    /// Enters an attempt that is later than those before it.
    pub(super) fn enter(&mut self, work: &str, mut new: Entry) {
        let old = self.entries.remove(work).unwrap_or_default();
        self.unread.remove(&new.file);
        let (mut kept, lost) = if new.standing >= old.standing {
            new.replaced.clone_from(&old.replaced);
            (new, old)
        } else {
            (old, new)
        };
        match lost.standing {
            _ if lost.file == kept.file => {}
            Standing::NoSheet => self.note_unread(&lost),
            Standing::Own if !kept.replaced.contains(&lost.file) => kept.replaced.push(lost.file),
            _ => {}
        }
        kept.replaced.retain(|file| *file != kept.file);
        kept.replaced.truncate(MOST_LISTED);
        self.entries.insert(work.to_owned(), kept);
    }
}

/// A number with a decimal comma or point.
pub(super) fn number(text: &str) -> Option<f64> {
    let is_plain = text.chars().all(|it| it.is_ascii_digit() || ".,".contains(it)) && text.len() < 12;
    text.replace(',', ".").parse().ok().filter(|_| is_plain)
}
