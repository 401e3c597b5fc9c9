//! A long pipeline of one or several diameters, by the moduli of flow.

use worksheet::{Calculation, Expr, Inputs, Quantity, Table, Trace, Work, columns, constant, remark, sum};

use super::approximations::*;
use super::equivalent::{self, EQUIVALENT_DIAMETER, Extra, Solved};
use super::head_lines::{chart, in_a_row, lettered};
use super::modulus::*;
use super::pipe::*;
use super::sought::Size;
use super::unknown::*;

const ALLOWANCE: Quantity = Quantity::new("allowance", "a", "%").between(0.0, 100.0).usually(0.0, 20.0);
const ALLOWANCE_FACTOR: Quantity = Quantity::new("allowance_factor", "k_м", "");
const SLOPE: Quantity = Quantity::new("slope", "I", "");

const GIVEN: Table = Table::list("given", columns![PROBLEM_COLUMNS, [ALLOWANCE.optional()], LIQUID_COLUMNS]);
const PIPE_TABLE: Table = Table::of("pipes", PIPES, &LONG_PIPE_COLUMNS);
const RESULTS: Table = Table::of(
    "results",
    PIPES,
    &[
        VELOCITY.computed(),
        REYNOLDS.computed(),
        SPECIFIC_RESISTANCE.either(),
        FRICTION_LOSS.computed(),
        SLOPE.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/long", solve, sample)
    .with_tables(&[GIVEN, PIPE_TABLE, TRIALS, RESULTS])
    .with_references(&[EQUIVALENT_DIAMETER, ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER, LIQUID, SPECIFIC_WEIGHT]);

/// A pipeline is long while its local losses are no more than this share.
const LOCAL_LIMIT: f64 = 0.1;

fn solve(calc: &Calculation) {
    let Some((pipes, unknown)) = read_problem(calc) else { return };
    let allowance = calc.optional(ALLOWANCE).map(|share| calc.step(ALLOWANCE_FACTOR, 1 + share / constant(100, "%")));
    let flow = match unknown {
        Unknown::Flow { head } => find_flow(calc, &pipes, head, allowance),
        _ => unknown.flow(),
    };
    let Some(flow) = flow else { return };
    let Some(runs) = run_all(calc, &pipes, unknown, flow, allowance) else { return };

    calc.stage(unknown.remark("head"));
    let losses = total(runs.iter().map(|run| run.loss));
    let losses = allowance.map_or(losses, |allowance| allowance * losses);
    let head = unknown.close(calc, losses);
    let solved: Vec<Solved> = runs.iter().filter_map(|run| run.solved).collect();
    if !solved.is_empty() {
        note_speed(calc, solved.iter().map(|solved| solved.velocity), solved.len());
    }
    if solved.len() < runs.len() {
        calc.note(remark("no-diameters").with("several", runs.len() > 1));
    }
    unknown.conclude(calc, head, flow, unknown.pipe().and_then(|pipe| runs[pipe].found));
    if allowance.is_none() {
        check_length(calc, &runs, losses);
    }
    if runs.len() > 1 && solved.len() == runs.len() && solved.iter().all(|solved| solved.pipe.area.is_none()) {
        equivalent::compare(calc, &solved, Extra::Allowance(allowance), unknown, (head, flow));
    }

    calc.stage("head-lines");
    calc.note("head-lines");
    let mut line = vec![(constant(0, "m"), losses)];
    for (index, run) in runs.iter().enumerate() {
        let below = sum(runs[index + 1..].iter().map(|run| run.loss)).unwrap_or(constant(0, "m"));
        line.push((line[index].0 + run.length, allowance.map_or(below, |allowance| below * allowance)));
    }
    let pipe = in_a_row(remark(""), runs.iter().map(Run::outline), lettered());
    calc.chart(chart().trace(Trace::joined("piezometric", crate::numerics::in_si(&line))).mark(pipe));
    let drawn: Vec<_> = runs.iter().map(Run::drawn).collect();
    calc.scheme(unknown.remark("scheme").with("ends", "submerged").with("pipes", drawn));
}

/// Every pipe at the flow: the known ones, then that whose size is sought, on the head that they leave.
fn run_all(
    calc: &Calculation,
    pipes: &[LongPipe],
    unknown: Unknown,
    flow: Expr,
    allowance: Option<Expr>,
) -> Option<Vec<Run>> {
    let run = |index: usize, pipe: LongPipe| {
        calc.in_row(PIPES, index, || {
            let run = pipe.run(calc, flow)?;
            calc.step(SLOPE, run.loss / run.length);
            Some(run)
        })
    };
    if pipes.len() > 1 || unknown.pipe().is_none() {
        calc.stage("friction");
    }
    let known = |index| (unknown.pipe() != Some(index)).then(|| run(index, pipes[index])).flatten();
    let mut runs: Vec<Option<Run>> = (0..pipes.len()).map(known).collect();
    if let Unknown::Size { size, pipe, head, .. } = unknown {
        calc.stage(size.quantity().id);
        let head = allowance.map_or(head, |allowance| head / allowance);
        let spent = sum(runs.iter().flatten().map(|run| run.loss));
        let left = match size {
            Size::Diameter => spent.map_or(Some(head), |spent| head_left(calc, head, spent, pipe)),
            _ => friction_left(calc, head, spent),
        };
        runs[pipe] = run(pipe, pipes[pipe].completed(calc, pipe, left?, flow)?);
    }
    runs.into_iter().collect()
}

/// Warns where the entrance and the exit alone, half a velocity head and a whole one, are too much to leave out.
fn check_length(calc: &Calculation, runs: &[Run], losses: Expr) {
    let squared = |run: Option<&Run>| run.and_then(|run| run.solved).map_or(0.0, |solved| solved.velocity.si().powi(2));
    let share = (0.5 * squared(runs.first()) + squared(runs.last())) / (2.0 * calc.g().si() * losses.si());
    if share > LOCAL_LIMIT {
        calc.warn(remark("pipeline-not-long").with("share", 100.0 * share));
    }
}

fn find_flow(calc: &Calculation, pipes: &[LongPipe], head: Expr, allowance: Option<Expr>) -> Option<Expr> {
    let needed = |flow| {
        let friction = total(pipes.iter().filter_map(|long| long.loss(calc, flow)));
        allowance.map_or(friction, |allowance| allowance * friction)
    };
    let root = Root::require(calc, FLOW, needed, head)?;
    calc.stage("flow");
    let flow = |before: Option<Expr>| {
        let term = |(index, long): (usize, &LongPipe)| {
            long.trial(calc, before, index + 1).map(|pipe| pipe.length / pipe.modulus.squared())
        };
        let terms = total(pipes.iter().enumerate().filter_map(term));
        (head / allowance.map_or(terms, |allowance| allowance * terms)).sqrt()
    };
    if pipes.iter().all(|long| long.conveyance().is_some()) {
        return Some(calc.step(FLOW, flow(None)));
    }
    let settled = approximate(calc, |before| Some(calc.step(TRIAL_FLOW, flow(before))));
    calc.show(TRIALS);
    Some(root.settle(calc, FLOW, settled))
}

fn sample() -> Inputs {
    Inputs::new().with(HEAD, "25").with(TEMPERATURE, "10").with_rows(
        PIPES,
        &[LENGTH, DIAMETER, ROUGHNESS],
        &["900 | 200 | 0.50", "500 | 150 | 0.50"],
    )
}

#[cfg(test)]
mod tests {
    use super::super::section;
    use super::super::sought::SOUGHT;
    use super::*;
    use crate::testing::*;

    #[test]
    fn finds_each_of_the_three_unknowns() {
        assert_values(&exact(&WORK, &sample()), FLOW, &[0.035049]);
        let with_flow = sample().with(FLOW, "30");
        assert_values(&exact(&WORK, &with_flow.clone().without(HEAD)), HEAD, &[18.346]);
        assert_values(&exact(&WORK, &with_flow.with_cell(DIAMETER, PIPES.row(1), "")), DIAMETER, &[0.13862]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn takes_moduli_from_a_handbook_and_an_allowance() {
        // 1,1 · 30² · (900/341² + 500/158²).
        let inputs = sample().without(HEAD).with(FLOW, "30").with(ALLOWANCE, "10");
        assert_values(&exact(&WORK, &inputs.with_rows(PIPES, &[MODULUS], &["341", "158"])), HEAD, &[27.491]);
    }

    fn by_moduli() -> Inputs {
        Inputs::new().with_rows(PIPES, &[LENGTH, MODULUS], &["900 | 341", "500 | 158"])
    }

    #[test]
    fn a_modulus_needs_no_diameter() {
        // Σl/K² = 900/341² + 500/158² = 0,0277687 m·s²/l².
        assert_values(&exact(&WORK, &by_moduli().with(FLOW, "30")), HEAD, &[24.992]);
        let solution = printed(&WORK, &by_moduli().with(HEAD, "10"));
        assert_eq!(digits(&solution, FLOW), ["19,0"]);
        assert!(solution.warnings.is_empty() && values(&solution, VELOCITY).is_empty());
    }

    #[test]
    fn a_pipe_known_by_its_modulus_stands_beside_others() {
        // In Python, by bisection: the second pipe has Δ = 0,5 mm and carries water at 10 °C.
        let mixed = sample().with_rows(PIPES, &[DIAMETER, ROUGHNESS, MODULUS], &[" | | 341"]);
        assert_values(&exact(&WORK, &mixed), FLOW, &[0.033597]);
        let sizing = mixed.with(FLOW, "30").with_cell(DIAMETER, PIPES.row(1), "");
        assert_values(&exact(&WORK, &sizing), DIAMETER, &[0.14087]);
        printed(&WORK, &sizing);
    }

    #[test]
    fn a_modulus_leaves_no_diameter_to_find() {
        let inputs = by_moduli().with(FLOW, "30").with(HEAD, "25");
        assert_eq!(errors(&WORK, &inputs), [("pipeline-no-unknown", "flow", None)]);
    }

    #[test]
    fn without_a_viscosity_the_flow_is_fully_rough() {
        let solution = exact(&WORK, &sample().without(TEMPERATURE));
        assert_values(&solution, FRICTION, &[0.024597, 0.026431]);
        assert_values(&solution, TRIAL_FLOW, &[]);
    }

    #[test]
    fn warns_of_a_pipeline_that_is_not_long() {
        let inputs = sample().with(HEAD, "1").with_rows(PIPES, &[LENGTH], &["9", "5"]);
        assert_eq!(ids(&printed(&WORK, &inputs).warnings), ["pipeline-not-long"]);
    }

    #[test]
    fn no_diameter_helps_where_the_other_pipes_spend_the_head() {
        let inputs = sample().with(FLOW, "100").with_cell(DIAMETER, PIPES.row(0), "");
        assert_eq!(errors(&WORK, &inputs), [("pipeline-head-spent", "head", None)]);
    }

    #[test]
    fn a_given_specific_resistance_is_not_replaced_in_silence() {
        // 8 · 0,02/(9,8 · 3,14² · 0,2⁵) = 5,17 s²/m⁶.
        let pipe =
            Inputs::new().with(FLOW, "30").with_rows(PIPES, &[LENGTH, DIAMETER, FRICTION], &["1000 | 200 | 0.02"]);
        let warnings = |written| ids(&printed(&WORK, &pipe.clone().with(SPECIFIC_RESISTANCE, written)).warnings);
        assert_eq!((warnings("9.27"), warnings("5.2")), (vec!["pipeline-resistance-afresh"], vec![]));
    }

    #[test]
    fn finds_a_length_by_the_moduli() {
        // (25 − 30² · 900/341²) · 158²/30².
        let all = by_moduli().with(FLOW, "30").with(HEAD, "25");
        assert_values(&exact(&WORK, &all.clone().with_cell(LENGTH, PIPES.row(1), "")), LENGTH, &[500.23]);
        assert_eq!(errors(&WORK, &all.with(SOUGHT, "length")), [("pipeline-which-pipe", "sought_pipe", None)]);
    }

    #[test]
    fn a_rectangular_pipe_goes_by_its_hydraulic_diameter() {
        // 300 × 100 mm: 4S/χ = 150 mm and υ = 1 m/s, so H = 0,03 · 6000/19,6.
        let columns = [LENGTH, section::WIDTH, section::HEIGHT, FRICTION];
        let inputs = Inputs::new().with(FLOW, "30").with_rows(PIPES, &columns, &["900 | 300 | 100 | 0.03"]);
        assert_values(&exact(&WORK, &inputs), HEAD, &[9.1837]);
    }
}
