//! Where a long formula breaks into lines. Every exporter breaks it at these places.

use worksheet::{Function, Language, Math, Sign};

use super::formula::{MathWriter, OPERATOR, is_tall};

/// A formula is set this much smaller, at most, to keep a fraction or a root whole.
const SMALLEST: f64 = 0.8;

/// A part of a line of a formula.
#[derive(Clone, Debug)]
pub(crate) enum Token {
    Whole(Math),
    /// Upright text, such as the punctuation after a formula.
    Text(String),
    Equals,
    /// The bar of a fraction that is too long to stand over its denominator.
    Slash,
    /// Between the arguments of `min` or `max`.
    Semicolon,
    /// Between two equalities on one line.
    Comma,
    /// A bracket whose pair may stand on another line.
    Open {
        is_tall: bool,
    },
    Close {
        is_tall: bool,
        exponent: Option<Math>,
    },
    /// The operator at which a line breaks, at the end of that line.
    LineEnd(&'static str),
    /// The same operator again, at the start of the next.
    LineStart(&'static str),
}

impl Token {
    /// What ends the line and starts the next, if a line may break at this token.
    fn breaks_as(&self) -> Option<&'static str> {
        match self {
            Token::Equals => Some("="),
            Token::Whole(Math::Sign(Sign::Plus)) => Some("+"),
            Token::Whole(Math::Sign(Sign::Minus)) => Some("−"),
            Token::Whole(Math::Sign(Sign::Times)) => Some("×"),
            Token::Slash => Some("/"),
            Token::Semicolon => Some(""),
            _ => None,
        }
    }

    fn text(text: &str) -> Token {
        Token::Text(text.to_owned())
    }
}

/// The lines of a formula, and the size at which they fit.
pub(crate) struct Broken {
    pub lines: Vec<Vec<Token>>,
    pub scale: f64,
}

impl MathWriter {
    /// Equalities side by side with `end` after them, or each on lines of its own if they need more than `room` ems.
    pub(crate) fn break_equalities(&self, equalities: &[Vec<Math>], end: &str, room: f64) -> Broken {
        let whole = |members: &[Math]| {
            Vec::from_iter(members.iter().flat_map(|member| [Token::Equals, Token::Whole(member.clone())]).skip(1))
        };
        let tokens = equalities.iter().flat_map(|members| [vec![Token::Comma], whole(members)]).skip(1).flatten();
        let line = Vec::from_iter(tokens.chain([Token::text(end)]));
        // One equality with room to spare would come out whole anyway, but after much more measuring.
        let spare = if equalities.len() > 1 { 0.0 } else { 2.0 * OPERATOR };
        if !equalities.is_empty() && self.line_width(&line) + spare <= room {
            return Broken { lines: vec![line], scale: 1.0 };
        }
        let mut all = Broken { lines: Vec::new(), scale: 1.0 };
        for (number, members) in (1..).zip(equalities) {
            let own = self.break_equation(members, if number == equalities.len() { end } else { "," }, room);
            all.lines.extend(own.lines);
            all.scale = all.scale.min(own.scale);
        }
        all
    }

    /// `a = b = c` with `end` after it, in lines of at most `room` ems. A line breaks after an operator, which the next
    /// line repeats, or in English before it: at an equals sign where that is enough.
    pub(super) fn break_equation(&self, members: &[Math], end: &str, room: f64) -> Broken {
        let ends = 2.0 * OPERATOR;
        let whole = members.iter().cloned().flat_map(Math::into_items).map(|item| self.width(&item) + ends);
        let scale = whole.map(|width| room / width).filter(|scale| *scale >= SMALLEST).fold(1.0, f64::min);
        let room = room / scale + 1e-9;
        let mut lines = vec![Vec::new()];
        for (index, member) in members.iter().enumerate() {
            let mut tokens = Vec::from_iter((index > 0).then_some(Token::Equals));
            tokens.extend(self.opened(member, room - ends));
            // A member that will break anyway starts a line of its own, unless it follows the symbol.
            let mut whole = if index > 1 { self.line_width(&tokens) } else { 0.0 };
            for run in tokens.chunk_by(|_, next| next.breaks_as().is_none()) {
                let line = lines.last_mut().expect("a first line");
                let used = self.line_width(line) + self.line_width(run).max(std::mem::take(&mut whole));
                let after = if index + 1 == members.len() { 0.3 } else { OPERATOR };
                match run[0].breaks_as().filter(|_| used + after > room) {
                    Some(sign) => {
                        let is_repeated = self.language != Language::English || sign.is_empty();
                        line.extend(is_repeated.then_some(Token::LineEnd(sign)));
                        lines.push([&[Token::LineStart(sign)], &run[1..]].concat());
                    }
                    None => line.extend_from_slice(run),
                }
            }
        }
        lines.last_mut().expect("a first line").push(Token::text(end));
        Broken { lines, scale: (scale * 100.0).floor() / 100.0 }
    }

    /// A part as one token if it fits, or else as the tokens between which a line may break.
    fn opened(&self, math: &Math, room: f64) -> Vec<Token> {
        let whole = || vec![Token::Whole(math.clone())];
        if self.width(math) <= room {
            return whole();
        }
        let bracketed = |inner: &Math, exponent: Option<Math>| {
            let is_tall = is_tall(inner);
            [vec![Token::Open { is_tall }], self.opened(inner, room - 2.0), vec![Token::Close { is_tall, exponent }]]
                .concat()
        };
        let part = |inner: &Math| if inner.is_atom() { self.opened(inner, room) } else { bracketed(inner, None) };
        match math {
            Math::Row(items) => items.iter().flat_map(|item| self.opened(item, room)).collect(),
            Math::Brackets(inner) => bracketed(inner, None),
            Math::Fraction(above, below) => [part(above), vec![Token::Slash], part(below)].concat(),
            Math::Power(base, exponent) => match &**base {
                Math::Brackets(inner) => bracketed(inner, Some((**exponent).clone())),
                _ => whole(),
            },
            Math::Call(Function::Sqrt, inner) => bracketed(inner, Some(Math::Symbol("1/2".to_owned()))),
            Math::Call(Function::Cbrt, inner) => bracketed(inner, Some(Math::Symbol("1/3".to_owned()))),
            Math::Call(Function::Abs, inner) => {
                [vec![Token::text("|")], self.opened(inner, room - 1.0), vec![Token::text("|")]].concat()
            }
            Math::Call(function, inner) => {
                [vec![Token::text(function.name(self.language))], bracketed(inner, None)].concat()
            }
            Math::Extreme(name, items) => {
                let parted =
                    items.iter().flat_map(|item| [vec![Token::Semicolon], self.opened(item, room - 3.0)].concat());
                [Token::Text(format!("{name}("))].into_iter().chain(parted.skip(1)).chain([Token::text(")")]).collect()
            }
            _ => whole(),
        }
    }
}
