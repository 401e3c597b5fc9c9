//! The head lost in a pump's line: friction by Hazen–Williams and by Lang, and the losses in bends and valves.

use worksheet::{
    Calculation, Chart, Csv, Expr, Inputs, Number, Quantity, Series, Table, Trace, Work, constant, remark, sum,
};

use crate::laws::flow::pipe_velocity;
use crate::laws::friction::darcy_loss;

/// Losses in centimetres of water against velocity, one column a fitting.
pub(crate) static FITTING_LOSSES: Csv = Csv::new(include_str!("../../../data/fitting_losses.csv"));
pub(crate) const KINDS: [&str; 14] = [
    "sharp_30",
    "sharp_40",
    "sharp_60",
    "sharp_80",
    "sharp_90",
    "smooth_0.4",
    "smooth_0.6",
    "smooth_0.8",
    "smooth_1",
    "smooth_1.5",
    "gate_valve",
    "foot_valve",
    "check_valve",
    "exit",
];
pub(crate) static MATERIAL_FACTORS: Csv = Csv::new(include_str!("../../../data/material_factors.csv"));
pub(crate) static EQUIVALENT_LENGTHS: Csv = Csv::new(include_str!("../../../data/equivalent_lengths.csv"));
/// The C that the material factors go with.
const GALVANISED_SMOOTHNESS: f64 = 120.0;
/// The velocities, м/с, that the reference's tables span.
const TABULATED: std::ops::RangeInclusive<f64> = 0.1..=5.05;

const FLOW: Quantity = Quantity::new("flow", "Q", "l/min").positive();
const LOCAL_METHOD: Quantity = Quantity::choice("local_method", &["by-table", "by-length"]).by_default("by-table");
const SMOOTHNESS: Quantity =
    Quantity::new("hazen_williams_coefficient", "C", "").between(40.0, 160.0).by_default("120");

const PIPES: Series = Series::new("pipes", 3).indexed();
const LENGTH: Quantity = Quantity::new("length", "l", "m").positive();
const BORE: Quantity = Quantity::new("bore", "d", "mm").diameter().positive().usually(10.0, 1000.0);
const MATERIAL: Quantity =
    Quantity::choice("material", &["galvanised", "pvc", "aluminium", "stainless"]).by_default("galvanised");
const VELOCITY: Quantity = Quantity::new("velocity", "v", "m/s");
const GRADIENT: Quantity = Quantity::new("pressure_gradient", "i", "kPa/m");
const UNIT_LOSS: Quantity = Quantity::new("loss_per_100_m", "h_{100}", "m");
const MATERIAL_FACTOR: Quantity = Quantity::new("material_factor", "k", "").positive();
const HAZEN_LOSS: Quantity = Quantity::new("hazen_williams_loss", "h_ХВ", "m");
const LANG_FACTOR: Quantity = Quantity::new("lang_factor", "λ", "").friction_factor();
const LANG_LOSS: Quantity = HAZEN_LOSS.twin("lang_loss", "h_Л");

const FITTINGS: Series = Series::new("fittings", 5).at_least(0).indexed();
const KIND: Quantity = Quantity::choice("fitting", &KINDS);
const COUNT: Quantity = Quantity::count("count", "m").between(1.0, 1000.0);
const PLACE: Quantity = Quantity::count("pipe_number", "").between(1.0, 1000.0);
const EQUIVALENT_LENGTH: Quantity = LENGTH.twin("equivalent_length", "l_э");
const SINGLE_LOSS: Quantity = Quantity::new("fitting_loss", "h_ед", "cm").not_negative();
const LOCAL_LOSS: Quantity = HAZEN_LOSS.twin("local_loss", "h_м");

const ALL_HAZEN: Quantity = HAZEN_LOSS.twin("friction_by_hazen_williams", "Σh_ХВ");
const ALL_LANG: Quantity = HAZEN_LOSS.twin("friction_by_lang", "Σh_Л");
const ALL_LOCAL: Quantity = HAZEN_LOSS.twin("all_local_losses", "Σh_м");
const TOTAL_HAZEN: Quantity = HAZEN_LOSS.twin("total_by_hazen_williams", "H_ХВ");
const TOTAL_LANG: Quantity = HAZEN_LOSS.twin("total_by_lang", "H_Л");

