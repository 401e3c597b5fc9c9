//! The force on a plane wall of any of the book's shapes, with liquid or gas on one side or on both.

mod side;

use worksheet::{Calculation, Expr, Inputs, Quantity, Series, Table, Work, remark};

use super::pipe::{LIQUID, SPECIFIC_WEIGHT, given_weight, is_water};
use super::tipping_tank::{self, TANK_LENGTH};
use crate::laws::figures::Figure;
use side::{Load, Wall};

const SIDES: Series = Series::new("sides", 2).at_least(0).indexed();
const SHAPES: [&str; 11] = [
    "rectangle",
    "square",
    "diamond",
    "triangle-up",
    "triangle-down",
    "trapezoid",
    "circle",
    "semicircle",
    "ellipse",
    "parabola",
    "tipping-tank",
];

const SHAPE: Quantity = Quantity::choice("shape", &SHAPES);
const WIDTH: Quantity = Quantity::new("width", "b", "m").positive().usually(0.005, 500.0);
const LOWER_BASE: Quantity = WIDTH.twin("lower_base", "b_н");
const HEIGHT: Quantity = WIDTH.twin("height", "L");
const DIAMETER: Quantity = Quantity::new("diameter", "D", "mm").diameter().positive().usually(5.0, 30000.0);
const RADIUS: Quantity = Quantity::new("radius", "r", "mm").positive().usually(2.5, 15000.0);
const ANGLE: Quantity = Quantity::new("angle", "α", "deg").between(0.0, 90.0).by_default("90");
const CENTROID_DEPTH: Quantity = Quantity::new("centroid_depth", "h_C", "m");
const TOP_DEPTH: Quantity = CENTROID_DEPTH.twin("top_depth", "h_в");
const BOTTOM_DEPTH: Quantity = CENTROID_DEPTH.twin("bottom_depth", "h_н");
pub(super) const DENSITY: Quantity = super::pipe::DENSITY.by_default("1000");
pub(super) const SURFACE_PRESSURE: Quantity = Quantity::new("surface_pressure", "p_0", "kPa").between(-101.4, 1e6);
const AREA: Quantity = Quantity::new("area", "S", "m2");
const CENTROID: Quantity = Quantity::new("centroid", "l_C", "m");
const INERTIA: Quantity = Quantity::new("inertia", "I_C", "m4");
const PRESSURE: Quantity = Quantity::new("pressure", "p_C", "kPa");
const FORCE: Quantity = Quantity::new("force", "P", "kN");
const CENTRE_ORDINATE: Quantity = Quantity::new("centre_ordinate", "y_D", "m");
const CENTRE_DEPTH: Quantity = Quantity::new("centre_depth", "h_D", "m");
const MOMENT: Quantity = Quantity::new("moment", "M", "kN*m");
const RESULTANT: Quantity = FORCE.twin("resultant", "P");
const OFFSET: Quantity = Quantity::new("offset", "e", "m");
const CENTRE: Quantity = Quantity::new("centre", "l_D", "m");

const GIVEN: Table = Table::list(
    "given",
    &[
        SHAPE.input(),
        WIDTH.optional(),
        LOWER_BASE.optional(),
        HEIGHT.optional(),
        DIAMETER.optional(),
        RADIUS.optional(),
        TANK_LENGTH.optional(),
        ANGLE.optional(),
    ],
);
const SIDE_TABLE: Table = Table::of(
    "sides",
    SIDES,
    &[
        CENTROID_DEPTH.either(),
        TOP_DEPTH.optional(),
        BOTTOM_DEPTH.optional(),
        LIQUID.optional(),
        DENSITY.optional(),
        SPECIFIC_WEIGHT.optional(),
        SURFACE_PRESSURE.optional(),
    ],
);
const RESULTS: Table = Table::of(
    "results",
    SIDES,
    &[PRESSURE.computed(), FORCE.computed(), CENTRE_ORDINATE.computed(), CENTRE_DEPTH.computed(), MOMENT.computed()],
);

pub(super) const WORK: Work = super::problem("pipelines/plane-wall", solve, sample)
    .with_settled(&[side::PARTLY_WET])
    .with_tables(&[GIVEN, SIDE_TABLE, RESULTS])
    .sample_from_book();

