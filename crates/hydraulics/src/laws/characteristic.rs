//! The characteristic of a machine: measured points, and the curve that is drawn through them.

use worksheet::{Calculation, Expr, Point, Quantity, Relation, Remark, Trace, Unit, extended, journal, remark, root};

use super::evidence::{Course, is_doubted};
use super::flow::deviation;
use crate::numerics::{Fit, along, from_points, in_si, sampled};

/// The powers of a broken line through the points, of a straight line and of a parabola.
pub(crate) const JOINED: &[i32] = &[];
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
    /// The points of doubted runs. They are marked, and the curve passes them by.
    doubted: Vec<Point>,
}

impl Characteristic {
    /// A least-squares curve of these powers. The points are joined where they are too few to fix it, or where it would
    /// not be true to them, as at the knee of a relief valve.
    pub(crate) fn fitted(pairs: impl IntoIterator<Item = (Expr, Expr)>, powers: &[i32]) -> Characteristic {
        let joined = Characteristic::joined(pairs);
        let fit = Fit::new(&joined.points, powers).filter(|fit| !powers.is_empty() && joined.admits(fit));
        Characteristic { fit, ..joined }
    }

    /// As [`Characteristic::fitted`], through the runs that are not doubted.
    pub(crate) fn of_runs(
        calc: &Calculation,
        pairs: impl IntoIterator<Item = (Expr, Expr)>,
        powers: &[i32],
    ) -> Characteristic {
        let (doubted, sound): (Vec<_>, Vec<_>) = pairs.into_iter().partition(|pair| is_doubted(calc, pair.1));
        Characteristic { doubted: in_si(&doubted), ..Characteristic::fitted(sound, powers) }
    }

