//! Lab 1.7, and 1.4 of `drives`: the loss of head along a pipe (a) and in a fitting (b).

pub(in crate::works) mod friction;
mod friction_summary;
pub(in crate::works) mod local;

use worksheet::{Calculation, Expr, Quantity};

use super::common::{DENSITY, TEMPERATURE};
use crate::laws::water;

const PIPE_NUMBER: Quantity = Quantity::text("pipe_number");
const HEAD: Quantity = Quantity::new("potential_head", "H_п", "cm").usually(-100.0, 1000.0);
const PRESSURE: Quantity = Quantity::new("pressure", "p_м", "kPa").usually(-100.0, 1600.0);
const DEVIATION: Quantity = Quantity::new("deviation", "δ", "%").comparison();

/// The two courses that set this lab.
#[derive(Clone, Copy, PartialEq)]
enum Book {
    Hydraulics,
    Drives,
}

impl Book {
    /// The density that turns a manometer's reading into a head: at the temperature where the book has a table for
    /// that and the sheet gives it, and at 20 °C otherwise.
    fn density(self, calc: &Calculation) -> Expr {
        match (self, calc.optional(TEMPERATURE)) {
            (Book::Hydraulics, Some(temperature)) => water::density(calc, DENSITY, temperature),
            (Book::Hydraulics, None) => calc.take(DENSITY, "998.3", "room-water"),
            (Book::Drives, _) => calc.take(DENSITY, "998.2", "room-water"),
        }
    }
}
