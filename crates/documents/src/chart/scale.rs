//! Scales that a ruler can read: a cell of the grid is a round number of millimetres and of the quantity.

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use worksheet::{Locale, Number, Span, symbol};

/// Values beyond this, or nearer to zero than its inverse on a log axis, cannot be drawn.
pub(super) const LARGEST: f64 = 1e100;
/// The sides of a cell in millimetres, and how easy each is to measure.
const CELLS: [(f64, f64); 5] = [(20.0, 1.0), (10.0, 0.97), (15.0, 0.86), (25.0, 0.84), (12.5, 0.74)];
/// The leading digits of a cell's worth, in tenths, and how easy each is to divide.
const STEPS: [(i64, f64); 5] = [(10, 1.0), (20, 1.0), (25, 0.58), (40, 0.68), (50, 1.0)];
const SLACK: f64 = 1e-9;

/// What an axis has to take in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    low: f64,
    high: f64,
    logarithmic: bool,
    /// What the axis should not pass.
    limit: f64,
}

impl Range {
    /// Never empty: a single value, or none, gets room around it.
    pub fn of(values: impl Iterator<Item = f64>, logarithmic: bool) -> Range {
        let ends = values.fold(None, |ends, value| {
            ends.or(Some((value, value))).map(|(low, high)| (value.min(low), value.max(high)))
        });
        let (low, high) = ends.unwrap_or(if logarithmic { (1.0, 10.0) } else { (0.0, 1.0) });
        let size = low.abs().max(high.abs());
        let (low, high) = if size < 1.0 / LARGEST {
            (0.0, 1.0)
        } else if high - low < 1e-6 * size {
            (low - 0.1 * size, high + 0.1 * size)
        } else {
            (low, high)
        };
        Range { low, high, logarithmic, limit: f64::INFINITY }
    }

    /// With `share` of its length added at each end, though not across zero, nor at an end that is `fixed`.
    pub fn padded(self, share: f64, fixed: &[f64]) -> Range {
        let moved = |end: f64, way: f64| {
            let moved = match self.logarithmic {
                true => end * (self.high / self.low).powf(way * share),
                false => end + way * share * (self.high - self.low),
            };
            match (fixed.contains(&end) || end == 0.0, moved.signum() == end.signum()) {
                (true, _) => end,
                (false, true) => moved,
                (false, false) => 0.0,
            }
        };
        Range { low: moved(self.low, -1.0), high: moved(self.high, 1.0), ..self }
    }

    /// Not beyond `limit`, and right up to it if it takes in half of that.
    pub fn up_to(self, limit: f64) -> Range {
        match self.low < limit {
            true => Range { high: if self.high >= limit / 2.0 { limit } else { self.high }, limit, ..self },
            false => self,
        }
    }

    /// The rulings into `cells` that take the range in: the worth of a cell, the first line in cells, and a merit.
    fn rulings(self, cells: i64) -> impl Iterator<Item = (Number, i64, f64)> {
        let power = ((self.high - self.low) / cells as f64).log10().floor() as i32;
        let steps =
            (power - 1..=power).flat_map(|power| STEPS.map(|(digits, ease)| (Number::new(digits, power), ease)));
        steps.filter_map(move |(step, ease)| {
            let worth = step.value();
            let (first, last) = ((self.low / worth + SLACK).floor() as i64, (self.high / worth - SLACK).ceil() as i64);
            let first = if self.high <= 0.0 { last - cells } else { first };
            let filled = (self.high - self.low) / (worth * cells as f64);
            let fits = first + cells >= last && first as f64 * worth <= self.low + SLACK * worth;
            let passes_limit = (first + cells) as f64 * worth > self.limit * (1.0 + SLACK);
            fits.then_some((step.trimmed(), first, ease * filled.powf(1.5) * if passes_limit { SLACK } else { 1.0 }))
        })
    }

    fn best_ruling(self, cells: i64) -> (Number, i64, f64) {
        self.rulings(cells).max_by(|a, b| a.2.total_cmp(&b.2)).unwrap_or((Number::new(1, 0), 0, 0.0))
    }
}

