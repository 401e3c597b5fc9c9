//! Short pipes in series: directly, pipe by pipe, and by the equivalent pipe.

use worksheet::{Basis, Calculation, Expr, Inputs, Quantity, Table, Work, piecewise, remark, sum};

use super::approximations::*;
use super::equivalent::{self, EQUIVALENT_DIAMETER, Extra, Solved};
use super::head_lines::{HeadLines, drawn, in_a_row, lettered};
use super::pipe::*;
use super::section_ends::*;
use super::sought::{self, Gap, SOUGHT_PIPE, Size};
use super::unknown::*;
use crate::laws::flow::velocity_head;

pub(super) const ENDS: Quantity = Quantity::choice("ends", &["sections", "free", "submerged"]);
const SOUGHT: Quantity = sought::choice(&[
    "head",
    "flow",
    "diameter",
    "length",
    "friction_factor",
    "start_pressure",
    "end_pressure",
    "start_elevation",
    "end_elevation",
    "pressure_drop",
]);
/// Of the entrance to a pipe: from the tank, or from the pipe before. It refers to this pipe's velocity.
const JOINT: Quantity = Quantity::new("joint_coefficient", "ζ_вх", "").loss_coefficient().not_negative();
const TRIAL_JOINT: Quantity = JOINT.twin("trial_joint_coefficient", "ζ_вх");
const TRIAL_RESISTANCE: Quantity = Quantity::new("trial_resistance", "ζ_с", "");
const ALL_FRICTION: Quantity = FRICTION_LOSS.twin("all_friction_losses", "Σh_l");
const ALL_LOCAL: Quantity = LOCAL_LOSS.twin("all_local_losses", "Σh_м");
const ALL_COEFFICIENTS: Quantity = LOCAL_SUM.twin("all_local_coefficients", "ζ_э");
const START_LEVEL: Quantity = Quantity::new("start_level", "H_н", "m");
const END_LEVEL: Quantity = Quantity::new("end_level", "H_к", "m");
/// The coefficient of a sharp-edged entrance from a tank.
const ENTRANCE: f64 = 0.5;

const GIVEN: Table = Table::list(
    "given",
    &[
        SOUGHT.optional(),
        SOUGHT_PIPE.optional(),
        ENDS.optional(),
        HEAD.either(),
        FLOW.either(),
        START_PRESSURE.either(),
        END_PRESSURE.either(),
        START_ELEVATION.either(),
        END_ELEVATION.either(),
        DENSITY.reference(),
        VISCOSITY.reference(),
        DYNAMIC_VISCOSITY.optional(),
        TEMPERATURE.optional(),
    ],
);
const PIPE_TABLE: Table = Table::of(
    "pipes",
    PIPES,
    &[
        LENGTH.either(),
        DIAMETER.either(),
        OUTER_DIAMETER.optional(),
        WALL_THICKNESS.optional(),
        ROUGHNESS.optional(),
        FRICTION.reference(),
        JOINT.reference(),
        LOCAL_SUM.optional(),
    ],
);
const RESULTS: Table = Table::of(
    "results",
    PIPES,
    &[
        VELOCITY.computed(),
        REYNOLDS.computed(),
        VELOCITY_HEAD.computed(),
        FRICTION_LOSS.computed(),
        LOCAL_LOSS.computed(),
        START_LEVEL.computed(),
        END_LEVEL.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/series", solve, sample)
    .with_tables(&[GIVEN, PIPE_TABLE, TRIALS, RESULTS])
    .with_references(&[EQUIVALENT_DIAMETER, ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER, LIQUID, SPECIFIC_WEIGHT])
    .sample_from_book();

#[derive(Clone, Copy)]
struct Section {
    pipe: Pipe,
    /// Of the fittings on this pipe.
    own: Option<Expr>,
    /// As given, or once computed.
    joint: Option<Expr>,
}

impl Section {
    fn local(&self) -> Option<Expr> {
        sum([self.joint, self.own].into_iter().flatten())
    }
}

/// A pipe at its known flow and diameter.
#[derive(Clone, Copy)]
struct Run {
    solved: Solved,
    kinetic: Expr,
    friction: Expr,
}

struct Line<'a> {
    calc: &'a Calculation,
    sections: Vec<Section>,
    from_tank: bool,
}

/// Pressures belong to sections, and a bare head to a tank, as in the book. Elevations alone may be of either.
fn usual_ends(calc: &Calculation, ends: &Ends) -> &'static str {
    if ends.has_pressures() {
        "sections"
    } else if calc.has(START_ELEVATION) || calc.has(END_ELEVATION) {
        calc.choice(ENDS)
    } else {
        calc.warn(remark("pipeline-ends-assumed").about(ENDS));
        "free"
    }
}

