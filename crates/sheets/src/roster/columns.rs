//! Which column of a table holds what, by its whole heading and its values.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use worksheet::{Remark, remark};

use super::MOST_STUDENTS;
use super::headings::{Part, Rank, meaning};
use super::name::{given_name, is_capitalised, is_person, without_number};
use super::tables::Table;
use super::values::{Item, Row, has_digits, mostly};
use super::words::{TITLES, mentions};
use crate::file::source::excerpt;
use texts::diagnostic::Diagnostic;

/// So many columns are named in one message.
const MOST_NAMED: usize = 12;

#[derive(Default)]
struct Column<'t, 'a> {
    heading: Option<&'t Item<'a>>,
    values: Vec<&'t Item<'a>>,
}

impl Column<'_, '_> {
    fn first(&self) -> &Item<'_> {
        self.heading.unwrap_or_else(|| self.values[0])
    }

    /// Its letter and its heading: `C «Шифр»`.
    fn title(&self) -> String {
        let letter = self.first().field.at.to_string().replace(|character: char| character.is_ascii_digit(), "");
        self.heading.map_or(letter.clone(), |heading| format!("{letter} «{}»", excerpt(&heading.text)))
    }

    fn warning(&self, remark: Remark) -> Diagnostic {
        Diagnostic::warning(remark.with("column", self.title())).at(self.first().field.place())
    }

    fn distinct(&self) -> usize {
        self.values.iter().map(|item| &item.text).collect::<HashSet<_>>().len()
    }

    /// Whether its numbers go up, or start again from 1.
    fn is_numbering(&self) -> bool {
        let numbers: Vec<u32> = self.values.iter().filter_map(|item| item.number()).collect();
        2 * numbers.len() >= self.values.len().max(1)
            && numbers[0] < 100
            && numbers
                .windows(2)
                .all(|pair| pair[1] == 1 && pair[0] > 1 || (1..10).contains(&pair[1].saturating_sub(pair[0])))
    }

    /// The message that says why its values cannot be that part's.
    fn objection(&self, part: Part) -> Option<&'static str> {
        let values = &self.values[..];
        let most = |holds: &dyn Fn(&Item) -> bool| !values.is_empty() && !mostly(values, |item| !holds(item));
        let other =
            values.iter().find_map(|item| item.other_thing()).filter(|_| most(&|item| item.other_thing().is_some()));
        let is_constant = self.distinct() == 1 && values.len() > if part == Part::Code { 2 } else { 1 };
        match part {
            Part::Code | Part::Number | Part::Variant if other.is_some() => other,
            Part::Code | Part::Number if is_constant => Some("roster-is-constant"),
            Part::Code
                if values.len() > 3
                    && self.distinct() * 2 <= values.len()
                    && self
                        .heading
                        .and_then(|item| meaning(&item.text))
                        .is_none_or(|(_, rank)| rank < Rank::Likely) =>
            {
                Some("roster-is-repeated")
            }
            Part::Code if most(&|item| !has_digits(&item.text)) => Some("roster-is-words"),
            Part::Number if most(&|item| item.number().is_some_and(|number| number as usize > MOST_STUDENTS)) => {
                Some("roster-is-large")
            }
            Part::FullName | Part::Surname | Part::GivenName
                if most(&|item| !item.text.contains(char::is_alphabetic) || item.text.contains('@')) =>
            {
                Some("roster-is-no-name")
            }
            _ => None,
        }
    }

    /// What a variant takes of each value, by which two columns may come to the same.
    fn endings(&self) -> Vec<(u32, String)> {
        self.values.iter().map(|item| (item.field.at.row, item.text.chars().rev().take(2).collect())).collect()
    }
}

/// The columns of one table.
pub(super) struct Columns<'t, 'a> {
    all: BTreeMap<u32, Column<'t, 'a>>,
    chosen: BTreeMap<Part, u32>,
    pub warnings: Vec<Diagnostic>,
}

