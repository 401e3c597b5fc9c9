//! What the runs show: the shape of a measured curve, and whether a measured value agrees with the expected one.
//!
//! A difference counts only where it exceeds the stated errors of measurement. Where none is stated, the caller's
//! usual scatter of a teaching rig stands in for them.

use worksheet::{Calculation, Expr, Remark, Unit, Value, journal, remark};

/// Abscissas that differ by no more than this share are one setting.
const ONE_SETTING: f64 = 0.03;
/// A curve turns only where it goes back by more than this share of its whole range.
const LEAST_TURN: f64 = 0.1;
/// An error above this share of the values would hide the course of a curve.
const COARSE: f64 = 0.15;

/// The error in SI of the difference of two values, if a reading behind it has a stated one.
fn error_between(calc: &Calculation, one: Expr, other: Expr) -> Option<f64> {
    calc.error_of(one - other).map(|error| error.si).filter(|error| *error > 0.0)
}

/// Whether a reading or a step belongs to a run in which a slip is suspected.
pub(crate) fn is_doubted(calc: &Calculation, value: Expr) -> bool {
    Remark::from("").at(value).row.is_some_and(|row| calc.is_doubted(row))
}

/// The runs that are not doubted. `value` gives any reading or step of a run.
pub(crate) fn undoubted<'a, Run>(calc: &Calculation, runs: &'a [Run], value: impl Fn(&Run) -> Expr) -> Vec<&'a Run> {
    runs.iter().filter(|run| !is_doubted(calc, value(run))).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Level,
    Rising,
    Falling,
    /// It rises, and then falls.
    Peaked,
    /// It falls, and then rises.
    Dipped,
    /// It turns more than once.
    Uneven,
}

impl Shape {
    fn id(self) -> &'static str {
        ["level", "rising", "falling", "peaked", "dipped", "uneven"][self as usize]
    }
}

/// How a measured value goes as its argument grows.
pub(crate) struct Course {
    pub(crate) shape: Shape,
    /// One for each argument, in their rising order: of repeated runs, the middle one. There are two at least.
    points: Vec<(Expr, Expr)>,
    /// Every run, repeated ones too.
    all: Vec<(Expr, Expr)>,
    /// Whether the errors are so large that a level course proves nothing.
    is_coarse: bool,
}

