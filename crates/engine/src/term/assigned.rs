//! A practical is marked against the variant that its student was given, whatever the sheet says.

use sheets::roster::Student;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Kind, Remark, Rounding, Variant, remark};

use super::Request;
use crate::Engine;
use crate::check::OwnTables;
use crate::marking::rig::differs;
use crate::task::Task;
use crate::variants::add_variant;

/// A student may copy a variant's value to three figures.
const COPIED: f64 = 0.005;

/// The task in the student's variant, and a note for the teacher if the sheet is of another.
pub(super) fn task(
    mut task: Task,
    student: Option<&Student>,
    request: &Request<'_>,
    (engine, own_tables): (&Engine, &OwnTables),
    file_name: &str,
) -> Result<(Task, Option<Remark>), Vec<Diagnostic>> {
    let (work, written, options) = (task.work, task.inputs.variant, request.options);
    let as_written = |task, note| Ok((engine.in_own_variant(task, file_name, options, own_tables)?, note));
    let Some(student) = student.filter(|_| options.variant.is_none()) else { return as_written(task, None) };
    // Only a student who missed a lab has a variant of it.
    let is_measured = || options.variants.is_none() || work.solve(&task.inputs, Rounding::Printed).is_ok();
    if work.kind != Kind::Practical && written.is_none() && is_measured() {
        return Ok((task, None));
    }
    let x = request.x.or(if let Some(Variant::Numbered { x, .. }) = written { x } else { None });
    let assigned = match (options.variants, work.variants) {
        (Some(table), _) => match student.number() {
            Ok(number) => {
                let data = own_tables.with(table, work, engine, |own| {
                    own.data(number).cloned().map_err(|error| error.at(Place::file(file_name)))
                })?;
                Some((Variant::Own { number }, data))
            }
            Err(_) => None,
        },
        (None, Some(variants)) => {
            student.variant(work, x).ok().flatten().and_then(|it| Some((it, variants.data(it).ok()?)))
        }
        (None, None) => return Ok((task, None)),
    };
    let Some((assigned, data)) = assigned else { return as_written(task, Some(remark("note-variant-unknown"))) };
    let others = replace_data(&mut task, &data);
    engine.library.department.fill(work, &mut task.inputs);
    if let Variant::Own { .. } = assigned {
        add_variant(work, &mut task.inputs, &data);
    }
    task.inputs.variant = Some(assigned);
    let note = match written.filter(|written| label(*written) != label(assigned)) {
        Some(written) => Some(remark("note-variant").with("written", label(written))),
        None => (others > 0).then(|| remark("note-variant-data").with("count", others)),
    };
    Ok((task, note.map(|note| note.with("assigned", label(assigned)))))
}

/// Takes out the sheet's values that the variant gives otherwise, and counts them.
fn replace_data(task: &mut Task, data: &Inputs) -> usize {
    let Some(sheet) = task.sheet.clone() else { return 0 };
    let others = sheet
        .inputs
        .iter()
        .filter(|(id, row, own)| data.find(id, *row).is_some_and(|(_, it)| differs(own, it, COPIED)));
    others.filter(|(id, row, _)| task.inputs.remove(id, *row).is_some()).count()
}

pub(super) fn label(variant: Variant) -> String {
    match variant {
        Variant::Coded { code, letter, .. } => format!("{code:02} {letter}"),
        Variant::Numbered { number, x: Some(x) } => format!("{number} (x = {})", x.trimmed().plain()),
        Variant::Numbered { number, .. } | Variant::Own { number } => number.to_string(),
    }
}
