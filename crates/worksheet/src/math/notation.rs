//! The notation in which a text writes a formula that no step computes: `h_l = λ l/d υ^2/(2 g)`.
//!
//! Symbols are those of [`crate::symbol`], and numbers take a point. A space between factors is a product with no sign,
//! `*` one with a dot, `/` a fraction of the two factors beside it, and `//` a division on one line. The brackets around
//! a numerator, a denominator or an exponent are not printed.

use super::{Math, Sign};
use crate::{Function, Language, Number, Unit};

/// How deep brackets and fractions may stand within one another.
const DEEPEST: usize = 20;

const FUNCTIONS: [Function; 12] = {
    use Function::*;
    [Sqrt, Cbrt, Sin, Cos, Tan, Asin, Acos, Atan, Log10, Ln, Exp, Abs]
};

impl Math {
    /// Reads equalities with `;` between them, and gives the members of each. The error is the rest of `notation` from
    /// the place where it cannot be read, which is empty if it ends too soon.
    pub fn parse(notation: &str) -> Result<Vec<Vec<Math>>, &str> {
        let mut parser = Parser { rest: notation.trim(), depth: 0 };
        let equalities = parser.separated(";", |parser| parser.separated("=", Parser::row));
        equalities.filter(|_| parser.rest.is_empty()).ok_or(parser.rest)
    }

    fn unbracketed(self) -> Math {
        if let Math::Brackets(inner) = self { *inner } else { self }
    }
}

/// Each method that gives `None` leaves `rest` at the fault.
struct Parser<'a> {
    /// Never starts with a space.
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        taken
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token) && !self.take(token.len()).is_empty()
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.eat(token).then_some(())
    }

    fn separated<T>(&mut self, separator: &str, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn row(&mut self) -> Option<Math> {
        let mut items = Vec::from_iter((self.eat("-") || self.eat("−")).then_some(Math::Sign(Sign::Negative)));
        items.push(self.fraction()?);
        while let Some(sign) = self.sign() {
            items.extend([Math::Sign(sign), self.fraction()?]);
        }
        if items.len() == 1 { items.pop() } else { Some(Math::Row(items)) }
    }

    /// The sign before the next item of a row; none at the row's end.
    fn sign(&mut self) -> Option<Sign> {
        use Sign::*;
        let signs = [("+", Plus), ("-", Minus), ("−", Minus), ("*", Times), ("·", Times), ("//", Slash)];
        let written = signs.into_iter().find(|(token, _)| self.eat(token)).map(|(_, sign)| sign);
        written.or_else(|| self.rest.starts_with(|next: char| next.is_alphabetic() || next == '(').then_some(Beside))
    }

    fn fraction(&mut self) -> Option<Math> {
        let (outer, mut math) = (self.depth, self.power()?);
        while !self.rest.starts_with("//") && self.eat("/") {
            self.depth += 1;
            math = Math::Fraction(Box::new(math.unbracketed()), Box::new(self.power()?.unbracketed()));
        }
        self.depth = outer;
        Some(math)
    }

    fn power(&mut self) -> Option<Math> {
        let base = self.atom()?;
        Some(if self.eat("^") { Math::Power(Box::new(base), Box::new(self.atom()?.unbracketed())) } else { base })
    }

    fn atom(&mut self) -> Option<Math> {
        if self.depth > DEEPEST {
            return None;
        }
        self.depth += 1;
        let math = match self.rest.chars().next()? {
            '(' => self.bracketed().map(|inner| Math::Brackets(Box::new(inner))),
            first if first.is_ascii_digit() => self.number(),
            first if first.is_alphabetic() => self.name(),
            _ => None,
        };
        self.depth -= 1;
        math
    }

    fn bracketed(&mut self) -> Option<Math> {
        self.expect("(")?;
        let inner = self.row()?;
        self.expect(")").map(|()| inner)
    }

    fn number(&mut self) -> Option<Math> {
        let length = length_of(self.rest, |next| next.is_ascii_digit() || next == '.');
        let number = Number::parse(&self.rest[..length])?;
        self.take(length);
        Some(Math::Value(number, Unit::named("")))
    }

    /// A function with its argument, the sign of a sum, or a symbol.
    fn name(&mut self) -> Option<Math> {
        // A bar over a letter is a combining macron.
        let length = length_of(self.rest, |next| next.is_alphabetic() || next == '\u{304}');
        let (name, after) = self.rest.split_at(length);
        let is_named = |function: Function| {
            name == function.latin_name() || Language::ALL.into_iter().any(|language| name == function.name(language))
        };
        if let Some(function) = FUNCTIONS.into_iter().find(|it| is_named(*it)) {
            self.take(length);
            return Some(Math::Call(function, Box::new(self.atom()?.unbracketed())));
        }
        if name == "sum" {
            self.take(length);
            return Some(Math::Sum(if self.eat("_") { Some(Box::new(self.limits()?)) } else { None }));
        }
        let subscript = match after.strip_prefix('_') {
            None => 0,
            Some(braced) if braced.starts_with('{') => braced.find('}')? + 2,
            Some(plain) => Some(length_of(plain, char::is_alphanumeric)).filter(|length| *length > 0)? + 1,
        };
        Some(Math::Symbol(self.take(length + subscript).to_owned()))
    }

    /// `{i = 1}^m`.
    fn limits(&mut self) -> Option<[Math; 3]> {
        self.expect("{")?;
        let index = self.atom()?;
        self.expect("=")?;
        let first = self.row()?;
        self.expect("}")?;
        self.expect("^")?;
        Some([index, first, self.atom()?.unbracketed()])
    }
}

