//! A work's tables, filled from its solution.

use worksheet::symbol::escape;
use worksheet::{Cell, Column, Language, Quantity, Role, Row, Solution, Table, Unit};

use super::grid::{Grid, Heading};
use crate::text::{Text, capitalized, equation};

pub(crate) const NO_VALUE: &str = "–";

/// Which cells of a table are shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Readings,
    Whole,
}

/// A column's heading with its unit, which may wrap to a line of its own.
pub fn column_heading(text: &Text, column: &Column, unit: Unit, language: Language) -> Heading {
    let name = text.heading(&column.quantity);
    let heading = match unit.name(language) {
        "" => name,
        unit => format!("{name}, {}", unit.replace(' ', "\u{a0}")),
    };
    let group = column.group.map(|id| capitalized(text.groups.get(id).map_or(id, |group| &group.name)));
    Heading { text: heading, group, left_aligned: false }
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

/// A value with its name, as an item of a sentence.
pub(crate) fn named_value(text: &Text, quantity: &Quantity, cell: &Cell, language: Language) -> String {
    let name = text.name(quantity);
    match cell {
        Cell::Value(value) if quantity.id == worksheet::PI.id => equation(quantity.symbol, *value, language),
        Cell::Value(value) if !quantity.symbol.is_empty() => {
            format!("{name} {}", equation(quantity.symbol, *value, language))
        }
        other => format!("{name} — {}", cell_text(text, other, None, language)),
    }
}

/// The heading of a list of single values.
pub(crate) fn list_head(text: &Text) -> Vec<Heading> {
    let heading = |id| Heading { left_aligned: id == "quantity", ..Heading::from(text.word(id).to_owned()) };
    ["quantity", "symbol", "value"].map(heading).into()
}

/// A line of a list of single values.
pub(crate) fn list_line(text: &Text, quantity: &Quantity, value: String) -> Vec<String> {
    let symbol = if quantity.symbol.is_empty() { NO_VALUE.to_owned() } else { format!("${}$", quantity.symbol) };
    vec![capitalized(text.name(quantity)), symbol, value]
}

/// The table without its empty columns; None if nothing is left.
pub(super) fn filled(text: &Text, solution: &Solution, table: &Table, part: Part) -> Option<Grid> {
    let language = solution.work.language;
    let cell = |column: &Column, row: Option<Row>| match part {
        Part::Whole => solution.cell(column.quantity.id, row),
        Part::Readings if column.role == Role::Computed => None,
        Part::Readings => {
            [row, None].into_iter().find_map(|row| Some(&solution.reading(column.quantity.id, row)?.cell))
        }
    };
    let Some(series) = table.series else {
        let line = |column: &Column| {
            Some(list_line(text, &column.quantity, cell_text(text, cell(column, None)?, None, language)))
        };
        let rows: Vec<_> = table.columns.iter().filter_map(line).collect();
        return (!rows.is_empty()).then(|| Grid { head: list_head(text), rows, ..Grid::default() });
    };
    let mut rows = solution.rows(table);
    rows.retain(|row| table.columns.iter().any(|column| cell(column, Some(*row)).is_some()));
    let mut grid = Grid {
        head: vec![text.series_heading(&series).to_owned().into()],
        rows: rows.iter().map(|row| vec![escape(&solution.row_name(*row))]).collect(),
        ..Grid::default()
    };
    for column in table.columns {
        let cells: Vec<Option<&Cell>> = rows.iter().map(|row| cell(column, Some(*row))).collect();
        let unit =
            cells.iter().find_map(|cell| if let Some(Cell::Value(value)) = cell { Some(value.unit) } else { None });
        let texts: Vec<String> = cells
            .iter()
            .map(|cell| cell.map_or(NO_VALUE.to_owned(), |cell| cell_text(text, cell, unit, language)))
            .collect();
        let names_rows = unit.is_none() && texts.iter().zip(&grid.rows).all(|(text, row)| *text == row[0]);
        if cells.iter().any(Option::is_some) && !names_rows {
            grid.head.push(column_heading(text, column, unit.unwrap_or(column.quantity.unit()), language));
            grid.rows.iter_mut().zip(texts).for_each(|(row, text)| row.push(text));
        }
    }
    (grid.head.len() > 1).then(|| if table.across { grid.transposed() } else { grid })
}

/// Whether the work computed or looked up any cell of the table.
pub(super) fn has_results(solution: &Solution, table: &Table) -> bool {
    let rows = if table.series.is_some() { solution.rows(table).into_iter().map(Some).collect() } else { vec![None] };
    let computed = |column: &Column| column.role != Role::Reference || table.series.is_some();
    let mut columns = table.columns.iter().filter(|column| computed(column));
    let is_new = |id, row| {
        solution
            .result(id, row)
            .is_some_and(|result| solution.reading(id, row).is_none_or(|reading| reading.cell != *result))
    };
    columns.any(|column| rows.iter().any(|row| is_new(column.quantity.id, *row)))
}
