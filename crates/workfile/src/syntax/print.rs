//! A formula that no step prints: a condition, or an equation that is solved.

use worksheet::{Language, Math, Value};

use super::{Comparison, Operator, Syntax, symbol};

/// The formula as a symbol of [`worksheet::symbol`], for a line of prose.
pub(crate) fn inline(syntax: &Syntax, language: Language) -> String {
    Printer { language, is_inline: true }.part(syntax, 0)
}

/// The formula as plain text, for a message.
pub(crate) fn plain(syntax: &Syntax, language: Language) -> String {
    crate::faults::excerpt(&inline(syntax, language).replace(['{', '}'], ""))
}

/// The formula for an `@equation` line, where that notation can say it.
pub(crate) fn displayed(syntax: &Syntax) -> Option<String> {
    fn has_units(syntax: &Syntax) -> bool {
        matches!(syntax, Syntax::Number(_, Some(_)) | Syntax::InUnit(..)) || syntax.parts().into_iter().any(has_units)
    }
    let text = Printer { language: Language::English, is_inline: false }.part(syntax, 0);
    (!has_units(syntax) && Math::parse(&text).is_ok()).then_some(text)
}

struct Printer {
    language: Language,
    is_inline: bool,
}

/// How tightly a formula binds.
const OR: u8 = 0;
const AND: u8 = 1;
const CHAIN: u8 = 2;
const SUM: u8 = 3;
const PRODUCT: u8 = 4;
const POWER: u8 = 5;
const ATOM: u8 = 6;

impl Printer {
    /// In brackets if it binds less tightly than `least`.
    fn part(&self, syntax: &Syntax, least: u8) -> String {
        match self.printed(syntax) {
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        }
    }

    fn printed(&self, syntax: &Syntax) -> (String, u8) {
        let word = |id| texts::messages::format_message(id, self.language);
        let minus = if self.is_inline { "−" } else { "-" };
        match syntax {
            Syntax::Number(number, _) if !self.is_inline => (number.plain(), ATOM),
            Syntax::Number(number, None) => {
                (number.text(self.language), if number.power().is_some() { PRODUCT } else { ATOM })
            }
            Syntax::Number(number, Some(unit)) => (Value::new(*number, *unit).text(self.language), PRODUCT),
            Syntax::Name(name) => (if name == "pi" { "π".to_owned() } else { symbol::notation(name) }, ATOM),
            Syntax::Text(text) => (text.replace(|character: char| !character.is_alphanumeric(), " "), ATOM),
            Syntax::Negated(inner) => (format!("{minus}{}", self.part(inner, PRODUCT)), SUM),
            Syntax::Binary(operator, left, right) => self.binary(*operator, left, right, minus),
            Syntax::Call(name, arguments) => {
                let all = arguments.iter().map(|argument| self.part(argument, OR)).collect::<Vec<_>>().join("; ");
                match (name.as_str(), &arguments[..]) {
                    ("abs", [_]) if self.is_inline => (format!("|{all}|"), ATOM),
                    ("sqrt", [only]) if self.is_inline => (format!("√{}", self.part(only, ATOM)), POWER),
                    _ => (format!("{}({all})", name.replace(['_', '{', '}'], " ")), ATOM),
                }
            }
            Syntax::InUnit(inner, unit) => {
                (format!("{} [{}]", self.part(inner, PRODUCT), unit.name(self.language)), PRODUCT)
            }
            Syntax::Chain(first, rest) => {
                let links =
                    rest.iter().map(|(comparison, next)| format!(" {} {}", sign(*comparison), self.part(next, SUM)));
                (self.part(first, SUM) + &links.collect::<String>(), CHAIN)
            }
            Syntax::Not(inner) => (format!("{} {}", word("own-word-not"), self.part(inner, ATOM)), CHAIN),
            Syntax::And(left, right) => {
                (format!("{} {} {}", self.part(left, AND), word("own-word-and"), self.part(right, AND)), AND)
            }
            Syntax::Or(left, right) => {
                (format!("{} {} {}", self.part(left, OR), word("own-word-or"), self.part(right, OR)), OR)
            }
        }
    }

    fn binary(&self, operator: Operator, left: &Syntax, right: &Syntax, minus: &str) -> (String, u8) {
        let infix = |sign: &str, binding, first, second| {
            (format!("{}{sign}{}", self.part(left, first), self.part(right, second)), binding)
        };
        match (operator, self.is_inline) {
            (Operator::Add, _) => infix(" + ", SUM, SUM, PRODUCT),
            (Operator::Subtract, _) => infix(&format!(" {minus} "), SUM, SUM, PRODUCT),
            (Operator::Multiply, true) => infix("·", PRODUCT, PRODUCT, PRODUCT),
            (Operator::Multiply, false) => infix(" * ", PRODUCT, PRODUCT, PRODUCT),
            (Operator::Divide, true) => infix("/", PRODUCT, PRODUCT, POWER),
            (Operator::Divide, false) => infix("/", PRODUCT, POWER, POWER),
            // A raised text cannot hold another.
            (Operator::Raise, true) => {
                (format!("{}^{{{}}}", self.part(left, ATOM), self.part(right, OR).replace(['{', '}'], "")), POWER)
            }
            (Operator::Raise, false) => infix("^", POWER, ATOM, ATOM),
        }
    }
}

fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "<",
        Comparison::AtMost => "≤",
        Comparison::Equal => "=",
        Comparison::Unequal => "≠",
        Comparison::AtLeast => "≥",
        Comparison::Greater => ">",
    }
}
