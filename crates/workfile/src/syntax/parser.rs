//! Reads a formula or a condition, from the loosest binding down: or, and, not, comparisons, sums, products, powers.

use worksheet::{Number, Remark, Unit, remark};

use super::{Comparison, Operator, Syntax, symbol, unit};
use crate::faults::excerpt;
use crate::limits;

const OR: [&str; 4] = ["or", "или", "або", "||"];
const AND: [&str; 5] = ["and", "и", "і", "та", "&&"];
const NOT: [&str; 2] = ["not", "не"];
/// The functions that books write with no brackets, and with a power before the argument: sin² α.
const BARE_FUNCTIONS: [&str; 7] = ["sin", "cos", "tg", "tan", "ctg", "ln", "lg"];
const TIMES: [&str; 5] = ["*", "·", "⋅", "∙", "×"];
const MINUS: [&str; 4] = ["-", "−", "–", "—"];
/// The longer spellings come first.
const COMPARISONS: [(&[&str], Comparison); 6] = [
    (&["<=", "≤", "⩽"], Comparison::AtMost),
    (&[">=", "≥", "⩾"], Comparison::AtLeast),
    (&["!=", "<>", "≠"], Comparison::Unequal),
    (&["==", "="], Comparison::Equal),
    (&["<"], Comparison::Less),
    (&[">"], Comparison::Greater),
];

type Parsed = Result<Syntax, Remark>;

/// `is_symbol` tells the work's own symbols from units and functions.
pub(crate) fn parse(text: &str, is_symbol: &dyn Fn(&str) -> bool) -> Parsed {
    if text.chars().count() > limits::FORMULA_CHARACTERS {
        return Err(remark("own-formula-long").with("limit", limits::FORMULA_CHARACTERS));
    }
    let mut parser = Parser { text, rest: text, is_symbol, depth: 0 };
    let parsed = parser.any()?;
    if parser.rest.trim().is_empty() { Ok(parsed) } else { Err(parser.unexpected()) }
}

