//! The Cyrillic of symbols, labels and markings, in Latin letters.

use std::collections::BTreeMap;

use crate::symbol::split_script;

/// Each Cyrillic capital, and how it is written in Latin letters.
const LETTERS: &str = "А:A Б:B В:V Г:G Ґ:G Д:D Е:E Ё:Yo Є:Ye Ж:Zh З:Z И:I І:I Ї:Yi Й:Y К:K Л:L М:M Н:N О:O П:P Р:R С:S \
                       Т:T У:U Ф:F Х:Kh Ц:Ts Ч:Ch Ш:Sh Щ:Shch Ъ: Ы:Y Ь: Э:E Ю:Yu Я:Ya";

fn letters() -> impl Iterator<Item = (char, &'static str)> {
    LETTERS.split_whitespace().filter_map(|pair| Some((pair.chars().next()?, pair.split_once(':')?.1)))
}

pub fn is_cyrillic(character: char) -> bool {
    matches!(character, '\u{400}'..='\u{4ff}')
}

/// «ЭЦВ 6-10-80» as “ETsV 6-10-80”. All else stays.
pub fn transliterated(text: &str) -> String {
    let latin = |character: char| {
        let capital = character.to_uppercase().next().filter(|_| is_cyrillic(character));
        match letters().find(|(known, _)| Some(*known) == capital) {
            Some((_, latin)) if character.is_lowercase() => latin.to_lowercase(),
            Some((_, latin)) => latin.to_owned(),
            None => character.to_string(),
        }
    };
    text.chars().map(latin).collect()
}

/// The capitals that [`transliterated`] made `text` from. “E” gives «Э», which markings have and «Е» they lack.
pub fn cyrillic_capitals(text: &str) -> String {
    let mut pairs: Vec<_> = letters().filter(|(letter, latin)| !latin.is_empty() && *letter != 'Е').collect();
    pairs.sort_by_key(|(_, latin)| std::cmp::Reverse(latin.len()));
    pairs.iter().fold(text.to_uppercase(), |text, (letter, latin)| {
        text.replace(&latin.to_uppercase(), letter.encode_utf8(&mut [0; 4]))
    })
}

/// Whether a text is a marking or a label such as «К 20/30а» or «СД», and has no word in it.
pub(crate) fn is_label(text: &str) -> bool {
    let is_small = |character: char| is_cyrillic(character) && character.is_lowercase();
    !text.chars().zip(text.chars().skip(1)).any(|(one, next)| is_small(one) && is_small(next))
}

/// The Latin subscript for each Cyrillic one. A key is a subscript, `оп`, or a letter with its subscript, `h_д`.
pub type Subscripts = BTreeMap<String, String>;

/// A symbol in the notation of [`crate::symbol`] with Latin subscripts. One that `subscripts` lacks is transliterated.
pub fn lettered(mut notation: &str, subscripts: &Subscripts) -> String {
    let (mut latin, mut base) = (String::new(), "");
    while let Some(at) = notation.find(['_', '^']).filter(|_| notation.contains(is_cyrillic)) {
        let (before, (script, rest)) = (&notation[..at], split_script(&notation[at + 1..]));
        if before.contains(char::is_alphabetic) || before.ends_with('∇') {
            base = last_letter(before);
        }
        latin += &transliterated(before);
        latin += &notation[at..=at];
        match lettered_script(base, script, subscripts) {
            own if own.chars().all(char::is_alphanumeric) && !rest.starts_with(char::is_alphanumeric) => latin += &own,
            own => latin += &format!("{{{own}}}"),
        }
        notation = rest;
    }
    latin + &transliterated(notation)
}

/// The letter that a subscript after `text` belongs to: `h` of `Σh′`, but the whole of `Re`.
fn last_letter(text: &str) -> &str {
    let text = text.trim_end_matches(['′', '\u{304}']);
    let word = text.trim_end_matches(|character: char| character.is_ascii_alphabetic()).len();
    &text[text.char_indices().last().map_or(0, |(last, _)| last.min(word))..]
}

/// Cyrillic abbreviations are looked up one by one, and with the full stops between them first: «н.п», «оп. ср».
fn lettered_script(base: &str, mut script: &str, subscripts: &Subscripts) -> String {
    let known = |word: &str| subscripts.get(&format!("{base}_{word}")).or_else(|| subscripts.get(word)).cloned();
    let mut latin = String::new();
    while let Some(start) = script.find(is_cyrillic) {
        let (mut end, mut previous) = (start, ' ');
        for (at, character) in script[start..].char_indices() {
            match character {
                _ if is_cyrillic(character) => end = start + at + character.len_utf8(),
                '.' => {}
                ' ' if previous == '.' => {}
                _ => break,
            }
            previous = character;
        }
        let phrase = &script[start..end];
        let words = phrase.split('.').map(str::trim).map(|word| known(word).unwrap_or_else(|| transliterated(word)));
        latin += &script[..start];
        latin += &known(&phrase.replace(' ', "")).unwrap_or_else(|| words.collect::<Vec<_>>().join(","));
        script = &script[end..];
        // The full stop of an abbreviation goes with it, and parts it from an index.
        if let Some(rest) = script.strip_prefix('.') {
            script = rest.trim_start();
            latin += if script.starts_with(char::is_alphanumeric) { "," } else { "" };
        }
    }
    latin + script
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subscript_is_looked_up_with_its_letter_and_then_alone() {
        let pairs =
            [("д", "act"), ("h_д", "f"), ("оп", "exp"), ("ср", "av"), ("н.п", "v"), ("Re_кр", "cr"), ("доп", "all")];
        let subscripts = pairs.into_iter().map(|(old, new)| (old.to_owned(), new.to_owned())).collect();
        let cases = [
            ("H_д", "H_act"),
            ("Σh_д", "Σh_f"),
            ("h′_{д2}", "h′_f2"),
            ("h_{д (оп)}", "h_{f (exp)}"),
            ("λ_{оп. ср}", "λ_{exp,av}"),
            ("p_{н.п}/γ", "p_v/γ"),
            ("Re_кр", "Re_cr"),
            ("H_д^доп", "H_act^all"),
            ("p_{оп. i}", "p_{exp,i}"),
            ("Q_{СД}", "Q_SD"),
            ("h_{1–2}", "h_{1–2}"),
        ];
        for (notation, latin) in cases {
            assert_eq!(lettered(notation, &subscripts), latin);
        }
    }

    #[test]
    fn a_marking_comes_back_from_its_transliteration() {
        for (marking, latin) in [("ЭЦВ 6-10-80 ЧЛК", "ETsV 6-10-80 ChLK"), ("К 20/30б", "K 20/30b")] {
            assert!(is_label(marking));
            assert_eq!(transliterated(marking), latin);
            assert_eq!(cyrillic_capitals(latin), marking.to_uppercase());
        }
        assert!(!is_label("Кран 2"));
    }
}
