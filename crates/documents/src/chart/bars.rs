//! The error bars of measured points.

use worksheet::Trace;

use super::elements::{BLACK, Pen};
use super::geometry::{Spot, distance};
use super::paper::Paper;
use super::placement::Placer;
use super::plot::Plot;

const BAR: Pen = Pen::solid(0.2, BLACK);
/// Half of the stroke that ends a bar, in millimetres.
const CAP: f64 = 0.8;
/// A bar shorter than this would lie within its marker.
const SHORTEST: f64 = 1.2;

/// Draws the bars, which go under the markers. One that leaves the field ends at its edge, with no stroke.
pub(super) fn draw(paper: &mut Paper, placer: &mut Placer, plot: &Plot, trace: &Trace) {
    let field = plot.field;
    for (&(x, y), &(across, up)) in trace.points.iter().zip(&trace.errors) {
        let Some(at) = plot.spot((x, y), trace.axis) else { continue };
        for character in [-1.0, 1.0] {
            // A logarithmic axis cannot show an end at zero or below.
            let beside = (plot.x(x + character * across).unwrap_or(f64::NEG_INFINITY), at.1);
            let above = (at.0, plot.y(y + character * up, trace.axis).unwrap_or(f64::INFINITY));
            for (end, cap) in [(beside, (0.0, CAP)), (above, (CAP, 0.0))] {
                let shown: Spot = (end.0.clamp(field.left, field.right), end.1.clamp(field.top, field.bottom));
                if distance(at, shown) < SHORTEST {
                    continue;
                }
                paper.line(&[at, shown], BAR);
                placer.avoid_line(&[at, shown]);
                if shown == end {
                    paper.line(&[(end.0 - cap.0, end.1 - cap.1), (end.0 + cap.0, end.1 + cap.1)], BAR);
                }
            }
        }
    }
}
