//! Plane figures that are symmetric about the line of steepest slope: area, centroid and moment of inertia.

use worksheet::{Calculation, Expr};

/// The level width in SI, of two sizes in SI and a share of the height from the top.
type Outline = fn([f64; 2], f64) -> f64;

/// A figure by its sizes. A `height` runs down the slope, and a `width` is level.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Figure {
    Rectangle {
        width: Expr,
        height: Expr,
    },
    /// With two sides level.
    Square {
        side: Expr,
    },
    /// A square that stands on a corner.
    Diamond {
        side: Expr,
    },
    /// Isosceles, with its base at the bottom if `apex_up`.
    Triangle {
        width: Expr,
        height: Expr,
        apex_up: bool,
    },
    /// Isosceles, by its upper and lower bases.
    Trapezoid {
        top: Expr,
        bottom: Expr,
        height: Expr,
    },
    Circle {
        diameter: Expr,
    },
    /// With its diameter at the top.
    Semicircle {
        diameter: Expr,
    },
    /// By its whole axes.
    Ellipse {
        width: Expr,
        height: Expr,
    },
    /// A segment of a parabola, with its chord at the top.
    Parabola {
        width: Expr,
        height: Expr,
    },
}

impl Figure {
    pub(crate) fn area(self, calc: &Calculation) -> Expr {
        match self {
            Figure::Rectangle { width, height } => width * height,
            Figure::Square { side } | Figure::Diamond { side } => side.squared(),
            Figure::Triangle { width, height, .. } => width * height / 2,
            Figure::Trapezoid { top, bottom, height } => (top + bottom) * height / 2,
            Figure::Circle { diameter } => super::flow::circle_area(calc, diameter),
            Figure::Semicircle { diameter } => calc.pi() * diameter.squared() / 8,
            Figure::Ellipse { width, height } => calc.pi() * width * height / 4,
            Figure::Parabola { width, height } => 2 * width * height / 3,
        }
    }

    /// The distance from the top of the figure to its bottom.
    pub(crate) fn height(self) -> Expr {
        match self {
            Figure::Rectangle { height, .. }
            | Figure::Triangle { height, .. }
            | Figure::Trapezoid { height, .. }
            | Figure::Ellipse { height, .. }
            | Figure::Parabola { height, .. } => height,
            Figure::Square { side } => side,
            Figure::Diamond { side } => side * Expr::from(2).sqrt(),
            Figure::Circle { diameter } => diameter,
            Figure::Semicircle { diameter } => diameter / 2,
        }
    }

    /// The distance from the top of the figure to its centroid.
    pub(crate) fn centroid(self, calc: &Calculation) -> Expr {
        match self {
            Figure::Rectangle { .. } | Figure::Square { .. } | Figure::Circle { .. } | Figure::Ellipse { .. } => {
                self.height() / 2
            }
            Figure::Diamond { side } => side / Expr::from(2).sqrt(),
            Figure::Triangle { height, apex_up: true, .. } => 2 * height / 3,
            Figure::Triangle { height, .. } => height / 3,
            Figure::Trapezoid { top, bottom, height } => (top + 2 * bottom) * height / (3 * (top + bottom)),
            Figure::Semicircle { diameter } => 2 * diameter / (3 * calc.pi()),
            Figure::Parabola { height, .. } => 2 * height / 5,
        }
    }

    /// The moment of inertia about the level axis through the centroid.
    pub(crate) fn inertia(self, calc: &Calculation) -> Expr {
        match self {
            Figure::Rectangle { width, height } => width * height.cubed() / 12,
            Figure::Square { side } | Figure::Diamond { side } => side.pow(4) / 12,
            Figure::Triangle { width, height, .. } => width * height.cubed() / 36,
            Figure::Trapezoid { top, bottom, height } => {
                height.cubed() * (top.squared() + 4 * top * bottom + bottom.squared()) / (36 * (top + bottom))
            }
            Figure::Circle { diameter } => calc.pi() * diameter.pow(4) / 64,
            Figure::Semicircle { diameter } => (calc.pi() / 128 - 1 / (18 * calc.pi())) * diameter.pow(4),
            Figure::Ellipse { width, height } => calc.pi() * width * height.cubed() / 64,
            Figure::Parabola { width, height } => 8 * width * height.cubed() / 175,
        }
    }

    /// The level width in SI at a `share` of the height from the top, for drawings.
    pub(crate) fn width_at(self, share: f64) -> f64 {
        let (sizes, outline) = self.outline();
        outline(sizes.map(Expr::si), share)
    }

    /// The sizes that fix the figure's width, and the rule by which they do.
    pub(crate) fn outline(self) -> ([Expr; 2], Outline) {
        fn round(offset: f64) -> f64 {
            (1.0 - offset * offset).max(0.0).sqrt()
        }
        match self {
            Figure::Rectangle { width, .. } | Figure::Square { side: width } => ([width; 2], |[width, _], _| width),
            Figure::Diamond { .. } => {
                ([self.height(); 2], |[width, _], share| width * (1.0 - (2.0 * share - 1.0).abs()))
            }
            Figure::Triangle { width, apex_up: true, .. } => ([width; 2], |[width, _], share| width * share),
            Figure::Triangle { width, .. } => ([width; 2], |[width, _], share| width * (1.0 - share)),
            Figure::Trapezoid { top, bottom, .. } => {
                ([top, bottom], |[top, bottom], share| top + (bottom - top) * share)
            }
            Figure::Circle { diameter: width } | Figure::Ellipse { width, .. } => {
                ([width; 2], |[width, _], share| width * round(2.0 * share - 1.0))
            }
            Figure::Semicircle { diameter } => ([diameter; 2], |[width, _], share| width * round(share)),
            Figure::Parabola { width, .. } => ([width; 2], |[width, _], share| width * (1.0 - share).max(0.0).sqrt()),
        }
    }
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Work, constant};

    use super::*;

    fn integrate_every_figure(calc: &Calculation) {
        let (width, height) = (constant("1.3", "m"), constant("0.8", "m"));
        for figure in [
            Figure::Rectangle { width, height },
            Figure::Square { side: width },
            Figure::Diamond { side: width },
            Figure::Triangle { width, height, apex_up: true },
            Figure::Triangle { width, height, apex_up: false },
            Figure::Trapezoid { top: width, bottom: constant("0.5", "m"), height },
            Figure::Circle { diameter: width },
            Figure::Semicircle { diameter: width },
            Figure::Ellipse { width, height },
            Figure::Parabola { width, height },
        ] {
            let (whole, strips) = (figure.height().si(), 4000);
            let moment = |power: i32, about: f64| -> f64 {
                let shares = (0..strips).map(|strip| (f64::from(strip) + 0.5) / f64::from(strips));
                let terms = shares.map(|share| figure.width_at(share) * (share * whole - about).powi(power));
                terms.sum::<f64>() * whole / f64::from(strips)
            };
            let centroid = moment(1, 0.0) / moment(0, 0.0);
            let formulas = [figure.area(calc), figure.centroid(calc), figure.inertia(calc)];
            for (formula, integral) in formulas.into_iter().zip([moment(0, 0.0), centroid, moment(2, centroid)]) {
                assert!((formula.si() / integral - 1.0).abs() < 1e-4, "{figure:?}: {} and {integral}", formula.si());
            }
        }
    }

    #[test]
    fn the_formulas_agree_with_sums_over_thin_strips() {
        const WORK: Work = Work::practical("test/figures", integrate_every_figure, Inputs::new);
        crate::testing::exact(&WORK, &Inputs::new().with(worksheet::PI, "3.1415927"));
    }
}
