//! Units that the table lacks, made as products of those that it has: м/сут, кг·м/с.
//!
//! Each is made once and lasts as long as the program, so their count is bounded.

use std::sync::{PoisonError, RwLock};

use super::{Row, Unit, tidy};
use crate::{Dimension, Language, Number};

const MOST: usize = 1000;

static COMPOSED: RwLock<Vec<Unit>> = RwLock::new(Vec::new());

fn find(wanted: impl Fn(&Unit) -> bool) -> Option<Unit> {
    COMPOSED.read().unwrap_or_else(PoisonError::into_inner).iter().copied().find(wanted)
}

pub(super) fn named(id: &str) -> Option<Unit> {
    find(|unit| unit.id() == id)
}

pub(super) fn spelt(text: &str) -> Option<Unit> {
    let text = tidy(text);
    find(|unit| {
        [unit.0.id, unit.0.english, unit.0.russian, unit.0.ukrainian, unit.0.spellings]
            .iter()
            .any(|name| tidy(name) == text)
    })
}

impl Unit {
    /// The product of these powers of units. None if its size is absurd, or no more units may be made.
    pub fn composed(parts: &[(Unit, f64)]) -> Option<Unit> {
        let dimension =
            parts.iter().fold(Dimension::default(), |all, (unit, power)| all.times(unit.dimension(), *power));
        make(parts, dimension, Some(Unit::of_dimension(dimension)?))
    }

    /// The SI unit of a dimension.
    pub fn of_dimension(dimension: Dimension) -> Option<Unit> {
        Unit::all().find(|unit| unit.dimension() == dimension && *unit == unit.si()).or_else(|| {
            let parts: Vec<_> = dimension.bases().map(|(id, power)| (Unit::named(id), power)).collect();
            make(&parts, dimension, None)
        })
    }
}

/// `si` is None for an SI unit itself.
fn make(parts: &[(Unit, f64)], dimension: Dimension, si: Option<Unit>) -> Option<Unit> {
    let factor: f64 = parts.iter().map(|(unit, power)| unit.factor().powf(*power)).product();
    if !(1e-30..1e30).contains(&factor) || parts.iter().any(|(_, power)| !(1e-4..100.0).contains(&power.abs())) {
        return None;
    }
    let id = name(parts, id_in_product, Language::Russian);
    let mut composed = COMPOSED.write().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = Unit::all().chain(composed.iter().copied()).find(|unit| unit.id() == id) {
        return (known.dimension() == dimension).then_some(known);
    }
    if composed.len() >= MOST {
        return None;
    }
    let power = factor.log10().round() as i32;
    let power = ((factor / Number::new(1, power).value() - 1.0).abs() < 1e-12).then_some(power);
    let id: &str = id.leak();
    let unit = Unit(Box::leak(Box::new(Row {
        id,
        english: printed(parts, Language::English).leak(),
        russian: printed(parts, Language::Russian).leak(),
        ukrainian: printed(parts, Language::Ukrainian).leak(),
        si: si.map_or(id, Unit::id),
        factor: power.map_or(factor, |power| Number::new(1, power).value()),
        power,
        dimension,
        spellings: name(parts, |unit| unit.name(Language::Russian), Language::Russian).leak(),
    })));
    composed.push(unit);
    Some(unit)
}

/// After a number, м⁻¹ reads better than 1/м.
fn printed(parts: &[(Unit, f64)], language: Language) -> String {
    match parts {
        [(unit, -1.0)] if unit.name(language).chars().all(char::is_alphabetic) => format!("{}⁻¹", unit.name(language)),
        _ => name(parts, |unit| unit.name(language), language),
    }
}

fn id_in_product(unit: Unit) -> &'static str {
    if ["deg", "degC"].contains(&unit.id()) { unit.0.english } else { unit.id() }
}

/// `language` is that of a fractional power.
fn name(parts: &[(Unit, f64)], part: impl Fn(Unit) -> &'static str, language: Language) -> String {
    let side = |sign: f64| -> Vec<String> {
        let parts = parts.iter().filter(|(_, power)| power * sign > 0.0);
        parts.map(|(unit, power)| raised(part(*unit), power.abs(), language)).collect()
    };
    let (above, below) = (side(1.0), side(-1.0));
    let above = if above.is_empty() { "1".to_owned() } else { above.join("·") };
    match &below[..] {
        [] => above,
        [only] => format!("{above}/{only}"),
        several => format!("{above}/({})", several.join("·")),
    }
}

fn raised(name: &str, power: f64, language: Language) -> String {
    let is_compound = !name.chars().all(|character| character.is_alphabetic() || character == '°');
    let name = if is_compound && (power != 1.0 || name.contains('/')) { format!("({name})") } else { name.to_owned() };
    match "²³⁴⁵⁶".chars().zip(2..).find(|(_, whole)| f64::from(*whole) == power) {
        Some((sign, _)) => format!("{name}{sign}"),
        None if power == 1.0 => name,
        None => format!("{name}^{}", Number::shortest(power).text(language)),
    }
}
