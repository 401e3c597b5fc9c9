//! An instructor's term: a group's files, the register and the feedback. The readings are synthetic.

mod moodle;

use std::io::{Cursor, Read as _, Write as _};
use std::time::{Duration, SystemTime};

use calamine::{Reader, Xlsx};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::*;

const SURNAMES: &str = "Азов Белов Волков Громов Дубов Ежов Жуков Зубов Ивлев Котов Львов Маков Носов Орлов Попов Розов \
    Сомов Титов Усов Фомин Хромов Цветов Чижов Шилов Юдин";
const REGIMES: &str = "hydraulics/1.5";
const PIPELINE: &str = "hydraulics/1.8";
const VISCOSITY: &str = "mechanics/1";

/// The students are numbered from 1.
fn name(number: usize) -> String {
    format!("{} Иван", SURNAMES.split(' ').nth(number - 1).unwrap())
}

fn roster() -> String {
    (1..=25)
        .fold("№;ФИО;Группа\n".to_owned(), |list, number| format!("{list}{number};{};21-М\n", name(number)))
}

/// Lab 1.5 in a pipe of 20 mm at 20 °C, worked out here. The velocity is `slip` times what it should be.
fn regimes(signed: &str, number: usize, slip: f64) -> String {
    let (gross, time) = (1.5 + 0.02 * number as f64, 30.0 + 0.3 * number as f64);
    let flow = (gross - 0.2) / 998.3 / time * 1e6;
    let velocity = slip * flow / (std::f64::consts::PI / 4.0 * 2.0 * 2.0);
    let run =
        format!("20;0.2;{gross:.2};{time:.1};{flow:.2};{velocity:.3};{:.0}", velocity * 2.0 / 0.01).replace('.', ",");
    let signed = if signed.is_empty() { String::new() } else { format!("Студент;{signed}\n") };
    format!("hydrolab {REGIMES} form 1\n{signed}d = 20 мм\n\nTв, °С;mт, кг;mбр, кг;t, с;Q, см3/с;υ, см/с;Re\n{run}\n")
}

/// The rows of a sheet, with the heading first.
fn table(xlsx: &[u8], sheet: &str) -> Vec<Vec<String>> {
    let cells = Xlsx::new(Cursor::new(xlsx)).unwrap().worksheet_range(sheet).unwrap();
    cells.rows().map(|row| row.iter().map(ToString::to_string).collect()).collect()
}

