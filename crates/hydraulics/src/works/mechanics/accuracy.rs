//! The interval of the true value, which every lab of the course states: by the instrument's accuracy class and,
//! where readings repeat, by their scatter. Formula numbers are those of the book's section 4.

use worksheet::{Basis, Bounds, Calculation, Expr, Quantity, Remark, Series, journal, mean, remark, sum};

use crate::laws::evidence::is_doubted;

/// The class and the end of the scale give the limit of error. An instrument with no class has the limit itself.
#[derive(Clone, Copy)]
pub(super) struct Instrument {
    id: &'static str,
    pub class: Quantity,
    pub scale: Quantity,
    pub limit: Quantity,
}

macro_rules! instrument {
    ($id:literal, $index:literal, $unit:literal) => {
        Instrument {
            id: $id,
            class: Quantity::new(concat!($id, "_class"), concat!("K_", $index), "").positive().usually(0.005, 6.0),
            scale: Quantity::new(concat!($id, "_scale"), concat!("N_", $index), $unit).positive(),
            limit: Quantity::new(concat!($id, "_limit"), concat!("Δ_", $index), $unit).positive(),
        }
    };
}

pub(super) const STOPWATCH: Instrument = instrument!("stopwatch", "сек", "s");
pub(super) const THERMOMETER: Instrument = instrument!("thermometer", "терм", "degC");
pub(super) const MANOMETER: Instrument = instrument!("manometer", "ман", "kgf/cm2");
pub(super) const VACUUM_GAUGE: Instrument = instrument!("vacuum_gauge", "вак", "mmHg");
pub(super) const BAROMETER: Instrument = instrument!("barometer", "бар", "mmHg");
pub(super) const PIEZOMETER: Instrument = instrument!("piezometer", "пз", "m");
pub(super) const VOLUME_METER: Instrument = instrument!("volume_meter", "об", "m3");
pub(super) const AMMETER: Instrument = instrument!("ammeter", "амп", "A");
pub(super) const VOLTMETER: Instrument = instrument!("voltmeter", "вольт", "V");

/// The table of a lab's instruments.
macro_rules! instruments {
    ($($instrument:expr),+) => {
        worksheet::Table::list(
            "instruments",
            &[$($instrument.class.optional(), $instrument.scale.optional(), $instrument.limit.optional()),+],
        )
    };
}

/// The optional table in which one reading is taken several times over.
macro_rules! repeats {
    ($quantity:expr) => {
        worksheet::Table::of("repeats", super::accuracy::REPEATS, &[super::accuracy::repeat($quantity).input()])
            .across()
    };
}

const INSTRUMENTS: Series = Series::new("instruments", 0).at_least(0);
pub(super) const REPEATS: Series = Series::new("repeats", 5).at_least(0);

pub(super) const fn repeat(quantity: Quantity) -> Quantity {
    quantity.twin("repeat", "A_i")
}

// These take the unit of the reading at hand.
const LIMIT: Quantity = Quantity::new("limit_of_error", "Δ_max", "");
const MEAN: Quantity = Quantity::new("mean_reading", "A_сер", "");
const RESIDUAL: Quantity = Quantity::new("residual", "δ", "").comparison();
const SCATTER: Quantity = Quantity::new("scatter", "σ_x", "");
const LOWER: Quantity = Quantity::new("lower_bound", "x_min", "").comparison();
const UPPER: Quantity = Quantity::new("upper_bound", "x_max", "").comparison();
const RELATIVE: Quantity = Quantity::new("relative_error", "ε", "%");

/// However small an error is, a bound prints no more digits than this.
const MOST_DIGITS: i32 = 7;

impl Instrument {
    /// The limit of error, by formula 2 or as it is given.
    pub(super) fn limit_of_error(self, calc: &Calculation) -> Option<Expr> {
        self.by_class(calc).or_else(|| calc.optional(self.limit))
    }

    /// Gives its limit of error to the readings of these quantities, so that results and verdicts take it in.
    pub(super) fn rate(self, calc: &Calculation, quantities: &[Quantity]) {
        if let Some(limit) = self.limit_of_error(calc) {
            quantities.iter().for_each(|quantity| calc.state_error(*quantity, limit));
        }
    }

