//! Constants of a rig that a book gives a column of the runs, and that a student writes only once.

use worksheet::{Expr, Quantity, Series, Sheet};

/// The constants as the first run has them.
pub(crate) struct Rig(Vec<(Quantity, Expr)>);

impl Rig {
    /// Takes each constant from the first row of the first of the `series` that has it. One that later rows repeat is
    /// not taken, since a gap among them is then a missing reading.
    pub(crate) fn read(sheet: &Sheet, series: &[Series], constants: &[Quantity]) -> Rig {
        let read = |&constant: &Quantity| {
            let repeats =
                |series: &Series| sheet.each_row(*series, |row| row > 0 && sheet.has(constant)).contains(&true);
            if series.iter().any(repeats) {
                return None;
            }
            let value = series.iter().find_map(|series| sheet.in_row(*series, 0, || sheet.optional(constant)))?;
            Some((constant, value.named(constant.symbol)))
        };
        Rig(constants.iter().filter_map(read).collect())
    }

    /// The value in the row at hand, or else that of the first run.
    pub(crate) fn optional(&self, sheet: &Sheet, constant: Quantity) -> Option<Expr> {
        let first = || self.0.iter().find(|(known, _)| *known == constant).map(|(_, value)| *value);
        sheet.optional(constant).or_else(first)
    }

    /// The absence of both is an error.
    pub(crate) fn given(&self, sheet: &Sheet, constant: Quantity) -> Expr {
        self.optional(sheet, constant).unwrap_or_else(|| sheet.given(constant))
    }
}
