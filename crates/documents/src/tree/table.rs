//! Tables.

use std::ops::Range;

use worksheet::symbol::plain;

use super::Prose;

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The sentence before it that refers to it.
    pub lead: Option<Prose>,
    /// Whole: «Таблица 1 — …».
    pub caption: Prose,
    /// What stands over each later page or part of it.
    pub continued: Prose,
    pub columns: Vec<Column>,
    /// Each with a cell for every column.
    pub rows: Vec<Vec<Prose>>,
    /// Headings across the whole table, each with the index of the row that it stands over.
    pub bands: Vec<(usize, Prose)>,
    /// Whether each row is a quantity, and each column a run.
    pub is_across: bool,
    pub keep: Keep,
    /// The least width and the height of a cell in points, where its text does not decide them.
    pub cell_size: Option<(f64, f64)>,
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub heading: Prose,
    /// A heading over this column and its neighbours with the same one.
    pub group: Option<Prose>,
    pub left_aligned: bool,
}

impl Column {
    pub(crate) fn centred(heading: impl Into<Prose>) -> Column {
        Column { heading: heading.into(), ..Column::default() }
    }

    pub(crate) fn left(heading: impl Into<Prose>) -> Column {
        Column { left_aligned: true, ..Column::centred(heading) }
    }
}

/// What of a table stays on one page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Keep {
    /// All of it, unless it is long.
    #[default]
    IfShort,
    /// As `IfShort`, and a long one starts only where its lead and its first rows have room.
    FirstRows,
    /// All of it, however long.
    Whole,
}

impl Table {
    /// The same table with its rows across the page. Each group's heading becomes a band over its lines.
    pub(crate) fn transposed(self) -> Table {
        let line = |column: usize| -> Vec<Prose> {
            let cells = self.rows.iter().map(|row| &row[column]);
            [&self.columns[column].heading].into_iter().chain(cells).cloned().collect()
        };
        let mut columns: Vec<Column> = line(0).into_iter().map(Column::centred).collect();
        columns[0].left_aligned = true;
        let others: Vec<usize> = (1..self.columns.len()).collect();
        let groups = self.groups(&others);
        let band = |span: &Range<usize>| Some((span.start, self.columns[span.start + 1].group.clone()?));
        let bands = groups.iter().filter(|_| groups.len() > 1).filter_map(band).collect();
        let rows = others.into_iter().map(line).collect();
        Table { columns, rows, bands, is_across: true, ..self }
    }

    /// Whether a column holds nothing but dashes and the numbers of one quantity, and so is aligned by the decimal place.
    pub fn is_numeric(&self, column: usize) -> bool {
        let is_number = |cell: &Prose| {
            let text = plain(&cell.spans());
            !text.is_empty()
                && text.chars().all(|character| character.is_numeric() || ",.−–·⁻\u{a0}".contains(character))
        };
        !self.is_across && !self.columns[column].left_aligned && self.rows.iter().all(|row| is_number(&row[column]))
    }

    /// The runs of `columns` that share a group, and each other column alone.
    pub(crate) fn groups(&self, columns: &[usize]) -> Vec<Range<usize>> {
        let together = |one: &usize, next: &usize| {
            self.columns[*one].group.is_some() && self.columns[*one].group == self.columns[*next].group
        };
        let ends = columns.chunk_by(together).scan(0, |end, run| {
            *end += run.len();
            Some(*end - run.len()..*end)
        });
        ends.collect()
    }
}
