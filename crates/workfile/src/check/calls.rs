//! The functions that a formula may call.

use hydraulics::reference::MATERIALS;
use texts::messages::Message;
use worksheet::symbol::indexed;
use worksheet::{Dimension, Function, Number, Unit, remark};

use super::Checker;
use super::formula::{Scope, Typed};
use crate::faults::unknown;
use crate::plan::{Fit, Gathering, Node, Role, Search, Source, Variable, Water};
use crate::read::{Declared, Line};
use crate::syntax::{Comparison, Operator, Syntax, print, symbol};

#[derive(Clone, Copy, PartialEq)]
enum Callee {
    Function(Function),
    Cotangent,
    Power,
    Gather(Gathering),
    Count,
    If,
    Root,
    Fit(Fit),
    Water(Water),
    Colebrook,
    Roughness,
    Table(usize),
}

/// Each function's spellings, and what stands in its brackets.
const FUNCTIONS: [(&[&str], Callee, &str); 31] = [
    (&["pow"], Callee::Power, "x; y"),
    (&["sqrt", "корень"], Callee::Function(Function::Sqrt), "x"),
    (&["cbrt"], Callee::Function(Function::Cbrt), "x"),
    (&["abs"], Callee::Function(Function::Abs), "x"),
    (&["exp"], Callee::Function(Function::Exp), "x"),
    (&["ln"], Callee::Function(Function::Ln), "x"),
    (&["lg", "log10"], Callee::Function(Function::Log10), "x"),
    (&["sin"], Callee::Function(Function::Sin), "α"),
    (&["cos"], Callee::Function(Function::Cos), "α"),
    (&["tg", "tan"], Callee::Function(Function::Tan), "α"),
    (&["ctg", "cot"], Callee::Cotangent, "α"),
    (&["arcsin", "asin"], Callee::Function(Function::Asin), "x"),
    (&["arccos", "acos"], Callee::Function(Function::Acos), "x"),
    (&["arctg", "atan", "arctan"], Callee::Function(Function::Atan), "x"),
    (&["mean", "avg", "average", "среднее"], Callee::Gather(Gathering::Mean), "x"),
    (&["sum", "Σ", "∑", "сумма"], Callee::Gather(Gathering::Sum), "x"),
    (&["min", "мин"], Callee::Gather(Gathering::Min), "x"),
    (&["max", "макс"], Callee::Gather(Gathering::Max), "x"),
    (&["count"], Callee::Count, "x"),
    (&["if", "если"], Callee::If, "x < 1; a; b"),
    (&["root"], Callee::Root, "a = b; min; max"),
    (&["slope"], Callee::Fit(Fit::Slope), "y; x"),
    (&["intercept"], Callee::Fit(Fit::Intercept), "y; x"),
    (&["proportion"], Callee::Fit(Fit::Proportion), "y; x"),
    (&["power_exponent"], Callee::Fit(Fit::Exponent), "y; x"),
    (&["power_factor"], Callee::Fit(Fit::Factor), "y; x"),
    (&["water_density"], Callee::Water(Water::Density), "T"),
    (&["water_viscosity"], Callee::Water(Water::Viscosity), "T"),
    (&["vapour_pressure", "vapor_pressure"], Callee::Water(Water::VapourPressure), "T"),
    (&["colebrook"], Callee::Colebrook, "Re; Δ/d"),
    (&["roughness"], Callee::Roughness, "'steel-new'"),
];

/// Names that other programs have, and ours for them.
const ELSEWHERE: [(&str, &[&str]); 6] = [
    ("ln, lg", &["log"]),
    ("root", &["solve"]),
    ("slope", &["fit", "linfit", "linreg", "наклон"]),
    ("water_density", &["density", "rho", "плотность"]),
    ("water_viscosity", &["viscosity", "nu", "вязкость"]),
    ("colebrook", &["friction", "lambda", "moody"]),
];

impl Checker<'_, '_> {
    fn callee(&self, name: &str) -> Option<(Callee, &'static str)> {
        let table = self.plan.tables.iter().position(|table| symbol::look(&table.id.text) == symbol::look(name));
        let known =
            || FUNCTIONS.iter().find(|(names, ..)| names.contains(&name) || names.contains(&&*name.to_lowercase()));
        table.map(|index| (Callee::Table(index), "x")).or_else(|| known().map(|(_, callee, usage)| (*callee, *usage)))
    }

