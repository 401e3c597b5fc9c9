//! The second half of lab 8: one pump, two in parallel and two in series, on the network of a variant.

use worksheet::{
    Basis, Calculation, Chart, Csv, Expr, Inputs, Mark, Number, Point, Quantity, Relation, Series, Table, Trace,
    Variants, journal, root,
};
use worksheet::{columns, constant, remark};

use super::pipe::{self, REYNOLDS, ROUGHNESS, STATE, VELOCITY, Wall, ZONES};
use super::pump::{FLOW, HEAD};
use crate::laws::characteristic::Characteristic;
use crate::laws::flow::{pipe_velocity, reynolds_number, velocity_head};
use crate::laws::section::{SECTION, Section};
use crate::numerics::sampled;

static NETWORKS: Csv = Csv::new(include_str!("../../../data/networks.csv"));
pub(super) const VARIANTS: Variants = Variants::Numbered { count: 13, x: None, data: variant };

/// The range of flows is parted into this many intervals.
const INTERVALS: i32 = 5;
const POINTS: Series = Series::new("points", INTERVALS as usize + 1).at_least(0).curve();

/// The curves fix a working point no closer than to this share of its flow.
const SAME_FLOW: f64 = 0.02;

const STATIC_HEAD: Quantity = Quantity::new("static_head", "H_ст", "m").usually(-20.0, 100.0);
const LENGTH: Quantity = Quantity::new("length", "L", "m").positive().usually(1.0, 5000.0);
const DIAMETER: Quantity = pipe::DIAMETER.in_unit("m").usually(0.005, 0.5);
const PIPE: Section = Section { diameter: DIAMETER, ..SECTION };
const LOCAL_LOSSES: Quantity = Quantity::new("local_coefficients", "Σξ", "").not_negative();
const GREATEST_FLOW: Quantity = pipe::FLOW.twin("greatest_flow", "Q_max");
const NETWORK_FLOW: Quantity = FLOW.twin("network_flow", "Q");
const ZONE: Quantity = Quantity::choice("zone", &ZONES);
const FACTOR: Quantity = Quantity::new("friction_factor", "λ", "").friction_factor();
const LOSS: Quantity = Quantity::new("loss", "h_ω", "m");
const NETWORK_HEAD: Quantity = HEAD.twin("network_head", "H");
const PARALLEL_GAIN: Quantity = Quantity::new("parallel_gain", "K_парал", "");
const SERIES_GAIN: Quantity = Quantity::new("series_gain", "K_послід", "");

pub(super) const GIVEN: Table = Table::list(
    "given",
    columns![
        [STATIC_HEAD.optional(), LENGTH.optional()],
        PIPE.wall_columns(),
        [
            DIAMETER.optional(),
            LOCAL_LOSSES.optional(),
            GREATEST_FLOW.reference(),
            STATE.optional(),
            ROUGHNESS.reference(),
        ]
    ],
);
pub(super) const CURVE: Table = Table::of(
    "network",
    POINTS,
    &[
        NETWORK_FLOW.computed(),
        VELOCITY.computed(),
        REYNOLDS.computed(),
        ZONE.computed(),
        FACTOR.computed(),
        LOSS.computed(),
        NETWORK_HEAD.computed(),
    ],
);

/// A way to work the pumps: by how much it multiplies one pump's flow and head, and its working point.
struct Coupling {
    id: &'static str,
    times: Point,
    flow: Quantity,
    head: Quantity,
}

const fn coupling(id: &'static str, times: Point, flow: [&'static str; 2], head: [&'static str; 2]) -> Coupling {
    Coupling { id, times, flow: Quantity::new(flow[0], flow[1], "l/s"), head: HEAD.twin(head[0], head[1]) }
}

const COUPLINGS: [Coupling; 3] = [
    coupling("single", (1.0, 1.0), ["single_working_flow", "Q_A"], ["single_working_head", "H_A"]),
    coupling("parallel", (2.0, 1.0), ["parallel_working_flow", "Q_B"], ["parallel_working_head", "H_B"]),
    coupling("series", (1.0, 2.0), ["series_working_flow", "Q_C"], ["series_working_head", "H_C"]),
];

/// The flow and the head of each of [`COUPLINGS`], where its curve meets the network's.
type WorkingPoints = [Option<(Expr, Expr)>; 3];

pub(super) const CHECKPOINTS: [Quantity; 6] =
    [COUPLINGS[0].flow, COUPLINGS[0].head, COUPLINGS[1].flow, COUPLINGS[1].head, COUPLINGS[2].flow, COUPLINGS[2].head];
pub(super) const ANSWERS: [Quantity; 2] = [PARALLEL_GAIN, SERIES_GAIN];

