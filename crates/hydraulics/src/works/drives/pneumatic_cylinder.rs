//! Lab 2.4: the speed of a pneumatic cylinder against the load from a second one.
//!
//! The book gives no formula for the theoretical speed. Here it is the speed at which the exhaust throttle lets the
//! air out of the rod side, by ISO 6358, with the air at the temperature of the room.

use worksheet::{Axis, Calculation, Chart, Expr, Inputs, Quantity, Remark, Series, Table, Trace, Work, remark};

use crate::laws::air::subsonic_share;
use crate::laws::characteristic::{Characteristic, JOINED, extremes};
use crate::laws::evidence::{Agreement, Course, Margin, is_doubted, undoubted};
use crate::laws::flow::deviation;
use crate::works::hydraulics::common::mean_of_runs;
use crate::works::hydraulics::cylinder::{
    BORE, CAP_AREA, ROD, ROD_AREA, SCATTER, STROKE, TIME, load_finding, piston_areas,
};

const RUNS: Series = Series::new("runs", 15);

const SUPPLY: Quantity = Quantity::new("supply_pressure", "p_м", "bar").positive().usually(0.5, 12.0);
const LOADER: Quantity = Quantity::new("loader_pressure", "p_3", "bar").not_negative().usually(0.0, 12.0);
const CAP: Quantity = SUPPLY.twin("cap_pressure", "p_1");
const ROD_SIDE: Quantity = LOADER.twin("rod_side_pressure", "p_2");
const FORCE: Quantity = Quantity::new("force", "F_1", "N");
const LOAD: Quantity = Quantity::new("load", "F_2", "N");
const SPEED: Quantity = Quantity::new("speed", "V_э", "mm/s");
const RATIO: Quantity = Quantity::new("pressure_ratio", "ε", "");
const SHARE: Quantity = Quantity::new("flow_share", "φ", "");
const THEORETICAL: Quantity = Quantity::new("theoretical_speed", "V_т", "mm/s");
const DEVIATION: Quantity = Quantity::new("speed_deviation", "δ", "%").comparison();
const SPEED_CHANGE: Quantity = DEVIATION.twin("speed_change", "δ_V");

const CONDUCTANCE: Quantity = Quantity::new("conductance", "C", "cm3/(s*bar)").positive();
const RUN_CONDUCTANCE: Quantity = CONDUCTANCE.twin("run_conductance", "C");
const CRITICAL_RATIO: Quantity = Quantity::new("critical_ratio", "b", "").between(0.0, 0.9).by_default("0.5");
const ATMOSPHERE: Quantity = Quantity::new("atmosphere", "p_атм", "bar").positive().usually(0.8, 1.1).by_default("1.0");

/// A gauge of the cylinder may show this many times the supply before that is suspicious.
const MOST_EXCESS: f64 = 1.1;
/// Without the supply pressures, runs whose p₁ lie within this ratio had one. The book's steps are 11 % or more.
const SAME_SUPPLY: f64 = 1.05;
/// The model of the throttle leaves out the filling of the chambers and the hoses.
const MODEL: Margin = Margin { own: 0.1, usual: 0.15 };
/// With more supply pressures than this, the charts show the runs as one cloud of points.
const MOST_CURVES: usize = 8;
/// Theoretical speeds within this ratio make one line, which is drawn over the measured ones.
const LEAST_SPREAD: f64 = 1.02;

const RIG: Table = Table::list(
    "rig",
    &[BORE.input(), ROD.input(), STROKE.input(), CAP_AREA.computed(), ROD_AREA.computed(), CONDUCTANCE.reference()],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[
        SUPPLY.input(),
        LOADER.input(),
        CAP.input(),
        ROD_SIDE.input(),
        TIME.input(),
        FORCE.computed(),
        LOAD.computed(),
        SPEED.computed(),
        THEORETICAL.computed(),
        DEVIATION.computed(),
    ],
);

