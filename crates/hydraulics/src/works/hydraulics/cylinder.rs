//! Lab 2.9, and 2.3 of `drives`: the speed of a hydraulic cylinder against the force on its rod.

use worksheet::{Calculation, Chart, Expr, Inputs, Quantity, Remark, Series, Table, Work, remark};

use crate::laws::characteristic::{Characteristic, PARABOLA, change, check_strays};
use crate::laws::evidence::{Course, Shape, is_doubted};
use crate::laws::flow::circle_area;

const RUNS: Series = Series::new("runs", 8);

pub(in crate::works) const BORE: Quantity = Quantity::new("bore", "D", "mm").diameter().positive().usually(6.0, 320.0);
pub(in crate::works) const ROD: Quantity =
    Quantity::new("rod_diameter", "d", "mm").diameter().positive().usually(2.0, 220.0);
pub(in crate::works) const STROKE: Quantity = Quantity::new("stroke", "L", "mm").positive().usually(10.0, 2000.0);
pub(in crate::works) const CAP_AREA: Quantity = Quantity::new("cap_area", "S_1", "cm2");
pub(in crate::works) const ROD_AREA: Quantity = Quantity::new("rod_side_area", "S_2", "cm2");
pub(in crate::works) const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(0.2, 600.0);
const STAND_BORE: Quantity = BORE.by_default("63");
const STAND_ROD: Quantity = ROD.by_default("25");
const STAND_STROKE: Quantity = STROKE.usually(40.0, 2000.0).by_default("190");

const CAP: Quantity = Quantity::new("cap_pressure", "p_2", "MPa").between(0.0, 1000.0).usually(0.0, 25.0);
const ROD_SIDE: Quantity = CAP.twin("rod_side_pressure", "p_3");
const LOADER_ROD_SIDE: Quantity = CAP.twin("loader_rod_side_pressure", "p_4");
const LOADER_CAP: Quantity = CAP.twin("loader_cap_pressure", "p_5");
const SPEED: Quantity = Quantity::new("speed", "υ", "cm/s");
const FLOW: Quantity = Quantity::new("flow", "Q", "cm3/s");
const LOAD: Quantity = Quantity::new("load", "F_н", "N");
const FORCE: Quantity = Quantity::new("force", "F_{г.ц}", "N");
const EFFICIENCY: Quantity = Quantity::new("efficiency", "η", "").efficiency().between(0.01, 1.0).by_default("0.95");
const SPEED_CHANGE: Quantity = Quantity::new("speed_change", "δ_υ", "%").comparison();

/// The rods press on each other, so their forces may differ only by friction: at most this many times.
const MOST_IMBALANCE: f64 = 2.0;
/// The share by which the speeds of sound runs may scatter, timed by hand.
pub(in crate::works) const SCATTER: f64 = 0.03;
/// Rounding explains a difference between two values of an area of up to this share.
const SAME_AREA: f64 = 0.05;

const RIG: Table = Table::list(
    "rig",
    &[STAND_BORE.optional(), STAND_ROD.optional(), STAND_STROKE.optional(), CAP_AREA.either(), ROD_AREA.either()],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[
        CAP.input(),
        ROD_SIDE.input(),
        LOADER_ROD_SIDE.input(),
        LOADER_CAP.input(),
        TIME.input(),
        SPEED.computed(),
        FLOW.computed(),
        LOAD.computed(),
        FORCE.computed(),
    ],
);

const fn work(id: &'static str) -> Work {
    Work::lab(id, solve, sample)
        .with_results(&[SPEED, FLOW, LOAD, FORCE])
        .with_tables(&[RIG, RESULTS])
        .with_references(&[EFFICIENCY])
}

pub(super) const WORK: Work = work("hydraulics/2.9");
pub(in crate::works) const DRIVES: Work = work("drives/2.3");

