//! What a report says beside the work itself.

use std::sync::Arc;

/// The title page's fields and the student's own words. An empty field leaves a line to fill in by hand.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cover {
    pub university: String,
    pub department: String,
    pub group: String,
    pub teacher: String,
    /// As the student wrote it.
    pub date: String,
    /// The brigade. Its members share the readings, and each gets a report.
    pub students: Vec<String>,
    /// Replaces the conclusion that is drawn from the numbers.
    pub conclusion: String,
    /// Follows the conclusion, whoever wrote that.
    pub addition: String,
    pub photos: Vec<Photo>,
    /// Whether the readings are made up, as a sample's are.
    pub synthetic: bool,
}

/// A student's picture of the rig.
#[derive(Clone, Debug, PartialEq)]
pub struct Photo {
    /// Empty for the usual one.
    pub caption: String,
    /// The file as it was given. It may be no picture at all.
    pub bytes: Arc<[u8]>,
}

impl Cover {
    /// The name on each report: every member's, or an empty one where the sheet names nobody.
    pub fn authors(&self) -> impl Iterator<Item = &str> {
        self.students.iter().map(String::as_str).chain(self.students.is_empty().then_some(""))
    }
}
