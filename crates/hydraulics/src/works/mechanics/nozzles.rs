//! Lab 7: the coefficients of velocity and of discharge of three nozzles, and the time in which a tank's level falls.

use worksheet::{Calculation, Chart, Csv, Expr, Inputs, Quantity, Series, Table, Trace, Work, columns, mean, remark};

use super::accuracy::{self, PIEZOMETER, REPEATS, STOPWATCH, repeat};
use super::pipe::{DIAMETER, FLOW, TIME, VELOCITY, VESSEL, VOLUME};
use crate::laws::evidence::{Agreement, Margin};
use crate::laws::flow::{circle_area, deviation};
use crate::laws::metering::{self, Meter, OTHER_CALIBRATION, RIG_WITHOUT_TANK};
use crate::laws::rig::Rig;
use crate::numerics::plotted;

const RUNS: Series = Series::new("runs", 3);

pub(crate) static NOZZLES: Csv = Csv::new(include_str!("../../../data/nozzles.csv"));

const CYLINDRICAL: &str = "cylindrical";
const NOZZLE: Quantity = Quantity::choice("nozzle", &["diverging", CYLINDRICAL, "converging"]);
const HEAD: Quantity = Quantity::new("head", "H", "m").positive().usually(0.1, 5.0);
const TANK_AREA: Quantity = Quantity::new("tank_area", "Ω", "m2").positive().usually(0.005, 5.0);
const VESSEL_AREA: Quantity = TANK_AREA.twin("vessel_area", "Ω_м");
const AREA: Quantity = Quantity::new("area", "ω", "m2").positive();
const RISE: Quantity = Quantity::new("level_rise", "Δh", "m").positive().usually(0.005, 2.0);
const THROW: Quantity = Quantity::new("throw", "X", "m").positive().usually(0.05, 5.0);
const FALL: Quantity = Quantity::new("fall", "Z", "m").positive().usually(0.01, 3.0);
const IDEAL_VELOCITY: Quantity = VELOCITY.twin("ideal_velocity", "V_т");
const REAL_VELOCITY: Quantity = VELOCITY.renamed("V_д");
const TABLE_PHI: Quantity = Quantity::new("table_velocity_coefficient", "φ_т", "").between(0.1, 1.0);
const PHI: Quantity = Quantity::new("velocity_coefficient", "φ_д", "");
const PHI_DEVIATION: Quantity = Quantity::new("velocity_deviation", "δ_φ", "%").comparison();
const IDEAL_FLOW: Quantity = FLOW.twin("ideal_flow", "Q_т");
const REAL_FLOW: Quantity = FLOW.renamed("Q_д");
const TABLE_MU: Quantity = TABLE_PHI.twin("table_discharge_coefficient", "μ_т");
const MU: Quantity = Quantity::new("discharge_coefficient", "μ_д", "");
const MU_DEVIATION: Quantity = PHI_DEVIATION.twin("discharge_deviation", "δ_μ");

const FIRST_HEAD: Quantity = HEAD.twin("first_head", "H_1");
const LAST_HEAD: Quantity = Quantity::new("last_head", "H_2", "m").not_negative();
const MEASURED_TIME: Quantity = TIME.twin("measured_time", "t_досл");
const MEAN_MU: Quantity = MU.twin("mean_discharge_coefficient", "μ_д");
const COMPUTED_TIME: Quantity = TIME.twin("computed_time", "t_т");
const TIME_DEVIATION: Quantity = PHI_DEVIATION.twin("time_deviation", "δ_t");
const TABLE_TIME: Quantity = TIME.twin("table_time", "t_довід");

const METER: Meter = Meter { tank_area: VESSEL_AREA, tank_rise: RISE, flow: REAL_FLOW, usual: "by-tank", ..VESSEL };

