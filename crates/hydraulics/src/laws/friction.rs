//! Friction along a full round pipe: Darcy's loss, the formulas for its factor λ, and the roughness of walls.
//!
//! `relative` is the relative roughness Δ/d throughout. Formula numbers are those of the hydraulics course.

use worksheet::{Calculation, Csv, Expr, Quantity, Relation, Unit, numerical, remark, root};

use super::flow::velocity_head;

/// The Darcy–Weisbach loss of head, h = λ·(l/d)·υ²/2g (1.54), for uniform flow in any regime.
pub(crate) fn darcy_loss(calc: &Calculation, factor: Expr, length: Expr, diameter: Expr, velocity: Expr) -> Expr {
    factor * (length / diameter) * velocity_head(calc, velocity)
}

/// The factor that a measured loss implies, λ = 2g·d·h/(l·υ²): formula 1.54 solved for λ.
pub(crate) fn measured_factor(calc: &Calculation, loss: Expr, length: Expr, diameter: Expr, velocity: Expr) -> Expr {
    2 * calc.g() * diameter * loss / (length * velocity.squared())
}

/// Poiseuille's λ = 64/Re (1.56), exact for laminar flow, Re < 2300.
pub(crate) fn laminar(reynolds: Expr) -> Expr {
    64 / reynolds
}

/// Blasius's λ = 0,316/Re^0,25 (`drives`, table 1.10), for smooth pipes at 4000 < Re < 10⁵.
pub(crate) fn blasius(reynolds: Expr) -> Expr {
    0.316 / reynolds.pow(0.25)
}

/// Altshul's λ = 0,11·(68/Re + Δ/d)^0,25 (1.57), for commercial pipes in any turbulent flow, Re > 4000.
pub(crate) fn altshul(reynolds: Expr, relative: Expr) -> Expr {
    0.11 * (68 / reynolds + relative).pow(0.25)
}

/// Shifrinson's λ = 0,11·(Δ/d)^0,25 (`drives`, table 1.10), for fully rough flow, Re > 500·d/Δ.
pub(crate) fn shifrinson(relative: Expr) -> Expr {
    0.11 * relative.pow(0.25)
}

/// Kravtsov's Cд = 0,177·∛(Δ/d) (1.58), the factor of fully rough flow.
pub(crate) fn kravtsov_c(relative: Expr) -> Expr {
    0.177 * relative.cbrt()
}

/// Kravtsov's B = 0,035/Cд − 1,39 (1.58).
pub(crate) fn kravtsov_b(c: Expr) -> Expr {
    0.035 / c - 1.39
}

/// Kravtsov's λ = 64/Re + B/√Re + Cд (1.58), offered for water mains at any Re. It needs a rough wall: B grows
/// without bound as Δ/d falls.
pub(crate) fn kravtsov(reynolds: Expr, b: Expr, c: Expr) -> Expr {
    64 / reynolds + b / reynolds.sqrt() + c
}

/// The root of the Colebrook–White equation, 1/√λ = −2·lg(Δ/(3,7·d) + 2,51/(Re·√λ)) (Colebrook, 1939), for turbulent
/// flow in commercial pipes, Re > 4000 and Δ/d < 0,05. None where it has no root.
///
/// It stands in for Murin's chart.
pub fn colebrook(reynolds: f64, relative: f64) -> Option<f64> {
    let residual = |x: f64| x + 2.0 * (relative / 3.7 + 2.51 * x / reynolds).log10();
    root(residual, 1e-6, 100.0).map(|x| x.powi(-2))
}

/// [`colebrook`] as a value that keeps its operands.
pub fn colebrook_factor(reynolds: Expr, relative: Expr) -> Option<Expr> {
    let factor = colebrook(reynolds.si(), relative.si())?;
    let recipe = || {
        let law = |factor: Expr| 1 / factor.sqrt() + 2 * (relative / 3.7 + 2.51 / (reynolds * factor.sqrt())).log10();
        Relation::new(Unit::named(""), law).solved(0.into(), factor)
    };
    Some(numerical(factor, [reynolds, relative], |values| colebrook(values[0], values[1])).same_as(recipe))
}

/// Whether a loss grows with this power of the velocity in turbulent flow: from 1,75 to 2, within the exponent's error.
pub(crate) fn is_turbulent_exponent(calc: &Calculation, exponent: Expr) -> bool {
    let margin = calc.error_of(exponent).map_or(0.1, |error| error.si.max(0.05));
    (1.75 - margin..=2.0 + margin).contains(&exponent.si())
}

pub(crate) static ROUGHNESS: Csv = Csv::new(include_str!("../../data/roughness.csv"));

/// The ids of the pipes of appendix 9, as options of a choice.
pub const MATERIALS: [&str; 10] = [
    "polyethylene",
    "steel-new",
    "steel-used",
    "steel-galvanized",
    "steel-rusty",
    "steel-very-rusty",
    "cast-iron-new",
    "cast-iron-smooth-joints",
    "cast-iron-cleaned",
    "cement",
];

/// Looks up the roughness of one of [`MATERIALS`] as the step `quantity`, which is in millimetres. Of a range it takes
/// the middle. The source is `roughness-table`.
pub fn roughness(calc: &Calculation, quantity: Quantity, material: &'static str) -> Expr {
    let source = remark("roughness-table").with("material", material);
    let row = ROUGHNESS.row(material);
    calc.middle(quantity, row.number("low"), row.number("high"), source)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_near(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 0.002, "{found}, expected {expected}");
    }

    #[test]
    fn kravtsov_gives_the_example_of_the_short_pipeline() {
        let c = kravtsov_c(Expr::from(0.19) / 35);
        assert_near(c.si(), 0.0311);
        assert_near(kravtsov_b(0.0311.into()).si(), -0.265);
        assert_near(kravtsov(135_100.into(), kravtsov_b(c), c).si(), 0.0309);
    }

    #[test]
    fn colebrook_gives_the_values_of_moodys_chart() {
        assert_near(colebrook(1e5, 0.0).unwrap(), 0.01799);
        assert_near(colebrook(1e5, 1e-3).unwrap(), 0.02217);
        assert_near(colebrook(1e8, 0.05).unwrap(), 0.07155);
        assert!(colebrook(1e5, 10.0).is_none() && colebrook(f64::NAN, 0.0).is_none());
    }

    #[test]
    fn altshul_runs_from_blasius_to_shifrinson() {
        assert_near(blasius(10_000.into()).si(), 0.0316);
        assert_near(altshul(10_000.into(), 0.into()).si(), 0.0316);
        assert_near(shifrinson(0.0016.into()).si(), 0.022);
        assert_near(altshul(1e9.into(), 0.0016.into()).si(), 0.022);
    }

    #[test]
    fn every_material_has_a_row() {
        assert!(ROUGHNESS.rows().map(|row| row.text("material")).eq(MATERIALS));
    }
}
