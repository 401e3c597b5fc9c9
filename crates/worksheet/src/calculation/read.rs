//! Taking readings from the inputs, and checking them.

use super::add_once;
use crate::formula::Term;
use crate::{
    Basis, Bounds, Calculation, Cell, Content, Entry, Expr, Inputs, Number, Operand, PI, Quantity, Reading, Remark,
    Row, Solution, Value, remark,
};

impl Calculation {
    /// Whether the inputs give this quantity in the row at hand.
    pub fn has(&self, quantity: Quantity) -> bool {
        self.solution.borrow().inputs.find(quantity.id, self.row()).is_some()
    }

    /// Whether the inputs give this quantity anywhere.
    pub fn has_any(&self, quantity: Quantity) -> bool {
        self.solution.borrow().inputs.iter().any(|(id, ..)| id == quantity.id)
    }

    /// The entry of exactly this cell, which does not count as read by that.
    pub fn peek(&self, quantity: Quantity, row: Option<Row>) -> Option<Entry> {
        self.solution.borrow().inputs.get(quantity.id, row).cloned()
    }

    /// Passes over a cell that only repeats one that is read, so that no table prints it again.
    pub fn ditto(&self, quantity: Quantity, row: Row) {
        self.dittos.borrow_mut().push((quantity.id, Some(row)));
    }

    /// A reading, or a constant's default. Its absence is an error.
    pub fn given(&self, quantity: Quantity) -> Expr {
        match self.required(quantity) {
            (row, Some(Cell::Value(value))) => {
                let repeats = self.solution.borrow().repeats(quantity, row);
                self.mean_of_repeats(quantity, row, &repeats).unwrap_or_else(|| self.reading(quantity, row, value))
            }
            (row, _) => self.reading(quantity, row, self.stand_in(quantity).unwrap_or(Value::spoilt(quantity.unit()))),
        }
    }

    /// A reading that may be absent.
    pub fn optional(&self, quantity: Quantity) -> Option<Expr> {
        self.has(quantity).then(|| self.given(quantity))
    }

    /// What the student wrote for a quantity that the work computes afresh, if it is a possible value. Never an error.
    pub fn claimed(&self, quantity: Quantity) -> Option<Value> {
        let solution = self.solution.borrow();
        match checked(quantity, solution.inputs.find(quantity.id, self.row())?.1) {
            Ok(Cell::Value(value)) => Some(value),
            _ => None,
        }
    }

