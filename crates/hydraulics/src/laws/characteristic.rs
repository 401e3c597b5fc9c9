//! The characteristic of a machine: measured points, and the curve that is drawn through them.

use worksheet::{Calculation, Expr, Point, Quantity, Remark, Trace, extended, remark, root};

use super::flow::deviation;
use crate::numerics::{Fit, along, from_points, in_si, sampled};

/// The powers of a straight line and of a parabola.
pub(crate) const LINE: &[i32] = &[0, 1];
pub(crate) const PARABOLA: &[i32] = &[0, 1, 2];

const STEPS: usize = 200;
/// The share of a value that the scatter of readings may explain.
const SCATTER: f64 = 0.1;

pub(crate) struct Characteristic {
    /// In the order of rising arguments.
    pairs: Vec<(Expr, Expr)>,
    /// The same in SI.
    points: Vec<Point>,
    /// None where the points are joined as they are.
    fit: Option<Fit>,
}

impl Characteristic {
    /// A least-squares curve of these powers. Points that are too few to fix it are joined.
    pub(crate) fn fitted(pairs: impl IntoIterator<Item = (Expr, Expr)>, powers: &[i32]) -> Characteristic {
        let joined = Characteristic::joined(pairs);
        Characteristic { fit: Fit::new(&joined.points, powers), ..joined }
    }

    pub(crate) fn joined(pairs: impl IntoIterator<Item = (Expr, Expr)>) -> Characteristic {
        let mut pairs: Vec<(Expr, Expr)> = pairs.into_iter().collect();
        pairs.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()));
        Characteristic { points: in_si(&pairs), pairs, fit: None }
    }

    /// Joins the points after all where the curve misses one by far, as at the knee of a relief valve.
    pub(crate) fn or_joined(self) -> Characteristic {
        let size = self.points.iter().map(|point| point.1.abs()).fold(0.0, f64::max);
        let is_near = |fit: &Fit| self.points.iter().all(|(x, y)| (fit.at(*x) - y).abs() <= SCATTER * size);
        Characteristic { fit: self.fit.filter(is_near), ..self }
    }

    /// The least and the greatest argument; None unless they differ.
    pub(crate) fn span(&self) -> Option<(f64, f64)> {
        Some((self.points.first()?.0, self.points.last()?.0)).filter(|(from, to)| from < to)
    }

    /// None outside the points: a test says nothing of what lies beyond them.
    pub(crate) fn at(&self, x: f64) -> Option<f64> {
        let (from, to) = self.span()?;
        let slack = (to - from) * 1e-9;
        let x = (from - slack..=to + slack).contains(&x).then(|| x.clamp(from, to))?;
        self.fit.as_ref().map(|fit| fit.at(x)).or_else(|| along(&self.points, x))
    }

    /// The greatest argument; None unless the arguments differ.
    pub(crate) fn reach(&self) -> Option<Expr> {
        self.span().and(self.pairs.last()).map(|last| last.0)
    }

    /// As [`Characteristic::at`], keeping the points and the argument.
    pub(crate) fn read(&self, x: Expr) -> Option<Expr> {
        Some(self.keeping(self.at(x.si())?, x, Characteristic::extended))
    }

    /// The argument at which the curve has the value `level`, which a search has `found`, or else the nearer end.
    pub(crate) fn argument_of(&self, level: Expr, found: f64) -> Expr {
        self.keeping(found, level, move |curve, level| {
            curve.zero_near(|x| curve.extended(x).map_or(f64::NAN, |y| y - level), found)
        })
    }

    /// The argument and the value at the highest point of the curve, which was `found` on its [line](Self::line).
    pub(crate) fn peak(&self, found: Point) -> (Expr, Expr) {
        let argument = self.keeping(found.0, 0.into(), move |curve, _| match &curve.fit {
            Some(fit) => curve.zero_near(|x| fit.slope(x), found.0),
            None => curve.points.iter().max_by(|left, right| left.1.total_cmp(&right.1)).map(|top| top.0),
        });
        (argument, self.keeping(found.1, argument, Characteristic::extended))
    }

    /// The value `si` that `method` gives for this curve and one more operand, keeping the points.
    fn keeping(
        &self,
        si: f64,
        other: Expr,
        method: impl Fn(&Characteristic, f64) -> Option<f64> + Send + Sync + 'static,
    ) -> Expr {
        let powers: Option<Vec<i32>> = self.fit.as_ref().map(|fit| fit.terms.iter().map(|term| term.0).collect());
        from_points(si, &self.pairs, other, move |points, other| {
            let fit = powers.as_ref().and_then(|powers| Fit::new(&points, powers));
            method(&Characteristic { pairs: Vec::new(), points, fit }, other)
        })
    }

    /// As [`Characteristic::at`], beyond the points too.
    fn extended(&self, x: f64) -> Option<f64> {
        self.fit.as_ref().map(|fit| fit.at(x)).or_else(|| extended(&self.points, x))
    }

    /// The zero of `function` next to an argument of the [line](Self::line), or else the nearest measured argument.
    fn zero_near(&self, function: impl Fn(f64) -> f64, x: f64) -> Option<f64> {
        let (from, to) = self.span()?;
        let reach = 4.0 * (to - from) / STEPS as f64;
        let nearest = || self.points.iter().map(|point| point.0).min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs()));
        root(function, from.max(x - reach), to.min(x + reach)).or_else(nearest)
    }

    /// The curve as a line of many points.
    pub(crate) fn line(&self) -> Vec<Point> {
        match (&self.fit, self.span()) {
            (Some(fit), Some((from, to))) => sampled(|x| fit.at(x), from, to, STEPS),
            _ => self.points.clone(),
        }
    }

    pub(crate) fn trace(&self, label: impl Into<Remark>) -> Trace {
        Trace::points(label, self.points.clone()).with_line(self.line())
    }
}

