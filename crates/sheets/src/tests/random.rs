//! Random readings of every work, saved in random layouts and formats, read back the same.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use worksheet::{Column, Content, Kind, Number, Role, Table, Unit};

use super::writing::{Rows, ods, text, utf16, xls, xlsx};
use super::*;
use crate::parse::spelling::skeleton;
use texts::messages::plain_text;
use texts::text::Text;

pub(super) struct Dice(TestRng);

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed.to_le_bytes(); 4].concat()))
    }

    pub(super) fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn toss(&mut self) -> bool {
        self.below(2) == 0
    }
}

/// A person who types a work's tables, and what they mean by them.
struct Typist<'a> {
    dice: Dice,
    work: &'static Work,
    text: &'a Text,
    sample: Inputs,
    meant: Inputs,
    /// The decimal mark of numbers typed as text; `#` stores them as numbers.
    mark: char,
}

impl Typist<'_> {
    fn sheet(&mut self) -> Rows {
        let mut sheet: Rows = vec![vec!["Отчёт по работе".into()]; self.dice.below(2)];
        for table in self.work.tables {
            let mut rows = self.table(table);
            if !rows.is_empty() {
                sheet.extend(vec![Vec::new(); 1 + self.dice.below(3)]);
                sheet.extend(self.text.tables.get(table.id).map(|title| vec![plain_text(&title.caption)]));
                sheet.append(&mut rows);
            }
        }
        let margin = self.dice.below(4);
        sheet.into_iter().map(|row| [vec![String::new(); margin], row].concat()).collect()
    }

    fn table(&mut self, table: &Table) -> Rows {
        let rows: Vec<_> = match table.series {
            Some(series) => (0..self.sample.rows(series)).map(|index| Some(series.row(index))).collect(),
            None => vec![None],
        };
        let is_due = |column: &Column| {
            let has = |inputs: &Inputs| rows.iter().any(|row| inputs.get(column.quantity.id, *row).is_some());
            column.role != Role::Computed && has(&self.sample) && !has(&self.meant)
        };
        let mut columns: Vec<&Column> = table.columns.iter().filter(|column| is_due(column)).collect();
        if columns.is_empty() {
            return Vec::new();
        }
        let computed = table.columns.iter().filter(|column| column.role == Role::Computed && self.is_distinct(column));
        let computed: Vec<_> = computed.collect();
        columns.extend(computed.into_iter().filter(|_| self.dice.toss()));
        for index in 1..columns.len() {
            columns.swap(index, self.dice.below(index + 1));
        }
        let style = self.dice.below(5);
        let mut lines: Rows = columns.iter().map(|column| self.line(column, &rows, style)).collect();
        let head = lines[0].len() - rows.len();
        let extra = |heading: &str, cell: &dyn Fn(usize) -> String| {
            [vec![heading.to_owned()], vec![String::new(); head - 1], (1..=rows.len()).map(cell).collect()].concat()
        };
        if table.series.is_some() {
            if self.dice.toss() {
                lines.insert(self.dice.below(lines.len() + 1), extra("Погода", &|_| "ясно".into()));
            }
            let is_sparse = |at: usize| {
                lines.iter().all(|line| !line[head + at].contains(|character: char| character.is_ascii_digit()))
            };
            if self.dice.toss() || rows.len() == 1 || (0..rows.len()).any(is_sparse) {
                lines.insert(0, extra("№", &|number| format!("#{number}")));
            }
        }
        if self.dice.toss() {
            lines
        } else {
            (0..lines[0].len()).map(|at| lines.iter().map(|line| line[at].clone()).collect()).collect()
        }
    }

    /// Whether the symbol tells the quantity from all others of the work, whatever its case.
    fn is_distinct(&self, column: &Column) -> bool {
        let seen = |symbol: &str| skeleton(symbol).to_lowercase();
        let own = column.quantity;
        !own.symbol.is_empty()
            && self.work.quantities().all(|other| other.id == own.id || seen(other.symbol) != seen(own.symbol))
    }

    /// A heading, in one cell or two, and its values.
    fn line(&mut self, column: &Column, rows: &[Option<worksheet::Row>], style: usize) -> Vec<String> {
        let quantity = column.quantity;
        let units: Vec<Unit> = Unit::all().filter(|unit| unit.is_like(quantity.unit())).collect();
        let is_plain = quantity.unit().id().is_empty() || !self.is_distinct(column) || self.dice.toss();
        let unit = if is_plain { quantity.unit() } else { self.dice.pick(&units) };
        let unit = if unit.id().is_empty() { quantity.unit() } else { unit };
        let (name, symbol) = (plain_text(self.text.name(&quantity)), plain_text(&format!("${}$", quantity.symbol)));
        let label = match self.dice.below(4) {
            _ if !self.is_distinct(column) => format!("{name} {symbol}"),
            0 => format!("{name} {symbol}"),
            1 => symbol.replace('H', "Н").replace('p', "р").replace('T', "Т").replace('∇', "Отм."),
            _ => symbol,
        };
        let written = match unit.name(self.work.language) {
            name if self.dice.toss() => name.replace('²', "2").replace('³', "3"),
            name => name.to_owned(),
        };
        let mut line = match style {
            0 => vec![label, written.clone()],
            _ if written.is_empty() => vec![label],
            1 => vec![format!("{label} ({written})")],
            2 => vec![format!("{label},\n{written}")],
            3 => vec![label],
            _ => vec![format!("{label}, {written}")],
        };
        for &row in rows {
            let entry = self.sample.get(quantity.id, row).filter(|_| column.role != Role::Computed).cloned();
            let (cell, entry) = match entry {
                Some(Entry::Number(..)) => {
                    let number = Number::new(self.dice.below(90_000) as i64 - 9000, -(self.dice.below(5) as i32));
                    // An efficiency between 10 and 100 would be read as a percentage.
                    let number = if quantity.symbol.starts_with('η') { number.shifted(-5) } else { number };
                    (self.number(number, if style == 3 { &written } else { "" }), Entry::Number(number, unit))
                }
                Some(Entry::Text(id)) if quantity.content != Content::Text => {
                    (plain_text(self.text.option(&id)), Entry::Text(id))
                }
                Some(Entry::Text(words)) => (words.clone(), Entry::Text(words)),
                _ => (String::new(), Entry::Text(String::new())),
            };
            if !cell.is_empty() {
                self.meant.insert(quantity.id, row, entry);
            }
            line.push(cell);
        }
        line
    }

    fn number(&mut self, number: Number, unit: &str) -> String {
        match self.mark {
            '#' if unit.is_empty() => format!("#{}", number.plain()),
            mark => {
                let digits = if mark == ',' && number.power().is_none() {
                    number.significand(worksheet::Language::Russian)
                } else {
                    number.plain()
                };
                format!("{}{digits}{}{unit}", self.dice.pick(&["", " "]), self.dice.pick(&["", " ", "\u{a0}"]))
            }
        }
    }
}

