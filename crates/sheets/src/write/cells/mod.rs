//! A file as the cells that the page shows and edits, and those cells as a file again. What is typed on the page
//! thus goes through the same reader as any sheet.

mod formatting;
mod style;

use std::collections::BTreeMap;

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Worksheet, XlsxError};
use serde::{Deserialize, Serialize};
use worksheet::remark;

use super::{add_sheet, save};
use crate::file::grid::{Address, Cell, Grid};
use crate::file::source::Source;
use crate::inputs::photos::{self, Found};
use crate::layout::front;
use crate::limits::MAX_SHEETS;
use formatting::{Formatting, Hidden};
use style::{Look, Run};
use texts::cover::Photo;
use texts::diagnostic::{Diagnostic, Place};

/// The cells that the page takes, filled or only coloured.
pub const MOST_CELLS: usize = 20_000;
/// The cells that one merged range may cover.
const MOST_MERGED: u64 = 100;

#[derive(Serialize, Deserialize)]
pub struct Tab {
    name: Option<String>,
    /// The work of a form.
    #[serde(default)]
    work: Option<String>,
    cells: Vec<Shown>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Shown {
    row: u32,
    column: u32,
    /// How many more rows and columns a merged cell covers.
    down: u32,
    across: u32,
    text: String,
    /// Whether the file holds it as a number. What is typed is text.
    stored: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    formatting: Option<Formatting>,
    look: Option<Look>,
    /// The text with its subscripts, where it has any.
    #[serde(skip_deserializing)]
    runs: Vec<Run>,
    #[serde(skip_deserializing)]
    hint: String,
    #[serde(skip_deserializing)]
    options: Vec<String>,
}

type Cells = BTreeMap<Address, Shown>;

/// The sheets of any readable file. A form that is still an xlsx keeps its colours, hints and lists.
pub fn show(bytes: &[u8], file_name: &str) -> Result<Vec<Tab>, Diagnostic> {
    let source = Source::open(bytes, file_name)?;
    let (mut tabs, mut room) = (Vec::new(), MOST_CELLS);
    let too_many = || too_many().at(Place::file(file_name));
    let read = source.sheets();
    for (index, grid) in source.grids.iter().enumerate() {
        if !read.contains(&index) && grid.skipped.is_empty() {
            continue;
        }
        if grid.cells.len() > room {
            return Err(too_many());
        }
        let (mut cells, work) = (values(grid), front::read(grid).mark.map(|mark| mark.work));
        if work.is_some() {
            // Without its looks a form is still a sheet.
            let _ = style::apply(bytes, &source.grids, index, &mut cells);
        }
        merge(grid, &mut cells);
        room = room.checked_sub(cells.len()).ok_or_else(too_many)?;
        let placed = cells.into_iter().map(|(at, cell)| Shown { row: at.row, column: at.column, ..cell });
        tabs.push(Tab { name: grid.name.clone(), work, cells: placed.collect() });
    }
    Ok(tabs)
}

/// The photos that a report takes from a file, each with the cell of its caption. Cells alone do not hold them.
pub fn photos(bytes: &[u8], file_name: &str) -> Result<Vec<(Place, Photo)>, Diagnostic> {
    Ok(photos::take(&mut Source::open(bytes, file_name)?).into_iter().filter_map(Found::into_photo).collect())
}

fn too_many() -> Diagnostic {
    Diagnostic::error(remark("web-too-many-cells").with("limit", MOST_CELLS))
}

fn values(grid: &Grid) -> Cells {
    let shown = |cell: &Cell| match cell {
        // It must stay an error until something is typed in its place.
        Cell::Uncalculated => Shown { text: "#N/A".to_owned(), ..Shown::default() },
        other => Shown { text: other.words(), stored: matches!(other, Cell::Number(_)), ..Shown::default() },
    };
    let mut cells: Cells = grid.cells.iter().map(|(at, cell)| (*at, shown(cell))).collect();
    formatting::apply(grid, &mut cells);
    // Typed back as numbers, the results of a calculation would pass for given values.
    cells.retain(|at, _| !grid.results.contains(at));
    cells
}

fn is_small(down: u32, across: u32) -> bool {
    (u64::from(down) + 1).saturating_mul(u64::from(across) + 1) <= MOST_MERGED
}

/// Gives each merged range to its first cell. One that would hide a value stays unmerged.
fn merge(grid: &Grid, cells: &mut Cells) {
    for (first, last) in &grid.merges {
        let (down, across) = (last.row - first.row, last.column - first.column);
        let covered = || first.range_to(*last).skip(1);
        if is_small(down, across) && covered().all(|at| cells.get(&at).is_none_or(|cell| cell.text.is_empty())) {
            covered().for_each(|at| drop(cells.remove(&at)));
            cells.entry(*first).and_modify(|cell| (cell.down, cell.across) = (down, across));
        }
    }
}

/// The sheets as an xlsx file.
pub fn file(tabs: &[Tab]) -> Result<Vec<u8>, Diagnostic> {
    if tabs.len() > MAX_SHEETS || tabs.iter().map(|tab| tab.cells.len()).sum::<usize>() > MOST_CELLS {
        return Err(too_many());
    }
    save(|book| {
        let mut has_active = false;
        for tab in tabs {
            let (sheet, hidden) = (add_sheet(book, tab.name.as_deref())?, Hidden::of(&tab.cells));
            hidden.write(sheet)?;
            // The first sheet would be the active one, which cannot be hidden.
            if !hidden.sheet && !has_active {
                sheet.set_active(true);
                has_active = true;
            }
            let mut room = 5 * MOST_CELLS as u64;
            tab.cells.iter().try_for_each(|cell| cell.write(sheet, &hidden, &mut room))?;
        }
        Ok(())
    })
}

impl Shown {
    /// `room` is how many more cells the sheet's merged ranges may cover.
    fn write(&self, sheet: &mut Worksheet, hidden: &Hidden, room: &mut u64) -> Result<(), XlsxError> {
        let place = |column: u32| u16::try_from(column).map_err(|_| XlsxError::RowColumnLimitError);
        let (row, column) = (self.row, place(self.column)?);
        let mut format = self.look.map_or_else(Format::new, Look::format).set_align(FormatAlign::VerticalCenter);
        if self.look.is_some_and(|look| look.fill().is_some()) {
            format = format.set_border(FormatBorder::Thin).set_text_wrap();
        }
        if (self.down, self.across) != (0, 0) && is_small(self.down, self.across) && *room >= MOST_MERGED {
            *room -= u64::from((self.down + 1) * (self.across + 1));
            // Ranges that overlap stay unmerged.
            let _ = sheet.merge_range(
                row,
                column,
                row.saturating_add(self.down),
                place(self.column + self.across)?,
                "",
                &format,
            );
        }
        formatting::write(self, sheet, (row, column), format, hidden)
    }
}

#[cfg(test)]
mod tests {
    use worksheet::{Inputs, Rounding};

