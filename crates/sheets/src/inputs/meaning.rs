//! What the words of a label do to the value beside them. Each is the quantity's own, is applied, is refused, means
//! nothing, or is left over and reported.

use worksheet::{Bounds, Entry, Meaning, Number, Quantity, Remark, Unit, remark};

use super::ledger::Aside;
use crate::file::source::excerpt;
use crate::layout::block::Column;
use crate::layout::label::{Label, Part};
use crate::parse::heading::without_item_number;
use crate::parse::lexicon::NEUTRAL;
use crate::parse::mention::amounts;
use crate::parse::qualifier::{self, Qualifier::*, Qualifiers};
use crate::parse::spelling::{skeleton, words};
use crate::parse::{number, unit};
use crate::usage::Reason;
use crate::vocabulary::{Fit, Slot, Vocabulary};

/// A symbol with its indices takes no more words than this.
const MAX_SYMBOL_WORDS: usize = 6;

/// The pressures, in pascals, that the air can have where people work.
const ATMOSPHERES: std::ops::RangeInclusive<f64> = 50e3..=110e3;

/// What a label makes of a quantity that it fits.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Effect {
    /// The value is the quantity's, as it is written.
    None,
    /// The value gives the quantity's, by the word that is kept here.
    Change(Change, String),
    /// The value is that of each of so many fittings. The work has a quantity for their count.
    Count(Quantity, u32),
    /// The value is not the quantity's, and that cannot be found from it. The remark says why.
    Refusal(Remark),
    /// The label is of something else altogether: the air's temperature, the error of a time.
    Another,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    /// A vacuum is a gauge pressure below zero.
    Negate,
    /// An absolute pressure, less the atmosphere's. «ата» implies one of a technical atmosphere.
    ToGauge {
        implies_atmosphere: bool,
    },
    Double,
    Halve,
    /// An angle to the vertical, as one to the horizontal.
    Complement,
}

pub(crate) fn effect(label: &Label, slot: &Slot, vocabulary: &Vocabulary) -> Effect {
    match (effect_of(&label.qualifiers, slot, vocabulary), effect_of(&label.nearby, slot, vocabulary)) {
        (Effect::None, Effect::Change(_, word)) => refusal("sheet-qualifier-unclear", &word, slot),
        (Effect::None, refusal @ Effect::Refusal(_)) => refusal,
        (own, _) => own,
    }
}

pub(crate) fn effect_of(said: &Qualifiers, slot: &Slot, vocabulary: &Vocabulary) -> Effect {
    if said.is_empty() || !slot.is_read() || !slot.quantity.is_numeric() {
        return Effect::None;
    }
    // Only a word that the quantity's own name lacks can change it.
    let new = |qualifier| said.word(qualifier).filter(|_| !slot.qualifiers.has(qualifier));
    let own = |qualifier| slot.qualifiers.has(qualifier);
    let change = |change, word: &str| Effect::Change(change, word.to_owned());
    let kind = slot.quantity.unit().si().id();
    let is_another = said.has(Error) && !slot.has_word(Error)
        || kind == "K" && new(Room).is_some() && said.any(&[Water, Liquid]).is_none()
        || !kind.is_empty() && new(Relative).is_some()
        || kind == "m2/s" && new(Dynamic).is_some();
    if is_another {
        return Effect::Another;
    }
    let found = match kind {
        "Pa" => return of_pressure(said, slot),
        "m" if own(Diameter) || own(Radius) => {
            // «Диаметр внешнего насадка» is the bore of an outer nozzle.
            let is_outer = (own(Inner) || own(Pipe)) && !said.has(Inner) && !vocabulary.has_option_with(Outer);
            let outer = new(Outer).filter(|_| is_outer).map(|word| refusal("sheet-outer", word, slot));
            let radius = new(Radius).filter(|_| !said.has(Diameter)).map(|word| change(Change::Double, word));
            let diameter = new(Diameter).filter(|_| !said.has(Radius)).map(|word| change(Change::Halve, word));
            outer.or(radius).or(diameter)
        }
        "m" => {
            let liquid = new(GaugeLiquid).filter(|_| !vocabulary.has_option_with(GaugeLiquid));
            let liquid = liquid.map(|word| refusal("sheet-gauge-liquid", word, slot));
            let vacuum = new(Vacuum).filter(|_| is_signed(slot.quantity));
            liquid.or(vacuum.map(|word| refusal("sheet-qualifier", word, slot)))
        }
        "rad" => new(Vertical).map(|word| match own(Horizontal) {
            true => change(Change::Complement, word),
            false => refusal("sheet-qualifier", word, slot),
        }),
        _ => new(Count).filter(|_| slot.quantity.meaning == Some(Meaning::LossCoefficient)).map(|word| {
            let counter = slot.quantity.id.strip_suffix("_coefficient").map(|name| format!("{name}_count"));
            let counted =
                counter.and_then(|id| vocabulary.work.quantity(&id)).zip(said.words(Count).find_map(qualifier::count));
            counted
                .map_or_else(|| refusal("sheet-count", word, slot), |(quantity, count)| Effect::Count(quantity, count))
        }),
    };
    found.unwrap_or(Effect::None)
}

