//! The three ways to bring the pumps from the working point to the design point.

use std::cell::OnceCell;

use worksheet::{Calculation, Csv, Expr, Number, constant, remark};

use super::quantities::*;
use crate::laws::catalogue::Pump;
use crate::laws::marking;
use crate::works::hydraulics::station::{self, Point, Regulated, Station, rated};

pub(crate) static TRIM_LIMITS: Csv = Csv::new(include_str!("../../../../data/trim_limits.csv"));

/// The last two are the efficiency and the power at the working point.
pub(super) fn compare(calc: &Calculation, station: Station, design: Point, (efficiency, unregulated): (Expr, Expr)) {
    calc.stage("throttling");
    let throttled = station.throttle(calc, design.flow);
    let wasted = (throttled.head - design.head).max(constant(0, "m"));
    calc.note(remark("throttled").with("wasted", wasted.printed_in("m")));

    // Both other methods go by one similar duty, which is found where it is first needed.
    let similar = OnceCell::new();
    let similar = || *similar.get_or_init(|| station.similar_flow(calc, design));
    let trimmed = trim(calc, station, design, efficiency, similar);

    calc.stage("slowing");
    let slowed = station.slow_down(calc, design, station::slowed_efficiency(calc, efficiency), similar);
    calc.note(remark("slowed").with("power", slowed.power).with("unregulated", unregulated));

    calc.stage("comparison");
    let settings = remark("regulated").with("impeller", trimmed.and_then(|method| method.setting));
    calc.chart(station::chart::regulation(station, ("design", design), throttled, slowed, settings));
    for (saving, method) in [(TRIM_SAVING, trimmed), (SPEED_SAVING, Some(slowed))] {
        let Some(method) = method else { continue };
        calc.step(saving, ((throttled.power - method.power) / throttled.power).percent());
    }
    let methods = [Some(("throttling", throttled)), Some("trimming").zip(trimmed), Some(("slowing", slowed))];
    let methods: Vec<_> = methods.into_iter().flatten().collect();
    for (index, &(name, method)) in methods.iter().enumerate() {
        calc.in_row(METHODS, index, || {
            calc.state(METHOD, name);
            calc.copy(METHOD_HEAD, method.head);
            calc.copy(METHOD_EFFICIENCY, method.efficiency);
            calc.copy(METHOD_POWER, method.power);
            calc.state(METHOD_LIMIT, if method.allowed { "kept" } else { "exceeded" });
        });
    }
    calc.show(COMPARISON);
    calc.note("merits");
    // Of equal powers the first wins: throttling needs no equipment.
    let allowed = methods.iter().copied().filter(|(_, method)| method.allowed);
    let (best, _) = allowed.min_by(|a, b| a.1.power.si().total_cmp(&b.1.power.si())).unwrap_or(methods[0]);
    let powers =
        methods.into_iter().fold(remark("best-method"), |finding, (name, method)| finding.with(name, method.power));
    let close = station.working.flow.si() < 1.03 * design.flow.si();
    let same = station.working.flow.si() <= design.flow.si();
    calc.conclude(
        powers
            .with("best", best)
            .with("close", close)
            .with("same", same)
            .with("impeller", trimmed.and_then(|method| method.setting))
            .with("speed", slowed.setting),
    );
}

/// Trims the wheel by the book's proportion, and then by the similar duty, by which the limit is judged. None, with a
/// warning, for an own pump whose wheel or speed is not given.
fn trim(
    calc: &Calculation,
    station: Station,
    design: Point,
    working_efficiency: Expr,
    similar: impl FnOnce() -> Option<Expr>,
) -> Option<Regulated> {
    let (group, pump) = (station.group, station.group.pump);
    let passport = station::passport(calc, group, IMPELLER, pump.impeller).zip(station::speed(calc, group));
    let Some((present, speed)) = passport else {
        calc.warn(remark("installation-no-trim").about(if calc.has(IMPELLER) { PUMP_SPEED } else { IMPELLER }));
        return None;
    };
    calc.stage("trimming");
    let trimmed = calc.step(TRIMMED_IMPELLER, present * (design.flow / station.working.flow).cbrt());
    let mut full = present;
    if pump.is_listed() {
        full = rated(pump.untrimmed().impeller, "mm", "D′_к1");
        calc.note(remark("full-impeller").with("family", pump.family.replace(' ', "\u{a0}")).with("full", full));
    }
    let trim = calc.step(TRIM, ((full - trimmed) / full).percent());

    let (flow, head) = nominal_duty(calc, pump);
    let speed = Expr::from(speed.amount("rpm").round()).named("n");
    let specific_speed = calc.step(SPECIFIC_SPEED, 3.65 * speed * (flow / 3600).sqrt() / head.pow(0.75));
    let limits = TRIM_LIMITS.pairs("specific_speed", "trim_percent");
    let limit = match specific_speed.si() {
        slow if slow < limits[0].0.value() => calc.take(TRIM_LIMIT, limits[0].1, "slowest-trim"),
        fast if fast > limits[limits.len() - 1].0.value() => calc.take(TRIM_LIMIT, 0, "fastest-trim"),
        _ => calc.look_up(TRIM_LIMIT, specific_speed, &limits, ("", "%"), "trim-limits"),
    };

    let efficiency = calc.step(TRIMMED_EFFICIENCY, 1 - (1 - working_efficiency) * (present / trimmed).pow(0.25));
    let power = calc.step(TRIMMED_POWER, station.power(design, efficiency));
    let similar = similar();
    let (wheel, trim) = similar.map_or((trimmed, trim), |flow| {
        let wheel = calc.step(SIMILAR_IMPELLER, present * (design.flow / flow));
        (wheel, calc.step(SIMILAR_TRIM, ((full - wheel) / full).percent()))
    });
    let allowed = trim.at_most(limit).holds();
    calc.note(
        remark("trimmed")
            .with("by_book", trimmed)
            .with("wheel", wheel)
            .with("trim", trim)
            .with("limit", limit)
            .with("allowed", allowed),
    );
    if !allowed {
        calc.warn(remark("installation-trim-too-deep").with("trim", trim).with("limit", limit));
    }
    Some(Regulated {
        head: design.head,
        efficiency,
        power,
        setting: Some(wheel),
        by_book: Some(trimmed),
        allowed,
        similar,
    })
}

/// One pump's flow in m³/h and head in m, as bare numbers: those of its marking, or else of its best efficiency.
fn nominal_duty(calc: &Calculation, pump: &Pump) -> (Expr, Expr) {
    let (flow, head) = if pump.is_listed() {
        (nominal(pump.family, "flow_m3_h"), nominal(pump.family, "head_m"))
    } else {
        let best = pump.efficiency.points.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |point| point.0);
        let [flow, head] = [3.6 * best, pump.head.extended(best)].map(|value| Number::significant(value, 3));
        calc.note(remark("best-duty").with("flow", constant(flow, "m3/h")).with("head", constant(head, "m")));
        (constant(flow, ""), constant(head, ""))
    };
    (flow.named("Q_ном"), head.named("H_ном"))
}

/// The number that stands in a marking for this meaning.
fn nominal(marking: &str, meaning: &str) -> Expr {
    let part = marking::decode(marking).into_iter().flatten().find(|part| part.meaning == meaning);
    constant(part.and_then(|part| Number::parse(&part.text)).unwrap_or(Number::ZERO), "")
}
