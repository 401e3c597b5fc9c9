//! The sheets of the register, as tables of words and numbers.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use texts::messages::format_message;
use worksheet::{Language, Number, Remark, remark};

use super::Request;
use super::archive::File;
use super::attempt::Attempt;
use super::earlier::{Column, Kept};
use super::placing::Placed;
use super::register::{Entry, Outcome, Register, Row, number};
use crate::marking::Status;
use crate::profile::Rule;
use crate::{Engine, Input};

/// The fill of the cells that are the teacher's to write in.
const OWN_FILL: u32 = 0xfffbe6;
/// So many students are named as having the same readings.
const MOST_NAMED: usize = 5;
/// So many cells with mistakes are listed.
const MOST_FAULTS: usize = 10_000;

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub text: String,
    pub number: Option<f64>,
    pub colour: Option<u32>,
}

pub(super) struct Table {
    pub name: String,
    /// Whether it is the table of students by works.
    pub is_main: bool,
    /// With the width of each column, in characters.
    pub head: Vec<(Cell, u8)>,
    pub rows: Vec<Vec<Cell>>,
    /// So many columns stay in sight.
    pub frozen: u16,
}

impl Cell {
    fn of(text: impl Into<String>) -> Cell {
        Cell { text: text.into(), ..Cell::default() }
    }

    fn number(number: f64) -> Cell {
        Cell { number: Some(number), ..Cell::of(number.to_string()) }
    }

    /// As the teacher typed it. A number that would lose its zeros stays a text.
    fn own(text: Option<&String>) -> Cell {
        let text = text.cloned().unwrap_or_default();
        let number = number(&text).filter(|number| number.to_string() == text.replace(',', "."));
        Cell { text, number, colour: Some(OWN_FILL) }
    }

    fn coloured(self, status: Status) -> Cell {
        Cell { colour: Some(status.colour()), ..self }
    }
}

impl Table {
    pub(super) fn json(&self) -> Value {
        let cell =
            |cell: &Cell| json!({"text": cell.text, "colour": cell.colour.map(|colour| format!("#{colour:06x}"))});
        let rows: Vec<Value> = self.rows.iter().map(|row| row.iter().map(cell).collect()).collect();
        json!({"name": self.name, "head": self.head.iter().map(|(it, _)| cell(it)).collect::<Value>(), "rows": rows})
    }
}

struct Writer<'a> {
    register: &'a Register,
    rule: &'a Rule,
    language: Language,
    /// The ids, in the order of the books.
    works: Vec<&'a str>,
}

