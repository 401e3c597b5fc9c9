//! The density and thermal expansion of liquids: appendices 2 and 4 of the hydraulics course, and 2 of `drives`.
//!
//! Each function makes the step `quantity`, which the inputs may replace; only where they do not is `liquid` read.

use worksheet::{Basis, Calculation, Csv, Expr, Quantity, remark};

pub(crate) static TABLE: Csv = Csv::new(include_str!("../../data/liquids.csv"));

/// The liquids whose density the books give.
pub(crate) const WEIGHED: [&str; 16] = [
    "water",
    "glycerine",
    "glycerine-85",
    "glycerine-70",
    "glycerine-55",
    "glycerine-40",
    "glycerine-25",
    "glycerine-10",
    "kerosene",
    "alcohol",
    "mercury",
    "crude-oil",
    "petrol",
    "diesel",
    "motor-oil",
    "milk",
];

/// The liquids whose expansion the book gives, and motor oil, which takes that of mineral oil.
pub(crate) const EXPANDING: [&str; 10] = [
    "water",
    "glycerine",
    "kerosene",
    "alcohol",
    "mercury",
    "crude-oil",
    "petrol",
    "motor-oil",
    "mineral-oil",
    "turpentine",
];

/// The liquid that the inputs name. One that the table lacks is an error here, where its property is wanted.
fn listed(calc: &Calculation, liquid: Quantity, options: &[&'static str]) -> &'static str {
    if calc.has(liquid) && calc.optional_choice(liquid).is_none() {
        let unknown = remark("unknown-option").with("found", calc.text(liquid)).with("options", options.to_vec());
        calc.error(unknown.about(liquid));
    }
    calc.choice(liquid)
}

/// The density in kg/m³ of one of [`WEIGHED`] by the hydraulics course; of a range, the middle.
pub(crate) fn density(calc: &Calculation, quantity: Quantity, liquid: Quantity) -> Expr {
    density_between(calc, quantity, liquid, ["low", "high"])
}

/// As [`density`], by the table of `drives`, which is for 20 °C.
pub(crate) fn density_at_20(calc: &Calculation, quantity: Quantity, liquid: Quantity) -> Expr {
    density_between(calc, quantity, liquid, ["low at 20", "high at 20"])
}

/// In kg/m³ at about 20 °C, for made-up readings; none for a liquid that is not one of [`WEIGHED`].
pub(crate) fn usual_density(liquid: &str) -> Option<f64> {
    WEIGHED.contains(&liquid).then(|| TABLE.row(liquid).number("low at 20").value())
}

fn density_between(calc: &Calculation, quantity: Quantity, liquid: Quantity, columns: [&str; 2]) -> Expr {
    calc.replaced(quantity).unwrap_or_else(|| {
        let liquid = listed(calc, liquid, &WEIGHED);
        let [low, high] = columns.map(|column| TABLE.row(liquid).number(column));
        calc.middle(quantity, low, high, remark("density-table").with("liquid", liquid))
    })
}

/// The coefficient of thermal expansion in 1/K of one of [`EXPANDING`], at 20 °C and atmospheric pressure.
pub(crate) fn expansion(calc: &Calculation, quantity: Quantity, liquid: Quantity) -> Expr {
    calc.replaced(quantity).unwrap_or_else(|| {
        let liquid = listed(calc, liquid, &EXPANDING);
        let taken = if liquid == "motor-oil" { "mineral-oil" } else { liquid };
        calc.take(quantity, TABLE.row(taken).number("expansion"), remark("expansion-table").with("liquid", liquid))
    })
}

/// The bulk modulus of water, for a `quantity` in MPa: appendix 3.
pub(crate) fn water_modulus(calc: &Calculation, quantity: Quantity) -> Expr {
    calc.take(quantity, 2060, remark("modulus-table").based_on(Basis::Constant))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_books_give_like_densities() {
        for liquid in WEIGHED {
            let [low, high, other_low, other_high] =
                ["low", "high", "low at 20", "high at 20"].map(|column| TABLE.row(liquid).number(column).value());
            assert!(low <= high && other_low <= other_high, "{liquid}");
            assert!(((low + high) / (other_low + other_high) - 1.0).abs() < 0.08, "{liquid}");
        }
    }

    #[test]
    fn expansion_is_of_the_order_usual_for_liquids() {
        for liquid in EXPANDING.into_iter().filter(|liquid| *liquid != "motor-oil") {
            assert!((1e-4..2e-3).contains(&TABLE.row(liquid).number("expansion").value()), "{liquid}");
        }
    }
}
