//! A form's list of its instruments' errors. Its lines name the readings, and would pass for them. So they are taken
//! out of the sheet before its tables are found, and each is matched to its quantity by the form's own words.

use std::collections::HashSet;

use texts::diagnostic::{Diagnostic, Place};
use texts::messages::{format_message, plain_text};
use texts::text::Text;
use worksheet::{Language, Quantity, Work, remark};

use super::account::Record;
use super::errors::{Figure, stated};
use super::filled::Filled;
use crate::file::grid::Address;
use crate::file::source::{Source, Spot, excerpt};
use crate::parse::mention::Amount;
use crate::usage::Use;
use crate::vocabulary::slots;

/// One line of the list.
pub(crate) struct Line {
    /// Its label, its symbol with the unit, and the error if it is filled in.
    cells: Vec<(Place, String)>,
    /// How many lines above it have the same label. Two tables of one work may name their columns alike.
    earlier: usize,
}

/// The label of a quantity's line, as plain text.
pub(crate) fn label(work: &Work, text: &Text, quantity: &Quantity) -> String {
    format_message(remark("form-error").with("name", plain_text(text.name(quantity))), work.language)
}

/// The symbol of its error with the unit, as prose.
pub(crate) fn heading(work: &Work, quantity: &Quantity) -> String {
    slots::with_unit(&format!("${}$", work.error_symbol(quantity.symbol)), work, quantity)
}

/// Takes the lines out of each form in the file.
pub(crate) fn take(source: &mut Source) -> Vec<Line> {
    let mut lines = Vec::new();
    for (sheet, grid) in source.grids.iter_mut().enumerate() {
        let is_form = grid.cells.values().any(|cell| cell.text().starts_with("hydrolab "));
        for language in Language::ALL.into_iter().filter(|_| is_form) {
            let caption = format_message("form-errors", language);
            let start = format_message(remark("form-error").with("name", String::new()), language);
            let Some(&above) = grid.cells.iter().find(|(_, cell)| cell.text() == caption).map(|(at, _)| at) else {
                continue;
            };
            for row in above.row + 1.. {
                let cells: Vec<_> = grid.cells.range(Address::new(row, 0)..Address::new(row + 1, 0)).collect();
                if !(2..=3).contains(&cells.len()) || !cells[0].1.text().starts_with(start.trim()) {
                    break;
                }
                let placed = cells
                    .iter()
                    .map(|(at, cell)| (source.names.cell(Spot { sheet, at: **at }), cell.text().to_owned()));
                let cells: Vec<_> = placed.collect();
                let is_alike = |line: &&Line| {
                    line.place().sheet == cells[0].0.sheet && (0..2).all(|at| line.cells[at].1 == cells[at].1)
                };
                lines.push(Line { earlier: lines.iter().filter(is_alike).count(), cells });
                grid.cells.retain(|at, _| at.row != row);
            }
        }
    }
    lines
}

impl Line {
    pub(crate) fn place(&self) -> &Place {
        &self.cells[0].0
    }

    /// States the line's error in the work's inputs, or else says why it cannot.
    pub(crate) fn state(self, filled: &mut Filled, text: &Text) {
        let work = filled.work;
        let is_same = |cell: usize, own: &str| {
            let letters =
                |text: &str| text.chars().filter(|it| it.is_alphabetic() || it.is_ascii_digit()).collect::<String>();
            letters(&self.cells[cell].1) == letters(own)
        };
        let named = || work.quantities().filter(|it| it.is_numeric() && is_same(0, &label(work, text, it)));
        let mut seen = HashSet::new();
        let mut alike = named().filter(|it| is_same(1, &plain_text(&heading(work, it))) && seen.insert(it.id));
        let quantity = alike.nth(self.earlier).or_else(|| named().next());
        if let Some((place, written)) = self.cells.get(2) {
            let amount = Amount::parse(written.trim_start_matches(['±', ' ']), None);
            let unit = |quantity: Quantity| {
                let written = self.cells[1].1.split_once(", ").and_then(|(_, unit)| worksheet::Unit::parse(unit));
                written.filter(|unit| unit.is_like(quantity.unit())).unwrap_or(quantity.unit())
            };
            match quantity.zip(amount).and_then(|(of, amount)| Some((of, stated(Figure::Error, amount, of, unit(of))?)))
            {
                Some((of, error)) => filled.inputs.state_error(of.id, None, error),
                None => {
                    let fault = remark("form-error-unread").with("found", excerpt(written));
                    filled.problems.push(Diagnostic::error(fault).at(place.clone()));
                }
            }
        }
        let uses: Vec<Use> = quantity.map(Use::Error).into_iter().collect();
        filled.skipped.extend(self.cells.into_iter().map(|(place, text)| Record { place, text, uses: uses.clone() }));
    }
}
