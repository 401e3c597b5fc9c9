//! Lab 1.6, and 1.3 of `drives`: the terms of Bernoulli's equation along a Venturi tube.

use worksheet::{Axis, Calculation, Chart, Expr, Inputs, Mark, Quantity, Series, Table, Trace, Work, remark};

use super::common::{CORIOLIS, kinetic_head};
use crate::laws::metering::{CALIBRATION, FLOW, LEVEL_DROP, LOWER_LEVEL, METER, THROTTLE, UPPER_LEVEL};

const SECTIONS: Series = Series::new("sections", 7).at_least(2).indexed();
const STRETCHES: Series = Series::new("stretches", 2);

const AREA: Quantity = Quantity::new("area", "S", "cm2").positive().usually(0.1, 500.0);
const DISTANCE: Quantity = Quantity::new("distance", "L", "cm").not_negative().usually(0.0, 1000.0);
const ELEVATION: Quantity = Quantity::new("elevation", "z", "cm").usually(-300.0, 300.0);
const POTENTIAL_HEAD: Quantity = Quantity::new("potential_head", "H_п", "cm").usually(-100.0, 400.0);
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "cm/s");
const VELOCITY_HEAD: Quantity = Quantity::new("velocity_head", "H_υ", "cm");
const TOTAL_HEAD: Quantity = Quantity::new("total_head", "H", "cm");
const PRESSURE_HEAD: Quantity = Quantity::new("pressure_head", "p/γ", "cm");
const LENGTH: Quantity = Quantity::new("length", "l", "cm");
const FALL: Quantity = Quantity::new("fall", "Δz", "cm");
const GEOMETRIC_SLOPE: Quantity = Quantity::new("geometric_slope", "i_{г. ср}", "");
const POTENTIAL_DROP: Quantity = Quantity::new("potential_drop", "ΔH_п", "cm");
const PIEZOMETRIC_SLOPE: Quantity = Quantity::new("piezometric_slope", "i_{п. ср}", "");
const LOSS: Quantity = Quantity::new("loss", "h", "cm");
const HYDRAULIC_SLOPE: Quantity = Quantity::new("hydraulic_slope", "i_ср", "");
const WHOLE_LOSS: Quantity = Quantity::new("whole_loss", "h", "cm");

const HEADS: Table = Table::of(
    "heads",
    SECTIONS,
    &[
        AREA.input(),
        DISTANCE.input(),
        ELEVATION.either(),
        POTENTIAL_HEAD.input(),
        VELOCITY.computed(),
        VELOCITY_HEAD.computed(),
        TOTAL_HEAD.computed(),
        PRESSURE_HEAD.computed(),
    ],
);
const SLOPES: Table = Table::of(
    "slopes",
    STRETCHES,
    &[
        LENGTH.computed(),
        FALL.computed(),
        GEOMETRIC_SLOPE.computed(),
        POTENTIAL_DROP.computed(),
        PIEZOMETRIC_SLOPE.computed(),
        LOSS.computed(),
        HYDRAULIC_SLOPE.computed(),
    ],
);
const DISCHARGE: Table =
    Table::list("flow", &[UPPER_LEVEL.optional(), LOWER_LEVEL.optional(), LEVEL_DROP.either(), FLOW.either()]);

pub(super) const WORK: Work = work("hydraulics/1.6");
pub(in crate::works) const DRIVES: Work = work("drives/1.3");

const fn work(id: &'static str) -> Work {
    Work::lab(id, solve, sample).with_tables(&[HEADS, SLOPES, DISCHARGE, CALIBRATION]).with_references(&[CORIOLIS])
}

#[derive(Clone, Copy)]
struct Section {
    number: usize,
    area: Expr,
    distance: Expr,
    elevation: Expr,
    potential: Expr,
    kinetic: Expr,
    total: Expr,
    pressure: Expr,
}

/// A piezometer is read to so many metres, so a smaller rise of the head tells nothing.
const DIVISION: f64 = 0.001;
/// The last section and the throat of the scheme.
const DRAWN_SECTIONS: (usize, usize) = (7, 4);

