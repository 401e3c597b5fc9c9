//! The condition under which a method takes one of its alternatives.

use std::ops::Not;

use crate::{Expr, Formula};

#[derive(Clone, Debug)]
pub enum Condition {
    Less(Formula, Formula),
    AtMost(Formula, Formula),
    Equal(Formula, Formula),
    Not(Box<Condition>),
    Both(Box<Condition>, Box<Condition>),
    /// It compares no numbers: a reading is there or not, a catalogue has this curve or that. From a `bool`.
    Fact(bool),
}

impl Condition {
    pub fn and(self, other: impl Into<Condition>) -> Condition {
        Condition::Both(Box::new(self), Box::new(other.into()))
    }

    pub fn or(self, other: Condition) -> Condition {
        !(!self).and(!other)
    }

    /// A method that asks this goes by the answer, and its [journal](crate::journal) says so.
    pub fn holds(&self) -> bool {
        crate::journal::rests_on(|| self.clone());
        self.is_met()
    }

    /// As [`Condition::holds`], where no step depends on the answer.
    pub fn is_met(&self) -> bool {
        self.holds_with(&Formula::si)
    }

    pub(crate) fn holds_with(&self, value: &dyn Fn(&Formula) -> f64) -> bool {
        match self {
            Condition::Less(left, right) => value(left) < value(right),
            Condition::AtMost(left, right) => value(left) <= value(right),
            Condition::Equal(left, right) => value(left) == value(right),
            Condition::Not(inner) => !inner.holds_with(value),
            Condition::Both(first, second) => first.holds_with(value) && second.holds_with(value),
            Condition::Fact(holds) => *holds,
        }
    }
}

impl From<bool> for Condition {
    fn from(holds: bool) -> Condition {
        Condition::Fact(holds)
    }
}

impl Not for Condition {
    type Output = Condition;
    fn not(self) -> Condition {
        Condition::Not(Box::new(self))
    }
}

/// Values are compared in SI.
impl Expr {
    pub fn below(self, other: impl Into<Expr>) -> Condition {
        Condition::Less(self.formula(), other.into().formula())
    }

    pub fn above(self, other: impl Into<Expr>) -> Condition {
        other.into().below(self)
    }

    pub fn at_most(self, other: impl Into<Expr>) -> Condition {
        Condition::AtMost(self.formula(), other.into().formula())
    }

    pub fn at_least(self, other: impl Into<Expr>) -> Condition {
        other.into().at_most(self)
    }

    pub fn equals(self, other: impl Into<Expr>) -> Condition {
        Condition::Equal(self.formula(), other.into().formula())
    }
}
