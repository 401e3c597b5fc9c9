//! Lab 1: the viscosity of an oil by Engler's viscometer, and the use that its viscosity at 50 °C suits.

use worksheet::{
    Axis, Calculation, Chart, Csv, Expr, Inputs, Mark, Point, Quantity, Record, Series, Table, Trace, Value, Work,
    journal,
};
use worksheet::{constant, mean, remark};

use super::accuracy::{self, REPEATS, STOPWATCH, THERMOMETER, grouped, repeat};
use crate::laws::evidence::{Course, Shape};
use crate::numerics::sampled;

const RUNS: Series = Series::new("runs", 4);

const WATER_TIME: Quantity = Quantity::new("water_time", "T_води", "s").positive().usually(45.0, 57.0);
const BASE_DENSITY: Quantity = Quantity::new("density_at_50", "ρ_50", "kg/m3").positive().usually(750.0, 1300.0);
const EXPANSION: Quantity = Quantity::new("expansion", "β_t", "1/K").between(0.0, 0.005);
const TEMPERATURE: Quantity = Quantity::new("temperature", "t", "degC").between(-50.0, 200.0).usually(10.0, 100.0);
const TIME: Quantity = Quantity::new("outflow_time", "T_рід", "s").positive().usually(50.0, 10_000.0);
const ENGLER: Quantity = Quantity::new("engler", "E", "degE");
const KINEMATIC: Quantity = Quantity::new("viscosity", "ν", "m2/s");
const DENSITY: Quantity = BASE_DENSITY.twin("density", "ρ");
const DYNAMIC: Quantity = Quantity::new("dynamic_viscosity", "μ", "Pa*s");
const RATED: Quantity = Quantity::new("viscosity_at_50", "ν_50", "cSt");

const RIG: Table = Table::list("rig", &[WATER_TIME.reference(), BASE_DENSITY.input(), EXPANSION.reference()]);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[TEMPERATURE.input(), TIME.input(), ENGLER.computed(), KINEMATIC.computed(), DENSITY.either(), DYNAMIC.computed()],
);

pub(super) const WORK: Work = Work::lab("mechanics/1", solve, sample)
    .in_ukrainian()
    .with_results(&[KINEMATIC, DYNAMIC])
    .with_tables(&[RIG, RESULTS, instruments!(STOPWATCH, THERMOMETER), repeats!(TIME)]);

/// The temperature in °C at which oils are rated.
const RATING: i32 = 50;
/// How many degrees the curve may be drawn on beyond the runs.
const REACH: f64 = 10.0;
/// The share by which the viscosities of sound runs may scatter.
const SCATTER: f64 = 0.02;
/// Over fewer degrees than this, the scatter may hide the fall of the viscosity.
const LEAST_STEP: f64 = 3.0;
static USES: Csv = Csv::new(include_str!("../../../data/oil_uses.csv"));

#[derive(Clone, Copy)]
struct Run {
    temperature: Expr,
    time: Expr,
    kinematic: Expr,
    /// None where the oil's density is unknown.
    dynamic: Option<Expr>,
}

/// A temperature, and the mean viscosity of the runs at it.
type Node = (Expr, Expr);

