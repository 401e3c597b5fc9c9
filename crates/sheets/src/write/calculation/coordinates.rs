//! Where the numbers of a chart come from.
//!
//! A chart holds bare numbers. Each is traced back to the value that the method took it from, and a line to the
//! least-squares curve that it is. What cannot be traced stands as a number, and is tried like any formula.

use std::collections::{HashMap, HashSet};

use hydraulics::reference::Fit;
use worksheet::{Axis, Cell, Formula, Operand, Point, Reading, Solution};

use super::book::{Block, Book};
use super::code::{Code, Id, call, range};

/// The most values that are weighed for one coordinate.
const MOST_CANDIDATES: usize = 24;
const CURVES: [&[i32]; 6] = [&[0, 1], &[1], &[0, 1, 2], &[1, 2], &[1, 2, 3], &[0, 1, 2, 3]];

/// What a number of a chart may have come from.
pub(super) struct Sources<'a> {
    /// The values that the method took as numbers, by the bits of those.
    pub taken: HashMap<u64, Vec<&'a Formula>>,
    /// See [`Book::neighbour`].
    pub neighbour: Option<Solution>,
}

impl Sources<'_> {
    /// Whether a value is, in the neighbouring solution, the number that it should be there.
    fn confirms(&self, formula: &Formula, expected: f64) -> bool {
        let value = |operand: &Operand| match (operand.step, self.neighbour.as_ref()) {
            (Some(step), Some(other)) => other.steps[step].value.si,
            (_, other) => match other.and_then(|other| other.reading(operand.quantity.id, operand.row)) {
                Some(Reading { cell: Cell::Value(value), .. }) => value.si,
                _ => f64::NAN,
            },
        };
        (formula.recompute(&value) - expected).abs() <= 1e-9 * expected.abs()
    }
}

