//! What cannot be read for certain gets a message with its cell.

use rust_xlsxwriter::{ExcelDateTime, Format};

use super::layouts::CLEAN;
use super::writing::{ods, rows, xlsx, xlsx_with};
use super::*;

const REGIMES: &str = "hydraulics/1.5";

#[test]
fn each_slip_in_a_sheet_is_named_with_its_cell() {
    for (old, new, expected) in [
        ("#26.4", "2б,4", "sheet-letter-in-number D2"),
        ("#26.4", "З0", "sheet-letter-in-number D2"),
        ("#26.4", "нет", "sheet-not-a-number D2"),
        ("#26.4", "26-28", "sheet-not-a-number D2"),
        ("#26.4", "26.апр", "sheet-date D2"),
        ("#26.4", "26.04.2025", "sheet-date D2"),
        ("#26.4", "1:30", "sheet-date D2"),
        ("#26.4", "#ДЕЛ/0!", "sheet-error-value D2"),
        ("#26.4", "1e400", "sheet-number-out-of-range D2"),
        ("#26.4", "26 кг", "sheet-unit-of-another-kind D2"),
        ("#26.4", "26 ударов", "sheet-unknown-unit D2"),
        ("#26.4", "", "missing D2"),
        ("#26.4", "—", "missing D2"),
        ("#42", "", "missing D3"),
        ("#42", "0", "must-be-positive D3"),
        ("t, с", "t, кг", "sheet-unit-of-another-kind D1"),
        ("t, с", "t, ударов", "sheet-unknown-unit D1"),
        ("t, с", "t", "sheet-no-unit D1"),
        ("mбр, кг", "mбрр, кг", "sheet-no-heading-but-near C1"),
        ("25 мм", "____ мм", "missing A5"),
        ("25 мм", "2О мм", "sheet-unknown-unit A5"),
        ("25 мм", "25 с", "sheet-unit-of-another-kind A5"),
        ("25 мм", "25 мм\nd = 26 мм", "sheet-two-values A6"),
        ("Внутренний диаметр d = 25 мм", "", "sheet-no-heading -"),
        ("Внутренний диаметр d = 25 мм", "d, мм", "missing B5"),
        ("Внутренний", "| | | 7\nВнутренний", "sheet-stray-number D5"),
        ("Внутренний", "Ширина b = 7 мм\nВнутренний", "sheet-unread A5"),
    ] {
        assert_eq!(brief(&typed(&CLEAN.replace(old, new), REGIMES)), [expected], "{new}");
    }
}

#[test]
fn all_faults_come_at_once() {
    let filled = typed(&CLEAN.replace("#0.950", "").replace("#42", "4z").replace("#20", "500"), REGIMES);
    assert_eq!(brief(&filled), ["missing C2", "must-be-between A2", "sheet-letter-in-number D3"]);
}

#[test]
fn a_message_names_the_file_the_sheet_the_cell_and_the_remedy() {
    let filled = only(&xlsx(&rows(&CLEAN.replace("mбр, кг", "mбрр, кг"))), Some(REGIMES));
    let expected = "error: test, sheet “Sheet1”, cell C1: No heading is found for масса сосуда с водой mбр; the nearest is \
        “mбрр, кг”.\n  If that is meant, write “mбр, кг” there; if not, add the value under that heading.";
    assert_eq!(messages(&diagnostics(&filled)), [expected]);
}

#[test]
fn two_columns_for_one_quantity_are_an_error() {
    for heading in ["t, с", "t, мин", "Время, с", "Время наполнения сосуда, с"] {
        let sheet = CLEAN
            .replace("t, с", &format!("t, с | {heading}"))
            .replace("#26.4", "26,4 | 26,4")
            .replace("#42", "42 | 43");
        assert_eq!(brief(&typed(&sheet, REGIMES)), ["sheet-two-columns E1"], "{heading}");
    }
}

#[test]
fn a_heading_that_fits_two_quantities_is_an_error() {
    assert_eq!(
        brief(&typed(&CLEAN.replace("mт, кг", "Масса, кг").replace("mбр", "Масса"), REGIMES))[0],
        "sheet-heading-unclear B1"
    );
}

#[test]
fn two_tables_with_different_readings_are_an_error() {
    let sheet = format!("{CLEAN}\n{}", CLEAN.replace("#42", "#43").replace("#26.4", "#27"));
    assert_eq!(brief(&typed(&sheet, REGIMES)), ["sheet-two-values D7"]);
}

#[test]
fn a_tables_value_does_not_stand_in_for_one_under_a_misspelt_heading() {
    let sheet = CLEAN.replace("t, с", "t, с | Вязкасть, см2/с").replace("#26.4", "26,4 | 0,012");
    assert_eq!(brief(&typed(&sheet, REGIMES)), ["sheet-displaced E1"]);
}

