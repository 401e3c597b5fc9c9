//! The variants of a practical.

use crate::{Basis, Inputs, Language, Number, Remark, Unit, Value, latin, remark};

/// The first letters of given names that the variant tables have a row for.
const LETTERS: &str = "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ";
/// The rows of names that start otherwise, by their sound. The first rule that fits holds.
const NEAREST: &str = "Ё=Е Є=Е Й=И І=И Ї=И Ы=И Ґ=Г Ў=У Ә=А Ғ=Г Қ=К Ө=О Ұ=У Ү=У Һ=Х Ҳ=Х \
    SHCH=Щ SH=Ш CH=Ч ZH=Ж KH=Х TS=Ц YU=Ю YA=Я YE=Е YO=Е EH=Э \
    A=А B=Б C=К D=Д E=Е F=Ф G=Г H=Х I=И J=Д K=К L=Л M=М N=Н O=О P=П Q=К R=Р S=С T=Т U=У V=В W=В X=К Y=И Z=З";
/// Latin letters that are typed by mistake at the start of a Cyrillic name.
const LOOK_ALIKES: &str = "B=В C=С H=Н P=Р X=Х Y=У";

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
        let capitals = name.trim().to_uppercase();
        let initial = capitals.chars().next().filter(|initial| initial.is_alphabetic());
        let initial = initial.ok_or_else(|| remark("variant-name").with("name", name.to_owned()))?;
        Ok(Variant::Coded { code: number, letter: row_of(&capitals, initial), initial })
    }

    /// The letter of a row as English prints it. «Э» is “Eh”, to tell it from «Е».
    fn row_in_latin(letter: char) -> String {
        if letter == 'Э' { "Eh".to_owned() } else { latin::transliterated(&letter.to_string()) }
    }

    /// A row's letter or a name's initial, as `language` prints it.
    pub fn letter_in(letter: char, language: Language) -> String {
        if language == Language::English { Variant::row_in_latin(letter) } else { letter.to_string() }
    }
}

/// The row of the tables for a name in capitals that starts with `initial`.
fn row_of(name: &str, initial: char) -> char {
    let by = |table: &str| {
        let mut rules = table.split(' ').filter_map(|rule| rule.split_once('='));
        rules.find(|(start, _)| name.starts_with(start))?.1.chars().next()
    };
    let is_cyrillic = name.chars().nth(1).is_some_and(|second| LETTERS.contains(second));
    let by_code = || LETTERS.chars().nth(initial as usize % LETTERS.chars().count()).unwrap_or('А');
    let own = LETTERS.contains(initial).then_some(initial);
    own.or_else(|| by(LOOK_ALIKES).filter(|_| is_cyrillic)).or_else(|| by(NEAREST)).unwrap_or_else(by_code)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_in_any_letters_has_a_row() {
        // 李 is U+674E, and 26 446 leaves 14 on division by 28: the fifteenth row.
        let names = ["Анна", "Ірина", "anna", "Zhanna", "Zoya", "Yuri", "Charles", "Cергей", "Әлия", "李"];
        let row = |name| match Variant::coded("47", name) {
            Ok(Variant::Coded { letter, .. }) => letter,
            other => panic!("{other:?}"),
        };
        assert_eq!(String::from_iter(names.map(row)), "АИАЖЗЮЧСАП");
        assert!(Variant::coded("47", "12").is_err());
    }
}
