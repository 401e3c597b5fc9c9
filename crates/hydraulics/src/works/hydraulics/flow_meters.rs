//! Lab 1.4, and 1.2 of `drives`: a counter, a throttle meter and a weir, each compared with a measuring vessel.

mod samples;

use worksheet::{Calculation, Expr, Quantity, Series, Table, Work, remark};

use crate::laws::flow::signed_deviation;
use crate::laws::metering::{self, CALIBRATION, METER, Meter, THOMSON_HEADS, THROTTLE, thomson_flow};
use crate::laws::metering::{COUNTER_END, COUNTER_START, READING, WEIR_WIDTH};
use crate::laws::rig::Rig;
use samples::{sample, simulate};

const RUNS: Series = Series::new("runs", 1);

const fn passport_flow(id: &'static str, symbol: &'static str) -> Quantity {
    Quantity::new(id, symbol, "m3/h").positive()
}

const fn passport_error(id: &'static str, symbol: &'static str) -> Quantity {
    Quantity::new(id, symbol, "%").positive().usually(0.1, 10.0)
}

/// The flows are compared to a per cent or so, and need a fourth figure.
const fn flow(id: &'static str, symbol: &'static str) -> Quantity {
    metering::FLOW.twin(id, symbol).with_digits(4)
}

const fn deviation(id: &'static str, symbol: &'static str) -> Quantity {
    Quantity::new(id, symbol, "%").comparison()
}

const COUNTER_MODEL: Quantity = Quantity::text("counter_model");
const LEAST_FLOW: Quantity = passport_flow("least_flow", "Q_1");
const TRANSITION_FLOW: Quantity = passport_flow("transition_flow", "Q_2");
const NOMINAL_FLOW: Quantity = passport_flow("nominal_flow", "Q_n");
const GREATEST_FLOW: Quantity = passport_flow("greatest_flow", "Q_4");
const LOW_FLOW_ERROR: Quantity = passport_error("low_flow_error", "ε_1");
const HIGH_FLOW_ERROR: Quantity = passport_error("high_flow_error", "ε_2");
const COUNTER: Meter = Meter { flow: flow("counter_flow", "Q_сч"), ..METER };
const COUNTER_DEVIATION: Quantity = deviation("counter_deviation", "δ_сч");

const THROTTLE_KIND: Quantity = Quantity::text("throttle_kind");
const THROTTLE_ERROR: Quantity = passport_error("throttle_error", "ε");
const THROTTLE_METER: Meter = Meter {
    upper_level: metering::UPPER_LEVEL.renamed("H_п1"),
    lower_level: metering::LOWER_LEVEL.renamed("H_п2"),
    flow: flow("throttle_flow", "Q_{д. р}"),
    ..METER
};
const THROTTLE_DEVIATION: Quantity = deviation("throttle_deviation", "δ_{д. р}");

const WEIR_KIND: Quantity = Quantity::text("weir_kind");
const WEIR_ERROR: Quantity = passport_error("weir_error", "ε");
const CREST_LEVEL: Quantity = Quantity::new("crest_level", "∇_{г. в}", "cm");
const WATER_LEVEL: Quantity = Quantity::new("water_level", "∇_{у. в}", "cm");
const WEIR_HEAD: Quantity = Quantity::new("weir_head", "H", "cm").positive();
const WEIR_FLOW: Quantity = flow("weir_flow", "Q_{м. в}");
const RECTANGULAR_FLOW: Quantity = flow("rectangular_weir_flow", "Q_{п. в}");
const WEIR_DEVIATION: Quantity = deviation("weir_deviation", "δ_{м. в}");

const ROTAMETER: Meter = Meter { flow: flow("rotameter_flow", "Q_рот"), ..METER };
const ROTAMETER_ERROR: Quantity = passport_error("rotameter_error", "ε_рот");
const ROTAMETER_DEVIATION: Quantity = deviation("rotameter_deviation", "δ_рот");

/// What a vessel with a scale of volumes shows.
const COLLECTED: Quantity = metering::VOLUME.twin("collected_volume", "V_{м. с}");
const VESSEL_AREA: Quantity = Quantity::new("vessel_area", "S_{м. с}", "dm2").positive().usually(0.2, 500.0);
const START_LEVEL: Quantity = Quantity::new("start_level", "∇_1", "mm");
const END_LEVEL: Quantity = Quantity::new("end_level", "∇_2", "mm");
const FILL_HEIGHT: Quantity = Quantity::new("fill_height", "h", "mm");
const FILL_TIME: Quantity = metering::TIME.twin("fill_time", "t");
const VESSEL_VOLUME: Quantity = Quantity::new("vessel_volume", "V", "l").with_spare_digits(4);
const VESSEL_FLOW: Quantity = flow("vessel_flow", "Q_{м. с}");
const VOLUME_ERROR: Quantity = Quantity::new("volume_error", "ΔV", "l").positive();
const FLOW_ERROR: Quantity = Quantity::new("flow_error", "ΔQ_{м. с}", "l/s");
const VESSEL_ERROR: Quantity = Quantity::new("vessel_error", "ε", "%");
const HEIGHT_ERROR: Quantity = Quantity::new("height_error", "Δh", "mm").positive().by_default("2");
const TIME_ERROR: Quantity = Quantity::new("time_error", "Δt", "s").positive().by_default("0.4");