/// The decision whether the air leaves below the speed of sound even with no load, which the book's stand never has.
const SUBSONIC_UNLOADED: &str = "subsonic-unloaded";

pub(super) const WORK: Work = Work::lab("drives/2.4", solve, sample)
    .with_tables(&[RIG, RESULTS])
    .with_settled(&[SUBSONIC_UNLOADED])
    .with_results(&[FORCE, SPEED, THEORETICAL])
    .with_references(&[CRITICAL_RATIO, ATMOSPHERE]);

#[derive(Clone, Copy)]
struct Run {
    index: usize,
    /// The supply pressure, or p₁ where the sheet has none: no formula needs it, and it only groups the runs.
    supply: Expr,
    load: Expr,
    speed: Expr,
    /// None where the flow through the throttle is choked.
    share: Option<Expr>,
    theoretical: Option<Expr>,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let (cap_area, rod_area) = piston_areas(calc, calc.given(BORE), calc.given(ROD));
    let has_supply = calc.has_any(SUPPLY);
    let mut runs = calc.each_row(RUNS, |index| {
        let supply = calc.given(if has_supply { SUPPLY } else { CAP });
        let (cap, rod_side) = (calc.given(CAP), calc.given(ROD_SIDE));
        let force = calc.step(FORCE, cap * cap_area - rod_side * rod_area);
        let load = calc.step(LOAD, calc.given(LOADER) * cap_area);
        let speed = calc.step(SPEED, calc.given(STROKE) / calc.given(TIME));
        let (atmosphere, critical) = (calc.given(ATMOSPHERE), calc.given(CRITICAL_RATIO));
        let ratio = calc.step(RATIO, atmosphere / (atmosphere + rod_side));
        let share = calc.when("subsonic", ratio.above(critical), || calc.step(SHARE, subsonic_share(ratio, critical)));

        if force.si() < load.si() {
            calc.warn(remark("pneumatic-overloaded").with("force", force).with("load", load).at(cap));
        }
        if cap.si() > MOST_EXCESS * supply.si() {
            calc.warn(remark("pneumatic-above-supply").with("pressure", cap).with("supply", supply).at(cap));
        }
        Run { index, supply, load, speed, share, theoretical: None }
    });
    if calc.failed() {
        return;
    }

    let mut deviations = Vec::new();
    if let Some(conductance) = conductance(calc, &runs, rod_area) {
        calc.stage("theory");
        for run in &mut runs {
            calc.in_row(RUNS, run.index, || {
                let choked = conductance * calc.given(ATMOSPHERE);
                let outflow = run.share.map_or(choked, |share| choked * share);
                let theoretical = calc.step(THEORETICAL, outflow / rod_area);
                let off = calc.step(DEVIATION, deviation(theoretical, run.speed));
                deviations.push((*run, off, Agreement::of(calc, theoretical, run.speed, MODEL)));
                run.theoretical = Some(theoretical);
            });
        }
    }
    if !has_supply {
        calc.warn(remark("pneumatic-no-supply").about(SUPPLY));
    }
    let curves = by_supply(&runs, has_supply);
    conclude(calc, &runs, &curves);
    judge_model(calc, &undoubted(calc, &deviations, |(run, ..)| run.speed));
    charts(calc, &runs, &curves);
}

/// Concludes on the run whose speed the model misses most. Each run comes with that miss and its test.
fn judge_model(calc: &Calculation, runs: &[&(Run, Expr, Agreement)]) {
    let worst = runs.iter().max_by(|a, b| a.2.outcome.cmp(&b.2.outcome).then(a.1.si().total_cmp(&b.1.si())));
    let Some((run, deviation, test)) = worst else { return };
    let is_fitted = !calc.has(CONDUCTANCE);
    // The runs that gave the conductance cannot test it.
    let is_circular = is_fitted && runs.iter().all(|(run, ..)| run.load.si() == 0.0);
    let finding = remark("agreement").with("deviation", *deviation).with("run", run.index + 1);
    calc.conclude(finding.with("fitted", is_fitted).with("circular", is_circular).with("test", test.record()));
}

