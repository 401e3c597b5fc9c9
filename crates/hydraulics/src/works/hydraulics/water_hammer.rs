//! Practical 1.9: water hammer at a closing valve, direct by Joukowsky and indirect by Michaud.

use worksheet::{
    Calculation, Chart, Csv, Expr, Inputs, Mark, Number, Parameter, Quantity, Table, Trace, Variant, Variants, Work,
    constant, remark,
};

use super::common::DENSITY;
use super::variant_table::VariantTable;
use crate::laws::flow::circle_area;
use crate::laws::{liquids, water};
use crate::numerics::plotted;
use crate::works::pipelines::section::{self, OUTER_DIAMETER};

const WALLS: [&str; 8] = ["steel", "cast-iron", "copper", "bronze", "brass", "aluminium", "glass", "concrete"];
pub(crate) static WALL_MODULI: Csv = Csv::new(include_str!("../../../data/wall_moduli.csv"));

const FLOW: Quantity = Quantity::new("flow", "Q", "l/s").positive();
const TEMPERATURE: Quantity = Quantity::new("temperature", "T", "degC").between(0.0, 149.0);
const LENGTH: Quantity = Quantity::new("length", "l", "m").positive();
const DIAMETER: Quantity = Quantity::new("diameter", "d", "mm").diameter().positive().usually(5.0, 3000.0);
const THICKNESS: Quantity = Quantity::new("wall_thickness", "δ", "mm").positive().usually(0.5, 200.0);
const MATERIAL: Quantity = Quantity::choice("material", &WALLS).by_default("steel");
const ALLOWED: Quantity =
    Quantity::new("allowed_rise", "Δp_макс", "MPa").positive().usually(0.01, 30.0).by_default("0.3");
const WATER_MODULUS: Quantity = Quantity::new("water_modulus", "E_ж", "MPa").positive().usually(1500.0, 3000.0);
const WALL_MODULUS: Quantity = Quantity::new("wall_modulus", "E", "MPa").positive().usually(200.0, 250_000.0);

const AREA: Quantity = Quantity::new("area", "S", "m2");
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "m/s");
const LEAST_TIME: Quantity = Quantity::new("least_closing_time", "t_{з. мин}", "s");
const SOUND_SPEED: Quantity = Quantity::new("sound_speed", "c_0", "m/s");
const WAVE_SPEED: Quantity = Quantity::new("wave_speed", "c", "m/s");
const PHASE: Quantity = Quantity::new("phase", "t", "s");
const DIRECT_RISE: Quantity = Quantity::new("direct_rise", "Δp_пр", "MPa");
const EXCESS: Quantity = Quantity::new("excess", "k", "");