/// No error of these instruments explains a deviation of more than this share.
const GROSS: f64 = 0.2;

const TABLES: [Table; 7] = [
    Table::of(
        "counter",
        RUNS,
        &[
            COUNTER_MODEL.optional(),
            LEAST_FLOW.optional(),
            TRANSITION_FLOW.optional(),
            NOMINAL_FLOW.optional(),
            GREATEST_FLOW.optional(),
            LOW_FLOW_ERROR.optional(),
            HIGH_FLOW_ERROR.optional(),
            COUNTER_START.optional().serving("counter", &["by-counter"]),
            COUNTER_END.optional().serving("counter", &["by-counter"]),
            COUNTER.volume.input(),
            COUNTER.time.input(),
            COUNTER.flow.either(),
            COUNTER_DEVIATION.computed(),
        ],
    ),
    Table::of(
        "throttle",
        RUNS,
        &[
            THROTTLE_KIND.optional(),
            THROTTLE_ERROR.optional(),
            THROTTLE_METER.upper_level.input(),
            THROTTLE_METER.lower_level.input(),
            THROTTLE_METER.level_drop.either(),
            THROTTLE_METER.flow.either(),
            THROTTLE_DEVIATION.computed(),
        ],
    ),
    Table::of(
        "weir",
        RUNS,
        &[
            WEIR_KIND.optional(),
            WEIR_ERROR.optional(),
            CREST_LEVEL.input(),
            WATER_LEVEL.input(),
            WEIR_HEAD.either(),
            WEIR_FLOW.computed(),
            RECTANGULAR_FLOW.computed().extra(),
            WEIR_DEVIATION.computed(),
        ],
    ),
    Table::of(
        "vessel",
        RUNS,
        &[
            VESSEL_AREA.input(),
            START_LEVEL.input(),
            END_LEVEL.input(),
            FILL_HEIGHT.computed(),
            COLLECTED.optional().extra(),
            METER.tare.optional().serving("vessel", &["by-weighing"]),
            METER.gross.optional().serving("vessel", &["by-weighing"]),
            METER.net.either().serving("vessel", &["by-weighing"]),
            FILL_TIME.input(),
            VESSEL_VOLUME.computed(),
            VESSEL_FLOW.computed(),
            FLOW_ERROR.computed(),
            VESSEL_ERROR.computed(),
        ],
    ),
    Table::of(
        "rotameter",
        RUNS,
        &[
            ROTAMETER_ERROR.optional().serving(metering::METHOD.id, &["by-rotameter"]),
            READING.optional().serving(metering::METHOD.id, &["by-rotameter"]),
            ROTAMETER.flow.either().serving(metering::METHOD.id, &["by-rotameter"]),
            ROTAMETER_DEVIATION.computed().serving(metering::METHOD.id, &["by-rotameter"]),
        ],
    ),
    CALIBRATION,
    Table::list(
        "meter",
        &[
            metering::INLET.optional().extra(),
            metering::THROAT.optional().extra(),
            metering::DISCHARGE_FACTOR.optional().extra(),
            WEIR_WIDTH.optional().extra(),
            metering::WEIR_FACTOR.optional().extra(),
            super::common::TEMPERATURE.optional().extra(),
            metering::DENSITY.reference().extra(),
        ],
    ),
];

pub(super) const WORK: Work = work("hydraulics/1.4");
pub(in crate::works) const DRIVES: Work = work("drives/1.2");

const fn work(id: &'static str) -> Work {
    Work::lab(id, solve, sample)
        .simulated_by(simulate)
        .with_results(&[COUNTER.flow, THROTTLE_METER.flow, WEIR_FLOW, RECTANGULAR_FLOW, ROTAMETER.flow, VESSEL_FLOW])
        .with_tables(&TABLES)
        .with_references(&[HEIGHT_ERROR, TIME_ERROR, VOLUME_ERROR])
}

/// What one instrument gave.
struct Trial {
    instrument: &'static str,
    flow: Expr,
    /// The error that its passport allows.
    error: Option<Expr>,
    deviation: Quantity,
}

