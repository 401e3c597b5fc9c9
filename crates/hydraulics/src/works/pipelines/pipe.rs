//! What the pipeline problems share: their quantities, and a pipe with its law of friction.

use worksheet::{Calculation, Csv, Expr, Number, Quantity, Series, constant, journal, piecewise, remark, sum};

pub(super) use super::liquid::*;
use super::section::{self, Section};
pub(super) use super::section::{DIAMETER, OUTER_DIAMETER, WALL_THICKNESS};
use super::sought::{self, Size};
use crate::laws::flow::{pipe_velocity, reynolds_number, velocity_head};
use crate::laws::friction;

pub(super) const PIPES: Series = Series::new("pipes", 4).indexed();

pub(super) const HEAD: Quantity = Quantity::new("head", "H", "m").positive().usually(0.001, 5000.0);
pub(super) const FLOW: Quantity = Quantity::new("flow", "Q", "l/s").positive();
pub(super) const LENGTH: Quantity = Quantity::new("length", "l", "m").positive();
pub(super) const ROUGHNESS: Quantity = Quantity::new("roughness", "Δ", "mm").not_negative().usually(0.0, 10.0);
pub(super) const FRICTION: Quantity =
    Quantity::new("friction_factor", "λ", "").friction_factor().positive().usually(0.005, 2.0);
/// The factor that is assumed while the regime of flow is not known.
pub(super) const ASSUMED_FRICTION: Quantity = FRICTION.twin("assumed_friction_factor", "λ_0").by_default("0.03");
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
/// The factors of friction that real pipes have.
pub(super) const REAL_FACTORS: std::ops::RangeInclusive<f64> = 0.005..=0.2;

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
    /// Spoilt while it is the unknown, as is the factor of a [`Law::Fixed`].
    pub length: Expr,
    /// None while it is the unknown. Of a section that is not round, the hydraulic diameter.
    pub diameter: Option<Expr>,
    /// None for a round section.
    pub area: Option<Expr>,
    pub law: Law,
    pub sought: Option<Size>,
}

/// The length of the pipe at hand; spoilt where it is `sought`.
pub(super) fn read_length(calc: &Calculation, sought: Option<Size>) -> Expr {
    let is_asked = !calc.has(LENGTH) && calc.failed() && sought::named(calc) == Some(LENGTH.id);
    if sought == Some(Size::Length) || is_asked { spoilt() } else { calc.given(LENGTH) }
}

/// The section of the pipe at hand. None where it is not given or is `sought`.
pub(super) fn read_section(calc: &Calculation, sought: Option<Size>) -> Option<Section> {
    match sought {
        Some(Size::Diameter) => None,
        _ if section::is_given(calc) => Some(Section::read(calc)),
        Some(Size::Friction) => Some(Section { diameter: calc.given(DIAMETER), area: None }),
        _ => None,
    }
}

