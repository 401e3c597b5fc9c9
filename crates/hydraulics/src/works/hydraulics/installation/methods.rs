//! The three ways to bring the pumps from the working point to the design point.

use worksheet::{Calculation, Csv, Expr, Number, constant, remark};

use super::quantities::*;
use crate::laws::marking;
use crate::works::hydraulics::station::{Point, Regulated, Station, rated};

pub(crate) static TRIM_LIMITS: Csv = Csv::new(include_str!("../../../../data/trim_limits.csv"));

/// `unregulated` is the power at the working point.
pub(super) fn compare(calc: &Calculation, station: Station, design: Point, unregulated: Expr) {
    calc.stage("throttling");
    let throttled = station.throttle(calc, design.flow);
    let wasted = (throttled.head - design.head).max(constant(0, "m"));
    calc.note(remark("throttled").with("wasted", wasted.printed_in("m")));

    calc.stage("trimming");
    let trimmed = trim(calc, station, design);

    calc.stage("slowing");
    let slowed = station.slow_down(calc, design, station.slowed_efficiency(calc));
    calc.note(remark("slowed").with("power", slowed.power).with("unregulated", unregulated));

    calc.stage("comparison");
    for (saving, method) in [(TRIM_SAVING, trimmed), (SPEED_SAVING, slowed)] {
        calc.step(saving, ((throttled.power - method.power) / throttled.power).percent());
    }
    let methods = [("throttling", throttled), ("trimming", trimmed), ("slowing", slowed)];
    for (index, (name, method)) in methods.into_iter().enumerate() {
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
    let allowed = methods.into_iter().filter(|(_, method)| method.allowed);
    let (best, _) = allowed.min_by(|a, b| a.1.power.si().total_cmp(&b.1.power.si())).unwrap_or(methods[0]);
    let powers =
        methods.into_iter().fold(remark("best-method"), |finding, (name, method)| finding.with(name, method.power));
    let close = station.working.flow.si() < 1.03 * design.flow.si();
    let same = station.working.flow.si() <= design.flow.si();
    calc.conclude(powers.with("best", best).with("close", close).with("same", same));
}

fn trim(calc: &Calculation, station: Station, design: Point) -> Regulated {
    let pump = station.group.pump;
    let (present, full) = (rated(pump.impeller, "mm", "D_к1"), rated(pump.untrimmed().impeller, "mm", "D′_к1"));
    let trimmed = calc.step(TRIMMED_IMPELLER, present * (design.flow / station.working.flow).cbrt());
    calc.note(remark("full-impeller").with("family", pump.family.replace(' ', "\u{a0}")).with("full", full));
    let trim = calc.step(TRIM, ((full - trimmed) / full).percent());

    let flow = nominal(pump.family, "flow_m3_h").named("Q_ном");
    let head = nominal(pump.family, "head_m").named("H_ном");
    let speed = Expr::from(pump.speed).named("n");
    let specific_speed = calc.step(SPECIFIC_SPEED, 3.65 * speed * (flow / 3600).sqrt() / head.pow(0.75));
    let limits = TRIM_LIMITS.pairs("specific_speed", "trim_percent");
    let limit = match specific_speed.si() < limits[0].0.value() {
        true => calc.take(TRIM_LIMIT, limits[0].1, "slowest-trim"),
        false => calc.look_up(TRIM_LIMIT, specific_speed, &limits, ("", "%"), "trim-limits"),
    };

    let efficiency = calc.step(TRIMMED_EFFICIENCY, 1 - (1 - station.efficiency) * (present / trimmed).pow(0.25));
    let power = calc.step(TRIMMED_POWER, station.power(design, efficiency));
    let allowed = trim.si() <= limit.si();
    calc.note(remark("trimmed").with("trim", trim).with("limit", limit).with("allowed", allowed));
    if !allowed {
        calc.warn(remark("installation-trim-too-deep").with("trim", trim).with("limit", limit));
    }
    Regulated { head: design.head, efficiency, power, allowed }
}

/// The number that stands in a marking for this meaning.
fn nominal(marking: &str, meaning: &str) -> Expr {
    let part = marking::decode(marking).into_iter().flatten().find(|part| part.meaning == meaning);
    constant(part.and_then(|part| Number::parse(&part.text)).unwrap_or(Number::ZERO), "")
}
