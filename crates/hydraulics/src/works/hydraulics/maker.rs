//! Sets the test of a pump against its maker's data: the catalogue's curves, or a passport's figures.

use worksheet::{Calculation, Expr, Number, Quantity, Remark, Trace, Unit, Value, constant, remark};

use crate::laws::catalogue::{Curve, Pump};
use crate::laws::characteristic::Characteristic;
use crate::laws::evidence::{Agreement, Margin, Outcome};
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
    pub(super) test: Agreement,
    /// For a sentence: `tested`, `expected`, `deviation`, `agrees`, `above`, and the record of the `test`.
    pub(super) record: Remark,
}

/// Compares by the step `quantity`.
pub(super) fn verdict(calc: &Calculation, quantity: Quantity, tested: Expr, expected: Expr) -> Verdict {
    let deviation = calc.step(quantity, deviation(tested, expected));
    let test = agreement(calc, tested, expected);
    let record = remark("verdict").with("tested", tested).with("expected", expected).with("deviation", deviation);
    let record = record.with("agrees", test.agrees()).with("above", test.excess > 0.0);
    Verdict { test, record: record.with("test", test.record()) }
}

fn agreement(calc: &Calculation, tested: Expr, expected: Expr) -> Agreement {
    let tolerance = calc.given(TOLERANCE).si();
    Agreement::of(calc, tested, expected, Margin { own: tolerance, usual: tolerance })
}

/// How far the readings of a test bear a verdict on the machine. Of several tests, the greatest holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trust {
    Full,
    /// A run is impossible, or the curves are not those of such a machine.
    Suspect,
    /// A vacuum seems to lack its minus.
    NoMinus,
}

/// What was compared, as the last sentence calls it, and how that came out.
pub(super) type Comparison = (&'static str, Agreement);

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

    /// Compares a test at the rated flow and along the head curve, and concludes with `finding`.
    ///
    /// The finding gets `flow`, the verdicts `head` and `power` where the test reached that flow, and `gap`.
    pub(super) fn compare(
        &self,
        calc: &Calculation,
        finding: Remark,
        heads: &Characteristic,
        powers: &Characteristic,
    ) -> Vec<Comparison> {
        let Rating { flow, head, power } = self.rated;
        let verdicts = [HEAD_CHECK.at(calc, heads, flow, head), POWER_CHECK.at(calc, powers, flow, power)];
        let gap = self.widest_gap(calc, heads);
        let [of_head, of_power] = verdicts.each_ref().map(|verdict| verdict.as_ref().map(|verdict| verdict.test));
        let tests = [("head", of_head), ("head", gap.as_ref().map(|gap| gap.1.test)), ("power", of_power)];
        // A gap at the rated flow is in the verdict already.
        let gap = gap.filter(|(at, _)| (at / flow.amount("l/s") - 1.0).abs() > 0.01).map(|(_, gap)| gap.record);
        let [head, power] = verdicts.map(|verdict| verdict.map(|verdict| verdict.record));
        calc.conclude(finding.with("flow", flow).with("head", head).with("power", power).with("gap", gap));
        tests.into_iter().filter_map(|(subject, test)| Some((subject, test?))).collect()
    }

    /// The flow in l/s at which the test's head lies furthest from the curve, with a record of it, if that is
    /// beyond the tolerance.
    fn widest_gap(&self, calc: &Calculation, heads: &Characteristic) -> Option<(f64, Verdict)> {
        let at = |&(flow, head): &(f64, f64)| {
            let tested = heads.read(constant(Number::shortest(flow), "l/s"))?.with_unit("m");
            Some((flow, tested.si(), head, agreement(calc, tested, constant(Number::shortest(head), "m"))))
        };
        let gaps = self.heads.points.iter().filter_map(at).filter(|gap| gap.3.outcome == Outcome::Differs);
        let (flow, tested, expected, test) = gaps.max_by(|a, b| a.3.excess.abs().total_cmp(&b.3.excess.abs()))?;
        let metres = |head| Value::rounded(head, Unit::named("m"));
        let record = remark("gap").with("flow", Value::new(hourly(flow), Unit::named("m3/h")));
        Some((flow, Verdict { test, record: record.with("tested", metres(tested)).with("expected", metres(expected)) }))
    }
}

/// The last sentence of a comparison, if any could be made. It explains the first that failed.
pub(super) fn sum_up(calc: &Calculation, comparisons: &[Comparison], trust: Trust) {
    let Some(&(subject, test)) = comparisons.iter().rev().max_by_key(|(_, test)| test.outcome) else { return };
    // An efficiency that still grows may be far below its best.
    if test.is_gross() && trust == Trust::Full && (subject != "growing" || test.excess > 0.0) {
        calc.warn("far-from-maker");
    }
    let finding = remark("verdict").with("agrees", test.agrees() && trust == Trust::Full);
    let finding = finding.with("tolerance", calc.given(TOLERANCE)).with("subject", subject).with("test", test.record());
    let finding = finding.with("by_error", comparisons.iter().any(|(_, test)| test.by_error));
    calc.conclude(finding.with("suspect", trust != Trust::Full).with("no_minus", trust == Trust::NoMinus));
}
