//! Work 2.6: throttling against change of speed, by a year's cost of electricity.

use worksheet::{Calculation, Expr, Inputs, Quantity, Series, Table, Work, constant, ratio, remark};

use super::station::quantities::*;
use super::station::{self, Network, Point, Regulated, Station};

const MOST_FLOW: Quantity = Quantity::new("most_flow", "Q_{р.макс}", "m3/h").positive().usually(5.0, 200.0);
const MOST_HEAD: Quantity = Quantity::new("most_head", "H_{р.макс}", "m").positive().usually(15.0, 50.0);
const LEAST_FLOW: Quantity = Quantity::new("least_flow", "Q_{р.мин}", "m3/h").positive();
const PRESSURE: Quantity = Quantity::new("upper_pressure", "p_2", "MPa").between(0.0, 2.5);
const FIRST_HOURS: Quantity = Quantity::new("first_hours", "t_I", "h").between(0.0, 24.0).by_default("6");
const SECOND_HOURS: Quantity = FIRST_HOURS.twin("second_hours", "t_II").by_default("12");
const DAYS: Quantity = Quantity::count("working_days", "K_d").between(1.0, 366.0);
const MOTOR_EFFICIENCY: Quantity = Quantity::new("motor_efficiency", "η_э", "").efficiency().between(0.1, 1.0);
const TARIFF: Quantity = Quantity::new("tariff", "C_э", "rub/kWh").positive();

const DERIVED_FLOW: Quantity = LEAST_FLOW.twin("least_flow_by_table", LEAST_FLOW.symbol);
const DERIVED_HEAD: Quantity = GEOMETRIC_HEAD.twin("geometric_head_by_table", GEOMETRIC_HEAD.symbol);
const PRESSURE_HEAD: Quantity = Quantity::new("pressure_head", "H_давл", "m").with_spare_digits(4);
const MODES: Series = Series::new("modes", 2).at_least(0).indexed();
const MODE_NAMES: [&str; 2] = ["I", "II"];
const MODE_LABELS: [&str; 2] = ["first-mode", "second-mode"];
const MODE_FLOW: Quantity = Quantity::new("mode_flow", "Q_р", "l/s");
const MODE_HEAD: Quantity = Quantity::new("mode_head", "H_р", "m");
const YEARLY_HOURS: Quantity = Quantity::new("yearly_hours", "K_t", "h").with_spare_digits(4);
/// Each mode's speed by the book and by similar duties, for a key, which has one line a variant.
const SPEEDS: [[Quantity; 2]; 2] = [
    [REDUCED_SPEED.twin("first_reduced_speed", "n_{2 I}"), SIMILAR_SPEED.twin("first_similar_speed", "n_{ут I}")],
    [REDUCED_SPEED.twin("second_reduced_speed", "n_{2 II}"), SIMILAR_SPEED.twin("second_similar_speed", "n_{ут II}")],
];

/// The quantities of one method's bill.
struct Bill {
    input: Quantity,
    energy: Quantity,
    cost: Quantity,
}

const THROTTLED: Bill = Bill {
    input: Quantity::new("throttled_input", "N_{э.др}", "kW"),
    energy: Quantity::new("throttled_energy", "W_{э.др}", "kW*h"),
    cost: Quantity::new("throttled_cost", "E_{э.др}", "rub"),
};
const SLOWED: Bill = Bill {
    input: THROTTLED.input.twin("slowed_input", "N_{э.ч}"),
    energy: THROTTLED.energy.twin("slowed_energy", "W_{э.ч}"),
    cost: THROTTLED.cost.twin("slowed_cost", "E_{э.ч}"),
};
const SAVED_ENERGY: Quantity = THROTTLED.energy.twin("saved_energy", "ΔW_э");
const SAVED_COST: Quantity = THROTTLED.cost.twin("saved_cost", "R_э");

