//! The title page.

use texts::diagnostic::Diagnostic;
use worksheet::symbol::plain;

use super::grid::{Cell, Grid, Row};
use super::styles::{LINE, Layout, Style, TITLE_GAP};
use super::writer::{LINE_BREAK, TAB, Writer, paragraph};
use crate::tree::{POINTS_IN_MM, Prose, TitleDate, TitlePage};
use crate::typeset::alone;
use crate::typeset::fonts::Face;

/// How the room that is left goes to the spaces over the document's name, over the people and over the date.
const SPACES: [f64; 3] = [3.0 / 8.0, 2.5 / 8.0, 2.5 / 8.0];
/// The room that is left at the foot, in ems, so that one line more does not start a page.
const SPARE: f64 = 2.0;
/// The width of the people's names against that of the text.
const NAMES: f64 = 0.48;
/// After a role, in ems.
const GUTTER: f64 = 0.8;
const DATE_LINE_MM: f64 = 40.0;
/// Bold letters are about so much wider than those that we measure.
const BOLD: f64 = 1.1;

/// A paragraph, and its height in points with the space after it.
struct Line {
    style: Style,
    layout: Layout,
    runs: String,
    height: f64,
}

impl Writer<'_> {
    /// Word has no space that stretches, so the page's three spaces are found from the measures of its text.
    pub(super) fn title_page(&mut self, page: &TitlePage) -> Result<(), Diagnostic> {
        let mut top = Vec::new();
        if let Some(logo) = &page.logo {
            let drawing = alone::logo(logo, &self.page, self.library)?;
            let height = drawing.height + self.page.font_size;
            let runs =
                self.picture(drawing, if page.university.is_empty() { &page.hints[0] } else { &page.university });
            top.push(Line { height, runs, ..self.line(Style::TitleText, "") });
        }
        top.extend(self.line_if_any(&page.ministry));
        top.extend(self.line_or_blank(&page.university, 0.9, &page.hints[0]));
        top.extend(self.line_if_any(&page.faculty));
        top.extend(self.line_or_blank(&page.department, 0.7, &page.hints[1]));

        let mut middle = vec![self.line(Style::Title, &page.name)];
        let named = [(Style::TitleText, &page.kind), (Style::Subtitle, &page.title)];
        for (style, prose) in named.into_iter().chain(page.details.iter().map(|detail| (Style::TitleText, detail))) {
            middle.push(self.prose_line(style, prose));
        }
        let mut foot = vec![self.date(&page.date)];
        foot.extend(self.line_if_any(&page.place));

        let (_, people_height) = self.people(&page.people, 0.0);
        let taken: f64 = [&top, &middle, &foot].into_iter().flatten().map(|line| line.height).sum();
        let room = (self.page.height() - taken - people_height - SPARE * self.page.font_size).max(0.0);
        let [over_name, over_people, over_date] = SPACES.map(|share| share * room);
        middle[0].layout.before = Some(over_name);
        foot[0].layout.before = Some(over_date);
        foot.last_mut().expect("the date").layout.section = self.title_section();

        top.into_iter().chain(middle).for_each(|line| self.push(line.style, line.layout, &line.runs));
        self.body += &self.people(&page.people, over_people).0;
        foot.into_iter().for_each(|line| self.push(line.style, line.layout, &line.runs));
        Ok(())
    }

    fn line(&self, style: Style, text: &str) -> Line {
        self.line_within(style, text, self.page.width())
    }

    /// The text's line breaks are kept.
    fn line_within(&self, style: Style, text: &str, width: f64) -> Line {
        let size = style.scale() * self.page.font_size;
        let ems = width / size / if style == Style::Subtitle { BOLD } else { 1.0 };
        let runs = Vec::from_iter(text.trim().lines().map(|line| self.text(line.trim(), None))).join(LINE_BREAK);
        let height = line_count(text, ems) * LINE * size + TITLE_GAP * self.page.font_size;
        Line { style, layout: Layout::default(), runs, height }
    }

    fn prose_line(&mut self, style: Style, prose: &Prose) -> Line {
        Line { runs: self.runs(prose, None), ..self.line(style, &plain(&prose.spans())) }
    }

    fn line_if_any(&self, text: &str) -> Option<Line> {
        (!text.trim().is_empty()).then(|| self.line(Style::TitleText, text))
    }

    /// The text, or else a line to write on, of this `share` of the width, with a hint under it.
    fn line_or_blank(&self, text: &str, share: f64, hint: &str) -> Vec<Line> {
        if let Some(line) = self.line_if_any(text) {
            return vec![line];
        }
        let mut blank = self.blank("", share * self.page.width());
        (blank.layout.after, blank.height) = (Some(0.0), LINE * self.page.font_size);
        vec![blank, self.line(Style::TitleHint, hint)]
    }

    /// A word and a line to write on, together in the middle of the page.
    fn blank(&self, word: &str, length: f64) -> Line {
        let word = if word.is_empty() { String::new() } else { format!("{word} ") };
        let side = (self.page.width() - length - Face::Text.width(&word) * self.page.font_size) / 2.0;
        let layout = Layout { indents: Some([side, 0.0, 0.0]), ..ruled_to(self.page.width() - side) };
        Line { layout, runs: self.text(&word, None) + TAB, ..self.line(Style::TitleText, "") }
    }

    fn date(&mut self, date: &TitleDate) -> Line {
        match date {
            TitleDate::Given(date) => self.line(Style::TitleText, date),
            TitleDate::Blank(word) => self.blank(word, DATE_LINE_MM * POINTS_IN_MM),
            TitleDate::Year(year) => self.prose_line(Style::TitleText, year),
        }
    }

    /// The table of roles and names, with so many points over it, and its height without them.
    fn people(&self, people: &[(String, String)], over: f64) -> (String, f64) {
        let (em, width) = (self.page.font_size, self.page.width());
        let widest =
            people.iter().flat_map(|(role, _)| role.lines()).map(|role| Face::Text.width(role)).fold(0.0, f64::max);
        let widths = [((widest + GUTTER) * em).min((1.0 - NAMES) * width), NAMES * width];
        let (mut rows, mut height) = (Vec::new(), 0.0);
        for (role, name) in people {
            let [role, mut name] = [(role, widths[0]), (name, widths[1])]
                .map(|(text, width)| self.line_within(Style::TitleText, text, width));
            if name.runs.is_empty() {
                (name.layout, name.runs) = (ruled_to(widths[1] - 1.0), TAB.to_owned());
            }
            height += role.height.max(name.height);
            let before = rows.is_empty().then_some(over);
            let cell = |line: Line| {
                let layout = Layout { before, align: Some("left"), ..line.layout };
                Cell { align: "top", ..Cell::new(paragraph(line.style, &layout, &line.runs)) }
            };
            rows.push(Row::new([role, name].map(cell).into()));
        }
        (Grid { indent: width - widths[0] - widths[1], ..Grid::new(widths.into(), rows) }.xml(), height)
    }
}

/// A paragraph whose tab draws a line up to this place, in points.
fn ruled_to(end: f64) -> Layout {
    Layout { tabs: vec![("right", "underscore", end)], align: Some("left"), ..Layout::default() }
}

/// How many lines of so many ems a text takes; at least one.
pub(super) fn line_count(text: &str, ems: f64) -> f64 {
    let mut count = 0.0;
    for line in text.trim().lines() {
        let mut used = f64::INFINITY;
        for width in line.split(' ').map(|word| Face::Text.width(word)) {
            used += Face::Text.width(" ") + width;
            if used > ems {
                count += (width / ems).ceil().max(1.0);
                used = width % ems;
            }
        }
    }
    f64::max(count, 1.0)
}
