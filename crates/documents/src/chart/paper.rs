//! The sheet that a chart is drawn on: plotters' SVG backend in millimetres, with dashes and markers.

use std::fmt::Write;

use plotters::prelude::{Color, DrawingBackend, RGBColor, SVGBackend};

use super::geometry::{Rect, Spot, between, distance, thinned};
use super::lettering::Label;

/// Plotters' coordinates are whole numbers, so it draws large.
const DOTS_PER_MM: f64 = 50.0;
pub(super) const BLACK: u8 = 0;
pub(super) const WHITE: u8 = 255;

pub(super) fn dots(mm: f64) -> i32 {
    (mm * DOTS_PER_MM).round() as i32
}

fn spot((x, y): Spot) -> (i32, i32) {
    (dots(x), dots(y))
}

fn grey(shade: u8) -> RGBColor {
    RGBColor(shade, shade, shade)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub width: f64,
    pub shade: u8,
    pub dashes: &'static [f64],
}

impl Pen {
    pub const THIN: Pen = Pen::solid(0.18, BLACK);

    pub const fn solid(width: f64, shade: u8) -> Pen {
        Pen { width, shade, dashes: &[] }
    }

    /// The pen of a chart's line number `index`.
    pub fn of_line(index: usize) -> Pen {
        const DASHES: [&[f64]; 7] = [
            &[],
            &[2.6, 1.2],
            &[4.0, 1.0, 0.5, 1.0],
            &[0.5, 0.8],
            &[6.0, 1.4],
            &[3.2, 0.8, 0.5, 0.8, 0.5, 0.8],
            &[1.3, 0.8, 1.3, 2.4],
        ];
        let (width, shade) = [(0.42, BLACK), (0.22, BLACK), (0.7, 120)][index / DASHES.len() % 3];
        Pen { width, shade, dashes: DASHES[index % DASHES.len()] }
    }
}

/// The sign of a measured point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Marker {
    /// Its corners about the centre; none for a circle.
    corners: &'static [Spot],
    radius: f64,
    fill: u8,
}

impl Marker {
    /// A point found by construction is a ring with a pin in it.
    pub const CONSTRUCTED: Marker = Marker { corners: &[], radius: 1.6, fill: WHITE };
    pub const PIN: Marker = Marker { corners: &[], radius: 0.35, fill: BLACK };

    /// The marker of a chart's set of points number `index`.
    pub fn of_points(index: usize) -> Marker {
        const SHAPES: [&[Spot]; 5] = [
            &[],
            &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            &[(0.0, -1.3), (1.15, 0.7), (-1.15, 0.7)],
            &[(0.0, -1.3), (1.1, 0.0), (0.0, 1.3), (-1.1, 0.0)],
            &[(0.0, 1.3), (1.15, -0.7), (-1.15, -0.7)],
        ];
        let fill = if index % 15 >= 10 { 150 } else { [BLACK, WHITE][index % 15 % 2] };
        Marker { corners: SHAPES[index % SHAPES.len()], radius: 0.9, fill }
    }
}

#[derive(Default)]
pub(super) struct Paper {
    body: String,
    /// The room of each label, which the tests read.
    #[cfg(test)]
    pub lettered: Vec<Rect>,
}

