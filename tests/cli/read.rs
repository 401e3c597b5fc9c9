//! `read`, and the profile's words for how a class heads its sheets.

use serde_json::json;

use super::*;

/// 1,5 kg of water at 998 kg/m³ in 30 s through 3,14 cm² is 16,0 cm/s.
const SHEET: &str = "d = 20 мм\n\n№;Tв, °С;mт, кг;mбр, кг;t, с;υ, см/с\n1;20;0,200;1,700;30,0;16\n";
/// Two books have this table.
const HEADS: &str =
    "Сечения;S, см2;L, см;z, см;Hп, см\n1;12,6;0;15;80\n2;8,04;6;15;76\n3;12,6;12;15;78\n\nQ = 0,8 л/с\n";

fn use_of<'a>(account: &'a Value, name: &str) -> &'a Value {
    &account["cells"].as_array().unwrap().iter().find(|cell| cell["cell"] == name).expect(name)["uses"][0]
}

#[test]
fn each_filled_cell_is_listed_in_aligned_columns() {
    let desk = Desk::new();
    let listing = desk.put("a.csv", SHEET).ok("read a.csv --work hydraulics/1.5").stdout;
    let rows: Vec<&str> = listing.trim_end().lines().skip(2).collect();
    assert!(listing.starts_with("a.csv: hydraulics/1.5, "), "{listing}");
    assert_eq!(rows.len(), 1 + 13, "{listing}");
    assert_eq!(rows[0], "Cell  Holds      Taken for");
    assert!(rows[12].starts_with("E4    30,0       ") && rows[12].ends_with("t (row 1): 30,0\u{a0}s"), "{listing}");
    assert!(desk.ok("read a.csv --work hydraulics/1.5 --lang uk").stdout.contains("Клітинка  Вміст"));
}

#[test]
fn a_sheet_with_errors_is_accounted_for_as_well() {
    let desk = Desk::new();
    desk.put("a.csv", SHEET.replace("t, с", "Ходики, с"));
    let outcome = desk.run("read a.csv --work hydraulics/1.5 --json");
    let [account] = &outcome.json()[..] else { panic!("{}", outcome.stdout) };
    assert_eq!((outcome.code, &account["work"], &account["file"]), (1, &json!("hydraulics/1.5"), &json!("a.csv")));
    let fields = |cell, names: &[&str]| names.iter().map(|name| use_of(account, cell)[name].clone()).collect::<Value>();
    assert_eq!(
        fields("C4", &["id", "quantity", "row", "value", "unit"]),
        json!(["reading", "tare_mass", 1, 0.2, "кг"])
    );
    assert_eq!(fields("C3", &["id", "quantity"]), json!(["heading", "tare_mass"]));
    assert_eq!(fields("E4", &["id", "reason"]), json!(["aside", "unknown"]));
    assert_eq!(fields("F4", &["id", "quantity"]), json!(["own-result", "velocity"]));
    assert!(account["errors"].to_string().contains("Ходики") && outcome.stderr.contains("Ходики"));
}

#[test]
fn a_file_with_no_work_says_so_and_the_rest_go_on() {
    let desk = Desk::new();
    desk.put("a.csv", "Хлеб;2\nСоль;1\n")
        .put("b.xlsx", fs::read(format!("{ROOT}/samples/hydraulics/1.5.xlsx")).unwrap());
    let outcome = desk.run("read a.csv b.xlsx");
    assert!(outcome.code == 1 && outcome.stdout.starts_with("a.csv: no work is recognised"), "{}", outcome.stdout);
    assert!(outcome.stdout.contains("b.xlsx: hydraulics/1.5") && outcome.stderr.contains("--work"));
    let account = &desk.run("read a.csv --json").json()[0];
    assert_eq!(
        json!([account["work"], account["cells"], account["errors"][0]["id"]]),
        json!([null, [], "sheet-work-unknown"])
    );
}

#[cfg(unix)]
#[test]
fn control_characters_do_not_reach_the_terminal() {
    let desk = Desk::new();
    desk.put("a\x1b[2J.csv", format!("{SHEET}\n\"два\nслова\u{9b} $x_1$ *и*\"\n"));
    let listing = desk.ok("read a\x1b[2J.csv --work hydraulics/1.5").stdout;
    assert!(!listing.contains(|it: char| it.is_control() && it != '\n'), "{listing:?}");
    assert!(listing.contains("два слова $x_1$ *и*"), "{listing}");
}

