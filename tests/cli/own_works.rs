//! A department's own works, in every command.

use super::server::Server;
use super::*;

const SHEET: &str = "n = 120 об/мин\nz0 = 50 мм\n№;r, мм;z, мм\n1;20;53,2\n2;40;62,9\n3;60;79\n";
const PROBLEM: &str = r#"format = 1
id = "кафедра/давление-на-дно-открытого-резервуара"
kind = "practical"
language = "ru"
title = "Давление #на {{ дно }} *бака* $"
given = [{ symbol = "h", unit = "м", name = "глубина" }, { symbol = "S", unit = "м²", name = "площадь дна" }]
steps = [
  { formula = "p = 1000 кг/м³*g*h", unit = "кПа", name = "давление" },
  { formula = "F = p*S", when = "h > 0", otherwise = "0", unit = "кН", name = "сила" },
]
"#;

/// A desk with the examples, a problem that has no sample, and a profile that names their folder.
pub(super) fn department() -> Desk {
    let (desk, from) = (Desk::new(), Path::new(ROOT).join("works"));
    for file in files(&from) {
        desk.put(&format!("works/{file}"), fs::read(from.join(&file)).unwrap());
    }
    desk.put("works/problem.toml", PROBLEM).put("vessel.csv", SHEET);
    desk.put("p.toml", "format = 1\nown_works = \"works\"\ncourses = [\"pumps\"]\nnumbers.\"own/jet\" = 7\n[works.\"own/darcy\"]\nD = \"120 мм\"\n");
    desk
}

#[test]
fn a_path_stands_for_an_id_from_form_to_marks() {
    let desk = department();
    for name in ["rotating-vessel", "darcy", "stokes", "jet", "hydraulic-jump"] {
        desk.ok(&format!("sample works/{name}.toml -o s"));
        let read = desk.ok(&format!("solve s/own/{name}.xlsx --work works/{name}.toml --json"));
        assert_eq!(read.stderr, "", "{name}");
        assert_eq!(
            read.json()[0]["steps"],
            desk.ok(&format!("solve --sample works/{name}.toml --json")).json()[0]["steps"]
        );
    }
    desk.ok("report s/own/darcy.xlsx --work works/darcy.toml -o r");
    let text = text_of(&desk.path("r/darcy.pdf"));
    assert!(text.contains("Прибор Дарси") && text.contains("закон Дарси выполняется"), "{text}");
    assert!(desk.run("report s/own/darcy.xlsx").stderr.contains("--work"));

    // (2·3,14·2 1/s · 20 mm)²/2g is 3,2 mm, and twice as far out it is 12,9 mm.
    desk.put("marked.csv", "n = 120 об/мин\nz0 = 50 мм\n№;r, мм;z, мм;hт, мм\n1;20;53,2;3,22\n2;40;62,9;25,8\n");
    let marks = desk.run("check marked.csv --work works/rotating-vessel.toml --json").json().remove(0);
    let verdicts =
        Vec::from_iter(marks["cells"].as_array().unwrap().iter().map(|cell| cell["status"].as_str().unwrap()));
    // The sheet leaves out the greatest deviation, which the conclusion states.
    assert_eq!(verdicts, ["correct", "wrong", "empty"]);
}

#[test]
fn the_works_of_a_profile_are_listed_recognised_and_offered() {
    let desk = department();
    assert_eq!(desk.ok("works --profile p.toml --json").json().len(), hydraulics::works().count() + 6);
    assert_eq!(desk.ok("solve vessel.csv --profile p.toml --json").json()[0]["work"], "own/rotating-vessel");
    desk.put("darcy.csv", "l = 40 см\nT = 18 °С\n№;H1, см;H2, см;V, см3;t, с\n1;78;70;194;180\n2;76;60;252;120\n");
    assert_eq!(printed(&desk.ok("solve darcy.csv --profile p.toml --json").json()[0], "S"), "113");
    let start = Server::start_at(desk.clone(), "--profile p.toml").get("/page/start", &[]);
    assert!(String::from_utf8_lossy(&start.body).contains("own/hydraulic-jump"));

    desk.put("works/again.toml", PROBLEM);
    assert!(desk.run("works --profile p.toml").stderr.contains("Another work has the id"));
}

