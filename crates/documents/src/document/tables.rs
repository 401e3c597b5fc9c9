//! A work's tables, filled from its solution.

use worksheet::symbol::{escape, indexed};
use worksheet::{Cell, Column, Language, Number, Quantity, Role, Row, Solution, Table, Unit, Value};

use crate::tree::{self, Prose};
use texts::text::{Text, capitalized, equation};

pub(crate) const NO_VALUE: &str = "–";
/// The id of the table of a rig's constants, which holds neither measurements nor results.
pub(super) const RIG: &str = "rig";
/// The numbers of a column share a power of ten where they differ by no more orders than this.
const SHARED_ORDERS: i32 = 3;

/// Which cells of a table are shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cells {
    Readings,
    All,
}

/// A column's heading with its unit, which may wrap to a line of its own.
pub fn column_heading(text: &Text, quantity: &Quantity, unit: Unit, language: Language) -> String {
    with_unit(text.heading(quantity), unit, language)
}

fn with_unit(name: String, unit: Unit, language: Language) -> String {
    language.with_unit(&name, &unit.name(language).replace(' ', "\u{a0}"))
}

/// A work's column as it is printed, under the heading of its group.
pub(crate) fn printed_column(text: &Text, column: &Column, unit: Unit, language: Language) -> tree::Column {
    let group = column.group.map(|id| capitalized(text.groups.get(id).map_or(id, |group| &group.name)).into());
    tree::Column { group, ..tree::Column::centred(column_heading(text, &column.quantity, unit, language)) }
}

/// A cell as prose. A number in `unit` goes without it.
pub fn cell_text(text: &Text, cell: &Cell, unit: Option<Unit>, language: Language) -> String {
    match cell {
        Cell::Value(value) if Some(value.unit) == unit => value.number.text(language),
        Cell::Value(value) => value.text(language),
        Cell::Word(option) => text.option(option).to_owned(),
        Cell::Text(own) => escape(own),
    }
}

/// The cells of a column in one notation: if any of its numbers takes a power of ten, all do, and the same one unless
/// they are far apart.
fn column_texts(text: &Text, cells: &[Option<Cell>], unit: Option<Unit>, language: Language) -> Vec<Prose> {
    let number = |cell: &Option<Cell>| match cell {
        Some(Cell::Value(value)) if Some(value.unit) == unit && value.number.value() != 0.0 => Some(value.number),
        _ => None,
    };
    let orders = || cells.iter().filter_map(number).map(Number::magnitude);
    let has_power = cells.iter().filter_map(number).any(|number| number.power().is_some());
    let shared = orders().min().filter(|least| orders().all(|order| order - least <= SHARED_ORDERS));
    let written = |cell: &Option<Cell>| match number(cell).filter(|_| has_power) {
        Some(number) => number.text_with_power(shared.unwrap_or(number.magnitude()), language),
        None => cell.as_ref().map_or(NO_VALUE.to_owned(), |cell| cell_text(text, cell, unit, language)),
    };
    cells.iter().map(|cell| written(cell).into()).collect()
}

/// A value with its name, as an item of a sentence.
pub(crate) fn named_value(text: &Text, quantity: &Quantity, cell: &Cell, language: Language) -> String {
    let name = text.name(quantity);
    match cell {
        Cell::Value(value) if quantity.id == worksheet::PI.id => equation(quantity.symbol, *value, language),
        Cell::Value(value) if !quantity.symbol.is_empty() => {
            format!("{name} {}", equation(quantity.symbol, *value, language))
        }
        other => format!("{name}{}{}", language.dash(), cell_text(text, other, None, language)),
    }
}

/// The columns of a list of single values.
pub(crate) fn list_columns(text: &Text) -> Vec<tree::Column> {
    let [symbol, value] = ["symbol", "value"].map(|id| tree::Column::centred(text.word(id)));
    vec![tree::Column::left(text.word("quantity")), symbol, value]
}

/// A line of a list of single values.
pub(crate) fn list_line(text: &Text, quantity: &Quantity, value: Prose) -> Vec<Prose> {
    let symbol = if quantity.symbol.is_empty() { NO_VALUE.to_owned() } else { format!("${}$", quantity.symbol) };
    vec![capitalized(text.name(quantity)).into(), symbol.into(), value]
}

