//! The title page of a report, a volume or a workbook.

use super::markup::{array, content, string};
use crate::library::Library;
use crate::text::Text;
use crate::typeset::Document;

/// An empty university, department or person leaves a line to write on.
pub(crate) struct TitlePage<'a> {
    pub university: &'a str,
    pub department: &'a str,
    /// What the document is, such as «Отчёт».
    pub name: &'a str,
    /// This, the title and the details are prose, and follow the name in this order.
    pub kind: &'a str,
    pub title: &'a str,
    pub details: &'a [String],
    /// The id of the word for each role, and who has it.
    pub people: &'a [(&'a str, &'a str)],
    /// As Typst code.
    pub date: String,
}

impl TitlePage<'_> {
    /// The arguments of `title-page` in `style.typ`. The department's logo is attached to `document`.
    pub(crate) fn arguments(&self, text: &Text, library: &Library, document: &mut Document) -> String {
        let logo = library.department.logo.as_ref().map_or("none".to_owned(), |logo| {
            let path = document.attach(logo.extension, logo.bytes.clone());
            format!("image({}, height: 20mm, width: 80mm, fit: \"contain\")", string(&path))
        });
        let arguments = [
            ("university", string(self.university)),
            ("department", string(self.department)),
            ("hints", array(["university", "department"].map(|id| string(text.word(id))))),
            ("name", string(self.name)),
            ("kind", content(self.kind)),
            ("title", content(self.title)),
            ("details", array(self.details.iter().map(|detail| content(detail)))),
            ("people", array(self.people.iter().map(|(role, name)| array([string(text.word(role)), string(name)])))),
            ("date", self.date.clone()),
        ];
        format!("logo: {logo},\n{}", arguments.map(|(name, value)| format!("  {name}: {value},\n")).concat())
    }
}
