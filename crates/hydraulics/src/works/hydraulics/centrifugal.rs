//! What the tests of centrifugal pumps share: the head between the branches, and the checks of the readings.

use worksheet::{Basis, Calculation, Expr, Quantity, Remark, remark};

use super::common;
use super::maker::Trust;
use crate::laws::catalogue::{self, Pump};
use crate::laws::characteristic::extremes;
use crate::laws::evidence::{Course, undoubted};

pub(super) const DENSITY: Quantity = common::DENSITY.by_default("1000");
pub(super) const PUMP: Quantity = Quantity::text("pump");
/// The pump of the stand НТЦ-11.60.
const STAND_PUMP: &str = "К 8/18";

/// The share by which the heads or the powers of sound runs may scatter.
const SCATTER: f64 = 0.02;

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
    /// Whether the head is above zero and the efficiency below one.
    is_possible: bool,
}

impl Duty {
    /// Warns, at the cells of the `outlet`'s pressure and of the `wattmeter`, of a run that no pump can make.
    pub(super) fn checked(
        calc: &Calculation,
        [flow, head, power]: [Expr; 3],
        [suction, outlet]: [Expr; 2],
        density: Expr,
        wattmeter: Quantity,
    ) -> Duty {
        check_head(calc, head, outlet);
        let useful = density * calc.g() * flow * head;
        if useful.si() > power.si() {
            let warning = remark("pump-above-unity").with("useful", useful.printed_in(power.printed().unit.id()));
            calc.warn(warning.with("power", power).about(wattmeter));
        }
        Duty { flow, head, power, suction, is_possible: head.si() > 0.0 && useful.si() <= power.si() }
    }
}

/// Warns, at the outlet's pressure, of a run in which the pump gives no head.
pub(super) fn check_head(calc: &Calculation, head: Expr, outlet: Expr) {
    if head.si() <= 0.0 {
        calc.warn(remark("pump-no-head").with("head", head).at(outlet));
    }
}

/// What the runs of one test show.
pub(super) struct Review {
    pub(super) trust: Trust,
    /// How the head and the power went with the flow; None if that did not vary.
    pub(super) course: Option<Remark>,
}

impl Review {
    /// Warns of a vacuum without its minus, and of curves that no centrifugal pump has.
    pub(super) fn of(calc: &Calculation, runs: &[Duty]) -> Review {
        let runs = undoubted(calc, runs, |run| run.head);
        let lacks_minus = check_vacuum_sign(calc, &runs);
        let course = |of: fn(&Duty) -> Expr| Course::of(calc, runs.iter().map(|run| (run.flow, of(run))), SCATTER);
        let mut is_sound = runs.iter().all(|run| run.is_possible);
        let course = course(|run| run.head).zip(course(|run| run.power)).map(|(head, power)| {
            let (droops, climbs) = (head.droops(), power.climbs());
            // A faulty run has its own warning, which explains the curves too.
            if is_sound && !lacks_minus {
                head.confirms(calc, Course::droops);
                power.confirms(calc, Course::climbs);
            }
            let finding = remark("course").with("flow", head.span()).with("head", head.record());
            let finding = finding.with("power", power.record()).with("droops", droops).with("climbs", climbs);
            let finding = finding.with("suspect", lacks_minus || !is_sound);
            is_sound &= droops && climbs;
            finding
        });
        let trust = [(lacks_minus, Trust::NoMinus), (!is_sound, Trust::Suspect)].into_iter().find(|doubt| doubt.0);
        Review { trust: trust.map_or(Trust::Full, |doubt| doubt.1), course }
    }

    pub(super) fn conclude(self, calc: &Calculation) -> Trust {
        calc.conclude(self.course.unwrap_or(remark("no-curve")));
        self.trust
    }
}

/// Warns of a vacuum that was written without its minus: the pressure at a pump's inlet falls as the flow grows.
fn check_vacuum_sign(calc: &Calculation, runs: &[&Duty]) -> bool {
    let all_rise = extremes(runs, |run| run.flow).is_some_and(|(slow, fast)| fast.suction.si() >= slow.suction.si());
    let vacuums = runs.iter().filter(|run| run.suction.si() <= 0.0);
    let first_vacuum = vacuums.map(|run| run.flow.si()).fold(f64::MAX, f64::min);
    warn_of_signs(calc, runs.iter().filter(|run| all_rise || run.flow.si() > first_vacuum).map(|run| run.suction))
}

/// One warning for all of these vacuums that are above zero, and whether there is any. It points to the first, and
/// lists the other runs.
pub(super) fn warn_of_signs(calc: &Calculation, vacuums: impl Iterator<Item = Expr>) -> bool {
    let mut pressures = vacuums.filter(|vacuum| vacuum.si() > 0.0);
    let Some(first) = pressures.next() else { return false };
    let warning = |pressure| remark("pump-vacuum-sign").based_on(Basis::Inputs).with("pressure", pressure).at(pressure);
    let others: Vec<usize> = pressures.filter_map(|pressure| Some(warning(pressure).row?.index + 1)).collect();
    calc.warn(warning(first).with("more", !others.is_empty()).with("others", others));
    true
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
