//! The pages of one work.

use worksheet::{Block, Kind, Remark, Variant, Variants, remark};

use super::appendix::Appendix;
use super::blanks::{LINE, Options, blanked, blanked_caption};
use super::plan::{Plan, is_problem};
use super::{Book, work_part};
use crate::document::kind_word;
use crate::document::report::{aim, variant_phrase};
use crate::document::writer::{Writer, Written};
use crate::tree::{self, Blank, HeadingLevel, Part, Placement};
use texts::diagnostic::Diagnostic;
use texts::text::Sentences;

/// Ruled lines for a conclusion and for an answer, on a page 170 mm wide.
const CONCLUSION_LINES: f64 = 8.0;
const ANSWER_LINES: f64 = 4.0;
/// The share of them that a compact workbook has.
const COMPACT_LINES: f64 = 0.6;

pub(super) struct Chapter<'a> {
    pub book: &'a Book<'a>,
    pub plan: &'a Plan,
    pub appendix: &'a Appendix<'a>,
    pub writer: Writer<'a>,
    /// The sections that are written.
    blocks: Vec<tree::Block>,
}

impl<'a> Chapter<'a> {
    pub(super) fn write(
        book: &Book<'_>,
        plan: &Plan,
        appendix: &Appendix<'_>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Part, Diagnostic> {
        let (work, text) = (plan.work, book.library.text_citing(plan.work, book.sources)?);
        let mut writer = Writer::new(Sentences { text: &text, work, solution: Some(plan.model()) }, warnings);
        writer.is_blank = true;
        writer.placement = Placement::WithLead;
        let mut chapter = Chapter { book, plan, appendix, writer, blocks: Vec::new() };
        chapter.section("aim", |chapter| aim(&mut chapter.writer))?;
        chapter.section("theory", |chapter| chapter.writer.passage(&text.theory))?;
        chapter.section("rig", Chapter::rig)?;
        chapter.section("procedure", |chapter| {
            chapter.writer.numbered_list(&text.procedure, false);
            Ok(())
        })?;
        chapter.section("drawings", Chapter::drawings)?;
        if work.kind == Kind::Descriptive {
            chapter.section("calculation", Chapter::tasks)?;
        } else {
            chapter.section("readings", Chapter::readings)?;
            chapter.section("calculation", Chapter::calculation)?;
            chapter.section("results", Chapter::results)?;
        }
        chapter.section("conclusion", |chapter| {
            chapter.lines(CONCLUSION_LINES);
            Ok(())
        })?;
        // The questions, or at least the last, stay on the page of the signatures, which would otherwise stand alone.
        chapter.section("questions", |chapter| {
            let (others, last) = (text.questions.len().saturating_sub(1), text.questions.last());
            if !book.compact {
                chapter.writer.numbered_list(&text.questions, true);
            } else if let Some(last) = last {
                chapter.writer.numbered_list(&text.questions[..others], false);
                chapter.writer.lead(&format!("{}. {last}", others + 1));
            }
            Ok(())
        })?;
        chapter.blocks.push(tree::Block::Blank(chapter.signatures()));
        Ok(work_part(&text, work, &book.number(work), chapter.blocks))
    }

    /// A section with nothing in it is left out.
    fn section(&mut self, id: &str, write: impl FnOnce(&mut Self) -> Written) -> Written {
        write(self)?;
        let (text, blocks) = (self.writer.text(), self.writer.take());
        if !blocks.is_empty() {
            let own = text.words.get(id).or(self.book.words.text.words.get(id));
            let heading = own.map_or(kind_word(text, id, self.plan.work), String::as_str);
            self.blocks.push(tree::Block::Heading(HeadingLevel::Section, heading.into()));
            self.blocks.extend(blocks);
        }
        Ok(())
    }

    /// As many ruled lines as hold what `count` of them do on A4.
    pub(super) fn lines(&mut self, count: f64) {
        let width = self.book.page.width() / crate::tree::POINTS_IN_MM;
        let share = if self.book.compact { COMPACT_LINES } else { 1.0 };
        self.writer.push(tree::Block::Blank(Blank::Lines((share * count * 170.0 / width).round() as usize)));
    }

    pub(super) fn stage(&mut self, stage: &Remark) -> Written {
        let template =
            blanked(self.writer.sentences.entry(&self.writer.text().stages, stage.id)?, stage, Options::Kept);
        let heading = self.writer.sentences.fill(&template, stage)?;
        self.writer.heading(HeadingLevel::Subsection, &heading);
        Ok(())
    }

