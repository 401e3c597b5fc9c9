//! From the tables of a roster to its students, with an account of all that is not one.

use std::collections::{BTreeSet, HashMap, HashSet};

use worksheet::{Remark, remark};

use super::Student;
use super::columns::{Columns, label};
use super::headings::Part;
use super::name::{is_capitalised, is_person, without_number, without_remarks};
use super::rows::{Judge, Kind, by_words, text_of};
use super::tables::Table;
use super::values::{Item, Row};
use super::words::{DEPARTURES, mentions};
use crate::Listing;
use crate::file::source::excerpt;
use texts::diagnostic::{Diagnostic, Place};

/// The columns that some tables use and leave, and how many students they give.
struct Tally {
    columns: (Vec<(Part, String)>, Vec<String>),
    students: usize,
}

#[derive(Default)]
pub(super) struct List {
    students: Vec<Student>,
    diagnostics: Vec<Diagnostic>,
    tallies: Vec<Tally>,
    /// The group of the last title on this sheet, and of each student's.
    title: String,
    titles: Vec<String>,
    /// The sheet, column and row of each name that is hidden or struck out.
    skipped: BTreeSet<(usize, u32, u32)>,
}

impl List {
    pub(super) fn new(listing: &Listing) -> Self {
        let names =
            listing.skipped_cells().filter(|(_, _, text)| is_capitalised(&without_remarks(without_number(text).1)));
        let skipped = names.map(|(sheet, at, _)| (sheet, at.column, at.row)).collect();
        Self { skipped, diagnostics: listing.warnings(), ..Self::default() }
    }

    /// In a file that `is_headed`, only what stands under headings is read.
    pub(super) fn add_sheet(&mut self, tables: &[Table], is_headed: bool) {
        self.title.clear();
        for table in tables {
            match Some(table).filter(|table| !is_headed || !table.head.is_empty()).and_then(Columns::of) {
                Some(columns) => self.add_table(table, &columns),
                None => self.pass_over(&table.body),
            }
        }
    }

    fn pass_over(&mut self, rows: &[Row]) {
        let mut named = Vec::new();
        for row in rows {
            let has_person = row.iter().any(|item| is_person(&item.text));
            match by_words(&row.iter().collect::<Vec<_>>()) {
                Some(Kind::Group(group)) if !has_person => self.title = group,
                Some(Kind::Signature) => self.set_aside(row, "roster-aside-signature"),
                _ if has_person && mentions(&row[0].text, "преподавателя викладача") => {
                    self.set_aside(row, "roster-aside-teacher")
                }
                _ => named.extend(has_person.then_some(row)),
            }
        }
        if let Some(first) = named.first() {
            let unread =
                remark("roster-no-headings-above").with("count", named.len()).with("found", excerpt(&text_of(*first)));
            self.diagnostics.push(Diagnostic::warning(unread).at(first[0].field.place()));
        }
    }

    fn set_aside(&mut self, row: &Row, why: &'static str) {
        self.diagnostics.push(Diagnostic::note(aside("roster-aside", row, why)).at(row[0].field.place()));
    }

