//! The courses that a method may take, and following those that it did not.

use std::collections::HashSet;
use std::ops::Range;

use super::SpareDigits;
use crate::expr::Scope;
use crate::{Calculation, Condition, Content, Number, Quantity, Row, Solution, Value};

#[derive(Clone, Debug)]
pub enum Question {
    /// The answer is 1 if it does, and 0 if not.
    Holds(Condition),
    /// The answer is an index among the options of this choice.
    Option(Quantity),
}

impl Question {
    fn options(&self) -> &'static [&'static str] {
        match self {
            Question::Option(Quantity { content: Content::Choice(options), .. }) => options,
            _ => &[],
        }
    }
}

/// A place where a method took one of several courses.
#[derive(Clone, Debug)]
pub struct Decision {
    /// The decisions of one id go together, such as that on a gauge in each run.
    pub id: &'static str,
    pub row: Option<Row>,
    pub question: Question,
    pub answer: usize,
    /// The indices of the steps that were made on this course.
    pub steps: Range<usize>,
}

/// The answers that are given to decisions whatever the data say, by id.
pub(super) type Imposed = Vec<(&'static str, usize)>;

/// The work as it goes where a decision is taken another way. Only its formulas count: readings that the course needs
/// and the inputs lack are made up, and its values may be impossible or spoilt.
pub struct Case {
    pub solution: Solution,
    /// The id of that decision.
    pub decision: &'static str,
    /// The option that the case is for, where a choice leads to it.
    pub option: Option<&'static str>,
}

impl Case {
    /// Whether the step with this index is made on the case's own course.
    pub fn governs(&self, step: usize) -> bool {
        self.solution.decisions.iter().any(|decision| decision.id == self.decision && decision.steps.contains(&step))
    }
}

impl Calculation {
    /// Makes the steps of one of two courses. `course` is told whether the condition holds, and must go by that alone.
    pub fn branch<T>(&self, id: &'static str, condition: impl Into<Condition>, course: impl FnOnce(bool) -> T) -> T {
        let condition = condition.into();
        let answer = usize::from(condition.holds());
        self.decide(id, Question::Holds(condition), answer, |answer| course(answer == 1))
    }

    /// Makes steps that are needed only under a condition.
    pub fn when<T>(&self, id: &'static str, condition: impl Into<Condition>, steps: impl FnOnce() -> T) -> Option<T> {
        self.branch(id, condition, |holds| holds.then(steps))
    }

    /// Makes the steps for the `option` of a choice that has a course for each. `course` must go by its argument alone.
    pub fn by_option<T>(&self, choice: Quantity, option: &str, course: impl FnOnce(&'static str) -> T) -> T {
        let question = Question::Option(choice);
        let options = question.options();
        let answer = options.iter().position(|known| *known == option).expect("an option of the choice");
        self.decide(choice.id, question, answer, |answer| course(options[answer]))
    }

    fn decide<T>(&self, id: &'static str, question: Question, answer: usize, course: impl FnOnce(usize) -> T) -> T {
        let answer = self.imposed.iter().find(|(known, _)| *known == id).map_or(answer, |(_, imposed)| *imposed);
        let index = {
            let solution = &mut *self.solution.borrow_mut();
            let start = solution.steps.len();
            solution.decisions.push(Decision { id, row: self.row(), question, answer, steps: start..start });
            solution.decisions.len() - 1
        };
        let result = course(answer);
        let solution = &mut *self.solution.borrow_mut();
        solution.decisions[index].steps.end = solution.steps.len();
        result
    }

    /// A made-up number for a reading that an imposed course lacks. They fall along a table, as levels do.
    pub(super) fn stand_in(&self, quantity: Quantity) -> Option<Value> {
        if self.imposed.is_empty() {
            return None;
        }
        let place = self.work().quantities().position(|known| known.id == quantity.id)?;
        Some(Value::new(Number::from(89 - place.min(79) as i32), quantity.unit()))
    }
}

impl Solution {
    /// A case for each course that the method declares and did not take here, those that open on another course
    /// included, and for each option of a choice. [Settled](crate::Work::settled) decisions have none.
    pub fn cases(&self) -> Vec<Case> {
        let mut search = Search::default();
        search.note(self, &Imposed::new(), None);
        let mut cases = Vec::new();
        while let Some((imposed, option)) = search.queue.get(cases.len()).cloned() {
            let calc = Calculation::new(self.work, self.inputs.clone(), self.rounding, SpareDigits::default());
            let (calc, _scope) = (Calculation { imposed, ..calc }, Scope::open());
            (self.work.method)(&calc);
            let (solution, decision) = (calc.solution.into_inner().lettered(), calc.imposed[calc.imposed.len() - 1].0);
            search.note(&solution, &calc.imposed, option);
            cases.push(Case { solution, decision, option });
        }
        cases
    }
}

/// Each answer of each decision is followed once, so the search ends.
#[derive(Default)]
struct Search {
    met: HashSet<(&'static str, usize)>,
    queue: Vec<(Imposed, Option<&'static str>)>,
}

impl Search {
    /// Queues the answers not yet met to the decisions of a solution, which was reached by `imposed`.
    fn note(&mut self, solution: &Solution, imposed: &Imposed, option: Option<&'static str>) {
        let conditions = solution.decisions.iter().filter(|decision| matches!(decision.question, Question::Holds(_)));
        self.met.extend(conditions.map(|decision| (decision.id, decision.answer)));
        for Decision { id, question, .. } in
            solution.decisions.iter().filter(|decision| !solution.work.settled.contains(&decision.id))
        {
            for answer in 0..question.options().len().max(2) {
                if self.met.insert((id, answer)) {
                    let option = question.options().get(answer).copied().or(option);
                    self.queue.push(([&imposed[..], &[(id, answer)]].concat(), option));
                }
            }
        }
    }
}
