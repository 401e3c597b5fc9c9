//! What holds for any pipeline: flows balance, and the direct and the inverse problem agree.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use worksheet::{Inputs, Number, Quantity, Solution, Work};

use super::fittings::with_fittings;
use super::pipe::*;
use super::sought::{SOUGHT, SOUGHT_PIPE};
use super::tree::{FROM, TO};
use super::{branched, long, parallel, series, short};
use crate::testing::*;

/// Length, diameter, roughness and Σζ, in the units of the sheet.
type Row = [f64; 4];

fn pipes(most: usize) -> impl Strategy<Value = Vec<Row>> {
    prop::collection::vec([20.0..900.0, 40.0..200.0, 0.01..1.5, 0.0..8.0], 1..=most)
}

fn number(value: f64) -> String {
    Number::significant(value, 6).plain()
}

fn table(rows: &[Row], columns: &[Quantity]) -> Inputs {
    let mut inputs = Inputs::new();
    for (index, row) in rows.iter().enumerate() {
        for (quantity, value) in columns.iter().zip(row) {
            inputs = inputs.with_cell(*quantity, PIPES.row(index), &number(*value));
        }
    }
    inputs
}

/// Pipe `index` hangs on one of the nodes before it, so any tree can come out.
fn tree(rows: &[Row], parents: &[prop::sample::Index]) -> (Inputs, Vec<usize>) {
    let parents: Vec<usize> = (0..rows.len()).map(|index| parents[index].index(index + 1)).collect();
    let mut inputs = table(rows, &[LENGTH, DIAMETER]);
    for (index, parent) in parents.iter().enumerate() {
        let cells = [(FROM, parent.to_string()), (TO, (index + 1).to_string()), (LOCAL_SUM, number(rows[index][3]))];
        inputs =
            cells.iter().fold(inputs, |inputs, (quantity, text)| inputs.with_cell(*quantity, PIPES.row(index), text));
    }
    (inputs, parents)
}

fn in_cell(solution: &Solution, quantity: Quantity, row: Option<worksheet::Row>) -> f64 {
    solution.steps_of(quantity.id).find(|step| step.row == row).unwrap().value.si
}

fn in_row(solution: &Solution, quantity: Quantity, index: usize) -> f64 {
    in_cell(solution, quantity, Some(PIPES.row(index)))
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() <= tolerance, "{found}, expected {expected}");
}

/// Solves for the flow, then for the head at that flow, then for each size of the pipe in `row` at both.
fn there_and_back(work: &'static Work, pipeline: &Inputs, head: f64, row: Option<worksheet::Row>) {
    let forward = pipeline.clone().with(HEAD, &number(head));
    printed(work, &forward);
    let solution = exact(work, &forward);
    // No flow at all needs a head that falls between two zones, and the report says so.
    if ids(&solution.warnings).contains(&"pipeline-between-zones") {
        return;
    }
    let flow = number(value(&solution, FLOW) * 1000.0);
    let back = pipeline.clone().with(FLOW, &flow);
    printed(work, &back);
    assert_near(value(&exact(work, &back), HEAD), head, 0.005);

    let mut sizing = forward.with(FLOW, &flow);
    for size in [LENGTH, FRICTION] {
        let number = row.map_or(String::new(), |row| (row.index + 1).to_string());
        let asking = sizing.clone().with(SOUGHT, size.id).with(SOUGHT_PIPE, &number);
        // Six figures of the flow do not fix a pipe that takes next to none of the head or the flow.
        let Ok(solved) = work.solve(&asking, worksheet::Rounding::Exact) else { return assert!(row.is_some()) };
        let mut filled = sizing.clone().without(HEAD);
        filled.insert(
            size.id,
            row,
            worksheet::Entry::Number(Number::significant(in_cell(&solved, size, row), 6), size.unit()),
        );
        assert_near(value(&exact(work, &filled), HEAD), head, 0.01);
        work.solve(&asking, worksheet::Rounding::Printed).iter().for_each(assert_true_lines);
    }
    sizing.remove(DIAMETER.id, row);
    // A pipe that takes next to none of the head or the flow may have no diameter left to find.
    let Ok(sized) = work.solve(&sizing, worksheet::Rounding::Exact) else { return assert!(row.is_some()) };
    if !ids(&sized.warnings).contains(&"pipeline-between-zones") {
        let entry = worksheet::Entry::Number(Number::significant(value(&sized, DIAMETER) * 1000.0, 6), DIAMETER.unit());
        sizing.insert(DIAMETER.id, row, entry);
        assert_near(value(&exact(work, &sizing.without(HEAD)), HEAD), head, 0.01);
    }
}

