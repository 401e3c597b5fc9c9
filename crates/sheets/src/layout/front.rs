//! What a sheet says beside its readings: the form's mark, the title page's fields and the student's conclusion.

use std::collections::HashSet;

use worksheet::Work;

use crate::file::grid::{Address, Cell, Grid};
use crate::parse::signs::{NOTE_SIGN, is_blank};
use crate::parse::spelling::words;
use crate::parse::unit;
use crate::parse::{number, signature};
use texts::cover::Cover;

/// The version of the form's layout.
pub(crate) const FORMAT: u32 = 1;

/// The text by which a form names its work. It stands in a cell, so that it survives saving in any format.
pub(crate) fn mark(work: &Work) -> String {
    format!("hydrolab {} form {FORMAT}", work.id)
}

/// That text, as a sheet has it.
#[derive(Debug)]
pub(crate) struct Mark {
    pub at: Address,
    /// The work's id.
    pub work: String,
    pub version: u32,
}

impl Mark {
    pub(super) fn parse(at: Address, text: &str) -> Option<Self> {
        let ["hydrolab", work, "form", version] = text.splitn(5, ' ').collect::<Vec<_>>()[..] else { return None };
        Some(Self { at, work: work.to_owned(), version: version.parse().unwrap_or(u32::MAX) })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Field {
    University,
    Department,
    Group,
    Teacher,
    Date,
    Student,
    Conclusion,
    Addition,
}

impl Field {
    /// Whether it takes paragraphs, which may start like a label.
    fn is_prose(self) -> bool {
        matches!(self, Field::Conclusion | Field::Addition)
    }
}

const LABELS: [(Field, &str); 8] = [
    (
        Field::University,
        "университет|вуз|учебное заведение|учреждение образования|університет|заклад освіти|university|institution|\
         college",
    ),
    (Field::Department, "кафедра|department"),
    (Field::Group, "группа|учебная группа|гр|група|group|lab group|group no"),
    (
        Field::Teacher,
        "преподаватель|проверил|проверила|проверил а|викладач|перевірив|перевірила|teacher|instructor|\
         lecturer|professor|demonstrator|supervisor|tutor|checked by",
    ),
    (Field::Date, "дата|дата выполнения|дата виконання|date|date of experiment|date performed"),
    (
        Field::Student,
        "студент|студентка|студенты|студенти|фио|ф и о|фио студента|піб|бригада|состав бригады|склад бригади|выполнил|\
         выполнила|выполнили|выполнил а|виконав|виконала|виконали|student|students|student name|student names|team|\
         team members|group members|lab partners|performed by|submitted by",
    ),
    (
        Field::Conclusion,
        "вывод|выводы|свой вывод|собственный вывод|висновок|висновки|власний висновок|conclusion|\
         conclusions",
    ),
    (
        Field::Addition,
        "дополнение к выводу|дополнение к выводам|добавить к выводу|доповнення до висновку|доповнення до висновків|\
         addition to the conclusion|addition to the conclusions",
    ),
];

/// How the line starts by which a sample says what it is.
const SYNTHETIC: [&str; 3] = ["Синтетические показания", "Синтетичні покази", "Synthetic readings"];

#[derive(Debug, Default)]
pub(crate) struct Front {
    pub mark: Option<Mark>,
    pub cover: Cover,
    /// The cells that hold all this.
    pub cells: HashSet<Address>,
    /// Those of them that hold an error or an uncalculated formula.
    pub spoilt: Vec<Address>,
}

pub(crate) fn read(grid: &Grid) -> Front {
    let labels: Vec<(Field, Vec<String>)> =
        LABELS.iter().flat_map(|(field, all)| all.split('|').map(|label| (*field, words(label)))).collect();
    let mut reader = Reader { grid, labels, front: Front::default() };
    for (&at, cell) in &grid.cells {
        if let (Cell::Text(text), false) = (cell, reader.front.cells.contains(&at)) {
            reader.cell(at, text);
        }
    }
    reader.front
}

/// Takes from `other` what `cover` leaves empty.
pub(crate) fn complete(cover: &mut Cover, other: &Cover) {
    let other = other.clone();
    let fields = [
        (&mut cover.university, other.university),
        (&mut cover.department, other.department),
        (&mut cover.group, other.group),
        (&mut cover.teacher, other.teacher),
        (&mut cover.date, other.date),
        (&mut cover.conclusion, other.conclusion),
        (&mut cover.addition, other.addition),
    ];
    fields.into_iter().filter(|(field, _)| field.is_empty()).for_each(|(field, value)| *field = value);
    if cover.students.is_empty() {
        cover.students = other.students;
    }
    cover.synthetic |= other.synthetic;
}

/// A student's name that stands with no label.
fn signed(text: &str) -> Option<(Field, &str)> {
    (text.len() < 200 && signature::is_signature(text)).then_some((Field::Student, text))
}

struct Reader<'a> {
    grid: &'a Grid,
    labels: Vec<(Field, Vec<String>)>,
    front: Front,
}

impl<'a> Reader<'a> {
    fn cell(&mut self, at: Address, text: &'a str) {
        if let Some(mark) = Mark::parse(at, text) {
            self.front.mark.get_or_insert(mark);
            self.front.cells.insert(at);
        } else if SYNTHETIC.iter().any(|start| text.starts_with(start)) {
            self.front.cover.synthetic = true;
            self.front.cells.insert(at);
        } else if let Some((field, inline)) =
            self.label(text).or_else(|| signed(text)).filter(|_| !self.heads_a_column(at))
        {
            self.front.cells.insert(at);
            let mut values: Vec<String> =
                [inline].into_iter().filter(|text| !is_blank(text)).map(str::to_owned).collect();
            for at in self.value_cells(at, field, values.is_empty()) {
                self.front.cells.insert(at);
                match &self.grid.cells[&at] {
                    Cell::Error(_) | Cell::Uncalculated => self.front.spoilt.push(at),
                    cell if is_blank(cell.text()) => {}
                    cell if field == Field::Date => values.push(cell.text().to_owned()),
                    cell => values.push(cell.words()),
                }
            }
            self.fill(field, &values);
        }
    }

