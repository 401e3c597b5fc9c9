//! How much of the reference data a work needs on the department's rig.

use hydraulics::handbook::{self, Pump};
use texts::diagnostic::Diagnostic;
use worksheet::{Arg, Entry, Inputs, Kind, remark};

use super::plan::{Plan, is_problem, source};

/// No laboratory's water is warmer, in °C.
const WARM: f64 = 40.0;

/// The pump of a lab's rig: the profile's, or else the sample's, with a warning unless the book's stand has it. None
/// where the student chooses from the whole catalogue.
pub(super) fn pump(plan: &Plan, warnings: &mut Vec<Diagnostic>) -> Option<&'static Pump> {
    let named = |inputs: &Inputs| {
        inputs
            .iter()
            .find_map(|(.., entry)| if let Entry::Text(marking) = entry { handbook::pump(marking) } else { None })
    };
    if let own @ Some(_) = named(&plan.given).filter(|_| plan.work.kind == Kind::Lab) {
        return own;
    }
    let mut cited =
        plan.ways().filter_map(|way| source(&way.step)?.arg("pump")).filter(|_| plan.work.kind == Kind::Lab);
    let pump = cited
        .find_map(|arg| if let Arg::Text(name) = arg { handbook::pump(&name.replace('\u{a0}', " ")) } else { None })?;
    if named(&plan.model().inputs).is_some() {
        let assumed = remark("workbook-pump-assumed").with("pump", pump.name.to_owned());
        warnings.push(Diagnostic::warning(assumed.with("id", plan.work.id.to_owned())));
    }
    Some(pump)
}

/// Whether the reference table with this id is that of a valve that the rig has not. A lab whose fittings the profile
/// does not list may have any; a practical has the book's, which need no table.
pub(super) fn lacks(plan: &Plan, listing: &str) -> bool {
    let listed = || plan.given.iter().filter(|(id, ..)| *id == "fitting").map(|(.., kind)| kind);
    let may_have = plan.work.kind == Kind::Lab && listed().next().is_none()
        || listed().any(|kind| matches!(kind, Entry::Text(kind) if kind == listing));
    ["plug-valve", "gate-valve"].contains(&listing) && !may_have
}

/// The highest temperature in °C, rounded up to ten, at which a student may look water up.
pub(super) fn hottest(plan: &Plan) -> f64 {
    // The teacher gives a problem its numbers.
    if is_problem(plan.work) {
        return f64::INFINITY;
    }
    let highest = |inputs: &Inputs| {
        let degrees = inputs.iter().filter_map(|(.., entry)| match entry {
            Entry::Number(number, unit) if unit.id() == "degC" => Some(number.value()),
            _ => None,
        });
        degrees.fold(WARM, f64::max)
    };
    let of_variants = plan.work.variants.into_iter().flat_map(|variants| {
        variants.all().into_iter().filter_map(move |variant| Some(highest(&variants.data(variant).ok()?)))
    });
    let hottest = of_variants.fold(highest(&plan.given).max(highest(&plan.model().inputs)), f64::max);
    (hottest / 10.0).ceil() * 10.0
}
