//! The publishing pages: the back of the title page, and the last page. Each is printed only if the profile fills it.

use texts::department::Publishing;
use texts::diagnostic::Diagnostic;
use texts::messages::plain_text;
use worksheet::symbol::escape;

use super::Book;
use crate::tree::{Notice, NoticePlace, Paper};

/// The notices that have lines. A line break in a text starts a new line.
fn filled<const N: usize>(notices: [(NoticePlace, Vec<String>); N]) -> Vec<Notice> {
    let notice = |(place, texts): (NoticePlace, Vec<String>)| Notice {
        place,
        lines: texts.iter().flat_map(|text| text.lines()).map(|line| line.trim().to_owned()).collect(),
    };
    notices.into_iter().map(notice).filter(|notice| !notice.lines.is_empty()).collect()
}

/// The phrase `id` about a value; empty if the value is.
fn about(book: &Book<'_>, id: &'static str, value: &str) -> Result<String, Diagnostic> {
    if value.is_empty() {
        return Ok(String::new());
    }
    Ok(plain_text(&book.words.phrase(id, &[("value", &escape(value))])?))
}

/// People under the word for one of them or for several.
fn people(book: &Book<'_>, [one, several]: [&str; 2], names: &[String]) -> Vec<String> {
    let role = (!names.is_empty()).then(|| book.word(if names.len() == 1 { one } else { several }).to_owned());
    role.into_iter().chain(names.iter().cloned()).collect()
}

pub(super) fn verso(book: &Book<'_>) -> Result<Vec<Notice>, Diagnostic> {
    let department = &book.library.department;
    let Publishing { udc, bbk, isbn, approval, compilers, reviewers, annotation, .. } = &department.publishing;
    let is_empty = [udc, bbk, isbn, approval, annotation].iter().all(|text| text.is_empty());
    if is_empty && compilers.is_empty() && reviewers.is_empty() {
        return Ok(Vec::new());
    }
    let classes = vec![about(book, "udc", udc)?, about(book, "bbk", bbk)?];
    let title = about(book, "description", &plain_text(&book.courses()?.join(", ")))?;
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let (city, university) = (one_line(&department.city), one_line(&department.university));
    let parted =
        |parts: [&str; 2], by: &str| parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(by);
    let issued = parted([&parted([&city, &university], " : "), &department.year], ", ");
    let description = parted([&title, &issued], ". — ") + ".";
    let owner = if university.is_empty() {
        String::new()
    } else {
        format!("© {}", parted([&university, &department.year], ", "))
    };
    Ok(filled([
        (NoticePlace::Head, classes),
        (NoticePlace::Middle, vec![approval.clone()]),
        (NoticePlace::Middle, people(book, ["compiler", "compilers"], compilers)),
        (NoticePlace::Middle, people(book, ["reviewer", "reviewers"], reviewers)),
        (NoticePlace::Text, vec![description]),
        (NoticePlace::Text, vec![annotation.clone()]),
        (NoticePlace::FootLeft, vec![about(book, "isbn", isbn)?]),
        (NoticePlace::FootRight, vec![owner]),
    ]))
}

pub(super) fn colophon(book: &Book<'_>) -> Result<Vec<Notice>, Diagnostic> {
    let Publishing { compilers, imprint, copies, .. } = &book.library.department.publishing;
    if imprint.is_empty() && copies.is_none() {
        return Ok(Vec::new());
    }
    let size = about(book, "paper-size", if book.page.paper == Paper::A5 { "A5" } else { "A4" })?;
    let run = about(book, "copies", &copies.map(|copies| copies.to_string()).unwrap_or_default())?;
    Ok(filled([
        (NoticePlace::Middle, vec![book.word("edition-kind").to_owned()]),
        (
            NoticePlace::Middle,
            vec![plain_text(&book.courses()?.join(", ")).to_uppercase(), book.word("workbook").to_owned()],
        ),
        (NoticePlace::Middle, people(book, ["compiler", "compilers"], compilers)),
        (NoticePlace::Text, vec![format!("{size} {run}"), imprint.clone()]),
    ]))
}
