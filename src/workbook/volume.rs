//! One student's reports in one volume with contents.

use worksheet::Solution;

use super::{Part, own_words};
use crate::cover::Cover;
use crate::diagnostic::Diagnostic;
use crate::document::markup::{array, content, string};
use crate::document::report::{Report, variant_phrase};
use crate::document::writer::Writer;
use crate::document::{logo, skeleton};
use crate::library::Library;
use crate::text::Sentences;
use crate::typeset::Document;

/// What a volume is made from.
pub(crate) struct Volume<'a> {
    /// At least one. The first gives the language and the page style.
    pub reports: &'a [(Solution, Cover)],
    /// Empty to leave a line for the name.
    pub student: &'a str,
    pub brief: bool,
}

impl Volume<'_> {
    pub(crate) fn document(&self, library: &Library) -> Result<Document, Diagnostic> {
        let work = self.reports.first().ok_or_else(|| Diagnostic::error("nothing-given"))?.0.work;
        let (text, page) = (own_words(library, work.language)?, library.profile.page(work.language));
        let mut document = Document::default();
        let (mut reports, mut courses) = (Vec::new(), Vec::new());
        for (solution, cover) in self.reports {
            let (work, text) = (solution.work, library.text(solution.work)?);
            let page = crate::document::page::Page { language: work.language, ..page.clone() };
            let mut writer =
                Writer::new(Sentences { text: &text, work, solution: Some(solution) }, &page, &mut document);
            let mut details = Vec::from_iter(
                solution.inputs.variant.map(|variant| variant_phrase(&writer.sentences, variant)).transpose()?,
            );
            let brigade = if cover.students.len() > 1 { cover.students.join(", ") } else { String::new() };
            for (id, value) in
                [("brigade", &brigade), ("date", &cover.date)].into_iter().filter(|(_, value)| !value.is_empty())
            {
                details.push(format!("{}: {}", text.word(id), worksheet::symbol::escape(value)));
            }
            details.iter().for_each(|detail| writer.call("detail", &content(detail)));
            let mut body = format!("#set text(lang: {})\n{}", string(work.language.code()), writer.take());
            for section in
                (Report { solution, cover, student: self.student, brief: self.brief }).sections(&mut writer)?
            {
                body += &format!("#heading({})\n{}", section.heading, section.body);
            }
            reports.push(Part::of_work(&text, work, body));
            let course = format!("«{}»", text.course);
            if !courses.contains(&course) {
                courses.push(course);
            }
        }
        let field = |pick: fn(&Cover) -> &String| {
            string(
                self.reports
                    .iter()
                    .map(|(_, cover)| pick(cover))
                    .find(|value| !value.is_empty())
                    .map_or("", |value| value),
            )
        };
        let people = [
            ("student", string(self.student)),
            ("group", field(|cover| &cover.group)),
            ("teacher", field(|cover| &cover.teacher)),
        ];
        let cover = format!(
            "logo: {}, university: {}, department: {}, hints: {}, name: {}, kind: {}, title: {}, people: {}, date: {}",
            logo(library, &mut document),
            field(|cover| &cover.university),
            field(|cover| &cover.department),
            array(["university", "department"].map(|id| string(text.word(id)))),
            string(text.word("volume")),
            content(text.word(if courses.len() > 1 { "for-courses" } else { "for-course" })),
            content(&courses.join(", ")),
            array(people.map(|(role, name)| array([string(text.word(role)), name]))),
            content(text.word("year")),
        );
        let author = array((!self.student.is_empty()).then(|| string(self.student)));
        let page = format!("title: {}, author: {author}, {}", string(text.word("volume")), page.arguments());
        let context = minijinja::context! { page, cover, contents => content(text.word("contents")), reports };
        Ok(document.with_main(skeleton(library, "volume.typ.j2", context)?))
    }
}
