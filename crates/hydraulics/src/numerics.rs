//! Roots and fitted curves. Every loop here has a bound.

use worksheet::Point;

/// A zero of `function` between two arguments at which its signs differ; None if they do not.
pub(crate) fn root(function: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> Option<f64> {
    let (first, last) = (function(low), function(high));
    if first == 0.0 {
        return Some(low);
    }
    if (first * last).is_nan() || first * last > 0.0 {
        return None;
    }
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        if middle == low || middle == high {
            break;
        }
        if function(middle) * first > 0.0 { low = middle } else { high = middle }
    }
    Some(high)
}

/// The points of `function` at `steps` even steps from one argument to another.
pub(crate) fn sampled(function: impl Fn(f64) -> f64, from: f64, to: f64, steps: usize) -> Vec<Point> {
    (0..=steps).map(|step| from + (to - from) * step as f64 / steps as f64).map(|x| (x, function(x))).collect()
}

/// The ordinate of a broken line whose abscissas rise; None outside it.
pub(crate) fn along(line: &[Point], x: f64) -> Option<f64> {
    let pair = line.windows(2).find(|pair| pair[0].0 <= x && x <= pair[1].0 && pair[0].0 < pair[1].0)?;
    let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
    Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
}

/// A sum of powers of the argument, fitted by least squares.
#[derive(Clone, Debug)]
pub(crate) struct Fit {
    /// Each power with its coefficient.
    pub(crate) terms: Vec<(i32, f64)>,
}

impl Fit {
    /// Fits these powers: `[0, 1, 2]` is a parabola, `[1, 2]` one through the origin. None if the points are too
    /// few or too alike to fix them.
    pub(crate) fn new(points: &[Point], powers: &[i32]) -> Option<Fit> {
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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_root_only_between_unlike_signs() {
        assert!((root(|x| x * x - 2.0, 0.0, 2.0).unwrap() - std::f64::consts::SQRT_2).abs() < 1e-14);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0), None);
        assert_eq!(root(|_| f64::NAN, -1.0, 1.0), None);
    }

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