    fn by_class(self, calc: &Calculation) -> Option<Expr> {
        Some(calc.optional(self.class)? * calc.optional(self.scale)? / 100)
    }

    /// Readings of `quantity`, each taken under conditions of its own.
    pub(super) fn read(self, quantity: Quantity, readings: impl IntoIterator<Item = Expr>) -> Measured {
        self.read_at(quantity, readings.into_iter().enumerate())
    }

    /// Readings of `quantity`, each with the setting at which it was taken. Those of one setting are repeats.
    pub(super) fn read_at<Setting: PartialEq>(
        self,
        quantity: Quantity,
        readings: impl IntoIterator<Item = (Setting, Expr)>,
    ) -> Measured {
        Measured { instrument: self, quantity, groups: grouped(readings).into_iter().map(|group| group.1).collect() }
    }
}

/// The values of each setting, in the order in which the settings first come.
pub(super) fn grouped<Setting: PartialEq, T>(all: impl IntoIterator<Item = (Setting, T)>) -> Vec<(Setting, Vec<T>)> {
    let mut groups: Vec<(Setting, Vec<T>)> = Vec::new();
    for (setting, value) in all {
        match groups.iter_mut().find(|group| group.0 == setting) {
            Some(group) => group.1.push(value),
            None => groups.push((setting, vec![value])),
        }
    }
    groups
}

/// What one instrument showed of one quantity.
pub(super) struct Measured {
    instrument: Instrument,
    quantity: Quantity,
    groups: Vec<Vec<Expr>>,
}

impl Measured {
    /// Adds the readings of the table of repeats.
    pub(super) fn with_repeats(mut self, calc: &Calculation) -> Measured {
        let repeats = calc.each_row(REPEATS, |_| calc.given(repeat(self.quantity)));
        self.groups.extend((!repeats.is_empty()).then_some(repeats));
        self
    }

    fn repeated(&self) -> impl Iterator<Item = &Vec<Expr>> {
        self.groups.iter().filter(|group| group.len() > 1)
    }

    fn readings(&self) -> impl Iterator<Item = Expr> {
        self.groups.iter().flatten().copied()
    }

    /// The reading with the greatest relative error: the least that is not zero.
    fn least(&self) -> Option<Expr> {
        let size = |reading: &Expr| if reading.si() == 0.0 { f64::INFINITY } else { reading.si().abs() };
        let least = self.readings().min_by(|left, right| size(left).total_cmp(&size(right)))?;
        let all = || self.readings().filter(|reading| reading.si() != 0.0);
        if all().any(|reading| reading.si() < 0.0) {
            journal::picked(least.abs(), all().map(Expr::abs));
            return Some(least);
        }
        Some(least.same_as(|| all().fold(least, Expr::min)))
    }
}

/// The last stage of a lab: the intervals that its readings allow, and a word on those that they do not.
pub(super) fn state_intervals(calc: &Calculation, mut all: Vec<Measured>) {
    if calc.failed() {
        return;
    }
    for measured in &mut all {
        measured.groups.iter_mut().for_each(|group| group.retain(|reading| !is_doubted(calc, *reading)));
        measured.groups.retain(|group| !group.is_empty());
    }
    calc.stage("accuracy");
    calc.note("accuracy");
    let used = all.into_iter().filter(|measured| !measured.groups.is_empty());
    let (mut unrated, mut intervals, mut scattered) = (Vec::new(), Vec::new(), false);
    let mut row = 0;
    for (id, measured) in grouped(used.map(|measured| (measured.instrument.id, measured))) {
        let before = intervals.len();
        calc.in_row(INSTRUMENTS, row, || {
            let limit = limit_step(calc, &measured);
            unrated.extend(limit.is_none().then_some(id));
            for measured in &measured {
                intervals.extend(measured.repeated().map(|group| of_repeats(calc, measured, group, limit)));
                if measured.repeated().next().is_some() {
                    scattered = true;
                } else if let Some((reading, limit)) = measured.least().zip(limit) {
                    intervals.push(of_one_reading(calc, measured, reading, limit));
                }
            }
        });
        row += usize::from(intervals.len() > before);
    }
    if !intervals.is_empty() {
        calc.conclude(remark("intervals").with("intervals", intervals));
    }
    if !unrated.is_empty() || !scattered {
        let unstated = remark("unstated").with("unrated", unrated).with("scattered", scattered);
        calc.note(unstated.clone());
        calc.conclude(unstated);
    }
}

