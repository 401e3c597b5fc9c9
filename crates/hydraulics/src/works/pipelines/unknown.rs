//! Which quantity a problem asks for, and finding it by approximations. Every loop here has a bound.

use worksheet::{Arg, Expr, Quantity, Remark, Series, Sheet, Table, remark};

use super::pipe::{DIAMETER, FLOW, HEAD, PIPES, TRIAL_FRICTION, TRIAL_REYNOLDS, next_standard};
use crate::laws::flow::deviation;
use crate::numerics::root;

pub(super) const APPROXIMATIONS: Series = Series::new("approximations", 4).at_least(0).indexed();
const NUMERALS: [&str; 8] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"];
/// Approximations go on while each change is at most this part of the one before.
const SLOWEST: f64 = 0.4;
/// The flows and diameters in SI among which an answer is sought.
pub(super) const FLOWS: (f64, f64) = (1e-13, 1e5);
pub(super) const DIAMETERS: (f64, f64) = (1e-4, 20.0);

pub(super) const TRIAL_FLOW: Quantity = FLOW.twin("trial_flow", "Q");
pub(super) const TRIAL_DIAMETER: Quantity = DIAMETER.twin("trial_diameter", "d");
pub(super) const CHANGE: Quantity = Quantity::new("change", "δ", "%").comparison();
pub(super) const TOLERANCE: Quantity = Quantity::new("tolerance", "ε", "%").between(0.001, 10.0).by_default("0.2");
pub(super) const NEEDED_HEAD: Quantity = Quantity::new("needed_head", "H_пр", "m");
const HEAD_DEVIATION: Quantity = Quantity::new("head_deviation", "δ_H", "%").comparison();

/// The approximations for one pipe.
pub(super) const TRIALS: Table = Table::of(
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
pub(super) const SHORT_TRIALS: Table =
    Table::of("approximations", APPROXIMATIONS, &[TRIAL_FLOW.computed(), TRIAL_DIAMETER.computed(), CHANGE.computed()]);

/// What is to be found, with what is given.
#[derive(Clone, Copy)]
pub(super) enum Unknown {
    Head { flow: Expr },
    Flow { head: Expr },
    Diameter { pipe: usize, head: Expr, flow: Expr },
}

/// The only empty one of the head, the flow and the diameters, by the index of its pipe where it is a diameter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    Head,
    Flow,
    Diameter(usize),
}

impl Gap {
    /// An error unless exactly one value is empty. `rows` is whether the pipes stand in a table.
    pub fn find(sheet: &Sheet, has_head: bool, diameters: &[Option<Expr>], rows: bool) -> Option<Gap> {
        let known = [(Gap::Head, has_head), (Gap::Flow, sheet.has(FLOW))].into_iter();
        let known = known.chain(diameters.iter().enumerate().map(|(pipe, size)| (Gap::Diameter(pipe), size.is_some())));
        let gaps: Vec<Gap> = known.filter(|(_, known)| !known).map(|(gap, _)| gap).collect();
        let name = |gap: &Gap| match gap {
            Gap::Head => Arg::from(HEAD),
            Gap::Flow => FLOW.into(),
            Gap::Diameter(pipe) if rows => remark("pipeline-diameter-in-row").with("number", pipe + 1).into(),
            Gap::Diameter(_) => DIAMETER.into(),
        };
        match gaps[..] {
            [only] => return Some(only),
            [] => sheet.error(remark("pipeline-no-unknown").about(FLOW)),
            [.., last] => {
                let error =
                    remark("pipeline-many-unknowns").with("unknowns", Arg::List(gaps.iter().map(name).collect()));
                sheet.error(match last {
                    Gap::Diameter(pipe) if rows => error.about(DIAMETER).in_row(PIPES.row(pipe)),
                    Gap::Diameter(_) => error.about(DIAMETER),
                    _ => error.about(FLOW),
                });
            }
        }
        None
    }

    /// Adds the given values. `head` is asked for only where it is known.
    pub fn with_given(self, sheet: &Sheet, head: impl FnOnce() -> Expr) -> Unknown {
        match self {
            Gap::Head => Unknown::Head { flow: sheet.given(FLOW) },
            Gap::Flow => Unknown::Flow { head: head() },
            Gap::Diameter(pipe) => Unknown::Diameter { pipe, head: head(), flow: sheet.given(FLOW) },
        }
    }
}

