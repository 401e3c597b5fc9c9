//! The measured points. One that another would hide is drawn as an outline around it.

use super::geometry::{Rect, Spot, distance};
use super::paper::{Marker, Paper};
use super::placement::Placer;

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
    marker: Marker,
    outlines: usize,
}

/// Draws the points of each trace. The first trace is usually the measured one, so its points go on top. Tells whether
/// the outlines need a note: one around a marker of another trace speaks for itself.
pub(super) fn draw(paper: &mut Paper, placer: &mut Placer, field: Rect, traces: &[(Marker, Vec<Spot>)]) -> bool {
    let (mut shown, mut outlined, mut needs_note) = (Vec::<Shown>::new(), Vec::new(), false);
    for (marker, points) in traces {
        for point in points {
            let hides = |other: &&mut Shown| distance(other.at, *point) < HIDDEN;
            match (points.len() <= CLOUD).then(|| shown.iter_mut().find(hides)).flatten() {
                Some(other) => {
                    other.outlines = MOST_OUTLINES.min(other.outlines + 1);
                    needs_note |= other.marker == *marker || other.outlines > 1;
                    outlined.push((*point, *marker, other.outlines));
                }
                None => shown.push(Shown { at: *point, marker: *marker, outlines: 0 }),
            }
        }
    }
    if !outlined.is_empty() {
        paper.clipped(field.grown(OVERHANG), |paper| {
            outlined.iter().for_each(|(point, marker, place)| paper.outline(*point, *marker, *place));
        });
    }
    for alike in shown.chunk_by(|one, next| one.marker == next.marker).rev() {
        paper.markers(&alike.iter().map(|point| point.at).collect::<Vec<_>>(), alike[0].marker);
    }
    shown.iter().for_each(|point| placer.avoid_point(point.at, 2.0 * (1 + point.outlines) as f64));
    needs_note
}
