//! The unknown of a problem with its data, and stating and checking the answer.

use worksheet::{Calculation, Expr, Quantity, Remark, ratio, remark};

use super::pipe::{FLOW, HEAD, next_standard};
use super::sought::{Gap, Size};
use crate::laws::flow::deviation;

const NEEDED_HEAD: Quantity = Quantity::new("needed_head", "H_пр", "m");
const HEAD_LEFT: Quantity = Quantity::new("head_left", "H_ост", "m");
const FRICTION_LEFT: Quantity = HEAD_LEFT.twin("friction_left", "H_тр");
const HEAD_DEVIATION: Quantity = Quantity::new("head_deviation", "δ_H", "%").comparison();

/// What is to be found, with what is given.
#[derive(Clone, Copy)]
pub(super) enum Unknown {
    Head { flow: Expr },
    Flow { head: Expr },
    Size { size: Size, pipe: usize, head: Expr, flow: Expr },
}

impl Unknown {
    /// Reads the flow and the given head. None after any error so far.
    pub fn read(calc: &Calculation, gap: Option<Gap>) -> Option<Unknown> {
        Unknown::with_head(calc, gap, || calc.given(HEAD))
    }

    /// As [`Unknown::read`]. `head` is asked for only where it is known.
    pub fn with_head(calc: &Calculation, gap: Option<Gap>, head: impl FnOnce() -> Expr) -> Option<Unknown> {
        let unknown = match gap? {
            Gap::Head => Unknown::Head { flow: calc.given(FLOW) },
            Gap::Flow => Unknown::Flow { head: head() },
            Gap::Size(size, pipe) => Unknown::Size { size, pipe, head: head(), flow: calc.given(FLOW) },
        };
        (!calc.failed()).then_some(unknown)
    }

    pub fn head(self) -> Option<Expr> {
        match self {
            Unknown::Head { .. } => None,
            Unknown::Flow { head } | Unknown::Size { head, .. } => Some(head),
        }
    }

    pub fn flow(self) -> Option<Expr> {
        match self {
            Unknown::Flow { .. } => None,
            Unknown::Head { flow } | Unknown::Size { flow, .. } => Some(flow),
        }
    }

    /// A remark that says what is sought and what is given.
    pub fn remark(self, id: &'static str) -> Remark {
        let (sought, number) = match self {
            Unknown::Head { .. } => ("head", None),
            Unknown::Flow { .. } => ("flow", None),
            Unknown::Size { size, pipe, .. } => (size.quantity().id, Some(pipe + 1)),
        };
        remark(id).with("sought", sought).with("number", number).with("head", self.head()).with("flow", self.flow())
    }

    /// The head that the losses add up to: the answer, or else a check of the answer. Gives the problem's head.
    pub fn close(self, calc: &Calculation, losses: Expr) -> Expr {
        self.close_as(calc, HEAD, losses)
    }

    /// As [`Unknown::close`], with another quantity for a head that is found.
    pub fn close_as(self, calc: &Calculation, quantity: Quantity, losses: Expr) -> Expr {
        let Some(head) = self.head() else { return calc.step(quantity, losses) };
        let needed = calc.step(NEEDED_HEAD, losses);
        let deviation = calc.step(HEAD_DEVIATION, deviation(needed, head));
        calc.note(remark("head-check").with("deviation", deviation));
        head
    }

    /// The index of the pipe whose size is sought.
    pub fn pipe(self) -> Option<usize> {
        if let Unknown::Size { pipe, .. } = self { Some(pipe) } else { None }
    }

    /// States the answer. `found` is the size that was sought; a diameter is also rounded up to a standard one.
    pub fn conclude(self, calc: &Calculation, head: Expr, flow: Expr, found: Option<Expr>) {
        let answer = self.remark("answer").with("whole_head", head).with("whole_flow", flow).with("found", found);
        calc.conclude(match (self, found) {
            (Unknown::Size { size: Size::Diameter, .. }, Some(diameter)) => {
                answer.with("diameter", diameter).with("standard", next_standard(calc, diameter))
            }
            _ => answer,
        });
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

/// The head that is left for friction in the pipe whose length or factor is sought; an error if all else spends it.
pub(super) fn friction_left(calc: &Calculation, head: Expr, spent: Option<Expr>) -> Option<Expr> {
    let Some(spent) = spent else { return Some(head) };
    if spent.si() >= head.si() {
        calc.error(
            remark("pipeline-no-friction-left").with("head", head).with("spent", spent.printed_in("m")).at(head),
        );
        return None;
    }
    Some(calc.step(FRICTION_LEFT, head - spent))
}
