//! Decimal numbers as they stand on paper.

use std::ops::{Add, Mul, Neg, Sub};

use crate::Locale;

/// The digits of a float that are trusted. Beyond them lies binary noise, which would round 2,675 down.
const TRUSTED_DIGITS: u32 = 12;
/// The most digits that a mantissa holds.
const MOST_DIGITS: usize = 17;
/// The largest power of ten that a parsed number may have.
const LARGEST_POWER: i32 = 100;

/// A decimal number that remembers its digits: 12,50 and 12,5 are different numbers with one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    mantissa: i64,
    exponent: i32,
}

impl Number {
    pub const ZERO: Number = Number::new(0, 0);

    /// `mantissa · 10^exponent`.
    pub const fn new(mantissa: i64, exponent: i32) -> Number {
        Number { mantissa, exponent }
    }

    /// Reads `-12.50` or `1.5e-6`, and no other spelling.
    pub fn parse(text: &str) -> Option<Number> {
        let (body, power) = match text.split_once(['e', 'E']) {
            Some((body, power)) => (body, i32::from(power.parse::<i16>().ok()?)),
            None => (text, 0),
        };
        let unsigned = body.strip_prefix(['-', '+']).unwrap_or(body);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || digits.len() > 400 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let digits = digits.trim_start_matches('0');
        let kept = &digits[..digits.len().min(MOST_DIGITS)];
        let mantissa: i64 = kept.parse().unwrap_or(0);
        let exponent = power - fraction.len() as i32 + (digits.len() - kept.len()) as i32;
        let number = Number::new(if body.starts_with('-') { -mantissa } else { mantissa }, exponent);
        (number.magnitude().abs() <= LARGEST_POWER && exponent >= -2 * LARGEST_POWER).then_some(number)
    }

    /// A number written in the source or in an embedded table.
    ///
    /// # Panics
    /// If [`Number::parse`] does not read it.
    pub fn of(text: &str) -> Number {
        Number::parse(text).unwrap_or_else(|| panic!("{text:?} is not a number"))
    }

    /// The shortest decimal that equals `value` in its trusted digits. What is not finite gives zero.
    pub fn shortest(value: f64) -> Number {
        let trimmed = Number::trusted(value).trimmed();
        if trimmed.exponent > 0 && trimmed.magnitude() < 6 { trimmed.rounded_at(0) } else { trimmed }
    }

    /// `value` to `digits` significant figures, halves away from zero.
    pub fn significant(value: f64, digits: u32) -> Number {
        let full = Number::trusted(value);
        if full.mantissa == 0 {
            return Number::ZERO;
        }
        let place = |number: Number| number.magnitude() + 1 - digits as i32;
        let rounded = full.rounded_at(place(full));
        rounded.rounded_at(place(rounded))
    }

    /// `value` with its last digit in the place of `10^exponent`.
    pub fn to_place(value: f64, exponent: i32) -> Number {
        Number::trusted(value).rounded_at(exponent)
    }

    fn trusted(value: f64) -> Number {
        if value == 0.0 || !value.is_finite() {
            return Number::ZERO;
        }
        let text = format!("{:.*e}", TRUSTED_DIGITS as usize - 1, value.abs());
        let (digits, power) = text.split_once('e').unwrap_or((&text, "0"));
        let mantissa = digits.bytes().filter(u8::is_ascii_digit).fold(0, |sum, byte| sum * 10 + i64::from(byte - b'0'));
        let exponent = power.parse::<i32>().unwrap_or(0) + 1 - TRUSTED_DIGITS as i32;
        Number::new(if value < 0.0 { -mantissa } else { mantissa }, exponent)
    }

    /// Rounds, or pads with as many zeros as fit, to the place of `10^exponent`.
    fn rounded_at(self, exponent: i32) -> Number {
        if self.mantissa == 0 {
            return Number::new(0, exponent.min(0));
        }
        if exponent <= self.exponent {
            let zeros = (self.exponent.abs_diff(exponent)).min((MOST_DIGITS as u32).saturating_sub(self.digits()));
            return Number::new(self.mantissa * 10_i64.pow(zeros), self.exponent - zeros as i32);
        }
        let Some(divisor) = 10_i64.checked_pow(exponent.abs_diff(self.exponent)) else {
            return Number::new(0, exponent.min(0));
        };
        match (self.mantissa.abs() + divisor / 2) / divisor {
            0 => Number::new(0, exponent.min(0)),
            size => Number::new(size * self.mantissa.signum(), exponent),
        }
    }