/// A line of the grid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tick {
    pub value: Number,
    /// Lines of a lower rank get their numbers first, where there is no room for all.
    pub rank: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Scale {
    range: Range,
    pub length: f64,
    pub ticks: Vec<Tick>,
    /// The values of the fine lines between the ticks.
    fine: Vec<f64>,
}

impl Scale {
    /// Scales of one length, at most `room`. The linear ones share their grid lines.
    pub fn fit(ranges: &[Range], room: f64) -> Vec<Scale> {
        let linear: Vec<Range> = ranges.iter().copied().filter(|range| !range.logarithmic).collect();
        let merit = |&(cell, ease, cells): &(f64, f64, i64)| {
            let merits = linear.iter().map(|range| range.best_ruling(cells).2.powf(1.0 / linear.len() as f64));
            ease * cell * cells as f64 * merits.product::<f64>()
        };
        let grids =
            CELLS.iter().flat_map(|&(cell, ease)| (4..=(room / cell) as i64).map(move |cells| (cell, ease, cells)));
        let best = grids.map(|grid| (merit(&grid), grid)).max_by(|a, b| a.0.total_cmp(&b.0));
        let (cell, _, cells) = best.map_or((10.0, 1.0, 4), |(_, grid)| grid);
        let length = cell * cells as f64;
        let scale = |range: &Range| match range.logarithmic {
            true => Scale::logarithmic(*range, length),
            false => Scale::linear(*range, length, cells),
        };
        ranges.iter().map(scale).collect()
    }

    fn linear(range: Range, length: f64, cells: i64) -> Scale {
        let (step, first, _) = range.best_ruling(cells);
        let digits = step.shifted(-step.place()).value() as i64;
        let rank = |index: i64| [4, 2, 1].iter().position(|every| index % every == 0).unwrap_or(0) as u8;
        let tick = |index: i64| Tick { value: Number::new(index * digits, step.place()), rank: rank(index) };
        let ticks: Vec<Tick> = (first..=first + cells).map(tick).collect();
        let range = Range { low: first as f64 * step.value(), high: (first + cells) as f64 * step.value(), ..range };
        let parts = match (length / cells as f64 > 10.0, digits) {
            (true, 2 | 4) => 4,
            (true, _) => 5,
            (false, 5 | 25) => 5,
            (false, _) => 2,
        };
        let fine =
            (0..cells * parts).filter(|i| i % parts != 0).map(|i| range.low + step.value() * i as f64 / parts as f64);
        Scale { range, length, ticks, fine: fine.collect() }
    }

    fn logarithmic(range: Range, length: f64) -> Scale {
        let decades = (range.high / range.low).log10();
        if decades < 0.5 {
            // Within so short a range, evenly spaced numbers read best.
            let merit = |cells: &i64| range.best_ruling(*cells).2;
            let cells = (4..=(length / 12.0) as i64).max_by(|a, b| merit(a).total_cmp(&merit(b)));
            let even = Scale::linear(range, length, cells.unwrap_or(4));
            if even.range.low > 0.0 {
                return even;
            }
        }
        let decade = length / decades;
        // Leading digits in tenths with their ranks; those of the last rank are fine lines.
        const FINE: u8 = u8::MAX;
        let digits: &[(i64, u8)] = match decade {
            55.0.. => &[
                (10, 0),
                (15, 3),
                (20, 1),
                (25, FINE),
                (30, 2),
                (35, FINE),
                (40, 2),
                (45, FINE),
                (50, 1),
                (60, 3),
                (70, FINE),
                (80, 3),
                (90, FINE),
            ],
            14.0.. => {
                &[(10, 0), (20, 1), (30, FINE), (40, FINE), (50, 1), (60, FINE), (70, FINE), (80, FINE), (90, FINE)]
            }
            _ => &[(10, 0)],
        };
        let stride = (10.0 / decade).ceil().max(1.0) as i32;
        let power = |value: f64| (value.log10().floor() as i32).div_euclid(stride);
        let powers = (power(range.low) - 1..=power(range.high) + 1).map(|power| power * stride);
        let tick =
            |power: i32, &(digits, rank): &(i64, u8)| Tick { value: Number::new(digits, power - 1).trimmed(), rank };
        let lines: Vec<Tick> = powers.flat_map(|power| digits.iter().map(move |digit| tick(power, digit))).collect();
        let first = lines.iter().rposition(|line| line.rank != FINE && line.value.value() <= range.low).unwrap_or(0);
        let last = lines.iter().position(|line| line.rank != FINE && line.value.value() >= range.high);
        let lines = &lines[first..=last.unwrap_or(lines.len() - 1)];
        let range = Range { low: lines[0].value.value(), high: lines[lines.len() - 1].value.value(), ..range };
        let (fine, ticks): (Vec<Tick>, Vec<Tick>) = lines.iter().partition(|line| line.rank == FINE);
        Scale { range, length, ticks, fine: fine.iter().map(|line| line.value.value()).collect() }
    }

