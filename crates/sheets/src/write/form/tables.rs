//! The work's tables in the form: as lists, with runs down, or with runs across.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, DataValidationRule, XlsxError};
use worksheet::{Bounds, Column, Content, Entry, Kind, Number, Quantity, Role, Row, Series, Table, Value, remark};

use super::Writer;
use super::pen::{Look, VALUE, WIDTH};
use crate::vocabulary::slots;
use texts::messages::{format_message, plain_text};
use texts::text::capitalized;

/// The most that Excel shows in a cell's tip, and in its title.
const MAX_TIP: usize = 255;
const MAX_TIP_TITLE: usize = 32;

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) -> Result<(), XlsxError> {
        let caption = self.text.tables.get(table.id).map_or("", |caption| &caption.caption);
        let columns = self.form.work.columns_for(table, &self.form.inputs);
        let columns = &self.live.as_ref().map_or(columns.clone(), |live| live.columns(self.form, table, &columns));
        let Some(series) = table.series.filter(|_| !columns.is_empty()) else { return self.list(caption, columns) };
        self.pen.caption(caption)?;
        let is_first = self.written.iter().all(|(_, known)| *known != Some(series.id));
        let looks: Vec<Look> = columns.iter().map(|column| self.look(column, Some(series))).collect();
        let count = self.form.work.rows_for(series, &self.form.inputs).max(1);
        let count = self.live.as_ref().map_or(count, |live| live.rows(self.form, table, series));
        if table.across {
            self.across(columns, series, &looks, count)?
        } else {
            self.down(columns, series, &looks, count)?
        }
        if is_first && table.takes_input() && self.live.is_none() {
            self.pen.note(
                0,
                WIDTH - 1,
                &self.format_message(if table.across { "form-more-columns" } else { "form-more-rows" }),
            )?;
            self.pen.end_row(1)?;
        }
        Ok(())
    }

    pub(super) fn list(&mut self, caption: &str, columns: &[Column]) -> Result<(), XlsxError> {
        let columns = &self.live.as_ref().map_or(columns.to_vec(), |live| live.lines(self.form, columns));
        if !columns.is_empty() {
            self.pen.caption(caption)?;
        }
        for column in columns {
            let (quantity, look) = (&column.quantity, self.look(column, None));
            let is_essay = quantity.content == Content::Text && self.form.work.kind == Kind::Descriptive;
            let last = if is_essay { WIDTH - 1 } else { VALUE + u16::from(!quantity.is_numeric()) };
            self.label(quantity)?;
            self.cell(VALUE, last, quantity, None, look)?;
            self.check(column, look, (self.pen.row, VALUE), (self.pen.row, VALUE))?;
            if !is_essay && look != Look::Computed && self.live.is_none() {
                self.pen.note(last + 1, WIDTH - 1, &self.hint(column))?;
            }
            self.pen.end_row(if is_essay { 4 } else { 1 })?;
        }
        Ok(())
    }

    fn down(&mut self, columns: &[Column], series: Series, looks: &[Look], count: usize) -> Result<(), XlsxError> {
        let text = self.text;
        let has_groups = columns.iter().any(|column| column.group.is_some());
        let mut at = 1;
        for under in columns.chunk_by(|a, b| a.group == b.group).filter(|_| has_groups) {
            let last = at + under.len() as u16 - 1;
            if let Some(group) = under[0].group {
                self.pen.prose(
                    at,
                    last,
                    &capitalized(text.groups.get(group).map_or(group, |name| &name.name)),
                    Look::Heading,
                )?;
            }
            at = last + 1;
        }
        if has_groups {
            self.pen.end_row(1)?;
        }
        let above = |column: &Column| u32::from(has_groups && column.group.is_none());
        for (at, column) in (1..).zip(columns) {
            let name = capitalized(text.name(&column.quantity));
            self.pen.fit(&plain_text(&name), 1, Look::Name);
            if self.has_symbol(&column.quantity) {
                self.pen.tall_prose(above(column), at, at, &name, Look::Name)?;
            }
        }
        self.pen.end_row(1)?;
        self.pen.tall_prose(1 + u32::from(has_groups), 0, 0, text.series_heading(&series), Look::Heading)?;
        for (at, column) in (1..).zip(columns) {
            let heading = slots::heading(self.form.work, text, &column.quantity);
            let (rows, look) =
                if self.has_symbol(&column.quantity) { (0, Look::Heading) } else { (1 + above(column), Look::Name) };
            self.pen.tall_prose(rows, at, at, &heading, look)?;
        }
        self.pen.end_row(1)?;
        let first = self.pen.row;
        for index in 0..count {
            self.pen.number(0, Number::new(index as i64 + 1, 0), Look::Heading)?;
            for ((at, column), look) in (1..).zip(columns).zip(looks) {
                self.cell(at, at, &column.quantity, Some(series.row(index)), *look)?;
            }
            self.pen.end_row(1)?;
        }
        for ((at, column), look) in (1..).zip(columns).zip(looks) {
            self.check(column, *look, (first, at), (self.pen.row - 1, at))?;
        }
        Ok(())
    }

    fn across(&mut self, columns: &[Column], series: Series, looks: &[Look], count: usize) -> Result<(), XlsxError> {
        let runs = || (VALUE..).zip(0..count);
        self.pen.prose(0, VALUE - 1, self.text.series_heading(&series), Look::Label)?;
        for (at, index) in runs() {
            self.pen.number(at, Number::new(index as i64 + 1, 0), Look::Heading)?;
        }
        self.pen.end_row(1)?;
        for (column, look) in columns.iter().zip(looks) {
            self.label(&column.quantity)?;
            for (at, index) in runs() {
                self.cell(at, at, &column.quantity, Some(series.row(index)), *look)?;
            }
            self.check(column, *look, (self.pen.row, VALUE), (self.pen.row, VALUE + count as u16 - 1))?;
            self.pen.end_row(1)?;
        }
        Ok(())
    }

    /// Whether the heading says anything that the name does not.
    fn has_symbol(&self, quantity: &Quantity) -> bool {
        self.text.heading(quantity) != capitalized(self.text.name(quantity))
    }

    fn label(&mut self, quantity: &Quantity) -> Result<(), XlsxError> {
        let heading = slots::heading(self.form.work, self.text, quantity);
        if !self.has_symbol(quantity) {
            return self.pen.prose(0, VALUE - 1, &heading, Look::Label);
        }
        self.pen.prose(0, VALUE - 2, &capitalized(self.text.name(quantity)), Look::Label)?;
        // A heading in words would repeat the name beside it.
        let is_wordy = !quantity.symbol.is_empty() && plain_text(&self.text.heading(quantity)).chars().count() > 16;
        let heading = if is_wordy {
            slots::with_unit(&format!("${}$", quantity.symbol), self.form.work, quantity)
        } else {
            heading
        };
        self.pen.prose(VALUE - 1, VALUE - 1, &heading, Look::Heading)
    }

    /// A reading that stands in two tables is asked for in the first alone.
    fn look(&mut self, column: &Column, series: Option<Series>) -> Look {
        let key = (column.quantity.id, series.map(|series| series.id));
        if column.role == Role::Computed || self.written.contains(&key) {
            return Look::Computed;
        }
        self.written.push(key);
        let work = self.form.work;
        let from_variant = work.variants.is_some() && work.kind != Kind::Lab;
        let is_required = column.role == Role::Input
            && column.quantity.default.is_none()
            && series.is_none_or(|series| series.least > 0);
        if is_required && !from_variant { Look::Required } else { Look::Optional }
    }

    pub(super) fn cell(
        &mut self,
        first: u16,
        last: u16,
        quantity: &Quantity,
        row: Option<Row>,
        look: Look,
    ) -> Result<(), XlsxError> {
        if self.live_cell(first, quantity, row, look)? {
            return Ok(());
        }
        let look = if self.live.is_some() { Look::Required } else { look };
        let text = match self.form.inputs.get(quantity.id, row).filter(|_| look != Look::Computed) {
            Some(Entry::Number(number, unit)) if *unit == quantity.unit() => {
                return self.pen.number(first, *number, look);
            }
            Some(Entry::Number(number, unit)) => Value::new(*number, *unit).text(self.form.work.language),
            Some(Entry::Text(id)) if matches!(quantity.content, Content::Choice(_)) => plain_text(self.text.option(id)),
            Some(Entry::Text(text) | Entry::Unreadable(text)) => text.clone(),
            None if quantity.is_numeric() => return self.pen.blank(first, look),
            None => String::new(),
        };
        self.pen.text(first, last, &text, look)
    }

    fn hint(&self, column: &Column) -> String {
        let (quantity, language) = (&column.quantity, self.form.work.language);
        let own = self.text.quantities.get(quantity.id).and_then(|name| name.hint.clone());
        let default = quantity.default.map(|default| match quantity.is_numeric() {
            true => Value::new(Number::of(default), quantity.unit()).text(language),
            false => plain_text(self.text.option(default)),
        });
        // A hint may say by itself what an empty cell means.
        let otherwise = match (default, column.role) {
            (Some(value), _)
                if own
                    .as_ref()
                    .is_none_or(|own| !["Если не ", "Якщо не ", "If left "].iter().any(|it| own.contains(it))) =>
            {
                Some(format_message(remark("form-default").with("value", value), language))
            }
            (None, Role::Reference) if own.is_none() => Some(self.format_message("form-looked-up")),
            _ => None,
        };
        own.into_iter().chain(otherwise).collect::<Vec<_>>().join(" ")
    }

    /// Gives a range of cells its tip and its check. The check only warns, since a cell may hold a unit too.
    fn check(&mut self, column: &Column, look: Look, first: (u32, u16), last: (u32, u16)) -> Result<(), XlsxError> {
        if look == Look::Computed {
            return Ok(());
        }
        let quantity = &column.quantity;
        let decimal = |rule| DataValidation::new().allow_decimal_number(rule);
        let end = |amount| Number::shortest(amount).text(self.form.work.language);
        let (rule, complaint) = match (quantity.content, quantity.bounds) {
            (Content::Text, _) => (DataValidation::new().allow_any_value(), remark("form-wants-option")),
            (Content::Choice(options), _) => (
                self.pen.list_of(options.iter().map(|id| plain_text(self.text.option(id))).collect()),
                remark("form-wants-option"),
            ),
            (_, Bounds::Positive) => (decimal(DataValidationRule::GreaterThan(0.0)), remark("form-wants-positive")),
            (_, Bounds::NotNegative) => {
                (decimal(DataValidationRule::GreaterThanOrEqualTo(0.0)), remark("form-wants-not-negative"))
            }
            (_, Bounds::Between(low, high)) if low.is_finite() && high.is_finite() => (
                decimal(DataValidationRule::Between(low, high)),
                remark("form-wants-between").with("low", end(low)).with("high", end(high)),
            ),
            _ => (decimal(DataValidationRule::Between(-1e15, 1e15)), remark("form-wants-number")),
        };
        let cut = |text: &str, most: usize| plain_text(text).chars().take(most).collect::<String>();
        let tip =
            format!("{}. {}", capitalized(self.text.name(quantity)).trim_end_matches(['.', '?']), self.hint(column));
        let rule = rule
            .set_input_title(cut(&slots::heading(self.form.work, self.text, quantity), MAX_TIP_TITLE))?
            .set_input_message(cut(tip.trim(), MAX_TIP))?
            .set_error_style(DataValidationErrorStyle::Warning)
            .set_error_message(format_message(complaint, self.form.work.language))?;
        let rule = rule.show_error_message(!quantity.open);
        self.pen.sheet.add_data_validation(first.0, first.1, last.0, last.1, &rule).map(drop)
    }
}
