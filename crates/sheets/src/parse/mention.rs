//! The amounts that a text mentions, whether or not it says what they are: «труба на 50 мм».

use super::lexicon::NUMBERING;
use super::signs::is_year;
use super::spelling::words;
use super::statement::{DIAMETER_SIGNS, first_unit};
use super::{number, unit};
use worksheet::{Number, Unit};

/// So much of a text is searched.
const MAX_BYTES: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Amount {
    pub number: Number,
    pub unit: Option<Unit>,
}

impl Amount {
    /// The amount that a text is, in `unit` unless it has its own.
    pub(crate) fn parse(text: &str, unit: Option<&str>) -> Option<Self> {
        let written = number::parse(text).ok()?;
        let scale = first_unit(written.unit).or(unit).and_then(unit::parse);
        let power = written.power + scale.map_or(0, |scale| scale.power);
        let number = Number::parse(&format!("{}e{power}", written.digits))?;
        Some(Self { number, unit: scale.map(|scale| scale.unit) })
    }
}

/// Each amount with its text. Dates, markings and the numbers of tables, works and runs are none.
pub(crate) fn amounts(text: &str) -> Vec<(Amount, &str)> {
    let text = &text[..text.floor_char_boundary(MAX_BYTES)];
    let is_break = |character: char| {
        character.is_whitespace() || "=≈:;(~±×".contains(character) || DIAMETER_SIGNS.contains(&character)
    };
    let starts = text
        .char_indices()
        .filter(|(_, character)| is_break(*character))
        .map(|(at, character)| at + character.len_utf8());
    // `Ф18 мм`: a lone letter before a number that has a unit.
    let glued_letter = |start: usize| {
        let Some(letter) = text[start..].chars().next().filter(|first| first.is_alphabetic()) else { return 0 };
        let amount = opening_amount(&text[start + letter.len_utf8()..]).and_then(|it| Amount::parse(it, None));
        let is_length =
            amount.is_some_and(|it| it.unit.is_some_and(|unit| unit.si().id() == "m") && it.number.digits() > 1);
        if is_length && !text[start + letter.len_utf8()..].starts_with(' ') { letter.len_utf8() } else { 0 }
    };
    let (mut found, mut done) = (Vec::new(), 0);
    for start in [0].into_iter().chain(starts).map(|start| start + glued_letter(start)) {
        if start < done || text[start..].starts_with(is_break) {
            continue;
        }
        let Some(written) = opening_amount(&text[start..]) else { continue };
        let Some(amount) = Amount::parse(written, None) else { continue };
        done = start + written.len();
        let before = text[..start].trim_end();
        let is_item = before.is_empty() && text[done..].starts_with(['.', ')']) && text.len() > done + 1;
        if !is_item && !is_year(written) && !is_numbering(before, amount) {
            found.push((amount, written));
        }
    }
    found
}

/// The number that opens a text, with its unit if it has one.
fn opening_amount(text: &str) -> Option<&str> {
    let text = &text[..text.floor_char_boundary(80)];
    let end = [", ", ". ", ";", ")", "\n"].iter().filter_map(|mark| text.find(mark)).min().unwrap_or(text.len());
    let candidates = [&text[..end], text[..end].split(' ').next()?]
        .map(|text| text.trim_end_matches(|character: char| character.is_whitespace() || ".,".contains(character)));
    candidates.into_iter().find_map(|candidate| {
        let rest = number::parse(candidate).ok()?.unit;
        let digits = &candidate[..candidate.len() - rest.len()];
        // «3 в ряд», «2 к 1»: these small letters are words, though their capitals are units.
        match first_unit(rest).filter(|unit| !["в", "к", "а"].contains(unit)) {
            Some(unit) => Some(&candidate[..digits.len() + unit.len()]),
            None => (rest.is_empty() || digits.ends_with(' ')).then(|| digits.trim_end()),
        }
    })
}

fn is_numbering(before: &str, amount: Amount) -> bool {
    let last = before.rsplit(' ').next().map(words).unwrap_or_default();
    let is_bare =
        amount.unit.is_none_or(|unit| ["s", "A", "V", "K"].contains(&unit.id())) && !before.ends_with(['=', '≈']);
    let is_year = amount.number.place() == 0 && (1990.0..2100.0).contains(&amount.number.value());
    is_bare && (is_year || before.ends_with(['№', '#']) || last.last().is_some_and(|word| NUMBERING.has(word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_told_from_numbers_that_name_things() {
        for (text, expected) in [
            ("Вода идёт по трубе 50 мм длиной 2,5 м, напор 6 м.", &["50 мм", "2,5 м", "6 м"][..]),
            ("Трубка 18", &["18"]),
            ("Ø18мм", &["18мм"]),
            ("Ф18 мм, h1 м", &["18 мм"]),
            ("k=0,6 (по графику)", &["0,6"]),
            ("Лабораторная работа № 1.7а", &[]),
            ("Таблица 1.16 – Опыт 2", &[]),
            ("1. Группа 21-М, 12.05.2026, весна 2026 г.", &[]),
        ] {
            assert_eq!(amounts(text).iter().map(|(_, written)| *written).collect::<Vec<_>>(), expected, "{text}");
        }
    }
}
