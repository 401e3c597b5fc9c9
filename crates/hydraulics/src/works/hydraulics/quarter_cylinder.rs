//! Practical 1.3b: the force on a quarter of a cylinder that bulges into a tank. Its axis is level with its lower
//! edge, and the liquid lies over it. Components are positive where the liquid presses on the wall.

use worksheet::{Basis, Calculation, Expr, Inputs, Quantity, Table, Variants, Work, remark};

use super::closed_tank::{
    self, DENSITY, LIQUID, SPECIFIC_WEIGHT, against, is_rounding, per_centimetre, reduction, size, specific_weight,
};
use super::variant_table::VariantTable;

const SURFACE_PRESSURE: Quantity = closed_tank::SURFACE_PRESSURE.renamed("p_м");
const TOP_DEPTH: Quantity = closed_tank::TOP_DEPTH.renamed("h");
const LENGTH: Quantity = size("length", "l");
const RADIUS: Quantity = size("radius", "R");

const CENTROID_DEPTH: Quantity = Quantity::new("centroid_depth", "h_C", "m");
const AREA: Quantity = Quantity::new("area", "S", "m2");
const CENTROID_PRESSURE: Quantity = Quantity::new("centroid_pressure", "p_C", "kPa");
const FORCE: Quantity = Quantity::new("force", "F_кр", "kN");
const HORIZONTAL: Quantity = FORCE.twin("horizontal_force", "F_г");
const VERTICAL: Quantity = FORCE.twin("vertical_force", "F_в");
const BODY: Quantity = Quantity::new("body_volume", "V_{т. д}", "m3");
const BODY_WEIGHT: Quantity = FORCE.twin("body_weight", "G");
const GAS_FORCE: Quantity = FORCE.twin("gas_force", "F_м");
const GAUGE_HEAD: Quantity = Quantity::new("gauge_head", "h_п", "m");
const WHOLE_BODY: Quantity = BODY.twin("whole_body_volume", "V_п");
const ANGLE: Quantity = Quantity::new("angle", "α", "deg");
const ACROSS: Quantity = Quantity::new("point_across", "x_D", "m");
const UP: Quantity = Quantity::new("point_up", "z_D", "m");

const GIVEN: Table = Table::list(
    "given",
    &[SURFACE_PRESSURE.input(), TOP_DEPTH.input(), LENGTH.input(), RADIUS.input(), LIQUID.input()],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        CENTROID_PRESSURE.computed(),
        HORIZONTAL.computed(),
        BODY.computed(),
        VERTICAL.computed(),
        FORCE.computed(),
        ANGLE.computed(),
        ACROSS.computed(),
        UP.computed(),
    ],
);

static VARIANTS: VariantTable = VariantTable::new(include_str!("../../../data/variants_quarter_cylinder.csv"), GIVEN);

pub(super) const WORK: Work = Work::practical("hydraulics/1.3b", solve, sample)
    .with_tables(&[GIVEN, RESULTS])
    .with_references(&[DENSITY, SPECIFIC_WEIGHT])
    .with_variants(Variants::Coded(|code, letter| VARIANTS.coded(code, letter)))
    .with_settled(&["open-tank", "on-wall"])
    .with_key(&[CENTROID_PRESSURE, BODY, HORIZONTAL, VERTICAL], &[FORCE, ANGLE])
    .sample_from_book();

