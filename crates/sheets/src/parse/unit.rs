//! Units as they stand in headings and cells: `см2`, `(л/с)`, `10⁻⁶ м²/с`.

use worksheet::{Quantity, Unit};

use super::number;

/// A unit, and the power of ten that stands before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub unit: Unit,
    pub power: i32,
}

/// No unit has a longer spelling.
const MAX_BYTES: usize = 40;

pub(crate) fn parse(text: &str) -> Option<Scale> {
    let text = text.trim();
    if text.is_empty() || text.len() > MAX_BYTES {
        return None;
    }
    let inner = [('(', ')'), ('[', ']')].iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let text = inner.unwrap_or(text).trim();
    let power = number::power_of_ten(text)
        .or_else(|| number::exponent(text.strip_prefix("10")?, true).filter(|(power, _)| *power != 0));
    match power {
        Some((power, "")) if power.abs() <= 30 => Some(Scale { unit: Unit::named(""), power }),
        Some((power, rest)) if power.abs() <= 30 => Some(Scale { unit: bare(rest.trim_start_matches(','))?, power }),
        _ => Some(Scale { unit: bare(text)?, power: 0 }),
    }
}

/// Whether a heading's unit is a stopwatch's `мин:с`.
pub(crate) fn is_minutes_and_seconds(text: &str) -> bool {
    let is_among = |text: &str, names: &[&str]| {
        names.contains(&text.trim_matches([' ', '.', '(', ')', '[', ']']).to_lowercase().as_str())
    };
    text.split_once(':').is_some_and(|(minutes, seconds)| {
        is_among(minutes, &["мин", "хв", "мм", "min", "mm"])
            && is_among(seconds, &["с", "c", "сек", "сс", "s", "sec", "ss"])
    })
}

fn bare(text: &str) -> Option<Unit> {
    if is_minutes_and_seconds(text) {
        return Some(Unit::named("s"));
    }
    if matches!(text.trim(), "шт" | "шт." | "pcs") {
        return Some(Unit::named(""));
    }
    // Marks alone would pass for the unit of a pure number.
    let spelt = text.contains(|character: char| character.is_alphabetic() || "%‰°º˚℃℉\"″”".contains(character));
    // A question mark is what is left of an exponent in Windows-1251; `resolve` tries the other exponents.
    spelt.then(|| Unit::parse(text).or_else(|| lost_exponents(text).next()))?
}

fn lost_exponents(text: &str) -> impl Iterator<Item = Unit> {
    let spellings =
        text.contains('?').then(|| [text.replace("??", "-1"), text.replace('?', "2"), text.replace('?', "3")]);
    spellings.into_iter().flatten().filter_map(|spelling| Unit::parse(&spelling))
}

/// How a written unit suits a quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UnitMatch {
    Like(Scale),
    /// Only by a common liberty: `С` for degrees, a head in `мм вод. ст.`
    Loosely(Scale),
    Unlike,
    Unknown,
}

impl UnitMatch {
    pub(crate) fn scale(self) -> Option<Scale> {
        if let Self::Like(scale) | Self::Loosely(scale) = self { Some(scale) } else { None }
    }
}

pub(crate) fn resolve(text: &str, quantity: Quantity) -> UnitMatch {
    let own = quantity.unit();
    let Some(scale) = parse(text) else { return UnitMatch::Unknown };
    let capital_c = matches!(text.trim_matches([' ', '(', ')', '[', ']']), "С" | "C");
    // A capital С is no likelier a second than a degree.
    if capital_c && scale.unit.is_like(own) {
        return UnitMatch::Loosely(scale);
    }
    // Small letters hide the difference between мПа·с and МПа·с, but not from a quantity that has one of them.
    let mut readings = [scale.unit].into_iter().chain(lost_exponents(text));
    if let Some(unit) = readings.find(|unit| unit.is_like(own)) {
        return UnitMatch::Like(Scale { unit, ..scale });
    }
    let meant = match (scale.unit.id(), own.si().id()) {
        ("s", "K") if capital_c => "degC",
        ("day", "") => "",
        ("rub", "rub/J") => "rub/kWh",
        ("deg", "K") => "degC",
        ("F", "K") => "degF",
        ("inH2O", "m") => "in",
        ("ftH2O", "m") => "ft",
        ("deg", "degE") => "degE",
        ("mH2O", "m") => "m",
        ("cmH2O", "m") => "cm",
        ("mmH2O", "m") => "mm",
        ("kg", "N") if text.contains("кГ") => "kgf",
        _ => return UnitMatch::Unlike,
    };
    UnitMatch::Loosely(Scale { unit: Unit::named(meant), ..scale })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_may_have_brackets_and_a_power_of_ten() {
        for (text, id, power) in [
            ("см2", "cm2", 0),
            ("(Л/С)", "l/s", 0),
            ("[м³/ч]", "m3/h", 0),
            ("10⁻⁶ м²/с", "m2/s", -6),
            ("×10^-3 м3/с", "m3/s", -3),
            ("·10³", "", 3),
        ] {
            assert_eq!(parse(text), Some(Scale { unit: Unit::named(id), power }), "{text}");
        }
        for text in ["", ".", "*", "1", "()", "попугаев", "10^999 м"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn the_quantity_settles_a_doubtful_unit() {
        let unit = |text, own| resolve(text, Quantity::new("q", "q", own)).scale().map(|scale| scale.unit.id());
        assert_eq!(unit("С", "degC"), Some("degC"));
        assert_eq!(unit("с", "degC"), None);
        assert_eq!(unit("см?", "l"), Some("cm3"));
        assert_eq!(unit("мм вод. ст.", "cm"), Some("mm"));
        assert_eq!(unit("кг", "s"), None);
    }
}
