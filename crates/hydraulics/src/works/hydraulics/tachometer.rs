//! The tachometers of the stand НТЦ-11.36.1, which show twice the revolutions in a second.

use worksheet::{Expr, Quantity, Sheet};

pub(super) const DISPLAY: Quantity = Quantity::new("tachometer", "n_таб", "div").not_negative().usually(0.0, 200.0);
pub(super) const PULSES: Quantity = Quantity::new("tachometer_factor", "k_n", "").positive().by_default("2");

/// Whether the row at hand takes a value from its instrument's raw reading, not as it is given. Where the row has
/// neither, the one that the other rows have is the one missed.
pub(super) fn is_raw(sheet: &Sheet, raw: Quantity, converted: Quantity) -> bool {
    sheet.has(raw) || !sheet.has_any(converted) || (!sheet.has(converted) && sheet.has_any(raw))
}

/// The speed of a shaft. The display is halved once: a speed that is given in с⁻¹ is taken as it is.
pub(super) fn speed(sheet: &Sheet, speed: Quantity) -> Expr {
    match is_raw(sheet, DISPLAY, speed) {
        true => sheet.step(speed, (sheet.given(DISPLAY).number_in("div") / sheet.given(PULSES)).with_unit("1/s")),
        false => sheet.given(speed),
    }
}
