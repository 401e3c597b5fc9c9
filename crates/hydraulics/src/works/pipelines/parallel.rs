//! Long pipes in parallel between two nodes: one loss of head, and flows that add up.

use worksheet::{
    Calculation, Chart, Expr, Inputs, Mark, Quantity, Relation, Series, Table, Trace, Work, columns, remark, root, sum,
};

use super::approximations::*;
use super::head_lines::{chart, in_a_row};
use super::modulus::*;
use super::pipe::*;
use super::unknown::*;
use crate::laws::flow::deviation;
use crate::numerics::plotted;

const SPLITS: Series = Series::new("splits", 4).at_least(0).indexed();
pub(super) const BRANCH_FLOW: Quantity = FLOW.twin("branch_flow", "Q");
const TRIAL_BRANCH_FLOW: Quantity = FLOW.twin("trial_branch_flow", "Q");
const TRIAL_HEAD: Quantity = HEAD.twin("trial_head", "H");
const FLOW_SUM: Quantity = FLOW.twin("flow_sum", "ΣQ");
const SHARE: Quantity = Quantity::new("share", "q", "%");
const LOSS_DEVIATION: Quantity = Quantity::new("loss_deviation", "δ_h", "%").comparison();
/// A chart tells no more lines apart.
const MOST_LINES: usize = 5;
/// Of more flows than this, the conclusion gives only the range.
const MOST_LISTED: usize = 10;

const GIVEN: Table = Table::list("given", columns![PROBLEM_COLUMNS, LIQUID_COLUMNS]);
const PIPE_TABLE: Table = Table::of("pipes", PIPES, columns![LONG_PIPE_COLUMNS, [LOCAL_SUM.optional()]]);
const RESULTS: Table = Table::of(
    "results",
    PIPES,
    &[
        BRANCH_FLOW.computed(),
        SHARE.computed(),
        VELOCITY.computed(),
        REYNOLDS.computed(),
        FRICTION_LOSS.computed(),
        LOCAL_LOSS.computed(),
        WHOLE_LOSS.computed(),
    ],
);

pub(super) const WORK: Work = super::problem("pipelines/parallel", solve, sample)
    .with_tables(&[GIVEN, PIPE_TABLE, TRIALS, RESULTS])
    .with_references(&[ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER, LIQUID, SPECIFIC_WEIGHT]);

fn solve(calc: &Calculation) {
    let Some((mut pipes, unknown)) = read_problem(calc) else { return };
    let known: Vec<(usize, LongPipe)> =
        pipes.iter().copied().enumerate().filter(|(index, _)| unknown.pipe() != Some(*index)).collect();
    if !known.is_empty() {
        calc.stage(unknown.remark("split"));
    }
    let Some((head, mut flows)) = split(calc, &known, unknown) else { return };
    let flow = unknown.flow().unwrap_or_else(|| calc.step(FLOW, total(flows.iter().copied())));
    if let Unknown::Size { size, pipe, .. } = unknown {
        calc.stage(size.quantity().id);
        let Some(rest) = flow_left(calc, flow, &flows, pipe) else { return };
        flows.insert(pipe, rest);
        let Some(completed) = pipes[pipe].completed(calc, pipe, head, rest) else { return };
        pipes[pipe] = completed;
    }

    calc.stage("check");
    let runs = calc.each_row(PIPES, |index| {
        calc.step(SHARE, (flows[index] / flow).percent());
        pipes[index].run(calc, flows[index])
    });
    let Some(runs) = runs.into_iter().collect::<Option<Vec<Run>>>() else { return };
    let off = |loss: &Expr| (loss.si() - head.si()).abs();
    let worst = runs.iter().map(|run| run.loss).max_by(|one, other| off(one).total_cmp(&off(other)));
    let greatest = || runs.iter().map(|run| deviation(run.loss, head)).fold(0.into(), Expr::max);
    let deviation = worst.map(|worst| calc.step(LOSS_DEVIATION, deviation(worst, head).same_as(greatest)));
    let added = unknown.head().is_none().then(|| calc.step(FLOW_SUM, total(flows.iter().copied())));
    calc.note(remark("balanced").with("deviation", deviation).with("added", added).with("flow", flow));
    unknown.conclude(calc, head, flow, unknown.pipe().and_then(|pipe| runs[pipe].found));
    if pipes.len() > 1 {
        conclude_on_split(calc, flow, &flows);
    }

    calc.show(RESULTS);
    draw(calc, &runs, &flows, (head, flow));
    calc.scheme(unknown.remark("scheme").with("pipes", runs.iter().map(Run::drawn).collect::<Vec<_>>()));
}

/// The flow that is left for the branch whose size is sought; an error if the `others` carry it all.
fn flow_left(calc: &Calculation, flow: Expr, others: &[Expr], pipe: usize) -> Option<Expr> {
    let others = sum(others.iter().copied());
    if let Some(others) = others.filter(|others| others.si() >= flow.si()) {
        let error = remark("pipeline-flow-spent").with("flow", flow).with("others", others.printed_in("l/s"));
        calc.error(error.with("number", pipe + 1).at(flow));
        return None;
    }
    Some(calc.in_row(PIPES, pipe, || calc.step(BRANCH_FLOW, others.map_or(flow, |others| flow - others))))
}

