//! The errors of a rig's instruments: the table `errors` of a work's section.

use sheets::Headings;
use texts::diagnostic::Diagnostic;
use worksheet::{Entry, Number, Quantity, StatedError, Value, Work};

use super::parse::{File, Item};

/// The key of that table.
pub(super) const KEY: &str = "errors";

/// The error that `item` states for the quantity `name`: `0.2`, `"5 г"`, `"1,5 %"`, `{ division = 1 }` or
/// `{ class = 1.5, range = 400 }`. A fault goes to the file.
pub(super) fn stated_error<'a>(
    file: &mut File<'a>,
    (work, headings): (&'static Work, &Headings),
    name: &str,
    item: &Item<'a>,
) -> Option<(Quantity, StatedError)> {
    let size = |file: &mut File<'a>, item: &Item<'a>| match file.entry(headings, name, item)? {
        (quantity, Entry::Number(number, unit)) if quantity.is_numeric() => Some((quantity, Value::new(number, unit))),
        _ => file.expect(None, "profile-expects-error", item),
    };
    let number = |text: &str| Number::parse(&text.trim().replace(',', "."));
    let percent = item.get_ref().as_str().and_then(|text| number(text.trim().strip_suffix('%')?));
    let (quantity, error) = if item.get_ref().is_table() {
        let mut keys = file.section(item, &["division", "class", "range"]);
        keys.sort_by_key(|(key, _)| *key);
        match keys[..] {
            [("division", division)] => size(file, division).map(|(of, size)| (of, StatedError::Division(size)))?,
            [("class", class), ("range", range)] => {
                let class =
                    file.expect(file.written(class).and_then(|text| number(&text)), "profile-expects-error", class)?;
                size(file, range).map(|(of, range)| (of, StatedError::Class { class, range }))?
            }
            _ => return file.expect(None, "profile-expects-error", item),
        }
    } else if let Some(share) = percent {
        let (quantity, _) = headings.set(name, "1").map_err(|error| file.fail(error, item.span())).ok()?;
        // The error of a value in per cent is in the same per cent.
        let is_own_unit = quantity.unit().id() == "%";
        (
            quantity,
            if is_own_unit {
                StatedError::Absolute(Value::new(share, quantity.unit()))
            } else {
                StatedError::Relative(share)
            },
        )
    } else {
        size(file, item).map(|(of, size)| (of, StatedError::Absolute(size)))?
    };
    let Some(fault) = error.fault(quantity) else { return Some((quantity, error)) };
    file.fail(Diagnostic::error(fault).of(work), item.span());
    None
}