    /// The field that a text names, and what follows its colon.
    fn label(&self, text: &'a str) -> Option<(Field, &'a str)> {
        let (label, rest) = text.split_once(':').unwrap_or((text, ""));
        let mut typed =
            words(Some(label).filter(|label| label.len() < 200 && !label.starts_with([NOTE_SIGN, '∇', '▼']))?);
        let find = |typed: &[String]| self.labels.iter().find(|(_, label)| label == typed).map(|(field, _)| *field);
        if let Some(field) = find(&typed) {
            return Some((field, rest.trim()));
        }
        // With no colon it heads a list of quantities.
        if text.contains(':') && ["name", "names"].iter().any(|name| label.trim().eq_ignore_ascii_case(name)) {
            return Some((Field::Student, rest.trim()));
        }
        // «Студент 2», and «Группа ГМ-21» with no colon.
        let last = typed.pop()?;
        let numbered = find(&typed).filter(|field| *field == Field::Student && last.parse::<u8>().is_ok());
        let (first, value) = text.split_once(' ')?;
        let bare = find(&words(first)).filter(|field| {
            matches!(field, Field::Group | Field::Date)
                && value.contains(|character: char| character.is_ascii_digit())
                && !text.contains('=')
        });
        let signed = || {
            let field = find(&words(first)).filter(|field| matches!(field, Field::Student | Field::Teacher))?;
            signature::has_name(value).then_some((field, value))
        };
        // «Кафедра гидравлики» is its own label.
        let named = find(&words(first)).filter(|field| *field == Field::Department && !text.contains([':', '=']));
        let labelled = numbered.map(|field| (field, rest.trim())).or(bare.map(|field| (field, value)));
        labelled.or(named.map(|field| (field, text))).or_else(signed)
    }