    /// The distance of a value from the start of the axis.
    pub fn place(&self, value: f64) -> f64 {
        let Range { low, high, logarithmic, .. } = self.range;
        self.length * if logarithmic { (value / low).ln() / (high / low).ln() } else { (value - low) / (high - low) }
    }

    /// The number at a tick. One axis has a power of ten at all its ticks or at none.
    pub fn numeral(&self, tick: Tick, locale: Locale) -> Vec<Span> {
        let size = Number::shortest(self.range.low.abs().max(self.range.high.abs())).magnitude();
        let finest = self.ticks.iter().map(|tick| tick.value.place()).min().unwrap_or(0);
        let value = tick.value;
        if value.value() == 0.0 {
            return symbol::prose("0");
        }
        let most = if self.range.logarithmic { 3 } else { 4 };
        if size <= most && (finest > -5 || size > -3 && !self.range.logarithmic) {
            return symbol::prose(&value.text(locale));
        }
        let power = if self.range.logarithmic { value.magnitude() } else { size.min(finest + 1).max(size - 1) };
        let digits = value.shifted(-power).text(locale);
        let factor =
            if digits == "1" && self.range.logarithmic { String::new() } else { format!("{digits}{}", locale.times()) };
        symbol::symbol(&format!("{factor}10^{{{}}}", Number::from(power).text(locale)))
    }
}

/// As an axis of plotters, whose own axes choose ticks with no regard to millimetres.
impl Ranged for Scale {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (f64::from(end - start) * self.place(*value) / self.length).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match hint.weight().allow_light_points() {
            true => self.fine.clone(),
            false => self.ticks.iter().map(|tick| tick.value.value()).collect(),
        }
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.range.low..self.range.high
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(low: f64, high: f64, logarithmic: bool) -> Scale {
        Scale::fit(&[Range::of([low, high].into_iter(), logarithmic)], 140.0).remove(0)
    }

    fn numerals(scale: &Scale) -> String {
        let numerals =
            scale.ticks.iter().map(|tick| symbol::plain(&scale.numeral(*tick, worksheet::Language::Russian.into())));
        numerals.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn numbers_have_commas_a_true_minus_and_like_decimals() {
        let scale = fit(-0.4, 2.9, false);
        assert_eq!(numerals(&scale), "−0,5 0 0,5 1,0 1,5 2,0 2,5 3,0");
        assert_eq!(scale.place(1.0), 60.0);
    }

    #[test]
    fn a_log_axis_has_round_numbers_and_equal_decades() {
        let scale = fit(2300.0, 430_000.0, true);
        assert!(numerals(&scale).starts_with("2·10³ 3·10³ 4·10³ 5·10³ 6·10³ 8·10³ 10⁴ "));
        assert!((2.0 * scale.place(1e4) - scale.place(2e3) - scale.place(5e4)).abs() < 1e-9);
    }

    #[test]
    fn a_log_axis_inside_one_decade_has_numbers() {
        assert_eq!(numerals(&fit(0.021, 0.034, true)), "0,020 0,022 0,024 0,026 0,028 0,030 0,032 0,034");
    }

    #[test]
    fn several_axes_share_their_grid_lines() {
        let ranges = [31.0, 2.3, 68.0].map(|high| Range::of([0.0, high].into_iter(), false));
        let scales = Scale::fit(&ranges, 100.0);
        assert!(
            scales.iter().all(|scale| scale.ticks.len() == scales[0].ticks.len() && scale.length == scales[0].length)
        );
    }
}
