//! A department's templates, written for the first release, still work. `tests/overrides-1/` has one of each kind. Its
//! `.typ` and `.j2` files are that release's own, each with a small change, so they must never follow `templates/`.

use std::fs;
use std::path::Path;

use crate::{Desk, ROOT, files, text_of};

/// The saved profile, forms and roster, with the overrides.
fn department() -> Desk {
    let (desk, folder) = (Desk::new(), Path::new(ROOT).join("tests/overrides-1"));
    for name in files(&folder) {
        desk.put(&format!("own/{name}"), fs::read(folder.join(&name)).unwrap());
    }
    desk.put("p.toml", format!("templates = \"own\"\n{}", include_str!("../saved/profile-1.toml")));
    desk.put("lab.xlsx", include_bytes!("../saved/form-1-lab.xlsx"));
    desk.put("group.csv", include_bytes!("../saved/roster-1.csv"));
    desk
}

#[track_caller]
fn has_in_order(pdf: &Path, parts: &[&str]) {
    let text = text_of(pdf);
    parts.iter().fold(&text[..], |rest, part| rest.split_once(part).unwrap_or_else(|| panic!("no {part} in {text}")).1);
}

#[test]
fn a_report_takes_the_text_the_template_the_style_the_parts_and_the_scheme() {
    let desk = department();
    desk.ok("report lab.xlsx --profile p.toml --source -o out");
    let written = desk.files("out");
    let find = |ending| desk.path("out").join(written.iter().find(|name| name.ends_with(ending)).unwrap());
    let parts = [
        "Свой отчёт",
        "где все величины измерены.",
        "Кр",
        "Своё замечание – первый пункт;",
        "на рисунке 1, а не 11.",
        "Своя схема: figure, ru",
        "поз. 1",
        "Свои показания стоят в таблицах 1 и 2.",
    ];
    has_in_order(&find(".pdf"), &parts);
    let text = text_of(&find(".pdf"));
    assert!(text.contains("[2]") && !text.contains("Цель работы"), "{text}");
    // A line in lower case goes on from its formula: after a comma, with no indent and no second legend.
    let source = fs::read_to_string(find("main.typ")).unwrap();
    assert!(source.contains("number: 1)\n#flush(\"где все величины"), "{source}");
    assert!(source.contains("d > 0\",\"$, number: 2)\n#flush(\"то есть"), "{source}");
}

#[test]
fn a_volume_a_workbook_a_key_and_slips_take_theirs() {
    let desk = department();
    desk.ok("bind lab.xlsx --profile p.toml -o volume.pdf");
    has_in_order(&desk.path("volume.pdf"), &["Свой сборник", "Своё оглавление", "Свой критерий"]);
    desk.ok("workbook hydraulics --works 1.5,1.8 --profile p.toml -o book.pdf");
    has_in_order(&desk.path("book.pdf"), &["Своя тетрадь", "Своё оглавление", "Своя схема", "поз. 1", "Приложение"]);
    let compact = desk.ok("workbook hydraulics --works 1.5 --compact --booklet --profile p.toml -o book.pdf");
    assert!(compact.stderr.contains("“compact”"), "{}", compact.stderr);
    desk.ok("keys hydraulics/1.3a --roster group.csv --profile p.toml -o keys");
    has_in_order(&desk.path("keys/hydraulics-1.3a-key.pdf"), &["Свой ключ", "Иванова"]);
    has_in_order(&desk.path("keys/hydraulics-1.3a-slips.pdf"), &["Свой ключ", "Дано (по варианту):"]);
}

#[test]
fn an_equation_is_printed_or_its_fault_is_told() {
    let desk = department();
    let with_theory = |theory: &str| desk.put("own/text/hydraulics/1.5.toml", format!("theory = '{theory}'"));
    with_theory("@equation k = 0.125 sqrt(g d)").ok("report --sample hydraulics/1.5 --profile p.toml -o out");
    has_in_order(&desk.path("out").join(&desk.files("out")[0]), &["0,125"]);
    for (theory, fault) in [("@equation k = 0,125 d", "from “,125 d” on"), ("@equation k = (d", "ends too soon")] {
        let outcome = with_theory(theory).run("report lab.xlsx --profile p.toml");
        assert!(outcome.code == 1 && outcome.stderr.contains(fault), "{}", outcome.stderr);
    }
}
