//! A table as Typst code, fitted to the width of the page.

use worksheet::symbol::plain;

use super::fonts::Face;
use super::markup::{array, content, word_widths};
use crate::tree::{Column, Keep, Page, Prose, Table};

/// The space on both sides of a cell's text, in points, with a little to spare.
const PADDING: f64 = 7.0;
/// The steps, in points, by which a table's type may be smaller than the page's.
const SMALLER_BY: [f64; 3] = [2.0, 3.0, 4.0];
/// No type is smaller than this, in points.
const SMALLEST: f64 = 8.0;
/// A table with more lines than this may continue on the next page.
const MOST_KEPT_WHOLE: usize = 12;
/// typst holds a whole table in memory, so one with more rows than this is cut.
const LONGEST_UNCUT: usize = 1000;
/// Such a table goes on from a new page after every so many rows.
const ROWS_BETWEEN_CUTS: usize = 400;

/// The width that a column needs, and the width at which nothing in it wraps; in ems.
#[derive(Clone, Copy, Default)]
struct Need {
    least: f64,
    full: f64,
}

impl Need {
    fn of(text: &Prose) -> Need {
        let words = word_widths(text);
        Need {
            least: words.iter().copied().fold(0.0, f64::max),
            full: words.iter().map(|word| word + 0.25).sum::<f64>() - 0.25,
        }
    }

    fn or(self, other: Need) -> Need {
        Need { least: self.least.max(other.least), full: self.full.max(other.full) }
    }
}

/// The sizes of type that a table may take, from the largest down.
fn sizes(page: &Page) -> [f64; 3] {
    SMALLER_BY.map(|step| (page.font_size - step).max(SMALLEST))
}

pub(crate) fn largest_size(page: &Page) -> f64 {
    sizes(page)[0]
}

fn smallest_size(page: &Page) -> f64 {
    let [.., smallest] = sizes(page);
    smallest
}

fn needs(table: &Table, page: &Page) -> Vec<Need> {
    // A word longer than this overflows its cell rather than push the other columns off the page.
    let longest = 0.45 * page.width() / smallest_size(page);
    let need = |(index, column): (usize, &Column)| {
        let cells = table.rows.iter().map(|row| Need::of(&row[index])).fold(Need::default(), Need::or);
        let padded = padding(table, index).into_iter().zip(&table.rows);
        let width =
            padded.map(|((before, after), row)| before + Need::of(&row[index]).full + after).fold(0.0, f64::max);
        let need = cells.or(Need::of(&column.heading)).or(Need { least: width, full: width });
        Need { least: need.least.min(longest), ..need }
    };
    let mut needs: Vec<Need> = table.columns.iter().enumerate().map(need).collect();
    for span in table.groups(&Vec::from_iter(0..needs.len())) {
        let group = table.columns[span.start].group.as_ref().map(Need::of).unwrap_or_default();
        let lacking =
            (group.least - needs[span.clone()].iter().map(|need| need.least).sum::<f64>()) / span.len() as f64;
        for need in &mut needs[span] {
            need.least += lacking.max(0.0);
            need.full = need.full.max(need.least);
        }
    }
    needs
}

/// The ems that each cell of a column of numbers needs before and after it. Empty for any other column.
pub(crate) fn padding(table: &Table, column: usize) -> Vec<(f64, f64)> {
    if !table.is_numeric(column) {
        return Vec::new();
    }
    // The widths of a number's whole part and of the rest. A dash has neither.
    let parts = |row: &Vec<Prose>| {
        let text = plain(&row[column].spans());
        let whole = Face::Text.width(text.split([',', '.', '·', '×']).next().unwrap_or_default());
        text.contains(char::is_numeric).then(|| (whole, Need::of(&row[column]).full - whole))
    };
    let parts: Vec<_> = table.rows.iter().map(parts).collect();
    let most = parts.iter().flatten().fold((0.0, 0.0), |most, part| (part.0.max(most.0), part.1.max(most.1)));
    parts.iter().map(|part| part.map_or((0.0, 0.0), |(whole, rest)| (most.0 - whole, most.1 - rest))).collect()
}

