//! Lab 1.11: a rectangular sharp-crested weir, its jet's throw and its calibration.

use worksheet::{
    Calculation, Chart, Column, Expr, Inputs, Point, Quantity, Series, Table, Trace, Unit, Value, Work, columns, remark,
};

use super::common::{CORIOLIS, kinetic_head, mean_of_runs};
use crate::laws::evidence::{Agreement, Course, Margin, Outcome, Shape, is_doubted};
use crate::laws::flow::signed_deviation;
use crate::laws::metering::{self, METER, Meter, OTHER_CALIBRATION, RIG_WITHOUT_WEIR, THOMSON_HEADS, thomson_flow};
use crate::laws::rig::Rig;
use crate::numerics::{fitted_coefficient, plotted};

const THROWS: Series = Series::new("throws", 1).at_least(0);
const RUNS: Series = Series::new("runs", 5);

/// A deviation of the flow beyond this is more than the scatter of a school flume.
const FAR_OFF: f64 = 0.25;

/// The place where the jet lands is blurred.
const FREE_FLIGHT: Margin = Margin { own: 0.1, usual: 0.15 };
/// The formulas hold to about 2 %.
const WEIR: Margin = Margin { own: 0.02, usual: 0.05 };
/// Formulas whose mean deviations differ by less than this share cannot be ranked.
const TIE: f64 = 0.003;

const WIDTH: Quantity = Quantity::new("width", "b", "cm").positive().usually(3.0, 300.0);
const BOTTOM: Quantity = Quantity::new("bottom_mark", "∇_1", "cm");
const CREST: Quantity = Quantity::new("crest_mark", "∇_2", "cm");
const HEIGHT: Quantity = Quantity::new("wall_height", "c_в", "cm").positive();
const NOTCH: Quantity = Quantity::new("notch_mark", "∇_{г. в}", "cm");
const NOTCH_LEVEL: Quantity = Quantity::new("notch_level", "∇_{у. в}", "cm");
const NOTCH_HEAD: Quantity = Quantity::new("notch_head", "H_{м. в}", "cm").positive();
const FLOW: Quantity = Quantity::new("measured_flow", "Q_оп", "l/s").positive().usually(0.02, 500.0);
const LEVEL: Quantity = Quantity::new("upstream_mark", "∇_3", "cm");
const HEAD: Quantity = Quantity::new("head", "H", "cm").positive();
const DEVIATION: Quantity = Quantity::new("throw_deviation", "δ", "%").comparison();

const THROW: Quantity = Quantity::new("measured_throw", "L_{отл. оп}", "cm").positive().usually(2.0, 300.0);
const DEPTH: Quantity = Quantity::new("depth", "h_в", "cm");
const APPROACH: Quantity = Quantity::new("approach_velocity", "υ_0", "cm/s");
const FULL_HEAD: Quantity = Quantity::new("full_head", "H_0", "cm");
const OFFSET: Quantity = Quantity::new("jet_offset", "x′", "cm");
const LIFT: Quantity = Quantity::new("jet_lift", "η′", "cm");
const THICKNESS: Quantity = Quantity::new("jet_thickness", "h′_с", "cm");
const JET_VELOCITY: Quantity = Quantity::new("jet_velocity", "υ′_с", "cm/s");
const FALL: Quantity = Quantity::new("jet_fall", "z_1", "cm");
const FLIGHT: Quantity = Quantity::new("jet_flight", "x_1", "cm");
const COMPUTED_THROW: Quantity = Quantity::new("computed_throw", "L_{отл. р}", "cm");
const COEFFICIENT: Quantity = Quantity::new("weir_coefficient", "m", "").between(0.2, 0.7).by_default("0.42");
const FITTED: Quantity = Quantity::new("fitted_coefficient", "m_{0 оп}", "");

