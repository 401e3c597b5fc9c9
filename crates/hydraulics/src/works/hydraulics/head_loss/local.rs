//! The loss in a fitting: what is left of the measured loss after friction, against the handbook's ζ.

use worksheet::symbol::indexed;
use worksheet::{Calculation, Expr, Inputs, Quantity, Remark, Series, Table, Work, remark};

use super::super::common::{CORIOLIS, DENSITY, TEMPERATURE, kinetic_head};
use super::{Book, DEVIATION, HEAD, MANOMETERS, PIPE_NUMBER, PRESSURE};
use crate::laws::fittings;
use crate::laws::flow::{pipe_velocity, signed_deviation};
use crate::laws::metering::{self, CALIBRATION, FLOW, METER, TIME, VOLUME};

/// The sections of the straight stretches: the start and the end of each.
const TAPS: Series = Series::new("uniform_sections", 4).at_least(2).indexed();
/// The sections before and after the fitting.
const ENDS: Series = Series::new("fitting_sections", 2).at_least(2).indexed();

const KINDS: [&str; 6] = ["expansion", "contraction", "sharp-bend", "smooth-bend", "plug-valve", "gate-valve"];
/// Diameters that differ by less than this part are one pipe.
const SAME_PIPE: f64 = 0.03;

const KIND: Quantity = Quantity::choice("fitting", &KINDS).or_text();
const RADIUS: Quantity = Quantity::new("bend_radius", "R", "cm").positive().usually(0.5, 100.0);
const ANGLE: Quantity = Quantity::new("angle", "α", "deg").between(0.0, 180.0);
const CLOSURE: Quantity = Quantity::new("closure", "y/d", "").between(0.0, 1.0);
const DIAMETER: Quantity = Quantity::new("diameter", "d", "cm").diameter().positive().usually(0.4, 12.0);
const SECTION: Quantity = Quantity::text("section");
const REACH: Quantity = Quantity::new("reach", "L", "cm").not_negative().usually(0.0, 500.0);
const TAP: Quantity = Quantity::text("uniform_section");
const TAP_DIAMETER: Quantity = DIAMETER.twin("uniform_diameter", "d");
const TAP_HEAD: Quantity = HEAD.twin("uniform_head", "H_п");
const TAP_PRESSURE: Quantity = PRESSURE.twin("uniform_pressure", "p_м");
const LENGTH: Quantity = Quantity::new("uniform_length", "l", "cm").positive().usually(10.0, 5000.0);
const UNIFORM_LOSS: Quantity = Quantity::new("uniform_loss", "h_д", "cm");
const SLOPE: Quantity = Quantity::new("slope", "i", "");
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "cm/s");
const VELOCITY_HEAD: Quantity = Quantity::new("velocity_head", "H_υ", "cm");
const TOTAL_HEAD: Quantity = Quantity::new("total_head", "H", "cm");
const FRICTION: Quantity = Quantity::new("friction_loss", "h_д", "cm");
const WHOLE_LOSS: Quantity = Quantity::new("whole_loss", "h", "cm");
const ALL_FRICTION: Quantity = Quantity::new("friction_sum", "Σh_д", "cm");
const MEASURED: Quantity = Quantity::new("measured_loss", "h_{м (оп)}", "cm");
const COEFFICIENT: Quantity =
    Quantity::new("coefficient", "ζ_спр", "").loss_coefficient().positive().usually(0.01, 500.0);
const COMPUTED: Quantity = Quantity::new("computed_loss", "h_{м (р)}", "cm");
const MEASURED_COEFFICIENT: Quantity = Quantity::new("measured_coefficient", "ζ_оп", "").loss_coefficient();

