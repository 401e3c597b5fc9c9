//! What a sheet says of its work apart from its headings: its language, its titles, and the numbers in them.

use worksheet::Language;
use worksheet::latin::is_cyrillic;

use crate::conventions::Conventions;
use crate::file::grid::{Cell, Grid};
use crate::file::source::Source;
use crate::layout::front::Front;
use crate::parse::signs::{table_number, work_number};
use crate::parse::spelling::{has_all_of, overlap, words};
use crate::vocabulary::Vocabulary;
use crate::vocabulary::weights::{HINT_BONUS, LANGUAGE_COST, NAMED_BONUS};

/// A work's title stands among so many texts from the top.
const TOP: usize = 20;
/// A text that shares less than this with a work's title is about something else.
const LEAST_OVERLAP: f64 = 0.3;

#[derive(Default)]
pub(crate) struct Hints {
    /// The sheet's name, and its first texts.
    titles: Vec<String>,
    title_words: Vec<Vec<String>>,
    work_numbers: Vec<String>,
    table_numbers: Vec<String>,
    language: Option<Language>,
}

impl Hints {
    /// `is_name` tells the cells that hold people's names, which are no sign of a language.
    pub(crate) fn of(grid: &Grid, is_name: impl Fn(&crate::Address) -> bool) -> Self {
        let all = || grid.cells.iter().filter(|(_, cell)| matches!(cell, Cell::Text(_)));
        let top = all().take(TOP).map(|(_, cell)| cell.text());
        let titles: Vec<String> = grid.name.as_deref().into_iter().chain(top).map(str::to_owned).collect();
        Self {
            title_words: titles.iter().filter(|title| title.len() < 400).map(|title| words(title)).collect(),
            work_numbers: titles.iter().filter_map(|title| work_number(title)).map(|it| latin(&it)).collect(),
            table_numbers: all().filter_map(|(_, cell)| table_number(cell.text())).map(str::to_owned).collect(),
            language: language(all().filter(|(at, _)| !is_name(at)).map(|(_, cell)| cell.text())),
            titles,
        }
    }

    /// What they add to a work's score.
    pub(crate) fn bonus(&self, vocabulary: &Vocabulary, conventions: &Conventions) -> i32 {
        let work = vocabulary.work;
        let has_id =
            |text: &String| *text == work.id.replace('/', " ") || text.split([' ', ',']).any(|it| it == work.id);
        let has_number = |number: &str| {
            let without_half = number.trim_end_matches(|character: char| character.is_ascii_alphabetic());
            self.work_numbers.iter().any(|typed| typed == number || typed == without_half)
        };
        let own_number = conventions.numbers.get(work.id);
        let is_named = self.titles.iter().any(has_id) || own_number.is_some_and(|number| has_number(&latin(number)));
        let hints = [
            own_number.is_none() && has_number(work.number()),
            self.table_numbers.iter().any(|number| vocabulary.book_tables.contains(number)),
            vocabulary.course.len() > 1 && self.title_words.iter().any(|typed| has_all_of(typed, &vocabulary.course)),
        ];
        let shared = self.title_words.iter().map(|typed| overlap(typed, &vocabulary.title)).fold(0.0, f64::max);
        let by_title = if shared < LEAST_OVERLAP { 0.0 } else { shared * f64::from(NAMED_BONUS + HINT_BONUS) };
        NAMED_BONUS * i32::from(is_named) + HINT_BONUS * hints.into_iter().map(i32::from).sum::<i32>() + by_title as i32
            - LANGUAGE_COST * i32::from(self.language.is_some_and(|language| language != work.course_language()))
    }
}

/// Whether more of a file's texts have English words than Cyrillic letters. The title page's fields do not count. A
/// file of symbols alone is taken to be in the language that is `asked` for.
pub(crate) fn is_english(source: &Source, fronts: &[Front], asked: Option<Language>) -> bool {
    let (mut english, mut cyrillic) = (0, 0);
    for (grid, front) in source.grids.iter().zip(fronts) {
        for (_, cell) in
            grid.cells.iter().filter(|(at, cell)| matches!(cell, Cell::Text(_)) && !front.cells.contains(at))
        {
            let mut words = cell.text().split(|character: char| !character.is_ascii_alphabetic());
            match cell.text().contains(is_cyrillic) {
                true => cyrillic += 1,
                false => english += usize::from(words.any(|word| word.len() > 3)),
            }
        }
    }
    english > cyrillic || english == cyrillic && asked == Some(Language::English)
}

/// The books letter the halves of a work in Cyrillic, and the ids in Latin.
fn latin(number: &str) -> String {
    number.to_lowercase().replace('а', "a").replace('б', "b")
}

/// By the letters and the common words that only one of the two languages has.
fn language<'a>(texts: impl Iterator<Item = &'a str>) -> Option<Language> {
    const RUSSIAN: [&str; 10] = ["ы", "э", "ъ", "ё", "ие", "ая", "работ", "время", "расход", "диаметр"];
    const UKRAINIAN: [&str; 8] = ["і", "ї", "є", "ґ", "робот", "витрат", "ння", "тиск"];
    let (mut russian, mut ukrainian) = (0, 0);
    for text in texts.map(str::to_lowercase) {
        russian += usize::from(RUSSIAN.iter().any(|character| text.contains(character)));
        ukrainian += usize::from(UKRAINIAN.iter().any(|character| text.contains(character)));
    }
    let russian_wins = (russian > 2 * ukrainian).then_some(Language::Russian);
    russian_wins.or((ukrainian > 2 * russian).then_some(Language::Ukrainian))
}