/// A formula for the coefficient m₀ of a full-width weir with a free jet, with what follows from it.
#[derive(Clone, Copy)]
struct Formula {
    id: &'static str,
    coefficient: Quantity,
    flow: Quantity,
    deviation: Quantity,
    mean: Quantity,
    /// Of the head and the wall's height.
    law: fn(Expr, Expr) -> Expr,
    /// Whether it was fitted to this head, height of the wall and width, in metres.
    covers: fn(f64, f64, f64) -> bool,
}

macro_rules! formula {
    ($law:ident, $symbol:literal, $covers:ident) => {
        Formula {
            id: stringify!($law),
            coefficient: Quantity::new(concat!(stringify!($law), "_coefficient"), $symbol, ""),
            flow: Quantity::new(concat!(stringify!($law), "_flow"), "Q_р", "l/s"),
            deviation: DEVIATION.twin(concat!(stringify!($law), "_deviation"), "δ"),
            mean: DEVIATION.twin(concat!(stringify!($law), "_mean"), "δ_ср"),
            law: $law,
            covers: $covers,
        }
    };
}

const BAZIN: Formula = formula!(bazin, "m_{0 Б}", bazin_covers);
const REHBOCK: Formula = formula!(rehbock, "m_{0 Р}", bazin_covers);
const CHUGAEV: Formula = formula!(chugaev, "m_{0 Ч}", chugaev_covers);
const FORMULAS: [Formula; 3] = [BAZIN, REHBOCK, CHUGAEV];

/// Bazin's m₀ = (0,405 + 0,003/H)·(1 + 0,55·(H/(H + c))²), with H in metres (1.83).
fn bazin(head: Expr, wall: Expr) -> Expr {
    let (head, wall) = (head.number_in("m"), wall.number_in("m"));
    (0.405 + 0.003 / head) * (1 + 0.55 * (head / (head + wall)).squared())
}

/// Rehbock's m₀ = 0,403 + 0,053·H/c + 0,0007/H, with H in metres (1.84).
fn rehbock(head: Expr, wall: Expr) -> Expr {
    let (head, wall) = (head.number_in("m"), wall.number_in("m"));
    0.403 + 0.053 * (head / wall) + 0.0007 / head
}

/// Chugaev's m₀ = 0,402 + 0,054·H/c (1.85).
fn chugaev(head: Expr, wall: Expr) -> Expr {
    0.402 + 0.054 * (head / wall)
}

fn bazin_covers(head: f64, wall: f64, width: f64) -> bool {
    (0.05..=1.24).contains(&head) && (0.24..=1.13).contains(&wall) && (0.2..=2.0).contains(&width)
}

fn chugaev_covers(head: f64, wall: f64, _width: f64) -> bool {
    head >= 0.1 && wall >= 0.5 * head
}

/// In place of the V-notch. The book has the symbols ∇₁ and ∇₂ for the marks of the flume.
const OTHER_METER: Meter = Meter {
    flow: FLOW,
    upper_level: METER.upper_level.renamed("∇_р1"),
    lower_level: METER.lower_level.renamed("∇_р2"),
    ..METER
};

const NOTCH_COLUMNS: [Column; 4] = [
    NOTCH.input().under("notch"),
    NOTCH_LEVEL.input().under("notch"),
    NOTCH_HEAD.either().under("notch"),
    FLOW.either().under("notch"),
];
const METER_RIG: Table = Table::list("meter", columns![RIG_WITHOUT_WEIR, [metering::DENSITY.optional().extra()]]);
const RIG: Table = Table::list("rig", &[WIDTH.input(), BOTTOM.input(), CREST.input(), HEIGHT.either()]);
const JET: Table = Table::of(
    "throw",
    THROWS,
    columns![
        OTHER_METER.columns_without_weir(),
        NOTCH_COLUMNS,
        [
            THROW.input(),
            LEVEL.input(),
            HEAD.either(),
            DEPTH.computed(),
            APPROACH.computed(),
            FULL_HEAD.computed(),
            JET_VELOCITY.computed(),
            FALL.computed(),
            FLIGHT.computed(),
            COMPUTED_THROW.computed(),
            DEVIATION.computed(),
        ]
    ],
);
const FLOWS: Table = Table::of(
    "flows",
    RUNS,
    columns![
        OTHER_METER.columns_without_weir(),
        NOTCH_COLUMNS,
        [
            LEVEL.input(),
            HEAD.either(),
            BAZIN.flow.computed().under(BAZIN.id),
            BAZIN.deviation.computed().under(BAZIN.id),
            REHBOCK.flow.computed().under(REHBOCK.id),
            REHBOCK.deviation.computed().under(REHBOCK.id),
            CHUGAEV.flow.computed().under(CHUGAEV.id),
            CHUGAEV.deviation.computed().under(CHUGAEV.id),
        ]
    ],
);
const MEANS: Table = Table::list("means", &[BAZIN.mean.computed(), REHBOCK.mean.computed(), CHUGAEV.mean.computed()]);

