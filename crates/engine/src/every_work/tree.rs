//! The tree of each report holds all that another exporter needs.

use documents::tree::{Block, Inline, Label, Prose};

use super::{check, none, plain, sample_report};

fn references(prose: &Prose) -> impl Iterator<Item = &Label> {
    prose.0.iter().filter_map(|inline| if let Inline::Reference(label) = inline { Some(label) } else { None })
}

#[test]
fn a_report_has_no_typst_and_no_empty_section_and_each_lead_refers_to_its_table_or_figure() {
    check(|work, engine| {
        let (_, sections) = sample_report(work, engine)?;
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

#[test]
fn no_two_tables_share_a_caption_and_the_rigs_is_not_led_in_as_results() {
    check(|work, engine| {
        let ((_, sections), text) = (sample_report(work, engine)?, engine.library.text(work).map_err(super::worded)?);
        let rig = text.tables.get("rig").into_iter().flat_map(|rig| rig.readings.iter().chain([&rig.caption]));
        let (rig, mut captions, mut lead, mut faults) = (Vec::from_iter(rig), Vec::new(), String::new(), Vec::new());
        for block in sections.iter().flat_map(|section| &section.blocks) {
            let Block::Table(table) = block else { continue };
            lead = table.lead.as_ref().map_or(lead, plain);
            let caption = plain(&table.caption);
            let caption =
                caption.split_once(if text.is_english { ". " } else { " — " }).unwrap_or_default().1.to_owned();
            if rig.contains(&&caption) && (lead.starts_with("Результат") || lead.starts_with("The results")) {
                faults.push(format!("«{lead}» leads to «{caption}»"));
            }
            faults.extend(captions.contains(&caption).then(|| format!("two tables are «{caption}»")));
            captions.push(caption);
        }
        none(faults)
    });
}
