//! Which rows of a table are students, and why the others are not.

use std::collections::HashSet;

use super::columns::Columns;
use super::headings::Part;
use super::name::{has_initials, is_capitalised, is_person, without_number, without_remarks};
use super::values::{Item, Row, has_digits};
use super::words::{MONITORS, OFFICERS, TEACHERS, TITLES, TOTALS, VACANCIES, group_in, mentions, opens_with};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Student,
    /// It has a student's code, but no name.
    Nameless,
    /// An unused line of a printed list, or the numbers of the columns.
    Spare,
    Group(String),
    Total,
    Signature,
    Teacher,
    /// A title or a note.
    Words,
    /// It may be a student's, and the message says why it is not taken so.
    Doubtful(&'static str),
}

/// What a row says by itself, wherever it stands. `items` are its cells up to the name.
pub(super) fn by_words(items: &[&Item]) -> Option<Kind> {
    let opens = |list| items.iter().any(|item| opens_with(&item.text, list));
    if opens(TOTALS) {
        Some(Kind::Total)
    } else if opens(OFFICERS) || opens(TEACHERS) {
        Some(Kind::Signature)
    } else {
        group_in(&text_of(items.iter().copied())).map(Kind::Group)
    }
}

pub(super) fn text_of<'t>(items: impl IntoIterator<Item = &'t Item<'t>>) -> String {
    items.into_iter().take(8).map(|item| item.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// What most rows of a table are like, and what has come so far.
pub(super) struct Judge<'c, 't, 'a> {
    columns: &'c Columns<'t, 'a>,
    are_numbered: bool,
    are_capitalised: bool,
    have_digits: bool,
    have_initials: bool,
    are_single_words: bool,
    /// The surname and the first initial of each student so far.
    listed: HashSet<String>,
    /// The row of the last student.
    last: Option<u32>,
    /// The total or the signature that has come after that student.
    end: Option<Kind>,
}

