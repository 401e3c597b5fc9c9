//! `--report-lang en`, in every command.

use super::own_works::department;
use super::*;

/// The words with Cyrillic letters in a PDF, before its last list of references.
fn cyrillic(desk: &Desk, pdf: &str) -> Vec<String> {
    let text = text_of(&desk.path(pdf.trim()));
    let words = text[..text.rfind("REFERENCES").or(text.rfind("References")).unwrap_or(text.len())].split(' ');
    words.filter(|word| word.contains(|letter| matches!(letter, 'Ё'..='ґ'))).map(str::to_owned).collect()
}

#[test]
fn the_profile_asks_for_english_and_the_flag_overrides_it() {
    let desk = Desk::new();
    desk.put("p.toml", "format = 1\nreport_lang = \"en\"\n");
    let report = |flags: &str| {
        let written = desk.ok(&format!("report --sample hydraulics/1.5 --profile p.toml {flags}")).stdout;
        text_of(&desk.path(written.trim()))
    };
    let english = report("-o en --lang ru");
    assert!(english.contains("Reynolds number") && english.contains("5.47 cm"), "{english}");
    assert!(report("-o ru --report-lang ru").contains("5,47 см"));
}

#[test]
fn every_example_of_an_own_work_is_in_english() {
    let desk = department();
    for name in ["darcy", "hydraulic-jump", "jet", "rotating-vessel", "stokes"] {
        desk.ok(&format!("sample own/{name} --profile p.toml --report-lang en -o forms"));
        let report = desk.ok(&format!("report forms/own/{name}.xlsx --profile p.toml --report-lang en -o out"));
        assert_eq!(cyrillic(&desk, &report.stdout), [""; 0], "{name}");
    }
}

#[test]
fn an_own_work_with_no_english_stays_in_its_language_with_a_warning() {
    let desk = department();
    let outcome = desk.run("report --work works/problem.toml --set h=2 --set S=3 --report-lang en -o out");
    assert!(outcome.code == 0 && outcome.stderr.contains("[en]"), "{}", outcome.stderr);
    assert!(cyrillic(&desk, &outcome.stdout).contains(&"Давление".to_owned()));
}

#[test]
fn keys_slips_and_workbooks_have_no_cyrillic() {
    let desk = Desk::new();
    desk.put("group.csv", "Sl. No,Roll No,Student Name\n1,21ME047,Charles Smith\n2,21ME012,\"Jones, Anna\"\n");
    let keys = desk.ok("keys hydraulics/1.3a --roster group.csv --report-lang en -o keys").stdout;
    let workbook = desk.ok("workbook drives --report-lang en -o workbook.pdf").stdout;
    for pdf in keys.lines().chain(workbook.lines()).filter(|name| name.ends_with(".pdf")) {
        assert_eq!(cyrillic(&desk, pdf), [""; 0], "{pdf}");
    }
}
