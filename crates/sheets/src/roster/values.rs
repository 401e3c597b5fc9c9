//! What the values of a roster look like.

use crate::Field;
use crate::parse::number::without_zero_fraction;

/// A filled cell, with single spaces in its text.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub field: Field<'a>,
    pub text: String,
}

pub(super) type Row<'a> = Vec<Item<'a>>;

impl<'a> Item<'a> {
    pub(super) fn new(field: Field<'a>) -> Self {
        Self { field, text: field.shown().replace("-\n", "-").split_whitespace().collect::<Vec<_>>().join(" ") }
    }

    pub(super) fn column(&self) -> u32 {
        self.field.at.column
    }

    /// A number in a register: `7`, `7.` or `7)`.
    pub(super) fn number(&self) -> Option<u32> {
        without_zero_fraction(self.text.trim_start_matches(['№', ' '])).trim_end_matches(['.', ')']).parse().ok()
    }

    pub(super) fn is_code(&self) -> bool {
        has_digits(&self.text) && self.text.len() < 40 && self.other_thing().is_none()
    }

    /// The message that says what it is, if it has digits but is no student's code.
    pub(super) fn other_thing(&self) -> Option<&'static str> {
        let text = self.text.as_str();
        let first = text.split(' ').next().unwrap_or_default();
        let lengths = |mark: char| {
            let groups = first
                .split(mark)
                .map(|group| group.bytes().all(|character| character.is_ascii_digit()).then_some(group.len()));
            groups.collect::<Option<Vec<usize>>>().unwrap_or_default()
        };
        let is_date = |mark| matches!(lengths(mark)[..], [1 | 2, 1 | 2, 4] | [4, 2, 2]);
        let digits: String = text.chars().filter(char::is_ascii_digit).collect();
        let is_phone = !text.contains(char::is_alphabetic)
            && (text.starts_with('+') && digits.len() > 6
                || text.contains('(') && digits.len() > 9
                || digits.len() == 11 && (digits.starts_with("89") || digits.starts_with("79"))
                || digits.len() == 12 && digits.starts_with("380")
                || matches!(lengths('-')[..], [_, .., 3, 2, 2]));
        match () {
            _ if text.contains('@') => Some("roster-is-mail"),
            _ if self.field.is_date() || ['.', '/', '-'].into_iter().any(is_date) => Some("roster-is-date"),
            _ if matches!(lengths('.')[..], [2, 2, 2] | [1, 6 | 8]) => Some("roster-is-speciality"),
            _ if is_phone => Some("roster-is-phone"),
            // A spreadsheet shows a long code as 2,41107E+11, and its last digits are lost.
            _ if text.to_uppercase().contains("E+") || is_fraction(text) => Some("roster-is-fraction"),
            _ => None,
        }
    }
}

/// In `2,107` the comma parts thousands.
fn is_fraction(text: &str) -> bool {
    without_zero_fraction(text).split_once(',').is_some_and(|(whole, fraction)| {
        fraction.len() != 3 && [whole, fraction].iter().all(|part| part.parse::<u64>().is_ok())
    })
}

pub(super) fn has_digits(text: &str) -> bool {
    text.contains(|character: char| character.is_ascii_digit())
}

/// Whether at least half of the cells are so.
pub(super) fn mostly(items: &[&Item], holds: impl Fn(&Item) -> bool) -> bool {
    !items.is_empty() && 2 * items.iter().filter(|item| holds(item)).count() >= items.len()
}