fn solve(calc: &Calculation) {
    let (shape, angle) = (shape(calc), calc.given(ANGLE));
    if calc.failed() {
        return;
    }
    if shape == "tipping-tank" {
        let weight = calc.in_row(SIDES, 0, || weight(calc));
        return tipping_tank::solve(calc, calc.given(WIDTH), angle, weight);
    }
    let figure = figure(calc, shape);
    let sides = calc.rows(SIDES).max(1);
    if sides > 2 {
        return calc.error(remark("wall-many-sides").about(CENTROID_DEPTH).in_row(SIDES.row(2)));
    }
    calc.stage("figure");
    let (area, centroid) = (calc.step(AREA, figure.area(calc)), calc.step(CENTROID, figure.centroid(calc)));
    let inertia = calc.step(INERTIA, figure.inertia(calc));
    let wall = Wall { figure, angle, area, centroid, inertia, digits: digits(calc, sides) };
    calc.note(remark("figure").with("share", (centroid / figure.height()).printed_in("")));

    calc.stage("sides");
    let loads: Vec<Option<Load>> = (0..sides).map(|side| calc.in_row(SIDES, side, || wall.load(calc))).collect();
    let Some(loads) = loads.into_iter().collect::<Option<Vec<Load>>>().filter(|_| !calc.failed()) else { return };

    calc.stage("resultant");
    let (force, centre) = resultant(calc, &wall, &loads[0], loads.get(1));

    let outline: Vec<f64> = (0..=48).map(|step| figure.width_at(f64::from(step) / 48.0)).collect();
    let drawn: Vec<_> = loads.into_iter().map(|load| load.drawn).collect();
    let drawing = |id| {
        let drawing = remark(id).with("shape", shape).with("angle", angle).with("height", figure.height().si());
        drawing.with("outline", outline.clone()).with("centroid", centroid.si()).with("sides", drawn.clone())
    };
    calc.scheme(drawing("scheme"));
    let pressures = drawing("pressures").with("solved", true).with("force", force);
    calc.figure(pressures.with("size", force.abs().printed_in("kN")).with("centre", centre));
}

/// ρg or γ of the liquid on the side at hand. Only water may go without either.
pub(super) fn weight(calc: &Calculation) -> Expr {
    if let Some(weight) = given_weight(calc) {
        return weight;
    }
    if !is_water(calc) && !calc.has(DENSITY) {
        calc.error(remark("wall-not-water").with("liquid", calc.text(LIQUID)).about(LIQUID));
    }
    calc.given(DENSITY) * calc.g()
}

/// The figures of a depth and a pressure. Two sides' forces are subtracted, and the nearer their depths, the more are lost.
fn digits(calc: &Calculation, sides: usize) -> u32 {
    let depth = |side| {
        let places = [CENTROID_DEPTH, TOP_DEPTH, BOTTOM_DEPTH];
        calc.in_row(SIDES, side, || places.into_iter().find_map(|place| calc.optional(place))).map(Expr::si)
    };
    match (sides, depth(0).zip(depth(1))) {
        (1, _) => 3,
        (_, Some((one, other))) if one != other && (one - other).abs() < 0.03 * one.abs() => 6,
        _ => 4,
    }
}

/// The first side's force less the second's, and its distance from the top edge unless they cancel.
fn resultant(calc: &Calculation, wall: &Wall, first: &Load, second: Option<&Load>) -> (Expr, Option<Expr>) {
    let force = calc.step(RESULTANT, second.map_or(first.force, |second| first.force - second.force));
    let moment = match (first.moment, second.and_then(|second| second.moment)) {
        (Some(one), Some(other)) => Some(one - other),
        (one, other) => one.or(other.map(|other| -other)),
    };
    // Equal moments cancel exactly, and need no spare digits.
    let quantity = if moment.is_some_and(|moment| moment.si() == 0.0) { OFFSET.comparison() } else { OFFSET };
    let offset = moment.filter(|_| force.si() != 0.0).map(|moment| calc.step(quantity, moment / force));
    let place = offset.map_or(wall.centroid, |offset| wall.centroid + offset);
    let centre = (force.si() != 0.0).then(|| calc.step(CENTRE, place));

    let couple = moment.filter(|moment| moment.si() != 0.0).map(|moment| moment.abs().printed_in("kN*m"));
    let inside = centre.is_some_and(|at| (0.0..=wall.figure.height().si()).contains(&at.si()));
    let verdict = remark("resultant").with("force", force).with("size", force.abs().printed_in("kN"));
    let verdict = verdict.with("centre", centre).with("offset", offset.filter(|offset| offset.si() != 0.0));
    let verdict = verdict.with("both", second.is_some()).with("couple", couple).with("inside", inside);
    calc.note(verdict.clone());
    calc.conclude(verdict);
    (force, centre)
}

