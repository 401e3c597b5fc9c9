//! One work with its data: what every command and the page start from.

use std::sync::Arc;

use sheets::{self, Filled, Headings, Prefilled};
use texts::cover::Cover;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Arg, Basis, Cell, Inputs, Kind, Reading, Remark, Rounding, Solution, Work, remark};

use crate::Engine;
use crate::profile::Profile;

#[derive(Clone)]
pub struct Task {
    pub work: &'static Work,
    pub inputs: Inputs,
    pub cover: Cover,
    /// The sheet that the data came from.
    pub sheet: Option<Arc<Filled>>,
    profile: Arc<Profile>,
    /// The quantities that [`Task::set`] gave their values, and where.
    set_at: Vec<(&'static str, Place)>,
    /// Those of them that had a value before.
    replaced: Vec<&'static str>,
}

impl Task {
    /// The profile gives what the inputs do not.
    pub(crate) fn new(work: &'static Work, inputs: Inputs, engine: &Engine) -> Task {
        Task::with_cover(work, inputs, Cover::default(), engine)
    }

    fn with_cover(work: &'static Work, mut inputs: Inputs, mut cover: Cover, engine: &Engine) -> Task {
        engine.library.department.fill(work, &mut inputs);
        engine.library.department.fill_cover(&mut cover);
        Task {
            work: engine.edition(work),
            inputs,
            cover,
            sheet: None,
            profile: engine.profile.clone(),
            set_at: Vec::new(),
            replaced: Vec::new(),
        }
    }

    /// The works of a spreadsheet. `work` is that of the sheets that do not name theirs.
    pub(crate) fn read(
        bytes: &[u8],
        name: &str,
        work: Option<&'static Work>,
        engine: &Engine,
    ) -> Result<Vec<Task>, Vec<Diagnostic>> {
        let task = |filled: Filled| {
            let task = Task::with_cover(filled.work, filled.inputs.clone(), filled.cover.clone(), engine);
            Task { sheet: Some(Arc::new(filled)), ..task }
        };
        let tasks: Vec<Task> = sheets::read(bytes, name, work, &engine.sheets)?.into_iter().map(task).collect();
        if let Some(limits) = engine.limits {
            limits.check(tasks.iter().map(|task| (&task.inputs, &task.cover)))?;
        }
        Ok(tasks)
    }

    /// Gives the quantity that `name` stands for one value in every row. What is wrong with it is placed at `place`.
    pub(crate) fn set(&mut self, name: &str, value: &str, place: Place, engine: &Engine) -> Result<(), Diagnostic> {
        let (quantity, entry) =
            Headings::of(self.work, &engine.sheets)?.set(name, value).map_err(|error| error.at(place.clone()))?;
        self.replaced.extend(self.inputs.iter().map(|(id, ..)| id).find(|id| *id == quantity.id));
        self.inputs.replace(quantity.id, entry);
        self.set_at.push((quantity.id, place));
        Ok(())
    }

    /// A warning for each value of [`Task::set`] that replaces none and that the work does not ask for.
    pub(crate) fn idle_values(&self) -> Vec<Diagnostic> {
        let mut added = self.set_at.iter().filter(|(id, _)| !self.replaced.contains(id)).peekable();
        let Some(Ok(solution)) = added.peek().map(|_| self.work.solve(&self.inputs, Rounding::Printed)) else {
            return Vec::new();
        };
        let asked = &solution.readings[..solution.asked];
        let idle = added.filter(|(id, _)| asked.iter().all(|reading| reading.quantity.id != *id));
        idle.map(|(_, place)| Diagnostic::warning("set-idle").at(place.clone())).collect()
    }

