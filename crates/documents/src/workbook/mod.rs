//! Books for print: a course's blank workbook, and a volume of one student's reports. Nothing here touches the disk.

mod appendix;
mod blanks;
mod calculation;

mod chapter;
mod charts;
mod front;
mod order;
mod plan;
mod publishing;
mod rig;
mod tables;
#[cfg(test)]
mod tests;
pub mod volume;

use indexmap::IndexSet;
use jiff::civil::Date;
use worksheet::{Language, Work, remark};

use crate::document::frame::frame;
use crate::document::kind_word;
use crate::document::report::printed_number;
use crate::tree::{Block, Body, Document, Page, Paper, Part, Prose};
use crate::typeset::{self, Project, SharedPages, booklet};
use appendix::Appendix;
use chapter::Chapter;
pub use order::Owner;
use plan::Plan;
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::text::{Sentences, Text};

/// More sheets than this do not fold into one booklet.
const MOST_SHEETS: usize = 25;

/// What a workbook is made from.
#[derive(Clone)]
pub struct Workbook {
    /// At least one. The first gives the language of all that stands outside the works.
    pub works: Vec<&'static Work>,
    pub paper: Paper,
    /// With no fillers, and only the reference data of the profile's rig.
    pub compact: bool,
    /// A5 pages on A4 sheets for folding, whatever the `paper`.
    pub booklet: bool,
    /// PDF/A wants one.
    pub date: Date,
    /// Empty for a workbook with no name.
    pub owner: Owner,
}

/// What all parts of one workbook share.
struct Book<'a> {
    library: &'a Library,
    page: Page,
    /// The workbook's own words.
    words: Sentences<'a>,
    works: &'a [&'static Work],
    /// The list of sources, by whose numbers the works cite.
    sources: &'a [String],
    compact: bool,
}

impl Book<'_> {
    fn word<'a>(&'a self, id: &'a str) -> &'a str {
        self.words.text.word(id)
    }

    /// A work's number in its book. Where those of several courses would be mixed up, it is its place in this one.
    fn number(&self, work: &Work) -> String {
        let is_one_book = self.works.iter().all(|other| other.course() == work.course() && other.definition.is_none());
        let printed: IndexSet<_> = self.works.iter().filter_map(|work| printed_number(work, self.library)).collect();
        match is_one_book || printed.len() == self.works.len() {
            true => number(work, self.library),
            false => (1 + self.works.iter().take_while(|other| other.id != work.id).count()).to_string(),
        }
    }

    /// The names of the courses, each once.
    fn courses(&self) -> Result<Vec<String>, Diagnostic> {
        let names = self.works.iter().map(|work| Ok(self.library.text(work)?.course.clone()));
        Ok(Vec::from_iter(names.collect::<Result<IndexSet<_>, Diagnostic>>()?))
    }
}

impl Workbook {
    /// The PDF/A file, and warnings of what it could not print. The workbooks of one group have `shared` pages.
    pub fn pdf(
        &self,
        library: &Library,
        shared: Option<&SharedPages>,
    ) -> Result<(Vec<u8>, Vec<Diagnostic>), Diagnostic> {
        let document = self.document(library)?;
        let closes = matches!(&document.body, Body::Workbook { colophon, .. } if !colophon.is_empty());
        let project = Project::new(&document, library)?;
        let (bytes, sheets) = project.compile_sharing(library, shared, |pages| {
            let imposed = self.booklet.then(|| booklet::imposed(pages, closes));
            let sheets = imposed.as_ref().map_or(0, |sides| sides.pages().len() / 2);
            Ok((typeset::archival_pdf(imposed.as_ref().unwrap_or(pages))?, sheets))
        })?;
        let thick = Diagnostic::warning(remark("workbook-booklet-thick").with("sheets", sheets));
        Ok((bytes, project.warnings().chain((sheets > MOST_SHEETS).then_some(thick)).collect()))
    }

    fn document(&self, library: &Library) -> Result<Document, Diagnostic> {
        let work = *self.works.first().ok_or_else(|| Diagnostic::error("nothing-given"))?;
        let text = own_words(library, work.language)?;
        let words = Sentences { text: &text, work, solution: None };
        let (sources, compact) = (library.sources(&self.works)?, self.compact);
        let page = self.page(work.language, library);
        let mut book = Book { library, page, words, works: &self.works, sources: &sources, compact };
        let title_page = front::cover(&book, &self.owner)?;
        book.page = book.page.framed(frame(&text, library, &title_page, &text.word("workbook").into(), ""));
        let plans = self
            .works
            .iter()
            .map(|work| Plan::with_data(work, self.owner.variant(work), self.owner.own_data(work), library));
        let plans = plans.collect::<Result<Vec<_>, _>>()?;
        let mut warnings = Vec::new();
        let appendix = Appendix::of(&plans, compact, &mut warnings);

        let front = front::parts(&book, &self.works, &mut warnings)?;
        let back = front::sources(&book).into_iter().chain(appendix.parts(&book)?).collect();
        let chapters = plans.iter().map(|plan| {
            let (work, language) = (plan.work, plan.work.language);
            if language == book.page.language {
                return Chapter::write(&book, plan, &appendix, &mut warnings);
            }
            let text = own_words(library, language)?;
            let words = Sentences { text: &text, work, solution: None };
            let book = Book { page: self.page(language, library).framed(book.page.frame.clone()), words, ..book };
            Ok(Part { language: Some(language), ..Chapter::write(&book, plan, &appendix, &mut warnings)? })
        });
        let body = Body::Workbook {
            title_page,
            verso: publishing::verso(&book)?,
            colophon: publishing::colophon(&book)?,
            compact,
            date: self.date,
            contents: book.word("contents").into(),
            notes: book.word("notes").into(),
            front,
            works: chapters.collect::<Result<_, _>>()?,
            back,
        };
        let title = format!("{}. {}", book.courses()?.join(", "), book.word("workbook")).into();
        Ok(Document { title, author: self.owner.name.clone(), page: book.page, body, warnings })
    }

    /// The left margin is the inner one. A5 has the profile's style in proportion.
    fn page(&self, language: Language, library: &Library) -> Page {
        let (margins, line_spacing) =
            if self.compact { ([22.0, 14.0, 18.0, 18.0], 1.0) } else { ([25.0, 15.0, 20.0, 20.0], 1.1) };
        let own = Page { margins, font_size: 12.0, line_spacing, ..Page::standard(language) };
        let page = own.restyled(library);
        match if self.booklet { Paper::A5 } else { self.paper } {
            Paper::A5 => {
                let margins = page.margins.map(|margin| (0.72 * margin).round());
                Page { paper: Paper::A5, margins, font_size: (page.font_size - 2.0).max(9.0), ..page }
            }
            _ => page,
        }
    }
}

/// A part of a book under the kind, number and title of its work.
fn work_part(text: &Text, work: &Work, number: &str, blocks: Vec<Block>) -> Part {
    let kind = work.language.numbered(kind_word(text, "kind", work), number);
    Part { kind: Some(kind.into()), title: Prose::from(&text.title), language: None, blocks }
}

/// A work's number in its book, or its place in a course whose works have names.
fn number(work: &Work, library: &Library) -> String {
    printed_number(work, library).unwrap_or_else(|| {
        let before = hydraulics::works().filter(|other| other.course() == work.course());
        (1 + before.take_while(|other| other.id != work.id).count()).to_string()
    })
}

fn own_words(library: &Library, language: Language) -> Result<Text, Diagnostic> {
    Text::of_file(&library.templates, &format!("workbook/{}", language.code()), language)
}
