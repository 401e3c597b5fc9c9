//! A formula in symbols, on one line of a cell.

use worksheet::symbol::escape;
use worksheet::{Formula, Language, Math, Row};

/// A longer formula would not be read.
const MOST_LETTERS: usize = 160;

/// The formula as seen from `row`, as prose with real subscripts. None if it is too long, or has no value.
pub(super) fn in_symbols(formula: &Formula, row: Option<Row>, language: Language) -> Option<String> {
    let math = formula.si().is_finite().then(|| formula.in_symbols(row))?;
    let text = Some(math.text(language)).filter(|text| text.chars().count() <= MOST_LETTERS)?;
    let (mut rest, mut prose) = (text.as_str(), String::new());
    // A bare letter might be found within the name of a function or a unit.
    for notation in symbols(&math).into_iter().filter(|notation| notation.contains('_')) {
        let (before, after) = rest.split_once(&Math::Symbol(notation.to_owned()).text(language))?;
        prose += &format!("{}${notation}$", escape(before));
        rest = after;
    }
    Some(prose + &escape(rest))
}

/// From left to right.
fn symbols(math: &Math) -> Vec<&str> {
    match math {
        Math::Symbol(notation) => vec![notation],
        Math::Row(items) | Math::Extreme(_, items) => items.iter().flat_map(symbols).collect(),
        Math::Brackets(inner) | Math::Call(_, inner) => symbols(inner),
        Math::Fraction(first, second) | Math::Power(first, second) => [symbols(first), symbols(second)].concat(),
        _ => Vec::new(),
    }
}