    /// A warning for each quantity whose number a practical's sheet gives in vain. A lab records more than it computes
    /// with, and what is `set` has a warning of its own.
    fn unused_data(&self, solution: &Solution, set: &[&str]) -> Vec<Remark> {
        let Some(sheet) = self.sheet.as_deref().filter(|_| self.work.kind == Kind::Practical) else {
            return Vec::new();
        };
        let unused = |reading: &Reading| {
            let (Cell::Value(value), id) = (&reading.cell, reading.quantity.id) else { return None };
            // A single value may repeat one that each row computes.
            let is_used = set.contains(&id) || (reading.row.is_none() && solution.steps_of(id).next().is_some());
            let warning = remark("given-unused").with("value", Arg::Value(*value, reading.quantity.symbol.to_owned()));
            let warning = Remark { row: reading.row, ..warning.about(reading.quantity).based_on(Basis::Inputs) };
            (!is_used && sheet.inputs.get(id, reading.row).is_some()).then_some(warning)
        };
        let mut warnings: Vec<Remark> = solution.readings[solution.asked..].iter().filter_map(unused).collect();
        warnings.dedup_by_key(|warning| warning.about);
        warnings
    }

    /// The work's form with these data written in.
    pub(crate) fn into_form(self) -> Prefilled {
        Prefilled { work: self.work, inputs: self.inputs, cover: self.cover }
    }

    pub(crate) fn sample(work: &'static Work, engine: &Engine) -> Result<Task, Diagnostic> {
        if !work.has_sample() {
            return Err(Diagnostic::error(worksheet::remark("own-no-sample").with("work", work.id.to_owned())));
        }
        let work = engine.edition(work);
        let inputs = engine.library.department.on_rig(work, engine.library.text(work)?.sample(work));
        // A practical's variant is the book's own.
        let synthetic = work.synthetic && (work.kind != Kind::Practical || inputs.variant.is_none());
        Ok(Task::with_cover(work, inputs, Cover { synthetic, ..Cover::default() }, engine))
    }

    /// The solution with its warnings, or every error; each at its cell where the data came from a sheet.
    pub(crate) fn solve(&self, rounding: Rounding) -> Result<(Solution, Vec<Diagnostic>), Vec<Diagnostic>> {
        let sheet = self.sheet.as_deref();
        let mut diagnostics = sheet.map(|sheet| sheet.problems.clone()).unwrap_or_default();
        match self.work.examine(&self.inputs, rounding) {
            Ok(solution) if !diagnostics.iter().any(Diagnostic::is_error) => {
                let set: Vec<&str> = self.set_at.iter().map(|(id, _)| *id).collect();
                diagnostics = sheet.map(|sheet| sheet.review(&solution, &set)).unwrap_or_default();
                if diagnostics.iter().any(Diagnostic::is_error) {
                    return Err(diagnostics);
                }
                let unused = self.unused_data(&solution, &set);
                diagnostics.extend(solution.warnings.iter().chain(&unused).map(|warning| {
                    let place = self
                        .place_outside_sheet(warning)
                        .or_else(|| Some(sheet?.place_of(warning)))
                        .unwrap_or_default();
                    Diagnostic::warning(warning.clone()).at(place).of(self.work)
                }));
                return Ok((solution, diagnostics));
            }
            Ok(_) => {}
            Err(errors) => {
                let (of_sheet, others): (Vec<_>, _) =
                    errors.into_iter().partition(|error| sheet.is_some() && self.place_outside_sheet(error).is_none());
                diagnostics.extend(sheet.into_iter().flat_map(|sheet| sheet.explain(of_sheet.clone())));
                let placed = |error: Remark| {
                    Diagnostic::error(error.clone()).at(self.place_outside_sheet(&error).unwrap_or_default())
                };
                diagnostics.extend(others.into_iter().map(|error| placed(error).of(self.work)));
            }
        }
        Err(diagnostics)
    }

    /// Lets the sheet's cells go if nothing will point to them, so that a long batch stays small.
    pub(crate) fn lighten(&mut self, rounding: Rounding) {
        if self.sheet.is_some() && self.solve(rounding).is_ok_and(|(_, diagnostics)| diagnostics.is_empty()) {
            self.sheet = None;
        }
    }

    /// Where the value that a remark is about was given, if a flag or the profile gave it.
    fn place_outside_sheet(&self, remark: &Remark) -> Option<Place> {
        let id = remark.about?.id;
        if let Some((_, place)) = self.set_at.iter().rfind(|(known, _)| *known == id) {
            return Some(place.clone());
        }
        let is_own = self.sheet.as_ref().is_some_and(|sheet| sheet.inputs.iter().any(|(known, ..)| known == id));
        self.profile.place_of(self.work, id).filter(|_| !is_own)
    }
}
