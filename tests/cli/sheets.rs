//! Forms and sheets, from the command line.

use std::process::Command;

use crate::{Desk, printed};

const SHEET: &str = "d = 25 мм\nTв, °С;mт, кг;mбр, кг;t, с\n20;0,215;0,950;26,4\n";

#[test]
fn a_filled_form_saved_again_by_libreoffice_gives_the_same() {
    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 -o .");
    let expected = desk.ok("solve --sample hydraulics/1.5 --json").stdout;
    let profile = format!("-env:UserInstallation=file://{}", desk.path("office").display());
    for format in ["xlsx", "xls", "ods", "csv:Text - txt - csv (StarCalc):44,34,76"] {
        let mut office = Command::new("soffice");
        office.args([&profile, "--headless", "--convert-to", format, "--outdir", "saved", "hydraulics/1.5.xlsx"]);
        if office.current_dir(desk.path("")).output().is_err() {
            return eprintln!("LibreOffice is not installed, so this is not checked");
        }
    }
    assert_eq!(desk.ok("solve saved --json").stdout, expected.repeat(4));
}

#[test]
fn a_folder_is_searched_and_a_bad_file_does_not_stop_the_rest() {
    let desk = Desk::new();
    desk.put("in/a.xlsx", "PK\x03\x04")
        .put("in/~$b.xlsx", "lock")
        .put("in/notes.txt", "?")
        .put("in/group/b.csv", SHEET);
    let outcome = desk.run("solve in --json");
    assert_eq!((outcome.code, outcome.stderr.matches("error:").count()), (1, 1), "{}", outcome.stderr);
    assert!(outcome.stderr.contains("a.xlsx: The file is damaged or truncated."));
    assert_eq!(printed(&outcome.json()[0], "net_mass"), "0,735");
}

#[test]
fn set_replaces_a_value_of_the_sheet() {
    let desk = Desk::new();
    desk.put("a.csv", SHEET.replace("25 мм", "2б мм"));
    assert!(desk.run("solve a.csv").stderr.contains("a.csv, cell A1"));
    // 3,14 · 2² / 4
    assert_eq!(printed(&desk.ok("solve a.csv --set d=2см --json").json()[0], "area"), "3,14");
    assert!(desk.run("solve a.csv --set diametr=20").stderr.contains("The nearest is diameter"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_workbook_that_unpacks_too_large_is_refused_under_a_memory_cap() {
    use std::io::{Cursor, Read, copy, repeat};

    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 -o .");
    let mut sample = zip::ZipArchive::new(Cursor::new(desk.bytes("hydraulics/1.5.xlsx"))).unwrap();
    let mut padded = zip::ZipWriter::new(std::fs::File::create(desk.path("large.xlsx")).unwrap());
    for index in 0..sample.len() {
        let part = sample.by_index(index).unwrap();
        let name = part.name().unwrap().into_owned();
        let spaces = repeat(b' ').take(if name.ends_with("sheet1.xml") { 100 << 20 } else { 0 });
        padded.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        copy(&mut part.chain(spaces), &mut padded).unwrap();
    }
    padded.finish().unwrap();
    let capped = ["-c", "ulimit -v 1048576 && exec \"$0\" report large.xlsx --lang en", env!("CARGO_BIN_EXE_hydrolab")];
    let refused = Command::new("sh").args(capped).current_dir(desk.path("")).output().unwrap();
    assert!(refused.status.code() == Some(1) && String::from_utf8_lossy(&refused.stderr).contains("64 MiB"));
}

#[test]
fn forms_saved_in_format_1_open_whole() {
    let desk = Desk::new();
    desk.put("lab.xlsx", include_bytes!("../saved/form-1-lab.xlsx"));
    desk.put("practical.xlsx", include_bytes!("../saved/form-1-practical.xlsx"));
    let outcome = desk.ok("solve lab.xlsx practical.xlsx --json");
    // The last run has 3,380 kg less 0,215; the practical is the book's example.
    assert_eq!((printed(&outcome.json()[0], "net_mass"), outcome.stderr.as_str()), ("3,165", ""));
    assert!(outcome.stdout.lines().nth(1).unwrap().contains("\"printed\":\"3,72\""));
    desk.ok("report lab.xlsx -o out");
    assert_eq!(desk.files("out"), ["lab - Иванова Анна.pdf", "lab - Петров Борис.pdf"]);
}

#[test]
fn a_set_value_that_changes_nothing_is_told_of() {
    let told = |value| Desk::new().ok(&format!("solve --work hydraulics/1.8 --variant 7 --x 5 --set {value}")).stderr;
    assert!(told("zeta=1").contains("--set zeta=1: This value changes nothing"));
    assert_eq!(told("ν=1,2сСт"), "");
    assert_eq!(told("material=cast-iron-new"), "");
    let told = told("d=40мм");
    assert!(told.contains("The data depart from the variant") && !told.contains("changes nothing"), "{told}");
}

#[test]
fn hints_keep_back_the_results_that_a_warning_quotes() {
    let desk = Desk::new();
    // Re = 4 · 193 см³/с / (3,14 · 2,5 см · 0,01 см²/с).
    desk.put("a.csv", "d = 25 мм\nНаблюдаемый режим;Tв, °С;mт, кг;mбр, кг;t, с\nЛаминарный;20;0,215;10,630;54,0\n");
    assert!(desk.ok("check a.csv").stderr.contains("9830"));
    assert_eq!(desk.ok("check a.csv --hints").stderr, "");
    assert!(desk.put("b.csv", SHEET.replace("25 мм", "2500 мм")).ok("check b.csv --hints").stderr.contains("2500"));
}

#[test]
fn no_picture_floats_in_between_the_pages_of_a_table() {
    let desk = Desk::new();
    desk.ok("report --sample drives/2.4 --brief -o .");
    let text = crate::text_of(&desk.path("drives-2.4.pdf"));
    let [picture, table] = ["Рисунок 1 —", "Таблица 2 —"].map(|caption| text.find(caption).unwrap());
    assert!(picture < table);
}

#[test]
fn a_fitting_with_no_symbol_of_its_own_is_drawn_among_the_others() {
    let desk = crate::Desk::new();
    let rows = "резкий поворот;90;16;9000;120;116,9\nвентиль;;16;9000;120;104,4\n";
    desk.put("a.csv", format!("Вид местного сопротивления;α, град;d, мм;Q, мл/мин;Hп1, см;Hп2, см\n{rows}"));
    desk.ok("report a.csv --work hydraulics/1.7b -o .");
    // 0,15 l/s in 16 mm is a velocity head of 2,84 cm, and 15,6 cm is lost in the valve.
    let text = crate::text_of(&desk.path("a.pdf"));
    assert!(text.contains("5,49") || text.contains("5,50"), "{text}");
}