pub(super) const WORK: Work = Work::lab("hydraulics/1.11", solve, sample)
    .simulated_by(|work, rig| OTHER_METER.resample(work, rig))
    .with_results(&[FLOW, COMPUTED_THROW])
    .with_tables(&[RIG, METER_RIG, JET, FLOWS, MEANS, OTHER_CALIBRATION])
    .with_references(&[CORIOLIS, COEFFICIENT]);

struct Run {
    head: Expr,
    flow: Expr,
    /// By each of [`FORMULAS`].
    deviations: [Expr; 3],
    tests: [Agreement; 3],
}

fn solve(calc: &Calculation) {
    let width = calc.given(WIDTH);
    // A sheet may have one table for both parts, with the throw in some of its runs.
    let has_runs = calc.rows(THROWS) == 0
        || calc.in_row(RUNS, 0, || [LEVEL, HEAD, NOTCH_LEVEL, FLOW].into_iter().any(|reading| calc.has(reading)));
    let rig = Rig::read(calc, if has_runs { &[RUNS, THROWS] } else { &[THROWS] }, &[NOTCH]);
    let wall = between_marks(calc, &rig, HEIGHT, [CREST, BOTTOM]);
    let read = || (measured_flow(calc, &rig), between_marks(calc, &rig, HEAD, [LEVEL, CREST]));
    if calc.has_any(THROW) && calc.rows(THROWS) > 0 {
        calc.stage("throw");
    } else {
        calc.warn(remark("no-throw").about(THROW));
    }
    let shared = calc.each_row(THROWS, |_| {
        let readings = (calc.has(THROW) || !has_runs).then(read)?;
        if calc.has(THROW) {
            throw(calc, readings, width, wall);
        }
        Some(readings)
    });
    calc.stage("flows");
    let of_shared = |(index, (flow, head)): (usize, (Expr, Expr))| {
        calc.in_row(RUNS, index, || {
            calc.copy(FLOW, flow);
            calc.copy(HEAD, head);
            run(calc, (flow.named(FLOW.symbol), head.named(HEAD.symbol)), width, wall)
        })
    };
    let runs = match has_runs {
        true => calc.each_row(RUNS, |_| run(calc, read(), width, wall)),
        false => shared.into_iter().flatten().enumerate().map(of_shared).collect(),
    };
    if calc.failed() {
        return;
    }
    calc.stage("means");
    let points = runs.iter().map(|run| (run.head.si(), run.flow.si())).collect();
    let runs: Vec<Run> = runs.into_iter().filter(|run| !is_doubted(calc, run.flow)).collect();
    compare(calc, &runs, width, wall);
    calibrate(calc, &runs, points, width);
}

/// A height as the difference of two marks, or as it is given where the sheet lacks them.
fn between_marks(calc: &Calculation, rig: &Rig, height: Quantity, [upper, lower]: [Quantity; 2]) -> Expr {
    if calc.has(height) && !(calc.has(upper) && rig.optional(calc, lower).is_some()) {
        return calc.given(height);
    }
    let (upper, lower) = (calc.given(upper), rig.given(calc, lower));
    calc.require_above(upper, lower);
    calc.step(height, upper - lower)
}

