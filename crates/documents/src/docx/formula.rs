//! The lines of a formula as Office Math.

use worksheet::symbol::symbol;
use worksheet::{Function, Language, Level, Locale, Math, Number, Sign, Span, Unit, Value};

use super::omml::Omml;
use crate::tree::MathStyle;
use crate::typeset::breaks::Token;
use crate::typeset::formula::MathWriter;

/// A difference of widths that needs no centring, in ems.
const UNSEEN: f64 = 0.3;

pub(super) struct FormulaWriter {
    pub omml: Omml,
    pub language: Language,
}

impl FormulaWriter {
    pub(super) fn line(&self, tokens: &[Token]) -> String {
        let omml = self.omml;
        // What stands before each bracket that is still open, and what stands after the last of them.
        let (mut outer, mut xml, mut start) = (Vec::new(), String::new(), String::new());
        for run in tokens.chunk_by(|one, next| matches!((one, next), (Token::Whole(_), Token::Whole(_)))) {
            match &run[0] {
                Token::Whole(_) => {
                    let whole = |token: &Token| if let Token::Whole(math) = token { Some(math.clone()) } else { None };
                    xml += &self.row(&Vec::from_iter(run.iter().filter_map(whole)));
                }
                Token::Text(text) => xml += &omml.text(text),
                Token::Equals => xml += &omml.sign('='),
                Token::Slash => xml += &omml.text(" / "),
                Token::Semicolon => xml += &omml.text("; "),
                Token::Comma => xml += &omml.text(",\u{2003}"),
                Token::Open { .. } => outer.push(std::mem::take(&mut xml)),
                Token::Close { exponent, .. } => {
                    let before = outer.pop();
                    let closed = omml.brackets(if before.is_some() { "(" } else { "" }, &xml, ")");
                    let exponent = exponent.as_ref().map(|exponent| self.set(exponent)).unwrap_or_default();
                    xml = before.unwrap_or_default() + &omml.scripts(&closed, "", &exponent);
                }
                // As text, since LibreOffice marks an operator that lacks an operand as an error.
                Token::LineEnd(sign) => xml += &omml.text(&format!(" {sign}")),
                Token::LineStart(sign) => start = omml.centred(&omml.text(&format!("{sign} "))),
            }
        }
        start + &outer.into_iter().rfold(xml, |inner, before| before + &omml.brackets("(", &inner, ""))
    }

    /// The sign of a sum takes in the factors after it.
    fn row(&self, items: &[Math]) -> String {
        let Some(at) = items.iter().position(|item| matches!(item, Math::Sum(_))) else {
            return items.iter().map(|item| self.set(item)).collect();
        };
        let rest = &items[at + 1..];
        let rest = rest.strip_prefix(&[Math::Sign(Sign::Beside)]).unwrap_or(rest);
        let end = rest.iter().position(|item| matches!(item, Math::Sign(Sign::Plus | Sign::Minus)));
        let (term, after) = rest.split_at(end.unwrap_or(rest.len()));
        let (below, above) = match &items[at] {
            Math::Sum(Some(limits)) => {
                let [index, first, last] = limits.each_ref().map(|limit| self.set(limit));
                (index + &self.omml.sign('=') + &first, last)
            }
            _ => Default::default(),
        };
        self.row(&items[..at]) + &self.omml.n_ary('∑', &below, &above, &self.row(term)) + &self.row(after)
    }

    fn set(&self, math: &Math) -> String {
        let omml = self.omml;
        let brackets = |inner: &Math| omml.brackets("(", &self.set(inner), ")");
        match math {
            Math::Symbol(notation) => self.symbol(notation, ""),
            Math::Value(number, unit) => self.value(*number, *unit),
            Math::Unit(unit) => omml.text(&format!("\u{a0}{}", unit.name(self.language))),
            Math::Sign(Sign::Plus) => omml.sign('+'),
            Math::Sign(Sign::Minus) => omml.sign('-'),
            Math::Sign(Sign::Times) => omml.sign('⋅'),
            Math::Sign(_) => omml.text(math.sign()),
            Math::Sum(_) => self.row(std::slice::from_ref(math)),
            Math::Row(items) => self.row(items),
            Math::Brackets(inner) => brackets(inner),
            Math::Fraction(above, below) => {
                let measure = MathWriter { language: self.language, style: MathStyle::Step };
                let part = |own: &Math, other: &Math| match measure.width(own) + UNSEEN < measure.width(other) {
                    true => omml.centred(&self.set(own)),
                    false => self.set(own),
                };
                omml.fraction(&part(above, below), &part(below, above))
            }
            Math::Power(base, exponent) => match &**base {
                Math::Symbol(notation) => self.symbol(notation, &self.set(exponent)),
                _ => omml.scripts(&self.set(base), "", &self.set(exponent)),
            },
            Math::Call(Function::Sqrt, inner) => omml.root("", &self.set(inner)),
            Math::Call(Function::Cbrt, inner) => omml.root(&omml.text("3"), &self.set(inner)),
            Math::Call(Function::Abs, inner) => omml.brackets("|", &self.set(inner), "|"),
            Math::Call(function, inner) => {
                let is_simple = inner.is_atom()
                    || matches!(**inner, Math::Value(number, _) if !number.is_negative() && number.power().is_none());
                omml.function(function.name(self.language), &if is_simple { self.set(inner) } else { brackets(inner) })
            }
            Math::Extreme(name, items) => {
                let items = Vec::from_iter(items.iter().map(|item| self.set(item))).join(&omml.text("; "));
                omml.function(name, &omml.brackets("(", &items, ")"))
            }
        }
    }

    /// `exponent` stands over the last subscript.
    fn symbol(&self, notation: &str, exponent: &str) -> String {
        let spans = symbol(notation);
        let at_level = |level, spans: &[Span]| -> String {
            let spans = spans.iter().filter(|span| span.level == level);
            spans.map(|span| self.omml.letters(&span.text, span.italic)).collect()
        };
        let groups = spans.chunk_by(|_, next| next.level != Level::Base);
        let mut groups: Vec<[String; 3]> =
            groups.map(|group| [Level::Base, Level::Sub, Level::Super].map(|level| at_level(level, group))).collect();
        groups.last_mut().into_iter().for_each(|[.., above]| *above += exponent);
        groups.iter().map(|[base, below, above]| self.omml.scripts(&self.omml.filled(base), below, above)).collect()
    }

    fn value(&self, number: Number, unit: Unit) -> String {
        let (omml, text) = (self.omml, Value::new(number, unit).text(self.language));
        let Some(power) = number.power() else { return omml.text(&text) };
        omml.text(&format!("{}{}", number.significand(self.language), Locale::from(self.language).times()))
            + &omml.scripts(&omml.text("10"), "", &omml.text(&power.to_string().replace('-', "−")))
            + &omml.text(&text[number.text(self.language).len()..])
    }
}