fn variant(number: u32, _: Number) -> Inputs {
    let columns =
        [(STATIC_HEAD, "static head"), (LENGTH, "length"), (DIAMETER, "diameter"), (LOCAL_LOSSES, "local losses")];
    let row = NETWORKS.row(&number.to_string());
    columns
        .into_iter()
        .fold(Inputs::new(), |inputs, (quantity, column)| inputs.with_number(quantity, row.number(column)))
}

/// The tested pump.
pub(super) struct Pump {
    /// Its head by its flow.
    pub heads: Characteristic,
    /// Whether that goes as a centrifugal pump's does.
    pub is_usual: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Pipeline {
    static_head: Expr,
    length: Expr,
    diameter: Expr,
    local_losses: Expr,
}

/// None if the sheet has neither a variant nor a network of its own.
pub(super) fn read(calc: &Calculation) -> Option<Pipeline> {
    [STATIC_HEAD, LENGTH, DIAMETER, PIPE.outer, LOCAL_LOSSES].into_iter().any(|quantity| calc.has(quantity)).then(
        || {
            let [static_head, length] = [STATIC_HEAD, LENGTH].map(|quantity| calc.given(quantity));
            let (diameter, local_losses) = (PIPE.diameter(calc), calc.given(LOCAL_LOSSES));
            Pipeline { static_head, length, diameter, local_losses }
        },
    )
}

struct Network<'a> {
    calc: &'a Calculation,
    pipeline: Pipeline,
    viscosity: Expr,
    wall: Wall,
}

impl Network<'_> {
    /// Formula 8.7.
    fn loss(&self, factor: Expr, velocity: Expr) -> Expr {
        let Pipeline { length, diameter, local_losses, .. } = self.pipeline;
        (factor * (length / diameter) + local_losses) * velocity_head(self.calc, velocity)
    }

    /// The head that a flow loses, with no step on the page.
    fn loss_at(&self, flow: Expr) -> Expr {
        let diameter = self.pipeline.diameter;
        let velocity = pipe_velocity(self.calc, flow, diameter);
        self.loss(self.wall.factor(reynolds_number(velocity, diameter, self.viscosity)), velocity)
    }

    /// The head that a flow needs, both in SI.
    fn head(&self, flow: f64) -> f64 {
        let loss = || self.loss_at(constant(Number::shortest(flow), "m3/s")).si();
        self.pipeline.static_head.si() + if flow > 0.0 { loss() } else { 0.0 }
    }

    /// One row of table 8.4.
    fn tabulate(&self, flow: Expr) -> Point {
        let (calc, Pipeline { static_head, diameter, .. }) = (self.calc, self.pipeline);
        let loss = if flow.si() > 0.0 {
            let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
            let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, diameter, self.viscosity));
            self.wall.name_zone(calc, reynolds);
            calc.state_alternative(ZONE, self.wall.factor(reynolds));
            let factor = calc.step(FACTOR, self.wall.factor(reynolds));
            calc.step(LOSS, self.loss(factor, velocity))
        } else {
            calc.copy(VELOCITY, constant(0, "m/s"));
            calc.copy(REYNOLDS, 0.into());
            calc.accept(LOSS, 0, remark("at-rest").based_on(Basis::Convention))
        };
        (flow.si(), calc.step(NETWORK_HEAD, static_head + loss).si())
    }
}

impl Coupling {
    fn points(&self, single: &[Point]) -> Vec<Point> {
        single.iter().map(|(flow, head)| (flow * self.times.0, head * self.times.1)).collect()
    }

    /// The flow and the head where the curves cross, or a warning that they do not. Of two crossings the right-hand
    /// one is stable.
    fn working_point(&self, network: &Network, curve: &Characteristic) -> Option<(Expr, Expr)> {
        let (calc, (flows, heads)) = (network.calc, self.times);
        let surplus = |flow: f64| heads * curve.at(flow / flows).unwrap_or(f64::NAN) - network.head(flow);
        let (least, greatest) = curve.span()?;
        let scan = sampled(surplus, flows * least, flows * greatest, 20);
        let lift = |flow: Expr| heads * curve.law(flow / flows).with_unit("m");
        let end = flows * curve.reach()?;
        journal::rests_on(|| lift(end).above(network.pipeline.static_head + network.loss_at(end)));
        let beyond = scan.last().is_some_and(|end| end.1 > 0.0);
        let span = scan.windows(2).rfind(|pair| !beyond && pair[0].1 > 0.0);
        let Some(flow) = span.and_then(|pair| root(surplus, pair[0].0, pair[1].0)) else {
            let reason = if beyond { "working-point-beyond-test" } else { "network-above-pumps" };
            journal::chosen_for((!beyond).then_some(network.pipeline.static_head));
            calc.note(remark("no-crossing").with("coupling", self.id).with("beyond", beyond));
            calc.warn(remark(reason).with("coupling", self.id));
            return None;
        };
        let spare = Relation::new(FLOW.unit(), |flow| lift(flow) - network.loss_at(flow));
        let flow = spare.solved(network.pipeline.static_head, flow);
        Some((calc.found(self.flow, flow, "crossing"), calc.found(self.head, lift(flow), "crossing")))
    }
}

