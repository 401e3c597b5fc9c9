//! Practical 1.3a: the force on a rectangular hatch and its moment about the lower edge, by formulas and by the
//! pressure diagram. Forces and moments are positive where they push the hatch outwards.

use worksheet::{Calculation, Expr, Inputs, Quantity, Table, Variants, Work, remark};

use super::closed_tank::{
    DENSITY, LIQUID, ROUNDING, SPECIFIC_WEIGHT, SURFACE_PRESSURE, TOP_DEPTH, against, is_rounding, per_centimetre,
    reduction, size, specific_weight,
};
use super::variant_table::VariantTable;
use crate::laws::figures::Figure;
use crate::laws::flow::{deviation, signed_deviation};

const LENGTH: Quantity = size("length", "a");
const WIDTH: Quantity = size("width", "b");
const SLOPE: Quantity = Quantity::new("slope", "α", "deg").between(0.0, 90.0);

const AREA: Quantity = Quantity::new("area", "S", "m2");
const CENTROID: Quantity = Quantity::new("centroid", "y_C", "m");
const CENTROID_DROP: Quantity = Quantity::new("centroid_drop", "h_1C", "m");
const CENTROID_DEPTH: Quantity = Quantity::new("centroid_depth", "h_C", "m");
const TOP_PRESSURE: Quantity = Quantity::new("top_pressure", "p_1", "kPa");
const CENTROID_PRESSURE: Quantity = TOP_PRESSURE.twin("centroid_pressure", "p_C");
const FORCE: Quantity = Quantity::new("force", "F", "kN");
const PASCAL_FORCE: Quantity = FORCE.twin("pascal_force", "F_П");
const WEIGHT_FORCE: Quantity = FORCE.twin("weight_force", "F_ж");
const INERTIA: Quantity = Quantity::new("inertia", "I_C", "m4");
const ECCENTRICITY: Quantity = Quantity::new("eccentricity", "e", "m");
const ARM: Quantity = Quantity::new("arm", "r", "m");
const WEIGHT_ARM: Quantity = ARM.twin("weight_arm", "r_ж");
const MOMENT: Quantity = Quantity::new("moment", "M", "kN*m");
const PASCAL_MOMENT: Quantity = MOMENT.twin("pascal_moment", "M_П");
const WEIGHT_MOMENT: Quantity = MOMENT.twin("weight_moment", "M_ж");

const BOTTOM_DEPTH: Quantity = Quantity::new("bottom_depth", "h_2", "m");
const BOTTOM_PRESSURE: Quantity = TOP_PRESSURE.twin("bottom_pressure", "p_2");
const ZERO_DISTANCE: Quantity = Quantity::new("zero_distance", "y_0", "m");
const BLOCK: Quantity = FORCE.twin("block_volume", "F_1");
const PRISM: Quantity = FORCE.twin("prism_volume", "F_2");
const DIAGRAM_FORCE: Quantity = FORCE.twin("diagram_force", "F_э");
const DIAGRAM_MOMENT: Quantity = MOMENT.twin("diagram_moment", "M_э");
const DIAGRAM_ARM: Quantity = ARM.twin("diagram_arm", "r_э");
const FORCE_DEVIATION: Quantity = Quantity::new("force_deviation", "δ_F", "%").comparison();
const MOMENT_DEVIATION: Quantity = FORCE_DEVIATION.twin("moment_deviation", "δ_M");

const GIVEN: Table = Table::list(
    "given",
    &[SURFACE_PRESSURE.input(), TOP_DEPTH.input(), LENGTH.input(), SLOPE.input(), WIDTH.input(), LIQUID.input()],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        TOP_PRESSURE.computed(),
        BOTTOM_PRESSURE.computed(),
        PASCAL_FORCE.computed(),
        WEIGHT_FORCE.computed(),
        FORCE.computed(),
        MOMENT.computed(),
        ARM.computed(),
        DIAGRAM_FORCE.computed(),
        DIAGRAM_MOMENT.computed(),
        DIAGRAM_ARM.computed(),
    ],
);

static VARIANTS: VariantTable = VariantTable::new(include_str!("../../../data/variants_plane_hatch.csv"), GIVEN);

pub(super) const WORK: Work = Work::practical("hydraulics/1.3a", solve, sample)
    .with_tables(&[GIVEN, RESULTS])
    .with_references(&[DENSITY, SPECIFIC_WEIGHT])
    .with_variants(Variants::Coded(|code, letter| VARIANTS.coded(code, letter)))
    .with_settled(&["has-force", "changes-sign", "negative"])
    .with_key(&[TOP_PRESSURE, BOTTOM_PRESSURE, PASCAL_FORCE, WEIGHT_FORCE], &[FORCE, ARM, MOMENT])
    .sample_from_book();

#[derive(Clone, Copy)]
struct Hatch {
    surface_pressure: Expr,
    depth: Expr,
    length: Expr,
    width: Expr,
    slope: Expr,
    weight: Expr,
    top_pressure: Expr,
}