fn solve(calc: &Calculation) {
    let distances = calc.each_row(SECTIONS, |_| calc.given(DISTANCE));
    if let Some(again) = second_flow(&distances) {
        return calc.error(remark("venturi-second-flow").at(again));
    }
    calc.stage("flow");
    let throttled = [UPPER_LEVEL, LOWER_LEVEL, LEVEL_DROP].into_iter().any(|level| calc.has(level));
    let flow = if throttled || !calc.has(FLOW) { METER.by_throttle(calc) } else { METER.by_volume(calc) };

    calc.stage("heads");
    let sections = heads(calc, flow, &distances);
    if calc.failed() {
        return;
    }
    let (first, last) = (sections[0], sections[sections.len() - 1]);
    let narrower = |best: Section, next: Section| if next.area.si() < best.area.si() { next } else { best };
    let throat = sections.iter().copied().fold(first, narrower);
    calc.scheme(remark("scheme").with("differs", (last.number, throat.number) != DRAWN_SECTIONS));

    calc.stage("slopes");
    let stretches: Vec<_> =
        [(first, throat), (throat, last)].into_iter().filter(|(from, to)| from.number != to.number).collect();
    let losses: Vec<Expr> =
        stretches.iter().enumerate().map(|(index, (from, to))| slopes(calc, index, *from, *to)).collect();
    let whole = match losses[..] {
        [only] => only,
        _ => calc.step_as(WHOLE_LOSS, format!("h_{{1–{}}}", last.number), first.total - last.total),
    };

    calc.chart(chart(&sections, if throat.number == last.number { [first, last] } else { [throat, last] }));
    check_meter(calc, first, throat);
    conclude(calc, &sections, throat, flow, whole);
    if let [before, after] = losses[..]
        && before.si() > 0.0
        && after.si() > 0.0
    {
        calc.conclude(remark("losses").with("before", before).with("after", after));
    }
}

/// The distance at which the table goes back to its first two sections, as it does for another flow.
fn second_flow(distances: &[Expr]) -> Option<Expr> {
    let [first, second, rest @ ..] = distances else { return None };
    let starts_again = |pair: &&[Expr]| pair[0].si() == first.si() && pair[1].si() == second.si();
    rest.windows(2).find(starts_again).filter(|_| first.si() < second.si()).map(|pair| pair[0])
}

fn heads(calc: &Calculation, flow: Expr, distances: &[Expr]) -> Vec<Section> {
    distances.windows(2).for_each(|pair| calc.require_above(pair[1], pair[0]));
    let [start, .., end] = distances[..] else { return Vec::new() };
    let last = distances.len() - 1;
    let [inlet, outlet] = [0, last].map(|index| calc.in_row(SECTIONS, index, || calc.given(ELEVATION)));

    calc.each_row(SECTIONS, |index| {
        let (area, distance, potential) = (calc.given(AREA), distances[index], calc.given(POTENTIAL_HEAD));
        let velocity = calc.step(VELOCITY, flow / area);
        let kinetic = calc.step(VELOCITY_HEAD, kinetic_head(calc, velocity));
        let total = calc.step(TOTAL_HEAD, potential + kinetic);
        let share = if start.si() == 0.0 { distance / end } else { (distance - start) / (end - start) };
        let elevation = match index {
            0 => inlet,
            _ if index == last => outlet,
            _ => calc.step(ELEVATION, inlet + (outlet - inlet) * share),
        };
        let pressure = calc.step(PRESSURE_HEAD, potential - elevation);
        Section { number: index + 1, area, distance, elevation, potential, kinetic, total, pressure }
    })
}

/// Fills one row of the table of slopes, and gives its loss of head.
fn slopes(calc: &Calculation, index: usize, from: Section, to: Section) -> Expr {
    let name = format!("{}–{}", from.number, to.number);
    calc.name_row(STRETCHES.row(index), name.clone());
    calc.in_row(STRETCHES, index, || {
        let length = calc.step(LENGTH, to.distance - from.distance);
        let fall = calc.step(FALL, from.elevation - to.elevation);
        calc.step(GEOMETRIC_SLOPE, fall / length);
        let drop = calc.step(POTENTIAL_DROP, from.potential - to.potential);
        calc.step(PIEZOMETRIC_SLOPE, drop / length);
        let loss = calc.step_as(LOSS, format!("h_{{{name}}}"), from.total - to.total);
        calc.step(HYDRAULIC_SLOPE, loss / length);
        loss
    })
}

