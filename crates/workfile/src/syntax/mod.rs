//! Symbols, units and formulas, as a teacher types them.

mod parser;
pub(crate) mod print;
pub(crate) mod symbol;
pub(crate) mod unit;

use worksheet::{Number, Unit};

pub(crate) use parser::{parse, value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

/// A formula or a condition, whose names are not yet resolved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Syntax {
    Number(Number, Option<Unit>),
    Name(String),
    /// In quotes.
    Text(String),
    Negated(Box<Syntax>),
    Binary(Operator, Box<Syntax>, Box<Syntax>),
    Call(String, Vec<Syntax>),
    /// A unit after something other than a number.
    InUnit(Box<Syntax>, Unit),
    /// Such as `a < b ≤ c`.
    Chain(Box<Syntax>, Vec<(Comparison, Syntax)>),
    Not(Box<Syntax>),
    And(Box<Syntax>, Box<Syntax>),
    Or(Box<Syntax>, Box<Syntax>),
}

impl Syntax {
    pub(crate) fn parts(&self) -> Vec<&Syntax> {
        match self {
            Syntax::Number(..) | Syntax::Name(_) | Syntax::Text(_) => Vec::new(),
            Syntax::Negated(inner) | Syntax::InUnit(inner, _) | Syntax::Not(inner) => vec![inner],
            Syntax::Binary(_, left, right) | Syntax::And(left, right) | Syntax::Or(left, right) => vec![left, right],
            Syntax::Call(_, arguments) => arguments.iter().collect(),
            Syntax::Chain(first, rest) => [&**first].into_iter().chain(rest.iter().map(|(_, next)| next)).collect(),
        }
    }

    pub(crate) fn names(&self) -> Vec<&str> {
        match self {
            Syntax::Name(name) => vec![name],
            _ => self.parts().into_iter().flat_map(Syntax::names).collect(),
        }
    }
}
