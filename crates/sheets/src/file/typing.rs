//! Cells that are numbers only because of where they stand.

use super::grid::{Address, Cell, Grid};
use crate::parse::{number, unit};

/// Spells such cells as the rest of the reader expects a number: `2, 9` as `2,9`, and `10⁵ Па` as `1·10⁵ Па`.
pub(super) fn respell(grid: &mut Grid) {
    let respelt = |(&at, cell): (&Address, &Cell)| {
        let Cell::Text(text) = cell else { return None };
        let factor = || (is_scaled_unit(text) && !serves_as_unit(grid, at)).then(|| format!("1·{text}"));
        Some((at, Cell::Text(joined(text).or_else(factor)?)))
    };
    let changes: Vec<_> = grid.cells.iter().filter_map(respelt).collect();
    grid.cells.extend(changes);
}

/// A cell's one number without the space after its decimal comma. Within a sentence that would be a list.
fn joined(text: &str) -> Option<String> {
    let (whole, rest) =
        text.split_once(", ").filter(|(whole, _)| whole.ends_with(|last: char| last.is_ascii_digit()))?;
    let joined = format!("{whole},{}", rest.trim_start());
    let is_number = number::parse(&joined)
        .is_ok_and(|number| number.mark == Some(',') && (number.unit.is_empty() || unit::parse(number.unit).is_some()));
    is_number.then_some(joined)
}

/// `10⁵ Па` may be a value, or the unit of the values beside it.
fn is_scaled_unit(text: &str) -> bool {
    text.starts_with("10") && number::parse(text).is_ok_and(|number| number.power != 0) && unit::parse(text).is_some()
}

#[derive(Clone, Copy, PartialEq)]
enum Neighbour {
    Nothing,
    BareNumber,
    Measure,
    /// A unit, or the heading of units.
    Unit,
    Words,
}

fn serves_as_unit(grid: &Grid, at: Address) -> bool {
    use Neighbour::*;
    let neighbour = |(down, right): (i32, i32)| {
        let place = at.row.checked_add_signed(down).zip(at.column.checked_add_signed(right));
        let Some(cell) = place.and_then(|(row, column)| grid.cells.get(&Address::new(row, column))) else {
            return Nothing;
        };
        let text = cell.text();
        // A lone letter is sooner a symbol.
        let is_unit = || unit::parse(text).is_some() && (text.chars().count() > 1 || "мсл%".contains(text));
        let heads_units = || {
            ["ед", "од.", "одиниц", "размерн", "розмірн", "unit"]
                .iter()
                .any(|start| text.to_lowercase().starts_with(start))
        };
        match number::parse(text) {
            Ok(number) if number.unit.is_empty() => BareNumber,
            Ok(_) => Measure,
            Err(_) if is_unit() || heads_units() => Unit,
            Err(_) => Words,
        }
    };
    let [further_left, left, right, above, below] = [(0, -2), (0, -1), (0, 1), (-1, 0), (1, 0)].map(neighbour);
    let is_headed = above == Words && (left != Words || neighbour((1, -1)) == BareNumber);
    [left, right, above, below].contains(&Unit)
        || left == Words && right == BareNumber
        || further_left == Words && left == BareNumber
        || is_headed && below == BareNumber
}
