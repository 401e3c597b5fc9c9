//! Text whose pieces have fonts of their own, as plain text that means the same: `10⁵`, `5°С`, `м³`.

use crate::parse::number::{MINUSES, SUPERSCRIPTS, TIMES};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Script {
    #[default]
    Baseline,
    Raised,
    Lowered,
}

impl Script {
    /// By the name that xlsx gives it.
    pub(super) fn named(name: &str) -> Self {
        match name {
            "superscript" => Self::Raised,
            "subscript" => Self::Lowered,
            _ => Self::Baseline,
        }
    }
}

/// What a font says about the meaning of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Font {
    pub script: Script,
    pub struck: bool,
}

/// A text, and the bytes at which its font changes. Where no font is given, the cell's own holds.
#[derive(Clone, Debug, Default)]
pub(super) struct RichText {
    pub text: String,
    changes: Vec<(usize, Option<Font>)>,
}

impl RichText {
    pub(super) fn plain(text: String) -> Self {
        Self { text, changes: Vec::new() }
    }

    pub(super) fn push(&mut self, text: &str, font: Option<Font>) {
        if !text.is_empty() && font != self.changes.last().and_then(|(_, font)| *font) {
            self.changes.push((self.text.len(), font));
        }
        self.text += text;
    }

    /// Whether the text looks the same all through as it would in the cell's font alone.
    pub(super) fn is_all_in(&self, cell: Font) -> bool {
        self.changes.iter().all(|(_, font)| font.is_none_or(|font| font == cell))
    }

    fn runs(&self, cell: Font) -> impl Iterator<Item = (&str, Font)> {
        let starts = [(0, None)].into_iter().chain(self.changes.iter().copied());
        let ends = self.changes.iter().map(|(start, _)| *start).chain([self.text.len()]);
        starts.zip(ends).map(move |((start, font), end)| (&self.text[start..end], font.unwrap_or(cell)))
    }

    /// The text that holds, and the words that are struck out.
    pub(super) fn read(&self, cell: Font) -> (String, String) {
        let (mut kept, mut struck): (Vec<(String, Script)>, Vec<&str>) = (Vec::new(), Vec::new());
        let mut after_struck = false;
        for (text, font) in self.runs(cell).filter(|(text, _)| !text.is_empty()) {
            let has_space = kept.last().is_some_and(|(before, _)| before.ends_with(' '));
            let text = if after_struck && has_space { text.trim_start_matches(' ') } else { text };
            after_struck = font.struck && !text.trim().is_empty();
            match kept.last_mut() {
                _ if after_struck => struck.push(text.trim()),
                Some((before, script)) if *script == font.script => *before += text,
                _ => kept.push((text.to_owned(), font.script)),
            }
        }
        // A cell that is raised or lowered all through is only set in small type.
        let has_line = kept.iter().any(|(text, script)| *script == Script::Baseline && !text.trim().is_empty());
        let mut plain = String::new();
        for (index, (text, script)) in kept.iter().enumerate() {
            let after = kept.get(index + 1).map_or("", |(text, _)| text);
            match script {
                Script::Raised if has_line => plain += &raised(&plain, text, after),
                Script::Lowered if has_line && plain.ends_with(is_digit) => plain.extend(text.chars().map(lowered)),
                _ => plain += text,
            }
        }
        (plain, struck.join(" "))
    }
}

/// The text of a cell made of these pieces, each with the name of its script.
pub(crate) fn as_read<'a>(pieces: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let mut rich = RichText::default();
    pieces.for_each(|(text, script)| rich.push(text, Some(Font { script: Script::named(script), struck: false })));
    rich.read(Font::default()).0
}

fn is_digit(letter: char) -> bool {
    letter.is_ascii_digit()
}

/// An index right after a number must not lengthen it.
fn lowered(letter: char) -> char {
    letter.to_digit(10).and_then(|digit| char::from_u32('₀' as u32 + digit)).unwrap_or(letter)
}

/// A whole number in raised digits; None for any other text.
pub(super) fn exponent(text: &str) -> Option<String> {
    let text = text.trim().trim_start_matches('+');
    let (sign, digits) = text.strip_prefix(MINUSES).map_or(("", text), |digits| ("⁻", digits.trim_start()));
    let raised: Option<String> = digits.chars().map(|digit| Some(SUPERSCRIPTS[digit.to_digit(10)? as usize])).collect();
    raised.filter(|raised| !raised.is_empty()).map(|raised| format!("{sign}{raised}"))
}

/// What stands for the raised `text`, between the texts before and after it.
fn raised(before: &str, text: &str, after: &str) -> String {
    const SCALES: [char; 5] = ['C', 'С', 'E', 'Е', 'F'];
    let body = text.trim();
    let space = if text.ends_with(char::is_whitespace) { " " } else { "" };
    if let Some(scale) =
        body.strip_prefix(['0', 'o', 'O', 'о', 'О', 'ο']).filter(|rest| rest.trim_matches(SCALES).is_empty())
    {
        let is_power = body == "0" && before.strip_suffix("10").is_some_and(|rest| rest.trim_end().ends_with(TIMES));
        let is_index = before.ends_with(|last: char| last.is_alphabetic() && !"tTТαβφθ".contains(last));
        if !is_power && (!is_index || !scale.is_empty() || after.trim_start().starts_with(SCALES)) {
            return format!("°{scale}{space}");
        }
    }
    // The raising may run on over what follows the exponent.
    let end = body.rfind(is_digit).map_or(0, |last| last + 1);
    match exponent(&body[..end]) {
        Some(exponent) => format!("{exponent}{}{space}", &body[end..]),
        None if end > 0 && before.ends_with(is_digit) => format!("^({body}){space}"),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads a text in which `^…^` is raised, `_…_` lowered and `~…~` struck out.
    fn read(marked: &str) -> (String, String) {
        let (mut rich, mut font) = (RichText::default(), Font::default());
        for letter in marked.chars() {
            match letter {
                '^' | '_' if font.script != Script::Baseline => font.script = Script::Baseline,
                '^' => font.script = Script::Raised,
                '_' => font.script = Script::Lowered,
                '~' => font.struck = !font.struck,
                _ => rich.push(&letter.to_string(), Some(font)),
            }
        }
        rich.read(Font::default())
    }

    #[test]
    fn raised_and_lowered_text_keeps_its_meaning() {
        for (marked, plain) in [
            ("10^5^ Па", "10⁵ Па"),
            ("10^5 ^Па", "10⁵ Па"),
            ("10^5 Па^", "10⁵ Па"),
            ("1,01·10^–6^ м^2^/с", "1,01·10⁻⁶ м²/с"),
            ("5^0^С", "5°С"),
            ("10^0^С", "10°С"),
            ("20 ^о^С", "20 °С"),
            ("20^oC^", "20°C"),
            ("30^0^", "30°"),
            ("T, ^0^С", "T, °С"),
            ("2·10^0^", "2·10⁰"),
            ("p^0^, Па", "p⁰, Па"),
            ("10^0,5^", "10^(0,5)"),
            ("h^оп^", "hоп"),
            ("H_п1_, см", "Hп1, см"),
            ("25_1_", "25₁"),
            ("^25^", "25"),
        ] {
            assert_eq!(read(marked), (plain.to_owned(), String::new()), "{marked}");
        }
    }

    #[test]
    fn struck_words_are_taken_out() {
        assert_eq!(read("d = ~25~ 27 мм"), ("d = 27 мм".to_owned(), "25".to_owned()));
        assert_eq!(read("d =~ ~27"), ("d = 27".to_owned(), String::new()));
    }
}
