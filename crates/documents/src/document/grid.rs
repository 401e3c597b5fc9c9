//! A table of prose, fitted to the width of the page.

use std::ops::Range;

use super::markup::{array, content, word_widths};
use super::page::Page;
use crate::text::Text;

/// The space on both sides of a cell's text, in points, with a little to spare.
const PADDING: f64 = 7.0;
/// The steps, in points, by which a table's type may be smaller than the page's.
const SMALLER_BY: [f64; 3] = [2.0, 3.0, 4.0];
/// No type is smaller than this, in points.
const SMALLEST: f64 = 8.0;
/// A table with more lines than this may continue on the next page.
const MOST_KEPT_WHOLE: usize = 12;

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    /// A heading over this column and its neighbours with the same one.
    pub group: Option<String>,
    pub left_aligned: bool,
}

impl From<String> for Heading {
    fn from(text: String) -> Heading {
        Heading { text, ..Heading::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    pub head: Vec<Heading>,
    /// Each as long as the head.
    pub rows: Vec<Vec<String>>,
    /// Headings across the whole table, each with the index of the row that it stands over.
    pub bands: Vec<(usize, String)>,
    /// Whether it stays on one page, however long.
    pub whole: bool,
    /// The least width and the height of a cell in points, where its text does not decide them.
    pub blank_cell: Option<(f64, f64)>,
}

/// The width that a column needs, and the width at which nothing in it wraps; in ems.
#[derive(Clone, Copy, Default)]
struct Need {
    least: f64,
    full: f64,
}

impl Need {
    fn of(text: &str) -> Need {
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

fn smallest_size(page: &Page) -> f64 {
    let [.., smallest] = sizes(page);
    smallest
}

impl Grid {
    /// The same table with its rows across the page. Each group's heading becomes a band over its lines.
    pub(crate) fn transposed(self) -> Grid {
        let line = |column: usize| {
            [self.head[column].text.clone()]
                .into_iter()
                .chain(self.rows.iter().map(|row| row[column].clone()))
                .collect()
        };
        let first: Vec<String> = line(0);
        let mut head: Vec<Heading> = first.into_iter().map(Heading::from).collect();
        head[0].left_aligned = true;
        let columns: Vec<usize> = (1..self.head.len()).collect();
        let groups = self.groups(&columns);
        let band = |span: &Range<usize>| Some((span.start, self.head[span.start + 1].group.clone()?));
        let bands = groups.iter().filter(|_| groups.len() > 1).filter_map(band).collect();
        Grid {
            head,
            rows: columns.into_iter().map(line).collect(),
            bands,
            blank_cell: self.blank_cell,
            whole: self.whole,
        }
    }

    /// As [`Grid::code`], under «Таблица 1 — …».
    pub(crate) fn numbered(&self, page: &Page, text: &Text, number: &str, caption: &str) -> String {
        let [table, continued] = ["table", "table-continued"].map(|id| format!("{}\u{a0}{number}", text.word(id)));
        self.code(page, &format!("{table} — {caption}"), &continued)
    }

    /// Typst's code. A table too wide for the smallest type is cut into parts, each with the first column.
    pub(crate) fn code(&self, page: &Page, caption: &str, continued: &str) -> String {
        let needs = self.needs(page);
        let (parts, size) = self.fitted(&needs, page);
        let captions = [caption].into_iter().chain(std::iter::repeat(continued));
        let part = |(columns, caption): (&Vec<usize>, &str)| {
            let needs: Vec<Need> = columns.iter().map(|column| needs[*column]).collect();
            self.part(columns, &self.widths(&needs, size, page.width()), size, caption, continued)
        };
        parts.iter().zip(captions).map(part).collect()
    }

    /// The columns of each of the fewest parts that fit the page, and the largest type in which they do.
    fn fitted(&self, needs: &[Need], page: &Page) -> (Vec<Vec<usize>>, f64) {
        let count = self.head.len();
        let fits = |columns: &[usize], size: f64| {
            columns.iter().map(|column| self.width(needs[*column].least, size)).sum::<f64>() <= page.width()
        };
        let fitting = |parts: Vec<Vec<usize>>| {
            let size = sizes(page).into_iter().find(|size| parts.iter().all(|columns| fits(columns, *size)))?;
            Some((parts, size))
        };
        // A cut falls between groups where some number of parts allows that.
        let between_groups: Vec<usize> = self.groups(&Vec::from_iter(0..count)).iter().map(|span| span.end).collect();
        [&between_groups[..], &[]]
            .into_iter()
            .find_map(|places| (1..count).find_map(|parts| fitting(self.cut(parts, places))))
            .unwrap_or_else(|| (self.cut((count - 1).max(1), &[]), smallest_size(page)))
    }

    /// The columns in so many parts of like length, cut at the nearest of `places` if there are any.
    fn cut(&self, parts: usize, places: &[usize]) -> Vec<Vec<usize>> {
        let edge = |index: usize| {
            let even = 1 + index * (self.head.len() - 1) / parts;
            places.iter().copied().min_by_key(|place| place.abs_diff(even)).unwrap_or(even)
        };
        let spans = (0..parts).map(|index| edge(index)..edge(index + 1)).filter(|span| !span.is_empty() || parts == 1);
        spans.map(|span| [0].into_iter().chain(span).collect()).collect()
    }

    /// Whether it fits the page in the smallest type with no line of its body wrapped.
    pub(crate) fn fits_unwrapped(&self, page: &Page) -> bool {
        let size = smallest_size(page);
        let ems = |(index, need): (usize, Need)| {
            self.rows.iter().map(|row| Need::of(&row[index]).full).fold(need.least, f64::max)
        };
        self.needs(page).into_iter().enumerate().map(|column| self.width(ems(column), size)).sum::<f64>()
            <= page.width()
    }

    fn width(&self, ems: f64, size: f64) -> f64 {
        (ems * size + PADDING).max(self.blank_cell.map_or(0.0, |(width, _)| width))
    }

    fn needs(&self, page: &Page) -> Vec<Need> {
        // A word longer than this overflows its cell rather than push the other columns off the page.
        let longest = 0.45 * page.width() / smallest_size(page);
        let column = |(index, heading): (usize, &Heading)| {
            let cells = self.rows.iter().map(|row| Need::of(&row[index])).fold(Need::default(), Need::or);
            let need = cells.or(Need::of(&heading.text));
            Need { least: need.least.min(longest), ..need }
        };
        let mut needs: Vec<Need> = self.head.iter().enumerate().map(column).collect();
        let all: Vec<usize> = (0..needs.len()).collect();
        for span in self.groups(&all) {
            let group = Need::of(self.head[span.start].group.as_deref().unwrap_or_default());
            let lacking =
                (group.least - needs[span.clone()].iter().map(|need| need.least).sum::<f64>()) / span.len() as f64;
            for need in &mut needs[span] {
                need.least += lacking.max(0.0);
                need.full = need.full.max(need.least);
            }
        }
        needs
    }

    /// The runs of `columns` that share a group, and each other column alone.
    fn groups(&self, columns: &[usize]) -> Vec<Range<usize>> {
        let together = |one: &usize, next: &usize| {
            self.head[*one].group.is_some() && self.head[*one].group == self.head[*next].group
        };
        let ends = columns.chunk_by(together).scan(0, |end, run| {
            *end += run.len();
            Some(*end - run.len()..*end)
        });
        ends.collect()
    }

    /// Fills the page's width: first so that less wraps, then evenly.
    fn widths(&self, needs: &[Need], size: f64, room: f64) -> Vec<f64> {
        let [least, full] = [|need: &Need| need.least, |need: &Need| need.full]
            .map(|pick| needs.iter().map(|need| self.width(pick(need), size)).collect::<Vec<f64>>());
        let [least_sum, full_sum] = [&least, &full].map(|widths| widths.iter().sum::<f64>());
        if full_sum <= room {
            return full.iter().map(|width| width + (room - full_sum) / needs.len() as f64).collect();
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
    pub(super) fn is_one_piece(&self, page: &Page) -> bool {
        let needs = self.needs(page);
        let (parts, size) = self.fitted(&needs, page);
        parts.len() == 1 && !self.may_break(&parts[0], &self.widths(&needs, size, page.width()), size)
    }

    /// Whether a part is too long to be kept on one page.
    fn may_break(&self, columns: &[usize], widths: &[f64], size: f64) -> bool {
        let lines = |row: &Vec<String>| {
            let wraps = columns
                .iter()
                .zip(widths)
                .map(|(column, width)| (Need::of(&row[*column]).full * size / width) as usize);
            1 + wraps.max().unwrap_or(0)
        };
        !self.whole
            && (self.rows.len() + self.bands.len() > MOST_KEPT_WHOLE
                || self.rows.iter().map(lines).sum::<usize>() > 2 * MOST_KEPT_WHOLE)
    }

    fn part(&self, columns: &[usize], widths: &[f64], size: f64, caption: &str, continued: &str) -> String {
        let heading = |position: usize| &self.head[columns[position]];
        let grouped = |position: &usize| heading(*position).group.is_some();
        let depth = if (0..columns.len()).any(|position| grouped(&position)) { 2 } else { 1 };
        let upper = self.groups(columns).into_iter().map(|span| match &heading(span.start).group {
            Some(group) => format!("head({}, across: {})", content(group), span.len()),
            None => format!("head({}, down: {depth})", content(&heading(span.start).text)),
        });
        let lower =
            (0..columns.len()).filter(grouped).map(|position| format!("head({})", content(&heading(position).text)));
        let left =
            (0..columns.len()).filter(|position| heading(*position).left_aligned).map(|position| position.to_string());
        let mut code = format!(
            "#data-table({}, size: {size}pt, left-aligned: {},\n  {},\n  {},\n",
            content(caption),
            array(left),
            array(widths.iter().map(|width| format!("{:.1}pt", width - 0.05))),
            array(upper.chain(lower)),
        );
        if self.may_break(columns, widths, size) {
            code += &format!("  continued: {},\n", content(continued));
        }
        code.extend(self.blank_cell.map(|(_, height)| format!("  height: {height:.1}pt,\n")));
        for (index, row) in self.rows.iter().enumerate() {
            let band = self.bands.iter().find(|(over, _)| *over == index);
            code.extend(band.map(|(_, band)| format!("  head(emph({}), across: {}),\n", content(band), columns.len())));
            code +=
                &format!("  {},\n", columns.iter().map(|column| content(&row[*column])).collect::<Vec<_>>().join(", "));
        }
        code + ")\n"
    }
}
