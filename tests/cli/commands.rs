//! `works`, `sample`, `solve`, `report` and `check`.

use super::*;

const SHEET: &str = "d = 20 мм\n\nTв, °С;mт, кг;mбр, кг;t, с;Re\n20;0,200;1,700;30,0;3190\n";
const WORK: &str = "--work hydraulics/1.5";

#[test]
fn every_work_is_listed_and_its_committed_sample_is_current() {
    let desk = Desk::new();
    let works = desk.ok("works --json").json();
    assert_eq!(works.len(), hydraulics::works().count());
    assert!(works.iter().any(|work| work["id"] == "hydraulics/1.5" && work["kind"] == "lab"));
    desk.ok("sample -o samples");
    let committed = Path::new(ROOT).join("samples");
    assert_eq!(
        desk.files("samples"),
        Vec::from_iter(files(&committed).into_iter().filter(|name| !name.ends_with(".bak")))
    );
    for name in files(&committed) {
        let is_current = desk.bytes(&format!("samples/{name}")) == fs::read(committed.join(&name)).unwrap();
        assert!(is_current, "samples/{name} is stale: run `hydrolab sample -o samples`");
    }
}

#[test]
fn every_sample_goes_from_its_file_to_a_pdf() {
    let desk = Desk::new();
    assert!(
        desk.command("report --brief -o out").arg(Path::new(ROOT).join("samples")).output().unwrap().status.success()
    );
    assert_eq!(
        desk.files("out").iter().filter(|name| desk.bytes(&format!("out/{name}")).starts_with(b"%PDF")).count(),
        hydraulics::works().count()
    );
}

#[test]
fn a_step_has_the_documented_fields() {
    let solution = Desk::new().put("a.csv", SHEET).ok(&format!("solve a.csv {WORK} --json")).json().remove(0);
    let expected = serde_json::json!({
        "id": "area", "row": null, "symbol": "S", "printed": "3,14", "value": 314.0 / 100.0, "unit": "см²",
        "si": 0.000314, "error": null, "arithmetic": "3.14 * 0.02 ** 2 / 4",
    });
    assert_eq!(
        (&solution["format"], &solution["variant"], &solution["steps"][0]),
        (&1.into(), &Value::Null, &expected)
    );
}

#[test]
fn set_replaces_a_looked_up_value() {
    // Re = 16,0 cm/s · 2,0 cm / 0,02 cm²/s.
    let solution =
        Desk::new().put("a.csv", SHEET).ok(&format!("solve a.csv {WORK} --set ν=2сСт --json")).json().remove(0);
    assert_eq!(printed(&solution, "reynolds"), "1600");
}

#[test]
fn a_bad_value_of_set_is_not_blamed_on_the_sheet() {
    let outcome = Desk::new().put("a.csv", SHEET).run(&format!("solve a.csv {WORK} --set d=-1"));
    assert!(outcome.code == 1 && outcome.stderr.starts_with("error: --set d=-1: "), "{}", outcome.stderr);
}

#[test]
fn bad_readings_come_at_once_with_their_cells_and_stop_only_their_file() {
    let desk = Desk::new();
    desk.put("in/good.csv", SHEET).put("in/bad.csv", SHEET.replace("1,700;30,0", "0,100;0"));
    let outcome = desk.run(&format!("report in {WORK} -o out --lang uk"));
    assert_eq!((outcome.code, desk.files("out")), (1, vec!["good.pdf".to_owned()]));
    assert!(
        ["bad.csv", "клітинка C4", "клітинка D4"].iter().all(|part| outcome.stderr.contains(part)),
        "{}",
        outcome.stderr
    );
}

#[test]
fn a_wrong_call_exits_with_two_and_a_suggestion() {
    let outcome = Desk::new().run("solve --work hydraulic/1.5");
    assert!(outcome.code == 2 && outcome.stderr.contains("hydraulics/1.5") && outcome.stdout.is_empty());
    assert_eq!(Desk::new().run("report --no-such-flag").code, 2);
}

#[test]
fn the_help_and_a_wrong_call_speak_the_users_language() {
    let desk = Desk::new();
    assert!(desk.ok("report --help").stdout.contains("Usage: hydrolab report"));
    assert!(desk.ok("report --help --lang ru").stdout.contains("Вызов: hydrolab report"));
    let outcome = desk.run("report --brif --lang uk");
    assert!(outcome.code == 2 && outcome.stderr.starts_with("помилка: ") && outcome.stderr.contains("--brief"));
}

#[test]
fn the_bytes_do_not_depend_on_the_count_of_jobs() {
    let desk = Desk::new();
    for time in 25..31 {
        desk.put(&format!("in/{time}.csv"), SHEET.replace("30,0", &time.to_string()));
    }
    let [one, three] = [1, 3].map(|jobs| {
        desk.ok(&format!("report in {WORK} --jobs {jobs} -o {jobs}"));
        desk.files(&jobs.to_string()).iter().map(|name| desk.bytes(&format!("{jobs}/{name}"))).collect::<Vec<_>>()
    });
    assert!(one == three && one.len() == 6 && one[0] != one[1]);
}