impl Course {
    /// `scatter` is the share of the greatest value by which sound readings may differ. Doubted runs are left out.
    /// None unless the arguments of the rest vary.
    pub(crate) fn of(
        calc: &Calculation,
        points: impl IntoIterator<Item = (Expr, Expr)>,
        scatter: f64,
    ) -> Option<Course> {
        let mut all: Vec<_> =
            points.into_iter().filter(|(x, y)| (x.si() + y.si()).is_finite() && !is_doubted(calc, *y)).collect();
        all.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()).then(left.1.si().total_cmp(&right.1.si())));
        let settings = || all.chunk_by(|left, right| left.0.si() == right.0.si());
        let points: Vec<_> = settings().map(|repeats| repeats[repeats.len() / 2]).collect();
        let (from, to) = (points.first()?.0.si(), points.last()?.0.si());
        if to - from <= ONE_SETTING * from.abs().max(to.abs()) {
            return None;
        }
        let mut course = Course { shape: Shape::Level, points, all, is_coarse: false };
        let (least, most) = (course.least(), course.most());
        let size = least.si().abs().max(most.si().abs());
        let error = error_between(calc, course.from(), course.to()).unwrap_or(0.0);
        // The stated errors may be those of some instruments only, so they never narrow the usual scatter.
        let noise = error.max(scatter * size);
        let values: Vec<f64> = course.points.iter().map(|point| point.1.si()).collect();
        course.shape = shape(&values, noise, noise.max(LEAST_TURN * (most.si() - least.si())));
        course.is_coarse = error > COARSE * size;
        Some(course)
    }

    /// The value at the least argument.
    pub(crate) fn from(&self) -> Expr {
        self.points[0].1
    }

    /// The value at the greatest argument.
    pub(crate) fn to(&self) -> Expr {
        self.points[self.points.len() - 1].1
    }

    /// Both ends, for a step, which then rests on the same runs being the ends.
    pub(crate) fn ends(&self) -> (Expr, Expr) {
        for (x, y) in [self.points[0], self.points[self.points.len() - 1]] {
            journal::picked(x, self.all.iter().map(|run| run.0));
            journal::picked(y, self.all.iter().filter(|run| run.0.si() == x.si()).map(|run| run.1));
        }
        (self.from(), self.to())
    }

    /// Says that the steps rest on how it goes from each point to the next.
    pub(crate) fn rests_on_shape(&self) {
        for pair in self.points.windows(2) {
            journal::picked(pair[0].0, [pair[1].0]);
            journal::picked(pair[0].1, [pair[1].1]);
        }
    }

    pub(crate) fn least(&self) -> Expr {
        self.values()
            .fold(self.from(), |least, value| if value.si() < least.si() { value } else { least })
            .same_as(|| self.values().fold(self.from(), Expr::min))
    }

    pub(crate) fn most(&self) -> Expr {
        self.values()
            .fold(self.from(), |most, value| if value.si() > most.si() { value } else { most })
            .same_as(|| self.values().fold(self.from(), Expr::max))
    }

    fn values(&self) -> impl Iterator<Item = Expr> {
        self.points.iter().map(|point| point.1)
    }

    /// The least and the greatest argument, for a sentence: `from` and `to`.
    pub(crate) fn span(&self) -> Remark {
        ends(self.points[0].0, self.points[self.points.len() - 1].0)
    }

    /// Whether it falls or stays level.
    pub(crate) fn never_rises(&self) -> bool {
        matches!(self.shape, Shape::Falling | Shape::Level)
    }

    /// Whether it goes as the head of a centrifugal pump: above zero, down after a low hump at most, and not steeply at
    /// first and gently later.
    pub(crate) fn droops(&self) -> bool {
        const HUMP: f64 = 1.2;
        const SAG: f64 = 0.15;
        let ((x0, y0), (x1, y1)) = (self.points[0], self.points[self.points.len() - 1]);
        let chord = |x: Expr| y0.si() + (y1.si() - y0.si()) * (x.si() - x0.si()) / (x1.si() - x0.si());
        let most = self.most().si();
        let has_low_hump = self.shape == Shape::Peaked && most <= HUMP * y0.si() && y1.si() < y0.si();
        (self.shape == Shape::Falling || has_low_hump)
            && self.points.iter().all(|(x, y)| y.si() > 0.0 && chord(*x) - y.si() <= SAG * most)
    }

    /// Whether it goes as the power of a centrifugal pump: up, and perhaps a little down at the end.
    pub(crate) fn climbs(&self) -> bool {
        const OVER: f64 = 1.2;
        let (from, to) = (self.from().si(), self.to().si());
        self.shape == Shape::Rising || (self.shape == Shape::Peaked && to > from && self.most().si() <= OVER * to)
    }

    /// Warns unless the course is the `expected` one, and tells whether it is.
    pub(crate) fn confirms(&self, calc: &Calculation, expected: impl Fn(&Course) -> bool) -> bool {
        let holds = expected(self);
        if !holds {
            calc.warn(Remark { row: None, ..remark("course-unexpected").at(self.to()) });
        }
        holds
    }

    /// For a sentence: `words`, which tell the course; `shape`; `from`, `to` and their `trend`; `least` and `most`;
    /// `sparse`, where two points are all; and `coarse`.
    pub(crate) fn record(&self) -> Remark {
        let record = Remark { id: "course-of-curve", ..ends(self.from(), self.to()) };
        let record = record.with("shape", self.shape.id().to_owned()).with("least", self.least());
        record.with("most", self.most()).with("sparse", self.points.len() < 3).with("coarse", self.is_coarse)
    }
}

/// The shape of two or more values, whose ends count as equal within `noise`, and which turn by more than `turn`.
fn shape(values: &[f64], noise: f64, turn: f64) -> Shape {
    let (first, last) = (values[0], values[values.len() - 1]);
    // The highest value that stands over one before it and one after it, as `sign` turns them.
    let top = |character: f64| {
        let lowest = |side: &[f64]| side.iter().map(|value| character * value).fold(f64::INFINITY, f64::min);
        let stands =
            |at: &usize| character * values[*at] - lowest(&values[..*at]).max(lowest(&values[at + 1..])) > turn;
        (0..values.len()).filter(stands).map(|at| character * values[at]).reduce(f64::max)
    };
    match (top(1.0), top(-1.0)) {
        (Some(_), Some(_)) => Shape::Uneven,
        (Some(peak), None) if peak - first.max(last) > noise => Shape::Peaked,
        (None, Some(dip)) if dip + first.min(last) > noise => Shape::Dipped,
        _ if last - first > noise => Shape::Rising,
        _ if first - last > noise => Shape::Falling,
        _ => Shape::Level,
    }
}

/// For a sentence: `from`, `to`, and their `trend` of −1, 0 or 1.
pub(crate) fn ends(from: Expr, to: Expr) -> Remark {
    let trend = f64::from(i8::from(to.si() > from.si()) - i8::from(to.si() < from.si()));
    remark("change").with("from", from).with("to", to).with("trend", trend)
}

