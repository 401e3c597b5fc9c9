//! What must stay as it is for the formulas to be the report's, and the sheet that watches it.

use texts::messages::plain_text;
use worksheet::journal::Premise;
use worksheet::symbol::escape;
use worksheet::{Bounds, Condition, Content, Entry, Formula, Language};

use super::book::{Book, Guard};
use super::code::{Code, Datum, Id, call, range};
use super::model::{Place, Sheet};
use super::symbols::in_symbols;
use crate::write::form::pen::Look;

/// Later than any step.
const NO_STEP: f64 = 1e6;

/// The cells that sum the checks up.
#[derive(Clone, Copy)]
pub(super) struct Status {
    /// The count of changed readings.
    pub changed: Id,
    /// The number of the first step that may not be the report's.
    pub first_stale: Id,
    /// What all that comes to, in words.
    pub banner: Id,
}

impl Status {
    /// Whether what is made after so many steps may be out of date.
    pub(super) fn is_stale(self, steps_before: usize) -> Code {
        Code::Cell(self.first_stale).op("<=", (steps_before + 1) as f64)
    }

    pub(super) fn is_changed(self) -> Code {
        Code::from(0.0).op("<", Code::Cell(self.changed))
    }
}

fn described(condition: &Condition, language: Language) -> Option<String> {
    let (left, sign, right) = match condition {
        Condition::Less(left, right) => (left, "<", right),
        Condition::AtMost(left, right) => (left, "≤", right),
        Condition::Equal(left, right) => (left, "=", right),
        Condition::Not(inner) => return described(inner, language),
        Condition::Both(..) | Condition::Fact(_) => return None,
    };
    Some(format!("{} {sign} {}", in_symbols(left, None, language)?, in_symbols(right, None, language)?))
}