    /// The option that the inputs choose, or the default. Its absence is an error, and gives the first option.
    pub fn choice(&self, quantity: Quantity) -> &'static str {
        match (self.required(quantity).1, quantity.content) {
            (Some(Cell::Word(option)), _) => option,
            (_, Content::Choice(options)) => options.first().copied().unwrap_or_default(),
            _ => "",
        }
    }

    /// None where the inputs choose nothing, or give an open choice a text of their own.
    pub fn optional_choice(&self, quantity: Quantity) -> Option<&'static str> {
        let is_own_text = || matches!(self.required(quantity).1, Some(Cell::Text(_)));
        (self.has(quantity) && !is_own_text()).then(|| self.choice(quantity))
    }

    /// The user's text. Its absence is an error, and gives the empty text.
    pub fn text(&self, quantity: Quantity) -> String {
        if let Some(Cell::Text(text)) = self.required(quantity).1 { text } else { String::new() }
    }

    pub fn optional_text(&self, quantity: Quantity) -> Option<String> {
        self.has(quantity).then(|| self.text(quantity))
    }

    pub fn g(&self) -> Expr {
        self.given(self.work().gravity)
    }

    pub fn pi(&self) -> Expr {
        self.given(PI)
    }

    pub(super) fn reading(&self, quantity: Quantity, row: Option<Row>, value: Value) -> Expr {
        let (symbol, index) = (quantity.symbol.to_owned(), self.index_of(row));
        Expr::new(Term::Operand(Operand {
            quantity,
            row,
            value,
            step: None,
            symbol,
            index,
            measured: true,
            rounded: false,
        }))
    }

    /// The subscript of a row, and whether its own symbols carry it.
    pub(super) fn index_of(&self, row: Option<Row>) -> Option<(String, bool)> {
        row.map(|row| (self.solution.borrow().row_name(row), self.indexed.borrow().contains(&row.series)))
    }

    /// The row in which the quantity's cell stands, or would stand, as seen from the row at hand.
    pub(super) fn home_row(&self, quantity: Quantity) -> Option<Row> {
        let row = self.row()?;
        let solution = self.solution.borrow();
        if solution.result(quantity.id, Some(row)).is_some() {
            return Some(row);
        }
        if let Some((found, _)) = solution.inputs.find(quantity.id, Some(row)) {
            return found;
        }
        let mut tables =
            solution.work.tables.iter().filter(|table| table.series.is_some_and(|series| series.id == row.series));
        tables.any(|table| table.columns.iter().any(|column| column.quantity.id == quantity.id)).then_some(row)
    }

    /// The cell and its row. There is no cell after an error.
    fn required(&self, quantity: Quantity) -> (Option<Row>, Option<Cell>) {
        let found =
            self.solution.borrow().inputs.find(quantity.id, self.row()).map(|(row, entry)| (row, entry.clone()));
        match (found, quantity.default) {
            (Some((row, entry)), _) => (row, self.read(quantity, row, &entry, false)),
            (None, Some(default)) if quantity.is_numeric() => {
                (None, self.read(quantity, None, &Entry::Number(Number::of(default), quantity.unit()), true))
            }
            (None, Some(default)) => (None, self.read(quantity, None, &Entry::Text(default.to_owned()), true)),
            (None, None) => {
                self.error(remark("missing").about(quantity));
                (self.row(), None)
            }
        }
    }

    /// Checks an entry and notes it among the readings.
    fn read(&self, quantity: Quantity, row: Option<Row>, entry: &Entry, by_default: bool) -> Option<Cell> {
        let place = |fault: Remark| Remark { row, ..fault.about(quantity) };
        let faults = faults_beside(&self.solution.borrow().inputs, quantity, row);
        faults.iter().for_each(|fault| add_once(&mut self.errors.borrow_mut(), fault.clone()));
        if faults.iter().any(|fault| fault.arg("repeat").is_some()) {
            return None;
        }
        // The mean of whole numbers need not be whole.
        let is_mean = !self.solution.borrow().inputs.repeats(quantity.id, row).is_empty();
        let cell = match (entry, quantity.content) {
            (_, Content::Count) if is_mean => {
                let mut mean = quantity;
                mean.content = Content::Number;
                checked(mean, entry)
            }
            (Entry::Number(number, _), Content::Text) => Ok(Cell::Text(number.text(self.work().language))),
            _ => checked(quantity, entry),
        };
        let cell = cell.map_err(|error| add_once(&mut self.errors.borrow_mut(), place(error))).ok()?;
        let solution = &mut *self.solution.borrow_mut();
        if solution.reading(quantity.id, row).is_none() {
            solution.warnings.extend(unusual(quantity, &cell).map(place));
            solution.read.insert((quantity.id, row), solution.readings.len());
            solution.readings.push(Reading { quantity, row, cell: cell.clone(), by_default });
        }
        Some(cell)
    }

    /// Reads the entries that the work neither asked for nor computed afresh, so that none is lost in silence.
    pub(super) fn read_the_rest(&self) {
        let asked = self.solution.borrow().readings.len();
        self.solution.borrow_mut().asked = asked;
        let solution = self.solution.borrow();
        let faulty = |id, row| {
            self.errors.borrow().iter().any(|error| error.row == row && error.about.is_some_and(|about| about.id == id))
        };
        let rest: Vec<_> = (solution.inputs.iter())
            .filter(|(id, row, _)| solution.reading(id, *row).is_none() && solution.result(id, *row).is_none())
            .filter(|(id, row, _)| !faulty(*id, *row) && !self.dittos.borrow().contains(&(*id, *row)))
            .filter_map(|(id, row, entry)| Some((solution.work.quantity(id)?, row, entry.clone())))
            .collect();
        drop(solution);
        for (quantity, row, entry) in rest {
            self.read(quantity, row, &entry, false);
        }
    }
}

impl Solution {
    /// The repeated readings of a cell; none where it was read once.
    pub fn repeats(&self, quantity: Quantity, row: Option<Row>) -> Vec<Value> {
        let value = |entry| if let Ok(Cell::Value(value)) = checked(quantity, entry) { Some(value) } else { None };
        self.inputs.repeats(quantity.id, row).iter().filter_map(value).collect()
    }
}

/// What is wrong with the repeats of a cell, and with its stated error.
fn faults_beside(inputs: &Inputs, quantity: Quantity, row: Option<Row>) -> Vec<Remark> {
    let of_repeat = |(entry, number): (&Entry, usize)| {
        Some(Remark { row, ..checked(quantity, entry).err()?.with("repeat", number).about(quantity) })
    };
    let stated = inputs.find_error(quantity.id, row);
    let of_error = stated.and_then(|(row, stated)| Some(Remark { row, ..stated.fault(quantity)? }));
    inputs.repeats(quantity.id, row).iter().zip(1..).filter_map(of_repeat).chain(of_error).collect()
}