impl<'c, 't, 'a> Judge<'c, 't, 'a> {
    pub(super) fn new(columns: &'c Columns<'t, 'a>, body: &[Row<'a>]) -> Self {
        let named = body.iter().map(|row| (row, name_in(columns, row)));
        let named: Vec<_> = named
            .filter(|(_, name)| {
                !name.is_empty() && ![TITLES, TOTALS, OFFICERS, TEACHERS].iter().any(|list| mentions(name, list))
            })
            .collect();
        let most =
            |holds: &dyn Fn(&str) -> bool| 2 * named.iter().filter(|(_, name)| holds(name)).count() > named.len();
        Self {
            columns,
            are_numbered: 2 * named
                .iter()
                .filter(|(row, _)| has_number(columns, row) || has_code(columns, row))
                .count()
                > named.len(),
            are_capitalised: most(&is_capitalised),
            have_digits: most(&has_digits),
            have_initials: most(&has_initials),
            are_single_words: most(&|name| !name.contains(' ')),
            listed: HashSet::new(),
            last: None,
            end: None,
        }
    }

    pub(super) fn next(&mut self, row: &Row<'a>) -> Kind {
        let kind = self.kind(row);
        match kind {
            Kind::Student => {
                self.listed.insert(short(&name_in(self.columns, row)));
                (self.last, self.end) = (Some(row[0].field.at.row), None);
            }
            Kind::Group(_) => (self.last, self.end) = (None, None),
            Kind::Total | Kind::Signature if self.last.is_some() && self.end != Some(Kind::Signature) => {
                self.end = Some(kind.clone())
            }
            _ => {}
        }
        kind
    }

    fn kind(&self, row: &Row<'a>) -> Kind {
        let columns = self.columns;
        let name = name_in(columns, row);
        let (has_number, has_code) = (has_number(columns, row), has_code(columns, row));
        let is_early =
            |item: &&Item| name.is_empty() || !is_person(&name) && !has_number || Some(item.column()) <= columns.name();
        let is_group = |item: &&Item| !name.is_empty() && Some(item.column()) == columns.column(Part::Group);
        let is_remark = |item: &&Item| has_code && !name.is_empty() && Some(item.column()) > columns.name();
        // A column of offices may stand before the names.
        let is_new = self.end.is_none() && !self.listed.contains(&short(&name)) && is_person(&name);
        let is_office = |item: &&Item| is_new && columns.is_idle(item.column()) && opens_with(&item.text, MONITORS);
        let early: Vec<&Item> = row
            .iter()
            .filter(|item| is_early(item) && !is_group(item) && !is_remark(item) && !is_office(item))
            .collect();
        // «Староста» is a surname too, and a remark beside a name.
        let is_listed = has_number || has_code && columns.column(Part::Number).is_none();
        let is_name = is_capitalised(&name) && name.contains(' ');
        if let Some(kind) = by_words(&early).filter(|_| !is_listed || !is_name) {
            return kind;
        }
        let counts_columns = row.len() > 1 && row.iter().zip(1..).all(|(item, number)| item.number() == Some(number));
        if !name.contains(char::is_alphabetic) {
            return match () {
                _ if counts_columns
                    || has_number && row.len() == 1 && columns.column(Part::Code) != columns.column(Part::Number) =>
                {
                    Kind::Spare
                }
                _ if row.iter().any(|item| is_person(&item.text)) => Kind::Doubtful("roster-aside-column"),
                _ if has_code || has_number => Kind::Nameless,
                _ => Kind::Words,
            };
        }
        if columns
            .item(row, Part::Role)
            .is_some_and(|role| mentions(&role.text, TEACHERS) && !mentions(&role.text, "студент student"))
        {
            return Kind::Teacher;
        }
        if opens_with(&name, VACANCIES) && !is_name {
            return Kind::Words;
        }
        // A number after a sentence is sooner a count than a code.
        let is_sentence =
            mentions(&name, TITLES) || self.are_capitalised && !is_capitalised(&name) && !is_person(&name);
        if has_number || has_code && (is_name || !is_sentence) {
            return Kind::Student;
        }
        let is_apart = self.last.is_some_and(|last| row[0].field.at.row > last + 1);
        let signs = |item: &Item| {
            opens_with(&item.text, OFFICERS) || opens_with(&item.text, TEACHERS) || item.text.contains("__")
        };
        let is_unlike = name.contains(':') || name.split(' ').count() > 6 || has_digits(&name) && !self.have_digits;
        let is_odd =
            self.are_capitalised && !is_capitalised(&name) || !self.are_single_words && !name.contains([' ', '.']);
        match &self.end {
            _ if is_apart && row.iter().any(signs) => Kind::Signature,
            _ if mentions(&name, TITLES) && !is_person(&name) => Kind::Words,
            _ if is_unlike || is_odd && !is_person(&name) => Kind::Doubtful("roster-aside-no-name"),
            _ if has_initials(&name) && !self.have_initials && self.listed.contains(&short(&name)) => {
                Kind::Doubtful("roster-aside-again")
            }
            Some(Kind::Signature) => Kind::Doubtful("roster-aside-after-end"),
            Some(_) if self.are_numbered || has_initials(&name) && !self.have_initials => {
                Kind::Doubtful("roster-aside-after-end")
            }
            _ => Kind::Student,
        }
    }
}

/// The words of the name, without a number before them or a remark in brackets.
fn name_in<'a>(columns: &Columns<'_, 'a>, row: &Row<'a>) -> String {
    let whole = columns.item(row, Part::FullName).map(|item| item.text.clone());
    let name = whole.unwrap_or_else(|| text_of(Part::NAMES.into_iter().filter_map(|part| columns.item(row, part))));
    without_remarks(without_number(&name).1)
}

/// «Петров Б», of the full name or of the one with initials.
fn short(name: &str) -> String {
    let (surname, rest) = name.split_once(' ').unwrap_or((name, ""));
    surname.chars().chain(rest.chars().next()).collect()
}

fn has_number<'a>(columns: &Columns<'_, 'a>, row: &Row<'a>) -> bool {
    [Part::Number, Part::Variant]
        .into_iter()
        .any(|part| columns.item(row, part).is_some_and(|item| item.number().is_some()))
        || columns.item(row, Part::FullName).is_some_and(|item| without_number(&item.text).0.is_some())
}

fn has_code<'a>(columns: &Columns<'_, 'a>, row: &Row<'a>) -> bool {
    columns.item(row, Part::Code).is_some_and(|item| item.is_code() && item.text.split(' ').count() < 3)
}