/// The shape that the sheet names, or else that of its sizes: the only one that has them all, or with a warning the
/// plainest of several. A width alone is no square, since the height may have been forgotten.
fn shape(calc: &Calculation) -> &'static str {
    let sizes = [WIDTH, LOWER_BASE, HEIGHT, DIAMETER, TANK_LENGTH]
        .map(|size| calc.has(size) || (size == DIAMETER && calc.has(RADIUS)));
    let (shape, is_certain) = match sizes {
        _ if calc.has(SHAPE) => return calc.choice(SHAPE),
        [_, true, _, false, false] => ("trapezoid", true),
        // A wall's own height may be written l too, but only a wall has a depth.
        [true, false, false, false, true] if !has_depth(calc) => ("tipping-tank", true),
        [false, false, false, true, false] => ("circle", false),
        [true, false, true, false, false] => ("rectangle", false),
        _ => return calc.choice(SHAPE),
    };
    calc.state(SHAPE, shape);
    if !is_certain {
        calc.warn(remark("wall-shape-assumed").with("shape", shape).about(SHAPE));
    }
    shape
}

fn has_depth(calc: &Calculation) -> bool {
    [CENTROID_DEPTH, TOP_DEPTH, BOTTOM_DEPTH].into_iter().any(|depth| calc.has_any(depth))
}

fn diameter(calc: &Calculation) -> Expr {
    if calc.has(RADIUS) && !calc.has(DIAMETER) {
        calc.step(DIAMETER, 2 * calc.given(RADIUS))
    } else {
        calc.given(DIAMETER)
    }
}

fn figure(calc: &Calculation, shape: &str) -> Figure {
    let (width, height) = (|| calc.given(WIDTH), || calc.given(HEIGHT));
    match shape {
        "square" => Figure::Square { side: width() },
        "diamond" => Figure::Diamond { side: width() },
        "triangle-up" | "triangle-down" => {
            Figure::Triangle { width: width(), height: height(), apex_up: shape == "triangle-up" }
        }
        "trapezoid" => Figure::Trapezoid { top: width(), bottom: calc.given(LOWER_BASE), height: height() },
        "circle" => Figure::Circle { diameter: diameter(calc) },
        "semicircle" => Figure::Semicircle { diameter: diameter(calc) },
        "ellipse" => Figure::Ellipse { width: width(), height: height() },
        "parabola" => Figure::Parabola { width: width(), height: height() },
        _ => Figure::Rectangle { width: width(), height: height() },
    }
}

fn sample() -> Inputs {
    Inputs::new().with(SHAPE, "circle").with(DIAMETER, "600").with_rows(SIDES, &[CENTROID_DEPTH], &["2.20", "1.85"])
}

#[cfg(test)]
mod tests {
    use super::super::tipping_tank::{HOLDING, TIPPING, TIPPING_DEPTH};
    use super::*;
    use crate::testing::*;

    fn wall(shape: &str) -> Inputs {
        Inputs::new().with(SHAPE, shape).with(WIDTH, "2").with(HEIGHT, "3")
    }

    #[test]
    fn the_books_cover_is_pulled_at_its_centre() {
        // P = ρ·g·(πD²/4)·(H − h).
        let solution = exact(&WORK, &sample());
        assert_values(&solution, RESULTANT, &[969.32]);
        assert_values(&solution, OFFSET, &[0.0]);
        assert_values(&printed(&WORK, &sample()), CENTRE, &[0.3]);
        assert_values(&printed(&WORK, &sample()), RESULTANT, &[969.32]);
    }

    #[test]
    fn the_books_tank_tips_at_root_three_widths_times_the_slope() {
        let tank = Inputs::new().with(SHAPE, "tipping-tank").with(WIDTH, "1.2").with(TANK_LENGTH, "2");
        let solution = exact(&WORK, &tank.clone().with(ANGLE, "30"));
        assert_values(&solution, TIPPING_DEPTH, &[1.2]);
        assert_values(&solution, HOLDING, &[16934.4]);
        assert_values(&solution, TIPPING, &[16934.4]);
        assert_eq!(errors(&WORK, &tank), [("tank-never-tips", "angle", None)]);
    }

    #[test]
    fn centres_of_pressure_lie_where_the_handbooks_put_them() {
        // The top edge of each figure lies in the surface.
        for (shape, share) in [
            ("rectangle", 2.0 / 3.0),
            ("triangle-up", 0.75),
            ("triangle-down", 0.5),
            ("ellipse", 0.625),
            ("parabola", 4.0 / 7.0),
        ] {
            let inputs = wall(shape).with_cell(TOP_DEPTH, SIDES.row(0), "0");
            assert_values(&exact(&WORK, &inputs), CENTRE_DEPTH, &[3.0 * share]);
            assert_values(&exact(&WORK, &inputs.with(ANGLE, "30")), CENTRE, &[3.0 * share]);
        }
    }

    #[test]
    fn a_gate_may_stand_above_both_levels() {
        // P = ρ·g·b·(2,4² − 1,2²)/2, at (2,4³ − 1,2³)/(3·(2,4² − 1,2²)) above the sill.
        let inputs = wall("rectangle").with_rows(SIDES, &[BOTTOM_DEPTH], &["2.4", "1.2"]);
        assert_values(&exact(&WORK, &inputs), RESULTANT, &[42336.0]);
        assert_values(&exact(&WORK, &inputs), CENTRE, &[3.0 - 0.93333]);
        printed(&WORK, &inputs);
    }