    /// Whether a formula has a value of its own in each run.
    pub(super) fn uses_runs(&self, syntax: &Syntax) -> bool {
        match syntax {
            Syntax::Name(name) => self.find(name).is_some_and(|index| self.plan.variables[index].per_run),
            Syntax::Call(name, arguments) => match self.callee(name) {
                Some((Callee::Gather(_), _)) if arguments.len() == 1 => false,
                Some((Callee::Count | Callee::Fit(_), _)) | None => false,
                Some(_) => arguments.iter().any(|argument| self.uses_runs(argument)),
            },
            _ => syntax.parts().into_iter().any(|part| self.uses_runs(part)),
        }
    }

    /// `is_result` where the call is all of its step.
    pub(super) fn call(
        &mut self,
        whole: &Syntax,
        name: &str,
        arguments: &[Syntax],
        scope: Scope<'_>,
        is_result: bool,
    ) -> Option<Typed> {
        let Some((callee, usage)) = self.callee(name) else { return self.unknown_function(name, arguments, scope) };
        if let Some((_, index)) = self.interim.iter().find(|(known, _)| known == whole && !is_result) {
            return Some(Typed::of(Node::Variable(*index), self.plan.variables[*index].unit?));
        }
        let inner = Scope { step: None, ..scope };
        let found = |search, unit| Typed::of(Node::Found(Box::new(search)), unit);
        let typed = match (callee, arguments) {
            (Callee::Function(function), [argument]) => return self.function(function, whole, argument, scope),
            (Callee::Power, [base, exponent]) => {
                return self.formula(
                    &Syntax::Binary(Operator::Raise, Box::new(base.clone()), Box::new(exponent.clone())),
                    scope,
                );
            }
            (Callee::Cotangent, [argument]) => {
                let (one, tangent) = (
                    self.formula(&Syntax::Number(1.into(), None), scope)?,
                    self.function(Function::Tan, whole, argument, scope)?,
                );
                return Some(Typed::pure(Node::Binary(Operator::Divide, Box::new(one.node), Box::new(tangent.node))));
            }
            (Callee::Gather(kind), [_, _, ..]) => return self.several(kind, arguments, scope),
            (Callee::Gather(kind), [argument]) => {
                let typed = self.over_runs(name, argument, scope)?.map(|node| Node::OverRuns(kind, Box::new(node)));
                if !scope.in_run && scope.unknown.is_none() {
                    return Some(typed);
                }
                typed
            }
            (Callee::Count, [argument]) => {
                return self.over_runs(name, argument, inner).map(|_| Typed::pure(Node::Count));
            }
            (Callee::If, [_, _, _, ..]) if arguments.len() % 2 == 1 => {
                let ways =
                    arguments.chunks(2).map(|way| (&way[way.len() - 1], way.get(1).map(|_| &way[0]), [self.line; 2]));
                return self.cases(&ways.collect::<Vec<_>>(), scope, is_result);
            }
            (Callee::Root, _) if !is_result => return self.fail("own-root-inside"),
            (Callee::Root, [equation, range @ ..]) if matches!(range.len(), 0 | 2) => {
                return self.root(equation, range, scope);
            }
            (Callee::Fit(fit), [y, x]) => self.fit(fit, name, [y, x], inner)?,
            (Callee::Water(property), [argument]) => {
                let at = self.formula(argument, Scope { unknown: None, ..inner })?;
                self.require_scale(argument, &at, Unit::named("degC"))?;
                let unit = ["kg/m3", "cm2/s", "kPa"][property as usize];
                found(Search::Water(property, at.node), Unit::named(unit))
            }
            (Callee::Colebrook, [reynolds, relative]) => {
                let [reynolds, relative] = [reynolds, relative].map(|syntax| {
                    let typed = self.formula(syntax, inner)?;
                    self.require_pure(syntax, &typed).map(|()| typed.node)
                });
                found(Search::Colebrook(reynolds?, relative?), Unit::named(""))
            }
            (Callee::Roughness, [Syntax::Text(material)]) => match MATERIALS.iter().find(|known| *known == material) {
                Some(material) => found(Search::Roughness(material), Unit::named("mm")),
                None => {
                    return self.fail(
                        unknown("own-material", material, MATERIALS)
                            .with("options", MATERIALS.map(str::to_owned).to_vec()),
                    );
                }
            },
            (Callee::Table(table), [argument]) => {
                let (at, [x, y]) = (self.formula(argument, inner)?, self.plan.tables[table].units?);
                self.require_scale(argument, &at, x)?;
                found(Search::Table { table, at: at.node, source: self.source(Source::Table) }, y)
            }
            _ => {
                return self.fail(
                    remark("own-arguments").with("part", self.quote(whole)).with("usage", format!("{name}({usage})")),
                );
            }
        };
        let own_unit = scope.step.and_then(|step| self.plan.variables[step].unit);
        // The table of roughness gives millimetres alone.
        let is_whole =
            is_result && (callee != Callee::Roughness || own_unit.is_none_or(|unit| Some(unit) == typed.unit));
        let is_in_equation = typed.node.all().into_iter().any(|node| matches!(node, Node::Unknown));
        if (is_whole && scope.in_run == self.uses_runs(whole)) || is_in_equation {
            Some(typed)
        } else {
            self.interim(whole, callee, typed)
        }
    }