#[test]
fn a_root_of_a_search_follows_its_readings() {
    // Approximations creep in so thick a liquid, and bisection gives the answer.
    let pipes =
        table(&[[300.0, 50.0, 0.1, 2.0], [200.0, 80.0, 0.1, 1.0]], &[LENGTH, DIAMETER, ROUGHNESS]).with(VISCOSITY, "2");
    let (by_head, by_flow) = (pipes.clone().with(HEAD, "5"), pipes.with(FLOW, "0.2"));
    let series = by_head.clone().with(series::ENDS, "free");
    for (work, inputs) in [
        (&series::WORK, series),
        (&long::WORK, by_head.clone()),
        (&parallel::WORK, by_head),
        (&parallel::WORK, by_flow),
    ] {
        let is_found =
            |step: &worksheet::Step| matches!(step.unrounded.derivation(), Some(worksheet::Derivation::Root { .. }));
        assert!(exact(work, &inputs).steps.iter().any(is_found), "{}", work.id);
        assert_eq!(crate::tracing::lost_operands(work, &inputs, &[]), [""; 0]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_short_pipe_returns_to_its_head(rows in pipes(1), head in 0.05..60.0, thickness in -2.0..0.5_f64) {
        let [length, diameter, roughness, local] = rows[0].map(number);
        let inputs = with_fittings(Inputs::new(), &local).with(short::OUTLET, "free").with(LENGTH, &length);
        let inputs = inputs.with(DIAMETER, &diameter).with(ROUGHNESS, &roughness).with(VISCOSITY, &number(10_f64.powf(thickness)));
        there_and_back(&short::WORK, &inputs, head, None);
    }

    #[test]
    fn pipes_in_series_return_to_their_head(rows in pipes(5), head in 0.5..60.0, thickness in -2.0..0.5_f64, ends in 0..3_usize) {
        let viscosity = number(10_f64.powf(thickness));
        let short = table(&rows, &[LENGTH, DIAMETER, ROUGHNESS, LOCAL_SUM]).with(series::ENDS, ["sections", "free", "submerged"][ends]);
        let row = Some(PIPES.row(rows.len() / 2));
        there_and_back(&series::WORK, &short.with(VISCOSITY, &viscosity), head, row);
        there_and_back(&long::WORK, &table(&rows, &[LENGTH, DIAMETER, ROUGHNESS]).with(VISCOSITY, &viscosity), head, row);
    }

    #[test]
    fn parallel_flows_add_up_and_return_to_their_head(rows in pipes(5), head in 0.5..60.0, thickness in -2.0..0.5_f64, flow in 1.0..200.0) {
        let rough = table(&rows, &[LENGTH, DIAMETER, ROUGHNESS]);
        let (fitted, viscosity) = (table(&rows, &[LENGTH, DIAMETER, ROUGHNESS, LOCAL_SUM]), number(10_f64.powf(thickness)));
        for inputs in [rough.clone().with(VISCOSITY, &viscosity), rough, fitted.clone().with(VISCOSITY, &viscosity), fitted] {
            there_and_back(&parallel::WORK, &inputs, head, Some(PIPES.row(0)));
            let solution = exact(&parallel::WORK, &inputs.with(FLOW, &number(flow)));
            assert_near(values(&solution, parallel::BRANCH_FLOW).iter().sum(), flow / 1000.0, 0.002);
        }
    }

    #[test]
    fn any_tree_balances_at_every_node(rows in pipes(14), parents in any::<[prop::sample::Index; 14]>(), head in 0.5..60.0) {
        let (inputs, parents) = tree(&rows, &parents);
        there_and_back(&branched::WORK, &inputs, head, Some(PIPES.row(rows.len() / 2)));
        let inputs = inputs.with(HEAD, &number(head));
        for (solution, tolerance) in [(exact(&branched::WORK, &inputs), 1e-5), (printed(&branched::WORK, &inputs), 0.04)] {
            let flow = |pipe| in_row(&solution, branched::PIPE_FLOW, pipe);
            for node in 0..=rows.len() {
                let leaving: Vec<usize> = (0..rows.len()).filter(|pipe| parents[*pipe] == node).collect();
                if leaving.is_empty() {
                    let way = std::iter::successors(Some(node - 1), |pipe| parents[*pipe].checked_sub(1));
                    assert_near(way.map(|pipe| in_row(&solution, branched::LOSS, pipe)).sum(), head, tolerance);
                } else {
                    let arriving = if node == 0 { value(&solution, FLOW) } else { flow(node - 1) };
                    assert_near(leaving.into_iter().map(flow).sum(), arriving, tolerance);
                }
            }
        }
    }
}
