//! A pump's induction motor: current, powers, speed, torque, starting, and the capacitor.

use worksheet::{Axis, Calculation, Chart, Expr, Inputs, Mark, Quantity, Table, Trace, Work, remark};

use super::powers::{self, INPUT_POWER, SHAFT_POWER, cross_checked};

const PHASES: Quantity = Quantity::choice("phases", &["1", "3"]);
const VOLTAGE: Quantity = Quantity::new("voltage", "U", "V").positive().usually(100.0, 11_000.0);
const FREQUENCY: Quantity = Quantity::new("frequency", "f", "Hz").positive().usually(10.0, 400.0).by_default("50");
const CURRENT: Quantity = Quantity::new("current", "I", "A").positive();
const POWER_FACTOR: Quantity = Quantity::new("power_factor", "cos φ", "").between(0.05, 1.0);
const EFFICIENCY: Quantity = powers::MOTOR_EFFICIENCY.renamed("η");
const HORSEPOWER: Quantity = Quantity::new("shaft_horsepower", "P_{2 (л.с.)}", "hp");

const POLES: Quantity = Quantity::count("poles", "p").between(2.0, 48.0);
const POLE_PAIRS: Quantity = Quantity::count("pole_pairs", "p_п").between(1.0, 24.0);
const IDLE_SPEED: Quantity = Quantity::new("idle_speed", "n_0", "rpm").with_digits(4);
const SLIP: Quantity = Quantity::new("slip", "s", "%").between(0.1, 50.0).comparison();
const SPEED: Quantity = Quantity::new("speed", "n", "rpm").positive().usually(200.0, 30_000.0).with_digits(4);
const TORQUE: Quantity = Quantity::new("torque", "C_n", "N*m");
const TECHNICAL_TORQUE: Quantity = Quantity::new("technical_torque", "C_{n (кгс·м)}", "kgf*m");

const STARTING_RATIO: Quantity = Quantity::new("starting_ratio", "k_п", "").between(1.0, 20.0);
const STARTING_CURRENT: Quantity = CURRENT.twin("starting_current", "I_п");
const STAR_CURRENT: Quantity = CURRENT.twin("star_current", "I_{п Y}");

const CAPACITANCE: Quantity = Quantity::new("capacitance", "C", "uF").positive().usually(0.5, 2000.0);
const CAPACITOR_CURRENT: Quantity = CURRENT.twin("capacitor_current", "I_C");

/// Any three of these give the other two, unless all three stand in one equation.
const LOAD: [Quantity; 5] = [SHAFT_POWER, EFFICIENCY, POWER_FACTOR, CURRENT, INPUT_POWER];

const GIVEN: Table = Table::list("given", &[PHASES.input(), VOLTAGE.input(), FREQUENCY.optional(), POLES.optional()]);
const RESULTS: Table = Table::list(
    "results",
    &[
        SHAFT_POWER.either(),
        EFFICIENCY.either(),
        POWER_FACTOR.either(),
        CURRENT.either(),
        INPUT_POWER.either(),
        SPEED.either(),
        CAPACITANCE.either(),
        CAPACITOR_CURRENT.either(),
        IDLE_SPEED.computed(),
        TORQUE.computed(),
        STARTING_CURRENT.computed(),
        STAR_CURRENT.computed(),
    ],
);

pub(super) const WORK: Work = Work::practical("pumps/motor", solve, sample)
    .with_tables(&[GIVEN, RESULTS])
    .with_references(&[SLIP, STARTING_RATIO, POLE_PAIRS])
    .with_key(&[INPUT_POWER, SPEED], &[CURRENT, TORQUE, STARTING_CURRENT]);

