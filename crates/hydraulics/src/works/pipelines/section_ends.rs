//! The head of a pipeline as pressures and elevations at its two ends give it: H = z_н − z_к + (p_н − p_к)/ρg.

use worksheet::{Calculation, Expr, Quantity, Remark, remark, sum};

use super::pipe::{HEAD, Liquid, total};
use super::sought;

pub(super) const START_PRESSURE: Quantity = Quantity::new("start_pressure", "p_н", "MPa").usually(-0.1, 100.0);
pub(super) const END_PRESSURE: Quantity = START_PRESSURE.twin("end_pressure", "p_к");
pub(super) const START_ELEVATION: Quantity = Quantity::new("start_elevation", "z_н", "m");
pub(super) const END_ELEVATION: Quantity = START_ELEVATION.twin("end_elevation", "z_к");
pub(super) const PRESSURE_DROP: Quantity = Quantity::new("pressure_drop", "Δp", "kPa");
/// It is mostly a large pressure less a small loss, so it carries a digit more.
const PRESSURE_HEAD: Quantity = Quantity::new("pressure_head", "h_p", "m").with_spare_digits(4);
pub(super) const EQUIVALENT_PRESSURE: Quantity = END_PRESSURE.twin("equivalent_pressure", "p_э");

/// No gauge pressure is lower than this, Pa.
pub(super) const FULL_VACUUM: f64 = -101_325.0;

type Pair = (Option<Expr>, Option<Expr>);

/// A pair with neither value is equal at both ends. A pair with one asks for the other.
pub(super) struct Ends<'a> {
    liquid: &'a Liquid,
    head: Option<Expr>,
    pressures: Pair,
    elevations: Pair,
    /// Whether the elevations do not fix the head, since the drop of pressure is what is sought.
    drop_sought: bool,
}

/// An error for each gauge pressure that is below a full vacuum.
pub(super) fn check_pressures(calc: &Calculation, pressures: [Option<Expr>; 2]) {
    for pressure in pressures.into_iter().flatten().filter(|value| value.si() < FULL_VACUUM) {
        calc.error(remark("pipeline-below-vacuum").with("pressure", pressure).at(pressure));
    }
}

/// States the pressure or the height that was found. An error for a pressure at which the stream would break.
pub(super) fn state_end(calc: &Calculation, sought: Quantity, value: Expr) {
    if [START_PRESSURE, END_PRESSURE].contains(&sought) {
        if value.si() < FULL_VACUUM {
            calc.error(remark("pipeline-torn").with("pressure", value).about(sought));
        }
        calc.note(remark("end").with("value", value));
    }
    calc.conclude(remark("end").with("sought", sought).with("value", value));
}