/// The three lines, with every term of the equation at the two `shown` sections.
fn chart(sections: &[Section], shown: [Section; 2]) -> Chart {
    let line = |label, head: fn(&Section) -> Expr| {
        Trace::joined(label, sections.iter().map(|section| (section.distance.si(), head(section).si())).collect())
    };
    let initial = sections[0].total.si();
    let caption = remark("lines").with("one", shown[0].number).with("other", shown[1].number);
    let mut chart = Chart::new(caption, DISTANCE, Axis::of(TOTAL_HEAD.renamed("H, H_п, z")).including(1.08 * initial))
        .trace(line("total-line", |section| section.total))
        .trace(line("potential-line", |section| section.potential))
        .trace(line("axis-line", |section| section.elevation))
        .mark(Mark::Horizontal { label: remark("ideal-line"), y: initial, axis: 0 });
    for section in shown {
        let [axis, potential, total] = [section.elevation, section.potential, section.total].map(Expr::si);
        let terms = [
            (section.elevation, 0.0, axis),
            (section.pressure, axis, potential),
            (section.kinetic, potential, total),
            (section.potential, 0.0, potential),
            (section.total, 0.0, total),
        ];
        let x = section.distance.si();
        if section.number > 1 {
            let label = remark("loss").with("section", section.number);
            chart = chart.mark(Mark::Height { label, x, from: total, to: initial });
        }
        for (term, from, to) in terms {
            chart = chart.mark(Mark::Height { label: remark("term").with("term", term), x, from, to });
        }
    }
    chart
}

/// The meter's tubes share their tappings with the first and the narrowest section, so the two drops must agree.
fn check_meter(calc: &Calculation, first: Section, throat: Section) {
    if !calc.has(UPPER_LEVEL) || !calc.has(LOWER_LEVEL) || throat.number == 1 {
        return;
    }
    let (meter, tubes) = (calc.given(UPPER_LEVEL) - calc.given(LOWER_LEVEL), first.potential - throat.potential);
    if (meter - tubes).si().abs() > (0.1 * meter.si()).max(0.01) {
        let warning = remark("venturi-drops-differ").with("throat", throat.number).about(LOWER_LEVEL);
        calc.warn(warning.with("meter", meter.printed_in("cm")).with("tubes", tubes.printed_in("cm")));
    }
}

fn conclude(calc: &Calculation, sections: &[Section], throat: Section, flow: Expr, loss: Expr) {
    let (first, last) = (sections[0], sections[sections.len() - 1]);
    let record = |section: Section| {
        let heads = remark("section").with("potential", section.potential).with("kinetic", section.kinetic);
        heads.with("total", section.total).with("number", section.number)
    };
    let about = |id| remark(id).with("first", record(first)).with("throat", record(throat)).with("last", record(last));
    if throat.number != first.number {
        calc.conclude(about("narrowing").with("flow", flow));
    }
    if last.area.si() > throat.area.si() {
        calc.conclude(about("widening"));
    }
    let numbers = |test: &dyn Fn(&Section) -> bool| -> Vec<usize> {
        sections.iter().filter(|section| test(section)).map(|section| section.number).collect()
    };
    let vacuum = numbers(&|section| section.pressure.si() < 0.0);
    if !vacuum.is_empty() {
        calc.conclude(remark("vacuum").with("sections", vacuum));
    }
    let rise = |pair: &[Section]| pair[1].total.si() - pair[0].total.si();
    let rises: Vec<_> = sections.windows(2).filter(|pair| rise(pair) > DIVISION).collect();
    for pair in &rises {
        let warning = remark("total-head-rises").with("before", pair[0].total).with("after", pair[1].total);
        calc.warn(warning.with("from", pair[0].number).with("to", pair[1].number).at(pair[1].potential));
    }
    let falls = !sections.windows(2).any(|pair| rise(pair) > 0.0);
    calc.conclude(about("energy").with("loss", loss).with("falls", falls).with("rises", !rises.is_empty()));
}

