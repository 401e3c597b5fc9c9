//! Formulas with room for substitution and result, and paper for charts.

use worksheet::{Axis, Chart, Kind, Math, Origin, Remark, Row, Step};

use super::blanks::{LINE, Options, blanked, blanked_caption};
use super::chapter::Chapter;
use super::plan::{Job, is_tabulated, source};
use crate::diagnostic::Diagnostic;
use crate::document::formula::{Setter, is_tall};
use crate::document::markup::{array, content};
use crate::document::page::{POINTS_IN_MM, Paper};
use crate::document::writer::Written;
use crate::text::{Caption, capitalized};

/// The millimetres that a hand takes for what type sets in one em.
const HANDWRITTEN_EM: f64 = 5.5;
/// The millimetres beside millimetre paper for the numbers of one ordinate.
const AXIS_ROOM: f64 = 12.0;
/// Sources that give one number whatever the data: it is printed, since no table of ours has it.
const CONSTANT_SOURCES: [&str; 4] = ["modulus-table", "usual-viscosity", "laminar-profile", "entrance"];

impl Chapter<'_> {
    pub(super) fn calculation(&mut self) -> Written {
        let plan = self.plan;
        let (mut row, mut has_steps) = (None, false);
        for item in &plan.items {
            match &item.job {
                Job::Stage(stage) => {
                    self.verdict(std::mem::take(&mut has_steps));
                    self.stage(stage)?;
                    row = None;
                }
                Job::Step(ways) => {
                    let first = &ways[0];
                    if source(first).is_some() && plan.given.get(first.quantity.id, None).is_some() {
                        continue;
                    }
                    let own =
                        first.row.map(|own| if is_tabulated(plan.work, own) { Row { index: 0, ..own } } else { own });
                    if let Some(own) = own.filter(|own| row != Some(*own)) {
                        self.row_heading(own)?;
                    }
                    (row, has_steps) = (own, true);
                    self.step(ways, plan.is_optional(item))?;
                }
                Job::Table(table) => self.computed_table(table)?,
                Job::Chart(_) if plan.work.kind == Kind::Lab => {}
                Job::Chart(chart) => self.chart(chart)?,
                Job::Figure(figure) => {
                    let caption = self.writer.sentences.entry(&self.writer.text().figures, figure.id)?;
                    self.paper(caption, figure, "draw-lead", "none", &[])?;
                }
            }
        }
        self.verdict(has_steps);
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

    /// Each stage of a practical ends with a word on whether its result is plausible.
    fn verdict(&mut self, has_steps: bool) {
        if has_steps && self.plan.work.kind == Kind::Practical {
            self.writer.call("verdict", &content(self.book.word("verdict")));
        }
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
        self.writer.call("row-heading", &content(&heading));
        Ok(())
    }

    /// One quantity: its name, each way to find it, and room for the work.
    fn step(&mut self, ways: &[Step], is_optional: bool) -> Written {
        let (first, page) = (&ways[0], &self.book.page);
        let name = self.writer.sentences.entry(&self.writer.text().quantities, first.quantity.id)?;
        let formulas: Vec<&Step> = ways.iter().filter(|way| way.formula().is_some()).collect();
        let origin = ways.iter().find_map(|way| Some(self.origin(way, source(way)?))).transpose()?;
        let mut lead = match (&origin, formulas.is_empty()) {
            (Some(origin), true) => format!("{} {origin}", name.name),
            (Some(origin), false) => {
                self.book.words.phrase("source-or-formula", &[("name", &name.name), ("source", origin)])?
            }
            (None, _) => name.lead.as_ref().unwrap_or(&name.name).trim_end_matches([':', ' ']).to_owned(),
        };
        if is_optional {
            lead = self.book.words.phrase("if-needed", &[("lead", &lead)])?;
        }
        self.writer.explain(first.quantity);
        let legend: Vec<_> = formulas.iter().flat_map(|way| self.writer.unexplained(way)).collect();

        let setter = Setter(page.language);
        let symbol = match first.row.filter(|row| is_tabulated(self.plan.work, *row)) {
            Some(_) if first.formula().is_none() && !first.quantity.symbol.is_empty() => {
                Math::Symbol(first.quantity.symbol.to_owned())
            }
            _ => first.definition().swap_remove(0),
        };
        let definitions = formulas.iter().map(|way| way.definition()).chain(formulas.is_empty().then(|| vec![symbol]));
        let set = definitions.map(|members| {
            let set = setter.equation(&members, "", page.width() / page.font_size - 2.0);
            format!("(lines: {}, scale: {})", array(set.lines), set.scale)
        });
        // A substitution is as long as the example's, and an interpolation needs room too.
        let lines: Vec<Vec<Math>> = ways.iter().map(Step::line).collect();
        let workings = || lines.iter().flat_map(|line| &line[1..]).filter(|member| !matches!(member, Math::Value(..)));
        let constant = source(first).is_some_and(|source| ways.len() == 1 && CONSTANT_SOURCES.contains(&source.id));
        let arguments = format!(
            "{}, {}, or-word: {}, need: {:.0}mm, tall: {}, unit: {}, value: {}",
            content(&(capitalized(&lead) + ":")),
            array(set),
            content(self.book.word("or")),
            workings().map(|member| setter.width(member)).fold(0.0, f64::max) * HANDWRITTEN_EM,
            workings().any(is_tall),
            content(first.value.unit.name(page.language)),
            if constant { content(&first.value.number.to_string()) } else { "none".to_owned() },
        );
        self.writer.call("work-out", &format!("{arguments}, explained: {}", !legend.is_empty()));
        self.writer.legend(&legend);
        Ok(())
    }

    /// Where a value is read from: a table of the appendix, or else what the report says.
    fn origin(&self, step: &Step, source: &Remark) -> Result<String, Diagnostic> {
        let (sentences, words) = (&self.writer.sentences, &self.book.words);
        if let Some(phrase) = self.appendix.citation(self.book, self.plan.work, source.id)? {
            let at = source.arg("at").map(|_| blanked("{{ at }}", source, Options::Blank)).unwrap_or_default();
            return words.phrase("cited", &[("place", &phrase), ("at", &at)]);
        }
        let template = words
            .text
            .sources
            .get(source.id)
            .map_or_else(|| sentences.entry(&sentences.text.sources, source.id), Ok)?;
        let phrase = sentences.fill(&blanked(template, source, Options::Blank), source)?;
        // A range that depends on nothing is the handbook's own.
        let range = step.table_range().filter(|_| matches!(step.origin, Origin::Middle(..)) && source.args.is_empty());
        let Some((low, high)) = range else { return Ok(phrase) };
        let end = |si: f64| worksheet::Number::significant(si / step.value.unit.factor(), 6).trimmed().to_string();
        Ok(format!("{phrase} ({}…{})", end(low), end(high)))
    }

    fn chart(&mut self, chart: &Chart) -> Written {
        let language = self.book.page.language;
        let name = |axis: &Axis| {
            let scale = if axis.logarithmic { "lg\u{a0}" } else { "" };
            let unit = Some(axis.unit.name(language)).filter(|unit| !unit.is_empty());
            let unit = unit.map(|unit| if axis.logarithmic { format!(" ({unit})") } else { format!(", {unit}") });
            content(&format!("{scale}${}${}", axis.symbol, unit.unwrap_or_default()))
        };
        let caption = self.writer.sentences.entry(&self.writer.text().charts, chart.caption.id)?;
        let ordinates: Vec<String> = chart.y.iter().map(name).collect();
        self.paper(caption, &chart.caption, "plot-lead", &name(&chart.x), &ordinates)
    }

    /// A figure of millimetre paper, in whole centimetres, with the names of its axes.
    fn paper(&mut self, caption: &Caption, about: &Remark, lead: &str, x: &str, y: &[String]) -> Written {
        let page = &self.book.page;
        let width = ((page.width() / POINTS_IN_MM - AXIS_ROOM * y.len() as f64 + 0.01) / 10.0).floor();
        let (sheet, usual) = if page.paper == Paper::A5 { (210.0, 10.0) } else { (297.0, 13.0) };
        // A higher picture would be shrunk, and measure false.
        let height = ((0.75 * (sheet - page.margins[2] - page.margins[3]) - 20.0) / 10.0).floor().min(usual);
        let body =
            format!("millimetre-paper({width}, {height}, x: {x}, y: {}, room: {AXIS_ROOM}mm)", array(y.to_vec()));
        let lead = Some(self.book.word(lead).to_owned());
        let caption = Caption { lead, parts: Vec::new(), ..blanked_caption(caption, about, Options::Blank) };
        self.writer.picture(&body, &caption, "", about)
    }
}
