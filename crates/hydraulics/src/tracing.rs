//! Every value keeps its operands: a changed reading moves it alike through the kept formulas and in a new solution.

use worksheet::{Cell, Content, Entry, Inputs, Number, Operand, Reading, Rounding, Solution, Value, Work};

use crate::testing::exact;

/// The share by which a reading is changed.
const CHANGE: f64 = 1e-6;

/// The steps in SI with another value for one reading, by the formulas that they keep.
fn traced(solution: &Solution, reading: &Reading, si: f64) -> Vec<f64> {
    let mut steps = Vec::new();
    for step in &solution.steps {
        let value = |operand: &Operand| match operand.step {
            Some(index) => steps[index],
            None if (operand.quantity.id, operand.row) == (reading.quantity.id, reading.row) => si,
            None => operand.value.si,
        };
        steps.push(step.unrounded.recompute(&value));
    }
    steps
}

/// The steps that move otherwise than in a new solution, each with the reading. `skipped` are the ids not compared.
pub(crate) fn lost_operands(work: &'static Work, inputs: &Inputs, skipped: &[&str]) -> Vec<String> {
    let (solution, mut lost) = (exact(work, inputs), Vec::new());
    for reading in solution.readings.iter().filter(|reading| reading.quantity.content == Content::Number) {
        let Cell::Value(value) = reading.cell else { continue };
        let changed = Value::new(Number::significant(value.amount() * (1.0 + CHANGE), 9), value.unit);
        let mut inputs = solution.inputs.clone();
        inputs.insert(reading.quantity.id, reading.row, Entry::Number(changed.number, changed.unit));
        // A change may cross a bound, or lead to other steps.
        let Ok(anew) = work.solve(&inputs, Rounding::Exact) else { continue };
        if !anew.steps.iter().map(|step| step.quantity.id).eq(solution.steps.iter().map(|step| step.quantity.id)) {
            continue;
        }
        let (before, after) = (traced(&solution, reading, value.si), traced(&solution, reading, changed.si));
        for (index, (old, new)) in solution.steps.iter().zip(&anew.steps).enumerate() {
            let (expected, found) = (new.value.si - old.value.si, after[index] - before[index]);
            let is_near = (found - expected).abs() <= 0.02 * expected.abs() + 1e-9 * old.value.si.abs() + 1e-10;
            if !is_near && !skipped.contains(&old.quantity.id) {
                lost.push(format!(
                    "{}: {} by {}: {found:e}, not {expected:e}",
                    work.id, old.quantity.id, reading.quantity.id
                ));
            }
        }
    }
    lost
}

#[test]
fn every_step_of_every_sample_follows_its_readings() {
    // These are picked among the points of a drawn line, and jump from one to the next. The next test has them.
    let on_a_line = ["best_flow", "zone_from", "zone_to"];
    // These pick among runs with equal readings, which any change of one parts.
    let tied = |work: &Work| match work.id {
        "drives/2.4" => &["speed_change"][..],
        "mechanics/5" => &["lower_bound", "upper_bound", "relative_error"],
        _ => &[],
    };
    let of_sample = |work: &'static Work| lost_operands(work, &(work.sample)(), &[&on_a_line, tied(work)].concat());
    let lost: Vec<_> = crate::works().flat_map(of_sample).collect();
    assert!(lost.is_empty(), "\n{}", lost.join("\n"));
}

#[test]
fn the_peak_of_a_fitted_curve_follows_its_points() {
    use crate::laws::characteristic::{Characteristic, PARABOLA};
    use worksheet::{Calculation, Quantity};

    const LAST: Quantity = Quantity::new("last", "y", "");
    fn solve(calc: &Calculation) {
        let curve = Characteristic::fitted(
            [(0.into(), 0.into()), (1.into(), 1.into()), (2.into(), calc.given(LAST))],
            PARABOLA,
        );
        let (flow, top) = curve.peak((1.0, 1.0));
        calc.found(LAST.twin("flow", "x"), flow, "peak");
        calc.found(LAST.twin("edge", "x"), curve.argument_of(0.75 * top, 1.5), "zone");
    }
    static WORK: Work = Work::lab("test/1", solve, Inputs::new).with_references(&[LAST]);
    // Through (0, 0), (1, 1) and (2, y) the peak is at x = (4 − y)/(4 − 2y), and ¾ of its height is at 1,5·x.
    let solution = exact(&WORK, &Inputs::new().with(LAST, "0"));
    let (moved, peak) = (traced(&solution, &solution.readings[0], 0.02), 3.98 / 3.96);
    assert!((moved[0] - peak).abs() < 1e-9 && (moved[1] - 1.5 * peak).abs() < 1e-9, "{moved:?}");
}
