//! What a method did beside its steps, for a spreadsheet that must repeat it with other readings.
//!
//! A journal is kept only inside [`Solution::journal`]. At any other time the functions here do nothing, and the
//! closures that they take are not called, so they change no value and cost no time.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use super::SpareDigits;
use crate::edition::Formulas;
use crate::formula::Term;
use crate::{Calculation, Condition, Expr, Formula, Inputs, Quantity, Row, Solution, Unit, Value, piecewise};

/// How many approximations a spreadsheet has beyond those of the report.
const FURTHER: i32 = 3;

thread_local! {
    static OPEN: RefCell<Option<Journal>> = const { RefCell::new(None) };
}

/// How to get a value that the method found by code of its own.
#[derive(Clone, Debug)]
pub enum Recipe {
    Same(Formula),
    /// The coefficient of one `power` in the least-squares curve of these `powers`.
    Coefficient {
        points: Vec<(Formula, Formula)>,
        powers: Vec<i32>,
        power: i32,
    },
    /// The ordinate of a broken line, [extended](crate::extended) beyond its ends.
    Along {
        points: Vec<(Formula, Formula)>,
        at: Formula,
    },
    /// The least or the greatest abscissa among the points that reach a level, or else among the highest.
    Reaching {
        points: Vec<(Formula, Formula)>,
        level: Option<Formula>,
        greatest: bool,
    },
    /// The greatest whole number that does not exceed it.
    Floor(Formula),
    /// A formula over the `last` approximation and the one before, as it is so many approximations later, or earlier.
    Shifted {
        formula: Formula,
        last: Row,
        by: i32,
    },
}

/// What the course of a method rests on.
#[derive(Clone, Debug)]
pub enum Premise {
    /// It comes out as it does now, true or false.
    Condition(Condition),
    /// It keeps its value, since no condition tells how far it may move.
    Value(Formula),
}

/// How a step was made.
#[derive(Clone, Debug)]
pub struct Made {
    /// The significant figures of its quantity, with the spare ones.
    pub digits: u32,
    /// What gives the figures of the quantity itself, where they depend on the values.
    pub own_digits: Option<Formula>,
    /// How many readings the method had taken.
    pub readings: usize,
}

/// A cell that was filled with no step of its own.
#[derive(Clone, Debug)]
pub struct Fill {
    pub steps_before: usize,
    /// The value that was copied, or the [`piecewise`] formula whose alternative is the word.
    pub formula: Option<Formula>,
}

#[derive(Default)]
pub struct Journal {
    pub steps: Vec<Made>,
    /// Each with the count of steps before it.
    pub premises: Vec<(Premise, usize)>,
    pub fills: BTreeMap<(&'static str, Option<Row>), Fill>,
    /// The values that were taken as bare numbers, as the coordinates of a chart are.
    pub taken: Vec<Formula>,
    /// By quantity, the spare digits that each later subtraction asks of it.
    pub spare_digits: BTreeMap<&'static str, Vec<Formula>>,
    /// By the address of a formula, which is kept alive beside its recipe.
    recipes: HashMap<usize, (Formula, Recipe)>,
    step_recipes: HashMap<usize, Formula>,
    /// The last approximation of each search, with a formula that is 1 if that approximation ends it.
    approximations: Vec<(Row, Formula)>,
    granted: SpareDigits,
}

impl Journal {
    pub fn recipe(&self, formula: &Formula) -> Option<&Recipe> {
        self.recipes.get(&formula.address()).map(|(_, recipe)| recipe)
    }

    /// What gives the step with this index, where its own formula does not tell.
    pub fn step_recipe(&self, step: usize) -> Option<&Formula> {
        self.step_recipes.get(&step)
    }

    /// Whether the rows of a series are approximations, whose count depends on the readings.
    pub fn is_iterated(&self, series: &str) -> bool {
        self.approximations.iter().any(|(last, _)| last.series == series)
    }

