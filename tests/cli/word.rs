//! Reports and volumes for Word. `scripts/check_docx.py` tries every sample against the schema and in LibreOffice.

use std::io::{Cursor, read_to_string};

use super::*;

fn part(docx: &[u8], name: &str) -> String {
    read_to_string(zip::ZipArchive::new(Cursor::new(docx)).unwrap().by_name(name).unwrap()).unwrap()
}

/// What stands between each `start` and the `end` after it.
fn between<'a>(xml: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    xml.split(start).skip(1).map(|rest| rest.split(end).next().unwrap()).collect()
}

/// The letters and digits of a document, without those of its formulas.
fn letters(xml: &str) -> String {
    let text = between(xml, "<w:t xml:space=\"preserve\">", "<").concat();
    text.chars().filter(|character| character.is_alphanumeric()).collect()
}

#[test]
fn a_report_is_made_of_words_own_objects_and_has_the_same_bytes_each_time() {
    let desk = Desk::new();
    let written = desk.ok("report --sample hydraulics/1.7a --format docx,pdf,docx -o a").stdout;
    assert_eq!(Vec::from_iter(written.lines()), ["a/hydraulics-1.7a.pdf", "a/hydraulics-1.7a.docx"]);
    desk.ok("report --sample hydraulics/1.7a --format docx --jobs 1 -o b");
    assert_eq!(desk.files("b"), ["hydraulics-1.7a.docx"]);
    let docx = desk.bytes("a/hydraulics-1.7a.docx");
    assert!(docx == desk.bytes("b/hydraulics-1.7a.docx"));

    let (xml, pdf) = (part(&docx, "word/document.xml"), text_of(&desk.path("a/hydraulics-1.7a.pdf")));
    let count = |text: &str| xml.matches(text).count();
    for word in ["Таблица", "Рисунок"] {
        assert_eq!(count(&format!("SEQ {word} ")), pdf.matches(&format!("{word} ")).count(), "{word}");
    }
    assert_eq!([count("<asvg:svgBlip "), count("descr=\"Рисунок") / 2], [count("SEQ Рисунок "); 2]);
    assert!(count("<w:tblHeader/>") >= count("SEQ Таблица ") && count("SEQ Формула ") > 0 && count("<m:eqArr>") > 0);
    let references = between(&xml, "> REF ", " ");
    assert!(!references.is_empty());
    references.iter().for_each(|name| assert_eq!(count(&format!("w:name=\"{name}\"")), 1, "{name}"));
    assert!(part(&docx, "word/footer1.xml").contains(" PAGE ") && part(&docx, "word/styles.xml").contains("ru-RU"));
}

#[test]
fn the_page_follows_the_profile_and_a_users_text_stays_text() {
    let desk = Desk::new();
    let page = "[page]\nfont_size = 12\nline_spacing = 1.25\nmargins = { left = 25.4 }\npage_number = \"top-right\"";
    desk.put("p.toml", format!("format = 1\nuniversity = 'ВУЗ </w:t> & {{ PAGE }} $x$'\ncity = 'Город'\n{page}"));
    desk.ok("report --sample hydraulics/1.5 --format docx --profile p.toml");
    let docx = desk.bytes("hydraulics-1.5.docx");
    let (xml, styles) = (part(&docx, "word/document.xml"), part(&docx, "word/styles.xml"));
    assert!(xml.contains(">ВУЗ &lt;/w:t&gt; &amp; { PAGE } $x$<") && letters(&xml).contains("Город"));
    // An inch is 1440 units, a size counts half points, and single spacing is 240.
    assert!(xml.contains("w:left=\"1440\" w:header") && part(&docx, "word/header1.xml").contains(" PAGE "));
    assert!(between(&styles, "<w:sz ", ">")[0].contains("\"24\"") && styles.contains("w:line=\"300\""));
}

#[test]
fn a_typst_template_that_word_cannot_follow_is_named() {
    let desk = Desk::new();
    let template = fs::read_to_string(Path::new(ROOT).join("templates/report.typ.j2")).unwrap();
    desk.put("p.toml", "format = 1\ntemplates = 'own'").put("own/report.typ.j2", template + "\nПриложение");
    let told = |format| desk.ok(&format!("report --sample hydraulics/1.5 --profile p.toml --format {format}")).stderr;
    assert!(told("docx").contains("report.typ.j2") && told("pdf").is_empty());
}

#[test]
fn an_edited_document_is_kept_and_an_unedited_one_replaced() {
    let desk = Desk::new();
    desk.ok("report --sample hydraulics/1.5 --format docx -o out");
    desk.ok("report --sample hydraulics/1.5 --format docx --brief -o out");
    assert_eq!(desk.files("out"), ["hydraulics-1.5.docx"]);
    let mut edited = desk.bytes("out/hydraulics-1.5.docx");
    edited[1000] ^= 1;
    desk.put("out/hydraulics-1.5.docx", &edited).ok("report --sample hydraulics/1.5 --format docx -o out");
    assert!(desk.bytes("out/hydraulics-1.5.docx.bak") == edited);
}

#[test]
fn a_volume_has_contents_and_numbers_each_report_afresh_in_its_own_language() {
    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 mechanics/3 -o sheets");
    let both = desk.ok("bind sheets --format pdf,docx -o volume.pdf");
    assert_eq!(Vec::from_iter(both.stdout.lines()), ["volume.pdf", "volume.docx"]);
    assert!(both.stderr.contains("the contents show the pages of the PDF"), "{}", both.stderr);
    desk.ok("bind sheets -o named.docx");
    assert!(desk.bytes("named.docx") == desk.bytes("volume.docx"));

    let xml = part(&desk.bytes("volume.docx"), "word/document.xml");
    assert!(xml.contains(" TOC ") && xml.contains("uk-UA") && xml.contains(r"SEQ Таблица \* ARABIC \r 1 "));
    let mut names = between(&xml, "w:name=\"", "\"");
    assert!(between(&xml, "REF ", " ").iter().all(|name| names.contains(name)));
    names.sort_unstable();
    assert!(names.windows(2).all(|pair| pair[0] != pair[1]));
    // The first report follows the title page and one page of contents.
    assert!(between(&xml, "PAGEREF", "</w:hyperlink>")[0].contains(">3<"));
}

#[test]
fn no_format_replaces_the_sheet_that_it_is_made_from() {
    let desk = Desk::new();
    desk.ok("sample hydraulics/1.5 -o sheets");
    let sheet = desk.bytes("sheets/hydraulics/1.5.xlsx");
    desk.ok("report sheets/hydraulics --format docx,xlsx -o sheets/hydraulics");
    assert_eq!(desk.files("sheets/hydraulics"), ["1.5.docx", "1.5.report.xlsx", "1.5.xlsx"]);
    assert!(sheet == desk.bytes("sheets/hydraulics/1.5.xlsx"));
}
