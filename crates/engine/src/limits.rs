//! How much work one file may ask for, where a front serves many users at once.

use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use worksheet::{Entry, Inputs, remark};

/// The id of the error for a file past the limits.
pub const TOO_MUCH: &str = "web-too-much";

/// For all the works of one file together.
#[derive(Clone, Copy)]
pub struct Limits {
    pub readings: usize,
    /// Of the title page, the conclusion and the entries that are text.
    pub letters: usize,
    pub reports: usize,
}

impl Limits {
    pub(crate) fn check<'a>(self, works: impl Iterator<Item = (&'a Inputs, &'a Cover)>) -> Result<(), Diagnostic> {
        let mut total = Limits { readings: 0, letters: 0, reports: 0 };
        for (inputs, cover) in works {
            total.readings += inputs.iter().count();
            total.letters += letters(inputs, cover);
            total.reports += cover.authors().count();
        }
        if total.readings > self.readings || total.letters > self.letters || total.reports > self.reports {
            let limits = remark(TOO_MUCH).with("values", self.readings).with("letters", self.letters);
            return Err(Diagnostic::error(limits.with("reports", self.reports)));
        }
        Ok(())
    }
}

fn letters(inputs: &Inputs, cover: &Cover) -> usize {
    let fields = [&cover.university, &cover.department, &cover.group, &cover.teacher, &cover.date, &cover.conclusion];
    let entries = inputs.iter().filter_map(|(.., entry)| if let Entry::Text(text) = entry { Some(text) } else { None });
    let own = cover.photos.iter().map(|photo| &photo.caption).chain([&cover.addition]);
    fields.into_iter().chain(&cover.students).chain(own).chain(entries).map(|text| text.chars().count()).sum()
}