    /// A problem is drawn in the kind of its example, and a lab as the profile's rig is. The scheme of a practical with variants would give away the
    /// example's choices, so it has no data.
    fn rig(&mut self) -> Written {
        let (text, model) = (self.writer.text(), self.plan.model());
        let has_own_rig =
            model.work.simulate.is_some() && self.book.library.department.works.contains_key(model.work.id);
        let own = model
            .scheme
            .clone()
            .filter(|_| has_own_rig || is_problem(model.work) && model.work.course() != "hydraulics");
        let scheme = own.unwrap_or(remark("scheme"));
        let options = if has_own_rig { Options::KeptWithCounts } else { Options::Kept };
        let rig = self.writer.sentences.fill(&blanked(&text.rig, &scheme, options), &scheme)?;
        self.writer.passage(&rig)?;
        let Some(caption) = text.figures.get(scheme.id) else { return Ok(()) };
        self.writer.drawing(&blanked_caption(caption, &scheme, options), &scheme.args)
    }

    /// The figures `task-1`, `task-2`, …: a drawing to work on, or paper for a sketch, and lines to describe it on.
    fn drawings(&mut self) -> Written {
        let figures = &self.writer.text().figures;
        for task in (1..).map_while(|number| figures.get(&format!("task-{number}"))) {
            if task.file.is_empty() {
                self.sketch(task)?;
            } else {
                self.writer.drawing(task, &[])?;
            }
            self.lines(ANSWER_LINES);
        }
        Ok(())
    }

    /// The line that names the student's variant, or leaves room for it.
    pub(super) fn variant(&mut self) -> Written {
        if let Some(own @ Variant::Own { .. }) = self.plan.variant {
            let phrase = variant_phrase(&self.writer.sentences, own)?;
            self.writer.lead(&(phrase + "."));
            return Ok(());
        }
        let (sentences, Some(variants)) = (&self.writer.sentences, self.plan.work.variants) else { return Ok(()) };
        let numbered = |number: &str| {
            let x = if matches!(variants, Variants::Numbered { x: Some(_), .. }) { LINE } else { "" };
            sentences.phrase("variant-numbered", &[("number", number), ("x", x)])
        };
        let phrase = match (self.plan.variant, variants) {
            (Some(Variant::Numbered { number, x: None }), _) => numbered(&number.to_string()),
            (Some(variant), _) => variant_phrase(sentences, variant),
            (None, Variants::Coded(_)) => sentences.phrase("variant-coded", &[("code", LINE), ("initial", LINE)]),
            (None, _) => numbered(LINE),
        };
        self.writer.lead(&(phrase? + "."));
        Ok(())
    }

    /// The schemes to label and the questions of a descriptive work.
    fn tasks(&mut self) -> Written {
        let (text, work) = (self.writer.text(), self.plan.work);
        for block in &self.plan.model().blocks {
            match block {
                Block::Stage(stage) => {
                    self.stage(stage)?;
                    let columns =
                        work.tables.iter().filter(|table| table.id == stage.id).flat_map(|table| table.columns);
                    if stage.id == "answers" {
                        for (number, column) in (1..).zip(columns) {
                            self.writer.lead(&format!("{number}. {}", text.name(&column.quantity)));
                            self.lines(ANSWER_LINES);
                        }
                    } else if stage.id == "markings" {
                        self.writer.lead(self.book.word("markings"));
                        self.lines(3.0 * ANSWER_LINES);
                    }
                }
                Block::Figure(figure) => {
                    // The example names every part, and parts the names with semicolons.
                    let count = match self.plan.model().reading(figure.id, None).map(|reading| &reading.cell) {
                        Some(worksheet::Cell::Text(names)) => {
                            names.split(';').filter(|name| !name.trim().is_empty()).count()
                        }
                        _ => 0,
                    };
                    let prompt = self.book.word("name-parts").into();
                    self.writer.group(|writer| {
                        writer.figure(figure.id, &[])?;
                        writer.push(tree::Block::Blank(Blank::PartNames { prompt, count }));
                        Ok(())
                    })?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn signatures(&self) -> Blank {
        let words = |ids: &[&str]| ids.iter().map(|id| self.book.word(id).into()).collect();
        let events = &["admitted", "performed", "defended"][usize::from(self.plan.work.kind != Kind::Lab)..];
        let head = words(&["event", "date", "student-signs", "teacher-signs"]);
        Blank::Signatures { head, events: words(events), mark: self.book.word("mark").into() }
    }
}
