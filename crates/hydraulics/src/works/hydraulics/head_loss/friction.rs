//! The friction loss in a straight pipe: measured, and computed in each of the book's ways.

use worksheet::{
    Basis, Calculation, Column, Expr, Inputs, Quantity, Series, Table, Work, numerical, piecewise, remark,
};

use super::super::common::{DENSITY, TEMPERATURE, VISCOSITY};
use super::friction_summary::{self as summary, Run};
use super::{Book, DEVIATION, HEAD, MANOMETERS, PIPE_NUMBER, PRESSURE};
use crate::laws::flow::{circle_area, reynolds_number, signed_deviation};
use crate::laws::friction::{self, MATERIALS};
use crate::laws::metering::{self, CALIBRATION, FLOW, METER, TIME, VOLUME};
use crate::laws::water;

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
const ROUGHNESS: Quantity = Quantity::new("roughness", "Δ_спр", "mm").positive().usually(0.0005, 3.0);
const LENGTH: Quantity = Quantity::new("length", "l", "cm").positive().usually(20.0, 5000.0);
const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(4.0, 200.0);
const METER_KIND: Quantity = Quantity::text("meter_kind");
const FIRST_HEAD: Quantity = HEAD.twin("first_head", "H_п1");
const LAST_HEAD: Quantity = HEAD.twin("last_head", "H_п2");
const FIRST_PRESSURE: Quantity = PRESSURE.twin("first_pressure", "p_м1");
const LAST_PRESSURE: Quantity = PRESSURE.twin("last_pressure", "p_м2");
const LOSS: Quantity = Quantity::new("measured_loss", "h_{д (оп)}", "cm").positive();
const AREA: Quantity = Quantity::new("area", "S", "cm2");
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

const RIG: Table = Table::list(
    "rig",
    &[
        PIPE_NUMBER.optional(),
        FIRST_SECTION.optional(),
        LAST_SECTION.optional(),
        MATERIAL.optional(),
        ROUGHNESS.either(),
        LENGTH.input(),
        DIAMETER.input(),
        METER_KIND.optional(),
    ],
);
const READINGS: Table = Table::of(
    "readings",
    RUNS,
    &[
        FIRST_HEAD.optional().under("loss"),
        LAST_HEAD.optional().under("loss"),
        FIRST_PRESSURE.optional().under("loss"),
        LAST_PRESSURE.optional().under("loss"),
        LOSS.either().under("loss"),
        VOLUME.optional().under("counter"),
        TIME.optional().under("counter"),
        metering::UPPER_LEVEL.optional().under("throttle"),
        metering::LOWER_LEVEL.optional().under("throttle"),
        metering::LEVEL_DROP.either().under("throttle"),
        FLOW.either(),
        TEMPERATURE.input(),
        VISCOSITY.reference(),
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
    .with_tables(&[RIG, READINGS, results!(ALTSHUL, KRAVTSOV), FACTORS, CALIBRATION])
    .with_references(&[DENSITY]);
pub(in crate::works) const DRIVES: Work = Work::lab("drives/1.4a", |calc| solve(calc, Book::Drives), gauged_sample)
    .with_tables(&[RIG, READINGS, results!(ZONAL), ZONAL_FACTORS, CALIBRATION])
    .with_references(&[DENSITY]);

/// What all runs share.
#[derive(Clone, Copy)]
pub(super) struct Pipe {
    pub book: Book,
    length: Expr,
    diameter: Expr,
    area: Expr,
    pub relative: Expr,
    smooth_limit: Expr,
    rough_limit: Expr,
    /// Kravtsov's B and Cд, in the book that has his formula.
    kravtsov: Option<(Expr, Expr)>,
}

impl Pipe {
    fn read(calc: &Calculation, book: Book) -> Pipe {
        let (length, diameter) = (calc.given(LENGTH), calc.given(DIAMETER));
        let roughness = match (calc.optional(ROUGHNESS), calc.optional_choice(MATERIAL)) {
            (Some(roughness), _) => roughness,
            (None, Some(material)) => friction::roughness(calc, ROUGHNESS, material),
            (None, None) => {
                calc.error(remark("roughness-unknown").with("options", MATERIALS.to_vec()).about(ROUGHNESS));
                calc.spoilt(ROUGHNESS)
            }
        };
        calc.require_below(roughness, diameter);
        let area = calc.step(AREA, circle_area(calc, diameter));
        let smoothness = calc.step(SMOOTHNESS, (diameter / roughness).named(SMOOTHNESS.symbol));
        let relative = calc.step(RELATIVE, roughness / diameter);
        if relative.si() > ROUGHEST {
            calc.warn(remark("too-rough").with("relative", relative).about(ROUGHNESS));
        }
        let smooth_until = if book == Book::Hydraulics { 10 } else { 20 };
        let smooth_limit = calc.step(SMOOTH_LIMIT, smooth_until * smoothness);
        if smooth_limit.si() <= TURBULENT_LIMIT {
            calc.note("never-smooth");
        }
        let rough_limit = calc.step(ROUGH_LIMIT, ROUGH_FROM * smoothness);
        let kravtsov = (book == Book::Hydraulics).then(|| {
            let c = calc.step(KRAVTSOV_C, friction::kravtsov_c(relative));
            (calc.step(KRAVTSOV_B, friction::kravtsov_b(c)), c)
        });
        Pipe { book, length, diameter, area, relative, smooth_limit, rough_limit, kravtsov }
    }

    fn zone(&self, reynolds: f64) -> &'static str {
        let limits = [TURBULENT_LIMIT, self.smooth_limit.si(), self.rough_limit.si()];
        match reynolds < LAMINAR_LIMIT {
            true => ZONES[0],
            false => ZONES[1 + limits.into_iter().take_while(|limit| reynolds > *limit).count()],
        }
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
            Book::Drives => (self.zone(reynolds.si()) != ZONES[1]).then(by_zone),
        };
        own.into_iter().chain(kravtsov).collect()
    }

    /// What stands in for Murin's chart, which shows turbulent flow alone.
    pub(super) fn charted(&self, reynolds: Expr) -> Option<Expr> {
        let factor =
            friction::colebrook(reynolds.si(), self.relative.si()).filter(|_| reynolds.si() > TURBULENT_LIMIT)?;
        Some(numerical(factor, [reynolds, self.relative], |values| friction::colebrook(values[0], values[1])))
    }
}