/// The flow by the V-notch, or else by whatever the run has readings of.
fn measured_flow(calc: &Calculation, rig: &Rig) -> Expr {
    if !calc.has(NOTCH_LEVEL) && !calc.has(NOTCH_HEAD) && OTHER_METER.quantities().any(|reading| calc.has(reading)) {
        return OTHER_METER.measure(calc);
    }
    let head = between_marks(calc, rig, NOTCH_HEAD, [NOTCH_LEVEL, NOTCH]);
    if !THOMSON_HEADS.contains(&head.si()) {
        calc.warn(remark("notch-head-outside").with("head", head).about(NOTCH_LEVEL));
    }
    calc.step(FLOW, thomson_flow(head))
}

fn throw(calc: &Calculation, (flow, head): (Expr, Expr), width: Expr, wall: Expr) {
    let marked = calc.has(LEVEL) && calc.has(BOTTOM);
    let depth = calc.step(DEPTH, if marked { calc.given(LEVEL) - calc.given(BOTTOM) } else { head + wall });
    let approach = calc.step(APPROACH, flow / (width * depth));
    let full = calc.step(FULL_HEAD, head + kinetic_head(calc, approach));
    let thickness = calc.step(THICKNESS, 0.668 * full);
    let unit_flow = calc.given(COEFFICIENT) * (2 * calc.g()).sqrt() * full.pow(1.5);
    let velocity = calc.step(JET_VELOCITY, unit_flow / thickness);
    let lift = calc.step(LIFT, 0.112 * full);
    let fall = calc.step(FALL, wall.named("c_н") + lift + thickness / 2);
    let flight = calc.step(FLIGHT, velocity * (2 * fall / calc.g()).sqrt());
    let offset = calc.step(OFFSET, 0.3 * full);
    let (computed, measured) = (calc.step(COMPUTED_THROW, offset + flight), calc.given(THROW));
    let deviation = calc.step(DEVIATION, signed_deviation(computed, measured));

    let finding = |id| remark(id).with("measured", measured).with("computed", computed).with("deviation", deviation);
    let test = Agreement::of(calc, computed, measured, FREE_FLIGHT);
    calc.conclude(finding("throw").with("head", head).with("test", test.record()));
    if deviation.si().abs() > 2.0 * FAR_OFF {
        calc.warn(finding("throw-far-off").at(measured));
    }
}

fn run(calc: &Calculation, (flow, head): (Expr, Expr), width: Expr, wall: Expr) -> Run {
    let results = FORMULAS.map(|formula| {
        let coefficient = calc.step(formula.coefficient, (formula.law)(head, wall));
        let computed = calc.step(formula.flow, coefficient * width * (2 * calc.g()).sqrt() * head.pow(1.5));
        (calc.step(formula.deviation, signed_deviation(computed, flow)), Agreement::of(calc, computed, flow, WEIR))
    });
    let (deviations, tests) = (results.map(|result| result.0), results.map(|result| result.1));
    if deviations.iter().all(|deviation| deviation.si().abs() > FAR_OFF) {
        let warning = remark("weir-flow-far-off").with("flow", flow).with("head", head);
        calc.warn(warning.at(head).about(LEVEL));
    }
    Run { head, flow, deviations, tests }
}

