//! Keys and workbooks.

use super::*;

#[test]
fn a_key_has_the_files_that_the_command_writes() {
    let server = Server::start("");
    let answer =
        server.post("/page/keys", &[], &form(&[("work", "hydraulics/1.8"), ("x", "5"), ("roster=group.csv", ROSTER)]));
    let (lines, files) = answer.job();
    assert_eq!(lines[2], serde_json::json!({"stage": "solving", "done": 3, "total": 3}));
    let outcome = server.desk.put("group.csv", ROSTER).ok("keys hydraulics/1.8 --x 5 --roster group.csv -o out");
    let note = lines.iter().find_map(|line| line["notes"][0]["id"].as_str());
    assert_eq!(note, Some("roster-read"));
    assert!(outcome.stderr.starts_with("note: group.csv: Students read: 3."), "{}", outcome.stderr);
    // The slips for each student are a folder on the disk, and an archive here.
    let (archives, files): (Vec<_>, Vec<_>) = files.into_iter().partition(|(name, _)| name.ends_with(".zip"));
    assert_eq!((files.len(), zip::ZipArchive::new(std::io::Cursor::new(archives[0].1)).unwrap().len()), (3, 3));
    assert!(files.iter().all(|(name, bytes)| server.desk.bytes(&format!("out/{name}")) == *bytes));
    assert!(server.desk.bytes("log").is_empty());
}

#[test]
fn named_workbooks_come_in_one_archive() {
    let server = Server::start("");
    let order =
        |x| form(&[("course", "hydraulics"), ("works", "hydraulics/1.8"), ("x-1.8", x), ("roster=g.csv", ROSTER)]);
    let answer = server.post("/page/workbook", &[], &order("5"));
    let (lines, files) = answer.job();
    assert!(lines.iter().any(|line| line["done"] == 2 && line["total"] == 3));
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(files[0].1)).unwrap();
    assert_eq!(archive.len(), 3);
    assert!(archive.by_name("hydraulics - Петров Борис Иванович.pdf").is_ok());
    assert_eq!(
        server.post("/page/workbook", &[], &order("500")).job().0.pop().unwrap()["errors"][0]["id"],
        "variant-x-outside"
    );
}