fn solve(calc: &Calculation, book: Book) {
    calc.stage("pipe");
    let pipe = Pipe::read(calc, book);
    calc.scheme(remark("scheme").with("gauges", calc.has_any(FIRST_PRESSURE) && !calc.has_any(FIRST_HEAD)));
    calc.stage("runs");
    let runs = calc.each_row(RUNS, |index| run(calc, &pipe, index + 1));
    if !calc.failed() {
        summary::conclude(calc, &pipe, &runs);
        calc.chart(summary::chart(&pipe, &runs));
    }
}

fn run(calc: &Calculation, pipe: &Pipe, number: usize) -> Run {
    let loss = measured_loss(calc, pipe.book);
    let flow = METER.measure(calc);
    let velocity = calc.step(VELOCITY, flow / pipe.area);
    let viscosity =
        calc.replaced(VISCOSITY).unwrap_or_else(|| water::viscosity(calc, VISCOSITY, calc.given(TEMPERATURE)));
    let reynolds = calc.step(REYNOLDS, reynolds_number(velocity, pipe.diameter, viscosity));
    let zone = pipe.zone(reynolds.si());
    calc.state(ZONE, zone);
    let verdict = remark("zone").with("zone", zone).with("reynolds", reynolds);
    calc.note(verdict.with("smooth", pipe.smooth_limit).with("rough", pipe.rough_limit));
    if zone == "zone-transitional" {
        calc.warn(remark("friction-in-transition").with("reynolds", reynolds).at(flow));
    }
    let factor = calc.step(FACTOR, friction::measured_factor(calc, loss, pipe.length, pipe.diameter, velocity));

    let mut estimates = Vec::new();
    let mut compare = |method: Method, factor: Expr| {
        let computed = friction::darcy_loss(calc, factor, pipe.length, pipe.diameter, velocity);
        let computed = calc.step(method.loss, computed);
        estimates.push((method, calc.step(method.deviation, signed_deviation(computed, loss))));
    };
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
    Run { number, zone, velocity, reynolds, loss, factor, read, estimates }
}

