//! Numbers as people type them: `12,50`, `−1 450`, `1,01·10⁻⁶`, `35мм`, `3/4`.

use unicode_normalization::UnicodeNormalization;
use worksheet::Number;

/// A number taken apart, with the digits that were typed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Written<'a> {
    /// The sign and the digits, with a decimal point: `-12.50`.
    pub digits: String,
    /// The power of ten that follows them.
    pub power: i32,
    /// Whatever follows the number; it should be a unit.
    pub unit: &'a str,
    /// The decimal mark as it was typed.
    pub mark: Option<char>,
    /// The mark could as well part thousands, as in `1,450`.
    pub could_be_thousands: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The text does not start like a number.
    Words,
    /// It does, but goes wrong: `1,2,3`, `12 5`, `10-12`.
    Malformed,
    /// Too many digits, or too large a power of ten, to be a reading.
    OutOfRange,
}

pub(crate) const MINUSES: [char; 7] = ['-', '−', '–', '—', '‐', '‑', '‒'];
pub(crate) const TIMES: [char; 9] = ['·', '∙', '⋅', '•', '×', '*', 'x', 'х', 'X'];
pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MAX_DIGITS: usize = 40;
const MAX_POWER: i32 = 30;

pub(crate) fn parse(text: &str) -> Result<Written<'_>, Flaw> {
    // An apostrophe is how a spreadsheet is told to keep a number as text.
    let text = text.trim().trim_start_matches('\'');
    let (negative, rest) = sign(text);
    let rest = rest.trim_start();
    if let Some((digits, unit)) = simple_fraction(rest) {
        let digits = if negative { format!("-{digits}") } else { digits };
        return Ok(Written { digits, power: 0, unit, mark: None, could_be_thousands: false });
    }
    let end = numeral_end(rest);
    let (numeral, rest) = rest.split_at(end);
    if numeral.is_empty() {
        return Err(Flaw::Words);
    }
    let (whole, fraction, mark) = split(numeral).ok_or(Flaw::Malformed)?;
    let could_be_thousands = fraction.len() == 3 && matches!(numeral.len(), 5..=7) && !numeral.starts_with('0');

    // In `10⁰С` the raised zero is a degree sign.
    let (whole, power, rest) =
        match exponent(rest, false).filter(|(power, _)| numeral == "10" && (*power != 0 || !rest.starts_with('⁰'))) {
            Some((power, rest)) => ("1".to_owned(), power, rest),
            None => power_of_ten(rest).map_or((whole.clone(), 0, rest), |(power, rest)| (whole, power, rest)),
        };
    let whole = whole.trim_start_matches('0');
    if whole.len() + fraction.len() > MAX_DIGITS || power.abs() > MAX_POWER {
        return Err(Flaw::OutOfRange);
    }
    let unit = rest.trim_start();
    if !unit.is_empty() && !starts_like_unit(unit) || rest.starts_with("1/") {
        return Err(Flaw::Malformed);
    }
    let is_zero = whole.is_empty() && fraction.bytes().all(|digit| digit == b'0');
    let digits = [
        if negative && !is_zero { "-" } else { "" },
        if whole.is_empty() { "0" } else { whole },
        if fraction.is_empty() { "" } else { "." },
        fraction,
    ];
    Ok(Written { digits: digits.concat(), power, unit, mark, could_be_thousands })
}

pub(crate) fn starts_like_unit(text: &str) -> bool {
    text.starts_with("1/") || text.starts_with(|first: char| first.is_alphabetic() || "%‰°⁰˚℃℉([\"″”".contains(first))
}

/// `3/4`, `1 1/2`, `1½` or `1/500` in decimals, and its unit. Other pairs, such as `20/25`, are sooner two values.
fn simple_fraction(text: &str) -> Option<(String, &str)> {
    let is_part =
        |character: char| character.is_ascii_digit() || matches!(character, ' ' | '/' | '⁄' | '¼'..='¾' | '⅐'..='⅞');
    let (written, unit) = text.split_at(text.find(|character| !is_part(character)).unwrap_or(text.len()));
    if written.len() > 16 || written.bytes().all(|character| character.is_ascii_digit() || character == b' ') {
        return None;
    }
    let spelt: String = written
        .chars()
        .flat_map(|character| {
            (character.is_numeric() && !character.is_ascii()).then_some(' ').into_iter().chain([character])
        })
        .nfkc()
        .collect();
    let (left, below) = spelt.trim().split_once(['/', '⁄'])?;
    let count = |digits: &str| digits.parse::<u32>().ok().filter(|_| !digits.starts_with('0'));
    let (whole, above) =
        left.rsplit_once(' ').map_or(Some((0, left)), |(whole, above)| Some((count(whole.trim())?, above)))?;
    let (above, below) = (count(above)?, count(below)?);
    let is_simple = above == 1 || matches!(below, 3 | 5) || matches!(below, 4 | 8 | 16) && above % 2 == 1;
    let value = f64::from(whole) + f64::from(above) / f64::from(below);
    let exact = Number::shortest(value);
    let digits = if exact.digits() > 6 { Number::significant(value, 4) } else { exact };
    (is_simple && above < below && (unit.is_empty() || starts_like_unit(unit))).then(|| (digits.plain(), unit))
}

