//! The dimensions of a formula.

use worksheet::{Arg, Dimension, Function, Number, Remark, Unit, Value, remark};

use super::Checker;
use crate::limits;
use crate::plan::{Case, Node, Role, Test};
use crate::syntax::{Comparison, Operator, Syntax, print, symbol};

/// Where a formula stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope<'a> {
    /// The step that it computes.
    pub step: Option<usize>,
    /// Whether it is computed for each run.
    pub in_run: bool,
    /// The name and the unit of what an equation is solved for.
    pub unknown: Option<(&'a str, Unit)>,
}

/// A formula with all that is known of it before there are values.
pub(super) struct Typed {
    pub node: Node,
    pub dimension: Dimension,
    /// The unit that a reader expects it in, as that of a difference of two readings.
    pub unit: Option<Unit>,
    /// Its value, where it is made of bare numbers.
    constant: Option<f64>,
    /// The units and the bare numbers among its factors, each with its power.
    units: Vec<(Unit, f64)>,
    numbers: Vec<(Number, f64)>,
}

impl Typed {
    pub(super) fn new(node: Node, dimension: Dimension) -> Typed {
        Typed { node, dimension, unit: None, constant: None, units: Vec::new(), numbers: Vec::new() }
    }

    pub(super) fn of(node: Node, unit: Unit) -> Typed {
        let known = Some(unit).filter(|unit| !unit.id().is_empty());
        Typed {
            unit: known,
            units: Vec::from_iter(known.map(|unit| (unit, 1.0))),
            ..Typed::new(node, unit.dimension())
        }
    }

    pub(super) fn pure(node: Node) -> Typed {
        Typed::new(node, Dimension::default())
    }

    /// The same kind of value, computed by another formula.
    pub(super) fn map(self, wrap: impl FnOnce(Node) -> Node) -> Typed {
        let node = wrap(self.node);
        match self.unit {
            Some(unit) => Typed::of(node, unit),
            None => Typed::new(node, self.dimension),
        }
    }

    fn number(number: Number, unit: Unit) -> Typed {
        let typed = Typed::of(Node::Number(Value::new(number, unit)), unit);
        match typed.unit {
            Some(_) => Typed { units: Vec::new(), ..typed },
            None => Typed { constant: Some(number.value()), numbers: vec![(number, 1.0)], ..typed },
        }
    }

    pub(super) fn is_pure(&self) -> bool {
        self.dimension == Dimension::default()
    }

    pub(super) fn unit_or_si(&self) -> Option<Unit> {
        self.unit.or_else(|| Unit::of_dimension(self.dimension))
    }

    /// A bare number, in `unit`.
    pub(super) fn taken_in(self, unit: Unit) -> Typed {
        self.constant.map_or(self, |number| Typed::number(Number::shortest(number), unit))
    }

    /// The bare number among its factors that is one of `conversions`, to that power.
    fn converts(&self, conversions: &[f64]) -> Option<Number> {
        let is_one = |factor: f64| {
            conversions.iter().any(|known| (factor / known - 1.0).abs() < 1e-6 && known.log10().abs() > 1.4)
        };
        self.numbers.iter().find(|(number, power)| is_one(number.value().powf(*power))).map(|(number, _)| *number)
    }
}

fn percent() -> Unit {
    Unit::named("%")
}

impl Checker<'_, '_> {
    pub(super) fn quote(&self, syntax: &Syntax) -> String {
        print::plain(syntax, self.language)
    }

    /// What a formula is measured in, for a message.
    pub(super) fn measure(&self, typed: &Typed) -> Arg {
        self.unit_name(typed.unit_or_si())
    }

    pub(super) fn unit_name(&self, unit: Option<Unit>) -> Arg {
        match unit.map_or("?", |unit| unit.name(self.language)) {
            "" => remark("own-pure").into(),
            name => name.to_owned().into(),
        }
    }