fn solve(calc: &Calculation) {
    calc.stage("runs");
    STOPWATCH.rate(calc, &[TIME]);
    THERMOMETER.rate(calc, &[TEMPERATURE]);
    let water_time = calc.middle(WATER_TIME, 50, 52, "water-number");
    let oil = calc.optional(BASE_DENSITY).map(|base| (base, calc.middle(EXPANSION, "0.0007", "0.0008", "mineral-oil")));
    if oil.is_none() && !calc.has_any(DENSITY) {
        calc.warn(remark("oil-density-unknown").about(BASE_DENSITY));
    }

    let runs = calc.each_row(RUNS, |_| {
        let (temperature, time) = (calc.given(TEMPERATURE), calc.given(TIME));
        calc.require_at_least(time, water_time);
        let engler = calc.step(ENGLER, time / water_time).number_in("degE");
        let ubbelohde = (0.0731 * engler - 0.0631 / engler) * Expr::from(10).pow(-4);
        let kinematic = calc.step(KINEMATIC, ubbelohde.with_unit("m2/s"));
        let density = match oil {
            Some((base, expansion)) => {
                Some(calc.step(DENSITY, base / (1 + expansion * (temperature - constant(RATING, "degC")))))
            }
            None => calc.has_any(DENSITY).then(|| calc.given(DENSITY)),
        };
        Run { temperature, time, kinematic, dynamic: density.map(|density| calc.step(DYNAMIC, kinematic * density)) }
    });
    if calc.failed() {
        return;
    }

    calc.stage("rating");
    let sound = calc.sound(RUNS, runs.iter().copied());
    super::rests_on_order(sound.iter().map(|run| run.temperature));
    let (kinematic, dynamic) = (nodes(&sound, |run| Some(run.kinematic)), nodes(&sound, |run| run.dynamic));
    let is_usual = conclude_on_trend(calc, &kinematic, &dynamic);
    let rated = rate(calc, &kinematic, sound.len(), is_usual);
    let chart = |id, axis, nodes: &[Node], of: fn(&Run) -> Option<Expr>, reach: Option<f64>| {
        let points = runs.iter().filter_map(|run| Some((run.temperature.si(), of(run)?.si()))).collect();
        let trace = Trace::points("runs", points).with_line(curve(nodes, reach));
        Chart::new(id, Axis::of(TEMPERATURE).tight(), axis).trace(trace)
    };
    let reach = rated.map(|_| f64::from(RATING));
    let mark = rated.map(|rated| Mark::Point {
        label: remark("rated").with("rated", rated),
        at: (RATING.into(), rated.si()),
        axis: 0,
    });
    let first = chart("kinematic", KINEMATIC.in_unit("cSt"), &kinematic, |run| Some(run.kinematic), reach);
    calc.chart(mark.into_iter().fold(first, Chart::mark));
    if !dynamic.is_empty() {
        calc.chart(chart("dynamic", DYNAMIC, &dynamic, |run| run.dynamic, None));
    }

    let times = STOPWATCH.read_at(TIME, runs.iter().map(|run| (run.temperature.si(), run.time)));
    let temperatures = THERMOMETER.read(TEMPERATURE, runs.iter().map(|run| run.temperature));
    accuracy::state_intervals(calc, vec![times.with_repeats(calc), temperatures]);
}

/// In the order of rising temperatures.
fn nodes(runs: &[Run], of: fn(&Run) -> Option<Expr>) -> Vec<Node> {
    let groups = grouped(runs.iter().map(|run| (run.temperature.si(), run)));
    let node = |runs: Vec<&Run>| Some((runs.first()?.temperature, mean(runs.into_iter().filter_map(of))?));
    let mut nodes: Vec<Node> = groups.into_iter().filter_map(|(_, runs)| node(runs)).collect();
    nodes.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()));
    nodes
}

/// False if the oil did not thin as it warmed.
fn conclude_on_trend(calc: &Calculation, kinematic: &[Node], dynamic: &[Node]) -> bool {
    let thins = |cold: &Node, warm: &Node| calc.exceeds(cold.1, warm.1, SCATTER);
    let (Some(course), [first, .., last]) = (Course::of(calc, kinematic.iter().copied(), SCATTER), kinematic) else {
        calc.conclude("one-temperature");
        return true;
    };
    let is_apart = |pair: &[Node]| pair[1].0.si() - pair[0].0.si() >= LEAST_STEP;
    let is_fault = |pair: &&[Node]| if is_apart(pair) { !thins(&pair[0], &pair[1]) } else { thins(&pair[1], &pair[0]) };
    let faults: Vec<_> = kinematic.windows(2).filter(is_fault).collect();
    for pair in &faults {
        calc.warn(remark("viscosity-does-not-fall").with("cold", pair[0].0).with("warm", pair[1].0).at(pair[1].0));
    }
    let end = |(temperature, kinematic): Node, dynamic: Option<&Node>| {
        let end = remark("end").with("temperature", temperature).with("kinematic", kinematic.printed_in("cSt"));
        end.with("dynamic", dynamic.map(|node| node.1.printed_in("Pa*s")))
    };
    let trend = remark("trend").with("cold", end(*first, dynamic.first())).with("warm", end(*last, dynamic.last()));
    let falls = faults.is_empty() && course.shape == Shape::Falling;
    let fault = faults.first().map(|pair| remark("span").with("cold", pair[0].0).with("warm", pair[1].0));
    calc.conclude(trend.with("falls", falls).with("fault", fault));
    faults.is_empty()
}

