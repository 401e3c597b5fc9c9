//! Finds slips of the pen among a lab's readings. It names the cell and the likely value, and corrects nothing.
//!
//! A reading is a slip if one simple [mend](mend) brings its run into line with the [other runs](runs), or ends what
//! the work itself objects to. Both kinds of evidence are weighed as logarithms of odds, and added.

mod copies;
mod mend;
mod ranges;
mod repeats;
mod runs;
mod trend;

use std::cell::Cell;

use crate::{Basis, Calculation, Inputs, Kind, Remark, Rounding, Row, Solution, Work, remark};
use mend::Mend;
use runs::Evidence;

/// The evidence that makes a slip: odds of 20 to 1.
const ENOUGH: f64 = 3.0;
/// A rival mend whose evidence is less by this much is ruled out.
const CLEAR_LEAD: f64 = 1.0;
/// The evidence in a failed check of the work that a mend ends, and in a reading that it brings into its usual range.
const ENDS_OBJECTION: f64 = 4.0;
const ENDS_UNUSUAL: f64 = 2.0;
/// The evidence against a mend that the work objects to anew.
const NEW_OBJECTION: f64 = 3.5;
/// Each round mends what it finds, so that one slip does not hide the next.
const MOST_ROUNDS: usize = 4;
/// The readings and steps that all trials of one search may take together.
const BUDGET: usize = 200_000;

/// The work as it goes with some inputs, errors or not.
struct Trial {
    solution: Solution,
    errors: Vec<Remark>,
}

impl Trial {
    fn objections(&self) -> impl Iterator<Item = &Remark> {
        self.errors.iter().chain(&self.solution.warnings)
    }

    /// Its objections that the other trial does not make.
    fn beyond<'a>(&'a self, other: &Trial) -> Vec<&'a Remark> {
        let known: std::collections::HashSet<_> = other.objections().map(identity).collect();
        self.objections().filter(|objection| !known.contains(&identity(objection))).collect()
    }
}

/// What tells one objection from another, whatever numbers they quote.
fn identity(objection: &Remark) -> (&'static str, Option<Row>, Option<&'static str>) {
    let id = if ranges::is_unusual(objection) { "unusual" } else { objection.id };
    (id, objection.row, objection.about.map(|about| about.id))
}

struct Search {
    work: &'static Work,
    rounding: Rounding,
    budget: Cell<usize>,
}

/// A mend that has been tried.
struct Candidate {
    mend: Mend,
    evidence: f64,
    /// Orders rivals: it counts every column that a mend improves.
    rank: f64,
    /// Whether the other runs alone are evidence enough.
    is_plain: bool,
}

impl Work {
    /// As [`Work::solve`], and looks over a lab's readings. Each slip is a warning, or one more error if there are errors,
    /// and its row is [doubted](Calculation::is_doubted).
    pub fn examine(&'static self, inputs: &Inputs, rounding: Rounding) -> Result<Solution, Vec<Remark>> {
        let outcome = self.solve(inputs, rounding);
        let (Kind::Lab, Ok(inputs)) = (self.kind, self.complete(inputs)) else { return outcome };
        let search = Search { work: self, rounding, budget: Cell::new(BUDGET) };
        let written = match outcome {
            Ok(solution) => Trial { solution, errors: Vec::new() },
            Err(errors) => Trial { errors, ..search.run(inputs.clone()) },
        };
        let (slips, mended) = search.slips(&inputs, &written);
        if !written.errors.is_empty() {
            return Err([written.errors, slips].concat());
        }
        let rows: Vec<Row> = slips.iter().filter_map(|slip| slip.row).collect();
        let doubted = rows.iter().copied().fold(inputs.clone(), Inputs::with_doubted);
        // Where too few rows would be left, none is left out.
        let without = (!rows.is_empty()).then(|| self.solve(&doubted, rounding).ok()).flatten();
        let mut solution = without.unwrap_or(written.solution);
        if let Some(mended) = mended {
            // What follows from a slip in its own row or cell is not said again.
            let stays = |warning: &Remark| mended.objections().any(|kept| identity(kept) == identity(warning));
            let follows = |warning: &Remark, slip: &Remark| match slip.about == warning.about {
                true => ranges::is_unusual(warning) || !stays(warning),
                false => slip.row.is_some() && !stays(warning),
            };
            solution
                .warnings
                .retain(|warning| !slips.iter().any(|slip| slip.row == warning.row && follows(warning, slip)));
        }
        ranges::review(&search, &inputs, &mut solution);
        let copies = copies::find(&solution);
        solution.warnings.splice(0..0, slips.into_iter().chain(copies));
        Ok(solution)
    }
}

impl Search {
    fn run(&self, inputs: Inputs) -> Trial {
        let (solution, errors) = Calculation::attempt(self.work, inputs, self.rounding);
        self.budget.set(self.budget.get().saturating_sub(solution.steps.len() + solution.readings.len() + 1));
        Trial { solution, errors }
    }

    /// None once the budget is spent.
    fn trial(&self, inputs: Inputs) -> Option<Trial> {
        (self.budget.get() > 0).then(|| self.run(inputs))
    }

