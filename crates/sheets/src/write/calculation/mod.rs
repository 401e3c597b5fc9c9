//! The calculation as a workbook of live formulas.
//!
//! Its first sheet is the work's form, with the readings in their cells and the results beside them, so the reader
//! takes it like any form. The other sheets compute. The workbook is first built as a `model` of cells, which we can
//! recalculate ourselves: that gives the values to store, and lets `trials` set the formulas against the method.
//!
//! | Module | Does |
//! |---|---|
//! | `code`, `model`, `book` | a formula, the cells, and the readings among them |
//! | `translate`, `methods`, `approximations` | from an expression tree to a formula; look-ups, fits and searches |
//! | `steps`, `symbols`, `charts`, `coordinates` | the rows of the calculation, and the points of its charts |
//! | `checks`, `trials` | what the formulas hold for: as the method declares it, and as found by trial |
//! | `results`, `sheets`, `pictures` | the book's tables and the warnings; the file; its charts |

mod approximations;
mod book;
mod charts;
mod checks;
mod code;
mod coordinates;
mod methods;
pub(super) mod model;
mod pictures;
mod results;
mod sheets;
mod steps;
mod symbols;
#[cfg(test)]
mod tests;
mod translate;
mod trials;

use texts::diagnostic::Diagnostic;
use texts::text::Sentences;
use worksheet::{Inputs, Solution};

use super::form::live::{self, Reading};
use crate::{Context, Prefilled};
use book::Book;

/// The cells of the calculation, tried and checked, before the form is laid out.
struct Built {
    fills: Vec<steps::Filled>,
    series: Vec<charts::Series>,
    changes: Vec<code::Id>,
}

impl Book<'_> {
    fn build(&mut self) -> Result<Built, Diagnostic> {
        let options = self.options();
        self.steps(&options)?;
        let (mut fills, mut series) = (self.fills(), self.charts());
        self.premises();
        let changes = self.changes();
        self.try_out(&options, &changes, &mut fills, &mut series);
        Ok(Built { fills, series, changes })
    }
}

/// The bytes of an xlsx file with the `solution` of `form`. The same solution gives the same bytes.
pub fn calculation(form: &Prefilled, solution: &Solution, context: &Context) -> Result<Vec<u8>, Diagnostic> {
    let (work, text) = (solution.work, context.library.text(solution.work)?);
    let (solution, journal) = solution.journal();
    let mut book = Book::new(&solution, &journal, Sentences { text: &text, work, solution: Some(&solution) });
    let Built { fills, series, changes } = book.build()?;

    let mut inputs = Inputs::new();
    inputs.variant = form.inputs.variant;
    form.inputs.stated_errors().for_each(|(id, row, error)| inputs.state_error(id, row, error));
    let reading = |input: &book::Input| Reading {
        quantity: input.quantity,
        row: input.row,
        repeat: input.repeat,
        entry: input.entry.clone(),
    };
    let readings: Vec<Reading> = book.inputs.iter().map(reading).collect();
    for reading in readings.iter().filter(|reading| reading.repeat.is_none()) {
        inputs.insert(reading.quantity.id, reading.row, reading.entry.clone());
    }
    let form = Prefilled { work, inputs, cover: form.cover.clone() };
    super::save(|file| {
        let (layout, options) = live::write(file, &form, &text, &solution, readings)?;
        let shown = book.fill_form(&layout, &fills, &sheets::quoted(&file.worksheet_from_index(0)?.name()));
        let status = book.status(&changes);
        let watched = book.tell_status(status, &layout, shown, &series);
        book.write(file, status, &watched, &series)?;
        super::form::write_options(file, &options)
    })
}
