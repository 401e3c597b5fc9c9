//! Imposes A5 pages on A4 sheets, to be printed on both sides and folded together.

use typst::layout::{Abs, Frame, FrameItem, Point, Size};
use typst::model::Document as _;
use typst_layout::{Page, PagedDocument};

/// An A4 sheet that lies across, in millimetres.
const SHEET: (f64, f64) = (297.0, 210.0);

/// The left and the right page of each side of each sheet, from the outermost in, counted from 0. Blank pages bring the
/// count to a multiple of four. They go at the end, or before the last page if that `closes` the book.
fn sides(count: usize, closes: bool) -> Vec<[Option<usize>; 2]> {
    let mut pages: Vec<Option<usize>> = (0..count).map(Some).collect();
    let end = count - usize::from(closes && count > 1);
    pages.splice(end..end, vec![None; count.next_multiple_of(4) - count]);
    let side = |index: usize| {
        let (early, late) = (pages[index], pages[pages.len() - 1 - index]);
        if index.is_multiple_of(2) { [late, early] } else { [early, late] }
    };
    (0..pages.len() / 2).map(side).collect()
}

/// Nothing is scaled, so millimetre paper stays true. Links and bookmarks go, since they tell of other pages.
pub(crate) fn imposed(document: &PagedDocument, closes: bool) -> PagedDocument {
    let pages = document.pages();
    let fold = Abs::mm(SHEET.0 / 2.0);
    let side = |([left, right], number): ([Option<usize>; 2], u64)| {
        let mut frame = Frame::hard(Size::new(Abs::mm(SHEET.0), Abs::mm(SHEET.1)));
        for (index, is_left) in [(left, true), (right, false)] {
            let Some(mut page) = index.map(|index| pages[index].frame.clone()) else { continue };
            keep_ink(&mut page);
            frame.push_frame(Point::with_x(if is_left { fold - page.width() } else { fold }), page);
        }
        Page { frame, numbering: None, number, ..pages[0].clone() }
    };
    PagedDocument::new(sides(pages.len(), closes).into_iter().zip(1..).map(side).collect(), document.info().clone())
}

fn keep_ink(frame: &mut Frame) {
    frame.retain(|item| {
        if let FrameItem::Group(group) = item {
            group.parent = None;
            keep_ink(&mut group.frame);
        }
        !matches!(item, FrameItem::Link(..) | FrameItem::Tag(_))
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_pages_fold_from_two_sheets() {
        let numbers = |count, closes| -> Vec<[usize; 2]> {
            sides(count, closes).into_iter().map(|side| side.map(|page| page.map_or(0, |index| index + 1))).collect()
        };
        assert_eq!(numbers(8, false), [[8, 1], [2, 7], [6, 3], [4, 5]]);
        assert_eq!(numbers(5, false), [[0, 1], [2, 0], [0, 3], [4, 5]]);
        assert_eq!(numbers(6, true), [[6, 1], [2, 0], [0, 3], [4, 5]]);
    }
}