/// The viscosity at 50 °C, and the use that it suits. None if the runs are too far from that temperature.
fn rate(calc: &Calculation, nodes: &[Node], runs: usize, is_usual: bool) -> Option<Expr> {
    let (rating, at) = (f64::from(RATING), constant(RATING, "degC"));
    journal::picked(at, nodes.iter().map(|node| node.0));
    let ends = (nodes.first()?.0, nodes.last()?.0);
    journal::rests_on(|| (ends.0 - at).max(at - ends.1).at_most(REACH));
    let beyond = (nodes.first()?.0.si() - rating).max(rating - nodes.last()?.0.si());
    let formula = match (nodes.iter().find(|node| node.0.si() == rating), span(nodes, rating)) {
        (Some(node), _) => node.1,
        (None, Some([(cold, thick), (warm, thin)])) if beyond <= REACH => {
            // Which runs enclose 50 °C differs from sheet to sheet, and a workbook prints one formula for all.
            let (cold, thick, warm, thin) =
                (cold.named("t_н"), thick.named("ν_н"), warm.named("t_в"), thin.named("ν_в"));
            let note = remark("curve").with("cold", cold).with("warm", warm).with("beyond", beyond > 0.0);
            calc.note(note.with("repeated", nodes.len() < runs));
            if beyond > 0.0 {
                calc.warn("viscosity-extrapolated");
            }
            thick * (thin / thick).pow((at - cold) / (warm - cold))
        }
        _ => {
            calc.warn("viscosity-not-rated");
            return None;
        }
    };
    let rated = calc.step(RATED, formula);
    let amount = rated.printed().number.value();
    let range = |row: &Record| row.number("low").value()..=row.number("high").value();
    let suited = USES.rows().rfind(|row| range(row).contains(&amount)).map(Record::key);
    let is_thick = USES.rows().all(|row| amount > *range(row).end());
    let error = calc.error_of(rated).map_or(0.0, |error| error.si / RATED.unit().factor());
    let mut edges = USES.rows().flat_map(|row| [row.number("low"), row.number("high")]);
    let edge = edges.find(|edge| (edge.value() - amount).abs() < error).map(|edge| Value::new(edge, RATED.unit()));
    let verdict = remark("use").with("rated", rated).with("system", suited).with("thick", is_thick);
    let verdict = verdict.with("edge", edge).with("suspect", !is_usual);
    calc.note(verdict.clone());
    calc.conclude(verdict);
    Some(rated)
}

/// The neighbouring nodes that enclose a temperature, or else the two nearest to it.
fn span(nodes: &[Node], temperature: f64) -> Option<[Node; 2]> {
    let pair = nodes.windows(2).find(|pair| temperature <= pair[1].0.si()).or(nodes.windows(2).next_back())?;
    Some([pair[0], pair[1]])
}

/// Viscosity falls almost exponentially with temperature, so the curve is an exponential between each two nodes.
fn curve(nodes: &[Node], reach: Option<f64>) -> Vec<Point> {
    let [first, .., last] = nodes else { return Vec::new() };
    let ends = [first.0.si(), last.0.si()];
    let [from, to] = reach.map_or(ends, |reach| [ends[0].min(reach), ends[1].max(reach)]);
    let at = |temperature: f64| {
        let [cold, warm] = span(nodes, temperature).unwrap_or([*first, *last]);
        (cold.1 * (warm.1 / cold.1).pow((temperature - cold.0) / (warm.0 - cold.0))).si()
    };
    sampled(at, from, to, 80)
}

fn sample() -> Inputs {
    Inputs::new()
        .with(WATER_TIME, "51.2")
        .with(BASE_DENSITY, "872")
        .with_rows(RUNS, &[TEMPERATURE, TIME], &["21 | 842.6", "33 | 431.0", "45 | 252.4", "59 | 156.8"])
        .with_rows(REPEATS, &[repeat(TIME)], &["156.8", "158.0", "156.2"])
        .with(STOPWATCH.class, "0.05")
        .with(STOPWATCH.scale, "1800")
        .with(THERMOMETER.class, "1.0")
        .with(THERMOMETER.scale, "100")
}