/// Shows the table of `couplings`, computes the network, and finds what a second pump gains on it.
pub(super) fn couple(calc: &Calculation, pump: &Pump, pipeline: Option<Pipeline>, couplings: Table) {
    calc.stage("couplings");
    calc.note("couplings");
    calc.show(couplings);
    let reach = pump.heads.reach().filter(|_| pump.heads.settings() >= 3);
    let Some((pipeline, reach)) = pipeline.zip(reach) else {
        calc.warn(if reach.is_some() { "network-not-given" } else { "pump-curve-undefined" });
        return calc.chart(pumps_chart("couplings", pump));
    };

    calc.stage("network");
    let network = Network { calc, pipeline, viscosity: pipe::viscosity(calc), wall: Wall::of(calc, pipeline.diameter) };
    let greatest = calc.replaced(GREATEST_FLOW);
    let greatest = greatest.unwrap_or_else(|| calc.found(GREATEST_FLOW, reach, "greatest-run"));
    let flow = |index| match index {
        0 => calc.accept(NETWORK_FLOW, 0, remark("range-start").based_on(Basis::Convention)),
        _ => calc.step(NETWORK_FLOW, 2 * greatest * (Expr::from(index) / INTERVALS).named("k")),
    };
    let row = |index: i32| calc.in_row(POINTS, index as usize, || network.tabulate(flow(index)));
    let table: Vec<Point> = (0..=INTERVALS).map(row).collect();
    if calc.failed() {
        return;
    }
    calc.show(CURVE);

    calc.stage("working-points");
    let points = COUPLINGS.each_ref().map(|coupling| coupling.working_point(&network, &pump.heads));
    calc.chart(network_chart(&network, pump, table, greatest.si().max(reach.si()), points));
    compare(calc, points, pump.is_usual);
}

/// The heads of one pump and of both couplings.
fn pumps_chart(caption: &'static str, pump: &Pump) -> Chart {
    let single = pump.heads.trace(caption);
    COUPLINGS.iter().fold(Chart::new(caption, COUPLINGS[0].flow.renamed("Q"), HEAD), |chart, coupling| {
        chart
            .trace(Trace::points(coupling.id, coupling.points(&single.points)).with_line(coupling.points(&single.line)))
    })
}

/// The network's head by its flow, as a hand would draw it through `points`. The formulas of λ jump from zone to zone,
/// so here the resistance changes evenly between the points. Of two near ones the earlier counts.
fn drawn_curve(static_head: f64, points: Vec<Point>) -> impl Fn(f64) -> f64 {
    const NEAR: f64 = 0.1;
    let mut resistances: Vec<Point> = Vec::new();
    for (flow, head) in points.into_iter().filter(|point| point.0 > 0.0) {
        if resistances.iter().all(|(known, _)| (flow / known).ln().abs() > NEAR) {
            resistances.push((flow, (head - static_head) / (flow * flow)));
        }
    }
    resistances.sort_by(|one, other| one.0.total_cmp(&other.0));
    move |flow| {
        let next = resistances.partition_point(|point| point.0 < flow);
        let resistance = match (resistances[..next].last(), resistances.get(next)) {
            (Some(low), Some(high)) => low.1 + (high.1 - low.1) * (flow - low.0) / (high.0 - low.0),
            (low, high) => low.or(high).map_or(0.0, |point| point.1),
        };
        static_head + resistance * flow * flow
    }
}

