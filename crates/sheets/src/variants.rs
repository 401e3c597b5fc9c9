//! An instructor's own table of variants: a row of headings, then one variant a row, or one run a row.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use worksheet::{Entry, Inputs, MOST_ROWS, Quantity, Remark, Role, Table as WorkTable, Work, remark};

use crate::Context;
use crate::file::source::excerpt;
use crate::listing::{Field, Headings, Listing, Named};
use crate::parse::signs::is_summary;
use crate::parse::{number, unit};
use crate::roster::headings::{Part, meaning};
use crate::roster::words::{TOTALS, opens_with};
use texts::diagnostic::{Diagnostic, Place};

/// The largest of the books' tables has 2800.
const MOST_VARIANTS: usize = 5000;
/// The headings are looked for in so many first rows.
const HEAD_ROWS: usize = 50;
const NUMBER: Quantity = Quantity::count("variant", "");

type Row<'a> = Vec<Field<'a>>;

pub struct Table {
    /// Each variant's number and data.
    pub variants: Vec<(u32, Inputs)>,
    /// Of all that the file has and no variant uses.
    pub warnings: Vec<Diagnostic>,
}

/// Gives every fault of the table at once.
pub fn read(bytes: &[u8], file_name: &str, work: &'static Work, context: &Context) -> Result<Table, Vec<Diagnostic>> {
    let (listing, headings) = (Listing::open(bytes, file_name)?, Headings::of(work, context)?);
    let rows = listing.rows();
    let fault =
        |remark| [vec![Diagnostic::error(remark).at(Place::file(file_name)).of(work)], listing.warnings()].concat();
    let names = |field: &&Field| heads_numbers(&field.shown()).is_some() || !headings.named(&field.shown()).is_empty();
    let head = rows
        .iter()
        .take(HEAD_ROWS)
        .position(|row| row.iter().filter(names).count() > 1 && !row.iter().any(|field| field.shown().contains('=')));
    let head = head.ok_or_else(|| fault(remark("variants-no-headings").with("work", work.id.to_owned())))?;
    let (before, head, after) = (&rows[..head], &rows[head], &rows[head + 1..]);
    let (body, others) = after.split_at(after.partition_point(|row| row[0].sheet == head[0].sheet));
    let (units, body) = match body {
        [first, rest @ ..] if first.iter().all(|field| field.is_blank() || is_unit(&field.shown())) => {
            (&first[..], rest)
        }
        _ => (&[][..], body),
    };
    let miscounted = || fault(remark("variants-count").with("limit", MOST_VARIANTS));
    if body.len() > 2 * MOST_VARIANTS {
        return Err(miscounted());
    }

    let mut reader =
        Reader { work, headings: &headings, number: None, given: Vec::new(), diagnostics: listing.warnings() };
    reader.name_what_is_outside(before.iter().chain(others), head[0].sheet);
    reader.read_headings(head, units);
    let body = reader.without_notes(head, body);
    reader.name_unheaded_columns(head, &body);
    let variants = reader.variants(head, &body, &listing);
    let diagnostics: Vec<Diagnostic> = reader.diagnostics.into_iter().map(|diagnostic| diagnostic.of(work)).collect();
    match variants.len() {
        _ if diagnostics.iter().any(Diagnostic::is_error) => Err(diagnostics),
        1..=MOST_VARIANTS => Ok(Table { variants, warnings: diagnostics }),
        _ => Err(miscounted()),
    }
}

/// How a heading stands over the variants' numbers; the surest is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Numbering {
    /// It is the number of something: «№ схемы».
    Doubtful,
    Number,
    Variant,
}

fn heads_numbers(heading: &str) -> Option<Numbering> {
    match meaning(heading) {
        Some((Part::Variant, _)) => Some(Numbering::Variant),
        // A lone n is a quantity's symbol.
        _ if !opens_with(heading, "№ номер* no") => None,
        Some((Part::Number, _)) => Some(Numbering::Number),
        _ => Some(Numbering::Doubtful),
    }
}

fn is_unit(text: &str) -> bool {
    unit::parse(text).is_some() && number::parse(text).is_err()
}

fn whole_number(field: &Field) -> Option<u32> {
    let Ok(Entry::Number(number, _)) = field.number(NUMBER) else { return None };
    number.trimmed().plain().parse().ok()
}