fn compare(calc: &Calculation, runs: &[Run], width: Expr, wall: Expr) {
    let mut misses = Vec::new();
    for (index, formula) in FORMULAS.into_iter().enumerate() {
        let deviations = || runs.iter().map(|run| run.deviations[index]);
        let Some(average) = mean_of_runs("Σδ_i", deviations()) else { return };
        let average = calc.step(formula.mean, average);
        calc.conclude(remark("formula").with("formula", formula.id).with("mean", average));
        // Deviations of unlike signs cancel in the book's mean, so the best formula is chosen by their sizes.
        misses.push((deviations().map(|deviation| deviation.si().abs()).sum::<f64>() / runs.len() as f64, index));

        let covered = |run: &Run| (formula.covers)(run.head.amount("mm").round() / 1000.0, wall.si(), width.si());
        let outside = runs.iter().filter(|run| !covered(run)).count();
        // Bazin's range is Rehbock's too, and one warning names both.
        if outside > 0 && formula.id != REHBOCK.id {
            let id = if formula.id == BAZIN.id { "outside-bazin" } else { "outside-chugaev" };
            calc.warn(remark(id).with("count", outside).with("all", runs.len()));
        }
    }
    misses.sort_by(|left, right| left.0.total_cmp(&right.0));
    let [(miss, best), (next, rival), _] = misses[..] else { return };
    let Some(test) = Agreement::worst(runs.iter().map(|run| run.tests[best])) else { return };
    let finding = remark("best").with("formula", FORMULAS[best].id).with("miss", miss);
    let finding = finding.with("rival", (next - miss < TIE).then_some(FORMULAS[rival].id));
    let is_one_sided = runs.iter().all(|run| run.tests[best].excess * test.excess > 0.0);
    let finding = finding.with("test", test.record()).with("one_sided", is_one_sided).with("runs", runs.len());
    calc.conclude(
        finding.with("size", Value::rounded(miss, Unit::named("%"))).with("gross", test.excess.abs() > FAR_OFF),
    );
}

/// The calibration chart, with the curve Q = m₀·b·√(2g)·H^1,5 that fits the runs best. The `points` are those
/// of doubted runs too.
fn calibrate(calc: &Calculation, runs: &[Run], points: Vec<Point>, width: Expr) {
    let ideal = |head: Expr| width * (2 * calc.g()).sqrt() * head.pow(1.5);
    let against_ideal: Vec<_> = runs.iter().map(|run| (ideal(run.head), run.flow)).collect();
    let Some(coefficient) = fitted_coefficient(&against_ideal, &[1]) else { return };
    let fitted = calc.found(FITTED, coefficient, "least-squares");
    let highest = points.iter().map(|point| point.0).fold(0.0, f64::max);
    let curve = plotted(
        |head| fitted * ideal(head),
        worksheet::constant(0, "m"),
        Expr::from(1.05 * highest).with_unit("m"),
        60,
    );
    let chart = Chart::new("calibration", HEAD, FLOW.renamed("Q")).trace(Trace::points("measured", points));
    calc.chart(chart.trace(Trace::line(remark("fitted").with("coefficient", fitted), curve)));
    let finding = remark("calibration").with("coefficient", fitted);
    let Some(course) = Course::of(calc, runs.iter().map(|run| (run.head, run.flow)), 0.02) else {
        return calc.conclude(finding.with("flow", false));
    };
    let rises = course.confirms(calc, |course| course.shape == Shape::Rising);
    let tests = runs.iter().map(|run| Agreement::of(calc, run.flow, fitted * ideal(run.head), WEIR));
    let outcome = Agreement::worst(tests).map_or(Outcome::Undecided, |test| test.outcome);
    let finding = finding.with("flow", course.record()).with("heads", course.span()).with("rises", rises);
    calc.conclude(finding.with("outcome", outcome.id()));
}

