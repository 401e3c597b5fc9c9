//! Synthetic readings: on the book's rig, and on that of a profile.

use worksheet::Inputs;

use super::*;
use crate::laws::metering::sample::{Bench, G, RHO};

pub(super) fn sample() -> Inputs {
    let counter = [LEAST_FLOW, TRANSITION_FLOW, NOMINAL_FLOW, GREATEST_FLOW, LOW_FLOW_ERROR, HIGH_FLOW_ERROR];
    let throttle = [THROTTLE_ERROR, THROTTLE_METER.upper_level, THROTTLE_METER.lower_level];
    let calibration = ["10 | 0.61", "20 | 0.86", "30 | 1.05", "40 | 1.21", "50 | 1.36"];
    Inputs::new()
        .with_rows(RUNS, &counter, &["0.07 | 0.28 | 3.5 | 7 | 5 | 2"])
        .with_rows(RUNS, &[COUNTER.volume, COUNTER.time], &["50 | 46.3"])
        .with_rows(RUNS, &throttle, &["2.5 | 71.5 | 37.0"])
        .with_rows(RUNS, &[WEIR_ERROR, CREST_LEVEL, WATER_LEVEL], &["1 | 29.42 | 35.14"])
        .with_rows(RUNS, &[VESSEL_AREA, START_LEVEL, END_LEVEL, FILL_TIME], &["12.0 | 45 | 428 | 41.6"])
        .with_rows(THROTTLE.series, &[THROTTLE.argument, THROTTLE.value], &calibration)
}

/// Each instrument is within a per cent or two of the vessel.
pub(super) fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let rows = bench.rows(RUNS, 1);
    let at = |flows: &[f64], share: f64| -> Vec<_> {
        rows.iter().zip(flows).map(|(row, flow)| (*row, share * flow)).collect()
    };
    let mut flows: Vec<f64> = (0..rows.len()).map(|run| 1.1e-3 * 0.85_f64.powi(run as i32)).collect();
    // A calibration may move the flows into its range, so its instrument comes first.
    if bench.has(metering::READING_POINT) || bench.option(metering::METHOD) == Some("by-rotameter") {
        flows = ROTAMETER.simulate_by("by-rotameter", &mut bench, &at(&flows, 1.0));
    }
    let is_venturi = bench.has(metering::THROAT) && !bench.has(THROTTLE.argument);
    flows =
        THROTTLE_METER.simulate_by(if is_venturi { "by-venturi" } else { "by-throttle" }, &mut bench, &at(&flows, 1.0));
    let is_counted = bench.option(metering::METHOD) == Some("by-counter") || bench.has(COUNTER_START);
    COUNTER.simulate_by(if is_counted { "by-counter" } else { "by-volume" }, &mut bench, &at(&flows, 0.98));
    for (row, flow) in at(&flows, 0.99) {
        let drop = bench.si(THROTTLE_METER.level_drop, row)?;
        bench.0.remove(THROTTLE_METER.level_drop.id, row);
        let lower = bench.read(THROTTLE_METER.lower_level, row, 0.37, 0.001);
        bench.read(THROTTLE_METER.upper_level, row, lower + drop, 0.001);

        let factor = bench.si(metering::WEIR_FACTOR, None).unwrap_or(0.42) * (2.0 * G).sqrt();
        let over = |width: f64| (flow / (factor * width)).powf(2.0 / 3.0);
        let head = bench.si(WEIR_WIDTH, None).map_or((flow / 1.4).powf(0.4), over);
        let crest = bench.si(CREST_LEVEL, rows[0]).unwrap_or(0.2942);
        let crest = bench.read(CREST_LEVEL, row, crest, 0.0001);
        bench.read(WATER_LEVEL, row, crest + 1.004 * head, 0.0001);

        let volume = if bench.has(METER.tare) || bench.option(metering::METHOD) == Some("by-weighing") {
            let tare = bench.read(METER.tare, row, 1.2, 0.01);
            bench.note(VOLUME_ERROR, None, 5e-5);
            (bench.read(METER.gross, row, tare + 30.0 * RHO * flow, 0.01) - tare) / RHO
        } else {
            let area = bench.si(VESSEL_AREA, rows[0]).unwrap_or(0.12);
            let (area, start) = (bench.note(VESSEL_AREA, row, area), bench.read(START_LEVEL, row, 0.045, 0.001));
            area * (bench.read(END_LEVEL, row, start + 0.383, 0.001) - start)
        };
        bench.read(FILL_TIME, row, volume / flow, 0.1);
    }
    Some(bench.0)
}