    fn unknown_function(&mut self, name: &str, arguments: &[Syntax], scope: Scope<'_>) -> Option<Typed> {
        arguments
            .iter()
            .filter(|argument| !matches!(argument, Syntax::Text(_) | Syntax::Chain(..)))
            .for_each(|argument| _ = self.formula(argument, scope));
        let tables = self.plan.tables.iter().map(|table| &*table.id.text);
        let known: Vec<&str> = match ELSEWHERE.iter().find(|(_, others)| others.contains(&&*name.to_lowercase())) {
            Some((ours, _)) => vec![ours],
            None => tables.chain(FUNCTIONS.iter().flat_map(|(names, ..)| names.iter().copied())).collect(),
        };
        self.fail(unknown("own-function", name, known))
    }

    fn source(&mut self, source: Source) -> usize {
        self.plan.sources.push(source);
        self.plan.sources.len() - 1
    }

    /// The argument of a function that gathers the runs.
    fn over_runs(&mut self, name: &str, argument: &Syntax, scope: Scope<'_>) -> Option<Typed> {
        let typed = self.formula(argument, Scope { in_run: true, unknown: None, ..scope })?;
        match self.uses_runs(argument) {
            true => Some(typed),
            false => {
                self.fail(remark("own-not-per-run").with("part", self.quote(argument)).with("user", name.to_owned()))
            }
        }
    }

    /// The mean, sum, least or greatest of the values that are listed.
    fn several(&mut self, kind: Gathering, arguments: &[Syntax], scope: Scope<'_>) -> Option<Typed> {
        if let Gathering::Mean | Gathering::Sum = kind {
            let join = |operator, left, right| Syntax::Binary(operator, Box::new(left), Box::new(right));
            let sum = arguments.iter().cloned().reduce(|sum, next| join(Operator::Add, sum, next))?;
            let count = Syntax::Number(Number::from(arguments.len() as i32), None);
            return self.formula(&if kind == Gathering::Sum { sum } else { join(Operator::Divide, sum, count) }, scope);
        }
        let all: Vec<_> = arguments.iter().map(|argument| self.formula(argument, scope)).collect();
        let mut all = all.into_iter().collect::<Option<Vec<_>>>()?.into_iter();
        let (mut last, mut nodes) = (all.next()?, Vec::new());
        for (next, sides) in all.zip(arguments.windows(2)) {
            let [before, next] = self.alike([last, next], [&sides[0], &sides[1]], "own-comparison")?;
            nodes.push(before.node);
            last = next;
        }
        Some(last.map(|last| Node::Extreme(kind, nodes.into_iter().chain([last]).collect())))
    }

    fn fit(&mut self, fit: Fit, name: &str, sides: [&Syntax; 2], scope: Scope<'_>) -> Option<Typed> {
        let [y, x] = sides.map(|side| self.over_runs(name, side, scope));
        let (y, x) = (y?, x?);
        let Some(x_unit) = x.unit_or_si() else {
            return self.fail(remark("own-no-value").with("part", self.quote(sides[1])));
        };
        let source = self.source(Source::Fit { fit, y: sides[0].clone(), x: sides[1].clone(), x_unit });
        let (ratio, is_plain) = (y.dimension.times(x.dimension, -1.0), x.is_pure());
        let typed = y.map(|y| Node::Found(Box::new(Search::Fit { fit, y, x: x.node, x_unit, source })));
        Some(match fit {
            Fit::Intercept | Fit::Factor => typed,
            Fit::Slope | Fit::Proportion if is_plain => typed,
            Fit::Slope | Fit::Proportion => Typed::new(typed.node, ratio),
            Fit::Exponent => Typed::new(typed.node, Dimension::default()),
        })
    }

