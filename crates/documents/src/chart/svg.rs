//! A backend of plotters that writes little SVG. Plotters' own gives each dash and each line of a grid an element with
//! all its attributes, and typst pays for every element.

use std::convert::Infallible;
use std::fmt::Write as _;

use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle,
    FontTransform,
};

use super::lettering::SMALL;
use super::paper::dots;

const FAMILY: &str = "Liberation Serif";

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

#[derive(Clone, Copy, PartialEq)]
enum Paint {
    Fill((u8, u8, u8)),
    /// With its width.
    Stroke((u8, u8, u8), u32),
}

impl Paint {
    fn stroke(style: &impl BackendStyle) -> Paint {
        Paint::Stroke(style.color().rgb, style.stroke_width())
    }

    fn attributes(self) -> String {
        let colour = |(red, green, blue)| format!("#{red:02x}{green:02x}{blue:02x}");
        match self {
            Paint::Fill((0, 0, 0)) => String::new(),
            Paint::Fill(rgb) => format!(r#" fill="{}""#, colour(rgb)),
            Paint::Stroke(rgb, width) => format!(r#" fill="none" stroke="{}" stroke-width="{width}""#, colour(rgb)),
        }
    }
}

/// The elements of a picture. Strokes that follow one another with one pen share a path.
#[derive(Default)]
pub(super) struct Drawing {
    elements: String,
    /// The paint of the path that is not yet closed, and where its pen stands.
    open: Option<(Paint, BackendCoord)>,
}

impl Drawing {
    /// The whole file, of this size in millimetres.
    pub fn finish(mut self, width: f64, height: f64) -> String {
        self.close();
        let size = format!(r#"width="{width}mm" height="{height}mm" viewBox="0 0 {} {}""#, dots(width), dots(height));
        let font = format!(r#"font-family="{FAMILY}" font-size="{}" style="font-kerning:none""#, dots(SMALL));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {font} stroke-linejoin=\"round\">\n{}</svg>\n",
            self.elements
        )
    }

    fn close(&mut self) {
        if self.open.take().is_some() {
            self.elements += "\"/>\n";
        }
    }

    fn path(&mut self, paint: Paint, points: impl IntoIterator<Item = BackendCoord>) {
        let mut pen = match self.open {
            // Fills that overlap could cancel in one path.
            Some((open, pen)) if open == paint && matches!(paint, Paint::Stroke(..)) => pen,
            _ => {
                self.close();
                let _ = write!(self.elements, "<path{} d=\"", paint.attributes());
                (0, 0)
            }
        };
        for (index, (x, y)) in points.into_iter().enumerate() {
            let _ = match (index, x - pen.0, y - pen.1) {
                (0, across, down) => write!(self.elements, "m{across} {down}"),
                (_, across, 0) => write!(self.elements, "h{across}"),
                (_, 0, down) => write!(self.elements, "v{down}"),
                (_, across, down) => write!(self.elements, "l{across} {down}"),
            };
            pen = (x, y);
        }
        self.open = Some((paint, pen));
    }

    fn element(&mut self, element: &str) {
        self.close();
        self.elements.extend([element, "\n"]);
    }
}

pub(super) struct Backend<'a> {
    pub drawing: &'a mut Drawing,
    pub size: (u32, u32),
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.fill_polygon([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)], &colour)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.drawing.path(Paint::stroke(style), path);
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        self.drawing.path(Paint::Fill(style.color().rgb), corners);
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(&mut self, (x, y): BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        let paint = if fill { Paint::Fill(style.color().rgb) } else { Paint::stroke(style) };
        self.drawing.element(&format!(r#"<circle cx="{x}" cy="{y}" r="{radius}"{}/>"#, paint.attributes()));
        Ok(())
    }

    /// The place is the start of the baseline, and the size is that of an em.
    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        let (family, size) = (style.family(), style.size().round() as i32);
        let attributes = [
            (family.as_str() != FAMILY).then(|| format!(r#" font-family="{}""#, family.as_str())),
            (size != dots(SMALL)).then(|| format!(r#" font-size="{size}""#)),
            matches!(style.style(), FontStyle::Italic).then(|| r#" font-style="italic""#.to_owned()),
            matches!(style.transform(), FontTransform::Rotate270)
                .then(|| format!(r#" transform="rotate(270 {x} {y})""#)),
        ];
        let attributes: String = attributes.into_iter().flatten().collect();
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.drawing.element(&format!(r#"<text x="{x}" y="{y}"{attributes}>{text}</text>"#));
        Ok(())
    }
}
