//! A work's tables, empty but for what the profile, the variant and the book give.

use worksheet::symbol::escape;
use worksheet::{Cell, Column, Content, Entry, Kind, Quantity, Role, Row, Series, Table, Value};

use super::Book;
use super::chapter::Chapter;
use super::plan::is_problem;
use crate::document::tables::{NO_VALUE, cell_text, list_columns, list_line, named_value, printed_column};
use crate::document::writer::{Written, with_full_stop};
use crate::tree::{self, Keep, POINTS_IN_MM, Prose};

/// A table with no more rows than this, and many columns, runs down the page.
const FEW_ROWS: usize = 2;
const MANY_COLUMNS: usize = 7;
/// A table stays on one page while its rows, unwrapped, take no more than this share of it.
const KEPT_WHOLE: f64 = 0.6;
/// The most options of a choice that the note under a table lists.
const MOST_OPTIONS: usize = 8;

impl Book<'_> {
    /// The least width and the height of a cell that is filled in by hand, in points.
    pub(super) fn blank_cell(&self) -> (f64, f64) {
        let (width, height) = if self.compact { (12.0, 7.0) } else { (16.0, 8.5) };
        (width * POINTS_IN_MM, height * POINTS_IN_MM)
    }
}

impl Chapter<'_> {
    /// The tables that take readings or data, and the constants that stand in no table.
    pub(super) fn readings(&mut self) -> Written {
        self.variant()?;
        let work = self.plan.work;
        let lead = if work.kind == Kind::Lab { "readings-lead" } else { "data-lead" };
        for table in work.tables {
            if self.takes_input(table) {
                self.table(table, lead)?;
            }
        }
        let shown: Vec<Column> =
            work.tables.iter().flat_map(|table| work.columns_for(table, &self.plan.given)).collect();
        let mut met: Vec<&str> = shown.iter().map(|column| column.quantity.id).collect();
        let mut values = Vec::new();
        for quantity in work.quantities() {
            if met.contains(&quantity.id) {
                continue;
            }
            met.push(quantity.id);
            let Some(cell) = self.given(&quantity, None) else { continue };
            self.writer.explain(quantity);
            values.push(named_value(self.writer.text(), &quantity, &cell, work.language));
        }
        if !values.is_empty() {
            let sentence =
                self.book.words.phrase("constants", &[("values", values.join("; ").trim_end_matches('.'))])?;
            self.writer.paragraph(&sentence);
        }
        Ok(())
    }

    /// A table that is not among the readings.
    pub(super) fn computed_table(&mut self, table: &Table) -> Written {
        if self.takes_input(table) { Ok(()) } else { self.table(table, "results-lead") }
    }

    /// Whether any of it is measured or given, and not merely open to replacement.
    fn takes_input(&self, table: &Table) -> bool {
        let is_read = |column: &Column| {
            let read = self.plan.model().readings.iter().any(|reading| reading.quantity.id == column.quantity.id);
            matches!(column.role, Role::Input | Role::Optional) || column.role != Role::Computed && read
        };
        self.plan.work.columns_for(table, &self.plan.given).iter().any(is_read)
    }

    /// What is printed in a cell: the profile's or the variant's entry, or a constant of the book.
    fn given(&self, quantity: &Quantity, row: Option<Row>) -> Option<Cell> {
        let options = if let Content::Choice(options) = quantity.content { options } else { &[] };
        match self.plan.given.find(quantity.id, row).map(|(_, entry)| entry) {
            Some(Entry::Number(number, unit)) => Some(Cell::Value(Value::new(*number, *unit))),
            Some(Entry::Text(text) | Entry::Unreadable(text)) => {
                Some(options.iter().find(|id| *id == text).map_or(Cell::Text(text.clone()), |id| Cell::Word(id)))
            }
            None => {
                let mut readings = self.plan.examples.iter().flat_map(|example| &example.readings);
                readings
                    .find(|reading| reading.by_default && reading.quantity.id == quantity.id)
                    .map(|reading| reading.cell.clone())
            }
        }
    }

    /// What makes a cell part of the task: the kind of a problem, or the name of a row that the work itself lays down.
    fn fixed(&self, table: &Table, column: &Column, row: Option<Row>) -> Option<Cell> {
        let (model, id) = (self.plan.model(), column.quantity.id);
        let cell = model.cell(id, row).filter(|cell| !matches!(cell, Cell::Value(_)))?;
        let defines_problem = is_problem(model.work)
            && model.work.course() == "pipelines"
            && model.reading(id, row).is_some()
            && (row.is_none() || column.role == Role::Input);
        let has_readings = model.work.tables.iter().any(|other| other.series == table.series && other.takes_input());
        let names_row = row.is_some() && table.columns[0] == *column && !has_readings;
        (defines_problem || names_row).then(|| cell.clone())
    }

    fn cell(&self, table: &Table, column: &Column, row: Option<Row>) -> Prose {
        let (model, quantity) = (self.plan.model(), column.quantity);
        let given = self.given(&quantity, row).filter(|_| column.role != Role::Computed);
        match given.or_else(|| self.fixed(table, column, row)) {
            Some(cell) => {
                cell_text(self.writer.text(), &cell, Some(self.unit(table, column)), model.work.language).into()
            }
            None if quantity.is_numeric() && row.is_some() => Prose::default(),
            None => Prose::space(if row.is_some() { 7 } else { 10 }),
        }
    }

    /// A computed column is in the unit that its formula gives.
    fn unit(&self, table: &Table, column: &Column) -> worksheet::Unit {
        match self.plan.cell(table, column) {
            Some(Cell::Value(value)) if column.role == Role::Computed => value.unit,
            _ => column.quantity.unit(),
        }
    }

    /// A lab keeps the columns of every instrument; a practical, those that its examples use.
    fn columns<'t>(&self, table: &'t Table) -> Vec<&'t Column> {
        let is_used = |column: &&Column| {
            self.plan.work.kind == Kind::Lab
                // Which curves a pump has depends on the pump that the student chooses.
                || table.across && !table.takes_input()
                || self.plan.cell(table, column).is_some()
                || self.plan.given.iter().any(|(id, ..)| id == column.quantity.id)
        };
        let shown = self.plan.work.columns_for(table, &self.plan.given);
        table.columns.iter().filter(|column| shown.contains(column)).filter(is_used).collect()
    }

    fn table(&mut self, table: &Table, lead: &str) -> Written {
        let columns = self.columns(table);
        let printed = match table.series {
            _ if columns.is_empty() => return Ok(()),
            None => self.list_table(table, &columns),
            Some(series) => self.series_table(table, series, &columns),
        };
        if printed.rows.is_empty() {
            return Ok(());
        }
        let is_printed = table.series.is_none() && printed.rows.iter().all(|row| !row[2].is_blank())
            || table.series.is_some() && printed.rows.iter().flatten().all(|cell| !cell.is_blank());
        let caption = &self.writer.sentences.entry(&self.writer.text().tables, table.id)?.caption;
        let mut lead = self.book.word(if is_printed { "printed-lead" } else { lead }).to_owned();
        let notes = self.notes(table, &columns).join("; ");
        if !notes.is_empty() {
            let notes = self.book.words.phrase("symbols", &[("notes", &with_full_stop(&notes))])?;
            lead += &format!(" {{% raw %}}{notes}{{% endraw %}}");
        }
        let cell = self.book.blank_cell();
        let whole = (printed.rows.len() + printed.bands.len()) as f64 * cell.1 <= KEPT_WHOLE * self.book.page.height();
        let keep = if whole { Keep::Whole } else { Keep::FirstRows };
        self.writer.table(tree::Table { cell_size: Some(cell), keep, ..printed }, caption, &lead)
    }

    /// What the symbols over a table's columns stand for, and what a lab's choices may be.
    fn notes(&mut self, table: &Table, columns: &[&Column]) -> Vec<String> {
        let (text, is_lab, mut notes) = (self.writer.text(), self.plan.work.kind == Kind::Lab, Vec::new());
        let language = self.plan.work.language;
        for Column { quantity, role, .. } in columns {
            let (is_new, is_read) = (self.writer.explain(*quantity), *role != Role::Computed);
            let is_unique = columns.iter().filter(|other| other.quantity.symbol == quantity.symbol).count() == 1;
            match quantity.content {
                Content::Choice(options) if is_lab && is_read && options.len() <= MOST_OPTIONS => {
                    let options: Vec<&str> = options.iter().map(|option| text.option(option)).collect();
                    notes.push(format!("{}{}{}", text.name(quantity), language.dash(), options.join(" / ")));
                }
                _ if table.series.is_some() && !quantity.symbol.is_empty() && (is_new && is_unique || is_read) => {
                    notes.push(format!("${}${}{}", quantity.symbol, language.dash(), text.name(quantity)));
                }
                _ => {}
            }
        }
        notes
    }

    fn list_table(&self, table: &Table, columns: &[&Column]) -> tree::Table {
        let (text, language) = (self.writer.text(), self.plan.work.language);
        let line = |column: &&Column| {
            let mut line = list_line(text, &column.quantity, self.cell(table, column, None));
            let is_found = self.plan.model().result(column.quantity.id, None).is_some() && line[2].is_blank();
            if is_found && is_problem(self.plan.work) && self.takes_input(table) {
                line[0].append(format!(" {}", self.book.word("sought")).into());
            }
            let unit = self.unit(table, column);
            let in_other_unit =
                matches!(self.given(&column.quantity, None), Some(Cell::Value(value)) if value.unit != unit);
            line.push(
                Some(unit.name(language)).filter(|name| !name.is_empty() && !in_other_unit).unwrap_or(NO_VALUE).into(),
            );
            line
        };
        let mut head = list_columns(text);
        head.push(tree::Column::centred(self.book.word("unit")));
        tree::Table { columns: head, rows: columns.iter().map(line).collect(), ..tree::Table::default() }
    }

    /// Whether a printed formula has a term for each of these rows, so that the table needs just so many.
    fn is_summed(&self, series: Series, rows: usize) -> bool {
        let mut formulas = self.plan.model().steps.iter().filter_map(|step| step.formula());
        rows > FEW_ROWS
            && formulas.any(|formula| {
                (0..rows).all(|index| formula.operands().iter().any(|operand| operand.row == Some(series.row(index))))
            })
    }

    fn series_table(&self, table: &Table, series: Series, columns: &[&Column]) -> tree::Table {
        let (text, plan, model) = (self.writer.text(), self.plan, self.plan.model());
        let solved = plan.examples.iter().map(|example| example.rows(table).len()).max().unwrap_or(0);
        let given = plan.given.rows(series);
        let count = match plan.work.kind {
            _ if given > 0 && series.least == 0 => given,
            _ if series.read_in.is_some() => plan.work.rows_for(series, &plan.given),
            Kind::Lab if self.is_summed(series, solved) => solved.max(given),
            _ if is_problem(plan.work) => solved.max(given),
            _ => series.usual.max(solved).max(given),
        };
        // The rows of a lab are the student's own, and so are their names.
        let own = if plan.work.kind == Kind::Lab && table.takes_input() { Vec::new() } else { model.rows(table) };
        let (is_lab, has_all) = (plan.work.kind == Kind::Lab, own.len() == count);
        let are_named = own.iter().any(|row| model.row_name(*row) != (row.index + 1).to_string());
        let line = |index: usize| {
            let row = if has_all { own[index] } else { series.row(index) };
            let name = if are_named && is_lab {
                String::new()
            } else if are_named && has_all {
                escape(&model.row_name(row))
            } else {
                (row.index + 1).to_string()
            };
            [name.into()].into_iter().chain(columns.iter().map(|column| self.cell(table, column, Some(row)))).collect()
        };
        let headings =
            columns.iter().map(|column| printed_column(text, column, self.unit(table, column), plan.work.language));
        let head = [tree::Column::centred(text.series_heading(&series))].into_iter().chain(headings).collect();
        let printed = tree::Table { columns: head, rows: (0..count).map(line).collect(), ..tree::Table::default() };
        let runs_down = (1..=FEW_ROWS).contains(&count) && columns.len() > MANY_COLUMNS;
        if count > 0 && (table.across || runs_down) { printed.transposed() } else { printed }
    }
}
