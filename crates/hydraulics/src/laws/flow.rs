//! The mean flow in a pipe.

use worksheet::{Calculation, Expr};

/// The area of a round section, S = πd²/4.
pub(crate) fn circle_area(calc: &Calculation, diameter: Expr) -> Expr {
    calc.pi() * diameter.squared() / 4
}

/// The mean velocity in a round pipe, υ = 4Q/(πd²).
pub(crate) fn pipe_velocity(calc: &Calculation, flow: Expr, diameter: Expr) -> Expr {
    4 * flow / (calc.pi() * diameter.squared())
}

/// The velocity head υ²/2g.
pub(crate) fn velocity_head(calc: &Calculation, velocity: Expr) -> Expr {
    velocity.squared() / (2 * calc.g())
}

/// The Reynolds number of a round pipe, Re = υd/ν.
pub(crate) fn reynolds_number(velocity: Expr, diameter: Expr, viscosity: Expr) -> Expr {
    velocity * diameter / viscosity
}

/// How far `value` lies from `reference`, in per cent of the latter. Its quantity should be a `comparison`.
pub(crate) fn deviation(value: Expr, reference: Expr) -> Expr {
    ((value - reference).abs() / reference).percent()
}

/// As [`deviation`], with its sign: positive where `value` is the greater.
pub(crate) fn signed_deviation(value: Expr, reference: Expr) -> Expr {
    ((value - reference) / reference).percent()
}

/// The ids of the regimes of flow, in the order of rising speed.
pub(crate) const REGIMES: [&str; 3] = ["laminar", "transitional", "turbulent"];

/// The regime at a Reynolds number. Flow is laminar below the lower critical number and turbulent above the upper.
pub(crate) fn regime(reynolds: f64, lower: f64, upper: f64) -> &'static str {
    REGIMES[usize::from(reynolds >= lower) + usize::from(reynolds > upper)]
}
