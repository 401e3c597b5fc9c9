//! A table of data, with the columns and the type that it has in the PDF.

use super::grid::{Cell, Grid, Merge, Row};
use super::styles::{Layout, Style, caption_indents};
use super::writer::{Writer, paragraph};
use crate::tree::{Inline, Prose, Table};
use crate::typeset::table::{TableLayout, largest_size, padding};

/// The space on each side of a cell's text, in points.
const PADDING: f64 = 2.5;

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) {
        table.lead.iter().for_each(|lead| self.push_prose(Style::Lead, Layout::default(), lead));
        let page = self.page.clone();
        let layout = TableLayout::new(table, &page);
        let (parts, size) = layout.fitted();
        let own_size = (size != largest_size(&page)).then_some(size);
        // The reports of a volume may follow different standards.
        let indents = (self.parts > 0).then(|| caption_indents(&page));
        for (index, columns) in parts.iter().enumerate() {
            let caption = if index == 0 { &table.caption } else { &table.continued };
            self.push_prose(Style::TableCaption, Layout { indents, ..Layout::default() }, caption);
            let widths = layout.widths(columns, size);
            let mut rows = self.head(table, columns, own_size);
            rows.extend(self.rows(table, columns, own_size, layout.may_break(columns, &widths, size)));
            self.body += &Grid { is_ruled: true, padding: PADDING, ..Grid::new(widths, rows) }.xml();
            self.is_after_table = true;
        }
    }

    fn cell(&mut self, style: Style, layout: Layout, text: &Prose) -> Cell {
        Cell::new(paragraph(style, &layout, &self.runs(text, layout.size)))
    }

    /// One row, or two if some columns are grouped.
    fn head(&mut self, table: &Table, columns: &[usize], size: Option<f64>) -> Vec<Row> {
        let mut cell = |text: &Prose| self.cell(Style::TableHead, Layout { size, ..Layout::default() }, text);
        let has_groups = columns.iter().any(|column| table.columns[*column].group.is_some());
        let (mut upper, mut lower) = (Vec::new(), Vec::new());
        for span in table.groups(columns) {
            let first = &table.columns[columns[span.start]];
            if let Some(group) = &first.group {
                upper.push(Cell { across: span.len(), ..cell(group) });
                lower.extend(columns[span].iter().map(|column| cell(&table.columns[*column].heading)));
            } else {
                upper.push(Cell { merge: if has_groups { Merge::First } else { Merge::None }, ..cell(&first.heading) });
                lower.push(Cell { merge: Merge::Later, ..cell(&Prose::default()) });
            }
        }
        let rows = [upper].into_iter().chain(has_groups.then_some(lower));
        rows.map(|cells| Row { is_head: true, ..Row::new(cells) }).collect()
    }

    fn rows(&mut self, table: &Table, columns: &[usize], size: Option<f64>, may_break: bool) -> Vec<Row> {
        let (mut rows, em) = (Vec::new(), size.unwrap_or(largest_size(&self.page)));
        let paddings = Vec::from_iter(columns.iter().map(|column| padding(table, *column)));
        for (index, row) in table.rows.iter().enumerate() {
            if let Some((_, band)) = table.bands.iter().find(|(over, _)| *over == index) {
                let cell = self.cell(Style::TableHead, Layout { size, ..Layout::default() }, &emphasized(band));
                rows.push(Row::new(vec![Cell { across: columns.len(), ..cell }]));
            }
            // Of a table that may break, neither the first row nor the last stands alone on a page.
            let left = table.rows.len() - index - 1;
            let is_kept = self.is_in_group || left > 0 && (!may_break || index == 0 || left == 1);
            let cell = |(column, padding): (&usize, &Vec<(f64, f64)>)| {
                let indents = padding.get(index).filter(|(before, after)| before + after > 0.005);
                let indents = indents.map(|(before, after)| [before * em, after * em, 0.0]);
                let align = table.columns[*column].left_aligned.then_some("left");
                self.cell(Style::TableText, Layout { size, align, indents, ..Layout::kept(is_kept) }, &row[*column])
            };
            rows.push(Row::new(columns.iter().zip(&paddings).map(cell).collect()));
        }
        rows
    }
}

/// In italics, among which a symbol stands upright.
fn emphasized(prose: &Prose) -> Prose {
    let mut prose = prose.clone();
    for inline in &mut prose.0 {
        if let Inline::Text(span) = inline {
            span.italic = !span.italic;
        }
    }
    prose
}
