//! One student's reports in one volume with contents.

use indexmap::IndexSet;
use worksheet::Solution;
use worksheet::symbol::escape;

use super::{number, own_words, work_part};
use crate::document::frame::frame;
use crate::document::report::{Report, printed_number, variant_phrase};
use crate::document::title::{in_full, title_page};
use crate::document::writer::Writer;
use crate::tree::{Block, Body, Document, Page, ParagraphStyle, Part, TitleDate, TitlePage};
use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::text::{Sentences, Text};

/// What a volume is made from.
pub struct Volume<'a> {
    /// At least one. The first gives the language and the page style.
    pub reports: &'a [(Solution, Cover)],
    /// Empty to leave a line for the name.
    pub student: &'a str,
    pub brief: bool,
}

impl Volume<'_> {
    pub fn document(&self, library: &Library) -> Result<Document, Diagnostic> {
        let work = self.reports.first().ok_or_else(|| Diagnostic::error("nothing-given"))?.0.work;
        let (text, page) = (own_words(library, work.language)?, Page::of(library, work.language));
        let (title_page, mut warnings) = (self.title_page(&text, library)?, Vec::new());
        let reports = (1..).zip(self.reports).map(|(place, (solution, cover))| {
            let report = Report { solution, cover, student: self.student, brief: self.brief };
            let is_in_no_book = solution.work.definition.is_some() && printed_number(solution.work, library).is_none();
            let number = if is_in_no_book { format!("{place}") } else { number(solution.work, library) };
            part(report, &number, library, &mut warnings)
        });
        let reports = reports.collect::<Result<Vec<_>, _>>()?;
        let title = text.word("volume").into();
        let page = page.framed(frame(&text, library, &title_page, &title, ""));
        let body = Body::Volume { title_page, contents: text.word("contents").into(), reports };
        Ok(Document { title, author: self.student.to_owned(), page, body, warnings })
    }

    /// Each field comes from the first sheet that has it.
    fn title_page(&self, text: &Text, library: &Library) -> Result<TitlePage, Diagnostic> {
        let mut courses = IndexSet::new();
        for (solution, _) in self.reports {
            courses.insert(solution.work.language.quoted(&library.text(solution.work)?.course));
        }
        let field = |pick: fn(&Cover) -> &str| {
            self.reports.iter().map(|(_, cover)| pick(cover)).find(|value| !value.is_empty()).unwrap_or_default()
        };
        let people = [
            ("student", self.student),
            ("group", field(|cover| &cover.group)),
            ("teacher", field(|cover| &cover.teacher)),
        ];
        Ok(TitlePage {
            university: field(|cover| &cover.university).to_owned(),
            department: in_full(text, "department", field(|cover| &cover.department)),
            kind: text.word(if courses.len() > 1 { "for-courses" } else { "for-course" }).into(),
            title: Vec::from_iter(courses).join(", ").into(),
            date: TitleDate::Year(text.word("year").into()),
            ..title_page(text, library, "volume", &people)
        })
    }
}

/// One report, in its own language, with its variant, brigade and date in place of a title page.
fn part(
    report: Report<'_>,
    number: &str,
    library: &Library,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Part, Diagnostic> {
    let Report { solution, cover, .. } = report;
    let (work, text) = (solution.work, library.text(solution.work)?);
    let mut writer = Writer::new(Sentences { text: &text, work, solution: Some(solution) }, warnings);
    if let Some(variant) = solution.inputs.variant {
        writer.styled(ParagraphStyle::Centred, &variant_phrase(&writer.sentences, variant)?);
    }
    if solution.departs_from_variant() {
        writer.styled(ParagraphStyle::Centred, text.word("variant-changed"));
    }
    let brigade = if cover.students.len() > 1 { cover.students.join(", ") } else { String::new() };
    for (id, value) in [("brigade", &brigade), ("date", &cover.date)] {
        if !value.is_empty() {
            writer.styled(ParagraphStyle::Centred, &format!("{}: {}", text.word(id), escape(value)));
        }
    }
    let mut blocks = writer.take();
    for section in report.sections(&mut writer, library)? {
        blocks.push(Block::Heading(section.level, section.heading));
        blocks.extend(section.blocks);
    }
    Ok(Part { language: Some(work.language), ..work_part(&text, work, number, blocks) })
}
