//! What both parts of practical 1.3 share: a liquid at rest under a gas, and drawings to standard scales.

use worksheet::{Calculation, Expr, Number, Quantity, Unit, Value};

use crate::laws::liquids;

pub(super) const SURFACE_PRESSURE: Quantity =
    Quantity::new("surface_pressure", "p_мв", "MPa").between(-0.1, 1000.0).usually(-0.1, 2.5);
pub(super) const TOP_DEPTH: Quantity = Quantity::new("top_depth", "h_1", "cm").not_negative().usually(0.0, 10_000.0);
pub(super) const LIQUID: Quantity = Quantity::choice("liquid", &liquids::WEIGHED).or_text();
pub(super) const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(500.0, 14_000.0);
pub(super) const SPECIFIC_WEIGHT: Quantity =
    Quantity::new("specific_weight", "γ", "N/m3").positive().usually(5000.0, 140_000.0).with_spare_digits(4);

/// The first digits of the standard scales of a drawing.
const SCALES: [f64; 5] = [1.0, 2.0, 2.5, 4.0, 5.0];

/// Rounding to three figures explains a difference between two methods of up to this share.
pub(super) const ROUNDING: f64 = 0.02;

/// Whether rounding explains how far `value` lies from `reference`.
pub(super) fn is_rounding(value: Expr, reference: Expr) -> bool {
    (value.si() - reference.si()).abs() <= ROUNDING * reference.si().abs()
}

/// A size of a wall.
pub(super) const fn size(id: &'static str, symbol: &'static str) -> Quantity {
    Quantity::new(id, symbol, "mm").positive().usually(20.0, 100_000.0)
}

/// γ = ρg, unless the inputs give it.
pub(super) fn specific_weight(calc: &Calculation) -> Expr {
    let computed = || calc.step(SPECIFIC_WEIGHT, liquids::density(calc, DENSITY, LIQUID) * calc.g());
    calc.replaced(SPECIFIC_WEIGHT).unwrap_or_else(computed)
}

/// Under a vacuum the liquid's pressure is subtracted from a near one, so what it comes from needs a spare digit.
pub(super) fn against(surface_pressure: Expr, quantity: Quantity) -> Quantity {
    if surface_pressure.si() < 0.0 { quantity.with_spare_digits(4) } else { quantity }
}

/// The least of these digits, times a power of ten, that is not below `least`.
pub(super) fn round_up(least: f64, digits: &[f64]) -> f64 {
    let decade = 10_f64.powf(least.log10().floor());
    digits.iter().map(|digit| digit * decade).find(|round| *round >= least * (1.0 - 1e-9)).unwrap_or(10.0 * decade)
}

/// The N of a scale 1:N of GOST 2.302 at which a length in metres takes no more than `room` millimetres.
pub(super) fn reduction(length: f64, room: f64) -> f64 {
    round_up(length * 1000.0 / room, &SCALES).max(1.0).ceil()
}

/// What a centimetre stands for, so that a size in SI takes no more than `room` millimetres.
pub(super) fn per_centimetre(size: f64, room: f64, unit: &str) -> Value {
    let unit = Unit::named(unit);
    let least = if size > 0.0 { size / unit.factor() * 10.0 / room } else { 1.0 };
    Value::new(Number::shortest(round_up(least, &SCALES)), unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scales_are_standard_and_as_large_as_fits() {
        assert_eq!([1.2, 2.0, 2.1, 0.05].map(|length| reduction(length, 100.0)), [20.0, 20.0, 25.0, 1.0]);
        assert_eq!(per_centimetre(10_200.0, 50.0, "kPa").si, 2500.0);
    }
}