/// The throttle's conductance as it is given, or else the mean of what the unloaded runs show.
fn conductance(calc: &Calculation, runs: &[Run], rod_area: Expr) -> Option<Expr> {
    if let Some(given) = calc.optional(CONDUCTANCE) {
        return Some(given);
    }
    // With no pressure before the throttle, a run says nothing of it.
    let telling = |run: &&Run| {
        run.load.si() == 0.0 && run.share.is_none_or(|share| share.si() > 0.0) && !is_doubted(calc, run.speed)
    };
    if !runs.iter().any(|run| telling(&run)) {
        calc.warn(remark("pneumatic-no-conductance").about(CONDUCTANCE));
        return None;
    }
    calc.stage("conductance");
    let atmosphere = calc.given(ATMOSPHERE);
    let of_run = |run: &Run| {
        let step = |is_subsonic| {
            let share = || run.share.unwrap_or_else(|| calc.spoilt(SHARE));
            let drive = if is_subsonic { atmosphere * share() } else { atmosphere };
            calc.step(RUN_CONDUCTANCE, run.speed * rod_area / drive)
        };
        calc.in_row(RUNS, run.index, || calc.branch(SUBSONIC_UNLOADED, run.share.is_some(), step))
    };
    let found = mean_of_runs("ΣC_i", runs.iter().filter(telling).map(of_run))?;
    Some(calc.step(CONDUCTANCE, found))
}

/// The runs at one supply pressure.
struct Curve {
    supply: Expr,
    /// Whether `supply` is the p₁ of one of the runs.
    near: bool,
    runs: Vec<Run>,
}

impl Curve {
    fn named(&self, id: &'static str) -> Remark {
        remark(id).with("supply", self.supply).with("near", self.near)
    }
}

/// From the lowest supply pressure up.
fn by_supply(runs: &[Run], has_supply: bool) -> Vec<Curve> {
    let mut sorted = runs.to_vec();
    sorted.sort_by(|left, right| left.supply.si().total_cmp(&right.supply.si()));
    sorted.windows(2).filter(|_| has_supply).for_each(|pair| _ = pair[0].supply.compare(pair[1].supply));
    let spread = if has_supply { 1.0 } else { SAME_SUPPLY };
    let mut curves: Vec<Curve> = Vec::new();
    for run in sorted {
        match curves.last_mut().filter(|curve| run.supply.at_most(spread * curve.supply).holds()) {
            Some(curve) => curve.runs.push(run),
            None => curves.push(Curve { supply: run.supply, near: !has_supply, runs: vec![run] }),
        }
    }
    curves
}

fn conclude(calc: &Calculation, runs: &[Run], curves: &[Curve]) {
    let course = |curve: &Curve| Course::of(calc, curve.runs.iter().map(|run| (run.load, run.speed)), SCATTER);
    let courses: Vec<_> = curves.iter().filter_map(|curve| Some((curve, course(curve)?))).collect();
    if courses.is_empty() {
        calc.conclude("no-curve");
    }
    for (index, (curve, speed)) in courses.iter().enumerate() {
        // The lowest and the highest supply pressure stand for those between them that go as they should.
        if index != 0 && index != courses.len() - 1 {
            speed.rests_on_shape();
            if speed.confirms(calc, Course::never_rises) {
                continue;
            }
        }
        calc.stage(curve.named("load"));
        let finding = load_finding(calc, speed, SPEED_CHANGE, "V").with("load", speed.span());
        calc.conclude(finding.with("supply", curve.supply).with("near", curve.near));
    }
    let choked = runs.iter().filter(|run| run.share.is_none()).count();
    calc.conclude(remark("choked").with("choked", choked).with("runs", runs.len()));
}