    pub(crate) fn joined(pairs: impl IntoIterator<Item = (Expr, Expr)>) -> Characteristic {
        let mut pairs: Vec<(Expr, Expr)> = pairs.into_iter().collect();
        pairs.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()));
        Characteristic { points: in_si(&pairs), pairs, fit: None, doubted: Vec::new() }
    }

    /// Whether a curve comes near every point, and between them neither swings far out nor goes below zero unless they do.
    fn admits(&self, fit: &Fit) -> bool {
        let Some((from, to)) = self.span() else { return false };
        let values = || self.points.iter().map(|point| point.1);
        let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        let slack = SCATTER * most.max(-least);
        let floor = if least < 0.0 { least - slack } else { (least - slack).max(-1e-9 * most) };
        self.points.iter().all(|(x, y)| (fit.at(*x) - y).abs() <= slack)
            && sampled(|x| fit.at(x), from, to, STEPS).iter().all(|(_, y)| (floor..=most + 2.0 * slack).contains(y))
    }

    pub(crate) fn is_fitted(&self) -> bool {
        self.fit.is_some()
    }

    /// The count of different arguments.
    pub(crate) fn settings(&self) -> usize {
        self.points.chunk_by(|left, right| left.0 == right.0).count()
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
        self.span().and(self.pairs.last()).map(|last| last.0.same_as(|| self.end(Expr::max)))
    }

    /// As [`Characteristic::at`], keeping the points and the argument.
    pub(crate) fn read(&self, x: Expr) -> Option<Expr> {
        self.span()?;
        journal::rests_on(|| self.end(Expr::min).at_most(x).and(x.at_most(self.end(Expr::max))));
        Some(self.keeping(self.at(x.si())?, x, Characteristic::extended).same_as(|| self.recipe(x)))
    }

    /// As [`Characteristic::read`], at the unknown of a search, whose value may lie anywhere.
    pub(crate) fn law(&self, x: Expr) -> Expr {
        self.keeping(self.extended(x.si()).unwrap_or(f64::NAN), x, Characteristic::extended).same_as(|| self.recipe(x))
    }

    /// The argument at which the curve has the value `level`, which a search has `found`, or else the nearer end.
    pub(crate) fn argument_of(&self, level: Expr, found: f64) -> Expr {
        self.keeping(found, level, move |curve, level| {
            curve.zero_near(|x| curve.extended(x).map_or(f64::NAN, |y| y - level), found)
        })
    }

    /// As [`Characteristic::argument_of`], where the search `found` the very crossing.
    pub(crate) fn crossing(&self, level: Expr, found: f64) -> Expr {
        let recipe = || Relation::new(Unit::named(""), |x| self.law(x)).solved(level, found);
        self.argument_of(level, found).same_as(recipe)
    }

    /// As [`Characteristic::argument_of`], where it `found` the first or the last of the [samples](Self::samples) that
    /// reach the level.
    pub(crate) fn edge(&self, level: Expr, found: f64, is_last: bool) -> Expr {
        self.argument_of(level, found).same_as(|| journal::reaching(&self.grid(), Some(level), is_last))
    }

    /// The argument and the value at the highest point of the curve, which was `found` on its [line](Self::line).
    pub(crate) fn peak(&self, found: Point) -> (Expr, Expr) {
        let argument = self.keeping(found.0, 0.into(), move |curve, _| match &curve.fit {
            Some(fit) => curve.zero_near(|x| fit.slope(x), found.0),
            None => curve.points.iter().max_by(|left, right| left.1.total_cmp(&right.1)).map(|top| top.0),
        });
        let line = || if self.is_fitted() { self.grid() } else { self.pairs.clone() };
        let argument = argument.same_as(|| journal::reaching(&line(), None, true));
        (argument, self.keeping(found.1, argument, Characteristic::extended).same_as(|| self.recipe(argument)))
    }

    /// The least or the greatest argument, as a formula.
    fn end(&self, pick: fn(Expr, Expr) -> Expr) -> Expr {
        self.pairs.iter().map(|pair| pair.0).reduce(pick).unwrap_or(0.into())
    }

    /// The curve as a spreadsheet computes it.
    fn formula(&self) -> impl Fn(Expr) -> Expr {
        let powers: Vec<i32> = self.fit.iter().flat_map(|fit| &fit.terms).map(|term| term.0).collect();
        let terms: Vec<_> =
            powers.iter().map(|power| (*power, journal::coefficient(&self.pairs, &powers, *power))).collect();
        move |x| {
            let term = |(power, factor): &(i32, Expr)| if *power == 0 { *factor } else { *factor * x.pow(*power) };
            worksheet::sum(terms.iter().map(term)).unwrap_or_else(|| journal::along(&self.pairs, x))
        }
    }

    /// The value at an argument as a spreadsheet computes it. A fit holds while it comes near every point.
    fn recipe(&self, x: Expr) -> Expr {
        let curve = self.formula();
        let size = self.pairs.iter().map(|pair| pair.1.abs()).reduce(Expr::max).filter(|_| self.is_fitted());
        if let Some((size, miss)) = size.zip(self.pairs.iter().map(|(x, y)| (curve(*x) - *y).abs()).reduce(Expr::max)) {
            journal::rests_on(|| miss.at_most(SCATTER * size));
        }
        curve(x)
    }

    /// The [samples](Self::samples) as a spreadsheet computes them.
    fn grid(&self) -> Vec<(Expr, Expr)> {
        let (from, to, curve) = (self.end(Expr::min), self.end(Expr::max), self.formula());
        (0..=STEPS as i32).map(|step| from + (to - from) * step / STEPS as i32).map(|x| (x, curve(x))).collect()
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
            method(&Characteristic { pairs: Vec::new(), points, fit, doubted: Vec::new() }, other)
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

    /// As [`Characteristic::line`], with many points along a broken line too, for a search among them.
    pub(crate) fn samples(&self) -> Vec<Point> {
        let between = |(from, to)| sampled(|x| self.at(x).unwrap_or(f64::NAN), from, to, STEPS);
        self.span().map_or(Vec::new(), between)
    }

    pub(crate) fn trace(&self, label: impl Into<Remark>) -> Trace {
        Trace::points(label, [&self.points[..], &self.doubted].concat()).with_line(self.line())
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
    let mut runs: Vec<_> = runs.into_iter().filter(|run| !is_doubted(calc, run.1)).collect();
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

/// The step `quantity`: by how many per cent a value changed along its course, unless it started from zero. `symbol`
/// is the value's, without a subscript.
pub(crate) fn change(calc: &Calculation, quantity: Quantity, symbol: &str, course: &Course) -> Option<Expr> {
    let (from, to) = course.ends();
    let (from, to) = (from.named(format!("{symbol}_нач")), to.named(format!("{symbol}_кон")));
    from.above(0).holds().then(|| calc.step(quantity, deviation(to, from)))
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Work};

    use super::*;

    #[test]
    fn a_curve_never_goes_where_its_points_do_not() {
        fn solve(_: &Calculation) {
            let flows = [0.5, 1.9, 3.5, 5.2, 6.8];
            // The least-squares parabola through the first heads dips below zero between the last two.
            for heads in [[190.0, 20.8, 20.1, 18.0, 15.3], [20.0, 8.0, 0.5, 0.1, 2.0]] {
                let curve =
                    Characteristic::fitted(flows.map(Expr::from).into_iter().zip(heads.map(Expr::from)), PARABOLA);
                assert!(curve.line().iter().all(|point| point.1 > 0.0), "{heads:?}");
            }
            let sound = flows.map(Expr::from).into_iter().zip([20.2, 20.8, 20.1, 18.0, 15.3].map(Expr::from));
            assert!(Characteristic::fitted(sound, PARABOLA).fit.is_some());
        }
        static WORK: Work = Work::lab("test/curve", solve, Inputs::new);
        crate::testing::exact(&WORK, &Inputs::new());
    }
}