fn solve(calc: &Calculation) {
    calc.stage("preparation");
    let liquid = Liquid::read(calc);
    let ends = Ends::read(calc, &liquid);
    let gap = Gap::find(calc, ends.has_head());
    let sections = calc.each_row(PIPES, |index| Section {
        pipe: Pipe::read(calc, liquid.viscosity, false, Gap::size_of(gap, index)),
        own: calc.optional(LOCAL_SUM).filter(|own| own.si() != 0.0),
        joint: calc.optional(JOINT),
    });
    let kind = calc.optional_choice(ENDS).unwrap_or_else(|| usual_ends(calc, &ends));
    if kind == "free" {
        ends.check_open_end(calc);
    }
    if calc.failed() {
        return;
    }
    calc.note(remark("balance").with("ends", kind));
    let Some(unknown) = Unknown::with_head(calc, gap, || ends.head(calc)) else { return };

    let mut line = Line { calc, sections, from_tank: kind != "sections" };
    (0..line.sections.len()).for_each(|index| line.join(index));
    let Some((flow, runs)) = line.solve(unknown) else { return };

    calc.stage(unknown.remark("head"));
    let local_loss = |index: usize| Some(calc.step(LOCAL_LOSS, line.sections[index].local()? * runs[index].kinetic));
    let locals: Vec<_> = (0..runs.len()).map(|index| calc.in_row(PIPES, index, || local_loss(index))).collect();
    let friction = calc.step(ALL_FRICTION, total(runs.iter().map(|run| run.friction)));
    let local = sum(locals.iter().flatten().copied()).map(|losses| calc.step(ALL_LOCAL, losses));
    let spent = local.map_or(friction, |local| friction + local) + runs[runs.len() - 1].kinetic;
    let head = unknown.close(calc, if line.from_tank { spent } else { spent - runs[0].kinetic });
    note_speed(calc, runs.iter().map(|run| run.solved.velocity), runs.len());
    unknown.conclude(calc, head, flow, unknown.pipe().and_then(|pipe| runs[pipe].solved.found()));
    let exit = (kind == "submerged").then(|| runs[runs.len() - 1].kinetic);
    let share = sum([local, exit].into_iter().flatten())
        .map(|lost| calc.step(LOCAL_SHARE, (lost / (friction + lost)).percent()));
    let weight = ends.complete(calc, head);
    calc.conclude(remark("local-share").with("share", share));

    if runs.len() > 1 {
        let coefficients = sum(line.sections.iter().flat_map(|section| [section.joint, section.own]).flatten());
        let solved: Vec<Solved> = runs.iter().map(|run| run.solved).collect();
        let extra = Extra::Local(coefficients.map(|all| all.named(ALL_COEFFICIENTS.symbol)));
        let equivalent = equivalent::compare(calc, &solved, extra, unknown, (head, flow));
        if let (Some(weight), Unknown::Head { .. }) = (weight, unknown) {
            ends.repeat(calc, weight, equivalent);
        }
    }
    draw_levels(calc, &runs, &locals, spent);
    let drawn: Vec<_> = runs.iter().map(|run| drawn(run.solved.pipe, run.solved.diameter)).collect();
    calc.scheme(ends.describe(unknown.remark("scheme")).with("ends", kind).with("pipes", drawn));
}

