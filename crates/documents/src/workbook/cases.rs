//! The turns that a work may take and its example does not: other instruments, other fittings, other zones of friction.
//!
//! Each case is the example with changed inputs. Its numbers are arbitrary and may even be impossible: only its
//! formulas are used.

use worksheet::{Column, Content, Entry, Inputs, Kind, Mistakes, Number, Role, Solution, Step};

use super::plan::source;
use crate::document::calculation::operand_ids;

/// The inputs that move a flow through the zones of friction, and the factors by which they are changed.
const REGIME_INPUTS: [&str; 6] = ["flow", "head", "volume", "meter_volume", "roughness", "greatest_flow"];
const FACTORS: [&str; 8] = ["0.0001", "0.01", "0.03", "0.1", "0.3", "3", "10", "1000"];

pub(super) struct Case {
    pub solution: Solution,
    /// Whether a step of the case, given the example, is worth printing.
    pub adds: fn(&Step, &Solution) -> bool,
    pub option: Option<&'static str>,
}

pub(super) fn of(example: &Solution) -> Vec<Case> {
    let case = |inputs, adds, option| {
        let mut changed = example.clone();
        changed.inputs = inputs;
        Case { solution: changed.with_mistakes(Mistakes::new()), adds, option }
    };
    let mut cases = Vec::new();
    if example.work.kind == Kind::Lab {
        for dropped in [&[Role::Either][..], &[Role::Either, Role::Optional]] {
            cases.push(case(with_spare_columns(example, dropped), is_other_reading, None));
        }
        let lists = example.work.tables.iter().filter(|table| table.series.is_none());
        for column in lists.flat_map(|table| table.columns).filter(|column| column.role == Role::Input) {
            let Content::Choice(options) = column.quantity.content else { continue };
            for inputs in [with_sizes(example), reversed(&with_sizes(example), example)] {
                let chosen = |option| inputs.clone().with(column.quantity, option);
                cases.extend(options.iter().map(|option| case(chosen(option), is_coefficient, Some(*option))));
            }
        }
    }
    if example.steps.iter().any(|step| is_friction_factor(step, example)) {
        let inputs = REGIME_INPUTS.into_iter().filter(|id| example.inputs.iter().any(|(known, ..)| known == *id));
        for (id, factor) in inputs.flat_map(|id| FACTORS.map(|factor| (id, Number::of(factor)))) {
            let mut scaled = example.inputs.clone();
            for (_, row, entry) in example.inputs.iter().filter(|(known, ..)| *known == id) {
                if let Entry::Number(number, unit) = entry {
                    scaled.insert(id, row, Entry::Number(*number * factor, *unit));
                }
            }
            // A rough pipe has no smooth zone at any flow.
            let roughness = example.work.quantity("roughness");
            let smooth = roughness.map(|roughness| scaled.clone().without(roughness).with(roughness, "0.001"));
            cases.extend([scaled].into_iter().chain(smooth).map(|inputs| case(inputs, is_friction_factor, None)));
        }
    }
    cases
}

fn columns(example: &Solution) -> impl Iterator<Item = &'static Column> + use<> {
    example.work.tables.iter().flat_map(|table| table.columns)
}

/// Whether a column is for an instrument or a size that the example does not use.
fn is_spare(column: &Column, example: &Solution) -> bool {
    let quantity = column.quantity;
    column.role == Role::Optional
        && quantity.is_numeric()
        && quantity.default.is_none()
        && !example.inputs.iter().any(|(id, ..)| id == quantity.id)
}

/// The spare columns filled, with numbers that fall from left to right as levels do, and the `dropped` ones beside
/// them emptied.
fn with_spare_columns(example: &Solution, dropped: &[Role]) -> Inputs {
    let mut inputs = example.inputs.clone();
    for table in example.work.tables {
        let spare: Vec<_> = table.columns.iter().filter(|column| is_spare(column, example)).collect();
        for column in table.columns.iter().filter(|column| dropped.contains(&column.role) && !spare.is_empty()) {
            let is_read = column.quantity.is_numeric() && column.quantity.default.is_none();
            inputs = if is_read { inputs.without(column.quantity) } else { inputs };
        }
        for (place, column) in (0..).zip(spare) {
            inputs.replace(column.quantity.id, Entry::Number(Number::from(40 - place), column.quantity.unit()));
        }
    }
    inputs
}

/// The example with the sizes that another kind of fitting would ask for.
fn with_sizes(example: &Solution) -> Inputs {
    let spare = columns(example).filter(|column| is_spare(column, example));
    let sizes = spare.filter(|column| ["m", "rad"].contains(&column.quantity.unit().si().id()));
    sizes.fold(example.inputs.clone(), |inputs, column| inputs.with(column.quantity, "45"))
}

/// The inputs with the diameters of each table in the opposite order, which makes an expansion a contraction.
fn reversed(inputs: &Inputs, example: &Solution) -> Inputs {
    let mut reversed = inputs.clone();
    for series in example.work.tables.iter().filter_map(|table| table.series) {
        for (id, row, entry) in inputs.iter().filter(|(id, ..)| id.contains("diameter")) {
            if let Some(row) = row.filter(|row| row.series == series.id) {
                reversed.insert(id, Some(series.row(inputs.rows(series) - 1 - row.index)), entry.clone());
            }
        }
    }
    reversed
}

/// Whether a step turns the reading of another instrument into a column that may be either read or computed.
fn is_other_reading(step: &Step, example: &Solution) -> bool {
    let uses_spare = |id| columns(example).any(|column| column.quantity.id == id && is_spare(column, example));
    columns(example).any(|column| column.quantity.id == step.quantity.id && column.role == Role::Either)
        && (operand_ids(step).into_iter().any(uses_spare)
            || source(step).is_some_and(|source| source.id.starts_with("calibration")))
}

/// Whether a step gives a value of the handbook.
fn is_coefficient(step: &Step, example: &Solution) -> bool {
    let lists = example.work.tables.iter().filter(|table| table.series.is_none());
    let mut columns = lists.flat_map(|table| table.columns);
    columns.any(|column| column.quantity.id == step.quantity.id && column.role == Role::Reference)
}

/// Whether a step gives λ by a formula, as the example does in its place.
pub(super) fn is_friction_factor(step: &Step, example: &Solution) -> bool {
    step.quantity.symbol.starts_with('λ')
        && step.formula().is_some()
        && example.steps_of(step.quantity.id).any(|own| own.formula().is_some())
}
