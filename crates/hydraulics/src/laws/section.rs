//! The section of a round pipe: by its bore, by its area, or by its outer size and wall.

use std::f64::consts::PI;

use worksheet::{Calculation, Column, Expr, Quantity, remark};

use super::flow::circle_area;

/// A bore and the one that follows from the outer size may differ by this share.
const SAME_BORE: f64 = 0.03;

/// The quantities under which a work records a section.
#[derive(Clone, Copy)]
pub(crate) struct Section {
    pub(crate) diameter: Quantity,
    pub(crate) area: Quantity,
    pub(crate) outer: Quantity,
    pub(crate) wall: Quantity,
}

pub(crate) const SECTION: Section = Section {
    diameter: Quantity::new("diameter", "d", "mm").diameter().positive().usually(3.0, 500.0),
    area: Quantity::new("area", "S", "cm2").positive(),
    outer: Quantity::new("outer_diameter", "D_н", "mm").diameter().positive().usually(4.0, 2000.0),
    wall: Quantity::new("wall_thickness", "δ_ст", "mm").positive().usually(0.2, 60.0),
};

impl Section {
    /// The extra columns of all three ways, for `columns!`.
    pub(crate) const fn columns(self) -> [Column; 4] {
        let [outer, wall] = self.wall_columns();
        let diameter = self.diameter.either().serving("section", &["by-bore", "by-wall"]);
        [outer, wall, diameter, self.area.either().serving("section", &["by-area"])]
    }

    /// Those of the outer size and the wall alone.
    pub(crate) const fn wall_columns(self) -> [Column; 2] {
        [self.outer.optional().serving("section", &["by-wall"]), self.wall.optional().serving("section", &["by-wall"])]
    }

    pub(crate) const fn quantities(self) -> [Quantity; 4] {
        [self.diameter, self.outer, self.wall, self.area]
    }

    /// Whether the row at hand has the section in any way.
    pub(crate) fn is_given(self, calc: &Calculation) -> bool {
        self.has_size(calc) || calc.has(self.area)
    }

    fn has_size(self, calc: &Calculation) -> bool {
        calc.has(self.diameter) || calc.has(self.outer)
    }

    /// The bore: as it is given, or else from the outer size and the wall, or else from the area.
    pub(crate) fn diameter(self, calc: &Calculation) -> Expr {
        if calc.has(self.outer) && (calc.has(self.wall) || !calc.has(self.diameter)) {
            let (outer, wall) = (calc.given(self.outer), calc.given(self.wall));
            let inner = outer - 2 * wall;
            let fault = |id| remark(id).with("outer", outer).with("wall", wall);
            if inner.si() <= 0.0 {
                calc.error(fault("wall-too-thick").at(wall));
                return calc.spoilt(self.diameter);
            }
            let Some(bore) = calc.optional(self.diameter) else { return calc.step(self.diameter, inner) };
            if (bore.si() / inner.si() - 1.0).abs() > SAME_BORE {
                calc.warn(fault("bore-differs").with("bore", bore).with("inner", inner.printed_in("mm")).at(bore));
            }
            return bore;
        }
        match !calc.has(self.diameter) && calc.has(self.area) {
            true => calc.step(self.diameter, (4 * calc.given(self.area) / calc.pi()).sqrt()),
            false => calc.given(self.diameter),
        }
    }

    /// The area: as it is given, or else from the bore. For a work whose book gives the area.
    pub(crate) fn area(self, calc: &Calculation) -> Expr {
        if !self.has_size(calc) {
            return calc.given(self.area);
        }
        let diameter = self.diameter(calc);
        let is_off = |area: f64| (area / (PI * diameter.si().powi(2) / 4.0) - 1.0).abs() > 2.0 * SAME_BORE;
        if let Some(own) = calc.claimed(self.area).filter(|own| is_off(own.si)) {
            calc.warn(remark("area-differs").with("area", own).with("bore", diameter).about(self.area));
        }
        calc.step(self.area, circle_area(calc, diameter))
    }

    /// The bore and the area, one found from the other.
    pub(crate) fn both(self, calc: &Calculation) -> (Expr, Expr) {
        let diameter = self.diameter(calc);
        (diameter, self.area_of(calc, diameter))
    }

    /// The area at the bore that [`Section::diameter`] gave.
    pub(crate) fn area_of(self, calc: &Calculation, diameter: Expr) -> Expr {
        match !self.has_size(calc) && calc.has(self.area) {
            true => calc.given(self.area),
            false => calc.step(self.area, circle_area(calc, diameter)),
        }
    }
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Table, Work};

    use super::*;
    use crate::testing::*;

    const WORK: Work = Work::lab("test/section", |calc| _ = SECTION.both(calc), Inputs::new)
        .with_tables(&[Table::list("rig", &SECTION.columns())]);

    #[test]
    fn a_pipe_of_57_by_3_5_has_a_bore_of_50() {
        let pipe = Inputs::new().with(SECTION.outer, "57").with(SECTION.wall, "3.5");
        assert_values(&printed(&WORK, &pipe), SECTION.diameter, &[0.050]);
        assert_values(&printed(&WORK, &Inputs::new().with(SECTION.area, "3.14")), SECTION.diameter, &[0.020]);
        assert!(printed(&WORK, &pipe.clone().with(SECTION.diameter, "50")).warnings.is_empty());
        assert_eq!(ids(&printed(&WORK, &pipe.clone().with(SECTION.diameter, "57")).warnings), ["bore-differs"]);
        assert_eq!(errors(&WORK, &pipe.with(SECTION.wall, "35")), [("wall-too-thick", "wall_thickness", None)]);
    }
}
