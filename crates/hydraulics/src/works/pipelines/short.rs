//! A short pipe of one diameter, from a tank into the air or under a level: its head, flow or diameter.

use worksheet::{Calculation, Chart, Expr, Inputs, Quantity, Table, Work, remark};

use super::approximations::*;
use super::fittings::*;
use super::head_lines::{HeadLines, drawn};
use super::pipe::*;
use super::unknown::*;
use crate::laws::flow::{circle_area, velocity_head};

/// Both outlets have one equation, so the default changes no answer.
pub(super) const OUTLET: Quantity = Quantity::choice("outlet", &["free", "submerged"]).by_default("free");
const AREA: Quantity = Quantity::new("area", "S", "cm2");
const DISCHARGE: Quantity = Quantity::new("discharge_coefficient", "μ", "");
const TRIAL_DISCHARGE: Quantity = DISCHARGE.twin("trial_discharge_coefficient", "μ");

const GIVEN: Table = Table::list(
    "given",
    &[
        OUTLET.optional(),
        HEAD.either(),
        FLOW.either(),
        DIAMETER.either(),
        LENGTH.input(),
        ROUGHNESS.optional(),
        FRICTION.reference(),
        LOCAL_SUM.either(),
        TEMPERATURE.optional(),
        VISCOSITY.reference(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        VELOCITY.computed(),
        REYNOLDS.computed(),
        ZONE.computed(),
        VELOCITY_HEAD.computed(),
        FRICTION_LOSS.computed(),
        LOCAL_LOSS.computed(),
        DISCHARGE.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/short", solve, sample)
    .with_tables(&[GIVEN, FITTING_TABLE, KIND_TABLE, ONE_PIPE_TRIALS, RESULTS])
    .with_references(&[ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER, LIQUID]);

fn solve(calc: &Calculation) {
    let outlet = calc.choice(OUTLET);
    calc.stage("preparation");
    let pipe = Pipe::read(calc, viscosity(calc), false);
    let fittings = Fittings::read(calc, pipe.length);
    let Some(unknown) = Unknown::read(calc, &[pipe.diameter], false) else { return };
    let local = fittings.sum(calc);
    calc.note(remark("balance").with("outlet", outlet));
    check_exit(calc);

    let found = match (unknown, pipe.diameter) {
        (Unknown::Head { flow }, Some(diameter)) => Some((flow, diameter)),
        (Unknown::Flow { head }, Some(diameter)) => find_flow(calc, pipe, diameter, local, head).zip(Some(diameter)),
        (Unknown::Diameter { head, flow, .. }, _) => Some(flow).zip(find_diameter(calc, pipe, local, head, flow)),
        _ => None,
    };
    let Some((flow, diameter)) = found else { return };

    calc.stage(unknown.remark("losses"));
    let velocity = velocity(calc, flow, diameter);
    let factor = pipe.factor(calc, velocity, diameter);
    let kinetic = calc.step(VELOCITY_HEAD, velocity_head(calc, velocity));
    let friction = calc.step(FRICTION_LOSS, factor * (pipe.length / diameter) * kinetic);
    let local_loss = calc.step(LOCAL_LOSS, local * kinetic);
    let losses = friction + local_loss + kinetic;
    let head = unknown.close(calc, losses);
    calc.step(DISCHARGE, discharge(pipe, factor, diameter, local));
    let lost = if outlet == "submerged" { local_loss + kinetic } else { local_loss };
    let share = calc.step(LOCAL_SHARE, (lost / (friction + lost)).percent());
    calc.note(remark("speed").with("velocity", velocity));
    unknown.conclude(calc, head, flow, unknown.pipe().and(Some(diameter)));
    calc.conclude(remark("local-share").with("share", share));

    calc.stage("head-lines");
    calc.note(remark("head-lines").with("placed", fittings.placed).with("outlet", outlet));
    calc.chart(head_lines(&fittings, pipe.length.si(), [losses, friction, kinetic].map(Expr::si)));
    let scheme = unknown.remark("scheme").with("ends", outlet).with("pipes", vec![drawn(pipe, diameter)]);
    let (shares, kinds): (Vec<_>, Vec<_>) = fittings.places.iter().map(|place| (place.share, place.kind)).unzip();
    calc.scheme(scheme.with("fittings", shares).with("fitting_symbols", kinds));
}

/// The head along a pipe: it falls evenly by friction, and at once at each resistance. All in SI.
fn head_lines(fittings: &Fittings, length: f64, [head, friction, kinetic]: [f64; 3]) -> Chart {
    let mut places: Vec<(f64, f64)> =
        fittings.places.iter().map(|place| (place.share, place.coefficient.si())).collect();
    places.sort_by(|one, other| one.0.total_cmp(&other.0));
    let (mut lines, mut passed) = (HeadLines::from_head(head), 0.0);
    for (share, coefficient) in places.into_iter().chain([(1.0, 0.0)]) {
        // The piezometric line starts at the entrance even where no resistance stands there.
        if share > 0.0 && passed == 0.0 {
            lines.advance(0.0, 0.0, kinetic);
        }
        if share > passed {
            lines.advance((share - passed) * length, (share - passed) * friction, kinetic);
        }
        lines.advance(0.0, coefficient * kinetic, kinetic);
        passed = share;
    }
    lines.chart()
}

/// The pipeline's coefficient of discharge. The 1 is the velocity head that leaves the pipe.
fn discharge(pipe: Pipe, factor: Expr, diameter: Expr, local: Expr) -> Expr {
    1 / (factor * (pipe.length / diameter) + local + 1).sqrt()
}

fn find_flow(calc: &Calculation, pipe: Pipe, diameter: Expr, local: Expr, head: Expr) -> Option<Expr> {
    let root = Root::require(calc, FLOW, |flow| pipe.loss(calc, flow, diameter, local + 1), head)?;
    calc.stage("flow");
    let area = calc.step(AREA, circle_area(calc, diameter));
    let flow = |before: Option<Expr>| {
        let factor = pipe.trial_factor(calc, before.zip(Some(diameter)), None);
        calc.step(TRIAL_DISCHARGE, discharge(pipe, factor, diameter, local)) * area * (2 * calc.g() * head).sqrt()
    };
    if !pipe.depends_on_flow() {
        return Some(calc.step(FLOW, flow(None)));
    }
    let settled = approximate(calc, |before| Some(calc.step(TRIAL_FLOW, flow(before))));
    calc.show(ONE_PIPE_TRIALS);
    Some(root.settle(calc, FLOW, settled))
}

fn find_diameter(calc: &Calculation, pipe: Pipe, local: Expr, head: Expr, flow: Expr) -> Option<Expr> {
    let root = Root::require(calc, DIAMETER, |bore| pipe.loss(calc, flow, bore, local + 1), head)?;
    calc.stage("diameter");
    calc.note("diameter-equation");
    let settled = approximate(calc, |before| {
        let friction = pipe.trial_factor(calc, Some(flow).zip(before), None) * pipe.length;
        let resistance = before.map_or(friction, |diameter| friction + (local + 1) * diameter);
        Some(calc.step(TRIAL_DIAMETER, diameter_formula(calc, flow, head, resistance)))
    });
    calc.show(ONE_PIPE_TRIALS);
    Some(root.settle(calc, DIAMETER, settled))
}

fn sample() -> Inputs {
    let given = Inputs::new().with(OUTLET, "free").with(HEAD, "6.0").with(DIAMETER, "50").with(LENGTH, "25");
    let given = given.with(ROUGHNESS, "0.10").with(TEMPERATURE, "20");
    sample_fittings(given, &["вход | 0.5 | 0", "задвижка | 2.1 | 10", "кран | 3.0 | 20"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn finds_each_of_the_three_unknowns() {
        assert_values(&exact(&WORK, &sample()), FLOW, &[0.0048883]);
        let for_head = sample().without(HEAD).with(FLOW, "8");
        assert_values(&exact(&WORK, &for_head), HEAD, &[15.844]);
        let for_diameter = sample().without(DIAMETER).with(FLOW, "8");
        assert_values(&exact(&WORK, &for_diameter), DIAMETER, &[0.061419]);
        assert_eq!(digits(&printed(&WORK, &for_diameter), STANDARD_DIAMETER), ["65"]);
    }

    #[test]
    fn starts_from_the_assumed_factor_and_shows_each_approximation() {
        // μ = 1/√(0,03·500 + 6,6) = 0,215; Q = 0,215 · 19,6 cm² · √117,6 m/s.
        let flows = digits(&printed(&WORK, &sample()), TRIAL_FLOW);
        assert_eq!([&flows[0], &flows[flows.len() - 1]], ["4,57", "4,89"]);
    }

    #[test]
    fn a_given_factor_needs_no_approximations() {
        let solution = exact(&WORK, &sample().without(TEMPERATURE).without(ROUGHNESS).with(FRICTION, "0.03"));
        assert_values(&solution, FLOW, &[4.5792e-3]);
        assert_values(&solution, TRIAL_FLOW, &[]);
    }

    #[test]
    fn laminar_flow_is_the_root_of_its_quadratic() {
        // 6,6·υ²/2g + 32·ν·l·υ/(g·d²) = 6 at ν = 5 cm²/s gives υ = 0,364754 m/s.
        let solution = exact(&WORK, &sample().with(VISCOSITY, "5"));
        assert_values(&solution, FLOW, &[7.1583e-4]);
        assert!(solution.warnings.is_empty());
    }

    #[test]
    fn a_head_between_two_zones_is_said_to_be() {
        // At Re = 2300 laminar flow needs 2,2 mm of head and turbulent flow 3,2 mm.
        let solution = printed(&WORK, &sample().with(HEAD, "0.0027"));
        assert!(ids(&solution.warnings).contains(&"pipeline-between-zones"));
    }

    #[test]
    fn explains_too_few_and_too_many_unknowns() {
        assert_eq!(errors(&WORK, &sample().with(FLOW, "5")), [("pipeline-no-unknown", "flow", None)]);
        assert_eq!(errors(&WORK, &sample().without(DIAMETER)), [("pipeline-many-unknowns", "diameter", None)]);
        assert_eq!(errors(&WORK, &sample().without(TEMPERATURE)), [("pipeline-no-viscosity", "viscosity", None)]);
        assert_eq!(errors(&WORK, &sample().with(LENGTH, "15")), [("pipeline-fitting-outside", "distance", Some(2))]);
    }

    #[test]
    fn another_liquid_does_not_get_the_viscosity_of_water() {
        assert_eq!(errors(&WORK, &sample().with(LIQUID, "нефть")), [("pipeline-not-water", "liquid", None)]);
        assert!(printed(&WORK, &sample().with(LIQUID, "water")).warnings.is_empty());
        assert!(printed(&WORK, &sample().with(LIQUID, "нефть").with(VISCOSITY, "5")).warnings.is_empty());
    }

    #[test]
    fn only_laminar_flow_does_without_the_roughness() {
        for name in ["short", "series", "long", "parallel", "suction"] {
            let work = crate::work(&format!("pipelines/{name}")).unwrap();
            let rough = (work.sample)().without(FRICTION).without(ROUGHNESS);
            let lacking = errors(work, &rough.clone().with(VISCOSITY, "0.01"));
            assert!(!lacking.is_empty() && lacking.iter().all(|error| error.1 == "roughness"), "{name}: {lacking:?}");
        }
        assert_values(&exact(&WORK, &sample().with(VISCOSITY, "5").without(ROUGHNESS)), FLOW, &[7.1583e-4]);
    }
}