const METER_RIG: Table = Table::list("meter", columns![RIG_WITHOUT_TANK, [metering::DENSITY.optional().extra()]]);
const RIG: Table = Table::list("rig", &[TANK_AREA.input()]);
const READINGS: Table = Table::of(
    "readings",
    RUNS,
    columns![
        [NOZZLE.input(), DIAMETER.reference(), AREA.either(), VESSEL_AREA.input(), RISE.input()],
        METER.columns(),
        [TIME.input(), THROW.input(), FALL.input(), HEAD.input(), VOLUME.optional()],
    ],
);
const RESULTS: Table = Table::of(
    "results",
    RUNS,
    &[
        NOZZLE.computed(),
        IDEAL_VELOCITY.computed(),
        REAL_VELOCITY.computed(),
        TABLE_PHI.reference().under("velocity_coefficients"),
        PHI.computed().under("velocity_coefficients"),
        IDEAL_FLOW.computed(),
        REAL_FLOW.either(),
        TABLE_MU.reference().under("discharge_coefficients"),
        MU.computed().under("discharge_coefficients"),
    ],
);
const EMPTYING: Table = Table::list(
    "emptying",
    &[
        FIRST_HEAD.input(),
        LAST_HEAD.input(),
        MEASURED_TIME.input(),
        COMPUTED_TIME.computed(),
        TIME_DEVIATION.computed(),
    ],
);

pub(super) const WORK: Work = Work::lab("mechanics/7", solve, sample)
    .simulated_by(|work, rig| METER.resample(work, rig))
    .in_ukrainian()
    .with_results(&[PHI, MU, COMPUTED_TIME])
    .with_tables(&[
        RIG,
        METER_RIG,
        READINGS,
        RESULTS,
        EMPTYING,
        instruments!(STOPWATCH, PIEZOMETER),
        repeats!(MEASURED_TIME),
        OTHER_CALIBRATION,
    ]);

/// A nozzle's coefficients depend on its angle and length, which the handbook's need not share.
const HANDBOOK: Margin = Margin { own: 0.08, usual: 0.1 };
/// The coefficient of discharge drifts a little as the head falls.
const FALLING_HEAD: Margin = Margin { own: 0.05, usual: 0.1 };
/// Measured coefficients that differ by less than this share cannot be ranked.
const SCATTER: f64 = 0.03;
/// With more runs than this, the jets would hide one another.
const MOST_JETS: usize = 6;

#[derive(Clone, Copy)]
struct Jet {
    throw: Expr,
    fall: Expr,
    phi: Expr,
    table_phi: Expr,
    deviation: Expr,
}

struct Run {
    nozzle: &'static str,
    head: Expr,
    time: Option<Expr>,
    rise: Option<Expr>,
    area: Expr,
    /// None where the jet of this run was not measured.
    jet: Option<Jet>,
    /// None where the measuring tank's area is unknown.
    mu: Option<Expr>,
    table_mu: Expr,
}

fn solve(calc: &Calculation) {
    calc.stage("runs");
    STOPWATCH.rate(calc, &[TIME, MEASURED_TIME]);
    PIEZOMETER.rate(calc, &[RISE, HEAD, FIRST_HEAD, LAST_HEAD]);
    if !(calc.has_any(TABLE_PHI) && calc.has_any(TABLE_MU)) {
        calc.note("handbook");
    }
    let rig = Rig::read(calc, &[RUNS], &[HEAD, VESSEL_AREA, AREA, FALL]);
    // The book's tables have no column for the steady head, at which the emptying begins too.
    let overflow = if calc.has_any(HEAD) { None } else { calc.optional(FIRST_HEAD) };
    if let Some(head) = overflow {
        calc.warn(remark("steady-head-unknown").with("head", head).about(HEAD));
    }
    let overflow = overflow.map(|head| head.named(HEAD.symbol));
    let runs = calc.each_row(RUNS, |_| run(calc, &rig, overflow.unwrap_or_else(|| rig.given(calc, HEAD))));
    if runs.iter().any(|run| run.mu.is_none()) {
        calc.warn(remark("vessel-area-unknown").about(VESSEL_AREA));
    }
    if !calc.failed() && runs.iter().any(|run| run.jet.is_some()) {
        calc.chart(jets(&runs));
    }
    let runs = calc.sound(RUNS, runs);
    let emptying = empty_tank(calc, &runs);
    rank_jets(calc, &runs);
    calc.conclude("uses");

    let rises = runs.iter().filter_map(|run| Some(((run.nozzle, run.head.si(), run.time?.si()), run.rise?)));
    let times = match emptying {
        Some(time) => STOPWATCH.read(MEASURED_TIME, [time]),
        None => STOPWATCH.read(TIME, runs.iter().filter_map(|run| run.time)),
    };
    accuracy::state_intervals(calc, vec![times.with_repeats(calc), PIEZOMETER.read_at(RISE, rises)]);
}

