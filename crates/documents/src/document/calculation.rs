//! The calculation, step by step, and the results that follow it.

use std::collections::HashSet;

use worksheet::{Block, Errors, Kind, Math, Origin, Rounding, Row, Solution, Step, Table, Unit, Value, Work};

use super::tables::{self, Cells, RIG};
use super::writer::{Writer, Written, with_full_stop};
use crate::chart::Height;
use crate::tree::{HeadingLevel, Placement};
use texts::diagnostic::Diagnostic;
use texts::text::{capitalized, equation};

/// Walks the blocks of a solution.
struct Calculation<'a, 'w> {
    writer: &'a mut Writer<'w>,
    solution: &'a Solution,
    brief: bool,
    row: Option<Row>,
    /// The row under whose heading the last thing was written.
    headed: Option<Row>,
    /// What has been written out for the rows of each series, and in which row first.
    shown: Vec<(&'static str, Vec<&'static str>, Row)>,
    /// The steps of this stage that have been introduced by name, by series.
    named: HashSet<(&'static str, &'static str)>,
    /// The look-ups that have been worked out, and need not be again.
    interpolated: Vec<Vec<Math>>,
    /// The sentences that have told where a value was looked up.
    sourced: HashSet<String>,
    /// The formulas that have been worked out in a row of a series, by quantity and operands.
    worked: HashSet<(&'static str, Vec<&'static str>)>,
    /// The values that have been converted in sight, each with its new unit.
    converted: Vec<(Value, Unit)>,
    /// The id of the sentence that tells of the rows left out since it was last said.
    skipped: Option<&'static str>,
}

/// Writes the calculation. If `brief`, each formula is written out for the first row that uses it, as it always is for
/// the points of a curve.
pub(super) fn calculation(writer: &mut Writer<'_>, solution: &Solution, brief: bool) -> Written {
    let (shown, named, interpolated, sourced, worked, converted) = Default::default();
    let (row, headed, skipped) = (None, None, None);
    let stated = solution.stated();
    if !stated.is_as_calculated() && solution.rounding == Rounding::Printed {
        let is_finer = |step: &Step| {
            step.formula().is_some() && !step.is_exact() && stated.value(step.value).number.digits() > worksheet::DIGITS
        };
        let finer = if solution.steps.iter().any(is_finer) { "yes" } else { "" };
        writer.paragraph(&writer.sentences.phrase("spare-digits", &[("finer", finer)])?);
    }
    let mut calculation = Calculation {
        writer,
        solution,
        brief,
        row,
        headed,
        shown,
        named,
        interpolated,
        sourced,
        worked,
        converted,
        skipped,
    };
    solution.blocks.iter().try_for_each(|block| calculation.block(block))?;
    calculation.mention_skipped();
    Ok(())
}

/// Writes the tables that the calculation did not place, and a lab's charts.
pub(super) fn results(writer: &mut Writer<'_>, solution: &Solution, errors: &Errors) -> Written {
    let placed = |table: &Table| {
        solution.blocks.iter().any(|block| matches!(block, Block::Table(shown) if shown.id == table.id))
    };
    let unplaced: Vec<&Table> =
        solution.work.tables.iter().filter(|table| !placed(table) && tables::has_results(solution, table)).collect();
    whole_tables(writer, solution, &unplaced)?;
    // Nothing but the conclusion follows, and it must come last.
    writer.placement = Placement::InFlow;
    let blocks = solution.blocks.iter().filter(|_| solution.work.kind == Kind::Lab);
    let charts: Vec<_> =
        blocks.filter_map(|block| if let Block::Chart(chart) = block { Some(chart) } else { None }).collect();
    let charts: Vec<_> = charts.into_iter().map(|chart| errors.with_bars(solution, chart)).collect();
    if charts.iter().flat_map(|chart| &chart.traces).flat_map(|trace| &trace.errors).any(|errors| *errors != (0.0, 0.0))
    {
        writer.paragraph(writer.text().word("error-bars"));
    }
    for chart in &charts {
        // A construction is read with a ruler, and keeps its size.
        writer.chart(chart, if charts.len() > 1 && chart.marks.is_empty() { Height::Low } else { Height::Full })?;
    }
    Ok(())
}