const GIVEN: Table = Table::list("given", &[FLOW.input(), LOCAL_METHOD.optional()]);
const PIPE_TABLE: Table = Table::of(
    "pipes",
    PIPES,
    &[
        LENGTH.input(),
        BORE.input(),
        MATERIAL.optional(),
        VELOCITY.computed(),
        UNIT_LOSS.computed(),
        HAZEN_LOSS.computed(),
        LANG_FACTOR.computed(),
        LANG_LOSS.computed(),
    ],
);
const FITTING_TABLE: Table = Table::of(
    "fittings",
    FITTINGS,
    &[KIND.input(), COUNT.input(), PLACE.optional(), SINGLE_LOSS.reference(), LOCAL_LOSS.computed()],
);
const RESULTS: Table = Table::list(
    "results",
    &[ALL_HAZEN.computed(), ALL_LANG.computed(), ALL_LOCAL.computed(), TOTAL_HAZEN.computed(), TOTAL_LANG.computed()],
);

pub(super) const WORK: Work = Work::practical("pumps/losses", solve, sample)
    .with_tables(&[GIVEN, PIPE_TABLE, FITTING_TABLE, RESULTS])
    .with_references(&[SMOOTHNESS, MATERIAL_FACTOR, EQUIVALENT_LENGTH])
    .with_key(&[ALL_HAZEN, ALL_LANG, ALL_LOCAL], &[TOTAL_HAZEN, TOTAL_LANG]);

#[derive(Clone, Copy)]
struct Pipe {
    length: Expr,
    bore: Expr,
    velocity: Expr,
    /// The loss in 100 м of this material, by Hazen–Williams.
    unit_loss: Expr,
    by_hazen: Expr,
    by_lang: Expr,
    /// Than galvanised steel.
    is_smoother: bool,
}

fn solve(calc: &Calculation) {
    let flow = calc.given(FLOW);
    calc.stage("friction");
    let pipes = calc.each_row(PIPES, |_| friction(calc, flow));
    let Some(hazen) = sum(pipes.iter().map(|pipe| pipe.by_hazen)) else { return };
    let Some(lang) = sum(pipes.iter().map(|pipe| pipe.by_lang)) else { return };
    let (hazen, lang) = (calc.step(ALL_HAZEN, hazen), calc.step(ALL_LANG, lang));
    calc.show(PIPE_TABLE);
    let gap = ((lang - hazen).abs() / hazen).percent().printed_in("%");
    // Lang's formula knows no material, which explains its giving more only where a pipe is smoother than steel.
    let is_smoother = pipes.iter().any(|pipe| pipe.is_smoother);
    let comparison = remark("friction").with("gap", gap).with("lang_higher", lang.si() > hazen.si());
    calc.note(comparison.with("smoother", is_smoother));
    chart(calc, flow, &pipes);

    let local = local_losses(calc, &pipes);
    if local.is_some() {
        calc.stage("total");
    }
    let [hazen, lang] = [(TOTAL_HAZEN, hazen), (TOTAL_LANG, lang)]
        .map(|(total, friction)| calc.step(total, local.map_or(friction, |local| friction + local)));
    let share = local.map(|local| (local / hazen).percent().printed_in("%"));
    if let Some(share) = share {
        calc.note(remark("local-share").with("share", share));
    }
    calc.conclude(remark("total").with("flow", flow).with("hazen", hazen).with("lang", lang).with("share", share));
    let steepest = pipes.iter().enumerate().max_by(|a, b| a.1.unit_loss.si().total_cmp(&b.1.unit_loss.si()));
    if let Some((index, pipe)) = steepest.filter(|_| pipes.len() > 1) {
        calc.conclude(remark("steepest").with("velocity", pipe.velocity).in_row(PIPES.row(index)));
    }
}

/// Lang's λ = 0,02 + 0,0018/√(v·d), with v in м/с and d in м, for water in smooth pipes.
fn lang_factor(velocity: Expr, bore: Expr) -> Expr {
    0.02 + 0.0018 / (velocity.number_in("m/s") * bore.number_in("m")).sqrt()
}

fn friction(calc: &Calculation, flow: Expr) -> Pipe {
    let (length, bore, material) = (calc.given(LENGTH), calc.given(BORE), calc.choice(MATERIAL));
    let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, bore));
    if !TABULATED.contains(&velocity.si()) && !calc.failed() {
        calc.warn(remark("losses-velocity").with("velocity", velocity).about(BORE));
    }

    // The form of UNI 9489, with Q in л/мин and d in мм; its tables take 1 м of water as 10 кПа.
    let resistance = calc.given(SMOOTHNESS).pow(1.85) * bore.number_in("mm").pow(4.87);
    let gradient = calc
        .step(GRADIENT, (constant("6.05e7", "") * flow.number_in("l/min").pow(1.85) / resistance).with_unit("kPa/m"));
    let galvanised = calc.step(UNIT_LOSS, constant(100, "m") * gradient / constant(10, "kPa/m"));
    let factor = MATERIAL_FACTORS.row(material).number("factor");
    let is_smoothed = calc.given(SMOOTHNESS).si() > GALVANISED_SMOOTHNESS;
    if is_smoothed && factor.value() != 1.0 && !calc.has(MATERIAL_FACTOR) {
        calc.warn(remark("losses-smooth-twice").at(calc.given(SMOOTHNESS)));
    }
    let factor = calc.take(MATERIAL_FACTOR, factor, remark("material").with("material", material));
    let (unit_loss, is_smoother) = (factor * galvanised, is_smoothed || factor.si() < 1.0);
    let by_hazen = calc.step(HAZEN_LOSS, unit_loss * (length / constant(100, "m")));

    let factor = calc.step(LANG_FACTOR, lang_factor(velocity, bore));
    let by_lang = calc.step(LANG_LOSS, darcy_loss(calc, factor, length, bore, velocity));
    Pipe { length, bore, velocity, unit_loss, by_hazen, by_lang, is_smoother }
}

