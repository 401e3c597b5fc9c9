//! The frame of ESKD, with the title blocks of a text document: forms 2 and 2a of GOST 2.104.

use super::Prose;

/// A border 20 mm from the bound edge of the paper and 5 mm from the others, with a title block at its foot. A title page
/// has the border alone.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// On the page after the title page.
    pub first: TitleBlock,
    pub later: TitleBlock,
}

impl Frame {
    /// Left, right, top and bottom, in millimetres: 5 from the border at the sides, and 10 from it and from a later block.
    pub(super) const LEAST_MARGINS: [f64; 4] = [25.0, 10.0, 15.0, 30.0];
}

/// A ruled table. A place that no cell covers is an empty cell.
#[derive(Clone, Debug, PartialEq)]
pub struct TitleBlock {
    /// Widths, in millimetres.
    pub columns: Vec<f64>,
    /// Heights, in millimetres.
    pub rows: Vec<f64>,
    pub cells: Vec<TitleCell>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TitleCell {
    /// Counted from 0.
    pub column: usize,
    pub row: usize,
    /// How many columns and rows it covers.
    pub across: usize,
    pub down: usize,
    /// Of its type, in points. A text that does not fit is set smaller.
    pub size: f64,
    pub left_aligned: bool,
    pub content: TitleContent,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TitleContent {
    Text(Prose),
    /// The number of the page.
    Sheet,
    /// How many pages there are.
    Sheets,
}
