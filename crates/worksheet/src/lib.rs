//! Calculations that print themselves.
//!
//! A [`Work`] solves its [`Inputs`] in a [`Calculation`], one [`Expr`] a step. The same expression gives the value, the
//! formula and the substitution, so the [`Solution`] cannot print what it did not compute.
//!
//! This crate is a part of the `hydrolab` program, not a library for other programs: see that crate's README for
//! what stays stable. An item is `pub` only where another crate of the workspace needs it.

#![doc(hidden)]

mod arithmetic;
mod calculation;
mod calculator;
mod chart;
mod condition;
mod conversion;
mod csv;
mod derivation;
mod dimension;
mod edition;
mod expr;
mod formula;
mod inputs;
mod language;
pub mod latin;
pub mod layout;
mod line;
mod locale;
mod math;
mod number;
mod quantity;
mod remark;
mod search;
mod slips;
mod solution;
mod stated;
pub mod symbol;
mod table;
mod uncertainty;
mod unit;
mod value;
mod variant;
mod work;

pub use self::csv::{Csv, Record};
pub use calculation::{Calculation, Case, Decision, Mistakes, Question, journal};
pub use chart::{Axis, Chart, Mark, Point, Station, Trace};
pub use condition::Condition;
pub use derivation::{Alternative, Derivation, Points, extended, numerical, piecewise};
pub use dimension::Dimension;
pub use edition::{Edition, Glossary};
pub use expr::{Expr, constant, mean, ratio, sum};
pub use formula::{Formula, Function, Operand, Operation, Term};
pub use inputs::{Entry, Inputs};
pub use language::Language;
pub use locale::Locale;
pub use math::{Math, Sign};
pub use number::Number;
pub use quantity::{Bounds, Content, Meaning, Quantity};
pub use remark::{Arg, Basis, Remark, remark};
pub use search::{Relation, root, root_near};
pub use solution::{Block, Cell, Origin, Reading, Solution, Step};
pub use stated::Stated;
pub use symbol::{Level, Span};
pub use table::{Column, MOST_ROWS, Role, Row, Series, Table};
pub use uncertainty::{Contribution, Errors, Estimate, ReadingError, Scatter, StatedError, Working, rounded_error};
pub use unit::Unit;
pub use value::Value;
pub use variant::{Parameter, Variant, Variants};
pub use work::{Definition, GRAVITY, Kind, PI, Rounding, Work};

/// The significant figures of a result.
pub const DIGITS: u32 = 3;
