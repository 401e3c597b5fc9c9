//! The field of a chart: its scales, grid, axes and their numbers.

use plotters::element::{Drawable, PointCollection};
use worksheet::{Axis, Chart, Language, Locale, Mark, Point, Span, symbol};

use super::elements::{BLACK, Pen};
use super::geometry::{Rect, Spot};
use super::lettering::{Label, NORMAL, SMALL};
use super::paper::Paper;
use super::pipes;
use super::scale::{LARGEST, Range, Scale};
use super::svg::Backend;

/// The width of the text on a page.
const WIDTH: f64 = 165.0;
/// The room above the field, for the names of the ordinates, and below it for the abscissa.
const HEAD: f64 = 8.0;
const FOOT: f64 = 11.5;
const TICK: f64 = 1.2;
const GAP: f64 = 2.0;
const AXIS: Pen = Pen::solid(0.35, BLACK);
const GRID: Pen = Pen::solid(0.14, 135);
const FINE_GRID: Pen = Pen::solid(0.08, 205);

/// How high a field may be.
#[derive(Clone, Copy)]
pub(crate) enum Height {
    Full,
    /// For charts that follow one another: no text fills the rest of a page that the next one does not fit.
    Low,
}

impl Height {
    /// In millimetres. Several ordinates need more, to part their curves.
    fn most(self, ordinates: usize) -> f64 {
        match (self, ordinates > 1) {
            (Height::Full, false) => 105.0,
            (Height::Full, true) => 120.0,
            (Height::Low, false) => 80.0,
            (Height::Low, true) => 100.0,
        }
    }
}

/// An axis with its scale.
struct Ruler<'a> {
    axis: &'a Axis,
    scale: Scale,
    name: Label,
    locale: Locale,
}

/// A value in the unit of the axis, if the axis can show it.
fn amount(axis: &Axis, si: f64) -> Option<f64> {
    let amount = si / axis.unit.factor();
    (amount.abs() < LARGEST && (!axis.logarithmic || amount > 1.0 / LARGEST)).then_some(amount)
}

fn range(axis: &Axis, values: impl Iterator<Item = f64>) -> Range {
    let asked = axis.includes.iter().copied().chain(axis.from_zero.then_some(0.0));
    let asked: Vec<f64> = asked.filter_map(|value| amount(axis, value)).collect();
    let values = values.filter_map(|value| amount(axis, value)).chain(asked.iter().copied());
    Range::of(values, axis.logarithmic).padded(0.015, &asked)
}

/// The range of the ordinate `index`. That of an efficiency stops at 100 %, unless a point lies higher.
fn ordinate_range(chart: &Chart, index: usize, values: impl Iterator<Item = f64>) -> Range {
    let (axis, traces) = (&chart.y[index], chart.traces.iter().filter(|trace| trace.axis == index));
    let range = range(axis, values);
    let highest = traces.flat_map(|trace| &trace.points).map(|point| point.1).fold(0.0, f64::max);
    let is_efficiency = axis.symbol.starts_with('η') && !axis.logarithmic && highest <= 1.0;
    amount(axis, 1.0).filter(|_| is_efficiency).map_or(range, |whole| range.up_to(whole))
}

/// An abscissa, and an ordinate after the index of its axis; either may be absent.
type Coordinates = (Option<f64>, Option<(usize, f64)>);

/// Everything that the chart places.
fn coordinates(chart: &Chart) -> Vec<Coordinates> {
    let mut all = Vec::new();
    for trace in &chart.traces {
        let shown = |(x, y): &&Point| {
            amount(&chart.x, *x).and(chart.y.get(trace.axis).and_then(|axis| amount(axis, *y))).is_some()
        };
        all.extend(
            trace.points.iter().chain(&trace.line).filter(shown).map(|(x, y)| (Some(*x), Some((trace.axis, *y)))),
        );
    }
    for trace in &chart.traces {
        // A bar gets room up to half of its point's size, so that a wild error does not squeeze the rest.
        let ends =
            |value: f64, error: f64| [-1.0, 1.0].map(|character| value + character * error.min(value.abs() / 2.0));
        for ((x, y), (across, up)) in trace.points.iter().zip(&trace.errors) {
            all.extend(ends(*x, *across).into_iter().zip(ends(*y, *up)).map(|(x, y)| (Some(x), Some((trace.axis, y)))));
        }
    }
    for mark in &chart.marks {
        match *mark {
            Mark::Point { at, axis, .. } => all.push((Some(at.0), Some((axis, at.1)))),
            Mark::Label { at, .. } => all.push((Some(at.0), None)),
            Mark::Zone { from, to, .. } => all.extend([(Some(from), None), (Some(to), None)]),
            Mark::Height { x, from, to, .. } => all.extend([(Some(x), Some((0, from))), (None, Some((0, to)))]),
            Mark::Pipe { ref stations, .. } => all.extend(stations.iter().map(|station| (Some(station.x), None))),
            Mark::Vertical { x, .. } => all.push((Some(x), None)),
            Mark::Horizontal { y, axis, .. } => all.push((None, Some((axis, y)))),
        }
    }
    all
}

