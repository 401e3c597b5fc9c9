//! Marking for one who gets no answers. What the messages quote of the calculation is left out.

use texts::diagnostic::Diagnostic;
use worksheet::{Arg, Basis, Entry, Inputs, Remark, Value};

use super::{Marked, mark};
use crate::Engine;
use crate::task::Task;

/// As [`mark`], without the warnings that quote a result or say how results compare.
pub(super) fn mark_without_answers(task: Task, engine: &Engine) -> Result<Marked, Vec<Diagnostic>> {
    let of_reader = task.sheet.as_ref().map(|sheet| sheet.problems.clone()).unwrap_or_default();
    let given = task.work.complete(&task.inputs).unwrap_or_default();
    let is_harmless = |diagnostic: &Diagnostic| {
        diagnostic.remark.basis == Basis::Inputs || of_reader.iter().any(|known| known.remark == diagnostic.remark)
    };
    let mut marked = mark(task, engine);
    match &mut marked {
        Ok(marked) => marked.warnings.retain(is_harmless),
        Err(errors) => {
            errors.iter_mut().filter(|error| !is_harmless(error)).for_each(|error| withhold(&mut error.remark, &given))
        }
    }
    marked
}

/// Leaves a remark no values but those of `inputs` and the limits of books. The others print as an ellipsis.
fn withhold(remark: &mut Remark, inputs: &Inputs) {
    for (_, arg) in remark.args.iter_mut().filter(|(name, _)| !remark.limits.contains(name)) {
        withhold_arg(arg, inputs);
    }
}

fn withhold_arg(arg: &mut Arg, inputs: &Inputs) {
    match arg {
        Arg::Value(value, symbol) if !is_given(*value, inputs) => *arg = Arg::Withheld(std::mem::take(symbol)),
        Arg::List(items) => items.iter_mut().for_each(|item| withhold_arg(item, inputs)),
        Arg::Record(inner) if inner.basis != Basis::Inputs => withhold(inner, inputs),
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
