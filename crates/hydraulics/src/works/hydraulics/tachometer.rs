//! The tachometers of the stand НТЦ-11.36.1, which show twice the revolutions in a second.

use worksheet::{Calculation, Expr, Quantity};

pub(super) const DISPLAY: Quantity = Quantity::new("tachometer", "n_таб", "div").not_negative().usually(0.0, 200.0);
pub(super) const PULSES: Quantity = Quantity::new("tachometer_factor", "k_n", "").positive().by_default("2");

/// Whether the row at hand takes a value from its instrument's raw reading, not as it is given. Where the row has
/// neither, the one that the other rows have is the one missed.
pub(super) fn is_raw(calc: &Calculation, raw: Quantity, converted: Quantity) -> bool {
    calc.has(raw) || !calc.has_any(converted) || (!calc.has(converted) && calc.has_any(raw))
}

/// The speed of a shaft. The display is halved once: a speed that is given in с⁻¹ is taken as it is.
pub(super) fn speed(calc: &Calculation, speed: Quantity) -> Expr {
    match is_raw(calc, DISPLAY, speed) {
        true => calc.step(speed, (calc.given(DISPLAY).number_in("div") / calc.given(PULSES)).with_unit("1/s")),
        false => calc.given(speed),
    }
}