fn whole_tables(writer: &mut Writer<'_>, solution: &Solution, wanted: &[&Table]) -> Written {
    let (text, mut filled) = (writer.text(), Vec::new());
    for table in wanted {
        let caption = writer.sentences.entry(&text.tables, table.id)?;
        let lead =
            caption.lead.as_deref().unwrap_or(text.word(if table.id == RIG { "list-lead" } else { "table-lead" }));
        filled.extend(
            tables::filled(text, solution, table, Cells::All).map(|table| (table, caption.caption.as_str(), lead)),
        );
    }
    writer.tables(&filled)
}

impl Calculation<'_, '_> {
    fn block(&mut self, block: &Block) -> Written {
        let text = self.writer.text();
        match block {
            Block::Row(row) => self.row = *row,
            Block::Stage(stage) => {
                self.mention_skipped();
                let heading = self.writer.sentences.of(&text.stages, stage)?;
                self.writer.heading(HeadingLevel::Subsection, &heading);
                self.headed = self.row;
                self.named.clear();
            }
            Block::Step(index) => {
                let step = &self.solution.steps[*index];
                if self.shows(step.quantity.id, pattern(step))? {
                    self.step(step)?;
                }
            }
            Block::Note(note) => {
                if self.shows(note.id, Vec::new())? {
                    let note = self.writer.sentences.of(&text.notes, note)?;
                    self.writer.passage(&note)?;
                }
            }
            Block::Table(table) => {
                self.mention_skipped();
                whole_tables(self.writer, self.solution, &[table])?;
            }
            Block::Chart(_) if self.solution.work.kind == Kind::Lab => {}
            Block::Chart(chart) => self.writer.chart(chart, Height::Full)?,
            Block::Figure(figure) => self.writer.figure(figure.id, &figure.args)?,
        }
        Ok(())
    }

    /// Whether a step or a note is written in the row at hand; if so, sees that the row has its heading.
    fn shows(&mut self, id: &'static str, operands: Vec<&'static str>) -> Result<bool, Diagnostic> {
        let Some(row) = self.row else {
            self.mention_skipped();
            self.headed = None;
            return Ok(true);
        };
        // A brief report leaves out only what a table shows.
        let mut series = self.solution.work.tables.iter().filter_map(|table| table.series);
        let is_point = series.any(|series| series.id == row.series && series.is_curve);
        if is_point && !self.is_example(row) {
            self.skipped = Some("curve");
            return Ok(false);
        }
        if is_point || self.brief && is_tabulated(self.solution.work, row) {
            match self
                .shown
                .iter()
                .find(|(known, like, first)| *known == id && *like == operands && first.series == row.series)
            {
                Some((.., first)) if *first != row => {
                    self.skipped = Some(if is_point { "curve" } else { "brief" });
                    return Ok(false);
                }
                Some(_) => {}
                None => self.shown.push((id, operands, row)),
            }
        }
        if self.headed.replace(row) != Some(row) {
            let series = self.writer.sentences.entry(&self.writer.text().series, row.series)?;
            let heading = capitalized(format!("{} {}", series.name, self.writer.sentences.row_name(row)).trim());
            self.writer.heading(HeadingLevel::Row, &heading);
        }
        Ok(true)
    }

    /// Whether a point shows how its curve is computed. One with no flow does not, unless all are so.
    fn is_example(&self, point: Row) -> bool {
        let is_zero = |step: &&Step| {
            let operands = step.formula().into_iter().flat_map(|formula| formula.operands());
            let mut own = operands.filter(|operand| operand.row == step.row);
            step.value.si == 0.0 || own.any(|operand| operand.value.si == 0.0)
        };
        let steps = || self.solution.steps.iter().filter(|step| step.row.is_some_and(|row| row.series == point.series));
        let trivial: Vec<Option<Row>> = steps().filter(is_zero).map(|step| step.row).collect();
        !trivial.contains(&Some(point)) || steps().all(|step| trivial.contains(&step.row))
    }

    fn mention_skipped(&mut self) {
        if let Some(id) = self.skipped.take() {
            self.writer.paragraph(self.writer.text().word(id));
        }
    }

    /// A line converts units in sight only where both its formula and a conversion are new.
    fn line(&mut self, step: &Step) -> Vec<Math> {
        let is_first = step.row.is_none() || self.worked.insert((step.quantity.id, pattern(step)));
        let mut conversions = step.conversions();
        conversions.retain(|conversion| is_first && !self.converted.contains(conversion));
        self.converted.extend(&conversions);
        if conversions.is_empty() { step.short_line() } else { step.line() }
    }

