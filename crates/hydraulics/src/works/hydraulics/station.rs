//! What works 2.5 and 2.6 share: the choice of pumps, their working point, and throttling against change of speed.

mod chart;
pub(super) mod quantities;

use worksheet::{Calculation, Expr, Number, Quantity, Remark, constant, remark};

use super::maker::with_pump;
use crate::laws::catalogue::{self, Curve, Suction};
use crate::laws::selection::{self, Duty, Group};
use crate::laws::{marking, water};
use quantities::*;

/// The limits of the ratio of speeds, within which the efficiency falls by no more than 2 %.
const SPEED_RATIOS: std::ops::RangeInclusive<f64> = 0.5..=1.3;

/// A flow and a head.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) flow: Expr,
    pub(super) head: Expr,
}

/// The installation that the pumps serve.
#[derive(Clone, Copy)]
pub(super) struct Network {
    pub(super) specific_weight: Expr,
    pub(super) static_head: Expr,
    pub(super) resistance: Expr,
}

impl Network {
    pub(super) fn head(self, flow: Expr) -> Expr {
        self.static_head + self.resistance * flow.squared()
    }

    fn crossing(self, head: &Curve) -> Option<Expr> {
        head.meeting(self.static_head, self.resistance.number_in(RESISTANCE_UNIT))
    }
}

/// The pumps at work in their installation.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub(super) group: Group,
    pub(super) network: Network,
    pub(super) working: Point,
    pub(super) efficiency: Expr,
}

pub(super) fn specific_weight(calc: &Calculation) -> Expr {
    let density = water::density(calc, DENSITY, calc.given(TEMPERATURE));
    calc.step(SPECIFIC_WEIGHT, density * calc.g())
}

/// The pumps that the inputs name, if they do.
pub(super) fn named_pumps(calc: &Calculation) -> Option<Group> {
    let name = calc.optional_text(PUMP)?;
    let [parallel, series] = [IN_PARALLEL, IN_SERIES].map(|count| calc.optional(count).map_or(1, |n| n.si() as i32));
    let pump = catalogue::pump(&name);
    if pump.is_none() {
        let families = catalogue::pumps().iter().filter(|pump| pump.name == pump.family).map(|pump| pump.name);
        let families = families.collect::<Vec<_>>().join(", ");
        calc.error(remark("station-unknown-pump").with("found", name).with("families", families).about(PUMP));
    }
    Some(Group { pump: pump?, parallel, series })
}

/// Takes the `named` pumps or chooses some, and decodes their marking. Warns where the catalogue has none to suit.
pub(super) fn select(
    calc: &Calculation,
    named: Option<Group>,
    network: Network,
    design: Point,
    least_flow: Expr,
) -> Option<Group> {
    let duty = Duty {
        flow: design.flow.amount("l/s"),
        head: design.head.si(),
        least_flow: least_flow.amount("l/s"),
        static_head: network.static_head.si(),
        resistance: network.resistance.amount(RESISTANCE_UNIT),
    };
    let at_design = |id| remark(id).with("flow", design.flow).with("head", design.head);
    let Some(group) = named.or_else(|| selection::choose(duty)) else {
        calc.warn(at_design("station-no-pump"));
        return None;
    };
    if named.is_none() && (calc.has(IN_PARALLEL) || calc.has(IN_SERIES)) {
        calc.warn(remark("station-count-without-pump").about(PUMP));
    }
    calc.write(PUMP, group.pump.name);
    calc.copy(IN_PARALLEL, group.parallel.into());
    calc.copy(IN_SERIES, group.series.into());
    calc.note(about_pumps(at_design("pump"), group).with("named", named.is_some()));
    let parts = marking::decode(group.pump.name).unwrap_or_default();
    let parts: Vec<_> = parts.into_iter().map(|part| remark(part.meaning).with("text", part.text)).collect();
    calc.note(about_pumps(remark("marking"), group).with("parts", parts));
    Some(group)
}

