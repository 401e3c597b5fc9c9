//! Values that no formula prints: look-ups, fits and roots.

use hydraulics::reference;
use worksheet::{Expr, Point, Quantity, Relation, Unit, extended, journal, numerical, remark, root};

use super::{Run, no_value};
use crate::plan::{Fit, Node, Search, Source, Water, ids};
use crate::syntax::{Operator, Syntax, print};

/// Colebrook's equation is for turbulent flow.
const LEAST_REYNOLDS: f64 = 2000.0;
/// Where a root is sought if the file does not say, in SI. The ends are not round, so that no trial is a likely root.
const ANY_SIZE: (f64, f64) = (1.3e-12, 1.3e12);
/// The parts of a range that are each tried for a root.
const TRIALS: usize = 480;

fn colebrook(values: &[f64]) -> Option<f64> {
    (values[0] >= LEAST_REYNOLDS && values[1] >= 0.0).then(|| reference::colebrook(values[0], values[1])).flatten()
}

/// The curve through `points`, as a function, and the coefficient that is asked for. All is in SI.
pub(super) fn fitted(fit: Fit, points: &[Point], x_unit: Unit) -> Option<(impl Fn(f64) -> f64 + use<>, f64)> {
    let is_power = matches!(fit, Fit::Exponent | Fit::Factor);
    let straight = move |value: f64| if is_power { value.ln() } else { value };
    let points: Vec<Point> = points.iter().map(|(x, y)| (straight(*x), straight(*y))).collect();
    // Counted from their mean, abscissas that are near one another still fix a line.
    let centre = if fit == Fit::Proportion {
        0.0
    } else {
        points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64
    };
    let is_spread = points.iter().any(|point| (point.0 - centre).abs() > 1e-12 * centre.abs());
    let centred: Vec<Point> = points.iter().map(|(x, y)| (x - centre, *y)).collect();
    let terms =
        reference::Fit::new(&centred, if fit == Fit::Proportion { &[1] } else { &[1, 0] }).filter(|_| is_spread)?.terms;
    let (slope, middle) = (terms[0].1, terms.get(1).map_or(0.0, |term| term.1));
    let curve = move |x: f64| {
        let y = middle + slope * (straight(x) - centre);
        if is_power { y.exp() } else { y }
    };
    let coefficient = match fit {
        Fit::Slope | Fit::Proportion | Fit::Exponent => slope,
        Fit::Intercept => curve(0.0),
        Fit::Factor => curve(x_unit.factor()),
    };
    Some((curve, coefficient))
}

/// The coefficient of [`fitted`] as a spreadsheet computes it.
fn recipe(fit: Fit, points: &[(Expr, Expr)], x_unit: Unit) -> Expr {
    let logarithms: Vec<_> = points.iter().map(|(x, y)| (x.number_in(x_unit.id()).ln(), y.ln())).collect();
    match fit {
        Fit::Proportion => journal::coefficient(points, &[1], 1),
        Fit::Slope => journal::coefficient(points, &[0, 1], 1),
        Fit::Intercept => journal::coefficient(points, &[0, 1], 0),
        Fit::Exponent => journal::coefficient(&logarithms, &[0, 1], 1),
        Fit::Factor => journal::coefficient(&logarithms, &[0, 1], 0).exp(),
    }
}

/// Every zero at which `function` crosses the axis between two arguments. A jump across it is none.
fn zeros(function: impl Fn(f64) -> f64, (low, high): (f64, f64)) -> Vec<f64> {
    let trial = |step: usize| match (step, step as f64 / TRIALS as f64) {
        (TRIALS, _) => high,
        (_, share) if low > 0.0 => low * (high / low).powf(share),
        (_, share) => low + (high - low) * share,
    };
    let has_value = |x: f64| function(x).is_finite();
    let edge =
        |inside: f64, outside: f64| root(|x| if has_value(x) { -1.0 } else { 1.0 }, outside, inside).unwrap_or(inside);
    let mut zeros: Vec<f64> = Vec::new();
    for (from, to) in (0..TRIALS).map(|step| (trial(step), trial(step + 1))) {
        let (from, to) = match (has_value(from), has_value(to)) {
            (true, true) => (from, to),
            (true, false) => (from, edge(from, to)),
            (false, true) => (edge(to, from), to),
            (false, false) => continue,
        };
        // At a pole the value outgrows those at the ends, and at a jump it stays near them.
        let ends = [from, to].map(|end| function(end).abs());
        let is_zero = |x: &f64| function(*x).abs() <= 1e-6 * ends[0].max(ends[1]);
        let is_new = |x: &f64| zeros.last().is_none_or(|last| (last - x).abs() > 1e-9 * x.abs());
        let zero = root(&function, from, to).filter(is_zero).filter(is_new);
        zeros.extend(zero);
        if zeros.len() > 1 {
            break;
        }
    }
    zeros
}

