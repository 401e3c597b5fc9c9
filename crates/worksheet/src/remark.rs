//! Sentences by id. The words stand in the templates.

use crate::{Expr, Quantity, Row, Value};

/// A note, a finding, a label, a warning or an error, with the values that its sentence names.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub id: &'static str,
    pub row: Option<Row>,
    /// With `row`, the cell that an error or a warning points to.
    pub about: Option<Quantity>,
    pub args: Vec<(&'static str, Arg)>,
    pub basis: Basis,
    /// The names of the arguments that are limits of a book or a table, and so give no answer away.
    pub limits: Vec<&'static str>,
}

/// What a remark rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// It may quote what was computed, or tell how results compare.
    Calculation,
    /// The inputs alone: it gives no answer away. As the source of a step, the value is a reading as it stands.
    Inputs,
    /// As a source: the calibration curve of the rig's own instrument.
    Calibration,
    /// As a source: one number whatever the data, which no table holds.
    Constant,
    /// As a source: the value is so by agreement, as that of a datum or of a run with no flow.
    Convention,
}

pub fn remark(id: &'static str) -> Remark {
    Remark { id, row: None, about: None, args: Vec::new(), basis: Basis::Calculation, limits: Vec::new() }
}

impl Remark {
    pub fn with(mut self, name: &'static str, arg: impl Into<Arg>) -> Remark {
        self.args.push((name, arg.into()));
        self
    }

    /// As [`Remark::with`], for a limit that anyone may know, such as the end of a table.
    pub fn with_limit(mut self, name: &'static str, arg: impl Into<Arg>) -> Remark {
        self.limits.push(name);
        self.with(name, arg)
    }

    pub fn based_on(self, basis: Basis) -> Remark {
        Remark { basis, ..self }
    }

    /// Points to the cell of a quantity in the row at hand.
    pub fn about(self, quantity: Quantity) -> Remark {
        Remark { about: Some(quantity), ..self }
    }

    /// Points to the cell that a reading or a step stands in.
    pub fn at(self, value: Expr) -> Remark {
        match value.operand() {
            Some(operand) => Remark { about: Some(operand.quantity), row: operand.row, ..self },
            None => self,
        }
    }

    pub fn in_row(self, row: Row) -> Remark {
        Remark { row: Some(row), ..self }
    }

    pub fn arg(&self, name: &str) -> Option<&Arg> {
        self.args.iter().find(|(known, _)| *known == name).map(|(_, arg)| arg)
    }
}

impl From<&'static str> for Remark {
    fn from(id: &'static str) -> Remark {
        remark(id)
    }
}

/// A value for a sentence or a drawing.
#[derive(Clone, Debug, PartialEq)]
pub enum Arg {
    /// A printed value and its symbol, which may be empty. From an [`Expr`] or a [`Value`].
    Value(Value, String),
    /// A value that the reader is not to see, by its symbol.
    Withheld(String),
    /// A bare number, for a count or a coordinate.
    Number(f64),
    /// Text that is printed as it is. From a `String`.
    Text(String),
    /// The id of an option, which is printed in words. From a `&'static str`.
    Word(&'static str),
    /// A quantity's symbol, or its name where it has none.
    Quantity(Quantity),
    Flag(bool),
    List(Vec<Arg>),
    /// Named values. From a [`Remark`], whose id becomes the field `id`.
    Record(Remark),
}

macro_rules! arguments {
    ($($kind:ty => $make:expr),+ $(,)?) => {$(
        impl From<$kind> for Arg {
            fn from(value: $kind) -> Arg {
                $make(value)
            }
        }
    )+};
}

arguments! {
    Expr => |value: Expr| Arg::Value(value.printed(), value.symbol()),
    Value => |value| Arg::Value(value, String::new()),
    f64 => Arg::Number,
    usize => |count| Arg::Number(count as f64),
    String => Arg::Text,
    &'static str => Arg::Word,
    Quantity => Arg::Quantity,
    bool => Arg::Flag,
    Remark => Arg::Record,
}

impl<T: Into<Arg>> From<Vec<T>> for Arg {
    fn from(items: Vec<T>) -> Arg {
        Arg::List(items.into_iter().map(Into::into).collect())
    }
}

/// Nothing is a false flag, so that a template can ask `{% if value %}`.
impl<T: Into<Arg>> From<Option<T>> for Arg {
    fn from(item: Option<T>) -> Arg {
        item.map_or(Arg::Flag(false), Into::into)
    }
}
