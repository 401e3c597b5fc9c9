//! Values written inside a line of text: `Внутренний диаметр d = 25 мм`, `Материал: сталь`.

use std::cmp::Reverse;

use super::compound::{self, after_plus_minus};
use super::mention::amounts;
use super::number::{self, Written};
use super::unit;

/// Longer text is prose.
const MAX_BYTES: usize = 1200;
/// So is a longer phrase with no mark in it.
const MAX_PHRASE_WORDS: usize = 8;

/// Each stands for «d =».
pub(crate) const DIAMETER_SIGNS: [char; 4] = ['Ø', 'ø', '⌀', '∅'];

/// What a statement may name, the longest wording first, and the value that it gives, which may be blank.
#[derive(Debug, PartialEq)]
pub(crate) struct Statement<'a> {
    /// All of its text.
    pub clause: &'a str,
    pub labels: Vec<&'a str>,
    pub value: &'a str,
    /// Nothing but a space parts the label from the value, so the text may well be a title.
    pub bare: bool,
}

/// The statements of a cell.
pub(crate) fn parse(text: &str) -> Vec<Statement<'_>> {
    if text.len() > MAX_BYTES {
        return Vec::new();
    }
    text.split([';', '\n']).flat_map(clauses).flat_map(measures).flat_map(statements).collect()
}

/// Parts `d = 25 мм, l = 2 м` at each comma, full stop or space that stands between two statements.
fn clauses(mut line: &str) -> Vec<&str> {
    let mut clauses = Vec::new();
    let mut from = 0;
    while let Some(first) = line[from..].find('=').map(|at| from + at + 1) {
        let Some(second) = line[first..].find('=').map(|at| first + at) else { break };
        let between = &line[first..second];
        let length = [", ", ". "].iter().find_map(|mark| between.rfind(mark)).or_else(|| between.trim_end().rfind(' '));
        match length.filter(|&length| {
            between[..length].contains(|character: char| character.is_ascii_digit() || character == '_')
        }) {
            Some(length) => {
                clauses.push(&line[..first + length]);
                (line, from) = (&line[first + length + 1..], 0);
            }
            None => from = first,
        }
    }
    clauses.push(line);
    clauses
}

/// Parts `диаметр 25 мм, длина 2 м` and `Вариант 11, x = 7` after each value that another statement follows.
fn measures(mut clause: &str) -> Vec<&str> {
    let cut = |clause: &'_ str, (at, mark): (usize, &str)| {
        let (left, right) = (&clause[..at], &clause[at + mark.len()..]);
        let is_open = left.matches('(').count() > left.matches(')').count();
        if is_open
            || !left.contains(|character: char| character.is_ascii_digit())
            || !right.starts_with(char::is_alphabetic)
        {
            return None;
        }
        let next = right.split('(').next().unwrap_or_default();
        let has_unit =
            amounts(left).pop().is_some_and(|(amount, written)| amount.unit.is_some() && left.ends_with(written));
        let is_cut = match mark {
            // With only a space, the words before may be the next statement's label.
            " " => has_unit && (left.contains('=') || !next.contains('=')) && !amounts(next).is_empty(),
            _ => {
                (has_unit || left.ends_with(|last: char| last.is_ascii_digit()) && left.contains([' ', '=']))
                    && ([":", "=", " - ", " – "].iter().any(|mark| next.contains(mark)) || !amounts(next).is_empty())
            }
        };
        is_cut.then_some((at, at + mark.len()))
    };
    let mut parts = Vec::new();
    loop {
        let marks = [", ", " и ", " і ", " та ", " and ", " "].into_iter().flat_map(|mark| clause.match_indices(mark));
        let cuts = marks.filter_map(|mark| cut(clause, mark));
        let Some((end, start)) = cuts.min_by_key(|&(end, start)| (end, Reverse(start))) else { break };
        parts.push(&clause[..end]);
        clause = &clause[start..];
    }
    parts.push(clause);
    parts
}