/// Concludes which nozzle throws furthest.
fn rank_jets(calc: &Calculation, runs: &[Run]) {
    let jets = || runs.iter().filter_map(|run| Some((run.nozzle, run.jet?)));
    let first = |of: fn(Jet) -> Expr| jets().max_by(|left, right| of(left.1).si().total_cmp(&of(right.1).si()));
    let Some(((nozzle, farthest), (expected, _))) = first(|jet| jet.phi).zip(first(|jet| jet.table_phi)) else {
        return;
    };
    let others = || jets().filter(|other| other.0 != nozzle);
    let rival = others().find(|other| farthest.phi.si() <= (1.0 + SCATTER) * other.1.phi.si()).map(|other| other.0);
    let finding = remark("throw").with("nozzle", nozzle).with("phi", farthest.phi).with("rival", rival);
    let finding = finding.with("compared", others().next().is_some());
    calc.conclude(finding.with("expected", Some(expected).filter(|expected| *expected != nozzle)));
}

/// The velocity by the jet's path, and its coefficient.
fn jet(calc: &Calculation, rig: &Rig, nozzle: &str, ideal_velocity: Expr) -> Option<Jet> {
    if !calc.has(THROW) {
        calc.warn(remark("jet-not-measured").about(THROW));
        return None;
    }
    let (throw, fall) = (calc.given(THROW), rig.given(calc, FALL));
    let velocity = calc.step(REAL_VELOCITY, throw * (calc.g() / (2 * fall)).sqrt());
    let phi = calc.step(PHI, velocity / ideal_velocity);
    let table_phi = calc.take(TABLE_PHI, NOZZLES.row(nozzle).number("phi"), "handbook");
    Some(Jet { throw, fall, phi, table_phi, deviation: calc.step(PHI_DEVIATION, deviation(phi, table_phi)) })
}

