//! The given name within a full name.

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

/// The given name, or its initial. A register puts the surname first; another order is taken only where a patronymic,
/// initials or the words themselves show it. None for one word, which may be a surname.
pub fn given_name(full: &str) -> Option<&str> {
    let words: Vec<&str> = full.split(|sign: char| sign.is_whitespace() || ".,".contains(sign)).collect();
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
