//! The sheet that a chart is drawn on: one backend of plotters, with coordinates in millimetres.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters_backend::BackendCoord;

use super::Svg;
use super::elements::{BLACK, Line, Marked, Marker, Pen, grey};
use super::geometry::{Rect, Spot, between, distance};
use super::lettering::Label;
use super::scale::Scale;
use super::svg::{Backend, Drawing};

/// Plotters' coordinates are whole numbers, so it draws large.
const DOTS_PER_MM: f64 = 50.0;
/// A backend needs its size first, but a chart's height is known only once its legend is drawn. So the chart is drawn
/// on a sheet this long, in millimetres, and cut off.
const LENGTH: f64 = 5000.0;
const INFALLIBLE: &str = "an SVG backend that writes to a string cannot fail";

pub(super) fn dots(mm: f64) -> i32 {
    (mm * DOTS_PER_MM).round() as i32
}

pub(super) fn to_dots((x, y): Spot) -> BackendCoord {
    (dots(x), dots(y))
}

pub(super) fn from_dots((x, y): BackendCoord) -> Spot {
    (f64::from(x) / DOTS_PER_MM, f64::from(y) / DOTS_PER_MM)
}

/// The coordinates of the paper, from its top left corner.
struct Millimetres;

impl CoordTranslate for Millimetres {
    type From = Spot;

    fn translate(&self, spot: &Spot) -> BackendCoord {
        to_dots(*spot)
    }
}

/// A chart's field with the coordinates of its abscissa and one ordinate, in their units.
pub(super) type Field<'a> = ChartContext<'a, Backend<'a>, Cartesian2d<Scale, Scale>>;

pub(super) struct Paper<'a> {
    root: DrawingArea<Backend<'a>, Shift>,
    area: DrawingArea<Backend<'a>, Millimetres>,
    /// The room of each label, which the tests read.
    #[cfg(test)]
    pub lettered: Vec<Rect>,
}

impl<'a> Paper<'a> {
    /// The picture that `draw` draws. It gives the picture's height.
    pub fn picture(width_mm: f64, draw: impl FnOnce(&mut Paper) -> f64) -> Svg {
        let mut drawing = Drawing::default();
        let height_mm = {
            let size = (dots(width_mm) as u32, dots(LENGTH) as u32);
            let root = Backend { drawing: &mut drawing, size }.into_drawing_area();
            draw(&mut Paper {
                area: root.apply_coord_spec(Millimetres),
                root,
                #[cfg(test)]
                lettered: Vec::new(),
            })
        };
        Svg { text: drawing.finish(width_mm, height_mm), width_mm, height_mm }
    }

    /// Lays two scales over the box, and has `draw` draw in their coordinates.
    pub fn in_field(
        &mut self,
        rect: Rect,
        (x, y): (&Scale, &Scale),
        draw: impl FnOnce(&mut Field<'a>) -> DrawResult<(), Backend<'a>>,
    ) {
        // An area of n dots has n − 1 steps from edge to edge.
        let size = (dots(x.length) + 1, dots(y.length) + 1);
        let area = self.root.clone().shrink(to_dots((rect.left, rect.top)), size);
        let field = ChartBuilder::on(&area).build_cartesian_2d(x.clone(), y.clone());
        field.and_then(|mut field| draw(&mut field)).expect(INFALLIBLE);
    }

    pub fn line(&mut self, points: &[Spot], pen: Pen) {
        self.area.draw(&Line { points: points.to_vec(), pen, is_smooth: false }).expect(INFALLIBLE);
    }

    pub fn fill(&mut self, corners: &[Spot], shade: u8) {
        self.area.draw(&Polygon::new(corners, grey(shade))).expect(INFALLIBLE);
    }

    pub fn marker(&mut self, at: Spot, marker: Marker) {
        self.area.draw(&Marked(at, marker)).expect(INFALLIBLE);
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
        label.texts(centre, false).try_for_each(|text| self.area.draw(&text)).expect(INFALLIBLE);
    }

    /// A label that reads upwards.
    pub fn turned_label(&mut self, label: &Label, centre: Spot) {
        #[cfg(test)]
        self.lettered.push(Rect::around(centre, label.height(), label.width));
        label.texts(centre, true).try_for_each(|text| self.area.draw(&text)).expect(INFALLIBLE);
    }
}