const GIVEN: Table = Table::list(
    "given",
    &[
        MOST_FLOW.input(),
        LEAST_FLOW.optional(),
        MOST_HEAD.input(),
        GEOMETRIC_HEAD.optional(),
        PRESSURE.optional(),
        FIRST_HOURS.optional(),
        SECOND_HOURS.optional(),
        DAYS.input(),
        MOTOR_EFFICIENCY.input(),
        TARIFF.input(),
        TEMPERATURE.optional(),
    ],
);
const COMPARISON: Table = Table::of(
    "comparison",
    MODES,
    &[
        MODE_FLOW.computed(),
        MODE_HEAD.computed(),
        YEARLY_HOURS.computed(),
        THROTTLED_HEAD.reference(),
        THROTTLED_EFFICIENCY.reference(),
        THROTTLED_POWER.computed(),
        THROTTLED.input.computed(),
        REDUCED_SPEED.computed(),
        SIMILAR_SPEED.computed(),
        SLOWED_POWER.computed(),
        SLOWED.input.computed(),
    ],
)
.across();
const RESULTS: Table = Table::list(
    "results",
    &[
        PUMP.either(),
        IN_PARALLEL.either(),
        IN_SERIES.either(),
        RESISTANCE.computed(),
        WORKING_FLOW.reference(),
        WORKING_HEAD.reference(),
        WORKING_EFFICIENCY.reference(),
        WORKING_POWER.computed(),
        THROTTLED.energy.computed(),
        SLOWED.energy.computed(),
        SAVED_ENERGY.computed(),
        THROTTLED.cost.computed(),
        SLOWED.cost.computed(),
        SAVED_COST.computed(),
    ],
);

pub(super) const WORK: Work = Work::practical("hydraulics/2.6", solve, sample)
    .with_tables(&[GIVEN, PUMP_CURVES, NETWORK_CURVE, COMPARISON, RESULTS])
    .with_references(&[DENSITY, SPECIFIC_WEIGHT, CATALOGUE_POWER, PUMP_SPEED])
    .with_key(
        &[PUMP, WORKING_FLOW, WORKING_HEAD, SPEEDS[0][0], SPEEDS[0][1], SPEEDS[1][0], SPEEDS[1][1]],
        &[THROTTLED.energy, SLOWED.energy, SAVED_COST],
    );

fn solve(calc: &Calculation) {
    let named = station::named_pumps(calc);
    let hours = [FIRST_HOURS, SECOND_HOURS].map(|hours| calc.given(hours));
    if !(1e-9..=24.0 + 1e-9).contains(&(hours[0] + hours[1]).amount("h")) && !calc.failed() {
        calc.error(remark("regulation-hours").with("first", hours[0]).with("second", hours[1]).about(SECOND_HOURS));
    }
    let [motor, days, tariff] = [MOTOR_EFFICIENCY, DAYS, TARIFF].map(|quantity| calc.optional(quantity));

    calc.stage("modes");
    let Some((network, modes)) = installation(calc) else { return };

    calc.stage("pump");
    let Some(pumps) = station::select(calc, named, network, modes[0], modes[1].flow) else { return };
    let group = pumps.group();
    calc.scheme(remark("scheme").with("parallel", group.parallel as usize).with("series", group.series as usize));

    calc.stage("working-point");
    let wanted = [0, 1].map(|mode| (MODE_LABELS[mode], modes[mode]));
    let Some(station) = station::working_point(calc, group, network, &wanted) else { return };
    let unregulated = station.working_power(calc);
    let (true, Some((efficiency, _))) = (station.reaches(calc, modes[0]), unregulated) else { return };

    // The comparison goes as far as the data allow: to the powers on the shaft, to a year's energy, or to its cost.
    let methods = regulate(calc, station, modes, efficiency);
    for (quantity, loss) in
        [(MOTOR_EFFICIENCY, "regulation-no-energy"), (DAYS, "regulation-no-energy"), (TARIFF, "regulation-no-cost")]
    {
        if !calc.has(quantity) {
            calc.warn(remark(loss).about(quantity));
        }
    }
    match motor.zip(days) {
        Some((motor, days)) => compare_bills(calc, &methods, motor, hours.map(|hours| hours * days), tariff),
        None => {
            calc.show(COMPARISON);
            let powers = |method: [Regulated; 2]| method.map(|mode| mode.power).to_vec();
            calc.conclude(
                remark("powers").with("throttled", powers(methods.throttled)).with("slowed", powers(methods.slowed)),
            );
        }
    }
}

