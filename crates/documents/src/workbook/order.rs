//! The student whose name and variants a workbook carries.

use worksheet::{Inputs, Variant, Variants, Work};

/// The student for whom a workbook is printed.
#[derive(Clone, Default)]
pub struct Owner {
    pub name: String,
    pub group: String,
    /// By the id of the work.
    pub variants: Vec<(&'static str, Variant)>,
    /// The data of those that come from an instructor's own table.
    pub own_data: Vec<(&'static str, Inputs)>,
}

impl Owner {
    /// Whether the work has a parameter that nobody set for this student.
    pub fn lacks_x(&self, work: &Work) -> bool {
        matches!(work.variants, Some(Variants::Numbered { x: Some(_), .. }))
            && matches!(self.variant(work), Some(Variant::Numbered { x: None, .. }))
    }

    pub(super) fn own_data(&self, work: &Work) -> Option<&Inputs> {
        self.own_data.iter().find(|(id, _)| *id == work.id).map(|(_, data)| data)
    }

    pub(super) fn variant(&self, work: &Work) -> Option<Variant> {
        self.variants.iter().find(|(id, _)| *id == work.id).map(|(_, variant)| *variant)
    }
}
