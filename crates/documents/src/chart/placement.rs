//! Finds each label a place in the field: never on another label, and off the lines and points where it can.

use worksheet::Span;

use super::elements::{Marker, Pen, WHITE};
use super::geometry::{Rect, Spot, between, distance};
use super::lettering::{Label, SMALL};
use super::paper::Paper;

/// The side of a square of the map of ink, in millimetres.
const SQUARE: f64 = 0.5;
/// A label further than this from its subject gets a leader.
const NEAR: f64 = 3.0;
/// What it costs to cover one square of a line or a point, in millimetres of distance from the subject.
const LINE: f32 = 3.0;
const POINT: f32 = 12.0;
/// And to stand so near another label that they read as one.
const CROWDING: f32 = 5.0;
/// How many times dearer it is for a leader to cross ink than for a label to cover it.
const CROSSING: f32 = 3.0;
/// The directions from a subject, best first.
const SIDES: [Spot; 8] =
    [(1.0, -1.0), (1.0, 0.0), (-1.0, -1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (0.0, 1.0)];

/// The distances from its subject at which a label is tried.
const REACHES: [f64; 10] = [1.0, 2.0, 5.0, 8.0, 12.0, 17.0, 23.0, 30.0, 40.0, 55.0];
const LONGEST_LINE: f64 = 48.0;
/// How many squares the name of a place may move from it, across and up or down.
const DRIFT: (i32, i32) = (20, 10);

/// A label that waits for a place.
pub(super) struct Request {
    pub words: Vec<Span>,
    /// The points that it may stand by, best first.
    pub anchors: Vec<Spot>,
    /// The direction from them that suits it best.
    pub side: Spot,
    pub setting: Setting,
}

impl Request {
    /// Whether nothing else marks its anchor.
    fn needs_leader(&self) -> bool {
        matches!(self.setting, Setting::Centred | Setting::Pointing)
    }
}

/// Where a label stands if it can. Failing that, it stands beside an anchor.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Beside,
    /// Turned, in an upright line with these ends, where a label beside it could be another line's.
    InLine(Spot, Spot),
    /// On its anchor, or near it with no line between them.
    Centred,
    /// Away from its anchor, with a leader that ends on it.
    Pointing,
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

    pub fn avoid_point(&mut self, point: Spot, size: f64) {
        self.blot(Rect::around(point, size, size), POINT);
    }

    fn ink(&self, rect: Rect) -> f32 {
        self.squares(rect).map(|row| self.ink[row].iter().sum::<f32>()).sum()
    }

    fn is_free(&self, rect: Rect) -> bool {
        self.field.holds(rect.grown(0.4)) && !self.taken.iter().any(|taken| taken.meets(rect.grown(0.4)))
    }

    fn cost(&self, rect: Rect, anchor: Spot) -> Option<f64> {
        if !self.is_free(rect) {
            return None;
        }
        let ink =
            self.ink(rect) + CROWDING * self.taken.iter().filter(|taken| taken.meets(rect.grown(2.0))).count() as f32;
        let end = rect.nearest(anchor);
        let away = distance(anchor, end);
        if away <= NEAR {
            return Some(f64::from(ink) + away);
        }
        let crosses = |spot: Spot| self.taken.iter().any(|taken| taken.holds(Rect::around(spot, 0.0, 0.0)));
        // A leader that crosses a curve may be taken for that curve's.
        let crossed: f32 = along(anchor, end).skip(2).map(|spot| self.ink(Rect::around(spot, 0.0, 0.0))).sum();
        Some(
            f64::from(ink + CROSSING * crossed) + away + 6.0 + if along(anchor, end).any(crosses) { 60.0 } else { 0.0 },
        )
    }

    /// Letters the labels, and gives those for which the field has no room.
    pub fn place_all<'r>(&mut self, paper: &mut Paper, requests: &'r [Request]) -> Vec<&'r Request> {
        let mut rest: Vec<&Request> = requests.iter().collect();
        rest.retain(|request| {
            let label = Label::new(&request.words, SMALL);
            match request.setting {
                Setting::Beside | Setting::Pointing => true,
                Setting::InLine(from, to) => !self.place_in_line(paper, &label, from, to),
                Setting::Centred => !request.anchors.iter().any(|anchor| self.place_centred(paper, &label, *anchor)),
            }
        });
        rest.retain(|request| !self.place_beside(paper, request));
        rest
    }

    /// Letters the label in a gap of its line, if it fits between the arrowheads.
    fn place_in_line(&mut self, paper: &mut Paper, label: &Label, from: Spot, to: Spot) -> bool {
        let spare = distance(from, to) - label.width - 7.0;
        let centres =
            [0.0, -0.12, 0.12, -0.25, 0.25, -0.5, 0.5].map(|share| (from.0, (from.1 + to.1) / 2.0 + share * spare));
        let costs = centres.into_iter().filter(|_| spare > 0.0).filter_map(|centre| {
            let rect = Rect::around(centre, label.height() - 0.6, label.width + 1.0);
            Some(((self.cost(rect, centre)? / f64::from(4.0 * LINE)).round(), rect, centre))
        });
        let Some((_, rect, centre)) = costs.min_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
        paper.fill(&rect.corners(), WHITE);
        paper.turned_label(label, centre);
        self.taken.push(rect);
        true
    }

    /// Letters the label as near to the anchor as it covers no ink, if no line then parts the two.
    fn place_centred(&mut self, paper: &mut Paper, label: &Label, anchor: Spot) -> bool {
        let around = |centre: Spot| Rect::around(centre, label.width + 0.4, label.height() - 1.0);
        let shifts = (-DRIFT.0..=DRIFT.0).flat_map(|across| (-DRIFT.1..=DRIFT.1).map(move |down| (across, down)));
        let centres =
            shifts.map(|(across, down)| (anchor.0 + SQUARE * f64::from(across), anchor.1 + SQUARE * f64::from(down)));
        let is_clear = |centre: &Spot| {
            self.is_free(around(*centre))
                && self.ink(around(*centre).grown(0.3)) == 0.0
                && along(anchor, *centre).all(|spot| self.ink(Rect::around(spot, SQUARE, SQUARE)) == 0.0)
        };
        let nearest = centres.filter(is_clear).min_by(|a, b| distance(anchor, *a).total_cmp(&distance(anchor, *b)));
        let Some(centre) = nearest else { return false };
        paper.fill(&around(centre).corners(), WHITE);
        paper.label(label, centre);
        self.taken.push(around(centre));
        true
    }

    /// The cheapest box of this size beside one of the anchors, with that anchor.
    fn cheapest(&self, request: &Request, width: f64, height: f64) -> Option<(Rect, Spot)> {
        let mut best: Option<(f64, Rect, Spot)> = None;
        for reach in REACHES.into_iter().filter(|reach| !request.needs_leader() || *reach > NEAR) {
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
        best.map(|(_, rect, anchor)| (rect, anchor))
    }

    /// Letters the label at the cheapest place, if there is any.
    fn place_beside(&mut self, paper: &mut Paper, request: &Request) -> bool {
        let lines = Label::wrapped(&request.words, SMALL, LONGEST_LINE);
        let width = lines.iter().map(|line| line.width).fold(0.0, f64::max) + 0.8;
        let Some((rect, anchor)) = self.cheapest(request, width, lines.iter().map(Label::height).sum()) else {
            return false;
        };
        let leader = [anchor, rect.nearest(anchor)];
        if distance(leader[0], leader[1]) > NEAR {
            paper.line(&leader, Pen::THIN);
            self.avoid_line(&leader);
        }
        if request.needs_leader() {
            paper.marker(anchor, Marker::PIN);
        }
        paper.fill(&rect.corners(), WHITE);
        for (index, line) in lines.iter().enumerate() {
            paper.label(line, (rect.left + width / 2.0, rect.top + (index as f64 + 0.5) * line.height()));
        }
        self.taken.push(rect);
        true
    }
}

/// Points of a segment, a square apart.
pub(super) fn along(from: Spot, to: Spot) -> impl Iterator<Item = Spot> {
    let steps = (distance(from, to) / SQUARE).ceil().max(1.0);
    (0..=steps as usize).map(move |step| between(from, to, step as f64 / steps))
}
