//! What a cell's number format says about its number: the decimal places shown, a unit, a scale, or that it is a date
//! or a time.

use jiff::civil::date;
use jiff::{SignedDuration, ToSpan};
use worksheet::Number;

use super::grid::{Cell, clean};
use crate::parse::number;

/// No instrument gives so many figures, so a fraction that has them was computed.
pub(super) const COMPUTED_FIGURES: usize = 9;
/// A computed cell keeps so many figures, whatever its format shows.
const LEAST_FIGURES: i32 = 3;

/// A format code: the sections between its semicolons, each with the values that it is for.
#[derive(Clone, Debug, Default)]
pub(super) struct Code(Vec<(Option<Condition>, Format)>);

impl Code {
    /// A format that Excel knows by its number alone.
    pub(super) fn built_in(id: u16) -> Self {
        Self::parse(match id {
            1 | 3 | 37 | 38 | 41 => "0",
            2 | 4 | 39 | 40 | 43 => "0.00",
            9 => "0%",
            10 => "0.00%",
            11 => "0.00E+00",
            18 | 20 => "h:mm",
            19 | 21 | 46 => "h:mm:ss",
            45 => "mm:ss",
            47 => "mm:ss.0",
            14..=22 | 27..=36 | 50..=58 => "d",
            _ => "",
        })
    }

    pub(super) fn parse(code: &str) -> Self {
        let code: String = code.chars().take(255).collect();
        let is_blank = !code.is_empty() && code.chars().all(|letter| matches!(letter, ';' | '"'));
        let code = code.replace("General", "\u{1}").replace("GENERAL", "\u{1}");
        let (mut letters, mut sections) = (code.chars(), Vec::new());
        while sections.is_empty() || sections.len() < 3 && !letters.as_str().is_empty() {
            let (condition, format) = section(&mut letters);
            sections.push((condition, Format { is_blank, ..format }));
        }
        // Without conditions, the later sections only style negative numbers and zeros.
        sections.truncate(if sections[0].0.is_some() { 3 } else { 1 });
        Self(sections)
    }

    pub(super) fn format(&self, value: f64) -> Format {
        let holds =
            |(condition, _): &&(Option<Condition>, Format)| condition.is_none_or(|condition| condition.holds(value));
        self.0.iter().find(holds).map(|(_, format)| format.clone()).unwrap_or_default()
    }
}

/// A comparison such as `>=1000`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Condition {
    /// Whether it holds below the bound, at it and above it.
    holds: [bool; 3],
    bound: f64,
}

impl Condition {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let bound = text.trim_start_matches(['<', '=', '>']);
        let holds = ['<', '=', '>'].map(|sign| text.contains(sign));
        Some(Self { holds, bound: bound.trim().parse().ok().filter(|_| bound != text)? })
    }

    pub(super) fn holds(self, value: f64) -> bool {
        self.holds[usize::from(value >= self.bound) + usize::from(value > self.bound)]
    }
}

/// The parts of a date or a time that a format shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Clock {
    pub days: bool,
    pub hours: bool,
    pub seconds: bool,
    /// The first part does not start again from zero: `[mm]:ss`.
    pub elapsed: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Format {
    /// Decimal places that are shown even when they are zeros.
    pub places: usize,
    /// The most decimal places that are shown; None in the General format.
    pub most_places: Option<usize>,
    pub percent: bool,
    pub scientific: bool,
    /// How many times the number is divided by a thousand to be shown, as in `0.0,`.
    pub thousands: i32,
    pub clock: Option<Clock>,
    /// Nothing is shown: `;;;`.
    pub is_blank: bool,
    /// Text shown before the number, as in `"d = "0`.
    pub prefix: String,
    /// Text shown after the number, as in `0.0" мм"`.
    pub suffix: String,
}