fn check(work: &'static Work, seed: u64) -> Result<(), String> {
    let words = library().text(work).unwrap();
    let mut dice = Dice::new(seed);
    let mark = dice.pick(&['#', ',', '.']);
    let sample = work.complete(&words.sample(work)).unwrap();
    let mut typist = Typist { dice, work, text: &words, sample, meant: Inputs::new(), mark };
    let sheet = typist.sheet();
    let bytes = match typist.dice.below(6) {
        0 => xlsx(&sheet),
        1 => xls(&sheet, &[]),
        2 => ods(&sheet, ""),
        3 => utf16(&text(&sheet, b'\t'), u16::to_le_bytes),
        _ => text(&sheet, typist.dice.pick(b",;")).into_bytes(),
    };
    let fault = |what: String| format!("{} with seed {seed}: {what}\n{}", work.id, text(&sheet, b'|'));
    let filled =
        read(&bytes, "test", Some(work), context()).map_err(|errors| fault(messages(&errors).concat()))?.remove(0);
    let errors: Vec<_> = filled.problems.iter().filter(|problem| problem.is_error()).cloned().collect();
    let faults = [differences(&filled.inputs, &typist.meant), messages(&errors)].concat();
    if faults.is_empty() { Ok(()) } else { Err(fault(faults.join("; "))) }
}

fn check_all(seeds: std::ops::Range<u64>) {
    let works = hydraulics::works().filter(|work| work.kind != Kind::Descriptive).zip(0..);
    let failed = |(work, index): (_, u64)| seeds.clone().find_map(|seed| check(work, 100_000 * index + seed).err());
    let faults: Vec<String> = works.filter_map(failed).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn random_layouts_read_back() {
    check_all(0..4);
}

#[test]
fn layouts_that_once_failed_read_back() {
    for (id, seed) in [
        ("hydraulics/1.6", 600_074),
        ("drives/1.4b", 2_500_090),
        ("mechanics/2", 3_200_032),
        ("pumps/losses", 4_800_055),
        ("pumps/losses", 4_800_068),
    ] {
        check(work(id), seed).unwrap_or_else(|fault| panic!("{fault}"));
    }
}

#[test]
#[ignore = "takes minutes"]
fn many_random_layouts_read_back() {
    check_all(4..100);
}