/// Introduces the instrument that all of `measured` share, and gives its limit of error where the sheet tells it.
fn limit_step(calc: &Calculation, measured: &[Measured]) -> Option<Expr> {
    let instrument = measured.first()?.instrument;
    let (class, scale) = (calc.optional(instrument.class), calc.optional(instrument.scale));
    let greatest = super::largest(measured.iter().flat_map(Measured::readings));
    if let Some((reading, scale)) = greatest.zip(scale).filter(|(reading, scale)| reading.si() > scale.si()) {
        calc.warn(remark("beyond-scale").with("reading", reading).with("scale", scale).at(reading));
    }
    let Some(limit) = instrument.limit_of_error(calc) else {
        if let Some(half) = class.or(scale) {
            calc.warn(remark("class-without-scale").with("given", half).at(half));
        }
        return None;
    };
    let known = remark("instrument").with("instrument", instrument.id);
    if let Some((class, scale)) = class.zip(scale) {
        calc.note(known.with("class", class).with("scale", scale));
        let symbol = instrument.limit.symbol;
        return Some(calc.step_as(LIMIT.in_unit(instrument.limit.unit().id()).renamed(symbol), symbol, limit));
    }
    calc.note(known.with("limit", limit));
    Some(limit)
}

fn of_one_reading(calc: &Calculation, measured: &Measured, reading: Expr, limit: Expr) -> Remark {
    let reading = reading.named(measured.quantity.symbol);
    calc.note(remark("one-reading").with("reading", reading).with("others", measured.groups.len() > 1));
    let bounds = bounds(calc, measured.quantity, reading, limit);
    calc.note(bounds.clone());
    // A share of a temperature in degrees Celsius means nothing.
    if reading.si() != 0.0 && measured.quantity.unit().id() != "degC" {
        calc.step(RELATIVE, (limit / if reading.si() < 0.0 { reading.abs() } else { reading }).percent());
    }
    remark("interval").with("of", reading).with("class", bounds)
}

/// Formulas 3 to 6.
fn of_repeats(calc: &Calculation, measured: &Measured, readings: &[Expr], limit: Option<Expr>) -> Remark {
    let (unit, count) = (measured.quantity.unit().id(), readings.len());
    let subject = readings[0].named(measured.quantity.symbol);
    calc.note(
        remark("repeats")
            .with("of", subject)
            .with("count", count)
            .with("unrated", limit.is_none().then_some(measured.instrument.id)),
    );
    let digits = readings.iter().map(|reading| reading.printed().number.digits()).max().unwrap_or(0) + 1;
    let readings: Vec<Expr> =
        readings.iter().zip(1..).map(|(reading, number)| reading.named(format!("A_{number}"))).collect();
    let average = mean(readings.iter().copied()).unwrap_or(subject);
    let average = calc.step(MEAN.in_unit(unit).with_digits(digits.min(MOST_DIGITS as u32)), average);
    let by_class = limit.map(|limit| bounds(calc, measured.quantity, average, limit));
    by_class.iter().for_each(|bounds| calc.note(bounds.clone()));
    let interval = remark("interval").with("of", subject).with("mean", average).with("class", by_class);
    if readings.iter().all(|reading| reading.equals(subject).holds()) {
        calc.note("no-scatter");
        return interval;
    }
    let residuals = readings.iter().zip(1..).map(|(reading, number)| {
        calc.step_as(RESIDUAL.in_unit(unit), format!("δ_{number}"), average - *reading).squared()
    });
    let (squares, count) = (sum(residuals).unwrap_or(average), Expr::from(count as i32).named("n"));
    let scatter = calc.step(SCATTER.in_unit(unit), (squares / (count - 1)).sqrt());
    let by_scatter = bounds(calc, measured.quantity, average, scatter);
    calc.note(by_scatter.clone());
    interval.with("scatter", by_scatter)
}

