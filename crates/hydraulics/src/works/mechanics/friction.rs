//! Lab 5: the friction factor of a steel pipe, as measured and by the formula of its zone.

use worksheet::{Axis, Calculation, Chart, Expr, Inputs, Quantity, Series, Table, Trace, Work, remark};

use super::accuracy::{self, PIEZOMETER, REPEATS, STOPWATCH, VOLUME_METER, repeat};
use super::largest;
use super::pipe::{self, CRITICAL, FLOW, REYNOLDS, ROUGHNESS, STATE, TEMPERATURE, TIME, VELOCITY, VESSEL};
use super::pipe::{VISCOSITY, VOLUME, Wall, ZONES};
use crate::laws::flow::{pipe_velocity, reynolds_number};
use crate::laws::friction::measured_factor;
use crate::laws::water;
use crate::numerics::sampled;

const RUNS: Series = Series::new("runs", 3);

const DIAMETER: Quantity = pipe::DIAMETER.by_default("15.5");
const LENGTH: Quantity = Quantity::new("length", "L", "m").positive().usually(0.5, 100.0).by_default("15");
/// The piezometers are numbered as on the book's scheme.
const LEVEL_5: Quantity = Quantity::new("level_5", "H_5", "m");
const LEVEL_6: Quantity = LEVEL_5.twin("level_6", "H_6");
const LEVEL_8: Quantity = LEVEL_5.twin("level_8", "H_8");
const LEVEL_9: Quantity = LEVEL_5.twin("level_9", "H_9");
const TOTAL_LOSS: Quantity = Quantity::new("total_loss", "h_w", "m").positive().usually(0.001, 15.0);
const LOCAL_LOSS: Quantity = Quantity::new("local_loss", "h_м", "m").not_negative();
const FRICTION_LOSS: Quantity = Quantity::new("friction_loss", "h_д", "m");
const MEASURED: Quantity = Quantity::new("measured_factor", "λ_д", "").friction_factor();
const COMPUTED: Quantity = Quantity::new("computed_factor", "λ_р", "").friction_factor();
const DEVIATION: Quantity = Quantity::new("deviation", "δ_λ", "%").comparison();

const RIG: Table = Table::list(
    "rig",
    &[DIAMETER.optional(), LENGTH.optional(), TEMPERATURE.input(), STATE.optional(), ROUGHNESS.reference()],
);
const LEVELS: Table = Table::of(
    "levels",
    RUNS,
    &[LEVEL_5.optional(), LEVEL_6.optional(), LEVEL_8.optional(), LEVEL_9.optional(), TEMPERATURE.optional()],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[
        VOLUME.input(),
        TIME.input(),
        TOTAL_LOSS.either(),
        LOCAL_LOSS.either(),
        FLOW.either(),
        VELOCITY.computed(),
        REYNOLDS.computed(),
        FRICTION_LOSS.computed(),
        MEASURED.computed(),
        COMPUTED.computed(),
        DEVIATION.computed(),
    ],
);

pub(super) const WORK: Work = Work::lab("mechanics/5", solve, sample)
    .in_ukrainian()
    .with_tables(&[RIG, RESULTS, LEVELS, instruments!(STOPWATCH, VOLUME_METER, PIEZOMETER), repeats!(TIME)])
    .with_references(&[VISCOSITY, CRITICAL]);

/// The formulas themselves, with a roughness from a table, are no closer than this.
const TOLERANCE: f64 = 0.15;
/// A measured factor that is this many times off is a slip, not an old pipe.
const SLIP: f64 = 3.0;

struct Run {
    volume: Option<Expr>,
    time: Option<Expr>,
    level: Option<Expr>,
    total: Expr,
    reynolds: Expr,
    zone: &'static str,
    measured: Expr,
    computed: Expr,
    deviation: Expr,
}

