//! Expressions as a work writes them.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::formula::{Operation, Term};
use crate::{Formula, Function, Number, Operand, Unit, Value, journal};

thread_local! {
    /// The formulas that the expressions of this thread stand for.
    static FORMULAS: RefCell<Vec<Formula>> = const { RefCell::new(Vec::new()) };
}

/// Frees, when dropped, the expressions made since it was opened.
pub(crate) struct Scope(usize);

impl Scope {
    pub(crate) fn open() -> Scope {
        Scope(FORMULAS.with_borrow(Vec::len))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        FORMULAS.with_borrow_mut(|formulas| formulas.truncate(self.0));
    }
}

/// A value that knows its formula. It is `Copy`, so that a work reads like its book, and it lasts as long as the
/// solving of that work.
#[derive(Clone, Copy, Debug)]
pub struct Expr(usize, PhantomData<*const ()>);

/// A number of a formula, with its unit: `constant("273", "K")`, `constant("0.20", "")`.
pub fn constant(number: impl Into<Number>, unit: &str) -> Expr {
    Expr::new(Term::Constant(Value::new(number.into(), Unit::named(unit))))
}

/// The fraction `above/below` of whole numbers.
pub fn ratio(above: i32, below: i32) -> Expr {
    Expr::from(above) / below
}

/// The sum of the terms, or None if there are none.
pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    terms.into_iter().reduce(Add::add)
}

/// The arithmetic mean of the terms, or None if there are none.
pub fn mean(terms: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    let terms: Vec<Expr> = terms.into_iter().collect();
    let total = sum(terms.iter().copied())?;
    Some(if terms.len() == 1 { total } else { total / terms.len() as i32 })
}

macro_rules! functions {
    ($($name:ident $function:ident),+) => {$(
        pub fn $name(self) -> Expr {
            self.call(Function::$function)
        }
    )+};
}

impl Expr {
    pub(crate) fn new(term: Term) -> Expr {
        Expr::of(Formula::new(term))
    }

    pub(crate) fn of(formula: Formula) -> Expr {
        FORMULAS.with_borrow_mut(|formulas| {
            formulas.push(formula);
            Expr(formulas.len() - 1, PhantomData)
        })
    }

    pub(crate) fn formula(self) -> Formula {
        FORMULAS.with_borrow(|formulas| formulas[self.0].clone())
    }

    pub(crate) fn operand(self) -> Option<Operand> {
        self.formula().operand().cloned()
    }

    /// The value in SI, for a decision or a chart. NaN where it is [spoilt](Value::is_spoilt).
    pub fn si(self) -> f64 {
        journal::note_taken(self);
        FORMULAS.with_borrow(|formulas| formulas[self.0].si())
    }

    /// The value in the unit with this id.
    pub fn amount(self, unit: &str) -> f64 {
        self.si() / Unit::named(unit).factor()
    }

    /// The value as a sentence prints it: a reading or a step as it stands, anything else in SI to three figures.
    pub fn printed(self) -> Value {
        let formula = self.formula();
        match formula.term() {
            Term::Operand(Operand { value, .. }) | Term::Constant(value) => *value,
            Term::Named(_, inner) if let Term::Constant(value) = inner.term() => *value,
            _ => {
                let unit = Unit::all().find(|unit| Some(unit.dimension()) == formula.dimension());
                self.printed_in(unit.map_or("", Unit::id))
            }
        }
    }

    /// The value to three figures in the unit with this id, for a sentence.
    pub fn printed_in(self, unit: &str) -> Value {
        let value = Value::rounded(self.si(), Unit::named(unit));
        Value { number: self.formula().without_false_zeros(value.number, value.unit), ..value }
    }

    pub(crate) fn symbol(self) -> String {
        match self.formula().term() {
            Term::Operand(operand) => operand.symbol_in(operand.row),
            Term::Named(symbol, _) => symbol.clone(),
            _ => String::new(),
        }
    }

    /// Stands as `symbol` in the formula. Its terms are still written out in the substitution, as those of Σζ are.
    pub fn named(self, symbol: impl Into<String>) -> Expr {
        match self.operand() {
            Some(operand) => journal::carry(
                self,
                Expr::new(Term::Operand(Operand { symbol: symbol.into(), index: None, ..operand })),
            ),
            None => Expr::new(Term::Named(symbol.into(), self.formula())),
        }
    }

    /// The pure number that a reading or a step is in `unit`, for an empirical formula.
    pub fn number_in(self, unit: &str) -> Expr {
        Expr::new(Term::NumberIn(Unit::named(unit), self.formula()))
    }

    /// Takes the pure number that an empirical formula gives as being in `unit`.
    pub fn with_unit(self, unit: &str) -> Expr {
        Expr::new(Term::WithUnit(Unit::named(unit), self.formula()))
    }

    /// Times 100 %.
    pub fn percent(self) -> Expr {
        self * constant(100, "%")
    }

    pub fn pow(self, exponent: impl Into<Expr>) -> Expr {
        self.binary(Operation::Raise, exponent)
    }

    pub fn squared(self) -> Expr {
        self.pow(2)
    }

    pub fn cubed(self) -> Expr {
        self.pow(3)
    }

    pub fn min(self, other: impl Into<Expr>) -> Expr {
        self.binary(Operation::Min, other)
    }

    pub fn max(self, other: impl Into<Expr>) -> Expr {
        self.binary(Operation::Max, other)
    }

    pub fn call(self, function: Function) -> Expr {
        Expr::new(Term::Call(function, self.formula()))
    }

    functions!(sqrt Sqrt, cbrt Cbrt, sin Sin, cos Cos, tan Tan, atan Atan, log10 Log10, ln Ln, exp Exp, abs Abs);

    fn binary(self, operation: Operation, other: impl Into<Expr>) -> Expr {
        Expr::new(Term::Binary(operation, self.formula(), other.into().formula()))
    }
}

impl From<i32> for Expr {
    fn from(whole: i32) -> Expr {
        constant(whole, "")
    }
}

impl From<f64> for Expr {
    fn from(number: f64) -> Expr {
        constant(Number::shortest(number), "")
    }
}

impl From<Value> for Expr {
    fn from(value: Value) -> Expr {
        Expr::new(Term::Constant(value))
    }
}

impl Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        Expr::new(Term::Negated(self.formula()))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $operation:ident),+) => {$(
        impl<Other: Into<Expr>> $name<Other> for Expr {
            type Output = Expr;
            fn $method(self, other: Other) -> Expr {
                self.binary(Operation::$operation, other)
            }
        }
        operators!(@left i32, $name $method);
        operators!(@left f64, $name $method);
    )+};
    (@left $number:ty, $name:ident $method:ident) => {
        impl $name<Expr> for $number {
            type Output = Expr;
            fn $method(self, other: Expr) -> Expr {
                Expr::from(self).$method(other)
            }
        }
    };
}

operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);
