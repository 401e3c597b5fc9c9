//! A pump's suction pipe: its diameter, the vacuum at the pump, the largest flow or length, the allowed height.

use worksheet::{Calculation, Chart, Expr, Inputs, Mark, Quantity, Table, Trace, Work, ratio, remark};

use super::approximations::*;
use super::fittings::*;
use super::pipe::*;
use super::sought::{self, Size};
use crate::laws::flow::{circle_area, velocity_head};
use crate::laws::water;
use crate::numerics::plotted;

const SOUGHT: Quantity = sought::choice(&["flow", "diameter", "length", "allowed_height", "vacuum"]);
const HEIGHT: Quantity = Quantity::new("suction_height", "h_н", "m").usually(-50.0, 12.0);
const ALLOWED_VACUUM: Quantity = Quantity::new("allowed_vacuum", "h_{вак.доп}", "m").usually(-20.0, 12.0);
const PUMP_HEAD: Quantity = HEAD.twin("pump_head", "H");
const SPEED: Quantity = Quantity::new("speed", "n", "rpm").positive().usually(200.0, 20000.0);
const DESIGN: Quantity = Quantity::new("design_coefficient", "C", "").positive().usually(500.0, 3000.0);
const RESERVE: Quantity = Quantity::new("reserve", "φ", "").between(1.0, 3.0);
const ATMOSPHERE: Quantity =
    Quantity::new("atmosphere", "p_а", "kPa").positive().usually(50.0, 110.0).by_default("100");
const VAPOUR: Quantity = Quantity::new("vapour_pressure", "p_п", "kPa").not_negative().usually(0.0, 500.0);
const ADVISED_VELOCITY: Quantity = Quantity::new("advised_velocity", "υ_вс", "m/s").positive().usually(0.3, 3.0);
const NEEDED_DIAMETER: Quantity = DIAMETER.twin("needed_diameter", "d_расч");
const SPECIFIC_SPEED: Quantity = Quantity::new("specific_speed", "n_s", "");
const CAVITATION: Quantity = Quantity::new("cavitation_coefficient", "σ", "");
const MARGIN: Quantity = Quantity::new("cavitation_margin", "Δh", "m");
const BOILING_VACUUM: Quantity = Quantity::new("boiling_vacuum", "h_0", "m");
const TRIAL_VACUUM: Quantity = ALLOWED_VACUUM.twin("trial_vacuum", "h_{вак.доп}");
const FRICTION_LEFT: Quantity = Quantity::new("friction_left", "H_тр", "m");
const SPENT: Quantity = Quantity::new("spent_head", "h_w", "m");
const VACUUM: Quantity = Quantity::new("vacuum", "h_вак", "m");
const ALLOWED_HEIGHT: Quantity = Quantity::new("allowed_height", "h_{н.доп}", "m");
/// The velocities that the book advises in a suction pipe, m/s.
const ADVISED: (&str, &str) = ("0.85", "1.25");
/// The atmosphere holds up no more water than this, m.
const DEEPEST_VACUUM: f64 = 10.0;

/// Above this many °C, water may boil before the vacuum that a pump's passport allows.
const COLDEST_HOT: f64 = 35.0;
/// Colder water bears this vacuum, m.
const SAFE_VACUUM: f64 = 9.5;

