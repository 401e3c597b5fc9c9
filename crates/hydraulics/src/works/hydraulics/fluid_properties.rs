//! Practical 1.1: water pumped into a rigid pipe, and a piston lifted by a liquid that warms.

use worksheet::{Calculation, Inputs, Quantity, Table, Variants, Work, remark};

use super::variant_table::VariantTable;
use crate::laws::flow::circle_area;
use crate::laws::liquids;

const PIPE_DIAMETER: Quantity = Quantity::new("pipe_diameter", "d_в", "mm").diameter().positive().usually(5.0, 3000.0);
const PIPE_LENGTH: Quantity = Quantity::new("pipe_length", "l", "m").positive();
const INITIAL_PRESSURE: Quantity = Quantity::new("initial_pressure", "p_1", "kPa").between(-100.0, 1e6);
const FINAL_PRESSURE: Quantity = Quantity::new("final_pressure", "p_2", "MPa").between(-0.1, 1e3).usually(0.0, 100.0);
const MODULUS: Quantity = Quantity::new("water_modulus", "E_в", "MPa").positive().usually(1500.0, 3000.0);
// A tie rounded to three figures (7,065 m³ in the book's example) would change the answer's last digit.
const PIPE_VOLUME: Quantity = Quantity::new("pipe_volume", "V_тр", "m3").with_spare_digits(4);
const PRESSURE_RISE: Quantity = Quantity::new("pressure_rise", "Δp", "MPa");
const ADDED_VOLUME: Quantity = Quantity::new("added_volume", "ΔV_тр", "l");

const VESSEL_DIAMETER: Quantity =
    Quantity::new("vessel_diameter", "d_с", "m").diameter().positive().usually(0.01, 30.0);
const FILL_HEIGHT: Quantity = Quantity::new("fill_height", "H", "m").positive().usually(0.01, 30.0);
const LIQUID: Quantity = Quantity::choice("liquid", &liquids::EXPANDING).or_text();
const INITIAL_TEMPERATURE: Quantity =
    Quantity::new("initial_temperature", "T_1", "degC").between(-100.0, 350.0).usually(0.0, 100.0);
const FINAL_TEMPERATURE: Quantity = INITIAL_TEMPERATURE.twin("final_temperature", "T_2");
const EXPANSION: Quantity = Quantity::new("expansion", "β_T", "1/K").positive().usually(0.00005, 0.003);
const INITIAL_VOLUME: Quantity = Quantity::new("initial_volume", "V_0", "m3");
const WARMING: Quantity = Quantity::new("warming", "ΔT", "K");
const VOLUME_GAIN: Quantity = Quantity::new("volume_gain", "ΔV", "m3");
const LIFT: Quantity = Quantity::new("lift", "h", "mm");