impl Pipe {
    /// Reads the pipe of the row at hand. Only a long one may do without the viscosity.
    pub fn read(calc: &Calculation, viscosity: Option<Expr>, long: bool, sought: Option<Size>) -> Pipe {
        let (length, section) = (read_length(calc, sought), read_section(calc, sought));
        let (diameter, area) = (section.map(|section| section.diameter), section.and_then(|section| section.area));
        let fixed = if sought == Some(Size::Friction) { Some(spoilt()) } else { calc.optional(FRICTION) };
        let law = fixed.map(Law::Fixed).unwrap_or_else(|| {
            if let Some(viscosity) = viscosity.filter(|_| has_viscosity(calc) && !calc.has_any(ROUGHNESS)) {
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
        Pipe { length, diameter, area, law, sought }
    }

    fn mean_velocity(&self, calc: &Calculation, flow: Expr, diameter: Expr) -> Expr {
        self.area.map_or_else(|| pipe_velocity(calc, flow, diameter), |area| flow / area)
    }

    /// The step for the mean velocity.
    pub fn velocity(&self, calc: &Calculation, flow: Expr, diameter: Expr) -> Expr {
        velocity(calc, self.mean_velocity(calc, flow, diameter))
    }

    /// Finds the length or the factor, whichever is sought, at which friction takes the head `left`. Gives the factor.
    pub fn fit(&mut self, calc: &Calculation, factor: Expr, left: Expr, diameter: Expr, kinetic: Expr) -> Expr {
        if self.sought == Some(Size::Length) {
            self.length = calc.step(LENGTH, left * diameter / (factor * kinetic));
            return factor;
        }
        let factor = found_factor(calc, left * diameter / (self.length * kinetic));
        self.law = Law::Fixed(factor);
        factor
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
        let velocity = self.mean_velocity(calc, flow, diameter);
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
                let reynolds = match self.area {
                    Some(area) => step(TRIAL_REYNOLDS, flow * diameter / (area * viscosity)),
                    None => step(TRIAL_REYNOLDS, 4 * flow / (calc.pi() * diameter * viscosity)),
                };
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
        let roughness = self.roughness().unwrap_or_else(|| {
            if reynolds.below(LAMINAR_LIMIT).holds() { constant(0, "mm") } else { calc.given(ROUGHNESS) }
        });
        let factor = zone_factor(reynolds, roughness / diameter);
        let zone = factor.alternative();
        let mut note = remark("zone").with("zone", zone).with("reynolds", reynolds);
        note = note.with("beyond_blasius", reynolds.si() > BLASIUS_LIMIT);
        if is_real && roughness.si() > 0.0 {
            journal::rests_on(|| reynolds.below(LAMINAR_LIMIT));
        }
        if zone != "laminar" && roughness.si() > 0.0 {
            let smoothness = diameter / roughness;
            if is_real {
                calc.step(SMOOTHNESS, smoothness);
            }
            note =
                note.with("lower", (20 * smoothness).printed_in("")).with("upper", (500 * smoothness).printed_in(""));
        }
        if is_real {
            calc.state_alternative(ZONE, factor);
            if zone == "laminar" && self.area.is_some() {
                calc.warn(remark("pipeline-laminar-shape").with("reynolds", reynolds));
            }
            if (LAMINAR_LIMIT..TURBULENT_LIMIT).contains(&reynolds.si()) {
                calc.warn(remark("pipeline-transitional").with("reynolds", reynolds));
            }
        }
        calc.note(note);
        calc.step(of_factor, factor)
    }
}

/// The step for a factor of friction that is the answer, and how it compares with those of real pipes.
pub(super) fn found_factor(calc: &Calculation, formula: Expr) -> Expr {
    let factor = calc.step(FRICTION, formula);
    calc.note(remark("found-factor").with("factor", factor));
    if !REAL_FACTORS.contains(&factor.si()) {
        calc.warn(remark("pipeline-odd-factor").with("factor", factor));
    }
    factor
}

/// The step for the mean velocity, with a warning of one that no pipeline has.
pub(super) fn velocity(calc: &Calculation, formula: Expr) -> Expr {
    let velocity = calc.step(VELOCITY, formula);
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
    sum(terms).unwrap_or_else(spoilt)
}

pub(super) fn spoilt() -> Expr {
    Expr::from(0) / 0
}

fn bores() -> impl DoubleEndedIterator<Item = Number> {
    BORES.rows().map(|row| row.number("bore_mm"))
}

/// The smallest standard bore that is no less than `diameter`, unless the sheet names its own.
pub(super) fn next_standard(calc: &Calculation, diameter: Expr) -> Option<Expr> {
    let bore = bores().find(|bore| bore.value() >= diameter.amount("mm") - 1e-9);
    let recipe = || {
        let sizes: Vec<_> = bores().map(|bore| constant(bore, "mm")).map(|bore| (bore, bore)).collect();
        journal::reaching(&sizes, Some(diameter), false)
    };
    calc.replaced(STANDARD_DIAMETER)
        .or_else(|| Some(calc.accept(STANDARD_DIAMETER, bore?, "next-bore").found_as(recipe)))
}

/// The standard bore that is nearest to `diameter`, in millimetres. None beyond the largest.
pub(super) fn nearest_standard(diameter: Expr) -> Option<Number> {
    journal::chosen_for([diameter]);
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
