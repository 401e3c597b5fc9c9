//! What a chart shows. Coordinates are in SI; each axis prints them in its own unit.

use crate::{Quantity, Remark, Unit};

pub type Point = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub symbol: &'static str,
    pub unit: Unit,
    pub logarithmic: bool,
    /// Whether a linear axis takes in zero.
    pub from_zero: bool,
    /// Values that the axis takes in, beside the data.
    pub includes: Vec<f64>,
}

impl Axis {
    pub fn of(quantity: Quantity) -> Axis {
        Axis {
            symbol: quantity.symbol,
            unit: quantity.unit(),
            logarithmic: false,
            from_zero: true,
            includes: Vec::new(),
        }
    }

    pub fn logarithmic(self) -> Axis {
        Axis { logarithmic: true, ..self }
    }

    /// Spans the data alone.
    pub fn tight(self) -> Axis {
        Axis { from_zero: false, ..self }
    }

    pub fn including(mut self, value: f64) -> Axis {
        self.includes.push(value);
        self
    }
}

impl From<Quantity> for Axis {
    fn from(quantity: Quantity) -> Axis {
        Axis::of(quantity)
    }
}

/// One entry of the legend: marked points, a line, or both.
#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
    pub label: Remark,
    /// The index of its ordinate axis.
    pub axis: usize,
    pub points: Vec<Point>,
    /// The errors of the abscissa and the ordinate of each point; empty for none. See [`crate::Errors::with_bars`].
    pub errors: Vec<Point>,
    pub line: Vec<Point>,
    /// Whether the line bends smoothly through its points.
    pub smooth: bool,
}

impl Trace {
    /// Marked points with no line.
    pub fn points(label: impl Into<Remark>, points: Vec<Point>) -> Trace {
        Trace { label: label.into(), axis: 0, points, errors: Vec::new(), line: Vec::new(), smooth: false }
    }

    /// A line with no marks.
    pub fn line(label: impl Into<Remark>, line: Vec<Point>) -> Trace {
        Trace { line, ..Trace::points(label, Vec::new()) }
    }

    /// Marked points, joined in their order.
    pub fn joined(label: impl Into<Remark>, points: Vec<Point>) -> Trace {
        Trace::points(label, points.clone()).with_line(points)
    }

    /// Adds a fitted line to the points.
    pub fn with_line(self, line: Vec<Point>) -> Trace {
        Trace { line, ..self }
    }

    pub fn smooth(self) -> Trace {
        Trace { smooth: true, ..self }
    }

    pub fn on_axis(self, axis: usize) -> Trace {
        Trace { axis, ..self }
    }
}

/// A labelled construction.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// A point with lines dropped to both axes.
    Point {
        label: Remark,
        at: Point,
        axis: usize,
    },
    /// Words at a place, with no construction.
    Label {
        label: Remark,
        at: Point,
    },
    /// A shaded band of abscissas.
    Zone {
        label: Remark,
        from: f64,
        to: f64,
    },
    /// A vertical dimension arrow.
    Height {
        label: Remark,
        x: f64,
        from: f64,
        to: f64,
    },
    Vertical {
        label: Remark,
        x: f64,
    },
    Horizontal {
        label: Remark,
        y: f64,
        axis: usize,
    },
    /// The pipe that head lines stand over, drawn under the field. Several stand one below another.
    Pipe {
        label: Remark,
        stations: Vec<Station>,
    },
}

/// A place along a pipe. Two at one abscissa make a sudden change of bore, and two apart a cone.
#[derive(Clone, Debug, PartialEq)]
pub struct Station {
    pub x: f64,
    /// Only its proportion to the others counts.
    pub bore: f64,
    /// That of a node.
    pub name: Option<Remark>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub caption: Remark,
    pub x: Axis,
    /// One or more ordinate axes.
    pub y: Vec<Axis>,
    pub traces: Vec<Trace>,
    pub marks: Vec<Mark>,
}

impl Chart {
    pub fn new(caption: impl Into<Remark>, x: impl Into<Axis>, y: impl Into<Axis>) -> Chart {
        Chart { caption: caption.into(), x: x.into(), y: vec![y.into()], traces: Vec::new(), marks: Vec::new() }
    }

    /// Adds an ordinate axis.
    pub fn axis(mut self, axis: impl Into<Axis>) -> Chart {
        self.y.push(axis.into());
        self
    }

    pub fn trace(mut self, trace: Trace) -> Chart {
        self.traces.push(trace);
        self
    }

    pub fn mark(mut self, mark: Mark) -> Chart {
        self.marks.push(mark);
        self
    }
}
