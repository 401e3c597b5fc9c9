//! The friction loss in a straight pipe: measured, and computed in each of the book's ways.

use worksheet::{
    Calculation, Column, Condition, Expr, Inputs, Quantity, Series, Table, Work, columns, journal, piecewise, remark,
};

use super::super::common::{DENSITY, TEMPERATURE, VISCOSITY};
use super::friction_summary::{self as summary, Run};
use super::{Book, DEVIATION, PIPE_NUMBER};
use crate::laws::flow::{reynolds_number, signed_deviation};
use crate::laws::friction::{self, MATERIALS};
use crate::laws::loss::{self, LOSS_METHOD, Taps};
use crate::laws::metering::sample::{Bench, G, NU, flow_at};
use crate::laws::metering::{self, CALIBRATION, FLOW, METER, TIME, VOLUME};
use crate::laws::section::{SECTION, Section};
use crate::laws::{rounds, water};

pub(super) const RUNS: Series = Series::new("runs", 3);

/// The five zones of resistance, in the order of rising speed.
pub(super) const ZONES: [&str; 5] = ["zone-laminar", "zone-transitional", "zone-smooth", "zone-mixed", "zone-rough"];
pub(super) const LAMINAR_LIMIT: f64 = 2300.0;
pub(super) const TURBULENT_LIMIT: f64 = 4000.0;
/// Re·Δ/d at which the zone of fully rough flow begins.
const ROUGH_FROM: i32 = 500;
/// No formula was fitted to walls rougher than this Δ/d.
const ROUGHEST: f64 = 0.05;

const FIRST_SECTION: Quantity = Quantity::text("first_section");
const LAST_SECTION: Quantity = Quantity::text("last_section");
const MATERIAL: Quantity = Quantity::choice("material", &MATERIALS).or_text();
pub(super) const ROUGHNESS: Quantity = Quantity::new("roughness", "Δ_спр", "mm").positive().usually(0.0005, 3.0);
pub(super) const LENGTH: Quantity = Quantity::new("length", "l", "cm").positive().usually(20.0, 5000.0);
pub(super) const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(4.0, 200.0);
const METER_KIND: Quantity = Quantity::text("meter_kind");
const FIRST_HEAD: Quantity = loss::TAPS.first_head;
const LAST_HEAD: Quantity = loss::TAPS.last_head;
const FIRST_PRESSURE: Quantity = loss::TAPS.first_pressure;
const LAST_PRESSURE: Quantity = loss::TAPS.last_pressure;
const LOSS: Quantity = Quantity::new("measured_loss", "h_{д (оп)}", "cm").positive();
const AREA: Quantity = Quantity::new("area", "S", "cm2").positive();
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "cm/s");
pub(super) const REYNOLDS: Quantity = Quantity::new("reynolds", "Re", "");
const SMOOTHNESS: Quantity = Quantity::new("smoothness", "d/Δ_спр", "");
const RELATIVE: Quantity = Quantity::new("relative_roughness", "Δ̄", "");
const SMOOTH_LIMIT: Quantity = Quantity::new("smooth_limit", "Re_гл", "");
const ROUGH_LIMIT: Quantity = Quantity::new("rough_limit", "Re_кв", "");
const ZONE: Quantity = Quantity::choice("zone", &ZONES);
const KRAVTSOV_C: Quantity = Quantity::new("kravtsov_c", "C_д", "");
const KRAVTSOV_B: Quantity = Quantity::new("kravtsov_b", "B", "");
pub(super) const FACTOR: Quantity = Quantity::new("measured_factor", "λ_оп", "").friction_factor();

/// One way to find λ, with the loss and the deviation that follow from it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Method {
    pub id: &'static str,
    factor: Quantity,
    loss: Quantity,
    deviation: Quantity,
}

