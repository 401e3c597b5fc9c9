//! The scheme of a simple pipeline, and its lines of head.

use worksheet::{Axis, Chart, Expr, Mark, Point, Quantity, Remark, Station, Trace, remark};

use super::pipe::{HEAD, Pipe};
use super::sought::Size;

const ALONG: Quantity = Quantity::new("along", "x", "m");

/// The empty chart of head against the distance from the start.
pub(super) fn chart() -> Chart {
    Chart::new("head-lines", ALONG, Axis::of(HEAD))
}

/// A node by its name.
pub(super) fn node(name: impl Into<String>) -> Remark {
    remark("node").with("name", name.into())
}

/// Pipes end to end under a chart, each by its length and bore, with the `names` of their nodes from the first on.
pub(super) fn in_a_row(
    label: Remark,
    pipes: impl IntoIterator<Item = (f64, f64)>,
    names: impl IntoIterator<Item = Remark>,
) -> Mark {
    let (mut stations, mut names, mut x) = (Vec::new(), names.into_iter(), 0.0);
    for (length, bore) in pipes {
        let name = if stations.is_empty() { names.next() } else { None };
        stations.extend([Station { x, bore, name }, Station { x: x + length, bore, name: names.next() }]);
        x += length;
    }
    Mark::Pipe { label, stations }
}

/// The nodes of a simple pipeline, as its scheme letters them.
pub(super) fn lettered() -> impl Iterator<Item = Remark> {
    ('A'..='Z').map(node)
}

/// A pipe for a drawing. A size that was sought has the value that was found, and is marked.
pub(super) fn drawn(pipe: Pipe, diameter: Expr) -> Remark {
    let drawn = remark("pipe").with("length", pipe.length).with("diameter", diameter);
    let drawn = drawn.with("sought", pipe.sought == Some(Size::Diameter)).with("hydraulic", pipe.area.is_some());
    drawn.with("length_sought", pipe.sought == Some(Size::Length))
}

/// The line of total head and the piezometric line, drawn downstream.
pub(super) struct HeadLines {
    start: Expr,
    at: (Expr, Expr),
    total: Vec<Point>,
    piezometric: Vec<Point>,
}

impl HeadLines {
    pub fn from_head(total: Expr) -> HeadLines {
        HeadLines { start: total, at: (0.into(), total), total: vec![(0.0, total.si())], piezometric: Vec::new() }
    }

    /// Goes `length` further and loses `loss`, arriving with this velocity head.
    pub fn advance(&mut self, length: impl Into<Expr>, loss: impl Into<Expr>, velocity_head: Expr) {
        self.at = (self.at.0 + length, self.at.1 - loss);
        self.total.push((self.at.0.si(), self.at.1.si()));
        // What rounding leaves of the head at the outlet is no head.
        let level = self.at.1 - velocity_head;
        let is_noise = level.si().abs() < 0.005 * self.start.si().abs();
        self.piezometric.push((self.at.0.si(), if is_noise { 0.0 } else { level.si() }));
    }

    pub fn chart(self) -> Chart {
        chart().trace(Trace::joined("piezometric", self.piezometric)).trace(Trace::line("total-head", self.total))
    }
}