/// Gives a sentence the pumps' marking, count and rated data.
fn about_pumps(sentence: Remark, group: Group) -> Remark {
    let Group { pump, parallel, series } = group;
    with_pump(sentence, pump)
        .with("parallel", parallel as usize)
        .with("series", series as usize)
        .with("count", (parallel * series) as usize)
        .with("speed", rated(pump.speed, "rpm", "n"))
        .with("impeller", rated(pump.impeller, "mm", "D_к"))
}

/// A number of the catalogue, under a symbol.
pub(super) fn rated(amount: f64, unit: &str, symbol: &str) -> Expr {
    constant(Number::shortest(amount), unit).named(symbol)
}

/// Tabulates both curves, and draws them with their crossing and the `wanted` points, each under its label.
pub(super) fn working_point(
    calc: &Calculation,
    group: Group,
    network: Network,
    wanted: &[(&'static str, Point)],
) -> Option<Station> {
    tabulate(calc, group, network);
    let station = cross(calc, group, network);
    let points: Vec<_> = wanted.iter().copied().chain(station.map(|found| ("working", found.working))).collect();
    calc.chart(chart::chart(group, network, &points));
    station.filter(|_| !calc.failed())
}

/// Finds where the curves cross. Warns where they do not, within the catalogue's table.
fn cross(calc: &Calculation, group: Group, network: Network) -> Option<Station> {
    let head = group.head();
    let crossing = network.crossing(&head);
    let Some(flow) = calc.replaced(WORKING_FLOW).or_else(|| Some(calc.found(WORKING_FLOW, crossing?, "crossing")))
    else {
        let (last_flow, last_head) = head.points[head.points.len() - 1];
        let beyond = last_head > network.head(constant(Number::shortest(last_flow), "l/s")).si();
        calc.warn(about_pumps(remark(if beyond { "station-beyond-curve" } else { "station-too-weak" }), group));
        return None;
    };
    let working = Point { flow, head: read(calc, WORKING_HEAD, flow, &head, "m") };
    let efficiency = read_efficiency(calc, WORKING_EFFICIENCY, flow, group);
    Some(Station { group, network, working, efficiency })
}

/// Whether the catalogue gives the pumps' cavitation margin, and not their vacuum suction head.
pub(super) fn is_by_margin(calc: &Calculation, group: Group) -> bool {
    calc.branch("by-margin", group.pump.suction_kind == Suction::Margin, |by_margin| by_margin)
}

fn tabulate(calc: &Calculation, group: Group, network: Network) {
    let suction = if is_by_margin(calc, group) { CURVE_MARGIN } else { CURVE_VACUUM };
    let head = group.head();
    let flows: Vec<_> = head.printed.iter().map(|point| point.0).collect();
    let curves = [
        (CURVE_HEAD, head),
        (CURVE_POWER, group.power()),
        (CURVE_EFFICIENCY, group.efficiency()),
        (suction, group.suction()),
    ];
    calc.note(about_pumps(remark("curves"), group));
    for (index, &flow) in flows.iter().enumerate() {
        calc.in_row(CURVE_POINTS, index, || {
            calc.copy(CURVE_FLOW, constant(flow, "l/s"));
            for (quantity, curve) in &curves {
                if let Some(&(_, value)) = curve.printed.iter().find(|point| point.0.value() == flow.value()) {
                    calc.copy(*quantity, constant(value, quantity.unit().id()));
                }
            }
            calc.step(NETWORK_HEAD, network.head(constant(flow, "l/s").named("Q")));
        });
    }
    calc.show(PUMP_CURVES);
    calc.show(NETWORK_CURVE);
}

/// Reads a curve of the pumps at a flow.
pub(super) fn read(calc: &Calculation, quantity: Quantity, flow: Expr, curve: &Curve, unit: &str) -> Expr {
    calc.look_up(quantity, flow, &curve.printed, ("l/s", unit), "pump-curve")
}

/// The efficiency at a flow, as a fraction.
fn read_efficiency(calc: &Calculation, quantity: Quantity, flow: Expr, group: Group) -> Expr {
    let fractions: Vec<_> =
        group.efficiency().printed.iter().map(|&(flow, percent)| (flow, percent.shifted(-2))).collect();
    calc.look_up(quantity, flow, &fractions, ("l/s", ""), "pump-curve")
}

/// What turning the pumps down by one method gives.
#[derive(Clone, Copy)]
pub(super) struct Regulated {
    pub(super) head: Expr,
    pub(super) efficiency: Expr,
    pub(super) power: Expr,
    /// Whether the book's limit for the method is kept.
    pub(super) allowed: bool,
}

impl Station {
    /// Whether the pumps give the design flow and head. Says so, or warns.
    pub(super) fn reaches(self, calc: &Calculation, design: Point) -> bool {
        let sentence = |id| {
            let points = remark(id).with("flow", self.working.flow).with("head", self.working.head);
            about_pumps(points, self.group).with("design_flow", design.flow).with("design_head", design.head)
        };
        let reaches = self.working.flow.si() >= design.flow.si() && self.working.head.si() >= design.head.si();
        if reaches {
            calc.note(
                sentence("reaches").with("excess", ((self.working.flow / design.flow - 1).percent()).printed_in("%")),
            );
            calc.conclude(sentence("pump"));
        } else {
            calc.warn(sentence("station-falls-short"));
        }
        reaches
    }

    /// Warns of a flow at which the pumps are not meant to run.
    pub(super) fn check_range(self, calc: &Calculation, flow: Expr) {
        if !self.group.suits(flow.amount("l/s")) {
            let (low, high) = self.group.suction().range();
            let warning = about_pumps(remark("station-outside-range"), self.group).with("flow", flow);
            calc.warn(warning.with("low", rated(low, "l/s", "Q")).with("high", rated(high, "l/s", "Q")));
        }
    }

    /// The shaft power of all the pumps, N = γQH/η.
    pub(super) fn power(self, point: Point, efficiency: Expr) -> Expr {
        self.network.specific_weight * point.flow * point.head / efficiency
    }

    /// The power at the working point: off the curve, and by the formula.
    pub(super) fn working_power(self, calc: &Calculation) -> Expr {
        read(calc, CATALOGUE_POWER, self.working.flow, &self.group.power(), "kW");
        calc.step(WORKING_POWER, self.power(self.working, self.efficiency))
    }

    pub(super) fn throttle(self, calc: &Calculation, flow: Expr) -> Regulated {
        let head = read(calc, THROTTLED_HEAD, flow, &self.group.head(), "m");
        let efficiency = read_efficiency(calc, THROTTLED_EFFICIENCY, flow, self.group);
        let power = calc.step(THROTTLED_POWER, self.power(Point { flow, head }, efficiency));
        Regulated { head, efficiency, power, allowed: true }
    }

    pub(super) fn slowed_efficiency(self, calc: &Calculation) -> Expr {
        calc.step(SLOWED_EFFICIENCY, 0.98 * self.efficiency)
    }

    pub(super) fn slow_down(self, calc: &Calculation, target: Point, efficiency: Expr) -> Regulated {
        let full_speed = rated(self.group.pump.speed, "rpm", "n_1");
        let speed = calc.step(REDUCED_SPEED, full_speed * (target.flow / self.working.flow));
        let ratio = calc.step(SPEED_RATIO, speed / full_speed);
        let allowed = SPEED_RATIOS.contains(&ratio.si());
        calc.note(remark("speed-ratio").with("allowed", allowed));
        if !allowed {
            calc.warn(remark("station-too-slow").with("ratio", ratio).with("flow", target.flow));
        }
        let power = calc.step(SLOWED_POWER, self.power(target, efficiency));

        // The book's proportion holds only where the installation has no static head. Similar duties lie on the
        // parabola through the origin and the target.
        let steepness = target.head.number_in("m") / target.flow.number_in("l/s").squared();
        if let Some(similar) =
            self.group.head().meeting(0.into(), steepness).filter(|_| self.network.static_head.si() > 0.0)
        {
            if calc.row().is_none_or(|row| row.index == 0) {
                calc.note("similar-duty");
            }
            let similar = calc.found(SIMILAR_FLOW, similar, "similar-crossing");
            calc.step(SIMILAR_SPEED, full_speed * (target.flow / similar));
        }
        Regulated { head: target.head, efficiency, power, allowed }
    }
}
