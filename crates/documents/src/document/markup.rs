//! Text as Typst code. Every character goes in inside a string, so no text is ever taken for markup.

use worksheet::symbol::prose;
use worksheet::{Language, Level, Span, Unit};

use crate::typeset::fonts::Face;

/// The size of a subscript or a superscript against its line.
pub(super) const SCRIPT: f64 = 0.7;

const MACRON: char = '\u{304}';

/// A Typst string.
pub(crate) fn string(text: &str) -> String {
    let mut code = String::from('"');
    for sign in text.chars() {
        match sign {
            '"' | '\\' => code.extend(['\\', sign]),
            _ if sign.is_control() || matches!(sign, '\u{2028}' | '\u{2029}') => code.push(' '),
            _ => code.push(sign),
        }
    }
    code + "\""
}

/// Prose as a Typst value.
pub(crate) fn content(text: &str) -> String {
    match &prose(&typographic(text))[..] {
        [] => string(""),
        [only] => span(only),
        spans => format!("[#{}]", spans.iter().map(span).collect::<Vec<_>>().join("#")),
    }
}

/// Keeps a dash and a per cent sign off the start of a line, and a number with its unit and with the word that refers to it.
fn typographic(text: &str) -> String {
    const BEFORE_NUMBER: &str =
        "№ таблице таблицу таблицах таблицы рисунке приложению опыте таблиці таблицю таблицях рисунку досліді";
    let is_unit = |word: &str| {
        Unit::all()
            .any(|unit| [Language::Russian, Language::Ukrainian].iter().any(|language| unit.name(*language) == word))
    };
    let mut text = text.replace(" — ", "\u{a0}— ").replace(" %", "\u{a0}%");
    let spaces = text.match_indices(' ').map(|(at, _)| at);
    let binds = |at: &usize| {
        let (before, after) = (&text[..*at], &text[at + 1..]);
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let is_after_number = before.ends_with(|last: char| last.is_ascii_digit());
        let next_word = after.split([' ', ',', '.', ';', ')']).next().unwrap_or_default();
        (digits > 0 && BEFORE_NUMBER.split(' ').any(|word| before.ends_with(word)))
            || (is_after_number && (digits == 3 || is_unit(next_word)))
    };
    for at in spaces.filter(binds).collect::<Vec<_>>().into_iter().rev() {
        text.replace_range(at..=at, "\u{a0}");
    }
    text
}

fn span(span: &Span) -> String {
    // A word joiner keeps a unit such as л/с, or a range, on one line.
    let text = barred(&span.text.replace('/', "/\u{2060}").replace('–', "–\u{2060}"), Face::Text);
    let text = if span.italic { format!("emph({text})") } else { text };
    match span.level {
        Level::Base => text,
        Level::Sub => format!("sub({text})"),
        Level::Super => format!("super({text})"),
    }
}

/// A string in which a letter with a combining macron, which the fonts misplace, gets a drawn bar.
pub(super) fn barred(text: &str, face: Face) -> String {
    if !text.contains(MACRON) {
        return string(text);
    }
    let (bar, open, joint, close) = match face {
        Face::Text | Face::Italic => ("overline(offset: -0.8em, ", "(", " + ", ")"),
        Face::Math => ("overline(", " ", " ", ""),
    };
    let mut parts = Vec::new();
    for piece in text.split_inclusive(MACRON) {
        let mut plain = piece.trim_end_matches(MACRON).chars();
        let letter = piece.ends_with(MACRON).then(|| plain.next_back()).flatten();
        parts.extend((!plain.as_str().is_empty()).then(|| string(plain.as_str())));
        parts.extend(letter.map(|letter| format!("{bar}{})", string(&letter.to_string()))));
    }
    if parts.is_empty() {
        return string("");
    }
    format!("{open}{}{close}", parts.join(joint))
}

/// A Typst array.
pub(crate) fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("({})", items.into_iter().map(|item| item + ", ").collect::<String>().trim_end())
}

/// The widths in ems of the words of some prose, between the places where a line may break.
pub(super) fn word_widths(text: &str) -> Vec<f64> {
    let mut widths = vec![0.0];
    for span in prose(&typographic(text)) {
        let size = if span.level == Level::Base { 1.0 } else { SCRIPT };
        for (index, piece) in span.text.split(' ').enumerate() {
            let width = Face::Text.width(piece) * size;
            match widths.last_mut() {
                Some(last) if index == 0 => *last += width,
                Some(last) if span.level != Level::Base => *last += width + 0.25 * size,
                _ => widths.push(width),
            }
        }
    }
    widths
}

#[cfg(test)]
mod tests {
    use worksheet::symbol::escape;

    use super::*;

    #[test]
    fn markup_in_a_text_stays_inside_one_string() {
        assert_eq!(content(&escape("#import \"a\" $x$ \\ ]\n")), r##""#import \"a\" $x$ \\ ] ""##);
    }

    #[test]
    fn a_number_keeps_its_unit_and_its_word_in_both_languages() {
        assert_eq!(typographic("за 5 мин в опыте 2"), "за 5\u{a0}мин в опыте\u{a0}2");
        assert_eq!(typographic("за 5 хв у досліді 2"), "за 5\u{a0}хв у досліді\u{a0}2");
    }

    #[test]
    fn bars_follow_one_another_and_do_not_nest() {
        let bar = |letter| format!("overline(offset: -0.8em, \"{letter}\")");
        let code = barred("\u{304}ax\u{304}y\u{304}\u{304}z", Face::Text);
        assert_eq!(code, format!("(\"a\" + {} + {} + \"z\")", bar('x'), bar('y')));
    }

    #[test]
    fn a_symbol_gets_a_real_subscript() {
        assert_eq!(content("напор $H_п$"), r##"[#"напор "#emph("H")#sub("п")]"##);
    }
}