impl Run<'_> {
    pub(super) fn search(&self, quantity: Quantity, search: &Search) -> Expr {
        let (calc, part) = (self.calc, |node: &Node| self.formula(node, None));
        let source = |index: &usize| self.id(ids::SOURCE, *index);
        let found = |value: Result<Expr, worksheet::Remark>, source: &'static str| {
            let value = value.map_err(|fault| self.fail(fault.about(quantity)));
            calc.found(quantity, value.unwrap_or_else(|()| no_value()), source)
        };
        match search {
            Search::Water(Water::Density, at) => reference::density(calc, quantity, part(at)),
            Search::Water(Water::Viscosity, at) => reference::viscosity(calc, quantity, part(at)),
            Search::Water(Water::VapourPressure, at) => reference::vapour_pressure(calc, quantity, part(at)),
            Search::Roughness(material) => reference::roughness(calc, quantity, material),
            Search::Table { table, at, source: index } => {
                let table = &self.program.plan.tables[*table];
                let [x, y] = table.units.map_or([""; 2], |units| units.map(Unit::id));
                calc.look_up(quantity, part(at), &table.points, (x, y), source(index))
            }
            Search::Colebrook(reynolds, relative) => calc.replaced(quantity).unwrap_or_else(|| {
                let operands = [part(reynolds), part(relative)];
                let factor = colebrook(&operands.map(Expr::si))
                    .and_then(|_| reference::colebrook_factor(operands[0], operands[1]));
                journal::rests_on(|| operands[0].above(LEAST_REYNOLDS));
                found(factor.ok_or_else(|| remark("own-not-turbulent").with("least", LEAST_REYNOLDS)), "colebrook")
            }),
            // This fit has a formula that is short enough to print.
            Search::Fit { fit: Fit::Proportion, y, x, source: index, .. }
                if let Source::Fit { y: ordinate, x: abscissa, .. } = &self.program.plan.sources[*index] =>
            {
                let points = self.each_sound(2, || (part(x), part(y)));
                let sum = |term: &dyn Fn(Expr, Expr) -> Expr, operator, left: &Syntax, right: &Syntax| {
                    let written = Syntax::Binary(operator, Box::new(left.clone()), Box::new(right.clone()));
                    let sum = worksheet::sum(points.iter().map(|(x, y)| term(*x, *y))).unwrap_or_else(no_value);
                    sum.named(format!("Σ({})", print::inline(&written, calc.work().language)))
                };
                let squares = sum(&|x, _| x.squared(), Operator::Raise, abscissa, &Syntax::Number(2.into(), None));
                calc.step(quantity, sum(&|x, y| y * x, Operator::Multiply, ordinate, abscissa) / squares)
            }
            Search::Fit { fit, y, x, x_unit, source: index } => {
                let (fit, x_unit) = (*fit, *x_unit);
                let points = self.each_sound(2, || (part(x), part(y)));
                let operands: Vec<Expr> = points.iter().flat_map(|(x, y)| [*x, *y]).collect();
                let method = move |values: &[f64]| {
                    let points: Vec<Point> = values.chunks(2).map(|pair| (pair[0], pair[1])).collect();
                    fitted(fit, &points, x_unit).map(|(_, coefficient)| coefficient)
                };
                let value = method(&Vec::from_iter(operands.iter().map(|operand| operand.si())));
                let value =
                    value.map(|value| numerical(value, operands, method).same_as(|| recipe(fit, &points, x_unit)));
                found(value.ok_or(remark("own-no-fit")), source(index))
            }
            Search::Root { difference, range, source: index } => {
                let relation = Relation::new(quantity.unit(), |unknown| self.formula(difference, Some(unknown)));
                let range = range.as_ref().map(|ends| ends.each_ref().map(|end| part(end).si()));
                let range = range.map_or(ANY_SIZE, |[first, second]| (first.min(second), first.max(second)));
                let root = match zeros(|argument| relation.at(argument), range)[..] {
                    [] => Err(remark("own-no-root")),
                    [only] => Ok(relation.solved(0.into(), only)),
                    [first, second, ..] => {
                        let [first, second] =
                            [first, second].map(|root| worksheet::Value::rounded(root, quantity.unit()));
                        Err(remark("own-several-roots").with("first", first).with("second", second))
                    }
                };
                found(root, source(index))
            }
        }
    }

    /// A look-up at an argument that depends on the `unknown` of an equation. Outside its table it has no value.
    pub(super) fn in_equation(&self, search: &Search, unknown: Option<Expr>) -> Expr {
        let part = |node: &Node| self.formula(node, unknown);
        match search {
            Search::Colebrook(reynolds, relative) => tried(vec![part(reynolds), part(relative)], colebrook),
            Search::Table { table, at, .. } => {
                let table = &self.program.plan.tables[*table];
                let Some([x, y]) = table.units else { return no_value() };
                let line: Vec<Point> = table.points.iter().map(|point| (x.to_si(point.0), y.to_si(point.1))).collect();
                let range = line[0].0..=line[line.len() - 1].0;
                let (at, value) = (part(at), |number, unit| Expr::from(worksheet::Value::new(number, unit)));
                let points = || Vec::from_iter(table.points.iter().map(|it| (value(it.0, x), value(it.1, y))));
                tried(vec![at], move |at| extended(&line, at[0]).filter(|_| range.contains(&at[0])))
                    .same_as(|| journal::along(&points(), at))
                    .with_unit(y.si().id())
            }
            _ => no_value(),
        }
    }
}

/// A method within an equation. [`numerical`] counts changes from the first operands, which here mean nothing and may
/// lie outside the method's range.
fn tried(operands: Vec<Expr>, method: impl Fn(&[f64]) -> Option<f64> + Send + Sync + 'static) -> Expr {
    let first: Vec<f64> = operands.iter().map(|operand| operand.si()).collect();
    let start = method(&first).unwrap_or(0.0);
    let is_first =
        move |values: &[f64]| values.iter().zip(&first).all(|(value, first)| value.to_bits() == first.to_bits());
    numerical(start, operands, move |values| if is_first(values) { Some(start) } else { method(values) })
}
