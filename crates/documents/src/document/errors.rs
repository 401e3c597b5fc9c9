//! A report's section on errors of measurement.

use indexmap::IndexMap;
use worksheet::symbol::escape;
use worksheet::{
    Errors, Estimate, Language, Quantity, ReadingError, Rounding, Row, Solution, StatedError, Step, Unit, Value,
    Working,
};

use super::tables::{NO_VALUE, column_heading, list_columns, list_line};
use super::writer::{Writer, Written, with_full_stop};
use crate::tree::{Column, Prose, Table};
use texts::diagnostic::Diagnostic;
use texts::text::capitalized;

/// The conclusion gives every main result with its error where they are no more than this.
const MOST_ANSWERS: usize = 3;
/// Quantities whose shares in an error differ by less than this contribute alike.
const SAME_SHARE: f64 = 0.005;

/// One main result.
struct Outcome {
    /// The index of the step that is worked out, and its line.
    worked: usize,
    working: Working,
    /// Every step of the result that has an error, by its index.
    estimates: Vec<(usize, Estimate)>,
}

/// The errors of a solution's main results. There are none where the inputs state no error.
pub(super) struct Summary<'a> {
    solution: &'a Solution,
    pub errors: Errors,
    outcomes: Vec<Outcome>,
}

impl<'a> Summary<'a> {
    pub(super) fn of(solution: &'a Solution) -> Summary<'a> {
        let mut errors = solution.errors();
        let results = errors.main_results(solution);
        let exact = results.first().and_then(|_| solution.work.solve(&solution.inputs, Rounding::Exact).ok());
        let exact = |index: usize| {
            let (own, other) = (&solution.steps[index], exact.as_ref().and_then(|exact| exact.steps.get(index)));
            other.filter(|other| (other.quantity.id, other.row) == (own.quantity.id, own.row)).unwrap_or(own)
        };
        let outcome = |steps: Vec<usize>| {
            let is_telling = |index: &&usize| {
                let step = &solution.steps[**index];
                step.value.si != 0.0 && !step.row.is_some_and(|row| solution.inputs.is_doubted(row))
            };
            let worked = *steps.iter().find(is_telling).or(steps.first())?;
            let working = errors.working(solution, worked)?;
            // The line's own result is rounded, so that the two never differ in their last figure.
            let error = |index| if index == worked { Some(working.si) } else { errors.of_step(index) };
            let estimate =
                |index: usize| Some((index, Estimate::of(&solution.steps[index], exact(index), error(index)?)));
            Some(Outcome { worked, estimates: steps.into_iter().filter_map(estimate).collect(), working })
        };
        let outcomes = results.into_iter().filter_map(outcome).collect();
        Summary { solution, errors, outcomes }
    }

    fn language(&self) -> Language {
        self.solution.work.language
    }

    pub(super) fn section(&self, writer: &mut Writer<'_>) -> Written {
        let text = writer.text();
        if self.outcomes.is_empty() {
            return Ok(());
        }
        self.instruments(writer)?;
        let flag = |has: fn(&Working) -> bool| if self.outcomes.iter().any(|it| has(&it.working)) { "yes" } else { "" };
        let flags = [("derivative", flag(|it| it.has_derivative)), ("sum", flag(|it| it.has_sum))];
        self.repeats(writer)?;
        writer.paragraph(&writer.sentences.phrase("errors-method", &flags)?);
        for outcome in &self.outcomes {
            let step = &self.solution.steps[outcome.worked];
            writer.lead(&format!("{}{}:", capitalized(text.name(&step.quantity)), self.place(writer, step.row)));
            self.equation(writer, &outcome.working, step.value.unit);
            writer.paragraph(&self.verdict(writer, outcome)?);
        }
        self.tables(writer)
    }

    fn equation(&self, writer: &mut Writer<'_>, working: &Working, unit: Unit) {
        writer.equation(
            working.line.clone(),
            if unit.name(self.language()).ends_with('.') { "" } else { "." },
            None,
            None,
        );
    }

    /// Such as ` (опыт 1)`; empty for a single value.
    fn place(&self, writer: &Writer<'_>, row: Option<Row>) -> String {
        row.map(|row| format!(" ({})", writer.row_in_words(row))).unwrap_or_default()
    }

    /// The table of the readings' errors, with a line for each quantity and way in which its error is stated.
    fn instruments(&self, writer: &mut Writer<'_>) -> Written {
        let (text, language) = (writer.text(), self.language());
        let mut lines: IndexMap<(&str, String), Vec<&ReadingError>> = IndexMap::new();
        for reading in self.errors.readings() {
            let phrase = |id, values: &[(&str, &str)]| writer.sentences.phrase(id, values);
            let origin = match reading.stated {
                None => continue,
                Some(StatedError::Absolute(_)) => phrase("error-given", &[]),
                Some(StatedError::Relative(share)) => phrase("error-relative", &[("share", &share.text(language))]),
                Some(StatedError::Division(size)) => phrase("error-division", &[("division", &size.text(language))]),
                Some(StatedError::Class { class, range }) => {
                    phrase("error-class", &[("class", &class.text(language)), ("range", &range.text(language))])
                }
            };
            lines.entry((reading.quantity.id, origin?)).or_default().push(reading);
        }
        let line = |((_, origin), mut readings): ((&str, String), Vec<&ReadingError>)| {
            readings.sort_by(|one, other| one.of_instrument().total_cmp(&other.of_instrument()));
            let (least, most) = (readings[0].printed(), readings[readings.len() - 1].printed());
            let from = if least == most { String::new() } else { format!("{}–", least.number.text(language)) };
            let mut line = list_line(text, &readings[0].quantity, (from + &most.text(language)).into());
            line[1] = match readings.iter().any(|reading| reading.scatter.is_some()) {
                true => format!("$Δ_{{{}}}$", text.word("error-of-instrument")),
                false => format!("${}$", self.solution.work.error_symbol(readings[0].quantity.symbol)),
            }
            .into();
            line.push(origin.into());
            line
        };
        let mut columns = list_columns(text);
        columns[2] = Column::centred(text.word("error"));
        columns.push(Column::left(text.word("error-origin")));
        let table = Table { columns, rows: lines.into_iter().map(line).collect(), ..Table::default() };
        if table.rows.is_empty() {
            return Ok(());
        }
        writer.table(table, text.word("instruments-caption"), text.word("instruments-lead"))
    }

    /// The scatter of each quantity that was read several times, for the first such reading that is worked with.
    fn repeats(&self, writer: &mut Writer<'_>) -> Written {
        let (text, mut shown) = (writer.text(), Vec::new());
        for outcome in &self.outcomes {
            for reading in self.errors.contributions(outcome.worked).into_iter().map(|it| it.reading) {
                let lines = reading.workings(self.solution, text.word("error-of-instrument"));
                let Some(lines) = lines.filter(|_| !shown.contains(&reading.quantity.id)) else { continue };
                if shown.is_empty() {
                    writer.paragraph(text.word("errors-repeats"));
                }
                shown.push(reading.quantity.id);
                writer.lead(&format!(
                    "{}{}:",
                    capitalized(text.name(&reading.quantity)),
                    self.place(writer, reading.row)
                ));
                lines.iter().for_each(|line| self.equation(writer, line, reading.value.unit));
            }
        }
        Ok(())
    }

    /// The answer, and which reading its error comes from most.
    fn verdict(&self, writer: &Writer<'_>, outcome: &Outcome) -> Result<String, Diagnostic> {
        let (step, shares) = (&self.solution.steps[outcome.worked], self.errors.shares(outcome.worked));
        let worked = outcome.estimates.iter().find(|(index, _)| *index == outcome.worked);
        let estimate = worked.map_or_else(|| Estimate::of(step, step, outcome.working.si), |(_, estimate)| *estimate);
        let percent = |share: f64| Value::new(worksheet::Number::significant(100.0 * share, 2), Unit::named("%"));
        let relative = (step.value.si != 0.0 && step.value.unit.id() != "degC")
            .then(|| percent(outcome.working.si / step.value.si.abs()).text(self.language()));
        let leaders: Vec<_> = shares.iter().take_while(|(_, share)| shares[0].1 - share < SAME_SHARE).collect();
        let name = |(quantity, _): &&(Quantity, f64)| {
            format!("${}$ ({})", self.solution.work.error_symbol(quantity.symbol), writer.text().name(quantity))
        };
        let share = (100.0 * leaders.iter().map(|(_, share)| share).sum::<f64>()).round().to_string();
        let values = [
            ("answer", &*self.answer(step, estimate)),
            ("relative", &relative.unwrap_or_default()),
            ("leaders", &leaders.iter().map(name).collect::<Vec<_>>().join(", ")),
            ("several", if leaders.len() > 1 { "yes" } else { "" }),
            ("share", if leaders.len() < shares.len() { &share } else { "" }),
        ];
        writer.sentences.phrase("errors-answer", &values)
    }

    fn answer(&self, step: &Step, estimate: Estimate) -> String {
        format!("${}$\u{a0}=\u{a0}{}", step.symbol, estimate.text(self.language()))
    }

    /// A table of the main results for each series in which they have several rows.
    fn tables(&self, writer: &mut Writer<'_>) -> Written {
        let (text, solution, mut tables) = (writer.text(), self.solution, Vec::new());
        type ByRow<'a> = IndexMap<Row, (&'a Step, Estimate)>;
        let mut all: IndexMap<&str, IndexMap<&str, ByRow>> = IndexMap::new();
        for (index, estimate) in self.outcomes.iter().flat_map(|outcome| &outcome.estimates) {
            let step = &solution.steps[*index];
            if let Some(row) = step.row {
                all.entry(row.series).or_default().entry(step.quantity.id).or_default().insert(row, (step, *estimate));
            }
        }
        for (series, results) in all {
            let rows: std::collections::BTreeSet<Row> =
                results.values().flat_map(|cells| cells.keys().copied()).collect();
            let heading = text.series.get(series).map_or(if text.is_english { "No." } else { "№" }, |name| {
                name.heading.as_ref().unwrap_or(&name.name)
            });
            let mut table = Table { columns: vec![Column::centred(heading)], ..Table::default() };
            table.rows = rows.iter().map(|row| vec![escape(&solution.row_name(*row)).into()]).collect();
            for cells in results.values() {
                let first = cells[0].0;
                table.columns.push(Column::centred(column_heading(
                    text,
                    &first.quantity,
                    first.value.unit,
                    self.language(),
                )));
                let cell =
                    |row| cells.get(row).map_or(NO_VALUE.to_owned(), |(_, estimate)| estimate.numbers(self.language()));
                table.rows.iter_mut().zip(&rows).for_each(|(line, row)| line.push(Prose::from(cell(row))));
            }
            tables.extend((rows.len() > 1).then(|| (table, text.word("errors-caption"), text.word("errors-lead"))));
        }
        writer.tables(&tables)
    }

    /// The sentence of the conclusion that gives the answers with their errors. Where they are many, those worked out.
    pub(super) fn answers(&self, writer: &Writer<'_>) -> Result<Option<String>, Diagnostic> {
        let are_few = self.outcomes.iter().map(|outcome| outcome.estimates.len()).sum::<usize>() <= MOST_ANSWERS;
        let mut rows: IndexMap<Option<Row>, Vec<String>> = IndexMap::new();
        for outcome in &self.outcomes {
            for (index, estimate) in outcome.estimates.iter().filter(|(index, _)| are_few || *index == outcome.worked) {
                let step = &self.solution.steps[*index];
                if !step.row.is_some_and(|row| self.solution.inputs.is_doubted(row)) {
                    rows.entry(step.row).or_default().push(self.answer(step, *estimate));
                }
            }
        }
        let answers: Vec<String> =
            rows.into_iter().map(|(row, answers)| answers.join(", ") + &self.place(writer, row)).collect();
        let sentence = || writer.sentences.phrase("errors-conclusion", &[("answers", &answers.join("; "))]);
        (!answers.is_empty()).then(|| Ok(with_full_stop(&sentence()?))).transpose()
    }
}
