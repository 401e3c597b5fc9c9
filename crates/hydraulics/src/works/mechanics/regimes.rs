//! Lab 3: laminar and turbulent flow, parted by one critical Reynolds number.

use worksheet::{Calculation, Chart, Inputs, Mark, Quantity, Series, Table, Trace, Work, columns, remark};

use super::accuracy::{self, REPEATS, STOPWATCH, VOLUME_METER, repeat};
use super::pipe::{self, CRITICAL, FLOW, REYNOLDS, TEMPERATURE, TIME, VELOCITY, VESSEL, VISCOSITY, VOLUME};
use crate::laws::flow::{REGIMES, pipe_velocity, reynolds_number};
use crate::laws::metering::sample::{Bench, NU, flow_at};
use crate::laws::metering::{self, OTHER_CALIBRATION};
use crate::laws::section::{SECTION, Section};

const RUNS: Series = Series::new("runs", 2);

const DIAMETER: Quantity = pipe::DIAMETER.by_default("10");
const OBSERVED: Quantity = Quantity::choice("observed_regime", &REGIMES);
const REGIME: Quantity = Quantity::choice("regime", &["laminar", "turbulent"]);
const UPPER_CRITICAL: Quantity = CRITICAL.twin("upper_critical", "Re_{кр.в}").by_default("13800");

const TUBE: Section = Section { diameter: DIAMETER, ..SECTION };

const RIG: Table = Table::list(
    "rig",
    columns![TUBE.columns(), [DIAMETER.optional(), VISCOSITY.reference(), pipe::DENSITY.optional().extra()]],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    columns![
        VESSEL.columns(),
        [
            VOLUME.input(),
            TIME.input(),
            FLOW.either(),
            VELOCITY.computed(),
            REYNOLDS.computed(),
            TEMPERATURE.optional(),
            OBSERVED.optional(),
            REGIME.computed(),
        ]
    ],
);

pub(super) const WORK: Work = Work::lab("mechanics/3", solve, sample)
    .in_ukrainian()
    .with_tables(&[
        RIG,
        metering::RIG,
        RESULTS,
        OTHER_CALIBRATION,
        instruments!(STOPWATCH, VOLUME_METER),
        repeats!(TIME),
    ])
    .with_references(&[CRITICAL, UPPER_CRITICAL])
    .with_results(&[REYNOLDS])
    .simulated_by(simulate);

fn solve(calc: &Calculation) {
    calc.stage("runs");
    STOPWATCH.rate(calc, &[TIME]);
    VOLUME_METER.rate(calc, &[VOLUME]);
    let (diameter, critical) = (TUBE.diameter(calc), calc.given(CRITICAL));
    let viscosity = pipe::usual_viscosity(calc);
    let (mut times, mut volumes, mut regimes) = (Vec::new(), Vec::new(), Vec::new());

    let points = calc.each_row(RUNS, |_| {
        let flow = VESSEL.measure(calc);
        let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
        let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, viscosity));

        let regime = calc.state_first(REGIME, [("laminar", reynolds.below(critical))], "turbulent");
        let seen = calc.optional_choice(OBSERVED);
        let verdict = remark("regime").with("reynolds", reynolds).with("critical", critical).with("regime", regime);
        calc.note(verdict.clone());
        calc.conclude(verdict.with("velocity", velocity).with("seen", seen));
        // A calm flow may stay laminar up to the upper critical number.
        let ruled_out = match seen {
            Some("laminar") => regime == "turbulent" && reynolds.si() > calc.given(UPPER_CRITICAL).si(),
            Some("turbulent") => regime == "laminar",
            _ => false,
        };
        if ruled_out {
            calc.warn(remark("regime-ruled-out").with("observed", seen).with("reynolds", reynolds).about(OBSERVED));
        }
        times.extend(calc.optional(TIME));
        volumes.extend(calc.optional(VOLUME));
        regimes.push((regime, seen));
        (velocity.si(), reynolds.si())
    });

    let limit = Mark::Horizontal { label: remark("critical").with("limit", critical), y: critical.si(), axis: 0 };
    calc.chart(Chart::new("regimes", VELOCITY, REYNOLDS).trace(Trace::points("runs", points)).mark(limit));
    calc.scheme(remark("scheme").with("way", calc.in_row(RUNS, 0, || VESSEL.way(calc))));
    let regimes = calc.sound(RUNS, regimes);
    let found = |regime| regimes.iter().any(|run| run.0 == regime);
    let seen: Vec<bool> = regimes.iter().filter_map(|(regime, seen)| Some((*seen)? == *regime)).collect();
    if !regimes.is_empty() {
        let finding = remark("regimes").with("laminar", found("laminar")).with("turbulent", found("turbulent"));
        calc.conclude(finding.with("compared", seen.len()).with("agreed", seen.iter().filter(|same| **same).count()));
    }
    let times = STOPWATCH.read(TIME, times).with_repeats(calc);
    accuracy::state_intervals(calc, vec![times, VOLUME_METER.read(VOLUME, volumes)]);
}

/// A laminar run, and the others turbulent.
fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let bore = bench.bore(TUBE, None).unwrap_or(0.010);
    let flow = |row: Option<worksheet::Row>| {
        (row, flow_at((1200 + 4500 * row.map_or(0, |row| row.index)) as f64 * NU / bore, bore))
    };
    let wanted: Vec<_> = bench.rows(RUNS, RUNS.usual).into_iter().map(flow).collect();
    VESSEL.simulate(&mut bench, &wanted, "by-volume");
    Some(bench.0)
}

fn sample() -> Inputs {
    Inputs::new()
        .with_rows(RUNS, &[VOLUME, TIME, OBSERVED], &["0.00050 | 56.4 | laminar", "0.00100 | 21.6 | turbulent"])
        .with_rows(REPEATS, &[repeat(TIME)], &["21.6", "22.0", "21.4"])
        .with(STOPWATCH.limit, "0.2")
        .with(VOLUME_METER.class, "1.0")
        .with(VOLUME_METER.scale, "0.001")
}

#[cfg(test)]
mod tests {
    use worksheet::Cell;

    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, VELOCITY, &[0.112933, 0.589762]);
        assert_values(&solution, REYNOLDS, &[1129.33, 5897.62]);
    }

    #[test]
    fn the_limit_is_2320() {
        // Re = 2310 and 2330.
        let solution = printed(&WORK, &Inputs::new().with_rows(RUNS, &[FLOW], &["18.13e-6", "18.29e-6"]));
        let regimes = [0, 1].map(|run| solution.result(REGIME.id, Some(RUNS.row(run))).cloned());
        assert_eq!(regimes, [Some(Cell::Word("laminar")), Some(Cell::Word("turbulent"))]);
    }

    #[test]
    fn the_conclusion_counts_the_runs_in_which_the_dye_agrees() {
        let agreed = |inputs: Inputs| finding(&printed(&WORK, &inputs), "regimes").arg("agreed").cloned();
        assert_eq!(agreed(sample()), Some(2.0.into()));
        assert_eq!(agreed(sample().with_cell(OBSERVED, RUNS.row(1), "laminar")), Some(1.0.into()));
    }

    #[test]
    fn laminar_flow_may_outlast_the_limit_but_turbulence_cannot_come_before_it() {
        let seen = |run, regime| printed(&WORK, &sample().with_cell(OBSERVED, RUNS.row(run), regime)).warnings;
        assert!(seen(1, "laminar").is_empty());
        assert_eq!(ids(&seen(0, "turbulent")), ["regime-ruled-out"]);
    }
}
