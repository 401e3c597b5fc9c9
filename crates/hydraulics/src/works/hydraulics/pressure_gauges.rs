//! Lab 1.2, and 1.1 of `drives`: one pressure measured by liquid and dial gauges, each with its error.

use worksheet::{Calculation, Expr, Inputs, Quantity, Series, Table, Work, constant, remark};

use super::common::BAROMETER;
use crate::laws::{liquids, water};

const GAUGES: Series = Series::new("gauges", 2);

const KIND: Quantity = Quantity::choice("gauge", &["liquid-gauge", "dial-gauge"]);
const LIQUID: Quantity = Quantity::choice("liquid", &liquids::WEIGHED).or_text();
const OPEN_LEVEL: Quantity = Quantity::new("open_level", "∇_а", "mm").usually(-3000.0, 3000.0);
const TANK_LEVEL: Quantity = OPEN_LEVEL.twin("tank_level", "∇_p");
const COLUMN: Quantity = Quantity::new("column", "h", "mm");
const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(600.0, 14_000.0);
const PRESSURE: Quantity = Quantity::new("gauge_pressure", "p_и", "Pa");
const ERROR: Quantity = Quantity::new("absolute_error", "Δp", "Pa");
const RELATIVE_ERROR: Quantity = Quantity::new("relative_error", "δ_p", "%").positive().usually(0.05, 10.0);
const ATMOSPHERIC: Quantity = Quantity::new("atmospheric_pressure", "p_атм", "kPa").positive().usually(80.0, 110.0);
const ABSOLUTE: Quantity = Quantity::new("absolute_pressure", "p_абс", "kPa");
const TEMPERATURE: Quantity = Quantity::new("temperature", "T", "degC").between(0.0, 100.0).by_default("20");
const COLUMN_ERROR: Quantity = Quantity::new("column_error", "Δh", "mm").positive().by_default("2");

const AIR: Table = Table::list("air", &[BAROMETER.input()]);
const RESULTS: Table = Table::of(
    "results",
    GAUGES,
    &[
        KIND.computed(),
        LIQUID.optional(),
        OPEN_LEVEL.optional(),
        TANK_LEVEL.optional(),
        COLUMN.either(),
        DENSITY.reference(),
        PRESSURE.either(),
        ERROR.computed(),
        RELATIVE_ERROR.either(),
        ATMOSPHERIC.either(),
        ABSOLUTE.computed(),
    ],
);

pub(super) const WORK: Work = Work::lab("hydraulics/1.2", |calc| solve(calc, density_in_the_room), sample)
    .with_tables(&[AIR, RESULTS])
    .with_references(&[TEMPERATURE, COLUMN_ERROR]);

pub(in crate::works) const DRIVES: Work =
    Work::lab("drives/1.1", |calc| solve(calc, |calc| liquids::density_at_20(calc, DENSITY, LIQUID)), sample)
        .with_tables(&[AIR, RESULTS])
        .with_references(&[COLUMN_ERROR]);

fn density_in_the_room(calc: &Calculation) -> Expr {
    match calc.optional_choice(LIQUID) {
        Some("water") => water::density(calc, DENSITY, calc.given(TEMPERATURE)),
        _ => liquids::density(calc, DENSITY, LIQUID),
    }
}

#[derive(Clone, Copy)]
struct Measurement {
    kind: &'static str,
    pressure: Expr,
    error: Expr,
    relative: Expr,
}

