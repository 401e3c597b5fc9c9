//! A formula as Typst's maths, broken to the width of the page.

use worksheet::symbol::symbol;
use worksheet::{Function, Language, Level, Locale, Math, Number, Sign, Span, Unit, Value};

use super::breaks::{Broken, Token};
use super::fonts::Face;
use super::markup::{SCRIPT, barred};
use crate::tree::MathStyle;

/// The room that a formula's number takes on each side of it, in ems.
pub(crate) const NUMBER_ROOM: f64 = 2.0;
/// The width of an operator with its spaces, in ems.
pub(super) const OPERATOR: f64 = 1.3;
/// The width of the sign of a sum with its spaces, in ems.
const SUM: f64 = 1.7;
/// The width of the comma and the space between two equalities on one line, in ems.
const BETWEEN_EQUALITIES: f64 = 1.4;

/// Typst's code for a part of a formula, and its width in ems.
#[derive(Clone, Default)]
struct Piece {
    code: String,
    width: f64,
}

impl Piece {
    fn new(code: impl Into<String>, width: f64) -> Piece {
        Piece { code: code.into(), width }
    }

    fn text(text: &str) -> Piece {
        Piece::new(barred(text, Face::Math), Face::Math.width(text))
    }

    fn operator(code: &str, width: f64) -> Piece {
        Piece::new(format!(" {code} "), width)
    }

    fn around(self, before: &str, after: &str, extra: f64) -> Piece {
        Piece::new(format!("{before}{}{after}", self.code), self.width + extra)
    }

    fn joined(pieces: impl IntoIterator<Item = Piece>) -> Piece {
        pieces.into_iter().fold(Piece::default(), |mut whole, piece| {
            // Letters, and a bracket after a letter, would run together into a name or a call.
            let fuses =
                whole.code.ends_with(|last: char| last.is_alphanumeric()) && !piece.code.starts_with(['"', ' ']);
            whole.code.push_str(if fuses { " " } else { "" });
            whole.code.push_str(&piece.code);
            Piece::new(whole.code, whole.width + piece.width)
        })
    }
}

/// The lines of a formula, and the size at which they fit.
pub(super) struct Lines {
    pub lines: Vec<String>,
    pub scale: f64,
}

/// Turns [`Math`] into Typst code.
pub(crate) struct MathWriter {
    pub language: Language,
    pub style: MathStyle,
}

impl MathWriter {
    /// Sets the lines of [`MathWriter::break_equalities`].
    pub(super) fn equalities(&self, equalities: &[Vec<Math>], end: &str, room: f64) -> Lines {
        self.lines(self.break_equalities(equalities, end, room))
    }

    /// Sets the lines of [`MathWriter::break_equation`].
    pub(super) fn equation(&self, members: &[Math], end: &str, room: f64) -> Lines {
        self.lines(self.break_equation(members, end, room))
    }

    fn lines(&self, Broken { lines, scale }: Broken) -> Lines {
        let code = |line: &Vec<Token>| Piece::joined(line.iter().map(|token| self.token(token))).code;
        Lines { lines: lines.iter().map(|line| format!("${}$", code(line).trim())).collect(), scale }
    }

    /// The width of a part on one line, in ems.
    pub(crate) fn width(&self, math: &Math) -> f64 {
        self.set(math).width
    }

    pub(super) fn line_width(&self, tokens: &[Token]) -> f64 {
        tokens.iter().map(|token| self.token(token).width).sum()
    }

