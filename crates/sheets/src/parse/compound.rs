//! Values that are two numbers: `26,4 ± 0,2` and `57×3,5 мм`.

use super::number;
use super::statement::{DIAMETER_SIGNS, first_unit};

const PLUS_MINUS: [&str; 4] = ["±", "+/-", "+-", "+\\-"];

/// The second number of a value, with its unit if that is written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Second {
    /// The error of the first.
    Tolerance(String),
    /// A pipe's wall, or the other side of a section.
    Size(String),
}

/// The first number, with the unit and the words that end the text, and the second.
pub(crate) fn split(text: &str) -> Option<(String, Second)> {
    let text = text.trim_start_matches(DIAMETER_SIGNS);
    if text.len() > 200 || number::parse(text).is_ok_and(|written| written.unit.is_empty() || written.power != 0) {
        return None;
    }
    // `(25 ± 0,5) мм`
    let text = text.strip_prefix('(').map_or(text.to_owned(), |inner| inner.replacen(')', "", 1));
    let tolerance = PLUS_MINUS.iter().find_map(|character| text.split_once(character));
    let is_tolerance = tolerance.is_some();
    let (first, rest) = tolerance.or_else(|| text.split_once(['×', 'x', 'х', '*', 'X', 'Х']))?;
    let rest = if first.trim_end().ends_with('(') { rest.replacen(')', "", 1) } else { rest.to_owned() };
    let (first, rest) = (first.trim_end_matches([' ', '(']), rest.trim());
    let (one, other) = (number::parse(first).ok()?, number::parse(rest).ok()?);
    if !one.unit.is_empty() && first_unit(one.unit) != Some(one.unit) {
        return None;
    }
    let unit = first_unit(other.unit).unwrap_or_default();
    let second = rest[..rest.len() - other.unit.len() + unit.len()].trim_end().to_owned();
    // Both have the unit that ends the text, unless that is the error's own per cent.
    let tail = if one.unit.is_empty() && unit != "%" { other.unit } else { &other.unit[unit.len()..] };
    let value = format!("{first} {}", tail.trim_start()).trim_end().to_owned();
    Some((value, if is_tolerance { Second::Tolerance(second) } else { Second::Size(second) }))
}

/// What follows the sign in `±0,2 с`.
pub(crate) fn after_plus_minus(text: &str) -> Option<&str> {
    PLUS_MINUS.iter().find_map(|character| text.trim_start().strip_prefix(character)).map(str::trim_start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_numbers_are_parted_and_each_keeps_its_unit() {
        let (tolerance, size) = (|text: &str| Second::Tolerance(text.into()), |text: &str| Second::Size(text.into()));
        for (text, value, second) in [
            ("26,4 ± 0,2", "26,4", tolerance("0,2")),
            ("25±0,5 мм (по паспорту)", "25 мм (по паспорту)", tolerance("0,5 мм")),
            ("(25 +/- 0,5) мм", "25 мм", tolerance("0,5 мм")),
            ("2,5 см ± 0,5 мм", "2,5 см", tolerance("0,5 мм")),
            ("25 мм (± 2 %)", "25 мм", tolerance("2 %")),
            ("Ø57х3,5 мм", "57 мм", size("3,5 мм")),
        ] {
            assert_eq!(split(text), Some((value.into(), second)), "{text}");
        }
        assert_eq!(["2×10^5 Па", "1 хв 35 с", "25 мм", "±0,2"].map(split), [const { None }; 4]);
    }
}
