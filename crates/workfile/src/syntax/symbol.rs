//! A symbol as it is typed: `z_0`, `z0`, `z₀`, `h_тр`, `Re_кр.н`, `h_{1–2}`, `Δp′`.

use crate::limits;

const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";
/// Letters that look alike. The first of each group stands for all of it.
const TWINS: [&str; 26] = [
    "AАΑ", "BВΒ", "CС", "EЕΕ", "HНΗ", "IІΙ", "KКΚ", "MМΜ", "OОΟ", "PРΡ", "TТΤ", "XХΧ", "aа", "cс", "eе", "iі", "oоο",
    "pр", "xх", "yу", "Δ∆", "Σ∑", "μµ", "φϕ", "′'’", "ΩΩ",
];

pub(crate) fn is_letter(character: char) -> bool {
    character.is_alphabetic() || "∆∑∇".contains(character)
}

/// The length in bytes of the symbol with which a text starts; zero if it starts with none.
pub(crate) fn length(text: &str) -> usize {
    let (mut rest, mut has_index) = (text, false);
    if !text.starts_with(is_letter) {
        return 0;
    }
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let is_mark = "′″'’".contains(first) || ('\u{300}'..='\u{36f}').contains(&first);
        rest = match first {
            '_' if after.starts_with('{') => match after.split_once('}') {
                Some((index, after)) if index.len() > 1 && !index[1..].contains(['{', '$', '\\', '\n', '%', '#']) => {
                    after
                }
                _ => break,
            },
            '_' if after.starts_with(|next: char| is_letter(next) || next.is_ascii_digit()) => after,
            '.' if has_index && after.starts_with(is_letter) => after,
            _ if is_letter(first) || first.is_ascii_digit() || LOWERED.contains(first) || is_mark => after,
            _ => break,
        };
        has_index |= first == '_';
    }
    text.len() - rest.len()
}

pub(crate) fn is_symbol(text: &str) -> bool {
    !text.is_empty() && length(text) == text.len() && text.chars().count() <= limits::NAME_CHARACTERS
}

/// The symbol in the notation of [`worksheet::symbol`]. Digits at its end, and Cyrillic letters after Latin or Greek
/// ones, are its index even with no `_`.
pub(crate) fn notation(symbol: &str) -> String {
    let digit =
        |character| LOWERED.chars().position(|lowered| lowered == character).map(|digit| (b'0' + digit as u8) as char);
    let plain = |character| match character {
        '\'' | '’' => '′',
        '∆' => 'Δ',
        '∑' => 'Σ',
        'µ' => 'μ',
        _ => digit(character).unwrap_or(character),
    };
    let symbol: String = symbol.chars().map(plain).collect();
    let (base, index) = symbol.split_once('_').unwrap_or_else(|| {
        let is_cyrillic = |character| ('\u{400}'..='\u{4ff}').contains(&character);
        let stem = symbol.trim_start_matches(['Δ', 'Σ']);
        let starts_index =
            |character: char| character.is_ascii_digit() || is_cyrillic(character) && !stem.starts_with(is_cyrillic);
        symbol.split_at(symbol.find(starts_index).unwrap_or(symbol.len()))
    });
    let primes: String = index.chars().filter(|character| "′″".contains(*character)).collect();
    match index.replace(['{', '}', '′', '″'], "").replace('_', ",") {
        index if index.is_empty() => format!("{base}{primes}"),
        index if index.chars().all(char::is_alphanumeric) => format!("{base}{primes}_{index}"),
        index => format!("{base}{primes}_{{{index}}}"),
    }
}

/// The same for symbols that look the same on the page.
pub(crate) fn look(symbol: &str) -> String {
    let twin = |character| TWINS.iter().find(|twins| twins.contains(character)).and_then(|twins| twins.chars().next());
    notation(symbol).chars().map(|character| twin(character).unwrap_or(character)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_index_is_found_however_it_is_typed() {
        for (typed, expected) in [
            ("z0", "z_0"),
            ("z₀", "z_0"),
            ("Qт", "Q_т"),
            ("ΔН", "ΔН"),
            ("Re_кр.н", "Re_{кр.н}"),
            ("h_1'", "h′_1"),
            ("h_тр_1", "h_{тр,1}"),
        ] {
            assert!(is_symbol(typed), "{typed}");
            assert_eq!(notation(typed), expected);
        }
        assert_eq!(look("Н_ср"), look("H_{cp}"));
    }
}
