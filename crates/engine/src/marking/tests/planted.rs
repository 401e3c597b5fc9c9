//! One slip in each step of every work in turn, carried on by a student who makes no other.

use std::sync::Arc;

use super::*;

/// A work's form, and the solution of its sample.
fn forms(engine: &Engine, is_wanted: fn(&Work) -> bool) -> impl Iterator<Item = (Task, Solution)> {
    hydraulics::works().filter(move |work| work.kind != Kind::Descriptive && is_wanted(work)).map(|work| {
        let form = sheets::form(&[Task::sample(work, engine).unwrap().into_form()], &engine.sheets).unwrap();
        let form = Task::read(&form, "a", None, engine).unwrap().remove(0);
        let solution = work.solve(&form.inputs, Rounding::Exact).unwrap();
        (form, solution)
    })
}

/// The form with four figures in each empty cell, where the step `slip` comes out `factor` times what it should.
fn handed_in(form: &Task, solution: &Solution, slip: usize, factor: f64) -> Task {
    let mut values: Vec<f64> = Vec::new();
    for (index, step) in solution.steps.iter().enumerate() {
        let known = |operand: &worksheet::Operand| operand.step.map_or(operand.value.si, |step| values[step]);
        let value = step.formula().map_or_else(|| step.unrounded.recompute(&known), |it| it.evaluate_with(&known));
        values.push(if index == slip { value * factor } else { value });
    }
    let (mut task, mut sheet) = (form.clone(), (**form.sheet.as_ref().unwrap()).clone());
    let track = track::Track::right(solution);
    for answer in sheet.answers.iter_mut().filter(|answer| answer.entry.is_none()) {
        let Some(index) = track.index(answer).filter(|index| values[*index].is_finite()) else { continue };
        let unit = answer.quantity.unit();
        let entry = Entry::Number(Number::significant(values[index] / unit.factor(), 4), unit);
        let mut columns = form.work.tables.iter().flat_map(|table| table.columns);
        if columns.any(|column| column.quantity.id == answer.quantity.id && column.role == Role::Either) {
            task.inputs.insert(answer.quantity.id, answer.row, entry.clone());
        }
        answer.entry = Some(entry);
    }
    task.sheet = Some(Arc::new(sheet));
    task
}

/// The first step of each quantity that has a formula.
fn slips(solution: &Solution) -> Vec<usize> {
    let mut met = std::collections::HashSet::new();
    let is_first = |step: &Step| step.formula().is_some() && step.value.si != 0.0 && met.insert(step.quantity.id);
    solution.steps.iter().map(is_first).zip(0..).filter(|(is_first, _)| *is_first).map(|(_, index)| index).collect()
}

/// Whether a work may be given any of several quantities, and finds the others.
fn is_open_problem(work: &Work) -> bool {
    ["pipelines", "pumps"].contains(&work.course())
}

#[test]
fn one_slip_in_a_problem_is_marked_once_and_never_on_a_given_value() {
    assert!(plant_each_slip(is_open_problem) > 100);
}

#[test]
fn one_slip_in_any_other_work_is_marked_once() {
    assert!(plant_each_slip(|work| !is_open_problem(work)) > 400);
}

/// Gives the count of slips.
fn plant_each_slip(is_wanted: fn(&Work) -> bool) -> usize {
    let (engine, mut failures, mut count) = (Engine::default(), Vec::new(), 0);
    for (form, solution) in forms(&engine, is_wanted) {
        let (answers, track) = (&form.sheet.as_ref().unwrap().answers, track::Track::right(&solution));
        let given = answers.iter().filter(|answer| answer.entry.is_some());
        let given: Vec<Address> = given.map(|answer| answer.cell).collect();
        for (slip, factor) in slips(&solution).into_iter().zip([1.2, 0.5, 2.3].into_iter().cycle()) {
            let step = &solution.steps[slip];
            let cell = answers.iter().find(|answer| track.index(answer) == Some(slip));
            // A small deviation may honestly come to twice itself, and a choice that the sample makes is no slip.
            let is_plain = track.ranges.results[slip].width() < 0.1 * step.value.si.abs();
            if cell.is_some_and(|answer| answer.entry.is_some()) {
                continue;
            }
            let blamed = mark(handed_in(&form, &solution, slip, factor), &engine).map(|marked| {
                Vec::from_iter(marked.faults().map(|mark| (mark.answer.cell, mark.answer.quantity.id, mark.status)))
            });
            let is_right = match blamed.as_deref() {
                Ok([]) => cell.is_none_or(|answer| is_among_given(form.work, answer.quantity.id)) || !is_plain,
                Ok([(cell, ..)]) => !given.contains(cell),
                _ => false,
            };
            count += 1;
            if !is_right {
                let blamed =
                    blamed.map(|all| Vec::from_iter(all.iter().map(|(at, id, how)| format!("{at} {id} {how:?}"))));
                let blamed = blamed.map_err(|errors| Vec::from_iter(errors.iter().map(|error| error.remark.id)));
                failures.push(format!("{} {} × {factor}: {blamed:?}", form.work.id, step.quantity.id));
            }
        }
    }
    assert!(failures.is_empty(), "{} of {count}:\n{}", failures.len(), failures.join("\n"));
    count
}

#[test]
fn an_arbitrary_answer_is_seldom_given_a_cause() {
    let (engine, mut wrong, mut explained) = (Engine::default(), 0, 0);
    // The golden ratio spreads the factors evenly between a third and three.
    let mut factors = (1..).map(|index| 3_f64.powf(2.0 * (f64::from(index) * 0.618_034).fract() - 1.0));
    for (form, solution) in forms(&engine, |_| true) {
        for (slip, factor) in slips(&solution).into_iter().zip(&mut factors) {
            let Ok(marked) = mark(handed_in(&form, &solution, slip, factor), &engine) else { continue };
            for mark in marked.marks.iter().filter(|mark| mark.status == Status::Wrong) {
                wrong += 1;
                explained += usize::from(mark.mistake.as_ref().is_some_and(|cause| cause.id != "slip-hidden"));
            }
        }
    }
    println!("{explained} of {wrong}");
    assert!(wrong > 300 && explained * 25 < wrong, "{explained} of {wrong}");
}

#[test]
fn a_form_has_a_cell_for_each_result_that_is_required() {
    let engine = Engine::default();
    for (form, _) in forms(&engine, |_| true) {
        let marked = mark(form, &engine).unwrap();
        let left_out = Vec::from_iter(marked.marks.iter().filter(|it| it.is_left_out).map(|it| it.answer.quantity.id));
        assert!(left_out.is_empty(), "{}: {left_out:?}", marked.task.work.id);
    }
}
