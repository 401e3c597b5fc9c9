//! Places, boxes and curves on the page, in millimetres with y pointing down.

pub(super) type Spot = (f64, f64);

pub(super) fn distance(from: Spot, to: Spot) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

pub(super) fn between(from: Spot, to: Spot, share: f64) -> Spot {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around((x, y): Spot, width: f64, height: f64) -> Rect {
        Rect { left: x - width / 2.0, top: y - height / 2.0, right: x + width / 2.0, bottom: y + height / 2.0 }
    }

    pub fn grown(self, by: f64) -> Rect {
        Rect { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn meets(self, other: Rect) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn holds(self, other: Rect) -> bool {
        self.left <= other.left && other.right <= self.right && self.top <= other.top && other.bottom <= self.bottom
    }

    pub fn nearest(self, (x, y): Spot) -> Spot {
        (x.max(self.left).min(self.right), y.max(self.top).min(self.bottom))
    }

    pub fn corners(self) -> [Spot; 4] {
        [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]
    }
}

/// A smooth curve through the points. Each coordinate is a monotone cubic (Fritsch and Butland) of the distance
/// travelled, so the curve invents no peak or dip between two points and may turn back on itself.
pub(super) fn smooth(points: &[Spot]) -> Vec<Spot> {
    let mut points = points.to_vec();
    points.dedup_by(|next, kept| distance(*kept, *next) < 1e-6);
    if points.len() < 3 {
        return points;
    }
    let lengths: Vec<f64> = points.windows(2).map(|pair| distance(pair[0], pair[1])).collect();
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let (x_slopes, y_slopes) = (slopes(&xs, &lengths), slopes(&ys, &lengths));
    let mut curve = vec![points[0]];
    for (i, length) in lengths.iter().enumerate() {
        let steps = length.ceil();
        for step in 1..=steps as usize {
            let t = step as f64 / steps;
            let hermite = |values: &[f64], slopes: &[f64]| {
                let rise = (values[i + 1] - values[i]) * t * t * (3.0 - 2.0 * t);
                values[i] + rise + length * t * (1.0 - t) * (slopes[i] * (1.0 - t) - slopes[i + 1] * t)
            };
            curve.push((hermite(&xs, &x_slopes), hermite(&ys, &y_slopes)));
        }
    }
    curve
}

fn slopes(values: &[f64], lengths: &[f64]) -> Vec<f64> {
    let chords: Vec<f64> = values.windows(2).zip(lengths).map(|(pair, length)| (pair[1] - pair[0]) / length).collect();
    let inner = |i: usize| {
        let (before, after) = (lengths[i - 1] + 2.0 * lengths[i], 2.0 * lengths[i - 1] + lengths[i]);
        if chords[i - 1] * chords[i] > 0.0 {
            (before + after) / (before / chords[i - 1] + after / chords[i])
        } else {
            0.0
        }
    };
    let inner: Vec<f64> = (1..chords.len()).map(inner).collect();
    // An end with no curvature, unless that would turn it against its chord.
    let end = |chord: f64, next: f64| if chord * (3.0 * chord - next) > 0.0 { (3.0 * chord - next) / 2.0 } else { 0.0 };
    let (first, last) = (end(chords[0], inner[0]), end(chords[chords.len() - 1], inner[inner.len() - 1]));
    [vec![first], inner, vec![last]].concat()
}

/// The same line without the points that the eye would not miss.
pub(super) fn thinned(points: &[Spot]) -> Vec<Spot> {
    const UNSEEN: f64 = 0.02;
    const LONGEST_RUN: usize = 64;
    let Some(last) = points.last() else { return Vec::new() };
    let (mut kept, mut start) = (vec![points[0]], 0);
    for end in 2..points.len() {
        let (from, to) = (points[start], points[end]);
        let length = distance(from, to);
        let strays = |point: &Spot| {
            let off_line = ((to.0 - from.0) * (point.1 - from.1) - (to.1 - from.1) * (point.0 - from.0)).abs();
            off_line > UNSEEN * length || distance(from, *point).max(distance(*point, to)) > length + UNSEEN
        };
        if end - start > LONGEST_RUN || points[start + 1..end].iter().any(strays) {
            start = end - 1;
            kept.push(points[start]);
        }
    }
    kept.push(*last);
    kept
}

/// The strokes of a line whose dashes and gaps have these lengths in turn. With none, it is one stroke.
pub(super) fn dashes(points: &[Spot], lengths: &[f64]) -> Vec<Vec<Spot>> {
    let (Some(start), Some(mut left)) = (points.first(), lengths.first().copied()) else {
        return vec![points.to_vec()];
    };
    let (mut pieces, mut piece) = (Vec::new(), vec![*start]);
    for pair in points.windows(2) {
        let length = distance(pair[0], pair[1]);
        while left < length {
            let cut = between(pair[0], pair[1], left / length);
            piece.push(cut);
            pieces.push(std::mem::replace(&mut piece, vec![cut]));
            left += lengths[pieces.len() % lengths.len()];
        }
        piece.push(pair[1]);
        left -= length;
    }
    pieces.into_iter().chain([piece]).step_by(2).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_curve_meets_its_points_and_stays_between_them() {
        let points = [(0.0, 50.0), (3.0, 10.0), (40.0, 9.0), (41.0, 9.0), (90.0, 30.0)];
        let curve = smooth(&points);
        assert!(points.iter().all(|point| curve.iter().any(|spot| distance(*spot, *point) < 1e-9)));
        assert!(curve.iter().all(|spot| (9.0 - 1e-9..=50.0).contains(&spot.1)));
        assert!(curve.windows(2).all(|pair| pair[0].0 < pair[1].0));
    }

    #[test]
    fn a_dash_goes_round_a_corner() {
        let strokes = dashes(&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)], &[2.0, 1.0]);
        let expected =
            [vec![(0.0, 0.0), (2.0, 0.0)], vec![(3.0, 0.0), (4.0, 0.0), (4.0, 1.0)], vec![(4.0, 2.0), (4.0, 4.0)]];
        assert_eq!(strokes, expected);
    }

    #[test]
    fn thinning_keeps_corners_and_turns() {
        let line = [(0.0, 0.0), (1.0, 1.0), (2.0, 2.0), (2.0, 9.0), (2.0, 5.0)];
        assert_eq!(thinned(&line), [(0.0, 0.0), (2.0, 2.0), (2.0, 9.0), (2.0, 5.0)]);
    }
}