/// The coefficient of a sudden change of diameter, referred to the velocity after it.
fn joint_formula(before: Expr, after: Expr) -> Expr {
    let areas = (after / before).squared();
    piecewise([("contraction", after.below(before), 0.5 * (1 - areas))], ("expansion", (areas - 1).squared()))
}

impl Line<'_> {
    /// Computes the coefficient of the entrance to a pipe, if it lacks one and the diameters there are known.
    fn join(&mut self, index: usize) {
        let (calc, section) = (self.calc, self.sections[index]);
        let before = index.checked_sub(1).and_then(|before| self.sections[before].pipe.diameter);
        self.sections[index].joint = section.joint.or_else(|| {
            calc.in_row(PIPES, index, || match before.zip(section.pipe.diameter) {
                _ if index == 0 => self.from_tank.then(|| {
                    calc.accept(
                        JOINT,
                        worksheet::Number::shortest(ENTRANCE),
                        remark("entrance").based_on(Basis::Constant),
                    )
                }),
                Some((before, after)) if before.si() != after.si() => {
                    Some(calc.step(JOINT, joint_formula(before, after)))
                }
                _ => None,
            })
        });
    }

    /// How many of a pipe's velocity heads the head must supply: the last pipe's leaves, and the first's may be there.
    fn kinetic_terms(&self, index: usize) -> i32 {
        i32::from(index + 1 == self.sections.len()) - i32::from(index == 0 && !self.from_tank)
    }

    /// Adds to a pipe's coefficients its velocity heads.
    fn with_kinetic(&self, index: usize, coefficients: Expr) -> Expr {
        match self.kinetic_terms(index) {
            1 => coefficients + 1,
            -1 => coefficients - 1,
            _ => coefficients,
        }
    }

    /// The head that a flow needs, with `trial` for the diameter that is sought.
    fn needed(&self, flow: Expr, trial: Option<Expr>) -> Expr {
        let loss = |(index, section): (usize, &Section)| {
            let diameter = |index: usize| self.sections[index].pipe.diameter.or(trial);
            let (before, own) = (diameter(index.saturating_sub(1))?, diameter(index)?);
            let joint = section.joint.unwrap_or_else(|| joint_formula(before, own));
            let local = self.with_kinetic(index, section.own.map_or(joint, |own| joint + own));
            Some(section.pipe.loss(self.calc, flow, own, local))
        };
        total(self.sections.iter().enumerate().filter_map(loss))
    }

    /// The head that a pipe takes beside its `friction`, with it. None if that is nothing.
    fn spent(&self, index: usize, friction: Option<Expr>, kinetic: Expr) -> Option<Expr> {
        let losses = sum([friction, self.sections[index].local().map(|local| local * kinetic)].into_iter().flatten());
        match self.kinetic_terms(index) {
            1 => Some(losses.map_or(kinetic, |losses| losses + kinetic)),
            -1 => Some(losses.map_or(-kinetic, |losses| losses - kinetic)),
            _ => losses,
        }
    }

    /// The head that the pipes which are solved take.
    fn spent_by(&self, runs: &[Option<Run>]) -> Option<Expr> {
        sum(runs
            .iter()
            .enumerate()
            .filter_map(|(index, run)| self.spent(index, Some((*run)?.friction), (*run)?.kinetic)))
    }

    /// A pipe at its flow. One whose length or factor is sought gets a `budget`: the head, and what the others take.
    fn run(&self, index: usize, flow: Expr, budget: Option<(Expr, Option<Expr>)>) -> Option<Run> {
        let (calc, mut pipe) = (self.calc, self.sections[index].pipe);
        let diameter = pipe.diameter?;
        calc.in_row(PIPES, index, || {
            let velocity = pipe.velocity(calc, flow, diameter);
            let mut factor = pipe.factor(calc, velocity, diameter);
            let kinetic = calc.step(VELOCITY_HEAD, velocity_head(calc, velocity));
            if let Some((head, others)) = budget {
                let spent = sum([others, self.spent(index, None, kinetic)].into_iter().flatten());
                factor = pipe.fit(calc, factor, friction_left(calc, head, spent)?, diameter, kinetic);
            }
            let friction = calc.step(FRICTION_LOSS, factor * (pipe.length / diameter) * kinetic);
            Some(Run { solved: Solved { pipe, diameter, velocity, factor }, kinetic, friction })
        })
    }

    /// The flow, and every pipe at that flow.
    fn solve(&mut self, unknown: Unknown) -> Option<(Expr, Vec<Run>)> {
        let flow = match unknown {
            Unknown::Flow { head } => self.find_flow(head)?,
            _ => unknown.flow()?,
        };
        if self.sections.len() > 1 || unknown.pipe().is_none() {
            self.calc.stage("friction");
        }
        let known = |index| (unknown.pipe() != Some(index)).then(|| self.run(index, flow, None)).flatten();
        let mut runs: Vec<Option<Run>> = (0..self.sections.len()).map(known).collect();
        match unknown {
            Unknown::Size { size: Size::Diameter, pipe, head, .. } => {
                self.sections[pipe].pipe.diameter = Some(self.find_diameter(pipe, head, flow, &runs)?);
                (pipe..self.sections.len().min(pipe + 2)).for_each(|index| self.join(index));
                runs[pipe] = self.run(pipe, flow, None);
            }
            Unknown::Size { size, pipe, head, .. } => {
                self.calc.stage(size.quantity().id);
                runs[pipe] = self.run(pipe, flow, Some((head, self.spent_by(&runs))));
            }
            _ => {}
        }
        Some((flow, runs.into_iter().collect::<Option<_>>()?))
    }

    fn find_flow(&self, head: Expr) -> Option<Expr> {
        let calc = self.calc;
        let root = Root::require(calc, FLOW, |flow| self.needed(flow, None), head)?;
        calc.stage("flow");
        calc.note("flow-equation");
        let flow = |before: Option<Expr>| {
            let term = |(index, section): (usize, &Section)| {
                let (pipe, diameter) = (section.pipe, section.pipe.diameter?);
                let friction =
                    pipe.trial_factor(calc, before.zip(Some(diameter)), Some(index + 1)) * (pipe.length / diameter);
                let all = self.with_kinetic(index, section.local().map_or(friction, |local| friction + local));
                let resistance = match calc.row() {
                    Some(_) => trial_step(calc, TRIAL_RESISTANCE, Some(index + 1), all),
                    None => calc.in_row(PIPES, index, || calc.step(TRIAL_RESISTANCE, all)),
                };
                Some(resistance / diameter.pow(4))
            };
            let terms = total(self.sections.iter().enumerate().filter_map(term));
            possible(calc.pi() / 4 * (2 * calc.g() * head / terms).sqrt())
        };
        if !self.sections.iter().any(|section| section.pipe.depends_on_flow()) {
            return Some(flow(None).map_or_else(|| root.settle(calc, FLOW, None), |flow| calc.step(FLOW, flow)));
        }
        let settled = approximate(calc, |before| Some(calc.step(TRIAL_FLOW, flow(before)?)));
        calc.show(TRIALS);
        Some(root.settle(calc, FLOW, settled))
    }

    fn find_diameter(&self, sought: usize, head: Expr, flow: Expr, runs: &[Option<Run>]) -> Option<Expr> {
        let (calc, section) = (self.calc, self.sections[sought]);
        calc.stage("diameter");
        let left = self.spent_by(runs).map_or(Some(head), |spent| head_left(calc, head, spent, sought))?;
        let root = Root::require(calc, DIAMETER, |bore| self.needed(flow, Some(bore)), head)?;
        calc.note("diameter-equation");
        let previous = sought.checked_sub(1).and_then(|index| self.sections[index].pipe.diameter);
        let next = runs.get(sought + 1).copied().flatten().filter(|_| self.sections[sought + 1].joint.is_none());
        let settled = approximate(calc, |before| {
            let friction = section.pipe.trial_factor(calc, Some(flow).zip(before), None) * section.pipe.length;
            let Some(diameter) = before else {
                return Some(calc.step(TRIAL_DIAMETER, diameter_formula(calc, flow, left, friction)));
            };
            let joint =
                |index: usize, from, to| trial_step(calc, TRIAL_JOINT, Some(index + 1), joint_formula(from, to));
            let entrance = section.joint.or_else(|| Some(joint(sought, previous?, diameter)));
            let local = match (sum([entrance, section.own].into_iter().flatten()), self.kinetic_terms(sought)) {
                (Some(local), _) => friction + self.with_kinetic(sought, local) * diameter,
                (None, 1) => friction + diameter,
                (None, -1) => friction - diameter,
                (None, _) => friction,
            };
            let left =
                next.map_or(left, |next| left - joint(sought + 1, diameter, next.solved.diameter) * next.kinetic);
            Some(calc.step(TRIAL_DIAMETER, possible(diameter_formula(calc, flow, left, local))?))
        });
        calc.show(TRIALS);
        Some(calc.in_row(PIPES, sought, || root.settle(calc, DIAMETER, settled)))
    }
}

