//! The points of the charts, as cells that follow the calculation.

use std::collections::{HashMap, HashSet};

use texts::messages::plain_text;
use worksheet::{Arg, Axis, Block as Piece, Chart, Entry, Mark, Point, Remark, Solution, Value, extended};

use super::book::{Block, Book, Input};
use super::code::{Code, Datum, Id, range};
use super::coordinates::Sources;
use super::model::{Place, Sheet};

/// The columns that the pictures take, before their points.
pub(super) const PICTURE_COLUMNS: usize = 9;
/// A line of more points is thinned.
const MOST_POINTS: usize = 31;

/// What a series shows of a chart: a trace or a mark, by its index.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Points(usize),
    Line(usize),
    /// Points that the line joins.
    Joined(usize),
    Mark(usize),
}

pub(super) struct Series {
    pub chart: usize,
    pub part: Part,
    pub axis: usize,
    /// Its name, with the cells of the values that the name gives. A dash for none.
    pub legend: Code,
    /// The place of its name, over its points.
    pub top: Place,
    pub block: Block,
    /// Whether it may change with the readings otherwise than its cells do.
    pub is_fixed: bool,
    /// The label of its trace without those values.
    label: Remark,
    /// Whether it is a least-squares curve, which stays one where the report would join the points instead.
    is_fitted: bool,
}

pub(super) fn charts(solution: &Solution) -> impl Iterator<Item = &Chart> {
    solution.blocks.iter().filter_map(|block| if let Piece::Chart(chart) = block { Some(chart) } else { None })
}

/// The points of a mark, its label and its axis. A NaN stands for an end of the chart. None for words alone.
fn drawn(mark: &Mark) -> Option<(Vec<Point>, &Remark, usize)> {
    const END: f64 = f64::NAN;
    Some(match mark {
        Mark::Point { label, at, axis } => (vec![*at], label, *axis),
        Mark::Height { label, x, from, to } => (vec![(*x, *from), (*x, *to)], label, 0),
        Mark::Vertical { label, x } => (vec![(*x, END); 2], label, 0),
        Mark::Horizontal { label, y, axis } => (vec![(END, *y); 2], label, *axis),
        Mark::Zone { label, from, to } => (vec![(*from, END), (*from, END), (*to, END), (*to, END)], label, 0),
        _ => return None,
    })
}

impl Series {
    /// Notes if its cells, which have these values, are not what the method draws in `solution`.
    pub(super) fn check(&mut self, values: &[Datum], solution: &Solution) {
        let Block { x, y, scales } = &self.block;
        let own = x.iter().zip(y).map(|(x, y)| (values[*x].number() * scales.0, values[*y].number() * scales.1));
        let is_named =
            |other: &Remark| self.label.id == other.id && self.label.args.iter().all(|arg| other.args.contains(arg));
        let expected = charts(solution).nth(self.chart).and_then(|chart| {
            let trace = |index: usize| chart.traces.get(index).filter(|it| is_named(&it.label));
            match self.part {
                Part::Points(index) | Part::Joined(index) => Some(trace(index)?.points.clone()),
                Part::Line(index) => Some(trace(index)?.line.clone()),
                Part::Mark(index) => Some(drawn(chart.marks.get(index)?).filter(|mark| is_named(mark.1))?.0),
            }
        });
        let Some(expected) = expected else { return self.is_fixed = true };
        let size = |of: fn(&Point) -> f64| expected.iter().map(|point| of(point).abs()).fold(0.0, f64::max);
        let sizes = (size(|point| point.0), size(|point| point.1));
        let is_near = |own: f64, other: f64, size: f64| other.is_nan() || (own - other).abs() <= 0.004 * size;
        let is_curve = matches!(self.part, Part::Line(_)) && expected.is_sorted_by(|one, next| one.0 < next.0);
        let is_drawn = |(x, y): Point| {
            expected.iter().any(|other| is_near(x, other.0, sizes.0) && is_near(y, other.1, sizes.1))
                || is_curve
                    && expected.first().zip(expected.last()).is_some_and(|(first, last)| x < first.0 || x > last.0)
                || is_curve && extended(&expected, x).is_some_and(|other| is_near(y, other, 3.0 * sizes.1))
        };
        self.is_fixed |= !self.is_fitted && !own.into_iter().all(is_drawn);
    }
}

fn thinned(line: &[Point]) -> Vec<Point> {
    let stride = line.len().div_ceil(MOST_POINTS).max(1);
    let is_kept = |(at, _): &(usize, &Point)| at % stride == 0 || at + 1 == line.len();
    line.iter().enumerate().filter(is_kept).map(|(_, point)| *point).collect()
}

