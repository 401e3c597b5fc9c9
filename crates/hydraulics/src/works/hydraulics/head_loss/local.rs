//! The loss in a fitting: what is left of the measured loss after friction, against the handbook's ζ.

mod samples;
mod sections;
mod tables;
mod verdicts;

use worksheet::{Calculation, Expr, MOST_ROWS, Quantity, Remark, Work, remark};

use super::super::common::{CORIOLIS, TEMPERATURE, VISCOSITY, kinetic_head};
use super::{Book, DEVIATION, HEAD, PRESSURE};
use crate::laws::flow::{pipe_velocity, reynolds_number, signed_deviation};
use crate::laws::loss::MANOMETERS;
use crate::laws::metering::METER;
use crate::laws::rounds::{self, RUNS, Round};
use crate::laws::{fittings, water};
use samples::{bend_sample, sample, simulate};
use sections::{Stretch, differ, filled};
use tables::*;

pub(in super::super) const WORK: Work = Work::lab("hydraulics/1.7b", |calc| solve(calc, Book::Hydraulics), sample)
    .with_tables(TABLES)
    .with_references(REFERENCES)
    .with_results(&[MEASURED, MEASURED_COEFFICIENT])
    .simulated_by(simulate);
pub(in crate::works) const DRIVES: Work = Work::lab("drives/1.4b", |calc| solve(calc, Book::Drives), bend_sample)
    .with_tables(TABLES)
    .with_references(REFERENCES)
    .with_results(&[MEASURED, MEASURED_COEFFICIENT])
    .simulated_by(simulate);

/// The section before or after the fitting.
struct End {
    name: String,
    diameter: Expr,
    reach: Option<Expr>,
}

/// What the readings of a run give, before it is worked out.
struct Losses {
    ends: [End; 2],
    /// After the fitting.
    velocity: Expr,
    whole: Expr,
    /// None with no straight stretch.
    friction: Option<Expr>,
}

/// One fitting at one flow.
struct Trial {
    flow: Expr,
    whole: Expr,
    friction: Option<Expr>,
    measured: Expr,
    /// Only where there are several runs.
    reynolds: Option<Expr>,
    /// None unless the measured loss is positive.
    own: Option<Expr>,
    computed: Option<Expr>,
    deviation: Option<Expr>,
    /// Whether verdicts may rest on it.
    is_sound: bool,
}

struct Fitting {
    /// From 1; None where the sheet has no other.
    number: Option<usize>,
    kind: Option<&'static str>,
    /// The sheet's words for a kind that is not ours.
    own_name: String,
    /// The handbook's, if it has one.
    coefficient: Option<Expr>,
    trials: Vec<Trial>,
}

impl Fitting {
    fn about(&self, id: &'static str) -> Remark {
        remark(id).with("number", self.number).with("kind", self.kind).with("name", self.own_name.clone())
    }
}

/// What tells one fitting from another.
const DESCRIPTION: [Quantity; 10] =
    [KIND, RADIUS, ANGLE, CLOSURE, COEFFICIENT, DIAMETER, BORE.outer, BORE.wall, BORES[0], BORES[1]];

/// The runs, each with its rows of the book's table of the fitting; with none where a run is one line.
fn runs(calc: &Calculation) -> Vec<Round> {
    let heads = filled(calc, ENDS, &[HEAD, PRESSURE], 0..MOST_ROWS);
    let is_read = ACROSS.columns().iter().any(|column| calc.has_any(column.quantity)) || calc.has_any(ACROSS.loss);
    let (runs, shares): (Vec<usize>, _) = if heads.is_empty() && is_read {
        ((0..calc.rows(RUNS)).collect(), vec![0..0; calc.rows(RUNS).max(1)])
    } else {
        let readings: Vec<Quantity> = METER.quantities().chain(DESCRIPTION).chain([TEMPERATURE]).collect();
        let runs = rounds::run_rows(calc, &readings, Some(heads.len() / 2).filter(|pairs| *pairs > 1));
        if runs.len() > 1 && heads.len() != 2 * runs.len() {
            let fault = remark("flows-uneven").with("flows", runs.len()).with("sections", heads.len());
            calc.error(fault.about(HEAD).in_row(ENDS.row(heads.len().min(2 * runs.len()))));
            return Vec::new();
        }
        let shares = sections::shares(&heads, runs.len().max(1));
        (runs, shares)
    };
    let round =
        |(index, rows)| Round { number: (runs.len() > 1).then_some(index + 1), run: runs.get(index).copied(), rows };
    shares.into_iter().enumerate().map(round).collect()
}

