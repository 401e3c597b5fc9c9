//! Practical 1.8: the flow from a tank through a short pipeline, by successive approximations.

mod resistances;
#[cfg(test)]
mod tests;

use worksheet::{
    Calculation, Chart, Condition, Expr, Inputs, Mark, Number, Parameter, Quantity, Series, Table, Trace, Variants,
    Work, constant, journal, remark,
};

use super::closed_tank::round_up;
use super::common::{self, DENSITY, VISCOSITY};
use super::variant_table::VariantTable;
use crate::laws::flow::{circle_area, deviation, reynolds_number, velocity_head};
use crate::laws::{fittings, friction, water};
use crate::numerics::sampled;
use crate::works::pipelines::section::{self, OUTER_DIAMETER, WALL_THICKNESS};
use resistances::{
    ANGLE, ENTRY, FITTINGS, GATE_VALVE, KIND, LISTED, OWN_ANGLE, RADIUS, SHARP_BEND, SMOOTH_BEND, TOTAL,
};

const TEMPERATURE: Quantity = Quantity::new("temperature", "T", "degC").between(0.0, 100.0);
const TANK_LEVEL: Quantity = Quantity::new("tank_level", "∇_ув", "m");
const OUTLET_LEVEL: Quantity = Quantity::new("outlet_level", "∇_тр", "m");
const LENGTH: Quantity = Quantity::new("length", "l", "m").positive();
const DIAMETER: Quantity = Quantity::new("diameter", "d_в", "mm").diameter().positive().usually(5.0, 3000.0);
const TANK_PRESSURE: Quantity =
    Quantity::new("tank_pressure", "p_мв", "kPa").between(-100.0, 1e5).usually(-100.0, 2500.0);
const MATERIAL: Quantity = Quantity::choice("material", &friction::MATERIALS).by_default("steel-used");

const ROUGHNESS: Quantity = Quantity::new("roughness", "Δ", "mm").positive().usually(0.001, 5.0);
const CORIOLIS: Quantity = common::CORIOLIS.renamed("α_к");

const ELEVATION: Quantity = Quantity::new("elevation", "z_1", "m");
const HEAD: Quantity = Quantity::new("head", "H_д", "m");
const ROUGH_FACTOR: Quantity = Quantity::new("rough_factor", "C_д", "");
const TRANSITION: Quantity = Quantity::new("transition_factor", "B", "");
const APPROXIMATIONS: Series = Series::new("approximations", 3).at_least(0).indexed();
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "m/s");
const REYNOLDS: Quantity = Quantity::new("reynolds", "Re", "");
const FACTOR: Quantity = Quantity::new("friction_factor", "λ", "").friction_factor();
const FINAL_VELOCITY: Quantity = VELOCITY.twin("final_velocity", "υ");
const FINAL_FACTOR: Quantity = FACTOR.twin("final_friction_factor", "λ");
const AREA: Quantity = Quantity::new("area", "S", "cm2");
const FLOW: Quantity = Quantity::new("flow", "Q", "l/s");
const FRICTION_LOSS: Quantity = HEAD.twin("friction_loss", "h_д");
const LOCAL_LOSS: Quantity = HEAD.twin("local_loss", "h_м");
const OUTLET_HEAD: Quantity = HEAD.twin("outlet_head", "H_υ");
const SPENT_HEAD: Quantity = HEAD.twin("spent_head", "H");
const RESIDUAL: Quantity = Quantity::new("residual", "δ", "%").comparison();

const CURVE_POINTS: Series = Series::new("curve", 5).at_least(0).curve();
const CURVE_FLOW: Quantity = FLOW.twin("curve_flow", "Q");
const CURVE_VELOCITY: Quantity = VELOCITY.twin("curve_velocity", "υ");
const CURVE_REYNOLDS: Quantity = REYNOLDS.twin("curve_reynolds", "Re");
const CURVE_FACTOR: Quantity = FACTOR.twin("curve_friction_factor", "λ");
const CURVE_HEAD: Quantity = HEAD.twin("curve_head", "H");