impl<'a> Ends<'a> {
    pub fn read(calc: &Calculation, liquid: &'a Liquid) -> Ends<'a> {
        let rest_known = sought::is_rest_known(calc);
        let datum = |quantity| sought::is_datum(calc, quantity).then(|| calc.given(quantity));
        // All that the sheet may name, with the rest known, is the head or follows from it.
        let head = if rest_known && sought::named(calc).is_some() { None } else { calc.optional(HEAD) };
        let pressures = (datum(START_PRESSURE), datum(END_PRESSURE));
        let elevations = (datum(START_ELEVATION), datum(END_ELEVATION));
        let drop_sought = matches!((pressures, elevations), ((None, None), (Some(_), Some(_))));
        let drop_sought = drop_sought && (rest_known || head.is_some());
        let is_drop_named = sought::named(calc) == Some(PRESSURE_DROP.id) && pressures.0.or(pressures.1).is_none();
        let ends = Ends { liquid, head, pressures, elevations, drop_sought: drop_sought || is_drop_named };
        check_pressures(calc, [pressures.0, pressures.1]);
        if let [_, second] = ends.lacking()[..] {
            calc.error(remark("pipeline-many-unknowns").with("unknowns", ends.lacking()).about(second));
        } else if head.is_some() && ends.fix_head() {
            calc.error(remark("pipeline-head-twice").about(HEAD));
        }
        let named = [(START_PRESSURE, END_PRESSURE), (START_ELEVATION, END_ELEVATION)].into_iter();
        for (sought, other) in named.flat_map(|(start, end)| [(start, end), (end, start)]) {
            if sought::named(calc) == Some(sought.id) {
                calc.given(other);
            }
        }
        ends
    }

    pub fn has_pressures(&self) -> bool {
        self.pressures.0.or(self.pressures.1).is_some()
    }

    /// Warns unless the pressure at the end is the atmosphere's, as at an outlet into the air.
    pub fn check_open_end(&self, calc: &Calculation) {
        if self.has_pressures() && self.pressures.1.is_none_or(|end| end.si() != 0.0) {
            calc.warn(remark("pipeline-open-end").about(END_PRESSURE));
        }
    }

    pub fn has_head(&self) -> bool {
        self.head.is_some() || self.fix_head()
    }

    /// Adds the given pressures and elevations to the scheme's data.
    pub fn describe(&self, scheme: Remark) -> Remark {
        let scheme = scheme.with("start_pressure", self.pressures.0).with("end_pressure", self.pressures.1);
        let scheme = scheme.with("start_elevation", self.elevations.0).with("end_elevation", self.elevations.1);
        scheme
            .with("lacking", self.lacking().pop())
            .with("lacking_id", self.lacking().pop().map(|end| end.id.to_owned()))
            .with("head_given", self.head.is_some())
    }

    fn lacking(&self) -> Vec<Quantity> {
        let pairs = [(self.pressures, START_PRESSURE, END_PRESSURE), (self.elevations, START_ELEVATION, END_ELEVATION)];
        let lacking = |(pair, start, end)| match pair {
            (None, Some(_)) => Some(start),
            (Some(_), None) => Some(end),
            _ => None,
        };
        pairs.into_iter().filter_map(lacking).collect()
    }

    fn fix_head(&self) -> bool {
        (self.has_pressures() || self.elevations.0.is_some()) && self.lacking().is_empty() && !self.drop_sought
    }

    /// z_н − z_к, where both are given.
    fn fall(&self) -> Option<Expr> {
        Some(self.elevations.0? - self.elevations.1?)
    }

    /// (p_н − p_к)/ρg, where both are given.
    fn pressure_fall(&self, calc: &Calculation) -> Option<Expr> {
        Some((self.pressures.0? - self.pressures.1?) / self.liquid.weight(calc))
    }

    /// The head, where it is known: as given, or as a step.
    pub fn head(&self, calc: &Calculation) -> Expr {
        self.head.unwrap_or_else(|| {
            let head = calc.step(HEAD, total([self.fall(), self.pressure_fall(calc)].into_iter().flatten()));
            if head.si() <= 0.0 {
                let about = if self.has_pressures() { END_PRESSURE } else { END_ELEVATION };
                calc.error(remark("pipeline-no-head").with("head", head).about(about));
            }
            head
        })
    }

    /// Finds the pressure or the elevation that was left empty. Gives the ρg that a pressure took.
    pub fn complete(&self, calc: &Calculation, head: Expr) -> Option<Expr> {
        if self.drop_sought {
            let drop =
                calc.step(PRESSURE_DROP, self.liquid.weight(calc) * self.fall().map_or(head, |fall| head - fall));
            calc.conclude(remark("pressure-drop").with("drop", drop));
            return None;
        }
        let sought = self.lacking().pop()?;
        calc.stage(remark("end").with("sought", sought));
        let rise = || self.pressure_fall(calc).map_or(head, |fall| head - fall);
        let (value, weight) = match self.elevations {
            (Some(start), None) => (calc.step(sought, start - rise()), None),
            (None, Some(end)) => (calc.step(sought, end + rise()), None),
            _ => {
                let weight = self.liquid.weight(calc);
                let pressure_head = calc.step(PRESSURE_HEAD, self.pressure_head(weight, head)?);
                (calc.step(sought, weight * pressure_head), Some(weight))
            }
        };
        state_end(calc, sought, value);
        weight
    }

    /// The lacking pressure again, by the head of the equivalent pipe.
    pub fn repeat(&self, calc: &Calculation, weight: Expr, head: Expr) {
        if let (None, Some(pressure_head)) = (self.head, self.pressure_head(weight, head))
            && weight.si() * pressure_head.si() >= FULL_VACUUM
        {
            calc.step(EQUIVALENT_PRESSURE, weight * pressure_head);
        }
    }

    /// p/ρg at the end whose pressure is not given.
    fn pressure_head(&self, weight: Expr, head: Expr) -> Option<Expr> {
        match self.pressures {
            (Some(start), _) => Some(sum([Some(start / weight), self.fall()].into_iter().flatten())? - head),
            (_, end) => Some(self.fall().into_iter().fold(end? / weight + head, |level, fall| level - fall)),
        }
    }
}