impl Method {
    const fn new(id: &'static str, symbol: &'static str, [factor, loss, deviation]: [&'static str; 3]) -> Method {
        let factor = FACTOR.twin(factor, symbol).positive().usually(0.005, 0.2);
        Method { id, factor, loss: LOSS.twin(loss, "h_{д (р)}"), deviation: DEVIATION.twin(deviation, "δ") }
    }

    const fn column(self, quantity: Quantity) -> Column {
        quantity.computed().under(self.id)
    }
}

pub(super) const CHART: Method = Method::new("chart", "λ_гр", ["chart_factor", "chart_loss", "chart_deviation"]);
pub(super) const ALTSHUL: Method =
    Method::new("altshul", "λ_А", ["altshul_factor", "altshul_loss", "altshul_deviation"]);
pub(super) const KRAVTSOV: Method =
    Method::new("kravtsov", "λ_К", ["kravtsov_factor", "kravtsov_loss", "kravtsov_deviation"]);
pub(super) const POISEUILLE: Method =
    Method::new("poiseuille", "λ_П", ["laminar_factor", "laminar_loss", "laminar_deviation"]);
pub(super) const ZONAL: Method = Method::new("zonal", "λ_ф", ["zonal_factor", "zonal_loss", "zonal_deviation"]);

const TAPS: Taps = Taps { loss: LOSS, ..loss::TAPS };
const BORE: Section = Section { diameter: DIAMETER, area: AREA, ..SECTION };
/// What tells one pipe from another.
const DESCRIPTION: [Quantity; 8] = [PIPE_NUMBER, MATERIAL, ROUGHNESS, LENGTH, DIAMETER, BORE.outer, BORE.wall, AREA];

const RIG: Table = Table::list(
    "rig",
    columns![
        [PIPE_NUMBER.optional(), FIRST_SECTION.optional(), LAST_SECTION.optional(), MATERIAL.optional()],
        [ROUGHNESS.either(), LENGTH.input(), DIAMETER.input()],
        BORE.columns(),
        [METER_KIND.optional(), LOSS_METHOD.optional().extra()],
    ],
);
const READINGS: Table = Table::of(
    "readings",
    RUNS,
    columns![
        [
            PIPE_NUMBER.optional().extra(),
            MATERIAL.optional().extra(),
            ROUGHNESS.either().extra(),
            LENGTH.optional().extra()
        ],
        BORE.columns(),
        TAPS.columns(),
        [
            FIRST_HEAD.optional().under("loss"),
            LAST_HEAD.optional().under("loss"),
            FIRST_PRESSURE.optional().under("loss"),
            LAST_PRESSURE.optional().under("loss"),
            LOSS.either().under("loss"),
        ],
        METER.columns(),
        [
            VOLUME.optional().under("counter"),
            TIME.optional().under("counter"),
            metering::UPPER_LEVEL.optional().under("throttle"),
            metering::LOWER_LEVEL.optional().under("throttle"),
            metering::LEVEL_DROP.either().under("throttle"),
            FLOW.either(),
            TEMPERATURE.input(),
            VISCOSITY.reference(),
        ],
    ],
);

/// The table of results: the flow and Murin's chart, then three columns for each formula.
macro_rules! results {
    ($($method:ident),+) => {
        Table::of("results", RUNS, &[
            VELOCITY.computed(),
            REYNOLDS.computed(),
            SMOOTHNESS.computed(),
            RELATIVE.computed(),
            CHART.factor.reference().under(CHART.id),
            CHART.column(CHART.loss),
            CHART.column(CHART.deviation),
            $($method.column($method.factor), $method.column($method.loss), $method.column($method.deviation),)+
        ])
    };
}

const FACTORS: Table = Table::of(
    "factors",
    RUNS,
    &[
        ZONE.computed(),
        FACTOR.computed(),
        POISEUILLE.column(POISEUILLE.factor),
        POISEUILLE.column(POISEUILLE.loss),
        POISEUILLE.column(POISEUILLE.deviation),
    ],
);
const ZONAL_FACTORS: Table = Table::of("factors", RUNS, &[ZONE.computed(), FACTOR.computed()]);

pub(in super::super) const WORK: Work = Work::lab("hydraulics/1.7a", |calc| solve(calc, Book::Hydraulics), sample)
    .with_tables(&[RIG, READINGS, results!(ALTSHUL, KRAVTSOV), FACTORS, CALIBRATION, metering::RIG, summary::PIPES])
    .with_references(&[DENSITY])
    .with_results(&[REYNOLDS, FACTOR])
    .simulated_by(simulate);
pub(in crate::works) const DRIVES: Work = Work::lab("drives/1.4a", |calc| solve(calc, Book::Drives), gauged_sample)
    .with_tables(&[RIG, READINGS, results!(ZONAL), ZONAL_FACTORS, CALIBRATION, metering::RIG, summary::PIPES])
    .with_references(&[DENSITY])
    .with_results(&[REYNOLDS, FACTOR])
    .simulated_by(simulate);

/// What the runs in one pipe share.
#[derive(Clone, Copy)]
pub(super) struct Pipe {
    pub book: Book,
    pub length: Expr,
    pub diameter: Expr,
    pub roughness: Expr,
    area: Expr,
    smoothness: Expr,
    pub relative: Expr,
    smooth_limit: Expr,
    rough_limit: Expr,
    /// Kravtsov's B and Cд, in the book that has his formula.
    kravtsov: Option<(Expr, Expr)>,
}

impl Pipe {
    fn read(calc: &Calculation, book: Book) -> Pipe {
        // Its values stand in later runs too, and without the number of this one.
        let step = |quantity: Quantity, formula| calc.step(quantity, formula).named(quantity.symbol);
        let (length, diameter) = (calc.given(LENGTH).named(LENGTH.symbol), BORE.diameter(calc).named(DIAMETER.symbol));
        let roughness = match (calc.optional(ROUGHNESS), calc.optional_choice(MATERIAL)) {
            (Some(roughness), _) => roughness,
            (None, Some(material)) => friction::roughness(calc, ROUGHNESS, material),
            (None, None) => {
                calc.error(remark("roughness-unknown").with("options", MATERIALS.to_vec()).about(ROUGHNESS));
                calc.spoilt(ROUGHNESS)
            }
        };
        calc.require_below(roughness, diameter);
        let area = BORE.area_of(calc, diameter).named(AREA.symbol);
        let smoothness = step(SMOOTHNESS, (diameter / roughness).named(SMOOTHNESS.symbol));
        let relative = step(RELATIVE, roughness / diameter);
        if relative.si() > ROUGHEST {
            calc.warn(remark("too-rough").with("relative", relative).about(ROUGHNESS));
        }
        let smooth_until = if book == Book::Hydraulics { 10 } else { 20 };
        let smooth_limit = step(SMOOTH_LIMIT, smooth_until * smoothness);
        if smooth_limit.si() <= TURBULENT_LIMIT {
            calc.note("never-smooth");
        }
        let rough_limit = step(ROUGH_LIMIT, ROUGH_FROM * smoothness);
        let kravtsov = (book == Book::Hydraulics).then(|| {
            let c = step(KRAVTSOV_C, friction::kravtsov_c(relative));
            (step(KRAVTSOV_B, friction::kravtsov_b(c)), c)
        });
        Pipe { book, length, diameter, roughness, area, smoothness, relative, smooth_limit, rough_limit, kravtsov }
    }