/// The pumps' curves with that of the network, through the points of its `table`, and the working points.
fn network_chart(network: &Network, pump: &Pump, mut table: Vec<Point>, greatest: f64, points: WorkingPoints) -> Chart {
    // A narrow pipe needs thousands of metres at the end of the range, which would flatten the pumps' curves.
    let highest = pump.heads.line().iter().map(|point| point.1).fold(0.0, f64::max);
    let ceiling = (2.3 * highest).max(network.pipeline.static_head.si() + 0.3 * highest);
    let reach = 2.0 * greatest;
    let crossings = points.iter().flatten().map(|(flow, head)| (flow.si(), head.si()));
    let head = drawn_curve(network.pipeline.static_head.si(), crossings.chain(table.iter().copied()).collect());
    let reach = root(|flow| head(flow) - ceiling, 0.0, reach).unwrap_or(reach);
    table.retain(|point| point.1 <= ceiling);
    let cut = table.len() < POINTS.usual;
    let needed = Trace::points("network", table).with_line(sampled(head, 0.0, reach, 60));
    let marks = COUPLINGS.iter().zip(points).filter_map(|(coupling, point)| {
        let label = remark("working-point").with("coupling", coupling.id);
        point.map(|(flow, head)| Mark::Point { label, at: (flow.si(), head.si()), axis: 0 })
    });
    let mut chart = marks.fold(pumps_chart("network", pump).trace(needed), Chart::mark);
    chart.caption = chart.caption.with("cut", cut);
    chart
}

/// Formulas 8.8 and 8.9.
fn compare(calc: &Calculation, points @ [single, parallel, series]: WorkingPoints, is_usual: bool) {
    let parallel_gain = parallel.zip(single).map(|(two, one)| calc.step(PARALLEL_GAIN, two.0 / one.0));
    let lifting = single.filter(|one| one.1.si() > 0.0);
    let series_gain = series.zip(lifting).map(|(two, one)| calc.step(SERIES_GAIN, two.1 / one.1));
    let point = |(coupling, point): (&Coupling, Option<(Expr, Expr)>)| {
        point.map(|(flow, head)| remark("point").with("coupling", coupling.id).with("flow", flow).with("head", head))
    };
    calc.conclude(
        remark("working-points").with("points", COUPLINGS.iter().zip(points).filter_map(point).collect::<Vec<_>>()),
    );
    let flows = parallel.zip(series).map(|(parallel, series)| (parallel.0.si(), series.0.si()));
    let better = flows
        .filter(|flows| (flows.0 / flows.1 - 1.0).abs() > SAME_FLOW)
        .map(|flows| COUPLINGS[if flows.0 > flows.1 { 1 } else { 2 }].id);
    calc.conclude(
        remark("gains")
            .with("parallel", parallel_gain)
            .with("series", series_gain)
            .with("better", better)
            .with("equal", flows.is_some() && better.is_none())
            .with("suspect", !is_usual),
    );
}

#[cfg(test)]
mod tests {
    use worksheet::Variant;

    use super::super::pump::{WORK, sample};
    use super::*;
    use crate::testing::*;

    fn on_network(variant: Option<Variant>) -> Inputs {
        let mut inputs = sample();
        inputs.variant = variant;
        inputs
    }

    #[test]
    fn matches_a_separate_calculation() {
        // In Python: a least-squares parabola for the pump, and bisection for the crossings.
        let solution = exact(&WORK, &on_network(Some(Variant::Numbered { number: 1, x: None })));
        assert_values(&solution, NETWORK_HEAD, &[2.0, 9.4071, 30.178, 65.401, 114.71, 178.11]);
        for (quantity, expected) in
            CHECKPOINTS.into_iter().zip([0.00050316, 16.202, 0.00056178, 19.64, 0.00065156, 25.627])
        {
            assert_values(&solution, quantity, &[expected]);
        }
        assert_values(&solution, PARALLEL_GAIN, &[1.1165]);
        assert_values(&solution, SERIES_GAIN, &[1.5817]);
    }

    #[test]
    fn a_second_pump_gains_something_but_never_doubles_in_any_variant() {
        assert_eq!(NETWORKS.rows().count(), VARIANTS.all().len());
        for variant in VARIANTS.all() {
            let solution = printed(&WORK, &on_network(Some(variant)));
            assert!(solution.warnings.is_empty(), "{variant:?}: {:?}", solution.warnings);
            assert!(ANSWERS.iter().all(|gain| (1.0..=2.01).contains(&value(&solution, *gain))), "{variant:?}");
        }
    }

    #[test]
    fn says_when_the_curves_do_not_cross() {
        let high = printed(&WORK, &sample().with(STATIC_HEAD, "30"));
        assert!(ids(&high.warnings).ends_with(&["network-above-pumps"; 2]));
        assert_eq!((values(&high, COUPLINGS[2].flow).len(), values(&high, SERIES_GAIN).len()), (1, 0));
        let wide = printed(&WORK, &sample().with(DIAMETER, "0.1"));
        assert!(ids(&wide.warnings).ends_with(&["working-point-beyond-test"; 3]));
    }

    #[test]
    fn a_sheet_with_no_variant_still_gives_the_pump_and_the_couplings() {
        assert_eq!(ids(&printed(&WORK, &on_network(None)).warnings), ["network-not-given"]);
    }
}