fn solve(calc: &Calculation, density: fn(&Calculation) -> Expr) {
    calc.stage("gauges");
    calc.note("gauges");
    let gauges = calc.each_row(GAUGES, |_| {
        let has_tube = [OPEN_LEVEL, TANK_LEVEL, COLUMN].into_iter().any(|reading| calc.has(reading));
        let is_dial = !has_tube && !calc.has(LIQUID);
        let gauge = if is_dial { dial_gauge(calc) } else { liquid_gauge(calc, density) };
        calc.state(KIND, gauge.kind);
        let finding = remark("gauge").with("kind", gauge.kind).with("pressure", gauge.pressure);
        calc.conclude(finding.with("error", gauge.error).with("relative", gauge.relative));
        gauge
    });
    let first_with = |quantity| calc.each_row(GAUGES, |_| calc.has(quantity)).into_iter().position(|has| has);
    if let Some(index) = first_with(PRESSURE).filter(|_| gauges.iter().all(|gauge| gauge.kind == "liquid-gauge")) {
        calc.warn(remark("pressure-no-dial").about(PRESSURE).in_row(GAUGES.row(index)));
    }

    calc.stage("absolute");
    let barometer = match first_with(ATMOSPHERIC).filter(|_| !calc.has(BAROMETER)) {
        Some(index) => calc.in_row(GAUGES, index, || calc.given(ATMOSPHERIC)).named(ATMOSPHERIC.symbol),
        None => calc.given(BAROMETER),
    };
    let air = calc.step(ATMOSPHERIC, barometer);
    let least = gauges.iter().enumerate().min_by(|left, right| left.1.relative.si().total_cmp(&right.1.relative.si()));
    let Some((chosen, &best)) = least else { return };
    let choice = |id| remark(id).with("number", chosen + 1).with("kind", best.kind).with("count", gauges.len());
    calc.note(choice("best").with("relative", best.relative.named(RELATIVE_ERROR.symbol)));
    let absolute = calc.step(ABSOLUTE, best.pressure.named(PRESSURE.symbol) + air);
    if absolute.si() <= 0.0 {
        calc.error(remark("pressure-below-vacuum").with("pressure", best.pressure).with("air", air).at(best.pressure));
    }
    for index in 0..gauges.len() {
        calc.in_row(GAUGES, index, || {
            [(ATMOSPHERIC, air), (ABSOLUTE, absolute)].map(|(cell, value)| calc.copy(cell, value))
        });
    }
    calc.conclude(
        choice("absolute").with("absolute", absolute).with("air", air).with("vacuum", best.pressure.si() < 0.0),
    );
    for (index, gauge) in gauges.iter().enumerate().filter(|(index, _)| *index != chosen) {
        compare(calc, index, *gauge, chosen, best);
    }
}

fn liquid_gauge(calc: &Calculation, density: fn(&Calculation) -> Expr) -> Measurement {
    calc.note(remark("liquid-gauge").with("liquid", calc.optional_choice(LIQUID)));
    let density = density(calc);
    let column = match calc.has(COLUMN) && !(calc.has(OPEN_LEVEL) && calc.has(TANK_LEVEL)) {
        true => calc.given(COLUMN),
        false => calc.step(COLUMN, calc.given(OPEN_LEVEL) - calc.given(TANK_LEVEL)),
    };
    if column.si() == 0.0 {
        calc.error(remark("pressure-no-column").about(if calc.has(OPEN_LEVEL) { OPEN_LEVEL } else { COLUMN }));
    }
    let pressure = calc.step(PRESSURE, density * calc.g() * column);
    let error = calc.step(ERROR, density * calc.g() * calc.given(COLUMN_ERROR));
    let relative = calc.step(RELATIVE_ERROR, (error / size(pressure)).percent());
    Measurement { kind: "liquid-gauge", pressure, error, relative }
}

fn dial_gauge(calc: &Calculation) -> Measurement {
    calc.note("dial-gauge");
    let (pressure, relative) = (calc.restate(PRESSURE, "dial"), calc.restate(RELATIVE_ERROR, "passport"));
    let error = calc.step(ERROR, size(pressure) * (relative / constant(100, "%")));
    Measurement { kind: "dial-gauge", pressure, error, relative }
}

/// The size of a pressure, with bars only round a vacuum.
fn size(pressure: Expr) -> Expr {
    if pressure.si() < 0.0 { pressure.abs() } else { pressure }
}

/// Two gauges on one tank agree if their readings lie within the sum of their errors.
fn compare(calc: &Calculation, index: usize, gauge: Measurement, chosen: usize, best: Measurement) {
    let (gap, allowed) = ((gauge.pressure - best.pressure).abs(), gauge.error + best.error);
    let pair = |id| {
        let numbers = remark(id).with("number", index + 1).with("best", chosen + 1);
        numbers.with("gap", gap.printed_in("Pa")).with("allowed", allowed.printed_in("Pa"))
    };
    if gap.si() > (3.0 * allowed.si()).max(0.1 * best.pressure.si().abs()) {
        calc.warn(pair("pressure-gauges-disagree").at(gauge.pressure));
    } else {
        calc.conclude(pair("agreement").with("agree", gap.si() <= allowed.si()));
    }
}

