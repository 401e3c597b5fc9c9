//! A step as it is printed: formula, substitution and result.

use crate::calculator::calculate;
use crate::conversion::System;
use crate::formula::Term;
use crate::math::Leaves;
use crate::{Formula, Language, Locale, Math, Number, Operand, Origin, Row, Sign, Step, Unit, Value};

/// The digits that an unrounded operand shows in a substitution.
const EXACT_DIGITS: u32 = 6;
/// The most digits that a converted value shows to keep its line true.
const MOST_DIGITS: u32 = 12;

/// Prints symbols, as seen from a row.
struct Symbols {
    row: Option<Row>,
    /// Whether the subscripts of rows are left out.
    general: bool,
}

impl Leaves for Symbols {
    fn operand(&self, operand: &Operand) -> Math {
        Math::Symbol(if self.general { operand.symbol.clone() } else { operand.symbol_in(self.row) })
    }

    fn constant(&self, value: Value) -> Math {
        Math::Value(value.number, value.unit)
    }

    fn named(&self, symbol: &str) -> Option<Math> {
        Some(Math::Symbol(symbol.to_owned()))
    }

    fn number_in(&self, _: Value, _: Unit) -> Option<Math> {
        None
    }

    fn unit_after(&self, _: Unit) -> Vec<Math> {
        Vec::new()
    }
}

/// Prints numbers in a system of units, with so many digits where a factor is no power of ten.
struct Numbers(System, u32);

impl Numbers {
    fn convert(value: Value, unit: Unit, digits: u32) -> Number {
        match value.unit.power_to(unit) {
            Some(power) if value.is_as_printed() => value.number.shifted(power),
            _ => {
                let digits = if value.is_as_printed() { digits } else { digits.max(EXACT_DIGITS) };
                let amount = value.si / unit.factor();
                let (short, rounded) = (Number::shortest(amount), Number::significant(amount, digits));
                if short.trimmed().digits() < digits { short } else { rounded }
            }
        }
    }

    fn value(&self, value: Value, fixed: bool) -> Math {
        let Numbers(system, digits) = *self;
        let unit = system.target(value.unit, fixed).unwrap_or(value.unit);
        Math::Value(Numbers::convert(value, unit, digits), unit)
    }
}

impl Leaves for Numbers {
    fn operand(&self, operand: &Operand) -> Math {
        self.value(operand.value, false)
    }

    fn constant(&self, value: Value) -> Math {
        self.value(value, true)
    }

    fn named(&self, _: &str) -> Option<Math> {
        None
    }

    fn number_in(&self, value: Value, unit: Unit) -> Option<Math> {
        Some(Math::Value(Numbers::convert(value, unit, self.1), unit))
    }

    fn unit_after(&self, unit: Unit) -> Vec<Math> {
        match self.0.target(unit, true).filter(|target| *target != unit) {
            Some(target) => {
                vec![Math::Sign(Sign::Times), Math::Value(Number::shortest(unit.factor() / target.factor()), target)]
            }
            None => vec![Math::Unit(unit)],
        }
    }
}

impl Formula {
    /// The formula in symbols, as seen from `row`.
    pub fn in_symbols(&self, row: Option<Row>) -> Math {
        Math::of(self, &Symbols { row, general: false })
    }
}

impl Step {
    /// The formula in symbols, where the step has one.
    fn formula_in_symbols(&self) -> Option<Math> {
        Some(self.formula()?.in_symbols(self.row))
    }

    /// The symbol and the formula as theory states them: for any row, unless the formula joins several.
    pub fn definition(&self) -> Vec<Math> {
        let Some(formula) = self.formula() else { return vec![Math::Symbol(self.symbol.clone())] };
        let general = self.row.is_some()
            && formula.operands().iter().all(|operand| operand.row.is_none() || operand.row == self.row);
        let symbol = if general && !self.quantity.symbol.is_empty() { self.quantity.symbol } else { &self.symbol };
        vec![Math::Symbol(symbol.to_owned()), Math::of(formula, &Symbols { row: self.row, general })]
    }

    /// The members of the printed equation, from the symbol to the result.
    pub fn line(&self) -> Vec<Math> {
        self.line_of(self.working())
    }

    /// The line with one substitution, whose numbers are converted already.
    pub fn short_line(&self) -> Vec<Math> {
        let mut working = self.working();
        if working.iter().filter(|member| !matches!(member, Math::Value(..))).count() > 1 {
            working.remove(0);
        }
        self.line_of(working)
    }

    /// The values that the full line converts, each with its new unit. A zero needs no conversion.
    pub fn conversions(&self) -> Vec<(Value, Unit)> {
        let Some((formula, system)) = self.substituted().map(|(formula, system, ..)| (formula, system)) else {
            return Vec::new();
        };
        let mut found = Vec::new();
        formula.visit(&mut |part| {
            if let Term::Operand(Operand { value, .. }) | Term::Constant(value) = part.term() {
                let unit = system.target(value.unit, part.operand().is_none());
                found.extend(unit.filter(|unit| *unit != value.unit && value.si != 0.0).map(|unit| (*value, unit)));
            }
        });
        found
    }

