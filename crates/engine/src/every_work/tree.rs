//! The tree of each report holds all that another exporter needs.

use documents::document::report::Report;
use documents::tree::{Block, Body, Inline, Label, Prose};
use worksheet::Rounding;

use super::{check, none, worded};
use crate::task::Task;

fn references(prose: &Prose) -> impl Iterator<Item = &Label> {
    prose.0.iter().filter_map(|inline| if let Inline::Reference(label) = inline { Some(label) } else { None })
}

#[test]
fn a_report_has_no_typst_and_no_empty_section_and_each_lead_refers_to_its_table_or_figure() {
    check(|work, engine| {
        let task = Task::sample(work, engine).map_err(worded)?;
        let solution = task.solve(Rounding::Printed).map_err(worded)?.0;
        let report = Report { solution: &solution, cover: &task.cover, student: "", brief: false };
        let Body::Report { sections, .. } = report.document(&engine.library).map_err(worded)?.body else {
            return Err("not a report".to_owned());
        };
        let empty = sections.iter().filter(|section| section.blocks.is_empty());
        let mut faults: Vec<String> = empty.map(|section| format!("{} is empty", section.id)).collect();
        for block in sections.iter().flat_map(|section| &section.blocks) {
            let (lead, caption) = match block {
                Block::Table(table) => (&table.lead, &table.caption),
                Block::Figure(figure) => (&figure.lead, &figure.caption),
                Block::TypstEquation { code, .. } => return Err(format!("@math {code}")),
                _ => continue,
            };
            let Some(Inline::Number(label)) = caption.0.get(1) else { return Err(format!("no number in {caption:?}")) };
            if lead.as_ref().is_some_and(|lead| references(lead).next() != Some(label)) {
                faults.push(format!("the lead of {label:?} does not refer to it"));
            }
        }
        none(faults)
    });
}
