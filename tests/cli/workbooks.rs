//! `workbook` and `bind`.

use super::{Desk, text_of};

const GROUP: &str =
    "№;ФИО;Шифр\n1;Иванова Анна;2147\n2;Иванова Анна;2105\n3;Петров Борис;нет\n4;Сидорова/Орлова Вера;2190\n";

fn has(bytes: &[u8], text: &str) -> bool {
    String::from_utf8_lossy(bytes).contains(text)
}

#[test]
fn the_same_date_gives_the_same_archival_pdf() {
    let desk = Desk::new();
    let made = |epoch: &str, jobs: &str| {
        let mut command = desk.command(&format!("workbook pumps --works motor --jobs {jobs} -o book.pdf"));
        assert!(command.env("SOURCE_DATE_EPOCH", epoch).output().unwrap().status.success());
        desk.bytes("book.pdf")
    };
    // Both times fall on 14 November 2023.
    let book = made("1700000000", "1");
    assert!(book == made("1699990000", "2"));
    assert!(["2023-11-14", "pdfaid:conformance>B<", "/Outlines", "/FontFile"].iter().all(|text| has(&book, text)));
}

#[test]
fn each_student_gets_a_workbook_and_a_bad_row_stops_no_other() {
    let desk = Desk::new();
    let outcome =
        desk.put("group.csv", GROUP).run("workbook hydraulics --works 1.1,1.9 --roster group.csv -o out/book.pdf");
    assert_eq!(outcome.code, 1);
    assert!(outcome.stderr.contains("Петров Борис") && outcome.stderr.contains("--x 1.9="), "{}", outcome.stderr);
    assert_eq!(
        desk.files("out"),
        ["book - Иванова Анна (2).pdf", "book - Иванова Анна.pdf", "book - Сидорова_Орлова Вера.pdf"]
    );
}

#[test]
fn a_wrong_call_writes_nothing() {
    let desk = Desk::new();
    desk.put("group.csv", GROUP);
    let calls = [
        ("hydro", 2, "hydraulics, drives"),
        ("drives --booklet --paper a4", 2, "A5"),
        ("drives --works 1.9", 2, "drives/1.9"),
        ("hydraulics --roster group.csv --x 5", 1, "hydraulics/1.9"),
        ("hydraulics --roster group.csv --x 1.5=5", 1, "hydraulics/1.5"),
    ];
    for (call, code, told) in calls {
        let outcome = desk.run(&format!("workbook {call} -o out/book.pdf"));
        assert!(outcome.code == code && outcome.stderr.contains(told), "{call}: {}", outcome.stderr);
    }
    assert!(desk.files("out").is_empty());
}

#[test]
fn a_volume_has_every_report_or_is_not_written() {
    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 mechanics/3 -o sheets");
    assert_eq!(desk.ok("bind sheets -o volume.pdf").stdout.trim(), "volume.pdf");
    let volume = desk.bytes("volume.pdf");
    assert!(has(&volume, "/Outlines"));

    let outcome = desk.put("sheets/broken.csv", "a;b\n1;2").run("bind sheets -o volume.pdf");
    assert!(outcome.code == 1 && outcome.stderr.contains("broken.csv"), "{}", outcome.stderr);
    assert!(volume == desk.bytes("volume.pdf"));
}

const PUBLISHED: &str = r#"format = 1
university = "Университет"
city = "Город"
year = 2026
[workbook]
udc = 532.5
approval = "Утверждено советом #1 $x$"
compilers = ["доцент Иванова", "ассистент Петров"]
imprint = "Типография университета"
copies = 150
[works."hydraulics/1.5"]
questions = ["Свой вопрос?"]
"#;

#[test]
fn a_profile_gives_the_publishing_pages_and_the_questions() {
    let desk = Desk::new();
    desk.put("p.toml", PUBLISHED).ok("workbook hydraulics --works 1.5 --compact --profile p.toml -o book.pdf");
    let text = text_of(&desk.path("book.pdf"));
    let parts = [
        "УДК 532.5",
        "Утверждено советом #1 $x$",
        "ассистент Петров",
        "Город : Университет, 2026.",
        "1. Свой вопрос?",
        "Список использованных источников",
        "Тираж 150 экз.",
        "Типография университета",
    ];
    parts.iter().fold(&text[..], |rest, part| rest.split_once(part).unwrap_or_else(|| panic!("no {part} in {text}")).1);
    assert!(!text.contains("Зачем в баке"));

    desk.put("p.toml", PUBLISHED.replace("150", "\"много\""));
    let outcome = desk.run("workbook hydraulics --works 1.5 --profile p.toml -o book.pdf");
    assert!(outcome.code == 1 && outcome.stderr.contains("line 10"), "{}", outcome.stderr);
}

#[test]
fn a_rig_gives_the_scheme_its_gauges_and_nozzles() {
    let rig = r#"format = 1
        [works."hydraulics/1.2".results]
        liquid = ["water", "kerosene"]
        [works."hydraulics/1.4".calibration]
        calibration_reading = [0, 100]
        calibration_flow = [0.2, 2.0]
        [works."hydraulics/1.10".steady]
        device = ["orifice", "conoidal"]"#;
    let desk = Desk::new();
    desk.put("p.toml", rig).ok("workbook hydraulics --works 1.2,1.4,1.10 --profile p.toml -o book.pdf");
    let text = text_of(&desk.path("book.pdf"));
    assert!(text.contains("жидкостных — 2.") && text.contains("3 — жидкостный"), "{text}");
    assert!(text.contains("11 — ротаметр"), "{text}");
    assert!(text.contains("II — коноидальный") && !text.contains("III —"), "{text}");
}

#[test]
fn a_slip_has_the_material_and_the_fittings() {
    let desk = Desk::new();
    desk.put("group.csv", "№;ФИО\n1;Иванова Анна").ok("keys hydraulics/1.8 --roster group.csv --x 2 -o keys");
    let text = text_of(&desk.path("keys/hydraulics-1.8-slips.pdf"));
    assert!(["стальные", "открытая задвижка", "1,1"].iter().all(|part| text.contains(part)), "{text}");
}

#[test]
fn a_workbook_takes_an_own_table_of_variants() {
    let desk = Desk::new();
    desk.put("own.csv", "Вариант;l, м;d, мм;Δ, мм;Σζ;T, °С;H, м\n7;23,5;57;0,1;3;20;5\n")
        .put("21-М.csv", "№;ФИО\n7;Иванова Анна\n");
    desk.ok("workbook pipelines --works short,plane-wall --roster 21-М.csv --variants own.csv -o out");
    let pages = text_of(&desk.path("out/pipelines - Иванова Анна.pdf"));
    assert!(["Вариант 7.", "23,5", "21-М"].iter().all(|words| pages.contains(words)), "{pages}");
}