fn solve(calc: &Calculation, book: Book) {
    let rounds = runs(calc);
    let Some(first) = rounds.first() else { return };
    let mut groups: Vec<Vec<&Round>> = vec![vec![first]];
    if first.number.is_some() {
        let of_rows =
            |rows: Vec<usize>| rounds.iter().filter(|round| round.run.is_some_and(|run| rows.contains(&run))).collect();
        groups = rounds::alike(calc, RUNS, &DESCRIPTION).into_iter().map(of_rows).collect();
        groups.retain(|group| !group.is_empty());
        calc.note(remark("several-runs").with("sections", !first.rows.is_empty()));
    }
    let mut stretches = Stretches::new(calc, &rounds);
    let count = groups.len();
    let fitting = |(index, runs): (usize, Vec<&Round>)| {
        fitting(calc, book, (count > 1).then_some(index + 1), &runs, &mut stretches)
    };
    let fittings: Vec<Fitting> = groups.into_iter().enumerate().map(fitting).collect();
    let kinds: Vec<_> = fittings.iter().map(|fitting| fitting.kind).collect();
    let scheme = remark("scheme").with("way", first.within(calc, || METER.way(calc))).with("fittings", kinds);
    calc.scheme(scheme.with("stretches", !stretches.first.is_empty() || calc.has_any(STRETCH_LOSS)));
    match &fittings[..] {
        _ if calc.failed() => {}
        [only] if only.trials.len() == 1 => verdicts::of_one(calc, only, &only.trials[0]),
        several => verdicts::of_several(calc, several),
    }
}

/// The book's table of straight stretches, shared among the runs.
struct Stretches {
    /// The rows of each run; one range where all runs are at one flow, and none where the table is empty.
    rows: Vec<std::ops::Range<usize>>,
    first: Vec<Stretch>,
}

impl Stretches {
    fn new(calc: &Calculation, rounds: &[Round]) -> Stretches {
        let heads = filled(calc, TAPS, &[TAP_HEAD, TAP_PRESSURE, STRETCH_HEADS[0]], 0..MOST_ROWS);
        let rows_of_stretch = if sections::are_lines(calc) { 1 } else { 2 };
        let flow = |round: &Round| {
            METER.quantities().map(|reading| calc.peek(reading, round.run.map(|run| RUNS.row(run)))).collect::<Vec<_>>()
        };
        let is_one_flow = rounds.iter().all(|round| flow(round) == flow(&rounds[0]));
        let count = match heads.len() {
            // Sizes with no readings beside them are those of a profile's rig, or a table left unfinished.
            0 => usize::from(calc.has_any(LENGTH) && !calc.has_any(STRETCH_LOSS)),
            _ if is_one_flow => 1,
            all if all.is_multiple_of(rows_of_stretch * rounds.len()) => rounds.len(),
            all => {
                let fault = remark("flows-uneven").with("flows", rounds.len()).with("sections", all);
                calc.error(fault.about(TAP_HEAD).in_row(TAPS.row(heads[all - 1])));
                0
            }
        };
        Stretches { rows: sections::shares(&heads, count), first: Vec::new() }
    }

    fn of(&mut self, calc: &Calculation, round: &Round, density: Option<Expr>) -> Vec<Stretch> {
        let rows = match &self.rows[..] {
            [] => return Vec::new(),
            [_] if !self.first.is_empty() => return self.first.clone(),
            all => all[(round.number.unwrap_or(1) - 1).min(all.len() - 1)].clone(),
        };
        let stretches = sections::stretches(calc, round, rows, density, &self.first);
        if self.first.is_empty() {
            self.first.clone_from(&stretches);
        }
        stretches
    }
}

