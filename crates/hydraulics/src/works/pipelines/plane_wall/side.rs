//! What the liquid and the gas on one side do to a plane wall.

use worksheet::{Calculation, Expr, Quantity, Remark, Value, journal, numerical, remark};

use super::{AREA, BOTTOM_DEPTH, CENTRE_DEPTH, CENTRE_ORDINATE, CENTROID_DEPTH, FORCE, INERTIA, MOMENT};
use super::{PRESSURE, SURFACE_PRESSURE, TOP_DEPTH, weight};
use crate::laws::figures::Figure;

const WET_HEIGHT: Quantity = Quantity::new("wet_height", "L_см", "m");
const WET_AREA: Quantity = AREA.twin("wet_area", "S_см");
const WET_DEPTH: Quantity = CENTROID_DEPTH.twin("wet_depth", "h_см");
const WET_INERTIA: Quantity = INERTIA.twin("wet_inertia", "I_см");
const LIQUID_FORCE: Quantity = FORCE.twin("liquid_force", "P_ж");
const ORDINATE: Quantity = Quantity::new("centroid_ordinate", "y_C", "m");

pub(super) struct Wall {
    pub figure: Figure,
    pub angle: Expr,
    pub area: Expr,
    /// From the top edge, along the wall.
    pub centroid: Expr,
    pub inertia: Expr,
    /// The figures of a depth and a pressure: more where the forces of two sides are subtracted.
    pub digits: u32,
}

/// What one side does to the wall.
pub(super) struct Load {
    pub force: Expr,
    /// About the level axis through the centroid; positive where the force acts below it.
    pub moment: Option<Expr>,
    pub drawn: Remark,
}

/// The point of the wall whose depth the sheet gives.
#[derive(Clone, Copy)]
enum Place {
    Centroid,
    Top,
    Bottom,
}

/// The decision whether the level lies below the wall's top edge.
pub(super) const PARTLY_WET: &str = "partly-wet";

impl Wall {
    fn is_upright(&self) -> bool {
        (self.angle.number_in("deg") - 90).abs().below(1e-9).holds()
    }

    /// Times sin α, which an upright wall does without.
    fn sloped(&self, value: Expr) -> Expr {
        if self.is_upright() { value } else { value * self.angle.sin() }
    }

    /// A depth as a distance along the wall.
    fn along(&self, depth: Expr) -> Expr {
        if self.is_upright() { depth } else { depth / self.angle.sin() }
    }

    /// How far along the wall a place lies from its top edge, in SI.
    fn below_top(&self, place: Place) -> f64 {
        match place {
            Place::Centroid => self.centroid.si(),
            Place::Top => 0.0,
            Place::Bottom => self.figure.height().si(),
        }
    }

    /// The depth of the top edge in SI, where `place` lies at `depth`.
    fn top(&self, (place, depth): (Place, Expr)) -> f64 {
        depth.si() - self.below_top(place) * self.angle.si().sin()
    }

    /// Whether two depths put the wall in one place, within a hundredth of its height.
    fn agree(&self, one: (Place, Expr), other: (Place, Expr)) -> bool {
        (self.top(one) - self.top(other)).abs() <= 0.01 * self.figure.height().si()
    }

    /// The load of the side at hand. None after an error.
    pub(super) fn load(&self, calc: &Calculation) -> Option<Load> {
        let gas = calc.optional(SURFACE_PRESSURE);
        let places = [(Place::Centroid, CENTROID_DEPTH), (Place::Top, TOP_DEPTH), (Place::Bottom, BOTTOM_DEPTH)];
        let depths: Vec<(Place, Expr)> =
            places.into_iter().filter_map(|(place, quantity)| Some((place, calc.optional(quantity)?))).collect();
        match (&depths[..], gas) {
            (&[(place, depth), ref others @ ..], _)
                if others.iter().all(|other| self.agree((place, depth), *other)) =>
            {
                return self.under_liquid(calc, place, depth, gas);
            }
            ([], Some(gas)) => {
                let drawn = remark("side").with("gas", gas);
                return Some(Load { force: calc.step(FORCE, gas * self.area), moment: None, drawn });
            }
            ([], None) => calc.error(remark("wall-no-depth").about(CENTROID_DEPTH)),
            (&[.., (_, last)], _) => calc.error(remark("wall-many-depths").at(last)),
        }
        None
    }

