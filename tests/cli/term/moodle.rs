//! Moodle's archive and worksheet, made up after its source. No live Moodle is involved.

use super::*;

const HEAD: &str = "\u{feff}Identifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Grade can be changed\",\
    \"Last modified (submission)\",\"Last modified (grade)\",\"Feedback comments\"\n";

fn file(path: &str, contents: impl Into<Vec<u8>>) -> (String, Vec<u8>) {
    (path.to_owned(), contents.into())
}

fn submissions() -> Vec<u8> {
    zipped(&[
        file("Иван Азов_101_assignsubmission_file/lab.csv", regimes("", 1, 1.0)),
        file("Иван Белов_102_assignsubmission_file_/my_lab.csv", regimes("", 2, 0.25)),
        // Downloaded without folders, and signed by the student whose sheet it was.
        file("Иван Волков_103_assignsubmission_file_lab.csv", regimes(&name(2), 2, 1.0)),
        file("Иван Громов_104_assignsubmission_file/all.zip", zipped(&[file("in/lab.csv", regimes("", 4, 1.0))])),
        file("Иван Дубов_105_assignsubmission_file/photo.jpg", "<photo>"),
        file("Иван Ежов_106_assignsubmission_file/lab.csv", regimes("", 6, 1.0)),
        file("Олег Чужой_190_assignsubmission_file/lab.csv", regimes(&name(1), 9, 0.25)),
        file("__MACOSX/._lab.csv", ""),
    ])
}

/// The participant and the file, found as Moodle's importer finds them: the path's part is cut at underscores.
fn imported(path: &str) -> (u32, String) {
    let (folder, name) = path.split_once('/').unwrap();
    let parts: Vec<&str> = folder.splitn(5, '_').collect();
    assert!(parts[2..4] == ["assignsubmission", "file"] && !name.starts_with(['.', '~']), "{path}");
    (parts[1].parse().unwrap(), name.to_owned())
}

#[test]
fn the_archive_goes_in_and_feedback_and_grades_come_out() {
    let desk = Desk::new();
    let row = |id, name, grade, open, comment| {
        format!("Participant {id},{name},\"Submitted, late\",{grade},10.00,{open},-,-,{comment}\n")
    };
    let rows = [
        row(101, "Иван Азов", "", "Yes", "Молодец"),
        row(102, "Иван Белов", "3.00", "Yes", ""),
        row(104, "Иван Громов", "", "Yes", ""),
        row(105, "Иван Дубов", "", "Yes", ""),
        row(106, "Иван Ежов", "5.00", "No", ""),
        row(107, "Иван Жуков", "", "Yes", ""),
        row(190, "Олег Чужой", "", "Yes", ""),
    ];
    desk.put("group.csv", roster()).put("lab.zip", submissions()).put("sheet.csv", HEAD.to_owned() + &rows.concat());
    let told = desk.ok("check lab.zip --roster group.csv --grades sheet.csv -o out").stderr;
    assert!(
        ["no such student: Олег Чужой", "Иван Белов (3.00)", "as they are: Иван Ежов"]
            .iter()
            .all(|it| told.contains(it)),
        "{told}"
    );

    let feedback = Vec::from_iter(unzipped(&desk.bytes("out/feedback.zip")).iter().map(|(path, _)| imported(path)));
    let marked = "lab - marked.xlsx";
    let names = [marked, "my_lab - marked.xlsx", marked, marked, "photo - feedback.txt", marked, marked];
    assert_eq!(feedback, Vec::from_iter([101, 102, 103, 104, 105, 106, 190].into_iter().zip(names.map(str::to_owned))));

    let (right, slip) = (
        "hydrolab: hydraulics/1.5: pass. correct 3.",
        "\"hydrolab: hydraulics/1.5: pass. correct 1, carried 1, wrong 1.\"",
    );
    let expected = [
        row(101, "Иван Азов", "10.00", "Yes", "Молодец"),
        row(102, "Иван Белов", "6.70", "Yes", slip),
        row(104, "Иван Громов", "10.00", "Yes", right),
        row(
            105,
            "Иван Дубов",
            "",
            "Yes",
            "\"hydrolab: hydraulics/1.5: This is not a spreadsheet, so it is not marked.\"",
        ),
        rows[4].clone(),
        rows[5].clone(),
        row(190, "Олег Чужой", "6.70", "Yes", slip),
    ];
    assert_eq!(String::from_utf8(desk.bytes("out/grades.csv")).unwrap(), HEAD.replace('"', "") + &expected.concat());

    let rows = table(&desk.bytes("out/register.xlsx"), "Register");
    assert_eq!(
        Vec::from_iter(rows[1..8].iter().map(|row| row[3].as_str())),
        ["100", "67", "100", "100", "", "100", ""]
    );
    assert!(rows[3][7].contains("signed: Белов Иван") && rows[5][4] == "not read", "{:?}", &rows[3..6]);
}

