//! The notation of symbols, alone and in prose.
//!
//! `_` lowers and `^` raises the letters and digits that follow, or what stands in braces: `H_п1`, `h_{д (оп)}`,
//! `υ^2/2g`. Latin letters slant; Greek and Cyrillic ones, digits, abbreviations in a subscript and a few words such
//! as `Re` stand upright. In prose a symbol stands between dollar characters, and a backslash takes the next character as it is.

const UPRIGHT_WORDS: [&str; 19] = [
    "Re", "Fr", "max", "min", "opt", "sin", "cos", "tg", "ctg", "lg", "tan", "cot", "log", "arctan", "ln", "NPSH",
    "NPSHr", "DN", "const",
];
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LOWERED_BACK: &str = "0123456789−";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Base,
    Sub,
    Super,
}

/// A run of text in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub level: Level,
    pub italic: bool,
}

fn push(spans: &mut Vec<Span>, text: &str, level: Level, italic: bool) {
    match spans.last_mut() {
        Some(last) if last.level == level && last.italic == italic => last.text.push_str(text),
        _ => spans.push(Span { text: text.to_owned(), level, italic }),
    }
}

/// Adds an upright character. Raised digits become real superscripts, since the text font lacks some.
fn push_character(spans: &mut Vec<Span>, character: char, level: Level) {
    let lowered = RAISED.chars().zip(LOWERED_BACK.chars()).find(|(raised, _)| *raised == character);
    let (character, level) = lowered.map_or((character, level), |(_, plain)| (plain, Level::Super));
    match character {
        // The fonts lack Roman numerals.
        'Ⅰ' => push(spans, "I", level, false),
        'Ⅱ' => push(spans, "II", level, false),
        _ => push(spans, character.encode_utf8(&mut [0; 4]), level, false),
    }
}

fn push_letters(spans: &mut Vec<Span>, mut text: &str, level: Level) {
    while let Some(first) = text.chars().next() {
        let latin = text.find(|character: char| !character.is_ascii_alphabetic()).unwrap_or(text.len());
        if latin == 0 {
            push_character(spans, first, level);
        } else {
            let word = &text[..latin];
            let is_abbreviation = level != Level::Base && word[1..].contains(char::is_lowercase);
            push(spans, word, level, !is_abbreviation && !UPRIGHT_WORDS.contains(&word));
        }
        text = &text[latin.max(first.len_utf8())..];
    }
}

/// The subscript or exponent with which `text` starts, and what follows it.
pub(crate) fn split_script(text: &str) -> (&str, &str) {
    match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}').unwrap_or((braced, "")),
        None => text.split_at(text.find(|character: char| !character.is_alphanumeric()).unwrap_or(text.len())),
    }
}

/// The spans of a symbol.
pub fn symbol(mut notation: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    while let Some(at) = notation.find(['_', '^']) {
        push_letters(&mut spans, &notation[..at], Level::Base);
        let level = if notation[at..].starts_with('_') { Level::Sub } else { Level::Super };
        let (script, rest) = split_script(&notation[at + 1..]);
        push_letters(&mut spans, script, level);
        notation = rest;
    }
    push_letters(&mut spans, notation, Level::Base);
    spans
}

/// The spans of a sentence with symbols in it.
pub fn prose(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => push_character(&mut spans, characters.next().unwrap_or('\\'), Level::Base),
            '$' => {
                let notation: String = characters.by_ref().take_while(|character| *character != '$').collect();
                for span in symbol(&notation) {
                    push(&mut spans, &span.text, span.level, span.italic);
                }
            }
            // An abbreviation's full stop ends the sentence too.
            '.' if spans
                .last()
                .is_some_and(|last: &Span| last.text.ends_with("\u{a0}ст.") || last.text.ends_with("\u{a0}с.")) => {}
            _ => push_character(&mut spans, character, Level::Base),
        }
    }
    spans
}

/// Makes any text safe to put into prose, where a line that starts with `@` or `-` has a meaning too.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$").replace('@', "\\@").replace("- ", "\\- ")
}

/// The spans on one line, as in a terminal or a cell without formatting.
pub fn plain(spans: &[Span]) -> String {
    let raise = |character: char| {
        LOWERED_BACK.chars().zip(RAISED.chars()).find(|(low, _)| *low == character).map(|pair| pair.1)
    };
    let text = |span: &Span| match span.level {
        Level::Super => span.text.chars().map(|character| raise(character).unwrap_or(character)).collect(),
        _ => span.text.clone(),
    };
    spans.iter().map(text).collect()
}

/// The notation with `index` added to its subscript: `H_п` and `2` give `H_{п2}`.
pub fn indexed(notation: &str, index: &str) -> String {
    let index: String = index.chars().filter(|character| !"{}$".contains(*character)).collect();
    if notation.contains(['/', '+', '−']) && !notation.contains('{') {
        return format!("({notation})_{{{index}}}");
    }
    let Some((base, script)) = notation.rsplit_once('_') else { return format!("{notation}_{{{index}}}") };
    let (script, rest) = split_script(script);
    let joint = match (
        script.ends_with(|character: char| character.is_ascii_digit()),
        index.starts_with(char::is_alphabetic),
    ) {
        (true, _) => ",",
        (false, true) => " ",
        (false, false) => "",
    };
    format!("{base}_{{{script}{joint}{index}}}{rest}")
}
