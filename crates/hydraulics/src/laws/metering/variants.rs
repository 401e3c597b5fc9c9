//! The meter of a work that differs from the usual: one with a run behind a shut valve, or with no use for a weir.

use worksheet::{Basis, Bounds, Calculation, Column, Expr, Quantity, remark};

use super::*;

impl Meter {
    /// As [`Meter::columns`], where each instrument may show that nothing flows.
    pub(crate) const fn columns_with_stop(self) -> [Column; 18] {
        let (mut columns, mut index) = (self.columns(), 0);
        while index < columns.len() {
            let quantity = &mut columns[index].quantity;
            if matches!(quantity.bounds, Bounds::Positive) {
                *quantity = quantity.not_negative();
                if let Some((_, most)) = quantity.usual {
                    *quantity = quantity.usually(0.0, most);
                }
            }
            index += 1;
        }
        columns
    }

    /// As [`Meter::columns`], for oil, or for a work with a weir of its own.
    pub(crate) const fn columns_without_weir(self) -> [Column; 16] {
        let [others @ .., _, _] = self.columns();
        others
    }

    /// Whether the instrument of the row at hand shows that nothing flows; None if it has no reading of any.
    pub(crate) fn shows_no_flow(self, calc: &Calculation) -> Option<bool> {
        let read = |quantity: Quantity| calc.optional(calc.work().quantity(quantity.id)?).map(Expr::si);
        let pairs = [
            (COUNTER_START, COUNTER_END),
            (TANK_START, TANK_END),
            (self.tare, self.gross),
            (self.upper_level, self.lower_level),
            (CREST, SURFACE),
        ];
        let alone = [self.tank_rise, self.volume, self.net, READING, FLOAT, PRESSURE_DROP, self.level_drop, WEIR_HEAD];
        // A value that the work computes may be the student's own, so it is only looked at.
        let claimed = |quantity: Quantity| Some(calc.claimed(calc.work().quantity(quantity.id)?)?.si == 0.0);
        let by_pair = pairs.into_iter().find_map(|(first, last)| Some(read(last)? == read(first)?));
        by_pair.or_else(|| alone.into_iter().chain([self.flow]).find_map(claimed))
    }

    /// As [`Meter::measure`], in a table made with [`Meter::columns_with_stop`]. `source` says why there is no flow.
    pub(crate) fn measure_or_stop(self, calc: &Calculation, is_shut: bool, source: &'static str) -> Expr {
        if self.shows_no_flow(calc).unwrap_or(is_shut) {
            return calc.accept(self.flow, 0, remark(source).based_on(Basis::Convention));
        }
        if let Some(time) = calc.optional(self.time).filter(|time| time.si() == 0.0) {
            calc.error(remark("must-be-positive").with("value", time).at(time));
        }
        self.measure(calc)
    }

    /// Whether the row at hand has no reading but the flow itself, so that a book which reads the flow needs no step.
    pub(crate) fn is_direct(self, calc: &Calculation) -> bool {
        self.way(calc) == "by-record"
    }
}

/// The constants of the instruments, for a work that has a measuring tank of its own.
pub(crate) const RIG_WITHOUT_TANK: [Column; 7] = {
    let [method, _, inlet, throat, factor, crest, width, weir] = RIG_COLUMNS;
    [method, inlet, throat, factor, crest, width, weir]
};
/// The same beside [`Meter::columns_without_weir`].
pub(crate) const RIG_WITHOUT_WEIR: [Column; 5] = {
    let [others @ .., _, _, _] = RIG_COLUMNS;
    others
};
