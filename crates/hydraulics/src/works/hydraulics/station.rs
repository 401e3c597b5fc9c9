//! What works 2.5 and 2.6 share: the choice of pumps, their working point, and throttling against change of speed.

pub(super) mod chart;
mod own;
pub(super) mod quantities;

use worksheet::{Calculation, Expr, Number, Quantity, Remark, Series, constant, journal, remark};

use super::maker::with_pump;
use crate::laws::catalogue::{self, Curve, Pump, Suction};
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
pub(super) struct Station<'a> {
    pub(super) group: Group<'a>,
    pub(super) network: Network,
    pub(super) working: Point,
    /// None for a pump whose own curves do not give it.
    pub(super) efficiency: Option<Expr>,
}

pub(super) fn specific_weight(calc: &Calculation) -> Expr {
    if calc.has(SPECIFIC_WEIGHT) && !calc.has(DENSITY) {
        return calc.given(SPECIFIC_WEIGHT);
    }
    let density = water::density(calc, DENSITY, calc.given(TEMPERATURE));
    calc.step(SPECIFIC_WEIGHT, density * calc.g())
}

/// Like pumps, from the catalogue or from the sheet.
pub(super) enum Pumps {
    Listed(Group<'static>),
    Own { pump: Box<Pump>, parallel: i32, series: i32 },
}

impl Pumps {
    pub(super) fn group(&self) -> Group<'_> {
        match self {
            Pumps::Listed(group) => *group,
            Pumps::Own { pump, parallel, series } => Group { pump, parallel: *parallel, series: *series },
        }
    }
}

/// The branches, and the pumps in a branch, that the inputs give.
fn counts(calc: &Calculation) -> [i32; 2] {
    [IN_PARALLEL, IN_SERIES].map(|count| calc.optional(count).map_or(1, |count| count.si() as i32))
}

/// The catalogue's pumps that the inputs name, if they do. Another name is an error unless its curves are given.
pub(super) fn named_pumps(calc: &Calculation) -> Option<Group<'static>> {
    let name = calc.optional_text(PUMP)?;
    let [parallel, series] = counts(calc);
    let pump = catalogue::pump(&name);
    if pump.is_none() && !own::is_given(calc) {
        let families = catalogue::pumps().iter().filter(|pump| pump.name == pump.family).map(|pump| pump.name);
        let families = families.collect::<Vec<_>>().join(", ");
        calc.error(remark("station-unknown-pump").with("found", name).with("families", families).about(PUMP));
    }
    Some(Group { pump: pump?, parallel, series })
}

/// Takes the sheet's own pump, or the `named` ones, or chooses some. Warns where the catalogue has none to suit.
pub(super) fn select(
    calc: &Calculation,
    named: Option<Group<'static>>,
    network: Network,
    design: Point,
    least_flow: Expr,
) -> Option<Pumps> {
    let duty = Duty {
        flow: design.flow.amount("l/s"),
        head: design.head.si(),
        least_flow: least_flow.amount("l/s"),
        static_head: network.static_head.si(),
        resistance: network.resistance.amount(RESISTANCE_UNIT),
    };
    let at_design = |id| remark(id).with("flow", design.flow).with("head", design.head);
    if !calc.has(PUMP) && !own::is_given(calc) {
        journal::chosen_for([design.flow, design.head, least_flow, network.static_head, network.resistance]);
    }
    let listed = if calc.has(PUMP) { named } else { selection::choose(duty) };
    // A student's table of a catalogue's pump is an answer, and no new pump.
    if own::is_given(calc) && !listed.is_some_and(|group| own::is_copy_of(calc, group)) {
        if named.is_none() || calc.has(PUMP_SPEED) {
            let ([parallel, series], pump) = (counts(calc), Box::new(own::read(calc, network.specific_weight)?));
            let pumps = Pumps::Own { pump, parallel, series };
            calc.note(about_pumps(calc, at_design("own-pump"), pumps.group()));
            return Some(pumps);
        }
        calc.warn(remark("station-curve-unused").with("pump", calc.text(PUMP)).about(PUMP));
    }
    let Some(group) = listed else {
        calc.warn(at_design("station-no-pump"));
        return None;
    };
    if named.is_none() && (calc.has(IN_PARALLEL) || calc.has(IN_SERIES)) {
        calc.warn(remark("station-count-without-pump").about(PUMP));
    }
    calc.write(PUMP, group.pump.name);
    calc.copy(IN_PARALLEL, group.parallel.into());
    calc.copy(IN_SERIES, group.series.into());
    let chosen = about_pumps(calc, at_design("pump"), group).with("named", named.is_some());
    calc.note(
        chosen.with("speed", speed(calc, group).map(|speed| speed.named("n"))).with(
            "impeller",
            passport(calc, group, IMPELLER, group.pump.impeller).map(|impeller| impeller.named("D_к")),
        ),
    );
    let parts = marking::decode(group.pump.name).unwrap_or_default();
    let parts: Vec<_> = parts.into_iter().map(|part| remark(part.meaning).with("text", part.text)).collect();
    calc.note(about_pumps(calc, remark("marking"), group).with("parts", parts));
    Some(Pumps::Listed(group))
}

