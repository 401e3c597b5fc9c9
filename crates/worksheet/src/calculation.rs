//! The calculation that a work's method writes, step by step.
//!
//! An error does not stop the work: the value is [spoilt](crate::Value::is_spoilt) and the work goes on, so that every bad reading
//! is reported at once. A work must therefore bear such values, or leave early when [`Calculation::failed`].

mod decision;
mod evidence;
pub mod journal;
mod read;
mod reference;
mod repeats;
mod spare_digits;
mod step;

use std::cell::{Cell as Slot, RefCell};
use std::collections::HashMap;

use crate::expr::Scope;
use crate::{
    Block, Cell, Chart, Errors, Expr, Inputs, MOST_ROWS, Quantity, Remark, Rounding, Row, Series, Solution, Table,
    Work, remark,
};
use decision::Imposed;
pub use decision::{Case, Decision, Question};
use spare_digits::SpareDigits;

/// Each pass may find that earlier steps need more digits.
const MOST_PASSES: usize = 4;

/// Values in SI that stand in for those of steps, by quantity and row.
pub type Mistakes = HashMap<(&'static str, Option<Row>), f64>;

pub struct Calculation {
    solution: RefCell<Solution>,
    errors: RefCell<Vec<Remark>>,
    /// The first step that gave no number. It is reported only where no bad reading explains it.
    breakdown: RefCell<Option<Remark>>,
    row: Slot<Option<Row>>,
    indexed: RefCell<Vec<&'static str>>,
    /// The cells that only repeat one that was read.
    dittos: RefCell<Vec<(&'static str, Option<Row>)>>,
    mistakes: Mistakes,
    imposed: Imposed,
    granted: SpareDigits,
    needed: RefCell<SpareDigits>,
    /// The steps that average repeated readings, by their cells.
    means: RefCell<HashMap<(&'static str, Option<Row>), Expr>>,
    propagated: RefCell<Errors>,
}

impl Calculation {
    pub(crate) fn solve(work: &'static Work, inputs: Inputs, rounding: Rounding) -> Result<Solution, Vec<Remark>> {
        let (mut solution, mut needed) = Calculation::new(work, inputs, rounding, SpareDigits::default()).pass()?;
        let mut granted = SpareDigits::default();
        for _ in 1..MOST_PASSES {
            if needed == granted {
                break;
            }
            granted = needed;
            (solution, needed) = Calculation::new(work, solution.inputs, rounding, granted.clone()).pass()?;
        }
        Ok(solution)
    }

    /// Solves the work as someone would who got `mistakes` for some steps, in SI, and went on with those. Each such step
    /// keeps its true formula. A step that cannot be reached is missing, or spoilt.
    pub(crate) fn follow(solution: &Solution, mistakes: Mistakes) -> Solution {
        let calc = Calculation::new(solution.work, solution.inputs.clone(), Rounding::Exact, SpareDigits::default());
        let (calc, _scope) = (Calculation { mistakes, ..calc }, Scope::open());
        (solution.work.method)(&calc);
        calc.solution.into_inner().lettered()
    }

    /// Runs the method to its end, whatever its errors.
    pub(crate) fn outline(work: &'static Work, inputs: Inputs) -> Solution {
        let (calc, _scope) = (Calculation::new(work, inputs, Rounding::Printed, SpareDigits::default()), Scope::open());
        (work.method)(&calc);
        calc.solution.into_inner().lettered()
    }

    /// Solves once, and gives what came of it along with any errors.
    pub(crate) fn attempt(work: &'static Work, inputs: Inputs, rounding: Rounding) -> (Solution, Vec<Remark>) {
        let (solution, errors, _) = Calculation::new(work, inputs, rounding, SpareDigits::default()).run();
        (solution, errors)
    }

    fn new(work: &'static Work, inputs: Inputs, rounding: Rounding, granted: SpareDigits) -> Calculation {
        let solution = Solution {
            work,
            rounding,
            inputs: work.translated(inputs),
            readings: Vec::new(),
            asked: 0,
            steps: Vec::new(),
            blocks: Vec::new(),
            decisions: Vec::new(),
            scheme: None,
            findings: Vec::new(),
            warnings: Vec::new(),
            results: HashMap::new(),
            read: HashMap::new(),
            copies: HashMap::new(),
            row_names: HashMap::new(),
        };
        let indexed = work.tables.iter().filter_map(|table| table.series).filter(|series| series.indexed);
        Calculation {
            mistakes: Mistakes::new(),
            imposed: Imposed::new(),
            solution: RefCell::new(solution),
            errors: RefCell::default(),
            breakdown: RefCell::default(),
            row: Slot::default(),
            dittos: RefCell::default(),
            indexed: RefCell::new(indexed.map(|series| series.id).collect()),
            needed: RefCell::new(granted.clone()),
            granted,
            means: RefCell::default(),
            propagated: RefCell::default(),
        }
    }

    /// Solves once, and tells which spare digits that needs.
    fn pass(self) -> Result<(Solution, SpareDigits), Vec<Remark>> {
        let (solution, errors, needed) = self.run();
        if errors.is_empty() { Ok((solution, needed)) } else { Err(errors) }
    }

    fn run(self) -> (Solution, Vec<Remark>, SpareDigits) {
        let _scope = Scope::open();
        journal::start_pass(&self.granted);
        (self.work().method)(&self);
        self.read_the_rest();
        let mut errors = self.errors.into_inner();
        if errors.is_empty() {
            errors.extend(self.breakdown.into_inner());
        }
        let solution = self.solution.into_inner().lettered();
        if let Some(edition) = solution.work.edition {
            errors.iter_mut().for_each(|error| edition.letter_remark(error));
        }
        (solution, errors, self.needed.into_inner())
    }

    pub fn work(&self) -> &'static Work {
        self.solution.borrow().work
    }

    /// Whether there has been an error, so that values may be spoilt.
    pub fn failed(&self) -> bool {
        !self.errors.borrow().is_empty() || self.breakdown.borrow().is_some()
    }

    /// The count of rows that the inputs have. Too few or too many are an error.
    pub fn rows(&self, series: Series) -> usize {
        let count = self.solution.borrow().inputs.rows(series);
        let columns =
            self.work().tables.iter().filter(|table| table.series == Some(series)).flat_map(|table| table.columns);
        let first = columns.filter(|column| column.role == crate::Role::Input).map(|column| column.quantity).next();
        let fault = |id, limit: usize| {
            let fault = remark(id).with("count", count).with("limit", limit);
            self.error(Remark { about: first, ..fault.in_row(series.row(count.min(MOST_ROWS))) });
        };
        if count < series.least {
            fault("too-few-rows", series.least);
        } else if count > MOST_ROWS {
            fault("too-many-rows", MOST_ROWS);
        }
        count.min(MOST_ROWS)
    }

    /// Does `each` in every row that the inputs have, with the row's index.
    pub fn each_row<T>(&self, series: Series, mut each: impl FnMut(usize) -> T) -> Vec<T> {
        (0..self.rows(series)).map(|index| self.in_row(series, index, || each(index))).collect()
    }

    /// Reads and computes in one row. The row need not be among the inputs: approximations are rows too.
    pub fn in_row<T>(&self, series: Series, index: usize, inside: impl FnOnce() -> T) -> T {
        if series.indexed && !self.indexed.borrow().contains(&series.id) {
            self.indexed.borrow_mut().push(series.id);
        }
        let row = Some(series.row(index));
        let outer = self.row.replace(row);
        self.push(Block::Row(row));
        let result = inside();
        self.row.set(outer);
        self.push(Block::Row(outer));
        result
    }

    /// The row at hand.
    pub fn row(&self) -> Option<Row> {
        self.row.get()
    }

    /// Calls a row by a name in place of its number: in headings, tables and the subscripts of later values.
    pub fn name_row(&self, row: Row, name: impl Into<String>) {
        self.solution.borrow_mut().row_names.insert(row, name.into());
    }

    /// Starts a stage of the calculation under a heading.
    pub fn stage(&self, heading: impl Into<Remark>) {
        self.push(Block::Stage(self.placed(heading)));
    }

    /// A sentence within the calculation.
    pub fn note(&self, note: impl Into<Remark>) {
        self.push(Block::Note(self.placed(note)));
    }

    /// Puts a table here, not among the results at the end.
    pub fn show(&self, table: Table) {
        self.push(Block::Table(table));
    }

    pub fn chart(&self, chart: Chart) {
        self.push(Block::Chart(chart));
    }

    pub fn figure(&self, figure: impl Into<Remark>) {
        self.push(Block::Figure(figure.into()));
    }

    /// Gives the scheme of the rig or the problem its data.
    pub fn scheme(&self, data: Remark) {
        self.solution.borrow_mut().scheme = Some(data);
    }

    /// Fills a cell with one of its quantity's options.
    pub fn state(&self, quantity: Quantity, option: &'static str) {
        self.solution.borrow_mut().results.insert((quantity.id, self.row()), Cell::Word(option));
        journal::note_fill((quantity.id, self.row()), None);
    }

    /// Fills a cell with text, such as a pump's marking.
    pub fn write(&self, quantity: Quantity, text: impl Into<String>) {
        self.solution.borrow_mut().results.insert((quantity.id, self.row()), Cell::Text(text.into()));
        journal::note_fill((quantity.id, self.row()), None);
    }

    /// Fills a cell with a value that is already on the page under another id.
    pub fn copy(&self, quantity: Quantity, value: Expr) {
        let cell = (quantity.id, self.row());
        self.solution.borrow_mut().results.insert(cell, Cell::Value(value.printed()));
        self.solution.borrow_mut().copies.extend(value.operand().map(|original| (cell, original)));
        journal::note_fill(cell, Some(value));
    }

    /// A sentence of the conclusion. One about a doubted row is left out.
    pub fn conclude(&self, finding: impl Into<Remark>) {
        let finding = self.placed(finding);
        if !finding.row.is_some_and(|row| self.is_doubted(row)) {
            self.solution.borrow_mut().findings.push(finding);
        }
    }

    /// A possible but suspicious reading, or a failed check. The conclusion says it too.
    pub fn warn(&self, warning: impl Into<Remark>) {
        let warning = self.placed(warning);
        add_once(&mut self.solution.borrow_mut().warnings, warning);
    }

    /// An impossible reading or problem. There will be no solution.
    pub fn error(&self, error: impl Into<Remark>) {
        add_once(&mut self.errors.borrow_mut(), self.placed(error));
    }

    /// An error at the cell of `value` unless it exceeds `other`.
    pub fn require_above(&self, value: Expr, other: Expr) {
        self.require("must-be-above", value.at_most(other).holds(), value, other);
    }

    /// An error at the cell of `value` unless it is less than `other`.
    pub fn require_below(&self, value: Expr, other: Expr) {
        self.require("must-be-below", value.at_least(other).holds(), value, other);
    }

    /// An error at the cell of `value` if it is less than `other`.
    pub fn require_at_least(&self, value: Expr, other: Expr) {
        self.require("must-be-at-least", value.below(other).holds(), value, other);
    }

    fn require(&self, id: &'static str, broken: bool, value: Expr, other: Expr) {
        if broken {
            let error = remark(id).with("value", value).with("other", other).at(value);
            add_once(&mut self.errors.borrow_mut(), error);
        }
    }

    /// Gives a remark the row at hand, unless it has one or is about a single value.
    fn placed(&self, remark: impl Into<Remark>) -> Remark {
        let remark = remark.into();
        let row = remark.about.map_or(self.row(), |quantity| self.home_row(quantity));
        Remark { row: remark.row.or(row), ..remark }
    }

    fn push(&self, block: Block) {
        let blocks = &mut self.solution.borrow_mut().blocks;
        if matches!((&block, blocks.last()), (Block::Row(_), Some(Block::Row(_)))) {
            blocks.pop();
        }
        blocks.push(block);
    }
}

fn add_once(remarks: &mut Vec<Remark>, remark: Remark) {
    if !remarks.contains(&remark) {
        remarks.push(remark);
    }
}