impl Book<'_> {
    /// From `steps_before` on, the steps are the report's only while `code` keeps its value.
    pub(super) fn watch(&mut self, prose: String, code: Code, steps_before: usize) {
        if code.is_constant() || code.value(&self.model.values).is_error() {
            return;
        }
        // Like checks come close together.
        let mut recent = self.guards.iter_mut().rev().take(200);
        match recent.find(|guard| self.model.cells[guard.cell].code == code) {
            Some(known) => known.steps_before = known.steps_before.min(steps_before),
            // The sheet of checks gives it its place.
            None => {
                self.guards.push(Guard { prose, cell: self.model.put(Sheet::Checks.at((0, 0)), code), steps_before })
            }
        }
    }

    /// As [`Book::watch`], for a condition.
    pub(super) fn require(&mut self, prose: String, condition: Code, steps_before: usize) {
        self.watch(prose, call("IF", [condition, 1.0.into(), 0.0.into()]), steps_before);
    }

    /// As [`Book::watch`], for a value of the calculation.
    pub(super) fn pin(&mut self, value: &Formula, steps_before: usize) {
        let name = value.operand().map_or_else(
            || in_symbols(value, None, self.solution.work.language).unwrap_or_else(|| self.word("quantity")),
            |operand| self.named(operand.quantity, operand.row),
        );
        if let Some(scaled) = self.translate(value) {
            self.watch(format!("{name}: {}", self.word("xlsx-chosen-for")), scaled.code, steps_before);
        }
    }

    pub(super) fn pin_input(&mut self, index: usize, steps_before: usize) {
        let input = &self.inputs[index];
        let prose = format!("{}: {}", self.named(input.quantity, input.row), self.word("xlsx-chosen-for"));
        self.watch(prose, Code::Cell(input.cell), steps_before);
    }

    /// Watches what the method went by, and that each reading is a possible one.
    pub(super) fn premises(&mut self) {
        self.scratch.0 = Sheet::Cells;
        for (premise, steps_before) in &self.journal.premises {
            self.turn_to(String::new());
            match premise {
                Premise::Value(value) => self.pin(value, *steps_before),
                Premise::Condition(condition) => {
                    let Some(code) = self.condition(condition) else { continue };
                    let prose = described(condition, self.solution.work.language);
                    self.require(prose.unwrap_or_else(|| self.word("xlsx-course")), code, *steps_before);
                }
            }
        }
        for index in 0..self.inputs.len() {
            let input = &self.inputs[index];
            let Entry::Number(_, unit) = input.entry else { continue };
            let cell = || Code::Cell(input.cell);
            let bound = |amount: f64| Code::from(amount * input.quantity.unit().factor() / unit.factor());
            let mut tests = vec![call("ISNUMBER", [cell()])];
            tests.extend((input.quantity.content == Content::Count).then(|| call("INT", [cell()]).op("=", cell())));
            match input.quantity.bounds {
                Bounds::Any => {}
                Bounds::Positive => tests.push(bound(0.0).op("<", cell())),
                Bounds::NotNegative => tests.push(bound(0.0).op("<=", cell())),
                Bounds::Between(low, high) => {
                    tests.extend(low.is_finite().then(|| bound(low).op("<=", cell())));
                    tests.extend(high.is_finite().then(|| cell().op("<=", bound(high))));
                }
            }
            let prose = format!("{}: {}", self.named(input.quantity, input.row), self.word("xlsx-possible"));
            self.require(prose, Code::Call("AND", tests), input.steps_before);
        }
        self.scratch = (Sheet::Working, None);
    }

    /// For each reading, a cell that is 1 once it is changed.
    pub(super) fn changes(&mut self) -> Vec<Id> {
        let cells: Vec<(String, Id)> =
            self.inputs.iter().map(|it| (self.named(it.quantity, it.row), it.cell)).collect();
        let compared = |(prose, cell): (String, Id)| {
            let place = self.model.rows(Sheet::Cells, 1);
            let now = self.model.put(place.right(1), Code::Cell(cell));
            self.compared(place, prose, now, [0.0.into(), 1.0.into()])
        };
        cells.into_iter().map(compared).collect()
    }

    /// A row that sets a cell against the value that it has now, and gives the first verdict while they are equal.
    fn compared(&mut self, place: Place, prose: String, now: Id, [same, other]: [Code; 2]) -> Id {
        self.model.label(place, prose, Look::Label);
        self.model.cells[now].place = place.right(1);
        let saved = match self.model.values[now].clone() {
            Datum::Number(number) => Code::Number(number),
            Datum::Text(text) => Code::Text(text),
        };
        let is_text = matches!(saved, Code::Text(_));
        let (now, saved) = (Code::Cell(now), Code::Cell(self.model.put(place.right(2), saved)));
        // Another program may differ from ours in the last digits of a power or a logarithm.
        let is_same = match is_text {
            true => now.op("=", saved),
            false => call("ABS", [now.op("-", saved.clone())]).op("<=", call("ABS", [saved]).op("*", 1e-9)),
        };
        self.model.put(place.right(3), call("IFERROR", [call("IF", [is_same, same, other.clone()]), other]))
    }

    /// For each quantity that a subtraction may ask for spare digits, a cell that is 1 once it asks for other ones.
    fn spare_digits(&mut self) -> Vec<Id> {
        self.scratch.0 = Sheet::Cells;
        let mut asked = Vec::new();
        for (id, formulas) in &self.journal.spare_digits {
            self.turn_to((*id).to_owned());
            let mut most = Code::from(0.0);
            for formula in formulas {
                let Some(digits) = self.translate(formula) else { continue };
                most = self.part(call("MAX", [most, call("IFERROR", [digits.code, 0.0.into()])]));
            }
            asked.push((escape(id), most));
        }
        let compared = |(prose, most): (String, Code)| {
            let place = self.model.rows(Sheet::Cells, 1);
            let now = self.model.put(place.right(1), most);
            self.compared(place, prose, now, [0.0.into(), 1.0.into()])
        };
        asked.into_iter().map(compared).collect()
    }

    /// Lays out the sheet of checks. `changes` are those of [`Book::changes`].
    pub(super) fn status(&mut self, changes: &[Id]) -> Status {
        let spare = self.spare_digits();
        let top = self.model.rows(Sheet::Checks, 5);
        let headings = ["xlsx-check", "xlsx-now", "xlsx-in-report", "xlsx-stale-from"].map(|word| self.word(word));
        self.model.headings(top.down(4), headings);
        let mut guards = std::mem::take(&mut self.guards);
        guards.sort_by_key(|guard| guard.steps_before);
        let verdict = |Guard { prose, cell, steps_before }| {
            let place = self.model.rows(Sheet::Checks, 1);
            self.compared(place, prose, cell, ["–".into(), ((steps_before + 1) as f64).into()])
        };
        let verdicts: Vec<Id> = guards.into_iter().map(verdict).collect();
        let over = |function, cells: &[Id], empty: f64| match cells {
            [] => empty.into(),
            _ if empty == 0.0 => call(function, [range(cells)]),
            _ => call(function, [range(cells), empty.into()]),
        };
        let totals = [
            ("xlsx-changed-count", over("SUM", changes, 0.0)),
            ("xlsx-spare-count", over("SUM", &spare, 0.0)),
            ("xlsx-first-stale", over("MIN", &verdicts, NO_STEP)),
        ];
        let mut row = 0;
        let [changed, spare, first_stale] = totals.map(|(word, code)| {
            row += 1;
            self.model.label(top.down(row - 1), self.word(word), Look::Label);
            self.model.put(top.down(row - 1).right(1), code)
        });
        self.model.cells[first_stale].format = format!("[={NO_STEP}]\"–\";0");

        let said = |word| Code::Text(plain_text(&self.word(word)));
        let is_some = |count| Code::from(0.0).op("<", Code::Cell(count));
        let recalculated = call("IF", [is_some(spare), said("xlsx-banner-digits"), said("xlsx-banner-changed")]);
        let sound = call("IF", [is_some(changed), recalculated, said("xlsx-banner-same")]);
        let banner = call("IF", [Code::Cell(first_stale).op("<", NO_STEP), said("xlsx-banner-stale"), sound]);
        let banner = self.banner(Sheet::Checks.at((2, 0)), 3, banner);
        Status { changed, first_stale, banner }
    }

    pub(super) fn banner(&mut self, place: Place, last: u16, code: Code) -> Id {
        let id = self.model.put(place, code);
        (self.model.cells[id].look, self.model.cells[id].last) = (Look::Label, Some(last));
        id
    }
}
