//! The profile's `[workbook]`: what a printed workbook says of its publishing.

use texts::department::Publishing;

use super::conventions::texts;
use super::parse::{File, Item};

const KEYS: [&str; 9] = ["udc", "bbk", "isbn", "approval", "compilers", "reviewers", "annotation", "imprint", "copies"];

pub(super) fn parse<'a>(file: &mut File<'a>, item: &Item<'a>) -> Publishing {
    let mut publishing = Publishing::default();
    for (key, item) in file.section(item, &KEYS) {
        // A class such as 532.5 may stand without quotes.
        let text = |file: &mut File<'a>| {
            file.expect(file.written(item), "profile-expects-text", item).unwrap_or_default().trim().to_owned()
        };
        match key {
            "udc" => publishing.udc = text(file),
            "bbk" => publishing.bbk = text(file),
            "isbn" => publishing.isbn = text(file),
            "approval" => publishing.approval = text(file),
            "annotation" => publishing.annotation = text(file),
            "imprint" => publishing.imprint = text(file),
            "compilers" => publishing.compilers = lines(file, item),
            "reviewers" => publishing.reviewers = lines(file, item),
            _ => {
                let copies = file.written(item).and_then(|text| text.parse().ok()).filter(|copies| *copies > 0);
                publishing.copies = file.expect(copies, "profile-expects-copies", item);
            }
        }
    }
    publishing
}

/// A text or a list of texts, without the empty ones.
pub(super) fn lines(file: &mut File<'_>, item: &Item<'_>) -> Vec<String> {
    texts(file, item).into_iter().map(|(text, _)| text.trim().to_owned()).filter(|text| !text.is_empty()).collect()
}