const PIPE: [Quantity; 4] = [PIPE_DIAMETER, PIPE_LENGTH, INITIAL_PRESSURE, FINAL_PRESSURE];
const GIVEN: Table = Table::list(
    "given",
    &[
        PIPE_DIAMETER.input(),
        PIPE_LENGTH.input(),
        INITIAL_PRESSURE.input(),
        FINAL_PRESSURE.input(),
        VESSEL_DIAMETER.input(),
        FILL_HEIGHT.input(),
        LIQUID.input(),
        INITIAL_TEMPERATURE.input(),
        FINAL_TEMPERATURE.input(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        PIPE_VOLUME.computed(),
        PRESSURE_RISE.computed(),
        ADDED_VOLUME.computed(),
        INITIAL_VOLUME.computed(),
        WARMING.computed(),
        VOLUME_GAIN.computed(),
        LIFT.computed(),
    ],
);

static VARIANTS: VariantTable = VariantTable::new(include_str!("../../../data/variants_fluid_properties.csv"), GIVEN);

pub(super) const WORK: Work = Work::practical("hydraulics/1.1", solve, sample)
    .with_tables(&[GIVEN, RESULTS])
    .with_references(&[MODULUS, EXPANSION])
    .with_variants(Variants::Coded(|code, letter| VARIANTS.coded(code, letter)))
    .with_key(&[PIPE_VOLUME, INITIAL_VOLUME, VOLUME_GAIN], &[ADDED_VOLUME, LIFT])
    .sample_from_book();

/// A teacher may set either problem alone.
fn solve(calc: &Calculation) {
    let given = GIVEN.columns.iter().filter(|column| calc.has(column.quantity));
    let (pipe, vessel): (Vec<_>, Vec<_>) = given.map(|column| column.quantity).partition(|given| PIPE.contains(given));
    if !pipe.is_empty() || vessel.is_empty() {
        compress(calc);
    }
    if !vessel.is_empty() || pipe.is_empty() {
        warm(calc);
    }
}

fn compress(calc: &Calculation) {
    calc.stage("compression");
    let [diameter, length, initial, last] = PIPE.map(|quantity| calc.given(quantity));
    calc.require_above(last, initial);
    let volume = calc.step(PIPE_VOLUME, circle_area(calc, diameter) * length);
    let rise = calc.step(PRESSURE_RISE, last - initial);
    let modulus = liquids::water_modulus(calc, MODULUS);
    let added = calc.step(ADDED_VOLUME, volume * (rise / modulus));

    let share = (added / volume).printed_in("%");
    calc.note(remark("compression").with("share", share));
    calc.conclude(remark("compression").with("rise", rise).with("added", added).with("share", share));
}

fn warm(calc: &Calculation) {
    calc.stage("expansion");
    let (diameter, height) = (calc.given(VESSEL_DIAMETER), calc.given(FILL_HEIGHT));
    let volume = calc.step(INITIAL_VOLUME, circle_area(calc, diameter) * height);
    let warming = calc.step(WARMING, calc.given(FINAL_TEMPERATURE) - calc.given(INITIAL_TEMPERATURE));
    let expansion = liquids::expansion(calc, EXPANSION, LIQUID);
    let gain = calc.step(VOLUME_GAIN, volume * expansion * warming);
    let lift = calc.step(LIFT, 4 * gain / (calc.pi() * diameter.squared()));

    let share = (lift.abs() / height).printed_in("%");
    calc.note(remark("expansion").with("share", share).with("usual", (1e-4..=2e-3).contains(&expansion.si())));
    let finding = remark("expansion").with("warming", warming).with("lift", lift);
    calc.conclude(finding.with("travel", lift.abs().printed_in("mm")));
}

fn sample() -> Inputs {
    let pipe = Inputs::new().with(PIPE_DIAMETER, "300").with(PIPE_LENGTH, "100");
    let vessel = pipe.with(INITIAL_PRESSURE, "0").with(FINAL_PRESSURE, "5").with(VESSEL_DIAMETER, "1");
    vessel.with(FILL_HEIGHT, "1").with(LIQUID, "petrol").with(INITIAL_TEMPERATURE, "20").with(FINAL_TEMPERATURE, "50")
}

#[cfg(test)]
mod tests {
    use worksheet::Variant;

    use super::super::variant_table::checks::{assert_close, check_every_variant, reading};
    use super::*;
    use crate::testing::*;

    #[test]
    fn gives_the_books_examples() {
        let solution = printed(&WORK, &sample());
        let found = [ADDED_VOLUME, INITIAL_VOLUME, VOLUME_GAIN, LIFT].map(|step| digits(&solution, step).concat());
        assert_eq!(found, ["17,1", "0,785", "0,0188", "23,9"]);
    }

    #[test]
    fn motor_oil_expands_as_mineral_oil() {
        // 250 mm, 6010 m, from 0,8 to 8,1 MPa; 2,5 m of oil from 22 to 40 °C.
        let solution = exact(&WORK, &Inputs::of_variant(Variant::coded("43", "Анна").unwrap()));
        assert_values(&solution, ADDED_VOLUME, &[1.04491]);
        assert_values(&solution, LIFT, &[0.0315]);
    }

    #[test]
    fn every_variant_obeys_both_laws() {
        let count = check_every_variant(&WORK, |solution| {
            let [diameter, length, initial, last] = PIPE.map(|quantity| reading(solution, quantity));
            let added = 0.785 * diameter * diameter * length * (last - initial) / 2.06e9;
            assert_close(solution, value(solution, ADDED_VOLUME), added, 0.006);
            let warming = reading(solution, FINAL_TEMPERATURE) - reading(solution, INITIAL_TEMPERATURE);
            let lift = reading(solution, FILL_HEIGHT) * value(solution, EXPANSION) * warming;
            assert_close(solution, value(solution, LIFT), lift, 0.012);
        });
        assert_eq!(count, 2800);
    }

    #[test]
    fn solves_one_problem_alone_but_not_a_part_of_one() {
        let vessel = PIPE.into_iter().fold(sample(), Inputs::without);
        assert_eq!(ids(&printed(&WORK, &vessel).findings), ["expansion"]);
        assert_eq!(errors(&WORK, &sample().without(PIPE_LENGTH)), [("missing", "pipe_length", None)]);
    }

    #[test]
    fn pumping_cannot_lower_the_pressure() {
        assert_eq!(
            errors(&WORK, &sample().with(INITIAL_PRESSURE, "6000")),
            [("must-be-above", "final_pressure", None)]
        );
    }
}