#[test]
fn a_problem_has_keys_from_a_table_of_variants() {
    let desk = department();
    desk.put("variants.csv", "Вариант;h, м;S, м2\n1;2;3\n2;4;5\n");
    let lines = desk.ok("keys works/problem.toml --variants variants.csv --json").json();
    assert_eq!([printed(&lines[0], "F"), printed(&lines[1], "F")], ["58,8", "196"]);
    desk.ok("keys works/problem.toml --variants variants.csv -o k");
    let key = text_of(&desk.path("k/кафедра-давление-на-дно-открытого-резервуара-key.pdf"));
    assert!(key.contains("58,8") && key.contains("Давление #на {{ дно }} *бака* $"), "{key}");
    assert!(desk.run("sample works/problem.toml").stderr.contains("has no sample"));
}

#[test]
fn a_lab_has_keys_from_its_readings_and_a_table_of_variants() {
    let desk = department();
    desk.put("readings.csv", SHEET.split_once('\n').unwrap().1).put("variants.csv", "Вариант;n, об/мин\n1;120\n2;60\n");
    let lines = desk.ok("keys works/rotating-vessel.toml --sheet readings.csv --variants variants.csv --json").json();
    assert_eq!([printed(&lines[0], "ω"), printed(&lines[1], "ω")], ["12,6", "6,28"]);
}

#[test]
fn a_starter_profile_takes_a_value_for_a_greek_symbol() {
    let desk = department();
    desk.ok("profile works/stokes.toml -o starter.toml");
    let starter = String::from_utf8(desk.bytes("starter.toml")).unwrap().replace("# own_works", "own_works");
    let line = starter.lines().find(|line| line.starts_with("# \"ρ_ш\" =")).unwrap();
    desk.put("starter.toml", starter.replace(line, "\"ρ_ш\" = 2500"));
    assert!(desk.ok("solve --sample own/stokes --profile starter.toml").stdout.contains("2500"));
}

#[test]
fn a_workbook_mixes_courses_and_files() {
    let desk = department();
    desk.ok(
        "workbook hydraulics --works 1.5,mechanics/2,works/stokes.toml,works/problem.toml,works/darcy.toml -o w.pdf",
    );
    let text = text_of(&desk.path("w.pdf"));
    for words in [
        "по дисциплинам",
        "Определение режимов",
        "Лабораторна робота № 2",
        "Лабораторная работа № 3",
        "Справочные значения",
        "при 10 °С:",
        "в остальных случаях",
    ] {
        assert!(text.to_lowercase().contains(&words.to_lowercase()), "{words}");
    }
}

#[test]
fn a_starter_gives_a_report_and_overwrites_nothing() {
    let desk = Desk::new();
    desk.ok("new");
    desk.ok("report --sample work.toml");
    assert!(text_of(&desk.path("own-orifice.pdf")).contains("close to the reference value"));
    assert_eq!(desk.run("new").code, 1);
}

#[test]
fn a_scheme_is_a_picture_within_the_folder() {
    let desk = department();
    let with_scheme = |path: &str| {
        desk.put("works/w.toml", PROBLEM.replace("given =", &format!("scheme = \"{path}\"\ngiven =")));
        desk.run("form works/w.toml -o f.xlsx").stderr
    };
    assert!(with_scheme("none.png").contains("line 6: There is no picture"));
    assert!(with_scheme("darcy.toml").contains("not a picture"));
    desk.put("works/cut.png", b"\x89PNG\r\n\x1a\n");
    assert!(with_scheme("cut.png").contains("not a picture"));
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(desk.path("works/schemes"), desk.path("works/link")).unwrap();
        assert!(with_scheme("link/jet.svg").contains("is a link"));
    }
    assert_eq!(with_scheme("./schemes/jet.svg"), "");
}