/// The work that a sheet is taken for under a profile.
fn work_of(sheet: &str, profile: &str) -> Value {
    let desk = Desk::new();
    desk.put("a.csv", sheet).put("p.toml", format!("format = 1\n{profile}"));
    let outcome = desk.run("read a.csv --json --profile p.toml");
    outcome.json().first().unwrap_or_else(|| panic!("{}", outcome.stderr))["work"].clone()
}

#[test]
fn a_departments_courses_and_numbers_tell_like_tables_apart() {
    let titled = format!("Лабораторная работа № 9\n{HEADS}");
    assert_eq!(work_of(&titled, ""), Value::Null);
    assert_eq!(work_of(HEADS, "courses = [\"hydraulics\"]"), "hydraulics/1.6");
    assert_eq!(work_of(&titled, "[numbers]\n\"hydraulics/1.6\" = 9\n\"drives/1.3\" = \"2\""), "hydraulics/1.6");
    assert_eq!(work_of(&titled, "[numbers]\n\"hydraulics/1.6\" = 2\n\"drives/1.3\" = \"№ 9\""), "drives/1.3");
}

#[test]
fn a_departments_headings_are_read_with_no_work_named() {
    let desk = Desk::new();
    desk.put(
        "a.csv",
        SHEET.replace("t, с", "Ходики, мин").replace("30,0", "0,5").replace("mт, кг;mбр", "Порожняк, кг;Gп"),
    );
    let own = "[headings.\"hydraulics/1.5\"]\ntare_mass = \"Порожняк\"\n\"mбр\" = [\"Гружёный\", \"Gп\"]";
    desk.put("p.toml", format!("format = 1\ncourses = \"hydraulics\"\n[headings]\ntime = \"Ходики\"\n{own}"));
    assert_eq!(desk.run("solve a.csv").code, 1);
    assert_eq!(printed(&desk.ok("solve a.csv --json --profile p.toml").json()[0], "velocity"), "16,0");
}

#[test]
fn the_manuals_conventions_are_read() {
    let blocks = manual::blocks(include_str!("../../docs/profile.md"), "toml");
    let profile = blocks.into_iter().find(|block| block.contains("[headings]")).unwrap();
    let desk = Desk::new();
    desk.put("p.toml", profile).put("a.csv", SHEET.replace("mт", "G0"));
    assert_eq!(use_of(&desk.ok("read a.csv --json --profile p.toml").json()[0], "C4")["quantity"], "tare_mass");
}

#[test]
fn each_fault_of_the_conventions_is_told_at_its_line() {
    let lines = [
        ("format = 1", ""),
        ("courses = [\"hydraulics\", \"hydro\"]", "hydro"),
        ("[numbers]", ""),
        ("\"hydraulics/1.7a\" = \"4\"", ""),
        ("\"hydraulics/1.7b\" = \"4\"", ""),
        ("\"hydraulics/1.3\" = \"1\"", ""),
        ("\"hydraulics/1.5\" = \"4\"", "given to hydraulics/1.7a already"),
        ("\"hydraulics/1.6\" = \"third\"", "does not fit"),
        ("\"hydraulics/9\" = \"9\"", "hydraulics/9"),
        ("[headings]", ""),
        ("tiem = \"Ходики\"", "no key “tiem”"),
        ("[headings.\"hydraulics/1.5\"]", ""),
        ("tare_mass = \"mбр\"", "“mбр” is the heading of another quantity"),
        ("time = [\"Отсчёт\", 5]", "“Отсчёт” is the heading of another quantity"),
        ("diameter = \"Отсчёт\"", "“Отсчёт” is the heading of another quantity"),
        ("gross_mass = \"\"", "cannot be the heading"),
    ];
    let desk = Desk::new();
    let outcome = desk.put("p.toml", lines.map(|(line, _)| line).join("\n")).run("works --profile p.toml");
    assert_eq!(outcome.code, 1);
    for (number, (line, expected)) in (1..).zip(lines) {
        let told: String = outcome.stderr.lines().filter(|told| told.contains(&format!("line {number}:"))).collect();
        assert!(told.contains(expected) && told.is_empty() == expected.is_empty(), "{line}: {}", outcome.stderr);
    }
}