fn run(calc: &Calculation, rig: &Rig, head: Expr) -> Run {
    let nozzle = calc.choice(NOZZLE);
    let [outlet, table_mu] = ["outlet_mm", "mu"].map(|column| NOZZLES.row(nozzle).number(column));
    calc.note(remark("nozzle").with("nozzle", nozzle));

    let ideal_velocity = calc.step(IDEAL_VELOCITY, (2 * calc.g() * head).sqrt());
    let jet = jet(calc, rig, nozzle, ideal_velocity);

    let diameter = calc.optional(DIAMETER).unwrap_or_else(|| calc.take(DIAMETER, outlet, "rig"));
    // The book's own way, by the rise in a tank whose area the sheet may lack or keep under another symbol.
    let rise =
        (calc.has(RISE) || !METER.quantities().any(|other| other != TIME && calc.has(other))).then(|| calc.given(RISE));
    let time = if rise.is_some() { Some(calc.given(TIME)) } else { calc.optional(TIME) };
    let volume = rise.and_then(|rise| Some(vessel_area(calc, rig, diameter)? * rise));
    let area = calc.step(AREA, circle_area(calc, diameter));
    let ideal_flow = calc.step(IDEAL_FLOW, area * ideal_velocity);
    let flow = match rise {
        Some(_) => volume.zip(time).map(|(volume, time)| calc.step(REAL_FLOW, volume / time)),
        None => Some(METER.measure(calc)),
    };
    let mu = flow.map(|flow| calc.step(MU, flow / ideal_flow));
    let table_mu = calc.take(TABLE_MU, table_mu, "handbook");
    let mu_deviation = mu.map(|mu| calc.step(MU_DEVIATION, deviation(mu, table_mu)));

    let mut is_possible = true;
    for (coefficient, reading) in
        jet.map(|jet| (jet.phi, jet.throw)).into_iter().chain(mu.zip(rise.or(calc.optional(VOLUME)).or(flow)))
    {
        if coefficient.si() > 1.0 {
            is_possible = false;
            calc.warn(remark("nozzle-beats-ideal").with("coefficient", coefficient).at(reading));
        }
    }
    let is_wider = |(mu, jet): &(Expr, Jet)| mu.si() <= 1.0 && mu.si() > (1.0 + HANDBOOK.usual) * jet.phi.si();
    if let Some((mu, jet)) = mu.zip(jet).filter(is_wider) {
        calc.warn(remark("nozzle-jet-wider").with("mu", mu).with("phi", jet.phi).at(jet.throw));
    }
    let tests =
        [jet.map(|jet| (jet.phi, jet.table_phi, jet.deviation)), mu.zip(mu_deviation).map(|mu| (mu.0, table_mu, mu.1))];
    let tests = tests.into_iter().flatten().map(|(own, table, off)| (Agreement::of(calc, own, table, HANDBOOK), off));
    if let Some((test, worst)) = tests.max_by(|a, b| a.0.outcome.cmp(&b.0.outcome).then(a.1.si().total_cmp(&b.1.si())))
    {
        if test.is_gross() && is_possible {
            calc.warn(remark("nozzle-far-off").with("deviation", worst).about(NOZZLE));
        }
        let finding = remark("nozzle").with("nozzle", nozzle).with("phi", jet.map(|jet| jet.phi)).with("mu", mu);
        let finding = finding.with("table_phi", jet.map(|jet| jet.table_phi)).with("table_mu", table_mu);
        let finding = finding.with("worst", worst).with("test", test.record()).with("possible", is_possible);
        calc.conclude(finding.with("holds", test.agrees() && is_possible));
    }
    Run { nozzle, head, time, rise, area, jet, mu, table_mu }
}

/// The book writes ω for the measuring tank as well as for the outlet, so a sheet may have either under that heading.
/// No outlet is ten times its own circle.
fn vessel_area(calc: &Calculation, rig: &Rig, diameter: Expr) -> Option<Expr> {
    if calc.has_any(VESSEL_AREA) {
        return Some(rig.given(calc, VESSEL_AREA));
    }
    let area = rig.optional(calc, AREA).filter(|area| area.si() > 10.0 * circle_area(calc, diameter).si())?;
    if calc.row() == Some(RUNS.row(0)) {
        calc.note(remark("vessel-area").with("area", area));
    }
    calc.copy(VESSEL_AREA, area);
    Some(area.named(VESSEL_AREA.symbol))
}