impl<'a> Ruler<'a> {
    fn new(axis: &'a Axis, scale: Scale, language: Language) -> Ruler<'a> {
        let mut name: Vec<Span> = symbol::symbol(axis.symbol);
        let unit = axis.unit.name(language);
        if !unit.is_empty() {
            let after = if name.is_empty() { unit.to_owned() } else { language.with_unit("_", unit).split_off(1) };
            name.extend(symbol::prose(&after));
        }
        Ruler { axis, scale, name: Label::new(&name, NORMAL), locale: language.into() }
    }

    fn place(&self, si: f64) -> Option<f64> {
        Some(self.scale.place(amount(self.axis, si)?))
    }

    fn ticks(&self) -> Vec<f64> {
        self.scale.ticks.iter().map(|tick| self.scale.place(tick.value.value())).collect()
    }

    /// The numbers that have room, by whole ranks, with their places. `size` is a number's extent along the axis.
    fn numerals(&self, size: fn(&Label) -> f64) -> Vec<(f64, Label)> {
        let up_to = |rank: u8| -> Vec<(f64, Label)> {
            let ticks = self.scale.ticks.iter().zip(self.ticks());
            let ticks = ticks.filter(|(tick, _)| tick.rank <= rank);
            ticks.map(|(tick, at)| (at, Label::new(&self.scale.numeral(*tick, self.locale), SMALL))).collect()
        };
        let apart = |a: &(f64, Label), b: &(f64, Label)| b.0 - a.0 >= (size(&a.1) + size(&b.1)) / 2.0;
        let roomy = (1..=3).rev().map(up_to).find(|all| all.windows(2).all(|pair| apart(&pair[0], &pair[1])));
        let mut numerals = roomy.unwrap_or_else(|| up_to(0));
        if numerals.len() < 3 {
            numerals = up_to(3);
        }
        numerals.dedup_by(|next, kept| !apart(kept, next));
        // The lines of a log axis cannot be counted off, so each gets its number where there is room.
        for extra in up_to(3).into_iter().filter(|_| self.axis.logarithmic) {
            if numerals.iter().all(|kept| apart(kept, &extra) || apart(&extra, kept)) {
                numerals.push(extra);
            }
        }
        numerals
    }

    fn across(&self) -> Vec<(f64, Label)> {
        self.numerals(|label| label.width + 1.6)
    }

    fn upright(&self) -> Vec<(f64, Label)> {
        self.numerals(Label::height)
    }

    /// The width of an ordinate's numbers and their ticks.
    fn breadth(&self) -> f64 {
        GAP + self.upright().iter().map(|(_, label)| label.width).fold(0.0, f64::max)
    }
}

pub(super) struct Plot<'a> {
    pub field: Rect,
    x: Ruler<'a>,
    y: Vec<Ruler<'a>>,
    /// How far the axes reach to the right of the field.
    beyond: f64,
    /// Where the abscissa runs: along the field, or under the pipes below it.
    base: f64,
}

