//! Computing a step, and rounding it.

use super::journal::{self, Made};
use crate::formula::Term;
use crate::{
    Block, Calculation, Cell, Content, Expr, Formula, Number, Operand, Origin, Quantity, Remark, Rounding, Step, Unit,
    Value, remark,
};

/// Beyond these sizes in SI a result comes from no real reading.
const SIZES: std::ops::Range<f64> = 1e-60..1e60;

impl Calculation {
    /// Computes a quantity, prints the line, and gives the value that later steps take.
    pub fn step(&self, quantity: Quantity, formula: Expr) -> Expr {
        self.compute(quantity, None, formula)
    }

    /// A step under a symbol made for it, such as `h_{2–3}`.
    pub fn step_as(&self, quantity: Quantity, symbol: impl Into<String>, formula: Expr) -> Expr {
        self.compute(quantity, Some(symbol.into()), formula)
    }

    fn compute(&self, quantity: Quantity, symbol: Option<String>, formula: Expr) -> Expr {
        let formula = formula.formula();
        let unit = quantity.unit();
        if formula.dimension() != Some(unit.dimension()) {
            self.break_down(remark("dimension-mismatch"), quantity);
        }
        let si = formula.si();
        let amount = si / unit.factor();
        let whole = (quantity.content == Content::Count && Number::shortest(amount).place() >= 0).then_some(0);
        // A sum with more digits than a float holds is rounded like any result.
        let place = whole
            .or_else(|| place_of_readings(&formula, unit))
            .filter(|place| Number::to_place(amount, *place).digits() < 12);
        let number = match place {
            Some(place) => Number::to_place(amount, place),
            None => Number::significant(amount, self.digits(quantity)),
        };
        if !quantity.comparison && self.solution.borrow().rounding == Rounding::Printed {
            self.needed.borrow_mut().note(&formula, Value::new(number, unit), self.granted.of(quantity) > 0);
        }
        let number = formula.without_false_zeros(number, unit);
        self.record(quantity, symbol, number, formula.clone(), Origin::Computed(formula), place.is_some())
    }

    pub(super) fn digits(&self, quantity: Quantity) -> u32 {
        quantity.digits.max(crate::DIGITS + self.granted.of(quantity))
    }

    fn break_down(&self, fault: Remark, quantity: Quantity) {
        let fault = Remark { row: self.row(), ..fault.about(quantity) };
        self.breakdown.borrow_mut().get_or_insert(fault);
    }

    /// Adds a step whose value in full is that of `unrounded` and whose printed number is `number`.
    pub(super) fn record(
        &self,
        quantity: Quantity,
        symbol: Option<String>,
        number: Number,
        unrounded: Formula,
        origin: Origin,
        measured: bool,
    ) -> Expr {
        let (si, mut value) = (unrounded.si(), Value::new(number, quantity.unit()));
        let rounded = (value.si - si).abs() > si.abs() * 1e-12;
        if si != 0.0 && !SIZES.contains(&si.abs()) {
            self.break_down(remark("cannot-compute"), quantity);
            value.si = f64::NAN;
        } else if rounded && self.solution.borrow().rounding == Rounding::Exact {
            value.si = si;
        }
        let row = self.row();
        let taken = self.mistakes.get(&(quantity.id, row)).map_or(value, |&si| Value { si, ..value });
        let index = if symbol.is_some() { None } else { self.index_of(row) };
        let symbol = symbol.unwrap_or_else(|| quantity.symbol.to_owned());
        let solution = &mut *self.solution.borrow_mut();
        let operand =
            Operand { quantity, row, value: taken, step: Some(solution.steps.len()), symbol, index, measured, rounded };
        journal::note_step(
            (quantity.id, row),
            Made { digits: self.digits(quantity), own_digits: None, readings: solution.readings.len() },
        );
        solution.blocks.push(Block::Step(solution.steps.len()));
        solution.steps.push(Step { quantity, row, symbol: operand.symbol_in(row), value, origin, unrounded, measured });
        solution.results.insert((quantity.id, row), Cell::Value(value));
        Expr::new(Term::Operand(operand))
    }
}

/// The finest last place, in `unit`, among the terms of a sum of readings. None for any other formula.
fn place_of_readings(formula: &Formula, unit: Unit) -> Option<i32> {
    let place = |term: &Formula| match term.term() {
        Term::Operand(Operand { value, measured: true, .. }) | Term::Constant(value) => {
            Some(value.number.place() + value.unit.power_to(unit)?)
        }
        _ => None,
    };
    formula.addends().into_iter().map(place).try_fold(i32::MAX, |finest, place| Some(finest.min(place?)))
}
