//! Guessing how a wrong value came about, by trying the usual mistakes on its formula.

use std::f64::consts::LN_2;

use worksheet::{Formula, Meaning, Operand, Remark, Unit, Value, remark};

use super::range::{Departures, half_unit};
use super::track::Track;

/// The most by which the student's own rounding is taken to move a value.
const MOST_SCATTER: f64 = 0.005;
/// A cause is named while an arbitrary number of that size would fit it, or a commoner one, less often than this.
const MOST_CHANCE: f64 = 0.04;
/// How many steps back a mistake is looked for, through those that the sheet does not show.
const DEPTH: usize = 3;
/// Among more operands than this, some mistake would explain any number.
const MOST_SUSPECTS: usize = 30;

struct Trial<'a> {
    track: &'a Track<'a>,
    shown: &'a Departures,
}

impl<'a> Trial<'a> {
    /// What the student had for an operand.
    fn value(&self, operand: &Operand) -> f64 {
        let passed = operand.step.map(|step| self.track.ranges.passed[step]);
        passed.filter(|passed| passed.distance(operand.value.si) > 0.0).map_or(operand.value.si, |it| it.middle())
    }

    /// The formula behind an operand that the student worked out on the side.
    fn behind(&self, operand: &Operand, depth: usize) -> Option<&'a Formula> {
        let hidden = operand.step.filter(|step| depth > 0 && !self.shown.steps.contains_key(step))?;
        self.track.solution.steps[hidden].formula()
    }

    /// None where there are too many.
    fn suspects(&self, formula: &'a Formula, depth: usize, found: &mut Vec<&'a Operand>) -> Option<()> {
        for operand in formula.operands() {
            if found.iter().all(|known| !is_same(known, operand)) {
                found.push(operand);
                (found.len() <= MOST_SUSPECTS).then_some(())?;
                self.behind(operand, depth).map_or(Some(()), |behind| self.suspects(behind, depth - 1, found))?;
            }
        }
        Some(())
    }

    /// The formula's value with `si` for the suspect.
    fn with(&self, formula: &Formula, depth: usize, suspect: &Operand, si: f64) -> f64 {
        formula.evaluate_with(&|operand| match self.behind(operand, depth) {
            _ if is_same(operand, suspect) => si,
            Some(behind) => self.with(behind, depth - 1, suspect, si),
            None => self.value(operand),
        })
    }
}

fn is_same(one: &Operand, other: &Operand) -> bool {
    (one.quantity.id, one.row, one.step) == (other.quantity.id, other.row, other.step)
}

/// The likeliest mistake that gives `written` for the step with this index. `power` is the power of ten by which it is
/// off, if any.
pub(super) fn guess(
    track: &Track<'_>,
    shown: &Departures,
    index: usize,
    written: Value,
    power: Option<i32>,
) -> Option<Remark> {
    let range = track.ranges.results[index];
    let scatter = (range.width() / range.middle()).abs().min(MOST_SCATTER) / 2.0;
    let near = scatter + half_unit(written.amount(), 3) / written.amount().abs().max(f64::MIN_POSITIVE);
    let distance = |value: f64| if value == written.si { 0.0 } else { (value / written.si).ln().abs() };
    let mut usual = usual_mistakes(&Trial { track, shown }, index);
    if let Some(power) = power {
        usual.retain(|(cause, value)| OF_UNITS.contains(&cause.id) && distance(*value) <= near + MOST_SCATTER);
        let by_power = || remark("slip-power").with("power", f64::from(power));
        return Some(usual.into_iter().next().map_or_else(by_power, |(cause, _)| cause));
    }
    let fitting = usual.iter().position(|(_, value)| distance(*value) <= near)?;
    let mut rivals: Vec<f64> = usual[..=fitting].iter().map(|(_, value)| *value).collect();
    rivals.retain(|value| distance(*value) <= LN_2);
    rivals.sort_by(f64::total_cmp);
    rivals.dedup_by(|one, other| (*one / *other - 1.0).abs() <= near);
    (rivals.len() as f64 * near / LN_2 <= MOST_CHANCE).then(|| usual.swap_remove(fitting).0)
}

