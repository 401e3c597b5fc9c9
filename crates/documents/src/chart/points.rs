//! The measured points. One that another would hide is drawn as an outline around it.

use worksheet::{Point, Trace};

use super::elements::{Marked, Marker};
use super::geometry::{Spot, distance};
use super::paper::Paper;
use super::placement::Placer;
use super::plot::Plot;

/// Markers nearer than this, in millimetres, read as one.
const HIDDEN: f64 = 0.6;
const MOST_OUTLINES: usize = 3;
/// A trace with more points than this is a cloud, which outlines would only blur.
const CLOUD: usize = 40;
/// How far an outline may reach beyond the field: not to the numbers of the axes.
const OVERHANG: f64 = 1.9;

/// A point that is drawn in full.
struct Shown {
    at: Spot,
    /// In the units of the abscissa and of the ordinate `axis`.
    amounts: Point,
    axis: usize,
    marker: Marker,
    outlines: usize,
}

/// Draws the points of each trace. The first trace is usually the measured one, so its points go on top. Tells whether
/// the outlines need a note: one around a marker of another trace speaks for itself.
pub(super) fn draw(paper: &mut Paper, placer: &mut Placer, plot: &Plot, traces: &[(Marker, &Trace)]) -> bool {
    let (mut shown, mut needs_note) = (Vec::<Shown>::new(), false);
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
                Some(other) => {
                    other.outlines = MOST_OUTLINES.min(other.outlines + 1);
                    needs_note |= other.marker == marker || other.outlines > 1;
                    paper.outline(at, marker, other.outlines, plot.field.grown(OVERHANG));
                }
                None => shown.push(Shown { at, amounts, axis, marker, outlines: 0 }),
            }
        }
    }
    for alike in shown.chunk_by(|one, next| (one.marker, one.axis) == (next.marker, next.axis)).rev() {
        plot.draw_series(paper, alike[0].axis, alike.iter().map(|point| Marked(point.amounts, point.marker)));
    }
    shown.iter().for_each(|point| placer.avoid_point(point.at, 2.0 * (1 + point.outlines) as f64));
    needs_note
}
