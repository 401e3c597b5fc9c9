//! A unit as it is typed: one of the table, or a product of their powers.

use worksheet::{Dimension, Language, Unit};

use crate::limits;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const PRODUCT_SIGNS: [char; 5] = ['*', '·', '⋅', '∙', '×'];

/// The length in bytes of the raised digits with which a text starts, and their value.
pub(super) fn raised(text: &str) -> Option<(usize, i32)> {
    let length = text.find(|character| !RAISED.contains(character)).unwrap_or(text.len());
    let lowered =
        |character| RAISED.chars().zip("0123456789-".chars()).find(|pair| pair.0 == character).map(|pair| pair.1);
    Some((length, text[..length].chars().filter_map(lowered).collect::<String>().parse().ok()?))
}

fn decimal(text: &str) -> Option<(usize, f64)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let sign = text.len() - text.strip_prefix(['-', '−']).unwrap_or(text).len();
    let mut end = sign + digits(&text[sign..]);
    end += text[end..].strip_prefix([',', '.']).map(digits).filter(|count| *count > 0).map_or(0, |count| count + 1);
    Some((end, text[..end].replace(',', ".").replace('−', "-").parse().ok()?))
}

/// The power that follows a unit's name: `2`, `²`, `^-1`, `^0,5` or `^(1/3)`.
pub(super) fn power(text: &str) -> Option<(usize, f64)> {
    let Some(rest) = text.strip_prefix('^') else {
        let digit = text.chars().next().and_then(|first| first.to_digit(10)).map(|digit| (1, f64::from(digit)));
        return digit.or_else(|| raised(text).map(|(length, power)| (length, power.into())));
    };
    let Some((inside, _)) = rest.strip_prefix('(').and_then(|rest| rest.split_once(')')) else {
        return decimal(rest).map(|(length, power)| (length + 1, power));
    };
    let whole = |text: &str| decimal(text).filter(|(length, _)| *length == text.len()).map(|(_, value)| value);
    let (above, below) = inside.split_once('/').unwrap_or((inside, "1"));
    Some((inside.len() + 3, whole(above)? / whole(below)?))
}

/// One name within a unit.
struct Word<'a> {
    name: &'a str,
    power: f64,
    /// Whether only a space or a full stop parts it from the one before, as in «мм рт. ст.».
    is_loose: bool,
    /// Where a unit that ends with it ends; None inside a bracket.
    end: Option<usize>,
}

/// The names with which a text starts, as far as they could be one unit.
fn words(text: &str) -> Vec<Word<'_>> {
    let is_name = |character: char| character.is_alphabetic() || "°%‰℃".contains(character);
    let (mut rest, mut sign) = text.strip_prefix("1/").map_or((text, 1.0), |rest| (rest, -1.0));
    let (mut words, mut bracket, mut is_loose) = (Vec::new(), None, false);
    while text.len() - rest.len() < 2 * limits::NAME_CHARACTERS {
        if let Some(inside) = rest.strip_prefix('(').filter(|_| sign < 0.0 && bracket.is_none()) {
            (rest, bracket) = (inside, Some(sign));
        }
        let (name, after) = rest.split_at(rest.find(|character| !is_name(character)).unwrap_or(rest.len()));
        if name.is_empty() || after.starts_with(['_', '(']) {
            break;
        }
        let after = after.strip_prefix('.').unwrap_or(after);
        let (length, power) = power(after).unwrap_or((0, 1.0));
        rest = &after[length..];
        if let Some(outside) = rest.strip_prefix(')').filter(|_| bracket.is_some()) {
            (rest, bracket) = (outside, None);
        }
        words.push(Word {
            name,
            power: sign * power,
            is_loose,
            end: bracket.is_none().then_some(text.len() - rest.len()),
        });
        rest = rest.trim_start();
        let outer = bracket.unwrap_or(1.0);
        (rest, sign, is_loose) = match (rest.strip_prefix('/'), rest.strip_prefix(PRODUCT_SIGNS)) {
            (Some(after), _) => (after.trim_start(), -outer, false),
            (_, Some(after)) => (after.trim_start(), outer, false),
            _ => (rest, outer, true),
        };
    }
    words
}

/// A unit of the table. The table takes «мПа» for «МПа», as a student's sheet may mean; a formula may not.
fn listed(text: &str) -> Option<Unit> {
    let is_mega = |unit: &Unit| text.starts_with(['м', 'm']) && unit.id().starts_with('M');
    Unit::parse(text).filter(|unit| !is_mega(unit))
}

