//! The force on a quarter or a half of a cylinder or a sphere, by its horizontal and vertical components.

use worksheet::{Calculation, Expr, Inputs, Quantity, Remark, Table, Work, remark};

use super::liquid::SPECIFIC_WEIGHT;
use super::plane_wall::{DENSITY, SURFACE_PRESSURE, weight};
use super::section_ends::FULL_VACUUM;

const FORM: Quantity = Quantity::choice("form", &["cylinder", "sphere"]).by_default("cylinder");
const PART: Quantity =
    Quantity::choice("part", &["lower-quarter", "upper-quarter", "side-half", "lower-half", "upper-half"]);
const WETTED: Quantity = Quantity::choice("wetted", &["concave", "convex"]);
const RADIUS: Quantity = Quantity::new("radius", "r", "m").positive().usually(0.005, 50.0);
const LENGTH: Quantity = Quantity::new("length", "l", "m").positive();
const DEPTH: Quantity = Quantity::new("depth", "h", "m").not_negative();
const PIEZOMETER: Quantity = Quantity::new("piezometer", "h_p", "m");
const GAS_PRESSURE: Quantity = SURFACE_PRESSURE.twin("gas_pressure", "p_0");
const UPRIGHT_AREA: Quantity = Quantity::new("upright_area", "S_z", "m2");
const LEVEL_AREA: Quantity = Quantity::new("level_area", "S_x", "m2");
const CENTROID_DEPTH: Quantity = Quantity::new("centroid_depth", "h_C", "m");
const PRESSURE: Quantity = Quantity::new("pressure", "p_C", "kPa");
const VOLUME: Quantity = Quantity::new("volume", "V", "m3");
const HORIZONTAL: Quantity = Quantity::new("horizontal_force", "P_x", "kN");
const VERTICAL: Quantity = Quantity::new("vertical_force", "P_z", "kN");
const FORCE: Quantity = Quantity::new("force", "P", "kN");
const ANGLE: Quantity = Quantity::new("angle", "β", "deg");