/// The table without its empty columns; None if nothing is left.
pub(super) fn filled(text: &Text, solution: &Solution, table: &Table, shown: Cells) -> Option<tree::Table> {
    let language = solution.work.language;
    let stated = solution.stated();
    let cell = |column: &Column, row: Option<Row>| match shown {
        Cells::All => solution.cell(column.quantity.id, row).map(|cell| stated.cell(cell)),
        Cells::Readings if column.role == Role::Computed => None,
        Cells::Readings => {
            [row, None].into_iter().find_map(|row| Some(solution.reading(column.quantity.id, row)?.cell.clone()))
        }
    };
    let repeats = |column: &Column, row| match shown {
        Cells::Readings if column.role != Role::Computed => solution.repeats(column.quantity, row),
        _ => Vec::new(),
    };
    let Some(series) = table.series else {
        let line = |column: &Column| {
            let value = cell_text(text, &cell(column, None)?, None, language);
            let repeats: Vec<String> = repeats(column, None).iter().map(|repeat| repeat.text(language)).collect();
            let value = if repeats.is_empty() {
                value
            } else {
                format!("{} ({} {value})", repeats.join("; "), text.word("on-average"))
            };
            Some(list_line(text, &column.quantity, value.into()))
        };
        let rows: Vec<_> = table.columns.iter().filter_map(line).collect();
        return (!rows.is_empty()).then(|| tree::Table { columns: list_columns(text), rows, ..tree::Table::default() });
    };
    let mut rows = solution.rows(table);
    rows.retain(|row| table.columns.iter().any(|column| cell(column, Some(*row)).is_some()));
    let mut filled = tree::Table {
        columns: vec![tree::Column::centred(text.series_heading(&series))],
        rows: rows.iter().map(|row| vec![escape(&solution.row_name(*row)).into()]).collect(),
        ..tree::Table::default()
    };
    let has_own = |column: &Column| {
        let id = column.quantity.id;
        rows.iter().any(|row| solution.reading(id, Some(*row)).is_some() || solution.result(id, Some(*row)).is_some())
    };
    for column in table.columns.iter().filter(|column| !solution.work.is_listed_too(table, column) || has_own(column)) {
        let cells: Vec<Option<Cell>> = rows.iter().map(|row| cell(column, Some(*row))).collect();
        let unit =
            cells.iter().find_map(|cell| if let Some(Cell::Value(value)) = cell { Some(value.unit) } else { None });
        let texts = column_texts(text, &cells, unit, language);
        let names_rows = unit.is_none() && texts.iter().zip(&filled.rows).all(|(text, row)| *text == row[0]);
        let repeats: Vec<Vec<Value>> = rows.iter().map(|row| repeats(column, Some(*row))).collect();
        for index in 0..repeats.iter().map(Vec::len).max().unwrap_or(0) {
            let (symbol, own) =
                (indexed(column.quantity.symbol, &(index + 1).to_string()), unit.unwrap_or(column.quantity.unit()));
            let heading = with_unit(format!("${symbol}$"), own, language).into();
            filled.columns.push(tree::Column { heading, ..printed_column(text, column, own, language) });
            let repeat =
                |repeats: &Vec<Value>| Some(cell_text(text, &Cell::Value(*repeats.get(index)?), unit, language));
            let texts = repeats.iter().map(|repeats| repeat(repeats).unwrap_or(NO_VALUE.to_owned()));
            filled.rows.iter_mut().zip(texts).for_each(|(row, text)| row.push(text.into()));
        }
        if cells.iter().any(Option::is_some) && !names_rows {
            filled.columns.push(printed_column(text, column, unit.unwrap_or(column.quantity.unit()), language));
            filled.rows.iter_mut().zip(texts).for_each(|(row, text)| row.push(text));
        }
    }
    (filled.columns.len() > 1).then(|| if table.across { filled.transposed() } else { filled })
}

/// Whether the work computed or looked up any cell of the table.
pub(super) fn has_results(solution: &Solution, table: &Table) -> bool {
    let rows = if table.series.is_some() { solution.rows(table).into_iter().map(Some).collect() } else { vec![None] };
    let computed = |column: &Column| column.role != Role::Reference && !column.extra || table.series.is_some();
    let mut columns = table.columns.iter().filter(|column| computed(column));
    let is_new = |id, row| {
        solution
            .result(id, row)
            .is_some_and(|result| solution.reading(id, row).is_none_or(|reading| reading.cell != *result))
    };
    columns.any(|column| rows.iter().any(|row| is_new(column.quantity.id, *row)))
}
