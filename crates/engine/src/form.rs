//! Forms to fill in, and samples. Neither holds a computed value.

use std::collections::BTreeMap;

use texts::diagnostic::Diagnostic;
use texts::messages::{format_message, message_ids, plain_text};
use worksheet::{Inputs, Language, Table, Work};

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

    /// The caption of each table of runs, in each language that a form can have, with the id of its series. Tables of
    /// one series have the same runs.
    pub fn series(&self, work: &'static Work) -> Result<BTreeMap<String, &'static str>, Diagnostic> {
        let mut series = BTreeMap::new();
        let text_in = |language| self.library.text(self.library.edition(work, language));
        // A fault of the English text is told when English is asked for.
        for text in [text_in(None)?].into_iter().chain(text_in(Some(Language::English)).ok()) {
            let entry = |table: &Table| Some((plain_text(&text.tables.get(table.id)?.caption), table.series?.id));
            series.extend(work.tables.iter().filter_map(entry));
        }
        Ok(series)
    }
}

/// What every form says in each language, with the id of its message without `form-`. The page tells the parts of a
/// form by these.
pub fn words() -> BTreeMap<String, &'static str> {
    let own = message_ids().filter_map(|id| Some((id, id.strip_prefix("form-")?)));
    own.flat_map(|(id, short)| Language::ALL.map(|language| (format_message(id, language), short))).collect()
}
