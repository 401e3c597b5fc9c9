//! Follows a plan in a calculation.

mod outputs;
mod search;

use std::cell::RefCell;
use std::collections::HashMap;

use worksheet::{
    Basis, Calculation, Condition, Expr, Number, Quantity, Remark, Series, Value, journal, piecewise, remark,
};

use crate::limits;
use crate::plan::{Case, Gathering, Node, Plan, Role, Stage, Test, ids};
use crate::syntax::{Comparison, Operator};

/// A mean of more runs than this prints as a sum sign over their count.
const MOST_WRITTEN_OUT: usize = 6;

/// A plan, with the quantities that its indices stand for.
#[derive(Debug)]
pub(crate) struct Program {
    pub plan: Plan,
    pub quantities: Vec<Quantity>,
    /// None for a work with no readings.
    pub runs: Option<Series>,
    /// The ids of its sentences, by kind and index.
    pub ids: HashMap<(&'static str, usize), &'static str>,
}

pub(crate) fn method(program: &Program, calc: &Calculation) {
    let count = program.runs.map_or(0, |runs| calc.rows(runs));
    if count > limits::RUNS {
        return calc.error(remark("too-many-rows").with("count", count).with("limit", limits::RUNS));
    }
    let run = Run { program, calc, count, values: RefCell::default() };
    let of_role = |role| (0..program.quantities.len()).filter(move |index| program.plan.variables[*index].role == role);
    of_role(Role::Given).for_each(|index| _ = run.value(index));
    for stage in &program.plan.stages {
        match stage {
            Stage::Single(step) => _ = run.value(*step),
            Stage::Runs(steps) => {
                _ = run
                    .each(|| of_role(Role::Reading).chain(steps.iter().copied()).for_each(|step| _ = run.value(step)))
            }
        }
    }
    run.each(|| of_role(Role::Reading).for_each(|index| _ = run.value(index)));
    run.charts();
    run.findings();
}

struct Run<'a> {
    program: &'a Program,
    calc: &'a Calculation,
    count: usize,
    /// What has been read or computed, by quantity and run.
    values: RefCell<HashMap<(usize, Option<usize>), Expr>>,
}