    fn row(&self, row: u32, from: u32, to: u32) -> impl Iterator<Item = (Address, &'a Cell)> + use<'a> {
        self.grid.cells.range(Address::new(row, from)..=Address::new(row, to)).map(|(at, cell)| (*at, cell))
    }

    /// Whether the cell is one of a table's headings, as «Дата» can be.
    fn heads_a_column(&self, at: Address) -> bool {
        let near = |row| self.row(row, at.column.saturating_sub(4), at.column + 4);
        let is_number = |cell: &Cell| number::parse(cell.text()).is_ok();
        let has_unit = |cell: &Cell| {
            let unit = cell.text().rsplit_once([',', '(', '[']).map(|(_, unit)| unit.trim_end_matches([')', ']']));
            unit.is_some_and(|unit| unit::parse(unit).is_some())
        };
        near(at.row).count() > 2
            && !near(at.row).any(|(_, cell)| is_number(cell))
            && (near(at.row).any(|(_, cell)| has_unit(cell))
                || near(at.row + 1).filter(|(_, cell)| is_number(cell)).count() > 1)
    }

    /// The cells that give a label's value: to its right, or else under it. Names and conclusions take several.
    fn value_cells(&self, label: Address, field: Field, needs_first: bool) -> Vec<Address> {
        let end = self.grid.merges.get(&label).copied().unwrap_or(label);
        let is_free = |(at, cell): &(Address, &'a Cell)| {
            !self.front.cells.contains(at)
                && !cell.text().starts_with(NOTE_SIGN)
                && self.label(cell.text()).is_none_or(|(_, rest)| !rest.is_empty() && field.is_prose())
        };
        let only = |row: u32| {
            let mut cells =
                self.row(row, label.column, end.column + 8).filter(|(_, cell)| !cell.text().starts_with(NOTE_SIGN));
            cells.next().filter(|cell| cells.next().is_none() && is_free(cell)).map(|(at, _)| at)
        };
        let beside = self.row(label.row, end.column + 1, end.column + 4).next();
        let has_colon = self.grid.cells[&label].text().ends_with(':');
        let mut cells: Vec<Address> = match beside {
            Some(cell) if needs_first && is_free(&cell) => vec![cell.0],
            // A line of labels over a line of values.
            Some((_, cell)) if needs_first && self.label(cell.text()).is_some() => {
                self.row(end.row + 1, label.column, label.column).filter(is_free).map(|(at, _)| at).collect()
            }
            None if needs_first && (field.is_prose() || field == Field::Student && has_colon) => {
                only(end.row + 1).into_iter().collect()
            }
            _ => Vec::new(),
        };
        if let (Some(&first), Field::Student | Field::Conclusion | Field::Addition) = (cells.first(), field) {
            if field == Field::Student && first.row == label.row {
                let further =
                    (first.column + 1..).map_while(|column| self.row(first.row, column, column).find(is_free));
                cells.extend(further.take_while(|(_, cell)| matches!(cell, Cell::Text(_))).map(|(at, _)| at));
            }
            cells.extend((first.row + 1..).map_while(|row| only(row).filter(|at| at.column == first.column)));
        }
        cells
    }

    fn fill(&mut self, field: Field, values: &[String]) {
        let cover = &mut self.front.cover;
        let target = match field {
            Field::University => &mut cover.university,
            Field::Department => &mut cover.department,
            Field::Group => &mut cover.group,
            Field::Teacher => &mut cover.teacher,
            Field::Date => &mut cover.date,
            Field::Conclusion => &mut cover.conclusion,
            Field::Addition => &mut cover.addition,
            Field::Student => {
                for (group, rest) in values.iter().map(|value| signature::without_group(value)) {
                    cover.group.extend(group.filter(|_| cover.group.is_empty()));
                    cover.students.extend(signature::names(&rest));
                }
                return;
            }
        };
        if target.is_empty() {
            *target = values.join("\n");
        }
    }
}