/// Does `each` in the rows of both modes.
fn each_mode<T>(calc: &Calculation, each: impl Fn(usize) -> T) -> [T; 2] {
    [0, 1].map(|index| {
        calc.name_row(MODES.row(index), MODE_NAMES[index]);
        calc.in_row(MODES, index, || each(index))
    })
}

/// The installation's curve and the points of both modes on it. What the sheet leaves out follows table 2.12.
fn installation(calc: &Calculation) -> Option<(Network, [Point; 2])> {
    let (most_flow, most_head) = (calc.given(MOST_FLOW), calc.given(MOST_HEAD));
    let least_flow = calc.optional(LEAST_FLOW).unwrap_or_else(|| calc.step(DERIVED_FLOW, ratio(2, 3) * most_flow));
    calc.require_below(least_flow, most_flow);
    let geometric_head = calc.optional(GEOMETRIC_HEAD).unwrap_or_else(|| calc.step(DERIVED_HEAD, most_head / 10));
    let specific_weight = station::specific_weight(calc);
    let pressure_head = match calc.optional(PRESSURE) {
        Some(pressure) => calc.step(PRESSURE_HEAD, pressure / specific_weight),
        None => {
            calc.note("pressure-as-head");
            calc.step(PRESSURE_HEAD, ratio(4, 5) * most_head)
        }
    };
    let static_head = calc.step(STATIC_HEAD, geometric_head + pressure_head);
    if static_head.si() >= most_head.si() {
        calc.error(remark("regulation-no-losses").with("head", most_head).with("static", static_head).at(most_head));
    }
    if calc.failed() {
        return None;
    }

    let flows = [most_flow, least_flow];
    let flows = each_mode(calc, |mode| calc.step(MODE_FLOW, flows[mode]));
    let resistance = calc.step(RESISTANCE, (most_head - static_head) / flows[0].squared());
    let network = Network { specific_weight, static_head, resistance };
    let modes =
        each_mode(calc, |mode| Point { flow: flows[mode], head: calc.step(MODE_HEAD, network.head(flows[mode])) });
    let share = (static_head / most_head).percent().printed_in("%");
    calc.note(remark("static-share").with("share", share).with("first", modes[0].head).with("second", modes[1].head));
    Some((network, modes))
}

/// What each method gives in the two modes.
struct Methods {
    throttled: [Regulated; 2],
    slowed: [Regulated; 2],
}

/// `efficiency` is that of the working point.
fn regulate(calc: &Calculation, station: Station, modes: [Point; 2], efficiency: Expr) -> Methods {
    calc.stage("throttling");
    let throttled = each_mode(calc, |mode| station.throttle(calc, modes[mode].flow));
    modes.iter().for_each(|mode| station.check_range(calc, mode.flow));
    let wasted = [0, 1].map(|mode| (throttled[mode].head - modes[mode].head).max(constant(0, "m")).printed_in("m"));
    calc.note(remark("throttled").with("first", wasted[0]).with("second", wasted[1]));

    calc.stage("slowing");
    let efficiency = station::slowed_efficiency(calc, efficiency);
    let slowed = each_mode(calc, |mode| {
        station.slow_down(calc, modes[mode], efficiency, || station.similar_flow(calc, modes[mode]))
    });
    calc.note(remark("slowed").with("first", slowed[0].power).with("second", slowed[1].power));
    for (mode, label) in MODE_LABELS.into_iter().enumerate() {
        let settings = remark("regulated").with("mode", MODE_NAMES[mode].to_owned());
        calc.chart(station::chart::regulation(station, (label, modes[mode]), throttled[mode], slowed[mode], settings));
    }
    for (quantities, mode) in SPEEDS.into_iter().zip(slowed) {
        let speeds = quantities.into_iter().zip([mode.by_book, mode.setting]);
        speeds.for_each(|(quantity, speed)| speed.into_iter().for_each(|speed| calc.copy(quantity, speed)));
    }
    if let Some((first, second)) = slowed[0].setting.zip(slowed[1].setting) {
        let allowed = slowed.iter().all(|mode| mode.allowed);
        calc.conclude(remark("speeds").with("first", first).with("second", second).with("allowed", allowed));
    }
    Methods { throttled, slowed }
}

