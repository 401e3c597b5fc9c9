//! `keys`, rosters and an instructor's own variants.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use super::*;

const ROSTER: &str = "№;ФИО;Шифр\n1;Иванова Анна;47\n2;Иванова Анна;47\n3;Петров;12\n4;=Орлов Борис;05\n";

#[test]
fn the_books_have_10_800_variants_and_each_has_a_solution() {
    let desk = Desk::new();
    for (work, count) in [("1.1", 2800), ("1.3a", 2800), ("1.3b", 2800), ("1.8", 930), ("1.9", 690), ("2.5", 780)] {
        let lines = desk.ok(&format!("keys hydraulics/{work} --json")).stdout;
        assert_eq!(lines.lines().count(), count, "{work}");
        assert!(!lines.contains("\"errors\"") && !lines.contains("\"si\":null"), "{work}");
    }
}

#[test]
fn a_key_gives_what_the_student_gets() {
    let desk = Desk::new();
    let key = desk.ok("keys hydraulics/1.8 --x 5 --variant 7 --json");
    assert_eq!(key.stdout, desk.ok("solve --work hydraulics/1.8 --variant 7 --x 5 --json").stdout);
    assert_eq!(key.json()[0]["variant"], serde_json::json!({"number": 7, "x": 5}));
}

#[test]
fn a_roster_gives_a_key_slips_and_a_solution_for_each_usable_row() {
    let desk = Desk::new();
    let outcome = desk.put("group.csv", ROSTER).run("keys hydraulics/1.1 --roster group.csv --worked -o out");
    assert!(
        outcome.code == 1 && outcome.stderr.contains("Петров") && outcome.stderr.contains("B4"),
        "{}",
        outcome.stderr
    );
    let names = [
        "key.pdf",
        "key.xlsx",
        "slips.pdf",
        "slips/=Орлов Борис.pdf",
        "slips/Иванова Анна (2).pdf",
        "slips/Иванова Анна.pdf",
        "worked/hydraulics-1.1-05-Б - =Орлов Борис.pdf",
    ];
    let namesakes =
        ["worked/hydraulics-1.1-47-А - Иванова Анна (2).pdf", "worked/hydraulics-1.1-47-А - Иванова Анна.pdf"];
    assert_eq!(
        desk.files("out"),
        Vec::from_iter(names.iter().chain(&namesakes).map(|name| format!("hydraulics-1.1-{name}")))
    );

    let bytes = desk.bytes("out/hydraulics-1.1-key.xlsx");
    let cells = Xlsx::new(Cursor::new(&bytes)).unwrap().worksheet_range_at(0).unwrap().unwrap();
    assert_eq!(cells.get((3, 0)), Some(&Data::String("=Орлов Борис".to_owned())));
    assert!(matches!(cells.get((1, cells.width() - 2)), Some(Data::Float(_))));
    let mut xml = String::new();
    zip::ZipArchive::new(Cursor::new(&bytes))
        .unwrap()
        .by_name("xl/worksheets/sheet1.xml")
        .unwrap()
        .read_to_string(&mut xml)
        .unwrap();
    assert!(xml.contains("state=\"frozen\"") && xml.contains("<autoFilter") && !xml.contains("<f>"));
}

#[test]
fn an_unknown_variant_or_x_is_named() {
    for (flags, named) in [("--variant 31 --x 5", "31"), ("--variant 1 --x 31", "x = 31"), ("--variant 1", "--x")] {
        let outcome = Desk::new().run(&format!("solve --work hydraulics/1.8 {flags}"));
        assert!(outcome.code == 1 && outcome.stderr.contains(named), "{flags}: {}", outcome.stderr);
    }
}

