//! Lab 1.10: outflow through an orifice and nozzles, under a steady head and from a tank that empties.

use worksheet::{Calculation, Csv, Entry, Expr, Inputs, Quantity, Remark, Series, Table, Work, columns, remark};

use crate::laws::evidence::{Agreement, Margin, is_doubted, undoubted};
use crate::laws::flow::signed_deviation;
use crate::laws::metering::sample::{Bench, G, flow_at};
use crate::laws::metering::{self, METER, Meter, OTHER_CALIBRATION, RIG_WITHOUT_TANK};
use crate::laws::section::{SECTION, Section};

const RUNS: Series = Series::new("runs", 5);
const EMPTYINGS: Series = Series::new("emptyings", 1).at_least(0);

const DEVICES: [&str; 6] = ["orifice", "external", "internal", "converging", "diverging", "conoidal"];
pub(crate) static COEFFICIENTS: Csv = Csv::new(include_str!("../../../data/outflow.csv"));
/// An opening is small under a head of at least so many diameters.
const SMALL: f64 = 10.0;
/// A deviation beyond this is more than the scatter of a school rig.
const FAR_OFF: f64 = 0.3;

/// The table's coefficients are those of well-made openings.
const HANDBOOK: Margin = Margin { own: 0.05, usual: 0.1 };
/// Measured coefficients that differ by less than this share cannot be ranked.
const SCATTER: f64 = 0.02;

const FLOW_DEVICE: Quantity = Quantity::text("flow_device");
const GAUGE_AREA: Quantity = Quantity::new("gauge_tank_area", "S_{м. б}", "dm2").positive().usually(0.5, 200.0);
const TANK_AREA: Quantity = Quantity::new("tank_area", "S_р", "dm2").positive().usually(0.5, 300.0);
const LEVEL: Quantity = Quantity::new("level", "Δz_1", "cm").positive().usually(5.0, 400.0);
const HEAD: Quantity = LEVEL.twin("head", "H");
const DEVICE: Quantity = Quantity::choice("device", &DEVICES);
const COEFFICIENT: Quantity = Quantity::new("discharge_coefficient", "μ", "").positive().usually(0.3, 1.0);
const DIAMETER: Quantity = Quantity::new("diameter", "d_о", "mm").diameter().positive().usually(2.0, 60.0);
const AREA: Quantity = Quantity::new("area", "S_о", "cm2").positive().usually(0.03, 30.0);
const JET_DIAMETER: Quantity = DIAMETER.twin("jet_diameter", "d_с");
const RISE: Quantity = Quantity::new("rise", "h", "dm").positive().usually(0.05, 10.0);
const VOLUME: Quantity = Quantity::new("volume", "V", "dm3").positive();
const TIME: Quantity = Quantity::new("time", "t", "s").positive().usually(1.0, 3600.0);
const MEASURED_FLOW: Quantity = Quantity::new("measured_flow", "Q_опыт", "l/s").positive();
const COMPUTED_FLOW: Quantity = Quantity::new("computed_flow", "Q_расч", "l/s");
const DEVIATION: Quantity = Quantity::new("deviation", "δ", "%").comparison();
const MEASURED_COEFFICIENT: Quantity = Quantity::new("measured_coefficient", "μ_опыт", "");
const CONTRACTION: Quantity = Quantity::new("contraction", "ε", "");
const SPEED_COEFFICIENT: Quantity = Quantity::new("velocity_coefficient", "φ", "");
const RESISTANCE: Quantity = Quantity::new("resistance", "ζ", "").loss_coefficient().comparison();

const DRAIN: Quantity = DEVICE.twin("emptying_device", "");
const DRAIN_COEFFICIENT: Quantity = COEFFICIENT.twin("emptying_coefficient", "μ");
const DRAIN_AREA: Quantity = AREA.twin("emptying_area", "S_о");
const START_LEVEL: Quantity = LEVEL.twin("start_level", "Δz_1");
const END_LEVEL: Quantity = Quantity::new("end_level", "Δz_2", "cm").not_negative();
const MEASURED_TIME: Quantity = TIME.twin("measured_emptying_time", "t_{оп. опыт}");
const COMPUTED_TIME: Quantity = TIME.twin("computed_emptying_time", "t_{оп. расч}");
const TIME_DEVIATION: Quantity = DEVIATION.twin("time_deviation", "δ");

