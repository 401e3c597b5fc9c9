//! Constants of a rig that a book gives a column of the runs, and that a student writes only once.

use worksheet::{Calculation, Expr, Quantity, Series};

/// The constants as the first run has them.
pub(crate) struct Rig(Vec<(Quantity, Expr)>);

impl Rig {
    /// Takes each constant from the first row of the first of the `series` that has it. One that later rows repeat is
    /// not taken, since a gap among them is then a missing reading.
    pub(crate) fn read(calc: &Calculation, series: &[Series], constants: &[Quantity]) -> Rig {
        let read = |&constant: &Quantity| {
            let repeats = |series: &Series| calc.each_row(*series, |row| row > 0 && calc.has(constant)).contains(&true);
            if series.iter().any(repeats) {
                return None;
            }
            let value = series.iter().find_map(|series| calc.in_row(*series, 0, || calc.optional(constant)))?;
            Some((constant, value.named(constant.symbol)))
        };
        Rig(constants.iter().filter_map(read).collect())
    }

    /// The value in the row at hand, or else that of the first run.
    pub(crate) fn optional(&self, calc: &Calculation, constant: Quantity) -> Option<Expr> {
        let first = || self.0.iter().find(|(known, _)| *known == constant).map(|(_, value)| *value);
        calc.optional(constant).or_else(first)
    }

    /// The absence of both is an error.
    pub(crate) fn given(&self, calc: &Calculation, constant: Quantity) -> Expr {
        self.optional(calc, constant).unwrap_or_else(|| calc.given(constant))
    }
}
