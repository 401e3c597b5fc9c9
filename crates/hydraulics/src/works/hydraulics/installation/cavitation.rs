//! The allowed suction height, at the design point and at the working point.

use worksheet::{Expr, Number, Quantity, Sheet, constant, remark};

use super::Site;
use super::quantities::*;
use crate::laws::catalogue::{Curve, Suction};
use crate::laws::flow::{circle_area, velocity_head};
use crate::laws::water;
use crate::works::hydraulics::station::{self, Station, rated};

/// The head over vapour pressure for which catalogues give the vacuum height: 10 м less 0,24 м, for water at 20 °С.
const CATALOGUE_RESERVE: f64 = 9.76;
/// A site that differs from the catalogue's by less than this, in metres, needs no correction.
const NEGLIGIBLE: f64 = 0.15;

pub(super) fn check(sheet: &Sheet, site: Site, station: Station, suction_loss: Expr) {
    let Station { group, working, .. } = station;
    let (curve, by_margin) = (group.suction(), group.pump.suction_kind == Suction::Margin);
    sheet.note(remark("cavitation").with("by_margin", by_margin));

    let vapour = water::vapour_pressure(sheet, VAPOUR_PRESSURE, sheet.given(TEMPERATURE));
    let atmosphere = sheet.given(ATMOSPHERE);
    let surface = if site.lower_pressure.si() == 0.0 { atmosphere } else { atmosphere + site.lower_pressure };
    let reserve = (surface - vapour) / site.specific_weight;
    let inlet =
        (!by_margin).then(|| sheet.step(INLET_AREA, circle_area(sheet, rated(group.pump.inlet, "mm", "d_{в.п}"))));
    let correction = (!by_margin && (reserve.si() - CATALOGUE_RESERVE).abs() > NEGLIGIBLE)
        .then(|| sheet.step(SITE_CORRECTION, reserve - constant(Number::shortest(CATALOGUE_RESERVE), "m")));

    let allowed_height = |at: &Check, flow: Expr, loss: Expr| {
        let Some(inlet) = inlet else {
            return sheet.step(at.height, reserve - loss - characteristic(sheet, at.margin, flow, &curve));
        };
        let vacuum = characteristic(sheet, at.vacuum, flow, &curve);
        let inlets = if group.parallel == 1 { inlet } else { group.parallel * inlet };
        let velocity = sheet.step(at.inlet_velocity, flow / inlets);
        let vacuum = correction.map_or(vacuum, |correction| vacuum + correction);
        sheet.step(at.height, vacuum - loss - velocity_head(sheet, velocity))
    };
    let at_design = allowed_height(&AT_DESIGN, site.flow, suction_loss);
    let working_loss = sheet.step(WORKING_SUCTION_LOSS, suction_loss * (working.flow / site.flow).squared());
    let at_working = allowed_height(&AT_WORKING, working.flow, working_loss);
    let least = if at_design.si() < at_working.si() { at_design } else { at_working };
    let level = sheet.step(HIGHEST_LEVEL, site.lower_level + least);

    let sentence = |id| remark(id).with("height", site.suction_height).with("allowed", least).with("level", level);
    let safe = site.suction_height.si() <= least.si();
    let safe_at_design = site.suction_height.si() <= at_design.si();
    sheet.note(sentence("suction-height").with("safe", safe).with("safe_at_design", safe_at_design));
    if safe {
        sheet.conclude(sentence("no-cavitation"));
    } else {
        sheet.warn(sentence("installation-cavitates"));
    }
}

/// The cavitation characteristic at a flow. Below the catalogue's range it keeps its first value, and above it goes
/// on along its last segment: either way it is no better than anything that the catalogue gives.
fn characteristic(sheet: &Sheet, quantity: Quantity, flow: Expr, curve: &Curve) -> Expr {
    let amount = flow.amount("l/s");
    if curve.at(amount).is_some() || sheet.has(quantity) {
        station::read(sheet, quantity, flow, curve, "m")
    } else if amount < curve.range().0 {
        sheet.accept(quantity, curve.printed[0].1, remark("curve-start").with("at", flow))
    } else {
        sheet.found(quantity, curve.extended(amount), remark("curve-extended").with("at", flow))
    }
}