const RIG: Table = Table::list(
    "rig",
    &[PIPE_NUMBER.optional(), KIND.input(), RADIUS.optional(), ANGLE.optional(), CLOSURE.optional()],
);
const DISCHARGE: Table = Table::list(
    "flow",
    &[
        VOLUME.optional(),
        TIME.optional(),
        metering::UPPER_LEVEL.optional(),
        metering::LOWER_LEVEL.optional(),
        metering::LEVEL_DROP.either(),
        FLOW.either(),
    ],
);
const UNIFORM: Table = Table::of(
    "uniform",
    TAPS,
    &[
        TAP.optional().under("uniform"),
        TAP_DIAMETER.input().under("uniform"),
        LENGTH.input().under("uniform"),
        TAP_HEAD.either().under("uniform"),
        TAP_PRESSURE.optional().under("uniform"),
        UNIFORM_LOSS.computed().under("uniform"),
        SLOPE.computed().under("uniform"),
    ],
);
const FITTING: Table = Table::of(
    "fitting",
    ENDS,
    &[
        SECTION.optional().under("fitting"),
        DIAMETER.input().under("fitting"),
        REACH.input().under("fitting"),
        HEAD.either().under("fitting"),
        PRESSURE.optional().under("fitting"),
        VELOCITY.computed().under("fitting"),
        VELOCITY_HEAD.computed().under("fitting"),
        TOTAL_HEAD.computed().under("fitting"),
        FRICTION.computed().under("fitting"),
    ],
);
const RESULTS: Table = Table::list(
    "results",
    &[
        WHOLE_LOSS.computed(),
        ALL_FRICTION.computed(),
        MEASURED.computed(),
        COEFFICIENT.reference(),
        COMPUTED.computed(),
        DEVIATION.computed(),
        MEASURED_COEFFICIENT.computed(),
    ],
);
const TABLES: &[Table] = &[RIG, DISCHARGE, UNIFORM, FITTING, RESULTS, CALIBRATION];
const REFERENCES: &[Quantity] = &[CORIOLIS, DENSITY, TEMPERATURE];

pub(in super::super) const WORK: Work = Work::lab("hydraulics/1.7b", |calc| solve(calc, Book::Hydraulics), sample)
    .with_tables(TABLES)
    .with_references(REFERENCES);
pub(in crate::works) const DRIVES: Work = Work::lab("drives/1.4b", |calc| solve(calc, Book::Drives), bend_sample)
    .with_tables(TABLES)
    .with_references(REFERENCES);

/// A straight stretch, by which friction is known.
struct Stretch {
    /// The numbers of its sections, as in 1–2.
    name: String,
    diameter: Expr,
    slope: Expr,
}

/// The section before or after the fitting.
struct End {
    name: String,
    diameter: Expr,
    reach: Expr,
    velocity: Expr,
    total: Expr,
    friction: Expr,
}

fn solve(calc: &Calculation, book: Book) {
    calc.stage("flow");
    let flow = METER.measure(calc);
    let gauged = calc.has_any(TAP_PRESSURE) || calc.has_any(PRESSURE);
    calc.stage("uniform");
    let density = calc.when(MANOMETERS, gauged, || book.density(calc));
    let stretches = stretches(calc, density);
    calc.stage("fitting");
    let [before, after] = ends(calc, flow, density, &stretches);

    calc.stage("loss");
    let kind = calc.optional_choice(KIND);
    calc.figure(sketch(calc, kind, &before, &after));
    let whole = calc.step(WHOLE_LOSS, before.total - after.total);
    let friction = calc.step(ALL_FRICTION, before.friction + after.friction);
    let measured = calc.step(MEASURED, whole - friction);
    let coefficient = coefficient(calc, kind, before.diameter, after.diameter);
    let computed = calc.step(COMPUTED, fittings::local_loss(calc, coefficient, after.velocity));

    let finding = |id| remark(id).with("measured", measured).with("computed", computed);
    calc.conclude(
        finding("losses").with("kind", kind).with("whole", whole).with("friction", friction).with("flow", flow),
    );
    if measured.si() <= 0.0 {
        calc.warn(finding("local-loss-not-positive").at(measured));
        return;
    }
    let deviation = calc.step(DEVIATION, signed_deviation(computed, measured));
    let own = calc.step(MEASURED_COEFFICIENT, 2 * calc.g() * measured / after.velocity.squared());
    calc.conclude(finding("agreement").with("deviation", deviation).with("own", own).with("coefficient", coefficient));
    if !(1.0 / 3.0..3.0).contains(&(computed.si() / measured.si())) {
        calc.warn(finding("local-loss-far-off").at(measured));
    }
}

