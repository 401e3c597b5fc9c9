//! Forms to fill in, and samples. Neither holds a computed value.

use texts::diagnostic::Diagnostic;
use worksheet::{Inputs, Work};

use crate::Engine;
use crate::task::Task;

impl Engine {
    /// An xlsx file with a sheet for each work, blank but for what the profile gives.
    pub fn form(&self, works: &[&'static Work]) -> Result<Vec<u8>, Diagnostic> {
        let forms: Vec<_> = works.iter().map(|work| Task::new(work, Inputs::new(), self).into_form()).collect();
        sheets::form(&forms, &self.sheets)
    }

    /// The form of a work, filled with its sample.
    pub fn sample(&self, work: &'static Work) -> Result<Vec<u8>, Diagnostic> {
        sheets::form(&[Task::sample(work, self)?.into_form()], &self.sheets)
    }
}