/// Reads a code up to its next semicolon. `\u{1}` stands for the word General.
fn section(letters: &mut std::str::Chars) -> (Option<Condition>, Format) {
    let (mut format, mut condition) = (Format::default(), None);
    let (mut after_digit, mut after_point, mut is_fraction) = (false, false, false);
    while let Some(letter) = letters.next() {
        let mut literal = String::new();
        match letter {
            ';' => break,
            '"' => literal.extend(letters.by_ref().take_while(|&letter| letter != '"')),
            '\\' => literal.extend(letters.next()),
            '[' => {
                let inside: String = letters.by_ref().take_while(|&letter| letter != ']').collect();
                condition = condition.or(Condition::parse(&inside));
                if let Some(symbol) = inside.strip_prefix('$') {
                    literal += symbol.split('-').next().unwrap_or_default();
                } else if !inside.is_empty() && inside.chars().all(|letter| "hmsHMS".contains(letter)) {
                    inside.chars().for_each(|letter| format.show(letter));
                    format.clock.get_or_insert_default().elapsed = true;
                }
            }
            '_' | '*' => _ = letters.next(),
            '.' => after_point = true,
            ',' if after_digit && format.suffix.trim().is_empty() => format.thousands += 1,
            '%' => format.percent = true,
            'E' | 'e' if after_digit && letters.as_str().starts_with(['+', '-']) => {
                (format.scientific, after_point) = (true, false);
                letters.next();
            }
            '0' | '#' | '?' | '\u{1}' => {
                is_fraction |= format.suffix.ends_with('/');
                (after_digit, format.thousands) = (true, 0);
                format.suffix.clear();
                format.places += usize::from(after_point && letter == '0');
                let most = format.most_places.unwrap_or(0) + usize::from(after_point);
                format.most_places = (letter != '\u{1}' && !is_fraction).then_some(most);
            }
            _ if "dmyhsDMYHS".contains(letter) => format.show(letter),
            _ if !letter.is_ascii() || " /=".contains(letter) => literal.push(letter),
            _ => {}
        }
        *(if after_digit { &mut format.suffix } else { &mut format.prefix }) += &literal;
    }
    (condition, Format { prefix: clean(&format.prefix), suffix: clean(&format.suffix), ..format })
}

impl Format {
    /// Notes the part of a date or time that a letter of the code stands for.
    fn show(&mut self, letter: char) {
        let clock = self.clock.get_or_insert_default();
        match letter.to_ascii_lowercase() {
            'd' | 'y' => clock.days = true,
            'h' => clock.hours = true,
            's' => clock.seconds = true,
            _ => {}
        }
    }

    /// The cell that holds `value` in this format. A format adds zeros; it never takes a reading's digits away.
    pub(super) fn cell(&self, value: f64) -> Cell {
        match self.clock {
            _ if !value.is_finite() => Cell::Error("#NUM!".into()),
            Some(clock) => self.time(clock, value),
            None => self.number(self.scaled(value)),
        }
    }

    /// The cell as it is shown, if a spreadsheet computed it and it has more digits than that.
    pub(super) fn rounded(&self, value: f64, is_formula: bool) -> Option<Cell> {
        let shown = Some(self.scaled(value)).filter(|shown| shown.is_normal() && self.clock.is_none())?;
        let whole = Number::shortest(shown);
        let is_long = whole.digits() as usize >= COMPUTED_FIGURES && whole.place() < 0;
        let least = whole.magnitude() + 1 - LEAST_FIGURES;
        let place = match self.most_places.map(|most| most as i32) {
            Some(most) if self.scientific && (is_long || is_formula) => least.min(whole.magnitude() - most),
            Some(most) if is_long || is_formula => least.min(-most),
            None if is_long => general_place(whole),
            _ => return None,
        };
        let rounded = Some(Number::to_place(shown, place)).filter(|_| place > whole.place())?;
        let places = if self.scientific { rounded.digits() as i32 - 1 } else { -place };
        Some(Self { places: places.max(0) as usize, ..self.clone() }.number(rounded.value()))
    }

    /// A word for thousands or millions after the number undoes the scale, and is no part of the unit.
    fn multiple(&self) -> Option<&str> {
        let (word, unit) = self.suffix.split_once([' ', '.']).unwrap_or((&self.suffix, ""));
        (self.thousands > 0 && ["тыс", "тис", "млн", "k", "K", "к", "M"].contains(&word)).then_some(unit.trim())
    }

    fn scaled(&self, value: f64) -> f64 {
        let thousands = if self.multiple().is_some() { 0 } else { self.thousands };
        let shown = if self.percent { value * 100.0 } else { value } / 1000f64.powi(thousands);
        // Excel keeps 15 digits; beyond them lies the noise of binary arithmetic.
        format!("{shown:.14e}").parse().unwrap_or(shown) + 0.0
    }

