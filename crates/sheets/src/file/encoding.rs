//! Which of the Cyrillic code pages a text is in: the one in which it looks most like Russian or Ukrainian.

use encoding_rs::{Encoding, IBM866, KOI8_U, WINDOWS_1251, X_MAC_CYRILLIC};

pub(super) fn code_page(sample: &[u8]) -> &'static Encoding {
    // Of equals the last is taken, so the commonest stands last. KOI8-U has all the letters of KOI8-R.
    let pages = [KOI8_U, X_MAC_CYRILLIC, IBM866, WINDOWS_1251].into_iter();
    pages.max_by_key(|page| likeness(&page.decode_without_bom_handling(sample).0)).unwrap_or(WINDOWS_1251)
}

fn likeness(text: &str) -> i64 {
    const COMMON: &str = "оеаинтсрвлкмі";
    const USUAL: &str = "дпуягзбчйьыхж";
    const RARE: &str = "шюцщэфъёїєґ";
    const SIGNS: &str = "°№«»–—·±µ“”’…\u{a0}";
    let (mut score, mut before) = (0, ' ');
    let mut length = 0;
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let small = letter.to_lowercase().next().unwrap_or(letter);
        let starts_word = !before.is_alphabetic();
        let has_more = letters.peek().is_some_and(|next| next.is_alphabetic() && !next.is_ascii());
        // «кПа» and «мПа·с» are the exceptions.
        let breaks_case = letter != small
            && before.is_lowercase()
            && !before.is_ascii()
            && !matches!((before, letter), ('к' | 'м', 'П' | 'В' | 'Н' | 'Г'));
        length = if starts_word { 1 } else { length + 1 };
        // Units are in small letters, while long words may be in capitals.
        let bonus = i64::from(letter == small && length <= 2);
        score += match small {
            _ if letter.is_ascii() => 0,
            '°' => 4,
            _ if SIGNS.contains(letter) => 4 * i64::from(!has_more || "«“’·\u{a0}".contains(letter)),
            _ if breaks_case || starts_word && "ьъы".contains(small) => -6,
            _ if COMMON.contains(small) => 3 + bonus,
            _ if USUAL.contains(small) => 1 + bonus,
            _ if RARE.contains(small) => bonus - 1,
            _ => -6,
        };
        before = letter;
    }
    score
}

#[cfg(test)]
mod tests {
    use encoding_rs::KOI8_R;

    use super::*;

    #[test]
    fn a_few_words_tell_the_code_page() {
        for text in [
            "Время t, с;Диаметр d, мм",
            "Tв, °С;mт, кг;mбр, кг;t, с",
            "Q, л/с;p, кПа",
            "ФИО;Шифр\nЯковлева Юлия;47",
            "ИВАНОВА АННА ПЕТРОВНА\nПЕТРОВ БОРИС ИВАНОВИЧ",
            "№;W, л;t, с\nd = 10 мм",
            "ПІБ;Шифр\nКоваль Євген;12",
            "d = 25 мм",
        ] {
            for page in [WINDOWS_1251, IBM866, X_MAC_CYRILLIC, KOI8_R, KOI8_U] {
                let (bytes, _, lacks_letters) = page.encode(text);
                if !lacks_letters {
                    assert_eq!(code_page(&bytes).decode(&bytes).0, text, "{}", page.name());
                }
            }
        }
    }
}
