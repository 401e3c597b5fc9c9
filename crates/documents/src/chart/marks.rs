//! Constructions on a chart: zones, marked points, limits and dimension arrows.

use worksheet::{Mark, Remark, Span};

use super::elements::{BLACK, Marker, Pen};
use super::geometry::{Rect, Spot, between};
use super::paper::Paper;
use super::placement::{Placer, Request, Setting};
use super::plot::Plot;

const GUIDE: Pen = Pen { width: 0.22, shade: BLACK, dashes: &[1.4, 0.9] };
const ZONE: u8 = 226;
/// How far apart dimension arrows stand that would lie on one another.
const LANE: f64 = 5.0;

/// The bands, which go under the grid.
pub(super) fn shade(paper: &mut Paper, plot: &Plot, marks: &[Mark]) {
    for mark in marks {
        if let Mark::Zone { from, to, .. } = *mark
            && let Some((left, right)) = plot.x(from).zip(plot.x(to))
        {
            paper.fill(&Rect { left, right, ..plot.field }.corners(), ZONE);
        }
    }
}

pub(super) struct Constructions<'a, 'p> {
    pub paper: &'a mut Paper<'p>,
    pub placer: &'a mut Placer,
    pub plot: &'a Plot<'a>,
}

impl Constructions<'_, '_> {
    /// Draws the marks, and gives their labels: those of points first, since they have the least choice.
    pub fn draw(&mut self, marks: &[Mark], words: &dyn Fn(&Remark) -> Vec<Span>) -> Vec<Request> {
        let mut arrows = Vec::new();
        let mut requests: Vec<Request> = marks.iter().filter_map(|mark| self.mark(mark, &mut arrows, words)).collect();
        for request in &mut requests {
            let Setting::InLine(from, to) = request.setting else { continue };
            let around = Rect { left: from.0 - LANE, right: from.0 + LANE, top: from.1, bottom: to.1 };
            // An arrow with no neighbour has its name beside it.
            if arrows.iter().filter(|arrow| arrow.meets(around)).count() <= 1 {
                request.setting = Setting::Beside;
            }
        }
        requests.retain(|request| request.words.iter().any(|span| !span.text.trim().is_empty()));
        requests.sort_by_key(|request| request.anchors.len());
        requests
    }

    fn line(&mut self, points: &[Spot], pen: Pen) {
        self.paper.line(points, pen);
        self.placer.avoid_line(points);
    }

    fn mark(&mut self, mark: &Mark, arrows: &mut Vec<Rect>, words: &dyn Fn(&Remark) -> Vec<Span>) -> Option<Request> {
        let (plot, Rect { left, top, right, bottom }) = (self.plot, self.plot.field);
        let stops =
            |from: Spot, to: Spot| (0..12).map(|stop| between(from, to, 0.03 + 0.08 * f64::from(stop))).collect();
        let mut setting = Setting::Beside;
        let (label, anchors, side) = match *mark {
            Mark::Point { ref label, at, axis } => {
                let (x, y) = plot.spot(at, axis)?;
                self.line(&[(if axis == 0 { left } else { right }, y), (x, y), (x, bottom)], GUIDE);
                self.paper.marker((x, y), Marker::CONSTRUCTED);
                self.paper.marker((x, y), Marker::PIN);
                self.placer.avoid_point((x, y), 2.0);
                (label, vec![(x, y)], (1.0, -1.0))
            }
            Mark::Label { ref label, at } => {
                setting = Setting::Centred;
                (label, vec![plot.spot(at, 0)?], (1.0, -1.0))
            }
            Mark::Zone { ref label, from, to } => {
                let (from, to) = plot.x(from).zip(plot.x(to))?;
                [from, to].into_iter().for_each(|x| self.line(&[(x, top), (x, bottom)], GUIDE));
                let middle = (from + to) / 2.0;
                (label, stops((middle, bottom), (middle, top)), (0.0, -1.0))
            }
            Mark::Height { ref label, x, from, to } => {
                let (from, to) = plot.spot((x, from), 0).zip(plot.spot((x, to), 0))?;
                let (from, to) = self.dimension(from, to, arrows);
                setting = Setting::InLine(from, to);
                (label, [0.5, 0.35, 0.65, 0.2, 0.8].map(|share| between(from, to, share)).to_vec(), (1.0, 0.0))
            }
            Mark::Pipe { .. } => return None,
            Mark::Vertical { ref label, x } => {
                let x = plot.x(x)?;
                self.line(&[(x, top), (x, bottom)], GUIDE);
                (label, stops((x, top), (x, bottom)), (1.0, 0.0))
            }
            Mark::Horizontal { ref label, y, axis } => {
                let y = plot.y(y, axis)?;
                self.line(&[(left, y), (right, y)], GUIDE);
                (label, stops((right, y), (left, y)), (-1.0, -1.0))
            }
        };
        Some(Request { words: words(label), anchors, side, setting })
    }

    /// Draws an arrow in the first free lane beside its abscissa, and gives its ends.
    fn dimension(&mut self, from: Spot, to: Spot, arrows: &mut Vec<Rect>) -> (Spot, Spot) {
        let field = self.plot.field;
        let (top, bottom) = (from.1.min(to.1), from.1.max(to.1));
        let inwards = if from.0 > (field.left + field.right) / 2.0 { -LANE } else { LANE };
        let lane = |x: f64| Rect { left: x - 1.0, right: x + 1.0, top: top + 0.3, bottom: bottom - 0.3 };
        let free = |x: &f64| {
            (field.left + 1.0..field.right - 1.0).contains(x) && !arrows.iter().any(|arrow| arrow.meets(lane(*x)))
        };
        let x = (0..12).map(|index| from.0 + inwards * f64::from(index)).find(free).unwrap_or(from.0);
        arrows.push(lane(x));
        self.line(&[(x, top), (x, bottom)], Pen::solid(0.25, BLACK));
        for (end, other) in [(top, bottom), (bottom, top)] {
            self.line(&[(x.min(from.0) - 1.2, end), (x.max(from.0) + 1.2, end)], Pen::THIN);
            // An arrow too short for two heads ends at its strokes.
            if bottom - top >= 5.0 {
                self.paper.arrowhead((x, other), (x, end));
            }
        }
        ((x, top), (x, bottom))
    }
}
