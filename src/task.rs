//! One work with its data: what every command and the page start from.

use std::sync::Arc;

use worksheet::{Inputs, Kind, Rounding, Solution, Work, remark};

use crate::cover::Cover;
use crate::diagnostic::Diagnostic;
use crate::library::Library;
use crate::sheet::{self, Filled, Headings, Prefilled};

/// The work with this id, or an error that suggests the nearest.
pub(crate) fn find_work(id: &str) -> Result<&'static Work, Diagnostic> {
    // The books number the halves of a work with Cyrillic letters.
    let wanted = id.trim().to_lowercase().replace('а', "a").replace('б', "b").replace('\\', "/");
    hydraulics::work(&wanted).ok_or_else(|| {
        let distance = |work: &&Work| {
            (!work.id.starts_with(&wanted) && work.number() != wanted, strsim::levenshtein(work.id, &wanted))
        };
        let nearest = hydraulics::works().min_by_key(distance).map_or("", |work| work.id);
        Diagnostic::error(remark("work-unknown").with("id", id.to_owned()).with("nearest", nearest.to_owned()))
    })
}

#[derive(Clone)]
pub(crate) struct Task {
    pub work: &'static Work,
    pub inputs: Inputs,
    pub cover: Cover,
    /// The sheet that the data came from.
    pub sheet: Option<Arc<Filled>>,
}

impl Task {
    pub(crate) fn new(work: &'static Work, inputs: Inputs) -> Task {
        Task { work, inputs, cover: Cover::default(), sheet: None }
    }

    /// The works of a spreadsheet. `work` is that of the sheets that do not name theirs.
    pub(crate) fn read(
        bytes: &[u8],
        name: &str,
        work: Option<&'static Work>,
        library: &Library,
    ) -> Result<Vec<Task>, Vec<Diagnostic>> {
        let task = |filled: Filled| Task {
            work: filled.work,
            inputs: filled.inputs.clone(),
            cover: filled.cover.clone(),
            sheet: Some(Arc::new(filled)),
        };
        Ok(sheet::read(bytes, name, work, library)?.into_iter().map(task).collect())
    }

    /// Gives the quantity that `name` stands for one value in every row.
    pub(crate) fn set(&mut self, name: &str, value: &str, library: &Library) -> Result<(), Diagnostic> {
        let (quantity, entry) = Headings::of(self.work, library)?.set(name, value)?;
        self.inputs.replace(quantity.id, entry);
        Ok(())
    }

    /// The work's form with these data written in.
    pub(crate) fn into_form(self) -> Prefilled {
        Prefilled { work: self.work, inputs: self.inputs, cover: self.cover }
    }

    pub(crate) fn sample(work: &'static Work, library: &Library) -> Result<Task, Diagnostic> {
        let cover = Cover { synthetic: work.synthetic && work.kind == Kind::Lab, ..Cover::default() };
        Ok(Task { cover, ..Task::new(work, library.text(work)?.sample(work)) })
    }

    /// The solution with its warnings, or every error; each at its cell where the data came from a sheet.
    pub(crate) fn solve(&self, rounding: Rounding) -> Result<(Solution, Vec<Diagnostic>), Vec<Diagnostic>> {
        let sheet = self.sheet.as_deref();
        let mut told = sheet.map(|sheet| sheet.problems.clone()).unwrap_or_default();
        match self.work.solve(&self.inputs, rounding) {
            Ok(solution) if !told.iter().any(Diagnostic::is_error) => {
                told.extend(solution.warnings.iter().map(|warning| {
                    let place = sheet.map(|sheet| sheet.place_of(warning)).unwrap_or_default();
                    Diagnostic::warning(warning.clone()).at(place).of(self.work)
                }));
                return Ok((solution, told));
            }
            Ok(_) => {}
            Err(errors) => match sheet {
                Some(sheet) => told.extend(sheet.explain(errors)),
                None => told.extend(errors.into_iter().map(|error| Diagnostic::error(error).of(self.work))),
            },
        }
        Err(told)
    }
}
