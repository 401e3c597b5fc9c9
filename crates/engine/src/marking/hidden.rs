//! A slip in a step that the sheet does not show. Several cells are then off, and one value of that step gives them all.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use worksheet::{Operand, Value, remark, root};

use super::marker::Marker;
use super::range::{Carried, Range, half_unit};
use super::track::Track;
use super::{Mark, Status, written};

/// So many hidden steps behind one cell are suspected, the nearest first.
const MOST_BEHIND: usize = 48;
/// A suspect's value is sought from so many of the cells that depend on it.
const MOST_WITNESSES: usize = 3;
/// On a sheet with no more faults than this, a step behind one cell alone is suspected too.
const FEW_FAULTS: usize = 12;
/// The operands that one search may evaluate, and what each step of a whole solving counts for.
const BUDGET: usize = 1_000_000;
const STEP_COST: usize = 100;
/// The value is sought between these multiples of the right one, up and down, and with either sign.
const RATIOS: [f64; 12] = [1.0, 1.05, 1.2, 1.5, 2.0, 3.0, 5.0, 20.0, 200.0, 2e3, 2e5, 2e9];

/// A faulty cell that holds a number.
struct Witness {
    mark: usize,
    step: usize,
    written: Value,
    /// The hidden steps that it depends on.
    behind: BTreeSet<usize>,
}

struct Search<'a, 'b> {
    marker: &'a Marker<'b>,
    budget: Cell<usize>,
}

/// Leaves one mark for each such slip, and makes the others carried.
pub(super) fn excuse(marker: &Marker<'_>, marks: &mut [Mark]) {
    let search = Search { marker, budget: Cell::new(BUDGET) };
    let faults: Vec<usize> = (0..marks.len()).filter(|index| marks[*index].status.is_fault()).collect();
    if faults.len() < 2 {
        return;
    }
    let witnesses: Vec<Witness> = faults.iter().filter_map(|index| search.witness(*index, &marks[*index])).collect();
    let mut suspects: BTreeMap<usize, Vec<&Witness>> = BTreeMap::new();
    for witness in &witnesses {
        witness.behind.iter().for_each(|step| suspects.entry(*step).or_default().push(witness));
    }
    let mut suspects = Vec::from_iter(suspects);
    suspects.sort_by_key(|(step, witnesses)| Reverse((witnesses.len(), *step)));
    let (mut departures, mut blamed) = (marker.shown.clone(), BTreeSet::new());
    for (suspect, mut witnesses) in suspects {
        witnesses.retain(|witness| marks[witness.mark].status.is_fault() && !blamed.contains(&witness.mark));
        // One cell alone is explained by any step, unless another follows from it by a choice.
        if witnesses.len() < 2 && faults.len() > FEW_FAULTS {
            continue;
        }
        let Some(range) = search.value_of(suspect, &witnesses) else { continue };
        if !search.spend(STEP_COST * marker.printed.steps.len()) {
            return;
        }
        departures.steps.insert(suspect, Carried::Inferred(range));
        let tracks = Track::carrying(marker.printed, &departures);
        let is_open = |index: &usize| marks[*index].status.is_fault() && !blamed.contains(index);
        let follows = |index: &usize| tracks.iter().any(|track| track.gives(&marks[*index].answer));
        let explained: Vec<usize> = faults.iter().copied().filter(is_open).filter(follows).collect();
        // Among many wrong cells, two may agree by chance.
        if explained.len() < 2 || 3 * explained.len() < 2 * witnesses.len() {
            departures.steps.remove(&suspect);
            continue;
        }
        let is_plain = |index: &usize| marks[*index].status != Status::Rounding && marks[*index].step.is_some();
        let first = explained.iter().copied().find(is_plain).unwrap_or(explained[0]);
        explained.iter().filter(|index| **index != first).for_each(|index| marks[*index].status = Status::Carried);
        marks[first].mistake = Some(remark("slip-hidden").about(marker.printed.steps[suspect].quantity));
        blamed.insert(first);
    }
}

