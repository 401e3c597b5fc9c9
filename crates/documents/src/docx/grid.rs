//! Word's tables, ruled or not.

use super::styles::TABLE_STYLE;
use super::xml::{element, twips, value};

/// Lengths are in points.
pub(super) struct Grid {
    pub widths: Vec<f64>,
    pub rows: Vec<Row>,
    pub is_ruled: bool,
    /// How far its left edge is from the text's.
    pub indent: f64,
    /// The space on each side of a cell's text.
    pub padding: f64,
}

pub(super) struct Row {
    pub cells: Vec<Cell>,
    /// Whether it is repeated at the top of each page.
    pub is_head: bool,
    /// An exact height.
    pub height: Option<f64>,
}

pub(super) struct Cell {
    /// At least one.
    pub paragraphs: String,
    pub across: usize,
    pub merge: Merge,
    /// `top`, `center` or `bottom`.
    pub align: &'static str,
    pub borders: String,
}

/// A cell's part in one that is several rows high.
#[derive(Clone, Copy)]
pub(super) enum Merge {
    None,
    First,
    Later,
}

impl Grid {
    pub(super) fn new(widths: Vec<f64>, rows: Vec<Row>) -> Grid {
        Grid { widths, rows, is_ruled: false, indent: 0.0, padding: 0.0 }
    }

    pub(super) fn xml(&self) -> String {
        let widths = Vec::from_iter(self.widths.iter().map(|width| twips(*width)));
        let properties = [
            if self.is_ruled { value("tblStyle", TABLE_STYLE) } else { String::new() },
            length("tblW", widths.iter().sum()),
            length("tblInd", twips(self.indent)),
            r#"<w:tblLayout w:type="fixed"/>"#.to_owned(),
            element("w:tblCellMar", &["left", "right"].map(|side| length(side, twips(self.padding))).concat()),
        ];
        let columns: String = widths.iter().map(|width| format!(r#"<w:gridCol w:w="{width}"/>"#)).collect();
        let rows: String = self.rows.iter().map(|row| row.xml(&widths)).collect();
        element("w:tbl", &(element("w:tblPr", &properties.concat()) + &element("w:tblGrid", &columns) + &rows))
    }
}

impl Row {
    pub(super) fn new(cells: Vec<Cell>) -> Row {
        Row { cells, is_head: false, height: None }
    }

    fn xml(&self, widths: &[i64]) -> String {
        let mut properties = "<w:cantSplit/>".to_owned();
        properties
            .extend(self.height.map(|height| format!(r#"<w:trHeight w:val="{}" w:hRule="exact"/>"#, twips(height))));
        properties += if self.is_head { "<w:tblHeader/>" } else { "" };
        let (mut xml, mut widths) = (element("w:trPr", &properties), widths.iter());
        for cell in &self.cells {
            let mut properties = length("tcW", widths.by_ref().take(cell.across).sum());
            properties.extend((cell.across > 1).then(|| value("gridSpan", cell.across)));
            match cell.merge {
                Merge::None => {}
                Merge::First => properties += &value("vMerge", "restart"),
                Merge::Later => properties += "<w:vMerge/>",
            }
            properties.extend((!cell.borders.is_empty()).then(|| element("w:tcBorders", &cell.borders)));
            properties += &value("vAlign", cell.align);
            xml += &element("w:tc", &(element("w:tcPr", &properties) + &cell.paragraphs));
        }
        element("w:tr", &xml)
    }
}

impl Cell {
    pub(super) fn new(paragraphs: String) -> Cell {
        Cell { paragraphs, across: 1, merge: Merge::None, align: "center", borders: String::new() }
    }
}

fn length(name: &str, twips: i64) -> String {
    format!(r#"<w:{name} w:w="{twips}" w:type="dxa"/>"#)
}
