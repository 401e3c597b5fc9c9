//! Keeps a report's last page from holding only a few lines, where the paragraphs that the tree binds are not enough.

use crate::tree::{Blank, Block, Placement, Section};

/// A text of no more characters is a few lines.
const FEW_LINES: usize = 560;
/// A table of no more rows goes to the next page at little cost.
const FEW_ROWS: usize = 12;

/// The function of `makeup.typ` that holds the last block of a section, if it needs one.
pub(super) fn keeper(section: &Section, later: &[Section]) -> Option<&'static str> {
    let last = section.blocks.last()?;
    match later {
        [] => (characters(last)? <= FEW_LINES).then_some("makeup.whole"),
        [end] => {
            let is_short = end.blocks.iter().map(characters).sum::<Option<usize>>()? <= FEW_LINES;
            let may_move = match last {
                Block::Blank(Blank::Lines(_)) => true,
                Block::Table(table) => table.rows.len() <= FEW_ROWS,
                Block::Figure(figure) => figure.placement == Placement::InFlow,
                _ => false,
            };
            (is_short && may_move).then_some("makeup.with-next")
        }
        _ => None,
    }
}

/// The length of a paragraph.
fn characters(block: &Block) -> Option<usize> {
    let Block::Paragraph(_, text) = block else { return None };
    Some(text.spans().iter().map(|span| span.text.chars().count()).sum())
}