    fn step(&mut self, step: &Step) -> Written {
        let (text, sentences) = (self.writer.text(), &self.writer.sentences);
        let name = sentences.entry(&text.quantities, step.quantity.id)?;
        let sourced = |phrase, source| {
            let source = sentences.of(&text.sources, source)?;
            sentences.phrase(phrase, &[("name", &name.name), ("source", &source)])
        };
        let lead = match &step.origin {
            Origin::Computed(_) if self.solution.is_mean(step) => {
                let is_new = step.row.is_none_or(|row| self.named.insert((step.quantity.id, row.series)));
                is_new.then(|| sentences.phrase("mean-of-repeats", &[("name", &name.name)])).transpose()?
            }
            Origin::Computed(_) => {
                let is_new = step.row.is_none_or(|row| self.named.insert((step.quantity.id, row.series)));
                let lead = name.lead.as_ref().unwrap_or(&name.name).trim_end_matches([':', ' ']);
                let reference = if is_new { self.writer.by_formula(step)? } else { None };
                is_new.then(|| match reference {
                    Some(reference) => with_reference(lead, &reference, text.word("formula-stem")),
                    None => lead.to_owned(),
                })
            }
            Origin::Taken(source) => Some(sourced("taken", source)?),
            Origin::Between(source, _) => Some(sourced("between", source)?),
            Origin::Middle(source, _) => Some(sourced("middle", source)?),
            Origin::Replaced => Some(sentences.phrase("replaced", &[("name", &name.name)])?),
        };
        let lead = lead.map(|lead| capitalized(lead.trim_end_matches([':', ' '])));
        self.writer.explain(step.quantity);
        let line = self.line(step);
        let looked_up = step.formula().is_none();
        if let Some(lead) =
            lead.as_ref().filter(|_| looked_up && (line.len() == 2 || self.interpolated.contains(&step.line())))
        {
            // A later run does not tell again where its value comes from.
            let is_new = step.row.is_none() || self.sourced.insert(lead.clone());
            let lead = if is_new { lead.clone() } else { capitalized(&name.name) };
            let value = equation(&step.symbol, step.value, self.solution.work.language);
            self.writer.paragraph(&with_full_stop(&format!("{lead}: {value}")));
            return Ok(());
        }
        if let Some(lead) = lead {
            self.sourced.extend(looked_up.then(|| lead.clone()));
            self.writer.lead(&(lead + ":"));
        }
        let legend = self.writer.legend([step]);
        let has_stop = step.value.unit.name(self.solution.work.language).ends_with('.');
        self.interpolated.extend(looked_up.then(|| step.line()));
        self.writer.equation(line, if has_stop { "" } else { "." }, None, legend);
        Ok(())
    }
}

/// A lead and the words that refer to its formula. One that names the formula already takes only the number.
fn with_reference(lead: &str, reference: &str, stem: &str) -> String {
    let last_words: Vec<&str> = lead.rsplit(' ').take(2).collect();
    match reference.rfind('(').filter(|_| last_words.iter().any(|word| stem.split(' ').any(|it| word.starts_with(it))))
    {
        Some(number) => format!("{lead}\u{a0}{}", &reference[number..]),
        None if lead.contains(',') || lead.split(' ').any(|word| reference.split(' ').next() == Some(word)) => {
            format!("{lead}, {reference}")
        }
        None => format!("{lead} {reference}"),
    }
}

/// Whether a table holds the results of a row, so that one row is enough to work out in full.
pub(crate) fn is_tabulated(work: &Work, row: Row) -> bool {
    work.tables.iter().any(|table| table.series.is_some_and(|series| series.id == row.series))
}

/// What tells one formula of a quantity from another.
pub(crate) fn operand_ids(step: &Step) -> Vec<&'static str> {
    step.formula().into_iter().flat_map(|formula| formula.operands()).map(|operand| operand.quantity.id).collect()
}

/// What a brief report shows once. A line that gives zero, as in the run with no flow, is no example for the rest.
fn pattern(step: &Step) -> Vec<&'static str> {
    operand_ids(step).into_iter().chain((step.value.si == 0.0).then_some("0")).collect()
}