/// The piezometric levels at both ends of each pipe, above that of the last section, and their chart.
fn draw_levels(calc: &Calculation, runs: &[Run], locals: &[Option<Expr>], spent: Expr) {
    calc.stage("head-lines");
    calc.note("levels");
    // Going upstream only adds losses, so no level is a small difference of large heads.
    let mut downstream: Option<(Expr, usize)> = None;
    for (index, run) in runs.iter().enumerate().rev() {
        calc.in_row(PIPES, index, || {
            let end = match downstream {
                Some((level, next)) => {
                    let level = locals[next].map_or(level, |local| level + local);
                    calc.step(END_LEVEL, level + runs[next].kinetic - run.kinetic)
                }
                None => calc.accept(END_LEVEL, 0, remark("datum").based_on(Basis::Convention)),
            };
            downstream = Some((calc.step(START_LEVEL, end + run.friction), index));
        });
    }
    let mut lines = HeadLines::from_head(spent);
    for (run, local) in runs.iter().zip(locals) {
        lines.advance(0, local.unwrap_or(0.into()), run.kinetic);
        lines.advance(run.solved.pipe.length, run.friction, run.kinetic);
    }
    calc.show(RESULTS);
    let pipes = runs.iter().map(|run| (run.solved.pipe.length.si(), run.solved.diameter.si()));
    calc.chart(lines.chart().mark(in_a_row(remark(""), pipes, lettered())));
}

