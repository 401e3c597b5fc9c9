//! An instructor's tables of variants.

use super::writing::{rows, text, xlsx_with};
use super::*;

const HEAD: &str = "Вариант | l, м | d, мм";

/// Each variant with its values, and each message with its cell.
fn table(bytes: &[u8]) -> (String, String) {
    let brief = |all: &[Diagnostic]| {
        let brief = |one: &Diagnostic| format!("{} {}", one.remark.id, one.place.cell.as_deref().unwrap_or("-"));
        all.iter().map(brief).collect::<Vec<_>>().join(", ").replace("variants-", "")
    };
    let variant = |(number, inputs): &(u32, Inputs)| {
        let values: Vec<String> =
            entries(inputs).iter().map(|entry| entry.split_once('=').unwrap().1.to_owned()).collect();
        format!("{number}: {}", values.join(" "))
    };
    match crate::variants::read(bytes, "test", work("hydraulics/1.8"), context()) {
        Ok(table) => (table.variants.iter().map(variant).collect::<Vec<_>>().join("; "), brief(&table.warnings)),
        Err(errors) => (String::new(), brief(&errors)),
    }
}

fn of_text(sheet: &str) -> (String, String) {
    table(text(&rows(&sheet.replace("HEAD", HEAD)), b';').as_bytes())
}

#[test]
fn whatever_is_no_variant_is_named() {
    for (sheet, messages) in [
        ("Задача 1.8\nHEAD\n1 | 5 | 53\nHEAD\n2 | 12 | 40", ""),
        ("Вариант | l | d\n | м | мм\n1 | 5 | 53\n2 | 12 | 40", ""),
        ("HEAD\n1 | 5 | 53\n2 | 12 | 40\nИтого | 17 | 93", "total A4"),
        ("l, м | d, мм\n5 | 53\n12 | 40\n8,5 | 46,5 | среднее", "total C4"),
        ("HEAD\n1 | 2 | 3\n1 | 5 | 53\n2 | 12 | 40", "column-numbers A2"),
        ("T = 20 °С | α = 30°\nHEAD\n1 | 5 | 53\n2 | 12 | 40\nДля всех R = 5 см", "outside A1, outside A5"),
        ("HEAD\n1 | 5 | 53 | 20\n2 | 12 | 40 | 15", "unheaded D2"),
        ("№ схемы | HEAD\n7 | 1 | 5 | 53\n8 | 2 | 12 | 40", "other-numbers A1"),
        ("№ схемы | l, м | d, мм\n1 | 5 | 53\n2 | 12 | 40", "number-guessed A1"),
        ("Вариант | l, м | diameter\n1 | 5 | 53 мм\n2 | 12 | 40 мм", ""),
        ("Вариант | l | d, мм\n1 | 5 | 53\n2 | 12 | 40", "no-unit B1"),
        ("HEAD | T, °С\n1 | 5 | 53\n2 | 12 | 40", "empty D1"),
    ] {
        assert_eq!(of_text(sheet), ("1: 53 mm 5 m; 2: 40 mm 12 m".into(), messages.into()), "{sheet}");
    }
}

#[test]
fn a_row_of_sums_needs_no_label() {
    let (variants, messages) = of_text("l, м | d, мм\n5 | 53\n12 | 40\n30 | 80\n47 | 173");
    assert_eq!((variants.split("; ").count(), messages.as_str()), (3, "total A5"));
}

#[test]
fn an_unknown_column_and_a_repeated_number_are_errors() {
    assert_eq!(of_text("HEAD | Попугаи\n1 | 5 | 53 | 38").1, "sheet-name-unknown D1");
    assert_eq!(of_text("HEAD\n1 | 5 | 53\n1 | 12 | 40").1, "number A3");
}

#[test]
fn a_workbook_may_merge_cells_hide_a_variant_and_have_other_sheets() {
    let bytes = xlsx_with(&[&rows("l, м | d, мм\n#5\n#9\n#12"), &rows("l, м | d, мм\n#1 | #2")], |sheet| {
        sheet.merge_range(1, 1, 3, 1, "53", &Default::default()).unwrap().set_row_hidden(2).unwrap();
    });
    assert_eq!(table(&bytes), ("1: 53 mm 5 m; 3: 53 mm 12 m".into(), "sheet-hidden A3, other-sheet A1".into()));
}