impl<'t, 'a> Columns<'t, 'a> {
    /// None if no column holds names.
    pub(super) fn of(table: &'t Table<'a>) -> Option<Self> {
        let mut all: BTreeMap<u32, Column> = BTreeMap::new();
        table.head.iter().for_each(|item| all.entry(item.column()).or_default().heading = Some(item));
        table.body.iter().flatten().for_each(|item| all.entry(item.column()).or_default().values.push(item));
        let mut columns = Self { all, chosen: BTreeMap::new(), warnings: Vec::new() };
        columns.choose_by_headings();
        if columns.name().is_none() {
            columns.guess_name();
        }
        let name = columns.name()?;
        columns.join_parts_of_name(name);
        // Titles, totals and signatures say nothing of what a column holds.
        let is_student = |item: &&&Item| !mentions(&item.text, TITLES) && item.text.contains(char::is_alphabetic);
        let rows: HashSet<u32> =
            columns.all[&name].values.iter().filter(is_student).map(|item| item.field.at.row).collect();
        for column in columns.all.values_mut().filter(|column| column.heading.is_none()) {
            if column.values.iter().any(|item| rows.contains(&item.field.at.row)) {
                column.values.retain(|item| rows.contains(&item.field.at.row));
            }
        }
        columns.guess_numbers(name, rows.len(), table.head.is_empty());
        Some(columns)
    }

    pub(super) fn column(&self, part: Part) -> Option<u32> {
        self.chosen.get(&part).copied()
    }

    /// The first column of the name.
    pub(super) fn name(&self) -> Option<u32> {
        Part::NAMES[..3].iter().filter_map(|part| self.column(*part)).min()
    }

