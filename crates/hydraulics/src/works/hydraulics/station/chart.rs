//! The curves of the pumps and of the installation on one chart, and the ways to regulate on another.

use worksheet::{Axis, Calculation, Chart, Mark, Remark, Trace, remark};

use super::quantities::*;
use super::{Network, Point, Regulated, Station, about_pumps};
use crate::laws::catalogue::{Curve, Suction};
use crate::laws::selection::Group;
use crate::numerics::sampled;

/// How far the installation's curve is drawn above the highest head on the chart.
const HEADROOM: f64 = 1.15;
const SEGMENTS: usize = 40;

/// The chart with these points marked.
pub(super) fn chart(calc: &Calculation, group: Group, network: Network, points: &[(&'static str, Point)]) -> Chart {
    let in_si = |curve: &Curve, factor: f64| curve.points.iter().map(|(q, y)| (q / 1000.0, y * factor)).collect();
    let head = group.head();
    let heads = head.points.iter().map(|point| point.1).chain(points.iter().map(|(_, point)| point.head.si()));
    let ceiling = HEADROOM * heads.fold(0.0, f64::max);
    let (base, resistance) = (network.static_head.si(), network.resistance.si());
    let last_flow = points.iter().map(|(_, point)| point.flow.si()).fold(head.range().1 / 1000.0, f64::max);
    let last_flow = last_flow.min(((ceiling - base) / resistance).sqrt());
    let needed = sampled(|flow| base + resistance * flow * flow, 0.0, last_flow, SEGMENTS);
    let suction = match group.pump.suction_kind {
        Suction::Margin if calc.has_any(CURVE_NPSH) && !group.pump.is_listed() => "npsh",
        Suction::Margin => "margin",
        Suction::Vacuum => "vacuum",
    };

    let head_axis = Axis::of(CURVE_HEAD).including(ceiling);
    let mut chart = Chart::new(about_pumps(calc, remark("working-point"), group), CURVE_FLOW, head_axis)
        .trace(Trace::joined("head", in_si(&head, 1.0)))
        .trace(Trace::line("network", needed));
    // The axis of power is stretched so that its curve runs below the heads, clear of the marked points.
    let most_power = group.power().points.iter().map(|point| point.1).fold(0.0, f64::max);
    let beside = [
        ("power", group.power(), 1000.0, Axis::of(CURVE_POWER).including(2.5 * 1000.0 * most_power)),
        ("efficiency", group.efficiency(), 0.01, Axis::of(CURVE_EFFICIENCY)),
    ];
    for (index, (label, curve, factor, axis)) in beside.into_iter().filter(|all| !all.1.points.is_empty()).enumerate() {
        chart = chart.axis(axis).trace(Trace::joined(label, in_si(&curve, factor)).on_axis(index + 1));
    }
    if !group.pump.suction.points.is_empty() {
        chart = chart.trace(Trace::joined(suction, in_si(&group.suction(), 1.0)));
    }
    if !group.is_single() {
        chart = chart.trace(Trace::line("one-pump", in_si(&group.pump.head, 1.0)));
    }
    for (label, point) in points {
        chart = chart.mark(Mark::Point { label: remark(label), at: (point.flow.si(), point.head.si()), axis: 0 });
    }
    chart
}

/// How each way brings the pumps from the working point to the `target`, close up. Throttling steepens the installation's
/// curve. Trimming and slowing lower the pumps' curve alike, along the parabola of similar duties. `settings` is the
/// remark of that lowered curve, and its arguments go to the caption too.
pub(in crate::works::hydraulics) fn regulation(
    station: Station,
    (label, target): (&'static str, Point),
    throttled: Regulated,
    slowed: Regulated,
    settings: Remark,
) -> Chart {
    let (curve, base) = (station.group.head(), station.network.static_head.si());
    let (flow, head) = (target.flow.si(), target.head.si());
    let full = |flow: f64| curve.at(1000.0 * flow).unwrap_or(f64::NAN);
    let working = (station.working.flow.si(), station.working.head.si());
    let similar = slowed.similar.map(|similar| (similar.si(), head * (similar.si() / flow).powi(2)));
    let points = [("working", Some(working)), (label, Some((flow, head))), ("similar", similar)];
    let points = points.into_iter().chain([("throttled-point", Some((flow, throttled.head.si())))]);
    let points: Vec<_> = points.filter_map(|(label, at)| Some((label, at?))).collect();

    // The window holds the points, with as much room again around them.
    let window = |of: fn(&worksheet::Point) -> f64| {
        let values = || points.iter().map(|(_, at)| of(at));
        let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        let room = (0.6 * (high - low)).max(0.08 * high);
        (low - room).max(0.0)..=high + room
    };
    let (flows, heads) = (window(|at| at.0), window(|at| at.1));
    let line = |label: Remark, head: &dyn Fn(f64) -> f64| {
        let mut line = sampled(head, *flows.start(), *flows.end(), 4 * SEGMENTS);
        line.retain(|(_, head)| heads.contains(head));
        Trace::line(label, line)
    };
    let rising = |base: f64, to: f64| move |at: f64| base + (to - base) * (at / flow).powi(2);
    let settings = settings.with("speed", slowed.setting).with("similar", similar.is_some());
    let caption = Remark { id: "regulation", ..settings.clone() };
    let mut chart = Chart::new(caption, Axis::of(CURVE_FLOW).tight(), Axis::of(CURVE_HEAD).tight())
        .trace(line(remark("unregulated"), &full))
        .trace(line(remark("network"), &rising(base, head)))
        .trace(line(remark("throttled-network"), &rising(base, throttled.head.si())));
    if let Some((similar, _)) = similar {
        let ratio = flow / similar;
        chart = chart
            .trace(line(settings, &|at| ratio.powi(2) * full(at / ratio)))
            .trace(line(remark("parabola"), &rising(0.0, head)));
    }
    points.into_iter().map(|(label, at)| Mark::Point { label: remark(label), at, axis: 0 }).fold(chart, Chart::mark)
}
