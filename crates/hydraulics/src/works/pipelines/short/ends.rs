//! The ends of a short pipe: the surfaces in two tanks, a tank and the air, or two sections of the pipe.
//!
//! A pressure that the sheet leaves out is the atmosphere's, and ends with no heights are level, unless that is the
//! unknown. Beside a pressure, H is the difference of the heights alone.

use worksheet::{Calculation, Expr, Quantity, Remark, remark};

use super::super::pipe::{HEAD, Liquid, total};
use super::super::section_ends::*;
use super::super::sought;

/// The first two have one equation, so the default changes no answer.
pub(in super::super) const OUTLET: Quantity =
    Quantity::choice("outlet", &["free", "submerged", "sections"]).by_default("free");
pub(super) const ACTING_HEAD: Quantity = HEAD.twin("acting_head", "H_д");

type Pair = (Option<Expr>, Option<Expr>);

pub(super) struct Ends {
    pub outlet: &'static str,
    head: Option<Expr>,
    pressures: Pair,
    elevations: Pair,
    /// The head, or the value at an end that follows from it.
    sought: Option<Quantity>,
    /// ρg, where a pressure is given or sought.
    weight: Option<Expr>,
}

impl Ends {
    pub fn read(calc: &Calculation, liquid: &Liquid) -> Ends {
        let sought = sought::is_rest_known(calc).then(|| lacking(calc)).flatten();
        let read = |quantity| if sought == Some(quantity) { None } else { calc.optional(quantity) };
        let pressures = (read(START_PRESSURE), read(END_PRESSURE));
        let needs = |quantity| (sought != Some(quantity)).then(|| calc.given(quantity));
        let is_by_heights =
            [START_ELEVATION, END_ELEVATION].into_iter().any(|end| calc.has(end) || sought == Some(end));
        let elevations = if is_by_heights { (needs(START_ELEVATION), needs(END_ELEVATION)) } else { (None, None) };
        // With heights the head is a result. Where an end is named as the unknown, it is the student's own.
        let head = if is_by_heights && sought.is_some() { None } else { read(HEAD) };
        if is_by_heights && head.is_some() {
            calc.error(remark("pipeline-head-twice").about(HEAD));
        }
        check_pressures(calc, [pressures.0, pressures.1]);
        let is_pressure_sought = sought.is_some_and(|sought| [START_PRESSURE, END_PRESSURE].contains(&sought));
        let weight = (pressures.0.or(pressures.1).is_some() || is_pressure_sought).then(|| liquid.weight(calc));
        let outlet = outlet(calc, sought == Some(END_PRESSURE), pressures.1);
        Ends { outlet, head, pressures, elevations, sought, weight }
    }

    pub fn has_head(&self) -> bool {
        self.sought.is_none() && (self.fall().is_some() || self.weight.is_some())
    }

    /// Whether H is a difference of heights, to which the pressures are added.
    fn is_head_a_height(&self) -> bool {
        self.weight.is_some() && (self.head.is_some() || self.sought == Some(HEAD))
    }

    /// The quantity of the head that drives the flow.
    pub fn acting(&self) -> Quantity {
        if self.is_head_a_height() { ACTING_HEAD } else { HEAD }
    }

    /// How far the start lies above the end.
    fn fall(&self) -> Option<Expr> {
        self.head.or_else(|| Some(self.elevations.0? - self.elevations.1?))
    }

    /// Adds (p_н − p_к)/ρg to a head, or takes it away.
    fn with_pressures(&self, head: Option<Expr>, adds: bool) -> Expr {
        let (term, adds) = match (self.pressures, self.weight) {
            ((Some(start), Some(end)), Some(weight)) => ((start - end) / weight, adds),
            ((Some(start), None), Some(weight)) => (start / weight, adds),
            ((None, Some(end)), Some(weight)) => (end / weight, !adds),
            _ => return total(head),
        };
        if adds { total([head, Some(term)].into_iter().flatten()) } else { head.map_or(-term, |head| head - term) }
    }

    /// Adds the velocity head that leaves the pipe to a sum of coefficients. Between two sections none does.
    pub fn with_exit(&self, coefficients: Expr) -> Expr {
        if self.outlet == "sections" { coefficients } else { coefficients + 1 }
    }

