//! Charts and the conclusion.

use worksheet::{Axis, Chart, Expr, Point, Trace, remark};

use super::Run;
use super::search::fitted;
use crate::plan::{self, Finding, Fit, Node, Piece, ids};

/// The points of a fitted curve.
const CURVE_POINTS: usize = 40;

/// An axis for these values. It is linear where one of them has no logarithm, and starts at zero unless they are far from it.
fn axis(axis: Axis, values: &[f64], is_logarithmic: bool) -> Axis {
    let (low, high) = span(values);
    match () {
        () if is_logarithmic && low > 0.0 => axis.logarithmic(),
        () if low > 0.5 * high && low < high => axis.tight(),
        () => axis,
    }
}

fn span(values: &[f64]) -> (f64, f64) {
    values.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(*value), high.max(*value)))
}

impl Run<'_> {
    pub(super) fn charts(&self) {
        for (index, chart) in self.program.plan.charts.iter().enumerate() {
            self.calc.chart(self.chart(self.id(ids::CHART, index), chart));
        }
    }

    fn chart(&self, id: &'static str, plan: &plan::Chart) -> Chart {
        let (quantities, point) = (&self.program.quantities, |y: usize| (self.value(plan.x).si(), self.value(y).si()));
        let abscissas = self.each(|| self.value(plan.x).si());
        let x = axis(Axis::of(quantities[plan.x]), &abscissas, plan.logarithmic[0]);
        let mut chart = Chart { caption: id.into(), x, y: Vec::new(), traces: Vec::new(), marks: Vec::new() };
        let has_measured = plan.y.iter().any(|(_, is_line)| !is_line);
        let has_line = plan.y.iter().any(|(y, is_line)| *is_line && self.program.plan.variables[*y].per_run);
        for &(y, is_line) in &plan.y {
            let (label, unit) = (self.id(ids::TRACE, y), quantities[y].unit());
            let place = chart.y.iter().position(|axis| axis.unit == unit).unwrap_or(chart.y.len());
            chart.y.extend((place == chart.y.len()).then(|| Axis::of(quantities[y])));
            let mut points: Vec<Point> = self.each(|| point(y));
            points.retain(|(x, y)| x.is_finite() && y.is_finite());
            points.sort_by(|one, other| one.0.total_cmp(&other.0));
            let trace = match is_line {
                true if has_measured => Trace::line(label, points).smooth(),
                true => Trace::joined(label, points).smooth(),
                false => Trace::points(label, points),
            };
            chart.traces.push(trace.on_axis(place));
            let is_of_chart = |(_, ordinate, abscissa): &(_, &Node, &Node)| matches!((ordinate, abscissa), (Node::Variable(own), Node::Variable(x)) if *own == y && *x == plan.x);
            if let Some((fit, ..)) = self.program.plan.fits().find(is_of_chart).filter(|_| !has_line)
                && let Some((curve, _)) = fitted(fit, &self.each_sound(2, || point(y)), unit)
            {
                let (low, high) = span(&abscissas);
                let low = if fit == Fit::Proportion && plan.logarithmic == [false; 2] { low.min(0.0) } else { low };
                let line = (0..=CURVE_POINTS).map(|step| low + (high - low) * step as f64 / CURVE_POINTS as f64);
                let line = line.map(|x| (x, curve(x))).filter(|(_, y)| y.is_finite());
                chart.traces.push(Trace::line("fitted", line.collect()).on_axis(place));
                chart.x.from_zero |= low == 0.0;
            }
        }
        let ordinates = |place: usize| {
            let traces = chart.traces.iter().filter(|trace| trace.axis == place);
            let values = traces.flat_map(|trace| trace.points.iter().chain(&trace.line)).map(|point| point.1);
            // Around a mean, a tight axis would make a little scatter look large.
            let has_level = plan.y.iter().any(|(y, _)| !self.program.plan.variables[*y].per_run);
            Vec::from_iter(values.chain((has_level && !plan.logarithmic[1]).then_some(0.0)))
        };
        let y = chart
            .y
            .iter()
            .enumerate()
            .map(|(place, own)| axis(own.clone(), &ordinates(place), plan.logarithmic[1]))
            .collect();
        Chart { y, ..chart }
    }

    pub(super) fn findings(&self) {
        let plan = &self.program.plan;
        for (index, finding) in plan.findings.iter().enumerate() {
            match finding.per_run {
                true => _ = self.each(|| self.finding(index, finding)),
                false => self.finding(index, finding),
            }
        }
        // With no findings of the teacher's, the conclusion states the results and judges nothing.
        if plan.findings.is_empty() {
            let (of_runs, totals): (Vec<_>, Vec<_>) =
                plan.results().into_iter().partition(|step| plan.variables[*step].per_run);
            if !of_runs.is_empty() {
                self.calc.conclude("runs");
            }
            if !totals.is_empty() {
                self.calc.conclude(
                    remark("totals")
                        .with("values", Vec::<Expr>::from_iter(totals.into_iter().map(|step| self.value(step)))),
                );
            }
        }
    }

    fn finding(&self, index: usize, finding: &Finding) {
        let side = usize::from(finding.when.as_ref().is_some_and(|when| !self.test(when, None).is_met()));
        let Some(sentence) = &finding.sentences[side] else { return };
        let mut said = remark(self.id(ids::FINDING[side], index));
        for (place, piece) in sentence.0.iter().enumerate() {
            let Piece::Value(node, unit, _) = piece else { continue };
            let (name, value) = (self.id(ids::VALUE, place), self.formula(node, None));
            if !value.si().is_finite() {
                self.fail(remark("own-no-answer"));
            }
            said = match unit {
                _ if matches!(node, Node::Count) => said.with(name, value.printed()),
                Some(unit) => said.with(name, value.printed_in(unit.id())),
                None => said.with(name, value),
            };
        }
        self.calc.conclude(said);
    }
}
