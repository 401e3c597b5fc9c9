//! Running text: styled runs, and the numbers of tables, figures and formulas.

use worksheet::symbol::prose;
use worksheet::{Language, Level, Span, Unit};

/// The no-break spaces in one em.
const SPACES_IN_EM: usize = 4;

/// What is numbered in a sequence of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counter {
    Table,
    Figure,
    Equation,
}

/// Names one table, figure or formula of its report or part, or of the appendix.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub counter: Counter,
    /// As printed: `3`, or `А.3` in an appendix.
    pub number: String,
}

impl Label {
    pub(crate) fn new(counter: Counter, number: impl ToString) -> Label {
        Label { counter, number: number.to_string() }
    }

    /// The notation of [`Inline::Number`].
    pub(crate) fn in_caption(&self) -> String {
        format!("\\number{{{:?} {}}}", self.counter, self.number)
    }

    /// The notation of [`Inline::Reference`].
    pub(crate) fn reference(&self) -> String {
        format!("\\ref{{{:?} {}}}", self.counter, self.number)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Inline {
    Text(Span),
    /// The number of a table or a figure, in its own caption.
    Number(Label),
    /// That number anywhere else.
    Reference(Label),
    /// Room to write in, so many ems wide.
    Space(usize),
}

/// Made from a string in the notation of [`worksheet::symbol::prose`], with what [`Label`] writes into it. Users' text
/// is escaped before it gets there.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose(pub Vec<Inline>);

impl Prose {
    /// An empty cell that is at least so many ems wide.
    pub(crate) fn space(ems: usize) -> Prose {
        Prose(vec![Inline::Space(ems)])
    }

    /// Whether nothing of it is seen.
    pub(crate) fn is_blank(&self) -> bool {
        self.spans().iter().all(|span| span.text.trim().is_empty())
    }

    /// With its words in capitals. Symbols stay as they are.
    pub(crate) fn in_capitals(mut self) -> Prose {
        for inline in &mut self.0 {
            if let Inline::Text(Span { text, level: Level::Base, italic: false }) = inline {
                *text = text.to_uppercase();
            }
        }
        self
    }

    pub(crate) fn append(&mut self, other: Prose) {
        self.0.extend(other.0);
    }

    /// As styled text alone, in the fewest runs.
    pub(crate) fn spans(&self) -> Vec<Span> {
        let upright = |text: String| Span { text, level: Level::Base, italic: false };
        let mut spans: Vec<Span> = Vec::new();
        for inline in &self.0 {
            let span = match inline {
                Inline::Text(span) => span.clone(),
                Inline::Number(label) | Inline::Reference(label) => upright(label.number.clone()),
                Inline::Space(ems) => upright("\u{a0}".repeat(SPACES_IN_EM * ems)),
            };
            match spans.last_mut() {
                Some(last) if (last.level, last.italic) == (span.level, span.italic) => last.text += &span.text,
                _ => spans.push(span),
            }
        }
        spans
    }
}

impl<T: AsRef<str>> From<T> for Prose {
    fn from(notation: T) -> Prose {
        let pieces = pieces(notation.as_ref());
        // Spaces are bound in the whole sentence, since a number binds to the word before it.
        let whole = typographic(&pieces.iter().map(|(text, _)| *text).collect::<String>());
        let (mut characters, mut inlines) = (whole.chars(), Vec::new());
        for (text, number) in pieces {
            let text: String = characters.by_ref().take(text.chars().count()).collect();
            match number {
                Some(number) => inlines.push(number),
                None => inlines.extend(prose(&text).into_iter().map(Inline::Text)),
            }
        }
        Prose(inlines)
    }
}

/// The stretches of text, and the numbers between them.
fn pieces(notation: &str) -> Vec<(&str, Option<Inline>)> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    let mut characters = notation.char_indices();
    while let Some((at, character)) = characters.next() {
        if character != '\\' || at < start {
            continue;
        }
        match number(&notation[at + 1..]) {
            Some((text, inline, rest)) => {
                pieces.extend([(&notation[start..at], None), (text, Some(inline))]);
                start = notation.len() - rest.len();
            }
            None => drop(characters.next()),
        }
    }
    pieces.push((&notation[start..], None));
    pieces
}

/// The number with which `text` starts after a backslash: as printed, as an inline, and what follows it.
fn number(text: &str) -> Option<(&str, Inline, &str)> {
    let (inline, text): (fn(Label) -> Inline, _) = match text.strip_prefix("ref{") {
        Some(text) => (Inline::Reference, text),
        None => (Inline::Number, text.strip_prefix("number{")?),
    };
    let (label, rest) = text.split_once('}')?;
    let (name, number) = label.split_once(' ')?;
    let counter =
        [Counter::Table, Counter::Figure, Counter::Equation].into_iter().find(|it| format!("{it:?}") == name)?;
    Some((number, inline(Label::new(counter, number)), rest))
}

/// Keeps a dash and a per cent sign off the start of a line, an equals sign with both its sides, and a number with its unit and with the word that refers to it.
/// It only turns spaces into no-break ones, so each character keeps its place.
fn typographic(text: &str) -> String {
    const BEFORE_NUMBER: &str = "Table Tables Figure Appendix run Run № приложение табл. формула таблица таблице таблицу таблицах таблицы рисунке приложению опыте таблиці таблицю таблицях рисунку досліді";
    let is_unit =
        |word: &str| Unit::all().any(|unit| Language::ALL.iter().any(|language| unit.name(*language) == word));
    let mut text = text.replace(" — ", "\u{a0}— ").replace(" %", "\u{a0}%").replace(" = ", "\u{a0}=\u{a0}");
    let spaces = text.match_indices(' ').map(|(at, _)| at);
    let binds = |at: &usize| {
        let (before, after) = (&text[..*at], &text[at + 1..]);
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let is_after_number = before.ends_with(|last: char| last.is_ascii_digit());
        let next_word = after.split([' ', '\u{a0}', ',', '.', ';', ')']).next().unwrap_or_default();
        (digits > 0 && BEFORE_NUMBER.split(' ').any(|word| before.ends_with(word)))
            || (is_after_number && (digits == 3 || is_unit(next_word)))
    };
    for at in spaces.filter(binds).collect::<Vec<_>>().into_iter().rev() {
        text.replace_range(at..=at, "\u{a0}");
    }
    text
}

#[cfg(test)]
mod tests {
    use worksheet::symbol::{escape, plain};

    use super::*;

    #[test]
    fn a_number_keeps_its_unit_and_its_word_in_both_languages() {
        assert_eq!(typographic("за 5 мин в опыте 2"), "за 5\u{a0}мин в опыте\u{a0}2");
        assert_eq!(typographic("за 5 хв у досліді 2"), "за 5\u{a0}хв у досліді\u{a0}2");
    }

    #[test]
    fn a_reference_is_an_inline_of_its_own_and_keeps_its_word() {
        let label = Label::new(Counter::Table, "2");
        let prose = Prose::from(format!("$Q$ в таблице {}.", label.reference()));
        assert_eq!(prose.0[2], Inline::Reference(label));
        assert_eq!(plain(&prose.spans()), "Q в таблице\u{a0}2.");
    }

    #[test]
    fn a_users_text_makes_no_reference() {
        let typed = Label::new(Counter::Equation, 1).reference();
        let prose = Prose::from(escape(&typed));
        assert!(matches!(&prose.0[..], [Inline::Text(span)] if span.text.replace('\u{a0}', " ") == typed));
    }
}