/// Works out the runs of one fitting, which the first of them describes.
fn fitting(calc: &Calculation, book: Book, number: Option<usize>, runs: &[&Round], all: &mut Stretches) -> Fitting {
    let (home, is_alone) = (runs[0], runs[0].number.is_none());
    let kind = home.within(calc, || calc.optional_choice(KIND));
    let own_name = home.within(calc, || calc.optional_text(KIND)).unwrap_or_default();
    let mut fitting = Fitting { number, kind, own_name, coefficient: None, trials: Vec::new() };
    if !is_alone {
        calc.stage(fitting.about("of-fitting"));
    }
    let stage = |id| is_alone.then(|| calc.stage(id));
    let mut known = None;
    for round in runs {
        let trial = round.within(calc, || {
            stage("flow");
            let flow = METER.measure(calc);
            let gauged = calc.has_any(TAP_PRESSURE) || calc.has_any(PRESSURE);
            if !all.rows.is_empty() {
                stage("uniform");
            }
            let density = calc.when(MANOMETERS, gauged, || book.density(calc));
            let stretches = all.of(calc, round, density);
            stage("fitting");
            let bores = match known.filter(|_| round.rows.is_empty()) {
                Some(bores) => bores,
                None => *known.insert(sections::bores(calc, round, home, kind)),
            };
            let losses = match round.rows.is_empty() {
                true => in_one_line(calc, book, (round, home), flow, bores, &stretches),
                false => sections::losses(calc, (round, home), flow, bores, density, &stretches),
            };
            if !round.rows.is_empty() {
                stage("loss");
            }
            if is_alone {
                calc.figure(sketch(calc, kind, &losses.ends));
            }
            trial(calc, round, &mut fitting, flow, losses)
        });
        fitting.trials.push(trial);
    }
    fitting
}

/// The losses of a run whose readings stand in one line.
fn in_one_line(
    calc: &Calculation,
    book: Book,
    (round, home): (&Round, &Round),
    flow: Expr,
    bores: [Expr; 2],
    stretches: &[Stretch],
) -> Losses {
    let drop = ACROSS.measure(calc, |calc| book.density(calc));
    let is_one = bores[0].equals(bores[1]).holds();
    let before = (!is_one).then(|| calc.step(VELOCITY_BEFORE, pipe_velocity(calc, flow, bores[0])));
    let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, bores[1]));
    let gain = |before: Expr| calc.given(CORIOLIS) * (before.squared() - velocity.squared()) / (2 * calc.g());
    let whole = before.map_or(drop, |before| drop + gain(before));

    let is_measured = calc.has_any(STRETCH_LOSS);
    let reaches = (is_measured || !stretches.is_empty()).then(|| {
        let has_own = calc.has(REACHES[0]) || calc.has(REACH);
        sections::reaches(calc, round, if has_own { round } else { home })
    });
    let friction = reaches.map(|reaches| {
        if !is_measured {
            return [0, 1]
                .map(|side| sections::slope(calc, stretches, bores[side], side) * reaches[side])
                .into_iter()
                .reduce(|a, b| a + b);
        }
        let length = calc.optional(STRETCH_LENGTH).unwrap_or_else(|| home.within(calc, || calc.given(STRETCH_LENGTH)));
        let slope = |loss| calc.given(loss) / length.named(STRETCH_LENGTH.symbol);
        Some(match differ(bores[0], bores[1]) || calc.has(STRETCH_LOSS_AFTER) {
            true => slope(STRETCH_LOSS) * reaches[0] + slope(STRETCH_LOSS_AFTER) * reaches[1],
            false => slope(STRETCH_LOSS) * (reaches[0] + reaches[1]),
        })
    });
    let end = |side: usize| End {
        name: (side + 1).to_string(),
        diameter: bores[side],
        reach: reaches.map(|both| both[side]),
    };
    Losses { ends: [end(0), end(1)], velocity, whole, friction: friction.flatten() }
}