    fn number(&self, shown: f64) -> Cell {
        let suffix = if self.percent { "%" } else { self.multiple().unwrap_or(&self.suffix) };
        let (factor, unit) = number::power_of_ten(suffix).filter(|_| !self.scientific).unwrap_or((0, suffix));
        let unit = Some(unit.trim()).filter(|unit| number::starts_like_unit(unit) && !unit.starts_with(['(', '[']));
        let ordinary = shown == 0.0 || (1e-15..1e15).contains(&shown.abs());
        let text = if self.scientific || !ordinary { format!("{shown:e}") } else { shown.to_string() };
        let (digits, power) = text.split_at(text.find('e').unwrap_or(text.len()));
        let power = if factor != 0 && ordinary { &format!("e{factor}") } else { power };
        let has = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let places = if self.multiple().is_some() { 0 } else { self.places };
        let zeros = places.saturating_sub(has).min(15usize.saturating_sub(digits.len()));
        let point = if has == 0 && zeros > 0 { "." } else { "" };
        let text = format!("{digits}{point}{}{power} {}", "0".repeat(zeros), unit.unwrap_or_default());
        let cell = Cell::Number(text.trim_end().to_owned());
        if self.prefix.len() > 1 && self.prefix.ends_with('=') {
            Cell::Text(format!("{} {}", self.prefix, cell.words()))
        } else {
            cell
        }
    }

    /// A stopwatch's format gives seconds. Any other time stays as it is shown, since it may be the time of day.
    fn time(&self, clock: Clock, days: f64) -> Cell {
        let seconds = (days * 86_400_000.0).round() / 1000.0;
        let is_stopwatch = !clock.days && !clock.hours && clock.seconds;
        if is_stopwatch && days >= 0.0 && (clock.elapsed || seconds < 3600.0) {
            return Self { places: self.places, suffix: "с".into(), ..Self::default() }.number(seconds);
        }
        let text = serial_date(days);
        Cell::Date(match text.strip_suffix(":00") {
            Some(short) if clock.hours && !clock.seconds => short.to_owned(),
            _ => text,
        })
    }
}

/// The last decimal place of a computed number with no format: four figures, and up to six to reach the hundredths,
/// which a difference of levels needs.
fn general_place(number: Number) -> i32 {
    (number.magnitude() - 3).min((number.magnitude() - 5).clamp(-2, 0))
}

/// A number, or a statement, with each computed fraction in it rounded as in the General format. None if it has none.
pub(super) fn without_long_fractions(text: &str) -> Option<String> {
    if text.len() <= COMPUTED_FIGURES || !text.contains('=') && number::parse(text).is_err() {
        return None;
    }
    let is_numeral = |letter: char| letter.is_ascii_digit() || ".,".contains(letter);
    let shorten = |piece: &str| {
        let numeral = piece.trim_end_matches(|letter| !is_numeral(letter)).trim_end_matches(['.', ',']);
        let whole = Number::parse(&numeral.replace(',', "."))?;
        let short = Number::to_place(whole.value(), general_place(whole)).plain();
        let short = if numeral.contains(',') { short.replace('.', ",") } else { short };
        let is_long = whole.trimmed().digits() as usize >= COMPUTED_FIGURES && whole.trimmed().place() < 0;
        is_long.then(|| short + &piece[numeral.len()..])
    };
    let pieces = text.split_inclusive(|letter| !is_numeral(letter));
    let short: String = pieces.map(|piece| shorten(piece).unwrap_or_else(|| piece.to_owned())).collect();
    (short != text).then_some(short)
}

/// A count of days from the start of 1900 as a date, or as a time when it is less than two days.
pub(super) fn serial_date(days: f64) -> String {
    let start = date(1899, 12, 30);
    if (0.0..2.0).contains(&days) {
        let time = SignedDuration::from_millis((days * 86_400_000.0).round() as i64);
        let fraction = format!(",{:03}", time.subsec_millis());
        let fraction = fraction.trim_end_matches('0').trim_end_matches(',');
        return format!("{}:{:02}:{:02}{fraction}", time.as_hours(), time.as_mins() % 60, time.as_secs() % 60);
    }
    // Excel counts a 29 February 1900 that never was.
    let days = if days < 60.0 { days + 1.0 } else { days };
    let day = start.checked_add((days.clamp(0.0, 2_958_465.0) as i32).days()).unwrap_or(start);
    day.strftime("%d.%m.%Y").to_string()
}

