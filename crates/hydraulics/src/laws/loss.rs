//! The fall of the potential head between two sections: by two piezometers, by two gauges, or by one differential reading.

use worksheet::{Basis, Calculation, Column, Expr, Quantity, Row, remark};

use super::metering::sample::{Bench, G, RHO};

/// The decision between manometers and piezometers.
pub(crate) const MANOMETERS: &str = "manometers";
/// How a rig measures it. It shapes the blank tables; the calculation goes by the readings.
pub(crate) const LOSS_METHOD: Quantity =
    Quantity::choice("loss_method", &["by-piezometers", "by-gauges", "by-difference"]);

const HEAD: Quantity = Quantity::new("", "", "cm").usually(-100.0, 1000.0);
const PRESSURE: Quantity = Quantity::new("", "", "kPa").usually(-100.0, 1600.0);
const MERCURY: Quantity = Quantity::new("mercury_density", "ρ_рт", "kg/m3");

/// The quantities under which a work records it.
#[derive(Clone, Copy)]
pub(crate) struct Taps {
    pub(crate) first_head: Quantity,
    pub(crate) last_head: Quantity,
    pub(crate) first_pressure: Quantity,
    pub(crate) last_pressure: Quantity,
    /// What a differential gauge shows.
    pub(crate) pressure_drop: Quantity,
    /// The difference of the levels in a U-tube with mercury under the liquid.
    pub(crate) mercury_drop: Quantity,
    /// Where it must be positive, readings that rise downstream are an error.
    pub(crate) loss: Quantity,
}

pub(crate) const TAPS: Taps = Taps {
    first_head: HEAD.twin("first_head", "H_п1"),
    last_head: HEAD.twin("last_head", "H_п2"),
    first_pressure: PRESSURE.twin("first_pressure", "p_м1"),
    last_pressure: PRESSURE.twin("last_pressure", "p_м2"),
    pressure_drop: PRESSURE.twin("pressure_drop", "Δp"),
    mercury_drop: Quantity::new("mercury_drop", "h_рт", "mm").usually(-1000.0, 1000.0),
    loss: Quantity::new("measured_loss", "h", "cm").positive(),
};

impl Taps {
    /// The extra columns of the readings, for `columns!`. The work adds that of the loss, which is `either`.
    pub(crate) const fn columns(self) -> [Column; 6] {
        let choice = LOSS_METHOD.id;
        [
            self.first_head.optional().serving(choice, &["by-piezometers"]),
            self.last_head.optional().serving(choice, &["by-piezometers"]),
            self.first_pressure.optional().serving(choice, &["by-gauges"]),
            self.last_pressure.optional().serving(choice, &["by-gauges"]),
            self.pressure_drop.optional().serving(choice, &["by-difference"]),
            self.mercury_drop.optional().extra(),
        ]
    }

    /// Writes the synthetic readings of a fall in metres, in one of the ways of [`LOSS_METHOD`].
    pub(crate) fn simulate(self, bench: &mut Bench, row: Option<Row>, fall: f64, way: &str) {
        let (pair, scale, step) = match way {
            "by-difference" => {
                bench.note(self.pressure_drop, row, RHO * G * fall);
                return;
            }
            "by-gauges" => ([self.first_pressure, self.last_pressure], RHO * G, 10.0),
            _ => ([self.first_head, self.last_head], 1.0, 0.001),
        };
        let last = 0.4 + 0.3 * fall.abs();
        bench.read(pair[0], row, scale * (last + fall), step);
        bench.read(pair[1], row, scale * last, step);
    }

    /// The step `loss` in the row at hand. `density` is asked only for a reading that is no column of the liquid itself.
    pub(crate) fn measure(self, calc: &Calculation, density: impl Fn(&Calculation) -> Expr) -> Expr {
        let has = |pair: [Quantity; 2]| pair.into_iter().filter(|reading| calc.has(*reading)).count();
        let (heads, pressures) =
            (has([self.first_head, self.last_head]), has([self.first_pressure, self.last_pressure]));
        let falls = self.loss.bounds == worksheet::Bounds::Positive;
        let difference = |first, last| {
            let (first, last) = (calc.given(first), calc.given(last));
            if falls {
                calc.require_below(last, first);
            }
            first - last
        };
        let differential = |reading| {
            let reading = calc.given(reading);
            if falls && reading.si() <= 0.0 {
                calc.error(remark("must-be-positive").based_on(Basis::Inputs).with("value", reading).at(reading));
            }
            reading
        };
        if heads.max(pressures) < 2 {
            if calc.has(self.pressure_drop) {
                let density = density(calc);
                return calc.step(self.loss, differential(self.pressure_drop) / (density * calc.g()));
            }
            if calc.has(self.mercury_drop) {
                let density = density(calc);
                let mercury = calc.accept(MERCURY, 13_546, remark("room-temperature").based_on(Basis::Constant));
                return calc.step(self.loss, differential(self.mercury_drop) * (mercury / density - 1));
            }
            if calc.has(self.loss) {
                return calc.restate(self.loss, remark("flow-given").based_on(Basis::Inputs));
            }
        }
        let named = calc.optional_choice(LOSS_METHOD);
        let by_pair = |by_gauges: bool| {
            if !by_gauges {
                return calc.step(self.loss, difference(self.first_head, self.last_head));
            }
            let density = density(calc);
            calc.step(self.loss, difference(self.first_pressure, self.last_pressure) / (density * calc.g()))
        };
        match named {
            Some("by-difference") if heads + pressures == 0 => {
                calc.given(self.pressure_drop) / (density(calc) * calc.g())
            }
            Some(named) => by_pair(pressures > heads || pressures == heads && named == "by-gauges"),
            None => calc.branch(MANOMETERS, pressures > heads, by_pair),
        }
    }
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Table, Work, constant};

    use super::*;
    use crate::testing::*;

    const WORK: Work = Work::lab("test/loss", |calc| _ = TAPS.measure(calc, |_| constant(1000, "kg/m3")), Inputs::new)
        .with_tables(&[Table::list("taps", &TAPS.columns())]);

    #[test]
    fn every_instrument_shows_one_metre() {
        let new = Inputs::new;
        for inputs in [
            new().with(TAPS.first_head, "150").with(TAPS.last_head, "50").with(TAPS.loss, "7"),
            new().with(TAPS.first_pressure, "29.81").with(TAPS.last_pressure, "20"),
            new().with(TAPS.pressure_drop, "9.81"),
            new().with(TAPS.mercury_drop, "79.7"),
            new().with(TAPS.loss, "100"),
        ] {
            assert_values(&printed(&WORK, &inputs), TAPS.loss, &[1.0]);
        }
        assert_eq!(errors(&WORK, &new().with(TAPS.pressure_drop, "-2")), [("must-be-positive", "pressure_drop", None)]);
    }
}
