//! Water in a pipe, as several labs of the course have it: their common quantities, and the zones of friction.

use worksheet::{Basis, Calculation, Csv, Expr, Quantity, piecewise, remark};

use crate::laws::metering::{METER, Meter};
use crate::laws::{friction, water};

pub(super) const VOLUME: Quantity = Quantity::new("volume", "W", "m3").positive().usually(1e-5, 0.9);
pub(super) const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(1.0, 3600.0);
pub(super) const FLOW: Quantity = Quantity::new("flow", "Q", "m3/s").positive().usually(5e-7, 0.03);
pub(super) const VESSEL: Meter = Meter { volume: VOLUME, time: TIME, flow: FLOW, ..METER };

pub(super) const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(3.0, 200.0);
pub(super) const VELOCITY: Quantity = Quantity::new("velocity", "V", "m/s");
pub(super) const REYNOLDS: Quantity = Quantity::new("reynolds", "Re", "");
pub(super) const CRITICAL: Quantity = Quantity::new("critical_reynolds", "Re_кр", "").positive().by_default("2320");

pub(super) const DENSITY: Quantity =
    Quantity::new("density", "ρ", "kg/m3").positive().usually(900.0, 1100.0).by_default("1000");
pub(super) const TEMPERATURE: Quantity =
    Quantity::new("temperature", "t_в", "degC").between(0.0, 100.0).usually(4.0, 60.0);
pub(super) const VISCOSITY: Quantity = Quantity::new("viscosity", "ν", "m2/s").positive().usually(2e-7, 2e-6);

/// The book's 1 cSt.
pub(super) fn usual_viscosity(calc: &Calculation) -> Expr {
    calc.take(VISCOSITY, "1.00e-6", remark("usual-viscosity").based_on(Basis::Constant))
}

/// From the table at the water's temperature, or the book's 1 cSt where that was not measured.
pub(super) fn viscosity(calc: &Calculation) -> Expr {
    match calc.optional(TEMPERATURE) {
        Some(temperature) => water::viscosity(calc, VISCOSITY, temperature),
        None => usual_viscosity(calc),
    }
}

pub(crate) static STEEL_ROUGHNESS: Csv = Csv::new(include_str!("../../../data/steel_roughness.csv"));
pub(super) const STATE: Quantity = Quantity::choice("pipe_state", &["new", "used", "rusty", "very-rusty", "encrusted"]);
pub(super) const ROUGHNESS: Quantity = Quantity::new("roughness", "k_e", "mm").positive().usually(0.001, 5.0);
const SMOOTH_LIMIT: Quantity = Quantity::new("smooth_limit", "Re_I", "");
const ROUGH_LIMIT: Quantity = Quantity::new("rough_limit", "Re_II", "");

pub(super) const ZONES: [&str; 4] = ["laminar-zone", "smooth-zone", "mixed-zone", "rough-zone"];

/// A pipe's wall, and the Reynolds numbers that part its zones of friction.
#[derive(Clone, Copy)]
pub(super) struct Wall {
    pub roughness: Expr,
    relative: Expr,
    limits: [Expr; 3],
}

impl Wall {
    /// The steps that give the roughness and the limits. A pipe whose state is not given counts as used.
    pub(super) fn of(calc: &Calculation, diameter: Expr) -> Wall {
        let state = calc.optional_choice(STATE);
        let row = STEEL_ROUGHNESS.row(state.unwrap_or("used"));
        let source = remark("steel-pipes").with("state", row.key()).with("assumed", state.is_none());
        let roughness = calc.middle(ROUGHNESS, row.number("low"), row.number("high"), source).named(ROUGHNESS.symbol);
        calc.require_below(roughness, diameter);
        let smooth = calc.step(SMOOTH_LIMIT, 40 * (diameter / roughness));
        let rough = calc.step(ROUGH_LIMIT, 500 * (diameter / roughness));
        Wall { roughness, relative: roughness / diameter, limits: [calc.given(CRITICAL), smooth, rough] }
    }

    /// The index among [`ZONES`]. Laminar flow comes first, since a very rough pipe has no smooth zone.
    fn zone(self, reynolds: Expr) -> usize {
        self.limits.iter().position(|limit| reynolds.si() < limit.si()).unwrap_or(3)
    }

    /// Formulas 5.5 to 5.8, whichever holds.
    pub(super) fn factor(self, reynolds: Expr) -> Expr {
        let zones = [
            (ZONES[0], reynolds.below(self.limits[0]), friction::laminar(reynolds)),
            // This book gives Blasius's constant with four figures.
            (ZONES[1], reynolds.below(self.limits[1]), 0.3164 / reynolds.pow(0.25)),
            (ZONES[2], reynolds.below(self.limits[2]), friction::altshul(reynolds, self.relative)),
        ];
        piecewise(zones, (ZONES[3], friction::shifrinson(self.relative)))
    }

    /// Says which zone the flow is in, and gives its id.
    pub(super) fn name_zone(self, calc: &Calculation, reynolds: Expr) -> &'static str {
        let zone = self.zone(reynolds);
        let (from, to) = (super::largest(self.limits[..zone].iter().copied()), self.limits.get(zone).copied());
        calc.note(
            remark("zone").with("zone", ZONES[zone]).with("reynolds", reynolds).with("from", from).with("to", to),
        );
        ZONES[zone]
    }
}
