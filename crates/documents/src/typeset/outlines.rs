//! Pages for a viewer that lacks our fonts.

use typst::foundations::Bytes;
use typst::layout::{Frame, FrameItem};
use typst::visualize::{Image, ImageKind, SvgImage};
use typst_layout::Page;

/// The page with the labels of its SVG pictures as outlines. typst's SVG exporter outlines the page's own text, but
/// nests such a picture as it was written.
pub fn outlined(page: &Page) -> Page {
    let mut page = page.clone();
    outline(&mut page.frame);
    page
}

fn outline(frame: &mut Frame) {
    frame.retain(|item| {
        match item {
            FrameItem::Group(group) => outline(&mut group.frame),
            FrameItem::Image(image, ..) => {
                if let ImageKind::Svg(svg) = image.kind()
                    && let Ok(svg) = SvgImage::new(Bytes::from_string(svg.tree().to_string(&Default::default())))
                {
                    *image = Image::plain(svg);
                }
            }
            _ => {}
        }
        true
    });
}
