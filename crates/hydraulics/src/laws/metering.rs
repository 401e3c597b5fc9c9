//! Measuring a flow: by volume and time, by a throttle meter and its calibration, by a weir, or as it is given.

use worksheet::{Basis, Calculation, Expr, Quantity, Series, Table, remark};

use super::calibration::{Calibration, Curve};

pub(crate) const VOLUME: Quantity = Quantity::new("meter_volume", "V", "l").positive().usually(0.05, 5000.0);
pub(crate) const TIME: Quantity = Quantity::new("meter_time", "t", "s").positive().usually(1.0, 3600.0);
/// The piezometers before the throttle and in its narrowest section.
pub(crate) const UPPER_LEVEL: Quantity = Quantity::new("meter_upper_level", "∇_1", "cm");
pub(crate) const LOWER_LEVEL: Quantity = Quantity::new("meter_lower_level", "∇_2", "cm");
pub(crate) const LEVEL_DROP: Quantity = Quantity::new("meter_drop", "ΔH_п", "cm").positive();
pub(crate) const FLOW: Quantity = Quantity::new("flow", "Q", "l/s").positive().usually(0.002, 100.0);

pub(crate) const THROTTLE: Calibration = Calibration {
    series: Series::new("calibration", 6).at_least(0),
    argument: Quantity::new("calibration_drop", "ΔH_п", "cm").not_negative(),
    value: Quantity::new("calibration_flow", "Q", "l/s").not_negative(),
};
/// Every work that has a throttle meter lists this table.
pub(crate) const CALIBRATION: Table =
    Table::of("calibration", THROTTLE.series, &[THROTTLE.argument.input(), THROTTLE.value.input()]);

/// The quantities under which a book records its flow. The readings are `optional` columns; the drop and the flow are
/// `either`. A work that allows a run with no flow makes the volume and the flow `not_negative`.
#[derive(Clone, Copy)]
pub(crate) struct Meter {
    pub(crate) volume: Quantity,
    pub(crate) time: Quantity,
    pub(crate) upper_level: Quantity,
    pub(crate) lower_level: Quantity,
    pub(crate) level_drop: Quantity,
    pub(crate) flow: Quantity,
}

pub(crate) const METER: Meter = Meter {
    volume: VOLUME,
    time: TIME,
    upper_level: UPPER_LEVEL,
    lower_level: LOWER_LEVEL,
    level_drop: LEVEL_DROP,
    flow: FLOW,
};

impl Meter {
    /// The flow in the row at hand, by the first that the sheet has of a counter, a throttle meter and the flow itself.
    pub(crate) fn measure(self, calc: &Calculation, curve: &Curve) -> Expr {
        let counted = calc.has(self.volume) && calc.has(self.time);
        let throttled = [self.upper_level, self.lower_level, self.level_drop].into_iter().any(|level| calc.has(level));
        calc.branch("throttle", throttled && !counted, |by_throttle| {
            if by_throttle { self.by_throttle(calc, curve) } else { self.by_volume(calc) }
        })
    }

    /// Q = V/t, or the flow as it is given where the sheet lacks either. A volume of zero needs no time.
    pub(crate) fn by_volume(self, calc: &Calculation) -> Expr {
        let (volume, timed) = (calc.optional(self.volume), calc.has(self.time));
        if !timed && volume.is_some_and(|volume| volume.si() == 0.0) {
            return calc.accept(self.flow, 0, remark("no-flow").based_on(Basis::Convention));
        }
        let is_counted = if calc.has(self.flow) { timed && volume.is_some() } else { timed || volume.is_some() };
        calc.branch("counter", is_counted, |is_counted| {
            if is_counted {
                calc.step(self.flow, calc.given(self.volume) / calc.given(self.time))
            } else if calc.has(self.flow) {
                calc.restate(self.flow, remark("flow-given").based_on(Basis::Inputs))
            } else {
                calc.error(remark("flow-missing").about(self.flow));
                calc.spoilt(self.flow)
            }
        })
    }

    /// The drop between the piezometers, or the drop as it is given, and the flow at it by the calibration.
    pub(crate) fn by_throttle(self, calc: &Calculation, curve: &Curve) -> Expr {
        let levels = calc.has(self.upper_level) && calc.has(self.lower_level);
        let drop = if levels || !calc.has(self.level_drop) {
            let (upper, lower) = (calc.given(self.upper_level), calc.given(self.lower_level));
            calc.require_above(upper, lower);
            if upper.si() <= lower.si() {
                return calc.spoilt(self.flow);
            }
            calc.step(self.level_drop, upper - lower)
        } else {
            calc.given(self.level_drop)
        };
        curve.read(calc, self.flow, drop)
    }
}

/// The heads in metres at which Thomson tried his weir.
pub(crate) const THOMSON_HEADS: std::ops::RangeInclusive<f64> = 0.05..=0.25;

/// The flow over a right-angled V-notch by Thomson, Q = 1,4·H^2,5 in metres and seconds. See [`THOMSON_HEADS`].
pub(crate) fn thomson_flow(head: Expr) -> Expr {
    (1.4 * head.number_in("m").pow(2.5)).with_unit("m3/s")
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Work};

    use super::*;
    use crate::testing::*;

    const WORK: Work = Work::lab("test/meter", solve, Inputs::new).with_tables(&[CALIBRATION]);

    fn solve(calc: &Calculation) {
        METER.measure(calc, &THROTTLE.curve(calc));
    }

    fn levels() -> Inputs {
        Inputs::new().with(UPPER_LEVEL, "62.0").with(LOWER_LEVEL, "47.0")
    }

    fn calibrated(points: &[&str]) -> Inputs {
        levels().with_rows(THROTTLE.series, &[THROTTLE.argument, THROTTLE.value], points)
    }

    #[test]
    fn takes_the_instrument_that_the_sheet_has() {
        let flow = |inputs: Inputs| digits(&printed(&WORK, &inputs), FLOW);
        assert_eq!(flow(Inputs::new().with(VOLUME, "10").with(TIME, "16.0").with(FLOW, "9")), ["0,625"]);
        assert_eq!(flow(calibrated(&["20 | 0.70", "10 | 0.50"]).with(FLOW, "9")), ["0,600"]);
        assert_eq!(flow(calibrated(&["5 | 0.35", "10 | 0.50"]).with(FLOW, "0.61")), ["0,61"]);
        assert_eq!(flow(levels().with(FLOW, "0.61")), ["0,61"]);
        assert_eq!(flow(Inputs::new().with(FLOW, "0.6")), ["0,6"]);
    }

    #[test]
    fn never_invents_a_flow() {
        let fault = |inputs: Inputs| errors(&WORK, &inputs)[0].0;
        assert_eq!(fault(Inputs::new()), "flow-missing");
        assert_eq!(fault(Inputs::new().with(VOLUME, "10")), "missing");
        assert_eq!(fault(levels()), "calibration-missing");
        assert_eq!(fault(calibrated(&["5 | 0.35", "10 | 0.50"])), "outside-table");
        assert_eq!(fault(calibrated(&["15 | 0.6"])), "calibration-one-point");
        assert_eq!(fault(calibrated(&["10 | 0.5", "10 | 0.6", "20 | 0.7"])), "calibration-twice");
    }
}