impl Book<'_> {
    /// As [`Book::traced_as_is`], and for points of which one coordinate is doubled, as that of two pumps is.
    pub(super) fn traced(
        &mut self,
        points: &[Point],
        near: &[Point],
        axes: [&Axis; 2],
        sources: &Sources<'_>,
    ) -> Vec<[Code; 2]> {
        let times = |of: fn(&Point) -> f64| {
            let is_taken =
                |times: f64| points.iter().all(|point| sources.taken.contains_key(&(of(point) / times).to_bits()));
            if !is_taken(1.0) && is_taken(2.0) { 2.0 } else { 1.0 }
        };
        let times = [times(|point| point.0), times(|point| point.1)];
        let single = |points: &[Point]| Vec::from_iter(points.iter().map(|(x, y)| (x / times[0], y / times[1])));
        let codes = self.traced_as_is(&single(points), &single(near), axes, sources);
        codes.into_iter().map(|[x, y]| [x.times(times[0]), y.times(times[1])]).collect()
    }

    /// The coordinates of points, in the units of their axes. Where several values have one number, that one is taken
    /// which moves as the point does to its place among the `near` ones; or else which is of the quantity that the
    /// other points show, and of the same row as the other coordinate.
    fn traced_as_is(
        &mut self,
        points: &[Point],
        near: &[Point],
        axes: [&Axis; 2],
        sources: &Sources<'_>,
    ) -> Vec<[Code; 2]> {
        let candidates = |si: f64, side: usize| {
            let all = sources.taken.get(&si.to_bits()).into_iter().flatten().copied();
            let all = all.filter(|it| {
                !si.is_nan() && it.operand().is_none_or(|it| it.value.unit.dimension() == axes[side].unit.dimension())
            });
            let mut met = HashSet::new();
            let is_new = |it: &&Formula| it.operand().is_none_or(|it| met.insert((it.quantity.id, it.row, it.step)));
            let mut all: Vec<Option<&Formula>> = all.filter(is_new).map(Some).collect();
            all.sort_by_key(|it| it.and_then(Formula::operand).is_none());
            all.truncate(MOST_CANDIDATES);
            all.push(None);
            all
        };
        let all: Vec<_> = points.iter().map(|point| [candidates(point.0, 0), candidates(point.1, 1)]).collect();
        let mut votes: HashMap<(usize, &str), usize> = HashMap::new();
        for (side, candidates) in all.iter().flat_map(|both| both.iter().enumerate()) {
            let ids: HashSet<&str> =
                candidates.iter().flatten().filter_map(|it| Some(it.operand()?.quantity.id)).collect();
            ids.into_iter().for_each(|id| *votes.entry((side, id)).or_default() += 1);
        }
        // A mark shows a result, under a symbol of its own.
        let is_mark = points.iter().any(|point| point.0.is_nan() || point.1.is_nan());
        let (mut used, mut codes) = (HashSet::new(), Vec::new());
        for (index, (point, [abscissas, ordinates])) in points.iter().zip(&all).enumerate() {
            let near = near.get(index).filter(|_| near.len() == points.len());
            let confirmed = [(abscissas, near.map(|it| it.0), point.0), (ordinates, near.map(|it| it.1), point.1)].map(
                |(all, near, own)| {
                    let is_confirmed = |it: &Option<&Formula>| {
                        near.is_some_and(|near| it.map_or(near == own, |it| sources.confirms(it, near)))
                    };
                    Some(all.iter().copied().filter(is_confirmed).collect::<Vec<_>>())
                        .filter(|some| !some.is_empty())
                        .unwrap_or_else(|| all.clone())
                },
            );
            let [abscissas, ordinates] = &confirmed;
            let weight = |formula: Option<&Formula>, side: usize| match formula.map(|it| (it, it.operand())) {
                None => 0,
                Some((whole, operand)) => {
                    let (votes, is_namesake) = operand.map_or((0, false), |operand| {
                        (votes[&(side, operand.quantity.id)], operand.quantity.symbol == axes[side].symbol && !is_mark)
                    });
                    let is_usual = 2 * votes > points.len() && points.len() > 2;
                    // A zero is more often the origin than a reading.
                    let own = if whole.si() == 0.0 && !is_usual { -20 } else { 1 };
                    own + 8 * i32::from(is_usual) + 2 * i32::from(is_namesake)
                }
            };
            let row = |formula: Option<&Formula>| formula?.operand()?.row;
            let score = |(x, y): &(Option<&Formula>, Option<&Formula>)| {
                let is_of_one_row = row(*x).is_some() && row(*x) == row(*y);
                let is_used = row(*y).is_some_and(|row| used.contains(&row));
                weight(*x, 0) + weight(*y, 1) + 4 * i32::from(is_of_one_row) - i32::from(is_used)
            };
            let pairs = abscissas.iter().flat_map(|x| ordinates.iter().map(move |y| (*x, *y)));
            let (x, y) = pairs.min_by_key(|pair| -score(pair)).unwrap_or_default();
            // A curve's ordinate is that of the abscissa as a number, even where a step happens to have it.
            let is_of_curve = points.len() > 8 && y.is_some_and(|y| y.operand().is_none());
            let x = x.filter(|x| !is_of_curve || x.operand().is_none());
            used.extend(row(y));
            codes.push([(x, point.0, axes[0]), (y, point.1, axes[1])].map(|(formula, si, axis)| {
                let scaled = formula.and_then(|formula| self.translate(formula));
                scaled.map_or((si / axis.unit.factor()).into(), |scaled| scaled.at_scale(axis.unit.factor()))
            }));
        }
        codes
    }

    /// The points of a line that is a least-squares curve through a block, but for doubted points at the block's end.
    pub(super) fn fitted(&mut self, block: &Block, line: &[Point]) -> Option<Vec<[Code; 2]>> {
        let values = |cells: &[Id]| cells.iter().map(|id| self.model.values[*id].number()).collect::<Vec<_>>();
        let points: Vec<Point> = values(&block.x).into_iter().zip(values(&block.y)).collect();
        let line: Vec<Point> = line.iter().map(|(x, y)| (x / block.scales.0, y / block.scales.1)).collect();
        let size = line.iter().map(|point| point.1.abs()).fold(0.0, f64::max);
        let is_its = |(count, powers): &(usize, &[i32])| {
            Fit::new(&points[..*count], powers).is_some_and(|fit| {
                let at = |x: f64| fit.terms.iter().map(|(power, factor)| factor * x.powi(*power)).sum::<f64>();
                line.iter().all(|(x, y)| (at(*x) - y).abs() <= 1e-7 * size)
            })
        };
        let counts = (2..=points.len()).rev().take(4);
        let (count, powers) = counts.flat_map(|count| CURVES.map(|powers| (count, powers))).find(is_its)?;
        let block = Block { x: block.x[..count].to_vec(), y: block.y[..count].to_vec(), scales: (1.0, 1.0) };
        let [from, to] = [("MIN", line[0].0), ("MAX", line[line.len() - 1].0)].map(|(end, own)| {
            let end = call(end, [range(&block.x)]);
            let is_its = (end.value(&self.model.values).number() - own).abs() <= 1e-9 * own.abs();
            self.part(if is_its { end } else { own.into() })
        });
        let terms: Vec<Code> =
            powers.iter().map(|it| Some(self.coefficient(&block, powers, *it)?.code)).collect::<Option<_>>()?;
        let steps = if powers.last() == Some(&1) { 1 } else { 20 };
        let point = |step: i32| {
            let share = f64::from(step) / f64::from(steps);
            let x = self.part(from.clone().op("+", to.clone().op("-", from.clone()).op("*", share)));
            let term = |(factor, power): (&Code, &i32)| match power {
                0 => factor.clone(),
                _ => factor.clone().op("*", x.clone().op("^", f64::from(*power))),
            };
            Some([x.clone(), terms.iter().zip(powers).map(term).reduce(|sum, next| sum.op("+", next))?])
        };
        (0..=steps).map(point).collect()
    }
}