    /// A formula that is all of its step: it must be of the step's kind, and gives the step its unit if that has none.
    pub(super) fn result(&mut self, syntax: &Syntax, scope: Scope<'_>) -> Option<Typed> {
        let step = scope.step?;
        let typed = match syntax {
            Syntax::Call(name, arguments) => self.call(syntax, name, arguments, scope, true)?,
            _ => self.formula(syntax, scope)?,
        };
        let variable = &mut self.plan.variables[step];
        if variable.declared.unit.is_none() && variable.unit.is_none() {
            variable.unit = typed.unit_or_si();
            if variable.unit.is_none() {
                return self.fail(remark("own-key-missing").with("key", "unit"));
            }
        }
        let (unit, found) = (variable.unit?, variable.declared.symbol.text.clone());
        let typed = if typed.constant == Some(0.0) { typed.taken_in(unit) } else { typed };
        if typed.dimension != unit.dimension() {
            let is_fit =
                matches!(typed.node, Node::Found(ref search) if matches!(**search, crate::plan::Search::Fit { .. }));
            let fault = remark(if is_fit { "own-result-fit" } else { "own-result" }).with("found", found);
            return self.fail(fault.with("gives", self.measure(&typed)).with("declared", self.unit_name(Some(unit))));
        }
        if let Some(number) = typed.converts(&[1.0 / unit.factor()]).filter(|_| typed.constant.is_none()) {
            return self.fail(self.conversion(number, unit));
        }
        // A temperature counts from the zero of its own scale.
        if let (Node::Variable(_), Some(own)) = (&typed.node, typed.unit)
            && own != unit
            && own.si().id() == "K"
        {
            return self
                .fail(remark("own-scale").with("part", self.quote(syntax)).with("wanted", self.unit_name(Some(unit))));
        }
        if typed.constant.is_some_and(|number| number.abs() > 1.0) && unit.factor() != 1.0 {
            return self.fail(self.bare_number(syntax, unit));
        }
        let is_share =
            unit == percent() && typed.unit != Some(unit) && !matches!(typed.node, Node::Cases(..) | Node::Found(_));
        let hundred = || Box::new(Typed::number(100.into(), unit).node);
        Some(if is_share {
            Typed::of(Node::Binary(Operator::Multiply, Box::new(typed.node), hundred()), unit)
        } else {
            typed
        })
    }

    fn conversion(&self, number: Number, unit: Unit) -> Remark {
        remark("own-conversion").with("number", number.text(self.language)).with("unit", self.unit_name(Some(unit)))
    }

    pub(super) fn bare_number(&self, syntax: &Syntax, unit: Unit) -> Remark {
        remark("own-bare-number").with("part", self.quote(syntax)).with("unit", self.unit_name(Some(unit)))
    }

    pub(super) fn formula(&mut self, syntax: &Syntax, scope: Scope<'_>) -> Option<Typed> {
        self.terms += 1;
        if self.terms > limits::TERMS {
            return if self.terms == limits::TERMS + 1 {
                self.fail(remark("own-terms").with("limit", limits::TERMS))
            } else {
                None
            };
        }
        match syntax {
            Syntax::Number(number, unit) => Some(Typed::number(*number, unit.unwrap_or(Unit::named("")))),
            Syntax::Name(name) => self.name(name, scope),
            Syntax::Negated(inner) => {
                let inner = self.formula(inner, scope)?;
                Some(Typed {
                    node: Node::Negated(Box::new(inner.node)),
                    constant: inner.constant.map(|number| -number),
                    ..inner
                })
            }
            Syntax::Binary(Operator::Raise, base, exponent)
                if **base == Syntax::Name("e".into()) && self.find("e").is_none() =>
            {
                self.function(Function::Exp, syntax, exponent, scope)
            }
            Syntax::Binary(operator, left, right) => self.binary(*operator, [left, right], scope),
            Syntax::Call(name, arguments) => self.call(syntax, name, arguments, scope, false),
            Syntax::InUnit(inner, unit) => {
                let typed = self.formula(inner, scope)?;
                match typed.node {
                    Node::Variable(_) if typed.unit.is_some() && typed.dimension == unit.dimension() => {
                        self.require_scale(inner, &typed, *unit)?;
                        Some(Typed::pure(Node::NumberIn(*unit, Box::new(typed.node))))
                    }
                    _ if typed.is_pure() => Some(Typed {
                        units: Vec::new(),
                        ..Typed::of(Node::WithUnit(*unit, Box::new(typed.node)), *unit)
                    }),
                    _ => self.fail(
                        remark("own-in-unit").with("part", self.quote(syntax)).with("gives", self.measure(&typed)),
                    ),
                }
            }
            Syntax::Text(_) | Syntax::Chain(..) | Syntax::Not(_) | Syntax::And(..) | Syntax::Or(..) => {
                self.fail(remark("own-not-number").with("part", self.quote(syntax)))
            }
        }
    }