    /// A remark for each slip, and the work with all of them mended.
    fn slips(&self, inputs: &Inputs, written: &Trial) -> (Vec<Remark>, Option<Trial>) {
        let mut inputs = inputs.clone();
        let mut slips = repeats::mend(&written.solution, &mut inputs);
        let mut mended = (!slips.is_empty()).then(|| self.run(inputs.clone()));
        for _ in 0..MOST_ROUNDS {
            let found = self.round(&inputs, mended.as_ref().unwrap_or(written));
            let is_new =
                |(_, slip): &(Mend, Remark)| slips.iter().all(|old| (old.row, old.about) != (slip.row, slip.about));
            let found: Vec<_> = found.into_iter().filter(is_new).collect();
            if found.is_empty() {
                break;
            }
            for (mend, slip) in found {
                inputs = mend.applied(&inputs);
                slips.push(slip);
            }
            mended = Some(self.run(inputs.clone()));
        }
        slips.sort_by_key(|slip| slip.row);
        (slips, mended)
    }

    /// The likeliest slip, and those too far from it in a long table to be its echo.
    fn round(&self, inputs: &Inputs, written: &Trial) -> Vec<(Mend, Remark)> {
        let mut mends = runs::weigh(&written.solution, mend::all(self.work, inputs));
        let objected: std::collections::HashSet<_> = written.objections().map(|objection| objection.row).collect();
        let is_worth_a_trial = |(mend, evidence): &(Mend, Evidence)| {
            let is_near_objection = objected.iter().any(|row| match (row, mend.row) {
                (Some(row), Some(own)) => row.series != own.series || row.index.abs_diff(own.index) <= 1,
                _ => true,
            });
            let against = f64::from(mend.leaves_usual_range()) * NEW_OBJECTION + mend.rarity;
            evidence.net - against + if is_near_objection { ENDS_OBJECTION } else { 0.0 } >= ENOUGH
        };
        mends.retain(is_worth_a_trial);
        mends.sort_by(|one, other| (other.1.total - other.0.rarity).total_cmp(&(one.1.total - one.0.rarity)));
        let mut candidates: Vec<Candidate> = Vec::new();
        for (mend, by_runs) in mends {
            let at_best = by_runs.total - mend.rarity + ENDS_OBJECTION + ENDS_UNUSUAL + ranges::preference(&mend);
            if !candidates.iter().any(|known| known.rank - at_best >= CLEAR_LEAD && !known.mend.is_far_from(&mend)) {
                candidates.extend(self.candidate(inputs, written, mend, by_runs).filter(|it| it.evidence >= ENOUGH));
            }
        }
        candidates.sort_by(|one, other| other.rank.total_cmp(&one.rank));

        let mut found = Vec::new();
        while !candidates.is_empty() {
            let best = candidates.remove(0);
            let rivals: Vec<Candidate> =
                candidates.extract_if(.., |other| !best.mend.is_far_from(&other.mend)).collect();
            let mut close =
                rivals.iter().filter(|rival| best.rank - rival.rank < CLEAR_LEAD && !rival.mend.is_at(&best.mend));
            let slip = match close.next() {
                None => best.mend.remark(),
                Some(rival)
                    if rival.mend.row == best.mend.row
                        && (best.is_plain || close.all(|next| next.mend.is_at(&rival.mend))) =>
                {
                    best.mend.remark_beside(&rival.mend)
                }
                Some(_) if best.is_plain => best.mend.remark(),
                Some(_) => continue,
            };
            found.push((best.mend, slip));
        }
        found
    }

    fn candidate(&self, inputs: &Inputs, written: &Trial, mend: Mend, by_runs: Evidence) -> Option<Candidate> {
        let mended = self.trial(mend.applied(inputs))?;
        let (ended, added) = (written.beyond(&mended), mended.beyond(written));
        let is_error = |trial: &Trial, objection: &Remark| trial.errors.contains(objection);
        if added.iter().any(|objection| is_error(&mended, objection)) {
            return None;
        }
        let (unusual, failed): (Vec<&Remark>, Vec<&Remark>) = ended.into_iter().partition(|it| ranges::is_unusual(it));
        // A check that a far smaller or a far greater change would satisfy as well says nothing of a slip.
        let is_pinned = || {
            let fails = |other: Mend| {
                let trial = self.trial(other.applied(inputs));
                trial.is_some_and(|trial| trial.beyond(&mended).iter().any(|left| !ranges::is_unusual(left)))
            };
            if mend.partner.is_some() { by_runs.net > mend.rarity } else { mend.neighbours().into_iter().all(fails) }
        };
        let is_left = |ended: &&Remark| {
            mended.objections().any(|left| left.id == ended.id && (mend.row.is_none() || left.row == mend.row))
        };
        let was_impossible = failed.iter().any(|ended| is_error(written, ended));
        let ends_failure = !failed.is_empty() && !failed.iter().any(is_left) && (was_impossible || is_pinned());
        // Errors cut a work short, so what it says once they are gone may not be new.
        let is_objected_to = added.iter().any(|added| !was_impossible || ranges::is_unusual(added));
        let by_work = f64::from(ends_failure) * ENDS_OBJECTION + f64::from(!unusual.is_empty()) * ENDS_UNUSUAL
            - f64::from(is_objected_to) * NEW_OBJECTION
            - mend.rarity;
        let left = mended.objections().count().min(3) as f64;
        Some(Candidate {
            evidence: by_runs.net + by_work,
            rank: by_runs.total + by_work - left + ranges::preference(&mend),
            is_plain: by_runs.net - mend.rarity >= ENOUGH,
            mend,
        })
    }
}

/// A remark of this search. It quotes readings alone, so it gives no answer away.
fn finding(id: &'static str, quantity: crate::Quantity, row: Option<Row>) -> Remark {
    Remark { row, ..remark(id).based_on(Basis::Inputs).about(quantity) }
}
