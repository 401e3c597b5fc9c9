//! A spreadsheet's formula: its text, and the value that a spreadsheet gives it.

use std::cmp::Ordering;
use std::rc::Rc;

use hydraulics::reference::Fit;

/// A cell, by the order in which it was made. A formula takes only cells that were made before its own.
pub(super) type Id = usize;

/// What a cell shows. An error is a NaN, and a truth is 1 or 0.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Datum {
    Number(f64),
    Text(String),
}

const ERROR: Datum = Datum::Number(f64::NAN);

impl Datum {
    pub(super) fn number(&self) -> f64 {
        if let Datum::Number(number) = self { *number } else { f64::NAN }
    }

    pub(super) fn is_error(&self) -> bool {
        matches!(self, Datum::Number(number) if number.is_nan())
    }

    /// Spreadsheets compare fifteen digits.
    pub(super) fn compare(&self, other: &Datum) -> Option<Ordering> {
        match (self, other) {
            (Datum::Number(one), Datum::Number(other)) if (one - other).abs() <= 3e-15 * one.abs() => {
                Some(Ordering::Equal)
            }
            (Datum::Number(one), Datum::Number(other)) => one.partial_cmp(other),
            (Datum::Text(one), Datum::Text(other)) => Some(one.cmp(other)),
            _ => (!self.is_error() && !other.is_error()).then_some(Ordering::Less),
        }
    }

    fn text(&self) -> String {
        match self {
            Datum::Number(number) => number.to_string(),
            Datum::Text(text) => text.clone(),
        }
    }
}

