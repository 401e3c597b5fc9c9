//! The fittings of the short pipeline: the four of the book's scheme, or any that the sheet lists.

use worksheet::{Calculation, Expr, Quantity, Series, Table, remark, sum};

use crate::laws::fittings;

pub(super) const RADIUS: Quantity = Quantity::new("bend_radius", "R", "cm").positive().usually(0.5, 1000.0);
pub(super) const ANGLE: Quantity = Quantity::new("bend_angle", "α", "deg").between(0.0, 180.0);

pub(super) const ZETA: Quantity = Quantity::new("zeta", "ζ", "").loss_coefficient().not_negative();
pub(super) const ENTRY: Quantity = ZETA.twin("zeta_entry", "ζ_вх");
pub(super) const SMOOTH_BEND: Quantity = ZETA.twin("zeta_smooth_bend", "ζ_{пл}");
pub(super) const GATE_VALVE: Quantity = ZETA.twin("zeta_gate_valve", "ζ_з");
pub(super) const SHARP_BEND: Quantity = ZETA.twin("zeta_sharp_bend", "ζ_{рез}");
pub(super) const TOTAL: Quantity = Quantity::new("zeta_sum", "Σζ", "").not_negative();

const KINDS: [&str; 8] =
    ["entry", "protruding-entry", "smooth-bend", "sharp-bend", "gate-valve", "plug-valve", "foot-valve", "other"];
pub(super) const LISTED: Series = Series::new("fittings", 5).at_least(0).indexed();
pub(super) const KIND: Quantity = Quantity::choice("fitting", &KINDS);
pub(super) const COUNT: Quantity = Quantity::count("fitting_count", "n").positive();
pub(super) const OWN_RADIUS: Quantity = RADIUS.twin("fitting_radius", "R");
pub(super) const OWN_ANGLE: Quantity = ANGLE.twin("fitting_angle", "φ");
const CLOSURE: Quantity = Quantity::new("fitting_closure", "y/d", "").between(0.0, 1.0);

pub(super) const FITTINGS: Table = Table::of(
    "fittings",
    LISTED,
    &[
        KIND.input(),
        COUNT.optional(),
        OWN_RADIUS.optional(),
        OWN_ANGLE.optional(),
        CLOSURE.optional(),
        ZETA.reference(),
    ],
);

/// The step Σζ, after a step for each fitting. Gives the scheme its fittings too.
pub(super) fn total(calc: &Calculation, diameter: Expr) -> Expr {
    let listed = calc.each_row(LISTED, |_| listed(calc, diameter));
    let Some(total) = sum(listed.iter().map(|(_, zeta)| *zeta)) else { return of_the_book(calc, diameter) };
    for unused in [RADIUS, ANGLE].into_iter().filter(|quantity| calc.has(*quantity)) {
        calc.warn(remark("pipeline-bend-unused").with("value", calc.given(unused)).about(unused));
    }
    let kinds: Vec<&'static str> = listed.iter().map(|(kind, _)| *kind).collect();
    if !kinds.iter().any(|kind| matches!(*kind, "entry" | "protruding-entry" | "foot-valve" | "other")) {
        calc.warn(remark("pipeline-no-entry").about(KIND).in_row(LISTED.row(0)));
    }
    calc.scheme(remark("listed").with("fittings", kinds));
    calc.step(TOTAL, total)
}

fn of_the_book(calc: &Calculation, diameter: Expr) -> Expr {
    let entry = fittings::entry(calc, ENTRY);
    let smooth = calc.replaced(SMOOTH_BEND);
    let smooth = smooth.unwrap_or_else(|| fittings::smooth_bend(calc, SMOOTH_BEND, diameter, calc.given(RADIUS), None));
    let gate = fittings::open_gate_valve(calc, GATE_VALVE);
    let sharp = calc.replaced(SHARP_BEND).unwrap_or_else(|| fittings::sharp_bend(calc, SHARP_BEND, calc.given(ANGLE)));
    calc.step(TOTAL, entry + smooth + gate + sharp)
}

/// The kind of the fitting in the row at hand, and its ζ times its count.
fn listed(calc: &Calculation, diameter: Expr) -> (&'static str, Expr) {
    let kind = calc.choice(KIND);
    calc.note(remark("fitting").with("kind", kind));
    let zeta = calc.replaced(ZETA).unwrap_or_else(|| match kind {
        "entry" => fittings::entry(calc, ZETA),
        "protruding-entry" => fittings::protruding_entry(calc, ZETA),
        "smooth-bend" => fittings::smooth_bend(calc, ZETA, diameter, calc.given(OWN_RADIUS), Some(OWN_ANGLE)),
        "sharp-bend" => fittings::sharp_bend(calc, ZETA, calc.given(OWN_ANGLE)),
        "gate-valve" => match calc.optional(CLOSURE) {
            Some(closure) => fittings::gate_valve(calc, ZETA, closure),
            None => fittings::open_gate_valve(calc, ZETA),
        },
        "plug-valve" => fittings::plug_valve(calc, ZETA, calc.given(OWN_ANGLE)),
        "foot-valve" => fittings::foot_valve(calc, ZETA, diameter),
        _ => calc.given(ZETA),
    });
    (kind, calc.optional(COUNT).filter(|count| count.si() != 1.0).map_or(zeta, |count| count * zeta))
}