/// The runs with the least and the greatest `key`; None unless those differ.
pub(crate) fn extremes<Run>(runs: &[Run], key: impl Fn(&Run) -> Expr) -> Option<(&Run, &Run)> {
    let order = |left: &&Run, right: &&Run| key(left).si().total_cmp(&key(right).si());
    Some((runs.iter().min_by(order)?, runs.iter().max_by(order)?)).filter(|(low, high)| key(low).si() < key(high).si())
}

/// Warns of each run that is far off a characteristic which should fall, and tells whether there is any. A run is its
/// abscissa, its ordinate, and the reading that the warning points to. The fall itself may be as steep as it likes,
/// since a relief valve opens.
pub(crate) fn check_strays(calc: &Calculation, runs: impl IntoIterator<Item = (Expr, Expr, Expr)>) -> bool {
    const FAR: f64 = 2.0;
    let mut runs: Vec<_> = runs.into_iter().collect();
    runs.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()));
    let Some(last_start) = runs.len().checked_sub(3) else { return false };
    let mut has_stray = false;
    for (index, &(_, value, reading)) in runs.iter().enumerate() {
        let start = index.saturating_sub(1).min(last_start);
        let near = || (start..start + 3).filter(|other| *other != index).map(|other| runs[other].1.si());
        let is_low = index + 1 < runs.len() && near().all(|other| FAR * value.si() < other);
        let is_high = index > 0 && near().all(|other| value.si() > FAR * other);
        if is_low || is_high {
            calc.warn(remark("machine-stray-run").with("value", value).at(reading));
            has_stray = true;
        }
    }
    has_stray
}

/// The value that lies furthest outside the range of `from` and `to`, if scatter does not explain it. The ends alone
/// then do not tell how the value went.
pub(crate) fn detour(from: Expr, to: Expr, values: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    let (low, high) = (from.si().min(to.si()), from.si().max(to.si()));
    let outside = |value: &Expr| (low - value.si()).max(value.si() - high);
    let furthest = values.into_iter().max_by(|left, right| outside(left).total_cmp(&outside(right)));
    furthest.filter(|value| outside(value) > SCATTER * high)
}

/// How a value changed, for a sentence: `from`, `to`, their `trend` of −1, 0 or 1, and as `by` the step `quantity`,
/// the change in per cent, where the value did not start from zero.
pub(crate) fn change(calc: &Calculation, quantity: Quantity, from: Expr, to: Expr) -> Remark {
    let by = (from.si() > 0.0).then(|| calc.step(quantity, deviation(to, from)));
    ends(from, to).with("by", by)
}

/// As [`change`], with no step.
pub(crate) fn ends(from: Expr, to: Expr) -> Remark {
    let trend = f64::from(i8::from(to.si() > from.si()) - i8::from(to.si() < from.si()));
    remark("change").with("from", from).with("to", to).with("trend", trend)
}