fn sample() -> Inputs {
    let columns = [LIQUID, OPEN_LEVEL, TANK_LEVEL, PRESSURE, RELATIVE_ERROR];
    Inputs::new().with(BAROMETER, "748").with_rows(GAUGES, &columns, &["water | 612 | 188 | |", "| | | 4200 | 2.5"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        // 998,3 kg/m³; 748 mm Hg is 99 725 Pa.
        let solution = exact(&WORK, &sample());
        assert_values(&solution, PRESSURE, &[4152.4, 4200.0]);
        assert_values(&solution, ERROR, &[19.587, 105.0]);
        assert_values(&solution, RELATIVE_ERROR, &[0.004717, 0.025]);
        assert!((value(&solution, ABSOLUTE) - 103_877.5).abs() < 1.0);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn takes_the_dial_where_a_short_column_of_mercury_is_worse() {
        let row = GAUGES.row(0);
        let inputs = sample().with_cell(LIQUID, row, "mercury").with_cell(OPEN_LEVEL, row, "219");
        assert!((value(&exact(&WORK, &inputs), ABSOLUTE) - 103_925.1).abs() < 1.0);
        assert_eq!(digits(&printed(&WORK, &inputs), DENSITY), ["13 558"]);
        assert_eq!(digits(&printed(&DRIVES, &inputs), DENSITY), ["13 546"]);
    }

    #[test]
    fn a_vacuum_has_a_positive_error() {
        let inputs = sample().with_rows(GAUGES, &[OPEN_LEVEL, TANK_LEVEL, PRESSURE], &["188 | 612 |", "| | -4200"]);
        let solution = printed(&DRIVES, &inputs);
        assert_eq!(
            (digits(&solution, ERROR), digits(&solution, ABSOLUTE)),
            (vec!["19,6".into(), "105".into()], vec!["95,6".into()])
        );
    }

    #[test]
    fn an_unlisted_liquid_needs_its_density() {
        let inputs = sample().with_cell(LIQUID, GAUGES.row(0), "antifreeze");
        assert_eq!(errors(&WORK, &inputs), [("unknown-option", "liquid", Some(0))]);
        assert_values(&exact(&WORK, &inputs.with_cell(DENSITY, GAUGES.row(0), "1075")), PRESSURE, &[4471.4, 4200.0]);
    }

    #[test]
    fn reads_the_air_in_kilopascals_from_its_column() {
        let inputs = sample().without(BAROMETER);
        assert_eq!(errors(&WORK, &inputs), [("missing", "barometer", None)]);
        assert_values(&exact(&WORK, &inputs.with_cell(ATMOSPHERIC, GAUGES.row(0), "99.0")), ABSOLUTE, &[103_152.0]);
    }

    #[test]
    fn a_dial_written_in_the_row_of_the_tubes_is_not_dropped_in_silence() {
        let columns = [LIQUID, OPEN_LEVEL, TANK_LEVEL, PRESSURE, RELATIVE_ERROR];
        let inputs =
            Inputs::new().with(BAROMETER, "748").with_rows(GAUGES, &columns, &["water | 612 | 188 | 4200 | 2.5"]);
        assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["pressure-no-dial"]);
        assert!(printed(&WORK, &inputs.without(PRESSURE)).warnings.is_empty());
    }

    #[test]
    fn doubts_gauges_that_disagree_and_refuses_level_tubes() {
        let kilopascals = sample().with_cell(PRESSURE, GAUGES.row(1), "4.2");
        assert_eq!(ids(&printed(&WORK, &kilopascals).warnings), ["pressure-gauges-disagree"]);
        let level = sample().with_cell(OPEN_LEVEL, GAUGES.row(0), "188");
        assert_eq!(errors(&WORK, &level), [("pressure-no-column", "open_level", Some(0))]);
    }
}
