//! The error of one result as a report works it out: formula, substitution and result.
//!
//! A reading in a product enters by its relative error and its power, as a student would write it. Any other enters
//! by the result's derivative, which is given as a number.

use super::{Contribution, Errors, ReadingError, Scatter};
use crate::calculator::calculate;
use crate::formula::{Operation, Term};
use crate::{Derivation, Formula, Function, Math, Number, Quantity, Row, Sign, Solution, Step, Unit, Value, symbol};

/// With more readings than this, those of one quantity make one term.
const MOST_TERMS: usize = 8;

/// The members of a printed equation, and the value in SI that its substitution gives.
#[derive(Clone, Debug)]
pub struct Working {
    pub line: Vec<Math>,
    pub si: f64,
    /// Whether it has a derivative, and a sum over the readings of one quantity.
    pub has_derivative: bool,
    pub has_sum: bool,
}

/// A part of a formula, in symbols and in numbers.
struct Part {
    symbols: Math,
    numbers: Math,
}

impl Part {
    fn new(symbol: impl Into<String>, number: Number, unit: Unit) -> Part {
        Part { symbols: Math::Symbol(symbol.into()), numbers: Math::Value(number, unit) }
    }

    fn joined(self, other: Part, join: impl Fn(Math, Math) -> Math) -> Part {
        Part { symbols: join(self.symbols, other.symbols), numbers: join(self.numbers, other.numbers) }
    }

    fn with(self, operation: Operation, other: Part) -> Part {
        self.joined(other, |left, right| Math::binary(operation, left, right))
    }

    fn map(self, change: impl Fn(Math) -> Math) -> Part {
        Part { symbols: change(self.symbols), numbers: change(self.numbers) }
    }

    fn squared(self) -> Part {
        // Δz² would read as the error of z².
        let is_error =
            |base: &Math| matches!(base, Math::Symbol(own) if own.starts_with('Δ') && !own.starts_with("Δ_"));
        let bracketed = |base: Math| if is_error(&base) { Math::Brackets(Box::new(base)) } else { base };
        self.map(|base| Math::binary(Operation::Raise, bracketed(base), pure(2.into())))
    }

    fn root(self) -> Part {
        self.map(|inner| Math::Call(Function::Sqrt, Box::new(inner)))
    }

    /// The equation that gives `symbol` in `unit`.
    fn worked_out(self, symbol: String, unit: Unit) -> Working {
        let result = Value::rounded(calculate(&self.numbers, false) * unit.factor(), unit);
        let mut line = vec![Math::Symbol(symbol), self.symbols, self.numbers, Math::Value(result.number, unit)];
        line.dedup();
        Working { line, si: result.si, has_derivative: false, has_sum: false }
    }
}

fn pure(number: Number) -> Math {
    Math::Value(number, Unit::named(""))
}

/// `si` in `unit` to three figures, with no zeros that a round number never had.
fn short(si: f64, unit: Unit) -> Number {
    let (amount, rounded) = (si / unit.factor(), Value::rounded(si, unit).number);
    if Number::shortest(amount).trimmed() == rounded.trimmed() { Number::shortest(amount) } else { rounded }
}

impl crate::Work {
    /// The symbol of a value's error. It takes brackets where Δ would run into the symbol, or make another of the work's.
    pub fn error_symbol(&self, of: &str) -> String {
        let joined = format!("Δ{of}");
        let stem = |symbol: &str| symbol.split('_').next().unwrap_or_default().to_owned();
        let is_taken = self.quantities().any(|quantity| stem(quantity.symbol) == stem(&joined));
        let is_simple = Math::Symbol(of.to_owned()).is_atom() && !of.starts_with('Δ');
        if is_simple && !is_taken { joined } else { format!("Δ({of})") }
    }
}

impl Solution {
    /// A reading's symbol as seen from `row`.
    fn symbol_in(&self, reading: &ReadingError, row: Option<Row>) -> String {
        let mut series = self.work.tables.iter().filter_map(|table| table.series);
        match reading.row {
            Some(own) if Some(own) != row || series.any(|series| series.id == own.series && series.indexed) => {
                symbol::indexed(reading.quantity.symbol, &self.row_name(own))
            }
            _ => reading.quantity.symbol.to_owned(),
        }
    }
}

