//! Which quantity a problem asks for, and stating and checking the answer.

use worksheet::{Arg, Calculation, Expr, Quantity, Remark, ratio, remark};

use super::pipe::{DIAMETER, FLOW, HEAD, PIPES, next_standard};
use crate::laws::flow::deviation;

const NEEDED_HEAD: Quantity = Quantity::new("needed_head", "H_пр", "m");
const HEAD_LEFT: Quantity = Quantity::new("head_left", "H_ост", "m");
const HEAD_DEVIATION: Quantity = Quantity::new("head_deviation", "δ_H", "%").comparison();

/// What is to be found, with what is given.
#[derive(Clone, Copy)]
pub(super) enum Unknown {
    Head { flow: Expr },
    Flow { head: Expr },
    Diameter { pipe: usize, head: Expr, flow: Expr },
}

/// The only empty one of the head, the flow and the diameters, by the index of its pipe where it is a diameter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    Head,
    Flow,
    Diameter(usize),
}

impl Gap {
    /// An error unless exactly one value is empty. `rows` is whether the pipes stand in a table.
    pub fn find(calc: &Calculation, has_head: bool, diameters: &[Option<Expr>], rows: bool) -> Option<Gap> {
        let known = [(Gap::Head, has_head), (Gap::Flow, calc.has(FLOW))].into_iter();
        let known = known.chain(diameters.iter().enumerate().map(|(pipe, size)| (Gap::Diameter(pipe), size.is_some())));
        let gaps: Vec<Gap> = known.filter(|(_, known)| !known).map(|(gap, _)| gap).collect();
        let name = |gap: &Gap| match gap {
            Gap::Head => Arg::from(HEAD),
            Gap::Flow => FLOW.into(),
            Gap::Diameter(pipe) if rows => remark("pipeline-diameter-in-row").with("number", pipe + 1).into(),
            Gap::Diameter(_) => DIAMETER.into(),
        };
        match gaps[..] {
            [only] => return Some(only),
            [] => calc.error(remark("pipeline-no-unknown").about(FLOW)),
            [.., last] => {
                let error =
                    remark("pipeline-many-unknowns").with("unknowns", Arg::List(gaps.iter().map(name).collect()));
                calc.error(match last {
                    Gap::Diameter(pipe) if rows => error.about(DIAMETER).in_row(PIPES.row(pipe)),
                    Gap::Diameter(_) => error.about(DIAMETER),
                    _ => error.about(FLOW),
                });
            }
        }
        None
    }

    /// Adds the given values. `head` is asked for only where it is known.
    pub fn with_given(self, calc: &Calculation, head: impl FnOnce() -> Expr) -> Unknown {
        match self {
            Gap::Head => Unknown::Head { flow: calc.given(FLOW) },
            Gap::Flow => Unknown::Flow { head: head() },
            Gap::Diameter(pipe) => Unknown::Diameter { pipe, head: head(), flow: calc.given(FLOW) },
        }
    }
}

impl Unknown {
    /// Reads the head and the flow. None after any error so far.
    pub fn read(calc: &Calculation, diameters: &[Option<Expr>], rows: bool) -> Option<Unknown> {
        let unknown = Gap::find(calc, calc.has(HEAD), diameters, rows)?.with_given(calc, || calc.given(HEAD));
        (!calc.failed()).then_some(unknown)
    }

    pub fn head(self) -> Option<Expr> {
        match self {
            Unknown::Head { .. } => None,
            Unknown::Flow { head } | Unknown::Diameter { head, .. } => Some(head),
        }
    }

    pub fn flow(self) -> Option<Expr> {
        match self {
            Unknown::Flow { .. } => None,
            Unknown::Head { flow } | Unknown::Diameter { flow, .. } => Some(flow),
        }
    }

    /// A remark that says what is sought and what is given.
    pub fn remark(self, id: &'static str) -> Remark {
        let (sought, number) = match self {
            Unknown::Head { .. } => ("head", None),
            Unknown::Flow { .. } => ("flow", None),
            Unknown::Diameter { pipe, .. } => ("diameter", Some(pipe + 1)),
        };
        remark(id).with("sought", sought).with("number", number).with("head", self.head()).with("flow", self.flow())
    }

    /// The head that the losses add up to: the answer, or else a check of the answer. Gives the problem's head.
    pub fn close(self, calc: &Calculation, losses: Expr) -> Expr {
        let Some(head) = self.head() else { return calc.step(HEAD, losses) };
        let needed = calc.step(NEEDED_HEAD, losses);
        let deviation = calc.step(HEAD_DEVIATION, deviation(needed, head));
        calc.note(remark("head-check").with("deviation", deviation));
        head
    }

    /// The index of the pipe whose diameter is sought.
    pub fn pipe(self) -> Option<usize> {
        if let Unknown::Diameter { pipe, .. } = self { Some(pipe) } else { None }
    }

    /// States the answer. `found` is the diameter that was sought; it is also rounded up to a standard one.
    pub fn conclude(self, calc: &Calculation, head: Expr, flow: Expr, found: Option<Expr>) {
        let mut answer = self.remark("answer").with("whole_head", head).with("whole_flow", flow);
        if let Some(diameter) = found {
            answer = answer.with("diameter", diameter).with("standard", next_standard(calc, diameter));
        }
        calc.conclude(answer);
    }
}

/// The diameter of a pipe that spends `head` on a flow, where `resistance` is λ·l + Σζ·d.
pub(super) fn diameter_formula(calc: &Calculation, flow: Expr, head: Expr, resistance: Expr) -> Expr {
    (8 * flow.squared() * resistance / (calc.g() * calc.pi().squared() * head)).pow(ratio(1, 5))
}

/// The head that is left for the pipe whose diameter is sought; an error if the others spend it all.
pub(super) fn head_left(calc: &Calculation, head: Expr, spent: Expr, pipe: usize) -> Option<Expr> {
    if spent.si() >= head.si() {
        let error = remark("pipeline-head-spent").with("head", head).with("spent", spent.printed_in("m"));
        calc.error(error.with("number", pipe + 1).at(head));
        return None;
    }
    Some(calc.step(HEAD_LEFT, head - spent))
}
