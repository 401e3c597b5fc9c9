//! From one cell to one entry, or to the reason why it gives none.

use worksheet::{Bounds, Content, Entry, Meaning, Number, Quantity, Remark, Unit, remark};

use crate::file::grid::Cell;
use crate::file::source::excerpt;
use crate::parse::number::{self, Flaw, Written};
use crate::parse::unit::{self, Scale, UnitMatch};
use crate::vocabulary::{Fit, Slot};

/// What the cell's surroundings say about its number.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setting<'a> {
    /// The unit that holds unless the cell has its own; the quantity's own if there is none.
    pub unit: Option<&'a str>,
    /// The power of ten of the heading.
    pub power: i32,
    /// The decimal mark of the rest of the file.
    pub mark: Option<char>,
}

impl<'a> Setting<'a> {
    /// Of the cells under a heading.
    pub(crate) fn under(fit: &'a Fit, mark: Option<char>) -> Self {
        Self { unit: fit.unit_text(), power: fit.power, mark }
    }
}

pub(crate) fn entry(cell: &Cell, slot: &Slot, setting: Setting) -> Result<Entry, Remark> {
    match (slot.quantity.content, cell) {
        (Content::Number | Content::Count, _) => numeric(cell, slot.quantity, setting),
        (_, Cell::Error(_) | Cell::Uncalculated) => Err(fault(cell)),
        (Content::Text, _) => Ok(Entry::Text(cell.words())),
        (Content::Choice(_), _) => Ok(
            match slot
                .option(&cell.words())
                .or_else(|| slot.option_by_initials(cell.text()).filter(|_| !slot.quantity.open))
            {
                Some(id) => Entry::Text(id.into()),
                None if slot.quantity.open => Entry::Text(cell.words()),
                // The solver knows whether the work needs this choice, and lists the options if it does.
                None => Entry::Unreadable(excerpt(&cell.words())),
            },
        ),
    }
}

/// Why a cell that is no number is none.
pub(crate) fn fault(cell: &Cell) -> Remark {
    let id = match cell {
        Cell::Uncalculated => "sheet-uncalculated",
        Cell::Error(_) => "sheet-error-value",
        Cell::Date(_) => "sheet-date",
        _ if looks_like_date(cell.text()) => "sheet-date",
        _ if has_letter_among_digits(cell.text()) => "sheet-letter-in-number",
        _ => "sheet-not-a-number",
    };
    remark(id).with("found", excerpt(cell.text()))
}

pub(crate) fn numeric(cell: &Cell, quantity: Quantity, setting: Setting) -> Result<Entry, Remark> {
    let about = |remark: Remark| remark.about(quantity);
    let found = |id| about(remark(id).with("found", excerpt(cell.text())));
    let is_stopwatch = setting.unit.is_some_and(unit::is_minutes_and_seconds);
    if let Some(seconds) =
        number::stopwatch(cell.text(), is_stopwatch).filter(|_| quantity.unit().is_like(Unit::named("s")))
    {
        return Ok(Entry::Number(seconds, Unit::named("s")));
    }
    let (Cell::Number(text) | Cell::Text(text)) = cell else { return Err(about(fault(cell))) };
    let written = number::parse(text).map_err(|flaw| match flaw {
        Flaw::OutOfRange => found("sheet-number-out-of-range"),
        _ => about(fault(cell)),
    })?;
    if let Some(seconds) = minutes_and_seconds(&written).filter(|_| quantity.unit().is_like(Unit::named("s"))) {
        return Ok(Entry::Number(seconds, Unit::named("s")));
    }
    // Under «мин:с», 1,52 may stand for 1:52, and 2 for two minutes.
    if is_stopwatch && written.unit.is_empty() && (written.digits.find('.'), written.digits.len()) != (Some(2), 4) {
        return Err(found("sheet-not-minutes-and-seconds"));
    }
    let is_typed = matches!(cell, Cell::Text(_));
    if is_typed && written.could_be_thousands && setting.mark.is_some() && setting.mark != written.mark {
        return Err(found("sheet-thousands-or-decimals"));
    }
    let around = || {
        setting.unit.map_or(Ok(Scale { unit: implied_unit(text, quantity), power: 0 }), |text| scale(text, quantity))
    };
    let (scale, power) = match (written.unit, unit::resolve(written.unit, quantity)) {
        ("", _) => (around()?, setting.power),
        (_, UnitMatch::Like(scale) | UnitMatch::Loosely(scale)) => (scale, 0),
        // A number format may end in any word.
        (_, UnitMatch::Unknown) if !is_typed => (around()?, setting.power),
        (_, UnitMatch::Unknown) if looks_like_date(text) || has_letter_among_digits(text) => {
            return Err(about(fault(cell)));
        }
        (unit, _) => (scale(unit, quantity)?, 0),
    };
    let number = Number::parse(&format!("{}e{}", written.digits, written.power + scale.power + power));
    Ok(Entry::Number(number.ok_or_else(|| found("sheet-number-out-of-range"))?, scale.unit))
}