/// The areas of a piston on the side of the cap and on that of the rod.
pub(in crate::works) fn piston_areas(calc: &Calculation, bore: Expr, rod: Expr) -> (Expr, Expr) {
    calc.require_below(rod, bore);
    let cap_area = calc.step(CAP_AREA, circle_area(calc, bore));
    (cap_area, calc.step(ROD_AREA, calc.pi() / 4 * (bore.squared() - rod.squared())))
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let (cap_area, rod_area) = piston_areas(calc, calc.given(STAND_BORE), calc.given(STAND_ROD));
    if !calc.has(BORE) {
        check_stand(calc, [(CAP_AREA, cap_area), (ROD_AREA, rod_area)]);
    }
    let mut is_suspect = false;
    let runs = calc.each_row(RUNS, |_| {
        let (cap, rod_side, efficiency) = (calc.given(CAP), calc.given(ROD_SIDE), calc.given(EFFICIENCY));
        let speed = calc.step(SPEED, calc.given(STAND_STROKE) / calc.given(TIME));
        calc.step(FLOW, speed * cap_area);
        let loader = calc.given(LOADER_CAP) * cap_area - calc.given(LOADER_ROD_SIDE) * rod_area;
        let load = calc.step(LOAD, (loader + rod_side * rod_area) * efficiency);
        let force = calc.step(FORCE, (cap * cap_area - rod_side * rod_area) * efficiency);

        let is_unbalanced = loader.si() > MOST_IMBALANCE * force.si() || force.si() > MOST_IMBALANCE * load.si();
        if force.si() <= 0.0 {
            calc.warn(remark("cylinder-no-force").with("force", force).at(cap));
        } else if is_unbalanced {
            calc.warn(remark("cylinder-imbalance").with("force", force).with("load", load).at(cap));
        }
        is_suspect |= (force.si() <= 0.0 || is_unbalanced) && !is_doubted(calc, force);
        (force, speed)
    });
    if calc.failed() {
        return;
    }
    let times = calc.each_row(RUNS, |_| calc.given(TIME));
    let has_stray = check_strays(calc, runs.iter().zip(times).map(|(&(force, speed), time)| (force, speed, time)));
    match Course::of(calc, runs.iter().copied(), SCATTER) {
        Some(speed) => {
            calc.stage("load");
            let finding = load_finding(calc, &speed, SPEED_CHANGE, "υ").with("force", speed.span());
            calc.conclude(finding.with("doubted", has_stray || is_suspect));
            if !has_stray && !is_suspect {
                speed.confirms(calc, Course::never_rises);
            }
        }
        None => calc.conclude("no-curve"),
    }
    calc.chart(Chart::new("load", FORCE, SPEED).trace(Characteristic::of_runs(calc, runs, PARABOLA).trace("speed")));
}

/// How a piston's speed went with its load, with the step of its change: `course`, or `uneven` where it turned.
pub(in crate::works) fn load_finding(calc: &Calculation, speed: &Course, step: Quantity, symbol: &str) -> Remark {
    let turn = match speed.shape {
        Shape::Dipped => Some(speed.least()),
        Shape::Peaked | Shape::Uneven => Some(speed.most()),
        _ => None,
    };
    let finding = remark(if turn.is_some() { "uneven" } else { "course" }).with("detour", turn);
    finding.with("speed", speed.record().with("by", change(calc, step, symbol, speed)))
}

/// The book's table records the areas and not the diameters, so only they can show that the cylinder is another one.
fn check_stand(calc: &Calculation, areas: [(Quantity, Expr); 2]) {
    let is_off = |(quantity, area): &(Quantity, Expr)| {
        calc.claimed(*quantity).is_some_and(|claimed| (claimed.si / area.si() - 1.0).abs() > SAME_AREA)
    };
    // The warning gives no right value: `check --hints` prints it too.
    if let Some((quantity, _)) = areas.into_iter().find(is_off) {
        calc.warn(remark("cylinder-not-the-stands").about(quantity).with("written", calc.claimed(quantity)));
    }
}

fn sample() -> Inputs {
    Inputs::new().with(STAND_BORE, "63").with(STAND_ROD, "25").with(STAND_STROKE, "190").with_rows(
        RUNS,
        &[CAP, ROD_SIDE, LOADER_ROD_SIDE, LOADER_CAP, TIME],
        &[
            "1.15 | 0.20 | 0.10 | 1.00 | 12.1",
            "1.70 | 0.20 | 0.10 | 1.50 | 12.2",
            "2.20 | 0.20 | 0.10 | 2.00 | 12.2",
            "2.75 | 0.20 | 0.10 | 2.50 | 12.4",
            "3.25 | 0.15 | 0.10 | 3.00 | 12.5",
            "3.80 | 0.15 | 0.10 | 3.50 | 12.7",
            "4.30 | 0.15 | 0.10 | 4.00 | 13.0",
            "4.85 | 0.15 | 0.10 | 4.50 | 13.3",
        ],
    )
}

#[cfg(test)]
mod tests;