    use super::*;
    use crate::{Context, Prefilled};

    fn form(work: &'static worksheet::Work, inputs: Inputs, context: &Context) -> Vec<u8> {
        crate::form(&[Prefilled { work, inputs, cover: Default::default() }], context).unwrap()
    }

    /// Every sample, typed anew into its cells, is solved as the sample is.
    #[test]
    fn typed_cells_give_what_the_file_gives() {
        let context = Context::default();
        for work in hydraulics::works() {
            let solved = |bytes: &[u8]| {
                let filled = crate::read(bytes, "sheet", None, &context).unwrap().remove(0);
                assert!(!filled.problems.iter().any(texts::diagnostic::Diagnostic::is_error), "{}", work.id);
                let solution = work.solve(&filled.inputs, Rounding::Printed).unwrap();
                let steps = solution.steps.iter().map(|step| (step.text(work.language), step.value.si));
                (steps.collect::<Vec<_>>(), solution.inputs.variant, solution.findings, solution.warnings)
            };
            let form = form(work, context.library.text(work).unwrap().sample(work), &context);
            let mut tabs = show(&form, "sheet").unwrap();
            assert_eq!(solved(&file(&tabs).unwrap()), solved(&form), "{} as stored", work.id);
            tabs[0].cells.iter_mut().for_each(|cell| cell.stored = false);
            assert_eq!(solved(&file(&tabs).unwrap()), solved(&form), "{} as typed", work.id);
        }
    }

    /// All that the reader takes from a file's sheets.
    fn as_read(bytes: &[u8]) -> Vec<String> {
        let grids = Source::open(bytes, "sheet").unwrap().grids;
        grids.iter().map(|it| format!("{:?}", (&it.name, &it.cells, &it.merges, &it.skipped, &it.unrounded))).collect()
    }

    #[test]
    fn formatting_comes_back_from_the_page() {
        let times = save(|book| {
            let sheet = book.add_worksheet();
            let cells =
                [(0.0625, "h:mm"), (0.0625, "h:mm:ss"), (45424.0, "d mmm"), (0.125, "0.0%"), (1.25, "0.000\" кПа\"")];
            for (row, (value, code)) in (0..).zip(cells) {
                sheet.write_number_with_format(row, 0, value, &Format::new().set_num_format(code))?;
            }
            Ok(())
        });
        for bytes in [
            &include_bytes!("../../tests/formatted/formatted.ods")[..],
            include_bytes!("../../tests/formatted/formatted.xls"),
            include_bytes!("../../tests/formatted/formatted.xlsx"),
            &times.unwrap(),
        ] {
            assert_eq!(as_read(&file(&show(bytes, "sheet").unwrap()).unwrap()), as_read(bytes));
        }
    }

    #[test]
    fn typing_into_a_hidden_row_brings_back_that_cell_alone() {
        let hidden =
            save(|book| book.add_worksheet().write_row_matrix(0, 0, [[1, 2], [3, 4]])?.set_row_hidden(1).map(drop));
        let mut tabs = show(&hidden.unwrap(), "sheet").unwrap();
        tabs[0].cells[2].formatting = None;
        let grid = Source::open(&file(&tabs).unwrap(), "sheet").unwrap().grids.remove(0);
        assert_eq!(grid.cells.values().map(Cell::text).collect::<Vec<_>>(), ["1", "2", "3"]);
        assert_eq!(grid.skipped.iter().map(|one| one.text.as_str()).collect::<Vec<_>>(), ["4"]);
    }

    #[test]
    fn a_blank_form_keeps_its_looks_hints_and_lists() {
        let context = Context::default();
        let work = hydraulics::work("hydraulics/1.7a").unwrap();
        let form = form(work, Inputs::new(), &context);
        let [tab] = &show(&form, "form").unwrap()[..] else { panic!("the sheet of options is hidden") };
        for look in Look::ALL {
            assert!(tab.cells.iter().any(|cell| cell.look == Some(look)), "{look:?}");
        }
        assert!(tab.cells.iter().all(|cell| cell.look.is_some()));
        assert!(tab.cells.iter().any(|cell| cell.look == Some(Look::Required) && !cell.hint.is_empty()));
        assert!(tab.cells.iter().any(|cell| cell.options.len() > 1));
        assert!(tab.cells.iter().any(|cell| cell.runs.len() > 1));
    }
}
