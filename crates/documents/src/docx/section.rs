//! What stands around the text of a page: its margins, its number and the ESKD frame.

use worksheet::symbol::plain;

use super::grid::{Cell, Grid, Merge, Row};
use super::picture::{extent, graphic, rectangle};
use super::styles::{LINE, Layout, Style};
use super::title::line_count;
use super::writer::{Writer, field, paragraph};
use super::xml::{STANDARD, borders, element, emu, mm_twips, part};
use crate::tree::{POINTS_IN_MM, TitleBlock, TitleCell, TitleContent};
use crate::typeset::fonts::Face;

/// A4, in millimetres.
const PAPER: (f64, f64) = (210.0, 297.0);
/// From the frame to the left edge of the paper, and to the other edges; in millimetres.
const BOUND_EDGE: f64 = 20.0;
const FREE_EDGE: f64 = 5.0;
/// The frame's lines, in points.
const THICK: f64 = 1.25;
const THIN: f64 = 0.5;
/// So many first columns of a title block have thin lines between their rows.
const THIN_COLUMNS: usize = 5;
const SHAPES: &str = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape";

impl Writer<'_> {
    /// The properties of the title page's section, which has no number.
    pub(super) fn title_section(&mut self) -> String {
        let border = self.page.frame.is_some().then(|| self.border("default"));
        self.section(&border.unwrap_or_default(), "")
    }

    /// Closes the section of all the other pages.
    pub(super) fn end_body(&mut self) {
        if self.body.ends_with("</w:tbl>") {
            self.body += &paragraph(Style::Separator, &Layout::default(), "");
        }
        let section = match self.page.frame.clone() {
            Some(frame) => {
                let mut links = self.border("default") + &self.border("first");
                for (pages, block) in [("default", &frame.later), ("first", &frame.first)] {
                    let table = self.title_block(block) + &paragraph(Style::Separator, &Layout::default(), "");
                    links += &self.margin_text(false, pages, &table);
                }
                self.section(&links, "<w:titlePg/>")
            }
            None => {
                let style = if self.page.number_on_top { Style::Header } else { Style::Footer };
                let number = paragraph(style, &Layout::default(), &field("PAGE", &self.text("2", None)));
                let link = self.margin_text(self.page.number_on_top, "default", &number);
                self.section(&link, "")
            }
        };
        self.body += &section;
    }

    fn section(&self, links: &str, flags: &str) -> String {
        let [left, right, top, bottom] = self.page.margins.map(mm_twips);
        // As in the PDF, a page's number is three tenths of its margin away from the text.
        let away = |margin: i64| (0.7 * margin as f64 - 20.0 * LINE * self.page.font_size).max(0.0).round() as i64;
        let [header, footer] =
            if self.page.frame.is_some() { [mm_twips(FREE_EDGE) - 20; 2] } else { [top, bottom].map(away) };
        let paper = format!(r#"<w:pgSz w:w="{}" w:h="{}"/>"#, mm_twips(PAPER.0), mm_twips(PAPER.1));
        let sides = format!(r#"w:top="{top}" w:right="{right}" w:bottom="{bottom}" w:left="{left}""#);
        let margins = format!(r#"<w:pgMar {sides} w:header="{header}" w:footer="{footer}" w:gutter="0"/>"#);
        element("w:sectPr", &format!("{links}{paper}{margins}{flags}"))
    }

    /// Adds a header or a footer for the `first` page or the `default` ones, and gives the link to it.
    fn margin_text(&mut self, is_header: bool, pages: &str, xml: &str) -> String {
        let (kind, root) = if is_header { ("header", "hdr") } else { ("footer", "ftr") };
        let id = self.package.add_xml(kind, part(root, xml));
        format!(r#"<w:{kind}Reference w:type="{pages}" r:id="{id}"/>"#)
    }

    /// A header with the frame's border. It is a plain rectangle, since Word's own page border cannot stand 20 mm from an edge.
    fn border(&mut self, pages: &str) -> String {
        self.pictures += 1;
        let [left, top, width, height] =
            [BOUND_EDGE, FREE_EDGE, PAPER.0 - BOUND_EDGE - FREE_EDGE, PAPER.1 - 2.0 * FREE_EDGE]
                .map(|length| length * POINTS_IN_MM);
        let line = format!(r#"<a:ln w="{}"><a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln>"#, emu(THICK));
        let shape =
            format!("<wps:cNvSpPr/><wps:spPr>{}<a:noFill/>{line}</wps:spPr><wps:bodyPr/>", rectangle(width, height));
        let place = |name, points| {
            format!(r#"<wp:{name} relativeFrom="page"><wp:posOffset>{}</wp:posOffset></wp:{name}>"#, emu(points))
        };
        let anchor = [
            r#"<wp:anchor simplePos="0" relativeHeight="1" behindDoc="1" locked="1" layoutInCell="0" allowOverlap="1">"#,
            r#"<wp:simplePos x="0" y="0"/>"#,
            &place("positionH", left),
            &place("positionV", top),
            &format!(r#"<wp:extent {}/><wp:wrapNone/>"#, extent(width, height)),
            &format!(r#"<wp:docPr id="{0}" name="Frame {0}"/>"#, self.pictures),
            &graphic(SHAPES, &element("wps:wsp", &shape)),
            "</wp:anchor>",
        ];
        let run = format!(
            r#"<w:r><mc:AlternateContent xmlns:mc="{STANDARD}/markup-compatibility/2006" xmlns:wps="{SHAPES}"><mc:Choice Requires="wps">{}</mc:Choice></mc:AlternateContent></w:r>"#,
            element("w:drawing", &anchor.concat())
        );
        self.margin_text(true, pages, &paragraph(Style::Separator, &Layout::default(), &run))
    }

    fn title_block(&mut self, block: &TitleBlock) -> String {
        let empty = || paragraph(Style::Separator, &Layout::default(), "");
        let mut rows = Vec::new();
        for (row, height) in block.rows.iter().enumerate() {
            let (mut cells, mut column) = (Vec::new(), 0);
            while column < block.columns.len() {
                let covers =
                    |cell: &&TitleCell| cell.column == column && (cell.row..cell.row + cell.down).contains(&row);
                let cell = match block.cells.iter().find(covers) {
                    Some(cell) if cell.row == row => {
                        let merge = if cell.down > 1 { Merge::First } else { Merge::None };
                        Cell { across: cell.across, merge, ..Cell::new(self.title_cell(block, cell)) }
                    }
                    Some(cell) => Cell { across: cell.across, merge: Merge::Later, ..Cell::new(empty()) },
                    None => Cell::new(empty()),
                };
                let across = |is_outer: bool| if is_outer || column >= THIN_COLUMNS { THICK } else { THIN };
                let sides = [
                    ("top", across(row == 0)),
                    ("left", THICK),
                    ("bottom", across(row + 1 == block.rows.len())),
                    ("right", THICK),
                ];
                column += cell.across;
                cells.push(Cell { borders: sides.map(|(side, points)| borders(&[side], points)).concat(), ..cell });
            }
            rows.push(Row { height: Some(height * POINTS_IN_MM), ..Row::new(cells) });
        }
        let widths = block.columns.iter().map(|width| width * POINTS_IN_MM).collect();
        Grid { indent: (BOUND_EDGE - self.page.margins[0]) * POINTS_IN_MM, ..Grid::new(widths, rows) }.xml()
    }

    /// A text that would not fit its cell is set smaller.
    fn title_cell(&mut self, block: &TitleBlock, cell: &TitleCell) -> String {
        let width = (block.columns[cell.column..][..cell.across].iter().sum::<f64>() - 1.0) * POINTS_IN_MM;
        let height = block.rows[cell.row..][..cell.down].iter().sum::<f64>() * POINTS_IN_MM;
        let text = if let TitleContent::Text(text) = &cell.content { plain(&text.spans()) } else { String::new() };
        let fits = |size: &f64| match cell.down {
            1 => Face::Text.width(&text) * size <= width,
            _ => line_count(&text, width / size) * LINE * size <= height,
        };
        let size =
            [1.0, 0.85, 0.7, 0.6].map(|share| share * cell.size).into_iter().find(fits).unwrap_or(0.5 * cell.size);
        let runs = match &cell.content {
            TitleContent::Text(text) => self.runs(text, Some(size)),
            TitleContent::Sheet => self.sized_field("PAGE", "2", size),
            TitleContent::Sheets => self.sized_field("NUMPAGES", "", size),
        };
        let layout = Layout {
            size: Some(size),
            indents: cell.left_aligned.then_some([0.5 * POINTS_IN_MM, 0.0, 0.0]),
            align: cell.left_aligned.then_some("left"),
            ..Layout::default()
        };
        paragraph(Style::TitleBlock, &layout, &runs)
    }
}