/// Only the functions that Excel 2007 and LibreOffice both have, and none that reads a number from text, which would
/// depend on the user's decimal mark.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Code {
    Number(f64),
    Text(String),
    Cell(Id),
    /// The cells of a rectangle, from its first to its last, column by column.
    Range(Rc<[Id]>),
    Negated(Box<Code>),
    Binary(&'static str, Box<Code>, Box<Code>),
    Call(&'static str, Vec<Code>),
    /// A coefficient of the least-squares curve through `x` and `y`. `columns` hold the powers of `x` but the zeroth.
    Coefficient {
        x: Rc<[Id]>,
        y: Rc<[Id]>,
        columns: Rc<[Id]>,
        powers: Vec<i32>,
        power: i32,
    },
    /// A formula about the sheet itself, and its value.
    Written(String, Datum),
}

pub(super) fn call<const COUNT: usize>(function: &'static str, arguments: [Code; COUNT]) -> Code {
    Code::Call(function, arguments.into())
}

pub(super) fn range(cells: &[Id]) -> Code {
    Code::Range(cells.into())
}

impl From<f64> for Code {
    fn from(number: f64) -> Code {
        // Without the binary noise of a product of factors.
        Code::Number(format!("{number:.14e}").parse().unwrap_or(number))
    }
}

impl From<&str> for Code {
    fn from(text: &str) -> Code {
        Code::Text(text.to_owned())
    }
}

impl Code {
    pub(super) fn op(self, operator: &'static str, other: impl Into<Code>) -> Code {
        Code::Binary(operator, Box::new(self), Box::new(other.into()))
    }

    /// Times the factor between two units.
    pub(super) fn times(self, factor: f64) -> Code {
        let is = |other: f64| (factor / other - 1.0).abs() < 1e-12;
        match self {
            _ if is(1.0) => self,
            Code::Number(number) => (number * factor).into(),
            _ if is(1_f64.to_radians()) => call("RADIANS", [self]),
            _ if is(1_f64.to_degrees()) => call("DEGREES", [self]),
            _ if factor < 1.0 && is(1.0 / (1.0 / factor).round()) => self.op("/", (1.0 / factor).round()),
            _ if is(factor.round()) => self.op("*", factor.round()),
            _ => self.op("*", factor),
        }
    }

    fn parts(&self) -> Vec<&Code> {
        match self {
            Code::Negated(inner) => vec![inner],
            Code::Binary(_, left, right) => vec![left, right],
            Code::Call(_, arguments) => arguments.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// The count of its numbers, cells and operations.
    pub(super) fn size(&self) -> usize {
        1 + self.parts().into_iter().map(Code::size).sum::<usize>()
    }

    pub(super) fn is_constant(&self) -> bool {
        match self {
            Code::Cell(_) | Code::Range(_) | Code::Coefficient { .. } | Code::Written(..) => false,
            _ => self.parts().into_iter().all(Code::is_constant),
        }
    }

    /// The formula without its `=`. `name` gives the name of a rectangle by its first and last cells.
    pub(super) fn text(&self, name: &dyn Fn(Id, Id) -> String) -> String {
        self.bound(0, name)
    }

    /// In brackets, if it binds less tightly than `least`: 0 a comparison, 1 a sum, 2 a product, 3 a power, 4 an atom.
    fn bound(&self, least: u8, name: &dyn Fn(Id, Id) -> String) -> String {
        let cells = |cells: &[Id]| name(cells[0], cells[cells.len() - 1]);
        let (text, binding) = match self {
            Code::Number(number) => {
                let is_plain = *number == 0.0 || (1e-7..1e15).contains(&number.abs());
                (if is_plain { number.to_string() } else { format!("{number:E}") }, if *number < 0.0 { 1 } else { 4 })
            }
            Code::Text(text) => {
                // A literal holds 255 letters.
                let letters: Vec<char> = text.chars().collect();
                let quoted = |part: &[char]| format!("\"{}\"", String::from_iter(part).replace('"', "\"\""));
                (letters.chunks(120).map(quoted).reduce(|all, next| all + "&" + &next).unwrap_or(quoted(&[])), 4)
            }
            Code::Cell(id) => (name(*id, *id), 4),
            Code::Range(all) => (cells(all), 4),
            // A spreadsheet's minus binds more tightly than its power.
            Code::Negated(inner) => (format!("-{}", inner.bound(4, name)), 1),
            Code::Binary(operator, left, right) => {
                let (binding, first, second) = match *operator {
                    "+" | "-" => (1, 1, 2),
                    "*" | "/" => (2, 2, 3),
                    "^" => (3, 4, 4),
                    "&" => (0, 0, 1),
                    _ => (0, 1, 1),
                };
                (format!("{}{operator}{}", left.bound(first, name), right.bound(second, name)), binding)
            }
            Code::Call(function, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(|argument| argument.bound(0, name)).collect();
                (format!("{function}({})", arguments.join(",")), 4)
            }
            Code::Coefficient { y, columns, powers, power, .. } => {
                // LINEST gives the coefficients from the last column back, and then the constant.
                let place = 1 + powers.iter().filter(|other| *other > power).count();
                let has_constant = if powers.contains(&0) { "TRUE" } else { "FALSE" };
                (format!("INDEX(LINEST({},{},{has_constant}),1,{place})", cells(y), cells(columns)), 4)
            }
            Code::Written(text, _) => (text.clone(), 0),
        };
        if binding < least { format!("({text})") } else { text }
    }

    /// `values` are those of the cells so far.
    pub(super) fn value(&self, values: &[Datum]) -> Datum {
        let datum = match self {
            Code::Number(number) => Datum::Number(*number),
            Code::Text(text) => Datum::Text(text.clone()),
            Code::Cell(id) => values[*id].clone(),
            Code::Range(_) => ERROR,
            Code::Negated(inner) => Datum::Number(0.0 - inner.value(values).number()),
            Code::Binary(operator, left, right) => operate(operator, &left.value(values), &right.value(values)),
            Code::Call(function, arguments) => apply(function, arguments, values).unwrap_or(ERROR),
            Code::Coefficient { x, y, powers, power, .. } => {
                let points: Vec<_> =
                    x.iter().zip(&**y).map(|(x, y)| (values[*x].number(), values[*y].number())).collect();
                let terms = Fit::new(&points, powers).map_or(Vec::new(), |fit| fit.terms);
                terms.into_iter().find(|term| term.0 == *power).map_or(ERROR, |term| Datum::Number(term.1))
            }
            Code::Written(_, datum) => datum.clone(),
        };
        if datum.number().is_infinite() { ERROR } else { datum }
    }
}

fn truth(is_so: bool) -> Datum {
    Datum::Number(f64::from(u8::from(is_so)))
}

fn operate(operator: &str, left: &Datum, right: &Datum) -> Datum {
    let (one, other) = (left.number(), right.number());
    let compared = |test: fn(Ordering) -> bool| left.compare(right).map_or(ERROR, |order| truth(test(order)));
    let sum = |other: f64| if (one + other).abs() <= 3e-15 * one.abs() { 0.0 } else { one + other };
    Datum::Number(match operator {
        _ if left.is_error() || right.is_error() => f64::NAN,
        "+" => sum(other),
        "-" => sum(-other),
        "*" => one * other,
        "/" => one / other,
        "^" => one.powf(other),
        "&" => return Datum::Text(left.text() + &right.text()),
        "=" => return compared(Ordering::is_eq),
        "<" => return compared(Ordering::is_lt),
        "<=" => return compared(Ordering::is_le),
        _ => unreachable!("no operator {operator}"),
    })
}

/// None is an error.
fn apply(function: &str, arguments: &[Code], values: &[Datum]) -> Option<Datum> {
    let datum = |index: usize| arguments[index].value(values);
    let number = |index: usize| Some(datum(index).number()).filter(|number| !number.is_nan());
    let spread = |code: &Code| match code {
        Code::Range(cells) => cells.iter().map(|id| values[*id].clone()).collect(),
        other => vec![other.value(values)],
    };
    // Text is passed over.
    let numbers = || {
        let all: Vec<Datum> = arguments.iter().flat_map(spread).collect();
        let has_error = all.iter().any(Datum::is_error);
        (!has_error).then(|| all.into_iter().map(|datum| datum.number()).filter(|number| !number.is_nan()))
    };
    Some(Datum::Number(match function {
        "IF" => return Some(datum(if number(0)? != 0.0 { 1 } else { 2 })),
        "IFERROR" => return Some(Some(datum(0)).filter(|first| !first.is_error()).unwrap_or_else(|| datum(1))),
        "ISNUMBER" => return Some(truth(number(0).is_some())),
        "AND" => return Some(truth(numbers()?.all(|number| number != 0.0))),
        "NOT" => return Some(truth(number(0)? == 0.0)),
        "INDEX" => return spread(&arguments[0]).get((number(1)? as usize).checked_sub(1)?).cloned(),
        "MATCH" => {
            let (wanted, all) = (datum(0), spread(&arguments[1]));
            let is_exact = number(2)? == 0.0;
            let fits = |own: &Datum| own.compare(&wanted).is_some_and(|it| it.is_eq() || !is_exact && it.is_lt());
            (1 + if is_exact { all.iter().position(fits)? } else { all.iter().rposition(fits)? }) as f64
        }
        "MIN" => numbers()?.reduce(f64::min).unwrap_or(0.0),
        "MAX" => numbers()?.reduce(f64::max).unwrap_or(0.0),
        "SUM" => numbers()?.fold(0.0, |sum, number| sum + number),
        "AVERAGE" => numbers()?.sum::<f64>() / numbers()?.count() as f64,
        "ROUND" => worksheet::Number::to_place(number(0)?, -(number(1)? as i32)).value(),
        "INT" => (number(0)? + 3e-15 * number(0)?.abs()).floor(),
        "SQRT" => number(0)?.sqrt(),
        "ABS" => number(0)?.abs(),
        "SIGN" => {
            if number(0)? == 0.0 {
                0.0
            } else {
                number(0)?.signum()
            }
        }
        "SIN" => number(0)?.sin(),
        "COS" => number(0)?.cos(),
        "TAN" => number(0)?.tan(),
        "ASIN" => number(0)?.asin(),
        "ACOS" => number(0)?.acos(),
        "ATAN" => number(0)?.atan(),
        "LOG10" => number(0)?.log10(),
        "LN" => number(0)?.ln(),
        "EXP" => number(0)?.exp(),
        "RADIANS" => number(0)?.to_radians(),
        "DEGREES" => number(0)?.to_degrees(),
        _ => unreachable!("no function {function}"),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_stand_where_a_spreadsheet_needs_them() {
        let (a, b) = (|| Code::Cell(0), || Code::Cell(1));
        for (code, text) in [
            (Code::Negated(Box::new(a().op("^", 2.0))), "-(A1^2)"),
            (a().op("-", b().op("-", 1.0)).op("/", a().op("*", b())), "(A1-(A2-1))/(A1*A2)"),
            (a().op("^", b().op("^", -2.0)), "A1^(A2^(-2))"),
            (a().op("+", b()).times(1e-3 * 1e-3), "(A1+A2)/1000000"),
            (Code::from("say \"no\""), "\"say \"\"no\"\"\""),
        ] {
            assert_eq!(code.text(&|id, _| format!("A{}", id + 1)), text);
        }
    }
}
