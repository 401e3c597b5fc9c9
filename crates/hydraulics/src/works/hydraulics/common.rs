//! Quantities and formulas that several works have alike.

use worksheet::{Calculation, Expr, Quantity, sum};

/// Of water, as are the density and the viscosity.
pub(super) const TEMPERATURE: Quantity =
    Quantity::new("temperature", "T", "degC").between(0.0, 100.0).usually(4.0, 60.0);
pub(super) const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(900.0, 1100.0);
pub(super) const VISCOSITY: Quantity = Quantity::new("viscosity", "ν", "cm2/s").positive().usually(0.002, 0.02);
pub(super) const BAROMETER: Quantity = Quantity::new("barometer", "p_атм", "mmHg").positive().usually(600.0, 820.0);
/// A gauge cannot show a vacuum deeper than the atmosphere.
pub(super) const GAUGE: Quantity = Quantity::new("", "", "kPa").between(-110.0, 100_000.0).usually(-100.0, 2500.0);
pub(super) const CORIOLIS: Quantity = Quantity::new("coriolis", "α", "").between(1.0, 2.0).by_default("1.1");

/// The kinetic energy of a unit weight of the stream, αυ²/2g.
pub(super) fn kinetic_head(calc: &Calculation, velocity: Expr) -> Expr {
    calc.given(CORIOLIS) * velocity.squared() / (2 * calc.g())
}

/// The mean over some runs as `symbol`/n, so that the formula holds for a workbook whichever runs they are.
pub(in crate::works) fn mean_of_runs(symbol: &str, terms: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    match terms.into_iter().collect::<Vec<_>>() {
        terms if terms.len() == 1 => terms.first().copied(),
        terms => Some(sum(terms.iter().copied())?.named(symbol) / Expr::from(terms.len() as i32).named("n")),
    }
}