#[test]
fn a_value_that_looks_like_another_unit_is_a_warning() {
    let filled = typed(&CLEAN.replace("25 мм", "0,025 мм"), REGIMES);
    let warning = filled.work.solve(&filled.inputs, Rounding::Printed).unwrap().warnings.remove(0);
    assert_eq!((warning.id, filled.place_of(&warning).cell.as_deref()), ("unusual-unit", Some("A5")));
}

#[test]
fn a_date_and_an_uncalculated_formula_are_named() {
    let sheet = rows(CLEAN);
    let dated = xlsx_with(&[&sheet], |sheet| {
        let day = ExcelDateTime::from_ymd(2025, 4, 26).unwrap();
        sheet.write_datetime_with_format(1, 3, day, &Format::new().set_num_format("d-mmm")).unwrap();
    });
    assert!(
        messages(&diagnostics(&only(&dated, None)))[0]
            .contains("cell D2: The cell holds the date or time “26.04.2025”")
    );
    let formula = xlsx_with(&[&sheet], |sheet| _ = sheet.write_formula(1, 1, "=0.2+0.015"));
    assert_eq!(brief(&only(&formula, None)), ["sheet-uncalculated B2"]);
    let more = "<table:table-row><table:table-cell office:value-type='string'><text:p>ρ, кг/м3</text:p></table:table-cell>\
        <table:table-cell table:formula='of:=998'/></table:table-row>";
    assert_eq!(brief(&only(&ods(&sheet, more), None)), ["sheet-uncalculated B6"]);
}

#[test]
fn a_mark_that_could_part_thousands_is_not_guessed() {
    let sheet = "d = 25 мм\nTв, °С | mт, г | mбр, г | t, с\n20.5 | 215 | 1,450 | 26.4";
    assert_eq!(brief(&typed(sheet, REGIMES)), ["sheet-thousands-or-decimals C3"]);
    assert_has(&typed(&sheet.replace('.', ","), REGIMES), "gross_mass[1]=1.450 g");
}

#[test]
fn decimal_commas_between_commas_are_an_error() {
    let filled = only("d = 25,5 мм\nTв, °С,mт, кг,mбр, кг,t, с\n20,0,215,0,95,26".as_bytes(), Some(REGIMES));
    assert_eq!(brief(&filled)[0], "sheet-commas A3");
    assert_has(&filled, "diameter=25.5 mm");
}

#[test]
fn twin_works_are_listed_unless_the_sheet_names_one() {
    let sheet = rows(books::BERNOULLI);
    let error = messages(&read(&xlsx(&sheet), "test", None, context()).unwrap_err()).remove(0);
    assert!(error.contains("The candidates: hydraulics/1.6, drives/1.3."), "{error}");
    assert_eq!(only(&xlsx_with(&[&sheet], |sheet| _ = sheet.set_name("drives 1.3")), None).work.id, "drives/1.3");
}

#[test]
fn a_sheet_of_something_else_is_refused() {
    let bytes = "Товар;Цена\nХлеб;50".as_bytes();
    assert_eq!(refusal(bytes, None), "sheet-work-unknown");
    assert_eq!(refusal(bytes, Some(REGIMES)), "sheet-no-table");
}

#[test]
fn set_takes_an_id_a_symbol_or_a_name() {
    let headings = crate::Headings::of(work(REGIMES), context()).unwrap();
    let set = |name, value| {
        let (quantity, entry) = headings.set(name, value).map_err(|error| error.remark.id)?;
        let mut inputs = Inputs::new();
        inputs.replace(quantity.id, entry);
        Ok::<_, &str>(entries(&inputs).concat())
    };
    for (name, value, expected) in [
        ("d", "35мм", Ok("diameter=35 mm")),
        ("diameter", "3,5 cm", Ok("diameter=3.5 cm")),
        ("Диаметр", "35", Ok("diameter=35 mm")),
        ("t", "20°C", Ok("temperature=20 degC")),
        ("t", "20", Ok("time=20 s")),
        ("nu", "1e-6 м2/с", Ok("viscosity=0.000001 m2/s")),
        ("d", "35кг", Err("sheet-unit-of-another-kind")),
        ("d", "много", Err("sheet-not-a-number")),
        ("diametr", "35", Err("sheet-name-unknown")),
        ("Q", "35", Ok("flow=35 cm3/s")),
        ("Re", "35", Err("sheet-name-unknown")),
        ("Масса", "1", Err("sheet-name-unclear")),
    ] {
        assert_eq!(set(name, value), expected.map(str::to_owned), "{name}={value}");
    }
}

#[test]
fn a_bare_letter_is_offered_the_required_value_that_has_it() {
    let headings = crate::Headings::of(work("hydraulics/2.9"), context()).unwrap();
    let offered = headings.set("p", "30").unwrap_err().remark.about.unwrap().id;
    assert!(offered.ends_with("_pressure"), "{offered}");
}
