//! The test of pumps on the stand НТЦ-11.60: one pump, two in series or two in parallel.

use worksheet::{Calculation, Column, Expr, Inputs, Quantity, Series};

use super::centrifugal::{Branch, DENSITY, Duty, PUMP, pump_head};
use super::common::GAUGE;
use super::maker::{RATED_FLOW, RATED_HEAD, RATED_POWER, TOLERANCE};
use crate::laws::characteristic::{Characteristic, PARABOLA};
use crate::laws::flow::pipe_velocity;
use crate::laws::metering::{METER, Meter, TIME};

pub(super) const FLOW: Quantity = Quantity::new("flow", "Q", "m3/h").not_negative().usually(0.0, 200.0);
pub(super) const FLOW_METER: Meter = Meter { flow: FLOW, time: TIME.not_negative().usually(0.0, 3600.0), ..METER };
pub(super) const MOTOR_EFFICIENCY: Quantity =
    Quantity::new("motor_efficiency", "η_э", "").efficiency().between(0.01, 1.0).by_default("0.82");
pub(super) const INLET_BORE: Quantity =
    Quantity::new("inlet_diameter", "d_в", "mm").diameter().positive().usually(10.0, 300.0).by_default("50");
const OUTLET_BORE: Quantity = INLET_BORE.twin("outlet_diameter", "d_н").by_default("40");
const INLET_HEIGHT: Quantity = Quantity::new("inlet_height", "z_в", "m").usually(-5.0, 5.0).by_default("0");
const OUTLET_HEIGHT: Quantity = INLET_HEIGHT.twin("outlet_height", "z_н").by_default("0.65");
const INLET_CORIOLIS: Quantity = Quantity::new("inlet_coriolis", "α_в", "").positive().by_default("1");
const OUTLET_CORIOLIS: Quantity = INLET_CORIOLIS.twin("outlet_coriolis", "α_н");

pub(super) const REFERENCES: &[Quantity] = &[
    MOTOR_EFFICIENCY,
    INLET_BORE,
    OUTLET_BORE,
    INLET_HEIGHT,
    OUTLET_HEIGHT,
    INLET_CORIOLIS,
    OUTLET_CORIOLIS,
    DENSITY,
    PUMP,
    RATED_FLOW,
    RATED_HEAD,
    RATED_POWER,
    TOLERANCE,
];

/// The rows of a book's table for one test. Of two pumps, the readings are those of the first.
#[derive(Clone, Copy)]
pub(super) struct Test {
    pub(super) runs: Series,
    pub(super) motor_power: Quantity,
    pub(super) outlet: Quantity,
    pub(super) inlet: Quantity,
    pub(super) power: Quantity,
    pub(super) inlet_velocity: Quantity,
    pub(super) outlet_velocity: Quantity,
    pub(super) head: Quantity,
}

/// The test of a pump that needs no number.
pub(super) const LONE: Test = Test {
    runs: Series::new("runs", 7),
    motor_power: Quantity::new("motor_power", "N_э", "kW").positive().usually(0.05, 30.0),
    outlet: GAUGE.twin("outlet_pressure", "p_н"),
    inlet: GAUGE.twin("inlet_pressure", "p_в"),
    power: Quantity::new("power", "N_н", "kW"),
    inlet_velocity: Quantity::new("inlet_velocity", "υ_в", "m/s"),
    outlet_velocity: Quantity::new("outlet_velocity", "υ_н", "m/s"),
    head: Quantity::new("head", "H_н", "m"),
};

pub(super) const fn measured(quantity: Quantity) -> Column {
    quantity.input().under("measured")
}

pub(super) const fn computed(quantity: Quantity) -> Column {
    quantity.computed().under("computed")
}

/// The readings of a stand that measures its flow in another way than by the book's meter.
pub(super) const METER_COLUMNS: [Column; 18] = {
    let (mut columns, mut index) = (FLOW_METER.columns_with_stop(), 0);
    while index < columns.len() {
        columns[index] = columns[index].under("measured");
        index += 1;
    }
    columns
};

/// The flow of the run at hand.
pub(super) fn flow(calc: &Calculation) -> Expr {
    if FLOW_METER.is_direct(calc) { calc.given(FLOW) } else { FLOW_METER.measure_or_stop(calc, false, "no-flow") }
}

/// The characteristics that a test gave.
pub(super) struct Curves {
    pub(super) head: Characteristic,
    pub(super) power: Characteristic,
}

impl Test {
    pub(super) const fn columns(self) -> [Column; 8] {
        [
            measured(self.motor_power),
            measured(self.outlet),
            measured(self.inlet),
            FLOW.either().under("measured"),
            computed(self.power),
            computed(self.inlet_velocity),
            computed(self.outlet_velocity),
            computed(self.head),
        ]
    }

    /// The runs of one pump.
    pub(super) fn single(self, calc: &Calculation) -> Vec<Duty> {
        calc.each_row(self.runs, |_| {
            let power = calc.step(self.power, calc.given(self.motor_power) * calc.given(MOTOR_EFFICIENCY));
            let flow = flow(calc);
            let velocity = pipe_velocity(calc, flow, calc.given(INLET_BORE));
            self.run(calc, flow, power, calc.given(self.inlet), velocity)
        })
    }

    /// The velocities and the head of the run at hand, given what depends on how the pumps are coupled.
    pub(super) fn run(self, calc: &Calculation, flow: Expr, power: Expr, suction: Expr, inlet_velocity: Expr) -> Duty {
        let density = calc.given(DENSITY);
        let inlet = Branch {
            height: calc.given(INLET_HEIGHT),
            pressure: suction,
            velocity: calc.step(self.inlet_velocity, inlet_velocity),
            coriolis: calc.given(INLET_CORIOLIS),
        };
        let outlet = Branch {
            height: calc.given(OUTLET_HEIGHT),
            pressure: calc.given(self.outlet),
            velocity: calc.step(self.outlet_velocity, pipe_velocity(calc, flow, calc.given(OUTLET_BORE))),
            coriolis: calc.given(OUTLET_CORIOLIS),
        };
        let head = calc.step(self.head, pump_head(calc, inlet, outlet, density));
        Duty::checked(calc, [flow, head, power], [suction, outlet.pressure], density, self.motor_power)
    }

    /// Synthetic readings of one pump.
    pub(super) fn sample(self) -> Inputs {
        Inputs::new().with_rows(
            self.runs,
            &[self.motor_power, self.outlet, self.inlet, FLOW],
            &[
                "1.34 | 107.9 | -14.2 | 14.2",
                "1.26 | 134.5 | -11.3 | 12.0",
                "1.13 | 159.8 |  -8.4 |  9.6",
                "0.99 | 174.0 |  -6.3 |  7.1",
                "0.83 | 185.2 |  -4.9 |  4.8",
                "0.67 | 187.6 |  -4.1 |  2.3",
                "0.53 | 182.9 |  -3.8 |  0",
            ],
        )
    }
}

pub(super) fn curves(calc: &Calculation, runs: &[Duty]) -> Curves {
    Curves {
        head: Characteristic::of_runs(calc, runs.iter().map(|run| (run.flow, run.head)), PARABOLA),
        power: Characteristic::of_runs(calc, runs.iter().map(|run| (run.flow, run.power)), PARABOLA),
    }
}