const GIVEN: Table = Table::list(
    "given",
    &[
        FORM.optional(),
        PART.input(),
        WETTED.input(),
        RADIUS.input(),
        LENGTH.optional(),
        DEPTH.input(),
        DENSITY.optional(),
        SPECIFIC_WEIGHT.optional(),
        SURFACE_PRESSURE.optional(),
        PIEZOMETER.optional(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[HORIZONTAL.computed(), VOLUME.computed(), VERTICAL.computed(), FORCE.computed(), ANGLE.computed()],
);

pub(super) const WORK: Work = super::problem("pipelines/curved-wall", solve, sample).with_tables(&[GIVEN, RESULTS]);

/// A curved surface under a liquid.
struct Surface {
    radius: Expr,
    /// None for a sphere.
    length: Option<Expr>,
    /// Of the centre of curvature.
    depth: Expr,
    part: &'static str,
    /// The liquid's ρg.
    weight: Expr,
    gas: Option<Expr>,
}

fn solve(calc: &Calculation) {
    let (form, part, wetted) = (calc.choice(FORM), calc.choice(PART), calc.choice(WETTED));
    let (radius, depth, weight) = (calc.given(RADIUS), calc.given(DEPTH), weight(calc));
    let length = (form == "cylinder").then(|| calc.given(LENGTH));
    if !part.starts_with("lower") && depth.si() < radius.si() {
        calc.error(remark("wall-above-level").with("depth", depth).with("radius", radius).at(depth));
    }
    let piezometer = calc.optional(PIEZOMETER);
    let gas = piezometer.map(|level| gas_pressure(calc, weight, level, depth));
    let gas = gas.or_else(|| calc.optional(SURFACE_PRESSURE));
    if calc.failed() {
        return;
    }
    let surface = Surface { radius, length, depth, part, weight, gas };

    calc.stage("horizontal");
    let horizontal = surface.horizontal_force(calc);
    calc.note(remark("horizontal").with("force", horizontal));

    calc.stage("vertical");
    let vertical = surface.vertical_force(calc);
    let down = (surface.is_upper() != (wetted == "concave")) == (vertical.si() >= 0.0);
    calc.note(remark("vertical").with("down", down).with("force", vertical));

    calc.stage("resultant");
    let horizontal = horizontal.filter(|force| force.si() != 0.0);
    let force =
        calc.step(FORCE, horizontal.map_or(vertical.abs(), |force| (force.squared() + vertical.squared()).sqrt()));
    let angle = horizontal.map(|force| {
        let slope = vertical / force;
        calc.step(ANGLE, if slope.si() < 0.0 { slope.abs() } else { slope }.atan())
    });
    let verdict = |id| {
        let verdict = remark(id).with("force", force).with("angle", angle).with("down", down).with("form", form);
        verdict.with("horizontal", horizontal).with("vertical", vertical)
    };
    calc.note(verdict("resultant"));
    calc.conclude(verdict("resultant"));

    let drawing = |remark: Remark| {
        let drawing = remark.with("part", part).with("wetted", wetted).with("radius", radius).with("depth", depth);
        drawing.with("gas", gas).with("piezometer", piezometer)
    };
    calc.scheme(drawing(remark("scheme").with("form", form)));
    let outwards = horizontal.map(Expr::si).unwrap_or(0.0) * if wetted == "concave" { 1.0 } else { -1.0 };
    calc.figure(drawing(verdict("forces")).with("solved", true).with("outwards", outwards));
}

/// The pressure above the liquid, by a piezometer whose `level` is measured from the same plane as the `depth`.
fn gas_pressure(calc: &Calculation, weight: Expr, level: Expr, depth: Expr) -> Expr {
    if calc.has(SURFACE_PRESSURE) {
        calc.error(remark("wall-gas-twice").about(SURFACE_PRESSURE));
    }
    calc.stage("gas");
    let gas = calc.step(GAS_PRESSURE, weight * (level - depth));
    if gas.si() < FULL_VACUUM {
        calc.error(remark("pipeline-below-vacuum").with("pressure", gas).at(level));
    }
    calc.note(remark("gas").with("gas", gas));
    gas
}

impl Surface {
    fn is_upper(&self) -> bool {
        self.part.starts_with("upper")
    }

    fn is_quarter(&self) -> bool {
        self.part.ends_with("quarter")
    }

    /// The area of the projection, which for a quarter is the same on an upright plane and on a level one.
    fn projection(&self, pi: Expr) -> Expr {
        match (self.length, self.is_quarter()) {
            (Some(length), true) => self.radius * length,
            (Some(length), false) => 2 * self.radius * length,
            (None, true) => pi * self.radius.squared() / 2,
            (None, false) => pi * self.radius.squared(),
        }
    }

    /// The volume between the surface and the planes through its centre.
    fn body(&self, pi: Expr) -> Expr {
        match (self.length, self.is_quarter()) {
            (Some(length), true) => pi * self.radius.squared() * length / 4,
            (Some(length), false) => pi * self.radius.squared() * length / 2,
            (None, true) => pi * self.radius.cubed() / 3,
            (None, false) => 2 * pi * self.radius.cubed() / 3,
        }
    }

    /// None for a lower or an upper half, whose two sides balance each other.
    fn horizontal_force(&self, calc: &Calculation) -> Option<Expr> {
        let Surface { radius, depth, weight, .. } = *self;
        if !self.is_quarter() && self.part != "side-half" {
            return None;
        }
        let area = calc.step(UPRIGHT_AREA, self.projection(calc.pi()));
        let offset = if self.length.is_some() { radius / 2 } else { 4 * radius / (3 * calc.pi()) };
        let centroid = match self.is_quarter() {
            true => calc.step(CENTROID_DEPTH, if self.is_upper() { depth - offset } else { depth + offset }),
            false => depth,
        };
        let pressure = calc.step(PRESSURE, self.gas.map_or(weight * centroid, |gas| gas + weight * centroid));
        Some(calc.step(HORIZONTAL, pressure * area))
    }

    /// The weight of the pressure body, with the gas's force on the level projection where there is one.
    fn vertical_force(&self, calc: &Calculation) -> Expr {
        let (depth, weight, body) = (self.depth, self.weight, self.body(calc.pi()));
        let area = (self.part != "side-half").then(|| calc.step(LEVEL_AREA, self.projection(calc.pi())));
        calc.note(remark("body").with("part", self.part));
        let volume = area.map_or(body, |area| if self.is_upper() { depth * area - body } else { depth * area + body });
        let volume = calc.step(VOLUME, volume);
        calc.step(VERTICAL, self.gas.zip(area).map_or(weight * volume, |(gas, area)| gas * area + weight * volume))
    }
}

fn sample() -> Inputs {
    let wall = Inputs::new().with(FORM, "cylinder").with(PART, "lower-quarter").with(WETTED, "concave");
    wall.with(RADIUS, "0.80").with(LENGTH, "1.0").with(DEPTH, "1.50").with(DENSITY, "850").with(PIEZOMETER, "2.30")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn follows_the_formulas_of_the_books_example() {
        // p₀ = ρg(h_p − h); P_x = (p₀ + ρg(h + r/2))·r·l; P_z = ρg(πr²l/4 + h·r·l) + p₀·r·l.
        let solution = exact(&WORK, &sample());
        assert_values(&solution, GAS_PRESSURE, &[6664.0]);
        assert_values(&solution, HORIZONTAL, &[17992.8]);
        assert_values(&solution, VERTICAL, &[19512.2]);
        assert_values(&solution, FORCE, &[26541.8]);
        assert_values(&solution, ANGLE, &[0.82589]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    /// The force on a surface by sums over its patches, with the centre at the origin and z down.
    fn summed(sphere: bool, (from, to): (f64, f64), pressure: impl Fn(f64) -> f64) -> (f64, f64) {
        let (radius, steps) = (0.8, 2000);
        let step = (to - from).to_radians() / f64::from(steps);
        (0..steps).map(|index| from.to_radians() + (f64::from(index) + 0.5) * step).fold((0.0, 0.0), |(x, z), angle| {
            let (push, cos) = (pressure(radius * angle.sin()) * radius * step, angle.cos());
            // A sphere's strip is half a ring of radius r·cos.
            let (across, along) =
                if sphere { (2.0 * radius * cos, std::f64::consts::PI * radius * cos.abs()) } else { (1.0, 1.0) };
            (x + push * cos * across * if sphere { cos.signum() } else { 1.0 }, z + push * angle.sin() * along)
        })
    }

    #[test]
    fn every_surface_agrees_with_a_sum_over_its_patches() {
        let parts = [
            ("lower-quarter", (0.0, 90.0)),
            ("upper-quarter", (-90.0, 0.0)),
            ("side-half", (-90.0, 90.0)),
            ("lower-half", (0.0, 180.0)),
            ("upper-half", (-180.0, 0.0)),
        ];
        for (form, (part, angles)) in ["cylinder", "sphere"].into_iter().flat_map(|form| parts.map(|part| (form, part)))
        {
            let (x, z) = summed(form == "sphere", angles, |below| 850.0 * 9.8 * (2.3 + below));
            let solution = exact(&WORK, &sample().with(FORM, form).with(PART, part));
            assert_values(&solution, FORCE, &[x.hypot(z)]);
            assert_eq!(solution.findings[0].arg("down"), Some(&worksheet::Arg::Flag(z > 0.0)), "{form} {part}");
        }
    }

    #[test]
    fn an_upper_part_must_lie_under_the_level() {
        let inputs = sample().with(PART, "upper-quarter").with(DEPTH, "0.5");
        assert_eq!(errors(&WORK, &inputs), [("wall-above-level", "depth", None)]);
    }

    #[test]
    fn the_gas_pressure_is_given_one_way_or_the_other() {
        let twice = sample().with(SURFACE_PRESSURE, "6.664");
        assert_eq!(errors(&WORK, &twice), [("wall-gas-twice", "surface_pressure", None)]);
        assert_values(&exact(&WORK, &twice.without(PIEZOMETER)), FORCE, &[26541.8]);
    }
}
