//! The sheet of the calculation: a row for each step, and for each word that the method chose.

use texts::diagnostic::Diagnostic;
use texts::text::capitalized;
use worksheet::journal::{Fill, Premise};
use worksheet::{Arg, Block, Cell, Derivation, Number, Origin, Rounding, Row, Step, Value};

use super::book::{Book, Line, Scaled};
use super::code::{Code, Datum, Id, call, range};
use super::model::{Place, Sheet, open_format};
use super::symbols::in_symbols;
use super::trials::Options;
use crate::write::digits_format;
use crate::write::form::live::Key;
use crate::write::form::pen::Look;

pub(super) const NOTE: u16 = 6;
/// An exact value is rounded so many places beyond its own, which takes off only the binary noise.
const NOISE: i32 = 7;

/// A cell of the book's tables that has no step: a word, a text, or a copy of a value.
pub(super) struct Filled {
    pub key: Key,
    pub code: Code,
    pub steps_before: usize,
    /// Whether no formula gives it.
    pub is_fixed: bool,
    /// Whether it may change with any reading, for all that the checks tell.
    pub is_unchecked: bool,
}

/// To `digits` significant figures. The factor takes a half that binary fractions left short up to the half.
pub(super) fn significant(value: &Code, places: impl FnOnce(Code) -> Code, digits: Code) -> Code {
    let magnitude = call("INT", [call("LOG10", [call("ABS", [value.clone()])])]);
    let last = if let Code::Number(digits) = digits { (digits - 1.0).into() } else { digits.op("-", 1.0) };
    let nudged = value.clone().op("*", Code::from(1.0).op("+", 1e-12));
    call("IF", [value.clone().op("=", 0.0), 0.0.into(), call("ROUND", [nudged, places(last.op("-", magnitude))])])
}

fn is_near(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= 1e-7 * expected.abs()
}