struct Load {
    force: Expr,
    moment: Expr,
    /// From the lower edge. None where the force is zero and the load is a couple.
    arm: Option<Expr>,
}

impl Load {
    fn new(calc: &Calculation, force: Expr, moment: Expr, arm: Quantity) -> Load {
        Load { force, moment, arm: calc.when("has-force", !force.equals(0), || calc.step(arm, moment / force)) }
    }
}

fn solve(calc: &Calculation) {
    let [surface_pressure, depth, length, width, slope] =
        [SURFACE_PRESSURE, TOP_DEPTH, LENGTH, WIDTH, SLOPE].map(|quantity| calc.given(quantity));
    calc.scheme(remark("scheme").with("slope", slope));

    calc.stage("analytic");
    let weight = specific_weight(calc);
    let top_pressure = calc.step(TOP_PRESSURE, surface_pressure + weight * depth);
    let hatch = Hatch { surface_pressure, depth, length, width, slope, weight, top_pressure };
    let analytic = by_formulas(calc, hatch);
    calc.stage("graphic");
    let graphic = by_diagram(calc, hatch);
    calc.stage("comparison");
    compare(calc, &analytic, &graphic);
}

fn by_formulas(calc: &Calculation, hatch: Hatch) -> Load {
    let Hatch { surface_pressure, depth, length, width, slope, weight, top_pressure } = hatch;
    let figure = Figure::Rectangle { width, height: length };
    let area = calc.step(AREA, length * width);
    let centroid = calc.step(CENTROID, figure.centroid(calc));
    let drop = calc.step(CENTROID_DROP, centroid * slope.sin());
    let pascal_force = calc.step(PASCAL_FORCE, top_pressure * area);
    let weight_force = calc.step(WEIGHT_FORCE, weight * drop * area);
    let force = calc.step(FORCE, pascal_force + weight_force);
    let centroid_depth = calc.step(against(surface_pressure, CENTROID_DEPTH), depth + drop);
    let pressure = calc.step(CENTROID_PRESSURE, surface_pressure + weight * centroid_depth);
    let product = remark("force").with("product", (pressure * area).printed_in("kN")).with("force", force);
    calc.note(product.with("agrees", is_rounding(pressure * area, force)));

    let inertia = calc.step(INERTIA, figure.inertia(calc));
    let eccentricity = calc.step(ECCENTRICITY, inertia / (centroid * area));
    let weight_arm = calc.step(WEIGHT_ARM, length / 2 - eccentricity);
    let weight_moment = calc.step(WEIGHT_MOMENT, weight_force * weight_arm);
    let pascal_moment = calc.step(PASCAL_MOMENT, pascal_force * (length / 2));
    let moment = calc.step(MOMENT, pascal_moment + weight_moment);
    let load = Load::new(calc, force, moment, ARM);

    let place = match load.arm.map(|arm| arm.si() / length.si()) {
        None => "nowhere",
        Some(share) if !(0.0..=1.0).contains(&share) => "outside",
        Some(_) if weight_force.si() == 0.0 => "centre",
        Some(_) if force.si() > 0.0 => "below",
        Some(_) => "above",
    };
    calc.note(remark("place").with("place", place.to_owned()).with("pressed", top_pressure.si() >= 0.0));
    calc.conclude(remark("load").with("force", force).with("moment", moment).with("arm", load.arm));
    load
}

fn by_diagram(calc: &Calculation, hatch: Hatch) -> Load {
    let Hatch { surface_pressure, depth, length, width, slope, weight, top_pressure: top } = hatch;
    let bottom_depth = calc.step(against(surface_pressure, BOTTOM_DEPTH), depth + length * slope.sin());
    let bottom = calc.step(BOTTOM_PRESSURE, surface_pressure + weight * bottom_depth);
    let zero = calc.when("changes-sign", top.below(0).and(bottom.above(0)), || {
        calc.step(ZERO_DISTANCE, length * (top / (top - bottom)))
    });
    let block = calc.step(BLOCK, top * length * width);
    let prism = calc.step(PRISM, (bottom - top) * length * width / 2);
    let force = calc.step(DIAGRAM_FORCE, block + prism);
    let moment = calc.step(DIAGRAM_MOMENT, block * (length / 2) + prism * (length / 3));
    let load = Load::new(calc, force, moment, DIAGRAM_ARM);

    let pressures = |id| remark(id).with("top", top).with("bottom", bottom).with("zero", zero);
    let diagram = pressures("diagram").with("length", length).with("slope", slope);
    let scaled = diagram.with("reduction", reduction(length.si(), 100.0));
    let unit = per_centimetre(top.si().abs().max(bottom.si().abs()), 50.0, "kPa");
    // A line of action far from the hatch would not fit the drawing.
    let near = load.arm.is_some_and(|arm| (arm.si() / length.si() - 0.5).abs() < 0.9);
    calc.figure(scaled.with("unit", unit).with("force", force).with("arm", load.arm).with("near", near));
    calc.note(pressures("shape"));
    load
}

