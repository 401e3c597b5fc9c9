//! Lab 1.5: the regime of flow in Reynolds's rig, as seen and as computed.

use worksheet::{Calculation, Chart, Expr, Inputs, Mark, Quantity, Series, Table, Trace, Work, columns, remark};

use super::common::{self, DENSITY, VISCOSITY};
use crate::laws::flow::{REGIMES, regime, reynolds_number};
use crate::laws::metering::sample::{Bench, NU, flow_at};
use crate::laws::metering::{self, Meter, OTHER_CALIBRATION};
use crate::laws::section::{SECTION, Section};
use crate::laws::water;

const RUNS: Series = Series::new("runs", 3);

const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(3.0, 150.0);
const OBSERVED: Quantity = Quantity::choice("observed_regime", &REGIMES);
const TEMPERATURE: Quantity = common::TEMPERATURE.renamed("T_в");
const TARE: Quantity = metering::METER.tare;
const GROSS: Quantity = metering::METER.gross;
const NET: Quantity = metering::METER.net;
const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(1.0, 3600.0);
const AREA: Quantity = Quantity::new("area", "S", "cm2").positive();
const FLOW: Quantity = Quantity::new("flow", "Q", "cm3/s").positive();
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "cm/s");
const REYNOLDS: Quantity = Quantity::new("reynolds", "Re", "");
const REGIME: Quantity = Quantity::choice("regime", &REGIMES);
const LOWER: Quantity = Quantity::new("lower_critical", "Re_{кр.н}", "").positive().by_default("2300");
const UPPER: Quantity = Quantity::new("upper_critical", "Re_{кр.в}", "").positive().by_default("4000");

const METER: Meter = Meter { time: TIME, flow: FLOW, usual: "by-weighing", ..metering::METER };
const TUBE: Section = Section { diameter: DIAMETER, area: AREA, ..SECTION };

const RIG: Table = Table::list("rig", columns![TUBE.columns(), [DIAMETER.input()]]);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    columns![
        [OBSERVED.optional(), TEMPERATURE.input(), TARE.input(), GROSS.input(), NET.either()],
        METER.columns(),
        [
            TIME.input(),
            FLOW.either(),
            VELOCITY.computed(),
            VISCOSITY.reference(),
            REYNOLDS.computed(),
            REGIME.computed()
        ],
    ],
);

pub(super) const WORK: Work = Work::lab("hydraulics/1.5", solve, sample)
    .with_tables(&[RIG, metering::RIG, RESULTS, OTHER_CALIBRATION])
    .with_references(&[DENSITY, LOWER, UPPER])
    .with_results(&[REYNOLDS])
    .simulated_by(simulate);

struct Run {
    velocity: Expr,
    reynolds: Expr,
    computed: &'static str,
    observed: Option<&'static str>,
    /// Whether a critical number lies within the error of Re.
    is_borderline: bool,
}

fn solve(calc: &Calculation) {
    let (lower, upper) = (calc.given(LOWER), calc.given(UPPER));
    calc.require_at_least(upper, lower);
    let (diameter, area) = TUBE.both(calc);

    let runs = calc.each_row(RUNS, |_| {
        let flow = METER.measure(calc);
        let velocity = calc.step(VELOCITY, flow / area);
        let viscosity =
            calc.replaced(VISCOSITY).unwrap_or_else(|| water::viscosity(calc, VISCOSITY, calc.given(TEMPERATURE)));
        let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, viscosity));

        let slower = [reynolds.below(lower), reynolds.at_most(upper)];
        let computed = calc.state_first(REGIME, REGIMES.into_iter().zip(slower), REGIMES[2]);
        let observed = calc.optional_choice(OBSERVED);
        let verdict = |id| remark(id).with("reynolds", reynolds).with("computed", computed).with("observed", observed);
        calc.note(verdict("regime").with("lower", lower).with("upper", upper));
        calc.conclude(verdict("run").with("velocity", velocity));
        if observed.is_some_and(|seen| seen != computed && ![seen, computed].contains(&"transitional")) {
            calc.warn(verdict("opposite-regime").about(OBSERVED));
        }
        let is_borderline = [lower, upper].into_iter().any(|limit| calc.agree(reynolds, limit, 0.0));
        Run { velocity, reynolds, computed, observed, is_borderline }
    });

    calc.scheme(remark("scheme").with("way", calc.in_row(RUNS, 0, || METER.way(calc))));
    let points = runs.iter().map(|run| (run.velocity.si(), run.reynolds.si())).collect();
    let limit =
        |label, number: Expr| Mark::Horizontal { label: remark(label).with("limit", number), y: number.si(), axis: 0 };
    let chart = Chart::new("regimes", VELOCITY, REYNOLDS).trace(Trace::points("runs", points));
    calc.chart(chart.mark(limit("critical", lower)).mark(limit("critical", upper)));

    let compared: Vec<Run> = calc.sound(RUNS, runs).into_iter().filter(|run| run.observed.is_some()).collect();
    let missed: Vec<&Run> = compared.iter().filter(|run| run.observed != Some(run.computed)).collect();
    if !compared.is_empty() {
        let is_opposite = |run: &&Run| ![run.observed, Some(run.computed)].contains(&Some("transitional"));
        let finding =
            remark("agreement").with("agreed", compared.len() - missed.len()).with("compared", compared.len());
        let finding = finding.with("varied", compared.iter().any(|run| run.computed != compared[0].computed));
        let finding = finding.with("borderline", missed.iter().all(|run| run.is_borderline));
        calc.conclude(finding.with("opposite", missed.iter().any(is_opposite)));
    }
}

