//! How far what a person typed is from a symbol or a name in the book.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use unicode_normalization::UnicodeNormalization;

/// Letters that look the same. The first of each group stands for all of it.
const TWINS: [&str; 32] = [
    "AАΑ",
    "BВΒ",
    "CС",
    "EЕΕ",
    "HНΗ",
    "IІΙ",
    "KКΚ",
    "MМΜ",
    "NΝ",
    "OОΟ",
    "PРΡ",
    "TТΤ",
    "XХΧ",
    "YΥ",
    "ZΖ",
    "aа",
    "cс",
    "eеё",
    "iі",
    "oоο",
    "pр",
    "xх",
    "yу",
    "Δ∆△",
    "∇▼▽",
    "Σ∑",
    "μµ",
    "υʋ",
    "φϕ",
    "'′’ʹʼ`´",
    "-−–—‐‑",
    "°º˚",
];

/// What people type for a letter that their keyboard or code page lacks.
const PLAIN: [(char, &[&str]); 24] = [
    ('υ', &["v", "u", "ν", "ϑ"]),
    ('v', &["υ"]),
    ('ν', &["v", "nu", "ню", "n"]),
    ('Δ', &["d", "D", "delta", "дельта", "Д"]),
    ('δ', &["d", "delta", "дельта", "б"]),
    ('∇', &["Отм", "Отметка", "Відм", "Відмітка", "nabla", "Level", "Elevation"]),
    ('ρ', &["p", "r", "ro", "rho", "ро"]),
    ('γ', &["y", "g", "gamma", "гамма"]),
    ('λ', &["l", "lambda", "лямбда"]),
    ('μ', &["m", "u", "mu", "мю"]),
    ('η', &["n", "eta", "КПД", "ККД", "eff"]),
    ('α', &["a", "alpha", "alfa", "альфа"]),
    ('β', &["b", "beta", "бета"]),
    ('ε', &["e", "eps", "epsilon", "эпсилон"]),
    ('ζ', &["ξ", "z", "zeta", "dzeta", "дзета"]),
    ('ξ', &["ζ", "xi", "ksi", "кси"]),
    ('φ', &["f", "ф", "fi", "phi", "фи"]),
    ('ω', &["w", "omega", "омега"]),
    ('τ', &["t", "tau", "тау"]),
    ('σ', &["s", "sigma", "сигма"]),
    ('θ', &["theta", "тета"]),
    ('Σ', &["S", "sum", "сумма", "сума"]),
    ('n', &["п"]),
    ('0', &["o"]),
];

const CYRILLIC: &str = "абвгдежзиійклмнопрстуфхцчшэ";
const LATIN: [&str; 27] = [
    "a", "b", "v", "g", "d", "e", "zh", "z", "i", "i", "j", "k", "l", "m", "n", "o", "p", "r", "s", "t", "u", "f", "h",
    "c", "ch", "sh", "e",
];

/// What a letter in the wrong case costs; see [`Distance`].
const OTHER_CASE: Distance = Distance { plain: false, case: true };
const PLAINLY: Distance = Distance { plain: true, case: false };

/// The liberties that a spelling takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Distance {
    /// Some letter is in the other case.
    pub case: bool,
    /// Some letter is replaced by a plain one.
    pub plain: bool,
}

impl Distance {
    fn and(self, other: Self) -> Self {
        Self { case: self.case || other.case, plain: self.plain || other.plain }
    }
}

/// The letters of a symbol as the eye sees them: without spaces, dots, brackets and index marks, and with one
/// letter for all its twins.
pub(crate) fn skeleton(text: &str) -> String {
    let is_seen = |letter: &char| {
        !letter.is_whitespace()
            && !matches!(letter, '_' | '{' | '}' | '^' | '.' | ',' | '(' | ')' | '[' | ']' | '"' | ':')
    };
    if text.chars().all(|letter| letter.is_ascii() || ('Α'..='я').contains(&letter) && !('ϊ'..='Џ').contains(&letter))
    {
        text.chars().filter(is_seen).map(twin).collect()
    } else {
        // Compatibility would spell the number sign as two letters.
        text.chars()
            .map(|letter| if letter == '№' { '#' } else { twin(letter) })
            .nfkc()
            .filter(is_seen)
            .map(twin)
            .collect()
    }
}