fn zipped(files: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn unzipped(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let entry = |index| {
        let (mut entry, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (String::from_utf8(entry.name_raw().to_vec()).unwrap(), bytes)
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(entry).collect()
}

/// A workbook with these cells of its first sheet typed in, as a spreadsheet program would save it.
fn typed(xlsx: &[u8], cells: &[(&str, &str)]) -> Vec<u8> {
    let mut parts = unzipped(xlsx);
    for (name, bytes) in &mut parts {
        let mut xml = String::from_utf8_lossy(bytes).replace("2000-01-01", "2026-01-01");
        for (cell, contents) in cells.iter().filter(|_| name.ends_with("/sheet1.xml")) {
            let start = xml.find(&format!("<c r=\"{cell}\"")).unwrap();
            let tag = start + xml[start..].find('>').unwrap() + 1;
            let end = if xml[..tag].ends_with("/>") { tag } else { tag + xml[tag..].find("</c>").unwrap() + 4 };
            let new = match contents.starts_with('<') {
                true => format!("<c r=\"{cell}\">{contents}</c>"),
                false => format!("<c r=\"{cell}\" t=\"inlineStr\"><is><t>{contents}</t></is></c>"),
            };
            xml.replace_range(start..end, &new);
        }
        *bytes = xml.into_bytes();
    }
    zipped(&parts)
}

/// Student 25 hands in nothing.
fn hand_in_a_term(desk: &Desk) {
    let keys = desk.ok(&format!("keys {PIPELINE} --x 5 --json")).json();
    for number in 1..=24 {
        let (name, brigade) = (name(number), format!("{}, {}", name(8), name(9)));
        match number {
            2 | 6 => desk.put(&format!("term/lab/{name}.csv"), regimes(&name, number, 0.25)),
            4 => desk.put(&format!("term/lab/{name}.csv"), regimes("", 3, 1.0)),
            5 => desk.put(&format!("term/lab/{name}.jpg"), b"\xff\xd8\xff"),
            7 => desk.put(
                "term/lab/Zhukov_I.csv",
                regimes("", number, 1.0).replace(";Re\n", ";Заметки\n").rsplit_once(';').unwrap().0,
            ),
            8 => desk.put("term/lab/бригада.csv", regimes(&brigade, number, 1.0)),
            9 => desk,
            10 => desk.put(&format!("term/lab/{name}/расчёт.csv"), regimes("", number, 1.0).replace(";33,0;", ";0;")),
            _ => desk.put(&format!("term/lab/{number}.csv"), regimes(&name, number, 1.0)),
        };
        // Student 11 solves the next student's variant.
        let variant = if number == 11 { 12 } else { number };
        let flow = printed(&keys[variant - 1], "flow");
        desk.put(
            &format!("term/task/{name}.csv"),
            format!("hydrolab {PIPELINE} form 1\nВариант;{variant}\nx;5\n\nQ = {flow} л/с\n"),
        );
        // E = T/51 s, ν = 0,0731 · E − 0,0631/E and μ = ν · ρ. Student 12 has ten times the μ.
        let engler = (200 + 7 * number) as f64 / 51.0;
        let viscosity = 0.0731 * engler - 0.0631 / engler;
        let dynamic = viscosity * 1e-4 * 880.0 * if number == 12 { 10.0 } else { 1.0 };
        let run = format!("50;{};{engler:.3};{viscosity:.4};{dynamic:.5}", 200 + 7 * number).replace('.', ",");
        let head = "Tводи = 51 с\nρ50 = 880 кг/м3\n\nt, °С;Tрід, с;E;ν, см2/с;μ, Па·с";
        desk.put(&format!("term/oil/{name}.csv"), format!("hydrolab {VISCOSITY} form 1\n{head}\n{run}\n"));
    }
    // The second attempt is later by its time, though its name comes first.
    desk.put("term/lab/0 исправлено.csv", regimes(&name(6), 6, 1.0))
        .put("term/lab/без имени.csv", regimes("", 30, 1.0));
    let again = fs::File::options().write(true).open(desk.path("term/lab/0 исправлено.csv")).unwrap();
    again.set_modified(SystemTime::now() + Duration::from_secs(3600)).unwrap();
}

#[test]
fn every_cell_of_a_terms_register_is_right() {
    let desk = Desk::new();
    hand_in_a_term(desk.put("group.csv", roster()));
    let outcome = desk.run("check term --roster group.csv --x 5 -o out");
    assert!(outcome.code == 1 && outcome.stderr.contains("без имени.csv"), "{}", outcome.stderr);
    let register = desk.bytes("out/register.xlsx");
    let rows = table(&register, "Register");
    let of_work = |work| ["Score, %", "Result", "Teacher's score, %"].map(|heading| format!("{work}\n{heading}"));
    assert_eq!((rows.len(), &rows[0][3..12]), (26, &[REGIMES, PIPELINE, VISCOSITY].map(of_work).concat()[..]));
    let (right, absent, unread) = (["100", "pass"], ["", "not handed in"], ["", "not read"]);
    for (number, row) in rows.iter().enumerate().skip(1) {
        let same =
            |other| format!("{REGIMES}: 5 of 5 readings are the same as in the sheet of: {} (21-М).", name(other));
        let (works, facts) = match number {
            // One wrong cell of three, and one carried.
            2 => ([["67", "pass"], right, right], String::new()),
            3 => ([right; 3], same(4)),
            4 => ([right; 3], same(3)),
            5 => (
                [unread, right, right],
                format!(
                    "{REGIMES}: term/lab/Дубов Иван.jpg was not read. This is not a spreadsheet, so it is not marked."
                ),
            ),
            6 => (
                [right; 3],
                format!("{REGIMES}: term/lab/0 исправлено.csv counts, in place of term/lab/Ежов Иван.csv."),
            ),
            7 => ([["67", "fail"], right, right], format!("{REGIMES}: Some of the main results are left out.")),
            10 => (
                [unread, right, right],
                format!(
                    "{REGIMES}: term/lab/Котов Иван/расчёт.csv was not read. D5: Время наполнения сосуда t is 0\u{a0}s, but must be above zero."
                ),
            ),
            11 => (
                [right, ["0", "fail"], right],
                format!(
                    "{PIPELINE}: The sheet names variant 12 (x = 5). It is marked against the assigned one, 11 (x = 5)."
                ),
            ),
            12 => ([right, right, ["67", "pass"]], String::new()),
            25 => ([absent; 3], String::new()),
            _ => ([right; 3], String::new()),
        };
        let passed = works.iter().filter(|[_, result]| *result == "pass").count();
        let mut expected = vec![number.to_string(), name(number), "21-М".to_owned()];
        expected.extend(works.iter().flat_map(|[score, result]| [*score, *result, ""].map(str::to_owned)));
        expected.extend([passed.to_string(), facts, String::new()]);
        assert_eq!(*row, expected);
    }
    let brief = |sheet, columns: &[usize]| {
        let rows = table(&register, sheet).into_iter().skip(1);
        Vec::from_iter(rows.map(|row| Vec::from_iter(columns.iter().map(|at| row[*at].clone())).join(" | ")))
    };
    assert_eq!(brief("Unmatched files", &[0, 1, 3]), ["term/lab/без имени.csv | hydraulics/1.5 | 100"]);
    let mistakes =
        ["Белов Иван | F6 | wrong", "Жуков Иван | A7 | empty", "Львов Иван | A5 | wrong", "Маков Иван | E6 | unit"];
    assert_eq!(brief("Mistakes", &[0, 2, 4]), mistakes);
    assert_eq!(brief("Commonest mistakes", &[0, 2, 3])[0], "hydraulics/1.5 | 1 | 22");
    assert_eq!(brief("Works", &[0]).len(), 3 * 24);
    let letter = String::from_utf8(desk.bytes("out/lab-Котов Иван-расчёт - feedback.txt")).unwrap();
    assert!(letter.contains("расчёт.csv, cell D5") && !letter.contains("term/"), "{letter}");
    assert_eq!(desk.files("out").len(), 24 + 24 + 25 + 1);

    desk.run("check term --roster group.csv --x 5 -o out");
    assert!(desk.bytes("out/register.xlsx") == register, "the same files change nothing");
}

#[test]
fn a_later_run_adds_to_the_register_and_keeps_what_the_teacher_wrote() {
    let desk = Desk::new();
    desk.put("group.csv", roster()).put("other.csv", "ФИО;Группа\nЯшин Олег;22-М\n");
    (1..=3).for_each(|number| _ = desk.put(&format!("first/{number}.csv"), regimes(&name(number), number, 0.25)));
    desk.put("again/a.csv", regimes(&name(1), 1, 1.0)).put("second/a.csv", regimes("Яшин Олег", 2, 1.0));
    desk.ok("check first --roster group.csv -o out");
    let edits = [("I2", "=защитил"), ("F3", "<v>40</v>"), ("D4", "<v>90</v>"), ("F5", "pass")];
    desk.put("out/register.xlsx", typed(&desk.bytes("out/register.xlsx"), &edits));
    desk.ok("check again --roster group.csv -o out");
    desk.ok("check second --roster other.csv -o out --lang ru");
    desk.ok("check second --roster other.csv -o out");
    let rows = table(&desk.bytes("out/register.xlsx"), "Register");
    let cells = |row: usize| [1, 3, 4, 5, 8].map(|column| rows[row][column].as_str());
    assert_eq!(cells(1), ["Азов Иван", "100", "pass", "", "=защитил"]);
    assert_eq!(cells(2), ["Белов Иван", "67", "fail", "40", ""]);
    assert_eq!(cells(3), ["Волков Иван", "67", "pass", "90", ""]);
    assert_eq!(cells(4), ["Громов Иван", "", "pass", "pass", ""]);
    assert!(rows.len() == 27 && rows[26][7].contains("Белов Иван (21-М)"), "{:?}", rows[26]);
    assert!(desk.path("out/register.xlsx.bak").exists());
}

#[test]
fn the_profile_sets_the_rule_and_the_rig() {
    let desk = Desk::new();
    desk.put("p.toml", "format = 1\n[marking]\npass = 40\ncarried = 0.5\n[works.\"hydraulics/1.5\"]\ndiameter = 25\n");
    desk.put("in/a.csv", regimes(&name(1), 1, 0.25)).ok("check in --profile p.toml -o out");
    desk.ok("sample hydraulics/1.5 -o sample");
    desk.ok("check sample -o out");
    let rows = table(&desk.bytes("out/register.xlsx"), "Register");
    assert!(rows[1][7].contains("A3") && rows[1][7].contains("25") && rows[2][7].contains("the sample"), "{rows:?}");
    desk.ok("check in --profile p.toml -o out");
    assert_eq!(table(&desk.bytes("out/register.xlsx"), "Register")[1][3..5], ["50", "pass"]);
}

#[test]
fn with_no_roster_the_first_sheet_lists_the_files() {
    let desk = Desk::new();
    desk.put("in/a.csv", regimes(&name(1), 1, 0.25)).ok("check in -o out");
    let register = desk.bytes("out/register.xlsx");
    let first = Xlsx::new(Cursor::new(&register)).unwrap().sheet_names().remove(0);
    let rows = Vec::from_iter(table(&register, &first).iter().map(|row| row.join(";")));
    let head = "File;Students;Group;Work;Remarks on the readings;correct;carried;rounding;unit;wrong;empty";
    assert_eq!(rows, [head, "a;Азов Иван;;hydraulics/1.5;;1;1;0;0;1;0"]);
}

#[test]
fn the_marked_copy_of_an_xlsx_keeps_its_formulas_and_may_be_handed_in_again() {
    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 -o .");
    let marks = desk.ok("check hydraulics/1.5.xlsx --json").json().remove(0);
    let cell = marks["cells"].as_array().unwrap().iter().find(|cell| cell["step"] == "reynolds").unwrap();
    let (cell, right) = (cell["cell"].as_str().unwrap(), format!("<v>{}</v>", cell["expected"]));
    let own = typed(&desk.bytes("hydraulics/1.5.xlsx"), &[(cell, "<f>7*11111</f><v>77777</v>")]);
    desk.put("a.xlsx", &own).ok("check a.xlsx -o out");
    let copy = desk.bytes("out/a - marked.xlsx");
    let part = |xlsx: &[u8], ending: &str| {
        String::from_utf8(unzipped(xlsx).into_iter().find(|(name, _)| name.ends_with(ending)).unwrap().1).unwrap()
    };
    let between = |xml: String, tag: &str| xml.split(tag).nth(1).unwrap().to_owned();
    assert!(part(&copy, "sheet1.xml").contains("<f>7*11111</f>") && part(&copy, "styles.xml").contains("FFFF9999"));
    for (name, tag) in [("sheet1.xml", "cols>"), ("sheet1.xml", "mergeCells"), ("styles.xml", "fonts")] {
        assert_eq!(between(part(&copy, name), tag), between(part(&own, name), tag));
    }
    assert_eq!(part(&copy, "comments1.xml").matches("Wrong.").count(), 1);
    desk.put("b.xlsx", typed(&copy, &[(cell, &right)])).ok("check b.xlsx -o out");
    assert!(!part(&desk.bytes("out/b - marked.xlsx"), "comments1.xml").contains("Wrong."));
}

#[cfg(unix)]
#[test]
fn a_folder_that_takes_no_files_is_one_error() {
    use std::os::unix::fs::PermissionsExt as _;

    let desk = Desk::new();
    (1..=5).for_each(|number| _ = desk.put(&format!("in/{number}.csv"), regimes("", number, 1.0)));
    fs::create_dir(desk.path("out")).unwrap();
    fs::set_permissions(desk.path("out"), fs::Permissions::from_mode(0o555)).unwrap();
    // No permission stops root.
    if fs::write(desk.path("out/trial"), "").is_err() {
        for command in ["check", "report"] {
            let outcome = desk.run(&format!("{command} in -o out"));
            assert!(outcome.code == 1 && outcome.stderr.contains("read-only"), "{}", outcome.stderr);
            assert_eq!(outcome.stderr.matches("error:").count(), 1, "{}", outcome.stderr);
        }
    }
}