    /// The zones but the last, each with the Reynolds numbers up to its end.
    fn zones(&self, reynolds: Expr) -> impl Iterator<Item = (&'static str, Condition)> {
        let ends = [TURBULENT_LIMIT.into(), self.smooth_limit, self.rough_limit].map(|end| reynolds.at_most(end));
        ZONES.into_iter().zip([reynolds.below(LAMINAR_LIMIT)].into_iter().chain(ends))
    }

    /// The book's formulas that apply at a Reynolds number, which `is_laminar` or not.
    pub(super) fn formulas(&self, reynolds: Expr, is_laminar: bool) -> Vec<(Method, Expr)> {
        let (laminar, altshul) = (friction::laminar(reynolds), friction::altshul(reynolds, self.relative));
        let kravtsov = self.kravtsov.map(|(b, c)| (KRAVTSOV, friction::kravtsov(reynolds, b, c)));
        let by_zone = || {
            let zones = [
                (ZONES[0], reynolds.below(LAMINAR_LIMIT), laminar),
                (ZONES[2], reynolds.at_most(self.smooth_limit), friction::blasius(reynolds)),
                (ZONES[3], reynolds.at_most(self.rough_limit), altshul),
            ];
            (ZONAL, piecewise(zones, (ZONES[4], friction::shifrinson(self.relative))))
        };
        let own = match self.book {
            Book::Hydraulics if is_laminar => Some((POISEUILLE, laminar)),
            Book::Hydraulics => Some((ALTSHUL, altshul)),
            Book::Drives => (!(LAMINAR_LIMIT..=TURBULENT_LIMIT).contains(&reynolds.si())).then(by_zone),
        };
        own.into_iter().chain(kravtsov).collect()
    }