/// Gives a sentence the pumps' marking and count.
fn about_pumps(calc: &Calculation, sentence: Remark, group: Group) -> Remark {
    let Group { pump, parallel, series } = group;
    let named = match calc.optional_text(PUMP) {
        _ if pump.is_listed() => with_pump(sentence, pump),
        Some(name) => sentence.with("pump", name),
        None => sentence.with("pump", "own-pump"),
    };
    let counted = named.with("parallel", parallel as usize).with("series", series as usize);
    counted.with("count", (parallel * series) as usize).with("own", !pump.is_listed())
}

/// A value of the pump's passport: the catalogue's, which is `listed`, or the sheet's if it gives one.
pub(super) fn passport(calc: &Calculation, group: Group, quantity: Quantity, listed: f64) -> Option<Expr> {
    if group.pump.is_listed() {
        Some(rated(listed, quantity.unit().id(), quantity.symbol))
    } else {
        calc.optional(quantity)
    }
}

pub(super) fn speed(calc: &Calculation, group: Group) -> Option<Expr> {
    passport(calc, group, PUMP_SPEED, group.pump.speed)
}

/// A number of the catalogue, under a symbol.
pub(super) fn rated(amount: f64, unit: &str, symbol: &str) -> Expr {
    constant(Number::shortest(amount), unit).named(symbol)
}

/// Tabulates both curves, and draws them with their crossing and the `wanted` points, each under its label.
pub(super) fn working_point<'a>(
    calc: &Calculation,
    group: Group<'a>,
    network: Network,
    wanted: &[(&'static str, Point)],
) -> Option<Station<'a>> {
    calc.note(about_pumps(calc, remark("curves"), group));
    if group.pump.is_listed() {
        tabulate(calc, group, network)
    } else {
        own::tabulate(calc, group, network)
    }
    let station = cross(calc, group, network);
    let points: Vec<_> = wanted.iter().copied().chain(station.map(|found| ("working", found.working))).collect();
    calc.chart(chart::chart(calc, group, network, &points));
    station.filter(|_| !calc.failed())
}

/// Finds where the curves cross. Warns where they do not, within the pump's table.
fn cross<'a>(calc: &Calculation, group: Group<'a>, network: Network) -> Option<Station<'a>> {
    let head = group.head();
    let crossing = network.crossing(&head);
    let Some(flow) = calc.replaced(WORKING_FLOW).or_else(|| Some(calc.found(WORKING_FLOW, crossing?, "crossing")))
    else {
        let (last_flow, last_head) = head.points[head.points.len() - 1];
        let beyond = last_head > network.head(constant(Number::shortest(last_flow), "l/s")).si();
        calc.warn(about_pumps(calc, remark(if beyond { "station-beyond-curve" } else { "station-too-weak" }), group));
        return None;
    };
    let working = Point { flow, head: read(calc, WORKING_HEAD, flow, &head, "m") };
    let has_efficiency = !group.pump.efficiency.points.is_empty();
    let efficiency = has_efficiency.then(|| read_efficiency(calc, WORKING_EFFICIENCY, flow, group));
    Some(Station { group, network, working, efficiency })
}

/// Whether the catalogue gives the pumps' cavitation margin, and not their vacuum suction head.
pub(super) fn is_by_margin(calc: &Calculation, group: Group) -> bool {
    calc.branch("by-margin", group.pump.suction_kind == Suction::Margin, |by_margin| by_margin)
}

fn tabulate(calc: &Calculation, group: Group, network: Network) {
    let suction = if is_by_margin(calc, group) { CURVE_MARGIN } else { CURVE_VACUUM };
    let curves = [
        (CURVE_HEAD, group.head()),
        (CURVE_POWER, group.power()),
        (CURVE_EFFICIENCY, group.efficiency()),
        (suction, group.suction()),
    ];
    tabulate_curves(calc, CURVE_POINTS, CURVE_FLOW, &curves, network);
    calc.show(PUMP_CURVES);
    calc.show(NETWORK_CURVE);
}

/// Fills a row with the `curves` and the installation's head at each flow of the first curve.
fn tabulate_curves(
    calc: &Calculation,
    rows: Series,
    of_flow: Quantity,
    curves: &[(Quantity, Curve)],
    network: Network,
) {
    for (index, &(flow, _)) in curves[0].1.printed.iter().enumerate() {
        calc.in_row(rows, index, || {
            calc.copy(of_flow, constant(flow, "l/s"));
            for (quantity, curve) in curves {
                if let Some(&(_, value)) = curve.printed.iter().find(|point| point.0.value() == flow.value()) {
                    calc.copy(*quantity, constant(value, quantity.unit().id()));
                }
            }
            calc.step(NETWORK_HEAD, network.head(constant(flow, "l/s").named("Q")));
        });
    }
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
    /// The diameter or the speed at which the pumps give the target, where the passport has that of the whole pump.
    pub(super) setting: Option<Expr>,
    /// The same by the book's proportion.
    pub(super) by_book: Option<Expr>,
    /// Whether the book's limit for the method is kept at the first of these.
    pub(super) allowed: bool,
    /// The flow of the similar duty on the pumps' curve, where the setting goes by it.
    pub(super) similar: Option<Expr>,
}