fn solve(calc: &Calculation) {
    calc.stage("pipe");
    let (diameter, length) = (calc.given(DIAMETER), calc.given(LENGTH));
    // The book's table has no column for the temperature.
    let viscosity = || {
        if !calc.has_any(TEMPERATURE) && !calc.has(VISCOSITY) {
            calc.warn(remark("water-temperature-unknown").about(TEMPERATURE));
            return pipe::usual_viscosity(calc);
        }
        calc.replaced(VISCOSITY).unwrap_or_else(|| water::viscosity(calc, VISCOSITY, calc.given(TEMPERATURE)))
    };
    let temperature = || calc.optional(TEMPERATURE).map(Expr::si);
    let by_runs =
        !calc.has(VISCOSITY) && calc.each_row(RUNS, |_| temperature()).iter().any(|own| *own != temperature());
    let common = (!by_runs).then(viscosity);
    let wall = Wall::of(calc, diameter);

    calc.stage("runs");
    let runs = calc.each_row(RUNS, |_| {
        let flow = VESSEL.by_volume(calc);
        let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
        let (total, local) = (drop_to_outlet(calc, TOTAL_LOSS, LEVEL_5), drop_to_outlet(calc, LOCAL_LOSS, LEVEL_9));
        calc.require_above(total, local);
        let loss = calc.step(FRICTION_LOSS, total - local);
        let measured = calc.step(MEASURED, measured_factor(calc, loss, length, diameter, velocity));
        let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, common.unwrap_or_else(viscosity)));
        let zone = wall.name_zone(calc, reynolds);
        let computed = calc.step(COMPUTED, wall.factor(reynolds));
        let deviation = calc.step(DEVIATION, ((measured - computed) / measured).percent());
        if !(1.0 / SLIP..SLIP).contains(&(measured.si() / computed.si())) {
            calc.warn(
                remark("friction-factor-far-off").with("measured", measured).with("computed", computed).at(total),
            );
        }
        let (volume, time) = (calc.optional(VOLUME), calc.optional(TIME));
        Run { volume, time, level: calc.optional(LEVEL_5), total, reynolds, zone, measured, computed, deviation }
    });
    if calc.failed() {
        return;
    }

    calc.chart(chart(&runs, wall));
    conclude(calc, &runs, wall);
    let times = STOPWATCH.read(TIME, runs.iter().filter_map(|run| run.time)).with_repeats(calc);
    let volumes = VOLUME_METER.read(VOLUME, runs.iter().filter_map(|run| run.volume));
    let heads = match calc.has_any(LEVEL_5) {
        true => PIEZOMETER.read(LEVEL_5, runs.iter().filter_map(|run| run.level)),
        false => PIEZOMETER.read(TOTAL_LOSS, runs.iter().map(|run| run.total)),
    };
    accuracy::state_intervals(calc, vec![times, volumes, heads]);
}

/// The fall from a piezometer to the last one, or that loss as it is given.
fn drop_to_outlet(calc: &Calculation, loss: Quantity, level: Quantity) -> Expr {
    let both = calc.has(level) && calc.has(LEVEL_6);
    calc.branch("levels", both || (calc.has(level) && !calc.has(loss)), |by_levels| {
        if !by_levels {
            return calc.given(loss);
        }
        let (level, outlet) = (calc.given(level), calc.given(LEVEL_6));
        calc.require_at_least(level, outlet);
        calc.step(loss, level - outlet)
    })
}

fn conclude(calc: &Calculation, runs: &[Run], wall: Wall) {
    for zone in ZONES {
        let within: Vec<&Run> = runs.iter().filter(|run| run.zone == zone).collect();
        let range = |of: fn(&Run) -> Expr| {
            let low = within.iter().map(|run| of(run)).min_by(|left, right| left.si().total_cmp(&right.si()));
            remark("range").with("low", low).with("high", largest(within.iter().map(|run| of(run))))
        };
        if !within.is_empty() {
            let finding = remark("zone").with("zone", zone).with("count", within.len());
            let finding =
                finding.with("reynolds", range(|run| run.reynolds)).with("measured", range(|run| run.measured));
            calc.conclude(finding.with("computed", range(|run| run.computed)));
        }
    }
    if let Some(worst) = largest(runs.iter().map(|run| run.deviation)) {
        let finding = remark("agreement").with("worst", worst).with("roughness", wall.roughness);
        let rough = runs.iter().any(|run| run.deviation.si() == worst.si() && ZONES[2..].contains(&run.zone));
        calc.conclude(finding.with("holds", worst.si().abs() <= TOLERANCE).with("rough", rough));
    }
}

fn chart(runs: &[Run], wall: Wall) -> Chart {
    let points = |of: fn(&Run) -> Expr| runs.iter().map(|run| (run.reynolds.si(), of(run).si())).collect();
    let powers = || runs.iter().map(|run| run.reynolds.si().log10());
    let (from, to) = (powers().fold(f64::MAX, f64::min) - 0.05, powers().fold(f64::MIN, f64::max) + 0.05);
    let curve = sampled(|power| wall.factor(10_f64.powf(power).into()).si(), from, to, 120);
    let curve = curve.into_iter().map(|(power, factor)| (10_f64.powf(power), factor)).collect();
    let factors = Axis::of(MEASURED.renamed("λ")).logarithmic().including(0.02).including(0.08);
    Chart::new("factor", Axis::of(REYNOLDS).logarithmic(), factors)
        .trace(Trace::points("measured", points(|run| run.measured)))
        .trace(Trace::points("computed", points(|run| run.computed)).with_line(curve))
}