    /// What stands in for Murin's chart, which shows turbulent flow alone.
    pub(super) fn charted(&self, reynolds: Expr) -> Option<Expr> {
        (reynolds.si() > TURBULENT_LIMIT).then(|| friction::colebrook_factor(reynolds, self.relative))?
    }
}

fn solve(calc: &Calculation, book: Book) {
    let groups = rounds::alike(calc, RUNS, &DESCRIPTION);
    let mut pipes = Vec::new();
    for (rows, number) in groups.iter().zip(1..) {
        let number = (groups.len() > 1).then_some(number as usize);
        calc.stage(remark("pipe").with("number", number));
        let pipe = rounds::described(calc, RUNS, rows, &DESCRIPTION, || Pipe::read(calc, book));
        if number.is_none() {
            calc.stage("runs");
        }
        let runs: Vec<Run> =
            rows.iter().map(|&index| calc.in_row(RUNS, index, || run(calc, &pipe, index + 1))).collect();
        pipes.push((pipe, runs));
    }
    let gauges = calc.has_any(FIRST_PRESSURE) && !calc.has_any(FIRST_HEAD);
    let differential = calc.has_any(TAPS.pressure_drop) || calc.has_any(TAPS.mercury_drop);
    let way = calc.in_row(RUNS, 0, || METER.way(calc));
    calc.scheme(remark("scheme").with("gauges", gauges).with("differential", differential).with("way", way));
    match &pipes[..] {
        _ if calc.failed() => {}
        [(pipe, runs)] => {
            summary::conclude(calc, pipe, runs);
            calc.chart(summary::chart(pipe, runs));
        }
        several => summary::compare(calc, several),
    }
}

fn run(calc: &Calculation, pipe: &Pipe, number: usize) -> Run {
    // The tables repeat in each run what is found once for its pipe.
    let once = [(LENGTH, pipe.length), (DIAMETER, pipe.diameter), (AREA, pipe.area), (ROUGHNESS, pipe.roughness)];
    if DESCRIPTION.iter().any(|quantity| calc.has_any(*quantity) && calc.peek(*quantity, None).is_none()) {
        let once = once.into_iter().chain([(SMOOTHNESS, pipe.smoothness), (RELATIVE, pipe.relative)]);
        let lacks = |(cell, _): &(Quantity, Expr)| *cell == AREA || calc.peek(*cell, calc.row()).is_none();
        once.filter(lacks).for_each(|(cell, value)| calc.copy(cell, value));
    }
    let loss = TAPS.measure(calc, |calc| pipe.book.density(calc));
    let flow = METER.measure(calc);
    let velocity = calc.step(VELOCITY, flow / pipe.area);
    let viscosity =
        calc.replaced(VISCOSITY).unwrap_or_else(|| water::viscosity(calc, VISCOSITY, calc.given(TEMPERATURE)));
    let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, pipe.diameter, viscosity));
    let zone = calc.state_first(ZONE, pipe.zones(reynolds), ZONES[4]);
    let verdict = remark("zone").with("zone", zone).with("reynolds", reynolds);
    calc.note(verdict.with("smooth", pipe.smooth_limit).with("rough", pipe.rough_limit));
    if zone == "zone-transitional" {
        calc.warn(remark("friction-in-transition").with("reynolds", reynolds).at(flow));
    }
    let factor = calc.step(FACTOR, friction::measured_factor(calc, loss, pipe.length, pipe.diameter, velocity));

    let (mut estimates, mut factors) = (Vec::new(), Vec::new());
    let mut compare = |method: Method, factor: Expr| {
        let computed = friction::darcy_loss(calc, factor, pipe.length, pipe.diameter, velocity);
        let computed = calc.step(method.loss, computed);
        factors.push((method, factor));
        estimates.push((method, calc.step(method.deviation, signed_deviation(computed, loss))));
    };
    journal::rests_on(|| reynolds.above(TURBULENT_LIMIT));
    let read = calc.optional(CHART.factor).map(|_| calc.restate(CHART.factor, "murin"));
    let charted = || pipe.charted(reynolds).map(|factor| calc.found(CHART.factor, factor, "colebrook"));
    if let Some(factor) = read.or_else(charted) {
        compare(CHART, factor);
    }
    calc.branch("laminar", reynolds.below(LAMINAR_LIMIT), |is_laminar| {
        for (method, formula) in pipe.formulas(reynolds, is_laminar) {
            compare(method, calc.step(method.factor, formula));
        }
    });
    Run { number, zone, velocity, reynolds, loss, factor, read, estimates, factors }
}