/// The sheets in their order, and the lines of the hidden one.
pub(super) fn all(
    engine: &Engine,
    request: &Request<'_>,
    register: &Register,
    files: &[File<'_>],
    attempts: &[Attempt],
    placed: &Placed,
) -> (Vec<Table>, Vec<String>) {
    let works = register.rows.iter().flat_map(|row| row.entries.keys().chain(row.own_marks.keys()));
    let mut works = Vec::from_iter(works.map(String::as_str).collect::<BTreeSet<_>>());
    works.sort_by_cached_key(|id| engine.works().position(|work| work.id == *id).unwrap_or(usize::MAX));
    let writer = Writer { register, rule: &engine.profile.rule, language: request.options.language, works };
    let (main, state) = writer.main();
    let mut tables = vec![main, writer.attempts(), writer.faults(), writer.commonest()];
    tables.extend(Some(writer.unmatched(attempts, placed)).filter(|table| !table.rows.is_empty()));
    // Programs that were written for the list of files find it on the first sheet.
    tables.insert(if request.roster.is_some() { tables.len() } else { 0 }, writer.files(files, attempts));
    tables.push(writer.rule());
    (tables, state)
}

impl Writer<'_> {
    fn word(&self, remark: impl Into<Remark>) -> String {
        format_message(remark, self.language)
    }

    fn table(&self, name: &'static str, head: &[(&'static str, u8)], rows: Vec<Vec<Cell>>) -> Table {
        let head = head.iter().map(|(id, width)| (Cell::of(self.word(*id)), *width)).collect();
        Table { name: self.word(name), is_main: false, head, rows, frozen: 1 }
    }

    /// The same with a last column for each status.
    fn counting(&self, mut table: Table) -> Table {
        table.head.extend(Status::ALL.map(|status| (Cell::of(status.name(self.language)).coloured(status), 14)));
        table
    }

    /// Each student's entries that hold a file.
    fn handed_in(&self) -> impl Iterator<Item = (&Row, &str, &Entry)> {
        let of_row = |row| self.works.iter().filter_map(move |work| Some((row, *work, Row::handed_in(row, work)?)));
        self.register.rows.iter().flat_map(of_row)
    }

    fn main(&self) -> (Table, Vec<String>) {
        let mut columns = vec![Column::Number, Column::Student, Column::Group];
        for work in &self.works {
            columns.extend([Column::Score, Column::Result, Column::OwnMark].map(|column| column((*work).to_owned())));
        }
        columns.extend([Column::Passed, Column::Facts, Column::OwnNote]);
        columns.extend(self.register.added.iter().cloned().map(Column::Added));
        let head: Vec<(String, u8)> = columns.iter().map(|column| self.heading(column)).collect();
        let named = Vec::from_iter(head.iter().map(|(heading, _)| heading).zip(&columns));
        let (mut rows, mut state) = (Vec::new(), vec![json!(named).to_string()]);
        let mut places: BTreeMap<&str, usize> = BTreeMap::new();
        let mut in_groups = Vec::from_iter(&self.register.rows);
        in_groups.iter().for_each(|row| {
            _ = {
                let next = places.len();
                places.entry(&row.person.group).or_insert(next)
            }
        });
        in_groups.sort_by_key(|row| places[row.person.group.as_str()]);
        for group in in_groups.chunk_by(|one, next| one.person.group == next.person.group) {
            for (place, row) in (1..).zip(group) {
                let cells: Vec<Cell> = columns.iter().map(|column| self.cell(row, place, column)).collect();
                let written = cells.iter().map(|cell| cell.text.clone()).collect();
                state.push(json!(Kept { row: (*row).clone(), written }).to_string());
                rows.push(cells);
            }
        }
        let head = head.into_iter().map(|(heading, width)| (Cell::of(heading), width)).collect();
        (Table { name: self.word("register-sheet"), is_main: true, head, rows, frozen: 2 }, state)
    }

    fn heading(&self, column: &Column) -> (String, u8) {
        let of_work = |id, work: &String| format!("{work}\n{}", self.word(id));
        match column {
            Column::Number => (self.word("register-number"), 5),
            Column::Student => (self.word("register-student"), 30),
            Column::Group => (self.word("register-group"), 10),
            Column::Score(work) => (of_work("register-score", work), 16),
            Column::Result(work) => (of_work("register-result", work), 16),
            Column::OwnMark(work) => (of_work("register-own-mark", work), 16),
            Column::Passed => (self.word("register-passed"), 11),
            Column::Facts => (self.word("register-facts"), 80),
            Column::OwnNote => (self.word("register-own-note"), 36),
            Column::Added(heading) => (heading.clone(), 16),
        }
    }

    fn cell(&self, row: &Row, place: u32, column: &Column) -> Cell {
        let has_passed = |work: &&&str| row.verdict(work, self.rule).is_some_and(|verdict| verdict.has_passed);
        match column {
            Column::Number => Cell::number(place.into()),
            Column::Student => Cell::of(&row.person.name),
            Column::Group => Cell::of(&row.person.group),
            Column::Score(work) => row.entries.get(work).map(|entry| self.score(entry)).unwrap_or_default(),
            Column::Result(work) => self.result(row, work),
            Column::OwnMark(work) => Cell::own(row.own_marks.get(work)),
            Column::Passed => Cell::number(self.works.iter().filter(has_passed).count() as f64),
            Column::Facts => Cell::of(self.facts(row).join("\n")),
            Column::OwnNote => Cell::own(Some(&row.own_note)),
            Column::Added(heading) => Cell::own(row.own_cells.get(heading)),
        }
    }

    fn score(&self, entry: &Entry) -> Cell {
        entry.verdict(self.rule).and_then(|verdict| verdict.score).map(Cell::number).unwrap_or_default()
    }

    fn result(&self, row: &Row, work: &str) -> Cell {
        let (id, status) = match (row.verdict(work, self.rule), row.entries.get(work).map(|entry| &entry.outcome)) {
            (Some(verdict), _) if verdict.has_passed => ("register-pass", Status::Correct),
            (Some(_), _) => ("register-fail", Status::Wrong),
            (None, Some(Outcome::Marked { .. })) => ("register-by-hand", Status::Carried),
            (None, Some(Outcome::Unread(_))) => ("register-not-read", Status::Rounding),
            (None, Some(Outcome::Absent)) => ("register-absent", Status::Empty),
            (None, None) => return Cell::default(),
        };
        Cell::of(self.word(id)).coloured(status)
    }

    /// What the teacher should know of a student's files, a line for each fact.
    fn facts(&self, row: &Row) -> Vec<String> {
        let unread = |file: &String, why: &String| {
            self.word(remark("note-unread").with("file", file.clone()).with("why", why.clone()))
        };
        let mut facts = Vec::new();
        for (work, entry) in self.works.iter().filter_map(|work| Some((work, row.handed_in(work)?))) {
            let mut notes = entry.notes.clone();
            match &entry.outcome {
                Outcome::Unread(why) => notes.push(unread(&entry.file, why)),
                Outcome::Marked { lacks_results: true, .. } => notes.push(self.word("note-lacks-results")),
                _ => {}
            }
            notes.extend(self.same_readings(row, work, entry));
            if !entry.replaced.is_empty() {
                notes.push(self.word(
                    remark("note-replaces").with("file", entry.file.clone()).with("files", entry.replaced.clone()),
                ));
            }
            facts.extend(notes.into_iter().map(|note| format!("{work}: {note}")));
        }
        facts.extend(row.unread.iter().map(|(file, why)| unread(file, why)));
        facts
    }

    /// Two students are of one brigade if the file of each counts for the other.
    fn same_readings(&self, row: &Row, work: &str, entry: &Entry) -> Option<String> {
        let others = self.register.rows.iter().filter(|other| !std::ptr::eq(*other, row) && entry.readings.count() > 0);
        let same = others.filter_map(|other| {
            let theirs = other.entries.get(work)?;
            let shared = entry.readings.shared(&theirs.readings)?;
            let is_brigade = entry.brigade.contains(&other.person.name) && theirs.brigade.contains(&row.person.name);
            (!is_brigade).then_some((other, shared))
        });
        let same: Vec<_> = same.take(MOST_NAMED + 1).collect();
        let mut names = Vec::from_iter(same.iter().take(MOST_NAMED).map(|(other, _)| other.person.to_string()));
        names.extend((same.len() > MOST_NAMED).then(|| "…".to_owned()));
        let note = remark("note-same-readings").with("shared", same.iter().map(|(_, shared)| *shared).min()?);
        Some(self.word(note.with("count", entry.readings.count()).with("names", names)))
    }

    fn attempts(&self) -> Table {
        let line = |(row, work, entry): (&Row, &str, &Entry)| {
            let texts = [&row.person.name, &row.person.group, work, &entry.variant, &entry.file].map(Cell::of);
            texts.into_iter().chain([self.score(entry), self.result(row, work)]).chain(counts(entry)).collect()
        };
        let head = [
            ("register-student", 30),
            ("register-group", 10),
            ("register-work", 18),
            ("register-variant", 12),
            ("register-file", 50),
            ("register-score", 10),
            ("register-result", 16),
        ];
        self.counting(self.table("register-sheet-attempts", &head, self.handed_in().map(line).collect()))
    }

    fn faults(&self) -> Table {
        let faults = self.handed_in().flat_map(|(row, work, entry)| {
            entry.faults.iter().map(move |fault| {
                let status = Status::ALL.into_iter().find(|it| it.id() == fault.status).unwrap_or(Status::Wrong);
                let texts = [&row.person.name, work, &fault.cell, &fault.quantity].map(Cell::of);
                texts
                    .into_iter()
                    .chain([Cell::of(status.name(self.language)).coloured(status), Cell::of(&fault.note)])
                    .collect()
            })
        });
        let head = [
            ("register-student", 30),
            ("register-work", 18),
            ("register-cell", 9),
            ("register-quantity", 36),
            ("register-mark", 14),
            ("register-explanation", 90),
        ];
        self.table("register-sheet-faults", &head, faults.take(MOST_FAULTS).collect())
    }

    /// For each work, the quantities that most students got wrong.
    fn commonest(&self) -> Table {
        let mut rows = Vec::new();
        for work in &self.works {
            let entries = self.register.rows.iter().filter_map(|row| row.entries.get(*work));
            let marked = Vec::from_iter(entries.filter(|entry| matches!(entry.outcome, Outcome::Marked { .. })));
            // The students by quantity, and by cause.
            let mut tally: BTreeMap<&str, BTreeMap<Option<&str>, BTreeSet<usize>>> = BTreeMap::new();
            for (student, fault) in
                marked.iter().enumerate().flat_map(|(at, it)| it.faults.iter().map(move |fault| (at, fault)))
            {
                let causes = tally.entry(&fault.quantity).or_default();
                let cause = Some(fault.cause.as_str()).filter(|cause| !cause.is_empty());
                [None, cause].into_iter().for_each(|cause| _ = causes.entry(cause).or_default().insert(student));
            }
            let mut tally = Vec::from_iter(tally);
            tally.sort_by_key(|(_, causes)| Reverse(causes[&None].len()));
            for (quantity, causes) in tally {
                let usual = causes.iter().filter_map(|(cause, students)| Some((students.len(), (*cause)?))).max();
                let usual =
                    usual.map(|(count, cause)| [Cell::of(cause), Cell::number(count as f64)]).unwrap_or_default();
                let counts = [causes[&None].len(), marked.len()].map(|count| Cell::number(count as f64));
                rows.push([[*work, quantity].map(Cell::of), counts, usual].concat());
            }
        }
        let head = [
            ("register-work", 18),
            ("register-quantity", 36),
            ("register-with-mistake", 14),
            ("register-marked", 14),
            ("register-cause", 70),
            ("register-with-cause", 14),
        ];
        self.table("register-sheet-commonest", &head, rows)
    }

    fn unmatched(&self, attempts: &[Attempt], placed: &Placed) -> Table {
        let line = |(index, why): (usize, &Remark)| {
            let Attempt { entry, work, .. } = &attempts[index];
            let texts = [entry.file.as_str(), work.map_or("", |work| work.id), &self.word(why.clone())].map(Cell::of);
            texts.into_iter().chain([self.score(entry)]).collect()
        };
        let head = [("register-file", 50), ("register-work", 18), ("register-explanation", 70), ("register-score", 10)];
        self.table("register-sheet-unmatched", &head, placed.unmatched().map(line).collect())
    }

    /// A line for each work of each file of this run, as its sheet names it.
    fn files(&self, files: &[File<'_>], attempts: &[Attempt]) -> Table {
        let line = |attempt: &Attempt| {
            let work = attempt.work.filter(|_| attempt.is_recognised).map_or("", |work| work.id);
            let texts =
                [files[attempt.file].stem(), &attempt.names.join(", "), &attempt.group, work, attempt.remarks.trim()];
            texts.map(Cell::of).into_iter().chain(counts(&attempt.entry)).collect()
        };
        let head = [
            ("register-file", 28),
            ("register-students", 32),
            ("register-group", 12),
            ("register-work", 18),
            ("register-remark", 44),
        ];
        self.counting(self.table("register-sheet-files", &head, attempts.iter().map(line).collect()))
    }

    fn rule(&self) -> Table {
        let Rule { pass, carried, rounding, unit, all_results } = *self.rule;
        let number = |value: f64| Number::shortest(value).text(self.language);
        let points = remark("register-rule-score").with("carried", number(carried)).with("rounding", number(rounding));
        let pass = remark(if all_results { "register-rule-pass-with-results" } else { "register-rule-pass" })
            .with("pass", number(pass));
        let lines =
            [points.with("unit", number(unit)), pass, remark("register-rule-own"), remark("register-rule-facts")];
        let rows = lines.into_iter().map(|line| vec![Cell::of(self.word(line))]).collect();
        Table { frozen: 0, ..self.table("register-sheet-rule", &[("register-sheet-rule", 120)], rows) }
    }
}

impl Row {
    fn handed_in(&self, work: &str) -> Option<&Entry> {
        self.entries.get(work).filter(|entry| !matches!(entry.outcome, Outcome::Absent))
    }
}

fn counts(entry: &Entry) -> [Cell; Status::ALL.len()] {
    match entry.outcome {
        Outcome::Marked { counts, .. } => counts.map(|count| Cell::number(count as f64)),
        _ => Default::default(),
    }
}
