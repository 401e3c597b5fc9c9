//! A student's report.

use worksheet::{Kind, Language, Reading, Rounding, Solution, Variant, Work, remark};

use super::calculation::{calculation, results};
use super::errors::Summary;
use super::frame::frame;
use super::tables::{self, Cells, named_value};
use super::title::{in_full, title_page};
use super::writer::{Writer, Written, with_full_stop};
use super::{ending, kind_word};
use crate::tree::{Block, Body, Document, HeadingLevel, Page, Placement, Prose, Section, TitleDate, TitlePage};
use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::text::{Sentences, Text, capitalized};

/// What one report is made from.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub solution: &'a Solution,
    pub cover: &'a Cover,
    /// The member of the brigade whose report it is; empty to leave a line for the name.
    pub student: &'a str,
    /// Whether each formula is written out for one row alone.
    pub brief: bool,
}

impl Report<'_> {
    pub fn document(&self, library: &Library) -> Result<Document, Diagnostic> {
        let work = self.solution.work;
        let (text, page) = (library.text(work)?, Page::of(library, work.language));
        let sentences = Sentences { text: &text, work, solution: Some(self.solution) };
        let (title, title_page) = (Prose::from(&text.title), self.title_page(&sentences, library)?);
        let number = printed_number(work, library).unwrap_or_default();
        let page = page.framed(frame(&text, library, &title_page, &title, &number));
        let mut warnings = Vec::new();
        let mut writer = Writer::new(sentences, &mut warnings);
        writer.placement = Placement::Floating;
        let mut sections = self.sections(&mut writer, library)?;
        if library.department.report.contents {
            sections.insert(0, self.section(&text, "contents", vec![Block::Contents]));
        }
        let body = Body::Report { title_page, sections };
        Ok(Document { title, author: self.student.to_owned(), page, body, warnings })
    }

    /// From the aim to the list of sources. A section with nothing in it is left out.
    pub(crate) fn sections(&self, writer: &mut Writer<'_>, library: &Library) -> Result<Vec<Section>, Diagnostic> {
        let (text, options) = (writer.text(), &library.department.report);
        let sources = library.sources(&[self.solution.work])?;
        let mut sections = Vec::new();
        let mut section = |id, write: &dyn Fn(&mut Writer<'_>) -> Written| {
            write(writer)?;
            sections.push(self.section(text, id, writer.take()));
            Written::Ok(())
        };
        section("aim", &|writer| aim(writer).and_then(|()| ending::cite(writer, sources.len())))?;
        section("theory", &|writer| writer.passage(&text.theory))?;
        section("rig", &|writer| self.rig(writer).and_then(|()| writer.photos(&self.cover.photos)))?;
        if options.procedure {
            section("procedure", &|writer| {
                writer.numbered_list(&text.procedure, false);
                Ok(())
            })?;
        }
        section("readings", &|writer| self.readings(writer))?;
        section("calculation", &|writer| {
            if self.cover.synthetic && self.solution.work.kind == Kind::Descriptive {
                writer.paragraph(text.word("synthetic"));
            }
            if self.solution.rounding == Rounding::Exact {
                writer.paragraph(text.word("exact"));
            }
            calculation(writer, self.solution, self.brief || options.brief)
        })?;
        let errors = Summary::of(self.solution);
        section("errors", &|writer| errors.section(writer))?;
        section("results", &|writer| results(writer, self.solution, &errors.errors))?;
        section("conclusion", &|writer| ending::conclusion(writer, self.solution, self.cover, &errors))?;
        if options.questions {
            section("questions", &ending::questions)?;
        }
        section("sources", &|writer| {
            (1..).zip(&sources).for_each(|(number, it)| writer.paragraph(&with_full_stop(&format!("{number}. {it}"))));
            Ok(())
        })?;
        sections.retain(|section| !section.blocks.is_empty());
        ending::keep_together(&mut sections);
        Ok(sections)
    }

    /// GOST 7.32 sets the contents and the sources in capitals, with no number. DSTU 3008 does so with the conclusion
    /// too, and sets every section's heading in capitals.
    fn section(&self, text: &Text, id: &'static str, blocks: Vec<Block>) -> Section {
        let work = self.solution.work;
        let heading = text.words.get(id).map_or(kind_word(text, id, work), String::as_str);
        let is_dstu = work.language == Language::Ukrainian;
        let is_unnumbered = matches!(id, "contents" | "sources") || is_dstu && matches!(id, "conclusion" | "questions");
        let level = if is_unnumbered { HeadingLevel::Unnumbered } else { HeadingLevel::Section };
        let heading = Prose::from(heading);
        Section { id, level, heading: if is_dstu || is_unnumbered { heading.in_capitals() } else { heading }, blocks }
    }

    fn title_page(&self, sentences: &Sentences<'_>, library: &Library) -> Result<TitlePage, Diagnostic> {
        let (text, cover, work) = (sentences.text, self.cover, self.solution.work);
        let kind = kind_word(text, "report-on", work);
        let mut details = vec![sentences.phrase("discipline", &[("course", &text.course)])?];
        details.extend(self.solution.inputs.variant.map(|variant| variant_phrase(sentences, variant)).transpose()?);
        details.extend(self.solution.departs_from_variant().then(|| sentences.text.word("variant-changed").to_owned()));
        let brigade = cover.students.join(", ");
        let mut people = vec![("student", self.student), ("group", &cover.group)];
        people.extend((cover.students.len() > 1).then_some(("brigade", brigade.as_str())));
        people.push(("teacher", &cover.teacher));
        let blank = title_page(text, library, "report", &people);
        Ok(TitlePage {
            university: cover.university.clone(),
            department: in_full(text, "department", &cover.department),
            kind: printed_number(work, library).map_or(kind.to_owned(), |it| work.language.numbered(kind, &it)).into(),
            title: work.language.quoted(&text.title).into(),
            details: details.iter().map(Prose::from).collect(),
            date: if cover.date.is_empty() { blank.date } else { TitleDate::Given(cover.date.clone()) },
            ..blank
        })
    }

    fn rig(&self, writer: &mut Writer<'_>) -> Written {
        let text = writer.text();
        let scheme = self.solution.scheme.clone().unwrap_or(remark("scheme"));
        let rig = writer.sentences.fill(&text.rig, &scheme)?;
        writer.passage(&rig)?;
        if self.solution.scheme.is_some() || text.figures.contains_key(scheme.id) {
            writer.figure(scheme.id, &scheme.args)?;
        }
        Ok(())
    }

    fn readings(&self, writer: &mut Writer<'_>) -> Written {
        let (text, solution, work) = (writer.text(), self.solution, self.solution.work);
        if work.kind == Kind::Descriptive {
            return Ok(());
        }
        if self.cover.synthetic {
            writer.paragraph(text.word("synthetic"));
        }
        if let Some(Variant::Coded { letter, initial, .. }) = solution.inputs.variant
            && let [letter, initial] = [letter, initial].map(|letter| Variant::letter_in(letter, work.language))
            && letter != initial
        {
            let letters = [("letter", &*letter), ("initial", &*initial)];
            writer.paragraph(&writer.sentences.phrase("variant-letter", &letters)?);
        }
        let mut readings = Vec::new();
        for table in work.tables {
            let Some(filled) = tables::filled(text, solution, table, Cells::Readings) else { continue };
            let caption = writer.sentences.entry(&text.tables, table.id)?;
            let lead = if table.series.is_none()
                && work.kind == Kind::Lab
                && (table.id == tables::RIG || !tables::has_results(solution, table))
            {
                text.word("list-lead")
            } else {
                kind_word(text, "readings-lead", work)
            };
            readings.push(match (&caption.readings, tables::has_results(solution, table)) {
                (Some(readings), _) => (filled, readings.as_str(), lead),
                (None, true) => (filled, kind_word(text, "readings-caption", work), lead),
                (None, false) => (filled, caption.caption.as_str(), caption.lead.as_deref().unwrap_or(lead)),
            });
            if table.series.is_none() {
                let listed = table.columns.iter().filter(|column| solution.reading(column.quantity.id, None).is_some());
                for column in listed {
                    writer.explain(column.quantity);
                }
            }
        }
        writer.tables(&readings)?;
        self.loose_readings(writer, "other-readings", false)?;
        self.loose_readings(writer, "constants", true)
    }

    /// A sentence that lists the values which stand in no table: the user's, or the book's.
    fn loose_readings(&self, writer: &mut Writer<'_>, phrase: &str, by_default: bool) -> Written {
        let (text, solution, language) = (writer.text(), self.solution, self.solution.work.language);
        let in_table = |reading: &Reading| {
            let tables =
                solution.work.tables.iter().filter(|table| table.series.is_none() || !solution.rows(table).is_empty());
            tables.flat_map(|table| table.columns).any(|column| column.quantity.id == reading.quantity.id)
        };
        let mut values = Vec::new();
        for reading in solution.readings.iter().filter(|reading| reading.by_default == by_default && !in_table(reading))
        {
            writer.explain(reading.quantity);
            values.push(named_value(text, &reading.quantity, &reading.cell, language));
        }
        if !values.is_empty() {
            let sentence = writer.sentences.phrase(phrase, &[("values", values.join("; ").trim_end_matches('.'))])?;
            writer.paragraph(&sentence);
        }
        Ok(())
    }
}