    /// The work of `solution` with other inputs and the same spare digits. None after an error.
    pub fn solve_alike(&self, solution: &Solution, inputs: Inputs) -> Option<Solution> {
        Some(Calculation::new(solution.work, inputs, solution.rounding, self.granted.clone()).pass().ok()?.0)
    }
}

impl Solution {
    /// The same solution made anew, with its journal.
    pub fn journal(&self) -> (Solution, Journal) {
        OPEN.set(Some(Journal::default()));
        let again = Calculation::solve(self.work, self.inputs.clone(), self.rounding);
        let journal = OPEN.take().unwrap_or_default();
        (again.unwrap_or_else(|_| self.clone()), journal)
    }
}

fn is_open() -> bool {
    OPEN.with_borrow(Option::is_some)
}

fn enter(entry: impl FnOnce(&mut Journal)) {
    OPEN.with_borrow_mut(|open| open.as_mut().map(entry));
}

/// Only the last pass counts.
pub(super) fn start_pass(granted: &SpareDigits) {
    enter(|journal| *journal = Journal { granted: granted.clone(), ..Journal::default() });
}

/// Follows the solution into an edition's letters: a recipe is found by the very formula that it is for.
pub(crate) fn letter(formulas: &mut Formulas<'_>) {
    enter(|journal| {
        let mut all: Vec<&mut Formula> = Vec::new();
        for (premise, _) in &mut journal.premises {
            match premise {
                Premise::Condition(condition) => *condition = formulas.condition(condition),
                Premise::Value(value) => all.push(value),
            }
        }
        all.extend(journal.fills.values_mut().flat_map(|fill| &mut fill.formula).chain(&mut journal.taken));
        all.extend(journal.spare_digits.values_mut().flatten().chain(journal.step_recipes.values_mut()));
        all.extend(journal.steps.iter_mut().flat_map(|made| &mut made.own_digits));
        all.extend(journal.approximations.iter_mut().map(|(_, ends)| ends));
        for (formula, recipe) in journal.recipes.values_mut() {
            let (points, other) = match recipe {
                Recipe::Same(other) | Recipe::Floor(other) | Recipe::Shifted { formula: other, .. } => {
                    (None, Some(other))
                }
                Recipe::Coefficient { points, .. } => (Some(points), None),
                Recipe::Along { points, at } => (Some(points), Some(at)),
                Recipe::Reaching { points, level, .. } => (Some(points), level.as_mut()),
            };
            all.extend(points.into_iter().flatten().flat_map(|(x, y)| [x, y]).chain(other).chain([formula]));
        }
        all.into_iter().for_each(|formula| *formula = formulas.of(formula));
        let recipes = std::mem::take(&mut journal.recipes).into_values();
        journal.recipes = recipes.map(|entry| (entry.0.address(), entry)).collect();
    });
}

pub(super) fn note_step(cell: (&'static str, Option<Row>), made: Made) {
    enter(|journal| {
        journal.fills.remove(&cell);
        journal.steps.push(made);
    });
}

pub(super) fn note_fill(cell: (&'static str, Option<Row>), formula: Option<Expr>) {
    enter(|journal| {
        journal.fills.insert(cell, Fill { steps_before: journal.steps.len(), formula: formula.map(Expr::formula) });
    });
}

pub(super) fn note_spare_digits(asked: impl FnOnce() -> Vec<(&'static str, Expr)>) {
    for (id, digits) in is_open().then(asked).into_iter().flatten() {
        enter(|journal| journal.spare_digits.entry(id).or_default().push(digits.formula()));
    }
}

pub(crate) fn note_taken(value: Expr) {
    enter(|journal| journal.taken.push(value.formula()));
}

/// Gives a value under a new symbol the recipe that it had under the old.
pub(crate) fn carry(old: Expr, new: Expr) -> Expr {
    enter(|journal| {
        if let Some(recipe) = journal.recipe(&old.formula()).cloned() {
            journal.recipes.insert(new.formula().address(), (new.formula(), recipe));
        }
    });
    new
}

/// Says that the method goes by a condition which it tests in some other way than [`Condition::holds`].
pub fn rests_on(condition: impl FnOnce() -> Condition) {
    if let Some(condition) = is_open().then(condition) {
        enter(|journal| journal.premises.push((Premise::Condition(condition), journal.steps.len())));
    }
}

/// Says that what follows was chosen for these values, as a pump is from a catalogue.
pub fn chosen_for(values: impl IntoIterator<Item = Expr>) {
    for value in is_open().then_some(values).into_iter().flatten() {
        enter(|journal| journal.premises.push((Premise::Value(value.formula()), journal.steps.len())));
    }
}

/// Says that `chosen` was picked among `all` for being the least or the greatest.
pub fn picked(chosen: Expr, all: impl IntoIterator<Item = Expr>) {
    is_open().then_some(all).into_iter().flatten().for_each(|other| _ = chosen.compare(other));
}

/// Says that approximations ended with the row `last`, by a condition on that row and the one before it. With other
/// readings they may end sooner or later: see [`Expr::as_settled`].
pub fn settled(last: Row, condition: impl FnOnce() -> Condition) {
    let Some(condition) = is_open().then(condition) else { return };
    let flag = piecewise([("", condition, 1.into())], ("", 0.into()));
    enter(|journal| journal.approximations.push((last, flag.formula())));
    rests_on(|| (flag + 0).as_settled().equals(1));
}

fn with_recipe(formula: Formula, recipe: Recipe) -> Expr {
    enter(|journal| drop(journal.recipes.insert(formula.address(), (formula.clone(), recipe))));
    Expr::of(formula)
}

/// A part of a recipe. It has no value but in the spreadsheet.
fn part(recipe: Recipe) -> Expr {
    with_recipe(Formula::new(Term::Constant(Value::spoilt(Unit::named("")))), recipe)
}

fn formulas(points: &[(Expr, Expr)]) -> Vec<(Formula, Formula)> {
    points.iter().map(|(x, y)| (x.formula(), y.formula())).collect()
}

/// See [`Recipe::Coefficient`].
pub fn coefficient(points: &[(Expr, Expr)], powers: &[i32], power: i32) -> Expr {
    part(Recipe::Coefficient { points: formulas(points), powers: powers.to_vec(), power })
}

/// See [`Recipe::Along`].
pub fn along(points: &[(Expr, Expr)], at: Expr) -> Expr {
    part(Recipe::Along { points: formulas(points), at: at.formula() })
}

/// See [`Recipe::Reaching`].
pub fn reaching(points: &[(Expr, Expr)], level: Option<Expr>, greatest: bool) -> Expr {
    part(Recipe::Reaching { points: formulas(points), level: level.map(Expr::formula), greatest })
}

/// See [`Recipe::Floor`].
pub fn floor(value: Expr) -> Expr {
    part(Recipe::Floor(value.formula()))
}

impl Expr {
    /// The same value, which a spreadsheet gets by `recipe`.
    pub fn same_as(self, recipe: impl FnOnce() -> Expr) -> Expr {
        let Some(recipe) = is_open().then(recipe) else { return self };
        // A reading or a step has no recipe where it stands for itself.
        let own = self.formula();
        let own = if own.derivation().is_some() { own } else { Formula::new(own.term().clone()) };
        with_recipe(own, Recipe::Same(recipe.formula()))
    }

    /// As [`Expr::same_as`], for the step that has just given this value.
    pub fn found_as(self, recipe: impl FnOnce() -> Expr) -> Expr {
        if let Some((step, recipe)) = is_open().then(|| self.operand()?.step.zip(Some(recipe()))).flatten() {
            enter(|journal| drop(journal.step_recipes.insert(step, recipe.formula())));
        }
        self
    }

    /// Says what gives the significant figures of the step that has just given this value.
    pub fn with_digits_of(self, digits: impl FnOnce() -> Expr) -> Expr {
        if let Some((step, digits)) = is_open().then(|| self.operand()?.step.zip(Some(digits()))).flatten() {
            enter(|journal| journal.steps[step].own_digits = Some(digits.formula()));
        }
        self
    }

    /// A value of the last approximation that [`settled`], which a spreadsheet takes from the first that settles there.
    pub fn as_settled(self) -> Expr {
        let Some((last, flag)) = OPEN.with_borrow(|open| open.as_ref()?.approximations.last().cloned()) else {
            return self;
        };
        let shifted = |formula: &Formula, by| part(Recipe::Shifted { formula: formula.clone(), last, by });
        let case = |by| ("", shifted(&flag, by).equals(1), shifted(&self.formula(), by));
        self.same_as(|| piecewise((1 - last.index as i32..FURTHER).map(case), ("", shifted(&self.formula(), FURTHER))))
    }

    /// The order of two values, for a sort or a choice on which later steps rest.
    pub fn compare(self, other: Expr) -> Ordering {
        let order = self.si().total_cmp(&other.si());
        rests_on(|| match order {
            Ordering::Less => self.below(other),
            Ordering::Equal => self.equals(other),
            Ordering::Greater => self.above(other),
        });
        order
    }
}

impl Calculation {
    /// Fills a cell with the id of the formula that [`piecewise`] chose for `value`, and gives that id.
    pub fn state_alternative(&self, quantity: Quantity, value: Expr) -> &'static str {
        self.state(quantity, value.alternative());
        note_fill((quantity.id, self.row()), Some(value));
        value.alternative()
    }

    /// Fills a cell with the first option whose condition holds, or else the `last`, and gives that option.
    pub fn state_first(
        &self,
        quantity: Quantity,
        cases: impl IntoIterator<Item = (&'static str, Condition)>,
        last: &'static str,
    ) -> &'static str {
        let cases = cases.into_iter().map(|(option, condition)| (option, condition, 0.into()));
        self.state_alternative(quantity, piecewise(cases, (last, 0.into())))
    }
}
