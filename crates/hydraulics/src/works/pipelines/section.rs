//! The section of a pipe: round, by its bore or by its outer size and wall, or of another shape.

use worksheet::{Calculation, Expr, Quantity, Table, remark};

use crate::laws::section::{self, SECTION};

pub(super) const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(2.0, 5000.0);
pub(crate) const OUTER_DIAMETER: Quantity = SECTION.outer.usually(4.0, 5000.0);
pub(crate) const WALL_THICKNESS: Quantity = SECTION.wall;

pub(super) const WIDTH: Quantity = Quantity::new("section_width", "a", "mm").positive().usually(1.0, 10_000.0);
pub(super) const HEIGHT: Quantity = WIDTH.twin("section_height", "b");
/// The outer diameter of a pipe that lies within this one, so that the liquid flows in the ring between them.
pub(super) const CORE_DIAMETER: Quantity = DIAMETER.twin("core_diameter", "d_серд");
pub(super) const AREA: Quantity = Quantity::new("section_area", "S", "cm2").positive();
pub(super) const PERIMETER: Quantity = Quantity::new("wetted_perimeter", "χ", "mm").positive();
pub(super) const HYDRAULIC_DIAMETER: Quantity = DIAMETER.twin("hydraulic_diameter", "d_г");

pub(super) const SHAPE_TABLE: Table = Table::list(
    "section",
    &[
        WIDTH.optional(),
        HEIGHT.optional(),
        CORE_DIAMETER.optional(),
        AREA.reference(),
        PERIMETER.reference(),
        HYDRAULIC_DIAMETER.reference(),
    ],
);

#[derive(Clone, Copy)]
pub(super) struct Section {
    /// The bore, or the hydraulic diameter.
    pub diameter: Expr,
    /// None for a round section.
    pub area: Option<Expr>,
}

/// Whether the sheet gives the size of the pipe at hand, in any way.
pub(super) fn is_given(calc: &Calculation) -> bool {
    [DIAMETER, OUTER_DIAMETER, WIDTH, HEIGHT, PERIMETER, HYDRAULIC_DIAMETER].into_iter().any(|size| calc.has(size))
}

/// The bore as given, or as the step d = D − 2δ.
pub(crate) fn bore(calc: &Calculation, diameter: Quantity) -> Expr {
    let wall = calc.work().quantity(WALL_THICKNESS.id).unwrap_or(WALL_THICKNESS);
    // A bare area is no size here: in most problems it is the student's own result.
    if !calc.has(OUTER_DIAMETER) {
        return calc.given(diameter);
    }
    section::Section { diameter, outer: OUTER_DIAMETER, wall, ..SECTION }.diameter(calc)
}

impl Section {
    /// The section of the pipe at hand, which [`is_given`].
    pub fn read(calc: &Calculation) -> Section {
        let (area, perimeter) = if calc.has(WIDTH) || calc.has(HEIGHT) {
            let (width, height) = (calc.given(WIDTH), calc.given(HEIGHT));
            (calc.step(AREA, width * height), calc.step(PERIMETER, 2 * (width + height)))
        } else if let Some(core) = calc.optional(CORE_DIAMETER) {
            let bore = bore(calc, DIAMETER);
            calc.require_below(core, bore);
            let area = calc.step(AREA, calc.pi() * (bore.squared() - core.squared()) / 4);
            (area, calc.step(PERIMETER, calc.pi() * (bore + core)))
        } else if calc.has(DIAMETER) || calc.has(OUTER_DIAMETER) {
            return Section { diameter: bore(calc, DIAMETER), area: None };
        } else if calc.has(PERIMETER) {
            let (area, perimeter) = (calc.given(AREA), calc.given(PERIMETER));
            // No figure holds more than a circle does. The slack is for rounded sizes.
            if 4.0 * std::f64::consts::PI * area.si() > 1.03 * perimeter.si().powi(2) {
                calc.error(remark("pipeline-no-such-section").with("area", area).with("perimeter", perimeter).at(area));
            }
            (area, perimeter)
        } else {
            return Section { diameter: calc.given(HYDRAULIC_DIAMETER), area: Some(calc.given(AREA)) };
        };
        let diameter = calc.step(HYDRAULIC_DIAMETER, 4 * area / perimeter);
        calc.note("hydraulic-diameter");
        Section { diameter, area: Some(area) }
    }
}
