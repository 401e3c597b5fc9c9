//! Approximations other than the report's last, which other readings may settle at.

use std::collections::HashMap;
use std::mem;

use worksheet::{Formula, Row};

use super::book::{Book, Scaled};
use super::code::Id;
use super::model::Sheet;
use crate::write::form::pen::Look;

impl Book<'_> {
    /// A formula over the `last` approximation and the one before, so many approximations later, or earlier.
    pub(super) fn shifted_by(&mut self, formula: &Formula, last: Row, by: i32) -> Option<Scaled> {
        for ahead in 1..=by {
            self.add_approximation(last, ahead)?;
        }
        let shifted = self.stand_ins(last, by);
        self.within(shifted, |book| book.translate(formula))
    }

    fn within<T>(&mut self, shifted: HashMap<usize, Option<Id>>, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (mem::replace(&mut self.shifted, shifted), mem::take(&mut self.translated));
        let result = inside(self);
        (self.shifted, self.translated) = outer;
        result
    }

    fn steps_in(&self, row: Row) -> Vec<usize> {
        (0..self.lines.len()).filter(|index| self.solution.steps[*index].row == Some(row)).collect()
    }

    /// For each step of the `last` approximation and of the one before, the cell of that step so many rows away.
    fn stand_ins(&self, last: Row, by: i32) -> HashMap<usize, Option<Id>> {
        let row = |by: i32| Some(Row { index: last.index.checked_add_signed(by as isize)?, ..last });
        let id = |step: usize| self.solution.steps[step].quantity.id;
        let mut cells = HashMap::new();
        for back in [0, 1] {
            let (own, by) = (row(-back).map_or(Vec::new(), |row| self.steps_in(row)), by - back);
            let others = row(by.min(0)).map_or(Vec::new(), |row| self.steps_in(row));
            for (place, step) in own.iter().enumerate() {
                // A row may have one quantity for each of several pipes.
                let ordinal = own[..place].iter().filter(|earlier| id(**earlier) == id(*step)).count();
                let twin = others.iter().enumerate().filter(|(_, other)| id(**other) == id(*step)).nth(ordinal);
                let cell = twin.and_then(|(place, other)| match by > 0 {
                    true => self.further.get(&(last, by))?.get(place).copied(),
                    false => Some(self.lines[*other].result),
                });
                cells.insert(*step, cell);
            }
        }
        cells
    }

    /// Repeats the steps of the `last` approximation on the sheet of working.
    fn add_approximation(&mut self, last: Row, ahead: i32) -> Option<()> {
        if self.further.contains_key(&(last, ahead)) {
            return Some(());
        }
        let steps = self.steps_in(last);
        let top = self.model.rows(Sheet::Working, steps.len() + 3).down(1);
        let caption = format!("{} {}", self.word("xlsx-further"), last.index as i32 + 1 + ahead);
        self.model.label(top, caption, Look::Caption);
        self.model.headings(top.right(1), ["xlsx-unrounded", "xlsx-result"].map(|word| self.word(word)));
        self.further.insert((last, ahead), Vec::new());
        for (row, index) in steps.into_iter().enumerate() {
            let place = top.down(1 + row);
            self.model.label(place, self.named(self.solution.steps[index].quantity, None), Look::Label);
            let shifted = self.stand_ins(last, ahead);
            let line = self.within(shifted, |book| book.formulas(index, place.right(1), None))?;
            self.further.get_mut(&(last, ahead))?.push(line.result);
        }
        Some(())
    }
}