#[cfg(test)]
mod tests {
    use worksheet::Arg;

    use super::*;
    use crate::testing::*;

    fn oil(rows: &[&str]) -> Inputs {
        Inputs::new().with(BASE_DENSITY, "880").with_rows(RUNS, &[TEMPERATURE, TIME], rows)
    }

    fn system(rows: &[&str]) -> Option<Arg> {
        let solution = printed(&WORK, &oil(rows));
        solution.findings.iter().find(|finding| finding.id == "use")?.arg("system").cloned()
    }

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &oil(&["22 | 885", "34 | 497", "45 | 289", "58 | 154"]));
        assert_values(&solution, ENGLER, &[17.353, 9.7451, 5.6667, 3.0196]);
        assert_values(&solution, KINEMATIC, &[1.2649e-4, 7.0589e-5, 4.031e-5, 1.9984e-5]);
        assert_values(&solution, DYNAMIC, &[0.1137, 0.062873, 0.035606, 0.017481]);
        assert_values(&solution, RATED, &[3.0776e-5]);
    }

    #[test]
    fn the_formula_at_fifty_degrees_names_no_run() {
        for rows in [&["22 | 885", "45 | 289", "58 | 154"][..], &["58 | 154", "45 | 289"]] {
            let solution = printed(&WORK, &oil(rows));
            let line = solution.steps_of(RATED.id).next().unwrap().text(worksheet::Language::Ukrainian);
            assert!(line.starts_with("ν50 = νн · (νв/νн)^((50"), "{line}");
        }
    }

    #[test]
    fn the_use_follows_the_viscosity_at_fifty_degrees() {
        // 13,1, 49,2, 85,4 and 129 cSt.
        assert_eq!(system(&["50 | 110"]), Some(Arg::Word("fast-acting")));
        assert_eq!(system(&["50 | 350"]), Some(Arg::Word("high-pressure")));
        assert_eq!(system(&["50 | 600"]), Some(Arg::Flag(false)));
        assert_eq!(system(&["50 | 895", "50 | 905"]), Some(Arg::Word("presses")));
    }

    #[test]
    fn the_curve_is_drawn_on_for_ten_degrees_at_most() {
        assert_eq!(ids(&printed(&WORK, &oil(&["34 | 497", "45 | 289"])).warnings), ["viscosity-extrapolated"]);
        assert_eq!(ids(&printed(&WORK, &oil(&["22 | 885", "34 | 497"])).warnings), ["viscosity-not-rated"]);
    }

    #[test]
    fn warns_of_an_oil_that_thickens_as_it_warms() {
        assert_eq!(ids(&printed(&WORK, &oil(&["60 | 300", "40 | 250"])).warnings), ["viscosity-does-not-fall"]);
    }

    #[test]
    fn an_oil_cannot_run_faster_than_water() {
        assert_eq!(errors(&WORK, &oil(&["50 | 40"])), [("must-be-at-least", "outflow_time", Some(0))]);
    }

    #[test]
    fn an_oil_of_unknown_density_is_still_rated() {
        let solution = exact(&WORK, &oil(&["45 | 289", "58 | 154"]).without(BASE_DENSITY));
        assert_values(&solution, RATED, &[3.0776e-5]);
        assert_values(&solution, DYNAMIC, &[]);
        assert_eq!(ids(&solution.warnings), ["oil-density-unknown"]);
    }

    #[test]
    fn a_fall_within_the_scatter_confirms_nothing() {
        assert_eq!(said(&WORK, &sample(), "trend.falls"), "true");
        let flat = oil(&["30 | 300", "45 | 299", "60 | 298"]);
        assert_eq!([said(&WORK, &flat, "trend.falls"), said(&WORK, &flat, "use.suspect")], ["false", "true"]);
    }

    #[test]
    fn no_interval_of_a_time_is_negative() {
        let solution = printed(&WORK, &sample().with_cell(repeat(TIME), REPEATS.row(1), "1580"));
        assert!(solution.steps_of("lower_bound").all(|bound| bound.value.si >= 0.0));
        assert_eq!(ids(&solution.warnings), ["error-exceeds-reading"]);
    }
}
