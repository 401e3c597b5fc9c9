//! Lab 2.3: the cavitation characteristic of a centrifugal pump at one flow.

use worksheet::{Calculation, Chart, Expr, Inputs, Mark, Quantity, Series, Table, Work, columns, journal, remark};

use super::centrifugal::{self, Branch, PUMP, pump_head};
use super::common::{BAROMETER, DENSITY, GAUGE, mean_of_runs};
use super::maker::{self, TOLERANCE, naming, verdict};
use crate::laws::catalogue::{Pump, Suction};
use crate::laws::characteristic::{Characteristic, JOINED};
use crate::laws::evidence::{Course, Outcome, Shape, is_doubted};
use crate::laws::flow::{pipe_velocity, velocity_head};
use crate::laws::metering::{self, METER, Meter, OTHER_CALIBRATION};
use crate::laws::water;

const RUNS: Series = Series::new("runs", 8);

const ATMOSPHERE: Quantity =
    Quantity::new("atmosphere", "p_атм", "kPa").positive().usually(80.0, 110.0).with_spare_digits(4);
const TEMPERATURE: Quantity = Quantity::new("temperature", "T", "degC").between(0.0, 100.0).usually(4.0, 70.0);
const FLOW: Quantity = Quantity::new("flow", "Q", "m3/h").positive().usually(0.5, 200.0);
const FLOW_METER: Meter = Meter { flow: FLOW, ..METER };
const INLET_BORE: Quantity =
    Quantity::new("inlet_diameter", "d_1", "mm").diameter().positive().usually(10.0, 300.0).by_default("50");
const OUTLET_BORE: Quantity = INLET_BORE.twin("outlet_diameter", "d_2").by_default("32");
const INLET_VELOCITY: Quantity = Quantity::new("inlet_velocity", "υ_1", "m/s");
const OUTLET_VELOCITY: Quantity = Quantity::new("outlet_velocity", "υ_2", "m/s");
const INLET_HEIGHT: Quantity = Quantity::new("inlet_height", "z_1", "m").usually(-5.0, 5.0).by_default("0");
const OUTLET_HEIGHT: Quantity = INLET_HEIGHT.twin("outlet_height", "z_2").by_default("0.65");
const INLET_CORIOLIS: Quantity = Quantity::new("inlet_coriolis", "α_1", "").positive().by_default("1.1");
const OUTLET_CORIOLIS: Quantity = INLET_CORIOLIS.twin("outlet_coriolis", "α_2");
const VAPOUR_PRESSURE: Quantity = Quantity::new("vapour_pressure", "p_{н.п}", "kPa").positive();

const INLET: Quantity = GAUGE.twin("inlet_pressure", "p_1");
const OUTLET: Quantity = GAUGE.twin("outlet_pressure", "p_2");
const OBSERVED: Quantity = Quantity::choice("observed_cavitation", &["absent", "present"]);
const ABSOLUTE: Quantity = Quantity::new("absolute_inlet_pressure", "p_{1 абс}", "kPa");
/// The onset is found from a fall of 2 %, which three figures would blur.
const HEAD: Quantity = Quantity::new("head", "H_н", "m").with_digits(4);
const MARGIN: Quantity = Quantity::new("margin", "Δh", "m");

const FULL_HEAD: Quantity = HEAD.twin("full_head", "H_0");
const ONSET_HEAD: Quantity = HEAD.twin("onset_head", "H_кр1");
const ONSET_SHARE: Quantity = Quantity::new("onset_share", "k_H", "").between(0.5, 0.999).by_default("0.98");
const FIRST: Quantity = Quantity::new("first_critical_margin", "Δh_кр1", "m");
const SECOND: Quantity = Quantity::new("second_critical_margin", "Δh_кр2", "m");
const SAFETY: Quantity = Quantity::new("safety_factor", "k", "").positive().usually(1.1, 1.3).by_default("1.1");
const ALLOWED: Quantity = Quantity::new("allowed_margin", "Δh_доп", "m");
const RATED: Quantity = Quantity::new("rated_margin", "Δh_зав", "m").positive();
const DEVIATION: Quantity = Quantity::new("margin_deviation", "δ", "%").comparison();