fn measured(calc: &Calculation, runs: &[Run]) -> Characteristic {
    Characteristic::of_runs(calc, runs.iter().map(|run| (run.load, run.speed)), JOINED)
}

fn theoretical(calc: &Calculation, runs: &[Run]) -> Characteristic {
    Characteristic::of_runs(calc, runs.iter().filter_map(|run| Some((run.load, run.theoretical?))), JOINED)
}

fn charts(calc: &Calculation, runs: &[Run], curves: &[Curve]) {
    let by_theory: Vec<Expr> = runs.iter().filter_map(|run| run.theoretical).collect();
    // All families share a scale, so that they can be compared. The margins leave room for the names of the lines.
    let speeds = runs.iter().map(|run| run.speed).chain(by_theory.iter().copied());
    let with_margin = |axis: Axis, speed: Expr| axis.including(0.98 * speed.si()).including(1.06 * speed.si());
    let family = |caption: Remark, speed: Quantity, line: fn(&Calculation, &[Run]) -> Characteristic| {
        let label = caption.id;
        let chart = Chart::new(caption, LOAD, speeds.clone().fold(Axis::of(speed).tight(), with_margin));
        if curves.len() > MOST_CURVES {
            return chart.trace(line(calc, runs).trace(label).with_line(Vec::new()));
        }
        curves.iter().map(|curve| line(calc, &curve.runs).trace(curve.named("supply"))).fold(chart, Chart::trace)
    };
    let caption = |with_theory: bool| remark("measured").with("with_theory", with_theory);

    if by_theory.is_empty() {
        calc.chart(family(caption(false), SPEED, measured));
    } else if extremes(&by_theory, |speed| *speed).is_none_or(|(slow, fast)| fast.si() <= LEAST_SPREAD * slow.si()) {
        let theory = Trace::line("theoretical", theoretical(calc, runs).line());
        calc.chart(family(caption(true), SPEED.renamed("V"), measured).trace(theory));
    } else {
        calc.chart(family(caption(false), SPEED, measured));
        calc.chart(family(remark("theoretical"), THEORETICAL, theoretical));
        if let Some(lowest) = curves.first().filter(|curve| curve.runs.len() > 1) {
            let chart = Chart::new(lowest.named("both"), LOAD, SPEED.renamed("V"));
            let chart = chart.trace(measured(calc, &lowest.runs).trace("measured"));
            calc.chart(chart.trace(theoretical(calc, &lowest.runs).trace("theoretical")));
        }
    }
}

fn sample() -> Inputs {
    Inputs::new().with(BORE, "20").with(ROD, "8").with(STROKE, "100").with_rows(
        RUNS,
        &[SUPPLY, LOADER, CAP, ROD_SIDE, TIME],
        &[
            "3.0 | 1.5 | 2.92 | 0.88 | 4.12",
            "3.5 | 1.5 | 3.42 | 1.45 | 4.06",
            "4.0 | 1.5 | 3.91 | 2.01 | 4.03",
            "4.5 | 1.5 | 4.41 | 2.58 | 4.01",
            "5.0 | 1.5 | 4.90 | 3.14 | 3.99",
            "3.0 | 2.0 | 2.94 | 0.29 | 4.98",
            "3.5 | 2.0 | 3.42 | 0.83 | 4.15",
            "4.0 | 2.0 | 3.92 | 1.40 | 4.08",
            "4.5 | 2.0 | 4.41 | 1.96 | 4.04",
            "5.0 | 2.0 | 4.91 | 2.53 | 4.01",
            "3.0 | 0   | 2.91 | 3.02 | 4.02",
            "3.5 | 0   | 3.41 | 3.59 | 4.00",
            "4.0 | 0   | 3.90 | 4.15 | 3.98",
            "4.5 | 0   | 4.40 | 4.72 | 3.97",
            "5.0 | 0   | 4.90 | 5.29 | 3.96",
        ],
    )
}

#[cfg(test)]
mod tests;