fn sample() -> Inputs {
    let given = Inputs::new().with(ENDS, "sections").with(FLOW, "20").with(START_PRESSURE, "2.00");
    given.with(DENSITY, "800").with(VISCOSITY, "0.09").with_rows(
        PIPES,
        &[LENGTH, DIAMETER, ROUGHNESS],
        &["20 | 150 | 0.06", "15 | 125 | 0.06", "10 | 100 | 0.06"],
    )
}

#[cfg(test)]
mod tests {
    use super::super::equivalent::*;
    use super::*;
    use crate::testing::*;

    #[test]
    fn gives_the_books_example_by_both_methods() {
        let solution = printed(&WORK, &sample());
        assert_eq!(digits(&solution, END_PRESSURE), ["1,99"]);
        assert_eq!(digits(&solution, EQUIVALENT_PRESSURE), ["1,99"]);
        assert_eq!(digits(&solution, VELOCITY), ["1,13", "1,63", "2,55"]);
        assert_eq!(digits(&solution, JOINT), ["0,153", "0,180"]);
        assert_eq!(digits(&solution, FRICTION_LOSS)[0], "0,234");
        assert!(solution.warnings.is_empty());
    }

    #[test]
    fn matches_a_separate_calculation() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, FRICTION_LOSS, &[0.23516, 0.41932, 0.80681]);
        assert_values(&solution, HEAD, &[1.8074]);
        assert_values(&solution, EQUIVALENT_DIAMETER, &[0.12072]);
        assert_values(&solution, EQUIVALENT_HEAD, &[1.6919]);
        // The book's second way: 20·(100/150)⁵ + 15·(100/125)⁵ + 10.
        assert_values(&exact(&WORK, &sample().with(EQUIVALENT_DIAMETER, "100")), EQUIVALENT_LENGTH, &[17.549]);
    }

    #[test]
    fn the_levels_rise_to_the_head() {
        let solution = exact(&WORK, &sample());
        assert!((value(&solution, START_LEVEL) - 1.8074).abs() < 1e-3);
    }

    #[test]
    fn finds_the_flow_or_any_diameter_from_two_pressures() {
        let both = sample().with(END_PRESSURE, "1.9858301");
        assert_values(&exact(&WORK, &both.clone().without(FLOW)), FLOW, &[0.020]);
        for (index, expected) in [(1, 0.125), (2, 0.100)] {
            let inputs = both.clone().with_cell(DIAMETER, PIPES.row(index), "");
            assert_values(&exact(&WORK, &inputs), DIAMETER, &[expected]);
            printed(&WORK, &inputs);
        }
    }

    #[test]
    fn finds_whichever_end_value_is_empty() {
        let lifted = sample().with(START_ELEVATION, "0").with(END_ELEVATION, "10");
        assert_values(&exact(&WORK, &lifted), END_PRESSURE, &[2e6 - 7840.0 * (10.0 + 1.8074)]);
        let backwards = lifted.clone().without(START_PRESSURE).with(END_PRESSURE, "0");
        assert_values(&exact(&WORK, &backwards), START_PRESSURE, &[7840.0 * (10.0 + 1.8074)]);
        assert_values(&exact(&WORK, &lifted.without(START_PRESSURE)), PRESSURE_DROP, &[7840.0 * (10.0 + 1.8074)]);
        let level = sample().with(END_PRESSURE, "1.9").with(START_ELEVATION, "0");
        assert_values(&exact(&WORK, &level), END_ELEVATION, &[1e5 / 7840.0 - 1.8074]);
    }

    #[test]
    fn explains_a_problem_with_no_solution() {
        let uphill = sample().without(FLOW).with(END_PRESSURE, "2.1");
        assert_eq!(errors(&WORK, &uphill), [("pipeline-no-head", "end_pressure", None)]);
        let starved = sample().with(END_PRESSURE, "1.995").with_cell(DIAMETER, PIPES.row(0), "");
        assert_eq!(errors(&WORK, &starved), [("pipeline-head-spent", "head", None)]);
        let torn = sample().with(START_ELEVATION, "0").with(END_ELEVATION, "300");
        assert_eq!(errors(&WORK, &torn), [("pipeline-torn", "end_pressure", None)]);
        let twice = sample().without(FLOW).with(END_PRESSURE, "1.9").with(HEAD, "3");
        assert_eq!(errors(&WORK, &twice), [("pipeline-head-twice", "head", None)]);
    }

    #[test]
    fn a_bare_head_is_that_of_a_tank() {
        let inputs =
            Inputs::new().with(HEAD, "5").with_rows(PIPES, &[LENGTH, DIAMETER, FRICTION], &["10 | 100 | 0.03"]);
        let solution = exact(&WORK, &inputs);
        // Q = S·√(2gH/(λl/d + 0,5 + 1))
        assert_values(&solution, FLOW, &[0.036633]);
        assert_eq!(ids(&solution.warnings), ["pipeline-ends-assumed"]);
    }

    #[test]
    fn an_outlet_into_the_air_has_no_pressure() {
        let free = sample().with(ENDS, "free");
        assert_eq!(ids(&printed(&WORK, &free).warnings), ["pipeline-open-end"]);
        assert!(printed(&WORK, &free.without(START_PRESSURE).with(END_PRESSURE, "0")).warnings.is_empty());
    }
}