impl Unknown {
    /// Reads the head and the flow. None after any error so far.
    pub fn read(sheet: &Sheet, diameters: &[Option<Expr>], rows: bool) -> Option<Unknown> {
        let unknown = Gap::find(sheet, sheet.has(HEAD), diameters, rows)?.with_given(sheet, || sheet.given(HEAD));
        (!sheet.failed()).then_some(unknown)
    }

    pub fn head(self) -> Option<Expr> {
        match self {
            Unknown::Head { .. } => None,
            Unknown::Flow { head } | Unknown::Diameter { head, .. } => Some(head),
        }
    }

    pub fn flow(self) -> Option<Expr> {
        match self {
            Unknown::Flow { .. } => None,
            Unknown::Head { flow } | Unknown::Diameter { flow, .. } => Some(flow),
        }
    }

    /// A remark that says what is sought and what is given.
    pub fn remark(self, id: &'static str) -> Remark {
        let (sought, number) = match self {
            Unknown::Head { .. } => ("head", None),
            Unknown::Flow { .. } => ("flow", None),
            Unknown::Diameter { pipe, .. } => ("diameter", Some(pipe + 1)),
        };
        remark(id).with("sought", sought).with("number", number).with("head", self.head()).with("flow", self.flow())
    }

    /// The head that the losses add up to: the answer, or else a check of the answer. Gives the problem's head.
    pub fn close(self, sheet: &Sheet, losses: Expr) -> Expr {
        let Some(head) = self.head() else { return sheet.step(HEAD, losses) };
        let needed = sheet.step(NEEDED_HEAD, losses);
        let deviation = sheet.step(HEAD_DEVIATION, deviation(needed, head));
        sheet.note(remark("head-check").with("deviation", deviation));
        head
    }

    /// States the answer. A diameter that was sought is also rounded up to a standard one.
    pub fn conclude(self, sheet: &Sheet, head: Expr, flow: Expr, diameters: &[Expr]) {
        let mut answer = self.remark("answer").with("whole_head", head).with("whole_flow", flow);
        if let Unknown::Diameter { pipe, .. } = self {
            answer = answer.with("diameter", diameters[pipe]).with("standard", next_standard(sheet, diameters[pipe]));
        }
        sheet.conclude(answer.with("several", diameters.len() > 1));
    }
}

/// The solution of an equation, found without printing.
#[derive(Clone, Copy)]
pub(super) struct Root {
    pub value: f64,
    /// Whether the losses jump over the head here, from one zone of resistance to the next.
    jump: bool,
}

impl Root {
    /// The least argument within `range` at which `needed` passes through `head`.
    pub fn search(needed: impl Fn(f64) -> f64, head: f64, range: (f64, f64)) -> Option<Root> {
        const STEPS: i32 = 160;
        let excess = |argument: f64| needed(argument) / head - 1.0;
        let at = |step: i32| range.0 * (range.1 / range.0).powf(f64::from(step) / f64::from(STEPS));
        let value = (0..STEPS).find_map(|step| root(excess, at(step), at(step + 1)))?;
        Some(Root { value, jump: excess(value).abs() > 1e-6 })
    }

    /// As [`Root::search`], with an error where there is none.
    pub fn require(sheet: &Sheet, sought: Quantity, needed: impl Fn(f64) -> f64, head: Expr) -> Option<Root> {
        let range = if sought.id == FLOW.id { FLOWS } else { DIAMETERS };
        let root = Root::search(needed, head.si(), range);
        if root.is_none() {
            sheet.error(remark("pipeline-no-solution").with("sought", sought).with("head", head).at(head));
        }
        root
    }

    /// The answer as a step: the last approximation where they settled, and this root otherwise.
    pub fn settle(self, sheet: &Sheet, quantity: Quantity, settled: Option<Expr>) -> Expr {
        if let Some(value) = settled {
            return sheet.step(quantity, value);
        }
        let value = sheet.found(quantity, self.value, "bisection");
        if self.jump {
            sheet.warn(remark("pipeline-between-zones").with("value", value));
        }
        value
    }
}