/// Table 7.3. Gives the measured time, unless the sheet leaves this part out.
fn empty_tank(calc: &Calculation, runs: &[Run]) -> Option<Expr> {
    if ![FIRST_HEAD, LAST_HEAD, MEASURED_TIME].into_iter().any(|reading| calc.has(reading)) {
        calc.warn("emptying-not-measured");
        return None;
    }
    let (first, last, measured) = (calc.given(FIRST_HEAD), calc.given(LAST_HEAD), calc.given(MEASURED_TIME));
    calc.require_above(first, last);
    let Some(tank) = calc.optional(TANK_AREA) else {
        calc.warn(remark("tank-area-unknown").about(TANK_AREA));
        return Some(measured);
    };
    calc.stage("emptying");
    let [outlet, handbook_mu] = ["outlet_mm", "mu"].map(|column| NOZZLES.row(CYLINDRICAL).number(column));
    let tested: Vec<&Run> = runs.iter().filter(|run| run.nozzle == CYLINDRICAL).collect();
    let (area, table_mu) = match tested.first() {
        Some(run) => (run.area.named(AREA.symbol), run.table_mu.named(TABLE_MU.symbol)),
        None => (
            calc.step(AREA, circle_area(calc, calc.take(DIAMETER, outlet, "rig"))),
            calc.take(TABLE_MU, handbook_mu, "handbook"),
        ),
    };
    let own_mu = match tested[..] {
        [only] => only.mu.map(|mu| mu.named(MU.symbol)),
        _ => mean(tested.iter().filter_map(|run| run.mu)).map(|mu| calc.step(MEAN_MU, mu)),
    };
    let time = |mu: Expr| 2 * tank * (first.sqrt() - last.sqrt()) / (mu * area * (2 * calc.g()).sqrt());
    calc.note(remark("emptying").with("own", own_mu.is_some()));
    let computed = calc.step(COMPUTED_TIME, time(own_mu.unwrap_or(table_mu)));
    let off = calc.step(TIME_DEVIATION, deviation(measured, computed));
    if own_mu.is_some() {
        calc.step(TABLE_TIME, time(table_mu));
    }
    let finding = remark("emptying").with("first", first).with("last", last).with("measured", measured);
    let test = Agreement::of(calc, measured, computed, FALLING_HEAD);
    if test.is_gross() {
        calc.warn(remark("emptying-time-far-off").with("measured", measured).with("computed", computed).at(measured));
    }
    let finding = finding.with("computed", computed).with("off", off).with("test", test.record());
    calc.conclude(finding.with("holds", test.agrees()));
    Some(measured)
}

/// The parabola of each jet through its measured point, with the fall drawn downwards.
fn jets(runs: &[Run]) -> Chart {
    let chart = Chart::new("jets", THROW, FALL.renamed("−Z"));
    let measured = runs.iter().enumerate().filter_map(|(index, run)| Some((index, run, run.jet?)));
    measured.take(MOST_JETS).fold(chart, |chart, (index, run, jet)| {
        let (throw, fall) = (jet.throw, jet.fall);
        let label = remark("jet").with("nozzle", run.nozzle).in_row(RUNS.row(index));
        let path = plotted(|x| -fall * (x / throw).squared(), worksheet::constant(0, "m"), throw, 40);
        chart.trace(Trace::points(label, vec![(throw.si(), (-fall).si())]).with_line(path))
    })
}

