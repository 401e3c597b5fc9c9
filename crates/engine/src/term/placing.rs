//! Entering a run's attempts in the register: whose each is, of which work, and which is the last.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use texts::diagnostic::{Diagnostic, Place};
use texts::messages::format_message;
use worksheet::{Remark, Work};

use super::Request;
use super::archive::File;
use super::attempt::Attempt;
use super::people::{People, Person, letters_and_digits};
use super::register::{Entry, Register, Row, Standing};
use super::whose::{self, Whose};
use crate::Input;

/// Archives keep the time to two seconds.
const SAME_TIME: i64 = 2;

/// Where this run's attempts went.
pub(super) struct Placed {
    pub people: People,
    /// The row of each of the people.
    pub rows: Vec<usize>,
    /// For each attempt.
    pub whose: Vec<Whose>,
    /// The indices of the attempts, the earliest first.
    pub order: Vec<usize>,
}

impl Placed {
    pub(super) fn unmatched(&self) -> impl Iterator<Item = (usize, &Remark)> {
        let unmatched = self.whose.iter().enumerate().filter(|(_, whose)| whose.owners.is_empty());
        unmatched.filter_map(|(index, whose)| Some((index, whose.doubt.as_ref()?)))
    }

    pub(super) fn warnings(&self, files: &[File<'_>], attempts: &[Attempt]) -> Vec<Diagnostic> {
        let mut unmatched = Vec::from_iter(self.unmatched().map(|(index, why)| (attempts[index].file, why)));
        unmatched.dedup();
        unmatched
            .into_iter()
            .map(|(file, why)| Diagnostic::warning(why.clone()).at(Place::file(files[file].name())))
            .collect()
    }
}

impl Register {
    /// Enters this run's attempts, over those of earlier runs. `people` are the roster's, if there is one.
    pub(super) fn enter(
        &mut self,
        request: &Request<'_>,
        mut people: People,
        files: &[File<'_>],
        attempts: &mut [Attempt],
    ) -> Placed {
        let (language, has_roster) = (request.options.language, request.roster.is_some());
        find_works(files, attempts);
        let submitters = if has_roster { HashMap::new() } else { self.gather(&mut people, files, attempts) };
        let whose: Vec<Whose> = (attempts.iter())
            .map(|attempt| {
                let file = &files[attempt.file];
                let submitter = file.participant.as_ref().and_then(|participant| submitters.get(&participant.id));
                let mut whose = whose::find(file, &attempt.names, &attempt.group, &people, submitter.copied());
                if whose.owners.is_empty() && !has_roster {
                    let person = Person { name: file.stem().to_owned(), group: attempt.group.clone() };
                    let known = people.all.iter().position(|known| *known == person);
                    whose = Whose { owners: vec![known.unwrap_or_else(|| people.add(person))], ..Whose::default() };
                }
                whose
            })
            .collect();
        let rows = self.rows_for(&people);
        let order = in_order(files, attempts);
        for &index in &order {
            let (attempt, Whose { owners, partners, doubt }) = (&attempts[index], &whose[index]);
            let mut entry = attempt.entry.clone();
            entry.notes.extend(doubt.clone().map(|doubt| format_message(doubt, language)));
            entry.brigade = owners.iter().chain(partners).map(|one| people.all[*one].name.clone()).collect();
            let own = if attempt.is_recognised { Standing::Own } else { Standing::NoSheet };
            let all = owners.iter().map(|one| (one, own)).chain(partners.iter().map(|one| (one, Standing::Partners)));
            for (person, standing) in all.take(if attempt.is_personal { 1 } else { usize::MAX }) {
                let row = &mut self.rows[rows[*person]];
                match attempt.work {
                    Some(work) => row.enter(work.id, Entry { standing, ..entry.clone() }),
                    None => row.note_unread(&entry),
                }
            }
        }
        let placed = attempts.iter().zip(&whose).filter(|(_, whose)| !whose.owners.is_empty());
        let mut set: BTreeSet<(String, String)> = BTreeSet::new();
        for (work, whose) in placed.filter_map(|(attempt, whose)| Some((attempt.work?, whose))) {
            set.insert((self.rows[rows[whose.owners[0]]].person.group.clone(), work.id.to_owned()));
        }
        if let Some(work) = request.options.work.filter(|_| has_roster) {
            set.extend(people.all.iter().map(|person| (person.group.clone(), work.id.to_owned())));
        }
        self.expect(set);
        Placed { people, rows, whose, order }
    }

    /// Makes each work that a group is known to have been set absent for those of it who have no entry.
    fn expect(&mut self, mut set: BTreeSet<(String, String)>) {
        for row in &self.rows {
            set.extend(row.entries.keys().map(|work| (row.person.group.clone(), work.clone())));
        }
        for row in &mut self.rows {
            let of_group = set.range((row.person.group.clone(), String::new())..);
            for (_, work) in of_group.take_while(|(group, _)| *group == row.person.group) {
                row.entries.entry(work.clone()).or_default();
            }
        }
    }

    /// With no roster, the students are those of the earlier register and those whom the files name. Gives the student
    /// of each of Moodle's participants.
    fn gather(&self, people: &mut People, files: &[File<'_>], attempts: &[Attempt]) -> HashMap<u64, usize> {
        self.rows.iter().for_each(|row| _ = people.add(row.person.clone()));
        let mut ids: HashMap<(&Option<String>, &str), BTreeSet<u64>> = HashMap::new();
        let participants = || files.iter().filter_map(|file| Some((&file.archive, file.participant.as_ref()?)));
        participants().for_each(|(archive, it)| _ = ids.entry((archive, &it.name)).or_default().insert(it.id));
        let mut submitters = HashMap::new();
        for (archive, participant) in participants() {
            let has_namesake = ids[&(archive, participant.name.as_str())].len() > 1;
            let name = if has_namesake {
                format!("{} {}", participant.name, participant.id)
            } else {
                participant.name.clone()
            };
            let same = people.all.iter().position(|known| known.name == name);
            let alike = || people.find(&name, "").people.first().copied().filter(|_| !has_namesake);
            let known = same.or_else(alike).filter(|known| same.is_some() || submitters.values().all(|it| it != known));
            let known = known.unwrap_or_else(|| people.add(Person { name, group: String::new() }));
            submitters.insert(participant.id, known);
        }
        let mut signed = Vec::from_iter(attempts.iter().flat_map(|it| it.names.iter().map(|name| (name, &it.group))));
        // A full name comes before the same with initials.
        signed.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        for (name, group) in signed {
            let found = people.find(name, group);
            let person = Person { name: name.clone(), group: group.clone() };
            if found.people.is_empty() && found.namesakes.is_empty() && !people.all.contains(&person) {
                people.add(person);
            }
        }
        submitters
    }

    /// The row of each of the people: the one that they had, or a new one.
    fn rows_for(&mut self, people: &People) -> Vec<usize> {
        let mut free: HashMap<&Person, Vec<usize>> = HashMap::new();
        people.all.iter().enumerate().rev().for_each(|(index, person)| free.entry(person).or_default().push(index));
        let mut rows = vec![None; people.all.len()];
        let mut others = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            match free.get_mut(&row.person).and_then(Vec::pop) {
                Some(person) => rows[person] = Some(index),
                None => others.push(index),
            }
        }
        // A run with no roster, or with another spelling, may have named them otherwise.
        for index in others {
            let Person { name, group } = &self.rows[index].person;
            let &[person] = &people.find(name, group).people[..] else { continue };
            let groups = [group, &people.all[person].group].map(|group| letters_and_digits(group));
            if rows[person].is_none() && (groups[0] == groups[1] || groups.contains(&String::new())) {
                rows[person] = Some(index);
                self.rows[index].person = people.all[person].clone();
            }
        }
        let mut new = |person: &Person| {
            self.rows.push(Row { person: person.clone(), ..Row::default() });
            self.rows.len() - 1
        };
        rows.into_iter().zip(&people.all).map(|(row, person)| row.unwrap_or_else(|| new(person))).collect()
    }
}

/// Gives a file that could not be read the work that its path names, or else that of nearly all the sheets around it.
fn find_works(files: &[File<'_>], attempts: &mut [Attempt]) {
    let mut around: HashMap<&[String], BTreeMap<&str, usize>> = HashMap::new();
    for (attempt, work) in attempts.iter().filter_map(|it| Some((it, it.work.filter(|_| it.is_recognised)?))) {
        let path = &files[attempt.file].path;
        (0..path.len()).for_each(|end| *around.entry(&path[..end]).or_default().entry(work.id).or_default() += 1);
    }
    let mut works: Vec<&'static Work> = attempts.iter().filter_map(|attempt| attempt.work).collect();
    works.sort_by_key(|work| work.id);
    works.dedup_by_key(|work| work.id);
    for attempt in attempts.iter_mut().filter(|attempt| attempt.work.is_none()) {
        let (file, path) = (&files[attempt.file], &files[attempt.file].path);
        let texts = [file.own_stem()].into_iter().chain(path.iter().rev().skip(1).map(String::as_str));
        let words = texts.flat_map(|text| text.split(|it: char| !it.is_ascii_alphanumeric() && it != '.'));
        // A bare number may be anything.
        let mut words = words.map(|word| word.trim_matches('.')).filter(|word| word.len() > 2);
        let named =
            words.find_map(|word| match works.iter().filter(|work| work.number() == word).collect::<Vec<_>>()[..] {
                [only] => Some(*only),
                _ => None,
            });
        let usual = || {
            let counts = (0..path.len())
                .rev()
                .find_map(|end| around.get(&path[..end]).filter(|it| end == 0 || it.values().sum::<usize>() > 1))?;
            let (id, count) = counts.iter().max_by_key(|(_, count)| **count)?;
            works.iter().copied().find(|work| work.id == *id && 4 * count >= 3 * counts.values().sum::<usize>())
        };
        attempt.work = named.or_else(usual);
    }
}

/// The attempts by the times of their files. Where those do not tell, by the names within a folder, and else as given.
fn in_order(files: &[File<'_>], attempts: &[Attempt]) -> Vec<usize> {
    let file = |index: &usize| &files[attempts[*index].file];
    let folder = |index: &usize| file(index).path.split_last().map(|(_, folder)| folder);
    let mut order = Vec::from_iter(0..attempts.len());
    let mut first_of_folder = HashMap::new();
    order.iter().for_each(|index| _ = first_of_folder.entry(folder(index)).or_insert(*index));
    order.sort_by(|one, other| {
        let by_folder = first_of_folder[&folder(one)].cmp(&first_of_folder[&folder(other)]);
        by_folder.then_with(|| natural(file(one).own_stem(), file(other).own_stem()))
    });
    // Files that were copied or unpacked together follow one another closely, and keep their order.
    let mut times: Vec<i64> = order.iter().filter_map(|index| file(index).modified).collect();
    times.sort_unstable();
    let starts: Vec<i64> = times.chunk_by(|one, next| next - one <= SAME_TIME).map(|burst| burst[0]).collect();
    if times.len() == order.len() {
        order.sort_by_key(|index| starts.partition_point(|start| Some(*start) <= file(index).modified));
    }
    order
}

/// The order of names in which `2` comes before `10`.
fn natural(one: &str, other: &str) -> Ordering {
    let key = |text: &str| {
        let letters: Vec<char> = text.to_lowercase().chars().collect();
        let runs = letters.chunk_by(|one, next| one.is_ascii_digit() && next.is_ascii_digit());
        Vec::from_iter(runs.map(|run| (run.len(), String::from_iter(run))))
    };
    key(one).cmp(&key(other))
}
