//! Checks a whole file, and makes its plan. A faulty part is passed over in what follows, so each fault is told once.

mod calls;
mod formula;
mod outputs;
mod sample;

use std::collections::{BTreeSet, HashMap};

use worksheet::{GRAVITY, Language, Remark, Unit, remark};

use crate::faults::{Faults, excerpt};
use crate::plan::{Node, Plan, Role, Stage, Variable};
use crate::read::{Declared, Draft, Line, Step};
use crate::syntax::{self, Syntax, symbol};
use formula::Scope;

struct Checker<'a, 'f> {
    plan: Plan,
    faults: &'a mut Faults<'f>,
    language: Language,
    /// The line of the formula at hand.
    line: usize,
    /// The first step that is not yet computed.
    next: usize,
    terms: usize,
    /// What the formulas of each step name.
    uses: HashMap<usize, BTreeSet<usize>>,
    /// The calls that have a step of their own.
    interim: Vec<(Syntax, usize)>,
}

pub(crate) fn plan(draft: &Draft, faults: &mut Faults<'_>) -> Plan {
    let plan = Plan { tables: draft.tables.clone(), ..Plan::default() };
    let mut checker = Checker {
        plan,
        faults,
        language: draft.language,
        line: 1,
        next: 0,
        terms: 0,
        uses: HashMap::new(),
        interim: Vec::new(),
    };
    for (inputs, role) in [(&draft.given, Role::Given), (&draft.readings, Role::Reading)] {
        inputs.iter().for_each(|input| _ = checker.declare(input, role));
    }
    // Neighbouring steps for one symbol are its alternatives.
    let is_alternative = |one: &Step, next: &Step| {
        one.when.is_some()
            && one.otherwise.is_none()
            && symbol::look(&one.declared.symbol.text) == symbol::look(&next.declared.symbol.text)
    };
    let steps = draft.steps.chunk_by(is_alternative).filter_map(|ways| Some((checker.declare_step(ways)?, ways)));
    let steps: Vec<_> = steps.collect();
    for table in &draft.tables {
        if checker.is_symbol(&table.id.text) {
            checker.faults.add(table.id.line, remark("own-table-symbol").with("found", table.id.text.clone()));
        }
    }
    let parsed: Vec<_> = steps.iter().map(|(index, ways)| checker.parse_step(*index, ways)).collect();
    for ((index, _), lines) in steps.iter().zip(parsed) {
        checker.next = *index;
        checker.step(*index, &lines);
    }
    checker.next = usize::MAX;
    checker.outputs(draft);
    checker.plan.sample = draft.sample.as_ref().map(|sample| checker.sample(sample));
    checker.plan
}

impl Checker<'_, '_> {
    fn fail<T>(&mut self, fault: impl Into<Remark>) -> Option<T> {
        self.faults.add(self.line, fault);
        None
    }

    /// Whether a name is spelt exactly as a symbol is, so that it is no unit.
    fn is_symbol(&self, name: &str) -> bool {
        let notation = symbol::notation(name);
        ["g", "π", "pi"].contains(&name) || self.declared().any(|(_, variable)| variable.notation == notation)
    }

    fn declared(&self) -> impl Iterator<Item = (usize, &Variable)> {
        self.plan.variables.iter().enumerate().filter(|(_, variable)| variable.role != Role::Interim)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.plan.find(name)
    }

    fn declare(&mut self, declared: &Declared, role: Role) -> Option<usize> {
        let Line { text, line } = &declared.symbol;
        self.line = *line;
        if ["π", "pi"].contains(&text.as_str()) {
            return self.fail("own-pi");
        }
        let look = symbol::look(text);
        let twin = self.declared().find(|(_, known)| known.look == look).map(|(_, known)| known.declared.symbol.line);
        if let Some(other) = twin {
            return self.fail(remark("own-symbol-twice").with("found", text.clone()).with("line", other.to_string()));
        }
        let unit = declared.unit.unwrap_or((role != Role::Step).then(|| Unit::named("")));
        let (notation, per_run) = (symbol::notation(text), role == Role::Reading);
        self.plan.variables.push(Variable {
            look,
            declared: declared.clone(),
            notation,
            role,
            unit,
            per_run,
            formula: None,
            written: Vec::new(),
        });
        Some(self.plan.variables.len() - 1)
    }

