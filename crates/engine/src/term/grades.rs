//! The grade of each participant in Moodle's worksheet.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use texts::diagnostic::Diagnostic;
use texts::messages::format_message;
use worksheet::Language;

use super::archive::File;
use super::attempt::Attempt;
use super::moodle::{Grade, Worksheet};
use super::placing::Placed;
use super::register::{Entry, Outcome, Register, Row, Standing};
use crate::marking::Status;
use crate::profile::Rule;

pub(super) struct Grader<'a> {
    pub register: &'a Register,
    pub files: &'a [File<'a>],
    pub attempts: &'a [Attempt],
    pub placed: &'a Placed,
    pub rule: &'a Rule,
}

impl Grader<'_> {
    /// The worksheet filled in, and the warnings. An error if it is of another assignment than the files.
    pub(super) fn fill(
        &self,
        worksheet: Worksheet,
        language: Language,
    ) -> Result<(Vec<u8>, Vec<Diagnostic>), Diagnostic> {
        let participants = worksheet.participants();
        let id = |index: &usize| self.files[self.attempts[*index].file].participant.as_ref().map(|it| it.id);
        let listed: BTreeSet<u64> = participants.iter().filter_map(|(id, _)| *id).collect();
        let mut by_id: HashMap<u64, Vec<usize>> = HashMap::new();
        for (id, index) in
            self.placed.order.iter().filter_map(|index| Some((id(index).filter(|id| listed.contains(id))?, index)))
        {
            by_id.entry(id).or_default().push(*index);
        }
        if by_id.is_empty() && self.placed.order.iter().all(|index| id(index).is_some()) {
            return Err(Diagnostic::error("grades-other-assignment").at(worksheet.place()));
        }
        let of_assignment = |index: &&usize| by_id.is_empty() || id(index).is_some_and(|id| listed.contains(&id));
        let works = self.works(self.placed.order.iter().filter(of_assignment).copied());
        let grade = |(id, name): &(Option<u64>, &str)| {
            let own = id.and_then(|id| by_id.get(&id)).map_or(&[][..], Vec::as_slice);
            let by_files = own.iter().find_map(|index| self.placed.whose[*index].owners.first().copied());
            let by_name = || match self.placed.people.find(name, "").people[..] {
                // A namesake's work is not this participant's.
                [only] if own.is_empty() && participants.iter().filter(|(_, other)| other == name).count() == 1 => {
                    Some(only)
                }
                _ => None,
            };
            match by_files.or_else(by_name) {
                Some(person) => self.grade(&self.register.rows[self.placed.rows[person]], &works, language),
                None => self.grade(&self.row_of(own), &works, language),
            }
        };
        let grades = participants.iter().map(grade).collect();
        Ok(worksheet.filled(grades))
    }

    /// The works of the assignment: those that more than half as many files hold as the commonest.
    fn works(&self, attempts: impl Iterator<Item = usize>) -> Vec<&'static str> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        attempts
            .filter_map(|index| self.attempts[index].work)
            .for_each(|work| *counts.entry(work.id).or_default() += 1);
        let most = counts.values().copied().max().unwrap_or(0);
        counts.into_iter().filter(|(_, count)| 2 * count > most).map(|(work, _)| work).collect()
    }

    /// The row that a participant would have, whom the register does not know.
    fn row_of(&self, attempts: &[usize]) -> Row {
        let mut row = Row::default();
        for attempt in attempts.iter().map(|index| &self.attempts[*index]) {
            let standing = if attempt.is_recognised { Standing::Own } else { Standing::NoSheet };
            attempt.work.into_iter().for_each(|work| row.enter(work.id, Entry { standing, ..attempt.entry.clone() }));
        }
        row
    }

    /// The mean over the works, of which one that is lacking counts for nothing. None if all are lacking.
    fn grade(&self, row: &Row, works: &[&str], language: Language) -> Option<Grade> {
        let verdicts = Vec::from_iter(works.iter().map(|work| row.verdict(work, self.rule)));
        let scores = Vec::from_iter(verdicts.iter().filter_map(|verdict| (*verdict)?.score));
        let mut comments = Vec::new();
        for (work, verdict) in works.iter().zip(&verdicts) {
            let word =
                |has_passed| format_message(if has_passed { "register-pass" } else { "register-fail" }, language);
            let mut parts = Vec::from_iter(verdict.map(|verdict| word(verdict.has_passed) + "."));
            match row.entries.get(*work).map(|entry| &entry.outcome) {
                Some(Outcome::Unread(why)) => parts.push(why.clone()),
                Some(Outcome::Marked { counts, lacks_results }) => {
                    parts.push(Status::summary(*counts, language) + ".");
                    parts.extend(lacks_results.then(|| format_message("note-lacks-results", language)));
                }
                _ => {}
            }
            comments.extend((!parts.is_empty()).then(|| format!("{work}: {}", parts.join(" "))));
        }
        (!comments.is_empty()).then(|| Grade {
            score: (!scores.is_empty()).then(|| scores.iter().sum::<f64>() / works.len() as f64),
            has_passed: verdicts.iter().all(|verdict| verdict.is_some_and(|verdict| verdict.has_passed)),
            comment: comments.join(" "),
        })
    }
}
