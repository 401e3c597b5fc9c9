//! Proofreading laid-out pages, for tests.

use typst::layout::{Abs, Frame, FrameItem, Point, Transform};
use typst::text::{FontStyle, FontWeight};
use typst_layout::PagedDocument;

/// A run of text on a page; its ends and its baseline are in millimetres from the top left corner.
#[derive(Debug)]
pub struct Run {
    pub page: usize,
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub lacks_glyph: bool,
    pub is_bold: bool,
    pub is_italic: bool,
}

pub fn runs(pages: &PagedDocument) -> Vec<Run> {
    let mut runs = Vec::new();
    for (index, page) in pages.pages().iter().enumerate() {
        collect(&page.frame, Transform::identity(), index + 1, &mut runs);
    }
    runs
}

fn collect(frame: &Frame, transform: Transform, page: usize, runs: &mut Vec<Run>) {
    for (at, item) in frame.items() {
        let here = transform.pre_concat(Transform::translate(at.x, at.y));
        match item {
            FrameItem::Group(group) => collect(&group.frame, here.pre_concat(group.transform), page, runs),
            FrameItem::Text(text) => {
                let [start, end] = [Abs::zero(), text.width()].map(|x| Point::with_x(x).transform(here));
                runs.push(Run {
                    page,
                    text: text.text.to_string(),
                    left: start.x.min(end.x).to_mm(),
                    right: start.x.max(end.x).to_mm(),
                    baseline: start.y.to_mm(),
                    lacks_glyph: text.glyphs.iter().any(|glyph| glyph.id == 0),
                    is_bold: text.font.info().variant.weight >= FontWeight::BOLD,
                    is_italic: text.font.info().variant.style != FontStyle::Normal,
                });
            }
            _ => {}
        }
    }
}