#[test]
fn an_own_table_replaces_the_books_and_its_ill_posed_rows_are_listed() {
    let desk = Desk::new();
    let table = fs::read_to_string(Path::new(ROOT).join("docs/examples/variants.csv")).unwrap();
    desk.put("own.csv", &table)
        .put("bad.csv", format!("{table}4{}", table.lines().nth(1).unwrap()[1..].replacen(';', ";-", 2)));
    let own = desk.ok("keys hydraulics/1.8 --variants own.csv --json").json();
    // The first row has the data of the book's variant 1 with x = 5.
    let book = desk.ok("solve --work hydraulics/1.8 --variant 1 --x 5 --json").json();
    assert_eq!((own.len(), &own[0]["steps"]), (3, &book[0]["steps"]));
    assert_eq!(desk.ok("solve --work hydraulics/1.8 --variants own.csv --variant 2 --json").json()[0], own[1]);
    let outcome = desk.ok("keys hydraulics/1.8 --variants bad.csv --json -o out");
    assert!(
        outcome.json()[3]["errors"][0]["text"].is_string() && outcome.stderr.contains("1 of 4"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn the_networks_get_a_key_for_a_given_pump_test() {
    let desk = Desk::new();
    assert!(desk.run("keys mechanics/8 --json").stderr.contains("--sheet"));
    desk.ok("sample mechanics/8");
    assert_eq!(desk.ok("keys mechanics/8 --sheet mechanics/8.xlsx --json").json().len(), 13);
}

#[test]
fn a_slip_asks_only_for_what_its_variant_leaves_unknown() {
    let desk = Desk::new();
    let table = "No.;l, м;d, мм;Δ, мм;Σζ;T, °С;H, м;Q, л/с\n1;20;50;0,1;3;20;5;\n2;30;60;0,1;4;15;;6\n";
    desk.put("own.csv", table).put("group.csv", "№;ФИО\n1;Иванова Анна\n2;Петров Борис\n");
    desk.ok("keys pipelines/short --variants own.csv --roster group.csv -o .");
    let slips = text_of(&desk.path("pipelines-short-slips.pdf"));
    let asked: Vec<&str> = slips.split("Найти:").skip(1).map(|rest| rest.split("Дано:").next().unwrap()).collect();
    let asks = |name| asked.iter().map(|asked| asked.contains(name)).collect::<Vec<_>>();
    assert_eq!(
        ["действующий напор", "расход жидкости", "диаметр"].map(asks),
        [[false, true], [true, false], [false; 2]]
    );
    assert_eq!(text_of(&desk.path("pipelines-short-key.pdf")).matches("действующий напор").count(), 1);
}

#[test]
fn an_x_that_nobody_set_is_asked_for_once() {
    let desk = Desk::new();
    desk.put("none.csv", ROSTER).put("one.csv", "№;ФИО;x\n1;Иванова Анна;3\n2;Петров Борис;\n");
    let none = desk.run("keys hydraulics/1.8 --roster none.csv --json");
    assert!(
        none.code == 1 && none.stderr.matches("error:").count() == 1 && none.stderr.contains("--x"),
        "{}",
        none.stderr
    );
    let one = desk.run("keys hydraulics/1.8 --roster one.csv --json");
    assert!(one.json().len() == 1 && one.stderr.contains("Петров Борис"), "{}", one.stderr);
}

#[test]
fn a_key_names_the_students_whom_it_leaves_out() {
    let desk = Desk::new();
    desk.put("group.csv", "ФИО;Шифр\nПервая Анна;1047\nВторой $Борис;\n");
    assert_eq!(desk.run("keys hydraulics/1.1 --roster group.csv -o k").code, 1);
    assert!(text_of(&desk.path("k/hydraulics-1.1-key.pdf")).contains("не определяется: Второй $Борис."));
}

#[test]
fn an_own_table_that_lacks_a_column_is_bad_input() {
    let desk = Desk::new();
    desk.put("own.csv", "№;d, мм;Δ, мм;Σζ;T, °С;H, м\n1;50;0,1;3;20;5\n2;60;0,1;4;15;6\n");
    let outcome = desk.run("keys pipelines/short --variants own.csv --json");
    assert!(outcome.code == 1 && outcome.stderr.contains("own.csv"), "{}", outcome.stderr);
    assert_eq!(outcome.stderr.matches("error:").count(), 1, "{}", outcome.stderr);
    desk.ok("keys pipelines/short --variants own.csv --set l=20м --json");
}

#[test]
fn an_answer_is_marked_by_the_instructors_own_table() {
    let desk = Desk::new();
    let table = fs::read_to_string(Path::new(ROOT).join("docs/examples/variants.csv")).unwrap();
    desk.put("own.csv", &table);
    let key = desk.ok("keys hydraulics/1.8 --variants own.csv --variant 2 --json").json();
    desk.put("a.csv", format!("Вариант;2\n\nQ = {} л/с", printed(&key[0], "flow"))).put("b.csv", "Q = 3 л/с");
    let marked = desk.ok("check a.csv --work hydraulics/1.8 --variants own.csv --json").json();
    assert_eq!(marked[0]["cells"][0]["status"], "correct");
    let nameless = desk.run("check b.csv --work hydraulics/1.8 --variants own.csv");
    assert!(nameless.code == 1 && nameless.stderr.contains("b.csv"), "{}", nameless.stderr);
    assert!(desk.ok("check b.csv --work hydraulics/1.8 --variants own.csv --variant 2").stdout.contains("A1"));
}

#[test]
fn an_edited_key_register_or_marked_copy_is_kept() {
    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 -o in");
    let calls = ["keys hydraulics/1.8 --x 5 -o out", "check in -o out"];
    let run_all = || calls.map(|call| desk.ok(call).stderr).concat();
    assert_eq!(run_all() + &run_all(), "");
    let sheets: Vec<String> = desk.files("out").into_iter().filter(|name| name.ends_with(".xlsx")).collect();
    sheets.iter().for_each(|name| _ = desk.put(&format!("out/{name}"), "edited"));
    assert_eq!((sheets.len(), run_all().matches("is kept as").count()), (3, 3));
    assert!(sheets.iter().all(|name| desk.bytes(&format!("out/{name}.bak")) == b"edited"));
}

#[test]
fn another_key_is_moved_aside_with_its_slips() {
    let desk = Desk::new();
    desk.put("21-М.csv", "ФИО;Шифр\nИванова Анна;47\n").put("22-М.csv", "ФИО;Шифр\nAnna Smith;12\n");
    let contents =
        |folder: &str| Vec::from_iter(desk.files(folder).iter().map(|name| desk.bytes(&format!("{folder}/{name}"))));
    desk.ok("keys hydraulics/1.1 --roster 21-М.csv -o k");
    assert!(text_of(&desk.path("k/hydraulics-1.1-key.pdf")).contains("Ключ для преподавателя. Группа 21-М"));
    let first = contents("k");
    assert!(!desk.ok("keys hydraulics/1.1 --roster 21-М.csv -o k").stderr.contains("earlier"));
    assert!(desk.ok("keys hydraulics/1.1 --roster 22-М.csv -o k").stderr.contains("earlier"));
    assert!(contents("k/earlier/hydraulics-1.1-1") == first && first.len() == 4);
    assert_eq!(desk.files("k/hydraulics-1.1-slips"), ["Anna Smith.pdf"]);
    desk.ok("keys hydraulics/1.1 --variant 47 -o k");
    let left = Vec::from_iter(desk.files("k").into_iter().filter(|name| !name.starts_with("earlier/")));
    assert_eq!(left, ["hydraulics-1.1-key.pdf", "hydraulics-1.1-key.xlsx"]);
}

#[test]
fn the_groups_of_one_roster_stay_apart() {
    let desk = Desk::new();
    desk.put("all.csv", "№;ФИО;Группа\n1;Иванова Анна;21-М\n2;Петров Борис;22-М\n3;Орлова Вера;21-М\n");
    desk.ok("keys hydraulics/1.8 --x 5 --roster all.csv -o k");
    assert_eq!(
        desk.files("k/hydraulics-1.8-slips"),
        ["21-М/Иванова Анна.pdf", "21-М/Орлова Вера.pdf", "22-М/Петров Борис.pdf"]
    );
    let key = text_of(&desk.path("k/hydraulics-1.8-key.pdf"));
    let places =
        ["Группы 21-М, 22-М", "Группа 21-М", "Орлова", "Группа 22-М", "Петров"].map(|words| key.find(words).unwrap());
    assert!(places.is_sorted(), "{key}");
    assert!(!text_of(&desk.path("k/hydraulics-1.8-slips/22-М/Петров Борис.pdf")).contains("Иванова"));
}

#[test]
fn a_lab_takes_a_table_of_readings_as_its_variants() {
    // In a pipe of 20 mm at 20 °C, 1,5 kg in 30 s gives Re = 3190, and the number goes with the flow.
    let desk = Desk::new();
    let head = "Вариант;d, мм;Tв, °С;mт, кг;mбр, кг;t, с";
    desk.put(
        "runs.csv",
        format!("{head}\n1;20;20;0,2;1,7;30\n;;;0,2;3,2;30\n2;20;20;0,2;1,7;60\n2;20;20;0,2;1,7;30\n"),
    );
    desk.put("one.csv", format!("{head}\n1;20;20;0,2;1,7;30\n")).put("group.csv", "№;ФИО\n2;Петров Борис\n");
    let reynolds = |table: &str| {
        let steps = desk.ok(&format!("keys hydraulics/1.5 --variants {table} --json")).json();
        let steps =
            steps.iter().flat_map(|key| key["steps"].as_array().unwrap()).filter(|step| step["id"] == "reynolds");
        Vec::from_iter(steps.map(|step| (step["si"].as_f64().unwrap() / 319.0).round()))
    };
    assert_eq!([reynolds("runs.csv"), reynolds("one.csv")], [vec![10.0, 20.0, 5.0, 10.0], vec![10.0]]);
    desk.ok("keys hydraulics/1.5 --variants runs.csv --roster group.csv -o k");
    let slip = text_of(&desk.path("k/hydraulics-1.5-slips/Петров Борис.pdf"));
    assert!(["Опыт 1:", "Опыт 2:", "60", "Найти: число Рейнольдса"].iter().all(|words| slip.contains(words)), "{slip}");
    desk.put("two.csv", format!("{head}\n1;20;20;0,2;1,7;30\n1;25;20;0,2;3,2;30\n"));
    assert!(desk.run("keys hydraulics/1.5 --variants two.csv --json").stderr.contains("B3"));
}

#[test]
fn a_variants_own_value_comes_before_the_shared_sheets() {
    let desk = Desk::new();
    desk.put("all.csv", "d, мм;50\nl, м;25\nλ;0,03\nΣζ;4\nQ, л/с;5\n")
        .put("own.csv", "Вариант;Q, л/с;l, м\n1;10;25\n2;;25\n");
    let keys = desk.ok("keys pipelines/short --sheet all.csv --variants own.csv --json").json();
    // H = 20 · υ²/2g, where 5 l/s gives υ = 2,548 m/s.
    let head = |key: &Value| printed(key, "head").replace(',', ".").parse::<f64>().unwrap();
    assert!((head(&keys[0]) - 26.5).abs() < 0.3 && (head(&keys[1]) - 6.62).abs() < 0.07, "{keys:?}");
}
