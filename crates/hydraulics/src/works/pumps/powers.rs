//! The powers of a pump's motor, which the works on the duty and on the motor share.

use worksheet::{Calculation, Expr, Quantity, remark};

pub(super) const INPUT_POWER: Quantity = Quantity::new("input_power", "P_1", "kW").positive();
pub(super) const SHAFT_POWER: Quantity = Quantity::new("shaft_power", "P_2", "kW").positive();
pub(super) const MOTOR_EFFICIENCY: Quantity =
    Quantity::new("motor_efficiency", "η_дв", "%").efficiency().between(1.0, 100.0).usually(30.0, 98.0);

/// A value that the inputs give, and that also follows from the others, may differ from that by this share.
const TOLERANCE: f64 = 0.05;

/// A power in metric horsepower, by the reference's 1 кВт = 1,36 л. с.
pub(super) fn horsepower(power: Expr) -> Expr {
    (1.36 * power.number_in("kW")).with_unit("hp")
}

/// A step for a quantity that the inputs may give too. Warns where the two disagree.
pub(super) fn cross_checked(calc: &Calculation, quantity: Quantity, formula: Expr) -> Expr {
    let given = calc.optional(quantity);
    let computed = calc.step(quantity, formula);
    if let Some(given) = given.filter(|given| (given.si() / computed.si() - 1.0).abs() > TOLERANCE) {
        calc.warn(remark("pumps-data-disagree").with("given", given).with("computed", computed).about(quantity));
    }
    computed
}

/// The efficiency of a machine. It is an error if it gives more than it takes.
pub(super) fn efficiency(calc: &Calculation, quantity: Quantity, given_out: Expr, taken_in: Expr) -> Expr {
    if given_out.si() > taken_in.si() {
        let error = remark("pumps-power-from-nothing").with("out", given_out).with("in", taken_in).at(taken_in);
        // The cell may hold another value than the one that the other data give.
        let written =
            error.about.and_then(|about| calc.optional(about)).filter(|written| written.si() >= given_out.si());
        let disagree =
            |written| remark("pumps-data-contradict").with("given", written).with("computed", taken_in).at(written);
        calc.error(written.map_or(error, disagree));
    }
    cross_checked(calc, quantity, (given_out / taken_in).percent())
}