    fn add_table<'a>(&mut self, table: &Table<'a>, columns: &Columns<'_, 'a>) {
        self.diagnostics.extend(columns.warnings.iter().cloned());
        let (mut judge, before) = (Judge::new(columns, &table.body), self.students.len());
        let (mut position, mut from) = (0, table.head.first().map_or(0, |item| item.field.at.row));
        // A group's cell may be merged down over its students.
        let mut merged: Option<&Item> = None;
        for row in &table.body {
            let (sheet, at, name) = (row[0].field.sheet, row[0].field.at.row, columns.name().unwrap_or(0));
            // A student who is struck out keeps the place, so that the others keep their variants.
            position += self.skipped.range((sheet, name, from.min(at))..(sheet, name, at)).count();
            from = at;
            merged = columns.item(row, Part::Group).or(merged.filter(|item| item.field.last_row() >= at));
            match judge.next(row) {
                Kind::Student | Kind::Nameless => {
                    position += 1;
                    match Student::of(row, columns, position) {
                        Ok(student) => self.add(
                            Student { group: merged.map(|item| item.text.clone()).unwrap_or_default(), ..student },
                            row,
                            table,
                        ),
                        Err(error) => self.diagnostics.push(error),
                    }
                }
                Kind::Group(group) if group != self.title => (self.title, position) = (group, 0),
                Kind::Spare | Kind::Group(_) => {}
                Kind::Total => self.set_aside(row, "roster-aside-total"),
                Kind::Signature => self.set_aside(row, "roster-aside-signature"),
                Kind::Teacher => self.set_aside(row, "roster-aside-teacher"),
                Kind::Words => self.set_aside(row, "roster-aside-words"),
                Kind::Doubtful(why) => self
                    .diagnostics
                    .push(Diagnostic::warning(aside("roster-aside-doubtful", row, why)).at(row[0].field.place())),
            }
        }
        let (columns, students) = (columns.account(), self.students.len() - before);
        match self.tallies.iter_mut().find(|tally| tally.columns == columns) {
            Some(tally) => tally.students += students,
            None if students > 0 => self.tallies.push(Tally { columns, students }),
            None => {}
        }
    }

    fn add(&mut self, student: Student, row: &Row, table: &Table) {
        if let Some(item) = row.iter().find(|item| mentions(&item.text, DEPARTURES)) {
            let gone =
                remark("roster-may-have-left").with("name", student.name.clone()).with("found", excerpt(&item.text));
            self.diagnostics.push(Diagnostic::warning(gone).at(item.field.place()));
        }
        self.titles.push(if table.has_neighbour { String::new() } else { self.title.clone() });
        self.students.push(student);
    }

    /// The students, and the messages with the account of the columns first.
    pub(super) fn finish(mut self, file: &Place) -> (Vec<Student>, Vec<Diagnostic>) {
        self.students.iter_mut().zip(&self.titles).for_each(|(student, title)| student.listed_as.clone_from(title));
        // One title would only repeat the group that the profile or the call gives.
        if self.titles.iter().collect::<HashSet<_>>().len() > 1 {
            let untold = self.students.iter_mut().zip(self.titles).filter(|(student, _)| student.group.is_empty());
            untold.for_each(|(student, title)| student.group = title);
        }
        let mut seen = HashMap::new();
        for student in &self.students {
            let code = student.code.as_ref().and_then(|code| code.0.as_ref().ok());
            if let Some(first) = seen.insert((&student.name, &student.group, code), &student.place) {
                let cell = [first.sheet.clone().filter(|_| first.sheet != student.place.sheet), first.cell.clone()];
                let twice = remark("roster-twice").with("name", student.name.clone());
                let twice = twice.with("other", cell.into_iter().flatten().collect::<Vec<_>>().join("!"));
                self.diagnostics.push(Diagnostic::warning(twice).at(student.place.clone()));
            }
        }
        let summaries = self.tallies.into_iter().map(|tally| Diagnostic::note(tally.summary()).at(file.clone()));
        (self.students, summaries.chain(self.diagnostics).collect())
    }
}

fn aside(id: &'static str, row: &Row, why: &'static str) -> Remark {
    remark(id).with("found", excerpt(&text_of(row))).with("why", remark(why))
}

impl Tally {
    fn summary(self) -> Remark {
        let (used, idle) = self.columns;
        let is_numbered = used.iter().any(|(part, _)| matches!(part, Part::Number | Part::Variant));
        let used =
            used.into_iter().map(|(part, title)| remark("roster-used").with("part", label(part)).with("column", title));
        let used: Vec<Remark> = used.chain((!is_numbered).then(|| remark("roster-by-position"))).collect();
        let id = if idle.is_empty() { "roster-read" } else { "roster-read-in-part" };
        remark(id).with("count", self.students).with("used", used).with("idle", idle)
    }
}