/// A table on a page.
pub(crate) struct TableLayout<'a> {
    table: &'a Table,
    page: &'a Page,
    /// One for each column.
    needs: Vec<Need>,
}

impl<'a> TableLayout<'a> {
    pub(crate) fn new(table: &'a Table, page: &'a Page) -> TableLayout<'a> {
        TableLayout { table, page, needs: needs(table, page) }
    }

    /// Typst's code. A table too wide for the smallest type is cut into parts, each with the first column.
    pub(super) fn code(&self) -> String {
        let (parts, size) = self.fitted();
        let captions = [&self.table.caption].into_iter().chain(std::iter::repeat(&self.table.continued));
        parts.iter().zip(captions).map(|(columns, caption)| self.part(columns, size, caption)).collect()
    }

    /// The columns of each of the fewest parts that fit the page, and the largest type in which they do.
    pub(crate) fn fitted(&self) -> (Vec<Vec<usize>>, f64) {
        let (page, count) = (self.page, self.table.columns.len());
        let fits = |columns: &[usize], size: f64| {
            columns.iter().map(|column| self.width(self.needs[*column].least, size)).sum::<f64>() <= page.width()
        };
        let fitting = |parts: Vec<Vec<usize>>| {
            let size = sizes(page).into_iter().find(|size| parts.iter().all(|columns| fits(columns, *size)))?;
            Some((parts, size))
        };
        // A cut falls between groups where some number of parts allows that.
        let between_groups: Vec<usize> =
            self.table.groups(&Vec::from_iter(0..count)).iter().map(|span| span.end).collect();
        [&between_groups[..], &[]]
            .into_iter()
            .find_map(|places| (1..count).find_map(|parts| fitting(self.cut(parts, places))))
            .unwrap_or_else(|| (self.cut((count - 1).max(1), &[]), smallest_size(page)))
    }

    /// The columns in so many parts of like length, cut at the nearest of `places` if there are any.
    fn cut(&self, parts: usize, places: &[usize]) -> Vec<Vec<usize>> {
        let edge = |index: usize| {
            let even = 1 + index * (self.table.columns.len() - 1) / parts;
            places.iter().copied().min_by_key(|place| place.abs_diff(even)).unwrap_or(even)
        };
        let spans = (0..parts).map(|index| edge(index)..edge(index + 1)).filter(|span| !span.is_empty() || parts == 1);
        spans.map(|span| [0].into_iter().chain(span).collect()).collect()
    }

    /// Whether it fits the page in the smallest type with no line of its body wrapped.
    pub(super) fn fits_unwrapped(&self) -> bool {
        let size = smallest_size(self.page);
        let ems = |(index, need): (usize, &Need)| {
            self.table.rows.iter().map(|row| Need::of(&row[index]).full).fold(need.least, f64::max)
        };
        self.needs.iter().enumerate().map(|column| self.width(ems(column), size)).sum::<f64>() <= self.page.width()
    }

    fn width(&self, ems: f64, size: f64) -> f64 {
        (ems * size + PADDING).max(self.table.cell_size.map_or(0.0, |(width, _)| width))
    }

    /// Fills the page's width: first so that less wraps, then evenly.
    pub(crate) fn widths(&self, columns: &[usize], size: f64) -> Vec<f64> {
        let room = self.page.width();
        let [least, full] = [|need: &Need| need.least, |need: &Need| need.full].map(|pick| {
            columns.iter().map(|column| self.width(pick(&self.needs[*column]), size)).collect::<Vec<f64>>()
        });
        let [least_sum, full_sum] = [&least, &full].map(|widths| widths.iter().sum::<f64>());
        if full_sum <= room {
            return full.iter().map(|width| width + (room - full_sum) / columns.len() as f64).collect();
        }
        // Columns that want little get it all; those of long text share the rest.
        let mut wants: Vec<f64> = full.iter().zip(&least).map(|(full, least)| full - least).collect();
        wants.sort_by(f64::total_cmp);
        let (mut spare, mut cap) = ((room - least_sum).max(0.0), 0.0);
        for (index, want) in wants.iter().enumerate() {
            cap = want.min(spare / (wants.len() - index) as f64);
            spare -= cap;
        }
        least.iter().zip(&full).map(|(least, full)| full.min(least + cap) * (room / least_sum).min(1.0)).collect()
    }

    /// Whether it stays on one page, in one part.
    pub(super) fn is_one_piece(&self) -> bool {
        let (parts, size) = self.fitted();
        parts.len() == 1 && !self.may_break(&parts[0], &self.widths(&parts[0], size), size)
    }

    /// Whether a part is too long to be kept on one page.
    pub(crate) fn may_break(&self, columns: &[usize], widths: &[f64], size: f64) -> bool {
        let lines = |row: &Vec<Prose>| {
            let wraps = columns
                .iter()
                .zip(widths)
                .map(|(column, width)| (Need::of(&row[*column]).full * size / width) as usize);
            1 + wraps.max().unwrap_or(0)
        };
        self.table.keep != Keep::Whole
            && (self.table.rows.len() + self.table.bands.len() > MOST_KEPT_WHOLE
                || self.table.rows.iter().map(lines).sum::<usize>() > 2 * MOST_KEPT_WHOLE)
    }

    fn caption(&self, caption: &Prose) -> String {
        if self.page.indents_captions() { format!("[#h(indent)#{}]", content(caption)) } else { content(caption) }
    }

    /// The cells of a column. Each number has the room on both sides that brings its units under those above.
    fn cells(&self, column: usize) -> Vec<String> {
        let padding = padding(self.table, column);
        let cell = |(index, row): (usize, &Vec<Prose>)| match padding.get(index) {
            Some((before, after)) if before + after > 0.005 => {
                format!("box[#h({before:.3}em)#{}#h({after:.3}em)]", content(&row[column]))
            }
            _ => content(&row[column]),
        };
        self.table.rows.iter().enumerate().map(cell).collect()
    }

    fn part(&self, columns: &[usize], size: f64, caption: &Prose) -> String {
        let widths = self.widths(columns, size);
        let heading = |position: usize| &self.table.columns[columns[position]];
        let grouped = |position: &usize| heading(*position).group.is_some();
        let depth = if (0..columns.len()).any(|position| grouped(&position)) { 2 } else { 1 };
        let upper = self.table.groups(columns).into_iter().map(|span| match &heading(span.start).group {
            Some(group) => format!("head({}, across: {})", content(group), span.len()),
            None => format!("head({}, down: {depth})", content(&heading(span.start).heading)),
        });
        let lower =
            (0..columns.len()).filter(grouped).map(|position| format!("head({})", content(&heading(position).heading)));
        let left =
            (0..columns.len()).filter(|position| heading(*position).left_aligned).map(|position| position.to_string());
        let mut arguments = format!(
            "size: {size}pt, left-aligned: {},\n  {},\n  {},\n",
            array(left),
            array(widths.iter().map(|width| format!("{:.1}pt", width - 0.05))),
            array(upper.chain(lower)),
        );
        if self.may_break(columns, &widths, size) {
            arguments += &format!("  continued: {},\n", self.caption(&self.table.continued));
        }
        arguments.extend(self.table.cell_size.map(|(_, height)| format!("  height: {height:.1}pt,\n")));
        let start = |caption| format!("#data-table({}, {arguments}", self.caption(caption));
        let mut code = start(caption);
        let cells: Vec<Vec<String>> = columns.iter().map(|column| self.cells(*column)).collect();
        for index in 0..self.table.rows.len() {
            if self.table.rows.len() > LONGEST_UNCUT && index > 0 && index.is_multiple_of(ROWS_BETWEEN_CUTS) {
                code += &format!(")\n#pagebreak(weak: true)\n{}", start(&self.table.continued));
            }
            let band = self.table.bands.iter().find(|(over, _)| *over == index);
            code.extend(band.map(|(_, band)| format!("  head(emph({}), across: {}),\n", content(band), columns.len())));
            code += &format!("  {},\n", cells.iter().map(|column| &*column[index]).collect::<Vec<_>>().join(", "));
        }
        code + ")\n"
    }
}
