//! The English edition of a work: the same method, with tables and solutions in Latin letters.
//!
//! An edition is a [`Work`] of its own, so whatever prints a work prints its edition alike. The method is run as it is,
//! and its solution is lettered afterwards, so the numbers cannot differ.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use crate::formula::Term;
use crate::latin::{self, Subscripts};
use crate::{
    Alternative, Arg, Axis, Block, Cell, Chart, Column, Condition, Derivation, Entry, Formula, Inputs, Language, Mark,
    Operand, Origin, Points, Quantity, Question, Remark, Solution, Table, Work,
};

/// What an edition prints in place of the course's Cyrillic.
#[derive(Debug, Default, PartialEq)]
pub struct Glossary {
    pub subscripts: Subscripts,
    /// The English for each text among the inputs of the work's sample.
    pub entries: BTreeMap<String, String>,
}

#[derive(Debug)]
pub struct Edition {
    original: &'static Work,
    glossary: Glossary,
    /// What has been lettered for good. A work's code has only so many symbols and tables.
    symbols: Mutex<HashMap<&'static str, &'static str>>,
    columns: Mutex<HashMap<(usize, usize), &'static [Column]>>,
}

impl Work {
    /// The work as its course has it.
    pub fn original(&'static self) -> &'static Work {
        self.edition.map_or(self, |edition| edition.original)
    }

    pub fn course_language(&self) -> Language {
        self.edition.map_or(self.language, |edition| edition.original.language)
    }

    /// The English edition, made once for each glossary. `translation` is this work, or its file's English version.
    pub fn in_english(&'static self, translation: &Work, glossary: Glossary) -> &'static Work {
        static MADE: Mutex<Vec<&'static Work>> = Mutex::new(Vec::new());
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |it: &Edition| it.original.identity() == self.identity() && it.glossary == glossary;
        if let Some(work) = made.iter().find(|work| work.edition.is_some_and(is_same)) {
            return work;
        }
        let edition = Edition { original: self, glossary, symbols: Mutex::default(), columns: Mutex::default() };
        let edition: &Edition = Box::leak(Box::new(edition));
        let all = |quantities: &[Quantity]| &*Vec::leak(quantities.iter().map(|it| edition.quantity(*it)).collect());
        let work = Box::leak(Box::new(Work {
            language: Language::English,
            tables: Vec::leak(translation.tables.iter().map(|table| edition.table(*table)).collect()),
            references: all(translation.references),
            checkpoints: all(translation.checkpoints),
            answers: all(translation.answers),
            results: all(translation.results),
            edition: Some(edition),
            ..*translation
        }));
        made.push(work);
        work
    }

    /// A marking, a label or an initial as this work prints it.
    pub fn label(&self, text: &str) -> String {
        if self.language == Language::English && latin::is_label(text) {
            latin::transliterated(text)
        } else {
            text.into()
        }
    }

    /// The inputs with the texts of the sample in this work's language.
    pub fn translated(&self, mut inputs: Inputs) -> Inputs {
        let Some(edition) = self.edition else { return inputs };
        let english = |(id, row, entry): (_, _, &Entry)| match entry {
            Entry::Text(text) => Some((id, row, edition.glossary.entries.get(text)?.clone())),
            _ => None,
        };
        for (id, row, text) in inputs.iter().filter_map(english).collect::<Vec<_>>() {
            inputs.insert(id, row, Entry::Text(text));
        }
        inputs
    }
}

impl Edition {
    fn symbol(&self, notation: &str) -> String {
        latin::lettered(notation, &self.glossary.subscripts)
    }

    fn lasting_symbol(&self, notation: &'static str) -> &'static str {
        if !notation.contains(latin::is_cyrillic) {
            return notation;
        }
        let mut symbols = self.symbols.lock().unwrap_or_else(PoisonError::into_inner);
        symbols.entry(notation).or_insert_with(|| self.symbol(notation).leak())
    }

    fn quantity(&self, quantity: Quantity) -> Quantity {
        quantity.renamed(self.lasting_symbol(quantity.symbol))
    }

    fn table(&self, table: Table) -> Table {
        let column = |column: &Column| Column { quantity: self.quantity(column.quantity), ..*column };
        let mut columns = self.columns.lock().unwrap_or_else(PoisonError::into_inner);
        let known = columns.entry((table.columns.as_ptr().addr(), table.columns.len()));
        Table { columns: known.or_insert_with(|| Vec::leak(table.columns.iter().map(column).collect())), ..table }
    }

    pub(crate) fn letter_remark(&self, remark: &mut Remark) {
        remark.about = remark.about.map(|quantity| self.quantity(quantity));
        remark.args.iter_mut().for_each(|(_, arg)| self.letter_argument(arg));
    }

    fn letter_argument(&self, arg: &mut Arg) {
        match arg {
            Arg::Value(_, symbol) | Arg::Withheld(symbol) => *symbol = self.symbol(symbol),
            Arg::Text(text) => letter_label(text),
            Arg::Quantity(quantity) => *quantity = self.quantity(*quantity),
            Arg::List(items) => items.iter_mut().for_each(|item| self.letter_argument(item)),
            Arg::Record(record) => self.letter_remark(record),
            Arg::Number(_) | Arg::Word(_) | Arg::Flag(_) => {}
        }
    }

    fn letter_chart(&self, chart: &mut Chart) {
        self.letter_remark(&mut chart.caption);
        for Axis { symbol, .. } in chart.y.iter_mut().chain([&mut chart.x]) {
            *symbol = self.lasting_symbol(symbol);
        }
        chart.traces.iter_mut().for_each(|trace| self.letter_remark(&mut trace.label));
        for mark in &mut chart.marks {
            let (Mark::Point { label, .. }
            | Mark::Label { label, .. }
            | Mark::Zone { label, .. }
            | Mark::Height { label, .. }
            | Mark::Vertical { label, .. }
            | Mark::Horizontal { label, .. }
            | Mark::Pipe { label, .. }) = mark;
            self.letter_remark(label);
            if let Mark::Pipe { stations, .. } = mark {
                stations.iter_mut().flat_map(|station| &mut station.name).for_each(|name| self.letter_remark(name));
            }
        }
    }

    /// Puts all of a solution into Latin letters, but for the words that a user wrote.
    pub(crate) fn letter(&self, solution: &mut Solution) {
        let mut formulas = Formulas { edition: self, made: HashMap::new() };
        for step in &mut solution.steps {
            (step.quantity, step.symbol) = (self.quantity(step.quantity), self.symbol(&step.symbol));
            step.unrounded = formulas.of(&step.unrounded);
            match &mut step.origin {
                Origin::Computed(formula) => *formula = formulas.of(formula),
                Origin::Between(source, formula) | Origin::Middle(source, formula) => {
                    self.letter_remark(source);
                    *formula = formulas.of(formula);
                }
                Origin::Taken(source) => self.letter_remark(source),
                Origin::Replaced => {}
            }
        }
        for decision in &mut solution.decisions {
            match &mut decision.question {
                Question::Holds(condition) => *condition = formulas.condition(condition),
                Question::Option(quantity) => *quantity = self.quantity(*quantity),
            }
        }
        crate::journal::letter(&mut formulas);
        for block in &mut solution.blocks {
            match block {
                Block::Stage(remark) | Block::Note(remark) | Block::Figure(remark) => self.letter_remark(remark),
                Block::Table(table) => *table = self.table(*table),
                Block::Chart(chart) => self.letter_chart(chart),
                Block::Row(_) | Block::Step(_) => {}
            }
        }
        solution.readings.iter_mut().for_each(|reading| reading.quantity = self.quantity(reading.quantity));
        for cell in solution.readings.iter_mut().map(|reading| &mut reading.cell).chain(solution.results.values_mut()) {
            if let Cell::Text(text) = cell {
                letter_label(text);
            }
        }
        solution.row_names.values_mut().for_each(letter_label);
        let remarks = solution.scheme.iter_mut().chain(&mut solution.findings).chain(&mut solution.warnings);
        remarks.for_each(|remark| self.letter_remark(remark));
    }
}

fn letter_label(text: &mut String) {
    if text.contains(latin::is_cyrillic) && latin::is_label(text) {
        *text = latin::transliterated(text);
    }
}

/// Letters the formulas of one solution. A part that several share stays one.
pub(crate) struct Formulas<'a> {
    edition: &'a Edition,
    /// By the address of the old one, which is kept so that no other takes its place.
    made: HashMap<usize, [Formula; 2]>,
}

impl Formulas<'_> {
    pub(crate) fn of(&mut self, old: &Formula) -> Formula {
        if let Some([_, new]) = self.made.get(&old.address()) {
            return new.clone();
        }
        let edition = self.edition;
        let term = match old.term() {
            Term::Operand(operand) => Term::Operand(Operand {
                quantity: edition.quantity(operand.quantity),
                symbol: edition.symbol(&operand.symbol),
                index: operand.index.as_ref().map(|(index, always)| (latin::transliterated(index), *always)),
                ..*operand
            }),
            Term::Constant(value) => Term::Constant(*value),
            Term::Negated(inner) => Term::Negated(self.of(inner)),
            Term::Binary(operation, left, right) => Term::Binary(*operation, self.of(left), self.of(right)),
            Term::Call(function, inner) => Term::Call(*function, self.of(inner)),
            Term::Named(symbol, inner) => Term::Named(edition.symbol(symbol), self.of(inner)),
            Term::NumberIn(unit, inner) => Term::NumberIn(*unit, self.of(inner)),
            Term::WithUnit(unit, inner) => Term::WithUnit(*unit, self.of(inner)),
        };
        let new = old.rewritten(term, old.derivation().map(|derivation| self.derivation(derivation)));
        self.made.insert(old.address(), [old.clone(), new.clone()]);
        new
    }

    fn derivation(&mut self, old: &Derivation) -> Derivation {
        match old {
            Derivation::Alternatives { all, taken } => {
                let lettered = |Alternative { id, condition, formula }: &Alternative| Alternative {
                    id,
                    condition: self.condition(condition),
                    formula: self.of(formula),
                };
                Derivation::Alternatives { all: all.iter().map(lettered).collect(), taken: *taken }
            }
            Derivation::LookUp { at, points } => Derivation::LookUp {
                at: self.of(at),
                points: match points {
                    Points::Tabulated(points) => Points::Tabulated(points.clone()),
                    Points::Measured(points) => {
                        Points::Measured(points.iter().map(|(x, y)| (self.of(x), self.of(y))).collect())
                    }
                },
            },
            Derivation::Root { law, value } => Derivation::Root { law: self.of(law), value: self.of(value) },
            Derivation::Unknown => Derivation::Unknown,
            Derivation::Numerical { operands, method } => Derivation::Numerical {
                operands: operands.iter().map(|operand| self.of(operand)).collect(),
                method: method.clone(),
            },
        }
    }

    pub(crate) fn condition(&mut self, old: &Condition) -> Condition {
        match old {
            Condition::Less(left, right) => Condition::Less(self.of(left), self.of(right)),
            Condition::AtMost(left, right) => Condition::AtMost(self.of(left), self.of(right)),
            Condition::Equal(left, right) => Condition::Equal(self.of(left), self.of(right)),
            Condition::Not(inner) => !self.condition(inner),
            Condition::Both(first, second) => self.condition(first).and(self.condition(second)),
            Condition::Fact(holds) => Condition::Fact(*holds),
        }
    }
}
