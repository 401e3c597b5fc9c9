//! Formulas with room for substitution and result, and paper for charts.

use worksheet::{Axis, Basis, Chart, Derivation, Kind, Math, Meaning, Origin, Remark, Row, Step};

use super::appendix::listed;
use super::blanks::{LINE, Options, blanked, blanked_caption};

use super::chapter::Chapter;
use super::plan::{Item, Job, Way, shown_row, source};
use crate::document::calculation::{is_tabulated, operand_ids};
use crate::document::writer::Written;
use crate::tree::{Alternative, Blank, Block, Exercise, GraphPaper, HeadingLevel, POINTS_IN_MM, Paper, Picture, Prose};
use texts::diagnostic::Diagnostic;
use texts::text::{Caption, capitalized};

/// The millimetres beside millimetre paper for the numbers of one ordinate.
const AXIS_ROOM: f64 = 12.0;
const STAGE_LINES: f64 = 4.0;
const SKETCH_CM: f64 = 7.0;

impl Chapter<'_> {
    pub(super) fn calculation(&mut self) -> Written {
        let plan = self.plan;
        let is_given = |item: &&Item| matches!(&item.job, Job::Step(ways) if source(&ways[0].step).is_some() && plan.given.get(ways[0].step.quantity.id, None).is_some());
        self.own_listings()?;
        let mut has_zones = false;
        for stage in plan.items.chunk_by(|_, next| !matches!(next.job, Job::Stage(_))) {
            let items: Vec<&Item> = stage.iter().filter(|item| !is_given(item)).collect();
            let (mut row, judged) = (None, self.judged(&items));
            for (index, item) in items.into_iter().enumerate() {
                match &item.job {
                    Job::Stage(heading) => self.open_stage(heading, stage.len() == 1)?,
                    Job::Step(ways) => {
                        let own = ways[0].step.row.map(|own| shown_row(plan.work, own));
                        if let Some(own) = own.filter(|own| row != Some(*own)) {
                            self.row_heading(own)?;
                        }
                        row = own;
                        has_zones = has_zones || self.explain_zones(ways);
                        self.step(ways, plan.is_optional(item), judged == Some(index))?;
                    }
                    Job::Table(table) => self.computed_table(table)?,
                    Job::Chart(_) if plan.work.kind == Kind::Lab => {}
                    Job::Chart(chart) => self.chart(chart)?,
                    Job::Figure(figure) => {
                        let caption = self.writer.sentences.entry(&self.writer.text().figures, figure.id)?;
                        self.paper(caption, figure, "draw-lead", None, Vec::new())?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The reference tables of a department's own work, which the appendix does not have.
    fn own_listings(&mut self) -> Written {
        let text = self.writer.text();
        for (id, points) in self.plan.work.definition.map(|definition| definition.listings()).unwrap_or_default() {
            let Caption { caption, lead, parts, .. } = self.writer.sentences.entry(&text.tables, id)?;
            let rows = points.iter().map(|(x, y)| [*x, *y].map(hydraulics::handbook::Item::Number).into()).collect();
            self.writer.table(listed(self.book, text, parts, rows), caption, lead.as_deref().unwrap_or_default())?;
        }
        Ok(())
    }

    /// The tables that no other section has, and a lab's charts.
    pub(super) fn results(&mut self) -> Written {
        let plan = self.plan;
        let placed = |id| plan.items.iter().any(|item| matches!(&item.job, Job::Table(table) if table.id == id));
        plan.work.tables.iter().filter(|table| !placed(table.id)).try_for_each(|table| self.computed_table(table))?;
        plan.items.iter().try_for_each(|item| match &item.job {
            Job::Chart(chart) if plan.work.kind == Kind::Lab => self.chart(chart),
            _ => Ok(()),
        })
    }

    /// A stage with a task of its own, or with nothing to compute, is a matter of choosing and explaining.
    fn open_stage(&mut self, heading: &Remark, is_empty: bool) -> Written {
        self.stage(heading)?;
        let task = self.book.words.text.notes.get(&format!("stage-{}", heading.id));
        task.into_iter().for_each(|task| self.writer.lead(task));
        if task.is_some() || is_empty {
            self.lines(STAGE_LINES);
        }
        Ok(())
    }

    /// The step that a verdict on the result follows: the last of a practical's stage, if that computes anything.
    fn judged(&self, stage: &[&Item]) -> Option<usize> {
        let computes = |item: &&Item| matches!(&item.job, Job::Step(ways) if ways[0].step.formula().is_some());
        let last = stage.iter().rposition(|item| matches!(item.job, Job::Step(_)));
        last.filter(|_| self.plan.work.kind == Kind::Practical && stage.iter().any(computes))
    }

    /// Says how to choose among the formulas for λ, if that is what `ways` are; tells whether it did.
    fn explain_zones(&mut self, ways: &[Way]) -> bool {
        let zones = self.book.words.text.notes.get(&format!("zones-{}", self.plan.work.course()));
        let zones = zones.filter(|_| ways.len() > 1 && ways[0].step.quantity.meaning == Some(Meaning::FrictionFactor));
        zones.inspect(|zones| self.writer.lead(zones)).is_some()
    }

    fn row_heading(&mut self, row: Row) -> Written {
        let (sentences, model) = (&self.writer.sentences, self.plan.model());
        let name = capitalized(&sentences.entry(&self.writer.text().series, row.series)?.name);
        let heading = if !is_tabulated(model.work, row) {
            capitalized(format!("{name} {}", sentences.row_name(row)).trim())
        } else if model.steps.iter().any(|step| step.row.is_some_and(|own| own.series == row.series && own != row)) {
            self.book.words.phrase("one-row", &[("row", format!("{name} {LINE}").trim())])?
        } else {
            return Ok(());
        };
        self.writer.heading(HeadingLevel::Row, &heading);
        Ok(())
    }

    /// What introduces a quantity: its name, and where it is read from or when it is needed.
    fn lead(&self, ways: &[Way], is_optional: bool) -> Result<String, Diagnostic> {
        let (words, sentences) = (&self.book.words, &self.writer.sentences);
        let name = sentences.entry(&sentences.text.quantities, ways[0].step.quantity.id)?;
        let origin = ways.iter().find_map(|way| Some(self.origin(&way.step, source(&way.step)?))).transpose()?;
        let lead = match (origin, ways.iter().any(|way| way.step.formula().is_some())) {
            (Some(origin), false) => format!("{} {origin}", name.name),
            (Some(origin), true) => words.phrase("source-or-formula", &[("name", &name.name), ("source", &origin)])?,
            (None, _) => name.lead.as_ref().unwrap_or(&name.name).trim_end_matches([':', ' ']).to_owned(),
        };
        let signs = ways.iter().find_map(|way| self.word_for(&format!("signs-{}", way.step.quantity.id), &way.step));
        let lead = lead + &signs.map(|signs| format!(" ({signs})")).unwrap_or_default();
        let usual = if self.plan.work.kind == Kind::Lab { "if-measured" } else { "if-needed" };
        let own = ways[0].decision.map(|id| format!("if-{id}")).filter(|id| words.text.words.contains_key(id));
        let condition = own.as_deref().unwrap_or(usual);
        Ok(capitalized(&if is_optional { words.phrase(condition, &[("lead", &lead)])? } else { lead }) + ":")
    }

    /// The workbook's word `STEM-X` for a formula with the operand, the symbol or the number X, or else its word `STEM`.
    /// An own work has its own words.
    fn word_for(&self, stem: &str, step: &Step) -> Option<&str> {
        let words = &self.book.words.text.words;
        let definition = step.definition();
        let leaves = definition.iter().flat_map(Math::leaves);
        let leaves = leaves.map(|leaf| leaf.text(worksheet::Language::English).replace(',', "."));
        let mut signs = operand_ids(step).into_iter().map(str::to_owned).chain(leaves);
        let word = signs.find_map(|sign| words.get(&format!("{stem}-{sign}"))).or_else(|| words.get(stem));
        word.filter(|_| self.plan.work.definition.is_none()).map(String::as_str)
    }

    /// When a formula applies: as the workbook words it for one of `several`, or else the option that it is for.
    fn case(&self, way: &Way, several: bool) -> Option<&str> {
        let worded = self.word_for(&format!("case-{}", way.case.unwrap_or(way.step.quantity.id)), &way.step);
        worded.filter(|_| several).or(way.case.map(|case| self.writer.text().option(case)))
    }

    /// Room for the work follows the only formula, or else the bare symbol.
    fn alternatives(&self, first: &Step, formulas: &[&Way]) -> Vec<Alternative> {
        let alternative = |way: &&Way| {
            let mut members = way.step.definition();
            if formulas.len() > 1 {
                members[0] = formulas[0].step.definition().swap_remove(0);
            }
            members.dedup_by_key(|member| member.text(self.book.page.language).replace(' ', ""));
            Alternative { members, case: self.case(way, formulas.len() > 1).map(Prose::from) }
        };
        let mut alternatives: Vec<Alternative> = formulas.iter().map(alternative).collect();
        if !matches!(alternatives[..], [Alternative { case: None, .. }]) {
            let is_general =
                first.row.is_some_and(|row| is_tabulated(self.plan.work, row)) && !first.quantity.symbol.is_empty();
            let symbol = if is_general { first.quantity.symbol } else { &first.symbol };
            alternatives.push(Alternative { members: vec![Math::Symbol(symbol.to_owned())], case: None });
        }
        alternatives
    }

    /// One quantity: each way to find it, and room for the work.
    fn step(&mut self, ways: &[Way], is_optional: bool, is_judged: bool) -> Written {
        let (first, page) = (&ways[0].step, &self.book.page);
        let formulas: Vec<&Way> = ways.iter().filter(|way| way.step.formula().is_some()).collect();
        self.writer.explain(first.quantity);
        let legend = self.writer.legend(formulas.iter().map(|way| &way.step));
        let members = formulas.iter().flat_map(|way| way.step.line().into_iter().skip(1));
        let sources = || ways.iter().filter_map(|way| source(&way.step));
        let interpolates = sources().any(|source| source.arg("at").is_some() && source.basis != Basis::Calibration);
        let is_constant = ways.len() == 1 && sources().any(|source| source.basis == Basis::Constant);
        self.writer.push(Block::Blank(Blank::Exercise(Box::new(Exercise {
            lead: self.lead(ways, is_optional)?.into(),
            alternatives: self.alternatives(first, &formulas),
            or: self.book.word("or").into(),
            examples: members.filter(|member| !matches!(member, Math::Value(..))).collect(),
            interpolates,
            unit: first.value.unit.name(page.language).into(),
            value: is_constant.then(|| first.value.number.text(page.language).into()),
            legend,
            verdict: is_judged.then(|| self.book.word("verdict").into()),
        }))));
        Ok(())
    }

    /// Where a value is read from: a table of the appendix, or else what the report says.
    fn origin(&self, step: &Step, source: &Remark) -> Result<String, Diagnostic> {
        let (sentences, words) = (&self.writer.sentences, &self.book.words);
        // An own work may look a value up at a number of its own, which the student has no other way to learn.
        let is_fixed =
            matches!(step.unrounded.derivation(), Some(Derivation::LookUp { at, .. }) if at.operands().is_empty());
        let filled = |template: &str| match is_fixed && self.plan.work.definition.is_some() {
            true => sentences.fill(template, source),
            false => sentences.fill(&blanked(template, source, Options::Blank), source),
        };
        if let Some(phrase) = self.appendix.citation(self.book, self.plan.work, source.id)? {
            let at = source.arg("at").map(|_| filled("{{ at }}")).transpose()?.unwrap_or_default();
            return words.phrase("cited", &[("place", &phrase), ("at", &at)]);
        }
        let template = words
            .text
            .sources
            .get(source.id)
            .map_or_else(|| sentences.entry(&sentences.text.sources, source.id), Ok)?;
        let phrase = filled(template)?;
        // A range that depends on nothing is the handbook's own.
        let range = step.table_range().filter(|_| matches!(step.origin, Origin::Middle(..)) && source.args.is_empty());
        let Some((low, high)) = range else { return Ok(phrase) };
        let end = |si: f64| {
            worksheet::Number::significant(si / step.value.unit.factor(), 6).trimmed().text(self.book.page.language)
        };
        Ok(format!("{phrase} ({}…{})", end(low), end(high)))
    }

    fn chart(&mut self, chart: &Chart) -> Written {
        let language = self.book.page.language;
        let name = |axis: &Axis| {
            let (symbol, log) = (format!("${}$", axis.symbol), worksheet::Function::Log10.name(language));
            Prose::from(match (axis.logarithmic, axis.unit.name(language)) {
                (true, "") => format!("{log}\u{a0}{symbol}"),
                (true, unit) => format!("{log}\u{a0}{symbol} ({unit})"),
                (false, unit) => language.with_unit(&symbol, unit),
            })
        };
        let own = self.book.words.text.charts.get(&format!("blank-{}", chart.caption.id));
        let caption =
            own.map_or_else(|| self.writer.sentences.entry(&self.writer.text().charts, chart.caption.id), Ok)?;
        self.paper(caption, &chart.caption, "plot-lead", Some(name(&chart.x)), chart.y.iter().map(name).collect())
    }

    /// Millimetre paper across the page, in whole centimetres.
    fn millimetres(&self, most_cm: f64, x: Option<Prose>, y: Vec<Prose>) -> Picture {
        let page = &self.book.page;
        let width = ((page.width() / POINTS_IN_MM - AXIS_ROOM * y.len() as f64 + 0.01) / 10.0).floor();
        // A higher picture would be shrunk, and measure false.
        let height = ((0.75 * page.height() / POINTS_IN_MM - 20.0) / 10.0).floor().min(most_cm);
        Picture::GraphPaper(GraphPaper {
            width_cm: width as usize,
            height_cm: height as usize,
            x,
            y,
            axis_room_mm: AXIS_ROOM,
        })
    }

    /// Paper for a drawing that the caption's lead asks for.
    pub(super) fn sketch(&mut self, task: &Caption) -> Written {
        self.writer.picture(self.millimetres(SKETCH_CM, None, Vec::new()), task, "", &worksheet::remark("figure"))
    }

    /// A figure of millimetre paper, with the names of its axes.
    fn paper(&mut self, caption: &Caption, about: &Remark, lead: &str, x: Option<Prose>, y: Vec<Prose>) -> Written {
        let usual = if self.book.page.paper == Paper::A5 { 10.0 } else { 13.0 };
        let paper = self.millimetres(if self.book.compact { usual - 2.0 } else { usual }, x, y);
        let lead = Some(self.book.word(lead).to_owned());
        let caption = Caption { lead, parts: Vec::new(), ..blanked_caption(caption, about, Options::Blank) };
        self.writer.picture(paper, &caption, "", about)
    }
}
