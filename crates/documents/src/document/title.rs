//! The title page of a report, a volume or a workbook.

use crate::tree::{Logo, Prose, TitleDate, TitlePage};
use texts::department::Department;
use texts::library::Library;
use texts::text::{Text, capitalized};

/// A title page with all that the profile says, the document's name and its people. `name` and the role of each of
/// `people` are the ids of words; the last of the people is the teacher.
pub(crate) fn title_page(text: &Text, library: &Library, name: &str, people: &[(&str, &str)]) -> TitlePage {
    let (own, word) = (&library.department, |id| text.word(id).to_owned());
    let mut people: Vec<_> = people.iter().map(|(role, person)| (word(role), (*person).to_owned())).collect();
    if let Some((role, _)) = people.last_mut().filter(|(_, teacher)| holds_position(own, teacher)) {
        *role = format!("{role}\n{}", own.teacher_position);
    }
    let place: Vec<&str> = [&*own.city, &own.year].into_iter().filter(|part| !part.is_empty()).collect();
    TitlePage {
        logo: own.logo.as_ref().map(|logo| Logo { extension: logo.extension, bytes: logo.bytes.clone() }),
        ministry: own.ministry.clone(),
        university: own.university.clone(),
        faculty: in_full(text, "faculty", &own.faculty),
        department: in_full(text, "department", &own.name),
        hints: ["university", "department"].map(word),
        name: word(name),
        kind: Prose::default(),
        title: Prose::default(),
        details: Vec::new(),
        people,
        date: TitleDate::Blank(word("date")),
        place: place.join(" "),
    }
}

/// The name of a faculty or a department, with the word `kind` before it unless it says what it is.
pub(crate) fn in_full(text: &Text, kind: &str, name: &str) -> String {
    let (lower, kinds) = (name.to_lowercase(), format!("{kind}-kinds"));
    let is_whole = name.is_empty() || text.word(&kinds).split(' ').any(|start| lower.contains(start));
    if is_whole { name.to_owned() } else { format!("{} {name}", capitalized(text.word(kind))) }
}

/// Whether the profile's position is this teacher's: a sheet may name another.
fn holds_position(department: &Department, teacher: &str) -> bool {
    let position = department.teacher_position.to_lowercase();
    let is_same = department.teacher.is_empty() || surname(&department.teacher) == surname(teacher);
    !position.is_empty() && is_same && !teacher.to_lowercase().contains(&position)
}

/// The first word of a name that is neither an initial nor a title in lower case.
pub(super) fn surname(name: &str) -> &str {
    let mut words = name.split([' ', '.', ',', '\n', '\u{a0}']);
    words.find(|word| word.starts_with(char::is_uppercase) && word.chars().count() > 1).unwrap_or(name)
}