const TANK: Meter = Meter {
    tank_area: GAUGE_AREA,
    tank_rise: RISE,
    volume: VOLUME,
    time: TIME,
    flow: MEASURED_FLOW,
    usual: "by-tank",
    ..METER
};
const OUTLET: Section = Section { diameter: DIAMETER, area: AREA, ..SECTION };

const METER_RIG: Table = Table::list("meter", columns![RIG_WITHOUT_TANK, [metering::DENSITY.optional().extra()]]);
const RIG: Table =
    Table::list("rig", &[FLOW_DEVICE.optional(), GAUGE_AREA.input(), TANK_AREA.input(), LEVEL.input(), HEAD.either()]);
const STEADY: Table = Table::of(
    "steady",
    RUNS,
    columns![
        [DEVICE.input(), COEFFICIENT.reference()],
        OUTLET.wall_columns(),
        [DIAMETER.input(), AREA.either(), JET_DIAMETER.optional(), RISE.input(), VOLUME.either()],
        TANK.columns(),
        [TIME.input(), MEASURED_FLOW.either(), COMPUTED_FLOW.computed(), DEVIATION.computed()],
    ],
);
const MEASURED: Table = Table::of(
    "coefficients",
    RUNS,
    &[MEASURED_COEFFICIENT.computed(), CONTRACTION.computed(), SPEED_COEFFICIENT.computed(), RESISTANCE.computed()],
);
const EMPTYING: Table = Table::of(
    "emptying",
    EMPTYINGS,
    &[
        DRAIN.input(),
        DRAIN_COEFFICIENT.reference(),
        DRAIN_AREA.either(),
        START_LEVEL.input(),
        END_LEVEL.input(),
        MEASURED_TIME.input(),
        COMPUTED_TIME.computed(),
        TIME_DEVIATION.computed(),
    ],
);

pub(super) const WORK: Work = Work::lab("hydraulics/1.10", solve, sample)
    .simulated_by(simulate)
    .with_results(&[MEASURED_FLOW, MEASURED_COEFFICIENT, COMPUTED_TIME])
    .with_tables(&[RIG, METER_RIG, STEADY, MEASURED, EMPTYING, OTHER_CALIBRATION]);

struct Run {
    device: &'static str,
    area: Expr,
    coefficient: Expr,
    measured_coefficient: Expr,
    check: Check,
}

/// A computed flow or time against the measured one.
#[derive(Clone, Copy)]
struct Check {
    deviation: Expr,
    test: Agreement,
    /// Whether more water ran out than was computed.
    is_faster: bool,
    is_possible: bool,
}

fn solve(calc: &Calculation) {
    calc.stage("steady");
    let head = acting_head(calc);
    // The book's table comes with every device named, and a rig may lack some.
    let is_tried = || TANK.quantities().any(|reading| calc.has(reading));
    let none_tried = !calc.each_row(RUNS, |_| is_tried()).contains(&true);
    let runs = calc.each_row(RUNS, |_| (none_tried || is_tried() || calc.has(DIAMETER)).then(|| run(calc, head)));
    let runs: Vec<Run> = runs.into_iter().flatten().collect();
    let devices: Vec<_> = DEVICES.into_iter().filter(|device| runs.iter().any(|run| run.device == *device)).collect();
    calc.scheme(remark("scheme").with("devices", devices));
    compare_devices(calc, &undoubted(calc, &runs, |run| run.area));

    let mut checks: Vec<Check> = runs.iter().map(|run| run.check).collect();
    if calc.rows(EMPTYINGS) == 0 {
        calc.warn(remark("no-emptying").about(MEASURED_TIME));
    } else {
        calc.stage("emptying");
        checks.extend(calc.each_row(EMPTYINGS, |_| emptying(calc, &runs)));
    }
    checks.retain(|check| !is_doubted(calc, check.deviation));
    let size = |check: &Check| check.deviation.si().abs();
    let worst = checks.iter().max_by(|a, b| a.test.outcome.cmp(&b.test.outcome).then(size(a).total_cmp(&size(b))));
    if let Some(worst) = worst {
        let finding = remark("agreement").with("worst", worst.deviation).with("test", worst.test.record());
        let finding = finding.with("largest", checks.iter().all(|check| size(check) <= size(worst)));
        let finding = finding.with("faster", worst.is_faster).with("gross", size(worst) > FAR_OFF);
        calc.conclude(finding.with("possible", checks.iter().all(|check| check.is_possible)));
    }
}

