//! How a user says which quantity a cell is: the headings that the reader cannot mistake, and the place in a text where
//! such a heading goes.

use serde::Serialize;
use worksheet::{Meaning, Quantity, Unit, Work};

use crate::Context;
use crate::file::grid::clean;
use crate::parse::heading::Heading;
use crate::parse::{number, statement, unit};
use crate::vocabulary::weights::{FAIR, LITERAL};
use crate::vocabulary::{Fit, Slot, Vocabulary};
use texts::diagnostic::Diagnostic;
use texts::messages::plain_text;
use texts::text::capitalized;

/// A quantity that a column may be given. `LABEL, UNIT` heads a column of it, and `SHORT = 5 UNIT` states its value.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Choice {
    /// Several where the book heads the columns of two tables alike, so that the table tells which is meant.
    pub ids: Vec<&'static str>,
    /// Its name and symbol, for a list.
    pub name: String,
    pub label: String,
    pub short_label: String,
    /// The book's first. A pure number's is empty.
    pub units: Vec<&'static str>,
    /// The work computes it, so a sheet can only have it marked.
    pub is_result: bool,
}

/// A value that a text states.
#[derive(Debug, PartialEq, Serialize)]
pub struct Stated {
    /// The share of the text that states it.
    pub clause: String,
    /// As it is written, without its unit.
    pub number: String,
    /// As a [`Choice`] spells it.
    pub unit: Option<&'static str>,
}

/// The quantities of a work, in the order of its tables. A result that no heading tells from a reading is left out.
pub fn choices(work: &'static Work, context: &Context) -> Result<Vec<Choice>, Diagnostic> {
    let (vocabulary, text) = (context.vocabulary(work)?, context.library.text(work)?);
    let (read, computed): (Vec<&Slot>, Vec<&Slot>) = vocabulary.slots.iter().partition(|slot| slot.is_read());
    let mut choices: Vec<Choice> = Vec::new();
    for slot in read.into_iter().chain(computed) {
        let quantity = slot.quantity;
        if choices.iter().any(|known| known.ids.contains(&quantity.id)) {
            continue;
        }
        let has_name = text.quantities.contains_key(quantity.id);
        let words = if has_name { plain_text(&capitalized(text.name(&quantity))) } else { slot.heading.clone() };
        let symbol = Some(quantity.symbol).filter(|symbol| has_name && !symbol.is_empty());
        let symbol = symbol.map(|symbol| plain_text(&format!("${symbol}$")));
        let name = symbol.as_ref().map_or(words.clone(), |symbol| format!("{words} {symbol}"));
        let (units, is_result) = (units(quantity, work), !slot.is_read());
        let is_plain = |label: &&String| {
            let heading = if units[0].is_empty() { (*label).clone() } else { format!("{label}, {}", units[0]) };
            matches!(best(&vocabulary, &heading, FAIR)[..], [only] if only.id == quantity.id)
        };
        // A symbol's brackets may be taken for a remark, and the rest for another symbol.
        let symbol = symbol.filter(|symbol| !symbol.contains('('));
        let label = symbol.iter().flat_map(|symbol| [&name, symbol]).chain([&words]).find(is_plain).cloned();
        if let Some(twin) = choices.iter_mut().find(|known| label.is_none() && known.name == name) {
            twin.ids.push(quantity.id);
        } else if label.is_some() || !is_result {
            let label = label.unwrap_or(name.clone());
            let explained = symbol.iter().map(|symbol| format!("{symbol} ({})", plain_text(text.name(&quantity))));
            let mut short = symbol.iter().cloned().chain([label.clone()]).chain(explained).chain([words]);
            let is_stated = |short: &String| states(&format!("{short} = 1 {}", units[0]), quantity, work, context);
            let short_label = (quantity.is_numeric() && !is_result).then(|| short.find(is_stated)).flatten();
            let short_label = short_label.or(symbol.clone()).unwrap_or(label.clone());
            choices.push(Choice { ids: vec![quantity.id], name, label, short_label, units, is_result });
        }
    }
    Ok(choices)
}