    fn name(&mut self, name: &str, scope: Scope<'_>) -> Option<Typed> {
        if let Some((_, unit)) = scope.unknown.filter(|(unknown, _)| symbol::look(unknown) == symbol::look(name)) {
            return Some(Typed::of(Node::Unknown, unit));
        }
        match (self.find(name), name) {
            (Some(index), _) if index >= self.next && self.plan.variables[index].role == Role::Step => {
                self.fail(self.too_early(index))
            }
            (Some(index), _) => Some(Typed::of(Node::Variable(index), self.plan.variables[index].unit?)),
            (None, "g") => Some(Typed::new(Node::Gravity, worksheet::GRAVITY.unit().dimension())),
            (None, "π" | "pi") => Some(Typed::pure(Node::Pi)),
            (None, _) => self.fail(self.unknown_symbol(name)),
        }
    }

    fn binary(&mut self, operator: Operator, sides: [&Syntax; 2], scope: Scope<'_>) -> Option<Typed> {
        let [left, right] = sides.map(|side| self.formula(side, scope));
        let (mut left, mut right) = (left?, right?);
        // In a step in per cent, ·100 is ·100 %.
        if scope.step.is_some_and(|step| self.plan.variables[step].unit == Some(percent()))
            && operator != Operator::Raise
        {
            let in_percent = |side: Typed| if side.constant == Some(100.0) { side.taken_in(percent()) } else { side };
            left = in_percent(left);
            right = if operator == Operator::Divide { right } else { in_percent(right) };
        }
        let constant = left.constant.zip(right.constant).map(|(left, right)| match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide => left / right,
            Operator::Raise => left.powf(right),
        });
        if constant.is_some_and(|number| !number.is_finite())
            || operator == Operator::Divide && right.constant == Some(0.0)
        {
            let whole = Syntax::Binary(operator, Box::new(sides[0].clone()), Box::new(sides[1].clone()));
            return self.fail(remark("own-no-value").with("part", self.quote(&whole)));
        }
        let join = |left, right| Node::Binary(operator, Box::new(left), Box::new(right));
        let typed = match operator {
            Operator::Add | Operator::Subtract => {
                let [left, right] = self.alike([left, right], sides, "own-sum")?;
                Typed { unit: left.unit.or(right.unit), ..left }.map(|left| join(left, right.node))
            }
            Operator::Multiply => self.product(left, right, 1.0, join)?,
            Operator::Divide => self.product(left, right, -1.0, join)?,
            Operator::Raise => {
                self.require_pure(sides[1], &right)?;
                let Some(power) = right.constant.filter(|power| power.abs() < 100.0).or(left.is_pure().then_some(1.0))
                else {
                    return self.fail(
                        remark("own-power").with("part", self.quote(sides[0])).with("gives", self.measure(&left)),
                    );
                };
                let units = left.units.iter().map(|(unit, own)| (*unit, own * power)).collect();
                Typed {
                    units,
                    ..Typed::new(join(left.node, right.node), Dimension::default().times(left.dimension, power))
                }
            }
        };
        Some(Typed { constant, ..typed })
    }

    /// Units are converted for the teacher, so a factor that converts them again would make the result wrong in silence.
    fn product(&mut self, left: Typed, right: Typed, power: f64, join: impl Fn(Node, Node) -> Node) -> Option<Typed> {
        let is_bare = |side: &Typed| side.is_pure() && side.unit.is_none();
        let unit = match () {
            () if is_bare(&right) => left.unit,
            () if is_bare(&left) && power > 0.0 => right.unit,
            () => None,
        };
        let units =
            left.units.iter().copied().chain(right.units.iter().map(|(unit, own)| (*unit, own * power))).collect();
        let numbers = left
            .numbers
            .iter()
            .copied()
            .chain(right.numbers.iter().map(|(number, own)| (*number, own * power)))
            .collect();
        let typed = Typed {
            unit,
            units,
            numbers,
            ..Typed::new(join(left.node, right.node), left.dimension.times(right.dimension, power))
        };
        for (unit, _) in &typed.units {
            let net: f64 = typed.units.iter().filter(|(other, _)| other == unit).map(|(_, power)| power).sum();
            // As in πn/30 and πα/180.
            let with_pi = match unit.id() {
                "rpm" => 1.0 / 30.0,
                "deg" => 1.0 / 180.0,
                _ => 1.0,
            };
            if let Some(number) = typed.converts(&[unit.factor().powf(net), f64::powf(with_pi, net)]) {
                return self.fail(self.conversion(number, *unit));
            }
        }
        Some(typed)
    }

    /// Two values that must be of one kind. A bare zero is of any.
    pub(super) fn alike(
        &mut self,
        [left, right]: [Typed; 2],
        sides: [&Syntax; 2],
        id: &'static str,
    ) -> Option<[Typed; 2]> {
        let like = |side: Typed, other: &Typed| match other.unit_or_si() {
            Some(unit) if side.constant == Some(0.0) && other.constant.is_none() => side.taken_in(unit),
            _ => side,
        };
        let left = if left.constant == Some(0.0) { like(left, &right) } else { left };
        let right = if right.constant == Some(0.0) { like(right, &left) } else { right };
        for (side, other, syntax) in [(&left, &right, sides[0]), (&right, &left, sides[1])] {
            // Beside a value in per cent, 5 would be 500 %.
            let is_doubtful = |unit: &Unit| {
                side.constant.is_some_and(|number| !other.is_pure() || unit.factor() != 1.0 && number.abs() > 1.0)
            };
            if let Some(unit) = other.unit.filter(is_doubtful) {
                return self.fail(self.bare_number(syntax, unit));
            }
        }
        if left.dimension != right.dimension {
            let fault = remark(id).with("left", self.quote(sides[0])).with("right", self.quote(sides[1]));
            return self.fail(fault.with("first", self.measure(&left)).with("second", self.measure(&right)));
        }
        Some([left, right])
    }

    pub(super) fn require_pure(&mut self, syntax: &Syntax, typed: &Typed) -> Option<()> {
        if typed.is_pure() {
            return Some(());
        }
        self.fail(remark("own-needs-pure").with("part", self.quote(syntax)).with("gives", self.measure(typed)))
    }

    /// A temperature is taken as it is counted, so it must be on the scale of the table that it is looked up in.
    pub(super) fn require_scale(&mut self, syntax: &Syntax, typed: &Typed, wanted: Unit) -> Option<()> {
        let fault = match () {
            () if typed.dimension != wanted.dimension() => "own-argument",
            () if wanted.si().id() == "K" && typed.unit != Some(wanted) => "own-scale",
            () => return Some(()),
        };
        let fault = remark(fault).with("part", self.quote(syntax)).with("gives", self.measure(typed));
        self.fail(fault.with("wanted", self.unit_name(Some(wanted))))
    }

    pub(super) fn function(
        &mut self,
        function: Function,
        whole: &Syntax,
        argument: &Syntax,
        scope: Scope<'_>,
    ) -> Option<Typed> {
        let inner = self.formula(argument, scope)?;
        let call = |node| Node::Call(function, Box::new(node));
        let is_of_angle = matches!(function, Function::Sin | Function::Cos | Function::Tan);
        match function.power() {
            _ if function == Function::Abs => Some(inner.map(call)),
            Some(power) => Some(Typed::new(call(inner.node), Dimension::default().times(inner.dimension, power))),
            // No one means more than a turn in radians.
            None if is_of_angle && inner.constant.is_some_and(|angle| angle.abs() > 6.3) => {
                self.fail(self.bare_number(argument, Unit::named("deg")))
            }
            None if inner.is_pure() => Some(Typed::pure(call(inner.node))),
            None => {
                self.fail(remark("own-needs-pure").with("part", self.quote(whole)).with("gives", self.measure(&inner)))
            }
        }
    }

    pub(super) fn test(&mut self, syntax: &Syntax, scope: Scope<'_>) -> Option<Test> {
        // A condition is not in its step's unit.
        let scope = Scope { step: None, ..scope };
        match syntax {
            Syntax::Chain(first, rest) => {
                let lefts = [&**first].into_iter().chain(rest.iter().map(|(_, side)| side));
                let links: Vec<_> = lefts
                    .zip(rest)
                    .map(|(left, (comparison, right))| self.compare(*comparison, [left, right], scope))
                    .collect();
                links
                    .into_iter()
                    .collect::<Option<Vec<_>>>()?
                    .into_iter()
                    .reduce(|all, next| Test::And(Box::new(all), Box::new(next)))
            }
            Syntax::Not(inner) => Some(Test::Not(Box::new(self.test(inner, scope)?))),
            Syntax::And(left, right) | Syntax::Or(left, right) => {
                let [left, right] = [left, right].map(|side| self.test(side, scope).map(Box::new));
                Some(if matches!(syntax, Syntax::And(..)) { Test::And(left?, right?) } else { Test::Or(left?, right?) })
            }
            _ => self.fail(remark("own-not-condition").with("part", self.quote(syntax))),
        }
    }

    fn compare(&mut self, comparison: Comparison, sides: [&Syntax; 2], scope: Scope<'_>) -> Option<Test> {
        let [left, right] = sides.map(|side| self.formula(side, scope));
        let [left, right] = self.alike([left?, right?], sides, "own-comparison")?;
        if let Some(unit) = right.unit {
            self.require_scale(sides[0], &left, unit)?;
        }
        Some(Test::Compare(comparison, left.node, right.node))
    }

    /// Formulas, each with its condition and the lines of both. Only the last may have no condition.
    pub(super) fn cases(
        &mut self,
        ways: &[(&Syntax, Option<&Syntax>, [usize; 2])],
        scope: Scope<'_>,
        is_result: bool,
    ) -> Option<Typed> {
        let mut checked = Vec::new();
        for (formula, when, lines) in ways {
            self.line = lines[1];
            let test = when.map(|when| self.test(when, scope));
            self.line = lines[0];
            let typed = if is_result { self.result(formula, scope) } else { self.formula(formula, scope) };
            checked.push(typed.filter(|_| !matches!(test, Some(None))).map(|typed| (typed, test.flatten())));
        }
        let checked: Vec<_> = checked.into_iter().collect::<Option<_>>()?;
        let model = checked.iter().position(|(typed, _)| typed.constant != Some(0.0)).unwrap_or(0);
        let (unit, dimension) = (checked[model].0.unit, checked[model].0.dimension);
        let (mut cases, mut last) = (Vec::new(), None);
        for ((typed, test), (formula, when, _)) in checked.into_iter().zip(ways) {
            let kind = Typed { unit, ..Typed::new(Node::Count, dimension) };
            let typed = match is_result {
                true => typed,
                false => {
                    self.alike([typed, kind], [formula, ways[model].0], "own-comparison").map(|[typed, _]| typed)?
                }
            };
            match test.zip(*when) {
                Some((test, when)) => {
                    cases.push(Case { index: self.plan.conditions.len(), test, formula: typed.node });
                    self.plan.conditions.push(when.clone());
                }
                None => last = Some(Box::new(typed.node)),
            }
        }
        Some(Typed { unit, ..Typed::new(Node::Cases(cases, last), dimension) })
    }
}