/// In a wide open tank the acting head is the level over the outlet, unless the student found another.
fn acting_head(calc: &Calculation) -> Expr {
    let Some(head) = calc.optional(HEAD) else { return calc.step(HEAD, calc.given(LEVEL)) };
    if let Some(level) = calc.optional(LEVEL).filter(|level| (head.si() / level.si() - 1.0).abs() > 0.05) {
        calc.warn(remark("head-is-not-level").with("head", head).with("level", level).at(head));
    }
    head
}

fn discharge_coefficient(calc: &Calculation, quantity: Quantity, device: &'static str) -> Expr {
    if calc.has(quantity) {
        return calc.restate(quantity, "handbook");
    }

    calc.accept(quantity, COEFFICIENTS.row(device).number("mu"), remark("outflow-table").with("device", device))
}

fn run(calc: &Calculation, head: Expr) -> Run {
    let device = calc.choice(DEVICE);
    calc.note(remark("device").with("device", device));
    let (diameter, area) = OUTLET.both(calc);
    let measured = TANK.measure(calc);
    let timer = if calc.has(TIME) { TIME } else { MEASURED_FLOW };
    let coefficient = discharge_coefficient(calc, COEFFICIENT, device);
    let ideal_speed = (2 * calc.g() * head).sqrt();
    let computed = calc.step(COMPUTED_FLOW, coefficient * area * ideal_speed);
    let deviation = calc.step(DEVIATION, signed_deviation(computed, measured));
    let measured_coefficient = calc.step(MEASURED_COEFFICIENT, measured / (area * ideal_speed));

    let finding = |id| remark(id).with("measured", measured).with("computed", computed).with("deviation", deviation);
    if deviation.si().abs() > FAR_OFF {
        calc.warn(finding("outflow-far-off").about(timer));
    } else if measured_coefficient.si() > 1.0 {
        calc.warn(remark("outflow-above-ideal").with("coefficient", measured_coefficient).about(timer));
    }
    if head.si() < SMALL * diameter.si() {
        calc.warn(remark("opening-not-small").with("head", head).with("diameter", diameter).at(diameter));
    }
    // A jet's diameter that is written once for several devices is the orifice's: a nozzle runs full.
    let has_jet = device == "orifice" || calc.peek(JET_DIAMETER, calc.row()).is_some() || calc.rows(RUNS) == 1;
    let jet = has_jet
        .then(|| calc.optional(JET_DIAMETER))
        .flatten()
        .map(|jet| contracted_jet(calc, jet, diameter, measured_coefficient));
    calc.conclude(finding("run").with("device", device).with("jet", jet));
    let test = Agreement::of(calc, computed, measured, HANDBOOK);
    let is_possible = !calc.exceeds(measured_coefficient, 1.into(), 0.0);
    let check = Check { deviation, test, is_faster: test.excess < 0.0, is_possible };
    Run { device, area, coefficient, measured_coefficient, check }
}

/// Splits the measured μ into ε and φ, and gives both.
fn contracted_jet(calc: &Calculation, jet: Expr, diameter: Expr, coefficient: Expr) -> Remark {
    if jet.si() > diameter.si() {
        calc.require_below(jet, diameter);
    }
    let contraction = calc.step(CONTRACTION, jet.squared() / diameter.squared());
    let speed = calc.step(SPEED_COEFFICIENT, coefficient / contraction);
    if speed.above(1).holds() {
        calc.warn(remark("jet-too-fast").with("coefficient", speed).about(JET_DIAMETER));
    } else {
        calc.step(RESISTANCE, 1 / speed.squared() - 1);
    }
    remark("jet").with("contraction", contraction).with("speed", speed)
}

fn compare_devices(calc: &Calculation, runs: &[&Run]) {
    let greatest =
        |value: fn(&Run) -> Expr| runs.iter().max_by(|left, right| value(left).si().total_cmp(&value(right).si()));
    if let Some((best, expected)) = greatest(|run| run.measured_coefficient).zip(greatest(|run| run.coefficient))
        && runs.iter().any(|run| run.device != best.device)
    {
        let is_near = |run: &&&Run| !calc.exceeds(best.measured_coefficient, run.measured_coefficient, SCATTER);
        let rivals = || runs.iter().filter(|run| run.device != best.device).filter(is_near);
        let rival = rivals().find(|run| run.device == expected.device).or(rivals().next()).map(|run| run.device);
        let finding = remark("best").with("rival", rival).with("device", best.device).with("expected", expected.device);
        calc.conclude(finding.with("coefficient", best.measured_coefficient.named(MEASURED_COEFFICIENT.symbol)));
    }
}

