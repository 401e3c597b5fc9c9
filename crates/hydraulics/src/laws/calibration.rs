//! The calibration curve of a rig's instrument. It belongs to the rig, so there is no default: the sheet or the
//! profile gives its points, or the student gives the value read off it.

use worksheet::{Basis, Calculation, Expr, Quantity, Series, remark};

/// An optional table of points. A work lists it as `Table::of(id, series, &[argument.input(), value.input()])`.
#[derive(Clone, Copy)]
pub(crate) struct Calibration {
    /// Made with `at_least(0)`.
    pub(crate) series: Series,
    pub(crate) argument: Quantity,
    pub(crate) value: Quantity,
}

/// The points of a [`Calibration`] in the order of rising arguments; none if the inputs have none.
pub(crate) struct Curve(Vec<(Expr, Expr)>);

impl Calibration {
    /// Reads the points, which may come in any order.
    pub(crate) fn curve(self, calc: &Calculation) -> Curve {
        self.curve_beside(calc, &[])
    }

    /// The same in a table whose rows may be those of other instruments, which have one of the `others`.
    pub(crate) fn curve_beside(self, calc: &Calculation, others: &[Quantity]) -> Curve {
        let is_own = || calc.has(self.argument) || !others.iter().any(|other| calc.has(*other));
        let points =
            calc.each_row(self.series, |_| is_own().then(|| (calc.given(self.argument), calc.given(self.value))));
        let mut points: Vec<_> = points.into_iter().flatten().collect();
        if let [(only, _)] = points[..] {
            calc.error(remark("calibration-one-point").at(only));
        }
        points.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()));
        points.dedup_by(|next, known| next.0.si() == known.0.si() && next.1.si() == known.1.si());
        for pair in points.windows(2) {
            let [(x0, y0), (x1, y1)] = [pair[0], pair[1]];
            let fault = |id| remark(id).with("at", x1).with("value", y1).with("other", y0).at(y1);
            if x0.si() == x1.si() {
                calc.error(fault("calibration-twice"));
            } else if y1.si() < y0.si() {
                calc.warn(fault("calibration-falls"));
            }
        }
        Curve(points)
    }
}

impl Curve {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The step `quantity` at an argument: between the points where they reach it, or else as the student read it.
    pub(crate) fn read(&self, calc: &Calculation, quantity: Quantity, at: Expr) -> Expr {
        let reaches = |(first, last): (&(Expr, Expr), &(Expr, Expr))| (first.0.si()..=last.0.si()).contains(&at.si());
        if !self.0.first().zip(self.0.last()).is_some_and(reaches) && calc.has(quantity) {
            return calc.restate(quantity, remark("calibration-read").based_on(Basis::Calibration).with("at", at));
        }
        if self.is_empty() {
            calc.error(remark("calibration-missing").about(quantity));
        }
        calc.interpolate(quantity, at, &self.0, remark("calibration-points").based_on(Basis::Calibration))
    }
}