impl Run<'_> {
    fn id(&self, kind: &'static str, index: usize) -> &'static str {
        self.program.ids[&(kind, index)]
    }

    fn each<T>(&self, inside: impl Fn() -> T) -> Vec<T> {
        let Some(runs) = self.program.runs else { return Vec::new() };
        (0..self.count).map(|index| self.calc.in_row(runs, index, &inside)).collect()
    }

    /// As [`Run::each`], without the runs that look like slips, unless that leaves fewer than `least`.
    fn each_sound<T: Clone>(&self, least: usize, inside: impl Fn() -> T) -> Vec<T> {
        let all = self.each(inside);
        let sound = self.program.runs.map(|runs| self.calc.sound(runs, all.clone()));
        sound.filter(|sound| sound.len() >= least).unwrap_or(all)
    }

    /// A quantity in the run at hand, which is read or computed when it is first asked for.
    fn value(&self, index: usize) -> Expr {
        let (variable, quantity) = (&self.program.plan.variables[index], self.program.quantities[index]);
        let key = (index, self.calc.row().filter(|_| variable.per_run).map(|row| row.index));
        if let Some(known) = self.values.borrow().get(&key) {
            return *known;
        }
        let value = variable
            .formula
            .as_ref()
            .map_or_else(|| self.calc.given(quantity), |formula| self.step(quantity, formula, None));
        self.check_limits(index, value);
        self.values.borrow_mut().insert(key, value);
        value
    }

    /// The limits that the quantity's own bounds cannot state.
    fn check_limits(&self, index: usize, value: Expr) {
        let (variable, unit) = (&self.program.plan.variables[index], self.program.quantities[index].unit());
        let (limits, si) = (variable.declared.limits, value.si());
        let basis = if variable.formula.is_some() { Basis::Calculation } else { Basis::Inputs };
        let fault = match (limits.min, limits.max) {
            _ if limits.positive && si <= 0.0 => ("own-not-above", Number::ZERO),
            (Some(min), _) if si < unit.to_si(min) => ("own-below", min),
            (_, Some(max)) if si > unit.to_si(max) => ("own-above", max),
            _ => return,
        };
        self.calc.error(
            remark(fault.0)
                .based_on(basis)
                .with("value", value)
                .with_limit("limit", Value::new(fault.1, unit))
                .at(value),
        );
    }

    /// `case` names the alternative that the formula is.
    fn step(&self, quantity: Quantity, formula: &Node, case: Option<&'static str>) -> Expr {
        match formula {
            Node::Found(search) => self.search(quantity, search),
            Node::Cases(cases, last) if self.makes_steps(formula) => self.branch(0, quantity, cases, last.as_deref()),
            _ => {
                let value = self.formula(formula, None);
                if let Node::Cases(cases, _) = formula {
                    self.tell_case(quantity, cases, value.alternative());
                }
                self.calc.step(quantity, case.map_or(value, |case| piecewise([], (case, value))))
            }
        }
    }

    /// Whether some alternative has steps of its own, so that only the one that holds may be followed.
    fn makes_steps(&self, formula: &Node) -> bool {
        let is_interim = |index: usize| self.program.plan.variables[index].role == Role::Interim;
        formula.variables().any(is_interim) || formula.all().into_iter().any(|node| matches!(node, Node::Found(_)))
    }

    /// Follows the cases from the `first` on.
    fn branch(&self, first: usize, quantity: Quantity, cases: &[Case], last: Option<&Node>) -> Expr {
        let take = |id, formula| {
            self.tell_case(quantity, cases, id);
            self.step(quantity, formula, Some(id))
        };
        let Some(case) = cases.get(first) else {
            let id = self.id(ids::CASE[1], cases[cases.len() - 1].index);
            return last.map_or_else(|| self.no_case(quantity), |last| take(id, last));
        };
        let id = self.id(ids::CASE[0], case.index);
        self.calc.branch(id, self.test(&case.test, None), |holds| match holds {
            true => take(id, &case.formula),
            false => self.branch(first + 1, quantity, cases, last),
        })
    }

    fn no_case(&self, quantity: Quantity) -> Expr {
        self.fail(remark("own-no-case").about(quantity));
        self.calc.spoilt(quantity)
    }

    /// An error, unless an earlier one may be its cause.
    fn fail(&self, fault: Remark) {
        if !self.calc.failed() {
            self.calc.error(fault);
        }
    }

    /// Says which condition holds. With no last formula, the last case stands for one, and must hold too.
    fn tell_case(&self, quantity: Quantity, cases: &[Case], taken: &'static str) {
        match cases.iter().find(|case| self.id(ids::CASE[0], case.index) == taken) {
            Some(case) if !self.test(&case.test, None).is_met() => self.fail(remark("own-no-case").about(quantity)),
            Some(_) => self.calc.note(taken),
            None => cases.iter().for_each(|case| self.calc.note(self.id(ids::CASE[1], case.index))),
        }
    }

    /// `unknown` is what an equation is solved for.
    fn formula(&self, node: &Node, unknown: Option<Expr>) -> Expr {
        let part = |node: &Node| self.formula(node, unknown);
        match node {
            Node::Number(value) => (*value).into(),
            Node::Variable(index) => self.value(*index),
            Node::Gravity => self.calc.g(),
            Node::Pi => self.calc.pi(),
            Node::Count => Expr::from(self.each_sound(1, || ()).len() as i32),
            Node::Unknown => unknown.unwrap_or_else(no_value),
            Node::Negated(inner) => -part(inner),
            Node::Binary(operator, left, right) => {
                let (left, right) = (part(left), part(right));
                match operator {
                    Operator::Add => left + right,
                    Operator::Subtract => left - right,
                    Operator::Multiply => left * right,
                    Operator::Divide => left / right,
                    Operator::Raise => left.pow(right),
                }
            }
            Node::Call(function, inner) => part(inner).call(*function),
            Node::Extreme(kind, all) => gather(*kind, all.iter().map(part).collect()).unwrap_or_else(no_value),
            Node::OverRuns(kind, inner) => self.over_runs(*kind, inner),
            Node::NumberIn(unit, inner) => part(inner).number_in(unit.id()),
            Node::WithUnit(unit, inner) => part(inner).with_unit(unit.id()),
            Node::Cases(cases, last) => {
                let way = |case: &Case| {
                    (self.id(ids::CASE[0], case.index), self.test(&case.test, unknown), part(&case.formula))
                };
                let (mut ways, final_case) = (Vec::from_iter(cases.iter().map(way)), cases[cases.len() - 1].index);
                if last.is_none() && unknown.is_none() {
                    journal::rests_on(|| ways.iter().map(|way| way.1.clone()).fold(false.into(), Condition::or));
                }
                let last = last.as_ref().map(|last| (self.id(ids::CASE[1], final_case), part(last)));
                last.or_else(|| ways.pop().map(|(id, _, formula)| (id, formula)))
                    .map_or_else(no_value, |last| piecewise(ways, last))
            }
            Node::Found(search) => self.in_equation(search, unknown),
        }
    }

    fn over_runs(&self, kind: Gathering, inner: &Node) -> Expr {
        let terms = self.each_sound(1, || self.formula(inner, None));
        let gathered = match (kind, inner) {
            (Gathering::Mean | Gathering::Sum, Node::Variable(index)) if terms.len() > MOST_WRITTEN_OUT => {
                let count = terms.len() as i32;
                let sum =
                    worksheet::sum(terms).map(|sum| sum.named(format!("Σ{}", self.program.quantities[*index].symbol)));
                sum.map(|sum| if kind == Gathering::Mean { sum / count } else { sum })
            }
            _ => gather(kind, terms),
        };
        gathered.unwrap_or_else(no_value)
    }

    fn test(&self, test: &Test, unknown: Option<Expr>) -> Condition {
        match test {
            Test::Compare(comparison, left, right) => {
                let (left, right) = (self.formula(left, unknown), self.formula(right, unknown));
                if unknown.is_none() && !(left.si() - right.si()).is_finite() {
                    self.fail(remark("own-no-answer"));
                }
                match comparison {
                    Comparison::Less => left.below(right),
                    Comparison::AtMost => left.at_most(right),
                    Comparison::Equal => left.equals(right),
                    Comparison::Unequal => !left.equals(right),
                    Comparison::AtLeast => left.at_least(right),
                    Comparison::Greater => left.above(right),
                }
            }
            Test::Not(inner) => !self.test(inner, unknown),
            Test::And(first, second) => self.test(first, unknown).and(self.test(second, unknown)),
            Test::Or(first, second) => !(!self.test(first, unknown)).and(!self.test(second, unknown)),
        }
    }
}

/// What stands for a formula over no runs, whose lack is an error already.
fn no_value() -> Expr {
    Expr::from(0) / 0
}

fn gather(kind: Gathering, terms: Vec<Expr>) -> Option<Expr> {
    match kind {
        Gathering::Mean => worksheet::mean(terms),
        Gathering::Sum => worksheet::sum(terms),
        Gathering::Min => terms.into_iter().reduce(Expr::min),
        Gathering::Max => terms.into_iter().reduce(Expr::max),
    }
}