fn twin(letter: char) -> char {
    if letter.is_ascii_alphanumeric() {
        letter
    } else {
        twins(letter).and_then(|group| group.chars().next()).unwrap_or(letter)
    }
}

fn twins(letter: char) -> Option<&'static str> {
    static GROUPS: LazyLock<BTreeMap<char, &str>> = LazyLock::new(|| {
        TWINS.into_iter().flat_map(|group| group.chars().map(move |letter| (letter, group))).collect()
    });
    GROUPS.get(&letter).copied()
}

type Spellings = Arc<[(String, Distance)]>;

/// A symbol, as the ways to type each of its letters.
#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    letters: Vec<Spellings>,
    /// The bytes of its longest spelling.
    longest: usize,
    /// The skeleton of the symbol itself.
    pub text: String,
}

impl Symbol {
    pub(crate) fn new(symbol: &str) -> Self {
        static KNOWN: Mutex<BTreeMap<(char, bool), Spellings>> = Mutex::new(BTreeMap::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let mut letters: Vec<Spellings> = Vec::new();
        for letter in symbol.chars() {
            let in_index = !letters.is_empty();
            let ways = known.entry((letter, in_index)).or_insert_with(|| spellings(letter, in_index).into());
            // A dot or a bracket need not be typed at all.
            if !ways[0].0.is_empty() {
                letters.push(ways.clone());
            }
        }
        let longest = letters.iter().filter_map(|ways| ways.iter().map(|(way, _)| way.len()).max()).sum();
        Self { letters, longest, text: skeleton(symbol) }
    }

    /// The letters that a [`skeleton`] of this symbol can start with.
    pub(crate) fn initials(&self) -> impl Iterator<Item = char> {
        self.letters.iter().take(1).flat_map(|ways| ways.iter()).filter_map(|(way, _)| way.chars().next())
    }

    /// How far a [`skeleton`] is from this symbol, if it spells it at all.
    pub(crate) fn distance(&self, typed: &str) -> Option<Distance> {
        fn rest(letters: &[Spellings], typed: &str) -> Option<Distance> {
            let Some((first, others)) = letters.split_first() else { return typed.is_empty().then(Distance::default) };
            let fits = first
                .iter()
                .filter_map(|(way, cost)| Some(rest(others, typed.strip_prefix(way.as_str())?)?.and(*cost)));
            fits.min()
        }
        if self.letters.is_empty() || typed.len() < self.letters.len() || typed.len() > self.longest {
            None
        } else {
            rest(&self.letters, typed)
        }
    }
}

/// The ways to type a letter, the best first. A Cyrillic letter of an index may be transliterated.
fn spellings(letter: char, in_index: bool) -> Vec<(String, Distance)> {
    let mut ways = vec![(letter.to_string(), Distance::default())];
    // A twin changes case in its own alphabet: Н gives н, where H gives h.
    let greek = |letter: char| ('Α'..='ω').contains(&letter);
    let others = twins(letter).into_iter().flat_map(str::chars).filter(|&other| !greek(other) || greek(twin(letter)));
    ways.extend(others.map(|other| (other.to_string(), Distance::default())));
    let plain = PLAIN.iter().filter(|(book, _)| *book == twin(letter)).flat_map(|(_, ways)| *ways);
    ways.extend(plain.map(|way| ((*way).to_owned(), PLAINLY)));
    if in_index {
        ways.extend(CYRILLIC.chars().position(|other| other == letter).map(|at| (LATIN[at].to_owned(), PLAINLY)));
        ways.extend(
            [('п', "n"), ('о', "0")].iter().filter(|way| way.0 == letter).map(|way| (way.1.to_owned(), PLAINLY)),
        );
    }
    for (way, cost) in ways.clone() {
        let mut letters = way.chars();
        let capital = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        ways.extend([way.to_uppercase(), way.to_lowercase(), capital].map(|way| (way, cost.and(OTHER_CASE))));
    }
    // Saving in Windows-1251 turns every other letter into a question mark.
    if encoding_rs::WINDOWS_1251.encode(&letter.to_string()).2 {
        ways.push(("?".into(), PLAINLY.and(OTHER_CASE)));
    }
    let mut ways: Vec<_> = ways.into_iter().map(|(way, cost)| (skeleton(&way), cost)).collect();
    ways.sort();
    ways.dedup_by(|later, earlier| later.0 == earlier.0);
    ways
}

/// The words of a name, in small letters, with Cyrillic letters for their Latin twins.
pub(crate) fn words(text: &str) -> Vec<String> {
    let fold = |letter: char| match letter {
        'a'..='z' => "авсdеfgніjкlмnорqrsтuvwхуz".chars().nth(usize::from(letter as u8 - b'a')).unwrap_or(letter),
        'ё' | 'є' => 'е',
        'ї' => 'і',
        _ => letter,
    };
    let mut words = vec![String::new()];
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        // A word may be broken over two lines of a narrow heading.
        if matches!(letter, '\'' | '’' | 'ʼ' | '`') || letter == '-' && letters.next_if_eq(&'\n').is_some() {
            continue;
        }
        match words.last_mut() {
            Some(word) if letter.is_alphanumeric() || letter == '№' => word.extend(letter.to_lowercase().map(fold)),
            _ => words.push(String::new()),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Whether two of [`words`] are one word, perhaps with different endings.
pub(crate) fn same_word(one: &str, other: &str) -> bool {
    if one.as_bytes().get(..4) != other.as_bytes().get(..4) {
        return false;
    }
    let shared = one.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let is_ending = |word: &str| {
        word.chars().count() - shared <= 3
            && word.chars().skip(shared).all(|letter| "аеиіоуыэюяйьмхгвs".contains(letter))
    };
    one == other || shared >= 3 && is_ending(one) && is_ending(other)
}

/// Whether `typed` has only words of `name`, in its order. A word may be cut short: «темп. воды».
pub(crate) fn is_part_of(typed: &[String], name: &[String]) -> bool {
    let mut name = name.iter();
    let fits = |word: &str, full: &str| same_word(word, full) || word.chars().count() >= 4 && full.starts_with(word);
    !typed.is_empty() && typed.iter().all(|word| name.any(|full| fits(word, full)))
}

/// Whether `typed` has all the words of `name`, in its order.
pub(crate) fn has_all_of(typed: &[String], name: &[String]) -> bool {
    let mut typed = typed.iter();
    !name.is_empty() && name.iter().all(|word| typed.any(|other| same_word(word, other)))
}

/// The share of `name`'s words that `typed` has, and of `typed`'s that `name` has: 1 when they are the same.
pub(crate) fn overlap(typed: &[String], name: &[String]) -> f64 {
    let shared = typed.iter().filter(|word| name.iter().any(|other| same_word(word, other))).count();
    2.0 * shared.min(name.len()) as f64 / (typed.len() + name.len()).max(1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distance(symbol: &str, typed: &str) -> Option<(bool, bool)> {
        Symbol::new(symbol).distance(&skeleton(typed)).map(|distance| (distance.case, distance.plain))
    }

    #[test]
    fn twins_and_index_marks_cost_nothing() {
        for (symbol, typed) in [("H_п1", "Нп₁"), ("h_{д (оп)}", "hд(oп)"), ("∇_{г. в}", "▼гв"), ("Δp", "∆р")]
        {
            assert_eq!(distance(symbol, typed), Some((false, false)), "{typed}");
        }
    }

    #[test]
    fn case_and_plain_spellings_are_told_apart() {
        assert_eq!(distance("H_п", "нп"), Some((true, false)));
        assert_eq!(distance("m_бр", "MБР"), Some((true, false)));
        assert_eq!(distance("ΔH_п", "δнп"), Some((true, false)));
        assert_eq!(distance("ΔH_п", "dHп"), Some((false, true)));
        assert_eq!(distance("∇_1", "Отм. 1"), Some((false, true)));
        assert_eq!(distance("m_бр", "m_br"), Some((false, true)));
        assert_eq!(distance("υ", "V"), Some((true, true)));
        assert_eq!(distance("H_п1", "Hп2"), None);
        assert_eq!(distance("H", "Hп"), None);
    }

    #[test]
    fn names_are_compared_word_by_word() {
        let name = words("Температура воды в баке");
        assert!(is_part_of(&words("ТЕМП. ВОДЫ"), &name) && is_part_of(&words("Tемпература"), &name));
        assert!(!is_part_of(&words("Температура воздуха"), &name));
        assert!(same_word("масса", "массы") && !same_word("напор", "наполнение"));
    }
}
