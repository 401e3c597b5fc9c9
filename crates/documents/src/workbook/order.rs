//! The student whose name and variants a workbook carries.

use worksheet::{Variant, Variants, Work};

/// The student for whom a workbook is printed.
#[derive(Clone, Default)]
pub struct Owner {
    pub name: String,
    pub group: String,
    /// By the id of the work.
    pub variants: Vec<(&'static str, Variant)>,
}

impl Owner {
    /// Whether the work has a parameter that nobody set for this student.
    pub fn lacks_x(&self, work: &Work) -> bool {
        matches!(work.variants, Some(Variants::Numbered { x: Some(_), .. }))
            && matches!(self.variant(work), Some(Variant::Numbered { x: None, .. }))
    }

    pub(super) fn variant(&self, work: &Work) -> Option<Variant> {
        self.variants.iter().find(|(id, _)| *id == work.id).map(|(_, variant)| *variant)
    }
}
