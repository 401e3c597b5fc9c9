//! What the pipeline problems share: their quantities, and a pipe with its law of friction.

use worksheet::{Calculation, Csv, Expr, Number, Quantity, Series, constant, piecewise, remark, sum};

use crate::laws::flow::{pipe_velocity, reynolds_number, velocity_head};
use crate::laws::{friction, water};

pub(super) const PIPES: Series = Series::new("pipes", 4).indexed();

pub(super) const HEAD: Quantity = Quantity::new("head", "H", "m").positive().usually(0.001, 5000.0);
pub(super) const FLOW: Quantity = Quantity::new("flow", "Q", "l/s").positive();
pub(super) const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(2.0, 5000.0);
pub(super) const LENGTH: Quantity = Quantity::new("length", "l", "m").positive();
pub(super) const ROUGHNESS: Quantity = Quantity::new("roughness", "Δ", "mm").not_negative().usually(0.0, 10.0);
pub(super) const FRICTION: Quantity =
    Quantity::new("friction_factor", "λ", "").friction_factor().positive().usually(0.005, 2.0);
/// The factor that is assumed while the regime of flow is not known.
pub(super) const ASSUMED_FRICTION: Quantity = FRICTION.twin("assumed_friction_factor", "λ_0").by_default("0.03");
pub(super) const TEMPERATURE: Quantity = Quantity::new("temperature", "t", "degC").between(0.0, 100.0);
pub(super) const LIQUID: Quantity = Quantity::choice("liquid", &["water"]).or_text();
pub(super) const VISCOSITY: Quantity = Quantity::new("viscosity", "ν", "cm2/s").positive().usually(0.001, 100.0);
pub(super) const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(500.0, 14000.0);
pub(super) const LOCAL_SUM: Quantity = Quantity::new("local_sum", "Σζ", "").not_negative();
pub(super) const VELOCITY: Quantity = Quantity::new("velocity", "υ", "m/s");
pub(super) const VELOCITY_HEAD: Quantity = Quantity::new("velocity_head", "h_υ", "m");
pub(super) const REYNOLDS: Quantity = Quantity::new("reynolds", "Re", "");
pub(super) const ZONE: Quantity = Quantity::choice("zone", &["laminar", "smooth", "mixed", "quadratic"]);
pub(super) const FRICTION_LOSS: Quantity = Quantity::new("friction_loss", "h_l", "m");
pub(super) const LOCAL_LOSS: Quantity = Quantity::new("local_loss", "h_м", "m");
pub(super) const LOCAL_SHARE: Quantity = Quantity::new("local_share", "φ_м", "%");
pub(super) const TRIAL_REYNOLDS: Quantity = REYNOLDS.twin("trial_reynolds", "Re");
pub(super) const TRIAL_FRICTION: Quantity = FRICTION.twin("trial_friction_factor", "λ");
pub(super) const STANDARD_DIAMETER: Quantity = DIAMETER.twin("standard_diameter", "d_ст");
const SMOOTHNESS: Quantity = Quantity::new("smoothness", "k_Δ", "");

pub(crate) static BORES: Csv = Csv::new(include_str!("../../../data/bores.csv"));
const LAMINAR_LIMIT: f64 = 2300.0;
const TURBULENT_LIMIT: f64 = 4000.0;
const BLASIUS_LIMIT: f64 = 1e5;
/// No liquid is led through a pipe faster than this, m/s.
const FASTEST: f64 = 20.0;

