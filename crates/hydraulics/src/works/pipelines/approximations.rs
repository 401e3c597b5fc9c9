//! Finding a flow or a diameter by approximations, and by bisection where they fail. Every loop here has a bound.

use worksheet::{
    Calculation, Condition, Expr, Number, Quantity, Relation, Series, Table, Value, journal, remark, root,
};

use super::pipe::{DIAMETER, FLOW, TRIAL_FRICTION, TRIAL_REYNOLDS};
use crate::laws::flow::deviation;

const APPROXIMATIONS: Series = Series::new("approximations", 4).at_least(0).indexed();
const NUMERALS: [&str; 8] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"];
/// Approximations go on while each change is at most this part of the one before.
const SLOWEST: f64 = 0.4;
/// The flows and diameters in SI among which an answer is sought.
pub(super) const FLOWS: (f64, f64) = (1e-13, 1e5);
const DIAMETERS: (f64, f64) = (1e-4, 20.0);

pub(super) const TRIAL_FLOW: Quantity = FLOW.twin("trial_flow", "Q");
pub(super) const TRIAL_DIAMETER: Quantity = DIAMETER.twin("trial_diameter", "d");
const CHANGE: Quantity = Quantity::new("change", "δ", "%").comparison();
pub(super) const TOLERANCE: Quantity = Quantity::new("tolerance", "ε", "%").between(0.001, 10.0).by_default("0.2");

/// The approximations for one pipe.
pub(super) const ONE_PIPE_TRIALS: Table = Table::of(
    "approximations",
    APPROXIMATIONS,
    &[
        TRIAL_REYNOLDS.computed(),
        TRIAL_FRICTION.computed(),
        TRIAL_FLOW.computed(),
        TRIAL_DIAMETER.computed(),
        CHANGE.computed(),
    ],
);
/// The approximations for several pipes, each of which has its own Re and λ.
pub(super) const TRIALS: Table =
    Table::of("approximations", APPROXIMATIONS, &[TRIAL_FLOW.computed(), TRIAL_DIAMETER.computed(), CHANGE.computed()]);

/// The solution of an equation, found without printing.
#[derive(Clone, Copy)]
pub(super) struct Root {
    value: Expr,
    /// Whether the losses jump over the head here, from one zone of resistance to the next.
    jump: bool,
}

impl Root {
    /// The least argument within `range` at which `needed` passes through `head`.
    fn search(needed: &Relation, head: Expr, range: (f64, f64)) -> Option<Root> {
        const STEPS: i32 = 160;
        let excess = |argument: f64| needed.at(argument) / head.si() - 1.0;
        let at = |step: i32| range.0 * (range.1 / range.0).powf(f64::from(step) / f64::from(STEPS));
        let value = (0..STEPS).find_map(|step| root(excess, at(step), at(step + 1)))?;
        Some(Root { value: needed.solved(head, value), jump: excess(value).abs() > 1e-6 })
    }

    /// As [`Root::search`], for the head that is `needed` at a value of `sought`, with an error where there is none.
    pub fn require(
        calc: &Calculation,
        sought: Quantity,
        needed: impl FnOnce(Expr) -> Expr,
        head: Expr,
    ) -> Option<Root> {
        let range = if sought.id == FLOW.id { FLOWS } else { DIAMETERS };
        let root = Root::search(&Relation::new(sought.unit(), needed), head, range);
        if root.is_none() {
            calc.error(remark("pipeline-no-solution").with("sought", sought).with("head", head).at(head));
        }
        root
    }

    /// The answer as a step: the last approximation where they settled, and this root otherwise.
    pub fn settle(self, calc: &Calculation, quantity: Quantity, settled: Option<Expr>) -> Expr {
        if let Some(value) = settled {
            return calc.step(quantity, value);
        }
        let value = calc.found(quantity, self.value, "bisection");
        if self.jump {
            calc.warn(remark("pipeline-between-zones").with("value", value));
        }
        value
    }
}

