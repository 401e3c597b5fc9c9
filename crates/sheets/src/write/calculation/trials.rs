//! Tries the formulas against the method itself, with other readings.
//!
//! A method declares what its course rests on, but it is code, and may go by more than it declares. So the work is
//! solved anew with changed readings, and whatever the formulas then get wrong with no warning is given a check.

use std::collections::{HashMap, HashSet};

use worksheet::{Cell, Content, Entry, Number, Row, Solution, Step};

use super::book::{Book, Input};
use super::charts::Series;
use super::code::{Code, Datum, Id, call, range};
use super::steps::{Filled, is_same};

/// The steps that all trials of one kind may make together.
const BUDGET: usize = 12_000;
const MOST_TRIALS: usize = 32;
/// The shares by which readings are changed.
const SHARES: [f64; 4] = [0.01, 0.04, 0.12, 0.3];

/// Other entries for some inputs, by their indices.
pub(super) type Changes = Vec<(usize, Entry)>;

/// For each choice that was tried, by its index among the inputs: the work with each option that has a solution.
pub(super) struct Options(Vec<(usize, Vec<(&'static str, Solution)>)>);

fn is_alike(one: &Step, other: &Step) -> bool {
    (one.quantity.id, one.row, one.value.unit) == (other.quantity.id, other.row, other.value.unit)
}

impl Options {
    /// The first choice that a step changes with, and the step's number for each option.
    pub(super) fn values_of(&self, index: usize, step: &Step) -> Option<(usize, Vec<(&'static str, f64)>)> {
        self.0.iter().find_map(|(input, solutions)| {
            let own = |(option, solution): &(&'static str, Solution)| {
                let is_its = |own: &&Step| is_alike(own, step);
                let own = solution.steps.get(index).filter(is_its).or_else(|| solution.steps.iter().find(is_its))?;
                Some((*option, own.unrounded.si() / own.value.unit.factor()))
            };
            let values: Vec<_> = solutions.iter().filter_map(own).collect();
            values.iter().any(|(_, value)| *value != values[0].1).then_some((*input, values))
        })
    }
}

/// How the formulas fare with other readings.
pub(super) struct Outcome {
    pub values: Vec<Datum>,
    /// The index of the first step that is not the method's; the count of steps if the method makes more.
    pub first_wrong: Option<usize>,
    /// The count of steps before the first check that fails.
    pub first_warned: Option<usize>,
}

impl Outcome {
    /// The first step that is wrong with no warning.
    pub(super) fn unwarned(&self) -> Option<usize> {
        self.first_wrong.filter(|wrong| self.first_warned.is_none_or(|warned| warned > *wrong))
    }

    fn is_sound_after(&self, steps_before: usize) -> bool {
        [self.first_wrong, self.first_warned].into_iter().flatten().all(|first| first > steps_before)
    }
}

/// SplitMix64: the same trials on every machine.
pub(super) struct Random(pub u64);

impl Random {
    /// From 0 up to 1.
    fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }
}

impl Book<'_> {
    fn trials_allowed(&self) -> usize {
        BUDGET / (self.solution.steps.len() + self.inputs.len()).max(1)
    }

    pub(super) fn solve_with(&self, changes: &Changes) -> Option<Solution> {
        let mut inputs = self.solution.inputs.clone();
        for (index, entry) in changes {
            let (input, entry) = (&self.inputs[*index], entry.clone());
            let Some(repeat) = input.repeat else {
                inputs.insert(input.quantity.id, input.row, entry);
                continue;
            };
            let mut repeats = inputs.repeats(input.quantity.id, input.row).to_vec();
            *repeats.get_mut(repeat)? = entry;
            inputs.insert_repeats(input.quantity.id, input.row, repeats);
        }
        self.journal.solve_alike(self.solution, inputs)
    }

    pub(super) fn options(&self) -> Options {
        let (mut tried, mut room) = (Vec::new(), self.trials_allowed());
        for (index, input) in self.inputs.iter().enumerate().filter(|_| !self.solution.steps.is_empty()) {
            let Content::Choice(options) = input.quantity.content else { continue };
            let Some(left) = room.checked_sub(options.len()) else { break };
            let solved = |option: &&'static str| {
                Some((*option, self.solve_with(&vec![(index, Entry::Text((*option).to_owned()))])?))
            };
            tried.push((index, options.iter().filter_map(solved).collect()));
            room = left;
        }
        Options(tried)
    }

    /// `solution` is the method's own for these changes.
    pub(super) fn outcome(&self, changes: &Changes, solution: &Solution) -> Outcome {
        let shown = |(index, entry): &(usize, Entry)| {
            let input = &self.inputs[*index];
            (input.cell, self.shown(input.quantity, entry).value(&[]))
        };
        let mut amended: HashMap<Id, Datum> = changes.iter().map(shown).collect();
        let (own, other) = (self.shared_steps(self.solution, solution), self.shared_steps(solution, self.solution));
        let alike = own.iter().zip(&other).take_while(|(own, other)| is_alike(own.1, other.1)).count();
        // Each step starts from the method's own values, so that a last digit does not count.
        let steps = || own.iter().zip(&other).take(alike).map(|(own, other)| (own.0, other.1));
        amended.extend(steps().map(|(index, step)| (self.lines[index].result, Datum::Number(step.value.amount()))));
        let values = self.model.recalculate(|id, value| amended.remove(&id).unwrap_or(value));
        let is_wrong = |(index, step): &(usize, &Step)| {
            let expected = step.unrounded.si() / step.value.unit.factor();
            !is_same(&values[self.lines[*index].unrounded], &Datum::Number(expected))
        };
        let first_other =
            (alike < own.len().max(other.len())).then(|| own.get(alike).map_or(self.lines.len(), |own| own.0));
        let failed = self.guards.iter().filter(|guard| !is_same(&values[guard.cell], &self.model.values[guard.cell]));
        Outcome {
            first_wrong: steps().find(is_wrong).map(|(index, _)| index).or(first_other),
            first_warned: failed.map(|guard| guard.steps_before).min(),
            values,
        }
    }

    /// The steps of a solution with their indices, but for the approximations that the other one does not reach.
    fn shared_steps<'s>(&self, solution: &'s Solution, other: &Solution) -> Vec<(usize, &'s Step)> {
        let reached: HashSet<Row> = other.steps.iter().filter_map(|step| step.row).collect();
        let is_shared = |row: Row| !self.journal.is_iterated(row.series) || reached.contains(&row);
        solution.steps.iter().enumerate().filter(|(_, step)| step.row.is_none_or(is_shared)).collect()
    }

    /// The work with every reading changed a little, where that leaves its steps as they are. It tells apart values
    /// that are equal only by chance.
    pub(super) fn neighbour(&self) -> Option<Solution> {
        let mut random = Random(1);
        let is_like = |other: &Solution| {
            other.steps.len() == self.solution.steps.len()
                && other.steps.iter().zip(&self.solution.steps).all(|(one, other)| is_alike(one, other))
        };
        [9, 9, 0, 0]
            .into_iter()
            .find_map(|trial| self.solve_with(&self.random_changes(trial, &mut random)).filter(is_like))
    }

    /// Some readings changed at random: few or many, by little or by much, as the number of the trial has it.
    pub(super) fn random_changes(&self, trial: usize, random: &mut Random) -> Changes {
        let chance = [1.0, 0.3, 2.0 / self.inputs.len() as f64][trial % 3];
        let changed = |(index, input): (usize, &Input)| {
            let (Entry::Number(number, unit), Content::Number) = (&input.entry, input.quantity.content) else {
                return None;
            };
            let value = number.value() * (1.0 + SHARES[trial % 4] * (2.0 * random.next() - 1.0));
            let entry = Entry::Number(Number::to_place(value, number.place().min(number.magnitude() - 2)), *unit);
            let is_possible = input.quantity.doubt(&entry).is_none() || input.quantity.doubt(&input.entry).is_some();
            (random.next() < chance && value != 0.0 && is_possible).then_some((index, entry))
        };
        self.inputs.iter().enumerate().filter_map(changed).collect()
    }

    /// Gives checks to what goes stale without them. `flags` tell which readings are changed.
    pub(super) fn try_out(&mut self, options: &Options, flags: &[Id], fills: &mut [Filled], series: &mut [Series]) {
        self.try_options(options, fills);
        self.try_singly(options);
        let (mut random, mut horizon) = (Random(0), None);
        for trial in 0..self.trials_allowed().clamp(4, MOST_TRIALS) {
            let changes = self.random_changes(trial, &mut random);
            let Some(solution) = self.solve_with(&changes) else { continue };
            let outcome = self.outcome(&changes, &solution);
            horizon = horizon.into_iter().chain(outcome.unwarned()).min();
            self.check_fills(&outcome, &solution, fills);
            if outcome.is_sound_after(self.lines.len()) {
                series.iter_mut().for_each(|series| series.check(&outcome.values, &solution));
            }
        }
        self.watch_doubted(flags);
        let Some(horizon) = horizon.filter(|_| !flags.is_empty()) else { return };
        // What the method takes later cannot have led it there.
        let taken = self.inputs.iter().take_while(|input| input.steps_before <= horizon).count().max(1);
        self.watch(self.word("xlsx-unforeseen"), call("SUM", [range(&flags[..taken])]), horizon);
        if let Some(line) = self.lines.get_mut(horizon) {
            line.is_fixed |= self.model.cells[line.unrounded].code.is_constant();
        }
    }

    /// A run that was left out as a slip comes back once it is mended, wherever the runs are taken together.
    fn watch_doubted(&mut self, flags: &[Id]) {
        if self.solution.inputs.doubted().next().is_none() {
            return;
        }
        let with_all = self.journal.solve_alike(self.solution, self.solution.inputs.clone().without_doubts());
        let first = with_all.map_or(Some(0), |solution| self.outcome(&Vec::new(), &solution).first_wrong);
        if let Some(first) = first {
            self.watch(self.word("xlsx-doubted"), call("SUM", [range(flags)]), first);
        }
    }

    fn check_fills(&self, outcome: &Outcome, solution: &Solution, fills: &mut [Filled]) {
        for fill in fills.iter_mut().filter(|fill| outcome.is_sound_after(fill.steps_before)) {
            fill.is_unchecked |= !self.is_true(fill, outcome, solution);
        }
    }

    fn is_true(&self, fill: &Filled, outcome: &Outcome, solution: &Solution) -> bool {
        let expected = match solution.result(fill.key.0, fill.key.1) {
            Some(Cell::Value(value)) => Datum::Number(value.amount()),
            Some(Cell::Word(option)) => self.option(option).value(&[]),
            Some(Cell::Text(text)) => Datum::Text(text.clone()),
            None => return false,
        };
        is_same(&fill.code.value(&outcome.values), &expected)
    }

    /// A choice may take the options for which the formulas hold.
    fn try_options(&mut self, options: &Options, fills: &[Filled]) {
        for (index, solutions) in &options.0 {
            let (input, mut first, mut allowed) = (&self.inputs[*index], self.lines.len(), Code::Number(0.0));
            let mut count = 0;
            for (option, solution) in solutions {
                let outcome = self.outcome(&vec![(*index, Entry::Text((*option).to_owned()))], solution);
                let wrong_fills = fills.iter().filter(|fill| !self.is_true(fill, &outcome, solution));
                match outcome.first_wrong.into_iter().chain(wrong_fills.map(|fill| fill.steps_before)).min() {
                    Some(wrong) => first = first.min(wrong),
                    None => {
                        allowed = allowed.op("+", Code::Cell(input.cell).op("=", self.option(option)));
                        count += 1;
                    }
                }
            }
            let prose = format!("{}: {}", self.named(input.quantity, input.row), self.word("xlsx-same-formulas"));
            let is_own_text = allowed.value(&self.model.values) == Datum::Number(0.0);
            match input.quantity.content {
                Content::Choice(all) if count == all.len() && !is_own_text => {}
                _ if is_own_text || count == 1 => self.pin_input(*index, first.min(input.steps_before)),
                _ => self.watch(prose, allowed, first.min(input.steps_before)),
            }
        }
    }

    /// A text, a count and a zero do not change by a share, and often set the course. Each is tried by itself.
    fn try_singly(&mut self, options: &Options) {
        let mut room = 0..self.trials_allowed();
        for index in 0..self.inputs.len() {
            let input = &self.inputs[index];
            let is_read = self.solution.reading(input.quantity.id, input.row).is_some();
            let others = match (&input.entry, input.quantity.content) {
                _ if self.lines.is_empty() || options.0.iter().any(|(tried, _)| *tried == index) => continue,
                (_, Content::Choice(_)) => Vec::new(),
                (Entry::Number(number, unit), content)
                    if content == Content::Count || number.value() == 0.0 || !is_read =>
                {
                    [1, -1].map(|step| Entry::Number(*number + Number::from(step), *unit)).into()
                }
                (Entry::Number(..), _) => continue,
                _ => vec![Entry::Text("?".to_owned())],
            };
            let mut outcomes = others.into_iter().zip(&mut room).filter_map(|(other, _)| {
                let changes = vec![(index, other)];
                Some(self.outcome(&changes, &self.solve_with(&changes)?))
            });
            // One that could not be tried is not trusted.
            let Some(first) = outcomes.next() else {
                self.pin_input(index, input.steps_before);
                continue;
            };
            if let Some(wrong) = first.unwarned().into_iter().chain(outcomes.filter_map(|it| it.unwarned())).min() {
                self.pin_input(index, wrong);
            }
        }
    }
}
