//! What a cell's number format says about its number: the decimal places shown, a unit, or that it is a date.

use jiff::civil::date;
use jiff::{SignedDuration, ToSpan};

use super::grid::{Cell, clean};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Format {
    /// Decimal places that are shown even when they are zeros.
    pub places: usize,
    pub percent: bool,
    pub scientific: bool,
    pub date: bool,
    /// Text shown after the number, as in `0.0" мм"`.
    pub suffix: String,
}

impl Format {
    /// A format that Excel knows by its number alone.
    pub(super) fn built_in(id: u16) -> Self {
        Self::parse(match id {
            2 | 4 | 39 | 40 | 43 => "0.00",
            9 => "0%",
            10 => "0.00%",
            11 => "0.00E+00",
            14..=22 | 27..=36 | 45..=47 | 50..=58 => "d",
            _ => "",
        })
    }

    pub(super) fn parse(code: &str) -> Self {
        let mut format = Self::default();
        let code = code.chars().take(255).collect::<String>().replace("General", "#").replace("GENERAL", "#");
        let mut letters = code.chars();
        let (mut after_digit, mut after_point) = (false, false);
        while let Some(letter) = letters.next() {
            let mut literal = String::new();
            match letter {
                ';' => break,
                '"' => literal.extend(letters.by_ref().take_while(|&letter| letter != '"')),
                '\\' => literal.extend(letters.next()),
                '[' => _ = letters.find(|&letter| letter == ']'),
                '_' | '*' => _ = letters.next(),
                '.' => after_point = true,
                '%' => format.percent = true,
                'E' | 'e' if after_digit => (format.scientific, after_point) = (true, false),
                '0' | '#' | '?' => {
                    after_digit = true;
                    format.suffix.clear();
                    format.places += usize::from(after_point && letter == '0');
                }
                _ if "dmyhsDMYHS".contains(letter) => format.date = true,
                _ if !letter.is_ascii() => literal.push(letter),
                _ => {}
            }
            if after_digit {
                format.suffix += &literal;
            }
        }
        format.suffix = clean(&format.suffix);
        format
    }

    /// The cell that holds `value` in this format. A format adds zeros; it never takes stored digits away.
    pub(super) fn cell(&self, value: f64) -> Cell {
        if !value.is_finite() {
            return Cell::Error("#NUM!".into());
        }
        if self.date {
            return Cell::Date(serial_date(value));
        }
        // Excel keeps 15 digits; beyond them lies the noise of binary arithmetic.
        let shown = if self.percent { value * 100.0 } else { value };
        let shown = format!("{shown:.14e}").parse().unwrap_or(shown) + 0.0;
        let ordinary = shown == 0.0 || (1e-15..1e15).contains(&shown.abs());
        let text = if self.scientific || !ordinary { format!("{shown:e}") } else { shown.to_string() };
        let (digits, power) = text.split_at(text.find('e').unwrap_or(text.len()));
        let has = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let zeros = self.places.saturating_sub(has).min(15usize.saturating_sub(digits.len()));
        let point = if has == 0 && zeros > 0 { "." } else { "" };
        let unit = if self.percent { "%" } else { &self.suffix };
        let unit =
            if unit.starts_with(|first: char| first.is_alphabetic() || "%°".contains(first)) { unit } else { "" };
        Cell::Number(format!("{digits}{point}{}{power} {unit}", "0".repeat(zeros)).trim_end().to_owned())
    }
}

/// A count of days from the start of 1900 as a date, or as a time when it is less than two days.
pub(super) fn serial_date(days: f64) -> String {
    let start = date(1899, 12, 30);
    if (0.0..2.0).contains(&days) {
        let time = SignedDuration::from_secs((days * 86_400.0).round() as i64);
        return format!("{}:{:02}:{:02}", time.as_hours(), time.as_mins() % 60, time.as_secs() % 60);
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
        ] {
            assert_eq!(Format::parse(code).cell(value), Cell::Number(text.into()), "{code}");
        }
    }

    #[test]
    fn dates_and_times_are_told_from_numbers() {
        assert_eq!(Format::parse("[$-419]d\\ mmm;@").cell(45424.0), Cell::Date("12.05.2024".into()));
        assert_eq!(Format::built_in(20).cell(0.0625), Cell::Date("1:30:00".into()));
    }
}