/// A step of an approximation. `number` is that of its pipe, where there are several.
pub(super) fn trial_step(calc: &Calculation, quantity: Quantity, number: Option<usize>, formula: Expr) -> Expr {
    let numeral = calc.row().and_then(|row| NUMERALS.get(row.index));
    match number.zip(numeral) {
        Some((number, numeral)) => {
            let symbol = worksheet::symbol::indexed(quantity.symbol, &format!("{number},{numeral}"));
            calc.step_as(quantity, symbol, formula)
        }
        None => calc.step(quantity, formula),
    }
}

/// Whether a formula gives a value that a flow or a diameter can have.
pub(super) fn possible(formula: Expr) -> Option<Expr> {
    (formula.si().is_finite() && formula.si() > 0.0).then_some(formula)
}

/// Prints approximations until two agree, and gives the last. `next` makes one from the one before.
///
/// None where they break off, swing between two zones of resistance or creep, as they do in laminar flow.
pub(super) fn approximate(calc: &Calculation, next: impl Fn(Option<Expr>) -> Option<Expr>) -> Option<Expr> {
    approximate_all(calc, APPROXIMATIONS, |before| Some(vec![next(before.map(|values| values[0]))?]))?.pop()
}

/// As [`approximate`], for several values at once. The one that changes most decides.
pub(super) fn approximate_all(
    calc: &Calculation,
    series: Series,
    next: impl Fn(Option<&[Expr]>) -> Option<Vec<Expr>>,
) -> Option<Vec<Expr>> {
    let tolerance = calc.given(TOLERANCE);
    calc.note(remark("approximations").with("tolerance", tolerance));
    let (mut before, mut changes): (Option<Vec<Expr>>, Vec<Expr>) = (None, Vec::new());
    for (index, numeral) in NUMERALS.into_iter().enumerate() {
        calc.name_row(series.row(index), numeral);
        let Some(values) = calc.in_row(series, index, || next(before.as_deref())) else { break };
        let pairs: Vec<(Expr, Expr)> = before.iter().flatten().copied().zip(values.iter().copied()).collect();
        let shift = |(old, new): &(Expr, Expr)| (old.si() / new.si() - 1.0).abs();
        if let Some((old, new)) = pairs.iter().copied().max_by(|one, other| shift(one).total_cmp(&shift(other))) {
            let greatest = || pairs.iter().map(|(old, new)| deviation(*old, *new)).reduce(Expr::max).unwrap_or(old);
            let change = calc.in_row(series, index, || calc.step(CHANGE, deviation(old, new).same_as(greatest)));
            let within = change.si() <= tolerance.si();
            if within || pairs.iter().all(|(old, new)| agree_as_printed(*old, *new)) {
                calc.note(remark("settled").with("change", change).with("within", within).with("tolerance", tolerance));
                journal::settled(series.row(index), || {
                    let agreeing = pairs.iter().map(|(old, new)| last_digit_apart(*old, *new));
                    change.at_most(tolerance).or(agreeing.reduce(Condition::and).unwrap_or(false.into()))
                });
                return Some(values.into_iter().map(Expr::as_settled).collect());
            }
            // The first approximation is a guess, so the pace shows only from the third on.
            if change.printed().is_spoilt() || changes.last().is_some_and(|last| change.above(SLOWEST * *last).holds())
            {
                break;
            }
            changes.push(change);
        }
        before = Some(values);
    }
    changes.iter().for_each(|change| journal::rests_on(|| change.at_most(tolerance)));
    calc.note("unsettled");
    None
}

/// [`agree_as_printed`] as a condition.
fn last_digit_apart(old: Expr, new: Expr) -> Condition {
    let Value { number, unit, .. } = new.printed();
    let apart = (old - new).abs().below(Value::new(Number::new(15, number.place() - 1), unit));
    apart.and(old.printed().is_as_printed() && new.printed().is_as_printed())
}

/// Whether two rounded values differ by no more than a unit of their last digit, which no approximation can mend.
fn agree_as_printed(old: Expr, new: Expr) -> bool {
    let (old, new) = (old.printed(), new.printed());
    let unit = 10_f64.powi(new.number.place());
    old.is_as_printed() && new.is_as_printed() && (old.number.value() - new.number.value()).abs() < 1.5 * unit
}