    pub(super) fn item<'r>(&self, row: &'r Row<'a>, part: Part) -> Option<&'r Item<'a>> {
        let column = self.column(part)?;
        row.binary_search_by_key(&column, Item::column).ok().map(|index| &row[index])
    }

    fn choose_by_headings(&mut self) {
        let mut candidates: BTreeMap<Part, Vec<(Rank, u32)>> = BTreeMap::new();
        for (&index, column) in &self.all {
            let Some((part, rank)) = column.heading.and_then(|heading| meaning(&heading.text)) else { continue };
            let is_of_one_work =
                rank == Rank::Doubtful && !part.is_name() && (has_digits(&column.first().text) || part == Part::Group);
            match column.objection(part).or(is_of_one_work.then_some("roster-is-qualified")) {
                Some(_) if column.values.is_empty() => {}
                Some(why) => {
                    self.warnings.push(column.warning(remark("roster-column-refused").with("why", remark(why))))
                }
                None => candidates.entry(part).or_default().push((rank, index)),
            }
        }
        for (part, mut rivals) in candidates {
            rivals.sort_by_key(|&(rank, index)| (self.all[&index].values.is_empty(), Reverse(rank), index));
            let (rank, index) = rivals[0];
            let best = &self.all[&index];
            // An empty column of variants is yet to be filled in.
            if best.values.is_empty() && part != Part::Code {
                continue;
            }
            let differs = |(other, column): &(Rank, &Column)| {
                let is_rival = !column.values.is_empty() && (part == Part::Code || *other == rank);
                *other > rank || is_rival && column.endings() != best.endings()
            };
            let others =
                rivals[1..].iter().take(MOST_NAMED).map(|(rank, index)| (*rank, &self.all[index])).filter(differs);
            let others: Vec<String> = others.map(|(_, column)| column.title()).collect();
            let about = |id| remark(id).with("part", label(part));
            if !others.is_empty() {
                self.warnings.push(best.warning(about("roster-column-rivals").with("others", others)));
            } else if rank == Rank::Doubtful {
                self.warnings.push(best.warning(about("roster-column-guessed")));
            }
            // In `1107/24` the last digits are the year's.
            if part == Part::Code
                && best.values.len() > 2
                && best.endings().windows(2).all(|pair| pair[0].1 == pair[1].1)
            {
                self.warnings.push(best.warning(remark("roster-codes-end-alike")));
            }
            self.chosen.insert(part, index);
        }
        // Beside a surname, «Name» is the given name.
        if let (Some(full), Some(_), None) =
            (self.column(Part::FullName), self.column(Part::Surname), self.column(Part::GivenName))
            && mostly(&self.all[&full].values, |item| !item.text.contains(' '))
        {
            self.chosen.remove(&Part::FullName);
            self.chosen.insert(Part::GivenName, full);
        }
    }

    /// Whether a column has a heading, and gives nothing.
    pub(super) fn is_idle(&self, index: u32) -> bool {
        self.is_free(index) && self.all.get(&index).is_some_and(|column| column.heading.is_some())
    }

    fn is_free(&self, index: u32) -> bool {
        !self.chosen.values().any(|chosen| *chosen == index)
    }

    /// Takes the column with the most names, where no heading tells it.
    fn guess_name(&mut self) {
        let score = |index: u32, column: &Column| {
            let next = self.all.get(&(index + 1)).filter(|next| is_one_word_each(next));
            let is_name = |item: &Item| {
                let text = without_number(&item.text).1;
                !mentions(text, TITLES)
                    && !text.contains('@')
                    && (given_name(text).is_some() || is_person(text) || next.is_some() && is_capitalised(text))
            };
            let names: HashSet<&str> =
                column.values.iter().filter(|item| is_name(item)).map(|item| &*item.text).collect();
            let persons = names.iter().filter(|text| is_person(text)).count();
            (mostly(&column.values, is_name) || persons > 1).then_some((persons, names.len()))
        };
        let free = self.all.iter().filter(|(index, _)| self.is_free(**index));
        let mut scores: Vec<_> =
            free.filter_map(|(&index, column)| Some((Reverse(score(index, column)?), index))).collect();
        scores.sort();
        let Some(&(Reverse((most, _)), index)) = scores.first() else { return };
        let is_rival = |(Reverse((persons, _)), other): &&(Reverse<(usize, usize)>, u32)| {
            2 * persons > most && !is_one_word_each(&self.all[other])
        };
        let others: Vec<String> =
            scores[1..].iter().filter(is_rival).take(MOST_NAMED).map(|(_, other)| self.all[other].title()).collect();
        let about = |id| remark(id).with("part", label(Part::FullName));
        if !others.is_empty() {
            self.warnings.push(self.all[&index].warning(about("roster-column-rivals").with("others", others)));
        } else if self.all[&index].heading.is_some() {
            self.warnings.push(self.all[&index].warning(about("roster-column-guessed")));
        }
        self.chosen.insert(Part::FullName, index);
    }

    /// A name may lie in up to three columns under one heading, or under none.
    fn join_parts_of_name(&mut self, name: u32) {
        let is_part = |index: &u32| {
            self.all.get(index).is_some_and(|column| column.heading.is_none() && is_one_word_each(column))
        };
        if self.column(Part::FullName) != Some(name) || !is_one_word_each(&self.all[&name]) {
            return;
        }
        let first =
            if self.all[&name].heading.is_none() { name.checked_sub(1).filter(is_part).unwrap_or(name) } else { name };
        let mut parts: Vec<u32> = (first..first + 3).take_while(|index| *index == name || is_part(index)).collect();
        let is_patronymic =
            |index: &u32| mostly(&self.all[index].values, |item| super::name::is_patronymic(&item.text));
        parts.truncate(if parts.get(2).is_some_and(is_patronymic) { 3 } else { 2 });
        if let [one, other, ..] = parts[..] {
            let pairs = self.all[&one].values.iter().zip(&self.all[&other].values);
            let given_first =
                pairs.filter(|(one, other)| given_name(&format!("{} {}", one.text, other.text)) == Some(&one.text));
            if 2 * given_first.count() > self.all[&one].values.len() {
                parts.swap(0, 1);
            }
            self.chosen.remove(&Part::FullName);
            self.chosen.extend(Part::NAMES[1..].iter().copied().zip(parts));
        }
    }

    /// Numbers before the names are those of the register. In a list with no headings, a column of different codes
    /// gives the code, and a lone column of numbers serves as both.
    fn guess_numbers(&mut self, name: u32, students: usize, is_bare: bool) {
        let free = |(index, column): &(&u32, &Column)| {
            self.is_free(**index) && column.heading.is_none() && 2 * column.values.len() >= students
        };
        let mut free: Vec<(u32, &Column)> =
            self.all.iter().filter(free).map(|(index, column)| (*index, column)).collect();
        let is_number = |column: &Column| {
            mostly(&column.values, |item| item.number().is_some()) && column.objection(Part::Number).is_none()
        };
        let number = free
            .iter()
            .position(|(index, column)| *index < name && (column.is_numbering() || is_bare && is_number(column)));
        let number = number.map(|position| free.remove(position).0);
        if !is_bare {
            return number.into_iter().for_each(|number| _ = self.chosen.entry(Part::Number).or_insert(number));
        }
        let is_group = |column: &Column| {
            (column.distinct() * 2 <= column.values.len()
                || !mostly(&column.values, |item| item.text.ends_with(|last: char| last.is_ascii_digit())))
                && mostly(&column.values, |item| {
                    item.is_code() && item.text.contains(char::is_alphabetic) && !item.text.contains(' ')
                })
        };
        let group = free.iter().position(|(_, column)| is_group(column)).map(|position| free.remove(position).0);
        free.retain(|(_, column)| {
            mostly(&column.values, |item| item.is_code()) && column.objection(Part::Code).is_none()
        });
        // Marks have one digit, and an order's number repeats.
        let is_likely = |column: &Column| {
            column.distinct() == column.values.len() && mostly(&column.values, |item| item.text.len() > 1)
        };
        if free.iter().any(|(_, column)| is_likely(column)) {
            free.retain(|(_, column)| is_likely(column));
        }
        let (number, code) = match free[..] {
            [] => (number, number),
            [(index, column)]
                if is_likely(column)
                    || column.distinct() == column.values.len()
                    || mostly(&column.values, |item| item.text.len() > 1) =>
            {
                let is_small = mostly(&column.values, |item| item.number().is_some_and(|number| number < 100));
                (number.or(is_small.then_some(index)), Some(index))
            }
            _ => {
                let titles: Vec<String> = free.iter().take(MOST_NAMED).map(|(_, column)| column.title()).collect();
                self.warnings.push(free[0].1.warning(remark("roster-code-unclear").with("others", titles)));
                (number, None)
            }
        };
        self.chosen.extend(
            [(Part::Number, number), (Part::Code, code), (Part::Group, group)]
                .into_iter()
                .filter_map(|(part, index)| Some((part, index?))),
        );
    }

    /// The columns that are used, each with what it gives, and those that are not.
    pub(super) fn account(&self) -> (Vec<(Part, String)>, Vec<String>) {
        let is_idle = |(index, column): &(&u32, &Column)| {
            self.is_free(**index) && (column.heading.is_some() || column.values.len() > 1)
        };
        let mut idle: Vec<String> =
            self.all.iter().filter(is_idle).take(MOST_NAMED + 1).map(|(_, column)| column.title()).collect();
        idle.iter_mut().skip(MOST_NAMED).for_each(|last| *last = "…".into());
        let is_used = |part: Part| part != Part::Number || self.column(Part::Variant).is_none();
        (
            self.chosen
                .iter()
                .filter(|(part, _)| is_used(**part))
                .map(|(part, index)| (*part, self.all[index].title()))
                .collect(),
            idle,
        )
    }
}

fn is_one_word_each(column: &Column) -> bool {
    let is_word = |item: &Item| {
        is_capitalised(&item.text)
            && (!item.text.contains(' ') || item.text.contains('.'))
            && !mentions(&item.text, TITLES)
    };
    mostly(&column.values, |item| is_word(item) && (given_name(&item.text).is_none() || item.text.chars().count() < 7))
}

pub(super) fn label(part: Part) -> Remark {
    remark(match part {
        Part::FullName => "roster-part-name",
        Part::Surname => "roster-part-surname",
        Part::GivenName => "roster-part-given-name",
        Part::Patronymic => "roster-part-patronymic",
        Part::Code => "roster-part-code",
        Part::Number => "roster-part-number",
        Part::Variant => "roster-part-variant",
        Part::X => "roster-part-x",
        Part::Group => "roster-part-group",
        Part::Role => "roster-part-role",
    })
}