/// A run belongs to the level part of the curve while its head keeps this share of the mean before it.
const LEVEL: f64 = 0.99;
/// Scatter may put the level part at this share of the first head.
const SCATTER: f64 = 0.95;
/// The pump has broken down once its head is below this share of the full one.
const BROKEN: f64 = 0.9;

const RIG: Table = Table::list(
    "rig",
    columns![
        [BAROMETER.optional(), ATMOSPHERE.either(), TEMPERATURE.input()],
        FLOW_METER.columns(),
        [
            FLOW.either(),
            INLET_BORE.optional(),
            OUTLET_BORE.optional(),
            INLET_VELOCITY.computed(),
            OUTLET_VELOCITY.computed(),
            FIRST.computed(),
            SECOND.computed(),
            ALLOWED.computed(),
        ]
    ],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[
        INLET.input().under("gauge"),
        OUTLET.input().under("gauge"),
        OBSERVED.optional(),
        ABSOLUTE.computed().under("absolute"),
        HEAD.computed(),
        MARGIN.computed(),
    ],
);

pub(super) const WORK: Work = Work::lab("hydraulics/2.3", solve, sample)
    .simulated_by(|work, rig| FLOW_METER.resample(work, rig))
    .with_results(&[HEAD, MARGIN, ALLOWED])
    .with_tables(&[RIG, metering::RIG, RESULTS, OTHER_CALIBRATION])
    .with_references(&[
        INLET_HEIGHT,
        OUTLET_HEIGHT,
        INLET_CORIOLIS,
        OUTLET_CORIOLIS,
        DENSITY,
        VAPOUR_PRESSURE,
        ONSET_SHARE,
        SAFETY,
        PUMP,
        RATED,
        TOLERANCE,
    ]);

#[derive(Clone, Copy)]
struct Run {
    index: usize,
    inlet: Expr,
    margin: Expr,
    head: Expr,
    /// Whether cavitation was heard or seen; None where that was not noted.
    observed: Option<bool>,
    /// Whether the pressure at the inlet is below that of the vapour.
    boils: bool,
}

impl Run {
    fn cavitates(&self) -> bool {
        self.observed == Some(true)
    }
}

/// The start of the fall of the head.
struct Onset {
    margin: Expr,
    /// The margins of the runs on either side of it, the lesser first.
    between: [Expr; 2],
    /// Whether the curve is one of cavitation: level at first, and above the vapour pressure.
    is_sound: bool,
    marks: Vec<Mark>,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    let mut atmosphere = calc.optional(BAROMETER).unwrap_or_else(|| calc.given(ATMOSPHERE));
    if atmosphere.printed().unit != ATMOSPHERE.unit() {
        atmosphere = calc.step(ATMOSPHERE, atmosphere);
    }
    let temperature = calc.given(TEMPERATURE);
    let flow = if FLOW_METER.is_direct(calc) { calc.given(FLOW) } else { FLOW_METER.measure(calc) };
    let density = water::density(calc, DENSITY, temperature);
    let vapour_pressure = water::vapour_pressure(calc, VAPOUR_PRESSURE, temperature);
    let inlet_velocity = calc.step(INLET_VELOCITY, pipe_velocity(calc, flow, calc.given(INLET_BORE)));
    let outlet_velocity = calc.step(OUTLET_VELOCITY, pipe_velocity(calc, flow, calc.given(OUTLET_BORE)));
    let branch = |height, pressure, velocity, coriolis| Branch {
        height: calc.given(height),
        pressure: calc.given(pressure),
        velocity,
        coriolis: calc.given(coriolis),
    };

