//! Each lab carries errors of measurement into its report, and keeps a doubted run out of its conclusion.

use worksheet::{Content, Entry, Inputs, Kind, Number, Rounding, Solution, StatedError, Work};

use super::pages::clean_pages;
use super::{check, none, true_lines};

/// The sample with an error for every number, and with the first reading of a run taken three times.
fn with_errors(work: &'static Work) -> Inputs {
    let sample = (work.sample)();
    let mut inputs = sample.clone();
    let is_number = |id| work.quantity(id).is_some_and(|quantity| quantity.content == Content::Number);
    for (id, ..) in sample.iter().filter(|(id, ..)| is_number(id)) {
        inputs.state_error(id, None, StatedError::Relative(Number::of("0.5")));
    }
    let of_run = sample.iter().find(|(id, row, _)| is_number(id) && row.is_some_and(|row| row.series == "runs"));
    if let Some((id, row, &Entry::Number(number, unit))) = of_run {
        let repeats = [-1, 0, 1].map(|units| Entry::Number(number + Number::new(units, number.place() - 1), unit));
        inputs.insert_repeats(id, row, repeats.to_vec());
    }
    inputs
}

fn solved(work: &'static Work, inputs: &Inputs) -> Result<Solution, String> {
    work.solve(inputs, Rounding::Printed).map_err(|errors| format!("{errors:?}"))
}

#[test]
fn each_worked_out_error_is_the_propagated_one_on_clean_pages() {
    check(|work, engine| {
        if work.kind != Kind::Lab {
            return Ok(());
        }
        let solution = solved(work, &with_errors(work))?;
        let mut errors = solution.errors();
        let steps = errors.main_results(&solution).concat();
        let mut faults = Vec::from_iter(steps.is_empty().then(|| "no result has an error".to_owned()));
        for step in steps {
            let (line, whole) = (errors.working(&solution, step).map(|working| working.si), errors.of_step(step));
            if !line.zip(whole).is_some_and(|(line, whole)| (line / whole - 1.0).abs() < 0.02) {
                faults.push(format!("{}: the line gives {line:?}, not {whole:?}", solution.steps[step].quantity.id));
            }
        }
        none(faults)?;
        true_lines(&solution)?;
        clean_pages(&solution, engine)
    });
}

#[test]
fn each_error_in_a_form_is_read_back_as_its_quantitys() {
    check(|work, engine| {
        let mut form = crate::task::Task::sample(work, engine).map_err(super::worded)?.into_form();
        for (quantity, number) in work.measured(&form.inputs).into_iter().zip(11..) {
            form.inputs = form.inputs.with_error(quantity, &format!("0.0{number}1"));
        }
        let written: Vec<_> = form.inputs.stated_errors().collect();
        if written.is_empty() {
            return Ok(());
        }
        let bytes = sheets::form(&[form], &engine.sheets).map_err(super::worded)?;
        let task = crate::task::Task::read(&bytes, "form.xlsx", None, engine).map_err(super::worded)?.remove(0);
        let read: Vec<_> = task.inputs.stated_errors().collect();
        if read == written { Ok(()) } else { Err(format!("{read:?}, not {written:?}")) }
    });
}

#[test]
fn no_finding_moves_with_a_doubted_run() {
    super::check_once(|work, _| {
        let sample = (work.sample)();
        let row = sample.iter().filter_map(|(_, row, _)| row).find(|row| row.series == "runs" && row.index == 2);
        let Some(row) = row.filter(|_| work.kind == Kind::Lab) else { return Ok(()) };
        let doubted = sample.clone().with_doubted(row);
        let findings = solved(work, &doubted)?.findings;
        let moves = |(id, own, entry): (&'static str, _, &Entry)| {
            let (&Entry::Number(number, unit), true) = (entry, own == Some(row)) else { return None };
            let mut changed = doubted.clone();
            changed.insert(id, own, Entry::Number(Number::to_place(number.value() * 1.07, number.place()), unit));
            let anew = solved(work, &changed).ok()?.findings;
            let moved = anew.iter().find(|finding| !findings.contains(finding))?;
            Some(format!("{} moves with {id}", moved.id))
        };
        none(sample.iter().filter_map(moves).collect())
    });
}