/// The causes that can leave the right digits.
const OF_UNITS: [&str; 2] = ["slip-result-in-si", "slip-unconverted"];

/// The mistakes that this step invites, the commonest first, each with the value in SI that it gives.
fn usual_mistakes(trial: &Trial<'_>, index: usize) -> Vec<(Remark, f64)> {
    let (step, language) = (&trial.track.solution.steps[index], trial.track.solution.work.language);
    let mut suspects = Vec::new();
    let formula = step.formula().filter(|formula| trial.suspects(formula, DEPTH, &mut suspects).is_some());
    let with = |suspect: &Operand, si: f64| formula.map_or(f64::NAN, |it| trial.with(it, DEPTH, suspect, si));
    let right = match suspects.first().filter(|_| formula.is_some()) {
        Some(any) => with(any, trial.value(any)),
        None => trial.track.ranges.results[index].middle(),
    };
    // The power with which an operand enters, where the formula is a product.
    let exponent = |one: &Operand| {
        let [doubled, tripled] =
            [2.0, 3.0].map(|factor: f64| (with(one, factor * trial.value(one)) / right).log(factor));
        ((doubled - tripled).abs() < 1e-6).then_some(doubled.abs())
    };
    let whole = |id, factors: &[f64]| factors.iter().map(|factor| (remark(id), right * factor)).collect::<Vec<_>>();
    let each = |id, values: &dyn Fn(&Operand, f64) -> Vec<f64>| {
        let mut found = Vec::new();
        for one in suspects.iter().filter(|_| formula.is_some()) {
            let cause = remark(id).about(one.quantity).with("unit", one.value.unit.name(language).to_owned());
            found.extend(values(one, trial.value(one)).into_iter().map(|si| (cause.clone(), with(one, si))));
        }
        found
    };
    let only = |wanted: bool, values: &[f64]| if wanted { values.to_vec() } else { Vec::new() };
    let is_term = |one: &Operand| {
        exponent(one).is_none() && suspects.iter().filter(|it| it.value.unit.is_like(one.value.unit)).count() > 1
    };
    let is_factor = |one: &Operand| exponent(one).is_some_and(|exponent| exponent > 0.0);
    let is_pure = |one: &Operand| one.value.unit.id().is_empty();
    let has_a_two = formula.is_some() && step.definition().iter().any(|member| member.text(language).contains('2'));
    let is_timed = |unit: Unit| ["s", "1/s", "m3/s"].into_iter().map(Unit::named).any(|it| it.is_like(unit));
    let has_time = is_timed(step.value.unit) || suspects.iter().any(|one| is_timed(one.value.unit));
    let mut usual = [
        whole("slip-sign", &[-1.0]),
        each("slip-radius", &|one, si| only(one.quantity.meaning == Some(Meaning::Diameter), &[si * 2.0, si / 2.0])),
        each("slip-left-out", &|one, _| only(is_pure(one), &[1.0])),
        // A term in megapascals that is taken for pascals vanishes too, but nobody converts one of two like terms.
        each("slip-left-out", &|one, _| only(is_term(one), &[0.0])),
        whole("slip-result-in-si", &[step.value.unit.factor()]),
        // The number goes into the formula as it stands, as if it were in SI.
        each("slip-unconverted", &|one, si| vec![si / one.value.unit.factor()]),
        whole("slip-two", &only(has_a_two, &[2.0, 0.5])),
        whole("slip-time", &only(has_time, &[60.0, 1.0 / 60.0, 3600.0, 1.0 / 3600.0])),
        each("slip-square", &|one, si| {
            let is_squared = exponent(one).is_some_and(|exponent| (exponent - 2.0).abs() < 1e-6);
            only(is_squared, &[si.sqrt(), (si * one.value.unit.factor()).sqrt()])
        }),
        each("slip-operand-sign", &|one, si| only(is_term(one), &[-si])),
        each("slip-left-out", &|one, _| only(is_factor(one) && one.step.is_none(), &[1.0])),
    ]
    .concat();
    usual.retain(|(_, value)| value.is_finite() && *value != right);
    usual
}
