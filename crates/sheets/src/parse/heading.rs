//! A heading taken apart into what it names and its unit. `Напор H` names H or is in newtons, so a heading has
//! several readings, and the quantities of the work choose among them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::spelling::{skeleton, words};
use super::unit;
use super::{number, qualifier, statement};

/// Longer text is a note.
const MAX_LETTERS: usize = 300;
/// A symbol with its indices takes no more words than this: `Q д. р`.
const MAX_SYMBOL_WORDS: usize = 6;
const MAX_SYMBOL_BYTES: usize = 28;

/// One way to read a heading.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// The skeleton of all that is not the unit.
    pub symbol: String,
    pub words: Vec<String>,
    /// The ways to take it as a symbol together with a name.
    pub pairs: Vec<Pair>,
    pub unit: Option<String>,
    /// From a factor on the symbol: under `ν·10⁶` stand values a million times too large.
    pub power: i32,
    /// A remark in brackets was left out: `pв (МВ)`.
    pub shortened: bool,
    /// Qualifiers were left out or replaced, so it names the quantity that they qualify.
    pub unqualified: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub symbol: String,
    pub words: Vec<String>,
    pub symbol_first: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    pub readings: Vec<Reading>,
    /// A second quantity and unit in brackets, as in `Hп, см (pм, кПа)`.
    pub alternative: Option<String>,
    /// The whole text is a unit.
    pub is_unit: bool,
}

impl Heading {
    pub(crate) fn parse(text: &str) -> Self {
        let mut heading = Self { is_unit: unit::parse(text).is_some(), ..Self::default() };
        if text.len() > 4 * MAX_LETTERS || text.chars().count() > MAX_LETTERS {
            return heading;
        }
        let text = with_degree_in_unit(without_item_number(text).trim_end_matches([':', '=', '*', ' ', '\n']));
        let text = text.strip_suffix("[-]").unwrap_or(&text);
        heading.add_with_units(text, false);
        if let Some((rest, remark)) = last_bracket(text) {
            let names_another = remark.rsplit_once(',').is_some_and(|(_, unit)| unit::parse(unit).is_some());
            heading.alternative = names_another.then(|| remark.to_owned());
            // Dropping a unit would read its values in the book's unit.
            if unit::parse(remark).is_none() {
                heading.add_with_units(rest, true);
            }
        }
        if let Some((label, unit)) = inner_unit(text) {
            heading.add(&label, Some(unit), false);
        }
        if let Some(plain) = qualifier::unqualified(text) {
            let known = heading.readings.len();
            heading.add_with_units(&plain, true);
            heading.readings[known..].iter_mut().for_each(|reading| reading.unqualified = true);
        }
        heading
    }

    /// The unit that it most likely has, whatever it names.
    pub(crate) fn unit(&self) -> Option<&str> {
        let units = self.readings.iter().filter_map(|reading| reading.unit.as_deref());
        // The `L` of «Длина L» is its symbol.
        units
            .filter(|text| (!text.is_ascii() || text.len() > 1) && unit::parse(text).is_some())
            .max_by_key(|it| it.len())
    }

    fn add_with_units(&mut self, text: &str, shortened: bool) {
        self.add(text, None, shortened);
        let cuts = text.char_indices().rev().take(26).filter(|(_, character)| ",;:([ \n/_".contains(*character));
        let mut known = false;
        for (at, character) in cuts {
            let tail = if "([".contains(character) { &text[at..] } else { &text[at + 1..] };
            if unit::parse(tail).is_some() && parts_unit(&text[..at], character, tail) {
                let label = text[..at].trim_end_matches([',', ' ', '\n']);
                let label = label.strip_suffix(" /").unwrap_or(label);
                self.add(label, Some(tail.trim()), shortened);
                // «Время в секундах», «d в мм».
                if let Some(label) = [" в", " у", " in"].iter().find_map(|word| label.strip_suffix(word)) {
                    self.add(label, Some(tail.trim()), true);
                }
                known |= character != ' ' && character != ':';
            }
        }
        // What stands where a unit should may be one that we do not know.
        if let Some((label, tail)) = text.rsplit_once(',').filter(|(_, tail)| !known && !tail.trim().is_empty()) {
            self.add(label, Some(tail.trim()), shortened);
        }
    }