/// The loss by piezometers or by manometers, or as it was read off a differential gauge.
fn measured_loss(calc: &Calculation, book: Book) -> Expr {
    let has = |pair: [Quantity; 2]| pair.into_iter().filter(|reading| calc.has(*reading)).count();
    let (heads, pressures) = (has([FIRST_HEAD, LAST_HEAD]), has([FIRST_PRESSURE, LAST_PRESSURE]));
    let drop = |first, last| {
        let (first, last) = (calc.given(first), calc.given(last));
        calc.require_below(last, first);
        first - last
    };
    if heads.max(pressures) < 2 && calc.has(LOSS) {
        calc.restate(LOSS, remark("flow-given").based_on(Basis::Inputs))
    } else {
        calc.branch(MANOMETERS, pressures > heads, |by_manometers| {
            if !by_manometers {
                return calc.step(LOSS, drop(FIRST_HEAD, LAST_HEAD));
            }
            let density = book.density(calc);
            calc.step(LOSS, drop(FIRST_PRESSURE, LAST_PRESSURE) / (density * calc.g()))
        })
    }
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
mod tests {
    use super::*;
    use crate::testing::*;

    /// One run in a 20 mm pipe at ν = 0,01 cm²/s, where Re = 63 694·Q with Q in l/s.
    fn single(roughness: &str, flow: &str, loss: &str) -> Inputs {
        let run = format!("{loss} | {flow} | 20");
        rig("brass", "200", "20").with(ROUGHNESS, roughness).with_rows(RUNS, &[LOSS, FLOW, TEMPERATURE], &[&run])
    }

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, REYNOLDS, &[11968.0, 22894.0, 35852.0]);
        assert_values(&solution, FACTOR, &[0.037832, 0.035711, 0.035065]);
        assert_values(&solution, CHART.factor, &[0.039108, 0.036793, 0.035773]);
        assert_values(&solution, ALTSHUL.factor, &[0.036941, 0.034791, 0.033818]);
        assert_values(&solution, KRAVTSOV.loss, &[0.041861, 0.1462, 0.35292]);
        assert_values(&solution, KRAVTSOV.deviation, &[-0.048608, -0.038179, -0.035725]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn manometers_give_the_loss_through_the_density() {
        assert_values(&exact(&DRIVES, &gauged_sample()), LOSS, &[0.56166, 2.24665, 6.48466]);
        assert!(printed(&DRIVES, &gauged_sample()).warnings.is_empty());
    }

    #[test]
    fn drives_takes_the_formula_of_the_zone() {
        let cases: [(&str, &str, &[f64]); 5] = [
            ("0.02", "0.02", &[0.050240]),
            ("0.02", "0.05", &[]),
            ("0.02", "0.2", &[0.029744]),
            ("0.02", "0.5", &[0.026029]),
            ("0.5", "0.5", &[0.043740]),
        ];
        for (roughness, flow, expected) in cases {
            assert_values(&exact(&DRIVES, &single(roughness, flow, "5")), ZONAL.factor, expected);
        }
    }

    #[test]
    fn laminar_flow_takes_poiseuille_and_no_turbulent_formula() {
        let solution = exact(&WORK, &single("0.02", "0.02", "0.1"));
        assert_values(&solution, POISEUILLE.factor, &[0.050240]);
        assert!(values(&solution, ALTSHUL.factor).is_empty() && values(&solution, CHART.factor).is_empty());
    }

    #[test]
    fn methods_are_ranked_on_turbulent_runs_alone() {
        // Poiseuille's formula meets the laminar run exactly, and Altshul's is the nearest in the other.
        let inputs = single("0.02", "0.02", "0.1039").with_rows(
            RUNS,
            &[LOSS, FLOW, TEMPERATURE],
            &["0.1039 | 0.02 | 20", "33.7 | 0.5 | 20"],
        );
        let solution = exact(&WORK, &inputs);
        let ranking = solution.findings.iter().find(|finding| finding.id == "accuracy").unwrap();
        assert_eq!(ranking.arg("method"), Some(&"altshul".into()));
    }

    #[test]
    fn the_students_reading_of_the_chart_replaces_colebrook() {
        let solution = printed(&WORK, &sample().with_cell(CHART.factor, RUNS.row(0), "0.038"));
        assert_eq!(digits(&solution, CHART.factor)[0], "0,038");
    }

    #[test]
    fn a_material_outside_the_table_needs_its_roughness() {
        assert_eq!(errors(&WORK, &sample().with(MATERIAL, "brass")), [("roughness-unknown", "roughness", None)]);
    }

    #[test]
    fn a_head_that_rises_is_an_error_and_a_wild_loss_a_warning() {
        let rising = sample().with_cell(LAST_HEAD, RUNS.row(1), "70");
        assert_eq!(errors(&WORK, &rising), [("must-be-below", "last_head", Some(1))]);
        let wild = printed(&WORK, &sample().with_cell(LAST_HEAD, RUNS.row(1), "5.08"));
        assert_eq!(ids(&wild.warnings), ["friction-far-off"]);
    }

    #[test]
    fn turbulent_runs_that_share_a_wrong_roughness_are_all_kept() {
        let rows = [
            "179 | 1 | 10 | 18.9 | 12",
            " 88 | 1 | 10 | 28.3 | 12",
            "26.5 | 1 | 10 | 55.0 | 12",
            "3.04 | 1 |  2 | 46.0 | 12",
            "1.51 | 1 |  1 | 62.0 | 12",
        ];
        let inputs = rig("steel-used", "400", "16").with(ROUGHNESS, "0.5");
        let solution =
            printed(&WORK, &inputs.with_rows(RUNS, &[FIRST_HEAD, LAST_HEAD, VOLUME, TIME, TEMPERATURE], &rows));
        assert_eq!(ids(&solution.warnings).iter().filter(|id| **id == "friction-far-off").count(), 2);
        assert!(!ids(&solution.findings).contains(&"left-out"));
    }
}