impl ReadingError {
    /// The instrument's error, as a table of such shows it.
    pub fn printed(&self) -> Value {
        Value::new(short(self.of_instrument(), self.value.unit), self.value.unit)
    }

    /// The lines that give the standard deviation of a reading's repeats, and its whole error. `instrument` is the
    /// subscript of the instrument's part. None where the reading was taken once.
    pub fn workings(&self, solution: &Solution, instrument: &str) -> Option<[Working; 2]> {
        let (Scatter { count, student, .. }, unit, own) = (self.scatter?, self.value.unit, self.quantity.symbol);
        let repeats = solution.repeats(self.quantity, self.row);
        let mean = repeats.iter().map(|repeat| repeat.si).sum::<f64>() / count as f64 / unit.factor();
        let place = repeats.iter().map(|repeat| repeat.number.place()).min()?;
        let mean = Some(Number::to_place(mean, place - 2)).filter(|fine| fine.trimmed() != self.value.number.trimmed());
        let residual = |(repeat, number): (&Value, usize)| {
            let written = if repeat.unit == unit { repeat.number } else { short(repeat.si, unit) };
            let mean = Part::new(own, mean.map_or(self.value.number, Number::trimmed), unit);
            Part::new(symbol::indexed(own, &number.to_string()), written, unit)
                .with(Operation::Subtract, mean)
                .squared()
        };
        let squares = repeats.iter().zip(1..).map(residual).reduce(|sum, next| sum.with(Operation::Add, next))?;
        let whole = |symbol: &str, number: usize| Part::new(symbol, Number::from(number as i32), Unit::named(""));
        let freedom = whole("n", count).map(|count| Math::binary(Operation::Subtract, count, pure(1.into())));
        let deviation = squares.with(Operation::Divide, freedom).root().worked_out("s".to_owned(), unit);

        let random = Part::new("t_{0,95}", Number::significant(student, crate::DIGITS), Unit::named(""))
            .with(Operation::Multiply, Part::new("s", Value::rounded(deviation.si, unit).number, unit))
            .with(Operation::Divide, whole("n", count).root());
        let error = match self.stated {
            Some(_) => {
                let stated = Part::new(format!("Δ_{{{instrument}}}"), self.printed().number, unit);
                stated.squared().with(Operation::Add, random.squared()).root()
            }
            None => random,
        };
        Some([deviation, error.worked_out(solution.work.error_symbol(own), unit)])
    }
}

/// Writes the terms of one step's error.
struct Terms<'a> {
    errors: &'a mut Errors,
    solution: &'a Solution,
    step: &'a Step,
    /// The step as a product: each factor with its power.
    factors: Vec<(&'a Formula, f64)>,
    /// Whether it is more than its one factor.
    is_product: bool,
}