/// `Труба Ø18 мм`, parted after the sign.
fn at_diameter_sign(clause: &str) -> Option<(&str, &str)> {
    let (at, character) = clause.match_indices(DIAMETER_SIGNS).next()?;
    let (label, value) = clause.split_at(at + character.len());
    value.trim_start().starts_with(|first: char| first.is_ascii_digit()).then_some((label, value))
}

fn statements(clause: &str) -> Vec<Statement<'_>> {
    let clause = clause.trim();
    // The colons of `1:52,8` are no marks.
    let clock =
        clause.split(' ').find(|word| number::stopwatch(word, true).is_some()).and_then(|word| clause.rfind(word));
    let before = &clause[..clock.unwrap_or(clause.len())];
    let at_mark = |mark: &&str| before.rfind(mark).map(|at| (&clause[..at], &clause[at + mark.len()..]));
    let marked = ["=", "≈", ":", " – ", " — ", " - "].iter().find_map(at_mark);
    // `t, мин:с` is a heading.
    let marked = marked.filter(|(names, value)| {
        let last = names.rsplit([' ', '(']).next().unwrap_or_default();
        !clause.ends_with(&format!(":{value}"))
            || last == *names
            || [last, value].iter().any(|part| unit::parse(part).is_none())
    });
    let marked = at_diameter_sign(clause).filter(|(label, _)| !label.contains('=')).or(marked);
    let Some((names, value)) = marked.or_else(|| before_number(clause)) else { return Vec::new() };
    let value = value.trim_matches([' ', '_', '…']).trim_end_matches([',', ' ']).trim_start_matches(DIAMETER_SIGNS);
    // `св = сн = 30 см` gives two values, unless the book has one symbol for both.
    let chain = names.contains('=').then(|| names.split('=')).into_iter().flatten();
    let statement = |label| Statement { clause, labels: wordings(label), value, bare: marked.is_none() };
    [names].into_iter().chain(chain).map(statement).filter(|statement| !statement.labels.is_empty()).collect()
}

/// A label, and what is left of it after a lead-in such as `Примечание:`.
fn wordings(label: &str) -> Vec<&str> {
    let tail = label.rsplit_once([':', '.']).map(|(_, tail)| tail);
    let last = label.rsplit_once(", ").map(|(_, last)| last).filter(|last| unit::parse(last).is_none());
    [label].into_iter().chain(tail).chain(last).map(str::trim).filter(|label| !label.is_empty()).collect()
}

fn before_number(clause: &str) -> Option<(&str, &str)> {
    // With no mark, `10 ч 30 мин` is rather the time of day.
    let is_stopwatch = |rest: &str| {
        first_unit(rest).and_then(unit::parse).is_some_and(|first| first.unit.id() == "min")
            && measure_end(rest) == Some(rest.len())
    };
    let is_unit = |rest: &str| rest.is_empty() || unit::parse(rest).is_some() || is_stopwatch(rest);
    let is_plain = |text: &str| number::parse(text).is_ok_and(|number| is_unit(number.unit));
    let is_value = |text: &str| {
        is_plain(after_plus_minus(text).unwrap_or(text))
            || compound::split(text.trim()).is_some_and(|(first, _)| is_plain(&first))
            || number::stopwatch(text, false).is_some()
    };
    clause.match_indices(' ').map(|(at, _)| clause.split_at(at)).find(|(_, value)| is_value(value))
}

/// The unit that opens a text.
pub(crate) fn first_unit(text: &str) -> Option<&str> {
    let ends = text.match_indices([' ', ',', '(']).map(|(at, _)| at).chain([text.len()]);
    ends.map(|end| &text[..end]).filter(|start| unit::parse(start).is_some()).max_by_key(|start| start.len())
}

