//! A student's report.

use worksheet::symbol::escape;
use worksheet::{Kind, Reading, Rounding, Solution, Variant, Work, remark};

use super::calculation::{calculation, results};
use super::errors::Summary;
use super::kind_word;
use super::tables::{self, Cells, named_value};
use super::title::title_page;
use super::writer::{Writer, Written, with_full_stop};
use crate::tree::{Body, Document, Page, Placement, Prose, Section, TitleDate, TitlePage};
use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::messages::Message;
use texts::text::{Sentences, capitalized};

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
        let title_page = self.title_page(&sentences, library)?;
        let mut warnings = Vec::new();
        let mut writer = Writer::new(sentences, &mut warnings);
        writer.placement = Placement::Floating;
        let body = Body::Report { title_page, sections: self.sections(&mut writer)? };
        Ok(Document { title: Prose::from(&text.title), author: self.student.to_owned(), page, body, warnings })
    }

    /// Everything after the title page. A section with nothing in it is left out.
    pub(crate) fn sections(&self, writer: &mut Writer<'_>) -> Result<Vec<Section>, Diagnostic> {
        let text = writer.text();
        let mut sections = Vec::new();
        let mut section = |id, write: &dyn Fn(&mut Writer<'_>) -> Written| {
            write(writer)?;
            let heading = text.words.get(id).map_or(kind_word(text, id, self.solution.work), String::as_str);
            sections.push(Section { id, heading: heading.into(), blocks: writer.take() });
            Written::Ok(())
        };
        section("aim", &aim)?;
        section("theory", &|writer| writer.passage(&text.theory))?;
        section("rig", &|writer| self.rig(writer))?;
        section("readings", &|writer| self.readings(writer))?;
        section("calculation", &|writer| {
            if self.cover.synthetic && self.solution.work.kind == Kind::Descriptive {
                writer.paragraph(text.word("synthetic"));
            }
            if self.solution.rounding == Rounding::Exact {
                writer.paragraph(text.word("exact"));
            }
            calculation(writer, self.solution, self.brief)
        })?;
        let errors = Summary::of(self.solution);
        section("errors", &|writer| errors.section(writer))?;
        section("results", &|writer| results(writer, self.solution, &errors.errors))?;
        section(Section::CONCLUSION, &|writer| self.conclusion(writer, &errors))?;
        sections.retain(|section| !section.blocks.is_empty());
        Ok(sections)
    }

    fn title_page(&self, sentences: &Sentences<'_>, library: &Library) -> Result<TitlePage, Diagnostic> {
        let (text, cover, work) = (sentences.text, self.cover, self.solution.work);
        let number = printed_number(work).map(|number| format!(" № {number}")).unwrap_or_default();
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
            department: cover.department.clone(),
            kind: format!("{}{number}", kind_word(text, "report-on", work)).into(),
            title: format!("«{}»", text.title).into(),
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
            && letter != initial
        {
            let letters = [("letter", &*letter.to_string()), ("initial", &*initial.to_string())];
            writer.paragraph(&writer.sentences.phrase("variant-letter", &letters)?);
        }
        let mut readings = Vec::new();
        for table in work.tables {
            let Some(filled) = tables::filled(text, solution, table, Cells::Readings) else { continue };
            let caption = writer.sentences.entry(&text.tables, table.id)?;
            let lead = if table.series.is_none() && work.kind == Kind::Lab && !tables::has_results(solution, table) {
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

    /// The student's own, or else the findings. What is in doubt is said after either.
    fn conclusion(&self, writer: &mut Writer<'_>, errors: &Summary<'_>) -> Written {
        let (text, solution) = (writer.text(), self.solution);
        let own: Vec<&str> = self.cover.conclusion.lines().filter(|line| !line.trim().is_empty()).collect();
        own.iter().for_each(|line| writer.paragraph(&escape(line.trim())));
        if own.is_empty() {
            // Like findings, one for each run, make one paragraph.
            for like in solution.findings.chunk_by(|one, next| one.id == next.id) {
                let sentences: Result<Vec<_>, _> =
                    like.iter().map(|finding| writer.sentences.of(&text.findings, finding)).collect();
                writer.passage(&sentences?.join(" "))?;
            }
            errors.answers(writer)?.iter().for_each(|answers| writer.paragraph(answers));
        }
        let doubted: Vec<String> = solution.inputs.doubted().map(|row| writer.row_in_words(row)).collect();
        if !doubted.is_empty() {
            let flag = |is_so: bool| if is_so { "yes" } else { "" };
            let values =
                [("rows", &*doubted.join(", ")), ("several", flag(doubted.len() > 1)), ("own", flag(!own.is_empty()))];
            writer.paragraph(&writer.sentences.phrase("doubted", &values)?);
        }
        if !solution.warnings.is_empty() {
            writer.lead(text.word("warnings"));
        }
        let messages =
            solution.warnings.iter().map(|warning| Message::new(warning, solution.work.language, Some(text)).text);
        for warning in indexmap::IndexSet::<String>::from_iter(messages) {
            writer.item(&warning);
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

/// A work's number as its book prints it; None where the works have names in place of numbers.
pub(crate) fn printed_number(work: &Work) -> Option<String> {
    work.number()
        .starts_with(|first: char| first.is_ascii_digit())
        .then(|| work.number().replace('a', "а").replace('b', "б"))
}

/// A variant in words, as prose.
pub(crate) fn variant_phrase(sentences: &Sentences<'_>, variant: Variant) -> Result<String, Diagnostic> {
    match variant {
        Variant::Coded { code, initial, .. } => {
            sentences.phrase("variant-coded", &[("code", &format!("{code:02}")), ("initial", &initial.to_string())])
        }
        Variant::Own { number } => variant_phrase(sentences, Variant::Numbered { number, x: None }),
        Variant::Numbered { number, x } => {
            let x = x.map(|x| x.text(sentences.work.language)).unwrap_or_default();
            sentences.phrase("variant-numbered", &[("number", &number.to_string()), ("x", &x)])
        }
    }
}