impl Errors {
    /// The error of the step with this index. None where it has none.
    pub fn working(&mut self, solution: &Solution, index: usize) -> Option<Working> {
        let (step, whole) = (&solution.steps[index], self.of_step(index)?);
        let mut contributions = self.contributions(index);
        // What cancels out leaves the dust of rounding.
        contributions.retain(|contribution| contribution.si() > 1e-3 * whole);
        let mut factors = Vec::new();
        factorise(solution, &step.unrounded, 1.0, &mut factors);
        let is_product = !matches!(factors[..], [(only, _)] if only.address() == step.unrounded.address());
        let mut terms = Terms { errors: self, solution, step, factors, is_product };

        let mut groups: Vec<Vec<Contribution>> = Vec::new();
        for contribution in &contributions {
            let alike =
                |group: &&mut Vec<Contribution>| group[0].reading.quantity.id == contribution.reading.quantity.id;
            match groups.iter_mut().find(alike).filter(|_| contributions.len() > MOST_TERMS) {
                Some(group) => group.push(*contribution),
                None => groups.push(vec![*contribution]),
            }
        }
        let mut relative: Vec<Option<Part>> = groups.iter().map(|group| terms.relative(group)).collect();
        // The form with relative errors is the shorter one only for a product, and where most terms have it.
        let is_relative = terms.is_product && 2 * relative.iter().flatten().count() >= relative.len();
        relative.iter_mut().filter(|_| !is_relative).for_each(|term| *term = None);
        let has_derivative = groups.iter().zip(&relative).any(|(group, own)| own.is_none() && !terms.is_addend(group));
        let mut parts: Vec<(Part, bool)> = (groups.iter().zip(relative))
            .map(|(group, own)| (own.unwrap_or_else(|| terms.by_derivative(group, is_relative)), group.len() > 1))
            .collect();
        let square = |(part, is_sum): (Part, bool)| {
            let Part { symbols, numbers } = part.squared();
            Part { symbols: if is_sum { Math::Row(vec![Math::Sum(None), symbols]) } else { symbols }, numbers }
        };
        let error = match &parts[..] {
            [(_, false)] if !has_derivative => parts.remove(0).0,
            _ => parts.into_iter().map(square).reduce(|sum, next| sum.with(Operation::Add, next))?.root(),
        };
        let error =
            if is_relative { size(terms.result(), step.value.si).with(Operation::Multiply, error) } else { error };
        let working = error.worked_out(solution.work.error_symbol(&step.symbol), step.value.unit);
        Some(Working { has_derivative, has_sum: groups.iter().any(|group| group.len() > 1), ..working })
    }
}

/// The part without its sign.
fn size(part: Part, si: f64) -> Part {
    if si < 0.0 { part.map(|signed| Math::Call(Function::Abs, Box::new(signed))) } else { part }
}

impl Terms<'_> {
    fn result(&self) -> Part {
        Part::new(&*self.step.symbol, self.step.value.number, self.step.value.unit)
    }

    fn error(&self, reading: &ReadingError, unit: Unit) -> Part {
        let symbol = self.solution.work.error_symbol(&self.solution.symbol_in(reading, self.step.row));
        Part::new(symbol, short(reading.si(), unit), unit)
    }

    /// The power times the relative error of the one factor that has this reading, where it is that factor or a term of it.
    fn relative(&mut self, group: &[Contribution]) -> Option<Part> {
        let [Contribution { reading, .. }] = group else { return None };
        let mut found = Vec::new();
        for (factor, power) in &self.factors {
            found.extend(self.errors.derivative(self.solution, factor, reading).map(|slope| (*factor, *power, slope)));
        }
        let (factor, _, slope) = *found.first()?;
        let symbols = factor.in_symbols(self.step.row);
        let is_one =
            found.iter().all(|(other, ..)| other.in_symbols(self.step.row) == symbols && other.si() == factor.si());
        let is_term = (slope.abs() - 1.0).abs() < 1e-9 && factor.dimension() == Some(reading.value.unit.dimension());
        if !is_one || !is_term || factor.derivation().is_some() || factor.si() == 0.0 || self.step.value.si == 0.0 {
            return None;
        }
        let value = factor
            .operand()
            .map_or(Value::new(short(factor.si(), reading.value.unit), reading.value.unit), |it| it.value);
        let whole = size(Part { symbols, numbers: Math::Value(value.number, value.unit) }, value.si);
        let share = self.error(reading, value.unit).with(Operation::Divide, whole);
        let power = short(found.iter().map(|(_, power, _)| power).sum::<f64>().abs(), Unit::named(""));
        let times = |share| Math::Row(vec![pure(power), Math::Sign(Sign::Times), share]);
        Some(if power.value() == 1.0 { share } else { share.map(times) })
    }

    /// Whether the reading is added to the result or taken from it as it stands.
    fn is_addend(&self, group: &[Contribution]) -> bool {
        matches!(group, [one] if (one.derivative.abs() - 1.0).abs() < 1e-9 && one.reading.value.unit.is_like(self.step.value.unit))
    }

    fn by_derivative(&self, group: &[Contribution], is_relative: bool) -> Part {
        let (Contribution { reading, derivative }, unit) = (group[0], self.step.value.unit);
        let partial = |of: &str| {
            Math::Symbol(if Math::Symbol(of.to_owned()).is_atom() { format!("∂{of}") } else { format!("∂({of})") })
        };
        let by = |of: &str| Math::binary(Operation::Divide, partial(&self.step.symbol), partial(of));
        let term = if self.is_addend(group) {
            self.error(&reading, unit)
        } else if group.len() > 1 {
            let any = symbol::indexed(reading.quantity.symbol, "i");
            let symbols =
                Math::binary(Operation::Multiply, by(&any), Math::Symbol(self.solution.work.error_symbol(&any)));
            let si = group.iter().map(|one| one.si().powi(2)).sum::<f64>().sqrt();
            Part { symbols, numbers: Math::Value(Value::rounded(si, unit).number, unit) }
        } else {
            let own = reading.value.unit;
            let slope = Math::Value(Value::rounded(derivative * own.factor(), unit).number, unit);
            let per_unit = Math::binary(Operation::Divide, slope.clone(), Math::Value(1.into(), own));
            let numbers = if own.id().is_empty() { slope } else { per_unit };
            let symbols = by(&self.solution.symbol_in(&reading, self.step.row));
            let error = self.error(&reading, own);
            let error = if is_relative { error.with(Operation::Divide, self.result()) } else { error };
            return Part { symbols, numbers }.with(Operation::Multiply, error);
        };
        if is_relative { term.with(Operation::Divide, self.result()) } else { term }
    }
}

