//! Values that a sheet gives otherwise than the department's profile. The marks follow the sheet.

use std::collections::HashSet;

use texts::diagnostic::Diagnostic;
use worksheet::{Basis, Entry, Remark, Row, Value, remark};

use crate::Engine;
use crate::task::Task;

/// The id of the warning.
pub(crate) const DIFFERS: &str = "mark-rig-differs";
/// A value may be written in another unit, to three or four figures.
const CONVERTED: f64 = 0.002;

/// A warning at the first cell of each such quantity.
pub(super) fn warnings(task: &Task, engine: &Engine) -> Vec<Diagnostic> {
    let (Some(sheet), Some(rig)) = (&task.sheet, engine.library.department.works.get(task.work.id)) else {
        return Vec::new();
    };
    let mut met = HashSet::new();
    let warning = |(id, row, own): (&'static str, Option<Row>, &Entry)| {
        // A single value on the sheet stands for every row of the rig.
        let mut of_rig =
            rig.iter().filter(|(known, at, _)| *known == id && (*at == row || at.is_none() || row.is_none()));
        let other = of_rig.find(|(.., other)| differs(own, other, CONVERTED))?.2;
        let (Entry::Number(number, unit), Entry::Number(its_number, its_unit)) = (own, other) else { return None };
        let warning = remark(DIFFERS).about(task.work.quantity(id)?).based_on(Basis::Inputs);
        let warning = warning.with("value", Value::new(*number, *unit)).with("rig", Value::new(*its_number, *its_unit));
        let warning = Remark { row, ..warning };
        (task.inputs.get(id, row) == Some(own) && met.insert(id))
            .then(|| Diagnostic::warning(warning.clone()).at(sheet.place_of(&warning)).of(task.work))
    };
    sheet.inputs.iter().filter_map(warning).collect()
}

/// Whether two entries differ, numbers by more than this share.
pub(crate) fn differs(own: &Entry, other: &Entry, share: f64) -> bool {
    match (own, other) {
        (Entry::Number(number, unit), Entry::Number(its_number, its_unit)) => {
            (unit.to_si(*number) - its_unit.to_si(*its_number)).abs() > share * its_unit.to_si(*its_number).abs()
        }
        _ => own != other,
    }
}