    let mut runs = calc.each_row(RUNS, |index| {
        let inlet = branch(INLET_HEIGHT, INLET, inlet_velocity, INLET_CORIOLIS);
        let outlet = branch(OUTLET_HEIGHT, OUTLET, outlet_velocity, OUTLET_CORIOLIS);
        let absolute = calc.step(ABSOLUTE, atmosphere + inlet.pressure);
        let head = calc.step(HEAD, pump_head(calc, inlet, outlet, density));
        let weight = density * calc.g();
        let margin =
            calc.step(MARGIN, absolute / weight + velocity_head(calc, inlet_velocity) - vapour_pressure / weight);
        let fault = |id| remark(id).with("absolute", absolute).with("vapour", vapour_pressure).at(inlet.pressure);
        if absolute.si() <= 0.0 {
            calc.error(fault("cavitation-below-zero"));
        } else if absolute.si() < vapour_pressure.si() {
            calc.warn(fault("cavitation-below-vapour"));
        }
        centrifugal::check_head(calc, head, outlet.pressure);
        Run {
            index,
            inlet: inlet.pressure,
            margin,
            head,
            observed: calc.optional_choice(OBSERVED).map(|seen| seen == "present"),
            boils: absolute.si() < vapour_pressure.si(),
        }
    });
    let Some(pump) = centrifugal::stand_pump(calc).filter(|_| !calc.failed()) else { return };

    runs.sort_by(|left, right| {
        right.margin.si().total_cmp(&left.margin.si()).then(right.head.si().total_cmp(&left.head.si()))
    });
    runs.windows(2).for_each(|pair| _ = pair[0].margin.compare(pair[1].margin));
    let curve = Characteristic::of_runs(calc, runs.iter().rev().map(|run| (run.margin, run.head)), JOINED);
    let mut chart = Chart::new(remark("cavitation").with("flow", flow), MARGIN, HEAD).trace(curve.trace("runs"));
    runs.retain(|run| !is_doubted(calc, run.head));
    // Cavitation is brought on by a vacuum.
    let lacks_minus = centrifugal::warn_of_signs(calc, runs.iter().filter(|run| run.cavitates()).map(|run| run.inlet));
    if let Some(mut onset) = critical_margins(calc, &runs) {
        onset.is_sound &= !lacks_minus;
        let allowed = calc.step(ALLOWED, calc.given(SAFETY) * onset.margin);
        let safe = || runs.iter().filter(|run| run.margin.si() > allowed.si());
        let finding = remark("allowed").with("allowed", allowed).with("factor", calc.given(SAFETY));
        let finding = finding.with("heard", safe().find(|run| run.cavitates()).map(|run| run.margin));
        calc.conclude(finding.with("suspect", !onset.is_sound));
        compare(calc, pump, flow, allowed, &onset);
        chart.marks = onset.marks;
        chart = chart.mark(Mark::Vertical { label: remark("critical").with("margin", allowed), x: allowed.si() });
    }
    calc.chart(chart);
}