/// A year's energy by each method, and its cost where there is a tariff. `hours` are those of each mode in a year.
fn compare_bills(calc: &Calculation, methods: &Methods, motor: Expr, hours: [Expr; 2], tariff: Option<Expr>) {
    let Methods { throttled, slowed } = methods;
    calc.stage("energy");
    let yearly = each_mode(calc, |mode| {
        let throttled = calc.step(THROTTLED.input, throttled[mode].power / motor);
        let slowed = calc.step(SLOWED.input, slowed[mode].power / motor);
        let hours = calc.step(YEARLY_HOURS, hours[mode]);
        (throttled * hours, slowed * hours)
    });
    calc.show(COMPARISON);
    let throttled_energy = calc.step(THROTTLED.energy, yearly[0].0 + yearly[1].0);
    let slowed_energy = calc.step(SLOWED.energy, yearly[0].1 + yearly[1].1);
    let saved_energy = calc.step(SAVED_ENERGY, throttled_energy - slowed_energy);
    let saved_cost = tariff.map(|tariff| {
        let throttled_cost = calc.step(THROTTLED.cost, throttled_energy * tariff);
        let slowed_cost = calc.step(SLOWED.cost, slowed_energy * tariff);
        calc.step(SAVED_COST, throttled_cost - slowed_cost)
    });

    let verdict = |id| {
        let share = (saved_energy / throttled_energy).abs().percent().printed_in("%");
        (remark(id).with("energy", saved_energy).with("cost", saved_cost).with("share", share))
            .with("throttled", throttled_energy)
            .with("slowed", slowed_energy)
            .with("saves", saved_energy.si() > 0.0)
            .with("allowed", slowed.iter().all(|mode| mode.allowed))
    };
    calc.note(verdict("saving"));
    calc.conclude(verdict("saving"));
}

fn sample() -> Inputs {
    Inputs::new()
        .with(MOST_FLOW, "90")
        .with(MOST_HEAD, "30")
        .with(DAYS, "253")
        .with(MOTOR_EFFICIENCY, "0.88")
        .with(TARIFF, "0.32")
}

#[cfg(test)]
mod tests {
    use worksheet::Cell;

    use super::*;
    use crate::testing::{assert_values, errors, exact, ids, printed, value, values};

    const KWH: f64 = 3.6e6;

    /// Worked separately from appendix 22, with γ = 998,3·9,81.
    #[test]
    fn the_sample_gives_the_years_saving() {
        let solution = exact(&WORK, &sample());
        assert_eq!(solution.result(PUMP.id, None), Some(&Cell::Text("К 90/35".into())));
        assert_values(&solution, RESISTANCE, &[4800.0]);
        assert_values(&solution, WORKING_FLOW, &[0.027537]);
        assert_values(&solution, THROTTLED_POWER, &[10440.9, 8889.1]);
        assert_values(&solution, SLOWED_POWER, &[9831.8, 6190.4]);
        assert_values(&solution, REDUCED_SPEED, &[2632.8 / 60.0, 1755.2 / 60.0]);
        assert_values(&solution, SIMILAR_SPEED, &[2799.3 / 60.0, 2523.4 / 60.0]);
        assert_values(&solution, THROTTLED.energy, &[48678.0 * KWH]);
        assert_values(&solution, SAVED_ENERGY, &[10361.4 * KWH]);
        assert_values(&solution, SAVED_COST, &[3315.7]);
        assert!(solution.warnings.is_empty());
    }

    #[test]
    fn every_task_of_table_2_12_gets_a_pump_that_reaches_it() {
        for flow in [5, 6, 8, 10].into_iter().chain((15..=200).step_by(5)) {
            for head in (15..=50).step_by(5) {
                let inputs = sample().with(MOST_FLOW, &flow.to_string()).with(MOST_HEAD, &head.to_string());
                let solution = printed(&WORK, &inputs);
                assert_eq!(
                    values(&solution, SAVED_COST).len(),
                    1,
                    "{flow} м³/ч, {head} м: {:?}",
                    ids(&solution.warnings)
                );
                assert!(value(&solution, WORKING_FLOW) >= values(&solution, MODE_FLOW)[0]);
                assert!(value(&solution, WORKING_HEAD) >= f64::from(head), "{flow} м³/ч, {head} м");
            }
        }
    }