impl Book<'_> {
    pub(super) fn steps(&mut self, options: &Options) -> Result<(), Diagnostic> {
        let first = self.model.rows(Sheet::Steps, 1);
        let words =
            ["xlsx-step", "quantity", "xlsx-formula", "xlsx-unrounded", "xlsx-result", "xlsx-unit", "xlsx-note"];
        self.model.headings(first, words.map(|word| self.word(word)));
        // A stage is headed at its first step, since it may have none.
        let (mut headed, mut stage_due): (Option<Row>, Option<String>) = (None, None);
        for block in &self.solution.blocks {
            match block {
                Block::Stage(stage) => {
                    stage_due = Some(self.sentences.of(&self.sentences.text.stages, stage)?);
                    headed = stage.row;
                }
                Block::Step(index) => {
                    let step = &self.solution.steps[*index];
                    if let Some(heading) = stage_due.take() {
                        self.heading(heading);
                    }
                    if step.row != headed {
                        self.heading(step.row.map_or(String::new(), |row| capitalized(&self.row_name(row))));
                        headed = step.row;
                    }
                    self.step(*index, options);
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn heading(&mut self, prose: String) {
        let place = self.model.rows(Sheet::Steps, 1);
        self.model.wide_label(place, NOTE + 1, prose, Look::Caption);
    }

    fn step(&mut self, index: usize, options: &Options) {
        let (step, language) = (&self.solution.steps[index], self.solution.work.language);
        let (place, unit) = (self.model.rows(Sheet::Steps, 1), step.value.unit);
        self.turn_to(self.named(step.quantity, step.row));
        self.model.put(place, (index + 1) as f64);
        self.model.label(place.right(1), capitalized(self.sentences.text.name(&step.quantity)), Look::Label);
        let formula = step.formula().and_then(|formula| in_symbols(formula, step.row, language));
        let formula = formula.map_or(String::new(), |prose| format!(" = {prose}"));
        self.model.label(place.right(2), format!("${}${formula}", step.symbol), Look::Label);
        self.model.label(place.right(5), self.unit_name(unit), Look::Computed);

        let line = self.formulas(index, place.right(3), Some(options));
        // Unless the formulas give what the report has, its numbers are written over them.
        let line = line.filter(|line| is_near(self.model.values[line.result].number(), step.value.amount()));
        let line = line.unwrap_or_else(|| {
            let mut operands = Vec::new();
            step.unrounded.visit_leaves(&mut |leaf, _| operands.push(leaf));
            operands.into_iter().for_each(|operand| self.pin(operand, index));
            let unrounded = self.model.put(place.right(3), step.unrounded.si() / unit.factor());
            Line { unrounded, result: self.model.put(place.right(4), step.value.amount()), is_fixed: true }
        });
        self.model.cells[line.result].format = self.format(step.value);
        let long = Number::significant(self.model.values[line.unrounded].number(), 7);
        self.model.cells[line.unrounded].format =
            if Number::shortest(self.model.values[line.unrounded].number()).digits() < 7 {
                open_format(long.trimmed())
            } else {
                digits_format(long)
            };
        self.lines.push(line);
    }

    pub(super) fn format(&self, value: Value) -> String {
        if value.is_as_printed() { open_format(value.number) } else { digits_format(value.number) }
    }

    /// The two cells of a step, side by side from `place` on.
    pub(super) fn formulas(&mut self, index: usize, place: Place, options: Option<&Options>) -> Option<Line> {
        let step = &self.solution.steps[index];
        let (scale, mut digits) = (step.value.unit.factor(), self.journal.steps.get(index)?.digits);
        let formula = self.journal.step_recipe(index).unwrap_or(&step.unrounded);
        let (mut found, mut least_places) = (None, None);
        let code = if self.solution.is_mean(step) {
            let repeats = self.solution.repeats(step.quantity, step.row).into_iter();
            least_places = repeats.filter(|it| it.unit == step.value.unit).map(|it| -it.number.place()).max();
            let cells = self.reading((step.quantity.id, step.row)).into_iter().map(|cell| cell.at_scale(scale));
            Code::Call("AVERAGE", cells.collect())
        } else if let Some(Derivation::LookUp { at, points }) = formula.derivation() {
            found.insert(self.look_up(at, points)?).value.clone().at_scale(scale)
        } else {
            let code = self.translate(formula)?.at_scale(scale);
            if code.is_constant() {
                options.and_then(|options| self.by_option(index, options)).unwrap_or(code)
            } else {
                code
            }
        };
        let is_chosen = code.is_constant() && self.is_chosen(index);
        let exact = |value| call("ROUND", [value, f64::from(NOISE - step.value.number.place()).into()]);
        let unrounded = self.model.put(place, code);
        let value = Code::Cell(unrounded);
        // Another alternative need not be a sum of readings, as this one is.
        let is_exact = step.is_exact()
            && !matches!(formula.derivation(), Some(Derivation::Alternatives { all, .. }) if all.len() > 1);
        if step.is_exact() && !self.solution.is_mean(step) && found.is_none()
            || matches!(step.origin, Origin::Middle(..))
        {
            digits = digits.max(step.value.number.digits());
        }
        let rounded = match (&found, least_places) {
            _ if self.solution.rounding == Rounding::Exact
                || self.model.cells[unrounded].code.size() == 1 && step.is_exact() =>
            {
                value
            }
            (Some(found), _) => {
                let digits = match found.digits.iter().all(|own| *own <= digits) {
                    true => f64::from(digits).into(),
                    false => call("MAX", [f64::from(digits).into(), self.digits_of(found)]),
                };
                call("IF", [found.is_listed.clone(), exact(value.clone()), significant(&value, |it| it, digits)])
            }
            (_, Some(least)) => {
                significant(&value, |it| call("MAX", [it, f64::from(least).into()]), f64::from(digits).into())
            }
            _ if is_exact && is_near(step.unrounded.si() / scale, step.value.amount()) => exact(value),
            _ => {
                let own = self.journal.steps[index].own_digits.as_ref().and_then(|own| self.repeated(own));
                significant(&value, |it| it, own.map_or(f64::from(digits).into(), |own| own.code))
            }
        };
        let result = self.model.put(place.right(1), rounded);
        Some(Line { unrounded, result, is_fixed: is_chosen })
    }

    /// Whether the method chose just before this step.
    fn is_chosen(&self, steps_before: usize) -> bool {
        self.journal.premises.iter().any(|(premise, at)| *at == steps_before && matches!(premise, Premise::Value(_)))
    }

    /// A number that a table gives for an option, as a formula over that table.
    fn by_option(&mut self, index: usize, options: &Options) -> Option<Code> {
        let step = &self.solution.steps[index];
        let (input, values) = options.values_of(index, step)?;
        let (input, top) = (&self.inputs[input], self.model.columns(Sheet::Tables, 3));
        let (choice, heading) = (input.cell, self.named(input.quantity, None));
        self.model.wide_label(top, 2, self.named(step.quantity, step.row), Look::Label);
        let unit = format!("${}$, {}", step.quantity.symbol, self.unit_name(step.value.unit));
        self.model.headings(top.down(1), [heading, unit.trim_end_matches(", ").to_owned()]);
        let names: Vec<Code> = values.iter().map(|(option, _)| self.option(option)).collect();
        let names = self.model.column(top.down(2), names);
        let numbers = self.model.column(top.down(2).right(1), values.iter().map(|(_, amount)| (*amount).into()));
        Some(call("INDEX", [range(&numbers), call("MATCH", [Code::Cell(choice), range(&names), 0.0.into()])]))
    }

    /// Where a step that has no formula in symbols comes from, as prose.
    pub(super) fn source(&self, step: &Step, line: Line) -> String {
        let is_constant = self.model.cells[line.unrounded].code.is_constant();
        let word = match &step.origin {
            _ if line.is_fixed => "xlsx-fixed",
            Origin::Computed(_) => return "–".to_owned(),
            Origin::Replaced => "xlsx-given",
            // A sentence with a number in it would not follow the readings.
            Origin::Taken(source) | Origin::Between(source, _) | Origin::Middle(source, _) => {
                let has_numbers = source.args.iter().any(|(_, arg)| matches!(arg, Arg::Value(..) | Arg::Number(_)));
                let is_plain = source.args.is_empty() || is_constant && !has_numbers;
                match self.sentences.of(&self.sentences.text.sources, source) {
                    Ok(sentence) if is_plain => return capitalized(&sentence),
                    _ => "xlsx-looked-up",
                }
            }
        };
        self.word(word)
    }

    pub(super) fn fills(&mut self) -> Vec<Filled> {
        let all = &self.journal.fills;
        let filled = |(key, fill): (&Key, &Fill)| {
            self.turn_to(self.solution.work.quantity(key.0).map_or(String::new(), |own| self.named(own, key.1)));
            let (own, live) = match self.solution.result(key.0, key.1)? {
                Cell::Value(value) => {
                    let copy = fill.formula.as_ref().and_then(|formula| self.translate(formula));
                    let copy = copy.map(|copy: Scaled| copy.at_scale(value.unit.factor())).map(|copy| {
                        let is_whole = is_near(copy.value(&self.model.values).number(), value.amount());
                        if is_whole { copy } else { significant(&self.part(copy), |it| it, 3.0.into()) }
                    });
                    (Code::from(value.amount()), copy)
                }
                Cell::Word(option) => match fill.formula.as_ref().and_then(|formula| formula.derivation()) {
                    Some(Derivation::Alternatives { all, .. }) => (self.option(option), self.alternative(all)),
                    _ => (self.option(option), None),
                },
                Cell::Text(text) => (Code::Text(text.clone()), None),
            };
            let is_true = |live: &Code| is_same(&live.value(&self.model.values), &own.value(&[]));
            let code = live.filter(is_true).unwrap_or(own);
            let is_fixed = code.is_constant() && self.is_chosen(fill.steps_before);
            Some(Filled { key: *key, code, steps_before: fill.steps_before, is_fixed, is_unchecked: false })
        };
        all.iter().filter_map(filled).collect()
    }

    /// The cell of the last step of each quantity and row.
    pub(super) fn last_steps(&self) -> std::collections::HashMap<Key, (usize, Id)> {
        let steps = self.solution.steps.iter().zip(&self.lines).enumerate();
        steps.map(|(index, (step, line))| ((step.quantity.id, step.row), (index, line.result))).collect()
    }
}

pub(super) fn is_same(found: &Datum, expected: &Datum) -> bool {
    found == expected || is_near(found.number(), expected.number())
}
