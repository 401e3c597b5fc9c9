//! An instructor's key: the given data, the checkpoints and the answers of each variant.

mod choice;
mod spreadsheet;

use documents::key::{Key, Line, Part};
use texts::diagnostic::{Diagnostic, Place};
use texts::library::Library;
use texts::messages::Message;
use texts::text::Text;
use worksheet::{Cell, Entry, Inputs, Kind, Quantity, Rounding, Solution, Value, Work, remark};

use crate::batch;
use crate::output::work_stem;
use crate::task::Task;
pub use choice::{Choice, Dealt, OwnVariants, check_x, has_x};

/// A key's files by their names, and the warnings about them.
#[derive(Default)]
pub struct Files {
    pub named: Vec<(String, Vec<u8>)>,
    pub warnings: Vec<Diagnostic>,
}

/// Solves each task of one work on up to `jobs` cores, and calls `done` after each. Stops if `done` gives false.
pub fn solve(
    work: &'static Work,
    dealt: &Dealt,
    rounding: Rounding,
    library: &Library,
    jobs: usize,
    mut done: impl FnMut() -> bool,
) -> Result<Key, Diagnostic> {
    let text = library.text(work)?;
    let (columns, mut lines) = (columns(work), Vec::new());
    batch::run(
        &dealt.tasks,
        jobs,
        |task| line(task, &columns, rounding, &text),
        |_, line| {
            lines.push(line);
            done()
        },
    );
    Ok(Key { work, columns, lines, left_out: dealt.left_out.clone() }.without_empty_columns())
}

/// The key as a PDF, the task slips if there are students, and the key as a spreadsheet.
pub fn files(key: &Key, library: &Library) -> Result<Files, Diagnostic> {
    let name = |ending: &str| format!("{}-{ending}", work_stem(key.work));
    let mut files = Files::default();
    for (ending, document) in [("key.pdf", Some(key.document(library)?)), ("slips.pdf", key.slips(library)?)] {
        let Some(document) = document else { continue };
        files.warnings.extend(document.warnings().map(|warning| warning.at(Place::file(name(ending)))));
        files.named.push((name(ending), batch::alone(|| document.pdf(library))?));
    }
    files.named.push((name("key.xlsx"), spreadsheet::xlsx(key, library)?));
    if key.faulty() > 0 {
        let faulty = remark("keys-faulty").with("work", key.work.id.to_owned()).with("count", key.faulty());
        files.warnings.push(Diagnostic::warning(faulty.with("total", key.lines.len())));
    }
    Ok(files)
}

/// Makes a task the base that all variants share: it is nobody's, and a lab's readings must be sound, since a fault
/// of theirs would be a fault of every variant. Gives the warnings about them.
pub fn share(base: &mut Task, rounding: Rounding) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    base.cover.students.clear();
    if base.work.kind == Kind::Lab && base.sheet.is_some() { Ok(base.solve(rounding)?.1) } else { Ok(Vec::new()) }
}

/// The errors of the first variant where none has a solution, as in a table that lacks a column.
pub fn common_errors(tasks: &[Task], rounding: Rounding) -> impl Iterator<Item = Diagnostic> {
    let errors: Option<Vec<_>> = tasks.iter().map(|task| task.solve(rounding).err()).collect();
    errors.into_iter().flatten().take(1).flatten()
}

/// All that a key of this work may show. A work that names no answers has its single values for them.
fn columns(work: &Work) -> Vec<(Quantity, Part)> {
    let mut columns: Vec<(Quantity, Part)> = Vec::new();
    for quantity in work.quantities() {
        if columns.iter().all(|(known, _)| known.id != quantity.id) {
            columns.push((quantity, Part::Given));
        }
    }
    columns.extend(work.checkpoints.iter().map(|quantity| (*quantity, Part::Checkpoint)));
    columns.extend(work.answers.iter().map(|quantity| (*quantity, Part::Answer)));
    if work.answers.is_empty() {
        let lists = work.tables.iter().filter(|table| table.series.is_none()).flat_map(|table| table.columns);
        columns.extend(lists.map(|column| (column.quantity, Part::Answer)));
    }
    columns
}

fn line(task: &Task, columns: &[(Quantity, Part)], rounding: Rounding, text: &Text) -> Line {
    let inputs = task.work.complete(&task.inputs).unwrap_or_default();
    let (solution, told) =
        task.solve(rounding).map_or_else(|errors| (None, errors), |(solution, warnings)| (Some(solution), warnings));
    let cell = |(quantity, part): &(Quantity, Part)| match part {
        Part::Given => given(&inputs, quantity),
        _ => result(solution.as_ref()?, quantity),
    };
    Line {
        variant: task.inputs.variant,
        student: task.cover.students.join(", "),
        group: task.cover.group.clone(),
        cells: columns.iter().map(cell).collect(),
        faults: told.iter().map(|fault| Message::new(&fault.remark, task.work.language, Some(text)).text).collect(),
        is_solved: solution.is_some(),
    }
}

fn given(inputs: &Inputs, quantity: &Quantity) -> Option<Cell> {
    Some(match (inputs.get(quantity.id, None)?, quantity.content) {
        (Entry::Number(number, unit), _) => {
            let own = unit.is_like(quantity.unit()).then(|| unit.convert(*number, quantity.unit())).flatten();
            Cell::Value(own.map_or(Value::new(*number, *unit), |number| Value::new(number, quantity.unit())))
        }
        (Entry::Text(text), worksheet::Content::Choice(options))
            if let Some(option) = options.iter().find(|option| *option == text) =>
        {
            Cell::Word(option)
        }
        (Entry::Text(text) | Entry::Unreadable(text), _) => Cell::Text(text.clone()),
    })
}

/// The single value of a quantity, or that of its last approximation.
fn result(solution: &Solution, quantity: &Quantity) -> Option<Cell> {
    solution
        .result(quantity.id, None)
        .cloned()
        .or_else(|| Some(Cell::Value(solution.steps_of(quantity.id).last()?.value)))
}
