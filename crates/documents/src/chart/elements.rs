//! Lines and markers as elements of plotters. Their places are in the coordinates of the area that draws them, a
//! chart's or the paper's, and their sizes in millimetres.

use plotters::element::{Drawable, PointCollection};
use plotters::prelude::{Color, DrawingBackend, RGBColor, ShapeStyle};
use plotters_backend::{BackendCoord, DrawingErrorKind};
use worksheet::Point;

use super::geometry::{Spot, dashes, smooth, thinned};
use super::paper::{dots, from_dots, to_dots};

pub(super) const BLACK: u8 = 0;
pub(super) const WHITE: u8 = 255;

type Drawn<DB> = Result<(), DrawingErrorKind<<DB as DrawingBackend>::ErrorType>>;

pub(super) fn grey(shade: u8) -> RGBColor {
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

    /// Without the dashes.
    pub fn style(self) -> ShapeStyle {
        grey(self.shade).stroke_width(dots(self.width) as u32)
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
    const EDGE: Pen = Pen::solid(0.25, BLACK);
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

    /// The edge of one with corners. It runs on past its start, so that the first corner is joined like the rest.
    fn outline(self, (x, y): Spot) -> impl Iterator<Item = Spot> {
        self.corners.iter().cycle().take(self.corners.len() + 2).map(move |(dx, dy)| (x + dx, y + dy))
    }
}

/// A marker at a place.
pub(super) struct Marked(pub Point, pub Marker);

impl<'a> PointCollection<'a, Point> for &'a Marked {
    type Point = &'a Point;
    type IntoIter = [&'a Point; 1];

    fn point_iter(self) -> Self::IntoIter {
        [&self.0]
    }
}

impl<DB: DrawingBackend> Drawable<DB> for Marked {
    fn draw<I: Iterator<Item = BackendCoord>>(&self, mut places: I, backend: &mut DB, _: (u32, u32)) -> Drawn<DB> {
        let (Some(centre), Marked(_, marker)) = (places.next(), self) else { return Ok(()) };
        let (fill, edge) = (grey(marker.fill), Marker::EDGE.style());
        if marker.corners.is_empty() {
            let radius = dots(marker.radius) as u32;
            backend.draw_circle(centre, radius, &fill, true)?;
            return backend.draw_circle(centre, radius, &edge, false);
        }
        let outline = || marker.outline(from_dots(centre)).map(to_dots);
        backend.fill_polygon(outline().take(marker.corners.len()), &fill)?;
        backend.draw_path(outline(), &edge)
    }
}

/// A line through points. Plotters' own have no smooth curve, and no dashes of two lengths.
pub(super) struct Line {
    pub points: Vec<Point>,
    pub pen: Pen,
    pub is_smooth: bool,
}

impl<'a> PointCollection<'a, Point> for &'a Line {
    type Point = &'a Point;
    type IntoIter = &'a [Point];

    fn point_iter(self) -> Self::IntoIter {
        &self.points
    }
}

impl<DB: DrawingBackend> Drawable<DB> for Line {
    fn draw<I: Iterator<Item = BackendCoord>>(&self, places: I, backend: &mut DB, _: (u32, u32)) -> Drawn<DB> {
        let spots: Vec<Spot> = places.map(from_dots).collect();
        let curve = thinned(&if self.is_smooth { smooth(&spots) } else { spots });
        let mut strokes = dashes(&curve, self.pen.dashes).into_iter().filter(|stroke| stroke.len() > 1);
        strokes.try_for_each(|stroke| backend.draw_path(stroke.into_iter().map(to_dots), &self.pen.style()))
    }
}