/// The seconds of a stopwatch's `1:52,8`, `0:01:52` or `1′52″`. A plain `1:52` may be hours and minutes, and is read
/// only where the heading says that it is in minutes and seconds.
pub(crate) fn stopwatch(text: &str, is_headed: bool) -> Option<Number> {
    let text = text.trim().trim_start_matches('\'').trim_end_matches(['"', '″', '\'', '’', '”']);
    let (clock, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let is_digits = |part: &str| part.bytes().all(|character| character.is_ascii_digit());
    let parts: Vec<&str> = clock.split([':', '\'', '′', '’']).map(str::trim).collect();
    let numbers: Option<Vec<u16>> = parts.iter().map(|part| part.parse().ok().filter(|_| is_digits(part))).collect();
    let is_certain = !fraction.is_empty() || !clock.contains(':');
    let (hours, minutes, seconds) = match numbers?[..] {
        [minutes, seconds] if is_certain || is_headed => (0, minutes, seconds),
        [hours, minutes @ ..60, seconds] if hours == 0 || !fraction.is_empty() => (hours, minutes, seconds),
        _ => return None,
    };
    let total = (u32::from(hours) * 60 + u32::from(minutes)) * 60 + u32::from(seconds);
    let is_regular = seconds < 60 && parts[1..].iter().all(|part| part.len() == 2) && is_digits(fraction);
    Number::parse(&format!("{total}.{fraction}")).filter(|_| is_regular)
}

/// A whole number without the `.0` or `,00` that an export or a cell's format adds. Any other text stays as it is.
pub(crate) fn without_zero_fraction(text: &str) -> &str {
    let is_zero_fraction = |(whole, fraction): &(&str, &str)| {
        !whole.is_empty()
            && whole.bytes().all(|character| character.is_ascii_digit())
            && fraction.bytes().all(|character| character == b'0')
    };
    text.split_once(['.', ',']).filter(is_zero_fraction).map_or(text, |(whole, _)| whole)
}

fn sign(text: &str) -> (bool, &str) {
    text.strip_prefix(MINUSES).map_or((false, text.strip_prefix('+').unwrap_or(text)), |rest| (true, rest))
}

/// Where the digits end, with the marks between them and the spaces that part their thousands.
fn numeral_end(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(text);
    while let Some(mark) = text[end..].chars().next() {
        let next = end + mark.len_utf8();
        let count = digits(&text[next..]);
        let joins = if is_grouping(mark) { end > 0 && count == 3 } else { count > 0 && ".,".contains(mark) };
        if !joins {
            break;
        }
        end = next + count;
    }
    end
}

fn is_grouping(mark: char) -> bool {
    mark.is_whitespace() && mark != '\n' || "'’".contains(mark)
}

/// The whole digits, the fraction and the decimal mark. Of `.` and `,` the last is decimal, unless it repeats.
fn split(numeral: &str) -> Option<(String, &str, Option<char>)> {
    let last = numeral.rfind(['.', ',']).map(|at| (at, char::from(numeral.as_bytes()[at])));
    let decimal = last.filter(|&(_, mark)| numeral.matches(mark).count() == 1);
    let (whole, fraction) = decimal.map_or((numeral, ""), |(at, _)| (&numeral[..at], &numeral[at + 1..]));
    let groups: Vec<&str> = whole.split(|letter: char| !letter.is_ascii_digit()).collect();
    let mut marks = whole.chars().filter(|letter| !letter.is_ascii_digit());
    let one_mark = marks.next().is_none_or(|first| marks.all(|mark| mark == first));
    let regular =
        matches!(groups[0].len(), 1..=3) && !groups[0].starts_with('0') && groups[1..].iter().all(|g| g.len() == 3);
    let valid = (groups.len() == 1 || regular && one_mark) && fraction.bytes().all(|digit| digit.is_ascii_digit());
    valid.then(|| (groups.concat(), fraction, decimal.map(|(_, mark)| mark)))
}

/// `e-6`, `·10⁻⁶`, `*10^-6` or `×10-6` at the start of `text`, and what follows it.
pub(crate) fn power_of_ten(text: &str) -> Option<(i32, &str)> {
    if let Some(rest) = text.strip_prefix(['e', 'E', 'е', 'Е']) {
        return integer(rest);
    }
    exponent(text.trim_start().strip_prefix(TIMES)?.trim_start().strip_prefix("10")?, true)
}

/// The exponent after a ten. After a multiplication sign it may have lost its superscript: `·10-6`.
pub(super) fn exponent(text: &str, may_be_flat: bool) -> Option<(i32, &str)> {
    if let Some(rest) = text.strip_prefix('^').or_else(|| text.strip_prefix("**")) {
        let Some(inside) = rest.strip_prefix(['(', '{']) else { return integer(rest) };
        let (power, rest) = integer(inside)?;
        return Some((power, rest.strip_prefix([')', '}'])?));
    }
    let (negative, raised) = text.strip_prefix('⁻').map_or_else(|| sign(text), |rest| (true, rest));
    let rest = raised.trim_start_matches(SUPERSCRIPTS);
    if rest.len() == raised.len() {
        return if may_be_flat && negative { integer(text) } else { None };
    }
    let digits = raised.chars().map_while(|letter| SUPERSCRIPTS.iter().position(|&digit| digit == letter));
    let power = digits.fold(0, |power: i32, digit| (power * 10 + digit as i32).min(9999));
    Some((if negative { -power } else { power }, rest))
}

fn integer(text: &str) -> Option<(i32, &str)> {
    let (negative, text) = sign(text);
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let power: i32 = if digits.is_empty() { return None } else { digits.parse().unwrap_or(9999) };
    Some((if negative { -power } else { power }, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_its_digits() {
        for (text, digits, power, unit) in [
            ("12,50", "12.50", 0, ""),
            (" 12.5 ", "12.5", 0, ""),
            ("−34,5", "-34.5", 0, ""),
            ("– 4", "-4", 0, ""),
            ("+7", "7", 0, ""),
            (",5", "0.5", 0, ""),
            ("007", "7", 0, ""),
            ("-0,0", "0.0", 0, ""),
            ("'0,215", "0.215", 0, ""),
            ("1\u{a0}450", "1450", 0, ""),
            ("101 325,5 Па", "101325.5", 0, "Па"),
            ("1,234.5", "1234.5", 0, ""),
            ("1.234,5", "1234.5", 0, ""),
            ("1,234,567", "1234567", 0, ""),
            ("35мм", "35", 0, "мм"),
            ("20°С", "20", 0, "°С"),
            ("24 1/с", "24", 0, "1/с"),
            ("1,01E-06", "1.01", -6, ""),
            ("1,01е-6", "1.01", -6, ""),
            ("1,01·10⁻⁶ м²/с", "1.01", -6, "м²/с"),
            ("2 × 10^5", "2", 5, ""),
            ("2*10^(-3)", "2", -3, ""),
            ("2х10-3", "2", -3, ""),
            ("10⁵ Па", "1", 5, "Па"),
            ("10^-3", "1", -3, ""),
            ("10⁰С", "10", 0, "⁰С"),
            ("5⁰С", "5", 0, "⁰С"),
            ("3/4", "0.75", 0, ""),
            ("1 1/2 л", "1.5", 0, "л"),
            ("1½\"", "1.5", 0, "\""),
            ("-¼", "-0.25", 0, ""),
            ("2/3", "0.6667", 0, ""),
            ("1/500", "0.002", 0, ""),
        ] {
            let number = parse(text).unwrap_or_else(|flaw| panic!("{text}: {flaw:?}"));
            assert_eq!((number.digits.as_str(), number.power, number.unit), (digits, power, unit), "{text}");
        }
    }

    #[test]
    fn what_is_not_one_number_is_refused() {
        for text in [
            "1,2,3",
            "12 5",
            "10-12",
            "12.05.2024",
            "20/25",
            "3/2",
            "1/05",
            "1/2/2024",
            "2·105",
            "5²",
            "1, 5",
            "1:30",
            "0,215,000",
            "3±1",
        ] {
            assert_eq!(parse(text), Err(Flaw::Malformed), "{text}");
        }
        for text in ["", "-", "NaN", "inf", "около 5", "<5", "--5"] {
            assert_eq!(parse(text), Err(Flaw::Words), "{text}");
        }
        assert_eq!(parse("1e999"), Err(Flaw::OutOfRange));
        assert_eq!(parse("1e-99999999999"), Err(Flaw::OutOfRange));
    }

    #[test]
    fn minutes_and_seconds_are_read_where_they_are_certain() {
        let seconds = |text, is_headed| stopwatch(text, is_headed).map(Number::plain);
        for (text, total) in [("1:52,8", "112.8"), ("01:05.50", "65.50"), ("0:01:52", "112"), ("1′52″", "112")] {
            assert_eq!(seconds(text, false).as_deref(), Some(total), "{text}");
        }
        assert_eq!((seconds("9:30", false), seconds("9:30", true).as_deref()), (None, Some("570")));
        for text in ["10:15:30", "1:75,0", "1:5", "1,52", "1:52,8 м", "-1:30,0"] {
            assert_eq!(seconds(text, true), None, "{text}");
        }
    }

    #[test]
    fn three_digits_after_one_mark_could_be_thousands() {
        let doubtful = |text| parse(text).unwrap().could_be_thousands;
        assert!(doubtful("1,450") && doubtful("101.325"));
        assert!(!doubtful("0,215") && !doubtful("1,45") && !doubtful("1013,250") && !doubtful("1 013,250"));
    }
}