/// Where that unit ends, or the second part of a measure such as `1 мин 35 с`, which is no remark.
fn measure_end(text: &str) -> Option<usize> {
    let end = first_unit(text)?.len();
    let second = || {
        let Written { digits, unit: rest, .. } = number::parse(&text[end..]).ok()?;
        let length = first_unit(rest)?.len();
        let (one, other) = (unit::parse(&text[..end])?, unit::parse(&rest[..length])?);
        let is_part = digits.parse::<f64>().ok()? * other.unit.factor() < one.unit.factor();
        (one.unit.is_like(other.unit) && is_part).then(|| text.len() - rest.len() + length)
    };
    text[end..].starts_with(' ').then(second).flatten().or(Some(end))
}

/// The ways to part a short phrase into a label and a value, the longest label first.
pub(crate) fn word_splits(text: &str) -> Vec<(&str, &str)> {
    let text = text.trim_end_matches('.');
    let splits = text.rmatch_indices(' ').map(|(at, _)| (&text[..at], &text[at + 1..]));
    let splits: Vec<_> = splits.take(MAX_PHRASE_WORDS).collect();
    if splits.len() < MAX_PHRASE_WORDS { splits } else { Vec::new() }
}

/// `2, 9 м` without its space, if that is all that is wrong with it.
pub(crate) fn without_space_after_comma(value: &str) -> Option<String> {
    let (whole, rest) = value.split_once(", ")?;
    let joined = format!("{whole},{rest}");
    let is_measure =
        |written: Written| written.mark.is_some() && (written.unit.is_empty() || first_unit(written.unit).is_some());
    (!whole.contains([',', '.']) && number::parse(&joined).is_ok_and(is_measure)).then_some(joined)
}

/// A value without the words that follow its unit: `25 мм (по паспорту).`
pub(crate) fn without_remark(value: &str) -> &str {
    let value = value.trim_end_matches(|character: char| character == '.' || character.is_whitespace());
    let Some(rest) = number::parse(value).ok().map(|number| number.unit).filter(|rest| !rest.is_empty()) else {
        return value;
    };
    let start = value.len() - rest.len();
    match measure_end(rest) {
        Some(end) => value[..start + end].trim_end(),
        None if rest.starts_with('(') => value[..start].trim_end(),
        None => value,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(text: &str) -> Vec<(&str, &str)> {
        parse(text)
            .iter()
            .map(|statement| (*statement.labels.last().unwrap(), without_remark(statement.value)))
            .collect()
    }

    #[test]
    fn each_statement_of_a_line_is_found() {
        assert_eq!(found("Внутренний диаметр d = 25 мм"), [("Внутренний диаметр d", "25 мм")]);
        assert_eq!(found("d = 2,5 см, l=2 м; T = 20 °C."), [("d", "2,5 см"), ("l", "2 м"), ("T", "20 °C")]);
        assert_eq!(found("d=25 мм l=2 м"), [("d", "25 мм"), ("l", "2 м")]);
        assert_eq!(found("Примечание: d = 25 мм (по паспорту)"), [("d", "25 мм")]);
        assert_eq!(found("ратм = 745 мм. рт. ст."), [("ратм", "745 мм. рт. ст")]);
        assert_eq!(found("T = 20 (\u{a0}."), [("T", "20")]);
        assert_eq!(found("Материал: сталь"), [("Материал", "сталь")]);
        assert_eq!(found("Ход штока 200 мм"), [("Ход штока", "200 мм")]);
        assert_eq!(found("Труба Ø18 мм"), [("Труба Ø", "18 мм")]);
        assert_eq!(found("Диаметр 25 мм, длина 2,5 м"), [("Диаметр", "25 мм"), ("длина", "2,5 м")]);
        assert_eq!(found("L = ______ мм"), [("L", "мм")]);
        assert_eq!(found("св = сн = 30 см"), [("св = сн", "30 см"), ("св", "30 см"), ("сн", "30 см")]);
    }
}