/// A pressure is counted from vacuum, or up or down from the atmosphere's.
fn of_pressure(said: &Qualifiers, slot: &Slot) -> Effect {
    let own = &slot.qualifiers;
    let absolute = said.any(&[AbsoluteAtmospheres, Absolute]);
    let (vacuum, gauge) = (said.any(&[Vacuum, VacuumGauge]), said.word(Gauge));
    let refuse = |word| refusal("sheet-qualifier", word, slot);
    if own.any(&[Absolute, Atmosphere, Vapour]).is_some() {
        let is_its = said.any(&[Absolute, AbsoluteAtmospheres, Atmosphere, Vapour]).is_some();
        return vacuum.or(gauge).filter(|_| !is_its).map_or(Effect::None, refuse);
    }
    let is_vacuum = own.any(&[Vacuum, VacuumGauge]).is_some() && !own.has(Gauge);
    match (absolute, vacuum, gauge) {
        (Some(word), ..) if is_vacuum => refuse(word),
        (Some(word), ..) => {
            Effect::Change(Change::ToGauge { implies_atmosphere: said.has(AbsoluteAtmospheres) }, word.to_owned())
        }
        // «Показание манометра (вакуумметра)» has its own sign.
        (_, Some(_), Some(_)) => Effect::None,
        (_, Some(_), _) if is_vacuum => Effect::None,
        (_, Some(word), _) if is_signed(slot.quantity) => Effect::Change(Change::Negate, word.to_owned()),
        (_, Some(word), _) => refuse(word),
        (_, _, Some(word)) if is_vacuum => refuse(word),
        (_, _, Some(_)) => Effect::None,
        _ => said.word(Atmosphere).map_or(Effect::None, |word| refusal("sheet-atmospheric", word, slot)),
    }
}

/// The atmospheric pressure that a column gives, in pascals, whether or not the work reads it.
pub(super) fn atmosphere(column: &Column) -> Option<f64> {
    let is_symbol = |text: &str| {
        ["pатм", "Pатм", "pат", "pа", "patm", "Patm"].iter().any(|it| skeleton(text).starts_with(&skeleton(it)))
    };
    let said = &column.label.qualifiers;
    if !said.has(Atmosphere) && !is_symbol(&column.text) || said.any(&[Absolute, Gauge, Vacuum]).is_some() {
        return None;
    }
    let amount = Aside::of_column(Reason::Unknown, 0, column).amount?;
    let pascals = amount.unit.filter(|unit| unit.si().id() == "Pa")?.to_si(amount.number);
    ATMOSPHERES.contains(&pascals).then_some(pascals)
}

fn refusal(id: &'static str, word: &str, slot: &Slot) -> Effect {
    Effect::Refusal(remark(id).about(slot.quantity).with("words", excerpt(word)).with("heading", slot.heading.clone()))
}

fn is_signed(quantity: Quantity) -> bool {
    match quantity.bounds {
        Bounds::Between(low, _) => low < 0.0,
        bounds => bounds == Bounds::Any,
    }
}

impl Effect {
    /// The entry that the quantity gets from one that is written under the label. `atmosphere` is the sheet's, in
    /// pascals; `has_minus` tells that some value under the label is negative, so that all carry their own signs.
    pub(crate) fn apply(
        &self,
        entry: Entry,
        slot: &Slot,
        atmosphere: Option<f64>,
        has_minus: bool,
    ) -> Result<Entry, Remark> {
        let Entry::Number(number, unit) = entry else { return Ok(entry) };
        let exact = |value: f64, place: i32| Number::to_place(value, place);
        let (value, place) = (number.value(), number.place());
        let number = match self {
            Self::None | Self::Another | Self::Count(..) => number,
            // An open tank: «p0 = 0 (атмосферное)».
            Self::Refusal(refusal) if refusal.id == "sheet-atmospheric" && value == 0.0 => number,
            Self::Refusal(refusal) => return Err(refusal.clone()),
            Self::Change(Change::Negate, _) if has_minus || value <= 0.0 => number,
            Self::Change(Change::Negate, _) => exact(-value, place),
            Self::Change(Change::Double, _) => exact(2.0 * value, place),
            Self::Change(Change::Halve, _) => exact(value / 2.0, place - 1).trimmed() + Number::ZERO,
            Self::Change(Change::Complement, _) => exact(90.0_f64.to_radians() / unit.factor() - value, place.min(0)),
            Self::Change(Change::ToGauge { implies_atmosphere }, word) => {
                let implied = implies_atmosphere.then(|| Unit::named("at").factor());
                let Some(atmosphere) = atmosphere.or(implied) else {
                    return Err(remark("sheet-absolute").about(slot.quantity).with("words", excerpt(word)));
                };
                let atmosphere = Number::significant(atmosphere / unit.factor(), 4).trimmed();
                exact(value - atmosphere.value(), place.min(atmosphere.place()))
            }
        };
        Ok(Entry::Number(number, unit))
    }
}