fn sample() -> Inputs {
    Inputs::new()
        .with(TANK_AREA, "0.16")
        .with_rows(
            RUNS,
            &[NOZZLE, VESSEL_AREA, RISE, TIME, THROW, FALL, HEAD],
            &[
                "diverging   | 0.20 | 0.258 | 180 | 0.55 | 0.40 | 0.85",
                "cylindrical | 0.20 | 0.232 | 180 | 0.94 | 0.40 | 0.85",
                "converging  | 0.20 | 0.113 | 180 | 1.11 | 0.40 | 0.85",
            ],
        )
        .with(FIRST_HEAD, "0.85")
        .with(LAST_HEAD, "0.75")
        .with(MEASURED_TIME, "65.4")
        .with_rows(REPEATS, &[repeat(MEASURED_TIME)], &["65.4", "64.6", "66.0"])
        .with(STOPWATCH.limit, "0.2")
        .with(PIEZOMETER.class, "0.2")
        .with(PIEZOMETER.scale, "1.0")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    const DISCHARGE: [f64; 3] = [0.45624, 0.80411, 0.927];

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, PHI, &[0.47162, 0.80604, 0.95182]);
        assert_values(&solution, MU, &DISCHARGE);
        assert_values(&solution, COMPUTED_TIME, &[64.011]);
        assert_values(&solution, TABLE_TIME, &[62.77]);
    }

    #[test]
    fn the_measuring_tank_may_stand_under_the_symbol_of_the_outlet() {
        let inputs = sample().without(VESSEL_AREA);
        assert_values(&exact(&WORK, &inputs.clone().with(AREA, "0.20")), MU, &DISCHARGE);
        assert_eq!(ids(&printed(&WORK, &inputs.with(AREA, "7.85e-5")).warnings), ["vessel-area-unknown"]);
    }

    #[test]
    fn warns_of_a_jet_faster_than_an_ideal_one() {
        let solution = printed(&WORK, &sample().with_cell(THROW, RUNS.row(2), "1.30"));
        assert_eq!(ids(&solution.warnings), ["nozzle-beats-ideal"]);
    }

    #[test]
    fn the_level_must_fall() {
        assert_eq!(errors(&WORK, &sample().with(LAST_HEAD, "0.95")), [("must-be-above", "first_head", None)]);
    }

    #[test]
    fn the_constants_may_be_written_once() {
        let inputs =
            sample().without(HEAD).without(VESSEL_AREA).with_rows(RUNS, &[HEAD, VESSEL_AREA], &["0.85 | 0.20"]);
        assert_values(&exact(&WORK, &inputs), MU, &DISCHARGE);
    }

    #[test]
    fn the_books_tables_alone_give_the_velocities() {
        let solution = exact(&WORK, &sample().without(HEAD).without(VESSEL_AREA).without(TANK_AREA));
        assert_values(&solution, PHI, &[0.47162, 0.80604, 0.95182]);
        assert_values(&solution, MU, &[]);
        assert_eq!(ids(&solution.warnings), ["steady-head-unknown", "vessel-area-unknown", "tank-area-unknown"]);
    }

    #[test]
    fn a_converging_nozzle_that_throws_short_is_doubted() {
        // φ = 0,85/(2·√(0,85 · 0,40)) = 0,73, well below its μ and the cylindrical nozzle's 0,81.
        let solution = printed(&WORK, &sample().with_cell(THROW, RUNS.row(2), "0.85"));
        assert_eq!(ids(&solution.warnings), ["nozzle-jet-wider"]);
        let throw = solution.findings.iter().find(|finding| finding.id == "throw").unwrap();
        assert_eq!(throw.arg("expected"), Some(&"converging".into()));
    }

    #[test]
    fn a_run_with_no_throw_still_gives_its_discharge() {
        let inputs = sample().with_cell(THROW, RUNS.row(0), "").with_cell(FALL, RUNS.row(0), "");
        assert_values(&exact(&WORK, &inputs), MU, &DISCHARGE);
        assert_eq!((values(&exact(&WORK, &inputs), PHI).len(), warned(&WORK, &inputs)), (2, vec!["jet-not-measured"]));
    }

    #[test]
    fn each_verdict_can_fail() {
        let holds = |inputs: &Inputs| ["nozzle.holds", "emptying.holds"].map(|path| said(&WORK, inputs, path));
        assert_eq!(holds(&sample()), ["true"; 2]);
        assert_eq!(holds(&sample().with_cell(RISE, RUNS.row(2), "0.090").with(MEASURED_TIME, "75")), ["false"; 2]);
    }

    #[test]
    fn the_flow_may_be_given() {
        let flows = ["2.867e-4", "2.578e-4", "1.256e-4"];
        let inputs = sample().without(RISE).without(TIME).without(VESSEL_AREA).with_rows(RUNS, &[REAL_FLOW], &flows);
        assert_values(&exact(&WORK, &inputs), MU, &DISCHARGE);
    }
}
