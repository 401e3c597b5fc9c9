//! Finding students by the names that sheets, files and folders carry.

use std::collections::HashMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use sheets::roster::given_name;
use unicode_normalization::UnicodeNormalization as _;

/// Words that stand beside a surname in a file's name, and are no given name. Each may go on with an ending.
const NO_NAMES: &str = "лаб работ робот отчет звіт вариант варіант копия копія испр виправ групп груп бригад задач задан \
    завдан практ гидр гідр расчет розрах таблиц форма фото скан студент нов верси lab work report variant copy fixed final \
    group task sheet form photo scan img new hydr";
/// Such words that are whole.
const ABBREVIATIONS: [&str; 12] = ["лр", "пр", "пз", "лб", "гр", "ст", "ргр", "дз", "lr", "lb", "pr", "фио"];
const LATIN: &str = "аa бb вv гg ґg дd еe єe жzg зz иi іi їi йi кk лl мm нn оo пp рr сs тt уu фf хg цc чcg шsg щsgcg ъ ыi ь \
    эe юiu яia";
const LATIN_SURNAME_ENDS: [&str; 8] = ["ov", "ova", "ev", "eva", "ko", "uk", "ski", "skaia"];
/// Spellings of one sound in Latin letters.
const SPELLINGS: [(&str, &str); 9] =
    [("kh", "g"), ("h", "g"), ("y", "i"), ("j", "i"), ("w", "v"), ("x", "ks"), ("ts", "c"), ("ie", "e"), ("io", "e")];

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Person {
    pub name: String,
    pub group: String,
}

impl fmt::Display for Person {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.group.is_empty() { out.write_str(&self.name) } else { write!(out, "{} ({})", self.name, self.group) }
    }
}

/// What a text says of the students.
#[derive(Default)]
pub(super) struct Found {
    /// Their indices.
    pub people: Vec<usize>,
    /// Those who fit a name equally well.
    pub namesakes: Vec<usize>,
}

#[derive(Default)]
pub(super) struct People {
    pub all: Vec<Person>,
    /// The surname of each, and the other words of the name.
    names: Vec<(Word, Vec<Word>)>,
    by_sound: HashMap<String, Vec<usize>>,
}

#[derive(Clone, Default)]
struct Word {
    /// In small letters. Empty for a number, which parts the words around it.
    text: String,
    sound: String,
    is_capitalised: bool,
}

impl People {
    pub(super) fn add(&mut self, person: Person) -> usize {
        let mut words = words(&person.name);
        words.retain(|word| !word.text.is_empty());
        let given = given_name(&person.name).map(small);
        // In Latin letters the given name comes first, unless a comma or the look of a surname says otherwise.
        let is_latin = |first: &Word| {
            first.text.is_ascii()
                && !person.name.contains(',')
                && !LATIN_SURNAME_ENDS.iter().any(|end| first.sound.ends_with(end))
        };
        let is_given_first = words.first().is_some_and(|first| Some(&first.text) == given.as_ref() || is_latin(first));
        let at = if is_given_first { words.iter().rposition(|word| !word.is_initial()) } else { Some(0) };
        let surname = at.filter(|at| *at < words.len()).map(|at| words.remove(at)).unwrap_or_default();
        self.by_sound.entry(surname.sound.clone()).or_default().push(self.all.len());
        self.names.push((surname, words));
        self.all.push(person);
        self.all.len() - 1
    }