/// A step of an approximation. `number` is that of its pipe, where there are several.
pub(super) fn trial_step(sheet: &Sheet, quantity: Quantity, number: Option<usize>, formula: Expr) -> Expr {
    let numeral = sheet.row().and_then(|row| NUMERALS.get(row.index));
    match number.zip(numeral) {
        Some((number, numeral)) => {
            let symbol = worksheet::symbol::indexed(quantity.symbol, &format!("{number},{numeral}"));
            sheet.step_as(quantity, symbol, formula)
        }
        None => sheet.step(quantity, formula),
    }
}

/// Whether a formula gives a value that a flow or a diameter can have.
pub(super) fn possible(formula: Expr) -> Option<Expr> {
    (formula.si().is_finite() && formula.si() > 0.0).then_some(formula)
}

/// Prints approximations until two agree, and gives the last. `next` makes one from the one before.
///
/// None where they break off, swing between two zones of resistance or creep, as they do in laminar flow.
pub(super) fn approximate(sheet: &Sheet, next: impl Fn(Option<Expr>) -> Option<Expr>) -> Option<Expr> {
    approximate_all(sheet, APPROXIMATIONS, |before| Some(vec![next(before.map(|values| values[0]))?]))?.pop()
}

/// As [`approximate`], for several values at once. The one that changes most decides.
pub(super) fn approximate_all(
    sheet: &Sheet,
    series: Series,
    next: impl Fn(Option<&[Expr]>) -> Option<Vec<Expr>>,
) -> Option<Vec<Expr>> {
    let tolerance = sheet.given(TOLERANCE);
    sheet.note(remark("approximations").with("tolerance", tolerance));
    let (mut before, mut last_change): (Option<Vec<Expr>>, f64) = (None, f64::INFINITY);
    for (index, numeral) in NUMERALS.into_iter().enumerate() {
        sheet.name_row(series.row(index), numeral);
        let Some(values) = sheet.in_row(series, index, || next(before.as_deref())) else { break };
        let pairs: Vec<(Expr, Expr)> = before.iter().flatten().copied().zip(values.iter().copied()).collect();
        let shift = |(old, new): &(Expr, Expr)| (old.si() / new.si() - 1.0).abs();
        if let Some((old, new)) = pairs.iter().copied().max_by(|one, other| shift(one).total_cmp(&shift(other))) {
            let change = sheet.in_row(series, index, || sheet.step(CHANGE, deviation(old, new)));
            let within = change.si() <= tolerance.si();
            if within || pairs.iter().all(|(old, new)| agree_as_printed(*old, *new)) {
                sheet
                    .note(remark("settled").with("change", change).with("within", within).with("tolerance", tolerance));
                return Some(values);
            }
            // The first approximation is a guess, so the pace shows only from the third on.
            if change.si().is_nan() || (index > 1 && change.si() > SLOWEST * last_change) {
                break;
            }
            last_change = change.si();
        }
        before = Some(values);
    }
    sheet.note("unsettled");
    None
}

/// Whether two rounded values differ by no more than a unit of their last digit, which no approximation can mend.
fn agree_as_printed(old: Expr, new: Expr) -> bool {
    let (old, new) = (old.printed(), new.printed());
    let unit = 10_f64.powi(new.number.place());
    old.is_as_printed() && new.is_as_printed() && (old.number.value() - new.number.value()).abs() < 1.5 * unit
}

/// The diameter of a pipe that spends `head` on a flow, where `resistance` is λ·l + Σζ·d.
pub(super) fn diameter_formula(sheet: &Sheet, flow: Expr, head: Expr, resistance: Expr) -> Expr {
    (8 * flow.squared() * resistance / (sheet.g() * sheet.pi().squared() * head)).pow(worksheet::ratio(1, 5))
}

/// The head that is left for the pipe whose diameter is sought; an error if the others spend it all.
pub(super) fn head_left(sheet: &Sheet, head: Expr, spent: Expr, pipe: usize) -> Option<Expr> {
    const LEFT: Quantity = Quantity::new("head_left", "H_ост", "m");
    if spent.si() >= head.si() {
        let error = remark("pipeline-head-spent").with("head", head).with("spent", spent.printed_in("m"));
        sheet.error(error.with("number", pipe + 1).at(head));
        return None;
    }
    Some(sheet.step(LEFT, head - spent))
}