    /// The sentences on how the balance of head is drawn up.
    pub fn balance(&self) -> Remark {
        let is_level =
            self.weight.is_some() && self.fall().is_none() && self.elevations.0.or(self.elevations.1).is_none();
        let balance = remark("balance").with("outlet", self.outlet).with("pressed", self.weight.is_some());
        balance.with("height", self.is_head_a_height()).with("level", is_level && self.sought != Some(HEAD))
    }

    /// The head that drives the flow, where it is known: as given, or as a step.
    pub fn head(&self, calc: &Calculation) -> Expr {
        self.head.filter(|_| self.weight.is_none()).unwrap_or_else(|| {
            let head = calc.step(self.acting(), self.with_pressures(self.fall(), true));
            if head.si() <= 0.0 {
                let given = [self.pressures.1, self.pressures.0, self.elevations.1].into_iter().flatten().next();
                calc.error(given.into_iter().fold(remark("pipeline-no-head").with("head", head), Remark::at));
            }
            head
        })
    }

    /// Finds the height or the pressure that is sought, by the head that the flow needs.
    pub fn complete(&self, calc: &Calculation, head: Expr) {
        let Some(sought) = self.sought.filter(|sought| *sought != self.acting()) else { return };
        calc.stage(remark("end").with("sought", sought));
        let fall = || self.with_pressures(Some(head), false);
        let formula = match (self.elevations, self.weight) {
            ((Some(start), None), _) => start - fall(),
            ((None, Some(end)), _) => end + fall(),
            (_, Some(weight)) if sought != HEAD => {
                let drop = weight * self.fall().map_or(head, |fall| head - fall);
                match (sought == START_PRESSURE, self.pressures) {
                    (true, (_, end)) => end.map_or(drop, |end| end + drop),
                    (false, (start, _)) => start.map_or(-drop, |start| start - drop),
                }
            }
            _ => fall(),
        };
        state_end(calc, sought, calc.step(sought, formula));
    }

    /// Adds the given pressures and heights to the scheme's data.
    pub fn describe(&self, scheme: Remark) -> Remark {
        let scheme = scheme.with("start_pressure", self.pressures.0).with("end_pressure", self.pressures.1);
        let scheme = scheme.with("start_elevation", self.elevations.0).with("end_elevation", self.elevations.1);
        let lacking = self.sought.filter(|sought| *sought != HEAD);
        let scheme = scheme.with("lacking", lacking).with("lacking_id", lacking.map(|end| end.id.to_owned()));
        let has_height = self.head.is_some() || self.sought == Some(HEAD);
        scheme.with("height", self.head).with("has_height", has_height).with("ends", self.outlet)
    }
}

/// What is sought where the flow and the pipe are known. None if the ends are known too.
fn lacking(calc: &Calculation) -> Option<Quantity> {
    let ends = [START_PRESSURE, END_PRESSURE, START_ELEVATION, END_ELEVATION];
    let [start, end, high, low] = ends.map(|end| calc.has(end));
    if let Some(named) = ends.into_iter().find(|end| sought::named(calc) == Some(end.id)) {
        return Some(named);
    }
    let is_head_named = sought::named(calc) == Some(HEAD.id);
    let may_end_under_pressure = !calc.has(OUTLET) || calc.choice(OUTLET) == "sections";
    match (high, low, sought::is_datum(calc, HEAD)) {
        (true, false, _) => Some(END_ELEVATION),
        (false, true, _) => Some(START_ELEVATION),
        (false, false, _) if is_head_named => Some(HEAD),
        (.., false) if start && !end && may_end_under_pressure => Some(END_PRESSURE),
        (false, false, false) => Some(HEAD),
        _ => (!start && (end || high)).then_some(START_PRESSURE),
    }
}

/// The outlet that the sheet names. Failing that, one that can have the pressure at the end, with a warning.
fn outlet(calc: &Calculation, is_pressure_sought: bool, pressure: Option<Expr>) -> &'static str {
    let is_open = !is_pressure_sought && pressure.is_none_or(|pressure| pressure.si() == 0.0);
    if is_open || calc.has(OUTLET) {
        let outlet = calc.choice(OUTLET);
        if !is_open && outlet == "free" {
            calc.warn(remark("pipeline-open-end").about(END_PRESSURE));
        }
        return outlet;
    }
    let outlet = if is_pressure_sought { "sections" } else { "submerged" };
    calc.state(OUTLET, outlet);
    calc.warn(remark("pipeline-outlet-assumed").with("outlet", outlet).about(OUTLET));
    outlet
}
