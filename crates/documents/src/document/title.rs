//! The title page of a report, a volume or a workbook.

use crate::tree::{Logo, Prose, TitleDate, TitlePage};
use texts::library::Library;
use texts::text::Text;

/// A title page with the department's logo, the document's name and its people, and all else left blank. `name` and
/// the role of each of `people` are the ids of words.
pub(crate) fn title_page(text: &Text, library: &Library, name: &str, people: &[(&str, &str)]) -> TitlePage {
    let word = |id| text.word(id).to_owned();
    TitlePage {
        logo: library
            .department
            .logo
            .as_ref()
            .map(|logo| Logo { extension: logo.extension, bytes: logo.bytes.clone() }),
        university: String::new(),
        department: String::new(),
        hints: ["university", "department"].map(word),
        name: word(name),
        kind: Prose::default(),
        title: Prose::default(),
        details: Vec::new(),
        people: people.iter().map(|(role, person)| (word(role), (*person).to_owned())).collect(),
        date: TitleDate::Blank(word("date")),
    }
}