    /// The unit of an operand that suits the formula: the one that an empirical formula asks for, or else that of the
    /// last substitution, or, for the formula `in_general`, that of SI.
    pub fn unit_of(&self, operand: &Operand, in_general: bool) -> Unit {
        let own = operand.value.unit;
        let Some((formula, system, _)) = self.substituted() else { return own };
        let mut asked = None;
        formula.visit(&mut |part| {
            if let Term::NumberIn(unit, inner) = part.term()
                && inner.operand().is_some_and(|inner| inner.quantity.id == operand.quantity.id)
            {
                asked = Some(*unit);
            }
        });
        asked.or_else(|| if in_general { System::Common } else { system }.target(own, false)).unwrap_or(own)
    }

    /// The formula that takes the numbers, the units that they are brought to, and the unit in which it comes out.
    fn substituted(&self) -> Option<(&Formula, System, Unit)> {
        let (Origin::Computed(formula) | Origin::Between(_, formula) | Origin::Middle(_, formula)) = &self.origin
        else {
            return None;
        };
        let unit = self.value.unit;
        // The unit of a whole empirical formula is that of its result.
        let (formula, worked, own) = match formula.term() {
            Term::WithUnit(own, inner) => (inner, Unit::named(""), Some(*own)),
            _ => (formula, unit, None),
        };
        let (system, direct) = System::choose(formula, worked);
        Some((formula, system, own.unwrap_or(if direct { unit } else { unit.si() })))
    }

    fn line_of(&self, working: Vec<Math>) -> Vec<Math> {
        let mut line = vec![Math::Symbol(self.symbol.clone())];
        line.extend(self.formula_in_symbols());
        line.extend(working);
        line.dedup_by(|next, one| match (&*next, &*one) {
            // 29 420 is printed alike to four figures and to five.
            (Math::Value(..), Math::Value(..)) => next.text(Language::English) == one.text(Language::English),
            _ => next == one,
        });
        line
    }

    /// The printed equation on one line of plain text.
    pub fn text(&self, locale: impl Into<Locale>) -> String {
        let locale = locale.into();
        self.line().iter().map(|member| member.text(locale)).collect::<Vec<_>>().join(" = ")
    }

    /// The members that hold numbers: the substitution, its conversion, the result in SI, the result.
    fn working(&self) -> Vec<Math> {
        let Value { number, unit, .. } = self.value;
        let result = Math::Value(number, unit);
        let Some((formula, system, between)) = self.substituted() else { return vec![result] };
        let is_result = |amount: f64| {
            Number::to_place(amount * between.factor() / unit.factor(), number.place()).value() == number.value()
        };
        let degrees = unit.id() == "deg";
        let substitution = |system, digits| Math::of(formula, &Numbers(system, digits));
        let enough = |digits: &u32| is_result(calculate(&substitution(system, *digits), degrees));
        let digits = (crate::DIGITS..MOST_DIGITS).find(enough).unwrap_or(MOST_DIGITS);
        let converted = substitution(system, digits);
        let amount = calculate(&converted, degrees);
        let interim = between.power_to(unit).map(|power| number.shifted(-power)).unwrap_or_else(|| {
            let mut tries = (crate::DIGITS..MOST_DIGITS).map(|digits| Number::significant(amount, digits));
            tries.find(|interim| is_result(interim.value())).unwrap_or(Number::shortest(amount))
        });
        // A lone value is its own result in that unit, and is not rounded on the way.
        let is_interim = matches!(converted, Math::Value(_, unit) if unit.factor() == between.factor());
        let mut members = vec![substitution(System::AsGiven, digits), converted];
        if !is_interim && between.factor() != unit.factor() && number.value() != 0.0 {
            members.push(Math::Value(interim, between));
        }
        members.push(result);
        members.dedup();
        members
    }

    /// Whether a calculator, fed the last substitution, gives the number after it, and that number the result.
    pub fn is_true(&self) -> bool {
        let members = self.working();
        let near = |amount: f64, number: Number| {
            let half = if number == Number::ZERO && !self.measured { 0.0 } else { 0.5 * 10_f64.powi(number.place()) };
            (amount - number.value()).abs() <= half * (1.0 + 1e-6) + 1e-300
        };
        let last = members.iter().rposition(|member| !matches!(member, Math::Value(..)));
        members[last.unwrap_or(0)..].windows(2).all(|pair| match pair {
            [Math::Value(from, old), Math::Value(to, new)] => near(from.value() * old.factor() / new.factor(), *to),
            [substitution, Math::Value(number, unit)] => near(calculate(substitution, unit.id() == "deg"), *number),
            _ => false,
        }) && self.value.si.is_finite()
    }
}