/// The rows of a series that have any of these quantities. The book's tables stand side by side, so rows may be blank.
fn filled(calc: &Calculation, series: Series, quantities: &[Quantity]) -> Vec<usize> {
    let has = calc.each_row(series, |_| quantities.iter().any(|quantity| calc.has(*quantity)));
    (0..has.len()).filter(|index| has[*index]).collect()
}

/// The potential head in the row at hand, by a piezometer or by a manometer.
fn potential_head(calc: &Calculation, [head, pressure]: [Quantity; 2], density: Option<Expr>) -> Expr {
    let by_manometer = |density: Expr| {
        calc.when(MANOMETERS, calc.has(pressure), || calc.step(head, calc.given(pressure) / (density * calc.g())))
    };
    density.and_then(by_manometer).unwrap_or_else(|| calc.given(head))
}

/// Calls the row by the number of its section, and gives that name.
fn name(calc: &Calculation, series: Series, index: usize, number: Quantity) -> String {
    let own = calc.in_row(series, index, || calc.optional_text(number));
    let name = own.filter(|name| name.chars().count() <= 8).unwrap_or_else(|| (index + 1).to_string());
    calc.name_row(series.row(index), name.clone());
    name
}

fn stretches(calc: &Calculation, density: Option<Expr>) -> Vec<Stretch> {
    let mut rows = filled(calc, TAPS, &[TAP_HEAD, TAP_PRESSURE]);
    // The rows that should hold the lacking readings are read too, for their errors.
    while rows.is_empty() || rows.len() % 2 == 1 {
        rows.push(rows.last().map_or(0, |last| last + 1));
    }
    let count = rows.len() / 2;
    // A size is written once for each stretch, or for each of its sections.
    let size = |quantity: Quantity, stretch: usize, [start, end]: [usize; 2]| {
        let written = filled(calc, TAPS, &[quantity]);
        let row = match written.len() {
            all if all == count => written[stretch],
            _ if written.contains(&end) && !written.contains(&start) => end,
            _ => start,
        };
        calc.in_row(TAPS, row, || calc.given(quantity))
    };
    let stretch = |(index, pair): (usize, &[usize])| {
        let pair = [pair[0], pair[1]];
        let (diameter, length) = (size(TAP_DIAMETER, index, pair), size(LENGTH, index, pair));
        let name = pair.map(|row| name(calc, TAPS, row, TAP)).join("–");
        let [start, end] =
            pair.map(|row| calc.in_row(TAPS, row, || potential_head(calc, [TAP_HEAD, TAP_PRESSURE], density)));
        calc.require_below(end, start);
        calc.in_row(TAPS, pair[1], || {
            let loss = calc.step_as(UNIFORM_LOSS, indexed("h_д", &format!(" {name}")), start - end);
            let slope = calc.step_as(SLOPE, indexed("i", &name), loss / length.named("l"));
            Stretch { name, diameter, slope }
        })
    };
    let stretches: Vec<Stretch> = rows.chunks(2).enumerate().map(stretch).collect();
    for (index, again) in stretches.iter().enumerate() {
        if stretches[..index].iter().any(|first| first.name == again.name && first.diameter.si() == again.diameter.si())
        {
            calc.warn(
                remark("stretch-twice").with("name", again.name.clone()).about(TAP).in_row(TAPS.row(rows[2 * index])),
            );
        }
    }
    stretches
}

