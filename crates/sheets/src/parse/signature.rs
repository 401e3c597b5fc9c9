//! How students sign a sheet: `Иванова А. П., гр. 21-М`, `студент группы 21-М Петров Б.`

use std::sync::LazyLock;

use worksheet::latin::is_cyrillic;

use super::heading::without_item_number;
use super::lexicon::Lexicon;

static GROUP: LazyLock<Lexicon> = LazyLock::new(|| Lexicon::new("гр группа группы група групи group"));
static STUDENT: LazyLock<Lexicon> = LazyLock::new(|| Lexicon::new("ст студ студент* курсант*"));

const SURNAME_ENDINGS: [&str; 15] =
    ["ов", "ова", "ев", "ева", "ёв", "ёва", "ин", "ина", "ский", "ская", "ко", "ич", "ук", "юк", "ец"];

/// The names in one cell. A comma parts them unless it follows a lone surname, and a brigade's number is no name.
pub(crate) fn names(text: &str) -> Vec<String> {
    let by_commas = |line: &'_ str| -> Vec<String> {
        let parts: Vec<&str> = line.split(", ").collect();
        let are_names = parts.len() > 2 || parts.iter().all(|part| part.trim().contains(' '));
        let parts = if are_names { parts } else { vec![line] };
        parts.into_iter().map(|name| without_item_number(name.trim()).to_owned()).collect()
    };
    let is_name = |name: &String| !name.chars().all(|character| character.is_ascii_digit() || "№ ".contains(character));
    let parts = text.lines().flat_map(|line| line.split("; ")).flat_map(|part| part.split(" & "));
    parts.flat_map(|part| part.split(" and ")).flat_map(by_commas).filter(is_name).collect()
}

/// The group that a signature names, and the signature without it and without the words «студент 2 курса».
pub(crate) fn without_group(text: &str) -> (Option<String>, String) {
    let spaced = text.replace("гр.", "гр. ").replace("ст.", "ст. ");
    let mut tokens: Vec<&str> = spaced.split(' ').filter(|token| !token.is_empty()).collect();
    let has_digit = |token: &str| token.contains(|character: char| character.is_ascii_digit());
    let is_group = |pair: &[&str]| GROUP.opens(pair[0]) && has_digit(pair[1]);
    // A group may follow a name with no word for it: «Иванова А., 21-М».
    let is_marking = |token: &&str| has_digit(token) && token.contains(char::is_uppercase) && token.len() < 24;
    let marking =
        || (tokens.len() > 1 && tokens.last().is_some_and(is_marking)).then(|| tokens.len() - 1..tokens.len());
    let reversed = || tokens.windows(2).position(|pair| is_group(&[pair[1], pair[0]]));
    let span = tokens.windows(2).position(is_group).or_else(reversed).map(|at| at..at + 2).or_else(marking);
    let group = span.and_then(|span| tokens.drain(span).find(|token| has_digit(token)));
    let group = group.map(|token| token.trim_matches(['(', ')', ',', ';', '.', ':']).to_owned());
    let count = tokens.len();
    if let Some(at) = tokens.windows(2).position(|pair| has_digit(pair[0]) && pair[1].starts_with("курс")) {
        tokens.drain(at..at + 2);
    }
    if group.is_some() || tokens.len() > 2 {
        tokens.retain(|token| !STUDENT.opens(token) || group.is_none() && token.starts_with(char::is_uppercase));
    }
    let is_changed = group.is_some() || tokens.len() < count;
    (group, if is_changed { tokens.join(" ").trim_matches([',', ' ', ';', ':']).to_owned() } else { text.to_owned() })
}

/// Whether a text has a surname with initials, or two capitalised words in a row.
pub(crate) fn has_name(text: &str) -> bool {
    let is_capitalised = |token: &&str| token.starts_with(|first: char| first.is_uppercase() && !first.is_ascii());
    let tokens: Vec<&str> = text.split(' ').collect();
    !text.contains('=') && tokens.windows(2).any(|pair| pair.iter().all(is_capitalised))
}

