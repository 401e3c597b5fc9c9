//! Local losses: Weisbach's formula and the coefficients ζ of appendix 10 of the hydraulics course.
//!
//! Each function makes the step `quantity`, which the inputs may replace. Every ζ is for turbulent flow and refers to
//! the velocity after the fitting; that of an exit refers to the pipe's.

use worksheet::{Calculation, Csv, Expr, Quantity, constant, remark};

use super::flow::velocity_head;

/// The fittings that have one ζ.
pub(crate) static FIXED: Csv = Csv::new(include_str!("../../data/fittings.csv"));
pub(crate) static SHARP_BEND: Csv = Csv::new(include_str!("../../data/sharp_bend.csv"));
pub(crate) static FOOT_VALVE: Csv = Csv::new(include_str!("../../data/foot_valve.csv"));
pub(crate) static PLUG_VALVE: Csv = Csv::new(include_str!("../../data/plug_valve.csv"));
pub(crate) static GATE_VALVE: Csv = Csv::new(include_str!("../../data/gate_valve.csv"));

/// Weisbach's local loss of head, h = ζ·υ²/2g (1.61).
pub(crate) fn local_loss(calc: &Calculation, coefficient: Expr, velocity: Expr) -> Expr {
    coefficient * velocity_head(calc, velocity)
}

/// A sharp-edged entry flush with the tank's wall: ζ = 0,5.
pub(crate) fn entry(calc: &Calculation, quantity: Quantity) -> Expr {
    calc.take(quantity, FIXED.row("flush-entry").number("zeta"), "fittings-table")
}

/// An entry that juts into the tank by more than half its diameter: ζ = 1.
pub(crate) fn protruding_entry(calc: &Calculation, quantity: Quantity) -> Expr {
    calc.take(quantity, FIXED.row("protruding-entry").number("zeta"), "fittings-table")
}

/// A sudden contraction from D to d < D: ζ = (1 − (d/D)²)/2.
pub(crate) fn contraction(calc: &Calculation, quantity: Quantity, wide: Expr, narrow: Expr) -> Expr {
    calc.replaced(quantity).unwrap_or_else(|| calc.step(quantity, (1 - (narrow / wide).squared()) / 2))
}

/// A sudden expansion from d to D > d: ζ = ((D/d)² − 1)², by the Borda–Carnot theorem.
pub(crate) fn expansion(calc: &Calculation, quantity: Quantity, narrow: Expr, wide: Expr) -> Expr {
    calc.replaced(quantity).unwrap_or_else(|| calc.step(quantity, ((wide / narrow).squared() - 1).squared()))
}

/// A sharp bend of 30° to 90°. The usual handbook row stands in for the book's, and the source says so.
pub(crate) fn sharp_bend(calc: &Calculation, quantity: Quantity, angle: Expr) -> Expr {
    let row = SHARP_BEND.pairs("angle_deg", "zeta");
    calc.look_up(quantity, angle, &row, ("deg", ""), "fittings-stand-in")
}

/// A smooth bend whose axis has a radius R ≥ d/2: Weisbach's ζ = 0,131 + 0,163·(d/R)^3,5 for 90°, times α/90° where
/// the inputs give another `angle`. It stands in for the book's table, and the note `smooth-bend-stand-in` says so.
pub(crate) fn smooth_bend(
    calc: &Calculation,
    quantity: Quantity,
    diameter: Expr,
    radius: Expr,
    angle: Option<Quantity>,
) -> Expr {
    calc.replaced(quantity).unwrap_or_else(|| {
        if radius.si() < diameter.si() / 2.0 {
            calc.error(remark("bend-too-tight").with("radius", radius).with("diameter", diameter).at(radius));
        }
        calc.note("smooth-bend-stand-in");
        let quarter = 0.131 + 0.163 * (diameter / radius).pow(3.5);
        let Some(angle) = angle else { return calc.step(quantity, quarter) };
        let is_other = calc.optional(angle).is_some_and(|angle| (angle.amount("deg") - 90.0).abs() > 1e-9);
        calc.branch("other-angle", is_other, |is_other| {
            calc.step(quantity, if is_other { quarter * (calc.given(angle) / constant(90, "deg")) } else { quarter })
        })
    })
}

/// A foot valve with a strainer on a pipe of 40 to 400 mm. The usual handbook row stands in for the book's, and the
/// source says so.
pub(crate) fn foot_valve(calc: &Calculation, quantity: Quantity, diameter: Expr) -> Expr {
    let row = FOOT_VALVE.pairs("diameter_mm", "zeta");
    calc.look_up(quantity, diameter, &row, ("mm", ""), "fittings-stand-in")
}

/// A plug valve turned by 5° to 55° from the open position.
pub(crate) fn plug_valve(calc: &Calculation, quantity: Quantity, angle: Expr) -> Expr {
    let row = PLUG_VALVE.pairs("angle_deg", "zeta");
    calc.look_up(quantity, angle, &row, ("deg", ""), "fittings-table-at")
}

/// A gate valve lowered by `closure` = y/d, from 0 (open) to 0,875.
pub(crate) fn gate_valve(calc: &Calculation, quantity: Quantity, closure: Expr) -> Expr {
    let row = GATE_VALVE.pairs("closure", "zeta");
    calc.look_up(quantity, closure, &row, ("", ""), "fittings-table-at")
}

/// A fully open gate valve: ζ = 0,05.
pub(crate) fn open_gate_valve(calc: &Calculation, quantity: Quantity) -> Expr {
    calc.take(quantity, FIXED.row("open-gate-valve").number("zeta"), "fittings-table")
}
