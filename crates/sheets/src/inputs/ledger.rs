//! The running account of a sheet: each cell that has been used, and each that has been set aside.

use std::collections::HashMap;

use crate::file::grid::Address;
use crate::file::source::Spot;
use crate::layout::block::Column;
use crate::parse::compound::after_plus_minus;
use crate::parse::heading::Heading;
use crate::parse::mention::Amount;
use crate::usage::{Reason, Use};

/// Some cells that are set aside together: a column, a row, or one amount in a text.
#[derive(Clone, Debug)]
pub(crate) struct Aside {
    pub reason: Reason,
    /// The cell that a message points to.
    pub spot: Spot,
    /// What a message calls them.
    pub text: String,
    /// That, with all the other words that stand by them.
    pub label: String,
    pub cells: Vec<Address>,
    pub has_numbers: bool,
    /// Their first number, with its unit.
    pub amount: Option<Amount>,
    /// Their numbers differ, so they are no single value.
    pub varies: bool,
}

impl Aside {
    pub(super) fn new(reason: Reason, spot: Spot, text: &str) -> Self {
        let (text, label, cells) = (text.to_owned(), text.to_owned(), Vec::new());
        Self { reason, spot, text, label, cells, has_numbers: true, amount: None, varies: false }
    }

    pub(super) fn of_column(reason: Reason, sheet: usize, column: &Column) -> Self {
        let heading = Heading::parse(&column.text);
        let parts = column.label.parts.iter().map(|part| part.text.as_str());
        let headed = heading.unit().or_else(|| parts.into_iter().find(|text| Heading::parse(text).is_unit));
        let mut values = column.data.values().filter(|datum| datum.is_value);
        let first = values.next();
        let amount = first.and_then(|datum| {
            let text = datum.cell.text();
            Amount::parse(after_plus_minus(text).unwrap_or(text), datum.unit.as_deref().or(headed))
        });
        let own = column.label.parts.iter().filter(|part| part.is_own).map(|part| part.text.as_str());
        Self {
            has_numbers: first.is_some(),
            varies: values.any(|datum| Some(&datum.cell) != first.map(|first| &first.cell)),
            amount,
            label: own.collect::<Vec<_>>().join(" "),
            ..Self::new(reason, Spot { sheet, at: column.at }, &column.text)
        }
    }

    /// Whether it may be a value that the work should have read.
    pub(super) fn is_unread(&self) -> bool {
        self.has_numbers
            && matches!(self.reason, Reason::Unknown | Reason::Unlabelled | Reason::Mention | Reason::LeftOver)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub uses: HashMap<Spot, Vec<Use>>,
    pub asides: Vec<Aside>,
}

impl Ledger {
    pub(super) fn note(&mut self, spot: Spot, used: Use) {
        let uses = self.uses.entry(spot).or_default();
        if !uses.contains(&used) {
            uses.push(used);
        }
    }

    pub(super) fn set_aside(&mut self, mut aside: Aside, cells: impl IntoIterator<Item = Address>) {
        aside.cells.extend(cells);
        for &at in &aside.cells {
            self.note(Spot { at, ..aside.spot }, Use::Aside(aside.reason));
        }
        self.asides.push(aside);
    }

    /// Sets a column aside with its numbers. Its words are left to be weighed as any other text.
    pub(super) fn set_column_aside(&mut self, reason: Reason, sheet: usize, column: &Column) {
        let aside = Aside::of_column(reason, sheet, column);
        let values = column.data.values().filter(|datum| datum.is_value).map(|datum| datum.at);
        let cells: Vec<Address> = values
            .chain(column.label.parts.iter().filter(|part| part.is_own).map(|part| part.at))
            .chain([column.at])
            .collect();
        let has_numbers = aside.has_numbers;
        self.set_aside(aside, cells.into_iter().filter(|_| has_numbers));
    }
}
