//! The mean of a reading that was taken several times within one run.

use crate::{Block, Calculation, Cell, Expr, Number, Origin, Quantity, Row, Value, mean};

impl Calculation {
    /// The step that averages a cell's repeats. It is made once, in the cell's own row, however often the cell is read.
    pub(super) fn mean_of_repeats(&self, quantity: Quantity, row: Option<Row>, repeats: &[Value]) -> Option<Expr> {
        if let Some(known) = self.means.borrow().get(&(quantity.id, row)) {
            return Some(*known);
        }
        let numbered = |(value, number): (&Value, usize)| {
            self.reading(quantity, row, *value).named(crate::symbol::indexed(quantity.symbol, &number.to_string()))
        };
        let formula = mean(repeats.iter().zip(1..).map(numbered))?.formula();
        let (unit, amount) = (quantity.unit(), formula.si() / quantity.unit().factor());
        // The mean ends no earlier than its readings do.
        let places = repeats.iter().filter_map(|repeat| Some(repeat.number.place() + repeat.unit.power_to(unit)?));
        let significant = Number::significant(amount, self.digits(quantity));
        let finer = places.min().filter(|place| *place < significant.place());
        let number = finer.map_or(significant, |place| Number::to_place(amount, place));
        let is_exact = Number::shortest(amount).trimmed() == number.trimmed();

        let outer = self.row.replace(row);
        let enter = |entered| (outer != row).then(|| self.push(Block::Row(entered)));
        enter(row);
        let step = self.record(quantity, None, number, formula.clone(), Origin::Computed(formula), is_exact);
        self.row.set(outer);
        enter(outer);

        let solution = &mut *self.solution.borrow_mut();
        if let Some(&index) = solution.read.get(&(quantity.id, row)) {
            solution.readings[index].cell = Cell::Value(solution.steps[solution.steps.len() - 1].value);
        }
        self.means.borrow_mut().insert((quantity.id, row), step);
        Some(step)
    }
}

impl crate::Solution {
    /// Whether a step is the mean of a reading's repeats.
    pub fn is_mean(&self, step: &crate::Step) -> bool {
        let is_repeat = |operand: &&crate::Operand| operand.step.is_none() && operand.quantity.id == step.quantity.id;
        !self.inputs.repeats(step.quantity.id, step.row).is_empty()
            && step.formula().is_some_and(|formula| formula.operands().iter().all(is_repeat))
    }
}