impl Paper {
    /// Has plotters draw in a group of its own, which carries the attributes that the backend cannot write.
    fn group<E>(&mut self, attributes: &str, draw: impl FnOnce(&mut SVGBackend) -> Result<(), E>) {
        let mut document = String::new();
        // Writing to a string cannot fail.
        let _ = draw(&mut SVGBackend::with_string(&mut document, (0, 0)));
        let elements =
            document.split_once('\n').and_then(|(_, rest)| rest.strip_suffix("</svg>\n")).unwrap_or_default();
        let elements = elements.replace(r#" opacity="1""#, "");
        let _ = match attributes {
            "" => write!(self.body, "{elements}"),
            _ => writeln!(self.body, "<g {attributes}>{elements}</g>"),
        };
    }

    /// Shows no more of what `draw` draws than lies in the box.
    pub fn clipped(&mut self, rect: Rect, draw: impl FnOnce(&mut Paper)) {
        let [x, y, width, height] = [rect.left, rect.top, rect.right - rect.left, rect.bottom - rect.top].map(dots);
        let id = self.body.len();
        let shape = format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}"/>"#);
        let _ = writeln!(self.body, r#"<clipPath id="c{id}">{shape}</clipPath><g clip-path="url(#c{id})">"#);
        draw(self);
        self.body.push_str("</g>\n");
    }

    pub fn line(&mut self, points: &[Spot], pen: Pen) {
        if points.len() < 2 {
            return;
        }
        let dashes: Vec<String> = pen.dashes.iter().map(|dash| dots(*dash).to_string()).collect();
        let dashes =
            if dashes.is_empty() { String::new() } else { format!(r#"stroke-dasharray="{}""#, dashes.join(" ")) };
        let style = grey(pen.shade).stroke_width(dots(pen.width) as u32);
        self.group(&dashes, |backend| backend.draw_path(thinned(points).into_iter().map(spot), &style));
    }

    pub fn fill(&mut self, corners: &[Spot], shade: u8) {
        self.group("", |backend| backend.fill_polygon(corners.iter().copied().map(spot), &grey(shade)));
    }

    pub fn markers(&mut self, points: &[Spot], marker: Marker) {
        let outline = |backend: &mut SVGBackend, (x, y): Spot| match marker.corners {
            [] => {
                let (centre, radius) = (spot((x, y)), dots(marker.radius) as u32);
                backend.draw_circle(centre, radius, &grey(marker.fill), true)?;
                backend.draw_circle(centre, radius, &grey(BLACK).stroke_width(dots(0.25) as u32), false)
            }
            corners => backend.fill_polygon(corners.iter().map(|(dx, dy)| spot((x + dx, y + dy))), &grey(marker.fill)),
        };
        let attributes = format!(r#"stroke="black" stroke-width="{}""#, dots(0.25));
        self.group(&attributes, |backend| points.iter().try_for_each(|point| outline(backend, *point)));
    }

    /// A marker's shape alone, around a marker and the outlines before it; `place` counts from one.
    pub fn outline(&mut self, (x, y): Spot, marker: Marker, place: usize) {
        let (scale, pen) = ((1 + place) as f64, Pen::solid(0.25, BLACK));
        if marker.corners.is_empty() {
            let (radius, style) =
                (dots(scale * marker.radius) as u32, grey(pen.shade).stroke_width(dots(pen.width) as u32));
            self.group("", |backend| backend.draw_circle(spot((x, y)), radius, &style, false));
        } else {
            let corners = marker.corners.iter().chain(&marker.corners[..1]);
            self.line(&corners.map(|(dx, dy)| (x + scale * dx, y + scale * dy)).collect::<Vec<_>>(), pen);
        }
    }

    /// The head of an arrow that comes from the side of `from`.
    pub fn arrowhead(&mut self, from: Spot, tip: Spot) {
        let base = between(tip, from, 2.2 / distance(from, tip).max(1e-9));
        let (dx, dy) = (0.22 * (tip.1 - base.1), 0.22 * (base.0 - tip.0));
        self.fill(&[tip, (base.0 + dx, base.1 + dy), (base.0 - dx, base.1 - dy)], BLACK);
    }

    pub fn frame(&mut self, rect: Rect, pen: Pen) {
        let [from, _, to, _] = rect.corners();
        self.line(&[from, (to.0, from.1), to, (from.0, to.1), from, (from.0 + 1.0, from.1)], pen);
    }

    pub fn label(&mut self, label: &Label, centre: Spot) {
        #[cfg(test)]
        self.lettered.push(Rect::around(centre, label.width, label.height()));
        label.write(&mut self.body, centre);
    }

    /// A label that reads upwards.
    pub fn turned_label(&mut self, label: &Label, centre: Spot) {
        #[cfg(test)]
        self.lettered.push(Rect::around(centre, label.height(), label.width));
        let _ = writeln!(self.body, r#"<g transform="rotate(-90 {} {})">"#, dots(centre.0), dots(centre.1));
        label.write(&mut self.body, centre);
        self.body.push_str("</g>\n");
    }

    pub fn finish(self, width: f64, height: f64) -> String {
        let size = format!(r#"width="{width}mm" height="{height}mm" viewBox="0 0 {} {}""#, dots(width), dots(height));
        let style =
            r#"font-family="Liberation Serif" style="font-kerning:none" xml:space="preserve" stroke-linejoin="round""#;
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {style}>\n{}</svg>\n", self.body)
    }
}
