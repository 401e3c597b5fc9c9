//! Formats, encodings, broken files and the limits.

use encoding_rs::{IBM866, KOI8_R, WINDOWS_1251, X_MAC_CYRILLIC};

use super::layouts::{CLEAN, READINGS};
use super::writing::{compound, ods, record, rows, text, utf16, xls, xlsx, xlsx_with, zipped};
use super::*;
use crate::Listing;
use crate::limits::{MAX_CELLS, MAX_FILE_BYTES, MAX_HEADINGS, MAX_RUNS, MAX_UNPACKED_BYTES, MAX_WORDED_CELLS};

const REGIMES: Option<&str> = Some("hydraulics/1.5");

fn assert_same(name: &str, bytes: &[u8]) {
    assert_eq!(entries(&only(bytes, REGIMES).inputs).join("; "), READINGS, "{name}");
}

#[test]
fn every_format_gives_the_same_digits() {
    let sheet = rows(CLEAN);
    for (name, bytes) in [("xlsx", xlsx(&sheet)), ("xls", xls(&sheet, &[])), ("ods", ods(&sheet, ""))] {
        assert_same(name, &bytes);
    }
}

#[test]
fn every_encoding_and_separator_gives_the_same() {
    for (separator, mark) in [(b',', "."), (b',', ","), (b';', "."), (b';', ","), (b'\t', ",")] {
        let plain = text(&rows(&CLEAN.replace('#', "").replace('.', mark)), separator);
        let marked = format!("\u{feff}{plain}");
        for (name, bytes) in [
            ("UTF-8", plain.clone().into_bytes()),
            ("UTF-8 with a mark", marked.clone().into_bytes()),
            ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16 with no mark", utf16(&plain, u16::to_le_bytes)),
            ("Windows-1251", WINDOWS_1251.encode(&plain.replace('\n', "\r\n")).0.into_owned()),
            ("DOS", IBM866.encode(&plain).0.into_owned()),
            ("Mac", X_MAC_CYRILLIC.encode(&plain).0.into_owned()),
            ("KOI8-R", KOI8_R.encode(&plain).0.into_owned()),
            ("old Mac line ends", plain.replace('\n', "\r").into_bytes()),
            ("a line that names the separator", format!("sep={}\n{plain}", char::from(separator)).into_bytes()),
        ] {
            assert_same(name, &bytes);
        }
    }
}

#[test]
fn empty_lines_of_a_text_file_count_as_rows() {
    let listing = Listing::open(b"\n\na;\"b\nc\"\n\n\nd;1.50\n", "test").unwrap();
    let cells: Vec<String> =
        listing.rows().concat().iter().map(|field| format!("{} {}", field.at, field.text().unwrap())).collect();
    assert_eq!(cells, ["A3 a", "B3 b\nc", "A6 d", "B6 1.50"]);
}

#[test]
fn a_far_cell_costs_nothing() {
    let sheet = rows(CLEAN);
    assert_same(
        "xlsx",
        &xlsx_with(&[&sheet], |sheet| _ = sheet.write(1_048_575, 16_383, "x").unwrap().write(900_000, 3, 5)),
    );
    assert_same("xls", &xls(&sheet, &record(0x0203, &[&[255, 255, 255, 0, 0, 0], &5f64.to_le_bytes()])));
    let far = "<table:table-row table:number-rows-repeated='1000000'><table:table-cell table:number-columns-repeated='16384'/>\
        </table:table-row><table:table-row><table:table-cell table:number-columns-repeated='16000'/>\
        <table:table-cell office:value-type='float' office:value='5'/></table:table-row>";
    assert_same("ods", &ods(&sheet, far));
}

#[test]
fn a_file_that_cannot_be_read_says_why() {
    let sheet = rows(CLEAN);
    let half = |bytes: Vec<u8>| bytes[..bytes.len() / 2].to_vec();
    let locked = [record(0x0809, &[&[0, 6]]), record(0x002f, &[&[1, 0]])].concat();
    for (bytes, expected) in [
        (Vec::new(), "sheet-empty"),
        (b";;;\n;;;\n".to_vec(), "sheet-empty"),
        (half(xlsx(&sheet)), "sheet-damaged"),
        (half(xls(&sheet, &[])), "sheet-damaged"),
        (half(ods(&sheet, "")), "sheet-damaged"),
        ("Температура;Время".as_bytes()[..24].to_vec(), "sheet-damaged"),
        (b"a;b\n1;\"2".to_vec(), "sheet-open-quote"),
        (compound("EncryptedPackage", b"secret"), "sheet-password"),
        (compound("Workbook", &locked), "sheet-password"),
        (zipped(&[("META-INF/manifest.xml", b"<manifest:encryption-data/>")]), "sheet-password"),
        (zipped(&[("word/document.xml", b"")]), "sheet-other-format"),
        (b"%PDF-1.7".to_vec(), "sheet-other-format"),
        (b"<html><table>".to_vec(), "sheet-other-format"),
        ((0..=255).collect(), "sheet-not-a-spreadsheet"),
    ] {
        assert_eq!(refusal(&bytes, REGIMES), expected);
    }
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let filled = "<table:table-row table:number-rows-repeated='1000000'><table:table-cell table:number-columns-repeated='16000' \
        office:value-type='float' office:value='1'/></table:table-row>";
    let wordy = format!(
        "<table:table-row table:number-rows-repeated='9000'><table:table-cell><text:p>{}</text:p></table:table-cell></table:table-row>",
        "x".repeat(2000)
    );
    for (bytes, expected) in [
        (vec![b'1'; MAX_FILE_BYTES + 1], "sheet-file-too-large"),
        (zipped(&[("xl/workbook.xml", &vec![b' '; MAX_UNPACKED_BYTES + 1])]), "sheet-unpacks-too-large"),
        (ods(&Vec::new(), filled), "sheet-too-many-cells"),
        (ods(&Vec::new(), &wordy), "sheet-too-much-text"),
        ("1;2\n".repeat(MAX_CELLS / 2 + 1).into_bytes(), "sheet-too-many-cells"),
        ("a;b\n".repeat(MAX_WORDED_CELLS / 2 + 1).into_bytes(), "sheet-too-many-words"),
        ("t, с;1\n".repeat(MAX_HEADINGS + 1).into_bytes(), "sheet-too-many-headings"),
        (ods(&Vec::new(), &"<table:table/>".repeat(300)), "sheet-too-many-sheets"),
    ] {
        assert_eq!(refusal(&bytes, REGIMES), expected);
    }
}

#[test]
fn runs_are_read_up_to_their_limit() {
    let sheet = |runs| format!("d = 25 мм\nTв, °С;mт, кг;mбр, кг;t, с\n{}", "20;0,2;1,5;30\n".repeat(runs));
    let full = only(sheet(MAX_RUNS).as_bytes(), REGIMES);
    assert_eq!((full.inputs.iter().count(), full.problems.len()), (4 * MAX_RUNS + 1, 0));
    assert_eq!(only(sheet(MAX_RUNS + 1).as_bytes(), REGIMES).problems[0].remark.id, "sheet-too-many-runs");
}
