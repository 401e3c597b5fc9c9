//! Marking for one who gets no answers. What the messages quote of the calculation is left out.

use texts::diagnostic::Diagnostic;
use worksheet::{Arg, Entry, Inputs, Remark, Value};

use super::{Marked, mark};
use crate::Engine;
use crate::task::Task;

/// The errors, by the start of their ids, that are found before anything is computed.
const BEFORE_COMPUTING: [&str; 4] = ["sheet-", "variant-", "must-be-between", "wrong-unit"];
/// The warnings, likewise, that doubt a reading by itself.
const OF_READINGS: [&str; 2] = ["unusual", "pump-vacuum-sign"];
/// The ends of a reference table, by the error and its argument.
const TABLE_ENDS: [(&str, &str); 2] = [("outside-table", "low"), ("outside-table", "high")];

/// As [`mark`], without the warnings that quote a result or say how results compare.
pub(super) fn mark_without_answers(task: Task, engine: &Engine) -> Result<Marked, Vec<Diagnostic>> {
    let of_reader = task.sheet.as_ref().map(|sheet| sheet.problems.clone()).unwrap_or_default();
    let given = task.work.complete(&task.inputs).unwrap_or_default();
    match mark(task, engine) {
        Ok(mut marked) => {
            let is_of_reader = |warning: &Diagnostic| of_reader.iter().any(|known| known.remark == warning.remark);
            marked.warnings.retain(|warning| {
                is_of_reader(warning) || OF_READINGS.iter().any(|id| warning.remark.id.starts_with(id))
            });
            Ok(marked)
        }
        Err(errors) => Err(errors.into_iter().map(|error| without_answers(error, &given)).collect()),
    }
}

/// The error with no values but those of `inputs` and of the books' limits. The others print as an ellipsis.
fn without_answers(mut error: Diagnostic, inputs: &Inputs) -> Diagnostic {
    blank_remark(&mut error.remark, inputs);
    error
}

fn blank_remark(remark: &mut Remark, inputs: &Inputs) {
    if BEFORE_COMPUTING.iter().any(|start| remark.id.starts_with(start)) {
        return;
    }
    for (name, arg) in &mut remark.args {
        if !TABLE_ENDS.contains(&(remark.id, name)) {
            blank(arg, inputs);
        }
    }
}

fn blank(arg: &mut Arg, inputs: &Inputs) {
    match arg {
        Arg::Value(value, _) if !is_given(*value, inputs) => value.si = f64::NAN,
        Arg::List(items) => items.iter_mut().for_each(|item| blank(item, inputs)),
        Arg::Record(inner) => blank_remark(inner, inputs),
        _ => {}
    }
}

fn is_given(value: Value, inputs: &Inputs) -> bool {
    inputs.iter().any(|(.., entry)| match entry {
        Entry::Number(number, unit) => {
            unit.is_like(value.unit) && (unit.to_si(*number) - value.si).abs() <= 1e-12 * value.si.abs()
        }
        _ => false,
    })
}