/// The aims: a sentence, or a numbered list.
pub(crate) fn aim(writer: &mut Writer<'_>) -> Written {
    let aims: Vec<String> = writer.text().aim.iter().map(|aim| with_full_stop(&capitalized(aim))).collect();
    match &aims[..] {
        [only] => writer.paragraph(only),
        several => writer.numbered_list(several, false),
    }
    Ok(())
}

/// A work's number as the department or else its book prints it; None where works have names in place of numbers.
pub(crate) fn printed_number(work: &Work, library: &Library) -> Option<String> {
    let numbers = &library.department.numbers;
    let Some(own) = numbers.get(work.id) else { return book_number(work) };
    // The halves of one lab share a number, and keep their letters.
    let is_shared = numbers.values().filter(|other| *other == own).count() > 1;
    in_print(work, &own.chars().chain(work.id.chars().next_back().filter(|_| is_shared)).collect::<String>())
}

pub(crate) fn book_number(work: &Work) -> Option<String> {
    in_print(work, work.number())
}

fn in_print(work: &Work, number: &str) -> Option<String> {
    number
        .starts_with(|first: char| first.is_ascii_digit())
        .then(|| work.label(&number.replace('a', "а").replace('b', "б")))
}

/// A variant in words, as prose.
pub(crate) fn variant_phrase(sentences: &Sentences<'_>, variant: Variant) -> Result<String, Diagnostic> {
    match variant {
        Variant::Coded { code, initial, .. } => {
            let initial = Variant::letter_in(initial, sentences.work.language);
            sentences.phrase("variant-coded", &[("code", &format!("{code:02}")), ("initial", &initial)])
        }
        Variant::Own { number } => variant_phrase(sentences, Variant::Numbered { number, x: None }),
        Variant::Numbered { number, x } => {
            let x = x.map(|x| x.text(sentences.work.language)).unwrap_or_default();
            sentences.phrase("variant-numbered", &[("number", &number.to_string()), ("x", &x)])
        }
    }
}
