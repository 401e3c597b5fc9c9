//! What comes before the works: the cover, the rules, the safety notes and the sheet of marks.

use worksheet::{Kind, Work};

use super::tables::{BLANK_CELL, room};
use super::{Book, Owner, Part, number};
use crate::diagnostic::Diagnostic;
use crate::document::grid::{Grid, Heading};
use crate::document::markup::{array, content};
use crate::document::title::TitlePage;
use crate::document::writer::Writer;
use crate::text::Sentences;
use crate::typeset::Document;

/// The arguments of `title-page` in `style.typ`.
pub(super) fn cover(book: &Book<'_>, owner: &Owner, document: &mut Document) -> Result<String, Diagnostic> {
    let (department, course) = (&book.library.department, &book.library.text(book.words.work)?.course);
    let page = TitlePage {
        university: &department.university,
        department: &department.name,
        name: book.word("workbook"),
        kind: book.word("for-course"),
        title: &format!("«{course}»"),
        details: &[],
        people: &[("owner", &owner.name), ("group", &owner.group), ("tutor", &department.teacher)],
        date: content(book.word("year")),
    };
    Ok(page.arguments(book.words.text, book.library, document))
}

pub(super) fn parts(
    book: &Book<'_>,
    works: &[&'static Work],
    document: &mut Document,
) -> Result<Vec<Part>, Diagnostic> {
    let (words, notes) = (&book.words, &book.words.text.notes);
    let mut writer = Writer::new(Sentences { ..*words }, &book.page, document);
    writer.passage(words.entry(notes, "rules")?)?;
    let rules = Part::new("", book.word("rules"), writer.take());

    writer.passage(words.entry(notes, "safety")?)?;
    let has_rigs = works.iter().any(|work| work.kind == Kind::Lab);
    if let Some(own) = notes.get(&format!("safety-{}", words.work.course())).filter(|_| has_rigs) {
        writer.passage(own)?;
    }
    let fields = ["date", "student-signs", "teacher-signs"].map(|id| content(&book.word(id).to_lowercase()));
    writer.call("signed", &format!("{}, {}", content(book.word("briefed")), array(fields)));
    let safety = Part::new("", book.word("safety"), writer.take());

    let mut rows = Vec::new();
    for work in works {
        rows.push(vec![number(work), book.library.text(work)?.title.clone(), room(4), String::new(), room(5)]);
    }
    let head = ["number", "work-title", "date", "mark", "teacher-signs"]
        .map(|id| Heading { left_aligned: id == "work-title", ..Heading::from(book.word(id).to_owned()) });
    let grid =
        Grid { head: head.into(), rows, blank_cell: Some((0.75 * BLANK_CELL.0, BLANK_CELL.1)), ..Grid::default() };
    let fields = ["final-mark", "date", "teacher-signs"].map(|id| content(&book.word(id).to_lowercase()));
    writer.call("signed", &format!("{}, {}", content(book.word("outcome")), array(fields)));
    let marks = grid.code(&book.page, "", book.word("marks-continued")) + &writer.take();
    Ok(vec![rules, safety, Part::new("", book.word("marks"), marks)])
}