    fn token(&self, token: &Token) -> Piece {
        let bracket =
            |sign, is_tall| Piece::new(format!("stretch(\\{sign}, size: #{}em)", if is_tall { 2.2 } else { 1.0 }), 0.6);
        let repeated = |sign| match sign {
            "−" => "-",
            "×" => "times",
            "/" => "\\/",
            "" => "\"\"",
            other => other,
        };
        match token {
            Token::Whole(math) => self.set(math),
            Token::Text(text) => Piece::text(text),
            Token::Equals => Piece::operator("=", OPERATOR),
            Token::Slash => Piece::operator("\\/", 0.8),
            Token::Semicolon => Piece::operator("\\;", 0.6),
            Token::Comma => Piece::new(", quad ", BETWEEN_EQUALITIES),
            Token::Open { is_tall } => bracket('(', *is_tall),
            Token::Close { is_tall, exponent } => {
                let script = exponent.as_ref().map(|exponent| self.script("^", exponent)).unwrap_or_default();
                bracket(')', *is_tall).around("", &script.code, script.width)
            }
            Token::LineEnd(sign) => Piece::new(format!(" {} \"\"", repeated(*sign)), OPERATOR),
            Token::LineStart(sign) => Piece::new(format!("\"\" {} ", repeated(*sign)), OPERATOR),
        }
    }

    fn set(&self, math: &Math) -> Piece {
        let brackets = |inner: &Math| self.set(inner).around("lr((", "))", if is_tall(inner) { 1.3 } else { 0.8 });
        let is_textbook = self.style == MathStyle::Textbook;
        match math {
            Math::Symbol(notation) => set_symbol(notation, self.style),
            Math::Sign(Sign::Beside) if is_textbook => Piece::new(" ", 0.0),
            Math::Sign(Sign::Slash) if is_textbook => Piece::new(" slash ", Face::Math.width("/")),
            Math::Sign(Sign::Negative) if is_textbook => Piece::new(" -", Face::Math.width("−")),
            Math::Sum(None) => Piece::new(" sum ", SUM),
            Math::Sum(Some(limits)) => {
                let [index, first, last] = limits.each_ref().map(|limit| self.set(limit).code);
                Piece::new(format!(" attach(sum, b: {index} = {first}, t: {last}) "), SUM)
            }
            Math::Value(number, unit) => self.value(*number, *unit),
            Math::Unit(unit) => Piece::text(&format!("\u{a0}{}", unit.name(self.language))),
            Math::Sign(Sign::Plus) => Piece::operator("+", OPERATOR),
            Math::Sign(Sign::Minus) => Piece::operator("-", OPERATOR),
            Math::Sign(Sign::Times) => Piece::operator("dot", 0.8),
            Math::Sign(_) => Piece::text(math.sign()),
            Math::Row(items) => Piece::joined(items.iter().map(|item| self.set(item))),
            Math::Brackets(inner) => brackets(inner),
            Math::Fraction(above, below) => {
                // A fraction within a fraction keeps its size, so that its digits can be read.
                let [above, below] = [above, below].map(|part| match is_tall(part) {
                    true => self.set(part).around("display(", ")", 0.0),
                    false => self.set(part),
                });
                Piece::new(format!("frac({}, {})", above.code, below.code), above.width.max(below.width) + 0.3)
            }
            Math::Power(base, exponent) => {
                let (base, script) = (self.set(base), self.script("t: ", exponent));
                Piece::new(format!("attach({}, {})", base.code, script.code), base.width + script.width)
            }
            Math::Call(Function::Sqrt, inner) => self.set(inner).around("sqrt(", ")", 1.2),
            Math::Call(Function::Cbrt, inner) => self.set(inner).around("root(3, ", ")", 1.3),
            Math::Call(Function::Abs, inner) => self.set(inner).around("abs(", ")", 0.6),
            Math::Call(function, inner) if is_textbook => {
                let argument = if inner.is_atom() { self.set(inner) } else { brackets(inner) };
                Piece::joined([Piece::text(function.name(self.language)).around(" op(", ") ", 0.3), argument])
            }
            Math::Call(function, inner) => {
                let simple = inner.is_atom()
                    || matches!(**inner, Math::Value(number, _) if !number.is_negative() && number.power().is_none());
                let argument = if simple { self.set(inner).around(" thin ", "", 0.2) } else { brackets(inner) };
                Piece::joined([Piece::text(function.name(self.language)), argument])
            }
            Math::Extreme(name, items) => {
                let parted = items.iter().flat_map(|item| [Piece::text(";\u{a0}"), self.set(item)]).skip(1);
                Piece::joined([Piece::text(name), Piece::joined(parted).around("lr((", "))", 1.3)])
            }
        }
    }

