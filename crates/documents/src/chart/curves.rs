//! The names of curves, set on the curves themselves where a legend would have too many dashes to tell apart.

use worksheet::Span;

use super::geometry::{Spot, distance};
use super::placement::{Request, Setting, along};

/// A chart with this many named curves has their names on them.
pub(super) const MANY: usize = 5;
/// How many places along a curve are tried, and how many of the best are offered.
const TRIED: usize = 24;
const OFFERED: usize = 10;
/// A place this far from all other ink, in millimetres, is as good as any.
const CLEAR: f64 = 8.0;
const CROWDED: f64 = 1.5;

/// Places all along a line.
pub(super) fn traced(line: &[Spot]) -> impl Iterator<Item = Spot> {
    line.windows(2).flat_map(|pair| along(pair[0], pair[1]))
}

/// The name of the curve `own` of `curves`, with the places where it is furthest from the others and from `markers`.
/// Tells too whether it runs so near others even there that a leader alone may mislead.
pub(super) fn name(words: Vec<Span>, own: usize, curves: &[Vec<Spot>], markers: &[Spot]) -> (Request, bool) {
    let curve = &curves[own];
    let others = || curves.iter().enumerate().filter(|(index, _)| *index != own).flat_map(|(_, other)| other);
    let clearance = |at: Spot| {
        let from_curves = others().map(|spot| distance(at, *spot)).fold(CLEAR, f64::min);
        if markers.iter().any(|marker| distance(at, *marker) < 3.0) { 0.0 } else { from_curves }
    };
    let tried = (2..TRIED).rev().filter_map(|place| curve.get(place * curve.len() / TRIED).copied());
    let mut places: Vec<(f64, Spot)> = tried.map(|at| (clearance(at), at)).collect();
    places.sort_by(|one, other| other.0.total_cmp(&one.0));
    let best = places.first().map_or(0.0, |place| place.0);
    let anchors = places.iter().take(OFFERED).filter(|place| place.0 >= 0.55 * best).map(|place| place.1).collect();
    (Request { words, anchors, side: (1.0, -1.0), setting: Setting::Pointing }, best < CROWDED)
}
