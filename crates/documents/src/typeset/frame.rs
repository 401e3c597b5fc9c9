//! The ESKD frame as calls of the functions in `makeup.typ`.

use super::markup::{array, call, content};
use crate::tree::{Frame, Page, TitleBlock, TitleCell, TitleContent};

/// The rule that frames every page. A book has the bound edge of its even pages on the right.
pub(super) fn rule(frame: &Frame, is_book: bool) -> String {
    format!("#show: makeup.framed.with({}, {}, mirrored: {is_book})\n", block(&frame.first), block(&frame.later))
}

/// Marks the page that takes the first title block, and keeps the text out of its way.
pub(super) fn first_sheet(page: &Page) -> String {
    let height = |block: &TitleBlock| block.rows.iter().sum::<f64>();
    let room = page.frame.as_ref().map(|frame| height(&frame.first) - height(&frame.later));
    room.map(|room| call("makeup.first-sheet", &format!("{room}mm"))).unwrap_or_default()
}

fn block(TitleBlock { columns, rows, cells }: &TitleBlock) -> String {
    let lengths = |all: &[f64]| array(all.iter().map(|length| format!("{length}mm")));
    format!("(columns: {}, rows: {}, cells: {})", lengths(columns), lengths(rows), array(cells.iter().map(cell)))
}

fn cell(TitleCell { column, row, across, down, size, left_aligned, content: own }: &TitleCell) -> String {
    let body = match own {
        TitleContent::Text(text) => content(text),
        TitleContent::Sheet => "makeup.sheet".to_owned(),
        TitleContent::Sheets => "makeup.sheets".to_owned(),
    };
    let align = if *left_aligned { "left" } else { "center" };
    format!("(x: {column}, y: {row}, across: {across}, down: {down}, size: {size}pt, side: {align}, body: {body})")
}