/// Whether a text with no label is a signature: a name with its group, or a surname with initials alone.
pub(crate) fn is_signature(text: &str) -> bool {
    let is_initials = |token: &str| {
        let letters = || token.split_terminator('.');
        token.ends_with('.') && letters().all(|it| it.chars().count() == 1 && it.starts_with(char::is_uppercase))
    };
    let (group, rest) = without_group(text);
    let tokens: Vec<&str> = rest.split([' ', ',']).filter(|token| !token.is_empty()).collect();
    let is_word = |token: &&str| {
        token.starts_with(char::is_uppercase) && token.chars().skip(1).all(|it| it.is_lowercase() || it == '-')
    };
    let (initials, others): (Vec<&str>, Vec<&str>) = tokens.iter().partition(|token| is_initials(token));
    let is_surname = |word: &&str| SURNAME_ENDINGS.iter().any(|ending| word.ends_with(ending));
    let is_named = group.is_some() && text.contains("гр")
        || initials.len() == others.len() && others.iter().all(is_surname)
        || initials.concat().matches('.').count() >= 2 * others.len();
    is_named && !others.is_empty() && others.iter().all(|it| is_word(it) && it.chars().count() > 2 && !it.is_ascii())
}

/// In Latin letters the given name comes first, but not in `Smith, John`, `SMITH John`, `Smith J.` or `Ivanov Ivan`.
pub(crate) fn latin_given_name(name: &str) -> Option<&str> {
    const SURNAME_ENDINGS: [&str; 9] = ["ov", "ova", "ev", "eva", "sky", "skiy", "skaya", "enko", "chuk"];
    let is_word = |word: &&str| word.contains(char::is_alphabetic) && !word.starts_with('(');
    let words = |text| Vec::from_iter(str::split(text, [' ', '.', ',']).filter(is_word));
    if let Some((_, rest)) = name.split_once(',') {
        return words(rest).first().copied();
    }
    let words = words(name);
    let &[first, second, ..] = &words[..] else { return None };
    let ends = |word: &str, ends: &[&str]| word.len() > 4 && ends.iter().any(|end| word.ends_with(end));
    let is_capitals = |word: &str| word.len() > 1 && !word.contains(char::is_lowercase);
    let last = words[words.len() - 1];
    let surname_first = last.chars().count() == 1 && first.chars().count() > 1
        || is_capitals(first) && !is_capitals(last)
        || ends(first, &SURNAME_ENDINGS) && !ends(last, &SURNAME_ENDINGS)
        || words.len() == 3 && ends(last, &["vich", "vych", "vna"]);
    Some(if surname_first { second } else { first })
}

/// The given name, or its initial, where it plainly follows the surname.
pub(crate) fn given_name(name: &str) -> Option<&str> {
    if !name.contains(is_cyrillic) {
        return latin_given_name(name);
    }
    let (surname, rest) = name.split_once(' ')?;
    let is_plain = rest.contains(['.', ' ']) || SURNAME_ENDINGS.iter().any(|ending| surname.ends_with(ending));
    rest.split([' ', '.']).next().filter(|_| is_plain && !surname.contains('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_group_is_parted_from_the_name() {
        for text in [
            "Иванова А.П., гр. 21-М",
            "Иванова А.П. (группа 21-М)",
            "ст.гр.21-М Иванова А.П.",
            "студентка 2 курса группы 21-М Иванова А.П.",
            "Иванова А.П., 21-М",
            "Иванова А.П. 2 курс 21-М гр.",
        ] {
            assert_eq!(without_group(text), (Some("21-М".into()), "Иванова А.П.".into()), "{text}");
        }
        assert_eq!(without_group("Иванова А.П., Петров Б."), (None, "Иванова А.П., Петров Б.".into()));
    }

    #[test]
    fn a_signature_needs_no_label() {
        assert!(
            ["Иванова А.П.", "Петров Борис, гр. 21-М", "Иванова А. П., Петров Б. И."].into_iter().all(is_signature)
        );
        assert!(!["Сечение А.", "Насос К20", "Опыт 1", "Вода"].into_iter().any(is_signature));
    }
}
