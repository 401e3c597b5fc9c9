//! What is wrong with a block as a whole, and the columns and rows of it that give nothing.

use worksheet::{Quantity, remark};

use super::Gatherer;
use crate::file::grid::Address;
use crate::file::source::{Spot, excerpt};
use crate::inputs::assign::{Verdict, counts_the_runs};
use crate::inputs::ledger::Aside;
use crate::inputs::runs::Assigned;
use crate::layout::block::{Block, Column};
use crate::limits::MAX_RUNS;
use crate::parse::number;
use crate::parse::statement::first_unit;
use crate::usage::{Reason, Use};

impl Gatherer<'_> {
    /// Whether the work does not know most of a block's columns of numbers, and another block contradicts the rest.
    pub(super) fn is_foreign(&self, assigned: &Assigned) -> bool {
        let block = assigned.block;
        let all = block.columns.iter().filter(|column| !column.is_index && column.has_numbers()).count();
        let known = || assigned.held().map(|(column, _)| column).filter(|column| column.has_numbers());
        let mut cells = known().flat_map(|column| column.data.values());
        2 * known().count() < all
            && cells.any(|datum| self.clashes.contains(&Spot { sheet: block.sheet, at: datum.at }))
    }

    fn note_values(&mut self, block: &Block, column: &Column, used: Use) {
        for datum in column.data.values() {
            self.found.ledger.note(Spot { sheet: block.sheet, at: datum.at }, used.clone());
        }
    }

    pub(super) fn check(&mut self, assigned: &Assigned) {
        let block = assigned.block;
        let spot = |at| Spot { sheet: block.sheet, at };
        for (column, verdict) in block.columns.iter().zip(&assigned.verdicts) {
            match verdict {
                // One heading over two units, as the book has it for the barometer.
                Verdict::Rivals(_, other) if block.columns[*other].at == column.at => {
                    self.note_values(block, column, Use::Aside(Reason::Repeat))
                }
                Verdict::Superseded => self.found.ledger.set_column_aside(Reason::Superseded, block.sheet, column),
                Verdict::Rivals(fit, other) => {
                    self.found.ledger.set_column_aside(Reason::Faulty, block.sheet, column);
                    let quantity = self.vocabulary.slots[fit.slot].quantity;
                    let first = spot(block.columns[*other].at);
                    self.found.problems.push(self.given_twice("sheet-two-columns", quantity, first, spot(column.at)));
                }
                Verdict::Ambiguous(slots) => {
                    self.found.ledger.set_column_aside(Reason::Faulty, block.sheet, column);
                    let fitting: Vec<Quantity> =
                        slots.iter().map(|&slot| self.vocabulary.slots[slot].quantity).collect();
                    let unclear =
                        remark("sheet-heading-unclear").with("found", excerpt(&column.text)).with("fitting", fitting);
                    self.found.problems.push(self.source.error(spot(column.at), unclear));
                }
                Verdict::Holds(_) => self.found.numbers += column.data.values().filter(|datum| datum.is_value).count(),
                Verdict::Extra if column.is_index && !has_fractions(column) || counts_the_runs(column) => {
                    self.found.numbers += column.data.len();
                    self.found.ledger.note(spot(column.at), Use::RunNumber);
                    self.note_values(block, column, Use::RunNumber);
                }
                Verdict::Extra => self.found.ledger.set_column_aside(Reason::Unknown, block.sheet, column),
            }
        }
        for (reason, cells) in &block.asides {
            let text = self.source.grids[block.sheet].cells.get(&cells[0]).map(|cell| cell.words()).unwrap_or_default();
            self.found.ledger.set_aside(Aside::new(*reason, spot(cells[0]), &text), cells.iter().copied());
        }
        if assigned.held().all(|(column, fit)| column.data.is_empty() || !self.vocabulary.slots[fit.slot].is_read()) {
            return;
        }
        if let Some(tables) = assigned.guessed {
            let [table, other] = tables.map(|table| self.vocabulary.caption(table).to_owned());
            self.warn(spot(block.top_left()), remark("sheet-table-guessed").with("table", table).with("other", other));
        }
        if let Some(line) = block.lines.get(MAX_RUNS) {
            let at = block.address(line.row, block.columns[0].position);
            self.found
                .problems
                .push(self.source.error(spot(at), remark("sheet-too-many-runs").with("limit", MAX_RUNS)));
        }
        if let Some(row) = self.line_cut_by_commas(block) {
            self.found.problems.push(self.source.error(spot(Address::new(row, 0)), remark("sheet-commas")));
        }
    }

    /// A line of a comma-separated file that is longer than the line of headings, as decimal commas make it.
    fn line_cut_by_commas(&self, block: &Block) -> Option<u32> {
        let fields = &self.source.grids[block.sheet].comma_fields;
        let (head, rows): (u32, Vec<u32>) = if block.flipped {
            (
                block.columns.iter().find(|column| column.is_index)?.position,
                block.columns.iter().map(|column| column.position).collect(),
            )
        } else {
            (block.first_row.checked_sub(1)?, block.lines.iter().map(|line| line.row).collect())
        };
        let most = (head.saturating_sub(2)..=head).filter_map(|row| fields.get(&row)).max()?;
        rows.into_iter().find(|row| !block.stated && fields.get(row).is_some_and(|count| count > most))
    }
}

/// Whether a column that is headed like the numbers of the runs holds measurements.
fn has_fractions(column: &Column) -> bool {
    let is_measure = |written: number::Written| written.digits.contains('.') || first_unit(written.unit).is_some();
    let texts = column.data.values().map(|datum| number::without_zero_fraction(datum.cell.text()));
    texts.filter(|text| number::parse(text).is_ok_and(is_measure)).count() * 2 > column.data.len()
}