    #[test]
    fn a_half_wet_circle_is_a_semicircle() {
        // P = ρ·g·D³/12, at 3πD/32 under the surface.
        let solution = exact(
            &WORK,
            &Inputs::new().with(SHAPE, "circle").with(DIAMETER, "2000").with_cell(CENTROID_DEPTH, SIDES.row(0), "0"),
        );
        assert_values(&solution, RESULTANT, &[6533.3]);
        assert_values(&solution, CENTRE, &[1.58905]);
    }

    #[test]
    fn gas_pressure_draws_the_centre_towards_the_centroid() {
        // (20 kPa + 9,8 kPa/m · 2,5 m) · 6 m² − 5 kPa · 6 m²; e = 9,8 kN/m³ · 4,5 m⁴/P.
        let inputs = wall("rectangle").with_rows(SIDES, &[TOP_DEPTH, SURFACE_PRESSURE], &["1 | 20", " | 5"]);
        assert_values(&exact(&WORK, &inputs), RESULTANT, &[237_000.0]);
        assert_values(&exact(&WORK, &inputs), OFFSET, &[0.186076]);
    }

    #[test]
    fn the_sizes_may_tell_the_shape() {
        let unnamed = wall("").with_cell(TOP_DEPTH, SIDES.row(0), "0");
        // S = 4,5 m² with its centroid 4/3 m down.
        let trapezoid = exact(&WORK, &unnamed.clone().with(LOWER_BASE, "1"));
        assert_values(&trapezoid, RESULTANT, &[58_800.0]);
        let tank = exact(&WORK, &Inputs::new().with(WIDTH, "1.2").with(TANK_LENGTH, "2").with(ANGLE, "30"));
        assert_values(&tank, TIPPING_DEPTH, &[1.2]);
        assert!(trapezoid.warnings.is_empty() && tank.warnings.is_empty());

        for (inputs, force) in [(sample().without(SHAPE), 969.32), (unnamed, 88_200.0)] {
            let solution = exact(&WORK, &inputs);
            assert_values(&solution, RESULTANT, &[force]);
            assert_eq!(ids(&solution.warnings), ["wall-shape-assumed"]);
        }
    }

    #[test]
    fn sizes_that_tell_no_shape_are_refused() {
        let width = Inputs::new().with(WIDTH, "2").with_cell(TOP_DEPTH, SIDES.row(0), "0");
        for inputs in [width.clone().with(DIAMETER, "600"), width.clone().with(TANK_LENGTH, "3"), width] {
            assert_eq!(errors(&WORK, &inputs), [("missing", "shape", None)]);
        }
    }

    #[test]
    fn explains_a_side_that_is_unclear_or_dry() {
        assert_eq!(errors(&WORK, &wall("rectangle")), [("wall-no-depth", "centroid_depth", Some(0))]);
        let twice = sample().with_cell(TOP_DEPTH, SIDES.row(1), "1");
        assert_eq!(errors(&WORK, &twice), [("wall-many-depths", "top_depth", Some(1))]);
        let dry = sample().with_cell(CENTROID_DEPTH, SIDES.row(1), "-0.4");
        assert_eq!(errors(&WORK, &dry), [("wall-dry", "centroid_depth", Some(1))]);
    }

    #[test]
    fn two_depths_that_agree_are_taken() {
        let wall = wall("rectangle").with(ANGLE, "90").with(WIDTH, "2").with(HEIGHT, "3");
        // 1000 · 9,8 · 2,5 m · 6 m².
        assert_values(&exact(&WORK, &wall.with(TOP_DEPTH, "1").with(BOTTOM_DEPTH, "4")), FORCE, &[147_000.0]);
    }

    #[test]
    fn near_levels_keep_the_figures_of_their_difference() {
        // 9800 · 0,05 · 3,14 · 0,6²/4 = 138 N, or 139 with the area rounded.
        let cover = Inputs::new().with(SHAPE, "circle").with(DIAMETER, "600");
        let solution = printed(&WORK, &cover.with_rows(SIDES, &[CENTROID_DEPTH], &["12.2", "12.15"]));
        assert!((value(&solution, RESULTANT) - 138.5).abs() < 1.0);
    }

    #[test]
    fn a_radius_and_a_specific_weight_will_do() {
        // 8000 · 2,5 · 3,14 · 0,45².
        let cover = Inputs::new().with(SHAPE, "circle").with(RADIUS, "450").with(SPECIFIC_WEIGHT, "8000");
        assert_values(&exact(&WORK, &cover.with(CENTROID_DEPTH, "2.5")), FORCE, &[12_717.0]);
    }
}
