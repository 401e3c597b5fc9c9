//! Finds each label a place in the field: never on another label, and off the lines and points where it can.

use super::geometry::{Rect, Spot, between, distance};
use super::lettering::Label;
use super::paper::{Paper, Pen, WHITE};

/// The side of a square of the map of ink, in millimetres.
const SQUARE: f64 = 0.5;
/// A label further than this from its subject gets a leader.
const NEAR: f64 = 3.0;
/// What it costs to cover one square of a line or a point, in millimetres of distance from the subject.
const LINE: f32 = 3.0;
const POINT: f32 = 12.0;
/// And to stand so near another label that they read as one.
const CROWDING: f32 = 5.0;
/// The directions from a subject, best first.
const SIDES: [Spot; 8] =
    [(1.0, -1.0), (1.0, 0.0), (-1.0, -1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (0.0, 1.0)];

/// A label that waits for a place.
pub(super) struct Request {
    pub lines: Vec<Label>,
    /// The points that it may stand by, best first.
    pub anchors: Vec<Spot>,
    /// The direction from them that suits it best.
    pub side: Spot,
    /// The ends of an upright line in which it may stand turned, where a label beside it could be another line's.
    pub inline: Option<(Spot, Spot)>,
}

pub(super) struct Placer {
    field: Rect,
    columns: usize,
    ink: Vec<f32>,
    taken: Vec<Rect>,
}

impl Placer {
    pub fn new(field: Rect) -> Placer {
        let count = |length: f64| (length / SQUARE) as usize + 1;
        let (columns, rows) = (count(field.right - field.left), count(field.bottom - field.top));
        Placer { field, columns, ink: vec![0.0; columns * rows], taken: Vec::new() }
    }

    /// The stretches of the map that a box covers, row by row.
    fn squares(&self, rect: Rect) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> + use<> {
        let square = |spot: Spot| {
            let (x, y) = self.field.nearest(spot);
            (((x - self.field.left) / SQUARE) as usize, ((y - self.field.top) / SQUARE) as usize)
        };
        let ((left, top), (right, bottom)) = (square((rect.left, rect.top)), square((rect.right, rect.bottom)));
        let columns = self.columns;
        (top..=bottom).map(move |row| row * columns + left..=row * columns + right)
    }

    fn blot(&mut self, rect: Rect, cost: f32) {
        for row in self.squares(rect) {
            self.ink[row].iter_mut().for_each(|square| *square = square.max(cost));
        }
    }

    pub fn avoid_line(&mut self, points: &[Spot]) {
        for pair in points.windows(2) {
            along(pair[0], pair[1]).for_each(|spot| self.blot(Rect::around(spot, 0.0, 0.0), LINE));
        }
    }

    pub fn avoid_point(&mut self, point: Spot) {
        self.blot(Rect::around(point, 2.0, 2.0), POINT);
    }

    fn cost(&self, rect: Rect, anchor: Spot) -> Option<f64> {
        if !self.field.holds(rect.grown(0.4)) || self.taken.iter().any(|taken| taken.meets(rect.grown(0.4))) {
            return None;
        }
        let ink: f32 = self.squares(rect).map(|row| self.ink[row].iter().sum::<f32>()).sum();
        let ink = ink + CROWDING * self.taken.iter().filter(|taken| taken.meets(rect.grown(2.0))).count() as f32;
        let end = rect.nearest(anchor);
        let away = distance(anchor, end);
        if away <= NEAR {
            return Some(f64::from(ink) + away);
        }
        let crosses = |spot: Spot| self.taken.iter().any(|taken| taken.holds(Rect::around(spot, 0.0, 0.0)));
        Some(f64::from(ink) + away + 6.0 + if along(anchor, end).any(crosses) { 60.0 } else { 0.0 })
    }

    /// Letters the label in a gap of its line, if it has such a line and fits between its arrowheads.
    pub fn place_inline(&mut self, paper: &mut Paper, request: &Request) -> Option<()> {
        let ([label], Some((from, to))) = (&request.lines[..], request.inline) else { return None };
        let spare = distance(from, to) - label.width - 7.0;
        let centres =
            [0.0, -0.12, 0.12, -0.25, 0.25, -0.5, 0.5].map(|share| (from.0, (from.1 + to.1) / 2.0 + share * spare));
        let costs = centres.into_iter().filter(|_| spare > 0.0).filter_map(|centre| {
            let rect = Rect::around(centre, label.height() - 0.6, label.width + 1.0);
            Some(((self.cost(rect, centre)? / f64::from(4.0 * LINE)).round(), rect, centre))
        });
        let (_, rect, centre) = costs.min_by(|a, b| a.0.total_cmp(&b.0))?;
        paper.fill(&rect.corners(), WHITE);
        paper.turned_label(label, centre);
        self.taken.push(rect);
        Some(())
    }

    /// Letters the label at the cheapest place. In a field with no room left it is dropped.
    pub fn place(&mut self, paper: &mut Paper, request: &Request) {
        let width = request.lines.iter().map(|line| line.width).fold(0.0, f64::max) + 0.8;
        let height: f64 = request.lines.iter().map(Label::height).sum();
        let mut best: Option<(f64, Rect, Spot)> = None;
        for reach in [1.0, 2.0, 5.0, 8.0, 12.0, 17.0, 23.0, 30.0, 40.0, 55.0] {
            if best.is_some_and(|(cost, ..)| cost < reach) {
                break;
            }
            for (rank, anchor) in request.anchors.iter().enumerate() {
                for (order, (dx, dy)) in [request.side].into_iter().chain(SIDES).enumerate() {
                    let centre = (anchor.0 + dx * (reach + width / 2.0), anchor.1 + dy * (reach + height / 2.0));
                    let rect = Rect::around(centre, width, height);
                    let cost = self.cost(rect, *anchor).map(|cost| cost + 0.8 * rank as f64 + 0.3 * order as f64);
                    if let Some(cost) = cost.filter(|cost| best.is_none_or(|best| *cost < best.0)) {
                        best = Some((cost, rect, *anchor));
                    }
                }
            }
        }
        let Some((_, rect, anchor)) = best else { return };
        let leader = [anchor, rect.nearest(anchor)];
        if distance(leader[0], leader[1]) > NEAR {
            paper.line(&leader, Pen::THIN);
            self.avoid_line(&leader);
        }
        paper.fill(&rect.corners(), WHITE);
        for (index, line) in request.lines.iter().enumerate() {
            paper.label(line, (rect.left + width / 2.0, rect.top + (index as f64 + 0.5) * line.height()));
        }
        self.taken.push(rect);
    }
}

/// Points of a segment, a square apart.
fn along(from: Spot, to: Spot) -> impl Iterator<Item = Spot> {
    let steps = (distance(from, to) / SQUARE).ceil().max(1.0);
    (0..=steps as usize).map(move |step| between(from, to, step as f64 / steps))
}
