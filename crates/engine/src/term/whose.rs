//! Whose a file is: by its place in Moodle's archive, its name, its folders and the names in its sheet.

use worksheet::{Remark, remark};

use super::archive::File;
use super::people::{Found, People};

/// The indices of students.
#[derive(Clone, Default)]
pub(super) struct Whose {
    /// Those who handed it in.
    pub owners: Vec<usize>,
    /// The rest of their brigade. It counts for one who has no file of their own.
    pub partners: Vec<usize>,
    /// Why it has no owner, or that it is signed by somebody else.
    pub doubt: Option<Remark>,
}

/// `names` and `group` are what the sheet says. `submitter` is Moodle's participant, where that is known already.
pub(super) fn find(file: &File<'_>, names: &[String], group: &str, people: &People, submitter: Option<usize>) -> Whose {
    let context = format!("{group} {}", file.path.join(" "));
    let mut signed = Found::default();
    for found in names.iter().map(|name| people.find(name, &context)) {
        signed.people.extend(found.people.into_iter().filter(|one| !signed.people.contains(one)).collect::<Vec<_>>());
        signed.namesakes.extend(found.namesakes);
    }
    let is_anybody = |found: &Found| !found.people.is_empty() || !found.namesakes.is_empty();
    let named = match (submitter, &file.participant) {
        (Some(known), _) => Found { people: vec![known], namesakes: Vec::new() },
        (_, Some(participant)) => people.find(&participant.name, &context),
        _ => {
            let folders = file.path.iter().rev().skip(1).map(String::as_str);
            let mut found = [file.own_stem()].into_iter().chain(folders).map(|text| people.find(text, &context));
            found.find(is_anybody).unwrap_or_default()
        }
    };
    let mut owners = named.people.clone();
    owners.extend(named.namesakes.iter().filter(|one| signed.people.contains(one)));
    // A team, or a participant under blind marking, has no name of two words.
    let is_person = |name: &str| name.contains(' ') && !name.contains(|character: char| character.is_ascii_digit());
    let stranger = file.participant.as_ref().map(|it| &it.name).filter(|name| !is_anybody(&named) && is_person(name));
    if !is_anybody(&named) && stranger.is_none() {
        owners.clone_from(&signed.people);
    }
    let listed = |indices: &[usize]| Vec::from_iter(indices.iter().map(|index| people.all[*index].to_string()));
    let has_signed = owners.iter().any(|one| signed.people.contains(one) || signed.namesakes.contains(one));
    let doubt = match (&named.namesakes[..], &signed.namesakes[..]) {
        _ if !owners.is_empty() => {
            (!has_signed && !names.is_empty()).then(|| remark("note-signed").with("names", names.to_vec()))
        }
        _ if let Some(name) = stranger => Some(remark("unmatched-unknown").with("names", name.clone())),
        ([], []) if names.is_empty() => Some(remark("unmatched-nameless")),
        ([], []) => Some(remark("unmatched-unknown").with("names", names.to_vec())),
        ([], namesakes) | (namesakes, _) => Some(remark("unmatched-namesakes").with("names", listed(namesakes))),
    };
    let partners = signed.people.into_iter().filter(|one| has_signed && !owners.contains(one)).collect();
    Whose { owners, partners, doubt }
}