fn solve(calc: &Calculation) {
    let has_capacitor = calc.has(CAPACITANCE) || calc.has(CAPACITOR_CURRENT);
    let has_load = LOAD.iter().any(|quantity| calc.has(*quantity));
    // A capacitor is a single-phase motor's, and with no load the phases enter no formula.
    let single = (has_capacitor && !has_load && !calc.has(PHASES)) || calc.choice(PHASES) == "1";
    calc.scheme(remark(if single { "single-phase" } else { "scheme" }).with("phases", if single { 1.0 } else { 3.0 }));
    let (voltage, frequency) = (calc.given(VOLTAGE), calc.given(FREQUENCY));
    let has_speed = (calc.has(POLES) || calc.has(POLE_PAIRS)) || calc.has(SPEED);

    let wants_load = has_load || !(has_capacitor || has_speed);
    let load = wants_load.then(|| load(calc, if single { voltage } else { 1.73 * voltage })).flatten();
    if has_speed {
        rotation(calc, frequency, load.map(|load| load.shaft));
    }
    if let Some(load) = load {
        starting(calc, load.current, single);
    }
    if has_capacitor {
        capacitor(calc, voltage, frequency);
    }
}

#[derive(Clone, Copy)]
struct Load {
    current: Expr,
    shaft: Expr,
}

/// Solves P₁ = U·I·cos φ and P₂ = η·P₁, where `voltage` carries the factor of three phases.
fn load(calc: &Calculation, voltage: Expr) -> Option<Load> {
    calc.stage("load");
    let [shaft, efficiency, factor, current, input] = LOAD.map(|quantity| calc.optional(quantity));
    let (by_output, by_supply) = (shaft.zip(efficiency), current.zip(factor));
    let is_known = by_output.is_some() || by_supply.is_some() || input.is_some();
    if !is_known || shaft.or(efficiency).is_none() || current.or(factor).is_none() {
        let lacking = if shaft.or(efficiency).is_none() {
            SHAFT_POWER
        } else if factor.is_none() {
            POWER_FACTOR
        } else {
            EFFICIENCY
        };
        calc.error(remark("motor-too-few-data").about(if calc.has(lacking) { CURRENT } else { lacking }));
        return None;
    }

    let input = match (by_output, by_supply) {
        (Some((shaft, efficiency)), _) => cross_checked(calc, INPUT_POWER, shaft / efficiency),
        (_, Some((current, factor))) => cross_checked(calc, INPUT_POWER, voltage * current * factor),
        _ => input?,
    };
    let (current, factor) = match (by_supply, factor) {
        (Some(both), _) if by_output.is_none() => both,
        (_, Some(factor)) => (cross_checked(calc, CURRENT, input / (voltage * factor)), factor),
        _ => (current?, calc.step(POWER_FACTOR, input / (voltage * current?))),
    };
    if factor.si() > 1.0 {
        calc.error(remark("motor-power-factor").with("factor", factor).about(CURRENT));
    }
    let (shaft, efficiency) = match (by_output, shaft) {
        (Some(both), _) => both,
        (_, Some(shaft)) => (shaft, powers::efficiency(calc, EFFICIENCY, shaft, input)),
        _ => (calc.step(SHAFT_POWER, input * efficiency?), efficiency?),
    };
    calc.step(HORSEPOWER, powers::horsepower(shaft));

    let usual = (0.5..=0.97).contains(&efficiency.si()) && factor.si() >= 0.65;
    calc.note(remark("load").with("efficiency", efficiency).with("factor", factor).with("usual", usual));
    calc.conclude(
        remark("load").with("shaft", shaft).with("input", input).with("current", current).with("factor", factor),
    );
    Some(Load { current, shaft })
}