fn conclude_on_split(calc: &Calculation, flow: Expr, flows: &[Expr]) {
    let by_flow = |one: &Expr, other: &Expr| one.si().total_cmp(&other.si());
    let (most, least) = (flows.iter().copied().max_by(by_flow), flows.iter().copied().min_by(by_flow));
    let share = most.map(|most| (most / flow).percent().printed_in("%"));
    let listed = if flows.len() <= MOST_LISTED { flows.to_vec() } else { Vec::new() };
    calc.conclude(remark("split").with("flows", listed).with("most", most).with("least", least).with("share", share));
}

/// The head, and the flow in each pipe whose sizes are known.
fn split(calc: &Calculation, pipes: &[(usize, LongPipe)], unknown: Unknown) -> Option<(Expr, Vec<Expr>)> {
    let head_of = |quantity, moduli: &[Conveyance]| {
        let terms = moduli.iter().map(|pipe| pipe.modulus / pipe.length.sqrt());
        unknown.head().or_else(|| Some(calc.step(quantity, unknown.flow()?.squared() / total(terms).squared())))
    };
    let flow_of = |pipe: Conveyance, head: Expr| pipe.modulus * (head / pipe.length).sqrt();
    let in_rows = |flow: &dyn Fn(usize) -> Expr| {
        (0..pipes.len()).map(|place| calc.in_row(PIPES, pipes[place].0, || flow(place))).collect::<Vec<_>>()
    };
    if let Some(moduli) = pipes.iter().map(|(_, long)| long.conveyance()).collect::<Option<Vec<_>>>() {
        let head = head_of(HEAD, &moduli)?;
        return Some((head, in_rows(&|place| calc.step(BRANCH_FLOW, flow_of(moduli[place], head)))));
    }

    let last_head = std::cell::Cell::new(None);
    let settled = approximate_all(calc, SPLITS, |before| {
        let modulus = |(place, (index, long)): (usize, &(usize, LongPipe))| {
            long.trial(calc, before.map(|flows| flows[place]), index + 1)
        };
        let moduli: Vec<Conveyance> = pipes.iter().enumerate().map(modulus).collect::<Option<_>>()?;
        let head = head_of(TRIAL_HEAD, &moduli)?;
        last_head.set(Some(head));
        let flow = |((index, _), pipe): (&(usize, LongPipe), Conveyance)| {
            trial_step(calc, TRIAL_BRANCH_FLOW, Some(index + 1), flow_of(pipe, head))
        };
        Some(pipes.iter().zip(moduli).map(flow).collect())
    });
    if let Some((flows, last)) = settled.zip(last_head.get()) {
        let head = unknown.head().unwrap_or_else(|| calc.step(HEAD, last.as_settled()));
        return Some((head, in_rows(&|place| calc.step(BRANCH_FLOW, flows[place]))));
    }

    let loss = |long: &LongPipe, flow| total(long.loss(calc, flow));
    let head = match unknown {
        Unknown::Head { flow } => {
            let losses: Vec<_> =
                pipes.iter().map(|(_, long)| Relation::new(FLOW.unit(), |flow| loss(long, flow))).collect();
            calc.found(HEAD, common_head(&losses, flow), "bisection")
        }
        _ => unknown.head()?,
    };
    let roots = pipes.iter().map(|(_, long)| Root::require(calc, FLOW, |flow| loss(long, flow), head));
    let roots: Vec<Root> = roots.collect::<Option<_>>()?;
    Some((head, in_rows(&|place| roots[place].settle(calc, BRANCH_FLOW, None))))
}

/// The head at which pipes with these `losses` together carry `flow`. Spoilt if there is none.
fn common_head(losses: &[Relation], flow: Expr) -> Expr {
    let carried = |loss: &Relation, head: f64| {
        root(|power| loss.at(power.exp()) - head, FLOWS.0.ln(), FLOWS.1.ln()).map(f64::exp)
    };
    let surplus = |head| losses.iter().filter_map(|loss| carried(loss, head)).sum::<f64>() - flow.si();
    // No pipe carries more than all of the flow, and one carries at least an even share.
    let least = |flow: f64| losses.iter().map(|loss| loss.at(flow)).fold(f64::INFINITY, f64::min);
    let (low, high) = (least(flow.si() / losses.len() as f64) / 2.0, 2.0 * least(flow.si()));
    let found = root(surplus, low, high).unwrap_or(f64::NAN);
    let flows = |head| total(losses.iter().filter_map(|loss| Some(loss.solved(head, carried(loss, found)?))));
    Relation::new(HEAD.unit(), flows).solved(flow, found)
}

