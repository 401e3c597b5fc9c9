//! Sets the test of a pump against its maker's data: the catalogue's curves, or a passport's figures.

use worksheet::{Calculation, Expr, Number, Quantity, Remark, Trace, Unit, Value, remark};

use crate::laws::catalogue::{Curve, Pump};
use crate::laws::characteristic::Characteristic;
use crate::laws::flow::deviation;

pub(super) const RATED_FLOW: Quantity = Quantity::new("rated_flow", "Q_зав", "m3/h").positive();
pub(super) const RATED_HEAD: Quantity = Quantity::new("rated_head", "H_зав", "m").positive();
pub(super) const RATED_POWER: Quantity = Quantity::new("rated_power", "N_зав", "kW").positive();
/// How far a test may lie from the maker's data and still agree with them.
pub(super) const TOLERANCE: Quantity = Quantity::new("tolerance", "δ_доп", "%").positive().by_default("10");

/// A value read off a test's curve, and its deviation from the expected one.
#[derive(Clone, Copy)]
pub(super) struct Check {
    pub(super) tested: Quantity,
    pub(super) deviation: Quantity,
}

pub(super) const HEAD_CHECK: Check = Check {
    tested: Quantity::new("tested_head", "H_оп", "m"),
    deviation: Quantity::new("head_deviation", "δ_H", "%").comparison(),
};
const POWER_CHECK: Check = Check {
    tested: Quantity::new("tested_power", "N_оп", "kW"),
    deviation: Quantity::new("power_deviation", "δ_N", "%").comparison(),
};

impl Check {
    /// Reads the curve at a flow and compares. None where the test did not reach that flow.
    pub(super) fn at(self, calc: &Calculation, curve: &Characteristic, flow: Expr, expected: Expr) -> Option<Verdict> {
        let tested = calc.found(self.tested, curve.read(flow)?, remark("test-curve").with("at", flow));
        Some(verdict(calc, self.deviation, tested, expected))
    }
}

pub(super) struct Verdict {
    pub(super) agrees: bool,
    /// For a sentence: `tested`, `expected`, `deviation`, `agrees`, `above`.
    pub(super) record: Remark,
}

/// Compares by the step `quantity`.
pub(super) fn verdict(calc: &Calculation, quantity: Quantity, tested: Expr, expected: Expr) -> Verdict {
    let deviation = calc.step(quantity, deviation(tested, expected));
    let agrees = deviation.si() <= calc.given(TOLERANCE).si();
    let record = remark("verdict").with("tested", tested).with("expected", expected).with("deviation", deviation);
    Verdict { agrees, record: record.with("agrees", agrees).with("above", tested.si() > expected.si()) }
}

/// A remark that names a pump and its appendix.
pub(super) fn naming(id: &'static str, pump: &Pump) -> Remark {
    with_pump(remark(id), pump)
}

pub(super) fn with_pump(sentence: Remark, pump: &Pump) -> Remark {
    sentence.with("pump", pump.name.replace(' ', "\u{a0}")).with("appendix", usize::from(pump.appendix))
}

/// A number of the catalogue, which gives at least tenths.
fn listed(value: f64) -> Number {
    Number::to_place(value, Number::shortest(value).trimmed().place().min(-1))
}

fn hourly(litres_a_second: f64) -> Number {
    listed(litres_a_second * 3.6)
}

/// Looks up one of a pump's curves, whose values are in the quantity's unit.
pub(super) fn look_up(calc: &Calculation, quantity: Quantity, pump: &Pump, curve: &Curve, flow: Expr) -> Expr {
    let points: Vec<_> = curve.points.iter().map(|&(flow, value)| (hourly(flow), listed(value))).collect();
    calc.look_up(quantity, flow, &points, ("m3/h", quantity.unit().id()), naming("catalogue", pump))
}

/// The point of a pump's catalogue curves at which its efficiency is highest.
#[derive(Clone, Copy)]
pub(super) struct Rating {
    pub(super) flow: Expr,
    pub(super) head: Expr,
    pub(super) power: Expr,
}