impl Quantity {
    /// Whether a value lies within the quantity's bounds.
    pub(crate) fn admits(self, value: Value) -> bool {
        let amount = value.si / self.unit().factor();
        match self.bounds {
            Bounds::Any => true,
            Bounds::Positive => amount > 0.0,
            Bounds::NotNegative => amount >= 0.0,
            Bounds::Between(low, high) => (low..=high).contains(&amount),
        }
    }

    /// What a work would say of this entry as it read it: that it is impossible, or unusual.
    pub fn doubt(self, entry: &Entry) -> Option<Remark> {
        checked(self, entry).map_or_else(Some, |cell| unusual(self, &cell)).map(|doubt| doubt.about(self))
    }
}

fn limit(quantity: Quantity, amount: f64) -> Value {
    Value::new(Number::shortest(amount), quantity.unit())
}

/// The value in the quantity's unit, without the noise of the conversion.
fn amount(quantity: Quantity, value: Value) -> f64 {
    if value.unit == quantity.unit() {
        value.number.value()
    } else {
        Number::shortest(value.si / quantity.unit().factor()).value()
    }
}

fn checked(quantity: Quantity, entry: &Entry) -> Result<Cell, Remark> {
    match (entry, quantity.content) {
        (Entry::Text(text), Content::Text) => Ok(Cell::Text(text.clone())),
        (Entry::Number(number, _), Content::Text) => Ok(Cell::Text(number.plain())),
        (Entry::Text(text) | Entry::Unreadable(text), Content::Choice(options)) => {
            let unknown = || remark("unknown-option").with("found", text.clone()).with("options", options.to_vec());
            let known = options.iter().find(|option| *option == text).map(|option| Cell::Word(option));
            known.or_else(|| quantity.open.then(|| Cell::Text(text.clone()))).ok_or_else(unknown)
        }
        (Entry::Number(number, _), Content::Choice(_)) => checked(quantity, &Entry::Text(number.plain())),
        (Entry::Text(text) | Entry::Unreadable(text), _) => Err(remark("unreadable").with("found", text.clone())),
        (Entry::Number(number, unit), _) => {
            let (written, own) = (Value::new(*number, *unit), quantity.unit());
            let fault = |id| remark(id).based_on(Basis::Inputs).with("value", written);
            if unit.dimension() != own.dimension() {
                return Err(fault("wrong-unit").with("example", limit(quantity, 1.0)));
            }
            // A reading whose digits would change stays in its own unit, and is converted in the substitutions.
            let value = unit.convert(*number, own).map_or(written, |number| Value::new(number, own));
            let amount = amount(quantity, value);
            match quantity.bounds {
                Bounds::Positive if amount <= 0.0 => Err(fault("must-be-positive")),
                Bounds::NotNegative if amount < 0.0 => Err(fault("must-not-be-negative")),
                Bounds::Between(low, high) if !(low..=high).contains(&amount) => {
                    Err(fault("must-be-between").with("low", limit(quantity, low)).with("high", limit(quantity, high)))
                }
                _ if quantity.content == Content::Count && amount.fract() != 0.0 => Err(fault("must-be-whole")),
                _ => Ok(Cell::Value(value)),
            }
        }
    }
}

/// A warning for a value outside its usual range, with the unit in which it would be usual.
fn unusual(quantity: Quantity, cell: &Cell) -> Option<Remark> {
    let (Cell::Value(value), Some((low, high))) = (cell, quantity.usual) else { return None };
    if (low..=high).contains(&amount(quantity, *value)) {
        return None;
    }
    let others = crate::Unit::all().filter(|unit| unit.is_like(value.unit)).map(|unit| Value::new(value.number, unit));
    // The nearest decimal kin is the likeliest: a bar for a megapascal, not a pascal.
    let distance = |other: &Value| other.unit.power_to(value.unit).map_or(i32::MAX, i32::abs);
    let meant = others.filter(|other| (low..=high).contains(&amount(quantity, *other))).min_by_key(distance);
    let warning = meant.map_or(remark("unusual"), |meant| remark("unusual-unit").with("meant", meant));
    let warning = warning.based_on(Basis::Inputs);
    Some(warning.with("value", *value).with("low", limit(quantity, low)).with("high", limit(quantity, high)))
}