/// The shares of an expected value by which a sound measurement may miss it.
#[derive(Clone, Copy)]
pub(crate) struct Margin {
    /// What the expected value itself may be off by. It is added to the stated error.
    pub(crate) own: f64,
    /// All that is allowed where no error is stated.
    pub(crate) usual: f64,
}

/// In the order of growing weight: of several, the greatest is their verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Agrees,
    /// The values agree within an error so large that the test could hardly have failed.
    Undecided,
    Differs,
}

impl Outcome {
    pub(crate) fn id(self) -> &'static str {
        ["agrees", "undecided", "differs"][self as usize]
    }
}

/// A measured value against the expected one.
#[derive(Clone, Copy)]
pub(crate) struct Agreement {
    pub(crate) outcome: Outcome,
    /// How far the measured value lies above the expected one, as a share of the latter.
    pub(crate) excess: f64,
    /// The share that was allowed.
    limit: f64,
    /// Whether that comes from stated errors.
    pub(crate) by_error: bool,
}

impl Agreement {
    pub(crate) fn of(calc: &Calculation, measured: Expr, expected: Expr, margin: Margin) -> Agreement {
        Agreement::within(measured.si(), expected.si(), error_between(calc, measured, expected), margin)
    }

    /// As [`Agreement::of`], with the error of the difference, all in SI.
    pub(crate) fn within(measured: f64, expected: f64, error: Option<f64>, margin: Margin) -> Agreement {
        let size = expected.abs().max(f64::MIN_POSITIVE);
        let (excess, error) = ((measured - expected) / size, error.map(|error| error / size));
        let limit = error.map_or(margin.usual, |error| error + margin.own);
        let outcome = match excess.abs() <= limit + 1e-9 {
            true if error.is_some_and(|error| error > 2.0 * margin.usual) => Outcome::Undecided,
            true => Outcome::Agrees,
            false => Outcome::Differs,
        };
        Agreement { outcome, excess, limit, by_error: error.is_some() }
    }

    pub(crate) fn agrees(self) -> bool {
        self.outcome == Outcome::Agrees
    }

    /// Whether one value is over one and a half times the other, which no wear or small fault of a rig explains.
    pub(crate) fn is_gross(self) -> bool {
        self.outcome == Outcome::Differs && !(1.0 / 1.5..=1.5).contains(&(1.0 + self.excess))
    }

    /// The heaviest outcome, and of several such the one that goes furthest beyond its limit.
    pub(crate) fn worst(all: impl IntoIterator<Item = Agreement>) -> Option<Agreement> {
        let beyond = |one: &Agreement| one.excess.abs() - one.limit;
        all.into_iter().max_by(|a, b| a.outcome.cmp(&b.outcome).then(beyond(a).total_cmp(&beyond(b))))
    }

    /// For a sentence: `words`, which go on from «расхождение»; `outcome`; `limit`; `by_error`; `above`; `gross`.
    pub(crate) fn record(self) -> Remark {
        let percent = Value::new(worksheet::Number::significant(100.0 * self.limit, 2), Unit::named("%"));
        let record = remark("test-of-agreement").with("outcome", self.outcome.id().to_owned()).with("limit", percent);
        record.with("by_error", self.by_error).with("above", self.excess > 0.0).with("gross", self.is_gross())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_each_shape_and_overlooks_scatter() {
        let of = |values: &[f64]| shape(values, 0.5, 1.0);
        assert_eq!(of(&[20.0, 20.4, 19.8, 20.1]), Shape::Level);
        assert_eq!(of(&[10.0, 15.0, 14.5, 20.0]), Shape::Rising);
        assert_eq!(of(&[20.0, 20.8, 15.0]), Shape::Falling);
        assert_eq!(of(&[20.0, 200.0, 18.0, 15.0]), Shape::Peaked);
        assert_eq!(of(&[20.0, 2.0, 18.0, 20.0]), Shape::Dipped);
        assert_eq!(of(&[20.0, 15.0, 19.0, 12.0]), Shape::Uneven);
    }

    #[test]
    fn a_stated_error_decides_either_way() {
        let outcome = |error| Agreement::within(108.0, 100.0, error, Margin { own: 0.02, usual: 0.1 }).outcome;
        let outcomes = [None, Some(1.0), Some(7.0), Some(40.0)].map(outcome);
        assert_eq!(outcomes, [Outcome::Agrees, Outcome::Differs, Outcome::Agrees, Outcome::Undecided]);
    }
}
