//! How one department's students head their sheets.

use std::collections::HashMap;

use worksheet::{Quantity, Work};

#[derive(Clone, Debug, Default)]
pub struct Conventions {
    /// The ids of the courses that it teaches. A sheet that names no work is one of theirs; if empty, of any course.
    pub courses: Vec<String>,
    /// Its own number for a work, as a sheet's title has it, by the work's id.
    pub numbers: HashMap<&'static str, String>,
    /// Its own headings, by the ids of the work and of the quantity.
    pub headings: HashMap<(&'static str, &'static str), Vec<String>>,
}

impl Conventions {
    pub fn teaches(&self, work: &Work) -> bool {
        self.courses.is_empty()
            || work.definition.is_some()
            || self.courses.iter().any(|it| it == work.course())
            || self.numbers.contains_key(work.id)
    }

    pub(crate) fn headings_of(&self, work: &Work, quantity: &Quantity) -> impl Iterator<Item = &str> + use<'_> {
        self.headings.get(&(work.id, quantity.id)).into_iter().flatten().map(String::as_str)
    }
}
