//! The variants of a practical.

use crate::{Basis, Inputs, Number, Remark, Unit, Value, remark};

/// The first letters of given names that the variant tables have a row for.
const LETTERS: &str = "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// By the last two digits of the student's code and the first letter of the given name. `letter` is the row of
    /// the table; `initial` differs from it where the name's own letter has no row.
    Coded { code: u8, letter: char, initial: char },
    /// By a number, and by the parameter that the teacher sets.
    Numbered { number: u32, x: Option<Number> },
    /// A row of an instructor's own table. Its data are among the entries.
    Own { number: u32 },
}

impl Variant {
    /// The variant of a student's code, of any length, and given name.
    pub fn coded(code: &str, name: &str) -> Result<Variant, Remark> {
        let code = code.trim();
        let digits: Vec<u8> =
            code.chars().rev().map_while(|character| character.to_digit(10)).map(|digit| digit as u8).collect();
        let number = match digits[..] {
            [last, before, ..] => before * 10 + last,
            [only] if code.len() == 1 => only,
            _ => return Err(remark("variant-code").with("code", code.to_owned())),
        };
        let initial = name.trim().chars().flat_map(char::to_uppercase).next().unwrap_or(' ');
        let letter = match initial {
            'Ё' | 'Є' => 'Е',
            'Й' | 'І' | 'Ї' => 'И',
            _ if LETTERS.contains(initial) => initial,
            _ => return Err(remark("variant-name").with("name", name.to_owned())),
        };
        Ok(Variant::Coded { code: number, letter, initial })
    }
}

/// The values that the parameter x may take; a key steps through them.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub from: &'static str,
    pub to: &'static str,
    pub step: &'static str,
}

impl Parameter {
    pub fn values(self) -> Vec<Number> {
        let all = std::iter::successors(Some(Number::of(self.from)), |x| Some(*x + Number::of(self.step)));
        all.take_while(|x| x.value() <= Number::of(self.to).value()).collect()
    }
}

/// How a work's variants are told apart, and the data of each.
#[derive(Clone, Copy, Debug)]
pub enum Variants {
    /// The data of a code from 0 to 99 and a letter that has a row.
    Coded(fn(u8, char) -> Inputs),
    /// The data of a number from 1 to `count` and of x, which is zero where the work has no parameter.
    Numbered { count: u32, x: Option<Parameter>, data: fn(u32, Number) -> Inputs },
}

impl Variants {
    /// Every variant, in the order of a key.
    pub fn all(self) -> Vec<Variant> {
        match self {
            Variants::Coded(_) => {
                let of_code =
                    |code| LETTERS.chars().map(move |letter| Variant::Coded { code, letter, initial: letter });
                (0..100).flat_map(of_code).collect()
            }
            Variants::Numbered { count, x, .. } => {
                let xs = x.map_or(vec![None], |x| x.values().into_iter().map(Some).collect());
                (1..=count).flat_map(|number| xs.iter().map(move |&x| Variant::Numbered { number, x })).collect()
            }
        }
    }

    /// The given data of a variant, or why it has none.
    pub fn data(self, variant: Variant) -> Result<Inputs, Remark> {
        match (self, variant) {
            (_, Variant::Own { .. }) => Ok(Inputs::new()),
            (Variants::Coded(data), Variant::Coded { code, letter, .. }) if code < 100 && LETTERS.contains(letter) => {
                Ok(data(code, letter))
            }
            (Variants::Coded(_), _) => Err(remark("variant-needs-code")),
            (Variants::Numbered { .. }, Variant::Coded { .. }) => Err(remark("variant-needs-number")),
            (Variants::Numbered { count, x: range, data }, Variant::Numbered { number, x }) => {
                if !(1..=count).contains(&number) {
                    return Err(remark("variant-unknown")
                        .with("number", number as usize)
                        .with("count", count as usize));
                }
                Ok(data(number, checked_x(range, x)?))
            }
        }
    }
}

fn checked_x(range: Option<Parameter>, x: Option<Number>) -> Result<Number, Remark> {
    let Some(range) = range else { return x.map_or(Ok(Number::ZERO), |_| Err(remark("variant-has-no-x"))) };
    let (from, to) = (Number::of(range.from), Number::of(range.to));
    let pure = |number| Value::new(number, Unit::named(""));
    let fault = |id| remark(id).based_on(Basis::Inputs).with("from", pure(from)).with("to", pure(to));
    match x {
        Some(x) if (from.value()..=to.value()).contains(&x.value()) => Ok(x),
        Some(x) => Err(fault("variant-x-outside").with("x", pure(x))),
        None => Err(fault("variant-needs-x")),
    }
}