/// The bytes with which `text` starts, while its characters are `wanted`.
fn length_of(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(wanted).len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calculator::calculate;

    fn member(notation: &str) -> Math {
        Math::parse(notation).unwrap().remove(0).remove(0)
    }

    #[test]
    fn a_formula_of_numbers_has_its_arithmetic_value() {
        let cases = [
            ("1 + 6/3 * 4", 9.0),
            ("2 (1 + 0.5)^2", 4.5),
            ("-2 lg(1/100) − sqrt(9)", 1.0),
            ("8^(4//3)", 16.0),
            ("12/(1 + 2)^2 · 3", 4.0),
            ("24/3/2", 4.0),
        ];
        for (notation, value) in cases {
            assert!((calculate(&member(notation), false) - value).abs() < 1e-9, "{notation}");
        }
    }

    #[test]
    fn a_fraction_takes_one_factor_from_each_side_and_drops_their_brackets() {
        let symbol = |notation: &str| Math::Symbol(notation.to_owned());
        let beside = || Math::Sign(Sign::Beside);
        let below = Math::Row(vec![symbol("ρ"), beside(), symbol("g")]);
        let fraction = Math::Fraction(Box::new(symbol("p_{н.у}")), Box::new(below));
        assert_eq!(member("Δ̄ p_{н.у}/(ρ g)"), Math::Row(vec![symbol("Δ̄"), beside(), fraction]));
    }

    #[test]
    fn equalities_are_parted_into_members() {
        let equalities = Math::parse("a = b = sum_{i=1}^m c_i; d = tg α").unwrap();
        assert_eq!(equalities.iter().map(Vec::len).collect::<Vec<_>>(), [3, 2]);
        assert!(matches!(&equalities[0][2], Math::Row(items) if matches!(items[0], Math::Sum(Some(_)))));
        assert!(matches!(equalities[1][1], Math::Call(Function::Tan, _)));
    }

    #[test]
    fn a_fault_is_told_by_its_place() {
        let cases = [
            ("a = 0,5 b", ",5 b"),
            ("a = (b", ""),
            ("a + * b", "* b"),
            ("h_{д = 1", "h_{д = 1"),
            ("a 2", "2"),
            ("", ""),
        ];
        for (notation, rest) in cases {
            assert_eq!(Math::parse(notation), Err(rest), "{notation}");
        }
        for endless in ["(", "sqrt ", "a/"] {
            assert!(Math::parse(&(endless.repeat(100_000) + "a")).is_err());
        }
    }
}