#[test]
fn each_member_of_a_brigade_gets_a_report_whatever_the_name() {
    let desk = Desk::new();
    desk.put("a.csv", format!("Бригада;../#x $y {{{{z}}}}, Иванова 🙂\n\n{SHEET}"));
    let outcome = desk.ok(&format!("report a.csv {WORK} -o out"));
    assert_eq!(desk.files(""), ["a.csv", "out/a - __#x $y {{z}}.pdf", "out/a - Иванова 🙂.pdf"]);
    assert!(outcome.stderr.contains("U+1F642"), "{}", outcome.stderr);
}

#[test]
fn the_source_folder_has_all_that_it_imports() {
    let desk = Desk::new();
    desk.ok("report --sample hydraulics/1.5 --source -o .");
    let written = desk.files("hydraulics-1.5");
    for name in ["main.typ", "picture-1.svg", "typst/style.typ", "typst/schemes/reynolds.typ", "fonts/LICENSE-STIX.txt"]
    {
        assert!(written.iter().any(|path| path == name), "{name}");
    }
}

#[test]
fn check_exits_with_zero_and_writes_copies_and_a_register() {
    let desk = Desk::new();
    desk.put("in/a.csv", SHEET).put("in/b.csv", SHEET.replace("3190", "319"));
    let marked = desk.ok(&format!("check in {WORK} --json -o out")).json();
    let cell =
        |index: usize| ["cell", "step", "status"].map(|field| marked[index]["cells"][0][field].as_str().unwrap());
    assert_eq!([cell(0), cell(1)], [["E4", "reynolds", "correct"], ["E4", "reynolds", "unit"]]);
    assert_eq!(desk.files("out"), ["a - marked.xlsx", "b - marked.xlsx", "register.xlsx"]);
}

#[test]
fn completions_name_the_commands_and_their_flags() {
    let script = Desk::new().ok("completions bash").stdout;
    assert!(script.contains("workbook") && script.contains("--roster"));
}

#[test]
fn a_killed_run_leaves_only_whole_reports() {
    use std::io::{BufRead, BufReader};

    let desk = Desk::new();
    for index in 0..40 {
        desk.put(&format!("in/{index}.csv"), SHEET).put(&format!("out/{index}.pdf"), "an earlier report %%EOF");
    }
    let mut run =
        desk.command(&format!("report in {WORK} -o out")).stdout(std::process::Stdio::piped()).spawn().unwrap();
    BufReader::new(run.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    run.kill().unwrap();
    run.wait().unwrap();
    let reports = (0..40).map(|index| desk.bytes(&format!("out/{index}.pdf"))).collect::<Vec<_>>();
    assert!(reports[0].starts_with(b"%PDF") && reports.iter().all(|bytes| bytes.trim_ascii_end().ends_with(b"%%EOF")));
}

#[test]
fn a_second_check_passes_over_the_results_of_the_first() {
    for folder in ["in/marked", "in"] {
        let desk = Desk::new();
        desk.ok("sample hydraulics/1.5 -o .");
        desk.put("in/a.xlsx", desk.bytes("hydraulics/1.5.xlsx"));
        let check = || (desk.ok(&format!("check in -o {folder}")).stdout, desk.files("in"));
        assert_eq!(check(), check());
    }
}

#[test]
fn a_report_replaces_its_own_pdf_alone_in_silence() {
    let (desk, call) = (Desk::new(), "report --sample hydraulics/1.5");
    desk.ok(call);
    assert_eq!(desk.ok(&format!("{call} --brief")).stderr, "");
    let with_notes = [desk.bytes("hydraulics-1.5.pdf"), b"\n% a note\nstartxref\n0\n%%EOF".to_vec()].concat();
    for (other, ending) in [(&b"%PDF-1.7 of another program"[..], "bak"), (&with_notes, "2.bak"), (b"text", "3.bak")] {
        let copy = format!("hydraulics-1.5.pdf.{ending}");
        assert!(desk.put("hydraulics-1.5.pdf", other).ok(call).stderr.contains(&copy));
        assert!(desk.bytes(&copy) == other);
    }
}

#[test]
fn what_may_be_somebodys_work_is_kept_before_it_is_replaced() {
    let desk = Desk::new();
    for (call, name) in [
        ("form hydraulics/1.5 -o my.xlsx", "my.xlsx"),
        ("sample hydraulics/1.5", "hydraulics/1.5.xlsx"),
        ("bind -o first.xlsx hydraulics/1.5.xlsx", "first.xlsx"),
        ("report hydraulics/1.5.xlsx --source", "1.5/main.typ"),
    ] {
        for ending in ["bak", "2.bak"] {
            let told = desk.put(name, ending).ok(call).stderr;
            assert!(told.contains(&format!(".{ending}.")), "{told}");
            assert_eq!(desk.bytes(&format!("{name}.{ending}")), ending.as_bytes());
        }
        assert_eq!(desk.ok(call).stderr, "", "{call}");
    }
    assert_eq!(desk.ok("report hydraulics/1.5.xlsx --source --brief").stderr, "", "unedited source is not kept");
    let edited = [b"// mine\n".to_vec(), desk.bytes("1.5/main.typ")].concat();
    desk.put("1.5/main.typ", &edited).ok("report hydraulics/1.5.xlsx --source");
    assert_eq!(desk.bytes("1.5/main.typ.3.bak"), edited);
}