/// The unit that is all of `text`, whose names are `words`.
fn whole(text: &str, words: &[Word<'_>]) -> Option<Unit> {
    let part =
        |word: &Word<'_>| Some((listed(word.name).filter(|unit| !word.is_loose && !unit.id().is_empty())?, word.power));
    let parts: Option<Vec<_>> = words.iter().map(part).collect();
    let Some(parts) = parts.filter(|parts| !parts.is_empty()) else { return listed(text) };
    // The table passes over signs of multiplication, and would take м·с for a millisecond.
    let dimension = parts.iter().fold(Dimension::default(), |all, (unit, power)| all.times(unit.dimension(), *power));
    let is_meant = |unit: &Unit| unit.dimension() == dimension || !text.contains(PRODUCT_SIGNS) && !text.contains('^');
    listed(text).filter(is_meant).or_else(|| Unit::composed(&parts))
}

pub(crate) fn parse(text: &str) -> Option<Unit> {
    // What is counted is a pure number.
    let text =
        Some(text.trim()).filter(|text| !["об", "шт", "раз"].contains(&text.trim_end_matches('.'))).unwrap_or_default();
    let words = words(text);
    if words.last().is_some_and(|last| last.end == Some(text.len())) { whole(text, &words) } else { listed(text) }
}

/// The longest unit with which the rest of a formula starts, and its length in bytes. A symbol is no unit, unless it is
/// only a part of one in the table, as `m` is of `kg/m3`.
pub(super) fn leading(text: &str, is_symbol: &dyn Fn(&str) -> bool) -> Option<(usize, Unit)> {
    let words = words(text);
    (1..=words.len()).rev().find_map(|count| {
        let (words, end) = (&words[..count], words[count - 1].end?);
        let symbols = words.iter().filter(|word| is_symbol(word.name) || is_symbol(&text[..end])).count();
        // A lone Latin letter is more likely a misspelt symbol than a unit in the wrong case.
        let is_sure = |unit: &Unit| end > 1 || unit.id() == &text[..end];
        let is_plain =
            !words.iter().any(|word| word.is_loose && is_symbol(word.name)) && !text[..end].contains(PRODUCT_SIGNS);
        let unit = match symbols {
            0 => whole(&text[..end], words),
            _ if symbols < count && is_plain => {
                listed(&text[..end]).filter(|unit| Unit::all().any(|known| known == *unit))
            }
            _ => None,
        };
        Some((end, unit.filter(is_sure)?))
    })
}

/// The names of the table's units, for a suggestion.
pub(crate) fn names(language: Language) -> impl Iterator<Item = &'static str> {
    Unit::all().flat_map(move |unit| [unit.name(language), unit.id()]).filter(|name| !name.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_the_tables_or_a_product() {
        let cases = [
            ("м/с^2", "m/s2", 1.0),
            ("мм рт. ст.", "mmHg", 133.322),
            ("м/сут", "m/day", 1.0 / 86400.0),
            ("кг/(м*с)", "kg/(m·s)", 1.0),
            ("м*с", "m·s", 1.0),
            ("см^0,5/с", "cm^0,5/s", 0.1),
            ("с^-1", "1/s", 1.0),
            ("-", "", 1.0),
        ];
        for (text, id, factor) in cases {
            let unit = parse(text).unwrap_or_else(|| panic!("{text}"));
            assert_eq!(unit.id(), id);
            assert!((unit.factor() / factor - 1.0).abs() < 1e-5, "{text}");
        }
        assert_eq!((parse("мПа"), parse("попугаи")), (None, None));
    }

    #[test]
    fn a_unit_ends_where_the_formula_goes_on() {
        let leading =
            |text| leading(text, &|name| ["t", "m"].contains(&name)).map(|(end, unit)| (&text[end..], unit.id()));
        assert_eq!(leading("м*2"), Some(("*2", "m")));
        assert_eq!(leading("с - 1"), Some((" - 1", "s")));
        assert_eq!(leading("л/t"), Some(("/t", "l")));
        assert_eq!(leading("kg/m3*t"), Some(("*t", "kg/m3")));
        assert_eq!((leading("m"), leading("min(t; m)")), (None, None));
    }
}
