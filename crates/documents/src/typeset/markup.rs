//! Text as Typst code. Every character goes in inside a string, so no text is ever taken for markup.

use worksheet::{Level, Span};

use super::fonts::Face;
use crate::tree::Prose;

/// The size of a subscript or a superscript against its line.
pub(super) const SCRIPT: f64 = 0.7;

const MACRON: char = '\u{304}';

/// A Typst string.
pub(super) fn string(text: &str) -> String {
    let mut code = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => code.extend(['\\', character]),
            _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') => code.push(' '),
            _ => code.push(character),
        }
    }
    code + "\""
}

/// A Typst string that keeps its line breaks.
pub(super) fn lines(text: &str) -> String {
    let quoted: Vec<String> = text.trim().lines().map(|line| string(line.trim())).collect();
    if quoted.len() > 1 { format!("({})", quoted.join(" + \"\\n\" + ")) } else { string(text.trim()) }
}

/// Prose as a Typst value.
pub(super) fn content(prose: &Prose) -> String {
    match &prose.spans()[..] {
        [] => string(""),
        [only] => span(only),
        spans => format!("[#{}]", spans.iter().map(span).collect::<Vec<_>>().join("#")),
    }
}

/// As [`content`], or `none`.
pub(super) fn optional(prose: &Option<Prose>) -> String {
    prose.as_ref().map_or("none".to_owned(), content)
}

/// A Typst array of prose.
pub(super) fn contents(items: &[Prose]) -> String {
    array(items.iter().map(content))
}

/// A call of a Typst function, on a line of its own.
pub(super) fn call(function: &str, arguments: &str) -> String {
    format!("#{function}({arguments})\n")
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
pub(super) fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("({})", items.into_iter().map(|item| item + ", ").collect::<String>().trim_end())
}

/// The widths in ems of the words of some prose, between the places where a line may break.
pub(super) fn word_widths(prose: &Prose) -> Vec<f64> {
    let mut widths = vec![0.0];
    for span in prose.spans() {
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
        assert_eq!(content(&escape("#import \"a\" $x$ \\ ]\n").into()), r##""#import \"a\" $x$ \\ ] ""##);
    }

    #[test]
    fn bars_follow_one_another_and_do_not_nest() {
        let bar = |letter| format!("overline(offset: -0.8em, \"{letter}\")");
        let code = barred("\u{304}ax\u{304}y\u{304}\u{304}z", Face::Text);
        assert_eq!(code, format!("(\"a\" + {} + {} + \"z\")", bar('x'), bar('y')));
    }

    #[test]
    fn a_symbol_gets_a_real_subscript() {
        assert_eq!(content(&"напор $H_п$".into()), r##"[#"напор "#emph("H")#sub("п")]"##);
    }
}