    fn add(&mut self, label: &str, unit: Option<&str>, shortened: bool) {
        let factor = label.char_indices().rev().take(12).find_map(|(at, character)| {
            let (power, rest) = number::power_of_ten(&label[at..]).filter(|_| !"eEеЕ".contains(character))?;
            (rest.trim().is_empty() && power.abs() <= 30).then_some((at, -power))
        });
        let (label, power) = factor.map_or((label, 0), |(at, power)| (&label[..at], power));
        let symbol = skeleton(label);
        if symbol.is_empty() {
            return;
        }
        let unit = unit.map(str::to_owned);
        self.readings.push(Reading {
            symbol,
            words: words(label),
            pairs: pairs(label),
            unit: unit.clone(),
            power,
            shortened,
            unqualified: false,
        });
        if let Some((rest, _)) =
            last_bracket(label).filter(|(_, remark)| unit.is_some() && unit::parse(remark).is_none())
        {
            let (symbol, words, pairs) = (skeleton(rest), words(rest), pairs(rest));
            self.readings.push(Reading { symbol, words, pairs, unit, power, shortened: true, unqualified: false });
        }
    }
}

/// Parsed headings by their text, shared by all the works that are tried on a file.
#[derive(Default)]
pub(crate) struct HeadingCache(RefCell<HashMap<String, Rc<Heading>>>);

impl HeadingCache {
    /// Beyond this many, the texts of a file are not headings that repeat, and are not worth their memory.
    const MAX_KEPT: usize = 5000;

    pub(crate) fn get(&self, text: &str) -> Rc<Heading> {
        let mut known = self.0.borrow_mut();
        if let Some(heading) = known.get(text) {
            return heading.clone();
        }
        let heading = Rc::new(Heading::parse(text));
        if known.len() < Self::MAX_KEPT {
            known.insert(text.to_owned(), heading.clone());
        }
        heading
    }
}

/// Whether `mark` can stand between a label and its unit: `p/γ`, `л/с` and `H_m` stay whole; `d/mm` and `time_s` part.
fn parts_unit(label: &str, mark: char, unit: &str) -> bool {
    let is_word = || {
        let is_numbered = label.ends_with(|last: char| last.is_ascii_digit()) && unit.len() > 1;
        (label.len() > 3 || is_numbered) && label.starts_with(|first: char| first.is_ascii_alphabetic())
    };
    match mark {
        '/' if unit.trim_start().starts_with(['(', '[']) => true,
        '/' if unit == "s" => matches!(label, "t" | "time" | "Time"),
        '/' => ["mm", "cm", "mL", "ml", "kg", "°C", "Pa", "kPa", "bar"].contains(&unit) && !label.contains(','),
        '_' => is_word() && !label.contains([' ', '{']),
        _ => true,
    }
}

/// The text without the `2.` or `б)` of a list.
pub(crate) fn without_item_number(text: &str) -> &str {
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let item = rest.strip_prefix(['.', ')']).filter(|_| matches!(text.len() - rest.len(), 1..=2)).map(str::trim_start);
    let is_named = |item: &&str| item.starts_with(|first: char| first.is_alphabetic() || "∇▼∆".contains(first));
    item.filter(is_named).filter(|item| item.chars().count() > 3).unwrap_or(text)
}

/// `t°, С` and `T°С` as `t, °С`, and `T (F)` as `T, °F`.
fn with_degree_in_unit(text: &str) -> Cow<'_, str> {
    // After any other label, an F is its symbol.
    let label = ["(F)", "[F]", ", F", "_F"].iter().find_map(|unit| text.strip_suffix(*unit)).map(str::trim_end);
    if let Some(label) = label.filter(|label| matches!(*label, "T" | "t") || label.to_lowercase().contains("temp")) {
        return Cow::Owned(format!("{label}, °F"));
    }
    let label =
        text.strip_suffix(['С', 'C']).map(|rest| rest.trim_end_matches([' ', ','])).and_then(|it| it.strip_suffix('°'));
    let label = label.filter(|label| label.ends_with(char::is_alphabetic));
    label.map_or(Cow::Borrowed(text), |label| Cow::Owned(format!("{label}, °С")))
}