fn cell<'r, 'a>(row: &'r [Field<'a>], column: u32) -> Option<&'r Field<'a>> {
    row.binary_search_by_key(&column, |field| field.at.column).ok().map(|index| &row[index])
}

/// A column of data.
struct Given<'a> {
    heading: Field<'a>,
    quantity: Quantity,
    /// None under a quantity's id, which has no unit.
    named: Option<Named<'a>>,
}

struct Reader<'a> {
    work: &'static Work,
    headings: &'a Headings,
    /// The column of the variants' numbers. Without it, a variant's number is its position.
    number: Option<u32>,
    given: Vec<Given<'a>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn warn(&mut self, field: &Field, remark: impl Into<Remark>) {
        self.diagnostics
            .push(Diagnostic::warning(remark.into().with("found", excerpt(&field.shown()))).at(field.place()));
    }

    /// Names each value above the headings, and each other sheet.
    fn name_what_is_outside(&mut self, rows: impl Iterator<Item = &'a Row<'a>>, own_sheet: usize) {
        let is_measure = |text: &str| number::parse(text).is_ok_and(|number| is_unit(number.unit));
        let gives_value = |field: &&Field| {
            let text = excerpt(&field.shown());
            text.contains('=')
                || number::parse(&text).is_ok()
                || text.match_indices(' ').any(|(at, _)| is_measure(&text[at..]))
        };
        let mut sheets = HashSet::from([own_sheet]);
        for row in rows {
            if sheets.insert(row[0].sheet) {
                self.warn(&row[0], "variants-other-sheet");
            } else if let Some(field) = row.iter().find(gives_value).filter(|field| field.sheet == own_sheet) {
                self.warn(field, "variants-outside");
            }
        }
    }

    fn read_headings(&mut self, head: &[Field<'a>], units: &[Field]) {
        let numbering = |field: &Field| {
            let text = field.shown();
            heads_numbers(&text).filter(|how| *how != Numbering::Doubtful || self.headings.named(&text).is_empty())
        };
        let numberings: Vec<Option<Numbering>> = head.iter().map(numbering).collect();
        let surest = numberings.iter().flatten().max().copied();
        for (field, numbering) in head.iter().zip(numberings) {
            match numbering {
                Some(how) if numbering == surest && self.number.is_none() => {
                    self.number = Some(field.at.column);
                    if how == Numbering::Doubtful {
                        self.warn(field, "variants-number-guessed");
                    }
                }
                Some(_) => self.warn(field, "variants-other-numbers"),
                None => match self.given(*field, cell(units, field.at.column).filter(|unit| !unit.is_blank())) {
                    Ok(given) => self.given.push(given),
                    Err(error) => self.diagnostics.push(error.at(field.place())),
                },
            }
        }
    }

    fn given(&self, heading: Field<'a>, unit: Option<&Field>) -> Result<Given<'a>, Diagnostic> {
        let text = heading.text()? + &unit.map(|unit| format!(", {}", unit.shown())).unwrap_or_default();
        let (quantity, named) = match <[Named; 1]>::try_from(self.headings.named(&text)) {
            Ok([named]) => (named.quantity(), Some(named)),
            // `set` tells why a name is unknown or ambiguous.
            Err(_) => (self.headings.set(&text, "1")?.0, None),
        };
        if self.given.iter().any(|known| known.quantity == quantity) {
            return Err(Diagnostic::error(remark("variants-column-twice").with("found", text)));
        }
        Ok(Given { heading, quantity, named })
    }

    /// The rows that are variants: not totals, notes, the headings again, or the numbers of the columns.
    fn without_notes(&mut self, head: &Row, body: &'a [Row<'a>]) -> Vec<&'a Row<'a>> {
        let is_number = |field: &Field| number::parse(&field.shown()).is_ok();
        let is_total = |field: &Field| {
            is_summary(&field.shown())
                || opens_with(&field.shown(), TOTALS)
                || opens_with(&field.shown(), "мин макс min max минимум максимум")
        };
        let mut rows = Vec::new();
        for (index, row) in body.iter().enumerate() {
            let counts = row.len() == head.len()
                && row.iter().zip(1..).all(|(field, number)| whole_number(field) == Some(number));
            let starts_after = || self.number.and_then(|column| whole_number(cell(body.get(1)?, column)?)) == Some(1);
            if row.iter().map(Field::shown).eq(head.iter().map(Field::shown)) || row.iter().all(Field::is_blank) {
                continue;
            }
            if index == 0 && counts && (starts_after() || self.number.is_none() && row.len() > 2) {
                self.warn(&row[0], "variants-column-numbers");
            } else if let Some(label) = row.iter().find(|field| !is_number(field) && is_total(field)) {
                self.warn(label, "variants-total");
            } else if row.len() == 1
                && !is_number(&row[0])
                && row[0].shown().contains(char::is_alphabetic)
                && self.given.len() + usize::from(self.number.is_some()) > 1
            {
                self.warn(&row[0], "variants-outside");
            } else {
                rows.push(row);
            }
        }
        if let Some((last, above)) = rows.split_last().filter(|(last, above)| self.is_sum(last, above)) {
            self.warn(&last[0], "variants-total");
            rows.truncate(above.len());
        }
        rows
    }

    /// Whether a row with no number of its own holds the sums of the columns. Of two rows that may be chance.
    fn is_sum(&self, last: &Row, above: &[&Row]) -> bool {
        let value = |field: &Field| {
            number::parse(&field.shown())
                .ok()
                .and_then(|number| format!("{}e{}", number.digits, number.power).parse::<f64>().ok())
        };
        let sums = |field: &Field| {
            let sum: f64 = above.iter().filter_map(|row| value(cell(row, field.at.column)?)).sum();
            value(field).is_some_and(|total| (total - sum).abs() <= 1e-3 * sum.abs())
        };
        above.len() > 2 && last.len() > 1 && last.iter().all(sums)
    }

    fn name_unheaded_columns(&mut self, head: &Row, body: &[&'a Row<'a>]) {
        let mut columns = BTreeMap::new();
        for field in
            body.iter().copied().flatten().filter(|field| !field.is_blank() && cell(head, field.at.column).is_none())
        {
            columns.entry(field.at.column).or_insert(field);
        }
        columns.into_values().take(HEAD_ROWS).for_each(|field| self.warn(field, "variants-unheaded"));
    }

    fn variants(&mut self, head: &Row, body: &[&'a Row<'a>], listing: &Listing) -> Vec<(u32, Inputs)> {
        // A variant that is struck out keeps its place, so that the others keep their numbers.
        let skipped =
            listing.skipped_cells().filter(|(sheet, at, _)| (*sheet, at.column) == (head[0].sheet, head[0].at.column));
        let skipped = Vec::from_iter(
            skipped.map(|(_, at, _)| at.row).filter(|row| *row > head[0].at.row).collect::<BTreeSet<_>>(),
        );
        let (mut all, columns) = (vec![Inputs::new(); body.len()], std::mem::take(&mut self.given));
        let goes_on = self.continuations(&columns, body);
        columns.iter().for_each(|given| self.read_column(given, body, &goes_on, &mut all));
        let (mut variants, mut numbers) = (Vec::new(), HashSet::new());
        let (indices, has_runs) = (Vec::from_iter(0..body.len()), goes_on.contains(&true));
        for (position, lines) in (1..).zip(indices.chunk_by(|_, next| goes_on[*next])) {
            let (row, lines) = (body[lines[0]], lines[0]..lines[0] + lines.len());
            let inputs = match has_runs {
                true => self.in_rows(&columns, &body[lines.clone()], &all[lines]),
                false => std::mem::take(&mut all[lines.start]),
            };
            let field = self.number.and_then(|column| cell(row, column));
            let position = position + skipped.partition_point(|skipped| *skipped < row[0].at.row) as u32;
            let number = if self.number.is_some() { field.and_then(whole_number) } else { Some(position) };
            match number.filter(|number| numbers.insert(*number)) {
                Some(number) => variants.push((number, inputs)),
                None => {
                    self.diagnostics.push(Diagnostic::error("variants-number").at(field.unwrap_or(&row[0]).place()))
                }
            }
        }
        variants
    }

    /// The work's table of runs or pipes that holds this quantity, and with it the most of the others.
    fn table_of(&self, quantity: Quantity, columns: &[Given]) -> Option<&'static WorkTable> {
        let reads =
            |table: &WorkTable, id| table.columns.iter().any(|it| it.quantity.id == id && it.role != Role::Computed);
        let tables = self.work.tables.iter().rev().filter(|table| table.series.is_some() && reads(table, quantity.id));
        tables.max_by_key(|table| columns.iter().filter(|given| reads(table, given.quantity.id)).count())
    }

    /// For each row, whether it is one more run of the variant above it: it has the same number, or none.
    fn continuations(&self, columns: &[Given], body: &[&'a Row<'a>]) -> Vec<bool> {
        let has_runs = columns.iter().any(|given| self.table_of(given.quantity, columns).is_some());
        let mut above = None;
        let mut goes_on = |row: &Row| {
            let Some(field) = cell(row, self.number?).filter(|field| !field.is_blank()) else {
                return Some(above.is_some());
            };
            let number = whole_number(field);
            Some(std::mem::replace(&mut above, number) == number && number.is_some())
        };
        body.iter().map(|row| has_runs && goes_on(row) == Some(true)).collect()
    }

    /// One variant from its rows, whose `lines` hold single values.
    fn in_rows(&mut self, columns: &[Given], rows: &[&'a Row<'a>], lines: &[Inputs]) -> Inputs {
        let mut inputs = Inputs::new();
        for given in columns {
            let id = given.quantity.id;
            let entries =
                Vec::from_iter(lines.iter().enumerate().filter_map(|(index, line)| Some((index, line.get(id, None)?))));
            let Some(&(_, first)) = entries.first() else { continue };
            let other = entries.iter().find(|(_, entry)| *entry != first);
            let has = |table: &WorkTable, is_wanted: fn(Role) -> bool| {
                table.columns.iter().any(|it| it.quantity.id == id && is_wanted(it.role))
            };
            let is_single = self.work.tables.iter().any(|table| table.series.is_none() && has(table, |_| true));
            let table = self.table_of(given.quantity, columns).filter(|_| other.is_some() || !is_single);
            // What every run needs may be written in the first alone.
            let is_common = |table: &&WorkTable| {
                lines.len() > 1 && entries.len() == 1 && entries[0].0 == 0 && has(table, |role| role == Role::Input)
            };
            match (table.filter(|table| !is_common(table)).and_then(|table| table.series), other) {
                (Some(series), _) => {
                    let entries = entries.iter().take_while(|(index, _)| *index <= MOST_ROWS);
                    entries.for_each(|(index, entry)| inputs.insert(id, Some(series.row(*index)), (*entry).clone()));
                }
                (None, None) => inputs.insert(id, None, first.clone()),
                (None, Some((index, _))) => {
                    let field = cell(rows[*index], given.heading.at.column).unwrap_or(&rows[*index][0]);
                    self.diagnostics
                        .push(Diagnostic::error(remark("variants-two-values").about(given.quantity)).at(field.place()));
                }
            }
        }
        inputs
    }

    fn read_column(&mut self, given: &Given, body: &[&'a Row<'a>], goes_on: &[bool], all: &mut [Inputs]) {
        let (mut above, mut empty, mut lacks_unit) = (None, Vec::new(), false);
        for ((row, inputs), goes_on) in body.iter().zip(all).zip(goes_on) {
            above =
                cell(row, given.heading.at.column).or(above.filter(|field: &&Field| field.last_row() >= row[0].at.row));
            let Some(field) = above else {
                empty.extend(
                    (!goes_on).then(|| crate::Address::new(row[0].at.row, given.heading.at.column).to_string()),
                );
                continue;
            };
            let entry = match &given.named {
                Some(named) => field.entry(named),
                None => self
                    .headings
                    .set(given.quantity.id, &field.shown())
                    .map(|(_, entry)| entry)
                    .map_err(|error| error.at(field.place())),
            };
            lacks_unit |= number::parse(&field.shown()).is_ok_and(|number| number.unit.is_empty());
            match entry {
                Ok(entry) => inputs.insert(given.quantity.id, None, entry),
                Err(error) => self.diagnostics.push(error),
            }
        }
        let about = |id| remark(id).about(given.quantity);
        let unit = given.quantity.unit().name(worksheet::Language::Russian);
        if lacks_unit
            && given.quantity.is_numeric()
            && !unit.is_empty()
            && !given.named.as_ref().is_some_and(Named::has_unit)
        {
            self.warn(&given.heading, about("variants-no-unit").with("unit", unit.to_owned()));
        }
        if !empty.is_empty() {
            self.warn(&given.heading, about("variants-empty").with("cells", excerpt(&empty.join(", "))));
        }
    }
}