    /// The students whose surnames a text has, unless the given name or the initial beside the surname is another's.
    /// `context` may name a group, which tells namesakes apart.
    pub(super) fn find(&self, text: &str, context: &str) -> Found {
        let (words, context, mut found) = (words(text), letters_and_digits(context), Found::default());
        for at in 0..words.len() {
            let mut fits: Vec<_> =
                self.bearers(&words[at]).filter_map(|it| Some((self.fit(it, &words, at)?, it))).collect();
            // What is one student's surname may be the given name of the student beside it.
            let beside = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| words.get(at));
            let is_given = beside
                .flat_map(|word| self.bearers(word))
                .any(|it| self.names[it].1.iter().any(|own| own.is(&words[at])));
            fits.retain(|(fit, _)| *fit > 0 || !is_given);
            let in_group = |index: usize| {
                let group = letters_and_digits(&self.all[index].group);
                !group.is_empty() && context.contains(&group)
            };
            let best = fits.iter().map(|(fit, index)| (*fit, in_group(*index))).max();
            fits.retain(|(fit, index)| Some((*fit, in_group(*index))) == best);
            let list = if fits.len() == 1 { &mut found.people } else { &mut found.namesakes };
            for (_, index) in fits {
                list.extend((!list.contains(&index)).then_some(index));
            }
        }
        found
    }

    fn bearers(&self, word: &Word) -> impl Iterator<Item = usize> {
        let alike = self.by_sound.get(&word.sound).into_iter().flatten().copied();
        alike.filter(|index| word.text.chars().count() > 1 && self.names[*index].0.is(word))
    }

    /// How much of a student's name stands beside the surname at `at`. None if another name does.
    fn fit(&self, index: usize, words: &[Word], at: usize) -> Option<usize> {
        let own = &self.names[index].1;
        let weight = |word: &Word| {
            let is_initial = |it: &Word| it.starts_like(word) && (it.is_initial() || word.is_initial());
            if own.iter().any(|it| it.is(word)) { 2 } else { usize::from(own.iter().any(is_initial)) }
        };
        let is_name = |word: &&Word| weight(word) > 0 || word.may_be_given() && self.bearers(word).next().is_none();
        let after: Vec<&Word> = words[at + 1..].iter().take(2).take_while(is_name).collect();
        let mut before: Vec<&Word> = words[..at].iter().rev().take(2).take_while(is_name).collect();
        // What stands before an initial of the neighbour's is that neighbour's own.
        if before.len() == 2 && weight(before[1]) == 0 && weight(before[0]) > 0 && !before[0].is_initial() {
            before.pop();
        }
        before.reverse();
        let given = own.first();
        let fit = |side: &[&Word]| {
            // The given name comes before the patronymic, and must not be taken for it.
            let is_given = |word: &Word| given.is_none_or(|it| it.is(word) || it.starts_like(word) && weight(word) > 0);
            let is_other = |word: &&Word| own.len() > 1 && weight(word) == 0 && word.is_initial();
            (is_given(side.first()?) && !side[1..].iter().any(is_other)).then(|| side.iter().map(|it| weight(it)).sum())
        };
        if after.is_empty() && before.is_empty() { Some(0) } else { fit(&after).max(fit(&before)) }
    }
}

impl Word {
    fn new(text: &str) -> Word {
        let is_capitalised = text.starts_with(char::is_uppercase);
        let text = small(text);
        Word { sound: sound(&text), text, is_capitalised }
    }

    fn is_initial(&self) -> bool {
        self.text.chars().count() == 1
    }

    /// The same word, or its spelling in the other alphabet.
    fn is(&self, other: &Word) -> bool {
        self.text == other.text || self.text.is_ascii() != other.text.is_ascii() && self.sound == other.sound
    }

    fn starts_like(&self, other: &Word) -> bool {
        let first = |text: &str| text.chars().next();
        match self.text.is_ascii() == other.text.is_ascii() {
            true => first(&self.text) == first(&other.text),
            false => first(&self.sound) == first(&other.sound),
        }
    }

    fn may_be_given(&self) -> bool {
        self.is_capitalised
            && !ABBREVIATIONS.contains(&self.text.as_str())
            && !NO_NAMES.split(' ').any(|start| self.text.starts_with(start))
    }
}

fn small(text: &str) -> String {
    text.to_lowercase().replace('ё', "е").replace(['\'', '’', 'ʼ', '`'], "")
}

pub(super) fn letters_and_digits(text: &str) -> String {
    small(text).chars().filter(|character| character.is_alphanumeric()).collect()
}