const GIVEN: Table = Table::list(
    "given",
    &[
        SOUGHT.optional(),
        FLOW.either(),
        DIAMETER.either(),
        OUTER_DIAMETER.optional(),
        WALL_THICKNESS.optional(),
        HEIGHT.optional(),
        LENGTH.either(),
        ROUGHNESS.optional(),
        FRICTION.reference(),
        LOCAL_SUM.either(),
        ALLOWED_VACUUM.either(),
        PUMP_HEAD.optional(),
        SPEED.optional(),
        DESIGN.reference(),
        TEMPERATURE.optional(),
        DENSITY.reference(),
        VISCOSITY.reference(),
        DYNAMIC_VISCOSITY.optional(),
        VAPOUR.reference(),
        ATMOSPHERE.optional(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        VELOCITY.computed(),
        REYNOLDS.computed(),
        SPENT.computed(),
        SPECIFIC_SPEED.computed(),
        CAVITATION.computed(),
        MARGIN.computed(),
        VACUUM.computed(),
        ALLOWED_HEIGHT.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/suction", solve, sample)
    .with_tables(&[GIVEN, FITTING_TABLE, INNER_KIND_TABLE, ONE_PIPE_TRIALS, RESULTS])
    .with_references(&[
        RESERVE,
        ADVISED_VELOCITY,
        STANDARD_DIAMETER,
        ASSUMED_FRICTION,
        TOLERANCE,
        LIQUID,
        SPECIFIC_WEIGHT,
    ])
    .sample_from_book();

/// What bounds the vacuum at the pump.
#[derive(Clone, Copy)]
enum Limit {
    /// `boiling` is there if the liquid boils at a lesser vacuum.
    Given { vacuum: Expr, boiling: Option<Expr> },
    /// The liquid boils at `boiling`, and the pump needs a margin before that.
    Cavitation { boiling: Expr, head: Expr, speed: Expr, design: Expr, reserve: Expr },
}

fn solve(calc: &Calculation) {
    calc.stage("preparation");
    calc.note("balance");
    let liquid = Liquid::read(calc);
    let mut pipe = Pipe::read(calc, liquid.viscosity, false, sought_size(calc));
    let mut fittings = Fittings::read(calc);
    fittings.lay(calc, pipe.length);
    // The largest flow needs a known pipe and height. Without them a flow in its cell is a datum after all.
    let is_flow_named = sought::named(calc) == Some(FLOW.id) && pipe.diameter.is_some() && calc.has(HEIGHT);
    let (given_flow, height) = (if is_flow_named { None } else { calc.optional(FLOW) }, calc.optional(HEIGHT));
    let limit = Limit::read(calc, &liquid);
    require_solvable(calc, pipe, given_flow, height, limit);
    if calc.failed() {
        return;
    }
    let local = fittings.sum(calc);
    let Some(diameter) = pipe.diameter.or_else(|| choose_diameter(calc, given_flow?)) else { return };
    let Some(flow) = given_flow.or_else(|| largest_flow(calc, pipe, local, height?, limit?)) else { return };

    calc.stage("losses");
    let velocity = pipe.velocity(calc, flow, diameter);
    let factor = pipe.factor(calc, velocity, diameter);
    let mut allowed = None;
    if let (Some(Size::Length), Some(limit), Some(height)) = (pipe.sought, limit, height) {
        let (vacuum, kinetic) = (*allowed.insert(limit.allowed(calc, flow)), velocity_head(calc, velocity));
        let left = calc.step(FRICTION_LEFT, vacuum - height - (1 + local) * kinetic);
        pipe.fit(calc, factor, left, diameter, kinetic);
        if pipe.length.si() <= height.si().max(0.0) {
            return calc.error(remark("suction-no-length").with("height", height).with("flow", flow).at(height));
        }
        fittings.lay(calc, pipe.length);
    }
    let is_longest = allowed.is_some();
    let spent = calc.step(SPENT, (1 + factor * (pipe.length / diameter) + local) * velocity_head(calc, velocity));
    let boiling = limit.and_then(Limit::boils_at);
    let verdict = |id| {
        remark(id).with("velocity", velocity).with("diameter", diameter).with("flow", flow).with("boiling", boiling)
    };
    calc.note(verdict("advised"));
    if pipe.diameter.is_none() || given_flow.is_none() {
        calc.conclude(verdict(if given_flow.is_none() { "largest-flow" } else { "diameter" }).with("height", height));
    }

    if is_longest {
        calc.conclude(verdict("longest").with("length", pipe.length).with("height", height));
    }

    if height.is_some() || limit.is_some() {
        calc.stage("vacuum");
    }
    let allowed = allowed.or_else(|| Some(limit?.allowed(calc, flow)));
    let highest = allowed.map(|allowed| calc.step(ALLOWED_HEIGHT, allowed - spent));
    if let Some(highest) = highest.filter(|_| given_flow.is_some() && !is_longest) {
        let verdict = remark("height").with("highest", highest).with("depth", highest.abs().printed_in("m"));
        let verdict = verdict.with("boiling", boiling);
        calc.note(verdict.clone());
        calc.conclude(verdict);
    }
    if let Some(height) = height {
        check_vacuum(calc, height, spent, allowed, boiling, given_flow.is_none() || is_longest);
    }
    calc.conclude(verdict("advised"));

    if let Some((limit, highest)) = limit.zip(highest) {
        let heights = |flow| limit.at(flow) - pipe.loss(calc, flow, diameter, local + 1);
        let label = remark("point").with("flow", flow).with("height", highest);
        let curve = Trace::line("allowed", plotted(heights, flow / 100, 1.5 * flow, 40));
        let point = Mark::Point { label, at: (flow.si(), highest.si()), axis: 0 };
        calc.chart(Chart::new("heights", FLOW, ALLOWED_HEIGHT).trace(curve).mark(point));
    }
    let scheme = remark("scheme").with("flow", given_flow).with("diameter", pipe.diameter).with("height", height);
    let flooded = height.or(highest).is_some_and(|height| height.si() < 0.0);
    calc.scheme(
        scheme
            .with("length", (!is_longest).then_some(pipe.length))
            .with("longest", is_longest)
            .with("flooded", flooded)
            .with("limited", limit.is_some()),
    );
}

/// The length is sought where the sheet names it, or gives all else. A diameter is sought where it is named or empty.
fn sought_size(calc: &Calculation) -> Option<Size> {
    let has_rest =
        calc.has(FLOW) && calc.has(HEIGHT) && [ALLOWED_VACUUM, PUMP_HEAD].iter().any(|limit| calc.has(*limit));
    match sought::named(calc) {
        Some("diameter") => Some(Size::Diameter),
        Some("length") => Some(Size::Length),
        _ => (has_rest && !calc.has(LENGTH)).then_some(Size::Length),
    }
}

/// An error unless the data leave something to find and are enough to find it.
fn require_solvable(calc: &Calculation, pipe: Pipe, flow: Option<Expr>, height: Option<Expr>, limit: Option<Limit>) {
    if pipe.sought == Some(Size::Length) {
        for needed in [FLOW, HEIGHT] {
            calc.given(needed);
        }
        if limit.is_none() {
            calc.error(remark("suction-no-limit").about(ALLOWED_VACUUM));
        }
    } else if flow.is_none() && (pipe.diameter.is_none() || height.is_none()) {
        let all = [(FLOW, flow), (DIAMETER, pipe.diameter), (HEIGHT, height)];
        let lacking: Vec<Quantity> = all.into_iter().filter(|(_, value)| value.is_none()).map(|pair| pair.0).collect();
        calc.error(remark("suction-many-unknowns").with("unknowns", lacking).about(FLOW));
    } else if limit.is_none() && (flow.is_none() || (height.is_none() && pipe.diameter.is_some())) {
        calc.error(remark("suction-no-limit").about(ALLOWED_VACUUM));
    }
    if let Some(height) = height.filter(|height| height.si() > pipe.length.si()) {
        calc.error(remark("suction-pipe-too-short").with("height", height).with("length", pipe.length).at(height));
    }
}

/// The vacuum at a pump of known height. `at_limit` is whether the flow or length makes it the allowed one.
fn check_vacuum(
    calc: &Calculation,
    height: Expr,
    spent: Expr,
    allowed: Option<Expr>,
    boiling: Option<Expr>,
    at_limit: bool,
) {
    let vacuum = calc.step(VACUUM, height + spent);
    let exceeded = !at_limit && allowed.is_some_and(|allowed| vacuum.si() > allowed.si());
    let verdict = |id| remark(id).with("vacuum", vacuum).with("allowed", allowed).with("height", height);
    let boiling = boiling.filter(|boiling| vacuum.si() >= boiling.si());
    calc.conclude(verdict("vacuum").with("exceeded", exceeded).with("at_limit", at_limit).with("boiling", boiling));
    if exceeded {
        calc.warn(verdict("suction-cavitates").at(height));
    } else if allowed.is_none() && vacuum.si() > DEEPEST_VACUUM {
        calc.warn(verdict("suction-beyond-atmosphere").at(height));
    }
}

impl Limit {
    /// None where the sheet has neither the allowed vacuum nor the pump's data.
    fn read(calc: &Calculation, liquid: &Liquid) -> Option<Limit> {
        if let Some(vacuum) = calc.optional(ALLOWED_VACUUM) {
            let is_hot = calc.optional(TEMPERATURE).is_some_and(|temperature| temperature.amount("degC") > COLDEST_HOT);
            let may_boil = is_hot || vacuum.si() > SAFE_VACUUM || calc.has(ATMOSPHERE);
            let has_density = [DENSITY, SPECIFIC_WEIGHT, TEMPERATURE].iter().any(|known| calc.has(*known));
            let is_known = (is_water(calc) && may_boil && (has_density || !has_viscosity(calc)))
                || (calc.has(VAPOUR) && has_density);
            let boiling = is_known.then(|| Limit::boiling(calc, liquid, calc.has(VAPOUR) || calc.has(TEMPERATURE)));
            let boiling = boiling.filter(|boiling| vacuum.si() > boiling.si());
            if let Some(boiling) = boiling {
                calc.warn(remark("suction-boils").with("boiling", boiling).with("allowed", vacuum).at(vacuum));
            }
            return Some(Limit::Given { vacuum, boiling });
        }
        if !calc.has(PUMP_HEAD) && !calc.has(SPEED) {
            return None;
        }
        let (head, speed) = (calc.given(PUMP_HEAD), calc.given(SPEED));
        let boiling = Limit::boiling(calc, liquid, true);
        let design = calc.optional(DESIGN).unwrap_or_else(|| calc.middle(DESIGN, 600, 1000, "advised"));
        let reserve = calc.middle(RESERVE, "1.2", "1.3", "advised");
        Some(Limit::Cavitation { boiling, head, speed, design, reserve })
    }

    /// The vacuum at which the liquid boils. Without its vapour pressure, the deepest that the atmosphere allows.
    fn boiling(calc: &Calculation, liquid: &Liquid, with_vapour: bool) -> Expr {
        let density = liquid.density(calc);
        let of_water = || water::vapour_pressure(calc, VAPOUR, water_temperature(calc, VAPOUR));
        let vapour = with_vapour.then(|| calc.optional(VAPOUR).unwrap_or_else(of_water));
        let atmosphere = calc.given(ATMOSPHERE);
        calc.step(BOILING_VACUUM, vapour.map_or(atmosphere, |vapour| atmosphere - vapour) / (density * calc.g()))
    }

    /// The vacuum at which the liquid boils, where the limit overlooks it.
    fn boils_at(self) -> Option<Expr> {
        match self {
            Limit::Given { boiling, .. } => boiling,
            Limit::Cavitation { .. } => None,
        }
    }

    fn specific_speed(speed: Expr, flow: Expr, head: Expr) -> Expr {
        3.65 * speed.number_in("rpm") * flow.number_in("m3/s").sqrt() / head.number_in("m").pow(ratio(3, 4))
    }

    /// The coefficient of cavitation σ.
    fn coefficient(specific_speed: Expr, design: Expr) -> Expr {
        (specific_speed / design).pow(ratio(4, 3))
    }

    /// The allowed vacuum at a flow, step by step.
    fn allowed(self, calc: &Calculation, flow: Expr) -> Expr {
        match self {
            Limit::Given { vacuum, .. } => vacuum,
            Limit::Cavitation { boiling, head, speed, design, reserve } => {
                let specific = calc.step(SPECIFIC_SPEED, Limit::specific_speed(speed, flow, head));
                let coefficient = calc.step(CAVITATION, Limit::coefficient(specific, design));
                let margin = calc.step(MARGIN, coefficient * head);
                calc.step(ALLOWED_VACUUM, boiling - reserve * margin)
            }
        }
    }

    /// The allowed vacuum for an approximation. The first leaves out the margin, which depends on the flow.
    fn trial(self, calc: &Calculation, before: Option<Expr>) -> Expr {
        match (self, before) {
            (Limit::Given { vacuum, .. }, _) | (Limit::Cavitation { boiling: vacuum, .. }, None) => vacuum,
            (Limit::Cavitation { .. }, Some(flow)) => calc.step(TRIAL_VACUUM, self.at(flow)),
        }
    }

    /// The allowed vacuum at a flow, in one formula.
    fn at(self, flow: Expr) -> Expr {
        match self {
            Limit::Given { vacuum, .. } => vacuum,
            Limit::Cavitation { boiling, head, speed, design, reserve } => {
                boiling - reserve * Limit::coefficient(Limit::specific_speed(speed, flow, head), design) * head
            }
        }
    }
}

/// The standard diameter nearest to that of the advised velocity.
fn choose_diameter(calc: &Calculation, flow: Expr) -> Option<Expr> {
    calc.stage("diameter");
    let velocity = calc.middle(ADVISED_VELOCITY, ADVISED.0, ADVISED.1, "advised");
    let needed = calc.step(NEEDED_DIAMETER, (4 * flow / (calc.pi() * velocity)).sqrt());
    Some(match (calc.optional(STANDARD_DIAMETER), nearest_standard(needed)) {
        (Some(named), _) => calc.step(DIAMETER, named),
        (None, Some(bore)) => calc.accept(DIAMETER, bore, "nearest-bore"),
        (None, None) => calc.step(DIAMETER, needed),
    })
}

/// The flow at which the vacuum reaches its limit.
fn largest_flow(calc: &Calculation, pipe: Pipe, local: Expr, height: Expr, limit: Limit) -> Option<Expr> {
    let (diameter, at_rest) = (pipe.diameter?, limit.trial(calc, None));
    if at_rest.si() <= height.si() {
        calc.error(remark("suction-too-high").with("height", height).with("vacuum", at_rest).at(height));
        return None;
    }
    let needed = |flow| pipe.loss(calc, flow, diameter, local + 1) + (at_rest - limit.at(flow));
    let root = Root::require(calc, FLOW, needed, at_rest - height)?;
    calc.stage("flow");
    let flow = |before: Option<Expr>| {
        let resistance =
            1 + pipe.trial_factor(calc, before.zip(Some(diameter)), None) * (pipe.length / diameter) + local;
        possible(
            circle_area(calc, diameter) * (2 * calc.g() * (limit.trial(calc, before) - height) / resistance).sqrt(),
        )
    };
    if matches!(limit, Limit::Given { .. }) && !pipe.depends_on_flow() {
        return Some(calc.step(FLOW, flow(None)?));
    }
    let settled = approximate(calc, |before| Some(calc.step(TRIAL_FLOW, flow(before)?)));
    calc.show(ONE_PIPE_TRIALS);
    Some(root.settle(calc, FLOW, settled))
}

fn sample() -> Inputs {
    let pipe = Inputs::new().with(FLOW, "3.3").with(DIAMETER, "50").with(LENGTH, "8").with(ROUGHNESS, "0.1");
    let pump = pipe.with(PUMP_HEAD, "40").with(SPEED, "1600").with(DESIGN, "1000");
    let given = pump.with(TEMPERATURE, "32").with(VISCOSITY, "0.0065").with(VAPOUR, "4.964");
    sample_fittings(given, &["приёмный клапан с сеткой | 10 |", "колено | 0.35 |"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn gives_the_books_example() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, REYNOLDS, &[129_348.0]);
        assert_values(&solution, SPECIFIC_SPEED, &[21.09]);
        assert!((value(&solution, CAVITATION) / 0.00586 - 1.0).abs() < 0.01);
        assert_values(&solution, ALLOWED_HEIGHT, &[7.2483]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn the_largest_flow_at_the_allowed_height_is_the_given_one() {
        let inputs = sample().without(FLOW).with(HEIGHT, "7.2483");
        assert_values(&exact(&WORK, &inputs), FLOW, &[0.0033]);
        printed(&WORK, &inputs);
    }

    #[test]
    fn follows_the_books_formula_for_a_known_vacuum() {
        // 3,14 · 0,05²/4 · √(2 · 9,8 · (7 − 4)/(1 + 0,03 · 160 + 10,35)).
        let inputs = sample().without(FLOW).with(HEIGHT, "4").with(ALLOWED_VACUUM, "7").with(FRICTION, "0.03");
        assert_values(&exact(&WORK, &inputs), FLOW, &[3.7447e-3]);
    }

    #[test]
    fn chooses_the_nearest_standard_diameter() {
        let solution = printed(&WORK, &sample().without(DIAMETER));
        assert_eq!([digits(&solution, NEEDED_DIAMETER), digits(&solution, DIAMETER)], [["63,3"], ["65"]]);
    }

    #[test]
    fn hot_water_must_run_down_to_the_pump() {
        let solution =
            printed(&WORK, &sample().without(VAPOUR).without(VISCOSITY).with(TEMPERATURE, "95").with(HEIGHT, "2"));
        assert_values(&solution, VISCOSITY, &[3.1e-7]);
        assert!(value(&solution, ALLOWED_HEIGHT) < 0.0);
        assert_eq!(ids(&solution.warnings), ["suction-cavitates"]);
    }

    #[test]
    fn explains_what_cannot_be_solved() {
        assert_eq!(errors(&WORK, &sample().without(FLOW)), [("suction-many-unknowns", "flow", None)]);
        let no_pump = sample().without(PUMP_HEAD).without(SPEED);
        assert_eq!(errors(&WORK, &no_pump), [("suction-no-limit", "allowed_vacuum", None)]);
        let high = sample().without(FLOW).with(HEIGHT, "7.5").with(ALLOWED_VACUUM, "7");
        assert_eq!(errors(&WORK, &high), [("suction-too-high", "suction_height", None)]);
    }

    #[test]
    fn hot_water_boils_before_the_allowed_vacuum() {
        // At 90 °C: (100 − 70,1) kPa / (965 kg/m³ · 9,8 m/s²) = 3,16 m.
        let hot = sample().without(VAPOUR).without(DENSITY).with(TEMPERATURE, "90");
        assert_eq!(ids(&printed(&WORK, &hot.clone().with(ALLOWED_VACUUM, "3.3")).warnings), ["suction-boils"]);
        assert!(printed(&WORK, &hot.with(ALLOWED_VACUUM, "3.0")).warnings.is_empty());
    }

    #[test]
    fn no_allowed_vacuum_is_deeper_than_the_atmosphere() {
        let cold = sample().without(VAPOUR).without(VISCOSITY).without(TEMPERATURE).with(FRICTION, "0.03");
        assert_eq!(ids(&printed(&WORK, &cold.clone().with(ALLOWED_VACUUM, "11")).warnings), ["suction-boils"]);
        assert!(printed(&WORK, &cold.with(ALLOWED_VACUUM, "9.6")).warnings.is_empty());
    }

    #[test]
    fn finds_the_longest_pipe() {
        // The problem of a known vacuum above, turned round.
        let known = sample().with(FLOW, "3.7447").with(ALLOWED_VACUUM, "7").with(FRICTION, "0.03").without(LENGTH);
        assert_values(&exact(&WORK, &known.clone().with(HEIGHT, "4")), LENGTH, &[8.0]);
        assert!(printed(&WORK, &known.clone().with(HEIGHT, "4")).warnings.is_empty());
        assert_eq!(errors(&WORK, &known.with(HEIGHT, "5")), [("suction-no-length", "suction_height", None)]);
    }
}
