//! Reading back a register: what an earlier run entered, and what the teacher has written into it since.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use sheets::Address;
use texts::diagnostic::{Diagnostic, Place};

use super::people::{Person, letters_and_digits};
use super::register::{Register, Row};
use crate::Input;

/// The hidden sheet. Each of its rows is JSON: the columns first, and then each student's [`Kept`].
pub(super) const STATE_SHEET: &str = "hydrolab";

/// What a column of the register shows. A work is given by its id.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) enum Column {
    Number,
    Student,
    Group,
    Score(String),
    Result(String),
    OwnMark(String),
    Passed,
    Facts,
    OwnNote,
    /// The teacher's, under this heading.
    Added(String),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Kept {
    pub row: Row,
    /// The cells as they were written, by which an edit is told.
    pub written: Vec<String>,
}

type Cells = BTreeMap<Address, String>;

/// The register that a file holds. One of a release that kept no students gives an empty one. Fails with a warning.
pub(super) fn read(file: &dyn Input) -> Result<Register, Diagnostic> {
    let unread = || Diagnostic::warning("register-unread").at(Place::file(file.name()));
    let sheets = file.bytes().and_then(|bytes| sheets::all_cells(&bytes, &file.name())).map_err(|_| unread())?;
    let Some((_, state)) = sheets.iter().find(|(name, _)| name == STATE_SHEET) else { return Ok(Register::default()) };
    let mut lines = rows(state).into_values().map(|cells| String::from_iter(cells.into_values()));
    let columns: Vec<(String, Column)> =
        serde_json::from_str(&lines.next().ok_or_else(unread)?).map_err(|_| unread())?;
    let kept: Vec<Kept> =
        lines.map(|line| serde_json::from_str(&line)).collect::<Result<_, _>>().map_err(|_| unread())?;
    let role =
        |heading: &str| columns.iter().position(|(known, _)| letters_and_digits(known) == letters_and_digits(heading));
    let is_head = |cells: &BTreeMap<u32, &str>| {
        let has = |wanted| cells.values().any(|heading| role(heading).is_some_and(|it| columns[it].1 == wanted));
        has(Column::Student) && has(Column::Passed)
    };
    let mut shown = sheets.iter().map(|(_, cells)| Vec::from_iter(rows(cells).into_values()));
    let shown = shown.find_map(|mut rows| Some(rows.split_off(rows.iter().position(is_head)?))).ok_or_else(unread)?;

    let mut register = Register::default();
    let mut by_person: HashMap<Person, Vec<Kept>> = HashMap::new();
    kept.into_iter().rev().for_each(|kept| by_person.entry(kept.row.person.clone()).or_default().push(kept));
    let column = |at: &u32| {
        let heading = shown[0].get(at).map_or_else(|| letters(*at), |heading| (*heading).to_owned());
        let own = role(&heading).filter(|own| columns[*own].0 == heading || !letters_and_digits(&heading).is_empty());
        own.map_or((None, Column::Added(heading)), |own| (Some(own), columns[own].1.clone()))
    };
    let all = shown.iter().flat_map(BTreeMap::keys).map(|at| (*at, ())).collect::<BTreeMap<_, _>>();
    let all: BTreeMap<u32, _> = all.into_keys().map(|at| (at, column(&at))).collect();
    let added =
        all.values().filter_map(|(_, it)| if let Column::Added(heading) = it { Some(heading.clone()) } else { None });
    register.added = added.collect();
    for cells in &shown[1..] {
        let text = |wanted| cells.iter().find(|(at, _)| all[*at].1 == wanted).map(|(_, text)| (*text).to_owned());
        let Some(name) = text(Column::Student) else { continue };
        let person = Person { name, group: text(Column::Group).unwrap_or_default() };
        let Kept { mut row, written } = (by_person.get_mut(&person).and_then(Vec::pop))
            .unwrap_or(Kept { row: Row { person, ..Row::default() }, written: Vec::new() });
        let mut edits = Vec::new();
        for (at, text) in cells {
            let (own, column) = &all[at];
            let was = own.and_then(|own| written.get(own)).map_or("", String::as_str);
            match column {
                Column::OwnMark(work) => drop(row.own_marks.insert(work.clone(), (*text).to_owned())),
                Column::OwnNote => row.own_note = (*text).to_owned(),
                Column::Added(heading) => drop(row.own_cells.insert(heading.clone(), (*text).to_owned())),
                _ if letters_and_digits(was) == letters_and_digits(text) => {}
                Column::Score(work) | Column::Result(work) => edits.push((Some(work), *text)),
                Column::Facts => edits.push((None, text.strip_prefix(was).unwrap_or(text).trim())),
                Column::Number | Column::Student | Column::Group | Column::Passed => {}
            }
        }
        keep_edits(&mut row, edits);
        register.rows.push(row);
    }
    Ok(register)
}

/// Moves what the teacher typed over our cells into the teacher's own, where the next run leaves it alone.
fn keep_edits(row: &mut Row, edits: Vec<(Option<&String>, &str)>) {
    for (work, text) in edits {
        let note = match work {
            Some(work) if !row.own_marks.contains_key(work) => {
                row.own_marks.insert(work.clone(), text.to_owned());
                continue;
            }
            Some(work) => format!("{work}: {text}"),
            None => text.to_owned(),
        };
        row.own_note = [row.own_note.as_str(), &note].join("\n").trim().to_owned();
    }
}

fn rows(cells: &Cells) -> BTreeMap<u32, BTreeMap<u32, &str>> {
    let mut rows: BTreeMap<u32, BTreeMap<u32, &str>> = BTreeMap::new();
    cells.iter().for_each(|(at, text)| _ = rows.entry(at.row).or_default().insert(at.column, text));
    rows
}

/// The name of a column that has no heading.
fn letters(column: u32) -> String {
    Address { row: 0, column }.to_string().trim_end_matches('1').to_owned()
}