/// Whether the reader takes a text for a value of the quantity. It may see a heading there, or a title page's field.
fn states(text: &str, quantity: Quantity, work: &'static Work, context: &Context) -> bool {
    let sheet = format!("\"{}\";\n", text.replace('"', "\"\""));
    let works = crate::read(sheet.as_bytes(), "", Some(work), context).unwrap_or_default();
    works.iter().any(|filled| filled.inputs.iter().any(|(id, ..)| id == quantity.id))
}

fn units(quantity: Quantity, work: &Work) -> Vec<&'static str> {
    let own = quantity.unit();
    let is_share = own.id() == "%" || quantity.meaning == Some(Meaning::Efficiency);
    let suits = |other: &Unit| match other.id() {
        _ if *other == own || !other.is_like(own) => false,
        "%" => is_share,
        // A heading with no unit is in the book's.
        _ if own.si().id().is_empty() => false,
        _ => unit::parse(other.name(work.language)).is_some_and(|scale| scale.unit == *other),
    };
    [own].into_iter().chain(Unit::all().filter(suits)).map(|unit| unit.name(work.language)).collect()
}

/// The quantities that a heading fits best, if its name or symbol scores at least `least`.
fn best(vocabulary: &Vocabulary, heading: &str, least: i32) -> Vec<Quantity> {
    let mut fits = vocabulary.fits(&Heading::parse(&clean(heading)));
    fits.retain(|fit| fit.named >= least && fit.row.is_none() && !fit.has_bad_unit());
    let top = fits.iter().map(Fit::score).max();
    let fitting = fits.iter().filter(|fit| Some(fit.score()) == top);
    let mut quantities: Vec<Quantity> = fitting.map(|fit| vocabulary.slots[fit.slot].quantity).collect();
    quantities.sort_by_key(|quantity| quantity.id);
    quantities.dedup_by_key(|quantity| quantity.id);
    quantities
}

/// The quantities whose very name or symbol a heading is: one, unless it is nobody's or is shared.
pub fn owners(heading: &str, work: &'static Work, context: &Context) -> Result<Vec<Quantity>, Diagnostic> {
    Ok(best(&*context.vocabulary(work)?, heading, LITERAL))
}

/// Every quantity that a sheet of the work may have a heading for.
pub fn quantities(work: &'static Work, context: &Context) -> Result<Vec<Quantity>, Diagnostic> {
    Ok(context.vocabulary(work)?.slots.iter().map(|slot| slot.quantity).collect())
}

/// The unit of a heading, unless a power of ten changes it.
pub fn heading_unit(text: &str, work: &Work) -> Option<&'static str> {
    let heading = Heading::parse(&clean(text));
    plain_unit(heading.unit()?, work).filter(|_| heading.readings.iter().all(|reading| reading.power == 0))
}

fn plain_unit(text: &str, work: &Work) -> Option<&'static str> {
    unit::parse(text).filter(|scale| scale.power == 0).map(|scale| scale.unit.name(work.language))
}

/// The values that a text states, or the one that it is. A heading has none.
pub fn stated(text: &str, work: &Work) -> Vec<Stated> {
    let stated = |clause: &str, value: &str| {
        let value = statement::without_remark(value.trim());
        let rest = number::parse(value).ok()?.unit;
        let number = value.strip_suffix(rest)?.trim().to_owned();
        let is_measure = rest.is_empty() || unit::parse(rest).is_some();
        is_measure.then(|| Stated { clause: clause.to_owned(), number, unit: plain_unit(rest, work) })
    };
    if let Some(whole) = stated(text, text) {
        return vec![whole];
    }
    // «Манометр 2» and «Q, 10⁻³ м³/с» are headings.
    let is_heading = |one: &statement::Statement| {
        one.bare && (unit::parse(one.value).is_some() || number::parse(one.value).is_ok_and(|it| it.unit.is_empty()))
    };
    let statements = statement::parse(text).into_iter().filter(|one| !is_heading(one));
    let mut all: Vec<Stated> = statements.filter_map(|one| stated(one.clause, one.value)).collect();
    all.dedup();
    all
}

#[cfg(test)]
mod tests {
    use worksheet::{Content, Entry, Role};

    use super::*;
    use crate::Use;

    /// What a sheet's cell is taken for.
    fn uses(sheet: &str, cell: &str, work: &'static Work, context: &Context) -> Vec<Use> {
        let filled = crate::read(sheet.as_bytes(), "sheet", Some(work), context).unwrap_or_default();
        let records = filled.iter().flat_map(|filled| filled.account());
        records.filter(|record| record.place.cell.as_deref() == Some(cell)).flat_map(|record| record.uses).collect()
    }

