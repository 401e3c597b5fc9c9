//! Results as tables and conclusions state them: without the spare digits of the calculation, and with no figure that
//! their terms lack.

use std::collections::HashMap;

use crate::formula::Term;
use crate::{Arg, Cell, Formula, Function, Number, Operand, Remark, Solution, Step, Unit, Value};

/// The numbers of a solution that carry spare digits, each with its unit's id, and what is stated for each.
pub struct Stated(HashMap<(Number, &'static str), Number>);

impl Solution {
    pub fn stated(&self) -> Stated {
        let key = |value: Value| (value.number, value.unit.id());
        let mut spare: HashMap<_, _> =
            self.steps.iter().filter_map(|step| Some((key(step.value), self.shortened(step)?))).collect();
        // A reading keeps its digits, even where a result happens to have the same.
        for reading in &self.readings {
            if let Cell::Value(value) = reading.cell {
                spare.remove(&key(value));
            }
        }
        Stated(spare)
    }

    /// A step's number without its spare digits, if it has any.
    fn shortened(&self, step: &Step) -> Option<Number> {
        let (number, digits) = (step.value.number, step.quantity.stated_digits);
        let is_rounded = step.formula().is_some() && !step.measured && !self.is_mean(step);
        (is_rounded && number.digits() > digits).then(|| Number::significant(number.value(), digits))
    }
}

impl Stated {
    /// Whether no step has a spare digit.
    pub fn is_as_calculated(&self) -> bool {
        self.0.is_empty()
    }

    /// Its `si` stays, so that a sentence compares what the calculation did.
    pub fn value(&self, value: Value) -> Value {
        Value { number: self.0.get(&(value.number, value.unit.id())).copied().unwrap_or(value.number), ..value }
    }

    pub fn cell(&self, cell: &Cell) -> Cell {
        if let Cell::Value(value) = cell { Cell::Value(self.value(*value)) } else { cell.clone() }
    }

    pub fn remark(&self, remark: &Remark) -> Remark {
        Remark { args: remark.args.iter().map(|(name, arg)| (*name, self.arg(arg))).collect(), ..remark.clone() }
    }

    fn arg(&self, arg: &Arg) -> Arg {
        match arg {
            Arg::Value(value, symbol) => Arg::Value(self.value(*value), symbol.clone()),
            Arg::List(items) => Arg::List(items.iter().map(|item| self.arg(item)).collect()),
            Arg::Record(record) => Arg::Record(self.remark(record)),
            other => other.clone(),
        }
    }
}

impl Formula {
    /// Its result in `unit`. A sum shows no zeros in places that none of its terms has: 39,73 − 39,6 is 0,13.
    pub(crate) fn without_false_zeros(&self, number: Number, unit: Unit) -> Number {
        let place = |term: &Formula| match term.term() {
            Term::Operand(Operand { value, .. }) | Term::Constant(value) => {
                Some(value.number.place() + value.unit.power_to(unit)?)
            }
            _ => None,
        };
        let terms = if let Term::Call(Function::Abs, inner) = self.term() { inner.addends() } else { self.addends() };
        // A zero in a smaller unit says nothing of the sum's places.
        let counts = |term: &&&Formula| term.si() != 0.0 || term.operand().is_none_or(|zero| zero.value.unit == unit);
        let places: Option<Vec<i32>> = terms.iter().filter(counts).map(|term| place(term)).collect();
        let finest = places.filter(|_| terms.len() > 1).and_then(|places| places.into_iter().min());
        let short =
            finest.filter(|finest| *finest > number.place()).map(|finest| Number::to_place(number.value(), finest));
        short.filter(|short| short.value() == number.value()).unwrap_or(number)
    }
}