fn sample() -> Inputs {
    Inputs::new()
        .with(WIDTH, "25.0")
        .with(BOTTOM, "4.20")
        .with(CREST, "34.20")
        .with_rows(THROWS, &[NOTCH, NOTCH_LEVEL, THROW, LEVEL], &["8.50 | 26.75 | 31.5 | 46.20"])
        .with_rows(
            RUNS,
            &[NOTCH, NOTCH_LEVEL, LEVEL],
            &[
                "8.50 | 25.05 | 44.40",
                "8.50 | 26.35 | 45.70",
                "8.50 | 27.65 | 47.20",
                "8.50 | 29.05 | 48.70",
                "8.50 | 30.30 | 50.20",
            ],
        )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, JET_VELOCITY, &[0.97282]);
        assert_values(&solution, COMPUTED_THROW, &[0.29811]);
        assert_values(&solution, BAZIN.flow, &[0.016226, 0.019403, 0.023336, 0.027548, 0.03203]);
        assert_values(&solution, REHBOCK.flow, &[0.015435, 0.018544, 0.022389, 0.026502, 0.030874]);
        assert_values(&solution, CHUGAEV.flow, &[0.015164, 0.018254, 0.02208, 0.026175, 0.030531]);
        assert_values(&solution, CHUGAEV.mean, &[-0.023425]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn warns_of_formulas_used_outside_their_ranges() {
        let low_head = sample().with_cell(LEVEL, RUNS.row(0), "43.70");
        assert_eq!(ids(&printed(&WORK, &low_head).warnings), ["outside-chugaev"]);
        assert_eq!(ids(&printed(&WORK, &sample().with(BOTTOM, "14.20")).warnings), ["outside-bazin"]);
    }

    #[test]
    fn water_below_the_crest_is_an_error() {
        let inputs = sample().with_cell(LEVEL, RUNS.row(2), "34.00");
        assert_eq!(errors(&WORK, &inputs), [("must-be-above", "upstream_mark", Some(2))]);
    }

    #[test]
    fn the_mark_of_the_notch_may_be_written_once() {
        // Thomson's formula at 18,25 cm, and then at 16,55 to 21,80 cm.
        let flows = [0.019920, 0.015600, 0.018846, 0.022467, 0.026801, 0.031065];
        for row in [THROWS.row(0), RUNS.row(0)] {
            assert_values(&exact(&WORK, &sample().without(NOTCH).with_cell(NOTCH, row, "8.50")), FLOW, &flows);
        }
        let gap = sample().with_cell(NOTCH, RUNS.row(2), "");
        assert_eq!(errors(&WORK, &gap), [("missing", "notch_mark", Some(2))]);
    }

    #[test]
    fn a_calibration_needs_points_that_lie_on_it() {
        assert_eq!(
            [said(&WORK, &sample(), "calibration.outcome"), said(&WORK, &sample(), "best.test.outcome")],
            ["agrees"; 2]
        );
        let stray = sample().with_cell(LEVEL, RUNS.row(1), "46.70");
        assert_eq!(
            [said(&WORK, &stray, "calibration.outcome"), said(&WORK, &stray, "best.test.outcome")],
            ["differs"; 2]
        );
        assert_eq!(said(&WORK, &sample().without(NOTCH_LEVEL).with(NOTCH_LEVEL, "27"), "calibration.rises"), "false");
    }

    #[test]
    fn the_throw_may_be_measured_in_some_runs_only() {
        let rows = ["8.50 | 25.05 |      | 44.40", "8.50 | 26.75 | 31.5 | 46.20"];
        let inputs = sample().with_rows(THROWS, &[NOTCH, NOTCH_LEVEL, THROW, LEVEL], &rows);
        assert_values(&exact(&WORK, &inputs), COMPUTED_THROW, &[0.29811]);
        assert_eq!(said(&WORK, &inputs, "throw.test.outcome"), "agrees");
        assert_eq!(said(&WORK, &inputs.with_cell(THROW, THROWS.row(1), "24"), "throw.test.outcome"), "differs");
    }

    #[test]
    fn one_table_may_serve_both_parts() {
        let rows = ["25.05 |      | 44.40", "26.75 | 31.5 | 46.20"];
        let inputs = Inputs::new().with(WIDTH, "25").with(BOTTOM, "4.2").with(CREST, "34.2").with(NOTCH, "8.5");
        let solution = exact(&WORK, &inputs.with_rows(THROWS, &[NOTCH_LEVEL, THROW, LEVEL], &rows));
        assert_values(&solution, COMPUTED_THROW, &[0.29811]);
        assert_eq!(values(&solution, BAZIN.flow).len(), 2);
    }

    #[test]
    fn a_tank_may_stand_for_the_notch() {
        let inputs = Inputs::new().with(WIDTH, "25").with(BOTTOM, "4.2").with(CREST, "34.2");
        let inputs = inputs.with_rows(RUNS, &[metering::VOLUME, metering::TIME, LEVEL], &["312 | 20 | 44.4"]);
        assert_values(&exact(&WORK, &inputs), FLOW, &[0.0156]);
    }
}