/// The metres of pipe that lose as much as a fitting, where the reference gives them.
fn equivalent_length(kind: &str) -> Option<Number> {
    EQUIVALENT_LENGTHS.rows().find(|row| row.key() == kind).map(|row| row.number("length_m"))
}

/// The loss in all the fittings; None if there are none.
fn local_losses(calc: &Calculation, pipes: &[Pipe]) -> Option<Expr> {
    if calc.rows(FITTINGS) == 0 {
        return None;
    }
    calc.stage("fittings");
    let losses = calc.each_row(FITTINGS, |_| fitting(calc, pipes));
    let local = sum(losses.into_iter().flatten()).map(|local| calc.step(ALL_LOCAL, local));
    calc.show(FITTING_TABLE);
    local
}

/// The loss in the fittings of the row at hand. None after an error.
fn fitting(calc: &Calculation, pipes: &[Pipe]) -> Option<Expr> {
    let (kind, count) = (calc.choice(KIND), calc.given(COUNT));
    let place = if pipes.len() == 1 && !calc.has(PLACE) { Expr::from(1) } else { calc.given(PLACE) };
    if place.si() > pipes.len() as f64 {
        calc.error(remark("losses-no-such-pipe").with("number", place).with("count", pipes.len()).about(PLACE));
    }
    let pipe = pipes.get((place.si() as usize).checked_sub(1)?)?;
    let source = |id| remark(id).with("kind", kind);
    let single =
        match equivalent_length(kind).filter(|_| calc.choice(LOCAL_METHOD) == "by-length" && !calc.has(SINGLE_LOSS)) {
            Some(length) => {
                let length = calc.take(EQUIVALENT_LENGTH, length, source("equivalent"));
                calc.step(SINGLE_LOSS, pipe.unit_loss * (length / constant(100, "m")))
            }
            None => calc.look_up(
                SINGLE_LOSS,
                pipe.velocity,
                &FITTING_LOSSES.pairs("velocity_m_s", kind),
                ("m/s", "cm"),
                source("fitting-table"),
            ),
        };
    Some(calc.step(LOCAL_LOSS, count * single))
}

/// The friction of the whole line against flow, by both formulas.
fn chart(calc: &Calculation, flow: Expr, pipes: &[Pipe]) {
    let by_hazen = |pipe: &Pipe, share: f64| pipe.by_hazen * Expr::from(share).pow(1.85);
    let by_lang = |pipe: &Pipe, share: f64| {
        let velocity = pipe.velocity * share;
        darcy_loss(calc, lang_factor(velocity, pipe.bore), pipe.length, pipe.bore, velocity)
    };
    let trace = |label, loss: &dyn Fn(&Pipe, f64) -> Expr| {
        let point =
            |share: f64| ((share * flow).si(), sum(pipes.iter().map(|pipe| loss(pipe, share))).map_or(0.0, Expr::si));
        let line = [(0.0, 0.0)].into_iter().chain((1..=30).map(|i| point(f64::from(i) / 20.0)));
        Trace::points(label, vec![point(1.0)]).with_line(line.collect())
    };
    let chart = Chart::new("friction", FLOW, HAZEN_LOSS.renamed("h"));
    calc.chart(chart.trace(trace("hazen", &by_hazen)).trace(trace("lang", &by_lang)));
}

fn sample() -> Inputs {
    Inputs::new()
        .with(FLOW, "250")
        .with_rows(PIPES, &[LENGTH, BORE, MATERIAL], &["8 | 68 | galvanised", "120 | 52.5 | stainless"])
        .with_rows(
            FITTINGS,
            &[KIND, COUNT, PLACE],
            &[
                "foot_valve | 1 | 1",
                "smooth_0.6 | 1 | 1",
                "check_valve | 1 | 2",
                "gate_valve | 1 | 2",
                "sharp_60 | 2 | 2",
                "exit | 1 | 2",
            ],
        )
}

#[cfg(test)]
mod tests;
