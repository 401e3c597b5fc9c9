//! Each work's text is whole.

use worksheet::{Content, Kind, Role, Rounding};

use super::{check, none, worded};

#[test]
fn the_text_names_all_that_the_work_has() {
    check(|work, engine| {
        let text = engine.library.text(work).map_err(worded)?;
        let mut lacking = Vec::new();
        let mut need = |has: bool, what: String| lacking.extend((!has).then(|| format!("no {what}")));
        need(!text.title.is_empty() && !text.aim.is_empty() && !text.theory.is_empty(), "title, aim or theory".into());
        need(!text.procedure.is_empty(), "procedure".into());
        need(!text.questions.is_empty() || work.kind == Kind::Descriptive, "questions".into());
        for quantity in work.quantities() {
            need(text.quantities.contains_key(quantity.id), format!("name of {}", quantity.id));
            if let Content::Choice(options) = quantity.content {
                options.iter().for_each(|option| need(text.options.contains_key(*option), format!("option {option}")));
            }
        }
        for table in work.tables {
            need(text.tables.contains_key(table.id), format!("caption of {}", table.id));
            need(
                table.series.is_none_or(|series| text.series.contains_key(series.id)),
                format!("series of {}", table.id),
            );
            for column in table.columns {
                let hinted = text.quantities.get(column.quantity.id).is_some_and(|name| name.hint.is_some());
                need(
                    hinted || column.role != Role::Input || work.kind != Kind::Lab,
                    format!("hint of {}", column.quantity.id),
                );
                need(
                    column.group.is_none_or(|group| text.groups.contains_key(group)),
                    format!("group of {}", column.quantity.id),
                );
            }
        }
        let sample = work.solve(&text.sample(work), Rounding::Printed).map_err(|errors| format!("{errors:?}"))?;
        for id in text.theory.lines().filter_map(|line| line.trim().strip_prefix("@formula ")) {
            need(
                sample.steps_of(id).any(|step| step.formula().is_some()),
                format!("step of the sample for @formula {id}"),
            );
        }
        none(lacking)
    });
}

#[test]
fn whatever_is_read_or_looked_up_can_be_given() {
    check(|work, engine| {
        let inputs = engine.library.text(work).map_err(worded)?.sample(work);
        let sample = work.solve(&inputs, Rounding::Printed).map_err(|errors| format!("{errors:?}"))?;
        let used =
            sample.inputs.iter().map(|(id, ..)| id).chain(sample.readings.iter().map(|reading| reading.quantity.id));
        none(
            used.filter(|id| work.quantity(id).is_none())
                .map(|id| format!("{id} is in no table or reference"))
                .collect(),
        )
    });
}