const GIVEN: Table = Table::list(
    "given",
    &[
        FLOW.input(),
        TEMPERATURE.input(),
        LENGTH.input(),
        DIAMETER.input(),
        THICKNESS.input(),
        MATERIAL.optional(),
        ALLOWED.optional(),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[VELOCITY.computed(), LEAST_TIME.computed(), WAVE_SPEED.computed(), PHASE.computed(), DIRECT_RISE.computed()],
);

static VARIANTS: VariantTable = VariantTable::new(include_str!("../../../data/variants_water_hammer.csv"), GIVEN);
const X: Parameter = Parameter { from: "0.8", to: "3.0", step: "0.1" };

pub(super) const WORK: Work = Work::practical("hydraulics/1.9", solve, sample)
    .with_tables(&[GIVEN, RESULTS])
    .with_references(&[DENSITY, WATER_MODULUS, WALL_MODULUS, OUTER_DIAMETER])
    .with_variants(Variants::Numbered { count: 30, x: Some(X), data: variant })
    .with_key(&[VELOCITY, WAVE_SPEED], &[LEAST_TIME, PHASE, DIRECT_RISE])
    .sample_from_book();

fn variant(number: u32, x: Number) -> Inputs {
    let row = VARIANTS.numbered(number);
    let times_x = |quantity: Quantity| Number::shortest((row.number(quantity.id) * x).value());
    VARIANTS.add(Inputs::new(), row).with_number(FLOW, times_x(FLOW)).with_number(LENGTH, times_x(LENGTH))
}

fn solve(calc: &Calculation) {
    let [flow, length, thickness, allowed] = [FLOW, LENGTH, THICKNESS, ALLOWED].map(|quantity| calc.given(quantity));

    calc.stage("flow");
    let diameter = section::bore(calc, DIAMETER);
    if !calc.failed() {
        calc.require_below(thickness, diameter);
    }
    let density = water::density(calc, DENSITY, calc.given(TEMPERATURE));
    let water_modulus = liquids::water_modulus(calc, WATER_MODULUS);
    let wall_modulus = wall_modulus(calc);
    let area = calc.step(AREA, circle_area(calc, diameter));
    let velocity = calc.step(VELOCITY, flow / area);
    calc.note(remark("velocity").with("velocity", velocity));
    if velocity.si() > 10.0 {
        calc.warn(remark("hammer-too-fast").with("velocity", velocity).about(FLOW));
    }

    calc.stage("indirect");
    let least_time = calc.step(LEAST_TIME, 2 * density * velocity * length / allowed);
    calc.note(remark("least-time").with("time", least_time));

    calc.stage("wave");
    let sound_speed = calc.step(SOUND_SPEED, (water_modulus / density).sqrt());
    let yielding = water_modulus * diameter / (wall_modulus * thickness);
    let wave_speed = calc.step(WAVE_SPEED, sound_speed / (1 + yielding).sqrt());
    let phase = calc.step(PHASE, 2 * length / wave_speed);
    let harmless = (density * wave_speed * velocity).si() <= allowed.si();
    let times = |id| remark(id).with("phase", phase).with("least", least_time).with("harmless", harmless);
    calc.note(times("wave").with("speed", wave_speed).with("sound", sound_speed));

    calc.stage("direct");
    let rise = calc.step(DIRECT_RISE, density * wave_speed * velocity);
    let excess = calc.step(EXCESS, rise / allowed);
    calc.note(remark("rise").with("each", (density * wave_speed * constant(1, "m/s")).printed_in("MPa")));
    calc.chart(chart(phase, rise, allowed, (!harmless).then_some(least_time)));

    calc.conclude(times("direct").with("rise", rise).with("allowed", allowed).with("excess", excess));
    calc.conclude(times("range").with("allowed", allowed));
}

fn wall_modulus(calc: &Calculation) -> Expr {
    calc.replaced(WALL_MODULUS).unwrap_or_else(|| {
        let material = calc.choice(MATERIAL);
        let modulus = WALL_MODULI.row(material).number("modulus_mpa");
        calc.take(WALL_MODULUS, modulus, remark("wall-table").with("material", material))
    })
}

/// The rise of pressure against the time of closing: level up to the phase, then a hyperbola.
fn chart(phase: Expr, rise: Expr, allowed: Expr, least_time: Option<Expr>) -> Chart {
    let end = 1.6 * least_time.into_iter().fold(3 * phase, Expr::max);
    let indirect = plotted(|time| rise * phase / time, phase, end, 120);
    let point = |time: Expr, rise: Expr| Mark::Point {
        label: remark("moment").with("time", time).with("rise", rise),
        at: (time.si(), rise.si()),
        axis: 0,
    };
    let chart = Chart::new("closing", PHASE.renamed("t_з"), DIRECT_RISE.renamed("Δp"))
        .trace(Trace::line("direct", vec![(0.0, rise.si()), (phase.si(), rise.si())]))
        .trace(Trace::line("indirect", indirect))
        .mark(point(phase, rise));
    least_time.into_iter().fold(chart, |chart, time| chart.mark(point(time, allowed)))
}

/// The book has no worked example, so this is a variant of its table.
fn sample() -> Inputs {
    Inputs::of_variant(Variant::Numbered { number: 7, x: Some(Number::of("1.5")) })
}

#[cfg(test)]
mod tests {
    use super::super::variant_table::checks::{assert_close, check_every_variant, reading};
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        // 24 l/s at 40 °C (992,3 kg/m³) in 165 m of 159 mm pipe with 4,5 mm walls.
        let solution = exact(&WORK, &sample());
        let expected = [(VELOCITY, 1.20934), (LEAST_TIME, 1.32003), (WAVE_SPEED, 1238.54), (PHASE, 0.26644)];
        for (step, value) in expected.into_iter().chain([(DIRECT_RISE, 1.48628e6)]) {
            assert_values(&solution, step, &[value]);
        }
    }

    #[test]
    fn in_every_variant_the_two_formulas_meet_at_the_phase() {
        let count = check_every_variant(&WORK, |solution| {
            let [least, phase, rise] = [LEAST_TIME, PHASE, DIRECT_RISE].map(|step| value(solution, step));
            assert_close(solution, rise * phase, reading(solution, ALLOWED) * least, 0.015);
            assert!(least > phase && (1000.0..1350.0).contains(&value(solution, WAVE_SPEED)));
            // The book chose each flow for about 0,9 m/s times x.
            let Some(Variant::Numbered { x: Some(x), .. }) = solution.inputs.variant else { unreachable!() };
            assert_close(solution, value(solution, VELOCITY), 0.9 * x.value(), 0.15);
        });
        assert_eq!(count, 690);
    }

    #[test]
    fn a_row_copied_with_its_number_needs_no_x() {
        let mut copied = variant(7, Number::of("1.5"));
        copied.variant = Some(Variant::Numbered { number: 7, x: None });
        assert_values(&exact(&WORK, &copied), LEAST_TIME, &[1.32003]);
        assert_eq!(errors(&WORK, &copied.without(FLOW)), [("variant-needs-x", "", None)]);
    }

    #[test]
    fn a_slow_flow_may_be_stopped_at_once() {
        let solution = printed(&WORK, &sample().with(FLOW, "3"));
        assert_eq!(solution.findings[1].arg("harmless"), Some(&true.into()));
    }

    #[test]
    fn the_pipe_may_be_given_by_its_outer_size() {
        let outer = variant(7, Number::of("1.5")).without(DIAMETER).with(OUTER_DIAMETER, "168");
        assert_values(&exact(&WORK, &outer), WAVE_SPEED, &[1238.54]);
    }
}
