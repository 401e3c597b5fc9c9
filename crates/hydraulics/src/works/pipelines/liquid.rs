//! The liquid of a problem: its density and viscosity, in whichever form the sheet gives them.

use std::cell::OnceCell;

use worksheet::{Basis, Calculation, Expr, Quantity, remark};

use crate::laws::water;

pub(super) const LIQUID: Quantity = Quantity::choice("liquid", &["water"]).or_text();
pub(super) const TEMPERATURE: Quantity = Quantity::new("temperature", "t", "degC").between(0.0, 100.0);
pub(super) const VISCOSITY: Quantity = Quantity::new("viscosity", "ν", "cm2/s").positive().usually(0.001, 100.0);
/// The bare μ is a coefficient of discharge in this course.
pub(super) const DYNAMIC_VISCOSITY: Quantity =
    Quantity::new("dynamic_viscosity", "μ_ж", "Pa*s").positive().usually(0.0001, 10.0);
pub(super) const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(500.0, 14000.0);
pub(super) const SPECIFIC_WEIGHT: Quantity =
    Quantity::new("specific_weight", "γ", "N/m3").positive().usually(5000.0, 140_000.0);

pub(super) struct Liquid {
    /// None where the sheet gives neither a viscosity nor a temperature.
    pub viscosity: Option<Expr>,
    /// Many problems do without it, so it is found when first asked for.
    density: OnceCell<Expr>,
}

impl Liquid {
    pub fn read(calc: &Calculation) -> Liquid {
        let liquid = Liquid { viscosity: None, density: OnceCell::new() };
        let by_dynamic = || Some(calc.step(VISCOSITY, calc.optional(DYNAMIC_VISCOSITY)? / liquid.density(calc)));
        let viscosity = calc.optional(VISCOSITY).or_else(by_dynamic).or_else(|| water_viscosity(calc));
        Liquid { viscosity, ..liquid }
    }

    /// As given, by the specific weight, or that of water. A viscosity with no name beside it may be any liquid's.
    pub fn density(&self, calc: &Calculation) -> Expr {
        *self.density.get_or_init(|| {
            if calc.has(DENSITY) {
                calc.given(DENSITY)
            } else if let Some(weight) = calc.optional(SPECIFIC_WEIGHT) {
                calc.step(DENSITY, weight / calc.g())
            } else if calc.has(TEMPERATURE) {
                water::density(calc, DENSITY, water_temperature(calc, DENSITY))
            } else if is_water(calc) && (calc.has(LIQUID) || !has_viscosity(calc)) {
                calc.accept(DENSITY, 1000, remark("cold-water").based_on(Basis::Constant))
            } else {
                calc.given(DENSITY)
            }
        })
    }

    /// ρg, or the γ that is given in its place.
    pub fn weight(&self, calc: &Calculation) -> Expr {
        given_weight(calc).unwrap_or_else(|| self.density(calc) * calc.g())
    }
}

/// The specific weight, where the sheet gives it and no density.
pub(super) fn given_weight(calc: &Calculation) -> Option<Expr> {
    if calc.has(DENSITY) { None } else { calc.optional(SPECIFIC_WEIGHT) }
}

pub(super) fn has_viscosity(calc: &Calculation) -> bool {
    calc.has(VISCOSITY) || calc.has(DYNAMIC_VISCOSITY)
}

pub(super) fn is_water(calc: &Calculation) -> bool {
    !calc.has(LIQUID) || calc.optional_choice(LIQUID).is_some()
}

/// The temperature at which to look `property` up in the tables of water. An error if the sheet names another liquid.
pub(super) fn water_temperature(calc: &Calculation, property: Quantity) -> Expr {
    if !is_water(calc) {
        calc.error(
            remark("pipeline-not-water").with("liquid", calc.text(LIQUID)).with("property", property).about(LIQUID),
        );
    }
    calc.given(TEMPERATURE)
}

fn water_viscosity(calc: &Calculation) -> Option<Expr> {
    let temperature = calc.has(TEMPERATURE).then(|| water_temperature(calc, VISCOSITY))?;
    if temperature.amount("degC") <= 70.0 {
        return Some(water::viscosity(calc, VISCOSITY, temperature));
    }
    let points = water::HOT_VISCOSITIES.pairs("temperature", "water");
    Some(calc.look_up(VISCOSITY, temperature, &points, ("degC", "cm2/s"), "hot-water"))
}
