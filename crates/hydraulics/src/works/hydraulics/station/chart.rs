//! The curves of the pumps and of the installation on one chart.

use worksheet::{Axis, Calculation, Chart, Mark, Trace, remark};

use super::quantities::*;
use super::{Network, Point, about_pumps};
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