/// A word in Latin letters, alike in the usual transliterations.
fn sound(word: &str) -> String {
    let latin = |letter: char| LATIN.split(' ').find_map(|rule| rule.strip_prefix(letter));
    let is_accent = |letter: &char| ('\u{300}'..='\u{36f}').contains(letter);
    let plain = |letter: char| letter.nfd().filter(|it| !is_accent(it)).collect();
    let word: String = word.chars().map(|letter| latin(letter).map_or_else(|| plain(letter), str::to_owned)).collect();
    let mut letters: Vec<char> =
        SPELLINGS.iter().fold(word, |word, (from, to)| word.replace(from, to)).chars().collect();
    letters.dedup();
    String::from_iter(letters).replace("ie", "e")
}

/// The words of a name or of a file's name: `ИвановаАП_21-М` has a surname, two initials and a number.
fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let text: String = text.nfc().collect();
    for chunk in text.split(|it: char| it.is_whitespace() || "_,;()+".contains(it)).filter(|chunk| !chunk.is_empty()) {
        let has_digit = chunk.contains(|character: char| character.is_ascii_digit());
        for run in chunk.split(|it: char| !it.is_alphabetic() && !"'’ʼ`".contains(it)).flat_map(at_capitals) {
            let (length, is_capitals) = (run.chars().count(), run.chars().all(char::is_uppercase));
            if has_digit && (length < 3 || is_capitals && length < 5) {
                words.push(Word::default());
            } else if is_capitals && length == 2 && Word::new(run).may_be_given() {
                words.extend(run.chars().map(|initial| Word::new(&initial.to_string())));
            } else if length > 0 {
                words.push(Word::new(run));
            }
        }
    }
    words
}

/// Cuts a run of letters wherever a capital follows a small one.
fn at_capitals(run: &str) -> Vec<&str> {
    let pairs = run.chars().zip(run.char_indices().skip(1));
    let cuts =
        pairs.filter(|(before, (_, letter))| before.is_lowercase() && letter.is_uppercase()).map(|(_, (at, _))| at);
    let cuts: Vec<usize> = [0].into_iter().chain(cuts).chain([run.len()]).collect();
    cuts.windows(2).map(|pair| &run[pair[0]..pair[1]]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_found_however_it_is_written_and_never_guessed() {
        let roster = [
            ("Иванова Анна Петровна", "21-М"),
            ("Иванова Мария Олеговна", "21-М"),
            ("Щербаков Пётр", "21-М"),
            ("Хохлова Юлия", "21-М"),
            ("Хохлова Юлия", "22-М"),
            ("Anna Smith", "22-М"),
            ("Петрова-Водкина Ольга", "22-М"),
        ];
        let mut people = People::default();
        roster.iter().for_each(|(name, group)| _ = people.add(Person { name: (*name).into(), group: (*group).into() }));
        let cases: [(&str, &[usize]); 21] = [
            ("Анна Иванова", &[0]),
            ("Анна Петровна Иванова", &[0]),
            ("А. П. Иванова", &[0]),
            ("ИвановаМО_лр1.5", &[1]),
            ("иванова мария", &[1]),
            ("Ivanova_Maria_lab", &[1]),
            ("ЛР 3 Щербаков", &[2]),
            ("Отчёт Щербаков Петр (2)", &[2]),
            ("21-М Shcherbakov", &[2]),
            ("Khokhlova Yuliya 22-М", &[4]),
            ("Smith, Anna", &[5]),
            ("Ольга Петрова-Водкина", &[6]),
            ("Щербаков, Иванова А.", &[2, 0]),
            ("Иванова", &[]),
            ("Хохлова Юлия", &[]),
            ("Иванова Ольга", &[]),
            ("Иванова П.", &[]),
            ("Иванова А. С.", &[]),
            ("Щербаков Иван", &[]),
            ("Щербакова", &[]),
            ("Анна", &[]),
        ];
        for (text, expected) in cases {
            assert_eq!(people.find(text, text).people, expected, "{text}");
        }
        assert_eq!(people.find("Иванова", "").namesakes, [0, 1]);
    }
}