/// One run in each regime, and any further ones in the turbulent.
fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let bore = bench.bore(TUBE, None).unwrap_or_else(|| bench.read(DIAMETER, None, 0.022, 0.001));
    let reynolds = [1200.0, 3100.0].into_iter().chain((0..).map(|step| 7000.0 + 1500.0 * f64::from(step)));
    let rows = bench.rows(RUNS, RUNS.usual);
    let wanted: Vec<_> =
        rows.iter().zip(reynolds).map(|(row, reynolds)| (*row, flow_at(reynolds * NU / bore, bore))).collect();
    for (row, flow) in rows.into_iter().zip(METER.simulate(&mut bench, &wanted, METER.usual)) {
        bench.read(TEMPERATURE, row, 20.0, 1.0);
        bench.0 = bench.0.with_cell(OBSERVED, row?, regime(flow / flow_at(NU / bore, bore), 2300.0, 4000.0));
    }
    Some(bench.0)
}

fn sample() -> Inputs {
    Inputs::new().with(DIAMETER, "22").with_rows(
        RUNS,
        &[OBSERVED, TEMPERATURE, TARE, GROSS, TIME],
        &[
            "laminar      | 18 | 0.215 | 1.460 | 60.0",
            "transitional | 18 | 0.215 | 1.905 | 30.0",
            "turbulent    | 18 | 0.215 | 3.380 | 20.0",
        ],
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        // ρ = 998,7 kg/m³ and ν = 0,0106 cm²/s at 18 °C; Re = 4m/(3,14·ρ·t·d·ν).
        let solution = exact(&WORK, &sample());
        assert_values(&solution, FLOW, &[2.0777e-5, 5.6407e-5, 1.58456e-4]);
        assert_values(&solution, REYNOLDS, &[1135.0, 3081.3, 8655.9]);
    }

    #[test]
    fn a_difference_of_readings_keeps_their_decimals() {
        assert_eq!(digits(&printed(&WORK, &sample()), NET), ["1,245", "1,690", "3,165"]);
    }

    #[test]
    fn reports_every_impossible_reading_at_once() {
        let inputs = sample().with_cell(GROSS, RUNS.row(0), "0.1").with_cell(TIME, RUNS.row(1), "0").with_cell(
            TIME,
            RUNS.row(2),
            "",
        );
        let expected = [
            ("must-be-above", "gross_mass", Some(0)),
            ("must-be-positive", "time", Some(1)),
            ("missing", "time", Some(2)),
        ];
        assert_eq!(errors(&WORK, &inputs), expected);
    }

    #[test]
    fn the_number_is_confirmed_only_by_runs_in_different_regimes() {
        let verdict =
            |inputs: Inputs, flag| finding(&printed(&WORK, &inputs), "agreement").arg(flag) == Some(&true.into());
        assert!(verdict(sample(), "varied"));
        assert!(!verdict(sample().with_doubted(RUNS.row(1)).with_doubted(RUNS.row(2)), "varied"));
        // Re = 3080 in the second run, and 2300 is within its error only if that is a third.
        let missed = sample().with_cell(OBSERVED, RUNS.row(1), "laminar");
        assert!(!verdict(missed.clone().with_error(TIME, "0.2"), "borderline") && !verdict(missed.clone(), "opposite"));
        assert!(verdict(missed.with_error(TIME, "10"), "borderline"));
    }

    #[test]
    fn warns_of_a_regime_that_the_numbers_rule_out() {
        let solution = printed(&WORK, &sample().with_cell(OBSERVED, RUNS.row(2), "laminar"));
        assert_eq!(ids(&solution.warnings), ["opposite-regime"]);
    }
}