/// A change of λ by less than this share does not show in three figures.
const SETTLED: f64 = 5e-4;
/// Each approximation at least halves the error, so this many are never needed.
const MOST_APPROXIMATIONS: usize = 30;
/// The Reynolds number above which the coefficients of the book hold.
const TURBULENT: f64 = 4000.0;

const GIVEN: Table = Table::list(
    "given",
    &[
        TEMPERATURE.input(),
        TANK_LEVEL.input(),
        OUTLET_LEVEL.input(),
        LENGTH.input(),
        DIAMETER.input(),
        RADIUS.input(),
        ANGLE.input(),
        TANK_PRESSURE.input(),
        MATERIAL.optional(),
    ],
);
const ROUNDS: Table =
    Table::of("approximations", APPROXIMATIONS, &[VELOCITY.computed(), REYNOLDS.computed(), FACTOR.computed()]);
const CURVE: Table = Table::of(
    "curve",
    CURVE_POINTS,
    &[
        CURVE_FLOW.computed(),
        CURVE_VELOCITY.computed(),
        CURVE_REYNOLDS.computed(),
        CURVE_FACTOR.computed(),
        CURVE_HEAD.computed(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        HEAD.computed(),
        TOTAL.computed(),
        FINAL_FACTOR.computed(),
        FINAL_VELOCITY.computed(),
        FLOW.computed(),
        FRICTION_LOSS.computed(),
        LOCAL_LOSS.computed(),
    ],
);

static VARIANTS: VariantTable = VariantTable::new(include_str!("../../../data/variants_short_pipeline.csv"), GIVEN);
const X: Parameter = Parameter { from: "0", to: "30", step: "1" };

pub(super) const WORK: Work = Work::practical("hydraulics/1.8", solve, sample)
    .with_tables(&[GIVEN, FITTINGS, ROUNDS, CURVE, RESULTS])
    .with_references(&[
        ROUGHNESS,
        DENSITY,
        VISCOSITY,
        CORIOLIS,
        ENTRY,
        SMOOTH_BEND,
        GATE_VALVE,
        SHARP_BEND,
        OUTER_DIAMETER,
        WALL_THICKNESS,
    ])
    .with_variants(Variants::Numbered { count: 30, x: Some(X), data: variant })
    .with_key(&[HEAD, TOTAL, FINAL_FACTOR, FINAL_VELOCITY], &[FLOW])
    .sample_from_book();

fn variant(number: u32, x: Number) -> Inputs {
    let row = VARIANTS.numbered(number);
    let pressure = row.number(TANK_PRESSURE.id);
    let pressure = if pressure.is_negative() { pressure - x } else { pressure + x };
    VARIANTS.add(Inputs::new(), row).with_number(TANK_PRESSURE, pressure)
}

#[derive(Clone, Copy)]
struct Pipeline {
    length: Expr,
    diameter: Expr,
    viscosity: Expr,
    coriolis: Expr,
    zeta: Expr,
    /// Kravtsov's Cд and B.
    rough: Expr,
    transition: Expr,
}

impl Pipeline {
    fn reynolds(self, velocity: Expr) -> Expr {
        reynolds_number(velocity, self.diameter, self.viscosity)
    }

    fn factor(self, reynolds: Expr) -> Expr {
        friction::kravtsov(reynolds, self.transition, self.rough)
    }

    /// How many velocity heads the pipeline takes.
    fn resistance(self, factor: Expr) -> Expr {
        self.coriolis + self.zeta + factor * (self.length / self.diameter)
    }
}

fn solve(calc: &Calculation) {
    let [temperature, length, coriolis] = [TEMPERATURE, LENGTH, CORIOLIS].map(|given| calc.given(given));
    calc.stage("head");
    let density = water::density(calc, DENSITY, temperature);
    let head = acting_head(calc, density);

    calc.stage("coefficients");
    let diameter = section::bore(calc, DIAMETER);
    let viscosity = water::viscosity(calc, VISCOSITY, temperature);
    let roughness =
        calc.replaced(ROUGHNESS).unwrap_or_else(|| friction::roughness(calc, ROUGHNESS, calc.choice(MATERIAL)));
    calc.require_above(diameter, roughness);
    let rough = calc.step(ROUGH_FACTOR, friction::kravtsov_c(roughness / diameter));
    let transition = calc.step(TRANSITION, friction::kravtsov_b(rough));
    let zeta = resistances::total(calc, diameter);
    calc.note(remark("coefficients").with("rough", rough));
    if calc.failed() {
        return;
    }
    let pipeline = Pipeline { length, diameter, viscosity, coriolis, zeta, rough, transition };

    calc.stage("approximations");
    let (velocity, factor) = approximate(calc, pipeline, head);

    calc.stage("flow");
    let area = calc.step(AREA, circle_area(calc, diameter));
    let flow = calc.step(FLOW, velocity * area);
    calc.conclude(remark("flow").with("head", head).with("flow", flow).with("velocity", velocity));
    check_bernoulli(calc, pipeline, head, velocity, factor);

    calc.stage("curve");
    characteristic(calc, pipeline, area, flow, head);
}

fn acting_head(calc: &Calculation, density: Expr) -> Expr {
    let pressure = calc.given(TANK_PRESSURE);
    let elevation = calc.step(ELEVATION, calc.given(TANK_LEVEL) - calc.given(OUTLET_LEVEL));
    let head = calc.step(HEAD, elevation + pressure / (density * calc.g()));
    if head.si() <= 0.0 {
        let cause = if pressure.si() < 0.0 && elevation.si() > 0.0 { TANK_PRESSURE } else { TANK_LEVEL };
        calc.error(remark("tank-no-head").with("head", head).about(cause));
    }
    calc.note(remark("head").with("pressure", pressure));
    head
}

/// The velocity and the friction factor at which the approximations settle.
fn approximate(calc: &Calculation, pipeline: Pipeline, head: Expr) -> (Expr, Expr) {
    calc.note(remark("first-guess").with("rough", pipeline.rough));
    let mut tried = vec![pipeline.rough.named("λ_0")];
    let (velocity, reynolds, factor) = loop {
        let (index, taken) = (tried.len() - 1, tried[tried.len() - 1]);
        let round @ (.., factor) = calc.in_row(APPROXIMATIONS, index, || {
            let velocity = calc.step(VELOCITY, (2 * calc.g() * head / pipeline.resistance(taken)).sqrt());
            let reynolds = calc.step(REYNOLDS, pipeline.reynolds(velocity));
            (velocity, reynolds, calc.step(FACTOR, pipeline.factor(reynolds)))
        });
        // Rounded values may swing between two neighbours for ever, so any earlier λ ends the search.
        let repeats_of = |earlier: &Expr| (factor / *earlier - 1).abs().below(SETTLED);
        let repeats = tried.iter().any(|earlier| (factor.si() / earlier.si() - 1.0).abs() < SETTLED);
        if index == 0 {
            journal::rests_on(|| repeats_of(&taken));
        } else if repeats {
            let condition = || tried.iter().map(repeats_of).fold(false.into(), Condition::or);
            journal::settled(APPROXIMATIONS.row(index), condition);
        }
        if repeats || calc.failed() || tried.len() == MOST_APPROXIMATIONS {
            break round;
        }
        tried.push(factor);
    };
    let (velocity, factor) = (velocity.as_settled(), factor.as_settled());
    calc.copy(FINAL_VELOCITY, velocity);
    calc.copy(FINAL_FACTOR, factor);
    calc.show(ROUNDS);
    let (velocity, factor) = (velocity.named("υ"), factor.named("λ"));
    let turbulent = reynolds.si() > TURBULENT;
    let settled = remark("settled").with("velocity", velocity).with("factor", factor);
    calc.note(settled.with("reynolds", reynolds.named("Re")).with("turbulent", turbulent));
    if !turbulent {
        calc.warn(remark("pipeline-not-turbulent").with("reynolds", reynolds.named("Re")));
    }
    (velocity, factor)
}

fn check_bernoulli(calc: &Calculation, pipeline: Pipeline, head: Expr, velocity: Expr, factor: Expr) {
    let friction =
        calc.step(FRICTION_LOSS, friction::darcy_loss(calc, factor, pipeline.length, pipeline.diameter, velocity));
    let local = calc.step(LOCAL_LOSS, fittings::local_loss(calc, pipeline.zeta, velocity));
    let outlet = calc.step(OUTLET_HEAD, pipeline.coriolis * velocity_head(calc, velocity));
    let spent = calc.step(SPENT_HEAD, outlet + friction + local);
    let residual = calc.step(RESIDUAL, deviation(spent, head));
    calc.note(remark("balance").with("residual", residual));
    let share = local / (local + friction);
    calc.conclude(remark("losses").with("share", share.printed_in("%")).with("short", share.si() > 0.2));
}

/// The head that the pipeline needs at a few round flows, the last of them above the flow found.
fn characteristic(calc: &Calculation, pipeline: Pipeline, area: Expr, flow: Expr, head: Expr) {
    if calc.failed() {
        return;
    }
    const ROUND: [f64; 9] = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];
    let spacing = round_up(flow.amount("l/s") / 4.5, &ROUND);
    let count = ((flow.amount("l/s") / spacing) as usize + 1).min(CURVE_POINTS.usual);
    let step = constant(Number::shortest(spacing), "l/s").same_as(|| {
        let decade = 10_f64.powf(spacing.log10().floor());
        let round = [0.1, 1.0, 10.0].into_iter().flat_map(|times| ROUND.map(|round| round * times * decade));
        let sizes: Vec<_> =
            round.map(|size| constant(Number::shortest(size), "l/s")).map(|size| (size, size)).collect();
        journal::reaching(&sizes, Some(flow / 4.5), false)
    });
    journal::rests_on(|| (journal::floor(flow / step) + 1).min(CURVE_POINTS.usual as i32).equals(count as i32));
    let needed = |velocity: Expr, factor: Expr| pipeline.resistance(factor) * velocity_head(calc, velocity);
    let point = |index: usize| {
        let flow = calc
            .accept(CURVE_FLOW, Number::shortest(spacing * (index + 1) as f64), "chosen")
            .found_as(|| step * (index as i32 + 1));
        let velocity = calc.step(CURVE_VELOCITY, flow / area);
        let reynolds = calc.step(CURVE_REYNOLDS, pipeline.reynolds(velocity));
        let factor = calc.step(CURVE_FACTOR, pipeline.factor(reynolds));
        (flow.si(), calc.step(CURVE_HEAD, needed(velocity, factor)).si())
    };
    let points: Vec<_> = (0..count).map(|index| calc.in_row(CURVE_POINTS, index, || point(index))).collect();
    calc.show(CURVE);

    let between = |flow: f64| {
        let velocity = constant(Number::shortest(flow), "m3/s") / area;
        if flow > 0.0 { needed(velocity, pipeline.factor(pipeline.reynolds(velocity))).si() } else { 0.0 }
    };
    let line = sampled(between, 0.0, points.last().map_or(0.0, |last| last.0), 30);
    let label = remark("working-point").with("flow", flow).with("head", head);
    let chart = Chart::new("curve", CURVE_FLOW, CURVE_HEAD).trace(Trace::points("curve", points).with_line(line));
    calc.chart(chart.mark(Mark::Point { label, at: (flow.si(), head.si()), axis: 0 }));
    calc.note(remark("curve").with("flow", flow).with("head", head));
}

/// The book's example: an open tank, an entry and a plug valve.
fn sample() -> Inputs {
    let tank = Inputs::new().with(TEMPERATURE, "20").with(TANK_LEVEL, "3.1").with(TANK_PRESSURE, "0");
    let pipe = tank.with(OUTLET_LEVEL, "0").with(LENGTH, "2.4").with(DIAMETER, "35");
    pipe.with_rows(LISTED, &[KIND, OWN_ANGLE], &["entry |", "plug-valve | 10.4"])
}