fn compare(calc: &Calculation, analytic: &Load, graphic: &Load) {
    let pairs = [(FORCE_DEVIATION, graphic.force, analytic.force), (MOMENT_DEVIATION, graphic.moment, analytic.moment)];
    let deviations =
        pairs.into_iter().filter(|(.., reference)| reference.si() != 0.0).map(|(step, value, reference)| {
            calc.branch("negative", reference.below(0), |is_negative| {
                calc.step(
                    step,
                    if is_negative { signed_deviation(value, reference).abs() } else { deviation(value, reference) },
                )
            })
        });
    let largest = deviations.max_by(|left, right| left.si().total_cmp(&right.si())).filter(|share| share.si() > 0.0);
    let agreement = remark("agreement").with("largest", largest);
    let agreement = agreement.with("close", largest.is_none_or(|share| share.si() <= ROUNDING));
    calc.note(agreement.clone());
    calc.conclude(agreement);
}

/// The book's lid of 0,6 by 1,2 m, whose lower edge is 1,04 m deep.
fn sample() -> Inputs {
    let tank = Inputs::new().with(SURFACE_PRESSURE, "0").with(TOP_DEPTH, "0").with(LIQUID, "water");
    tank.with(LENGTH, "1200").with(WIDTH, "600").with(SLOPE, "60")
}

#[cfg(test)]
mod tests {
    use worksheet::Variant;

    use super::super::variant_table::checks::{assert_close, check_every_variant, reading};
    use super::*;
    use crate::testing::*;

    #[test]
    fn gives_the_books_example() {
        let solution = printed(&WORK, &sample());
        let steps = [CENTROID_DEPTH, FORCE, ECCENTRICITY, MOMENT, BOTTOM_PRESSURE, DIAGRAM_FORCE, DIAGRAM_MOMENT];
        let expected = ["0,520", "3,67", "0,200", "1,47", "10,2", "3,67", "1,47"];
        assert_eq!(steps.map(|step| digits(&solution, step).concat()), expected);
    }

    #[test]
    fn matches_a_separate_calculation_under_vacuum() {
        // Petrol, −0,020 MPa, 300 cm; 1300 by 1100 mm at 60°.
        let solution = exact(&WORK, &Inputs::of_variant(Variant::coded("07", "Борис").unwrap()));
        assert_values(&solution, TOP_PRESSURE, &[601.0]);
        assert_values(&solution, FORCE, &[6387.2]);
        assert_values(&solution, MOMENT, &[2954.0]);
    }

    #[test]
    fn in_every_variant_both_methods_agree_with_a_sum_over_strips() {
        let count = check_every_variant(&WORK, |solution| {
            let [pressure, depth, length, width, slope] =
                [SURFACE_PRESSURE, TOP_DEPTH, LENGTH, WIDTH, SLOPE].map(|quantity| reading(solution, quantity));
            let (weight, strip) = (9.81 * value(solution, DENSITY), length / 50.0);
            let force = |down: f64| (pressure + weight * (depth + down * slope.sin())) * width * strip;
            let strips = || (0..50).map(|index| (f64::from(index) + 0.5) * strip);
            let moment = strips().map(|down| force(down) * (length - down)).sum();
            let expected = [(FORCE, DIAGRAM_FORCE, strips().map(force).sum()), (MOMENT, DIAGRAM_MOMENT, moment)];
            for (analytic, graphic, sum) in expected {
                assert_close(solution, value(solution, analytic), sum, 0.015);
                assert_close(solution, value(solution, graphic), sum, 0.015);
                assert_close(solution, value(solution, graphic), value(solution, analytic), ROUNDING);
            }
        });
        assert_eq!(count, 2800);
    }

    #[test]
    fn finds_where_the_diagram_changes_sign() {
        let inputs = sample().with(SURFACE_PRESSURE, "-0.004");
        printed(&WORK, &inputs);
        let solution = exact(&WORK, &inputs);
        assert_values(&solution, ZERO_DISTANCE, &[0.47083]);
        assert_values(&solution, FORCE, &[790.15]);
        assert_values(&solution, DIAGRAM_MOMENT, &[-259.94]);
    }

    #[test]
    fn a_load_with_no_force_has_no_point_of_application() {
        let solution =
            printed(&WORK, &sample().with(SLOPE, "90").with(LENGTH, "2000").with(SURFACE_PRESSURE, "-0.00981"));
        assert_eq!((value(&solution, FORCE), values(&solution, ARM).len()), (0.0, 0));
    }

    #[test]
    fn a_level_hatch_is_pressed_at_its_centre() {
        // 9810 N/m³ · 1 m · 0,72 m².
        let solution = printed(&WORK, &sample().with(SLOPE, "0").with(TOP_DEPTH, "100"));
        assert_values(&solution, FORCE, &[7063.2]);
        assert_values(&solution, ARM, &[0.6]);
        printed(&WORK, &sample().with(SLOPE, "0"));
    }
}
