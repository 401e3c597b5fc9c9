//! What comes before the works: the cover, the rules, the safety notes and the sheet of marks.

use indexmap::IndexSet;
use worksheet::{Kind, Work};

use super::{Book, Owner};
use crate::document::title::title_page;
use crate::document::writer::{Writer, with_full_stop};
use crate::tree::{Blank, Block, Column, ParagraphStyle, Part, Prose, Table, TitleDate, TitlePage};
use texts::diagnostic::Diagnostic;
use texts::text::Sentences;

pub(super) fn cover(book: &Book<'_>, owner: &Owner) -> Result<TitlePage, Diagnostic> {
    let (department, courses) = (&book.library.department, book.courses()?);
    let people = [("owner", &*owner.name), ("group", &owner.group), ("tutor", &department.teacher)];
    Ok(TitlePage {
        kind: book.word(if courses.len() > 1 { "for-courses" } else { "for-course" }).into(),
        title: Vec::from_iter(courses.iter().map(|course| book.page.language.quoted(course))).join(", ").into(),
        date: TitleDate::Year(book.word("year").into()),
        ..title_page(book.words.text, book.library, "workbook", &people)
    })
}

pub(super) fn parts(
    book: &Book<'_>,
    works: &[&'static Work],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Part>, Diagnostic> {
    let part = |title, blocks| Part { kind: None, title: book.word(title).into(), language: None, blocks };
    let signed = |statement, fields: [&str; 3]| {
        let fields = fields.map(|id| book.word(id).to_lowercase().into()).into();
        Block::Blank(Blank::Signed { statement: book.word(statement).into(), fields })
    };
    let (words, notes) = (&book.words, &book.words.text.notes);
    let mut writer = Writer::new(Sentences { ..*words }, warnings);
    writer.passage(words.entry(notes, "rules")?)?;
    let rules = part("rules", writer.take());

    writer.passage(words.entry(notes, "safety")?)?;
    let with_rigs: IndexSet<_> = works.iter().filter(|work| work.kind == Kind::Lab).map(|work| work.course()).collect();
    for own in with_rigs.iter().filter_map(|course| notes.get(&format!("safety-{course}"))) {
        writer.passage(own)?;
    }
    writer.push(signed("briefed", ["date", "student-signs", "teacher-signs"]));
    let safety = part("safety", writer.take());

    let marks = vec![Block::Table(marks(book, works)?), signed("outcome", ["final-mark", "date", "teacher-signs"])];
    Ok(vec![rules, safety, part("marks", marks)])
}

/// The list of sources, unless it would be empty.
pub(super) fn sources(book: &Book<'_>) -> Option<Part> {
    let entry = |(number, source)| {
        Block::Paragraph(ParagraphStyle::Normal, with_full_stop(&format!("{number}. {source}")).into())
    };
    let blocks: Vec<Block> = (1_usize..).zip(book.sources).map(entry).collect();
    (!blocks.is_empty()).then(|| Part { kind: None, title: book.word("sources").into(), language: None, blocks })
}

/// A row for each work, with room for its date, its mark and a signature.
fn marks(book: &Book<'_>, works: &[&'static Work]) -> Result<Table, Diagnostic> {
    let mut rows = Vec::new();
    for work in works {
        let title = Prose::from(&book.library.text(work)?.title);
        rows.push(vec![book.number(work).into(), title, Prose::space(4), Prose::default(), Prose::space(5)]);
    }
    let columns = ["number", "work-title", "date", "mark", "teacher-signs"]
        .map(|id| Column { left_aligned: id == "work-title", ..Column::centred(book.word(id)) });
    Ok(Table {
        continued: book.word("marks-continued").into(),
        columns: columns.into(),
        rows,
        cell_size: Some((12.0 * crate::tree::POINTS_IN_MM, book.blank_cell().1)),
        ..Table::default()
    })
}