fn solve(calc: &Calculation) {
    let passport = [LEAST_FLOW, TRANSITION_FLOW, GREATEST_FLOW, LOW_FLOW_ERROR, HIGH_FLOW_ERROR];
    let constants = [&passport[..], &[THROTTLE_ERROR, WEIR_ERROR, ROTAMETER_ERROR, CREST_LEVEL, VESSEL_AREA]].concat();
    let rig = Rig::read(calc, &[RUNS], &constants);
    let runs = calc.rows(RUNS);
    let meters = std::cell::RefCell::new(std::collections::BTreeSet::new());
    let exceeded = calc.each_row(RUNS, |_| {
        let trials = [counter(calc, &rig), throttle(calc, &rig), weir(calc, &rig), rotameter(calc, &rig)];
        meters.borrow_mut().extend(trials.iter().flatten().map(|trial| trial.instrument));
        if trials.iter().flatten().count() < 3 {
            calc.warn("meters-not-all");
        }
        let (flow, error) = vessel(calc, &rig);
        calc.conclude(remark("vessel").with("flow", flow).with("error", error).with("runs", runs));
        compare(calc, trials.into_iter().flatten(), flow, error)
    });
    let meters = meters.into_inner();
    let has = |scheme: worksheet::Remark, meter| scheme.with(meter, meters.contains(meter));
    calc.scheme(["counter", "throttle", "weir", "rotameter"].into_iter().fold(remark("scheme"), has));
    calc.conclude(remark("causes").with("exceeded", calc.sound(RUNS, exceeded).contains(&true)));
}

/// Whether the row at hand has any of these readings.
fn has_one_of(calc: &Calculation, readings: &[Quantity]) -> bool {
    readings.iter().any(|reading| calc.has(*reading))
}

fn counter(calc: &Calculation, rig: &Rig) -> Option<Trial> {
    has_one_of(calc, &[COUNTER.volume, COUNTER.time, COUNTER.flow, COUNTER_START]).then(|| {
        let flow = if has_one_of(calc, &[COUNTER_START, COUNTER_END]) {
            COUNTER.by_counter(calc)
        } else {
            COUNTER.by_volume(calc)
        };
        let [least, transition, greatest] =
            [LEAST_FLOW, TRANSITION_FLOW, GREATEST_FLOW].map(|limit| rig.optional(calc, limit));
        let passed =
            least.filter(|least| flow.si() < least.si()).or(greatest.filter(|greatest| flow.si() > greatest.si()));
        if let Some(limit) = passed {
            calc.warn(
                remark("meters-counter-range").with("flow", flow.printed_in("m3/h")).with("limit", limit).at(flow),
            );
        }
        let class =
            transition.map(|transition| if flow.si() < transition.si() { LOW_FLOW_ERROR } else { HIGH_FLOW_ERROR });
        let error = class.filter(|_| passed.is_none()).and_then(|class| rig.optional(calc, class));
        if let Some((error, transition)) = error.zip(transition) {
            calc.note(
                remark("counter-class")
                    .with("flow", flow.printed_in("m3/h"))
                    .with("transition", transition)
                    .with("error", error),
            );
        }
        Trial { instrument: "counter", flow, error, deviation: COUNTER_DEVIATION }
    })
}

fn throttle(calc: &Calculation, rig: &Rig) -> Option<Trial> {
    let Meter { upper_level, lower_level, level_drop, flow, .. } = THROTTLE_METER;
    let flow = match has_one_of(calc, &[upper_level, lower_level, level_drop]) {
        true if THROTTLE_METER.is_venturi(calc) => THROTTLE_METER.by_venturi(calc),
        true => THROTTLE_METER.by_throttle(calc),
        false => calc.optional(flow)?,
    };
    Some(Trial {
        instrument: "throttle",
        flow,
        error: rig.optional(calc, THROTTLE_ERROR),
        deviation: THROTTLE_DEVIATION,
    })
}

fn weir(calc: &Calculation, rig: &Rig) -> Option<Trial> {
    has_one_of(calc, &[CREST_LEVEL, WATER_LEVEL, WEIR_HEAD]).then(|| {
        let head = if calc.has(WEIR_HEAD) && !calc.has(WATER_LEVEL) {
            calc.given(WEIR_HEAD)
        } else {
            let (level, crest) = (calc.given(WATER_LEVEL), rig.given(calc, CREST_LEVEL));
            calc.require_above(level, crest);
            calc.step(WEIR_HEAD, level - crest)
        };
        let trial =
            |flow| Trial { instrument: "weir", flow, error: rig.optional(calc, WEIR_ERROR), deviation: WEIR_DEVIATION };
        if let Some(width) = calc.optional(WEIR_WIDTH) {
            return trial(calc.step(RECTANGULAR_FLOW, metering::rectangular_flow(calc, width, head)));
        }
        if head.si() > 0.0 && !THOMSON_HEADS.contains(&head.si()) {
            calc.warn(remark("meters-thomson-range").with("head", head).about(WATER_LEVEL));
        }
        if let Some(kind) = calc.optional_text(WEIR_KIND).filter(|kind| is_other_weir(kind)) {
            calc.warn(remark("meters-other-weir").with("found", kind).about(WEIR_KIND));
        }
        trial(calc.step(WEIR_FLOW, thomson_flow(head)))
    })
}

