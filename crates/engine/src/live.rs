//! A sheet that is still being typed: the results that its readings give so far, each at the empty cell that is for it.

use std::collections::{HashMap, HashSet};

use documents::document::tables::cell_text;
use serde::Serialize;
use texts::diagnostic::Diagnostic;
use texts::messages::plain_text;
use worksheet::{Cell, Kind, Quantity, Remark, Rounding, Row, Solution, Work, remark};

use crate::marking::Feedback;
use crate::task::Task;
use crate::{Engine, Input};

#[derive(Default)]
pub struct Live {
    pub values: Vec<Shown>,
    /// The errors and warnings that a report would give.
    pub diagnostics: Vec<Diagnostic>,
}

/// What the work takes for an empty cell.
#[derive(Serialize)]
pub struct Shown {
    pub sheet: Option<String>,
    pub cell: String,
    /// A number has no unit where it is in the unit of a form's heading.
    pub text: String,
    /// The same with its unit, for a sheet whose heading may have another.
    pub full: String,
}

impl Engine {
    /// With `hints` the only values are a variant's data, and the messages tell no more than those of a check.
    pub fn live(&self, file: &dyn Input, work: Option<&'static Work>, hints: bool) -> Live {
        let mut live = Live::default();
        for task in self.tasks_of(file, work).map_err(|errors| live.diagnostics = errors).unwrap_or_default() {
            let (results, mut diagnostics) = Results::of(&task);
            if hints {
                let marked = Feedback { engine: self, language: task.work.language, hints }.mark(task.clone());
                diagnostics = marked.map_or_else(|errors| errors, |marked| marked.warnings);
            }
            live.diagnostics.extend(diagnostics);
            match results.map(|results| self.shown(&task, &results, hints)) {
                Some(Ok(values)) => live.values.extend(values),
                Some(Err(error)) => live.diagnostics.push(error),
                None => {}
            }
        }
        live
    }

    fn shown(&self, task: &Task, results: &Results, hints: bool) -> Result<Vec<Shown>, Diagnostic> {
        let Some(sheet) = &task.sheet else { return Ok(Vec::new()) };
        let text = self.library.text(task.work)?;
        let shown = |sheet, cell, quantity: Quantity, value: &Cell| {
            let worded = |unit| plain_text(&cell_text(&text, value, unit, task.work.language));
            Shown { sheet, cell, text: worded(Some(quantity.unit())), full: worded(None) }
        };
        let computed = sheet.answers.iter().filter(|answer| !hints && answer.entry.is_none()).filter_map(|answer| {
            let value = results.get(answer.quantity.id, answer.row)?;
            Some(shown(answer.sheet.clone(), answer.cell.to_string(), answer.quantity, value))
        });
        // The data of a variant or of the profile, and what an empty cell stands for.
        let readings =
            results.solution.readings.iter().filter(|reading| reading.row.is_none() && is_sound(&reading.cell));
        let given = readings.filter(|reading| sheet.inputs.iter().all(|(id, ..)| id != reading.quantity.id));
        let given = given.filter(|reading| {
            !hints || task.inputs.variant.is_some() && results.solution.inputs.get(reading.quantity.id, None).is_some()
        });
        let given = given.filter_map(|reading| {
            let place = sheet.place_of(&Remark { about: Some(reading.quantity), ..remark("missing") });
            Some(shown(place.sheet, place.cell?, reading.quantity, &reading.cell))
        });
        Ok(computed.chain(given).collect())
    }
}

/// The results that no error of the inputs can have touched.
pub(crate) struct Results {
    solution: Solution,
    /// None where there is no error.
    sound: Option<Sound>,
}

struct Sound {
    steps: HashMap<(&'static str, Option<Row>), bool>,
    /// The runs that are solved to their end.
    rows: HashSet<Row>,
}

fn is_sound(cell: &Cell) -> bool {
    !matches!(cell, Cell::Value(value) if value.is_spoilt())
}

impl Results {
    /// A lab has results for its finished runs while others have errors. A practical is solved whole or not at all.
    pub(crate) fn of(task: &Task) -> (Option<Results>, Vec<Diagnostic>) {
        let errors = match task.solve(Rounding::Printed) {
            Ok((solution, warnings)) => return (Some(Results { solution, sound: None }), warnings),
            Err(errors) => errors,
        };
        let is_misread = task.sheet.iter().flat_map(|sheet| &sheet.problems).any(Diagnostic::is_error);
        let attempt = || task.work.attempt(&task.inputs, Rounding::Printed);
        let attempt = (task.work.kind == Kind::Lab && !is_misread).then(attempt).flatten();
        (attempt.map(|(solution, faults)| Results { sound: Some(Sound::of(&solution, &faults)), solution }), errors)
    }

    pub(crate) fn get(&self, id: &'static str, row: Option<Row>) -> Option<&Cell> {
        let (row, cell) = [row, None].into_iter().find_map(|row| Some((row, self.solution.result(id, row)?)))?;
        let is_sure = |sound: &Sound| match sound.steps.get(&(id, row)) {
            Some(is_sound) => *is_sound,
            None => row.is_some_and(|row| sound.rows.contains(&row)),
        };
        (is_sound(cell) && self.sound.as_ref().is_none_or(is_sure)).then_some(cell)
    }
}

impl Sound {
    /// A method may choose its way by a spoilt value, so whatever comes after one is in doubt too.
    fn of(solution: &Solution, errors: &[Remark]) -> Sound {
        let mut spoilt: HashSet<Option<Row>> = errors.iter().filter_map(|error| error.row.map(Some)).collect();
        let mut steps = HashMap::new();
        for step in &solution.steps {
            if step.value.is_spoilt() {
                spoilt.insert(step.row);
            }
            let is_sound = match step.row {
                Some(_) => !spoilt.contains(&step.row) && !spoilt.contains(&None),
                None => spoilt.is_empty(),
            };
            steps.insert((step.quantity.id, step.row), is_sound);
        }
        let has_common = errors.iter().any(|error| error.row.is_none());
        let rows = solution.steps.iter().filter_map(|step| step.row);
        Sound { steps, rows: rows.filter(|row| !has_common && !spoilt.contains(&Some(*row))).collect() }
    }
}