/// A date written `2024-05-12`, with or without a time, as `12.05.2024`.
pub(super) fn iso_date(text: &str) -> Cell {
    let day = text.get(..10).and_then(|day| day.parse::<jiff::civil::Date>().ok());
    Cell::Date(day.map_or_else(|| clean(text), |day| day.strftime("%d.%m.%Y").to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_adds_zeros_and_units_but_never_rounds() {
        for (code, value, text) in [
            ("General", 12.5, "12.5"),
            ("0.00", 12.5, "12.50"),
            ("#,##0.0;[Red]-#,##0.000", 7.0, "7.0"),
            ("0.0", 12.345, "12.345"),
            ("0.0#", 3.0, "3.0"),
            ("General", 0.1 + 0.2, "0.3"),
            ("General", -0.0, "0"),
            ("0.0%", 0.07, "7.0 %"),
            ("0.00E+00", 1.5e-6, "1.50e-6"),
            ("0.0\" мм\"", 25.0, "25.0 мм"),
            ("General\\ \"mm\"", 25.0, "25 mm"),
            ("_-* #,##0.00\\ _₽_-", 4.5, "4.50"),
            ("0.0,", 25_000.0, "25.0"),
            ("#,##0.00,,\" МПа\"", 1_250_000.0, "1.25 МПа"),
            ("0.0,\" тыс. Па\"", 25_000.0, "25000 Па"),
            ("[>=1000]0.0,\" кПа\";0\" Па\"", 2500.0, "2.5 кПа"),
            ("[>=1000]0.0,\" кПа\";0\" Па\"", 250.0, "250 Па"),
            ("0.0\\ [$мм-419]", 25.0, "25.0 мм"),
            ("0.0 л/с", 2.0, "2.0 л/с"),
            ("0.00\"·10⁻⁶ м²/с\"", 1.01, "1.01e-6 м²/с"),
            ("# ?/?", 0.75, "0.75"),
            ("mm:ss.0", 112.8 / 86_400.0, "112.8 с"),
            ("[m]:ss", 4000.0 / 86_400.0, "4000 с"),
        ] {
            assert_eq!(Code::parse(code).format(value).cell(value), Cell::Number(text.into()), "{code}");
        }
    }

    #[test]
    fn dates_and_times_are_told_from_numbers() {
        for (code, days, text) in [
            ("[$-419]d\\ mmm;@", 45424.0, "12.05.2024"),
            ("h:mm", 0.0625, "1:30"),
            ("h:mm:ss.0", 112.8 / 86_400.0, "0:01:52,8"),
            // What 1:30 becomes when it is typed into a stopwatch's cell, which then shows 30:00.
            ("mm:ss", 0.0625, "1:30:00"),
        ] {
            assert_eq!(Code::parse(code).format(days).cell(days), Cell::Date(text.into()), "{code}");
        }
    }

    #[test]
    fn a_computed_number_counts_as_it_is_shown_with_three_figures_at_least() {
        for (code, value, is_formula, text) in [
            ("0.000", 20.0 / 70.4, false, Some("0.284")),
            ("0.0", 20.0 / 70.4, false, Some("0.284")),
            ("0.00000", 20.0 / 70.4, false, Some("0.28409")),
            ("0.0", 0.299_961_234_5, false, Some("0.300")),
            ("0", 23_456.0 / 7.0, true, Some("3351")),
            ("0.0", 48.625, true, Some("48.6")),
            ("0.0", 48.625, false, None),
            ("0", 0.5, true, None),
            ("0.0E+00", 1e-5 / 7.0, true, Some("1.43e-6")),
            ("0%", 2.0 / 3.0, true, Some("66.7 %")),
            ("General", 20.0 / 70.4, false, Some("0.2841")),
            ("General", 457.0 / 3.0, true, Some("152.33")),
            ("General", 1e6 / 3.0, true, Some("333333")),
            ("General", 48.625, true, None),
            ("General", 2_411_070_123.0, false, None),
        ] {
            let rounded = Code::parse(code).format(value).rounded(value, is_formula);
            assert_eq!(rounded.as_ref().map(Cell::text), text, "{code} {value}");
        }
    }

    #[test]
    fn a_pasted_fraction_is_rounded_in_any_text_that_gives_a_value() {
        for (text, short) in [
            ("0,284090909090909", Some("0,2841")),
            ("-1.42857142857E-06", Some("-1.429E-06")),
            ("Q = 0,284090909 л/с, d = 25 мм", Some("Q = 0,2841 л/с, d = 25 мм")),
            ("0,30000000000000004", Some("0,3000")),
            ("101325,25", None),
            ("24110701234", None),
            ("12.05.2024", None),
        ] {
            assert_eq!(without_long_fractions(text).as_deref(), short, "{text}");
        }
    }
}
