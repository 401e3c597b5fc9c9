//! Synthetic readings: on the book's rig, and on that of a profile.

use worksheet::{Entry, Inputs};

use super::*;
use crate::laws::metering::sample::{Bench, G};

pub(super) fn sample() -> Inputs {
    let columns = [LIQUID, OPEN_LEVEL, TANK_LEVEL, PRESSURE, RELATIVE_ERROR];
    Inputs::new().with(BAROMETER, "748").with_rows(GAUGES, &columns, &["water | 612 | 188 | |", "| | | 4200 | 2.5"])
}

/// Readings for the gauges that the rig lists. Where it lists a liquid again, the next pressure begins.
pub(super) fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let (mut bench, mut pressure, mut seen) = (Bench(rig.clone()), 4200.0, Vec::new());
    bench.note(BAROMETER, None, 99_700.0);
    for row in Some(bench.rows(GAUGES, 0)).filter(|rows| !rows.is_empty())? {
        let liquid = if let Some(Entry::Text(liquid)) = rig.get(LIQUID.id, row) { Some(liquid) } else { None };
        if seen.contains(&liquid) && (liquid.is_some() || seen.iter().any(Option::is_some)) {
            (seen, pressure) = (Vec::new(), pressure + 1500.0);
        }
        seen.push(liquid);
        if let Some(liquid) = liquid {
            let half = pressure / (bench.si(DENSITY, row).or(liquids::usual_density(liquid))? * G) / 2.0;
            bench.read(OPEN_LEVEL, row, 0.6 + half, 0.001);
            bench.read(TANK_LEVEL, row, 0.6 - half, 0.001);
        }
        if bench.has(DIAL_CLASS) || liquid.is_none() {
            let [reading, class] = if bench.has(DIAL_CLASS) { [DIAL, DIAL_CLASS] } else { [PRESSURE, RELATIVE_ERROR] };
            bench.read(reading, row, pressure, 100.0);
            bench.read(class, row, 0.025, 0.001);
        }
    }
    Some(bench.0)
}