    /// The equation is solved for the step's own symbol. One with no equals sign equals zero.
    fn root(&mut self, equation: &Syntax, range: &[Syntax], scope: Scope<'_>) -> Option<Typed> {
        let Declared { symbol: Line { text: name, .. }, unit, .. } = self.plan.variables[scope.step?].declared.clone();
        let (unit, zero) = (unit.unwrap_or(Some(Unit::named("")))?, Syntax::Number(Number::ZERO, None));
        let sides = match equation {
            Syntax::Chain(left, rest) if let [(Comparison::Equal, right)] = &rest[..] => [left, right],
            _ => [equation, &zero],
        };
        let inner = Scope { step: None, ..scope };
        let [left, right] = sides.map(|side| self.formula(side, Scope { unknown: Some((&name, unit)), ..inner }));
        let ends = range.iter().map(|syntax| {
            let end = self.formula(syntax, inner)?.taken_in(unit);
            self.require_scale(syntax, &end, unit).map(|()| end.node)
        });
        let ends: Vec<_> = ends.collect();
        let [left, right] = self.alike([left?, right?], sides, "own-comparison")?;
        let difference = Node::Binary(Operator::Subtract, Box::new(left.node), Box::new(right.node));
        if !difference.all().into_iter().any(|node| matches!(node, Node::Unknown)) {
            return self.fail(remark("own-root-unknown").with("found", name));
        }
        let range = ends.into_iter().collect::<Option<Vec<_>>>()?.try_into().ok();
        let source = self.source(Source::Root(Syntax::Chain(
            Box::new(sides[0].clone()),
            vec![(Comparison::Equal, sides[1].clone())],
        )));
        Some(Typed::of(Node::Found(Box::new(Search::Root { difference, range, source })), unit))
    }

    /// Gives a call within a longer formula a step of its own, under the usual symbol and name.
    fn interim(&mut self, whole: &Syntax, callee: Callee, typed: Typed) -> Option<Typed> {
        let Some(unit) = typed.unit_or_si() else {
            return self.fail(remark("own-no-value").with("part", self.quote(whole)));
        };
        let say = |phrase| Message::new(&phrase, self.language, None).text;
        let first = whole.parts()[0];
        let base = if let Syntax::Name(name) = first { symbol::notation(name) } else { "X".to_owned() };
        let of = |id| format!("{} ${}$", say(remark(id)), print::inline(first, self.language));
        let (mut notation, name) = match callee {
            Callee::Gather(Gathering::Mean) => (indexed(&base, &say(remark("own-index-mean"))), of("own-name-mean")),
            Callee::Gather(Gathering::Sum) => (format!("Σ{base}"), of("own-name-sum")),
            Callee::Gather(Gathering::Min) => (indexed(&base, "min"), of("own-name-min")),
            Callee::Gather(Gathering::Max) => (indexed(&base, "max"), of("own-name-max")),
            Callee::Water(Water::Density) => ("ρ".to_owned(), say(remark("own-name-density"))),
            Callee::Water(Water::Viscosity) => ("ν".to_owned(), say(remark("own-name-viscosity"))),
            Callee::Water(Water::VapourPressure) => ("p_v".to_owned(), say(remark("own-name-vapour"))),
            Callee::Colebrook => ("λ".to_owned(), say(remark("own-name-friction"))),
            Callee::Roughness => ("Δ".to_owned(), say(remark("own-name-roughness"))),
            Callee::Fit(fit) => {
                (["a", "b", "a", "m", "C"][fit as usize].to_owned(), say(remark("own-name-coefficient")))
            }
            Callee::Table(table) => {
                let table = &self.plan.tables[table];
                (
                    symbol::notation(&table.id.text),
                    table.name.clone().unwrap_or_else(|| say(remark("own-name-tabulated"))),
                )
            }
            _ => return Some(typed),
        };
        while self.plan.variables.iter().any(|known| known.look == symbol::look(&notation)) {
            notation.insert(notation.find('_').unwrap_or(notation.len()), '′');
        }
        let declared = Declared {
            symbol: Line { text: notation.clone(), line: self.line },
            name: Some(name),
            ..Declared::default()
        };
        let (index, per_run) = (self.plan.variables.len(), self.uses_runs(whole));
        let (role, formula) = (Role::Interim, Some(typed.node));
        self.plan.variables.push(Variable {
            look: symbol::look(&notation),
            declared,
            notation,
            role,
            unit: Some(unit),
            per_run,
            formula,
            written: Vec::new(),
        });
        self.interim.push((whole.clone(), index));
        // One of the runs is made where it is first needed, and so only on the course that needs it.
        if !per_run {
            self.schedule(index);
        }
        Some(Typed::of(Node::Variable(index), unit))
    }
}
