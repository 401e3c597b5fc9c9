//! The form of every work reads back.

use super::writing::{rows, text, xlsx_with};
use super::*;
use crate::{Listing, Prefilled, form};
use texts::cover::Cover;

fn sample(work: &'static Work) -> Prefilled {
    let cover = Cover { synthetic: work.synthetic, ..Cover::default() };
    Prefilled { work, inputs: library().text(work).unwrap().sample(work), cover }
}

fn blank(work: &'static Work) -> Prefilled {
    Prefilled { work, inputs: Inputs::new(), cover: Cover::default() }
}

/// A form as a spreadsheet program saves it in CSV: with no merged cells and no subscripts.
fn flattened(bytes: &[u8]) -> Vec<u8> {
    let mut rows = Vec::new();
    for field in Listing::open(bytes, "test").unwrap().rows().concat() {
        rows.resize(field.at.row as usize + 1, Vec::new());
        let row: &mut Vec<String> = rows.last_mut().unwrap();
        row.resize(field.at.column as usize, String::new());
        row.push(field.text().unwrap());
    }
    text(&rows, b';').into_bytes()
}

/// Checks what `prefill` makes of each work, in the form itself and in its CSV.
fn assert_all_read_back(prefill: fn(&'static Work) -> Prefilled) {
    let mut faults = Vec::new();
    for work in hydraulics::works() {
        let written = prefill(work);
        let bytes = form(std::slice::from_ref(&written), context()).unwrap();
        for (format, bytes) in [("CSV", flattened(&bytes)), ("xlsx", bytes)] {
            let filled = only(&bytes, None);
            let found = [differences(&filled.inputs, &written.inputs), messages(&filled.problems)].concat();
            faults.extend(found.iter().take(6).map(|fault| format!("{} as {format}: {fault}", work.id)));
            assert_eq!((filled.inputs.variant, &filled.cover), (written.inputs.variant, &written.cover), "{}", work.id);
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_sample_reads_back_from_its_form() {
    assert_all_read_back(sample);
}

#[test]
fn a_blank_form_gives_nothing() {
    assert_all_read_back(blank);
}

#[test]
fn a_missing_value_of_a_list_is_placed_at_its_cell() {
    let mut faults = Vec::new();
    for work in hydraulics::works() {
        let [blank, filled] = [blank, sample].map(|prefill| only(&form(&[prefill(work)], context()).unwrap(), None));
        for column in work.tables.iter().filter(|table| table.series.is_none()).flat_map(|table| table.columns) {
            let missing = worksheet::remark("missing").about(column.quantity);
            let cells = [&blank, &filled].map(|form| form.place_of(&missing).cell.unwrap_or_default());
            if column.role == worksheet::Role::Input && !cells.iter().all(|cell| cell.starts_with('E')) {
                faults.push(format!("{} {}: {cells:?}", work.id, column.quantity.id));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_cell_of_every_form_reads_back() {
    assert_all_read_back(|work| {
        let mut full = blank(work);
        let in_tables = work.tables.iter().flat_map(|table| table.columns.iter().map(|column| (table.series, *column)));
        let others = crate::vocabulary::slots::outside_tables(work).into_iter().map(|column| (None, column));
        let read = in_tables.chain(others).filter(|(_, column)| column.role != worksheet::Role::Computed);
        for (count, (series, column)) in read.enumerate() {
            for index in 0..series.map_or(1, |_| 2) {
                let entry = match column.quantity.content {
                    worksheet::Content::Text => Entry::Text(format!("запись {count}")),
                    worksheet::Content::Choice(options) => Entry::Text(options[(count + index) % options.len()].into()),
                    _ => Entry::Number(
                        worksheet::Number::new((100 * count + index + 20_010) as i64, -2),
                        column.quantity.unit(),
                    ),
                };
                full.inputs.insert(column.quantity.id, series.map(|series| series.row(index)), entry);
            }
        }
        full
    });
}

#[test]
fn names_and_conclusions_stay_text() {
    let odd = |text: &str| text.to_owned();
    let cover = Cover {
        university: odd("#set page(width: 1pt)"),
        department: odd("$x$ {{ 7 * 7 }}"),
        group: odd("=1+1"),
        teacher: odd("../../etc"),
        date: odd("12.05"),
        students: ["=HYPERLINK(\"x\")", "Иванов, Иван", "<b>&amp;", "@Г", "+Д"].map(odd).into(),
        conclusion: odd("Вывод: при d = 30 мм\nt, с"),
        addition: odd("Группа: та же\nQ = 3 л/с"),
        ..Cover::default()
    };
    let written = Prefilled { cover: cover.clone(), ..sample(work("hydraulics/1.5")) };
    let bytes = form(std::slice::from_ref(&written), context()).unwrap();
    let filled = only(&bytes, None);
    assert_eq!((filled.cover, filled.inputs), (cover, written.inputs));
}

#[test]
fn blank_forms_beside_a_filled_one_are_passed_over() {
    let bytes = form(&[blank(work("hydraulics/1.6")), sample(work("hydraulics/1.5"))], context()).unwrap();
    let filled = only(&bytes, None);
    assert_eq!((filled.work.id, filled.problems[0].remark.id), ("hydraulics/1.5", "sheet-blank-form"));
    assert_eq!(refusal(&bytes, Some("hydraulics/1.10")), "sheet-other-work");
}

#[test]
fn forms_pasted_on_one_sheet_are_each_read() {
    let written = ["hydraulics/1.5", "hydraulics/1.6"].map(|id| sample(work(id)));
    let bytes = written.each_ref().map(|one| flattened(&form(std::slice::from_ref(one), context()).unwrap())).concat();
    let all = read(&bytes, "test", None, context()).unwrap();
    assert_eq!(all.len(), 2);
    for (filled, written) in all.iter().zip(&written) {
        assert_eq!((&filled.inputs, &filled.cover, filled.problems.len()), (&written.inputs, &written.cover, 0));
    }
    assert_eq!(only(&bytes, Some("hydraulics/1.6")).inputs, written[1].inputs);
}

#[test]
fn a_sheet_of_twin_works_beside_a_form_is_told_of() {
    let marked = rows(&format!("hydrolab hydraulics/1.5 form 1\n{}", layouts::CLEAN));
    let filled = only(&xlsx_with(&[&marked, &rows(books::BERNOULLI)], |_| {}), None);
    assert_eq!(brief(&filled), ["sheet-work-unclear -"]);
}

#[test]
fn a_form_of_a_later_version_is_refused() {
    assert_eq!(refusal(b"hydrolab hydraulics/1.5 form 2", None), "sheet-newer-form");
    assert_eq!(refusal(b"hydrolab hydraulics/9.9 form 1", None), "sheet-unknown-work");
}
