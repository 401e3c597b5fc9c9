//! Sampled and fitted curves.

use worksheet::{Expr, Point, journal, numerical};

/// The points of `function` at `steps` even steps from one argument to another.
pub(crate) fn sampled(function: impl Fn(f64) -> f64, from: f64, to: f64, steps: usize) -> Vec<Point> {
    (0..=steps).map(|step| from + (to - from) * step as f64 / steps as f64).map(|x| (x, function(x))).collect()
}

/// As [`sampled`], by formulas, so that the line of a chart in a spreadsheet follows its cells.
pub(crate) fn plotted(law: impl Fn(Expr) -> Expr, from: Expr, to: Expr, steps: i32) -> Vec<Point> {
    let arguments = (0..=steps).map(|step| from + (to - from) * (f64::from(step) / f64::from(steps)));
    arguments.map(|x| (x.si(), law(x).si())).collect()
}

/// The ordinate of a broken line whose abscissas rise; None outside it.
pub(crate) fn along(line: &[Point], x: f64) -> Option<f64> {
    let pair = line.windows(2).find(|pair| pair[0].0 <= x && x <= pair[1].0 && pair[0].0 < pair[1].0)?;
    let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
    Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
}

/// A sum of powers of the argument, fitted by least squares.
#[derive(Clone, Debug)]
pub struct Fit {
    /// Each power with its coefficient.
    pub terms: Vec<(i32, f64)>,
}

impl Fit {
    /// Fits these powers: `[0, 1, 2]` is a parabola, `[1, 2]` one through the origin. None if the points are too
    /// few or too alike to fix them.
    pub fn new(points: &[Point], powers: &[i32]) -> Option<Fit> {
        let scale = points.iter().map(|point| point.0.abs()).fold(0.0, f64::max);
        let sum = |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|(x, y)| term(x / scale, *y)).sum::<f64>();
        let equation = |row: &i32| {
            let left = powers.iter().map(|column| sum(&|x, _| x.powi(row + column)));
            left.chain([sum(&|x, y| y * x.powi(*row))]).collect::<Vec<f64>>()
        };
        // The normal equations are positive definite, so elimination needs no pivoting.
        let mut rows: Vec<Vec<f64>> = powers.iter().map(equation).collect();
        for index in 0..rows.len() {
            let pivot = Some(rows[index][index]).filter(|pivot| *pivot > 1e-10)?;
            let leading: Vec<f64> = rows[index].iter().map(|cell| cell / pivot).collect();
            for row in &mut rows {
                let factor = row[index];
                row.iter_mut().zip(&leading).for_each(|(cell, lead)| *cell -= factor * lead);
            }
            rows[index] = leading;
        }
        let terms: Vec<_> =
            powers.iter().zip(&rows).map(|(power, row)| (*power, row[powers.len()] / scale.powi(*power))).collect();
        terms.iter().all(|term| term.1.is_finite()).then_some(Fit { terms })
    }

    pub(crate) fn at(&self, x: f64) -> f64 {
        self.terms.iter().map(|(power, coefficient)| coefficient * x.powi(*power)).sum()
    }

    pub(crate) fn slope(&self, x: f64) -> f64 {
        let varying = self.terms.iter().filter(|(power, _)| *power != 0);
        varying.map(|(power, coefficient)| f64::from(*power) * coefficient * x.powi(power - 1)).sum()
    }
}

pub(crate) fn in_si(pairs: &[(Expr, Expr)]) -> Vec<Point> {
    pairs.iter().map(|(x, y)| (x.si(), y.si())).collect()
}

/// The value `si` that `method` gives for measured points and one more operand, keeping them all.
pub(crate) fn from_points(
    si: f64,
    pairs: &[(Expr, Expr)],
    other: Expr,
    method: impl Fn(Vec<Point>, f64) -> Option<f64> + Send + Sync + 'static,
) -> Expr {
    let operands = [other].into_iter().chain(pairs.iter().flat_map(|(x, y)| [*x, *y]));
    numerical(si, operands, move |values| {
        method(values[1..].chunks(2).map(|pair| (pair[0], pair[1])).collect(), values[0])
    })
}

/// The coefficient of the last of the `powers` in the least-squares curve through measured points.
pub(crate) fn fitted_coefficient(pairs: &[(Expr, Expr)], powers: &'static [i32]) -> Option<Expr> {
    let coefficient = move |points: &[Point]| Some(Fit::new(points, powers)?.terms.last()?.1);
    let value = from_points(coefficient(&in_si(pairs))?, pairs, 0.into(), move |points, _| coefficient(&points));
    let last = *powers.last()?;
    Some(value.same_as(|| journal::coefficient(pairs, powers, last)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recovers_a_parabola_and_refuses_too_few_points() {
        let points = sampled(|flow| 20.0 + 300.0 * flow - 4e5 * flow * flow, 0.0, 0.005, 5);
        assert!((Fit::new(&points, &[0, 1, 2]).unwrap().at(0.0025) - 18.25).abs() < 1e-9);
        assert!(Fit::new(&points[..2], &[0, 1, 2]).is_none());
    }

    #[test]
    fn reads_a_broken_line_inside_its_range() {
        let line = [(0.0, 0.0), (2.0, 1.0), (4.0, 5.0)];
        assert_eq!((along(&line, 3.0), along(&line, 4.5)), (Some(3.0), None));
    }
}