    /// The load of a side on which `place` lies at the depth `given`.
    fn under_liquid(&self, calc: &Calculation, place: Place, given: Expr, gas: Option<Expr>) -> Option<Load> {
        let (sine, height) = (self.angle.si().sin(), self.figure.height());
        let top = self.top((place, given));
        let bottom = top + height.si() * sine;
        if bottom <= 0.0 {
            calc.error(remark("wall-dry").with("depth", given).at(given));
            return None;
        }
        let weight = weight(calc);
        let pressure_at = |depth: f64| {
            let pressure = gas.map_or(0.0, Expr::si) + weight.si() * depth.max(0.0);
            (pressure.abs() > 1e-6).then(|| Value::rounded(pressure, PRESSURE.unit()))
        };
        let drawn = remark("side").with("gas", gas).with("top", top).with("weight", weight.si());
        let drawn = drawn.with("depth", given).with("marked", self.below_top(place));
        let drawn = drawn.with("upper", pressure_at(top)).with("lower", pressure_at(bottom));

        // A level at the top edge may miss it by the rounding of the centroid's place.
        journal::rests_on(|| {
            let below_top = match place {
                Place::Centroid => self.centroid,
                Place::Top => worksheet::constant(0, "m"),
                Place::Bottom => height,
            };
            given.below((below_top - 0.003 * height) * self.angle.sin())
        });
        let (force, moment) = calc.branch(PARTLY_WET, top < -0.003 * height.si() * sine, |is_partly_wet| {
            if is_partly_wet {
                let wet = match place {
                    Place::Centroid => height - self.centroid + self.along(given),
                    Place::Top => height + self.along(given),
                    Place::Bottom => self.along(given),
                };
                let (force, moment) = self.partly_wet(calc, calc.step(WET_HEIGHT, wet), weight, gas);
                (force, Some(moment))
            } else {
                let step = |depth| calc.step(CENTROID_DEPTH.with_spare_digits(self.digits), depth);
                let depth = match place {
                    Place::Centroid => given,
                    Place::Top => step(given + self.sloped(self.centroid)),
                    Place::Bottom => step(given - self.sloped(height - self.centroid)),
                };
                self.wholly_wet(calc, depth, weight, gas)
            }
        });
        Some(Load { force, moment, drawn })
    }

    /// The force where the centroid lies at `depth`, and its moment unless the wall is level.
    fn wholly_wet(&self, calc: &Calculation, depth: Expr, weight: Expr, gas: Option<Expr>) -> (Expr, Option<Expr>) {
        let pressure = gas.map_or(weight * depth, |gas| gas + weight * depth);
        let force = calc.step(FORCE, calc.step(PRESSURE.with_spare_digits(self.digits), pressure) * self.area);
        if self.angle.si() == 0.0 {
            return (force, None);
        }
        if gas.is_none_or(|gas| gas.si() == 0.0) {
            self.centre_of_pressure(calc, depth, self.area, self.inertia);
        }
        (force, Some(calc.step(MOMENT, self.sloped(weight * self.inertia))))
    }

    /// The ordinate of the centre of pressure under an open surface.
    fn centre_of_pressure(&self, calc: &Calculation, depth: Expr, area: Expr, inertia: Expr) -> Expr {
        if self.is_upright() {
            return calc.step(CENTRE_DEPTH, depth + inertia / (depth * area));
        }
        let ordinate = calc.step(ORDINATE, self.along(depth));
        let centre = calc.step(CENTRE_ORDINATE, ordinate + inertia / (ordinate * area));
        calc.step(CENTRE_DEPTH, self.sloped(centre));
        centre
    }

    /// The force and the moment where the liquid covers only the lowest `wet` of the wall.
    fn partly_wet(&self, calc: &Calculation, wet: Expr, weight: Expr, gas: Option<Expr>) -> (Expr, Expr) {
        calc.note("partly-wet");
        let (area, depth, inertia) = match self.figure {
            Figure::Rectangle { width, .. } | Figure::Square { side: width } => {
                let part = Figure::Rectangle { width, height: wet };
                let area = calc.step(WET_AREA, part.area(calc));
                (
                    area,
                    calc.step(WET_DEPTH, self.sloped(part.centroid(calc))),
                    calc.step(WET_INERTIA, part.inertia(calc)),
                )
            }
            _ => {
                let [area, first, second] = [0, 1, 2].map(|power| self.wet_moment(wet, power));
                let depth = first / area * self.angle.sin();
                let [area, depth, inertia] =
                    [(WET_AREA, area), (WET_DEPTH, depth), (WET_INERTIA, second - first * first / area)]
                        .map(|(quantity, value)| calc.found(quantity, value, "strips"));
                (area, depth, inertia)
            }
        };
        let liquid = calc.step(if gas.is_some() { LIQUID_FORCE } else { FORCE }, weight * depth * area);
        let centre = self.centre_of_pressure(calc, depth, area, inertia);
        let force = gas.map_or(liquid, |gas| calc.step(FORCE, gas * self.area + liquid));
        (force, calc.step(MOMENT, liquid * (self.figure.height() - wet + centre - self.centroid)))
    }

    /// ∫ yⁿ dS in SI over the wet part, with y from the liquid's edge.
    fn wet_moment(&self, wet: Expr, power: i32) -> Expr {
        const STRIPS: u32 = 2000;
        let ([first, second], outline) = self.figure.outline();
        let integral = move |values: &[f64]| {
            let (wet, height, sizes) = (values[0], values[1], [values[2], values[3]]);
            let strip = wet / f64::from(STRIPS);
            let ordinates = (0..STRIPS).map(|index| (f64::from(index) + 0.5) * strip);
            ordinates.map(|y| outline(sizes, (height - wet + y) / height) * y.powi(power) * strip).sum()
        };
        let operands = [wet, self.figure.height(), first, second];
        numerical(integral(&operands.map(Expr::si)), operands, move |values| Some(integral(values)))
    }
}