fn emptying(calc: &Calculation, runs: &[Run]) -> Check {
    let only = runs.first().map(|run| run.device).filter(|first| runs.iter().all(|run| run.device == *first));
    let device = only.filter(|_| !calc.has(DRAIN)).unwrap_or_else(|| calc.choice(DRAIN));
    let mut alike = runs.iter().filter(|run| run.device == device);
    // Of several sizes of one device, only the student knows which was used.
    let known = alike.next().filter(|first| alike.all(|other| other.area.equals(first.area).holds()));
    let copied = |quantity: Quantity, value: Expr| {
        calc.copy(quantity, value);
        value.named(quantity.symbol)
    };
    let area = known.map_or_else(|| calc.given(DRAIN_AREA), |run| copied(DRAIN_AREA, run.area));
    let coefficient = match known.filter(|_| !calc.has(DRAIN_COEFFICIENT)) {
        Some(run) => copied(DRAIN_COEFFICIENT, run.coefficient),
        None => discharge_coefficient(calc, DRAIN_COEFFICIENT, device),
    };
    calc.note(remark("drain").with("device", device).with("area", area).with("coefficient", coefficient));
    let start = match calc.has(START_LEVEL) || !calc.has(LEVEL) {
        true => calc.given(START_LEVEL),
        false => copied(START_LEVEL, calc.given(LEVEL)),
    };
    let (end, measured) = (calc.given(END_LEVEL), calc.given(MEASURED_TIME));
    calc.require_below(end, start);
    let rate = coefficient * area * (2 * calc.g()).sqrt();
    let computed = calc.step(COMPUTED_TIME, 2 * calc.given(TANK_AREA) * (start.sqrt() - end.sqrt()) / rate);
    let deviation = calc.step(TIME_DEVIATION, signed_deviation(computed, measured));

    let finding = |id| remark(id).with("measured", measured).with("computed", computed).with("deviation", deviation);
    calc.conclude(finding("emptying").with("start", start).with("end", end));
    if deviation.si().abs() > FAR_OFF {
        calc.warn(finding("emptying-far-off").at(measured));
    }
    let test = Agreement::of(calc, computed, measured, HANDBOOK);
    Check { deviation, test, is_faster: test.excess > 0.0, is_possible: true }
}

/// A run for each device that the rig lists, a little below the handbook's flow, and an emptying through the first.
fn simulate(work: &'static Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let rows = bench.rows(RUNS, 0);
    if rows.is_empty() {
        return TANK.resample(work, bench.0);
    }
    let level = bench.si(HEAD, None).unwrap_or(0.8);
    let (head, tank) = (bench.read(LEVEL, None, level, 0.001), bench.note(TANK_AREA, None, 0.2));
    for (index, row) in rows.into_iter().enumerate() {
        let Some(Entry::Text(name)) = bench.0.get(DEVICE.id, row) else { return None };
        let device = DEVICES.into_iter().find(|device| device == name)?;
        let coefficient = bench.si(COEFFICIENT, row).unwrap_or(COEFFICIENTS.row(device).number("mu").value());
        let bore = bench.bore(OUTLET, row).unwrap_or_else(|| bench.note(DIAMETER, row, 0.012));
        let flow = 0.98 * coefficient * flow_at((2.0 * G * head).sqrt(), bore);
        TANK.simulate(&mut bench, &[(row, flow)], TANK.usual);
        if index == 0 && !bench.has(DRAIN) {
            bench.0.insert(DRAIN.id, Some(EMPTYINGS.row(0)), Entry::Text(device.to_owned()));
            let emptying = Some(EMPTYINGS.row(0));
            let start = bench.read(START_LEVEL, emptying, head, 0.001);
            let end = bench.read(END_LEVEL, emptying, 0.6 * head, 0.001);
            bench.note(MEASURED_TIME, emptying, 2.0 * tank * head.sqrt() * (start.sqrt() - end.sqrt()) / flow);
        }
    }
    Some(bench.0)
}