/// The seconds of a stopwatch's `9 мин 30,5 с`.
fn minutes_and_seconds(minutes: &Written) -> Option<Number> {
    let (name, rest) = minutes.unit.split_at(minutes.unit.find(|character: char| character.is_ascii_digit())?);
    let seconds = number::parse(rest).ok()?;
    let is_in =
        |name: &str, id| unit::parse(name.trim()).is_some_and(|scale| scale.unit.id() == id && scale.power == 0);
    let (whole, fraction) = seconds.digits.split_at(seconds.digits.find('.').unwrap_or(seconds.digits.len()));
    let whole = whole.parse::<u64>().ok().filter(|whole| *whole < 60)?;
    let total = u64::from(minutes.digits.parse::<u32>().ok()?) * 60 + whole;
    let is_plain = minutes.power == 0 && seconds.power == 0 && is_in(name, "min") && is_in(seconds.unit, "s");
    Number::parse(&format!("{total}{fraction}")).filter(|_| is_plain)
}

/// The power of ten of a heading such as `Q·10⁻³`. By the rule the
/// cell is the product, but people as often mean that the cell is to be multiplied. Only the size of the value tells.
pub(super) fn meant_power(cell: &Cell, quantity: Quantity, setting: Setting) -> i32 {
    /// In its own unit, a quantity with no usual range lies within this.
    const ANY: (f64, f64) = (1e-4, 1e5);
    let is_likely = |power| match numeric(cell, quantity, Setting { power, ..setting }) {
        Ok(entry @ Entry::Number(number, unit)) => {
            let size = (unit.to_si(number) / quantity.unit().factor()).abs();
            quantity.doubt(&entry).is_none() && (quantity.usual.is_some() || (ANY.0..=ANY.1).contains(&size))
        }
        _ => false,
    };
    if !is_likely(setting.power) && is_likely(-setting.power) { -setting.power } else { setting.power }
}

/// The unit of a number that has none: the quantity's own, but for an efficiency that is possible only as a
/// fraction, or only as a percentage.
pub(super) fn implied_unit(text: &str, quantity: Quantity) -> Unit {
    let own = quantity.unit();
    let value = number::parse(text)
        .ok()
        .filter(|written| written.power == 0)
        .and_then(|written| written.digits.parse::<f64>().ok());
    match (own.id(), quantity.bounds, value) {
        ("%", Bounds::Between(low, 100.0), Some(value))
            if 0.0 < value && value < 1.0 && (value < low || quantity.meaning == Some(Meaning::Efficiency)) =>
        {
            Unit::named("")
        }
        ("", Bounds::Between(_, 1.0), Some(value))
            if quantity.meaning == Some(Meaning::Efficiency) && (10.0..=100.0).contains(&value) =>
        {
            Unit::named("%")
        }
        _ => own,
    }
}

fn scale(text: &str, quantity: Quantity) -> Result<Scale, Remark> {
    let matched = unit::resolve(text, quantity);
    matched.scale().ok_or_else(|| {
        let own = quantity.unit();
        let like = Unit::all().filter(|unit| unit.is_like(own) && *unit != own).take(3);
        let names = [own].into_iter().chain(like).map(|unit| unit.name(worksheet::Language::Russian).to_owned());
        let id = match matched {
            _ if own.id().is_empty() => "sheet-takes-no-unit",
            UnitMatch::Unknown => "sheet-unknown-unit",
            _ => "sheet-unit-of-another-kind",
        };
        remark(id).about(quantity).with("found", excerpt(text)).with("units", names.collect::<Vec<_>>())
    })
}

/// `12.05.2024`, `12.май`, `May-26`: what a number that became a date looks like in a text file.
fn looks_like_date(text: &str) -> bool {
    const MONTHS: &str = "янв фев мар апр май мая июн июл авг сен окт ноя дек січ лют бер кві тра чер лип сер вер жов лис \
        гру jan feb mar apr may jun jul aug sep oct nov dec";
    let text = text.to_lowercase();
    let parts: Vec<&str> = text.split(['.', '/', '-', ' ', ':']).filter(|part| !part.is_empty()).collect();
    let is_digits = |part: &&str| part.len() <= 4 && part.bytes().all(|character| character.is_ascii_digit());
    let months = parts.iter().filter(|part| MONTHS.split_whitespace().any(|month| part.starts_with(month))).count();
    let numbers = parts.iter().filter(|part| is_digits(part)).count();
    months + numbers == parts.len()
        && (months == 1 && numbers > 0 || numbers > 2 && !text.contains(' ') || numbers > 1 && text.contains(':'))
}

/// `2О,5` or `1l`, with a letter typed for the digit that it resembles.
fn has_letter_among_digits(text: &str) -> bool {
    let letters = text.chars().filter(|character| character.is_alphabetic()).count();
    let is_numeral = text.chars().all(|character| character.is_alphanumeric() || ".,-−".contains(character));
    is_numeral && matches!(letters, 1..=2) && text.contains(|character: char| character.is_ascii_digit())
}