fn ends(calc: &Calculation, flow: Expr, density: Option<Expr>, stretches: &[Stretch]) -> [End; 2] {
    // The rows of a quantity's two values; a lacking one is looked for where it should stand.
    let pair = |quantities: &[Quantity]| match filled(calc, ENDS, quantities)[..] {
        [before, after, ..] => [before, after],
        _ => [0, 1],
    };
    let third = |quantities: &[Quantity]| Some((quantities[0], *filled(calc, ENDS, quantities).get(2)?));
    if let Some((quantity, row)) = third(&[HEAD, PRESSURE]).or(third(&[REACH])).or(third(&[DIAMETER])) {
        calc.error(remark("fitting-has-two-sections").about(quantity).in_row(ENDS.row(row)));
    }
    let (rows, reaches) = (pair(&[HEAD, PRESSURE]), pair(&[REACH]));
    let one_bore = !matches!(calc.optional_choice(KIND), Some("expansion" | "contraction") | None);
    let bores = match filled(calc, ENDS, &[DIAMETER])[..] {
        [only] if one_bore => [only, only],
        _ => pair(&[DIAMETER]),
    };
    [0, 1].map(|side| {
        let name = name(calc, ENDS, rows[side], SECTION);
        let diameter = calc.in_row(ENDS, bores[side], || calc.given(DIAMETER)).named(indexed("d", &name));
        let reach = calc.in_row(ENDS, reaches[side], || calc.given(REACH)).named(indexed("L", &name));
        calc.in_row(ENDS, rows[side], || {
            let potential = potential_head(calc, [HEAD, PRESSURE], density);
            let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
            let kinetic = calc.step(VELOCITY_HEAD, kinetic_head(calc, velocity));
            let total = calc.step(TOTAL_HEAD, potential + kinetic);
            let friction = calc.step(FRICTION, slope(calc, stretches, diameter, side) * reach);
            End { name, diameter, reach, velocity, total, friction }
        })
    })
}

/// The slope in a straight pipe of this diameter: of several, the first before the fitting and the last after it.
fn slope(calc: &Calculation, stretches: &[Stretch], diameter: Expr, side: usize) -> Expr {
    let differs = |stretch: &&Stretch| (stretch.diameter.si() / diameter.si() - 1.0).abs() > SAME_PIPE;
    let mut alike = stretches.iter().filter(|stretch| !differs(stretch));
    let stretch = if side == 0 { alike.next() } else { alike.next_back() };
    stretch.map(|stretch| stretch.slope).unwrap_or_else(|| {
        calc.error(remark("no-stretch-of-diameter").with("diameter", diameter).at(diameter));
        stretches[0].slope
    })
}

fn coefficient(calc: &Calculation, kind: Option<&str>, before: Expr, after: Expr) -> Expr {
    match kind {
        Some("expansion") => calc.require_above(after, before),
        Some("contraction") => calc.require_below(after, before),
        _ => {}
    }
    if calc.has(COEFFICIENT) {
        return calc.restate(COEFFICIENT, "handbook");
    }
    let Some(kind) = kind else {
        calc.error(remark("fitting-unknown").with("options", KINDS.to_vec()).about(KIND));
        return calc.spoilt(COEFFICIENT);
    };
    calc.by_option(KIND, kind, |kind| match kind {
        "expansion" => fittings::expansion(calc, COEFFICIENT, before, after),
        "contraction" => fittings::contraction(calc, COEFFICIENT, before, after),
        "sharp-bend" => fittings::sharp_bend(calc, COEFFICIENT, calc.given(ANGLE)),
        "smooth-bend" => fittings::smooth_bend(calc, COEFFICIENT, after, calc.given(RADIUS), Some(ANGLE)),
        "plug-valve" => fittings::plug_valve(calc, COEFFICIENT, calc.given(ANGLE)),
        _ => fittings::gate_valve(calc, COEFFICIENT, calc.given(CLOSURE)),
    })
}

fn sketch(calc: &Calculation, kind: Option<&'static str>, before: &End, after: &End) -> Remark {
    let side =
        |end: &End| remark("end").with("name", end.name.clone()).with("bore", end.diameter).with("reach", end.reach);
    let sketch = remark("sketch").with("kind", kind).with("before", side(before)).with("after", side(after));
    sketch.with("radius", calc.optional(RADIUS)).with("angle", calc.optional(ANGLE))
}

fn sample() -> Inputs {
    let inputs = Inputs::new().with(PIPE_NUMBER, "3").with(KIND, "expansion").with(VOLUME, "20").with(TIME, "33.5");
    inputs
        .with_rows(
            TAPS,
            &[TAP, TAP_DIAMETER, LENGTH, TAP_HEAD],
            &["1 | 2.1 | 100 | 96.0", "2 | | | 69.4", "5 | 3.6 | 100 | 69.8", "6 | | | 68.1"],
        )
        .with_rows(ENDS, &[SECTION, DIAMETER, REACH, HEAD], &["3 | 2.1 | 10 | 66.7", "4 | 3.6 | 25 | 70.2"])
}