/// Finds both margins on the curve, whose runs go from the greatest margin down.
fn critical_margins(calc: &Calculation, runs: &[Run]) -> Option<Onset> {
    let Some(course) = Course::of(calc, runs.iter().map(|run| (run.margin, run.head)), 1.0 - SCATTER) else {
        calc.conclude("no-curve");
        calc.warn(remark("cavitation-not-reached").about(INLET).in_row(RUNS.row(runs.last()?.index)));
        return None;
    };
    calc.stage("critical");
    let mut level = level_runs(runs);
    level.sort_by_key(|run| run.index);
    calc.note(remark("level").with("runs", level.iter().map(|run| run.index + 1).collect::<Vec<_>>()));
    let full_head = calc.step(FULL_HEAD, mean_of_runs("ΣH_н", level.iter().map(|run| run.head))?);
    let onset_head = calc.step(ONSET_HEAD, calc.given(ONSET_SHARE) * full_head);

    // Scatter may take a point below the line early: the onset is where the head leaves it for good.
    let last_sound = runs.iter().rposition(|run| run.head.at_least(onset_head).holds());
    let Some((sound, falling @ [next, ..])) = last_sound.map(|last| (runs[last], &runs[last + 1..])) else {
        let least = runs.last()?.margin;
        let is_level = course.shape == Shape::Level;
        calc.conclude(remark("not-reached").with("head", full_head).with("margin", least).with("level", is_level));
        calc.warn(remark("cavitation-not-reached").about(INLET).in_row(RUNS.row(runs.last()?.index)));
        return None;
    };
    let between = [next, &sound].map(|run| (run.head, run.margin));
    let first = calc.interpolate(FIRST, onset_head, &between, "onset");
    let is_plateau = level.len() > 1;
    if !is_plateau {
        calc.warn(remark("cavitation-no-level").about(INLET).in_row(RUNS.row(sound.index)));
    }
    let mut is_sound = is_plateau && !next.boils && runs.iter().all(|run| run.head.si() > 0.0);
    for run in runs.iter().filter(|run| run.margin.si() > first.si() && run.head.si() < BROKEN * full_head.si()) {
        is_sound = false;
        let warning = remark("cavitation-stray-run").with("head", run.head).with("margin", run.margin);
        calc.warn(warning.about(OUTLET).in_row(RUNS.row(run.index)));
    }
    let onset = (first.si(), onset_head.si());
    let mark = |margin: Expr, at| Mark::Point { label: remark("critical").with("margin", margin), at, axis: 0 };
    let mut marks = vec![mark(first, onset)];

    let lowest = falling.iter().min_by(|left, right| left.head.si().total_cmp(&right.head.si()))?;
    let mut finding = remark("critical").with("head", full_head).with("first", first).with("plateau", is_plateau);
    journal::picked(lowest.head, falling.iter().map(|run| run.head));
    if lowest.head.at_least(BROKEN * full_head).holds() {
        calc.warn(remark("cavitation-no-breakdown").about(INLET).in_row(RUNS.row(lowest.index)));
        finding = finding.with("second", false).with("sudden", false);
    } else if let Some(knee) = knee((first, onset_head), falling, lowest) {
        let second = calc.found(SECOND, knee.margin, remark("knee").with("run", knee.index + 1));
        marks.push(mark(second, (second.si(), knee.head.si())));
        finding = finding.with("second", second).with("sudden", false);
    } else {
        finding = finding.with("second", calc.found(SECOND, first, "sudden")).with("sudden", true);
    }
    calc.conclude(finding);
    if let Some(heard) = runs.iter().find(|run| run.cavitates()) {
        let finding = remark("observed").with("run", heard.index + 1).with("margin", heard.margin);
        let quiet = runs.iter().find(|run| run.observed == Some(false) && run.margin.si() < heard.margin.si());
        let finding = finding.with("quiet", quiet.map(|run| run.index + 1));
        calc.conclude(finding.with("early", heard.margin.si() > first.si()));
    }
    Some(Onset { margin: first, between: [next.margin, sound.margin], is_sound, marks })
}