impl Station<'_> {
    /// Whether the pumps give the design flow and head. Says so, or warns.
    pub(super) fn reaches(self, calc: &Calculation, design: Point) -> bool {
        let sentence = |id| {
            let points = remark(id).with("flow", self.working.flow).with("head", self.working.head);
            about_pumps(calc, points, self.group).with("design_flow", design.flow).with("design_head", design.head)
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

    /// Warns of a flow at which the catalogue's pumps are not meant to run.
    pub(super) fn check_range(self, calc: &Calculation, flow: Expr) {
        if self.group.pump.is_listed() && !self.group.suits(flow.amount("l/s")) {
            let (low, high) = self.group.suction().range();
            let warning = about_pumps(calc, remark("station-outside-range"), self.group).with("flow", flow);
            calc.warn(warning.with("low", rated(low, "l/s", "Q")).with("high", rated(high, "l/s", "Q")));
        }
    }

    /// The shaft power of all the pumps, N = γQH/η.
    pub(super) fn power(self, point: Point, efficiency: Expr) -> Expr {
        self.network.specific_weight * point.flow * point.head / efficiency
    }

    /// The efficiency and the power at the working point. Warns where the pump's curves do not give them.
    pub(super) fn working_power(self, calc: &Calculation) -> Option<(Expr, Expr)> {
        let Some(efficiency) = self.efficiency else {
            calc.warn(remark("station-no-efficiency").about(CURVE_EFFICIENCY));
            return None;
        };
        let curve = self.group.power();
        if self.group.pump.is_listed() || curve.at(self.working.flow.amount("l/s")).is_some() {
            read(calc, CATALOGUE_POWER, self.working.flow, &curve, "kW");
        } else {
            calc.note("no-power-curve");
        }
        Some((efficiency, calc.step(WORKING_POWER, self.power(self.working, efficiency))))
    }

    pub(super) fn throttle(self, calc: &Calculation, flow: Expr) -> Regulated {
        let head = read(calc, THROTTLED_HEAD, flow, &self.group.head(), "m");
        let efficiency = read_efficiency(calc, THROTTLED_EFFICIENCY, flow, self.group);
        let power = calc.step(THROTTLED_POWER, self.power(Point { flow, head }, efficiency));
        Regulated { head, efficiency, power, setting: None, by_book: None, allowed: true, similar: None }
    }

    /// The flow of the duty on the pumps' curve that is similar to `target`: such duties lie on a parabola through the
    /// origin. The book's proportions take the working point for it, which holds only with no static head.
    pub(super) fn similar_flow(self, calc: &Calculation, target: Point) -> Option<Expr> {
        let steepness = target.head.number_in("m") / target.flow.number_in("l/s").squared();
        let Some(similar) = self.group.head().meeting(0.into(), steepness) else {
            calc.warn(remark("station-no-similar-duty").with("flow", target.flow));
            return None;
        };
        if calc.row().is_none_or(|row| row.index == 0) {
            calc.note("similar-duty");
        }
        Some(calc.found(SIMILAR_FLOW, similar, "similar-crossing"))
    }

    /// Slows the pumps by the book's proportion, and then by the `similar` flow, by which the limit is judged.
    pub(super) fn slow_down(
        self,
        calc: &Calculation,
        target: Point,
        efficiency: Expr,
        similar: impl FnOnce() -> Option<Expr>,
    ) -> Regulated {
        let full_speed = speed(calc, self.group);
        let slowed = |[of_speed, of_ratio]: [Quantity; 2], flow: Expr| {
            let speed = full_speed.map(|full| calc.step(of_speed, full * (target.flow / flow)));
            (speed, calc.step(of_ratio, speed.zip(full_speed).map_or(target.flow / flow, |(speed, full)| speed / full)))
        };
        let by_book = slowed([REDUCED_SPEED, SPEED_RATIO], self.working.flow);
        let power = calc.step(SLOWED_POWER, self.power(target, efficiency));
        let similar = similar();
        let (setting, ratio) = similar.map_or(by_book, |flow| slowed([SIMILAR_SPEED, SIMILAR_RATIO], flow));
        let allowed = SPEED_RATIOS.contains(&ratio.si());
        calc.note(remark("speed-ratio").with("ratio", ratio).with("allowed", allowed));
        if !allowed {
            calc.warn(remark("station-too-slow").with("ratio", ratio).with("flow", target.flow));
        }
        Regulated { head: target.head, efficiency, power, setting, by_book: by_book.0, allowed, similar }
    }
}

/// The efficiency of slowed pumps, by that of the working point.
pub(super) fn slowed_efficiency(calc: &Calculation, working: Expr) -> Expr {
    calc.step(SLOWED_EFFICIENCY, 0.98 * working)
}
