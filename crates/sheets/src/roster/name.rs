//! What a person's name looks like, and the given name within it.

use super::words::{TITLES, mentions};

const PATRONYMIC_ENDS: [&str; 6] = ["вич", "вна", "ична", "ьич", "івна", "ївна"];
/// No common given name of five letters or more ends so.
const SURNAME_ENDS: [&str; 19] = [
    "ов",
    "ова",
    "ев",
    "ева",
    "ёв",
    "ёва",
    "єв",
    "єва",
    "ский",
    "ская",
    "цкий",
    "цкая",
    "ький",
    "ька",
    "нко",
    "чук",
    "юк",
    "вич",
    "швили",
];
/// Given names, by which «Анна Ильина» is told from «Ким Марина».
const COMMON_NAMES: &str = "александр александра алексей алина анастасия андрей анна антон артём артем валерия виктор \
    виктория владимир владислав галина даниил дарья денис дмитрий евгений евгения егор екатерина елена елизавета иван \
    игорь илья ирина карина кирилл константин кристина ксения максим марина мария михаил наталья никита николай олег \
    ольга павел полина пётр петр роман светлана сергей софья татьяна юлия юрий";

fn ends_like(word: &str, ends: &[&str]) -> bool {
    let word = word.to_lowercase();
    word.chars().count() > 4 && ends.iter().any(|end| word.ends_with(end))
}

fn is_common(word: &str) -> bool {
    COMMON_NAMES.split(' ').any(|name| name == word.to_lowercase())
}

pub(super) fn is_patronymic(word: &str) -> bool {
    ends_like(word, &PATRONYMIC_ENDS)
}

/// The number that a list typed in one column puts before a name, and the name.
pub(super) fn without_number(text: &str) -> (Option<usize>, &str) {
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let name =
        rest.strip_prefix(['.', ')', ' ']).map(str::trim_start).filter(|name| name.starts_with(char::is_uppercase));
    let number = text[..text.len() - rest.len()].parse().ok().filter(|number| *number < 1000);
    number.zip(name).map_or((None, text), |(number, name)| (Some(number), name))
}

/// The text without what stands in brackets.
pub(super) fn without_remarks(text: &str) -> String {
    let outside = text.split(['(', ')']).step_by(2);
    outside.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// Whether a text is a few words with capitals, and nothing else.
pub(super) fn is_capitalised(text: &str) -> bool {
    const PARTICLES: [&str; 12] =
        ["оглы", "огли", "кызы", "кизи", "угли", "уулу", "ван", "де", "аль", "ибн", "van", "de"];
    let is_word = |word: &str| word.starts_with(char::is_uppercase) || PARTICLES.contains(&word);
    text.chars().all(|character| character.is_alphabetic() || " .,-'’ʼ`*".contains(character))
        && text.split(' ').all(is_word)
        && text.split(' ').count() <= 6
}

pub(super) fn has_initials(text: &str) -> bool {
    let is_initial = |word: &str| word.chars().count() == 1 && word.starts_with(char::is_uppercase);
    text.contains('.')
        && text.split([' ', '.', '/']).any(is_initial)
        && text.split([' ', '.']).any(|word| word.chars().count() > 2)
}

/// Whether the words themselves show a text to be a name. Many a name does not show it.
pub(super) fn is_person(text: &str) -> bool {
    let text = without_remarks(without_number(text).1);
    let shows = |word: &str| {
        word.starts_with(char::is_uppercase)
            && (is_common(word) || is_patronymic(word) || ends_like(word, &SURNAME_ENDS))
    };
    text.split(' ').count() <= 6
        && (has_initials(&text) || text.split([' ', ',']).any(shows))
        && !mentions(&text, TITLES)
}

/// The given name, or its initial. A register puts the surname first; another order is taken only where a patronymic,
/// initials or the words themselves show it. None for one word, which may be a surname.
pub fn given_name(full: &str) -> Option<&str> {
    if !full.contains(worksheet::latin::is_cyrillic) {
        return crate::parse::signature::latin_given_name(full);
    }
    let words: Vec<&str> =
        full.split(|character: char| character.is_whitespace() || ".,".contains(character)).collect();
    // A former surname stands in brackets.
    let words: Vec<&str> =
        words.into_iter().filter(|word| word.contains(char::is_alphabetic) && !word.starts_with('(')).collect();
    let &[first, second, ..] = &words[..] else { return None };
    let is_initial = |word: &str| word.chars().count() == 1;
    let given_first = is_initial(first)
        || ends_like(second, &PATRONYMIC_ENDS)
        || (ends_like(second, &SURNAME_ENDS) && !ends_like(first, &SURNAME_ENDS) && words.len() == 2)
        || (is_common(first) && !is_common(second) && !is_initial(second) && words.len() == 2);
    Some(if given_first { first } else { second })
}

#[cfg(test)]
mod tests {
    use super::given_name;

    #[test]
    fn the_surname_is_never_taken_for_the_given_name() {
        let cases = [
            ("Иванова Анна Петровна", "Анна"),
            ("Анна Петровна Иванова", "Анна"),
            ("Анна Иванова", "Анна"),
            ("Анна Ильина", "Анна"),
            ("Ким Марина", "Марина"),
            ("Шульц Яков", "Яков"),
            ("Петрович Олег Иванович", "Олег"),
            ("Олег Иванович Петрович", "Олег"),
            ("Иванова А.П.", "А"),
            ("А. П. Иванова", "А"),
            ("Иванова (Петрова) Анна", "Анна"),
            ("Коваль Євген", "Євген"),
        ];
        for (full, given) in cases {
            assert_eq!(given_name(full), Some(given), "{full}");
        }
        assert_eq!(given_name("Иванова"), None);
    }
}