impl<'a> Plot<'a> {
    /// The first ordinate stands on the left, the others on the right. The whole is centred in [`WIDTH`].
    pub fn new(chart: &'a Chart, language: Language, height: Height) -> Plot<'a> {
        let strips = pipes::STRIP * pipes::count(&chart.marks) as f64;
        let height = (height.most(chart.y.len()) - strips / 2.0).max(60.0);
        let all = coordinates(chart);
        let ordinates = |index: usize| all.iter().filter_map(move |(_, y)| y.filter(|y| y.0 == index)).map(|y| y.1);
        let ranges: Vec<Range> =
            (0..chart.y.len()).map(|index| ordinate_range(chart, index, ordinates(index))).collect();
        let scales = chart.y.iter().zip(Scale::fit(&ranges, height));
        let y: Vec<Ruler> = scales.map(|(axis, scale)| Ruler::new(axis, scale, language)).collect();

        let abscissas = [range(&chart.x, all.iter().filter_map(|(x, _)| *x))];
        let ruler = |room: f64| Ruler::new(&chart.x, Scale::fit(&abscissas, room).remove(0), language);
        let overhang =
            ruler(WIDTH - 20.0).across().iter().map(|(_, label)| label.width / 2.0).fold(0.0, f64::max) + 1.5;
        let before = y.first().map_or(0.0, Ruler::breadth).max(overhang) + 0.5;
        let beyond = (y.iter().skip(1).map(Plot::column).sum::<f64>() - GAP).max(overhang);
        let x = ruler(WIDTH - before - beyond);

        let left = before + (WIDTH - before - x.scale.length - beyond).max(0.0) / 2.0;
        let bottom = HEAD + y.first().map_or(height, |ruler| ruler.scale.length);
        Plot {
            field: Rect { left, top: HEAD, right: left + x.scale.length, bottom },
            x,
            y,
            beyond,
            base: bottom + strips,
        }
    }

    /// The width that an ordinate on the right takes.
    fn column(ruler: &Ruler) -> f64 {
        ruler.breadth().max(ruler.name.width) + GAP + 0.5
    }

    pub fn width(&self) -> f64 {
        WIDTH.max((self.field.right + self.beyond).ceil())
    }

    /// Where the axes end and the legend may start.
    pub fn bottom(&self) -> f64 {
        self.base + FOOT
    }

    pub fn x(&self, si: f64) -> Option<f64> {
        Some(self.field.left + self.x.place(si)?)
    }

    pub fn y(&self, si: f64, axis: usize) -> Option<f64> {
        Some(self.field.bottom - self.y.get(axis)?.place(si)?)
    }

    pub fn spot(&self, (x, y): Point, axis: usize) -> Option<Spot> {
        self.x(x).zip(self.y(y, axis))
    }

    /// A point in the units of its axes, if they can show it.
    pub fn amounts(&self, (x, y): Point, axis: usize) -> Option<Point> {
        amount(self.x.axis, x).zip(amount(self.y.get(axis)?.axis, y))
    }

    /// Draws elements whose places are [`Plot::amounts`] on the ordinate `axis`.
    pub fn draw_series<'p, E>(&self, paper: &mut Paper<'p>, axis: usize, series: impl IntoIterator<Item = E>)
    where
        E: Drawable<Backend<'p>>,
        for<'e> &'e E: PointCollection<'e, Point>,
    {
        let Some(y) = self.y.get(axis) else { return };
        paper
            .in_field(self.field, (&self.x.scale, &y.scale), |field| field.draw_series::<_, E, E, _>(series).map(drop));
    }

    pub fn draw_grid(&self, paper: &mut Paper) {
        let Rect { left, top, right, bottom } = self.field;
        let Some(y) = self.y.first() else { return };
        paper.in_field(self.field, (&self.x.scale, &y.scale), |field| {
            field.configure_mesh().light_line_style(FINE_GRID.style()).bold_line_style(GRID.style()).draw()
        });
        if let Some(zero) = self.y(0.0, 0).filter(|y| (top + 1.0..bottom - 1.0).contains(y)) {
            paper.line(&[(left, zero), (right, zero)], Pen::solid(0.25, BLACK));
        }
        paper.frame(self.field, AXIS);
    }

    /// Plotters has room for two ordinates at most, and no powers in its numbers, so the axes are drawn here.
    pub fn draw_axes(&self, paper: &mut Paper) {
        let Rect { left, top, right, bottom } = self.field;
        let comb = |ruler: &Ruler, foot: &dyn Fn(f64, f64) -> Spot| -> Vec<Spot> {
            ruler.ticks().into_iter().flat_map(|at| [foot(at, 0.0), foot(at, TICK), foot(at, 0.0)]).collect()
        };
        paper.line(&comb(&self.x, &|at, out| (left + at, self.base + out)), AXIS);
        for (at, numeral) in self.x.across() {
            paper.label(&numeral, (left + at, self.base + 4.1));
        }
        paper.label(&self.x.name, (right - self.x.name.width / 2.0, self.base + 8.6));

        let mut edge = right;
        for (index, ruler) in self.y.iter().enumerate() {
            let (x, way) = if index == 0 { (left, -1.0) } else { (edge, 1.0) };
            paper.line(&comb(ruler, &|at, out| (x + way * out, bottom - at)), AXIS);
            for (at, numeral) in ruler.upright() {
                paper.label(&numeral, (x + way * (GAP + numeral.width / 2.0), bottom - at));
            }
            let start = if index == 0 { (left - ruler.breadth().max(ruler.name.width / 2.0)).max(0.5) } else { x };
            paper.label(&ruler.name, (start + ruler.name.width / 2.0, top - 5.0));
            if index > 0 {
                edge += Plot::column(ruler);
            }
        }
    }
}
