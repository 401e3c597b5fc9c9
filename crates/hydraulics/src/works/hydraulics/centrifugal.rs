//! What the tests of centrifugal pumps share: the head between the branches, and the checks of the readings.

use worksheet::{Basis, Calculation, Expr, Quantity, remark};

use super::common;
use crate::laws::catalogue::{self, Pump};
use crate::laws::characteristic::{ends, extremes};

pub(super) const DENSITY: Quantity = common::DENSITY.by_default("1000");
pub(super) const PUMP: Quantity = Quantity::text("pump");
/// The pump of the stand НТЦ-11.60.
const STAND_PUMP: &str = "К 8/18";

/// The flow in a branch of a pump.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) height: Expr,
    pub(super) pressure: Expr,
    pub(super) velocity: Expr,
    pub(super) coriolis: Expr,
}

/// The head of a pump: the difference of the total heads in its branches.
pub(super) fn pump_head(calc: &Calculation, inlet: Branch, outlet: Branch, density: Expr) -> Expr {
    let kinetic = |branch: Branch| branch.coriolis * branch.velocity.squared();
    outlet.height - inlet.height
        + (outlet.pressure - inlet.pressure) / (density * calc.g())
        + (kinetic(outlet) - kinetic(inlet)) / (2 * calc.g())
}

/// One run of a test.
#[derive(Clone, Copy)]
pub(super) struct Duty {
    pub(super) flow: Expr,
    pub(super) head: Expr,
    pub(super) power: Expr,
    /// The gauge pressure at the inlet.
    pub(super) suction: Expr,
}

impl Duty {
    /// Warns, at the cells of these readings, of a run that no pump can make.
    pub(super) fn check(self, calc: &Calculation, density: Expr, outlet: Expr, wattmeter: Quantity) -> Duty {
        check_head(calc, self.head, outlet);
        let useful = density * calc.g() * self.flow * self.head;
        if useful.si() > self.power.si() {
            let warning = remark("pump-above-unity").with("useful", useful.printed_in(self.power.printed().unit.id()));
            calc.warn(warning.with("power", self.power).about(wattmeter));
        }
        self
    }
}

/// Warns, at the outlet's pressure, of a run in which the pump gives no head.
pub(super) fn check_head(calc: &Calculation, head: Expr, outlet: Expr) {
    if head.si() <= 0.0 {
        calc.warn(remark("pump-no-head").with("head", head).at(outlet));
    }
}

/// Concludes how the head and the power went with the flow.
pub(super) fn describe(calc: &Calculation, runs: &[Duty]) {
    let Some((slow, fast)) = extremes(runs, |run| run.flow) else { return calc.conclude("no-curve") };
    let course = remark("course").with("flow", ends(slow.flow, fast.flow)).with("head", ends(slow.head, fast.head));
    calc.conclude(course.with("power", ends(slow.power, fast.power)));
}

/// Warns of a vacuum that was written without its minus: the pressure at a pump's inlet falls as the flow grows.
pub(super) fn check_vacuum_sign(calc: &Calculation, flows_and_pressures: impl IntoIterator<Item = (Expr, Expr)>) {
    let runs: Vec<_> = flows_and_pressures.into_iter().collect();
    let all_rise = extremes(&runs, |run| run.0).is_some_and(|((_, slow), (_, fast))| fast.si() >= slow.si());
    let first_vacuum = runs.iter().filter(|run| run.1.si() <= 0.0).map(|run| run.0.si()).fold(f64::MAX, f64::min);
    let doubted = runs.iter().filter(|(flow, _)| all_rise || flow.si() > first_vacuum);
    warn_of_signs(calc, doubted.map(|run| run.1));
}

/// One warning for all of these vacuums that are above zero. It points to the first, and lists the other runs.
pub(super) fn warn_of_signs(calc: &Calculation, vacuums: impl Iterator<Item = Expr>) {
    let mut pressures = vacuums.filter(|vacuum| vacuum.si() > 0.0);
    let Some(first) = pressures.next() else { return };
    let warning = |pressure| remark("pump-vacuum-sign").based_on(Basis::Inputs).with("pressure", pressure).at(pressure);
    let others: Vec<usize> = pressures.filter_map(|pressure| Some(warning(pressure).row?.index + 1)).collect();
    calc.warn(warning(first).with("more", !others.is_empty()).with("others", others));
}

/// The pump that the sheet names, or else the stand's own. One that the catalogue lacks is an error.
pub(super) fn stand_pump(calc: &Calculation) -> Option<&'static Pump> {
    let marking = calc.optional_text(PUMP).unwrap_or_else(|| STAND_PUMP.to_owned());
    let pump = catalogue::pump(&marking);
    if pump.is_none() {
        calc.error(remark("pump-not-listed").with("found", marking).about(PUMP));
    }
    pump
}