/// Adds the factors of `formula` to the `power`, going on through the steps that are products themselves.
fn factorise<'a>(solution: &'a Solution, formula: &'a Formula, power: f64, factors: &mut Vec<(&'a Formula, f64)>) {
    let is_printed = |formula: &Formula| matches!(formula.derivation(), None | Some(Derivation::Alternatives { .. }));
    let is_fixed = |exponent: &Formula| exponent.all_operands().is_empty();
    let parts = match formula.term() {
        _ if !is_printed(formula) => return factors.push((formula, power)),
        Term::Constant(_) => return,
        Term::Binary(Operation::Multiply, left, right) => vec![(left, 1.0), (right, 1.0)],
        Term::Binary(Operation::Divide, left, right) => vec![(left, 1.0), (right, -1.0)],
        Term::Binary(Operation::Raise, base, exponent) if is_fixed(exponent) => vec![(base, exponent.si())],
        Term::Call(function, inner) if let Some(own) = function.power() => vec![(inner, own)],
        Term::Negated(inner) | Term::NumberIn(_, inner) | Term::WithUnit(_, inner) => vec![(inner, 1.0)],
        Term::Operand(operand) if let Some(step) = operand.step.map(|step| &solution.steps[step]) => {
            let mut own = Vec::new();
            factorise(solution, &step.unrounded, power, &mut own);
            // A sum, a mean or a looked-up value stands under its own symbol.
            let is_whole =
                solution.is_mean(step) || matches!(own[..], [(only, _)] if only.address() == step.unrounded.address());
            return factors.extend(if is_whole { vec![(formula, power)] } else { own });
        }
        _ => return factors.push((formula, power)),
    };
    parts.into_iter().for_each(|(part, own)| factorise(solution, part, power * own, factors));
}

impl Errors {
    /// Each quantity's share in the square of a step's error, the greatest first.
    pub fn shares(&self, step: usize) -> Vec<(Quantity, f64)> {
        let (mut shares, whole) = (Vec::<(Quantity, f64)>::new(), self.of_step(step).unwrap_or(f64::NAN));
        for contribution in self.contributions(step) {
            let (quantity, share) = (contribution.reading.quantity, (contribution.si() / whole).powi(2));
            match shares.iter_mut().find(|(known, _)| known.id == quantity.id) {
                Some((_, sum)) => *sum += share,
                None => shares.push((quantity, share)),
            }
        }
        shares.sort_by(|one, other| other.1.total_cmp(&one.1));
        shares
    }
}