fn sample() -> Inputs {
    Inputs::new()
        .with(GAUGE_AREA, "12.0")
        .with(TANK_AREA, "20.0")
        .with(LEVEL, "80.0")
        .with_rows(
            RUNS,
            &[DEVICE, DIAMETER, JET_DIAMETER, RISE, TIME],
            &[
                "orifice    | 12.0 | 9.6 | 1.00 | 44.0",
                "external   | 12.0 |     | 1.00 | 33.4",
                "converging | 10.0 |     | 1.00 | 41.7",
                "diverging  | 18.0 |     | 1.50 | 38.6",
                "conoidal   | 12.0 |     | 1.50 | 41.9",
            ],
        )
        .with_rows(EMPTYINGS, &[DRAIN, START_LEVEL, END_LEVEL, MEASURED_TIME], &["external | 80.0 | 50.0 | 187"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, MEASURED_FLOW, &[0.00027273, 0.00035928, 0.00028777, 0.00046632, 0.00042959]);
        assert_values(&solution, COMPUTED_FLOW, &[0.00027766, 0.00036723, 0.00029234, 0.00045344, 0.00043441]);
        assert_values(&solution, SPEED_COEFFICIENT, &[0.95153]);
        assert_values(&solution, COMPUTED_TIME, &[182.49]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn a_device_that_was_not_tried_is_passed_over() {
        let inputs = sample().with_cell(DEVICE, RUNS.row(5), "internal");
        assert_eq!(values(&printed(&WORK, &inputs), COMPUTED_FLOW).len(), 5);
    }

    #[test]
    fn emptying_through_an_untried_device_needs_its_area() {
        let inputs = sample().with_cell(DRAIN, EMPTYINGS.row(0), "internal");
        assert_eq!(errors(&WORK, &inputs), [("missing", "emptying_area", Some(0))]);
    }

    #[test]
    fn a_jet_is_no_wider_than_its_opening_and_a_tank_does_not_fill_as_it_empties() {
        let inputs = sample().with_cell(JET_DIAMETER, RUNS.row(0), "13").with_cell(END_LEVEL, EMPTYINGS.row(0), "90");
        let expected = [("must-be-below", "jet_diameter", Some(0)), ("must-be-below", "end_level", Some(0))];
        assert_eq!(errors(&WORK, &inputs), expected);
    }

    #[test]
    fn no_nozzle_passes_more_than_an_ideal_one() {
        // 18 l in 36 s, against 1,13 cm² · 3,96 m/s, is μ = 1,12.
        let solution = printed(&WORK, &sample().with_cell(TIME, RUNS.row(4), "36"));
        assert_eq!(ids(&solution.warnings), ["outflow-above-ideal"]);
    }

    #[test]
    fn the_handbook_is_confirmed_within_the_error() {
        let outcome = |inputs: Inputs| said(&WORK, &inputs, "agreement.test.outcome");
        // 12 l in 35,5 s is 8 % below the computed flow.
        let slow = || sample().with_cell(TIME, RUNS.row(1), "35.5");
        assert_eq!(
            [outcome(sample()), outcome(slow()), outcome(slow().with_error(TIME, "0.2"))],
            ["agrees", "agrees", "differs"]
        );
        let blocked = sample().with_cell(TIME, RUNS.row(1), "40");
        assert_eq!([outcome(blocked.clone()), said(&WORK, &blocked, "agreement.faster")], ["differs", "false"]);
    }

    #[test]
    fn one_diameter_of_the_jet_is_the_orifices() {
        let solution = printed(&WORK, &sample().without(JET_DIAMETER).with(JET_DIAMETER, "8"));
        assert_eq!(solution.steps_of(CONTRACTION.id).count(), 1);
    }

    #[test]
    fn devices_with_like_coefficients_are_not_ranked() {
        assert_eq!(said(&WORK, &sample(), "best.rival"), "false");
        assert_eq!(said(&WORK, &sample().with_cell(TIME, RUNS.row(2), "40.0"), "best.rival"), "conoidal");
    }

    #[test]
    fn the_water_may_be_weighed_and_the_outlet_given_by_its_area() {
        let inputs = Inputs::new().with(LEVEL, "80").with_rows(
            RUNS,
            &[DEVICE, AREA, TANK.net, TIME],
            &["orifice | 1 | 9.982 | 40"],
        );
        assert_values(&exact(&WORK, &inputs), MEASURED_COEFFICIENT, &[0.25e-3 / 1e-4 / (19.62_f64 * 0.8).sqrt()]);
    }
}