    #[test]
    fn every_readable_quantity_is_read_back_by_its_heading() {
        let (context, mut faults) = (Context::default(), Vec::new());
        for work in hydraulics::works() {
            let (choices, vocabulary) = (choices(work, &context).unwrap(), context.vocabulary(work).unwrap());
            for slot in vocabulary.slots.iter().filter(|slot| slot.is_read()) {
                let quantity = slot.quantity;
                let choice = choices.iter().find(|choice| choice.ids.contains(&quantity.id)).unwrap();
                let Choice { ids, label, short_label, units, .. } = choice;
                let value = match quantity.content {
                    Content::Choice(options) => options[0],
                    _ if quantity.id == crate::vocabulary::variant::GIVEN_NAME.id => "Анна",
                    _ => "1",
                };
                let caption = slot.table.filter(|_| ids.len() > 1).map_or("", |table| vocabulary.caption(table));
                // A column stands beside another of its table, by which a curve is told from the runs.
                let others = slot.table.iter().flat_map(|table| table.columns).filter(|it| it.role != Role::Computed);
                let others = others.map(|it| it.quantity).filter(|it| it.id != quantity.id && it.is_numeric());
                let mut others = others.flat_map(|it| choices.iter().find(|choice| choice.ids.contains(&it.id)));
                let (beside, its_value) = others.next().map_or(("", ""), |other| (&other.label, "2"));
                // No single value stands for a curve, or for a column that a sheet may do without.
                let is_single =
                    slot.series().is_none() || slot.is_required() && !quantity.id.starts_with("calibration");
                let is_stated = quantity.is_numeric() && ids.len() == 1 && is_single;
                // Every unit would take too long: the book's and the last stand for them.
                for unit in [units[0], units[units.len() - 1]].into_iter().take(units.len()) {
                    let heading = if unit.is_empty() { label.clone() } else { format!("{label}, {unit}") };
                    let column = format!("\"{caption}\";\n№;\"{heading}\";\"{beside}\"\n1;{value};{its_value}\n");
                    let statement = format!("\"{short_label} = {value} {unit}\";\n\n№;\"{beside}\"\n1;{its_value}\n");
                    let (column, statement) = ((column, "B3"), (statement, "A1"));
                    let is_right = |used: &Use| match used {
                        Use::Reading { quantity: read, entry: Entry::Number(_, found), .. } => {
                            read.id == quantity.id && found.name(work.language) == unit
                        }
                        Use::Reading { quantity: read, .. } => read.id == quantity.id,
                        _ => false,
                    };
                    for (sheet, cell) in
                        [column].into_iter().chain((is_stated && unit == units[0]).then_some(statement))
                    {
                        let uses = uses(&sheet, cell, work, &context);
                        if !uses.iter().any(is_right) {
                            let taken: Vec<_> =
                                uses.iter().map(|it| (it.id(), it.quantity().map(|it| it.id))).collect();
                            faults.push(format!("{} {}: {sheet:?} gives {taken:?}", work.id, quantity.id));
                        }
                    }
                }
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }

    #[test]
    fn a_text_gives_its_stated_values_and_a_heading_its_unit() {
        let work = hydraulics::work("hydraulics/1.5").unwrap();
        let found = |text| {
            let all = stated(text, work).into_iter();
            all.map(|it| format!("{}|{}|{}", it.clause, it.number, it.unit.unwrap_or("?"))).collect::<Vec<_>>()
        };
        assert_eq!(found("Калибр = 2,5 cm, T = 20"), ["Калибр = 2,5 cm|2,5|см", "T = 20|20|?"]);
        assert_eq!(found("1,2·10⁵ Па"), ["1,2·10⁵ Па|1,2·10⁵|Па"]);
        assert_eq!([found("Манометр 2"), found("Q, 10⁻³ м³/с"), found("Секундомер, с")].concat(), [""; 0]);
        let units = ["Секундомер, сек", "Q·10³, м³/с", "Q, 10⁻³ м³/с"].map(|text| heading_unit(text, work));
        assert_eq!(units, [Some("с"), None, None]);
    }
}
