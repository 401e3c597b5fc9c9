//! The measured points. Those that coincide share one marker, with their count beside it.

use worksheet::{Point, Trace, symbol};

use super::elements::{Marked, Marker};
use super::geometry::{Spot, distance};
use super::paper::Paper;
use super::placement::{Placer, Request, Setting};
use super::plot::Plot;

/// Markers nearer than this, in millimetres, read as one.
const HIDDEN: f64 = 0.6;
/// A trace with more points than this is a cloud, which counts would only blur.
const CLOUD: usize = 40;

/// A point that is drawn.
struct Shown {
    at: Spot,
    /// In the units of the abscissa and of the ordinate `axis`.
    amounts: Point,
    axis: usize,
    marker: Marker,
    /// How many points it stands for.
    count: usize,
}

/// Draws the points of each trace. The first trace is usually the measured one, so its points go on top. Gives the
/// counts of those that coincide.
pub(super) fn draw(paper: &mut Paper, placer: &mut Placer, plot: &Plot, traces: &[(Marker, &Trace)]) -> Vec<Request> {
    let mut shown = Vec::<Shown>::new();
    for &(marker, trace) in traces {
        let axis = trace.axis;
        let place = |point: &Point| plot.spot(*point, axis).zip(plot.amounts(*point, axis));
        let mut points: Vec<(Spot, Point)> = trace.points.iter().filter_map(place).collect();
        if trace.points == trace.line {
            // A step of no height, as at a fitting with no loss, is one corner of the line.
            points.dedup_by_key(|(at, _)| *at);
        }
        for &(at, amounts) in &points {
            let hides = |other: &&mut Shown| distance(other.at, at) < HIDDEN;
            match (points.len() <= CLOUD).then(|| shown.iter_mut().find(hides)).flatten() {
                Some(other) => other.count += 1,
                None => shown.push(Shown { at, amounts, axis, marker, count: 1 }),
            }
        }
    }
    for alike in shown.chunk_by(|one, next| (one.marker, one.axis) == (next.marker, next.axis)).rev() {
        plot.draw_series(paper, alike[0].axis, alike.iter().map(|point| Marked(point.amounts, point.marker)));
    }
    shown.iter().for_each(|point| placer.avoid_point(point.at, 2.0));
    let count = |point: &Shown| Request {
        words: symbol::prose(&format!("×{}", point.count)),
        anchors: vec![point.at],
        side: (1.0, -1.0),
        setting: Setting::Beside,
    };
    shown.iter().filter(|point| point.count > 1).map(count).collect()
}