fn rotation(calc: &Calculation, frequency: Expr, shaft: Option<Expr>) {
    calc.stage("rotation");
    let poles = calc.optional(POLES).or_else(|| Some(calc.step(POLES, 2 * calc.optional(POLE_PAIRS)?)));
    let idle = poles.map(|poles| {
        if poles.si() % 2.0 == 1.0 {
            calc.error(remark("motor-odd-poles").with("poles", poles).at(poles));
        }
        calc.step(IDLE_SPEED, (120 * frequency.number_in("Hz") / poles).with_unit("rpm"))
    });
    let (speed, slip) = match idle {
        Some(idle) if !calc.has(SPEED) => {
            let slip = calc.middle(SLIP, 2, 7, "reference");
            (calc.step(SPEED, idle * (1 - slip)), Some(slip))
        }
        _ => {
            let speed = calc.given(SPEED);
            idle.inspect(|idle| calc.require_below(speed, *idle));
            (speed, idle.map(|idle| cross_checked(calc, SLIP, ((idle - speed) / idle).percent())))
        }
    };
    let torque = shaft.map(|shaft| {
        let technical = 1000 * shaft.number_in("kW") / (1.027 * speed.number_in("rpm"));
        calc.step(TECHNICAL_TORQUE, technical.with_unit("kgf*m"));
        calc.step(TORQUE, shaft / (2 * calc.pi() * speed))
    });
    // A slip that is only assumed proves nothing.
    if let Some(slip) = slip.filter(|_| calc.has(SPEED) || calc.has(SLIP)) {
        calc.note(remark("slip").with("slip", slip).with("low", slip.si() < 0.02).with("high", slip.si() > 0.07));
        if slip.si() > 0.1 {
            calc.warn(remark("motor-slip").with("slip", slip).about(POLES));
        }
    }
    if let Some((idle, torque)) = idle.zip(torque) {
        // Up to a little above the rated load, slip is proportional to torque.
        let at = |share: f64| ((share * torque).si(), (idle - share * (idle - speed)).si());
        let chart = Chart::new("mechanical", TORQUE.renamed("C"), Axis::of(SPEED).tight());
        let loaded = Mark::Point { label: remark("loaded").with("speed", speed), at: at(1.0), axis: 0 };
        calc.chart(chart.trace(Trace::line("working-branch", vec![at(0.0), at(1.2)])).mark(loaded));
    }
    calc.conclude(remark("rotation").with("speed", speed).with("torque", torque));
}

fn starting(calc: &Calculation, current: Expr, single: bool) {
    calc.stage("starting");
    let direct = calc.step(STARTING_CURRENT, calc.middle(STARTING_RATIO, 4, 8, "reference") * current);
    let star = (!single).then(|| calc.step(STAR_CURRENT, direct / 3));
    let [low, high] = [4, 8].map(|times| (times * current).printed_in("A"));
    calc.note(remark("starting").with("low", low).with("high", high).with("star", star));
    calc.conclude(remark("starting").with("direct", direct).with("star", star));
}

fn capacitor(calc: &Calculation, voltage: Expr, frequency: Expr) {
    calc.stage("capacitor");
    let angular = 2 * calc.pi() * frequency;
    let (capacitance, current) = match calc.optional(CAPACITANCE) {
        Some(capacitance) => (capacitance, cross_checked(calc, CAPACITOR_CURRENT, angular * capacitance * voltage)),
        None => {
            let current = calc.given(CAPACITOR_CURRENT);
            (calc.step(CAPACITANCE, current / (angular * voltage)), current)
        }
    };
    calc.note("capacitor");
    calc.conclude(remark("capacitor").with("capacitance", capacitance).with("current", current));
}