fn bend_sample() -> Inputs {
    let inputs = Inputs::new().with(PIPE_NUMBER, "2").with(KIND, "sharp-bend").with(ANGLE, "90");
    inputs
        .with(VOLUME, "20")
        .with(TIME, "40.0")
        .with_rows(TAPS, &[TAP, TAP_DIAMETER, LENGTH, TAP_HEAD], &["1 | 2.1 | 120 | 98.5", "2 | | | 75.8"])
        .with_rows(ENDS, &[SECTION, DIAMETER, REACH, HEAD], &["3 | 2.1 | 12 | 72.0", "4 | 2.1 | 20 | 53.5"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn an_expansion_matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, TOTAL_HEAD, &[0.83374, 0.72131]);
        assert_values(&solution, FRICTION, &[0.0266, 0.00425]);
        assert_values(&solution, MEASURED, &[0.081586]);
        assert_values(&solution, COEFFICIENT, &[3.7589]);
        assert_values(&solution, COMPUTED, &[0.065975]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn each_fitting_takes_its_coefficient() {
        let bend = |kind, angle| bend_sample().with(KIND, kind).with(ANGLE, angle).with(RADIUS, "4.2");
        let narrowing = sample().with(KIND, "contraction").with_cell(DIAMETER, ENDS.row(0), "3.6");
        for (inputs, expected) in [
            (bend("sharp-bend", "45"), 0.35),
            (bend("smooth-bend", "90"), 0.14541),
            (bend("smooth-bend", "45"), 0.072704),
            (bend("plug-valve", "25"), 4.0),
            (bend("gate-valve", "").with(CLOSURE, "0.5"), 2.1),
            (bend("tee", "").with(COEFFICIENT, "1.5"), 1.5),
            (narrowing.with_cell(DIAMETER, ENDS.row(1), "2.1"), 0.32986),
        ] {
            assert_values(&exact(&DRIVES, &inputs), COEFFICIENT, &[expected]);
        }
    }

    #[test]
    fn manometers_give_heads() {
        let gauged = bend_sample().without(HEAD).with_rows(ENDS, &[PRESSURE], &["7.0", "5.2"]);
        assert_values(&exact(&DRIVES, &gauged), WHOLE_LOSS, &[0.18382]);
    }

    #[test]
    fn sizes_may_stand_one_line_a_stretch() {
        let sizes = ["2.1 | 100", "3.6 | 100", " | ", " | "];
        assert_values(
            &exact(&WORK, &sample().with_rows(TAPS, &[TAP_DIAMETER, LENGTH], &sizes)),
            SLOPE,
            &[0.266, 0.017],
        );
    }

    #[test]
    fn friction_is_never_taken_from_a_pipe_of_another_diameter() {
        let inputs = sample().with_cell(DIAMETER, ENDS.row(1), "5.0");
        assert_eq!(errors(&WORK, &inputs), [("no-stretch-of-diameter", "diameter", Some(1))]);
    }

    #[test]
    fn readings_at_a_second_flow_do_not_pass_in_silence() {
        let taps = ["1 | 2.1 | 120 | 98.5", "2 | | | 75.8", "1 | 2.1 | 120 | 120", "2 | | | 80"];
        let inputs = bend_sample().with_rows(TAPS, &[TAP, TAP_DIAMETER, LENGTH, TAP_HEAD], &taps);
        assert!(ids(&printed(&WORK, &inputs).warnings).contains(&"stretch-twice"));
        let inputs =
            inputs.with_rows(ENDS, &[DIAMETER, REACH, HEAD], &["2.1 | 12 | 72.0", "2.1 | 20 | 53.5"].repeat(2));
        assert_eq!(errors(&WORK, &inputs), [("fitting-has-two-sections", "potential_head", Some(2))]);
    }

    #[test]
    fn a_gain_of_head_is_a_warning() {
        let solution = printed(&WORK, &sample().with_cell(HEAD, ENDS.row(1), "80"));
        assert_eq!(ids(&solution.warnings), ["local-loss-not-positive"]);
    }
}