    /// Any one of the alternatives may give the unit and the name.
    fn declare_step(&mut self, ways: &[Step]) -> Option<usize> {
        let unit = ways.iter().find_map(|way| way.declared.unit);
        for Step { declared: Declared { unit: other, symbol, .. }, .. } in ways {
            if other.flatten().zip(unit.flatten()).is_some_and(|(other, unit)| other != unit) {
                self.faults.add(symbol.line, remark("own-units-differ").with("found", symbol.text.clone()));
            }
        }
        let name = ways.iter().find_map(|way| way.declared.name.clone());
        self.declare(&Declared { unit, name, ..ways[0].declared.clone() }, Role::Step)
    }

    fn parse(&mut self, Line { text, line }: &Line) -> Option<Syntax> {
        self.line = *line;
        let parsed = syntax::parse(text, &|name| self.is_symbol(name));
        self.faults.take(parsed, *line)
    }

    /// Notes a step's formulas, and gives the line of each and of its condition. After a fault there are none.
    fn parse_step(&mut self, index: usize, ways: &[Step]) -> Vec<[usize; 2]> {
        let listed = ways.iter().flat_map(|way| {
            [(&way.formula, way.when.as_ref())].into_iter().chain(way.otherwise.iter().map(|last| (last, None)))
        });
        let (mut written, mut lines) = (Vec::new(), Vec::new());
        for (formula, when) in listed {
            lines.push([formula.line, when.map_or(0, |when| when.line)]);
            let (formula, when) = (self.parse(formula), when.map(|when| self.parse(when)));
            written.push(formula.filter(|_| when != Some(None)).map(|formula| (formula, when.flatten())));
        }
        let written: Vec<_> = written.into_iter().collect::<Option<_>>().unwrap_or_default();
        let parts = written.iter().flat_map(|(formula, when)| [formula].into_iter().chain(when));
        self.uses.insert(index, parts.flat_map(Syntax::names).filter_map(|name| self.find(name)).collect());
        self.plan.variables[index].written = written;
        lines
    }

    fn step(&mut self, index: usize, lines: &[[usize; 2]]) {
        let written = self.plan.variables[index].written.clone();
        let mut parts = written.iter().flat_map(|(formula, when)| [formula].into_iter().chain(when));
        let per_run = parts.any(|part| self.uses_runs(part));
        let scope = Scope { step: Some(index), in_run: per_run, ..Scope::default() };
        let ways: Vec<_> =
            written.iter().zip(lines).map(|((formula, when), lines)| (formula, when.as_ref(), *lines)).collect();
        let formula = match ways[..] {
            [] => None,
            [(formula, None, [line, _])] => {
                self.line = line;
                self.result(formula, scope)
            }
            _ => self.cases(&ways, scope, true),
        };
        let variable = &mut self.plan.variables[index];
        // A step that could not be read may be of either kind. As one of the runs, it leads to no further fault.
        (variable.per_run, variable.formula) = (per_run || written.is_empty(), formula.map(|formula| formula.node));
        self.schedule(index);
    }

    /// Adds a step to the order. One that the runs do not bear on goes before them, and so does not part them.
    fn schedule(&mut self, index: usize) {
        let (operands, per_run) = (self.plan.operands(index), self.plan.variables[index].per_run);
        let stages = &mut self.plan.stages;
        match stages.last_mut() {
            Some(Stage::Runs(steps)) if per_run => steps.push(index),
            _ if per_run => stages.push(Stage::Runs(vec![index])),
            Some(Stage::Runs(_)) if operands.iter().all(|operand| !self.plan.variables[*operand].per_run) => {
                stages.insert(stages.len() - 1, Stage::Single(index));
            }
            _ => stages.push(Stage::Single(index)),
        }
    }