fn sample() -> Inputs {
    Inputs::new()
        .with_rows(
            SECTIONS,
            &[AREA, DISTANCE, ELEVATION, POTENTIAL_HEAD],
            &[
                "8.04 | 0  | 18.0 | 72.4",
                "5.31 | 7  |      | 68.9",
                "3.46 | 14 |      | 61.0",
                "2.27 | 21 |      | 44.3",
                "3.46 | 34 |      | 55.6",
                "5.31 | 47 |      | 60.8",
                "8.04 | 60 | 9.0  | 62.7",
            ],
        )
        .with(UPPER_LEVEL, "72.4")
        .with(LOWER_LEVEL, "44.3")
        .with_rows(
            THROTTLE.series,
            &[THROTTLE.argument, THROTTLE.value],
            &["10 | 0.303", "20 | 0.429", "30 | 0.525", "40 | 0.606"],
        )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, FLOW, &[0.00050676]);
        assert_values(&solution, TOTAL_HEAD, &[0.74627, 0.74006, 0.73027, 0.72241, 0.67627, 0.65906, 0.64927]);
        assert_values(&solution, PRESSURE_HEAD, &[0.544, 0.5195, 0.451, 0.2945, 0.427, 0.4985, 0.537]);
        assert_values(&solution, GEOMETRIC_SLOPE, &[0.15, 0.15]);
        assert_values(&solution, PIEZOMETRIC_SLOPE, &[1.3381, -0.47179]);
        assert_values(&solution, HYDRAULIC_SLOPE, &[0.11362, 0.18754]);
    }

    #[test]
    fn a_rising_total_head_is_a_warning() {
        assert!(printed(&WORK, &sample()).warnings.is_empty());
        let solution = printed(&WORK, &sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(5), "66.0"));
        assert_eq!(ids(&solution.warnings), ["total-head-rises"]);
    }

    #[test]
    fn the_axis_is_drawn_through_its_ends_whatever_is_written_between() {
        let solution = exact(&WORK, &sample().with_cell(ELEVATION, SECTIONS.row(1), "50"));
        assert_values(&solution, ELEVATION, &[0.1695, 0.159, 0.1485, 0.129, 0.1095]);
    }

    #[test]
    fn a_throat_at_the_end_leaves_one_stretch() {
        let solution = printed(&WORK, &sample().with_cell(AREA, SECTIONS.row(6), "2.0"));
        assert_eq!(digits(&solution, LENGTH), ["60"]);
    }

    #[test]
    fn a_second_flow_under_the_first_is_one_error() {
        let sections = ["8 | 0 | 18 | 72", "2 | 20 | | 44", "8 | 60 | 9 | 62"].repeat(2);
        let inputs = Inputs::new().with_rows(SECTIONS, &[AREA, DISTANCE, ELEVATION, POTENTIAL_HEAD], &sections);
        assert_eq!(errors(&WORK, &inputs), [("venturi-second-flow", "distance", Some(3))]);
    }

    #[test]
    fn sections_must_follow_the_stream_and_both_ends_need_a_height() {
        let inputs = sample().with_cell(DISTANCE, SECTIONS.row(2), "7").with_cell(ELEVATION, SECTIONS.row(6), "");
        assert_eq!(errors(&WORK, &inputs), [("must-be-above", "distance", Some(2)), ("missing", "elevation", Some(6))]);
    }

    #[test]
    fn a_rise_within_a_division_is_none() {
        let solution = exact(&WORK, &sample());
        let (totals, kinetic) = (values(&solution, TOTAL_HEAD), values(&solution, VELOCITY_HEAD));
        for (rise, count) in [(0.0005, 0), (0.002, 1)] {
            let level = format!("{:.2}", 100.0 * (totals[5] + rise - kinetic[6]));
            assert_eq!(
                exact(&WORK, &sample().with_cell(POTENTIAL_HEAD, SECTIONS.row(6), &level)).warnings.len(),
                count
            );
        }
    }
}