/// Both ends of an interval, printed down to the second digit of its half-width. That of a time, or of anything else
/// that cannot be negative, starts at zero at the least.
fn bounds(calc: &Calculation, quantity: Quantity, centre: Expr, half: Expr) -> Remark {
    let unit = quantity.unit().id();
    let magnitude = |value: Expr| value.printed_in(unit).number.magnitude();
    let end = |bound: Quantity, formula: Expr| {
        let digits = (magnitude(formula) - magnitude(half) + 2).clamp(0, MOST_DIGITS);
        let decade = |value: Expr| journal::floor(value.number_in(unit).abs().log10());
        calc.step(bound.in_unit(unit).with_digits(digits as u32), formula)
            .with_digits_of(|| (decade(formula) - decade(half) + 2).max(3).min(MOST_DIGITS))
    };
    let low = if matches!(quantity.bounds, Bounds::Positive | Bounds::NotNegative) && half.above(centre).holds() {
        if quantity.bounds == Bounds::Positive {
            calc.warn(remark("error-exceeds-reading").with("error", half).with("value", centre).about(quantity));
        }
        calc.accept(LOWER.in_unit(unit), 0, remark("never-negative").based_on(Basis::Convention))
    } else {
        end(LOWER, centre - half)
    };
    remark("bounds").with("low", low).with("high", end(UPPER, centre + half)).with("half", half)
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Work};

    use super::*;
    use crate::testing::*;

    const READING: Quantity = Quantity::new("reading", "P", "MPa");
    const GAUGE: Instrument = instrument!("gauge", "м", "MPa");
    const WORK: Work = Work::lab("test/accuracy", solve, Inputs::new)
        .with_tables(&[instruments!(GAUGE), worksheet::Table::of("repeats", REPEATS, &[repeat(READING).input()])]);

    fn solve(calc: &Calculation) {
        state_intervals(calc, vec![GAUGE.read(READING, [calc.given(READING)]).with_repeats(calc)]);
    }

    fn gauge() -> Inputs {
        Inputs::new().with(READING, "1.0").with(GAUGE.class, "6").with(GAUGE.scale, "2.5")
    }

    #[test]
    fn gives_the_books_example() {
        let solution = printed(&WORK, &gauge());
        assert_values(&solution, LIMIT, &[0.15e6]);
        assert_values(&solution, LOWER, &[0.85e6]);
        assert_values(&solution, UPPER, &[1.15e6]);
        assert_values(&solution, RELATIVE, &[0.15]);
    }

    #[test]
    fn repeats_give_an_interval_by_the_class_and_one_by_the_scatter() {
        // Python's statistics.mean and statistics.stdev: 1,0125 and 0,029861.
        let solution = exact(&WORK, &gauge().with_rows(REPEATS, &[repeat(READING)], &["1.00", "1.05", "0.98", "1.02"]));
        assert_values(&solution, SCATTER, &[29_861.0]);
        assert_values(&solution, LOWER, &[862_500.0, 982_639.0]);
        assert_values(&solution, UPPER, &[1_162_500.0, 1_042_361.0]);
        assert_eq!(ids(&solution.findings), ["intervals"]);
    }

    #[test]
    fn a_narrow_interval_keeps_its_ends_apart() {
        let solution = printed(&WORK, &gauge().with(READING, "2.1").with(GAUGE.class, "0.02"));
        assert_eq!([digits(&solution, LOWER), digits(&solution, UPPER)], [["2,09950"], ["2,10050"]]);
    }

    #[test]
    fn says_what_it_cannot_state() {
        let solution = printed(&WORK, &Inputs::new().with(READING, "1.0"));
        assert_eq!((ids(&solution.findings), solution.steps.len()), (vec!["unstated"], 0));
        assert!(solution.warnings.is_empty());
    }

    #[test]
    fn warns_of_a_class_with_no_scale_and_of_a_reading_beyond_the_scale() {
        assert_eq!(ids(&printed(&WORK, &gauge().without(GAUGE.scale)).warnings), ["class-without-scale"]);
        assert_eq!(ids(&printed(&WORK, &gauge().with(READING, "3")).warnings), ["beyond-scale"]);
    }
}
