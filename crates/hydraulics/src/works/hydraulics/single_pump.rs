//! Lab 2.1 of `drives`: the first test of lab 2.4 alone, with the catalogue's curves over those of the pump.

use worksheet::{Calculation, Chart, Table, Work, columns};

use super::centrifugal::{self, Review};
use super::maker::{self, Expected, naming, overlay};
use super::pump_stand::{FLOW, FLOW_METER, LONE, METER_COLUMNS, REFERENCES, curves};
use crate::laws::metering::{self, OTHER_CALIBRATION};

const RESULTS: Table = Table::of("results", LONE.runs, columns![METER_COLUMNS, LONE.columns()]).across();

pub(in crate::works) const DRIVES: Work = Work::lab("drives/2.1", solve, || LONE.sample())
    .simulated_by(|work, rig| FLOW_METER.resample(work, rig))
    .with_results(&[FLOW, LONE.power, LONE.head])
    .with_tables(&[metering::RIG, RESULTS, OTHER_CALIBRATION])
    .with_references(REFERENCES);

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let runs = LONE.single(calc);
    let Some(pump) = centrifugal::stand_pump(calc).filter(|_| !calc.failed()) else { return };
    let curves = curves(calc, &runs);
    let trust = Review::of(calc, &runs).conclude(calc);

    calc.stage("comparison");
    let expected = Expected::of(calc, pump);
    maker::sum_up(calc, &expected.compare(calc, naming("catalogue", pump), &curves.head, &curves.power), trust);
    calc.chart(
        Chart::new(
            naming("characteristics", pump).with("fitted", curves.head.is_fitted() && curves.power.is_fitted()),
            FLOW,
            LONE.head,
        )
        .axis(LONE.power)
        .trace(curves.head.trace("head"))
        .trace(curves.power.trace("power").on_axis(1))
        .trace(overlay("rated-head", &pump.head, "m"))
        .trace(overlay("rated-power", &pump.power, "kW").on_axis(1)),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&DRIVES, &LONE.sample());
        assert_values(&solution, LONE.head, &[13.393, 15.724, 17.931, 19.103, 20.062, 20.199, 19.682]);
        assert_eq!(ids(&printed(&DRIVES, &LONE.sample()).findings), ["course", "catalogue", "verdict"]);
    }
}
