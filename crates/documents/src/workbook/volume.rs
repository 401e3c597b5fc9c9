//! One student's reports in one volume with contents.

use indexmap::IndexSet;
use worksheet::Solution;
use worksheet::symbol::escape;

use super::{Part, own_words};
use crate::cover::Cover;
use crate::diagnostic::Diagnostic;
use crate::document::markup::{content, string};
use crate::document::page::Page;
use crate::document::report::{Report, variant_phrase};
use crate::document::skeleton;
use crate::document::title::TitlePage;
use crate::document::writer::Writer;
use crate::library::Library;
use crate::text::{Sentences, Text};
use crate::typeset::Document;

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
        let mut document = Document::default();
        let cover = self.title_page(&text, library, &mut document)?;
        let reports = self.reports.iter().map(|(solution, cover)| {
            let report = Report { solution, cover, student: self.student, brief: self.brief };
            part(report, &page, library, &mut document)
        });
        let reports = reports.collect::<Result<Vec<_>, _>>()?;
        let page = page.arguments_with(text.word("volume"), self.student);
        let context = minijinja::context! { page, cover, contents => content(text.word("contents")), reports };
        Ok(document.with_main(skeleton(library, "volume.typ.j2", context)?))
    }

    /// Each field comes from the first sheet that has it.
    fn title_page(&self, text: &Text, library: &Library, document: &mut Document) -> Result<String, Diagnostic> {
        let mut courses = IndexSet::new();
        for (solution, _) in self.reports {
            courses.insert(format!("«{}»", library.text(solution.work)?.course));
        }
        let field = |pick: fn(&Cover) -> &str| {
            self.reports.iter().map(|(_, cover)| pick(cover)).find(|value| !value.is_empty()).unwrap_or_default()
        };
        let page = TitlePage {
            university: field(|cover| &cover.university),
            department: field(|cover| &cover.department),
            name: text.word("volume"),
            kind: text.word(if courses.len() > 1 { "for-courses" } else { "for-course" }),
            title: &Vec::from_iter(courses).join(", "),
            details: &[],
            people: &[
                ("student", self.student),
                ("group", field(|cover| &cover.group)),
                ("teacher", field(|cover| &cover.teacher)),
            ],
            date: content(text.word("year")),
        };
        Ok(page.arguments(text, library, document))
    }
}

/// One report, in its own language, with its variant, brigade and date in place of a title page.
fn part(report: Report<'_>, page: &Page, library: &Library, document: &mut Document) -> Result<Part, Diagnostic> {
    let Report { solution, cover, .. } = report;
    let (work, text) = (solution.work, library.text(solution.work)?);
    let page = Page { language: work.language, ..page.clone() };
    let mut writer = Writer::new(Sentences { text: &text, work, solution: Some(solution) }, &page, document);
    if let Some(variant) = solution.inputs.variant {
        writer.call("detail", &content(&variant_phrase(&writer.sentences, variant)?));
    }
    let brigade = if cover.students.len() > 1 { cover.students.join(", ") } else { String::new() };
    for (id, value) in [("brigade", &brigade), ("date", &cover.date)] {
        if !value.is_empty() {
            writer.call("detail", &content(&format!("{}: {}", text.word(id), escape(value))));
        }
    }
    let mut body = format!("#set text(lang: {})\n{}", string(work.language.code()), writer.take());
    for section in report.sections(&mut writer)? {
        body += &format!("#heading({})\n{}", section.heading, section.body);
    }
    Ok(Part::of_work(&text, work, body))
}