fn sample() -> Inputs {
    Inputs::new()
        .with(TEMPERATURE, "18")
        .with(STATE, "used")
        .with_rows(
            RUNS,
            &[VOLUME, TIME, TOTAL_LOSS, LOCAL_LOSS],
            &["0.0050 | 96.4 | 0.214 | 0.034", "0.0050 | 58.2 | 0.545 | 0.092", "0.0050 | 39.6 | 1.180 | 0.198"],
        )
        .with_rows(REPEATS, &[repeat(TIME)], &["39.6", "40.2", "39.4"])
        .with(STOPWATCH.limit, "0.2")
        .with(VOLUME_METER.class, "2.0")
        .with(VOLUME_METER.scale, "0.01")
        .with(PIEZOMETER.class, "0.2")
        .with(PIEZOMETER.scale, "1.5")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    fn runs(columns: &[Quantity], rows: &[&str]) -> Inputs {
        Inputs::new().with(TEMPERATURE, "20").with_rows(RUNS, columns, rows)
    }

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, REYNOLDS, &[4021.5, 6661.0, 9789.7]);
        assert_values(&solution, MEASURED, &[0.048249, 0.04426, 0.044419]);
        assert_values(&solution, COMPUTED, &[0.046314, 0.043619, 0.042103]);
        assert_values(&solution, DEVIATION, &[0.040112, 0.014478, 0.05214]);
    }

    #[test]
    fn each_zone_has_its_formula() {
        // d/kₑ = 155, so the zones part at Re = 2320, 6200 and 77 500; these flows give 1644, 4109, 16 437 and 82 186.
        let rows = ["2e-5 | 0.02 | 0", "5e-5 | 0.14 | 0", "2e-4 | 2 | 0", "1e-3 | 14 | 0"];
        let solution = exact(&WORK, &runs(&[FLOW, TOTAL_LOSS, LOCAL_LOSS], &rows).with(ROUGHNESS, "0.1"));
        assert_values(&solution, COMPUTED, &[0.038936, 0.039518, 0.035286, 0.031175]);
    }

    #[test]
    fn losses_may_come_from_the_piezometers() {
        let solution = printed(&WORK, &runs(&[FLOW, LEVEL_5, LEVEL_6, LEVEL_9], &["8e-5 | 0.945 | 0.400 | 0.492"]));
        assert_eq!(digits(&solution, FRICTION_LOSS), ["0,453"]);
    }

    #[test]
    fn each_run_may_have_its_own_temperature() {
        let rows = ["8e-5 | 0.5 | 0.1 | 10", "8e-5 | 0.5 | 0.1 | 30"];
        let inputs = Inputs::new().with_rows(RUNS, &[FLOW, TOTAL_LOSS, LOCAL_LOSS, TEMPERATURE], &rows);
        assert_values(&exact(&WORK, &inputs), VISCOSITY, &[1.3e-6, 0.8e-6]);
    }

    #[test]
    fn the_local_loss_is_a_part_of_the_whole() {
        let inputs = sample().with_cell(LOCAL_LOSS, RUNS.row(1), "0.6");
        assert_eq!(errors(&WORK, &inputs), [("must-be-above", "total_loss", Some(1))]);
    }

    #[test]
    fn water_of_unknown_temperature_has_one_centistokes() {
        let solution = exact(&WORK, &sample().without(TEMPERATURE));
        assert_values(&solution, REYNOLDS, &[4262.8, 7060.7, 10_377.0]);
        assert_eq!(ids(&solution.warnings), ["water-temperature-unknown"]);
    }

    #[test]
    fn roughness_is_not_blamed_for_a_laminar_run() {
        // Re is 1300, and the loss is over twice that of 64/Re.
        let slow = sample().with_cell(TIME, RUNS.row(0), "300").with_cell(TOTAL_LOSS, RUNS.row(0), "0.075");
        let solution = printed(&WORK, &slow);
        let agreement = solution.findings.iter().find(|finding| finding.id == "agreement").unwrap();
        assert_eq!(["holds", "rough"].map(|flag| agreement.arg(flag)), [Some(&false.into()); 2]);
    }
}