impl Book<'_> {
    pub(super) fn charts(&mut self) -> Vec<Series> {
        let neighbour = charts(self.solution).next().and_then(|_| self.neighbour());
        let (mut sources, mut met, mut all) =
            (Sources { taken: HashMap::new(), neighbour }, HashSet::new(), Vec::new());
        for formula in self.journal.taken.iter().rev().filter(|formula| met.insert(formula.address())) {
            sources.taken.entry(formula.si().to_bits()).or_default().push(formula);
        }
        self.model.columns(Sheet::Charts, PICTURE_COLUMNS);
        self.scratch = (Sheet::Cells, None);
        for (index, chart) in charts(self.solution).enumerate() {
            let near = sources.neighbour.as_ref().and_then(|other| charts(other).nth(index));
            let traces = self.traces(index, chart, near, &sources);
            let marks = self.marks(index, chart, near, &traces, &sources);
            all.extend(traces.into_iter().chain(marks));
        }
        self.scratch = (Sheet::Working, None);
        all
    }

    /// `near` is the same chart in the neighbouring solution.
    fn traces(&mut self, index: usize, chart: &Chart, near: Option<&Chart>, sources: &Sources<'_>) -> Vec<Series> {
        let mut all: Vec<Series> = Vec::new();
        for (number, trace) in chart.traces.iter().enumerate().filter(|(_, trace)| trace.axis < chart.y.len()) {
            let (axes, is_joined) = ([&chart.x, &chart.y[trace.axis]], trace.line == trace.points);
            let near = near.and_then(|near| near.traces.get(number));
            self.turn_to(String::new());
            if !trace.points.is_empty() {
                let codes = self.traced(&trace.points, near.map_or(&[], |near| &near.points), axes, sources);
                let part = if is_joined { Part::Joined(number) } else { Part::Points(number) };
                all.push(self.series((index, part, trace.axis), &trace.label, axes, codes));
            }
            if !trace.line.is_empty() && !is_joined {
                // A curve is a part of the trace of its points, or follows it.
                let marked = all.last().filter(|last| matches!(last.part, Part::Points(_)) && last.axis == trace.axis);
                let fitted = marked.and_then(|marked| self.fitted(&marked.block, &trace.line));
                let (is_fitted, near) = (fitted.is_some(), near.map_or(Vec::new(), |near| thinned(&near.line)));
                let codes = fitted.unwrap_or_else(|| self.traced(&thinned(&trace.line), &near, axes, sources));
                all.push(Series {
                    is_fitted,
                    ..self.series((index, Part::Line(number), trace.axis), &trace.label, axes, codes)
                });
            }
        }
        all
    }

    fn marks(
        &mut self,
        index: usize,
        chart: &Chart,
        near: Option<&Chart>,
        traces: &[Series],
        sources: &Sources<'_>,
    ) -> Vec<Series> {
        let mut all = Vec::new();
        for (number, mark) in chart.marks.iter().enumerate() {
            let Some((points, label, axis)) = drawn(mark) else { continue };
            let blocks = || traces.iter().filter(|trace| trace.axis == axis).map(|trace| &trace.block).take(100);
            let Some(ordinate) = blocks().next().and(chart.y.get(axis)) else { continue };
            let near = near.and_then(|near| drawn(near.marks.get(number)?)).map_or(Vec::new(), |near| near.0);
            let mut codes = self.traced(&points, &near, [&chart.x, ordinate], sources);
            for (at, (point, code)) in points.iter().zip(&mut codes).enumerate() {
                let end = if at == 1 || at == 2 { "MAX" } else { "MIN" };
                if point.0.is_nan() {
                    code[0] = Code::Call(end, blocks().map(|block| range(&block.x)).collect());
                } else if point.1.is_nan() {
                    code[1] = Code::Call(end, blocks().map(|block| range(&block.y)).collect());
                }
            }
            all.push(self.series((index, Part::Mark(number), axis), label, [&chart.x, ordinate], codes));
        }
        all
    }

    /// A label as a formula that takes the values in it from their cells, and the label without those values.
    fn legend(&mut self, label: &Remark) -> (Code, Remark) {
        let text = plain_text(&self.sentences.of(&self.sentences.text.labels, label).unwrap_or_default());
        let (mut rest, mut parts, mut fixed) = (text.as_str(), Vec::new(), label.clone());
        for (name, arg) in &label.args {
            let Arg::Value(value, symbol) = arg else { continue };
            let number = value.number.text(self.solution.work.language);
            if let Some((cell, (before, after))) = self.cell_of(*value, symbol).zip(rest.rsplit_once(&number)) {
                parts.extend([self.literal(before), Code::Cell(cell)]);
                rest = after;
            } else if text.contains(&number) {
                continue;
            }
            fixed.args.retain(|(other, _)| other != name);
        }
        parts.extend((!rest.is_empty()).then(|| self.literal(rest)));
        (parts.into_iter().reduce(|all, next| all.op("&", next)).unwrap_or("–".into()), fixed)
    }

    /// A text in a cell of its own, since it may be the user's.
    fn literal(&mut self, text: &str) -> Code {
        if text.is_empty() { text.into() } else { self.part(text.into()) }
    }

    /// The cell of the step or the reading that a sentence gives.
    fn cell_of(&self, value: Value, symbol: &str) -> Option<Id> {
        let mut steps = self.solution.steps.iter().zip(&self.lines);
        let step = steps.rfind(|(step, _)| step.value == value && step.symbol == symbol).map(|(_, line)| line.result);
        let is_its =
            |input: &&Input| input.entry == Entry::Number(value.number, value.unit) && input.quantity.symbol == symbol;
        step.or_else(|| self.inputs.iter().find(is_its).map(|input| input.cell))
    }

    fn series(
        &mut self,
        (chart, part, axis): (usize, Part, usize),
        label: &Remark,
        axes: [&Axis; 2],
        codes: Vec<[Code; 2]>,
    ) -> Series {
        let (top, (legend, label)) = (self.model.columns(Sheet::Charts, 2), self.legend(label));
        self.model.headings(top.down(1), axes.map(|axis| self.axis_name(axis)));
        let [x, y] =
            [0, 1].map(|side| self.model.column(top.down(2).right(side), codes.iter().map(|it| it[side].clone())));
        let block = Block { x, y, scales: (axes[0].unit.factor(), axes[1].unit.factor()) };
        Series { chart, part, axis, legend, top, block, is_fixed: false, label, is_fitted: false }
    }

    /// As prose.
    pub(super) fn axis_name(&self, axis: &Axis) -> String {
        format!("${}$, {}", axis.symbol, self.unit_name(axis.unit)).trim_end_matches(", ").to_owned()
    }
}