impl Search<'_, '_> {
    fn spend(&self, cost: usize) -> bool {
        self.budget.set(self.budget.get().saturating_sub(cost));
        self.budget.get() > 0
    }

    /// The student's own way, by the formulas of the right solution.
    fn track(&self) -> &Track<'_> {
        &self.marker.carried[0]
    }

    fn witness(&self, index: usize, mark: &Mark) -> Option<Witness> {
        let (step, written) = (self.track().index(&mark.answer)?, written(&mark.answer)?);
        let (mut queue, mut behind, mut next) = (vec![step], BTreeSet::new(), 0);
        while let Some(&step) = queue.get(next).filter(|_| behind.len() < MOST_BEHIND && self.budget.get() > 0) {
            let operands = self.marker.printed.steps[step].unrounded.all_operands();
            self.spend(operands.len());
            let hidden = operands.iter().filter_map(|operand| operand.step);
            let hidden = hidden.filter(|step| !self.marker.shown.steps.contains_key(step));
            queue.extend(hidden.filter(|step| behind.len() < MOST_BEHIND && behind.insert(*step)));
            next += 1;
        }
        Some(Witness { mark: index, step, written, behind })
    }

    /// The narrowest range of a suspect's values that gives what one of the witnesses holds.
    fn value_of(&self, suspect: usize, witnesses: &[&Witness]) -> Option<Range> {
        let ranges = witnesses.iter().take(MOST_WITNESSES).filter_map(|witness| self.solve(suspect, witness));
        ranges.min_by(|one, other| one.width().total_cmp(&other.width()))
    }

    fn solve(&self, suspect: usize, witness: &Witness) -> Option<Range> {
        let (ranges, written) = (&self.track().ranges, witness.written);
        let right = ranges.passed[suspect].middle();
        let size = if right == 0.0 { self.marker.printed.steps[suspect].value.unit.factor() } else { right };
        let miss = |value| self.with(suspect, value, witness) - written.si;
        let brackets = RATIOS.windows(2).flat_map(|pair| [(pair[0], pair[1]), (1.0 / pair[0], 1.0 / pair[1])]);
        let mut brackets = brackets.clone().chain(brackets.map(|(from, to)| (-from, -to)));
        let slack = half_unit(written.amount(), 3) * written.unit.factor();
        let is_root = |value: &f64| miss(*value).abs() <= slack;
        let value = brackets.find_map(|(from, to)| root(miss, from * size, to * size).filter(is_root))?;
        // The honest scatter of the cell is taken to grow with its value.
        let honest = ranges.results[witness.step];
        let scatter = honest.width() / 2.0 * (written.si / honest.middle()).abs().clamp(0.0, 1e12);
        let step = 1e-6 * value;
        let reach = ((slack + scatter) * step / (miss(value + step) - miss(value))).abs();
        // A cell that hardly depends on the suspect would let it explain anything.
        (reach < (value - right).abs() && reach < 0.1 * value.abs())
            .then(|| Range::at(value - reach).with(value + reach))
    }

    /// What the witness's step comes to with this value for the suspect. Spoilt once the budget is spent.
    fn with(&self, suspect: usize, value: f64, witness: &Witness) -> f64 {
        let mut values = HashMap::from([(suspect, value)]);
        for &index in witness.behind.range(suspect + 1..).chain([&witness.step]) {
            if self.budget.get() == 0 {
                return f64::NAN;
            }
            let known = |operand: &Operand| match operand.step {
                _ if !self.spend(1) => f64::NAN,
                Some(step) => *values.get(&step).unwrap_or(&self.track().ranges.passed[step].middle()),
                None => operand.value.si,
            };
            let step = &self.marker.printed.steps[index];
            let value = step.formula().map_or_else(|| step.unrounded.recompute(&known), |it| it.evaluate_with(&known));
            values.insert(index, value);
        }
        values[&witness.step]
    }
}
