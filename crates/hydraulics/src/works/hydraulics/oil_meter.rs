//! The flow of oil on a stand for hydraulic drives, by the book's counter or in any other way.

use worksheet::{Calculation, Expr, Inputs, Quantity, Table, Work, columns};

use crate::laws::metering::sample::Bench;
use crate::laws::metering::{METER, Meter, RIG_WITHOUT_WEIR};

/// No table holds it: a stand that weighs its oil gives it.
const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(780.0, 1100.0);

pub(super) const OIL_METER: Meter = Meter { density, usual: "by-volume", ..METER };
pub(super) const METER_RIG: Table = Table::list("meter", columns![RIG_WITHOUT_WEIR, [DENSITY.optional().extra()]]);

fn density(calc: &Calculation) -> Expr {
    calc.given(DENSITY)
}

/// As [`Meter::resample`], with a usual oil's density where the rig weighs its oil and gives none.
pub(super) fn resample(meter: Meter, work: &'static Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    if meter.way_on(&bench, "") == "by-weighing" {
        bench.note(DENSITY, None, 880.0);
    }
    meter.resample(work, bench.0)
}
