//! Water by temperature: appendices 5 and 6 of the hydraulics course.

use std::sync::LazyLock;

use worksheet::{Calculation, Csv, Expr, Number, Quantity};

/// Density in kg/m³ and vapour pressure in kPa, from 0 to 149 °C.
pub(crate) static WATER: Csv = Csv::new(include_str!("../../data/water.csv"));
/// Kinematic viscosity in cm²/s from 0 to 70 °C.
pub(crate) static VISCOSITIES: Csv = Csv::new(include_str!("../../data/viscosity.csv"));

/// The same from 70 to 100 °C.
pub(crate) static HOT_VISCOSITIES: Csv = Csv::new(include_str!("../../data/hot_water.csv"));

type Points = LazyLock<Vec<(Number, Number)>>;
static DENSITY: Points = LazyLock::new(|| WATER.pairs("temperature", "density"));
static VAPOUR_PRESSURE: Points = LazyLock::new(|| WATER.pairs("temperature", "vapour pressure"));
static VISCOSITY: Points = LazyLock::new(|| VISCOSITIES.pairs("temperature", "water"));

/// Looks up the density of water as the step `quantity`. The source is `water-table`.
pub fn density(calc: &Calculation, quantity: Quantity, temperature: Expr) -> Expr {
    calc.look_up(quantity, temperature, &DENSITY, ("degC", "kg/m3"), "water-table")
}

/// Looks up the absolute pressure of saturated water vapour. The source is `water-table`.
pub fn vapour_pressure(calc: &Calculation, quantity: Quantity, temperature: Expr) -> Expr {
    calc.look_up(quantity, temperature, &VAPOUR_PRESSURE, ("degC", "kPa"), "water-table")
}

/// Looks up the kinematic viscosity of water. The source is `viscosity-table`.
pub fn viscosity(calc: &Calculation, quantity: Quantity, temperature: Expr) -> Expr {
    calc.look_up(quantity, temperature, &VISCOSITY, ("degC", "cm2/s"), "viscosity-table")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vapour_pressure_follows_the_equation_of_wagner_and_pruss() {
        let terms = [
            (-7.85951783, 1.0),
            (1.84408259, 1.5),
            (-11.7866497, 3.0),
            (22.6807411, 3.5),
            (-15.9618719, 4.0),
            (1.80122502, 7.5),
        ];
        assert_eq!(VAPOUR_PRESSURE.len(), 150);
        for (celsius, pressure) in VAPOUR_PRESSURE.iter() {
            let reduced = (celsius.value() + 273.15) / 647.096;
            let series: f64 = terms.iter().map(|(factor, power)| factor * (1.0 - reduced).powf(*power)).sum();
            let expected = 22064.0 * (series / reduced).exp();
            assert!(
                (pressure.value() / expected - 1.0).abs() < 0.002,
                "{celsius:?} °C: {pressure:?} against {expected}"
            );
        }
    }

    #[test]
    fn density_falls_steadily_above_six_degrees() {
        for pair in DENSITY[6..].windows(2) {
            let fall = pair[0].1.value() - pair[1].1.value();
            assert!((0.0..1.35).contains(&fall), "at {:?} °C", pair[1].0);
        }
    }

    /// The table has two or three figures.
    #[test]
    fn viscosity_follows_the_formula_of_poiseuille() {
        assert_eq!(VISCOSITY.len(), 8);
        for (celsius, viscosity) in VISCOSITY.iter() {
            let expected = 0.0178 / (1.0 + 0.0337 * celsius.value() + 0.000221 * celsius.value().powi(2));
            assert!(
                (viscosity.value() / expected - 1.0).abs() < 0.05,
                "{celsius:?} °C: {viscosity:?} against {expected}"
            );
        }
    }
}