    /// The fault of a step that uses `wanted`, which is itself or comes after it.
    fn too_early(&self, wanted: usize) -> Remark {
        let name = |index: usize| self.plan.variables[index].declared.symbol.text.clone();
        // The shortest way back from the wanted step to the one at hand.
        let (mut ways, mut met, mut next) = (vec![vec![self.next, wanted]], BTreeSet::from([wanted]), 0);
        while let Some(way) = ways.get(next).cloned() {
            let last = way[way.len() - 1];
            if last == self.next {
                let cycle: Vec<String> = way.into_iter().map(name).collect();
                return remark("own-cycle").with("found", name(self.next)).with("cycle", cycle.join(" → "));
            }
            let new = self.uses.get(&last).into_iter().flatten().filter(|used| met.insert(**used));
            ways.extend(new.map(|used| [&way[..], &[*used]].concat()));
            next += 1;
        }
        let line = self.plan.variables[wanted].declared.symbol.line.to_string();
        remark("own-later").with("found", name(wanted)).with("line", line)
    }

    /// The fault of a name that is no symbol.
    fn unknown_symbol(&self, name: &str) -> Remark {
        // Letters that are each a symbol were meant as a product.
        let letters: Vec<String> = name.chars().take(crate::limits::NAME_CHARACTERS).map(String::from).collect();
        if letters.len() > 1 && letters[0] != letters[1] && letters.iter().all(|letter| self.is_symbol(letter)) {
            return remark("own-symbol-unknown").with("found", excerpt(name)).with("nearest", letters.join("*"));
        }
        self.plan.unknown(name, Some(self.next))
    }
}

impl Plan {
    /// The quantity that a name stands for: the one that looks the same, or else the only one that does but for `_`.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        fn bare(look: &str) -> impl Iterator<Item = char> {
            look.chars().filter(|character| !"_{},.".contains(*character))
        }
        let look = symbol::look(name);
        let declared = || self.variables.iter().enumerate().filter(|(_, variable)| variable.role != Role::Interim);
        let mut like = declared().filter(|(_, known)| bare(&known.look).eq(bare(&look)));
        let same = declared().find(|(_, known)| known.look == look);
        same.or_else(|| like.next().filter(|_| like.next().is_none())).map(|(index, _)| index)
    }

    /// The fault of a name that is no symbol, with the nearest of those before the step `before`.
    pub(crate) fn unknown(&self, name: &str, before: Option<usize>) -> Remark {
        let known =
            self.variables.iter().take(before.unwrap_or(usize::MAX)).filter(|variable| variable.role != Role::Interim);
        let symbols: Vec<&str> = known.map(|variable| &*variable.declared.symbol.text).chain(["g", "π"]).collect();
        // What a keyboard offers for a Greek letter.
        let greek = |letter| {
            "vwuaypnbe".chars().zip("υωυαγρηβε".chars()).find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1)
        };
        let mut letters = name.chars();
        let meant: String = letters.next().map(greek).into_iter().chain(letters).collect();
        let candidates = if symbols.contains(&&*meant) { vec![&*meant] } else { symbols };
        crate::faults::unknown("own-symbol-unknown", name, candidates)
    }

    /// The quantity that the file declares in place of our g.
    pub(crate) fn gravity(&self) -> Option<usize> {
        let is_gravity = |index: &usize| {
            let Variable { role, unit, .. } = self.variables[*index];
            role == Role::Given && unit.is_some_and(|unit| unit.is_like(GRAVITY.unit()))
        };
        self.find("g").filter(is_gravity)
    }

    /// Whether a step is one function of `x` and of single values alone.
    fn follows_from(&self, step: usize, x: usize) -> bool {
        let (mut met, mut waiting) = (Vec::new(), vec![step]);
        while let Some(next) = waiting.pop() {
            if next != x && self.variables[next].per_run && !met.contains(&next) {
                let is_smooth = |formula: &&Node| !matches!(formula, Node::Cases(..));
                let Some(formula) = self.variables[next].formula.as_ref().filter(is_smooth) else { return false };
                met.push(next);
                waiting.extend(Node::variables(formula));
            }
        }
        true
    }
}
