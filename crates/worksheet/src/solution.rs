//! A solved work.

use std::collections::HashMap;

use crate::formula::Term;
use crate::{
    Calculation, Chart, Decision, Derivation, Formula, Inputs, Mistakes, Number, Operand, Quantity, Remark, Rounding,
    Row, Table, Value, Work,
};

/// Where a step's number comes from. A remark names the source.
#[derive(Clone, Debug)]
pub enum Origin {
    Computed(Formula),
    /// Read from a table or a curve, or chosen.
    Taken(Remark),
    /// Interpolated between two lines of a table.
    Between(Remark, Formula),
    /// The middle of the range that a table gives.
    Middle(Remark, Formula),
    /// Given by the user in place of a table's value.
    Replaced,
}

/// One computed or looked-up number.
#[derive(Clone, Debug)]
pub struct Step {
    pub quantity: Quantity,
    pub row: Option<Row>,
    /// In the notation of [`crate::symbol`].
    pub symbol: String,
    pub value: Value,
    pub origin: Origin,
    /// What gives the value before it is rounded, printed or not. [`Formula::recompute`] follows it to the readings and
    /// the earlier steps.
    pub unrounded: Formula,
    /// Whether it is a sum of readings, and keeps their decimal places.
    pub(crate) measured: bool,
}

impl Step {
    /// The two values of a table, in SI, between which this one was taken.
    pub fn table_range(&self) -> Option<(f64, f64)> {
        let (Origin::Between(_, formula) | Origin::Middle(_, formula)) = &self.origin else { return None };
        let mut ends = Vec::new();
        formula.visit(&mut |part| ends.extend(matches!(part.term(), Term::Constant(_)).then(|| part.si())));
        Some((ends[0].min(ends[1]), ends[0].max(ends[1])))
    }

    /// The step as it would be by each of the formulas that it was not computed by.
    pub fn alternatives(&self) -> Vec<Step> {
        let Some(Derivation::Alternatives { all, taken }) = self.formula().and_then(Formula::derivation) else {
            return Vec::new();
        };
        let by = |formula: &Formula| {
            let unit = self.value.unit;
            let value = Value::new(Number::significant(formula.si() / unit.factor(), self.quantity.digits), unit);
            Step { value, origin: Origin::Computed(formula.clone()), unrounded: formula.clone(), ..self.clone() }
        };
        all.iter().enumerate().filter(|(index, _)| index != taken).map(|(_, other)| by(&other.formula)).collect()
    }

    /// Whether it is exact as printed: a table's own value, or a sum of readings.
    pub fn is_exact(&self) -> bool {
        self.measured
    }

    /// None for a value that was looked up.
    pub fn formula(&self) -> Option<&Formula> {
        if let Origin::Computed(formula) = &self.origin { Some(formula) } else { None }
    }
}

/// What a cell of a table shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Value(Value),
    /// The id of an option.
    Word(&'static str),
    Text(String),
}

/// A cell that the inputs gave, or a constant that the work used.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub quantity: Quantity,
    pub row: Option<Row>,
    pub cell: Cell,
    pub by_default: bool,
}

/// One piece of the calculation, in the order of the page.
#[derive(Clone, Debug)]
pub enum Block {
    /// A heading.
    Stage(Remark),
    /// The blocks up to the next [`Block::Row`] belong to this row, or to none.
    Row(Option<Row>),
    /// An index among the steps.
    Step(usize),
    Note(Remark),
    Table(Table),
    Chart(Chart),
    /// A drawing: the id names it, and the arguments are its data.
    Figure(Remark),
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub work: &'static Work,
    pub rounding: Rounding,
    /// With the variant's data.
    pub inputs: Inputs,
    pub readings: Vec<Reading>,
    /// How many of them, from the first, the work asked for. The rest are only printed.
    pub asked: usize,
    pub steps: Vec<Step>,
    pub blocks: Vec<Block>,
    /// Where the method took one of several courses, in the order in which it came to them.
    pub decisions: Vec<Decision>,
    /// The data for the scheme of the rig or the problem. An id other than `scheme` names another figure in its place.
    pub scheme: Option<Remark>,
    /// The sentences of the conclusion.
    pub findings: Vec<Remark>,
    /// Suspicious readings and failed checks.
    pub warnings: Vec<Remark>,
    pub(crate) results: HashMap<(&'static str, Option<Row>), Cell>,
    pub(crate) read: HashMap<(&'static str, Option<Row>), usize>,
    pub(crate) copies: HashMap<(&'static str, Option<Row>), Operand>,
    pub(crate) row_names: HashMap<Row, String>,
}

impl Solution {
    /// In the letters of its work's edition.
    pub(crate) fn lettered(mut self) -> Solution {
        if let Some(edition) = self.work.edition {
            edition.letter(&mut self);
        }
        self
    }

    /// What the work computed or looked up for exactly this cell; its last value where it did so more than once.
    pub fn result(&self, id: &'static str, row: Option<Row>) -> Option<&Cell> {
        self.results.get(&(id, row))
    }

    /// The step or the reading that exactly this cell repeats.
    pub fn original(&self, id: &'static str, row: Option<Row>) -> Option<&Operand> {
        self.copies.get(&(id, row))
    }

    /// What the work read from exactly this cell.
    pub fn reading(&self, id: &'static str, row: Option<Row>) -> Option<&Reading> {
        self.read.get(&(id, row)).map(|index| &self.readings[*index])
    }

    /// What a table shows in a cell: the result or the reading of that row, or else the single one.
    pub fn cell(&self, id: &'static str, row: Option<Row>) -> Option<&Cell> {
        [row, None].into_iter().find_map(|row| self.result(id, row).or_else(|| Some(&self.reading(id, row)?.cell)))
    }

    /// The rows in which any column of the table has a value of its own.
    pub fn rows(&self, table: &Table) -> Vec<Row> {
        let series = table.series.map(|series| series.id);
        let cells = self.results.keys().chain(self.read.keys());
        let cells = cells.filter(|(id, _)| table.columns.iter().any(|column| column.quantity.id == *id));
        let mut rows: Vec<Row> = cells.filter_map(|(_, row)| row.filter(|row| Some(row.series) == series)).collect();
        rows.sort();
        rows.dedup();
        rows
    }

    /// Whether some of its data are not those of the variant that it names.
    pub fn departs_from_variant(&self) -> bool {
        self.warnings.iter().any(|warning| warning.id == crate::work::DEPARTURE)
    }

    /// The name that the work gave a row, or its number.
    pub fn row_name(&self, row: Row) -> String {
        self.row_names.get(&row).cloned().unwrap_or_else(|| (row.index + 1).to_string())
    }

    /// The work as it comes out if `mistakes` stand for their steps in all that follows them. Nothing is rounded, and a
    /// step that a mistake makes impossible is missing or spoilt.
    pub fn with_mistakes(&self, mistakes: Mistakes) -> Solution {
        Calculation::follow(self, mistakes)
    }

    /// The steps of one quantity, in their order.
    pub fn steps_of(&self, id: &str) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(move |step| step.quantity.id == id)
    }
}