/// The supply and the capacitor are those of the reference's example.
fn sample() -> Inputs {
    Inputs::new()
        .with(PHASES, "1")
        .with(VOLTAGE, "220")
        .with(SHAFT_POWER, "0.55")
        .with(EFFICIENCY, "68")
        .with(POWER_FACTOR, "0.95")
        .with(POLES, "2")
        .with(SPEED, "2820")
        .with(CAPACITANCE, "14")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_values, digits, errors, exact, ids, printed, values};

    fn supply(phases: &str, voltage: &str) -> Inputs {
        Inputs::new().with(PHASES, phases).with(VOLTAGE, voltage)
    }

    #[test]
    fn a_single_phase_motor() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, INPUT_POWER, &[808.8]);
        assert_values(&solution, CURRENT, &[3.870]);
        assert_values(&solution, SLIP, &[0.06]);
        assert_values(&solution, TORQUE, &[1.8625]);
        assert_values(&solution, TECHNICAL_TORQUE, &[1.8625]);
        assert_values(&solution, STARTING_CURRENT, &[23.22]);
        assert!(values(&solution, STAR_CURRENT).is_empty() && printed(&WORK, &sample()).warnings.is_empty());
    }

    /// The reference cuts 0,9671 to 0,96 and 20,27 to 20,2.
    #[test]
    fn the_references_capacitors() {
        let current = printed(&WORK, &supply("1", "220").with(CAPACITANCE, "14"));
        assert_eq!(digits(&current, CAPACITOR_CURRENT), ["0,967"]);
        let capacitance = printed(&WORK, &supply("1", "220").with(CAPACITOR_CURRENT, "1.4"));
        assert_eq!(digits(&capacitance, CAPACITANCE), ["20,3"]);
    }

    #[test]
    fn the_references_idle_speeds() {
        for (frequency, poles, speed) in
            [("50", "2", 3000.0), ("50", "4", 1500.0), ("60", "2", 3600.0), ("60", "4", 1800.0)]
        {
            let solution = printed(&WORK, &supply("3", "380").with(FREQUENCY, frequency).with(POLES, poles));
            assert_values(&solution, IDLE_SPEED, &[speed / 60.0]);
            assert_values(&solution, SPEED, &[0.955 * speed / 60.0]);
        }
    }

    /// 7,5 кВт at η = 87,5 % take 8,571 кВт, which is 14,82 А at 380 В and cos φ = 0,88.
    #[test]
    fn every_sufficient_choice_of_data_gives_the_same_motor() {
        let motor = [("7.5", 7500.0), ("87.5", 0.875), ("0.88", 0.88), ("14.82", 14.82), ("8.571", 8571.0)];
        let mut solved = 0;
        for choice in 1..32_u32 {
            let is_given = |index: &usize| choice >> index & 1 == 1;
            let inputs = (0..5).filter(is_given).fold(supply("3", "380"), |inputs, i| inputs.with(LOAD[i], motor[i].0));
            if choice.count_ones() < 3 || [0b10011, 0b11100].contains(&choice) {
                assert_eq!(errors(&WORK, &inputs)[0].0, "motor-too-few-data");
                continue;
            }
            let solution = exact(&WORK, &inputs);
            (0..5).filter(|i| !is_given(i)).for_each(|i| assert_values(&solution, LOAD[i], &[motor[i].1]));
            assert_values(&solution, STAR_CURRENT, &[29.64]);
            assert!(printed(&WORK, &inputs).warnings.is_empty());
            solved += 1;
        }
        assert_eq!(solved, 14);
    }

    #[test]
    fn impossible_and_doubtful_motors() {
        assert_eq!(errors(&WORK, &sample().with(POLES, "4")), [("must-be-below", "speed", None)]);
        assert_eq!(errors(&WORK, &sample().with(POLES, "3").without(SPEED)), [("motor-odd-poles", "poles", None)]);
        assert_eq!(errors(&WORK, &sample().without(POWER_FACTOR).with(CURRENT, "2"))[0].0, "motor-power-factor");
        assert_eq!(errors(&WORK, &sample().without(EFFICIENCY).with(CURRENT, "2"))[0].0, "pumps-power-from-nothing");
        assert_eq!(ids(&printed(&WORK, &sample().with(CURRENT, "5")).warnings), ["pumps-data-disagree"]);
        assert_eq!(ids(&printed(&WORK, &sample().with(SPEED, "1420")).warnings), ["motor-slip"]);
    }

    #[test]
    fn a_capacitor_alone_needs_no_number_of_phases() {
        let inputs = Inputs::new().with(VOLTAGE, "220").with(CAPACITANCE, "14");
        assert_values(&exact(&WORK, &inputs), CAPACITOR_CURRENT, &[0.96712]);
        assert_eq!(errors(&WORK, &sample().without(PHASES)), [("missing", "phases", None)]);
    }

    #[test]
    fn two_pairs_of_poles_are_four_poles() {
        let solution = exact(&WORK, &supply("3", "380").with(FREQUENCY, "50").with(POLE_PAIRS, "2"));
        assert_values(&solution, IDLE_SPEED, &[1500.0 / 60.0]);
    }

    #[test]
    fn an_input_power_that_the_supply_contradicts_is_not_misquoted() {
        // 1,73 · 380 V · 11,5 A · 0,6 = 4,54 kW.
        let supply = supply("3", "380").with(CURRENT, "11.5").with(POWER_FACTOR, "0.6").with(SHAFT_POWER, "5.5");
        assert_eq!(errors(&WORK, &supply), [("pumps-power-from-nothing", "input_power", None)]);
        assert_eq!(errors(&WORK, &supply.with(INPUT_POWER, "6.4")), [("pumps-data-contradict", "input_power", None)]);
    }
}