/// The words and numbers of a column's label that nothing accounts for, as they are written, by their cells.
pub(super) fn left_over(column: &Column, fit: &Fit, vocabulary: &Vocabulary) -> Vec<(crate::Address, String)> {
    let slot = &vocabulary.slots[fit.slot];
    let own = column.label.parts.iter().filter(|part| part.is_own && !vocabulary.has_title(&words(&part.text)));
    let of_part = |part: &Part| {
        let text = fit
            .unit_text()
            .filter(|unit| unit.contains('('))
            .map_or(part.text.clone(), |unit| part.text.replace(unit, ""));
        // A second quantity in brackets has a warning of its own.
        let text = column.alternative.as_ref().map_or(text.clone(), |other| text.replace(other, ""));
        let mut left = unexplained(without_item_number(&text), fit, slot, vocabulary);
        // A heading over several columns may name what they serve to find.
        let is_of_work = |word: &String| qualifier::of_word(word).is_none() && vocabulary.names_have(word);
        left.retain(|token| part.at.row >= column.at.row || !words(token).iter().all(is_of_work));
        // A label that says both cannot be told to mean the radius.
        let is_both = column.label.qualifiers.has(Radius) && column.label.qualifiers.has(Diameter);
        let said = Qualifiers::of(&text);
        left.extend(
            [Radius, Diameter]
                .into_iter()
                .filter(|it| is_both && !slot.qualifiers.has(*it))
                .filter_map(|it| said.word(it)),
        );
        left.join(" ")
    };
    own.map(|part| (part.at, of_part(part))).filter(|(_, words)| !words.is_empty()).collect()
}

fn unexplained<'a>(text: &'a str, fit: &Fit, slot: &Slot, vocabulary: &Vocabulary) -> Vec<&'a str> {
    let is_break = |character: char| character.is_whitespace() || ",;:=()[]".contains(character);
    let tokens: Vec<&str> = text.split(is_break).filter(|token| !token.is_empty()).collect();
    let is_known = |span: &[&str]| {
        let text = span.join(" ");
        let symbol = qualifier::index(&text).map_or(text.as_str(), |(symbol, _)| symbol);
        let unit = text.trim_start_matches('/');
        [symbol, text.as_str()].iter().any(|it| slot.is_spelt(&skeleton(it), fit.power != 0))
            || unit::parse(unit).is_some()
    };
    let mut left = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let mut lengths = (1..=MAX_SYMBOL_WORDS.min(tokens.len() - at)).rev();
        let length = lengths.find(|length| is_known(&tokens[at..at + length]));
        left.extend(length.is_none().then_some(tokens[at]).filter(|token| !is_harmless(token, slot, vocabulary)));
        at += length.unwrap_or(1);
    }
    let is_foreign = |written: &&str| !words(written).iter().all(|word| slot.knows(word));
    left.extend(amounts(text).into_iter().map(|(_, written)| written).filter(is_foreign));
    left
}

/// Whether a token is of the quantity's own names, or is a qualifier that was weighed, or means nothing.
fn is_harmless(token: &str, slot: &Slot, vocabulary: &Vocabulary) -> bool {
    let kind = slot.quantity.unit().si().id();
    let is_weighed = |word: &str| match qualifier::of_word(word) {
        Some(Vacuum | VacuumGauge | Gauge | AbsoluteAtmospheres | Atmosphere) => kind == "Pa",
        Some(Absolute) => kind == "Pa" || kind == "m",
        Some(Radius | Diameter) => slot.qualifiers.any(&[Radius, Diameter]).is_some(),
        Some(Vertical | Horizontal) => kind == "rad",
        // It is an error if a property of water is then taken for this liquid's.
        Some(Liquid) => true,
        _ => false,
    };
    let is_plain = |word: &String| {
        let is_short = word.chars().filter(|character| character.is_alphabetic()).count() < 3 && word != "не";
        is_short || slot.knows(word) || vocabulary.knows(word) || NEUTRAL.has(word) || is_weighed(word)
    };
    // «mтары» is a letter and a word.
    let glued = token.trim_start_matches(|character: char| character.is_ascii_alphabetic() || character == '_');
    number::parse(token).is_ok() || [token, glued].iter().any(|it| !it.is_empty() && words(it).iter().all(is_plain))
}
