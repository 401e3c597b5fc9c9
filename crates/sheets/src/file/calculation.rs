//! A workbook with a calculation, as we write one. Only its form is read, and there only what the user gave.
//!
//! A result that stands in the form, such as a looked-up viscosity, must not come back as a given value. So a hidden
//! sheet lists those cells, each with the value of its formula, and a cell that still shows that value is our own.

use std::sync::Arc;

use worksheet::Work;

use super::grid::{Address, Cell, Grid};
use super::skipped::is_mark;

const START: &str = "hydrolab ";
const OF_SHEET: &str = " calculation";
const OF_LIST: &str = " results";
/// The columns of that list: a cell's address, and its value.
const ADDRESS: u32 = 4;
const VALUE: u32 = 5;

/// What stands in the first row of each sheet but the form.
pub(crate) fn mark(work: &Work, is_list: bool) -> String {
    format!("{START}{}{}", work.id, if is_list { OF_LIST } else { OF_SHEET })
}

/// The id of the work, if the sheet has the mark with this end.
fn work_of(sheet: &Grid, end: &str) -> Option<String> {
    let first = sheet.cells.iter().take_while(|(at, _)| at.row == 0).map(|(_, cell)| cell.text());
    first.filter_map(|text| text.strip_prefix(START)?.strip_suffix(end)).map(str::to_owned).next()
}

fn is_form_of(sheet: &Grid, work: &str) -> bool {
    sheet
        .cells
        .values()
        .take(20)
        .any(|cell| is_mark(cell.text()) && cell.text().starts_with(&format!("{START}{work} ")))
}

/// Empties the sheets that only compute, and notes the results in their form.
pub(super) fn set_apart(sheets: &mut [Grid]) {
    for index in 0..sheets.len() {
        let list = work_of(&sheets[index], OF_LIST);
        let Some(work) = list.clone().or_else(|| work_of(&sheets[index], OF_SHEET)) else { continue };
        let sheet = &mut sheets[index];
        let cells = std::mem::take(&mut sheet.cells);
        *sheet = Grid { name: sheet.name.take(), hidden: sheet.hidden, ..Grid::default() };
        for form in sheets.iter_mut().filter(|sheet| list.is_some() && is_form_of(sheet, &work)) {
            // A program that cannot calculate saves the formulas without their values.
            form.cells.retain(|_, cell| *cell != Cell::Uncalculated);
            let own = |(at, address): (&Address, &Cell)| {
                let address = Address::parse(address.text()).filter(|_| at.column == ADDRESS)?;
                (form.cells.get(&address)? == cells.get(&Address::new(at.row, VALUE))?).then_some(address)
            };
            form.results = Arc::new(cells.iter().filter_map(own).collect());
        }
    }
}