    /// The same value without trailing zeros.
    pub fn trimmed(mut self) -> Number {
        while self.mantissa % 10 == 0 {
            if self.mantissa == 0 {
                return Number::ZERO;
            }
            self = Number::new(self.mantissa / 10, self.exponent + 1);
        }
        self
    }

    /// The same digits, times `10^power`.
    pub fn shifted(self, power: i32) -> Number {
        if self.mantissa == 0 { Number::ZERO } else { Number::new(self.mantissa, self.exponent + power) }
    }

    /// The nearest float.
    pub fn value(self) -> f64 {
        let mantissa = self.mantissa as f64;
        match self.exponent {
            0..=15 => mantissa * 10_i64.pow(self.exponent as u32) as f64,
            -15..0 => mantissa / 10_i64.pow(self.exponent.unsigned_abs()) as f64,
            _ => format!("{}e{}", self.mantissa, self.exponent).parse().unwrap_or(f64::NAN),
        }
    }

    /// The power of ten of the last digit.
    pub fn place(self) -> i32 {
        self.exponent
    }

    /// The count of significant digits.
    pub fn digits(self) -> u32 {
        self.mantissa.unsigned_abs().checked_ilog10().unwrap_or(0) + 1
    }

    /// The power of ten of the first digit.
    pub fn magnitude(self) -> i32 {
        if self.mantissa == 0 { 0 } else { self.exponent + self.digits() as i32 - 1 }
    }

    pub fn is_negative(self) -> bool {
        self.mantissa < 0
    }

    /// The power of ten that follows the digits of a very large or small number.
    pub fn power(self) -> Option<i32> {
        let magnitude = self.magnitude();
        let plain = (-4..6).contains(&magnitude) || ((6..10).contains(&magnitude) && self.exponent <= 0);
        (!plain).then_some(magnitude)
    }

    /// The number as it is printed, such as `4,91·10⁻⁶`.
    pub fn text(self, locale: impl Into<Locale>) -> String {
        let locale = locale.into();
        self.power().map_or_else(|| self.significand(locale), |power| self.text_with_power(power, locale))
    }

    /// The number as so many times this power of ten, such as `49,1·10⁻⁷`.
    pub fn text_with_power(self, power: i32, locale: impl Into<Locale>) -> String {
        const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let locale = locale.into();
        let digits = self.shifted(-power).significand(locale);
        let raise = |character: char| character.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
        format!("{digits}{}10{}", locale.times(), power.to_string().chars().map(raise).collect::<String>())
    }

    /// The printed digits, without the [`Number::power`] of ten.
    pub fn significand(self, locale: impl Into<Locale>) -> String {
        let number = self.power().map_or(self, |power| self.shifted(-power));
        let (whole, fraction) = number.whole_and_fraction();
        let mut text = String::from(if self.is_negative() { "−" } else { "" });
        for (index, digit) in whole.chars().enumerate() {
            if whole.len() > 4 && index > 0 && (whole.len() - index) % 3 == 0 {
                text.push('\u{a0}');
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text = format!("{text}{}{fraction}", locale.into().decimal_separator);
        }
        text
    }

    /// Every digit with a decimal point and no power of ten, as [`Number::parse`] reads it.
    pub fn plain(self) -> String {
        let (whole, fraction) = self.whole_and_fraction();
        let sign = if self.is_negative() { "-" } else { "" };
        format!("{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })
    }

    fn whole_and_fraction(self) -> (String, String) {
        let size = self.mantissa.unsigned_abs();
        let places = self.exponent.unsigned_abs() as usize;
        if self.exponent >= 0 {
            return (format!("{size}{}", "0".repeat(if size == 0 { 0 } else { places })), String::new());
        }
        let mut whole = format!("{size:0>width$}", width = places + 1);
        let fraction = whole.split_off(whole.len() - places);
        (whole, fraction)
    }
}

impl From<i32> for Number {
    fn from(whole: i32) -> Number {
        Number::new(whole.into(), 0)
    }
}

impl From<&str> for Number {
    fn from(text: &str) -> Number {
        Number::of(text)
    }
}

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        Number::new(-self.mantissa, self.exponent)
    }
}

/// Keeps the finer of the two last places.
impl Add for Number {
    type Output = Number;
    fn add(self, other: Number) -> Number {
        Number::to_place(self.value() + other.value(), self.exponent.min(other.exponent))
    }
}

impl Sub for Number {
    type Output = Number;
    fn sub(self, other: Number) -> Number {
        self.add(other.neg())
    }
}

/// Keeps every digit of the product.
impl Mul for Number {
    type Output = Number;
    fn mul(self, other: Number) -> Number {
        Number::to_place(self.value() * other.value(), self.exponent.saturating_add(other.exponent))
    }
}
