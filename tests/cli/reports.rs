//! What a department and a student add to a report.

use rust_xlsxwriter::{Image, Workbook};

use crate::{Desk, text_of};

const PROFILE: &str = r#"format = 1
ministry = "Министерство образования"
university = "Учреждение образования\n«Название университета»"
faculty = "механический"
department = "гидравлики"
teacher = "Петров П. П."
teacher_position = "доцент"
city = "Город"
year = 2031
discipline = "Механика жидкости"
sources = ["Методические указания кафедры", "Конспект лекций [@x] $1"]

[numbers]
"hydraulics/1.5" = "3"

[report]
brief = true
contents = true
procedure = true
questions = true

[page]
frame = true
designation = "ЛР {number}.000"
"#;

const READINGS: [[&str; 5]; 3] =
    [["d = 22 мм", "", "", "", ""], ["№", "T, °C", "mт, кг", "mбр, кг", "t, с"], ["1", "18", "0,215", "1,460", "60"]];

#[track_caller]
fn has_in_order(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| rest.split_once(part).unwrap_or_else(|| panic!("no {part} in {text}")).1);
}

/// A sheet of work 1.5 with more cells in its first column, and a picture of so many pixels in each of some rows.
fn sheet(cells: &[(u32, &str)], pictures: &[(u32, u32)]) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row_matrix(0, 0, READINGS).unwrap();
    cells.iter().for_each(|(row, text)| _ = sheet.write(*row, 0, *text).unwrap());
    for (row, side) in pictures {
        let mut file = std::io::Cursor::new(Vec::new());
        image::RgbImage::new(*side, *side).write_to(&mut file, image::ImageFormat::Png).unwrap();
        sheet.insert_image(*row, 0, &Image::new_from_buffer(file.get_ref()).unwrap()).unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn the_profile_shapes_a_report_a_volume_and_a_workbook() {
    let desk = Desk::new();
    desk.put("p.toml", PROFILE);
    let title = ["Министерство", "«Название университета»", "Факультет механический", "Кафедра гидравлики"];
    desk.ok("report --sample hydraulics/1.5 --profile p.toml -o out");
    let report = text_of(&desk.path("out").join(&desk.files("out")[0]));
    has_in_order(&report, &title);
    has_in_order(&report, &["работе № 3", "«Механика жидкости»", "доцент", "Город 2031", "СОДЕРЖАНИЕ", "Листов"]);
    has_in_order(&report, &["источники [2, 3]", "Запишите внутренний", "Остальные значения", "Зачем в баке"]);
    has_in_order(&report, &["1. Кравцов", "2. Методические указания кафедры.", "3. Конспект лекций [@x] $1."]);
    assert!(report.contains("ЛР 3.000") && report.matches("Разраб.").count() == 1, "{report}");

    desk.put("lab.xlsx", sheet(&[], &[]));
    desk.ok("bind lab.xlsx --work hydraulics/1.5 --profile p.toml -o volume.pdf");
    desk.ok("workbook hydraulics --works 1.5 --profile p.toml -o book.pdf");
    for text in ["volume.pdf", "book.pdf"].map(|name| text_of(&desk.path(name))) {
        has_in_order(&text, &title);
        has_in_order(&text, &["«Механика жидкости»", "доцент", "Город 2031", "№ докум.", "работа № 3"]);
    }
}

#[test]
fn a_sheet_gives_its_department_its_photos_and_an_addition_to_the_conclusion() {
    let desk = Desk::new();
    let cells = [
        (4, "Кафедра: гидравлики"),
        (6, "Дополнение к выводу: Струйка дрожала."),
        (28, "Фото 1: бак на 20 л {{ 7 * 7 }}"),
    ];
    desk.put("lab.xlsx", sheet(&cells, &[(10, 40), (30, 320), (50, 40)]));
    let outcome = desk.run("report lab.xlsx --work hydraulics/1.5 -o out");
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    has_in_order(&outcome.stderr, &["A31", "no caption", "A51", "left out"]);
    assert!(!outcome.stderr.contains("20 л"), "{}", outcome.stderr);
    let parts = [
        "Кафедра гидравлики",
        "Рисунок 2 — Бак на 20 л {{ 7 * 7 }}",
        "Рисунок 3 — Фотография установки",
        "Рисунок 4 — Число Рейнольдса",
        "режим ламинарный",
        "Струйка дрожала.",
    ];
    has_in_order(&text_of(&desk.path("out/lab.pdf")), &parts);
}

#[test]
fn a_departments_finding_is_not_passed_over_for_our_wording_of_all_runs() {
    let desk = Desk::new();
    desk.put("p.toml", "format = 1\ntemplates = 'own'");
    desk.put("own/text/hydraulics/1.5.toml", "[findings]\nrun = 'Своё: {{ row }}.'");
    desk.ok("report --sample hydraulics/1.5 --profile p.toml -o out");
    has_in_order(&text_of(&desk.path("out").join(&desk.files("out")[0])), &["Своё: 1.", "Своё: 2.", "Своё: 3."]);
}

#[test]
fn a_difference_in_a_sentence_has_no_figure_that_its_terms_lack() {
    let desk = Desk::new();
    // The gauges give 4200 Па and 4150 Па.
    let text = desk.ok("solve --sample hydraulics/1.2").stdout;
    assert!(text.replace('\u{a0}', " ").contains("различаются на 50 Па"), "{text}");
}