    fn script(&self, mark: &str, exponent: &Math) -> Piece {
        let exponent = self.set(exponent);
        let code = if mark == "^" { format!("^({})", exponent.code) } else { format!("{mark}{}", exponent.code) };
        Piece::new(code, exponent.width * (SCRIPT + 0.1) + 0.05)
    }

    fn value(&self, number: Number, unit: Unit) -> Piece {
        let text = Value::new(number, unit).text(self.language);
        let (digits, Some(power)) = (number.significand(self.language), number.power()) else {
            return Piece::text(&text);
        };
        let power = Piece::text(&power.to_string().replace('-', "−"));
        let raised = Piece::text(&format!("{digits}{}10", Locale::from(self.language).times())).around(
            "attach(",
            &format!(", t: {})", power.code),
            power.width * 0.8,
        );
        Piece::joined([raised, Piece::text(&text[number.text(self.language).len()..])])
    }
}

pub(super) fn is_tall(math: &Math) -> bool {
    match math {
        Math::Fraction(..) => true,
        Math::Row(items) | Math::Extreme(_, items) => items.iter().any(is_tall),
        Math::Brackets(inner) | Math::Power(inner, _) | Math::Call(_, inner) => is_tall(inner),
        _ => false,
    }
}

/// The letters of a span, in the pieces that Typst sets apart.
fn letters(span: &Span, style: MathStyle) -> Vec<Piece> {
    // Typst slants a bare Latin letter.
    let bare = |letter: char| Piece::new(letter, Face::Math.width(&letter.to_string()) + 0.08);
    let is_bare = |letter: char| matches!(letter, 'Α'..='ω' | '0'..='9' | '–');
    match style {
        _ if span.italic => span.text.chars().map(bare).collect(),
        MathStyle::Step => vec![Piece::text(&span.text.replace(' ', "\u{a0}"))],
        MathStyle::Textbook if span.text.parse::<u32>().is_err() && span.text.chars().all(is_bare) => {
            let upright = |letter: char| {
                if letter.is_alphabetic() { bare(letter).around("upright(", ")", 0.0) } else { bare(letter) }
            };
            span.text.chars().map(upright).collect()
        }
        MathStyle::Textbook => vec![Piece::text(&span.text).around(" ", "", 0.0)],
    }
}

fn set_symbol(notation: &str, style: MathStyle) -> Piece {
    let spans = symbol(notation);
    let at_level = |level, spans: &[Span]| {
        Piece::joined(spans.iter().filter(|span| span.level == level).flat_map(|span| letters(span, style)))
    };
    // A textbook's Δz₁ has its subscript on the last letter alone.
    let together =
        |one: &Span, next: &Span| next.level != Level::Base || one.level == Level::Base && style == MathStyle::Step;
    Piece::joined(spans.chunk_by(together).map(|group| {
        let [base, below, above] = [Level::Base, Level::Sub, Level::Super].map(|level| at_level(level, group));
        let scripts = [("b", &below), ("t", &above)].into_iter().filter(|(_, script)| !script.code.is_empty());
        match scripts.map(|(side, script)| format!(", {side}: {}", script.code)).collect::<String>() {
            scripts if scripts.is_empty() => base,
            scripts => {
                base.around("attach(", &format!("{scripts})"), below.width.max(above.width) * (SCRIPT + 0.1) + 0.05)
            }
        }
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equalities_share_a_line_only_while_it_has_room() {
        let equalities = Math::parse("a = b + c; d = e + f").unwrap();
        let writer = MathWriter { language: Language::Russian, style: MathStyle::Textbook };
        let lines = |room| writer.equalities(&equalities, ".", room).lines;
        assert_eq!(lines(30.0), [r#"$a = b + c , quad d = e + f"."$"#]);
        assert_eq!(lines(8.0), [r#"$a = b + c","$"#, r#"$d = e + f"."$"#]);
    }
}