    #[test]
    fn own_data_replace_the_tables_proportions() {
        let inputs = sample().with(LEAST_FLOW, "36").with(GEOMETRIC_HEAD, "10").with(PRESSURE, "0.1");
        let solution = exact(&WORK, &inputs);
        assert_values(&solution, MODE_HEAD, &[30.0, 21.777]);
        // The book's proportion gives 0,37 of the speed; by the similar duty the pump needs about 0,8.
        assert_eq!(ids(&solution.warnings), ["station-outside-range"]);
        let no_lift = exact(&WORK, &inputs.with(GEOMETRIC_HEAD, "1").with(PRESSURE, "0"));
        assert!(ids(&no_lift.warnings).contains(&"station-too-slow"));
    }

    /// К 45/30 works from 8 l/s, which the second mode's 7,4 l/s misses; the book chooses by the design point.
    #[test]
    fn one_pump_is_taken_where_the_design_point_lies_in_its_field() {
        let solution = printed(&WORK, &sample().with(MOST_FLOW, "40").with(MOST_HEAD, "25"));
        assert_eq!(solution.result(PUMP.id, None), Some(&Cell::Text("К 45/30".into())));
        assert!(matches!(solution.result(IN_PARALLEL.id, None), Some(Cell::Value(count)) if count.si == 1.0));
        assert_eq!(ids(&solution.warnings), ["station-outside-range"]);
    }

    /// Between its last two points the curve is H = 60 − Q, and the network is 27 + 0,0048·Q², in l/s and m.
    #[test]
    fn a_pump_may_be_given_by_its_own_curve() {
        let curve = ["0 | 42 | 0", "20 | 40 | 70", "40 | 20 | 60"];
        let own = sample().with_rows(CURVE_POINTS, &[CURVE_FLOW, CURVE_HEAD, CURVE_EFFICIENCY], &curve);
        let solution = exact(&WORK, &own);
        assert_values(&solution, WORKING_FLOW, &[0.028971]);
        // 0,048·Q² = 60 − Q at 26,44 l/s, and 0,102·Q² = 42 − 0,1·Q at 19,81 l/s.
        assert_values(&solution, SIMILAR_RATIO, &[0.9455, 0.8414]);
        assert!(values(&solution, SIMILAR_SPEED).is_empty() && printed(&WORK, &own).warnings.is_empty());
        assert_values(&exact(&WORK, &own.with(PUMP_SPEED, "1500")), SIMILAR_SPEED, &[23.64, 21.04]);
    }

    #[test]
    fn the_comparison_goes_as_far_as_the_data_allow() {
        let no_tariff = exact(&WORK, &sample().without(TARIFF));
        assert_values(&no_tariff, SAVED_ENERGY, &[10361.4 * KWH]);
        assert_eq!(ids(&no_tariff.warnings), ["regulation-no-cost"]);
        let no_motor = exact(&WORK, &sample().without(MOTOR_EFFICIENCY));
        assert_values(&no_motor, SLOWED_POWER, &[9831.8, 6190.4]);
        assert_eq!(ids(&no_motor.warnings), ["regulation-no-energy"]);
        assert_eq!(ids(&no_motor.findings).last(), Some(&"powers"));
    }

    #[test]
    fn impossible_tasks_are_refused() {
        let bad = sample().without(TARIFF).with(MOTOR_EFFICIENCY, "88").with(FIRST_HOURS, "13").with(PRESSURE, "0.3");
        let found: Vec<_> = errors(&WORK, &bad).into_iter().map(|error| error.0).collect();
        assert_eq!(found, ["regulation-hours", "must-be-between", "regulation-no-losses"]);
        assert_eq!(errors(&WORK, &sample().with(LEAST_FLOW, "95")), [("must-be-below", "least_flow", None)]);
    }
}