/// λ by the formula of the zone of resistance, whose id it has. The turbulent zones part at Re = 20·d/Δ and 500·d/Δ.
fn zone_factor(reynolds: Expr, relative: Expr) -> Expr {
    let is_smooth = || (reynolds * relative).below(20);
    let zones = [
        ("laminar", reynolds.below(LAMINAR_LIMIT), friction::laminar(reynolds)),
        ("smooth", is_smooth().and(reynolds.at_most(BLASIUS_LIMIT)), friction::blasius(reynolds)),
        // Konakov's formula, which meets Blasius's at its limit.
        ("smooth", is_smooth(), 1 / (1.8 * reynolds.log10() - 1.5).squared()),
        ("mixed", (reynolds * relative).below(500), friction::altshul(reynolds, relative)),
    ];
    piecewise(zones, ("quadratic", friction::shifrinson(relative)))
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

pub(super) fn is_water(calc: &Calculation) -> bool {
    !calc.has(LIQUID) || calc.optional_choice(LIQUID).is_some()
}

/// The density that the sheet gives, or that of water at its temperature.
pub(super) fn density(calc: &Calculation) -> Expr {
    calc.optional(DENSITY).unwrap_or_else(|| water::density(calc, DENSITY, water_temperature(calc, DENSITY)))
}

/// The viscosity that the sheet gives, or that of water at its temperature.
pub(super) fn viscosity(calc: &Calculation) -> Option<Expr> {
    calc.optional(VISCOSITY).or_else(|| {
        let temperature = calc.has(TEMPERATURE).then(|| water_temperature(calc, VISCOSITY))?;
        if temperature.amount("degC") <= 70.0 {
            return Some(water::viscosity(calc, VISCOSITY, temperature));
        }
        let points = water::HOT_VISCOSITIES.pairs("temperature", "water");
        Some(calc.look_up(VISCOSITY, temperature, &points, ("degC", "cm2/s"), "hot-water"))
    })
}

/// How a pipe's factor of friction is found.
#[derive(Clone, Copy)]
pub(super) enum Law {
    Fixed(Expr),
    /// The flow is taken as fully rough.
    Quadratic {
        roughness: Expr,
    },
    /// The sheet gives a viscosity and no roughness, which will do if the flow proves laminar.
    Laminar {
        viscosity: Expr,
    },
    Zoned {
        roughness: Expr,
        viscosity: Expr,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Pipe {
    pub length: Expr,
    /// None while it is the unknown.
    pub diameter: Option<Expr>,
    pub law: Law,
}

impl Pipe {
    /// Reads the pipe of the row at hand. Only a long one may do without the viscosity.
    pub fn read(calc: &Calculation, viscosity: Option<Expr>, long: bool) -> Pipe {
        let (length, diameter) = (calc.given(LENGTH), calc.optional(DIAMETER));
        let law = calc.optional(FRICTION).map(Law::Fixed).unwrap_or_else(|| {
            if let Some(viscosity) = viscosity.filter(|_| calc.has(VISCOSITY) && !calc.has_any(ROUGHNESS)) {
                return Law::Laminar { viscosity };
            }
            let roughness = calc.given(ROUGHNESS);
            if let Some(diameter) = diameter {
                calc.require_below(roughness, diameter);
            }
            if viscosity.is_none() && (!long || roughness.si() == 0.0) {
                calc.error(remark("pipeline-no-viscosity").about(VISCOSITY));
            }
            viscosity.map_or(Law::Quadratic { roughness }, |viscosity| Law::Zoned { roughness, viscosity })
        });
        Pipe { length, diameter, law }
    }

    pub fn roughness(&self) -> Option<Expr> {
        match self.law {
            Law::Fixed(_) | Law::Laminar { .. } => None,
            Law::Quadratic { roughness } | Law::Zoned { roughness, .. } => Some(roughness),
        }
    }

    pub fn depends_on_flow(&self) -> bool {
        matches!(self.law, Law::Laminar { .. } | Law::Zoned { .. })
    }

    /// The head that a flow spends on friction and on local coefficients that sum to `local`, with no step on the page.
    pub fn loss(&self, calc: &Calculation, flow: Expr, diameter: Expr, local: Expr) -> Expr {
        // A report lists the constants as they are first read, and g comes before π.
        calc.g();
        let velocity = pipe_velocity(calc, flow, diameter);
        let zoned = |viscosity, relative| zone_factor(reynolds_number(velocity, diameter, viscosity), relative);
        let factor = match self.law {
            Law::Fixed(factor) => factor,
            Law::Quadratic { roughness } => friction::shifrinson(roughness / diameter),
            Law::Laminar { viscosity } => zoned(viscosity, 0.into()),
            Law::Zoned { roughness, viscosity } => zoned(viscosity, roughness / diameter),
        };
        (factor * (self.length / diameter) + local) * velocity_head(calc, velocity)
    }

    /// The factor for an approximation, at the flow and diameter of the one before; the assumed one in the first.
    /// `number` tells the pipe from others.
    pub fn trial_factor(&self, calc: &Calculation, before: Option<(Expr, Expr)>, number: Option<usize>) -> Expr {
        let step = |quantity, formula| super::approximations::trial_step(calc, quantity, number, formula);
        match (self.law, before) {
            (Law::Fixed(factor), _) => factor,
            (_, None) => {
                let assumed = calc.given(ASSUMED_FRICTION);
                calc.copy(TRIAL_FRICTION, assumed);
                assumed
            }
            (Law::Quadratic { roughness }, Some((_, diameter))) => {
                step(TRIAL_FRICTION, friction::shifrinson(roughness / diameter))
            }
            (Law::Laminar { viscosity } | Law::Zoned { viscosity, .. }, Some((flow, diameter))) => {
                let reynolds = step(TRIAL_REYNOLDS, 4 * flow / (calc.pi() * diameter * viscosity));
                step(
                    TRIAL_FRICTION,
                    self.roughness().map_or_else(
                        || friction::laminar(reynolds),
                        |roughness| zone_factor(reynolds, roughness / diameter),
                    ),
                )
            }
        }
    }

    /// The factor at a known velocity, with its zone named and justified.
    pub fn factor(&self, calc: &Calculation, velocity: Expr, diameter: Expr) -> Expr {
        self.factor_as(calc, [REYNOLDS, FRICTION], velocity, diameter)
    }

    /// As [`Pipe::factor`], under other quantities for Re and λ.
    pub fn factor_as(&self, calc: &Calculation, quantities: [Quantity; 2], velocity: Expr, diameter: Expr) -> Expr {
        let [of_reynolds, of_factor] = quantities;
        // An equivalent pipe is no real one: it has no cell for its zone, and gets no warning.
        let is_real = of_reynolds == REYNOLDS;
        let viscosity = match self.law {
            Law::Fixed(factor) => return factor,
            Law::Quadratic { roughness } => {
                return calc.step(of_factor, friction::shifrinson(roughness / diameter));
            }
            Law::Laminar { viscosity } | Law::Zoned { viscosity, .. } => viscosity,
        };
        let reynolds = calc.step(of_reynolds, reynolds_number(velocity, diameter, viscosity));
        let roughness = self
            .roughness()
            .unwrap_or_else(|| if reynolds.si() < LAMINAR_LIMIT { constant(0, "mm") } else { calc.given(ROUGHNESS) });
        let factor = zone_factor(reynolds, roughness / diameter);
        let zone = factor.alternative();
        let mut note = remark("zone").with("zone", zone).with("reynolds", reynolds);
        note = note.with("beyond_blasius", reynolds.si() > BLASIUS_LIMIT);
        if zone != "laminar" && roughness.si() > 0.0 {
            let smoothness = diameter / roughness;
            if is_real {
                calc.step(SMOOTHNESS, smoothness);
            }
            note =
                note.with("lower", (20 * smoothness).printed_in("")).with("upper", (500 * smoothness).printed_in(""));
        }
        if is_real {
            calc.state(ZONE, zone);
            if (LAMINAR_LIMIT..TURBULENT_LIMIT).contains(&reynolds.si()) {
                calc.warn(remark("pipeline-transitional").with("reynolds", reynolds));
            }
        }
        calc.note(note);
        calc.step(of_factor, factor)
    }
}

/// The step for the mean velocity, with a warning of one that no pipeline has.
pub(super) fn velocity(calc: &Calculation, flow: Expr, diameter: Expr) -> Expr {
    let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
    if velocity.si() > FASTEST {
        calc.warn(remark("pipeline-too-fast").with("velocity", velocity));
    }
    velocity
}

/// The sentence on the greatest of the `velocities`, in a line of this many `pipes`.
pub(super) fn note_speed(calc: &Calculation, velocities: impl IntoIterator<Item = Expr>, pipes: usize) {
    let fastest = velocities.into_iter().max_by(|one, other| one.si().total_cmp(&other.si()));
    calc.note(remark("speed").with("velocity", fastest).with("several", pipes > 1));
}

/// The sum of terms that are known to be there; spoilt if an error left none.
pub(super) fn total(terms: impl IntoIterator<Item = Expr>) -> Expr {
    sum(terms).unwrap_or_else(|| Expr::from(0) / 0)
}

fn bores() -> impl DoubleEndedIterator<Item = Number> {
    BORES.rows().map(|row| row.number("bore_mm"))
}

/// The smallest standard bore that is no less than `diameter`, unless the sheet names its own.
pub(super) fn next_standard(calc: &Calculation, diameter: Expr) -> Option<Expr> {
    let bore = bores().find(|bore| bore.value() >= diameter.amount("mm") - 1e-9);
    calc.replaced(STANDARD_DIAMETER).or_else(|| Some(calc.accept(STANDARD_DIAMETER, bore?, "next-bore")))
}

/// The standard bore that is nearest to `diameter`, in millimetres. None beyond the largest.
pub(super) fn nearest_standard(diameter: Expr) -> Option<Number> {
    let distance = |bore: &Number| (bore.value() - diameter.amount("mm")).abs();
    let nearest = bores().rev().min_by(|one, other| distance(one).total_cmp(&distance(other)));
    nearest.filter(|bore| diameter.amount("mm") < 1.3 * bore.value())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_zone_has_its_formula_in_print_and_in_searches() {
        for (reynolds, relative, expected) in [
            (1000.0, 0.01, 0.064),
            (18833.0, 0.0004, 0.026975),
            (1e6, 0.0, 0.011562),
            (129_348.0, 0.002, 0.024660),
            (1e6, 0.0016, 0.022),
        ] {
            let found = zone_factor(reynolds.into(), relative.into()).si();
            let searched = worksheet::Relation::new(REYNOLDS.unit(), |reynolds| zone_factor(reynolds, relative.into()));
            assert!(
                (found / expected - 1.0).abs() < 1e-4 && searched.at(reynolds) == found,
                "Re = {reynolds}: {found}"
            );
        }
    }
}