/// The runs of the level part. It ends with the widest level stretch near the first head, so that one high or low
/// reading does not cut it short.
fn level_runs(runs: &[Run]) -> Vec<Run> {
    let is_spike = |index: usize| {
        let near = runs.get(index.wrapping_sub(1)).zip(runs.get(index + 1));
        near.is_some_and(|(before, after)| (LEVEL * runs[index].head).above(before.head.max(after.head)).holds())
    };
    let runs: Vec<Run> = (0..runs.len()).filter(|index| !is_spike(*index)).map(|index| runs[index]).collect();
    let starts = (0..runs.len()).take_while(|&start| runs[start].head.si() >= SCATTER * runs[0].head.si());
    let stretches = starts.map(|start| (start, start + level_stretch(&runs[start..])));
    let width = |&(start, end): &(usize, usize)| runs[start].margin.si() - runs[end - 1].margin.si();
    let (start, end) = stretches.min_by(|left, right| width(right).total_cmp(&width(left))).unwrap_or((0, runs.len()));
    rests_on_stretch(&runs[start..], end - start);
    let mut heads: Vec<f64> = runs[..end].iter().map(|run| run.head.si()).collect();
    heads.sort_by(f64::total_cmp);
    let is_level = |run: &&Run| start == 0 || (run.head.si() / heads[end / 2] - 1.0).abs() <= 1.0 - LEVEL;
    runs[..end].iter().filter(is_level).copied().collect()
}

/// How many of the first runs keep the head level.
fn level_stretch(runs: &[Run]) -> usize {
    let mut total = 0.0;
    let level = runs.iter().enumerate().take_while(|(before, run)| {
        let keeps = *before == 0 || run.head.si() >= LEVEL * total / *before as f64;
        total += run.head.si();
        keeps
    });
    level.count()
}

/// What [`level_stretch`] went by, where it gave this `count`.
fn rests_on_stretch(runs: &[Run], count: usize) {
    for (before, run) in runs.iter().enumerate().take(count + 1).skip(1) {
        let mean = || worksheet::mean(runs[..before].iter().map(|run| run.head)).unwrap_or(run.head);
        journal::rests_on(|| run.head.at_least(LEVEL * mean()));
    }
}

/// The break of the falling branch: the run that stands highest over the chord from the onset to the lowest head.
fn knee<'a>(onset: (Expr, Expr), falling: &'a [Run], lowest: &Run) -> Option<&'a Run> {
    let (run_across, run_down) = (onset.0 - lowest.margin, onset.1 - lowest.head);
    let over = |run: &Run| (onset.0 - run.margin) * run_down - (onset.1 - run.head) * run_across;
    falling.iter().filter(|run| over(run).above(1e-9).holds()).max_by(|left, right| over(left).compare(over(right)))
}

fn compare(calc: &Calculation, pump: &Pump, flow: Expr, allowed: Expr, onset: &Onset) {
    let (from, to) = pump.working_range();
    let listed = pump.suction_kind == Suction::Margin && (from - 1e-9..=to + 1e-9).contains(&flow.amount("l/s"));
    if !listed && !calc.has(RATED) {
        return calc.conclude(naming("not-listed", pump).with("flow", flow));
    }
    calc.stage("comparison");
    let rated = maker::look_up(calc, RATED, pump, &pump.suction, flow);
    let verdict = verdict(calc, DEVIATION, allowed, rated);
    // The onset may lie anywhere between two runs.
    let [from, to] = onset.between.map(|margin| calc.given(SAFETY).si() * margin.si());
    let is_coarse = verdict.test.outcome == Outcome::Differs && (from..=to).contains(&rated.si());
    let finding = naming("catalogue", pump).with("margin", verdict.record).with("coarse", is_coarse);
    calc.conclude(finding.with("suspect", !onset.is_sound));
}

fn sample() -> Inputs {
    Inputs::new()
        .with(BAROMETER, "748")
        .with(TEMPERATURE, "20")
        .with(FLOW, "10.0")
        .with(INLET_BORE, "50")
        .with(OUTLET_BORE, "32")
        .with_rows(
            RUNS,
            &[INLET, OUTLET, OBSERVED],
            &[
                " -8.6 | 154.4 | absent",
                "-33.0 | 130.3 | absent",
                "-58.2 | 104.6 | absent",
                "-82.5 |  14.0 | present",
                "-80.1 |  66.2 | present",
                "-75.0 |  79.6 | present",
                "-66.4 |  95.7 | absent",
                "-46.0 | 117.0 | absent",
            ],
        )
}

#[cfg(test)]
mod tests;