fn rotameter(calc: &Calculation, rig: &Rig) -> Option<Trial> {
    let flow = if calc.has(READING) { ROTAMETER.by_rotameter(calc) } else { calc.optional(ROTAMETER.flow)? };
    Some(Trial {
        instrument: "rotameter",
        flow,
        error: rig.optional(calc, ROTAMETER_ERROR),
        deviation: ROTAMETER_DEVIATION,
    })
}

/// Whether the words name a notch that is no triangle.
fn is_other_weir(kind: &str) -> bool {
    let has = |stem: &str| kind.to_lowercase().contains(stem);
    ["прямоугольн", "трапец", "чиполетти", "кругл", "rectang", "trapez", "cipolletti", "circular"].into_iter().any(has)
        && !["треуг", "triang", "v-notch"].into_iter().any(has)
}

/// The flow that is taken as true, and its relative error.
fn vessel(calc: &Calculation, rig: &Rig) -> (Expr, Expr) {
    let is_gauged = calc.has(END_LEVEL) || !has_one_of(calc, &[COLLECTED, METER.gross, METER.net]);
    let (area, time) = (is_gauged.then(|| rig.given(calc, VESSEL_AREA)), calc.given(FILL_TIME));
    let volume = match (area, calc.has(COLLECTED)) {
        (Some(area), _) => {
            let (start, end) = (calc.given(START_LEVEL), calc.given(END_LEVEL));
            calc.require_above(end, start);
            calc.step(VESSEL_VOLUME, calc.step(FILL_HEIGHT, end - start) * area)
        }
        (None, true) => calc.given(COLLECTED),
        (None, false) => {
            let net = metering::difference(calc, METER.net, METER.tare, METER.gross);
            calc.step(VESSEL_VOLUME, net / metering::water_density(calc))
        }
    };
    let flow = calc.step(VESSEL_FLOW, volume / time);
    let by_height = || Some(calc.step(VOLUME_ERROR, area.map(|area| calc.given(HEIGHT_ERROR) * area)?));
    let volume_error = calc
        .optional(VOLUME_ERROR)
        .or_else(by_height)
        .or_else(|| Some(Expr::from(calc.error_of(volume)?).named(VOLUME_ERROR.symbol)));
    if volume_error.is_none() {
        calc.warn(remark("meters-volume-error-unknown").about(VOLUME_ERROR));
    }
    let by_time = volume / time.squared() * calc.given(TIME_ERROR);
    let flow_error = calc.step(FLOW_ERROR, volume_error.map_or(by_time, |error| by_time + error / time));
    let error = calc.step(VESSEL_ERROR, (flow_error / flow).percent());
    if error.si() > 0.1 {
        calc.warn(remark("meters-vessel-rough").with("error", error).about(FILL_TIME));
    }
    (flow, error)
}

/// Whether any instrument strays further than its error and the vessel's allow.
fn compare(calc: &Calculation, trials: impl Iterator<Item = Trial>, truth: Expr, truth_error: Expr) -> bool {
    let (mut exceeded, mut deviations) = (false, Vec::new());
    for Trial { instrument, flow, error, deviation } in trials {
        let deviation = calc.step(deviation, signed_deviation(flow, truth));
        let within = deviation.si().abs() <= truth_error.si() + error.map_or(0.0, Expr::si);
        let verdict = |id| remark(id).with("instrument", instrument).with("flow", flow).with("deviation", deviation);
        calc.conclude(verdict("instrument").with("error", error).with("within", within));
        if deviation.si().abs() > GROSS {
            calc.warn(verdict("meters-far-apart").with("truth", truth).at(flow));
        }
        exceeded |= !within && error.is_some();
        deviations.push((deviation.si().abs(), instrument));
    }
    deviations.sort_by(|left, right| left.0.total_cmp(&right.0));
    if let [(least, best), .., (most, worst)] = deviations[..]
        && least < most
    {
        let finding = remark("ranking").with("best", best).with("worst", worst);
        calc.conclude(finding.with("differ", most - least > truth_error.si()));
    }
    exceeded
}

#[cfg(test)]
mod tests;
