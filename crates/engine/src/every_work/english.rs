//! The English edition has every word of the course's, and the same numbers.

use std::collections::{BTreeMap, BTreeSet};

use documents::typeset::proof::Run;
use texts::built_in;
use toml::{Table, Value};
use worksheet::latin::is_cyrillic;
use worksheet::{Language, Rounding, Solution, Work};

use super::{check, check_in, none, worded};
use crate::task::Task;

/// What English takes over from the course: files, the books' numbers of tables, and the reader's own spellings.
const SHARED: [&str; 5] = ["extends", "book_tables", "bibliography", "aliases", "file"];

/// The path of each text in a file.
fn keys(path: &str) -> BTreeSet<String> {
    fn under(table: &Table, path: &str) -> Vec<String> {
        let own = |(key, value): (&String, &Value)| match value {
            Value::Table(table) => under(table, &format!("{path}{key}.")),
            // An entry may be its name or its caption alone.
            _ if !path.is_empty() && ["name", "caption"].contains(&key.as_str()) => vec![path.to_owned()],
            _ => vec![format!("{path}{key}.")],
        };
        table.iter().filter(|(key, _)| !SHARED.contains(&key.as_str())).flat_map(own).collect()
    }
    under(&built_in::template(path).unwrap_or_default().parse().unwrap(), "").into_iter().collect()
}

/// The Cyrillic on an English report's pages before its references.
pub(super) fn cyrillic(work: &Work, runs: &[Run]) -> Vec<String> {
    let references = runs.iter().rposition(|run| run.is_bold && run.text.eq_ignore_ascii_case("references"));
    let left = runs[..references.unwrap_or(runs.len())].iter().filter(|run| run.text.contains(is_cyrillic));
    left.filter(|_| work.language == Language::English)
        .map(|run| format!("{:?} on page {}", run.text, run.page))
        .collect()
}

#[test]
fn every_key_of_a_courses_text_is_in_english() {
    let mut lacking = Vec::new();
    for path in built_in::template_paths().filter(|path| !path.starts_with("text/en")) {
        let Some(name) = path.strip_prefix("text/") else { continue };
        let english = match path.strip_suffix("ru.toml").or(path.strip_suffix("uk.toml")) {
            Some(folder) => format!("{folder}en.toml"),
            None if name == "workbook/en.toml" => continue,
            None => format!("text/en/{name}"),
        };
        // A key that names a symbol has that symbol's Latin.
        let own = keys(path).into_iter().filter(|key| !key.contains(is_cyrillic)).collect::<BTreeSet<_>>();
        lacking.extend(own.difference(&keys(&english)).map(|key| format!("{english}: {key}")));
    }
    assert!(lacking.is_empty(), "\n{}", lacking.join("\n"));
}

#[test]
fn a_form_in_one_language_gives_the_same_numbers_in_the_other() {
    let numbers = |solution: Solution| -> Vec<_> {
        solution.steps.iter().map(|step| (step.quantity.id, step.row, step.value)).collect()
    };
    check(|work, engine| {
        let sample = Task::sample(work, engine).map_err(worded)?;
        let expected = numbers(sample.solve(Rounding::Printed).map_err(worded)?.0);
        let form = sheets::form(&[sample.into_form()], &engine.sheets).map_err(worded)?;
        let other = engine.in_language(engine.report_language().xor(Some(Language::English)));
        let task = Task::read(&form, "form.xlsx", None, &other).map_err(worded)?.remove(0);
        assert_ne!(task.work.language, work.language);
        assert_eq!(task.cover.synthetic, work.synthetic);
        assert_eq!(numbers(task.solve(Rounding::Printed).map_err(worded)?.0), expected);
        Ok(())
    });
}

#[test]
fn an_english_form_has_no_cyrillic() {
    check_in(&[Some(Language::English)], |work, engine| {
        let form = Task::sample(work, engine).map_err(worded)?.into_form();
        let form = sheets::form(&[form], &engine.sheets).map_err(worded)?;
        let filled = sheets::read(&form, "form.xlsx", None, &engine.sheets).map_err(worded)?;
        let cells = filled.iter().flat_map(sheets::Filled::account);
        none(cells.map(|cell| cell.text).filter(|text| text.contains(is_cyrillic)).collect())
    });
}

#[test]
fn no_two_symbols_of_a_work_become_one() {
    check_in(&[Some(Language::English)], |work, _| {
        let mut originals: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        let symbols = |work: &'static Work| -> Vec<String> {
            let steps = work.solve(&(work.sample)(), Rounding::Printed).unwrap().steps.into_iter();
            work.quantities().map(|it| it.symbol.to_owned()).chain(steps.map(|step| step.symbol)).collect()
        };
        for (latin, original) in symbols(work).into_iter().zip(symbols(work.original())) {
            originals.entry(latin.replace(['{', '}'], "")).or_default().insert(original.replace(['{', '}'], ""));
        }
        none(
            originals.iter().filter(|(_, all)| all.len() > 1).map(|(latin, all)| format!("{latin}: {all:?}")).collect(),
        )
    });
}
