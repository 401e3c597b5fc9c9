//! A formula as it is laid out on the page, in no typesetter's language.

mod notation;

use crate::formula::{Operation, Term};
use crate::{Formula, Function, Language, Locale, Number, Operand, Unit, Value, symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
    /// A minus with nothing before it.
    Negative,
    Times,
    /// A product with no dot, as in 2g.
    Beside,
    /// A division on one line, as in an exponent.
    Slash,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    /// In the notation of [`crate::symbol`].
    Symbol(String),
    Value(Number, Unit),
    /// The unit of the bracket before it.
    Unit(Unit),
    Sign(Sign),
    /// Terms with the signs between them.
    Row(Vec<Math>),
    Brackets(Box<Math>),
    Fraction(Box<Math>, Box<Math>),
    Power(Box<Math>, Box<Math>),
    Call(Function, Box<Math>),
    /// `min` or `max`.
    Extreme(&'static str, Vec<Math>),
    /// The sign of a sum over the factors that follow it, with its index and that index's first and last value.
    Sum(Option<Box<[Math; 3]>>),
}

/// How the leaves of a formula are printed.
pub(crate) trait Leaves {
    fn operand(&self, operand: &Operand) -> Math;
    fn constant(&self, value: Value) -> Math;
    /// None to print what stands under the node.
    fn named(&self, symbol: &str) -> Option<Math>;
    fn number_in(&self, value: Value, unit: Unit) -> Option<Math>;
    /// What follows the bracket of an empirical formula.
    fn unit_after(&self, unit: Unit) -> Vec<Math>;
}

impl Math {
    pub(crate) fn of(formula: &Formula, leaves: &dyn Leaves) -> Math {
        let part = |inner: &Formula| Math::of(inner, leaves);
        match formula.term() {
            Term::Operand(operand) => leaves.operand(operand),
            Term::Constant(value) => leaves.constant(*value),
            Term::Named(symbol, inner) => leaves.named(symbol).unwrap_or_else(|| part(inner)),
            Term::NumberIn(unit, inner) => {
                let bare = inner.operand().and_then(|operand| leaves.number_in(operand.value, *unit));
                bare.unwrap_or_else(|| part(inner))
            }
            Term::WithUnit(unit, inner) => match leaves.unit_after(*unit) {
                after if after.is_empty() => part(inner),
                after => Math::Row([part(inner).factor().into_items(), after].concat()),
            },
            Term::Negated(inner) => {
                Math::Row([vec![Math::Sign(Sign::Negative)], part(inner).factor().into_items()].concat())
            }
            Term::Call(function, inner) => Math::Call(*function, Box::new(part(inner))),
            Term::Binary(operation, left, right) => Math::binary(*operation, part(left), part(right)),
        }
    }

    /// Its symbols and numbers, from left to right.
    pub fn leaves(&self) -> Vec<&Math> {
        match self {
            Math::Symbol(_) | Math::Value(..) => vec![self],
            Math::Unit(_) | Math::Sign(_) | Math::Sum(_) => Vec::new(),
            Math::Row(items) | Math::Extreme(_, items) => items.iter().flat_map(Math::leaves).collect(),
            Math::Brackets(inner) | Math::Call(_, inner) => inner.leaves(),
            Math::Fraction(one, other) | Math::Power(one, other) => [one.leaves(), other.leaves()].concat(),
        }
    }

    pub(crate) fn binary(operation: Operation, left: Math, right: Math) -> Math {
        let row = |left: Math, sign, right: Math| {
            Math::Row([left.into_items(), vec![Math::Sign(sign)], right.into_items()].concat())
        };
        match operation {
            Operation::Add => row(left, Sign::Plus, right.unsigned()),
            Operation::Subtract => row(left, Sign::Minus, right.factor()),
            Operation::Multiply => {
                let (left, right) = (left.bracketed_if(Math::is_sum), right.factor());
                let coefficient =
                    matches!(left, Math::Value(number, unit) if unit.id().is_empty() && number.power().is_none());
                let sign = if coefficient && right.starts_with_symbol() { Sign::Beside } else { Sign::Times };
                row(left, sign, right)
            }
            Operation::Divide => Math::Fraction(Box::new(left), Box::new(right)),
            Operation::Raise => {
                let exponent = match right {
                    Math::Fraction(above, below) if above.is_atom() && below.is_atom() => {
                        row(*above, Sign::Slash, *below)
                    }
                    other => other,
                };
                Math::Power(Box::new(left.bracketed_if(|base| !base.is_atom())), Box::new(exponent))
            }
            Operation::Min | Operation::Max => {
                let name = if operation == Operation::Min { "min" } else { "max" };
                match left {
                    Math::Extreme(same, items) if same == name => Math::Extreme(name, [items, vec![right]].concat()),
                    left => Math::Extreme(name, vec![left, right]),
                }
            }
        }
    }

    /// The items of a row, or this alone.
    pub fn into_items(self) -> Vec<Math> {
        if let Math::Row(items) = self { items } else { vec![self] }
    }

    fn bracketed_if(self, needed: impl Fn(&Math) -> bool) -> Math {
        if needed(&self) { Math::Brackets(Box::new(self)) } else { self }
    }

    /// In brackets if it starts with a minus.
    fn unsigned(self) -> Math {
        self.bracketed_if(Math::is_negative)
    }

    /// Fit to follow a sign that binds tighter than plus.
    fn factor(self) -> Math {
        self.bracketed_if(|math| math.is_sum() || math.is_negative())
    }

    fn is_negative(&self) -> bool {
        match self {
            Math::Value(number, _) => number.is_negative(),
            Math::Row(items) => items.first().is_some_and(Math::is_negative),
            other => *other == Math::Sign(Sign::Negative),
        }
    }

    fn is_sum(&self) -> bool {
        match self {
            Math::Row(items) => items.iter().any(|item| matches!(item, Math::Sign(Sign::Plus | Sign::Minus))),
            Math::Symbol(notation) => notation.contains(" + ") || notation.contains(" − "),
            _ => false,
        }
    }

    /// Whether it takes an exponent without brackets.
    pub fn is_atom(&self) -> bool {
        match self {
            Math::Symbol(notation) => !notation.contains(['/', '^']) && !self.is_sum(),
            Math::Value(number, unit) => unit.id().is_empty() && !number.is_negative() && number.power().is_none(),
            other => matches!(other, Math::Brackets(_) | Math::Call(Function::Abs, _)),
        }
    }

    fn starts_with_symbol(&self) -> bool {
        match self {
            Math::Symbol(notation) => !notation.starts_with(|first: char| first.is_ascii_digit()),
            Math::Power(base, _) => base.starts_with_symbol(),
            Math::Row(items) => items.first().is_some_and(Math::starts_with_symbol),
            _ => false,
        }
    }

    /// The formula on one line of plain text.
    pub fn text(&self, locale: impl Into<Locale>) -> String {
        let locale = locale.into();
        let text = |math: &Math| math.text(locale);
        let tight = |math: &Math| match math {
            Math::Power(..) | Math::Call(..) => text(math),
            _ if math.is_atom() => text(math),
            _ => format!("({})", text(math)),
        };
        match self {
            Math::Symbol(notation) => symbol::plain(&symbol::symbol(notation)),
            Math::Value(number, unit) => Value::new(*number, *unit).text(locale),
            Math::Unit(unit) => format!(" {}", unit.name(locale.language)),
            Math::Sign(Sign::Plus | Sign::Minus | Sign::Times) => format!(" {} ", self.sign()),
            Math::Sign(_) => self.sign().to_owned(),
            Math::Row(items) => items.iter().map(text).collect(),
            Math::Brackets(inner) => format!("({})", text(inner)),
            Math::Fraction(above, below) => format!("{}/{}", tight(above), tight(below)),
            Math::Power(base, exponent) => format!("{}^{}", text(base), tight(exponent)),
            Math::Call(Function::Abs, inner) => format!("|{}|", text(inner)),
            Math::Call(function, inner) => format!("{}({})", function.name(locale.language), text(inner)),
            Math::Extreme(name, items) => format!("{name}({})", items.iter().map(text).collect::<Vec<_>>().join("; ")),
            Math::Sum(None) => "∑".to_owned(),
            Math::Sum(Some(limits)) => format!("∑[{} = {}…{}]", text(&limits[0]), text(&limits[1]), text(&limits[2])),
        }
    }

    /// The character of a sign; empty for anything else.
    pub fn sign(&self) -> &'static str {
        match self {
            Math::Sign(Sign::Plus) => "+",
            Math::Sign(Sign::Minus | Sign::Negative) => "−",
            Math::Sign(Sign::Times) => "·",
            Math::Sign(Sign::Slash) => "/",
            _ => "",
        }
    }
}

impl Function {
    /// As the books of a language write it.
    pub fn name(self, language: Language) -> &'static str {
        match self {
            Function::Tan if language == Language::English => "tan",
            Function::Atan if language == Language::English => "arctan",
            Function::Log10 if language == Language::English => "log",
            Function::Sqrt => "√",
            Function::Cbrt => "∛",
            Function::Tan => "tg",
            Function::Asin => "arcsin",
            Function::Acos => "arccos",
            Function::Atan => "arctg",
            Function::Log10 => "lg",
            other => other.latin_name(),
        }
    }

    pub(crate) fn latin_name(self) -> &'static str {
        match self {
            Function::Sqrt => "sqrt",
            Function::Cbrt => "cbrt",
            Function::Sin => "sin",
            Function::Cos => "cos",
            Function::Tan => "tan",
            Function::Asin => "asin",
            Function::Acos => "acos",
            Function::Atan => "atan",
            Function::Log10 => "log10",
            Function::Ln => "ln",
            Function::Exp => "exp",
            Function::Abs => "abs",
        }
    }
}