/// The local loss of a run, against the handbook's. The fitting's first run finds its coefficient.
fn trial(calc: &Calculation, round: &Round, fitting: &mut Fitting, flow: Expr, losses: Losses) -> Trial {
    let Losses { ends: [before, after], velocity, whole, friction } = losses;
    let (whole, friction, measured) = match friction {
        Some(friction) => {
            let (whole, friction) = (calc.step(WHOLE_LOSS, whole), calc.step(ALL_FRICTION, friction));
            (whole, Some(friction), calc.step(MEASURED, whole - friction))
        }
        None => {
            if fitting.trials.is_empty() {
                calc.note("no-stretches");
            }
            let measured = calc.step(MEASURED, whole);
            (measured, None, measured)
        }
    };
    match fitting.coefficient {
        _ if fitting.trials.is_empty() => {
            let coefficient =
                coefficient(calc, fitting.kind, [before.diameter, after.diameter], round.number.is_none());
            fitting.coefficient = coefficient.map(|coefficient| coefficient.named(COEFFICIENT.symbol));
        }
        Some(known) => calc.copy(COEFFICIENT, known),
        None => {}
    }
    let computed = fitting.coefficient.map(|known| calc.step(COMPUTED, fittings::local_loss(calc, known, velocity)));
    let reynolds = round.number.map(|_| {
        calc.copy(VELOCITY, velocity);
        let viscosity = calc.replaced(VISCOSITY).unwrap_or_else(|| match calc.optional(TEMPERATURE) {
            Some(temperature) => water::viscosity(calc, VISCOSITY, temperature),
            None => water::viscosity(calc, VISCOSITY, worksheet::constant(20, "degC")),
        });
        calc.step(REYNOLDS, reynolds_number(velocity, after.diameter, viscosity))
    });
    let ends = filled(calc, ENDS, &[HEAD, PRESSURE], round.rows.clone());
    let is_sound = !round.is_doubted(calc) && !ends.into_iter().any(|row| calc.is_doubted(ENDS.row(row)));
    let trial = Trial { flow, whole, friction, measured, reynolds, own: None, computed, deviation: None, is_sound };
    let warn = |id| calc.warn(remark(id).with("measured", measured).with("computed", computed).at(measured));
    if measured.at_most(0).holds() {
        warn("local-loss-not-positive");
        return trial;
    }
    let deviation = computed.map(|computed| calc.step(DEVIATION, signed_deviation(computed, measured)));
    let own = Some(calc.step(MEASURED_COEFFICIENT, 2 * calc.g() * measured / velocity.squared()));
    if computed.is_some_and(|computed| !(1.0 / 3.0..3.0).contains(&(computed.si() / measured.si()))) {
        warn("local-loss-far-off");
    }
    Trial { own, deviation, ..trial }
}

/// The handbook's ζ. Where there is none, a run that `is_alone` has nothing to be compared with, which is an error.
fn coefficient(calc: &Calculation, kind: Option<&str>, [before, after]: [Expr; 2], is_alone: bool) -> Option<Expr> {
    match kind {
        Some("expansion") => calc.require_above(after, before),
        Some("contraction") => calc.require_below(after, before),
        _ => {}
    }
    if calc.has(COEFFICIENT) {
        return Some(calc.restate(COEFFICIENT, "handbook"));
    }
    let Some(kind) = kind else {
        if is_alone || !calc.has(KIND) {
            calc.error(remark("fitting-unknown").with("options", KINDS.to_vec()).about(KIND));
        }
        return None;
    };
    let needed = [("sharp-bend", ANGLE), ("plug-valve", ANGLE), ("smooth-bend", RADIUS), ("gate-valve", CLOSURE)];
    if let Some((_, size)) = needed.into_iter().find(|(of, size)| *of == kind && !calc.has(*size) && !is_alone) {
        calc.warn(
            remark("fitting-size-unknown")
                .with("kind", KINDS.into_iter().find(|known| *known == kind))
                .with("size", size)
                .about(KIND),
        );
        return None;
    }
    Some(calc.by_option(KIND, kind, |kind| match kind {
        "expansion" => fittings::expansion(calc, COEFFICIENT, before, after),
        "contraction" => fittings::contraction(calc, COEFFICIENT, before, after),
        "sharp-bend" => fittings::sharp_bend(calc, COEFFICIENT, calc.given(ANGLE)),
        "smooth-bend" => fittings::smooth_bend(calc, COEFFICIENT, after, calc.given(RADIUS), Some(ANGLE)),
        "plug-valve" => fittings::plug_valve(calc, COEFFICIENT, calc.given(ANGLE)),
        _ => fittings::gate_valve(calc, COEFFICIENT, calc.given(CLOSURE)),
    }))
}

fn sketch(calc: &Calculation, kind: Option<&'static str>, [before, after]: &[End; 2]) -> Remark {
    let side = |end: &End| {
        let side = remark("end").with("name", end.name.clone()).with("bore", end.diameter);
        end.reach.into_iter().fold(side, |side, reach| side.with("reach", reach))
    };
    let sketch = remark("sketch").with("kind", kind).with("before", side(before)).with("after", side(after));
    sketch.with("radius", calc.optional(RADIUS)).with("angle", calc.optional(ANGLE))
}

#[cfg(test)]
mod tests;
