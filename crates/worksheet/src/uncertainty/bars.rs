//! Error bars. A chart holds bare numbers, so each is traced back to the reading or the step that has it.

use std::collections::HashMap;

use super::{Errors, ReadingError};
use crate::{Axis, Cell, Chart, Point, Row, Solution, Unit};

/// A reading or a step that a coordinate may be.
struct Source {
    symbol: &'static str,
    unit: Unit,
    row: Option<Row>,
    error: f64,
}

impl Errors {
    /// The chart with the errors of its marked points.
    pub fn with_bars(&self, solution: &Solution, chart: &Chart) -> Chart {
        let mut chart = chart.clone();
        if !solution.inputs.states_errors() {
            return chart;
        }
        let mut sources: HashMap<u64, Vec<Source>> = HashMap::new();
        let mut add = |symbol, value: crate::Value, row, error: Option<f64>| {
            let source = Source { symbol, unit: value.unit, row, error: error.unwrap_or(0.0) };
            sources.entry(value.si.to_bits()).or_default().push(source);
        };
        for (index, step) in solution.steps.iter().enumerate() {
            add(step.quantity.symbol, step.value, step.row, self.of_step(index));
        }
        for reading in &solution.readings {
            if let Cell::Value(value) = reading.cell {
                let error = ReadingError::of(solution, reading.quantity.id, reading.row).map(|error| error.si());
                add(reading.quantity.symbol, value, reading.row, error);
            }
        }
        for trace in &mut chart.traces {
            let Some(ordinate) = chart.y.get(trace.axis) else { continue };
            let of_point =
                |(x, y): &Point| errors_of_point(&on_axis(&sources, *x, &chart.x), &on_axis(&sources, *y, ordinate));
            trace.errors = trace.points.iter().map(of_point).collect();
        }
        chart
    }
}

/// What has this value and the axis's kind, and its symbol too if anything does.
fn on_axis<'a>(sources: &'a HashMap<u64, Vec<Source>>, si: f64, axis: &Axis) -> Vec<&'a Source> {
    let alike = || sources.get(&si.to_bits()).into_iter().flatten().filter(|source| source.unit.is_like(axis.unit));
    let has_namesake = alike().any(|source| source.symbol == axis.symbol);
    alike().filter(|source| !has_namesake || source.symbol == axis.symbol).collect()
}

/// Those of one run where several runs have the same value.
fn errors_of_point(abscissas: &[&Source], ordinates: &[&Source]) -> Point {
    let of_one_run = ordinates.iter().find_map(|y| Some((abscissas.iter().find(|x| x.row == y.row)?.error, y.error)));
    let first = |sources: &[&Source]| sources.first().map_or(0.0, |source| source.error);
    of_one_run.unwrap_or((first(abscissas), first(ordinates)))
}
