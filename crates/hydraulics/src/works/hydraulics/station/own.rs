//! A pump that the sheet gives by its own curves.

use worksheet::{Calculation, Expr, Number, Quantity, Series, Table, journal, remark};

use super::Network;
use super::quantities::*;
use crate::laws::catalogue::{Curve, Pump, Suction};
use crate::laws::selection::Group;

// The sheet's cells hold one pump in any units and order, so the group's curves have a table of their own.
const POINTS: Series = Series::new("group_curve", 9).at_least(0).curve();
const FLOW: Quantity = CURVE_FLOW.twin("group_flow", "Q");
const HEAD: Quantity = CURVE_HEAD.twin("group_head", "H");
const POWER: Quantity = CURVE_POWER.twin("group_power", "N");
const EFFICIENCY: Quantity = CURVE_EFFICIENCY.twin("group_efficiency", "η");
const TABLE: Table = Table::of(
    "group_curves",
    POINTS,
    &[FLOW.computed(), HEAD.computed(), POWER.computed(), EFFICIENCY.computed(), NETWORK_HEAD.computed()],
)
.across();

/// A table that is copied from the catalogue's, or read off its chart, has heads within this share of it.
const SAME_CURVE: f64 = 0.02;

pub(super) fn is_given(calc: &Calculation) -> bool {
    calc.has_any(CURVE_HEAD) && calc.rows(CURVE_POINTS) > 0
}

/// Whether the sheet's heads are those of these pumps, of one or of all together.
pub(super) fn is_copy_of(calc: &Calculation, group: Group) -> bool {
    let points = calc.each_row(CURVE_POINTS, |_| calc.claimed(CURVE_FLOW).zip(calc.claimed(CURVE_HEAD)));
    [group.head(), group.pump.head.clone()].iter().any(|curve| {
        let is_near = |at: f64, head: f64| (curve.extended(at) - head).abs() <= SAME_CURVE * head;
        points.iter().flatten().all(|(flow, head)| is_near(1000.0 * flow.si, head.si))
    })
}

/// A reading with its own digits, or to four figures if it is in another unit than its quantity.
fn number(value: Expr, quantity: Quantity) -> Number {
    match value.printed() {
        printed if printed.unit == quantity.unit() => printed.number,
        _ => Number::significant(value.si() / quantity.unit().factor(), 4).trimmed(),
    }
}

/// Reads the curves. A point's efficiency follows from its power where only that is given. None after an error.
pub(super) fn read(calc: &Calculation, specific_weight: Expr) -> Option<Pump> {
    let kinds = [CURVE_NPSH, CURVE_MARGIN, CURVE_VACUUM];
    let suction = kinds.into_iter().find(|kind| calc.has_any(*kind)).unwrap_or(CURVE_MARGIN);
    let mut points = calc.each_row(CURVE_POINTS, |_| {
        let (flow, head, power) = (calc.given(CURVE_FLOW), calc.given(CURVE_HEAD), calc.optional(CURVE_POWER));
        let by_power = || Some(calc.step(CURVE_EFFICIENCY, (specific_weight * flow * head / power?).percent()));
        let efficiency = calc.optional(CURVE_EFFICIENCY).or_else(by_power);
        if let Some(efficiency) = efficiency.filter(|efficiency| efficiency.si() > 1.0) {
            calc.error(remark("station-curve-efficiency").with("efficiency", efficiency).about(CURVE_POWER));
        }
        (flow, [Some(head), power, efficiency, calc.optional(suction)])
    });
    journal::chosen_for(points.iter().flat_map(|(flow, values)| values.iter().flatten().chain([flow])).copied());
    points.sort_by(|one, other| one.0.si().total_cmp(&other.0.si()));
    if points.len() < 2 {
        calc.error(remark("station-curve-short").about(CURVE_FLOW).in_row(CURVE_POINTS.row(points.len())));
    }
    for pair in points.windows(2).filter(|pair| pair[1].0.si() <= pair[0].0.si() * 1.001) {
        calc.error(remark("station-curve-twice").with("flow", pair[1].0).at(pair[1].0));
    }
    if calc.failed() {
        return None;
    }
    let quantities = [CURVE_HEAD, CURVE_POWER, CURVE_EFFICIENCY, suction];
    let curves = [0, 1, 2, 3].map(|column| {
        let point = |(flow, values): &(Expr, [Option<Expr>; 4])| {
            Some((number(*flow, CURVE_FLOW), number(values[column]?, quantities[column])))
        };
        Curve::new(points.iter().filter_map(point).collect())
    });
    if let Some(pair) = points.last_chunk::<2>().filter(|_| curves[0].points.is_sorted_by(|a, b| a.1 <= b.1)) {
        calc.warn(remark("station-curve-rises").at(pair[1].0));
    }
    Some(Pump::of_curves(curves, if suction == CURVE_VACUUM { Suction::Vacuum } else { Suction::Margin }))
}

/// The curves of the group and of the installation, in one table.
pub(super) fn tabulate(calc: &Calculation, group: Group, network: Network) {
    let curves = [(HEAD, group.head()), (POWER, group.power()), (EFFICIENCY, group.efficiency())];
    super::tabulate_curves(calc, POINTS, FLOW, &curves, network);
    calc.show(TABLE);
}
