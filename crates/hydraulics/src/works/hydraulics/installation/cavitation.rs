//! The allowed suction height, at the design point and at the working point.

use worksheet::{Calculation, Expr, Number, Quantity, constant, journal, piecewise, remark};

use super::Site;
use super::quantities::*;
use crate::laws::catalogue::Curve;
use crate::laws::flow::{circle_area, velocity_head};
use crate::laws::water;
use crate::works::hydraulics::station::{self, Station};

/// The head over vapour pressure for which catalogues give the vacuum height: 10 м less 0,24 м, for water at 20 °С.
const CATALOGUE_RESERVE: f64 = 9.76;
/// A site that differs from the catalogue's by less than this, in metres, needs no correction.
const NEGLIGIBLE: f64 = 0.15;

pub(super) fn check(calc: &Calculation, site: Site, station: Station, suction_loss: Expr) {
    let Station { group, working, .. } = station;
    let is_given = |of: fn(&Check) -> Quantity| calc.has(of(&AT_DESIGN)) || calc.has(of(&AT_WORKING));
    // The catalogue has no curve of NPSH, so its pumps take only single values of it.
    let is_curve_npsh = !group.pump.is_listed() && calc.has_any(CURVE_NPSH);
    let by_npsh = is_curve_npsh || calc.has(CURVE_NPSH) || is_given(|at| at.npsh);
    let curve = if is_curve_npsh || !by_npsh { group.suction() } else { Curve::default() };
    let by_vacuum = curve.points.is_empty() && is_given(|at| at.vacuum);
    let by_margin = by_npsh || (!by_vacuum && station::is_by_margin(calc, group));
    if curve.points.is_empty() && !by_npsh && !by_vacuum && !is_given(|at| at.margin) {
        return calc.warn(remark("installation-no-suction-curve").about(CURVE_NPSH));
    }
    calc.stage("cavitation");
    let basis = remark("cavitation").with("by_margin", by_margin).with("by_npsh", by_npsh);
    calc.note(basis.with("own", by_npsh || !group.pump.is_listed()));

    let vapour = water::vapour_pressure(calc, VAPOUR_PRESSURE, calc.given(TEMPERATURE));
    let atmosphere = calc.given(ATMOSPHERE);
    let surface = if site.lower_pressure.si() == 0.0 { atmosphere } else { atmosphere + site.lower_pressure };
    let reserve = (surface - vapour) / site.specific_weight;
    let inlet = (!by_margin).then(|| {
        let bore = station::passport(calc, group, INLET_BORE, group.pump.inlet);
        calc.step(INLET_AREA, circle_area(calc, bore.unwrap_or_else(|| calc.given(INLET_BORE))))
    });
    let correction = inlet.and_then(|_| {
        let difference = reserve - constant(Number::shortest(CATALOGUE_RESERVE), "m");
        calc.when("site-differs", difference.abs().above(NEGLIGIBLE), || calc.step(SITE_CORRECTION, difference))
    });

    let allowed_height = |at: &Check, flow: Expr, loss: Expr| {
        if by_npsh {
            let everywhere =
                (curve.points.is_empty() && !calc.has(at.npsh)).then(|| calc.optional(CURVE_NPSH)).flatten();
            let npsh = everywhere.unwrap_or_else(|| characteristic(calc, at.npsh, flow, &curve));
            return calc.step(at.height, reserve - loss - npsh - calc.given(NPSH_RESERVE));
        }
        let Some(inlet) = inlet else {
            return calc.step(at.height, reserve - loss - characteristic(calc, at.margin, flow, &curve));
        };
        let vacuum = characteristic(calc, at.vacuum, flow, &curve);
        let velocity = calc.branch("one-inlet", group.parallel == 1, |is_one| {
            // A workbook follows this course for a single pump too, and then shows two.
            let inlets = if is_one { inlet } else { group.parallel.max(2) * inlet };
            calc.step(at.inlet_velocity, flow / inlets)
        });
        let vacuum = correction.map_or(vacuum, |correction| vacuum + correction);
        calc.step(at.height, vacuum - loss - velocity_head(calc, velocity))
    };
    let at_design = allowed_height(&AT_DESIGN, site.flow, suction_loss);
    let working_loss = calc.step(WORKING_SUCTION_LOSS, suction_loss * (working.flow / site.flow).squared());
    let at_working = allowed_height(&AT_WORKING, working.flow, working_loss);
    let least = piecewise([("design", at_design.below(at_working), at_design)], ("working", at_working));
    let level = calc.step(HIGHEST_LEVEL, site.lower_level + least);

    let sentence = |id| remark(id).with("height", site.suction_height).with("allowed", least).with("level", level);
    let safe = site.suction_height.si() <= least.si();
    let safe_at_design = site.suction_height.si() <= at_design.si();
    calc.note(sentence("suction-height").with("safe", safe).with("safe_at_design", safe_at_design));
    if safe {
        calc.conclude(sentence("no-cavitation"));
    } else {
        calc.warn(sentence("installation-cavitates"));
    }
}

/// The cavitation characteristic at a flow. Below the catalogue's range it keeps its first value, and above it goes
/// on along its last segment: either way it is no better than anything that the catalogue gives.
fn characteristic(calc: &Calculation, quantity: Quantity, flow: Expr, curve: &Curve) -> Expr {
    let amount = flow.amount("l/s");
    for end in [curve.printed.first(), curve.printed.last()].into_iter().flatten() {
        journal::rests_on(|| flow.below(constant(end.0, "l/s")));
    }
    if curve.points.is_empty() {
        calc.given(quantity)
    } else if curve.at(amount).is_some() || calc.has(quantity) {
        station::read(calc, quantity, flow, curve, "m")
    } else if amount < curve.range().0 {
        calc.accept(quantity, curve.printed[0].1, remark("curve-start").with("at", flow))
    } else {
        calc.found(quantity, curve.formula(flow), remark("curve-extended").with("at", flow))
    }
}