/// The text before a closing remark in brackets, and the remark.
fn last_bracket(text: &str) -> Option<(&str, &str)> {
    let (rest, remark) = text.trim_end().strip_suffix(')')?.rsplit_once('(')?;
    (!rest.trim().is_empty()).then(|| (rest.trim_end_matches([' ', '\n', ',']), remark))
}

/// A unit that stands before some of the label, and the label without it: `Расход, л/мин Q`, `(см) Hп`.
fn inner_unit(text: &str) -> Option<(String, &str)> {
    let starts = text.match_indices([',', '(', '[']).map(|(at, mark)| at + usize::from(mark == ","));
    starts.chain([0]).find_map(|start| {
        let rest = text[start..].trim_start();
        let unit = match rest.starts_with(['(', '[']) {
            true => Some(&rest[..=rest.find([')', ']'])?]).filter(|unit| unit::parse(unit).is_some())?,
            false => statement::first_unit(rest)?,
        };
        let after = rest[unit.len()..].trim_start_matches([',', ' ']);
        // A lone letter that opens a heading is its symbol.
        let is_unit = start > 0 || unit.chars().count() > 1 && !unit.is_ascii() && after.chars().count() <= 5;
        let before = text[..start].trim_end_matches([',', ' ']);
        (is_unit && !after.is_empty() && !after.starts_with('(')).then(|| (format!("{before} {after}"), unit))
    })
}

fn pairs(label: &str) -> Vec<Pair> {
    let mut label = label.replace("-\n", "");
    // «mтары» and «m_тары» are a letter and a word.
    if let Some(word) =
        label.strip_prefix(|first: char| first.is_ascii_alphabetic()).map(|it| it.trim_start_matches('_'))
        && word.chars().take_while(|letter| ('а'..='ї').contains(letter)).count() > 3
    {
        label = format!("{} {word}", &label[..1]);
    }
    let tokens: Vec<&str> = label.split([' ', '\n', ',', ':']).filter(|token| !token.is_empty()).collect();
    let pair = |symbol: &[&str], name: &[&str], symbol_first| {
        if symbol.len() > MAX_SYMBOL_WORDS || symbol.iter().map(|token| token.len()).sum::<usize>() > MAX_SYMBOL_BYTES {
            return None;
        }
        let words = words(&name.join(" "));
        let is_name = words.iter().any(|word| word.chars().filter(|character| character.is_alphabetic()).count() > 3);
        is_name.then(|| Pair { symbol: skeleton(&symbol.concat()), words, symbol_first })
    };
    let cuts = (1..tokens.len()).map(|at| tokens.split_at(at));
    cuts.flat_map(|(left, right)| [pair(right, left, false), pair(left, right, true)]).flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reads(text: &str, symbol: &str, unit: &str, power: i32) -> bool {
        let fits = |reading: &Reading| {
            let named =
                reading.symbol == skeleton(symbol) || reading.pairs.iter().any(|pair| pair.symbol == skeleton(symbol));
            named && reading.unit.as_deref().unwrap_or("") == unit && reading.power == power
        };
        Heading::parse(text).readings.iter().any(fits)
    }

    #[test]
    fn the_unit_is_found_wherever_it_stands() {
        for (text, symbol, unit, power) in [
            ("S, см2", "S", "см2", 0),
            ("S (см²)", "S", "(см²)", 0),
            ("S\n[см2]", "S", "[см2]", 0),
            ("W м3", "W", "м3", 0),
            ("pв (МВ), кПа", "pв", "кПа", 0),
            ("hд (оп), см", "hд(оп)", "см", 0),
            ("Нп1, см\n(pм1, кПа)", "Hп1", "см", 0),
            ("Покази п'єзометра :Z+P/pg,м", "Z+P/pg", "м", 0),
            ("2. Ход штока L", "L", "", 0),
            ("ν·10⁶, м²/с", "ν", "м²/с", -6),
            ("ратм, мм. рт. ст.", "pатм", "мм. рт. ст.", 0),
            ("t, попугаев", "t", "попугаев", 0),
            ("Расход, л/мин Q", "Q", "л/мин", 0),
            ("[см] Hп1", "Hп1", "[см]", 0),
        ] {
            assert!(reads(text, symbol, unit, power), "{text}");
        }
    }

    #[test]
    fn a_unit_in_brackets_is_never_dropped_as_a_remark() {
        assert!(!reads("t (мин)", "t", "", 0));
    }
}
