//! One work with its data: what every command and the page start from.

use worksheet::{Inputs, Kind, Remark, Rounding, Solution, Work, remark};

use crate::cover::Cover;
use crate::diagnostic::Diagnostic;
use crate::library::Library;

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
}

impl Task {
    pub(crate) fn new(work: &'static Work, inputs: Inputs) -> Task {
        Task { work, inputs, cover: Cover::default() }
    }

    pub(crate) fn sample(work: &'static Work, library: &Library) -> Result<Task, Diagnostic> {
        let cover = Cover { synthetic: work.synthetic && work.kind == Kind::Lab, ..Cover::default() };
        Ok(Task { cover, ..Task::new(work, library.text(work)?.sample(work)) })
    }

    /// The solution with its warnings, or every error; each at its cell where the data came from a sheet.
    pub(crate) fn solve(&self, rounding: Rounding) -> Result<(Solution, Vec<Diagnostic>), Vec<Diagnostic>> {
        let placed = |make: fn(Remark) -> Diagnostic, remarks: Vec<Remark>| {
            remarks.into_iter().map(|remark| make(remark).of(self.work)).collect::<Vec<_>>()
        };
        let solution = self.work.solve(&self.inputs, rounding).map_err(|errors| placed(Diagnostic::error, errors))?;
        let warnings = placed(Diagnostic::warning, solution.warnings.clone());
        Ok((solution, warnings))
    }
}