fn solve(calc: &Calculation) {
    let [gauge, depth, length, radius] = [SURFACE_PRESSURE, TOP_DEPTH, LENGTH, RADIUS].map(|given| calc.given(given));

    calc.stage("horizontal");
    let weight = specific_weight(calc);
    let centroid_depth = calc.step(against(gauge, CENTROID_DEPTH), depth + radius / 2);
    let area = calc.step(AREA, radius * length);
    let pressure = calc.step(CENTROID_PRESSURE, gauge + weight * centroid_depth);
    let horizontal = calc.step(HORIZONTAL, pressure * area);
    calc.note(remark("horizontal").with("force", horizontal));

    calc.stage("vertical");
    let body =
        calc.step(against(gauge, BODY), (depth + radius) * radius * length - calc.pi() * radius.squared() / 4 * length);
    let (vertical, head) = calc.branch("open-tank", gauge.equals(0), |is_open| {
        if is_open {
            (calc.step(VERTICAL, weight * body), None)
        } else {
            let body_weight = calc.step(BODY_WEIGHT, weight * body);
            let gas_force = calc.step(GAS_FORCE, gauge * area);
            let vertical = calc.step(VERTICAL, body_weight + gas_force);
            let head = calc.step(against(gauge, GAUGE_HEAD), gauge / weight);
            let whole = calc.step(WHOLE_BODY, body + head * area);
            let check = remark("whole-body").with("weight", (weight * whole).printed_in("kN")).with("force", vertical);
            calc.note(check.with("agrees", is_rounding(weight * whole, vertical)));
            (vertical, Some(head))
        }
    });
    calc.note(remark("vertical").with("force", vertical).with("horizontal", horizontal));

    calc.stage("resultant");
    let force = calc.step(FORCE, (horizontal.squared() + vertical.squared()).sqrt());
    let angle = match horizontal.si() == 0.0 {
        true => calc.accept(ANGLE, 90, remark("no-horizontal").based_on(Basis::Convention)),
        false => calc.step(ANGLE, (vertical / horizontal).atan()),
    };
    // Components of unlike signs give a line through the axis that misses this quarter.
    let point = calc.when("on-wall", angle.at_least(0), || {
        (calc.step(ACROSS, radius * angle.cos()), calc.step(UP, radius * angle.sin()))
    });

    let forces = |id| {
        let components = remark(id).with("horizontal", horizontal).with("vertical", vertical);
        components.with("force", force).with("angle", angle).with("on_wall", point.is_some())
    };
    let height = radius.si() + depth.si() + head.map_or(0.0, Expr::si).max(0.0);
    let sunk = -head.map_or(0.0, Expr::si);
    let body_scale = reduction(height.max(sunk).max(2.0 * radius.si()), 120.0);
    let drawn = forces("forces").with("radius", radius).with("depth", depth).with("head", head);
    let scaled = drawn.with("body_scale", body_scale).with("wall_scale", reduction(radius.si(), 45.0));
    calc.figure(scaled.with("unit", per_centimetre(force.si(), 40.0, "kN")));
    calc.note(forces("resultant"));
    let (across, up) = point.unzip();
    calc.conclude(forces("load").with("across", across).with("up", up));
}

fn sample() -> Inputs {
    let tank = Inputs::new().with(SURFACE_PRESSURE, "0").with(TOP_DEPTH, "50").with(LIQUID, "water");
    tank.with(LENGTH, "3000").with(RADIUS, "500")
}

#[cfg(test)]
mod tests {
    use worksheet::Variant;

    use super::super::variant_table::checks::{assert_close, check_every_variant, reading};
    use super::*;
    use crate::testing::*;

    #[test]
    fn gives_the_books_example_to_three_figures() {
        let solution = printed(&WORK, &sample());
        let found =
            [CENTROID_DEPTH, HORIZONTAL, BODY, VERTICAL, FORCE, ANGLE].map(|step| digits(&solution, step).concat());
        assert_eq!(found, ["0,750", "11,0", "0,911", "8,94", "14,2", "39,1"]);
        let solution = exact(&WORK, &sample());
        assert_values(&solution, HORIZONTAL, &[11_036.0]);
        assert_values(&solution, VERTICAL, &[8927.0]);
        assert_values(&solution, FORCE, &[14_195.0]);
    }

    #[test]
    fn the_gauge_pressure_acts_on_both_projections() {
        // Water, 0,005 MPa, 180 cm; R = 700 mm, l = 1300 mm.
        let solution = exact(&WORK, &Inputs::of_variant(Variant::coded("47", "Анна").unwrap()));
        assert_values(&solution, HORIZONTAL, &[23_743.3]);
        assert_values(&solution, VERTICAL, &[21_962.3]);
    }

    #[test]
    fn every_variant_agrees_with_a_sum_over_the_arc() {
        let count = check_every_variant(&WORK, |solution| {
            let [gauge, depth, length, radius] =
                [SURFACE_PRESSURE, TOP_DEPTH, LENGTH, RADIUS].map(|quantity| reading(solution, quantity));
            let (weight, strip) = (9.81 * value(solution, DENSITY), 1_f64.to_radians());
            let push = |at: f64| (gauge + weight * (depth + radius * (1.0 - at.sin()))) * radius * length * strip;
            let arc = || (0..90).map(|degree| (f64::from(degree) + 0.5) * strip);
            let (x, z): (f64, f64) =
                (arc().map(|at| push(at) * at.cos()).sum(), arc().map(|at| push(at) * at.sin()).sum());
            assert_close(solution, value(solution, FORCE), x.hypot(z), 0.012);
            assert_close(solution, value(solution, ANGLE), z.atan2(x), 0.012);
        });
        assert_eq!(count, 2800);
    }

    #[test]
    fn components_of_unlike_signs_give_no_point_on_the_wall() {
        let solution = printed(&WORK, &sample().with(SURFACE_PRESSURE, "-0.0067"));
        assert!(value(&solution, HORIZONTAL) > 0.0 && value(&solution, VERTICAL) < 0.0);
        assert!(values(&solution, ACROSS).is_empty());
        let level = printed(&WORK, &sample().with(SURFACE_PRESSURE, "-0.0073575"));
        assert_eq!(digits(&level, ANGLE), ["90"]);
    }
}