#[test]
fn a_russian_worksheet_with_a_scale_is_filled_and_another_assignments_is_not() {
    let desk = Desk::new();
    let sheet = "Идентификатор;Оценка;Шкала\nУчастник101;;\"Не зачтено\nЗачтено\"\n";
    desk.put("lab.zip", submissions()).put("a.csv", sheet).put("b.csv", sheet.replace("101", "7"));
    assert!(desk.run("check lab.zip --grades b.csv -o out").code == 1 && !desk.path("out/grades.csv").exists());
    desk.ok("check lab.zip --grades a.csv -o out");
    assert!(String::from_utf8(desk.bytes("out/grades.csv")).unwrap().contains("Участник101,Зачтено,"));
}

#[test]
fn names_may_be_in_code_page_866_and_stay_in_the_output_folder() {
    let desk = Desk::new();
    let paths = ["XXXX.csv", "../../up.csv", "/top.csv", "..\\back.csv", "a/../../b_1_assignsubmission_../../c.csv"];
    let mut archive = zipped(&paths.map(|path| file(path, regimes("", 1, 1.0))));
    while let Some(at) = archive.windows(4).position(|bytes| bytes == b"XXXX") {
        archive[at..at + 4].copy_from_slice(b"\x80\xa7\xae\xa2");
    }
    desk.put("deep/in/a.zip", archive)
        .put("group.csv", roster())
        .ok("check deep/in/a.zip --roster group.csv -o deep/in/out");
    assert_eq!(
        table(&desk.bytes("deep/in/out/register.xlsx"), "Register")[1][1..5],
        ["Азов Иван", "21-М", "100", "pass"]
    );
    let outside = Vec::from_iter(desk.files("").into_iter().filter(|path| !path.starts_with("deep/in/out/")));
    assert_eq!(
        (outside, desk.files("deep/in/out/a").len()),
        (vec!["deep/in/a.zip".to_owned(), "group.csv".to_owned()], 5)
    );
    let feedback = unzipped(&desk.bytes("deep/in/out/feedback.zip"));
    assert!(feedback.iter().all(|(path, _)| !path.contains("..") && !path.starts_with('/')));
}

#[test]
fn an_archive_past_a_limit_is_refused_and_the_rest_go_on() {
    let desk = Desk::new();
    let good = file("good.csv", regimes("", 1, 1.0));
    let nested = (0..3).fold(zipped(std::slice::from_ref(&good)), |inner, _| zipped(&[file("in.zip", inner)]));
    for (archive, words) in [
        (nested, "3 deep"),
        (zipped(&[file(&format!("{}a.csv", "a/".repeat(21)), "")]), "20 folders"),
        (zipped(&Vec::from_iter((0..10_001).map(|number| file(&number.to_string(), "")))), "files and folders"),
        (zipped(&[file("big.csv", vec![b'0'; 21 << 20])]), "20 MiB"),
        (b"PK\x03\x04 and no more".to_vec(), "damaged"),
    ] {
        let outcome = desk.put("a.zip", archive).put(&good.0, &good.1).run("check a.zip good.csv");
        assert!(outcome.code == 1 && outcome.stderr.contains(words), "{words}: {}", outcome.stderr);
        assert!(outcome.stdout.contains("good.csv, hydraulics/1.5: correct 3"));
    }
}