/// Three turbulent runs in the rig's pipe, or one for each of its rows, a little above Altshul's formula.
fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let rows = bench.rows(RUNS, RUNS.usual);
    if !BORE.quantities().into_iter().any(|size| bench.has(size)) {
        bench.read(DIAMETER, None, 0.027, 0.001);
    }
    if !bench.has(LENGTH) {
        bench.read(LENGTH, None, 2.5, 0.01);
    }
    if !bench.has(ROUGHNESS) && !bench.has(MATERIAL) {
        bench.0 = bench.0.with(MATERIAL, "steel-used");
    }
    let bores: Vec<f64> = rows.iter().map(|row| bench.bore(BORE, *row)).collect::<Option<_>>()?;
    let wanted =
        |(index, row): (usize, &Option<worksheet::Row>)| (*row, flow_at(0.6 + 0.45 * (index % 3) as f64, bores[index]));
    let flows = METER.simulate(&mut bench, &rows.iter().enumerate().map(wanted).collect::<Vec<_>>(), "by-volume");
    let way = bench.option(LOSS_METHOD).unwrap_or("by-piezometers").to_owned();
    for ((row, bore), flow) in rows.into_iter().zip(bores).zip(flows) {
        let of_material = || {
            let worksheet::Entry::Text(material) = bench.0.find(MATERIAL.id, row)?.1 else { return None };
            let listed = friction::ROUGHNESS.row(MATERIALS.into_iter().find(|known| known == material)?);
            Some((listed.number("low").value() + listed.number("high").value()) / 2000.0)
        };
        let (roughness, speed) = (bench.si(ROUGHNESS, row).or_else(of_material)?, flow / flow_at(1.0, bore));
        let factor = 1.03 * 0.11 * (68.0 * NU / (speed * bore) + roughness / bore).powf(0.25);
        let fall = factor * bench.si(LENGTH, row)? / bore * speed * speed / (2.0 * G);
        TAPS.simulate(&mut bench, row, fall, &way);
        bench.read(TEMPERATURE, row, 20.0, 1.0);
    }
    Some(bench.0)
}

fn rig(material: &str, length: &str, diameter: &str) -> Inputs {
    let inputs = Inputs::new().with(PIPE_NUMBER, "1").with(FIRST_SECTION, "1").with(LAST_SECTION, "2");
    inputs.with(MATERIAL, material).with(LENGTH, length).with(DIAMETER, diameter)
}

fn sample() -> Inputs {
    rig("steel-used", "250", "27").with_rows(
        RUNS,
        &[FIRST_HEAD, LAST_HEAD, VOLUME, TIME, TEMPERATURE],
        &["48.5 | 44.1 | 20 | 70.4 | 16", "66.0 | 50.8 | 20 | 36.8 | 16", "92.5 | 55.9 | 20 | 23.5 | 16"],
    )
}

fn gauged_sample() -> Inputs {
    rig("steel-galvanized", "400", "16").with_rows(
        RUNS,
        &[FIRST_PRESSURE, LAST_PRESSURE, VOLUME, TIME, TEMPERATURE],
        &["42.0 | 36.5 | 10 | 48.5 | 20", "85.0 | 63.0 | 10 | 23.6 | 20", "160.0 | 96.5 | 20 | 27.4 | 20"],
    )
}

#[cfg(test)]
mod tests;
