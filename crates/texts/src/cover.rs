//! What a report says beside the work itself.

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
    /// Whether the readings are made up, as a sample's are.
    pub synthetic: bool,
}

impl Cover {
    /// The name on each report: every member's, or an empty one where the sheet names nobody.
    pub fn authors(&self) -> impl Iterator<Item = &str> {
        self.students.iter().map(String::as_str).chain(self.students.is_empty().then_some(""))
    }
}