/// A number alone, perhaps with a sign and a unit.
pub(crate) fn value(text: &str) -> Option<(Number, Option<Unit>)> {
    match parse(text, &|_| false).ok()? {
        Syntax::Number(number, unit) => Some((number, unit)),
        Syntax::Negated(inner) if let Syntax::Number(number, unit) = *inner => Some((-number, unit)),
        _ => None,
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    is_symbol: &'a dyn Fn(&str) -> bool,
    depth: usize,
}

fn binary(operator: Operator, left: Syntax, right: Syntax) -> Syntax {
    Syntax::Binary(operator, Box::new(left), Box::new(right))
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

impl Parser<'_> {
    fn unexpected(&self) -> Remark {
        let id = if self.rest.trim().is_empty() { "own-formula-unfinished" } else { "own-formula-unreadable" };
        remark(id).with("formula", excerpt(self.text)).with("rest", excerpt(self.rest))
    }

    /// What would be left after one of these signs or whole words.
    fn after(&self, spellings: &[&str]) -> Option<usize> {
        let rest = self.rest.trim_start();
        let word = &rest[..symbol::length(rest)];
        let is_next = |spelling: &&&str| match word {
            "" => rest.starts_with(**spelling),
            _ => word.to_lowercase() == **spelling && !(self.is_symbol)(word),
        };
        spellings
            .iter()
            .find(is_next)
            .map(|spelling| rest.len() - if word.is_empty() { spelling.len() } else { word.len() })
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        self.after(spellings).inspect(|left| self.rest = &self.rest[self.rest.len() - left..]).is_some()
    }

    fn expect(&mut self, sign: &str) -> Result<(), Remark> {
        if self.eat(&[sign]) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn deeper(&mut self, inside: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == limits::DEPTH {
            return Err(remark("own-formula-deep").with("limit", limits::DEPTH));
        }
        self.depth += 1;
        let parsed = inside(self);
        self.depth -= 1;
        parsed
    }

    fn any(&mut self) -> Parsed {
        let mut left = self.all()?;
        while self.eat(&OR) {
            left = Syntax::Or(Box::new(left), Box::new(self.all()?));
        }
        Ok(left)
    }

    fn all(&mut self) -> Parsed {
        let mut left = self.comparison()?;
        while self.eat(&AND) {
            left = Syntax::And(Box::new(left), Box::new(self.comparison()?));
        }
        Ok(left)
    }

    fn comparison(&mut self) -> Parsed {
        if self.eat(&NOT) {
            return Ok(Syntax::Not(Box::new(self.deeper(Self::comparison)?)));
        }
        let (first, mut rest) = (self.sum()?, Vec::new());
        while let Some((_, comparison)) = COMPARISONS.iter().find(|(spellings, _)| self.eat(spellings)) {
            rest.push((*comparison, self.sum()?));
        }
        Ok(if rest.is_empty() { first } else { Syntax::Chain(Box::new(first), rest) })
    }

    fn sum(&mut self) -> Parsed {
        let mut left = match self.eat(&MINUS) {
            true => Syntax::Negated(Box::new(self.product()?)),
            false => self.product()?,
        };
        loop {
            let operator = match () {
                () if self.eat(&["+"]) => Operator::Add,
                () if self.eat(&MINUS) => Operator::Subtract,
                () => return Ok(left),
            };
            left = binary(operator, left, self.product()?);
        }
    }

    fn product(&mut self) -> Parsed {
        let (mut left, mut is_below) = (self.signed()?, false);
        loop {
            if self.eat(&TIMES) {
                (left, is_below) = (binary(Operator::Multiply, left, self.signed()?), false);
            } else if self.eat(&["/", ":", "÷"]) {
                let mut below = self.signed()?;
                // As in υ²/2g.
                let is_bare = |side: &Syntax| matches!(side, Syntax::Number(_, None));
                if is_bare(&below) && !is_bare(&left) && self.rest.starts_with(symbol::is_letter) {
                    below = binary(Operator::Multiply, below, self.power()?);
                }
                (left, is_below) = (binary(Operator::Divide, left, below), true);
            } else if let Some(unit) = self.bare_unit(false) {
                left = Syntax::InUnit(Box::new(left), unit);
            } else if !self.starts_factor() {
                return Ok(left);
            } else if is_below {
                return Err(remark("own-formula-ambiguous")
                    .with("formula", excerpt(self.text))
                    .with("rest", excerpt(self.rest)));
            } else {
                left = binary(Operator::Multiply, left, self.power()?);
            }
        }
    }

    /// Whether a factor follows with no sign before it.
    fn starts_factor(&self) -> bool {
        let is_start = |first| symbol::is_letter(first) || "(√∛".contains(first);
        self.rest.trim_start().starts_with(is_start) && self.after(&AND).or(self.after(&OR)).is_none()
    }

    fn signed(&mut self) -> Parsed {
        if self.eat(&MINUS) {
            return Ok(Syntax::Negated(Box::new(self.deeper(Self::signed)?)));
        }
        self.eat(&["+"]);
        self.power()
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        // H[м] is H in metres. A unit that stands apart is that of the whole product.
        let is_raised = self.rest.split_once(']').is_some_and(|(_, after)| after.starts_with('^'));
        let is_own = matches!(base, Syntax::Name(_)) && (self.rest.starts_with('[') || is_raised);
        if let Some(unit) = is_own.then(|| self.bracketed_unit()).flatten() {
            base = Syntax::InUnit(Box::new(base), unit);
        }
        Ok(match self.exponent()? {
            Some(exponent) => binary(Operator::Raise, base, exponent),
            None => base,
        })
    }

    fn exponent(&mut self) -> Result<Option<Syntax>, Remark> {
        if let Some((length, power)) = unit::raised(self.rest) {
            self.rest = &self.rest[length..];
            return Ok(Some(Syntax::Number(power.into(), None)));
        }
        if !self.eat(&["^", "**"]) {
            return Ok(None);
        }
        let is_negative = self.eat(&MINUS);
        // A unit after an exponent is not the exponent's.
        let exponent = self.deeper(|parser| match parser.decimal()? {
            None => parser.power(),
            Some(number) => Ok(match (Syntax::Number(number, None), parser.exponent()?) {
                (base, Some(exponent)) => binary(Operator::Raise, base, exponent),
                (base, None) => base,
            }),
        })?;
        Ok(Some(if is_negative { Syntax::Negated(Box::new(exponent)) } else { exponent }))
    }

    fn atom(&mut self) -> Parsed {
        if let Some(number) = self.number()? {
            return Ok(number);
        }
        for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
            if self.eat(&[open]) {
                let inside = self.deeper(Self::any)?;
                return self.expect(close).map(|()| inside);
            }
        }
        if self.eat(&["|"]) {
            let inside = self.deeper(Self::sum)?;
            return self.expect("|").map(|()| Syntax::Call("abs".to_owned(), vec![inside]));
        }
        for (sign, name) in [("√", "sqrt"), ("∛", "cbrt")] {
            if self.eat(&[sign]) {
                return Ok(Syntax::Call(name.to_owned(), vec![self.deeper(Self::atom)?]));
            }
        }
        self.rest = self.rest.trim_start();
        let quoted = self.rest.strip_prefix(['\'', '"', '«']).and_then(|rest| rest.split_once(['\'', '"', '»']));
        if let Some((text, rest)) = quoted {
            self.rest = rest;
            return Ok(Syntax::Text(text.to_owned()));
        }
        self.named()
    }

    /// A symbol or a call.
    fn named(&mut self) -> Parsed {
        let mut name = &self.rest[..symbol::length(self.rest)];
        if name.starts_with('π') && !(self.is_symbol)(name) && name['π'.len_utf8()..].starts_with(symbol::is_letter) {
            name = "π";
        }
        if name.is_empty() {
            return Err(self.unexpected());
        }
        self.rest = &self.rest[name.len()..];
        if BARE_FUNCTIONS.contains(&name) && !(self.is_symbol)(name) && self.after(&["("]).is_none() {
            let (exponent, argument) = (self.exponent()?, self.deeper(Self::atom)?);
            // Neither is it clear what sin 2α or sin α^2 take, nor that sin^-1 is a power.
            let is_plain =
                exponent.as_ref().is_none_or(|power| matches!(power, Syntax::Number(power, _) if !power.is_negative()));
            if !is_plain || self.rest.starts_with(|next| symbol::is_letter(next) || "^²³".contains(next)) {
                return Err(self.unexpected());
            }
            let call = Syntax::Call(name.to_owned(), vec![argument]);
            return Ok(exponent.into_iter().fold(call, |call, exponent| binary(Operator::Raise, call, exponent)));
        }
        if (self.is_symbol)(name) || !self.eat(&["("]) {
            return Ok(Syntax::Name(name.to_owned()));
        }
        let mut arguments = Vec::new();
        while !self.eat(&[")"]) {
            if !arguments.is_empty() && !self.eat(&[";", ","]) {
                return Err(self.unexpected());
            }
            arguments.push(self.deeper(Self::any)?);
        }
        Ok(Syntax::Call(name.to_owned(), arguments))
    }

    /// A number with its power of ten and its unit.
    fn number(&mut self) -> Result<Option<Syntax>, Remark> {
        let is_below = self.text[..self.text.len() - self.rest.len()].trim_end().ends_with(['/', ':', '÷']);
        if let Some(power) = self.power_of_ten() {
            return Ok(Some(Syntax::Number(Number::new(1, power), self.unit_of_number())));
        }
        let Some(mantissa) = self.decimal()? else { return Ok(None) };
        let plain = self.rest;
        if let Some(power) = self.eat(&TIMES).then(|| self.power_of_ten()).flatten() {
            let unit = self.unit_of_number();
            // In a/2*10^3 the power is no part of the divisor.
            if unit.is_some() || !is_below {
                return Ok(Some(Syntax::Number(mantissa.shifted(power), unit)));
            }
        }
        self.rest = plain;
        Ok(Some(Syntax::Number(mantissa, self.unit_of_number())))
    }

    fn unit_of_number(&mut self) -> Option<Unit> {
        self.bracketed_unit().or_else(|| self.bare_unit(true))
    }

    /// Takes a whole power of ten, such as `10^-6`, `10^(-6)` or `10⁻⁶`.
    fn power_of_ten(&mut self) -> Option<i32> {
        let text = self.rest.trim_start().strip_prefix("10")?;
        let (length, power) = unit::power(text).filter(|_| digits(text) == 0)?;
        let rest = &text[length..];
        (power.fract() == 0.0 && power.abs() <= 30.0 && !rest.starts_with('^')).then(|| {
            self.rest = rest;
            power as i32
        })
    }

    /// Digits with a decimal comma or point, spaces between thousands, and an exponent such as `e-6`.
    fn decimal(&mut self) -> Result<Option<Number>, Remark> {
        let text = self.rest.trim_start();
        let mut rest = &text[digits(text)..];
        while let Some(group) = rest.strip_prefix([' ', '\u{a0}', '\u{202f}']).filter(|group| digits(group) == 3) {
            rest = &group[3..];
        }
        let has_whole = rest.len() < text.len();
        let fraction = rest.strip_prefix('.').or(rest.strip_prefix(',').filter(|_| has_whole));
        rest = fraction.filter(|fraction| digits(fraction) > 0).map_or(rest, |fraction| &fraction[digits(fraction)..]);
        if rest.len() == text.len() {
            return Ok(None);
        }
        let power = rest.strip_prefix(['e', 'E']).map(|power| power.strip_prefix(['-', '+']).unwrap_or(power));
        rest = power.filter(|power| digits(power) > 0).map_or(rest, |power| &power[digits(power)..]);
        let written = text[..text.len() - rest.len()].replace(',', ".").replace(char::is_whitespace, "");
        let number = Number::parse(&written).ok_or_else(|| self.unexpected())?;
        self.rest = rest;
        Ok(Some(number))
    }

    fn bracketed_unit(&mut self) -> Option<Unit> {
        let (inside, rest) = self.rest.trim_start().strip_prefix('[')?.split_once(']')?;
        let unit = unit::parse(inside)?;
        self.rest = rest;
        Some(unit)
    }

    /// Takes a unit with no brackets. A lone Latin letter is one only `after_number` and a space.
    fn bare_unit(&mut self, after_number: bool) -> Option<Unit> {
        if !after_number && let Some(unit) = self.bracketed_unit() {
            return Some(unit);
        }
        let text = self.rest.trim_start();
        let (length, unit) = unit::leading(text, self.is_symbol).filter(|_| self.after(&AND).is_none())?;
        if length == 1 && unit.id() != "%" && !(after_number && text.len() < self.rest.len()) {
            return None;
        }
        self.rest = &text[length..];
        Some(unit)
    }
}