/// The piezometric line of each branch, and the curves whose flows add up to that of the bundle.
fn draw(calc: &Calculation, pipes: &[Run], flows: &[Expr], (head, flow): (Expr, Expr)) {
    let branch = |index: usize| remark("branch").with("number", index + 1);
    let curve =
        |flow: Expr| plotted(|at| head * (at / flow).squared(), worksheet::constant(0, "m3/s"), 1.15 * flow, 24);
    let (mut lines, mut curves) = (chart(), Chart::new("curves", FLOW, HEAD));
    for (index, long) in pipes.iter().enumerate().take(MOST_LINES) {
        lines = lines.trace(Trace::line(branch(index), vec![(0.0, head.si()), (long.length.si(), 0.0)]));
        lines = lines.mark(in_a_row(branch(index), [long.outline()], ["first-node", "last-node"].map(remark)));
        curves = curves
            .trace(Trace::points(branch(index), vec![(flows[index].si(), head.si())]).with_line(curve(flows[index])));
    }
    calc.stage("head-lines");
    calc.note(
        remark("head-lines")
            .with("shown", (pipes.len() > MOST_LINES).then_some(MOST_LINES))
            .with("local", pipes.iter().any(Run::has_local_losses)),
    );
    calc.chart(lines);
    let label = remark("point").with("flow", flow).with("head", head);
    calc.chart(curves.trace(Trace::line("bundle", curve(flow))).mark(Mark::Point {
        label,
        at: (flow.si(), head.si()),
        axis: 0,
    }));
}

fn sample() -> Inputs {
    Inputs::new().with(FLOW, "80").with_rows(
        PIPES,
        &[LENGTH, DIAMETER, ROUGHNESS],
        &["500 | 150 | 0.80", "350 | 125 | 0.80", "700 | 200 | 0.80"],
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn splits_the_flow_by_the_moduli() {
        let solution = exact(&WORK, &sample());
        assert_values(&solution, HEAD, &[8.2805]);
        assert_values(&solution, BRANCH_FLOW, &[0.022605, 0.016742, 0.040654]);
        assert!(printed(&WORK, &sample()).warnings.is_empty());
    }

    #[test]
    fn laminar_flows_go_as_the_fourth_power_of_the_diameter() {
        // Poiseuille: Q = π·g·d⁴·H/(128·ν·l).
        let solution = exact(&WORK, &sample().with(VISCOSITY, "8"));
        assert_values(&solution, HEAD, &[66.625]);
    }

    #[test]
    fn a_branch_may_be_known_by_its_modulus_alone() {
        // ΣK/√l = 158/20 + 341/30 = 19,2667, so H = (80/19,2667)².
        let inputs = Inputs::new().with(FLOW, "80").with_rows(PIPES, &[LENGTH, MODULUS], &["400 | 158", "900 | 341"]);
        let solution = exact(&WORK, &inputs);
        assert_values(&solution, HEAD, &[17.241]);
        assert_values(&solution, BRANCH_FLOW, &[0.032803, 0.047197]);
        assert!(printed(&WORK, &inputs).warnings.is_empty());

        // At H = 4 m they carry 38,533 l/s; a third, 100 m long at λ = 0,03, takes the rest.
        let third =
            inputs.with(HEAD, "4").with_cell(LENGTH, PIPES.row(2), "100").with_cell(FRICTION, PIPES.row(2), "0.03");
        assert_values(&exact(&WORK, &third), DIAMETER, &[0.16058]);
    }

    #[test]
    fn finds_the_diameter_that_carries_the_rest() {
        let inputs = sample().with(HEAD, "8.2805").with_cell(DIAMETER, PIPES.row(1), "");
        assert_values(&exact(&WORK, &inputs), DIAMETER, &[0.125]);
        assert_eq!(errors(&WORK, &inputs.with(FLOW, "40")), [("pipeline-flow-spent", "flow", None)]);
    }

    /// λ·l/d + Σζ is 25 and 100, so at 4 m the velocities are 1,7709 and 0,88544 m/s in pipes of 78,5 cm².
    #[test]
    fn a_branch_may_have_local_losses() {
        let columns = [LENGTH, DIAMETER, FRICTION, LOCAL_SUM];
        let pipes = Inputs::new().with_rows(PIPES, &columns, &["100 | 100 | 0.025 |", "200 | 100 | 0.025 | 50"]);
        assert_values(&exact(&WORK, &pipes.clone().with(HEAD, "4")), BRANCH_FLOW, &[0.013901, 0.0069507]);
        let by_flow = pipes.with(FLOW, "20.852");
        assert_values(&exact(&WORK, &by_flow), HEAD, &[4.0]);
        assert_values(&exact(&WORK, &by_flow), LOCAL_LOSS, &[2.0]);
        for (size, expected) in [(LENGTH, 200.0), (DIAMETER, 0.1), (FRICTION, 0.025)] {
            let inputs = by_flow.clone().with(HEAD, "4").with_cell(size, PIPES.row(1), "");
            assert_values(&exact(&WORK, &inputs), size, &[expected]);
            assert!(printed(&WORK, &inputs).warnings.is_empty());
        }
    }
}