pub(super) fn rating(calc: &Calculation, pump: &Pump) -> Rating {
    let best = pump.efficiency.points.iter().max_by(|left, right| left.1.total_cmp(&right.1));
    let flow = calc.take(RATED_FLOW, hourly(best.map_or(0.0, |point| point.0)), naming("catalogue-best", pump));
    let head = look_up(calc, RATED_HEAD, pump, &pump.head, flow);
    Rating { flow, head, power: look_up(calc, RATED_POWER, pump, &pump.power, flow) }
}

/// A catalogue curve whose values are in `unit`, as a line of a chart.
pub(super) fn overlay(label: impl Into<Remark>, curve: &Curve, unit: &str) -> Trace {
    let factor = Unit::named(unit).factor();
    Trace::line(label, curve.points.iter().map(|(flow, value)| (flow / 1000.0, value * factor)).collect()).smooth()
}

/// What a pump, or several together, should give by the catalogue.
pub(super) struct Expected {
    pub(super) rated: Rating,
    pub(super) heads: Curve,
}

impl Expected {
    pub(super) fn of(calc: &Calculation, pump: &Pump) -> Expected {
        Expected { rated: rating(calc, pump), heads: pump.head.clone() }
    }

    /// Compares a test at the rated flow and along the head curve, concludes with `finding`, and tells whether all
    /// agrees, if the test and the curve have any flow in common.
    ///
    /// The finding gets `flow`, the verdicts `head` and `power` where the test reached that flow, and `gap`.
    pub(super) fn compare(
        &self,
        calc: &Calculation,
        finding: Remark,
        heads: &Characteristic,
        powers: &Characteristic,
    ) -> Option<bool> {
        let Rating { flow, head, power } = self.rated;
        let verdicts = [HEAD_CHECK.at(calc, heads, flow, head), POWER_CHECK.at(calc, powers, flow, power)];
        let gap = self.widest_gap(calc, heads);
        let known = gap.is_some() || verdicts.iter().any(Option::is_some);
        let agrees = gap.is_none() && verdicts.iter().flatten().all(|verdict| verdict.agrees);
        // A gap at the rated flow is in the verdict already.
        let gap = gap.filter(|(at, _)| (at / flow.amount("l/s") - 1.0).abs() > 0.01).map(|(_, record)| record);
        let [head, power] = verdicts.map(|verdict| verdict.map(|verdict| verdict.record));
        calc.conclude(finding.with("flow", flow).with("head", head).with("power", power).with("gap", gap));
        known.then_some(agrees)
    }

    /// The flow in l/s at which the test's head lies furthest from the curve, with a record of it, if that is
    /// beyond the tolerance.
    fn widest_gap(&self, calc: &Calculation, heads: &Characteristic) -> Option<(f64, Remark)> {
        let common = self.heads.points.iter().filter_map(|&(flow, head)| Some((flow, heads.at(flow / 1000.0)?, head)));
        let gap = |(_, tested, expected): &(f64, f64, f64)| (tested / expected - 1.0).abs();
        let widest = common.max_by(|left, right| gap(left).total_cmp(&gap(right)))?;
        let metres = |head| Value::rounded(head, Unit::named("m"));
        let record = remark("gap").with("flow", Value::new(hourly(widest.0), Unit::named("m3/h")));
        (gap(&widest) > calc.given(TOLERANCE).si())
            .then(|| (widest.0, record.with("tested", metres(widest.1)).with("expected", metres(widest.2))))
    }
}

/// The last sentence of a comparison, if any of its checks could be made.
pub(super) fn sum_up(calc: &Calculation, checks: impl IntoIterator<Item = Option<bool>>) {
    if let Some(agrees) = checks.into_iter().flatten().reduce(|all, one| all && one) {
        calc.conclude(remark("verdict").with("agrees", agrees).with("tolerance", calc.given(TOLERANCE)));
    }
}
